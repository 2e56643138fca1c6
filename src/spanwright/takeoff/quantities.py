"""Pay quantities: each thing measured in its item's unit, then added up and rounded."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from decimal import Decimal

from spanwright.design.project import ExtraItem
from spanwright.errors import refusal, suggest
from spanwright.model.elements import Element, Measure
from spanwright.model.structure import Structure
from spanwright.takeoff.pay_units import LUMP_SUM, UNITS, Dimension, PayUnit, shown_step, shown_unit, unit_name
from spanwright.takeoff.schedule import Payment, Terms
from spanwright.takeoff.tables import Backup, BillLine, PayItem, Price, Quantity
from spanwright.units.rounding import round_to

_ELEMENT_RULES = {
    "volume": "Volume of the solid",
    "length": "True length",
    "area": "True area",
    "weight": "Volume of the solid × unit weight",
    "count": "Counted",
}


@dataclass
class _Row:
    """What has been entered so far under one pay item."""

    payment: Payment
    backup: list[Backup] = field(default_factory=list)
    stated_price: Price | None = None


class Ledger:
    """Gathers what is paid under each item."""

    def __init__(self, structure: Structure) -> None:
        self._structure, self._si = structure, structure.design.notation.si
        self._rows: dict[str, _Row] = {}

    def add(self, thing: Element | Measure, payment: Payment) -> None:
        """Measures an element or a measure in its pay item's unit, and enters the amount."""
        terms = payment.terms
        unit = self._unit(terms)
        amount = _measured(thing, unit.dimension, terms) / unit.size
        rule = thing.rule if isinstance(thing, Measure) else _ELEMENT_RULES[unit.dimension]
        if amount <= 0 and unit.dimension in ("length", "area") and isinstance(thing, Element):
            message = f"Item {payment.item.number} is paid by {unit.dimension}, and {thing.name} has none."
            raise refusal("standard", message, "Give the item another unit.")
        if terms.round_each:
            step = self._step(terms.round_each, terms)
            rule, amount = f"{rule}, {amount:.2f}, to the nearest {step:g} {unit.name}", _nearest_nonzero(amount, step)
        self._enter(payment, Backup(part=thing.part, key=thing.key, name=thing.name, amount=amount, rule=rule))

    def add_bars(self, line: BillLine, payment: Payment) -> None:
        """Enters the weight of one line of the bill of bars."""
        unit = self._unit(payment.terms)
        if unit.dimension != "weight":
            raise refusal(
                "standard", f"Item {payment.item.number} pays for bars by {unit.name}.", "Pay them by weight."
            )
        length = self._structure.design.notation.length(line.length_in / 12)
        backup = Backup(
            part=line.part,
            key=line.sets[0],
            name=f"{line.mark} {line.location}",
            amount=line.weight_lb / unit.size,
            rule=f"{line.count} × {length} × nominal unit weight",
        )
        self._enter(payment, backup)

    def add_extra(self, extra: ExtraItem, key: str) -> None:
        """Enters an item that the design file gives, in the unit that it names. `key` is its place in that file."""
        parts = {part.name: part.key for part in self._structure.parts}
        part = next((parts[name] for name in parts if name.casefold() == extra.part.strip().casefold()), None)
        if part is None:
            message = f'The {self._structure.noun} has no part "{extra.part}".'
            raise refusal(f"{key}.part", message, suggest(extra.part, parts))
        number, unit = extra.item.strip(), unit_name(extra.unit)
        if unit == LUMP_SUM and extra.quantity != 1:
            raise refusal(f"{key}.quantity", "A lump sum has a quantity of 1.", "Write 1, or use another unit.")
        if number not in self._rows:
            known = unit in UNITS or unit == LUMP_SUM
            item = PayItem(number=number, description=extra.description, unit=unit if known else extra.unit.strip())
            self._rows[number] = _Row(Payment(item, _AS_GIVEN))
        row = self._rows[number]
        if unit != unit_name(row.payment.item.unit):
            message = f"Item {number} is already paid by {row.payment.item.unit}."
            raise refusal(f"{key}.unit", message, "Use that unit, or another item number.")
        if extra.price is not None:
            row.stated_price = Price(extra.price, "Design file")
        amount = 0.0 if unit == LUMP_SUM and row.backup else extra.quantity
        row.backup.append(
            Backup(part=part, key=key, name=extra.description, amount=amount, rule="Given in the design file")
        )

    def quantities(self) -> tuple[Quantity, ...]:
        """The rounded quantity of every item entered, in order of item number."""
        return tuple(self._quantity(self._rows[number]) for number in sorted(self._rows, key=_schedule_order))

    def _unit(self, terms: Terms) -> PayUnit:
        return shown_unit(terms.measured_in, si=self._si)

    def _step(self, step: float, terms: Terms) -> float:
        return shown_step(step, terms.measured_in, si=self._si)

    def _enter(self, payment: Payment, backup: Backup) -> None:
        row = self._rows.setdefault(payment.item.number, _Row(payment))
        if row.payment.item != payment.item:
            message = f"Two different pay items have the number {payment.item.number}."
            raise refusal("standard", message, "Give each its own number.")
        row.backup.append(backup)

    def _price(self, row: _Row, units: float = 1.0) -> Price | None:
        """The design file's price for an item, or else the standard's price for `units` of its measured unit."""
        terms = row.payment.terms
        if row.stated_price or not terms.price or not units:
            return row.stated_price
        dollars = terms.price * units * self._unit(terms).size / UNITS[terms.measured_in].size
        return Price(round(dollars, 2), terms.price_source or terms.source, terms.year)

    def _quantity(self, row: _Row) -> Quantity:
        """Adds up an item part by part, and rounds it as its terms say."""
        item, terms = row.payment.item, row.payment.terms
        if item.unit == LUMP_SUM:
            return self._lump_sum(row)
        amounts: dict[str, float] = {}
        for entry in row.backup:
            amounts[entry.part] = amounts.get(entry.part, 0.0) + entry.amount
        amounts = {part.key: amounts[part.key] for part in self._structure.parts if part.key in amounts}
        if terms is _AS_GIVEN:
            step = part_step = 10.0 ** -min(4, _decimals(entry.amount for entry in row.backup))
            rounding = "As given"
        else:
            step, part_step = self._step(terms.round, terms), self._step(terms.round_parts or terms.round, terms)
            rounding = f"Each part to the nearest {part_step:g} {item.unit}"
            rounding += f", adjusted to a total to the nearest {step:g}" if step != part_step else ""
            rounding += f" ({terms.source})"
        decimals = _decimals([part_step])
        by_part = {part: round(amount, decimals) for part, amount in _rounded_parts(amounts, step, part_step).items()}
        return Quantity(
            item=item,
            by_part=by_part,
            total=round(sum(by_part.values()), decimals),
            decimals=decimals,
            rounding=rounding,
            backup=tuple(row.backup),
            price=self._price(row),
        )

    def _lump_sum(self, row: _Row) -> Quantity:
        """A quantity of 1, with each backup entry given as its fraction of the whole."""
        terms, measured = row.payment.terms, sum(entry.amount for entry in row.backup)
        unit = self._unit(terms)
        fractions = tuple(
            replace(
                entry,
                amount=entry.amount / measured if measured else 1 / len(row.backup),
                rule=entry.rule if unit.dimension == "count" else f"{entry.rule}: {entry.amount:,.1f} {unit.name}",
            )
            for entry in row.backup
        )
        rounding = "Lump sum" if unit.dimension == "count" else f"Lump sum for {measured:,.0f} {unit.name}"
        return Quantity(
            item=row.payment.item,
            by_part={},
            total=1.0,
            decimals=0,
            rounding=f"{rounding} ({terms.source})",
            backup=fractions,
            price=self._price(row, 1.0 if unit.dimension == "count" else measured),
        )


_AS_GIVEN = Terms(number="-", description="-", unit="EACH", source="Design file")


def _measured(thing: Element | Measure, dimension: Dimension, terms: Terms) -> float:
    """The size of a thing in one dimension: in ft, ft2, ft3 or lb, or as a count."""
    if dimension in ("length", "area"):
        return thing.length_ft if dimension == "length" else thing.area_ft2
    if dimension == "count":
        return thing.count
    volume_ft3 = thing.volume_ft3 if isinstance(thing, Measure) else thing.solid.volume_ft3
    return volume_ft3 if dimension == "volume" else volume_ft3 * 1000 * terms.unit_weight_kcf


def _nearest_nonzero(amount: float, step: float) -> float:
    """Rounds an amount to the nearest step, but never rounds work that exists to zero."""
    return max(step, round_to(amount, step)) if amount > 0 else 0.0


def _rounded_parts(amounts: Mapping[str, float], step: float, part_step: float) -> dict[str, float]:
    """Rounds each part's amount so that the parts add up to the rounded total.

    Where the total has a coarser step, the parts are scaled to it, and the largest takes what is left over.
    """
    exact = sum(amounts.values())
    if step == part_step or not exact:
        return {part: _nearest_nonzero(amount, part_step) for part, amount in amounts.items()}
    total = _nearest_nonzero(exact, step)
    parts = {part: _nearest_nonzero(amount * total / exact, part_step) for part, amount in amounts.items()}
    parts[max(parts, key=parts.__getitem__)] += total - sum(parts.values())
    return parts


def _decimals(numbers: Iterable[float]) -> int:
    """The fewest decimal places that print all of these numbers exactly."""
    return max(max(0, -int(Decimal(f"{number:.10g}").normalize().as_tuple().exponent)) for number in numbers)


def _schedule_order(number: str) -> list[tuple[str, int]]:
    """A sort key for item numbers, which compares their runs of digits as numbers."""
    return [("", int(word)) if word.isdecimal() else (word, 0) for word in re.findall(r"\d+|[^\W\d]+", number.upper())]
