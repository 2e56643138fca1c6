"""A worksheet laid out as one printed table, under a title and a frozen header."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from xlsxwriter import Workbook

from spanwright.report.rows import Cell

HEADER_ROW = 4  # as a formula counts rows
MONEY = "$#,##0.00"
_A4, _LETTER = 9, 1  # Excel's codes for the sizes of paper


@dataclass(frozen=True)
class Formula:
    """A cell's formula, with its result for viewers that do not calculate."""

    text: str
    result: str | float


def number_format(decimals: int) -> str:
    """Excel's format for a number with thousands separators and this many decimals."""
    return "#,##0" + ("." + "0" * decimals if decimals else "")


class Book:
    """An open workbook, and the styles that its sheets share."""

    def __init__(self, file: Workbook, *, title: str, si: bool) -> None:
        self.file, self.title, self.si = file, title, si
        self._styles: dict[tuple[tuple[str, Any], ...], Any] = {}

    def style(self, **properties: Any) -> Any:
        """The cell format with these properties, which is added to the workbook only once."""
        key = tuple(sorted(properties.items()))
        if key not in self._styles:
            self._styles[key] = self.file.add_format({"valign": "top", **properties})
        return self._styles[key]


class Worksheet:
    """One sheet, to which rows are added in order. `row` is the number that formulas give the next one."""

    def __init__(self, book: Book, name: str, note: str, columns: Sequence[tuple[str, float]], frozen: int = 1) -> None:
        self._book, self.page, self.row = book, book.file.add_worksheet(name), HEADER_ROW + 1
        self._last_column = len(columns) - 1
        page = self.page
        page.write_string(0, 0, f"{name}: {book.title}", book.style(bold=True, font_size=14))
        page.write_string(1, 0, note, book.style(italic=True))
        header = book.style(bold=True, bg_color="#DDE3EA", bottom=1, text_wrap=True, valign="vcenter", align="center")
        for index, (heading, width) in enumerate(columns):
            page.write_string(HEADER_ROW - 1, index, heading, header)
            page.set_column(index, index, width)
        page.set_row(HEADER_ROW - 1, 46)
        page.freeze_panes(HEADER_ROW, frozen)
        page.repeat_rows(HEADER_ROW - 1)
        page.set_landscape()
        page.set_paper(_A4 if book.si else _LETTER)
        page.set_margins(0.5, 0.5, 0.6, 0.75)
        page.fit_to_pages(1 + len(columns) // 20, 0)
        page.set_footer("&L&F&C&A&RPage &P of &N")
        page.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})

    def put(self, column: int, value: Cell | Formula, **style: Any) -> None:
        """Writes one cell of the next row. Text is always written as text, whatever it starts with."""
        if isinstance(value, str):
            style = {"align": "left", "indent": 1} | style
        look, row = self._book.style(**style), self.row - 1
        if isinstance(value, Formula):
            self.page.write_formula(row, column, value.text, look, value.result)
        elif isinstance(value, str):
            self.page.write_string(row, column, value, look)
        elif value is None:
            self.page.write_blank(row, column, None, look)
        else:
            self.page.write_number(row, column, value, look)

    def add(self, cells: Sequence[Cell | Formula], formats: Sequence[str] = (), **style: Any) -> None:
        """Writes cells from the first column on, each in its number format, and moves to the next row."""
        for column, value in enumerate(cells):
            number = formats[column] if column < len(formats) else ""
            self.put(column, value, **style, **({"num_format": number} if number else {}))
        self.row += 1

    def span(self, column: str) -> str:
        """The absolute reference to a column's cells in the rows so far."""
        return f"${column}${HEADER_ROW + 1}:${column}${max(self.row - 1, HEADER_ROW + 1)}"

    def filter(self) -> None:
        """Puts a filter on the header, over the rows so far."""
        self.page.autofilter(HEADER_ROW - 1, 0, self.row - 2, self._last_column)
