"""A cap as a member of its support's frame: the loads that act on it, and the sections at which it is checked."""

from math import ceil

import numpy as np

from spanwright.calc.analysis.frame import CapBeam, PointLoads
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.loads.actions import SEATS, Action
from spanwright.calc.supports.loads.leg_loads import stream_ksf
from spanwright.geometry.frame import Array
from spanwright.model.supports.shapes import CapShape

_BESIDE_SEAT_FT = 0.01  # from a seat to the section on each side of it
_INSIDE_FACE_FT = 1e-6  # from the face of a leg to its section, so that a seat right on the face shears the cap


def slices_ft(cap: CapShape) -> tuple[Array, float]:
    """The x of the middle of each slice in which distributed loads are lumped, and the length of a slice."""
    count = ceil(cap.length_ft)
    return cap.x_ft[0] + (np.arange(count) + 0.5) * cap.length_ft / count, cap.length_ft / count


def cap_loading(context: SupportContext, cap: CapShape) -> PointLoads:
    """A unit of each action on a cap: the forces at its seats, its own weight, and at a pier wind and water."""
    x_ft, y_ft, z_ft = context.seats_ft.T
    loading = PointLoads(SEATS + len(x_ft))
    loading.add(SEATS + np.arange(len(x_ft)), x_ft, y_ft, z_ft, p=1.0)
    loading.add(Action.HX, x_ft, 0.0, z_ft, hx=1 / len(x_ft))
    loading.add(Action.HY, x_ft, 0.0, z_ft, hy=1 / len(x_ft))

    at_ft, slice_ft = slices_ft(cap)
    order = x_ft.argsort()
    top_ft, bottom_ft = np.interp(at_ft, x_ft[order], z_ft[order]), cap.underside_ft(at_ft)
    face_ft2, middle_ft = slice_ft * (top_ft - bottom_ft), (top_ft + bottom_ft) / 2
    loading.add(Action.DC, at_ft, sum(cap.y_ft) / 2, middle_ft, p=context.job.concrete_kcf * cap.width_ft * face_ft2)
    if not context.is_abutment:
        loading.add(Action.WIND_Y, at_ft, 0.0, middle_ft, hy=face_ft2)
        loading.add(Action.WIND_X, at_ft, 0.0, middle_ft, hx=cap.width_ft * cap.depth_ft / len(at_ft))
        if (in_water_ft := min(context.high_water_ft, cap.top_ft) - cap.bottom_ft) > 0:
            nose_ksf, side_ksf = stream_ksf(context)
            nose_kip, side_kip = nose_ksf * cap.width_ft * in_water_ft / len(at_ft), side_ksf * slice_ft * in_water_ft
            loading.add(Action.STREAM, at_ft, 0.0, cap.bottom_ft + in_water_ft / 2, hx=nose_kip, hy=side_kip)
    return loading


def cap_beam(context: SupportContext, cap: CapShape, legs_ft: Array, half_leg_ft: float, *, to_faces: bool) -> CapBeam:
    """The cap as a beam, with a section on each side of each seat, at the faces of the legs and at each midspan.

    With `to_faces`, as over columns, its moment is taken at the faces. Otherwise each leg's centre is a section too.
    """
    seats_ft = context.seats_ft[:, 0]
    midspans_ft = (legs_ft[:-1] + legs_ft[1:]) / 2
    in_spans_ft = np.concatenate([seats_ft - _BESIDE_SEAT_FT, seats_ft + _BESIDE_SEAT_FT, midspans_ft])
    in_spans_ft = in_spans_ft[np.abs(in_spans_ft[:, None] - legs_ft).min(axis=1) > half_leg_ft]
    face_ft = half_leg_ft - _INSIDE_FACE_FT
    sections_ft = np.concatenate([in_spans_ft, legs_ft - face_ft, legs_ft + face_ft, [] if to_faces else legs_ft])
    ea_kip = 144 * context.basis.ec_ksi * cap.width_ft * cap.depth_ft
    return CapBeam(
        bottom_ft=cap.bottom_ft,
        depth_ft=cap.depth_ft,
        ea_kip=ea_kip,
        ei_kipft2=ea_kip * cap.depth_ft**2 / 12,
        sections_ft=np.sort(sections_ft),
    )
