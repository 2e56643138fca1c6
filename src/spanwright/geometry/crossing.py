"""The roadways, tracks or channels under the bridge."""

from dataclasses import dataclass, replace
from math import cos, radians, sin

import numpy as np

from spanwright.design.schema import Design
from spanwright.geometry.frame import Array, Frame
from spanwright.geometry.layout import Layout
from spanwright.geometry.siting import continuous_station

_GAUGE_FT = 4.7  # standard gauge, 4 ft 8 1/2 in
_TWO_TRACKS_FT = 13.0 + _GAUGE_FT  # over the outer rails of two tracks at 13 ft centres, taken as their closest


@dataclass(frozen=True, eq=False)
class CrossedWay:
    """One roadway, track or channel. Its edges are the x axes of two frames, set as a support's is."""

    stations_ft: tuple[float, float]
    start: Frame
    end: Frame
    elevation_ft: float

    def on_track_centres(self) -> "CrossedWay":
        """A copy with each edge moved in to the centreline of the nearest track.

        A way too narrow for two tracks has one, in its middle. A wider one is taken to have a rail at each edge.
        """
        width_ft = float(self.start.local(self.end.origin)[1])
        inset_ft = width_ft / 2 if width_ft < _TWO_TRACKS_FT else _GAUGE_FT / 2
        return replace(self, start=self.start.moved(y=inset_ft), end=self.end.moved(y=-inset_ft))

    def distance_ft(self, points: Array) -> float:
        """The clear distance, square to the way, from its nearer edge to a body with these corners; 0 if they meet."""
        return max(0.0, -float(self.start.local(points)[:, 1].max()), float(self.end.local(points)[:, 1].min()))


def crossing_strips(design: Design, layout: Layout) -> list[CrossedWay]:
    """Sets out each roadway, track or channel that the design file puts under the bridge."""
    crossing, strips = design.site.crossing, []
    for pair in crossing.stations_ft:
        start, end = sorted(continuous_station(design, layout.horizontal, s, "site.crossing.stations") for s in pair)
        middle = (start + end) / 2
        skew = crossing.skew_deg
        if skew is None:
            skew = min(layout.supports, key=lambda support: abs(support.station_ft - middle)).skew_deg
        along = np.array([cos(radians(skew)), sin(radians(skew)), 0.0]) @ layout.square_frame(middle).axes
        elevation = crossing.elevation_ft
        if elevation is None:
            elevation = float(layout.ground(np.clip(layout.ground_ft[:, 0], start, end)).max())
        edges = (Frame.level(layout.point(station), along) for station in (start, end))
        strips.append(CrossedWay((start, end), next(edges), next(edges), elevation))
    return strips
