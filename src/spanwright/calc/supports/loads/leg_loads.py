"""Wind and flowing water on the columns and piles that stand above the ground."""

from typing import NamedTuple

import numpy as np

from spanwright.calc.analysis.frame import SectionForces
from spanwright.calc.lrfd.loads import lateral_drag, stream_pressure_ksf
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.loads.actions import SEATS, Action
from spanwright.geometry.frame import Array
from spanwright.model.supports.shapes import Pair


class LegLoads(NamedTuple):
    """What loads along the legs of a frame do, for a unit of each action."""

    fixed_end: SectionForces  # their forces on the top of each leg, if that is held still
    at_foot: SectionForces  # their resultant at the foot of each leg


def stream_ksf(context: SupportContext) -> Pair:
    """The stream pressure on the nose of a pier, and on its side. LRFD 3.7.3."""
    site = context.job.design.site
    velocity_fps = site.hydraulics.velocity_fps if site.hydraulics else 0.0
    if velocity_fps is None:
        velocity_fps = context.standard.quantity("loads.stream_velocity", "ft/s")
    angle_deg = 0.0 if site.crossing.skew_deg is None else site.crossing.skew_deg - context.skew_deg
    return (
        stream_pressure_ksf(velocity_fps=velocity_fps, coefficient=context.standard.number("loads.stream_drag")),
        stream_pressure_ksf(velocity_fps=velocity_fps, coefficient=lateral_drag(angle_deg=angle_deg)),
    )


def wind_and_stream_on_leg(context: SupportContext, *, size_ft: Pair, z_ft: Pair, bed_ft: float) -> LegLoads:
    """The wind above the ground and the stream above its bed, on one leg of this size in x and y."""
    (foot_ft, top_ft), length_ft = z_ft, z_ft[1] - z_ft[0]
    hx_kip, hy_kip, height_ft = np.zeros((3, SEATS + len(context.reactions.seats), 1))
    in_wind_ft = max(0.0, top_ft - max(foot_ft, context.ground_ft))
    hx_kip[Action.WIND_X], hy_kip[Action.WIND_Y] = size_ft[1] * in_wind_ft, size_ft[0] * in_wind_ft
    height_ft[[Action.WIND_X, Action.WIND_Y]] = length_ft - in_wind_ft / 2
    lowest_water_ft = max(foot_ft, bed_ft)
    if (in_water_ft := min(top_ft, context.high_water_ft) - lowest_water_ft) > 0:
        nose_ksf, side_ksf = stream_ksf(context)
        hx_kip[Action.STREAM] = nose_ksf * size_ft[1] * in_water_ft
        hy_kip[Action.STREAM] = side_ksf * size_ft[0] * in_water_ft
        height_ft[Action.STREAM] = lowest_water_ft + in_water_ft / 2 - foot_ft
    return point_loads_on_legs(hx_kip, hy_kip, height_ft, length_ft)


def point_loads_on_legs(hx_kip: Array, hy_kip: Array, height_ft: Array | float, length_ft: float) -> LegLoads:
    """The effects of horizontal forces that act this far up legs of this length."""
    t, zero = height_ft / length_ft, np.zeros_like(hx_kip)
    shear_kip, moment_kipft = hx_kip * t**2 * (3 - 2 * t), -hx_kip * length_ft * t**2 * (1 - t)
    return LegLoads(
        fixed_end=SectionForces(zero, shear_kip, zero, moment_kipft, zero),
        at_foot=SectionForces(zero.copy(), hx_kip, hy_kip, hx_kip * height_ft, hy_kip * height_ft),
    )
