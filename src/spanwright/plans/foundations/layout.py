"""Every support in plan, on the reference line, and the plans of its piles."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from spanwright.drafting.view import View
from spanwright.plans.common.job import PlanJob
from spanwright.plans.supports.plan_views import base_outlines, draw_piles, foundation_plan
from spanwright.plans.supports.sheet_data import SupportSheetData, UnitView
from spanwright.plans.supports.sheets import group_name
from spanwright.units import notation

_RUN_ON_FT = 15.0


def layout_plan(job: PlanJob, units: Sequence[SupportSheetData]) -> View:
    layout, frame = job.layout, job.bridge.parts[0].frame
    view = UnitView(units[0], "Foundation layout", frame, share=(0.72, 0.45), coarsest=40)
    stations = [line.station_ft for line in layout.supports]
    along = np.linspace(stations[0] - _RUN_ON_FT, stations[-1] + _RUN_ON_FT, 60 if layout.max_curvature else 2)
    view.centreline(view.xy(layout.point(along)), f"R/L {job.design.alignment.name}".strip())
    for unit, line in zip(units, layout.supports, strict=True):
        view.unit = unit
        for outline in base_outlines(unit):
            view.polygon(view.at(*outline.T), "thin")
        left, right = unit.shapes.cap.x_ft
        ends = view.at([right + 2, left - 2])
        view.centreline(ends)
        skew = f"\nSkew {notation.skew(line.skew_deg)}" if line.skew_deg else ""
        view.label(
            ends[1],
            f"C/L {'brg. ' * unit.is_abutment}{line.name}\nSTA. {job.station(line.station_ft)}{skew}",
            "above",
        )
        heads = draw_piles(view, numbered=False)
        for index in (0, -1) if len(heads) > 1 else ():
            view.label(heads[index], f"{unit.pile_word} {unit.piles[index].number}", "left", tip="plain")
    points = view.xy(layout.point(stations))
    spans = [f"Span {number}: {job.notation.length(span)}" for number, span in enumerate(layout.spans_ft, 1)]
    curved = bool(layout.max_curvature)
    view.dimension(points, "below", [f"{span}\nalong R/L" if curved else span for span in spans], to_scale=not curved)
    view.match_lines = [(start + end) / 2 for start, end in pairwise(points[:, 0].tolist())]
    view.show_north()
    return view


def pile_plans(job: PlanJob, units: list[SupportSheetData]) -> list[View]:
    """One for each arrangement."""
    groups: dict[object, list[SupportSheetData]] = {}
    for unit in units:
        shapes = unit.shapes
        outlines = [(*f.x_ft, *f.y_ft) for f in shapes.footings] or shapes.cap.outline_ft
        likeness = (
            unit.is_abutment,
            job.layout.supports[unit.site.index].skew_deg,
            shapes.pile_data and shapes.pile_data.section.name,
            tuple(round(place, 2) for outline in outlines for place in outline),
            tuple((round(pile.x_ft, 2), round(pile.y_ft, 2), pile.batter, pile.test_pile) for pile in shapes.piles),
        )
        groups.setdefault(likeness, []).append(unit)
    return [
        foundation_plan(
            first,
            group_name(job, [unit.part for unit in group]),
            (0.46, 0.5 if first.shapes.footings else 0.3),
            subtitle=subtitle,
        )
        for group in groups.values()
        for first in group[:1]
        for subtitle in [f"{first.pile_word if first.piles else 'Footing'} plan, up-station at the top"]
    ]
