"""What the steel sheets share."""

from typing import cast

from numpy.typing import ArrayLike

from spanwright.calc.superstructures.steel_plate_girder.result import SteelResult, SteelUnit
from spanwright.drafting.view import View
from spanwright.plans.common.grouping import alike, named
from spanwright.plans.common.job import PlanJob


def result_of(job: PlanJob) -> SteelResult:
    return cast(SteelResult, job.bridge.whole_calculation.superstructure)


def like_units(job: PlanJob) -> list[list[SteelUnit]]:
    """Units whose girders are made alike, but for their camber."""

    def likeness(unit: SteelUnit) -> tuple[object, ...]:
        spans = (span.model_dump_json(exclude={"span"}) for span in unit.run.spans)
        return unit.run.spans_ft, *spans, *((piece.web_in, piece.top, piece.bottom) for piece in unit.run.pieces)

    return alike(result_of(job).steel, likeness)


def spans_of(units: list[SteelUnit]) -> str:
    return named("Span", (span.span for unit in units for span in unit.run.spans))


def plate(job: PlanJob, thickness_in: float, width_in: float, length_in: float = 0.0) -> str:
    """`PL 3/4" x 14" x 2'-6"`."""
    words = f"PL {job.notation.inches(thickness_in, 32)} x {job.notation.inches(width_in)}"
    return f"{words} x {job.notation.length(length_in / 12)}" if length_in else words


def fillet(view: View, at: ArrayLike, size_in: float, *, left: bool = False) -> None:
    """The symbol of a fillet weld on both sides."""
    size = view.notation.inches(size_in, 16).rstrip('"')
    view.symbol("fillet-both-sides" + "-left" * left, at, size=size, other=size)


def rectangle(x: tuple[float, float], y: tuple[float, float]) -> list[tuple[float, float]]:
    return [(x[0], y[0]), (x[1], y[0]), (x[1], y[1]), (x[0], y[1])]
