"""What steel girders put on their bearings and supports."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from math import cos, radians, sin, sqrt, tan

import numpy as np

from spanwright.calc import bearings
from spanwright.calc.analysis.beam import Beam
from spanwright.calc.analysis.live_load import IMPACT
from spanwright.calc.analysis.span_loads import STRENGTH_LIVE, lane_reactions
from spanwright.calc.bearing_results import Soffit
from spanwright.calc.bearings import SEAT_CLEAR_IN, BearingDemand, BearingResult
from spanwright.calc.checks import limit
from spanwright.calc.findings import Findings, merged
from spanwright.calc.results import LaneReaction, Seat, SupportReactions
from spanwright.calc.superstructures.steel_plate_girder.analysis import SteelAnalysis
from spanwright.calc.superstructures.steel_plate_girder.continuous_girder import ContinuousGirder
from spanwright.calc.superstructures.steel_plate_girder.framing import SOLE_MARGIN_IN, SteelFraming
from spanwright.calc.superstructures.steel_plate_girder.result import SteelUnit
from spanwright.design.deck import Bearing
from spanwright.design.fields import resolved
from spanwright.geometry.girder_lines import GirderLine
from spanwright.model.checks import Check
from spanwright.units.rounding import round_up

_PIER_ROOM_IN = 30.0  # the longest pad under a continuous girder
_PAD_OVERHANGS_IN = (0.0, 4.0, 8.0, 12.0, 16.0)  # by which a pad may be wider than its flange, from the least


@dataclass(frozen=True, eq=False)
class BearingLine:
    """The bearings of one run on one support. A continuous pier's belong to the span ahead."""

    analysis: SteelAnalysis
    index: int  # within the run

    @property
    def continuous_girder(self) -> ContinuousGirder:
        return self.analysis.continuous_girder

    @property
    def framing(self) -> SteelFraming:
        return self.continuous_girder.framing

    @property
    def support(self) -> int:
        return self.continuous_girder.unit[0] + self.index

    @property
    def end(self) -> int:
        return int(self.index == len(self.continuous_girder.spans))

    @property
    def span(self) -> int:
        return self.support - self.end

    @property
    def is_end(self) -> bool:
        return self.support in self.continuous_girder.unit

    @property
    def x_ft(self) -> float:
        return float(self.continuous_girder.supports_ft[self.index])

    @property
    def flange_in(self) -> float:
        return float(self.continuous_girder.section(self.x_ft).bottom_width_in)

    @property
    def joint(self) -> bool:
        kind = self.framing.job.design.supports[self.support]
        return kind.has_backwall if kind.is_abutment else self.is_end

    def line(self, girder: int) -> GirderLine:
        return self.framing.lines[self.span][girder]

    @cached_property
    def reach_ft(self) -> float:
        """From an abutment's bearing line to the end of the deck, whose diaphragm covers the girders' corners."""
        framing, standard, skew = self.framing, self.framing.standard, radians(abs(self.framing.skew_deg))
        if not framing.job.design.supports[self.support].is_abutment:
            return 0.0
        widest = max(
            self.flange_in + max(_PAD_OVERHANGS_IN) / 2, float(self.continuous_girder.section(self.x_ft).top_width_in)
        )
        reach_in = resolved(framing.spec.end_to_bearing_in) * cos(skew) + widest / 2 * sin(skew)
        reach_in += standard.quantity("girder.framing.end_cover", "in")
        return round_up(max(reach_in, standard.quantity("girder.framing.diaphragm_reach", "in"))) / 12

    def _diaphragm_kip(self, girder: int) -> float:
        framing, square = self.framing, cos(radians(self.framing.skew_deg))
        depth_ft = (framing.depth_in + resolved(framing.spec.haunch_in) + 2) / 12
        if not self.joint:
            return 2 * self.reach_ft * depth_ft * framing.width_ft(girder) / square * framing.job.concrete_kcf
        standard = framing.standard
        width_ft = self.reach_ft + abs(self.line(girder).setbacks_ft[self.end]) * square
        width_ft += standard.quantity("details.end_diaphragm.past_bearing", "ft")
        area_ft2 = max(width_ft, standard.quantity("details.end_diaphragm.width", "ft")) * depth_ft
        share = standard.number("details.end_diaphragm.depth")
        return share * area_ft2 * framing.width_ft(girder) / square * framing.job.concrete_kcf

    @cached_property
    def dead_kip(self) -> list[tuple[float, float]]:
        """DC and DW of each girder. Barriers and surfacing are shared equally, so that they add up to the weight."""
        analysis, framing, found = self.analysis, self.framing, []
        beyond_ft = self.line(0).setbacks_ft[self.end] + self.reach_ft / cos(radians(framing.skew_deg))
        later_ft = float(analysis.superimposed.reactions_kip[self.index]) + beyond_ft
        barriers, wearing = framing.superimposed_klf(None)
        for girder in range(framing.spec.girders):
            klf = analysis.steel_klf + analysis.concrete_klf(girder)
            bare = analysis.bare_beam.under(klf).reactions_kip[self.index] + klf[-self.end] * beyond_ft
            dc = float(bare) + barriers * later_ft + (self._diaphragm_kip(girder) if self.is_end else 0.0)
            found.append((dc, wearing * later_ft))
        return found

    @cached_property
    def lane(self) -> LaneReaction:
        return lane_reactions(self.analysis.short_beam)[self.index]

    @cached_property
    def _lanes(self) -> tuple[float, float]:
        """The most on any girder, for shear and for moment."""
        spans = [span for span in (self.index - 1, self.index) if 0 <= span < len(self.continuous_girder.spans)]
        factors = [self.analysis.distribution_factors(girder, *spans) for girder in self.framing.distinct]
        return max(one.for_shear() for one in factors), max(one.for_moment() for one in factors)

    @property
    def factored_kip(self) -> float:
        live = self._lanes[0] * (IMPACT * self.lane.axles_kip + self.lane.lane_kip)
        return max(1.25 * dc + 1.5 * max(dw, 0.0) for dc, dw in self.dead_kip) + STRENGTH_LIVE * live

    def demand(self, overhang_in: float) -> BearingDemand:
        """The sole plate is bevelled, so that the pad is level."""
        edge_in = self.framing.standard.quantity("bearings.edge_distance", "in")
        return BearingDemand(
            span=self.span + 1,
            end="end" if self.end else "start",
            dead_kip=max(dc + max(dw, 0.0) for dc, dw in self.dead_kip),
            min_dead_kip=min(dc for dc, _ in self.dead_kip),
            live_kip=self._lanes[0] * (self.lane.axles_kip + self.lane.lane_kip),
            uplift_kip=self._lanes[1] * self.lane.uplift_kip,
            flange_width_in=self.flange_in + overhang_in + 2 * edge_in,
            room_in=2 * (resolved(self.framing.spec.end_to_bearing_in) - SOLE_MARGIN_IN)
            if self.is_end
            else _PIER_ROOM_IN,
            joint=self.joint and self.reach_ft > 0,
            of_notch=(self.reach_ft > 0 and not self.joint) / self.framing.spec.girders,
            live_rotation=self._lanes[1] * self._lane_rotation,
        )

    @cached_property
    def _lane_rotation(self) -> float:
        spans = list(zip(self.analysis.loads, self.continuous_girder.spans_ft, strict=True))
        return max(bearings.live_rotation(*span) for span in spans[max(self.index - 1, 0) : self.index + 1])

    def _soffit(self, pad: BearingResult, stiffener_in: float) -> Soffit:
        """The diaphragm that is cast round the girders at a jointless abutment, and otherwise the sole plate."""
        length, width, thickness = self.sole_plate_in(pad.spec)
        if self.reach_ft and not self.joint:
            fc_ksi, faces = resolved(self.framing.spec.deck.fc_ksi), (-self.reach_ft, self.reach_ft)
            return Soffit(
                form="concrete", pad=pad, fc_ksi=fc_ksi, width_in=width, faces_ft=faces, frame_in=stiffener_in / 2
            )
        return Soffit(
            form="steel",
            pad=pad,
            fc_ksi=0.0,
            width_in=width - 2 * SOLE_MARGIN_IN,
            end_in=resolved(self.framing.spec.end_to_bearing_in) * self.is_end,
            plate_in=(length, thickness),
        )

    def sole_plate_in(self, pad: Bearing) -> tuple[float, float, float]:
        """Length, width and thickness: enough to span past the flange, and to keep a steep girder off its seat."""
        framing, skew = self.framing, radians(abs(self.framing.skew_deg))
        length, width = (resolved(size) + 2 * SOLE_MARGIN_IN for size in (pad.length_in, pad.width_in))
        tops = np.array(
            [
                self.continuous_girder.web_top_ft(girder, [self.x_ft - 1, self.x_ft + 1])
                for girder in range(framing.spec.girders)
            ]
        )
        grade = float(abs(np.diff(tops)).max()) / 2
        seat_in = framing.standard.quantity("girder.framing.seat_reach", "in") / cos(skew) + self.flange_in / 2 * tan(
            skew
        )
        pressure = self.factored_kip / (resolved(pad.length_in) * resolved(pad.width_in))
        bending = max(resolved(pad.width_in) - self.flange_in, 0) / 2 * sqrt(3 * pressure / framing.fy_ksi)
        minimum = framing.standard.quantity("steel.framing.sole_plate", "in")
        needed = max(minimum, max(bending, 0.75) + grade * length / 2, grade * seat_in + SEAT_CLEAR_IN - pad.height_in)
        return length, max(width, self.flange_in + 2 * SOLE_MARGIN_IN), round_up(needed, 0.25)

    def seats(self, pad: BearingResult, stiffener_in: float) -> Iterator[Seat]:
        """`stiffener_in` is the thickness of the bearing stiffeners, whose end frames lie behind them."""
        framing, skew = self.framing, radians(abs(self.framing.skew_deg))
        under_ft = (self.sole_plate_in(pad.spec)[2] + pad.spec.height_in) / 12
        soffit = self._soffit(pad, stiffener_in)
        for girder, (dc, dw) in enumerate(self.dead_kip):
            line = self.line(girder)
            x, y, _ = framing.job.layout.supports[self.support].frame.local(line.frame.at(self.end * line.span_ft))
            yield Seat(
                span=self.span,
                girder=girder,
                x_ft=float(x),
                y_ft=round(float(y), 3) + 0.0,
                offset_ft=float(framing.offsets_ft[girder]),
                elevation_ft=float(self.continuous_girder.soffit_ft(girder, self.x_ft)) - under_ft,
                reach_ft=bearings.seat_reach_ft(framing.job, soffit, skew),
                dc_kip=dc,
                dw_kip=dw,
                fixed=pad.fixed,
                stiffness_kip_in=pad.stiffness_kip_in,
                soffit=soffit,
            )

    def end_checks(self, pad: Bearing) -> Iterator[Check]:
        """At a skewed joint over a pier, the corner of a girder's end must stay on its own side."""
        if self.is_end and not self.reach_ft and self.framing.skew_deg:
            skew, plates = radians(abs(self.framing.skew_deg)), self.continuous_girder.section(self.x_ft)
            length, width, _ = self.sole_plate_in(pad)
            flange = max(float(plates.top_width_in), self.flange_in)
            corners = ((length / 2, width), (resolved(self.framing.spec.end_to_bearing_in), flange))
            reach = max(along * cos(skew) + across / 2 * sin(skew) for along, across in corners)
            room, member = 12 * self.line(0).setbacks_ft[self.end] * cos(skew), self.demand(0).member
            formula, remedy = "corner past the bearing ≤ bearing to pier centreline", "Narrow the flange or the pad."
            yield limit(member, "Clearance at the joint", "LRFD 14.5.3.2", reach, room, "in", formula, remedy)


def design_pads(
    framing: SteelFraming, lines: Sequence[BearingLine], strain: float
) -> tuple[tuple[BearingResult, ...], Findings]:
    """Laminated pads, each as little wider than its flange as will serve; by Method B only where no width will."""
    design = partial(
        bearings.design_bearings, framing.job, units=framing.units, thermal_strain=strain, shortening_strain=0.0
    )
    shim = framing.standard.quantity("bearings.shim", "in")
    given = {(one.span, one.end) for one in framing.spec.bearings}
    places = [(line.span + 1, line.demand(0).end) for line in lines]
    asked = [*framing.spec.bearings, *(Bearing(span=span, end=end) for span, end in places if (span, end) not in given)]
    asked = [one.with_defaults(shim_in=shim) for one in asked]
    choices = [(overhang, or_b) for or_b in (False, True) for overhang in _PAD_OVERHANGS_IN]
    chosen: dict[int, Bearing] = {}
    for overhang, or_b in choices:
        demands = [replace(line.demand(overhang), or_method_b=or_b) for line in lines]
        own = {(one.span, one.end): one for one in (*asked, *chosen.values())}
        pads, findings = design([*own.values()] if chosen else asked, demands)
        failing = {check.member for check in findings.checks if not check.ok and check.name != "Uplift"}
        chosen = {index: pad.spec for index, pad in enumerate(pads) if demands[index].member not in failing}
        if len(chosen) == len(lines):
            break
    pads, findings = design([pad.spec for pad in pads], [line.demand(max(_PAD_OVERHANGS_IN)) for line in lines])
    ends = tuple(check for line, pad in zip(lines, pads, strict=True) for check in line.end_checks(pad.spec))
    return pads, merged(findings, Findings(checks=ends))


def support_reactions(
    framing: SteelFraming, lines: Sequence[BearingLine], pads: Sequence[BearingResult], units: Sequence[SteelUnit]
) -> tuple[SupportReactions, ...]:
    stiffeners_in = {at.support: at.stiffeners.thickness_in for unit in units for at in unit.supports}
    layout, found = framing.job.layout, []
    jointed = (
        lane_reactions(Beam(layout.spans_ft, hinges=[last for _, last in framing.units]))
        if len(framing.units) > 1
        else ()
    )
    for support in layout.supports:
        own = [(line, pad) for line, pad in zip(lines, pads, strict=True) if line.support == support.index]
        seats, line = [seat for line, pad in own for seat in line.seats(pad, stiffeners_in[support.index])], own[0][0]
        lane = (
            line.lane
            if len(own) == 1
            else replace(jointed[support.index], uplift_kip=max(one.lane.uplift_kip for one, _ in own))
        )
        decks = layout.deck_over(np.array([support.frame.at(seat.x_ft, seat.y_ft) for seat in seats]))
        interface = SupportReactions(
            seats=tuple(seats),
            live=lane,
            tributary_ft=sum(layout.spans_ft[max(support.index - 1, 0) : support.index + 1]) / 2,
            depth_ft=float((decks - [seat.elevation_ft for seat in seats]).max()),
            joint=line.joint,
            seal=own[0][1].seal,
            deck_end_ft=line.reach_ft,
            diaphragm_front_ft=line.reach_ft * (not line.joint),
        )
        found.append(interface)
    return tuple(found)
