"""The elevation of a steel girder from joint to joint, with its depth exaggerated."""

from collections.abc import Sequence

import numpy as np

from spanwright.drafting.view import View
from spanwright.model.superstructures.steel_girders import GirderUnit
from spanwright.plans.common.job import PlanJob
from spanwright.plans.steel.notation import plate_text, rectangle, spans_text, steel_of

# These are drafting choices.
_FLANGE_SCALE = 0.03  # of the web's drawn depth, for each inch of a flange's thickness
_LENGTH_TO_DEPTH = 15  # as drawn, of a girder up to the length below
_DEEPEST_AT_FT = 190
_PAST_SPLICE_FT = 4  # to a match line


def girder_elevation(job: PlanJob, units: Sequence[GirderUnit], *, is_titled: bool) -> View:
    """The elevation that serves for some units that are made alike."""
    unit, web_depth_in = units[0], steel_of(job).web_depth_in
    title = f"Girder elevation - {spans_text(units)}" if is_titled else "Girder elevation"
    view = View(title, job.notation, share=(1.0, 0.62), subtitle="Depth exaggerated", coarsest=16)
    view.match_lines = [splice.x_ft + _PAST_SPLICE_FT for splice in unit.splices]
    depth = max(web_depth_in / 12, min(unit.ends_ft[1] - unit.ends_ft[0], _DEEPEST_AT_FT) / _LENGTH_TO_DEPTH)
    for section in unit.field_sections:
        view.polygon(rectangle((section.start_ft, section.end_ft), (0, depth)))
        for strips, edge, outward in ((section.top, depth, 1), (section.bottom, 0, -1)):
            for strip in strips:
                face = edge + outward * _FLANGE_SCALE * depth * strip.thickness_in
                view.polygon(rectangle((strip.start_ft, strip.end_ft), (edge, face)))
        places = np.interp([0.5, 0.35, 0.65, 0.2, 0.8], (0, 1), (section.start_ft, section.end_ft))
        text = f"Section {section.number}\nWeb {plate_text(job, section.web_in, web_depth_in)}"
        view.text([(x, depth / 2) for x in places], text)
    for plates_ft, layer in ((unit.cross_frames_ft, "outline"), (unit.stiffeners_ft, "thin")):
        view.lines([[(x, 0), (x, depth)] for x in plates_ft], layer)
    for x in unit.cross_frames_ft:
        view.text([(x, 0.12 * depth)], "CF", "right")
    heights = np.array([0.85, 0.75, 0.25]) * depth
    for splice in unit.splices:
        view.polygon(rectangle((splice.x_ft - 0.7, splice.x_ft + 0.7), (0.08 * depth, 0.92 * depth)))
        anchors = [(splice.x_ft + side, y) for side in (-0.7, 0.7) for y in heights]
        view.label(anchors, f"Splice {splice.back.number}-{splice.ahead.number}")
    for support in unit.supports:
        view.polygon(rectangle((support.x_ft - 0.15, support.x_ft + 0.15), (0, depth)), "cut")
        in_any_unit = "at end" if support.x_ft else "at start"
        name = job.layout.supports[support.support].name if len(units) == 1 else in_any_unit
        view.label([(support.x_ft, y) for y in heights], f"C/L brg.\n{name}")
    _dimension(job, view, unit, depth)
    return view


def _dimension(job: PlanJob, view: View, unit: GirderUnit, depth: float) -> None:
    """Dimensions the flange plates, the studs, the stiffeners, the splices and the spans."""
    (start_ft, end_ft), supports_ft = unit.ends_ft, unit.supports_ft
    for side, y in (("top", depth), ("bottom", 0.0)):
        strips = unit.flange(side)
        texts = [f"{plate_text(job, strip.thickness_in, strip.width_in)}\n{{}}" for strip in strips]
        view.dimension([(start_ft, y), *((strip.end_ft, y) for strip in strips)], "above" if y else "below", texts)
    per_row = len(steel_of(job).studs.across_in)
    texts = [
        f"{zone.rows} rows of {per_row} studs\n@ {job.notation.inches(zone.pitch_in)} max. = {{}}"
        for zone in unit.stud_zones
    ]
    view.dimension([(0.0, depth), *((zone.end_ft, depth) for zone in unit.stud_zones)], "above", texts)
    stiffeners_ft = np.unique(np.concatenate([supports_ft, unit.cross_frames_ft, unit.stiffeners_ft]))
    view.dimension([(x, 0) for x in stiffeners_ft], "below")
    if unit.splices:
        places_ft = np.union1d(supports_ft, [splice.x_ft for splice in unit.splices])
        view.dimension([(x, 0) for x in places_ft], "below", group=False)
    texts = ["{}", *["{} between bearings"] * len(unit.spans), "{}"]
    view.dimension([(x, 0) for x in (start_ft, *supports_ft, end_ft)], "below", texts)
