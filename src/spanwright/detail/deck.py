"""A cast-in-place deck of even thickness, with its barriers, its surface treatment and its elevations."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from spanwright.calc.deck.barrier import Dowels, deck_dowels
from spanwright.detail.barrier import BarrierRun, add_barrier
from spanwright.detail.deck_rules import DeckRules
from spanwright.detail.joints import opening_ft
from spanwright.detail.road_lines import CrossLines, RoadLines, sweep_through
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


@dataclass(frozen=True, eq=False, kw_only=True)
class DeckUnit:
    """A length of deck between joints. Pairs are (start, end)."""

    layout: Layout
    number: int  # from 1; 0 where the deck is in one length
    supports: tuple[int, int]
    ends_ft: tuple[float, float]  # y of each end, in its support's frame
    notches_ft: tuple[float, float]  # width of the paving notch at each end, square to it
    offsets_ft: Array  # at which its cross section has corners

    @property
    def planes(self) -> list[Frame]:
        """Its start, the piers within it, and its end."""
        first, *piers, last = (line.frame for line in self.layout.supports[self.supports[0] : self.supports[1] + 1])
        return [first.moved(y=self.ends_ft[0]), *piers, last.moved(y=self.ends_ft[1])]

    @property
    def roadway_ends(self) -> tuple[Frame, Frame]:
        """Its ends between the barriers, inside any paving notch."""
        planes = self.planes
        return planes[0].moved(y=self.notches_ft[0]), planes[-1].moved(y=-self.notches_ft[1])

    def titled(self, name: str) -> str:
        return f"{name}, unit {self.number}" if self.number else name

    def keyed(self, key: str) -> str:
        return f"unit-{self.number or 1}/{key}"

    def layer(self, planes: Sequence[Frame], depths_ft: tuple[float, float], across_ft: Sequence[float] = ()) -> Solid:
        """Between two depths below the surface and, unless two offsets are given, from edge to edge."""
        left, right = across_ft or self.layout.edges_ft
        offsets = [left, *(offset for offset in self.offsets_ft if left + 0.01 < offset < right - 0.01), right]
        section = [(offset, -depths_ft[0]) for offset in offsets] + [(o, -depths_ft[1]) for o in offsets[::-1]]
        return sweep_through(self.layout, section, planes)


def deck_units(rules: DeckRules, notch_room_ft: tuple[float, float] = (np.inf, np.inf)) -> list[DeckUnit]:
    """`notch_room_ft` limits the paving notch at the first and the last abutment."""
    layout, above = rules.layout, rules.calculation.superstructure
    last, offsets = len(layout.supports) - 1, _section_offsets(layout)

    def overrun(index: int) -> float:
        return above.support_reactions[index].deck_end_ft if index in (0, last) else -opening_ft(rules, index) / 2

    def notch(index: int) -> float:
        if above.support_reactions[index].joint or index not in (0, last):
            return 0.0
        return max(0.0, min(rules.standard.quantity("details.deck.paving_notch", "ft"), notch_room_ft[index > 0]))

    return [
        DeckUnit(
            layout=layout,
            number=number if len(above.units) > 1 else 0,
            supports=(start, end),
            ends_ft=(-overrun(start), overrun(end)),
            notches_ft=(notch(start), notch(end)),
            offsets_ft=offsets,
        )
        for number, (start, end) in enumerate(above.units, 1)
    ]


def _section_offsets(layout: Layout) -> Array:
    """The edges, the barrier faces, the curbs, the crown, and points between where a skewed section would sag."""
    frames = [support.frame for support in layout.supports]
    lines = CrossLines(layout, np.array([f.origin for f in frames]), np.array([f.axes[0] for f in frames]))
    inner = [
        np.linspace(left, right, lines.chords(lines.x_at(left), lines.x_at(right)) + 1)[1:]
        for left, right in pairwise(sorted({*with_crown(layout, *layout.faces_ft), *layout.curbs_ft}))
    ]
    return np.concatenate([[layout.edges_ft[0], layout.faces_ft[0]], *inner, [layout.edges_ft[1]]])


def length_between(unit: DeckUnit, offset_ft: float) -> float:
    """Along one offset, between the ends of the roadway."""
    ends = (unit.layout.station_on(plane, offset_ft) for plane in unit.roadway_ends)
    return float(RoadLines.between(unit.layout, offset_ft, 0.0, *ends).lengths_ft[0])


def add_deck(rules: DeckRules, unit: DeckUnit, into: Assembly) -> Element:
    """Adds the slab and its surface treatment. A paving notch is as deep as the slab."""
    layout, planes = rules.layout, unit.planes
    solid = unit.layer(planes, (0.0, rules.thickness_ft))
    (left, right), (start, end) = layout.faces_ft, unit.roadway_ends
    notch = [(left, _CLEAR_FT), (right, _CLEAR_FT), (right, -_CLEAR_FT), (left, -_CLEAR_FT)]
    beyond = (planes[0].moved(y=-1), planes[-1].moved(y=1))
    for width, outside, face in zip(unit.notches_ft, beyond, (start, end), strict=True):
        if width:
            solid -= sweep(layout, notch, outside, face)
    sides = RoadLines.between(layout, [left, right], 0.0, *(layout.station_on(f, [left, right]) for f in (start, end)))
    area = float(sides.lengths_ft.mean()) * (right - left)
    walked = sum(walk.width_ft * length_between(unit, (walk.curb_ft + walk.back_ft) / 2) for walk in layout.sidewalks)
    deck = Element(
        key=unit.keyed("deck"),
        name=unit.titled("Deck"),
        kind=Kind.DECK,
        part=SUPERSTRUCTURE,
        solid=solid,
        material=Material(Substance.CONCRETE, rules.fc_ksi),
        frame=Frame.level(planes[0].origin, planes[-1].origin - planes[0].origin),
        work="concrete",
        variant=Kind.DECK.value,
        area_ft2=area,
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
            rule="Top of the deck between the barriers" + ", less the sidewalks" * bool(walked),
            area_ft2=area - walked,
        )
    )
    return deck


def add_barriers(rules: DeckRules, unit: DeckUnit, into: Assembly, dowels: Dowels | None = None) -> None:
    """`dowels` are given where they do not lie as those of a deck do."""
    start, *piers, end = unit.planes
    for side, name in enumerate(SIDES):
        run = BarrierRun(
            key=unit.keyed(f"barrier-{name}"),
            name=unit.titled(f"{name.title()} barrier"),
            part=SUPERSTRUCTURE,
            side=side,
            host=unit.keyed("deck"),
            start=start,
            end=end,
            through=tuple(piers),
            embedment_in=(dowels or deck_dowels(rules.deck)).embedment_in,
            zoned=True,
        )
        add_barrier(rules.calculation, run, into)


def add_deck_lines(layout: Layout, span: int, girders: Sequence[GirderLine], into: Assembly) -> None:
    """Each edge runs between the bearing lines of the girder next to it."""

    def edge(side: int) -> DeckLine:
        girder, offset, stations = girders[-side], layout.edges_ft[side], []
        for support, x in zip(layout.supports[span : span + 2], (0.0, girder.span_ft), strict=True):
            bearings = support.frame.moved(y=float(support.frame.local(girder.frame.at(x))[1]))
            stations.append(float(layout.station_on(bearings, offset)))
        return DeckLine(span, DeckLineKind.EDGE, layout.point(np.interp(TENTHS, (0, 1), stations), offset), side)

    over = [DeckLine(span, DeckLineKind.GIRDER, line.deck_points(layout, TENTHS), line.index) for line in girders]
    into.deck_lines += [edge(0), *over, edge(1)]
