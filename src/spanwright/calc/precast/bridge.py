"""From a framing to its result: strands, deck steel, stirrups, bearings and ratings."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from typing import TypeVar

import numpy as np

from spanwright.calc.bearings import thermal_strain
from spanwright.calc.exhibits import Exhibit
from spanwright.calc.findings import Findings, merged
from spanwright.calc.lrfd.materials import FPU_KSI
from spanwright.calc.precast.continuity import DeckSteel, design_deck_steel
from spanwright.calc.precast.erection import design_erection
from spanwright.calc.precast.flange_ties import FLANGE_TIE, with_flange_ties
from spanwright.calc.precast.framing import PrecastFraming
from spanwright.calc.precast.girder_designer import ErectedGirder, GirderDesigner, GirderGroup, GirderWithCamber
from spanwright.calc.precast.reactions import PrecastReactions
from spanwright.calc.precast.reinforcement import Checked, reinforce
from spanwright.calc.precast.reporting import diagrams, general_findings, girder_findings
from spanwright.calc.precast.result import PrestressedResult
from spanwright.calc.precast.working import girder_exhibits
from spanwright.calc.pretensioned.ends import BEARING_TIE
from spanwright.calc.pretensioned.strand_rules import hold_down_kip
from spanwright.calc.rating import RatedMember, rate
from spanwright.calc.results import SuperstructureResult
from spanwright.design.fields import resolved
from spanwright.design.superstructures.precast import GirderDesign
from spanwright.geometry.frame import Array
from spanwright.geometry.girder_lines import GirderLine
from spanwright.model.checks import Check
from spanwright.model.precast import GirderResult

_Finished = tuple[ErectedGirder, GirderDesign, Checked]
R = TypeVar("R", bound=SuperstructureResult)


def first_that_serves(by_end_length: Iterable[R]) -> R:
    """Girder ends that are not stated are lengthened if the pads, or the strands that tie the bearing, need it."""
    results = []
    for result in by_end_length:
        results.append(result)
        if not any(map(_wants_a_longer_end, results[-1].findings.checks)):
            return results[-1]
    return results[0]


def _wants_a_longer_end(check: Check) -> bool:
    is_of_pad = check.member.endswith("bearings") and check.name != "Uplift"
    return not check.ok and (is_of_pad or check.name in (BEARING_TIE, FLANGE_TIE))


def calculate_framed(
    framing: PrecastFraming,
    deck_steel: Callable[[PrecastFraming, Sequence[GirderGroup]], DeckSteel] = design_deck_steel,
    reacting: type[PrecastReactions] = PrecastReactions,
) -> PrestressedResult:
    job, groups = framing.job, GirderDesigner(framing).groups()
    steel = deck_steel(framing, groups)
    spans = _finish(framing, groups, steel)
    finished = [one for span in spans for one in span]
    girders = tuple(tuple(_girder_result(framing, *one) for one in span) for span in spans)
    reactions = reacting(
        framing, girders, [[erected.cambered.girder.member for erected, _, _ in span] for span in spans]
    )
    thermal, shortening = thermal_strain(job, "concrete"), framing.rules.number("continuity.shortening")
    pads, pad_findings = reactions.design_bearings(thermal, shortening)
    rated = [
        RatedMember(name=erected.line.member, reserves=checked.reserves, interior=framing.bays(erected.line) == 1)
        for erected, _, checked in finished
    ]
    ratings, rating_findings = rate(job, rated)
    made, specs = (
        [[erected.cambered.girder for erected, _, _ in span] for span in spans],
        tuple(pad.spec for pad in pads),
    )
    bracing, erection_findings = design_erection(framing, made, specs)
    tied = [with_flange_ties(made[span], girders[span], specs[2 * span : 2 * span + 2]) for span in range(len(spans))]
    girders = tuple(tuple(results) for results, _ in tied)
    designs = _designs(girders)
    return PrestressedResult(
        spec=framing.spec.replace(
            deck=steel.deck,
            designs=designs,
            continuity=steel.continuity,
            bearings=specs,
            erection=tuple(one.spec for one in bracing),
        ),
        findings=merged(
            *(girder_findings(framing, erected, checked) for erected, _, checked in finished),
            *(findings for _, findings in tied),
            Findings(exhibits=tuple(_exhibits(framing, finished))),
            erection_findings,
            general_findings(framing),
            Findings(diagrams=tuple(diagrams(framing, [[checked for _, _, checked in span] for span in spans]))),
            rating_findings,
            *steel.findings,
            pad_findings,
        ),
        support_reactions=reactions.support_reactions(pads),
        framing_plan=framing.plan,
        thermal_strain=thermal,
        shortening_strain=shortening,
        ratings=ratings,
        soffits=tuple(edge for span in girders for girder in span for edge in _soffit_edges(framing, girder)),
        materials=(
            ("Deck concrete, f'c", resolved(steel.deck.fc_ksi)),
            *(("Girder concrete, f'c", fc) for fc in sorted({resolved(one.concrete.fc_ksi) for one in designs})),
            ("Strands, fpu", FPU_KSI),
        ),
        description=f"{len(spans)}-span {framing.section.name} prestressed girder",
        section=framing.section,
        girders=girders,
        diaphragm_lines=framing.diaphragm_lines,
        pier_clear_in=framing.pier_clear_in,
        bracing=bracing,
    )


def _finish(framing: PrecastFraming, groups: Sequence[GirderGroup], steel: DeckSteel) -> list[list[_Finished]]:
    """Every girder with its whole design, by span and then from the left. Groups that are alike are checked once."""
    done: dict[Hashable, tuple[GirderDesign, dict[GirderWithCamber, Checked]]] = {}
    spans: list[list[_Finished]] = [[] for _ in framing.lines]
    for group in groups:
        span = group.design.span
        hooks = max(
            (resolved(one.connection).count for one in steel.continuity if one.support - span in (0, 1)), default=0
        )
        if (key := (*group.distinct_girders, steel.top[span - 1], hooks)) not in done:
            done[key] = reinforce(framing, group, steel.top[span - 1], hooks)
        design, checked = done[key]
        spans[span - 1] += [
            (erected, design.replace(span=span), checked[erected.cambered]) for erected in group.erected
        ]
    return [sorted(span, key=lambda one: one[0].line.index) for span in spans]


def _exhibits(framing: PrecastFraming, finished: Sequence[_Finished]) -> Iterator[Exhibit]:
    lines: dict[GirderWithCamber, list[GirderLine]] = {}
    for erected, _, _ in finished:
        lines.setdefault(erected.cambered, []).append(erected.line)
    for cambered, alike in lines.items():
        yield from girder_exhibits(framing, alike, cambered.girder)


def _girder_result(
    framing: PrecastFraming, erected: ErectedGirder, design: GirderDesign, checked: Checked
) -> GirderResult:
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
        pour_deflection_in=float(erected.cambered.deck_deflections_in[5]),
        shortening_in=camber.shortening_in,
    )


def _designs(girders: Sequence[Sequence[GirderResult]]) -> tuple[GirderDesign, ...]:
    """One entry for each set of like girders in a span."""
    alike: dict[GirderDesign, list[int]] = {}
    for girder in (girder for span in girders for girder in span):
        alike.setdefault(girder.design.model_copy(update={"girders": ()}), []).append(girder.line.index + 1)
    return tuple(design.replace(girders=tuple(numbers)) for design, numbers in alike.items())


def _soffit_edges(framing: PrecastFraming, girder: GirderResult) -> list[Array]:
    x, half_ft = np.linspace(0, girder.line.span_ft, 21), framing.section.bottom_width_in / 24
    return [girder.line.frame.at(x, side * half_ft, girder.soffit(x)) for side in (-1, 1)]
