"""The shear keys and the transverse tendons."""

from collections.abc import Sequence

import numpy as np
import shapely

from spanwright.design.fields import resolved
from spanwright.detail.superstructures.adjacent_box.joining import duct_line
from spanwright.drafting.item import Item
from spanwright.drafting.table import Table
from spanwright.drafting.view import View
from spanwright.geometry.frame import Frame
from spanwright.model.elements import Kind
from spanwright.plans.common.grouping import alike, numbered
from spanwright.plans.common.job import PlanJob
from spanwright.plans.common.model_view import ModelView
from spanwright.plans.deck.cross_section import SectionView, plane_across
from spanwright.plans.superstructures.adjacent_box.members import BoxMember, draw_boxes, result_of

_POCKET_PLAY_IN = 1.0  # all round the plate
_PLATE_SHARE = 1 / 6  # thickness over side, as drawn


def tendon_items(job: PlanJob, members: Sequence[BoxMember]) -> list[Item]:
    first = [member for member in members if member.result.line.span == 0]
    notes = job.notes(
        "box_tendons",
        dict.fromkeys(("order", "grout", "stress", "strands", "finish", "traffic"), True),
        grout=job.notation.measure(1000 * job.standard.quantity("box.grout_fc", "ksi"), "psi"),
        age=f"{job.standard.quantity('box.grout_cure', 'day'):g}",
    )
    return [_along_tendon(job, first), _key(job), _anchorage(job, first[0]), _table(job), notes]


def _along_tendon(job: PlanJob, members: Sequence[BoxMember]) -> ModelView:
    boxes, tendons = [member.box for member in members], members[0].tendons_ft
    path = duct_line(boxes, float(tendons[len(tendons) // 2]))
    frame = Frame.level(path[0], path[-1] - path[0]).turned("x", "z")
    subtitle = "At a diaphragm, looking up-station, before the topping is cast"
    view = ModelView(job, "Section along a tendon", frame, cut=True, depth_ft=0.01, share=(1.0, 0.3), subtitle=subtitle)
    faces = view.solids([member.element for member in members], hatch=False)
    keys = view.solids(job.bridge.find(Kind.SHEAR_KEY, span=0))
    line, duct_in = view.xy(path), job.standard.quantity("box.tendons.duct", "in")
    view.lines([line + np.array([0, side * duct_in / 24]) for side in (-1, 1)], "thin")
    view.lines(line, "strand")
    for member, face in zip(members, faces, strict=True):
        view.text([(face.centroid.x, face.bounds[1] + 0.5)], f"{member.result.line.index + 1}: {member.element.mark}")
    view.label((line[2:-1] + line[1:-2]) / 2, f"Tendon in {job.notation.inches(duct_in)} duct", "above")
    view.label([(key.centroid.x, key.bounds[3]) for key in keys[-3:]], "Grouted key, typ.", "above")
    view.label(line[0], "Anchorage, each fascia", "above")
    view.dimension(line[[0, -1]], "below", "{} in plan, along the tendon")
    return view


def _key(job: PlanJob) -> View:
    """Between the first two boxes."""
    result, plane = result_of(job), plane_across(job, 0, 0.125)
    section, station = result.section, job.layout.station_on(plane)
    joint = float(np.mean([seat.offset_ft for seat in result.support_reactions[0].seats[:2]]))
    top = float(job.layout.cross_slope.rise(station, joint))
    window = (joint - 0.9, top - section.depth_in / 12 - 3, joint + 0.9, top + 1)
    view = SectionView(job, "Shear key", 0, plane, share=(0.25, 0.5), window=window, coarsest=2)
    first, second = (view.box(element) for element in draw_boxes(view, hatch=False)[:2])
    side = np.array([point for point in section.outline_in if point[0] > 0]) / 12
    ours, theirs = side + np.array([first.x, first.bottom]), side * (-1, 1) + np.array([second.x, second.bottom])
    view.hatch(shapely.Polygon([*ours, *theirs[::-1]]), "shade")
    view.dimension([ours[0], theirs[0]], "below", "{} joint")
    view.dimension(ours[np.unique(ours[:, 1].round(3), return_index=True)[1]], "left", group=False)
    depths = [job.notation.inches(section.bottom_width_in / 2 - 12 * x) for x in (side[:, 0].min(), side[-1, 0])]
    view.label(theirs[side[:, 0].argmin()] + np.array([0, 0.2]), f"{depths[0]} recess", "right")
    view.label(theirs[-1] - np.array([0, 0.2]), f"{depths[1]} recess", "right")
    view.label([(joint, first.y - 0.3)], "Grout, full depth", "right", "dot")
    view.label([(ours[0] + theirs[0]) / 2], "Seal before grouting", "right")
    view.label([(joint + 0.5, top - 0.25)], "Topping", "above", "dot")
    return view


def _anchorage(job: PlanJob, member: BoxMember) -> View:
    """In plan, at the left fascia. The pocket is square to the tendon."""
    words, plate = job.notation, resolved(result_of(job).spec.tendons.plate_in) / 12
    pocket, duct = (job.standard.quantity(f"box.tendons.{name}", "ft") for name in ("pocket", "duct"))
    view = View("Anchorage", words, share=(0.28, 0.35), subtitle="Plan at the left fascia", finest=1 / 2, coarsest=2)
    inward = -np.array([member.box.advance, 1.0]) / np.hypot(member.box.advance, 1)
    across, half, reach = np.array([-inward[1], inward[0]]), plate / 2 + _POCKET_PLAY_IN / 12, 1.3
    floor = pocket * inward + np.outer([-half, half], across)
    mouth = floor - np.outer(floor[:, 1] / inward[1], inward)
    view.lines([(-reach, 0), mouth[0], floor[0], floor[1], mouth[1], (reach, 0)], "cut")
    view.hatch(shapely.Polygon([mouth[0], *floor, mouth[1]]), "shade")
    view.lines(mouth, "thin")
    seat = pocket * inward + np.outer([-plate / 2, plate / 2], across)
    view.polygon([*seat, *(seat[::-1] - inward * plate * _PLATE_SHARE)], "outline", "steel")
    path = np.outer([pocket, -reach / inward[1]], inward)
    view.lines([path + side * np.array([across, (1 / across[0], 0)]) * duct / 2 for side in (-1, 1)], "thin")
    view.lines([inward * pocket / 2, path[1]], "strand")
    view.break_line((-reach, -reach), (reach, -reach))
    view.label([(-reach * 0.8, 0)], "Fascia", "above")
    view.label(
        [mouth.mean(axis=0) + inward * pocket / 4], f"{words.inches(24 * half)} square pocket; fill", "above", "dot"
    )
    view.label(seat, f"{words.inches(12 * plate)} square plate", "left")
    view.label([path.mean(axis=0) + across * duct / 2], f"{words.inches(12 * duct)} duct", "right")
    view.dimension([(0, 0), pocket * inward], "right", "{} deep", along=inward)
    return view


def _table(job: PlanJob) -> Table:
    result, words = result_of(job), job.notation
    spec = result.spec.tendons
    lengths = {measure.key: measure.length_ft for measure in job.bridge.measures}

    def cells(span: int) -> tuple[str, ...]:
        return (
            str(len(result.tendons_ft[span])),
            words.length(lengths[f"span-{span + 1}/tendon-1/length"]),
            f"{spec.strands} of {words.measure(resolved(spec.diameter_in), 'in', 2)} dia.",
            words.number(result.tendon_force_kip, "kip", 1),
        )

    rows = [[numbered(span + 1 for span in own), *cells(own[0])] for own in alike(range(len(result.girders)), cells)]
    headers = ("Span", "Tendons in each", "Length", "Strands in each", f"Force after seating ({words.unit('kip')})")
    return Table("Transverse tendons", headers, rows)
