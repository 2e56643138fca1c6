"""The framing plan, with the steel diaphragms and the bearings."""

from collections.abc import Sequence

import numpy as np

from spanwright.drafting.item import Item
from spanwright.drafting.lettering import sheet_of
from spanwright.drafting.sheet import Topic
from spanwright.drafting.table import Table
from spanwright.geometry.frame import unit
from spanwright.model.elements import Element, Kind
from spanwright.model.superstructures.prestressed_girders import SteelDiaphragmFacts
from spanwright.plans.common.grouping import named, without_blank_columns
from spanwright.plans.common.job import PlanJob
from spanwright.plans.common.model_view import ModelView
from spanwright.plans.deck.bearings import bearing_items, bearing_notes
from spanwright.plans.deck.elevations import TENTH_POINTS
from spanwright.plans.deck.framing import draw_references, framing_view
from spanwright.plans.girders.framing_plan import (
    draw_deck_edges,
    draw_girder_line,
    number_girders,
    plans_and_details,
    spans_of_plans,
)
from spanwright.plans.precast.members import by_mark, rows_by_place
from spanwright.plans.superstructures.prestressed_girder.bracing import bracing_table
from spanwright.plans.superstructures.prestressed_girder.members import IGirderMember, girders_facts

_LONGEST_PLAN_FT = 380.0  # a drafting choice
_EQUAL_FT = 1e-3  # bays that differ by less are lettered as equal spaces


def framing_topics(job: PlanJob) -> list[Topic]:
    """The plans, the layout and bracing of the girders, a typical steel diaphragm, the bearings and the notes."""
    girders, diaphragms = IGirderMember.all_of(job), job.bridge.find(Kind.STEEL_DIAPHRAGM)
    by_plan = spans_of_plans(job, _LONGEST_PLAN_FT)
    plans = [_plan(job, girders, spans, is_only_plan=len(by_plan) == 1) for spans in by_plan]
    details: list[Item] = [_layout_table(job, girders), bracing_table(job)]
    if job.layout.max_curvature or not job.layout.cross_section.is_prismatic:
        details.append(_overhang_table(job))
    if diaphragms:
        details.append(_steel_diaphragm(job, diaphragms[0]))
    return plans_and_details(plans, [*details, *bearing_items(job), _notes(job, has_diaphragms=bool(diaphragms))])


def _notes(job: PlanJob, *, has_diaphragms: bool) -> Item:
    wanted = {
        "lengths": True,
        "chords": bool(job.layout.max_curvature),
        "steel": has_diaphragms,
        "bolts": has_diaphragms,
        "bracing": True,
        "erection": has_diaphragms,
        **bearing_notes(job),
    }
    return job.notes(
        "framing",
        wanted,
        girders=sheet_of("girders"),
        hardness=f"{job.standard.number('bearings.hardness'):.0f}",
        fy=job.notation.measure(job.standard.quantity("details.steel_diaphragm.fy", "ksi"), "ksi"),
    )


def _plan(job: PlanJob, girders: Sequence[IGirderMember], spans: range, *, is_only_plan: bool) -> ModelView:
    """The plan of some spans that have the same bays."""
    supports = job.layout.supports[spans.start : spans.stop + 1]
    length_ft = supports[-1].station_ft - supports[0].station_ft
    view = framing_view(
        job, spans, is_only_plan=is_only_plan, share=(1.0 if length_ft > 110 else 0.6, 0.52), coarsest=30
    )
    for span in spans:
        _draw_span(view, [girder for girder in girders if girder.line.span == span])
    draw_references(view, spans, past_ft=8)
    _dimension_spans(view, spans)
    _dimension_bays(view, spans.start)
    number_girders(view, spans.start, (6.0, 9.0))
    view.show_north()
    return view


def _dimension_spans(view: ModelView, spans: range) -> None:
    """Dimensions them along the left edge of the deck where it has their true lengths; else on the reference line."""
    layout = view.job.layout
    supports, is_curved = layout.supports[spans.start : spans.stop + 1], bool(layout.max_curvature)
    edges_ft = {layout.section_at_support(support.index).edges_ft[0] for support in supports}
    is_true_on_edge = len({support.skew_deg for support in supports}) == len(edges_ft) == 1 and not is_curved
    offset_ft = edges_ft.pop() if is_true_on_edge else 0.0
    points = [view.xy(layout.point_on(support.frame, offset_ft)) for support in supports]
    along = " along R/L" if is_curved else ""
    texts = [f"Span {span + 1}: {view.notation.length(layout.spans_ft[span])}{along}" for span in spans]
    view.dimension(points, "above", texts, to_scale=not is_curved)


def _dimension_bays(view: ModelView, span: int) -> None:
    """Dimensions the bays at the start of a span, square to its left girder: together if equal, or else one by one."""
    job, length = view.job, view.notation.length
    lines, bays_ft = job.bridge.framing.lines[span], job.bridge.framing.bays_ft(span, 0).tolist()
    starts, texts = view.xy([line.frame.origin for line in lines]), list(map(length, bays_ft))
    square = view.xy(lines[0].frame.at(y=1)) - starts[0]
    if np.ptp(bays_ft) < _EQUAL_FT:
        starts, texts = starts[[0, -1]], [f"{len(bays_ft)} spa. @ {texts[0]}\n= {length(bays_ft[0] * len(bays_ft))}"]
    view.dimension(starts, "left", texts, along=square, to_scale=not job.layout.max_curvature)


def _draw_span(view: ModelView, girders: Sequence[IGirderMember]) -> None:
    """Draws the girders and steel diaphragms of a span, and dimensions the diaphragms along the left girder."""
    job, left = view.job, girders[0].line
    right_edge = draw_deck_edges(view, left.span)
    if left.span == 0:
        view.label(right_edge[3:8], "Edge of deck", "below")
    for girder in girders:
        draw_girder_line(view, girder.line, bearing_ft=0.9)
    for like in by_mark(girders):
        lines = [girder.line for girder in like]
        anchors = view.xy([line.frame.at(line.span_ft * np.array([0.16, 0.45, 0.84])) for line in lines])
        view.label(anchors, f"{named('Girder', (line.index + 1 for line in lines))}: mark {like[0].element.mark}")
    diaphragms = job.bridge.find(Kind.STEEL_DIAPHRAGM, span=left.span)
    if diaphragms:
        ends = view.xy([element.frame.at([0, SteelDiaphragmFacts.of(element).spacing_ft]) for element in diaphragms])
        view.lines(ends, "outline")
        view.label(ends.mean(axis=1)[-2:], f"{len(diaphragms)} steel diaphragms", "right")
    if diaphragms or any(left.setbacks_ft) or job.layout.max_curvature:  # else it would only repeat the span
        points = view.xy(left.frame.at([0, *_diaphragms_ft(girders[0], 1), left.span_ft]))
        view.dimension(points, "above", along=unit(points[-1] - points[0]), group=False)


def _diaphragms_ft(girder: IGirderMember, side: int) -> list[float]:
    """The distance from a girder's first bearing to each steel diaphragm on its left (0) or right (1)."""
    in_span = map(SteelDiaphragmFacts.of, girder.job.bridge.find(Kind.STEEL_DIAPHRAGM, span=girder.line.span))
    return [facts.along_girders_ft[1 - side] for facts in in_span if facts.bay == girder.line.index + side - 1]


def _layout_table(job: PlanJob, girders: Sequence[IGirderMember]) -> Table:
    length = job.notation.length

    def cells(girder: IGirderMember) -> tuple[str, ...]:
        setbacks = (length(setback_ft) if setback_ft else "-" for setback_ft in girder.line.setbacks_ft)
        diaphragms = (", ".join(map(length, _diaphragms_ft(girder, side))) or "-" for side in (0, 1))
        return length(girder.line.span_ft), *setbacks, *diaphragms

    headers = (
        *("Span", "Girder", "Between bearings", "C/L pier to start brg.", "End brg. to C/L pier"),
        *("Start brg. to diaphragms on left", "Start brg. to diaphragms on right"),
    )
    rows = rows_by_place(girders, cells)
    return Table("Girder layout", *without_blank_columns(headers, rows), footnotes=[job.note("framing", "layout")])


def _overhang_table(job: PlanJob) -> Table:
    rows = [
        [str(span), side, *map(job.notation.length, tenths_ft.tolist())]
        for span, sides in enumerate(girders_facts(job).overhangs_ft, 1)
        for side, tenths_ft in zip(("Left", "Right"), sides, strict=True)
    ]
    return Table("Overhang from C/L of outside girder, radial", ("Span", "Side", *TENTH_POINTS), rows, fixed=2)


def _steel_diaphragm(job: PlanJob, diaphragm: Element) -> ModelView:
    """The section through two girders just behind a diaphragm, with its bolts."""
    facts, notation = SteelDiaphragmFacts.of(diaphragm), job.notation
    girders = job.bridge.find(Kind.GIRDER, span=diaphragm.span)[facts.bay : facts.bay + 2]
    frame = diaphragm.frame.moved(y=-0.7).turned("x", "z")
    view = ModelView(job, "Steel diaphragm", frame, cut=True, depth_ft=1.2, share=(0.36, 0.34), finest=4 / 3)
    faces = view.solids([*girders, diaphragm])[:2]
    (web_face, *_), (far_web_face, *_) = diaphragm.solid.extent(view.frame)
    spacing, depth = facts.spacing_ft, facts.depth_in / 12
    soffits = [face.bounds[1] for face in faces]
    middles = [soffit + facts.height_in / 12 for soffit in soffits]
    bolts = (np.arange(facts.bolts) - (facts.bolts - 1) / 2) * facts.bolt_pitch_in / 12
    columns = (web_face + facts.bolt_gauge_in / 12, far_web_face - facts.bolt_gauge_in / 12)
    for x, girder_x, middle, face in zip(columns, (0, spacing), middles, faces, strict=True):
        view.dots([(x, middle + y) for y in bolts], facts.bolt_diameter_in / 12, "outline")
        view.lines([[(girder_x - web_face, middle + y), (girder_x + web_face, middle + y)] for y in bolts], "hidden")
        view.centreline([(girder_x, face.bounds[1]), (girder_x, face.bounds[3])])
    plan = job.bridge.framing
    bays_ft = np.concatenate([plan.bays_ft(span) for span in range(len(plan.lines))])
    varies = job.layout.max_curvature or np.ptp(bays_ft) >= _EQUAL_FT
    view.dimension([(0, soffits[0]), (spacing, soffits[1])], "below", "{}, varies" if varies else "{}")
    view.dimension([(0, soffits[0]), (0, middles[0])], "left")
    view.label([(spacing / 2, np.mean(middles) + depth / 2)], facts.channel, "above")
    view.label([(columns[0], middles[0] - depth / 2)], f"{facts.angle} x {notation.length(depth)}, each end", "below")
    diameter, pitch = notation.inches(facts.bolt_diameter_in), notation.inches(facts.bolt_pitch_in)
    text = f"{facts.bolts} - {diameter} dia. bolts @ {pitch} in each leg"
    view.label([(columns[1], middles[1] + y) for y in bolts], text, "above")
    return view
