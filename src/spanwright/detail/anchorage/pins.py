"""Dowels, guide pins and anchor bolts, with their sleeves and the U bars beside them."""

from itertools import groupby

import numpy as np

from spanwright.calc.anchorage.pins import SLEEVE_WALL_IN, TIE_PITCH_IN, TOP_ROOM_IN
from spanwright.calc.bar_rules import superstructure_bars
from spanwright.design.fields import Counted, resolved
from spanwright.detail.anchorage.parts import Parts, rectangle, rod
from spanwright.detail.bar_paths import hook_leg
from spanwright.detail.bar_placer import BarPlacer
from spanwright.detail.supports.cage import INCH, diameter_ft
from spanwright.detail.supports.cap import top_at
from spanwright.geometry.frame import Array
from spanwright.geometry.solid import Solid, prism, union
from spanwright.model.elements import Element, Kind
from spanwright.model.reinforcement import Form
from spanwright.model.supports.anchorage import Pin
from spanwright.standards.bars import BARS
from spanwright.units.rounding import round_down, round_up

_SLEEVE_HEADROOM_IN = 1.0
_NUT_WIDTH, _THREAD_PAST_IN = 1.6, 0.75  # in diameters; and of a bolt, over its nut


def add_pins(parts: Parts) -> None:
    """All but dowels of reinforcing bar, which come with the seats."""
    hold, spec = parts.hold, parts.hold.spec
    if spec.rod_in:
        for group, pins in groupby(hold.pins, lambda pin: pin.group):
            _add_rods(parts, list(pins), group + 1)
    if isinstance(spec.seat_ties, Counted):
        _add_seat_ties(parts, spec.seat_ties)
    if isinstance(spec.upper_ties, Counted):
        _add_upper_ties(parts, spec.upper_ties)


def _add_rods(parts: Parts, pins: list[Pin], number: int) -> None:
    """Those of one bay or of one girder."""
    hold, spec, line = parts.hold, parts.hold.spec, parts.hold.line
    d, bolted, embedment_in = hold.diameter_in, line.device == "anchor bolts", resolved(spec.embedment_in)
    plate_in = line.soffit.plate_in[1] - (line.pads[0].spec.sole_plate_in or 0.0)
    rise_in = line.gap_in + (plate_in + d + _THREAD_PAST_IN if bolted else resolved(spec.projection_in))
    length_in, rods, sleeves = round_up(embedment_in + rise_in, 0.5), [], []
    # A cast deck slopes as far down over a step as up, and its sleeves must come through the soffit everywhere.
    min_gap_in = max(2 * max(pad.spec.height_in for pad in line.pads) - line.gap_in, SLEEVE_WALL_IN)
    for pin in pins:
        frame, seat = parts.upright(pin.x_ft, pin.y_ft), float(top_at(parts.site, pin.x_ft, pin.y_ft))
        top, soffit = seat + (length_in - embedment_in) / 12, seat + min_gap_in / 12
        rods.append(rod(frame, d, seat - embedment_in / 12, top))
        if bolted:
            nut = top - _THREAD_PAST_IN / 12
            rods.append(rod(frame, _NUT_WIDTH * d, nut - 0.8 * d / 12, nut, sides=6))
        elif line.device == "guide pins":
            sleeves.append(_sleeve(parts, pin, soffit, top + _SLEEVE_HEADROOM_IN / 12))
    frame, place = parts.upright(pins[0].x_ft, pins[0].y_ft), "bay" if line.soffit.form == "concrete" else "girder"
    name = f"{'bolts' if bolted else 'pins'}, {place} {number}"
    sizes = {"diameter_in": d, "length_in": length_in, "opening_in": spec.slot_in or hold.hole_in}
    parts.steel(name, Kind.ANCHOR, union(rods), frame, count=len(pins), **sizes)
    if sleeves:
        sizes = {"slot_in": resolved(spec.slot_in), "width_in": hold.hole_in, "thickness_in": SLEEVE_WALL_IN}
        height_in = 12 * float(np.ptp(sleeves[0].vertices[:, 2]))
        parts.steel(f"sleeves, bay {number}", Kind.SLEEVE, union(sleeves), frame, height_in=height_in, **sizes)


def _sleeve(parts: Parts, pin: Pin, bottom_ft: float, top_ft: float) -> Solid:
    """A box that is open underneath."""
    frame, inside = parts.upright(pin.x_ft, pin.y_ft), (resolved(parts.hold.spec.slot_in), parts.hold.hole_in)
    outside = rectangle(*(size + 2 * SLEEVE_WALL_IN for size in inside))
    hollow = prism(frame, rectangle(*inside), bottom_ft - 1, top_ft)
    return prism(frame, outside, bottom_ft, top_ft + SLEEVE_WALL_IN / 12) - hollow


def _beside_pins(parts: Parts, ties: Counted) -> Array:
    """x of the U bars: on alternate sides of each pin, or of each pair of bolts that stand one behind the other."""
    pins = parts.hold.pins
    rows = len({round(pin.y_ft, 4) for pin in pins})
    x = np.array([pin.x_ft for pin in pins]).reshape(-1, rows)
    order = np.arange(ties.count * rows)
    out_ft = (parts.hold.hole_in / 2 + TIE_PITCH_IN / 2 + TIE_PITCH_IN * (order // 2)) / 12
    return np.sort(np.where(order % 2, x.min(axis=1)[:, None] - out_ft, x.max(axis=1)[:, None] + out_ft).ravel())


def _u_bars(parts: Parts, x: Array, y_ft: tuple[float, float], z: Array, leg_ft: float) -> Array:
    """Square to the support, with legs that go up from z, or down where `leg_ft` is negative."""
    y = np.array(y_ft)[[0, 0, 1, 1]]
    return parts.site.frame.at(x[:, None], y, z[:, None] + leg_ft * np.array([1, 0, 0, 1]))


def _add_seat_ties(parts: Parts, ties: Counted) -> None:
    """They stand in the plane of the stirrups, under the lowest seat that they cross."""
    site, cap, rules = parts.site, parts.site.result.cap, parts.hold.line.bars
    inset, x = rules.cover_in / 12 + diameter_ft(ties.size) / 2, _beside_pins(parts, ties)
    y = (cap.y_ft[0] + inset, cap.y_ft[1] - inset)
    ends = np.array(cap.outline_ft)[:, 0]
    x = np.clip(x, ends[[0, 3]].max() + inset, ends[[1, 2]].min() - inset)
    z = top_at(site, x[:, None, None] + np.array([-inset, inset])[:, None], np.array(y)).min(axis=(1, 2)) - inset
    leg = round_up(hook_leg(BARS[ties.size]) + float(z.max()) + inset - cap.top_ft, 0.25)
    leg = min(leg, round_down(float((z - cap.underside_ft(x)).min()) - site.earth_cover_ft, INCH))
    place = BarPlacer(parts.cap, parts.into, rules.coated)
    place(
        parts.hold.keyed("anchor-ties"), "Seats - U bars at anchors", ties.size, Form.TIE, _u_bars(parts, x, y, z, -leg)
    )


def _over(parts: Parts) -> Element:
    """The diaphragm over the line, or else the slab."""
    line, pin = parts.hold.line, parts.hold.pins[0]
    frame, hosts = parts.site.frame, parts.into.elements
    walls = [e for e in hosts if e.kind is Kind.DIAPHRAGM and e.support == line.support]
    spans = [(e, *e.solid.extent(frame)) for e in (*walls, *(e for e in hosts if e.kind is Kind.DECK))]
    return next(element for element, low, high in spans if low[1] < pin.y_ft < high[1])


def _add_upper_ties(parts: Parts, ties: Counted) -> None:
    site, line = parts.site, parts.hold.line
    rules = superstructure_bars(line.job, line.soffit.fc_ksi)
    inset, x = rules.cover_in / 12 + diameter_ft(ties.size) / 2, _beside_pins(parts, ties)
    y = (line.soffit.faces_ft[0] + inset, line.soffit.faces_ft[1] - inset)
    near = x[:, None, None] + np.array([-inset, inset])[:, None]
    z = top_at(site, near, np.array(y) if len(line.pads) > 1 else line.row[0].y_ft).max(axis=(1, 2))
    room = site.reactions.depth_ft - (line.gap_in + TOP_ROOM_IN) / 12 - inset
    leg = min(round_up(hook_leg(BARS[ties.size]), 0.25), round_down(room, INCH))
    paths = _u_bars(parts, x, y, z + line.gap_in / 12 + inset, leg)
    key = f"anchor-ties-{line.support + 1}"
    BarPlacer(_over(parts), parts.into, rules.coated)(key, "U bars at anchors", ties.size, Form.TIE, paths)
