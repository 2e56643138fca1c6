"""The geometry of a wing that cantilevers from the back of an abutment."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from spanwright.detail.supports.detailer import SupportDetailer
from spanwright.geometry.frame import Array, Frame
from spanwright.geometry.solid import Solid, loft
from spanwright.geometry.sweep import station_grid
from spanwright.model.supports.shapes import WingShape


@dataclass(frozen=True, eq=False)
class Wing:
    """Places in a wing: a station, a distance in from its outer face, and a depth under its top."""

    site: SupportDetailer
    shape: WingShape

    @property
    def thickness_ft(self) -> float:
        return abs(self.shape.offsets_ft[1] - self.shape.offsets_ft[0])

    @property
    def inward(self) -> int:
        """The sign of offsets toward the road."""
        return 1 if self.shape.side == "left" else -1

    @cached_property
    def tip(self) -> Frame:
        return self.site.layout.square_frame(self.shape.tip_station_ft)

    def offset(self, inset_ft: ArrayLike) -> Array:
        return self.shape.offsets_ft[0] + self.inward * np.asarray(inset_ft, float)

    def station_at(self, y_ft: float, inset_ft: float) -> float:
        """Where a line along the wing crosses a plane parallel to the abutment."""
        return float(self.site.layout.station_on(self.site.frame.moved(y=y_ft), self.offset(inset_ft)))

    def underside(self, station_ft: ArrayLike) -> Array:
        """It is level over the whole of a skewed root, and rises from there."""
        shape, back = self.shape, -self.site.toward_span
        ends = (back * self.knee_ft, back * shape.tip_station_ft)
        return np.interp(back * np.asarray(station_ft, float), ends, (shape.root_bottom_ft, shape.tip_bottom_ft))

    @cached_property
    def knee_ft(self) -> float:
        """The station from which the section is whole."""
        roots = [self.station_at(self.site.faces_ft[0], inset) for inset in (0.0, self.thickness_ft)]
        return min(roots) if self.site.toward_span > 0 else max(roots)

    def height(self, station_ft: ArrayLike, inset_ft: float) -> Array:
        return self.site.layout.deck_elevation(station_ft, self.offset(inset_ft)) - self.underside(station_ft)

    def points(self, station_ft: ArrayLike, inset_ft: ArrayLike, depth_ft: ArrayLike) -> Array:
        """In the support's frame."""
        return self.site.frame.local(self.site.layout.point(station_ft, self.offset(inset_ft), -np.asarray(depth_ft)))

    def solid(self) -> Solid:
        layout, shape = self.site.layout, self.shape
        offsets = np.array(shape.offsets_ft)[[0, 1, 1, 0]]
        stations = station_grid(layout, offsets, self.site.frame.moved(y=self.site.faces_ft[0]), self.tip)
        rings = layout.point(stations, offsets)
        rings[:, 2:, 2] = min(shape.root_bottom_ft, shape.tip_bottom_ft)
        if shape.tip_bottom_ft - shape.root_bottom_ft < 1e-6:
            return loft(rings)
        a, b, c = layout.point([self.knee_ft, self.knee_ft, shape.tip_station_ft], offsets[:3])
        a[2], b[2], c[2] = shape.root_bottom_ft, shape.root_bottom_ft, shape.tip_bottom_ft
        normal = np.cross(b - a, c - a)
        return loft(rings).beyond(a, normal * np.sign(normal[2]))


def backwall_front(site: SupportDetailer) -> float | None:
    """y of the face toward the span."""
    wall = site.result.backwall
    return wall.y_ft[site.toward_span > 0] if wall else None
