"""The parts of a cap in which the loads stand so near a column or pile that plane sections do not hold."""

from functools import lru_cache
from math import sqrt
from typing import NamedTuple

import numpy as np

from spanwright.calc.analysis.frame import SectionForces
from spanwright.calc.lrfd.strut_and_tie import DEEP_SPAN, confinement
from spanwright.calc.results import Seat
from spanwright.calc.supports.context import SupportContext
from spanwright.design.fields import resolved
from spanwright.geometry.frame import Array
from spanwright.model.supports.shapes import Bearers, CapShape

_MIN_SHEAR_KIP = 1.0  # of a span that is worth a model


class Plate(NamedTuple):
    """A loaded area of the cap, as a rectangle."""

    x_ft: float
    length_in: float  # along the cap
    width_in: float
    m: float  # its factor for confinement


class SeatLoad(NamedTuple):
    """A bearing, or those of two spans side by side, in one case."""

    plate: Plate
    load_kip: float
    carried_kip: float  # the part of it that goes to the span's own bearer


class ShearSpan(NamedTuple):
    """One side of a column or pile in one case, with forces that act together."""

    bearer: Plate
    side: int  # +1 to the right of it
    is_overhang: bool
    reaction_kip: float
    loaded_in: float  # the length of the bearer on which a uniform stress would give its reaction and its moment
    shear_kip: float  # at its face
    negative_moment_kipft: float  # at its face
    seats: tuple[SeatLoad, ...]  # from the face outward

    @property
    def face_ft(self) -> float:
        return self.bearer.x_ft + self.side * self.bearer.length_in / 24

    @property
    def share(self) -> float:
        """Of the reaction that comes from this side."""
        return self.shear_kip / max(self.reaction_kip, self.shear_kip)


def _margin_ft(shape: CapShape, x_ft: tuple[float, float], y_ft: tuple[float, float]) -> float:
    """The least concrete round a rectangle."""
    return min(x_ft[0] - shape.x_ft[0], shape.x_ft[1] - x_ft[1], y_ft[0] - shape.y_ft[0], shape.y_ft[1] - y_ft[1])


@lru_cache(maxsize=8)
def _seat_groups(context: SupportContext) -> list[list[int]]:
    """The seats from left to right, with those of one girder line together where they overlap along the cap."""
    x, reach, seats = context.seats_ft[:, 0], context.reaches_ft[:, 0], context.reactions.seats
    groups: list[list[int]] = []
    for seat in x.argsort().tolist():
        last = groups[-1][0] if groups else None
        if last is not None and seats[last].span != seats[seat].span and x[seat] - x[last] < reach[seat] + reach[last]:
            groups[-1].append(seat)
        else:
            groups.append([seat])
    return groups


def _area_ft2(seat: Seat) -> float:
    """Of a bearing. A skewed pad fills less than the rectangle that it reaches over."""
    pad = seat.soffit and seat.soffit.pad
    within = 4 * seat.reach_ft[0] * seat.reach_ft[1]
    return min(within, resolved(pad.spec.length_in) * resolved(pad.spec.width_in) / 144) if pad else within


def _seat_plate(context: SupportContext, shape: CapShape, group: list[int]) -> Plate:
    """Bearings side by side count as one of their whole area, confined by what surrounds them all."""
    if shape.direct:
        return _strip_plate(context, shape, group[0])
    centres, reaches = context.seats_ft[group, :2], context.reaches_ft[group]
    (left, back), (right, front) = (centres - reaches).min(axis=0).tolist(), (centres + reaches).max(axis=0).tolist()
    area = sum(_area_ft2(context.reactions.seats[seat]) for seat in group)
    around = confinement(
        loaded_ft=(right - left, front - back), margin_ft=_margin_ft(shape, (left, right), (back, front))
    )
    m = min(2.0, around * sqrt((right - left) * (front - back) / area))  # LRFD Eq. 5.6.5-3
    return Plate((left + right) / 2, 12 * (right - left), 12 * area / (right - left), m)


def _strip_plate(context: SupportContext, shape: CapShape, seat: int) -> Plate:
    """A slab or a diaphragm cast on the cap presses on its whole width, halfway to the next seat each way."""
    x = context.seats_ft[:, 0]
    gaps = np.abs(x - x[seat])
    return Plate(float(x[seat]), 12 * float(gaps[gaps > 0].min(initial=shape.length_ft)), 12 * shape.width_ft, 1.0)


def _bearer_plate(shape: CapShape, bearers: Bearers, x_ft: float) -> Plate:
    half_x, half_y = bearers.half_ft
    margin = _margin_ft(shape, (x_ft - half_x, x_ft + half_x), (bearers.y_ft - half_y, bearers.y_ft + half_y))
    return Plate(x_ft, 24 * half_x, 24 * half_y, confinement(loaded_ft=(2 * half_x, 2 * half_y), margin_ft=margin))


def shear_spans(
    context: SupportContext, shape: CapShape, bearers: Bearers, sections_ft: Array, *,
    moment_kipft: Array, shear_kip: Array, seats_kip: Array, tops: SectionForces, cases: Array,
) -> list[ShearSpan]:  # fmt: skip
    """Each side of each bearer, in the case of its greatest shear and in that of its greatest moment at the node.

    A side counts where loads within two depths of the face cause over half of its shear (LRFD 5.8.2.1). The effects are
    by case and section.
    """
    groups, half = _seat_groups(context), bearers.half_ft[0]
    plates = [_seat_plate(context, shape, group) for group in groups]
    reactions = np.maximum(cases @ tops.p, _MIN_SHEAR_KIP)
    # An embedded pile passes its moment through its sides, and so bears evenly on its head.
    eccentricities = np.abs(cases @ tops.mx) / reactions * (not bearers.embedment_in)
    loaded = 2 * np.maximum(half - eccentricities, 0.0)
    found = []
    for index, x in enumerate(bearers.x_ft.tolist()):
        bearer = _bearer_plate(shape, bearers, x)
        for side in (-1, 1):
            face, is_overhang = x + side * half, not 0 <= index + side < len(bearers.x_ft)
            limit = np.inf if is_overhang else side * (bearers.x_ft[index + side] - face)
            reach = min(DEEP_SPAN * shape.depth_ft, limit)
            near = [
                (plate, group)
                for plate, group in list(zip(plates, groups, strict=True))[::side]
                if -plate.length_in / 24 < side * (plate.x_ft - face) <= reach
            ]
            at = int(np.abs(sections_ft - face).argmin())
            shear, negative_moment = side * shear_kip[:, at], -moment_kipft[:, at]
            at_node = negative_moment + shear.clip(0) ** 2 / reactions[:, index] * loaded[:, index] / 2
            for case in sorted({int(shear.argmax()), int(at_node.argmax())}) if near else ():
                loads = [(plate, float(seats_kip[case, group].sum())) for plate, group in near]
                seats = _carried(loads, face, side, float(shear[case]))
                if sum(seat.carried_kip for seat in seats) > max(shear[case] / 2, _MIN_SHEAR_KIP):
                    forces = (reactions[case, index], 12 * loaded[case, index], shear[case], negative_moment[case])
                    reaction, length, force, moment = map(float, forces)
                    found.append(ShearSpan(bearer, side, is_overhang, reaction, length, force, moment, seats))
    return found


def _carried(loads: list[tuple[Plate, float]], face_ft: float, side: int, shear_kip: float) -> tuple[SeatLoad, ...]:
    """The shear at a face, dealt to the seats from the nearest outward. Load over the bearer goes straight in."""
    seats = []
    for plate, load in loads:
        outside = min(1.0, 0.5 + 12 * side * (plate.x_ft - face_ft) / plate.length_in)
        if (carried := min(outside * load, shear_kip)) > 0:
            seats.append(SeatLoad(plate, load, carried))
            shear_kip -= carried
    return tuple(seats)
