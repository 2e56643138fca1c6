"""The boxes as the plant casts them: their voids, duct heights and marks."""

from collections.abc import Sequence

import numpy as np

from spanwright.calc.superstructures.adjacent_box.fit import side_in
from spanwright.calc.superstructures.adjacent_box.framing import flanges_in
from spanwright.calc.superstructures.adjacent_box.result import BoxResult
from spanwright.detail.deck_rules import DeckRules
from spanwright.detail.precast.box import box_solid
from spanwright.detail.precast.member import (
    BEARINGS_AND_MIDSPAN,
    PieceMarks,
    depth_to_soffit_ft,
    member_element,
    precast_facts,
    skew_advance,
)
from spanwright.detail.superstructures.adjacent_box.tendons import duct_path
from spanwright.geometry.frame import Array
from spanwright.model.elements import Element
from spanwright.model.precast import GirderResult
from spanwright.model.superstructures.boxes import BoxFacts, BoxShape

_DUCT_PLAY_IN = 0.3  # by which a duct may miss the tendon's line, so that boxes can be alike; usual practice
_DIGITS = 12  # of the tangent of the skew: drops the noise on a square bridge


def cast_boxes(rules: DeckRules, result: BoxResult) -> list[list[Element]]:
    """The boxes of each span, from the left. Those that the plant would make alike share a mark."""
    marks = PieceMarks("BX")
    return [_cast_span(rules, result, span, marks) for span in range(len(result.girders))]


def _cast_span(rules: DeckRules, result: BoxResult, span: int, marks: PieceMarks) -> list[Element]:
    shapes, boxes = [_shape(rules, result, girder) for girder in result.girders[span]], []
    fixed_ends = tuple(
        int(pad.end == "end") for pad in result.spec.bearings if pad.span == span + 1 and pad.fixity == "fixed"
    )
    for shape, (left_in, right_in) in zip(shapes, _duct_heights_in(shapes).tolist(), strict=True):
        pocket_side = {0: 0, len(shapes) - 1: 1}.get(shape.line.index)
        mark = marks.of(shape, pocket_side, fixed_ends, left_in, right_in)
        to_soffit_ft = depth_to_soffit_ft(rules.layout, shape, BEARINGS_AND_MIDSPAN * shape.line.span_ft)
        facts = BoxFacts(
            **vars(precast_facts(rules.calculation.job, shape, mark)),
            voids=len(shape.voids_ft),
            ducts_ft=result.tendons_ft[span],
            duct_heights_in=(left_in, right_in),
            pocket_side=pocket_side,
            fixed_ends=fixed_ends,
            topping_in=tuple((12 * to_soffit_ft - shape.section.depth_in).tolist()),
        )
        boxes.append(member_element(facts, box_solid(shape), "box-beam"))
    return boxes


def _shape(rules: DeckRules, result: BoxResult, girder: GirderResult) -> BoxShape:
    return BoxShape(
        result.section,
        girder,
        skew_advance=round(skew_advance(rules.layout, girder.line, 0), _DIGITS),
        voids_ft=result.voids_ft[girder.line.span],
        flanges_in=flanges_in(result.section),
        recess_half_width_in=side_in(result.section),
    )


def _duct_heights_in(boxes: Sequence[BoxShape]) -> Array:
    """The height of the ducts at the left and the right face of each box, to 1/4 in.

    A box takes the heights of an earlier interior box where those will serve.
    """
    path = duct_path(boxes, boxes[0].line.length_ft / 2)
    chosen: list[Array] = []
    for index, box in enumerate(boxes):
        exact_in = 12 * box.as_cast(path[index : index + 2])[:, 2]
        serving = (earlier for earlier in chosen[1:] if abs(earlier - exact_in).max() <= _DUCT_PLAY_IN)
        chosen.append(next(serving, np.round(4 * exact_in) / 4))
    return np.array(chosen)
