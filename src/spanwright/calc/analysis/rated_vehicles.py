"""The legal, emergency and permit vehicles that a bridge is rated for. MBE Section 6A."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from spanwright.calc.analysis.beam import Influence
from spanwright.calc.analysis.live_load import IMPACT, axle_effect, lane_effect
from spanwright.calc.analysis.vehicles import AxleTrain, vehicle_of, vehicle_rules
from spanwright.calc.job import Job
from spanwright.geometry.frame import Array
from spanwright.standards.sections import catalog_key

# The lane load that goes with a rated vehicle over a pier or on a long span. MBE 6A.4.4.2.1a and 6A.4.5.4.1
_LANE_KLF, _LONG_SPAN_FT = 0.2, 200.0
_LANE_TYPE_SHARE, _LANE_TYPE_GAP_FT = 0.75, 30.0  # of each truck of the lane-type legal load, and between the two


@dataclass(frozen=True, kw_only=True)
class RatedVehicle:
    """A vehicle that the bridge is rated for, with its rating level and its load factor."""

    vehicle: AxleTrain
    level: str  # "legal", "emergency" or "permit"
    load_factor: float
    one_truck: bool = False  # on one-lane distribution, without multiple presence
    lane_type: bool = False  # it also makes up the lane-type legal load
    of_standard: bool = True  # named by the standard, and not by the design file alone
    is_design_load: bool = False  # a permit vehicle that members are designed for, in Strength II

    def effect(self, line: Influence, sign: int, *, negative_moment: NDArray[np.bool_], spans_ft: Array) -> Array:
        """The extreme effect of this sign in one lane, with dynamic allowance and any lane load.

        `negative_moment` marks the influence lines of negative moment in continuous spans.
        """
        axles = IMPACT * axle_effect(line, self.vehicle, sign)[0]
        long = spans_ft > _LONG_SPAN_FT
        if (self.level == "legal" and not self.lane_type) or not np.any(negative_moment | long):
            return axles
        lane = _LANE_KLF * lane_effect(line, sign)[0]
        if self.level != "legal":  # permit and emergency vehicles share their lane
            return axles + lane * (negative_moment | long)
        pair = IMPACT * axle_effect(line, self.vehicle.doubled(_LANE_TYPE_GAP_FT), sign)[0]
        cases = [axles, (_LANE_TYPE_SHARE * axles + lane) * long, (_LANE_TYPE_SHARE * pair + lane) * negative_moment]
        return sign * np.max(sign * np.array(cases), axis=0)


def rated_vehicles(job: Job) -> tuple[RatedVehicle, ...]:
    """The vehicles to rate for: the standard's, and then the design file's, which replace any of the same name."""
    standard = job.standard
    shipped, designs_for_permits = vehicle_rules(standard.rules), standard.flag("rating.permit_design")
    stated = {catalog_key(entry.name): entry for entry in job.design.criteria.vehicles}

    def rated(vehicle: AxleTrain, level: str, key: str, of_standard: bool) -> RatedVehicle:
        entry = stated.pop(key, None)
        return RatedVehicle(
            vehicle=AxleTrain(entry.name, entry.axles_kip, entry.spacings_ft) if entry else vehicle,
            level=level,
            load_factor=(entry and entry.load_factor) or _load_factor(job, level),
            one_truck=level == "permit" and standard.flag("rating.permit_one_lane"),
            lane_type=key == catalog_key(standard.text("rating.lane_type_vehicle")),
            of_standard=of_standard,
            is_design_load=designs_for_permits and level == "permit" and of_standard,
        )

    found = []
    for level in ("legal", "emergency", "permit"):
        for key in map(catalog_key, standard.rule(f"rating.{level}_vehicles").value):
            if key not in stated:
                standard.rely_on(shipped[key])
            found.append(rated(vehicle_of(shipped[key]), level, key, True))
    found += [rated(AxleTrain(entry.name, (), ()), entry.kind, key, False) for key, entry in list(stated.items())]
    return tuple(found)


def design_permits(job: Job) -> tuple[RatedVehicle, ...]:
    """The permit vehicles that members are designed for in Strength II."""
    return tuple(vehicle for vehicle in rated_vehicles(job) if vehicle.is_design_load)


def _load_factor(job: Job, level: str) -> float:
    """The standard's live load factor for a rating level.

    The rule is a number, or rows of one-way truck traffic and factor. Unknown traffic takes the last row.
    """
    value = job.standard.rule(f"rating.{level}_factor").value
    if not isinstance(value, list):
        return float(value)
    traffic = job.design.project.traffic
    counts, factors = zip(*value, strict=True)
    return float(np.interp(traffic.adtt if traffic and traffic.adtt is not None else counts[-1], counts, factors))
