"""Draws topics by themselves, outside a whole set."""

from spanwright.drafting.kit import load_kit
from spanwright.drafting.scales import PAPERS
from spanwright.drafting.sheet import bind, packed, room_on
from spanwright.kinds import module_for


def draw_topics(topics, size="11x17"):
    kit = load_kit(PAPERS[size], si=size.startswith("a"))
    return bind([packed(topic, room_on(kit, "")) for topic in topics], kit, {"STRUCTURE": "B-00-0001"})


def plan_job(design):
    from spanwright.calc.structures.bridge import calculate

    return plan_job_of(calculate(design))


def plan_job_of(calculation):
    from spanwright.detail.structures.bridge import build_model
    from spanwright.plans.common.job import PlanJob
    from spanwright.plans.common.notebook import open_notebook
    from spanwright.takeoff.structure import take_off

    bridge = build_model(calculation)
    return PlanJob(bridge, take_off(bridge), open_notebook(bridge.standard, {}))


def words(sheets):
    return " ".join(text.text for sheet in sheets for text in sheet.ink.texts)


def superstructure_topics(job):
    """All the detail sheets of the job's type of superstructure."""
    sheets = module_for("spanwright.plans.superstructures", job.bridge.superstructure.type)
    return [topic for group in sheets.TOPIC_GROUPS for topic in group(job)]
