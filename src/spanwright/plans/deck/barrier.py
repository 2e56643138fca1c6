"""The barrier sheet: barriers on the deck and on the wings."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from spanwright.design.fields import resolved
from spanwright.detail.barrier import panel_ends
from spanwright.drafting.item import Item
from spanwright.drafting.series import ViewSeries
from spanwright.drafting.sheet import Topic
from spanwright.drafting.together import like_views
from spanwright.geometry.frame import WORLD, Frame
from spanwright.model.barriers import SIDES
from spanwright.model.bridge import SUPERSTRUCTURE
from spanwright.model.elements import Element, Kind
from spanwright.model.reinforcement import BarSet
from spanwright.plans.common.grouping import bars_in_each, bars_of
from spanwright.plans.common.job import PlanJob
from spanwright.plans.common.model_view import ModelView
from spanwright.plans.deck.bar_plan import like_decks, spans_named
from spanwright.plans.deck.mapping import LOOKING_LEFT, developed, near, redrawn, redrawn_bars, squared, supports_of

_SHOWN_FT = 9.0  # of the deck's barrier, beside that of the wing
_MAX_ELEVATIONS = 3


def barrier_topic(job: PlanJob) -> Topic:
    barriers = job.bridge.find(Kind.BARRIER)
    on_deck, *on_wing = _at_first_abutment(job, "left")
    elevation = _end_elevation(job, on_deck, on_wing)
    sections = [_section(job, barrier) for barrier in (on_deck, *on_wing)]
    for section in sections:
        station = float(section.frame.origin[1])
        elevation.section_mark((station, job.layout.barriers[0].height_in / 12), (station, -0.7), section.titled.key)
    if _sides_differ(job):
        sections += [_section(job, barrier) for barrier in _at_first_abutment(job, "right")]
    open_joints = job.standard.flag("details.barrier.open_joints")
    interior = [bars for barrier in barriers for bars in bars_of(job, barrier, "dowels-interior")]
    notes = job.notes(
        "barrier",
        {
            "type": True,
            "zones": bool(interior),
            "plumb": True,
            "plinth": bool(job.layout.sidewalks),
            "grooves": not open_joints,
            "joints": open_joints,
            "ends": True,
            "rail": bool(on_wing),
            "billed": bool(on_wing),
        },
        name=job.barrier_name,
        level=job.layout.barrier.test_level,
        criterion=str(on_deck.properties["criterion"]).partition(" TL-")[0],
        zone=job.notation.length(max(float(barrier.properties.get("end_zone_ft", 0.0)) for barrier in barriers)),
        end_bars=_spaced(job, bars_of(job, on_deck, "dowels")),
        interior_bars=_spaced(job, interior),
        spacing=job.notation.length(job.standard.quantity("details.barrier.groove_spacing", "ft")),
        groove=job.notation.inches(job.standard.quantity("details.barrier.groove", "in")),
        cover=job.notation.inches(job.standard.quantity("cover.superstructure", "in")),
    )
    layouts = [_joint_layout(job, decks) for decks in like_decks(job)[:_MAX_ELEVATIONS]]
    table = bars_in_each(
        job, "barrier", barriers, {"dowels": "Dowels", "vertical": "Vertical", "horizontal": "Horizontal"}
    )
    items: list[Item] = [elevation, like_views(sections), ViewSeries(layouts), table, notes]
    return Topic("Barrier", items, "barrier", "barrier")


def _spaced(job: PlanJob, sets: Sequence[BarSet]) -> str:
    """The size and spacing of the first."""
    return "".join(f"#{job.notation.bar(b.size)} at {job.notation.inches(resolved(b.spacing_in))}" for b in sets[:1])


def _at_first_abutment(job: PlanJob, side: str) -> list[Element]:
    """The barrier on the deck, and then any on the wing."""
    parts = (SUPERSTRUCTURE, job.bridge.parts[1].key)
    found = ([e for e in job.bridge.find(Kind.BARRIER, part=part) if e.properties["side"] == side] for part in parts)
    return [barrier for own in found for barrier in own[:1]]


def _sides_differ(job: PlanJob) -> bool:
    return job.layout.barriers[0] != job.layout.barriers[1]


def _stations(job: PlanJob, barrier: Element) -> tuple[float, float]:
    """Of the ends of its back face."""
    stations, offsets = job.layout.locate(barrier.solid.vertices)
    stations = stations[np.abs(offsets) > np.abs(offsets).max() - 0.25]  # on a curve the face is in chords
    return float(stations.min()), float(stations.max())


def _carrier(job: PlanJob, barrier: Element) -> list[Element]:
    """The deck or the wings under a barrier."""
    return (
        job.bridge.find(Kind.DECK)[:1]
        if barrier.part == SUPERSTRUCTURE
        else job.bridge.find(Kind.WING, part=barrier.part)
    )


def _end_elevation(job: PlanJob, on_deck: Element, on_wing: Sequence[Element]) -> ModelView:
    """The left barrier at the first abutment, seen from the roadway."""
    layout, mapping = job.layout, developed(job.layout)
    start, height = _stations(job, on_deck)[0], layout.barriers[0].height_in / 12
    view = ModelView(
        job,
        "Inside elevation at end of bridge",
        LOOKING_LEFT,
        window=(start - 100, -1.8, start + _SHOWN_FT, height + 1),
        share=(0.72, 0.42),
        coarsest=8 / 3,
        subtitle=f"Left barrier at {layout.supports[0].name}. The other corners are similar",
    )
    for barrier in (*on_wing, on_deck):
        strips = [redrawn(element, mapping).solid for element in _carrier(job, barrier)]
        under = [solid.beyond((layout.edges_ft[0] + 0.3, 0, 0), (-1, 0, 0)) for solid in strips]
        view.bodies([redrawn(barrier, mapping).solid, *(solid for solid in under if not solid.is_empty)])
        _bars_at_end(view, barrier, redrawn_bars(job.bridge.bars_in(barrier), mapping))
    view.break_line((start + _SHOWN_FT, -0.7), (start + _SHOWN_FT, height))
    for barrier in on_wing:
        (tip, root), taper = _stations(job, barrier), float(barrier.properties["taper_ft"])
        low = height - float(barrier.properties["drop_in"]) / 12
        view.dimension([(tip, low), (tip + taper, height), (root, height)], "above", group=False)
        view.dimension([(tip, 0), (tip, low)], "left")
        view.label([(root, height * 0.9), (root, height * 0.2)], job.note("barrier", "joint"), "above")
        view.label([(tip + 0.1, low * 0.6)], "Approach rail attaches here", "below")
    return view


def _bars_at_end(view: ModelView, barrier: Element, sets: Sequence[BarSet]) -> None:
    """The two end zones of a barrier share their sets of bars, so only those of the near one are counted."""
    job = view.job
    between = [bars for bars in sets if bars.key.endswith("-interior")]
    upright = {bars.key for bars in bars_of(job, barrier, "dowels", "vertical")} if between else set()
    middle = sum(_stations(job, barrier)) / 2
    halves = (
        replace(b, paths=b.paths[b.paths[:, 0, 1] < middle]) for b in sets if b.key in upright and b not in between
    )
    view.call_out(view.bars([bars for bars in halves if bars.count], call_out=False), "{} in this end zone")
    view.call_out(view.bars(between, call_out=False), "{} between end zones")
    view.bars([bars for bars in sets if bars.key not in upright])


def _section(job: PlanJob, barrier: Element) -> ModelView:
    layout, (first, last) = job.layout, _stations(job, barrier)
    on_deck = barrier.part == SUPERSTRUCTURE
    station = first + _SHOWN_FT * 0.6 if on_deck else (first + float(barrier.properties["taper_ft"]) + last) / 2
    side = SIDES.index(str(barrier.properties["side"]))
    plane, edge, face = layout.square_frame(station), layout.edges_ft[side], layout.faces_ft[side]
    inward, walk, where = 1 - 2 * side, layout.sidewalk(side), "on the deck" if on_deck else "on a wing"
    mapping = squared(layout, plane.moved(y=-station))
    foot, height = float(layout.deck_elevation(station, edge)), layout.barriers[side].height_in / 12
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
    view.solids(
        [
            redrawn(e, mapping)
            for e in near([barrier, *_carrier(job, barrier), *job.bridge.find(Kind.SIDEWALK)], plane, (-0.5, 0.5))
        ]
    )
    upright = [
        replace(bars, paths=bars.paths[[np.abs(plane.local(bars.paths[:, 0])[:, 1]).argmin()]])
        for bars in bars_of(job, barrier, "dowels", "vertical")
        if not bars.key.endswith(("-end", "-interior"))
    ]
    view.bars(redrawn_bars(upright, mapping), call_out=False)
    view.call_out([b for b in bars_of(job, barrier, "dowels", "vertical") if "-interior" not in b.key], count=False)
    view.bars(redrawn_bars(bars_of(job, barrier, "horizontal")[:3], mapping))
    outline = np.array(layout.barriers[side].outline_in) / 12
    top = edge + inward * outline[outline[:, 1] == height, 0].max()
    view.dimension([(edge, foot + height), (top, foot + height), (face, foot)], "above", group=False)
    view.dimension([(edge, foot + height), (face, foot)], "above")
    leg, _, corner = mapping(upright[0].paths[0, 2]).tolist()  # of the dowel, under the traffic face
    joint = float(layout.deck_over(upright[0].paths[0, 2]))
    view.dimension([(leg, corner - upright[0].bar.diameter_in / 24), (leg, joint)], "left" if side else "right")
    plinth = [(face, foot + walk.back_in / 12)] if walk else []
    heights = [(edge, foot), *plinth, (edge, foot + height)]
    view.dimension(heights, "right" if side else "left", group=False)
    view.label([((edge + face) / 2, foot)], "Construction joint", "left" if side else "right")
    return view


def _joint_layout(job: PlanJob, decks: Sequence[Element]) -> ModelView:
    layout, unit = job.layout, decks[0].key.removesuffix("deck")
    barrier = job.bridge.element(f"{unit}barrier-left")
    (first, last), height = _stations(job, barrier), layout.barriers[0].height_in / 12
    title = f"Barrier joints - {spans_named(decks)}"
    view = ModelView(
        job,
        title,
        LOOKING_LEFT,
        share=(1.0 if last - first > 130 else 0.5, 0.2),
        coarsest=40,
        subtitle="Left barrier; the others are similar",
    )
    view.match_name = lambda station: f"Sta. {job.station(station)}"
    view.solids([redrawn(barrier, developed(layout))])
    piers = [layout.supports[index] for index in supports_of(decks[0])[1:-1]]
    stations = [first, *(float(layout.station_on(pier.frame, layout.edges_ft[0])) for pier in piers), last]
    for pier, station in zip(piers, stations[1:], strict=False):
        view.centreline([(station, height), (station, -height)], f"C/L {pier.name}")
    grooves, measure = [first], "" if layout.max_curvature else " = {}"
    for ends in panel_ends(job.standard, stations):
        grooves += ends[1:].tolist()
        view.dimension([(ends[0], height), (ends[-1], height)], "above", f"{len(ends) - 1} equal panels{measure}")
    if zone_ft := float(barrier.properties.get("end_zone_ft", 0.0)):
        between = _spaced(job, bars_of(job, barrier, "dowels-interior"))
        points = [(station, 0.0) for station in (first, first + zone_ft, last - zone_ft, last)]
        view.dimension(points, "below", ["{}", f"Dowels and vertical bars {between}", "{}"], group=False)
    view.lines([[(station, 0), (station, height)] for station in grooves[1:-1]], "thin")
    view.label(
        [(station, height / 2) for station in grooves[1:4]],
        "Joint, typ." if job.standard.flag("details.barrier.open_joints") else "Groove, typ.",
        "below",
    )
    return view
