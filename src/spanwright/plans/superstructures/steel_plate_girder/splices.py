"""The bolted field splices: views of each kind, and a table of them all."""

import numpy as np

from spanwright.calc.lrfd.steel import hole_in
from spanwright.design.fields import resolved
from spanwright.drafting.item import Item
from spanwright.drafting.series import ViewSeries
from spanwright.drafting.sheet import Topic
from spanwright.drafting.table import Table
from spanwright.drafting.together import Together
from spanwright.drafting.view import View
from spanwright.geometry.frame import Array
from spanwright.model.superstructures.steel_plates import SIDES
from spanwright.model.superstructures.steel_splices import END_IN, GAP_IN, PITCH_IN, FieldSplice, bolt_rows_in
from spanwright.plans.common.grouping import alike
from spanwright.plans.common.job import PlanJob
from spanwright.plans.superstructures.steel_plate_girder.common import plate, rectangle, result_of

_DRAWN = 2  # kinds of splice; the table gives the rest
_PAST_FT = 0.6  # of girder shown beyond the plates


def splice_topics(job: PlanJob) -> list[Topic]:
    result, inches = result_of(job), job.notation.inches
    splices = [splice for unit in result.steel for splice in unit.splices]
    if not splices:
        return []
    kinds, diameter = (
        alike(splices, lambda splice: tuple(map(tuple, _rows(job, splice)))),
        resolved(result.spec.bolt_diameter_in),
    )
    items: list[Item] = []
    for own in kinds[:_DRAWN]:
        title = f"Splice {_name(own[0])}"
        flanges = ViewSeries([_flange(job, own[0], side, title) for side in SIDES])
        items += [_elevation(job, own[0], title), Together([flanges], down=True)]
    rows: list[list[str] | str] = []
    for own in kinds:
        rows += [f"Splice{'s' * (len(own) > 1)} {', '.join(map(_name, own))}", *_rows(job, own[0])]
    headers = ("Part", "Outer plate", "Inner or web plates", "Filler", "Bolts each side", "Gauge or pitch")
    notes = job.notes(
        "steel_splices",
        dict.fromkeys(("bolts", "surface", "gap", "fillers", "assembly"), True),
        diameter=inches(diameter),
        hole=inches(hole_in(diameter), 16),
        surface=resolved(result_of(job).spec.faying_surface),
        gap=inches(GAP_IN),
        pitch=inches(PITCH_IN),
        end=inches(END_IN),
    )
    return [
        Topic("Field splices", [*items, Table("Field splices", headers, rows, align="lc"), notes], "girders", "splices")
    ]


def _name(splice: FieldSplice) -> str:
    return f"{splice.back.number}-{splice.ahead.number}"


def _plates(job: PlanJob, splice: FieldSplice, side: str) -> tuple[str, str]:
    pattern, spec, length = splice.patterns[side], splice.flange(side), splice.length_in(side)
    outer = plate(job, resolved(spec.outer_in), pattern.width_in, length)
    return outer, f"2 {plate(job, resolved(spec.inner_in), pattern.inner_width_in, length)}"


def _web_plates(job: PlanJob, splice: FieldSplice) -> str:
    return f"2 {plate(job, resolved(splice.spec.web.thickness_in), splice.length_in('web'), splice.web_height_in)}"


def _rows(job: PlanJob, splice: FieldSplice) -> list[list[str]]:
    inches, web, rows = job.notation.inches, splice.spec.web, []
    for side in SIDES:
        pattern = splice.patterns[side]
        filler, bolts = (
            inches(pattern.filler_in, 16) if pattern.filler_in else "-",
            f"{splice.flange(side).rows} rows of {2 * pattern.lines}",
        )
        gauges = ", ".join(inches(gauge) for gauge in np.diff(pattern.across_in).tolist())
        rows.append([f"{side} flange", *_plates(job, splice, side), filler, bolts, gauges])
    filler = f"2 @ {inches(splice.web_filler_in, 32)}" if splice.web_filler_in else "-"
    return [
        *rows,
        [
            "Web",
            "-",
            _web_plates(job, splice),
            filler,
            f"{web.columns} lines of {web.rows}",
            inches(splice.web_pitch_in),
        ],
    ]


def _both_sides_ft(rows: int) -> Array:
    return np.concatenate([-bolt_rows_in(rows)[::-1], bolt_rows_in(rows)]) / 12


def _elevation(job: PlanJob, splice: FieldSplice, title: str) -> View:
    view, spec = View(f"{title} - elevation", job.notation, share=(0.42, 0.5)), result_of(job).spec
    half, reach = resolved(spec.web_depth_in) / 24, max(map(splice.length_in, SIDES)) / 24 + _PAST_FT
    for end, ends in enumerate(((-reach, -GAP_IN / 24), (GAP_IN / 24, reach))):
        top, bottom = (splice.patterns[side].strips[end].thickness_in / 12 for side in SIDES)
        view.lines([[(ends[0], y), (ends[1], y)] for y in (-half - bottom, -half, half, half + top)])
        view.lines(
            [
                [(ends[1 - end], sign * splice.web_height_in / 24), (ends[1 - end], y)]
                for sign, y in ((-1, -half - bottom), (1, half + top))
            ]
        )
        view.break_line((ends[end], -half - bottom), (ends[end], half + top))
        view.text(
            [((ends[end] * 2 + ends[1 - end]) / 3, -half / 2)], f"Section {(splice.back, splice.ahead)[end].number}"
        )
    for side, sign in zip(SIDES, (1, -1), strict=True):
        pattern, own, x = splice.patterns[side], splice.flange(side), splice.length_in(side) / 24
        thin, thick = sorted(half + strip.thickness_in / 12 for strip in pattern.strips)
        outer, inner = thick + resolved(own.outer_in) / 12, half - resolved(own.inner_in) / 12
        for low, high in ((thick, outer), (inner, half)):
            view.polygon(rectangle((-x, x), (sign * low, sign * high)), "cut")
        view.lines(
            [[(at, sign * (inner - 0.06)), (at, sign * (outer + 0.06))] for at in _both_sides_ft(resolved(own.rows))],
            "thin",
        )
        if pattern.filler_in:
            way = 1 if pattern.strips[1].thickness_in < pattern.strips[0].thickness_in else -1
            view.polygon(rectangle((way * GAP_IN / 24, way * x), (sign * thin, sign * thick)), "thin", "steel")
            words = f"{job.notation.inches(pattern.filler_in, 16)} filler"
            view.label([(way * x, sign * (thin + thick) / 2)], words, "above" if sign > 0 else "below")
    x, y = splice.length_in("web") / 24, splice.web_height_in / 24
    view.polygon(rectangle((-x, x), (-y, y)), "cut")
    columns, rows = _both_sides_ft(resolved(splice.spec.web.columns)), splice.web_rows_in / 12
    view.dots([(a, b) for a in columns for b in rows], resolved(spec.bolt_diameter_in) / 12, "outline")
    view.label([(x, y / 2), (x, y / 4)], _web_plates(job, splice), "right")
    view.dimension([(columns[0], at) for at in (-half, *rows, half)], "left")
    view.dimension([(at, -y) for at in (-x, *columns, x)], "below")
    return view


def _flange(job: PlanJob, splice: FieldSplice, side: str, title: str) -> View:
    view, pattern = (
        View(f"{title} - {side} flange", job.notation, share=(0.3, 0.3), subtitle="From outside"),
        splice.patterns[side],
    )
    x, y = splice.length_in(side) / 24, pattern.width_in / 24
    for strip, sign in zip(pattern.strips, (-1, 1), strict=True):
        edge, far = strip.width_in / 24, sign * (x + _PAST_FT / 2)
        view.lines(
            [[(far, way * edge), (sign * GAP_IN / 24, way * edge), (sign * GAP_IN / 24, way * y)] for way in (-1, 1)]
        )
        view.break_line((far, -edge), (far, edge))
    view.polygon(rectangle((-x, x), (-y, y)), "cut")
    inner = y - pattern.inner_width_in / 12
    view.lines([[(-x, -inner), (x, -inner)], [(-x, inner), (x, inner)], [(0.0, -y), (0.0, y)]], "hidden")
    rows, lines = _both_sides_ft(resolved(splice.flange(side).rows)), pattern.across_in / 12
    view.dots([(a, b) for a in rows for b in lines], resolved(result_of(job).spec.bolt_diameter_in) / 12, "outline")
    view.dimension([(at, -y) for at in (-x, *rows, x)], "below")
    view.dimension([(-x, at) for at in (-y, *lines, y)], "left")
    view.label([(0.2 * x, y), (-0.2 * x, y)], "{} outside\n{} inside".format(*_plates(job, splice, side)), "above")
    return view
