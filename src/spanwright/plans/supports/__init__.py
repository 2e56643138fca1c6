"""The sheets of abutments and piers. Each type has a module, named as the design file names it."""

from collections.abc import Sequence
from typing import Protocol

from spanwright.drafting.sheet import Topic
from spanwright.model.structure import Part
from spanwright.plans.common.job import PlanJob


class SupportSheets(Protocol):
    def topics(self, job: PlanJob, parts: Sequence[Part]) -> list[Topic]:
        """The detail sheets of all the supports of this type, in order. Like supports may share a topic."""
