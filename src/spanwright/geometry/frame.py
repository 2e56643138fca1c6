"""Right-handed coordinate systems."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.floating[Any]]


def unit(vector: ArrayLike) -> Array:
    """Vectors of length 1, along the last axis."""
    array = np.asarray(vector, float)
    return array / np.linalg.norm(array, axis=-1, keepdims=True)


def xyz(x: ArrayLike, y: ArrayLike, z: ArrayLike) -> Array:
    """Points from coordinates that broadcast against each other."""
    points = np.empty((*np.broadcast(x, y, z).shape, 3))
    points[..., 0], points[..., 1], points[..., 2] = x, y, z
    return points


def cross(a: Array, b: Array) -> Array:
    """Cross products along the last axis. For a few vectors it takes a quarter of the time of `np.cross`."""
    (ax, ay, az), (bx, by, bz) = (a[..., 0], a[..., 1], a[..., 2]), (b[..., 0], b[..., 1], b[..., 2])
    return xyz(ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx)


@dataclass(frozen=True, eq=False)
class Frame:
    """An origin and three unit axes, which are the rows of `axes`."""

    origin: Array
    axes: Array

    @classmethod
    def of(cls, origin: ArrayLike, x: ArrayLike, y: ArrayLike) -> "Frame":
        """With this x axis, and y as near to the given one as is square to x."""
        z = unit(cross(np.asarray(x, float), np.asarray(y, float)))
        return cls(np.asarray(origin, float), np.array([unit(x), cross(z, unit(x)), z]))

    @classmethod
    def level(cls, origin: ArrayLike, toward: ArrayLike) -> "Frame":
        """Upright, with x toward a plan direction and the origin at elevation 0, so that z is the elevation."""
        (east, north), (dx, dy) = np.asarray(origin, float)[:2], unit(np.asarray(toward, float)[:2])
        return cls(np.array([east, north, 0.0]), np.array([[dx, dy, 0.0], [-dy, dx, 0.0], [0.0, 0.0, 1.0]]))

    def world(self, local: ArrayLike) -> Array:
        """World points from points in this frame."""
        return np.asarray(local, float) @ self.axes + self.origin

    def local(self, world: ArrayLike) -> Array:
        """Points in this frame from world points."""
        return (np.asarray(world, float) - self.origin) @ self.axes.T

    def at(self, x: ArrayLike = 0.0, y: ArrayLike = 0.0, z: ArrayLike = 0.0) -> Array:
        """World points from local coordinates that broadcast against each other."""
        return self.world(xyz(x, y, z))

    def moved(self, x: float = 0.0, y: float = 0.0, z: float = 0.0) -> "Frame":
        """The frame with its origin moved along its own axes."""
        return Frame(self.at(x, y, z), self.axes)

    def turned(self, x: str, y: str) -> "Frame":
        """With two of its own axes as the new x and y: `turned("x", "z")`, `turned("-y", "z")`."""
        a, b = (self.axes["xyz".index(name[-1])] * (-1 if name[0] == "-" else 1) for name in (x, y))
        return Frame(self.origin, np.array([a, b, cross(a, b)]))


WORLD = Frame(np.zeros(3), np.eye(3))
