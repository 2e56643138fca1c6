"""What a diaphragm needs to know of the beams that it joins."""

from dataclasses import dataclass

import numpy as np

from spanwright.geometry.girder_lines import GirderLine
from spanwright.geometry.solid import Solid
from spanwright.standards.sections import Outline


@dataclass(frozen=True)
class BeamShape:
    """A symmetric section, in inches from the middle of its soffit."""

    outline_in: Outline

    @property
    def depth_in(self) -> float:
        """The height of the section."""
        return max(y for _, y in self.outline_in)

    def half_width_in(self, low_in: float = -np.inf, high_in: float = np.inf) -> float:
        """Half of the greatest width between two heights; with none given, of the whole section."""
        x, y = np.array(sorted(((x, y) for x, y in self.outline_in if x > 0), key=lambda point: point[1])).T
        return float(np.append(np.interp([low_in, high_in], y, x), x[(low_in <= y) & (y <= high_in)]).max())

    def headroom_in(self, half_width_in: float) -> float:
        """The greatest height, to half an inch, at which it is no wider than this: the underside of a top flange."""
        heights = np.arange(self.depth_in, self.depth_in / 2, -0.5)
        return float(next((y for y in heights if self.half_width_in(y, y) <= half_width_in), self.depth_in / 2))


@dataclass(frozen=True, eq=False, kw_only=True)
class BeamEnd:
    """The end of one beam at one support, with the pad under it."""

    line: GirderLine
    soffit_ft: float  # elevation at the bearing
    depth_ft: float  # from the surface of the deck down to there
    solid: Solid
    pad: Solid
    pad_height_ft: float
