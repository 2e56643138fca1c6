"""The cross section acting as one: its deflections, and what it puts on its supports."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, TypeVar

import numpy as np

from spanwright.calc.analysis.beam import Beam, Loaded
from spanwright.calc.analysis.rated_vehicles import rated_vehicles
from spanwright.calc.analysis.span_loads import analyse_line
from spanwright.calc.bearing_results import BearingResult
from spanwright.calc.bearings.demand import uplift_check
from spanwright.calc.cast_in_place.design_strip import DesignStrip, dead_load
from spanwright.calc.cast_in_place.reactions import CastBearingLine
from spanwright.calc.cast_in_place.spans import Spans, cast_in_place_strains
from spanwright.calc.cast_in_place.working import span_exhibits
from spanwright.calc.findings import Findings, merged
from spanwright.calc.job import Job
from spanwright.calc.load_sharing import LoadSharing, SuperimposedLoads
from spanwright.calc.lrfd.loads import max_lanes_times_m
from spanwright.calc.lrfd.reinforced import ES_KSI, modular_ratio
from spanwright.calc.reactions import DeadReaction, design_pads, lane_reactions_between_joints, support_reactions
from spanwright.calc.results import LaneReaction, SuperstructureResult
from spanwright.calc.tenth_points import TENTHS
from spanwright.design.deck import Bearing
from spanwright.geometry.frame import Array
from spanwright.geometry.framing import ContinuousUnit, FramingPlan
from spanwright.model.checks import Check, Component

_SAME_FAILURES = 3  # the search for a size stops once this many in a row fail just alike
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
    """The whole width of a slab or of T-beams, as one prismatic beam."""

    spans: Spans
    plan: FramingPlan
    fc_ksi: float
    depth_in: float
    inertia_in4: float  # gross
    self_weight_klf: float  # its self-weight
    offsets_ft: Array  # of the seats
    pad_width_in: float  # of the soffit over a pad
    skew_shear: float = 1.0  # on the live load of a pad
    end_ft2: float = 0.0  # of concrete added between the stems, in the cross section at a support
    diaphragm_kip: float = 0.0  # of one line within a span
    diaphragms: Sequence[int] = ()  # the number of those lines in each span

    @property
    def job(self) -> Job:
        return self.spans.job

    @property
    def _stiffness_kipft2(self) -> float:
        return ES_KSI / modular_ratio(fc_ksi=self.fc_ksi, edition=self.job.edition) * self.inertia_in4 / 144

    @property
    def _lanes(self) -> float:
        """The number of loaded lanes times their multiple presence factor, at its greatest."""
        return max_lanes_times_m(self.job.lanes)

    @cached_property
    def _superimposed(self) -> SuperimposedLoads:
        return LoadSharing(self.job, self.plan).whole_width(0)

    def _under_dead_load(self, unit: ContinuousUnit, *, with_barriers: bool) -> Loaded:
        beam = Beam(self.spans.lengths_ft[slice(*unit)], stiffness=self._stiffness_kipft2)
        klf = self.self_weight_klf + (self._superimposed.barriers_klf if with_barriers else 0.0)
        return dead_load(beam, klf, self.diaphragms[slice(*unit)], self.diaphragm_kip)

    @cached_property
    def cambers_in(self) -> Array:
        """The camber to build into the forms, with a row of tenth points for each span."""
        standard, rows = self.job.standard, []
        for unit in self.spans.units:
            loaded = self._under_dead_load(unit, with_barriers=standard.flag("cast_in_place.camber_with_barriers"))
            rows.append(loaded.deflection_ft(loaded.beam.sections(TENTHS)).reshape(-1, len(TENTHS)))
        return 12 * standard.number("cast_in_place.camber_factor") * np.vstack(rows)

    def deflection_checks(self, name: str) -> Iterator[Check]:
        """The check of live load deflection in each span, with all lanes on the gross section. LRFD 2.5.2.6.2."""
        standard, key = self.job.standard, "cast_in_place.live_deflection"
        for unit in self.spans.units:
            lengths = self.spans.lengths_ft[slice(*unit)]
            loads = analyse_line(tuple((0.0, length, 0.0) for length in lengths), rated_vehicles(self.job))
            for span, (length, span_loads) in enumerate(zip(lengths, loads, strict=True), unit[0] + 1):
                one_lane_in = 12 * span_loads.live_deflection_kipft3 / self._stiffness_kipft2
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
    def reactions_kip(self) -> dict[Place, DeadReaction]:
        """The permanent load of the whole width at each end of each span.

        It includes the diaphragm at the support and, at the end of a unit, the deck beyond the bearing line.
        """
        spans, (barriers_klf, wearing_klf, _), found = self.spans, self._superimposed, {}
        for unit in spans.units:
            dead = self._under_dead_load(unit, with_barriers=True)
            ends = dead.beam.sections([0.0, 1.0])
            dc, dw = (load.shear_kip(ends).reshape(-1, 2) * (1, -1) for load in (dead, dead.beam.under(wearing_klf)))
            for span, end in np.ndindex(*dc.shape):
                support = unit[0] + span + end
                reach_ft, diaphragm_klf = spans.along_ft(support, spans.reach_ft), self.end_ft2 * self.job.concrete_kcf
                if support in unit:
                    dc_klf, dw_klf = self.self_weight_klf + barriers_klf + 2 * diaphragm_klf, wearing_klf
                else:
                    dc_klf, dw_klf = diaphragm_klf, 0.0
                found[unit[0] + span, end] = DeadReaction(
                    float(dc[span, end] + reach_ft * dc_klf), float(dw[span, end] + reach_ft * dw_klf)
                )
        return found

    @cached_property
    def _lane_reactions(self) -> tuple[LaneReaction, ...]:
        return lane_reactions_between_joints(self.spans.lengths_ft, self.spans.units)

    @cached_property
    def bearing_lines(self) -> dict[Place, CastBearingLine]:
        """The seats at each end of each span, in order of station."""
        return {
            (span, end): CastBearingLine(
                job=self.job,
                plan=self.plan,
                span=span,
                end=end,
                spans=self.spans,
                offsets_ft=self.offsets_ft,
                total=total,
                lane=self._lane_reactions[span + end],
                depth_in=self.depth_in,
                fc_ksi=self.fc_ksi,
                pad_width_in=self.pad_width_in,
                skew_shear=self.skew_shear,
                has_diaphragm=self.end_ft2 > 0,
            )
            for (span, end), total in self.reactions_kip.items()
        }

    def uplift_checks(self) -> Iterator[Check]:
        """The check of uplift at each support that the deck is cast on. Dowels are not counted on to hold it down."""
        for support, lane in zip(self.job.layout.supports, self._lane_reactions, strict=True):
            if lane.uplift_kip > 1e-6 and not self.spans.on_pads(support.index):
                yield uplift_check(
                    member="deck",
                    clause="LRFD 3.4.1",
                    location=support.name,
                    live_kip=self._lanes * lane.uplift_kip,
                    dc_kip=sum(self.reactions_kip[place].dc_kip for place in self.plan.bearing_lines(support.index)),
                ).amended(component=Component.DECK)

    def design_pads(self, stated: Sequence[Bearing]) -> tuple[dict[Place, BearingResult], Findings]:
        """The pads at each end of a span that has a joint, and their findings."""
        pads, findings = design_pads(list(self.bearing_lines.values()), stated, cast_in_place_strains(self.job))
        clearances = Findings(checks=tuple(line.clearance_check(pad) for line, pad in pads.items()))
        return {(line.span, line.end): pad for line, pad in pads.items()}, merged(findings, clearances).of(
            Component.BEARING
        )

    def result(self, kind: type[Result], noun: str, pads: dict[Place, BearingResult], **fields: Any) -> Result:
        """The result of a slab or of T-beams on these pads, with the `fields` in which the two differ."""
        spans, lines, strains = self.spans, self.bearing_lines, cast_in_place_strains(self.job)
        by_line = {lines[place]: pad for place, pad in pads.items()}
        return kind(
            support_reactions=support_reactions(list(lines.values()), by_line, self._lane_reactions),
            framing_plan=self.plan,
            thermal_strain=strains.thermal,
            shortening_strain=strains.shortening,
            description=f"{spans.count}-span {'continuous ' if spans.continuous_piers else ''}concrete {noun}",
            spans=spans,
            depth_in=self.depth_in,
            offsets_ft=self.offsets_ft,
            cambers_in=self.cambers_in,
            **fields,
        )

    def soffits(self, offsets_ft: Sequence[float]) -> tuple[Array, ...]:
        """World points along the soffit at each of some offsets, from the first support to the last."""
        layout = self.job.layout
        first_ft, last_ft = (layout.station_on(layout.supports[index].frame, offsets_ft) for index in (0, -1))
        stations_ft = np.linspace(first_ft, last_ft, 20 * self.spans.count + 1)
        return tuple(layout.point(stations_ft, offsets_ft, -self.depth_in / 12).swapaxes(0, 1))


def general_findings(spans: Spans) -> Findings:
    """What is assumed and what is not checked, for any slab or T-beams."""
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
    return Findings(
        assumptions=assumptions + (curved if spans.job.layout.max_curvature else ()), not_checked=not_checked
    )


def first_passing_size(results: Iterable[Result]) -> Result:
    """The first result whose checks all pass, or else the first of those that fail the fewest, with its exhibits."""
    tried: list[tuple[list[tuple[str, float]], Result]] = []
    for result in results:
        failures = [(check.name, check.ratio) for check in result.findings.checks if not check.ok]
        tried.append((failures, result))
        if not failures or [earlier for earlier, _ in tried[-_SAME_FAILURES:]] == [failures] * _SAME_FAILURES:
            break
    _, best = min(tried, key=lambda trial: len(trial[0]))
    exhibits = [
        exhibit
        for strip in best.lines
        for span in range(len(strip.lengths_ft))
        for exhibit in span_exhibits(strip, span)
    ]
    return replace(best, findings=merged(best.findings, Findings(exhibits=tuple(exhibits))))
