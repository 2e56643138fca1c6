"""Where the vertical bars of a column end and lap. The checks and the model both read it from here."""

from dataclasses import replace

import numpy as np

from spanwright.calc.bar_rules import LARGEST_LAPPED
from spanwright.calc.checks import at_least
from spanwright.calc.concrete.bar_rules import DOWEL_SIDE_COVER_IN
from spanwright.calc.supports.context import SupportContext
from spanwright.model.checks import Check
from spanwright.model.supports.shapes import CapShape, ColumnBars, ColumnShape, Pair
from spanwright.standards.bars import BARS
from spanwright.units.rounding import round_down, round_up

ANCHORAGE = "Anchorage in the cap"
_UNDER_TOP_BARS_IN = 1.5  # from the middle of the lowest layer of a cap's top bars to the hooks of a column's
_COMPRESSION_LAP = 0.5  # bar diameters for each ksi of yield strength. LRFD Eq. 5.10.8.4.5a-1


def dowel_in(context: SupportContext, size: int, cover_in: float = DOWEL_SIDE_COVER_IN) -> float:
    """The depth of concrete in which a column bar develops, hooked in tension and straight in compression."""
    return context.bars("body").column_dowel_in(size, cover_in=cover_in)


def _highest_bar_ft(cap: CapShape, column: ColumnShape, size: int) -> float:
    """The elevation that a vertical bar can reach: under the cap's top bars, and whole inches from the foot."""
    under = min(z for _, z in cap.top_bars_ft) - (_UNDER_TOP_BARS_IN + BARS[size].diameter_in / 2) / 12
    return column.z_ft[0] + round_down(under - column.z_ft[0], 1 / 12)


def anchorage_limit(context: SupportContext, cap: CapShape, column: ColumnShape, size: int, tie_size: int) -> Check:
    room, remedy = 12 * (_highest_bar_ft(cap, column, size) - cap.bottom_ft), "Use smaller bars, or a deeper cap."
    side_in = context.cover_in + BARS[tie_size].diameter_in + 6 * (cap.width_ft - column.size_ft[1])
    return at_least(ANCHORAGE, "LRFD 5.10.8.2", room, dowel_in(context, size, side_in), "in", remedy)


def with_bars(
    context: SupportContext, cap: CapShape, column: ColumnShape, places_ft: list[Pair], size: int, tie_size: int
) -> ColumnShape:
    """The column with its bars. They run straight into the cap where it is deep enough, and hook where it is not."""
    rules, diameter, plan = context.bars("body"), BARS[size].diameter_in, 12 * np.array(places_ft)
    apart = np.linalg.norm(plan[:, None] - plan, axis=2)
    spacing = float(apart[apart > 0].min(initial=np.inf))
    if column.is_round:  # the dowels stand on a smaller ring, inside the bars
        spacing *= max(0.0, 1 - diameter / float(np.linalg.norm(plan[0])))
    cover, spacing = rules.cover_in + BARS[tie_size].diameter_in, max(spacing, diameter)
    straight = rules.development_in(size, cover_in=cover, spacing_in=spacing)
    development = round_up(max(straight, rules.compression_development_in(size))) / 12
    lap = 0.0
    if size <= LARGEST_LAPPED:
        compression = round_up(_COMPRESSION_LAP * context.fy_ksi * diameter)
        lap = max(rules.lap_in(size, cover_in=cover, spacing_in=spacing), compression) / 12
    foot, head = column.z_ft
    top = min(foot + round_up(head - foot + development, 0.25), _highest_bar_ft(cap, column, size))
    bars = ColumnBars(
        top_ft=top, hooked=top < head + development - 1e-6, lap_ft=lap, development_ft=development, spacing_in=spacing
    )
    return replace(column, bars_ft=tuple(places_ft), bars=bars)
