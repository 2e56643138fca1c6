"""The sidewalk sheet: a section and a part plan of each sidewalk that differs."""

import numpy as np

from spanwright.drafting.item import Item
from spanwright.drafting.lettering import sheet_of
from spanwright.drafting.sheet import Topic
from spanwright.drafting.view import Side
from spanwright.model.barriers import SIDES, SidewalkBar, SidewalkFacts
from spanwright.model.elements import Element, Kind
from spanwright.plans.common.grouping import alike, bars_in_each, bars_of
from spanwright.plans.common.job import PlanJob
from spanwright.plans.common.model_view import ModelView
from spanwright.plans.deck.cross_section import SectionView
from spanwright.plans.deck.mapping import LOOKING_DOWN, developed, redrawn, redrawn_bars

_SHOWN_FT = 12.0  # of the sidewalk's length, past its skewed end
_COLUMNS = {SidewalkBar.DOWEL: "Dowels", SidewalkBar.TRANSVERSE: "Transverse", SidewalkBar.LONGITUDINAL: "Longitudinal"}


def sidewalk_topics(job: PlanJob) -> list[Topic]:
    """The sidewalk sheet, if the bridge has a sidewalk. Its views are of the start of the bridge."""
    layout, elements = job.layout, job.bridge.find(Kind.SIDEWALK)
    if not elements:
        return []
    sections: list[Item] = []
    plans: list[Item] = []
    at_abutment = layout.section_at_support(0).sidewalks
    for walk, *similar in alike(at_abutment, lambda walk: (round(walk.width_ft, 3), walk.back_in, walk.slopes)):
        element = next(element for element in elements if SidewalkFacts.of(element).side == SIDES[walk.side])
        which = f"{walk.name.title()} sidewalk{'; the right is similar' if similar else ''}"
        start_ft = float(layout.locate(element.solid.vertices)[0].min())
        past_skew_ft = float(layout.station_on(layout.supports[0].frame, [walk.curb_ft, walk.back_ft]).max())
        section = _section(job, walk.side, element, past_skew_ft + _SHOWN_FT * 0.6, which)
        sections.append(section)
        plans.append(_end_plan(job, walk.side, element, (start_ft, past_skew_ft + _SHOWN_FT), section))
    wanted = dict.fromkeys(("dowels", "order", "finish", "grooves", "approach", "billed"), True)
    notes = job.notes(
        "sidewalk",
        wanted | {"joints": bool(job.bridge.find(Kind.JOINT))},
        cover=job.notation.inches(job.standard.quantity("cover.superstructure", "in")),
        radius=job.notation.inches(job.standard.quantity("sidewalk.curb_radius", "in")),
        barrier=sheet_of("barrier"),
    )
    table = bars_in_each(job, "sidewalk", elements, _COLUMNS)
    return [Topic("Sidewalk", [*sections, *plans, table, notes], "barrier", "sidewalk")]


def _section(job: PlanJob, side: int, element: Element, station_ft: float, which: str) -> SectionView:
    """The section square to the road through one sidewalk and its barrier."""
    layout, section = job.layout, job.layout.cross_section.at(station_ft)
    walk, edge = section.sidewalk_on(side), section.edges_ft[side]
    left, right = sorted((float(walk.offset(-1.2)), edge + 2 * side - 1))
    view = SectionView(
        job,
        "",
        0,
        layout.square_frame(station_ft),
        share=(0.62, 0.62),
        window=(left, -100, right, 100),
        key=f"{element.key}/section",
        subtitle=f"{which}. Looking up-station; deck bars not shown",
    )
    view.draw([], hatch=False)
    top = view.barrier_height_ft(side)
    view.call_out(view.across(bars_of(job, element, SidewalkBar.TRANSVERSE)[:1]), count=False, toward="above")
    view.call_out(view.across(bars_of(job, element, SidewalkBar.DOWEL)), count=False, toward="below")
    view.call_out(view.along(bars_of(job, element, SidewalkBar.LONGITUDINAL)), toward="above")
    sides: tuple[Side, Side] = ("left", "right")
    curb, back = view.surface(walk.curb_ft, walk.curb_in / 12), view.surface(walk.back_ft, walk.back_in / 12)
    view.dimension([view.surface(walk.curb_ft), curb], sides[1 - walk.side])
    view.dimension([view.surface(walk.back_ft), back, view.surface(walk.back_ft, top)], sides[walk.side], group=False)
    view.dimension([view.surface(edge, top), back, curb], "above", group=False)
    rows = [float(view.mapping(bars.paths[0, 2])[0]) for bars in bars_of(job, element, SidewalkBar.DOWEL)]
    view.dimension(view.surface(sorted([walk.curb_ft, *rows, walk.back_ft]), -0.2), "below", group=False)
    view.label(view.surface(walk.offset(walk.width_ft * np.array([0.4, 0.6]))), "Construction joint", "below")
    view.sidewalk_slope(walk)
    return view


def _end_plan(
    job: PlanJob, side: int, element: Element, stations_ft: tuple[float, float], section: SectionView
) -> ModelView:
    """The plan of a sidewalk and its bars between two stations, with the cut of its section."""
    (start, end), mapping = stations_ft, developed(job.layout)
    walk = job.layout.cross_section.at(end).sidewalk_on(side)
    view = ModelView(
        job,
        f"Part plan, {walk.name} sidewalk",
        LOOKING_DOWN,
        window=(start - 1, -1000, end, 1000),
        share=(0.45, 0.4),
        subtitle=f"At {job.layout.supports[0].name}; other ends are similar",
    )
    view.solids([redrawn(element, mapping)])
    view.call_out(view.bars(redrawn_bars(job.bridge.bars_in(element), mapping), call_out=False), count=False)
    view.break_line((end, -walk.curb_ft), (end, -walk.back_ft))
    view.dimension([(end, -walk.curb_ft), (end, -walk.back_ft)], "right")
    for offset, name, toward in ((walk.curb_ft, "curb", 1 - side), (walk.back_ft, "barrier", side)):
        view.label([(end - 1.5, -offset), (end - 2.5, -offset)], f"Face of {name}", "below" if toward else "above")
    left, right = sorted((walk.curb_ft, walk.back_ft))
    view.section_mark((section.station_ft, -left), (section.station_ft, -right), section.titled.key)
    return view
