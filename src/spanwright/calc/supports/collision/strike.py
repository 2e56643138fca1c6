"""The columns of a pier under the force of a collision. LRFD 3.6.5.1, in Extreme Event II with φ = 1 (1.3.2.1)."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import StrEnum, auto
from math import cos, hypot, radians, sin
from typing import NamedTuple

import numpy as np

from spanwright.calc.analysis.frame import SectionForces
from spanwright.calc.checks import rule_value
from spanwright.calc.concrete.columns import ColumnDemands, bending_check
from spanwright.calc.exhibits import Derivation, Step, SupportLoad
from spanwright.calc.findings import Findings, merged
from spanwright.calc.lrfd import collision
from spanwright.calc.lrfd.columns import Interaction
from spanwright.calc.lrfd.load_factors import EXTREME_EVENT_II
from spanwright.calc.lrfd.torsion import rectangle_cracking_torque_kipin
from spanwright.calc.search import worst
from spanwright.calc.supports.collision.hazard import Hazard, hazard_near, shielding_assumption
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.loads.actions import LEFT_STRIKES, RIGHT_STRIKES, SEATS
from spanwright.calc.supports.loads.leg_loads import LegLoads, point_loads_on_legs
from spanwright.calc.supports.piers.column_row import ColumnRow
from spanwright.calc.supports.piers.sway import PierSway, stacked_case_name
from spanwright.errors import refusal
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check, FailureMode
from spanwright.model.supports.shapes import Pair

_ON_EACH_PLANE = 0.5  # the fraction of the force on each of two shear planes
_SECTIONS = ("top of", "foot of", "level of the strike on")
_FRAME_NOTE = (
    "Each end is struck at each angle. In its plane the pier is a frame that is free to sway; square to that the "
    "struck column is a cantilever. The deck gives no help, and the moments are not magnified."
)


class CollisionFailure(FailureMode):
    """What the search for a pier's columns reacts to in a collision."""

    STRENGTH = auto()  # of the struck column or wall, which no other number or length of columns would mend


class CollisionMethod(StrEnum):
    """The ways in which owners have a column designed for a collision: the values of the rule collision.method."""

    SHEAR_AND_BENDING = "shear and bending"  # the force is put on the pier's frame
    TWO_SHEAR_PLANES = "two shear planes"  # half of it is resisted above the strike, and half below
    LEAST_SIZES = "least sizes"  # the owner's least size and bars stand in for it


class StruckColumns(NamedTuple):
    """The columns in Extreme Event II, by case and section: their tops, their bases, then the level of the strike."""

    forces: SectionForces  # moments are magnitudes
    where: Callable[[int, int], str]  # a case and a section in words

    @property
    def demands(self) -> ColumnDemands:
        """Their axial loads and moments."""
        return ColumnDemands(p_kip=self.forces.p, mx_kipft=self.forces.mx, my_kipft=self.forces.my, where=self.where)


@dataclass(frozen=True, kw_only=True)
class PierStrike:
    """The collision that a pier is designed for."""

    context: SupportContext
    hazard: Hazard

    @property
    def method(self) -> CollisionMethod:
        """The owner's method."""
        stated, known = self.context.standard.text("collision.method"), [method.value for method in CollisionMethod]
        if stated not in known:
            raise refusal("collision.method", f'"{stated}" is not a method.', f"Use {' or '.join(map(repr, known))}.")
        return CollisionMethod(stated)

    @property
    def force_kip(self) -> float:
        """The equivalent static force, CT."""
        return self.context.standard.quantity("collision.force", "kip")

    @property
    def clause(self) -> str:
        """The source of the owner's method."""
        return self.context.standard.source("collision.method")

    @property
    def elevation_ft(self) -> float:
        """The elevation at which the force acts."""
        return self.context.ground_ft + self.context.standard.quantity("collision.height", "ft")

    @property
    def angles_deg(self) -> Pair:
        """The least and the greatest angle between the pier and a vehicle that leaves the road."""
        skew_deg, spread_deg = abs(self.hazard.skew_deg), self.context.standard.number("collision.angle")
        return max(0.0, skew_deg - spread_deg), min(90.0, skew_deg + spread_deg)

    @property
    def components_kip(self) -> Pair:
        """The greatest component of the force along the pier, and the greatest square to it."""
        least, greatest = map(radians, self.angles_deg)
        return self.force_kip * cos(least), self.force_kip * sin(greatest)

    def _remedy(self, stronger: str = "Use heavier ties and bars, or a larger section") -> str:
        if self.context.standard.flag("collision.even_if_shielded"):
            return f"{stronger}."
        return f"{stronger}; or state protected = true where a barrier shields the pier."

    @property
    def is_analysed(self) -> bool:
        """Whether the force is put on the pier's frame."""
        return self.method is CollisionMethod.SHEAR_AND_BENDING

    @property
    def reaches_foundation(self) -> bool:
        """Whether the cap and the foundation are designed for the force too."""
        return self.is_analysed and self.context.standard.flag("collision.whole_pier")

    def likely_shear_kip(self, columns: ColumnRow, top_ft: float) -> float:
        """An estimate of the shear in a struck column, for choosing its size before its frame is analysed."""
        force_kip = self.force_kip
        if not self.is_analysed:
            return _ON_EACH_PLANE * force_kip if self.method is CollisionMethod.TWO_SHEAR_PLANES else 0.0
        in_plane = collision.portal_shear(
            below_ft=self.elevation_ft - columns.fixed_ft, length_ft=top_ft - columns.fixed_ft, columns=columns.count
        )
        angle = radians(self.angles_deg[1])
        return force_kip * hypot(in_plane * cos(angle), sin(angle))

    def level_ft(self, columns: ColumnRow, top_ft: float) -> float:
        """The elevation at which it meets a column that ends at `top_ft`."""
        return max(columns.base_ft, min(self.elevation_ft, top_ft))

    def on_frame(self, columns: ColumnRow, top_ft: float) -> LegLoads:
        """The effects of the strike actions, each on an end column and heading into the pier, down to its base."""
        hx_kip, hy_kip = np.zeros((2, SEATS + len(self.context.reactions.seats), columns.count))
        angles = np.radians(self.angles_deg[::-1])
        for actions, column, kip in ((LEFT_STRIKES, 0, self.force_kip), (RIGHT_STRIKES, -1, -self.force_kip)):
            hx_kip[actions, column], hy_kip[actions, column] = kip * np.cos(angles), kip * np.sin(angles)
        height_ft, length_ft = self.level_ft(columns, top_ft) - columns.fixed_ft, top_ft - columns.fixed_ft
        loads = point_loads_on_legs(hx_kip, hy_kip, height_ft, length_ft)
        return LegLoads(loads.fixed_end, loads.at_foot.lower(-columns.extra_length_ft))

    def in_columns(self, sways: Sequence[PierSway], top_ft: float) -> StruckColumns:
        """The forces in the columns, from the same frames and cases that load the cap and the foundation."""
        by_analysis, count = [], sways[0].columns.count
        for sway in sways:
            ends = sway.ends.under(sway.first_order.extreme.exposed)
            tops = SectionForces(*(force[:, :count] for force in ends))
            at_strike = tops.lower(top_ft - self.level_ft(sway.columns, top_ft))
            by_analysis.append([np.hstack(pair) for pair in zip(ends, at_strike, strict=True)])

        def where(case: int, section: int) -> str:
            name = stacked_case_name([sway.first_order.extreme for sway in sways], case)
            return f"{_SECTIONS[section // count]} column {section % count + 1}, {name}"

        p, hx, hy, mx, my = map(np.vstack, zip(*by_analysis, strict=True))
        return StruckColumns(SectionForces(p, hx, hy, np.abs(mx), np.abs(my)), where)

    def shear_checks(
        self, name: str, struck: StruckColumns | None, axis: int | None, vc_and_vs_kip: Pair
    ) -> list[Check]:
        """The check of a column's shear along an axis, or with None of the resultant; none, under least sizes."""
        if self.method is CollisionMethod.LEAST_SIZES:
            return []
        if struck:
            hx, hy = struck.forces.hx, struck.forces.hy
            shears_kip = np.hypot(hx, hy) if axis is None else np.abs((hx, hy)[axis])
            at = worst(shears_kip)
            vu_kip, formula, location = float(shears_kip[at]), "Vu ≤ Vc + Vs", struck.where(*at)
        else:
            force_kip = self.force_kip if axis is None else self.components_kip[axis]
            vu_kip, formula, location = _ON_EACH_PLANE * force_kip, "CT / 2 ≤ Vc + Vs", EXTREME_EVENT_II.name
        return [
            Check(
                name=name,
                clause=self.clause,
                demand=vu_kip,
                capacity=sum(vc_and_vs_kip),
                unit="kip",
                formula=formula,
                working="{} ≤ {} + {}",
                terms=tuple((kip, "kip") for kip in (vu_kip, *vc_and_vs_kip)),
                remedy=self._remedy(),
                location=location,
                mode=CollisionFailure.STRENGTH,
            )
        ]

    def torsion_checks(self, size_in: Pair, vn_kip: float) -> list[Check]:
        """The check that a stem struck on its nose does not crack in torsion. `vn_kip` is its resistance across."""
        if not self.is_analysed:
            return []
        (length_in, thickness_in), vu_kip, fc_ksi = size_in, self.components_kip[1], self.context.basis.fc_ksi
        tu_kipft = vu_kip * length_in / 24
        tcr_kipin = rectangle_cracking_torque_kipin(fc_ksi=fc_ksi, b_in=thickness_in, h_in=np.array(length_in))
        tcr_kipft = float(tcr_kipin) / 12
        return [
            Check(
                name="Collision, torsion",
                clause="LRFD 5.7.2.1",
                demand=hypot(tu_kipft / tcr_kipft, vu_kip / vn_kip),
                capacity=1.0,
                unit="",
                formula="√((Tu / Tcr)² + (Vu / Vn)²) ≤ 1, with Tu = Vu × half the length",
                working="√(({} / {})² + ({} / {})²) ≤ 1",
                terms=((tu_kipft, "kip-ft"), (tcr_kipft, "kip-ft"), (vu_kip, "kip"), (vn_kip, "kip")),
                remedy=self._remedy("Use a thicker section"),
                location=EXTREME_EVENT_II.name,
                mode=CollisionFailure.STRENGTH,
            )
        ]

    def bending_checks(
        self, struck: StruckColumns | None, along: Interaction, across: Interaction | None
    ) -> list[Check]:
        """The check of axial load with bending against nominal resistances; none, unless the frame is analysed."""
        if struck is None:
            return []
        check = bending_check(struck.demands, along.nominal, across and across.nominal, self._remedy())
        formula = check.formula.replace("δ ", "").replace("Mr", "Mn")
        return [
            check.amended(
                name="Collision, bending", clause=self.clause, formula=formula, mode=CollisionFailure.STRENGTH
            )
        ]

    def min_steel_ratio(self, area_ft2: float) -> float:
        """The owner's least ratio of vertical steel, which may fall as the section grows; 0 if there is none."""
        standard = self.context.standard
        ratio = rule_value(standard, "pier.collision_steel", "")
        if not (ratio and standard.has("collision.large_section")):
            return ratio
        areas_ft2 = [standard.quantity(f"collision.{size}_section", "ft2") for size in ("small", "large")]
        return float(np.interp(area_ft2, areas_ft2, (ratio, min(ratio, standard.number("collision.large_steel")))))

    def findings(self, columns: ColumnRow, top_ft: float, *, on_columns: bool) -> Findings:
        """The load, its working and its assumptions. It is not `on_columns` where a crash wall takes it."""
        struck_part_only = f"Piers: under {self.clause}, only the struck column or wall is designed for a collision."
        if self.method is CollisionMethod.LEAST_SIZES and on_columns:
            least_sizes = (
                f"Piers: under {self.clause}, the least size and bars of a column or stem stand in for the force of a "
                "collision."
            )
            return Findings(assumptions=(struck_part_only, least_sizes))
        context, (sine, cosine), source = self.context, self.context.skew_sin_cos, self.context.standard.source
        steps = (
            Step("Distance from the road or track", self.hazard.distance_ft, "ft", self.hazard.clause),
            Step("Force, CT", self.force_kip, "kip", source("collision.force")),
            Step("Its height over the foot", self.elevation_ft - columns.base_ft, "ft", source("collision.height")),
            Step("Height of the column", top_ft - columns.base_ft, "ft"),
            Step("Its least angle to the pier", self.angles_deg[0], "deg", source("collision.angle")),
            Step("Its greatest angle to the pier", self.angles_deg[1], "deg", source("collision.angle")),
        )
        note = _FRAME_NOTE if self.is_analysed else "The column fails on a plane above and one below."
        working = Derivation(member=context.member("columns"), title="Collision", steps=steps, note=note)
        exhibits = (working,) if on_columns else ()
        if self.reaches_foundation:  # the support's table of loads then has it, from the frame
            return Findings(exhibits=exhibits)
        load = SupportLoad(
            member=context.name,
            load="CT",
            along_kip=sine * self.force_kip,
            across_kip=cosine * self.force_kip,
            note="on one column or wall, parallel to the road below or near it, either way",
        )
        return Findings(exhibits=exhibits, loads=(load,), assumptions=(struck_part_only,))


def strike_twist_kipft(hy_kip: Array, length_ft: float) -> Array:
    """The moment in plan about the middle of a stem or wall that is struck on an end, for a unit of each action."""
    arms_ft = np.zeros(len(hy_kip))
    arms_ft[LEFT_STRIKES], arms_ft[RIGHT_STRIKES] = -length_ft / 2, length_ft / 2
    return arms_ft * hy_kip


def strike_on(context: SupportContext, protected: bool | None) -> PierStrike | None:
    """The collision to design for. `protected = false` asks for it anywhere; true lifts it where the owner allows."""
    hazard = hazard_near(context)
    if hazard is None and protected is False:
        hazard = Hazard(distance_ft=0.0, is_track=False, clause="Stated", skew_deg=0.0, elevation_ft=context.ground_ft)
    if hazard is None or (protected and not context.standard.flag("collision.even_if_shielded")):
        return None
    return PierStrike(context=context, hazard=hazard)


def resolved_protection(strike: PierStrike | None, protected: bool | None) -> dict[str, bool]:
    """What to add to a pier's resolved table: that it is unprotected, if it is struck and the table does not say."""
    return {"protected": False} if strike and protected is None else {}


def collision_findings(
    context: SupportContext, protected: bool | None, columns: ColumnRow, top_ft: float, *, on_columns: bool = True
) -> Findings:
    """What the report says of a pier's collision: any shield that is assumed, and any force that it is designed for."""
    strike = strike_on(context, protected)
    of_strike = strike.findings(columns, top_ft, on_columns=on_columns) if strike else Findings()
    return merged(shielding_assumption(context, protected), of_strike)
