"""Bars and strands as swept disks. A shape that repeats, and a whole set that repeats, is written once and mapped.

A rod is one bar or one strand.
"""

from collections import Counter
from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from functools import cached_property
from math import ceil, pi, radians
from typing import NamedTuple

import numpy as np

from spanwright.geometry import bends
from spanwright.geometry.frame import Array, Frame, unit
from spanwright.ifc.entities import Entity, TypedValue, Vector, rounded_rows
from spanwright.ifc.export import Export
from spanwright.ifc.material_writer import MaterialWriter
from spanwright.ifc.materials import Finish

_SAME_SHAPE_FT = 1e-3  # shapes that agree to this are one shape
_OFF_ROUND_FIGURES = 0.1234  # added before rounding, so that no usual dimension lies where noise decides the result
_STRAIGHT_FT = 1e-5  # a rod that strays less than this from one line is straight
_SLIGHT_TURN = radians(8)  # a kink to follow a crown is left sharp: its arc's three points would be all but in line
_AXIS_DECIMALS = 7  # of the axes of one rod
_ORIGIN = (0.0, 0.0, 0.0)
_UNTURNED = ((1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0))


class _Centreline(NamedTuple):
    """A rod's path as an IfcIndexedPolyCurve holds it."""

    points: Array
    segments: tuple[TypedValue, ...] | None  # lines and arcs, by the numbers of their points; None for a plain polyline


@dataclass(frozen=True, eq=False, kw_only=True)
class Rods:
    """The bars or strands of one set."""

    paths: Array  # (rods, points, 3), with sharp corners
    diameter_in: float
    finish: Finish
    bend_radius_ft: float = 0.0
    coiled: bool = False  # the paths trace a circle or a helix

    @cached_property
    def _axes(self) -> Array:
        """Axes for each rod, fixed by its own shape, so that congruent rods have equal local coordinates.

        x runs from the rod's first point to its farthest, and y toward the point that lies farthest from that line.
        """
        from_start = self.paths - self.paths[:, :1]
        farthest = np.linalg.norm(from_start, axis=2).min(axis=0).round(4).argmax()
        x = unit(from_start[:, farthest])
        from_x_axis = from_start - (from_start @ x[:, :, None]) * x[:, None]
        y = from_x_axis[:, np.linalg.norm(from_x_axis[0], axis=1).round(4).argmax()]
        # A straight rod has no such point, so any direction square to it serves.
        not_along_x = np.where(np.abs(x[:, 2:]) < 0.9, (0.0, 0.0, 1.0), (1.0, 0.0, 0.0))
        is_bent = np.linalg.norm(y, axis=1, keepdims=True) > _STRAIGHT_FT
        z = unit(np.cross(x, np.where(is_bent, y, np.cross(not_along_x, x))))
        return np.stack([x, np.cross(z, x), z], axis=1)

    @cached_property
    def frame(self) -> Frame:
        """The frame that places the set, which is that of its first rod."""
        return Frame(self.paths[0, 0], self._axes[0])

    @cached_property
    def local_paths(self) -> Array:
        """The paths in the set's frame."""
        return self.frame.local(self.paths)

    @cached_property
    def shapes(self) -> Array:
        """Each rod's path in its own axes."""
        return (self.paths - self.paths[:, :1]) @ self._axes.transpose(0, 2, 1)

    @property
    def placements(self) -> tuple[Array, Array]:
        """Each rod's origin and axes in the set's frame."""
        return self.frame.local(self.paths[:, 0]), self._axes @ self.frame.axes.T

    def fingerprints(self, shapes: Array) -> list[Hashable]:
        """A key for each of some shapes made of these rods. Shapes with equal keys can be written as one."""
        steel = (self.diameter_in, self.finish.name, self.bend_radius_ft, self.coiled)
        on_grid = np.rint(shapes / _SAME_SHAPE_FT + _OFF_ROUND_FIGURES).astype(np.int64)
        return [(steel, points.shape, points.tobytes()) for points in on_grid]


class RodShapeWriter:
    """Writes the body of each of some sets of rods, in that set's frame."""

    def __init__(self, export: Export, materials: MaterialWriter, sets: Iterable[Rods]) -> None:
        self._export, self._materials = export, materials
        self._set_fingerprints = {rods: rods.fingerprints(rods.local_paths[None])[0] for rods in sets}
        self._like_sets = Counter(self._set_fingerprints.values())
        self._maps: dict[Hashable, Entity] = {}  # by the fingerprint of a rod or of a set

    def add_body(self, rods: Rods) -> Entity:
        """Adds the shape of a set. Sets that are alike, such as those of like girders, map one shape."""
        fingerprint = self._set_fingerprints[rods]
        if self._like_sets[fingerprint] == 1:
            return self._add_set(rods)
        if fingerprint not in self._maps:
            self._maps[fingerprint] = self._add_map(self._add_set(rods))
        item = self._add_mapped_item(self._maps[fingerprint], _ORIGIN, _UNTURNED)
        return self._export.add_shape("MappedRepresentation", [item])

    def _add_set(self, rods: Rods) -> Entity:
        """Adds a shape with every rod of a set: each one mapped, or each its own solid where most of them differ."""
        export = self._export
        fingerprints = rods.fingerprints(rods.shapes)
        if 2 * len(set(fingerprints)) > len(fingerprints):
            return export.add_shape("AdvancedSweptSolid", self._add_swept_disks(rods, rods.local_paths))
        unwritten = {key: index for index, key in enumerate(fingerprints) if key not in self._maps}
        disks = self._add_swept_disks(rods, rods.shapes[list(unwritten.values())])
        for key, disk in zip(unwritten, disks, strict=True):
            self._maps[key] = self._add_map(export.add_shape("AdvancedSweptSolid", [disk]))
        origins_ft, axes = rods.placements
        origins = rounded_rows(origins_ft * export.units.per_foot)
        x_axes, y_axes, z_axes = (rounded_rows(axes[:, axis], _AXIS_DECIMALS) for axis in range(3))
        items = [
            self._add_mapped_item(self._maps[key], origin, (x, y, z))
            for key, origin, x, y, z in zip(fingerprints, origins, x_axes, y_axes, z_axes, strict=True)
        ]
        return export.add_shape("MappedRepresentation", items)

    def _add_map(self, shape: Entity) -> Entity:
        export = self._export
        return export.entities.add("IfcRepresentationMap", MappingOrigin=export.world_axes, MappedRepresentation=shape)

    def _add_mapped_item(self, source: Entity, origin: Vector, axes: tuple[Vector, Vector, Vector]) -> Entity:
        """Adds a copy of a mapped shape, moved to `origin` and turned to `axes`."""
        entities = self._export.entities
        target = entities.transformation(origin, () if axes == _UNTURNED else axes)
        return entities.file.create_entity("IfcMappedItem", MappingSource=source, MappingTarget=target)

    def _add_swept_disks(self, rods: Rods, paths: Array) -> list[Entity]:
        """Adds a coloured solid along each of some paths, of the diameter and the bend radius of `rods`."""
        entities, units = self._export.entities, self._export.units
        radius = units.value(rods.diameter_in / 2, "in")
        centrelines = map(_coil, paths) if rods.coiled else _with_bends(paths, rods.bend_radius_ft)
        disks = []
        for points_ft, segments in centrelines:
            points = entities.add("IfcCartesianPointList3D", CoordList=rounded_rows(points_ft * units.per_foot))
            curve = entities.add("IfcIndexedPolyCurve", Points=points, Segments=segments)
            disk = entities.add("IfcSweptDiskSolid", Directrix=curve, Radius=radius)
            self._materials.paint(disk, rods.finish)
            disks.append(disk)
        return disks


def _arc_ending_at(last: int) -> TypedValue:
    """The arc through three points in a row, of which the last has this number. Points count from 1."""
    return TypedValue("IfcArcIndex", (last - 2, last - 1, last))


def _coil(path: Array) -> _Centreline:
    """A hoop or a spiral as arcs of about a quarter turn through its points. Arcs mesh far faster than chords."""
    chords = len(path) - 1
    arcs = min(chords // 2, ceil(bends.turns(path).sum() / (pi / 2)))
    points = path[np.linspace(0, chords, 2 * arcs + 1).round().astype(int)]
    return _Centreline(points, tuple(_arc_ending_at(last) for last in range(3, len(points) + 1, 2)))


def _with_bends(paths: Array, radius_ft: float) -> list[_Centreline]:
    """Each path as straight legs, with an arc of this radius at each bend."""
    if not radius_ft or paths.shape[1] < 3:
        return [_Centreline(path, None) for path in paths]
    centrelines = []
    for path, turns, arcs in zip(paths, bends.turns(paths), bends.arcs(paths, radius_ft), strict=True):
        # Each leg ends in a bend, given as the start, middle and end of its arc, or else in a plain point.
        end_bends = [arc if turn > _SLIGHT_TURN else None for turn, arc in zip(turns, arcs, strict=True)] + [None]
        points, segments = [path[0]], []
        for start, corner, bend in zip(path[:-1], path[1:], end_bends, strict=True):
            leg_end = corner if bend is None else bend[0]
            if (leg_end - points[-1]) @ unit(corner - start) > _SAME_SHAPE_FT:  # two bends may meet, as in a hook
                points.append(leg_end)
                segments.append(TypedValue("IfcLineIndex", (len(points) - 1, len(points))))
            if bend is not None:
                points.extend(bend[1:])
                segments.append(_arc_ending_at(len(points)))
        centrelines.append(_Centreline(np.array(points), tuple(segments)))
    return centrelines
