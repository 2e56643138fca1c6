"""Draws the sheets of a structure, puts them in order, and numbers them."""

import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import cast

from spanwright.drafting.kit import Kit
from spanwright.drafting.legibility import faults
from spanwright.drafting.sheet import Packed, Sheet, Topic, bind, packed, room_on
from spanwright.kinds import module_for
from spanwright.model.structure import Structure
from spanwright.plans.common.job import PlanJob
from spanwright.plans.office import office_kit, office_notebook, title_fields
from spanwright.plans.structures import StructureSheets
from spanwright.plugins import installed
from spanwright.takeoff.tables import Takeoff
from spanwright.workers import WorkerPool

DRAFT_STAMP = "NOT FOR CONSTRUCTION"
_LISTING_ROUNDS = 3


@dataclass(frozen=True, eq=False)
class PlanSet:
    title: str
    sheets: tuple[Sheet, ...]

    def files(self) -> dict[str, Sheet]:
        """Each sheet by the name of its DXF file."""
        digits = max(2, len(str(len(self.sheets))))
        return {f"{sheet.number:0{digits}}-{_slug(sheet.title)}.dxf": sheet for sheet in self.sheets}

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        """A sentence for each piece of lettering that cannot be read."""
        return tuple(fault for sheet in self.sheets for fault in faults(sheet))


class PlansInProgress:
    """A set whose subjects are being drawn by a pool's workers, while the caller gets on with something else."""

    def __init__(self, structure: Structure, takeoff: Takeoff, pool: WorkerPool, *, draft: bool = False) -> None:
        self._job = PlanJob(structure, takeoff, office_notebook(structure))
        self._pool, self._stamp = pool, DRAFT_STAMP if draft else ""
        subjects = _sheets_of(structure).subjects(self._job)
        started = {
            subject: pool.submit(_draw_subject, subject.topics, structure, takeoff, self._stamp)
            for subject in sorted(subjects, key=lambda subject: -subject.effort)
        }
        self._subjects = [started[subject] for subject in subjects]

    def finished(self) -> PlanSet:
        """The numbered sheets, once all are drawn. An extension's are drawn here, in the caller's process."""
        job, stamp = self._job, self._stamp
        topics = [topic for subject in self._subjects for topic in subject.result()]
        for extension in installed("spanwright.sheets"):
            topics += _draw_subject(extension, job.structure, job.takeoff, stamp)
        rest = [topic for topic in _in_order(job, topics) if topic.pages]
        drawing = self._pool.submit(_draw_first_sheet, _titles_by_sheet(rest), job.structure, job.takeoff, stamp)
        (first, kit), project = drawing.result(), job.design.project
        sheets = tuple(bind([first, *rest], kit, title_fields(job), stamp))
        return PlanSet(f"{project.structure} {project.title}".strip(), sheets)


def draw_plans(structure: Structure, takeoff: Takeoff, *, draft: bool = False) -> PlanSet:
    """The whole set, drawn in this process."""
    return PlansInProgress(structure, takeoff, WorkerPool(), draft=draft).finished()


def _sheets_of(structure: Structure) -> StructureSheets:
    return cast(StructureSheets, module_for("spanwright.plans.structures", structure.type))


def _draw_subject(
    topics: Callable[[PlanJob], list[Topic]], structure: Structure, takeoff: Takeoff, stamp: str
) -> list[Packed]:
    job, room = PlanJob(structure, takeoff, office_notebook(structure)), room_on(office_kit(structure), stamp)
    return [packed(_renamed(job, topic), room) for topic in topics(job)]


def _draw_first_sheet(others: list[str], structure: Structure, takeoff: Takeoff, stamp: str) -> tuple[Packed, Kit]:
    """The general plan, and the kit that it was drawn with. `others` are the titles of the sheets after it.

    It lists the drawings, its own among them, so it is packed until that list is true.
    """
    job, room = PlanJob(structure, takeoff, office_notebook(structure)), room_on(office_kit(structure), stamp)
    general_plan = _sheets_of(structure).general_plan(job)
    first = packed(_renamed(job, general_plan.topic(["", *others])), room)
    for _ in range(_LISTING_ROUNDS):
        listed = _titles_by_sheet([first])
        first = packed(_renamed(job, general_plan.topic([*listed, *others])), room)
        if _titles_by_sheet([first]) == listed:
            break
    return first, room.kit


def _titles_by_sheet(topics: list[Packed]) -> list[str]:
    """The title of the topic on each sheet."""
    return [topic.title for topic in topics for _ in topic.pages]


def _in_order(job: PlanJob, topics: list[Packed]) -> list[Packed]:
    """The topics in the standard's order of kinds. One of a kind that it does not list follows the one before it."""
    order: list[str] = job.standard.rule("plans.order").value
    ranks = [-1]
    for topic in topics:
        ranks.append(order.index(topic.kind) if topic.kind in order else ranks[-1])
    return [topic for _, topic in sorted(zip(ranks[1:], topics, strict=True), key=lambda pair: pair[0])]


def _renamed(job: PlanJob, topic: Topic) -> Topic:
    """The topic under the title that the standard gives its kind."""
    titles: dict[str, str] = job.standard.rule("plans.titles").value
    return replace(topic, title=titles.get(topic.kind, "{}").replace("{}", topic.title))


def _slug(title: str) -> str:
    plain = unicodedata.normalize("NFKD", title).encode("ascii", "ignore").decode()
    return "-".join(re.findall(r"[a-z0-9]+", plain.lower()))[:60].rstrip("-") or "sheet"
