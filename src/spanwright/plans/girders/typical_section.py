"""The parts of a typical section that do not depend on what the girders are made of."""

import numpy as np

from spanwright.design.fields import resolved
from spanwright.model.elements import Element
from spanwright.plans.common.grouping import named
from spanwright.plans.common.job import PlanJob
from spanwright.plans.deck.cross_section import SectionView, plane_across
from spanwright.plans.girders.framing_plan import framing_likeness


def typical_view(job: PlanJob, span: int, fraction: float) -> SectionView:
    """An empty section at a fraction of a span. Its title names the spans that it is true of, unless that is all."""
    plan, spans = job.bridge.framing, range(len(job.layout.spans_ft))
    like = [other + 1 for other in spans if framing_likeness(plan, other) == framing_likeness(plan, span)]
    title = "Typical section" if len(like) == len(spans) else f"Typical section - {named('Span', like)}"
    return SectionView(job, title, span, plane_across(job, span, fraction), share=(0.8, 0.45))


def deck_thickness_in(job: PlanJob) -> float:
    """The thickness of the deck, or the least of a topping."""
    return resolved(job.design.superstructure.deck.thickness_in)


def label_deck(view: SectionView, girders: list[Element], text: str) -> None:
    """Labels the top of the deck over the first bay."""
    bay = view.box(*girders[:2])
    view.label(view.surface(np.linspace(bay.left, bay.right, 5)[1:-1]), text, "above")
