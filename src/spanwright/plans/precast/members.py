"""The precast members of the model as their sheets read them, and the ways of naming groups of them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import ClassVar, Self, TypeVar

from spanwright.geometry.frame import Array
from spanwright.geometry.girder_lines import GirderLine
from spanwright.model.elements import Element, Kind
from spanwright.model.precast import GirderBar, GirderEndFacts, GirderResult, PrecastFacts, PrecastShape
from spanwright.model.reinforcement import BarSet, StrandSet
from spanwright.plans.common.grouping import alike, numbered, tally
from spanwright.plans.common.job import PlanJob
from spanwright.plans.deck.mapping import redrawn, redrawn_bars
from spanwright.standards.sections import GirderSection


@dataclass(frozen=True, eq=False)
class PrecastMember:
    """A girder or a box, with its solid, bars and strands laid out as it is cast: straight and level.

    As cast, x is to the right, y from the start end and z above the soffit, in feet.
    """

    job: PlanJob
    element: Element
    noun: ClassVar[str] = "Girder"
    _cast_bars: dict[str, BarSet] = field(default_factory=dict, init=False)

    @classmethod
    def all_of(cls, job: PlanJob) -> list[Self]:
        """Every member of the bridge, by span and then from the left."""
        return [cls(job, element) for element in job.bridge.find(Kind.GIRDER)]

    @property
    def facts(self) -> PrecastFacts:
        return PrecastFacts.of(self.element)

    @property
    def shape(self) -> PrecastShape:
        return self.facts.shape

    @property
    def section(self) -> GirderSection:
        return self.shape.section

    @property
    def result(self) -> GirderResult:
        return self.shape.result

    @property
    def line(self) -> GirderLine:
        return self.shape.line

    @property
    def weight_kip(self) -> float:
        return self.facts.weight_kip(self.element.solid)

    def as_cast(self, points: Array) -> Array:
        """World points in the coordinates of the member as it is cast."""
        return self.shape.as_cast(points)

    @cached_property
    def cast(self) -> Element:
        """The element as it is cast."""
        return redrawn(self.element, self.as_cast)

    def bar_sets(self, *roles: GirderBar, end: int | None = None) -> list[BarSet]:
        """Its bars in these roles, as they lie in the bridge; if an end is given, only the sets at that end."""
        sets = self.job.bridge.bars_in(self.element, roles=roles)
        return [bars for bars in sets if end is None or GirderEndFacts.of(bars).end == end]

    def bars(self, *roles: GirderBar, end: int | None = None) -> list[BarSet]:
        """The same sets as `bar_sets`, as they are cast."""
        sets = self.bar_sets(*roles, end=end)
        new = [bars for bars in sets if bars.key not in self._cast_bars]
        self._cast_bars.update((bars.key, bars) for bars in redrawn_bars(new, self.as_cast))
        return [self._cast_bars[bars.key] for bars in sets]

    def tally(self, role: GirderBar, *, end: int | None = None) -> str:
        """The count and mark of its bars in one role, as `12-G501, 4-G502`."""
        return tally(self.job, self.bar_sets(role, end=end))

    @property
    def top_lap_text(self) -> str:
        """The lap of the bars along its top flange; a dash where they are in one length."""
        lap_in = max(bars.lap_in for bars in self.bar_sets(GirderBar.TOP_LONGITUDINAL))
        return self.job.notation.length(lap_in / 12) if lap_in else "-"

    @cached_property
    def strands(self) -> list[StrandSet]:
        """Its pretensioned strands, as they lie in the bridge."""
        held = (strands for strands in self.job.bridge.strands if strands.host == self.element.key)
        return [strands for strands in held if not strands.post_tensioned]


Member = TypeVar("Member", bound=PrecastMember)


def by_mark(members: Sequence[Member]) -> list[list[Member]]:
    """The members in groups that share a mark."""
    return alike(members, lambda member: member.facts.mark)


def by_strand_pattern(members: Sequence[Member]) -> list[list[Member]]:
    """The members in groups that share a section and a strand pattern. Patterns are numbered in this order."""

    def pattern(member: Member) -> tuple[object, ...]:
        result = member.result
        return member.section.name, result.strands, result.temporary, result.design.strands.diameter_in

    return alike(members, pattern)


def pattern_numbers(patterns: Sequence[Sequence[Member]]) -> dict[Member, str]:
    """The number of each member's strand pattern."""
    return {member: str(number) for number, members in enumerate(patterns, 1) for member in members}


def elevation_likeness(member: PrecastMember) -> tuple[str, str]:
    """What members have in common whose section, strands and stirrups are the same."""
    return member.section.name, member.result.design.model_dump_json(include={"strands", "stirrups"})


def place_cells(members: Sequence[PrecastMember]) -> list[str]:
    """The cells that give some members' spans and numbers. Spans that have the same numbers share a line."""
    by_span = alike((member.line for member in members), lambda line: line.span)
    groups = alike(by_span, lambda lines: tuple(line.index for line in lines))
    spans = (numbered(lines[0].span + 1 for lines in group) for group in groups)
    numbers = (numbered(line.index + 1 for line in group[0]) for group in groups)
    return ["\n".join(spans), "\n".join(numbers)]


def rows_by_place(members: Sequence[Member], cells: Callable[[Member], tuple[str, ...]]) -> list[list[str]]:
    """Rows that start with spans and numbers. Members with the same cells share a row."""
    return [[*place_cells(like), *cells(like[0])] for like in alike(members, cells)]


def rows_by_mark(members: Sequence[Member], cells: Callable[[Member], tuple[str, ...]]) -> list[list[str]]:
    """Rows that start with marks, whose cells are those of each mark's first member. Like marks share a row."""
    of_first = {like[0]: cells(like[0]) for like in by_mark(members)}
    return [[marks_text(like), *of_first[like[0]]] for like in alike(of_first, of_first.__getitem__)]


def marks_text(members: Sequence[PrecastMember]) -> str:
    """The marks of some members, as `M1-M3, M5`."""
    letters, numbers = members[0].facts.mark.letters, numbered(member.facts.mark.number for member in members)
    return letters + numbers.replace("-", f"-{letters}").replace(", ", f", {letters}")
