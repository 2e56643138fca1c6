"""Sets the girders out, and describes each as a member with its share of the deck and the loads."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from math import ceil
from typing import Any

import numpy as np

from spanwright.calc import sidewalks
from spanwright.calc.analysis.rated_vehicles import RatedVehicle, rated_vehicles
from spanwright.calc.analysis.span_loads import SpanLoads, analyse_line
from spanwright.calc.centrifugal import GAUGE_FT, overturning_ft
from spanwright.calc.deck.slab import DeckFraming
from spanwright.calc.distribution import DistributionFactors, LoadedSection, beam_slab_factors
from spanwright.calc.distribution_steps import beam_slab_derivation, design_factor_steps, stiffness_step
from spanwright.calc.exhibits import Derivation, Step
from spanwright.calc.job import Job
from spanwright.calc.joints import units_between
from spanwright.calc.lrfd.distribution import stiffness_parameter_in4
from spanwright.calc.lrfd.loads import DYNAMIC_ALLOWANCE, max_lanes_times_m
from spanwright.calc.pretensioned.member import CompositeSlab, DeadLoads, PretensionedMember
from spanwright.calc.pretensioned.rules import Rules
from spanwright.design.fields import resolved
from spanwright.design.superstructures.precast import GirderDesign
from spanwright.design.superstructures.prestressed_girder import PrestressedGirder
from spanwright.geometry.frame import Array
from spanwright.geometry.framing import ContinuousUnit, FramingPlan, set_out_girders
from spanwright.geometry.girder_lines import GirderForm, GirderLine
from spanwright.standards.sections import GirderSection

_DIGITS = 4  # of a foot, so that girders which are alike are found to be so


@dataclass(frozen=True, eq=False)
class PrecastFraming:
    """`spec` has its deck section, joints and end distance stated."""

    rules: Rules
    spec: PrestressedGirder
    section: GirderSection

    @property
    def job(self) -> Job:
        return self.rules.job

    @cached_property
    def units(self) -> tuple[ContinuousUnit, ...]:
        stated_units = units_between(self.job, resolved(self.spec.joints))
        return stated_units if self.spec.continuous else tuple((span, span + 1) for span in range(stated_units[-1][1]))

    @cached_property
    def continuous_piers(self) -> list[int]:
        return [pier for first, last in self.units for pier in range(first + 1, last)]

    @cached_property
    def pier_clear_in(self) -> float:
        return self.rules.quantity("framing.pier_clear" if self.continuous_piers else "framing.joint_clear", "in")

    @property
    def end_width_ft(self) -> float:
        """Of a girder's square end, whose corner must clear a pier's centreline."""
        return self.section.bottom_width_in / 12

    @cached_property
    def plan(self) -> FramingPlan:
        form = GirderForm(
            section=self.section.name,
            end_to_bearing_ft=resolved(self.spec.end_to_bearing_in) / 12,
            end_width_ft=self.end_width_ft,
            pier_clear_ft=self.pier_clear_in / 12,
        )
        return set_out_girders(
            self.job.layout, self.units, form, girders=self.spec.girders, spacing_ft=self.spec.spacing_ft
        )

    @property
    def lines(self) -> tuple[tuple[GirderLine, ...], ...]:
        return self.plan.lines

    @cached_property
    def offsets_ft(self) -> Array:
        """By span, girder and eighth point."""
        fractions = np.linspace(0, 1, 9)
        points = [[line.frame.at(fractions * line.span_ft) for line in span] for span in self.lines]
        return self.job.layout.locate(np.array(points))[1].round(_DIGITS + 2)

    @cached_property
    def overhangs_ft(self) -> Array:
        """By side, span and eighth point."""
        left, right = self.job.layout.edges_ft
        return np.array([self.offsets_ft[:, 0] - left, right - self.offsets_ft[:, -1]])

    @cached_property
    def tributary_ft(self) -> Array:
        """By span and girder."""
        means, (left, right) = self.offsets_ft.mean(axis=2), self.job.layout.edges_ft
        return np.diff((means[:, 1:] + means[:, :-1]) / 2, prepend=left, append=right).round(_DIGITS)

    @cached_property
    def cross_sections(self) -> list[LoadedSection]:
        return self._loaded_between(self.job.layout.curbs_ft, self.job.lanes)

    @cached_property
    def mounted_sections(self) -> list[LoadedSection]:
        """With traffic over the sidewalks."""
        return self._loaded_between(self.job.layout.faces_ft, self.job.lanes_without_sidewalks)

    @cached_property
    def sidewalk_klf(self) -> Array:
        """By span and girder."""
        return np.array([sidewalks.weight_shares_klf(self.job, one.girders_ft) for one in self.cross_sections])

    def pedestrian_klf(self, line: GirderLine) -> float:
        shares = sidewalks.pedestrian_shares_klf(self.job, self.cross_sections[line.span].girders_ft)
        return round(sidewalks.design_share(np.maximum(shares, 0).sum(axis=0), line.index), _DIGITS)

    def _wheel_shift(self, span: int) -> float:
        """The share of an axle that a curve moves to its right wheel. That part takes no dynamic allowance."""
        layout = self.job.layout
        stations = np.linspace(layout.supports[span].station_ft, layout.supports[span + 1].station_ft, 9)
        sharpest = max(layout.horizontal.evaluate(stations)[2].tolist(), key=abs)
        return round(float(np.sign(sharpest)) * overturning_ft(self.job) / GAUGE_FT / (1 + DYNAMIC_ALLOWANCE), _DIGITS)

    def _loaded_between(self, curbs_ft: tuple[float, float], lanes: int) -> list[LoadedSection]:
        """Under a curve each girder is at its mean offset, and each curb as far from its girder as it ever is."""
        (left, right), more = curbs_ft, self.overhangs_ft.max(axis=2) - self.overhangs_ft.mean(axis=2)
        return [
            LoadedSection(
                girders_ft=tuple(offsets.mean(axis=1).round(_DIGITS).tolist()),
                curbs_ft=(round(left - more[0, span], _DIGITS), round(right + more[1, span], _DIGITS)),
                lanes=lanes,
                wheel_shift=self._wheel_shift(span),
            )
            for span, offsets in enumerate(self.offsets_ft)
        ]

    @cached_property
    def diaphragm_lines(self) -> tuple[int, ...]:
        if self.spec.diaphragms is not None:
            return (self.spec.diaphragms,) * len(self.lines)
        if not self.rules.has("framing.diaphragm_spacing"):
            return (0,) * len(self.lines)
        spacing_ft = self.rules.quantity("framing.diaphragm_spacing", "ft")
        return tuple(ceil(span / spacing_ft - 1e-9) for span in self.job.layout.spans_ft)

    @cached_property
    def vehicles(self) -> tuple[RatedVehicle, ...]:
        return rated_vehicles(self.job)

    @cached_property
    def loads(self) -> dict[tuple[int, int], SpanLoads]:
        """By span and girder."""
        found: dict[tuple[int, int], SpanLoads] = {}
        for first, last in self.units:
            for girder in range(self.spec.girders):
                spans = tuple(self._analysed_span(self.lines[span][girder]) for span in range(first, last))
                found |= {(span, girder): loads for span, loads in enumerate(analyse_line(spans, self.vehicles), first)}
        return found

    def _analysed_span(self, line: GirderLine) -> tuple[float, float, float]:
        before, after = (
            round(line.setbacks_ft[end], _DIGITS) * (line.span + end in self.continuous_piers) for end in (0, 1)
        )
        return before, round(line.span_ft, _DIGITS), after

    def bays(self, line: GirderLine) -> float:
        """How much of a bay between girders this one carries."""
        return 0.5 if line.index in (0, self.spec.girders - 1) else 1.0

    def deck_klf(self, line: GirderLine, haunch_in: float) -> float:
        slab_ft2 = self.tributary_ft[line.span, line.index] * resolved(self.spec.deck.thickness_in) / 12
        open_ft = self.bays(line) * (self.spec.spacing_ft - self.section.top_width_in / 12)
        forms_klf = open_ft * self.rules.quantity("framing.form_weight", "ksf")
        return float((slab_ft2 + haunch_in * self.section.top_width_in / 144) * self.job.concrete_kcf + forms_klf)

    @cached_property
    def superimposed_klf(self) -> tuple[float, float]:
        """Both barriers, and the future wearing surface, of the whole cross section."""
        layout = self.job.layout
        return 2 * layout.barrier.weight_klf, resolved(self.job.design.criteria.wearing_surface_ksf) * layout.roadway_ft

    def member(self, line: GirderLine, design: GirderDesign) -> PretensionedMember:
        """Barriers and surfacing are shared equally (LRFD 4.6.2.2.1), or by width where that puts more on a girder."""
        deck, rules, count = self.spec.deck, self.rules, self.spec.girders
        width_ft = float(self.tributary_ft[line.span, line.index])
        barriers, wearing = (klf * max(1 / count, width_ft / self.job.layout.width_ft) for klf in self.superimposed_klf)
        diaphragm_kip = self.bays(line) * self.spec.spacing_ft * rules.quantity("framing.diaphragm_weight", "klf")
        return PretensionedMember(
            rules=rules,
            section=self.section,
            span_ft=round(line.span_ft, _DIGITS),
            projection_ft=line.projections_ft[0],
            fc_ksi=design.concrete.fc_ksi or max(rules.numbers("concrete.strengths", "ksi")),
            stated_kcf=design.concrete.weight_kcf,
            slab=CompositeSlab(
                width_in=12 * width_ft,
                thickness_in=resolved(deck.thickness_in) - resolved(deck.sacrificial_in),
                haunch_in=resolved(design.haunch.section_in),
                fc_ksi=resolved(deck.fc_ksi),
            ),
            dead=DeadLoads(
                deck_klf=self.deck_klf(line, resolved(design.haunch.weight_in)),
                diaphragms_kip=(diaphragm_kip,) * self.diaphragm_lines[line.span],
                barrier_klf=barriers + round(sidewalks.design_share(self.sidewalk_klf[line.span], line.index), _DIGITS),
                wearing_klf=wearing,
            ),
            loads=self.loads[line.span, line.index],
            distribute=lambda member: self._factors(line, member),
            deflection_lanes=max_lanes_times_m(self.job.lanes) / count,
        )

    def _stiffness(self, member: PretensionedMember) -> dict[str, float]:
        """The terms of Kg."""
        gross = member.shape.gross
        eg_in = member.height_in - member.slab.thickness_in / 2 - gross.centroid_in
        return {"n": 1 / member.deck_ratio, "i_in4": gross.inertia_in4, "a_in2": gross.area_in2, "eg_in": eg_in}

    def _distribution_terms(self, line: GirderLine, member: PretensionedMember, other_span: int) -> dict[str, Any]:
        """For the mean of the girder's span and another."""
        return {
            "l_ft": round((line.span_ft + self.lines[other_span][line.index].span_ft) / 2, _DIGITS),
            "ts_in": member.slab.thickness_in,
            "kg_in4": stiffness_parameter_in4(**self._stiffness(member)),
            "skews_deg": line.skews_deg,
            "rigid": self.diaphragm_lines[line.span] > 0 and self.rules.flag("analysis.rigid_section"),
            "reduce_for_skew": self.rules.flag("analysis.skew_reduces_moment"),
        }

    def distribution(self, line: GirderLine, member: PretensionedMember) -> Derivation:
        """How the member's factors were found."""
        own, *piers = member.distribution_factors
        after = (
            list(design_factor_steps(own, "With pedestrians or traffic on the sidewalks, factor"))
            if self.job.layout.sidewalks
            else []
        )
        for end, factors, continuous in zip(("start", "end"), piers, member.loads.continuous, strict=True):
            if continuous:
                name, formula = (
                    f"Design factor for negative moment at the {end}",
                    "the same, with the mean of the two spans",
                )
                after.append(Step(name, factors.for_moment(), "", "LRFD Table 4.6.2.2.1-2", formula))
        return beam_slab_derivation(
            self.cross_sections[line.span],
            line.index,
            member=line.member,
            before=(stiffness_step(**self._stiffness(member)),),
            after=after,
            **self._distribution_terms(line, member, line.span),
        )

    def _factors(
        self, line: GirderLine, member: PretensionedMember
    ) -> tuple[DistributionFactors, DistributionFactors, DistributionFactors]:
        def over(other_span: int, sections: list[LoadedSection] = self.cross_sections) -> DistributionFactors:
            return beam_slab_factors(
                sections[line.span], line.index, **self._distribution_terms(line, member, other_span)
            )

        own, (back, ahead) = over(line.span), member.loads.continuous
        if not self.job.layout.sidewalks:
            return own, over(line.span - 1) if back else own, over(line.span + 1) if ahead else own
        positive_moment, negative_moment, shear = (
            self.pedestrian_klf(line) * member.loads.pedestrian_equivalent_lanes
        ).tolist()

        def walked(span: int, lanes: float) -> DistributionFactors:
            mounted = over(span, self.mounted_sections)
            return sidewalks.with_sidewalks(over(span), mounted, moment_lanes=lanes, shear_lanes=shear)

        return (
            walked(line.span, positive_moment),
            walked(line.span - back, negative_moment),
            walked(line.span + ahead, negative_moment),
        )

    def beside(self, support: int) -> Iterator[tuple[int, int]]:
        """The span, and which of its ends, for each line of bearings on a support."""
        if support > 0:
            yield support - 1, 1
        if support < len(self.lines):
            yield support, 0

    @cached_property
    def deck_framing(self) -> DeckFraming:
        return DeckFraming(
            spacing_ft=self.spec.spacing_ft,
            girders=self.spec.girders,
            overhang_ft=float(self.overhangs_ft.max()),
            top_width_in=self.section.top_width_in,
            web_width_in=self.section.web_width_in,
            skew_deg=max(abs(support.skew_deg) for support in self.job.layout.supports),
            min_overhang_ft=float(self.overhangs_ft.min()),
        )
