"""A standard's schedule of pay items: the rule `pay.<work>` for each kind of work."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, ValidationError, model_validator

from spanwright.design.fields import Kcf, Ksi, Table
from spanwright.errors import refusal
from spanwright.model.structure import Structure
from spanwright.standards.standard import Rule
from spanwright.takeoff.marks import part_roles
from spanwright.takeoff.pay_units import LUMP_SUM, UNITS, shown_unit
from spanwright.takeoff.tables import PayItem
from spanwright.units.wording import in_si

_Listed = BeforeValidator(lambda value: [value] if isinstance(value, str) else value)
_Step = Annotated[float, Field(gt=0)]


def _matches(name: str, patterns: tuple[str, ...]) -> bool:
    """Whether a name fits any of the wildcard patterns, in their US or their metric form."""
    return any(fnmatchcase(name.lower(), form.lower()) for pattern in patterns for form in (pattern, in_si(pattern)))


class Terms(Table):
    """One item of a schedule. Its conditions come first; one that is left out always holds."""

    variant: Annotated[tuple[str, ...], _Listed] = ("*",)
    role: Annotated[tuple[str, ...], _Listed] = ()
    barrier: Annotated[tuple[str, ...], _Listed] = ("*",)
    least_strength_ksi: Ksi | None = None
    incidental: bool = False
    number: str = ""
    description: str = ""
    unit: str = ""
    measure: str = "EACH"
    """The unit in which a lump sum is measured and priced."""
    unit_weight_kcf: Kcf = 0.490
    includes_bars: bool = False
    also: str | None = None
    """Another work that is paid with each element of this one."""
    round: _Step = 1.0
    round_parts: _Step | None = None
    round_each: _Step | None = None
    price: Annotated[float, Field(gt=0)] | None = None
    year: int | None = None
    price_source: str = ""
    source: str
    unverified: bool = False

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if not self.incidental and not (self.number and self.description):
            raise ValueError("an item needs a number and a description")
        if not self.incidental and self.measured_in not in UNITS:
            raise ValueError(f"the unit must be {LUMP_SUM} or one of {', '.join(UNITS)}")
        if self.price and not self.year:
            raise ValueError("a price needs its year")
        return self

    @property
    def measured_in(self) -> str:
        """The unit in which the work is measured, which for a lump sum is not the unit that is paid."""
        return self.measure if self.unit == LUMP_SUM else self.unit

    def covers(self, variant: str, role: str, strength_ksi: float, barrier: str) -> bool:
        """Whether all of this item's conditions hold for a piece of work."""
        return (
            _matches(variant, self.variant)
            and _matches(barrier, self.barrier)
            and (not self.role or role in self.role)
            and strength_ksi >= (self.least_strength_ksi or 0.0) - 1e-9
        )


@dataclass(frozen=True)
class Payment:
    """A pay item, with the terms on which it is measured."""

    item: PayItem
    terms: Terms


class Schedule:
    """Finds the pay item for each piece of work on one structure."""

    def __init__(self, structure: Structure) -> None:
        self._structure = structure
        self._roles = {part.key: part.role for part in structure.parts}
        self._terms: dict[str, list[Terms]] = {}
        self._found: dict[tuple[str, str, str, float], Payment | None] = {}

    def payment(self, work: str | None, variant: str, part: str, strength_ksi: float = 0.0) -> Payment | None:
        """How a piece of work is paid: by the first of its items whose conditions hold. None if it is incidental."""
        if work is None:
            return None
        key = (work, variant, self._roles[part], strength_ksi)
        if key not in self._found:
            barrier = self._structure.barrier_name
            terms = next((terms for terms in self._items(work) if terms.covers(*key[1:], barrier)), None)
            if terms is None:
                message = f"The standard has no pay item for {f'{work} {variant}'.strip()}."
                raise refusal("standard", message, f"Add one to the rule pay.{work}, or declare the work incidental.")
            self._found[key] = None if terms.incidental else self._payment(work, variant, terms)
        return self._found[key]

    def _items(self, work: str) -> list[Terms]:
        standard, key = self._structure.standard, f"pay.{work}"
        if work not in self._terms:
            self._terms[work] = read_terms(standard.rule(key), part_roles(standard)) if key in standard.rules else []
        return self._terms[work]

    def _payment(self, work: str, variant: str, terms: Terms) -> Payment:
        """The pay item with the fields of its number and description filled in."""
        design = self._structure.design
        code = re.sub(r"[^A-Z0-9.]+|(?<=\d)X(?=\d)", "-", variant.upper().replace(" MM", "MM")).strip("-")
        fields = {"variant": variant, "code": code, "structure": design.project.structure}
        number, description = (
            re.sub(r"\{(variant|code|structure)\}", lambda name: fields[name[1]], text).strip(" .-,")
            for text in (terms.number, design.notation.text(terms.description))
        )
        unit = terms.unit if terms.unit == LUMP_SUM else shown_unit(terms.unit, si=design.notation.si).name
        return Payment(PayItem(number=number, description=description, unit=unit), terms)


def read_terms(rule: Rule, roles: Sequence[str]) -> list[Terms]:
    """Reads the items of a `pay.<work>` rule, whose conditions may name these roles of parts.

    A value with `items` gives its other fields to each of them as defaults. A value without is itself the only item.
    """
    try:
        shared: dict[str, Any] = {
            "source": rule.source,
            **({"incidental": True} if rule.value == "none" else rule.value),
        }
        items = shared.pop("items", [{}])
        terms = [Terms.model_validate(shared | item) for item in items]
        unknown = [role for each in terms for role in each.role if role not in roles]
        if not unknown:
            return terms
        cause = f'role: "{unknown[0]}" is not one of {", ".join(roles)}'
    except ValidationError as error:
        first = error.errors()[0]
        cause = ": ".join([*map(str, first["loc"]), first["msg"].removeprefix("Value error, ")])
    except TypeError:
        cause = "its value and its items must be tables"
    raise refusal("standard", f"The rule {rule.key} cannot be used: {cause}.", "Correct it in the standard's file.")
