"""The two mats of a deck on girders, and the bars added at its edges and over its piers."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import count, pairwise
from math import cos, radians

import numpy as np

from spanwright.calc.deck.hooks import added_in_pairs, hook_setback_in, hook_turn
from spanwright.calc.deck.overhang import SPREAD
from spanwright.calc.lrfd.bar_limits import TOP_BAR_IN
from spanwright.design.deck import BarrierInterior, Deck
from spanwright.design.fields import Spaced, resolved
from spanwright.detail.bar_paths import USABLE_STOCK, bend_radius, cuts, hook_leg, hooked
from spanwright.detail.barrier_shape import full_section_stations_ft
from spanwright.detail.mat_geometry import END_INSET_FT, FACES, DeckFace, MatGeometry
from spanwright.detail.road_lines import CrossLines, RoadLines
from spanwright.geometry.frame import Array
from spanwright.model.barriers import SIDES
from spanwright.model.deck import DeckBar, DeckBarFacts
from spanwright.model.reinforcement import BarLocation, Form
from spanwright.standards.bars import BARS, Bar

_CANTILEVER_FT = 4.25  # at most, from the face of a barrier to the exterior girder. LRFD Appendix A4
_TRANSVERSE = {"top": DeckBar.TRANSVERSE_TOP, "bottom": DeckBar.TRANSVERSE_BOTTOM}
_LONGITUDINAL = {"top": DeckBar.LONGITUDINAL_TOP, "bottom": DeckBar.LONGITUDINAL_BOTTOM}
_DOUBLED = {"top": DeckBar.DOUBLED_TOP, "bottom": DeckBar.DOUBLED_BOTTOM}
_OVERHANG = BarLocation("Deck", "overhang, top")
_END_ZONE_KEYS = {None: "", 0: "-first", 1: "-last"}


@dataclass(frozen=True, eq=False)
class DeckMats(MatGeometry):
    """Adds the bars of one length of deck."""

    def add_all(self, girders_ft: Array) -> None:
        """Adds both mats, the overhang bars and any bars at skewed ends, for girders at these offsets.

        Transverse bars too long for the stock lap at mid-bay in the top mat, and over a girder in the bottom mat.
        """
        self.add_transverse("top", (girders_ft[1:] + girders_ft[:-1]) / 2)
        self.add_transverse("bottom", girders_ft)
        for face in FACES:
            self._add_longitudinal(face)
        self.add_overhang_bars()
        if self.rules.standard.has("details.deck.skewed_end_bars"):
            limit_deg = self.rules.standard.number("deck.skewed_bar_limit")
            for end, support in enumerate(self.unit.supports):
                if abs(self.rules.layout.supports[support].skew_deg) > limit_deg:
                    self._add_doubled(end, float(np.diff(girders_ft).max()))
                    self._add_along_skew(end)

    def add_top_mat(self, splices_ft: Array) -> None:
        """Adds the one mat of a topping, and the bars at its edges. Long bars lap at some of the offsets given."""
        self.add_transverse("top", splices_ft)
        self._add_longitudinal("top")
        self.add_overhang_bars()

    def add_over_pier(self, support: int, bars: Spaced, back_ft: float, ahead_ft: float, stagger_ft: float) -> None:
        """Adds the negative moment bars over a pier, between those of the top mat.

        With a stagger, alternate bars stop that much short ahead, and the rest behind.
        """
        layout, every_ft = self.rules.layout, self.added_offsets_ft(bars)
        lengths = [(back_ft, ahead_ft - stagger_ft), (back_ft - stagger_ft, ahead_ft)][: 2 if stagger_ft else 1]
        spaced = bars.replace(spacing_in=bars.spacing_in * len(lengths))
        apart_in = min(bars.spacing_in, self.longitudinal_bars("top").spacing_in) / 2
        for stagger, (back, ahead) in enumerate(lengths):
            offsets = every_ft[stagger :: len(lengths)]
            pier = layout.station_on(layout.supports[support].frame, offsets)
            stretch, (first, last) = self.feet_per_station(pier, offsets), self.end_stations_ft(offsets)
            start, end = np.maximum(pier - back / stretch, first), np.minimum(pier + ahead / stretch, last)
            if stagger:  # The second set is cut from its other end, so that any laps are staggered too.
                start, end = end, start
            lines = RoadLines.between(layout, offsets, -self.longitudinal_depth_ft("top", bars), start, end)
            key, facts = f"continuity-{support + 1}-{'ab'[stagger]}", DeckBarFacts(support=support, stagger=stagger)
            location = BarLocation("Deck", "continuity, top")
            self._add_lapped(DeckBar.CONTINUITY, facts, key, location, "top", spaced, lines, apart_in=apart_in)

    def _add_longitudinal(self, face: DeckFace) -> None:
        key, location, bars = (
            f"longitudinal-{face}",
            BarLocation("Deck", f"longitudinal, {face}"),
            self.longitudinal_bars(face),
        )
        self._add_lapped(_LONGITUDINAL[face], DeckBarFacts(), key, location, face, bars, self.mat_lines(face))

    def _add_doubled(self, end: int, length_ft: float) -> None:
        """Doubles the longitudinal bars of both mats for a length at an end where square bars leave a triangle."""
        for face in FACES:
            bars = self.longitudinal_bars(face)
            mat_ft = self.mat_offsets_ft(bars)
            offsets = (mat_ft[1:] + mat_ft[:-1]) / 2
            outer = self.end_stations_ft(offsets)[end]
            inner = outer + (1 - 2 * end) * length_ft / self.feet_per_station(outer, offsets)
            depth_ft = self.longitudinal_depth_ft(face, bars)
            lines = RoadLines.between(self.rules.layout, offsets, -depth_ft, *np.sort([outer, inner], axis=0))
            key, location = f"doubled-{('start', 'end')[end]}-{face}", BarLocation("Deck", f"added at ends, {face}")
            self._add_lapped(_DOUBLED[face], DeckBarFacts(end=end), key, location, face, bars, lines)

    def _add_along_skew(self, end: int) -> None:
        """Adds a few bars parallel to a skewed end, under the top mat."""
        rules, standard = self.rules, self.rules.standard
        bars, mat = standard.spaced("details.deck.skewed_end_bars"), self.longitudinal_bars("top")
        rows_in = np.arange(standard.number("details.deck.skewed_end_count")) * bars.spacing_in + rules.cover_in
        y_ft = (1 - 2 * end) * (rows_in / 12 + END_INSET_FT)
        lines, mat_in = CrossLines.along(rules.layout, self.unit.roadway_ends[end], y_ft), BARS[mat.size].diameter_in
        depth_ft = self.longitudinal_depth_ft("top", mat) + (mat_in + BARS[bars.size].diameter_in) / 24
        left, right = (lines.x_at(offset) for offset in self.inside_cover_ft)
        lap_in = self._lap_in("top", bars.size, self.transverse_diameter_in("top") + mat_in, bars.spacing_in)
        starts, stops = cuts(right - left, rules.stock_ft * USABLE_STOCK, lap_in / 12)
        self.add.lapped(
            f"skewed-{('start', 'end')[end]}",
            BarLocation("Deck", "along skewed ends"),
            bars.size,
            [lines.paths(left + a, left + b, depth_ft) for a, b in zip(starts.T, stops.T, strict=True)],
            role=DeckBar.ALONG_SKEWED_END,
            facts=DeckBarFacts(end=end),
            lap_in=lap_in,
            spacing_in=bars.spacing_in,
        )

    def _lap_in(self, face: DeckFace, size: int, inside_cover_in: float, spacing_in: float) -> float:
        """The lap splice length of bars that lie this far inside the cover of a face."""
        cover_in = self.cover_in(face) + inside_cover_in
        is_top = face == "top" and 12 * self.rules.thickness_ft - cover_in - BARS[size].diameter_in > TOP_BAR_IN
        return self.rules.lap_in(size, top=is_top, cover_in=cover_in, spacing_in=spacing_in)

    def _add_lapped(
        self,
        role: DeckBar,
        facts: DeckBarFacts,
        key: str,
        location: BarLocation,
        face: DeckFace,
        bars: Spaced,
        lines: RoadLines,
        *,
        apart_in: float = 0.0,
    ) -> None:
        """Adds longitudinal bars on some lines, in equal lengths.

        Bars that are added `apart_in` from those of a mat are instead of stock length but for the last.
        """
        first, last = self.unit.supports
        among_added = face == "top" and last - first > 1  # Its laps may fall between the bars over a pier.
        spacing_in = apart_in or bars.spacing_in / (2 if among_added else 1)
        lap_in = self._lap_in(face, bars.size, self.transverse_diameter_in(face), spacing_in)
        pieces = lines.bars(self.rules.stock_ft, lap_in / 12, equal=not apart_in)
        self.add.lapped(
            key, location, bars.size, pieces, role=role, facts=facts, lap_in=lap_in, spacing_in=bars.spacing_in
        )

    def add_transverse(self, face: DeckFace, splices_ft: Array) -> None:
        """Adds the transverse bars of one mat. Those too long for the stock lap at some of the offsets given."""
        rules, bars = self.rules, self.transverse_bars(face)
        bar, has_hooks = BARS[bars.size], face == "top" and bool(rules.deck.hooked_top)
        lines = CrossLines.at_stations(rules.layout, self.transverse_stations_ft(bars.spacing_in), self.skew_deg)
        lap_in, cos_skew = self._lap_in(face, bars.size, 0.0, bars.spacing_in), cos(radians(self.skew_deg))
        hooks_ft = 2 * (2 * bend_radius(bar) + hook_leg(bar, 180)) if has_hooks else 0.0
        longest_ft = rules.stock_ft * USABLE_STOCK - hooks_ft
        ends_ft = self._hook_offsets_ft(bar) if has_hooks else self.inside_cover_ft
        strips = _strips(ends_ft, splices_ft.tolist(), longest_ft * cos_skew, lap_in / 12 * cos_skew)
        if len(strips) == 1:
            lap_in = 0.0
        for piece, (left, right) in enumerate(strips):
            for ending, kept, start, end in self.trimmed(lines, lines.x_at(left), lines.x_at(right), lap_in / 12):
                paths = kept.paths(start, end, self.depth_ft(face, bar.diameter_in / 2))
                at_left = has_hooks and piece == 0 and np.allclose(start, kept.x_at(left))
                at_right = has_hooks and piece == len(strips) - 1 and np.allclose(end, kept.x_at(right))
                is_hooked = at_left or at_right
                self.add(
                    f"transverse-{face}-{piece + 1}{ending}",
                    BarLocation("Deck", f"transverse, {face}"),
                    bars.size,
                    Form.BENT if is_hooked else Form.STRAIGHT,
                    self._hooked(kept, paths, bar, start=at_left, end=at_right) if is_hooked else paths,
                    role=_TRANSVERSE[face],
                    facts=DeckBarFacts(),
                    piece=piece,
                    spacing_in=bars.spacing_in,
                    lap_in=lap_in,
                )

    def _hook_offsets_ft(self, bar: Bar) -> tuple[float, float]:
        """The offsets at which hooked bars end. On a skew, a turned hook swings toward the edge."""
        swing_ft = hook_setback_in(self.rules.deck, bar, self.skew_deg) / 12
        (left, right), inset_ft = self.inside_cover_ft, bar.diameter_in / 24 + swing_ft
        return left + inset_ft, right - inset_ft

    def _hooked(self, lines: CrossLines, paths: Array, bar: Bar, *, start: bool = False, end: bool = False) -> Array:
        """The paths with 180 degree hooks, each turned away from the nearer end of the deck to fit its thickness."""
        down, aside = hook_turn(self.rules.deck, bar)
        behind, ahead = (np.abs(plane.local(paths)[..., 1]).min(axis=1) for plane in self.unit.roadway_ends)
        level = np.cross((0, 0, 1), lines.directions) * np.where(behind < ahead, aside, -aside)[:, None]
        return hooked(paths, bar, (level + np.array((0, 0, -down)))[:, None], start=start, end=end, degrees=180)

    def add_overhang_bars(self, location: BarLocation = _OVERHANG) -> None:
        """Adds the hooked top bars under each barrier: those of its end zones, and any lighter ones between."""
        deck, interior = self.rules.deck, self.rules.barrier_interior
        for side in (0, 1):
            first, last = self._interior_stations_ft(side)
            if interior and first < last:
                self._add_overhang(location, DeckBarFacts(side=side), side, interior, (first, last))
                self._add_overhang(location, DeckBarFacts(side=side, end=0), side, deck, (-np.inf, first))
                self._add_overhang(location, DeckBarFacts(side=side, end=1), side, deck, (last, np.inf))
            else:
                self._add_overhang(location, DeckBarFacts(side=side), side, deck, (-np.inf, np.inf))

    def _interior_stations_ft(self, side: int) -> tuple[float, float]:
        """The stations on a barrier's face between which the lighter overhang bars may lie.

        The bars of an end zone go on past it for as far as a collision in it spreads.
        """
        layout, interior = self.rules.layout, self.rules.barrier_interior
        if not interior:
            return np.inf, -np.inf
        first, last = full_section_stations_ft(layout, side, self.unit.planes[0], self.unit.planes[-1])
        zone_ft = resolved(interior.end_zone_ft) + SPREAD * _CANTILEVER_FT
        return first + zone_ft, last - zone_ft

    def _add_overhang(
        self,
        location: BarLocation,
        facts: DeckBarFacts,
        side: int,
        zone: Deck | BarrierInterior,
        limits_ft: Sequence[float],
    ) -> None:
        """Adds any overhang bars of a zone, where they cross the barrier's face between two stations.

        They lie between the top bars, midway or in pairs.
        """
        if not isinstance(bars := zone.overhang_bars, Spaced):
            return
        layout, top, bar = self.rules.layout, self.transverse_bars("top"), BARS[bars.size]
        mat_ft, per_inch = self.transverse_stations_ft(top.spacing_in), self.stations_per_foot / 12
        if added_in_pairs(bars.spacing_in, top.spacing_in):
            stations = (mat_ft[:-1, None] + np.array([1, 2]) * top.spacing_in / 3 * per_inch).ravel()
            facts = replace(facts, in_pairs=True)
        else:
            first = mat_ft[0] + min(bars.spacing_in, top.spacing_in) / 2 * per_inch
            stations = np.arange(first, mat_ft[-1], bars.spacing_in * per_inch)
        lines = CrossLines.at_stations(layout, stations, self.skew_deg)
        at_face = layout.locate(lines.points(lines.x_at(self.section.faces_ft[side])[:, None]))[0][:, 0]
        if not (within := (limits_ft[0] <= at_face) & (at_face < limits_ft[1])).any():
            return
        lines, inward = lines.only(within), 1 - 2 * side
        outer = lines.x_at(self._hook_offsets_ft(bar)[side])
        inner = lines.x_at(self.section.edges_ft[side] + inward * resolved(zone.overhang_bar_length_ft))
        left, right = np.sort([outer, inner], axis=0)
        for ending, kept, start, end in self.trimmed(lines, left, right, 0.0, outer):
            toward_edge = np.column_stack([start, end] if side else [end, start])
            straight = kept.points(toward_edge, self.depth_ft("top", bar.diameter_in / 2))
            self.add(
                f"overhang-{SIDES[side]}{_END_ZONE_KEYS[facts.end]}{ending}",
                location,
                bars.size,
                Form.BENT,
                self._hooked(kept, straight, bar, end=True),
                role=DeckBar.OVERHANG,
                facts=facts,
                spacing_in=bars.spacing_in,
            )


def _strips(
    ends_ft: tuple[float, float], splices_ft: Sequence[float], longest_ft: float, lap_ft: float
) -> list[tuple[float, float]]:
    """The fewest strips of the deck's width that a bar can each cross, lapped at some of the splice offsets."""
    for pieces in count(1):
        even = np.linspace(*ends_ft, pieces + 1)[1:-1].tolist()
        places = splices_ft if pieces <= len(splices_ft) + 1 else even
        chosen = sorted({min(places, key=lambda place: round(abs(place - at), 3)) for at in even})
        knots = [ends_ft[0] + lap_ft / 2, *chosen, ends_ft[1] - lap_ft / 2]
        strips = [(left - lap_ft / 2, right + lap_ft / 2) for left, right in pairwise(knots)]
        if all(right - left <= longest_ft for left, right in strips):
            break
    return strips
