"""A line drawing of one support as it is analysed."""

from itertools import pairwise

import numpy as np

from spanwright.calc.exhibits import ModelSketch, SketchLabel, Stroke
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.result import Statics, Substructure

_TEXT_SHARE = 1 / 40  # of the sketch's size: about a line of lettering
_MAX_LETTERED = 10  # seats, or spaces between legs


def frame_sketch(context: SupportContext, result: Substructure, statics: Statics) -> ModelSketch:
    """The cap, its legs and their fixity, with the dead load on each seat."""
    cap, notation, fixed = result.cap, context.job.design.notation, statics.fixed_ft
    (left, right), top, legs = cap.x_ft, cap.top_ft, statics.x_ft.tolist()
    line = _TEXT_SHARE * max(cap.length_ft, 1.5 * (top - fixed))
    axis = top - cap.depth_ft / 2
    corners = sorted({left, right, *(cap.level_x_ft or ())})
    underside = zip(corners, cap.underside_ft(corners).tolist(), strict=True)
    strokes = [
        Stroke(((left, top), *underside, (right, top), (left, top)), "outline"),
        Stroke(((left, axis), (right, axis))),
        Stroke(((left - line, result.ground_ft), (right + line, result.ground_ft)), "dashed"),
        Stroke(((left - 4 * line, top), (left, top)), "arrow"),
    ]
    for x, batter in zip(legs, statics.batter or [0.0] * len(legs), strict=True):
        foot = x + batter * (cap.bottom_ft - fixed)
        strokes += [
            Stroke(((x, axis), (x, cap.bottom_ft), (foot, fixed))),
            Stroke(((foot - line, fixed), (foot + line, fixed))),
        ]
    labels = [
        SketchLabel((left - 4 * line, top + line / 2), "Hx", 0.0),
        SketchLabel((right + line, top), f"Seats {notation.elevation(top)}", 0.0),
        SketchLabel((left - 1.5 * line, result.ground_ft - line), "Ground", 1.0),
        SketchLabel((right + line, fixed), f"Fixed {notation.elevation(fixed)}", 0.0),
    ]

    seat = np.unique([one.girder for one in context.reactions.seats], return_inverse=True)[1]
    places = np.bincount(seat, context.seats_ft[:, 0]) / np.bincount(seat)
    weights = np.bincount(seat, [one.dc_kip for one in context.reactions.seats])
    for number, (x, weight) in enumerate(zip(places.tolist(), weights.tolist(), strict=True)):
        strokes.append(Stroke(((x, top + 3 * line), (x, top)), "arrow"))
        if len(places) <= _MAX_LETTERED or number in (0, len(places) // 2, len(places) - 1):
            labels.append(SketchLabel((x, top + 3.5 * line), f"{notation.value(weight, 'kip'):.1f}"))

    chain = [left, *(legs if len(legs) <= _MAX_LETTERED // 2 else (legs[0], legs[-1])), right]
    below = fixed - 2.5 * line
    strokes += [Stroke(((x, below - line / 2), (x, below + line / 2)), "outline") for x in chain]
    strokes.append(Stroke(((left, below), (right, below)), "outline"))
    for start, end in pairwise(chain):
        spaces = sum(start < x <= end for x in legs) if start in legs else 1
        text = notation.length((end - start) / max(1, spaces))
        labels.append(
            SketchLabel(((start + end) / 2, below - 1.5 * line), f"{spaces} at {text}" if spaces > 1 else text)
        )
    return ModelSketch(
        member=context.line.name,
        title="Analysis model, looking up-station",
        strokes=tuple(strokes),
        labels=tuple(labels),
        note=f"The arrows carry DC at the seats, in {notation.unit('kip')}. Square to this, it is a cantilever.",
    )
