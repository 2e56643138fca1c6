"""Chooses the scale of a view, and breaks one that is too long at match lines."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from math import ceil, inf

import numpy as np

from spanwright.drafting.ink import Ink, Panel
from spanwright.drafting.item import Room, Size
from spanwright.drafting.labels import Label
from spanwright.drafting.render import add_title, render
from spanwright.drafting.scales import Scale
from spanwright.drafting.sketch import Sketch

# All of these numbers are drafting choices.
_STACK_GAP = 0.15  # inches between views that are drawn one under another
_TOLERATED = 1.12  # a view may overrun its share by this much before it drops a scale
_TINY = 0.45  # a drawing that takes less of its share of the sheet than this, both ways, is not made smaller
_NEAR = 1.18  # a metric scale this near to the coarsest allowed stands for it
_MATCH_LINE_SHIFT = 0.2  # of a strip's length: how far a cut moves to reach a preferred match line


@dataclass(frozen=True, eq=False)
class Titled:
    """A sketch with its title, and the key by which other views refer to it."""

    sketch: Sketch
    title: str
    subtitle: str
    key: str
    to_scale: bool


def _likely_margins(sketch: Sketch) -> Size:
    """An estimate of the inches that dimensions, labels and the title will add to a view's width and height."""
    tiers = sum((np.abs(chain.outward) for chain in sketch.chains if not chain.near), np.zeros(2))
    return min(1.3, 0.22 * tiers[0]) + min(1.1, 0.3 * len(sketch.labels)), min(1.6, 0.22 * tiers[1]) + 0.8


def _stacked(inks: Sequence[Ink], gap: float) -> Ink:
    """The inks one under another, `gap` apart."""
    stack = Ink()
    for index, ink in enumerate(inks):
        stack.add(ink.moved(0, stack.bounds()[1] - gap - ink.bounds()[3]) if index else ink)
    return stack


@dataclass(eq=False)
class Fitted:
    """Sketches that share one scale and one x axis, drawn one under another."""

    parts: Sequence[Titled]
    share: Size
    finest: float = 0.0
    coarsest: float = inf
    match_lines: Sequence[float] = ()
    match_name: Callable[[float], str] | None = None
    _drawn: dict[tuple[Scale, int], list[Panel]] = field(default_factory=dict)
    _inks: dict[Panel, list[Ink]] = field(default_factory=dict)  # of each part

    def __post_init__(self) -> None:
        boxes = np.array([part.sketch.bounds() for part in self.parts])
        self._x = (float(boxes[:, 0].min()), float(boxes[:, 2].max()))
        self._extent = (self._x[1] - self._x[0], float((boxes[:, 3] - boxes[:, 1]).sum()))
        margins = [_likely_margins(part.sketch) for part in self.parts]
        self._margins = (float(max(x for x, _ in margins)), float(sum(y for _, y in margins)))

    def feet_per_inch(self, room: Room, zoom: float) -> float:
        """The scale that the view takes at this zoom."""
        return self._choice(room, zoom, 0.0)[0].feet_per_inch

    def sizes(self, room: Room, zoom: float, finest: float = 0.0) -> list[Size]:
        """The size of each panel: exact once it has been drawn at that scale, and estimated until then."""
        return self._sizes(*self._choice(room, zoom, finest))

    def panels(self, room: Room, zoom: float, finest: float = 0.0) -> list[Panel]:
        """Draws the view, and draws it again if its true size calls for another scale."""
        while (choice := self._choice(room, zoom, finest)) not in self._drawn:
            scale, strips = choice
            panels = self._drawn[choice] = [self._panel(room, scale, *strip) for strip in self._strips(strips)]
            if strips == 1:
                width, height = (size / scale.feet_per_inch for size in self._extent)
                self._margins = (panels[0].width - width, panels[0].height - height)
        return self._drawn[choice]

    def opened(self, panel: Panel, height: float) -> Panel:
        """A copy of one of its panels, with the stacked views moved apart to fill this height evenly."""
        inks = self._inks[panel]
        gap = _STACK_GAP + max(0.0, height - panel.height) / (len(inks) + 1)
        return Panel.of(_stacked(inks, gap), *panel.keys, feet_per_inch=panel.feet_per_inch)

    def _sizes(self, scale: Scale, strips: int) -> list[Size]:
        if (scale, strips) in self._drawn:
            return [(panel.width, panel.height) for panel in self._drawn[scale, strips]]
        width = self._extent[0] / strips / scale.feet_per_inch + self._margins[0]
        height = self._extent[1] / scale.feet_per_inch + self._margins[1]
        return [(width, height)] * strips

    def _choice(self, room: Room, zoom: float, finest: float) -> tuple[Scale, int]:
        """Chooses the scale, and the number of strips into which the view is broken.

        The largest legible scale that fits the view's share, else the smallest that fits the sheet, else strips.
        """

        def fits(scale: Scale, strips: int, width: float, height: float) -> bool:
            return all(w <= width and h <= height for w, h in self._sizes(scale, strips))

        scales = [scale for scale in room.kit.scales if scale.feet_per_inch >= max(finest, self.finest) - 1e-9]
        legible = [scale for scale in scales if scale.feet_per_inch <= self.coarsest * _NEAR] or scales[:1]
        width, height = (
            min(1.0, share * zoom * _TOLERATED) * size
            for share, size in zip(self.share, (room.width, room.height), strict=True)
        )
        along, up = self._extent
        for scale in legible:
            # Lettering does not shrink with the scale, so past this a smaller drawing only grows more crowded.
            tiny = along / scale.feet_per_inch < _TINY * width and up / scale.feet_per_inch < _TINY * height
            if fits(scale, 1, width, height) or (tiny and fits(scale, 1, room.width, room.height)):
                return scale, 1
        for scale in scales[len(legible) - 1 :]:
            fewest_strips = max(1, ceil(self._extent[0] / scale.feet_per_inch / room.width))
            for strips in range(fewest_strips, fewest_strips + 2 + fewest_strips // 3) if self.coarsest < inf else (1,):
                if fits(scale, strips, room.width, room.height):
                    finer = (other for other in legible if strips > 1 and fits(other, strips, width, room.height))
                    return next(finer, scale), strips
        return scales[-1], 1

    def _strips(self, count: int) -> list[tuple[int, float, float]]:
        """The index, start and end of each strip, cut at the preferred match lines where they are near enough."""
        even = np.linspace(*self._x, count + 1)[1:-1]
        if len(self.match_lines):
            nearest = np.array(self.match_lines)[np.abs(even[:, None] - np.array(self.match_lines)).argmin(axis=1)]
            even = np.where(np.abs(nearest - even) < _MATCH_LINE_SHIFT * self._extent[0] / count, nearest, even)
        cuts = [-inf, *even.tolist(), inf]
        return [(index, cuts[index], cuts[index + 1]) for index in range(count)]

    def _panel(self, room: Room, scale: Scale, index: int, x0: float, x1: float) -> Panel:
        """Draws the strip from `x0` to `x1` of every sketch, with its title."""
        inks = []
        for part in self.parts:
            sketch = part.sketch if (x0, x1) == (-inf, inf) else self._strip(part.sketch, index, x0, x1)
            ink = render(sketch, room.kit, scale.feet_per_inch)
            left, _, right, _ = sketch.bounds()
            note = f"SCALE: {scale.name}" if part.to_scale else "NOT TO SCALE"
            title = f"{part.title} (CONTINUED)" if index else part.title
            add_title(ink, (left + right) / 2 / scale.feet_per_inch, title, [part.subtitle, note])
            inks.append(ink)
        keys = (part.key for part in self.parts if not index)
        panel = Panel.of(_stacked(inks, _STACK_GAP), *keys, feet_per_inch=scale.feet_per_inch)
        self._inks[panel] = inks
        return panel

    def _strip(self, uncut: Sketch, index: int, x0: float, x1: float) -> Sketch:
        """The part of a sketch from `x0` to `x1`, with a named match line at each end that is cut."""
        sketch = uncut.between(max(x0, -1e7), min(x1, 1e7))
        _, y0, _, y1 = sketch.bounds()
        labels = []
        for number, x, side in ((index, x0, -1), (index + 1, x1, 1)):
            if abs(x) < inf:
                sketch.strokes.append(
                    ("match-line", np.array([[[x, y0 - 0.04 * (y1 - y0)], [x, y1 + 0.04 * (y1 - y0)]]]))
                )
                text = f"MATCH LINE {self.match_name(x) if self.match_name else number}"
                labels.append(Label(np.array([[x, (y0 + y1) / 2]]), text, np.array([side, 0.0]), "none", 90.0))
        return replace(sketch, labels=labels + sketch.labels)
