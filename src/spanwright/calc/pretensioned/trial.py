"""A set of girders at one f'c, on which strand patterns are tried."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from spanwright.calc.analysis.effects import GIRDER
from spanwright.calc.caching import cached_property
from spanwright.calc.checks import all_met
from spanwright.calc.pretensioned.bar_places import bar_places, top_cover_in
from spanwright.calc.pretensioned.cutting import AfterCutting
from spanwright.calc.pretensioned.ends import BottomBars, bearing_tie
from spanwright.calc.pretensioned.girder import CheckedSections, PretensionedGirder
from spanwright.calc.pretensioned.hauling import Hauling, bunk_points_ft, trucks
from spanwright.calc.pretensioned.member import PretensionedMember
from spanwright.calc.pretensioned.pattern import Pattern, temporary_places
from spanwright.calc.pretensioned.release import Release, heavy_top_bars, lifting_point_ft, top_bar_choices
from spanwright.calc.pretensioned.rules import FCI_STEP_KSI
from spanwright.calc.pretensioned.service import ServiceStresses, flexure_checks
from spanwright.calc.pretensioned.shear import Shear, shear_sections
from spanwright.calc.pretensioned.stirrups import AMPLE_STIRRUPS
from spanwright.calc.pretensioned.strand_rules import hold_down_checks, pattern_checks
from spanwright.calc.pretensioned.web_stress import is_web_tension_limited, web_tension
from spanwright.design.fields import Counted
from spanwright.design.superstructures.precast import GirderDesign, Truck
from spanwright.model.checks import Check
from spanwright.model.precast import Strand
from spanwright.standards.bars import area_in2
from spanwright.units.rounding import round_up

_BOTTOM_BARS = Counted(count=4, size=5)  # the most that the search lets the tie at a bearing count on
_HOOKS = 10  # places in the bottom flange that are kept for the positive moment connection at a pier
_NEAR_MIDSPAN = np.array([0.4, 0.5, 0.6])  # the shares of the span at which a pattern is first tried
_BONDED_LENGTHS = 3  # a girder with temporary strands is longer than this many of their bonded ends
_PatternAndFci = tuple[Pattern, float]
_CRUSHING_SHARE = 0.75  # f'c is lowered only while the shear stays this far below web crushing


def temporary_strand_places(member: PretensionedMember) -> list[Strand]:
    """The places that temporary strands can take. A girder too short to leave them unbonded has none."""
    places = temporary_places(member.section, top_cover_in(member.rules.job, member.section))
    if places and member.length_ft > _BONDED_LENGTHS * member.rules.quantity("temporary_strands.bonded", "ft"):
        return places
    return []


def shortfall_of(checks: Iterator[Check]) -> float:
    """The sum of the amounts by which the ratios of the failing checks pass 1."""
    return sum(check.ratio - 1 for check in checks if not check.ok)


class Haul(NamedTuple):
    """How a set of girders travels."""

    truck: Truck
    bunk_ft: float


def strand_checks(
    girder: PretensionedGirder, top_bars: Counted, hold_downs: int | None, *, transfer_early: bool = False
) -> Iterator[Check]:
    """Every check of the strands and the concrete that does not depend on the stirrups.

    A search stops at the first failure, so the likeliest come first. At a lowered f'ci it asks for `transfer_early`.
    """
    service, at_transfer = ServiceStresses(girder.sections), Release(girder).checks(top_bars)
    yield from service.tensions()
    if transfer_early:
        yield from at_transfer
    yield from flexure_checks(girder.sections)
    yield from service.compressions()
    if not transfer_early:
        yield from at_transfer
    yield from AfterCutting(girder).checks(top_bars)
    if girder.member.rules.flag("limits.top_tension") and not any(girder.member.loads.continuous):
        yield service.top_tension()
    yield from pattern_checks(girder)
    yield from hold_down_checks(girder, hold_downs)
    yield service.strand_stress()


class TransferNeeds(NamedTuple):
    """What a pattern needs at transfer, as estimated at the highest f'ci."""

    fci_ksi: float
    more_top_bars: bool  # than the least
    top_in2: float


@dataclass(frozen=True, eq=False)
class StrandTrial:
    """The girders at one f'c. What `spec` states is kept. Hauling is left out until there is a `haul`."""

    members: Sequence[PretensionedMember]
    spec: GirderDesign
    haul: Haul | None = None
    # A search comes back to a pattern several times.
    _served: dict[_PatternAndFci, bool] = field(default_factory=dict, init=False, repr=False)
    _girders: dict[_PatternAndFci, list[PretensionedGirder]] = field(default_factory=dict, init=False, repr=False)
    _needs: dict[Pattern, TransferNeeds] = field(default_factory=dict, init=False, repr=False)

    @cached_property
    def temporary(self) -> tuple[Strand, ...]:
        """The temporary top strands that the design states."""
        count = self.spec.strands.temporary
        return tuple(temporary_strand_places(self.members[0])[:count]) if count else ()

    def with_temporary(self) -> list["StrandTrial"]:
        """This trial with each number of temporary strands that may be designed, from none up."""
        if self.spec.strands.temporary is not None:
            return [self]
        shortest = min(self.members, key=lambda member: member.span_ft)
        maximum = min(len(temporary_strand_places(shortest)), int(shortest.rules.number("temporary_strands.most")))
        specs = (self.spec.replace(strands=self.spec.strands.replace(temporary=n)) for n in range(2, maximum + 1, 2))
        return [self, *(replace(self, spec=spec) for spec in specs)]

    @cached_property
    def fci_range_ksi(self) -> tuple[float, float]:
        """The least and the greatest strength at transfer to try."""
        if fci := self.spec.concrete.fci_ksi:
            return fci, fci
        return self.members[0].rules.fci_range_ksi(self.members[0].fc_ksi)

    @cached_property
    def lifting_ft(self) -> float:
        """The distance from each end to the lifting point."""
        longest = max(self.members, key=lambda member: member.span_ft)
        return self.spec.lifting_point_ft or lifting_point_ft(longest, self.fci_range_ksi[1])

    @cached_property
    def usual_top_bars(self) -> list[Counted]:
        """The choices of top bars, from the lightest up, without those of last resort."""
        return [self.spec.top_bars] if self.spec.top_bars else top_bar_choices(self.members[0])

    @cached_property
    def top_bars(self) -> list[Counted]:
        """Every choice of top bars, from the lightest up."""
        return self.usual_top_bars + ([] if self.spec.top_bars else heavy_top_bars(self.members[0]))

    @cached_property
    def bottom_bars(self) -> BottomBars | None:
        """The bottom flange bars that the tie at a bearing may count on."""
        member, bars = self.members[0], self.spec.bottom_bars
        hooks = _HOOKS if any(member.loads.continuous) else 0
        if bars is None and bar_places(member.section) >= _BOTTOM_BARS.count + hooks:
            bars = _BOTTOM_BARS
        if not isinstance(bars, Counted):
            return None
        return BottomBars(bars, self.spec.bottom_bar_length_ft or member.span_ft / 4)

    def girders(self, pattern: Pattern, fci_ksi: float | None = None) -> list[PretensionedGirder]:
        """Each member with these strands; at the highest strength at transfer, unless another is given."""
        if (key := (pattern, fci_ksi or self.fci_range_ksi[1])) not in self._girders:
            self._girders[key] = [
                PretensionedGirder(member, *key, self.lifting_ft, self.temporary) for member in self.members
            ]
        return self._girders[key]

    def checks(self, pattern: Pattern, fci_ksi: float | None = None) -> Iterator[Check]:
        """Every check of the members with a pattern; at the highest f'ci, unless another is given."""
        return self.checks_of(self.girders(pattern, fci_ksi))

    def serves(self, pattern: Pattern, fci_ksi: float | None = None) -> bool:
        """Whether a pattern meets every check."""
        if (key := (pattern, fci_ksi or self.fci_range_ksi[1])) not in self._served:
            self._served[key] = all_met(self.checks(*key))
        return self._served[key]

    def checks_of(self, girders: Sequence[PretensionedGirder]) -> Iterator[Check]:
        """Every check that the strands and the concrete of these girders must meet, given ample stirrups."""
        for girder in girders:
            is_weaker = girder.fci_ksi < self.fci_range_ksi[1]
            yield from strand_checks(girder, self.top_bars[-1], self.spec.strands.hold_downs, transfer_early=is_weaker)
        if self.haul:
            yield from self._hauling(girders, self.haul)
        for girder in girders:
            web = Shear(shear_sections(girder)).strength
            if is_web_tension_limited(girder.member):
                yield web_tension(web.shear)
            yield web.tie_check(AMPLE_STIRRUPS)
            if tie := bearing_tie(web, AMPLE_STIRRUPS, self.bottom_bars):
                yield tie

    def _hauling(self, girders: Sequence[PretensionedGirder], haul: Haul) -> Iterator[Check]:
        """The checks of these girders on a truck."""
        for girder in girders:
            yield from Hauling(girder, *haul).checks(self.top_bars[-1])

    def _bunks_ft(self, girder: PretensionedGirder) -> list[float]:
        """The bunk points to try."""
        return [self.spec.bunk_point_ft] if self.spec.bunk_point_ft else bunk_points_ft(girder)

    def on_truck(self, pattern: Pattern, truck: Truck) -> "StrandTrial | None":
        """This trial at the first bunk point at which the truck serves, if there is one."""
        girders = self.girders(pattern)
        hauls = (Haul(truck, bunk_ft) for bunk_ft in self._bunks_ft(girders[0]))
        return next((replace(self, haul=haul) for haul in hauls if all_met(self._hauling(girders, haul))), None)

    def hauled(self, pattern: Pattern) -> "StrandTrial":
        """This trial on the first truck that serves, with the fewest temporary strands; or else as near as it comes."""
        fleet, trials = trucks(self.members[0].rules, self.spec.truck), self.with_temporary()
        serving = (trial.on_truck(pattern, truck) for truck in fleet for trial in trials)
        if found := next(filter(None, serving), None):
            return found
        girders = trials[-1].girders(pattern)
        hauls = (Haul(fleet[-1], bunk_ft) for bunk_ft in self._bunks_ft(girders[0]))
        return replace(trials[-1], haul=min(hauls, key=lambda haul: shortfall_of(self._hauling(girders, haul))))

    def carries_midspan(self, pattern: Pattern) -> bool:
        """Whether a pattern meets Service III and strength near midspan, which is quick to find."""
        for girder in self.girders(pattern):
            sections = CheckedSections(girder, girder.member.span_ft * _NEAR_MIDSPAN)
            if not (all_met(ServiceStresses(sections).tensions()) and next(flexure_checks(sections)).ok):
                return False
        return True

    def meets_service_tension(self, pattern: Pattern, fci_ksi: float) -> bool:
        """Whether a pattern meets Service III at an f'ci. If not, it fails at any lower one too, which loses more."""
        return all(all_met(ServiceStresses(girder.sections).tensions()) for girder in self.girders(pattern, fci_ksi))

    def midspan_fci_ksi(self, pattern: Pattern) -> float:
        """The f'ci that midspan needs, which no harping or debonding can lower."""
        girder = self.girders(pattern)[0]
        sections = CheckedSections(girder, np.array([girder.member.span_ft / 2]))
        stress_ksi = float(sections.transfer_ksi(0.0, sections.effects.moment.permanent[GIRDER])[0])
        return max(stress_ksi / girder.member.rules.number("limits.transfer_compression"), self.fci_range_ksi[0])

    def release_needs(self, pattern: Pattern) -> TransferNeeds:
        """The f'ci and the top steel that a pattern needs at transfer."""
        if pattern not in self._needs:
            release = Release(self.girders(pattern)[0])
            fci = max(round_up(release.min_fci_ksi, FCI_STEP_KSI), self.fci_range_ksi[0])
            steel = release.top_steel_in2
            self._needs[pattern] = TransferNeeds(round(fci, 6), steel > area_in2(self.top_bars[0]), steel)
        return self._needs[pattern]

    def within_reach(self, needs: TransferNeeds, top_bars: Counted) -> bool:
        """Whether the highest f'ci and these top bars might meet those needs."""
        return needs.fci_ksi <= self.fci_range_ksi[1] + FCI_STEP_KSI and needs.top_in2 <= area_in2(top_bars)

    def shortfall(self, pattern: Pattern) -> float:
        """By how much a pattern fails its checks, all told."""
        return shortfall_of(self.checks(pattern))

    def min_fci_ksi(self, pattern: Pattern) -> float:
        """The least f'ci at which a pattern serves; the greatest if it serves at none.

        It is found by bisection, from a first guess that is nearly always right.
        """
        minimum, maximum = self.fci_range_ksi
        steps = round((maximum - minimum) / FCI_STEP_KSI)
        choices = [*(round(minimum + FCI_STEP_KSI * step, 6) for step in range(steps)), maximum]
        failing, serving = -1, len(choices) - 1
        guess = int(np.searchsorted(choices, self.release_needs(pattern).fci_ksi))
        guesses = iter((guess, guess - 1, guess + 1))
        while serving - failing > 1:
            index = next((i for i in guesses if failing < i < serving), (failing + serving) // 2)
            failing, serving = (failing, index) if self.serves(pattern, choices[index]) else (index, serving)
        return choices[serving]

    def is_clear_of_web_crushing(self, pattern: Pattern) -> bool:
        """Whether the shear stays far enough below web crushing for this f'c to be used."""
        webs = (Shear(shear_sections(girder, 2)).strength for girder in self.girders(pattern))
        return all(bool((web.vu_kip <= _CRUSHING_SHARE * web.shear.phi * web.crushing_kip).all()) for web in webs)
