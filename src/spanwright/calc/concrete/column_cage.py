"""Rules for the bars and ties of any column, stem or drilled shaft."""

from spanwright.calc.checks import at_least, at_most
from spanwright.design.fields import Counted, Spaced
from spanwright.model.checks import Check
from spanwright.standards.bars import BARS

_WIDEST_IN, _WIDEST_THICKNESSES = 18.0, 1.5  # between the bars of a wall. LRFD 5.10.3.2


def tie_spacing_check(ties: Spaced, *, spiral: bool = False) -> Check:
    clause, widest = ("LRFD 5.10.4.2", 6.0) if spiral else ("LRFD 5.10.4.3", 12.0)
    return at_most("Tie spacing", clause, ties.spacing_in, widest, "in", "Set the ties closer.")


def tie_size_check(ties: Spaced, bar_size: int) -> Check:
    tie, minimum = (BARS[size].diameter_in for size in (ties.size, 4 if bar_size > 10 else 3))
    return at_least("Tie size", "LRFD 5.10.4.3", tie, minimum, "in", "Use larger ties.")


def round_cage_checks(bars: Counted, ties: Spaced) -> list[Check]:
    """Of a round cage."""
    return [
        at_least("Number of bars", "LRFD 5.6.4.2", bars.count, 6, "", "Use more bars."),
        tie_size_check(ties, bars.size),
    ]


def wall_spacing_check(bars: Spaced, thickness_in: float) -> Check:
    widest = min(_WIDEST_IN, _WIDEST_THICKNESSES * thickness_in)
    return at_most("Bar spacing", "LRFD 5.10.3.2", bars.spacing_in, widest, "in", "Use smaller bars, closer together.")
