"""The sheets of a superstructure of rolled beams."""

from spanwright.drafting.sheet import Topic
from spanwright.drafting.view import View
from spanwright.plans.common.job import PlanJob
from spanwright.plans.steel.deck import deck_bar_topics, deck_detail_topics, section_at_first_frame
from spanwright.plans.steel.framing import framing_topics
from spanwright.plans.steel.girder_sheet import girder_topic


def typical_section(job: PlanJob, span: int = 0) -> View:
    """The dimensioned cross section of a span, without bars."""
    label = job.bridge.standard.text("rolled_beam.label")
    return section_at_first_frame(job, span, f"{job.design.superstructure.section}\n{label}, typ.")


def _beam_topics(job: PlanJob) -> list[Topic]:
    return [*framing_topics(job), girder_topic(job)]


TOPIC_GROUPS = (_beam_topics, deck_bar_topics, deck_detail_topics)
