"""A longitudinal section, with its main bars drawn again above and below it to show where they stop."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from spanwright.drafting.view import Side
from spanwright.geometry.frame import WORLD, Array, Frame
from spanwright.geometry.sweep import slab
from spanwright.model.deck import DeckBar
from spanwright.model.elements import Element, Kind
from spanwright.model.reinforcement import BarSet
from spanwright.model.superstructures.cast_in_place import CastInPlaceFacts, MainBar, MainBarFacts
from spanwright.model.supports.members import caps_and
from spanwright.plans.common.grouping import alike, bars_of
from spanwright.plans.common.job import PlanJob
from spanwright.plans.common.model_view import ModelView
from spanwright.plans.deck.bar_plan import title_for
from spanwright.plans.deck.mapping import developed, redrawn, supports_of

# Drafting choices.
_PAPER_IN, _SPAN_IN = 14.0, 2.6  # the most that a section takes on paper, and the least that a span does
_SCALES = (8 / 3, 4.0, 16 / 3, 8.0, 32 / 3, 16.0)  # in feet to the inch
_SI_MARGIN = 1.2  # by which the nearest metric scale may be coarser
_ROW_IN = 0.31  # on paper, between the bars that are drawn apart
_DEPTH_IN = 0.5  # on paper, to which the depth is stretched
_MIN_HOOK_FT = 0.4  # a bar that rises less, as stretched, is drawn straight


def main_bars(
    job: PlanJob, host: Element, member: int, *roles: MainBar, span: int | None = None, support: int | None = None
) -> list[BarSet]:
    """The main bars of one girder or strip, in any of these roles: those in one span, or over one support."""
    sets = ((bars, MainBarFacts.of(bars)) for bars in bars_of(job, host, *roles))
    return [bars for bars, facts in sets if (facts.member, facts.span, facts.support) == (member, span, support)]


class LongitudinalSection(ModelView):
    """The section along one offset of the first of some like decks.

    x is the station, and y the height above the deck, stretched.
    """

    def __init__(self, job: PlanJob, title: str, decks: Sequence[Element], offset_ft: float) -> None:
        layout, self.deck, self.offset_ft = job.layout, decks[0], offset_ft
        self.facts, self.supports = CastInPlaceFacts.of(job.bridge.superstructure), supports_of(self.deck)
        stations = [float(layout.station_on(layout.supports[index].frame, offset_ft)) for index in self.supports]
        first, last, depth_ft = stations[0], stations[-1], self.facts.depth_in / 12
        shortest_ft = min(layout.spans_ft[self.supports[0] : self.supports[-1]])
        legible = [scale for scale in _SCALES if scale * _SPAN_IN <= shortest_ft] or _SCALES[:2]
        scale = next((scale for scale in legible if scale * _PAPER_IN >= last - first + 8), min(legible[-1], 8.0))
        self.stretch, self.row_ft = max(1, round(_DEPTH_IN * scale / depth_ft)), _ROW_IN * scale
        self.bottom = -self.stretch * depth_ft - 0.7 * self.row_ft
        super().__init__(
            job,
            title_for(job, title, decks),
            WORLD.moved(x=offset_ft).turned("y", "z"),
            cut=True,
            depth_ft=0.01,
            window=(first - 6, self.bottom, last + 6, 1.0),
            share=(1.0, 0.48),
            subtitle=f"Vertical scale exaggerated {self.stretch} times" if self.stretch > 1 else "",
            coarsest=scale * _SI_MARGIN if job.notation.si else scale,
        )
        self.match_lines = (np.diff(stations) / 2 + stations[:-1]).tolist()
        self.match_name = lambda station: f"Sta. {job.station(station)}"

    def station_on(self, plane: Frame) -> float:
        """The station at which the section crosses the plane y = 0 of a frame."""
        return float(self.job.layout.station_on(plane, self.offset_ft))

    def mapped(self, points: Array) -> Array:
        """World points as offset, station, and stretched height above the deck."""
        return developed(self.job.layout)(points) * (1, 1, self.stretch)

    def draw(self, elements: Sequence[Element]) -> None:
        """Draws the deck and these elements, on the supports and bearings that carry them."""
        parts = {part.key for part in self.job.bridge.parts if part.support in self.supports}
        at_seats = caps_and(self.job.bridge, Kind.BACKWALL, Kind.BEARING)
        under = [e for e in at_seats if e.part in parts or (e.span in self.supports[:-1])]
        self.solids(self._sliced([self.deck, *elements]), hatch=False)
        self.solids(self._sliced(under), layer="thin")

    def _sliced(self, elements: Sequence[Element]) -> list[Element]:
        """The elements, developed. On a curve only a thin slice is, since wide faces would be distorted."""
        layout = self.job.layout
        if layout.max_curvature:
            ends = (layout.square_frame(station) for station in (self.window[0] - 1, self.window[2] + 1))
            strip = slab(layout, (self.offset_ft - 0.2, self.offset_ft + 0.2), (-1.0, 1 - self.bottom), *ends)
            elements = [replace(e, solid=e.solid & strip) for e in elements]
        return [redrawn(e, self.mapped) for e in elements if not e.solid.is_empty]

    def path(self, bars: BarSet) -> Array:
        """The path in the view of the bar of a set that is nearest the section, moved along the skew into it."""
        paths, layout = self.mapped(bars.paths), self.job.layout
        path = paths[np.abs(paths[..., 0].mean(axis=1) - self.offset_ft).argmin()]
        support = min(layout.supports, key=lambda support: abs(support.station_ft - path[:, 1].mean()))
        shift_ft = self.station_on(support.frame) - float(layout.station_on(support.frame, path[:, 0].mean()))
        return path[:, 1:] + (shift_ft, 0)

    def in_place(self, sets: Sequence[BarSet], text: str = "", side: Side | None = None) -> None:
        """Draws one bar of each set inside the concrete. With `text` to follow it, each mark is called out."""
        for bars in sets:
            self.lines(self.path(bars), "bar")
        for marked in alike(sets if text else (), self.job.mark):
            path = self.path(marked[len(marked) // 2])
            anchors = path[0] + (path[-1] - path[0]) * np.array([[0.1], [0.3], [0.5], [0.7], [0.9]])
            self.label(anchors, f"{self.callout(marked[0], count=False)} {text}", side)

    def transverse(self, role: DeckBar, side: Side) -> None:
        """Draws dots where the transverse bars of one mat pass through the section, and calls out the commonest."""
        found = []
        for bars in bars_of(self.job, self.deck, role):
            paths = self.mapped(bars.paths)
            crossing = [path for path in paths if path[:, 0].min() <= self.offset_ft <= path[:, 0].max()]
            unhooked = [path[(path[:, 2] > path[:, 2].max() - 0.02 * self.stretch)] for path in crossing]
            dots = np.array(
                [[np.interp(self.offset_ft, path[:, 0], path[:, axis]) for axis in (1, 2)] for path in unhooked]
            )
            if len(dots):
                self.dots(dots, bars.bar.diameter_in / 12)
                found.append((bars, dots))
        if found:
            bars, dots = max(found, key=lambda pair: len(pair[1]))
            self.label(dots[:: max(1, len(dots) // 12)], f"{self.callout(bars, count=False)} transverse", side)

    def chain(
        self, stations: Sequence[float], y: float, side: Side, texts: Sequence[str] = (), *, near: bool = True
    ) -> None:
        """Dimensions between stations, by true lengths along the section: on a curve these differ from the stations."""
        curvature = float(self.job.layout.horizontal.evaluate(stations[0])[2])
        gaps = np.diff(stations).tolist()
        lengths = [self.notation.length(gap * (1 + curvature * self.offset_ft), 2) for gap in gaps]
        filled = [text.replace("{}", length) for text, length in zip(texts or ["{}"] * len(gaps), lengths, strict=True)]
        self.dimension([(x, y) for x in stations], side, filled, near=near, to_scale=not self.job.layout.max_curvature)

    def _apart(self, sets: Sequence[BarSet], y: float, remark: str) -> tuple[float, float]:
        """Draws one line of bars at the height `y`, with its lengths set apart at their laps. Returns its two ends."""
        ends = []
        for number, side_by_side in enumerate(alike(sets, lambda bars: bars.piece)):
            path, level = self.path(side_by_side[0]), y + 0.12 * self.row_ft * (number % 2)
            rise = np.minimum(path[:, 1] - path[:, 1].min(), 0.45 * self.row_ft)
            is_hooked = np.ptp(path[:, 1]) > _MIN_HOOK_FT
            self.lines(np.column_stack([path[:, 0], level + (rise if is_hooked else np.zeros_like(rise))]), "bar")
            ends += [float(path[:, 0].min()), float(path[:, 0].max())]
            marks = " + ".join(self.callout(*marked) for marked in alike(side_by_side, self.job.mark))
            text = f"{marks} {remark}".rstrip()
            if side_by_side[0].lap_in and not number:
                text += f", {self.notation.length(side_by_side[0].lap_in / 12)} min. lap"
            self.text([(np.interp(at, (0, 1), ends[-2:]), level) for at in (0.5, 0.3, 0.7, 0.2, 0.8)], text, "above")
        return min(ends), max(ends)

    def _bearing_stations(self, span: int) -> list[float]:
        return [self.station_on(plane) for plane in self.facts.bearing_lines[span]]

    def bottom_bars(self, hosts: Sequence[Element], member: int, remark: str = "") -> None:
        """Draws the positive moment bars of one girder or strip, in place and below. `hosts` has one for each span."""
        through, added = (
            [main_bars(self.job, host, member, role, span=span) for span, host in enumerate(hosts, self.supports[0])]
            for role in (MainBar.BOTTOM, MainBar.ADDED_BOTTOM)
        )
        previous_end, added_y = None, self.bottom - 1.1 * self.row_ft
        through_y = added_y - 1.3 * self.row_ft if any(added) else added_y
        for span, full_length, cut_off in zip(self.supports, through, added, strict=False):
            self.in_place([*full_length, *cut_off])
            start, end = self._apart(full_length, through_y - 0.2 * self.row_ft * (span % 2), remark)
            if previous_end is not None:
                self.chain([start, previous_end], through_y - 0.2 * self.row_ft, "below", ["{} lap"])
            previous_end = end
            if cut_off:
                (back, ahead), (start, end) = self._bearing_stations(span), self._apart(cut_off, added_y, remark)
                self.chain([back, max(start, back), min(end, ahead), ahead], added_y, "below")

    def top_bars(self, member: int, remark: str = "", clear_rows: int = 0) -> None:
        """Draws the negative moment bars of one girder or strip over each pier, in place and above `clear_rows`."""
        for pier in self.supports[1:-1]:
            at = self.station_on(self.job.layout.supports[pier].frame)
            over_pier = main_bars(self.job, self.deck, member, MainBar.OVER_PIER, support=pier)
            for number, sets in enumerate(alike(over_pier, lambda bars: MainBarFacts.of(bars).stagger)):
                y = self.row_ft * (1.4 + clear_rows + 1.3 * number) + 0.1 * self.row_ft * (pier % 2)
                self.in_place(sets)
                start, end = self._apart(sets, y, remark)
                self.chain([start, at, end], y, "below")

    def dimension_spans(self) -> None:
        """Draws the centreline of each support, and dimensions the spans and the ends of the deck past them."""
        layout, (_, low, _, high) = self.job.layout, self.sketch.bounds()
        stations = sorted({round(x, 6) for span in self.supports[:-1] for x in self._bearing_stations(span)})
        for index, x in zip(self.supports, stations, strict=True):
            centreline = "C/L brg." if index in (self.supports[0], self.supports[-1]) else "C/L"
            self.centreline([(x, low), (x, high + 0.9 * self.row_ft)], f"{centreline} {layout.supports[index].name}")
        stations = [self._end_of_deck(self.supports[0], 0), *stations, self._end_of_deck(self.supports[-2], 1)]
        if layout.max_curvature:
            self.chain(stations, low, "below", near=False)
        else:
            self.dimension([(x, low) for x in stations], "below", group=False)

    def _end_of_deck(self, span: int, end: int) -> float:
        """The station at which the concrete stops, past the start (0) or the end (1) of a span."""
        bearing_line = self.facts.bearing_lines[span][end]
        return self.station_on(bearing_line.moved(y=float(self.deck.solid.extent(bearing_line)[end][1])))
