"""Imports all that a worker needs to draw and write a set, so that it is done while the design is being checked."""

import gc
from importlib import import_module
from pkgutil import walk_packages

gc.disable()
for _package in ("spanwright.report", "spanwright.plans", "spanwright.drafting", "spanwright.ifc"):
    for _module in walk_packages(import_module(_package).__path__, f"{_package}."):
        import_module(_module.name)
for _library in ("ezdxf.disassemble", "ezdxf.recover", "pyproj.crs"):
    import_module(_library)
gc.enable()
