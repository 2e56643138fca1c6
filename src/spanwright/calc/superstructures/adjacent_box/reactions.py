"""What the boxes put on their bearings and supports. Each pad is a strip parallel to its support."""

from dataclasses import dataclass, replace
from math import cos, radians, sin, tan

from spanwright.calc.bearing_results import Soffit
from spanwright.calc.bearings import BearingDemand, BearingResult
from spanwright.calc.precast.reactions import End, PrecastReactions
from spanwright.calc.results import Seat
from spanwright.design.fields import resolved
from spanwright.model.precast import GirderResult
from spanwright.units.rounding import round_down, round_up


@dataclass(frozen=True, eq=False)
class BoxReactions(PrecastReactions):
    @property
    def _skew(self) -> float:
        return radians(self.framing.lines[0][0].skews_deg[0])

    @property
    def _box_end_in(self) -> float:
        """From the bearing line to the ends of the boxes, square to both."""
        return resolved(self.framing.spec.end_to_bearing_in) * cos(self._skew)

    def _end(self, support: int) -> End:
        """The topping stops with the boxes at a joint, and otherwise runs on over a wall behind them."""
        job, kind = self.framing.job, self.framing.job.design.supports[support]
        if not kind.is_abutment or kind.has_backwall:
            return End(joint=True, behind_ft=round_up(self._box_end_in, 0.25) / 12 * kind.is_abutment, front_ft=0.0)
        behind_in = round_up(self._box_end_in + job.standard.quantity("box.end_block", "in"))
        return End(joint=False, behind_ft=behind_in / 12, front_ft=-self._box_end_in / 12)

    def _diaphragm_kip(self, span: int, girder: int, end: int) -> float:
        framing, at = self.framing, self._ends[span + end]
        block_ft = (at.behind_ft + at.front_ft) / cos(self._skew) * (not at.joint)
        block_ft3 = block_ft * framing.tributary_ft[span, girder] * framing.section.depth_in / 12
        solids_kip = sum(kip for _, kip in self.members[span][girder].dead.solids_kip)
        return float(block_ft3) * framing.job.concrete_kcf + solids_kip / 2

    def _demand(self, span: int, end: int) -> BearingDemand:
        room_in = 2 * self._box_end_in
        width_in = (self.framing.section.bottom_width_in - room_in * sin(self._skew)) / cos(self._skew)
        width_in = round_down(min(width_in, self.framing.section.bottom_width_in))
        hole_in = self.framing.job.standard.quantity("box.details.dowel_hole", "in")
        return replace(super()._demand(span, end), room_in=room_in, flange_width_in=width_in, hole_in=hole_in)

    def _sole_plate_in(self, support: int) -> float:
        return 0.0

    def _soffit(self, girder: GirderResult, end: int, pad: BearingResult) -> Soffit:
        """Each box is pinned through its own solid end."""
        return Soffit(
            form="box",
            pad=pad,
            fc_ksi=self.members[girder.line.span][girder.line.index].fc_ksi,
            width_in=self.framing.section.bottom_width_in,
            end_in=resolved(self.framing.spec.end_to_bearing_in),
        )

    def _dip_in(self, girder: GirderResult, end: int) -> float:
        """Steps in the seat are square to the support, so a skewed box passes over the seat of the next."""
        span, index = girder.line.span, girder.line.index
        beside = self.girders[span][max(index - 1, 0) : index + 2]
        step_in = 12 * (max(one.soffits_ft[end] for one in beside) - girder.soffits_ft[end])
        reach_in = self.framing.rules.quantity("framing.seat_reach", "in") * tan(self._skew)
        joint_in = 12 * self.framing.spec.spacing_ft - self.framing.section.bottom_width_in
        return super()._dip_in(girder, end) + step_in * (reach_in > joint_in / 2)

    def _seat(self, girder: GirderResult, end: int, pad: BearingResult) -> Seat:
        reach_ft = resolved(pad.spec.width_in) / 24, resolved(pad.spec.length_in) / 24
        return replace(super()._seat(girder, end, pad), reach_ft=reach_ft)
