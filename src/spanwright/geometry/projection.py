"""Views and cuts of solids, with hidden lines removed.

The viewer looks down the frame's z axis: x is to the right on the paper and y is up.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate
from math import cos, inf, radians

import numpy as np
import shapely

from spanwright.geometry import segments
from spanwright.geometry.frame import Array, Frame, cross
from spanwright.geometry.solid import Solid

_CREASE = cos(radians(18))  # facets of a fillet or a round column meet at less than this, and draw no line
_EDGE_ON = 1e-4
NO_REGION = shapely.Polygon()
_BEHIND_FT = 0.01
_CLEAR_OF_CUT_FT = 1e-3  # a solid this far from a cutting plane need not be cut by it


@dataclass(frozen=True, eq=False)
class Projection:
    """The line work of a view, as flat segments."""

    visible: Array
    faces: tuple[shapely.Geometry, ...]  # where each solid is cut; empty for one that is not
    _edges: Array
    _drawn: Array

    @property
    def hidden(self) -> Array:
        """The edges that something nearer hides."""
        return _linked(segments.merged(self._edges, self._drawn))


def project(solids: Sequence[Solid], frame: Frame, *, cut: bool = False, depth_ft: float = inf) -> Projection:
    """The view of some solids. With `cut`, it shows only what lies between z = 0 and `depth_ft` beyond."""
    if not solids:
        return Projection(segments.NONE, (), segments.NONE, segments.NONE)
    shown, faces = [], []
    for whole in solids:
        solid, face = whole.in_frame(frame), NO_REGION
        if cut:
            depths = frame.local(whole.vertices)[:, 2]
            nearest, furthest = depths.max(initial=-inf), depths.min(initial=inf)
            if furthest > _CLEAR_OF_CUT_FT or nearest < -depth_ft - _CLEAR_OF_CUT_FT:
                faces.append(face)
                continue
            if nearest > -_CLEAR_OF_CUT_FT:
                face = _region(solid.body.slice(-1e-6).to_polygons())
            if furthest < -depth_ft + _CLEAR_OF_CUT_FT:
                solid = solid.beyond((0, 0, -depth_ft), (0, 0, 1))
            if nearest > -_CLEAR_OF_CUT_FT:
                solid = solid.beyond((0, 0, 0), (0, 0, -1))
        faces.append(face)
        shown.append(solid)
    lines, fronts = _edges_and_fronts(shown)
    lines = lines[np.linalg.norm(lines[:, 1, :2] - lines[:, 0, :2], axis=1) > 1e-3]
    on_cut = np.concatenate([segments.NONE, *(boundary(face) for face in faces)])
    visible = segments.merged(_unobscured(lines, fronts)[..., :2], on_cut)
    return Projection(_linked(visible), tuple(faces), lines[..., :2], np.concatenate([visible, on_cut]))


def shadow(solids: Sequence[Solid], frame: Frame) -> shapely.Geometry:
    """The region that the solids cover in the view."""
    return shapely.union_all([_region(solid.in_frame(frame).body.project().to_polygons()) for solid in solids])


def boundary(region: shapely.Geometry) -> Array:
    """The segments round a flat region and its holes."""
    if region.is_empty:
        return segments.NONE
    rings = shapely.get_rings(shapely.get_parts(region))
    return np.concatenate([segments.NONE, *(segments.of_paths(shapely.get_coordinates(ring)) for ring in rings)])


def _linked(lines: Array) -> Array:
    """In order along their chains, so that a dashed line keeps its pattern round a curve."""
    chains = shapely.line_merge(shapely.multilinestrings(shapely.linestrings(lines.round(4)))) if len(lines) else None
    points, chain = shapely.get_coordinates(shapely.get_parts(chains), return_index=True)
    return segments.of_paths(points)[chain[1:] == chain[:-1]]


def _region(rings: Sequence[Array]) -> shapely.Geometry:
    if not len(rings):
        return NO_REGION
    region = NO_REGION
    for ring in rings:
        region = region.symmetric_difference(shapely.polygons(ring).buffer(0))
    return region.simplify(1e-4)


def _edges_and_fronts(solids: Sequence[Solid]) -> tuple[Array, Array]:
    """The creases and silhouettes of some solids, and their triangles that face the viewer."""
    starts = accumulate((len(solid.vertices) for solid in solids), initial=0)
    renumbered = (solid.triangles + start for solid, start in zip(solids, starts, strict=False))
    triangles = np.concatenate([np.zeros((0, 3), np.int64), *renumbered])
    vertices = np.concatenate([np.zeros((0, 3)), *(solid.vertices for solid in solids)])
    corners = vertices[triangles]
    normals = cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    x, y, z = normals.T
    sizes = np.sqrt(x * x + y * y + z * z)
    normals /= np.maximum(sizes, 1e-30)[:, None]
    facing = (normals[:, 2] > _EDGE_ON) & (sizes > 1e-9)
    tails, heads = triangles.ravel(), triangles[:, [1, 2, 0]].ravel()
    ends = np.column_stack([np.minimum(tails, heads), np.maximum(tails, heads)])
    order = np.argsort(ends[:, 0] * len(vertices) + ends[:, 1], kind="stable")
    one, other = order[0::2] // 3, order[1::2] // 3
    drawn = ((normals[one] * normals[other]).sum(axis=1) < _CREASE) | (facing[one] != facing[other])
    drawn &= np.minimum(sizes[one], sizes[other]) > 1e-9
    return vertices[ends[order[0::2][drawn]]], corners[facing]


def _unobscured(lines: Array, fronts: Array) -> Array:
    if not len(lines) or not len(fronts):
        return lines
    (line_low, line_high), (front_low, front_high) = _ranges(lines), _ranges(fronts)
    boxes = shapely.STRtree(shapely.box(*front_low[:2], *front_high[:2]))
    line, front = boxes.query(shapely.box(*line_low[:2], *line_high[:2]))
    nearer = front_high[2, front] > line_low[2, line] + _BEHIND_FT
    line, front = line[nearer], front[nearer]
    normals = cross(fronts[:, 1] - fronts[:, 0], fronts[:, 2] - fronts[:, 0])
    slopes = (normals / normals[:, 2:]).take(front, axis=0)
    apart = fronts[:, :1].take(front, axis=0) - lines.take(line, axis=0)
    behind = np.einsum("nek,nk->en", apart, slopes) - _BEHIND_FT
    hides = np.flatnonzero((behind[0] >= 0) | (behind[1] >= 0))
    line, front, behind = line[hides], front[hides], behind[:, hides]
    inside = segments.inside_convex(lines[..., :2].take(line, axis=0), fronts[..., :2].take(front, axis=0)) + 1e-5
    return segments.without(lines, line, *segments.inside_interval(*np.concatenate([inside, behind[:, None]], axis=1)))


def _ranges(shapes: Array) -> tuple[Array, Array]:
    """The least and the greatest of each shape's x, y and z, as rows."""
    coordinates = np.ascontiguousarray(shapes.T)
    return coordinates.min(axis=1), coordinates.max(axis=1)
