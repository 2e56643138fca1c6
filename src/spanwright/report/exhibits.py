"""Tabulations, derivations and sketches on the pages of the calculations."""

from collections.abc import Sequence

import numpy as np

from spanwright.calc.exhibits import Derivation, Exhibit, Heading, ModelSketch, SupportLoad, Tabulation
from spanwright.report.figures import figure, typeset
from spanwright.report.pages import BLACK, BLUE, GREY, MARGIN, QUIET, SMALL, STRONG, PageColumn, Pages, Style
from spanwright.units.notation import Notation

_SKETCH_HEIGHT = 250.0
_SKETCH_MARGIN = 90.0  # at each side, for labels
_ARROW_HEAD = 4.5
_LABEL = Style(7)
_PENS = {"member": (BLACK, 1.6, ""), "outline": (GREY, 0.5, ""), "dashed": (GREY, 0.5, "3 2"), "arrow": (BLUE, 0.8, "")}
_STEP_COLUMNS = (
    PageColumn("Quantity", 0.5),
    PageColumn("Clause", 0.3),
    PageColumn("Value", 0.11, numeric=True),
    PageColumn("", 0.09),
)


def print_exhibit(pages: Pages, exhibit: Exhibit, notation: Notation) -> None:
    """Prints a tabulation, a derivation or a sketch under its title and note."""
    pages.need(_SKETCH_HEIGHT + 40 if isinstance(exhibit, ModelSketch) else 80)
    pages.paragraph(notation.text(exhibit.title), STRONG)
    if exhibit.note:
        pages.paragraph(typeset(notation.text(exhibit.note)), QUIET)
    if isinstance(exhibit, Tabulation):
        _tabulation(pages, exhibit, notation)
    elif isinstance(exhibit, Derivation):
        _derivation(pages, exhibit, notation)
    else:
        _sketch(pages, exhibit, notation)


def load_table(member: str, loads: Sequence[SupportLoad]) -> Tabulation:
    """The unfactored loads on one support."""
    forces = (Heading(name, "kip") for name in ("Vertical", "Along", "Across"))
    return Tabulation(
        member=member,
        title="Unfactored loads",
        headings=(Heading("Load"), *forces, Heading("Of")),
        rows=tuple((load.load, load.vertical_kip, load.along_kip, load.across_kip, load.note) for load in loads),
        note="Positive is down, up-station along the road, and to the right across it.",
    )


def _tabulation(pages: Pages, table: Tabulation, notation: Notation) -> None:
    heads = [
        typeset(notation.text(name)) + (f", {notation.unit(unit)}" if unit else "") for name, unit in table.headings
    ]
    columns = [[row[at] for row in table.rows] for at in range(len(heads))]
    texts = [_cells(column, heading.unit, notation) for column, heading in zip(columns, table.headings, strict=True)]
    numeric = [not all(isinstance(cell, str) for cell in column) for column in columns]
    rows = list(zip(*texts, strict=True))
    pages.table(pages.fitted(heads, rows, numeric), rows, SMALL)


def _cells(column: Sequence[str | float], unit: str, notation: Notation) -> list[str]:
    """The texts of a column. Its numbers all have the decimals that the largest needs for four digits."""
    values = [notation.value(cell, unit) for cell in column if not isinstance(cell, str)]
    largest = max((abs(value) for value in values if np.isfinite(value)), default=0.0)
    decimals = int(np.clip(3 - np.floor(np.log10(largest)), 0, 6)) if largest > 1e-6 else 0
    while decimals and all(round(value, decimals) == round(value, decimals - 1) for value in values):
        decimals -= 1

    def text(cell: str | float) -> str:
        if isinstance(cell, str):
            return typeset(notation.text(cell))
        value = notation.value(cell, unit)
        return f"{round(value, decimals) + 0.0:,.{decimals}f}" if np.isfinite(value) else figure(value)

    return [text(cell) for cell in column]


def _derivation(pages: Pages, derivation: Derivation, notation: Notation) -> None:
    pages.heads(_STEP_COLUMNS)
    for step in derivation.steps:
        value = figure(notation.value(step.value, step.unit))
        working = f"In US units: {step.working}" if notation.si and step.working else step.working
        cells = (typeset(notation.text(step.name)), step.clause, value, notation.unit(step.unit))
        pages.row(_STEP_COLUMNS, cells, SMALL, notes=(typeset(step.formula), typeset(working)))
    pages.y -= 6


def _sketch(pages: Pages, sketch: ModelSketch, notation: Notation) -> None:
    """Draws a sketch of an analysis model, scaled to fit and centred on the page."""
    all_points = np.array(
        [*(p for stroke in sketch.strokes for p in stroke.points_ft), *(t.point_ft for t in sketch.labels)]
    )
    low, size = all_points.min(axis=0), np.maximum(np.ptp(all_points, axis=0), 1e-6)
    scale = min((pages.width - 2 * _SKETCH_MARGIN) / size[0], (_SKETCH_HEIGHT - 20) / size[1])
    corner = np.array([MARGIN + (pages.width - scale * size[0]) / 2, pages.y - 10 - scale * size[1]])
    for stroke in sketch.strokes:
        points = corner + scale * (np.array(stroke.points_ft) - low)
        pages.line(points.tolist(), *_PENS[stroke.kind])
        if stroke.kind == "arrow":
            tip, back = complex(*points[-1]), complex(*(points[-2] - points[-1]))
            barbs = [tip + _ARROW_HEAD * np.exp(1j * (np.angle(back) + turn)) for turn in (-0.4, 0.4)]
            pages.line([(end.real, end.imag) for end in (barbs[0], tip, barbs[1])], *_PENS["arrow"])
    for label in sketch.labels:
        x, y = corner + scale * (np.array(label.point_ft) - low)
        pages.write(x, y - 2.4, typeset(notation.text(label.text)), _LABEL, align=label.align)
    pages.y = float(corner[1]) - 16
