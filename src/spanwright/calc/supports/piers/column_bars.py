"""Where the vertical bars of a column end and lap. The checks and the model both read it from here."""

from dataclasses import replace

import numpy as np

from spanwright.calc.bar_rules import LARGEST_LAPPED
from spanwright.calc.checks import at_least
from spanwright.calc.concrete.basis import DesignBasis
from spanwright.calc.concrete.failures import ConcreteFailure
from spanwright.model.checks import Check
from spanwright.model.supports.shapes import CapShape, ColumnBars, ColumnShape, Pair
from spanwright.standards.bars import BARS
from spanwright.units.rounding import round_down, round_up

_UNDER_TOP_BARS_IN = 1.5  # from the middle of the cap's lowest top bars to the hooks of a column's; usual practice
_COMPRESSION_LAP = 0.5  # bar diameters for each ksi of yield strength. LRFD Eq. 5.10.8.4.5a-1
_STRAIGHT_STEP_FT = 0.25  # a straight bar's length is a multiple of this; usual practice


def _highest_bar_ft(cap: CapShape, column: ColumnShape, size: int) -> float:
    """The elevation that a vertical bar can reach: under the cap's top bars, and whole inches from the base."""
    under_ft = min(z_ft for _, z_ft in cap.top_bars_ft) - (_UNDER_TOP_BARS_IN + BARS[size].diameter_in / 2) / 12
    return column.z_ft[0] + round_down(under_ft - column.z_ft[0], 1 / 12)


def anchorage_check(basis: DesignBasis, cap: CapShape, column: ColumnShape, size: int, tie_size: int) -> Check:
    """The check that the cap is deep enough for the development length of a column's bars, with hooks."""
    available_in = 12 * (_highest_bar_ft(cap, column, size) - cap.bottom_ft)
    side_cover_in = basis.cover_in + BARS[tie_size].diameter_in + 6 * (cap.width_ft - column.size_ft[1])
    needed_in = basis.bars("body").column_dowel_in(size, cover_in=side_cover_in)
    remedy = "Use smaller bars, or a deeper cap."
    check = at_least("Anchorage in the cap", "LRFD 5.10.8.2", available_in, needed_in, "in", remedy)
    return check.amended(mode=ConcreteFailure.ANCHORAGE)


def with_bars(
    basis: DesignBasis, cap: CapShape, column: ColumnShape, places_ft: list[Pair], size: int, tie_size: int
) -> ColumnShape:
    """The column with its bars. They run straight into the cap where it is deep enough, and hook where it is not."""
    rules, db_in, places_in = basis.bars("body"), BARS[size].diameter_in, 12 * np.array(places_ft)
    distances_in = np.linalg.norm(places_in[:, None] - places_in, axis=2)
    spacing_in = float(distances_in[distances_in > 0].min(initial=np.inf))
    if column.is_round:  # the dowels stand on a smaller ring, inside the bars
        spacing_in *= max(0.0, 1 - db_in / float(np.linalg.norm(places_in[0])))
    cover_in, spacing_in = rules.cover_in + BARS[tie_size].diameter_in, max(spacing_in, db_in)
    in_tension_in = rules.development_in(size, cover_in=cover_in, spacing_in=spacing_in)
    development_ft = round_up(max(in_tension_in, rules.compression_development_in(size))) / 12
    lap_ft = 0.0
    if size <= LARGEST_LAPPED:
        compression_lap_in = round_up(_COMPRESSION_LAP * basis.fy_ksi * db_in)
        lap_ft = max(rules.lap_in(size, cover_in=cover_in, spacing_in=spacing_in), compression_lap_in) / 12
    base_ft, cap_bottom_ft = column.z_ft
    straight_top_ft = base_ft + round_up(cap_bottom_ft - base_ft + development_ft, _STRAIGHT_STEP_FT)
    top_ft = min(straight_top_ft, _highest_bar_ft(cap, column, size))
    bars = ColumnBars(
        top_ft=top_ft,
        hooked=top_ft < cap_bottom_ft + development_ft - 1e-6,
        lap_ft=lap_ft,
        development_ft=development_ft,
        spacing_in=spacing_in,
    )
    return replace(column, bars_ft=tuple(places_ft), bars=bars)
