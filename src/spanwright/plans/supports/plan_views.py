"""A support seen from above: its seats, its wings and its anchors."""

import numpy as np

from spanwright.drafting.item import Size
from spanwright.drafting.view import Side
from spanwright.geometry.frame import unit
from spanwright.model.elements import Element, Kind
from spanwright.model.supports.members import UnderdrainFacts, WingFacts
from spanwright.model.supports.seats import BearingSeat
from spanwright.model.supports.shapes import Pair
from spanwright.plans.supports.anchors import draw_anchors
from spanwright.plans.supports.sheet_data import PierSize, SupportSheetData
from spanwright.plans.supports.view import SupportView
from spanwright.units import notation

_PAST_FT = 2.0  # by which centrelines run past the concrete. Drafting choice
_ON_LINE_FT = 0.1  # a line of seats that is nearer than this to the support's line is dimensioned on it


def top_plan(support: SupportSheetData, sheet_share: Size) -> SupportView:
    """The plan of the seats, tied to the reference line, with the bearings and all that is cast into the top."""
    facts, job = support.facts, support.job
    view = SupportView(support, "Plan", support.plan_frame, share=sheet_share)
    view.solids([support.cap, *support.find(Kind.BACKWALL, Kind.WING, Kind.KEEPER)])
    for pad in job.bridge.find(Kind.BEARING):
        if pad.support == facts.index:
            view.bodies([pad.solid], layer="thin")
    draw_control_lines(view, facts.cap.x_ft, facts.cap.y_ft)
    if not support.is_shared:
        view.label((0.0, 0.0), f"STA. {job.station(facts.line.station_ft)}", tip="dot")
        view.show_north()
    sides: tuple[Side, Side] = ("below", "above")
    for seats, side in zip(facts.seat_lines, sides, strict=False):
        _draw_girder_lines(view, seats, side)
    _dimension_cap(view)
    for wing in support.find(Kind.WING):
        _dimension_wing(view, wing)
    draw_anchors(view)
    for drain in support.find(Kind.UNDERDRAIN):
        _draw_underdrain(view, drain)
    if support.is_abutment:
        back_face = facts.frame.moved(y=facts.back_face_ft)
        station = job.station(float(job.layout.station_on(back_face)))
        view.label(view.xy(job.layout.point_on(back_face)), f"Back face\nSTA. {station}", "above")
    if (joint_ft := support.construction_joint_ft) is not None:
        joint = view.at(joint_ft, facts.cap.y_ft)
        view.lines(joint, "hidden")
        place = f"{view.notation.length(abs(joint_ft))} from" if abs(joint_ft) > 0.01 else "at"
        view.label(joint, f"Keyed joint,\n{place} R/L", "above")
    return view


def _dimension_cap(view: SupportView) -> None:
    """Gives the cap's length below, the lines across it at the left of the view, and its width at the right."""
    support, facts, cap = view.support, view.facts, view.facts.cap
    view.dimension_about_reference_line(view.at(cap.x_ft), "below", f"{{}} along {support.axis_name}")
    faces_ft = (*(cap.y_ft if support.is_abutment else ()), *(facts.backwall.y_ft if facts.backwall else ()))
    across_ft = sorted({*faces_ft, 0.0, *(round(seats[0].y_ft, 4) for seats in facts.seat_lines)})
    at_left, at_right = (1, 0) if facts.index == 0 else (0, 1)  # the first abutment's plan is turned about
    view.dimension(view.at(cap.ends_ft(across_ft)[at_left], across_ft), "left", group=False, near=support.is_abutment)
    width = view.at(cap.ends_ft(cap.y_ft)[at_right], cap.y_ft)
    view.dimension(width, "right", support.size_text(PierSize.CAP_WIDTH), near=support.is_abutment)


def _draw_underdrain(view: SupportView, drain: Element) -> None:
    """Draws the pipe dashed, and broken off near the ends of the abutment."""
    pipe, cap = view.box(drain), view.box(view.support.cap)
    left, right = max(pipe.left, cap.left - 0.3), min(pipe.right, cap.right + 0.3)
    view.lines([[(left, y), (right, y)] for y in (pipe.bottom, pipe.top)], "hidden")
    for x in (left, right):
        view.break_line((x, pipe.bottom), (x, pipe.top))
    spots = np.linspace((left, pipe.top), (right, pipe.top), 9)[[2, 3, 5, 6]]
    size, length = view.notation.inches(UnderdrainFacts.of(drain).diameter_in), view.notation.length(drain.length_ft, 1)
    view.label(spots, f"{size} underdrain, falling\nboth ways from its middle,\n{length} between outlets", "above")


def draw_control_lines(view: SupportView, x_ft: Pair, y_ft: Pair) -> None:
    """Draws the support's line and the reference line over an extent in plan, with the skew where they cross."""
    facts, ends = view.facts, view.at(x_ft)
    ends = ends[ends[:, 0].argsort()] + [(0.0, 0.0), (_PAST_FT, 0.0)]
    if not x_ft[0] <= 0.0 <= x_ft[1]:  # the two lines must meet where the station is given
        ends[:, 0] = min(ends[0, 0], -_PAST_FT), max(ends[1, 0], _PAST_FT)
    view.centreline(ends)
    view.label(ends[1], view.support.axis_name, "right")
    planes = [facts.frame.moved(y=y) for y in (y_ft[0] - _PAST_FT, 0.0, y_ft[1] + _PAST_FT)]
    reference = view.xy([facts.layout.point_on(plane) for plane in planes])
    reference = reference[np.argsort(reference[:, 1])]
    view.centreline(reference, f"R/L {view.job.design.alignment.name}".strip())
    if facts.line.skew_deg:
        square = (0.0, reference[-1, 1] - 0.5)
        view.lines([(0.0, 0.0), (0.0, reference[-1, 1])], "dimension")
        view.angle((0.0, 0.0), square, reference[-1], f"Skew {notation.skew(facts.line.skew_deg)}")


def _draw_girder_lines(view: SupportView, seats: list[BearingSeat], side: Side) -> None:
    """Draws a stub of each girder's centreline on one line of seats, and places the bearings."""
    layout, span = view.job.layout, seats[0].span
    start, end = (layout.point(layout.supports[index].station_ft) for index in (span, span + 1))
    along = unit(view.xy(end) - view.xy(start))
    along = along / along[1] * (-1 if side == "below" else 1)  # for each foot square to the support
    points = view.at([seat.x_ft for seat in seats], [seat.y_ft for seat in seats])
    reach_ft = view.facts.cap.width_ft / 2 + 0.5
    for seat, point in zip(seats, points, strict=True):
        tip = point + along * (reach_ft - abs(seat.y_ft))
        view.centreline([point, tip])
        view.text(tip, f"G{seat.girder + 1}", side)
    if len(view.facts.seat_lines) > 1:
        view.centreline(points[[0, -1]])
        view.label(points[:-1] + 0.3 * np.diff(points, axis=0), f"C/L brg., span {span + 1}", side)
        dimension_steps(view, seats[0].y_ft, side)
    view.dimension(points, side, "{}\nbearings")
    outermost = points[np.abs(points[:, 0]).argmax()]
    view.dimension([outermost, (0.0, 0.0)], side)


def dimension_steps(view: SupportView, y_ft: float, side: Side) -> None:
    """Gives the lengths of the steps along one line of seats."""
    cap = view.facts.cap
    ends_ft = [end for step in cap.steps if step.y_ft[0] <= y_ft <= step.y_ft[1] for end in step.x_ft]
    x = np.unique(np.clip(ends_ft, *cap.x_ft).round(4))
    face_ft = cap.y_ft[1 if y_ft > 0 else 0] if abs(y_ft) > _ON_LINE_FT else 0.0
    view.dimension(view.at(x, face_ft, view.facts.top_ft(x, y_ft)), side, "{}\nsteps")


def _dimension_wing(view: SupportView, wing: Element) -> None:
    """Gives a wing's length, its thickness and its number."""
    facts, layout, shape = view.facts, view.job.layout, WingFacts.of(wing).shape
    root, tip = view.xy(layout.point([shape.root_station_ft, shape.tip_station_ft], shape.offsets_ft[0]))
    outer, inner = view.xy(layout.point(shape.tip_station_ft, shape.offsets_ft))
    on_left = root[0] < view.at(sum(facts.cap.x_ft) / 2)[0]
    view.dimension([root, tip], "left" if on_left else "right", along=tip - root, near=True)
    view.dimension([outer, inner], "above", along=inner - outer, near=True)
    spots = inner + (root - tip) * np.array([[0.25], [0.45], [0.65]])
    view.label(spots, f"Wing {wing.mark}", "right" if on_left else "left")
    if on_left and view.support.has_wing_joints:
        joint = layout.point_on(facts.frame.moved(y=facts.back_face_ft), shape.offsets_ft)
        view.label(view.xy(joint).mean(axis=0), "Joint at each wing,\nsee detail", "right")
