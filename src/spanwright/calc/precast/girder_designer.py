"""Designs one strand pattern for each group of girders, with the haunch that its camber needs."""

from collections.abc import Hashable, Sequence
from dataclasses import astuple, dataclass, field
from functools import cached_property

from spanwright.calc.precast.framing import PrecastFraming
from spanwright.calc.precast.haunch import STEP_IN, DeckOverGirder
from spanwright.calc.precast.stated_designs import refuse_unknown_girders, stated_groups
from spanwright.calc.pretensioned.camber import Camber, barrier_deflections_in, camber_of, deck_deflections_in
from spanwright.calc.pretensioned.girder import PretensionedGirder
from spanwright.calc.pretensioned.member import PretensionedMember
from spanwright.calc.pretensioned.search import design_strands
from spanwright.design.fields import resolved
from spanwright.design.superstructures.precast import GirderDesign, Haunch
from spanwright.geometry.frame import Array
from spanwright.geometry.girder_lines import GirderLine
from spanwright.standards.standard import Rule
from spanwright.units.rounding import round_up

_CAMBER_GUESS = 1 / 800  # of the span, left after the deck is cast
_ROUNDS = 6  # the most in which the haunch and the camber are iterated

MIDSPAN = 5  # its index among the tenth points


@dataclass(frozen=True, eq=False)
class GirderWithCamber:
    """A girder and how it deflects. Girders that are alike in every load share one."""

    girder: PretensionedGirder

    @cached_property
    def camber(self) -> Camber:
        """The camber at transfer and at erection."""
        return camber_of(self.girder)

    @cached_property
    def deck_deflections_in(self) -> Array:
        """The deflection at the tenth points from the deck and the diaphragms."""
        return deck_deflections_in(self.girder.member)

    @cached_property
    def deflections_in(self) -> Array:
        """The deflection at the tenth points from the deck, the diaphragms and the barriers."""
        return self.deck_deflections_in + barrier_deflections_in(self.girder.member)

    @property
    def residual_in(self) -> float:
        """The camber that is left in the finished bridge."""
        return self.camber.erection_in - float(self.deflections_in[MIDSPAN])

    @property
    def after_pour_in(self) -> float:
        """The camber before the barriers are cast."""
        return self.camber.erection_in - float(self.deck_deflections_in[MIDSPAN])


@dataclass(frozen=True, eq=False, kw_only=True)
class ErectedGirder:
    """A girder in its place in the bridge, with the haunch over it."""

    deck: DeckOverGirder
    cambered: GirderWithCamber
    haunch: Haunch

    @property
    def line(self) -> GirderLine:
        return self.deck.line

    @property
    def average_haunch_in(self) -> float:
        """The mean depth of the haunch that is built."""
        return self.deck.average_in(self.haunch, self.cambered.residual_in)

    @property
    def unweighed_kipft(self) -> float:
        """The moment at midspan from the haunch that is built, less that from the haunch in the dead load."""
        member = self.cambered.girder.member
        extra_in = self.deck.equivalent_in(self.haunch, self.cambered.residual_in) - resolved(self.haunch.weight_in)
        return extra_in * self.deck.flange_in / 144 * member.rules.job.concrete_kcf * member.span_ft**2 / 8

    @property
    def allowed_unweighed_kipft(self) -> float:
        """The most by which the standard lets that moment be understated."""
        girder = self.cambered.girder
        return girder.member.rules.quantity("haunch.unweighed", "ft/ft") * float(
            girder.sections.effects.moment.noncomposite.max()
        )


@dataclass(frozen=True, eq=False, kw_only=True)
class GirderGroup:
    """Girders of one span that are made alike."""

    key: str  # where the design file states them
    design: GirderDesign
    erected: tuple[ErectedGirder, ...]

    @property
    def distinct_girders(self) -> list[GirderWithCamber]:
        """The girders of the group that differ in their loads."""
        return list(dict.fromkeys(girder.cambered for girder in self.erected))


def _likeness(member: PretensionedMember) -> Hashable:
    """A key that is equal for members whose loads and sections are the same."""
    factors = tuple(round(value, 7) for factors in member.distribution_factors for value in astuple(factors))
    return member.span_ft, member.loads, member.slab, member.dead, factors


@dataclass(frozen=True, eq=False)
class GirderDesigner:
    """Designs the girders of a framing. Groups that are stated and loaded alike are designed once."""

    framing: PrecastFraming
    _made: dict[Hashable, tuple[GirderDesign, list[GirderWithCamber]]] = field(default_factory=dict)

    def groups(self) -> list[GirderGroup]:
        """Every group of girders, with its strands, concrete and haunch designed."""
        refuse_unknown_girders(self.framing)
        spans = range(len(self.framing.lines))
        found = [self._group(*stated) for span in spans for stated in stated_groups(self.framing, span)]
        section = self.framing.section
        if section.strands_unverified:
            about = f"Places of the strands in the {section.name}"
            rule = Rule(f"sections.{section.name}.strand_rows", "2 in grid", section.strand_source, True, about)
            self.framing.job.standard.rely_on(rule)
        return found

    def _with_strands(
        self, key: str, design: GirderDesign, lines: Sequence[GirderLine]
    ) -> tuple[GirderDesign, list[GirderWithCamber]]:
        """The design of these girders for a given haunch, and each girder with its strands."""
        members = [self.framing.member(line, design) for line in lines]
        likenesses = [_likeness(member) for member in members]
        distinct = dict(zip(likenesses, members, strict=True))
        wanted = design.replace(span=1, girders=(), haunch=Haunch())
        if (order := (wanted, *distinct)) not in self._made:
            designed, girders = design_strands(list(distinct.values()), wanted, key)
            self._made[order] = designed, [GirderWithCamber(girder) for girder in girders]
        designed, distinct_girders = self._made[order]
        by_likeness = dict(zip(distinct, distinct_girders, strict=True))
        return designed.replace(span=design.span, haunch=design.haunch), [
            by_likeness[likeness] for likeness in likenesses
        ]

    def _group(self, key: str, design: GirderDesign, lines: Sequence[GirderLine]) -> GirderGroup:
        """One group with its strands and its haunch.

        The haunch's weight changes the camber that sets it, so the two are iterated until the weight is enough.
        """
        framing, rules, given = self.framing, self.framing.rules, design.haunch
        midspan_in, edge_in = framing.midspan_haunch_in, rules.quantity("haunch.preferred", "in")
        decks = [DeckOverGirder(framing.job.layout, line, framing.section.top_width_in) for line in lines]
        if midspan_in is not None:
            given = given.with_defaults(section_in=midspan_in)
        elif given.section_in is None:
            is_set = given.start_in is not None or given.end_in is not None
            given = given.replace(section_in=rules.quantity("haunch.least", "in") if is_set else edge_in)

        def haunch_for(deck: DeckOverGirder, haunch: Haunch, camber_in: float) -> Haunch:
            return deck.design(haunch, camber_in, edge_in=edge_in, midspan_in=midspan_in)

        def camber_left_in(cambered: GirderWithCamber) -> float:
            return (
                cambered.residual_in
                if midspan_in is not None or rules.flag("haunch.barriers")
                else cambered.after_pour_in
            )

        def group_for(weight_in: float) -> GirderGroup:
            haunch = given.with_defaults(weight_in=weight_in)
            designed, distinct_girders = self._with_strands(key, design.replace(haunch=haunch), lines)
            erected = (
                ErectedGirder(deck=deck, cambered=cambered, haunch=haunch_for(deck, haunch, camber_left_in(cambered)))
                for deck, cambered in zip(decks, distinct_girders, strict=True)
            )
            return GirderGroup(key=key, design=designed, erected=tuple(erected))

        if given.weight_in is not None:
            return group_for(given.weight_in)
        if midspan_in is not None:
            group = group_for(midspan_in)
            if all(girder.unweighed_kipft <= girder.allowed_unweighed_kipft for girder in group.erected):
                return group
        guess_in = 12 * lines[0].span_ft * _CAMBER_GUESS
        needed = max(deck.average_in(haunch_for(deck, given, guess_in), guess_in) for deck in decks)
        for attempt in range(_ROUNDS):
            group = group_for(max(round_up(needed + STEP_IN / 2, STEP_IN), 0.0))
            needed = max(girder.average_haunch_in for girder in group.erected)
            excess_in = resolved(group.design.haunch.weight_in) - needed
            if excess_in >= 0 and (attempt or excess_in < 2 * STEP_IN):
                break
        return group
