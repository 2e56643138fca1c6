"""Lines that follow the deck surface at a fixed height: along the road, or straight across it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from math import ceil, sqrt

import numpy as np
from numpy.typing import ArrayLike

from spanwright.detail.bar_paths import cuts
from spanwright.geometry.bends import leg_lengths
from spanwright.geometry.cross_section import DeckSection, Offsets
from spanwright.geometry.frame import Array, Frame
from spanwright.geometry.layout import Layout
from spanwright.geometry.solid import Solid, loft
from spanwright.geometry.sweep import chords, follow, station_grid

_SAG_FT = 0.004  # the most by which a chord may leave the true surface: a modelling choice
_CLEAR_OF_CROWN_FT = 0.1  # a line that ends nearer than this to the crown gets no corner there


def deck_edge(side: int) -> Offsets:
    """The left (0) or the right (1) edge of the deck, as a line to follow."""
    return lambda section: section.edges_ft[side]


def offset_of(layout: Layout, line: Offsets, stations_ft: ArrayLike) -> Array:
    """The offset of one line of the deck at each station."""
    stations = np.asarray(stations_ft, float)
    if layout.cross_section.is_prismatic:
        return np.full(stations.shape, line(layout.cross_section.sections[0]))
    return layout.cross_section.offsets(line, stations[..., None])[..., 0]


def station_of(layout: Layout, line: Offsets, plane: Frame) -> float:
    """The station at which one line of the deck crosses the plane y = 0 of a frame."""
    return float(layout.station_on(plane, line(layout.section_on(plane))))


def true_length_ft(layout: Layout, line: Offsets, start: Frame, end: Frame) -> float:
    """The length on the deck surface of one of its lines, between two planes."""
    stations = (station_of(layout, line, plane) for plane in (start, end))
    return float(RoadLines.between(layout, 0.0, 0.0, *stations, measured_from=line).lengths_ft[0])


def sweep_through(layout: Layout, outline: Callable[[DeckSection], ArrayLike], planes: Sequence[Frame]) -> Solid:
    """The solid that an outline of (offset, height) points sweeps from the first plane to the last.

    It has a ring on every plane, so that solids swept through the same planes meet exactly.
    """

    def column(index: int) -> Offsets:
        return lambda section: np.asarray(outline(section), float)[:, index]

    def joined(grids: list[Array]) -> Array:
        return np.vstack([grids[0][:1], *(grid[1:] for grid in grids)])

    cross_section = layout.cross_section
    if cross_section.is_prismatic:
        offsets, heights = np.asarray(outline(cross_section.sections[0]), float).T
        stations = joined([station_grid(layout, offsets, start, end) for start, end in pairwise(planes)])
    else:
        stations = joined([follow(layout, column(0), start, end)[0] for start, end in pairwise(planes)])
        offsets, heights = (cross_section.offsets(column(index), stations) for index in (0, 1))
    return loft(layout.point(stations, offsets, heights))


@dataclass(frozen=True, eq=False)
class RoadLines:
    """Lines along the road, each with its own offset, height, first station and last station."""

    layout: Layout
    offsets_ft: Array
    heights_ft: Array  # above the deck surface
    measured_from: Offsets | None  # the line of the deck that the offsets are from; None for the alignment
    stations_ft: Array  # (lines, points)
    along_ft: Array  # true distance to each of those points

    @classmethod
    def between(
        cls,
        layout: Layout,
        offsets_ft: ArrayLike,
        heights_ft: ArrayLike,
        starts_ft: ArrayLike,
        ends_ft: ArrayLike,
        *,
        measured_from: Offsets | None = None,
    ) -> "RoadLines":
        """Lines from one station to another. The four arrays broadcast against each other."""
        offsets, heights, starts, ends = np.broadcast_arrays(np.atleast_1d(offsets_ft), heights_ft, starts_ft, ends_ft)
        count = chords(layout, np.min([starts, ends]), np.max([starts, ends]))
        stations = _stations(layout, starts, ends, count, measured_from)
        steps = leg_lengths(_points(layout, stations, offsets, heights, measured_from))
        along = np.column_stack([np.zeros(len(steps)), steps.cumsum(axis=1)])
        return cls(layout, offsets, heights, measured_from, stations, along)

    @property
    def lengths_ft(self) -> Array:
        """The true length of each line."""
        return self.along_ft[:, -1]

    def stations_at(self, along_ft: Array) -> Array:
        """The stations at true distances along each line, both shaped (lines, any)."""
        return np.array([np.interp(*row) for row in zip(along_ft, self.along_ft, self.stations_ft, strict=True)])

    def bars(self, stock_ft: float, lap_ft: float, *, equal: bool = True) -> list[Array]:
        """The paths of lapped bars on these lines: an array for each length in turn. See `cuts`."""
        starts, ends = (self.stations_at(at) for at in cuts(self.lengths_ft, stock_ft, lap_ft, equal=equal))
        pieces = []
        for start, end in zip(starts.T, ends.T, strict=True):
            stations = _stations(self.layout, start, end, chords(self.layout, start[0], end[0]), self.measured_from)
            pieces.append(_points(self.layout, stations, self.offsets_ft, self.heights_ft, self.measured_from))
        return pieces


def _stations(layout: Layout, starts_ft: Array, ends_ft: Array, count: int, followed: Offsets | None) -> Array:
    """Even steps along each line, and a station wherever a line of the deck that they follow may change direction."""
    stations = np.linspace(starts_ft, ends_ft, count + 1, axis=1)
    if followed is None or layout.cross_section.is_prismatic:
        return stations
    low, high = np.minimum(starts_ft, ends_ft).max(), np.maximum(starts_ft, ends_ft).min()
    corners = [at for at in layout.cross_section.stations_ft if low < at < high and not (stations == at).any()]
    ordered = np.sort(np.hstack([stations, np.broadcast_to(corners, (len(stations), len(corners)))]), axis=1)
    return ordered if ends_ft[0] > starts_ft[0] else ordered[:, ::-1]


def _points(layout: Layout, stations_ft: Array, offsets_ft: Array, heights_ft: Array, datum: Offsets | None) -> Array:
    """World points, for stations shaped (lines, points) and one offset and height for each line."""
    offsets = offsets_ft[:, None] if datum is None else offset_of(layout, datum, stations_ft) + offsets_ft[:, None]
    return layout.point(stations_ft, offsets, heights_ft[:, None])


@dataclass(frozen=True, eq=False)
class CrossLines:
    """Lines that are straight in plan and run to the right across the road. `x` is the distance from their origins."""

    layout: Layout
    origins: Array  # (lines, 3)
    directions: Array  # level unit vectors

    @classmethod
    def at_stations(cls, layout: Layout, stations_ft: Array, skew_deg: float) -> "CrossLines":
        """Lines that cross the alignment at these stations, all at one skew to it."""
        turned = layout.horizontal.evaluate(stations_ft)[1] + np.radians(skew_deg - 90)
        return cls(layout, layout.point(stations_ft), np.column_stack([np.cos(turned), np.sin(turned), 0 * turned]))

    @classmethod
    def along(cls, layout: Layout, support: Frame, y_ft: ArrayLike) -> "CrossLines":
        """Lines parallel to a support, at these distances from it."""
        origins = support.at(y=np.atleast_1d(y_ft))
        return cls(layout, origins, np.broadcast_to(support.axes[0], origins.shape))

    def only(self, chosen: np.ndarray) -> "CrossLines":
        """The lines that a mask picks."""
        return CrossLines(self.layout, self.origins[chosen], self.directions[chosen])

    def x_at(self, offset_ft: ArrayLike) -> Array:
        """The distance at which each line reaches an offset, by Newton's method."""
        x = np.zeros(len(self.origins))
        for _ in range(4 if self.layout.max_curvature else 2):
            station, offset = self.layout.locate(self.origins + x[:, None] * self.directions)
            heading = self.layout.horizontal.evaluate(station)[1]
            rate = self.directions[:, 0] * np.sin(heading) - self.directions[:, 1] * np.cos(heading)
            x = x + (np.asarray(offset_ft, float) - offset) / rate
        return x

    def points(self, x_ft: Array, depth_ft: ArrayLike = 0.0) -> Array:
        """World points at a depth below the deck surface, for distances shaped (lines, any)."""
        points = self.origins[:, None] + x_ft[..., None] * self.directions[:, None]
        points[..., 2] = self.layout.deck_over(points) - np.reshape(depth_ft, (-1, 1))
        return points

    def paths(self, start_ft: Array, end_ft: Array, depth_ft: ArrayLike) -> Array:
        """Paths from one distance to another, with a point at the crown and as many more as the surface needs."""
        knots = [start_ft, end_ft]
        if self.layout.cross_slope.is_crowned:
            crown = self._crown_x_ft
            crosses = (start_ft + _CLEAR_OF_CROWN_FT < crown) & (crown < end_ft - _CLEAR_OF_CROWN_FT)
            if crosses.any():
                knots.insert(1, np.where(crosses, crown, (start_ft + end_ft) / 2))
        count = max(self.chords(a, b) for a, b in pairwise(knots))
        inner = [np.linspace(a, b, count + 1, axis=1)[:, 1:] for a, b in pairwise(knots)]
        return self.points(np.column_stack([start_ft, *inner]), depth_ft)

    @cached_property
    def _crown_x_ft(self) -> Array:
        return self.x_at(self.layout.cross_slope.offset_ft)

    def chords(self, start_ft: Array, end_ft: Array) -> int:
        """How many straight pieces follow the surface closely enough on one side of the crown."""
        z = self.points(np.linspace(start_ft, end_ft, 3, axis=1))[..., 2]
        return max(1, ceil(sqrt(float(np.abs(np.diff(z, 2)).max()) / 2 / _SAG_FT)))
