"""The cross section acting as one: its deflections, and what it puts on its supports."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import radians
from typing import Any, TypeVar

import numpy as np

from spanwright.calc import bearings
from spanwright.calc.analysis.beam import Beam, Loaded
from spanwright.calc.analysis.rated_vehicles import rated_vehicles
from spanwright.calc.analysis.span_loads import analyse_line, lane_reactions
from spanwright.calc.bearing_results import Soffit
from spanwright.calc.bearings import BearingDemand, BearingResult, design_bearings, raised_pad
from spanwright.calc.cast_in_place.design_strip import DesignStrip, dead_load
from spanwright.calc.cast_in_place.spans import PAD_ROOM_IN, Spans
from spanwright.calc.cast_in_place.working import span_exhibits
from spanwright.calc.checks import limit
from spanwright.calc.distribution import LoadedSection, lever_rule
from spanwright.calc.findings import Findings, merged
from spanwright.calc.job import Job
from spanwright.calc.lrfd.loads import max_lanes_times_m
from spanwright.calc.lrfd.reinforced import ES_KSI, modular_ratio
from spanwright.calc.results import LaneReaction, Seat, SuperstructureResult, SupportReactions
from spanwright.design.deck import Bearing
from spanwright.design.fields import resolved
from spanwright.errors import refusal
from spanwright.geometry.frame import Array
from spanwright.geometry.framing import ContinuousUnit, FramingPlan
from spanwright.model.checks import Check

_SEAT_REACH_FT, _SEAT_CLEAR_IN = 2.0, 0.25  # of a seat toward the span; and between it and the soffit
_SLAB_HOLD_FT = 3.0  # of a slab, past its bearing line, that an anchorage may take hold of
Place = tuple[int, int]  # a span, and which of its ends
Result = TypeVar("Result", bound="CastResult")


@dataclass(frozen=True, eq=False, kw_only=True)
class CastResult(SuperstructureResult):
    """What the detailer needs to know of a slab or of T-beams."""

    spans: Spans
    depth_in: float
    offsets_ft: Array  # of the stems, or of the seats of a slab
    cambers_in: Array  # by span, at the tenth points
    lines: tuple[DesignStrip, ...]  # each strip or beam of each unit


@dataclass(frozen=True, eq=False, kw_only=True)
class FullWidthSection:
    spans: Spans
    plan: FramingPlan
    fc_ksi: float
    depth_in: float
    inertia_in4: float  # gross
    own_klf: float
    offsets_ft: Array
    pad_width_in: float  # of the soffit over a pad
    skew_shear: float = 1.0  # on the live load of a pad
    end_ft2: float = 0.0  # of concrete added between the stems, in the cross section at a support
    diaphragm_kip: float = 0.0  # of one line within a span
    diaphragms: Sequence[int] = ()

    @property
    def job(self) -> Job:
        return self.spans.job

    @property
    def _stiffness_kipft2(self) -> float:
        return ES_KSI / modular_ratio(fc_ksi=self.fc_ksi, edition=self.job.edition) * self.inertia_in4 / 144

    @property
    def _lanes(self) -> float:
        return max_lanes_times_m(self.job.lanes)

    @property
    def _barriers_klf(self) -> float:
        return 2 * self.job.layout.barrier.weight_klf

    def _dead(self, unit: ContinuousUnit, *, barriers: bool) -> Loaded:
        beam = Beam(self.spans.lengths_ft[slice(*unit)], stiffness=self._stiffness_kipft2)
        return dead_load(
            beam, self.own_klf + self._barriers_klf * barriers, self.diaphragms[slice(*unit)], self.diaphragm_kip
        )

    @cached_property
    def cambers_in(self) -> Array:
        standard, rows = self.job.standard, []
        for unit in self.spans.units:
            loaded = self._dead(unit, barriers=standard.flag("cast_in_place.camber_with_barriers"))
            rows.append(loaded.deflection_ft(loaded.beam.sections(np.linspace(0, 1, 11))).reshape(-1, 11))
        return 12 * standard.number("cast_in_place.camber_factor") * np.vstack(rows)

    def deflection_checks(self, name: str) -> Iterator[Check]:
        """Every lane loaded, on the gross section. LRFD 2.5.2.6.2."""
        standard, key = self.job.standard, "cast_in_place.live_deflection"
        for unit in self.spans.units:
            lengths = self.spans.lengths_ft[slice(*unit)]
            loads = analyse_line(tuple((0.0, length, 0.0) for length in lengths), rated_vehicles(self.job))
            for span, (length, own) in enumerate(zip(lengths, loads, strict=True), unit[0] + 1):
                one_lane_in = 12 * own.live_deflection_kipft3 / self._stiffness_kipft2
                yield Check(
                    member=f"span {span} {name}",
                    name="Live load deflection",
                    clause=standard.source(key),
                    location="0.5L",
                    demand=self._lanes * one_lane_in,
                    capacity=12 * length / standard.number(key),
                    unit="in",
                    formula=f"m × lanes × Δ of one lane ≤ L/{standard.number(key):g}",
                    working=f"{self._lanes:.2f} × {one_lane_in:.3f} ≤ {12 * length:.0f}/{standard.number(key):g}",
                    remedy="Deepen the superstructure.",
                )

    @cached_property
    def _shares(self) -> Array:
        """Of the width, for each seat of a line."""
        (left, right), offsets = self.job.layout.edges_ft, self.offsets_ft
        return np.diff((offsets[1:] + offsets[:-1]) / 2, prepend=left, append=right) / (right - left)

    @cached_property
    def reactions_kip(self) -> dict[Place, tuple[float, float]]:
        """DC and DW of the whole width."""
        job, spans, found = self.job, self.spans, {}
        wearing_klf = resolved(job.design.criteria.wearing_surface_ksf) * job.layout.roadway_ft
        for unit in spans.units:
            dead = self._dead(unit, barriers=True)
            at = dead.beam.sections([0.0, 1.0])
            dc, dw = (load.shear_kip(at).reshape(-1, 2) * (1, -1) for load in (dead, dead.beam.under(wearing_klf)))
            for span, end in np.ndindex(*dc.shape):
                support = unit[0] + span + end
                reach_ft, is_end = spans.along_ft(support, spans.reach_ft), support in unit
                more = reach_ft * (
                    is_end * (self.own_klf + self._barriers_klf) + (1 + is_end) * self.end_ft2 * job.concrete_kcf
                )
                found[unit[0] + span, end] = (
                    float(dc[span, end] + more),
                    float(dw[span, end] + is_end * reach_ft * wearing_klf),
                )
        return found

    @cached_property
    def _live(self) -> tuple[LaneReaction, ...]:
        return lane_reactions(Beam(self.spans.lengths_ft, hinges=[last for _, last in self.spans.units]))

    def uplift_checks(self) -> Iterator[Check]:
        """Dowels are not counted on to hold the deck down."""
        for support, line in enumerate(self.job.layout.supports):
            if self._live[support].uplift_kip > 1e-6 and not self.spans.on_pads(support):
                dead = sum(dc for (span, end), (dc, _) in self.reactions_kip.items() if span + end == support)
                live = self._lanes * self._live[support].uplift_kip
                yield Check(
                    member="deck",
                    name="Uplift",
                    clause="LRFD 3.4.1",
                    location=line.name,
                    demand=1.75 * live,
                    capacity=0.9 * dead,
                    unit="kip",
                    formula="1.75 (LL + IM) ≤ 0.9 DC",
                    working=f"1.75 × {live:.1f} ≤ 0.9 × {dead:.1f}",
                    remedy="Lengthen the short span, or put a deck joint at the next pier.",
                )

    def demand(self, span: int, end: int) -> BearingDemand:
        """On the most heavily loaded pad of a line."""
        layout, (dc, dw), live = self.job.layout, self.reactions_kip[span, end], self._live[span + end]
        section = LoadedSection(
            girders_ft=tuple(self.offsets_ft.tolist()), curbs_ft=layout.curbs_ft, lanes=self.job.lanes
        )
        lanes = max(max(lever_rule(section, seat)) for seat in range(len(self.offsets_ft)))
        stable_in = 3 * (self._min_pad_in(span, end) + 1)  # the length that so tall a pad needs
        return BearingDemand(
            span=span + 1,
            end="end" if end else "start",
            dead_kip=float(self._shares.max()) * (dc + max(dw, 0.0)),
            min_dead_kip=float(self._shares.min()) * dc,
            live_kip=self.skew_shear * lanes * sum(live.one_span_kip),
            uplift_kip=self._lanes * float(self._shares.min()) * live.uplift_kip * self.spans.is_continuous(span),
            flange_width_in=self.pad_width_in,
            room_in=min(max(PAD_ROOM_IN, stable_in), 12 * self.spans.reach_ft + 3),
            grade=float(
                np.diff(layout.deck_elevation([line.station_ft for line in layout.supports[span : span + 2]]))[0]
            )
            / layout.spans_ft[span],
            joint=self.spans.on_pads(span + end) and span + end in (0, self.spans.count),
        )

    def design_pads(self, given: Sequence[Bearing]) -> tuple[dict[Place, BearingResult], Findings]:
        """A dowelled support stands among the pads as a fixed line, whose checks are then dropped."""
        spans, places = self.spans, list(self.reactions_kip)
        dowelled = [(span, end) for span, end in places if not spans.on_pads(span + end)]
        for number, pad in enumerate(given, 1):
            if (pad.span - 1, int(pad.end == "end")) in dowelled:
                message = f"The {pad.end} of span {pad.span} is cast on its support, and has no pads."
                raise refusal(f"superstructure.bearings[{number}]", message, "Remove this table.")
        if len(dowelled) == len(places) and not given:
            return {}, Findings()
        demands = {place: self.demand(*place) for place in places}
        held = [
            Bearing(
                span=span + 1,
                end=demands[span, end].end,
                fixity="fixed",
                method="a",
                length_in=1,
                layers=1,
                shim_in=0,
                anchored=False,
            )
            for span, end in dowelled
        ]
        lines, padded = list(demands.values()), [place for place in places if place not in dowelled]

        def design(asked: Sequence[Bearing]) -> tuple[dict[Place, BearingResult], Findings]:
            strains = {"thermal_strain": spans.thermal, "shortening_strain": spans.shrinkage}
            pads, findings = design_bearings(self.job, [*asked, *held], lines, spans.units, **strains)
            return {place: pads[places.index(place)] for place in padded}, findings

        (pads, findings), needed = design(given), {place: self._min_pad_in(*place) for place in padded}
        own = {(pad.span - 1, int(pad.end == "end")): pad for pad in given}
        asked = {at: own.get(at) or Bearing(span=at[0] + 1, end=demands[at].end) for at in padded}
        while (raised := {at: raised_pad(self.job, pads[at].spec, asked[at], needed[at]) for at in padded}) != asked:
            asked, (pads, findings) = raised, design(list(raised.values()))
        dropped, remedy = {demands[place].member for place in dowelled}, "Add layers to the pad."
        heights = [
            limit(
                demands[at].member,
                "Soffit clear of the seat",
                "LRFD 14.8.1",
                needed[at],
                pads[at].spec.height_in,
                "in",
                "fall of the soffit + clearance ≤ T",
                remedy,
            )
            for at in padded
        ]
        return pads, replace(
            findings,
            checks=(*(check for check in findings.checks if check.member not in dropped), *heights),
            exhibits=tuple(one for one in findings.exhibits if one.member not in dropped),
            members={name: values for name, values in findings.members.items() if name not in dropped},
        )

    def _min_pad_in(self, span: int, end: int) -> float:
        """The soffit slopes over each level step of the seat, and must clear it. Steps break midway between pads."""
        layout, plane, offsets = self.job.layout, self.spans.plane(span, end), self.offsets_ft
        x, _, z = plane.local(layout.point_on(plane, offsets)).T
        left, right = plane.local(layout.point_on(plane, layout.edges_ft))[:, 0]
        breaks = np.concatenate([[left], (x[1:] + x[:-1]) / 2, [right]])
        reach = np.array([-self.spans.reach_ft, _SEAT_REACH_FT]) * (1 - 2 * end)
        corners = layout.deck_over(plane.at(breaks[:, None], reach)).min(axis=1)
        return round(12 * float((z - np.minimum(corners[:-1], corners[1:])).max()) + _SEAT_CLEAR_IN, 4)

    def _seats(self, span: int, end: int, pad: BearingResult | None) -> Iterator[Seat]:
        support, (dc, dw) = self.job.layout.supports[span + end], self.reactions_kip[span, end]
        points = support.frame.local(self.job.layout.point_on(self.spans.plane(span, end), self.offsets_ft))
        skew, under_in = radians(abs(support.skew_deg)), self.depth_in + (pad.spec.height_in if pad else 0.0)
        inward, reach_ft = 1 - 2 * end, self.spans.reach_ft
        faces_ft = np.sort(points[0, 1] + inward * np.array([-reach_ft, reach_ft if self.end_ft2 else _SLAB_HOLD_FT]))
        soffit = Soffit(form="concrete", pad=pad, fc_ksi=self.fc_ksi, faces_ft=(float(faces_ft[0]), float(faces_ft[1])))
        for index, (x, y, z) in enumerate(points.tolist()):
            yield Seat(
                span=span,
                girder=index,
                x_ft=x,
                y_ft=round(y, 6),
                offset_ft=float(self.offsets_ft[index]),
                elevation_ft=z - under_in / 12,
                reach_ft=bearings.pad_reach_ft(pad.spec, skew) if pad else (0.0, 0.0),
                dc_kip=dc * float(self._shares[index]),
                dw_kip=dw * float(self._shares[index]),
                fixed=pad is None or pad.fixed,
                stiffness_kip_in=pad.stiffness_kip_in if pad else 0.0,
                soffit=soffit,
            )

    def result(self, kind: type[Result], noun: str, pads: dict[Place, BearingResult], **own: Any) -> Result:
        """`own` are the fields in which slabs and T-beams differ."""
        spans = self.spans
        return kind(
            support_reactions=self._interfaces(pads),
            framing_plan=self.plan,
            thermal_strain=spans.thermal,
            shortening_strain=spans.shrinkage,
            description=f"{spans.count}-span {'continuous ' * bool(spans.continuous_piers)}concrete {noun}",
            spans=spans,
            depth_in=self.depth_in,
            offsets_ft=self.offsets_ft,
            cambers_in=self.cambers_in,
            **own,
        )

    def _interfaces(self, pads: dict[Place, BearingResult]) -> tuple[SupportReactions, ...]:
        spans, found = self.spans, []
        for support, lane in enumerate(self._live):
            places = [(span, end) for span, end in self.reactions_kip if span + end == support]
            under_in = max((pads[place].spec.height_in for place in places if place in pads), default=0.0)
            interface = SupportReactions(
                seats=tuple(seat for place in places for seat in self._seats(*place, pads.get(place))),
                live=lane,
                tributary_ft=sum(self.job.layout.spans_ft[span] for span, _ in places) / 2,
                depth_ft=(self.depth_in + under_in) / 12,
                joint=spans.on_pads(support),
                seal=next((pads[place].seal for place in places if place in pads), None),
                deck_end_ft=spans.reach_ft * (len(places) == 1),
                diaphragm_front_ft=spans.reach_ft * (not spans.on_pads(support)),
                direct=not spans.on_pads(support),
            )
            found.append(interface)
        return tuple(found)

    def soffits(self, offsets_ft: Sequence[float]) -> tuple[Array, ...]:
        layout, ends = self.job.layout, (self.job.layout.supports[0].frame, self.job.layout.supports[-1].frame)
        first, last = (layout.station_on(end, offsets_ft) for end in ends)
        stations = np.linspace(first, last, 20 * self.spans.count + 1)
        return tuple(layout.point(stations, offsets_ft, -self.depth_in / 12).swapaxes(0, 1))


def general_findings(spans: Spans) -> Findings:
    assumptions = (
        "The superstructure is cast on falsework, and acts as a prismatic beam on knife edges for all loads.",
        "Spans are those of the longer edge of the deck, and moments over a pier are not reduced for its width.",
        "Deflections are those of the gross section. The load modifier is 1.0.",
        "Crack control takes the mean spacing of the outermost bars. A bar in compression is in an uncracked section.",
    )
    not_checked = (
        "Any moment that the dowels carry between deck and support.",
        "Temperature gradient, settlement, and axial force in the deck from restrained movement.",
    )
    curved = (
        "The curvature is slight enough to be left out of the analysis (LRFD 4.6.1.2). Both edges take the wheel load "
        "that centrifugal force, less the superelevation, moves outward (LRFD 3.6.3).",
    )
    return Findings(assumptions=assumptions + curved * bool(spans.job.layout.max_curvature), not_checked=not_checked)


def first_serving(results: Iterable[Result]) -> Result:
    """The first whose members all pass; else the first of those that fail the fewest checks. It has its exhibits.

    The search stops where three sizes in a row fail just alike.
    """
    tried: list[tuple[list[tuple[str, float]], Result]] = []
    for result in results:
        failing = [(check.name, check.ratio) for check in result.findings.checks if not check.ok]
        tried.append((failing, result))
        if not failing or [earlier for earlier, _ in tried[-3:]] == [failing] * 3:
            break
    best = min(tried, key=lambda one: len(one[0]))[1]
    working = (one for line in best.lines for span in range(len(line.lengths_ft)) for one in span_exhibits(line, span))
    return replace(best, findings=merged(best.findings, Findings(exhibits=tuple(working))))
