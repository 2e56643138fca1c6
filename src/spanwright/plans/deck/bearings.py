"""Elastomeric bearings: a detail of each kind, and a table of them all."""

from collections.abc import Sequence

import numpy as np
import shapely

from spanwright.design.deck import Bearing
from spanwright.design.fields import resolved
from spanwright.drafting.item import Item
from spanwright.drafting.table import Table
from spanwright.drafting.together import Together
from spanwright.drafting.view import View
from spanwright.model.bearings import BearingFacts
from spanwright.model.elements import Element, Kind
from spanwright.plans.common.grouping import alike, has_girders, without_blank_columns
from spanwright.plans.common.job import PlanJob

_SIDE_COVER_IN = 0.125  # of elastomer over the edges of the shims: usual practice


def bearing_items(job: PlanJob, *, hole_in: float = 0.0) -> list[Item]:
    """The table of bearings, a plan and a section of each kind of pad, and any notes and bevel detail that they need.

    `hole_in` is the diameter of the hole to draw in pads that a dowel passes through.
    """
    pads = job.bridge.find(Kind.BEARING)
    bearing_lines = alike(pads, lambda pad: (pad.support, pad.span))
    items: list[Item] = [_table(job, bearing_lines)]
    for of_a_kind in alike((first for first, *_ in bearing_lines), lambda pad: pad.variant):
        drawn = of_a_kind[0]
        spec, title = BearingFacts.of(drawn).spec, f"{drawn.variant} pad {drawn.mark}"
        others = "Others as the table gives" if len({pad.mark for pad in of_a_kind}) > 1 else ""
        items.append(Together([_plan(job, spec, title, others, hole_in), _section(job, spec, title)], down=True))
    if any(BearingFacts.of(pad).spec.method == "b" for pad in pads):
        items.append(job.notes("method_b", {"pads": True}, "Method B pads"))
    return [*items, _bevel_detail(job)] if _needs_bevel(job, pads) else items


def bearing_notes(job: PlanJob) -> dict[str, bool]:
    """Which of the notes on bearings apply."""
    pads = job.bridge.find(Kind.BEARING)
    specs = [BearingFacts.of(pad).spec for pad in pads]
    return {
        "pads": True,
        "shims": any(spec.shim_in for spec in specs),
        "anchored": any(spec.anchored for spec in specs),
        "bevel": _needs_bevel(job, pads),
    }


def _needs_bevel(job: PlanJob, pads: Sequence[Element]) -> bool:
    """Whether the soffit bears right on any of these pads, with no bevelled plate, at too steep a grade to do so."""
    limit = job.standard.quantity("bearings.level_limit", "ft/ft")
    facts = map(BearingFacts.of, pads)
    return any(pad.spec.height_in == pad.spec.pad_height_in and abs(pad.grade) > limit for pad in facts)


def grade_range(grades: Sequence[float]) -> str:
    """The least and the greatest of some grades as `+1.0% to +2.0%`, or one figure where they print alike."""
    return " to ".join(dict.fromkeys(f"{round(grade, 3) + 0.0:+.1%}" for grade in (min(grades), max(grades))))


def _bevel_detail(job: PlanJob) -> View:
    """A sketch, not to scale, of a sloping soffit that is formed level over its pad."""
    subtitle = "Up-station is to the right. A plus grade is shown"
    view = View("Bevel over pad", job.notation, share=(0.2, 0.2), subtitle=subtitle, to_scale=False, finest=1)
    reach, half, grade = 0.9, 0.4, 0.12
    (left, low), (right, high) = ((x, grade * (x + half)) for x in (-reach, reach))
    soffit = [(left, low), (-half, 0), (half, 0), (half, 2 * half * grade), (right, high)]
    view.lines(soffit, "cut")
    view.hatch(shapely.Polygon([*soffit, (right, 0.45), (left, 0.45)]), "concrete")
    view.lines([soffit[1], soffit[3]], "hidden")
    view.break_line((left, 0.45), (right, 0.45))
    view.polygon([(-half, 0), (half, 0), (half, -0.15), (-half, -0.15)], "outline", "elastomer")
    view.lines([(left, -0.15), (right, -0.15)], "cut")
    view.label(np.mean(soffit[3:], axis=0), "Grade of soffit:\nsee bevel in table", "right")
    view.label([(-half, 0)], "Form level\nover the pad", "left")
    view.label([(0.7, -0.15)], "Level seat", "below")
    view.dimension([(-half, -0.15), (half, -0.15)], "below", "L")
    return view


def _hole(job: PlanJob, pad: BearingFacts) -> str:
    """The diameter of a pad's hole, or the width and length of its slot."""
    sizes_in = (pad.hole_width_in, pad.hole_length_in)
    return " x ".join(dict.fromkeys(job.notation.inches(size) for size in sizes_in if size)) or "-"


def _table(job: PlanJob, bearing_lines: list[list[Element]]) -> Table:
    """A row for the pads under each end of each span."""
    inches, rows = job.notation.inches, []
    for pads in bearing_lines:
        pad, facts = pads[0], BearingFacts.of(pads[0])
        spec, grades = facts.spec, [BearingFacts.of(other).grade for other in pads]
        rows.append(
            [
                job.layout.supports[pad.support or 0].name,
                str(spec.span),
                facts.fixity,
                f"{len(pads)}-{pad.mark}",
                *(inches(size, 16) for size in (facts.length_in, facts.width_in, facts.height_in)),
                f"{spec.layers} @ {inches(resolved(spec.layer_in), 16)}" if spec.shim_in else "-",
                f"{resolved(spec.layers) + 1} @ {inches(spec.shim_in, 16)}" if spec.shim_in else "-",
                inches(spec.cover_in, 16) if spec.cover_in else "-",
                _hole(job, facts),
                facts.method,
                job.notation.measure(spec.shear_modulus_ksi, "ksi", 3) if spec.shear_modulus_ksi else "-",
                "Yes" if spec.anchored else "-",
                grade_range(grades) if _needs_bevel(job, pads) else "-",
            ]
        )
    headers = ("Support", "Span", "Fixity", "Pads", "L", "W", "T", "Inner layers", "Shims", "Outer layers")
    return Table(
        "Bearings", *without_blank_columns((*headers, "Hole", "Method", "G", "Secured", "Bevel"), rows), align="lc"
    )


def _plan(job: PlanJob, spec: Bearing, title: str, subtitle: str, hole_in: float) -> View:
    """The plan of one pad. One with a hole is square to its support, so it is set out from the bearing line."""
    view = View(
        f"{title} - plan", job.notation, share=(0.28 if hole_in else 0.2, 0.22), subtitle=subtitle, finest=2 / 3
    )
    x, y = resolved(spec.width_in) / 24, resolved(spec.length_in) / 24
    view.polygon([(-x, -y), (x, -y), (x, y), (-x, y)])
    view.centreline([(0, -y), (0, y)], "C/L girder" if has_girders(job) and not hole_in else "")
    view.centreline([(-x, 0), (x, 0)], "C/L brg." if hole_in or not has_girders(job) else "")
    if hole_in:
        view.circle((0, 0), hole_in / 12)
        view.label([(0, hole_in / 24)], "Hole, or slot along the box:\nsee table", "above")
    view.dimension([(-x, -y), (x, -y)], "below", "W = {}")
    view.dimension([(-x, -y), (-x, y)], "left", "L = {}")
    return view


def _section(job: PlanJob, spec: Bearing, title: str) -> View:
    """The section of one pad along the span, with its shims."""
    along = "Along the girder" if has_girders(job) else "Along the span"
    view = View(f"{title} - section", job.notation, share=(0.22, 0.2), subtitle=along, finest=1 / 3)
    x, height, inches = resolved(spec.length_in) / 24, spec.pad_height_in / 12, job.notation.inches
    view.polygon([(-x, 0), (x, 0), (x, height), (-x, height)], "cut", "" if spec.shim_in else "elastomer")
    view.dimension([(-x, 0), (x, 0)], "below", "L = {}")
    view.dimension([(-x, 0), (-x, height)], "left", "T = {}")
    if spec.shim_in:
        layer, reach = resolved(spec.layer_in), x - _SIDE_COVER_IN / 12
        levels = (resolved(spec.cover_in) + np.arange(resolved(spec.layers) + 1) * (layer + spec.shim_in)) / 12
        for level in levels:
            view.polygon(
                shapely.get_coordinates(shapely.box(-reach, level, reach, level + spec.shim_in / 12)), "thin", "steel"
            )
        text = f"{len(levels)} steel shims, {inches(spec.shim_in, 16)} thick,\n{inches(_SIDE_COVER_IN)} edge cover"
        view.label([(x / 2, levels[-1] + spec.shim_in / 12)], text, "above")
        view.label(
            [(-x / 2, levels[-1] - layer / 24)],
            f"{spec.layers} inner layer{'' if spec.layers == 1 else 's'}, {inches(layer, 16)} thick",
            "above",
            "dot",
        )
    return view
