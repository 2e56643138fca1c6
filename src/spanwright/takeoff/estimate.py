"""The cost estimate."""

from dataclasses import dataclass
from pathlib import Path

from spanwright.model.structure import Structure
from spanwright.takeoff.prices import read_prices
from spanwright.takeoff.tables import Price, Quantity, Takeoff
from spanwright.units.rounding import round_to


def _cents(dollars: float) -> float:
    return round(round_to(dollars, 0.01), 2)


@dataclass(frozen=True)
class CostLine:
    """One pay item. Without a price it has no amount, rather than an amount of zero."""

    quantity: Quantity
    price: Price | None
    escalation: float

    @property
    def unit_price(self) -> float | None:
        """Dollars for one unit, escalated if the price is dated; None if the item is unpriced."""
        if self.price is None:
            return None
        return _cents(self.price.dollars * self.escalation) if self.price.year else self.price.dollars

    @property
    def amount(self) -> float | None:
        """The quantity times the unit price; None if the item is unpriced."""
        return None if self.unit_price is None else _cents(self.unit_price * self.quantity.total)

    @property
    def basis(self) -> str:
        """Where the price is from."""
        if self.price is None:
            return "Unpriced"
        return f"{self.price.source}, {self.price.year} dollars" if self.price.year else self.price.source


@dataclass(frozen=True, kw_only=True)
class CostEstimate:
    """The priced quantities and their sums, in dollars. The sums leave out unpriced items."""

    lines: tuple[CostLine, ...]
    escalation: float
    contingency_rate: float
    deck_area_ft2: float  # out to out, between the abutments' bearing lines

    @property
    def subtotal(self) -> float:
        """The sum of the priced items, before contingency."""
        return _cents(sum(line.amount or 0.0 for line in self.lines))

    @property
    def contingency(self) -> float:
        """The allowance for contingency on the priced items."""
        return _cents(self.subtotal * self.contingency_rate)

    @property
    def total(self) -> float:
        """The priced items and their contingency."""
        return _cents(self.subtotal + self.contingency)

    @property
    def unpriced(self) -> tuple[str, ...]:
        """The numbers of the pay items that have no price."""
        return tuple(line.quantity.item.number for line in self.lines if line.price is None)


def estimate_cost(structure: Structure, takeoff: Takeoff, prices: Path | None = None) -> CostEstimate:
    """Prices every quantity of a takeoff.

    A price in the design file comes first, then one in the list at `prices`, then the standard's.
    """
    listed = read_prices(prices, (quantity.item for quantity in takeoff.quantities)) if prices else {}
    options = structure.design.estimate

    def price(quantity: Quantity) -> Price | None:
        stated = quantity.price is not None and quantity.price.year is None
        return quantity.price if stated else listed.get(quantity.item.number, quantity.price)

    return CostEstimate(
        lines=tuple(CostLine(quantity, price(quantity), options.escalation) for quantity in takeoff.quantities),
        escalation=options.escalation,
        contingency_rate=options.contingency,
        deck_area_ft2=structure.plan_area_ft2,
    )
