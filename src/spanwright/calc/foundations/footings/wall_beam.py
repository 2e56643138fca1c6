"""A seat abutment's wall and footing together, as a deep beam along the support between its piles or shafts."""

from dataclasses import dataclass
from math import atan2, degrees, radians, sin

import numpy as np

from spanwright.calc.concrete.failures import ConcreteFailure
from spanwright.calc.foundations.footings.loads import FootingLoads
from spanwright.calc.foundations.footings.sizing import FootingPlan, FootingReactions
from spanwright.calc.foundations.footings.struts import strut_check
from spanwright.calc.lrfd import reinforced
from spanwright.calc.lrfd import strut_and_tie as stm
from spanwright.calc.search import worst
from spanwright.design.fields import Spaced, resolved
from spanwright.model.checks import Check
from spanwright.standards.bars import area_in2_per_ft

_ARCH = 0.5  # of the span: the greatest lever arm that a continuous deep beam develops
_LEVER = 0.8  # of the depth over the bottom mat
_MORE = "Use more steel along the footing, or more piles in a row."


@dataclass(frozen=True, eq=False, kw_only=True)
class WallBeam:
    """One span, with all of its load at its middle."""

    standing: FootingLoads
    case: str
    span_ft: float  # between lines of piles, or between girders if that is more
    load_kip: float
    moment_kipft: float  # each way
    footing_ft: float  # its depth over the bottom mat
    flange_ft: float  # the width of the footing that works with the wall
    bearing_ft: float  # of a pile, along the support

    @property
    def depth_ft(self) -> float:
        return resolved(self.standing.members.wall).height_ft + self.footing_ft

    @property
    def lever_ft(self) -> float:
        return min(_ARCH * self.span_ft, _LEVER * self.depth_ft)

    def positive_moment(self, bars: Spaced) -> Check:
        area, fy = area_in2_per_ft(bars) * self.flange_ft, self.standing.site.basis.fy_ksi
        return Check(
            name="Tie under the wall, between piles",
            mode=ConcreteFailure.TIE,
            clause="LRFD 5.8.2.4.1",
            demand=self.moment_kipft / self.lever_ft,
            capacity=stm.tie_resistance_kip(as_in2=area, fy_ksi=fy),
            unit="kip",
            formula="Mu / z ≤ φ Ast fy",
            working="{} / {} ≤ 0.9 × {} × {}",
            terms=((self.moment_kipft, "kip-ft"), (self.lever_ft, "ft"), (area, "in2"), (fy, "ksi")),
            remedy=_MORE,
            location=self.case,
        )

    def negative_moment(self, bars: Spaced | None) -> Check:
        """The ties are the top mat, and the wall's horizontal bars up to a height equal to the span."""
        wall, fy = resolved(self.standing.members.wall), self.standing.site.basis.fy_ksi
        band = max(0.0, min(self.span_ft, self.depth_ft) - self.footing_ft)
        web, mat = wall.horizontal_in2_per_ft * band, area_in2_per_ft(bars) * self.flange_ft if bars else 0.0
        arms = _LEVER * (self.footing_ft + band / 2), _LEVER * self.footing_ft
        resistance = stm.tie_resistance_kip(as_in2=1.0, fy_ksi=fy) * (web * arms[0] + mat * arms[1])
        values = ((fy, "ksi"), (web, "in2"), (arms[0], "ft"), (mat, "in2"), (arms[1], "ft"))
        return Check(
            name="Ties in the wall, over piles",
            mode=ConcreteFailure.TIE,
            clause="LRFD 5.8.2.4.1",
            demand=self.moment_kipft,
            capacity=resistance,
            unit="kip-ft",
            formula="Mu ≤ φ fy (Aw zw + Am zm)",
            working="{} ≤ 0.9 × {} × ({} × {} + {} × {})",
            terms=((self.moment_kipft, "kip-ft"), *values),
            remedy=_MORE,
            location=self.case,
        )

    def web(self, back_in: float) -> Check:
        """The strut from the load to a line of piles; or shear, where that would be too flat to form."""
        site, shear, b_in = self.standing.site, self.load_kip / 2, 12 * self.standing.members.sides_ft[1]
        angle, remedy = degrees(atan2(self.lever_ft, self.span_ft / 2)), "Use more piles in a row, or a thicker wall."
        if angle < stm.MIN_ANGLE_DEG:
            dv = 12 * self.lever_ft
            resistance = reinforced.PHI_SHEAR * reinforced.nominal_shear_kip(
                fc_ksi=site.basis.fc_ksi, bv_in=b_in, dv_in=dv
            )
            return Check(
                name="Shear in the wall, between piles",
                mode=ConcreteFailure.SHEAR,
                clause="LRFD 5.7.3.3",
                demand=shear,
                capacity=resistance,
                unit="kip",
                formula="Vu ≤ φ 0.0316 β √f'c bv dv",
                working="{} ≤ 0.9 × 0.0316 × 2 × √({}) × {} × {}",
                terms=((shear, "kip"), (site.basis.fc_ksi, "ksi"), (b_in, "in"), (dv, "in")),
                remedy=remedy,
                location=self.case,
            )
        # The strut fans out through the footing at 1 to 1 before it enters the wall.
        width = stm.strut_width_in(
            bearing_in=6 * self.bearing_ft + 12 * self.footing_ft, back_in=back_in, angle_deg=angle
        )
        return strut_check(
            "Strut in the wall", site, shear / sin(radians(angle)), (width, b_in), 1.0, self.case
        ).amended(remedy=remedy)


def wall_beam(standing: FootingLoads, plan: FootingPlan, lines: FootingReactions, *, depth_ft: float) -> WallBeam:
    """`lines` are the piles along the support, and `depth_ft` is that of the footing over its bottom mat."""
    at = worst(lines.kip)
    span = max(plan.spacing_ft, resolved(standing.members.wall).load_spacing_ft)
    # Two lines of piles make a simple span; more make a continuous beam.
    simple = plan.per_row == 2
    load = float(lines.kip[at]) * span / (plan.length_ft / 2 if simple else plan.spacing_ft)
    overhang = (plan.length_ft - float(np.ptp(lines.at_ft))) / 2
    return WallBeam(
        standing=standing,
        case=standing.name(at[0]),
        span_ft=span,
        load_kip=load,
        moment_kipft=max(load * span / (4 if simple else 8), load / span * overhang**2 / 2),
        footing_ft=depth_ft,
        flange_ft=min(plan.width_ft, standing.members.sides_ft[1] + 4 * depth_ft),
        bearing_ft=lines.spread_ft,
    )
