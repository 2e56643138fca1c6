"""A support seen from the span, and from its end."""

from dataclasses import replace

import numpy as np

from spanwright.design.fields import resolved
from spanwright.detail.supports.cap import ends_at
from spanwright.drafting.item import Size
from spanwright.geometry.segments import Bounds
from spanwright.geometry.sweep import with_crown
from spanwright.model.elements import Kind
from spanwright.model.reinforcement import BarSet, Form
from spanwright.plans.supports.collision import crash_wall_in_elevation
from spanwright.plans.supports.plan_views import seat_lines, step_chain
from spanwright.plans.supports.sheet_data import SupportSheetData, UnitView, batter_text, stirrup_loops

_FAR = 1e6
_PILE_STUB_FT = 2.5
_SHORT_CAP_FT = 48.0  # whose bars can be drawn larger, with room for its sections beside them
_STRUCTURE = (Kind.CAP, Kind.ABUTMENT, Kind.BACKWALL, Kind.COLUMN, Kind.CRASH_WALL, Kind.FOOTING)


def above_pile_stubs(unit: SupportSheetData) -> Bounds:
    dowels = [float(bars.paths[..., 2].min()) + 1.5 for bars in unit.bars(*unit.find(Kind.COLUMN)[:1])]
    return (-_FAR, min([unit.site.base_ft, unit.shapes.ground_ft, *dowels]) - _PILE_STUB_FT, _FAR, _FAR)


def elevation(unit: SupportSheetData) -> UnitView:
    """Outlines, elevations and heights. A pier's also has the bars of one column."""
    shapes, cap = unit.shapes, unit.shapes.cap
    frame, window = unit.facing.turned("x", "z"), above_pile_stubs(unit)
    view = UnitView(unit, "Elevation", frame, window=window, subtitle=unit.looking)
    view.solids([*unit.find(*_STRUCTURE, Kind.WING), *view.piles_in_front(unit.piles)])
    _embedded_heads(view)
    _seats(view)
    top, bottom = view.box(unit.cap).top, window[1]
    view.centreline([(0.0, bottom), (0.0, top + 1)], "R/L")
    _ground(view)
    if (joint := unit.cap.properties.get("construction_joint_ft")) is not None:
        line = view.at(float(joint), 0.0, np.linspace(cap.bottom_ft, cap.top_ft, 5))
        view.lines(line[[0, -1]], "hidden")
        view.label(line[1:-1], "Keyed joint")
    left, right = cap.level_x_ft or cap.x_ft
    under = view.at(np.linspace(left, right, 9)[1:-1], 0.0, cap.bottom_ft)
    view.level(
        under,
        cap.bottom_ft,
        "Top of footing" if unit.is_abutment and shapes.footings else f"Bottom of {unit.cap_name}",
        "below",
    )
    for footing in shapes.footings[-1:]:
        view.level(view.at(footing.x_ft, 0.0, footing.z_ft[0]), footing.z_ft[0], "Bottom of footing", "below")
    _heights(view)
    if shapes.columns:
        _columns(view)
    elif not shapes.footings:
        heads = view.xy([pile.head for pile in unit.piles])
        places = np.column_stack([heads[:, 0], np.full(len(heads), cap.bottom_ft)])
        view.dimension(places, "below", "{} at cut-off")
    _piles(view)
    return view


def _embedded_heads(view: UnitView) -> None:
    """Dashed, in a cap or a footing."""
    unit, base = view.unit, view.unit.site.base_ft
    if data := unit.shapes.pile_data:
        half = data.section.width_in / 24
        ends = np.unique(view.xy([(pile.head, pile.tip) for pile in unit.piles]).round(3), axis=0)
        for (x, z), (tip_x, tip_z) in ends[ends[:, 0, 1] > base + 0.01].tolist():
            foot = x + (tip_x - x) * (z - base) / (z - tip_z)
            view.lines([(foot - half, base), (x - half, z), (x + half, z), (foot + half, base)], "hidden")


def _piles(view: UnitView) -> None:
    unit, data = view.unit, view.unit.shapes.pile_data
    if data is None:
        return
    plumb = [pile for pile in unit.piles if not any(pile.result.batter)] or unit.piles
    spots = [(x, view.window[1] + 1) for x in np.unique(view.xy([pile.head for pile in plumb])[:, 0].round(2))]
    section = unit.job.notation.text(data.section.name)
    name = section if unit.pile_word in section else f"{section} {unit.pile_word}"
    view.label(spots, f"{name} (typ.)", "below")
    for pile in [pile for pile in unit.piles if pile.result.batter[0]][-1:]:
        head, tip = view.xy([pile.head, pile.tip])
        spot = head + (tip - head) * (head[1] - view.window[1] - 1) / (head[1] - tip[1])
        view.label(spot, f"Batter {batter_text(pile)}", "below")


def _seats(view: UnitView) -> None:
    """Step lengths, and the elevations of one line of seats. Two lines are left to the table."""
    unit, cap, lines = view.unit, view.unit.shapes.cap, seat_lines(view.unit)
    if cap.direct:
        for x, z in unit.top_points.values():
            view.level(view.at(x, 0.0, z), z, "Top", "above")
        return
    if len(lines) == 1 and not unit.shared:
        for seat in lines[0]:
            spots = view.at(seat.x_ft + np.array([0.0, -1.0, 1.0]), 0.0, seat.elevation_ft)
            view.elevation(spots, seat.elevation_ft, f"G{seat.girder + 1}", "above")
    else:
        spots = np.array([view.at(seat.x_ft, 0.0, seat.elevation_ft) for seat in lines[0]])
        view.label(spots, "Seat elevations, see table", "above")
    if len(lines) == 1:
        step_chain(view, 0.0, "above")
    if unit.shapes.backwall:
        layout, face = unit.job.layout, unit.part.frame.moved(y=unit.shapes.backwall.y_ft[unit.site.toward_span > 0])
        for point in view.xy(layout.point_on(face, with_crown(layout, *layout.edges_ft))):
            view.elevation(point, float(point[1]), "Backwall", "above")


def _ground(view: UnitView) -> None:
    unit, box = view.unit, view.box(view.unit.cap)
    level = unit.shapes.ground_ft
    for start, end in ((box.left - 3, box.left - 0.3), (box.right + 0.3, box.right + 3)):
        view.ground([(start, level), (end, level)])
    view.level(
        [(box.right + 2, level), (box.right + 2.8, level)], level, "Berm" if unit.is_abutment else "Ground", "above"
    )


def _heights(view: UnitView) -> None:
    unit, shapes, cap = view.unit, view.unit.shapes, view.unit.shapes.cap
    box = view.box(unit.cap)
    points, texts = [(box.left, cap.top_ft), (box.left, cap.bottom_ft)], [unit.size("Cap depth", "{}\nmin.")]
    if shapes.columns:
        column = view.box(unit.find(Kind.COLUMN)[0])
        points.append((column.left, column.bottom))
        texts.append(unit.size("Column length"))
    if shapes.crash_wall:
        wall = view.box(*unit.find(Kind.CRASH_WALL))
        points.append((wall.left, wall.bottom))
        texts.append("{}")
    if shapes.footings:
        footing = view.box(*unit.find(Kind.FOOTING))
        points.append((footing.left, footing.bottom))
        texts.append(unit.size("Footing depth"))
    view.dimension(points, "left", texts)
    if cap.end_rise_ft:
        tip = cap.bottom_ft + cap.end_rise_ft
        view.dimension(
            [(box.right, cap.top_ft), (box.right, tip), (box.right, cap.bottom_ft)][("Cap depth" in unit.letters) :],
            "right",
            group=False,
        )


def _columns(view: UnitView) -> None:
    unit, shapes, cap = view.unit, view.unit.shapes, view.unit.shapes.cap
    columns = unit.find(Kind.COLUMN)
    foot = shapes.columns[0].z_ft[0]
    x = [column.x_ft for column in shapes.columns]
    if len(columns) == 1:
        x = [x[0] + side * shapes.columns[0].size_ft[0] / 2 for side in (-1, 1)]
    else:
        for place in x:
            view.centreline(view.at(place, 0.0, [foot, cap.bottom_ft]))
    ends = view.at(cap.x_ft, 0.0, cap.bottom_ft + cap.end_rise_ft)
    view.dimension(np.vstack([ends, view.at(x, 0.0, cap.bottom_ft - 1.5)]), "below", near=True, group=False)
    each = "\neach column" if len(columns) > 1 else ""
    _column_bars(view, unit.bars(columns[0]), each)
    if shapes.crash_wall:
        crash_wall_in_elevation(view)
    if shapes.footings:
        view.bars(unit.bars(unit.find(Kind.FOOTING)[0], only=("bottom", "top")), most=1, call_out=False)
    else:
        shaft, tip = view.box(unit.piles[0].element), min(b.paths[..., 2].min() for b in unit.bars(columns[0]))
        view.dimension([(shaft.left, foot), (shaft.left, tip)], "left", "{}\ndowels", near=True)
        view.level((view.box(unit.piles[-1].element).right, foot), foot, "Top of shaft", "right")


def _column_bars(view: UnitView, sets: list[BarSet], each: str) -> None:
    """The outermost upright bars stand for the rest."""
    for bars in sets:
        if bars.form in (Form.STRAIGHT, Form.BENT):
            x = view.xy(bars.paths[:, 1])[:, 0]
            view.bars([replace(bars, paths=bars.paths[[x.argmin(), x.argmax()]])], call_out=False)
        else:
            view.bars([bars], call_out=False)
        words = " dowels" if bars.key.endswith("/dowels") else _tie_words(view, bars)
        view.call_out([bars], f"{{}}{words}{each}", toward="right")


def _tie_words(view: UnitView, bars: BarSet) -> str:
    if bars.form is Form.SPIRAL:
        return f" spiral, {view.notation.inches(bars.spacing_in or 0.0)} pitch"
    levels = 1 + round(float(np.ptp(bars.paths[..., 2])) * 12 / bars.spacing_in) if bars.spacing_in else bars.count
    return f" in sets of {bars.count // levels}" if bars.count > levels else ""


def end_view(unit: SupportSheetData, share: Size) -> UnitView:
    shapes, cap = unit.shapes, unit.shapes.cap
    view = UnitView(unit, "End view", unit.part.frame.turned("y", "z"), window=above_pile_stubs(unit), share=share)
    view.finest = 4
    nearest = [element for kind in _STRUCTURE for element in unit.find(kind)[-1:]]
    view.solids([*nearest, *view.piles_in_front(unit.piles)])
    _embedded_heads(view)
    box = view.box(unit.cap)
    view.centreline([(0.0, view.window[1]), (0.0, box.top + 1)], unit.axis_name)
    halves = [(box.left, box.top), (0.0, box.top), (box.right, box.top)]
    view.dimension(halves, "above", unit.size("Cap width", half=True), group=False)
    view.dimension(halves[::2], "above", unit.size("Cap width"))
    reach = max([cap.width_ft, *(abs(y) for footing in shapes.footings for y in footing.y_ft)]) + 1
    half = shapes.columns[0].size_ft[1] / 2 if shapes.columns else resolved(shapes.pile_data).section.width_in / 24
    face = shapes.crash_wall.y_ft[1] if shapes.crash_wall else half
    for side in (-1, 1):
        view.ground(sorted([(side * face, shapes.ground_ft), (side * reach, shapes.ground_ft)]))
    for column in shapes.columns[:1]:
        middle = (max(column.z_ft[0], shapes.ground_ft) + column.z_ft[1]) / 2
        view.dimension(
            [(-half, middle), (half, middle)],
            "above",
            unit.size("Column size", "{} dia." if column.is_round else "{}"),
            near=True,
        )
    for footing in shapes.footings[:1]:
        (front, back), (bottom, top) = footing.y_ft, footing.z_ft
        view.dimension(
            [(front, bottom), (0.0, bottom), (back, bottom)],
            "below",
            unit.size("Footing width", half=True),
            group=False,
        )
        view.dimension([(back, bottom), (back, top)], "right", unit.size("Footing depth"))
    if unit.job.design.site.hydraulics and not unit.shared:
        flood = unit.job.design.site.hydraulics.high_water_ft
        if view.window[1] < flood < box.top:
            view.lines([(-reach, flood), (-half, flood)], "water")
            view.elevation((-reach, flood), flood, "High water", "above")
    return view


def cap_reinforcement(unit: SupportSheetData, share: Size) -> UnitView:
    """The bars of a cap or a body, with those of the backwall on it."""
    cap, shapes, walls = unit.shapes.cap, unit.shapes, unit.find(Kind.BACKWALL)
    is_wall = unit.is_abutment and bool(shapes.footings)
    window = (-_FAR, unit.site.base_ft - 0.01 if is_wall else cap.bottom_ft - 1.25, _FAR, _FAR)
    title, frame = f"{unit.cap_name} reinforcement", unit.facing.turned("x", "z")
    coarsest = 16 / 3 if cap.length_ft < _SHORT_CAP_FT else 8
    view = UnitView(unit, title, frame, window=window, share=share, subtitle=unit.looking, coarsest=coarsest)
    under = unit.find(Kind.COLUMN) or (unit.find(Kind.FOOTING) if is_wall else view.piles_in_front(unit.piles))
    view.solids([unit.cap, *walls, *under], layer="thin")
    if not (shapes.columns or shapes.footings):
        _embedded_heads(view)
    for column in unit.find(Kind.COLUMN):
        box = view.box(column)
        view.break_line((box.left, window[1]), (box.right, window[1]))
    stirrups = unit.bars(unit.cap, only=("stirrups",))
    upright = unit.bars(unit.cap, *walls, only=("vertical", "dowels-"))
    view.bars(stirrups, call_out=False)
    regular = [bars for bars in stirrups if bars.spacing_in]
    view.call_out(regular, "{}" + ("", "", " in pairs", " in threes")[stirrup_loops(unit)], toward="below")
    view.call_out([bars for bars in stirrups if "-at-" in bars.key], f"{{}} at {unit.pile_word}s", toward="below")
    view.call_out([bars for bars in stirrups if "-end-" in bars.key], "{} at ends")
    view.bars(upright, most=8, call_out=False)
    level = view.bars(unit.bars(*walls, only=("horizontal",)), call_out=False)
    for face, short in (("front", "F.F."), ("back", "B.F.")):
        view.call_out([bars for bars in (*upright, *level) if face in bars.key.rpartition("/")[2]], f"{{}} {short}")
    for names, text in (
        ("top", "{} top"),
        ("bottom", "{} bottom"),
        ("between-piles", "{} bottom, between piles"),
        ("side", "{} (half E.F.)"),
        ("face-front", "{} F.F."),
        ("face-back", "{} B.F."),
        ("end", "{} (half each end)"),
    ):
        sets = view.bars(unit.bars(unit.cap, only=(names,)), call_out=False)
        view.call_out(sets, text if names != "end" or len({view.job.mark(bars) for bars in sets}) == 1 else "{}")
    seats = view.bars(unit.bars(unit.cap, only=("seat", "dowels"), but=("dowels-",)), call_out=False)
    corners = [bars for bars in seats if "/seat-corner" in bars.key]
    view.call_out(
        [bars for bars in seats if "/seat" in bars.key and bars not in corners], "{} in seats", toward="above"
    )
    for end in ("/seat-corner-1", "/seat-corner-2"):
        if fan := [bars for bars in corners if end in bars.key]:
            marks = ", ".join(view.callout(bars) for bars in fan)
            view.label(view.xy(fan[-1].paths[0, 1:3]), f"{marks}\nfanned evenly in the seat's corner", "above")
    if not unit.shared:
        _seat_runs(view)
    for bars in (bars for bars in seats if "/seat" not in bars.key):
        view.call_out([bars], f"{{}} dowels{_in_bays(view, bars)}", toward="above")
    _stirrup_run(view, [bars for bars in stirrups if "-end-" not in bars.key])
    return view


def _seat_runs(view: UnitView) -> None:
    """Places the square U bars from the ends of the cap: one chain for those across it, and one for each half."""
    cap = view.unit.shapes.cap
    ends = np.sort(view.at(np.ravel(ends_at(cap, 0.0)))[:, 0])
    for family in ("seat-u", "seat-1-u", "seat-2-u"):
        if not (sets := view.unit.bars(view.unit.cap, only=(family,))):
            continue
        x = np.sort(np.concatenate([view.xy(bars.paths[:, 0])[:, 0] for bars in sets]))
        spacing, marks = resolved(sets[0].spacing_in) / 12, ", ".join(sorted({view.job.mark(bars) for bars in sets}))
        places, texts = [ends[0]], ["{}"]
        for run in np.split(x, np.flatnonzero(np.diff(x) > 1.01 * spacing) + 1):
            places += np.unique(run[[0, -1]]).tolist()
            spaces = f"{marks}: {len(run) - 1} SPA. @ {view.notation.spacing(spacing)} = {{}}"
            texts += [spaces, "{}"] if len(run) > 1 else ["{}"]
        places.append(ends[1])
        view.dimension(np.column_stack([places, np.full(len(places), cap.top_ft)]), "above", texts)


def _in_bays(view: UnitView, dowels: BarSet) -> str:
    """Where they stand in groups between the girders."""
    gaps_in = 12 * np.diff(np.sort(view.xy(dowels.paths[:, 0])[:, 0]))
    bays = 1 + int((gaps_in > 1.01 * (dowels.spacing_in or 0.0)).sum())
    if view.unit.shapes.cap.direct:
        return ""
    whole = bays == len(seat_lines(view.unit)[0]) - 1 and dowels.count % bays == 0
    return f",\n{dowels.count // bays} centered in each bay" if whole else ",\ncentered between girders"


def _stirrup_run(view: UnitView, sets: list[BarSet]) -> None:
    if not sets:
        return
    cap = view.unit.shapes.cap
    x = np.concatenate([view.xy(bars.paths[:, 0])[:, 0] for bars in sets])
    spacing = next(bars.spacing_in for bars in sets if bars.spacing_in) / 12
    spaces = round(float(np.ptp(x)) / spacing)
    first = (x.min() + x.max() - spaces * spacing) / 2
    ends = np.sort(view.at(np.ravel(ends_at(cap, 0.0)))[:, 0])
    points = np.column_stack(
        [[ends[0], first, first + spaces * spacing, ends[1]], np.full(4, cap.bottom_ft + cap.end_rise_ft)]
    )
    if view.unit.shared:
        view.dimension(points[[0, -1]], "below", "Stirrups, centered on the cap, at the spacing in the bar schedule")
        return
    along = f" along {view.unit.axis_name}" if any(cap.end_slopes) else ""
    view.dimension(
        points, "below", ["{}", f"Stirrups: {spaces} SPA. @ {view.notation.spacing(spacing)} = {{}}{along}", "{}"]
    )
