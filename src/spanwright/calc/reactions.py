"""From the reactions on each line of bearings to its pads, its seats and what each support carries.

Every superstructure gives a subclass of `BearingLine`; the rest is the same for all.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import cos, sin
from typing import Any, Literal, NamedTuple, TypeVar

import numpy as np

from spanwright.calc.analysis.beam import Beam
from spanwright.calc.analysis.span_loads import lane_reactions
from spanwright.calc.bearing_results import BOLT_EDGE_IN, BOLT_ROWS_IN, BearingResult, Soffit
from spanwright.calc.bearings.demand import BearingDemand
from spanwright.calc.bearings.design import design_bearings
from spanwright.calc.bearings.movement import DeckStrains
from spanwright.calc.bearings.pad_choice import raised_pad
from spanwright.calc.findings import Findings
from spanwright.calc.job import Job
from spanwright.calc.results import LaneReaction, Seat, SupportReactions
from spanwright.design.deck import Bearing
from spanwright.design.fields import resolved
from spanwright.errors import refusal
from spanwright.geometry.framing import ContinuousUnit, FramingPlan
from spanwright.geometry.girder_lines import GirderLine

SEAT_CLEAR_IN = 0.25  # the least between a sloping soffit and its level seat: usual practice


class DeadReaction(NamedTuple):
    """The unfactored permanent load on one bearing."""

    dc_kip: float
    dw_kip: float


class LiveReaction(NamedTuple):
    """The greatest unfactored live load on any one bearing of a line."""

    down_kip: float  # without dynamic allowance
    uplift_kip: float  # with dynamic allowance, as a positive number


class DeckEnd(NamedTuple):
    """How the deck and its diaphragm meet one support. Distances are square to the support's line."""

    behind_ft: float  # at an abutment, from the bearing line back to the end of the deck; otherwise 0
    front_ft: float  # to the span-side face of a full-depth diaphragm; 0 where there is none


class SeatPlace(NamedTuple):
    """Where one bearing stands, and what is over it. The fields are those of `Seat`."""

    x_ft: float
    y_ft: float
    offset_ft: float
    elevation_ft: float
    reach_ft: tuple[float, float]
    soffit: Soffit


@dataclass(frozen=True, eq=False, kw_only=True)
class BearingLine(ABC):
    """The bearings under one end of one span, from the left."""

    job: Job
    plan: FramingPlan
    span: int  # from 0
    end: int  # 0 at the span's start, 1 at its end

    @property
    @abstractmethod
    def dead_reactions(self) -> Sequence[DeadReaction]:
        """The permanent load on each bearing. Over the whole bridge these add up to its weight."""

    @property
    @abstractmethod
    def live_reaction(self) -> LiveReaction:
        """The greatest live load on any one bearing."""

    @property
    @abstractmethod
    def deck_end(self) -> DeckEnd:
        """How the deck meets this line's support."""

    @abstractmethod
    def demand(self) -> BearingDemand:
        """What a pad must carry and fit: `demand_with` the sizes and rotations of this type of superstructure."""

    @abstractmethod
    def seat_places(self, pad: BearingResult | None) -> Iterator[SeatPlace]:
        """Where each bearing stands on this pad, which is None where the superstructure is cast on its support."""

    @cached_property
    def min_pad_height_in(self) -> float:
        """The height of pad that keeps a sloping soffit clear of its level seat."""
        return 0.0

    @property
    def is_cast_on_support(self) -> bool:
        """Whether the superstructure is cast on the support here, and so has no pads."""
        return False

    @property
    def support(self) -> int:
        """The index of its support, from 0."""
        return self.span + self.end

    @property
    def end_name(self) -> Literal["start", "end"]:
        """Its end of the span, as the design file names it."""
        return "end" if self.end else "start"

    @property
    def is_at_abutment(self) -> bool:
        """Whether its support is one of the two at the ends of the bridge."""
        return self.job.design.supports[self.support].is_abutment

    @property
    def has_joint(self) -> bool:
        """Whether the deck has a joint over its support."""
        return has_deck_joint(self.job, self.plan.units, self.support)

    def demand_with(self, **sizes: Any) -> BearingDemand:
        """The demand from this line's reactions, with the other fields of `BearingDemand` as given."""
        dead, carries_approach_slab = self.dead_reactions, self.is_at_abutment and not self.has_joint
        return BearingDemand(
            span=self.span + 1,
            end=self.end_name,
            dead_kip=max(dc_kip + max(dw_kip, 0.0) for dc_kip, dw_kip in dead),
            min_dead_kip=min(dc_kip for dc_kip, _ in dead),
            live_kip=self.live_reaction.down_kip,
            uplift_kip=self.live_reaction.uplift_kip,
            joint=self.is_at_abutment and self.has_joint,
            approach_slab_share=1 / len(dead) if carries_approach_slab else 0.0,
            **sizes,
        )

    def seats(self, pad: BearingResult | None) -> list[Seat]:
        """The seat of each bearing on this pad, with its permanent load."""
        return [
            Seat(
                span=self.span,
                girder=index,
                **place._asdict(),
                **dead._asdict(),
                fixed=pad is None or pad.fixed,
                stiffness_kip_in=pad.stiffness_kip_in if pad else 0.0,
            )
            for index, (place, dead) in enumerate(zip(self.seat_places(pad), self.dead_reactions, strict=True))
        ]

    def depth_ft(self, seats: Sequence[Seat]) -> float:
        """The greatest depth from the top of the deck down to any of this line's seats."""
        frame = self.job.layout.supports[self.support].frame
        decks_ft = self.job.layout.deck_over(np.array([frame.at(seat.x_ft, seat.y_ft) for seat in seats]))
        return float((decks_ft - [seat.elevation_ft for seat in seats]).max())

    def bearing_point_ft(self, girder: GirderLine) -> tuple[float, float]:
        """The x and y of a straight girder's bearing, in the support's frame."""
        x_ft, y_ft, _ = self.job.layout.supports[self.support].frame.local(girder.frame.at(self.end * girder.span_ft))
        return float(x_ft), float(y_ft)


AnyBearingLine = TypeVar("AnyBearingLine", bound=BearingLine)


def has_deck_joint(job: Job, units: Sequence[ContinuousUnit], support: int) -> bool:
    """Whether the deck has a joint over a support: at a backwall, or at a pier between two units."""
    spec = job.design.supports[support]
    return spec.has_backwall if spec.is_abutment else any(support in unit for unit in units)


def lane_reactions_between_joints(
    spans_ft: Sequence[float], units: Sequence[ContinuousUnit]
) -> tuple[LaneReaction, ...]:
    """One lane of HL-93 on each support of a prismatic beam that is hinged at the deck's joints."""
    return lane_reactions(Beam(spans_ft, hinges=[last for _, last in units]))


def design_pads(
    lines: Sequence[AnyBearingLine], stated: Sequence[Bearing], strains: DeckStrains
) -> tuple[dict[AnyBearingLine, BearingResult], Findings]:
    """The pad of each line that has pads, and their findings. One of unstated height is raised to clear its seat."""
    job, units = lines[0].job, lines[0].plan.units
    cast = [line for line in lines if line.is_cast_on_support]
    padded = [line for line in lines if not line.is_cast_on_support]
    for number, spec in enumerate(stated, 1):
        if any((line.span + 1, line.end_name) == (spec.span, spec.end) for line in cast):
            message = f"The {spec.end} of span {spec.span} is cast on its support, and has no pads."
            raise refusal(f"superstructure.bearings[{number}]", message, "Remove this table.")
    if not padded and not stated:
        return {}, Findings()
    demands, cast_supports = [line.demand() for line in padded], {line.support for line in cast}
    pads, findings = design_bearings(job, stated, demands, units, strains, cast_supports)
    asked = stated_or_empty(padded, stated)
    while True:
        raised = [
            raised_pad(job, pad.spec, spec, line.min_pad_height_in)
            for line, pad, spec in zip(padded, pads, asked, strict=True)
        ]
        if raised == asked:
            return dict(zip(padded, pads, strict=True)), findings
        asked = raised
        pads, findings = design_bearings(job, asked, demands, units, strains, cast_supports)


def stated_or_empty(lines: Sequence[BearingLine], stated: Sequence[Bearing]) -> list[Bearing]:
    """The table that is stated for each line, or else one that only names the line."""
    by_place = {(spec.span, spec.end): spec for spec in stated}
    return [
        by_place.get((line.span + 1, line.end_name)) or Bearing(span=line.span + 1, end=line.end_name) for line in lines
    ]


def support_reactions(
    lines: Sequence[AnyBearingLine], pads: Mapping[AnyBearingLine, BearingResult], lanes: Sequence[LaneReaction]
) -> tuple[SupportReactions, ...]:
    """What each support carries. `lines` are in order of station, and `lanes` has one lane of HL-93 on each support."""
    found = []
    for support, lane in enumerate(lanes):
        seats = {line: line.seats(pads.get(line)) for line in lines if line.support == support}
        first = next(iter(seats))
        spans_ft = first.job.layout.spans_ft
        reactions = SupportReactions(
            seats=tuple(seat for of_line in seats.values() for seat in of_line),
            live=lane,
            tributary_ft=sum(spans_ft[span] for span, _ in first.plan.bearing_lines(support)) / 2,
            depth_ft=max(line.depth_ft(of_line) for line, of_line in seats.items()),
            joint=first.has_joint,
            seal=pads[first].seal if first in pads else None,
            deck_end_ft=first.deck_end.behind_ft,
            diaphragm_front_ft=first.deck_end.front_ft,
            direct=first.is_cast_on_support,
        )
        found.append(reactions)
    return tuple(found)


def pad_reach_ft(pad: Bearing, skew: float) -> tuple[float, float]:
    """Half a pad's extent along its support and across it, at a skew in radians."""
    along_ft, across_ft = resolved(pad.length_in) / 24, resolved(pad.width_in) / 24
    return across_ft * cos(skew) + along_ft * sin(skew), along_ft * cos(skew) + across_ft * sin(skew)


def seat_reach_ft(job: Job, soffit: Soffit, skew: float) -> tuple[float, float]:
    """Half the extent of a seat: that of its pad, or more where a cap would leave an anchor bolt too near its end."""
    along_ft, across_ft = pad_reach_ft(resolved(soffit.pad).spec, skew)
    if soffit.is_bolted:
        needed_in = soffit.bolt_offset_in / cos(skew) + BOLT_EDGE_IN + BOLT_ROWS_IN * abs(sin(skew))
        along_ft = max(along_ft, needed_in / 12 - job.standard.quantity("cap.seat_end", "ft"))
    return along_ft, across_ft
