"""What was verified of a structure: its checks and its load ratings."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from enum import Enum, StrEnum
from typing import Any, NamedTuple, Self

import numpy as np

from spanwright.geometry.frame import Array
from spanwright.units.notation import Notation

MAX_RATIO = 99.0  # stands for a demand that meets no capacity at all
NOISE = 1e-9  # of floating-point arithmetic, so that a value designed to its limit meets it
Term = float | str | tuple[float, str]  # a pair is a number and its US unit, and is printed in the project's units


class FailureMode(Enum):
    """What a check guards against. A design search that reacts to a failure declares its modes in a subclass."""


class Component(StrEnum):
    """The kind of member that a check is of."""

    MAIN_MEMBER = "main member"  # a girder, beam or slab that spans between supports
    SECONDARY_MEMBER = "secondary member"  # a cross frame, stiffener, splice, tendon or continuity connection
    ERECTION = "erection"  # the main members before the deck braces them
    DECK = "deck"  # with its barriers, sidewalks and edge beams
    JOINT = "joint"
    BEARING = "bearing"
    ANCHORAGE = "anchorage"
    CAP = "cap"
    BODY = "body"  # of an abutment, where it is not a cap
    COLUMN = "column"
    CRASH_WALL = "crash wall"
    WALL = "wall"  # one that retains fill
    WING = "wing"
    FOOTING = "footing"
    PILE = "pile"  # or drilled shaft
    SITE = "site"  # clearances, and the ground


class AtEachPlace(NamedTuple):
    """The demand, the capacity and the terms of the working at every place that a check was made."""

    locations: Sequence[str]
    demand: Array
    capacity: Array
    terms: tuple[Any, ...]

    @property
    def exceeded(self) -> np.ndarray:
        """Whether the demand is over the capacity, at each place."""
        return self.demand > self.capacity + NOISE


@dataclass(frozen=True, kw_only=True)
class Check:
    """Demand against capacity. For a minimum, the demand is what is required and the capacity what is provided.

    A design search makes many and keeps few, so `working` may have a `{}` for each of `terms` until `reported`.
    """

    member: str = ""  # "span 1 girder 2", "Pier cap"
    name: str  # "Service III tension"
    clause: str  # "LRFD 5.9.2.3.2b"
    location: str = ""  # "0.5L", or the load case
    demand: float
    capacity: float
    unit: str  # a US unit of `units.table`, or "" for a pure number
    formula: str = ""  # in symbols
    working: str = ""  # the same with its numbers
    remedy: str = ""  # what would help if it fails
    detailing: bool = False  # a limit on size or spacing, whose ratio says nothing of reserve strength
    component: Component | None = field(default=None, repr=False, compare=False)
    mode: FailureMode | None = field(default=None, repr=False, compare=False)
    terms: tuple[Term, ...] = field(default=(), repr=False)
    places: AtEachPlace | None = field(default=None, repr=False, compare=False)

    @property
    def ratio(self) -> float:
        """Demand over capacity, from 0 to `MAX_RATIO`."""
        if self.capacity > 0:
            return float(min(max(0.0, self.demand / self.capacity), MAX_RATIO))
        return 0.0 if self.demand <= self.capacity + NOISE else MAX_RATIO

    @property
    def ok(self) -> bool:
        """Whether the demand is within the capacity."""
        return bool(self.demand <= self.capacity + NOISE * max(1.0, abs(self.capacity)))

    @property
    def along(self) -> AtEachPlace:
        """Its figures at every place, for a check that `governing` picked from many and that is not yet reported."""
        assert self.places is not None, f"{self.name} was made at one place"
        return self.places

    def amended(self, **changes: Any) -> Self:
        """A copy with these fields changed."""
        return replace(self, **changes)

    def finished(self) -> Self:
        """The check as plain data, without what only a design search reads."""
        return replace(self, mode=None, places=None)

    def reported(self, member: str, notation: Notation | None = None) -> Self:
        """The check as the results list it: for one member, with its numbers written into its working."""
        words = notation or Notation(si=False)
        terms = [_with_unit(*term, words) if isinstance(term, tuple) else term for term in self.terms]
        return replace(
            self,
            member=member,
            demand=float(self.demand),
            capacity=float(self.capacity),
            working=self.working.format(*terms) if terms else self.working,
            terms=(),
            places=None,
        )


def _with_unit(value: float, unit: str, notation: Notation) -> str:
    number = notation.value(value, unit) + 0.0
    digits = f"{number:,.0f}" if abs(number) >= 1000 else f"{round(number, 5) + 0.0:.4g}"
    return f"{digits} {notation.unit(unit)}".rstrip()


@dataclass(frozen=True, kw_only=True)
class Rating:
    """The least rating factor of the structure for one vehicle and level."""

    vehicle: str  # "HL-93", "Type 3", "Wis-SPV"
    level: str  # "inventory", "operating", "legal", "emergency", "permit"
    factor: float
    member: str
    governed_by: str  # "Strength I flexure at 0.5L"
    gross_kip: float = 0.0  # of the vehicle; 0 for HL-93
    plan_text: str = ""  # its line of the general plan's design data, where the standard prints it


@dataclass(frozen=True, eq=False, kw_only=True)
class CalculationSummary:
    """The part of a calculation that the model carries, for the IFC and the design data."""

    checks: tuple[Check, ...]
    ratings: tuple[Rating, ...]

    @property
    def failed(self) -> tuple[Check, ...]:
        """The checks that fail."""
        return tuple(check for check in self.checks if not check.ok)

    @property
    def ok(self) -> bool:
        """Whether every check passes."""
        return not self.failed
