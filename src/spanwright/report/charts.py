"""Moment, shear and stress diagrams on the pages of the calculations."""

from math import ceil, floor, log10

import numpy as np

from spanwright.calc.findings import Diagram
from spanwright.geometry.frame import Array
from spanwright.report.figures import figure
from spanwright.report.pages import BLUE, GREY, MARGIN, RED, STRONG, Pages, Style, text_width
from spanwright.units.notation import Notation

CHART_HEIGHT = 160.0  # in points, with its title and axis
_LABEL = Style(7, colour=GREY)
_COLOURS = (BLUE, RED, (0.1, 0.5, 0.25), (0.8, 0.5, 0.0), (0.45, 0.25, 0.6), (0.2, 0.2, 0.2))
_DASHES = ("", "", "5 2", "1.5 1.5", "6 2 1.5 2", "3 3", "8 3")  # so that a grey print still tells them apart


def _ticks(low: float, high: float, about: int) -> Array:
    """Round values that span a range in roughly `about` steps."""
    high = max(high, low + 1e-3)
    rough = (high - low) / about
    step = next(s for s in np.array([1, 2, 5, 10]) * 10.0 ** floor(log10(rough)) if s >= rough * 0.999)
    return np.arange(floor(low / step + 1e-9), ceil(high / step - 1e-9) + 1) * step


def draw_chart(pages: Pages, diagram: Diagram, notation: Notation) -> None:
    """Draws a diagram's curves with their axes and legend, at the current place on the page."""
    pages.need(CHART_HEIGHT)
    unit = notation.unit(diagram.unit)
    pages.paragraph(f"{diagram.title}, {unit}" if unit else diagram.title, STRONG)
    x = np.asarray(diagram.x_ft, float) * notation.value(1.0, "ft")
    scale = notation.value(1.0, diagram.unit)
    curves = {name: np.broadcast_to(np.asarray(y, float) * scale, x.shape) for name, y in diagram.curves.items()}
    values = np.concatenate([[0.0], *(y[np.isfinite(y)] for y in curves.values())])
    levels = _ticks(values.min(), values.max(), 6)
    legend = min(170.0, 32 + max((text_width(name, _LABEL) for name in curves), default=0))
    left, right, top = MARGIN + 36, MARGIN + pages.width - max(legend, 110), pages.y - 4
    bottom = top - CHART_HEIGHT + 42

    def across(value: Array) -> Array:
        return np.interp(value, (x.min(), x.max()), (left, right))

    def up(value: Array) -> Array:
        return np.interp(value, levels[[0, -1]], (bottom, top))

    for level, y in zip(levels, up(levels), strict=True):
        pages.line([(left, y), (right, y)], *(() if level else (GREY, 0.6)))
        pages.write(left - 3, y - 2.4, figure(level), _LABEL, align=1)
    stations = _ticks(x.min(), x.max(), 12)
    stations = stations[(stations >= x.min() - 1e-6) & (stations <= x.max() + 1e-6)]
    for station, at in zip(stations, across(stations), strict=True):
        pages.line([(at, bottom), (at, top)])
        pages.write(at, bottom - 9, figure(station), _LABEL, align=0.5)
    pages.write(right + 14, bottom - 9, notation.unit("ft"), _LABEL)
    for index, (name, y) in enumerate(curves.items()):
        pen = (_COLOURS[index % len(_COLOURS)], 1.0, _DASHES[index % len(_DASHES)])
        points = np.column_stack([across(x), up(y)])
        for run in np.split(points, np.flatnonzero(np.diff(np.isfinite(y))) + 1):
            if len(run) > 1 and np.isfinite(run).all():
                pages.line(run.tolist(), *pen)
        pages.line([(right + 8, top - 4 - 10 * index), (right + 26, top - 4 - 10 * index)], *pen)
        pages.write(right + 30, top - 6.4 - 10 * index, name, _LABEL)
    pages.y = bottom - 22
