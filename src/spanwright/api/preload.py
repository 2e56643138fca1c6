"""Importing this readies a worker to draw and write a set, while the design is still being checked."""

import gc
from importlib import import_module
from pkgutil import walk_packages

_PACKAGES = ("spanwright.report", "spanwright.plans", "spanwright.drafting", "spanwright.ifc")
_USUAL_SYMBOLS = ("arrow", "bubble", "elevation", "north", "section", "section-pointer", "section-tail")
_LATE_IMPORTS = ("pyproj.crs",)


def _preload() -> None:
    """Imports what the workers run, and reads the usual symbols, the notes and the IFC schema, which are then kept."""
    for package in _PACKAGES:
        for module in walk_packages(import_module(package).__path__, f"{package}."):
            import_module(module.name)
    for library in _LATE_IMPORTS:
        import_module(library)

    from spanwright.drafting.kit import load_kit
    from spanwright.drafting.scales import PAPERS
    from spanwright.ifc.entities import Entities
    from spanwright.plans.common.notebook import shipped_notes

    kit = load_kit(PAPERS["11x17"])
    for name in _USUAL_SYMBOLS:
        kit.symbol(name)
    shipped_notes()
    Entities().point((0.0, 0.0, 0.0))


gc.disable()  # nothing that is made here is garbage
try:
    _preload()
finally:
    gc.enable()
