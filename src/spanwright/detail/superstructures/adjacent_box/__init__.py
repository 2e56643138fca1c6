"""The model of a superstructure of adjacent boxes."""

from collections.abc import Sequence
from typing import cast

import numpy as np

from spanwright.calc.results import BridgeCalculation
from spanwright.calc.superstructures.adjacent_box.result import BoxResult
from spanwright.design.fields import resolved
from spanwright.detail.beams import BeamEnd, BeamShape
from spanwright.detail.bearings import bearing, bearing_marks
from spanwright.detail.deck import DeckUnit, add_barriers, add_deck, add_deck_lines, deck_units
from spanwright.detail.deck_bars import DeckMats
from spanwright.detail.deck_rules import DeckRules
from spanwright.detail.diaphragms import diaphragm_at, diaphragm_element
from spanwright.detail.joints import add_joints
from spanwright.detail.precast.box_cage import BoxCage
from spanwright.detail.precast.member import beam_end, strand_sets
from spanwright.detail.superstructures.adjacent_box.casting import cast_boxes
from spanwright.detail.superstructures.adjacent_box.end_block import EndBlockCage
from spanwright.detail.superstructures.adjacent_box.joining import shear_keys, topping_over_camber
from spanwright.detail.superstructures.adjacent_box.tendons import add_tendons, span_tendons
from spanwright.model.bridge import SUPERSTRUCTURE
from spanwright.model.elements import Element
from spanwright.model.structure import Assembly
from spanwright.model.superstructures.boxes import AdjacentBoxFacts, BoxFacts, SpanTendons


def detail(calculation: BridgeCalculation, into: Assembly) -> None:
    """Adds the boxes and their bearings, and all that they carry. Each span is a unit of its own."""
    rules, result = DeckRules(calculation), cast(BoxResult, calculation.superstructure)
    spans = cast_boxes(rules, result)
    tendons = tuple(span_tendons(result, boxes) for boxes in spans)
    for unit in deck_units(rules):
        span = unit.supports[0]
        _add_span(rules, result, unit, spans[span], tendons[span], into)
    add_joints(rules, into)
    into.part_facts[SUPERSTRUCTURE] = AdjacentBoxFacts(
        tendons=tendons,
        joint_in=resolved(result.spec.joint_in),
        solid_end_ft=resolved(result.spec.solid_end_ft),
        edge_drop_in=result.edge_drop_in,
    )


def _add_span(
    rules: DeckRules, result: BoxResult, unit: DeckUnit, boxes: Sequence[Element], tendons: SpanTendons, into: Assembly
) -> None:
    span, shapes = unit.supports[0], [BoxFacts.of(box).shape for box in boxes]
    lines = result.framing_plan.lines[span]
    into.elements += boxes
    into.elements += shear_keys(rules, shapes)
    into.strands += [strands for box in boxes for strands in strand_sets(box)]
    add_tendons(rules, result, tendons, boxes[0], into)
    add_deck_lines(rules.layout, span, lines, into)

    deck = add_deck(rules, unit, into)
    mid_box_ft = np.array([line.offsets_ft[0] for line in lines])  # where long bars lap, away from the keys
    DeckMats(rules, unit, rules.placer(deck, into)).add_top_mat(mid_box_ft)
    add_barriers(rules, unit, into)
    if fill := topping_over_camber(rules, unit, shapes, result.edge_drop_in):
        into.elements.append(fill)

    for end, support in enumerate(unit.supports):
        beams = _add_bearings(rules, result, boxes, span, end, into)
        if not result.support_reactions[support].joint:
            block = diaphragm_at(rules, unit, support, BeamShape(result.section.outline_in), beams)
            element = diaphragm_element(rules, block, deck)
            into.elements.append(element)
            EndBlockCage(rules, block, rules.placer(element, into)).add_all()
    for box in boxes:
        BoxCage(rules, box, into).add_all()


def _add_bearings(
    rules: DeckRules, result: BoxResult, boxes: Sequence[Element], span: int, end: int, into: Assembly
) -> list[BeamEnd]:
    """Adds the pads under the start (0) or the end (1) of a span, and returns the ends of the boxes on them."""
    spec = next(pad for pad in result.spec.bearings if (pad.span - 1, pad.end == "end") == (span, bool(end)))
    mark, support = bearing_marks(result.spec.bearings)[span, end], rules.layout.supports[span + end].frame
    beams = []
    for seat in result.support_reactions[span + end].seats:
        if seat.span == span:
            box = boxes[seat.girder]
            shape = BoxFacts.of(box).shape
            pad = bearing(spec, seat, shape.line, shape.soffit, mark, square_to=support)
            into.elements.append(pad)
            beams.append(beam_end(rules.layout, box, end, pad, spec.height_in))
    return beams
