"""Standards, sheets and exporters that other packages add through entry points."""

from importlib.metadata import EntryPoint, entry_points
from typing import Any

from spanwright.errors import refusal


def registered(group: str) -> dict[str, EntryPoint]:
    """The entry points of a group by name, in order, with nothing imported."""
    return {point.name: point for point in sorted(entry_points(group=group), key=lambda point: point.name)}


def loaded(point: EntryPoint) -> Any:
    """Imports what an entry point offers. An extension that does not load is refused by name."""
    try:
        return point.load()
    except Exception as cause:
        package = point.dist.name if point.dist else point.module
        message = f'The extension "{point.name}" does not load ({type(cause).__name__}: {cause}).'
        raise refusal("", message, f"Update or uninstall the package {package}.") from cause


def installed(group: str) -> list[Any]:
    """What installed packages offer in a group, such as `spanwright.sheets`, in order of name."""
    return [loaded(point) for point in registered(group).values()]
