"""A hammerhead pier: a tapered cap on one rectangular stem, on one footing."""

from dataclasses import replace
from functools import partial

import numpy as np

from spanwright.calc.checks import all_met
from spanwright.calc.findings import merged
from spanwright.calc.search import choices, steps
from spanwright.calc.supports.caps import cap_shape
from spanwright.calc.supports.collision.crash_wall import heavy_limits, is_beside_track
from spanwright.calc.supports.collision.strike import collision_findings, resolved_protection, strike_on
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.founding import footings
from spanwright.calc.supports.loads.sharing import LongitudinalForces, SupportStiffness
from spanwright.calc.supports.piers import pier
from spanwright.calc.supports.piers.column import design_stem
from spanwright.calc.supports.piers.column_row import Posts
from spanwright.calc.supports.result import HammerheadPierResult
from spanwright.design.supports.hammerhead_pier import HammerheadPier
from spanwright.errors import refusal
from spanwright.model.checks import Check
from spanwright.model.supports.shapes import CapShape
from spanwright.units.rounding import round_down, round_up

_STEM_SHARE = 0.38  # of the cap's length
_LONGEST_CANTILEVER_FT = 15.0  # that the design leaves
_THICKEST_FT = 8.0
_DEEPEST_CAP_FT = 14.0


def _stems(context: SupportContext, spec: HammerheadPier, lower_ft: float = 0.0) -> list[Posts]:
    cap = cap_shape.cap_length_ft(context, spec.cap.length_ft)
    length = spec.stem.length_ft or round_up(max(_STEM_SHARE * cap, cap - 2 * _LONGEST_CANTILEVER_FT))
    foot = footings.footing_top_ft(context, spec, context.seat_ft - 1.5 * pier.MIN_HEIGHT_FT) - lower_ft
    thinnest = context.standard.quantity("pier.stem_thickness", "ft")
    x, bed = np.array([cap_shape.centre_ft(context)]), footings.bed_ft(context, spec)
    options = [
        Posts(x_ft=x, size_ft=(length, thickness), is_round=False, foot_ft=foot, bed_ft=bed)
        for thickness in choices(spec.stem.thickness_ft, steps(thinnest, _THICKEST_FT, 0.5))
    ]
    return pier.stout_enough(context, options, lambda stem: all_met(_beside_track(context, spec, stem)))


def _beside_track(context: SupportContext, spec: HammerheadPier, stem: Posts) -> list[Check]:
    is_near = is_beside_track(strike_on(context, spec.protected))
    return heavy_limits(context, stem, "Use a larger stem.") if is_near else []


def spring(context: SupportContext, spec: HammerheadPier) -> SupportStiffness:
    return _stems(context, spec)[0].spring(context, spec.cap)


def solve(
    context: SupportContext, spec: HammerheadPier, share: LongitudinalForces, lower_ft: float = 0.0
) -> HammerheadPierResult:
    """Its footing is `lower_ft` deeper than the ground at the stem asks."""
    options = _stems(context, spec, lower_ft)
    centre, stem = float(options[0].x_ft[0]), options[0].size_ft[0]
    length = cap_shape.cap_length_ft(context, spec.cap.length_ft, stem + 4)
    minimum = context.standard.quantity("pier.cap_depth", "ft")
    if stem >= length or (spec.cap.end_depth_ft or 0) > (spec.cap.depth_ft or _DEEPEST_CAP_FT):
        message = "The cap does not overhang its stem, or is deeper at its ends than at the stem."
        raise refusal(f"{context.key}.cap", message, "Correct its length or its depths.")

    def shape_of(posts: Posts, depth_ft: float) -> CapShape:
        width = posts.cap_width_ft(context, spec.cap)
        shape = cap_shape.cap_shape(context, length_ft=length, faces_ft=(-width / 2, width / 2), depth_ft=depth_ft)
        end = spec.cap.end_depth_ft or min(depth_ft, max(minimum, round_down(0.55 * depth_ft, 0.5)))
        return replace(shape, level_x_ft=(centre - stem / 2, centre + stem / 2), end_rise_ft=depth_ft - end)

    shallowest = max(minimum, spec.cap.end_depth_ft or 0, round_up(0.5 * (length - stem) / 2, 0.5))
    deepest = min(_DEEPEST_CAP_FT, context.seat_ft - options[0].foot_ft - 1.5)
    depths = list(choices(spec.cap.depth_ft, steps(shallowest, deepest, 0.5)))
    strike, design_column = strike_on(context, spec.protected), partial(design_stem, context, spec.stem)
    frame = pier.design_frame(context, share, spec.cap, options, depths, shape_of, design_column, strike)
    under = footings.design_footings(context, spec, frame.on_footing(frame.posts, frame.feet, frame.column.bar_size))
    if footings.needs_thickness_first(spec):
        return solve(context, footings.with_thickness(spec, under), share)
    if lower := footings.lowered_ft(under, lower_ft):
        return solve(context, spec, share, lower)

    shape, protection = frame.cap.shape, resolved_protection(strike, spec.protected)
    cap = frame.cap.spec.with_defaults(end_depth_ft=shape.depth_ft - shape.end_rise_ft)
    return HammerheadPierResult(
        spec=context.resolved_spec(spec, cap=cap, stem=frame.column.spec, **protection, **under.resolved_tables),
        findings=merged(
            frame.findings(context, _beside_track(context, spec, frame.posts)),
            collision_findings(context, spec.protected, frame.posts, shape.bottom_ft),
            under.findings,
        ),
        statics=frame.statics,
        piles=under.piles,
        cap=shape,
        ground_ft=context.ground_ft,
        pile_data=under.pile_data,
        columns=frame.shapes,
        footings=under.shapes,
        bearing_ksf=under.bearing_ksf,
    )
