"""The barrier sheet: barriers on the deck and on the wings."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from spanwright.design.fields import resolved
from spanwright.drafting.item import Item
from spanwright.drafting.series import ViewSeries
from spanwright.drafting.sheet import Topic
from spanwright.drafting.together import like_views
from spanwright.geometry.frame import WORLD, Frame
from spanwright.model.barriers import SIDES, BarrierBar, BarrierBarFacts, BarrierFacts
from spanwright.model.bridge import SUPERSTRUCTURE
from spanwright.model.elements import Element, Kind
from spanwright.model.reinforcement import BarSet
from spanwright.plans.common.grouping import bars_in_each, bars_of, listed
from spanwright.plans.common.job import PlanJob
from spanwright.plans.common.model_view import ModelView
from spanwright.plans.deck.bar_plan import like_decks, spans_named
from spanwright.plans.deck.mapping import LOOKING_LEFT, developed, near, redrawn, redrawn_bars, squared, supports_of

# Drafting choices.
_SHOWN_FT = 9.0  # of the deck's barrier, beside that of the wing
_MAX_ELEVATIONS = 3  # of the joints in unlike lengths of barrier
_BACK_FACE_FT = 0.25  # a vertex this near the outermost is on the back face, which on a curve is in chords
_UPRIGHT = (BarrierBar.DOWEL, BarrierBar.VERTICAL)
_COLUMNS = {BarrierBar.DOWEL: "Dowels", BarrierBar.VERTICAL: "Vertical", BarrierBar.HORIZONTAL: "Horizontal"}


def barrier_topic(job: PlanJob) -> Topic:
    """The barrier sheet, with views of the left barrier at the first abutment, and of the right if that differs."""
    on_deck, *on_wing = _at_first_abutment(job, 0)
    elevation = _end_elevation(job, on_deck, on_wing)
    sections = [_section(job, barrier) for barrier in (on_deck, *on_wing)]
    for section in sections:
        station = float(section.frame.origin[1])
        elevation.section_mark((station, _height_ft(job, 0)), (station, -0.7), section.titled.key)
    if _sides_differ(job):
        sections += [_section(job, barrier) for barrier in _at_first_abutment(job, 1)]
    notes = _notes(job, on_deck, has_wings=bool(on_wing))
    layouts = [_joint_layout(job, decks) for decks in like_decks(job)[:_MAX_ELEVATIONS]]
    table = bars_in_each(job, "barrier", job.bridge.find(Kind.BARRIER), _COLUMNS)
    items: list[Item] = [elevation, like_views(sections), ViewSeries(layouts), table, notes]
    return Topic("Barrier", items, "barrier", "barrier")


def _notes(job: PlanJob, on_deck: Element, *, has_wings: bool) -> Item:
    barriers, open_joints = job.bridge.find(Kind.BARRIER), job.standard.flag("details.barrier.open_joints")
    facts = [BarrierFacts.of(barrier) for barrier in barriers]
    interior = [bars for barrier in barriers for bars in _between_end_zones(job, barrier, BarrierBar.DOWEL)]
    return job.notes(
        "barrier",
        {
            "type": True,
            "zones": bool(interior),
            "plumb": True,
            "plinth": job.layout.cross_section.has_sidewalks,
            "grooves": not open_joints,
            "joints": open_joints,
            "ends": True,
            "rail": has_wings,
            "billed": has_wings,
        },
        name=job.barrier_name,
        level=listed(list(dict.fromkeys(str(barrier.test_level) for barrier in facts))),
        criterion=listed(list(dict.fromkeys(barrier.specification for barrier in facts))),
        zone=job.notation.length(max(barrier.end_zone_ft or 0.0 for barrier in facts)),
        end_bars=_size_and_spacing(job, bars_of(job, on_deck, BarrierBar.DOWEL)),
        interior_bars=_size_and_spacing(job, interior),
        spacing=job.notation.length(job.standard.quantity("details.barrier.groove_spacing", "ft")),
        groove=job.notation.inches(job.standard.quantity("details.barrier.groove", "in")),
        cover=job.notation.inches(job.standard.quantity("cover.superstructure", "in")),
    )


def _size_and_spacing(job: PlanJob, sets: Sequence[BarSet]) -> str:
    """The first of some sets as `#4 at 6"`; empty where there are none."""
    return f"#{job.notation.bar(sets[0].size)} at {job.notation.inches(resolved(sets[0].spacing_in))}" if sets else ""


def _between_end_zones(job: PlanJob, barrier: Element, *roles: BarrierBar) -> list[BarSet]:
    """A barrier's lighter bars, in any of these roles."""
    return [bars for bars in bars_of(job, barrier, *roles) if BarrierBarFacts.of(bars).between_end_zones]


def _side(barrier: Element) -> int:
    return SIDES.index(BarrierFacts.of(barrier).side)


def _height_ft(job: PlanJob, side: int) -> float:
    return job.layout.cross_section.barriers_on_plinths[side].height_in / 12


def _at_first_abutment(job: PlanJob, side: int) -> list[Element]:
    """One side's barrier on the deck, and then any on the wing."""
    parts = (SUPERSTRUCTURE, job.bridge.supports[0].key)
    by_part = ([e for e in job.bridge.find(Kind.BARRIER, part=part) if _side(e) == side] for part in parts)
    return [barriers[0] for barriers in by_part if barriers]


def _sides_differ(job: PlanJob) -> bool:
    left, right = job.layout.cross_section.barriers_on_plinths
    return left != right


def _end_stations_ft(job: PlanJob, barrier: Element) -> tuple[float, float]:
    """The stations of the two ends of a barrier's back face."""
    side, (stations, offsets) = _side(barrier), job.layout.locate(barrier.solid.vertices)
    edges = job.layout.cross_section.offsets(lambda section: section.edges_ft[side], stations[:, None])[:, 0]
    outward = (offsets - edges) * (2 * side - 1)
    on_back = stations[outward > outward.max() - _BACK_FACE_FT]
    return float(on_back.min()), float(on_back.max())


def _carriers(job: PlanJob, barrier: Element) -> list[Element]:
    """The deck under a barrier, or the wings of its abutment."""
    if barrier.part == SUPERSTRUCTURE:
        return [job.bridge.element(barrier.host)]
    return job.bridge.find(Kind.WING, part=barrier.part)


def _end_elevation(job: PlanJob, on_deck: Element, on_wing: Sequence[Element]) -> ModelView:
    """The left barrier at the first abutment, seen from the roadway."""
    layout, mapping = job.layout, developed(job.layout)
    start, height = _end_stations_ft(job, on_deck)[0], _height_ft(job, 0)
    view = ModelView(
        job,
        "Inside elevation at end of bridge",
        LOOKING_LEFT,
        window=(start - 100, -1.8, start + _SHOWN_FT, height + 1),
        share=(0.72, 0.42),
        coarsest=8 / 3,
        subtitle=f"Left barrier at {layout.supports[0].name}. The other corners are similar",
    )
    edge = max(section.edges_ft[0] for section in layout.cross_section.over(start, start + _SHOWN_FT))
    for barrier in (*on_wing, on_deck):
        carriers = [redrawn(element, mapping).solid for element in _carriers(job, barrier)]
        at_edge = [solid.beyond((edge + 0.3, 0, 0), (-1, 0, 0)) for solid in carriers]
        view.bodies([redrawn(barrier, mapping).solid, *(solid for solid in at_edge if not solid.is_empty)])
        _bars_at_end(view, barrier, redrawn_bars(job.bridge.bars_in(barrier), mapping))
    view.break_line((start + _SHOWN_FT, -0.7), (start + _SHOWN_FT, height))
    for barrier in on_wing:
        (tip, root), facts = _end_stations_ft(job, barrier), BarrierFacts.of(barrier)
        low = height - (facts.drop_in or 0.0) / 12
        view.dimension([(tip, low), (tip + (facts.taper_ft or 0.0), height), (root, height)], "above", group=False)
        view.dimension([(tip, 0), (tip, low)], "left")
        view.label([(root, height * 0.9), (root, height * 0.2)], job.note("barrier", "joint"), "above")
        view.label([(tip + 0.1, low * 0.6)], "Approach rail attaches here", "below")
    return view


def _bars_at_end(view: ModelView, barrier: Element, sets: Sequence[BarSet]) -> None:
    """Draws a barrier's developed bars. Its two end zones share their sets, so only the near one's are counted."""
    between = [bars for bars in sets if BarrierBarFacts.of(bars).between_end_zones]
    if not between:
        view.bars(sets)
        return
    middle = sum(_end_stations_ft(view.job, barrier)) / 2
    in_end_zones = (bars for bars in sets if bars.role in _UPRIGHT and bars not in between)
    near_end = (replace(bars, paths=bars.paths[bars.paths[:, 0, 1] < middle]) for bars in in_end_zones)
    view.call_out(view.bars([bars for bars in near_end if bars.count], call_out=False), "{} in this end zone")
    view.call_out(view.bars(between, call_out=False), "{} between end zones")
    view.bars([bars for bars in sets if bars.role not in _UPRIGHT])


def _section(job: PlanJob, barrier: Element) -> ModelView:
    """The section of a barrier at its full height: in an end zone on the deck, or on a wing."""
    layout, side, (first, last) = job.layout, _side(barrier), _end_stations_ft(job, barrier)
    if barrier.part == SUPERSTRUCTURE:
        station, where = first + _SHOWN_FT * 0.6, "on the deck"
    else:
        station, where = (first + (BarrierFacts.of(barrier).taper_ft or 0.0) + last) / 2, "on a wing"
    plane, section = layout.square_frame(station), layout.cross_section.at(station)
    edge, face, mapping = section.edges_ft[side], section.faces_ft[side], squared(layout, plane.moved(y=-station))
    foot, height = float(layout.deck_elevation(station, edge)), _height_ft(job, side)
    view = ModelView(
        job,
        f"Right barrier {where}" if side else "",
        Frame(np.array([0.0, station, 0.0]), WORLD.turned("x", "z").axes),
        cut=True,
        depth_ft=0.01,
        window=(min(edge, face) - 1, foot - 2.0, max(edge, face) + 1.0, foot + height + 1),
        share=(0.22, 0.5),
        finest=4 / 3,
        coarsest=4 / 3,
        subtitle="Looking up-station" if side else f"{'Left barrier' if _sides_differ(job) else 'Barrier'} {where}",
        key=f"{barrier.key}/section",
    )
    concrete = [barrier, *_carriers(job, barrier), *job.bridge.find(Kind.SIDEWALK)]
    view.solids([redrawn(element, mapping) for element in near(concrete, plane, (-0.5, 0.5))])

    upright = [bars for bars in bars_of(job, barrier, *_UPRIGHT) if not BarrierBarFacts.of(bars).between_end_zones]
    nearest = [
        replace(bars, paths=bars.paths[[np.abs(plane.local(bars.paths[:, 0])[:, 1]).argmin()]])
        for bars in upright
        if not BarrierBarFacts.of(bars).sloped_end
    ]
    view.bars(redrawn_bars(nearest, mapping), call_out=False)
    view.call_out(upright, count=False)
    view.bars(redrawn_bars(bars_of(job, barrier, BarrierBar.HORIZONTAL)[:3], mapping))

    outline = np.array(layout.cross_section.barriers_on_plinths[side].outline_in) / 12
    top = edge + (1 - 2 * side) * outline[outline[:, 1] == height, 0].max()
    view.dimension([(edge, foot + height), (top, foot + height), (face, foot)], "above", group=False)
    view.dimension([(edge, foot + height), (face, foot)], "above")
    dowel, bend = nearest[0], nearest[0].paths[0, 2]  # its bend under the traffic face
    leg, _, corner = mapping(bend).tolist()
    embedment = [(leg, corner - dowel.bar.diameter_in / 24), (leg, float(layout.deck_over(bend)))]
    view.dimension(embedment, "left" if side else "right")
    plinth = [(face, foot + walk.back_in / 12)] if (walk := section.sidewalk(side)) else []
    view.dimension([(edge, foot), *plinth, (edge, foot + height)], "right" if side else "left", group=False)
    view.label([((edge + face) / 2, foot)], "Construction joint", "left" if side else "right")
    return view


def _joint_layout(job: PlanJob, decks: Sequence[Element]) -> ModelView:
    """The elevation of the left barrier on the first of some like decks, with its grooves or joints and end zones."""
    layout, barrier = job.layout, job.bridge.attached_to(decks[0], Kind.BARRIER)[0]
    facts, (first, last), height = BarrierFacts.of(barrier), _end_stations_ft(job, barrier), _height_ft(job, 0)
    view = ModelView(
        job,
        f"Barrier joints - {spans_named(decks)}",
        LOOKING_LEFT,
        share=(1.0 if last - first > 130 else 0.5, 0.2),
        coarsest=40,
        subtitle="Left barrier; the others are similar",
    )
    view.match_name = lambda station: f"Sta. {job.station(station)}"
    view.solids([redrawn(barrier, developed(layout))])
    at_piers = []
    for index in supports_of(decks[0])[1:-1]:
        pier, edge = layout.supports[index], layout.section_at_support(index).edges_ft[0]
        at_piers.append(float(layout.station_on(pier.frame, edge)))
        view.centreline([(at_piers[-1], height), (at_piers[-1], -height)], f"C/L {pier.name}")
    grooves, measure = [first], "" if layout.max_curvature else " = {}"
    for (start, end), panels in zip(pairwise([first, *at_piers, last]), facts.panels, strict=True):
        grooves += np.linspace(start, end, panels + 1)[1:].tolist()
        view.dimension([(start, height), (end, height)], "above", f"{panels} equal panels{measure}")
    if zone_ft := facts.end_zone_ft:
        between = _size_and_spacing(job, _between_end_zones(job, barrier, BarrierBar.DOWEL))
        points = [(station, 0.0) for station in (first, first + zone_ft, last - zone_ft, last)]
        view.dimension(points, "below", ["{}", f"Dowels and vertical bars {between}", "{}"], group=False)
    view.lines([[(station, 0), (station, height)] for station in grooves[1:-1]], "thin")
    name = "Joint, typ." if job.standard.flag("details.barrier.open_joints") else "Groove, typ."
    view.label([(station, height / 2) for station in grooves[1:4]], name, "below")
    return view
