"""The framing plan of T-beams, and their diaphragms."""

from collections.abc import Sequence

import numpy as np

from spanwright.design.fields import resolved
from spanwright.drafting.item import Item
from spanwright.drafting.table import Table
from spanwright.drafting.view import Side
from spanwright.model.deck import DeckFacts
from spanwright.model.diaphragms import DiaphragmBar, DiaphragmFacts, DiaphragmRole
from spanwright.model.elements import Element, Kind
from spanwright.model.superstructures.t_beam import TBeamFacts
from spanwright.model.supports.members import caps_and
from spanwright.plans.common.grouping import alike, bars_of
from spanwright.plans.common.job import PlanJob
from spanwright.plans.common.model_view import ModelView
from spanwright.plans.deck.bar_plan import DeckPlan
from spanwright.plans.deck.diaphragms import diaphragm_rows
from spanwright.plans.deck.mapping import near, redrawn
from spanwright.plans.superstructures.t_beam.beams import stem_offsets_ft

_TITLES = {
    DiaphragmRole.ABUTMENT: "Diaphragm at abutment",
    DiaphragmRole.PIER: "Diaphragm at pier",
    DiaphragmRole.END: "Diaphragm at joint",
    DiaphragmRole.SPAN: "Diaphragm in span",
}
_COLUMNS = {
    DiaphragmBar.TIE: "Ties",
    DiaphragmBar.LEDGE_TIE: "Ledge ties",
    DiaphragmBar.THROUGH: "Horizontal",
    DiaphragmBar.TOP_AND_BOTTOM: "Top and bottom",
}


def framing_plan(job: PlanJob, decks: Sequence[Element]) -> DeckPlan:
    """The plan of the stems and diaphragms under the first of some like decks."""
    layout, deck = job.layout, DeckFacts.of(decks[0])
    view, stems_ft = (
        DeckPlan(job, "Framing plan", decks, share=(1.0, 0.55), coarsest=20),
        stem_offsets_ft(job, deck.spans[0]),
    )
    members = [
        e
        for e in job.bridge.find(Kind.GIRDER, Kind.DIAPHRAGM)
        if e.span in deck.spans or (e.span is None and e.support in deck.supports)
    ]
    view.solids([redrawn(e, view.mapping) for e in members])
    half_stem_ft = TBeamFacts.of(job.bridge.superstructure).stem_width_in / 24
    for number, offset in enumerate(stems_ft, 1):
        start, second, end = (float(layout.station_on(view.supports[index].frame, offset)) for index in (0, 1, -1))
        view.centreline([(start, -offset), (end, -offset)])
        anchors = [(start + (second - start) * fraction, half_stem_ft - offset) for fraction in (0.2, 0.6)]
        view.text(anchors, f"Girder {number}", "above")
    left, right = layout.section_at_support(deck.supports[0]).edges_ft
    offsets = np.array([left, *stems_ft, right])
    view.dimension(np.column_stack([layout.station_on(view.supports[0].frame, offsets), -offsets]), "left")
    in_spans = [e for e in members if e.kind is Kind.DIAPHRAGM and DiaphragmFacts.of(e).role is DiaphragmRole.SPAN]
    planes = [*(support.frame for support in view.supports), *(e.frame for e in in_spans)]
    exterior: tuple[tuple[float, Side], ...] = ((stems_ft[0], "above"), (stems_ft[-1], "below"))
    for offset, side in exterior:
        view.dimension([(float(layout.station_on(plane, offset)), -offset) for plane in planes], side, group=False)
    last_bay = float(np.mean(stems_ft[-2:]))
    view.label([(float(layout.station_on(e.frame, last_bay)), -last_bay) for e in in_spans], "C/L diaphragm, typ.")
    return view


def diaphragm_items(job: PlanJob) -> list[Item]:
    """A section of each kind of diaphragm, those at supports first, and the table of their bars."""
    diaphragms = job.bridge.find(Kind.DIAPHRAGM)
    table = Table("Bars in each diaphragm", *diaphragm_rows(job, diaphragms, _COLUMNS), align="lc")
    kinds = alike(sorted(diaphragms, key=lambda e: e.support is None), lambda e: DiaphragmFacts.of(e).role)
    return [*(_section(job, first) for first, *_ in kinds), table]


def _section(job: PlanJob, diaphragm: Element) -> ModelView:
    """The section square to a diaphragm, midway between the first two stems."""
    layout, frame, facts = job.layout, diaphragm.frame, DiaphragmFacts.of(diaphragm)
    span = max(0, (diaphragm.support or 0) - 1) if diaphragm.span is None else diaphragm.span
    x, _, top = frame.local(layout.point_on(frame, float(np.mean(stem_offsets_ft(job, span)[:2])))).tolist()
    back, ahead = (float(corner[1]) for corner in diaphragm.solid.extent(frame))
    soffit = top - resolved(facts.depth_in) / 12
    view = ModelView(
        job,
        _TITLES[facts.role],
        frame.moved(x=x).turned("y", "z"),
        cut=True,
        depth_ft=0.01,
        window=(back - 1.2, soffit - 0.9, ahead + 1.2, top + 0.5),
        share=(0.25, 0.42),
        subtitle="Square to it, between girders",
    )
    view.solids([diaphragm, *near(caps_and(job.bridge, Kind.DECK, Kind.BACKWALL), frame, (back - 2, ahead + 2))])
    ties = bars_of(job, diaphragm, DiaphragmBar.TIE, DiaphragmBar.LEDGE_TIE)
    view.call_out(view.bars(ties, call_out=False), "{} max.", count=False)
    view.bars(bars_of(job, diaphragm, DiaphragmBar.THROUGH))
    view.dimension([(back, soffit), (ahead, soffit)], "below")
    view.dimension([(back, soffit), (back, top)], "left")
    if diaphragm.support == 0 and (notch_in := DeckFacts.of(job.bridge.find(Kind.DECK)[0]).start_notch_in):
        view.dimension([(back, top), (back + notch_in / 12, top)], "above", "{} notch")
    return view
