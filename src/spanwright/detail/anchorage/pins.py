"""Dowels, guide pins and anchor bolts, with their sleeves and the U bars beside them."""

from itertools import groupby

import numpy as np

from spanwright.calc.anchorage.pins import SLEEVE_WALL_IN, TIE_PITCH_IN, UNDER_TOP_IN
from spanwright.calc.bar_rules import superstructure_bars
from spanwright.design.fields import Counted, resolved
from spanwright.detail.anchorage.detailer import AnchorageDetailer
from spanwright.detail.anchorage.outlines import rectangle, rod
from spanwright.detail.bar_paths import hook_leg
from spanwright.detail.bar_placer import BarPlacer
from spanwright.detail.supports.cage import INCH, U_SIDES, U_TIPS, diameter_ft
from spanwright.geometry.frame import Array, Frame
from spanwright.geometry.solid import Solid, prism, union
from spanwright.model.elements import Element, Kind
from spanwright.model.reinforcement import BarLocation, Form
from spanwright.model.supports.anchorage import Pin, RodFacts, SleeveFacts
from spanwright.model.supports.bar_roles import AnchorageBar
from spanwright.model.supports.shapes import Pair
from spanwright.standards.bars import BARS
from spanwright.units.rounding import round_down, round_up

_SLEEVE_HEADROOM_IN = 1.0  # over the top of a pin. Usual practice
_NUT_WIDTH, _NUT_HEIGHT = 1.6, 0.8  # as modelled, in diameters of the bolt
_THREAD_PAST_IN = 0.75  # of a bolt, over its nut. Usual practice
_ROD_STEP_IN = 0.5  # to which the length of a rod is rounded up. Drafting choice
_LEG_STEP_FT = 0.25  # the same, for the legs of U bars


def add_pins(detailer: AnchorageDetailer) -> None:
    """Adds the smooth pins or the bolts, and any U bars. Dowels of reinforcing bar are added with the seats."""
    spec = detailer.anchorage.spec
    if spec.rod_in:
        for group, pins in groupby(detailer.anchorage.pins, lambda pin: pin.group):
            _add_rods(detailer, list(pins), group + 1)
    if isinstance(spec.seat_ties, Counted):
        _add_seat_ties(detailer, spec.seat_ties)
    if isinstance(spec.upper_ties, Counted):
        _add_upper_ties(detailer, spec.upper_ties)


def _add_rods(detailer: AnchorageDetailer, pins: list[Pin], number: int) -> None:
    """Adds the rods of one bay or one girder as one element, and their sleeves as another."""
    anchorage, spec, line = detailer.anchorage, detailer.anchorage.spec, detailer.line
    rod_in, embedment_in, is_bolted = anchorage.diameter_in, resolved(spec.embedment_in), line.device == "anchor bolts"
    above_gap_in = detailer.girder_plate_in + rod_in + _THREAD_PAST_IN if is_bolted else resolved(spec.projection_in)
    length_in = round_up(embedment_in + (line.gap_in + above_gap_in), _ROD_STEP_IN)
    # A cast deck slopes as far down over a step as up, and its sleeves must come through the soffit everywhere.
    min_gap_in = max(2 * max(pad.spec.height_in for pad in line.pads) - line.gap_in, SLEEVE_WALL_IN)
    frames, rods, sleeves = [detailer.road_frame(pin.x_ft, pin.y_ft) for pin in pins], [], []
    seats_ft = detailer.support.top_ft([pin.x_ft for pin in pins], [pin.y_ft for pin in pins]).tolist()
    for frame, seat_ft in zip(frames, seats_ft, strict=True):
        top_ft = seat_ft + (length_in - embedment_in) / 12
        rods.append(rod(frame, rod_in, seat_ft - embedment_in / 12, top_ft))
        if is_bolted:
            nut_ft = top_ft - _THREAD_PAST_IN / 12
            rods.append(rod(frame, _NUT_WIDTH * rod_in, nut_ft - _NUT_HEIGHT * rod_in / 12, nut_ft, sides=6))
        elif line.device == "guide pins":
            z_ft = (seat_ft + min_gap_in / 12, top_ft + _SLEEVE_HEADROOM_IN / 12)
            sleeves.append(_sleeve(frame, resolved(spec.slot_in), anchorage.hole_in, z_ft))
    name = f"{'bolts' if is_bolted else 'pins'}, {'bay' if detailer.in_bays else 'girder'} {number}"
    girder = None if detailer.in_bays else number - 1
    opening_in = spec.slot_in or anchorage.hole_in
    rod_facts = RodFacts(
        count=len(pins), diameter_in=rod_in, length_in=length_in, opening_in=opening_in, span=line.row[0].span
    )
    detailer.add_steel(name, Kind.ANCHOR, union(rods), frames[0], rod_facts, count=len(pins), girder=girder)
    if sleeves:
        sleeve_facts = SleeveFacts(
            height_in=12 * float(np.ptp(sleeves[0].vertices[:, 2])),
            slot_in=resolved(spec.slot_in),
            width_in=anchorage.hole_in,
            thickness_in=SLEEVE_WALL_IN,
        )
        detailer.add_steel(f"sleeves, bay {number}", Kind.SLEEVE, union(sleeves), frames[0], sleeve_facts)


def _sleeve(frame: Frame, slot_in: float, width_in: float, z_ft: Pair) -> Solid:
    """A steel box with these inside sizes, which is open underneath."""
    outside = rectangle(slot_in + 2 * SLEEVE_WALL_IN, width_in + 2 * SLEEVE_WALL_IN)
    hollow = prism(frame, rectangle(slot_in, width_in), z_ft[0] - 1, z_ft[1])
    return prism(frame, outside, z_ft[0], z_ft[1] + SLEEVE_WALL_IN / 12) - hollow


def _beside_pins_ft(detailer: AnchorageDetailer, ties: Counted) -> Array:
    """x of the U bars: on alternate sides of each pin, or of each pair of bolts that stand one behind the other."""
    pins = detailer.anchorage.pins
    rows = len({round(pin.y_ft, 4) for pin in pins})
    x = np.array([pin.x_ft for pin in pins]).reshape(-1, rows)
    order = np.arange(ties.count * rows)
    out_ft = (detailer.anchorage.hole_in / 2 + TIE_PITCH_IN / 2 + TIE_PITCH_IN * (order // 2)) / 12
    return np.sort(np.where(order % 2, x.min(axis=1)[:, None] - out_ft, x.max(axis=1)[:, None] + out_ft).ravel())


def _u_bars(frame: Frame, x: Array, y_ft: Pair, z: Array, leg_ft: float) -> Array:
    """The paths of U bars square to the support, whose legs go up from z, or down where `leg_ft` is negative."""
    return frame.at(x[:, None], np.array(y_ft)[U_SIDES], z[:, None] + leg_ft * U_TIPS)


def _add_seat_ties(detailer: AnchorageDetailer, ties: Counted) -> None:
    """Adds U bars across the top of the cap, in the plane of the stirrups and under the lowest seat that they cross."""
    support, cap, rules = detailer.support, detailer.support.cap, detailer.line.bars
    inset_ft, (first_ft, last_ft) = rules.cover_in / 12 + diameter_ft(ties.size) / 2, cap.full_width_x_ft
    x = np.clip(_beside_pins_ft(detailer, ties), first_ft + inset_ft, last_ft - inset_ft)
    y_ft = (cap.y_ft[0] + inset_ft, cap.y_ft[1] - inset_ft)
    z = support.top_ft(_each_side(x, inset_ft), np.array(y_ft)).min(axis=(1, 2)) - inset_ft
    needed_ft = round_up(hook_leg(BARS[ties.size]) + float(z.max()) + inset_ft - cap.top_ft, _LEG_STEP_FT)
    leg_ft = min(needed_ft, round_down(float((z - cap.underside_ft(x)).min()) - support.earth_cover_ft, INCH))
    BarPlacer(detailer.cap, detailer.into, rules.coated)(
        detailer.anchorage.bar_key("anchor-ties"),
        BarLocation("Seats", "U bars at anchors"),
        ties.size,
        Form.TIE,
        _u_bars(support.frame, x, y_ft, z, -leg_ft),
        role=AnchorageBar.SEAT_TIE,
        facts=detailer.bar_facts,
    )


def _each_side(x: Array, reach_ft: float) -> Array:
    """The places `reach_ft` to each side of each x, shaped (x, side, 1) so as to broadcast against y."""
    return x[:, None, None] + np.array([-reach_ft, reach_ft])[:, None]


def _concrete_over_pins(detailer: AnchorageDetailer) -> Element:
    """The diaphragm that the pins go into, or else the slab."""
    y_ft, frame = detailer.anchorage.pins[0].y_ft, detailer.support.frame

    def is_over(element: Element) -> bool:
        low, high = element.solid.extent(frame)
        return bool(low[1] < y_ft < high[1])

    diaphragms = [element for element in detailer.find(Kind.DIAPHRAGM) if element.support == detailer.line.support]
    return next(filter(is_over, (*diaphragms, *detailer.find(Kind.DECK))))


def _add_upper_ties(detailer: AnchorageDetailer, ties: Counted) -> None:
    """Adds U bars across the bottom of the slab or the diaphragm, over the highest seat that they cross."""
    support, line = detailer.support, detailer.line
    rules = superstructure_bars(line.job, line.soffit.fc_ksi)
    inset_ft, x = rules.cover_in / 12 + diameter_ft(ties.size) / 2, _beside_pins_ft(detailer, ties)
    y_ft = (line.soffit.faces_ft[0] + inset_ft, line.soffit.faces_ft[1] - inset_ft)
    over_seats_ft = np.array(y_ft) if len(line.pads) > 1 else line.row[0].y_ft
    seats_ft = support.top_ft(_each_side(x, inset_ft), over_seats_ft).max(axis=(1, 2))
    available_ft = support.superstructure_depth_ft - (line.gap_in + UNDER_TOP_IN) / 12 - inset_ft
    leg_ft = min(round_up(hook_leg(BARS[ties.size]), _LEG_STEP_FT), round_down(available_ft, INCH))
    BarPlacer(_concrete_over_pins(detailer), detailer.into, rules.coated)(
        f"anchor-ties-{line.support + 1}",
        BarLocation("U bars at anchors"),
        ties.size,
        Form.TIE,
        _u_bars(support.frame, x, y_ft, seats_ft + line.gap_in / 12 + inset_ft, leg_ft),
        role=AnchorageBar.UPPER_TIE,
        facts=detailer.bar_facts,
    )
