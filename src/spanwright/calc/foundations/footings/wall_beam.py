"""A wall and its footing together, as a deep beam that spans along the wall between piles or shafts."""

from dataclasses import dataclass
from math import atan2, degrees, radians, sin

import numpy as np

from spanwright.calc.concrete.basis import DesignBasis
from spanwright.calc.concrete.failures import ConcreteFailure
from spanwright.calc.foundations.footings.loads import FootingLoads
from spanwright.calc.foundations.footings.members import WallStem
from spanwright.calc.foundations.footings.sizing import FootingPlan, FootingReactions
from spanwright.calc.foundations.footings.struts import MAX_SPREAD_PER_THICKNESS, strut_check
from spanwright.calc.lrfd import reinforced, strut_and_tie
from spanwright.calc.search import worst
from spanwright.design.fields import Spaced
from spanwright.model.checks import Check
from spanwright.standards.bars import area_in2_per_ft

# The lever arm of a continuous deep beam, by usual practice: the lesser of these fractions of its span and its depth.
_LEVER_PER_SPAN, _LEVER_PER_DEPTH = 0.5, 0.8
_MORE_STEEL = "Use more steel along the footing, or more piles in a row."
_MORE_PILES = "Use more piles in a row, or a thicker wall."


@dataclass(frozen=True, eq=False, kw_only=True)
class WallBeam:
    """One span of the beam, with all of its load at its middle."""

    basis: DesignBasis
    wall: WallStem
    wall_thickness_ft: float
    case: str
    span_ft: float  # between lines of piles, or between the loads on the wall if that is more
    load_kip: float
    moment_kipft: float  # both positive and negative
    footing_depth_ft: float  # over the bottom mat
    flange_ft: float  # the width of the footing that works with the wall
    pile_width_ft: float  # along the wall

    @property
    def depth_ft(self) -> float:
        """The depth from the top of the wall to the bottom mat."""
        return self.wall.height_ft + self.footing_depth_ft

    @property
    def lever_ft(self) -> float:
        """The lever arm, from the bottom mat to the compression at midspan."""
        return min(_LEVER_PER_SPAN * self.span_ft, _LEVER_PER_DEPTH * self.depth_ft)

    def positive_moment_check(self, bars: Spaced) -> Check:
        """Checks the bottom bars along the wall as the tie between piles."""
        as_in2, fy = area_in2_per_ft(bars) * self.flange_ft, self.basis.fy_ksi
        return Check(
            name="Tie under the wall, between piles",
            clause="LRFD 5.8.2.4.1",
            location=self.case,
            demand=self.moment_kipft / self.lever_ft,
            capacity=strut_and_tie.tie_resistance_kip(as_in2=as_in2, fy_ksi=fy),
            unit="kip",
            formula="Mu / z ≤ φ Ast fy",
            working=f"{{}} / {{}} ≤ {strut_and_tie.PHI_TIE} × {{}} × {{}}",
            terms=((self.moment_kipft, "kip-ft"), (self.lever_ft, "ft"), (as_in2, "in2"), (fy, "ksi")),
            remedy=_MORE_STEEL,
            mode=ConcreteFailure.TIE,
        )

    def negative_moment_check(self, top_bars: Spaced | None) -> Check:
        """Checks the ties over piles: any top mat, and the wall's horizontal bars up to a height equal to the span."""
        band_ft, fy = max(0.0, min(self.span_ft, self.depth_ft) - self.footing_depth_ft), self.basis.fy_ksi
        wall_in2 = self.wall.horizontal_in2_per_ft * band_ft
        mat_in2 = area_in2_per_ft(top_bars) * self.flange_ft if top_bars else 0.0
        wall_arm_ft = _LEVER_PER_DEPTH * (self.footing_depth_ft + band_ft / 2)
        mat_arm_ft = _LEVER_PER_DEPTH * self.footing_depth_ft
        kip_per_in2 = strut_and_tie.tie_resistance_kip(as_in2=1.0, fy_ksi=fy)
        return Check(
            name="Ties in the wall, over piles",
            clause="LRFD 5.8.2.4.1",
            location=self.case,
            demand=self.moment_kipft,
            capacity=kip_per_in2 * (wall_in2 * wall_arm_ft + mat_in2 * mat_arm_ft),
            unit="kip-ft",
            formula="Mu ≤ φ fy (Aw zw + Am zm)",
            working=f"{{}} ≤ {strut_and_tie.PHI_TIE} × {{}} × ({{}} × {{}} + {{}} × {{}})",
            terms=(
                (self.moment_kipft, "kip-ft"),
                (fy, "ksi"),
                (wall_in2, "in2"),
                (wall_arm_ft, "ft"),
                (mat_in2, "in2"),
                (mat_arm_ft, "ft"),
            ),
            remedy=_MORE_STEEL,
            mode=ConcreteFailure.TIE,
        )

    def web_check(self, back_face_in: float) -> Check:
        """Checks the strut from the load to a line of piles; or shear, where that strut would be too flat to form.

        `back_face_in` is the height of the node over a pile.
        """
        fc, vu_kip, bv_in = self.basis.fc_ksi, self.load_kip / 2, 12 * self.wall_thickness_ft
        angle_deg = degrees(atan2(self.lever_ft, self.span_ft / 2))
        if angle_deg < strut_and_tie.MIN_ANGLE_DEG:
            dv_in = 12 * self.lever_ft
            return Check(
                name="Shear in the wall, between piles",
                clause="LRFD 5.7.3.3",
                location=self.case,
                demand=vu_kip,
                capacity=reinforced.PHI_SHEAR * reinforced.nominal_shear_kip(fc_ksi=fc, bv_in=bv_in, dv_in=dv_in),
                unit="kip",
                formula="Vu ≤ φ 0.0316 β √f'c bv dv",
                working=f"{{}} ≤ {reinforced.PHI_SHEAR} × 0.0316 × 2 × √({{}}) × {{}} × {{}}",
                terms=((vu_kip, "kip"), (fc, "ksi"), (bv_in, "in"), (dv_in, "in")),
                remedy=_MORE_PILES,
                mode=ConcreteFailure.SHEAR,
            )
        # The strut has half of the pile, and fans out through the footing at 1 to 1 before it enters the wall.
        bearing_in = 6 * self.pile_width_ft + 12 * self.footing_depth_ft
        face_in = strut_and_tie.strut_width_in(bearing_in=bearing_in, back_in=back_face_in, angle_deg=angle_deg)
        strut_kip = vu_kip / sin(radians(angle_deg))
        check = strut_check("Strut in the wall", self.basis, strut_kip, (face_in, bv_in), 1.0, self.case)
        return check.amended(remedy=_MORE_PILES)


def wall_beam(
    loads: FootingLoads, wall: WallStem, plan: FootingPlan, lines: FootingReactions, *, footing_depth_ft: float
) -> WallBeam:
    """The span that carries as much for each foot as the heaviest of `lines`, the lines of piles across the wall."""
    heaviest, span_ft = worst(lines.kip), max(plan.spacing_ft, wall.load_spacing_ft)
    is_simple_span = plan.per_row == 2  # more lines of piles make a continuous beam
    tributary_ft = plan.length_ft / 2 if is_simple_span else plan.spacing_ft
    load_kip = float(lines.kip[heaviest]) * span_ft / tributary_ft
    overhang_ft, thickness_ft = (plan.length_ft - float(np.ptp(lines.at_ft))) / 2, loads.members.sides_ft[1]
    return WallBeam(
        basis=loads.site.basis,
        wall=wall,
        wall_thickness_ft=thickness_ft,
        case=loads.name(heaviest[0]),
        span_ft=span_ft,
        load_kip=load_kip,
        moment_kipft=max(load_kip * span_ft / (4 if is_simple_span else 8), load_kip / span_ft * overhang_ft**2 / 2),
        footing_depth_ft=footing_depth_ft,
        flange_ft=min(plan.width_ft, thickness_ft + 2 * MAX_SPREAD_PER_THICKNESS * footing_depth_ft),
        pile_width_ft=lines.line_width_ft,
    )
