"""The stem of one T-beam in one span, between the diaphragms at its supports, and its bars."""

from dataclasses import dataclass
from functools import cached_property
from math import ceil

import numpy as np

from spanwright.calc.superstructures.t_beam.result import TBeamResult
from spanwright.design.fields import Counted, resolved
from spanwright.design.superstructures.t_beam import Stem, StemSpan
from spanwright.detail.bar_paths import at_most, closed_tie
from spanwright.detail.bar_placer import BarPlacer
from spanwright.detail.cast_in_place.main_bars import BarRow, MainBarPlacer
from spanwright.detail.road_lines import RoadLines
from spanwright.geometry.frame import Array, Frame, unit
from spanwright.geometry.girder_lines import GirderLine
from spanwright.geometry.sweep import slab
from spanwright.model.bridge import SUPERSTRUCTURE
from spanwright.model.elements import Element, Kind, Material, Substance
from spanwright.model.reinforcement import BarLocation, Form
from spanwright.model.structure import Assembly
from spanwright.model.superstructures.cast_in_place import MainBarFacts
from spanwright.model.superstructures.t_beam import StemBar, StemFacts, StemStirrupFacts, StemZone
from spanwright.standards.bars import BARS
from spanwright.units.rounding import round_down

# Usual practice.
_FIRST_STIRRUP_IN = 2.0  # from the face of a diaphragm, on the centreline of the stem
_FIRST_SIDE_BAR_IN = 4.0  # at most, above the highest bottom bar
_SHORT_OF_MIDSPAN_FT = 0.25  # at least, of the last stirrup of an end zone


def beam_kind(result: TBeamResult, line: GirderLine) -> str:
    """The calculation's word for a beam: "exterior" or "interior"."""
    return "exterior" if result.framing_plan.is_exterior(line) else "interior"


def beam_design(result: TBeamResult, line: GirderLine) -> Stem:
    """The designed bars of a beam, in every span and over every pier."""
    return result.spec.exterior if result.framing_plan.is_exterior(line) else result.spec.interior


def stem_offsets_ft(result: TBeamResult, span: int) -> Array:
    """The offsets of a span's stems, which run parallel to the alignment."""
    return np.array([line.offsets_ft[0] for line in result.framing_plan.lines[span]])


def diaphragm_face(result: TBeamResult, span: int, end: int) -> Frame:
    """The plane of the span's side of the diaphragm at its start (0) or its end (1)."""
    return result.spans.plane(span, end).moved(y=(1 - 2 * end) * result.spans.reach_ft)


@dataclass(frozen=True, eq=False)
class StemBuilder:
    """Adds one stem and its bars."""

    result: TBeamResult
    bars: MainBarPlacer
    line: GirderLine

    @property
    def _offset_ft(self) -> float:
        return self.line.offsets_ft[0]

    def _spec(self, span: int) -> StemSpan:
        return beam_design(self.result, self.line).spans[span]

    def _centreline(self, start: Frame, end: Frame) -> RoadLines:
        layout = self.bars.rules.layout
        stations = (layout.station_on(plane, self._offset_ft) for plane in (start, end))
        return RoadLines.between(layout, self._offset_ft, 0.0, *stations)

    @cached_property
    def _bearing_lines(self) -> tuple[Frame, Frame]:
        return self.result.spans.plane(self.line.span, 0), self.result.spans.plane(self.line.span, 1)

    def add(self, deck: Element, into: Assembly) -> Element:
        """Adds the concrete below the deck and all its bars, and returns the stem."""
        rules, result, span, girder = self.bars.rules, self.result, self.line.span, self.line.index
        half_ft, faces = result.stack.width_in / 24, [diaphragm_face(result, span, end) for end in (0, 1)]
        sides_ft = (self._offset_ft - half_ft, self._offset_ft + half_ft)
        start, end = (rules.layout.point_on(face, self._offset_ft) for face in faces)
        stem = Element(
            key=f"span-{span + 1}/girder-{girder + 1}",
            name=f"Span {span + 1} girder {girder + 1}",
            kind=Kind.GIRDER,
            part=SUPERSTRUCTURE,
            solid=slab(rules.layout, sides_ft, (rules.thickness_ft / 2, result.depth_in / 12), *faces) - deck.solid,
            material=Material(Substance.CONCRETE, rules.fc_ksi),
            frame=Frame.level(start, end - start),
            work="concrete",
            variant="T-beam",
            length_ft=float(self._centreline(*faces).lengths_ft[0]),
            member=f"span {span + 1} {beam_kind(result, self.line)} beam",
            span=span,
            girder=girder,
            facts=StemFacts(
                width_in=result.stack.width_in, depth_in=result.depth_in, first_stirrup_in=_FIRST_STIRRUP_IN
            ),
        )
        into.elements.append(stem)
        add = rules.placer(stem, into)
        self._add_bottom(add)
        self._add_side_face_bars(add)
        self._add_stirrups(add)
        return stem

    def _in_deck(self, places_in: Array) -> tuple[Array, Array]:
        """The offsets and the heights above the deck of places in the stem. A layer is level on any cross slope."""
        layout, span, offsets = self.bars.rules.layout, self.line.span, self._offset_ft + places_in[:, 0] / 12
        midspan_ft = np.mean([support.station_ft for support in layout.supports[span : span + 2]])
        fall = layout.cross_slope.rise(midspan_ft, self._offset_ft) - layout.cross_slope.rise(midspan_ft, offsets)
        return offsets, (places_in[:, 1] - self.result.depth_in) / 12 + fall

    def _row(
        self, key: str, location: BarLocation, size: int, places_in: Array, lap_in: float, layer: int | None = None
    ) -> BarRow:
        offsets, heights = self._in_deck(places_in)
        facts = MainBarFacts(member=self.line.index, span=self.line.span, layer=layer)
        return BarRow(
            key=key, location=location, facts=facts, size=size, offsets_ft=offsets, heights_ft=heights, lap_in=lap_in
        )

    def _lap_in(self, span: int, bars: Counted, *, added: bool = False) -> float:
        """The lap splice length of a span's through bars, or of its added ones."""
        stack, spec = self.result.stack, self._spec(span)
        apart_in = stack.apart_in(stack.places_in(spec)[1 if added else 0])
        return self.bars.rules.lap_in(bars.size, cover_in=stack.inset_in(spec), spacing_in=apart_in)

    def _add_bottom(self, add: BarPlacer) -> None:
        """Adds each layer of through bars, and any added bars. A lap over a pier suits the bars of both spans."""
        stack, span, spec = self.result.stack, self.line.span, self._spec(self.line.span)
        (through, *added), bottom, insets = stack.places_in(spec), resolved(spec.bottom), stack.hook_insets_in(spec)
        lap_in, neighbours = self._lap_in(span, bottom), (max(span - 1, 0), min(span + 1, self.result.spans.count - 1))
        pier_laps_in = [max(lap_in, self._lap_in(other, resolved(self._spec(other).bottom))) for other in neighbours]
        for layer, height in enumerate(np.unique(through[:, 1])):
            in_layer = through[:, 1] == height
            row = self._row(
                f"bottom-{layer + 1}", BarLocation("Beams", "bottom"), bottom.size, through[in_layer], lap_in, layer
            )
            self.bars.add_through(add, span, row, pier_laps_in, None if insets is None else float(insets[in_layer][0]))
        if isinstance(spec.added, Counted):
            lap_in = self._lap_in(span, spec.added, added=True)
            row = self._row("added", BarLocation("Beams", "bottom, added"), spec.added.size, added[0], lap_in)
            self.bars.add_cut_off(add, span, row, spec)

    def _add_side_face_bars(self, add: BarPlacer) -> None:
        """Adds the skin reinforcement: from above the bottom bars up to the deck, between the bearing lines."""
        rules, stack, spec = self.bars.rules, self.result.stack, self._spec(self.line.span)
        bars = resolved(self.result.spec.side_bars)
        lowest_in = float(np.vstack(stack.places_in(spec))[:, 1].max()) + min(bars.spacing_in, _FIRST_SIDE_BAR_IN)
        rows_in = np.arange(lowest_in, max(stack.depth_in, lowest_in + 0.1), bars.spacing_in)
        x_in = stack.width_in / 2 - stack.inset_in(spec) - BARS[bars.size].diameter_in / 2
        offsets, heights = self._in_deck(np.array([(side * x_in, row) for side in (-1, 1) for row in rows_in]))
        lap_in = rules.lap_in(bars.size, top=True, cover_in=stack.inset_in(spec), spacing_in=bars.spacing_in)
        ends = (rules.layout.station_on(plane, offsets) for plane in self._bearing_lines)
        pieces = RoadLines.between(rules.layout, offsets, heights, *ends).bars(rules.stock_ft, lap_in / 12)
        location, role = BarLocation("Beams", "side faces"), StemBar.SIDE_FACE
        add.lapped("side", location, bars.size, pieces, role=role, lap_in=lap_in, spacing_in=bars.spacing_in)

    def _end_zone(self, end: int, length_ft: float) -> tuple[Array, float]:
        """The distances of an end zone's stirrups from its own bearing line, and their spacing in feet."""
        spans, stirrups = self.result.spans, self._spec(self.line.span).stirrups
        zone_ft = resolved(stirrups.end_zone_ft if end else stirrups.start_zone_ft)
        step_ft = resolved(stirrups.end_spacing_in if end else stirrups.start_spacing_in) / 12
        first_ft = spans.along_ft(self.line.span + end, spans.reach_ft) + _FIRST_STIRRUP_IN / 12
        to_midspan = int((length_ft / 2 - first_ft - _SHORT_OF_MIDSPAN_FT) / step_ft)
        spaces = max(0, min(ceil((zone_ft - first_ft) / step_ft), to_midspan))
        return first_ft + np.arange(spaces + 1) * step_ft, step_ft

    def _stirrup_zones(self, length_ft: float) -> list[tuple[StemZone, Array, float]]:
        """Each zone, with its stirrups' distances from the first bearing line and their spacing in inches.

        The end zones are at their spacing, and the middle divides the rest evenly. It takes in an end zone that
        would have only one stirrup.
        """
        (start, start_step_ft), (end, end_step_ft) = self._end_zone(0, length_ft), self._end_zone(1, length_ft)
        middle_in = resolved(self._spec(self.line.span).stirrups.middle_spacing_in)
        middle = at_most(start[-1], length_ft - end[-1], middle_in)
        before = [(StemZone.START, start, 12 * start_step_ft)] if len(start) > 1 else []
        after = [(StemZone.END, np.sort(length_ft - end), 12 * end_step_ft)] if len(end) > 1 else []
        return [*before, (StemZone.MIDDLE, middle[len(before) : len(middle) - len(after)], middle_in), *after]

    def _add_stirrups(self, add: BarPlacer) -> None:
        """Adds closed stirrups, plumb and square to the stem, that reach up to the underside of the top mat."""
        rules, stack, centreline = self.bars.rules, self.result.stack, self._centreline(*self._bearing_lines)
        bar = BARS[resolved(self._spec(self.line.span).stirrups.size)]
        half_in, foot_in = stack.width_in / 2 - stack.cover_in - bar.diameter_in / 2, stack.tilt_in + stack.cover_in
        height_in = round_down(self.result.depth_in - foot_in - stack.tilt_in - rules.mat_depths_in()[0], 0.5)
        bottom_in = foot_in - self.result.depth_in + bar.diameter_in / 2
        top_in = bottom_in + height_in - bar.diameter_in
        x, z = closed_tie((-half_in / 12, half_in / 12), (bottom_in / 12, top_in / 12), bar).T
        for zone, along_ft, spacing_in in self._stirrup_zones(float(centreline.lengths_ft[0])):
            stations = centreline.stations_at(along_ft[None])[0]
            tops = rules.layout.point(stations, self._offset_ft)
            right = unit((rules.layout.point(stations, self._offset_ft + 1) - tops) * (1, 1, 0))
            add(
                f"stirrups-{zone}",
                BarLocation("Beams", "stirrups"),
                bar.size,
                Form.TIE,
                tops[:, None] + x[:, None] * right[:, None] + z[:, None] * np.array([0.0, 0.0, 1.0]),
                role=StemBar.STIRRUP,
                facts=StemStirrupFacts(zone=zone),
                spacing_in=spacing_in,
            )
