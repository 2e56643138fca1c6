"""The corners that are cut from a wide top flange so that it clears a skewed support."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from spanwright.detail.precast.member import skew_advance
from spanwright.geometry.frame import Array
from spanwright.geometry.layout import Layout
from spanwright.geometry.solid import Solid
from spanwright.model.precast import PrecastShape

_LEAST_CLIP_IN = 0.75  # that is worth forming; usual practice
_MISS_FT = 1e-4  # by which a cut passes the bottom flange's corner, so that it leaves no sliver


@dataclass(frozen=True, eq=False)
class FlangeClips:
    """The cut at each end of a girder. It is parallel to the support, from the corner of the bottom flange."""

    shape: PrecastShape
    slopes: tuple[float, float]  # how far each cut goes along the girder for each unit to the left; 0 for no cut

    @classmethod
    def of(cls, layout: Layout, shape: PrecastShape) -> "FlangeClips":
        """The clips that a girder needs at its two supports."""
        overhang_in = (shape.section.top_width_in - shape.section.bottom_width_in) / 2
        slopes = (skew_advance(layout, shape.line, end) for end in (0, 1))
        start, end = (slope if abs(slope) * overhang_in >= _LEAST_CLIP_IN else 0.0 for slope in slopes)
        return cls(shape, (start, end))

    def lengths_ft(self, left_in: ArrayLike) -> tuple[Array, Array]:
        """How much is cut from the start and from the end, at distances left of the centreline."""
        left, corner = np.asarray(left_in, float), self.shape.section.bottom_width_in / 2
        first, last = self.slopes
        start, end = left * first - corner * abs(first), -left * last - corner * abs(last)
        return np.maximum(start, 0) / 12, np.maximum(end, 0) / 12

    @property
    def at_corners_ft(self) -> Array:
        """How much is cut from the top flange's corners, by end and then right and left."""
        half_in = self.shape.section.top_width_in / 2
        return np.array(self.lengths_ft([-half_in, half_in]))

    def cut_from(self, solid: Solid) -> Solid:
        """The girder's solid without these corners."""
        frame, corner_ft = self.shape.line.frame, self.shape.section.bottom_width_in / 24 + _MISS_FT
        for end_ft, slope, inward in zip(self.shape.ends_ft, self.slopes, (1, -1), strict=True):
            if slope:
                corner = frame.at(end_ft, inward * np.sign(slope) * corner_ft)
                solid = solid.beyond(corner, inward * (frame.axes[0] - slope * frame.axes[1]))
        return solid
