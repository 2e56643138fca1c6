"""The model of a pretensioned I-girder superstructure."""

from typing import cast

import numpy as np

from spanwright.calc.precast.result import PrestressedResult
from spanwright.calc.results import BridgeCalculation
from spanwright.design.fields import resolved
from spanwright.detail.beams import BeamEnd, BeamShape
from spanwright.detail.bearings import bearing, bearing_marks
from spanwright.detail.deck import DeckUnit, add_barriers, add_deck, add_deck_lines, deck_units
from spanwright.detail.deck_bars import DeckMats
from spanwright.detail.deck_rules import DeckRules
from spanwright.detail.diaphragm_bars import DiaphragmCage
from spanwright.detail.diaphragms import Diaphragm, diaphragm_at, diaphragm_element
from spanwright.detail.joints import add_joints
from spanwright.detail.precast.girder import PrecastGirder, haunch
from spanwright.detail.precast.girder_bars import add_girder_bars
from spanwright.detail.sidewalks import add_sidewalks
from spanwright.detail.steel_diaphragms import steel_diaphragm
from spanwright.detail.superstructures.prestressed_girder.casting import cast_girders
from spanwright.model.elements import Element
from spanwright.model.structure import Assembly
from spanwright.units.rounding import round_down


def detail(calculation: BridgeCalculation, into: Assembly) -> None:
    rules, result = DeckRules(calculation), cast(PrestressedResult, calculation.superstructure)
    spans = cast_girders(rules, result)
    for span, girders in enumerate(spans):
        into.elements += [girder.element for girder in girders]
        into.strands += [strands for girder in girders for strands in girder.strands()]
        add_deck_lines(rules.layout, span, [girder.line for girder in girders], into)
        _add_steel_diaphragms(rules, girders, result.diaphragm_lines[span], into)
    ends = _add_bearings(result, spans, into)
    for unit in deck_units(rules, (_notch_room_ft(rules, spans[0], 0), _notch_room_ft(rules, spans[-1], 1))):
        diaphragms = _add_diaphragms(rules, result, unit, _add_deck(rules, result, unit, into), ends, into)
        planes = unit.planes
        for at, girders in enumerate(spans[slice(*unit.supports)]):
            deck = unit.layer(planes[at : at + 2], (0.0, rules.thickness_ft))
            between = (diaphragms[at].faces[1], diaphragms[at + 1].faces[0])
            into.elements += filter(None, (haunch(rules, girder, deck, between) for girder in girders))
    add_joints(rules, into)
    add_girder_bars(rules, result, [girder for girders in spans for girder in girders], into)


def _notch_room_ft(rules: DeckRules, girders: list[PrecastGirder], end: int) -> float:
    """The widest paving notch that leaves the stirrups their cover."""
    support = rules.layout.supports[-end]
    corners = [
        girder.line.frame.at(
            girder.result.stirrups_ft[-end] + girder.ends_ft[0], side * girder.section.web_width_in / 24
        )
        for girder in girders
        for side in (-1, 1)
    ]
    behind = float(((2 * end - 1) * support.frame.local(corners)[:, 1]).max())
    deck_end = rules.calculation.superstructure.support_reactions[support.index].deck_end_ft
    return round_down(deck_end - behind - rules.cover_in / 12, 1 / 12)


def _add_bearings(
    result: PrestressedResult, spans: list[list[PrecastGirder]], into: Assembly
) -> dict[int, list[BeamEnd]]:
    """Returns the girder ends on each support."""
    marks, ends = bearing_marks(result.spec.bearings), dict[int, list[BeamEnd]]()
    specs = {(spec.span - 1, int(spec.end == "end")): spec for spec in result.spec.bearings}
    for support, interface in enumerate(result.support_reactions):
        for seat in interface.seats:
            girder, end = spans[seat.span][seat.girder], support - seat.span
            spec = specs[seat.span, end]
            pad = bearing(spec, seat, girder.line, girder.soffit, marks[seat.span, end])
            into.elements.append(pad)
            ends.setdefault(support, []).append(girder.end_on(pad, end, spec.height_in))
    return ends


def _add_deck(rules: DeckRules, result: PrestressedResult, unit: DeckUnit, into: Assembly) -> Element:
    deck = add_deck(rules, unit, into)
    mats = DeckMats(rules, unit, rules.placer(deck, into))
    mats.add_all(np.array([line.offsets_ft[0] for line in result.framing_plan.lines[unit.supports[0]]]))
    for steel in result.spec.continuity:
        if unit.supports[0] < steel.support - 1 < unit.supports[1] and steel.bars:
            reaches = (resolved(steel.back_ft), resolved(steel.ahead_ft), steel.stagger_ft or 0.0)
            mats.add_over_pier(steel.support - 1, steel.bars, *reaches)
    add_barriers(rules, unit, into)
    add_sidewalks(rules, unit, into)
    return deck


def _add_diaphragms(
    rules: DeckRules,
    result: PrestressedResult,
    unit: DeckUnit,
    deck: Element,
    ends: dict[int, list[BeamEnd]],
    into: Assembly,
) -> list[Diaphragm]:
    shape, (first, last), diaphragms = BeamShape(result.section.outline_in), unit.supports, []
    for support in range(first, last + 1):
        beams = [beam for beam in ends[support] if first <= beam.line.span < last]
        diaphragms.append(diaphragm_at(rules, unit, support, shape, beams))
        into.elements.append(diaphragm_element(rules, diaphragms[-1], deck))
        DiaphragmCage(rules, diaphragms[-1], rules.placer(into.elements[-1], into)).add_all()
    return diaphragms


def _add_steel_diaphragms(rules: DeckRules, girders: list[PrecastGirder], lines: int, into: Assembly) -> None:
    """Square to the girders, and so staggered on a skew: the middle of each bay is at an even share of the span."""
    shape = BeamShape(girders[0].section.outline_in)
    for line, fraction in enumerate(np.linspace(0, 1, lines + 2)[1:-1]):
        for bay in range(len(girders) - 1):
            pair = girders[bay : bay + 2]
            middle = np.mean([girder.line.frame.at(fraction * girder.line.span_ft) for girder in pair], axis=0)
            left, right = (girder.points(girder.line.frame.local(middle)[0], 0.0, 0.0) for girder in pair)
            span = pair[0].line.span
            into.elements.append(
                steel_diaphragm(rules.calculation.job, shape, (left, right), span=span, line=line, bay=bay)
            )
