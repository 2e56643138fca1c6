"""The boxes as the plant casts them: their duct heights and marks."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from spanwright.calc.superstructures.adjacent_box.result import BoxResult
from spanwright.detail.superstructures.adjacent_box.box import BoxBeam
from spanwright.detail.superstructures.adjacent_box.joining import duct_line
from spanwright.geometry.frame import Array
from spanwright.geometry.layout import Layout

_DUCT_PLAY_IN = 0.3


def duct_heights_in(boxes: Sequence[BoxBeam]) -> Array:
    """At the left and the right face of each box. It takes the heights of an earlier box where those will serve."""
    path = duct_line(boxes, boxes[0].line.length_ft / 2)
    chosen: list[Array] = []
    for index, box in enumerate(boxes):
        own = 12 * box.unskewed(path[index : index + 2])[:, 2]
        near = (earlier for earlier in chosen[1:] if abs(earlier - own).max() <= _DUCT_PLAY_IN)
        chosen.append(next(near, np.round(4 * own) / 4))
    return np.array(chosen)


def fixed_ends(result: BoxResult, span: int) -> tuple[str, ...]:
    """Those that have a dowel: "start", "end"."""
    return tuple(pad.end for pad in result.spec.bearings if pad.span == span + 1 and pad.fixity == "fixed")


def cast_boxes(layout: Layout, result: BoxResult) -> list[list[BoxBeam]]:
    """By span. Boxes that the plant would make alike, to 1/8 in, share a mark."""
    marks: dict[object, str] = {}
    spans = []
    for girders, voids in zip(result.girders, result.voids_ft, strict=True):
        boxes = [BoxBeam(layout, result.section, girder, voids_ft=voids) for girder in girders]
        likenesses = [
            (
                box.result.design.model_dump_json(exclude={"span", "girders", "haunch"}),
                round(box.line.length_ft * 96),
                (box is boxes[0], box is boxes[-1]),
                fixed_ends(result, box.line.span),
                *ducts.tolist(),
            )
            for box, ducts in zip(boxes, duct_heights_in(boxes), strict=True)
        ]
        names = [marks.setdefault(likeness, f"BX{len(marks) + 1}") for likeness in likenesses]
        spans.append([replace(box, mark=name) for box, name in zip(boxes, names, strict=True)])
    return spans
