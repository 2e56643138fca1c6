"""Closed solids in world coordinates."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from manifold3d import Manifold, Mesh64, OpType, triangulate
from numpy.typing import ArrayLike, NDArray

from spanwright.geometry.frame import WORLD, Array, Frame, cross, xyz

ROUND_SIDES = 36
_PLAN_METRIC = np.array([[1.0, 0.0137], [0.0, 1.0071], [0.0, 0.0]])  # a little askew, so that diagonals never tie


@dataclass(frozen=True, eq=False)
class Solid:
    """A watertight triangle mesh. `+`, `-` and `&` are union, difference and intersection."""

    body: Manifold

    @cached_property
    def _mesh(self) -> Mesh64:
        return self.body.to_mesh64()

    @cached_property
    def vertices(self) -> Array:
        return np.array(self._mesh.vert_properties)[:, :3]

    @cached_property
    def triangles(self) -> NDArray[np.int64]:
        """Vertex numbers, anticlockwise seen from outside."""
        return np.array(self._mesh.tri_verts, np.int64)

    @property
    def volume_ft3(self) -> float:
        return float(self.body.volume())

    @property
    def is_empty(self) -> bool:
        return bool(self.body.is_empty())

    def extent(self, frame: Frame = WORLD) -> tuple[Array, Array]:
        """Least and greatest local coordinates."""
        local = np.ascontiguousarray(frame.local(self.vertices).T)  # NumPy is slow across a short last axis
        return local.min(axis=1), local.max(axis=1)

    def beyond(self, point: ArrayLike, direction: ArrayLike) -> "Solid":
        """The part on the side of a plane to which `direction` points."""
        normal = np.asarray(direction, float) / np.linalg.norm(np.asarray(direction, float))
        return Solid(self.body.trim_by_plane(tuple(normal), float(normal @ np.asarray(point, float))))

    def between(self, start: Frame, end: Frame) -> "Solid":
        """The part ahead of one frame's plane y = 0, and behind another's."""
        return self.beyond(start.origin, start.axes[1]).beyond(end.origin, -end.axes[1])

    def placed(self, origin: Array, axes: Array) -> "Solid":
        """Turned onto these axes, and moved to this origin."""
        return Solid(self.body.transform(np.column_stack([axes.T, origin])))

    def in_frame(self, frame: Frame) -> "Solid":
        """The same solid in the frame's own coordinates."""
        return self.placed(-frame.axes @ frame.origin, frame.axes.T)

    def warped(self, mapping: Callable[[Array], Array]) -> "Solid":
        """With every vertex moved, as for a developed view."""
        return Solid(self.body.warp_batch(lambda points: np.ascontiguousarray(mapping(np.array(points)))))

    def __reduce__(self) -> tuple[Callable[..., "Solid"], tuple[Array, NDArray[np.int64]]]:
        return settled, (self.vertices, self.triangles)

    def __add__(self, other: "Solid") -> "Solid":
        return Solid(self.body + other.body)

    def __sub__(self, other: "Solid") -> "Solid":
        return Solid(self.body - other.body)

    def __and__(self, other: "Solid") -> "Solid":
        return Solid(self.body ^ other.body)


def of_mesh(vertices: Array, triangles: NDArray[np.int64]) -> Solid:
    """The solid that a closed triangle mesh bounds."""
    return Solid(Manifold(Mesh64(np.array(vertices, order="C"), np.array(triangles, np.uint64, order="C"))))


def settled(vertices: Array, triangles: NDArray[np.int64]) -> Solid:
    """A solid that is this mesh and has no history, so that its copy in another process cuts alike to the last bit."""
    solid = of_mesh(vertices, triangles)
    vars(solid).update(vertices=vertices, triangles=triangles)
    return solid


def union(solids: Iterable[Solid]) -> Solid:
    """The solids joined into one."""
    return Solid(Manifold.batch_boolean([solid.body for solid in solids], OpType.Add))


def repeated(solid: Solid, shifts: Array) -> Solid:
    """Copies that do not touch one another, each moved by a row of `shifts`."""
    vertices = (solid.vertices + shifts[:, None]).reshape(-1, 3)
    triangles = (solid.triangles + len(solid.vertices) * np.arange(len(shifts))[:, None, None]).reshape(-1, 3)
    return of_mesh(vertices, triangles)


def loft(rings: ArrayLike) -> Solid:
    """The solid through rings of world points, shaped (rings, points, 3). They may run either way round."""
    points = np.asarray(rings, float)
    count, size = points.shape[:2]
    here = np.arange((count - 1) * size).reshape(-1, size)
    after = np.roll(here, -1, axis=1)
    vertices = points.reshape(-1, 3)
    a, b, c, d = here.ravel(), after.ravel(), after.ravel() + size, here.ravel() + size
    # A warped top and the soffit under it must fold on the same diagonal, or the slab between them changes thickness.
    first, second = (np.linalg.norm((vertices[i] - vertices[j]) @ _PLAN_METRIC, axis=1) for i, j in ((a, c), (b, d)))
    sides = np.where(first <= second, [a, b, c, a, c, d], [a, b, d, b, c, d]).T.reshape(-1, 3)
    triangles = np.vstack([sides, _cap(points[0])[:, ::-1], _cap(points[-1]) + (count - 1) * size])
    if np.linalg.det((vertices - vertices[0])[triangles]).sum() < 0:
        triangles = triangles[:, ::-1]
    return of_mesh(vertices, triangles)


def _cap(ring: Array) -> NDArray[np.int64]:
    """Triangles that fill a flat ring, running the same way round as it does."""
    centred = ring - ring.mean(axis=0)
    normal = cross(centred, np.roll(centred, -1, axis=0)).sum(axis=0)
    axis = int(np.abs(normal).argmax())
    flat = centred[:, [(axis + 1) % 3, (axis + 2) % 3]] * (np.sign(normal[axis]), 1.0)
    return np.array(triangulate([np.ascontiguousarray(flat)]), np.int64)


def prism(frame: Frame, outline: ArrayLike, z0: float, z1: float) -> Solid:
    """An outline in the frame's x and y, extruded along its z."""
    x, y = np.asarray(outline, float).T
    return loft(frame.world(xyz(x, y, np.array([[z0], [z1]]))))


def box(frame: Frame, x: tuple[float, float], y: tuple[float, float], z: tuple[float, float]) -> Solid:
    """The block between two values of each of a frame's coordinates."""
    return prism(frame, [(x[0], y[0]), (x[1], y[0]), (x[1], y[1]), (x[0], y[1])], *z)


def circle(diameter: float, sides: int = ROUND_SIDES) -> Array:
    """A polygon about the origin with the area of the circle, so that round members measure true."""
    angles = (np.arange(sides) + 0.5) * 2 * np.pi / sides
    radius = diameter / 2 * np.sqrt(2 * np.pi / (sides * np.sin(2 * np.pi / sides)))
    return radius * np.column_stack([np.cos(angles), np.sin(angles)])
