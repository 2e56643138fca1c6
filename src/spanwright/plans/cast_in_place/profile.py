"""A longitudinal section, with its main bars drawn again above and below it to show where they stop."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from spanwright.calc.cast_in_place.full_width import CastResult
from spanwright.drafting.view import Side
from spanwright.geometry.frame import WORLD, Array, Frame
from spanwright.geometry.sweep import slab
from spanwright.model.elements import Element, Kind
from spanwright.model.reinforcement import BarSet
from spanwright.plans.common.grouping import alike, bars_of
from spanwright.plans.common.job import PlanJob
from spanwright.plans.common.model_view import ModelView
from spanwright.plans.deck.bar_plan import spans_named
from spanwright.plans.deck.mapping import developed, redrawn, supports_of

_PAPER_IN, _SPAN_IN = 14.0, 2.6  # the most that a section takes on paper, and the least that a span does
_SCALES = (8 / 3, 4.0, 16 / 3, 8.0, 32 / 3, 16.0)  # in feet to the inch
_SI_MARGIN = 1.2  # by which the nearest metric scale may be coarser
_ROW_IN = 0.31  # on paper, between the bars that are drawn apart
_UNDER = (Kind.CAP, Kind.ABUTMENT, Kind.BACKWALL, Kind.BEARING)


class LongitudinalSection(ModelView):
    """x is the station, and y the height above the deck, stretched. The first of some like decks is drawn."""

    def __init__(
        self, job: PlanJob, result: CastResult, title: str, decks: Sequence[Element], offset_ft: float
    ) -> None:
        layout, self.deck, self.result, self.offset_ft = job.layout, decks[0], result, offset_ft
        self.supports = supports_of(self.deck)
        first, last = (
            self._crossing(layout.supports[index].frame, job) for index in (self.supports[0], self.supports[-1])
        )
        shortest, depth_ft = min(layout.spans_ft[self.supports[0] : self.supports[-1]]), result.depth_in / 12
        legible = [scale for scale in _SCALES if scale * _SPAN_IN <= shortest] or _SCALES[:2]
        scale = next((one for one in legible if one * _PAPER_IN >= last - first + 8), min(legible[-1], 8.0))
        self.stretch, self.row_ft = max(1, round(0.5 * scale / depth_ft)), _ROW_IN * scale
        self.bottom = -self.stretch * depth_ft - 0.7 * self.row_ft
        every = len(decks) == len(job.bridge.find(Kind.DECK)) == 1
        super().__init__(
            job,
            title if every else f"{title} - {spans_named(decks)}",
            WORLD.moved(x=offset_ft).turned("y", "z"),
            cut=True,
            depth_ft=0.01,
            window=(first - 6, self.bottom, last + 6, 1.0),
            share=(1.0, 0.48),
            subtitle=f"Vertical scale exaggerated {self.stretch} times" if self.stretch > 1 else "",
            coarsest=scale * _SI_MARGIN if job.notation.si else scale,
        )
        stations = [self._crossing(layout.supports[index].frame, job) for index in self.supports]
        self.match_lines = (np.diff(stations) / 2 + stations[:-1]).tolist()
        self.match_name = lambda station: f"Sta. {job.station(station)}"

    def _crossing(self, plane: Frame, job: PlanJob | None = None) -> float:
        return float((job or self.job).layout.station_on(plane, self.offset_ft))

    def mapped(self, points: Array) -> Array:
        return developed(self.job.layout)(points) * (1, 1, self.stretch)

    def draw(self, elements: Sequence[Element]) -> None:
        """The deck with these, on whatever carries them."""
        parts = {part.key for part in self.job.bridge.parts if part.support in self.supports}
        under = [e for e in self.job.bridge.find(*_UNDER) if e.part in parts or (e.span in self.supports[:-1])]
        self.solids(self._sliced([self.deck, *elements]), hatch=False)
        self.solids(self._sliced(under), layer="thin")

    def _sliced(self, elements: Sequence[Element]) -> list[Element]:
        """On a curve only a thin slice is developed, since wide faces would be distorted."""
        layout = self.job.layout
        if layout.max_curvature:
            ends = (layout.square_frame(station) for station in (self.window[0] - 1, self.window[2] + 1))
            strip = slab(layout, (self.offset_ft - 0.2, self.offset_ft + 0.2), (-1.0, 1 - self.bottom), *ends)
            elements = [replace(e, solid=e.solid & strip) for e in elements]
        return [redrawn(e, self.mapped) for e in elements if not e.solid.is_empty]

    def path(self, bars: BarSet) -> Array:
        """The bar of a set that is nearest the section, moved along the skew into it."""
        paths = self.mapped(bars.paths)
        path = paths[np.abs(paths[..., 0].mean(axis=1) - self.offset_ft).argmin()]
        support = min(self.job.layout.supports, key=lambda line: abs(line.station_ft - path[:, 1].mean()))
        shift = self._crossing(support.frame) - float(self.job.layout.station_on(support.frame, path[:, 0].mean()))
        return path[:, 1:] + (shift, 0)

    def in_place(self, sets: Sequence[BarSet], words: str = "", side: Side | None = None) -> None:
        for bars in sets:
            self.lines(self.path(bars), "bar")
        for own in alike(sets if words else (), self.job.mark):
            path = self.path(own[len(own) // 2])
            anchors = path[0] + (path[-1] - path[0]) * np.array([[0.1], [0.3], [0.5], [0.7], [0.9]])
            self.label(anchors, f"{self.callout(own[0], count=False)} {words}", side)

    def transverse(self, face: str) -> None:
        """Where the transverse bars of one mat pass through the section."""
        found = []
        for bars in bars_of(self.job, self.deck, f"transverse-{face}"):
            paths = self.mapped(bars.paths)
            crossing = [path for path in paths if path[:, 0].min() <= self.offset_ft <= path[:, 0].max()]
            ordered = [path[(path[:, 2] > path[:, 2].max() - 0.02 * self.stretch)] for path in crossing]
            dots = np.array(
                [[np.interp(self.offset_ft, path[:, 0], path[:, axis]) for axis in (1, 2)] for path in ordered]
            )
            if len(dots):
                self.dots(dots, bars.bar.diameter_in / 12)
                found.append((bars, dots))
        if found:
            bars, dots = max(found, key=lambda one: len(one[1]))
            words = f"{self.callout(bars, count=False)} transverse"
            self.label(dots[:: max(1, len(dots) // 12)], words, "above" if face == "top" else "below")

    def chain(
        self, stations: Sequence[float], y: float, side: Side, words: Sequence[str] = (), *, near: bool = True
    ) -> None:
        """Lengths are true along the section, though a curve makes them differ from the stations."""
        curvature = float(self.job.layout.horizontal.evaluate(stations[0])[2])
        lengths = [
            self.notation.length(gap * (1 + curvature * self.offset_ft), 2) for gap in np.diff(stations).tolist()
        ]
        texts = [
            word.replace("{}", length) for word, length in zip(words or ["{}"] * len(lengths), lengths, strict=True)
        ]
        self.dimension([(x, y) for x in stations], side, texts, near=near, to_scale=not self.job.layout.max_curvature)

    def _apart(self, sets: Sequence[BarSet], y: float, words: str) -> tuple[float, float]:
        """Draws one run at a height of its own, its lengths set apart at their laps. Returns its two ends."""
        ends = []
        for number, own in enumerate(alike(sets, lambda bars: bars.key.rpartition("-")[2])):
            path, level = self.path(own[0]), y + 0.12 * self.row_ft * (number % 2)
            rise = np.minimum(path[:, 1] - path[:, 1].min(), 0.45 * self.row_ft) * (np.ptp(path[:, 1]) > 0.4)
            self.lines(np.column_stack([path[:, 0], level + rise]), "bar")
            ends += [float(path[:, 0].min()), float(path[:, 0].max())]
            text = " + ".join(self.callout(*marked) for marked in alike(own, self.job.mark)) + f" {words}".rstrip()
            if own[0].lap_in and not number:
                text += f", {self.notation.length(own[0].lap_in / 12)} min. lap"
            self.text(
                [(np.interp(share, (0, 1), ends[-2:]), level) for share in (0.5, 0.3, 0.7, 0.2, 0.8)], text, "above"
            )
        return min(ends), max(ends)

    def _bearings(self, span: int) -> list[float]:
        return [self._crossing(self.result.spans.plane(span, end)) for end in (0, 1)]

    def bottom_bars(
        self, through: Sequence[Sequence[BarSet]], added: Sequence[Sequence[BarSet]], words: str = ""
    ) -> None:
        """Each by span."""
        last, y = None, self.bottom - 1.1 * self.row_ft
        lower = y - 1.3 * self.row_ft * any(added)
        for span, whole, cut in zip(self.supports, through, added, strict=False):
            self.in_place([*whole, *cut])
            start, end = self._apart(whole, lower - 0.2 * self.row_ft * (span % 2), words)
            if last is not None:
                self.chain([start, last], lower - 0.2 * self.row_ft, "below", ["{} lap"])
            last = end
            if cut:
                (back, ahead), (start, end) = self._bearings(span), self._apart(cut, y, words)
                self.chain([back, max(start, back), min(end, ahead), ahead], y, "below")

    def top_bars(self, pier: int, runs: Sequence[Sequence[BarSet]], words: str = "", above: int = 0) -> None:
        """The two sets over one pier. `above` leaves so many rows clear under them."""
        at = self._crossing(self.job.layout.supports[pier].frame)
        for number, sets in enumerate(filter(None, runs)):
            y = self.row_ft * (1.4 + above + 1.3 * number) + 0.1 * self.row_ft * (pier % 2)
            self.in_place(sets)
            start, end = self._apart(sets, y, words)
            self.chain([start, at, end], y, "below")

    def dimension_spans(self) -> None:
        layout, (_, low, _, high) = self.job.layout, self.sketch.bounds()
        stations = sorted({round(x, 6) for span in self.supports[:-1] for x in self._bearings(span)})
        for index, x in zip(self.supports, stations, strict=True):
            bearing = "brg. " * (index in (self.supports[0], self.supports[-1]))
            self.centreline([(x, low), (x, high + 0.9 * self.row_ft)], f"C/L {bearing}{layout.supports[index].name}")
        ends = [self._crossing(self.result.spans.plane(span, end).moved(y=y)) for span, end, y in self._overruns()]
        curved = bool(layout.max_curvature)
        points = [(x, low) for x in (ends[0], *stations, ends[1])]
        if curved:
            self.chain([x for x, _ in points], low, "below", near=False)
        else:
            self.dimension(points, "below", group=False)

    def _overruns(self) -> list[tuple[int, int, float]]:
        """At each end of the deck: the span, its end, and how far the deck passes the bearing line."""
        found = []
        for span, end in ((self.supports[0], 0), (self.supports[-2], 1)):
            extent = self.deck.solid.extent(self.result.spans.plane(span, end))
            found.append((span, end, float(extent[end][1])))
        return found
