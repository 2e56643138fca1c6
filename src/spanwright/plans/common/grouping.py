"""Gathers like things, so that they share a view or a row, and names them together."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from itertools import groupby
from typing import TypeVar

from spanwright.drafting.table import Table
from spanwright.model.elements import Element
from spanwright.model.reinforcement import BarRole, BarSet
from spanwright.plans.common.job import PlanJob

T = TypeVar("T")
Role = TypeVar("Role", bound=BarRole)


def alike(things: Iterable[T], key: Callable[[T], Hashable]) -> list[list[T]]:
    """The things in groups that have one key, in the order of their first members."""
    groups: dict[Hashable, list[T]] = {}
    for thing in things:
        groups.setdefault(key(thing), []).append(thing)
    return list(groups.values())


def numbered(numbers: Iterable[int]) -> str:
    """Some numbers as `1-3, 5`."""
    ranges = []
    for _, consecutive in groupby(enumerate(sorted(set(numbers))), lambda pair: pair[1] - pair[0]):
        group = [number for _, number in consecutive]
        ranges.append(f"{group[0]}-{group[-1]}" if len(group) > 2 else ", ".join(map(str, group)))
    return ", ".join(ranges)


def listed(names: Sequence[str]) -> str:
    """Names as a sentence lists them: `A, B and C`."""
    return " and ".join(filter(None, (", ".join(names[:-1]), *names[-1:])))


def named(word: str, numbers: Iterable[int]) -> str:
    """A noun with its numbers: `Span 1` or `Spans 1-3, 5`."""
    distinct = set(numbers)
    return f"{word}{'s' if len(distinct) > 1 else ''} {numbered(distinct)}"


def bars_of(job: PlanJob, host: Element, *roles: BarRole) -> list[BarSet]:
    """An element's bars that have any of these roles, in the order of the model."""
    return job.structure.bars_in(host, roles=roles)


def tally(job: PlanJob, sets: Iterable[BarSet]) -> str:
    """The count of each mark among some sets, as `12-S501, 4-S502`; a dash where there are none."""
    counts = (f"{sum(bars.count for bars in marked)}-{job.mark(marked[0])}" for marked in alike(sets, job.mark))
    return ", ".join(counts) or "-"


def without_blank_columns(headers: Sequence[str], rows: Sequence[Sequence[str]]) -> tuple[list[str], list[list[str]]]:
    """The headers and the rows of a table, less the columns that hold only dashes."""
    kept = [column for column in range(len(headers)) if any(row[column] != "-" for row in rows)]
    return [headers[column] for column in kept], [[row[column] for column in kept] for row in rows]


def bars_in_each(job: PlanJob, noun: str, elements: Sequence[Element], columns: Mapping[Role, str]) -> Table:
    """A table of the length, bars and lap of things that run along the deck. `columns` has each role's heading."""

    def cells(element: Element) -> tuple[str, ...]:
        lap_in = max(bars.lap_in for bars in job.structure.bars_in(element))
        bars = (tally(job, bars_of(job, element, role)) for role in columns)
        return job.notation.length(element.length_ft, 1), *bars, job.notation.length(lap_in / 12) if lap_in else "-"

    rows = [["; ".join(element.name for element in group), *cells(group[0])] for group in alike(elements, cells)]
    headers = (noun.capitalize(), "Length on slope", *columns.values(), "Min. lap")
    return Table(f"Bars in each {noun}", *without_blank_columns(headers, rows), align="lc")


def has_girders(job: PlanJob) -> bool:
    """Whether the bridge's deck lies on girders or stems, as a solid slab does not."""
    return any(job.bridge.framing.lines)
