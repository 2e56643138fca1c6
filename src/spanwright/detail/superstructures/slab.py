"""The model of a solid slab."""

from dataclasses import dataclass, replace
from math import ceil
from typing import cast

import numpy as np

from spanwright.calc.lrfd.bar_limits import TOP_BAR_IN
from spanwright.calc.results import BridgeCalculation
from spanwright.calc.superstructures.slab.bridge import largest_bottom_in
from spanwright.calc.superstructures.slab.result import SlabResult
from spanwright.calc.superstructures.slab.transverse import dowels
from spanwright.design.fields import Spaced, resolved
from spanwright.design.superstructures.slab import SlabStrip
from spanwright.detail.cast_in_place.fittings import add_pads, add_span_lines, shared_facts
from spanwright.detail.cast_in_place.main_bars import BarRow, MainBarPlacer
from spanwright.detail.deck import DeckUnit, add_barriers, add_deck, deck_units, paving_notches
from spanwright.detail.deck_rules import DeckRules
from spanwright.detail.joints import add_joints
from spanwright.detail.mat_geometry import FACES, DeckFace
from spanwright.geometry.frame import Array
from spanwright.geometry.layout import Layout
from spanwright.geometry.sweep import slab, with_crown
from spanwright.model.bridge import SUPERSTRUCTURE
from spanwright.model.deck import DeckBar, DeckBarFacts, DeckFacts
from spanwright.model.elements import Element
from spanwright.model.reinforcement import BarLocation
from spanwright.model.structure import Assembly, DeckLineKind
from spanwright.model.superstructures.cast_in_place import MainBarFacts
from spanwright.model.superstructures.slab import SlabFacts, SlabZone
from spanwright.standards.bars import BARS

# Detailing choices.
_MIN_LEDGE_IN = 7.0  # of slab left under a paving notch
_FIRST_BAR_IN = 1.0  # from the side cover to the middle of the outermost main bar
_ZONE_GAP_IN = 3.0  # the last bar of an edge strip needs no more than this to the first interior bar


def detail(calculation: BridgeCalculation, into: Assembly) -> None:
    """Adds the slab of each unit with its bars and barriers, and the pads and joints between units."""
    rules, result = DeckRules(calculation), cast(SlabResult, calculation.superstructure)
    into.part_facts[SUPERSTRUCTURE] = SlabFacts(
        **shared_facts(result), edge_strip_ft=result.edge_ft, top_cover_in=resolved(result.spec.top_cover_in)
    )
    for unit in deck_units(rules):
        element = _add_slab(rules, result, unit, into)
        _SlabBars(rules, unit, rules.placer(element, into), result.spans, result).add_slab_bars()
        add_barriers(rules, unit, into, dowels(rules.deck))
    for span in range(result.spans.count):
        add_span_lines(result, span, *_middle_line(rules.layout, span), into)
    add_pads(result, into)
    add_joints(rules, into)


def _middle_line(layout: Layout, span: int) -> tuple[DeckLineKind, list[float]]:
    """The kind and offset of the line of elevations between the edges: the crown, else the alignment, else none."""
    left, right = layout.widest_section(span, span + 1).edges_ft
    crown = with_crown(layout, left, right)[1:-1]
    if crown and crown != [0.0]:
        return DeckLineKind.CROWN, crown
    return DeckLineKind.REFERENCE_LINE, [0.0] if left < 0 < right else []


def _add_slab(rules: DeckRules, result: SlabResult, unit: DeckUnit, into: Assembly) -> Element:
    """Adds a deck whose paving notches leave a ledge, and returns it."""
    deck, solid = add_deck(rules, unit, into), unit.layer(unit.planes, (0.0, rules.thickness_ft))
    usual_in = rules.standard.quantity("cast_in_place.slab.notch_depth", "in")
    notch_in = min(usual_in, 12 * rules.thickness_ft - _MIN_LEDGE_IN)
    for outside, face in paving_notches(unit):
        solid -= slab(rules.layout, lambda section: section.faces_ft, (-1.0, notch_in / 12), outside, face)
    element = replace(
        deck,
        name=unit.titled("Slab"),
        solid=solid,
        member=_governing_strip(result, unit),
        facts=replace(DeckFacts.of(deck), notch_depth_in=notch_in),
    )
    into.elements[into.elements.index(deck)] = element
    return element


def _governing_strip(result: SlabResult, unit: DeckUnit) -> str:
    """The calculation's name for the most heavily worked strip of a unit, whose checks the slab carries."""
    strips = {
        strip.member(span)
        for strip in result.lines
        if strip.unit == unit.supports
        for span in range(len(strip.lengths_ft))
    }
    checks = (check for check in result.findings.checks if check.member in strips)
    return max(checks, key=lambda check: (not check.ok, not check.detailing, round(check.ratio, 6))).member


@dataclass(frozen=True, eq=False)
class _SlabBars(MainBarPlacer):
    """The main bottom bars are the outer layer, and the distribution bars lie on the largest of them."""

    result: SlabResult

    def cover_in(self, face: DeckFace) -> float:
        spec = self.result.spec
        return super().cover_in(face) + (largest_bottom_in(spec.interior, spec.edge) if face == "bottom" else 0.0)

    def add_slab_bars(self) -> None:
        """Adds the transverse bars, the top mat, the bars under the barriers, and the main bars of each strip."""
        for face in FACES:
            self.add_transverse(face, np.empty(0))
        self.add_overhang_bars(BarLocation("Deck", "edge, top"))
        self._add_top_mat()
        for zone in SlabZone:
            for span in range(*self.unit.supports):
                self._add_bottom(zone, span)
            self._add_over_piers(zone)

    def _add_top_mat(self) -> None:
        rules, bars = self.rules, self.longitudinal_bars("top")
        cover_in = self.cover_in("top") + self.transverse_diameter_in("top")
        is_top_bar = 12 * rules.thickness_ft - cover_in > TOP_BAR_IN
        lap_in = rules.lap_in(bars.size, top=is_top_bar, cover_in=cover_in, spacing_in=bars.spacing_in)
        self.add.lapped(
            "longitudinal-top",
            BarLocation("Slab", "longitudinal, top"),
            bars.size,
            self.mat_lines("top").bars(rules.stock_ft, lap_in / 12),
            role=DeckBar.LONGITUDINAL_TOP,
            facts=DeckBarFacts(),
            lap_in=lap_in,
            spacing_in=bars.spacing_in,
        )

    def _strip(self, zone: SlabZone) -> SlabStrip:
        return self.result.spec.interior if zone is SlabZone.INTERIOR else self.result.spec.edge

    @staticmethod
    def _location(zone: SlabZone, bars: str) -> BarLocation:
        return BarLocation("Slab" if zone is SlabZone.INTERIOR else "Slab edge", bars)

    def _bottom_bars(self, zone: SlabZone, span: int) -> list[Spaced]:
        """The through bars of a strip in a span, and then any added ones."""
        spec = self._strip(zone).spans[span]
        return [bars for bars in (spec.bottom, spec.added) if isinstance(bars, Spaced)]

    def _from_edge_ft(self, bars: Spaced, skip_in: float) -> Array:
        """The distances from the edge of the slab of bars that fill an edge strip, starting `skip_in` late."""
        first_in = self.rules.cover_in + _FIRST_BAR_IN + skip_in
        count = ceil(12 * self.result.edge_ft / bars.spacing_in - 1e-6)
        return (first_in + np.arange(count) * bars.spacing_in) / 12

    def _bottom_offsets_ft(self, zone: SlabZone, span: int) -> list[Array]:
        """The offsets of a strip's through bars, and of any added ones. The interior fills what the edges leave."""
        (left, right), edge_bars = self.section.edges_ft, self._bottom_bars(SlabZone.LEFT, span)
        skips_in = (0.0, min(bars.spacing_in for bars in edge_bars) / 2)
        insets = [self._from_edge_ft(bars, skip_in) for bars, skip_in in zip(edge_bars, skips_in, strict=False)]
        if zone is not SlabZone.INTERIOR:
            return [left + inset if zone is SlabZone.LEFT else (right - inset)[::-1] for inset in insets]
        through, *added = self._bottom_bars(zone, span)
        gap_in = min(bars.spacing_in for bars in (through, *added)) / 2
        half_in = 12 * ((right - left) / 2 - max(inset[-1] for inset in insets)) - min(gap_in, _ZONE_GAP_IN)
        spaces = max(0, int(2 * half_in / through.spacing_in))
        from_middle_in = [(np.arange(spaces + 1) - spaces / 2) * through.spacing_in]
        for bars in added:
            places = from_middle_in[0][0] + gap_in + np.arange(-1, 2 * half_in / bars.spacing_in + 1) * bars.spacing_in
            from_middle_in.append(places[abs(places) <= half_in])
        return [(left + right) / 2 + places / 12 for places in from_middle_in]

    def _pier_lap_in(self, zone: SlabZone, *spans: int) -> float:
        """The lap of the through bars of two spans over their pier: the longer of what each needs."""
        cover_in = resolved(self.rules.deck.bottom_cover_in)
        through = (self._bottom_bars(zone, span)[0] for span in spans)
        return max(self.rules.lap_in(bars.size, cover_in=cover_in, spacing_in=bars.spacing_in) for bars in through)

    def _add_bottom(self, zone: SlabZone, span: int) -> None:
        cover_in = resolved(self.rules.deck.bottom_cover_in)
        through, *added = (
            BarRow(
                key=f"span-{span + 1}-{zone.label}-{key}",
                location=self._location(zone, location),
                facts=MainBarFacts(member=zone, span=span),
                size=bars.size,
                offsets_ft=offsets,
                heights_ft=(cover_in + BARS[bars.size].diameter_in / 2) / 12 - self.rules.thickness_ft,
                lap_in=self.rules.lap_in(bars.size, cover_in=cover_in, spacing_in=bars.spacing_in / 2),
                spacing_in=bars.spacing_in,
            )
            for bars, offsets, (key, location) in zip(
                self._bottom_bars(zone, span),
                self._bottom_offsets_ft(zone, span),
                (("bottom", "bottom"), ("added", "bottom, added")),
                strict=False,
            )
        )
        neighbours = (max(span - 1, 0), min(span + 1, self.spans.count - 1))
        self.add_through(self.add, span, through, [self._pier_lap_in(zone, span, other) for other in neighbours])
        for row in added:
            if len(row.offsets_ft):
                self.add_cut_off(self.add, span, row, self._strip(zone).spans[span])

    def _add_over_piers(self, zone: SlabZone) -> None:
        """Adds a strip's negative moment bars. Each edge strip takes the places out to the next bar of the top mat."""
        mat = self.mat_offsets_ft(self.longitudinal_bars("top"))
        left, right = np.array(self.section.edges_ft) + np.array([1, -1]) * self.result.edge_ft
        boundaries = [-np.inf, mat[mat >= left - 1e-6][0], mat[mat <= right + 1e-6][-1], np.inf]
        for spec in self._strip(zone).piers:
            if isinstance(spec.bars, Spaced) and spec.support - 1 in range(*self.unit.supports):
                places = self.added_offsets_ft(spec.bars)
                offsets = places[(boundaries[zone] < places) & (places <= boundaries[zone + 1])]
                self.add_negative_moment_bars(spec, zone, zone.label, self._location(zone, "over pier, top"), offsets)
