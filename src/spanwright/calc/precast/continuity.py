"""The steel that makes girders continuous over a pier: bars in the deck, and hooks from the bottom flanges."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from spanwright.calc.bar_rules import girder_bars, superstructure_bars
from spanwright.calc.checks import all_met, governing, limit
from spanwright.calc.concrete.bar_rules import BarRules
from spanwright.calc.deck.design import design_deck
from spanwright.calc.findings import Findings
from spanwright.calc.lrfd import reinforced
from spanwright.calc.lrfd.reinforced import BETWEEN_LAYERS_IN
from spanwright.calc.precast.girder_designer import GirderGroup
from spanwright.calc.precast.i_girders import IGirderFraming
from spanwright.calc.pretensioned.bar_places import (
    bar_places,
    bottom_development_in,
    bottom_heights_in,
    bottom_places_in,
)
from spanwright.calc.pretensioned.member import GirderLoading, PretensionedMember
from spanwright.calc.pretensioned.top_steel import AddedBars, NegativeMoment, TopSteel
from spanwright.design.deck import Deck
from spanwright.design.fields import Counted, Spaced, resolved
from spanwright.design.superstructures.prestressed_girder import Continuity
from spanwright.errors import refusal
from spanwright.model.checks import Check, Component
from spanwright.standards.bars import BARS, area_in2, area_in2_per_ft
from spanwright.units.rounding import round_down, round_up

# Sizes and spacings for the top mat, tried in turn where the usual one leaves no room for the bars over a pier.
_OTHER_MATS = ((4, 10.0), (5, 10.0), (4, 6.0), (4, 5.0), (5, 5.0), (6, 5.0), (7, 6.0), (8, 6.0))
_STEP_FT = 0.5  # between the places at which a cut-off is tried
_MIN_STAGGER_FT = 2.0  # that is worth detailing, by usual practice
_CONNECTION_OVER_CRACKING = 1.2  # the least resistance of the positive moment connection, times Mcr. LRFD 5.12.3.3.9
_FEW_HOOKS = 10  # the search takes larger hooked bars before it takes more than these
_HOOK_CLEAR_IN = 1.5  # from the hook of a positive moment bar to the facing girder
_SHORTEST_PROJECTION_IN = 4.0  # as the design file has it


@dataclass(frozen=True, eq=False)
class ContinuousPier:
    """A pier over which girders are made continuous. `sides` are the distinct girders behind it, and ahead."""

    framing: IGirderFraming
    deck: Deck
    support: int  # from 0
    sides: tuple[Sequence[PretensionedMember], Sequence[PretensionedMember]]
    beyond: tuple[Spaced | None, ...] = (None, None)  # larger bars from the far pier of each, which lower all the steel

    @property
    def name(self) -> str:
        """The member that its checks are listed under."""
        return f"{self.framing.job.layout.supports[self.support].name} continuity"

    @cached_property
    def mat(self) -> TopSteel:
        """The deck's top mat, without added bars."""
        return top_mat(self.deck)

    @cached_property
    def deck_bars(self) -> BarRules:
        """The bar rules in the deck and in the diaphragm, which is cast with it."""
        return superstructure_bars(self.framing.job, resolved(self.deck.fc_ksi))

    @cached_property
    def gap_in(self) -> float:
        """The least gap between the ends of facing girders, measured along them. A skew widens it."""
        plan = self.framing.plan
        facing = [(line, resolved(plan.continuation(line, 1))) for line in plan.lines[self.support - 1]]
        gaps_ft = (
            back.setbacks_ft[1] - back.projections_ft[1] + ahead.setbacks_ft[0] - ahead.projections_ft[0]
            for back, ahead in facing
        )
        return round(12 * min(gaps_ft), 4)

    @cached_property
    def over_pier(self) -> list[GirderLoading]:
        """The force effects at the pier's centreline, in each distinct girder beside it."""
        back, ahead = self.sides
        return [member.loading_at(member.loads.x_ft[[at]]) for side, at in ((back, -1), (ahead, 0)) for member in side]

    def added(self, bars: Spaced, reach_ft: float, stagger_ft: float | None = None) -> AddedBars:
        """Bars over the pier that reach this far into a span, with their development length."""
        spacing_in = min(bars.spacing_in, self.mat.mat.spacing_in) / 2
        length_in = self.deck_bars.development_in(bars.size, cover_in=self.mat.cover_in, spacing_in=spacing_in)
        return AddedBars(bars=bars, reach_ft=reach_ft, stagger_ft=stagger_ft or 0.0, development_ft=length_in / 12)

    def fit_checks(self, bars: Spaced) -> Iterator[Check]:
        """The checks that the bars fit between those of the top mat, and within the deck's thickness."""
        deck, mat, diameter = self.deck, self.mat.mat, BARS[bars.size].diameter_in
        mean = (diameter + BARS[mat.size].diameter_in) / 2
        clear, minimum = min(bars.spacing_in, mat.spacing_in) / 2 - mean, reinforced.min_clear_spacing_in(db_in=mean)
        formula, remedy = "least <= clear space to the bars of the top mat", "Use larger bars further apart."
        yield limit(self.name, "Clear space between bars", "LRFD 5.10.3.1.1", minimum, clear, "in", formula, remedy)
        others = (
            resolved(layer).size for layer in (deck.transverse_top, deck.transverse_bottom, deck.longitudinal_bottom)
        )
        stack = sum(BARS[size].diameter_in for size in others) + diameter + BETWEEN_LAYERS_IN
        stack += resolved(deck.top_cover_in) + resolved(deck.bottom_cover_in)
        formula, remedy = "covers + four bars + 1 in <= t", "Use smaller bars, or thicken the deck."
        yield limit(
            self.name,
            "Room between the mats",
            "LRFD 5.10.3.1.3",
            stack,
            resolved(deck.thickness_in),
            "in",
            formula,
            remedy,
        )

    def _negative_moment(self, effects: GirderLoading, side: int, added: AddedBars | None) -> NegativeMoment:
        """The sections of a girder on one side of the pier, with these bars added to the mat."""
        far = self.added(bars, reach_ft=0.0) if (bars := self.beyond[side]) else None
        return NegativeMoment(effects, replace(self.mat, added=(added, far) if side else (far, added)))

    def serves(self, bars: Spaced) -> bool:
        """Whether these bars meet every check at the pier's centreline."""
        added = self.added(bars, reach_ft=np.inf)
        return all(
            all_met(self._negative_moment(effects, int(effects.x_ft[0] < 0), added).checks())
            for effects in self.over_pier
        )

    @cached_property
    def choices(self) -> list[Spaced]:
        """The bars to try, from the lightest up: one or two between each pair of the mat's bars."""
        spacing = self.mat.mat.spacing_in
        options = [Spaced(size=size, spacing_in=max(spacing / n, 1.0)) for n in (1, 2) for size in range(4, 12)]
        fitting = [bars for bars in options if all_met(self.fit_checks(bars))]
        return sorted(fitting or options[:1], key=area_in2_per_ft)

    @cached_property
    def lightest(self) -> Spaced | None:
        """The lightest bars that serve, if any do."""
        return next((bars for bars in self.choices if self.serves(bars)), None)

    def _cut_offs_ft(self, bars: Spaced, member: PretensionedMember, side: int) -> tuple[float, float]:
        """The distances from the pier at which the last of the bars may stop, and half of them. LRFD 5.10.8.1.2.

        Each is developed past where the steel that runs on would not serve, and the last also passes all negative
        moment of Strength I. Bars from the two piers of a span lap at its middle if both are needed there.
        """
        ends = member.loads.x_ft[[0, -1]]
        length, shared = float(ends[1] - ends[0]), all(member.loads.continuous)
        apart = np.arange(0.0, (length / 2 if shared else length) + _STEP_FT, _STEP_FT)
        effects = member.loading_at(ends[0] + apart if side else ends[1] - apart)
        extension = max(member.height_in / 12, length / 16)
        anchorage = max(self.added(bars, 0.0).development_ft + member.height_in / 24, extension)
        half = self.added(bars.replace(spacing_in=2 * bars.spacing_in), reach_ft=np.inf)

        def cut_off_ft(running_on: AddedBars | None) -> float:
            checks = self._negative_moment(effects, side, running_on).checks()
            return float(apart[np.any([check.along.exceeded for check in checks], axis=0)].max(initial=0.0)) + anchorage

        last, first = cut_off_ft(None), cut_off_ft(half)
        negative_moment = apart[effects.moment.strength[1] < -1e-6].max(initial=0.0) + extension
        return min(max(last, min(negative_moment, length / 2 - 1 if shared else length)), length - 1), first

    def _with_cut_offs(self, steel: Continuity) -> Continuity:
        """The continuity steel with its lengths and its stagger stated."""
        if steel.back_ft and steel.ahead_ft:
            return steel
        cut_offs = [
            np.max([self._cut_offs_ft(resolved(steel.bars), member, side) for member in members], axis=0)
            for side, members in enumerate(self.sides)
        ]
        back, ahead = (
            round_up(max(last, first + steel.stagger_ft) if steel.stagger_ft else last) for last, first in cut_offs
        )
        stagger = round_down(min(back - cut_offs[0][1], ahead - cut_offs[1][1]))
        if stagger >= _MIN_STAGGER_FT and not (steel.back_ft or steel.ahead_ft):
            steel = steel.with_defaults(stagger_ft=stagger)
        return steel.with_defaults(back_ft=back, ahead_ft=ahead)

    def _hook_share(self, bars: Counted, projection_in: float) -> float:
        """The fraction of a hook's development length that lies in the diaphragm, which runs to the deck's edges."""
        section = self.framing.section
        outermost_in = abs(bottom_places_in(section)[: bars.count, 0]).max(initial=0.0) + BARS[bars.size].diameter_in
        side_in = float(12 * resolved(self.framing.deck_framing.min_overhang_ft) - outermost_in)
        return min(1.0, projection_in / self.deck_bars.hook_development_in(bars.size, cover_in=side_in))

    def connection_check(self, bars: Counted, projection_in: float) -> Check:
        """The check of the positive moment connection.

        The cracking moment is that of the gross composite section, in the diaphragm's concrete.
        """
        job, fc = self.framing.job, resolved(self.deck.fc_ksi)
        area, rows = area_in2(bars) * self._hook_share(bars, projection_in), []
        height_in = float(bottom_heights_in(self.framing.section, bars.count).mean())
        for effects in self.over_pier:
            member = effects.member
            depth = member.height_in - height_in
            cracking = reinforced.rupture_ksi(fc_ksi=fc) * member.composite.modulus_in3(0.0) / 12
            flexure = reinforced.flexure(
                as_in2=area, d_in=depth, b_in=member.slab.width_in, fc_ksi=fc, fy_ksi=job.fy_ksi
            )
            rows.append((cracking, effects.moment.strength[0, 0], depth, flexure.a_in, flexure.mr_kipft))
        cracking, mu, depth, a_in, resistance = np.array(rows).T
        return governing(
            name="Positive moment connection",
            clause=self.framing.rules.cite("5.12.3.3.9"),
            locations=["pier"] * len(rows),
            demand=np.maximum(_CONNECTION_OVER_CRACKING * cracking, mu),
            capacity=resistance,
            unit="kip-ft",
            formula="max(1.2 Mcr, Mu) <= phi As fy (d - a/2), with As as far as its hooks are developed",
            working="max(1.2 x {:.0f}, {:.0f}) <= 0.9 x {:.2f} x {:g} x ({:.1f} - {:.2f}/2) / 12"
            ", with hooks {:g} in out",
            terms=(cracking, mu, area, job.fy_ksi, depth, a_in, projection_in),
            remedy="Add connection bars, or put a deck joint at this pier.",
        )

    def embedment_ft(self, bars: Counted) -> float:
        """The length that develops the hooked bars in the girder."""
        fc_ksi = min(effects.member.fc_ksi for effects in self.over_pier)
        rules = girder_bars(self.framing.job, fc_ksi, projecting=True)
        return bottom_development_in(rules, self.framing.section, bars.size, bars.count) / 12

    def design(self, given: Continuity) -> Continuity:
        """The continuity steel with whatever is not stated designed: the deck bars, and the hooked bars."""
        bars = given.bars or self.lightest or self.choices[-1]
        counts = range(2, max(bar_places(self.framing.section), 2) + 1, 2)
        hooks = [Counted(count=count, size=size) for size in (5, 6, 7) for count in counts]
        hooks.sort(key=lambda choice: (choice.count > _FEW_HOOKS, choice.size == 7, area_in2(choice)))
        longest_in = max(round_down(self.gap_in - _HOOK_CLEAR_IN, 0.5), _SHORTEST_PROJECTION_IN)
        projection_in = given.connection_projection_in or longest_in
        serving = (choice for choice in hooks if self.connection_check(choice, projection_in).ok)
        connection = given.connection or next(serving, hooks[-1])
        length_ft = round_up(self.embedment_ft(connection) + 1.0, 0.5)
        hooked = given.with_defaults(
            connection=connection, connection_length_ft=length_ft, connection_projection_in=projection_in
        )
        return self._with_cut_offs(hooked.with_defaults(bars=bars))

    def findings(self, steel: Continuity) -> Findings:
        """The checks of the fit of the steel, of the connection, and of the girders' age."""
        rules, hooks = self.framing.rules, resolved(steel.connection)
        lengths = self.embedment_ft(hooks), resolved(steel.connection_length_ft)
        ages = rules.quantity("continuity.age", "day"), rules.ages_days[1]
        projection_in = resolved(steel.connection_projection_in)
        checks = (
            *self.fit_checks(resolved(steel.bars)),
            self.connection_check(hooks, projection_in).reported(self.name),
            limit(
                self.name,
                "Room for the hooks",
                "Geometry",
                projection_in + _HOOK_CLEAR_IN,
                self.gap_in,
                "in",
                f"projection + {_HOOK_CLEAR_IN:g} in <= gap between the girders",
                "Shorten connection_projection.",
            ),
            limit(
                self.name,
                "Connection embedment",
                rules.cite("5.10.8.2.1"),
                *lengths,
                "ft",
                "ld <= length",
                "Lengthen the bars.",
            ),
            limit(
                self.name,
                "Girder age at continuity",
                rules.cite("5.12.3.3.4"),
                *ages,
                "day",
                "age that makes restraint moments negligible <= age at the deck pour",
                "Raise criteria.ages.deck, or use simple spans: restraint moments are not calculated.",
            ),
        )
        assumption = (
            f"Girders are at least {ages[0]:g} days old when made continuous, as the plans require, so restraint "
            f"moments from creep and shrinkage are left out ({rules.cite('5.12.3.3.4')})."
        )
        return Findings(checks=checks, assumptions=(assumption,)).of(Component.SECONDARY_MEMBER)


def top_mat(deck: Deck) -> TopSteel:
    """The deck's longitudinal top bars, which lie under its transverse ones."""
    cover = (
        resolved(deck.top_cover_in)
        - resolved(deck.sacrificial_in)
        + BARS[resolved(deck.transverse_top).size].diameter_in
    )
    return TopSteel(mat=resolved(deck.longitudinal_top), cover_in=cover)


@dataclass(frozen=True, eq=False, kw_only=True)
class DeckSteel:
    """The deck with all its bars designed, those over the piers among them."""

    deck: Deck
    continuity: tuple[Continuity, ...]
    top: tuple[TopSteel, ...]  # over each span
    findings: tuple[Findings, ...]


def _stated(framing: IGirderFraming) -> dict[int, Continuity]:
    """The continuity steel that is stated for each continuous pier, by its support from 0."""
    given: dict[int, Continuity] = {}
    for number, steel in enumerate(framing.spec.continuity, 1):
        key, pier = f"superstructure.continuity[{number}]", steel.support - 1
        if pier not in framing.plan.continuous_piers:
            raise refusal(
                key, f"Support {steel.support} is not a continuous pier.", "Remove it, or correct the number."
            )
        if pier in given:
            raise refusal(key, f"Support {steel.support} is given twice.", "Keep one of the two.")
        given[pier] = steel
    return {pier: given.get(pier) or Continuity(support=pier + 1) for pier in framing.plan.continuous_piers}


def _among_neighbours(piers: Sequence[ContinuousPier], given: Mapping[int, Continuity]) -> Iterator[ContinuousPier]:
    """The piers, each told of any larger bars at the next pier.

    A span is checked at the depth of its largest top bars, which may be those of its other pier.
    """
    bars = {pier.support: given[pier.support].bars or pier.lightest or pier.choices[-1] for pier in piers}
    for pier in piers:
        beside = (bars.get(pier.support + step) for step in (-1, 1))
        larger = tuple(other if other and other.size > bars[pier.support].size else None for other in beside)
        yield replace(pier, beyond=larger) if any(larger) else pier


def design_deck_steel(framing: IGirderFraming, groups: Sequence[GirderGroup]) -> DeckSteel:
    """The deck's bars and those over its piers. A top mat that is not stated is respaced if the piers need it."""
    job, spec, given = framing.job, framing.spec, _stated(framing)
    members: list[list[PretensionedMember]] = [[] for _ in framing.lines]
    for group in groups:
        members[group.design.span - 1] += [cambered.girder.member for cambered in group.distinct_girders]

    def piers_under(deck: Deck) -> list[ContinuousPier]:
        return [ContinuousPier(framing, deck, pier, (members[pier - 1], members[pier])) for pier in given]

    def serves(piers: list[ContinuousPier]) -> bool:
        return all(given[pier.support].bars or pier.lightest for pier in piers)

    deck, findings = design_deck(job, spec.deck, framing.deck_framing)
    piers = piers_under(deck)
    if spec.deck.longitudinal_top is None and not serves(piers):
        mats = (Spaced(size=size, spacing_in=spacing) for size, spacing in _OTHER_MATS)
        if mat := next((mat for mat in mats if serves(piers_under(deck.replace(longitudinal_top=mat)))), None):
            deck, findings = design_deck(job, spec.deck.replace(longitudinal_top=mat), framing.deck_framing)
            piers = piers_under(deck)

    designed = {pier.support: (pier, pier.design(given[pier.support])) for pier in _among_neighbours(piers, given)}
    back = {
        at: pier.added(resolved(steel.bars), resolved(steel.back_ft), steel.stagger_ft)
        for at, (pier, steel) in designed.items()
    }
    ahead = {
        at: pier.added(resolved(steel.bars), resolved(steel.ahead_ft), steel.stagger_ft)
        for at, (pier, steel) in designed.items()
    }
    return DeckSteel(
        deck=deck,
        continuity=tuple(steel for _, steel in designed.values()),
        top=tuple(
            replace(top_mat(deck), added=(ahead.get(span), back.get(span + 1))) for span in range(len(framing.lines))
        ),
        findings=(findings, *(pier.findings(steel) for pier, steel in designed.values())),
    )
