"""Triangles with no area, which Boolean operations leave along straight edges."""

import numpy as np
from numpy.typing import NDArray

from spanwright.geometry.frame import Array, cross
from spanwright.geometry.solid import Solid, of_mesh

_FLAT_FT = 1e-4
_PASSES = 4


def _heights(corners: Array) -> Array:
    """Over the longest side of each triangle."""
    sides = np.roll(corners, -1, axis=1) - corners
    doubled_areas = np.linalg.norm(cross(sides[:, 0], sides[:, 1]), axis=1)
    return doubled_areas / np.maximum(np.linalg.norm(sides, axis=2).max(axis=1), 1e-12)


def without_slivers(vertices: Array, triangles: NDArray[np.int64]) -> NDArray[np.int64]:
    """The same surface, with each flat triangle's long side flipped. A reader would drop it, and leave a hole."""
    triangles = triangles.copy()
    for _ in range(_PASSES):
        flat = np.flatnonzero(_heights(vertices[triangles]) < _FLAT_FT).tolist()
        if not flat:
            break
        sides = zip(np.roll(triangles, 1, axis=1).ravel().tolist(), triangles.ravel().tolist(), strict=True)
        owners = dict(zip(sides, np.repeat(np.arange(len(triangles)), 3).tolist(), strict=True))
        for index in flat:
            _flip(vertices, triangles, owners, index)
    return triangles


def mended(solid: Solid) -> Solid:
    """With no needless corners and no slivers, so that a view finds every edge of it."""
    plain = Solid(solid.body.as_original().simplify(_FLAT_FT))
    triangles = without_slivers(plain.vertices, plain.triangles)
    if np.array_equal(triangles, plain.triangles):
        return plain
    return of_mesh(plain.vertices, triangles)


def _flip(vertices: Array, triangles: NDArray[np.int64], owners: dict[tuple[int, int], int], index: int) -> None:
    """Only where that leaves both triangles taller than the flatter one was."""
    corners = vertices[triangles[index]]
    longest = int(np.linalg.norm(np.roll(corners, -1, axis=0) - corners, axis=1).argmax())
    a, b, c = np.roll(triangles[index], -longest).tolist()
    other = owners[b, a]
    d = int(triangles[other].sum()) - a - b
    flipped = np.array([(c, a, d), (d, b, c)])
    before = _heights(vertices[triangles[[index, other]]])
    if c == d or (c, d) in owners or before[0] >= _FLAT_FT or _heights(vertices[flipped]).min() <= before.min():
        return
    triangles[[index, other]] = flipped
    del owners[a, b], owners[b, a]
    owners |= {(a, d): index, (d, c): index, (b, c): other, (c, d): other}
