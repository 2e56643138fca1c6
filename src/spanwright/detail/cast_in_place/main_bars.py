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
from spanwright.model.reinforcement import Form
from spanwright.standards.bars import BARS


@dataclass(frozen=True, kw_only=True)
class BarRow:
    """Like bars side by side."""

    key: str
    location: str
    size: int
    offsets_ft: Array
    heights_ft: ArrayLike  # above the surface of the deck
    lap_in: float
    spacing_in: float | None = None


@dataclass(frozen=True, eq=False)
class MainBarPlacer(DeckMats):
    spans: Spans

    def _from(self, plane: Frame, offsets_ft: Array, along_ft: ArrayLike) -> Array:
        """Stations at true distances up-station of a plane."""
        layout = self.rules.layout
        stations = layout.station_on(plane, offsets_ft)
        return stations + np.asarray(along_ft) / (1 + layout.horizontal.evaluate(stations)[2] * offsets_ft)

    def _add_row(
        self, add: BarPlacer, row: BarRow, ends: Sequence[Array], hooks: Sequence[bool] = (False, False)
    ) -> None:
        """Bars too long for the stock are of stock length but for the last, so that the lap is far from midspan."""
        lines, bar = RoadLines.between(self.rules.layout, row.offsets_ft, row.heights_ft, *ends), BARS[row.size]
        pieces = lines.bars(self.rules.stock_ft - sum(hooks) * hook_leg(bar), row.lap_in / 12, equal=False)
        for number, paths in enumerate(pieces, 1):
            start, end = hooks[0] and number == 1, hooks[1] and number == len(pieces)
            add(
                f"{row.key}-{number}",
                row.location,
                row.size,
                Form.BENT if start or end else Form.STRAIGHT,
                hooked(paths, bar, (0.0, 0.0, 1.0), start=start, end=end),
                spacing_in=row.spacing_in,
                lap_in=row.lap_in * (len(pieces) > 1),
            )

    def add_through(
        self, add: BarPlacer, span: int, row: BarRow, pier_laps_in: Sequence[float], hook_inset_in: float | None = None
    ) -> None:
        """To the end of the unit, where they may be hooked; or half of a lap past a continuous pier."""
        at_ends, ends, planes = [span + end in self.unit.supports for end in (0, 1)], [], self.unit.planes
        inset_ft = (self.rules.cover_in + (0 if hook_inset_in is None else BARS[row.size].diameter_in / 2)) / 12
        for end, inward in enumerate((1, -1)):
            if at_ends[end]:
                plane, along_ft = planes[-end].moved(y=inward * inset_ft), inward * (hook_inset_in or 0) / 12
            else:
                plane, along_ft = self.spans.plane(span, end), -inward * pier_laps_in[end] / 24
            ends.append(self._from(plane, row.offsets_ft, along_ft))
        self._add_row(add, row, ends, [at_end and hook_inset_in is not None for at_end in at_ends])

    def add_cut(self, add: BarPlacer, span: int, row: BarRow, spec: SpanBars) -> None:
        """All of one length. Where the span is shorter than its longest line, they reach nearer to the supports."""
        layout, (start, end) = self.rules.layout, (self.spans.plane(span, at) for at in (0, 1))
        own = RoadLines.between(
            layout, row.offsets_ft, 0.0, *(layout.station_on(at, row.offsets_ft) for at in (start, end))
        )
        less = np.maximum(self.spans.lengths_ft[span] - own.lengths_ft, 0) / 2
        first, last = (np.maximum(resolved(cut) - less, 0) for cut in (spec.added_start_ft, spec.added_end_ft))
        self._add_row(add, row, [self._from(start, row.offsets_ft, first), self._from(end, row.offsets_ft, -last)])

    def pier_offsets_ft(self, bars: Spaced) -> Array:
        """Every place across the deck for bars between those of the top mat."""
        mat = resolved(self.rules.deck.longitudinal_top)
        first = self._offsets(mat)[0] + min(bars.spacing_in, mat.spacing_in) / 24
        return np.arange(first, self.reach_ft[1] - BARS[bars.size].diameter_in / 24, bars.spacing_in / 12)

    def add_over(self, spec: PierBars, zone: str, location: str, offsets_ft: Array) -> None:
        """Alternate bars stop short ahead, and the rest behind."""
        assert isinstance(spec.bars, Spaced)
        rules, bars, pier = self.rules, spec.bars, self.rules.layout.supports[spec.support - 1].frame
        back, ahead, stagger = resolved(spec.back_ft), resolved(spec.ahead_ft), resolved(spec.stagger_ft)
        apart_in = min(bars.spacing_in, resolved(rules.deck.longitudinal_top).spacing_in) / 2
        lap_in = rules.lap_in(
            bars.size, top=True, cover_in=self._cover_in("top") + self._outer_in("top"), spacing_in=apart_in
        )
        for number, reaches in enumerate([(-back, ahead - stagger), (stagger - back, ahead)]):
            if len(own := offsets_ft[number::2]):
                row = BarRow(
                    key=f"pier-{spec.support}-{zone}-{'ab'[number]}",
                    location=location,
                    size=bars.size,
                    offsets_ft=own,
                    heights_ft=-self._inner_ft("top", bars),
                    lap_in=lap_in,
                    spacing_in=2 * bars.spacing_in,
                )
                self._add_row(
                    self.add, row, [np.clip(self._from(pier, own, reach), *self._limits(own)) for reach in reaches]
                )
