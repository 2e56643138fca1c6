"""What is drawn, in inches of paper. Every writer reads these same marks."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from math import cos, hypot, radians, sin

import numpy as np
import shapely
from numpy.typing import ArrayLike

from spanwright.drafting import lettering
from spanwright.geometry import segments
from spanwright.geometry.frame import Array
from spanwright.geometry.segments import Bounds

ARROW = 0.065  # the length of an arrowhead. Drafting choice
HALO = 0.018  # lines and hatches stop this far short of lettering
_ARROW_SLENDERNESS = 5.5  # an arrowhead's length over half its width. Drafting choice


def rotation(degrees: float) -> Array:
    """The matrix that turns points anticlockwise, used as `points @ rotation(degrees)`."""
    c, s = cos(radians(degrees)), sin(radians(degrees))
    return np.array([[c, s], [-s, c]])


@dataclass(frozen=True)
class Text:
    """One line of lettering, from a point on its baseline."""

    x: float
    y: float
    text: str
    height: float = lettering.NOTE
    align: float = 0.0  # 0 left, 0.5 centred, 1 right
    angle_deg: float = 0.0
    layer: str = "text"
    bold: bool = False
    squeeze: float = 1.0

    @property
    def width(self) -> float:
        """The length of the line on the paper."""
        return lettering.width(self.text, self.height, bold=self.bold) * self.squeeze

    def corners(self, margin: float) -> list[float]:
        """x and y of each corner of the lettering with a margin round it, anticlockwise."""
        width, c, s = self.width, cos(radians(self.angle_deg)), sin(radians(self.angle_deg))
        left, right, top = -self.align * width - margin, (1 - self.align) * width + margin, self.height + margin
        if not self.angle_deg:
            x0, x1, y0, y1 = self.x + left, self.x + right, self.y - margin, self.y + top
            return [x0, y0, x1, y0, x1, y1, x0, y1]
        around = ((left, -margin), (right, -margin), (right, top), (left, top))
        return [at for u, v in around for at in (self.x + u * c - v * s, self.y + u * s + v * c)]

    def moved(self, dx: float, dy: float) -> "Text":
        """The same lettering, shifted."""
        return Text(
            self.x + dx,
            self.y + dy,
            self.text,
            self.height,
            self.align,
            self.angle_deg,
            self.layer,
            self.bold,
            self.squeeze,
        )


def outlines(texts: list[Text], margin: float = 0.0) -> Array:
    """The anticlockwise corners of each line of lettering."""
    return np.array([text.corners(margin) for text in texts]).reshape(-1, 4, 2)


@dataclass(frozen=True, eq=False)
class Hatch:
    """A region filled with one of the kit's patterns."""

    region: shapely.Geometry
    pattern: str


@dataclass(frozen=True, eq=False)
class Symbol:
    """A block: its own marks, and the places of its attributes by tag."""

    name: str
    ink: "Ink"
    fields: Mapping[str, Text] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class Insert:
    """A placed symbol. Its attributes are already in place on the paper."""

    symbol: Symbol
    x: float
    y: float
    angle_deg: float = 0.0
    attributes: Mapping[str, Text] = field(default_factory=dict)
    layer: str = "symbol"

    @cached_property
    def drawn(self) -> "Ink":
        """The symbol's marks and attributes, in place on the paper."""
        ink = self.symbol.ink.moved(self.x, self.y, self.angle_deg)
        ink.texts += self.attributes.values()
        return ink


@dataclass(frozen=True, eq=False)
class Dimension:
    """A linear dimension, and the marks that show it."""

    points: Array  # the two measured, one on the dimension line, and the middle of the text
    angle_deg: float
    text: str
    to_scale: bool
    ink: "Ink"


@dataclass
class Ink:
    """A collection of marks: lines, lettering, dots, fills, hatches, symbols and dimensions."""

    strokes: dict[str, list[Array]] = field(default_factory=dict)  # segments by layer
    texts: list[Text] = field(default_factory=list)
    dots: list[tuple[str, Array, float]] = field(default_factory=list)  # layer, centres, radius
    fills: list[tuple[str, Array]] = field(default_factory=list)  # layer, polygon
    hatches: list[Hatch] = field(default_factory=list)
    inserts: list[Insert] = field(default_factory=list)
    dimensions: list[Dimension] = field(default_factory=list)

    def stroke(self, lines: Array, layer: str) -> None:
        """Adds separate segments, shaped (segments, 2, 2)."""
        if len(lines):
            self.strokes.setdefault(layer, []).append(lines)

    def line(self, path: ArrayLike, layer: str) -> None:
        """Adds a polyline."""
        self.stroke(segments.of_paths(path), layer)

    def arrow(self, tip: Array, tail: Array, layer: str) -> None:
        """Adds a filled arrowhead at `tip`, on a line that comes from `tail`."""
        (x, y), (dx, dy) = tip.tolist(), (tail - tip).tolist()
        scale = ARROW / max(hypot(dx, dy), 1e-9)
        u, v, du, dv = x + dx * scale, y + dy * scale, -dy * scale / _ARROW_SLENDERNESS, dx * scale / _ARROW_SLENDERNESS
        self.fills.append((layer, np.array([(x, y), (u + du, v + dv), (u - du, v - dv)])))

    def add(self, other: "Ink") -> None:
        """Adds all the marks of another ink."""
        for layer, lines in other.strokes.items():
            self.strokes.setdefault(layer, []).extend(lines)
        self.texts += other.texts
        self.dots += other.dots
        self.fills += other.fills
        self.hatches += other.hatches
        self.inserts += other.inserts
        self.dimensions += other.dimensions

    def layers(self) -> Iterator[tuple[str, Array]]:
        """Yields each layer's role with all of its segments."""
        return ((layer, np.concatenate(lines)) for layer, lines in self.strokes.items())

    def lines(self) -> Array:
        """The segments of every layer together."""
        return np.concatenate([segments.NONE, *(part for lines in self.strokes.values() for part in lines)])

    def flat(self) -> "Ink":
        """A copy with its symbols and dimensions broken down into plain marks."""
        ink, plain = Ink(), Ink(self.strokes, self.texts, self.dots, self.fills, self.hatches)
        for part in (plain, *(insert.drawn for insert in self.inserts), *(chain.ink for chain in self.dimensions)):
            ink.add(part)
        return ink

    def fill_edges(self) -> Array:
        """The segments along each fill, from its first corner to its last."""
        corners = np.concatenate([np.zeros((0, 2)), *(polygon for _, polygon in self.fills)])
        lasts = np.cumsum([len(polygon) for _, polygon in self.fills[:-1]], dtype=int) - 1
        return np.delete(segments.of_paths(corners), lasts, axis=0)

    def edges(self) -> Array:
        """Segments that bound everything but the hatches."""
        ink = self.flat()
        dots = [centres[:, None] + np.array([[-radius], [radius]]) for _, centres, radius in ink.dots]
        return np.concatenate([ink.lines(), segments.of_rings(outlines(ink.texts, HALO)), *dots, ink.fill_edges()])

    def bounds(self) -> Bounds:
        """The least and greatest x and y of all the marks, with the halo round any lettering."""
        ink = self.flat() if self.inserts or self.dimensions else self
        parts = [
            outlines(ink.texts, HALO).reshape(-1, 2),
            *(lines.reshape(-1, 2) for layer in ink.strokes.values() for lines in layer),
            *(centres + side * radius for _, centres, radius in ink.dots for side in (-1, 1)),
            *(polygon for _, polygon in ink.fills),
            *(np.reshape(hatch.region.bounds, (2, 2)) for hatch in self.hatches if not hatch.region.is_empty),
        ]
        points = np.concatenate(parts)
        if not len(points):
            return (0.0, 0.0, 0.0, 0.0)
        x, y = points.T
        return float(x.min()), float(y.min()), float(x.max()), float(y.max())

    def moved(self, dx: float, dy: float, angle_deg: float = 0.0) -> "Ink":
        """A copy turned about the origin and then shifted. Only a symbol's marks are ever turned."""
        turn, shift = rotation(angle_deg), np.array([dx, dy])

        def to(points: Array) -> Array:
            return (points @ turn if angle_deg else points) + shift

        def text(old: Text) -> Text:
            if not angle_deg:
                return old.moved(dx, dy)
            x, y = to(np.array([old.x, old.y]))
            return replace(old, x=x, y=y, angle_deg=old.angle_deg + angle_deg)

        return Ink(
            {layer: [to(lines)] for layer, lines in self.layers()},
            [text(old) for old in self.texts],
            [(layer, to(centres), radius) for layer, centres, radius in self.dots],
            [(layer, to(polygon)) for layer, polygon in self.fills],
            [Hatch(shapely.transform(hatch.region, to), hatch.pattern) for hatch in self.hatches],
            [
                replace(old, x=old.x + dx, y=old.y + dy, attributes={k: text(v) for k, v in old.attributes.items()})
                for old in self.inserts
            ],
            [replace(old, points=to(old.points), ink=old.ink.moved(dx, dy)) for old in self.dimensions],
        )

    def clear_lettering(self) -> None:
        """Cuts every line, dot and hatch short of the lettering."""
        corners = outlines(self.flat().texts, HALO)
        if not len(corners):
            return
        shapes = shapely.polygons(corners)
        tree = shapely.STRtree(shapes)
        groups = [
            (ink, layer, lines) for ink in (self, *(d.ink for d in self.dimensions)) for layer, lines in ink.layers()
        ]
        every = np.concatenate([segments.NONE, *(lines for _, _, lines in groups)])
        line, text = tree.query(shapely.linestrings(every))
        start, end = segments.inside_interval(*segments.inside_convex(every[line], corners[text]))
        first = 0
        for ink, layer, lines in groups:
            hit = (line >= first) & (line < first + len(lines)) & (start < end)
            if hit.any():
                left = segments.without(lines, line[hit] - first, start[hit], end[hit])
                ink.strokes[layer] = [left[np.abs(left[:, 1] - left[:, 0]).max(axis=1) > 1e-4]]
            first += len(lines)
        self.dots = [
            (layer, np.delete(centres, tree.query(shapely.points(centres), "intersects")[0], axis=0), radius)
            for layer, centres, radius in self.dots
        ]
        self.hatches = [
            Hatch(hatch.region.difference(shapely.union_all(shapes[tree.query(hatch.region)])), hatch.pattern)
            for hatch in self.hatches
        ]


@dataclass(frozen=True, eq=False)
class Panel:
    """A finished view, table or block of notes, with its lower left corner at the origin."""

    ink: Ink
    width: float
    height: float
    keys: tuple[str, ...] = ()
    feet_per_inch: float | None = None  # of a view that is drawn to scale, on an 11 x 17 sheet

    @classmethod
    def of(cls, ink: Ink, *keys: str, feet_per_inch: float | None = None) -> "Panel":
        """The panel that just encloses some ink. `keys` are those by which other sheets refer to it."""
        x0, y0, x1, y1 = ink.bounds()
        return cls(ink.moved(-x0, -y0), x1 - x0, y1 - y0, tuple(key for key in keys if key), feet_per_inch)
