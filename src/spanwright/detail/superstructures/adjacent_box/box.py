"""A box as it stands in the finished bridge. It is level across, and its ends are parallel to the supports."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from spanwright.detail.precast.girder import PrecastGirder
from spanwright.geometry.frame import Array, xyz
from spanwright.geometry.solid import Solid, loft, union
from spanwright.model.elements import Element


@dataclass(frozen=True, eq=False, kw_only=True)
class BoxBeam(PrecastGirder):
    """`x_ft` names a line parallel to the supports, by where it crosses the centreline."""

    voids_ft: Array  # rows of from and to, from the start end

    @cached_property
    def advance(self) -> float:
        """How far such a line goes along the box for each unit to the left."""
        along, left = self.line.frame.axes[:2]
        normal = self.layout.supports[self.line.span].frame.axes[1]
        return round(float(-(left @ normal) / (along @ normal)), 12)

    @property
    def grade(self) -> float:
        return (self.result.soffits_ft[1] - self.result.soffits_ft[0]) / self.line.span_ft

    def points(self, x_ft: ArrayLike, left_in: ArrayLike, height_in: ArrayLike) -> Array:
        x, left, height = np.asarray(x_ft, float), np.asarray(left_in, float) / 12, np.asarray(height_in, float) / 12
        ahead = left * self.advance
        return self.line.frame.at(x + ahead, left, self.soffit(x) + ahead * self.grade + height)

    def unskewed(self, points: Array) -> Array:
        """Distance to the right, distance from the start end along the box, and height above the soffit."""
        along, left, z = np.moveaxis(self.line.frame.local(points), -1, 0)
        ahead = left * self.advance
        return xyz(-left, along - ahead - self.ends_ft[0], z - ahead * self.grade - self.soffit(along - ahead))

    @property
    def skews(self) -> tuple[float, float]:
        return 0.0, 0.0  # nothing is clipped

    def _solid(self) -> Solid:
        across, height = np.array(self.section.void_in).T
        rings, voids = self.rings_ft[0], []
        for start, end in self.voids_ft + self.ends_ft[0]:
            x = np.array([start, *rings[(rings > start + 0.01) & (rings < end - 0.01)], end])
            voids.append(loft(self.points(x[:, None], across, height)))
        return super()._solid() - union(voids)

    @cached_property
    def element(self) -> Element:
        plain = super().element
        facts = {name: value for name, value in plain.properties.items() if not name.endswith("clip_in")}
        return replace(plain, work="box-beam", legacy={**facts, "voids": len(self.voids_ft)})
