"""The road that a structure carries or stands beside, and the ground along it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from spanwright.geometry.alignment import Horizontal
from spanwright.geometry.frame import Array, Frame, xyz
from spanwright.geometry.profile import CrossSlope, Profile

_SAMPLE_FT = 50.0  # between the stations from which the search for a point's station starts
_MAX_ITERATIONS, _TOLERANCE_FT = 30, 1e-7  # of the search for the station at which an offset crosses a plane


@dataclass(frozen=True, eq=False, kw_only=True)
class Corridor:
    """A road's alignment, profile and cross slopes, and the ground under it.

    Offsets are positive to the right, looking up-station. The deck is the road's finished surface.
    """

    horizontal: Horizontal
    profile: Profile
    cross_slope: CrossSlope
    origin: complex  # easting + i northing of the world origin
    limits_ft: tuple[float, float]  # the stations at which the structure begins and ends
    ground_ft: Array  # rows of station and elevation

    @cached_property
    def _samples(self) -> Array:
        first, last = self.limits_ft
        return np.linspace(first, last, 2 + int((last - first) / _SAMPLE_FT))

    @cached_property
    def max_curvature(self) -> float:
        """The greatest curvature along the structure, which is 1 / the least radius; 0 on a tangent."""
        stations = np.linspace(self._samples[0] + 0.01, self._samples[-1] - 0.01, 10 * len(self._samples))
        return float(np.abs(self.horizontal.evaluate(stations)[2]).max())

    def deck_elevation(self, station_ft: ArrayLike, offset_ft: ArrayLike = 0.0) -> Array:
        """The elevation of the top of the deck at stations and offsets."""
        return self.profile.elevation(station_ft) + self.cross_slope.rise(station_ft, offset_ft)

    def point(self, station_ft: ArrayLike, offset_ft: ArrayLike = 0.0, above_ft: ArrayLike = 0.0) -> Array:
        """World points on the top of the deck, or `above_ft` higher."""
        position = self.horizontal.position(station_ft, offset_ft) - self.origin
        return xyz(position.real, position.imag, self.deck_elevation(station_ft, offset_ft) + np.asarray(above_ft))

    def locate(self, points: ArrayLike) -> tuple[Array, Array]:
        """Station and offset of world points."""
        world = np.asarray(points, float)
        position = world[..., 0] + 1j * world[..., 1] + self.origin
        near = self._samples[0]
        if len(self.horizontal.pieces) > 1 or self.max_curvature:
            apart = np.abs(position[..., None] - self.horizontal.position(self._samples))
            near = self._samples[apart.argmin(axis=-1)]
        return self.horizontal.locate(position, near)

    def deck_over(self, points: ArrayLike) -> Array:
        """Elevation of the top of the deck above world points."""
        return self.deck_elevation(*self.locate(points))

    def ground(self, station_ft: ArrayLike) -> Array:
        """The elevation of the ground on the alignment. Its contours are taken to run parallel to the supports."""
        return np.interp(np.asarray(station_ft, float), *self.ground_ft.T)

    def square_frame(self, station_ft: float) -> Frame:
        """A level frame on the alignment and square to it, with x the offset and y up-station."""
        heading = float(self.horizontal.evaluate(station_ft)[1])
        return Frame.level(self.point(station_ft), (np.sin(heading), -np.cos(heading)))

    def station_on(self, line: Frame, offset_ft: ArrayLike = 0.0) -> Array:
        """Stations at which offsets cross the plane y = 0 of a frame, such as `support.frame.moved(y=1)`."""
        offset = np.asarray(offset_ft, float)
        normal, origin = complex(*line.axes[1, :2]), complex(*line.origin[:2]) + self.origin
        station = np.broadcast_to(self.locate(line.origin)[0], offset.shape)
        for _ in range(_MAX_ITERATIONS):
            position, heading, curvature = self.horizontal.evaluate(station)
            ahead = np.exp(1j * heading)
            miss = ((position - 1j * ahead * offset - origin) / normal).real
            station = station - miss / ((ahead / normal).real * (1 + curvature * offset))
            if np.all(np.abs(miss) < _TOLERANCE_FT):
                break
        return station

    def point_on(self, line: Frame, offset_ft: ArrayLike = 0.0) -> Array:
        """Points on the top of the deck where offsets cross the plane y = 0 of a frame."""
        return self.point(self.station_on(line, offset_ft), offset_ft)
