"""A superstructure of round numbers, so that supports can be tested without designing girders or a slab."""

import numpy as np

from spanwright.calc.findings import Findings
from spanwright.calc.job import start_job
from spanwright.calc.results import LaneReaction, Seat, SuperstructureResult, SupportReactions
from spanwright.calc.supports.together import design_supports
from spanwright.design.fields import Spaced
from spanwright.geometry.framing import FramingPlan

DECK_KSF = 0.22


def plain_deck(job, *, lines=5, depth_ft=5.0, direct=False, continuous=True):
    layout, last = job.layout, len(job.layout.supports) - 1
    edges = np.linspace(*layout.widest_section().edges_ft, lines + 1)
    offsets, support_reactions = (edges[:-1] + edges[1:]) / 2, []
    for support in layout.supports:
        index, seats = support.index, []
        spans = [span for span in (index - 1, index) if 0 <= span < last]
        for span in spans:
            y = 0.0 if direct or len(spans) == 1 else 1.0 if span == index else -1.0
            points = layout.point_on(support.frame.moved(y=y), offsets)
            area = layout.spans_ft[span] / 2 * layout.widest_section().width_ft / lines
            fixed = index == (last + 1) // 2 if continuous else span == index
            seats += [
                Seat(
                    span=span, girder=girder, x_ft=x, y_ft=y, offset_ft=float(offsets[girder]),
                    elevation_ft=z - depth_ft, reach_ft=(0.0, 0.0) if direct else (1.2, 0.5),
                    dc_kip=DECK_KSF * area, dw_kip=0.02 * area, fixed=fixed or direct, stiffness_kip_in=12.0,
                )
                for girder, (x, _, z) in enumerate(support.frame.local(points).tolist())
            ]  # fmt: skip
        tributary = sum(layout.spans_ft[span] for span in spans) / 2
        interface = SupportReactions(
            seats=tuple(seats), live=LaneReaction(
                axles_kip=66.0, lane_kip=0.64 * tributary,
            one_span_kip=(64.0, 0.32 * max(layout.spans_ft[span] for span in spans)), uplift_kip=0.0,
            ),
            tributary_ft=tributary, depth_ft=depth_ft, joint=not continuous, deck_end_ft=1.25, direct=direct,
        )  # fmt: skip
        support_reactions.append(interface)
    spec = job.design.superstructure
    bars = {"barrier_bars": Spaced(size=4, spacing_in=8), "barrier_longitudinal": Spaced(size=5, spacing_in=8)}
    units = ((0, last),) if continuous else tuple((span, span + 1) for span in range(last))
    return SuperstructureResult(
        spec=spec.state(deck=spec.deck.fill(fc_ksi=4.0, **bars)),
        findings=Findings(), support_reactions=tuple(support_reactions),
        framing_plan=FramingPlan.without_girders(layout, units),
        thermal_strain=0.0003, shortening_strain=0.0002, ratings=(), soffits=(), materials=(), description="",
    )  # fmt: skip


def supports_of(design, **deck):
    """Each support's result, under a plain deck."""
    job = start_job(design)
    above = plain_deck(job, **deck)
    return design_supports(job, above)
