"""Raised sidewalks on a deck, with their bars, their dowels and their surface treatment."""

from dataclasses import dataclass

import numpy as np

from spanwright.calc.sidewalks import member_name
from spanwright.design.fields import Spaced
from spanwright.detail.bar_paths import at_most, centred
from spanwright.detail.deck import DeckUnit, length_between
from spanwright.detail.deck_bars import DeckMats
from spanwright.detail.deck_rules import DeckRules
from spanwright.detail.road_lines import CrossLines, RoadLines, sweep_through
from spanwright.geometry.frame import Array, Frame
from spanwright.geometry.sidewalks import Sidewalk
from spanwright.geometry.solid import Solid
from spanwright.model.barriers import SIDES, SidewalkBar, SidewalkFacts
from spanwright.model.bridge import SUPERSTRUCTURE
from spanwright.model.elements import Element, Kind, Material, Measure, Substance
from spanwright.model.reinforcement import Form
from spanwright.model.structure import Assembly
from spanwright.standards.bars import BARS
from spanwright.units.rounding import round_up

_DOWEL_INSET_FT = 0.5  # from the curb, and from the barrier
_DOWEL_ROWS_IN = 84.0  # at most, between rows


def add_sidewalks(rules: DeckRules, unit: DeckUnit, into: Assembly) -> None:
    """Each ends with the roadway, at a joint or a paving notch."""
    for walk in rules.layout.sidewalks:
        length = length_between(unit, (walk.curb_ft + walk.back_ft) / 2)
        start, end = (rules.layout.point_on(plane, walk.curb_ft) for plane in unit.roadway_ends)
        element = Element(
            key=unit.keyed(f"sidewalk-{walk.name}"),
            name=unit.titled(f"{walk.name.title()} sidewalk"),
            kind=Kind.SIDEWALK,
            part=SUPERSTRUCTURE,
            solid=_solid(unit, walk),
            material=Material(Substance.CONCRETE, rules.fc_ksi),
            frame=Frame.level(start, end - start),
            work="concrete",
            variant=Kind.SIDEWALK.value,
            length_ft=length,
            area_ft2=length * walk.width_ft,
            member=member_name(walk),
            host=unit.keyed("deck"),
            facts=SidewalkFacts(
                side=SIDES[walk.side],
                width_ft=walk.width_ft,
                curb_height_in=walk.curb_in,
            ),
        )
        surface = Measure(
            key=f"{element.key}/surface",
            name=f"{element.name}: surface treatment",
            part=SUPERSTRUCTURE,
            work="surface-treatment",
            variant=Kind.SIDEWALK.value,
            rule="Top of the sidewalk and face of the curb",
            area_ft2=element.area_ft2 + length_between(unit, walk.curb_ft) * walk.curb_in / 12,
        )
        into.elements.append(element)
        into.measures.append(surface)
        _WalkBars(rules, unit, rules.placer(element, into), walk).add_mat()


def _solid(unit: DeckUnit, walk: Sidewalk) -> Solid:
    """Swept as the deck is, so that the two meet exactly, and then cut back to any paving notch."""
    left, right = sorted((walk.curb_ft, walk.back_ft))
    offsets = [left, *(offset for offset in unit.offsets_ft if left + 0.01 < offset < right - 0.01), right]
    section = [(offset, float(walk.height_ft(offset))) for offset in offsets] + [(o, 0.0) for o in offsets[::-1]]
    solid = sweep_through(unit.layout, section, unit.planes)
    for notch, plane, inward in zip(unit.notches_ft, unit.roadway_ends, (1, -1), strict=True):
        if notch:
            solid = solid.beyond(plane.origin, inward * plane.axes[1])
    return solid


@dataclass(frozen=True, eq=False)
class _WalkBars(DeckMats):
    """One mat under the top of a sidewalk. Its transverse bars lie as those of the deck do."""

    walk: Sidewalk

    @property
    def reach_ft(self) -> tuple[float, float]:
        left, right = sorted((self.walk.curb_ft, self.walk.back_ft))
        return left + self.rules.cover_in / 12, right - self.rules.cover_in / 12

    def add_mat(self) -> None:
        bars = self.rules.standard.spaced("sidewalk.bars")
        self._across(bars)
        self._along(bars)
        rows = at_most(_DOWEL_INSET_FT, self.walk.width_ft - _DOWEL_INSET_FT, _DOWEL_ROWS_IN).tolist()
        for number, from_curb in enumerate(rows, 1):
            self._dowels(f"dowels-{number}", bars, from_curb, -1 if number == len(rows) else 1)

    def _under_top_ft(self, offsets_ft: Array, inside_cover_in: float) -> Array:
        return self.walk.height_ft(offsets_ft) - (self.rules.cover_in + inside_cover_in) / 12

    def _across(self, bars: Spaced) -> None:
        layout, (left, right) = self.rules.layout, self.reach_ft
        origins = self._stations(bars.spacing_in)
        lines = CrossLines.at_stations(layout, origins, self.skew_deg)
        for zone, kept, start, end in self._trimmed(lines, lines.x_at(left), lines.x_at(right), 0.0):
            paths = kept.points(np.column_stack([start, end]))
            paths[..., 2] += self._under_top_ft(layout.locate(paths)[1], BARS[bars.size].diameter_in / 2)
            location = "Sidewalk - transverse"
            self.add(
                f"transverse{zone}",
                location,
                bars.size,
                Form.STRAIGHT,
                paths,
                role=SidewalkBar.TRANSVERSE,
                spacing_in=bars.spacing_in,
            )

    def _along(self, bars: Spaced) -> None:
        """The outermost lie in the bends of the dowels."""
        rules, inset = self.rules, _DOWEL_INSET_FT + BARS[bars.size].diameter_in / 6
        offsets = np.sort(self.walk.offset(at_most(inset, self.walk.width_ft - inset, bars.spacing_in)))
        heights = self._under_top_ft(offsets, 1.5 * BARS[bars.size].diameter_in)
        cover_in = rules.cover_in + BARS[bars.size].diameter_in
        lap = rules.lap_in(bars.size, cover_in=cover_in, spacing_in=bars.spacing_in)
        pieces = RoadLines.between(rules.layout, offsets, heights, *self._limits(offsets)).bars(
            rules.stock_ft, lap / 12
        )
        self.add.lapped(
            "along",
            "Sidewalk - longitudinal",
            bars.size,
            pieces,
            role=SidewalkBar.LONGITUDINAL,
            lap_in=lap,
            spacing_in=bars.spacing_in,
        )

    def _dowels(self, key: str, bars: Spaced, from_curb_ft: float, way: int) -> None:
        """A row of channels on edge: one leg under the deck's top mat, the other in the sidewalk's mat."""
        layout, half_in = self.rules.layout, BARS[bars.size].diameter_in / 2
        leg = self.rules.standard.quantity("sidewalk.dowel_leg", "ft") - half_in / 12
        offsets = self.walk.offset([from_curb_ft, from_curb_ft + way * leg])
        starts, ends = self._limits(offsets)
        spacing = bars.spacing_in * self._stations_per_foot
        stations = centred(starts.max() + half_in / 6, ends.min() - half_in / 6, spacing)
        paths = layout.point(stations[:, None], offsets)
        tops = (paths[..., 2] + self._under_top_ft(offsets, half_in)).min(axis=1)
        under_mat_ft = (self.rules.mat_depths_in()[0] + half_in) / 12
        depth_in = 12 * float((tops - paths[..., 2].min(axis=1)).max() + under_mat_ft)
        paths = paths[:, [1, 0, 0, 1]]
        paths[..., 2] = tops[:, None] - round_up(depth_in, 0.5) / 12 * np.array([0, 0, 1, 1])
        self.add(
            key, "Sidewalk - dowels", bars.size, Form.TIE, paths, role=SidewalkBar.DOWEL, spacing_in=bars.spacing_in
        )
