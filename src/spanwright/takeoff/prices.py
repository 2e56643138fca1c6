"""The user's price list."""

import re
from collections.abc import Iterable
from pathlib import Path
from warnings import warn

from spanwright.design.tabular import Row, read_rows
from spanwright.errors import InputError, InputWarning, Problem, refusal
from spanwright.takeoff.pay_units import UNITS, unit_name
from spanwright.takeoff.tables import PayItem, Price
from spanwright.units.parse import plain

_MAX_ROWS_NAMED = 8  # in the warning about rows that match no item; an agency's whole list has thousands
_COLUMNS = {
    "item": (
        "item",
        "item number",
        "item no",
        "bid item number",
        "bid item no",
        "pay item number",
        "pay item no",
        "pay item",
        "bid item",
        "item code",
        "number",
        "code",
    ),
    "price": ("unit price", "price", "unit cost", "average price", "bid price", "cost", "rate"),
    "unit": ("unit", "units", "uom"),
}


def item_key(number: str) -> str:
    """An item number in a form that is the same however it was typed.

    `502.0100` matches a spreadsheet's 502.01, and `0400 2 4` matches `400-2-4`.
    """
    text = plain(number).lstrip("'=").strip('"')
    if match := re.fullmatch(r"(\d+)(?:[.,](\d*))?", text):
        return f"{match[1].lstrip('0')}.{(match[2] or '').rstrip('0')}"
    return " ".join(word.lstrip("0") for word in re.findall(r"\d+|[^\W\d_]+", text))


def read_prices(path: Path, items: Iterable[PayItem]) -> dict[str, Price]:
    """Prices of those of `items` that the list holds, by item number. A blank or a zero is no price."""
    wanted = {item_key(item.number): item for item in items}
    found: dict[str, tuple[float, int]] = {}
    problems: list[Problem] = []
    listed = read_rows(path, _COLUMNS, optional=("unit",), labels=("item", "unit"))
    rows = [row for row in listed if item_key(row.text("item")) in wanted]
    if not rows:
        remedy = f"Use the item numbers of the quantity table, such as {next(iter(wanted.values())).number}."
        raise refusal("", "The price list has none of this bridge's items.", remedy, path)
    for row in rows:
        item = wanted[item_key(row.text("item"))]
        try:
            if dollars := _dollars(row, item):
                first, line = found.setdefault(item.number, (dollars, row.line))
                if first != dollars:
                    message = f"Item {item.number} has another price on line {line}."
                    problems.append(row.problem("price", message, "Keep one of the two."))
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(*problems)
    if unused := [row for row in listed if row.text("item") and item_key(row.text("item")) not in wanted]:
        warn(_unused(path, unused), InputWarning, stacklevel=2)
    return {number: Price(dollars, path.name) for number, (dollars, _) in found.items()}


def _unused(path: Path, rows: list[Row]) -> str:
    """The warning for rows of the list that match no pay item of the bridge."""
    named = ", ".join(f"{row.text('item')} (line {row.line})" for row in rows[:_MAX_ROWS_NAMED])
    more = f" and {len(rows) - _MAX_ROWS_NAMED:,} more" if len(rows) > _MAX_ROWS_NAMED else ""
    return f"{path.name}: no item of this bridge matches {named}{more}. Check those numbers, if they are meant for it."


def _dollars(row: Row, item: PayItem) -> float | None:
    """A row's price, converted to the unit in which the item is paid."""
    dollars, listed, paid = row.number("price"), unit_name(row.text("unit")), unit_name(item.unit)
    if dollars and dollars < 0:
        raise InputError(row.problem("price", f"The price of item {item.number} is negative.", "Correct it."))
    if not dollars or listed in ("", paid):
        return dollars
    if listed in UNITS and paid in UNITS and UNITS[listed].dimension == UNITS[paid].dimension:
        return round(dollars * UNITS[paid].size / UNITS[listed].size, 4)
    message = f"Item {item.number} is priced by {row.text('unit')}, but paid by {item.unit}."
    raise InputError(row.problem("unit", message, f"Give its price for one {item.unit}."))
