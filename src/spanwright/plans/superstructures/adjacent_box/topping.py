"""The sheet of the topping."""

from collections.abc import Sequence

import numpy as np

from spanwright.design.fields import resolved
from spanwright.drafting.item import Item
from spanwright.drafting.lettering import sheet_of
from spanwright.drafting.series import ViewSeries
from spanwright.drafting.sheet import Topic
from spanwright.drafting.table import Table
from spanwright.model.elements import Element, Kind
from spanwright.plans.common.bills import bill_of_bars
from spanwright.plans.common.grouping import alike, bars_of
from spanwright.plans.common.job import PlanJob
from spanwright.plans.deck.bar_plan import bar_plan, like_decks
from spanwright.plans.deck.cross_section import SectionView, plane_across
from spanwright.plans.precast.members import place_cells
from spanwright.plans.superstructures.adjacent_box.cross_section import dimension_boxes, in_a_void
from spanwright.plans.superstructures.adjacent_box.members import BoxMember, draw_boxes, result_of


def topping_topic(job: PlanJob, members: Sequence[BoxMember]) -> Topic:
    plane, subtitle = plane_across(job, 0, in_a_void(job)), "Cross section in the span, looking up-station"
    whole = SectionView(job, "", 0, plane, share=(1.0, 0.4), key="deck/section", coarsest=16 / 3, subtitle=subtitle)
    drawn = draw_boxes(whole, hatch=True)
    whole.reinforce()
    whole.dimension_widths()
    dimension_boxes(whole, drawn)
    edge = _edge_section(whole, drawn)
    items: list[Item] = [
        whole,
        ViewSeries([bar_plan(job, decks, (whole, edge)) for decks in like_decks(job)]),
        edge,
        _depth_table(job, members),
        _topping_notes(job),
        *bill_of_bars(job, job.bridge.parts[:1]),
    ]
    return Topic("Topping", items, "superstructure", "superstructure")


def _edge_section(whole: SectionView, drawn: Sequence[Element]) -> SectionView:
    job, first, second = whole.job, whole.box(drawn[0]), whole.box(drawn[1])
    left, deck, inches = job.layout.edges_ft[0], result_of(job).spec.deck, job.notation.inches
    view = SectionView(
        job,
        "",
        0,
        plane_across(job, 0, in_a_void(job, -1)),
        share=(0.5, 0.42),
        window=(left - 1, first.top - 1.3, second.right - 0.2, whole.sketch.bounds()[3] + 3),
        key="deck/overhang",
        coarsest=2,
        subtitle="Edge of the topping. Bars of the boxes not shown",
    )
    draw_boxes(view, hatch=True)
    view.reinforce(in_detail=True)
    view.dimension([view.surface(left), view.surface(left, -resolved(deck.thickness_in) / 12)], "left", "{} min.")
    if drop_ft := result_of(job).edge_drop_in / 12:
        words = f"Underside {inches(12 * drop_ft)} below\nthe top of the box"
        view.label([((left + first.left) / 2, first.top - drop_ft)], words, "left")
    cover_in = resolved(deck.top_cover_in)
    view.label(view.surface(first.right, -cover_in / 24), f"{inches(cover_in)} clear", "above", "dot")
    return view


def _depth_table(job: PlanJob, members: Sequence[BoxMember]) -> Table:
    def cells(member: BoxMember) -> tuple[str, ...]:
        box, x = member.box, np.array([0, 0.5, 1]) * member.result.line.span_ft
        depths_in = 12 * (box.deck(x) - box.soffit(x)) - box.section.depth_in
        return tuple(job.notation.inches(float(depth)) for depth in depths_in)

    rows = [[*place_cells(own), *cells(own[0])] for own in alike(members, cells)]
    return Table("Depth of topping on C/L box", ("Span", "Box", "Start brg.", "Midspan", "End brg."), rows)


def _topping_notes(job: PlanJob) -> Item:
    decks, spec = job.bridge.find(Kind.DECK), result_of(job).spec.deck
    series = any(bars.is_series for bars in job.bridge.bars_in(*decks))
    wanted = {
        **dict.fromkeys(("depth", "survey", "bond", "cover", "callouts"), True),
        "along_skew": bool(job.layout.supports[0].skew_deg) and not series,
        "series": series,
        "hooks": bool(spec.hooked_top or bars_of(job, decks[0], "overhang")),
        "elsewhere": True,
    }
    return job.notes(
        "topping",
        wanted,
        thickness=job.notation.inches(resolved(spec.thickness_in)),
        cover=job.notation.inches(job.standard.quantity("cover.superstructure", "in")),
        barrier=sheet_of("barrier"),
        ends=sheet_of("diaphragms"),
    )
