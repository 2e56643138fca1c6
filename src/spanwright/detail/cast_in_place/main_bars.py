"""Main bars: those of the bottom of a span, and those over a pier. They follow the deck at a fixed depth."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from spanwright.calc.cast_in_place.spans import Spans
from spanwright.design.fields import Spaced, resolved
from spanwright.design.superstructures.cast_in_place import PierBars, SpanBars
from spanwright.detail.bar_paths import hook_leg, hooked
from spanwright.detail.bar_placer import BarPlacer
from spanwright.detail.deck_bars import DeckMats
from spanwright.detail.road_lines import RoadLines
from spanwright.geometry.frame import Array, Frame
from spanwright.model.reinforcement import BarLocation, Form
from spanwright.model.superstructures.cast_in_place import MainBar, MainBarFacts
from spanwright.standards.bars import BARS


@dataclass(frozen=True, kw_only=True)
class BarRow:
    """Like main bars side by side."""

    key: str
    location: BarLocation
    facts: MainBarFacts
    size: int
    offsets_ft: Array
    heights_ft: ArrayLike  # above the surface of the deck
    lap_in: float
    spacing_in: float | None = None


@dataclass(frozen=True, eq=False)
class MainBarPlacer(DeckMats):
    """Adds the main bars of one length of deck, as well as its mats."""

    spans: Spans

    def _stations_past(self, plane: Frame, offsets_ft: Array, along_ft: ArrayLike) -> Array:
        """The stations at true distances up-station of a plane."""
        stations = self.rules.layout.station_on(plane, offsets_ft)
        return stations + np.asarray(along_ft) / self.feet_per_station(stations, offsets_ft)

    def _add_row(
        self, add: BarPlacer, role: MainBar, row: BarRow, ends: Sequence[Array], hooks: Sequence[bool] = (False, False)
    ) -> None:
        """Adds a row of bars between two arrays of stations, with a hook turned up at either end if asked.

        Bars too long for the stock are of stock length but for the last, so that the lap is far from midspan.
        """
        lines, bar = RoadLines.between(self.rules.layout, row.offsets_ft, row.heights_ft, *ends), BARS[row.size]
        pieces = lines.bars(self.rules.stock_ft - sum(hooks) * hook_leg(bar), row.lap_in / 12, equal=False)
        for piece, paths in enumerate(pieces):
            start, end = hooks[0] and piece == 0, hooks[1] and piece == len(pieces) - 1
            add(
                f"{row.key}-{piece + 1}",
                row.location,
                row.size,
                Form.BENT if start or end else Form.STRAIGHT,
                hooked(paths, bar, (0.0, 0.0, 1.0), start=start, end=end),
                role=role,
                facts=row.facts,
                piece=piece,
                spacing_in=row.spacing_in,
                lap_in=row.lap_in if len(pieces) > 1 else 0.0,
            )

    def add_through(
        self, add: BarPlacer, span: int, row: BarRow, pier_laps_in: Sequence[float], hook_inset_in: float | None = None
    ) -> None:
        """Adds the bottom bars that run the whole of a span, and half of a lap past a continuous pier.

        At the end of a unit they reach the cover; or, if `hook_inset_in` is given, are hooked that far inside it.
        """
        at_unit_ends, is_hooked = [span + end in self.unit.supports for end in (0, 1)], hook_inset_in is not None
        inset_ft = (self.rules.cover_in + (BARS[row.size].diameter_in / 2 if is_hooked else 0)) / 12
        ends = []
        for end, inward in enumerate((1, -1)):
            if at_unit_ends[end]:
                plane, along_ft = self.unit.planes[-end].moved(y=inward * inset_ft), inward * (hook_inset_in or 0) / 12
            else:
                plane, along_ft = self.spans.plane(span, end), -inward * pier_laps_in[end] / 24
            ends.append(self._stations_past(plane, row.offsets_ft, along_ft))
        self._add_row(add, MainBar.BOTTOM, row, ends, [at_end and is_hooked for at_end in at_unit_ends])

    def add_cut_off(self, add: BarPlacer, span: int, row: BarRow, spec: SpanBars) -> None:
        """Adds the bottom bars that are cut off within a span.

        All are of one length: on a line shorter than the span's longest, they reach nearer to the supports.
        """
        layout, start, end = self.rules.layout, self.spans.plane(span, 0), self.spans.plane(span, 1)
        stations = (layout.station_on(plane, row.offsets_ft) for plane in (start, end))
        lengths_ft = RoadLines.between(layout, row.offsets_ft, 0.0, *stations).lengths_ft
        nearer_ft = np.maximum(self.spans.lengths_ft[span] - lengths_ft, 0) / 2
        first, last = (np.maximum(resolved(cut) - nearer_ft, 0) for cut in (spec.added_start_ft, spec.added_end_ft))
        ends = [self._stations_past(start, row.offsets_ft, first), self._stations_past(end, row.offsets_ft, -last)]
        self._add_row(add, MainBar.ADDED_BOTTOM, row, ends)

    def add_negative_moment_bars(
        self, spec: PierBars, member: int, key: str, location: BarLocation, offsets_ft: Array
    ) -> None:
        """Adds one girder's or strip's top bars over a pier. Alternate bars stop short ahead, and the rest behind."""
        assert isinstance(spec.bars, Spaced)
        bars, pier = spec.bars, self.rules.layout.supports[spec.support - 1].frame
        back_ft, ahead_ft, stagger_ft = resolved(spec.back_ft), resolved(spec.ahead_ft), resolved(spec.stagger_ft)
        apart_in = min(bars.spacing_in, self.longitudinal_bars("top").spacing_in) / 2
        cover_in = self.cover_in("top") + self.transverse_diameter_in("top")
        lap_in = self.rules.lap_in(bars.size, top=True, cover_in=cover_in, spacing_in=apart_in)
        for stagger, cut_offs_ft in enumerate([(-back_ft, ahead_ft - stagger_ft), (stagger_ft - back_ft, ahead_ft)]):
            if len(offsets := offsets_ft[stagger::2]):
                row = BarRow(
                    key=f"pier-{spec.support}-{key}-{'ab'[stagger]}",
                    location=location,
                    facts=MainBarFacts(member=member, support=spec.support - 1, stagger=stagger),
                    size=bars.size,
                    offsets_ft=offsets,
                    heights_ft=-self.longitudinal_depth_ft("top", bars),
                    lap_in=lap_in,
                    spacing_in=2 * bars.spacing_in,
                )
                limits = self.end_stations_ft(offsets)
                ends = [np.clip(self._stations_past(pier, offsets, at), *limits) for at in cut_offs_ft]
                self._add_row(self.add, MainBar.OVER_PIER, row, ends)
