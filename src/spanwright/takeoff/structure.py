"""Takes off a whole structure."""

from spanwright.model.elements import Element, Measure
from spanwright.model.reinforcement import BarSet
from spanwright.model.structure import Structure
from spanwright.takeoff.bill import bill_of_bars
from spanwright.takeoff.quantities import Ledger
from spanwright.takeoff.schedule import Payment, Schedule
from spanwright.takeoff.tables import Takeoff


def take_off(structure: Structure) -> Takeoff:
    """Marks the bars of a structure, and measures everything in it that is paid for."""
    schedule, ledger = Schedule(structure), Ledger(structure)
    paid: dict[str, Payment] = {}
    things: tuple[Element | Measure, ...] = (*structure.elements, *structure.measures)
    for thing in things:
        strength_ksi = thing.material.strength_ksi if isinstance(thing, Element) else 0.0
        if payment := schedule.payment(thing.work, thing.variant, thing.part, strength_ksi):
            paid[thing.key] = payment
            ledger.add(thing, payment)
            if also_paid := schedule.payment(payment.terms.also, thing.variant, thing.part, strength_ksi):
                ledger.add(thing, also_paid)

    def bar_payment(bars: BarSet) -> Payment | None:
        if bars.precast or (bars.host in paid and paid[bars.host].terms.includes_bars):
            return None
        return schedule.payment("bars", "coated" if bars.coated else "plain", bars.part)

    bar_payments = {bars.key: payment for bars in structure.bars if (payment := bar_payment(bars))}
    bill = bill_of_bars(structure, lambda bars: bar_payments[bars.key].item if bars.key in bar_payments else None)
    for line in bill:
        if line.pay_item:
            ledger.add_bars(line, bar_payments[line.sets[0]])
    for number, extra in enumerate(structure.design.estimate.items, 1):
        ledger.add_extra(extra, f"estimate.items[{number}]")
    return Takeoff(
        bill=bill,
        quantities=ledger.quantities(),
        line_of={key: line for line in bill for key in line.sets},
        pay_item_of={key: payment.item for key, payment in paid.items()},
    )
