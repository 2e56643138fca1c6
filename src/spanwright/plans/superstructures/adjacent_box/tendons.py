"""The shear keys and the transverse tendons."""

from collections.abc import Sequence

import numpy as np
import shapely

from spanwright.drafting.item import Item
from spanwright.drafting.table import Table
from spanwright.drafting.view import View
from spanwright.geometry.frame import Frame
from spanwright.model.elements import Kind
from spanwright.plans.common.grouping import alike, numbered
from spanwright.plans.common.job import PlanJob
from spanwright.plans.common.model_view import ModelView
from spanwright.plans.deck.cross_section import SectionView, plane_across
from spanwright.plans.precast.box_member import BoxMember
from spanwright.plans.superstructures.adjacent_box.cross_section import boxes_facts, draw_boxes

_POCKET_PLAY_IN = 1.0  # all round the anchor plate; usual practice
_PLATE_THICKNESS = 1 / 6  # of its side, as drawn
_ANCHORAGE_SHOWN_FT = 1.3  # of the box, each way from the pocket; a drafting choice


def tendon_items(job: PlanJob, boxes: Sequence[BoxMember]) -> list[Item]:
    """Details that are typical of every span, drawn in the first; a table of all the tendons; and the notes."""
    in_first_span = [box for box in boxes if box.line.span == 0]
    notes = job.notes(
        "box_tendons",
        dict.fromkeys(("order", "grout", "stress", "strands", "finish", "traffic"), True),
        grout=job.notation.measure(1000 * job.standard.quantity("box.grout_fc", "ksi"), "psi"),
        age=f"{job.standard.quantity('box.grout_cure', 'day'):g}",
    )
    left, right = in_first_span[:2]
    return [_along_tendon(job, in_first_span), _shear_key(job, left, right), _anchorage(job, left), _table(job), notes]


def _along_tendon(job: PlanJob, boxes: Sequence[BoxMember]) -> ModelView:
    """The section through the boxes of a span on its middle tendon."""
    span = boxes[0].line.span
    ducts = boxes_facts(job).tendons[span].ducts
    duct = ducts[len(ducts) // 2]
    frame = Frame.level(duct[0], duct[-1] - duct[0]).turned("x", "z")
    subtitle = "At a diaphragm, looking up-station, before the topping is cast"
    view = ModelView(job, "Section along a tendon", frame, cut=True, depth_ft=0.01, share=(1.0, 0.3), subtitle=subtitle)
    faces = view.solids([box.element for box in boxes], hatch=False)
    keys = view.solids(job.bridge.find(Kind.SHEAR_KEY, span=span))
    path, duct_in = view.xy(duct), job.standard.quantity("box.tendons.duct", "in")
    view.lines([path + np.array([0, side * duct_in / 24]) for side in (-1, 1)], "thin")
    view.lines(path, "strand")
    for box, face in zip(boxes, faces, strict=True):
        view.text([(face.centroid.x, face.bounds[1] + 0.5)], f"{box.line.index + 1}: {box.element.mark}")
    view.label((path[2:-1] + path[1:-2]) / 2, f"Tendon in {job.notation.inches(duct_in)} duct", "above")
    view.label([(key.centroid.x, key.bounds[3]) for key in keys[-3:]], "Grouted key, typ.", "above")
    view.label(path[0], "Anchorage, each fascia", "above")
    view.dimension(path[[0, -1]], "below", "{} in plan, along the tendon")
    return view


def _shear_key(job: PlanJob, left: BoxMember, right: BoxMember) -> View:
    """The section through the joint between two boxes."""
    section, span = left.section, left.line.span
    plane, joint_ft = plane_across(job, span, 0.125), (left.line.offsets_ft[0] + right.line.offsets_ft[0]) / 2
    top = float(job.layout.cross_slope.rise(job.layout.station_on(plane), joint_ft))
    window = (joint_ft - 0.9, top - section.depth_in / 12 - 3, joint_ft + 0.9, top + 1)
    view = SectionView(job, "Shear key", span, plane, share=(0.25, 0.5), window=window, coarsest=2)
    drawn = draw_boxes(view, hatch=False)
    first, second = (view.box(drawn[box.line.index]) for box in (left, right))
    side = np.array([point for point in section.outline_in if point[0] > 0]) / 12
    left_face = side + np.array([first.x, first.bottom])
    right_face = side * (-1, 1) + np.array([second.x, second.bottom])
    view.hatch(shapely.Polygon([*left_face, *right_face[::-1]]), "shade")
    view.dimension([left_face[0], right_face[0]], "below", "{} joint")
    view.dimension(left_face[np.unique(left_face[:, 1].round(3), return_index=True)[1]], "left", group=False)
    deepest, at_top = (
        job.notation.inches(section.bottom_width_in / 2 - 12 * x) for x in (side[:, 0].min(), side[-1, 0])
    )
    view.label(right_face[side[:, 0].argmin()] + np.array([0, 0.2]), f"{deepest} recess", "right")
    view.label(right_face[-1] - np.array([0, 0.2]), f"{at_top} recess", "right")
    view.label([(joint_ft, first.y - 0.3)], "Grout, full depth", "right", "dot")
    view.label([(left_face[0] + right_face[0]) / 2], "Seal before grouting", "right")
    view.label([(joint_ft + 0.5, top - 0.25)], "Topping", "above", "dot")
    return view


def _anchorage(job: PlanJob, box: BoxMember) -> View:
    """The plan of a tendon's pocket in the left fascia. The pocket is square to the tendon."""
    inches, plate = job.notation.inches, boxes_facts(job).tendons[box.line.span].plate_in / 12
    pocket, duct = (job.standard.quantity(f"box.tendons.{name}", "ft") for name in ("pocket", "duct"))
    subtitle, shown = "Plan at the left fascia", _ANCHORAGE_SHOWN_FT
    view = View("Anchorage", job.notation, share=(0.28, 0.35), subtitle=subtitle, finest=1 / 2, coarsest=2)
    inward = -np.array([box.shape.skew_advance, 1.0]) / np.hypot(box.shape.skew_advance, 1)
    across, half = np.array([-inward[1], inward[0]]), plate / 2 + _POCKET_PLAY_IN / 12
    floor = pocket * inward + np.outer([-half, half], across)
    mouth = floor - np.outer(floor[:, 1] / inward[1], inward)
    view.lines([(-shown, 0), mouth[0], floor[0], floor[1], mouth[1], (shown, 0)], "cut")
    view.hatch(shapely.Polygon([mouth[0], *floor, mouth[1]]), "shade")
    view.lines(mouth, "thin")
    seat = pocket * inward + np.outer([-plate / 2, plate / 2], across)
    view.polygon([*seat, *(seat[::-1] - inward * plate * _PLATE_THICKNESS)], "outline", "steel")
    path = np.outer([pocket, -shown / inward[1]], inward)
    view.lines([path + side * np.array([across, (1 / across[0], 0)]) * duct / 2 for side in (-1, 1)], "thin")
    view.lines([inward * pocket / 2, path[1]], "strand")
    view.break_line((-shown, -shown), (shown, -shown))
    view.label([(-shown * 0.8, 0)], "Fascia", "above")
    view.label([mouth.mean(axis=0) + inward * pocket / 4], f"{inches(24 * half)} square pocket; fill", "above", "dot")
    view.label(seat, f"{inches(12 * plate)} square plate", "left")
    view.label([path.mean(axis=0) + across * duct / 2], f"{inches(12 * duct)} duct", "right")
    view.dimension([(0, 0), pocket * inward], "right", "{} deep", along=inward)
    return view


def _table(job: PlanJob) -> Table:
    notation, by_span = job.notation, boxes_facts(job).tendons

    def cells(span: int) -> tuple[str, ...]:
        tendons = by_span[span]
        return (
            str(len(tendons.ducts)),
            notation.length(tendons.lengths_ft[0]),
            f"{tendons.strands} of {notation.measure(tendons.diameter_in, 'in', 2)} dia.",
            notation.number(tendons.force_kip, "kip", 1),
        )

    rows = [[numbered(span + 1 for span in like), *cells(like[0])] for like in alike(range(len(by_span)), cells)]
    headers = ("Span", "Tendons in each", "Length", "Strands in each", f"Force after seating ({notation.unit('kip')})")
    return Table("Transverse tendons", headers, rows)
