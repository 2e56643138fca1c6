"""Detailing checks of the bars and ties of any column, stem or drilled shaft."""

from spanwright.calc.checks import at_least, at_most
from spanwright.calc.lrfd.reinforced import max_slab_spacing_in
from spanwright.design.fields import Counted, Spaced
from spanwright.model.checks import Check
from spanwright.standards.bars import BARS

MIN_BARS_IN_A_RING = 6  # LRFD 5.6.4.2
MAX_SPIRAL_PITCH_IN = 6.0  # LRFD 5.10.4.2
_MAX_TIE_SPACING_IN = 12.0  # LRFD 5.10.4.3
_LARGEST_BAR_IN_NO_3_TIES = 10  # larger bars need No. 4 ties. LRFD 5.10.4.3


def tie_spacing_check(ties: Spaced, *, spiral: bool = False) -> Check:
    """Checks the spacing of ties, or the pitch of a spiral."""
    clause, max_in = ("LRFD 5.10.4.2", MAX_SPIRAL_PITCH_IN) if spiral else ("LRFD 5.10.4.3", _MAX_TIE_SPACING_IN)
    return at_most("Tie spacing", clause, ties.spacing_in, max_in, "in", "Set the ties closer.")


def tie_size_check(ties: Spaced, bar_size: int) -> Check:
    """Checks that ties are large enough for the vertical bars that they enclose."""
    smallest = BARS[4 if bar_size > _LARGEST_BAR_IN_NO_3_TIES else 3]
    tie_in = BARS[ties.size].diameter_in
    return at_least("Tie size", "LRFD 5.10.4.3", tie_in, smallest.diameter_in, "in", "Use larger ties.")


def round_cage_checks(bars: Counted, ties: Spaced) -> list[Check]:
    """Checks the number of bars in a round cage, and the size of its ties."""
    return [
        at_least("Number of bars", "LRFD 5.6.4.2", bars.count, MIN_BARS_IN_A_RING, "", "Use more bars."),
        tie_size_check(ties, bars.size),
    ]


def wall_spacing_check(bars: Spaced, thickness_in: float) -> Check:
    """Checks the spacing of the main bars of a wall."""
    max_in = max_slab_spacing_in(h_in=thickness_in)
    return at_most("Bar spacing", "LRFD 5.10.3.2", bars.spacing_in, max_in, "in", "Use smaller bars, closer together.")
