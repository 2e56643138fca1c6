"""A sheet on which the inspector records each pour."""

from spanwright.drafting.sheet import Topic
from spanwright.drafting.table import Table
from spanwright.plans.common.job import PlanJob


def pour_record(job: PlanJob) -> list[Topic]:
    rows = [(part.name, "", "", "") for part in job.bridge.parts]
    table = Table("Concrete pours", ("Unit", "Date placed", "Cylinder numbers", "Inspector"), rows, align="l")
    return [Topic("Pour record", [table])]
