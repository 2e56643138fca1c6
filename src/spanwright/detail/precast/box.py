"""The solid of a pretensioned box."""

import numpy as np

from spanwright.detail.precast.member import outer_solid
from spanwright.geometry.solid import Solid, loft, union
from spanwright.model.superstructures.boxes import BoxShape

_SLIVER_FT = 0.01  # a corner of the camber this near to a void's end is left out of the void


def box_solid(shape: BoxShape) -> Solid:
    """The box with its voids, which follow its camber."""
    across, height = np.array(shape.section.void_in).T
    corners, voids = shape.soffit_corners_ft[0], []
    for start, end in shape.voids_ft + shape.ends_ft[0]:
        x = np.array([start, *corners[(corners > start + _SLIVER_FT) & (corners < end - _SLIVER_FT)], end])
        voids.append(loft(shape.points(x[:, None], across, height)))
    return outer_solid(shape) - union(voids)
