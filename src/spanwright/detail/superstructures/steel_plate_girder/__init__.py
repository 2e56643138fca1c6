"""The model of a steel plate girder superstructure."""

from collections.abc import Sequence
from functools import partial
from typing import cast

import numpy as np

from spanwright.calc.lrfd.steel import STEEL_KCF
from spanwright.calc.results import BridgeCalculation
from spanwright.calc.superstructures.steel_plate_girder.bracing import FRAME_BOLTS
from spanwright.calc.superstructures.steel_plate_girder.result import SteelResult
from spanwright.design.fields import resolved
from spanwright.detail.bearings import bearing, bearing_marks
from spanwright.detail.deck import DeckUnit, add_barriers, add_deck, add_deck_lines, deck_units
from spanwright.detail.deck_bars import DeckMats
from spanwright.detail.deck_rules import DeckRules
from spanwright.detail.joints import add_joints
from spanwright.detail.superstructures.steel_plate_girder.concrete import add_diaphragm, add_haunches
from spanwright.detail.superstructures.steel_plate_girder.cross_frames import cross_frames
from spanwright.detail.superstructures.steel_plate_girder.girder import WORK, PlateGirderDetailer
from spanwright.model.bridge import SUPERSTRUCTURE
from spanwright.model.elements import Element, Measure
from spanwright.model.structure import Assembly
from spanwright.model.superstructures.steel_girders import GirderSupport
from spanwright.model.superstructures.steel_plates import SIDES

_BOLT_LB = {0.75: 0.524, 0.875: 0.804, 1.0: 1.167}  # head, nut, washer and the shank past the nut


def detail(calculation: BridgeCalculation, into: Assembly) -> None:
    rules, result = DeckRules(calculation), cast(SteelResult, calculation.superstructure)
    for unit, steel in zip(deck_units(rules), result.steel, strict=True):
        girders, framing = (
            [PlateGirderDetailer(result, steel, index) for index in range(result.spec.girders)],
            steel.run.framing,
        )
        parts = [_parts(girder) for girder in girders]
        frames = list(cross_frames(girders))
        into.elements += [*(element for own in parts for element in own), *frames]
        _add_bolts(unit, girders, sum(frame.span is not None for frame in frames), into)
        for span in range(*unit.supports):
            add_deck_lines(rules.layout, span, framing.lines[span], into)
        deck = add_deck(rules, unit, into)
        mats = DeckMats(rules, unit, rules.placer(deck, into))
        mats.add_all(framing.plan.offsets_ft(0)[:, 0])
        for one in steel.run.bars:
            mats.add_over_pier(one.support - 1, resolved(one.bars), resolved(one.back_ft), resolved(one.ahead_ft), 0.0)
        add_barriers(rules, unit, into)
        pads = [[_add_bearing(girder, at, into) for girder in girders] for at in steel.supports]
        start, end = (
            add_diaphragm(
                rules, unit, deck, steel.supports[end], list(zip(girders, parts, pads[end], strict=True)), into
            )
            for end in (0, -1)
        )
        for girder, own in zip(girders, parts, strict=True):
            add_haunches(rules, girder, own, deck, (start[1], end[0]), into)
    add_joints(rules, into)


def _parts(girder: PlateGirderDetailer) -> list[Element]:
    pieces, unit = girder.run.pieces, girder.unit
    return [
        *(plate for piece in pieces for plate in girder.plates(piece)),
        *girder.stiffeners(),
        *map(girder.sole_plate, unit.supports),
        *(plate for splice in unit.splices for plate in girder.splice_plates(splice)),
        *filter(None, map(girder.studs, pieces)),
    ]


def _add_bolts(unit: DeckUnit, girders: Sequence[PlateGirderDetailer], frames: int, into: Assembly) -> None:
    result = girders[0].result
    in_splices = len(girders) * sum(one.bolts(plate) for one in girders[0].unit.splices for plate in (*SIDES, "web"))
    count, each_lb = in_splices + 6 * FRAME_BOLTS * frames, _BOLT_LB[resolved(result.spec.bolt_diameter_in)]
    if count:
        measure = Measure(
            key=unit.keyed("bolts"),
            name=unit.titled("High-strength bolts"),
            part=SUPERSTRUCTURE,
            work=WORK,
            variant="bolts",
            rule=f"{count} bolts × the weight of a head, nut and washer",
            count=count,
            volume_ft3=count * each_lb / (1000 * STEEL_KCF),
        )
        into.measures.append(measure)


def _add_bearing(girder: PlateGirderDetailer, at: GirderSupport, into: Assembly) -> Element:
    result, line = girder.result, girder.run.framing.lines[at.span][girder.index]
    seat = next(
        one for one in result.support_reactions[at.support].seats if (one.span, one.girder) == (at.span, girder.index)
    )
    mark = bearing_marks(result.spec.bearings)[at.span, at.support - at.span]
    into.elements.append(bearing(at.pad, seat, line, partial(np.full_like, fill_value=girder.pad_top_ft(at)), mark))
    return into.elements[-1]
