"""The crash wall of a multi-column pier, and the heavy construction that takes its place beside a track."""

from dataclasses import dataclass, replace

import numpy as np

from spanwright.calc.analysis.frame import SectionForces
from spanwright.calc.checks import at_least, rule_at_least
from spanwright.calc.concrete.columns import ShearSection
from spanwright.calc.concrete.strips import UnitStrip
from spanwright.calc.findings import Findings, merged
from spanwright.calc.search import first_passing
from spanwright.calc.supports.collision.hazard import exposure
from spanwright.calc.supports.collision.strike import PierStrike
from spanwright.calc.supports.collision.struck_wall import StruckWall
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.founding.load_cases import LoadedMembers
from spanwright.calc.supports.piers.column_row import Posts
from spanwright.calc.supports.piers.pier import PierFrame, own_loads
from spanwright.design.fields import Spaced, resolved
from spanwright.design.supports.columns import CrashWall
from spanwright.errors import refusal
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check
from spanwright.model.supports.shapes import CrashWallShape
from spanwright.standards.bars import area_in2_per_ft
from spanwright.units.rounding import round_down, round_up

_ROOM_FT = 6.0  # from the top of a wall to the seats, for a cap and the shortest columns
_LEVER = 0.4  # of its height, between the middle of a wall's evenly spread bars and its compression
_PHI_FLEXURE = 0.9  # LRFD 5.5.4.2
_SECTIONS = 60


@dataclass(frozen=True, eq=False)
class CrashWallDesign:
    spec: CrashWall
    shape: CrashWallShape
    feet: LoadedMembers  # the wall, as its footing carries it
    findings: Findings


def _rule_ft(context: SupportContext, name: str) -> float:
    return context.standard.quantity(f"crash_wall.{name}", "ft")


def is_beside_track(strike: PierStrike | None) -> bool:
    """Whether the pier needs a crash wall, or heavy columns."""
    return bool(strike and strike.hazard.is_track and strike.hazard.distance_ft <= _rule_ft(strike.context, "within"))


def heavy_limits(context: SupportContext, posts: Posts, remedy: str) -> list[Check]:
    """For a pier beside a track that has no crash wall."""
    standard = context.standard
    return [
        *rule_at_least(standard, "crash_wall.heavy_area", "Area beside a track", posts.area_ft2, "ft2", remedy),
        *rule_at_least(standard, "crash_wall.thickness", "Thickness beside a track", posts.size_ft[1], "ft", remedy),
    ]


def _grade_ft(context: SupportContext) -> float:
    return hazard.elevation_ft if (hazard := exposure(context)) else context.ground_ft


def _height_rule(context: SupportContext) -> str:
    hazard, is_located = exposure(context), bool(context.job.design.site.crossing.stations_ft)
    is_close = hazard and hazard.is_track and is_located and hazard.distance_ft < _rule_ft(context, "tall_within")
    return "tall_height" if is_close else "height"


def wall_top_ft(context: SupportContext, spec: CrashWall) -> float:
    """The elevation on which the columns stand."""
    room = round_down(context.seat_ft - _ROOM_FT - _grade_ft(context), 0.5)
    height = spec.height_ft or min(_rule_ft(context, _height_rule(context)), max(room, 2.0))
    if height > room:
        message = "The crash wall leaves no room for the columns and the cap."
        raise refusal(f"{context.key}.crash_wall", message, "Lower it, or use a hammerhead pier.")
    return _grade_ft(context) + height


def wall_foot_ft(context: SupportContext) -> float:
    """The highest that the top of its footing may be."""
    return min(context.ground_ft, _grade_ft(context)) - _rule_ft(context, "depth")


def design_crash_wall(
    context: SupportContext, spec: CrashWall, frame: PierFrame, foot_ft: float, strike: PierStrike | None
) -> CrashWallDesign:
    """A cantilever from the footing, and along the pier a deep beam that spreads the columns' loads over it."""
    posts, cases, standard = frame.posts, frame.combinations, context.standard
    centre, height, diameter = float(posts.x_ft.mean()), posts.foot_ft - foot_ft, posts.size_ft[0]
    length = round_up(float(np.ptp(posts.x_ft)) + diameter + 2 * _rule_ft(context, "past_columns"), 0.5)
    thinnest = max(_rule_ft(context, "thickness"), diameter + 2 * _rule_ft(context, "proud"))
    thickness = spec.thickness_ft or round_up(thinnest, 0.5)
    wall = Posts(
        x_ft=np.array([centre]), size_ft=(length, thickness), is_round=False, foot_ft=foot_ft, bed_ft=posts.bed_ft
    )
    above = frame.feet._replace(mx=frame.feet.mx + frame.feet.p * (posts.x_ft - centre)).lower(height)
    base = SectionForces(*(force.sum(axis=1, keepdims=True) for force in above)).plus(
        own_loads(context, wall, posts.foot_ft)[1]
    )

    def maximum(unit: Array, rows: Array) -> float:
        return float(np.abs(rows @ unit).max()) / length

    mu, vu = maximum(base.my, cases.strength.exposed), maximum(base.hy, cases.strength.exposed)
    struck = StruckWall(strike, wall, height, base.under(cases.extreme.exposed)) if strike else None
    upright = UnitStrip(
        label="vertical bars",
        cover_in=context.cover_in,
        mu_kipft=mu,
        location="foot",
        ms_kipft=maximum(base.my, cases.service.exposed),
        basis=context.basis,
        h_in=12 * thickness,
        panel_in=12 * height,
    )
    vertical, limits = first_passing(
        upright.options(spec.vertical_bars, 5),
        lambda bars: [
            *upright.checks(bars),
            upright.shear_check(bars, vu_klf=vu, mu_kipft=mu),
            *(struck.vertical_limits(upright, bars) if struck else []),
        ],
    )
    level = replace(upright, label="horizontal bars", mu_kipft=0.0, ms_kipft=0.0, location="")
    beam = _DeepBeam(context, frame, wall, height, vertical)
    horizontal, level_limits = first_passing(
        level.options(spec.horizontal_bars, 5),
        lambda bars: [
            *level.checks(bars),
            *beam.limits(bars),
            *(struck.horizontal_limits(level, bars) if struck else []),
        ],
    )

    column = resolved(frame.column.shape.bars)
    dowel_ft = round_up(max(column.lap_ft, column.development_ft) + (thickness - diameter) / 2, 0.25)
    over = round(posts.foot_ft - _grade_ft(context), 6)
    below, clause = _rule_ft(context, "depth") + wall_foot_ft(context) - foot_ft, standard.source("crash_wall.proud")
    limits += [
        *level_limits,
        *rule_at_least(standard, f"crash_wall.{_height_rule(context)}", "Height", over, "ft", "Raise it."),
        *rule_at_least(standard, "crash_wall.depth", "Depth in the ground", below, "ft", "Lower the footing."),
        at_least("Thickness", clause, thickness, thinnest, "ft", "Thicken it."),
        at_least(
            "Room for the columns' dowels", "LRFD 5.10.8.4.2a", height, dowel_ft, "ft", "Use smaller column bars."
        ),
    ]
    if strike and strike.reaches_foundation and not frame.loads.strike:
        base = base.plus(strike.on_frame(wall, posts.foot_ft)[1])
    faces = (-thickness / 2, thickness / 2)
    ends = (centre - length / 2, centre + length / 2)
    return CrashWallDesign(
        spec.replace(height_ft=over, thickness_ft=thickness, vertical_bars=vertical, horizontal_bars=horizontal),
        CrashWallShape(x_ft=ends, y_ft=faces, z_ft=(foot_ft, posts.foot_ft), dowel_ft=dowel_ft),
        frame.on_footing(wall, base, vertical.size),
        merged(context.findings("crash wall", limits), struck.working() if struck else Findings()),
    )


class _DeepBeam:
    """The wall under its columns, on a reaction that varies in a straight line."""

    def __init__(
        self, context: SupportContext, frame: PierFrame, wall: Posts, height_ft: float, vertical: Spaced
    ) -> None:
        self._setting, self._height_ft, self._vertical = context, height_ft, vertical
        length, self._thickness_ft = wall.size_ft
        x, feet = frame.posts.x_ft - wall.x_ft[0] + length / 2, frame.feet
        p, mx = (frame.combinations.strength.exposed @ unit for unit in (feet.p, feet.mx))
        at = np.concatenate([np.linspace(0, length, _SECTIONS), x - frame.posts.half_ft(0), x + frame.posts.half_ft(0)])
        at = at[np.abs(at[:, None] - x).min(axis=1) >= frame.posts.half_ft(0) - 1e-9]
        slope = 12 * (p @ (x - length / 2) + mx.sum(axis=1))[:, None] / length**3
        first = p.sum(axis=1)[:, None] / length - slope * length / 2
        past = at - x[:, None]
        self.vu_kip = float(np.abs(first * at + slope * at**2 / 2 - p @ (past > 0)).max())
        moment = first * at**2 / 2 + slope * at**3 / 6 - p @ past.clip(0) + mx @ (past > 0)
        self.mu_kipft = float(np.abs(moment).max())

    def limits(self, bars: Spaced) -> list[Check]:
        context, height = self._setting, self._height_ft
        steel, phi, lever = 2 * area_in2_per_ft(bars) * height, _PHI_FLEXURE, _LEVER * height
        terms = ((self.mu_kipft, "kip-ft"), (phi, ""), (steel, "in2"), (context.fy_ksi, "ksi"), (lever, "ft"))
        web = ShearSection(12 * self._thickness_ft, 0.72 * 12 * height, 2)
        bending = Check(
            name="Bending between the columns",
            clause="LRFD 5.6.3.2",
            demand=self.mu_kipft,
            capacity=phi * steel * context.fy_ksi * lever,
            unit="kip-ft",
            formula="Mu ≤ φ As fy (0.4 h)",
            working="{} ≤ {} × {} × {} × {}",
            terms=terms,
            remedy="Use more horizontal bars.",
        )
        materials = {"fc_ksi": context.fc_ksi, "fy_ksi": context.fy_ksi}
        return [bending, web.check("Shear between the columns", self.vu_kip, self._vertical, **materials)]
