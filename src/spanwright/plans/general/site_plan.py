"""The bridge in plan, on its alignment and over what it crosses."""

import itertools
from collections.abc import Sequence
from math import atan2, degrees, floor

import numpy as np
import shapely

from spanwright.drafting.item import Size
from spanwright.geometry.crossing import CrossedWay, crossing_strips
from spanwright.geometry.frame import Array, Frame, unit
from spanwright.geometry.layout import SupportLine
from spanwright.geometry.projection import boundary, shadow
from spanwright.geometry.siting import continuous_station
from spanwright.model.elements import Kind, Substance
from spanwright.model.supports.facts import SupportFacts
from spanwright.model.supports.members import caps_and, support_members
from spanwright.plans.common.job import PlanJob
from spanwright.plans.common.model_view import ModelView
from spanwright.units import notation

SEEN_FROM_ABOVE = (Kind.DECK, Kind.SIDEWALK, Kind.BARRIER, Kind.WING, Kind.BACKWALL)
# Drafting choices.
_PAST_THE_WINGS_FT = 10.0
_COARSEST = 40.0  # feet to the inch
_SI_TICK_FT = 20 / 0.3048  # 20 m between the ticks of the stationing


def station_range(job: PlanJob) -> tuple[float, float]:
    """The first and last stations that the plan and the elevation show: a little past the abutments' wings."""
    abutments = (job.bridge.supports[0], job.bridge.supports[-1])
    ends = [element for part in abutments for element in job.bridge.find(*SEEN_FROM_ABOVE, part=part.key)]
    ends += support_members(job.bridge, *abutments)
    stations, _ = job.layout.locate(np.vstack([element.solid.vertices for element in ends]))
    return float(stations.min()) - _PAST_THE_WINGS_FT, float(stations.max()) + _PAST_THE_WINGS_FT


def site_plan(job: PlanJob, share: Size, subtitle: str = "") -> ModelView:
    """The outline of the bridge, with its stationed alignment and its borings. A long one breaks between supports."""
    bridge, layout = job.bridge, job.layout
    view = ModelView(
        job, "Plan", bridge.superstructure.frame, share=share, subtitle=subtitle, finest=8, coarsest=_COARSEST
    )
    view.solids(bridge.find(*SEEN_FROM_ABOVE))
    for elements in (caps_and(bridge), bridge.find(Kind.FOOTING)):
        view.lines(boundary(shadow([element.solid for element in elements], view.frame)), "hidden")
    origins = view.xy([support.frame.origin for support in layout.supports])[:, 0]
    view.match_lines = (origins[:-1] + 0.45 * np.diff(origins)).tolist()
    view.show_north()
    _alignment(job, view)
    for number, boring in enumerate(job.design.site.borings, 1):
        station = continuous_station(
            job.design, layout.horizontal, boring.station_ft, f"site.borings[{number}].station"
        )
        at = view.xy(layout.point(station, boring.offset_ft))
        view.symbol("boring", at)
        view.label(at, f"Boring {boring.name}", tip="plain")
    return view


def _alignment(job: PlanJob, view: ModelView) -> None:
    """Draws the reference line, with a tick at each round station as posted, and any station equations."""
    layout, horizontal = job.layout, job.layout.horizontal
    start, end = station_range(job)
    stations = np.linspace(start, end, 2 + int((end - start) / 10) if layout.max_curvature else 2)
    view.centreline(view.xy(layout.point(stations)))

    step = _SI_TICK_FT if job.notation.si else 50.0 if end - start < 400 else 100.0
    breaks = [start, *(at for at, _ in horizontal.equations if start < at < end), end]
    for first, last in itertools.pairwise(breaks):
        shift = first - horizontal.posted(first)
        for count in range(floor((first - shift) / step) + 1, floor((last - shift) / step) + 1):
            at = count * step + shift
            view.lines(view.xy(layout.point(at, [-1.0, 1.0])), "thin")
            view.text(view.xy(layout.point(at, 1.0)), job.station(at).split(".")[0], "below", heading(job, view, at))
    for at, ahead in horizontal.equations:
        if start < at < end:
            back = job.notation.station(horizontal.posted(at - 1e-6))
            view.symbol("point", view.xy(layout.point(at)))
            view.label(
                view.xy(layout.point(at)), f"Equation: Sta. {back} back = Sta. {job.notation.station(ahead)} ahead"
            )


def heading(job: PlanJob, view: ModelView, station_ft: float) -> float:
    """The angle on the paper of the alignment at a station."""
    dx, dy = view.frame.axes[:2] @ job.layout.square_frame(station_ft).axes[1]
    return round(degrees(atan2(dy, dx)), 1)


def annotated_plan(job: PlanJob, share: Size) -> ModelView:
    """The plan view of the general plan."""
    view = site_plan(job, share, job.bridge.description)
    covered = shadow([element.solid for element in job.bridge.find(*SEEN_FROM_ABOVE)], view.frame)
    for support in job.layout.supports:
        _support(job, view, support)
    _slope_protection(job, view, covered)
    _crossing(job, view, covered)
    _reference_line(job, view)
    _wings(job, view)
    _joints(job, view)
    _lengths(job, view)
    _widths(job, view, 0)
    if not job.layout.cross_section.is_prismatic:
        _widths(job, view, 1)
    _sidewalks(job, view)
    if (clearance := job.bridge.clearance) and not clearance.is_freeboard:
        view.symbol("point", view.xy(clearance.point))
        view.label(view.xy(clearance.point), "Point of least vertical clearance", tip="plain")
    return view


def _draw_outside(view: ModelView, shape: shapely.Geometry, covered: shapely.Geometry, layer: str) -> None:
    """Draws lines on a layer, but dashed where the structure covers them."""
    for part, part_layer in ((shape.difference(covered), layer), (shape.intersection(covered), "hidden")):
        for line in shapely.get_parts(part):
            view.lines(shapely.get_coordinates(line), part_layer)


def _slope_protection(job: PlanJob, view: ModelView, covered: shapely.Geometry) -> None:
    """Draws and labels the riprap or slope paving at each support."""
    for part in job.bridge.parts:
        if elements := job.bridge.find(Kind.SLOPE_PROTECTION, part=part.key):
            region = shadow([element.solid for element in elements], view.frame)
            _draw_outside(view, region.boundary, covered, "site")
            stone = job.design.site.slope_protection == "riprap" and elements[0].material.substance is Substance.STONE
            view.hatch(region.difference(covered), "riprap" if stone else "sand")
            corners = shapely.get_coordinates(region.convex_hull)
            lowest = corners[np.argsort(corners[:, 1])[:2]]
            view.label(np.linspace(lowest[0], lowest[1], 5)[1:-1], str(job.design.site.slope_protection), "below")


def _past_edges_ft(job: PlanJob) -> float:
    """How far the lines that run under the bridge are drawn past its edges."""
    return min(12.0, max(4.0, sum(job.layout.spans_ft) / 20))


def _across(job: PlanJob, view: ModelView, line: Frame, past_ft: float) -> Array:
    """The ends of a line that runs under the bridge and out past each edge."""
    left, right = job.layout.section_on(line).edges_ft
    return view.xy(job.layout.point_on(line, [left - past_ft, right + past_ft]))


def _crossing(job: PlanJob, view: ModelView, covered: shapely.Geometry) -> None:
    """Draws the edges of each roadway, track or channel under the bridge, and names it."""
    crossing = job.design.site.crossing
    strips, past = crossing_strips(job.design, job.layout), _past_edges_ft(job)
    for strip in strips:
        edges = np.array([_across(job, view, line, past) for line in (strip.start, strip.end)])
        for edge in edges:
            _draw_outside(view, shapely.LineString(edge), covered, "water" if crossing.type == "stream" else "site")
        middle = edges.mean(axis=0)
        if crossing.type != "stream":
            view.centreline(middle)
            view.label(
                middle[1],
                f"C/L {crossing.name or crossing.type}\nSta. {job.station(sum(strip.stations_ft) / 2)}",
                "below",
            )
        if crossing.type == "road":
            _road_width(view, strip, edges[0, 0])
    if crossing.type == "stream":
        _stream(job, view, covered)


def _stream(job: PlanJob, view: ModelView, covered: shapely.Geometry) -> None:
    """Draws a stream's deepest line and the edges of its design flood, all parallel to the support nearest it."""
    crossing, layout = job.design.site.crossing, job.layout
    stations = np.linspace(*layout.limits_ft, 201)
    ground = layout.ground(stations)
    deepest = float(np.median(stations[ground < ground.min() + 0.25]))
    nearest = min(layout.supports, key=lambda support: abs(support.station_ft - deepest))

    def line_at(station_ft: float) -> Array:
        return _across(job, view, Frame.level(layout.point(station_ft), nearest.frame.axes[0]), _past_edges_ft(job))

    lines = {crossing.name or "Stream": [line_at(deepest)]}
    if flood := job.design.site.hydraulics:
        shores = stations[np.flatnonzero(np.diff(ground < flood.high_water_ft))]
        lines["Edge of design high water"] = [line_at(station) for station in shores.tolist()]
    for name, drawn in lines.items():
        for line in drawn:
            _draw_outside(view, shapely.LineString(line), covered, "water")
        view.label([np.linspace(line[0], line[1], 4) for line in drawn], name)
    if crossing.flow:
        _flow(view, line_at(deepest))


def _road_width(view: ModelView, strip: CrossedWay, corner: Array) -> None:
    """Dimensions a road square to itself, from the left end of its first edge."""
    square = view.frame.axes[:2] @ strip.start.axes[1]
    width = float(strip.start.local(strip.end.origin)[1])
    view.dimension([corner, corner + width * square], "above", "{} roadway", along=square, near=True)


def _flow(view: ModelView, ends: Array) -> None:
    """Draws the arrow of flow by the left end of the stream's line."""
    dx, dy = (ends[1] - ends[0]) * (1 if view.job.design.site.crossing.flow == "right" else -1)
    at = ends[0] + unit(ends[0] - ends[1]) * _PAST_THE_WINGS_FT
    view.symbol("flow", at, degrees(atan2(dy, dx)))
    view.text(at, "Flow", "right")


def _support(job: PlanJob, view: ModelView, support: SupportLine) -> None:
    """Draws a support's centreline with its station and grade, and its skew where that differs from the last."""
    layout = job.layout
    ends = _across(job, view, support.frame, _past_edges_ft(job))
    view.centreline(ends)
    line = "C/L brg." if job.design.supports[support.index].is_abutment else "C/L"
    elevation = job.notation.elevation(float(layout.profile.elevation(support.station_ft)))
    view.label(
        ends[1], f"{line} {support.name}\nSta. {job.station(support.station_ft)}\nGrade El. {elevation}", "below"
    )
    previous = layout.supports[support.index - 1].skew_deg if support.index else 0.0
    if support.skew_deg and support.skew_deg != previous:
        # The angle goes on the side where it opens over the deck.
        on_the_right = (support.skew_deg < 0) == (support.index < len(layout.supports) - 1)
        side = layout.section_at_support(support.index).edges_ft[1 if on_the_right else 0]
        square = view.xy(layout.point(support.station_ft, [0.0, 0.7 * side, 0.8 * side]))
        view.lines(square[[0, 2]], "dimension")
        alike = len({other.skew_deg for other in layout.supports}) == 1
        text = f"Skew {notation.skew(support.skew_deg)}{' (typ.)' if alike else ''}"
        view.angle(square[0], square[1], view.xy(support.frame.at(x=side)), text)


def _reference_line(job: PlanJob, view: ModelView) -> None:
    """Names the reference line, and gives the bearing of each tangent and the station where two pieces meet."""
    layout, alignment = job.layout, job.design.alignment
    start, end = station_range(job)
    spans = zip(layout.supports, layout.spans_ft, strict=False)
    along = np.array([support.station_ft + part * span for support, span in spans for part in (0.35, 0.7)])
    name = f"R/L {alignment.name}".strip() + ("" if layout.cross_slope.offset_ft else " and\nprofile grade line")
    view.label(view.xy(layout.point([*along, end - 2 * _PAST_THE_WINGS_FT, end - _PAST_THE_WINGS_FT / 2])), name)
    for piece in layout.horizontal.pieces:
        first, last = max(start, piece.station_ft), min(end, piece.station_ft + piece.length_ft)
        if (
            last - first > 20
            and alignment.bearing_deg is not None
            and not (piece.start_curvature or piece.end_curvature)
        ):
            at = first + (last - first) * np.array([0.65, 0.75, 0.35, 0.55])
            view.text(
                view.xy(layout.point(at)),
                notation.bearing(90 - degrees(piece.heading)),
                "above",
                heading(job, view, first + 1),
            )
    for before, after in zip(layout.horizontal.pieces, layout.horizontal.pieces[1:], strict=False):
        if start < after.station_ft < end:
            kinds = "".join(
                "S" if p.start_curvature != p.end_curvature else "C" if p.start_curvature else "T"
                for p in (before, after)
            )
            point = {"TC": "PC", "CT": "PT", "CC": "PCC", "TT": "PI"}.get(kinds, kinds)
            view.symbol("point", view.xy(layout.point(after.station_ft)))
            view.label(
                view.xy(layout.point(after.station_ft)), f"{point} Sta. {job.station(after.station_ft)}", tip="plain"
            )


def _joints(job: PlanJob, view: ModelView) -> None:
    """Labels the first deck joint as typical of all."""
    joints = job.bridge.find(Kind.JOINT)
    for joint in joints[:1]:
        line = job.layout.supports[joint.support or 0].frame
        line = line.moved(y=float(np.mean(joint.solid.extent(line), axis=0)[1]))
        anchors = view.xy(job.layout.point_on(line, np.linspace(*job.layout.section_on(line).curbs_ft, 6)[1:-1]))
        view.label(anchors, f"Deck joint (typ. of {len(joints)})" if len(joints) > 1 else "Deck joint")


def _wings(job: PlanJob, view: ModelView) -> None:
    """Labels each wing, and puts the name plate on the right wing of the first abutment."""
    wings = job.bridge.find(Kind.WING)
    for wing in wings:
        box = view.box(wing)
        station, offset = job.layout.locate(wing.solid.vertices.mean(axis=0))
        left = offset < job.layout.cross_section.at(float(station)).middle_ft
        view.label(
            (box.x, box.y), f"Wing {wing.mark}" if wing.mark else wing.name, "above" if left else "below", "plain"
        )
    if wings:
        first = [view.box(wing) for wing in wings if wing.part == wings[0].part]
        box = min(first, key=lambda box: box.y)
        view.symbol("name-plate", (box.x, box.y))
        view.label((box.x, box.y), "Name plate", "below")


def _lengths(job: PlanJob, view: ModelView) -> None:
    """Dimensions each span, and the deck from end to end, along the reference line."""
    layout, length = job.layout, job.notation.length
    abutments = (SupportFacts.of(job.bridge.supports[index]) for index in (0, -1))
    ends = [float(layout.station_on(end.frame.moved(y=-end.span_side * end.deck_end_ft))) for end in abutments]
    stations = np.array([ends[0], *(support.station_ft for support in layout.supports), ends[1]])
    names = ["", *(f"\nSpan {number}" for number in range(1, len(layout.supports))), ""]
    texts = [length(apart_ft) + name for apart_ft, name in zip(np.diff(stations), names, strict=True)]
    straight = not layout.max_curvature
    view.dimension(view.xy(layout.point(stations)), "above", texts, to_scale=straight)
    overall = f"{length(ends[1] - ends[0])} end to end of deck" + ("" if straight else ", along R/L")
    view.dimension(view.xy(layout.point(ends)), "above", overall, to_scale=straight)


def _widths(job: PlanJob, view: ModelView, end: int) -> None:
    """Dimensions the cross section at the start (0) or the end (1) of the bridge: at the wing tips, on a tangent."""
    layout, support_ft = job.layout, job.layout.supports[-end].station_ft
    along = view.frame.axes[:2] @ layout.square_frame(support_ft).axes[0]
    station = support_ft if layout.max_curvature else station_range(job)[end] + (1 - 2 * end) * _PAST_THE_WINGS_FT
    section = layout.cross_section.at(support_ft)

    def chain(offsets: Sequence[float], text: str) -> None:
        view.dimension(
            view.xy(layout.point(station, offsets)), "right" if end else "left", text, along=along, group=False
        )

    chain([section.curbs_ft[0], 0.0, section.curbs_ft[1]], "{}")
    chain(sorted(set(section.boundaries_ft)), "{}")
    chain(section.edges_ft, "{} out to out")


def _sidewalks(job: PlanJob, view: ModelView) -> None:
    """Labels each sidewalk."""
    layout = job.layout
    stations = np.linspace(*layout.limits_ft, 9)[1:-1]
    by_station = [layout.cross_section.at(station).sidewalks for station in stations]
    for walks in zip(*by_station, strict=True):
        middles = view.xy(layout.point(stations, [(walk.curb_ft + walk.back_ft) / 2 for walk in walks]))
        view.label(middles, "Sidewalk", "below" if walks[0].side else "above", "dot")
