"""What steel girders put on their bearings, and the pads and sole plates under them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import product
from math import cos, radians, sin, sqrt, tan

import numpy as np

from spanwright.calc.analysis.live_load import IMPACT
from spanwright.calc.analysis.span_loads import lane_reactions
from spanwright.calc.bearing_results import BearingResult, Soffit
from spanwright.calc.bearings.demand import BearingDemand, live_rotation
from spanwright.calc.bearings.design import design_bearings
from spanwright.calc.checks import limit
from spanwright.calc.findings import Findings, merged
from spanwright.calc.lrfd.load_factors import STRENGTH_I
from spanwright.calc.reactions import (
    SEAT_CLEAR_IN,
    BearingLine,
    DeadReaction,
    DeckEnd,
    LiveReaction,
    SeatPlace,
    lane_reactions_between_joints,
    seat_reach_ft,
    support_reactions,
)
from spanwright.calc.results import LaneReaction, SupportReactions
from spanwright.calc.steel.analysis import SteelAnalysis
from spanwright.calc.steel.continuous_girder import ContinuousGirder
from spanwright.calc.steel.framing import SOLE_MARGIN_IN, SteelFraming, steel_strains
from spanwright.design.deck import Bearing
from spanwright.design.fields import resolved
from spanwright.model.checks import Check, Component
from spanwright.units.rounding import round_up

_MAX_PIER_PAD_IN = 30.0  # the longest pad under a continuous girder: usual practice
_PAD_OVERHANGS_IN = (0.0, 4.0, 8.0, 12.0, 16.0)  # by which a pad may be wider than its flange, in the order tried
_BOTTOM_FLANGE_IN = 2  # allowed for in the depth, and so the weight, of a concrete diaphragm
_THIN_EDGE_IN = 0.75  # the least thickness at the thin edge of a bevelled sole plate: usual practice


@dataclass(frozen=True, eq=False, kw_only=True)
class SteelBearingLine(BearingLine):
    """The bearings of one unit on one support. A continuous pier has one line, at the start of the span ahead."""

    analysis: SteelAnalysis
    lane: LaneReaction  # on this line, from its own unit
    stiffener_in: float = 0.0  # the thickness of the bearing stiffeners, once they are designed

    @property
    def continuous_girder(self) -> ContinuousGirder:
        return self.analysis.continuous_girder

    @property
    def framing(self) -> SteelFraming:
        return self.continuous_girder.framing

    @property
    def index(self) -> int:
        """The index of its support within the unit."""
        return self.support - self.continuous_girder.unit[0]

    @property
    def is_end(self) -> bool:
        """Whether the girders end here."""
        return self.support in self.continuous_girder.unit

    @property
    def x_ft(self) -> float:
        """Its distance from the unit's first bearing."""
        return float(self.continuous_girder.supports_ft[self.index])

    @cached_property
    def flange_in(self) -> float:
        """The width of the bottom flange over the bearing."""
        return float(self.continuous_girder.section(self.x_ft).bottom_width_in)

    @property
    def _skew(self) -> float:
        return radians(abs(self.framing.skew_deg))

    @property
    def _setback_ft(self) -> float:
        """The distance along the girders from the support's line in to the bearings."""
        return self.plan.lines[self.span][0].setbacks_ft[self.end]

    @cached_property
    def deck_end(self) -> DeckEnd:
        """At an abutment the deck and its diaphragm reach far enough to cover the girders' corners."""
        if not self.is_at_abutment:
            return DeckEnd(0.0, 0.0)
        standard, top_flange_in = self.job.standard, float(self.continuous_girder.section(self.x_ft).top_width_in)
        widest_in = max(self.flange_in + max(_PAD_OVERHANGS_IN) / 2, top_flange_in)
        reach_in = resolved(self.framing.spec.end_to_bearing_in) * cos(self._skew) + widest_in / 2 * sin(self._skew)
        reach_in += standard.quantity("girder.framing.end_cover", "in")
        reach_ft = round_up(max(reach_in, standard.quantity("girder.framing.diaphragm_reach", "in"))) / 12
        return DeckEnd(behind_ft=reach_ft, front_ft=0.0 if self.has_joint else reach_ft)

    def _diaphragm_kip(self, girder: int) -> float:
        """The weight of a girder's share of the concrete diaphragm at the end of a unit."""
        if not self.is_end:
            return 0.0
        framing, standard, cos_skew = self.framing, self.job.standard, cos(self._skew)
        depth_ft = (framing.depth_in + resolved(framing.spec.haunch_in) + _BOTTOM_FLANGE_IN) / 12
        if self.has_joint:
            width_ft = self.deck_end.behind_ft + abs(self._setback_ft) * cos_skew
            width_ft += standard.quantity("details.end_diaphragm.past_bearing", "ft")
            width_ft = max(width_ft, standard.quantity("details.end_diaphragm.width", "ft"))
            area_ft2 = standard.number("details.end_diaphragm.depth") * (width_ft * depth_ft)
        else:
            area_ft2 = sum(self.deck_end) * depth_ft
        return area_ft2 * framing.loads(girder).tributary_ft / cos_skew * self.job.concrete_kcf

    @cached_property
    def dead_reactions(self) -> list[DeadReaction]:
        analysis, found = self.analysis, []
        beyond_ft = self._setback_ft + self.deck_end.behind_ft / cos(self._skew)
        composite_ft = float(analysis.superimposed.reactions_kip[self.index]) + beyond_ft  # the reaction from 1 klf
        sharing = self.framing.sharing
        dc_klf, dw_klf, _ = (klf * sharing.equal_fraction(self.span) for klf in sharing.whole_width(self.span))
        for line in self.plan.lines[self.span]:
            bare_klf = analysis.steel_klf + analysis.concrete_klf(line.index)
            bare_kip = analysis.bare_beam.under(bare_klf).reactions_kip[self.index] + bare_klf[-self.end] * beyond_ft
            found.append(
                DeadReaction(
                    float(bare_kip) + dc_klf * composite_ft + self._diaphragm_kip(line.index), dw_klf * composite_ft
                )
            )
        return found

    @cached_property
    def _distribution_factors(self) -> tuple[float, float]:
        """The greatest distribution factor of any girder, for shear and for moment."""
        spans = [span for span in (self.index - 1, self.index) if 0 <= span < len(self.continuous_girder.spans)]
        girders = [self.analysis.distribution_factors(girder, *spans) for girder in self.framing.like_girders]
        return max(factors.for_shear() for factors in girders), max(factors.for_moment() for factors in girders)

    @property
    def live_reaction(self) -> LiveReaction:
        """Uplift comes from moment over a pier, and is distributed as moment is."""
        for_shear, for_moment = self._distribution_factors
        return LiveReaction(for_shear * (self.lane.axles_kip + self.lane.lane_kip), for_moment * self.lane.uplift_kip)

    @property
    def factored_kip(self) -> float:
        """The greatest reaction on one bearing at Strength I, with dynamic allowance."""
        live_kip = self._distribution_factors[0] * (IMPACT * self.lane.axles_kip + self.lane.lane_kip)
        return max(STRENGTH_I.factored(dc=dc, dw=max(dw, 0.0), live=live_kip) for dc, dw in self.dead_reactions)

    def demand(self, overhang_in: float = 0.0) -> BearingDemand:
        """The demand on a pad up to `overhang_in` wider than its flange. A bevelled sole plate keeps the pad level."""
        spans = list(zip(self.analysis.loads, self.continuous_girder.spans_ft, strict=True))
        rotation = max(live_rotation(*span) for span in spans[max(self.index - 1, 0) : self.index + 1])
        under_end_in = 2 * (resolved(self.framing.spec.end_to_bearing_in) - SOLE_MARGIN_IN)
        return self.demand_with(
            flange_width_in=self.flange_in
            + overhang_in
            + 2 * self.job.standard.quantity("bearings.edge_distance", "in"),
            max_length_in=under_end_in if self.is_end else _MAX_PIER_PAD_IN,
            live_rotation=self._distribution_factors[1] * rotation,
        )

    def sole_plate_in(self, pad: Bearing) -> tuple[float, float, float]:
        """The length, width and thickness of the sole plate.

        It is thick enough to cantilever past the flange, and to keep a steep girder off its seat.
        """
        framing, standard, skew = self.framing, self.job.standard, self._skew
        length_in, width_in = (resolved(size) + 2 * SOLE_MARGIN_IN for size in (pad.length_in, pad.width_in))
        beside_ft = [self.x_ft - 1, self.x_ft + 1]
        tops_ft = np.array(
            [self.continuous_girder.web_top_ft(girder, beside_ft) for girder in range(framing.girder_count)]
        )
        grade = float(abs(np.diff(tops_ft)).max()) / 2
        seat_in = standard.quantity("girder.framing.seat_reach", "in") / cos(skew) + self.flange_in / 2 * tan(skew)
        pressure_ksi = self.factored_kip / (resolved(pad.length_in) * resolved(pad.width_in))
        cantilever_in = max(resolved(pad.width_in) - self.flange_in, 0) / 2
        for_bending_in = cantilever_in * sqrt(3 * pressure_ksi / framing.fy_ksi)  # from p c²/2 = Fy t²/6
        thickness_in = max(
            standard.quantity("steel.framing.sole_plate", "in"),
            max(for_bending_in, _THIN_EDGE_IN) + grade * length_in / 2,
            grade * seat_in + SEAT_CLEAR_IN - pad.height_in,
        )
        return length_in, max(width_in, self.flange_in + 2 * SOLE_MARGIN_IN), round_up(thickness_in, 0.25)

    def _soffit(self, pad: BearingResult, sole_plate_in: tuple[float, float, float]) -> Soffit:
        """The diaphragm that is cast round the girders at a jointless abutment, and otherwise the sole plate."""
        (length_in, width_in, thickness_in), spec = sole_plate_in, self.framing.spec
        if self.is_at_abutment and not self.has_joint:
            return Soffit(
                form="concrete",
                pad=pad,
                fc_ksi=resolved(spec.deck.fc_ksi),
                width_in=width_in,
                faces_ft=(-self.deck_end.front_ft, self.deck_end.front_ft),
                frame_in=self.stiffener_in / 2,
            )
        return Soffit(
            form="steel",
            pad=pad,
            fc_ksi=0.0,
            width_in=width_in - 2 * SOLE_MARGIN_IN,
            end_in=resolved(spec.end_to_bearing_in) if self.is_end else 0.0,
            plate_in=(length_in, thickness_in),
        )

    def seat_places(self, pad: BearingResult | None) -> Iterator[SeatPlace]:
        pad = resolved(pad)
        sole_plate_in = self.sole_plate_in(pad.spec)
        soffit, bearing_ft = self._soffit(pad, sole_plate_in), (sole_plate_in[2] + pad.spec.height_in) / 12
        for line in self.plan.lines[self.span]:
            x_ft, y_ft = self.bearing_point_ft(line)
            yield SeatPlace(
                x_ft=x_ft,
                y_ft=round(y_ft, 3) + 0.0,  # adding 0 turns a rounded -0.0 into 0.0
                offset_ft=line.offsets_ft[self.end],
                elevation_ft=float(self.continuous_girder.soffit_ft(line.index, self.x_ft)) - bearing_ft,
                reach_ft=seat_reach_ft(self.job, soffit, self._skew),
                soffit=soffit,
            )

    def end_checks(self, pad: Bearing) -> Iterator[Check]:
        """The check that, at a skewed joint over a pier, the corner of a girder's end stays on its own side."""
        if self.is_end and not self.is_at_abutment and self._skew:
            skew, (length_in, width_in, _) = self._skew, self.sole_plate_in(pad)
            flange_in = max(float(self.continuous_girder.section(self.x_ft).top_width_in), self.flange_in)
            corners = ((length_in / 2, width_in), (resolved(self.framing.spec.end_to_bearing_in), flange_in))
            reach_in = max(along * cos(skew) + across / 2 * sin(skew) for along, across in corners)
            clear_in, member = 12 * self._setback_ft * cos(skew), self.demand().member
            formula, remedy = "corner past the bearing ≤ bearing to pier centreline", "Narrow the flange or the pad."
            yield limit(member, "Clearance at the joint", "LRFD 14.5.3.2", reach_in, clear_in, "in", formula, remedy)


def bearing_lines(analysis: SteelAnalysis) -> Iterator[SteelBearingLine]:
    """The line of bearings on each support of one unit."""
    framing, (first, last) = analysis.continuous_girder.framing, analysis.continuous_girder.unit
    for support, lane in enumerate(lane_reactions(analysis.short_beam), first):
        end = int(support == last)
        yield SteelBearingLine(
            job=framing.job, plan=framing.plan, span=support - end, end=end, analysis=analysis, lane=lane
        )


def design_steel_pads(
    lines: Sequence[SteelBearingLine], stated: Sequence[Bearing]
) -> tuple[dict[SteelBearingLine, BearingResult], Findings]:
    """Laminated pads, each as little wider than its flange as passes; by Method B only where no width does."""
    job = lines[0].job
    design = partial(design_bearings, job, units=lines[0].plan.units, strains=steel_strains(job))
    stated_places = {(spec.span, spec.end) for spec in stated}
    unstated = [line for line in lines if (line.span + 1, line.end_name) not in stated_places]
    asked = [*stated, *(Bearing(span=line.span + 1, end=line.end_name) for line in unstated)]
    asked = [spec.with_defaults(shim_in=job.standard.quantity("bearings.shim", "in")) for spec in asked]
    chosen: dict[tuple[int, str], Bearing] = {}
    for may_use_method_b, overhang_in in product((False, True), _PAD_OVERHANGS_IN):
        demands = [replace(line.demand(overhang_in), may_use_method_b=may_use_method_b) for line in lines]
        pads, _ = design([chosen.get((spec.span, spec.end), spec) for spec in asked], demands)
        chosen = {(pad.spec.span, pad.spec.end): pad.spec for pad in pads if pad.is_adequate}
        if len(chosen) == len(lines):
            break
    pads, findings = design([pad.spec for pad in pads], [line.demand(max(_PAD_OVERHANGS_IN)) for line in lines])
    by_line = dict(zip(lines, pads, strict=True))
    at_joints = tuple(check for line, pad in by_line.items() for check in line.end_checks(pad.spec))
    return by_line, merged(findings, Findings(checks=at_joints)).of(Component.BEARING)


def steel_support_reactions(
    pads: Mapping[SteelBearingLine, BearingResult], stiffeners_in: Mapping[int, float]
) -> tuple[SupportReactions, ...]:
    """What each support carries. `stiffeners_in` has the thickness of the bearing stiffeners on each support."""
    pads = {replace(line, stiffener_in=stiffeners_in[line.support]): pad for line, pad in pads.items()}
    plan = next(iter(pads)).plan
    lanes = {line.support: line.lane for line in pads}
    if len(plan.units) > 1:  # a pier under a joint carries two units at once
        hinged = lane_reactions_between_joints(plan.layout.spans_ft, plan.units)
        for _, pier in plan.units[:-1]:
            uplift_kip = max(line.lane.uplift_kip for line in pads if line.support == pier)
            lanes[pier] = replace(hinged[pier], uplift_kip=uplift_kip)
    return support_reactions(list(pads), pads, list(lanes.values()))
