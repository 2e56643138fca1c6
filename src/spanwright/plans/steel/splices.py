"""The bolted field splices: views of each kind, and a table of them all. Views are in feet from the joint."""

import numpy as np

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
from spanwright.plans.steel.notation import plate_text, rectangle, steel_of

# These are drafting choices.
_MAX_KINDS_DRAWN = 2  # the table gives the rest
_PAST_PLATES_FT = 0.6  # of girder shown beyond the plates
_BOLT_PAST_FT = 0.06  # of a bolt's centreline, beyond the plates that it joins


def splice_topics(job: PlanJob) -> list[Topic]:
    """The sheet of field splices; nothing where the girders have none."""
    steel, inches = steel_of(job), job.notation.inches
    splices = [splice for unit in steel.units for splice in unit.splices]
    if not splices:
        return []
    kinds = alike(splices, lambda splice: tuple(map(tuple, _table_rows(job, splice))))
    items: list[Item] = []
    for splice, *_ in kinds[:_MAX_KINDS_DRAWN]:
        flanges = ViewSeries([_flange_plan(job, splice, side) for side in SIDES])
        items += [_elevation(job, splice), Together([flanges], down=True)]
    rows: list[list[str] | str] = []
    for like in kinds:
        heading = f"{'Splices' if len(like) > 1 else 'Splice'} {', '.join(map(_name, like))}"
        rows += [heading, *_table_rows(job, like[0])]
    headers = ("Part", "Outer plate", "Inner or web plates", "Filler", "Bolts each side", "Gauge or pitch")
    notes = job.notes(
        "steel_splices",
        dict.fromkeys(("bolts", "surface", "gap", "fillers", "assembly"), True),
        diameter=inches(steel.bolt_diameter_in),
        hole=inches(steel.bolt_hole_in, 16),
        surface=steel.faying_surface,
        gap=inches(GAP_IN),
        pitch=inches(PITCH_IN),
        end=inches(END_IN),
    )
    items += [Table("Field splices", headers, rows, align="lc"), notes]
    return [Topic("Field splices", items, "girders", "splices")]


def _name(splice: FieldSplice) -> str:
    return f"{splice.back.number}-{splice.ahead.number}"


def _flange_plates_text(job: PlanJob, splice: FieldSplice, side: str) -> tuple[str, str]:
    """The size of a flange's outer plate, and of its two inner plates."""
    pattern, spec, length_in = splice.patterns[side], splice.flange(side), splice.length_in(side)
    outer = plate_text(job, resolved(spec.outer_in), pattern.width_in, length_in)
    return outer, f"2 {plate_text(job, resolved(spec.inner_in), pattern.inner_width_in, length_in)}"


def _web_plates_text(job: PlanJob, splice: FieldSplice) -> str:
    return f"2 {plate_text(job, resolved(splice.spec.web.thickness_in), splice.length_in('web'), splice.web_height_in)}"


def _table_rows(job: PlanJob, splice: FieldSplice) -> list[list[str]]:
    """A row for each flange, and one for the web."""
    inches, web, rows = job.notation.inches, splice.spec.web, []
    for side in SIDES:
        pattern = splice.patterns[side]
        filler = inches(pattern.filler_in, 16) if pattern.filler_in else "-"
        bolts = f"{splice.flange(side).rows} rows of {2 * pattern.lines}"
        gauges = ", ".join(inches(gauge) for gauge in np.diff(pattern.across_in).tolist())
        rows.append([f"{side} flange", *_flange_plates_text(job, splice, side), filler, bolts, gauges])
    filler = f"2 @ {inches(splice.web_filler_in, 32)}" if splice.web_filler_in else "-"
    bolts = f"{web.columns} lines of {web.rows}"
    return [*rows, ["Web", "-", _web_plates_text(job, splice), filler, bolts, inches(splice.web_pitch_in)]]


def _both_sides_ft(rows: int) -> Array:
    """The place of each row of bolts, where there are so many on each side of the joint."""
    return np.concatenate([-bolt_rows_in(rows)[::-1], bolt_rows_in(rows)]) / 12


def _elevation(job: PlanJob, splice: FieldSplice) -> View:
    """The splice from the side, about the middle of the web."""
    steel, view = steel_of(job), View(f"Splice {_name(splice)} - elevation", job.notation, share=(0.42, 0.5))
    half_depth = steel.web_depth_in / 24
    for end in (0, 1):
        _draw_girder_end(view, splice, end, half_depth)
    for side in SIDES:
        _draw_flange_plates(view, splice, side, half_depth)
    x, y = splice.length_in("web") / 24, splice.web_height_in / 24
    view.polygon(rectangle((-x, x), (-y, y)), "cut")
    columns, rows = _both_sides_ft(resolved(splice.spec.web.columns)), splice.web_rows_in / 12
    view.dots([(column, row) for column in columns for row in rows], steel.bolt_diameter_in / 12, "outline")
    view.label([(x, y / 2), (x, y / 4)], _web_plates_text(job, splice), "right")
    view.dimension([(columns[0], at) for at in (-half_depth, *rows, half_depth)], "left")
    view.dimension([(at, -y) for at in (-x, *columns, x)], "below")
    return view


def _draw_girder_end(view: View, splice: FieldSplice, end: int, half_depth: float) -> None:
    """Draws the field section behind (0) or ahead of (1) the joint, as far as a break line."""
    way = 1 if end else -1
    near, far = way * GAP_IN / 24, way * (max(map(splice.length_in, SIDES)) / 24 + _PAST_PLATES_FT)
    top_ft, bottom_ft = (splice.patterns[side].strips[end].thickness_in / 12 for side in SIDES)
    (left, right), top, soffit = sorted((near, far)), half_depth + top_ft, -half_depth - bottom_ft
    view.lines([[(left, y), (right, y)] for y in (soffit, -half_depth, half_depth, top)])
    plate_edge = splice.web_height_in / 24
    view.lines([[(near, -plate_edge), (near, soffit)], [(near, plate_edge), (near, top)]])
    view.break_line((far, soffit), (far, top))
    view.text([((far * 2 + near) / 3, -half_depth / 2)], f"Section {(splice.back, splice.ahead)[end].number}")


def _draw_flange_plates(view: View, splice: FieldSplice, side: str, half_depth: float) -> None:
    """Draws one flange's plates, bolts and filler on the elevation."""
    pattern, spec, x = splice.patterns[side], splice.flange(side), splice.length_in(side) / 24
    up = 1 if side == "top" else -1
    thin, thick = sorted(half_depth + strip.thickness_in / 12 for strip in pattern.strips)
    outer, inner = thick + resolved(spec.outer_in) / 12, half_depth - resolved(spec.inner_in) / 12
    for low, high in ((thick, outer), (inner, half_depth)):
        view.polygon(rectangle((-x, x), (up * low, up * high)), "cut")
    bolt_ends = (up * (inner - _BOLT_PAST_FT), up * (outer + _BOLT_PAST_FT))
    view.lines([[(row, y) for y in bolt_ends] for row in _both_sides_ft(resolved(spec.rows))], "thin")
    if pattern.filler_in:
        way = 1 if pattern.is_thinner_ahead else -1
        view.polygon(rectangle((way * GAP_IN / 24, way * x), (up * thin, up * thick)), "thin", "steel")
        text = f"{view.notation.inches(pattern.filler_in, 16)} filler"
        view.label([(way * x, up * (thin + thick) / 2)], text, "above" if up > 0 else "below")


def _flange_plan(job: PlanJob, splice: FieldSplice, side: str) -> View:
    """One flange's splice from outside the girder."""
    view = View(f"Splice {_name(splice)} - {side} flange", job.notation, share=(0.3, 0.3), subtitle="From outside")
    pattern = splice.patterns[side]
    x, y = splice.length_in(side) / 24, pattern.width_in / 24
    for strip, way in zip(pattern.strips, (-1, 1), strict=True):
        edge, near, far = strip.width_in / 24, way * GAP_IN / 24, way * (x + _PAST_PLATES_FT / 2)
        view.lines([[(far, hand * edge), (near, hand * edge), (near, hand * y)] for hand in (-1, 1)])
        view.break_line((far, -edge), (far, edge))
    view.polygon(rectangle((-x, x), (-y, y)), "cut")
    inner = y - pattern.inner_width_in / 12
    view.lines([[(-x, -inner), (x, -inner)], [(-x, inner), (x, inner)], [(0.0, -y), (0.0, y)]], "hidden")
    rows, lines = _both_sides_ft(resolved(splice.flange(side).rows)), pattern.across_in / 12
    view.dots([(row, line) for row in rows for line in lines], steel_of(job).bolt_diameter_in / 12, "outline")
    view.dimension([(at, -y) for at in (-x, *rows, x)], "below")
    view.dimension([(-x, at) for at in (-y, *lines, y)], "left")
    outer, inner_pair = _flange_plates_text(job, splice, side)
    view.label([(0.2 * x, y), (-0.2 * x, y)], f"{outer} outside\n{inner_pair} inside", "above")
    return view
