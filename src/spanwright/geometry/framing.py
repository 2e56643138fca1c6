"""The framing plan: where each girder of each span lies, what deck it carries, and which girder continues it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from spanwright.errors import refusal
from spanwright.geometry.frame import Array
from spanwright.geometry.girder_lines import GirderForm, GirderLine, carried_over_piers, girder_lines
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
    spacing_ft: float | None = None  # where every bay of every span has the same
    digits: int | None = None  # of a foot, to which the offsets of girders along a span are rounded

    @classmethod
    def without_girders(cls, layout: Layout, units: tuple[ContinuousUnit, ...]) -> "FramingPlan":
        """The plan of a solid slab."""
        return cls(layout, ((),) * len(layout.spans_ft), units)

    @classmethod
    def at_offsets(
        cls, layout: Layout, units: tuple[ContinuousUnit, ...], offsets_ft: Sequence[ArrayLike], form: GirderForm
    ) -> "FramingPlan":
        """Girders at given offsets. Each span has one for each girder, or a row for each support where they flare."""
        spans = []
        for first, last in units:
            for span in range(first, last):
                lines = girder_lines(layout, span, offsets_ft[span], form)
                if form.is_one_piece:
                    ends = {"at_start": span > first, "at_end": span + 1 < last}
                    lines = tuple(carried_over_piers(line, **ends) for line in lines)
                spans.append(lines)
        return cls(layout, tuple(spans), units)

    @cached_property
    def continuous_piers(self) -> tuple[int, ...]:
        """The supports over which the girders are continuous."""
        return tuple(pier for first, last in self.units for pier in range(first + 1, last))

    def is_continuous_at(self, support: int) -> bool:
        """Whether the girders are continuous over a support."""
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
        """Whether a girder is the outermost on either side of its span."""
        return line.index in (0, len(self.lines[line.span]) - 1)

    def _keeps_its_offsets(self, line: GirderLine) -> bool:
        """Whether a girder's offsets along its span are known exactly from those at its ends."""
        return line.follows_deck or (line.offsets_ft[0] == line.offsets_ft[1] and not self.layout.max_curvature)

    @cached_property
    def _located(self) -> list[tuple[Array, Array]]:
        """For each span, the stations and the offsets of its girders, by girder and eighth point."""
        located = []
        for lines in self.lines:
            points = np.array([line.frame.at(EIGHTH_POINTS * line.span_ft) for line in lines])
            stations, offsets = self.layout.locate(points)
            offsets = offsets.round(_DIGITS)
            for line in filter(self._keeps_its_offsets, lines):
                offsets[line.index] = np.interp(EIGHTH_POINTS, (0, 1), line.offsets_ft)
            located.append((stations, offsets if self.digits is None else offsets.round(self.digits)))
        return located

    def offsets_ft(self, span: int) -> Array:
        """The offsets of a span's girders from the alignment, by girder and eighth point."""
        return self._located[span][1]

    def mean_offsets_ft(self, span: int) -> Array:
        """The mean offset of each girder of a span."""
        return _means(self.offsets_ft(span))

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
        if self.spacing_ft is not None:
            return np.full(len(self.lines[span]) - 1, self.spacing_ft)
        ends = np.array([line.offsets_ft for line in self.lines[span]]).reshape(-1, 2)  # a solid slab has none
        return np.diff(ends.mean(axis=1) if end is None else ends[:, end]).round(_DIGITS)

    def adjacent_bays_ft(self, line: GirderLine) -> Array:
        """The spacing to each of a girder's neighbours, at midspan: one bay for an exterior girder, else two."""
        return self.bays_ft(line.span)[max(0, line.index - 1) : line.index + 1]

    def tributary_ft(self, span: int) -> Array:
        """The mean width of deck on each girder of a span: half of each bay beside it, and any overhang."""
        are_chords = not all(map(self._keeps_its_offsets, self.lines[span]))
        halves_ft = (np.diff(self.mean_offsets_ft(span)) if are_chords else self.bays_ft(span)) / 2
        left_ft, right_ft = _means(self.overhangs_ft(span))
        return np.append(left_ft, halves_ft) + np.append(halves_ft, right_ft)

    def common_spacing_ft(self, method: str) -> float:
        """The one spacing of all the girders. `method` names what holds for no other framing, for the refusal."""
        if self.spacing_ft is None:
            message = f"{method} needs parallel girders, evenly spaced and the same in every span."
            raise refusal("superstructure.spacing", message, "Give every bay of every span the same spacing.")
        return self.spacing_ft


def _means(rows: Array) -> Array:
    """The mean of each row, which is exact for a row that is constant."""
    return np.asarray(rows[:, 0] + (rows - rows[:, :1]).mean(axis=1))


def set_out_girders(
    layout: Layout, units: tuple[ContinuousUnit, ...], form: GirderForm, *, girders: int, spacing_ft: float
) -> FramingPlan:
    """The framing plan that a design table states: parallel girders, evenly spaced and centred under the deck."""
    from_middle_ft = (np.arange(girders) - (girders - 1) / 2) * spacing_ft
    at_supports = [layout.section_at_support(support.index).middle_ft + from_middle_ft for support in layout.supports]
    return replace(FramingPlan.at_offsets(layout, units, list(pairwise(at_supports)), form), spacing_ft=spacing_ft)
