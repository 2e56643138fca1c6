"""Camber: a diagram, and its ordinates at the tenth points."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from spanwright.drafting.item import Item
from spanwright.drafting.lettering import sheet_of
from spanwright.drafting.table import Table
from spanwright.drafting.together import Together
from spanwright.drafting.view import View
from spanwright.geometry.frame import Array
from spanwright.model.superstructures.steel_girders import CAMBER_PARTS, GirderUnit
from spanwright.plans.common.grouping import alike, named
from spanwright.plans.common.job import PlanJob
from spanwright.plans.deck.elevations import TENTH_POINTS
from spanwright.plans.steel.notation import like_units, spans_text, steel_of

# These are drafting choices.
_MAX_DIAGRAMS = 3  # the table gives the rest
_DRAWN_GIRDER = 1  # from 0: the first interior one
_ALIKE_IN = 1 / 16  # girders whose ordinates all agree so closely share rows


class _Ordinates(NamedTuple):
    """The rows of the table for some girders of one span."""

    span: int
    girders: str
    cells: tuple[tuple[str, ...], ...]  # by part and tenth point


def camber_items(job: PlanJob) -> list[Item]:
    """A diagram for each kind of unit, and then the table with its notes."""
    is_titled = len(steel_of(job).units) > 1
    views: list[Item] = [_diagram(job, units[0], is_titled=is_titled) for units in like_units(job)[:_MAX_DIAGRAMS]]
    wanted = dict.fromkeys(("camber", "parts", "haunch"), True)
    notes = job.notes("steel_camber", wanted, "Camber notes", elevations=sheet_of("deck-elevations"))
    return [*views, Together([_table(job), notes], down=True)]


def _diagram(job: PlanJob, unit: GirderUnit, *, is_titled: bool) -> View:
    """The total camber of one girder, exaggerated to a sixteenth of the length of the unit."""
    x = np.array([span.tenth_points_ft for span in unit.spans])
    total_in, length_ft = np.array([span.cambers_in[_DRAWN_GIRDER, -1] for span in unit.spans]), unit.supports_ft[-1]
    y = total_in * min(length_ft, 400) / 16 / max(float(abs(total_in).max()), 0.1)
    title = f"Camber diagram - {spans_text([unit])}" if is_titled else "Camber diagram"
    subtitle = f"Total camber of girder {_DRAWN_GIRDER + 1}"
    view = View(title, job.notation, share=(1.0, 0.3), subtitle=subtitle, to_scale=False, coarsest=40)
    view.lines([(0, 0), (length_ft, 0)], "thin")
    points = np.stack([x, y], axis=-1)
    view.lines(points, "cut")
    view.lines([[(a, 0), (a, b)] for a, b in points.reshape(-1, 2).tolist() if abs(b) > 0.05], "thin")
    angle_deg = 90.0 if len(unit.spans) > 2 else 0.0
    for (a, b), camber_in in zip(points[:, 1:-1].reshape(-1, 2).tolist(), total_in[:, 1:-1].flat, strict=True):
        view.text([(a, max(b, 0))], job.notation.inches(float(camber_in)), "above", angle_deg)
    for support in unit.supports:
        view.symbol("point", (support.x_ft, 0))
        view.label([(support.x_ft, 0)], f"C/L brg. {job.layout.supports[support.support].name}", "below")
    view.dimension([(x_ft, 0) for x_ft in unit.supports_ft], "below", "10 equal spaces = {}", group=False)
    return view


def _table(job: PlanJob) -> Table:
    """The ordinates of every girder. A part that is nothing throughout has no row."""
    found = []
    for span in (span for unit in steel_of(job).units for span in unit.spans):
        for girders in alike(range(len(span.cambers_in)), partial(_first_alike, span.cambers_in)):
            parts_in = span.cambers_in[girders[0]].tolist()
            cells = tuple(tuple(job.notation.inches(ordinate, 16) for ordinate in part) for part in parts_in)
            found.append(_Ordinates(span.span, named("girder", (girder + 1 for girder in girders)), cells))
    rows: list[Sequence[str] | str] = []
    for like in alike(found, lambda ordinates: (ordinates.girders, ordinates.cells)):
        rows.append(f"{named('Span', (ordinates.span + 1 for ordinates in like))}, {like[0].girders}")
        rows += [[name, *cells] for name, cells in zip(CAMBER_PARTS, like[0].cells, strict=True) if len(set(cells)) > 1]
    return Table("Dead load deflection and camber", ("", *TENTH_POINTS), rows, align="lc")


def _first_alike(cambers_in: Array, girder: int) -> int:
    """The first girder of a span whose ordinates all agree with this one's."""
    return int((abs(cambers_in - cambers_in[girder]).max(axis=(1, 2)) < _ALIKE_IN).argmax())
