"""A crash wall under the force of a collision, at its end, where it is weakest. LRFD 3.6.5.1.

Every owner's wall is checked for the force: least sizes stand in for it only in columns and stems. The wall keeps the
resistance factors of the strength limit state, as the footing under it does.
"""

from dataclasses import dataclass, replace

import numpy as np

from spanwright.calc.analysis.frame import SectionForces
from spanwright.calc.concrete.columns import ShearSection
from spanwright.calc.concrete.strips import UnitStrip
from spanwright.calc.exhibits import Derivation, Step
from spanwright.calc.findings import Findings
from spanwright.calc.lrfd import collision
from spanwright.calc.supports.collision.strike import PierStrike
from spanwright.calc.supports.piers.column_row import Posts
from spanwright.design.fields import Spaced
from spanwright.model.checks import Check

_CASE = "Extreme Event II"


@dataclass(frozen=True, eq=False)
class StruckWall:
    strike: PierStrike
    wall: Posts
    height_ft: float
    others: SectionForces  # at its foot, in each extreme case, from the loads that go with the strike

    @property
    def arm_ft(self) -> float:
        return max(1.0, min(self.strike.elevation_ft - self.wall.foot_ft, self.height_ft))

    @property
    def spread_ft(self) -> float:
        """The length of its foot that takes the force."""
        return min(self.arm_ft, self.wall.size_ft[0])

    @property
    def moments_kipft(self) -> tuple[float, float]:
        """For each foot, on the vertical bars and on the horizontal."""
        vertical, horizontal = collision.corner_moments(force_kip=self.strike.components_kip[1])
        others = float(np.abs(self.others.my).max()) / self.wall.size_ft[0]
        return vertical * self.arm_ft / self.spread_ft + others, horizontal

    @property
    def shear_klf(self) -> float:
        others = float(np.abs(self.others.hy).max()) / self.wall.size_ft[0]
        return self.strike.components_kip[1] / self.spread_ft + others

    def _named(self, limit: Check, name: str) -> Check:
        return limit.amended(name=f"Collision, {name}", clause=f"{limit.clause}, 3.6.5.1", location=_CASE)

    def _bending(self, strip: UnitStrip, bars: Spaced, mu_kipft: float) -> list[Check]:
        limits = replace(strip, mu_kipft=mu_kipft).checks(bars)
        return [self._named(one, f"bending, {strip.label}") for one in limits if one.name.startswith("Flexure")]

    def vertical_limits(self, strip: UnitStrip, bars: Spaced) -> list[Check]:
        mu = self.moments_kipft[0]
        shear = strip.shear_check(bars, vu_klf=self.shear_klf, mu_kipft=mu)
        return [*self._bending(strip, bars, mu), self._named(shear, "shear across the wall")]

    def horizontal_limits(self, strip: UnitStrip, bars: Spaced) -> list[Check]:
        context, (length, thickness) = strip.basis, self.wall.size_ft
        vu = self.strike.components_kip[0] + float(np.abs(self.others.hx).max())
        web = ShearSection(12 * thickness, 0.72 * 12 * length, 2)  # dv by LRFD 5.7.2.8
        shear = web.check("", vu, bars, fc_ksi=context.fc_ksi, fy_ksi=context.fy_ksi)
        shear = shear.amended(remedy="Use more horizontal bars, or a thicker wall.")
        return [*self._bending(strip, bars, self.moments_kipft[1]), self._named(shear, "shear along the wall")]

    def working(self) -> Findings:
        strike, (along, square), (vertical, horizontal) = self.strike, self.strike.components_kip, self.moments_kipft
        source, (minimum, maximum) = strike.context.standard.source, strike.angles_deg
        force, angle = f"{strike.force_kip:g}", source("collision.angle")
        steps = (
            Step("Force, CT", strike.force_kip, "kip", source("collision.force")),
            Step("Most along the wall", along, "kip", angle, "CT cos θ", f"{force} cos {minimum:g}°"),
            Step("Most square to it, F", square, "kip", angle, "CT sin θ", f"{force} sin {maximum:g}°"),
            Step("Its height over the footing, a", self.arm_ft, "ft", source("collision.height")),
            Step("Length of the foot that takes it, b", self.spread_ft, "ft"),
            Step("Moment on the vertical bars", vertical, "kip-ft/ft", "", "F a/b + that of the other loads"),
            Step("Moment on the horizontal bars", horizontal, "kip-ft/ft", "", "F/4"),
            Step("Shear across the wall", self.shear_klf, "klf", "", "F/b + that of the other loads"),
        )
        note = (
            "The wall is struck at an end, and the force spreads one way at 45°. The horizontal bars keep the corner "
            "from breaking off on a yield line. The weight on the wall is not counted on. In its own plane the wall "
            "bends too little to matter, and its footing is checked for the overturning."
        )
        member = f"{strike.context.line.name} crash wall"
        return Findings(exhibits=(Derivation(member=member, title="Collision", steps=steps, note=note),))
