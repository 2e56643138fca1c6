"""What the model, the checks and the takeoff say of each element. The IFC file and the review page both show it."""

from collections.abc import Iterable

from spanwright.model.checks import Check
from spanwright.takeoff.tables import Takeoff

_UNIT_OF_SUFFIX = {
    **{unit: unit for unit in ("ft", "in", "ft2", "in2", "yd2", "ft3", "yd3", "lb", "kip", "ton")},
    **{unit: unit for unit in ("ksi", "psi", "ksf", "psf")},
    "kips": "kip",
    "tons": "ton",
}


def governing_by_member(checks: Iterable[Check]) -> dict[str, Check]:
    """The check that governs each member: a failed one first, and a detailing limit only where it has no other."""
    ranked = sorted(checks, key=lambda check: (not check.ok, not check.detailing, check.ratio))
    return {check.member: check for check in ranked}


def paid_amounts(takeoff: Takeoff) -> dict[tuple[str, str], float]:
    """What each element adds to each quantity before rounding, by its key and the pay item's number."""
    amounts: dict[tuple[str, str], float] = {}
    for quantity in takeoff.quantities:
        for row in quantity.backup:
            key = (row.key, quantity.item.number)
            amounts[key] = amounts.get(key, 0.0) + row.amount
    return amounts


def split_unit(name: str) -> tuple[list[str], str | None]:
    """The words of a property's name, and the unit that it ends in: `camber_in` is a camber in inches."""
    *words, last = name.split("_")
    if words and words[-1] != "per" and last in _UNIT_OF_SUFFIX:
        return words, _UNIT_OF_SUFFIX[last]
    return [*words, last], None
