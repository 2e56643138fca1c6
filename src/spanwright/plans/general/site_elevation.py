"""The bridge in elevation, developed along its alignment and seen along its supports."""

from math import cos, radians

import numpy as np
import shapely
from numpy.typing import ArrayLike

from spanwright.geometry.crossing import crossing_strips
from spanwright.geometry.frame import WORLD, Array, xyz
from spanwright.geometry.layout import Layout
from spanwright.geometry.projection import shadow
from spanwright.geometry.solid import Solid
from spanwright.model.bridge import SUPERSTRUCTURE, Bridge
from spanwright.model.elements import Element, Kind, Substance
from spanwright.model.structure import Part
from spanwright.model.supports.facts import SupportFacts
from spanwright.model.supports.members import support_members, supports_and
from spanwright.plans.common.job import PlanJob
from spanwright.plans.common.model_view import ModelView
from spanwright.plans.general.site_plan import station_range

_SIDE = (Kind.DECK, Kind.BARRIER, Kind.DIAPHRAGM, Kind.SLOPE_PROTECTION)
_BEAMS = (Kind.GIRDER, Kind.HAUNCH, Kind.FLANGE, Kind.WEB, Kind.BEARING)
_OVER_THE_BODY = (Kind.BACKWALL, Kind.WING)
# Drafting choices.
_PILE_STUB_FT = 8.0  # drawn below the ground or the lowest concrete
_NEAR_SIDE_FT = 3.0  # a beam's piece whose middle is this near the rightmost is part of the exterior beam
_PAST_THE_DECK_FT = 10.0  # along a road or a track, within which its horizontal clearance is measured
_PAVEMENT_FT = 0.75
_SIDE_CLEARANCE_RISE_FT = 6.0  # of its dimension, above the road


def in_elevation(layout: Layout, points: ArrayLike) -> Array:
    """World points as (distance from the first support, leftward offset, elevation), with the skew taken out."""
    world = np.asarray(points, float)
    along = np.array([support.station_ft - layout.supports[0].station_ft for support in layout.supports])
    stations, offsets = layout.locate(world)
    span = np.clip(np.searchsorted(along, stations - layout.supports[0].station_ft) - 1, 0, len(along) - 2)
    normals = np.array([support.frame.axes[1] / cos(radians(support.skew_deg)) for support in layout.supports])
    origins = np.array([support.frame.origin for support in layout.supports])
    past, short = (((world - origins[span + end]) * normals[span + end]).sum(axis=-1) for end in (0, 1))
    between = along[span] + np.diff(along)[span] * past / (past - short)
    x = np.where(past < 0, along[span] + past, np.where(short > 0, along[span + 1] + short, between))
    return xyz(x, -offsets, world[..., 2])


class SiteElevation(ModelView):
    """An elevation with only the ground drawn. Its x is the distance along the alignment from the first support."""

    def __init__(self, job: PlanJob) -> None:
        layout = job.layout
        remarks = ["Developed along R/L"] if layout.max_curvature else []
        remarks += ["Looking along the supports"] if any(support.skew_deg for support in layout.supports) else []
        super().__init__(job, "Elevation", WORLD.turned("x", "z"), subtitle=", ".join(remarks))
        self.origin_ft = layout.supports[0].station_ft
        start, end = station_range(job)
        stations = np.unique(np.clip(np.concatenate([[start, end], layout.ground_ft[:, 0]]), start, end))
        self.ground_line = np.column_stack([stations - self.origin_ft, layout.ground(stations)])
        self.ground(self.ground_line)
        self._flat: dict[Element, Solid] = {}

    def flat(self, element: Element) -> Solid:
        """An element's solid with the curve and the skew taken out."""
        if element not in self._flat:
            self._flat[element] = element.solid.warped(lambda points: in_elevation(self.job.layout, points))
        return self._flat[element]

    def right_edge_ft(self, stations_ft: Array) -> Array:
        """The elevations of the right edge of the deck, which is the one in view, or of the road in line with it."""
        layout = self.job.layout
        offsets = layout.cross_section.offsets(lambda section: section.edges_ft[1], stations_ft[:, None])[:, 0]
        return layout.deck_elevation(stations_ft, offsets)


def _nearest_beams(job: PlanJob) -> list[Element]:
    """The girders, haunches and bearings on the right of the bridge, which hide the rest."""
    beams = job.bridge.find(*_BEAMS, part=SUPERSTRUCTURE)
    if not beams:
        return []
    _, offsets = job.layout.locate([beam.solid.vertices.mean(axis=0) for beam in beams])
    return [beam for beam, offset in zip(beams, offsets, strict=True) if offset > offsets.max() - _NEAR_SIDE_FT]


def annotated_elevation(job: PlanJob) -> SiteElevation:
    """The elevation view of the general plan."""
    view, bridge = SiteElevation(job), job.bridge
    beams = _nearest_beams(job)
    solids = [view.flat(element) for element in (*supports_and(bridge, *_SIDE), *beams)]
    for part in bridge.supports:
        solids += _support(job, view, part)
    view.bodies(solids)
    for layer in bridge.find(Kind.SLOPE_PROTECTION):
        if layer.material.substance is Substance.STONE:
            view.hatch(shadow([view.flat(layer)], view.frame), "riprap")

    def along(elements: list[Element]) -> Array:
        return np.array([view.xy(view.flat(element).vertices).mean(axis=0) for element in elements])

    if girders := [beam for beam in beams if beam.kind in (Kind.GIRDER, Kind.WEB) and beam.variant]:
        view.label(along(girders), f"{girders[0].variant} girder", "below", "dot")
    middles = np.array(
        [support.station_ft + span / 3 for support, span in zip(job.layout.supports, job.layout.spans_ft, strict=False)]
    )
    tops = view.right_edge_ft(middles) + job.layout.cross_section.barriers_on_plinths[1].height_in / 24
    view.label(np.column_stack([middles - view.origin_ft, tops]), f"{job.barrier_names[1]} barrier", "above", "dot")
    xs = sum(job.layout.spans_ft) * np.linspace(0.1, 0.9, 6)
    view.label(np.column_stack([xs, np.interp(xs, *view.ground_line.T)]), "Ground line on R/L", "below")
    _approaches(job, view)
    _crossing(job, view)
    _high_water(job, view)
    _vertical_clearance(job, view)
    _side_clearance(job, view)
    return view


def _approaches(job: PlanJob, view: SiteElevation) -> None:
    """Draws the road on its fill, from the tips of the wings outward."""
    x0, _, x1, _ = view.sketch.bounds()
    for part, end, side in ((job.bridge.supports[0], x0, 0), (job.bridge.supports[-1], x1, 1)):
        tips = [view.flat(wing).extent()[side][0] for wing in job.bridge.find(Kind.WING, part=part.key)]
        if tips:
            xs = np.array([max(tips) if side else min(tips), end])
            line = np.column_stack([xs, view.right_edge_ft(xs + view.origin_ft)])
            view.lines(line, "ground")
    if job.bridge.find(Kind.WING):
        view.label(line.mean(axis=0), "Approach fill", "above")


def _support(job: PlanJob, view: SiteElevation, part: Part) -> list[Solid]:
    """Labels one support, and returns the upper lengths of its piles."""
    bridge, facts = job.bridge, SupportFacts.of(part)
    line = facts.line
    x = line.station_ft - view.origin_ft
    lowest = min(
        (member for member in support_members(bridge, part) if member.kind not in _OVER_THE_BODY),
        key=lambda member: member.solid.extent()[0][2],
    )
    low, high = view.flat(lowest).extent()
    bottom = float(low[2])
    view.elevation([(low[0], bottom), (high[0], bottom)], bottom, f"Bottom of {lowest.kind.value}\n", "below")

    top = float(job.layout.profile.elevation(line.station_ft)) + job.layout.cross_section.tallest_barrier.height_in / 12
    view.centreline([(x, bottom), (x, top + 2)])
    fixities = {seat.span: "Fix." if seat.fixed else "Exp." for seat in sorted(facts.seats, key=lambda seat: seat.span)}
    view.label((x, top + 2), f"{part.name}\n{' / '.join(dict.fromkeys(fixities.values()))}", "above", "plain")

    if (berm := facts.fill_elevation_ft) is not None:
        view.label((x, berm), f"Place fill to El. {job.notation.elevation(berm)}\nwith the roadway", "below")

    piles = bridge.find(Kind.PILE, Kind.SHAFT, part=part.key)
    cut = min(bottom, float(job.layout.ground(line.station_ft))) - _PILE_STUB_FT
    stubs = [stub for pile in piles if not (stub := view.flat(pile).beyond((0, 0, cut), (0, 0, 1))).is_empty]
    if stubs:
        ends = np.concatenate([stub.vertices[stub.vertices[:, 2] < cut + 0.01, 0] for stub in stubs])
        if len(ends):
            view.break_line((ends.min() - 0.5, cut), (ends.max() + 0.5, cut))
            noun = "piles" if piles[0].kind is Kind.PILE else "shafts"
            view.label([(ends.min(), cut + 2), (ends.max(), cut + 2)], f"{len(piles)} - {piles[0].variant} {noun}")
    return stubs


def _standing_on_the_ground(bridge: Bridge, part: Part) -> list[Element]:
    """What of a support faces the traffic under the bridge: its body, walls or columns, or else a bent's piles."""
    out_of_reach = (*_OVER_THE_BODY, Kind.CAP, Kind.FOOTING)
    members = [member for member in support_members(bridge, part) if member.kind not in out_of_reach]
    return members or bridge.find(Kind.CAP if part.role == "abutment" else Kind.PILE, Kind.SHAFT, part=part.key)


def _side_clearance(job: PlanJob, view: SiteElevation) -> None:
    """Dimensions the least horizontal clearance from the edge of a road, or the centreline of a track, to a support."""
    layout, bridge = job.layout, job.bridge
    strips = crossing_strips(job.design, layout)
    if job.design.site.crossing.type == "stream" or not strips:
        return
    is_track = job.design.site.crossing.type == "railroad"
    strips = [strip.on_track_centres() for strip in strips] if is_track else strips
    standing = [element.solid for part in bridge.supports for element in _standing_on_the_ground(bridge, part)]
    sides, gaps = np.array(layout.widest_section().edges_ft) + np.array([-1, 1]) * _PAST_THE_DECK_FT, []
    for strip in strips:
        exposed = [solid.beyond((0, 0, strip.elevation_ft), (0, 0, 1)) for solid in standing]
        outlines = [shapely.multipoints(solid.vertices[:, :2]).convex_hull for solid in exposed if not solid.is_empty]
        corners = np.vstack([layout.point_on(strip.start, sides), layout.point_on(strip.end, sides[::-1])])
        road = shapely.multipoints(corners[:, :2]).convex_hull
        gaps += [(gap, strip.elevation_ft) for gap in shapely.shortest_line(road, outlines)]
    gap, level = min(gaps, key=lambda pair: pair[0].length, default=(shapely.LineString(), 0.0))
    if gap.length > 0.1:
        x, y = shapely.get_coordinates(gap).T
        ends = [(at, level + _SIDE_CLEARANCE_RISE_FT) for at in sorted(in_elevation(layout, xyz(x, y, 0))[:, 0])]
        view.lines(ends, "dimension")
        view.symbol("elevation", ends[0], -90)
        view.symbol("elevation", ends[1], 90)
        text = f"{job.notation.length(np.floor(gap.length * 12 + 0.01) / 12)} least horizontal clearance"
        view.label(np.mean(ends, axis=0), f"{text}\nfrom C/L track" if is_track else text, "above", "plain")


def _crossing(job: PlanJob, view: SiteElevation) -> None:
    """Draws each roadway or track under the bridge, with its elevation."""
    crossing = job.design.site.crossing
    for strip in crossing_strips(job.design, job.layout) if crossing.type != "stream" else ():
        surface = np.column_stack([np.array(strip.stations_ft) - view.origin_ft, [strip.elevation_ft] * 2])
        view.polygon([*surface, *(surface[::-1] - (0, _PAVEMENT_FT))], "outline")
        anchors = np.linspace(surface[0], surface[1], 5)[1:-1]
        view.elevation(anchors, strip.elevation_ft, crossing.name or crossing.type, "above")


def _high_water(job: PlanJob, view: SiteElevation) -> None:
    """Draws the design high water, where it is above the ground between the abutments."""
    if not (flood := job.design.site.hydraulics):
        return
    level, xs = flood.high_water_ft, np.linspace(0, sum(job.layout.spans_ft), 401)
    wet = xs[job.layout.ground(xs + view.origin_ft) < level]
    if len(wet) > 1:
        view.lines([(wet[0], level), (wet[-1], level)], "water")
        view.symbol("water-level", (wet[0] + 0.35 * np.ptp(wet), level))
        view.elevation([(x, level) for x in np.linspace(wet[0], wet[-1], 7)[1:-1]], level, "Design high water", "below")


def _vertical_clearance(job: PlanJob, view: SiteElevation) -> None:
    """Dimensions the least vertical clearance or the freeboard, rounded down to an inch."""
    if not (clearance := job.bridge.clearance):
        return
    (x, _, z), length = in_elevation(job.layout, clearance.point).tolist(), job.notation.length
    view.lines([(x, z), (x, clearance.over_ft)], "dimension")
    wet = view.ground_line[view.ground_line[:, 1] < clearance.over_ft, 0]
    if clearance.is_freeboard and len(wet) and job.layout.ground(x + view.origin_ft) > clearance.over_ft:
        view.lines([(x, clearance.over_ft), (wet[np.abs(wet - x).argmin()], clearance.over_ft)], "water")
    view.symbol("elevation", (x, clearance.over_ft))
    view.symbol("elevation", (x, z), 180)
    name = "freeboard" if clearance.is_freeboard else "least vertical clearance"
    text = f"{length(np.floor(clearance.height_ft * 12) / 12)} {name}\n({length(clearance.required_ft)} required)"
    view.label([(x, z - fraction * clearance.height_ft) for fraction in (0.3, 0.5)], text, tip="plain")
