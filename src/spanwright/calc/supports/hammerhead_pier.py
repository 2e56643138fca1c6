"""A hammerhead pier: a tapered cap on one rectangular stem, on one footing."""

from dataclasses import replace
from functools import partial

import numpy as np

from spanwright.calc.checks import all_met
from spanwright.calc.findings import merged
from spanwright.calc.search import choices, steps
from spanwright.calc.supports.caps import cap_shape
from spanwright.calc.supports.caps.cap_shape import SIZE_STEP_FT
from spanwright.calc.supports.collision.crash_wall import heavy_construction_checks, is_beside_track
from spanwright.calc.supports.collision.strike import collision_findings, resolved_protection, strike_on
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.founding import footings
from spanwright.calc.supports.loads.sharing import LongitudinalForces, SupportStiffness
from spanwright.calc.supports.piers import pier
from spanwright.calc.supports.piers.column import design_stem
from spanwright.calc.supports.piers.column_row import ColumnRow
from spanwright.calc.supports.result import Substructure
from spanwright.design.supports.hammerhead_pier import HammerheadPier
from spanwright.errors import refusal
from spanwright.model.checks import Check
from spanwright.model.supports.shapes import CapShape
from spanwright.units.rounding import round_down, round_up

# The proportions that the design uses; usual practice.
_MIN_HEIGHT_FT = 1.5 * pier.MIN_HEIGHT_FT  # from the seats to the footing, which allows for the deep cap
_STEM_PER_CAP_LENGTH = 0.38
_MIN_CANTILEVER_FT, _MAX_CANTILEVER_FT = 2, 15.0
_MAX_STEM_THICKNESS_FT = 8.0
_MIN_DEPTH_PER_CANTILEVER = 0.5
_MAX_CAP_DEPTH_FT = 14.0
_END_PER_FULL_DEPTH = 0.55


def _stem_options(context: SupportContext, spec: HammerheadPier, lower_ft: float = 0.0) -> list[ColumnRow]:
    """The stem with each thickness that the design may try, on a footing `lower_ft` deeper than the ground asks."""
    cap_ft = cap_shape.cap_length_ft(context, spec.cap.length_ft)
    length_ft = spec.stem.length_ft or round_up(max(_STEM_PER_CAP_LENGTH * cap_ft, cap_ft - 2 * _MAX_CANTILEVER_FT))
    base_ft = footings.footing_top_ft(context, spec, context.seat_ft - _MIN_HEIGHT_FT) - lower_ft
    thinnest_ft = context.standard.quantity("pier.stem_thickness", "ft")
    x_ft, bed_ft = np.array([cap_shape.centre_ft(context)]), footings.bed_ft(context, spec)
    options = [
        ColumnRow(x_ft=x_ft, size_ft=(length_ft, thickness_ft), is_round=False, base_ft=base_ft, bed_ft=bed_ft)
        for thickness_ft in choices(spec.stem.thickness_ft, steps(thinnest_ft, _MAX_STEM_THICKNESS_FT, SIZE_STEP_FT))
    ]
    return pier.worth_trying(context, options, lambda stem: all_met(_track_checks(context, spec, stem)))


def _track_checks(context: SupportContext, spec: HammerheadPier, stem: ColumnRow) -> list[Check]:
    """The checks that a stem beside a track is of heavy construction."""
    if not is_beside_track(strike_on(context, spec.protected)):
        return []
    return heavy_construction_checks(context, stem, "Use a larger stem.")


def stiffness(context: SupportContext, spec: HammerheadPier) -> SupportStiffness:
    """The stiffness of the thinnest stem that the design may try."""
    return _stem_options(context, spec)[0].stiffness(context, spec.cap)


def design(
    context: SupportContext, spec: HammerheadPier, longitudinal: LongitudinalForces, lower_ft: float = 0.0
) -> Substructure:
    """Designs the cap and the stem together, then the footing, which is `lower_ft` deeper than the ground asks."""
    stems = _stem_options(context, spec, lower_ft)
    centre_ft, stem_ft = float(stems[0].x_ft[0]), stems[0].size_ft[0]
    length_ft = cap_shape.cap_length_ft(context, spec.cap.length_ft, stem_ft + 2 * _MIN_CANTILEVER_FT)
    usual_depth_ft = context.standard.quantity("pier.cap_depth", "ft")
    if stem_ft >= length_ft or (spec.cap.end_depth_ft or 0) > (spec.cap.depth_ft or _MAX_CAP_DEPTH_FT):
        message = "The cap does not overhang its stem, or is deeper at its ends than at the stem."
        raise refusal(f"{context.key}.cap", message, "Correct its length or its depths.")

    def tapered_cap(stem: ColumnRow, depth_ft: float) -> CapShape:
        level = stem.cap_shape(context, spec.cap, length_ft=length_ft, depth_ft=depth_ft)
        usual_end_ft = max(usual_depth_ft, round_down(_END_PER_FULL_DEPTH * depth_ft, SIZE_STEP_FT))
        end_ft = spec.cap.end_depth_ft or min(depth_ft, usual_end_ft)
        over_stem_ft = (centre_ft - stem_ft / 2, centre_ft + stem_ft / 2)
        return replace(level, level_x_ft=over_stem_ft, end_rise_ft=depth_ft - end_ft)

    for_cantilever_ft = round_up(_MIN_DEPTH_PER_CANTILEVER * (length_ft - stem_ft) / 2, SIZE_STEP_FT)
    min_depth_ft = max(usual_depth_ft, spec.cap.end_depth_ft or 0, for_cantilever_ft)
    depths_ft = pier.cap_depths_ft(context, spec.cap, stems[0], min_depth_ft, _MAX_CAP_DEPTH_FT)
    strike, design_column = strike_on(context, spec.protected), partial(design_stem, context, spec.stem)
    frame = pier.design_frame(context, longitudinal, spec.cap, stems, depths_ft, tapered_cap, design_column, strike)
    foundation = footings.design_footings(context, spec, frame.columns_on_footing())
    if retry := footings.next_trial(spec, foundation, lower_ft):
        return design(context, retry[0], longitudinal, retry[1])

    shape, protection = frame.cap.shape, resolved_protection(strike, spec.protected)
    cap = frame.cap.spec.with_defaults(end_depth_ft=shape.depth_ft - shape.end_rise_ft)
    designed = context.resolved_spec(spec, cap=cap, stem=frame.column.spec, **protection, **foundation.resolved_tables)
    findings = merged(
        frame.findings(context, _track_checks(context, spec, frame.columns)),
        collision_findings(context, spec.protected, frame.columns, shape.bottom_ft),
    )
    return frame.result(context, designed, findings, foundation)
