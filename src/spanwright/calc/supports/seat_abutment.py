"""A seat abutment: a wall on a footing, with a backwall and wings."""

from dataclasses import replace

import numpy as np

from spanwright.calc.analysis.frame import SectionForces
from spanwright.calc.checks import all_met
from spanwright.calc.concrete.strips import UnitStrip
from spanwright.calc.findings import merged
from spanwright.calc.foundations.footings.members import SupportedMembers, WallStem
from spanwright.calc.foundations.footings.pile_group import PileGroup
from spanwright.calc.foundations.footings.sizing import FootingPlan
from spanwright.calc.search import choices, steps
from spanwright.calc.supports.abutments import walls
from spanwright.calc.supports.abutments.wings import WingDesign, design_wings
from spanwright.calc.supports.caps import cap_shape
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.founding import footings
from spanwright.calc.supports.founding.load_cases import LoadedMembers
from spanwright.calc.supports.loads.combinations import Combinations, combine
from spanwright.calc.supports.loads.sharing import LongitudinalForces, SupportStiffness
from spanwright.calc.supports.reporting import notes
from spanwright.calc.supports.result import SeatAbutmentResult, Statics
from spanwright.design.fields import resolved
from spanwright.design.supports.seat_abutment import SeatAbutment
from spanwright.model.supports.shapes import CapShape
from spanwright.standards.bars import area_in2_per_ft
from spanwright.units.rounding import round_up

_MIN_HEIGHT_FT = 4.0  # of a wall whose footing the design places
_USUAL_THICKNESS_IN = 42.0
_USUAL_FOOTING_FT, _USUAL_SPACING_FT = 3.0, 5.0
_THICKEST_IN = 96.0
_SHEAR_FLEXIBILITY = 2.88  # 1.2 E / G, of a rectangle with a Poisson's ratio of 0.2


def _foot_ft(context: SupportContext, spec: SeatAbutment) -> float:
    return footings.footing_top_ft(
        context, spec, context.seat_ft - max(_MIN_HEIGHT_FT, 0.7 * context.reactions.depth_ft)
    )


def spring(context: SupportContext, spec: SeatAbutment) -> SupportStiffness:
    """The wall as a cantilever, on piles that slide. The footing holds the backfill without help from the deck."""
    length_ft, height_in = cap_shape.min_length_ft(context), 12 * max(1.0, context.seat_ft - _foot_ft(context, spec))
    thickness_in = spec.body.thickness_in or _USUAL_THICKNESS_IN
    inertia = length_ft * thickness_in**3
    square = height_in**3 / (3 * context.ec_ksi * inertia)
    along = _SHEAR_FLEXIBILITY * height_in / (context.ec_ksi * 12 * length_ft * thickness_in)
    if deep := spec.piles or spec.shafts:
        group, thickness = PileGroup(context.foundation_site, deep), spec.footing.thickness_ft or _USUAL_FOOTING_FT
        apart = max(_USUAL_SPACING_FT, group.pile.min_spacing_ft)
        rows, per_row = deep.rows or 2, deep.per_row or max(2, round(length_ft / apart))
        plan = FootingPlan(0.0, 0.0, 0.0, rows, per_row, deep.spacing_ft or apart, deep.row_spacing_ft or apart)
        placed = group.placed(_foot_ft(context, spec), plan, thickness)
        sliding = [1 / (rows * per_row * placed.stiffness_kip_in(axis)) for axis in (0, 1)]
        along, square = along + sliding[0], square + sliding[1]
    return SupportStiffness(1 / square, in_plane_kip_in=1 / along)


def solve(
    context: SupportContext, spec: SeatAbutment, share: LongitudinalForces, lower_ft: float = 0.0
) -> SeatAbutmentResult:
    """Its footing is `lower_ft` deeper than the ground at the wall asks."""
    backwall = walls.design_backwall(context, spec.backwall)
    backwall_shape = walls.backwall_shape(context, backwall.spec)
    back, foot = walls.back_ft(context, backwall_shape), _foot_ft(context, spec) - lower_ft
    length, centre = cap_shape.min_length_ft(context), cap_shape.centre_ft(context)
    footings.require_height(context, context.seat_ft - foot)
    thinnest = round_up(12 * (back + cap_shape.seat_reach_ft(context, context.span_side)), 3)
    for thickness in choices(spec.body.thickness_in, steps(thinnest, _THICKEST_IN, 6)):
        faces = cap_shape.abutment_faces_ft(context, back, thickness / 12)
        sized = cap_shape.cap_shape(context, length_ft=length, faces_ft=faces, depth_ft=0.0)
        shape = replace(sized, bottom_ft=foot)
        loading, wings = cap_shape.cap_loading(context, shape), design_wings(context, spec.wings, shape)
        wings.load(context, shape, loading)
        walls.load_backfill(context, shape, backwall_shape, loading)
        base = loading.resultant(centre, foot)
        combinations = combine(context, share, np.hstack([base.p, base.mx]), both_beds=True)
        wall = _design_wall(context, spec, shape, base, combinations, wings)
        if all_met(wall.limits):
            break

    reach = max(abs(x - centre) for x, _ in shape.outline_ft)
    members = SupportedMembers(
        x_ft=np.array([centre]),
        half_x_ft=length / 2,
        y_ft=faces,
        reach_ft=reach,
        base_ft=foot,
        dowel_size=max(resolved(bars).size for bars in (wall.spec.back_bars, wall.spec.front_bars)),
        wall=WallStem(
            height_ft=shape.depth_ft,
            horizontal_in2_per_ft=2 * area_in2_per_ft(resolved(wall.spec.horizontal_bars)),
            load_spacing_ft=float(np.diff(np.unique(context.seats_ft[:, 0])).max(initial=0.0)),
        ),
    )
    loaded = LoadedMembers(
        members=members, forces=base, combinations=combinations, twist_kipft=loading.twist(centre, 0.0)
    )
    under = footings.design_footings(context, spec, loaded)
    if footings.needs_thickness_first(spec):
        return solve(context, footings.with_thickness(spec, under), share)
    if lower := footings.lowered_ft(under, lower_ft):
        return solve(context, spec, share, lower)
    return SeatAbutmentResult(
        spec=context.resolved_spec(
            spec, body=wall.spec, backwall=backwall.spec, wings=wings.spec, **under.resolved_tables
        ),
        findings=merged(
            context.findings("body", wall.limits + cap_shape.seat_limits(context, shape)),
            context.findings("backwall", backwall.limits),
            wings.findings(context),
            under.findings,
            notes.EVERY_SUPPORT,
            notes.ABUTMENT,
        ),
        piles=under.piles,
        cap=shape,
        ground_ft=context.ground_ft,
        pile_data=under.pile_data,
        footings=under.shapes,
        wings=wings.shapes,
        backwall=backwall_shape,
        bearing_ksf=under.bearing_ksf,
        statics=Statics(base=base, level_ft=foot, x_ft=np.array([centre]), fixed_ft=foot),
    )


def _design_wall(
    context: SupportContext,
    spec: SeatAbutment,
    shape: CapShape,
    base: SectionForces,
    combinations: Combinations,
    wings: WingDesign,
) -> walls.WallDesign:
    """At its foot, in bending alone: its axial load is too small to do anything but help."""
    middle, length, strength = sum(shape.y_ft) / 2, shape.length_ft, combinations.strength
    tipping = context.span_side * (base.my - base.p * middle)[:, 0] / length
    factored = strength.exposed @ tipping
    back = UnitStrip(
        basis=context.basis,
        label="back bars",
        h_in=round(12 * shape.width_ft, 6),
        cover_in=context.cover_in,
        panel_in=12 * min(length, shape.depth_ft),
        mu_kipft=max(0.0, float(factored.max())),
        ms_kipft=max(0.0, float((combinations.service.exposed @ tipping).max())),
        location=f"foot, {strength.name(int(factored.argmax()))}",
    )
    shear = float(np.abs(strength.exposed @ base.hy).max()) / length
    return walls.design_wall(
        spec.body,
        back,
        shear,
        front_kipft=max(0.0, -float(factored.min())),
        plan_kipft=wings.mu_kipft / shape.depth_ft,
        wing_in=wings.thickness_in,
    )
