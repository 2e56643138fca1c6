"""Wind and flowing water on columns and piles that stand above the ground."""

import numpy as np

from spanwright.calc.analysis.frame import SectionForces
from spanwright.calc.lrfd.loads import lateral_drag, stream_pressure_ksf
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.loads.combinations import SEATS, Action
from spanwright.geometry.frame import Array
from spanwright.model.supports.shapes import Pair


def stream_ksf(context: SupportContext) -> Pair:
    """On the nose of a pier and on its side. LRFD 3.7.3."""
    site = context.job.design.site
    velocity = site.hydraulics.velocity_fps if site.hydraulics else 0.0
    if velocity is None:
        velocity = context.standard.quantity("loads.stream_velocity", "ft/s")
    angle = 0.0 if site.crossing.skew_deg is None else site.crossing.skew_deg - context.line.skew_deg
    return (
        stream_pressure_ksf(velocity_fps=velocity, coefficient=context.standard.number("loads.stream_drag")),
        stream_pressure_ksf(velocity_fps=velocity, coefficient=lateral_drag(angle_deg=angle)),
    )


def leg_loads(
    context: SupportContext, *, size_ft: Pair, z_ft: Pair, bed_ft: float
) -> tuple[SectionForces, SectionForces]:
    """What a unit of each action on one leg puts on its top if that is held still, and its resultant at the foot."""
    (foot, top), length = z_ft, z_ft[1] - z_ft[0]
    hx, hy, height = np.zeros((3, SEATS + len(context.reactions.seats), 1))
    dry = max(0.0, top - max(foot, context.ground_ft))
    hx[Action.WIND_X], hy[Action.WIND_Y] = size_ft[1] * dry, size_ft[0] * dry
    height[[Action.WIND_X, Action.WIND_Y]] = length - dry / 2
    bed = max(foot, bed_ft)
    if (wet := min(top, context.high_water_ft) - bed) > 0:
        nose, side = stream_ksf(context)
        hx[Action.STREAM], hy[Action.STREAM] = nose * size_ft[1] * wet, side * size_ft[0] * wet
        height[Action.STREAM] = bed + wet / 2 - foot
    return on_legs(hx, hy, height, length)


def on_legs(hx: Array, hy: Array, height: Array | float, length: float) -> tuple[SectionForces, SectionForces]:
    """What level forces at a height up legs put on tops that are held still, and their resultants at the feet."""
    t, nothing = height / length, np.zeros_like(hx)
    held = SectionForces(nothing, hx * t**2 * (3 - 2 * t), nothing, -hx * length * t**2 * (1 - t), nothing)
    return held, SectionForces(nothing.copy(), hx, hy, hx * height, hy * height)
