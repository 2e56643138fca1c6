"""A module for each type of superstructure, named as the design file names it."""

from collections.abc import Callable, Sequence
from typing import Protocol

from spanwright.drafting.sheet import Topic
from spanwright.drafting.view import View
from spanwright.plans.common.job import PlanJob


class SuperstructureSheets(Protocol):
    # Its detail sheets, in order, in groups that can be drawn apart.
    TOPIC_GROUPS: Sequence[Callable[[PlanJob], list[Topic]]]

    def typical_section(self, job: PlanJob, span: int = 0) -> View:
        """The dimensioned cross section of a span, without bars, that heads the sheet of quantities."""
