"""Vehicles and pedestrians over one support. LRFD 3.6.1.6."""

import numpy as np

from spanwright.calc.job import Job, design_lanes, design_lanes_without_sidewalks
from spanwright.calc.load_sharing import pedestrian_shares_klf
from spanwright.calc.lrfd.loads import LANE_KLF, PAIR_SHARE
from spanwright.calc.results import SupportReactions
from spanwright.calc.supports.loads.lanes import LanePatterns, LanePositions, seats_by_span
from spanwright.geometry.cross_section import DeckSection
from spanwright.geometry.frame import Array


class SupportTraffic:
    """Lanes out to the barriers; and lanes between the curbs, with pedestrians on either sidewalk or on both."""

    def __init__(self, job: Job, section: DeckSection, reactions: SupportReactions, *, is_pier: bool) -> None:
        self.lanes_without_sidewalks, sidewalks = design_lanes_without_sidewalks(section), section.sidewalks
        self._between_curbs = self._to_barriers = LanePositions(
            reactions, section.faces_ft, self.lanes_without_sidewalks
        )
        if sidewalks:
            self._between_curbs = LanePositions(reactions, section.curbs_ft, design_lanes(section))
        offsets_ft = np.array([seat.offset_ft for seat in reactions.seats])
        pedestrians_klf = np.zeros((len(sidewalks), len(offsets_ft)))
        for seats in seats_by_span(reactions.seats):
            pedestrians_klf[:, seats] = pedestrian_shares_klf(job, section, offsets_ft[seats].tolist())
        # As multiples of the lane load. A pier's reaction may hold only 90% of that load. LRFD 3.6.1.3.1
        in_lane_loads = pedestrians_klf / (LANE_KLF * (PAIR_SHARE if is_pier else 1.0))
        self._pedestrians = {
            f"the {sidewalk.name} sidewalk": row for sidewalk, row in zip(sidewalks, in_lane_loads, strict=True)
        }
        if len(sidewalks) > 1:
            self._pedestrians["both sidewalks"] = in_lane_loads.sum(axis=0)

    def patterns(self, influence: Array) -> LanePatterns:
        """The patterns of traffic that make each of some effects greatest and least. `influence` is seat by effect."""
        parts = {"": self._to_barriers.patterns(influence)}
        for where, on_seats in self._pedestrians.items():
            parts[f" and pedestrians on {where}"] = self._between_curbs.patterns(influence, on_seats)
        return LanePatterns(
            np.concatenate([part.axles_kip for part in parts.values()]),
            np.concatenate([part.lane_kip for part in parts.values()]),
            np.concatenate([part.lanes_times_m for part in parts.values()]),
            tuple(name + suffix for suffix, part in parts.items() for name in part.names),
        )
