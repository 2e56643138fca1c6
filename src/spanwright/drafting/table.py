"""Ruled tables that continue where they are too long or too wide for the sheet."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import accumulate, groupby, pairwise
from math import ceil

import numpy as np

from spanwright.drafting import lettering
from spanwright.drafting.ink import Ink, Panel, Text
from spanwright.drafting.item import Room
from spanwright.drafting.lettering import NOTE
from spanwright.drafting.paperwork import LINE, Unscaled, batches, heading

# Lengths are in inches of paper, and are drafting choices.
_PAD = 0.05  # between lettering and the rules beside it
_RISE = 0.04  # between lettering and the rules over and under it
_WIDEST = 2.9  # a cell's text wraps at this width
_ALIGN = {"l": 0.0, "c": 0.5, "r": 1.0}


def _height(lines: int) -> float:
    """The height of a row with this many lines of lettering."""
    return NOTE + (lines - 1) * LINE + 2 * _RISE


@dataclass(eq=False)
class Table(Unscaled):
    """A ruled table under a title. A row that is one string is a subheading across the table.

    `align` has l, c or r for each column, the last repeating. `bands` gives each column a heading over its own, and
    neighbours with the same band share it. A table too wide for the sheet repeats its first `fixed` columns.
    """

    title: str
    headers: Sequence[str]
    rows: Sequence[Sequence[str] | str]
    align: str = "c"
    bands: Sequence[str] = ()
    fixed: int = 1
    footnotes: Sequence[str] = field(default_factory=tuple)
    key: str = ""

    def folded(self, columns: int) -> "Table":
        """A shorter copy, with the rows dealt into this many blocks side by side. Not for subheadings or bands."""
        count, align = ceil(len(self.rows) / columns), self.align.ljust(len(self.headers), self.align[-1])
        lines = [*self.rows, *[[""] * len(self.headers)] * (count * columns - len(self.rows))]
        rows = [[cell for line in lines[row::count] for cell in line] for row in range(count)]
        return replace(self, headers=[*self.headers] * columns, rows=rows, align=align * columns, fixed=0)

    def lay_out(self, room: Room) -> list[Panel]:
        """Draws the table, in as many panels as its length and width need."""
        cells = [
            row if isinstance(row, str) else [lettering.wrapped(cell, _WIDEST) for cell in row] for row in self.rows
        ]
        widths = [self._width(column, cells) for column in range(len(self.headers))]
        heights = [_height(1 if isinstance(row, str) else max(map(len, row))) for row in cells]
        fixed = min(self.fixed, len(widths) - 1)
        panels: list[Panel] = []
        for run in _even_batches(widths[fixed:], room.width - sum(widths[:fixed]) - 0.02):
            columns = [*range(fixed), *(fixed + index for index in run)]
            empty = Panel.of(self._ink(columns, widths, [], [], continued=True, last=True))
            for rows in _even_batches(heights, room.height - empty.height - 0.02):
                part = slice(rows.start, rows.stop)
                ink = self._ink(
                    columns, widths, cells[part], heights[part], continued=bool(panels), last=rows.stop == len(cells)
                )
                panels.append(Panel.of(ink, "" if panels else self.key))
        return panels

    def _width(self, column: int, cells: Sequence[str | list[list[str]]]) -> float:
        """The width of a column: enough for its cells, and for the longest word of its header and band."""
        header = self.headers[column]
        words = header.split("\n") if "\n" in header else header.split()
        widths = [lettering.width(word, bold=True) for word in words]
        widths.append(lettering.width(header, bold=True) / 2.6)
        widths += [lettering.width(line) for row in cells if not isinstance(row, str) for line in row[column]]
        if self.bands and (band := self.bands[column]):
            run = next(run for run in _runs(self.bands) if column in run)
            widths.append(max(lettering.width(word, bold=True) for word in band.split()) / len(run))
        return min(_WIDEST, max(widths)) + 2 * _PAD

    def _ink(
        self,
        columns: list[int],
        widths: list[float],
        cells: Sequence[str | list[list[str]]],
        heights: list[float],
        *,
        continued: bool,
        last: bool,
    ) -> Ink:
        """Draws one panel: some columns of some rows, with the footnotes if these rows are the `last`."""
        xs = [0.0, *accumulate(widths[column] for column in columns)]
        ink = heading(self.title, max(xs[-1], 2.5), continued=continued)
        ink.strokes.clear()
        y = self._header(ink, columns, xs)
        rules = []
        for row, height in zip(cells, heights, strict=True):
            if isinstance(row, str):
                squeeze = min(1.0, (xs[-1] - 2 * _PAD) / max(lettering.width(row, bold=True), 1e-6))
                ink.texts.append(Text(_PAD, y - _RISE - NOTE, row, bold=True, squeeze=squeeze))
            else:
                for column, (left, right) in zip(columns, pairwise(xs), strict=True):
                    align = _ALIGN[self.align[min(column, len(self.align) - 1)]]
                    _cell(ink, row[column], left + _PAD + (right - left - 2 * _PAD) * align, y - height / 2, align)
            y -= height
            rules.append([(0, y), (xs[-1], y)])
        tops = [y + sum(heights[index:]) for index in range(len(heights) + 1)]
        for run in _runs([isinstance(row, str) for row in cells]):
            if not isinstance(cells[run.start], str):
                rules += [[(x, tops[run.start]), (x, tops[run.stop])] for x in xs[1:-1]]
        ink.stroke(np.array(rules), "table")
        ink.line([(0, 0), (xs[-1], 0), (xs[-1], y), (0, y), (0, 0)], "table-frame")
        notes = [line for note in self.footnotes if note and last for line in lettering.wrapped(note, max(xs[-1], 2.5))]
        ink.texts += [Text(0, y - 0.03 - LINE * row, line) for row, line in enumerate(notes, 1)]
        return ink

    def _header(self, ink: Ink, columns: list[int], xs: list[float]) -> float:
        """Draws the bands and headers, and returns the y of the rule under them."""

        def lines(text: str, first: int, past: int) -> list[str]:
            return lettering.wrapped(text, xs[past] - xs[first] - 2 * _PAD + 1e-6, bold=True)

        bands = [self.bands[column] if self.bands else "" for column in columns]
        banded = [(run, lines(bands[run.start], run.start, run.stop)) for run in _runs(bands) if bands[run.start]]
        split = -max((_height(len(text)) for _, text in banded), default=0.0)
        headers = [lines(self.headers[column], index, index + 1) for index, column in enumerate(columns)]
        bottom = split - _height(max(map(len, headers)))
        for run, text in banded:
            _cell(ink, text, (xs[run.start] + xs[run.stop]) / 2, split / 2, 0.5, bold=True)
            ink.line([(xs[run.start], split), (xs[run.stop], split)], "table")
        for index, text in enumerate(headers):
            top = split if bands[index] else 0.0
            _cell(ink, text, (xs[index] + xs[index + 1]) / 2, (top + bottom) / 2, 0.5, bold=True)
            if index:
                ink.line([(xs[index], top if bands[index] == bands[index - 1] else 0.0), (xs[index], bottom)], "table")
        ink.line([(0, bottom), (xs[-1], bottom)], "table-frame")
        return bottom


def _cell(ink: Ink, lines: list[str], x: float, middle: float, align: float, *, bold: bool = False) -> None:
    """Letters the lines of one cell, centred on the height `middle`."""
    top = middle + (len(lines) - 1) * LINE / 2 - NOTE / 2
    ink.texts += [
        Text(x, top - row * LINE, line, align=align, bold=bold) for row, line in enumerate(lines) if line.strip()
    ]


def _runs(values: Sequence[object]) -> list[range]:
    """The ranges of indices over which consecutive values are equal."""
    ends = [0, *accumulate(len(list(run)) for _, run in groupby(values))]
    return [range(start, stop) for start, stop in pairwise(ends)]


def _even_batches(sizes: Sequence[float], limit: float) -> list[range]:
    """Splits sizes into as few batches as fit the limit, made about equal so that the last is not a stub."""
    fewest = batches(sizes, limit)
    if len(fewest) < 2:
        return fewest
    even = batches(sizes, min(limit, ceil(sum(sizes) / len(fewest) * 100) / 100 + max(sizes)))
    return even if len(even) == len(fewest) else fewest
