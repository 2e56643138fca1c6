"""Elastic properties of cross sections, in inches. Heights are from the soffit, and compression is positive."""

from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from spanwright.geometry.frame import Array
from spanwright.standards.sections import Outline

Values = Any  # a float, or an array of them with one for each section along a member
WEB_WIDTH_TOLERANCE = 1.05  # times the width of the web: a strip of an outline that is no wider is web
_STRIP_IN = 0.25  # the thickness of the strips that an outline is cut into


@dataclass(frozen=True)
class Properties:
    """The area, the height of the centroid, and the moment of inertia about it."""

    area_in2: Values
    centroid_in: Values
    inertia_in4: Values

    def plus(self, area_in2: Values, height_in: Values, inertia_in4: Values = 0.0) -> "Properties":
        """This section with another part, which is already transformed to this one's material."""
        area = self.area_in2 + area_in2
        apart = height_in - self.centroid_in
        inertia = self.inertia_in4 + inertia_in4 + self.area_in2 * area_in2 / area * apart**2
        return Properties(area, self.centroid_in + area_in2 * apart / area, inertia)

    def plus_rectangle(self, width_in: float, bottom_in: float, depth_in: float) -> "Properties":
        """This section with a rectangle whose underside is at the height `bottom_in`."""
        return self.plus(width_in * depth_in, bottom_in + depth_in / 2, width_in * depth_in**3 / 12)

    def modulus_in3(self, height_in: Values) -> Values:
        """The section modulus for the fibre at a height."""
        return self.inertia_in4 / abs(height_in - self.centroid_in)

    def bending_ksi(self, moment_kipft: Values, height_in: Values) -> Values:
        """The stress at a height from a moment."""
        return 12 * moment_kipft * (height_in - self.centroid_in) / self.inertia_in4

    def thrust_ksi(self, force_kip: Values, line_in: Values, height_in: Values) -> Values:
        """The stress at a height from a compression that acts at the height `line_in`."""
        lever = (line_in - self.centroid_in) * (height_in - self.centroid_in)
        return force_kip * (1 / self.area_in2 + lever / self.inertia_in4)


@dataclass(frozen=True, eq=False, kw_only=True)
class SectionShape:
    """The properties of an outline, and the same cut into thin level strips for stress blocks that follow it."""

    gross: Properties
    lateral_inertia_in4: float
    perimeter_in: float
    edges_in: Array  # of the strips, from the soffit up
    widths_in: Array

    @property
    def heights_in(self) -> Array:
        """The height of the middle of each strip."""
        return (self.edges_in[1:] + self.edges_in[:-1]) / 2


def width_in(outline: Outline, heights_in: Array) -> Array:
    """The width of an anticlockwise outline at each height."""
    x0, y0 = np.array(outline, float).reshape(-1, 2).T[..., None]
    x1, y1 = np.roll(x0, -1, 0), np.roll(y0, -1, 0)
    direction = (y1 > heights_in).astype(float) - (y0 > heights_in)
    return (direction * (x0 + (x1 - x0) * (heights_in - y0) / np.where(y0 == y1, 1.0, y1 - y0))).sum(axis=0)


def _integrals(outline: Outline) -> Array:
    """An outline's area, first and second moments about the soffit, second moment about its axis, and perimeter."""
    x0, y0 = np.array(outline, float).reshape(-1, 2).T
    x1, y1 = np.roll(x0, -1), np.roll(y0, -1)
    weights = [np.full_like(x0, 1 / 2), (y0 + y1) / 6, (y0**2 + y0 * y1 + y1**2) / 12, (x0**2 + x0 * x1 + x1**2) / 12]
    return np.append(np.array(weights) @ (x0 * y1 - x1 * y0), np.hypot(x1 - x0, y1 - y0).sum())


@cache
def shape_of(outline: Outline, void: Outline = ()) -> SectionShape:
    """The measured shape of an outline, less any void. Half of a void's perimeter counts as drying. LRFD 5.4.2.3.2."""
    area, first, second, lateral, perimeter = (_integrals(outline) - _integrals(void) * [1, 1, 1, 1, -0.5]).tolist()
    depth = max(y for _, y in outline)
    edges = np.linspace(0, depth, round(depth / _STRIP_IN) + 1)
    heights = (edges[1:] + edges[:-1]) / 2
    return SectionShape(
        gross=Properties(area, first / area, second - first**2 / area),
        lateral_inertia_in4=lateral,
        perimeter_in=perimeter,
        edges_in=edges,
        widths_in=width_in(outline, heights) - width_in(void, heights),
    )
