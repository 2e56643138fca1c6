"""Where a bridge's deck and supports are. Calculation, detailing and plans all measure from here."""

from dataclasses import dataclass

import numpy as np

from spanwright.geometry.corridor import Corridor
from spanwright.geometry.cross_section import CrossSection, DeckSection, Offsets
from spanwright.geometry.frame import Array, Frame

_MAX_ITERATIONS = 50
_TOLERANCE_FT = 1e-9


@dataclass(frozen=True, eq=False)
class SupportLine:
    """An abutment's bearing line or a pier's centreline.

    Its frame starts on the alignment, with x along the line to the right, y up-station and z the elevation.
    """

    index: int  # from 0
    name: str
    station_ft: float
    skew_deg: float  # positive right hand forward
    frame: Frame


@dataclass(frozen=True, eq=False, kw_only=True)
class Layout(Corridor):
    """A bridge on its road: the lines of its supports, and the cross section of its deck."""

    supports: tuple[SupportLine, ...]
    cross_section: CrossSection

    @property
    def spans_ft(self) -> tuple[float, ...]:
        """The length of each span along the alignment, between support lines."""
        return tuple(np.diff([support.station_ft for support in self.supports]).tolist())

    def offsets_on(self, plane: Frame, lines: Offsets) -> Array:
        """The offset at which each of some lines of the deck crosses the plane y = 0 of a frame."""
        offsets = self.cross_section.offsets(lines, self.limits_ft[0])
        for _ in range(0 if self.cross_section.is_prismatic else _MAX_ITERATIONS):
            before, offsets = offsets, self.cross_section.offsets(lines, self.station_on(plane, offsets))
            if np.abs(offsets - before).max() < _TOLERANCE_FT:
                break
        return offsets

    def section_on(self, plane: Frame) -> DeckSection:
        """The section along the plane y = 0 of a frame, which may be skewed: each line has its offset there.

        So `point_on(plane, section_on(plane).edges_ft)` are the points where the plane meets the edges of the deck.
        """
        first = self.cross_section.sections[0]
        if self.cross_section.is_prismatic:
            return first
        return first.with_boundaries(self.offsets_on(plane, lambda section: section.boundaries_ft))

    def section_at_support(self, index: int) -> DeckSection:
        """The section along a support's line."""
        return self.section_on(self.supports[index].frame)

    def widest_section(self, first: int = 0, last: int = -1) -> DeckSection:
        """The widest section between two supports; with none named, on the whole bridge."""
        return self.cross_section.widest(self.supports[first].station_ft, self.supports[last].station_ft)
