"""Sheets as one searchable, bookmarked PDF."""

from collections.abc import Sequence
from math import cos, radians, sin
from pathlib import Path

from reportlab import rl_config
from reportlab.pdfgen.canvas import Canvas

from spanwright.drafting import lettering
from spanwright.drafting.ink import Ink
from spanwright.drafting.kit import LINETYPES, Kit
from spanwright.drafting.sheet import Sheet
from spanwright.geometry import segments
from spanwright.geometry.frame import Array

_POINT = 72  # points to the inch


def new_canvas(path: Path, size: tuple[float, float], title: str) -> Canvas:
    """A PDF canvas that gives the same bytes whenever it is given the same drawing."""
    rl_config.useA85 = 0  # Binary streams are a fifth smaller, and much quicker to write.
    canvas = Canvas(str(path), pagesize=size, invariant=True, pageCompression=True)
    canvas.setTitle(title)
    canvas.setCreator("Spanwright")
    return canvas


def write_pdf(sheets: Sequence[Sheet], path: Path, title: str) -> None:
    """Writes the sheets at their plotted size, one to a page, each with a bookmark."""
    paper = sheets[0].kit.paper
    size = (paper.width * paper.enlargement * _POINT, paper.height * paper.enlargement * _POINT)
    canvas = new_canvas(path, size, title)
    for sheet in sheets:
        canvas.bookmarkPage(str(sheet.number))
        canvas.addOutlineEntry(f"{sheet.number}  {sheet.title}", str(sheet.number))
        canvas.scale(paper.enlargement, paper.enlargement)
        canvas.setLineCap(1)
        canvas.setLineJoin(1)
        _line_work(canvas, sheet.ink, sheet.kit)
        _lettering(canvas, sheet.ink)
        canvas.showPage()
    canvas.showOutline()
    canvas.save()


def _path(lines: Array, ending: str) -> str:
    """PDF operators that trace segments as polylines, and paint each with the operator `ending`."""
    points, opens = segments.strung(lines)
    text = segments.spelled(points * _POINT, opens, f"{ending}\n%.2f %.2f m ", "%.2f %.2f l ")
    return text and f"{text.removeprefix(ending)}{ending}"


def _line_work(canvas: Canvas, ink: Ink, kit: Kit) -> None:
    for role, lines in ink.layers():
        layer = kit.layers[role]
        canvas.setLineWidth(layer.weight_mm / 25.4 * _POINT)
        canvas.setDash([length * _POINT for length in LINETYPES[layer.linetype]])
        canvas.addLiteral(_path(lines, "S"))
    canvas.setDash([])
    canvas.addLiteral(_path(ink.fill_edges(), "f"))
    for _, centres, radius in ink.dots:
        # A round-capped line of no length is a filled dot.
        canvas.setLineWidth(2 * radius * _POINT)
        canvas.addLiteral(
            "".join(f"{x:.2f} {y:.2f} m {x + 0.01:.2f} {y:.2f} l S\n" for x, y in (centres * _POINT).tolist())
        )


def _lettering(canvas: Canvas, ink: Ink) -> None:
    pen, font = canvas.beginText(), None
    for text in ink.texts:
        if (wanted := (lettering.FONTS[text.bold], text.height / lettering.CAP_HEIGHT * _POINT)) != font:
            font = wanted
            pen.setFont(*font)
        c, s = cos(radians(text.angle_deg)), sin(radians(text.angle_deg))
        back, narrow = text.align * text.width, lettering.WIDTH_FACTOR * text.squeeze
        x, y = (text.x - back * c) * _POINT, (text.y - back * s) * _POINT
        pen.setTextTransform(
            round(c * narrow, 4), round(s * narrow, 4), round(-s, 4), round(c, 4), round(x, 2), round(y, 2)
        )
        pen.textLine(lettering.plottable(text.text))
    canvas.drawText(pen)
