"""The sheets of a retaining wall."""

from spanwright.drafting.sheet import Topic
from spanwright.plans.common.bills import bill_of_bars
from spanwright.plans.common.job import PlanJob
from spanwright.plans.common.model_view import ModelView
from spanwright.plans.general.bar_list import bar_list_topics
from spanwright.plans.general.cover import Cover
from spanwright.plans.general.quantities import general_notes, quantity_table
from spanwright.plans.structures import Subject


def general_plan(job: PlanJob) -> Cover:
    """The wall's plan over its elevation, and the general notes."""
    frame = job.structure.parts[0].frame
    plan = ModelView(job, "Plan", frame, share=(1.0, 1.0))
    elevation = ModelView(job, "Elevation", frame.turned("x", "z"))
    for view in (plan, elevation):
        view.solids(job.structure.elements)
    return Cover(plan.above(elevation), [general_notes(job)])


def subjects(job: PlanJob) -> list[Subject]:
    """Everything after the general plan."""
    return [Subject(_details), Subject(bar_list_topics)]


def _details(job: PlanJob) -> list[Topic]:
    wall = job.structure
    section = ModelView(job, "Typical section", wall.parts[0].frame.turned("y", "z"), cut=True, share=(0.45, 0.9))
    section.solids(wall.elements)
    section.bars(wall.bars)
    return [Topic("Wall details", [section, quantity_table(job), *bill_of_bars(job, wall.parts)], "wall")]
