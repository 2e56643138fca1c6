"""A multi-column pier: a cap on round columns, on footings or each on a drilled shaft."""

from dataclasses import replace
from functools import partial
from math import ceil, pi

import numpy as np

from spanwright.calc.analysis.frame import SectionForces
from spanwright.calc.checks import all_met, at_least, rule_at_least, rule_at_most, rule_value
from spanwright.calc.findings import Findings, merged
from spanwright.calc.foundations.footings.design import is_ungainly
from spanwright.calc.foundations.footings.sizing import CONCRETE_FT3_PER_PILE
from spanwright.calc.foundations.piles.pile import pile_for
from spanwright.calc.search import choices, steps
from spanwright.calc.supports.caps import cap_shape
from spanwright.calc.supports.caps.cap_shape import SIZE_STEP_FT
from spanwright.calc.supports.collision import crash_wall
from spanwright.calc.supports.collision.strike import (
    CollisionFailure,
    PierStrike,
    collision_findings,
    resolved_protection,
    strike_on,
)
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.founding import footings
from spanwright.calc.supports.loads.sharing import LongitudinalForces, SupportStiffness
from spanwright.calc.supports.piers import pier
from spanwright.calc.supports.piers.column import design_round_column, resists_strike_shear
from spanwright.calc.supports.piers.column_row import ColumnRow
from spanwright.calc.supports.piers.column_shafts import design_shafts, on_shafts
from spanwright.calc.supports.result import Substructure
from spanwright.design.fields import resolved
from spanwright.design.supports.columns import CrashWall
from spanwright.design.supports.footings import Footing
from spanwright.design.supports.multi_column_pier import MultiColumnPier
from spanwright.design.supports.sizes import MAX_COLUMNS
from spanwright.errors import refusal
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check
from spanwright.model.supports.shapes import CapShape
from spanwright.units.rounding import round_down, round_up

# The proportions that the design uses; usual practice.
_OVERHANG_PER_SPACING = 0.36  # which about balances the cap's positive and negative moments
_MIN_OVERHANG_FT = 2.5  # past the face of an end column, to anchor the top bars
_MIN_SPACING_FT, _MAX_SPACING_FT = 2.0, 100.0  # the range of the design file's column_spacing
_WIDE_SPACING_FT = 25.0  # the widest that is tried with fewer columns, where the owner sets no limit
_MIN_CLEAR_FT = 1  # between columns
_MAX_DIAMETER_FT = 8.0
_HEIGHT_PER_LENGTH, _TALL_ENOUGH_FT = 0.22, 25.0  # a long pier's columns must bend as its cap shortens
_FOOTING_DROPS_FT = (3.0, 6.0, 9.0)  # that are tried, to lengthen the columns further
_SHAFT_BELOW_GROUND_FT = 1
_SPACING_PER_CAP_DEPTH = 4.5
_MAX_CAP_DEPTH_FT = 9.0


def _crash_wall(context: SupportContext, spec: MultiColumnPier) -> CrashWall | None:
    """The crash wall that is stated; or, beside a track, one to design where the pier can have it and needs it."""
    has_no_common_footing = spec.shafts or spec.footing.continuous is False
    if spec.crash_wall and has_no_common_footing:
        message = "A crash wall stands on one footing, on piles or on the ground."
        raise refusal(f"{context.key}.crash_wall", message, "Leave out the wall, or the shafts or separate footings.")
    is_heavy = pi * (spec.column.diameter_ft or 0) ** 2 / 4 >= context.standard.quantity("crash_wall.heavy_area", "ft2")
    is_near = crash_wall.is_beside_track(strike_on(context, spec.protected))
    return spec.crash_wall or (CrashWall() if is_near and not (has_no_common_footing or is_heavy) else None)


def _strike_on_columns(context: SupportContext, spec: MultiColumnPier) -> PierStrike | None:
    """The collision that the columns take; None if there is none, or a crash wall stands above it."""
    strike, wall = strike_on(context, spec.protected), _crash_wall(context, spec)
    return None if strike and wall and crash_wall.wall_top_ft(context, wall) >= strike.elevation_ft else strike


def _track_checks(context: SupportContext, spec: MultiColumnPier, columns: ColumnRow) -> list[Check]:
    """The checks that columns beside a track, with no crash wall, are of heavy construction."""
    if not crash_wall.is_beside_track(strike_on(context, spec.protected)) or _crash_wall(context, spec):
        return []
    remedy = "State a crash_wall on one footing, or use larger columns."
    return crash_wall.heavy_construction_checks(context, columns, remedy)


def _count_and_spacing(context: SupportContext, spec: MultiColumnPier, length_ft: float) -> tuple[int, float]:
    """The number of columns under a cap this long, and their spacing in feet: as stated, or near the owner's usual."""
    standard, stated_ft = context.standard, spec.column_spacing_ft
    usual_ft = stated_ft or standard.quantity("pier.usual_column_spacing", "ft")
    min_count, min_ft = int(standard.number("pier.least_columns")), _MIN_SPACING_FT
    if spec.shafts:
        min_ft = round_up(pile_for(context.foundation_site, spec.shafts).min_spacing_ft, SIZE_STEP_FT)
    bays = length_ft / max(usual_ft, min_ft) - 2 * _OVERHANG_PER_SPACING
    count = spec.columns or min(MAX_COLUMNS, max(min_count, 1 + (round(bays) if stated_ft else ceil(bays))))
    if stated_ft:
        return count, stated_ft

    def balanced_ft(count: int) -> float:
        return length_ft / (count - 1 + 2 * _OVERHANG_PER_SPACING)

    while not spec.columns and count > min_count and balanced_ft(count) < min_ft:
        count -= 1
    spacing_ft = max(min_ft, min(_MAX_SPACING_FT, round_down(balanced_ft(count), SIZE_STEP_FT)))
    return count, min(spacing_ft, rule_value(standard, "pier.greatest_column_spacing", "ft") or spacing_ft)


def _column_options(context: SupportContext, spec: MultiColumnPier, lower_ft: float = 0.0) -> list[ColumnRow]:
    """The columns with each diameter that the design may try, on footings `lower_ft` deeper than the ground asks."""
    standard, length_ft = context.standard, cap_shape.cap_length_ft(context, spec.cap.length_ft)
    count, spacing_ft = _count_and_spacing(context, spec, length_ft)
    x_ft: Array = cap_shape.centre_ft(context) + (np.arange(count) - (count - 1) / 2) * spacing_ft
    highest_ft = context.seat_ft - max(pier.MIN_HEIGHT_FT, min(_TALL_ENOUGH_FT, _HEIGHT_PER_LENGTH * length_ft))
    base_ft, bed_ft = footings.footing_top_ft(context, spec, highest_ft) - lower_ft, footings.bed_ft(context, spec)
    max_diameter_ft, restrained = min(_MAX_DIAMETER_FT, spacing_ft - _MIN_CLEAR_FT), 1.0
    if spec.shafts:
        base_ft = round_down(min(highest_ft, context.ground_ft - _SHAFT_BELOW_GROUND_FT), SIZE_STEP_FT)
        max_diameter_ft = spec.shafts.diameter_ft
    if wall := _crash_wall(context, spec):
        base_ft, restrained = crash_wall.wall_top_ft(context, wall), 1 - standard.number("crash_wall.movement")
    strike = _strike_on_columns(context, spec)
    usual_ft = spec.column.diameter_ft or standard.quantity("pier.usual_column", "ft")
    for_strike_ft = rule_value(standard, "pier.collision_column", "ft") if strike else 0
    diameters_ft = steps(round_up(max(usual_ft, for_strike_ft), SIZE_STEP_FT), max_diameter_ft, SIZE_STEP_FT)
    row = partial(ColumnRow, x_ft=x_ft, is_round=True, base_ft=base_ft, bed_ft=bed_ft, restrained_strain=restrained)
    options = [
        on_shafts(context, spec.shafts, row(size_ft=(diameter_ft, diameter_ft)))
        for diameter_ft in choices(spec.column.diameter_ft, diameters_ft)
    ]

    def could_be_struck(columns: ColumnRow) -> bool:
        return resists_strike_shear(strike, columns, spec.column.ties) and all_met(
            _track_checks(context, spec, columns)
        )

    return pier.worth_trying(context, options, could_be_struck)


def stiffness(context: SupportContext, spec: MultiColumnPier) -> SupportStiffness:
    """The stiffness of the smallest columns that the design may try."""
    return _column_options(context, spec)[0].stiffness(context, spec.cap)


def design(context: SupportContext, spec: MultiColumnPier, longitudinal: LongitudinalForces) -> Substructure:
    """Designs the pier with the usual columns; and if that is not acceptable, the best of some with other columns.

    Stiff columns resist the shortening of their cap. Where the footings suffer for it, fewer or longer ones are tried.
    """
    best = _design_with(context, spec, longitudinal)
    fails_collision = any(check.mode is CollisionFailure.STRENGTH and not check.ok for check in best.findings.checks)
    if _is_acceptable(best) or (fails_collision and spec.column.diameter_ft):
        return best
    if spec.shafts:
        return best if spec.column.diameter_ft else _with_larger_columns(context, spec, longitudinal, best)

    def with_count(count: int, lower_ft: float = 0.0) -> Substructure:
        return _design_with(context, spec.replace(columns=count), longitudinal, lower_ft)

    usual_count, fewer_counts = len(best.columns), _fewer_counts(context, spec, best)
    best = min([best, *map(with_count, fewer_counts)], key=_rank)
    can_be_lowered = spec.footing.bottom_elevation_ft is None and not best.crash_wall
    for drop_ft in _FOOTING_DROPS_FT if can_be_lowered else ():
        if _is_acceptable(best):
            break
        lowered = min((with_count(count, drop_ft) for count in (usual_count, *fewer_counts)), key=_rank)
        if _rank(lowered) >= _rank(best):
            break
        best = lowered
    return best


def _with_larger_columns(
    context: SupportContext, spec: MultiColumnPier, longitudinal: LongitudinalForces, usual: Substructure
) -> Substructure:
    """The first acceptable pier with larger columns, which sway less and so bend their shafts less; or the usual."""
    for diameter_ft in steps(usual.columns[0].size_ft[0], resolved(spec.shafts).diameter_ft, SIZE_STEP_FT)[1:]:
        larger = _design_with(context, spec.replace(column=spec.column.replace(diameter_ft=diameter_ft)), longitudinal)
        if _is_acceptable(larger):
            return larger
    return usual


def _fewer_counts(context: SupportContext, spec: MultiColumnPier, usual: Substructure) -> list[int]:
    """The numbers of columns, one or two under the usual, that the design may try."""
    count, standard = len(usual.columns), context.standard
    widest_ft = rule_value(standard, "pier.greatest_column_spacing", "ft") or _WIDE_SPACING_FT
    for_spacing = usual.cap.length_ft / widest_ft + 1 - 2 * _OVERHANG_PER_SPACING
    min_count, is_stated = (
        max(standard.number("pier.least_columns"), for_spacing),
        spec.columns or spec.column_spacing_ft,
    )
    return [] if is_stated else [fewer for fewer in (count - 1, count - 2) if fewer >= min_count]


def _is_acceptable(result: Substructure) -> bool:
    """Whether a pier is strong enough, on footings of sensible proportions.

    Detailing checks do not count: no other columns would mend a limit on size or spacing, or piles that are too short.
    """
    is_strong = all(check.ok or check.detailing for check in result.findings.checks)
    return is_strong and not any(map(is_ungainly, result.footings))


def _rank(result: Substructure) -> tuple[float, float]:
    """A key that sorts piers by how much they fail, then by their cost, counted in piles."""
    cap, column = result.cap, result.columns[0]
    concrete_ft3 = cap.length_ft * cap.width_ft * cap.depth_ft
    concrete_ft3 += len(result.columns) * column.size_ft[0] ** 2 * np.ptp(column.z_ft)
    concrete_ft3 += sum(np.ptp([shape.x_ft, shape.y_ft, shape.z_ft], axis=1).prod() for shape in result.footings)
    excess = sum(check.ratio - 1 for check in result.findings.checks if not check.ok)
    failure = round(excess, 2) + 1 if excess else 0.0
    return failure, len(result.piles) + float(concrete_ft3) / CONCRETE_FT3_PER_PILE


def _design_frame(
    context: SupportContext, spec: MultiColumnPier, longitudinal: LongitudinalForces, lower_ft: float
) -> pier.PierFrame:
    """The cap and the columns."""
    options = _column_options(context, spec, lower_ft)

    def level_cap(columns: ColumnRow, depth_ft: float) -> CapShape:
        for_columns_ft = float(np.ptp(columns.x_ft)) + columns.size_ft[0] + 2 * _MIN_OVERHANG_FT
        length_ft = cap_shape.cap_length_ft(context, spec.cap.length_ft, for_columns_ft)
        return columns.cap_shape(context, spec.cap, length_ft=length_ft, depth_ft=depth_ft)

    for_spacing_ft = round_up(options[0].spacing_ft / _SPACING_PER_CAP_DEPTH, SIZE_STEP_FT)
    min_depth_ft = max(context.standard.quantity("pier.cap_depth", "ft"), for_spacing_ft)
    depths_ft = pier.cap_depths_ft(context, spec.cap, options[0], min_depth_ft, _MAX_CAP_DEPTH_FT)
    design_column, strike = partial(design_round_column, context, spec.column), _strike_on_columns(context, spec)
    return pier.design_frame(context, longitudinal, spec.cap, options, depths_ft, level_cap, design_column, strike)


def _layout_checks(context: SupportContext, spec: MultiColumnPier, columns: ColumnRow) -> list[Check]:
    """The checks of the number of columns, their spacing, and their size beside a track."""
    standard, spacing_ft, more = context.standard, round(columns.spacing_ft, 6), "Use more columns."
    min_spacing_ft = columns.size_ft[0] + _MIN_CLEAR_FT
    return [
        *rule_at_least(standard, "pier.least_columns", "Number of columns", columns.count, "", more),
        *rule_at_most(standard, "pier.greatest_column_spacing", "Column spacing", spacing_ft, "ft", more),
        at_least("Room between columns", "LRFD 5.6.4", spacing_ft, min_spacing_ft, "ft", "Use fewer columns."),
        *_track_checks(context, spec, columns),
    ]


def _design_with(
    context: SupportContext, spec: MultiColumnPier, longitudinal: LongitudinalForces, lower_ft: float = 0.0
) -> Substructure:
    """The pier with one layout of columns, on footings `lower_ft` deeper than the ground asks."""
    strike, frame = strike_on(context, spec.protected), _design_frame(context, spec, longitudinal, lower_ft)
    columns, wall = frame.columns, None
    if spec.shafts:
        if spec.footing != Footing() or spec.shafts.rows or spec.shafts.per_row or spec.shafts.spacing_ft:
            message = "Each column of this pier stands on one shaft, with no footing."
            raise refusal(f"{context.key}.shafts", message, "Leave out the footing and the layout of the shafts.")
        foundation = design_shafts(context, spec.shafts, frame)
    else:
        if wall_spec := _crash_wall(context, spec):
            base_ft = footings.footing_top_ft(context, spec, crash_wall.highest_base_ft(context)) - lower_ft
            footings.require_height(context, columns.base_ft - base_ft)
            wall = crash_wall.design_crash_wall(context, wall_spec, frame, base_ft, strike)
        foundation = footings.design_footings(context, spec, wall.on_footing if wall else frame.columns_on_footing())
        if retry := footings.next_trial(spec, foundation, lower_ft):
            return _design_with(context, retry[0], longitudinal, retry[1])

    designed = context.resolved_spec(
        spec,
        cap=frame.cap.spec,
        column=frame.column.spec,
        columns=columns.count,
        column_spacing_ft=columns.spacing_ft,
        crash_wall=wall and wall.spec,
        **resolved_protection(strike, spec.protected),
        **foundation.resolved_tables,
    )
    are_columns_struck = frame.loads.strike is not None
    findings = merged(
        frame.findings(context, _layout_checks(context, spec, columns)),
        collision_findings(context, spec.protected, columns, frame.cap.shape.bottom_ft, on_columns=are_columns_struck),
        wall.findings if wall else Findings(),
    )
    result = frame.result(context, designed, findings, foundation)
    if not wall:
        return result
    # The tables of loads take the forces under the wall, as an equal part under each column.
    base = SectionForces(*(np.repeat(force / columns.count, columns.count, axis=1) for force in wall.on_footing.forces))
    statics = replace(frame.statics, base=base, level_ft=wall.on_footing.members.base_ft)
    return replace(result, crash_wall=wall.shape, statics=statics)
