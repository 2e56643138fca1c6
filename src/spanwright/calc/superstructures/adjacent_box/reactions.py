"""What the boxes put on their bearings. Each pad is a strip parallel to its support."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from math import cos, radians, sin, tan

from spanwright.calc.bearing_results import BearingResult, Soffit
from spanwright.calc.bearings.demand import BearingDemand
from spanwright.calc.precast.reactions import PrecastBearingLine
from spanwright.calc.reactions import DeckEnd, SeatPlace, pad_reach_ft
from spanwright.design.fields import resolved
from spanwright.units.rounding import round_down, round_up


@dataclass(frozen=True, eq=False, kw_only=True)
class BoxBearingLine(PrecastBearingLine):
    """The pads under one end of a span of boxes, whose ends follow the skew."""

    @property
    def _skew(self) -> float:
        return radians(self.girders[0].line.skews_deg[self.end])

    @property
    def _box_end_in(self) -> float:
        """The distance from the bearing line to the ends of the boxes, square to both."""
        return resolved(self.framing.spec.end_to_bearing_in) * cos(self._skew)

    @cached_property
    def deck_end(self) -> DeckEnd:
        """The topping stops with the boxes at a joint, and otherwise runs on over an end block behind them."""
        if self.has_joint:
            return DeckEnd(
                behind_ft=round_up(self._box_end_in, 0.25) / 12 if self.is_at_abutment else 0.0, front_ft=0.0
            )
        behind_in = round_up(self._box_end_in + self.job.standard.quantity("box.end_block", "in"))
        return DeckEnd(behind_ft=behind_in / 12, front_ft=-self._box_end_in / 12)

    def diaphragm_kip(self, index: int) -> float:
        """The weight of any end block behind a box, and of half the solid parts within it."""
        block_ft = 0.0 if self.has_joint else sum(self.deck_end) / cos(self._skew)
        width_ft = self.framing.sharing.of(self.girders[index].line).tributary_ft
        solids_kip = sum(kip for _, kip in self.members[index].dead.solids_kip)
        return block_ft * width_ft * self.framing.section.depth_in / 12 * self.job.concrete_kcf + solids_kip / 2

    def demand(self) -> BearingDemand:
        """The pad is the widest strip that fits under the skewed end, with a hole for the box's pin."""
        length_in, box_in = 2 * self._box_end_in, self.framing.section.bottom_width_in
        width_in = round_down(min((box_in - length_in * sin(self._skew)) / cos(self._skew), box_in))
        hole_in = self.job.standard.quantity("box.details.dowel_hole", "in")
        return replace(super().demand(), max_length_in=length_in, flange_width_in=width_in, hole_in=hole_in)

    def soffit(self, index: int, pad: BearingResult) -> Soffit:
        """The solid end of a box, through which it is pinned."""
        return Soffit(
            form="box",
            pad=pad,
            fc_ksi=self.members[index].fc_ksi,
            width_in=self.framing.section.bottom_width_in,
            end_in=resolved(self.framing.spec.end_to_bearing_in),
        )

    def soffit_drop_in(self, index: int) -> float:
        """Steps in the seat are square to the support, so a skewed box must also clear the seat of the next."""
        drop_in = super().soffit_drop_in(index)
        reach_in = self.framing.rules.quantity("framing.seat_reach", "in") * tan(self._skew)
        joint_in = 12 * self.framing.stated_spacing_ft - self.framing.section.bottom_width_in
        if reach_in <= joint_in / 2:
            return drop_in
        highest_ft = max(box.soffits_ft[self.end] for box in self.girders[max(index - 1, 0) : index + 2])
        return drop_in + 12 * (highest_ft - self.girders[index].soffits_ft[self.end])

    def seat_places(self, pad: BearingResult | None) -> Iterator[SeatPlace]:
        reach_ft = pad_reach_ft(resolved(pad).spec, 0.0)
        return (place._replace(reach_ft=reach_ft) for place in super().seat_places(pad))
