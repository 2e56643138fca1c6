"""Deck joints: a section through each kind, and a table of them all."""

import numpy as np
import shapely

from spanwright.drafting.item import Item
from spanwright.drafting.table import Table
from spanwright.drafting.together import Together
from spanwright.geometry.frame import WORLD
from spanwright.model.deck import JointFacts
from spanwright.model.elements import Element, Kind
from spanwright.model.supports.facts import SupportFacts
from spanwright.plans.common.grouping import alike
from spanwright.plans.common.job import PlanJob
from spanwright.plans.common.model_view import ModelView
from spanwright.plans.deck.mapping import near, redrawn, squared
from spanwright.units.rounding import round_up
from spanwright.units.table import convert

_SHOWN_FT = 0.8  # of the concrete on each side
# An edge rail and its stud, in outline: feet from the face of the opening, and fractions of the seal's depth.
_RAIL = np.array([(0, 0), (0.12, 0), (0.12, 1), (0, 1)])
_STUD = np.array([(0.12, 0.6), (0.5, 1.3), (0.51, 1.15), (0.49, 1.45)])


def joint_items(job: PlanJob) -> list[Item]:
    """A section of a strip seal joint and of a modular one, where the bridge has them, with a table of all joints."""
    joints = job.bridge.find(Kind.JOINT)
    if not joints:
        return []
    notes = [job.note("joints", name) for name in ("seal", "setting", "barrier")]
    rows = [_row(job, joint) for joint in joints]
    table = Table("Deck joints", ("At", "Length", "Opening", "Movement"), rows, "lc", footnotes=notes)
    kinds = alike(joints, lambda joint: JointFacts.of(joint).is_modular)
    return [Together([*(_section(job, first) for first, *_ in kinds), table])]


def _row(job: PlanJob, joint: Element) -> list[str]:
    """The movement is rounded up to 1/8 in, or to 1 mm."""
    facts, notation = JointFacts.of(joint), job.notation
    step_in = convert(1, "mm", "in") if notation.si else 1 / 8
    movement = notation.inches(round_up(facts.movement_in, step_in))
    return [facts.place, notation.length(joint.length_ft), notation.inches(facts.opening_in, 16), movement]


def _section(job: PlanJob, joint: Element) -> ModelView:
    """The section square to a joint, between the first two bearings. Its rails, studs and seals are schematic."""
    support, bridge = job.layout.supports[joint.support or 0], job.bridge
    seats = SupportFacts.of(bridge.supports[support.index]).seats
    offset = float(np.mean([seat.offset_ft for seat in seats[:2]]))
    back, ahead = (float(corner[1]) for corner in joint.solid.extent(support.frame))
    middle, seals = (back + ahead) / 2, JointFacts.of(joint).seals
    top = float(job.layout.point_on(support.frame.moved(y=middle), offset)[2])
    view = ModelView(
        job,
        "Modular deck joint" if seals > 1 else "Deck joint",
        WORLD.moved(x=offset).turned("y", "z"),
        cut=True,
        depth_ft=0.01,
        window=(back - _SHOWN_FT, top - 0.62, ahead + _SHOWN_FT, top + 1),
        share=(0.25, 0.24),
        finest=2 / 3,
        coarsest=2 / 3,
        subtitle=f"Square to the joint, at {support.name}",
    )
    sides = [e for e in bridge.find(Kind.DECK, Kind.DIAPHRAGM, Kind.BACKWALL) if e.support in (None, support.index)]
    mapping = squared(job.layout, support.frame)
    sides = [redrawn(element, mapping) for element in near(sides, support.frame, (back - 2, ahead + 2))]
    faces = view.solids(sides, hatch=False)
    recess, depth = (job.standard.quantity(f"details.joint.{name}", "ft") for name in ("recess", "depth"))
    rails, studs = (
        [shape * (way, -depth) + (face, top) for face, way in ((back, -1), (ahead, 1))] for shape in (_RAIL, _STUD)
    )
    for rail in rails:
        view.polygon(rail, "outline", "steel")
    view.lines(studs)
    view.hatch(shapely.union_all(faces) - shapely.multipolygons(shapely.polygons(rails)).envelope, "concrete")
    beam = min(job.standard.quantity("joints.centre_beam", "ft"), (ahead - back) / seals)
    gap, gripped = (ahead - back - (seals - 1) * beam) / seals, top - max(recess, 0.35 * depth)
    for index in range(seals):
        x = back + index * (gap + beam)
        view.lines([(x, gripped), (x + gap / 2, top - depth), (x + gap, gripped)], "cut")
        if index:
            view.polygon(shapely.get_coordinates(shapely.box(x - beam, top - 1.5 * depth, x, top)), "outline", "steel")
    view.dimension([(back, top), (ahead, top)], "above", f"{view.notation.inches(12 * (ahead - back), 16)} opening")
    view.label(
        [(back + gap / 2, top - depth)], job.note("joints", "detail", recess=view.notation.inches(12 * recess)), "below"
    )
    view.label(studs[1][:2].mean(axis=0), job.note("joints", "modular" if seals > 1 else "rails"), "above")
    for element, face in zip(sides, faces, strict=True):
        if face.area and element.kind is not Kind.DIAPHRAGM:
            x = back - _SHOWN_FT / 2 if face.centroid.x < middle else ahead + _SHOWN_FT / 2
            view.text([(x, max(top - 0.52, face.bounds[1] + 0.08))], element.kind.value)
    return view
