"""Prints each dependency of pyproject.toml pinned to the least version that it allows, as constraints for pip."""

import re
import sys
import tomllib
from pathlib import Path

project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text(encoding="utf-8"))["project"]
for dependency in project["dependencies"]:
    floor = re.fullmatch(r"([\w.-]+)>=([\w.]+)(,.*)?", dependency)
    if not floor:
        sys.exit(f'"{dependency}" has no floor. Write it as name>=version.')
    print(f"{floor[1]}=={floor[2]}")
