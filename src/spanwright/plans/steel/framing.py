"""The framing plan, with the cross frames, the bearings and the sole plates."""

import numpy as np

from spanwright.drafting.item import Item
from spanwright.drafting.lettering import sheet_of
from spanwright.drafting.sheet import Topic
from spanwright.drafting.table import Table
from spanwright.model.elements import Element, Kind
from spanwright.model.superstructures.steel_facts import CrossFrameFacts
from spanwright.plans.common.job import PlanJob
from spanwright.plans.common.model_view import ModelView
from spanwright.plans.deck.bearings import bearing_items, grade_range
from spanwright.plans.deck.framing import draw_references, framing_view
from spanwright.plans.deck.mapping import near
from spanwright.plans.girders.framing_plan import (
    draw_deck_edges,
    draw_girder_line,
    number_girders,
    plans_and_details,
    spans_of_plans,
)
from spanwright.plans.steel.notation import plate_text, rectangle, steel_of

# These are drafting choices.
_LONGEST_PLAN_FT = 420.0
_SPLICE_SYMBOL_FT = (1.2, 0.8)  # half the length and half the width of the rectangle that marks a field splice


def framing_topics(job: PlanJob) -> list[Topic]:
    """The plans, a typical cross frame, the bearings, and the notes on them."""
    by_plan, frames = spans_of_plans(job, _LONGEST_PLAN_FT), job.bridge.find(Kind.CROSS_FRAME)
    plans = [_plan(job, spans, is_only_plan=len(by_plan) == 1) for spans in by_plan]
    details = [
        *(_cross_frame(job, frame) for frame in frames[:1] if frame.support is None),
        *bearing_items(job),
        _sole_plates(job),
        _notes(job, has_frames=bool(frames)),
    ]
    return plans_and_details(plans, details)


def _notes(job: PlanJob, *, has_frames: bool) -> Item:
    steel, notation = steel_of(job), job.notation
    framing = steel.cross_framing
    wanted = {
        "lengths": True,
        "skewed": bool(has_frames and framing.skew_deg and not framing.stagger_ft),
        "staggered": bool(has_frames and framing.stagger_ft),
        "frames": has_frames,
        "supports": True,
        "bracing": True,
        "hold_down": bool(steel.hold_down_kip),
        "pads": True,
        "anchored": steel.has_anchored_pads,
        "sole": True,
    }
    return job.notes(
        "steel_framing",
        wanted,
        girders=sheet_of("girders"),
        weld=notation.inches(framing.weld_in, 16),
        support_weld=notation.inches(framing.support_weld_in, 16),
        lap=notation.inches(framing.lap_in),
        hold_down=notation.measure(steel.hold_down_kip, "kip"),
        angle=notation.text(framing.support_angle),
        hardness=f"{job.standard.number('bearings.hardness'):.0f}",
    )


def _plan(job: PlanJob, spans: range, *, is_only_plan: bool) -> ModelView:
    """The plan of some spans that have the same bays. Their lengths are dimensioned along the left girder."""
    layout, lines = job.layout, job.bridge.framing.lines
    view = framing_view(job, spans, is_only_plan=is_only_plan, share=(1.0, 0.5), coarsest=40)
    for span in spans:
        _draw_span(view, span, is_labelled=span == spans.start)
    draw_references(view, spans, past_ft=8)
    offsets_ft = [lines[spans.start][0].offsets_ft[0], *(lines[span][0].offsets_ft[1] for span in spans)]
    supports = zip(layout.supports[spans.start :], offsets_ft, strict=False)
    on_left_girder = view.xy([layout.point_on(support.frame, offset_ft) for support, offset_ft in supports])
    texts = [f"Span {span + 1}: {job.notation.length(layout.spans_ft[span])}" for span in spans]
    view.dimension(on_left_girder, "above", texts)
    view.dimension(view.xy([line.frame.origin for line in lines[spans.start]]), "left")
    number_girders(view, spans.start, (8.0, 11.0, 14.0))
    view.show_north()
    return view


def _draw_span(view: ModelView, span: int, *, is_labelled: bool) -> None:
    """Draws the girders, splices and cross frames of a span, and dimensions the frames along the left girder."""
    job, steel = view.job, steel_of(view.job)
    lines, record, (along_ft, across_ft) = job.bridge.framing.lines[span], steel.span(span), _SPLICE_SYMBOL_FT
    right_edge = draw_deck_edges(view, span)
    for line in lines:
        draw_girder_line(view, line, bearing_ft=1.6)
        for x_ft, _ in record.splices:
            symbol = rectangle((x_ft - along_ft, x_ft + along_ft), (-across_ft, across_ft))
            view.polygon(view.xy(line.frame.at(*np.transpose(symbol))))
    frames = [e for e in job.bridge.find(Kind.CROSS_FRAME) if e.span == span or e.support in (span, span + 1)]
    if frames:
        ends = view.xy([frame.frame.at([0, frame.length_ft]) for frame in frames])
        view.lines(ends, "outline")
        view.label(ends.mean(axis=1)[: len(lines) - 1], "Cross frame, typ." if is_labelled else "")
    if is_labelled:
        view.label(right_edge[2:6], "Edge of deck", "below")
    for x_ft, splice in record.splices:
        name = f"Field splice {splice.back.number}-{splice.ahead.number}"
        view.label(view.xy(lines[-1].frame.at(x_ft, -across_ft)), name, "below")
    places_ft = [0, *np.add(record.cross_frames_ft, steel.cross_framing.stagger_ft), lines[0].span_ft]
    view.dimension(view.xy(lines[0].frame.at(places_ft)), "above")


def _cross_frame(job: PlanJob, frame: Element) -> ModelView:
    """One cross frame and the girders that it joins, in its own plane."""
    steel, facts, notation = steel_of(job), CrossFrameFacts.of(frame), job.notation
    plates = job.bridge.find(Kind.FLANGE, Kind.WEB, Kind.STIFFENER)
    beside = [plate for plate in plates if plate.girder in (facts.bay, facts.bay + 1)]
    subtitle = "Looking up-station; those at supports are similar"
    view = ModelView(job, "Cross frame", frame.frame.turned("x", "z"), share=(0.5, 0.45), subtitle=subtitle)
    view.solids([*near(beside, frame.frame, (-0.02, 0.02)), frame])
    shape, top = facts.shape, facts.web_top_ft
    members, gusset, bolts = (points / 12 + (0, top) for points in (shape.members_in, shape.gusset_in, shape.bolts_in))
    view.dots(bolts.reshape(-1, 2), steel.bolt_diameter_in / 12, "outline")
    view.label([*members[[0, 2, 3]].mean(axis=1)], f"{notation.text(facts.angle)}, typ.")
    text = f"{bolts.shape[1]} - {notation.inches(steel.bolt_diameter_in)} dia. bolts\nat each end, typ."
    view.label(bolts[-2:].reshape(-1, 2), text, "right")
    width_in, height_in = 12 * (gusset[1, 0] - gusset[0, 0]), 12 * (gusset[3, 1] - gusset[0, 1])
    view.label(gusset[:2], f"Gusset {plate_text(job, facts.gusset_in, height_in, width_in)}", "below")
    depth, inset = steel.web_depth_in / 12, shape.strut_inset_in / 12
    view.dimension([(0, top - y) for y in (0, inset, depth - inset, depth)], "left", group=False)
    view.dimension([(0, top - depth), (frame.length_ft, top - depth)], "below")
    return view


def _sole_plates(job: PlanJob) -> Table:
    rows = [
        [
            job.layout.supports[support.support].name,
            str(support.span + 1),
            *map(job.notation.inches, support.sole_plate_in),
            grade_range(grades),
        ]
        for unit in steel_of(job).units
        for support, grades in zip(unit.supports, unit.sole_plate_grades, strict=True)
    ]
    return Table("Sole plates", ("Support", "Span", "Length", "Width", "Thickness", "Bevel"), rows, align="lc")
