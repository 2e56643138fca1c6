"""The sheet of anchorages: each kind assembled in plan and in section, and a table of them all."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from spanwright.calc.anchorage.result import Hold, holds_of
from spanwright.design.fields import resolved
from spanwright.detail.anchorage.parts import anchorage_key
from spanwright.detail.supports.cap import top_at
from spanwright.detail.supports.detailer import SupportDetailer
from spanwright.drafting.item import Item
from spanwright.drafting.sheet import Topic
from spanwright.drafting.table import Table
from spanwright.drafting.together import Together
from spanwright.geometry.frame import Array, Frame
from spanwright.model.elements import Element, Kind
from spanwright.model.reinforcement import BarSet
from spanwright.plans.common.grouping import alike, tally, without_blank_columns
from spanwright.plans.common.job import PlanJob
from spanwright.plans.common.model_view import ModelView
from spanwright.plans.deck.bearings import grade_range

_OVER = (Kind.GIRDER, Kind.FLANGE, Kind.WEB, Kind.DIAPHRAGM, Kind.DECK)
_SHARE = (0.3, 0.3)
_SHOWN_DOWELS = 4  # of the row under a deck that is cast on its support


@dataclass(frozen=True, eq=False)
class _Held:
    """One anchorage, with its parts in the model."""

    job: PlanJob
    hold: Hold

    @property
    def site(self) -> SupportDetailer:
        return SupportDetailer(self.job.bridge.whole_calculation, self.hold.line.support)

    @property
    def place(self) -> str:
        line = self.hold.line
        return self.site.name + f", span {line.places[0][0]}" * line.shares_support

    @cached_property
    def parts(self) -> list[Element]:
        """With the pads, and any sole plates of steel girders."""
        bridge, line, frame = self.job.bridge, self.hold.line, self.site.frame
        own = [e for e in bridge.elements if e.key.startswith(f"{anchorage_key(self.hold)}/")]
        pads = [e for e in bridge.find(Kind.BEARING) if e.support == line.support and e.span in range(*line.unit)]
        plates = bridge.find(Kind.SOLE_PLATE)
        y = [float(frame.local(plate.solid.vertices)[:, 1].mean()) for plate in plates]
        return [*own, *pads, *(plate for plate, at in zip(plates, y, strict=True) if abs(at - line.row[0].y_ft) < 0.6)]

    def find(self, kind: Kind) -> list[Element]:
        return [part for part in self.parts if part.kind is kind]

    def role(self, role: str) -> list[Element]:
        return [part for part in self.parts if part.properties.get("role") == role]

    @property
    def rods(self) -> list[Element]:
        return [part for part in self.find(Kind.ANCHOR) if "role" not in part.properties]

    @property
    def cap(self) -> Element:
        return self.job.bridge.find(Kind.CAP, Kind.ABUTMENT, part=self.site.part)[0]

    def _in_cap(self, name: str) -> list[BarSet]:
        return [bars for bars in self.job.bridge.bars_in(self.cap) if bars.key.endswith(f"/{self.hold.keyed(name)}")]

    @property
    def dowels(self) -> list[BarSet]:
        return self._in_cap("dowels") if self.hold.spec.dowel else []

    @property
    def seat_ties(self) -> list[BarSet]:
        return self._in_cap("anchor-ties")

    @property
    def upper_ties(self) -> list[BarSet]:
        line, frame = self.hold.line, self.site.frame
        sets = [bars for bars in self.job.bridge.bars if bars.key.endswith(f"/anchor-ties-{line.support + 1}")]
        low, high = line.soffit.faces_ft
        return [bars for bars in sets if low < frame.local(bars.paths[0])[:, 1].mean() < high]

    @property
    def keeper_bars(self) -> list[BarSet]:
        return self.job.bridge.bars_in(*self.find(Kind.KEEPER))

    @cached_property
    def shown(self) -> tuple[Array, Array]:
        """x of the girders that are drawn, and x and y of the pins or of the corners of the keepers."""
        hold, girders = self.hold, np.array([seat.x_ft for seat in self.hold.line.row])
        if hold.keepers:
            blocks = [keeper for keeper in hold.keepers if keeper.girder == 1]
            return girders[1:2], np.array([(x, sum(block.y_ft) / 2) for block in blocks for x in block.x_ft])
        if not hold.line.pads:
            return girders[:0], np.array(hold.pins[:_SHOWN_DOWELS])[:, :2]
        in_bays = hold.line.soffit.form == "concrete"
        group = 0 if in_bays else min(1, len(girders) - 1)
        pins = np.array([pin[:2] for pin in hold.pins if pin.group == group])
        return girders[group : group + 1 + in_bays], pins

    @property
    def x_ft(self) -> tuple[float, float]:
        (girders, pins), line = self.shown, self.hold.line
        past = 0.6 if len(girders) > 1 or not line.pads else line.row[0].reach_ft[0] + 0.4
        x = np.r_[girders - past, girders + past, pins[:, 0] - 0.9, pins[:, 0] + 0.9]
        return float(x.min()), float(x.max())


def anchorage_topics(job: PlanJob) -> list[Topic]:
    lines = [_Held(job, hold) for hold in holds_of(job.bridge.whole_calculation)]
    kinds = alike(lines, lambda one: (one.hold.line.device, one.hold.line.fixed))
    items: list[Item] = []
    for own in kinds:
        first = max(own, key=lambda one: (bool(one.seat_ties) + bool(one.upper_ties), one.hold.spec.count or 0))
        items.append(Together([_plan(first), _section(first)], down=True))
    secured = [one for one in lines if one.role("seat plate")]
    items += [*map(_secured_pad, secured[:1]), _table(lines), *_plate_table(lines)]
    devices, standard = {one.hold.line.device for one in lines}, job.standard
    wanted = {
        "places": True,
        "steel": any(one.find(Kind.ANCHOR) for one in lines),
        "set": bool(devices - {"box pins", "keeper blocks"}),
        "sleeves": "guide pins" in devices,
        "boxes": "box pins" in devices,
        "bolts": "anchor bolts" in devices,
        "keepers": "keeper blocks" in devices,
        "welds": any(one.hold.spec.weld_in for one in lines),
        "secured": bool(secured),
        "ties": any(one.seat_ties or one.upper_ties for one in lines),
    }
    values = {
        name: job.notation.measure(standard.quantity(f"anchorage.{name}_fy", "ksi"), "ksi") for name in ("rod", "plate")
    }
    gap = job.notation.inches(standard.quantity("anchorage.side_gap", "in"), 16)
    return [
        Topic("Anchorage details", [*items, job.notes("anchorage", wanted, gap=gap, **values)], "framing", "anchorage")
    ]


def _title(held: _Held) -> str:
    line = held.hold.line
    either = line.device in ("box pins", "anchor bolts")
    return line.device.removeprefix("cast ").capitalize() + (", fixed" if line.fixed else ", expansion") * either


def _plan(held: _Held) -> ModelView:
    line, (left, right), (girders, pins) = held.hold.line, held.x_ft, held.shown
    (low, high), row = held.site.result.cap.y_ft, line.row[0].y_ft * (len(line.pads) == 1)
    window, subtitle = (left, low - 0.1, right, high + 0.1), f"{held.place} shown. Up-station is up"
    view = ModelView(
        held.job, f"{_title(held)} - plan", held.site.frame, window=window, share=_SHARE, subtitle=subtitle
    )
    hidden = [part for part in held.parts if "soffit plate" in str(part.properties.get("role"))]
    view.solids([held.cap, *(part for part in held.parts if part not in hidden)])
    view.bars(held.seat_ties, call_out=False)
    view.call_out(held.seat_ties, "{} in seat", count=False, toward="above")
    view.bars(held.keeper_bars, call_out=False)
    if held.dowels:
        view.dots(pins, held.hold.diameter_in / 12)
    view.centreline([(left, row), (right, row)], "C/L brg." if len(line.pads) == 1 else "C/L")
    lean = np.tan(line.skew)
    shift = (row - line.row[0].y_ft) * lean
    for x in girders.tolist():
        view.centreline([(x + shift + (y - row) * lean, y) for y in (max(low, row - 1), min(high, row + 1))])
    front = pins[:2] if held.hold.keepers else pins[np.abs(pins[:, 1] - pins[:, 1].min()) < 1e-6]
    view.dimension([*front, *((x + shift, row) for x in girders)], "below")
    rows = next((k.y_ft for k in held.hold.keepers if k.girder == 1), ())
    across = sorted({low, high, *(rows or pins[:, 1].round(4).tolist())})
    view.dimension([(left, y) for y in across], "left", group=False)
    for plate in _in_window(view, held.role("sole plate"))[:1]:
        view.label([(view.box(plate).x, row + 0.1)], "Sole plate", "above", "dot")
        view.label(pins, _hole_words(held), "above")
    return view


def _in_window(view: ModelView, parts: Sequence[Element]) -> list[Element]:
    return [part for part in parts if view.window[0] < view.box(part).x < view.window[2]]


def _hole_words(held: _Held) -> str:
    inches, slot = held.job.notation.inches, held.hold.spec.slot_in
    width = inches(held.hold.hole_in, 16)
    return f"{width} x {inches(slot)} slot" if slot else f"{width} hole"


def _onto_bearing_line(held: _Held) -> tuple[list[Element], list[BarSet]]:
    """The keepers and their bars, each slid along its girder until a section on the bearing line meets their legs."""
    line, frame = held.hold.line, held.site.frame
    along, blocks, sets = np.array([np.tan(line.skew), 1.0, 0.0]) @ frame.axes, [], []
    for block in held.find(Kind.KEEPER):
        (bars,) = held.job.bridge.bars_in(block)
        shift = along * (line.row[0].y_ft - frame.local(bars.paths[0, 0])[1])
        blocks.append(replace(block, solid=block.solid.placed(shift, np.eye(3))))
        sets.append(replace(bars, paths=bars.paths + shift))
    return blocks, sets


def _cut(held: _Held, title: str, frame: Frame, window: tuple[float, float, float, float], subtitle: str) -> ModelView:
    """A section of the seat, the anchorage and what stands over it."""
    view = ModelView(held.job, title, frame, cut=True, depth_ft=0.01, window=window, share=_SHARE, subtitle=subtitle)
    cast_in = [*held.find(Kind.ANCHOR), *held.find(Kind.SLEEVE), *held.role("seat plate"), *held.role("soffit plate")]
    view.solids([held.cap, *held.job.bridge.find(*_OVER)], hatch=False)
    view.solids([part for part in held.parts if part not in cast_in and part.kind is not Kind.KEEPER])
    view.solids(_onto_bearing_line(held)[0])
    view.solids(cast_in)
    return view


def _section(held: _Held) -> ModelView:
    hold, line, (left, right), (_, pins) = held.hold, held.hold.line, held.x_ft, held.shown
    (x, y), spec, inches = pins[0].tolist(), hold.spec, held.job.notation.inches
    seat = float(top_at(held.site, x, y))
    foot, soffit = seat - (spec.embedment_in or hold.keeper_legs_in) / 12, seat + line.gap_in / 12
    top = soffit + (spec.projection_in or 6.0) / 12
    frame = held.site.frame.moved(y=line.row[0].y_ft if hold.keepers else y).turned("x", "z")
    where = "On C/L brg., offset through each block" if hold.keepers else "Along the support"
    view = _cut(held, f"{_title(held)} - section", frame, (left, foot - 0.4, right, top + 0.5), where)
    for sets, words in ((held.dowels, "{} dowels"), (held.upper_ties, "{}"), (_onto_bearing_line(held)[1], "{}")):
        view.call_out(view.bars(sets, call_out=False)[:1], words, count=False, toward="above")
    view.call_out(view.bars(held.seat_ties, call_out=False), count=False, toward="below")
    levels = [foot, seat, *([soffit, top] if spec.projection_in else [seat + hold.keeper_height_in / 12])]
    view.dimension([(x, z) for z in levels], "left", group=False)
    for rods in held.rods[:1]:
        noun = "anchor bolt" if line.device == "anchor bolts" else "pin"
        size = f"{inches(hold.diameter_in, 16)} x {inches(float(rods.properties['length_in']))}"
        view.label([(at, foot + 0.1) for at in pins[:, 0]], f"{size} {noun}", "below")
    if line.device == "box pins":
        half, depth = hold.hole_in / 24, top + 0.5
        view.lines([[(x + side * half, soffit), (x + side * half, depth)] for side in (-1, 1)], "thin")
        view.label([(x + half, top + 0.2)], f"{_hole_words(held)}\nthrough the box", "above")
    if held.find(Kind.SLEEVE):
        view.label([(at, top + 0.1) for at in pins[:, 0]], f"Sleeve with\n{_hole_words(held)}", "above")
    if hold.keepers:
        view.label([(float(pins[:2, 0].mean()), seat + hold.keeper_height_in / 12)], "Keeper block", "above")
    if line.device == "anchor bolts":
        middle, half = float(pins[:, 0].mean()), line.soffit.width_in / 24 / np.cos(line.skew)
        level = soffit + (line.soffit.plate_in[1] - (line.pads[0].spec.sole_plate_in or 0.0)) / 12
        view.label([(middle + half, level)], f"{inches(resolved(spec.weld_in), 16)} fillet,\nboth edges", "above")
    return view


def _secured_pad(held: _Held) -> ModelView:
    plate = held.role("seat plate")[0]
    studs, inches = held.role("seat plate studs")[0], held.job.notation.inches
    frame = plate.frame.moved(x=float(studs.properties["along_in"]) / 24 - 1e-3).turned("-y", "z")
    half, seat = float(plate.properties["width_in"]) / 24, float(plate.solid.vertices[:, 2].max())
    soffit, across = seat + held.hold.line.gap_in / 12, float(studs.properties["across_in"]) / 24
    window = (-half - 0.3, seat - 0.7, half + 0.3, soffit + 0.7)
    view = _cut(held, "Secured pad - section", frame, window, f"{held.place} shown, across the girder")
    size = " x ".join(inches(float(studs.properties[name])) for name in ("diameter_in", "length_in"))
    view.label([(across, seat - 0.3)], f"{studs.properties['count']} studs, {size}", "below")
    view.label([(-half, seat - 0.02)], "Seat plate", "left")
    view.label(
        [(half - 0.05, seat + 0.02)], f"{inches(resolved(held.hold.spec.weld_in), 16)} fillet,\n4 edges", "right"
    )
    view.label([(-half + 0.06, soffit - 0.02)], "Load plates", "left")
    if held.role("soffit plate"):
        view.label([(0.0, soffit + 0.04)], "Soffit plate", "above")
    view.dimension([(-half, seat), (-across, seat), (across, seat), (half, seat)], "below", group=False)
    return view


def _table(lines: Sequence[_Held]) -> Table:
    job, rows = lines[0].job, []

    def inches(size: float | None) -> str:
        return job.notation.inches(size, 16) if size else "-"

    for held in lines:
        hold, line, spec = held.hold, held.hold.line, held.hold.spec
        each = {"dowels": "a bay", "guide pins": "a bay", "anchor bolts": "a bearing", "box pins": "a box"}
        blocks = held.find(Kind.KEEPER)
        if blocks:
            sizes = (12 * blocks[0].length_ft, float(blocks[0].properties["width_in"]), hold.keeper_height_in)
            what = " x ".join(map(inches, sizes))
        elif held.dowels:
            what = job.mark(held.dowels[0])
        else:
            what = f"{inches(hold.diameter_in)} x {inches(float(held.rods[0].properties['length_in']))}"
        rows_ft = {sum(k.y_ft) / 2 for k in hold.keepers} or {float(np.mean([pin.y_ft for pin in hold.pins]))}
        places = dict.fromkeys(_ahead(job, y) for y in (min(rows_ft), max(rows_ft)))
        rows.append(
            [
                held.place,
                _title(held),
                what,
                f"{spec.count or 2} {each.get(line.device, 'a bay' if blocks else 'in all')}",
                inches(spec.spacing_in if (spec.count or 0) > 1 else None),
                " / ".join(places),
                inches(2 * line.soffit.bolt_offset_in if line.device == "anchor bolts" else None),
                inches(spec.embedment_in or hold.keeper_legs_in),
                _hole_words(held) if held.rods and line.device != "dowels" else "-",
                tally(job, [*held.seat_ties, *held.upper_ties, *held.keeper_bars]),
                inches(spec.weld_in),
            ]
        )
    headers = (
        "Support",
        "Anchorage",
        "Size",
        "Number",
        "Spacing",
        "Y",
        "Gauge",
        "In seat",
        "Opening",
        "U bars",
        "Weld",
    )
    return Table("Anchorages", *without_blank_columns(headers, rows), align="lc")


def _ahead(job: PlanJob, y_ft: float) -> str:
    return "0" if abs(y_ft) < 0.005 else f"{'+' if y_ft > 0 else '-'}{job.notation.inches(12 * abs(y_ft))}"


def _bevel(held: _Held) -> str:
    """Of the top of the sole plates or the upper load plates under concrete."""
    grades = [float(pad.properties["grade"]) for pad in held.find(Kind.BEARING)]
    return grade_range(grades) if held.role("soffit plate") else "-"


def _plate_table(lines: Sequence[_Held]) -> list[Table]:
    """One row for each line of like plates."""
    inches, roles = lines[0].job.notation.inches, ("sole plate", "soffit plate", "lower load plate", "seat plate")

    def sizes(parts: list[Element], *names: str) -> str:
        each = (" x ".join(inches(float(part.properties[f"{name}_in"])) for name in names) for part in parts)
        return ", ".join(dict.fromkeys(each)) or "-"

    rows = [
        [
            held.place,
            *(
                sizes(held.role(role)[: 1 if role == "sole plate" else None], "length", "width", "thickness")
                for role in roles
            ),
            _bevel(held),
            sizes([*held.role("soffit plate studs"), *held.role("seat plate studs")], "along", "across"),
            sizes(held.role("soffit plate studs")[:1], "diameter", "length"),
            sizes(held.find(Kind.SLEEVE)[:1], "height", "thickness"),
        ]
        for held in lines
    ]
    rows = [row for row in rows if set(row[1:]) != {"-"}]
    headers = ("Support", "Sole plate", "Soffit plate", "Load plates", "Seat plate", "Bevel", "Stud pattern")
    table = without_blank_columns((*headers, "4 studs", "Sleeve height x wall"), rows)
    return [Table("Anchorage steel", *table, align="lc")] if rows else []
