"""The framing plan, with the cross frames and the bearings."""

import numpy as np

from spanwright.calc.superstructures.steel_plate_girder.bracing import (
    FRAME_BOLTS,
    FRAME_LAP_IN,
)
from spanwright.calc.superstructures.steel_plate_girder.framing import STRUT_INSET_IN
from spanwright.design.fields import resolved
from spanwright.detail.superstructures.steel_plate_girder.cross_frames import bolts_in, gusset_in, members_in
from spanwright.drafting.item import Item
from spanwright.drafting.lettering import sheet_of
from spanwright.drafting.paperwork import batches
from spanwright.drafting.sheet import Topic
from spanwright.drafting.table import Table
from spanwright.model.elements import Element, Kind
from spanwright.plans.common.job import PlanJob
from spanwright.plans.common.model_view import ModelView
from spanwright.plans.deck.bearings import bearing_items, grade_range
from spanwright.plans.deck.framing import draw_references, framing_view
from spanwright.plans.deck.mapping import near
from spanwright.plans.superstructures.steel_plate_girder.common import plate, rectangle, result_of

_STRIP_FT = 420.0  # the most of the bridge that one plan shows


def framing_topics(job: PlanJob) -> list[Topic]:
    result, strips = result_of(job), batches(job.layout.spans_ft, _STRIP_FT)
    framing, frames = result.steel[0].run.framing, job.bridge.find(Kind.CROSS_FRAME)
    wanted = {
        "lengths": True,
        "skewed": bool(frames and framing.skew_deg and not framing.stagger_ft),
        "staggered": bool(frames and framing.stagger_ft),
        "frames": bool(frames),
        "supports": True,
        "bracing": True,
        "hold_down": bool(result.spec.hold_down_kip),
        "pads": True,
        "anchored": any(pad.anchored for pad in result.spec.bearings),
        "sole": True,
    }
    notes = job.notes(
        "steel_framing",
        wanted,
        girders=sheet_of("girders"),
        weld=job.notation.inches(result.angle.weld_in, 16),
        support_weld=job.notation.inches(result.support_angle.weld_in, 16),
        lap=job.notation.inches(FRAME_LAP_IN),
        hold_down=job.notation.measure(resolved(result.spec.hold_down_kip), "kip"),
        angle=job.notation.text(result.support_angle.name),
        hardness=f"{job.standard.number('bearings.hardness'):.0f}",
    )
    plans: list[Item] = [_plan(job, spans, whole=len(strips) == 1) for spans in strips]
    details = [
        *(_cross_frame(job, frame) for frame in frames[:1] if frame.support is None),
        *bearing_items(job),
        _sole_plates(job),
        notes,
    ]
    if len(plans) < 3:
        return [Topic("Framing plan", [*plans, *details], "framing", "framing")]
    return [Topic("Framing plan", plans, "framing", "framing"), Topic("Framing details", details, "framing")]


def _plan(job: PlanJob, spans: range, *, whole: bool) -> ModelView:
    layout, length = job.layout, job.notation.length
    supports, framing = layout.supports[spans.start : spans.stop + 1], result_of(job).steel[0].run.framing
    view = framing_view(job, spans, whole=whole, share=(1.0, 0.5), coarsest=40)
    for span in spans:
        _span(view, span, labelled=span == spans.start)
    draw_references(view, spans, past_ft=8)
    tops = view.xy([layout.point_on(support.frame, framing.plan.offsets_ft(0)[:, 0][0]) for support in supports])
    view.dimension(tops, "above", [f"Span {span + 1}: {length(layout.spans_ft[span])}" for span in spans])
    first = framing.lines[spans.start]
    view.dimension(view.xy([line.frame.origin for line in first]), "left")
    for line in first:
        view.text(view.xy(line.frame.at(np.array([8.0, 11.0, 14.0]))), f"G{line.index + 1}", "below")
    view.show_north()
    return view


def _span(view: ModelView, span: int, *, labelled: bool) -> None:
    job = view.job
    run = next(unit.run for unit in result_of(job).steel if span < unit.run.unit[1])
    lines, own = run.framing.lines[span], run.spans[span - run.unit[0]]
    edges = [line.points for line in job.bridge.deck_lines if line.span == span and line.name.endswith("edge")]
    view.lines(view.xy(edges), "thin")
    for line in lines:
        view.lines(view.xy(line.frame.at([-line.projections_ft[0], line.span_ft + line.projections_ft[1]])), "cut")
        view.dots(view.xy(line.frame.at([0, line.span_ft])), 1.6, "outline")
        for x in resolved(own.splices):
            view.polygon(view.xy(line.frame.at(*np.transpose(rectangle((x - 1.2, x + 1.2), (-0.8, 0.8))))))
    frames = [e for e in job.bridge.find(Kind.CROSS_FRAME) if e.span == span or e.support in (span, span + 1)]
    if frames:
        ends = view.xy([element.frame.at([0, element.length_ft]) for element in frames])
        view.lines(ends, "outline")
        view.label(ends.mean(axis=1)[: len(lines) - 1], "Cross frame, typ." * labelled)
    if labelled:
        view.label(view.xy(edges[1][2:6]), "Edge of deck", "below")
    for x in resolved(own.splices):
        number = run.pieces[int(run.piece_at(run.supports_ft[span - run.unit[0]] + x - 0.1))].number
        view.label(view.xy(lines[-1].frame.at(x, -0.8)), f"Field splice {number}-{number + 1}", "below")
    places = [0, *np.add(resolved(own.cross_frames), run.framing.stagger_ft), lines[0].span_ft]
    view.dimension(view.xy(lines[0].frame.at(places)), "above")


def _cross_frame(job: PlanJob, frame: Element) -> ModelView:
    """In its own plane."""
    result, inches = result_of(job), job.notation.inches
    run = next(unit.run for unit in result.steel if (frame.span or 0) < unit.run.unit[1])
    girders = [e for e in job.bridge.find(Kind.FLANGE, Kind.WEB, Kind.STIFFENER) if int(e.properties["girder"]) < 3]
    plane = frame.frame.turned("x", "z")
    view = ModelView(
        job,
        "Cross frame",
        plane,
        share=(0.5, 0.45),
        subtitle="Looking up-station; those at supports are similar",
    )
    view.solids([*near(girders, frame.frame, (-0.02, 0.02)), frame])
    top = float(run.web_top_ft(0, run.framing.lines[run.unit[0]][0].frame.local(frame.frame.origin)[0]))
    sizes = (12 * frame.length_ft, float(frame.properties["rise_in"]), run.framing.depth_in, result.angle.leg)
    ends, gusset = (outline / 12 + (0, top) for outline in (members_in(*sizes), gusset_in(*sizes)))
    bolts, diameter = (
        bolts_in(members_in(*sizes)) / 12 + (0, top),
        resolved(result.spec.bolt_diameter_in),
    )
    view.dots(bolts, diameter / 12, "outline")
    view.label([*ends[[0, 2, 3]].mean(axis=1)], f"{job.notation.text(result.angle.name)}, typ.")
    view.label(
        bolts[-2 * FRAME_BOLTS :],
        f"{FRAME_BOLTS} - {inches(diameter)} dia. bolts\nat each end, typ.",
        "right",
    )
    width, height = 12 * (gusset[1, 0] - gusset[0, 0]), 12 * (gusset[3, 1] - gusset[0, 1])
    view.label(gusset[:2], f"Gusset {plate(job, float(frame.properties['gusset_in']), height, width)}", "below")
    depth, inset = run.framing.depth_in / 12, STRUT_INSET_IN / 12
    view.dimension([(0, top - y) for y in (0, inset, depth - inset, depth)], "left", group=False)
    view.dimension([(0, top - depth), (frame.length_ft, top - depth)], "below")
    return view


def _sole_plates(job: PlanJob) -> Table:
    result, rows = result_of(job), []
    for unit in result.steel:
        for at in unit.supports:
            under = (
                [float(unit.run.soffit_ft(girder, at.x_ft + reach)) for reach in (-0.5, 0.5)]
                for girder in range(result.spec.girders)
            )
            sizes, bevel = map(job.notation.inches, at.sole_plate_in), grade_range([b - a for a, b in under])
            rows.append([job.layout.supports[at.support].name, str(at.span + 1), *sizes, bevel])
    return Table("Sole plates", ("Support", "Span", "Length", "Width", "Thickness", "Bevel"), rows, align="lc")
