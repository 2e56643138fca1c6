"""A crash wall under the force of a collision, at its end, where it is weakest. LRFD 3.6.5.1.

Every owner's wall is checked for the force: least sizes stand in for it only in columns and stems. The wall keeps the
resistance factors of the strength limit state, as the footing under it does.
"""

from dataclasses import dataclass, replace

import numpy as np

from spanwright.calc.analysis.frame import SectionForces
from spanwright.calc.concrete.columns import ShearSection
from spanwright.calc.concrete.failures import ConcreteFailure
from spanwright.calc.concrete.strips import UnitStrip
from spanwright.calc.exhibits import Derivation, Step
from spanwright.calc.findings import Findings
from spanwright.calc.lrfd import collision
from spanwright.calc.lrfd.load_factors import EXTREME_EVENT_II
from spanwright.calc.lrfd.reinforced import min_shear_depth_in
from spanwright.calc.supports.collision.strike import CollisionFailure, PierStrike
from spanwright.calc.supports.piers.column_row import ColumnRow
from spanwright.design.fields import Spaced
from spanwright.model.checks import Check


def in_plane_shear_section(thickness_ft: float, depth_ft: float) -> ShearSection:
    """A wall in shear in its own plane, as a member of this depth whose ties are the bars of both faces."""
    return ShearSection(12 * thickness_ft, min_shear_depth_in(h_in=12) * depth_ft, 2)


@dataclass(frozen=True, eq=False)
class StruckWall:
    """A crash wall with the collision on it."""

    strike: PierStrike
    wall: ColumnRow
    height_ft: float
    other_loads: SectionForces  # at its base, in each extreme event case, from the loads that act with the strike

    @property
    def arm_ft(self) -> float:
        """The height of the force over the footing."""
        return max(1.0, min(self.strike.elevation_ft - self.wall.base_ft, self.height_ft))

    @property
    def spread_ft(self) -> float:
        """The length of its base that takes the force."""
        return min(self.arm_ft, self.wall.size_ft[0])

    @property
    def moments_kipft(self) -> tuple[float, float]:
        """The moment on each foot of its vertical bars, and on each foot of its horizontal bars."""
        vertical_kipft, horizontal_kipft = collision.corner_moments(force_kip=self.strike.components_kip[1])
        others_kipft = float(np.abs(self.other_loads.my).max()) / self.wall.size_ft[0]
        return vertical_kipft * self.arm_ft / self.spread_ft + others_kipft, horizontal_kipft

    @property
    def shear_klf(self) -> float:
        """The shear across the wall at its base."""
        others_klf = float(np.abs(self.other_loads.hy).max()) / self.wall.size_ft[0]
        return self.strike.components_kip[1] / self.spread_ft + others_klf

    def vertical_checks(self, strip: UnitStrip, bars: Spaced) -> list[Check]:
        """The checks of the vertical bars in bending, and of shear across the wall."""
        mu_kipft = self.moments_kipft[0]
        shear = strip.shear_check(bars, vu_klf=self.shear_klf, mu_kipft=mu_kipft)
        return [*_bending_checks(strip, bars, mu_kipft), _in_collision(shear, "shear across the wall")]

    def horizontal_checks(self, strip: UnitStrip, bars: Spaced) -> list[Check]:
        """The checks of the horizontal bars in bending, and in shear along the wall."""
        basis, (length_ft, thickness_ft) = strip.basis, self.wall.size_ft
        vu_kip = self.strike.components_kip[0] + float(np.abs(self.other_loads.hx).max())
        section = in_plane_shear_section(thickness_ft, length_ft)
        shear = section.check("", vu_kip, bars, fc_ksi=basis.fc_ksi, fy_ksi=basis.fy_ksi)
        shear = shear.amended(remedy="Use more horizontal bars, or a thicker wall.")
        return [*_bending_checks(strip, bars, self.moments_kipft[1]), _in_collision(shear, "shear along the wall")]

    def working(self) -> Findings:
        """The steps from the force to the moments and the shear."""
        strike, source = self.strike, self.strike.context.standard.source
        (along_kip, square_kip), (least_deg, greatest_deg) = strike.components_kip, strike.angles_deg
        vertical_kipft, horizontal_kipft = self.moments_kipft
        force, angle_source = f"{strike.force_kip:g}", source("collision.angle")
        steps = (
            Step("Force, CT", strike.force_kip, "kip", source("collision.force")),
            Step("Most along the wall", along_kip, "kip", angle_source, "CT cos θ", f"{force} cos {least_deg:g}°"),
            Step("Most square to it, F", square_kip, "kip", angle_source, "CT sin θ", f"{force} sin {greatest_deg:g}°"),
            Step("Its height over the footing, a", self.arm_ft, "ft", source("collision.height")),
            Step("Length of the foot that takes it, b", self.spread_ft, "ft"),
            Step("Moment on the vertical bars", vertical_kipft, "kip-ft/ft", "", "F a/b + that of the other loads"),
            Step("Moment on the horizontal bars", horizontal_kipft, "kip-ft/ft", "", "F/4"),
            Step("Shear across the wall", self.shear_klf, "klf", "", "F/b + that of the other loads"),
        )
        note = (
            "The wall is struck at an end, and the force spreads one way at 45°. The horizontal bars keep the corner "
            "from breaking off on a yield line. The weight on the wall is not counted on. In its own plane the wall "
            "bends too little to matter, and its footing is checked for the overturning."
        )
        member = strike.context.member("crash wall")
        return Findings(exhibits=(Derivation(member=member, title="Collision", steps=steps, note=note),))


def _in_collision(check: Check, name: str) -> Check:
    """An ordinary check of the wall, named and cited as one of the collision."""
    return check.amended(
        name=f"Collision, {name}",
        clause=f"{check.clause}, 3.6.5.1",
        location=EXTREME_EVENT_II.name,
        mode=CollisionFailure.STRENGTH,
    )


def _bending_checks(strip: UnitStrip, bars: Spaced, mu_kipft: float) -> list[Check]:
    """The check of one face's bars in flexure; none, where there is no moment."""
    checks = replace(strip, mu_kipft=mu_kipft).checks(bars)
    return [
        _in_collision(check, f"bending, {strip.label}") for check in checks if check.mode is ConcreteFailure.FLEXURE
    ]
