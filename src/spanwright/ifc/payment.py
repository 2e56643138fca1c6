"""Pay items and the quantity table, as property sets."""

from spanwright.ifc.export import Export, Node, Properties
from spanwright.model.structure import Part
from spanwright.takeoff.tables import PayItem, Takeoff

_PAY_QUANTITY_DECIMALS = 4


def add_payment(export: Export, product: Node, item: PayItem, amount: float | None = None) -> None:
    """Gives a product its pay item, and the amount that it adds to that item's quantity where that is known."""
    values: Properties = {
        "PayItem": item.number,
        "PayItemDescription": item.description,
        "PayUnit": item.unit,
        "PayQuantity": None if amount is None else round(amount, _PAY_QUANTITY_DECIMALS),
    }
    export.add_property_set(product, "Spanwright_Payment", values)


def add_quantity_table(export: Export, node: Node, takeoff: Takeoff, part: Part | None = None) -> None:
    """Gives `node` a part's column of the quantity table, or the totals, so that work with no solid is there too."""
    values = {}
    for quantity in takeoff.quantities:
        item = quantity.item
        amount = quantity.total if part is None else quantity.by_part.get(part.key, 0.0)
        if amount or part is None:
            values[f"{item.number} {item.description} ({item.unit})"] = float(amount)
    export.add_property_set(node, "Spanwright_Quantities", values)
