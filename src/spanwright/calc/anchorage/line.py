"""One length of deck where it rests on one support."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import cos, radians
from typing import Literal

import numpy as np

from spanwright.calc.bearing_results import BearingResult, Soffit
from spanwright.calc.concrete.bar_rules import BarRules
from spanwright.calc.job import Job
from spanwright.calc.lrfd.earth import earth_thrust, passive_coefficient
from spanwright.calc.results import Seat, SuperstructureResult
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.loads.sharing import LongitudinalForces, PlanForce
from spanwright.calc.supports.result import Substructure
from spanwright.design.fields import resolved
from spanwright.geometry.frame import Array
from spanwright.model.supports.anchorage import Device
from spanwright.units.rounding import round_up


@dataclass(frozen=True, eq=False)
class AnchorageLine:
    """One length of deck on one support, with all the seats that it has there. Places are in the support's frame."""

    context: SupportContext
    substructure: Substructure
    unit: tuple[int, int]  # its first and last support

    @property
    def job(self) -> Job:
        """The design, standard and layout of the bridge."""
        return self.context.job

    @property
    def support(self) -> int:
        """The index of its support, from 0."""
        return self.context.index

    @property
    def places(self) -> list[tuple[int, Literal["start", "end"]]]:
        """Each span, from 1, and end by which the design file may name it. The first is the name it is given."""
        ends: list[tuple[int, Literal["start", "end"]]] = [(self.support + 1, "start"), (self.support, "end")]
        return [(span, end) for span, end in ends if self.unit[0] < span <= self.unit[1]]

    @property
    def inward(self) -> int:
        """The sign of y toward the span, at an end of the length of deck."""
        return 1 if self.support == self.unit[0] else -1

    @property
    def shares_support(self) -> bool:
        """Whether another length of deck rests on the same pier, across a joint."""
        return len(self.seats) < len(self.context.reactions.seats)

    @property
    def member(self) -> str:
        """The name under which its checks are listed."""
        return f"{self.context.name} anchorage" + (f", span {self.places[0][0]}" if self.shares_support else "")

    @cached_property
    def seats(self) -> tuple[Seat, ...]:
        """The seats of this length of deck."""
        return tuple(seat for seat in self.context.reactions.seats if self.unit[0] <= seat.span < self.unit[1])

    @cached_property
    def row(self) -> list[Seat]:
        """The seats of one span, from the left."""
        return sorted((seat for seat in self.seats if seat.span == self.seats[-1].span), key=lambda seat: seat.x_ft)

    @cached_property
    def horizontal_forces(self) -> LongitudinalForces:
        """The forces through the bearings. Fixed ones also push a jointless abutment's body into its fill."""
        on_support, context = self.substructure.longitudinal_forces, self.context
        if on_support.by_deck_unit:
            return on_support.by_deck_unit[self.support == self.unit[0]]
        if not (self.fixed and context.span_side and not context.reactions.joint):
            return on_support
        return self._with_body(on_support)

    def _with_body(self, forces: LongitudinalForces) -> LongitudinalForces:
        """The forces without the passive pressure on the abutment's body, which the analysis puts on the deck."""
        context, (sine, cosine) = self.context, self.context.skew_sin_cos
        top, bottom = context.reactions.depth_ft, context.reactions.depth_ft + self.substructure.cap.depth_ft
        friction = context.standard.number("loads.soil_friction_angle")
        k = passive_coefficient(friction_deg=friction, movement_in=forces.expansion_in, height_ft=bottom)
        added = earth_thrust(
            equivalent_fluid_kcf=k * context.soil_kcf - context.equivalent_fluid_kcf, top_ft=top, bottom_ft=bottom
        )
        kip = context.span_side * added.klf * self.substructure.cap.length_ft
        passive = PlanForce(forces.passive_kip.along - kip * cosine, forces.passive_kip.across + kip * sine)
        return replace(forces, passive_kip=passive, unscoured=forces.unscoured and self._with_body(forces.unscoured))

    @property
    def soffit(self) -> Soffit:
        """What is over its seats."""
        return resolved(self.row[0].soffit)

    @cached_property
    def pads(self) -> list[BearingResult]:
        """The pad of each span that bears here."""
        return list(dict.fromkeys(pad for seat in self.seats if (pad := resolved(seat.soffit).pad)))

    @property
    def expansion_pads(self) -> list[BearingResult]:
        """Its pads where the deck moves on them; none at a fixed line."""
        return [] if self.fixed else self.pads

    @property
    def fixed(self) -> bool:
        """Whether the deck is fixed to the support along the bridge."""
        return any(seat.fixed for seat in self.seats)

    @property
    def gap_in(self) -> float:
        """The height from the seat up to the soffit.

        The soffit of a cast deck slopes on over each level step of the seat, which adds half a step.
        """
        if not self.pads:
            return 0.0
        height_in = max(pad.spec.height_in for pad in self.pads)
        if self.soffit.width_in:
            return height_in
        step_in = 12 * float(np.abs(np.diff([seat.elevation_ft for seat in self.row])).max())
        return height_in + round_up(step_in / 2, 0.125)

    @property
    def movement_in(self) -> float:
        """The design movement of its pads."""
        return max((pad.movement_in for pad in self.pads), default=0.0)

    @property
    def permanent_kip(self) -> float:
        """DC and DW on all its seats."""
        return sum(seat.dc_kip + seat.dw_kip for seat in self.seats)

    @property
    def skew(self) -> float:
        """The support's skew, in radians."""
        return radians(self.context.skew_deg)

    @cached_property
    def bays_in(self) -> Array:
        """The distances from seat to seat, along the support."""
        return 12 * np.diff([seat.x_ft for seat in self.row])

    @property
    def clear_in(self) -> float:
        """The least clear distance along the support between two girders, or between pads that are wider."""
        widest = max([self.soffit.width_in, *(resolved(pad.spec.width_in) for pad in self.pads)])
        return float(self.bays_in.min()) - widest / cos(self.skew)

    @property
    def bars(self) -> BarRules:
        """The cover and development lengths of bars in the support's body."""
        return self.context.basis.bars("body")

    @property
    def device(self) -> Device:
        """What restrains the deck here, which follows from what is over the seats and whether it is fixed."""
        if not self.pads:
            return "cast dowels"
        if self.soffit.is_bolted:
            return "anchor bolts"
        if self.soffit.form == "concrete":
            return "dowels" if self.fixed else "guide pins"
        return "box pins" if self.soffit.is_solid_end else "keeper blocks"

    @property
    def seat_y_ft(self) -> tuple[float, float]:
        """The range of y of the open top of the support: all but what a backwall stands on."""
        (low, high), wall = self.substructure.cap.y_ft, self.substructure.backwall
        if not wall:
            return low, high
        return (wall.y_ft[1], high) if self.context.span_side > 0 else (low, wall.y_ft[0])


def lines_of(
    job: Job, superstructure: SuperstructureResult, supports: Sequence[Substructure]
) -> Iterator[AnchorageLine]:
    """Each length of deck on each of its supports, in order of station."""
    for unit in superstructure.units:
        for index in range(unit[0], unit[1] + 1):
            yield AnchorageLine(SupportContext(job, superstructure, index), supports[index], unit)
