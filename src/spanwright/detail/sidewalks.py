"""Raised sidewalks on a deck, with their bars, their dowels and their surface treatment."""

from dataclasses import dataclass

import numpy as np

from spanwright.calc.sidewalks import member_name
from spanwright.design.fields import Spaced
from spanwright.detail.bar_paths import at_most, centred
from spanwright.detail.deck import DeckUnit, sidewalk_sides
from spanwright.detail.deck_rules import DeckRules
from spanwright.detail.mat_geometry import MatGeometry
from spanwright.detail.road_lines import CrossLines, RoadLines, sweep_through
from spanwright.geometry.cross_section import DeckSection
from spanwright.geometry.frame import Array, Frame
from spanwright.geometry.sidewalks import Sidewalk
from spanwright.geometry.solid import Solid
from spanwright.model.barriers import SIDES, SidewalkBar, SidewalkFacts
from spanwright.model.bridge import SUPERSTRUCTURE
from spanwright.model.elements import Element, Kind, Material, Measure, Substance
from spanwright.model.reinforcement import BarLocation, Form
from spanwright.model.structure import Assembly
from spanwright.standards.bars import BARS
from spanwright.units.rounding import round_up

_DOWEL_INSET_FT = 0.5  # from the curb, and from the barrier: usual practice
_DOWEL_ROWS_IN = 84.0  # at most, between rows: usual practice


def add_sidewalks(rules: DeckRules, unit: DeckUnit, into: Assembly) -> None:
    """Adds each sidewalk of a length of deck, with its bars."""
    for walk in rules.layout.section_on(unit.planes[0]).sidewalks:
        sidewalk = add_sidewalk(rules, unit, walk.side, into)
        _SidewalkMat(rules, unit, rules.placer(sidewalk, into), walk.side).add_all()


def add_sidewalk(rules: DeckRules, unit: DeckUnit, side: int, into: Assembly) -> Element:
    """Adds the concrete of one sidewalk and its surface treatment. It ends at a joint or a paving notch."""
    layout, (length_ft, width_ft) = rules.layout, unit.sidewalk_size_ft(side)
    walk = layout.section_on(unit.planes[0]).sidewalk_on(side)

    def curb(section: DeckSection) -> float:
        return section.sidewalk_on(side).curb_ft

    start, end = (layout.point_on(plane, curb(layout.section_on(plane))) for plane in unit.roadway_ends)
    element = Element(
        key=unit.keyed(f"sidewalk-{walk.name}"),
        name=unit.titled(f"{walk.name.title()} sidewalk"),
        kind=Kind.SIDEWALK,
        part=SUPERSTRUCTURE,
        solid=_solid(unit, side),
        material=Material(Substance.CONCRETE, rules.fc_ksi),
        frame=Frame.level(start, end - start),
        work="concrete",
        variant=Kind.SIDEWALK.value,
        length_ft=length_ft,
        area_ft2=length_ft * width_ft,
        member=member_name(walk),
        host=unit.deck_key,
        facts=SidewalkFacts(side=SIDES[side], width_ft=width_ft, curb_height_in=walk.curb_in),
    )
    surface = Measure(
        key=f"{element.key}/surface",
        name=f"{element.name}: surface treatment",
        part=SUPERSTRUCTURE,
        work="surface-treatment",
        variant=Kind.SIDEWALK.value,
        rule="Top of the sidewalk and face of the curb",
        area_ft2=element.area_ft2 + unit.roadway_length_ft(curb) * walk.curb_in / 12,
    )
    into.elements.append(element)
    into.measures.append(surface)
    return element


def _solid(unit: DeckUnit, side: int) -> Solid:
    """A sidewalk's solid: swept as the deck is, so that the two meet exactly, and cut back to any paving notch."""
    corners = unit.corners.between(sidewalk_sides(side), unit.planes[0])

    def outline(section: DeckSection) -> list[tuple[float, float]]:
        walk, offsets = section.sidewalk_on(side), np.asarray(corners(section)).tolist()
        return [(offset, float(walk.height_ft(offset))) for offset in offsets] + [(o, 0.0) for o in offsets[::-1]]

    solid = sweep_through(unit.layout, outline, unit.planes)
    for notch_ft, plane, inward in zip(unit.notches_ft, unit.roadway_ends, (1, -1), strict=True):
        if notch_ft:
            solid = solid.beyond(plane.origin, inward * plane.axes[1])
    return solid


@dataclass(frozen=True, eq=False)
class _SidewalkMat(MatGeometry):
    """One mat under the top of a sidewalk. Its transverse bars lie as those of the deck do."""

    side: int

    @property
    def walk(self) -> Sidewalk:
        return self.section.sidewalk_on(self.side)

    @property
    def sides_ft(self) -> tuple[float, float]:
        left, right = sorted((self.walk.curb_ft, self.walk.back_ft))
        return left, right

    def add_all(self) -> None:
        """Adds the mat and the rows of dowels. The last row faces the curb, and the others the barrier."""
        bars = self.rules.standard.spaced("sidewalk.bars")
        self._add_transverse(bars)
        self._add_longitudinal(bars)
        rows_ft = at_most(_DOWEL_INSET_FT, self.walk.width_ft - _DOWEL_INSET_FT, _DOWEL_ROWS_IN).tolist()
        for number, from_curb_ft in enumerate(rows_ft, 1):
            self._add_dowels(f"dowels-{number}", bars, from_curb_ft, -1 if number == len(rows_ft) else 1)

    def _heights_ft(self, offsets_ft: Array, inside_cover_in: float) -> Array:
        """The heights above the deck of places that are so far inside the cover of the sidewalk's top."""
        return self.walk.height_ft(offsets_ft) - (self.rules.cover_in + inside_cover_in) / 12

    def _add_transverse(self, bars: Spaced) -> None:
        layout, (left, right) = self.rules.layout, self.inside_cover_ft
        lines = CrossLines.at_stations(layout, self.transverse_stations_ft(bars.spacing_in), self.skew_deg)
        for ending, kept, start, end in self.trimmed(lines, lines.x_at(left), lines.x_at(right), 0.0):
            paths = kept.points(np.column_stack([start, end]))
            paths[..., 2] += self._heights_ft(layout.locate(paths)[1], BARS[bars.size].diameter_in / 2)
            key, location, role = f"transverse{ending}", BarLocation("Sidewalk", "transverse"), SidewalkBar.TRANSVERSE
            self.add(key, location, bars.size, Form.STRAIGHT, paths, role=role, spacing_in=bars.spacing_in)

    def _add_longitudinal(self, bars: Spaced) -> None:
        """Adds the bars under the transverse ones. The outermost lie in the bends of the dowels."""
        rules, diameter_in = self.rules, BARS[bars.size].diameter_in
        inset_ft = _DOWEL_INSET_FT + diameter_in / 6
        offsets = np.sort(self.walk.offset(at_most(inset_ft, self.walk.width_ft - inset_ft, bars.spacing_in)))
        heights = self._heights_ft(offsets, 1.5 * diameter_in)
        lap_in = rules.lap_in(bars.size, cover_in=rules.cover_in + diameter_in, spacing_in=bars.spacing_in)
        lines = RoadLines.between(rules.layout, offsets, heights, *self.end_stations_ft(offsets))
        pieces, location, role = (
            lines.bars(rules.stock_ft, lap_in / 12),
            BarLocation("Sidewalk", "longitudinal"),
            SidewalkBar.LONGITUDINAL,
        )
        self.add.lapped("along", location, bars.size, pieces, role=role, lap_in=lap_in, spacing_in=bars.spacing_in)

    def _add_dowels(self, key: str, bars: Spaced, from_curb_ft: float, direction: int) -> None:
        """Adds a row of channel-shaped bars on edge: one leg under the deck's top mat, the other in the sidewalk's.

        Their legs point toward the barrier for a `direction` of 1, and toward the curb for -1.
        """
        layout, radius_in = self.rules.layout, BARS[bars.size].diameter_in / 2
        leg_ft = self.rules.standard.quantity("sidewalk.dowel_leg", "ft") - radius_in / 12
        offsets = self.walk.offset([from_curb_ft, from_curb_ft + direction * leg_ft])
        starts, ends = self.end_stations_ft(offsets)
        spacing_in = bars.spacing_in * self.stations_per_foot
        stations = centred(starts.max() + radius_in / 6, ends.min() - radius_in / 6, spacing_in)
        paths = layout.point(stations[:, None], offsets)
        tops = (paths[..., 2] + self._heights_ft(offsets, radius_in)).min(axis=1)
        under_mat_ft = (self.rules.mat_depths_in()[0] + radius_in) / 12
        depth_in = 12 * float((tops - paths[..., 2].min(axis=1)).max() + under_mat_ft)
        paths = paths[:, [1, 0, 0, 1]]
        paths[..., 2] = tops[:, None] - round_up(depth_in, 0.5) / 12 * np.array([0, 0, 1, 1])
        location = BarLocation("Sidewalk", "dowels")
        self.add(key, location, bars.size, Form.TIE, paths, role=SidewalkBar.DOWEL, spacing_in=bars.spacing_in)
