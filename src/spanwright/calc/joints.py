"""Divides a continuous bridge into units: lengths of deck between joints."""

from collections.abc import Sequence
from functools import cache, partial
from itertools import pairwise

from spanwright.calc.job import Job
from spanwright.errors import refusal
from spanwright.geometry.framing import ContinuousUnit


def units_between(job: Job, joints: Sequence[int]) -> tuple[ContinuousUnit, ...]:
    """From the piers that have a joint, numbered as supports from 1."""
    last = len(job.layout.supports) - 1
    for joint in joints:
        if not 1 < joint <= last:
            remedy = f"Piers are supports 2 to {last}." if last > 1 else "This bridge has no pier."
            raise refusal("superstructure.joints", f"Support {joint} is not a pier.", remedy)
    return tuple(pairwise([0, *sorted({joint - 1 for joint in joints}), last]))


def moving_ft(job: Job, unit: ContinuousUnit) -> tuple[float, float]:
    """The deck that moves at each end of a unit which is fixed at the support nearest its middle."""
    stations = [support.station_ft for support in job.layout.supports[unit[0] : unit[1] + 1]]
    fixed = min(stations, key=lambda station: round(abs(station - (stations[0] + stations[-1]) / 2), 3))
    return fixed - stations[0], stations[-1] - fixed


def place_joints(job: Job, *, longest_ft: float, at_bearing_ft: float, at_joint_ft: float) -> tuple[int, ...]:
    """The fewest joints, most evenly spaced, that limit each unit and the deck that moves at a bearing or a joint."""
    stations, moving = [support.station_ft for support in job.layout.supports], cache(partial(moving_ft, job))
    # For each unit, the best way to end on it: joints that move too far, units, unevenness, and the joints.
    best: dict[ContinuousUnit, tuple[int, int, float, tuple[int, ...]]] = {}
    for last in range(1, len(stations)):
        for first in range(last):
            unit, length = (first, last), stations[last] - stations[first]
            if last - first > 1 and (length > longest_ft or max(moving(unit)) > at_bearing_ft):
                continue
            ways = [
                (over + (moving(before)[1] + moving(unit)[0] > at_joint_ft), count, spread, (*joints, first + 1))
                for before, (over, count, spread, joints) in best.items()
                if before[1] == first
            ]
            over, count, spread, joints = min(ways, default=(0, 0, 0.0, ()))
            best[unit] = over, count + 1, round(spread + length**2, 3), joints
    return min(way for unit, way in best.items() if unit[1] == len(stations) - 1)[3]
