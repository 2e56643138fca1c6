"""The framing plan, with the tendons and the bearings."""

from collections.abc import Sequence

import numpy as np

from spanwright.drafting.item import Item
from spanwright.drafting.lettering import sheet_of
from spanwright.drafting.sheet import Topic
from spanwright.geometry.frame import Array
from spanwright.plans.common.grouping import alike
from spanwright.plans.common.job import PlanJob
from spanwright.plans.common.model_view import ModelView
from spanwright.plans.deck.bearings import bearing_items, bearing_notes
from spanwright.plans.deck.framing import draw_references, framing_view
from spanwright.plans.girders.framing_plan import spans_of_plans
from spanwright.plans.precast.box_member import BoxMember
from spanwright.plans.superstructures.adjacent_box.cross_section import boxes_facts, widths_text

_LONGEST_PLAN_FT = 200.0  # a drafting choice


def framing_topic(job: PlanJob, boxes: Sequence[BoxMember]) -> Topic:
    """The plans, the bearings, and the notes on them."""
    by_span, by_plan = alike(boxes, lambda box: box.line.span), spans_of_plans(job, _LONGEST_PLAN_FT)
    items: list[Item] = [_plan(job, by_span, spans, is_only_plan=len(by_plan) == 1) for spans in by_plan]
    wanted = {"lengths": True, "level": True, **bearing_notes(job), "dowels": True}
    hardness = f"{job.standard.number('bearings.hardness'):.0f}"
    items += bearing_items(job, hole_in=job.standard.quantity("box.details.dowel_hole", "in"))
    items.append(job.notes("box_framing", wanted, boxes=sheet_of("girders"), hardness=hardness))
    return Topic("Framing plan", items, "framing", "framing")


def _plan(job: PlanJob, by_span: Sequence[Sequence[BoxMember]], spans: range, *, is_only_plan: bool) -> ModelView:
    """The plan of some spans that have the same boxes across them."""
    layout, (left, *_, right) = job.layout, by_span[spans.start]
    supports = layout.supports[spans.start : spans.stop + 1]
    length_ft = supports[-1].station_ft - supports[0].station_ft
    view = framing_view(
        job, spans, is_only_plan=is_only_plan, share=(1.0, 0.58) if length_ft > 90 else (0.7, 0.75), coarsest=20
    )
    tendons = [_draw_span(view, by_span[span]) for span in spans]
    draw_references(view, spans, past_ft=5)
    fascia_ft = left.line.offsets_ft[0] - left.section.bottom_width_in / 24
    on_fascia = view.xy([layout.point_on(support.frame, fascia_ft) for support in supports])
    view.dimension(np.vstack([on_fascia, *tendons]), "above")
    on_edge = [layout.point_on(line.frame, layout.section_at_support(line.index).edges_ft[0]) for line in supports]
    view.dimension(view.xy(on_edge), "above", [f"Span {span + 1}: {{}}" for span in spans])
    corners = [
        box.shape.points(box.shape.ends_ft[0], outward * box.section.bottom_width_in / 2, 0)
        for box, outward in ((left, 1), (right, -1))
    ]
    view.dimension(view.xy(corners), "left", f"{{}}\n{widths_text(job, spans.start)}")
    view.show_north()
    return view


def _draw_span(view: ModelView, boxes: Sequence[BoxMember]) -> Array:
    """Draws the boxes and tendons of a span, and returns the left end of each tendon."""
    for box in boxes:
        shape, half = box.shape, box.section.bottom_width_in / 2
        (start, end), ducts_ft = shape.ends_ft, box.facts.ducts_ft + shape.ends_ft[0]
        view.polygon(view.xy(shape.points([start, end, end, start], [half, half, -half, -half], 0)))
        between_tendons = shape.points([ducts_ft[:2].mean(), ducts_ft[-2:].mean()], 0, 0)
        view.text(view.xy(between_tendons), f"Box {box.line.index + 1}: {box.element.mark}")
    tendons = view.xy(boxes_facts(view.job).tendons[boxes[0].line.span].ducts[:, [0, -1]])
    view.lines(tendons, "strand")
    view.label(tendons[1:-1, 1], f"{len(tendons)} tendons", "below")
    return tendons[:, 0]
