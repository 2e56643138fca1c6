"""The calculated girder bridge, as its sheets read it."""

from typing import cast

from spanwright.calc.precast.result import PrestressedResult
from spanwright.plans.common.job import PlanJob


def result_of(job: PlanJob) -> PrestressedResult:
    return cast(PrestressedResult, job.bridge.whole_calculation.superstructure)
