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
from spanwright.model.elements import Element, Kind
from spanwright.plans.common.grouping import alike, has_girders, without_blank_columns
from spanwright.plans.common.job import PlanJob

_SIDE_COVER_IN = 0.125


def bearing_items(job: PlanJob, *, hole_in: float = 0.0) -> list[Item]:
    """Pads with a hole for a dowel are square to their support."""
    lines = alike(job.bridge.find(Kind.BEARING), lambda pad: (pad.support, pad.span))
    items: list[Item] = [_table(job, lines)]
    for own in alike((line[0] for line in lines), lambda pad: pad.variant):
        spec, title = _spec(job, own[0]), f"{own[0].variant} pad {own[0].mark}"
        others = "Others as the table gives" if len({pad.mark for pad in own}) > 1 else ""
        items.append(Together([_plan(job, spec, title, others, hole_in), _section(job, spec, title)], down=True))
    if any(spec.method == "b" for spec in job.design.superstructure.bearings):
        items.append(job.notes("method_b", {"pads": True}, "Method B pads"))
    return [*items, _bevel_detail(job)] if bearing_notes(job)["bevel"] else items


def bearing_notes(job: PlanJob) -> dict[str, bool]:
    """Which of the notes on bearings apply."""
    specs = job.design.superstructure.bearings
    return {
        "pads": True,
        "shims": any(spec.shim_in for spec in specs),
        "anchored": any(spec.anchored for spec in specs),
        "bevel": any(_bevels(job, [pad]) != "-" for pad in job.bridge.find(Kind.BEARING)),
    }


def _is_bare(spec: Bearing) -> bool:
    """Whether the soffit bears right on the pad, with no bevelled plate between."""
    return spec.height_in == spec.pad_height_in


def _bevels(job: PlanJob, pads: Sequence[Element]) -> str:
    """The grade of the soffit over these pads, rising up-station, where it is too steep to bear on them.

    A bevelled plate takes up the grade in its place.
    """
    if not _is_bare(_spec(job, pads[0])):
        return "-"
    grades = [float(pad.properties["grade"]) for pad in pads]
    if max(map(abs, grades)) <= job.standard.quantity("bearings.level_limit", "ft/ft"):
        return "-"
    return grade_range(grades)


def grade_range(grades: Sequence[float]) -> str:
    return " to ".join(dict.fromkeys(f"{round(grade, 3) + 0.0:+.1%}" for grade in (min(grades), max(grades))))


def _bevel_detail(job: PlanJob) -> View:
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


def _spec(job: PlanJob, pad: Element) -> Bearing:
    place = ((pad.span or 0) + 1, "start" if pad.span == pad.support else "end")
    return next(spec for spec in job.design.superstructure.bearings if (spec.span, spec.end) == place)


def _hole(job: PlanJob, pad: Element) -> str:
    sizes = (float(pad.properties.get(f"hole_{name}_in", 0.0)) for name in ("width", "length"))
    return " x ".join(dict.fromkeys(job.notation.inches(size) for size in sizes if size)) or "-"


def _table(job: PlanJob, lines: list[list[Element]]) -> Table:
    inches, rows = job.notation.inches, []
    for pads in lines:
        pad, spec = pads[0], _spec(job, pads[0])
        rows.append(
            [
                job.layout.supports[pad.support or 0].name,
                str(spec.span),
                resolved(spec.fixity),
                f"{len(pads)}-{pad.mark}",
                *(inches(resolved(size), 16) for size in (spec.length_in, spec.width_in, spec.pad_height_in)),
                f"{spec.layers} @ {inches(resolved(spec.layer_in), 16)}" if spec.shim_in else "-",
                f"{resolved(spec.layers) + 1} @ {inches(spec.shim_in, 16)}" if spec.shim_in else "-",
                inches(spec.cover_in, 16) if spec.cover_in else "-",
                _hole(job, pad),
                resolved(spec.method).upper(),
                job.notation.measure(spec.shear_modulus_ksi, "ksi", 3) if spec.shear_modulus_ksi else "-",
                "Yes" if spec.anchored else "-",
                _bevels(job, pads),
            ]
        )
    headers = ("Support", "Span", "Fixity", "Pads", "L", "W", "T", "Inner layers", "Shims", "Outer layers")
    return Table(
        "Bearings", *without_blank_columns((*headers, "Hole", "Method", "G", "Secured", "Bevel"), rows), align="lc"
    )


def _plan(job: PlanJob, spec: Bearing, title: str, subtitle: str, hole_in: float) -> View:
    view = View(
        f"{title} - plan", job.notation, share=(0.28 if hole_in else 0.2, 0.22), subtitle=subtitle, finest=2 / 3
    )
    x, y = resolved(spec.width_in) / 24, resolved(spec.length_in) / 24
    view.polygon([(-x, -y), (x, -y), (x, y), (-x, y)])
    view.centreline([(0, -y), (0, y)], "C/L girder" if has_girders(job) and not hole_in else "")
    view.centreline([(-x, 0), (x, 0)], "C/L brg." if hole_in or not has_girders(job) else "")
    if hole_in:
        view.circle((0, 0), hole_in / 12)
        view.label(
            [(0, hole_in / 24)],
            "Hole, or slot along the box:\nsee table",
            "above",
        )
    view.dimension([(-x, -y), (x, -y)], "below", "W = {}")
    view.dimension([(-x, -y), (-x, y)], "left", "L = {}")
    return view


def _section(job: PlanJob, spec: Bearing, title: str) -> View:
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
        words = f"{len(levels)} steel shims, {inches(spec.shim_in, 16)} thick,\n{inches(_SIDE_COVER_IN)} edge cover"
        view.label([(x / 2, levels[-1] + spec.shim_in / 12)], words, "above")
        view.label(
            [(-x / 2, levels[-1] - layer / 24)],
            f"{spec.layers} inner layer{'s' * (spec.layers != 1)}, {inches(layer, 16)} thick",
            "above",
            "dot",
        )
    return view
