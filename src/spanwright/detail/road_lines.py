"""Lines that follow the deck surface at a fixed height: along the road, or straight across it."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import ceil, sqrt

import numpy as np
from numpy.typing import ArrayLike

from spanwright.detail.bar_paths import lapped
from spanwright.geometry.bends import leg_lengths
from spanwright.geometry.frame import Array, Frame
from spanwright.geometry.layout import Layout
from spanwright.geometry.solid import Solid, loft
from spanwright.geometry.sweep import chords, station_grid
from spanwright.units.rounding import round_up

_CUT_STEP_FT = 0.5  # to which lapped bars are lengthened, so that more of them share a mark
_SAG_FT = 0.004  # the most by which a chord may leave the true surface


def sweep_through(layout: Layout, section: ArrayLike, planes: Sequence[Frame]) -> Solid:
    """As `sweep`, with a ring on every plane, so that solids swept through the same planes meet exactly."""
    offsets, heights = np.asarray(section, float).T
    grids = [station_grid(layout, offsets, start, end) for start, end in pairwise(planes)]
    return loft(layout.point(np.vstack([grids[0][:1], *(grid[1:] for grid in grids)]), offsets, heights))


def cuts(lengths_ft: Array, stock_ft: float, lap_ft: float, *, equal: bool = True) -> tuple[Array, Array]:
    """Where each length of bar starts and ends on lines side by side, each shaped (lines, lengths).

    All are cut alike, and the laps take up what the lines differ by. Lines too unlike for that end in a series.
    With `equal` false the bars are of stock length but for the last.
    """
    longest, spread = float(lengths_ft.max()), float(np.ptp(lengths_ft))
    pieces = lapped(longest, stock_ft, lap_ft)
    count, each = len(pieces), min(stock_ft, round_up(pieces[0][1], _CUT_STEP_FT) if equal else longest)
    if equal and count > 1 and (spread <= (count - 1) * lap_ft or spread > each - 2 * lap_ft):
        starts = np.linspace(0, np.maximum(lengths_ft - each, 0), count, axis=1)
        return starts, np.minimum(starts + each, lengths_ft[:, None])
    starts = np.minimum(np.arange(count) * (each - lap_ft), np.maximum(lengths_ft[:, None] - 2 * lap_ft, 0))
    return starts, np.column_stack([np.minimum(starts[:, :-1] + each, lengths_ft[:, None]), lengths_ft])


@dataclass(frozen=True, eq=False)
class RoadLines:
    """Lines along the road, each with its own offset, height, first station and last station."""

    layout: Layout
    offsets_ft: Array
    heights_ft: Array
    stations_ft: Array  # (lines, points)
    along_ft: Array  # true distance to each of those points

    @classmethod
    def between(
        cls, layout: Layout, offsets_ft: ArrayLike, heights_ft: ArrayLike, starts_ft: ArrayLike, ends_ft: ArrayLike
    ) -> "RoadLines":
        offsets, heights, starts, ends = np.broadcast_arrays(np.atleast_1d(offsets_ft), heights_ft, starts_ft, ends_ft)
        stations = np.linspace(starts, ends, chords(layout, np.min([starts, ends]), np.max([starts, ends])) + 1, axis=1)
        steps = leg_lengths(layout.point(stations, offsets[:, None], heights[:, None]))
        return cls(layout, offsets, heights, stations, np.pad(steps.cumsum(axis=1), ((0, 0), (1, 0))))

    @property
    def lengths_ft(self) -> Array:
        return self.along_ft[:, -1]

    def stations_at(self, along_ft: Array) -> Array:
        """For distances shaped (lines, any)."""
        return np.array([np.interp(*row) for row in zip(along_ft, self.along_ft, self.stations_ft, strict=True)])

    def bars(self, stock_ft: float, lap_ft: float, *, equal: bool = True) -> list[Array]:
        """Paths for each length of bar in turn."""
        starts, ends = (self.stations_at(at) for at in cuts(self.lengths_ft, stock_ft, lap_ft, equal=equal))
        pieces = []
        for start, end in zip(starts.T, ends.T, strict=True):
            stations = np.linspace(start, end, chords(self.layout, start[0], end[0]) + 1, axis=1)
            pieces.append(self.layout.point(stations, self.offsets_ft[:, None], self.heights_ft[:, None]))
        return pieces


@dataclass(frozen=True, eq=False)
class CrossLines:
    """Lines that are straight in plan and run to the right across the road. `x` is the distance from their origins."""

    layout: Layout
    origins: Array  # (lines, 3)
    directions: Array  # level unit vectors

    @classmethod
    def at_stations(cls, layout: Layout, stations_ft: Array, skew_deg: float) -> "CrossLines":
        turned = layout.horizontal.evaluate(stations_ft)[1] + np.radians(skew_deg - 90)
        return cls(layout, layout.point(stations_ft), np.column_stack([np.cos(turned), np.sin(turned), 0 * turned]))

    @classmethod
    def along(cls, layout: Layout, support: Frame, y_ft: ArrayLike) -> "CrossLines":
        """Parallel to a support, at these distances from it."""
        origins = support.at(y=np.atleast_1d(y_ft))
        return cls(layout, origins, np.broadcast_to(support.axes[0], origins.shape))

    def only(self, chosen: np.ndarray) -> "CrossLines":
        return CrossLines(self.layout, self.origins[chosen], self.directions[chosen])

    def x_at(self, offset_ft: ArrayLike) -> Array:
        """Where each line reaches an offset, by Newton's method."""
        x = np.zeros(len(self.origins))
        for _ in range(4 if self.layout.max_curvature else 2):
            station, offset = self.layout.locate(self.origins + x[:, None] * self.directions)
            heading = self.layout.horizontal.evaluate(station)[1]
            rate = self.directions[:, 0] * np.sin(heading) - self.directions[:, 1] * np.cos(heading)
            x = x + (np.asarray(offset_ft, float) - offset) / rate
        return x

    def points(self, x_ft: Array, depth_ft: ArrayLike = 0.0) -> Array:
        """Below the deck surface, at distances shaped (lines, any)."""
        points = self.origins[:, None] + x_ft[..., None] * self.directions[:, None]
        points[..., 2] = self.layout.deck_over(points) - np.reshape(depth_ft, (-1, 1))
        return points

    def paths(self, start_ft: Array, end_ft: Array, depth_ft: ArrayLike) -> Array:
        """From one distance to another, with a point at the crown and as many more as the surface needs."""
        knots = [start_ft, end_ft]
        if self.layout.cross_slope.is_crowned:
            crown = self.x_at(self.layout.cross_slope.offset_ft)
            if (between := (start_ft + 0.1 < crown) & (crown < end_ft - 0.1)).any():
                knots.insert(1, np.where(between, crown, (start_ft + end_ft) / 2))
        count = max(self.chords(a, b) for a, b in pairwise(knots))
        inner = [np.linspace(a, b, count + 1, axis=1)[:, 1:] for a, b in pairwise(knots)]
        return self.points(np.column_stack([start_ft, *inner]), depth_ft)

    def chords(self, start_ft: Array, end_ft: Array) -> int:
        """How many straight pieces follow the surface closely enough on one side of the crown."""
        z = self.points(np.linspace(start_ft, end_ft, 3, axis=1))[..., 2]
        return max(1, ceil(sqrt(float(np.abs(np.diff(z, 2)).max()) / 2 / _SAG_FT)))
