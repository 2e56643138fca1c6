"""A cast-in-place deck of even thickness, with its barriers, its surface treatment and its elevations."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from spanwright.calc.deck.barrier import Dowels, deck_dowels
from spanwright.detail.barrier import add_barrier
from spanwright.detail.barrier_shape import BarrierRun
from spanwright.detail.deck_rules import DeckRules
from spanwright.detail.joints import opening_ft
from spanwright.detail.road_lines import (
    CrossLines,
    RoadLines,
    deck_edge,
    offset_of,
    station_of,
    sweep_through,
    true_length_ft,
)
from spanwright.geometry.cross_section import DeckSection, Offsets
from spanwright.geometry.frame import Array, Frame
from spanwright.geometry.girder_lines import GirderLine
from spanwright.geometry.layout import Layout
from spanwright.geometry.solid import Solid
from spanwright.geometry.sweep import sweep, with_crown
from spanwright.model.barriers import SIDES
from spanwright.model.bridge import SUPERSTRUCTURE
from spanwright.model.deck import DeckFacts
from spanwright.model.elements import Element, Kind, Material, Measure, Substance
from spanwright.model.structure import Assembly, DeckLine, DeckLineKind

TENTHS = np.linspace(0, 1, 11)
_CLEAR_FT = 20.0  # above and below the deck, for a solid that cuts right through it
_SAME_FT = 0.01  # corners of a cross section that are nearer than this are one


@dataclass(frozen=True, eq=False)
class SurfaceCorners:
    """The offsets at which the modelled surface of the deck has corners. Solids that share them meet exactly.

    They are the edges, the barrier faces, the curbs, the crown, and points between where a skewed section would sag.
    """

    layout: Layout

    @cached_property
    def _widest(self) -> DeckSection:
        return self.layout.widest_section()

    @cached_property
    def _widest_ft(self) -> Array:
        layout, section = self.layout, self._widest
        frames = [support.frame for support in layout.supports]
        lines = CrossLines(layout, np.array([f.origin for f in frames]), np.array([f.axes[0] for f in frames]))
        breaks = sorted({*with_crown(layout, *section.faces_ft), *section.boundaries_ft[1:-1]})
        inner = [
            np.linspace(left, right, lines.chords(lines.x_at(left), lines.x_at(right)) + 1)[1:]
            for left, right in pairwise(breaks)
        ]
        return np.concatenate([section.boundaries_ft[:2], *inner, section.boundaries_ft[-1:]])

    def of(self, section: DeckSection) -> Array:
        """The corners of one section. Every section has as many: they spread and close with its strips."""
        if section is self._widest:
            return self._widest_ft
        lines, moved = list(self._widest.boundaries_ft), list(section.boundaries_ft)
        for crown_ft in with_crown(self.layout, *self._widest.faces_ft)[1:-1]:
            at = int(np.searchsorted(lines, crown_ft))
            lines.insert(at, crown_ft)
            moved.insert(at, float(np.clip(crown_ft, moved[at - 1] + _SAME_FT, moved[at] - _SAME_FT)))
        return np.interp(self._widest_ft, lines, moved)

    def between(self, sides: Offsets, plane: Frame) -> Offsets:
        """Two lines of the deck, left and right, and the corners that lie between them on a plane."""
        section = self.layout.section_on(plane)
        (left, right), corners = np.asarray(sides(section), float), self.of(section)
        inside = (left + _SAME_FT < corners) & (corners < right - _SAME_FT)

        def offsets(section: DeckSection) -> Array:
            left, right = np.asarray(sides(section), float)
            inner = np.clip(self.of(section)[inside], left + _SAME_FT, right - _SAME_FT)
            return np.concatenate([[left], inner, [right]])

        return offsets


@dataclass(frozen=True, eq=False, kw_only=True)
class DeckUnit:
    """A length of deck between joints. Pairs are (start, end)."""

    layout: Layout
    number: int  # from 1; 0 where the deck is in one length
    supports: tuple[int, int]
    ends_ft: tuple[float, float]  # y of each end, in its support's frame
    notches_ft: tuple[float, float]  # width of the paving notch at each end, square to it
    corners: SurfaceCorners

    @cached_property
    def planes(self) -> list[Frame]:
        """The planes of its start, of the piers within it, and of its end."""
        first, *piers, last = (line.frame for line in self.layout.supports[self.supports[0] : self.supports[1] + 1])
        return [first.moved(y=self.ends_ft[0]), *piers, last.moved(y=self.ends_ft[1])]

    @cached_property
    def roadway_ends(self) -> tuple[Frame, Frame]:
        """The planes of its ends between the barriers, inside any paving notch."""
        return self.planes[0].moved(y=self.notches_ft[0]), self.planes[-1].moved(y=-self.notches_ft[1])

    @property
    def deck_key(self) -> str:
        """The key of its deck element."""
        return self.keyed("deck")

    def titled(self, name: str) -> str:
        """A display name, with this unit's number where the deck has several."""
        return f"{name}, unit {self.number}" if self.number else name

    def keyed(self, key: str) -> str:
        """The key of something that belongs to this unit."""
        return f"unit-{self.number or 1}/{key}"

    def layer(self, planes: Sequence[Frame], depths_ft: tuple[float, float], across_ft: Sequence[float] = ()) -> Solid:
        """The solid between two depths below the surface: from edge to edge, or between two offsets if given."""
        corners = self.corners.between(lambda section: across_ft or section.edges_ft, planes[0])

        def outline(section: DeckSection) -> list[tuple[float, float]]:
            offsets = np.asarray(corners(section)).tolist()
            return [(offset, -depths_ft[0]) for offset in offsets] + [(o, -depths_ft[1]) for o in offsets[::-1]]

        return sweep_through(self.layout, outline, planes)

    def roadway_length_ft(self, line: Offsets) -> float:
        """The true length of one line of the deck, between the ends of the roadway."""
        return true_length_ft(self.layout, line, *self.roadway_ends)

    def mean_width_ft(self, sides: Offsets) -> float:
        """The mean distance between two lines of the deck, over the length of the roadway."""
        cross_section = self.layout.cross_section
        if cross_section.is_prismatic:
            return float(np.ptp(np.asarray(sides(cross_section.sections[0]))))
        first, last = (station_of(self.layout, _midway(sides), plane) for plane in self.roadway_ends)
        stations = np.array([first, *(at for at in cross_section.stations_ft if first < at < last), last])
        widths = np.ptp(cross_section.offsets(sides, stations[:, None]), axis=1)
        return float(np.trapezoid(widths, stations)) / (last - first)

    def sidewalk_size_ft(self, side: int) -> tuple[float, float]:
        """The true length along the middle of the sidewalk on one side, and its mean width."""
        sides = sidewalk_sides(side)
        return self.roadway_length_ft(_midway(sides)), self.mean_width_ft(sides)


def _midway(sides: Offsets) -> Offsets:
    return lambda section: np.mean(np.asarray(sides(section)))


def sidewalk_sides(side: int) -> Offsets:
    """The left and right sides of one sidewalk, as lines to follow."""
    return lambda section: sorted((section.sidewalk_on(side).curb_ft, section.sidewalk_on(side).back_ft))


def deck_units(rules: DeckRules, max_notches_ft: tuple[float, float] = (np.inf, np.inf)) -> list[DeckUnit]:
    """The lengths of deck between joints. `max_notches_ft` limits the paving notch at each abutment."""
    layout, superstructure = rules.layout, rules.calculation.superstructure
    abutments, corners = (0, len(layout.supports) - 1), SurfaceCorners(layout)

    def past_support_ft(index: int) -> float:
        if index in abutments:
            return superstructure.support_reactions[index].deck_end_ft
        return -opening_ft(rules, index) / 2

    def notch_ft(index: int) -> float:
        if superstructure.support_reactions[index].joint or index not in abutments:
            return 0.0
        usual_ft = rules.standard.quantity("details.deck.paving_notch", "ft")
        return max(0.0, min(usual_ft, max_notches_ft[abutments.index(index)]))

    return [
        DeckUnit(
            layout=layout,
            number=number if len(superstructure.units) > 1 else 0,
            supports=(start, end),
            ends_ft=(-past_support_ft(start), past_support_ft(end)),
            notches_ft=(notch_ft(start), notch_ft(end)),
            corners=corners,
        )
        for number, (start, end) in enumerate(superstructure.units, 1)
    ]


def paving_notches(unit: DeckUnit) -> list[tuple[Frame, Frame]]:
    """For each paving notch of a unit, a plane outside the end of the deck and the plane of the notch's face."""
    outside = (unit.planes[0].moved(y=-1), unit.planes[-1].moved(y=1))
    return [(outside[end], unit.roadway_ends[end]) for end in (0, 1) if unit.notches_ft[end]]


def add_deck(rules: DeckRules, unit: DeckUnit, into: Assembly) -> Element:
    """Adds the slab and its surface treatment, and returns the slab. A paving notch is as deep as the slab."""
    layout, planes = rules.layout, unit.planes

    def notch_outline(section: DeckSection) -> list[tuple[float, float]]:
        left, right = section.faces_ft
        return [(left, _CLEAR_FT), (right, _CLEAR_FT), (right, -_CLEAR_FT), (left, -_CLEAR_FT)]

    solid = unit.layer(planes, (0.0, rules.thickness_ft))
    for outside, face in paving_notches(unit):
        solid -= sweep(layout, notch_outline, outside, face)
    area_ft2 = _area_between_barriers_ft2(unit)
    walks = layout.section_on(planes[0]).sidewalks
    sidewalks_ft2 = sum(width * length for length, width in (unit.sidewalk_size_ft(walk.side) for walk in walks))
    deck = Element(
        key=unit.deck_key,
        name=unit.titled("Deck"),
        kind=Kind.DECK,
        part=SUPERSTRUCTURE,
        solid=solid,
        material=Material(Substance.CONCRETE, rules.fc_ksi),
        frame=Frame.level(planes[0].origin, planes[-1].origin - planes[0].origin),
        work="concrete",
        variant=Kind.DECK.value,
        area_ft2=area_ft2,
        member="deck",
        facts=DeckFacts(
            thickness_in=rules.thickness_ft * 12,
            first_support=unit.supports[0] + 1,
            last_support=unit.supports[1] + 1,
            start_notch_in=unit.notches_ft[0] * 12,
            end_notch_in=unit.notches_ft[1] * 12,
        ),
    )
    into.elements.append(deck)
    into.measures.append(
        Measure(
            key=f"{deck.key}/surface",
            name=f"{deck.name}: surface treatment",
            part=SUPERSTRUCTURE,
            work="surface-treatment",
            rule="Top of the deck between the barriers" + (", less the sidewalks" if walks else ""),
            area_ft2=area_ft2 - sidewalks_ft2,
        )
    )
    return deck


def _area_between_barriers_ft2(unit: DeckUnit) -> float:
    """The mean true length of the two barrier faces, times the mean width between them."""
    layout = unit.layout
    faces = np.array([layout.section_on(plane).faces_ft for plane in unit.roadway_ends])
    starts, ends = (layout.station_on(plane, at) for plane, at in zip(unit.roadway_ends, faces, strict=True))
    lengths_ft = RoadLines.between(layout, faces.mean(axis=0), 0.0, starts, ends).lengths_ft
    return float(lengths_ft.mean()) * unit.mean_width_ft(lambda section: section.faces_ft)


def add_barriers(rules: DeckRules, unit: DeckUnit, into: Assembly, dowels: Dowels | None = None) -> None:
    """Adds the barrier on each edge of a unit. `dowels` are given where they do not lie as those of a deck do."""
    start, *piers, end = unit.planes
    for side, name in enumerate(SIDES):
        barrier = BarrierRun(
            key=unit.keyed(f"barrier-{name}"),
            name=unit.titled(f"{name.title()} barrier"),
            part=SUPERSTRUCTURE,
            host=unit.deck_key,
            side=side,
            start=start,
            end=end,
            through=tuple(piers),
            embedment_in=(dowels or deck_dowels(rules.deck)).embedment_in,
            zoned=True,
        )
        add_barrier(rules.calculation, barrier, into)


def tenth_points(layout: Layout, line: Offsets, start: Frame, end: Frame) -> Array:
    """World points on the top of the deck at the tenth points of one of its lines, between two planes."""
    stations = np.interp(TENTHS, (0, 1), [station_of(layout, line, plane) for plane in (start, end)])
    return layout.point(stations, offset_of(layout, line, stations))


def add_deck_lines(layout: Layout, span: int, girders: Sequence[GirderLine], into: Assembly) -> None:
    """Adds the lines of a span's deck elevations. Each edge runs between the bearing lines of the girder next to it."""

    def edge(side: int) -> DeckLine:
        girder = girders[-side]
        start, end = (
            support.frame.moved(y=float(support.frame.local(girder.frame.at(x))[1]))
            for support, x in zip(layout.supports[span : span + 2], (0.0, girder.span_ft), strict=True)
        )
        return DeckLine(span, DeckLineKind.EDGE, tenth_points(layout, deck_edge(side), start, end), side)

    over = [DeckLine(span, DeckLineKind.GIRDER, line.deck_points(layout, TENTHS), line.index) for line in girders]
    into.deck_lines += [edge(0), *over, edge(1)]
