"""The framing plan, with the tendons and the bearings."""

from collections.abc import Sequence

import numpy as np

from spanwright.design.fields import resolved
from spanwright.drafting.item import Item
from spanwright.drafting.lettering import sheet_of
from spanwright.drafting.paperwork import batches
from spanwright.drafting.sheet import Topic
from spanwright.geometry.frame import Array
from spanwright.plans.common.grouping import alike
from spanwright.plans.common.job import PlanJob
from spanwright.plans.common.model_view import ModelView
from spanwright.plans.deck.bearings import bearing_items, bearing_notes
from spanwright.plans.deck.framing import draw_references, framing_view
from spanwright.plans.superstructures.adjacent_box.members import BoxMember, result_of

_STRIP_FT = 200.0  # the most of the bridge that one plan shows


def framing_topic(job: PlanJob, members: Sequence[BoxMember]) -> Topic:
    spans, strips = alike(members, lambda member: member.result.line.span), batches(job.layout.spans_ft, _STRIP_FT)
    items: list[Item] = [_plan(job, spans[own.start : own.stop], whole=len(strips) == 1) for own in strips]
    wanted = {"lengths": True, "level": True, **bearing_notes(job), "dowels": True}
    hardness = f"{job.standard.number('bearings.hardness'):.0f}"
    items += bearing_items(job, hole_in=job.standard.quantity("box.details.dowel_hole", "in"))
    items.append(job.notes("box_framing", wanted, boxes=sheet_of("girders"), hardness=hardness))
    return Topic("Framing plan", items, "framing", "framing")


def spaces_text(job: PlanJob) -> str:
    """`8 boxes @ 4'-0", 7 joints @ 1"`."""
    result, words = result_of(job), job.notation
    count, width = result.spec.girders, words.length(result.section.bottom_width_in / 12)
    return f"{count} boxes @ {width}, {count - 1} joints @ {words.inches(resolved(result.spec.joint_in))}"


def _plan(job: PlanJob, spans: Sequence[Sequence[BoxMember]], *, whole: bool) -> ModelView:
    layout, numbers = job.layout, range(spans[0][0].result.line.span, spans[-1][0].result.line.span + 1)
    supports = layout.supports[numbers.start : numbers.stop + 1]
    length = supports[-1].station_ft - supports[0].station_ft
    view = framing_view(job, numbers, whole=whole, share=(1.0, 0.58) if length > 90 else (0.7, 0.75), coarsest=20)
    tendons = [_span(view, members) for members in spans]
    draw_references(view, numbers, past_ft=5)
    tops = view.xy([layout.point_on(support.frame, layout.edges_ft[0]) for support in supports])
    fascia = -spans[0][0].box.section.bottom_width_in / 24 + result_of(job).support_reactions[0].seats[0].offset_ft
    lines = view.xy([layout.point_on(support.frame, fascia) for support in supports])
    view.dimension(np.vstack([lines, *tendons]), "above")
    view.dimension(tops, "above", [f"Span {span + 1}: {{}}" for span in numbers])
    half, (left, right) = result_of(job).section.bottom_width_in / 2, (spans[0][end].box for end in (0, -1))
    corners = view.xy([left.points(left.ends_ft[0], half, 0), right.points(right.ends_ft[0], -half, 0)])
    view.dimension(corners, "left", f"{{}}\n{spaces_text(job)}")
    view.show_north()
    return view


def _span(view: ModelView, members: Sequence[BoxMember]) -> Array:
    """Returns the left end of each tendon."""
    half, first, last = result_of(view.job).section.bottom_width_in / 2, members[0].box, members[-1].box
    (start, end), tendons = first.ends_ft, members[0].tendons_ft + first.ends_ft[0]
    for member in members:
        view.polygon(view.xy(member.box.points([start, end, end, start], [half, half, -half, -half], 0)))
        at = member.box.points(tendons[:2].mean(), 0, 0), member.box.points(tendons[-2:].mean(), 0, 0)
        view.text(view.xy(at), f"Box {member.result.line.index + 1}: {member.element.mark}")
    ducts = view.xy(np.stack([first.points(tendons, half, 0), last.points(tendons, -half, 0)], axis=1))
    view.lines(ducts, "strand")
    view.label(ducts[1:-1, 1], f"{len(tendons)} tendons", "below")
    return ducts[:, 0]
