"""Lines and solids that follow the deck surface between two vertical planes."""

from collections.abc import Callable
from math import ceil, sqrt

import numpy as np
from numpy.typing import ArrayLike

from spanwright.geometry.cross_section import DeckSection, Offsets
from spanwright.geometry.frame import Array, Frame
from spanwright.geometry.layout import Layout
from spanwright.geometry.solid import Solid, loft

_SAG_FT = 0.004  # the most by which a chord may leave the true surface


def chords(layout: Layout, start_ft: float, end_ft: float) -> int:
    """How many straight pieces follow the deck between two stations closely enough."""
    margin_ft = layout.cross_section.widest(
        start_ft, end_ft
    ).width_ft  # skewed ends run past the stations on the alignment
    stations = np.linspace(min(start_ft, end_ft) - margin_ft, max(start_ft, end_ft) + margin_ft, 101)
    step, length = stations[1] - stations[0], abs(end_ft - start_ft)
    bend = np.abs(np.diff(layout.profile.elevation(stations), 2)).max() / step**2
    bend = max(float(bend), float(np.abs(layout.horizontal.evaluate(stations)[2]).max()))
    twist = float(np.abs(np.diff(layout.cross_slope.slopes(stations))).max() / step * margin_ft)
    return max(1, ceil(length * sqrt(bend / (8 * _SAG_FT)) - 1e-3), ceil(length * twist / (8 * _SAG_FT)))


def station_grid(layout: Layout, offsets_ft: ArrayLike, start: Frame, end: Frame) -> Array:
    """Stations, shaped (rings, offsets), that step evenly from one frame's plane y = 0 to another's."""
    count = chords(layout, float(layout.station_on(start)), float(layout.station_on(end)))
    return np.linspace(layout.station_on(start, offsets_ft), layout.station_on(end, offsets_ft), count + 1)


def follow(layout: Layout, lines: Offsets, start: Frame, end: Frame) -> tuple[Array, Array]:
    """Stations and offsets, shaped (rings, lines), along some lines of the deck from one plane y = 0 to another.

    There is a ring wherever the cross section changes direction.
    """
    count = chords(layout, float(layout.station_on(start)), float(layout.station_on(end)))
    first, last = (layout.station_on(plane, layout.offsets_on(plane, lines)) for plane in (start, end))
    stations = np.linspace(first, last, count + 1)
    if not layout.cross_section.is_prismatic:
        low, high = np.minimum(first, last), np.maximum(first, last)
        breaks = [np.clip(at, low, high) for at in layout.cross_section.stations_ft if low.min() < at < high.max()]
        forward = 1 if last.mean() > first.mean() else -1
        stations = np.sort(np.vstack([stations, *breaks]), axis=0)[::forward]
    return stations, layout.cross_section.offsets(lines, stations)


def sweep(layout: Layout, outline: ArrayLike | Callable[[DeckSection], ArrayLike], start: Frame, end: Frame) -> Solid:
    """The solid that an outline of (offset, height above the deck surface) points sweeps along the road.

    An outline that is a function of the deck's section follows its lines. One that spans the crown needs points on
    it: see `with_crown`.
    """

    def points(section: DeckSection) -> Array:
        return np.asarray(outline(section) if callable(outline) else outline, float)

    stations, offsets = follow(layout, lambda section: points(section)[:, 0], start, end)
    heights = layout.cross_section.offsets(lambda section: points(section)[:, 1], stations)
    return loft(layout.point(stations, offsets, heights))


def with_crown(layout: Layout, left_ft: float, right_ft: float) -> list[float]:
    """The two offsets, and the crown's where it lies between them."""
    crown = layout.cross_slope.offset_ft
    between = layout.cross_slope.is_crowned and left_ft + 1e-3 < crown < right_ft - 1e-3
    return [left_ft, crown, right_ft] if between else [left_ft, right_ft]


def slab(
    layout: Layout, across_ft: tuple[float, float] | Offsets, depths_ft: tuple[float, float], start: Frame, end: Frame
) -> Solid:
    """The layer between two offsets, or two lines of the deck, and between two depths below the deck surface."""

    def outline(section: DeckSection) -> list[tuple[float, float]]:
        offsets = with_crown(layout, *np.asarray(across_ft(section) if callable(across_ft) else across_ft).tolist())
        return [(offset, -depths_ft[0]) for offset in offsets] + [(offset, -depths_ft[1]) for offset in offsets[::-1]]

    return sweep(layout, outline, start, end)
