"""The parts of a framing plan that do not depend on what the girders are made of."""

from collections.abc import Sequence
from itertools import groupby

from spanwright.drafting.item import Item
from spanwright.drafting.paperwork import batches
from spanwright.drafting.sheet import Topic
from spanwright.geometry.frame import Array
from spanwright.geometry.framing import FramingPlan
from spanwright.geometry.girder_lines import GirderLine
from spanwright.model.structure import DeckLineKind
from spanwright.plans.common.job import PlanJob
from spanwright.plans.common.model_view import ModelView

_PLANS_WITH_DETAILS = 2  # the most plans that share their sheets with the details; a drafting choice
_DIGITS = 3  # of a foot, to which bays must agree to be drawn as alike


def framing_likeness(plan: FramingPlan, span: int) -> tuple[object, ...]:
    """What spans have in common whose girders have the same sections and bays."""
    bays_ft = (tuple(plan.bays_ft(span, end).round(_DIGITS).tolist()) for end in (0, 1))
    return tuple(line.section for line in plan.lines[span]), *bays_ft


def spans_of_plans(job: PlanJob, longest_ft: float) -> list[range]:
    """The spans that each framing plan shows. A new plan starts where one grows too long, or the framing changes."""
    plans = []
    for batch in batches(job.layout.spans_ft, longest_ft):
        for _, like in groupby(batch, lambda span: framing_likeness(job.bridge.framing, span)):
            spans = list(like)
            plans.append(range(spans[0], spans[-1] + 1))
    return plans


def plans_and_details(plans: Sequence[Item], details: Sequence[Item]) -> list[Topic]:
    """The framing topics. The plans of a long bridge have sheets of their own."""
    if len(plans) <= _PLANS_WITH_DETAILS:
        return [Topic("Framing plan", [*plans, *details], "framing", "framing")]
    return [
        Topic("Framing plan", list(plans), "framing", "framing"),
        Topic("Framing details", list(details), "framing"),
    ]


def draw_deck_edges(view: ModelView, span: int) -> Array:
    """Draws the edges of the deck in a span, and returns the tenth points of the right one, in the view."""
    lines = view.job.bridge.deck_lines
    edges = view.xy([line.points for line in lines if line.span == span and line.kind is DeckLineKind.EDGE])
    view.lines(edges, "thin")
    return edges[1]


def draw_girder_line(view: ModelView, line: GirderLine, bearing_ft: float) -> None:
    """Draws a girder as one line, with a dot `bearing_ft` across at each bearing."""
    view.lines(view.xy(line.frame.at([-line.projections_ft[0], line.span_ft + line.projections_ft[1]])), "cut")
    view.dots(view.xy(line.frame.at([0, line.span_ft])), bearing_ft, "outline")


def number_girders(view: ModelView, span: int, places_ft: Sequence[float]) -> None:
    """Letters each girder of a span, at whichever of some distances from its first bearing is clear."""
    for line in view.job.bridge.framing.lines[span]:
        view.text(view.xy(line.frame.at(places_ft)), f"G{line.index + 1}", "below")
