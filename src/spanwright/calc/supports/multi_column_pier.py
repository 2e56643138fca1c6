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
from spanwright.calc.supports.collision.crash_wall import (
    design_crash_wall,
    heavy_limits,
    is_beside_track,
    wall_foot_ft,
    wall_top_ft,
)
from spanwright.calc.supports.collision.strike import PierStrike, collision_findings, resolved_protection, strike_on
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.founding import footings
from spanwright.calc.supports.loads.sharing import LongitudinalForces, SupportStiffness
from spanwright.calc.supports.piers import pier
from spanwright.calc.supports.piers.column import can_be_struck, design_round
from spanwright.calc.supports.piers.column_row import Posts
from spanwright.calc.supports.piers.column_shafts import design_shafts, on_shafts
from spanwright.calc.supports.result import MultiColumnPierResult
from spanwright.design.fields import resolved
from spanwright.design.supports.columns import CrashWall
from spanwright.design.supports.multi_column_pier import MultiColumnPier
from spanwright.design.supports.sizes import MAX_COLUMNS
from spanwright.errors import refusal
from spanwright.model.checks import Check
from spanwright.model.supports.shapes import CapShape
from spanwright.units.rounding import round_down, round_up

_OVERHANG = 0.36  # of the column spacing, which about balances the cap's moments
_MIN_OVERHANG_FT = 2.5  # past an end column, to anchor the top bars
_HEIGHT_SHARE = 0.22  # of a long pier's length, for columns that can bend as its cap shortens
_DROPS_FT = (3.0, 6.0, 9.0)
_WIDE_BAY_FT = 25.0  # the widest that the design tries, where the owner sets no limit
_LARGEST_FT = 8.0
_DEEPEST_CAP_FT = 9.0
_HEAVIER = "State a crash_wall on one footing, or use larger columns."


def _crash_wall(context: SupportContext, spec: MultiColumnPier) -> CrashWall | None:
    """The one that is stated; or, beside a track, one to design where the pier can have it and needs it."""
    cannot = spec.shafts or spec.footing.continuous is False
    if spec.crash_wall and cannot:
        message = "A crash wall stands on one footing, on piles or on the ground."
        raise refusal(f"{context.key}.crash_wall", message, "Leave out the wall, or the shafts or separate footings.")
    is_heavy = pi * (spec.column.diameter_ft or 0) ** 2 / 4 >= context.standard.quantity("crash_wall.heavy_area", "ft2")
    is_needed = is_beside_track(strike_on(context, spec.protected)) and not (cannot or is_heavy)
    return spec.crash_wall or (CrashWall() if is_needed else None)


def _on_columns(context: SupportContext, spec: MultiColumnPier) -> PierStrike | None:
    """The collision that the columns take, unless a crash wall stands above it."""
    strike, wall = strike_on(context, spec.protected), _crash_wall(context, spec)
    return None if strike and wall and wall_top_ft(context, wall) >= strike.elevation_ft else strike


def _beside_track(context: SupportContext, spec: MultiColumnPier, posts: Posts) -> list[Check]:
    is_bare = is_beside_track(strike_on(context, spec.protected)) and not _crash_wall(context, spec)
    return heavy_limits(context, posts, _HEAVIER) if is_bare else []


def _columns(context: SupportContext, spec: MultiColumnPier, lower_ft: float = 0.0) -> list[Posts]:
    """Their places, with each diameter that the design may try. Their feet are `lower_ft` deeper than need be."""
    standard, length = context.standard, cap_shape.cap_length_ft(context, spec.cap.length_ft)
    spacing = spec.column_spacing_ft or standard.quantity("pier.usual_column_spacing", "ft")
    fewest = int(standard.number("pier.least_columns"))
    closest = round_up(pile_for(context.foundation_site, spec.shafts).min_spacing_ft, 0.5) if spec.shafts else 2.0
    bays = length / max(spacing, closest) - 2 * _OVERHANG
    count = spec.columns or min(MAX_COLUMNS, max(fewest, 1 + (round(bays) if spec.column_spacing_ft else ceil(bays))))
    if not spec.column_spacing_ft:
        while not spec.columns and count > fewest and length / (count - 1 + 2 * _OVERHANG) < closest:
            count -= 1
        spacing = max(closest, min(100.0, round_down(length / (count - 1 + 2 * _OVERHANG), 0.5)))
        spacing = min(spacing, rule_value(standard, "pier.greatest_column_spacing", "ft") or spacing)
    x = cap_shape.centre_ft(context) + (np.arange(count) - (count - 1) / 2) * spacing
    highest = context.seat_ft - max(pier.MIN_HEIGHT_FT, min(25.0, _HEIGHT_SHARE * length))
    foot, bed = footings.footing_top_ft(context, spec, highest) - lower_ft, footings.bed_ft(context, spec)
    largest = min(_LARGEST_FT, spacing - 1)
    if spec.shafts:
        foot = round_down(min(highest, context.ground_ft - 1), 0.5)
        largest = spec.shafts.diameter_ft
    follows = 0.0
    if wall := _crash_wall(context, spec):
        foot, follows = wall_top_ft(context, wall), standard.number("crash_wall.movement")
    strike = _on_columns(context, spec)
    smallest = spec.column.diameter_ft or standard.quantity("pier.usual_column", "ft")
    smallest = round_up(max(smallest, rule_value(standard, "pier.collision_column", "ft") if strike else 0), 0.5)
    options = [
        on_shafts(
            context,
            spec.shafts,
            Posts(x_ft=x, size_ft=(size, size), is_round=True, foot_ft=foot, bed_ft=bed, strain_share=1 - follows),
        )
        for size in choices(spec.column.diameter_ft, steps(smallest, largest, 0.5))
    ]
    return pier.stout_enough(
        context,
        options,
        lambda posts: can_be_struck(strike, posts, spec.column.ties) and all_met(_beside_track(context, spec, posts)),
    )


def spring(context: SupportContext, spec: MultiColumnPier) -> SupportStiffness:
    return _columns(context, spec)[0].spring(context, spec.cap)


def solve(context: SupportContext, spec: MultiColumnPier, share: LongitudinalForces) -> MultiColumnPierResult:
    """Stiff columns fight the shortening of their cap. If the footings suffer for it, fewer or longer are tried."""
    best = _solve(context, spec, share)
    is_too_light = any(check.name.startswith("Collision") and not check.ok for check in best.findings.checks)
    if _is_fair(best) or (is_too_light and spec.column.diameter_ft):
        return best
    if spec.shafts:
        return best if spec.column.diameter_ft else _with_stouter_columns(context, spec, share, best)
    usual, *fewer = _counts(context, spec, best)
    best = min([best, *(_solve(context, spec.replace(columns=count), share) for count in fewer)], key=_rank)
    for drop in _DROPS_FT if spec.footing.bottom_elevation_ft is None and not best.crash_wall else ():
        if _is_fair(best):
            break
        lower = min((_solve(context, spec.replace(columns=n), share, drop) for n in (usual, *fewer)), key=_rank)
        if _rank(lower) >= _rank(best):
            break
        best = lower
    return best


def _with_stouter_columns(
    context: SupportContext, spec: MultiColumnPier, share: LongitudinalForces, usual: MultiColumnPierResult
) -> MultiColumnPierResult:
    """They sway less, and so bend their shafts less."""
    sizes = steps(usual.columns[0].size_ft[0], resolved(spec.shafts).diameter_ft, 0.5)[1:]
    tried = (_solve(context, spec.replace(column=spec.column.replace(diameter_ft=size)), share) for size in sizes)
    return next(filter(_is_fair, tried), usual)


def _counts(context: SupportContext, spec: MultiColumnPier, usual: MultiColumnPierResult) -> list[int]:
    """The usual number of columns, and any smaller that the design may try."""
    count, standard = len(usual.columns), context.standard
    widest = rule_value(standard, "pier.greatest_column_spacing", "ft") or _WIDE_BAY_FT
    fewest = max(standard.number("pier.least_columns"), usual.cap.length_ft / widest + 1 - 2 * _OVERHANG)
    is_free = not (spec.columns or spec.column_spacing_ft)
    return [count, *(n for n in (count - 1, count - 2) if is_free and n >= fewest)]


def _is_fair(result: MultiColumnPierResult) -> bool:
    """Longer piles are the engineer's to state, and no proportions mend a limit on size or spacing."""
    strong = all(check.ok or check.detailing for check in result.findings.checks)
    return strong and not any(map(is_ungainly, result.footings))


def _rank(result: MultiColumnPierResult) -> tuple[float, float]:
    """By how much it fails, and what it costs in piles."""
    cap, column = result.cap, result.columns[0]
    concrete = cap.length_ft * cap.width_ft * cap.depth_ft
    concrete += len(result.columns) * column.size_ft[0] ** 2 * np.ptp(column.z_ft)
    concrete += sum(np.ptp([shape.x_ft, shape.y_ft, shape.z_ft], axis=1).prod() for shape in result.footings)
    failing = sum(check.ratio - 1 for check in result.findings.checks if not check.ok)
    return round(failing, 2) + bool(failing), len(result.piles) + float(concrete) / CONCRETE_FT3_PER_PILE


def _solve(
    context: SupportContext, spec: MultiColumnPier, share: LongitudinalForces, lower_ft: float = 0.0
) -> MultiColumnPierResult:
    standard, strike, struck = context.standard, strike_on(context, spec.protected), _on_columns(context, spec)
    options = _columns(context, spec, lower_ft)
    x = options[0].x_ft
    spacing = float(x[1] - x[0])

    def shape_of(posts: Posts, depth_ft: float) -> CapShape:
        width = posts.cap_width_ft(context, spec.cap)
        length = cap_shape.cap_length_ft(
            context, spec.cap.length_ft, float(np.ptp(x)) + posts.size_ft[0] + 2 * _MIN_OVERHANG_FT
        )
        return cap_shape.cap_shape(context, length_ft=length, faces_ft=(-width / 2, width / 2), depth_ft=depth_ft)

    shallowest = max(standard.quantity("pier.cap_depth", "ft"), round_up(spacing / 4.5, 0.5))
    deepest = min(_DEEPEST_CAP_FT, context.seat_ft - options[0].foot_ft - 1.5)
    depths = list(choices(spec.cap.depth_ft, steps(shallowest, deepest, 0.5)))
    design_column = partial(design_round, context, spec.column)
    frame = pier.design_frame(context, share, spec.cap, options, depths, shape_of, design_column, struck)
    wall = None
    if spec.shafts:
        under = design_shafts(context, spec, spec.shafts, frame)
    else:
        feet = frame.on_footing(frame.posts, frame.feet, frame.column.bar_size)
        if wall_spec := _crash_wall(context, spec):
            foot = footings.footing_top_ft(context, spec, wall_foot_ft(context)) - lower_ft
            footings.require_height(context, frame.posts.foot_ft - foot)
            wall = design_crash_wall(context, wall_spec, frame, foot, strike)
        under = footings.design_footings(context, spec, wall.feet if wall else feet)
        if footings.needs_thickness_first(spec):
            return _solve(context, footings.with_thickness(spec, under), share)
        if lower := footings.lowered_ft(under, lower_ft):
            return _solve(context, spec, share, lower)

    more, diameter = "Use more columns.", frame.posts.size_ft[0]
    limits = [
        *rule_at_least(standard, "pier.least_columns", "Number of columns", len(x), "", more),
        *rule_at_most(standard, "pier.greatest_column_spacing", "Column spacing", round(spacing, 6), "ft", more),
        at_least("Room between columns", "LRFD 5.6.4", round(spacing, 6), diameter + 1, "ft", "Use fewer columns."),
        *_beside_track(context, spec, frame.posts),
    ]
    layout = {"columns": len(x), "column_spacing_ft": spacing, "crash_wall": wall and wall.spec}
    layout |= resolved_protection(strike, spec.protected)
    collision = collision_findings(
        context, spec.protected, frame.posts, frame.cap.shape.bottom_ft, on_columns=bool(struck)
    )
    statics = frame.statics
    if wall:
        shared = SectionForces(*(np.repeat(force / len(x), len(x), axis=1) for force in wall.feet.forces))
        statics = replace(statics, base=shared, level_ft=wall.feet.members.base_ft)
    return MultiColumnPierResult(
        spec=context.resolved_spec(
            spec, cap=frame.cap.spec, column=frame.column.spec, **layout, **under.resolved_tables
        ),
        findings=merged(
            frame.findings(context, limits), collision, wall.findings if wall else Findings(), under.findings
        ),
        statics=statics,
        crash_wall=wall.shape if wall else None,
        piles=under.piles,
        cap=frame.cap.shape,
        ground_ft=context.ground_ft,
        pile_data=under.pile_data,
        columns=frame.shapes,
        footings=under.shapes,
        bearing_ksf=under.bearing_ksf,
    )
