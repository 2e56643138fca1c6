"""What a slab or T-beams put on one support: on a row of pads at a joint, and otherwise directly."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import radians

import numpy as np

from spanwright.calc.bearing_results import BearingResult, Soffit
from spanwright.calc.bearings.demand import BearingDemand
from spanwright.calc.bearings.pad import MIN_SIDE_OVER_HEIGHT
from spanwright.calc.cast_in_place.spans import USUAL_MAX_PAD_IN, Spans
from spanwright.calc.checks import limit
from spanwright.calc.distribution import LoadedSection, lever_rule
from spanwright.calc.lrfd.loads import max_lanes_times_m
from spanwright.calc.reactions import (
    SEAT_CLEAR_IN,
    BearingLine,
    DeadReaction,
    DeckEnd,
    LiveReaction,
    SeatPlace,
    pad_reach_ft,
)
from spanwright.calc.results import LaneReaction, Seat
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check

_SEAT_REACH_FT = 2.0  # the most that a seat is taken to reach from the bearing line toward the span
_SLAB_ANCHORAGE_FT = 3.0  # the length of a slab, past its bearing line, that counts as concrete round its dowels
_PAD_STEP_IN = 1  # allowed for the whole layers by which a raised pad passes its least height
_PAD_PAST_REACH_IN = 3  # by which the longest pad may be longer than the concrete reaches past the bearing line


@dataclass(frozen=True, eq=False, kw_only=True)
class CastBearingLine(BearingLine):
    """The seats under one end of one span. Each takes the permanent load of the whole width by its tributary width."""

    spans: Spans
    offsets_ft: Array  # of the seats: one under each stem, or evenly spaced under a slab
    total: DeadReaction  # of the whole width
    lane: LaneReaction  # on the support
    depth_in: float
    fc_ksi: float
    pad_width_in: float  # of the soffit over a pad
    skew_shear: float  # the correction for skew on the live load of a pad
    has_diaphragm: bool

    @property
    def is_cast_on_support(self) -> bool:
        return not self.has_joint

    @cached_property
    def _fractions(self) -> list[float]:
        """The fraction of the deck's width that each seat carries."""
        (left_ft, right_ft), offsets_ft = self.spans.deck_section.edges_ft, self.offsets_ft
        widths_ft = np.diff((offsets_ft[1:] + offsets_ft[:-1]) / 2, prepend=left_ft, append=right_ft)
        return list((widths_ft / (right_ft - left_ft)).tolist())

    @property
    def dead_reactions(self) -> list[DeadReaction]:
        return [DeadReaction(self.total.dc_kip * part, self.total.dw_kip * part) for part in self._fractions]

    @cached_property
    def live_reaction(self) -> LiveReaction:
        """By the lever rule. Uplift is shared as weight is, and is that of the most lightly loaded seat."""
        offsets_ft, lanes = tuple(self.offsets_ft.tolist()), self.job.lanes
        section = LoadedSection(girders_ft=offsets_ft, curbs_ft=self.spans.deck_section.curbs_ft, lanes=lanes)
        factor = max(max(lever_rule(section, seat)) for seat in range(len(offsets_ft)))
        uplift_kip = max_lanes_times_m(lanes) * min(self._fractions) * self.lane.uplift_kip
        return LiveReaction(
            down_kip=self.skew_shear * factor * sum(self.lane.one_span_kip),
            uplift_kip=uplift_kip if self.spans.is_continuous(self.span) else 0.0,
        )

    @property
    def deck_end(self) -> DeckEnd:
        reach_ft = self.spans.reach_ft
        return DeckEnd(behind_ft=reach_ft if self.is_at_abutment else 0.0, front_ft=0.0 if self.has_joint else reach_ft)

    def demand(self) -> BearingDemand:
        layout = self.job.layout
        stations_ft = [support.station_ft for support in layout.supports[self.span : self.span + 2]]
        stable_in = MIN_SIDE_OVER_HEIGHT * (self.min_pad_height_in + _PAD_STEP_IN)  # the length that its height needs
        return self.demand_with(
            flange_width_in=self.pad_width_in,
            max_length_in=min(max(USUAL_MAX_PAD_IN, stable_in), 12 * self.spans.reach_ft + _PAD_PAST_REACH_IN),
            grade=float(np.diff(layout.deck_elevation(stations_ft))[0]) / layout.spans_ft[self.span],
        )

    @cached_property
    def min_pad_height_in(self) -> float:
        """The soffit slopes over each level step of the seat, and must clear it. Steps break midway between pads."""
        layout, plane = self.job.layout, self.spans.plane(self.span, self.end)
        x_ft, _, decks_ft = plane.local(layout.point_on(plane, self.offsets_ft)).T
        left_ft, right_ft = plane.local(layout.point_on(plane, self.spans.deck_section.edges_ft))[:, 0]
        breaks_ft = np.concatenate([[left_ft], (x_ft[1:] + x_ft[:-1]) / 2, [right_ft]])
        lowest_ft = layout.deck_over(plane.at(breaks_ft[:, None], self._toward_span_ft(_SEAT_REACH_FT))).min(axis=1)
        fall_ft = float((decks_ft - np.minimum(lowest_ft[:-1], lowest_ft[1:])).max())
        return round(12 * fall_ft + SEAT_CLEAR_IN, 4)

    def _toward_span_ft(self, reach_ft: float) -> Array:
        """The y, from the bearing line, of the back of the concrete and of a place this far into the span."""
        return np.array([-self.spans.reach_ft, reach_ft]) * (-1 if self.end else 1)

    def clearance_check(self, pad: BearingResult) -> Check:
        """The check that the pad keeps the sloping soffit clear of its seat."""
        name, formula = "Soffit clear of the seat", "fall of the soffit + clearance ≤ T"
        heights_in = self.min_pad_height_in, pad.spec.height_in
        return limit(self.demand().member, name, "LRFD 14.8.1", *heights_in, "in", formula, "Add layers to the pad.")

    def seat_places(self, pad: BearingResult | None) -> Iterator[SeatPlace]:
        layout, support = self.job.layout, self.job.layout.supports[self.support]
        points = support.frame.local(layout.point_on(self.spans.plane(self.span, self.end), self.offsets_ft))
        front_ft = self.spans.reach_ft if self.has_diaphragm else _SLAB_ANCHORAGE_FT
        low_ft, high_ft = sorted((points[0, 1] + self._toward_span_ft(front_ft)).tolist())
        soffit = Soffit(form="concrete", pad=pad, fc_ksi=self.fc_ksi, faces_ft=(low_ft, high_ft))
        for (x_ft, y_ft, deck_ft), offset_ft in zip(points.tolist(), self.offsets_ft.tolist(), strict=True):
            yield SeatPlace(
                x_ft=x_ft,
                y_ft=round(y_ft, 6),
                offset_ft=offset_ft,
                elevation_ft=deck_ft - self._depth_ft(pad),
                reach_ft=pad_reach_ft(pad.spec, radians(abs(support.skew_deg))) if pad else (0.0, 0.0),
                soffit=soffit,
            )

    def depth_ft(self, seats: Sequence[Seat]) -> float:
        """The soffit follows the deck, so the depth is the same at every seat."""
        return self._depth_ft(seats[0].soffit.pad if seats[0].soffit else None)

    def _depth_ft(self, pad: BearingResult | None) -> float:
        return (self.depth_in + (pad.spec.height_in if pad else 0.0)) / 12
