"""The girder elevations, with their stiffeners, studs and welds, and the weight of every plate."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from spanwright.calc.lrfd.steel import STEEL_KCF, fillet_in
from spanwright.calc.superstructures.steel_plate_girder.bracing import CLIP_IN
from spanwright.calc.superstructures.steel_plate_girder.result import SteelUnit
from spanwright.design.fields import resolved
from spanwright.design.superstructures.steel_plate_girder import PlateSize
from spanwright.detail.superstructures.steel_plate_girder.girder import WORK, stud_lines_in
from spanwright.drafting.item import Item
from spanwright.drafting.sheet import Topic
from spanwright.drafting.table import Table
from spanwright.drafting.view import View
from spanwright.model.elements import Element, Kind
from spanwright.model.superstructures.steel_plates import SIDES
from spanwright.plans.common.grouping import alike
from spanwright.plans.common.job import PlanJob
from spanwright.plans.superstructures.steel_plate_girder.camber import camber_items
from spanwright.plans.superstructures.steel_plate_girder.common import (
    fillet,
    like_units,
    plate,
    rectangle,
    result_of,
    spans_of,
)

_FLANGE_SCALE = 0.03  # of the web's drawn depth, for each inch of a flange's thickness
_CLIP_UP_IN = 2.5


def girder_topic(job: PlanJob) -> Topic:
    result, groups, inches = result_of(job), like_units(job), job.notation.inches
    unit, framing = result.steel[0], result.steel[0].run.framing
    wanted = {
        "material": True,
        "welding": True,
        "alike": True,
        "stiffeners": True,
        "stagger": bool(framing.stagger_ft),
        "shop": True,
        "studs": any(one.splices for one in result.steel),
    }
    notes = job.notes(
        "steel_girders",
        wanted,
        fy=job.notation.measure(framing.fy_ksi, "ksi"),
        web=inches(resolved(result.spec.web_weld_in), 16),
        small=inches(float(fillet_in(0.75)), 16),
        large=inches(float(fillet_in(1.0)), 16),
        limit=inches(0.75),
        ahead="right" if framing.stagger_ft > 0 else "left",
        stagger=job.notation.length(abs(framing.stagger_ft)),
    )
    frames = unit.run.places_ft("cross_frames")
    items: list[Item] = [
        *(_elevation(job, units, titled=len(groups) > 1) for units in groups),
        _section(job, unit, float(frames[0]) if len(frames) else 1.0, resolved(result.spec.stiffener), bearing=False),
        _section(job, unit, 0.0, unit.supports[0].stiffeners, bearing=True),
        *_shop_splice(job),
        _stiffeners(job),
        notes,
        _weights(job),
    ]
    return Topic("Girder details and camber", [*items, *camber_items(job)], "girders", "girders")


def _elevation(job: PlanJob, units: list[SteelUnit], *, titled: bool) -> View:
    unit, run = units[0], units[0].run
    length = run.ends_ft[1] - run.ends_ft[0]
    title = "Girder elevation" + f" - {spans_of(units)}" * titled
    view = View(title, job.notation, share=(1.0, 0.62), subtitle="Depth exaggerated", coarsest=16)
    view.match_lines = [one.x_ft + 4 for one in unit.splices]
    depth = max(run.framing.depth_in / 12, min(length, 190) / 15)
    for piece in run.pieces:
        view.polygon(rectangle((piece.start_ft, piece.end_ft), (0, depth)))
        for side, (edge, sign) in zip(SIDES, ((depth, 1), (0, -1)), strict=True):
            for strip in piece.flange(side):
                view.polygon(rectangle(strip[:2], (edge, edge + sign * _FLANGE_SCALE * depth * strip.thickness_in)))
        places = np.interp([0.5, 0.35, 0.65, 0.2, 0.8], (0, 1), (piece.start_ft, piece.end_ft))
        words = f"Section {piece.number}\nWeb {plate(job, piece.web_in, run.framing.depth_in)}"
        view.text([(x, depth / 2) for x in places], words)
    for plates, layer in ((run.places_ft("cross_frames"), "outline"), (run.places_ft("stiffeners"), "thin")):
        view.lines([[(x, 0), (x, depth)] for x in plates], layer)
    for x in run.places_ft("cross_frames"):
        view.text([(x, 0.12 * depth)], "CF", "right")
    heights = np.array([0.85, 0.75, 0.25]) * depth
    for splice in unit.splices:
        view.polygon(rectangle((splice.x_ft - 0.7, splice.x_ft + 0.7), (0.08 * depth, 0.92 * depth)))
        anchors = [(splice.x_ft + side, y) for side in (-0.7, 0.7) for y in heights]
        view.label(anchors, f"Splice {splice.back.number}-{splice.ahead.number}")
    for at in unit.supports:
        view.polygon(rectangle((at.x_ft - 0.15, at.x_ft + 0.15), (0, depth)), "cut")
        name = job.layout.supports[at.support].name if len(units) == 1 else f"at {'end' if at.x_ft else 'start'}"
        view.label([(at.x_ft, y) for y in heights], f"C/L brg.\n{name}")
    _dimension(job, view, unit, depth)
    return view


def _stiffeners(job: PlanJob) -> Table:
    def cells(size: PlateSize) -> list[str]:
        weld = job.notation.inches(float(fillet_in(size.thickness_in)), 16)
        return [plate(job, size.thickness_in, size.width_in), weld]

    result = result_of(job)
    rows = [["Intermediate, and at cross frames (CF)", *cells(resolved(result.spec.stiffener))]]
    for own in alike((at for unit in result.steel for at in unit.supports), lambda at: at.stiffeners):
        several = len(result.steel) > 1
        names = (job.layout.supports[at.support].name + f" span {at.span + 1}" * several for at in own)
        rows.append([f"Pair at {', '.join(names)}", *cells(own[0].stiffeners)])
    return Table("Stiffeners", ("Place", "Size", "Weld to web"), rows, align="lc")


def _dimension(job: PlanJob, view: View, unit: SteelUnit, depth: float) -> None:
    run, inches, per_row = unit.run, job.notation.inches, resolved(result_of(job).spec.studs.per_row)
    for side, y in (("top", depth), ("bottom", 0.0)):
        strips = run.strips(side)
        texts = [f"{plate(job, strip.thickness_in, strip.width_in)}\n{{}}" for strip in strips]
        view.dimension(
            [(run.ends_ft[0], y), *((strip.end_ft, y) for strip in strips)], "above" if y else "below", texts
        )
    zones = [
        zone
        for span, ends in zip(run.spans, pairwise(run.supports_ft), strict=True)
        for zone in zip(
            pairwise(np.linspace(*ends, len(resolved(span.stud_pitches)) + 1)), resolved(span.stud_pitches), strict=True
        )
    ]
    counts = np.histogram(unit.stud_rows_ft, [0.0, *(end for (_, end), _ in zones)])[0]
    texts = [
        f"{count} rows of {per_row} studs\n@ {inches(pitch)} max. = {{}}"
        for count, (_, pitch) in zip(counts, zones, strict=True)
    ]
    view.dimension([(0.0, depth), *((end, depth) for (_, end), _ in zones)], "above", texts)
    plates = np.unique(np.concatenate([run.supports_ft, run.places_ft("cross_frames"), run.places_ft("stiffeners")]))
    view.dimension([(x, 0) for x in plates], "below")
    if unit.splices:
        view.dimension([(x, 0) for x in np.union1d(run.supports_ft, run.places_ft("splices"))], "below", group=False)
    texts = ["{}", *["{} between bearings"] * len(run.spans), "{}"]
    view.dimension([(x, 0) for x in (run.ends_ft[0], *run.supports_ft, run.ends_ft[1])], "below", texts)


def _section(job: PlanJob, unit: SteelUnit, x_ft: float, stiffener: PlateSize, *, bearing: bool) -> View:
    """Through an interior girder, in feet from the foot of the web."""
    result, plates, inches = result_of(job), unit.run.section(x_ft), job.notation.inches
    title, subtitle = (
        ("Bearing stiffeners", f"At {job.layout.supports[0].name}; others similar")
        if bearing
        else ("Girder section", "At a cross frame")
    )
    view = View(title, job.notation, share=(0.3, 0.45), subtitle=subtitle)
    depth, web, clip, rise = plates.depth_in / 12, float(plates.web_in) / 24, CLIP_IN / 12, _CLIP_UP_IN / 12
    (top_half, top), (bottom_half, bottom) = ((float(b) / 24, float(t) / 12) for b, t in map(plates.flange, SIDES))
    for x, y in ((web, (0, depth)), (top_half, (depth, depth + top)), (bottom_half, (-bottom, 0))):
        view.polygon(rectangle((-x, x), y), "cut", "steel")
    tip = web + stiffener.width_in / 12
    outline = np.array([(web + clip, 0), (tip, 0), (tip, depth), (web + clip, depth), (web, depth - rise), (web, rise)])
    for sign in (-1, 1):
        view.polygon(outline * (sign, 1))
    fillet(view, (web, 0.45 * depth), float(fillet_in(max(stiffener.thickness_in, 24 * web))))
    fillet(view, ((web + tip) / 2, 0), float(fillet_in(max(stiffener.thickness_in, 12 * bottom))))
    view.label([(tip, 0.8 * depth)], plate(job, stiffener.thickness_in, stiffener.width_in), "right")
    view.label([(-web - clip / 2, depth - rise / 2)], f"Clip {inches(CLIP_IN)} x {inches(_CLIP_UP_IN)}, typ.", "left")
    if bearing:
        view.label([(-(web + tip) / 2, 0)], "Finish to bear,\nand weld to both flanges", "left")
        _, width, thickness = (size / 12 for size in unit.supports[0].sole_plate_in)
        view.polygon(rectangle((-width / 2, width / 2), (-bottom - thickness, -bottom)))
        view.label([(-width / 4, -bottom - thickness)], "Sole plate", "below")
        return view
    fillet(view, (-web, 0), resolved(result.spec.web_weld_in), left=True)
    view.label([(-tip, 0.4 * depth)], "Weld to both flanges", "left")
    studs, lines = result.spec.studs, stud_lines_in(result) / 12
    r, foot, head = resolved(studs.diameter_in) / 24, depth + top, depth + top + resolved(studs.height_in) / 12
    for x in lines:
        view.polygon(rectangle((x - r, x + r), (foot, head - r)))
        view.polygon(rectangle((x - 1.6 * r, x + 1.6 * r), (head - r, head)))
    view.label(
        [(lines[-1] + r, (foot + head) / 2)],
        f"{inches(24 * r)} dia. x {inches(resolved(studs.height_in))} studs",
        "right",
    )
    view.dimension([(x, head) for x in lines], "above")
    view.dimension([(tip, 0), (tip, depth)], "right", "{} web")
    return view


def _shop_splice(job: PlanJob) -> list[Item]:
    """The first change of thickness in a flange."""
    pieces = [piece for unit in result_of(job).steel for piece in unit.run.pieces]
    pairs = [pair for piece in pieces for side in SIDES for pair in pairwise(piece.flange(side))]
    if not pairs:
        return []
    thin, thick = sorted(strip.thickness_in / 12 for strip in pairs[0])
    view, taper = View("Flange shop splice", job.notation, share=(0.2, 0.2), to_scale=False), 2.5 * (thick - thin)
    view.polygon([(-0.5, 0), (0, 0), (0, -thin), (-0.5, -thin)], "cut", "steel")
    view.polygon([(0, 0), (0.5, 0), (0.5, -thick), (min(taper, 0.5), -thick), (0, -thin)], "cut", "steel")
    view.symbol("groove-weld", (0, 0))
    view.label([(taper / 2, -(thin + thick) / 2)], "Taper 1 in 2.5", "below")
    view.label([(-0.35, 0)], "Web side", "above")
    return [view]


def _pounds(elements: Sequence[Element]) -> float:
    return 1000 * STEEL_KCF * sum(element.solid.volume_ft3 for element in elements)


def _weights(job: PlanJob) -> Table:
    """Every plate of the model, with those of one use and size together."""
    words, steel = job.notation, [element for element in job.bridge.elements if element.work == WORK]

    def cells(element: Element) -> tuple[str, str]:
        facts = element.properties
        if element.kind is Kind.CROSS_FRAME:
            return "Cross frames", f"{words.text(str(facts['angle']))}, bay {words.length(element.length_ft)}"
        size = plate(job, float(facts["thickness_in"]), float(facts["width_in"]), 12 * element.length_ft)
        if element.kind is Kind.FLANGE:
            return f"{'Top' if 'top-flange' in element.key else 'Bottom'} flanges", size
        return "Fillers" if element.key.endswith("filler") else f"{facts.get('role', element.kind)}s".capitalize(), size

    rows: list[list[str]] = []
    for use in alike(steel, lambda element: cells(element)[0]):
        rows += [[*cells(own[0]), str(len(own)), words.number(_pounds(own), "lb")] for own in alike(use, cells)]
    bolts = [measure for measure in job.bridge.measures if measure.work == WORK]
    bolt_lb = 1000 * STEEL_KCF * sum(measure.volume_ft3 for measure in bolts)
    if bolts:
        size = f"{words.inches(resolved(result_of(job).spec.bolt_diameter_in))} dia."
        rows.append(["Bolts", size, str(sum(measure.count for measure in bolts)), words.number(bolt_lb, "lb")])
    rows.append(["Total", "", "", words.number(_pounds(steel) + bolt_lb, "lb")])
    headers = ("Use", "Size", "No.", f"Weight, {words.unit('lb')}")
    return Table("Structural steel", headers, rows, align="llrr", footnotes=[job.note("steel_girders", "weights")])
