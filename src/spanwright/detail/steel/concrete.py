"""The concrete that is cast against the girders: end diaphragms and haunches."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from spanwright.design.fields import resolved
from spanwright.detail.beams import BeamEnd, BeamShape
from spanwright.detail.deck import DeckUnit
from spanwright.detail.deck_rules import DeckRules
from spanwright.detail.diaphragm_bars import DiaphragmCage
from spanwright.detail.diaphragms import Diaphragm, diaphragm_at, diaphragm_element
from spanwright.detail.steel.girder import PlateGirderDetailer
from spanwright.geometry.frame import Frame
from spanwright.geometry.solid import union
from spanwright.model.deck import FieldSectionHaunchFacts
from spanwright.model.elements import Element, Kind
from spanwright.model.structure import Assembly
from spanwright.model.superstructures.steel_facts import GirderPlateFacts
from spanwright.model.superstructures.steel_girders import GirderSupport

_OVERLAP_FT = 0.002  # of the hollows for plates that touch, so that no film of concrete is left between them


class ErectedSteel(NamedTuple):
    """One girder of a unit, with the elements that have been made for it."""

    detailer: PlateGirderDetailer
    elements: list[Element]
    pads: dict[int, Element]  # by support


def add_end_diaphragm(
    rules: DeckRules,
    unit: DeckUnit,
    deck: Element,
    support: GirderSupport,
    girders: Sequence[ErectedSteel],
    cross_frames: Sequence[Element],
    into: Assembly,
) -> Diaphragm:
    """Adds the concrete round the girders and the cross frames at one end of a unit, with its bars, and returns it.

    The bars keep clear of the whole width of the flanges, and so of the stiffeners.
    """
    plates = girders[0].detailer.continuous_girder.section(support.x_ft)
    half = max(float(plates.top_width_in), support.sole_plate_in[1]) / 2
    height = float(plates.height_in) + support.sole_plate_in[2]
    envelope = BeamShape(((-half, 0), (half, 0), (half, height), (-half, height)))
    beams = [_beam_end(rules, girder, support) for girder in girders]
    diaphragm = diaphragm_at(rules, unit, support.support, envelope, beams)

    toward_span = -1 if support.span < support.support else 1
    frame_hollows = [
        frame.solid.placed(shift * _OVERLAP_FT * frame.frame.axes[1], np.eye(3))
        for frame in cross_frames
        if frame.support == support.support
        for shift in (0, toward_span)
    ]
    stiffener_hollows = [
        element.solid.placed(np.array([0.0, 0.0, _OVERLAP_FT]), np.eye(3))
        for girder in girders
        for element in girder.elements
        if _is_bearing_stiffener(element, support)
    ]
    element = diaphragm_element(rules, diaphragm, deck)
    element = replace(element, solid=element.solid - union([*frame_hollows, *stiffener_hollows]))
    into.elements.append(element)
    DiaphragmCage(rules, diaphragm, rules.placer(element, into)).add_all()
    return diaphragm


def _is_bearing_stiffener(element: Element, support: GirderSupport) -> bool:
    return element.kind is Kind.STIFFENER and element.support == support.support


def _beam_end(rules: DeckRules, girder: ErectedSteel, support: GirderSupport) -> BeamEnd:
    """A girder's field section at a support, with the plates of it that are cast into the diaphragm."""
    detailer = girder.detailer
    web_key, pad_top_ft = detailer.web_key(detailer.piece_at(support.x_ft)), detailer.pad_top_ft(support)
    cast_in = (
        element.solid
        for element in girder.elements
        if web_key in (element.key, element.host)
        and (element.kind in (Kind.FLANGE, Kind.WEB, Kind.SOLE_PLATE) or _is_bearing_stiffener(element, support))
    )
    return BeamEnd(
        line=detailer.line_at(support),
        soffit_ft=pad_top_ft,
        depth_ft=float(rules.layout.deck_over(detailer.frame.at(support.x_ft))) - pad_top_ft,
        solid=union(cast_in),
        pad=girder.pads[support.support].solid,
        pad_height_ft=support.pad.height_in / 12,
    )


def add_haunches(
    rules: DeckRules, girder: ErectedSteel, deck: Element, between: tuple[Frame, Frame], into: Assembly
) -> None:
    """Adds the haunch over each field section of a girder, between the faces of the unit's end diaphragms."""
    detailer, number = girder.detailer, girder.detailer.index + 1
    mid_deck_in = resolved(detailer.result.spec.haunch_in) + 6 * rules.thickness_ft
    splice_plates = [
        element.solid
        for element in girder.elements
        if element.kind is Kind.SPLICE_PLATE and GirderPlateFacts.of(element).is_in_haunch
    ]
    for piece in detailer.continuous_girder.pieces:
        solid = detailer.haunch_blank(piece, mid_deck_in).between(*between) - union([deck.solid, *splice_plates])
        if not solid.is_empty:
            haunch = rules.haunch(
                detailer.key(piece),
                f"Girder {number} section {piece.number} haunch",
                solid,
                detailer.frame,
                girder=detailer.index,
                host=detailer.web_key(piece),
                facts=FieldSectionHaunchFacts(girder=number, section=piece.number),
            )
            into.elements.append(haunch)
