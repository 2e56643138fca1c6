"""The girder of one unit, from joint to joint. All the girders of a unit have the same plates.

Places are in feet from the unit's first bearing.
"""

from collections.abc import Hashable
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from spanwright.calc.bar_rules import superstructure_bars
from spanwright.calc.caching import cached_property
from spanwright.calc.lrfd.steel_sections import CompositeSection, ISection
from spanwright.calc.steel.framing import SteelFraming
from spanwright.design.fields import Spaced, resolved
from spanwright.design.superstructures.steel import PierBars, SteelSpan
from spanwright.geometry.frame import Array
from spanwright.geometry.framing import ContinuousUnit
from spanwright.model.superstructures.steel_plates import SIDES, FlangeStrip, GirderPiece
from spanwright.standards.bars import BARS, area_in2_per_ft


@dataclass(frozen=True, eq=False, kw_only=True)
class ContinuousGirder:
    """The plates, stiffeners and cross frames of the girders of one unit, and the deck bars over its piers."""

    framing: SteelFraming
    unit: ContinuousUnit
    spans: tuple[SteelSpan, ...]
    pieces: tuple[GirderPiece, ...] = ()
    bars: tuple[PierBars, ...] = ()  # for each pier within it
    # The plates and the added bars at some places, which girders with different widths of deck share.
    _steel_at: dict[Hashable, tuple[ISection, Array]] = field(default_factory=dict, init=False, repr=False)

    @cached_property
    def spans_ft(self) -> tuple[float, ...]:
        """The length of each span, between bearings."""
        return tuple(lines[0].span_ft for lines in self.framing.lines[slice(*self.unit)])

    @cached_property
    def supports_ft(self) -> Array:
        """The place of each bearing."""
        return np.cumsum([0.0, *self.spans_ft])

    @property
    def ends_ft(self) -> tuple[float, float]:
        """The places of the two ends of the girder."""
        past_ft = resolved(self.framing.spec.end_to_bearing_in) / 12
        return -past_ft, float(self.supports_ft[-1]) + past_ft

    def places_ft(self, name: str) -> Array:
        """The places of the "cross_frames", the "splices" or the "stiffeners" of every span."""
        starts = self.supports_ft.tolist()
        return np.sort(
            [start + x for start, span in zip(starts, self.spans, strict=False) for x in getattr(span, name) or ()]
        )

    def connections_ft(self, girder: int, side: int) -> Array:
        """Where the cross frames of the spans meet a girder's left (0) or right (1) face."""
        if not 0 < girder + side < self.framing.girder_count:
            return np.zeros(0)
        return self.places_ft("cross_frames") + (2 * side - 1) * self.framing.stagger_ft

    def braces_ft(self, girder: int) -> Array:
        """The places at which a girder is braced: its bearings and its cross frames."""
        return np.unique(np.concatenate([self.supports_ft, *(self.connections_ft(girder, side) for side in (0, 1))]))

    def panels_ft(self, girder: int) -> Array:
        """The places of all the stiffeners of a girder, which bound the panels of its web."""
        return np.union1d(self.braces_ft(girder), self.places_ft("stiffeners"))

    def strips(self, side: str) -> list[FlangeStrip]:
        """The plates of the "top" or the "bottom" flange, from end to end."""
        return [strip for piece in self.pieces for strip in piece.flange(side)]

    @cached_property
    def changes_ft(self) -> Array:
        """The places at which any plate ends within the girder."""
        return np.unique([strip.end_ft for side in SIDES for strip in self.strips(side)[:-1]])

    @cached_property
    def plate_middles_ft(self) -> Array:
        """A place within each length that has one set of plates."""
        ends = np.concatenate([[0.0], self.changes_ft, self.supports_ft[-1:]])
        return (ends[1:] + ends[:-1]) / 2

    def piece_at(self, x_ft: ArrayLike) -> np.ndarray:
        """The index of the field section at each place."""
        return np.searchsorted([piece.end_ft for piece in self.pieces[:-1]], x_ft)

    @cached_property
    def _flange_tables(self) -> list[Array]:
        """The plates of each flange, as rows of start, end, width and thickness."""
        return [np.array(self.strips(side)) for side in SIDES]

    def section(self, x_ft: ArrayLike) -> ISection:
        """The steel section at each place."""
        top, bottom = (table[np.searchsorted(table[:-1, 1], x_ft)] for table in self._flange_tables)
        return ISection(
            top_width_in=top[..., 2],
            top_in=top[..., 3],
            depth_in=self.framing.depth_in,
            web_in=np.array([piece.web_in for piece in self.pieces])[self.piece_at(x_ft)],
            bottom_width_in=bottom[..., 2],
            bottom_in=bottom[..., 3],
        )

    def development_ft(self, bars: Spaced) -> float:
        """The development length of bars that lie between those of the top mat, under its transverse bars."""
        deck = self.framing.spec.deck
        cover_in = resolved(deck.top_cover_in) + BARS[resolved(deck.transverse_top).size].diameter_in
        spacing_in = min(bars.spacing_in, resolved(deck.longitudinal_top).spacing_in) / 2
        rules = superstructure_bars(self.framing.job, resolved(deck.fc_ksi))
        return rules.development_in(bars.size, cover_in=cover_in, spacing_in=spacing_in) / 12

    def added_in2_per_ft(self, x_ft: Array) -> Array:
        """The area of the bars over the piers at each place, counted only where they are developed."""
        area = np.zeros_like(x_ft)
        for pier, over_pier in zip(self.supports_ft[1:], self.bars, strict=False):
            bars = resolved(over_pier.bars)
            to_cut_off_ft = np.minimum(
                x_ft - pier + resolved(over_pier.back_ft), pier + resolved(over_pier.ahead_ft) - x_ft
            )
            area = np.maximum(area, area_in2_per_ft(bars) * (to_cut_off_ft >= self.development_ft(bars)))
        return area

    def composite(self, x_ft: Array, width_ft: float) -> CompositeSection:
        """The composite section at some places, with this width of deck."""
        framing, deck = self.framing, self.framing.spec.deck
        top, bottom = resolved(deck.longitudinal_top), resolved(deck.longitudinal_bottom)
        over, under = (
            resolved(cover) + BARS[resolved(across).size].diameter_in + BARS[along.size].diameter_in / 2
            for cover, across, along in (
                (deck.top_cover_in, deck.transverse_top, top),
                (deck.bottom_cover_in, deck.transverse_bottom, bottom),
            )
        )
        if (key := (x_ft.shape, x_ft.tobytes())) not in self._steel_at:
            self._steel_at[key] = self.section(x_ft), self.added_in2_per_ft(x_ft)
        plates, added_in2_per_ft = self._steel_at[key]
        return CompositeSection(
            girder=plates,
            width_in=12 * width_ft,
            slab_in=framing.slab_in,
            haunch_in=resolved(framing.spec.haunch_in),
            n=framing.n,
            fc_ksi=resolved(deck.fc_ksi),
            bars=(
                (width_ft * (area_in2_per_ft(top) + added_in2_per_ft), resolved(deck.thickness_in) - over),
                (width_ft * area_in2_per_ft(bottom), under),
            ),
        )

    def web_top_ft(self, girder: int, x_ft: ArrayLike) -> Array:
        """The elevation of the top of a girder's web in the finished bridge."""
        framing, spec = self.framing, self.framing.spec
        deck = framing.job.layout.deck_over(framing.lines[self.unit[0]][girder].frame.at(x_ft))
        return deck - (resolved(spec.deck.thickness_in) + resolved(spec.haunch_in)) / 12

    def soffit_ft(self, girder: int, x_ft: ArrayLike) -> Array:
        """The elevation of a girder's soffit in the finished bridge."""
        return self.web_top_ft(girder, x_ft) - (self.framing.depth_in + self.section(x_ft).bottom_in) / 12
