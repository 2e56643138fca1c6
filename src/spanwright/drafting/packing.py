"""Packs the panels of one topic onto as few well-filled sheets as will hold them."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import accumulate, product
from math import ceil, inf

import numpy as np

from spanwright.drafting.ink import Ink, Panel
from spanwright.drafting.item import Item, Room, Size

# All of these numbers are drafting choices. A fill is the fraction of a sheet's drawing area that panels cover.
GAP = 0.2  # inches between panels
WELL_FILLED = 0.56  # a sheet with a lower fill costs more
_CROWDED = 0.78  # no view grows past this fill
_FULLEST = 0.86  # the highest fill that a packing can be expected to reach
_SHRINKING = 2.6  # the cost of drawing smaller, in sheets for each unit of zoom
_DISORDER = 0.25  # the cost of departing from the order given, in sheets
_GROWTH = (1.2, 1.45)  # the factors on the zoom at which views are tried a scale larger
LAST_RESORT = 0.6  # the zoom at which items that are kept together may part
_ZOOMS = (1.0, 0.88, 0.76, 0.66, LAST_RESORT, 1.15, 1.35, 1.6, 2.0, 2.6)  # in the order in which they are tried
Rect = tuple[float, float, float, float]  # left, top, width, height, with y running down the sheet
Page = dict[int, Rect]  # the rectangle of each panel on one sheet, by the panel's index
Groups = tuple[tuple[Size, ...], ...]  # the sizes of each item's panels
_ESTIMATE_TOLERANCE = 0.3  # sheets by which the drawn panels may cost more than their estimates did


@dataclass(frozen=True, eq=False)
class PlacedPanel:
    """A panel, and where its lower left corner is from that of the room."""

    panel: Panel
    x: float
    y: float


@dataclass(frozen=True, eq=False)
class Cluster(Panel):
    """Panels that are packed as one. It has no ink of its own."""

    parts: tuple[PlacedPanel, ...] = ()


def pack(items: Sequence[Item], room: Room) -> list[list[PlacedPanel]]:
    """Draws a topic's items, and returns the placed panels of each sheet.

    Chooses scales by estimated sizes, draws them, and chooses again if they do not pack as estimated.
    """

    @cache
    def arranged(groups: Groups) -> list[Page]:
        return _best_pages(groups, room)

    def sizes(zooms: Sequence[float]) -> Groups:
        return tuple(tuple(item.sizes(room, zoom)) for item, zoom in zip(items, zooms, strict=True))

    def best_zoom() -> float:
        """The zoom that packs at least cost, without taking more sheets than a zoom of 1 does."""
        best, least_cost, max_sheets = 1.0, inf, len(arranged(sizes([1.0] * len(items))))
        for zoom in _ZOOMS:
            groups = sizes([zoom] * len(items))
            zoom_cost = _SHRINKING * (1 - zoom) if zoom < 1 else -0.04 * min(zoom - 1, 0.7)
            if _least_cost(groups, room) + zoom_cost < least_cost and len(pages := arranged(groups)) <= max_sheets:
                least_cost, best = min(
                    (least_cost, best), (_cost(pages, room) + zoom_cost, zoom), key=lambda pair: pair[0]
                )
        return best

    def may_save_a_sheet(pages: list[Page]) -> bool:
        """Whether an untried zoom takes fewer sheets, given the sizes that drawing has corrected."""
        zoom = best_zoom()
        return zoom not in tried and len(arranged(sizes([zoom] * len(items)))) < len(pages)

    tried: list[float] = []
    while items:
        tried.append(best_zoom())
        zooms = _enlarged_zooms(tried[-1], [item.share for item in items], sizes, arranged, room)
        expected = _cost(arranged(sizes(zooms)), room)
        panels = [panel for item, zoom in zip(items, zooms, strict=True) for panel in item.panels(room, zoom)]
        pages = arranged(sizes(zooms))
        if _cost(pages, room) <= expected + _ESTIMATE_TOLERANCE and not (len(pages) > 1 and may_save_a_sheet(pages)):
            return [[part for placed in _spread(page, panels, room) for part in _parts(placed)] for page in pages]
    return []


def on_one_sheet(panels: Sequence[Panel], room: Room) -> Cluster | None:
    """The panels spread over one whole sheet, as a cluster; None if they do not fit on it."""
    if any(panel.width > room.width or panel.height > room.height for panel in panels):
        return None
    groups = tuple(((panel.width, panel.height),) for panel in panels)
    trials = _trials(groups, room) if _area(groups, room) <= 1 else ()
    page = next((pages[0] for pages in trials if len(pages) == 1), None)
    return Cluster(Ink(), room.width, room.height, parts=tuple(_spread(page, panels, room))) if page else None


def _parts(placed: PlacedPanel) -> Iterator[PlacedPanel]:
    """Yields a placed panel itself, or every panel within it if it is a cluster."""
    if isinstance(placed.panel, Cluster):
        for part in placed.panel.parts:
            yield from _parts(PlacedPanel(part.panel, placed.x + part.x, placed.y + part.y))
    else:
        yield placed


def _enlarged_zooms(
    zoom: float,
    shares: Sequence[Size | None],
    sizes: Callable[[Sequence[float]], Groups],
    arranged: Callable[[Groups], list[Page]],
    room: Room,
) -> list[float]:
    """The zoom of each item, raised where the sheets have paper to spare.

    Items that ask for the same share of the sheet grow together, and shrunken ones may win back several scales. Only
    the first item may grow at the cost of putting the others out of order.
    """
    zooms, current = [zoom] * len(shares), sizes([zoom] * len(shares))
    steps = [zoom * growth for growth in _GROWTH]
    larger = {step: sizes([step] * len(shares)) for step in (*steps, max(1.0, *steps))}
    for share in dict.fromkeys(filter(None, shares)):
        before = current
        for step, groups in larger.items():
            trial = tuple(
                new if item_share == share else old
                for item_share, old, new in zip(shares, current, groups, strict=True)
            )
            pages = arranged(current)
            if _area(trial, room) >= _CROWDED * len(pages) or (step > 1 and current != before):
                break
            orderly = share == shares[0] or _in_order(arranged(trial)) or not _in_order(pages)
            if trial != current and orderly and _cost(arranged(trial), room) <= _cost(pages, room) + 1e-9:
                zooms, current = (
                    [step if item_share == share else old for item_share, old in zip(shares, zooms, strict=True)],
                    trial,
                )
    return zooms


def _in_order(pages: list[Page]) -> bool:
    """Whether each sheet's panels were placed in the order given."""
    return all(list(page) == sorted(page) for page in pages)


def _area(groups: Groups, room: Room) -> float:
    """The total area of the panels, in sheets."""
    return sum(w * h for group in groups for w, h in group) / (room.width * room.height)


def _fill(page: Page, room: Room) -> float:
    """The fraction of a sheet's drawing area that its panels cover."""
    return sum((w - GAP) * (h - GAP) for _, _, w, h in page.values()) / (room.width * room.height)


def _cost(pages: list[Page], room: Room) -> float:
    """The cost of a packing, in sheets."""
    return sum(_sheet_cost(_fill(page, room)) for page in pages)


def _sheet_cost(fill: float) -> float:
    """The cost of one sheet: 1, and more the further it falls short of being well filled."""
    bare = max(0.0, WELL_FILLED - fill)
    return 1 + 5 * bare + 8 * bare**2


def _least_cost(groups: Groups, room: Room) -> float:
    """A lower bound on the cost of packing panels, from their area alone."""
    area = _area(groups, room)
    fewest = max(1, ceil(area / _FULLEST))
    return fewest * _sheet_cost(area / fewest)


def _best_pages(groups: Groups, room: Room) -> list[Page]:
    """The packing in the order given, unless another order costs much less."""
    trials, minimum = _trials(groups, room), _least_cost(groups, room)
    best = next(trials)
    while len(best) > 1 and _cost(best, room) > minimum + _DISORDER and (other := next(trials, None)):
        if _cost(other, room) < _cost(best, room) - _DISORDER:
            best = other
    return best


def _trials(groups: Groups, room: Room) -> Iterator[list[Page]]:
    """Packings, from the most orderly to the least. Each group is one item's panels, and the first stays first."""
    sizes = [size for group in groups for size in group]
    starts = [0, *accumulate(map(len, groups))]

    def pages(items: list[int], cap: float = 1.0, *, down: bool = False, back: bool = True) -> list[Page]:
        order = [index for item in (0, *items) for index in range(*starts[item : item + 2])]
        return _pages(sizes, order, set(starts) if back else set(), room, cap, down=down)

    given = [item for item in range(1, len(groups)) if groups[item]]
    yield (first := pages(given))
    even = _area(groups, room) / len(first)
    yield pages(given, down=True)
    yield pages(given, back=False)
    yield from (pages(given, even * allowance) for allowance in (1.05, 1.2))
    largest = sorted(given, key=lambda item: -max(w * h for w, h in groups[item]))
    for start, down in product((given, largest), (False, True)):
        order = start
        for _ in range(3):  # what is left for the last sheet goes early in the next trial
            yield (trial := pages(order, down=down))
            order = sorted(order, key=lambda item: starts[item] not in trial[-1])
    yield pages(largest, even * 1.08)


def _pages(sizes: list[Size], order: list[int], free: set[int], room: Room, cap: float, *, down: bool) -> list[Page]:
    """Packs panels in one order, each onto the first sheet that has space for it, up to a fill of `cap`.

    A sheet fills across in rows, or else `down` in columns. Only the panels in `free` may go back to a sheet before
    that of the panel that precedes them.
    """
    pages: list[Page] = []
    spaces: list[list[Rect]] = []
    last = 0
    for index in order:
        width, height = sizes[index][0] + GAP, sizes[index][1] + GAP
        panel_fill = sizes[index][0] * sizes[index][1] / (room.width * room.height)
        for number in range(max(0, len(pages) - 2) if index in free else last, len(pages) + 1):
            if number == len(pages):
                pages.append({})
                spaces.append([(0.0, 0.0, max(width, room.width + GAP), max(height, room.height + GAP))])
            fitting = [space for space in spaces[number] if space[2] >= width - 1e-9 and space[3] >= height - 1e-9]
            if fitting and (not pages[number] or _fill(pages[number], room) + panel_fill <= cap):
                left, top, _, _ = min(fitting, key=lambda space: (round(space[not down], 1), space[down]))
                pages[number][index] = (left, top, width, height)
                spaces[number], last = _free_after(spaces[number], pages[number][index]), number
                break
    return pages


def _free_after(spaces: list[Rect], taken: Rect) -> list[Rect]:
    """The largest free rectangles that remain once `taken` is filled."""
    x0, y0, x1, y1 = taken[0], taken[1], taken[0] + taken[2], taken[1] + taken[3]
    remaining: list[Rect] = []
    for x, y, w, h in spaces:
        if x >= x1 - 1e-9 or x + w <= x0 + 1e-9 or y >= y1 - 1e-9 or y + h <= y0 + 1e-9:
            remaining.append((x, y, w, h))
        else:
            around = [(x, y, x0 - x, h), (x1, y, x + w - x1, h), (x, y, w, y0 - y), (x, y1, w, y + h - y1)]
            remaining += [free for free in around if min(free[2:]) > GAP]
    remaining = list(dict.fromkeys(remaining))
    return [
        a
        for a in remaining
        if not any(
            b != a and b[0] <= a[0] and b[1] <= a[1] and b[0] + b[2] >= a[0] + a[2] and b[1] + b[3] >= a[1] + a[3]
            for b in remaining
        )
    ]


def _spread(page: Page, panels: Sequence[Panel], room: Room) -> list[PlacedPanel]:
    """Shares the spare paper between the panels, across and then down. Panels that line up stay in line.

    Each view is then centred between its neighbours, and on the sheet's height if none is over or under it.
    """
    rects = np.array(list(page.values()))
    for axis, limit in enumerate((room.width + GAP, room.height + GAP)):
        start, size = rects[:, axis].round(6), rects[:, 2 + axis]
        low, high = rects[:, 1 - axis], rects[:, 1 - axis] + rects[:, 3 - axis] - 1e-5
        ahead = (low[:, None] < high) & (high[:, None] > low) & (start[:, None] < start)
        lines = [np.flatnonzero(start == at) for at in np.unique(start)]
        latest, before, after = limit - size, np.zeros(len(rects)), np.zeros(len(rects))
        for line in reversed(lines):
            latest[line] = min(latest[ahead[index]].min(initial=limit) - size[index] for index in line)
            after[line] = after[ahead[line].any(axis=0)].max(initial=-1) + 1
        for line in lines:
            before[line] = before[ahead[:, line].any(axis=1)].max(initial=-1) + 1
        rects[:, axis] += np.maximum(latest - start, 0) * (before + 0.6) / (before + after + 1.2)
    for rect, index in zip(rects, page, strict=True):
        if panels[index].feet_per_inch:
            beside = rects[(rects[:, 1] < rect[1] + rect[3] - 1e-5) & (rects[:, 1] + rects[:, 3] > rect[1] + 1e-5)]
            left = (beside[:, 0] + beside[:, 2])[beside[:, 0] < rect[0]].max(initial=0.0)
            right = beside[beside[:, 0] > rect[0], 0].min(initial=room.width + GAP)
            rect[0] = (left + right - rect[2]) / 2
            if ((rects[:, 0] < rect[0] + rect[2] - 1e-5) & (rects[:, 0] + rects[:, 2] > rect[0] + 1e-5)).sum() == 1:
                rect[1] = (room.height + GAP - rect[3]) / 2
    return [
        PlacedPanel(panels[index], left, room.height - top - panels[index].height)
        for index, (left, top, _, _) in zip(page, rects.tolist(), strict=True)
    ]
