"""The concrete that is cast against the girders: end diaphragms and haunches."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from spanwright.design.fields import resolved
from spanwright.detail.beams import BeamEnd, BeamShape
from spanwright.detail.deck import DeckUnit
from spanwright.detail.deck_rules import DeckRules
from spanwright.detail.diaphragm_bars import DiaphragmCage
from spanwright.detail.diaphragms import diaphragm_at, diaphragm_element
from spanwright.detail.superstructures.steel_plate_girder.cross_frames import support_frame_name
from spanwright.detail.superstructures.steel_plate_girder.girder import PlateGirderDetailer
from spanwright.geometry.frame import Frame
from spanwright.geometry.solid import union
from spanwright.model.deck import FieldSectionHaunchFacts
from spanwright.model.elements import Element, Kind
from spanwright.model.structure import Assembly
from spanwright.model.superstructures.steel_girders import GirderSupport

_OVERLAP_FT = 0.002  # of the hollows for plates that touch, so that no film of concrete is left between them


def add_diaphragm(
    rules: DeckRules,
    unit: DeckUnit,
    deck: Element,
    at: GirderSupport,
    girders: Sequence[tuple[PlateGirderDetailer, list[Element], Element]],
    into: Assembly,
) -> tuple[Frame, Frame]:
    """Its bars keep clear of the whole width of the flanges, and so of the stiffeners. Returns its faces."""
    run = girders[0][0].run
    plates, piece = run.section(at.x_ft), run.pieces[int(run.piece_at(at.x_ft))]
    half = max(float(plates.top_width_in), at.sole_plate_in[1]) / 2
    height = float(plates.height_in) + at.sole_plate_in[2]
    beams = [
        BeamEnd(
            line=run.framing.lines[at.span][girder.index],
            soffit_ft=girder.pad_top_ft(at),
            depth_ft=float(rules.layout.deck_over(girder.frame.at(at.x_ft))) - girder.pad_top_ft(at),
            solid=union(e.solid for e in parts if e.properties["section"] == piece.number and _is_cast_in(e, at)),
            pad=pad.solid,
            pad_height_ft=at.pad.height_in / 12,
        )
        for girder, parts, pad in girders
    ]
    diaphragm = diaphragm_at(
        rules, unit, at.support, BeamShape(((-half, 0), (half, 0), (half, height), (-half, height))), beams
    )
    whole, name = diaphragm_element(rules, diaphragm, deck), f"{support_frame_name(at).capitalize()},"
    frames = [
        e.solid.placed(shift * _OVERLAP_FT * e.frame.axes[1], np.eye(3))
        for e in into.elements
        if e.kind is Kind.CROSS_FRAME and e.name.startswith(name)
        for shift in (0, -1 if at.span < at.support else 1)
    ]
    stiffeners = [
        e.solid.placed(np.array([0.0, 0.0, _OVERLAP_FT]), np.eye(3))
        for _, parts, _ in girders
        for e in parts
        if e.properties.get("at_ft") == at.x_ft
    ]
    into.elements.append(replace(whole, solid=whole.solid - union([*frames, *stiffeners])))
    DiaphragmCage(rules, diaphragm, rules.placer(into.elements[-1], into)).add_all()
    return diaphragm.faces


def _is_cast_in(element: Element, at: GirderSupport) -> bool:
    return element.kind in (Kind.FLANGE, Kind.WEB, Kind.SOLE_PLATE) or element.properties.get("at_ft") == at.x_ft


def add_haunches(
    rules: DeckRules,
    girder: PlateGirderDetailer,
    parts: Sequence[Element],
    deck: Element,
    between: tuple[Frame, Frame],
    into: Assembly,
) -> None:
    over_in = resolved(girder.result.spec.haunch_in) + 6 * rules.thickness_ft
    splices = [e.solid for e in parts if e.key.endswith(("top-splice-outer-plate", "top-splice-filler"))]
    for piece in girder.run.pieces:
        solid = girder.haunch(piece, over_in).between(*between) - union([deck.solid, *splices])
        if not solid.is_empty:
            key, number = girder.key(piece), girder.index + 1
            name = f"Girder {number} section {piece.number} haunch"
            facts = FieldSectionHaunchFacts(girder=number, section=piece.number)
            into.elements.append(rules.haunch(key, name, solid, girder.frame, girder=girder.index, facts=facts))
