"""Every support in plan on the reference line, and the plans of its piles."""

from collections.abc import Hashable, Sequence
from itertools import pairwise

import numpy as np

from spanwright.drafting.view import View
from spanwright.plans.common.grouping import alike
from spanwright.plans.common.job import PlanJob
from spanwright.plans.supports.foundation_plans import draw_piles, foundation_plan
from spanwright.plans.supports.like_piers import group_name
from spanwright.plans.supports.sheet_data import SupportSheetData
from spanwright.plans.supports.view import SupportView
from spanwright.units import notation

# Drafting choices.
_PAST_BRIDGE_FT = 15.0  # by which the reference line runs past each abutment
_PAST_SUPPORT_FT = 2.0  # by which a support's line runs past each end
_POINTS_ON_A_CURVE = 60


def layout_plan(job: PlanJob, supports: Sequence[SupportSheetData]) -> View:
    """The plan of the whole bridge's foundations, with the station of each support and the length of each span."""
    layout, is_curved = job.layout, bool(job.layout.max_curvature)
    view = SupportView(
        supports[0], "Foundation layout", job.bridge.superstructure.frame, share=(0.72, 0.45), coarsest=40
    )
    stations_ft = [line.station_ft for line in layout.supports]
    first_ft, last_ft = stations_ft[0] - _PAST_BRIDGE_FT, stations_ft[-1] + _PAST_BRIDGE_FT
    reference_line = layout.point(np.linspace(first_ft, last_ft, _POINTS_ON_A_CURVE if is_curved else 2))
    view.centreline(view.xy(reference_line), f"R/L {job.design.alignment.name}".strip())
    for support in supports:
        view.support = support
        _draw_support(view)
    points, along = view.xy(layout.point(stations_ft)), "\nalong R/L" if is_curved else ""
    spans = [f"Span {number}: {job.notation.length(span)}{along}" for number, span in enumerate(layout.spans_ft, 1)]
    view.dimension(points, "below", spans, to_scale=not is_curved)
    view.match_lines = [(start + end) / 2 for start, end in pairwise(points[:, 0].tolist())]
    view.show_north()
    return view


def _draw_support(view: SupportView) -> None:
    """Draws one support's outlines, its line and its piles, and numbers the first and the last pile."""
    support, line, (left_ft, right_ft) = view.support, view.facts.line, view.facts.cap.x_ft
    for outline in view.facts.base_outlines_ft:
        view.polygon(view.at(*outline.T), "thin")
    ends = view.at([max(right_ft, 0.0) + _PAST_SUPPORT_FT, min(left_ft, 0.0) - _PAST_SUPPORT_FT])
    view.centreline(ends)
    name = f"C/L brg. {line.name}" if support.is_abutment else f"C/L {line.name}"
    skew = f"\nSkew {notation.skew(line.skew_deg)}" if line.skew_deg else ""
    view.label(ends[1], f"{name}\nSTA. {view.job.station(line.station_ft)}{skew}", "above")
    heads = draw_piles(view, numbered=False)
    for index in (0, -1) if len(heads) > 1 else ():
        view.label(heads[index], f"{support.pile_noun} {support.piles[index].number}", "left", tip="plain")


def _arrangement(support: SupportSheetData) -> Hashable:
    """A value that is equal for supports that can share a plan of their piles and footings."""
    facts = support.facts
    return (
        support.is_abutment,
        facts.line.skew_deg,
        facts.pile_data.section.name if facts.pile_data else None,
        tuple(round(place, 2) for outline in facts.base_outlines_ft for place in outline.ravel().tolist()),
        tuple((round(pile.x_ft, 2), round(pile.y_ft, 2), pile.batter, pile.test_pile) for pile in facts.piles),
    )


def pile_plans(job: PlanJob, supports: list[SupportSheetData]) -> list[View]:
    """A plan for each arrangement of piles and footings."""
    views: list[View] = []
    for group in alike(supports, _arrangement):
        drawn, title = group[0], group_name(job, [support.part for support in group])
        subtitle = f"{drawn.pile_noun if drawn.piles else 'Footing'} plan, up-station at the top"
        views.append(foundation_plan(drawn, title, (0.46, 0.5 if drawn.facts.footings else 0.3), subtitle=subtitle))
    return views
