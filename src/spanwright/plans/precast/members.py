"""The girders of the model, gathered by mark, and laid out as they are cast."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from string import digits
from typing import ClassVar, cast

from spanwright.calc.precast.result import PrecastResult
from spanwright.detail.precast.girder import PrecastGirder
from spanwright.geometry.frame import Array, xyz
from spanwright.model.elements import Element, Kind
from spanwright.model.precast import GirderResult
from spanwright.model.reinforcement import BarSet, StrandSet
from spanwright.plans.common.grouping import alike, bars_of, numbered
from spanwright.plans.common.job import PlanJob
from spanwright.plans.deck.mapping import redrawn, redrawn_bars


def precast_of(job: PlanJob) -> PrecastResult:
    return cast(PrecastResult, job.bridge.whole_calculation.superstructure)


@dataclass(frozen=True, eq=False)
class PrecastSheetData:
    job: PlanJob
    element: Element
    result: GirderResult
    noun: ClassVar[str] = "Girder"

    def as_cast(self, points: Array) -> Array:
        """Distance to the right, distance from the start end, and height above the soffit."""
        x, left, z = (self.element.frame.local(points)[..., axis] for axis in range(3))
        return xyz(-left, x + self.result.line.projections_ft[0], z - self._girder.soffit(x))

    @cached_property
    def _girder(self) -> PrecastGirder:
        return PrecastGirder(self.job.layout, precast_of(self.job).section, self.result)

    @cached_property
    def cast(self) -> Element:
        return redrawn(self.element, self.as_cast)

    def bars(self, *purposes: str) -> list[BarSet]:
        return redrawn_bars(bars_of(self.job, self.element, *purposes), self.as_cast)

    @cached_property
    def strands(self) -> list[StrandSet]:
        return [
            strands
            for strands in self.job.bridge.strands
            if strands.host == self.element.key and not strands.post_tensioned
        ]


def members_of(job: PlanJob) -> list[PrecastSheetData]:
    results = [girder for girders in precast_of(job).girders for girder in girders]
    return [PrecastSheetData(job, *pair) for pair in zip(job.bridge.find(Kind.GIRDER), results, strict=True)]


def places(members: Sequence[PrecastSheetData]) -> list[tuple[str, str]]:
    """Spans and girder numbers, with spans that have the same girders together."""
    by_span = alike((member.result.line for member in members), lambda line: line.span)
    like = alike(by_span, lambda lines: tuple(line.index for line in lines))
    return [(numbered(lines[0].span + 1 for lines in own), numbered(line.index + 1 for line in own[0])) for own in like]


def place_cells(members: Sequence[PrecastSheetData]) -> list[str]:
    return ["\n".join(column) for column in zip(*places(members), strict=True)]


def marks(members: Sequence[PrecastSheetData]) -> str:
    """`M1-M3, M5`."""
    letters = members[0].element.mark.rstrip(digits)
    words = numbered(int(member.element.mark.removeprefix(letters)) for member in members)
    return letters + words.replace("-", f"-{letters}").replace(", ", f", {letters}")
