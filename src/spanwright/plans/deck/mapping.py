"""The model with its skew, curve or grade taken out, as a detailer draws it.

Each mapping gives x to the right, y ahead and z up, so that the frames here serve for all of them.
"""

from collections.abc import Callable, Iterable
from dataclasses import replace

from spanwright.geometry.frame import WORLD, Array, Frame, xyz
from spanwright.geometry.layout import Layout
from spanwright.model.deck import DeckFacts
from spanwright.model.elements import Element
from spanwright.model.reinforcement import BarSet

Mapping = Callable[[Array], Array]

LOOKING_AHEAD = WORLD.turned("x", "z")
LOOKING_LEFT = WORLD.turned("y", "z")
LOOKING_DOWN = WORLD.turned("y", "-x")
_CLEAR_FT = 1e-3  # a solid that stops this far short of a plane need not be cut by it


def developed(layout: Layout) -> Mapping:
    """The mapping to offset, station, and height above the deck surface."""

    def mapped(points: Array) -> Array:
        station, offset = layout.locate(points)
        return xyz(offset, station, points[..., 2] - layout.deck_elevation(station, offset))

    return mapped


def squared(layout: Layout, plane: Frame, *, level_at_ft: float | None = None) -> Mapping:
    """The mapping to offset, distance from a skewed plane, and elevation.

    With `level_at_ft` the grade is taken out too: z is the height above the profile grade line at that station.
    """

    def mapped(points: Array) -> Array:
        (station, offset), z = layout.locate(points), points[..., 2]
        if level_at_ft is not None:
            z = z - layout.deck_elevation(station, offset) + layout.cross_slope.rise(level_at_ft, offset)
        return xyz(offset, plane.local(points)[..., 1], z)

    return mapped


def redrawn(element: Element, mapping: Mapping) -> Element:
    """The element with its solid mapped."""
    return replace(element, solid=element.solid.warped(mapping))


def redrawn_bars(sets: Iterable[BarSet], mapping: Mapping) -> list[BarSet]:
    """The sets with their paths mapped."""
    return [replace(bars, paths=mapping(bars.paths)) for bars in sets]


def near(elements: Iterable[Element], plane: Frame, y_ft: tuple[float, float]) -> list[Element]:
    """The parts of elements between two distances from a frame's plane y = 0."""
    start, end = (plane.moved(y=y) for y in y_ft)
    found = []
    for element in elements:
        solid, (low, high) = element.solid, element.solid.extent(plane)
        if low[1] > y_ft[1] or high[1] < y_ft[0]:
            continue
        if low[1] < y_ft[0] + _CLEAR_FT:
            solid = solid.beyond(start.origin, start.axes[1])
        if high[1] > y_ft[1] - _CLEAR_FT:
            solid = solid.beyond(end.origin, -end.axes[1])
        if not solid.is_empty:
            found.append(replace(element, solid=solid))
    return found


def deck_over_span(decks: Iterable[Element], span: int) -> Element:
    """The length of deck that covers a span."""
    return next(deck for deck in decks if span in DeckFacts.of(deck).spans)


def supports_of(deck: Element) -> range:
    """The supports under one length of deck, from 0."""
    return DeckFacts.of(deck).supports
