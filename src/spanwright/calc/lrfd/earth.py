"""Pressure of a level, drained backfill."""

from dataclasses import dataclass
from math import atan2, cos, radians, sin, sqrt, tan

import numpy as np

_PASSIVE_MOVEMENT = 0.01  # of a wall's height. LRFD Table C3.11.1-1


def active_coefficient(*, friction_deg: float) -> float:
    """The active pressure coefficient ka behind an upright wall, with no wall friction. LRFD Eq. 3.11.5.3-1."""
    return tan(radians(45 - friction_deg / 2)) ** 2


def passive_coefficient(*, friction_deg: float, movement_in: float, height_ft: float) -> float:
    """The pressure coefficient behind an upright wall that is pushed this far into compacted fill.

    It rises in a straight line from at rest (LRFD Eq. 3.11.5.2-1) to Rankine's passive value, which dense sand reaches
    at a movement of a hundredth of the height (LRFD Table C3.11.1-1). There is no wall friction.
    """
    at_rest, passive = 1 - sin(radians(friction_deg)), 1 / active_coefficient(friction_deg=friction_deg)
    mobilised = min(1.0, max(0.0, movement_in) / (_PASSIVE_MOVEMENT * 12 * height_ft))
    return at_rest + mobilised * (passive - at_rest)


def falling_passive_coefficient(*, friction_deg: float, run: float) -> float:
    """The passive coefficient kp of ground that falls away from an upright wall by 1 in `run`. LRFD 3.11.5.4.

    It is that of Coulomb's wedge, with no wall friction. Ground that is steeper than its angle of friction has none.
    """
    friction, fall = radians(friction_deg), atan2(1, run)
    if fall > friction:
        return 0.0
    return (cos(friction) / (1 - sqrt(sin(friction) * sin(friction - fall) / cos(fall)))) ** 2


def wall_surcharge_ft(*, height_ft: float, traffic_ft: float) -> float:
    """The height of soil that stands for traffic this far behind a wall parallel to it. LRFD Table 3.11.6.4-2."""
    at_the_face = float(np.interp(height_ft, (5, 10, 20), (5.0, 3.5, 2.0)))
    return float(np.interp(traffic_ft, (0, 1), (at_the_face, 2.0)))


def abutment_surcharge_ft(*, height_ft: float) -> float:
    """The height of soil that stands for traffic. LRFD Table 3.11.6.4-1."""
    return float(np.interp(height_ft, (5, 10, 20), (4.0, 3.0, 2.0)))


@dataclass(frozen=True)
class Thrust:
    """A force on one foot of wall, and its depth below the roadway."""

    klf: float
    depth_ft: float


def earth_thrust(*, equivalent_fluid_kcf: float, top_ft: float, bottom_ft: float) -> Thrust:
    """The thrust of horizontal earth pressure, EH, between two depths. LRFD Eq. 3.11.5.1-1."""
    squares = bottom_ft**2 - top_ft**2
    return Thrust(
        equivalent_fluid_kcf * squares / 2, 2 / 3 * (bottom_ft**3 - top_ft**3) / squares if squares else top_ft
    )


def surcharge_thrust(*, equivalent_fluid_kcf: float, heq_ft: float, top_ft: float, bottom_ft: float) -> Thrust:
    """The thrust of live load surcharge, LS, between two depths. LRFD Eq. 3.11.6.4-1."""
    return Thrust(equivalent_fluid_kcf * heq_ft * (bottom_ft - top_ft), (top_ft + bottom_ft) / 2)
