"""A view: drawn full size in feet, and given its scale only when the sheet is packed."""

from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import groupby
from math import inf
from typing import Literal

import numpy as np
import shapely
from numpy.typing import ArrayLike

from spanwright.drafting.dimensions import Chain, ChainLink
from spanwright.drafting.ink import Panel
from spanwright.drafting.item import Room, Size
from spanwright.drafting.labels import Label
from spanwright.drafting.lettering import letter_of
from spanwright.drafting.scaling import Fitted, Titled
from spanwright.drafting.sketch import Angle, Dots, Line, Mark, Sketch
from spanwright.geometry import segments
from spanwright.geometry.frame import Array, unit
from spanwright.units.notation import Notation

Side = Literal["above", "below", "left", "right"]
_TOWARD = {"above": (0.0, 1.0), "below": (0.0, -1.0), "left": (-1.0, 0.0), "right": (1.0, 0.0), None: (0.0, 0.0)}
_SAME_FT = 1 / 400  # points nearer together than this are not dimensioned apart
_SPACES_ADD_UP_FT = 1 / 190  # about 1/16 in: printed spaces that miss their total by more are called equal instead


def _points(points: ArrayLike | Sequence[ArrayLike]) -> Array:
    return np.asarray(points, float).reshape(-1, 2)


def section_title(key: str) -> str:
    """The title for the view with this key, where another view marks its cut."""
    return f"SECTION {letter_of(key)}-{letter_of(key)}"


class View:
    """A drawing with a title, to which lines, labels and dimensions are added in feet.

    `share` is the most of the sheet's width and height that it should take, with its lettering.

    `finest` and `coarsest` bound its scale, in feet to the inch. A view too long for the sheet at its coarsest scale is
    broken at match lines: at the x values of `match_lines` where they are near enough, and named by `match_name`.
    """

    def __init__(
        self,
        title: str,
        notation: Notation,
        *,
        share: Size = (0.5, 0.5),
        subtitle: str = "",
        key: str = "",
        finest: float = 0.0,
        coarsest: float = inf,
        to_scale: bool = True,
    ) -> None:
        self.notation = notation
        self.sketch = Sketch()
        self.titled = Titled(self.sketch, title, subtitle, key, to_scale)
        self.share, self.finest, self.coarsest = share, finest, coarsest
        self.match_lines: Sequence[float] = ()
        self.match_name: Callable[[float], str] | None = None
        self._under: list[View] = []

    def lines(self, paths: ArrayLike, layer: str = "outline") -> None:
        """Draws one polyline, or many with as many points each. Layers are the roles of `sheets/layers.toml`."""
        if np.size(paths):
            self.sketch.strokes.append((layer, segments.of_paths(paths)))

    def polygon(self, points: ArrayLike, layer: str = "outline", hatch: str = "") -> None:
        """Draws a closed outline, filled with the pattern `hatch` if one is named."""
        self.sketch.strokes.append((layer, segments.of_rings(points)))
        if hatch:
            self.hatch(shapely.Polygon(_points(points)).buffer(0), hatch)

    def circle(self, centre: ArrayLike, diameter_ft: float, layer: str = "outline") -> None:
        """Draws a circle at its true size."""
        turn = np.arange(32) * np.pi / 16
        self.polygon(_points(centre) + diameter_ft / 2 * np.column_stack([np.cos(turn), np.sin(turn)]), layer)

    def dots(self, centres: ArrayLike, diameter_ft: float, layer: str = "bar") -> None:
        """Draws bars or strands in section, as filled dots that are never too small to see."""
        self.sketch.dots.append(Dots(_points(centres), diameter_ft, layer))

    def hatch(self, region: shapely.Geometry, pattern: str) -> None:
        """Fills a region with one of the patterns of `sheets/hatches.toml`."""
        self.sketch.hatches.append((pattern, region))

    def erase(self, bounds: segments.Bounds) -> None:
        """Takes the lines drawn so far out of a rectangle."""
        low, high = np.reshape(bounds, (2, 2))
        self.sketch.strokes[:] = [
            (layer, segments.without(lines, np.arange(len(lines)), *segments.inside_box(lines, low, high)))
            for layer, lines in self.sketch.strokes
        ]

    def centreline(self, points: ArrayLike, text: str = "") -> None:
        """Draws a centreline that runs a little past its ends, with any label near its last point."""
        path = _points(points)
        self.sketch.lines.append(Line("centre", path))
        if text:
            self.label(path[-1] + (path[-2] - path[-1]) * np.array([[0.0], [0.06], [0.15]]), text)

    def break_line(self, start: ArrayLike, end: ArrayLike) -> None:
        """Draws a line with a zigzag, where a member is cut short."""
        self.sketch.lines.append(Line("break", _points([start, end])))

    def ground(self, points: ArrayLike) -> None:
        """Draws a ground line, with earth hatched under it."""
        self.sketch.lines.append(Line("ground", _points(points)))

    def section_mark(self, start: ArrayLike, end: ArrayLike, key: str) -> None:
        """Marks the cut of the view with this key, which looks to the left of the way from `start` to `end`."""
        self.sketch.lines.append(Line("section", _points([start, end]), key))

    def symbol(
        self, name: str, at: ArrayLike, angle_deg: float = 0.0, *, floating: bool = False, **values: str
    ) -> None:
        """Places a block from `symbols/`, with its attributes. A floating one moves to the nearest clear paper."""
        self.sketch.marks.append(Mark(name, _points(at)[0], angle_deg, values, floating))

    def north(self, angle_deg: float) -> None:
        """Adds a north arrow, pointing this far anticlockwise from the view's x axis."""
        self.sketch.north_deg = angle_deg

    def angle(self, vertex: ArrayLike, start: ArrayLike, end: ArrayLike, text: str) -> None:
        """Dimensions an angle with an arc about `vertex`, from the point `start` round to the direction of `end`."""
        self.sketch.angles.append(Angle(_points(vertex)[0], _points([start, end]), text))

    def label(
        self, anchors: ArrayLike, text: str, toward: Side | None = None, tip: Literal["arrow", "dot", "plain"] = "arrow"
    ) -> None:
        """Adds lettering on a leader, which touches whichever of the anchors suits best."""
        if np.size(anchors) and text:
            self.sketch.labels.append(Label(_points(anchors), text, np.array(_TOWARD[toward]), tip))

    def text(self, anchors: ArrayLike, text: str, toward: Side | None = None, angle_deg: float = 0.0) -> None:
        """Adds lettering on or beside one of the anchors. It takes a leader only where there is no room."""
        if np.size(anchors) and text:
            self.sketch.labels.append(Label(_points(anchors), text, np.array(_TOWARD[toward]), "none", angle_deg))

    def elevation(self, anchors: ArrayLike, elevation_ft: float, name: str = "", toward: Side | None = None) -> None:
        """Labels a point with its elevation, after any name."""
        self.label(anchors, f"{name} EL. {self.notation.elevation(elevation_ft)}".strip(), toward)

    def dimension(
        self,
        points: ArrayLike,
        side: Side,
        text: str | Sequence[str] = "{}",
        *,
        along: ArrayLike | None = None,
        group: bool = True,
        near: bool = False,
        to_scale: bool = True,
    ) -> None:
        """Adds a chain of dimensions through the points, outside the drawing and earlier chains on that side.

        It measures horizontally above or below and vertically left or right, or else in the direction `along`.
        `text` is one template, or one for each space in the order of the points; `{}` stands for the measure, and
        a line break puts the rest under the line. With one template and `group`, equal spaces read `5 SPA. @ ...`.
        A `near` chain stays by its points, inside the drawing.
        """
        outward = np.array(_TOWARD[side])
        direction = np.abs(outward[::-1]) if along is None else unit(along)
        if direction[0] < -1e-6 or (direction[0] < 1e-6 and direction[1] < 0):
            direction = -direction
        normal = np.array([-direction[1], direction[0]])
        path = _points(points)
        templates = [text] * (len(path) - 1) if isinstance(text, str) else list(text)
        if not isinstance(text, str):
            path, templates = (
                (path[::-1], templates[::-1]) if (path[-1] - path[0]) @ direction < 0 else (path, templates)
            )
        path = path[np.argsort(path @ direction, kind="stable")]
        spaces = [(index, gap) for index, gap in enumerate(np.diff(path @ direction).tolist()) if gap > _SAME_FT]

        spans = []
        grouped = group and isinstance(text, str) and "{}" in text
        for _, run in groupby(spaces, lambda space: self.notation.length(space[1], 16) if grouped else space[0]):
            alike = list(run)
            first, last = alike[0][0], alike[-1][0] + 1
            measure = self._spaces(len(alike), sum(gap for _, gap in alike))
            spans.append(
                ChainLink(
                    path[[first, last]], templates[first].replace("{}", measure), to_scale and self.titled.to_scale
                )
            )
        if spans:
            self.sketch.chains.append(Chain(tuple(spans), direction, normal if normal @ outward > 0 else -normal, near))

    def _spaces(self, count: int, total_ft: float) -> str:
        """The text for a run of equal spaces: their count, size and total, or the length alone for one."""
        total, each = self.notation.length(total_ft), total_ft / count
        if count == 1:
            return total
        printed = round(each * 304.8) / 304.8 if self.notation.si else round(each * 96) / 96
        if abs(printed * count - total_ft) > _SPACES_ADD_UP_FT:
            return f"{count} EQ. SPA. = {total}"
        return f"{count} SPA. @ {self.notation.length(each)} = {total}"

    def above(self, other: "View") -> "View":
        """Keeps `other` under this view, at the same scale and on the same x axis. `share` is then for both."""
        self._under.append(other)
        return self

    @cached_property
    def fitted(self) -> Fitted:
        """The view and those kept under it, ready to be given a scale."""
        parts = [view.titled for view in (self, *self._under)]
        return Fitted(parts, self.share, self.finest, self.coarsest, self.match_lines, self.match_name)

    def sizes(self, room: Room, zoom: float) -> list[Size]:
        """The estimated size of each of its panels."""
        return self.fitted.sizes(room, zoom)

    def panels(self, room: Room, zoom: float) -> list[Panel]:
        """Draws the view, as one panel or as strips between match lines."""
        return self.fitted.panels(room, zoom)
