"""One design file to a checked highway bridge, its IFC 4.3 model, plan set and quantities."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from spanwright.api.steps import Build, build, check, load
    from spanwright.calc.results import Calculation
    from spanwright.design.schema import Design
    from spanwright.errors import InputError, Problem
    from spanwright.model.checks import Check

__all__ = ["Build", "Calculation", "Check", "Design", "InputError", "Problem", "build", "check", "load"]

_HOMES = {
    "Calculation": "calc.results",
    "Check": "model.checks",
    "Design": "design.schema",
    "InputError": "errors",
    "Problem": "errors",
}


def __getattr__(name: str) -> Any:
    """Imports a public name when it is first used, so that the command starts at once."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES.get(name, 'api.steps')}"), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
