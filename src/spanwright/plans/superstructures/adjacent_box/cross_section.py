"""Where a row of boxes is cut, and how it is dimensioned."""

from collections.abc import Sequence

import numpy as np

from spanwright.model.elements import Element
from spanwright.plans.common.job import PlanJob
from spanwright.plans.deck.cross_section import SectionView
from spanwright.plans.superstructures.adjacent_box.framing import spaces_text
from spanwright.plans.superstructures.adjacent_box.members import result_of


def in_a_void(job: PlanJob, number: int = 1) -> float:
    """The share of the first span that is at the middle of a void; midspan if the boxes are solid."""
    voids, line = result_of(job).voids_ft[0], result_of(job).girders[0][0].line
    return float(voids[number % len(voids)].mean() - line.projections_ft[0]) / line.span_ft if len(voids) else 0.5


def dimension_boxes(view: SectionView, drawn: Sequence[Element]) -> None:
    boxes, (left, right) = [view.box(element) for element in drawn], view.job.layout.edges_ft
    for number, box in enumerate(boxes, 1):
        view.text([(box.x, box.y)], str(number))
    fascias = [(boxes[0].left, boxes[0].bottom), (boxes[-1].right, boxes[-1].bottom)]
    points = np.vstack([view.surface(left), fascias, view.surface(right)])
    view.dimension(points, "below", ["{}", f"{spaces_text(view.job)} = {{}}", "{}"])
