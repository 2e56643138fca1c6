"""The model of a solid slab."""

from dataclasses import dataclass, replace
from math import ceil
from typing import cast

import numpy as np

from spanwright.calc.cast_in_place.face import DEEP_POUR_IN
from spanwright.calc.results import BridgeCalculation
from spanwright.calc.superstructures.slab.bridge import largest_bottom_in
from spanwright.calc.superstructures.slab.result import SlabResult
from spanwright.calc.superstructures.slab.transverse import dowels
from spanwright.design.fields import Spaced, resolved
from spanwright.design.superstructures.slab import SlabStrip
from spanwright.detail.cast_in_place.fittings import add_lines, add_pads
from spanwright.detail.cast_in_place.main_bars import BarRow, MainBarPlacer
from spanwright.detail.deck import DeckUnit, add_barriers, add_deck, deck_units
from spanwright.detail.deck_rules import DeckRules
from spanwright.detail.joints import add_joints
from spanwright.detail.road_lines import RoadLines
from spanwright.geometry.frame import Array
from spanwright.geometry.sweep import slab, with_crown
from spanwright.model.deck import DeckBar, DeckBarFacts, DeckFacts
from spanwright.model.elements import Element
from spanwright.model.structure import Assembly, DeckLineKind
from spanwright.standards.bars import BARS

ZONES = ("left", "interior", "right")
_MIN_LEDGE_IN = 7.0


def detail(calculation: BridgeCalculation, into: Assembly) -> None:
    rules, result = DeckRules(calculation), cast(SlabResult, calculation.superstructure)
    for unit in deck_units(rules):
        _SlabBars(rules, unit, rules.placer(_add_slab(rules, unit, into), into), result.spans, result).add_every()
        add_barriers(rules, unit, into, dowels(rules.deck))
    crown = with_crown(rules.layout, *rules.layout.edges_ft)[1:-1]
    add_lines(result, DeckLineKind.REFERENCE_LINE if crown in ([], [0.0]) else DeckLineKind.CROWN, crown or [0.0], into)
    add_pads(result, into)
    add_joints(rules, into)


def _add_slab(rules: DeckRules, unit: DeckUnit, into: Assembly) -> Element:
    """A deck whose paving notches leave a ledge. It carries the checks of its most heavily worked strip."""
    layout, deck, planes = rules.layout, add_deck(rules, unit, into), unit.planes
    notch_in = min(
        rules.standard.quantity("cast_in_place.slab.notch_depth", "in"), 12 * rules.thickness_ft - _MIN_LEDGE_IN
    )
    solid, beyond = unit.layer(planes, (0.0, rules.thickness_ft)), (planes[0].moved(y=-1), planes[-1].moved(y=1))
    for width, outside, face in zip(unit.notches_ft, beyond, unit.roadway_ends, strict=True):
        if width:
            solid -= slab(layout, layout.faces_ft, (-1.0, notch_in / 12), outside, face)
    spans = tuple(f"span {span + 1} " for span in range(*unit.supports))
    own = [
        check for check in rules.calculation.checks if check.member.startswith(spans) and check.member.endswith("strip")
    ]
    member = max(own, key=lambda check: (not check.ok, not check.detailing, round(check.ratio, 6))).member
    element = replace(
        deck,
        name=unit.titled("Slab"),
        solid=solid,
        member=member,
        facts=replace(DeckFacts.of(deck), notch_depth_in=notch_in),
    )
    into.elements[into.elements.index(deck)] = element
    return element


@dataclass(frozen=True, eq=False)
class _SlabBars(MainBarPlacer):
    """The main bottom bars are the outer layer, and the distribution bars lie on the largest of them."""

    result: SlabResult

    def _cover_in(self, face: str) -> float:
        spec = self.result.spec
        return super()._cover_in(face) + (face == "bottom") * largest_bottom_in(spec.interior, spec.edge)

    def add_every(self) -> None:
        layout, deck = self.rules.layout, self.rules.deck
        top, along = resolved(deck.transverse_top), resolved(deck.longitudinal_top)
        self._transverse("top", top, np.empty(0))
        self._transverse("bottom", resolved(deck.transverse_bottom), np.empty(0))
        self._edge_bars("Deck - edge, top")
        offsets = self._offsets(along)
        lines = RoadLines.between(layout, offsets, -self._inner_ft("top", along), *self._limits(offsets))
        cover_in = self._cover_in("top") + self._outer_in("top")
        top_bar = 12 * self.rules.thickness_ft - cover_in > DEEP_POUR_IN
        lap = self.rules.bars.lap_in(along.size, top=top_bar, cover_in=cover_in, spacing_in=along.spacing_in)
        pieces = lines.bars(self.rules.stock_ft, lap / 12)
        self.add.lapped(
            "longitudinal-top",
            "Slab - longitudinal, top",
            along.size,
            pieces,
            role=DeckBar.LONGITUDINAL_TOP,
            facts=DeckBarFacts(),
            lap_in=lap,
            spacing_in=along.spacing_in,
        )
        for zone in ZONES:
            for span in range(*self.unit.supports):
                self._add_bottom(zone, span)
            self._add_tops(zone)

    def _strip(self, zone: str) -> SlabStrip:
        return self.result.spec.interior if zone == "interior" else self.result.spec.edge

    @staticmethod
    def _named(zone: str) -> str:
        return "Slab" if zone == "interior" else "Slab edge"

    def _edge_offsets_ft(self, bars: Spaced, skip_in: float = 0.0) -> Array:
        """From the edge of the slab, to fill its strip."""
        first_in = self.rules.cover_in + 1.0 + skip_in
        count = ceil(12 * self.result.edge_ft / bars.spacing_in - 1e-6)
        return (first_in + np.arange(count) * bars.spacing_in) / 12

    def _bottom_offsets_ft(self, zone: str, span: int) -> list[Array]:
        """Of the through bars, and of any added ones. The interior fills what the edge strips leave."""
        (left, right), spec = self.rules.layout.edges_ft, self.result.spec
        outer, inner = (
            [bars for bars in (one.bottom, one.added) if isinstance(bars, Spaced)]
            for one in (spec.edge.spans[span], spec.interior.spans[span])
        )
        skips = (0.0, min(bars.spacing_in for bars in outer) / 2)
        insets = [self._edge_offsets_ft(bars, skip) for bars, skip in zip(outer, skips, strict=False)]
        if zone != "interior":
            return [left + own if zone == "left" else (right - own)[::-1] for own in insets]
        gap_in = min(bars.spacing_in for bars in inner) / 2
        half_in = 12 * ((right - left) / 2 - max(own[-1] for own in insets)) - min(gap_in, 3.0)
        spaces = max(0, int(2 * half_in / inner[0].spacing_in))
        through = (np.arange(spaces + 1) - spaces / 2) * inner[0].spacing_in
        places = [through]
        for bars in inner[1:]:
            added = through[0] + gap_in + np.arange(-1, 2 * half_in / bars.spacing_in + 1) * bars.spacing_in
            places.append(added[abs(added) <= half_in])
        return [(left + right) / 2 + own / 12 for own in places]

    def _lap_in(self, zone: str, span: int) -> float:
        bars = resolved(self._strip(zone).spans[span].bottom)
        return self.rules.lap_in(
            bars.size, cover_in=resolved(self.rules.deck.bottom_cover_in), spacing_in=bars.spacing_in
        )

    def _add_bottom(self, zone: str, span: int) -> None:
        spec, cover_in = self._strip(zone).spans[span], resolved(self.rules.deck.bottom_cover_in)
        for name, offsets in zip(("bottom", "added"), self._bottom_offsets_ft(zone, span), strict=False):
            bars = getattr(spec, name)
            row = BarRow(
                key=f"span-{span + 1}-{zone}-{name}",
                location=f"{self._named(zone)} - bottom{', added' * (name == 'added')}",
                size=bars.size,
                offsets_ft=offsets,
                heights_ft=(cover_in + BARS[bars.size].diameter_in / 2) / 12 - self.rules.thickness_ft,
                lap_in=self.rules.lap_in(bars.size, cover_in=cover_in, spacing_in=bars.spacing_in / 2),
                spacing_in=bars.spacing_in,
            )
            if name == "bottom":
                beside = (max(span - 1, 0), min(span + 1, self.spans.count - 1))
                self.add_through(
                    self.add, span, row, [max(self._lap_in(zone, at) for at in (span, other)) for other in beside]
                )
            elif len(offsets):
                self.add_cut(self.add, span, row, spec)

    def _add_tops(self, zone: str) -> None:
        """The zones meet at a bar of the top mat, at or inside the edge strip's inner side."""
        layout, mat = self.rules.layout, self._offsets(resolved(self.rules.deck.longitudinal_top))
        left, right = np.array(layout.edges_ft) + np.array([1, -1]) * self.result.edge_ft
        bounds = [-np.inf, mat[mat >= left - 1e-6][0], mat[mat <= right + 1e-6][-1], np.inf][ZONES.index(zone) :]
        for spec in self._strip(zone).piers:
            if isinstance(spec.bars, Spaced) and spec.support - 1 in range(*self.unit.supports):
                places = self.pier_offsets_ft(spec.bars)
                own = places[(bounds[0] < places) & (places <= bounds[1])]
                self.add_over(spec, zone, f"{self._named(zone)} - over pier, top", own)
