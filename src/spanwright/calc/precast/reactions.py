"""What pretensioned girders put on their bearings."""

from abc import abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import cos, radians, sin, tan

import numpy as np

from spanwright.calc.bearing_results import BearingResult, Soffit
from spanwright.calc.bearings.demand import ROTATION_PER_SAG, BearingDemand, live_rotation
from spanwright.calc.precast.framing import PrecastFraming
from spanwright.calc.pretensioned.member import PretensionedMember
from spanwright.calc.reactions import (
    SEAT_CLEAR_IN,
    BearingLine,
    DeadReaction,
    DeckEnd,
    LiveReaction,
    SeatPlace,
    seat_reach_ft,
)
from spanwright.calc.results import LaneReaction
from spanwright.design.fields import resolved
from spanwright.model.precast import GirderResult
from spanwright.units.rounding import round_up

_MIN_SEAT_REACH_FT = 1.5  # of a level seat past the bearing, toward the span: usual practice


@dataclass(frozen=True, eq=False, kw_only=True)
class PrecastBearingLine(BearingLine):
    """The bearings under one end of a span of pretensioned girders."""

    framing: PrecastFraming
    girders: Sequence[GirderResult]  # from the left
    members: Sequence[PretensionedMember]  # of those girders
    lane: LaneReaction  # on the support

    @abstractmethod
    def diaphragm_kip(self, index: int) -> float:
        """The weight of the concrete at this end of one girder, besides the girder and the deck."""

    @abstractmethod
    def soffit(self, index: int, pad: BearingResult) -> Soffit:
        """What is over the seat of one girder."""

    @cached_property
    def dead_reactions(self) -> list[DeadReaction]:
        return [self._dead_reaction(index) for index in range(len(self.girders))]

    def _dead_reaction(self, index: int) -> DeadReaction:
        member, line, end = self.members[index], self.girders[index].line, self.end
        beyond_ft = line.setbacks_ft[end] + self.deck_end.behind_ft / cos(radians(line.skews_deg[end]))
        composite_ft = self._sign * float(member.loads.uniform_shear_kip[-end])  # the reaction from 1 klf
        if not member.loads.continuous[end]:
            composite_ft += beyond_ft
        superimposed_kip, dw_kip = self.framing.sharing.reaction_kip(line, composite_ft)
        bare_kip = member.girder_klf * member.length_ft / 2 + member.dead.deck_klf * (member.span_ft / 2 + beyond_ft)
        return DeadReaction(
            bare_kip + sum(member.dead.diaphragms_kip) / 2 + self.diaphragm_kip(index) + superimposed_kip,
            dw_kip,
        )

    @property
    def _sign(self) -> int:
        """The sign of the shear that bears down at this end, and of the direction into the span."""
        return -1 if self.end else 1

    @cached_property
    def live_reaction(self) -> LiveReaction:
        def down_kip(member: PretensionedMember) -> float:
            one_lane_kip = self._sign * float(member.loads.static_shear_kip[self.end, -self.end])
            return member.distribution_factors[0].for_shear() * one_lane_kip

        return LiveReaction(max(map(down_kip, self.members)), max(map(self._uplift_kip, self.members)))

    def _uplift_kip(self, member: PretensionedMember) -> float:
        """The uplift on one bearing, which comes from moment over a pier and is distributed as moment is.

        At a continuous pier the bearings of the two spans take half each.
        """
        lanes = max(factors.for_moment() for factors in member.distribution_factors)
        if member.loads.continuous[self.end]:
            return lanes * self.lane.uplift_kip / 2
        return lanes * abs(float(member.loads.shear_kip[1 - self.end, -self.end]))

    def demand(self) -> BearingDemand:
        grades = [(girder.soffits_ft[1] - girder.soffits_ft[0]) / girder.line.span_ft for girder in self.girders]
        cambers = [ROTATION_PER_SAG * girder.residual_camber_in / (12 * girder.line.span_ft) for girder in self.girders]
        return self.demand_with(
            flange_width_in=self.framing.section.bottom_width_in,
            max_length_in=2 * resolved(self.framing.spec.end_to_bearing_in),
            grade=max(grades, key=abs),
            camber_rotation=max(cambers, key=abs),
            live_rotation=max(map(_live_rotation, self.members)),
        )

    @cached_property
    def min_pad_height_in(self) -> float:
        return SEAT_CLEAR_IN + max(map(self.soffit_drop_in, range(len(self.girders))))

    def soffit_drop_in(self, index: int) -> float:
        """How far a girder's soffit falls below its bearing while it is still over the level seat."""
        girder, end = self.girders[index], self.end
        line, skew = girder.line, radians(girder.line.skews_deg[end])
        seat_ft = self.framing.rules.quantity("framing.seat_reach", "ft") / cos(skew) - line.setbacks_ft[end]
        reach_ft = max(seat_ft, _MIN_SEAT_REACH_FT) + self.framing.section.bottom_width_in / 24 * tan(skew)
        places_ft = end * line.span_ft + self._sign * np.array([-line.projections_ft[end], reach_ft])
        return 12 * float(girder.soffits_ft[end] - girder.soffit(places_ft).min())

    def seat_places(self, pad: BearingResult | None) -> Iterator[SeatPlace]:
        pad, offsets_ft = resolved(pad), self.framing.sharing.plan.offsets_ft(self.span)
        for index, girder in enumerate(self.girders):
            soffit = self.soffit(index, pad)
            yield SeatPlace(
                *self.bearing_point_ft(girder.line),
                offset_ft=float(offsets_ft[index, -self.end]),
                elevation_ft=girder.soffits_ft[self.end] - pad.spec.height_in / 12,
                reach_ft=seat_reach_ft(self.job, soffit, radians(girder.line.skews_deg[self.end])),
                soffit=soffit,
            )


def _live_rotation(member: PretensionedMember) -> float:
    stiffness_kipft2 = member.ec_ksi * member.composite.inertia_in4 / 144
    lanes = member.distribution_factors[0].for_moment()
    return float(lanes * live_rotation(member.loads, member.span_ft) / stiffness_kipft2)


@dataclass(frozen=True, eq=False, kw_only=True)
class IGirderBearingLine(PrecastBearingLine):
    """I-girders are cast into a full-depth diaphragm, except under a joint, where a shallow one covers their tops."""

    @cached_property
    def deck_end(self) -> DeckEnd:
        """A full-depth diaphragm covers the girders' corners, and at a pier their bearings too."""
        framing, rules, plan = self.framing, self.framing.rules, self.plan
        skews_deg = (line.skews_deg[end] for span, end in plan.bearing_lines(self.support) for line in plan.lines[span])
        skew, half_width_in = radians(max(skews_deg)), framing.section.bottom_width_in / 2
        reach_in = resolved(framing.spec.end_to_bearing_in) * cos(skew) + half_width_in * sin(skew)
        if not self.is_at_abutment:
            reach_in = framing.pier_clear_in + max(reach_in, 2 * half_width_in * sin(skew))
        reach_in += rules.quantity("framing.end_cover", "in")
        reach_ft = round_up(max(reach_in, rules.quantity("framing.diaphragm_reach", "in"))) / 12
        return DeckEnd(behind_ft=reach_ft if self.is_at_abutment else 0.0, front_ft=0.0 if self.has_joint else reach_ft)

    def diaphragm_kip(self, index: int) -> float:
        haunch = self.girders[index].design.haunch
        haunch_in = resolved(haunch.end_in if self.end else haunch.start_in)
        volume_ft3 = self._joint_diaphragm_ft3 if self.has_joint else self._full_diaphragm_ft3
        return volume_ft3(index, haunch_in) * self.job.concrete_kcf

    def _full_diaphragm_ft3(self, index: int, haunch_in: float) -> float:
        """The volume of a girder's share of a full-depth diaphragm, less the part of the girder within it."""
        section, line, end = self.framing.section, self.girders[index].line, self.end
        (behind_ft, front_ft), cos_skew = self.deck_end, cos(radians(line.skews_deg[end]))
        plan_ft2 = (behind_ft + front_ft) / cos_skew * self.framing.sharing.of(line).tributary_ft
        encased_ft = max(front_ft / cos_skew - line.setbacks_ft[end] + line.projections_ft[end], 0.0)
        encased_in2 = self.members[index].shape.gross.area_in2 + section.top_width_in * haunch_in
        return float(plan_ft2 * ((section.depth_in + haunch_in) / 12) - encased_ft * encased_in2 / 144)

    def _joint_diaphragm_ft3(self, index: int, haunch_in: float) -> float:
        """The volume of a girder's share of the diaphragm under a joint, from the deck's end to past the bearings."""
        section, line, end = self.framing.section, self.girders[index].line, self.end
        standard, rule = self.job.standard, "details.end_diaphragm"
        shape, cos_skew = self.members[index].shape, cos(radians(line.skews_deg[end]))
        past_ft, min_ft = (standard.quantity(f"{rule}.{key}", "ft") for key in ("past_bearing", "width"))
        along_ft = max(self.deck_end.behind_ft + line.setbacks_ft[end] * cos_skew + past_ft, min_ft) / cos_skew
        depth_in = standard.number(f"{rule}.depth") * section.depth_in
        gross_ft3 = along_ft * self.framing.sharing.of(line).tributary_ft * (depth_in + haunch_in) / 12
        encased_in2 = (shape.widths_in * np.diff(shape.edges_in)) @ (shape.heights_in > section.depth_in - depth_in)
        encased_ft3 = (line.projections_ft[end] + past_ft / cos_skew) * encased_in2 / 144
        haunch_ft3 = along_ft * section.top_width_in * haunch_in / 144
        return float(gross_ft3 - encased_ft3 - haunch_ft3)

    def demand(self) -> BearingDemand:
        """Under a joint no diaphragm comes down to take dowels, so a fixed pad needs a sole plate."""
        if not self.has_joint:
            return super().demand()
        return replace(super().demand(), sole_plate_in=self.job.standard.quantity("anchorage.sole_plate", "in"))

    def soffit(self, index: int, pad: BearingResult) -> Soffit:
        """The bare flange under a joint, and otherwise the diaphragm that is cast round the girders."""
        width_in, member = self.framing.section.bottom_width_in, self.members[index]
        if not self.has_joint:
            faces_ft = (-self.deck_end.front_ft, self.deck_end.front_ft)
            return Soffit(form="concrete", pad=pad, fc_ksi=member.slab.fc_ksi, width_in=width_in, faces_ft=faces_ft)
        return Soffit(
            form="flange",
            pad=pad,
            fc_ksi=member.fc_ksi,
            width_in=width_in,
            end_in=resolved(self.framing.spec.end_to_bearing_in),
            plate_in=(resolved(pad.spec.length_in), pad.spec.sole_plate_in or 0.0),
        )
