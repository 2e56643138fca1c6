"""The estimator's workbook: estimate, quantities, their backup, bars and piles."""

from collections import defaultdict
from datetime import date, datetime, time
from pathlib import Path

from xlsxwriter import Workbook
from xlsxwriter.utility import xl_col_to_name

from spanwright.ifc.identity import global_id
from spanwright.model.structure import Structure
from spanwright.report.rows import Cell, Rows, bar_rows, pile_rows, quantity_rows
from spanwright.report.worksheet import HEADER_ROW, MONEY, Book, Formula, Worksheet, number_format
from spanwright.takeoff.estimate import CostEstimate, CostLine
from spanwright.takeoff.pay_units import LUMP_SUM
from spanwright.takeoff.tables import Takeoff

_INPUT = {"font_color": "#0033CC", "bg_color": "#FFFBE6"}
_UNPRICED = "unpriced"
_ITEM_COLUMNS = (("Item", 18), ("Description", 52), ("Unit", 9))
_UNIT_WORDS = {unit.lower(): f"({unit})" for unit in ("in", "ft", "lb", "tons", "mm", "m", "kg", "kN")}


def write_workbook(structure: Structure, takeoff: Takeoff, estimate: CostEstimate, path: Path) -> None:
    """Writes the workbook as an xlsx file. Its totals are live formulas."""
    project = structure.design.project
    with path.open("wb") as stream, Workbook(stream, {"in_memory": True}) as file:
        book = Book(file, title=f"{project.structure} {project.title}".strip(), si=structure.design.notation.si)
        created = datetime.combine(project.date or date.today(), time())
        file.set_properties({"title": f"Quantities of {project.structure}", "created": created})
        _estimate(book, structure, estimate)
        _quantities(book, structure, takeoff)
        _backup(book, structure, takeoff)
        bars = bar_rows(structure, takeoff)
        _bar_weights(book, bars, _listing(book, "Bars", "A series has its average length.", bars))
        if structure.piles:
            _listing(book, "Piles", "Batter is the run for each unit of depth.", pile_rows(structure))


def _estimate(book: Book, structure: Structure, estimate: CostEstimate) -> None:
    """Adds the Estimate sheet: the priced items, their sums, and the rates that the user may change."""
    columns = (("Quantity", 12), ("Base price", 13), ("Price year", 8), ("Unit price", 13), ("Amount", 16))
    note = "Shaded cells are yours to change. A price with a year is escalated; clear the year when you type your own."
    sheet = Worksheet(book, "Estimate", note, (*_ITEM_COLUMNS, *columns, ("Source of the price", 42)))
    for line in estimate.lines:
        _cost_line(sheet, line, f"Quantities!{xl_col_to_name(3 + len(structure.parts))}{sheet.row}")
    amounts, notation = sheet.span("H"), structure.design.notation
    unpriced = {"type": "cell", "criteria": "==", "value": f'"{_UNPRICED}"'}
    red = book.file.add_format({"font_color": "#C00000", "bold": True})
    sheet.page.conditional_format(f"G{HEADER_ROW + 1}:H{sheet.row - 1}", unpriced | {"format": red})

    def figure(label: str, name: str, value: float | Formula, number: str, **style: object) -> None:
        book.file.define_name(name, f"=Estimate!$H${sheet.row}")
        sheet.put(6, label, align="right", bold=bool(style.get("bold")))
        sheet.put(7, value, num_format=number, **style, **({} if isinstance(value, Formula) else _INPUT))
        sheet.row += 1

    area, area_unit = notation.value(estimate.deck_area_ft2, "ft2"), "square metre" if notation.si else "square foot"
    figure("Priced items", "Subtotal", Formula(f"=SUM({amounts})", estimate.subtotal), MONEY, top=1)
    figure("Contingency", "Contingency", Formula("=ROUND(Subtotal*ContingencyRate,2)", estimate.contingency), MONEY)
    figure("Total", "Total", Formula("=Subtotal+Contingency", estimate.total), MONEY, bold=True, top=1)
    left_out = Formula(f'=COUNTIF({amounts},"{_UNPRICED}")', len(estimate.unpriced))
    figure("Unpriced items, not in the total", "UnpricedItems", left_out, "0")
    surface, unit_cost = structure.priced_surface, Formula("=Total/DeckArea", estimate.total / area)
    figure(f"Cost per {area_unit} of {surface}", "CostPerArea", unit_cost, MONEY)
    sheet.row += 1
    figure("Escalation factor", "Escalation", estimate.escalation, "0.000")
    figure("Contingency rate", "ContingencyRate", estimate.contingency_rate, "0.0%")
    figure(
        f"{surface.capitalize()} area, {'square metres' if notation.si else 'square feet'}", "DeckArea", area, "#,##0"
    )


def _cost_line(sheet: Worksheet, line: CostLine, total_cell: str) -> None:
    """Adds one pay item to the estimate. `total_cell` is where the Quantities sheet has its total."""
    quantity, price, row = line.quantity, line.price, sheet.row
    item = quantity.item
    sheet.put(4, price.dollars if price else None, num_format=MONEY, **_INPUT)
    sheet.put(5, price.year if price else None, num_format="0", align="center", **_INPUT)
    unit_price = f'=IF(ISNUMBER(E{row}),IF(ISNUMBER(F{row}),ROUND(E{row}*Escalation,2),E{row}),"{_UNPRICED}")'
    amount = f'=IF(ISNUMBER(G{row}),ROUND(D{row}*G{row},2),"{_UNPRICED}")'
    for column, text, result in ((6, unit_price, line.unit_price), (7, amount, line.amount)):
        sheet.put(column, Formula(text, _UNPRICED if result is None else result), num_format=MONEY, align="right")
    sheet.put(8, price.source if price else None)
    total = Formula(f"={total_cell}", quantity.total)
    sheet.add(
        [item.number, item.description, item.unit, total],
        ("@", "", "", number_format(quantity.decimals)),
        text_wrap=True,
    )


def _quantities(book: Book, structure: Structure, takeoff: Takeoff) -> None:
    """Adds the Quantities sheet: each pay item by part, with its total before and after rounding."""
    parts = [(part.name, 15) for part in structure.parts]
    columns = (*_ITEM_COLUMNS, *parts, ("Total", 12), ("Before rounding", 12), ("Rounding", 70))
    sheet = Worksheet(book, "Quantities", "Total estimated quantities, as the plans give them.", columns, frozen=2)
    last, end = xl_col_to_name(2 + len(parts)), HEADER_ROW + sum(len(q.backup) for q in takeoff.quantities)
    items, amounts = (f"Backup!${column}${HEADER_ROW + 1}:${column}${end}" for column in "AG")
    for quantity, cells in zip(takeoff.quantities, quantity_rows(structure, takeoff).cells, strict=True):
        total = Formula(f"=SUM(D{sheet.row}:{last}{sheet.row})", quantity.total) if quantity.by_part else quantity.total
        measured = sum(entry.amount for entry in quantity.backup)
        exact = Formula(f"=SUMPRODUCT(({items}=A{sheet.row})*{amounts})", measured)
        formats = ("@", "", "", *[number_format(quantity.decimals)] * (len(parts) + 1), number_format(2))
        sheet.add([*cells[:-1], total, exact, quantity.rounding], formats)


def _backup(book: Book, structure: Structure, takeoff: Takeoff) -> None:
    """Adds the Backup sheet: what each element or bar mark adds to each pay item."""
    columns = (("Item", 18), ("Part", 18), ("Element", 42), ("GlobalId", 32), ("Measured by", 60), ("Unit", 9))
    note = "What each element adds. A mark lists the GlobalId of each set of its bars. Work with no solid has none."
    sheet = Worksheet(book, "Backup", note, (*columns, ("Amount", 13), ("Rounding of the item", 70)))
    names, solids = {part.key: part.name for part in structure.parts}, {element.key for element in structure.elements}
    for quantity in takeoff.quantities:
        item = quantity.item
        for entry in quantity.backup:
            line = takeoff.line_of.get(entry.key)
            keys = [entry.key] if entry.key in solids else line.sets if line else ()
            ids = " ".join(global_id(structure, key) for key in keys)
            cells: list[Cell] = [item.number, names[entry.part], entry.name, ids or None, entry.rule, item.unit]
            formats = ("@", "", "", "@", "", "", "0.0%" if item.unit == LUMP_SUM else number_format(3))
            sheet.add([*cells, entry.amount, quantity.rounding], formats, text_wrap=True)
    sheet.filter()


def _heading(name: str) -> str:
    """A column's name as a heading: `length_ft` as `Length (ft)`."""
    *words, last = name.split("_")
    return " ".join([*words, _UNIT_WORDS.get(last, last)]).replace(name[0], name[0].upper(), 1)


def _listing(book: Book, name: str, note: str, rows: Rows) -> Worksheet:
    """Adds a sheet that lists a table as it is, with a filter."""

    def width(index: int) -> int:
        longest = max((len(cell) for cells in rows.cells if isinstance(cell := cells[index], str)), default=0)
        return min(max(longest + 4, 13), 50)

    columns = [(_heading(column.name), width(index)) for index, column in enumerate(rows.columns)]
    sheet = Worksheet(book, name, note, columns, frozen=2)
    formats = ["@" if column.decimals is None else number_format(column.decimals) for column in rows.columns]
    for cells in rows.cells:
        sheet.add(cells, formats)
    sheet.filter()
    return sheet


def _bar_weights(book: Book, bars: Rows, listing: Worksheet) -> None:
    """Adds a sheet of bar weights by size and coating, summed by formulas from the list of bars."""
    unit = "kg" if book.si else "lb"
    kinds = ("Plain", "Coated", "Paid as bars", "Paid with a member", "All bars")
    note = "Bars of a precast girder, and any others without a pay item, are paid for with their member."
    sheet = Worksheet(book, "Bar weights", note, (("Size", 10), *((f"{kind} ({unit})", 16) for kind in kinds)))
    sums: dict[float, list[float]] = defaultdict(lambda: [0.0, 0.0, 0.0])
    for _, _, size, _, _, weight, coated, _, item, _ in bars.cells:
        sums[float(size or 0)][2 if item is None else int(coated == "yes")] += float(weight or 0)
    sizes, weights, coatings, items = (f"Bars!{listing.span(column)}" for column in "CFGI")
    formats, totals = ("\\#0", *["#,##0"] * len(kinds)), [0.0] * len(kinds)
    for size, (plain, coated_weight, unpaid) in sorted(sums.items()):
        row, paid = sheet.row, plain + coated_weight
        texts = (
            *(f'=SUMPRODUCT(({sizes}=A{row})*({coatings}="{word}")*({items}<>"")*{weights})' for word in ("no", "yes")),
            f"=B{row}+C{row}",
            f"=F{row}-D{row}",
            f"=SUMIF({sizes},A{row},{weights})",
        )
        results = (plain, coated_weight, paid, unpaid, paid + unpaid)
        totals = [total + result for total, result in zip(totals, results, strict=True)]
        sheet.add([size, *map(Formula, texts, results)], formats)
    footer = [Formula(f"=SUM({sheet.span(column)})", total) for column, total in zip("BCDEF", totals, strict=True)]
    sheet.add(["Total", *footer], ("", *formats[1:]), bold=True, top=1)
