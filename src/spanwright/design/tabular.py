"""Rows of a CSV or xlsx file, as a surveyor or an estimator saves it. What is ambiguous is refused."""

import csv
import io
import re
import warnings
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice
from math import isfinite
from pathlib import Path
from zipfile import ZipFile

from spanwright.design.text import decode, read_bytes
from spanwright.errors import InputError, Problem, refusal
from spanwright.units.parse import plain

Cell = str | float
Grid = list[tuple[int, list[Cell]]]  # each row that is not blank, with its line number

_LIMIT_MB = 20
_MAX_ROWS = 100_000
_HEADER_WITHIN = 50  # the header is looked for in this many rows from the top
_NO_VALUE = ("", "-", "--", "n/a", "na", "tbd", "none")
_UNCALCULATED = "a formula that was never calculated"
# A number whose one mark could be a decimal mark or a thousands separator
_EITHER_WAY = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_WRITTEN = {
    ".": re.compile(r"(\d{1,3}(,\d{3})+|\d*)(\.\d*)?(e[-+]?\d+)?"),
    ",": re.compile(r"(\d{1,3}(\.\d{3})+|\d*)(,\d*)?(e[-+]?\d+)?"),
}


@dataclass(frozen=True)
class Row:
    """One row, by the names that the caller gave its columns."""

    file: Path
    line: int
    cells: Mapping[str, Cell]
    headings: Mapping[str, str]  # as the file has them; empty where it has no header
    decimal_mark: str  # "." or ","; "" where the file does not show which

    def problem(self, column: str, message: str, remedy: str) -> Problem:
        """A problem with one cell of this row, which names its file, line and heading."""
        return Problem(self.headings.get(column, column), message, remedy, self.file, self.line)

    def text(self, column: str) -> str:
        """A cell as text; empty if it is blank, or if the file lacks the column."""
        cell = self.cells.get(column, "")
        return cell if isinstance(cell, str) else f"{cell:.15g}"

    def number(self, column: str) -> float | None:
        """A cell as a number; None if it is blank, a dash or `N/A`. Raises `InputError` for any other text."""
        cell = self.cells.get(column, "")
        if not isinstance(cell, str):
            return cell
        sign, digits = _sign_and_digits(cell)
        if digits in _NO_VALUE:
            return None
        marks = [mark for mark in _possible_decimal_marks(digits) if self.decimal_mark in ("", mark)]
        values = {float(digits.replace("," if mark == "." else ".", "").replace(",", ".")) for mark in marks}
        if len(values) > 1:
            message = f'"{cell}" could hold a decimal mark or a thousands separator.'
            raise InputError(self.problem(column, message, "Drop the separator, or write 2 or 4 decimals."))
        if not values or not isfinite(min(values)):
            message = (
                f'"{cell}" is not a number{" written as the others are" if _possible_decimal_marks(digits) else ""}.'
            )
            raise InputError(self.problem(column, message, "Write a plain number."))
        return sign * values.pop()


def read_rows(
    path: Path, columns: Mapping[str, Sequence[str]], *, optional: Sequence[str] = (), labels: Sequence[str] = ()
) -> list[Row]:
    """The rows under the header, which may have a title above it and other columns beside those wanted.

    `columns` gives each wanted column's possible headings, best first: `{"price": ("unit price", "price")}`. Case,
    punctuation and a unit after a heading do not count. A file of the required columns alone needs no header.
    `labels` are columns of text, such as item numbers, which say nothing of the file's decimal mark.
    """
    data = read_bytes(path, limit_mb=_LIMIT_MB)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise refusal("", "This is an old or a protected Excel workbook.", "Save it as plain xlsx or CSV.", path)
    grids = _worksheets(data, path) if data.startswith(b"PK\3\4") else _delimited(decode(data, path), path)
    required = [name for name in columns if name not in optional]
    tables = ((name, table) for name, grid in grids.items() if (table := _headed(grid, columns, required, path)))
    found = dict(islice(tables, None if data.startswith(b"PK") else 1))  # of delimiters, the first that serves
    found = found or {name: table for name, grid in grids.items() if (table := _headless(grid, required))}
    if not found:
        heads = " and ".join(f'"{columns[name][0]}"' for name in required)
        raise refusal("", "No row names the columns.", f"Head them {heads}.", path)
    if len(found) > 1 and data.startswith(b"PK"):
        raise refusal("", f"The sheets {' and '.join(found)} each hold such a table.", "Keep or show one.", path)

    delimiter, (places, header, body) = next(iter(found.items()))
    body = [(line, cells) for line, cells in body if cells != header]
    if not body:
        raise refusal("", "There are no rows under the header.", "Check that this is the right file.", path)
    _refuse_overlong(body, header, path, is_csv=delimiter == ",")
    headings = {name: str(header[at]) for name, at in places.items() if header}
    rows = [(line, {name: cells[at] for name, at in places.items() if at < len(cells)}) for line, cells in body]
    mark = _decimal_mark([cell for _, cells in rows for name, cell in cells.items() if name not in labels], delimiter)
    return [Row(path, line, cells, headings, mark) for line, cells in rows if any(c != "" for c in cells.values())]


def _grid(rows: Iterator[tuple[int, Sequence[object]]], path: Path) -> Grid:
    """The rows with their cells tidied, without blank rows and comments."""
    grid = []
    for line, row in rows:
        cells = [_cell(value) for value in row]
        while cells and cells[-1] == "":
            cells.pop()
        if cells and not str(cells[0]).startswith("# "):
            grid.append((line, cells))
        if len(grid) > _MAX_ROWS:
            raise refusal("", f"The file is past the limit of {_MAX_ROWS:,} rows.", "Cut it to what is needed.", path)
    return grid


def _cell(value: object) -> Cell:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    return "" if value is None else " ".join(str(value).replace("\u200b", "").split())


def _delimited(text: str, path: Path) -> dict[str, Grid]:
    """The text split by each delimiter that it might use. The header decides between them."""
    grids = {}
    for delimiter in ("\t", ";", "|", ",", " "):
        if delimiter in text:
            reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
            try:
                grids[delimiter] = _grid(((reader.line_num, row) for row in reader), path)
            except csv.Error:
                continue
    return grids


def _worksheets(data: bytes, path: Path) -> dict[str, Grid]:
    """The rows of each visible sheet of an xlsx workbook, by its name in quotes."""
    from openpyxl import load_workbook

    try:
        if sum(part.file_size for part in ZipFile(io.BytesIO(data)).infolist()) > 10 * _LIMIT_MB * 2**20:
            raise refusal("", "The workbook is too large to read.", "Save the one table by itself.", path)
        with warnings.catch_warnings(action="ignore"):
            values, typed = (load_workbook(io.BytesIO(data), read_only=True, data_only=only) for only in (True, False))
            grids = {}
            for sheet, formulas in zip(values.worksheets, typed.worksheets, strict=True):
                if sheet.sheet_state == "visible":
                    sheet.reset_dimensions()
                    formulas.reset_dimensions()
                    rows = map(_calculated, sheet.iter_rows(), formulas.values)
                    grids[f'"{sheet.title}"'] = _grid(enumerate(rows, 1), path)
            return grids
    except InputError:
        raise
    except Exception:  # openpyxl has no one error for a damaged workbook
        raise refusal("", "This is not a sound xlsx workbook.", "Save it again as xlsx or CSV.", path) from None


def _calculated(cells: Sequence[object], formulas: Sequence[object]) -> list[object]:
    """The values of a row's cells, with a telling text in place of each formula that has no saved result."""
    values = ((getattr(cell, "value", None), getattr(cell, "data_type", "")) for cell in cells)
    return [
        _UNCALCULATED if value is None and kind == "n" and formula is not None else value
        for (value, kind), formula in zip(values, formulas, strict=False)
    ]


def _heading(cell: Cell) -> str:
    """A heading without its case, punctuation or unit, for comparing."""
    text = re.sub(r"\(.*?\)|\[.*?\]", " ", plain(str(cell)))
    return re.sub(r"(?<=.) (ft|feet|m|meters|metres|usd)$", "", " ".join(re.findall(r"[^\W_]+", text)))


_Table = tuple[dict[str, int], list[Cell], Grid]  # where each column is, the header, and the rows under it


def _headed(grid: Grid, columns: Mapping[str, Sequence[str]], required: list[str], path: Path) -> _Table | None:
    """The table under the first row that names all the required columns; None if no row does."""
    for index, (line, cells) in enumerate(grid[:_HEADER_WITHIN]):
        heads = list(map(_heading, cells))
        best = {name: next((h for h in map(_heading, known) if h in heads), None) for name, known in columns.items()}
        if all(best[name] for name in required):
            for head in best.values():
                if head and heads.count(head) > 1:
                    raise InputError(Problem(head, "Two columns have this heading.", "Rename one.", path, line))
            return {name: heads.index(head) for name, head in best.items() if head}, cells, grid[index + 1 :]
    return None


def _headless(grid: Grid, required: list[str]) -> _Table | None:
    """The grid as a table with no header, if it starts with numbers and has just the required columns."""
    is_data = grid and all(re.search(r"\d", str(cell)) for cell in grid[0][1])
    if is_data and all(len(cells) == len(required) for _, cells in grid):
        return {name: at for at, name in enumerate(required)}, [], grid
    return None


def _refuse_overlong(body: Grid, header: list[Cell], path: Path, *, is_csv: bool) -> None:
    """Refuses a comma-separated row with digits past the last heading, which are most likely half of a number."""
    for line, cells in body:
        if is_csv and header and len(cells) > len(header) and re.fullmatch(r"[\d.]+", str(cells[len(header)])):
            message = "The row has more cells than the header; a comma may have split a number."
            raise InputError(Problem("", message, "Put the number in quotes, or drop its comma.", path, line))


def _sign_and_digits(text: str) -> tuple[int, str]:
    """Splits a number's text into its sign and the rest, without currency or spaces."""
    bare = re.sub(r"us\$|usd|[$€£]|(?<=\d)[ '](?=\d{3}(?!\d))|^['=]|\"", "", plain(text)).strip()
    if match := re.fullmatch(r"\((.+)\)|- ?(.*\d.*)|(.*\d)-", bare):
        return -1, (match[1] or match[2] or match[3]).strip()
    return 1, bare.removeprefix("+")


def _possible_decimal_marks(digits: str) -> list[str]:
    """The decimal marks with which `digits` is a number."""
    if not re.match(r"[.,]?\d", digits):
        return []
    marks = [mark for mark, pattern in _WRITTEN.items() if pattern.fullmatch(digits)]
    shown = re.search(r"[.,]", digits)
    return [shown[0]] if shown and len(marks) == 2 and not _EITHER_WAY.fullmatch(digits) else marks


def _decimal_mark(cells: Sequence[Cell], delimiter: str) -> str:
    """The mark that most of the file's numbers show; or else the one that its kind implies."""
    texts = [cell for cell in cells if isinstance(cell, str)]
    shown = [
        marks[0]
        for text in texts
        if len(marks := _possible_decimal_marks(_sign_and_digits(text)[1].replace("+", ""))) == 1
    ]
    if shown:
        return max(".,", key=shown.count)
    has_commas = any(
        _EITHER_WAY.fullmatch(_sign_and_digits(text)[1]) and "," in text and "$" not in text for text in texts
    )
    return "" if delimiter == ";" or (has_commas and delimiter != ",") else "."
