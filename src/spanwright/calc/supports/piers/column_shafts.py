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
from spanwright.calc.supports.loads.combinations import Action, Cases
from spanwright.calc.supports.piers.column_row import Posts
from spanwright.calc.supports.piers.pier import PierAnalysis, PierFrame
from spanwright.design.supports.deep_foundations import Shafts
from spanwright.design.supports.footings import Footing
from spanwright.design.supports.multi_column_pier import MultiColumnPier
from spanwright.errors import refusal

_STRUCK_FT = 5.0  # about the least diameter that one ring of bars makes strong enough for 600 kip


def _placed(context: SupportContext, shafts: Shafts, posts: Posts) -> PileArrangement:
    spacing = float(posts.x_ft[1] - posts.x_ft[0])
    return PileArrangement(
        pile=pile_for(context.foundation_site, shafts),
        underside_ft=posts.foot_ft,
        counts=(len(posts.x_ft), 1),
        spacings_ft=(spacing, 0.0),
    )


def on_shafts(context: SupportContext, shafts: Shafts | None, posts: Posts) -> Posts:
    """Cantilevers of the columns' section, as flexible as the columns are on shafts in their soil."""
    if not shafts:
        return posts
    placed, height = _placed(context, shafts, posts), context.seat_ft - posts.foot_ft
    fixed = height + placed.free_length_ft + placed.depth_to_fixity_ft(1)
    ratio = context.ec_ksi * posts.inertia_ft4(1) * 12**4 / placed.pile.properties.ei_kipin2[1]
    before = None
    if posts.bed_ft < context.ground_ft:
        before = on_shafts(context.unscoured, shafts, replace(posts, bed_ft=context.ground_ft))
    deeper = (height**3 + ratio * (fixed**3 - height**3)) ** (1 / 3) - height
    return replace(posts, deeper_ft=deeper, before_scour=before)


def _on_heads(feet: SectionForces, cases: Cases) -> PileForces:
    p, hx, hy, mx, my = feet.under(cases.exposed)
    return PileForces(p, (hx, hy), (mx, my), cases.name)


def _check(bed: PierAnalysis, shafts: Shafts) -> CheckedPiles:
    sway, combinations = bed.sway, bed.sway.combinations
    strength, service = (_on_heads(bed.feet, cases) for cases in (combinations.strength, combinations.service))
    struck = _on_heads(bed.feet, combinations.extreme) if bed.feet.hx[Action.CT_LEFT].any() else None
    shield = (
        f"A struck shaft usually needs a diameter of {sway.context.job.design.notation.length(_STRUCK_FT)} or more. "
        "Or state protected = true where a barrier shields the pier."
    )
    return check_piles(_placed(sway.context, shafts, sway.posts), strength, service, struck, extreme_remedy=shield)


def design_shafts(context: SupportContext, spec: MultiColumnPier, shafts: Shafts, frame: PierFrame) -> FoundationDesign:
    """For the magnified forces at the feet of the columns, with the bed in each state."""
    posts, shaft = frame.posts, pile_for(context.foundation_site, shafts)
    count, spacing = len(posts.x_ft), float(posts.x_ft[1] - posts.x_ft[0])
    if spec.footing != Footing() or shafts.rows or shafts.per_row or shafts.spacing_ft:
        message = "Each column of this pier stands on one shaft, with no footing."
        raise refusal(f"{context.key}.shafts", message, "Leave out the footing and the layout of the shafts.")
    check = envelope_of([_check(bed, shafts) for bed in frame.beds])
    if len(frame.beds) > 1:  # each bed chose its own bars, so both are checked with the heavier
        check = envelope_of(
            [_check(bed, shafts.replace(bars=check.data.bars, ties=check.data.ties)) for bed in frame.beds]
        )
    limits = [
        *shaft.spacing_checks([spacing], None, maximum=False),
        *shaft.length_checks(posts.foot_ft, posts.bed_ft),
        at_least(
            "Size under the column", "LRFD 10.8.1.3", shafts.diameter_ft, posts.size_ft[0], "ft", "Use larger shafts."
        ),
    ]
    return FoundationDesign(
        resolved_tables={"shafts": check.data.spec},
        findings=merged(
            pile_findings(check, limits, count),
            context.foundation_site.unstated_scour("shafts", shafts.scour_elevation_ft),
        ),
        piles=pile_results(
            check, x_ft=posts.x_ft, y_ft=np.zeros(count), cutoff_ft=posts.foot_ft, batters=np.zeros((count, 2))
        ),
        pile_data=check.data,
    )
