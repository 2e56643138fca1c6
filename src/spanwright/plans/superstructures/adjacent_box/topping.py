"""The sheet of the topping."""

from collections.abc import Sequence

from spanwright.design.fields import resolved
from spanwright.drafting.item import Item
from spanwright.drafting.lettering import sheet_of
from spanwright.drafting.series import ViewSeries
from spanwright.drafting.sheet import Topic
from spanwright.drafting.table import Table
from spanwright.model.deck import DeckBar
from spanwright.model.elements import Element, Kind
from spanwright.plans.common.bills import bill_of_bars
from spanwright.plans.common.job import PlanJob
from spanwright.plans.deck.bar_plan import bar_plan, like_decks
from spanwright.plans.deck.cross_section import SectionView, plane_across
from spanwright.plans.girders.typical_section import deck_thickness_in
from spanwright.plans.precast.box_member import BoxMember
from spanwright.plans.precast.members import rows_by_place
from spanwright.plans.superstructures.adjacent_box.cross_section import (
    boxes_facts,
    dimension_boxes,
    draw_boxes,
    fraction_in_void,
)


def topping_topic(job: PlanJob, boxes: Sequence[BoxMember]) -> Topic:
    """The topping's sections, which are cut in the first span, and its bar plans, depths, notes and bill."""
    plane, subtitle = plane_across(job, 0, fraction_in_void(job, 0)), "Cross section in the span, looking up-station"
    section = SectionView(job, "", 0, plane, share=(1.0, 0.4), key="deck/section", coarsest=16 / 3, subtitle=subtitle)
    drawn = draw_boxes(section, hatch=True)
    section.reinforce()
    section.dimension_widths()
    dimension_boxes(section, drawn)
    edge = _edge_section(section, drawn)
    items: list[Item] = [
        section,
        ViewSeries([bar_plan(job, decks, (section, edge)) for decks in like_decks(job)]),
        edge,
        _depth_table(job, boxes),
        _notes(job),
        *bill_of_bars(job, [job.bridge.superstructure]),
    ]
    return Topic("Topping", items, "superstructure", "superstructure")


def _edge_section(full_width: SectionView, drawn: Sequence[Element]) -> SectionView:
    """The left edge of the topping over two boxes, at a larger scale, in the last void of the same span."""
    job, span, first, second = full_width.job, full_width.span, full_width.box(drawn[0]), full_width.box(drawn[1])
    plane, inches = plane_across(job, span, fraction_in_void(job, span, -1)), job.notation.inches
    left = job.layout.section_on(plane).edges_ft[0]
    view = SectionView(
        job,
        "",
        span,
        plane,
        share=(0.5, 0.42),
        window=(left - 1, first.top - 1.3, second.right - 0.2, full_width.sketch.bounds()[3] + 3),
        key="deck/overhang",
        coarsest=2,
        subtitle="Edge of the topping. Bars of the boxes not shown",
    )
    draw_boxes(view, hatch=True)
    view.reinforce(in_detail=True)
    view.dimension([view.surface(left), view.surface(left, -deck_thickness_in(job) / 12)], "left", "{} min.")
    if drop_in := boxes_facts(job).edge_drop_in:
        text = f"Underside {inches(drop_in)} below\nthe top of the box"
        view.label([((left + first.left) / 2, first.top - drop_in / 12)], text, "left")
    cover_in = resolved(job.design.superstructure.deck.top_cover_in)
    view.label(view.surface(first.right, -cover_in / 24), f"{inches(cover_in)} clear", "above", "dot")
    return view


def _depth_table(job: PlanJob, boxes: Sequence[BoxMember]) -> Table:
    rows = rows_by_place(boxes, lambda box: tuple(map(job.notation.inches, box.facts.topping_in)))
    return Table("Depth of topping on C/L box", ("Span", "Box", "Start brg.", "Midspan", "End brg."), rows)


def _notes(job: PlanJob) -> Item:
    decks = job.bridge.find(Kind.DECK)
    has_series = any(bars.is_series for bars in job.bridge.bars_in(*decks))
    overhang_bars = job.bridge.bars_in(*decks, roles=(DeckBar.OVERHANG,))
    wanted = {
        **dict.fromkeys(("depth", "survey", "bond", "cover", "callouts"), True),
        "along_skew": bool(job.layout.supports[0].skew_deg) and not has_series,
        "series": has_series,
        "hooks": bool(job.design.superstructure.deck.hooked_top or overhang_bars),
        "elsewhere": True,
    }
    return job.notes(
        "topping",
        wanted,
        thickness=job.notation.inches(deck_thickness_in(job)),
        cover=job.notation.inches(job.standard.quantity("cover.superstructure", "in")),
        barrier=sheet_of("barrier"),
        ends=sheet_of("diaphragms"),
    )
