"""What the framing plans of all types of girder have in common."""

import numpy as np

from spanwright.geometry.frame import Frame
from spanwright.plans.common.grouping import named
from spanwright.plans.common.job import PlanJob
from spanwright.plans.common.model_view import ModelView
from spanwright.units import notation


def framing_view(
    job: PlanJob, spans: range, *, is_only_plan: bool, share: tuple[float, float], coarsest: float
) -> ModelView:
    """An empty plan of some spans, along the chord between their end supports. A bridge's only plan names none."""
    start, end = (job.layout.supports[index].frame.origin for index in (spans.start, spans.stop))
    title = "Framing plan" if is_only_plan else f"Framing plan - {named('Span', (span + 1 for span in spans))}"
    return ModelView(job, title, Frame.level(start, end - start), share=share, coarsest=coarsest)


def draw_references(view: ModelView, spans: range, *, past_ft: float) -> None:
    """Draws the reference line, and the centreline, station and skew of each support."""
    job, layout = view.job, view.job.layout
    supports, points = layout.supports[spans.start : spans.stop + 1], 40 if layout.max_curvature else 2
    stations = np.linspace(supports[0].station_ft - past_ft, supports[-1].station_ft + past_ft, points)
    reference = view.xy(layout.point(stations))
    view.lines(reference, "centre")
    view.label(reference[-1], f"R/L {job.design.alignment.name}", "right")
    for support in supports:
        left, right = layout.section_at_support(support.index).edges_ft
        ends = view.xy(layout.point_on(support.frame, [right + 1, left - 1]))
        view.centreline(ends)
        centreline = "C/L brg." if support.index in (0, len(layout.supports) - 1) else "C/L"
        skew = f"\nSkew {notation.skew(support.skew_deg)}" if support.skew_deg else ""
        view.label(ends[0], f"{centreline} {support.name}\nSta. {job.station(support.station_ft)}{skew}", "below")
