"""The columns of a pier under the force of a collision. LRFD 3.6.5.1, in Extreme Event II with φ = 1 (1.3.2.1)."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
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
from spanwright.calc.lrfd.torsion import cracking_torsion_kipin
from spanwright.calc.search import worst
from spanwright.calc.supports.collision.hazard import Hazard, exposure, shielding
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.loads.combinations import LEFT_STRIKES, RIGHT_STRIKES, SEATS
from spanwright.calc.supports.loads.leg_loads import on_legs
from spanwright.calc.supports.piers.column_row import Posts
from spanwright.calc.supports.piers.sway import PierSway
from spanwright.errors import refusal
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check
from spanwright.model.supports.shapes import Pair

_ON_A_PLANE = 0.5  # of the force, where a column shears on two
_PLACES = ("top of", "foot of", "level of the strike on")
_STAND_IN = "the least size and bars of a column or stem stand in for the force of a collision."
_MODEL = (
    "Each end is struck at each angle. In its plane the pier is a frame that is free to sway; square to that the "
    "struck column is a cantilever. The deck gives no help, and the moments are not magnified."
)
_METHODS = ("shear and bending", "two shear planes", "least sizes")


class Struck(NamedTuple):
    """The columns in Extreme Event II, case by section: their tops, their feet, then the level of the strike."""

    forces: SectionForces  # moments are magnitudes
    where: Callable[[int, int], str]

    @property
    def demands(self) -> ColumnDemands:
        return ColumnDemands(p_kip=self.forces.p, mx_kipft=self.forces.mx, my_kipft=self.forces.my, where=self.where)


@dataclass(frozen=True, kw_only=True)
class PierStrike:
    """The collision that a pier is designed for."""

    context: SupportContext
    hazard: Hazard

    @property
    def method(self) -> str:
        if (method := self.context.standard.text("collision.method")) not in _METHODS:
            raise refusal(
                "collision.method", f'"{method}" is not a method.', f"Use {' or '.join(map(repr, _METHODS))}."
            )
        return method

    @property
    def force_kip(self) -> float:
        return self.context.standard.quantity("collision.force", "kip")

    @property
    def clause(self) -> str:
        return self.context.standard.source("collision.method")

    @property
    def elevation_ft(self) -> float:
        return self.context.ground_ft + self.context.standard.quantity("collision.height", "ft")

    @property
    def angles_deg(self) -> Pair:
        """The least and the greatest between the pier and a vehicle that leaves the road."""
        skew, spread = abs(self.hazard.skew_deg), self.context.standard.number("collision.angle")
        return max(0.0, skew - spread), min(90.0, skew + spread)

    @property
    def components_kip(self) -> Pair:
        """The most along the pier and the most square to it."""
        minimum, maximum = map(radians, self.angles_deg)
        return self.force_kip * cos(minimum), self.force_kip * sin(maximum)

    @property
    def remedy(self) -> str:
        stronger = "Use heavier ties and bars, or a larger section"
        if self.context.standard.flag("collision.even_if_shielded"):
            return f"{stronger}."
        return f"{stronger}; or state protected = true where a barrier shields the pier."

    @property
    def is_analysed(self) -> bool:
        """Whether the force is put on the pier's frame."""
        return self.method == "shear and bending"

    @property
    def reaches_foundation(self) -> bool:
        return self.is_analysed and self.context.standard.flag("collision.whole_pier")

    def likely_shear_kip(self, posts: Posts, top_ft: float) -> float:
        """About that in a struck column, for choosing its size before its frame is analysed."""
        if not self.is_analysed:
            return _ON_A_PLANE * self.force_kip * (self.method == "two shear planes")
        fixed = posts.foot_ft - posts.deeper_ft
        heights = {"below_ft": self.elevation_ft - fixed, "length_ft": top_ft - fixed}
        share, angle = collision.portal_shear(**heights, columns=len(posts.x_ft)), radians(self.angles_deg[1])
        return self.force_kip * hypot(share * cos(angle), sin(angle))

    def level_ft(self, posts: Posts, top_ft: float) -> float:
        """The elevation at which it meets a column."""
        return max(posts.foot_ft, min(self.elevation_ft, top_ft))

    def on_frame(self, posts: Posts, top_ft: float) -> tuple[SectionForces, SectionForces]:
        """The strike actions, each on an end column and heading into the pier, as `exposure.on_legs` gives them."""
        hx, hy = np.zeros((2, SEATS + len(self.context.reactions.seats), len(posts.x_ft)))
        angles = np.radians(self.angles_deg[::-1])
        for actions, column, kip in ((LEFT_STRIKES, 0, self.force_kip), (RIGHT_STRIKES, -1, -self.force_kip)):
            hx[actions, column], hy[actions, column] = kip * np.cos(angles), kip * np.sin(angles)
        fixed = posts.foot_ft - posts.deeper_ft
        held, direct = on_legs(hx, hy, self.level_ft(posts, top_ft) - fixed, top_ft - fixed)
        return held, direct.lower(-posts.deeper_ft)

    def in_columns(self, beds: Sequence[PierSway], top_ft: float) -> "Struck":
        """From the same frames and cases that load the cap and the foundation."""
        found, count = [], len(beds[0].posts.x_ft)
        for sway in beds:
            ends = sway.ends.under(sway.first_order.extreme.exposed)
            met = SectionForces(*(force[:, :count] for force in ends)).lower(top_ft - self.level_ft(sway.posts, top_ft))
            found.append([np.hstack(pair) for pair in zip(ends, met, strict=True)])

        def where(case: int, section: int) -> str:
            after, (place, column) = beds[0].first_order.extreme, divmod(section, count)
            before = case - len(after.exposed)
            name = after.name(case) if before < 0 else f"{beds[1].first_order.extreme.name(before)}, before scour"
            return f"{_PLACES[place]} column {column + 1}, {name}"

        p, hx, hy, mx, my = map(np.vstack, zip(*found, strict=True))
        return Struck(SectionForces(p, hx, hy, np.abs(mx), np.abs(my)), where)

    def shear_limits(self, name: str, struck: "Struck | None", axis: int | None, resistances_kip: Pair) -> list[Check]:
        """`resistances_kip` are Vc and Vs. A round column has no `axis`, and takes the resultant."""
        if self.method == "least sizes":
            return []
        if struck:
            hx, hy = struck.forces.hx, struck.forces.hy
            shears = np.hypot(hx, hy) if axis is None else np.abs((hx, hy)[axis])
            at = worst(shears)
            vu, formula, place = float(shears[at]), "Vu ≤ Vc + Vs", struck.where(*at)
        else:
            force = self.force_kip if axis is None else self.components_kip[axis]
            vu, formula, place = _ON_A_PLANE * force, "CT / 2 ≤ Vc + Vs", "Extreme Event II"
        values = tuple((kip, "kip") for kip in (vu, *resistances_kip))
        return [
            Check(
                name=name,
                clause=self.clause,
                demand=vu,
                capacity=sum(resistances_kip),
                unit="kip",
                formula=formula,
                working="{} ≤ {} + {}",
                terms=values,
                remedy=self.remedy,
                location=place,
            )
        ]

    def torsion_limits(self, size_in: Pair, vn_kip: float) -> list[Check]:
        """That a stem which is struck on its nose does not crack in torsion. `vn_kip` is its resistance across."""
        if not self.is_analysed:
            return []
        (length, thickness), vu = size_in, self.components_kip[1]
        tu = vu * length / 24
        tcr = float(cracking_torsion_kipin(fc_ksi=self.context.fc_ksi, b_in=thickness, h_in=np.array(length))) / 12
        values = ((tu, "kip-ft"), (tcr, "kip-ft"), (vu, "kip"), (vn_kip, "kip"))
        words = "√((Tu / Tcr)² + (Vu / Vn)²) ≤ 1, with Tu = Vu × half the length", "√(({} / {})² + ({} / {})²) ≤ 1"
        demand, remedy = (
            hypot(tu / tcr, vu / vn_kip),
            self.remedy.replace("heavier ties and bars, or a larger", "a thicker"),
        )
        return [
            Check(
                name="Collision, torsion",
                clause="LRFD 5.7.2.1",
                demand=demand,
                capacity=1.0,
                unit="",
                formula=words[0],
                working=words[1],
                terms=values,
                remedy=remedy,
                location="Extreme Event II",
            )
        ]

    def bending_limits(self, struck: "Struck | None", along: Interaction, across: Interaction | None) -> list[Check]:
        """With nominal resistances."""
        if struck is None:
            return []
        limit = bending_check(struck.demands, along.nominal, across and across.nominal, self.remedy)
        formula = limit.formula.replace("δ ", "").replace("Mr", "Mn")
        return [limit.amended(name="Collision, bending", clause=self.clause, formula=formula)]

    def min_steel(self, area_ft2: float) -> float:
        """The owner's least share of vertical steel, which may fall as the section grows."""
        standard = self.context.standard
        minimum = rule_value(standard, "pier.collision_steel", "")
        if not (minimum and standard.has("collision.large_section")):
            return minimum
        areas = [standard.quantity(f"collision.{name}_section", "ft2") for name in ("small", "large")]
        return float(np.interp(area_ft2, areas, (minimum, min(minimum, standard.number("collision.large_steel")))))

    def findings(self, posts: Posts, top_ft: float, *, on_columns: bool) -> Findings:
        """The load and its working. A crash wall takes it off the columns."""
        rule = f"Piers: under {self.clause}, only the struck column or wall is designed for a collision."
        if self.method == "least sizes" and on_columns:
            return Findings(assumptions=(rule, f"Piers: under {self.clause}, {_STAND_IN}"))
        context, (sine, cosine) = self.context, self.context.skew_sin_cos
        source = context.standard.source
        note = "on one column or wall, parallel to the road below or near it, either way"
        steps = [
            Step("Distance from the road or track", self.hazard.distance_ft, "ft", self.hazard.clause),
            Step("Force, CT", self.force_kip, "kip", source("collision.force")),
            Step("Its height over the foot", self.elevation_ft - posts.foot_ft, "ft", source("collision.height")),
            Step("Height of the column", top_ft - posts.foot_ft, "ft"),
            Step("Its least angle to the pier", self.angles_deg[0], "deg", source("collision.angle")),
            Step("Its greatest angle to the pier", self.angles_deg[1], "deg", source("collision.angle")),
        ]  # fmt: skip
        working = Derivation(
            member=f"{context.line.name} columns",
            title="Collision",
            steps=tuple(steps),
            note=_MODEL if self.is_analysed else "The column fails on a plane above and one below.",
        )
        load = SupportLoad(
            member=context.line.name,
            load="CT",
            along_kip=sine * self.force_kip,
            across_kip=cosine * self.force_kip,
            note=note,
        )
        rest = Findings() if self.reaches_foundation else Findings(loads=(load,), assumptions=(rule,))
        return merged(Findings(exhibits=(working,) if on_columns else ()), rest)


def strike_twist_kipft(hy_kip: Array, length_ft: float) -> Array:
    """The moment in plan about the middle of a stem or wall that is struck on an end, for a unit of each action."""
    arms = np.zeros(len(hy_kip))
    arms[LEFT_STRIKES], arms[RIGHT_STRIKES] = -length_ft / 2, length_ft / 2
    return arms * hy_kip


def strike_on(context: SupportContext, protected: bool | None) -> PierStrike | None:
    """The collision to design for. `protected = false` asks for it anywhere; true lifts it where the owner allows."""
    hazard = exposure(context)
    if hazard is None and protected is False:
        hazard = Hazard(distance_ft=0.0, is_track=False, clause="Stated", skew_deg=0.0, elevation_ft=context.ground_ft)
    if hazard is None or (protected and not context.standard.flag("collision.even_if_shielded")):
        return None
    return PierStrike(context=context, hazard=hazard)


def resolved_protection(strike: PierStrike | None, protected: bool | None) -> dict[str, bool]:
    """What the resolved design says of a pier's shield. Only the engineer says that there is one."""
    return {"protected": False} if strike and protected is None else {}


def collision_findings(
    context: SupportContext, protected: bool | None, posts: Posts, top_ft: float, *, on_columns: bool = True
) -> Findings:
    strike = strike_on(context, protected)
    return merged(
        shielding(context, protected), strike.findings(posts, top_ft, on_columns=on_columns) if strike else Findings()
    )
