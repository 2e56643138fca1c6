"""The framing plan: where each girder of each span lies, what deck it carries, and which girder continues it."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from spanwright.errors import refusal
from spanwright.geometry.frame import Array
from spanwright.geometry.girder_lines import GirderLine
from spanwright.geometry.layout import Layout

ContinuousUnit = tuple[int, int]  # the first and last support, from 0, of spans that act as one beam
EIGHTH_POINTS = np.linspace(0, 1, 9)
_DIGITS = 9  # of a foot: drops the noise of locating a point on the alignment
_IN_LINE_FT = 0.01  # the most by which the ends of two girders may miss each other and still be continuous


@dataclass(frozen=True, eq=False)
class FramingPlan:
    """Each span has its own girder lines, of any number, spacing and section. A solid slab's spans have none."""

    layout: Layout
    lines: tuple[tuple[GirderLine, ...], ...]  # by span, then from the left
    units: tuple[ContinuousUnit, ...]

    @cached_property
    def continuous_piers(self) -> tuple[int, ...]:
        """The supports over which the girders are continuous."""
        return tuple(pier for first, last in self.units for pier in range(first + 1, last))

    def is_continuous_at(self, support: int) -> bool:
        return support in self.continuous_piers

    def bearing_lines(self, support: int) -> Iterator[tuple[int, int]]:
        """Each span that bears on a support, with the end of it that does: 0 its start, 1 its end."""
        if support > 0:
            yield support - 1, 1
        if support < len(self.lines):
            yield support, 0

    def continuation(self, line: GirderLine, end: int) -> GirderLine | None:
        """The girder that is continuous with this one at its start (0) or end (1); None at a joint or an abutment."""
        support = line.span + end
        if not self.is_continuous_at(support):
            return None
        for other in self.lines[line.span + 2 * end - 1]:
            if abs(other.offsets_ft[1 - end] - line.offsets_ft[end]) <= _IN_LINE_FT:
                return other
        message = f"No girder is in line with {line.member} over {self.layout.supports[support].name}."
        raise refusal("superstructure.joints", message, "Put a joint there, or give both spans the same bays.")

    def continuous_lines(self, unit: ContinuousUnit) -> list[tuple[GirderLine, ...]]:
        """Each girder of a unit from the left, as its line in each span."""
        girders = []
        for line in self.lines[unit[0]]:
            spans = [line]
            while ahead := self.continuation(spans[-1], 1):
                spans.append(ahead)
            girders.append(tuple(spans))
        return girders

    def is_exterior(self, line: GirderLine) -> bool:
        return line.index in (0, len(self.lines[line.span]) - 1)

    @cached_property
    def _located(self) -> list[tuple[Array, Array]]:
        """For each span, the stations and the offsets of its girders, by girder and eighth point."""
        points = (np.array([line.frame.at(EIGHTH_POINTS * line.span_ft) for line in span]) for span in self.lines)
        return [(stations, offsets.round(_DIGITS)) for stations, offsets in map(self.layout.locate, points)]

    def offsets_ft(self, span: int) -> Array:
        """The offsets of a span's girders from the alignment, by girder and eighth point."""
        return self._located[span][1]

    def edges_ft(self, span: int) -> Array:
        """The offsets of the deck's edges beside a span's exterior girders, by side and eighth point."""
        stations = self._located[span][0][[0, -1]].T
        return self.layout.cross_section.offsets(lambda section: section.edges_ft, stations).T

    def overhangs_ft(self, span: int) -> Array:
        """From each exterior girder out to the edge of the deck, by side and eighth point."""
        (left, right), offsets = self.edges_ft(span), self.offsets_ft(span)
        return np.array([offsets[0] - left, right - offsets[-1]])

    def bays_ft(self, span: int, end: int | None = None) -> Array:
        """The spacing of a span's girders, square to the alignment, bay by bay: at its start (0), end (1) or middle."""
        ends = np.array([line.offsets_ft for line in self.lines[span]])
        return np.diff(ends.mean(axis=1) if end is None else ends[:, end]).round(_DIGITS)

    def adjacent_bays_ft(self, line: GirderLine) -> Array:
        """The spacing to each of a girder's neighbours, at midspan: one bay for an exterior girder, else two."""
        return self.bays_ft(line.span)[max(0, line.index - 1) : line.index + 1]

    def tributary_ft(self, span: int) -> Array:
        """The mean width of deck on each girder of a span: half of each bay beside it, and any overhang."""
        offsets, (left, right) = self.offsets_ft(span).mean(axis=1), self.edges_ft(span).mean(axis=1)
        return np.diff((offsets[1:] + offsets[:-1]) / 2, prepend=left, append=right).round(_DIGITS)
