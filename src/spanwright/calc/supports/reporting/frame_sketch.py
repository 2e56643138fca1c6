"""A line drawing of one support as it is analysed. Its proportions are drafting choices."""

from itertools import pairwise

import numpy as np

from spanwright.calc.exhibits import ModelSketch, SketchLabel, Stroke
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.result import Statics, Substructure

_TEXT_HEIGHT = 1 / 40  # as a fraction of the sketch's size
_MAX_LABELLED_SEATS = 10  # with more, only the outer ones and the middle one are labelled
_MAX_DIMENSIONED_LEGS = 5  # with more, one dimension runs over them all


def frame_sketch(context: SupportContext, result: Substructure, statics: Statics) -> ModelSketch:
    """The concrete under the seats, its legs and their fixity, with the dead load on each seat."""
    cap, notation, fixed_ft, ground_ft = result.cap, context.notation, statics.fixed_ft, result.ground_ft
    (left_ft, right_ft), top_ft, legs_ft = cap.x_ft, cap.top_ft, statics.x_ft.tolist()
    text_ft = _TEXT_HEIGHT * max(cap.length_ft, 1.5 * (top_ft - fixed_ft))
    axis_ft = top_ft - cap.depth_ft / 2
    corners_ft = sorted({left_ft, right_ft, *(cap.level_x_ft or ())})
    underside = zip(corners_ft, cap.underside_ft(corners_ft).tolist(), strict=True)
    strokes = [
        Stroke(((left_ft, top_ft), *underside, (right_ft, top_ft), (left_ft, top_ft)), "outline"),
        Stroke(((left_ft, axis_ft), (right_ft, axis_ft))),
        Stroke(((left_ft - text_ft, ground_ft), (right_ft + text_ft, ground_ft)), "dashed"),
        Stroke(((left_ft - 4 * text_ft, top_ft), (left_ft, top_ft)), "arrow"),
    ]
    for x_ft, batter in zip(legs_ft, statics.batter or [0.0] * len(legs_ft), strict=True):
        foot_x_ft = x_ft + batter * (cap.bottom_ft - fixed_ft)
        strokes += [
            Stroke(((x_ft, axis_ft), (x_ft, cap.bottom_ft), (foot_x_ft, fixed_ft))),
            Stroke(((foot_x_ft - text_ft, fixed_ft), (foot_x_ft + text_ft, fixed_ft))),
        ]
    labels = [
        SketchLabel((left_ft - 4 * text_ft, top_ft + text_ft / 2), "Hx", 0.0),
        SketchLabel((right_ft + text_ft, top_ft), f"Seats {notation.elevation(top_ft)}", 0.0),
        SketchLabel((left_ft - 1.5 * text_ft, ground_ft - text_ft), "Ground", 1.0),
        SketchLabel((right_ft + text_ft, fixed_ft), f"Fixed {notation.elevation(fixed_ft)}", 0.0),
    ]
    arrows, loads = _dead_loads(context, top_ft, text_ft)
    dimension_lines, dimensions = _dimensions(context, cap.x_ft, legs_ft, fixed_ft - 2.5 * text_ft, text_ft)
    return ModelSketch(
        member=context.name,
        title="Analysis model, looking up-station",
        strokes=(*strokes, *arrows, *dimension_lines),
        labels=(*labels, *loads, *dimensions),
        note=f"The arrows carry DC at the seats, in {notation.unit('kip')}. Square to this, it is a cantilever.",
    )


def _dead_loads(context: SupportContext, top_ft: float, text_ft: float) -> tuple[list[Stroke], list[SketchLabel]]:
    """An arrow on each girder line, labelled with the DC of its seats."""
    seats = context.reactions.seats
    girder_of_seat = np.unique([seat.girder for seat in seats], return_inverse=True)[1]
    places_ft = (np.bincount(girder_of_seat, context.seats_ft[:, 0]) / np.bincount(girder_of_seat)).tolist()
    dc_kip = np.bincount(girder_of_seat, [seat.dc_kip for seat in seats]).tolist()
    count = len(places_ft)
    labels = [
        SketchLabel((places_ft[girder], top_ft + 3.5 * text_ft), f"{context.notation.value(dc_kip[girder], 'kip'):.1f}")
        for girder in (range(count) if count <= _MAX_LABELLED_SEATS else (0, count // 2, count - 1))
    ]
    return [Stroke(((x_ft, top_ft + 3 * text_ft), (x_ft, top_ft)), "arrow") for x_ft in places_ft], labels


def _dimensions(
    context: SupportContext, ends_ft: tuple[float, float], legs_ft: list[float], level_ft: float, text_ft: float
) -> tuple[list[Stroke], list[SketchLabel]]:
    """A chain of dimensions from one end of the cap, through the legs, to the other."""
    dimensioned_ft = legs_ft if len(legs_ft) <= _MAX_DIMENSIONED_LEGS else (legs_ft[0], legs_ft[-1])
    chain_ft = [ends_ft[0], *dimensioned_ft, ends_ft[1]]
    strokes = [Stroke(((x, level_ft - text_ft / 2), (x, level_ft + text_ft / 2)), "outline") for x in chain_ft]
    strokes.append(Stroke(((ends_ft[0], level_ft), (ends_ft[1], level_ft)), "outline"))
    labels = []
    for start_ft, end_ft in pairwise(chain_ft):
        spaces = sum(start_ft < x_ft <= end_ft for x_ft in legs_ft) if start_ft in legs_ft else 1
        length = context.notation.length((end_ft - start_ft) / max(1, spaces))
        place = ((start_ft + end_ft) / 2, level_ft - 1.5 * text_ft)
        labels.append(SketchLabel(place, f"{spaces} at {length}" if spaces > 1 else length))
    return strokes, labels
