"""A wall pier: one wall on one footing. It is designed only as far as a test of the shared code needs."""

from dataclasses import replace

import numpy as np
from spanwright.design.supports.wall_pier import WallPier

from spanwright.calc.concrete.strips import UnitStrip
from spanwright.calc.findings import Findings, merged
from spanwright.calc.foundations.footings.members import SupportedMembers, WallStem
from spanwright.calc.supports.abutments.walls import design_wall
from spanwright.calc.supports.caps import cap_shape
from spanwright.calc.supports.caps.cap_frame import cap_loading
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.founding import footings
from spanwright.calc.supports.founding.load_cases import LoadedMembers
from spanwright.calc.supports.loads.combinations import combine
from spanwright.calc.supports.loads.sharing import LongitudinalForces, SupportStiffness
from spanwright.calc.supports.result import Statics, Substructure
from spanwright.model.checks import Component
from spanwright.model.supports.shapes import CapShape
from spanwright.standards.bars import area_in2_per_ft

_MIN_HEIGHT_FT, _MIN_THICKNESS_FT = 6.0, 2.5  # usual practice
_NOT_CHECKED = Findings(
    not_checked=("A wall pier's axial load and slenderness, and wind, stream and collision on it.",)
)


def _shape(context: SupportContext, spec: WallPier, lower_ft: float = 0.0) -> CapShape:
    """The wall, on a footing `lower_ft` deeper than the ground asks."""
    stated_in = spec.wall.thickness_in
    half_ft = stated_in / 24 if stated_in else cap_shape.pier_width_ft(context, _MIN_THICKNESS_FT) / 2
    length_ft = cap_shape.cap_length_ft(context, None)
    top = cap_shape.cap_shape(context, length_ft=length_ft, faces_ft=(-half_ft, half_ft), depth_ft=0.0)
    return replace(top, bottom_ft=footings.footing_top_ft(context, spec, context.seat_ft - _MIN_HEIGHT_FT) - lower_ft)


def stiffness(context: SupportContext, spec: WallPier) -> SupportStiffness:
    """The stiffness of an uncracked cantilever, 3 E I / h³. It is rigid in its own plane."""
    wall = _shape(context, spec)
    inertia_ft4 = wall.length_ft * wall.width_ft**3 / 12
    return SupportStiffness(12 * 3 * context.basis.ec_ksi * inertia_ft4 / wall.depth_ft**3)


def design(
    context: SupportContext, spec: WallPier, longitudinal: LongitudinalForces, lower_ft: float = 0.0
) -> Substructure:
    """Designs the wall for bending either way at its base, and then its footing."""
    shape, centre_ft = _shape(context, spec, lower_ft), cap_shape.centre_ft(context)
    footings.require_height(context, shape.depth_ft)
    base = cap_loading(context, shape).resultant(centre_ft, shape.bottom_ft)
    combinations = combine(context, longitudinal, np.hstack([base.p, base.mx]))

    def greatest_per_ft(cases, force) -> float:
        return float(np.abs(cases.exposed @ force).max()) / shape.length_ft

    face = UnitStrip(
        basis=context.basis,
        label="back bars",
        h_in=round(12 * shape.width_ft, 6),
        cover_in=context.basis.cover_in,
        panel_in=12 * min(shape.length_ft, shape.depth_ft),
        mu_kipft=greatest_per_ft(combinations.strength, base.my),
        ms_kipft=greatest_per_ft(combinations.service, base.my),
        location="foot",
    )
    wall = design_wall(spec.wall, face, greatest_per_ft(combinations.strength, base.hy), front_kipft=face.mu_kipft)
    members = SupportedMembers(
        x_ft=np.array([centre_ft]),
        half_x_ft=shape.length_ft / 2,
        y_ft=shape.y_ft,
        reach_ft=shape.length_ft / 2,
        base_ft=shape.bottom_ft,
        dowel_size=max(wall.spec.back_bars.size, wall.spec.front_bars.size),
        wall=WallStem(shape.depth_ft, 2 * area_in2_per_ft(wall.spec.horizontal_bars), context.widest_seat_spacing_ft),
    )
    loaded = LoadedMembers(members=members, forces=base, combinations=combinations)
    foundation = footings.design_footings(context, spec, loaded)
    if retry := footings.next_trial(spec, foundation, lower_ft):
        return design(context, retry[0], longitudinal, retry[1])
    wall_findings = context.findings("wall", Component.COLUMN, wall.checks + cap_shape.seat_checks(context, shape))
    return Substructure(
        spec=context.resolved_spec(spec, wall=wall.spec, **foundation.resolved_tables),
        findings=merged(wall_findings, foundation.findings, _NOT_CHECKED),
        cap=shape,
        ground_ft=context.ground_ft,
        footings=foundation.shapes,
        piles=foundation.piles,
        pile_data=foundation.pile_data,
        bearing_ksf=foundation.bearing_ksf,
        statics=Statics(base=base, level_ft=shape.bottom_ft, x_ft=members.x_ft, fixed_ft=shape.bottom_ft),
    )
