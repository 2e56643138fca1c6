"""How the steel sheets letter plates, welds and units."""

from collections.abc import Sequence

from numpy.typing import ArrayLike

from spanwright.drafting.view import View
from spanwright.model.superstructures.steel_girders import GirderUnit, SteelGirderFacts
from spanwright.plans.common.grouping import alike, named
from spanwright.plans.common.job import PlanJob


def steel_of(job: PlanJob) -> SteelGirderFacts:
    """The facts of the bridge's steel superstructure."""
    return SteelGirderFacts.of(job.bridge.superstructure)


def like_units(job: PlanJob) -> list[list[GirderUnit]]:
    """The units in groups whose girders are made alike, but for their camber."""
    return alike(steel_of(job).units, lambda unit: unit.pattern)


def spans_text(units: Sequence[GirderUnit]) -> str:
    """The spans of some units, as `Spans 1-3, 5`."""
    return named("Span", (span.span + 1 for unit in units for span in unit.spans))


def plate_text(job: PlanJob, thickness_in: float, width_in: float, length_in: float = 0.0) -> str:
    """The size of a plate, as `PL 3/4" x 14" x 2'-6"`. The length may be left out."""
    text = f"PL {job.notation.inches(thickness_in, 32)} x {job.notation.inches(width_in)}"
    return f"{text} x {job.notation.length(length_in / 12)}" if length_in else text


def draw_fillet_weld(view: View, at: ArrayLike, size_in: float, *, to_left: bool = False) -> None:
    """Draws the symbol of a fillet weld on both sides."""
    size = view.notation.inches(size_in, 16).rstrip('"')
    view.symbol("fillet-both-sides-left" if to_left else "fillet-both-sides", at, size=size, other=size)


def rectangle(x: tuple[float, float], y: tuple[float, float]) -> list[tuple[float, float]]:
    """The corners of the rectangle between two values of x and two of y."""
    return [(x[0], y[0]), (x[1], y[0]), (x[1], y[1]), (x[0], y[1])]
