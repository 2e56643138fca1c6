"""Notes and galleries: lettering and small figures that have no scale, and continue where they run out of sheet."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from math import inf

import numpy as np

from spanwright.drafting import lettering
from spanwright.drafting.ink import Ink, Panel, Text
from spanwright.drafting.item import Room, Size
from spanwright.drafting.lettering import HEADING, NOTE, PITCH
from spanwright.drafting.packing import GAP
from spanwright.drafting.render import add_title, render
from spanwright.drafting.together import extent, fits, lined_up
from spanwright.drafting.view import View

LINE = NOTE * PITCH
_FIGURE_GAP = 0.14


class Unscaled(ABC):
    """An item whose size does not depend on the zoom."""

    share = None
    _panels: list[Panel] | None = None

    @abstractmethod
    def lay_out(self, room: Room) -> list[Panel]:
        """Draws the item, as one panel or as several that continue it."""

    def panels(self, room: Room, zoom: float) -> list[Panel]:
        """The item's panels, which are drawn only once."""
        if self._panels is None:
            self._panels = self.lay_out(room)
        return self._panels

    def sizes(self, room: Room, zoom: float) -> list[Size]:
        """The width and height of each panel."""
        return [(panel.width, panel.height) for panel in self.panels(room, zoom)]


def heading(title: str, max_width: float, *, continued: bool = False) -> Ink:
    """An underlined heading that stands on y = 0."""
    ink = Ink()
    lines = (
        lettering.wrapped(f"{title} (CONTINUED)" if continued else title, max_width, HEADING, bold=True)
        if title
        else []
    )
    for index, line in enumerate(reversed(lines)):
        ink.texts.append(Text(0, 0.09 + index * HEADING * PITCH, line, HEADING, layer="title", bold=True))
    if lines:
        ink.line([(0, 0.055), (max(text.width for text in ink.texts), 0.055)], "title")
    return ink


def batches(sizes: Sequence[float], limit: float) -> list[range]:
    """Splits sizes into consecutive runs, each adding up to no more than the limit. Returns their ranges of indices."""
    runs, first, total = [], 0, 0.0
    for index, size in enumerate(sizes):
        if index > first and total + size > limit:
            runs.append(range(first, index))
            first, total = index, 0.0
        total += size
    return [*runs, range(first, len(sizes))] if sizes else []


@dataclass(eq=False)
class Notes(Unscaled):
    """Paragraphs under a heading. A pair is a name and its value, set in two columns."""

    title: str
    paragraphs: Sequence[str | tuple[str, str]]
    numbered: bool = True
    width: float = 3.7
    key: str = ""

    def lay_out(self, room: Room) -> list[Panel]:
        """Draws the notes, continuing in a further panel where they are taller than the sheet."""
        blocks = [self._block(number, entry) for number, entry in enumerate(filter(None, self.paragraphs), 1)]
        heights = [0.035 * self.numbered - min(text.y for text in block) for block in blocks]
        panels = []
        for run in batches(heights, room.height - 0.5):
            ink, top = heading(self.title, self.width, continued=run.start > 0), 0.03
            for index in run:
                ink.texts += [text.moved(0, top) for text in blocks[index]]
                top -= heights[index]
            panels.append(Panel.of(ink, "" if run.start else self.key))
        return panels

    def _block(self, number: int, entry: str | tuple[str, str]) -> list[Text]:
        """The lettering of one paragraph, or of one name and value, hanging from y = 0."""
        if isinstance(entry, str):
            indent = 0.2 if self.numbered else 0.0
            columns = [(0.0, indent + 1, f"{number}." if self.numbered else ""), (indent, self.width - indent, entry)]
        else:
            names = [lettering.width(pair[0]) for pair in self.paragraphs if not isinstance(pair, str)]
            indent = min(max(names), 0.55 * self.width) + 0.12
            columns = [(0.0, indent - 0.1, entry[0]), (indent, self.width - indent, entry[1])]
        return [
            Text(x, -LINE * row, line)
            for x, column_width, text in columns
            if text
            for row, line in enumerate(lettering.wrapped(text, column_width), 1)
        ]


@dataclass(eq=False)
class Gallery(Unscaled):
    """Small views with no scale, such as bend diagrams, in rows under one heading. They are drawn in inches."""

    title: str
    views: Sequence[View] = field(default_factory=list)
    footnote: str = ""
    width: float = 5.2
    _drawn: list[Panel] = field(default_factory=list)

    def _figures(self, room: Room) -> list[Panel]:
        self._drawn = self._drawn or [self._figure(view, room) for view in self.views]
        return self._drawn

    def lay_out(self, room: Room) -> list[Panel]:
        """Draws the figures in rows, continuing in a further panel where they are taller than the sheet."""
        return self._arranged(self._figures(room), self.width, room)

    def beside(self, panels: Sequence[Panel], room: Room) -> Panel | None:
        """One panel of these panels and then the figures, in the columns that take least paper.

        None if one sheet cannot hold them all.
        """
        figures = self._figures(room)
        sizes, choices = [(panel.width, panel.height) for panel in panels], []
        for width in {sizes[0][0], *np.arange(2.4, room.width / 2, 0.4).tolist()}:
            rows = self._rows(figures, width)
            height = sum(row_height for _, row_height in rows) + 0.16 + LINE * len(self._footnote(width))
            all_sizes = [*sizes, (max(width, *(figure.width for figure in figures)), height)]
            for limit in (min(room.height, max(h for _, h in all_sizes)), room.height):
                runs = batches([h + GAP for _, h in all_sizes], limit + GAP)
                overall = extent([extent(all_sizes[run.start : run.stop], down=True) for run in runs], down=False)
                if fits(overall, room):
                    choices.append((overall[0] * overall[1], width, runs))
        if not choices:
            return None
        _, width, runs = min(choices, key=lambda choice: choice[:2])
        drawn = [*panels, *self._arranged(figures, width, replace(room, height=inf))]
        combined = lined_up([lined_up(drawn[run.start : run.stop], down=True) for run in runs], down=False)
        return combined if fits((combined.width, combined.height), room) else None

    @staticmethod
    def _rows(figures: Sequence[Panel], width: float) -> list[tuple[Sequence[Panel], float]]:
        """The figures in rows no wider than `width`, each with its height."""
        runs = batches([figure.width + _FIGURE_GAP for figure in figures], width + _FIGURE_GAP)
        rows = [figures[run.start : run.stop] for run in runs]
        return [(row, max(figure.height for figure in row) + _FIGURE_GAP) for row in rows]

    def _footnote(self, width: float) -> list[str]:
        return lettering.wrapped(self.footnote, width) if self.footnote else []

    def _arranged(self, figures: Sequence[Panel], width: float, room: Room) -> list[Panel]:
        rows, panels = self._rows(figures, width), []
        for run in batches([height for _, height in rows], room.height - 0.8):
            ink, y = heading(self.title, width, continued=run.start > 0), 0.08
            for row, height in rows[run.start : run.stop]:
                x, y = 0.0, y - height
                for figure in row:
                    ink.add(figure.ink.moved(x, y))
                    x += figure.width + _FIGURE_GAP
            ink.texts += [Text(0, y - 0.05 - LINE * row, line) for row, line in enumerate(self._footnote(width), 1)]
            panels.append(Panel.of(ink))
        return panels

    @staticmethod
    def _figure(view: View, room: Room) -> Panel:
        ink = render(view.sketch, room.kit, 1.0).flat()
        x0, _, x1, _ = view.sketch.bounds()
        add_title(ink, (x0 + x1) / 2, view.titled.title, [view.titled.subtitle], height=HEADING)
        return Panel.of(ink)


@dataclass(eq=False)
class Space(Unscaled):
    """An empty box under a heading, as for a seal."""

    title: str
    width: float
    height: float

    def lay_out(self, room: Room) -> list[Panel]:
        """Draws the heading and the box."""
        ink = heading(self.title, self.width)
        ink.strokes.clear()
        ink.line([(0, 0), (self.width, 0), (self.width, -self.height), (0, -self.height), (0, 0)], "table")
        return [Panel.of(ink)]
