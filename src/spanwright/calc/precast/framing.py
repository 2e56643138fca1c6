"""Sets pretensioned girders out, and describes each as a member with its share of the deck and the loads."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from functools import cached_property

from spanwright.calc.analysis.rated_vehicles import RatedVehicle, rated_vehicles
from spanwright.calc.analysis.span_loads import SpanLoads, analyse_line
from spanwright.calc.bearings.movement import DeckStrains, thermal_strain
from spanwright.calc.deck.framing import DeckFraming
from spanwright.calc.distribution import DistributionFactors
from spanwright.calc.exhibits import Derivation
from spanwright.calc.job import Job
from spanwright.calc.load_sharing import LoadSharing
from spanwright.calc.lrfd.loads import max_lanes_times_m
from spanwright.calc.pretensioned.member import CompositeSlab, DeadLoads, PretensionedMember
from spanwright.calc.pretensioned.rules import Rules
from spanwright.design.fields import resolved
from spanwright.design.superstructures.precast import GirderDesign, PrecastTable
from spanwright.geometry.framing import ContinuousUnit, FramingPlan, set_out_girders
from spanwright.geometry.girder_lines import GirderForm, GirderLine
from spanwright.standards.sections import GirderSection

DIGITS = 4  # of a foot, to which spans and widths are rounded so that girders which are alike are found to be so
# The distribution factors of one girder: in its span, and for negative moment over the pier at its start and its end.
GirderFactors = tuple[DistributionFactors, DistributionFactors, DistributionFactors]


def precast_strains(rules: Rules) -> DeckStrains:
    """The strains that move a pretensioned superstructure on its bearings."""
    return DeckStrains(thermal_strain(rules.job, "concrete"), rules.number("continuity.shortening"))


@dataclass(frozen=True, eq=False)
class PrecastFraming(ABC):
    """The girders of a pretensioned bridge in their places. `spec` has its deck section and its end distance stated."""

    rules: Rules
    spec: PrecastTable
    section: GirderSection

    @property
    @abstractmethod
    def units(self) -> tuple[ContinuousUnit, ...]:
        """The lengths of deck between joints."""

    @property
    @abstractmethod
    def stated_spacing_ft(self) -> float:
        """The spacing at which the design table sets the girders out. Ask `plan` for that of any one bay."""

    @property
    @abstractmethod
    def end_width_ft(self) -> float:
        """The width of a girder's square end, whose corner must clear a pier's centreline; 0 for a skewed end."""

    @abstractmethod
    def deck_klf(self, line: GirderLine, haunch_in: float) -> float:
        """The weight of the wet deck on a bare girder, with a haunch of this depth."""

    @abstractmethod
    def distribution_factors(self, line: GirderLine, member: PretensionedMember) -> GirderFactors:
        """The lanes of live load on one girder."""

    @abstractmethod
    def distribution(self, line: GirderLine, member: PretensionedMember) -> Derivation:
        """The working of those factors, for the calculation report."""

    @property
    def midspan_haunch_in(self) -> float | None:
        """The haunch that is stated for the middle of every girder, if one is."""
        return None

    @cached_property
    def diaphragm_lines(self) -> tuple[int, ...]:
        """The number of lines of steel diaphragms within each span."""
        return (0,) * len(self.lines)

    @property
    def job(self) -> Job:
        return self.rules.job

    @cached_property
    def pier_clear_in(self) -> float:
        """The distance from a pier's centreline to the girder ends, square to the pier."""
        is_continuous = any(last - first > 1 for first, last in self.units)
        return self.rules.quantity("framing.pier_clear" if is_continuous else "framing.joint_clear", "in")

    @cached_property
    def plan(self) -> FramingPlan:
        """Where each girder lies."""
        form = GirderForm(
            section=self.section.name,
            end_to_bearing_ft=resolved(self.spec.end_to_bearing_in) / 12,
            end_width_ft=self.end_width_ft,
            pier_clear_ft=self.pier_clear_in / 12,
        )
        return set_out_girders(
            self.job.layout, self.units, form, girders=self.spec.girders, spacing_ft=self.stated_spacing_ft
        )

    @property
    def lines(self) -> tuple[tuple[GirderLine, ...], ...]:
        """The girder lines of each span, from the left."""
        return self.plan.lines

    @cached_property
    def sharing(self) -> LoadSharing:
        """The loads on each girder. Its plan has the girders' offsets rounded, as every precast figure takes them."""
        return LoadSharing(self.job, replace(self.plan, digits=DIGITS + 2), DIGITS)

    @cached_property
    def deck_framing(self) -> DeckFraming:
        """What the deck rests on."""
        return DeckFraming.on_girders(
            self.sharing.plan, top_width_in=self.section.top_width_in, web_width_in=self.section.web_width_in
        )

    @cached_property
    def vehicles(self) -> tuple[RatedVehicle, ...]:
        """The vehicles that the girders are rated for."""
        return rated_vehicles(self.job)

    @cached_property
    def span_loads(self) -> dict[GirderLine, SpanLoads]:
        """The effects of one lane and of a uniform load on each girder, analysed with those that continue it."""
        found: dict[GirderLine, SpanLoads] = {}
        for unit in self.units:
            for lines in self.plan.continuous_lines(unit):
                spans = tuple(map(self._analysed_span_ft, lines))
                found.update(zip(lines, analyse_line(spans, self.vehicles), strict=True))
        return found

    def _analysed_span_ft(self, line: GirderLine) -> tuple[float, float, float]:
        """The lengths from a continuous pier to the first bearing, between bearings, and on to a continuous pier."""
        before_ft, after_ft = (
            round(line.setbacks_ft[end], DIGITS) if self.plan.is_continuous_at(line.span + end) else 0.0
            for end in (0, 1)
        )
        return before_ft, round(line.span_ft, DIGITS), after_ft

    def member(self, line: GirderLine, design: GirderDesign) -> PretensionedMember:
        """One girder with its composite slab and its loads, ready for its strands to be designed."""
        deck, loads = self.spec.deck, self.sharing.of(line)
        diaphragm_kip = loads.half_bays_ft * self.rules.quantity("framing.diaphragm_weight", "klf")
        return PretensionedMember(
            rules=self.rules,
            section=self.section,
            span_ft=round(line.span_ft, DIGITS),
            projection_ft=line.projections_ft[0],
            fc_ksi=design.concrete.fc_ksi or max(self.rules.numbers("concrete.strengths", "ksi")),
            stated_kcf=design.concrete.weight_kcf,
            slab=CompositeSlab(
                width_in=12 * loads.tributary_ft,
                thickness_in=resolved(deck.thickness_in) - resolved(deck.sacrificial_in),
                haunch_in=resolved(design.haunch.section_in),
                fc_ksi=resolved(deck.fc_ksi),
            ),
            dead=DeadLoads(
                deck_klf=self.deck_klf(line, resolved(design.haunch.weight_in)),
                diaphragms_kip=(diaphragm_kip,) * self.diaphragm_lines[line.span],
                barrier_klf=loads.for_design.barriers_klf + round(loads.for_design.sidewalks_klf, DIGITS),
                wearing_klf=loads.for_design.wearing_klf,
            ),
            loads=self.span_loads[line],
            distribute=lambda member: self.distribution_factors(line, member),
            deflection_lanes=max_lanes_times_m(self.sharing.lanes(line.span)) / len(self.lines[line.span]),
        )
