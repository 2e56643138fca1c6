"""The model of a pretensioned I-girder superstructure."""

from collections.abc import Sequence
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
from spanwright.detail.precast.member import beam_end, haunch, strand_sets
from spanwright.detail.sidewalks import add_sidewalks
from spanwright.detail.superstructures.prestressed_girder.cage import IGirderCage
from spanwright.detail.superstructures.prestressed_girder.casting import CastGirder, cast_girders
from spanwright.detail.superstructures.prestressed_girder.steel_diaphragms import steel_diaphragms
from spanwright.geometry.frame import Array
from spanwright.geometry.framing import FramingPlan
from spanwright.model.bridge import SUPERSTRUCTURE
from spanwright.model.elements import Element
from spanwright.model.structure import Assembly
from spanwright.model.superstructures.prestressed_girders import PrestressedGirderFacts
from spanwright.units.rounding import round_down

_TENTH_POINTS = np.linspace(0, 1, 11)


def detail(calculation: BridgeCalculation, into: Assembly) -> None:
    """Adds the girders and their bearings, and all that they carry."""
    rules, result = DeckRules(calculation), cast(PrestressedResult, calculation.superstructure)
    spans = cast_girders(rules, result)
    for span, girders in enumerate(spans):
        into.elements += [girder.element for girder in girders]
        into.strands += [strands for girder in girders for strands in strand_sets(girder.element)]
        add_deck_lines(rules.layout, span, result.framing_plan.lines[span], into)
        shapes = [girder.shape for girder in girders]
        into.elements += steel_diaphragms(calculation.job, shapes, result.diaphragm_lines[span])
    ends = _add_bearings(rules, result, spans, into)
    for unit in deck_units(rules, (_widest_notch_ft(rules, spans[0], 0), _widest_notch_ft(rules, spans[-1], 1))):
        deck = _add_deck(rules, result, unit, into)
        diaphragms = _add_diaphragms(rules, result, unit, deck, ends, into)
        _add_haunches(rules, unit, spans[slice(*unit.supports)], diaphragms, into)
    add_joints(rules, into)
    for girders in spans:
        for girder in girders:
            IGirderCage(rules, girder.element, into, girder).add_all(result.spec.continuity)
    into.part_facts[SUPERSTRUCTURE] = PrestressedGirderFacts(
        bracing=result.bracing,
        diaphragm_lines=result.diaphragm_lines,
        overhangs_ft=np.array([_overhangs_ft(result.framing_plan, span) for span in range(len(spans))]),
        has_staggered_pier_bars=any(pier.stagger_ft for pier in result.spec.continuity),
    )


def _overhangs_ft(plan: FramingPlan, span: int) -> Array:
    """The radial distance from each exterior girder of a span to the edge of the deck, by side and tenth point."""
    exterior = (plan.lines[span][0], plan.lines[span][-1])
    stations, offsets = plan.layout.locate([line.frame.at(_TENTH_POINTS * line.span_ft) for line in exterior])
    return np.abs(offsets - plan.layout.cross_section.offsets(lambda section: section.edges_ft, stations.T).T)


def _widest_notch_ft(rules: DeckRules, girders: Sequence[CastGirder], end: int) -> float:
    """The widest paving notch that leaves the stirrups their cover, at the first (0) or the last (1) abutment."""
    support = rules.layout.supports[-end]
    corners = [
        shape.line.frame.at(shape.result.stirrups_ft[-end] + shape.ends_ft[0], side * shape.section.web_width_in / 24)
        for shape in (girder.shape for girder in girders)
        for side in (-1, 1)
    ]
    stirrups_behind_ft = float(((2 * end - 1) * support.frame.local(corners)[:, 1]).max())
    deck_end_ft = rules.calculation.superstructure.support_reactions[support.index].deck_end_ft
    return round_down(deck_end_ft - stirrups_behind_ft - rules.cover_in / 12, 1 / 12)


def _add_bearings(
    rules: DeckRules, result: PrestressedResult, spans: Sequence[Sequence[CastGirder]], into: Assembly
) -> dict[int, list[BeamEnd]]:
    """Adds every pad, and returns the girder ends on each support."""
    marks, ends = bearing_marks(result.spec.bearings), dict[int, list[BeamEnd]]()
    specs = {(spec.span - 1, int(spec.end == "end")): spec for spec in result.spec.bearings}
    for support, reactions in enumerate(result.support_reactions):
        for seat in reactions.seats:
            girder, end = spans[seat.span][seat.girder], support - seat.span
            spec = specs[seat.span, end]
            pad = bearing(spec, seat, girder.shape.line, girder.shape.soffit, marks[seat.span, end])
            into.elements.append(pad)
            ends.setdefault(support, []).append(beam_end(rules.layout, girder.element, end, pad, spec.height_in))
    return ends


def _add_deck(rules: DeckRules, result: PrestressedResult, unit: DeckUnit, into: Assembly) -> Element:
    """Adds one length of deck with its bars, barriers and sidewalks, and returns the deck."""
    deck, (first, last) = add_deck(rules, unit, into), unit.supports
    mats = DeckMats(rules, unit, rules.placer(deck, into))
    mats.add_all(np.array([line.offsets_ft[0] for line in result.framing_plan.lines[first]]))
    for pier in result.spec.continuity:
        if first < pier.support - 1 < last and pier.bars:
            cut_offs_ft = (resolved(pier.back_ft), resolved(pier.ahead_ft), pier.stagger_ft or 0.0)
            mats.add_over_pier(pier.support - 1, pier.bars, *cut_offs_ft)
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
    """Adds the concrete diaphragm and its bars at each support of a unit, and returns them in order."""
    shape, (first, last), diaphragms = BeamShape(result.section.outline_in), unit.supports, []
    for support in range(first, last + 1):
        beams = [beam for beam in ends[support] if first <= beam.line.span < last]
        diaphragm = diaphragm_at(rules, unit, support, shape, beams)
        element = diaphragm_element(rules, diaphragm, deck)
        into.elements.append(element)
        DiaphragmCage(rules, diaphragm, rules.placer(element, into)).add_all()
        diaphragms.append(diaphragm)
    return diaphragms


def _add_haunches(
    rules: DeckRules,
    unit: DeckUnit,
    spans: Sequence[Sequence[CastGirder]],
    diaphragms: Sequence[Diaphragm],
    into: Assembly,
) -> None:
    """Adds the haunch over each girder of a unit's spans, from one diaphragm to the next."""
    for index, girders in enumerate(spans):
        deck = unit.layer(unit.planes[index : index + 2], (0.0, rules.thickness_ft))
        between = (diaphragms[index].faces[1], diaphragms[index + 1].faces[0])
        into.elements += filter(None, (haunch(rules, girder.element, deck, between) for girder in girders))
