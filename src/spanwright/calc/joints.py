"""Divides a continuous bridge into units: lengths of deck between joints."""

from collections.abc import Sequence
from functools import cache, partial
from itertools import pairwise
from typing import NamedTuple

from spanwright.calc.bearings.movement import ExpansionLengths
from spanwright.calc.job import Job
from spanwright.errors import refusal
from spanwright.geometry.framing import ContinuousUnit


def units_between(job: Job, joints: Sequence[int], *, continuous: bool = True) -> tuple[ContinuousUnit, ...]:
    """The units between the piers that have a joint, which are numbered as supports from 1.

    Each span of a bridge that is not `continuous` is a unit of its own.
    """
    last = len(job.layout.supports) - 1
    for joint in joints:
        if not 1 < joint <= last:
            remedy = f"Piers are supports 2 to {last}." if last > 1 else "This bridge has no pier."
            raise refusal("superstructure.joints", f"Support {joint} is not a pier.", remedy)
    piers = sorted({joint - 1 for joint in joints}) if continuous else range(1, last)
    return tuple(pairwise([0, *piers, last]))


def expansion_lengths_ft(job: Job, unit: ContinuousUnit) -> tuple[float, float]:
    """The length of deck that moves at each end of a unit, if it is fixed at the support nearest its middle."""
    stations = [support.station_ft for support in job.layout.supports[unit[0] : unit[1] + 1]]
    fixed = min(stations, key=lambda station: round(abs(station - (stations[0] + stations[-1]) / 2), 3))
    return fixed - stations[0], stations[-1] - fixed


def longest_expansion_ft(job: Job, units: Sequence[ContinuousUnit]) -> float:
    """The greatest length of deck that moves at an end of any of the units."""
    return max(max(expansion_lengths_ft(job, unit)) for unit in units)


class _Division(NamedTuple):
    """One way to divide the first spans of a bridge into units. The least of several is the best."""

    overloaded_joints: int = 0  # at which more deck moves than a seal can take
    units: int = 0
    unevenness_ft2: float = 0.0  # the sum of the squares of the units' lengths
    joints: tuple[int, ...] = ()


def place_joints(job: Job, *, longest_unit_ft: float, max_expansion: ExpansionLengths) -> tuple[int, ...]:
    """The piers that get a joint, numbered as supports from 1.

    They are the fewest, most evenly spaced, that limit each unit's length and the deck that moves at a pad or a joint.
    """
    stations = [support.station_ft for support in job.layout.supports]
    expansion_ft = cache(partial(expansion_lengths_ft, job))
    best: dict[ContinuousUnit, _Division] = {}  # the best division that ends with each unit
    for last in range(1, len(stations)):
        for first in range(last):
            unit, length_ft = (first, last), stations[last] - stations[first]
            if last - first > 1 and (length_ft > longest_unit_ft or max(expansion_ft(unit)) > max_expansion.at_pad_ft):
                continue
            options = []
            for behind, division in best.items():
                if behind[1] == first:
                    is_overloaded = expansion_ft(behind)[1] + expansion_ft(unit)[0] > max_expansion.at_joint_ft
                    overloaded = division.overloaded_joints + int(is_overloaded)
                    options.append(
                        division._replace(overloaded_joints=overloaded, joints=(*division.joints, first + 1))
                    )
            before = min(options, default=_Division())
            unevenness_ft2 = round(before.unevenness_ft2 + length_ft**2, 3)
            best[unit] = before._replace(units=before.units + 1, unevenness_ft2=unevenness_ft2)
    return min(division for unit, division in best.items() if unit[1] == len(stations) - 1).joints
