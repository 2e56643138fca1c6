"""What the girders put on their bearings and supports."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from math import cos, radians, sin, tan

import numpy as np

from spanwright.calc import bearings
from spanwright.calc.analysis.beam import Beam
from spanwright.calc.analysis.span_loads import lane_reactions
from spanwright.calc.bearing_results import Soffit
from spanwright.calc.bearings import SEAT_CLEAR_IN, BearingDemand, BearingResult
from spanwright.calc.findings import Findings
from spanwright.calc.pad_design import ROTATION_PER_SAG
from spanwright.calc.precast.framing import PrecastFraming
from spanwright.calc.pretensioned.member import PretensionedMember
from spanwright.calc.results import LaneReaction, Seat, SupportReactions
from spanwright.design.deck import Bearing
from spanwright.design.fields import resolved
from spanwright.model.precast import GirderResult
from spanwright.units.rounding import round_up


@dataclass(frozen=True, kw_only=True)
class End:
    """The deck and diaphragm at one support, square to its line, in feet."""

    joint: bool
    behind_ft: float
    front_ft: float


@dataclass(frozen=True, eq=False)
class PrecastReactions:
    """`girders` and `members` are by span, then from the left."""

    framing: PrecastFraming
    girders: Sequence[Sequence[GirderResult]]
    members: Sequence[Sequence[PretensionedMember]]

    @cached_property
    def _ends(self) -> list[End]:
        return [self._end(support) for support in range(len(self.girders) + 1)]

    def _end(self, support: int) -> End:
        """A full-depth diaphragm covers the girders' corners, and at a pier their bearings too."""
        framing, rules, kind = self.framing, self.framing.rules, self.framing.job.design.supports[support]
        skew = radians(
            max(line.skews_deg[end] for span, end in framing.beside(support) for line in framing.lines[span])
        )
        to_bearing, half_width = resolved(framing.spec.end_to_bearing_in), framing.section.bottom_width_in / 2
        reach_in = to_bearing * cos(skew) + half_width * sin(skew)
        if not kind.is_abutment:
            reach_in = framing.pier_clear_in + max(reach_in, 2 * half_width * sin(skew))
        reach_in += rules.quantity("framing.end_cover", "in")
        reach_ft = round_up(max(reach_in, rules.quantity("framing.diaphragm_reach", "in"))) / 12
        joint = kind.has_backwall if kind.is_abutment else support not in framing.continuous_piers
        return End(joint=joint, behind_ft=reach_ft * kind.is_abutment, front_ft=reach_ft * (not joint))

    def _diaphragm_kip(self, span: int, girder: int, end: int) -> float:
        framing, section, line = self.framing, self.framing.section, self.framing.lines[span][girder]
        at, haunch = self._ends[span + end], self.girders[span][girder].design.haunch
        haunch_in, square = resolved((haunch.start_in, haunch.end_in)[end]), cos(radians(line.skews_deg[end]))
        if at.joint:
            return self._end_diaphragm_kip(span, girder, end, haunch_in)
        whole_ft3 = (at.behind_ft + at.front_ft) / square * framing.tributary_ft[span, girder]
        whole_ft3 *= (section.depth_in + haunch_in) / 12
        encased_ft = max(at.front_ft / square - line.setbacks_ft[end] + line.projections_ft[end], 0.0)
        solid_in2 = self.members[span][girder].shape.gross.area_in2 + section.top_width_in * haunch_in
        return float(whole_ft3 - encased_ft * solid_in2 / 144) * framing.job.concrete_kcf

    def _end_diaphragm_kip(self, span: int, girder: int, end: int, haunch_in: float) -> float:
        """Under a joint it covers the top of the girders, from the end of the deck to past the bearings."""
        framing, section, line = self.framing, self.framing.section, self.framing.lines[span][girder]
        standard, rule = framing.job.standard, "details.end_diaphragm"
        shape, square = self.members[span][girder].shape, cos(radians(line.skews_deg[end]))
        past_ft, min_ft = (standard.quantity(f"{rule}.{key}", "ft") for key in ("past_bearing", "width"))
        along_ft = max(self._ends[span + end].behind_ft + line.setbacks_ft[end] * square + past_ft, min_ft) / square
        depth_in = standard.number(f"{rule}.depth") * section.depth_in
        whole_ft3 = along_ft * framing.tributary_ft[span, girder] * (depth_in + haunch_in) / 12
        encased_in2 = (shape.widths_in * np.diff(shape.edges_in)) @ (shape.heights_in > section.depth_in - depth_in)
        encased_ft3 = (line.projections_ft[end] + past_ft / square) * encased_in2 / 144
        haunch_ft3 = along_ft * section.top_width_in * haunch_in / 144
        return float(whole_ft3 - encased_ft3 - haunch_ft3) * framing.job.concrete_kcf

    def dead_kip(self, span: int, girder: int, end: int) -> tuple[float, float]:
        """DC and DW. Barriers and surfacing are shared equally, so that the reactions add up to the weight."""
        member, line = self.members[span][girder], self.framing.lines[span][girder]
        beyond_ft = line.setbacks_ft[end] + self._ends[span + end].behind_ft / cos(radians(line.skews_deg[end]))
        composite_ft = (1 - 2 * end) * member.loads.uniform_shear_kip[-end] + beyond_ft * (
            not member.loads.continuous[end]
        )
        barriers, wearing = (
            float(klf * composite_ft) / self.framing.spec.girders for klf in self.framing.superimposed_klf
        )
        barriers += float(self.framing.sidewalk_klf[span, girder] * composite_ft)
        bare = member.girder_klf * member.length_ft / 2 + member.dead.deck_klf * (member.span_ft / 2 + beyond_ft)
        return bare + sum(member.dead.diaphragms_kip) / 2 + self._diaphragm_kip(span, girder, end) + barriers, wearing

    @cached_property
    def _dead(self) -> dict[tuple[int, int], list[tuple[float, float]]]:
        count = self.framing.spec.girders
        places = [(span, end) for span in range(len(self.girders)) for end in (0, 1)]
        return {(span, end): [self.dead_kip(span, girder, end) for girder in range(count)] for span, end in places}

    @cached_property
    def _live(self) -> tuple[LaneReaction, ...]:
        return lane_reactions(Beam(self.framing.job.layout.spans_ft, hinges=[last for _, last in self.framing.units]))

    def _uplift_kip(self, member: PretensionedMember, support: int, end: int) -> float:
        """It comes from moment over a pier, and is shared as that is. At a continuous pier two bearings take it."""
        lanes = max(factors.for_moment() for factors in member.distribution_factors)
        if member.loads.continuous[end]:
            return lanes * self._live[support].uplift_kip / 2
        return lanes * abs(float(member.loads.shear_kip[1 - end, -end]))

    def _demand(self, span: int, end: int) -> BearingDemand:
        members, dead, sign = self.members[span], self._dead[span, end], 1 - 2 * end
        lanes = [member.distribution_factors[0].for_shear() for member in members]
        return BearingDemand(
            span=span + 1,
            end="end" if end else "start",
            dead_kip=max(dc + max(dw, 0.0) for dc, dw in dead),
            min_dead_kip=min(dc for dc, _ in dead),
            live_kip=max(
                float(n * sign * one.loads.static_shear_kip[end, -end]) for n, one in zip(lanes, members, strict=True)
            ),
            uplift_kip=max(self._uplift_kip(member, span + end, end) for member in members),
            flange_width_in=self.framing.section.bottom_width_in,
            room_in=2 * resolved(self.framing.spec.end_to_bearing_in),
            grade=max(
                ((one.soffits_ft[1] - one.soffits_ft[0]) / one.line.span_ft for one in self.girders[span]), key=abs
            ),
            joint=self._ends[span + end].joint and span + end in (0, len(self.girders)),
            camber_rotation=max(
                (ROTATION_PER_SAG * one.residual_camber_in / (12 * one.line.span_ft) for one in self.girders[span]),
                key=abs,
            ),
            live_rotation=max(map(self._live_rotation, members)),
            of_notch=(span + end in (0, len(self.girders)) and not self._ends[span + end].joint) / len(members),
            sole_plate_in=self._sole_plate_in(span + end),
        )

    def _live_rotation(self, member: PretensionedMember) -> float:
        stiffness_kipft2 = member.ec_ksi * member.composite.inertia_in4 / 144
        lanes = member.distribution_factors[0].for_moment()
        return float(lanes * bearings.live_rotation(member.loads, member.span_ft) / stiffness_kipft2)

    def _sole_plate_in(self, support: int) -> float:
        return self.framing.job.standard.quantity("anchorage.sole_plate", "in") if self._ends[support].joint else 0.0

    def _soffit(self, girder: GirderResult, end: int, pad: BearingResult) -> Soffit:
        """A bare flange under a joint, and otherwise the diaphragm that is cast round the girders."""
        framing, at = self.framing, self._ends[girder.line.span + end]
        width_in, member = framing.section.bottom_width_in, self.members[girder.line.span][girder.line.index]
        if not at.joint:
            faces = bearings.faces_ft(end, at.behind_ft or at.front_ft, at.front_ft)
            return Soffit(form="concrete", pad=pad, fc_ksi=member.slab.fc_ksi, width_in=width_in, faces_ft=faces)
        return Soffit(
            form="flange",
            pad=pad,
            fc_ksi=member.fc_ksi,
            width_in=width_in,
            end_in=resolved(framing.spec.end_to_bearing_in),
            plate_in=(resolved(pad.spec.length_in), pad.spec.sole_plate_in or 0.0),
        )

    def _dip_in(self, girder: GirderResult, end: int) -> float:
        """How far the soffit falls below its bearing while it is still over the level seat."""
        line, skew = girder.line, radians(girder.line.skews_deg[end])
        reach_ft = max(self.framing.rules.quantity("framing.seat_reach", "ft") / cos(skew) - line.setbacks_ft[end], 1.5)
        reach_ft += self.framing.section.bottom_width_in / 24 * tan(skew)
        places = end * line.span_ft + (1 - 2 * end) * np.array([-line.projections_ft[end], reach_ft])
        return 12 * float(girder.soffits_ft[end] - girder.soffit(places).min())

    def _raised(self, pad: Bearing, given: Bearing) -> Bearing:
        """What to ask for next, where a pad of unstated height is too thin to keep a steep girder off its seat."""
        needed_in = SEAT_CLEAR_IN + max(self._dip_in(one, pad.end == "end") for one in self.girders[pad.span - 1])
        return bearings.raised_pad(self.framing.job, pad, given, needed_in)

    def design_bearings(self, thermal: float, shortening: float) -> tuple[tuple[BearingResult, ...], Findings]:
        """For the start and the end of each span in turn."""
        framing, demands = self.framing, [self._demand(span, end) for span, end in self._dead]
        design = partial(
            bearings.design_bearings,
            framing.job,
            lines=demands,
            units=framing.units,
            thermal_strain=thermal,
            shortening_strain=shortening,
        )
        pads, findings = design(framing.spec.bearings)
        stated_pads = {(one.span, one.end): one for one in framing.spec.bearings}
        asked = [stated_pads.get((line.span, line.end)) or Bearing(span=line.span, end=line.end) for line in demands]
        while (raised := [self._raised(pad.spec, one) for pad, one in zip(pads, asked, strict=True)]) != asked:
            asked, (pads, findings) = raised, design(raised)
        return pads, findings

    def _seat(self, girder: GirderResult, end: int, pad: BearingResult) -> Seat:
        line = girder.line
        x, y, _ = self.framing.job.layout.supports[line.span + end].frame.local(line.frame.at(end * line.span_ft))
        skew, (dc, dw) = radians(line.skews_deg[end]), self._dead[line.span, end][line.index]
        soffit = self._soffit(girder, end, pad)
        return Seat(
            span=line.span,
            girder=line.index,
            x_ft=float(x),
            y_ft=float(y),
            offset_ft=float(self.framing.offsets_ft[line.span, line.index, -end]),
            elevation_ft=girder.soffits_ft[end] - pad.spec.height_in / 12,
            reach_ft=bearings.seat_reach_ft(self.framing.job, soffit, skew),
            dc_kip=dc,
            dw_kip=dw,
            fixed=pad.fixed,
            stiffness_kip_in=pad.stiffness_kip_in,
            soffit=soffit,
        )

    def support_reactions(self, pads: Sequence[BearingResult]) -> tuple[SupportReactions, ...]:
        framing, layout = self.framing, self.framing.job.layout
        found = []
        for support, (at, lane) in enumerate(zip(self._ends, self._live, strict=True)):
            sides = list(framing.beside(support))
            seats = [self._seat(one, end, pads[2 * span + end]) for span, end in sides for one in self.girders[span]]
            decks = layout.deck_over(np.array([layout.supports[support].frame.at(s.x_ft, s.y_ft) for s in seats]))
            interface = SupportReactions(
                seats=tuple(seats),
                live=lane,
                tributary_ft=sum(layout.spans_ft[span] for span, _ in sides) / 2,
                depth_ft=float((decks - [seat.elevation_ft for seat in seats]).max()),
                joint=at.joint,
                seal=pads[2 * sides[0][0] + sides[0][1]].seal,
                deck_end_ft=at.behind_ft,
                diaphragm_front_ft=at.front_ft,
            )
            found.append(interface)
        return tuple(found)
