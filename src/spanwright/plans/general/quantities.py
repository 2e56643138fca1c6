"""The sheet with the typical section, the profile grade line, the quantities and the general notes."""

import itertools

import numpy as np

from spanwright.drafting.item import Item
from spanwright.drafting.lettering import sheet_of
from spanwright.drafting.paperwork import Notes
from spanwright.drafting.sheet import Topic
from spanwright.drafting.table import Table
from spanwright.drafting.view import View
from spanwright.model.elements import Kind
from spanwright.plans.common.job import PlanJob
from spanwright.units.rounding import round_down

_DIAGRAM_FT = (60.0, 9.0)  # the profile is stretched to this shape


def section_and_quantities(job: PlanJob, typical_section: View) -> Topic:
    items: list[Item] = [typical_section, _quantities(job), _general_notes(job), _profile(job)]
    items += [*_cross_slopes(job), *_ratings(job)]
    return Topic("Cross section and quantities", items, kind="quantities", key="quantities")


def _quantities(job: PlanJob) -> Table:
    parts, rows = job.bridge.parts, []
    for quantity in job.takeoff.quantities:
        amounts = [
            f"{quantity.by_part[p.key]:,.{quantity.decimals}f}" if quantity.by_part.get(p.key) else "-" for p in parts
        ]
        total = f"{quantity.total:,.{0 if quantity.total % 1 == 0 else quantity.decimals}f}"
        rows.append([quantity.item.number, quantity.item.description, quantity.item.unit, *amounts, total])
    item = job.standard.text("plans.item_heading")
    headers = (f"{item} number", item, "Unit", *(part.name for part in parts), "Total")
    return Table("Total estimated quantities", headers, rows, align="clcr", fixed=3)


def _general_notes(job: PlanJob) -> Notes:
    bridge, words, standard = job.bridge, job.notation, job.standard
    works = {measure.work for measure in bridge.measures} | {element.work for element in bridge.elements}
    paid = {measure.work for measure in bridge.measures if measure.key in job.takeoff.pay_item_of}
    forms_ksf = standard.quantity("girder.framing.form_weight", "ksf") if bridge.find(Kind.HAUNCH) else 0.0
    wanted = {
        "scale": True,
        "metric": words.si,
        "abbreviations": True,
        "horizontal": True,
        "no_bearing": job.design.alignment.bearing_deg is None,
        "cover": True,
        "marks": True,
        "bar_list": standard.flag("plans.bar_list"),
        "coated": any(bars.coated for bars in bridge.bars),
        "chamfer": True,
        "excavation": "excavation" in paid,
        "backfill": "backfill" in works,
        "slope_paving": "slope-paving" in works,
        "riprap": "riprap" in works,
        "haunch": bool(bridge.find(Kind.HAUNCH)),
        "surface_treatment": "surface-treatment" in paid,
        "forms": bool(forms_ksf),
        "name_plate": True,
        "utilities": True,
    }
    covers = [words.inches(standard.quantity(f"cover.{name}", "in")) for name in ("superstructure", "substructure")]
    cover = covers[0] if covers[0] == covers[1] else f"{covers[0]} (superstructure) or {covers[1]} (substructure)"
    notes = job.notes(
        "general",
        wanted,
        "General notes",
        cover=cover,
        chamfer=words.inches(0.75),
        sheet=sheet_of("slope-protection"),
        bars=sheet_of("bar-list"),
        forms=words.measure(1000 * forms_ksf, "psf"),
    )
    return Notes(notes.title, [*notes.paragraphs, *job.design.plans.notes], width=4.4)


def _ratings(job: PlanJob) -> list[Table]:
    if not job.standard.flag("plans.rating_table"):
        return []
    rows = [
        [
            *(rating.vehicle, rating.level, f"{round_down(rating.factor, 0.01):.2f}"),
            job.notation.number(round_down(rating.factor * rating.gross_kip / 2), "ton") if rating.gross_kip else "-",
            *(rating.member, rating.governed_by),
        ]
        for rating in job.bridge.calculation.ratings
    ]
    headers = (
        "Vehicle",
        "Level",
        "Rating factor",
        f"Load ({'kN' if job.notation.si else 'tons'})",
        "Member",
        "Governed by",
    )
    return [Table("Load rating summary", headers, rows, align="llccl", footnotes=[job.note("general", "ratings")])]


def _profile(job: PlanJob) -> View:
    """The grades and vertical curves that reach the bridge, with the heights exaggerated."""
    layout, profile, words = job.layout, job.layout.profile, job.notation
    supports = layout.supports if len(layout.supports) <= 4 else (layout.supports[0], layout.supports[-1])
    first, last = supports[0].station_ft, supports[-1].station_ft
    points = [
        (at, elevation, curve)
        for at, elevation, curve in zip(
            profile.stations_ft[1:-1], profile.elevations_ft[1:-1], profile.curves_ft[1:-1], strict=True
        )
        if at + curve / 2 > first and at - curve / 2 < last
    ]
    start = min([first, *(at - curve / 2 for at, _, curve in points)])
    end = max([last, *(at + curve / 2 for at, _, curve in points)])
    stations = np.linspace(start, end, 61)
    elevations = profile.elevation(stations)
    rise = np.ptp([*elevations, *(elevation for _, elevation, _ in points)])
    stretch = np.array([_DIAGRAM_FT[0] / (end - start), _DIAGRAM_FT[1] / max(rise, 0.01 * (end - start))])
    view = View(f"Profile grade line {job.design.alignment.name}", words, share=(0.4, 0.3), finest=8, to_scale=False)

    def xy(station: float, elevation: float | None = None) -> np.ndarray:
        return (
            np.array(
                [station - start, (profile.elevation(station) if elevation is None else elevation) - elevations[0]]
            )
            * stretch
        )

    def mark(name: str, station: float, elevation: float | None = None, *, above: bool) -> None:
        level = float(profile.elevation(station)) if elevation is None else elevation
        view.dots(xy(station, level), 0.4, "outline")
        view.label(
            xy(station, level),
            f"{name}\nSta. {job.station(station)}\nEl. {words.elevation(level)}",
            "above" if above else "below",
            "plain",
        )

    view.lines([xy(station) for station in stations], "cut")
    for support in supports:
        mark(support.name, support.station_ft, above=False)
    for at, elevation, curve in points:
        mark("VPI", at, elevation, above=True)
        if curve:
            view.lines([xy(at - curve / 2), xy(at, elevation), xy(at + curve / 2)], "thin")
            mark("VPC", at - curve / 2, above=True)
            mark("VPT", at + curve / 2, above=True)
            view.dimension(
                [xy(at - curve / 2), xy(at + curve / 2)], "below", f"{words.measure(curve, 'ft', 2)} vertical curve"
            )
    tangent = [
        (start, float(elevations[0])),
        *((at, elevation) for at, elevation, _ in points),
        (end, float(elevations[-1])),
    ]
    for (s0, z0), (s1, z1) in itertools.pairwise(tangent):
        view.text(np.linspace(xy(s0, z0), xy(s1, z1), 5)[[2, 1, 3]], f"{(z1 - z0) / (s1 - s0):+.3%}", "above")
    return view


def _cross_slopes(job: PlanJob) -> list[Table]:
    slope = job.layout.cross_slope
    if len(slope.stations_ft) < 2:
        return []
    rows = [
        [job.station(at), f"{left:+.2%}", f"{right:+.2%}"]
        for at, left, right in zip(slope.stations_ft, slope.left, slope.right, strict=True)
    ]
    return [Table("Cross slopes", ("Station", "Left", "Right"), rows, footnotes=[job.note("general", "cross_slopes")])]
