"""Pretensioned boxes, and the tendons and topping that join adjacent ones."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from spanwright.geometry.frame import Array, xyz
from spanwright.model.facts import Facts, unpublished
from spanwright.model.precast import PrecastFacts, PrecastShape


@dataclass(frozen=True, eq=False, kw_only=True)
class BoxShape(PrecastShape):
    """A box, which is level across and has its ends parallel to the supports.

    `x_ft` names a line parallel to the supports, by where it crosses the centreline.
    """

    skew_advance: float  # how far such a line goes along the box for each unit to the left
    voids_ft: Array  # a row for each void: from the start end of the box to its two ends
    flanges_in: tuple[float, float]  # the thickness of the bottom flange, and of the top
    recess_half_width_in: float  # from the centreline to the back of the shear key's recess

    def points(self, x_ft: ArrayLike, left_in: ArrayLike, height_in: ArrayLike) -> Array:
        """World points, from distances along the centreline, to the left of it and above the soffit."""
        x, left, height = np.asarray(x_ft, float), np.asarray(left_in, float) / 12, np.asarray(height_in, float) / 12
        ahead = left * self.skew_advance
        return self.line.frame.at(x + ahead, left, self.soffit(x) + ahead * self.result.grade + height)

    def as_cast(self, points: Array) -> Array:
        """World points as distances to the right, from the start end, and above the soffit, as if it had no skew."""
        along, left, z = np.moveaxis(self.line.frame.local(points), -1, 0)
        ahead = left * self.skew_advance
        return xyz(-left, along - ahead - self.ends_ft[0], z - ahead * self.result.grade - self.soffit(along - ahead))


@dataclass(frozen=True, eq=False, kw_only=True)
class BoxFacts(PrecastFacts):
    """Of one pretensioned box."""

    shape: BoxShape
    voids: int
    ducts_ft: Array  # from the start end to the duct of each transverse tendon
    duct_heights_in: tuple[float, float]  # above the soffit, at the left face and the right
    pocket_side: int | None = unpublished()  # the face of an exterior box, 0 left or 1 right, with tendon pockets
    fixed_ends: tuple[int, ...]  # those that are pinned to their support: 0 start, 1 end
    topping_in: tuple[float, ...]  # depth on the centreline: at the first bearing, midspan and the last bearing


@dataclass(frozen=True, eq=False, kw_only=True)
class SpanTendons:
    """The transverse tendons of one span, which are all alike."""

    ducts: Array  # world points by tendon: at the left fascia, each joint and the right fascia
    lengths_ft: tuple[float, ...]  # by tendon, from fascia to fascia
    strands: int  # in each
    diameter_in: float
    force_kip: float  # of a whole tendon, after seating
    plate_in: float  # the side of the square anchor plate


@dataclass(frozen=True, eq=False, kw_only=True)
class AdjacentBoxFacts(Facts):
    """Of a whole superstructure of adjacent boxes."""

    tendons: tuple[SpanTendons, ...]  # by span
    joint_in: float  # between neighbouring boxes
    solid_end_ft: float  # from the end of a box to its first void
    edge_drop_in: float  # of the underside of an overhang below the top of its box; 0 where there is no overhang
