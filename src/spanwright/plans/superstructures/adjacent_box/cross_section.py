"""A row of boxes in a section across the deck: where it is cut, and how it is drawn and dimensioned."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from spanwright.geometry.solid import union
from spanwright.model.elements import Element, Kind
from spanwright.model.superstructures.boxes import AdjacentBoxFacts, BoxFacts
from spanwright.plans.common.job import PlanJob
from spanwright.plans.deck.cross_section import SectionView
from spanwright.plans.deck.mapping import deck_over_span

_OVERLAP_FT = 0.01  # of the fill over the camber into the topping, so that no line is drawn between them


def boxes_facts(job: PlanJob) -> AdjacentBoxFacts:
    """The facts of the bridge's superstructure of adjacent boxes."""
    return AdjacentBoxFacts.of(job.bridge.superstructure)


def fraction_in_void(job: PlanJob, span: int, number: int = 1) -> float:
    """The fraction of a span that is at the middle of a void, counted from 0; midspan if the boxes are solid."""
    shape = BoxFacts.of(job.bridge.find(Kind.GIRDER, span=span)[0]).shape
    if not len(shape.voids_ft):
        return 0.5
    from_end_ft = shape.voids_ft[number % len(shape.voids_ft)].mean()
    return float(from_end_ft - shape.line.projections_ft[0]) / shape.line.span_ft


def topping_with_fill(job: PlanJob, span: int) -> Element:
    """A span's topping and the fill over the boxes' camber as one element, since they are cast together."""
    deck = deck_over_span(job.bridge.find(Kind.DECK), span)
    fills = [fill.solid for fill in job.bridge.find(Kind.HAUNCH, span=span)]
    lifted = [solid.warped(lambda points: points + np.array([0, 0, _OVERLAP_FT])) for solid in fills]
    return replace(deck, solid=union([deck.solid, *fills, *lifted]))


def draw_boxes(view: SectionView, *, hatch: bool) -> list[Element]:
    """Cuts the boxes, their keys and all that they carry. Returns the boxes as drawn."""
    deck, view.deck = view.deck, topping_with_fill(view.job, view.span)
    drawn = view.draw(view.job.bridge.find(Kind.GIRDER, Kind.SHEAR_KEY, span=view.span), hatch=hatch)
    view.deck = deck
    return [element for element in drawn if element.kind is Kind.GIRDER]


def widths_text(job: PlanJob, span: int) -> str:
    """The boxes and joints of a span, as `8 boxes @ 4'-0", 7 joints @ 1"`. Each width of box is counted apart."""
    widths_in = [BoxFacts.of(box).shape.section.bottom_width_in for box in job.bridge.find(Kind.GIRDER, span=span)]
    boxes = (
        f"{widths_in.count(width)} boxes @ {job.notation.length(width / 12)}" for width in dict.fromkeys(widths_in)
    )
    return f"{', '.join(boxes)}, {len(widths_in) - 1} joints @ {job.notation.inches(boxes_facts(job).joint_in)}"


def dimension_boxes(view: SectionView, drawn: Sequence[Element]) -> None:
    """Numbers the boxes, and dimensions their whole width and the overhangs."""
    extents, (left, right) = [view.box(box) for box in drawn], view.section.edges_ft
    for number, extent in enumerate(extents, 1):
        view.text([(extent.x, extent.y)], str(number))
    fascias = [(extents[0].left, extents[0].bottom), (extents[-1].right, extents[-1].bottom)]
    points = np.vstack([view.surface(left), fascias, view.surface(right)])
    view.dimension(points, "below", ["{}", f"{widths_text(view.job, view.span)} = {{}}", "{}"])
