"""The profile grade line and the cross slopes."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from spanwright.geometry.frame import Array


@dataclass(frozen=True, eq=False)
class Profile:
    """Grades between points of intersection, joined by symmetric parabolas (of length 0 where there is none)."""

    stations_ft: Array
    elevations_ft: Array
    curves_ft: Array

    @property
    def grades(self) -> Array:
        """The grade of each tangent, as rise over run."""
        return np.diff(self.elevations_ft) / np.diff(self.stations_ft)

    def elevation(self, station_ft: ArrayLike) -> Array:
        """The elevation of the profile grade line at stations."""
        station, grades = np.asarray(station_ft, float), self.grades
        result = self.elevations_ft[0] + grades[0] * (station - self.stations_ft[0])
        for at, length, change in zip(self.stations_ft[1:-1], self.curves_ft[1:-1], np.diff(grades), strict=True):
            within = np.clip(station - at + length / 2, 0, length)
            result = result + change * (within**2 / (2 * length or 1) + np.maximum(station - at - length / 2, 0))
        return result

    def grade(self, station_ft: ArrayLike) -> Array:
        """The grade at stations, as rise over run."""
        station = np.asarray(station_ft, float)
        return (self.elevation(station + 0.01) - self.elevation(station - 0.01)) / 0.02


@dataclass(frozen=True, eq=False)
class CrossSlope:
    """Slopes each side of the profile grade line, positive where the deck rises away from it."""

    offset_ft: float
    stations_ft: Array
    left: Array
    right: Array

    @property
    def is_crowned(self) -> bool:
        """Whether the surface breaks at the profile grade line anywhere."""
        return bool(np.any(self.left + self.right))

    def slopes(self, station_ft: ArrayLike) -> tuple[Array, Array]:
        """The left and the right cross slope at stations."""
        station = np.asarray(station_ft, float)
        return np.interp(station, self.stations_ft, self.left), np.interp(station, self.stations_ft, self.right)

    def rise(self, station_ft: ArrayLike, offset_ft: ArrayLike) -> Array:
        """Height of the deck above the profile grade line."""
        across = np.asarray(offset_ft, float) - self.offset_ft
        left, right = self.slopes(station_ft)
        return np.where(across < 0, left, right) * np.abs(across)
