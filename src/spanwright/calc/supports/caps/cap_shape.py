"""The outline of a cap, its steps, and the loads that act on it."""

from math import ceil

import numpy as np

from spanwright.calc.analysis.frame import CapBeam, PointLoads
from spanwright.calc.checks import at_least
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.loads.combinations import SEATS, Action
from spanwright.calc.supports.loads.leg_loads import stream_ksf
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check
from spanwright.model.supports.shapes import CapShape, Pair, SeatStep
from spanwright.units.rounding import round_to, round_up

_OVERRUN_FT = 1.0  # of the end steps, past the corners of the cap
_SAME_FT = 0.02  # a stated length this near the deck's is the deck's


def seat_reach_ft(context: SupportContext, side: int) -> float:
    """How far the cap must reach toward +y or -y to carry its bearings, and an abutment's diaphragm."""
    bearings = float((side * context.seats_ft[:, 1] + context.reaches_ft[:, 1]).max())
    if context.reactions.direct:
        return bearings
    diaphragm = context.reactions.diaphragm_front_ft if side == context.span_side else 0.0
    return max(bearings + context.standard.quantity("cap.seat_edge", "ft"), diaphragm)


def _seat_extent_ft(context: SupportContext) -> Pair:
    x, reach = context.seats_ft[:, 0], context.reaches_ft[:, 0]
    return float((x - reach).min()), float((x + reach).max())


def _is_full_width(context: SupportContext) -> bool:
    return bool(context.span_side) or context.reactions.direct


def centre_ft(context: SupportContext) -> float:
    """Under girders, a pier stands a whole number of inches from the reference line."""
    if _is_full_width(context):
        return sum(context.deck_edges_ft[0]) / 2
    return round_to(sum(_seat_extent_ft(context)) / 2, 1 / 12)


def min_length_ft(context: SupportContext) -> float:
    """The deck's width along the skew at an abutment or under a slab; elsewhere enough for the bearings."""
    if _is_full_width(context):
        left, right = context.deck_edges_ft[0]
        return right - left
    reach = max(abs(end - centre_ft(context)) for end in _seat_extent_ft(context))
    return 2 * (reach + context.standard.quantity("cap.seat_end", "ft"))


def cap_length_ft(context: SupportContext, stated_ft: float | None, legs_need_ft: float = 0.0) -> float:
    minimum = min_length_ft(context)
    if _is_full_width(context):
        wanted = stated_ft or max(minimum, round_up(legs_need_ft, 0.5) if legs_need_ft > minimum else 0.0)
        return minimum if abs(wanted - minimum) < _SAME_FT else wanted
    return stated_ft or round_up(max(minimum, legs_need_ft), 0.5)


def pier_width_ft(context: SupportContext, min_ft: float) -> float:
    """The width that carries the bearings, and leaves room to anchor ties round the pins that fix boxes."""
    pins = [
        abs(seat.y_ft) for seat in context.reactions.seats if seat.fixed and seat.soffit and seat.soffit.form == "box"
    ]
    round_pins = max(pins) + context.standard.quantity("cap.pin_edge", "ft") if pins else 0.0
    return round_up(max(min_ft, 2 * max(round_pins, seat_reach_ft(context, 1), seat_reach_ft(context, -1))), 0.5)


def abutment_faces_ft(context: SupportContext, back_ft: float, width_ft: float) -> Pair:
    """y of the faces of a body whose back is `back_ft` behind the bearing line."""
    low, high = sorted((-context.span_side * back_ft, context.span_side * (width_ft - back_ft)))
    return low, high


def cap_shape(context: SupportContext, *, length_ft: float, faces_ft: Pair, depth_ft: float) -> CapShape:
    centre = centre_ft(context)
    slopes = context.deck_edges_ft[1] if _is_full_width(context) else (0.0, 0.0)
    reach = length_ft / 2 + max(map(abs, slopes)) * max(map(abs, faces_ft)) + _OVERRUN_FT
    steps = _steps(context, (centre - reach, centre + reach), faces_ft)
    return CapShape(
        x_ft=(centre - length_ft / 2, centre + length_ft / 2),
        y_ft=faces_ft,
        end_slopes=slopes,
        bottom_ft=min(step.elevation_ft for step in steps) - depth_ft,
        steps=steps,
        direct=context.reactions.direct,
    )


def _steps(context: SupportContext, ends_ft: Pair, faces_ft: Pair) -> tuple[SeatStep, ...]:
    """Breaks fall midway between seats, and on the centreline between the seats of two spans."""
    seats = context.seats_ft
    rows = [(seats, faces_ft)]
    if not context.reactions.direct and seats[:, 1].min() < -0.1 and seats[:, 1].max() > 0.1 and not context.span_side:
        rows = [(seats[seats[:, 1] < 0], (faces_ft[0], 0.0)), (seats[seats[:, 1] >= 0], (0.0, faces_ft[1]))]
    steps = []
    for row, across in rows:
        x, first = np.unique(row[:, 0].round(4), return_index=True)
        breaks = [ends_ft[0], *((x[:-1] + x[1:]) / 2).tolist(), ends_ft[1]]
        levels = row[first, 2]
        if context.reactions.direct:
            levels = levels + _soffit_drops_ft(context, row[first], np.array(breaks), across)
        steps += [
            SeatStep(x_ft=(left, right), y_ft=across, elevation_ft=level)
            for left, right, level in zip(breaks[:-1], breaks[1:], levels.tolist(), strict=True)
        ]
    return tuple(steps)


def _soffit_drops_ft(context: SupportContext, seats: Array, breaks_ft: Array, across_ft: Pair) -> Array:
    """From each strip's seat to the lowest corner of its part of a sloping soffit."""
    layout, frame = context.job.layout, context.line.frame
    corners = layout.deck_over(frame.at(breaks_ft[:, None], np.array(across_ft))).min(axis=1)
    return np.minimum(corners[:-1], corners[1:]) - layout.deck_over(frame.at(seats[:, 0], seats[:, 1]))


def seat_limits(context: SupportContext, cap: CapShape) -> list[Check]:
    clause = context.standard.source("cap.seat_edge")
    sides = (context.span_side,) if context.span_side else (-1, 1)
    side = min(sides, key=lambda side: side * cap.y_ft[side > 0] - seat_reach_ft(context, side))
    length = cap.length_ft + _SAME_FT * _is_full_width(context)
    return [
        at_least("Seat width", clause, side * cap.y_ft[side > 0], seat_reach_ft(context, side), "ft", "Widen it."),
        at_least("Seat length", clause, length, min_length_ft(context), "ft", "Lengthen it."),
    ]


def slices_ft(cap: CapShape) -> tuple[Array, float]:
    """The middles of the slices in which spread loads are lumped, and their length."""
    count = ceil(cap.length_ft)
    return cap.x_ft[0] + (np.arange(count) + 0.5) * cap.length_ft / count, cap.length_ft / count


def cap_loading(context: SupportContext, cap: CapShape) -> PointLoads:
    """A unit of each action that reaches the cap from its seats, with its own weight, and at a pier wind and water."""
    x, y, z = context.seats_ft.T
    loading = PointLoads(SEATS + len(x))
    loading.add(SEATS + np.arange(len(x)), x, y, z, p=1.0)
    loading.add(Action.HX, x, 0.0, z, hx=1 / len(x))
    loading.add(Action.HY, x, 0.0, z, hy=1 / len(x))

    at, length = slices_ft(cap)
    order = x.argsort()
    top, bottom = np.interp(at, x[order], z[order]), cap.underside_ft(at)
    face, middle = length * (top - bottom), (top + bottom) / 2
    loading.add(Action.DC, at, sum(cap.y_ft) / 2, middle, p=context.job.concrete_kcf * cap.width_ft * face)
    if not context.span_side:
        loading.add(Action.WIND_Y, at, 0.0, middle, hy=face)
        loading.add(Action.WIND_X, at, 0.0, middle, hx=cap.width_ft * cap.depth_ft / len(at))
        if (wet := min(context.high_water_ft, cap.top_ft) - cap.bottom_ft) > 0:
            along, across = stream_ksf(context)
            nose, side = along * cap.width_ft * wet / len(at), across * length * wet
            loading.add(Action.STREAM, at, 0.0, cap.bottom_ft + wet / 2, hx=nose, hy=side)
    return loading


def cap_beam(context: SupportContext, cap: CapShape, legs_ft: Array, half_leg_ft: float, *, to_faces: bool) -> CapBeam:
    """Its sections: each side of each seat, the faces of the legs and the middles of the spans.

    Over a pile the centreline is a section too; in a column the cap's moment is taken at the face.
    """
    seats = context.seats_ft[:, 0]
    places = np.concatenate([seats - 0.01, seats + 0.01, (legs_ft[:-1] + legs_ft[1:]) / 2])
    places = places[np.abs(places[:, None] - legs_ft).min(axis=1) > half_leg_ft]
    face = half_leg_ft - 1e-6  # so that a seat right on a face always shears the cap
    sections = np.concatenate([places, legs_ft - face, legs_ft + face, [] if to_faces else legs_ft])
    stiffness = 144 * context.ec_ksi * cap.width_ft * cap.depth_ft
    return CapBeam(
        bottom_ft=cap.bottom_ft,
        depth_ft=cap.depth_ft,
        ea_kip=stiffness,
        ei_kipft2=stiffness * cap.depth_ft**2 / 12,
        sections_ft=np.sort(sections),
    )
