"""A module for each kind of structure, which says what sheets it has."""

from collections.abc import Callable, Sequence
from typing import NamedTuple, Protocol

from spanwright.drafting.sheet import Topic
from spanwright.plans.common.job import PlanJob


class Subject(NamedTuple):
    """Topics that can be drawn apart from all the others, and so in another process."""

    topics: Callable[[PlanJob], list[Topic]]  # a module's function, or a `partial` of one
    effort: int = 0  # a rank of the time that it takes: the longest are begun first


class FirstSheet(Protocol):
    def topic(self, titles: Sequence[str]) -> Topic:
        """The topic of the first sheet, with a list of drawings. `titles` has the title of the topic on each sheet."""


class StructureSheets(Protocol):
    def general_plan(self, job: PlanJob) -> FirstSheet:
        """The views and data of the first sheet."""

    def subjects(self, job: PlanJob) -> list[Subject]:
        """All the other sheets, in order."""
