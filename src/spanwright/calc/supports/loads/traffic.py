"""Vehicles and pedestrians over one support. LRFD 3.6.1.6."""

import numpy as np

from spanwright.calc.job import Job
from spanwright.calc.load_sharing import pedestrian_shares_klf
from spanwright.calc.lrfd.loads import LANE_KLF, PAIR_SHARE
from spanwright.calc.results import SupportReactions
from spanwright.calc.supports.loads.lanes import Lanes, Patterns
from spanwright.geometry.frame import Array


class SupportTraffic:
    """Lanes out to the barriers; and lanes between the curbs, with pedestrians on either sidewalk or on both."""

    def __init__(self, job: Job, interface: SupportReactions, *, is_pier: bool) -> None:
        layout = job.layout
        self._mounted = Lanes(interface, layout.faces_ft, job.lanes_without_sidewalks)
        self._between_curbs = Lanes(interface, layout.curbs_ft, job.lanes) if layout.sidewalks else self._mounted
        spans, offsets = np.array([(seat.span, seat.offset_ft) for seat in interface.seats]).T
        crowds = np.zeros((len(layout.sidewalks), len(spans)))
        for span in np.unique(spans):
            seats = np.flatnonzero(spans == span)[offsets[spans == span].argsort()]
            crowds[:, seats] = pedestrian_shares_klf(job, layout.widest_section(), offsets[seats].tolist())
        crowds /= LANE_KLF * (PAIR_SHARE if is_pier else 1.0)  # a pier's reaction may hold only that share
        self._crowds = {f"the {walk.name} sidewalk": row for walk, row in zip(layout.sidewalks, crowds, strict=True)}
        if len(crowds) > 1:
            self._crowds["both sidewalks"] = crowds.sum(axis=0)

    def patterns(self, influence: Array) -> Patterns:
        """`influence` is seat by effect."""
        parts = {"": self._mounted.patterns(influence)}
        for where, crowd in self._crowds.items():
            parts[f" and pedestrians on {where}"] = self._between_curbs.patterns(influence, crowd)
        return Patterns(
            np.concatenate([part.axles_kip for part in parts.values()]),
            np.concatenate([part.lane_kip for part in parts.values()]),
            np.concatenate([part.lanes for part in parts.values()]),
            tuple(name + words for words, part in parts.items() for name in part.names),
        )
