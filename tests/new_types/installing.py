"""Adds a type to a copy of the package as a developer would, and runs that copy's command."""

import json
import os
import re
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

from bridges import as_design

import spanwright
from spanwright.design.write import design_text
from spanwright.drafting.kit import shipped

_UNIONS = {"superstructures": "Superstructure", "supports": "Support"}


@dataclass(frozen=True)
class PackageCopy:
    """A copy of the package, in `folder`/spanwright."""

    folder: Path

    def add_type(self, modules, family, module, table):
        """Drops in new files, and adds the class `table` of `design.<family>.<module>` to its family's union.

        The folder `modules` is laid out as the package is. None of its files may replace one of the package.
        """
        package = self.folder / "spanwright"
        for source in modules.rglob("*.*"):
            if source.suffix in (".py", ".toml"):
                target = package / source.relative_to(modules)
                assert not target.exists(), target
                target.parent.mkdir(parents=True, exist_ok=True)
                shutil.copy(source, target)
        union, registry = _UNIONS[family], package / "design" / family / "__init__.py"
        registered = f"from spanwright.design.{family}.{module} import {table}\n\n{union} = {table} | "
        text, count = re.subn(rf"(?m)^{union} = ", registered, registry.read_text(encoding="utf-8"))
        assert count == 1
        registry.write_text(text, encoding="utf-8")

    def run(self, *arguments, status=0):
        """Runs the copy's `spanwright` command, which must exit with `status`. Returns the finished process."""
        done = subprocess.run(
            [sys.executable, "-m", "spanwright", *map(str, arguments)],
            cwd=self.folder,
            env=os.environ | {"PYTHONPATH": str(self.folder), "PYTHONUTF8": "1"},
            capture_output=True,
            encoding="utf-8",
            check=False,
        )
        assert done.returncode == status, done.stdout + done.stderr
        return done

    def write_design(self, tables, old_type, new_type, keys=""):
        """Writes a design of the package's own types, with `old_type` changed to `new_type`, and returns its path.

        `keys` are lines of TOML for each table whose type is changed.
        """
        text, path = design_text(as_design(tables)), self.folder / f"{new_type}.toml"
        assert f'type = "{old_type}"' in text
        path.write_text(text.replace(f'type = "{old_type}"', f'type = "{new_type}"\n{keys}'), encoding="utf-8")
        return path

    def build(self, design):
        """Builds a design with no warning, and returns the folder. Its resolved.toml must give the same checks."""
        out = self.folder / "build" / design.stem
        built = self.run("build", design, "--out", out, "--jobs", 1)
        assert "Warning" not in built.stdout + built.stderr, built.stdout + built.stderr
        again = json.loads(self.run("check", out / "resolved.toml", "--json").stdout)
        assert again["checks"] == json.loads((out / "results.json").read_text(encoding="utf-8"))["checks"]
        return out


def copy_package(folder):
    """Copies the package to `folder` as a wheel lays it out. Its compiled files go too, which saves seconds."""
    package = folder / "spanwright"
    shutil.copytree(Path(spanwright.__file__).parent, package)
    for name in ("sheets", "symbols"):
        shutil.copytree(shipped(name), package / name, dirs_exist_ok=True)
    return PackageCopy(folder)
