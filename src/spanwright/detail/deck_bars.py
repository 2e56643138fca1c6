"""The two mats of a deck on girders, and the bars added at its edges and over its piers."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count, pairwise
from math import cos, radians

import numpy as np

from spanwright.calc.deck.hooks import added_in_pairs, hook_setback_in, hook_turn
from spanwright.calc.deck.overhang import SPREAD, TOP_BAR_IN
from spanwright.design.deck import BarrierInterior, Deck
from spanwright.design.fields import Spaced, resolved
from spanwright.detail.bar_paths import bend_radius, centred, hook_leg, hooked
from spanwright.detail.bar_placer import BarPlacer
from spanwright.detail.barrier import whole_section_ft
from spanwright.detail.deck import DeckUnit
from spanwright.detail.deck_rules import DeckRules
from spanwright.detail.road_lines import CrossLines, RoadLines, cuts
from spanwright.geometry.frame import Array
from spanwright.model.barriers import SIDES
from spanwright.model.deck import DeckBar, DeckBarFacts
from spanwright.model.reinforcement import Form
from spanwright.standards.bars import BARS, Bar

_END_INSET_FT = 1 / 16  # from the cover to the middle of the first bar
_CANTILEVER_FT = 4.25  # at most, from the face of a barrier to the exterior girder. LRFD Appendix A4
_ZONES = {(False, False): "", (True, False): "-start", (False, True): "-end", (True, True): "-both"}


@dataclass(frozen=True, eq=False)
class DeckMats:
    """Details the bars of one length of deck. The transverse bars are the outer layer of each mat."""

    rules: DeckRules
    unit: DeckUnit
    add: BarPlacer

    @property
    def skew_deg(self) -> float:
        """Of the transverse bars: that of the ends where they are alike and the calculation allows it; else square."""
        first, last = (self.rules.layout.supports[index].skew_deg for index in self.unit.supports)
        limit = float(self.rules.calculation.members["deck"]["bar_skew_deg"]) + 0.01
        return first if abs(first - last) < 0.01 and abs(first) <= limit else 0.0

    @property
    def reach_ft(self) -> tuple[float, float]:
        """Offsets inside the cover at the edges."""
        left, right = self.rules.layout.edges_ft
        return left + self.rules.cover_in / 12, right - self.rules.cover_in / 12

    def add_all(self, girders_ft: Array) -> None:
        """Bars too long for the stock lap at mid-bay in the top mat, and over a girder in the bottom mat."""
        deck = self.rules.deck
        self._transverse("top", resolved(deck.transverse_top), (girders_ft[1:] + girders_ft[:-1]) / 2)
        self._transverse("bottom", resolved(deck.transverse_bottom), girders_ft)
        self._longitudinal("top", resolved(deck.longitudinal_top))
        self._longitudinal("bottom", resolved(deck.longitudinal_bottom))
        self._edge_bars()
        if self.rules.standard.has("details.deck.skewed_end_bars"):
            for end in (0, 1):
                self._skewed_end(end, float(np.diff(girders_ft).max()))

    def add_top_mat(self, splices_ft: Array) -> None:
        """Adds the one mat of a topping, and the bars at its edges. Long bars lap at some of the offsets given."""
        self._transverse("top", resolved(self.rules.deck.transverse_top), splices_ft)
        self._longitudinal("top", resolved(self.rules.deck.longitudinal_top))
        self._edge_bars()

    def _longitudinal(self, face: str, bars: Spaced) -> None:
        offsets = self._offsets(bars)
        lines = RoadLines.between(self.rules.layout, offsets, -self._inner_ft(face, bars), *self._limits(offsets))
        role = DeckBar.LONGITUDINAL_TOP if face == "top" else DeckBar.LONGITUDINAL_BOTTOM
        self._add_along(f"longitudinal-{face}", f"Deck - longitudinal, {face}", face, bars, lines, role, DeckBarFacts())

    def add_over_pier(self, support: int, bars: Spaced, back_ft: float, ahead_ft: float, stagger_ft: float) -> None:
        """Continuity bars, between those of the top mat. Alternate bars stop short ahead, and the rest behind."""
        layout, regular = self.rules.layout, resolved(self.rules.deck.longitudinal_top)
        others = self._offsets(regular)
        first = others[0] + min(bars.spacing_in, regular.spacing_in) / 24
        offsets = np.arange(first, self.reach_ft[1] - BARS[bars.size].diameter_in / 24, bars.spacing_in / 12)
        reaches = [(back_ft, ahead_ft - stagger_ft), (back_ft - stagger_ft, ahead_ft)][: 2 if stagger_ft else 1]
        for number, (back, ahead) in enumerate(reaches):
            own = offsets[number :: len(reaches)]
            pier = layout.station_on(layout.supports[support].frame, own)
            stretch, (minimum, most) = 1 + layout.horizontal.evaluate(pier)[2] * own, self._limits(own)
            ends = np.maximum(pier - back / stretch, minimum), np.minimum(pier + ahead / stretch, most)
            # The second set is cut from its other end, so that any laps are staggered too.
            lines = RoadLines.between(layout, own, -self._inner_ft("top", bars), *ends[:: 1 - 2 * number])
            spaced = bars.replace(spacing_in=bars.spacing_in * len(reaches))
            key, apart = f"continuity-{support + 1}-{'ab'[number]}", min(bars.spacing_in, regular.spacing_in) / 2
            self._add_along(
                key,
                "Deck - continuity, top",
                "top",
                spaced,
                lines,
                DeckBar.CONTINUITY,
                DeckBarFacts(support=support, stagger=number),
                apart_in=apart,
            )

    def _skewed_end(self, end: int, reach_ft: float) -> None:
        """Where square bars leave a triangle: bars along the skew, and the longitudinal steel doubled for a bay."""
        rules, layout, inward = self.rules, self.rules.layout, 1 - 2 * end
        standard, name = rules.standard, ("start", "end")[end]
        if abs(layout.supports[self.unit.supports[end]].skew_deg) <= standard.number("deck.skewed_bar_limit"):
            return
        for face, bars in (("top", rules.deck.longitudinal_top), ("bottom", rules.deck.longitudinal_bottom)):
            others = self._offsets(resolved(bars))
            offsets = (others[1:] + others[:-1]) / 2
            first = self._limits(offsets)[end]
            stretch = 1 + layout.horizontal.evaluate(first)[2] * offsets
            ends = np.sort([first, first + inward * reach_ft / stretch], axis=0)
            lines = RoadLines.between(layout, offsets, -self._inner_ft(face, resolved(bars)), *ends)
            self._add_along(
                f"doubled-{name}-{face}",
                f"Deck - added at ends, {face}",
                face,
                resolved(bars),
                lines,
                DeckBar.DOUBLED_TOP if face == "top" else DeckBar.DOUBLED_BOTTOM,
                DeckBarFacts(end=end),
            )

        bars, over = standard.spaced("details.deck.skewed_end_bars"), resolved(rules.deck.longitudinal_top)
        rows = np.arange(standard.number("details.deck.skewed_end_count")) * bars.spacing_in + rules.cover_in
        across = CrossLines.along(layout, self.unit.roadway_ends[end], inward * (rows / 12 + _END_INSET_FT))
        depth = self._inner_ft("top", over) + (BARS[over.size].diameter_in + BARS[bars.size].diameter_in) / 24
        left, right = (across.x_at(offset) for offset in self.reach_ft)
        lap = self._mat_lap_in("top", bars.size, self._outer_in("top") + BARS[over.size].diameter_in, bars.spacing_in)
        starts, stops = cuts(right - left, rules.stock_ft * 0.99, lap / 12)
        pieces = [across.paths(left + a, left + b, depth) for a, b in zip(starts.T, stops.T, strict=True)]
        location = "Deck - along skewed ends"
        self.add.lapped(
            f"skewed-{name}",
            location,
            bars.size,
            pieces,
            role=DeckBar.ALONG_SKEWED_END,
            facts=DeckBarFacts(end=end),
            lap_in=lap,
            spacing_in=bars.spacing_in,
        )

    def _cover_in(self, face: str) -> float:
        return resolved(self.rules.deck.top_cover_in if face == "top" else self.rules.deck.bottom_cover_in)

    def _depth_ft(self, face: str, inside_cover_in: float) -> float:
        inside = (self._cover_in(face) + inside_cover_in) / 12
        return inside if face == "top" else self.rules.thickness_ft - inside

    def _outer_in(self, face: str) -> float:
        deck = self.rules.deck
        return BARS[resolved(deck.transverse_top if face == "top" else deck.transverse_bottom).size].diameter_in

    def _inner_ft(self, face: str, bars: Spaced) -> float:
        return self._depth_ft(face, self._outer_in(face) + BARS[bars.size].diameter_in / 2)

    def _offsets(self, bars: Spaced) -> Array:
        (left, right), inset = self.reach_ft, BARS[bars.size].diameter_in / 12
        return centred(left + inset, right - inset, bars.spacing_in)

    def _limits(self, offsets_ft: Array) -> tuple[Array, Array]:
        """Stations inside the cover at each end."""
        layout, cover, (start, end) = self.rules.layout, self.rules.cover_in / 12, self.unit.roadway_ends
        return layout.station_on(start.moved(y=cover), offsets_ft), layout.station_on(end.moved(y=-cover), offsets_ft)

    def _mat_lap_in(self, face: str, size: int, inside_cover_in: float, spacing_in: float) -> float:
        """Of bars that lie this far inside the cover of a face."""
        cover_in = self._cover_in(face) + inside_cover_in
        is_top = face == "top" and 12 * self.rules.thickness_ft - cover_in - BARS[size].diameter_in > TOP_BAR_IN
        return self.rules.lap_in(size, top=is_top, cover_in=cover_in, spacing_in=spacing_in)

    def _add_along(
        self,
        key: str,
        location: str,
        face: str,
        bars: Spaced,
        lines: RoadLines,
        role: DeckBar,
        facts: DeckBarFacts,
        *,
        apart_in: float = 0.0,
    ) -> None:
        """Bars added `apart_in` from those of a mat are of stock length but for the last; a mat's own are equal."""
        first, last = self.unit.supports
        among_added = face == "top" and last - first > 1  # Its laps may fall between the bars over a pier.
        spacing_in = apart_in or bars.spacing_in / (2 if among_added else 1)
        lap = self._mat_lap_in(face, bars.size, self._outer_in(face), spacing_in)
        pieces = lines.bars(self.rules.stock_ft, lap / 12, equal=not apart_in)
        self.add.lapped(
            key, location, bars.size, pieces, role=role, facts=facts, lap_in=lap, spacing_in=bars.spacing_in
        )

    def _stations(self, spacing_in: float) -> Array:
        """Where transverse bars cross the alignment. On a curve the spacing holds at the outer edge."""
        starts, ends = self._limits(np.zeros(1) if self.skew_deg else np.array(self.reach_ft))
        return centred(starts.min() + _END_INSET_FT, ends.max() - _END_INSET_FT, spacing_in * self._stations_per_foot)

    @property
    def _stations_per_foot(self) -> float:
        layout = self.rules.layout
        return 1 / (1 + layout.max_curvature * max(map(abs, layout.edges_ft)))

    def _transverse(self, face: str, bars: Spaced, splices_ft: Array) -> None:
        rules = self.rules
        lines = CrossLines.at_stations(rules.layout, self._stations(bars.spacing_in), self.skew_deg)
        lap = self._mat_lap_in(face, bars.size, 0.0, bars.spacing_in)
        square = cos(radians(self.skew_deg))
        bar, hooks = BARS[bars.size], face == "top" and bool(rules.deck.hooked_top)
        longest = rules.stock_ft * 0.99 - hooks * 2 * (2 * bend_radius(bar) + hook_leg(bar, 180))
        reach = self._hook_offsets_ft(bar) if hooks else self.reach_ft
        strips = _strips(reach, splices_ft.tolist(), longest * square, lap / 12 * square)
        depth = self._depth_ft(face, bar.diameter_in / 2)
        for number, (left, right) in enumerate(strips, 1):
            shortest = lap / 12 if len(strips) > 1 else 0.0
            for zone, kept, start, end in self._trimmed(lines, lines.x_at(left), lines.x_at(right), shortest):
                paths = kept.paths(start, end, depth)
                at_left = hooks and number == 1 and np.allclose(start, kept.x_at(left))
                at_right = hooks and number == len(strips) and np.allclose(end, kept.x_at(right))
                self.add(
                    f"transverse-{face}-{number}{zone}",
                    f"Deck - transverse, {face}",
                    bars.size,
                    Form.BENT if at_left or at_right else Form.STRAIGHT,
                    self._hooked(kept, paths, bar, start=at_left, end=at_right),
                    role=DeckBar.TRANSVERSE_TOP if face == "top" else DeckBar.TRANSVERSE_BOTTOM,
                    facts=DeckBarFacts(),
                    piece=number - 1,
                    spacing_in=bars.spacing_in,
                    lap_in=lap if len(strips) > 1 else 0.0,
                )

    def _hook_offsets_ft(self, bar: Bar) -> tuple[float, float]:
        """Where hooked bars end. On a skew, a turned hook swings toward the edge."""
        swing = hook_setback_in(self.rules.deck, bar, self.skew_deg) / 12
        (left, right), inset = self.reach_ft, bar.diameter_in / 24 + swing
        return left + inset, right - inset

    def _hooked(self, lines: CrossLines, paths: Array, bar: Bar, *, start: bool = False, end: bool = False) -> Array:
        """Each 180 degree hook is turned away from the nearer end of the deck."""
        down, aside = hook_turn(self.rules.deck, bar)
        behind, ahead = (np.abs(plane.local(paths)[..., 1]).min(axis=1) for plane in self.unit.roadway_ends)
        level = np.cross((0, 0, 1), lines.directions) * np.where(behind < ahead, aside, -aside)[:, None]
        return hooked(paths, bar, (level + np.array((0, 0, -down)))[:, None], start=start, end=end, degrees=180)

    def _edge_bars(self, location: str = "Deck - overhang, top") -> None:
        """The bars added under each barrier: those of its end zones, and any lighter ones between."""
        deck, inner = self.rules.deck, self.rules.barrier_interior
        for side, name in enumerate(SIDES):
            first, last = self._interior_stations(side)
            parts: list[tuple[str, Deck | BarrierInterior, float, float]] = [("", deck, -np.inf, np.inf)]
            if inner and first < last:
                parts = [("", inner, first, last), ("-first", deck, -np.inf, first), ("-last", deck, last, np.inf)]
            for zone, part, *limits in parts:
                if isinstance(part.overhang_bars, Spaced):
                    key, length = f"overhang-{name}{zone}", resolved(part.overhang_bar_length_ft)
                    self._overhang(
                        key, location, side, part.overhang_bars, length, limits, {"-first": 0, "-last": 1}.get(zone)
                    )

    def _interior_stations(self, side: int) -> tuple[float, float]:
        """Of the barrier's face. The bars of an end zone go on past it for as far as a collision in it spreads."""
        layout, inner = self.rules.layout, self.rules.barrier_interior
        if not inner:
            return np.inf, -np.inf
        first, last = whole_section_ft(layout, side, self.unit.planes[0], self.unit.planes[-1])
        zone_ft = resolved(inner.end_zone_ft) + SPREAD * _CANTILEVER_FT
        return first + zone_ft, last - zone_ft

    def _overhang(
        self,
        key: str,
        location: str,
        side: int,
        bars: Spaced,
        length_ft: float,
        limits_ft: Sequence[float],
        end: int | None,
    ) -> None:
        """Between the top bars, midway or in pairs, where they cross the barrier's face between two stations."""
        layout, top, bar = self.rules.layout, resolved(self.rules.deck.transverse_top), BARS[bars.size]
        others, step = self._stations(top.spacing_in), self._stations_per_foot / 12
        if added_in_pairs(bars.spacing_in, top.spacing_in):
            stations = (others[:-1, None] + np.array([1, 2]) * top.spacing_in / 3 * step).ravel()
        else:
            first = others[0] + min(bars.spacing_in, top.spacing_in) / 2 * step
            stations = np.arange(first, others[-1], bars.spacing_in * step)
        lines = CrossLines.at_stations(layout, stations, self.skew_deg)
        at_face = layout.locate(lines.points(lines.x_at(layout.faces_ft[side])[:, None]))[0][:, 0]
        if not (within := (limits_ft[0] <= at_face) & (at_face < limits_ft[1])).any():
            return
        lines, inward = lines.only(within), 1 - 2 * side
        outer = lines.x_at(self._hook_offsets_ft(bar)[side])
        left, right = np.sort([outer, lines.x_at(layout.edges_ft[side] + inward * length_ft)], axis=0)
        for zone, kept, *ends in self._trimmed(lines, left, right, 0.0, outer):
            paths = kept.points(np.column_stack(ends[::-inward]), self._depth_ft("top", bar.diameter_in / 2))
            paths = self._hooked(kept, paths, bar, end=True)
            self.add(
                f"{key}{zone}",
                location,
                bars.size,
                Form.BENT,
                paths,
                role=DeckBar.OVERHANG,
                facts=DeckBarFacts(side=side, end=end),
                spacing_in=bars.spacing_in,
            )

    def _trimmed(
        self,
        lines: CrossLines,
        start: Array,
        end: Array,
        shortest_ft: float,
        hook: Array | None = None,
    ) -> Iterator[tuple[str, CrossLines, Array, Array]]:
        """The bars in groups: those that are whole, and those cut short by either end of the deck or by both.

        Bars left too short are dropped, as are any whose `hook` would not fit.
        """
        cover = self.rules.cover_in / 12
        kept, cut = np.ones(len(start), bool), []
        for frame, inward in zip(self.unit.roadway_ends, (1, -1), strict=True):
            room = inward * frame.local(lines.origins)[:, 1] - cover
            rate = inward * lines.directions @ frame.axes[1]
            if hook is not None:
                kept &= room + rate * hook >= np.abs(rate) / 2
            outside = (room + rate * start < -1e-6, room + rate * end < -1e-6)
            crossing = -room / np.where(np.abs(rate) < 1e-9, 1e-9, rate)
            kept &= ~(outside[0] & outside[1])
            start, end = np.where(outside[0], crossing, start), np.where(outside[1], crossing, end)
            cut.append(outside[0] | outside[1])
        kept &= end - start >= max(shortest_ft, self.rules.standard.quantity("details.deck.shortest_bar", "ft"))
        for (by_start, by_end), zone in _ZONES.items():
            if (chosen := kept & (cut[0] == by_start) & (cut[1] == by_end)).any():
                yield zone, lines.only(chosen), start[chosen], end[chosen]


def _strips(
    reach_ft: tuple[float, float], splices_ft: Sequence[float], longest_ft: float, lap_ft: float
) -> list[tuple[float, float]]:
    """The fewest strips of the deck's width, lapped at some of the splice offsets, that a bar can each cross."""
    for pieces in count(1):
        even = np.linspace(*reach_ft, pieces + 1)[1:-1].tolist()
        places = splices_ft if pieces <= len(splices_ft) + 1 else even
        chosen = sorted({min(places, key=lambda place: round(abs(place - at), 3)) for at in even})
        knots = [reach_ft[0] + lap_ft / 2, *chosen, reach_ft[1] - lap_ft / 2]
        strips = [(left - lap_ft / 2, right + lap_ft / 2) for left, right in pairwise(knots)]
        if all(right - left <= longest_ft for left, right in strips):
            break
    return strips
