"""The sheets of a bridge."""

from functools import partial
from typing import cast

from spanwright.drafting.sheet import Topic
from spanwright.kinds import module_for
from spanwright.plans import foundations, slope_protection
from spanwright.plans.common.grouping import alike
from spanwright.plans.common.job import PlanJob
from spanwright.plans.deck.anchorage import anchorage_topics
from spanwright.plans.general.bar_list import bar_list_topics
from spanwright.plans.general.borings import boring_topics
from spanwright.plans.general.cover import general_plan
from spanwright.plans.general.quantities import section_and_quantities
from spanwright.plans.girders.framing_plan import framing_likeness
from spanwright.plans.structures import Subject
from spanwright.plans.superstructures import SuperstructureSheets
from spanwright.plans.supports import SupportSheets

__all__ = ["general_plan", "subjects"]


def subjects(job: PlanJob) -> list[Subject]:
    """Everything after the general plan, from the ground up."""
    support_types = dict.fromkeys(part.type for part in job.bridge.supports)
    return [
        Subject(_typical_section),
        Subject(boring_topics),
        Subject(foundations.topics),
        *(Subject(partial(_supports, support_type), effort=1) for support_type in support_types),
        *(Subject(topics, effort=1) for topics in _superstructure_sheets(job).TOPIC_GROUPS),
        Subject(anchorage_topics),
        Subject(slope_protection.topics),
        Subject(bar_list_topics),
    ]


def _superstructure_sheets(job: PlanJob) -> SuperstructureSheets:
    return cast(SuperstructureSheets, module_for("spanwright.plans.superstructures", job.bridge.superstructure.type))


def _typical_section(job: PlanJob) -> list[Topic]:
    """The sheet of quantities, with a section of the first of each group of spans that are framed alike."""
    framing, sheets = job.bridge.framing, _superstructure_sheets(job)
    groups = alike(range(len(framing.lines)), lambda span: framing_likeness(framing, span))
    return [section_and_quantities(job, *(sheets.typical_section(job, spans[0]) for spans in groups))]


def _supports(support_type: str, job: PlanJob) -> list[Topic]:
    parts = [part for part in job.bridge.supports if part.type == support_type]
    return cast(SupportSheets, module_for("spanwright.plans.supports", support_type)).topics(job, parts)
