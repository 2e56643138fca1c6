"""One length of deck where it rests on one support."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import cos, radians
from typing import Literal

import numpy as np

from spanwright.calc.bar_rules import BarRules
from spanwright.calc.bearing_results import BearingResult, Soffit
from spanwright.calc.job import Job
from spanwright.calc.lrfd.earth import earth_thrust, passive_coefficient
from spanwright.calc.results import Seat, SuperstructureResult
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.loads.sharing import LongitudinalForces, Push
from spanwright.calc.supports.result import Substructure
from spanwright.design.fields import resolved
from spanwright.geometry.frame import Array
from spanwright.model.supports.anchorage import Device
from spanwright.units.rounding import round_up


@dataclass(frozen=True, eq=False)
class AnchorageLine:
    """Places are in the support's frame."""

    context: SupportContext
    below: Substructure
    unit: tuple[int, int]  # its first and last support

    @property
    def job(self) -> Job:
        return self.context.job

    @property
    def support(self) -> int:
        return self.context.index

    @property
    def places(self) -> list[tuple[int, Literal["start", "end"]]]:
        """The ends of spans, from 1, that name it. The first is the name that it is given."""
        ends: list[tuple[int, Literal["start", "end"]]] = [(self.support + 1, "start"), (self.support, "end")]
        return [(span, end) for span, end in ends if self.unit[0] < span <= self.unit[1]]

    @property
    def inward(self) -> int:
        """The sign of y toward the span, at an end of the length of deck."""
        return 1 if self.support == self.unit[0] else -1

    @property
    def shares_support(self) -> bool:
        return len(self.seats) < len(self.context.reactions.seats)

    @property
    def member(self) -> str:
        return f"{self.context.line.name} anchorage" + f", span {self.places[0][0]}" * self.shares_support

    @cached_property
    def seats(self) -> tuple[Seat, ...]:
        return tuple(seat for seat in self.context.reactions.seats if self.unit[0] <= seat.span < self.unit[1])

    @cached_property
    def row(self) -> list[Seat]:
        """The seats of one span, from the left."""
        return sorted((seat for seat in self.seats if seat.span == self.seats[-1].span), key=lambda seat: seat.x_ft)

    @cached_property
    def share(self) -> LongitudinalForces:
        """What passes through the bearings. Fixed ones also push a jointless abutment's body into its fill."""
        whole, context = self.below.share, self.context
        if whole.lines:
            return whole.lines[self.support == self.unit[0]]
        if not (self.fixed and context.span_side and not context.reactions.joint):
            return whole
        return self._with_body(whole)

    def _with_body(self, share: LongitudinalForces) -> LongitudinalForces:
        """The analysis puts the body's passive pressure on the deck, so it is taken back off the support here."""
        context, (sine, cosine) = self.context, self.context.skew_sin_cos
        top, bottom = context.reactions.depth_ft, context.reactions.depth_ft + self.below.cap.depth_ft
        friction = context.standard.number("loads.soil_friction_angle")
        k = passive_coefficient(friction_deg=friction, movement_in=share.expansion_in, height_ft=bottom)
        more = earth_thrust(
            equivalent_fluid_kcf=k * context.soil_kcf - context.equivalent_fluid_kcf, top_ft=top, bottom_ft=bottom
        )
        kip = context.span_side * more.klf * self.below.cap.length_ft
        passive = Push(share.passive_kip.along - kip * cosine, share.passive_kip.across + kip * sine)
        return replace(share, passive_kip=passive, unscoured=share.unscoured and self._with_body(share.unscoured))

    @property
    def soffit(self) -> Soffit:
        return resolved(self.row[0].soffit)

    @cached_property
    def pads(self) -> list[BearingResult]:
        """Those of each span."""
        return list(dict.fromkeys(pad for seat in self.seats if (pad := resolved(seat.soffit).pad)))

    @property
    def fixed(self) -> bool:
        return any(seat.fixed for seat in self.seats)

    @property
    def gap_in(self) -> float:
        """From the seat up to the soffit. That of a cast deck slopes on over the level step, to its edge."""
        if not self.pads:
            return 0.0
        step_in = 12 * float(np.abs(np.diff([seat.elevation_ft for seat in self.row])).max())
        return max(pad.spec.height_in for pad in self.pads) + (not self.soffit.width_in) * round_up(step_in / 2, 0.125)

    @property
    def movement_in(self) -> float:
        return max((pad.movement_in for pad in self.pads), default=0.0)

    @property
    def permanent_kip(self) -> float:
        return sum(seat.dc_kip + seat.dw_kip for seat in self.seats)

    @property
    def skew(self) -> float:
        return radians(self.context.line.skew_deg)

    @cached_property
    def bays_in(self) -> Array:
        """From seat to seat, along the support."""
        return 12 * np.diff([seat.x_ft for seat in self.row])

    @property
    def clear_in(self) -> float:
        """Between the girders, or between pads that are wider, along the support."""
        widest = max([self.soffit.width_in, *(resolved(pad.spec.width_in) for pad in self.pads)])
        return float(self.bays_in.min()) - widest / cos(self.skew)

    @property
    def bars(self) -> BarRules:
        return self.context.bars("body")

    @property
    def device(self) -> Device:
        if not self.pads:
            return "cast dowels"
        if self.soffit.is_bolted:
            return "anchor bolts"
        if self.soffit.form == "concrete":
            return "dowels" if self.fixed else "guide pins"
        return "box pins" if self.soffit.form == "box" else "keeper blocks"

    @property
    def seat_y_ft(self) -> tuple[float, float]:
        """The open part of the top of the support: all but what a backwall stands on."""
        (low, high), wall = self.below.cap.y_ft, self.below.backwall
        if not wall:
            return low, high
        return (wall.y_ft[1], high) if self.context.span_side > 0 else (low, wall.y_ft[0])


def lines_of(
    job: Job, superstructure: SuperstructureResult, supports: Sequence[Substructure]
) -> Iterator[AnchorageLine]:
    """In order of station."""
    for unit in superstructure.units:
        for index in range(unit[0], unit[1] + 1):
            yield AnchorageLine(SupportContext(job, superstructure, index), supports[index], unit)
