"""The framing plan, with the steel diaphragms and the bearings."""

from collections.abc import Sequence

import numpy as np

from spanwright.drafting.item import Item
from spanwright.drafting.lettering import sheet_of
from spanwright.drafting.paperwork import batches
from spanwright.drafting.sheet import Topic
from spanwright.drafting.table import Table
from spanwright.geometry.frame import Array, unit
from spanwright.model.elements import Element, Kind
from spanwright.plans.common.grouping import alike, named, without_blank_columns
from spanwright.plans.common.job import PlanJob
from spanwright.plans.common.model_view import ModelView
from spanwright.plans.deck.bearings import bearing_items, bearing_notes
from spanwright.plans.deck.elevations import TENTH_POINTS
from spanwright.plans.deck.framing import draw_references, framing_view
from spanwright.plans.precast.members import PrecastSheetData, members_of, place_cells
from spanwright.plans.superstructures.prestressed_girder.bracing import bracing_table
from spanwright.plans.superstructures.prestressed_girder.members import result_of

_STRIP_FT = 380.0  # the most of the bridge that one plan shows
_BOLT_PITCH_IN = 3.0


def framing_topics(job: PlanJob) -> list[Topic]:
    """The plans of a long bridge have sheets of their own."""
    members, steel = members_of(job), job.bridge.find(Kind.STEEL_DIAPHRAGM)
    strips = batches(job.layout.spans_ft, _STRIP_FT)
    plans = [_plan(job, members, spans, whole=len(strips) == 1) for spans in strips]
    items: list[Item] = [_girder_table(job, members), bracing_table(job)]
    if job.layout.max_curvature:
        items.append(_overhang_table(job))
    if steel:
        items += _steel_views(job, steel[0])
    wanted = {
        "lengths": True,
        "chords": bool(job.layout.max_curvature),
        "steel": bool(steel),
        "bolts": bool(steel),
        "bracing": True,
        "erection": bool(steel),
        **bearing_notes(job),
    }
    values = {
        "girders": sheet_of("girders"),
        "hardness": f"{job.standard.number('bearings.hardness'):.0f}",
        "fy": job.notation.measure(job.standard.quantity("details.steel_diaphragm.fy", "ksi"), "ksi"),
    }
    items += [*bearing_items(job), job.notes("framing", wanted, **values)]
    if len(plans) < 3:
        return [Topic("Framing plan", [*plans, *items], "framing", "framing")]
    return [Topic("Framing plan", plans, "framing", "framing"), Topic("Framing details", items, "framing")]


def overhangs_ft(job: PlanJob) -> Array:
    """From each outside girder to the edge, shaped (spans, sides, tenth points)."""
    spans = alike(job.bridge.deck_lines, lambda line: line.span)
    offsets = job.layout.locate([[lines[1].points, lines[-2].points] for lines in spans])[1]
    return np.abs(offsets - np.array(job.layout.edges_ft)[:, None])


def _plan(job: PlanJob, members: Sequence[PrecastSheetData], spans: range, *, whole: bool) -> ModelView:
    layout = job.layout
    supports = layout.supports[spans.start : spans.stop + 1]
    length = supports[-1].station_ft - supports[0].station_ft
    view = framing_view(job, spans, whole=whole, share=(1.0 if length > 110 else 0.6, 0.52), coarsest=30)
    for span in spans:
        _span(view, [member for member in members if member.element.span == span])
    draw_references(view, spans, past_ft=8)
    parallel = len({support.skew_deg for support in supports}) == 1 and not layout.max_curvature
    tops = [view.xy(layout.point_on(support.frame, layout.edges_ft[0] * parallel)) for support in supports]
    along = " along R/L" if layout.max_curvature else ""
    texts = [f"Span {span + 1}: {job.notation.length(layout.spans_ft[span])}{along}" for span in spans]
    view.dimension(tops, "above", texts, to_scale=not along)
    first = [member.result.line for member in members if member.element.span == spans.start]
    starts = view.xy([line.frame.origin for line in first])
    spacing, square = result_of(job).spec.spacing_ft, view.xy(first[0].frame.at(y=1)) - starts[0]
    spaces = (
        f"{len(first) - 1} spa. @ {job.notation.length(spacing)}\n= {job.notation.length(spacing * (len(first) - 1))}"
    )
    view.dimension(starts[[0, -1]], "left", spaces, along=square, to_scale=not along)
    for line in first:
        view.text(view.xy(line.frame.at(np.array([6.0, 9.0]))), f"G{line.index + 1}", "below")
    view.show_north()
    return view


def _span(view: ModelView, members: Sequence[PrecastSheetData]) -> None:
    job, span = view.job, members[0].result.line.span
    edges = [line.points for line in job.bridge.deck_lines if line.span == span and line.name.endswith("edge")]
    view.lines(view.xy(edges), "thin")
    if not span:
        view.label(view.xy(edges[1][3:8]), "Edge of deck", "below")
    for member in members:
        line = member.result.line
        view.lines(view.xy(line.frame.at([-line.projections_ft[0], line.span_ft + line.projections_ft[1]])), "cut")
        view.dots(view.xy(line.frame.at([0, line.span_ft])), 0.9, "outline")

    for own in alike(members, lambda member: member.element.mark):
        lines = [member.result.line for member in own]
        anchors = view.xy([line.frame.at(line.span_ft * np.array([0.16, 0.45, 0.84])) for line in lines])
        view.label(anchors, f"{named('Girder', (line.index + 1 for line in lines))}: mark {own[0].element.mark}")
    steel = job.bridge.find(Kind.STEEL_DIAPHRAGM, span=span)
    if steel:
        ends = view.xy([element.frame.at([0, float(element.properties["spacing_ft"])]) for element in steel])
        view.lines(ends, "outline")
        view.label(ends.mean(axis=1)[-2:], f"{len(steel)} steel diaphragms", "right")
    first = members[0].result.line
    points = first.frame.at([0, *_holes_ft(members[0], 1), first.span_ft])
    if steel or any(first.setbacks_ft) or job.layout.max_curvature:  # else it would only repeat the span
        view.dimension(view.xy(points), "above", along=unit(view.xy(points[-1]) - view.xy(points[0])), group=False)


def _holes_ft(member: PrecastSheetData, side: int) -> list[float]:
    """From the first bearing to each diaphragm on the girder's left (0) or right (1)."""
    line = member.result.line
    keys = (
        f"span-{line.span + 1}/diaphragm-{n + 1}/bay-{line.index + side}"
        for n in range(result_of(member.job).diaphragm_lines[line.span])
    )
    if not 0 < line.index + side < result_of(member.job).spec.girders:
        return []
    steel = [member.job.bridge.element(key) for key in keys]
    return [float(line.frame.local(e.frame.at(0 if side else float(e.properties["spacing_ft"])))[0]) for e in steel]


def _girder_table(job: PlanJob, members: Sequence[PrecastSheetData]) -> Table:
    length = job.notation.length

    def cells(member: PrecastSheetData) -> tuple[str, ...]:
        line = member.result.line
        setbacks = (length(setback) if setback else "-" for setback in line.setbacks_ft)
        holes = (", ".join(map(length, _holes_ft(member, side))) or "-" for side in (0, 1))
        return length(line.span_ft), *setbacks, *holes

    rows = [[*place_cells(own), *cells(own[0])] for own in alike(members, cells)]
    headers = (
        "Span",
        "Girder",
        "Between bearings",
        "C/L pier to start brg.",
        "End brg. to C/L pier",
        "Start brg. to diaphragms on left",
        "Start brg. to diaphragms on right",
    )
    return Table("Girder layout", *without_blank_columns(headers, rows), footnotes=[job.note("framing", "layout")])


def _overhang_table(job: PlanJob) -> Table:
    rows = [
        [str(span), side, *map(job.notation.length, tenths.tolist())]
        for span, sides in enumerate(overhangs_ft(job), 1)
        for side, tenths in zip(("Left", "Right"), sides, strict=True)
    ]
    return Table("Overhang from C/L of outside girder, radial", ("Span", "Side", *TENTH_POINTS), rows, fixed=2)


def _steel_views(job: PlanJob, steel: Element) -> list[Item]:
    facts, inches = steel.properties, job.notation.inches
    girders = job.bridge.find(Kind.GIRDER, span=steel.span)[:2]
    spacing, depth = float(facts["spacing_ft"]), float(facts["depth_in"]) / 12
    view = ModelView(
        job,
        "Steel diaphragm",
        steel.frame.moved(y=-0.7).turned("x", "z"),
        cut=True,
        depth_ft=1.2,
        share=(0.36, 0.34),
        finest=4 / 3,
    )
    faces = view.solids([*girders, steel])
    low, high = steel.solid.extent(view.frame)
    soffits = [face.bounds[1] for face in faces[:2]]
    middles = [soffit + float(facts["height_in"]) / 12 for soffit in soffits]
    bolts = (np.arange(int(facts["bolts"])) - (int(facts["bolts"]) - 1) / 2) * _BOLT_PITCH_IN / 12
    columns = (low[0] + 3.5 / 12, high[0] - 3.5 / 12)
    for x, girder_x, middle, face in zip(columns, (0, spacing), middles, faces, strict=False):
        view.dots([(x, middle + y) for y in bolts], float(facts["bolt_diameter_in"]) / 12, "outline")
        view.lines([[(girder_x - low[0], middle + y), (girder_x + low[0], middle + y)] for y in bolts], "hidden")
        view.centreline([(girder_x, face.bounds[1]), (girder_x, face.bounds[3])])
    view.dimension(
        [(0, soffits[0]), (spacing, soffits[1])], "below", "{}, varies" if job.layout.max_curvature else "{}"
    )
    view.dimension([(0, soffits[0]), (0, middles[0])], "left")
    view.label([(spacing / 2, np.mean(middles) + depth / 2)], str(facts["channel"]), "above")
    view.label(
        [(columns[0], middles[0] - depth / 2)], f"{facts['angle']} x {job.notation.length(depth)}, each end", "below"
    )
    diameter = inches(float(facts["bolt_diameter_in"]))
    size = f"{facts['bolts']} - {diameter} dia. bolts @ {inches(_BOLT_PITCH_IN)} in each leg"
    view.label([(columns[1], middles[1] + y) for y in bolts], size, "above")
    return [view]
