"""The camber diagram, the notes and the bearings of a cast-in-place superstructure."""

from collections.abc import Mapping, Sequence

import numpy as np

from spanwright.drafting.item import Item
from spanwright.drafting.lettering import sheet_of
from spanwright.drafting.table import Table
from spanwright.drafting.view import View
from spanwright.geometry.frame import Array
from spanwright.model.deck import DeckBar
from spanwright.model.elements import Kind
from spanwright.model.superstructures.cast_in_place import CastInPlaceFacts, MainBar
from spanwright.plans.common.grouping import alike, named
from spanwright.plans.common.job import PlanJob
from spanwright.plans.deck.bearings import bearing_items, bearing_notes
from spanwright.plans.deck.elevations import TENTH_POINTS
from spanwright.plans.deck.joints import joint_items

_MAX_SPANS = 3  # in the camber diagram


def camber_items(job: PlanJob) -> list[Item]:
    """The diagram and the table of the camber of the forms, to 0.1 in or 1 mm."""
    notation, standard, cambers_in = (
        job.notation,
        job.standard,
        CastInPlaceFacts.of(job.bridge.superstructure).cambers_in,
    )
    figures = [[notation.number(value, "in", 1) for value in row] for row in cambers_in.tolist()]
    rows = [
        [named("Span", (span + 1 for span in spans)), *figures[spans[0]]]
        for spans in alike(range(len(figures)), lambda span: tuple(figures[span]))
    ]
    loads = (
        "the whole superstructure"
        if standard.flag("cast_in_place.camber_with_barriers")
        else "the weight of the concrete, without the barriers"
    )
    notes = [
        job.note("camber", "basis", factor=f"{standard.number('cast_in_place.camber_factor'):g}", loads=loads),
        job.note("camber", "falsework"),
    ]
    table = Table(
        f"Camber ({notation.unit('in')})", ("Where", *TENTH_POINTS), rows, align="lc", footnotes=notes, key="camber"
    )
    return [_camber_diagram(job, cambers_in, figures), table]


def _camber_diagram(job: PlanJob, cambers_in: Array, figures: Sequence[Sequence[str]]) -> View:
    """The camber of the first few spans, not to scale, with its `figures` as the table prints them."""
    count = min(len(cambers_in), _MAX_SPANS)
    subtitle = "In millimetres" if job.notation.si else "In inches"
    if count < len(cambers_in):
        subtitle += "; other spans as the table gives"
    view = View("Camber diagram", job.notation, share=(0.22 * count + 0.08, 0.22), subtitle=subtitle, to_scale=False)
    heights = 1.1 * cambers_in[:count] / max(float(abs(cambers_in[:count]).max()), 0.1)
    for span, ordinates in enumerate(heights):
        x = 10.0 * span + np.arange(11)
        view.lines(np.column_stack([x, ordinates]))
        view.lines([(x[0], 0), (x[-1], 0)], "thin")
        view.lines([[(at, 0), (at, height)] for at, height in zip(x[1:-1], ordinates[1:-1], strict=True)], "thin")
        for at, height, figure in list(zip(x, ordinates, figures[span], strict=True))[1:-1]:
            view.text([(at, max(height, 0))], figure, "above")
        view.dimension([(x[0], 0), (x[-1], 0)], "below", f"Span {span + 1}, 10 equal spaces")
    for support in range(count + 1):
        view.centreline([(10.0 * support, -0.3), (10.0 * support, 1.6)])
    return view


def has_bars_over_piers(job: PlanJob) -> bool:
    """Whether any girder or strip has negative moment bars."""
    return any(bars.role is MainBar.OVER_PIER for bars in job.bridge.bars)


def general_notes(job: PlanJob, of_the_type: Mapping[str, bool]) -> Item:
    """The notes on a cast-in-place superstructure that the model calls for, and those that its type turns on."""
    bridge, layout = job.bridge, job.layout
    deck_bars = bridge.bars_in(*bridge.find(Kind.DECK))
    transverse = (bars for bars in deck_bars if bars.role in (DeckBar.TRANSVERSE_TOP, DeckBar.TRANSVERSE_BOTTOM))
    is_skewed = any(support.skew_deg for support in layout.supports)
    wanted = {
        "cover": True,
        "main_bars": True,
        "distribution": False,
        "pier_bars": has_bars_over_piers(job),
        "along_skew": is_skewed and not any(bars.is_series for bars in transverse),
        "series": any(bars.is_series for bars in deck_bars),
        "curve": bool(layout.max_curvature),
        "hooks": any(bars.role is DeckBar.OVERHANG for bars in deck_bars),
        "dowels": CastInPlaceFacts.of(bridge.superstructure).is_dowelled,
        "monolithic": False,
        "pours": bool(bridge.framing.continuous_piers),
        "falsework": True,
        "barrier": True,
    }
    cover = job.notation.inches(job.standard.quantity("cover.superstructure", "in"))
    sheets = {"barrier": sheet_of("barrier"), "main": sheet_of("girders")}
    return job.notes("cast_in_place", wanted | dict(of_the_type), "Notes", cover=cover, **sheets)


def bearings_and_joints(job: PlanJob, notes_group: str) -> list[Item]:
    """The details of the pads and the deck joints, with the bearing notes of a group; none where there is no joint."""
    if not job.bridge.find(Kind.BEARING):
        return []
    hardness = f"{job.standard.number('bearings.hardness'):.0f}"
    notes = job.notes(notes_group, bearing_notes(job), "Bearing notes", hardness=hardness)
    return [*bearing_items(job), *joint_items(job), notes]
