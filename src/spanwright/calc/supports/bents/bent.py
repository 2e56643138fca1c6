"""A cap on one row of piles or shafts: a pile bent, an end bent or a sill abutment."""

from dataclasses import dataclass, replace
from math import inf

import numpy as np

from spanwright.calc.checks import all_met, rule_at_least, rule_at_most
from spanwright.calc.findings import Findings, merged
from spanwright.calc.foundations.piles.checks import pile_findings
from spanwright.calc.foundations.piles.results import CheckedPiles, pile_results
from spanwright.calc.search import choices, shortfall, steps
from spanwright.calc.supports.abutments import walls
from spanwright.calc.supports.abutments.wings import WingDesign, design_wings
from spanwright.calc.supports.bents.pile_row import END_FT, Bent, PileRow, design_row
from spanwright.calc.supports.caps import cap_shape
from spanwright.calc.supports.caps.cap import CapDesign, design_cap, is_congested
from spanwright.calc.supports.caps.cap_loads import cap_loads
from spanwright.calc.supports.loads.sharing import LongitudinalForces
from spanwright.calc.supports.reporting import notes
from spanwright.calc.supports.result import Statics
from spanwright.design.fields import resolved
from spanwright.errors import refusal
from spanwright.model.piles import PileResult
from spanwright.model.supports.shapes import Bearers, CapShape, Pair
from spanwright.units.rounding import round_up

_DEEPER_FT = 3.0  # than its least depth, that the design will make a cap
_WIDER_FT = 1.5  # than its least width, to find room for the bottom bars beside the piles
_EMBEDDED_DEEPER_IN = 24.0  # than the standard asks, that the design will embed piles

Trial = tuple[CapDesign, PileRow, WingDesign | None]


@dataclass(frozen=True, eq=False, kw_only=True)
class BentDesign:
    cap: CapDesign
    piles: CheckedPiles
    pile_results: tuple[PileResult, ...]
    wings: WingDesign | None
    statics: Statics
    findings: Findings


def design_bent(bent: Bent, share: LongitudinalForces) -> BentDesign:
    context = bent.context
    if (bent.foundation.rows or 1) > 1 or bent.foundation.row_spacing_ft or bent.foundation.per_row == 1:
        key = f"{context.key}.{bent.pile.table_name}"
        raise refusal(
            key,
            "This support stands on one row of two or more.",
            "Correct its layout, or use a type with a footing.",
        )
    trials = [_design_depth(bent, share)]
    if not bent.foundation.embedment_in:
        deepest = min(bent.embedment_in + _EMBEDDED_DEEPER_IN, 12 * (bent.cap.depth_ft or inf) - 12)
        while not trials[0][1].heads_hold and bent.embedment_in + 6 <= deepest:
            bent = replace(bent, deeper_in=bent.deeper_in + 6)
            trials = [_design_depth(bent, share)]
        if not trials[0][1].heads_hold:  # more piles must do it
            bent = replace(bent, foundation=bent.foundation.replace(embedment_in=bent.embedment_in))
            trials = [_design_depth(bent, share)]
    minimum = trials[0][0].shape.width_ft
    if not (context.span_side or bent.cap.width_ft or bent.cap.bottom_bars):
        for width in steps(minimum + 0.5, minimum + _WIDER_FT, 0.5):
            if all_met(trials[-1][0].limits):
                break
            trials.append(_design_depth(replace(bent, cap=bent.cap.replace(width_ft=width)), share))
    return _assemble(bent, *min(trials, key=lambda trial: shortfall(trial[0].limits)))


def _design_depth(bent: Bent, share: LongitudinalForces) -> Trial:
    """The shallowest cap that passes, with its piles and wings."""
    context, spec = bent.context, bent.cap
    faces, pile_y = _cross_section_ft(bent)
    needed = 0.0
    if bent.foundation.per_row and bent.foundation.spacing_ft and not context.span_side:
        needed = (bent.foundation.per_row - 1) * bent.foundation.spacing_ft + 2 * END_FT
    length = cap_shape.cap_length_ft(context, spec.length_ft, needed)

    trials, fewest = list[Trial](), 0
    for depth in choices(spec.depth_ft, steps(bent.min_depth_ft, bent.min_depth_ft + _DEEPER_FT, 0.5)):
        shape = cap_shape.cap_shape(context, length_ft=length, faces_ft=faces, depth_ft=depth)
        row, wings = _balanced_row(bent, share, shape, pile_y, fewest)
        cap = _design_cap(bent, share, shape, row, wings)
        fewest = len(row.x_ft)
        trials.append((cap, row, wings))
        if not (row.heads_hold or bent.foundation.embedment_in):
            return trials[-1]
        # More depth at an abutment means more earth on its piles, which close stirrups do not justify.
        roomy = context.span_side or spec.stirrups or not is_congested(cap)
        if roomy and all_met(cap.limits + (wings.limits if wings else [])):
            break
    return min(reversed(trials), key=lambda trial: round(_shortfall(trial), 6))


def _balanced_row(
    bent: Bent, share: LongitudinalForces, shape: CapShape, y_ft: float, fewest: int
) -> tuple[PileRow, WingDesign | None]:
    """A row that fails is tried under wings with a level underside, whose weight counters the thrust of the fill."""
    row, wings = _row_and_wings(bent, share, shape, y_ft, fewest)
    if row.serves(bent) or not (wings and bent.wings) or bent.wings.tip_depth_ft:
        return row, wings
    if resolved(wings.spec.tip_depth_ft) < wings.level_tip_ft:
        level = replace(bent, wings=bent.wings.replace(tip_depth_ft=wings.level_tip_ft))
        other_row, other_wings = _row_and_wings(level, share, shape, y_ft, max(fewest, len(row.x_ft) - 2))
        if other_row.serves(bent) and all_met(resolved(other_wings).limits):
            return other_row, other_wings
    return row, wings


def _row_and_wings(
    bent: Bent, share: LongitudinalForces, shape: CapShape, y_ft: float, fewest: int
) -> tuple[PileRow, WingDesign | None]:
    context = bent.context
    loading = cap_shape.cap_loading(context, shape)
    if not bent.wings:
        return design_row(bent, share, shape, loading, y_ft, fewest, 0.0), None
    wings = design_wings(context, bent.wings, shape)
    wings.load(context, shape, loading)
    walls.load_backfill(context, shape, bent.backwall, loading)
    row = design_row(bent, share, shape, loading, y_ft, fewest, wings.thickness_in / 12)
    if not row.serves(bent):  # a full row may need the room at its ends
        wider = design_row(bent, share, shape, loading, y_ft, len(row.x_ft), 0.0)
        row = min(row, wider, key=lambda one: shortfall(one.check.checks))
    return row, wings


def _shortfall(trial: Trial) -> float:
    cap, row, wings = trial
    return shortfall(cap.limits + row.check.checks + (wings.limits if wings else []))


def _cross_section_ft(bent: Bent) -> tuple[Pair, float]:
    """y of the cap's faces, and of the piles. They leave the bearing line only to keep their edge distance."""
    context, stated_width = bent.context, bent.cap.width_ft
    around = bent.pile.half_ft[1] + bent.pile.edge_ft
    if not context.span_side:
        width = stated_width or cap_shape.pier_width_ft(context, max(bent.rule_ft("cap_width"), 2 * around))
        return (-width / 2, width / 2), 0.0
    back = walls.back_ft(context, bent.backwall)
    forward = max(0.0, round_up(around - back, 1 / 24))
    front = max(cap_shape.seat_reach_ft(context, context.span_side), forward + around)
    width = stated_width or round_up(max(bent.rule_ft("cap_width"), back + front), 0.25)
    return cap_shape.abutment_faces_ft(context, back, width), context.span_side * forward + 0.0


def _design_cap(
    bent: Bent, share: LongitudinalForces, shape: CapShape, row: PileRow, wings: WingDesign | None
) -> CapDesign:
    bearers = Bearers(x_ft=row.x_ft, half_ft=bent.pile.half_ft, y_ft=row.y_ft, embedment_in=bent.embedment_in)
    states = [(bed.response, bed.combinations) for bed in row.beds]
    loads = cap_loads(
        bent.context, shape, bearers, row.beds[0].sections_ft, states, wings=wings, expansion_in=share.expansion_in
    )
    return design_cap(bent.context, bent.cap, shape, loads)


def _berm_advice(bent: Bent) -> Findings:
    """Low ground in front of an abutment costs depth, longer wings and more piles."""
    context, usual = bent.context, bent.rule_ft("cap_depth")
    berm = context.seat_ft - usual + bent.rule_ft("ground_cover")
    if berm < context.ground_ft + 1:
        return Findings()
    higher = context.job.design.notation.length(round_up(berm - context.ground_ft, 0.5))
    advice = (
        f"{context.line.name}: the {bent.part} is deep and the wings are long because site.ground is low there. "
        f"A berm {higher} higher would allow the standard depth."
    )
    return Findings(assumptions=(advice,))


def _full_row_advice(bent: Bent, row: PileRow) -> Findings:
    """The checks ask for more piles, which a full row cannot take."""
    x = row.x_ft
    if all(one.ok or one.detailing for one in row.check.checks) or np.ptp(x) / len(x) >= bent.min_spacing_ft:
        return Findings()
    advice = (
        f"{bent.context.line.name}: the row has no room for more {bent.pile.table_name}. "
        "Use a larger section, state what the soils report allows, or choose a support with a footing."
    )
    return Findings(warnings=(advice,))


def _assemble(bent: Bent, cap: CapDesign, row: PileRow, wings: WingDesign | None) -> BentDesign:
    context, shape, standard = bent.context, cap.shape, bent.context.standard
    limits = cap.limits + cap_shape.seat_limits(context, shape)
    limits += rule_at_least(standard, f"{bent.rules}.cap_width", "Width", round(shape.width_ft, 6), "ft", "Widen it.")
    limits += rule_at_least(standard, f"{bent.rules}.cap_depth", "Depth", round(shape.depth_ft, 6), "ft", "Deepen it.")
    if context.span_side:
        cover, remedy = context.ground_ft - shape.bottom_ft, "Raise the ground at the abutment, or use a seat abutment."
        limits += rule_at_least(
            standard, f"{bent.rules}.ground_cover", "Depth in the ground", cover, "ft", "Deepen it."
        )
        limits += rule_at_most(
            standard, "abutment.greatest_depth", "Greatest depth", round(shape.depth_ft, 6), "ft", remedy
        )
    count = len(row.x_ft)
    parts = [
        context.findings(bent.part, limits, cap.values),
        pile_findings(row.check, row.limits, count),
        cap.working(f"{context.line.name} {bent.part}"),
        notes.EVERY_SUPPORT,
        context.foundation_site.unstated_scour(bent.pile.table_name, bent.foundation.scour_elevation_ft),
        _full_row_advice(bent, row),
    ]
    if wings:
        parts += [wings.findings(context), notes.ABUTMENT]
    if context.span_side:
        parts.append(_berm_advice(bent))
    results = pile_results(
        row.check,
        x_ft=row.x_ft,
        y_ft=np.full(count, row.y_ft),
        cutoff_ft=shape.bottom_ft + bent.embedment_in / 12,
        batters=np.column_stack([row.beds[0].legs.batter, np.zeros(count)]),
    )
    return BentDesign(
        cap=cap,
        piles=row.check,
        pile_results=results,
        wings=wings,
        statics=row.beds[0].statics,
        findings=merged(*parts),
    )
