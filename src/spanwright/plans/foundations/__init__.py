"""The foundation layout, with its pile plans, data tables, details and notes."""

from spanwright.drafting.item import Item
from spanwright.drafting.series import ViewSeries
from spanwright.drafting.sheet import Topic
from spanwright.plans.common.job import PlanJob
from spanwright.plans.foundations.data_tables import data_tables
from spanwright.plans.foundations.layout import layout_plan, pile_plans
from spanwright.plans.foundations.notes import foundation_notes
from spanwright.plans.foundations.pile_details import pile_details
from spanwright.plans.supports.sheet_data import SupportSheetData


def topics(job: PlanJob) -> list[Topic]:
    units = [SupportSheetData(job, part) for part in job.bridge.parts[1:]]
    items: list[Item] = [
        layout_plan(job, units),
        foundation_notes(job, units),
        *data_tables(job, units),
        ViewSeries(pile_plans(job, units)),
        *pile_details(job, units),
    ]
    return [Topic("Foundation layout", items, "foundations", "foundations")]
