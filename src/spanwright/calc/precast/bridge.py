"""From a framing to its result: strands, deck steel, stirrups, bearings and ratings."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Any, TypeVar

import numpy as np

from spanwright.calc.exhibits import Exhibit
from spanwright.calc.findings import Findings, merged
from spanwright.calc.lrfd.materials import FPU_KSI
from spanwright.calc.precast.continuity import DeckSteel
from spanwright.calc.precast.flange_ties import with_flange_ties
from spanwright.calc.precast.framing import PrecastFraming, precast_strains
from spanwright.calc.precast.girder_designer import (
    MIDSPAN,
    ErectedGirder,
    GirderDesigner,
    GirderGroup,
    GirderWithCamber,
)
from spanwright.calc.precast.reactions import PrecastBearingLine
from spanwright.calc.precast.reinforcement import CheckedGirder, reinforce
from spanwright.calc.precast.reporting import diagrams, general_findings, girder_findings
from spanwright.calc.precast.result import PrecastResult
from spanwright.calc.precast.working import girder_exhibits
from spanwright.calc.pretensioned.failure_modes import GirderFailure
from spanwright.calc.pretensioned.girder import PretensionedGirder
from spanwright.calc.pretensioned.strand_rules import hold_down_kip
from spanwright.calc.rating import RatedMember, rate
from spanwright.calc.reactions import design_pads, lane_reactions_between_joints, support_reactions
from spanwright.design.fields import resolved
from spanwright.design.superstructures.precast import GirderDesign
from spanwright.geometry.frame import Array
from spanwright.geometry.girder_lines import GirderLine
from spanwright.model.checks import Rating
from spanwright.model.design_data import MaterialStrength
from spanwright.model.precast import GirderResult

_Finished = tuple[ErectedGirder, GirderDesign, CheckedGirder]
_END_TIES = (GirderFailure.BEARING_TIE, GirderFailure.FLANGE_TIE)
R = TypeVar("R", bound=PrecastResult)


def with_shortest_ends(by_end_length: Iterable[R]) -> R:
    """The first result whose girder ends are long enough for their pads and their ties; failing that, the first."""
    results = []
    for result in by_end_length:
        results.append(result)
        are_ends_tied = all(check.ok for check in result.findings.checks if check.mode in _END_TIES)
        if are_ends_tied and all(pad.is_adequate for pad in result.pads):
            return result
    return results[0]


@dataclass(frozen=True, eq=False, kw_only=True)
class DesignedGirders:
    """The girders of every span with their strands, stirrups and ratings, none of which depend on the pads."""

    steel: DeckSteel
    results: tuple[tuple[GirderResult, ...], ...]  # by span, then from the left
    pretensioned: tuple[tuple[PretensionedGirder, ...], ...]  # in the same order
    ratings: tuple[Rating, ...]
    girder_findings: Findings
    exhibits: tuple[Exhibit, ...]
    bridge_findings: Findings  # assumptions, diagrams, ratings and the deck


def design_girders(
    framing: PrecastFraming, deck_steel: Callable[[Sequence[GirderGroup]], DeckSteel]
) -> DesignedGirders:
    """Designs, checks and rates every girder. `deck_steel` gives the deck's bars once the strands are known."""
    groups = GirderDesigner(framing).groups()
    steel = deck_steel(groups)
    spans = _finish(framing, groups, steel)
    finished = [girder for span in spans for girder in span]
    rated = [
        RatedMember(
            name=erected.line.member, reserves=checked.reserves, interior=not framing.plan.is_exterior(erected.line)
        )
        for erected, _, checked in finished
    ]
    ratings, rating_findings = rate(framing.job, rated)
    return DesignedGirders(
        steel=steel,
        results=tuple(tuple(_girder_result(framing, *girder) for girder in span) for span in spans),
        pretensioned=tuple(tuple(erected.cambered.girder for erected, _, _ in span) for span in spans),
        ratings=ratings,
        girder_findings=merged(*(girder_findings(framing, erected, checked) for erected, _, checked in finished)),
        exhibits=tuple(_exhibits(framing, finished)),
        bridge_findings=merged(
            general_findings(framing),
            Findings(diagrams=tuple(diagrams(framing, [[checked for _, _, checked in span] for span in spans]))),
            rating_findings,
            *steel.findings,
        ),
    )


class SeatedGirders:
    """Designed girders on their pads, with the flange ties that the pads call for."""

    def __init__(self, framing: PrecastFraming, designed: DesignedGirders, line_type: type[PrecastBearingLine]) -> None:
        self._framing, self._designed = framing, designed
        job, plan = framing.job, framing.plan
        lanes = lane_reactions_between_joints(job.layout.spans_ft, plan.units)
        lines = [
            line_type(
                job=job,
                plan=plan,
                span=span,
                end=end,
                framing=framing,
                girders=designed.results[span],
                members=[girder.member for girder in designed.pretensioned[span]],
                lane=lanes[span + end],
            )
            for span, end in product(range(len(plan.lines)), (0, 1))
        ]
        pads, self._pad_findings = design_pads(lines, framing.spec.bearings, precast_strains(framing.rules))
        self._support_reactions = support_reactions(lines, pads, lanes)
        self.bearings = tuple(pad.spec for pad in pads.values())  # at the start and the end of each span in turn
        tied = [
            with_flange_ties(girders, designed.results[span], self.bearings[2 * span : 2 * span + 2])
            for span, girders in enumerate(designed.pretensioned)
        ]
        self.girders = tuple(tuple(results) for results, _ in tied)
        self._tie_findings = merged(*(findings for _, findings in tied))
        self.designs = _designs(self.girders)

    def result(
        self,
        kind: type[R],
        noun: str,
        *,
        erection: Findings | None = None,
        more: Sequence[Findings] = (),
        materials: Sequence[MaterialStrength] = (),
        **fields: Any,
    ) -> R:
        """The result of one type of precast bridge, with its own findings, materials and further `fields`."""
        framing, designed, strains = self._framing, self._designed, precast_strains(self._framing.rules)
        strengths_ksi = sorted({resolved(design.concrete.fc_ksi) for design in self.designs})
        tensions = [check for check in designed.girder_findings.checks if check.mode is GirderFailure.SERVICE_TENSION]
        return kind(
            findings=merged(
                designed.girder_findings,
                self._tie_findings,
                Findings(exhibits=designed.exhibits),
                erection or Findings(),
                designed.bridge_findings,
                self._pad_findings,
                *more,
            ),
            support_reactions=self._support_reactions,
            framing_plan=framing.plan,
            thermal_strain=strains.thermal,
            shortening_strain=strains.shortening,
            ratings=designed.ratings,
            soffits=tuple(edge for span in self.girders for girder in span for edge in _soffit_edges(framing, girder)),
            materials=(
                MaterialStrength.of_concrete("Deck concrete", resolved(designed.steel.deck.fc_ksi), use="deck"),
                *(MaterialStrength.of_concrete("Girder concrete", fc_ksi, use="girder") for fc_ksi in strengths_ksi),
                MaterialStrength("Strands, fpu", FPU_KSI),
                *materials,
            ),
            service_tension=max(tensions, key=lambda check: check.ratio).finished(),
            description=f"{len(self.girders)}-span {framing.section.name} {noun}",
            section=framing.section,
            girders=self.girders,
            **fields,
        )


def _finish(framing: PrecastFraming, groups: Sequence[GirderGroup], steel: DeckSteel) -> list[list[_Finished]]:
    """Every girder with its whole design, by span and then from the left. Groups that are alike are checked once."""
    done: dict[Hashable, tuple[GirderDesign, dict[GirderWithCamber, CheckedGirder]]] = {}
    spans: list[list[_Finished]] = [[] for _ in framing.lines]
    for group in groups:
        span = group.design.span
        hooks = max(
            (resolved(pier.connection).count for pier in steel.continuity if pier.support - span in (0, 1)), default=0
        )
        if (key := (*group.distinct_girders, steel.top[span - 1], hooks)) not in done:
            done[key] = reinforce(framing, group, steel.top[span - 1], hooks)
        design, checked = done[key]
        spans[span - 1] += [
            (erected, design.replace(span=span), checked[erected.cambered]) for erected in group.erected
        ]
    return [sorted(span, key=lambda finished: finished[0].line.index) for span in spans]


def _exhibits(framing: PrecastFraming, finished: Sequence[_Finished]) -> Iterator[Exhibit]:
    """The exhibits of each distinct girder, under the names of all that are like it."""
    lines: dict[GirderWithCamber, list[GirderLine]] = {}
    for erected, _, _ in finished:
        lines.setdefault(erected.cambered, []).append(erected.line)
    for cambered, alike in lines.items():
        yield from girder_exhibits(framing, alike, cambered.girder)


def _girder_result(
    framing: PrecastFraming, erected: ErectedGirder, design: GirderDesign, checked: CheckedGirder
) -> GirderResult:
    """What the detailer needs of one girder."""
    girder, camber, haunch = erected.cambered.girder, erected.cambered.camber, erected.haunch
    under_in = resolved(framing.spec.deck.thickness_in) + framing.section.depth_in
    start, end = erected.deck.elevations_ft[-1, [0, -1]].tolist()
    return GirderResult(
        line=erected.line,
        design=design.replace(girders=(erected.line.index + 1,), haunch=haunch),
        strands=girder.pattern.strands,
        strand_area_in2=girder.pattern.area_in2,
        strand_force_kip=girder.pattern.area_in2 * framing.rules.fpi_ksi,
        stirrups_ft=checked.stirrups.places_in / 12,
        stirrup_sizes=tuple(checked.stirrups.sizes),
        end_stirrups_in_deck=checked.stirrups.end_bars_in_deck(checked.shear),
        temporary=girder.temporary,
        temporary_bonded_ft=framing.rules.quantity("temporary_strands.bonded", "ft") if girder.temporary else 0.0,
        hold_down_kip=hold_down_kip(girder),
        soffits_ft=(
            start - (under_in + resolved(haunch.start_in)) / 12,
            end - (under_in + resolved(haunch.end_in)) / 12,
        ),
        release_camber_in=camber.release_in,
        erection_camber_in=camber.erection_in,
        deflections_in=erected.cambered.deflections_in,
        pour_deflection_in=float(erected.cambered.deck_deflections_in[MIDSPAN]),
        shortening_in=camber.shortening_in,
    )


def _designs(girders: Sequence[Sequence[GirderResult]]) -> tuple[GirderDesign, ...]:
    """The entries of the resolved design: one for each set of like girders in a span."""
    alike: dict[GirderDesign, list[int]] = {}
    for girder in (girder for span in girders for girder in span):
        alike.setdefault(girder.design.model_copy(update={"girders": ()}), []).append(girder.line.index + 1)
    return tuple(design.replace(girders=tuple(numbers)) for design, numbers in alike.items())


def _soffit_edges(framing: PrecastFraming, girder: GirderResult) -> list[Array]:
    """Points along the two edges of a girder's soffit, for the clearance check."""
    x, half_ft = np.linspace(0, girder.line.span_ft, 21), framing.section.bottom_width_in / 24
    return [girder.line.frame.at(x, side * half_ft, girder.soffit(x)) for side in (-1, 1)]
