"""Headings, paragraphs and tables that flow down the pages of a PDF. Lengths are in points."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

from reportlab.lib.pagesizes import A4, LETTER
from reportlab.pdfbase.pdfmetrics import stringWidth

from spanwright.drafting.lettering import plottable
from spanwright.drafting.pdf import new_canvas

Colour = tuple[float, float, float]
BLACK, GREY, PALE, RED, BLUE = (0, 0, 0), (0.36, 0.36, 0.36), (0.85, 0.85, 0.85), (0.75, 0.08, 0.08), (0.13, 0.33, 0.6)
MARGIN = 46.0
_GUTTER = 6.0
_ESCAPES = str.maketrans({"\\": "\\\\", "(": "\\(", ")": "\\)"})
_NEAREST = str.maketrans({"Δ": "∆", "μ": "µ", "Ω": "Ω", "ϕ": "φ", "ℓ": "l", "⁴": "^4", "⁻": "^-", "′": "'", "″": '"'})


@dataclass(frozen=True)
class Style:
    """The size, weight and colour of text."""

    size: float = 8.0
    bold: bool = False
    colour: Colour = BLACK

    @property
    def font(self) -> str:
        return "Helvetica-Bold" if self.bold else "Helvetica"

    @property
    def leading(self) -> float:
        """The distance from one baseline to the next."""
        return 1.25 * self.size


BODY, STRONG, QUIET = Style(), Style(bold=True), Style(7.5, colour=GREY)
SMALL, SMALL_STRONG = Style(7.5), Style(7.5, bold=True)


@dataclass(frozen=True)
class PageColumn:
    """One column of a printed table. A numeric one is set to the right."""

    head: str
    share: float  # of the page's width
    numeric: bool = False


@lru_cache(maxsize=20000)
def _printable(text: str) -> str:
    """The text with each character that neither Helvetica nor the Symbol font has replaced by the nearest."""
    if text.isascii():
        return text
    return "".join(char if char.encode("symbol", "ignore") else plottable(char) for char in text.translate(_NEAREST))


@lru_cache(maxsize=20000)
def text_width(text: str, style: Style) -> float:
    """The width of one line of text."""
    return float(stringWidth(_printable(text), style.font, style.size))


def _wrapped(text: str, max_width: float, style: Style) -> list[str]:
    """Breaks a text into lines no wider than `max_width`, dividing any word that is wider by itself."""
    if "\n" in text:
        return [line for part in text.split("\n") for line in _wrapped(part, max_width, style)]
    if len(text) * style.size < max_width or text_width(text, style) <= max_width:
        return [text]
    lines, used, space = [""], 0.0, text_width(" ", style)
    longest = max(1, int(max_width / style.size))
    for word in text.split():
        fits = text_width(word, style) <= max_width
        for part in [word] if fits else [word[at : at + longest] for at in range(0, len(word), longest)]:
            if lines[-1] and used + text_width(part, style) > max_width:
                lines, used = [*lines, ""], 0.0
            lines[-1] = f"{lines[-1]} {part}".lstrip()
            used += text_width(part, style) + space
    return lines


class Pages:
    """A PDF that is written from the top down. `y` is the top of the free part of the current page."""

    def __init__(self, path: Path, *, title: str, footer: str, si: bool) -> None:
        size = A4 if si else LETTER
        self.canvas = new_canvas(path, size, title)
        self.width, self._top = size[0] - 2 * MARGIN, size[1] - MARGIN
        self.y: float = self._top
        self._footer, self._subject, self._marks = footer, "", 0
        self._style = Style(0)

    def write(self, x: float, y: float, text: str, style: Style = BODY, *, align: float = 0.0) -> None:
        """Writes one line on the baseline `y`. `align` is 0 to start at `x`, 0.5 to centre on it and 1 to end at it."""
        if style != self._style:
            if (style.font, style.size) != (self._style.font, self._style.size):
                self.canvas.setFont(style.font, style.size)
            self.canvas.addLiteral("{} {} {} rg".format(*style.colour))
            self._style = style
        x -= align and align * text_width(text, style)
        if text.isascii():  # written directly, which is several times faster
            self.canvas.addLiteral(f"BT {x:.1f} {y:.1f} Td ({text.translate(_ESCAPES)}) Tj ET")
        else:
            self.canvas.drawString(x, y, _printable(text))

    def line(
        self, points: Sequence[Sequence[float]], colour: Colour = PALE, weight: float = 0.4, dash: str = ""
    ) -> None:
        """Draws a polyline. `dash` gives the lengths of its dashes and gaps, such as "5 2"."""
        path = " l ".join(f"{x:.1f} {y:.1f}" for x, y in points).replace(" l ", " m ", 1)
        self.canvas.addLiteral(f"{' '.join(map(str, colour))} RG {weight} w [{dash}] 0 d {path} l S")

    def rule(self, colour: Colour = PALE) -> None:
        """Draws a line across the page at the current height."""
        self.line([(MARGIN, self.y), (MARGIN + self.width, self.y)], colour)

    def need(self, height: float) -> bool:
        """Turns the page unless it has this much room, and says whether it did."""
        if turns := self.y - height < MARGIN + 4 and self.y < self._top:
            self.turn()
            if self._subject:
                self.write(MARGIN, self._top + 8, _wrapped(f"{self._subject}, continued", self.width, QUIET)[0], QUIET)
        return turns

    def turn(self) -> None:
        """Prints the footer, and starts a new page."""
        self.write(MARGIN, MARGIN - 16, _wrapped(self._footer, self.width - 50, QUIET)[0], QUIET)
        self.write(MARGIN + self.width, MARGIN - 16, f"Page {self.canvas.getPageNumber()}", QUIET, align=1)
        self.canvas.showPage()
        self.y, self._style = self._top, Style(0)

    def save(self) -> None:
        """Finishes the last page, and writes the file."""
        self.turn()
        self.canvas.showOutline()
        self.canvas.save()

    def heading(self, text: str, *, level: int = 0, room: float = 60) -> None:
        """Prints a bookmarked heading, on a new page unless there is at least `room` under it."""
        self._subject = ""
        self.need(room + 30)
        self._subject = text
        self.y -= 0 if self.y == self._top else 16 - 6 * level
        self._marks += 1
        self.canvas.bookmarkHorizontalAbsolute(str(self._marks), self.y)
        self.canvas.addOutlineEntry(text, str(self._marks), level, closed=True)
        self.paragraph(text, Style(12 - 2.5 * level, bold=True, colour=BLACK if level else BLUE))

    def paragraph(self, text: str, style: Style = BODY, *, bullet: bool = False) -> None:
        """Prints wrapped text, turning the page where it must."""
        indent = 9 if bullet else 0
        for index, line in enumerate(_wrapped(text, self.width - indent, style)):
            self.need(style.leading)
            self.y -= style.leading
            if bullet and not index:
                self.write(MARGIN, self.y + 2, "-", style)
            self.write(MARGIN + indent, self.y + 2, line, style)
        self.y -= 2

    def fitted(self, heads: Sequence[str], rows: Sequence[Sequence[str]], numeric: Sequence[bool]) -> list[PageColumn]:
        """Columns sized to their cells in the small style.

        Where the page is too narrow, the columns of long text wrap.
        """
        padding = _GUTTER + 2
        minimum, wanted = [], []
        for at, head in enumerate(heads):
            cells = max((text_width(row[at], SMALL) for row in rows), default=0.0)
            word = max((text_width(word, SMALL_STRONG) for word in head.split()), default=0.0)
            minimum.append(padding + max(word, cells if numeric[at] else min(cells, 60.0)))
            wanted.append(padding + max(text_width(head, SMALL_STRONG), cells) + 8)
        stretch = min(1.0, max(0.0, self.width - sum(minimum)) / (sum(wanted) - sum(minimum)))
        widths = [low + stretch * (high - low) for low, high in zip(minimum, wanted, strict=True)]
        total = max(self.width, sum(widths))
        return [PageColumn(*column) for column in zip(heads, (width / total for width in widths), numeric, strict=True)]

    def heads(self, columns: Sequence[PageColumn]) -> None:
        """Prints a table's row of headings, if its columns have any."""
        if any(column.head for column in columns):
            self.need(40)
            self.row(columns, [column.head for column in columns], Style(7.5, bold=True, colour=GREY))
            self.rule(GREY)

    def row(
        self, columns: Sequence[PageColumn], cells: Sequence[str], style: Style = BODY, *, notes: Sequence[str] = ()
    ) -> None:
        """Prints one row of a table, with `notes` across the page under it. The headings repeat on a new page."""
        widths = [column.share * self.width - _GUTTER for column in columns]
        texts = [_wrapped(cell, width, style) for cell, width in zip(cells, widths, strict=True)]
        below = [line for note in notes if note for line in _wrapped(note, self.width - 12, QUIET)]
        depth = max(map(len, texts))
        if self.need(depth * style.leading + len(below) * QUIET.leading + 3):
            self.heads(columns)
        for index in range(depth):
            self.need(style.leading)
            self.y -= style.leading
            left = MARGIN
            for column, width, lines in zip(columns, widths, texts, strict=True):
                if index < len(lines) and lines[index]:
                    self.write(left + column.numeric * width, self.y + 0.5, lines[index], style, align=column.numeric)
                left += width + _GUTTER
        for line in below:
            self.y -= QUIET.leading
            self.write(MARGIN + 12, self.y + 0.5, line, QUIET)
        self.y -= 3
        self.rule()

    def table(self, columns: Sequence[PageColumn], rows: Sequence[Sequence[str]], style: Style = BODY) -> None:
        """Prints a whole table: its headings, then its rows."""
        self.heads(columns)
        for cells in rows:
            self.row(columns, cells, style)
        self.y -= 4
