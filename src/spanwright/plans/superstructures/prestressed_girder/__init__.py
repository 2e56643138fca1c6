"""The sheets of a pretensioned I-girder superstructure."""

import numpy as np

from spanwright.design.fields import resolved
from spanwright.drafting.sheet import Topic
from spanwright.drafting.view import View
from spanwright.model.elements import Element, Kind
from spanwright.plans.common.job import PlanJob
from spanwright.plans.deck.barrier import barrier_topic
from spanwright.plans.deck.cross_section import SectionView, plane_across
from spanwright.plans.deck.diaphragms import diaphragm_items
from spanwright.plans.deck.elevations import elevations_topic
from spanwright.plans.deck.sheets import Girders, deck_topics
from spanwright.plans.deck.sidewalk import sidewalk_topics
from spanwright.plans.superstructures.prestressed_girder.framing import framing_topics, overhangs_ft
from spanwright.plans.superstructures.prestressed_girder.girder_sheet import girder_topic, haunch_items
from spanwright.plans.superstructures.prestressed_girder.members import result_of


def typical_section(job: PlanJob) -> View:
    result, layout, notation = result_of(job), job.layout, job.notation
    lines = result.diaphragm_lines[0]
    plane = plane_across(job, 0, 1 / (lines + 1) if lines else 0.5)
    view = SectionView(job, "Typical section", 0, plane, share=(0.8, 0.45))
    steel = [e for e in job.bridge.find(Kind.STEEL_DIAPHRAGM, span=0) if "/diaphragm-1/" in e.key]
    girders = _draw_girders(view, steel, hatch=True)
    view.dimension_widths()
    _dimension_girders(view, girders)
    thickness, height = resolved(result.spec.deck.thickness_in) / 12, layout.barriers[0].height_in / 12
    view.dimension([view.surface(layout.edges_ft[0], above) for above in (-thickness, 0, height)], "left")
    boxes, bay = [view.box(girder) for girder in girders], view.box(*girders[:2])
    flanges = [(box.x + result.section.bottom_width_in / 24, box.bottom + 0.25) for box in boxes[:-1]]
    view.label(flanges, f"{result.section.name} prestressed\ngirder, typ.", "right")
    view.label(
        view.surface(layout.edges_ft[1] - 0.6, layout.barriers[1].height_in / 12 * 0.7),
        f"{job.barrier_name} barrier, typ.",
        "left",
        "dot",
    )
    view.label(
        view.surface(np.linspace(bay.left, bay.right, 5)[1:-1]), f"{notation.inches(thickness * 12)} deck", "above"
    )
    if steel:
        web = bay.bottom + (float(steel[0].properties["height_in"]) - float(steel[0].properties["depth_in"]) / 4) / 12
        view.label([(bay.x, web)], "Steel\ndiaphragm, typ.", "below", "dot")
    return view


def topics(job: PlanJob) -> list[Topic]:
    key = SectionView(job, "Where elevations are given", 0, plane_across(job, 0, 0.5), share=(0.5, 0.3))
    girders = Girders(lambda view: _draw_girders(view, [], hatch=True), _dimension_girders)
    girders.draw(key)
    return [
        *framing_topics(job),
        girder_topic(job),
        *deck_topics(job, girders, {"stagger": any(steel.stagger_ft for steel in result_of(job).spec.continuity)}),
        Topic("Diaphragms", diaphragm_items(job), "superstructure", "diaphragms"),
        elevations_topic(job, key, haunch_items(job)),
        barrier_topic(job),
        *sidewalk_topics(job),
    ]


def _draw_girders(view: SectionView, beyond: list[Element], *, hatch: bool) -> list[Element]:
    drawn = view.draw(view.job.bridge.find(Kind.GIRDER, Kind.HAUNCH, span=view.span), beyond, hatch=hatch)
    return [element for element in drawn if element.kind is Kind.GIRDER]


def _dimension_girders(view: SectionView, girders: list[Element]) -> None:
    job, length = view.job, view.notation.length
    sides = overhangs_ft(job).swapaxes(0, 1)
    left, right = (
        f"Varies\n{length(own.min())} to {length(own.max())}" if np.ptp(own) > 0.02 else "{}" for own in sides
    )
    view.dimension_girders(girders, (left, right))
