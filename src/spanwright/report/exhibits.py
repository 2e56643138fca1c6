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


def print_exhibit(pages: Pages, exhibit: Exhibit, words: Notation) -> None:
    pages.need(_SKETCH_HEIGHT + 40 if isinstance(exhibit, ModelSketch) else 80)
    pages.paragraph(words.text(exhibit.title), STRONG)
    if exhibit.note:
        pages.paragraph(typeset(words.text(exhibit.note)), QUIET)
    if isinstance(exhibit, Tabulation):
        _tabulation(pages, exhibit, words)
    elif isinstance(exhibit, Derivation):
        _derivation(pages, exhibit, words)
    else:
        _sketch(pages, exhibit, words)


def load_table(member: str, loads: Sequence[SupportLoad]) -> Tabulation:
    """The unfactored loads on one support."""
    forces = (Heading(name, "kip") for name in ("Vertical", "Along", "Across"))
    return Tabulation(
        member=member,
        title="Unfactored loads",
        headings=(Heading("Load"), *forces, Heading("Of")),
        rows=tuple((one.load, one.vertical_kip, one.along_kip, one.across_kip, one.note) for one in loads),
        note="Positive is down, up-station along the road, and to the right across it.",
    )


def _tabulation(pages: Pages, table: Tabulation, words: Notation) -> None:
    heads = [typeset(words.text(name)) + (f", {words.unit(unit)}" if unit else "") for name, unit in table.headings]
    columns = [[row[at] for row in table.rows] for at in range(len(heads))]
    texts = [_cells(column, heading.unit, words) for column, heading in zip(columns, table.headings, strict=True)]
    numeric = [not all(isinstance(cell, str) for cell in column) for column in columns]
    rows = list(zip(*texts, strict=True))
    pages.table(pages.fitted(heads, rows, numeric), rows, SMALL)


def _cells(column: Sequence[str | float], unit: str, words: Notation) -> list[str]:
    """A column's numbers with one number of decimals: those that its largest needs for four digits."""
    values = [words.value(cell, unit) for cell in column if not isinstance(cell, str)]
    largest = max((abs(value) for value in values if np.isfinite(value)), default=0.0)
    decimals = int(np.clip(3 - np.floor(np.log10(largest)), 0, 6)) if largest > 1e-6 else 0
    while decimals and all(round(value, decimals) == round(value, decimals - 1) for value in values):
        decimals -= 1

    def text(cell: str | float) -> str:
        if isinstance(cell, str):
            return typeset(words.text(cell))
        value = words.value(cell, unit)
        return f"{round(value, decimals) + 0.0:,.{decimals}f}" if np.isfinite(value) else figure(value)

    return [text(cell) for cell in column]


def _derivation(pages: Pages, derivation: Derivation, words: Notation) -> None:
    pages.heads(_STEP_COLUMNS)
    for step in derivation.steps:
        value = figure(words.value(step.value, step.unit))
        working = f"In US units: {step.working}" if words.si and step.working else step.working
        cells = (typeset(words.text(step.name)), step.clause, value, words.unit(step.unit))
        pages.row(_STEP_COLUMNS, cells, SMALL, notes=(typeset(step.formula), typeset(working)))
    pages.y -= 6


def _sketch(pages: Pages, sketch: ModelSketch, words: Notation) -> None:
    every = np.array(
        [*(p for stroke in sketch.strokes for p in stroke.points_ft), *(t.point_ft for t in sketch.labels)]
    )
    low, size = every.min(axis=0), np.maximum(np.ptp(every, axis=0), 1e-6)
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
        pages.write(x, y - 2.4, typeset(words.text(label.text)), _LABEL, align=label.align)
    pages.y = float(corner[1]) - 16
