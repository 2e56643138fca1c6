"""The stem of one T-beam in one span, between the diaphragms at its supports, and its bars."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from math import ceil

import numpy as np

from spanwright.calc.superstructures.t_beam.result import TBeamResult
from spanwright.design.fields import Counted, resolved
from spanwright.design.superstructures.t_beam import StemSpan
from spanwright.detail.bar_paths import at_most, closed_tie
from spanwright.detail.bar_placer import BarPlacer
from spanwright.detail.cast_in_place.main_bars import BarRow, MainBarPlacer
from spanwright.detail.road_lines import RoadLines
from spanwright.geometry.frame import Array, Frame, unit
from spanwright.geometry.sweep import slab
from spanwright.model.bridge import SUPERSTRUCTURE
from spanwright.model.elements import Element, Kind, Material, Substance
from spanwright.model.reinforcement import Form
from spanwright.model.structure import Assembly
from spanwright.standards.bars import BARS
from spanwright.units.rounding import round_down

_FIRST_STIRRUP_IN = 2.0  # from the face of a diaphragm, on the centreline of the stem


def kind_of(result: TBeamResult, index: int) -> str:
    return "exterior" if index in (0, result.spec.girders - 1) else "interior"


def diaphragm_face(result: TBeamResult, span: int, end: int) -> Frame:
    """The span's side of the diaphragm at a support."""
    return result.spans.plane(span, end).moved(y=(1 - 2 * end) * result.spans.reach_ft)


@dataclass(frozen=True, eq=False)
class StemBuilder:
    result: TBeamResult
    bars: MainBarPlacer
    span: int
    index: int

    @property
    def offset_ft(self) -> float:
        return float(self.result.offsets_ft[self.index])

    def _spec(self, span: int) -> StemSpan:
        spec = self.result.spec
        return (spec.interior if kind_of(self.result, self.index) == "interior" else spec.exterior).spans[span]

    def _line(self, start: Frame, end: Frame) -> RoadLines:
        layout = self.bars.rules.layout
        return RoadLines.between(
            layout, self.offset_ft, 0.0, *(layout.station_on(at, self.offset_ft) for at in (start, end))
        )

    @cached_property
    def _faces(self) -> tuple[Frame, Frame]:
        return diaphragm_face(self.result, self.span, 0), diaphragm_face(self.result, self.span, 1)

    def add(self, deck: Element, into: Assembly) -> Element:
        rules, result, half_ft = self.bars.rules, self.result, self.result.stack.width_in / 24
        across, depths = (
            (self.offset_ft - half_ft, self.offset_ft + half_ft),
            (rules.thickness_ft / 2, result.depth_in / 12),
        )
        start, end = (rules.layout.point_on(face, self.offset_ft) for face in self._faces)
        stem = Element(
            key=f"span-{self.span + 1}/girder-{self.index + 1}",
            name=f"Span {self.span + 1} girder {self.index + 1}",
            kind=Kind.GIRDER,
            part=SUPERSTRUCTURE,
            solid=slab(rules.layout, across, depths, *self._faces) - deck.solid,
            material=Material(Substance.CONCRETE, rules.fc_ksi),
            frame=Frame.level(start, end - start),
            work="concrete",
            variant="T-beam",
            length_ft=float(self._line(*self._faces).lengths_ft[0]),
            member=f"span {self.span + 1} {kind_of(result, self.index)} beam",
            span=self.span,
            legacy={
                "width_in": result.stack.width_in,
                "depth_in": result.depth_in,
                "first_stirrup_in": _FIRST_STIRRUP_IN,
            },
        )
        into.elements.append(stem)
        add = rules.placer(stem, into)
        self._add_bottom(add)
        self._add_sides(add)
        self._add_stirrups(add)
        return stem

    def _row(self, key: str, location: str, size: int, places_in: Array, lap_in: float) -> BarRow:
        """From offsets and heights in the stem. A layer is level, whatever the cross slope."""
        layout, offsets = self.bars.rules.layout, self.offset_ft + places_in[:, 0] / 12
        middle = np.mean([line.station_ft for line in layout.supports[self.span : self.span + 2]])
        fall = layout.cross_slope.rise(middle, self.offset_ft) - layout.cross_slope.rise(middle, offsets)
        heights = (places_in[:, 1] - self.result.depth_in) / 12 + fall
        return BarRow(key=key, location=location, size=size, offsets_ft=offsets, heights_ft=heights, lap_in=lap_in)

    def _lap_in(self, span: int, bars: Counted, *, added: bool = False) -> float:
        stack, spec = self.result.stack, self._spec(span)
        apart_in = stack.apart_in(stack.places_in(spec)[added])
        return self.bars.rules.bars.lap_in(bars.size, cover_in=stack.inset_in(spec), spacing_in=apart_in)

    def _add_bottom(self, add: BarPlacer) -> None:
        stack, span, spec = self.result.stack, self.span, self._spec(self.span)
        (through, *added), bottom, insets = stack.places_in(spec), resolved(spec.bottom), stack.hook_insets_in(spec)
        beside = (max(span - 1, 0), min(span + 1, self.result.spans.count - 1))
        laps = [max(self._lap_in(at, resolved(self._spec(at).bottom)) for at in (span, other)) for other in beside]
        for layer, height in enumerate(np.unique(through[:, 1]), 1):
            own = through[:, 1] == height
            row = self._row(f"bottom-{layer}", "Beams - bottom", bottom.size, through[own], self._lap_in(span, bottom))
            self.bars.add_through(add, span, row, laps, None if insets is None else float(insets[own][0]))
        if isinstance(spec.added, Counted):
            row = self._row(
                "added", "Beams - bottom, added", spec.added.size, added[0], self._lap_in(span, spec.added, added=True)
            )
            self.bars.add_cut(add, span, row, spec)

    def _add_sides(self, add: BarPlacer) -> None:
        """From above the bottom bars to the deck, between the bearing lines."""
        stack, spec, bars = self.result.stack, self._spec(self.span), resolved(self.result.spec.side_bars)
        lowest = float(np.vstack(stack.places_in(spec))[:, 1].max()) + min(bars.spacing_in, 4.0)
        heights = np.arange(lowest, max(stack.depth_in, lowest + 0.1), bars.spacing_in)
        x = stack.width_in / 2 - stack.inset_in(spec) - BARS[bars.size].diameter_in / 2
        places = np.array([(side * x, height) for side in (-1, 1) for height in heights])
        rules = self.bars.rules
        lap_in = rules.bars.lap_in(bars.size, top=True, cover_in=stack.inset_in(spec), spacing_in=bars.spacing_in)
        row = self._row("side", "Beams - side faces", bars.size, places, lap_in)
        ends = (rules.layout.station_on(self.result.spans.plane(self.span, end), row.offsets_ft) for end in (0, 1))
        pieces = RoadLines.between(rules.layout, row.offsets_ft, row.heights_ft, *ends).bars(
            rules.stock_ft, row.lap_in / 12
        )
        add.lapped(row.key, row.location, row.size, pieces, lap_in=row.lap_in, spacing_in=bars.spacing_in)

    def _stirrup_runs(self, length_ft: float) -> Iterator[tuple[str, Array, float]]:
        """Distances from the first bearing line. The end zones are at their spacing; the middle shares out the rest."""
        spans, ties, runs, bounds = self.result.spans, self._spec(self.span).stirrups, [], []
        zones = ((ties.start_zone_ft, ties.start_spacing_in), (ties.end_zone_ft, ties.end_spacing_in))
        for end, (zone, spacing) in enumerate(zones):
            first = spans.along_ft(self.span + end, spans.reach_ft) + _FIRST_STIRRUP_IN / 12
            step = resolved(spacing) / 12
            count = max(0, min(ceil((resolved(zone) - first) / step), int((length_ft / 2 - first - 0.25) / step)))
            places = first + np.arange(count + 1) * step
            bounds.append(length_ft - places[-1] if end else places[-1])
            runs.append(
                (
                    ("start", "end")[end],
                    np.sort(length_ft - places if end else places) if count else places[:0],
                    12 * step,
                )
            )
        middle = at_most(bounds[0], bounds[1], resolved(ties.middle_spacing_in))
        yield runs[0]
        yield (
            "middle",
            middle[bool(len(runs[0][1])) : len(middle) - bool(len(runs[1][1]))],
            resolved(ties.middle_spacing_in),
        )
        yield runs[1]

    def _add_stirrups(self, add: BarPlacer) -> None:
        """They are plumb and square to the stem, and close under the top mat."""
        rules, stack, spans = self.bars.rules, self.result.stack, self.result.spans
        bar, line = (
            BARS[resolved(self._spec(self.span).stirrups.size)],
            self._line(spans.plane(self.span, 0), spans.plane(self.span, 1)),
        )
        half_in, foot_in = stack.width_in / 2 - stack.cover_in - bar.diameter_in / 2, stack.tilt_in + stack.cover_in
        height_in = round_down(self.result.depth_in - foot_in - stack.tilt_in - rules.mat_depths_in()[0], 0.5)
        low_in = foot_in - self.result.depth_in + bar.diameter_in / 2
        x, z = closed_tie(
            (-half_in / 12, half_in / 12), (low_in / 12, (low_in + height_in - bar.diameter_in) / 12), bar
        ).T
        for zone, along, spacing_in in self._stirrup_runs(float(line.lengths_ft[0])):
            stations = line.stations_at(along[None])[0]
            tops = rules.layout.point(stations, self.offset_ft)
            right = unit((rules.layout.point(stations, self.offset_ft + 1) - tops) * (1, 1, 0))
            paths = tops[:, None] + x[:, None] * right[:, None] + z[:, None] * np.array([0.0, 0.0, 1.0])
            add(f"stirrups-{zone}", "Beams - stirrups", bar.size, Form.TIE, paths, spacing_in=spacing_in)
