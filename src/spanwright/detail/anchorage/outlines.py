"""The shapes of rods, holes and plates. Sizes are given in inches, and outlines returned in feet."""

import numpy as np
import shapely

from spanwright.geometry.frame import Array, Frame
from spanwright.geometry.solid import Solid, circle, prism

_SIDES = 12  # of the polygon that stands for a rod or a hole


def rod(frame: Frame, diameter_in: float, bottom_ft: float, top_ft: float, sides: int = _SIDES) -> Solid:
    """A round bar along a frame's z."""
    return prism(frame, circle(diameter_in / 12, sides), bottom_ft, top_ft)


def slot_outline(length_in: float, width_in: float) -> Array:
    """A hole with round ends, about the origin and long in x. It is round where it is no longer than wide."""
    centre, ring = np.array([max(length_in - width_in, 0.0) / 24, 0.0]), circle(width_in / 12, _SIDES)
    hull = shapely.MultiPoint(np.vstack([ring - centre, ring + centre])).convex_hull
    return np.asarray(shapely.get_coordinates(hull)[:-1])


def rectangle(length_in: float, width_in: float) -> Array:
    """The corners of a rectangle about the origin, with its length in x."""
    return np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) * (length_in, width_in) / 24
