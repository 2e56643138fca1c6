"""The shipped catalogs, as their files hold them."""

import tomllib
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any

CATALOGS = Path(__file__).parent / "catalogs"


@cache
def catalog(name: str) -> Mapping[str, Mapping[str, Any]]:
    """The entries of a shipped catalog, "girders" or "piles", by name."""
    return tomllib.loads((CATALOGS / f"{name}.toml").read_text(encoding="utf-8"))
