"""The takeoff as CSV files."""

import csv
import io
from pathlib import Path

from spanwright.model.structure import Structure
from spanwright.report.rows import Cell, Rows, bar_rows, elevation_rows, pile_rows, quantity_rows
from spanwright.takeoff.tables import Takeoff

_STARTS_A_FORMULA = tuple("=+-@＝＋－＠")


def write_tables(structure: Structure, takeoff: Takeoff, folder: Path) -> None:
    """Writes the quantities, bars, piles and deck elevations into a folder, as one CSV file each."""
    tables = {
        "quantities": quantity_rows(structure, takeoff),
        "bars": bar_rows(structure, takeoff),
        "piles": pile_rows(structure),
        "elevations": elevation_rows(structure),
    }
    for name, rows in tables.items():
        text = csv_text(rows)
        # Excel needs a byte-order mark to read accents; a file without any is kinder to scripts without one.
        (folder / f"{name}.csv").write_bytes(text.encode("ascii" if text.isascii() else "utf-8-sig"))


def csv_text(rows: Rows) -> str:
    """A table as the text of a CSV file, with a header."""
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(_field(column.name, None) for column in rows.columns)
    for cells in rows.cells:
        writer.writerow(_field(cell, column.decimals) for cell, column in zip(cells, rows.columns, strict=True))
    return text.getvalue()


def _field(cell: Cell, decimals: int | None) -> str:
    """A cell's text. Text that a spreadsheet would take for a formula gets a quote in front."""
    if cell is None:
        return ""
    if isinstance(cell, str):
        return f"'{cell}" if cell.lstrip().startswith(_STARTS_A_FORMULA) else cell
    return f"{cell:.15g}" if decimals is None else f"{round(cell, decimals) + 0.0:.{decimals}f}"
