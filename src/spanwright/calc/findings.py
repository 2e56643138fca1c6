"""What any part of a calculation reports: its checks, figures, working and notes."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace

from spanwright.calc.exhibits import Exhibit, SupportLoad
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check, Component


@dataclass(frozen=True, eq=False, kw_only=True)
class Diagram:
    """Curves along a member, for the calculation report."""

    title: str
    unit: str
    x_ft: Array
    curves: Mapping[str, Array]


@dataclass(frozen=True, eq=False, kw_only=True)
class Findings:
    """What any part of the calculation reports."""

    checks: tuple[Check, ...] = ()
    members: Mapping[str, Mapping[str, float | int | str]] = field(default_factory=dict)  # names end in their unit
    assumptions: tuple[str, ...] = ()
    not_checked: tuple[str, ...] = ()
    diagrams: tuple[Diagram, ...] = ()
    exhibits: tuple[Exhibit, ...] = ()
    loads: tuple[SupportLoad, ...] = ()
    warnings: tuple[str, ...] = ()  # also printed on the console

    def of(self, component: Component) -> "Findings":
        """The same findings, in which each check that names no kind of member is of this kind."""
        checks = (check if check.component else check.amended(component=component) for check in self.checks)
        return replace(self, checks=tuple(checks))

    def finished(self) -> "Findings":
        """The same findings, whose checks are plain data: without what only a design search reads."""
        return replace(self, checks=tuple(check.finished() for check in self.checks))


def merged(*parts: Findings) -> Findings:
    """The findings of several parts as one, in order, with each sentence given once."""

    def once(sentences: Iterator[str]) -> tuple[str, ...]:
        return tuple(dict.fromkeys(sentences))

    members: dict[str, dict[str, float | int | str]] = {}
    for part in parts:
        for name, values in part.members.items():
            members.setdefault(name, {}).update(values)
    return Findings(
        checks=tuple(check for part in parts for check in part.checks),
        members=members,
        assumptions=once(text for part in parts for text in part.assumptions),
        not_checked=once(text for part in parts for text in part.not_checked),
        diagrams=tuple(diagram for part in parts for diagram in part.diagrams),
        exhibits=tuple(exhibit for part in parts for exhibit in part.exhibits),
        loads=tuple(load for part in parts for load in part.loads),
        warnings=once(text for part in parts for text in part.warnings),
    )
