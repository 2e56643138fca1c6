"""The plan and the section of an anchorage, and the section of a secured pad."""

from dataclasses import dataclass, replace

import numpy as np

from spanwright.design.fields import resolved
from spanwright.geometry.frame import Array, Frame
from spanwright.geometry.segments import Bounds
from spanwright.model.bearing_plates import BearingPlateFacts, PlateRole, PlateStudFacts
from spanwright.model.elements import Element, Kind
from spanwright.model.reinforcement import BarSet
from spanwright.model.supports.anchorage import AnchorageFacts
from spanwright.model.supports.bar_roles import AnchorageBar
from spanwright.plans.common.model_view import ModelView
from spanwright.plans.deck.anchorage.sheet_data import AnchorageSheetData
from spanwright.plans.supports.view import CUT_ONLY_FT

_OVERHEAD = (Kind.GIRDER, Kind.FLANGE, Kind.WEB, Kind.DIAPHRAGM, Kind.DECK)
# Drafting choices.
_SHEET_SHARE = (0.3, 0.3)
_SHOWN_DOWELS = 4  # of the row under a deck that is cast on its support
_SHOWN_GIRDER = 1  # from 0: the first interior one
_SHOWN_ABOVE_IN = 6.0  # of the superstructure, where no pin goes into it
_PAST_GIRDER_FT, _PAST_PAD_FT, _PAST_PIN_FT = 0.6, 0.4, 0.9  # to the side of a view


@dataclass(frozen=True, eq=False)
class _Shown:
    """The length of a support that an anchorage's views show: one bay, one girder or a few dowels."""

    girders_ft: Array  # x of each
    pins_ft: Array  # x and y of each pin, or of each end of each keeper
    left_ft: float
    right_ft: float


def _shown(facts: AnchorageFacts) -> _Shown:
    all_girders_ft = np.array([seat.x_ft for seat in facts.seats])
    if facts.keepers:
        blocks = [keeper for keeper in facts.keepers if keeper.girder == _SHOWN_GIRDER]
        girders_ft = all_girders_ft[[_SHOWN_GIRDER]]
        pins_ft = np.array([(x, sum(block.y_ft) / 2) for block in blocks for x in block.x_ft])
    elif not facts.bearing_lines:
        girders_ft, pins_ft = all_girders_ft[:0], np.array(facts.pins[:_SHOWN_DOWELS])[:, :2]
    else:
        group = 0 if facts.in_bays else min(_SHOWN_GIRDER, len(all_girders_ft) - 1)
        girders_ft = all_girders_ft[:2] if facts.in_bays else all_girders_ft[[group]]
        pins_ft = np.array([pin[:2] for pin in facts.pins if pin.group == group])
    past_ft = facts.seats[0].reach_ft[0] + _PAST_PAD_FT if len(girders_ft) == 1 else _PAST_GIRDER_FT
    x = np.r_[girders_ft - past_ft, girders_ft + past_ft, pins_ft[:, 0] - _PAST_PIN_FT, pins_ft[:, 0] + _PAST_PIN_FT]
    return _Shown(girders_ft, pins_ft, float(x.min()), float(x.max()))


def anchorage_plan(anchorage: AnchorageSheetData) -> ModelView:
    """The top of the support without the superstructure, with the pins or keepers placed from the girders."""
    facts, support, shown = anchorage.facts, anchorage.support, _shown(anchorage.facts)
    (low, high), left, right, pins = support.facts.cap.y_ft, shown.left_ft, shown.right_ft, shown.pins_ft
    view = ModelView(
        anchorage.job,
        f"{anchorage.title} - plan",
        support.part.frame,
        window=(left, low - 0.1, right, high + 0.1),
        share=_SHEET_SHARE,
        subtitle=f"{anchorage.place} shown. Up-station is up",
    )
    in_soffit = [*anchorage.plates(PlateRole.SOFFIT), *anchorage.studs(PlateRole.SOFFIT)]
    view.solids([support.cap, *(element for element in anchorage.elements if element not in in_soffit)])
    view.call_out(view.bars(anchorage.seat_ties, call_out=False), "{} in seat", count=False, toward="above")
    view.bars(anchorage.bars(AnchorageBar.KEEPER_TIE), call_out=False)
    if anchorage.bars(AnchorageBar.DOWEL):
        view.dots(pins, facts.diameter_in / 12)
    axis, name = (facts.seats[0].y_ft, "C/L brg.") if facts.bearing_lines == 1 else (0.0, "C/L")
    view.centreline([(left, axis), (right, axis)], name)
    slope = np.tan(anchorage.skew_rad)
    girders = (shown.girders_ft + (axis - facts.seats[0].y_ft) * slope).tolist()  # where they cross that axis
    for x in girders:
        view.centreline([(x + (y - axis) * slope, y) for y in (max(low, axis - 1), min(high, axis + 1))])
    if facts.keepers:
        front, rows = pins[:2], list(next(keeper.y_ft for keeper in facts.keepers if keeper.girder == _SHOWN_GIRDER))
    else:
        front, rows = pins[np.abs(pins[:, 1] - pins[:, 1].min()) < 1e-6], pins[:, 1].round(4).tolist()
    view.dimension([*front, *((x, axis) for x in girders)], "below")
    view.dimension([(left, y) for y in sorted({low, high, *rows})], "left", group=False)
    middles = (view.box(plate).x for plate in anchorage.plates(PlateRole.SOLE))
    if (sole_plate := next((x for x in middles if left < x < right), None)) is not None:
        view.label([(sole_plate, axis + 0.1)], "Sole plate", "above", "dot")
        view.label(pins, anchorage.opening_text, "above")
    return view


def _keepers_on_bearing_line(anchorage: AnchorageSheetData) -> tuple[list[Element], list[BarSet]]:
    """The keepers and their bars, each slid along its girder until a section on the bearing line meets their legs."""
    frame, blocks, sets = anchorage.support.part.frame, [], []
    along = np.array([np.tan(anchorage.skew_rad), 1.0, 0.0]) @ frame.axes
    for block in anchorage.find(Kind.KEEPER):
        (bars,) = anchorage.job.bridge.bars_in(block)
        shift = along * (anchorage.facts.seats[0].y_ft - frame.local(bars.paths[0, 0])[1])
        blocks.append(replace(block, solid=block.solid.placed(shift, np.eye(3))))
        sets.append(replace(bars, paths=bars.paths + shift))
    return blocks, sets


def _cut(
    anchorage: AnchorageSheetData, title: str, frame: Frame, window: Bounds, subtitle: str, keepers: list[Element]
) -> ModelView:
    """A section of the seat, the anchorage and what stands over it. What is cast in is drawn over its concrete."""
    view = ModelView(
        anchorage.job,
        title,
        frame,
        cut=True,
        depth_ft=CUT_ONLY_FT,
        window=window,
        share=_SHEET_SHARE,
        subtitle=subtitle,
    )
    embedded_plates = [*anchorage.plates(PlateRole.SEAT), *anchorage.plates(PlateRole.SOFFIT)]
    cast_in = [*anchorage.find(Kind.ANCHOR), *anchorage.find(Kind.SLEEVE), *embedded_plates]
    view.solids([anchorage.support.cap, *anchorage.job.bridge.find(*_OVERHEAD)], hatch=False)
    view.solids([each for each in anchorage.elements if each not in cast_in and each.kind is not Kind.KEEPER])
    view.solids(keepers)
    view.solids(cast_in)
    return view


def anchorage_section(anchorage: AnchorageSheetData) -> ModelView:
    """A section along the support through the pins or keepers, with their embedment and projection."""
    facts, spec, shown, inches = (
        anchorage.facts,
        anchorage.facts.spec,
        _shown(anchorage.facts),
        anchorage.job.notation.inches,
    )
    (x, y), pins = shown.pins_ft[0].tolist(), shown.pins_ft[:, 0]
    seat = float(anchorage.support.facts.top_ft(x, y))
    foot, soffit = seat - facts.embedment_in / 12, seat + facts.gap_in / 12
    top, keeper_top = soffit + (spec.projection_in or _SHOWN_ABOVE_IN) / 12, seat + facts.keeper_height_in / 12
    keepers, keeper_bars = _keepers_on_bearing_line(anchorage)
    view = _cut(
        anchorage,
        f"{anchorage.title} - section",
        anchorage.support.part.frame.moved(y=facts.seats[0].y_ft if keepers else y).turned("x", "z"),
        (shown.left_ft, foot - 0.4, shown.right_ft, top + 0.5),
        "On C/L brg., offset through each block" if keepers else "Along the support",
        keepers,
    )
    dowels = anchorage.bars(AnchorageBar.DOWEL)
    for sets, text in ((dowels, "{} dowels"), (anchorage.upper_ties, "{}"), (keeper_bars, "{}")):
        view.call_out(view.bars(sets, call_out=False)[:1], text, count=False, toward="above")
    view.call_out(view.bars(anchorage.seat_ties, call_out=False), count=False, toward="below")
    levels = [foot, seat, *([soffit, top] if spec.projection_in else [keeper_top])]
    view.dimension([(x, z) for z in levels], "left", group=False)
    if anchorage.rod:
        noun = "anchor bolt" if facts.device == "anchor bolts" else "pin"
        size = f"{inches(facts.diameter_in, 16)} x {inches(anchorage.rod.length_in)}"
        view.label([(pin, foot + 0.1) for pin in pins], f"{size} {noun}", "below")
    if facts.device == "box pins":
        half = facts.hole_in / 24
        view.lines([[(x + side * half, soffit), (x + side * half, top + 0.5)] for side in (-1, 1)], "thin")
        view.label([(x + half, top + 0.2)], f"{anchorage.opening_text}\nthrough the box", "above")
    if anchorage.find(Kind.SLEEVE):
        view.label([(pin, top + 0.1) for pin in pins], f"Sleeve with\n{anchorage.opening_text}", "above")
    if keepers:
        view.label([(float(pins[:2].mean()), keeper_top)], "Keeper block", "above")
    if facts.device == "anchor bolts":
        flange_edge = float(pins.mean()) + facts.flange_width_in / 24 / np.cos(anchorage.skew_rad)
        weld = f"{inches(resolved(spec.weld_in), 16)} fillet,\nboth edges"
        view.label([(flange_edge, soffit + facts.girder_plate_in / 12)], weld, "above")
    return view


def secured_pad_section(anchorage: AnchorageSheetData) -> ModelView:
    """A section across a girder, through one pair of the studs of a pad that is welded down against slip."""
    plate, studs = anchorage.plates(PlateRole.SEAT)[0], PlateStudFacts.of(anchorage.studs(PlateRole.SEAT)[0])
    inches, frame = anchorage.job.notation.inches, plate.frame.moved(x=studs.along_in / 24 - 1e-3).turned("-y", "z")
    edge, stud = BearingPlateFacts.of(plate).width_in / 24, studs.across_in / 24
    seat = float(plate.solid.vertices[:, 2].max())
    soffit, subtitle = seat + anchorage.facts.gap_in / 12, f"{anchorage.place} shown, across the girder"
    window = (-edge - 0.3, seat - 0.7, edge + 0.3, soffit + 0.7)
    view = _cut(anchorage, "Secured pad - section", frame, window, subtitle, _keepers_on_bearing_line(anchorage)[0])
    size = f"{inches(studs.diameter_in)} x {inches(studs.length_in)}"
    view.label([(stud, seat - 0.3)], f"{studs.count} studs, {size}", "below")
    view.label([(-edge, seat - 0.02)], "Seat plate", "left")
    weld = f"{inches(resolved(anchorage.facts.spec.weld_in), 16)} fillet,\n4 edges"
    view.label([(edge - 0.05, seat + 0.02)], weld, "right")
    view.label([(-edge + 0.06, soffit - 0.02)], "Load plates", "left")
    if anchorage.plates(PlateRole.SOFFIT):
        view.label([(0.0, soffit + 0.04)], "Soffit plate", "above")
    view.dimension([(-edge, seat), (-stud, seat), (stud, seat), (edge, seat)], "below", group=False)
    return view
