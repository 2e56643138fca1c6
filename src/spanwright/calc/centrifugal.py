"""Centrifugal force on a curved deck, and the wheel load that it moves outward. LRFD 3.6.3."""

from functools import lru_cache
from math import sqrt

import numpy as np

from spanwright.calc.job import Job
from spanwright.calc.lrfd import loads

GAUGE_FT = 6.0  # between the wheels of a truck. LRFD 3.6.1.2.2


def centrifugal_share(job: Job, curvature: float) -> float:
    """The force as a share of the axle weights, positive to the right, where the alignment has this curvature."""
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
    """How far outward a truck's weight acts at the worst: 6 ft times the force's share, less the superelevation."""
    layout = job.layout
    if not layout.max_curvature:
        return 0.0
    stations = np.linspace(layout.supports[0].station_ft, layout.supports[-1].station_ft, 21)
    shares = np.array([centrifugal_share(job, float(one)) for one in layout.horizontal.evaluate(stations)[2]])
    left, right = (layout.cross_slope.rise(stations, offset) for offset in layout.curbs_ft)
    unbalanced = abs(shares) - np.sign(shares) * (right - left) / layout.roadway_ft
    return loads.VEHICLE_FORCE_HEIGHT_FT * max(float(unbalanced.max()), 0.0)
