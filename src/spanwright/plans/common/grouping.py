"""Like things share a view or a row."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from itertools import groupby
from typing import TypeVar

from spanwright.drafting.table import Table
from spanwright.model.elements import Element, Kind
from spanwright.model.reinforcement import BarRole, BarSet
from spanwright.plans.common.job import PlanJob

T = TypeVar("T")


def alike(things: Iterable[T], key: Callable[[T], Hashable]) -> list[list[T]]:
    """Groups, in the order of their first members."""
    groups: dict[Hashable, list[T]] = {}
    for thing in things:
        groups.setdefault(key(thing), []).append(thing)
    return list(groups.values())


def numbered(numbers: Iterable[int]) -> str:
    """`1-3, 5`."""
    runs = ([n for _, n in run] for _, run in groupby(enumerate(sorted(set(numbers))), lambda pair: pair[1] - pair[0]))
    return ", ".join(f"{run[0]}-{run[-1]}" if len(run) > 2 else ", ".join(map(str, run)) for run in runs)


def listed(names: Sequence[str]) -> str:
    """Names in a sentence."""
    return " and ".join(filter(None, (", ".join(names[:-1]), *names[-1:])))


def named(word: str, numbers: Iterable[int]) -> str:
    """`Span 1` or `Spans 1-3, 5`."""
    distinct = set(numbers)
    return f"{word}{'s' if len(distinct) > 1 else ''} {numbered(distinct)}"


def bars_of(job: PlanJob, host: Element, *roles: BarRole | str) -> list[BarSet]:
    """An element's bars that have any of these roles, in the order of the model."""
    prefixes = tuple(f"{host.key}/{role}" for role in roles if isinstance(role, str))  # TRANSITIONAL: words go
    return [bars for bars in job.bridge.bars_in(host) if bars.role in roles or bars.key.startswith(prefixes)]


def tally(job: PlanJob, sets: Iterable[BarSet]) -> str:
    """`12-S501, 4-S502`."""
    return ", ".join(f"{sum(bars.count for bars in own)}-{job.mark(own[0])}" for own in alike(sets, job.mark)) or "-"


def without_blank_columns(headers: Sequence[str], rows: Sequence[Sequence[str]]) -> tuple[list[str], list[list[str]]]:
    kept = [column for column in range(len(headers)) if any(row[column] != "-" for row in rows)]
    return [headers[column] for column in kept], [[row[column] for column in kept] for row in rows]


def bars_in_each(job: PlanJob, noun: str, elements: Sequence[Element], purposes: Mapping[str, str]) -> Table:
    """For things that run along the deck. `purposes` gives the heading for each."""

    def cells(element: Element) -> tuple[str, ...]:
        lap = max(bars.lap_in for bars in job.bridge.bars_in(element))
        bars = (tally(job, bars_of(job, element, purpose)) for purpose in purposes)
        return job.notation.length(element.length_ft, 1), *bars, job.notation.length(lap / 12) if lap else "-"

    rows = [["; ".join(element.name for element in own), *cells(own[0])] for own in alike(elements, cells)]
    headers = (noun.capitalize(), "Length on slope", *purposes.values(), "Min. lap")
    return Table(f"Bars in each {noun}", *without_blank_columns(headers, rows), align="lc")


def has_girders(job: PlanJob) -> bool:
    return bool(job.bridge.find(Kind.GIRDER, Kind.WEB))
