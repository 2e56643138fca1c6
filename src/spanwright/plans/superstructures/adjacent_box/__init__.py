"""The sheets of a superstructure of adjacent boxes."""

from spanwright.design.fields import resolved
from spanwright.drafting.sheet import Topic
from spanwright.drafting.view import View
from spanwright.plans.common.job import PlanJob
from spanwright.plans.deck.barrier import barrier_topic
from spanwright.plans.deck.cross_section import SectionView, plane_across
from spanwright.plans.deck.elevations import elevations_topic
from spanwright.plans.precast.camber import camber_and_deflection
from spanwright.plans.superstructures.adjacent_box.box_sheet import box_topic
from spanwright.plans.superstructures.adjacent_box.cross_section import dimension_boxes, in_a_void
from spanwright.plans.superstructures.adjacent_box.ends import end_items
from spanwright.plans.superstructures.adjacent_box.framing import framing_topic
from spanwright.plans.superstructures.adjacent_box.members import boxes_of, draw_boxes, result_of
from spanwright.plans.superstructures.adjacent_box.tendons import tendon_items
from spanwright.plans.superstructures.adjacent_box.topping import topping_topic


def typical_section(job: PlanJob) -> View:
    result, layout = result_of(job), job.layout
    view = SectionView(job, "Typical section", 0, plane_across(job, 0, in_a_void(job)), share=(0.8, 0.45))
    drawn = draw_boxes(view, hatch=True)
    view.dimension_widths()
    dimension_boxes(view, drawn)
    thickness, height = resolved(result.spec.deck.thickness_in) / 12, layout.barrier.height_in / 12
    view.dimension([view.surface(layout.edges_ft[0], above) for above in (0, height)], "left")
    last = view.box(drawn[-1])
    view.label([(last.right, last.bottom + 0.6)], f"{result.section.name} prestressed\nbox, typ.", "right")
    barrier = view.surface(layout.edges_ft[1] - 0.6, height * 0.7)
    view.label(barrier, f"{job.barrier_name} barrier, typ.", "left", "dot")
    words = f"{job.notation.inches(thickness * 12)} min. topping"
    view.label(view.surface([view.box(box).x for box in drawn[1:3]]), words, "above")
    return view


def topics(job: PlanJob) -> list[Topic]:
    members = boxes_of(job)
    key = SectionView(job, "Where elevations are given", 0, plane_across(job, 0, in_a_void(job)), share=(0.5, 0.3))
    draw_boxes(key, hatch=False)
    return [
        framing_topic(job, members),
        box_topic(job, members),
        Topic(
            "Keys, tendons and span ends",
            [*tendon_items(job, members), *end_items(job, members)],
            "girders",
            "diaphragms",
        ),
        topping_topic(job, members),
        elevations_topic(job, key, [camber_and_deflection(job, members)]),
        barrier_topic(job),
    ]
