"""The outlines of a support seen from the span, and from its end."""

import numpy as np

from spanwright.design.fields import resolved
from spanwright.drafting.item import Size
from spanwright.model.elements import Kind
from spanwright.model.reinforcement import BarSet, Form
from spanwright.model.supports.bar_roles import ColumnBar
from spanwright.plans.supports.collision import draw_crash_wall_in_elevation
from spanwright.plans.supports.plan_views import dimension_steps
from spanwright.plans.supports.sections import window_with_pile_stubs
from spanwright.plans.supports.sheet_data import PierSize, SupportSheetData, batter_text
from spanwright.plans.supports.view import SupportView

_MEMBERS = (Kind.BACKWALL, Kind.COLUMN, Kind.CRASH_WALL, Kind.FOOTING)  # drawn with the cap


def elevation(support: SupportSheetData) -> SupportView:
    """The front of a support with its elevations and heights. A pier's also has the bars of one column."""
    facts, cap, window = support.facts, support.facts.cap, window_with_pile_stubs(support)
    frame = support.plan_frame.turned("x", "z")
    view = SupportView(support, "Elevation", frame, window=window, subtitle=support.looking)
    view.solids([*support.cap_and(*_MEMBERS, Kind.WING), *view.piles_in_front(support.piles)])
    view.draw_embedded_heads()
    _label_seats(view)
    view.centreline([(0.0, window[1]), (0.0, view.box(support.cap).top + 1)], "R/L")
    _draw_ground(view)
    if (joint_ft := support.construction_joint_ft) is not None:
        joint = view.at(joint_ft, 0.0, np.linspace(cap.bottom_ft, cap.top_ft, 5))
        view.lines(joint[[0, -1]], "hidden")
        view.label(joint[1:-1], "Keyed joint")
    left_ft, right_ft = cap.level_x_ft or cap.x_ft
    underside = view.at(np.linspace(left_ft, right_ft, 9)[1:-1], 0.0, cap.bottom_ft)
    view.level(
        underside, cap.bottom_ft, "Top of footing" if facts.is_wall else f"Bottom of {support.cap_noun}", "below"
    )
    if facts.footings:
        footing = facts.footings[-1]
        view.level(view.at(footing.x_ft, 0.0, footing.z_ft[0]), footing.z_ft[0], "Bottom of footing", "below")
    _dimension_heights(view)
    if facts.columns:
        _draw_columns(view)
    elif facts.has_piles_in_cap:
        heads = view.xy([pile.head for pile in support.piles])
        view.dimension(np.column_stack([heads[:, 0], np.full(len(heads), cap.bottom_ft)]), "below", "{} at cut-off")
    if support.piles:
        _label_piles(view)
    return view


def _label_piles(view: SupportView) -> None:
    """Names the section of the piles, and gives the batter of the last that leans along the support."""
    support, label_ft = view.support, view.window[1] + 1
    plumb = [pile for pile in support.piles if not any(pile.result.batter)] or support.piles
    spots = [(x, label_ft) for x in np.unique(view.xy([pile.head for pile in plumb])[:, 0].round(2))]
    section = view.notation.text(resolved(view.facts.pile_data).section.name)
    name = section if support.pile_noun in section else f"{section} {support.pile_noun}"
    view.label(spots, f"{name} (typ.)", "below")
    if battered := [pile for pile in support.piles if pile.result.batter[0]]:
        head, tip = view.xy([battered[-1].head, battered[-1].tip])
        spot = head + (tip - head) * (head[1] - view.window[1] - 1) / (head[1] - tip[1])
        view.label(spot, f"Batter {batter_text(battered[-1])}", "below")


def _label_seats(view: SupportView) -> None:
    """Gives the steps and elevations of one line of seats, and the top of a backwall. Two lines are left to a table."""
    support, facts, seat_lines = view.support, view.facts, view.facts.seat_lines
    if facts.cap.direct:
        for x_ft, z_ft in support.top_points.values():
            view.level(view.at(x_ft, 0.0, z_ft), z_ft, "Top", "above")
        return
    if len(seat_lines) == 1 and not support.is_shared:
        for seat in seat_lines[0]:
            spots = view.at(seat.x_ft + np.array([0.0, -1.0, 1.0]), 0.0, seat.elevation_ft)
            view.elevation(spots, seat.elevation_ft, f"G{seat.girder + 1}", "above")
    else:
        spots = np.array([view.at(seat.x_ft, 0.0, seat.elevation_ft) for seat in seat_lines[0]])
        view.label(spots, "Seat elevations, see table", "above")
    if len(seat_lines) == 1:
        dimension_steps(view, 0.0, "above")
    if facts.backwall:
        for point in view.xy(facts.deck_points(facts.back_and_front(facts.backwall.y_ft)[1])):
            view.elevation(point, float(point[1]), "Backwall", "above")


def _draw_ground(view: SupportView) -> None:
    """Draws a short length of the ground past each end, and gives its elevation."""
    cap, ground_ft = view.box(view.support.cap), view.facts.ground_ft
    for start, end in ((cap.left - 3, cap.left - 0.3), (cap.right + 0.3, cap.right + 3)):
        view.ground([(start, ground_ft), (end, ground_ft)])
    spots = [(cap.right + 2, ground_ft), (cap.right + 2.8, ground_ft)]
    view.level(spots, ground_ft, "Berm" if view.support.is_abutment else "Ground", "above")


def _dimension_heights(view: SupportView) -> None:
    """Dimensions each member from the lowest seat down, and the taper of a hammerhead."""
    support, cap, extent = view.support, view.facts.cap, view.box(view.support.cap)
    points = [(extent.left, cap.top_ft), (extent.left, cap.bottom_ft)]
    texts = [support.size_text(PierSize.CAP_DEPTH, "{}\nmin.")]
    for members, text in (
        (support.find(Kind.COLUMN)[:1], support.size_text(PierSize.COLUMN_LENGTH)),
        (support.find(Kind.CRASH_WALL), "{}"),
        (support.find(Kind.FOOTING), support.size_text(PierSize.FOOTING_DEPTH)),
    ):
        if members:
            below = view.box(*members)
            points.append((below.left, below.bottom))
            texts.append(text)
    view.dimension(points, "left", texts)
    if cap.end_rise_ft:
        levels_ft = [cap.bottom_ft + cap.end_rise_ft, cap.bottom_ft]
        if PierSize.CAP_DEPTH not in support.letters:
            levels_ft.insert(0, cap.top_ft)
        view.dimension([(extent.right, z_ft) for z_ft in levels_ft], "right", group=False)


def _draw_columns(view: SupportView) -> None:
    """Places the columns or the faces of a stem, and draws the bars of the first with what they stand in."""
    pier, facts, cap = view.support, view.facts, view.facts.cap
    first, column, is_stem = facts.columns[0], pier.find(Kind.COLUMN)[0], len(facts.columns) == 1
    foot_ft = first.z_ft[0]
    if is_stem:
        places_ft = [first.x_ft + side * first.size_ft[0] / 2 for side in (-1, 1)]
    else:
        places_ft = [shape.x_ft for shape in facts.columns]
        for x_ft in places_ft:
            view.centreline(view.at(x_ft, 0.0, [foot_ft, cap.bottom_ft]))
    ends = view.at(cap.x_ft, 0.0, cap.bottom_ft + cap.end_rise_ft)
    view.dimension(np.vstack([ends, view.at(places_ft, 0.0, cap.bottom_ft - 1.5)]), "below", near=True, group=False)
    each = "" if is_stem else "\neach column"
    for bars in pier.bars(column):
        if bars.form in (Form.STRAIGHT, Form.BENT):
            view.outermost_bars(bars)
        else:
            view.bars([bars], call_out=False)
        view.call_out([bars], f"{{}}{_column_bar_text(view, bars)}{each}", toward="right")
    if facts.crash_wall:
        draw_crash_wall_in_elevation(view)
    if facts.footings:
        view.bars(pier.bars(pier.find(Kind.FOOTING)[0]), max_bars=1, call_out=False)
    else:
        shaft, tip_ft = view.box(pier.piles[0].element), min(bars.paths[..., 2].min() for bars in pier.bars(column))
        view.dimension([(shaft.left, foot_ft), (shaft.left, tip_ft)], "left", "{}\ndowels", near=True)
        view.level((view.box(pier.piles[-1].element).right, foot_ft), foot_ft, "Top of shaft", "right")


def _column_bar_text(view: SupportView, bars: BarSet) -> str:
    """What follows the count and the mark in the label of a column's bars."""
    if bars.role is ColumnBar.DOWEL:
        return " dowels"
    if bars.role is ColumnBar.SPIRAL:
        return f" spiral, {view.notation.inches(resolved(bars.spacing_in))} pitch"
    levels = 1 + round(float(np.ptp(bars.paths[..., 2])) * 12 / bars.spacing_in) if bars.spacing_in else bars.count
    return f" in sets of {bars.count // levels}" if bars.count > levels else ""


def end_view(pier: SupportSheetData, sheet_share: Size) -> SupportView:
    """A pier seen along its length, with the widths of its members, the ground and any high water."""
    facts, frame = pier.facts, pier.part.frame.turned("y", "z")
    view = SupportView(pier, "End view", frame, window=window_with_pile_stubs(pier), share=sheet_share, finest=4)
    nearest = [element for kind in _MEMBERS for element in pier.find(kind)[-1:]]
    view.solids([pier.cap, *nearest, *view.piles_in_front(pier.piles)])
    view.draw_embedded_heads()
    cap = view.box(pier.cap)
    view.centreline([(0.0, view.window[1]), (0.0, cap.top + 1)], pier.axis_name)
    halves = [(cap.left, cap.top), (0.0, cap.top), (cap.right, cap.top)]
    view.dimension(halves, "above", pier.size_text(PierSize.CAP_WIDTH, half=True), group=False)
    view.dimension(halves[::2], "above", pier.size_text(PierSize.CAP_WIDTH))
    reach_ft = max([facts.cap.width_ft, *(abs(y) for footing in facts.footings for y in footing.y_ft)]) + 1
    half_ft = _stem_thickness_ft(pier) / 2
    face_ft = facts.crash_wall.y_ft[1] if facts.crash_wall else half_ft
    for side in (-1, 1):
        view.ground(sorted([(side * face_ft, facts.ground_ft), (side * reach_ft, facts.ground_ft)]))
    if facts.columns:
        column = facts.columns[0]
        middle_ft = (max(column.z_ft[0], facts.ground_ft) + column.z_ft[1]) / 2
        text = pier.size_text(PierSize.COLUMN_SIZE, "{} dia." if column.is_round else "{}")
        view.dimension([(-half_ft, middle_ft), (half_ft, middle_ft)], "above", text, near=True)
    if facts.footings:
        (left, right), (bottom, top) = facts.footings[0].y_ft, facts.footings[0].z_ft
        text = pier.size_text(PierSize.FOOTING_WIDTH, half=True)
        view.dimension([(left, bottom), (0.0, bottom), (right, bottom)], "below", text, group=False)
        view.dimension([(right, bottom), (right, top)], "right", pier.size_text(PierSize.FOOTING_DEPTH))
    hydraulics = pier.job.design.site.hydraulics
    if hydraulics and not pier.is_shared and view.window[1] < (flood_ft := hydraulics.high_water_ft) < cap.top:
        view.lines([(-reach_ft, flood_ft), (-half_ft, flood_ft)], "water")
        view.elevation((-reach_ft, flood_ft), flood_ft, "High water", "above")
    return view


def _stem_thickness_ft(pier: SupportSheetData) -> float:
    """The thickness of what rises out of the ground: the columns, a wall, or the piles of a bent."""
    facts = pier.facts
    if facts.columns:
        return facts.columns[0].size_ft[1]
    return facts.cap.width_ft if facts.is_wall else resolved(facts.pile_data).section.width_in / 12
