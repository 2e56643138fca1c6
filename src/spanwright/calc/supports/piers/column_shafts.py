"""The drilled shafts of a pier that has one under each column, and no footing."""

from dataclasses import replace

import numpy as np

from spanwright.calc.analysis.frame import SectionForces
from spanwright.calc.checks import at_least
from spanwright.calc.findings import merged
from spanwright.calc.foundations.footings.design import FoundationDesign
from spanwright.calc.foundations.piles.arrangement import PileArrangement, PileForces
from spanwright.calc.foundations.piles.checks import check_piles, envelope_of, pile_findings
from spanwright.calc.foundations.piles.pile import pile_for
from spanwright.calc.foundations.piles.results import CheckedPiles, pile_results
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.loads.actions import Action, Cases
from spanwright.calc.supports.piers.column_row import ColumnRow
from spanwright.calc.supports.piers.pier import PierAnalysis, PierFrame
from spanwright.design.supports.deep_foundations import Shafts

_STRUCK_DIAMETER_FT = 5.0  # about the least that one ring of bars makes strong enough for 600 kip; for advice only


def _arrangement(context: SupportContext, shafts: Shafts, columns: ColumnRow) -> PileArrangement:
    return PileArrangement(
        pile=pile_for(context.foundation_site, shafts),
        underside_ft=columns.base_ft,
        counts=(columns.count, 1),
        spacings_ft=(columns.spacing_ft, 0.0),
    )


def on_shafts(context: SupportContext, shafts: Shafts | None, columns: ColumnRow) -> ColumnRow:
    """The columns with the extra length that makes them as flexible as they are on any shafts in their soil."""
    if not shafts:
        return columns
    row, height_ft = _arrangement(context, shafts, columns), context.seat_ft - columns.base_ft
    to_fixity_ft = height_ft + row.free_length_ft + row.depth_to_fixity_ft(1)
    ei_ratio = context.basis.ec_ksi * columns.inertia_ft4(1) * 12**4 / row.pile.properties.ei_kipin2[1]
    before_scour = None
    if columns.bed_ft < context.ground_ft:
        before_scour = on_shafts(context.unscoured, shafts, replace(columns, bed_ft=context.ground_ft))
    equivalent_ft = (height_ft**3 + ei_ratio * (to_fixity_ft**3 - height_ft**3)) ** (1 / 3)
    return replace(columns, extra_length_ft=equivalent_ft - height_ft, before_scour=before_scour)


def _on_heads(bases: SectionForces, cases: Cases) -> PileForces:
    p, hx, hy, mx, my = bases.under(cases.exposed)
    return PileForces(p, (hx, hy), (mx, my), cases.name)


def _check_shafts(analysis: PierAnalysis, shafts: Shafts) -> CheckedPiles:
    """The shafts under the magnified forces at the bases of the columns, before scour or after it."""
    context, combinations, bases = analysis.sway.context, analysis.sway.combinations, analysis.bases
    remedy = (
        f"A struck shaft usually needs a diameter of {context.notation.length(_STRUCK_DIAMETER_FT)} or more. "
        "Or state protected = true where a barrier shields the pier."
    )
    return check_piles(
        _arrangement(context, shafts, analysis.sway.columns),
        _on_heads(bases, combinations.strength),
        _on_heads(bases, combinations.service),
        _on_heads(bases, combinations.extreme) if bases.hx[Action.CT_LEFT].any() else None,
        extreme_remedy=remedy,
    )


def design_shafts(context: SupportContext, shafts: Shafts, frame: PierFrame) -> FoundationDesign:
    """A shaft under each column, with bars that pass both before scour and after it."""
    columns, shaft, count = frame.columns, pile_for(context.foundation_site, shafts), frame.columns.count
    checked = envelope_of([_check_shafts(analysis, shafts) for analysis in frame.analyses])
    if len(frame.analyses) > 1:  # each analysis chose its own bars, so both are checked again with the heavier
        reinforced = shafts.replace(bars=checked.data.bars, ties=checked.data.ties)
        checked = envelope_of([_check_shafts(analysis, reinforced) for analysis in frame.analyses])
    larger = "Use larger shafts."
    layout_checks = [
        *shaft.spacing_checks([columns.spacing_ft], None, maximum=False),
        *shaft.length_checks(columns.base_ft, columns.bed_ft),
        at_least("Size under the column", "LRFD 10.8.1.3", shafts.diameter_ft, columns.size_ft[0], "ft", larger),
    ]
    return FoundationDesign(
        resolved_tables={"shafts": checked.data.spec},
        findings=merged(
            pile_findings(checked, layout_checks, count),
            context.foundation_site.unstated_scour("shafts", shafts.scour_elevation_ft),
        ),
        piles=pile_results(
            checked, x_ft=columns.x_ft, y_ft=np.zeros(count), cutoff_ft=columns.base_ft, batters=np.zeros((count, 2))
        ),
        pile_data=checked.data,
    )
