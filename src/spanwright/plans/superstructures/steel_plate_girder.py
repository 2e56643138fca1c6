"""The sheets of a steel plate girder superstructure."""

from spanwright.drafting.sheet import Topic
from spanwright.drafting.view import View
from spanwright.plans.common.job import PlanJob
from spanwright.plans.steel.deck import deck_bar_topics, deck_detail_topics, section_at_first_frame
from spanwright.plans.steel.framing import framing_topics
from spanwright.plans.steel.girder_sheet import girder_topic
from spanwright.plans.steel.notation import steel_of
from spanwright.plans.steel.splices import splice_topics


def typical_section(job: PlanJob, span: int = 0) -> View:
    """The dimensioned cross section of a span, without bars."""
    depth = job.notation.inches(steel_of(job).web_depth_in)
    return section_at_first_frame(job, span, f"Plate girder,\n{depth} web, typ.")


def _girder_topics(job: PlanJob) -> list[Topic]:
    return [*framing_topics(job), girder_topic(job), *splice_topics(job)]


TOPIC_GROUPS = (_girder_topics, deck_bar_topics, deck_detail_topics)  # each can be drawn apart
