"""A support seen from above: its seats and wings, and its piles and footings."""

from math import degrees

import numpy as np

from spanwright.calc.results import Seat
from spanwright.detail.supports.cap import ends_at, top_at
from spanwright.detail.supports.piles import pile_outline
from spanwright.drafting.item import Size
from spanwright.drafting.view import Side
from spanwright.geometry.frame import Array
from spanwright.geometry.frame import unit as normalised
from spanwright.model.elements import Element, Kind
from spanwright.plans.supports.anchors import draw_anchors
from spanwright.plans.supports.sheet_data import SupportSheetData, UnitView, batter_text
from spanwright.units import notation

_PAST_FT = 2.0  # by which the reference line runs past the concrete


def seat_lines(unit: SupportSheetData) -> list[list[Seat]]:
    """The seats of each span that rests here, from the left. A slab cast on the support has none."""
    seats = () if unit.shapes.cap.direct else unit.site.reactions.seats
    spans = sorted({seat.span for seat in seats})
    return [sorted((seat for seat in seats if seat.span == span), key=lambda seat: seat.x_ft) for span in spans]


def top_plan(unit: SupportSheetData, share: Size) -> UnitView:
    view, cap = UnitView(unit, "Plan", unit.facing, share=share), unit.shapes.cap
    view.solids([unit.cap, *unit.find(Kind.BACKWALL, Kind.WING, Kind.KEEPER)])
    for pad in unit.job.bridge.find(Kind.BEARING):
        if pad.support == unit.site.index:
            view.bodies([pad.solid], layer="thin")
    _tie_lines(view, cap.x_ft, cap.y_ft)
    if not unit.shared:
        view.label(
            (0.0, 0.0), f"STA. {unit.job.station(unit.job.layout.supports[unit.site.index].station_ft)}", tip="dot"
        )
        view.show_north()
    lines = seat_lines(unit)
    sides: tuple[Side, Side] = ("below", "above")
    for seats, side in zip(lines, sides, strict=False):
        _girders(view, seats, side, two_lines=len(lines) > 1)
    view.parts_and_whole(view.at([cap.x_ft[0], 0.0, cap.x_ft[1]]), "below", f"{{}} along {unit.axis_name}")
    across = sorted({*(cap.y_ft if unit.is_abutment else ()), 0.0, *(round(seats[0].y_ft, 4) for seats in lines)})
    across = sorted({*across, *(unit.shapes.backwall.y_ft if unit.shapes.backwall else ())})
    edge = view.at(ends_at(cap, across)[unit.part.support == 0], across)
    view.dimension(edge, "left", group=False, near=unit.is_abutment)
    view.dimension(
        view.at(ends_at(cap, cap.y_ft)[unit.part.support != 0], cap.y_ft),
        "right",
        unit.size("Cap width"),
        near=unit.is_abutment,
    )
    for wing in unit.find(Kind.WING):
        _wing(view, wing)
    draw_anchors(view)
    for drain in unit.find(Kind.UNDERDRAIN):
        _underdrain(view, drain)
    if unit.is_abutment:
        back = unit.part.frame.moved(y=unit.site.faces_ft[0])
        station = unit.job.station(float(unit.job.layout.station_on(back)))
        view.label(view.xy(unit.job.layout.point_on(back)), f"Back face\nSTA. {station}", "above")
    if (joint := unit.cap.properties.get("construction_joint_ft")) is not None:
        line = view.at(float(joint), cap.y_ft)
        view.lines(line, "hidden")
        place = f"{view.notation.length(abs(float(joint)))} from" if abs(float(joint)) > 0.01 else "at"
        view.label(line, f"Keyed joint,\n{place} R/L", "above")
    return view


def _underdrain(view: UnitView, drain: Element) -> None:
    """Broken off near the ends of the abutment."""
    box, cap = view.box(drain), view.box(view.unit.cap)
    left, right = max(box.left, cap.left - 0.3), min(box.right, cap.right + 0.3)
    view.lines([[(left, y), (right, y)] for y in (box.bottom, box.top)], "hidden")
    for x in (left, right):
        view.break_line((x, box.bottom), (x, box.top))
    spots = np.linspace((left, box.top), (right, box.top), 9)[[2, 3, 5, 6]]
    size = view.notation.inches(float(drain.properties["diameter_in"]))
    length = view.notation.length(drain.length_ft, 1)
    view.label(spots, f"{size} underdrain, falling\nboth ways from its middle,\n{length} between outlets", "above")


def _tie_lines(view: UnitView, x_ft: tuple[float, float], y_ft: tuple[float, float]) -> None:
    """The support's own line and the reference line, with the skew where they cross."""
    unit, layout = view.unit, view.job.layout
    line = layout.supports[unit.site.index]
    ends = view.at(x_ft)
    ends = ends[ends[:, 0].argsort()] + [(0.0, 0.0), (_PAST_FT, 0.0)]
    view.centreline(ends)
    view.label(ends[1], unit.axis_name, "right")
    planes = [unit.part.frame.moved(y=y) for y in (y_ft[0] - _PAST_FT, 0.0, y_ft[1] + _PAST_FT)]
    reference = view.xy([layout.point_on(plane) for plane in planes])
    reference = reference[np.argsort(reference[:, 1])]
    view.centreline(reference, f"R/L {view.job.design.alignment.name}".strip())
    if line.skew_deg:
        square = (0.0, reference[-1, 1] - 0.5)
        view.lines([(0.0, 0.0), (0.0, reference[-1, 1])], "dimension")
        view.angle((0.0, 0.0), square, reference[-1], f"Skew {notation.skew(line.skew_deg)}")


def _girders(view: UnitView, seats: list[Seat], side: Side, *, two_lines: bool) -> None:
    unit, layout = view.unit, view.job.layout
    start, end = (layout.point(layout.supports[seats[0].span + step].station_ft) for step in (0, 1))
    way = normalised(view.xy(end) - view.xy(start))
    way = way / way[1] * (-1 if side == "below" else 1)
    points = view.at([seat.x_ft for seat in seats], [seat.y_ft for seat in seats])
    reach = unit.shapes.cap.width_ft / 2 + 0.5
    for seat, point in zip(seats, points, strict=True):
        view.centreline([point, point + way * (reach - abs(seat.y_ft))])
        view.text(point + way * (reach - abs(seat.y_ft)), f"G{seat.girder + 1}", side)
    if two_lines:
        view.centreline(points[[0, -1]])
        view.label(points[:-1] + 0.3 * np.diff(points, axis=0), f"C/L brg., span {seats[0].span + 1}", side)
        step_chain(view, seats[0].y_ft, side)
    view.dimension(points, side, "{}\nbearings")
    nearest = points[np.abs(points[:, 0]).argmax()]
    view.dimension([nearest, (0.0, 0.0)], side)


def step_chain(view: UnitView, y_ft: float, side: Side) -> None:
    """The lengths of the steps along one line of seats."""
    cap = view.unit.shapes.cap
    ends = [end for step in cap.steps if step.y_ft[0] <= y_ft <= step.y_ft[1] for end in step.x_ft]
    x, face = np.unique(np.clip(ends, *cap.x_ft).round(4)), cap.y_ft[y_ft > 0] if abs(y_ft) > 0.1 else 0.0
    view.dimension(view.at(x, face, top_at(view.unit.site, x, y_ft)), side, "{}\nsteps")


def _wing(view: UnitView, wing: Element) -> None:
    shape = next(shape for shape in view.unit.shapes.wings if shape.side == wing.properties["side"])
    layout = view.job.layout
    root, tip = view.xy(layout.point([shape.root_station_ft, shape.tip_station_ft], shape.offsets_ft[0]))
    across = view.xy(layout.point(shape.tip_station_ft, shape.offsets_ft))
    on_left = root[0] < 0
    view.dimension([root, tip], "left" if on_left else "right", along=tip - root, near=True)
    view.dimension(across, "above", along=across[1] - across[0], near=True)
    inner = across[1] + (root - tip) * np.array([[0.25], [0.45], [0.65]])
    view.label(inner, f"Wing {wing.mark}", "right" if on_left else "left")
    if on_left and view.unit.has_wing_joints:
        joint = layout.point_on(view.unit.part.frame.moved(y=view.unit.site.faces_ft[0]), shape.offsets_ft)
        view.label(view.xy(joint).mean(axis=0), "Joint at each wing,\nsee detail", "right")


def foundation_plan(
    unit: SupportSheetData, title: str, share: Size, *, subtitle: str = "", bars: bool = False
) -> UnitView:
    """Every pile, numbered and tied to the reference line. `bars` adds those that are seen best from above."""
    shapes = unit.shapes
    frame, coarsest = (unit.facing, 32 / 3) if bars else (unit.part.frame, 16)
    view = UnitView(unit, title, frame, share=share, subtitle=subtitle, finest=4, coarsest=coarsest)
    outlines = base_outlines(unit)
    for outline in outlines:
        view.polygon(view.at(*outline.T), "outline" if shapes.footings or not shapes.columns else "hidden")
    for above in unit.find(Kind.CRASH_WALL) or unit.find(Kind.COLUMN) or ([unit.cap] if shapes.footings else []):
        view.bodies([above.solid.beyond((0.0, 0.0, _just_above(unit)), (0.0, 0.0, -1.0))], layer="thin")
    (left, front), (right, back) = np.min(outlines, axis=(0, 1)), np.max(outlines, axis=(0, 1))
    _tie_lines(view, (left, right), (front, back))
    heads = draw_piles(view)
    edges = view.at(*np.vstack(outlines).T)
    if len(heads):
        _pile_chains(view, heads, edges)
    else:
        view.dimension(
            [edges.min(axis=0), (edges[:, 0].min(), 0.0), (edges[:, 0].min(), edges[:, 1].max())], "left", group=False
        )
    if shapes.footings:
        far = edges[edges[:, 1] > edges[:, 1].max() - 1e-6]
        if len(shapes.footings) > 1:
            view.dimension(far, "above", group=False)
        view.parts_and_whole([far.min(axis=0), (0.0, 0.0), far.max(axis=0)], "above")
        view.dimension(edges[edges[:, 0] > edges[:, 0].max() - 1e-6], "right")
    if bars and not shapes.footings:
        view.bars(unit.bars(unit.cap, only=("end", "stirrups-end", "bottom")))
        view.call_out(view.bars(unit.bars(unit.cap, only=("pile-spirals",)), call_out=False), "{} pitch, one each pile")
    return view


def base_outlines(unit: SupportSheetData) -> list[Array]:
    """The corners in plan of each footing, or else of the cap."""
    corners = [[0, 0], [1, 0], [1, 1], [0, 1]]
    footings = [np.array([footing.x_ft, footing.y_ft])[[0, 1], corners] for footing in unit.shapes.footings]
    return footings or [np.array(unit.shapes.cap.outline_ft)]


def _just_above(unit: SupportSheetData) -> float:
    """An elevation a little over the base of the columns or the wall."""
    lowest = unit.shapes.crash_wall or next(iter(unit.shapes.columns), None)
    return (lowest.z_ft[0] if lowest else unit.shapes.cap.bottom_ft) + 0.1


def draw_piles(view: UnitView, *, numbered: bool = True) -> Array:
    """Their heads in plan, with batter arrows and the rings of test piles. Returns their centres in the view."""
    unit, data = view.unit, view.unit.shapes.pile_data
    if data is None:
        return np.zeros((0, 2))
    heads, outline = view.xy([pile.head for pile in unit.piles]), pile_outline(data.section)
    told = set()
    for pile, head in zip(unit.piles, heads, strict=True):
        view.polygon(view.at(pile.result.x_ft + outline[:, 0], pile.result.y_ft + outline[:, 1]))
        if batter := batter_text(pile):
            way = normalised(view.xy(pile.tip) - head)
            view.symbol("batter", head + way * data.section.width_in / 24, degrees(np.arctan2(way[1], way[0])))
            if numbered and batter not in told:
                told.add(batter)
                view.label(head, f"Batter {batter} (typ. at arrows)")
        if pile.result.test_pile:
            view.symbol("test-pile", head)
    if numbered:
        _number_piles(view, heads, data.section.width_in / 24)
    return heads


def _number_piles(view: UnitView, heads: Array, half_ft: float) -> None:
    """Above a cap. In a footing, toward its middle, the way that the piles stand furthest apart."""
    shapes = view.unit.shapes
    middles = np.array([view.at(sum(footing.x_ft) / 2, sum(footing.y_ft) / 2) for footing in shapes.footings])
    across, along = (np.diff(np.unique(heads[:, axis].round(2))).min(initial=np.inf) for axis in (0, 1))
    for pile, head in zip(view.unit.piles, heads, strict=True):
        if not len(middles):
            view.text(head + np.array([0, max(half_ft, shapes.cap.width_ft / 2) + 0.5]), str(pile.number), "above")
            continue
        x, y = np.where(middles[np.abs(middles[:, 0] - head[0]).argmin()] > head - 0.01, 1, -1).tolist()
        if across >= along:
            view.text(head + np.array([x * half_ft, 0]), str(pile.number), "right" if x > 0 else "left")
        else:
            view.text(head + np.array([0, y * (half_ft + 0.7)]), str(pile.number), "above" if y > 0 else "below")


def _pile_chains(view: UnitView, heads: Array, edges: Array) -> None:
    """Each row that differs has its own chain; then the end piles are tied to the reference line."""
    rows: dict[tuple[float, ...], Array] = {}
    for y in np.unique(heads[:, 1].round(3)):
        row = heads[np.abs(heads[:, 1] - y) < 2e-3]
        rows.setdefault(tuple(np.sort(row[:, 0]).round(2)), row)
    for row in rows.values():
        ends = edges[[edges[:, 0].argmin(), edges[:, 0].argmax()]]
        if not view.unit.shapes.footings:
            ends = view.at(view.unit.shapes.cap.x_ft)
        view.dimension(np.vstack([row, ends]), "below")
    first = next(iter(rows.values()))
    view.dimension([first[first[:, 0].argmin()], (0.0, 0.0), first[first[:, 0].argmax()]], "below", group=False)
    leftmost = heads[np.argsort(heads[:, 0], kind="stable")]
    _, index = np.unique(leftmost[:, 1].round(3), return_index=True)
    by_x = edges[np.argsort(edges[:, 0], kind="stable")]
    sides = by_x[[by_x[:, 1].round(3).argmin(), by_x[:, 1].round(3).argmax()]]
    middle = (sides[:, 0].min(), 0.0)
    if len(index) > 3:
        view.dimension(np.vstack([leftmost[index], sides]), "left")
        view.dimension([sides[0], middle, sides[1]], "left", group=False)
    else:
        view.dimension(np.vstack([leftmost[index], sides, middle]), "left", group=False)


def footing_bars(unit: SupportSheetData, share: Size) -> UnitView:
    """The mats of one footing, thinned to their first and last bars."""
    footings, shape = unit.find(Kind.FOOTING), unit.shapes.footings[0]
    subtitle = f"Typical of {len(footings)} footings" if len(footings) > 1 else ""
    view = UnitView(unit, "Footing reinforcement", unit.facing, share=share, subtitle=subtitle, finest=8 / 3)
    view.coarsest = 32 / 3
    corners = view.at(np.array(shape.x_ft)[[0, 1, 1, 0]], np.array(shape.y_ft)[[0, 0, 1, 1]])
    view.polygon(corners)
    layers: tuple[tuple[str, Side, Side], ...] = (("bottom", "below", "left"), ("top", "above", "right"))
    for mat, across_side, along_side in layers:
        for way, side in (("across", across_side), ("along", along_side)):
            sets = view.bars(unit.bars(footings[0], only=(f"{mat}-{way}",)), most=4, call_out=False)
            if len(sets) == 1:
                paths = view.xy(sets[0].paths[[0, -1]])
                outward = {"above": (0, 1), "below": (0, -1), "left": (-1, 0), "right": (1, 0)}[side]
                view.dimension(paths[:, (paths[0] @ outward).argmax()], side, f"{view.callout(*sets)}\n{mat}")
            else:
                view.call_out(sets, f"{{}} {mat}")
    view.dimension(corners[:2], "below", unit.size("Footing length"))
    view.dimension(corners[1:3], "left", unit.size("Footing width"))
    return view
