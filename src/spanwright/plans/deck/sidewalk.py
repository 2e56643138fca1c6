"""The sidewalk sheet: a section and a part plan of each sidewalk that differs."""

import numpy as np

from spanwright.drafting.item import Item
from spanwright.drafting.lettering import sheet_of
from spanwright.drafting.sheet import Topic
from spanwright.drafting.view import Side
from spanwright.geometry.sidewalks import Sidewalk
from spanwright.model.elements import Element, Kind
from spanwright.plans.common.grouping import alike, bars_in_each, bars_of
from spanwright.plans.common.job import PlanJob
from spanwright.plans.common.model_view import ModelView
from spanwright.plans.deck.cross_section import SectionView
from spanwright.plans.deck.mapping import LOOKING_DOWN, developed, redrawn, redrawn_bars

_SHOWN_FT = 12.0  # of the sidewalk's length, past its skewed end


def sidewalk_topics(job: PlanJob) -> list[Topic]:
    elements = job.bridge.find(Kind.SIDEWALK)
    if not elements:
        return []
    sections: list[Item] = []
    plans: list[Item] = []
    for walks in alike(job.layout.sidewalks, lambda walk: (round(walk.width_ft, 3), walk.back_in, walk.slopes)):
        walk = walks[0]
        element = next(element for element in elements if element.properties["side"] == walk.name)
        which = f"{walk.name.title()} sidewalk" + "; the right is similar" * (len(walks) > 1)
        start = float(job.layout.locate(element.solid.vertices)[0].min())
        whole = float(job.layout.station_on(job.layout.supports[0].frame, [walk.curb_ft, walk.back_ft]).max())
        section = _section(job, walk, element, whole + _SHOWN_FT * 0.6, which)
        sections.append(section)
        plans.append(_end_plan(job, walk, element, (start, whole + _SHOWN_FT), section))
    wanted = dict.fromkeys(("dowels", "order", "finish", "grooves", "approach", "billed"), True)
    notes = job.notes(
        "sidewalk",
        wanted | {"joints": bool(job.bridge.find(Kind.JOINT))},
        cover=job.notation.inches(job.standard.quantity("cover.superstructure", "in")),
        radius=job.notation.inches(job.standard.quantity("sidewalk.curb_radius", "in")),
        barrier=sheet_of("barrier"),
    )
    table = bars_in_each(
        job, "sidewalk", elements, {"dowels": "Dowels", "transverse": "Transverse", "along": "Longitudinal"}
    )
    return [Topic("Sidewalk", [*sections, *plans, table, notes], "barrier", "sidewalk")]


def _section(job: PlanJob, walk: Sidewalk, element: Element, station_ft: float, which: str) -> SectionView:
    layout, edge, top = job.layout, job.layout.edges_ft[walk.side], job.layout.barriers[walk.side].height_in / 12
    left, right = sorted((float(walk.offset(-1.2)), edge + 2 * walk.side - 1))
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
    view.call_out(view.across(bars_of(job, element, "transverse")[:1]), count=False, toward="above")
    view.call_out(view.across(bars_of(job, element, "dowels")), count=False, toward="below")
    view.call_out(view.along(bars_of(job, element, "along")), toward="above")
    sides: tuple[Side, Side] = ("left", "right")
    curb, back = view.surface(walk.curb_ft, walk.curb_in / 12), view.surface(walk.back_ft, walk.back_in / 12)
    view.dimension([view.surface(walk.curb_ft), curb], sides[1 - walk.side])
    view.dimension([view.surface(walk.back_ft), back, view.surface(walk.back_ft, top)], sides[walk.side], group=False)
    view.dimension([view.surface(edge, top), back, curb], "above", group=False)
    rows = [float(view.mapping(bars.paths[0, 2])[0]) for bars in bars_of(job, element, "dowels")]
    view.dimension(view.surface(sorted([walk.curb_ft, *rows, walk.back_ft]), -0.2), "below", group=False)
    view.label(view.surface(walk.offset(walk.width_ft * np.array([0.4, 0.6]))), "Construction joint", "below")
    view.sidewalk_slope(walk)
    return view


def _end_plan(
    job: PlanJob, walk: Sidewalk, element: Element, reach_ft: tuple[float, float], section: SectionView
) -> ModelView:
    (start, end), mapping = reach_ft, developed(job.layout)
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
    for offset, name, side in ((walk.curb_ft, "curb", 1 - walk.side), (walk.back_ft, "barrier", walk.side)):
        view.label([(end - 1.5, -offset), (end - 2.5, -offset)], f"Face of {name}", "below" if side else "above")
    left, right = sorted((walk.curb_ft, walk.back_ft))
    view.section_mark((section.station_ft, -left), (section.station_ft, -right), section.titled.key)
    return view
