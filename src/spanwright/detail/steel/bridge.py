"""The model of a whole superstructure of steel I-girders."""

from collections.abc import Sequence
from functools import partial
from typing import cast

import numpy as np

from spanwright.calc.results import BridgeCalculation
from spanwright.calc.steel.bracing import FRAME_BOLTS
from spanwright.calc.steel.result import SteelResult, SteelUnit
from spanwright.design.fields import resolved
from spanwright.detail.bearings import bearing, bearing_marks
from spanwright.detail.deck import DeckUnit, add_barriers, add_deck, add_deck_lines, deck_units
from spanwright.detail.deck_bars import DeckMats
from spanwright.detail.deck_rules import DeckRules
from spanwright.detail.joints import add_joints
from spanwright.detail.steel.concrete import ErectedSteel, add_end_diaphragm, add_haunches
from spanwright.detail.steel.cross_frames import BOLTED_ENDS, cross_frames
from spanwright.detail.steel.fabrication import steel_girder_facts
from spanwright.detail.steel.girder import PlateGirderDetailer
from spanwright.model.bridge import SUPERSTRUCTURE
from spanwright.model.elements import Element, Measure
from spanwright.model.structure import Assembly
from spanwright.model.superstructures.steel_facts import STRUCTURAL_STEEL
from spanwright.model.superstructures.steel_girders import GirderSupport, SteelGirderFacts
from spanwright.model.superstructures.steel_plates import SIDES

# By diameter in inches: the head, nut, washer and the shank past the nut of one bolt, as usually paid.
_BOLT_LB = {0.75: 0.524, 0.875: 0.804, 1.0: 1.167}


def detail_steel(calculation: BridgeCalculation, into: Assembly) -> None:
    """Adds the girders, their cross frames and bearings, and all that they carry."""
    rules, result = DeckRules(calculation), cast(SteelResult, calculation.superstructure)
    facts = into.part_facts[SUPERSTRUCTURE] = steel_girder_facts(rules.standard, result)
    steel_by_unit = {steel.continuous_girder.unit: steel for steel in result.steel}
    for unit in deck_units(rules):
        _add_unit(rules, result, facts, unit, steel_by_unit[unit.supports], into)
    add_joints(rules, into)


def _add_unit(
    rules: DeckRules, result: SteelResult, facts: SteelGirderFacts, unit: DeckUnit, steel: SteelUnit, into: Assembly
) -> None:
    """Adds everything between two joints."""
    plan = result.framing_plan
    detailers = [PlateGirderDetailer(result, steel, lines) for lines in plan.continuous_lines(unit.supports)]
    girders = [ErectedSteel(detailer, detailer.elements(facts.studs), {}) for detailer in detailers]
    frames = cross_frames(detailers)
    into.elements += [*(element for girder in girders for element in girder.elements), *frames]
    _add_bolts(facts, unit, detailers, frames, into)
    for span in range(*unit.supports):
        add_deck_lines(rules.layout, span, plan.lines[span], into)

    deck = add_deck(rules, unit, into)
    mats = DeckMats(rules, unit, rules.placer(deck, into))
    mats.add_all(np.array([line.offsets_ft[0] for line in plan.lines[unit.supports[0]]]))
    for pier in steel.continuous_girder.bars:
        mats.add_over_pier(pier.support - 1, resolved(pier.bars), resolved(pier.back_ft), resolved(pier.ahead_ft), 0.0)
    add_barriers(rules, unit, into)

    for support in steel.supports:
        for girder in girders:
            girder.pads[support.support] = pad = _pad(girder.detailer, support)
            into.elements.append(pad)
    first = add_end_diaphragm(rules, unit, deck, steel.supports[0], girders, frames, into)
    last = add_end_diaphragm(rules, unit, deck, steel.supports[-1], girders, frames, into)
    for girder in girders:
        add_haunches(rules, girder, deck, (first.faces[1], last.faces[0]), into)


def _add_bolts(
    facts: SteelGirderFacts,
    unit: DeckUnit,
    girders: Sequence[PlateGirderDetailer],
    frames: Sequence[Element],
    into: Assembly,
) -> None:
    """Adds the weight of the bolts in a unit's splices and in the frames of its spans. Those at supports are welded."""
    in_splices = sum(
        splice.bolts(plate) for girder in girders for splice in girder.unit.splices for plate in (*SIDES, "web")
    )
    count = in_splices + BOLTED_ENDS * FRAME_BOLTS * sum(frame.support is None for frame in frames)
    if count:
        measure = Measure(
            key=unit.keyed("bolts"),
            name=unit.titled("High-strength bolts"),
            part=SUPERSTRUCTURE,
            work=STRUCTURAL_STEEL,
            variant="bolts",
            rule=f"{count} bolts × the weight of a head, nut and washer",
            count=count,
            volume_ft3=count * _BOLT_LB[facts.bolt_diameter_in] / (1000 * facts.steel_kcf),
        )
        into.measures.append(measure)


def _pad(girder: PlateGirderDetailer, support: GirderSupport) -> Element:
    """The bearing under a girder's sole plate."""
    result, line = girder.result, girder.line_at(support)
    seats = result.support_reactions[support.support].seats
    seat = next(seat for seat in seats if (seat.span, seat.girder) == (line.span, line.index))
    mark = bearing_marks(result.spec.bearings)[support.span, support.support - support.span]
    return bearing(support.pad, seat, line, partial(np.full_like, fill_value=girder.pad_top_ft(support)), mark)
