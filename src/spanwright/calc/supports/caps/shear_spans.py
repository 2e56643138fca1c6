"""The short shear spans of a cap, where loads stand so near a column or pile that plane sections do not hold.

A bearer is a column, a pile or a shaft under the cap.
"""

from functools import lru_cache
from math import sqrt
from typing import NamedTuple

import numpy as np

from spanwright.calc.analysis.frame import SectionForces
from spanwright.calc.concrete.nodes import BearingArea
from spanwright.calc.lrfd.strut_and_tie import DEEP_SPAN, MAX_CONFINEMENT, confinement
from spanwright.calc.results import Seat
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.loads.actions import SEATS
from spanwright.design.fields import resolved
from spanwright.geometry.frame import Array
from spanwright.model.supports.shapes import Bearers, CapShape, Pair

_MIN_SHEAR_KIP = 1.0  # a span with less is not worth a model


class SeatLoad(NamedTuple):
    """The load in one case on a bearing, or on those of two spans side by side."""

    area: BearingArea
    load_kip: float
    carried_kip: float  # the part of it that goes to the shear span's own bearer


class ShearSpan(NamedTuple):
    """One side of a bearer in one case, with forces that act together."""

    bearer: BearingArea
    side: int  # +1 to the right of it
    is_overhang: bool
    reaction_kip: float
    loaded_in: float  # the length of the bearer on which a uniform stress would give its reaction and its moment
    shear_kip: float  # at its face
    negative_moment_kipft: float  # at its face
    seats: tuple[SeatLoad, ...]  # from the face outward

    @property
    def face_ft(self) -> float:
        """The x of the bearer's face on this side."""
        return self.bearer.x_ft + self.side * self.bearer.length_in / 24

    @property
    def fraction_of_reaction(self) -> float:
        """The fraction of the bearer's reaction that comes from this side."""
        return self.shear_kip / max(self.reaction_kip, self.shear_kip)


def _edge_distance_ft(shape: CapShape, x_ft: Pair, y_ft: Pair) -> float:
    """The least distance in plan from a rectangle to an edge of the cap."""
    return min(x_ft[0] - shape.x_ft[0], shape.x_ft[1] - x_ft[1], y_ft[0] - shape.y_ft[0], shape.y_ft[1] - y_ft[1])


@lru_cache(maxsize=8)
def _seat_groups(context: SupportContext) -> list[list[int]]:
    """The seats' indices from left to right, with those of two spans together where they overlap along the cap."""
    x_ft, half_ft, seats = context.seats_ft[:, 0], context.bearing_halves_ft[:, 0], context.reactions.seats
    groups: list[list[int]] = []
    for seat in x_ft.argsort().tolist():
        last = groups[-1][0] if groups else seat
        if seats[last].span != seats[seat].span and x_ft[seat] - x_ft[last] < half_ft[seat] + half_ft[last]:
            groups[-1].append(seat)
        else:
            groups.append([seat])
    return groups


def _bearing_area_ft2(seat: Seat) -> float:
    """The area of a bearing. A skewed pad fills less than the rectangle that bounds it."""
    pad = seat.soffit and seat.soffit.pad
    bounding_ft2 = 4 * seat.reach_ft[0] * seat.reach_ft[1]
    return min(bounding_ft2, resolved(pad.spec.length_in) * resolved(pad.spec.width_in) / 144) if pad else bounding_ft2


def _seat_area(context: SupportContext, shape: CapShape, group: list[int]) -> BearingArea:
    """One area for some bearings side by side: as large as they are together, and confined by what surrounds them."""
    if shape.direct:
        return _strip_area(context, shape, group[0])
    centres_ft, halves_ft = context.seats_ft[group, :2], context.bearing_halves_ft[group]
    left, back = (centres_ft - halves_ft).min(axis=0).tolist()
    right, front = (centres_ft + halves_ft).max(axis=0).tolist()
    area_ft2 = sum(_bearing_area_ft2(context.reactions.seats[seat]) for seat in group)
    margin_ft = _edge_distance_ft(shape, (left, right), (back, front))
    m_of_bounds = confinement(loaded_ft=(right - left, front - back), margin_ft=margin_ft)
    m = min(MAX_CONFINEMENT, m_of_bounds * sqrt((right - left) * (front - back) / area_ft2))
    return BearingArea((left + right) / 2, 12 * (right - left), 12 * area_ft2 / (right - left), m)


def _strip_area(context: SupportContext, shape: CapShape, seat: int) -> BearingArea:
    """The area under one strip of a slab or diaphragm cast on the cap: its whole width, by the strips' spacing."""
    x_ft = context.seats_ft[:, 0]
    gaps_ft = np.abs(x_ft - x_ft[seat])
    spacing_ft = float(gaps_ft[gaps_ft > 0].min(initial=shape.length_ft))
    return BearingArea(float(x_ft[seat]), 12 * spacing_ft, 12 * shape.width_ft, 1.0)


def _bearer_area(shape: CapShape, bearers: Bearers, x_ft: float) -> BearingArea:
    (half_x_ft, half_y_ft), y_ft = bearers.half_ft, bearers.y_ft
    margin_ft = _edge_distance_ft(shape, (x_ft - half_x_ft, x_ft + half_x_ft), (y_ft - half_y_ft, y_ft + half_y_ft))
    m = confinement(loaded_ft=(2 * half_x_ft, 2 * half_y_ft), margin_ft=margin_ft)
    return BearingArea(x_ft, 24 * half_x_ft, 24 * half_y_ft, m)


def short_shear_spans(
    context: SupportContext,
    shape: CapShape,
    bearers: Bearers,
    sections_ft: Array,
    *,
    cases: Array,
    moment_kipft: Array,
    shear_kip: Array,
    tops: SectionForces,
) -> list[ShearSpan]:
    """Each short side of each bearer, in the case of its greatest shear and in that of its greatest moment at the node.

    A side is short where loads within two depths of the face cause over half of its shear (LRFD 5.8.2.1). The moments
    and shears are by case and section; `tops` are the forces on the bearers under a unit of each action.
    """
    half_ft, seats_kip = bearers.half_ft[0], cases[:, SEATS:]
    seat_areas = [(_seat_area(context, shape, group), group) for group in _seat_groups(context)]
    reactions_kip = np.maximum(cases @ tops.p, _MIN_SHEAR_KIP)
    # An embedded pile passes its moment through its sides, and so bears evenly on its head.
    eccentricities_ft = 0 * reactions_kip if bearers.embedment_in else np.abs(cases @ tops.mx) / reactions_kip
    loaded_ft = 2 * np.maximum(half_ft - eccentricities_ft, 0.0)
    deep_span_ft, spans = DEEP_SPAN * shape.depth_ft, []
    for index, x_ft in enumerate(bearers.x_ft.tolist()):
        bearer = _bearer_area(shape, bearers, x_ft)
        for side in (-1, 1):
            face_ft, is_overhang = x_ft + side * half_ft, not 0 <= index + side < len(bearers.x_ft)
            reach_ft = deep_span_ft if is_overhang else min(deep_span_ft, side * (bearers.x_ft[index + side] - face_ft))
            near = [
                (area, group)
                for area, group in seat_areas[::side]
                if -area.length_in / 24 < side * (area.x_ft - face_ft) <= reach_ft
            ]
            if not near:
                continue
            at = int(np.abs(sections_ft - face_ft).argmin())
            vu_kip, negative_kipft = side * shear_kip[:, at], -moment_kipft[:, at]
            at_node_kipft = negative_kipft + vu_kip.clip(0) ** 2 / reactions_kip[:, index] * loaded_ft[:, index] / 2
            for case in sorted({int(vu_kip.argmax()), int(at_node_kipft.argmax())}):
                loads_kip = [(area, float(seats_kip[case, group].sum())) for area, group in near]
                seats = _carried(loads_kip, face_ft, side, float(vu_kip[case]))
                if sum(seat.carried_kip for seat in seats) > max(vu_kip[case] / 2, _MIN_SHEAR_KIP):
                    spans.append(
                        ShearSpan(
                            bearer=bearer,
                            side=side,
                            is_overhang=is_overhang,
                            reaction_kip=float(reactions_kip[case, index]),
                            loaded_in=float(12 * loaded_ft[case, index]),
                            shear_kip=float(vu_kip[case]),
                            negative_moment_kipft=float(negative_kipft[case]),
                            seats=seats,
                        )
                    )
    return spans


def _carried(
    loads_kip: list[tuple[BearingArea, float]], face_ft: float, side: int, shear_kip: float
) -> tuple[SeatLoad, ...]:
    """The seats that cause the shear at a face, taken from the nearest outward. Load over the bearer causes none."""
    seats = []
    for area, load_kip in loads_kip:
        fraction_past_face = min(1.0, 0.5 + 12 * side * (area.x_ft - face_ft) / area.length_in)
        if (carried_kip := min(fraction_past_face * load_kip, shear_kip)) > 0:
            seats.append(SeatLoad(area, load_kip, carried_kip))
            shear_kip -= carried_kip
    return tuple(seats)
