"""The model of a superstructure of adjacent boxes."""

from collections.abc import Sequence
from typing import cast

from spanwright.calc.results import BridgeCalculation
from spanwright.calc.superstructures.adjacent_box.result import BoxResult
from spanwright.detail.beams import BeamEnd, BeamShape
from spanwright.detail.bearings import bearing, bearing_marks
from spanwright.detail.deck import add_barriers, add_deck, add_deck_lines, deck_units
from spanwright.detail.deck_bars import DeckMats
from spanwright.detail.deck_rules import DeckRules
from spanwright.detail.diaphragms import diaphragm_at, diaphragm_element
from spanwright.detail.joints import add_joints
from spanwright.detail.superstructures.adjacent_box.box import BoxBeam
from spanwright.detail.superstructures.adjacent_box.box_bars import BoxCage
from spanwright.detail.superstructures.adjacent_box.casting import (
    cast_boxes,
)
from spanwright.detail.superstructures.adjacent_box.joining import add_tendons, fill, shear_keys
from spanwright.detail.superstructures.adjacent_box.topping import EndBlockCage
from spanwright.model.structure import Assembly


def detail(calculation: BridgeCalculation, into: Assembly) -> None:
    rules, result = DeckRules(calculation), cast(BoxResult, calculation.superstructure)
    for unit, boxes in zip(deck_units(rules), cast_boxes(rules.layout, result), strict=True):
        span, lines = boxes[0].line.span, [box.line for box in boxes]
        into.elements += [box.element for box in boxes]
        into.elements += shear_keys(rules, boxes)
        into.strands += [strands for box in boxes for strands in box.strands()]
        add_tendons(rules, result, boxes, into)
        add_deck_lines(rules.layout, span, lines, into)

        deck = add_deck(rules, unit, into)
        offsets = rules.layout.locate([line.frame.origin for line in lines])[1]
        DeckMats(rules, unit, rules.placer(deck, into)).add_top_mat(offsets)  # lapped mid-box, away from the keys
        add_barriers(rules, unit, into)
        into.elements += filter(None, [fill(rules, unit, boxes, result.edge_drop_in)])

        for end, support in enumerate(unit.supports):
            beams = _add_bearings(rules, result, boxes, end, into)
            if not result.support_reactions[support].joint:
                block = diaphragm_at(rules, unit, support, BeamShape(result.section.outline_in), beams)
                into.elements.append(diaphragm_element(rules, block, deck))
                EndBlockCage(rules, block, rules.placer(into.elements[-1], into)).add_all()
        for box in boxes:
            BoxCage(rules, box, into).add_all(result.tendons_ft[span])
    add_joints(rules, into)


def _add_bearings(
    rules: DeckRules, result: BoxResult, boxes: Sequence[BoxBeam], end: int, into: Assembly
) -> list[BeamEnd]:
    span = boxes[0].line.span
    spec = next(pad for pad in result.spec.bearings if (pad.span - 1, pad.end == "end") == (span, bool(end)))
    mark, support = bearing_marks(result.spec.bearings)[span, end], rules.layout.supports[span + end].frame
    seats, beams = [seat for seat in result.support_reactions[span + end].seats if seat.span == span], []
    for box, seat in zip(boxes, seats, strict=True):
        pad = bearing(spec, seat, box.line, box.soffit, mark, square_to=support)
        into.elements.append(pad)
        beams.append(box.end_on(pad, end, spec.height_in))
    return beams
