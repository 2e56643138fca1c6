"""The geometry of a wing that cantilevers from the back of an abutment."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from spanwright.geometry.frame import Array, Frame
from spanwright.geometry.solid import Solid, loft
from spanwright.geometry.sweep import station_grid
from spanwright.model.supports.facts import SupportFacts
from spanwright.model.supports.shapes import WingShape


@dataclass(frozen=True, eq=False)
class WingGeometry:
    """Locates places in a wing by a station, an inset from its outer face, and a depth under its top."""

    support: SupportFacts
    shape: WingShape

    @property
    def inward(self) -> int:
        """The sign of offsets toward the road."""
        return 1 if self.shape.side == "left" else -1

    @cached_property
    def tip(self) -> Frame:
        """The frame whose plane y = 0 is the free end."""
        return self.support.layout.square_frame(self.shape.tip_station_ft)

    @cached_property
    def knee_ft(self) -> float:
        """The station at which the skewed root ends, and the wing has its full thickness."""
        roots_ft = [self.station_at(self.support.back_face_ft, inset) for inset in (0.0, self.shape.thickness_ft)]
        return min(roots_ft) if self.support.span_side > 0 else max(roots_ft)

    def offset_ft(self, inset_ft: ArrayLike) -> Array:
        """The offset from the alignment of a line along the wing."""
        return self.shape.offsets_ft[0] + self.inward * np.asarray(inset_ft, float)

    def station_at(self, y_ft: float, inset_ft: float) -> float:
        """The station at which a line along the wing crosses a plane parallel to the abutment."""
        return float(self.support.layout.station_on(self.support.frame.moved(y=y_ft), self.offset_ft(inset_ft)))

    def underside_ft(self, station_ft: ArrayLike) -> Array:
        """The elevation of the underside, which is level from the root to the knee and rises from there."""
        shape, away = self.shape, -self.support.span_side
        ends = (away * self.knee_ft, away * shape.tip_station_ft)
        return np.interp(away * np.asarray(station_ft, float), ends, (shape.root_bottom_ft, shape.tip_bottom_ft))

    def height_ft(self, station_ft: ArrayLike, inset_ft: float) -> Array:
        """The height of the wing from its underside to its top."""
        return self.support.layout.deck_elevation(station_ft, self.offset_ft(inset_ft)) - self.underside_ft(station_ft)

    def points(self, station_ft: ArrayLike, inset_ft: ArrayLike, depth_ft: ArrayLike) -> Array:
        """Places in the wing, as points in the support's frame."""
        world = self.support.layout.point(station_ft, self.offset_ft(inset_ft), -np.asarray(depth_ft))
        return self.support.frame.local(world)

    def solid(self) -> Solid:
        """The wing's concrete: a wall that follows the road, with its underside cut to the slope."""
        layout, shape = self.support.layout, self.shape
        offsets = np.array(shape.offsets_ft)[[0, 1, 1, 0]]
        stations = station_grid(layout, offsets, self.support.frame.moved(y=self.support.back_face_ft), self.tip)
        rings = layout.point(stations, offsets)
        rings[:, 2:, 2] = min(shape.root_bottom_ft, shape.tip_bottom_ft)
        if shape.tip_bottom_ft - shape.root_bottom_ft < 1e-6:
            return loft(rings)
        underside = layout.point([self.knee_ft, self.knee_ft, shape.tip_station_ft], offsets[:3])
        underside[:, 2] = shape.root_bottom_ft, shape.root_bottom_ft, shape.tip_bottom_ft
        outer_knee, inner_knee, tip = underside
        normal = np.cross(inner_knee - outer_knee, tip - outer_knee)
        return loft(rings).beyond(outer_knee, normal * np.sign(normal[2]))
