"""Designs the strands and the concrete that a set of girders will share, and how they are lifted and hauled."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from spanwright.calc.checks import all_met
from spanwright.calc.pretensioned.arrangements import StrandArranger
from spanwright.calc.pretensioned.cutting import AfterCutting
from spanwright.calc.pretensioned.failure_modes import GirderFailure
from spanwright.calc.pretensioned.girder import PretensionedGirder
from spanwright.calc.pretensioned.hauling import Hauling
from spanwright.calc.pretensioned.member import PretensionedMember
from spanwright.calc.pretensioned.pattern import Pattern, set_out, strand_area_in2
from spanwright.calc.pretensioned.release import Release, lifting_point_ft
from spanwright.calc.pretensioned.strand_rules import hold_downs_needed
from spanwright.calc.pretensioned.trial import StrandTrial, TransferNeeds, temporary_strand_places
from spanwright.design.fields import resolved
from spanwright.design.superstructures.precast import GirderDesign
from spanwright.errors import refusal
from spanwright.standards.bars import area_in2

_COUNTS_TRIED = 8  # numbers of strands, from the fewest that midspan needs
_NEAREST_COMPARED = 16  # patterns, among which the least failing is chosen where none serves
_EASED_BY_LIFTING_NEARER_THE_ENDS = {GirderFailure.LIFTING_STRESS, GirderFailure.TOP_BARS_AT_TRANSFER}
_OF_LIFTING = {GirderFailure.LIFTING_STRESS, GirderFailure.LIFTING_STABILITY}
_WORTH_ANOTHER_SEARCH = 0.1  # a shortfall that other strands may make up


def _first_that_carries(trial: StrandTrial, arranger: StrandArranger) -> int:
    """The index of the fewest strands that midspan needs; of the most that the grid holds if none serve."""
    counts = arranger.counts()
    failing, serving = -1, len(counts) - 1
    while serving - failing > 1:
        index = (failing + serving) // 2
        failing, serving = (
            (failing, index) if trial.carries_midspan(arranger.lowest(counts[index])) else (index, serving)
        )
    return serving


def _best_of(trial: StrandTrial, needs: Mapping[Pattern, TransferNeeds]) -> Pattern | None:
    """The plainest of the patterns that serve at the least f'ci at which any does; None if none serves."""
    usual = [pattern for pattern in needs if trial.within_reach(needs[pattern], trial.usual_top_bars[-1])]
    weakest_first = sorted(usual, key=lambda pattern: (needs[pattern].fci_ksi, needs[pattern].more_top_bars))
    leanest = next((pattern for pattern in weakest_first if trial.serves(pattern)), None)
    if leanest is None:
        return None
    fci = trial.min_fci_ksi(leanest)
    as_lean = [pattern for pattern in usual if needs[pattern].fci_ksi <= fci]
    plainest_first = sorted(as_lean, key=lambda pattern: needs[pattern].more_top_bars)
    return next((pattern for pattern in plainest_first if pattern is leanest or trial.serves(pattern, fci)), leanest)


def _fewest_strands(trial: StrandTrial, arranger: StrandArranger) -> Pattern:
    """The fewest strands that serve, arranged by the first of the standard's methods that does.

    Heavy top bars are the last resort. Where nothing serves, it is the pattern that comes nearest, so that the failed
    checks show what governs.
    """
    methods = arranger.member.rules.job.standard.rule("girder.strands.preference").value
    nearest: list[Pattern] = []
    heavy: dict[Pattern, float] = {}
    for count in arranger.counts()[_first_that_carries(trial, arranger) :][:_COUNTS_TRIED]:
        for family in (family for method in methods for family in arranger.families(method, count)):
            needs = {pattern: trial.release_needs(pattern) for pattern in family}
            if best := _best_of(trial, needs):
                return best
            nearest += sorted(needs, key=needs.__getitem__)[:1]
            heavy |= {
                candidate: needed.top_in2
                for candidate, needed in needs.items()
                if trial.within_reach(needed, trial.top_bars[-1])
            }
    lightest_first = sorted(heavy, key=heavy.__getitem__) if trial.top_bars != trial.usual_top_bars else []
    serving = (
        candidate for candidate in lightest_first if trial.carries_midspan(candidate) and trial.serves(candidate)
    )
    compared = nearest[:_NEAREST_COMPARED] or [arranger.lowest(arranger.counts()[-1])]
    return next(serving, None) or min(compared, key=trial.shortfall)


def _leanest_at(trial: StrandTrial, arranger: StrandArranger, methods: Sequence[str], count: int) -> Pattern | None:
    """The first pattern of `count` strands that serves, unless a later one is worth the f'ci that it saves."""
    saving_ksi = arranger.member.rules.quantity("concrete.worthwhile_saving", "ksi")
    best, wanted_ksi = None, trial.fci_range_ksi[1]
    floor_ksi = trial.midspan_fci_ksi(arranger.lowest(count))
    for family in (family for method in methods for family in arranger.families(method, count)):
        if wanted_ksi < floor_ksi:
            break
        needs = {pattern: trial.release_needs(pattern) for pattern in family}
        if best:
            needs = {pattern: needed for pattern, needed in needs.items() if needed.fci_ksi <= wanted_ksi}
            if not any(trial.meets_service_tension(pattern, wanted_ksi) for pattern in needs):
                continue
        found = _best_of(trial, needs)
        if found and (fci_ksi := trial.min_fci_ksi(found)) <= wanted_ksi:
            best, wanted_ksi = found, fci_ksi - saving_ksi + 1e-6
    return best


def _leanest_concrete(trials: Sequence[StrandTrial], arranger: StrandArranger, found: Pattern) -> Pattern:
    """The pattern of as many strands as `found` that needs the weakest concrete.

    Harping or debonding costs less than strength does. Which of the two is used is still the standard's choice.
    """
    methods = arranger.member.rules.job.standard.rule("girder.strands.preference").value
    if found.harp_point or found.debonded_ft:
        methods = ["harped" if found.harp_point else "debonded"]
    else:
        can_harp = arranger.member.section.harped_x_in is not None
        methods = ["straight", *[way for way in methods if way == "debonded" or (way == "harped" and can_harp)][:1]]
    count = len(found.strands)
    for trial in trials:
        best = trial.carries_midspan(arranger.lowest(count)) and _leanest_at(trial, arranger, methods, count)
        if best and (trial is trials[-1] or trial.is_clear_of_web_crushing(best)):
            return best
    return found


def _pattern(trials: Sequence[StrandTrial], key: str) -> Pattern:
    """The stated strands, or else those designed for `trials`, which run from the lowest f'c up."""
    trial = trials[-1]
    shortest = min(trial.members, key=lambda member: member.span_ft)
    rules, section = shortest.rules, shortest.section
    spec = trial.spec.strands.with_defaults(diameter_in=rules.quantity("strands.diameter", "in"))
    if spec.harped and spec.harp_point is None:
        spec = spec.replace(harp_point=rules.numbers("strands.harp_points")[0])
    if spec.straight or spec.harped:
        pattern = set_out(section, spec, key)
        if max(pattern.debonded_ft, default=0.0) >= shortest.length_ft / 2:
            raise refusal(key, "A strand is debonded for half the girder's length, or more.", "Shorten the debonding.")
        return pattern
    diameter = resolved(spec.diameter_in)
    arranger = StrandArranger(
        member=shortest,
        diameter_in=diameter,
        area_in2=strand_area_in2(diameter, key),
        harp_points=[spec.harp_point] if spec.harp_point else rules.numbers("strands.harp_points"),
    )
    return set_out(section, _leanest_concrete(trials, arranger, _fewest_strands(trial, arranger)).as_rows(), key)


def _strengths_ksi(member: PretensionedMember, spec: GirderDesign, key: str) -> list[float]:
    """The values of f'c to try, from the lowest up."""
    fc, fci = spec.concrete.fc_ksi, spec.concrete.fci_ksi or 0.0
    if fc and fci > fc:
        message = "The strength at transfer is above the final strength."
        raise refusal(f"{key}.concrete.fci", message, "Lower fci, or raise fc.")
    if fc:
        return [fc]
    strengths = sorted(member.rules.numbers("concrete.strengths", "ksi"))
    return [fc for fc in strengths if member.rules.fci_range_ksi(fc)[1] >= fci] or [max(strengths[-1], fci)]


def _load_stress_ksi(member: PretensionedMember) -> float:
    """The tension at the soffit at midspan from the loads alone, by which girders are ranked."""
    middle = member.at_midspan
    later = middle.composite_dead_kipft(1) + member.rules.service_iii.live * middle.moment.live[0]
    return -float(
        member.shape.gross.bending_ksi(middle.moment.noncomposite[0], 0.0) + member.composite.bending_ksi(later[0], 0.0)
    )


def _design_for(
    leading: Sequence[PretensionedMember], spec: GirderDesign, key: str
) -> tuple[StrandTrial, Pattern, float]:
    """The trial, the strand pattern and the f'ci that serve the leading girders.

    The strand count and the truck are found at the highest f'c. Then f'c and f'ci are made the least that serve.
    """
    strengths = _strengths_ksi(leading[0], spec, key)
    trials = [StrandTrial([replace(member, fc_ksi=fc) for member in leading], spec) for fc in strengths]
    *weaker, strongest = trials
    pattern = _pattern(trials, f"{key}.strands")
    unmet = {check.mode for check in strongest.checks(pattern) if not check.ok}
    if not spec.lifting_point_ft and unmet & _EASED_BY_LIFTING_NEARER_THE_ENDS:
        point = lifting_point_ft(
            max(leading, key=lambda member: member.span_ft), strongest.fci_range_ksi[1], nearest=True
        )
        if replace(strongest, spec=spec.replace(lifting_point_ft=point)).shortfall(pattern) < _WORTH_ANOTHER_SEARCH:
            return _design_for(leading, spec.replace(lifting_point_ft=point), key)
    if unmet and unmet <= _OF_LIFTING:
        strongest = next(
            (candidate for candidate in strongest.with_temporary() if candidate.serves(pattern)), strongest
        )
    strongest = strongest.hauled(pattern)
    hauled = (
        replace(candidate, spec=strongest.spec).on_truck(pattern, resolved(strongest.haul).truck)
        for candidate in weaker
    )
    serving = (
        candidate
        for candidate in hauled
        if candidate and candidate.serves(pattern) and candidate.is_clear_of_web_crushing(pattern)
    )
    trial = next(serving, strongest)
    return trial, pattern, trial.min_fci_ksi(pattern)


def _refuse_misplaced(members: Sequence[PretensionedMember], spec: GirderDesign, key: str) -> None:
    """Refuses a lifting or bunk point past the middle, and more temporary strands than fit."""
    shortest = min(members, key=lambda member: member.span_ft)
    for name, point_ft in (("lifting_point", spec.lifting_point_ft), ("bunk_point", spec.bunk_point_ft)):
        if 2 * (point_ft or 0.0) >= shortest.length_ft:
            raise refusal(f"{key}.{name}", "It is past the middle of the girder.", "Measure it from the nearer end.")
    if spec.strands.temporary and spec.strands.temporary > (places := len(temporary_strand_places(shortest))):
        message = f"A {shortest.section.name} of this length has room for {places or 'no'} temporary strands."
        raise refusal(f"{key}.strands.temporary", message, "Use fewer, or leave the key out.")


def design_strands(
    members: Sequence[PretensionedMember], spec: GirderDesign, key: str
) -> tuple[GirderDesign, list[PretensionedGirder]]:
    """The design with its strands, concrete, top bars, lifting and hauling stated, and each member with them.

    They keep to the owner's preferred tension where it has one and the section can meet it.
    """
    _refuse_misplaced(members, spec, key)
    rules = members[0].rules
    if rules.has("limits.preferred_tension"):
        aimed = [replace(member, rules=replace(rules, at_preferred_tension=True)) for member in members]
        designed, girders = _shared_design(aimed, spec, key)
        if all_met(StrandTrial([girder.member for girder in girders], spec).checks_of(girders)):
            return designed, [replace(girder, member=replace(girder.member, rules=rules)) for girder in girders]
    return _shared_design(members, spec, key)


def _shared_design(
    members: Sequence[PretensionedMember], spec: GirderDesign, key: str
) -> tuple[GirderDesign, list[PretensionedGirder]]:
    """One design for all the members, and each member with it.

    The search is led by the most loaded girder, joined by any other that its result does not serve.
    """
    leading = [max(members, key=_load_stress_ksi)]
    while True:
        trial, pattern, fci = _design_for(leading, spec, key)
        fc = trial.members[0].fc_ksi
        girders = [
            PretensionedGirder(replace(member, fc_ksi=fc), pattern, fci, trial.lifting_ft, trial.temporary)
            for member in members
        ]
        others = (
            member
            for member, girder in zip(members, girders, strict=True)
            if member not in leading and not all_met(trial.checks_of([girder]))
        )
        unserved = next(others, None)
        if unserved is None or not trial.serves(pattern, fci):
            break
        leading.append(unserved)
    haul = resolved(trial.haul)
    steel_in2 = max(
        stage.top_steel_in2
        for girder in girders
        for stage in (Release(girder), Hauling(girder, *haul), AfterCutting(girder))
    )
    is_stated = spec.strands.straight or spec.strands.harped
    filled = spec.strands.with_defaults(diameter_in=pattern.diameter_in, harp_point=pattern.harp_point)
    hold_downs = spec.strands.hold_downs or (max(map(hold_downs_needed, girders)) if pattern.harp_point else None)
    designed = spec.replace(
        concrete=spec.concrete.replace(fc_ksi=fc, fci_ksi=fci),
        strands=(filled if is_stated else pattern.as_rows()).replace(
            hold_downs=hold_downs, temporary=len(trial.temporary)
        ),
        top_bars=next((bars for bars in trial.top_bars if area_in2(bars) >= steel_in2), trial.top_bars[-1]),
        lifting_point_ft=trial.lifting_ft,
        bunk_point_ft=haul.bunk_ft,
        truck=haul.truck,
    )
    return designed, girders
