"""The foundation layout, with its pile plans, data tables, details and notes."""

from spanwright.drafting.item import Item
from spanwright.drafting.series import ViewSeries
from spanwright.drafting.sheet import Topic
from spanwright.plans.common.job import PlanJob
from spanwright.plans.foundations.data_tables import data_tables
from spanwright.plans.foundations.layout import layout_plan, pile_plans
from spanwright.plans.foundations.notes import foundation_notes
from spanwright.plans.foundations.pile_details import pile_details
from spanwright.plans.supports.sheet_data import all_supports


def topics(job: PlanJob) -> list[Topic]:
    """The sheets of the foundation layout."""
    supports = all_supports(job)
    items: list[Item] = [
        layout_plan(job, supports),
        foundation_notes(job, supports),
        *data_tables(job, supports),
        ViewSeries(pile_plans(job, supports)),
        *pile_details(job, supports),
    ]
    return [Topic("Foundation layout", items, "foundations", "foundations")]
