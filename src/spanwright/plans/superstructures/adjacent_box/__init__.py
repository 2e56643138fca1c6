"""The sheets of a superstructure of adjacent boxes."""

from spanwright.drafting.sheet import Topic
from spanwright.drafting.view import View
from spanwright.model.superstructures.boxes import BoxFacts
from spanwright.plans.common.job import PlanJob
from spanwright.plans.deck.barrier import barrier_topic
from spanwright.plans.deck.elevations import elevations_topic, key_section
from spanwright.plans.girders.typical_section import (
    deck_thickness_in,
    typical_view,
)
from spanwright.plans.precast.box_member import BoxMember
from spanwright.plans.precast.box_sheet import box_topic
from spanwright.plans.precast.camber import camber_and_deflection
from spanwright.plans.superstructures.adjacent_box.cross_section import dimension_boxes, draw_boxes, fraction_in_void
from spanwright.plans.superstructures.adjacent_box.ends import end_items
from spanwright.plans.superstructures.adjacent_box.framing import framing_topic
from spanwright.plans.superstructures.adjacent_box.tendons import tendon_items
from spanwright.plans.superstructures.adjacent_box.topping import topping_topic


def typical_section(job: PlanJob, span: int = 0) -> View:
    """The dimensioned cross section of a span, through the voids and without bars."""
    view = typical_view(job, span, fraction_in_void(job, span))
    drawn = draw_boxes(view, hatch=True)
    view.dimension_widths()
    dimension_boxes(view, drawn)
    view.dimension([view.surface(view.section.edges_ft[0], up_ft) for up_ft in (0, view.barrier_height_ft(0))], "left")
    last = view.box(drawn[-1])
    view.label([(last.right, last.bottom + 0.6)], f"{BoxFacts.of(drawn[-1]).section} prestressed\nbox, typ.", "right")
    view.label_barriers()
    text = f"{job.notation.inches(deck_thickness_in(job))} min. topping"
    view.label(view.surface([view.box(box).x for box in drawn[1:3]]), text, "above")
    return view


def _box_topics(job: PlanJob) -> list[Topic]:
    boxes = BoxMember.all_of(job)
    joining = [*tendon_items(job, boxes), *end_items(job, boxes)]
    return [
        framing_topic(job, boxes),
        box_topic(job, boxes),
        Topic("Keys, tendons and span ends", joining, "girders", "diaphragms"),
    ]


def _topping_topics(job: PlanJob) -> list[Topic]:
    boxes, key = BoxMember.all_of(job), key_section(job, fraction=fraction_in_void(job, 0))
    draw_boxes(key, hatch=False)
    return [
        topping_topic(job, boxes),
        elevations_topic(job, key, [camber_and_deflection(job, boxes)]),
        barrier_topic(job),
    ]


TOPIC_GROUPS = (_box_topics, _topping_topics)  # each can be drawn apart
