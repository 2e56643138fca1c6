"""Types that the package lacks. Each folder here holds the files that one would add, at their paths in the package."""

import sys
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path

FOLDER = Path(__file__).parent
_LAYERS = ("design", "model", "calc", "detail", "plans", "ifc")  # each may import those before it


def put_in_place(name, monkeypatch):
    """Imports a folder's modules as if they were in the package, until the monkeypatch is undone."""
    for layer in _LAYERS:
        for path in (FOLDER / name / layer).rglob("*.py"):
            dotted = ".".join(("spanwright", *path.relative_to(FOLDER / name).with_suffix("").parts))
            spec = spec_from_file_location(dotted, path)
            monkeypatch.setitem(sys.modules, dotted, module_from_spec(spec))
            spec.loader.exec_module(sys.modules[dotted])
