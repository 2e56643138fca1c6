"""Centrifugal force on a curved deck, and the wheel load that it moves outward. LRFD 3.6.3."""

from functools import lru_cache
from math import sqrt

import numpy as np

from spanwright.calc.job import Job
from spanwright.calc.lrfd import loads

_BRIDGE_SAMPLES, _SPAN_SAMPLES = 21, 9  # the stations at which curvature is read, along the bridge and along a span


def centrifugal_share(job: Job, curvature: float) -> float:
    """The centrifugal force as a share of the axle weights, positive to the right, at this curvature."""
    if not curvature:
        return 0.0
    traffic, standard = job.design.project.traffic, job.standard
    speed = traffic.design_speed_mph if traffic else None
    if not speed:
        # The point-mass equation of road design, V² = 15 R (e + f).
        on_the_curve = sqrt(15 * standard.number("loads.curve_grip") / job.layout.max_curvature)
        speed = min(standard.quantity("loads.design_speed", "mph"), on_the_curve)
    return loads.centrifugal_factor(speed_mph=speed, radius_ft=1 / curvature)


@lru_cache(maxsize=8)
def overturning_ft(job: Job) -> float:
    """The greatest distance outward at which a truck's weight acts, anywhere on the bridge.

    It is the height of the centrifugal force, times that force's share of the weight less the superelevation.
    """
    layout = job.layout
    if not layout.max_curvature:
        return 0.0
    stations = np.linspace(layout.supports[0].station_ft, layout.supports[-1].station_ft, _BRIDGE_SAMPLES)
    shares = np.array(
        [centrifugal_share(job, float(curvature)) for curvature in layout.horizontal.evaluate(stations)[2]]
    )
    curbs_ft = layout.cross_section.offsets(lambda section: section.curbs_ft, stations[:, None]).T
    left_ft, right_ft = (layout.cross_slope.rise(stations, offsets_ft) for offsets_ft in curbs_ft)
    unbalanced = abs(shares) - np.sign(shares) * (right_ft - left_ft) / (curbs_ft[1] - curbs_ft[0])
    return loads.VEHICLE_FORCE_HEIGHT_FT * max(float(unbalanced.max()), 0.0)


def wheel_shift(job: Job, span: int) -> float:
    """The share of an axle that the curve of a span moves from its left wheel to its right.

    That share takes no dynamic allowance (LRFD 3.6.2.1), so it is divided by the allowance that the axle is given.
    """
    layout = job.layout
    stations = np.linspace(layout.supports[span].station_ft, layout.supports[span + 1].station_ft, _SPAN_SAMPLES)
    sharpest = max(layout.horizontal.evaluate(stations)[2].tolist(), key=abs)
    return float(np.sign(sharpest)) * overturning_ft(job) / loads.GAUGE_FT / (1 + loads.DYNAMIC_ALLOWANCE)
