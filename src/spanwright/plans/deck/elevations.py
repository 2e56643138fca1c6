"""The sheet of top of deck elevations."""

from collections.abc import Sequence

import numpy as np

from spanwright.drafting.item import Item
from spanwright.drafting.sheet import Topic
from spanwright.drafting.table import Table
from spanwright.geometry.frame import Frame
from spanwright.model.structure import DeckLine
from spanwright.plans.common.grouping import alike
from spanwright.plans.common.job import PlanJob
from spanwright.plans.common.model_view import ModelView
from spanwright.plans.deck.cross_section import SectionView, plane_across

TENTH_POINTS = ("C/L brg.", *(f"0.{tenth}" for tenth in range(1, 10)), "C/L brg.")


def key_section(job: PlanJob, span: int = 0, fraction: float = 0.5) -> SectionView:
    """An empty section at a fraction of a span, for a type to draw and then hand to `elevations_topic`."""
    return SectionView(job, "Where elevations are given", span, plane_across(job, span, fraction), share=(0.5, 0.3))


def elevations_topic(job: PlanJob, section: SectionView, camber: Sequence[Item] = ()) -> Topic:
    """The sheet of deck elevations. `section` is drawn already, and is marked here with where they are taken."""
    spans = alike(job.bridge.deck_lines, lambda line: line.span)
    for line in spans[section.span]:
        offsets, from_cut, _ = section.mapping(line.points).T
        at = section.surface(np.interp(0, from_cut, offsets))
        section.symbol("point", at)
        section.label(at, line.name, "above")
    notes = job.notes("deck_elevations", {"finished": True, "points": True, "screeds": True})
    items: list[Item] = [_key_plan(job, spans[section.span]), _table(job, spans), section, *camber, notes]
    return Topic(
        "Deck elevations and camber" if camber else "Top of deck elevations", items, "elevations", "deck-elevations"
    )


def _table(job: PlanJob, spans: Sequence[Sequence[DeckLine]]) -> Table:
    """A row for each line of each span, with its elevation at the tenth points."""
    rows: list[Sequence[str] | str] = []
    for lines in spans:
        back, ahead = job.layout.supports[lines[0].span : lines[0].span + 2]
        rows.append(f"Span {lines[0].span + 1}: {back.name} to {ahead.name}")
        for line in lines:
            stations, offsets = job.layout.locate(line.points[[0, -1]])
            side = "" if abs(offsets[0]) < 0.005 else " LT" if offsets[0] < 0 else " RT"
            place = [job.notation.length(abs(offsets[0])) + side, *map(job.station, stations)]
            rows.append([line.name, *place, *map(job.notation.elevation, line.points[:, 2].tolist())])
    headers = ("Line", "Offset at start", "Start", "End", *TENTH_POINTS)
    bands = ("", "", *["Station of bearing"] * 2, *["Elevation at tenth points"] * 11)
    return Table("Top of deck elevations", headers, rows, align="lc", bands=bands)


def _key_plan(job: PlanJob, lines: Sequence[DeckLine]) -> ModelView:
    """The plan of one span's lines and tenth points."""
    middle = (lines[0].points + lines[-1].points) / 2
    frame = Frame.level(middle[0], middle[-1] - middle[0])
    subtitle = f"Span {lines[0].span + 1}; other spans similar" if len(job.layout.spans_ft) > 1 else ""
    view = ModelView(job, "Key plan", frame, share=(0.42, 0.38), subtitle=subtitle)
    grid = view.xy([line.points for line in lines])
    view.lines(grid[[0, -1]])
    view.lines(grid[1:-1], "centre")
    view.lines(grid[:, 1:-1].swapaxes(0, 1), "thin")
    view.lines(grid[:, [0, -1]].swapaxes(0, 1), "centre")
    view.dots(grid, 0.01, "outline")
    for line, points in zip(lines, grid, strict=True):
        view.text(points[0] - (points[1] - points[0]) * 0.2, line.name, "left")
    for name, point in zip(TENTH_POINTS, grid[-1], strict=True):
        view.text(point, name, "below")
    view.dimension(grid[0, [0, -1]], "above", "10 equal spaces", to_scale=False)
    view.show_north()
    return view
