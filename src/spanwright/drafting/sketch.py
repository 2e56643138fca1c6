"""What a view is to show, in feet, before it has a scale."""

from dataclasses import dataclass, field, replace

import numpy as np
import shapely

from spanwright.drafting.dimensions import Chain
from spanwright.drafting.labels import Label
from spanwright.geometry import segments
from spanwright.geometry.frame import Array
from spanwright.geometry.segments import Bounds


@dataclass(frozen=True, eq=False)
class Dots:
    """Filled circles of one size: bars or strands in section."""

    centres: Array
    diameter_ft: float
    layer: str


@dataclass(frozen=True, eq=False)
class Mark:
    """A symbol at a point."""

    name: str
    at: Array
    angle_deg: float
    values: dict[str, str]
    floating: bool  # moves to the nearest clear paper


@dataclass(frozen=True, eq=False)
class Line:
    """A line whose drawing depends on the scale: a centreline, a break line, a ground line or a section's cut."""

    kind: str
    points: Array
    key: str = ""


@dataclass(frozen=True, eq=False)
class Angle:
    """An angular dimension."""

    vertex: Array
    rays: Array  # a point on each arm; the first sets the radius
    text: str


@dataclass
class Sketch:
    """Everything that has been put in a view so far."""

    strokes: list[tuple[str, Array]] = field(default_factory=list)
    dots: list[Dots] = field(default_factory=list)
    hatches: list[tuple[str, shapely.Geometry]] = field(default_factory=list)
    marks: list[Mark] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)
    angles: list[Angle] = field(default_factory=list)
    chains: list[Chain] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    north_deg: float | None = None

    def bounds(self) -> Bounds:
        """The least and greatest x and y of the line work, without dimensions or labels."""
        points = np.concatenate(
            [
                *(lines.reshape(-1, 2) for _, lines in self.strokes),
                *(dots.centres for dots in self.dots),
                *(line.points for line in self.lines),
                *(mark.at[None] for mark in self.marks),
                np.zeros((0, 2)),
            ]
        )
        if not len(points):
            return (0.0, 0.0, 1.0, 1.0)
        x, y = points.T
        return float(x.min()), float(y.min()), float(x.max()), float(y.max())

    def between(self, x0: float, x1: float) -> "Sketch":
        """The part of the sketch between two match lines."""
        strip = (x0, -1e7, x1, 1e7)

        def within(points: Array) -> np.ndarray:
            return (points[..., 0] >= x0) & (points[..., 0] <= x1)

        return Sketch(
            strokes=[(layer, segments.clipped(lines, strip)) for layer, lines in self.strokes],
            dots=[replace(dots, centres=dots.centres[within(dots.centres)]) for dots in self.dots],
            hatches=[(pattern, region.intersection(shapely.box(*strip))) for pattern, region in self.hatches],
            marks=[mark for mark in self.marks if within(mark.at)],
            lines=[
                replace(line, points=np.array(path))
                for line in self.lines
                for path in segments.chained(segments.clipped(segments.of_paths(line.points), strip))
            ],
            angles=[angle for angle in self.angles if within(angle.vertex)],
            chains=[part for chain in self.chains if (part := chain.between(x0, x1)).spans],
            labels=[
                replace(old, anchors=old.anchors[within(old.anchors)])
                for old in self.labels
                if within(old.anchors).any()
            ],
            north_deg=self.north_deg,
        )
