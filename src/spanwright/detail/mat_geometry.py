"""Where the bars of a mat lie in one length of deck: their depths, offsets, stations and cut ends."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from spanwright.calc.deck.section import deck_bar_skew_deg
from spanwright.design.fields import Spaced, resolved
from spanwright.detail.bar_paths import centred
from spanwright.detail.bar_placer import BarPlacer
from spanwright.detail.deck import DeckUnit
from spanwright.detail.deck_rules import DeckRules
from spanwright.detail.road_lines import CrossLines, RoadLines
from spanwright.geometry.cross_section import DeckSection
from spanwright.geometry.frame import Array
from spanwright.standards.bars import BARS

DeckFace = Literal["top", "bottom"]
FACES: tuple[DeckFace, DeckFace] = ("top", "bottom")
END_INSET_FT = 1 / 16  # from the cover to the middle of the first transverse bar: half of any bar up to a #11
_SAME_SKEW_DEG = 0.01
# The ending of a set's key, by whether the start and the end of the deck cut its bars short.
_KEY_ENDINGS = {(False, False): "", (True, False): "-start", (False, True): "-end", (True, True): "-both"}


@dataclass(frozen=True, eq=False)
class MatGeometry:
    """The places for bars in one length of deck. The transverse bars are the outer layer of each mat."""

    rules: DeckRules
    unit: DeckUnit
    add: BarPlacer

    @cached_property
    def section(self) -> DeckSection:
        """The deck's one cross section. Longitudinal bars have no rule for fanning out over a taper."""
        return self.rules.layout.cross_section.prismatic("The deck's bar layout")

    @cached_property
    def skew_deg(self) -> float:
        """The skew of the transverse bars: that of the ends where they are alike and the design allows it; else 0."""
        first, last = (self.rules.layout.supports[index].skew_deg for index in self.unit.supports)
        limit_deg = deck_bar_skew_deg(self.rules.calculation.job) + _SAME_SKEW_DEG
        return first if abs(first - last) < _SAME_SKEW_DEG and abs(first) <= limit_deg else 0.0

    @property
    def sides_ft(self) -> tuple[float, float]:
        """The offsets of the left and right sides of the concrete that holds the mat."""
        return self.section.edges_ft

    @property
    def inside_cover_ft(self) -> tuple[float, float]:
        """The offsets that are the side cover inside those sides."""
        left, right = self.sides_ft
        return left + self.rules.cover_in / 12, right - self.rules.cover_in / 12

    def cover_in(self, face: DeckFace) -> float:
        """The clear cover of the transverse bars of a face."""
        return resolved(self.rules.deck.top_cover_in if face == "top" else self.rules.deck.bottom_cover_in)

    def transverse_bars(self, face: DeckFace) -> Spaced:
        """The size and spacing of the transverse bars of a face."""
        return resolved(self.rules.deck.transverse_top if face == "top" else self.rules.deck.transverse_bottom)

    def longitudinal_bars(self, face: DeckFace) -> Spaced:
        """The size and spacing of the longitudinal bars of a face."""
        return resolved(self.rules.deck.longitudinal_top if face == "top" else self.rules.deck.longitudinal_bottom)

    def transverse_diameter_in(self, face: DeckFace) -> float:
        """The diameter of the transverse bars of a face, inside which the longitudinal bars lie."""
        return BARS[self.transverse_bars(face).size].diameter_in

    def depth_ft(self, face: DeckFace, inside_cover_in: float) -> float:
        """The depth below the deck surface of a place that is so far inside the cover of a face."""
        from_face_ft = (self.cover_in(face) + inside_cover_in) / 12
        return from_face_ft if face == "top" else self.rules.thickness_ft - from_face_ft

    def longitudinal_depth_ft(self, face: DeckFace, bars: Spaced) -> float:
        """The depth of the middle of longitudinal bars that lie against the transverse bars of a face."""
        return self.depth_ft(face, self.transverse_diameter_in(face) + BARS[bars.size].diameter_in / 2)

    def mat_offsets_ft(self, bars: Spaced) -> Array:
        """The offsets of longitudinal bars at their spacing, centred on the deck."""
        (left, right), inset_ft = self.inside_cover_ft, BARS[bars.size].diameter_in / 12
        return centred(left + inset_ft, right - inset_ft, bars.spacing_in)

    def added_offsets_ft(self, bars: Spaced) -> Array:
        """The offsets, right across the deck, of bars added between the longitudinal bars of the top mat."""
        mat = self.longitudinal_bars("top")
        first_ft = self.mat_offsets_ft(mat)[0] + min(bars.spacing_in, mat.spacing_in) / 24
        return np.arange(first_ft, self.inside_cover_ft[1] - BARS[bars.size].diameter_in / 24, bars.spacing_in / 12)

    def end_stations_ft(self, offsets_ft: Array) -> tuple[Array, Array]:
        """The stations at which lines at these offsets reach the cover at the start of the deck, and at its end."""
        layout, cover_ft, (start, end) = self.rules.layout, self.rules.cover_in / 12, self.unit.roadway_ends
        first = layout.station_on(start.moved(y=cover_ft), offsets_ft)
        return first, layout.station_on(end.moved(y=-cover_ft), offsets_ft)

    def mat_lines(self, face: DeckFace) -> RoadLines:
        """The lines of the longitudinal bars of a mat, from end to end of the deck."""
        bars = self.longitudinal_bars(face)
        offsets, depth_ft = self.mat_offsets_ft(bars), self.longitudinal_depth_ft(face, bars)
        return RoadLines.between(self.rules.layout, offsets, -depth_ft, *self.end_stations_ft(offsets))

    def feet_per_station(self, stations_ft: Array, offsets_ft: Array) -> Array:
        """The length at an offset of one foot of stationing: more than 1 on the outside of a curve."""
        return 1 + self.rules.layout.horizontal.evaluate(stations_ft)[2] * offsets_ft

    @property
    def stations_per_foot(self) -> float:
        """The stationing taken by one foot along the edge farther from the alignment, on the outside of any curve."""
        return 1 / (1 + self.rules.layout.max_curvature * max(map(abs, self.section.edges_ft)))

    def transverse_stations_ft(self, spacing_in: float) -> Array:
        """The stations at which transverse bars cross the alignment. On a curve the spacing holds at the outer edge."""
        starts, ends = self.end_stations_ft(np.zeros(1) if self.skew_deg else np.array(self.inside_cover_ft))
        return centred(starts.min() + END_INSET_FT, ends.max() - END_INSET_FT, spacing_in * self.stations_per_foot)

    def trimmed(
        self, lines: CrossLines, start: Array, end: Array, shortest_ft: float, hook: Array | None = None
    ) -> Iterator[tuple[str, CrossLines, Array, Array]]:
        """Transverse bars cut back to the cover at the ends of the deck, in groups by which ends cut them.

        Each group has the ending for its key, its lines, and where its bars start and end on them. Bars left too
        short are dropped, as are any with a hook at the distance `hook` that would not fit.
        """
        cover_ft = self.rules.cover_in / 12
        kept, is_cut = np.ones(len(start), bool), []
        for frame, inward in zip(self.unit.roadway_ends, (1, -1), strict=True):
            # A point at distance x along a line is `inside_ft + rate * x` inside the cover of this end.
            inside_ft = inward * frame.local(lines.origins)[:, 1] - cover_ft
            rate = inward * lines.directions @ frame.axes[1]
            if hook is not None:
                kept &= inside_ft + rate * hook >= np.abs(rate) / 2
            outside = (inside_ft + rate * start < -1e-6, inside_ft + rate * end < -1e-6)
            crossing = -inside_ft / np.where(np.abs(rate) < 1e-9, 1e-9, rate)
            kept &= ~(outside[0] & outside[1])
            start, end = np.where(outside[0], crossing, start), np.where(outside[1], crossing, end)
            is_cut.append(outside[0] | outside[1])
        kept &= end - start >= max(shortest_ft, self.rules.standard.quantity("details.deck.shortest_bar", "ft"))
        for (by_start, by_end), ending in _KEY_ENDINGS.items():
            if (chosen := kept & (is_cut[0] == by_start) & (is_cut[1] == by_end)).any():
                yield ending, lines.only(chosen), start[chosen], end[chosen]
