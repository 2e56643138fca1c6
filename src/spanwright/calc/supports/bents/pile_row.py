"""The search for the fewest piles or shafts that can carry a bent's cap, and the checks of their layout."""

from dataclasses import dataclass, replace
from math import ceil, hypot

import numpy as np

from spanwright.calc.analysis.frame import PointLoads
from spanwright.calc.checks import at_least, rule_at_least, rule_at_most
from spanwright.calc.foundations.piles.checks import envelope_of
from spanwright.calc.foundations.piles.heads import PileFailure
from spanwright.calc.foundations.piles.results import CheckedPiles
from spanwright.calc.search import shortfall
from spanwright.calc.supports.bents.bent import Bent
from spanwright.calc.supports.bents.bent_frame import BentAnalysis, RowLayout, analyse_bent
from spanwright.calc.supports.caps.cap_shape import centre_ft
from spanwright.calc.supports.loads.sharing import LongitudinalForces, scour_states
from spanwright.design.supports.sizes import MAX_IN_A_ROW
from spanwright.model.checks import NOISE, Check
from spanwright.model.supports.shapes import CapShape
from spanwright.units.rounding import round_down, round_up

MIN_END_FT = 2.0  # that the design leaves from an end pile to the end of the cap; usual practice
MIN_OVER_HEADS_IN = 12  # of concrete over an embedded pile; usual practice
# A row of fewer than this many piles, with room for more, is spaced to 3 in; any other to the inch. Usual practice.
_LONG_ROW = 7
# These two speed the search. After a row fails, the next has a sixteenth more piles, or most of what its load needs.
_GROWTH_DIVISOR, _OF_ESTIMATE = 16, 0.9


@dataclass(frozen=True, eq=False, kw_only=True)
class PileRow:
    """One trial of a bent's piles."""

    layout: RowLayout
    analyses: list[BentAnalysis]  # after scour, then any before it
    piles: CheckedPiles  # the envelope of those

    @property
    def count(self) -> int:
        """The number of piles."""
        return len(self.layout.x_ft)

    @property
    def heads_pass(self) -> bool:
        """Whether the heads are embedded deep enough for their moments."""
        return all(check.ok for check in self.piles.checks if check.mode is PileFailure.HEAD_BENDING)

    def is_enough(self, bent: Bent) -> bool:
        """Whether there are enough piles. Failing heads do not count where the design may still embed them deeper."""
        can_embed_deeper = not bent.foundation.embedment_in
        return all(
            check.ok or (can_embed_deeper and check.mode is PileFailure.HEAD_BENDING) for check in self.piles.checks
        )


def design_row(
    bent: Bent,
    longitudinal: LongitudinalForces,
    cap: CapShape,
    loading: PointLoads,
    *,
    y_ft: float,
    min_count: int = 0,
    wing_thickness_ft: float = 0.0,
) -> PileRow:
    """The row at `y_ft` with the fewest piles that pass, and the least batter; failing that, the nearest to passing.

    The end piles stand inboard of any wings.
    """
    spec, pile, end_slope = bent.foundation, bent.pile, max(map(abs, cap.end_slopes))
    to_skewed_end_ft = pile.half_ft[0] + end_slope * (pile.half_ft[1] + abs(y_ft))
    end_ft = max(MIN_END_FT, to_skewed_end_ft + max(pile.edge_ft, wing_thickness_ft) * hypot(1, end_slope))
    length_ft = max(cap.length_ft - 2 * end_ft, bent.min_spacing_ft)
    max_count = max(2, 1 + int(length_ft / (spec.spacing_ft or round_up(bent.min_spacing_ft, 1 / 12)) + NOISE))
    count = max_count
    if not spec.spacing_ft:
        count = max(bent.min_count, min_count, 1 + ceil(length_ft / pile.max_spacing_ft - NOISE))
    max_count = min(max_count, MAX_IN_A_ROW)
    count = spec.per_row or min(count, max(max_count, bent.min_count))
    states = [(replace(bent, context=context), forces) for context, forces in scour_states(bent.context, longitudinal)]
    trials = []
    while True:
        step_ft = 0.25 if count < min(_LONG_ROW, max_count) else 1 / 12
        even_ft = round_down(min(length_ft / (count - 1), pile.max_spacing_ft), step_ft)
        spacing_ft = spec.spacing_ft or max(1.0, even_ft)
        x_ft = centre_ft(bent.context) + (np.arange(count) - (count - 1) / 2) * spacing_ft
        for batter in bent.batters:
            layout = RowLayout(x_ft=x_ft, y_ft=y_ft, spacing_ft=spacing_ft, batter=batter)
            analyses = [analyse_bent(state, forces, cap, loading, layout) for state, forces in states]
            row = PileRow(layout=layout, analyses=analyses, piles=envelope_of([frame.piles for frame in analyses]))
            if row.is_enough(bent):
                return row
            trials.append(row)
            axial_ratio = (row.piles.data.factored_load_kip - pile.weight_kip) / pile.max_factored_load_kip
            if axial_ratio > 1:  # which no batter would mend
                break
        if spec.per_row or count >= max_count:
            return min(trials, key=lambda trial: round(shortfall(trial.piles.checks), 6))
        count = min(max_count, max(count + 1 + count // _GROWTH_DIVISOR, int(_OF_ESTIMATE * count * axial_ratio)))


def layout_checks(bent: Bent, cap: CapShape, row: RowLayout) -> list[Check]:
    """The checks of the piles' spacing, edge distance, length, embedment, number and batter."""
    context, pile, standard, embedment_in = bent.context, bent.pile, bent.context.standard, bent.embedment_in
    (half_x_ft, half_y_ft), x_ft, y_ft = pile.half_ft, row.x_ft, row.y_ft
    edges_ft = [y_ft - half_y_ft - cap.y_ft[0], cap.y_ft[1] - y_ft - half_y_ft]
    for end, outward, slope in zip((0, -1), (-1, 1), cap.end_slopes, strict=True):
        along_cap_ft = outward * (cap.x_ft[end] + slope * y_ft - x_ft[end]) - half_x_ft - abs(slope) * half_y_ft
        edges_ft.append(along_cap_ft / hypot(1, slope))
    spacing_ft, bed_ft = float(x_ft[1] - x_ft[0]), context.bed_ft(bent.foundation.scour_elevation_ft)
    over_heads_in = 12 * cap.depth_ft - embedment_in
    checks = [
        *pile.spacing_checks([spacing_ft], min(edges_ft)),
        *pile.length_checks(cap.bottom_ft + embedment_in / 12, min(cap.bottom_ft, bed_ft)),
        *rule_at_least(standard, bent.embedment_rule, "Embedment", embedment_in, "in", "Embed them deeper."),
        at_least("Concrete over them", "LRFD 10.7.1.2", over_heads_in, MIN_OVER_HEADS_IN, "in", "Deepen the cap."),
    ]
    if bent.is_on_piles:
        table = bent.rule_table
        checks += rule_at_least(standard, f"{table}.least_piles", "Number of piles", len(x_ft), "", "Use more piles.")
        checks += rule_at_least(
            standard, f"{table}.least_spacing", "Spacing in a bent", spacing_ft, "ft", "Spread them."
        )
    if row.batter:
        rule = "piles.abutment_batter" if context.is_abutment else "pile_bent.greatest_batter"
        checks += rule_at_most(standard, rule, "Batter", row.batter, "", "Drive them nearer to plumb.")
    return checks
