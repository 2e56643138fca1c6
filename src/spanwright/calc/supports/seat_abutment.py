"""A seat abutment: a wall on a footing, with a backwall and wings."""

from dataclasses import replace

import numpy as np

from spanwright.calc.analysis.frame import SHEAR_FLEXIBILITY, SectionForces
from spanwright.calc.checks import all_met
from spanwright.calc.concrete.strips import UnitStrip
from spanwright.calc.findings import merged
from spanwright.calc.foundations.footings.members import SupportedMembers, WallStem
from spanwright.calc.foundations.footings.pile_group import PileGroup
from spanwright.calc.foundations.footings.sizing import FootingPlan
from spanwright.calc.search import choices, steps
from spanwright.calc.supports.abutments import walls
from spanwright.calc.supports.abutments.backfill import load_backfill
from spanwright.calc.supports.abutments.wings import WingDesign, design_wings
from spanwright.calc.supports.caps import cap_shape
from spanwright.calc.supports.caps.cap_frame import cap_loading
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.founding import footings
from spanwright.calc.supports.founding.load_cases import LoadedMembers
from spanwright.calc.supports.loads.actions import Combinations
from spanwright.calc.supports.loads.combinations import combine
from spanwright.calc.supports.loads.sharing import LongitudinalForces, SupportStiffness
from spanwright.calc.supports.reporting import notes
from spanwright.calc.supports.result import Statics, Substructure
from spanwright.design.fields import resolved
from spanwright.design.supports.seat_abutment import SeatAbutment
from spanwright.model.checks import Component
from spanwright.model.supports.shapes import CapShape
from spanwright.standards.bars import area_in2_per_ft
from spanwright.units.rounding import round_up

# The proportions that the design uses; usual practice.
_MIN_HEIGHT_FT = 4.0  # of a wall whose footing the design places
_MIN_HEIGHT_PER_DEPTH = 0.7  # of that wall, as a fraction of the superstructure's depth
_THICKNESS_ROUNDING_IN, _THICKNESS_STEP_IN, _MAX_THICKNESS_IN = 3, 6, 96.0
# First guesses, for the stiffness alone.
_USUAL_THICKNESS_IN, _USUAL_FOOTING_FT, _USUAL_SPACING_FT, _USUAL_ROWS = 42.0, 3.0, 5.0, 2


def _base_ft(context: SupportContext, spec: SeatAbutment) -> float:
    """The elevation of the base of the wall, which is the top of its footing."""
    min_height_ft = max(_MIN_HEIGHT_FT, _MIN_HEIGHT_PER_DEPTH * context.reactions.depth_ft)
    return footings.footing_top_ft(context, spec, context.seat_ft - min_height_ft)


def stiffness(context: SupportContext, spec: SeatAbutment) -> SupportStiffness:
    """The stiffness of the wall as a cantilever, on any piles that sway. The deck does not help to hold its fill."""
    length_ft, base_ft, ec_ksi = cap_shape.min_length_ft(context), _base_ft(context, spec), context.basis.ec_ksi
    height_in, thickness_in = 12 * max(1.0, context.seat_ft - base_ft), spec.body.thickness_in or _USUAL_THICKNESS_IN
    inertia_in4 = length_ft * thickness_in**3
    square_in_per_kip = height_in**3 / (3 * ec_ksi * inertia_in4)
    in_plane_in_per_kip = SHEAR_FLEXIBILITY * height_in / (ec_ksi * 12 * length_ft * thickness_in)
    if deep := spec.piles or spec.shafts:
        group = PileGroup(context.foundation_site, deep)
        spacing_ft = max(_USUAL_SPACING_FT, group.pile.min_spacing_ft)
        rows, per_row = deep.rows or _USUAL_ROWS, deep.per_row or max(2, round(length_ft / spacing_ft))
        plan = FootingPlan(
            0.0, 0.0, 0.0, rows, per_row, deep.spacing_ft or spacing_ft, deep.row_spacing_ft or spacing_ft
        )
        piles = group.placed(base_ft, plan, spec.footing.thickness_ft or _USUAL_FOOTING_FT)
        in_plane_in_per_kip += 1 / (rows * per_row * piles.stiffness_kip_in(0))
        square_in_per_kip += 1 / (rows * per_row * piles.stiffness_kip_in(1))
    return SupportStiffness(1 / square_in_per_kip, in_plane_kip_in=1 / in_plane_in_per_kip)


def design(
    context: SupportContext, spec: SeatAbutment, longitudinal: LongitudinalForces, lower_ft: float = 0.0
) -> Substructure:
    """Designs the backwall, the thinnest wall that passes with its wings, and the footing.

    The result's cap is the wall. The footing is `lower_ft` deeper than the ground at the wall asks.
    """
    backwall = walls.design_backwall(context, spec.backwall)
    back_ft, base_ft = walls.back_face_ft(context, backwall), _base_ft(context, spec) - lower_ft
    length_ft, centre_ft = cap_shape.min_length_ft(context), cap_shape.centre_ft(context)
    footings.require_height(context, context.seat_ft - base_ft)
    thinnest_in = round_up(12 * (back_ft + cap_shape.seat_reach_ft(context, context.span_side)), _THICKNESS_ROUNDING_IN)
    for thickness_in in choices(spec.body.thickness_in, steps(thinnest_in, _MAX_THICKNESS_IN, _THICKNESS_STEP_IN)):
        faces_ft = cap_shape.abutment_faces_ft(context, back_ft, thickness_in / 12)
        top = cap_shape.cap_shape(context, length_ft=length_ft, faces_ft=faces_ft, depth_ft=0.0)
        shape = replace(top, bottom_ft=base_ft)
        loading, wings = cap_loading(context, shape), design_wings(context, spec.wings, shape, backwall.spec)
        wings.add_loads(context, shape, loading)
        load_backfill(context, shape, backwall.shape, loading)
        base = loading.resultant(centre_ft, base_ft)
        combinations = combine(context, longitudinal, np.hstack([base.p, base.mx]), with_unscoured=True)
        wall = _design_wall(context, spec, shape, base, combinations, wings)
        if all_met(wall.checks):
            break

    members = SupportedMembers(
        x_ft=np.array([centre_ft]),
        half_x_ft=length_ft / 2,
        y_ft=faces_ft,
        reach_ft=max(abs(x_ft - centre_ft) for x_ft, _ in shape.outline_ft),
        base_ft=base_ft,
        dowel_size=max(resolved(bars).size for bars in (wall.spec.back_bars, wall.spec.front_bars)),
        wall=WallStem(
            height_ft=shape.depth_ft,
            horizontal_in2_per_ft=2 * area_in2_per_ft(resolved(wall.spec.horizontal_bars)),
            load_spacing_ft=context.widest_seat_spacing_ft,
        ),
    )
    loaded = LoadedMembers(
        members=members, forces=base, combinations=combinations, twist_kipft=loading.twist(centre_ft, 0.0)
    )
    foundation = footings.design_footings(context, spec, loaded)
    if retry := footings.next_trial(spec, foundation, lower_ft):
        return design(context, retry[0], longitudinal, retry[1])
    return Substructure(
        spec=context.resolved_spec(
            spec, body=wall.spec, backwall=backwall.spec, wings=wings.spec, **foundation.resolved_tables
        ),
        findings=merged(
            context.findings("body", Component.BODY, wall.checks + cap_shape.seat_checks(context, shape)),
            context.findings("backwall", Component.WALL, backwall.checks),
            wings.findings(context),
            foundation.findings,
            notes.EVERY_SUPPORT,
            notes.ABUTMENT,
        ),
        piles=foundation.piles,
        cap=shape,
        ground_ft=context.ground_ft,
        pile_data=foundation.pile_data,
        footings=foundation.shapes,
        wings=wings.shapes,
        backwall=backwall.shape,
        bearing_ksf=foundation.bearing_ksf,
        statics=Statics(base=base, level_ft=base_ft, x_ft=members.x_ft, fixed_ft=base_ft),
    )


def _design_wall(
    context: SupportContext,
    spec: SeatAbutment,
    shape: CapShape,
    base: SectionForces,
    combinations: Combinations,
    wings: WingDesign,
) -> walls.WallDesign:
    """The bars of the wall, for bending alone at its base: its axial load is too small to do anything but help."""
    middle_ft, length_ft, strength = sum(shape.y_ft) / 2, shape.length_ft, combinations.strength
    toward_span_kipft = context.span_side * (base.my - base.p * middle_ft)[:, 0] / length_ft  # of a unit of each action
    factored_kipft = strength.exposed @ toward_span_kipft
    back = UnitStrip(
        basis=context.basis,
        label="back bars",
        h_in=round(12 * shape.width_ft, 6),
        cover_in=context.basis.cover_in,
        panel_in=12 * min(length_ft, shape.depth_ft),
        mu_kipft=max(0.0, float(factored_kipft.max())),
        ms_kipft=max(0.0, float((combinations.service.exposed @ toward_span_kipft).max())),
        location=f"foot, {strength.name(int(factored_kipft.argmax()))}",
    )
    return walls.design_wall(
        spec.body,
        back,
        float(np.abs(strength.exposed @ base.hy).max()) / length_ft,
        front_kipft=max(0.0, -float(factored_kipft.min())),
        plan_kipft=wings.mu_kipft / shape.depth_ft,
        wing_thickness_in=wings.thickness_in,
    )
