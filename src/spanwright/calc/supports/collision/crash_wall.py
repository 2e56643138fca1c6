"""The crash wall under a pier's columns, and the heavy construction that takes its place beside a track."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from spanwright.calc.analysis.frame import SectionForces
from spanwright.calc.checks import at_least, rule_at_least
from spanwright.calc.concrete.basis import DesignBasis
from spanwright.calc.concrete.strips import UnitStrip
from spanwright.calc.findings import Findings, merged
from spanwright.calc.lrfd.reinforced import PHI_FLEXURE
from spanwright.calc.search import first_passing
from spanwright.calc.supports.abutments.walls import MIN_MAIN_BAR_SIZE
from spanwright.calc.supports.caps.cap_shape import SIZE_STEP_FT
from spanwright.calc.supports.collision.hazard import hazard_near
from spanwright.calc.supports.collision.strike import PierStrike
from spanwright.calc.supports.collision.struck_wall import StruckWall, in_plane_shear_section
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.founding.load_cases import LoadedMembers
from spanwright.calc.supports.piers.column_row import ColumnRow
from spanwright.calc.supports.piers.pier import PierFrame, loads_on_column
from spanwright.design.fields import Spaced, resolved
from spanwright.design.supports.columns import CrashWall
from spanwright.errors import refusal
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check, Component
from spanwright.model.supports.shapes import CrashWallShape
from spanwright.standards.bars import area_in2_per_ft
from spanwright.units.rounding import round_down, round_up

_MIN_BELOW_SEATS_FT = 6.0  # from the top of a wall to the seats, for a cap and the shortest columns; usual practice
_MIN_HEIGHT_FT = 2.0  # the least that the design file allows
_DOWEL_STEP_FT = 0.25  # the length of a dowel is a multiple of this; usual practice
_LEVER_PER_HEIGHT = 0.4  # from the middle of a wall's evenly spread bars to its compression; an estimate
_SECTIONS = 60  # along the wall, at which its moment and shear are found


@dataclass(frozen=True, eq=False)
class CrashWallDesign:
    """A crash wall with its bars and its checks."""

    spec: CrashWall  # with every value stated
    shape: CrashWallShape
    on_footing: LoadedMembers
    findings: Findings


def _rule_ft(context: SupportContext, name: str) -> float:
    return context.standard.quantity(f"crash_wall.{name}", "ft")


def is_beside_track(strike: PierStrike | None) -> bool:
    """Whether the pier is so near a track that it needs a crash wall, or heavy construction."""
    return bool(strike and strike.hazard.is_track and strike.hazard.distance_ft <= _rule_ft(strike.context, "within"))


def heavy_construction_checks(context: SupportContext, columns: ColumnRow, remedy: str) -> list[Check]:
    """The checks of the area and the thickness of a column or stem beside a track that has no crash wall."""
    standard = context.standard
    return [
        *rule_at_least(standard, "crash_wall.heavy_area", "Area beside a track", columns.area_ft2, "ft2", remedy),
        *rule_at_least(standard, "crash_wall.thickness", "Thickness beside a track", columns.size_ft[1], "ft", remedy),
    ]


def _grade_ft(context: SupportContext) -> float:
    """The elevation from which a wall's height is measured: the rail or the pavement, or else the ground."""
    return hazard.elevation_ft if (hazard := hazard_near(context)) else context.ground_ft


def _height_rule(context: SupportContext) -> str:
    """The name of the rule for a wall's least height, which is greater close to a track."""
    hazard, is_located = hazard_near(context), bool(context.job.design.site.crossing.stations_ft)
    is_close = hazard and hazard.is_track and is_located and hazard.distance_ft < _rule_ft(context, "tall_within")
    return "tall_height" if is_close else "height"


def wall_top_ft(context: SupportContext, spec: CrashWall) -> float:
    """The elevation of the top of the wall, on which the columns stand."""
    max_height_ft = round_down(context.seat_ft - _MIN_BELOW_SEATS_FT - _grade_ft(context), SIZE_STEP_FT)
    height_ft = spec.height_ft or min(_rule_ft(context, _height_rule(context)), max(max_height_ft, _MIN_HEIGHT_FT))
    if height_ft > max_height_ft:
        message = "The crash wall leaves no room for the columns and the cap."
        raise refusal(f"{context.key}.crash_wall", message, "Lower it, or use a hammerhead pier.")
    return _grade_ft(context) + height_ft


def highest_base_ft(context: SupportContext) -> float:
    """The highest elevation that the top of the wall's footing may have."""
    return min(context.ground_ft, _grade_ft(context)) - _rule_ft(context, "depth")


def design_crash_wall(
    context: SupportContext, spec: CrashWall, frame: PierFrame, base_ft: float, strike: PierStrike | None
) -> CrashWallDesign:
    """The wall under a frame's columns, down to a footing whose top is at `base_ft`.

    It is a cantilever from the footing, and along the pier a deep beam that spreads the columns' loads over it.
    """
    columns, standard = frame.columns, context.standard
    centre_ft, height_ft, diameter_ft = float(columns.x_ft.mean()), columns.base_ft - base_ft, columns.size_ft[0]
    over_columns_ft = float(np.ptp(columns.x_ft)) + diameter_ft
    length_ft = round_up(over_columns_ft + 2 * _rule_ft(context, "past_columns"), SIZE_STEP_FT)
    thinnest_ft = max(_rule_ft(context, "thickness"), diameter_ft + 2 * _rule_ft(context, "proud"))
    thickness_ft = spec.thickness_ft or round_up(thinnest_ft, SIZE_STEP_FT)
    size_ft = (length_ft, thickness_ft)
    wall = ColumnRow(
        x_ft=np.array([centre_ft]), size_ft=size_ft, is_round=False, base_ft=base_ft, bed_ft=columns.bed_ft
    )
    from_columns = frame.bases._replace(mx=frame.bases.mx + frame.bases.p * (columns.x_ft - centre_ft)).lower(height_ft)
    base = SectionForces(*(force.sum(axis=1, keepdims=True) for force in from_columns))
    base = base.plus(loads_on_column(context, wall, columns.base_ft).at_foot)
    struck = StruckWall(strike, wall, height_ft, base.under(frame.combinations.extreme.exposed)) if strike else None
    vertical, horizontal, checks = _design_bars(context.basis, spec, frame, wall, base, struck)

    bars = resolved(frame.column.shape.bars)
    dowel_ft = round_up(max(bars.lap_ft, bars.development_ft) + (thickness_ft - diameter_ft) / 2, _DOWEL_STEP_FT)
    over_grade_ft = round(columns.base_ft - _grade_ft(context), 6)
    buried_ft, smaller = _rule_ft(context, "depth") + highest_base_ft(context) - base_ft, "Use smaller column bars."
    checks += [
        *rule_at_least(standard, f"crash_wall.{_height_rule(context)}", "Height", over_grade_ft, "ft", "Raise it."),
        *rule_at_least(standard, "crash_wall.depth", "Depth in the ground", buried_ft, "ft", "Lower the footing."),
        at_least("Thickness", standard.source("crash_wall.proud"), thickness_ft, thinnest_ft, "ft", "Thicken it."),
        at_least("Room for the columns' dowels", "LRFD 5.10.8.4.2a", height_ft, dowel_ft, "ft", smaller),
    ]
    if strike and strike.reaches_foundation and not frame.loads.strike:
        base = base.plus(strike.on_frame(wall, columns.base_ft).at_foot)
    shape = CrashWallShape(
        x_ft=(centre_ft - length_ft / 2, centre_ft + length_ft / 2),
        y_ft=(-thickness_ft / 2, thickness_ft / 2),
        z_ft=(base_ft, columns.base_ft),
        dowel_ft=dowel_ft,
    )
    return CrashWallDesign(
        spec.replace(
            height_ft=over_grade_ft, thickness_ft=thickness_ft, vertical_bars=vertical, horizontal_bars=horizontal
        ),
        shape,
        frame.on_footing(wall, base, vertical.size),
        merged(
            context.findings("crash wall", Component.CRASH_WALL, checks), struck.working() if struck else Findings()
        ),
    )


def _design_bars(
    basis: DesignBasis,
    spec: CrashWall,
    frame: PierFrame,
    wall: ColumnRow,
    base: SectionForces,
    struck: StruckWall | None,
) -> tuple[Spaced, Spaced, list[Check]]:
    """The lightest vertical bars that pass, then the lightest horizontal bars, and the checks of both."""
    (length_ft, thickness_ft), height_ft, cases = wall.size_ft, frame.columns.base_ft - wall.base_ft, frame.combinations

    def greatest_per_ft(unit_forces: Array, rows: Array) -> float:
        return float(np.abs(rows @ unit_forces).max()) / length_ft

    vu_klf = greatest_per_ft(base.hy, cases.strength.exposed)
    cantilever = UnitStrip(
        basis=basis,
        label="vertical bars",
        h_in=12 * thickness_ft,
        cover_in=basis.cover_in,
        panel_in=12 * height_ft,
        mu_kipft=greatest_per_ft(base.my, cases.strength.exposed),
        ms_kipft=greatest_per_ft(base.my, cases.service.exposed),
        location="foot",
    )

    def vertical_checks(bars: Spaced) -> Iterator[Check]:
        yield from cantilever.checks(bars)
        yield cantilever.shear_check(bars, vu_klf=vu_klf, mu_kipft=cantilever.mu_kipft)
        yield from struck.vertical_checks(cantilever, bars) if struck else ()

    vertical, of_vertical = first_passing(cantilever.options(spec.vertical_bars, MIN_MAIN_BAR_SIZE), vertical_checks)
    along = replace(cantilever, label="horizontal bars", mu_kipft=0.0, ms_kipft=0.0, location="")
    beam = _DeepBeam(basis, frame, wall)

    def horizontal_checks(bars: Spaced) -> Iterator[Check]:
        yield from along.checks(bars)
        yield from beam.checks(horizontal=bars, vertical=vertical)
        yield from struck.horizontal_checks(along, bars) if struck else ()

    horizontal, of_horizontal = first_passing(along.options(spec.horizontal_bars, MIN_MAIN_BAR_SIZE), horizontal_checks)
    return vertical, horizontal, of_vertical + of_horizontal


class _DeepBeam:
    """The wall as a beam under its columns, on a reaction that varies in a straight line along it."""

    def __init__(self, basis: DesignBasis, frame: PierFrame, wall: ColumnRow) -> None:
        self._basis, self._height_ft = basis, frame.columns.base_ft - wall.base_ft
        length_ft, self._thickness_ft = wall.size_ft
        columns_ft, half_ft = frame.columns.x_ft - wall.x_ft[0] + length_ft / 2, frame.columns.half_ft(0)
        cases = frame.combinations.strength.exposed
        p_kip, mx_kipft = cases @ frame.bases.p, cases @ frame.bases.mx
        x_ft = np.concatenate([np.linspace(0, length_ft, _SECTIONS), columns_ft - half_ft, columns_ft + half_ft])
        x_ft = x_ft[np.abs(x_ft[:, None] - columns_ft).min(axis=1) >= half_ft - 1e-9]
        slope_ksf = 12 * (p_kip @ (columns_ft - length_ft / 2) + mx_kipft.sum(axis=1))[:, None] / length_ft**3
        left_klf = p_kip.sum(axis=1)[:, None] / length_ft - slope_ksf * length_ft / 2
        past_ft = x_ft - columns_ft[:, None]
        self._vu_kip = float(np.abs(left_klf * x_ft + slope_ksf * x_ft**2 / 2 - p_kip @ (past_ft > 0)).max())
        of_reaction_kipft = left_klf * x_ft**2 / 2 + slope_ksf * x_ft**3 / 6
        self._mu_kipft = float(np.abs(of_reaction_kipft - p_kip @ past_ft.clip(0) + mx_kipft @ (past_ft > 0)).max())

    def checks(self, *, horizontal: Spaced, vertical: Spaced) -> list[Check]:
        """The checks of its horizontal bars in bending, and of its vertical bars in shear."""
        fc_ksi, fy_ksi, height_ft = self._basis.fc_ksi, self._basis.fy_ksi, self._height_ft
        as_in2, lever_ft = 2 * area_in2_per_ft(horizontal) * height_ft, _LEVER_PER_HEIGHT * height_ft
        bending = Check(
            name="Bending between the columns",
            clause="LRFD 5.6.3.2",
            demand=self._mu_kipft,
            capacity=PHI_FLEXURE * as_in2 * fy_ksi * lever_ft,
            unit="kip-ft",
            formula=f"Mu ≤ φ As fy ({_LEVER_PER_HEIGHT:g} h)",
            working="{} ≤ {} × {} × {} × {}",
            terms=((self._mu_kipft, "kip-ft"), (PHI_FLEXURE, ""), (as_in2, "in2"), (fy_ksi, "ksi"), (lever_ft, "ft")),
            remedy="Use more horizontal bars.",
        )
        section = in_plane_shear_section(self._thickness_ft, height_ft)
        return [
            bending,
            section.check("Shear between the columns", self._vu_kip, vertical, fc_ksi=fc_ksi, fy_ksi=fy_ksi),
        ]
