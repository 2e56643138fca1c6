"""Horizontal alignment: lines, arcs and clothoids.

Stations here, and everywhere past the design file, are continuous: they ignore station equations.
`continuous` reads a posted station, and `posted` gives one back for printing.
"""

from dataclasses import dataclass
from itertools import pairwise
from math import radians

import numpy as np
from numpy.typing import ArrayLike

from spanwright.design.road import Alignment
from spanwright.geometry.frame import Array

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(16)
_MAX_ITERATIONS, _TOLERANCE_FT = 30, 1e-7  # of the search for a point's station


@dataclass(frozen=True)
class AlignmentPiece:
    """A stretch whose curvature varies linearly. Headings are radians from east; positive curvature turns left."""

    station_ft: float
    length_ft: float
    start: complex  # easting + i northing
    heading: float
    start_curvature: float = 0.0
    end_curvature: float = 0.0

    def curvature(self, along: Array) -> Array:
        """The curvature, 1 / radius, at distances along the piece."""
        return self.start_curvature + (self.end_curvature - self.start_curvature) * along / self.length_ft

    def heading_at(self, along: Array) -> Array:
        """The heading at distances along the piece."""
        return self.heading + (self.start_curvature + self.curvature(along)) / 2 * along

    def position(self, along: Array) -> np.ndarray:
        """Easting + i northing at distances along the piece. A curve is integrated by Gauss quadrature."""
        if not (self.start_curvature or self.end_curvature):
            return self.start + along * np.exp(1j * self.heading)
        headings = self.heading_at(along[..., None] * (_NODES + 1) / 2)
        return self.start + np.exp(1j * headings) @ _WEIGHTS * along / 2


@dataclass(frozen=True)
class Horizontal:
    """The reference line in plan. Its first and last pieces run on past their ends."""

    pieces: tuple[AlignmentPiece, ...]
    equations: tuple[tuple[float, float], ...] = ()  # continuous station, and the posted station ahead of it
    region: int | None = None  # the stretch between equations, from 1, in whose stations the whole design is stated

    @property
    def start_ft(self) -> float:
        """The station at which the first piece starts."""
        return self.pieces[0].station_ft

    @property
    def end_ft(self) -> float:
        """The station at which the last piece ends."""
        return self.pieces[-1].station_ft + self.pieces[-1].length_ft

    def evaluate(self, station_ft: ArrayLike) -> tuple[np.ndarray, Array, Array]:
        """The position (easting + i northing), heading and curvature at stations."""
        stations = np.asarray(station_ft, float)
        if len(self.pieces) == 1:
            along = stations - self.start_ft
            return self.pieces[0].position(along), self.pieces[0].heading_at(along), self.pieces[0].curvature(along)
        flat = stations.ravel()
        owner = np.searchsorted([piece.station_ft for piece in self.pieces[1:]], flat, side="right")
        position, heading, curvature = np.empty(flat.shape, complex), np.empty(flat.shape), np.empty(flat.shape)
        for index in set(owner.tolist()):
            piece, on_piece = self.pieces[index], owner == index
            along = flat[on_piece] - piece.station_ft
            position[on_piece], heading[on_piece] = piece.position(along), piece.heading_at(along)
            curvature[on_piece] = piece.curvature(along)
        return position.reshape(stations.shape), heading.reshape(stations.shape), curvature.reshape(stations.shape)

    def position(self, station_ft: ArrayLike, offset_ft: ArrayLike = 0.0) -> np.ndarray:
        """Easting + i northing of the points at these stations and offsets."""
        position, heading, _ = self.evaluate(station_ft)
        return position - 1j * np.exp(1j * heading) * np.asarray(offset_ft, float)

    def locate(self, position: np.ndarray, near_ft: ArrayLike) -> tuple[Array, Array]:
        """Station and offset of positions, by Newton's method from stations near them."""
        station = np.broadcast_to(np.asarray(near_ft, float), np.shape(position))
        for _ in range(_MAX_ITERATIONS):
            on_line, heading, curvature = self.evaluate(station)
            apart = (position - on_line) * np.exp(-1j * heading)
            station = station + apart.real / (1 - curvature * apart.imag)
            if np.all(np.abs(apart.real) < _TOLERANCE_FT):
                break
        return station, -apart.imag

    def posted(self, station_ft: float) -> float:
        """A continuous station as the road posts it, after its equations."""
        passed = [ahead + station_ft - at for at, ahead in self.equations if station_ft >= at]
        return passed[-1] if passed else station_ft

    def region_at(self, station_ft: float) -> int:
        """The number, from 1, of the stretch between equations that holds a continuous station."""
        return 1 + sum(station_ft >= at for at, _ in self.equations)

    def _shift_ft(self, region: int) -> float:
        """What must be added to a posted station of this region to make it continuous."""
        if region > len(self.equations) + 1:
            raise ValueError(f"is in region {region}, which the alignment lacks")
        return [0.0, *(at - ahead for at, ahead in self.equations)][region - 1]

    def stated(self, station_ft: float) -> float:
        """A continuous station as the design file states it."""
        return station_ft - self._shift_ft(self.region or self.region_at(station_ft))

    def readings(self, stated_ft: float, region: int | None = None) -> list[float]:
        """The continuous stations that a stated one may mean, in order: none in a gap, and two in an overlap."""
        if region := region or self.region:
            return [stated_ft + self._shift_ft(region)]
        bounds = [-np.inf, *(at for at, _ in self.equations), np.inf]
        every = (stated_ft + self._shift_ft(number) for number in range(1, len(bounds)))
        within = (s for s, (start, end) in zip(every, pairwise(bounds), strict=True) if start - 1e-6 <= s <= end + 1e-6)
        return list({round(station, 6): station for station in within}.values())

    def continuous(self, stated_ft: float, region: int | None = None) -> float:
        """The continuous station that a stated one means.

        Raises `ValueError` for a station that an equation skips or repeats.
        """
        if len(found := self.readings(stated_ft, region)) != 1:
            raise ValueError("occurs twice" if found else "does not exist")
        return found[0]


def horizontal(alignment: Alignment, straight_ft: float) -> Horizontal:
    """Builds the reference line from the design file's alignment.

    `straight_ft` is the length given to an alignment that lists no segments.
    """
    start = alignment.start
    station, position = start.station_ft, complex(start.easting_ft, start.northing_ft)
    heading = 0.0 if alignment.bearing_deg is None else radians(90 - alignment.bearing_deg)
    pieces = [] if alignment.segments else [AlignmentPiece(station, straight_ft, position, heading)]
    for segment in alignment.segments:
        if segment.bearing_deg is not None:
            heading = radians(90 - segment.bearing_deg)
        turn_sign = 1 if segment.turn == "left" else -1
        radii = (segment.radius_ft or segment.start_radius_ft, segment.radius_ft or segment.end_radius_ft)
        piece = AlignmentPiece(
            station, segment.length_ft, position, heading, *(turn_sign / r if r else 0.0 for r in radii)
        )
        pieces.append(piece)
        end = np.array(segment.length_ft)
        station, position, heading = (
            station + segment.length_ft,
            complex(piece.position(end)),
            float(piece.heading_at(end)),
        )

    equations, shift = [], 0.0
    for equation in alignment.equations:
        equations.append((equation.back_ft + shift, equation.ahead_ft))
        shift += equation.back_ft - equation.ahead_ft
    return Horizontal(tuple(pieces), tuple(equations), alignment.region)
