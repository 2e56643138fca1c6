"""The framing of spread I-girders: the deck and diaphragms that each carries, and its distribution factors."""

from dataclasses import dataclass, replace
from functools import cached_property
from math import ceil
from typing import Any

from spanwright.calc.centrifugal import wheel_shift
from spanwright.calc.distribution import DistributionFactors, LoadedSection, beam_slab_factors
from spanwright.calc.distribution_steps import beam_slab_derivation, design_factor_steps, stiffness_step
from spanwright.calc.exhibits import Derivation, Step
from spanwright.calc.joints import units_between
from spanwright.calc.lrfd.distribution import stiffness_parameter_in4
from spanwright.calc.precast.framing import DIGITS, GirderFactors, PrecastFraming
from spanwright.calc.pretensioned.member import PretensionedMember
from spanwright.calc.sidewalks import with_sidewalks
from spanwright.design.fields import resolved
from spanwright.design.superstructures.prestressed_girder import PrestressedGirder
from spanwright.geometry.framing import ContinuousUnit
from spanwright.geometry.girder_lines import GirderLine


@dataclass(frozen=True, eq=False)
class IGirderFraming(PrecastFraming):
    """I-girders under a cast deck. `spec` also has its joints stated."""

    spec: PrestressedGirder

    @cached_property
    def units(self) -> tuple[ContinuousUnit, ...]:
        return units_between(self.job, resolved(self.spec.joints), continuous=self.spec.continuous)

    @property
    def stated_spacing_ft(self) -> float:
        return self.spec.spacing_ft

    @property
    def end_width_ft(self) -> float:
        return self.section.bottom_width_in / 12

    @property
    def midspan_haunch_in(self) -> float | None:
        return self.spec.haunch_in

    @cached_property
    def diaphragm_lines(self) -> tuple[int, ...]:
        """The number that is stated, or else the fewest that the standard's spacing allows."""
        if self.spec.diaphragms is not None:
            return (self.spec.diaphragms,) * len(self.lines)
        if not self.rules.has("framing.diaphragm_spacing"):
            return (0,) * len(self.lines)
        spacing_ft = self.rules.quantity("framing.diaphragm_spacing", "ft")
        return tuple(ceil(span_ft / spacing_ft - 1e-9) for span_ft in self.job.layout.spans_ft)

    def deck_klf(self, line: GirderLine, haunch_in: float) -> float:
        """The weight of the slab, the haunch and the forms."""
        loads, flange_in = self.sharing.of(line), self.section.top_width_in
        slab_ft2 = loads.tributary_ft * resolved(self.spec.deck.thickness_in) / 12
        forms_klf = loads.formed_ft(flange_in / 12) * self.rules.quantity("framing.form_weight", "ksf")
        return (slab_ft2 + haunch_in * flange_in / 144) * self.job.concrete_kcf + forms_klf

    def distribution_factors(self, line: GirderLine, member: PretensionedMember) -> GirderFactors:
        behind, ahead = (self.plan.continuation(line, end) or line for end in (0, 1))
        return (
            self._factors(line, member, line, is_over_pier=False),
            self._factors(line, member, behind, is_over_pier=True),
            self._factors(line, member, ahead, is_over_pier=True),
        )

    def distribution(self, line: GirderLine, member: PretensionedMember) -> Derivation:
        in_span, *over_piers = member.distribution_factors
        after: list[Step] = []
        if self.job.layout.cross_section.has_sidewalks:
            after += design_factor_steps(in_span, "With pedestrians or traffic on the sidewalks, factor")
        for end, factors, is_continuous in zip(("start", "end"), over_piers, member.loads.continuous, strict=True):
            if is_continuous:
                name = f"Design factor for negative moment at the {end}"
                formula = "the same, with the mean of the two spans"
                after.append(Step(name, factors.for_moment(), "", "LRFD Table 4.6.2.2.1-2", formula))
        return beam_slab_derivation(
            self._between_curbs[line.span],
            line.index,
            member=line.member,
            before=(stiffness_step(**_kg_terms(member)),),
            after=after,
            **self._distribution_terms(line, member, line),
        )

    def _factors(
        self, line: GirderLine, member: PretensionedMember, neighbour: GirderLine, *, is_over_pier: bool
    ) -> DistributionFactors:
        """The factors for the mean of a girder's span and its `neighbour`'s, with any pedestrians."""
        terms = self._distribution_terms(line, member, neighbour)
        factors = beam_slab_factors(self._between_curbs[line.span], line.index, **terms)
        if not self.job.layout.cross_section.has_sidewalks:
            return factors
        lanes = self.sharing.of(line).pedestrian_klf * member.loads.pedestrian_equivalent_lanes
        for_positive_moment, for_negative_moment, for_shear = lanes.tolist()
        return with_sidewalks(
            factors,
            beam_slab_factors(self._between_barriers[line.span], line.index, **terms),
            moment_lanes=for_negative_moment if is_over_pier else for_positive_moment,
            shear_lanes=for_shear,
        )

    def _distribution_terms(
        self, line: GirderLine, member: PretensionedMember, neighbour: GirderLine
    ) -> dict[str, Any]:
        """The arguments of `beam_slab_factors` besides the section and the girder."""
        return {
            "l_ft": round((line.span_ft + neighbour.span_ft) / 2, DIGITS),
            "ts_in": member.slab.thickness_in,
            "kg_in4": stiffness_parameter_in4(**_kg_terms(member)),
            "skews_deg": line.skews_deg,
            "rigid": self.diaphragm_lines[line.span] > 0 and self.rules.flag("analysis.rigid_section"),
            "reduce_for_skew": self.rules.flag("analysis.skew_reduces_moment"),
        }

    @cached_property
    def _between_curbs(self) -> list[LoadedSection]:
        return self._loaded_sections(over_sidewalks=False)

    @cached_property
    def _between_barriers(self) -> list[LoadedSection]:
        return self._loaded_sections(over_sidewalks=True)

    def _loaded_sections(self, *, over_sidewalks: bool) -> list[LoadedSection]:
        """The loaded section of each span, with the wheel load that a curve moves outward."""
        return [
            replace(
                self.sharing.loaded_section(span, over_sidewalks=over_sidewalks),
                wheel_shift=round(wheel_shift(self.job, span), DIGITS),
            )
            for span in range(len(self.lines))
        ]


def _kg_terms(member: PretensionedMember) -> dict[str, float]:
    """The terms of the longitudinal stiffness parameter, Kg."""
    gross = member.shape.gross
    eg_in = member.height_in - member.slab.thickness_in / 2 - gross.centroid_in
    return {"n": 1 / member.deck_ratio, "i_in4": gross.inertia_in4, "a_in2": gross.area_in2, "eg_in": eg_in}
