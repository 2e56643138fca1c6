"""The camber diagram, the notes and the bearings of a cast-in-place superstructure."""

from collections.abc import Sequence

import numpy as np

from spanwright.calc.cast_in_place.full_width import CastResult
from spanwright.drafting.item import Item
from spanwright.drafting.lettering import sheet_of
from spanwright.drafting.table import Table
from spanwright.drafting.view import View
from spanwright.model.elements import Kind
from spanwright.plans.common.grouping import alike, bars_of, has_girders, named
from spanwright.plans.common.job import PlanJob
from spanwright.plans.deck.bearings import bearing_items, bearing_notes
from spanwright.plans.deck.elevations import TENTH_POINTS
from spanwright.plans.deck.joints import joint_items

_MAX_SPANS = 3  # in the camber diagram


def camber_items(job: PlanJob, result: CastResult) -> list[Item]:
    """To 0.1 in, or 1 mm."""
    notation, standard = job.notation, job.standard
    figures = [[notation.number(value, "in", 1) for value in row] for row in result.cambers_in.tolist()]
    rows = [
        [named("Span", (span + 1 for span in own)), *figures[own[0]]]
        for own in alike(range(len(figures)), lambda span: tuple(figures[span]))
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
    return [_camber_diagram(job, result, figures), table]


def _camber_diagram(job: PlanJob, result: CastResult, figures: Sequence[Sequence[str]]) -> View:
    count = min(result.spans.count, _MAX_SPANS)
    subtitle = "In millimetres" if job.notation.si else "In inches"
    subtitle += "; other spans as the table gives" * (count < result.spans.count)
    view = View("Camber diagram", job.notation, share=(0.22 * count + 0.08, 0.22), subtitle=subtitle, to_scale=False)
    heights = 1.1 * result.cambers_in[:count] / max(float(abs(result.cambers_in[:count]).max()), 0.1)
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


def general_notes(job: PlanJob, result: CastResult, *, beams: bool = False) -> Item:
    decks, layout = job.bridge.find(Kind.DECK), job.layout
    over_piers = any(bars_of(job, deck, "pier") for deck in decks)
    series = any(bars.is_series for deck in decks for bars in bars_of(job, deck, "transverse"))
    wanted = {
        "cover": True,
        "main_bars": True,
        "distribution": not beams,
        "pier_bars": over_piers,
        "along_skew": any(line.skew_deg for line in layout.supports) and not series,
        "series": any(bars.is_series for bars in job.bridge.bars_in(*decks)),
        "curve": bool(layout.max_curvature),
        "hooks": any(bars_of(job, deck, "overhang") for deck in decks),
        "dowels": any(interface.direct for interface in result.support_reactions),
        "monolithic": beams,
        "pours": bool(result.spans.continuous_piers),
        "falsework": True,
        "barrier": True,
    }
    inches = job.notation.inches
    cover = inches(job.standard.quantity("cover.superstructure", "in"))
    return job.notes("cast_in_place", wanted, cover=cover, barrier=sheet_of("barrier"), main=sheet_of("girders"))


def bearings_and_joints(job: PlanJob) -> list[Item]:
    if not job.bridge.find(Kind.BEARING):
        return []
    group, hardness = "framing" if has_girders(job) else "slab_bearings", job.standard.number("bearings.hardness")
    notes = job.notes(group, bearing_notes(job), "Bearing notes", hardness=f"{hardness:.0f}")
    return [*bearing_items(job), *joint_items(job), notes]
