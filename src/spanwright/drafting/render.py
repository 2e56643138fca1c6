"""Draws a sketch at one scale: line work first, then dimensions, marks and labels in whatever paper is left."""

from math import atan2, degrees

import numpy as np
import shapely

from spanwright.drafting import lettering
from spanwright.drafting.dimensions import draw_chain
from spanwright.drafting.ink import HALO, Hatch, Ink, Text, outlines
from spanwright.drafting.kit import Kit
from spanwright.drafting.labels import Label, LabelPlacer
from spanwright.drafting.lettering import NOTE, PITCH, TITLE, letter_of, sheet_of
from spanwright.drafting.sketch import Angle, Line, Sketch
from spanwright.geometry.frame import Array, unit

# Lengths are in inches of paper, and are drafting choices.
_SMALLEST_DOT = 0.013  # the least radius of a bar or a strand in section
_OVERSHOOT = 0.1  # how far a centreline runs past its ends
_EARTH_BAND = 0.09  # the depth of the hatching under a ground line
# The shifts, nearest first, that a floating symbol tries in search of clear paper
_RING = np.array([(r * np.cos(a), r * np.sin(a)) for r in np.arange(0, 3, 0.15) for a in np.arange(12) * np.pi / 6])
_BUBBLE_RADIUS = 0.135  # of the symbol that names a section
_MIN_ARC_FOR_ARROWS = 0.16


def render(sketch: Sketch, kit: Kit, feet_per_inch: float) -> Ink:
    """Draws a sketch at a scale, and returns its marks in inches of paper."""
    ink = _line_work(sketch, kit, feet_per_inch)
    labels = [_angle(ink, angle, feet_per_inch) for angle in sketch.angles] + sketch.labels

    obstacles, texts = ink.edges(), outlines(ink.flat().texts)
    cuts = [line.points[[0, -1]] for line in sketch.lines if line.kind == "section"]
    for index, chain in enumerate(sketch.chains):
        outer = [
            span.ends
            for other in sketch.chains[index + 1 :]
            if other.outward @ chain.outward > 0.999
            for span in other.spans
        ]
        crossing = np.concatenate([np.zeros((0, 2)), *outer, *cuts]) / feet_per_inch
        drawn, blocked = draw_chain(chain, feet_per_inch, obstacles, texts, crossing)
        ink.dimensions += drawn
        obstacles = np.concatenate([obstacles, blocked])
        texts = np.concatenate([texts, outlines([text for dimension in drawn for text in dimension.ink.texts])])

    targets = [np.zeros((0, 2)), *(label.anchors for label in labels if label.tip != "none")]
    placer = LabelPlacer(ink, np.concatenate(targets) / feet_per_inch)
    for line in sketch.lines:
        if line.kind == "section":
            _section_mark(placer, kit, line.points[[0, -1]] / feet_per_inch, line.key)
    for mark in sketch.marks:
        if mark.floating:
            placer.add([kit.insert(mark.name, 0, 0, mark.angle_deg, **mark.values)], mark.at / feet_per_inch + _RING)
    for label in sorted(labels, key=lambda label: (label.tip != "none", len(label.anchors))):
        placer.label(label, feet_per_inch)
    if sketch.north_deg is not None:
        placer.add([kit.insert("north", 0, 0, sketch.north_deg - 90)], placer.high - 0.25 + _RING)
    ink.clear_lettering()
    return ink


def add_title(ink: Ink, middle: float, title: str, notes: list[str], height: float = TITLE) -> None:
    """Adds an underlined title below the drawing, with lines of small lettering under it."""
    x0, y, x1, _ = ink.bounds()
    max_width = max(x1 - x0, 2.0)
    lines = lettering.wrapped(title, max_width, height, bold=True) if title else []
    y -= 0.05
    for line in lines:
        y -= height * 1.5
        ink.texts.append(Text(middle, y, line, height, 0.5, layer="title", bold=True))
    if lines:
        y -= 0.04
        half = max(lettering.width(line, height, bold=True) for line in lines) / 2
        ink.line([(middle - half, y), (middle + half, y)], "title")
    for line in (line for note in notes if note for line in lettering.wrapped(note, max_width)):
        y -= NOTE * PITCH
        ink.texts.append(Text(middle, y, line, align=0.5))


def _line_work(sketch: Sketch, kit: Kit, feet_per_inch: float) -> Ink:
    ink = Ink()
    for layer, lines in sketch.strokes:
        ink.stroke(lines / feet_per_inch, layer)
    for dots in sketch.dots:
        if len(dots.centres):
            ink.dots.append(
                (dots.layer, dots.centres / feet_per_inch, max(_SMALLEST_DOT, dots.diameter_ft / 2 / feet_per_inch))
            )
    for pattern, region in sketch.hatches:
        if region.area:
            ink.hatches.append(Hatch(shapely.transform(region, lambda points: points / feet_per_inch), pattern))
    for mark in sketch.marks:
        if not mark.floating:
            x, y = (mark.at / feet_per_inch).tolist()
            ink.inserts.append(kit.insert(mark.name, x, y, mark.angle_deg, **mark.values))
    for line in sketch.lines:
        _scaled_line(ink, line, line.points / feet_per_inch)
    return ink


def _scaled_line(ink: Ink, line: Line, points: Array) -> None:
    """Draws a centreline, a break line or a ground line. A section's cut is drawn later, by `_section_mark`."""
    if line.kind == "centre":
        ends = points[[0, -1]] + unit(points[[0, -1]] - points[[1, -2]]) * _OVERSHOOT
        ink.line([ends[0], *points[1:-1], ends[1]], "centre")
    elif line.kind == "break":
        along, middle = unit(points[-1] - points[0]), (points[0] + points[-1]) / 2
        zigzag = np.array([(-2, 0), (-1, 2), (1, -2), (2, 0)]) @ [along, (-along[1], along[0])] * 0.016
        ink.line([points[0] - along * 0.04, *(middle + zigzag), points[-1] + along * 0.04], "thin")
    elif line.kind == "ground":
        ink.line(points, "ground")
        band = shapely.Polygon(np.vstack([points, points[::-1] - (0, _EARTH_BAND)]))
        ink.hatches.append(Hatch(band.buffer(0), "earth"))


def _section_mark(placer: LabelPlacer, kit: Kit, ends: Array, key: str) -> None:
    """Draws a bubble past one end of a cut and an arrow past the other. The section looks to the left of the line."""
    along = unit(ends[1] - ends[0])
    looking = degrees(atan2(along[0], -along[1]))
    bubble = [
        kit.insert("section", 0, 0, letter=letter_of(key), sheet=sheet_of(key)),
        kit.insert("section-pointer", 0, 0, looking),
    ]
    for end, outward, inserts, gap in (
        (ends[1], along, bubble, _BUBBLE_RADIUS),
        (ends[0], -along, [kit.insert("section-tail", 0, 0, looking)], 0.0),
    ):
        spot = placer.add(inserts, end + outward * (gap + 0.12 + np.arange(0, 3, 0.05)[:, None]))
        stub = spot - outward * (gap + 0.1)
        placer.ink.line([spot - outward * gap, stub], "cut-line")
        placer.keep_clear_of(spot, end)
        if np.linalg.norm(stub - end) > 0.1:
            placer.ink.line([stub - outward * 2 * HALO, end], "hidden")


def _angle(ink: Ink, angle: Angle, feet_per_inch: float) -> Label:
    """Draws the arc of an angle, and returns the label that is to give its value."""
    arms = (angle.rays - angle.vertex) @ (1, 1j)
    turned = np.angle(arms[1] / arms[0]) * np.linspace(0, 1, 13)
    around = arms[0] * np.exp(1j * turned)
    arc = angle.vertex + np.column_stack([around.real, around.imag])
    ink.line(arc / feet_per_inch, "dimension")
    if abs(arms[0] * turned[-1]) / feet_per_inch > _MIN_ARC_FOR_ARROWS:
        ink.arrow(arc[0] / feet_per_inch, arc[1] / feet_per_inch, "dimension")
        ink.arrow(arc[-1] / feet_per_inch, arc[-2] / feet_per_inch, "dimension")
    return Label(arc[6:7], angle.text, np.zeros(2), "plain")
