"""Sizes a bent: the embedment of its piles, then the depth and the width of its cap, with its piles and any wings."""

from dataclasses import dataclass, replace
from math import inf
from typing import NamedTuple

import numpy as np

from spanwright.calc.checks import all_met, rule_at_least, rule_at_most
from spanwright.calc.findings import Findings, merged
from spanwright.calc.foundations.piles.checks import pile_findings
from spanwright.calc.foundations.piles.results import pile_results
from spanwright.calc.search import choices, shortfall, steps
from spanwright.calc.supports.abutments.backfill import load_backfill
from spanwright.calc.supports.abutments.walls import back_face_ft
from spanwright.calc.supports.abutments.wings import WingDesign, design_wings
from spanwright.calc.supports.bents.bent import Bent
from spanwright.calc.supports.bents.pile_row import MIN_END_FT, MIN_OVER_HEADS_IN, PileRow, design_row, layout_checks
from spanwright.calc.supports.caps import cap_shape
from spanwright.calc.supports.caps.cap import CapDesign, design_cap
from spanwright.calc.supports.caps.cap_frame import cap_loading
from spanwright.calc.supports.caps.cap_loads import cap_loads
from spanwright.calc.supports.caps.cap_shape import SIZE_STEP_FT
from spanwright.calc.supports.loads.sharing import LongitudinalForces
from spanwright.calc.supports.reporting import notes
from spanwright.calc.supports.result import Statics, Substructure
from spanwright.design.fields import resolved
from spanwright.design.supports import Support
from spanwright.errors import refusal
from spanwright.model.checks import Check
from spanwright.model.piles import PileResult
from spanwright.model.supports.pile_data import PileData
from spanwright.model.supports.shapes import Bearers, CapShape, Pair
from spanwright.units.rounding import round_up

# How far the search goes past the least sizes; usual practice.
_MAX_EXTRA_DEPTH_FT = 3.0
_MAX_EXTRA_WIDTH_FT = 1.5  # to find room for the bottom bars beside the piles
_MAX_EXTRA_EMBEDMENT_IN, _EMBEDMENT_STEP_IN = 24.0, 6
_ABUTMENT_WIDTH_STEP_FT, _PILE_OFFSET_STEP_FT = 0.25, 1 / 24
_LOW_BERM_FT = 1  # a berm this far below the usual one earns a note


class _Trial(NamedTuple):
    """A cap of one size, with the piles and the wings that go with it."""

    cap: CapDesign
    row: PileRow
    wings: WingDesign | None

    @property
    def wing_checks(self) -> list[Check]:
        return self.wings.checks if self.wings else []


@dataclass(frozen=True, eq=False, kw_only=True)
class BentDesign:
    """A designed bent, from which its type makes its result."""

    bent: Bent
    cap: CapDesign
    pile_data: PileData
    piles: tuple[PileResult, ...]
    wings: WingDesign | None
    statics: Statics
    findings: Findings

    def result(self, spec: Support, *findings: Findings) -> Substructure:
        """The bent as a support whose resolved table is `spec`, with any findings of its type's own."""
        return Substructure(
            spec=spec,
            findings=merged(self.findings, *findings),
            piles=self.piles,
            cap=self.cap.shape,
            ground_ft=self.bent.context.ground_ft,
            statics=self.statics,
            pile_data=self.pile_data,
            wings=self.wings.shapes if self.wings else (),
            backwall=self.bent.backwall.shape if self.bent.backwall else None,
        )


def design_bent(bent: Bent, longitudinal: LongitudinalForces) -> BentDesign:
    """The smallest bent that passes, where its table leaves sizes out; failing that, the nearest to passing."""
    context, foundation = bent.context, bent.foundation
    if (foundation.rows or 1) > 1 or foundation.row_spacing_ft or foundation.per_row == 1:
        raise refusal(
            f"{context.key}.{bent.pile.table_name}",
            "This support stands on one row of two or more.",
            "Correct its layout, or use a type with a footing.",
        )
    bent, narrowest = _design_embedment(bent, longitudinal)
    trials, min_width_ft = [narrowest], narrowest.cap.shape.width_ft
    if not (context.is_abutment or bent.cap.width_ft or bent.cap.bottom_bars):
        for width_ft in steps(min_width_ft + SIZE_STEP_FT, min_width_ft + _MAX_EXTRA_WIDTH_FT, SIZE_STEP_FT):
            if all_met(trials[-1].cap.checks):
                break
            trials.append(_design_depth(replace(bent, cap=bent.cap.replace(width_ft=width_ft)), longitudinal))
    return _finished(bent, min(trials, key=lambda trial: shortfall(trial.cap.checks)))


def _design_embedment(bent: Bent, longitudinal: LongitudinalForces) -> tuple[Bent, _Trial]:
    """The bent with the least embedment at which its pile heads pass, and its trial with that."""
    trial = _design_depth(bent, longitudinal)
    if bent.foundation.embedment_in:
        return bent, trial
    max_in = min(bent.embedment_in + _MAX_EXTRA_EMBEDMENT_IN, 12 * (bent.cap.depth_ft or inf) - MIN_OVER_HEADS_IN)
    while not trial.row.heads_pass and bent.embedment_in + _EMBEDMENT_STEP_IN <= max_in:
        bent = replace(bent, extra_embedment_in=bent.extra_embedment_in + _EMBEDMENT_STEP_IN)
        trial = _design_depth(bent, longitudinal)
    if not trial.row.heads_pass:  # with the embedment stated, the search adds piles until their heads pass
        bent = replace(bent, foundation=bent.foundation.replace(embedment_in=bent.embedment_in))
        trial = _design_depth(bent, longitudinal)
    return bent, trial


def _design_depth(bent: Bent, longitudinal: LongitudinalForces) -> _Trial:
    """The shallowest cap that passes, with its piles and wings; or the first whose piles need more embedment."""
    context, spec, foundation = bent.context, bent.cap, bent.foundation
    faces_ft, pile_y_ft = _cross_section_ft(bent)
    for_piles_ft = 0.0
    if foundation.per_row and foundation.spacing_ft and not context.is_abutment:
        for_piles_ft = (foundation.per_row - 1) * foundation.spacing_ft + 2 * MIN_END_FT
    length_ft = cap_shape.cap_length_ft(context, spec.length_ft, for_piles_ft)

    trials, min_count, min_depth_ft = list[_Trial](), 0, bent.min_depth_ft
    for depth_ft in choices(spec.depth_ft, steps(min_depth_ft, min_depth_ft + _MAX_EXTRA_DEPTH_FT, SIZE_STEP_FT)):
        shape = cap_shape.cap_shape(context, length_ft=length_ft, faces_ft=faces_ft, depth_ft=depth_ft)
        row, wings = _balanced_row(bent, longitudinal, shape, pile_y_ft, min_count)
        trials.append(trial := _Trial(_design_cap(bent, longitudinal, shape, row, wings), row, wings))
        min_count = row.count
        if not (row.heads_pass or foundation.embedment_in):
            return trial
        # More depth at an abutment means more earth on its piles, which close stirrups do not justify.
        is_deep_enough = context.is_abutment or spec.stirrups or not trial.cap.is_congested
        if is_deep_enough and all_met(trial.cap.checks + trial.wing_checks):
            break
    return min(reversed(trials), key=_shortfall)


def _shortfall(trial: _Trial) -> float:
    return round(shortfall(trial.cap.checks + trial.row.piles.checks + trial.wing_checks), 6)


def _balanced_row(
    bent: Bent, longitudinal: LongitudinalForces, shape: CapShape, y_ft: float, min_count: int
) -> tuple[PileRow, WingDesign | None]:
    """The piles and the wings of one cap.

    A row that fails is tried again under wings with a level underside, whose weight counters the thrust of the fill.
    """
    row, wings = _row_and_wings(bent, longitudinal, shape, y_ft, min_count)
    if row.is_enough(bent) or not (wings and bent.wings) or bent.wings.tip_depth_ft:
        return row, wings
    if resolved(wings.spec.tip_depth_ft) < wings.level_tip_ft:
        level = replace(bent, wings=bent.wings.replace(tip_depth_ft=wings.level_tip_ft))
        level_row, level_wings = _row_and_wings(level, longitudinal, shape, y_ft, max(min_count, row.count - 2))
        if level_row.is_enough(bent) and all_met(resolved(level_wings).checks):
            return level_row, level_wings
    return row, wings


def _row_and_wings(
    bent: Bent, longitudinal: LongitudinalForces, shape: CapShape, y_ft: float, min_count: int
) -> tuple[PileRow, WingDesign | None]:
    context, backwall = bent.context, bent.backwall
    loading = cap_loading(context, shape)
    if not bent.wings:
        return design_row(bent, longitudinal, shape, loading, y_ft=y_ft, min_count=min_count), None
    wings = design_wings(context, bent.wings, shape, backwall.spec if backwall else None)
    wings.add_loads(context, shape, loading)
    load_backfill(context, shape, backwall.shape if backwall else None, loading)
    row = design_row(
        bent, longitudinal, shape, loading, y_ft=y_ft, min_count=min_count, wing_thickness_ft=wings.thickness_in / 12
    )
    if not row.is_enough(bent):  # a full row may need the room under the wings
        longer = design_row(bent, longitudinal, shape, loading, y_ft=y_ft, min_count=row.count)
        row = min(row, longer, key=lambda trial: shortfall(trial.piles.checks))
    return row, wings


def _cross_section_ft(bent: Bent) -> tuple[Pair, float]:
    """The y of the cap's faces, and of the piles, which leave the bearing line only to keep their edge distance."""
    context, stated_ft = bent.context, bent.cap.width_ft
    pile_to_face_ft = bent.pile.half_ft[1] + bent.pile.edge_ft
    if not context.is_abutment:
        width_ft = stated_ft or cap_shape.pier_width_ft(context, max(bent.rule_ft("cap_width"), 2 * pile_to_face_ft))
        return (-width_ft / 2, width_ft / 2), 0.0
    back_ft = back_face_ft(context, bent.backwall)
    forward_ft = max(0.0, round_up(pile_to_face_ft - back_ft, _PILE_OFFSET_STEP_FT))
    front_ft = max(cap_shape.seat_reach_ft(context, context.span_side), forward_ft + pile_to_face_ft)
    width_ft = stated_ft or round_up(max(bent.rule_ft("cap_width"), back_ft + front_ft), _ABUTMENT_WIDTH_STEP_FT)
    return cap_shape.abutment_faces_ft(context, back_ft, width_ft), context.span_side * forward_ft + 0.0


def _design_cap(
    bent: Bent, longitudinal: LongitudinalForces, shape: CapShape, row: PileRow, wings: WingDesign | None
) -> CapDesign:
    context, layout = bent.context, row.layout
    bearers = Bearers(x_ft=layout.x_ft, half_ft=bent.pile.half_ft, y_ft=layout.y_ft, embedment_in=bent.embedment_in)
    analyses = [(analysis.response, analysis.combinations) for analysis in row.analyses]
    sections_ft, expansion_in = row.analyses[0].sections_ft, longitudinal.expansion_in
    loads = cap_loads(context, shape, bearers, sections_ft, analyses, wings=wings, expansion_in=expansion_in)
    return design_cap(context, bent.cap, shape, loads)


def _size_checks(bent: Bent, shape: CapShape) -> list[Check]:
    """The checks of the cap against the owner's least and greatest sizes."""
    context, standard, table = bent.context, bent.context.standard, bent.rule_table
    width_ft, depth_ft, deepen = round(shape.width_ft, 6), round(shape.depth_ft, 6), "Deepen it."
    checks = rule_at_least(standard, f"{table}.cap_width", "Width", width_ft, "ft", "Widen it.")
    checks += rule_at_least(standard, f"{table}.cap_depth", "Depth", depth_ft, "ft", deepen)
    if context.is_abutment:
        buried_ft = context.ground_ft - shape.bottom_ft
        remedy = "Raise the ground at the abutment, or use a seat abutment."
        checks += rule_at_least(standard, f"{table}.ground_cover", "Depth in the ground", buried_ft, "ft", deepen)
        checks += rule_at_most(standard, "abutment.greatest_depth", "Greatest depth", depth_ft, "ft", remedy)
    return checks


def _low_berm_note(bent: Bent) -> Findings:
    """A note that low ground in front of an abutment has cost it depth, longer wings and more piles, if it has."""
    context = bent.context
    usual_berm_ft = context.seat_ft - bent.rule_ft("cap_depth") + bent.rule_ft("ground_cover")
    if usual_berm_ft < context.ground_ft + _LOW_BERM_FT:
        return Findings()
    higher = context.notation.length(round_up(usual_berm_ft - context.ground_ft, SIZE_STEP_FT))
    note = (
        f"{context.name}: the {bent.component} is deep and the wings are long because site.ground is low there. "
        f"A berm {higher} higher would allow the standard depth."
    )
    return Findings(assumptions=(note,))


def _full_row_warning(bent: Bent, row: PileRow) -> Findings:
    """A warning where the checks ask for more piles, and the row has no room for them."""
    are_strong_enough = all(check.ok or check.detailing for check in row.piles.checks)
    if are_strong_enough or np.ptp(row.layout.x_ft) / row.count >= bent.min_spacing_ft:
        return Findings()
    warning = (
        f"{bent.context.name}: the row has no room for more {bent.pile.table_name}. "
        "Use a larger section, state what the soils report allows, or choose a support with a footing."
    )
    return Findings(warnings=(warning,))


def _finished(bent: Bent, trial: _Trial) -> BentDesign:
    """The chosen trial, with the checks of its sizes and its layout, and with its notes."""
    (cap, row, wings), context, shape = trial, bent.context, trial.cap.shape
    cap_checks = cap.checks + cap_shape.seat_checks(context, shape) + _size_checks(bent, shape)
    findings = [
        context.findings(bent.component.value, bent.component, cap_checks, cap.values),
        pile_findings(row.piles, layout_checks(bent, shape, row.layout), row.count),
        cap.working(context.member(bent.component)),
        notes.EVERY_SUPPORT,
        context.foundation_site.unstated_scour(bent.pile.table_name, bent.foundation.scour_elevation_ft),
        _full_row_warning(bent, row),
    ]
    if wings:
        findings += [wings.findings(context), notes.ABUTMENT]
    if context.is_abutment:
        findings.append(_low_berm_note(bent))
    statics = row.analyses[0].statics
    piles = pile_results(
        row.piles,
        x_ft=row.layout.x_ft,
        y_ft=np.full(row.count, row.layout.y_ft),
        cutoff_ft=shape.bottom_ft + bent.embedment_in / 12,
        batters=np.column_stack([statics.batter, np.zeros(row.count)]),
    )
    return BentDesign(
        bent=bent,
        cap=cap,
        pile_data=row.piles.data,
        piles=piles,
        wings=wings,
        statics=statics,
        findings=merged(*findings),
    )
