"""The outline of a cap, or of whatever concrete carries a support's seats, and the steps in its top."""

import numpy as np

from spanwright.calc.checks import at_least
from spanwright.calc.supports.context import SupportContext
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check
from spanwright.model.supports.shapes import CapShape, Pair, SeatStep
from spanwright.units.rounding import round_to, round_up

SIZE_STEP_FT = 0.5  # the designed sizes of caps and columns are multiples of this; usual practice
_OVERRUN_FT = 1.0  # of the end steps past the corners of the cap, whose outline trims them
_SAME_LENGTH_FT = 0.02  # a stated length this near the deck's width is that width
_OFF_CENTRELINE_FT = 0.1  # seats this far to both sides of a pier's centreline are two rows


def seat_reach_ft(context: SupportContext, side: int) -> float:
    """How far the cap must reach toward +y or -y to carry its bearings, and an abutment's diaphragm."""
    bearings_ft = float((side * context.seats_ft[:, 1] + context.bearing_halves_ft[:, 1]).max())
    if context.reactions.direct:
        return bearings_ft
    diaphragm_ft = context.reactions.diaphragm_front_ft if side == context.span_side else 0.0
    return max(bearings_ft + context.standard.quantity("cap.seat_edge", "ft"), diaphragm_ft)


def _bearings_extent_ft(context: SupportContext) -> Pair:
    """The x of the left edge of the leftmost bearing, and of the right edge of the rightmost."""
    x_ft, half_ft = context.seats_ft[:, 0], context.bearing_halves_ft[:, 0]
    return float((x_ft - half_ft).min()), float((x_ft + half_ft).max())


def _is_full_width(context: SupportContext) -> bool:
    """Whether the cap ends at the edges of the deck, as it does at an abutment and under a slab."""
    return context.is_abutment or context.reactions.direct


def centre_ft(context: SupportContext) -> float:
    """The x of the middle of the cap. Under girders, that of a pier is a whole number of inches."""
    if _is_full_width(context):
        return sum(context.deck_edges.x_ft) / 2
    return round_to(sum(_bearings_extent_ft(context)) / 2, 1 / 12)


def min_length_ft(context: SupportContext) -> float:
    """The cap's least length: the deck's width along the skew, or at a pier under girders what its bearings need."""
    if _is_full_width(context):
        left_ft, right_ft = context.deck_edges.x_ft
        return right_ft - left_ft
    half_ft = max(abs(end_ft - centre_ft(context)) for end_ft in _bearings_extent_ft(context))
    return 2 * (half_ft + context.standard.quantity("cap.seat_end", "ft"))


def cap_length_ft(context: SupportContext, stated_ft: float | None, for_legs_ft: float = 0.0) -> float:
    """The stated length of the cap, or the least that serves its seats and is `for_legs_ft` or more."""
    min_ft = min_length_ft(context)
    if _is_full_width(context):
        length_ft = stated_ft or max(min_ft, round_up(for_legs_ft, SIZE_STEP_FT) if for_legs_ft > min_ft else 0.0)
        return min_ft if abs(length_ft - min_ft) < _SAME_LENGTH_FT else length_ft
    return stated_ft or round_up(max(min_ft, for_legs_ft), SIZE_STEP_FT)


def pier_width_ft(context: SupportContext, min_ft: float) -> float:
    """The width of a pier's cap: `min_ft`, or more to carry its bearings and to anchor ties round any fixed pins."""
    pins_ft = [abs(seat.y_ft) for seat in context.seats_for_pins if seat.fixed]
    for_pins_ft = max(pins_ft) + context.standard.quantity("cap.pin_edge", "ft") if pins_ft else 0.0
    half_ft = max(for_pins_ft, seat_reach_ft(context, 1), seat_reach_ft(context, -1))
    return round_up(max(min_ft, 2 * half_ft), SIZE_STEP_FT)


def abutment_faces_ft(context: SupportContext, back_ft: float, width_ft: float) -> Pair:
    """The y of the two faces of a body whose back is `back_ft` behind the bearing line."""
    low_ft, high_ft = sorted((-context.span_side * back_ft, context.span_side * (width_ft - back_ft)))
    return low_ft, high_ft


def cap_shape(context: SupportContext, *, length_ft: float, faces_ft: Pair, depth_ft: float) -> CapShape:
    """A cap of this size under the support's seats, with no bars. Its depth is from the lowest seat."""
    middle_ft = centre_ft(context)
    slopes = context.deck_edges.slopes if _is_full_width(context) else (0.0, 0.0)
    reach_ft = length_ft / 2 + max(map(abs, slopes)) * max(map(abs, faces_ft)) + _OVERRUN_FT
    steps = _steps(context, (middle_ft - reach_ft, middle_ft + reach_ft), faces_ft)
    return CapShape(
        x_ft=(middle_ft - length_ft / 2, middle_ft + length_ft / 2),
        y_ft=faces_ft,
        end_slopes=slopes,
        bottom_ft=min(step.elevation_ft for step in steps) - depth_ft,
        steps=steps,
        direct=context.reactions.direct,
    )


def _steps(context: SupportContext, ends_ft: Pair, faces_ft: Pair) -> tuple[SeatStep, ...]:
    """A level step for each seat. Steps meet midway between seats, and on the centreline between two spans' seats."""
    seats_ft, y_ft, is_direct = context.seats_ft, context.seats_ft[:, 1], context.reactions.direct
    rows = [(seats_ft, faces_ft)]
    if not _is_full_width(context) and y_ft.min() < -_OFF_CENTRELINE_FT and y_ft.max() > _OFF_CENTRELINE_FT:
        rows = [(seats_ft[y_ft < 0], (faces_ft[0], 0.0)), (seats_ft[y_ft >= 0], (0.0, faces_ft[1]))]
    steps = []
    for row_ft, across_ft in rows:
        x_ft, first = np.unique(row_ft[:, 0].round(4), return_index=True)
        breaks_ft = [ends_ft[0], *((x_ft[:-1] + x_ft[1:]) / 2).tolist(), ends_ft[1]]
        levels_ft = row_ft[first, 2]
        if is_direct:
            levels_ft = levels_ft + _soffit_drops_ft(context, row_ft[first], np.array(breaks_ft), across_ft)
        steps += [
            SeatStep(x_ft=(left_ft, right_ft), y_ft=across_ft, elevation_ft=level_ft)
            for left_ft, right_ft, level_ft in zip(breaks_ft[:-1], breaks_ft[1:], levels_ft.tolist(), strict=True)
        ]
    return tuple(steps)


def _soffit_drops_ft(context: SupportContext, seats_ft: Array, breaks_ft: Array, across_ft: Pair) -> Array:
    """The change in elevation from each strip's seat to the lowest corner of its part of a sloping soffit."""
    layout, frame = context.job.layout, context.frame
    corners_ft = layout.deck_over(frame.at(breaks_ft[:, None], np.array(across_ft))).min(axis=1)
    return np.minimum(corners_ft[:-1], corners_ft[1:]) - layout.deck_over(frame.at(seats_ft[:, 0], seats_ft[:, 1]))


def seat_checks(context: SupportContext, cap: CapShape) -> list[Check]:
    """The checks that a cap is wide enough and long enough for its bearings."""
    clause = context.standard.source("cap.seat_edge")
    sides = (context.span_side,) if context.is_abutment else (-1, 1)
    side = min(sides, key=lambda side: side * cap.y_ft[side > 0] - seat_reach_ft(context, side))
    length_ft = cap.length_ft + (_SAME_LENGTH_FT if _is_full_width(context) else 0.0)
    return [
        at_least("Seat width", clause, side * cap.y_ft[side > 0], seat_reach_ft(context, side), "ft", "Widen it."),
        at_least("Seat length", clause, length_ft, min_length_ft(context), "ft", "Lengthen it."),
    ]
