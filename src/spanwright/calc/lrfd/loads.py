"""Loads from traffic, wind and water."""

from math import log

import numpy as np

DYNAMIC_ALLOWANCE = 0.33  # LRFD 3.6.2.1
FATIGUE_DYNAMIC_ALLOWANCE = 0.15  # LRFD Table 3.6.2.1-1
LANE_FT = 12.0  # the width of a design lane. LRFD 3.6.1.1.1
TRUCK_KIP = 72.0  # LRFD 3.6.1.2.2
STATIC_WHEEL_KIP = 16.0  # of one of the truck's heavy axles. LRFD 3.6.1.2.2
GAUGE_FT = 6.0  # between the wheels of an axle. LRFD 3.6.1.2.2
TIRE_WIDTH_FT = 20 / 12  # LRFD 3.6.1.2.5
BRAKING_FRACTION = 0.25  # of the axle weights. LRFD 3.6.4
LANE_KLF = 0.64  # LRFD 3.6.1.2.4
LANE_LOAD_WIDTH_FT = 10.0  # LRFD 3.6.1.2.4
PAIR_SHARE = 0.9  # of two trucks and the lane load, over a pier. LRFD 3.6.1.3.1
VEHICLE_FORCE_HEIGHT_FT = 6.0  # above the roadway. LRFD 3.6.3 and 3.8.1.3
WIND_ON_VEHICLES_KLF = (0.10, 0.04)  # across and along the bridge, together. LRFD 3.8.1.3
LONGITUDINAL_WIND = 0.38  # the greatest share of the transverse pressure. LRFD Table 3.8.1.2.3a-1
WATER_KCF = 0.0624  # of fresh water. LRFD Table 3.5.1-1


def lanes_within(*, width_ft: float) -> int:
    """The number of design lanes in a clear width: its whole lanes, but two from 20 to 24 ft. LRFD 3.6.1.1.1."""
    return 2 if 20 <= width_ft < 24 else max(1, int(width_ft / LANE_FT + 1e-9))


def multiple_presence(lanes: int) -> float:
    """The multiple presence factor m for so many loaded lanes. LRFD Table 3.6.1.1.2-1."""
    return {1: 1.2, 2: 1.0, 3: 0.85}.get(lanes, 0.65)


def max_lanes_times_m(lanes: int) -> float:
    """The greatest number of loaded lanes times its multiple presence factor."""
    return max(count * multiple_presence(count) for count in range(1, lanes + 1))


def braking_kip(*, length_ft: float) -> float:
    """The braking force of one lane with this loaded length. The tandem never governs. LRFD 3.6.4."""
    return max(BRAKING_FRACTION * TRUCK_KIP, 0.05 * (TRUCK_KIP + LANE_KLF * length_ft))


def centrifugal_factor(*, speed_mph: float, radius_ft: float) -> float:
    """The share of the axle weights that acts outward. LRFD Eq. 3.6.3-1."""
    return 4 / 3 * (speed_mph * 5280 / 3600) ** 2 / (32.2 * radius_ft)


def exposure_coefficient(*, height_ft: float) -> float:
    """The exposure coefficient Kz in wind exposure category C. LRFD Eq. 3.8.1.2.1-3."""
    return (2.5 * log(max(33.0, height_ft) / 0.0984) + 7.35) ** 2 / 478.4


def power_law_exposure(*, height_ft: float) -> float:
    """The exposure coefficient Kz in open country, by the power law of ASCE 7-05."""
    return max(0.85, 2.01 * (max(height_ft, 0.0) / 900) ** 0.2105)


def gust_pressure_ksf(*, speed_mph: float, kz: float, gust: float, drag: float) -> float:
    """The design wind pressure of a 3-second gust. LRFD Eq. 3.8.1.2.1-1."""
    return 2.56e-6 * speed_mph**2 * kz * gust * drag


def base_pressure_scale(*, height_ft: float) -> float:
    """The factor (VDZ / VB)^2 on base wind pressure, in open country with V30 = VB.

    LRFD of 2012, Eq. 3.8.1.1-1 and 3.8.1.2.1-1.
    """
    return 1.0 if height_ft <= 30 else (2.5 * 8.2 * log(height_ft / 0.23) / 100) ** 2


def stream_pressure_ksf(*, velocity_fps: float, coefficient: float) -> float:
    """The pressure of flowing water, for a drag coefficient. LRFD Eq. 3.7.3.1-1 and 3.7.3.2-1."""
    return coefficient * velocity_fps**2 / 1000


def lateral_drag(*, angle_deg: float) -> float:
    """The lateral drag coefficient CL, for the angle between the flow and the pier. LRFD Table 3.7.3.2-1."""
    return float(np.interp(abs(angle_deg), (0, 5, 10, 20, 30), (0.0, 0.5, 0.7, 0.9, 1.0)))
