"""The data blocks of the general plan."""

from collections.abc import Iterator
from dataclasses import asdict
from math import degrees, tan

from spanwright.calc.lrfd.articles import EDITIONS
from spanwright.calc.supports.result import Substructure
from spanwright.design.fields import resolved
from spanwright.drafting.item import Item
from spanwright.drafting.lettering import sheet_of
from spanwright.drafting.paperwork import Notes
from spanwright.drafting.table import Table
from spanwright.model.checks import Rating
from spanwright.model.elements import Kind, Substance
from spanwright.plans.common.grouping import listed
from spanwright.plans.common.job import PlanJob
from spanwright.plans.common.piling import FoundationSummary, foundation_summary
from spanwright.plans.general.site_plan import station_range
from spanwright.standards.concrete import concrete_class
from spanwright.units import notation
from spanwright.units.rounding import round_down

DATA_WIDTH = 3.6


def data_blocks(job: PlanJob) -> list[Item]:
    return [_design(job), _foundations(job), *_hydraulics(job), *_traffic(job), *_curves(job), *_bench_marks(job)]


def _pairs(title: str, pairs: list[tuple[str, str]]) -> Notes:
    return Notes(title, [pair for pair in pairs if pair[1]], numbered=False, width=DATA_WIDTH)


def _ratings(job: PlanJob) -> list[tuple[str, str]]:
    """Those of HL-93, the least of the legal loads, and the permits that the standard prints."""

    def factor(rating: Rating) -> str:
        return f"{round_down(rating.factor, 0.01):.2f}"

    ratings = job.bridge.calculation.ratings
    legal = sorted((one for one in ratings if one.level == "legal"), key=lambda one: one.factor)
    return [
        *((f"{one.level} rating factor", factor(one)) for one in ratings if one.vehicle == "HL-93"),
        *(("Legal load rating factor", f"{factor(one)}, {one.vehicle}") for one in legal[:1]),
        *((f"{one.level} rating", one.plan_text) for one in ratings if one.vehicle != "HL-93"),
    ]


def _design(job: PlanJob) -> Notes:
    calculation, criteria, words = job.bridge.whole_calculation, job.design.criteria, job.notation
    strengths: dict[str, list[float]] = {}
    for name, value in calculation.superstructure.materials:
        strengths.setdefault(name, []).append(value)
    strengths["Substructure concrete, f'c"] = sorted({resolved(support.fc_ksi) for support in job.design.supports})
    piles = {pile.material.substance: pile.material.strength_ksi for pile in job.bridge.find(Kind.PILE)}

    def psi(value: float) -> str:
        return words.measure(1000 * value, "psi") if value else ""

    def graded(name: str, value: float) -> str:
        is_named = name.endswith("f'c") and job.standard.flag("plans.design_data.classes")
        grade = concrete_class(job.standard, value, name.split()[0].lower()) if is_named else ""
        return f"{psi(value)}, Class {grade}" if grade else psi(value)

    return _pairs(
        "Design data",
        [
            ("Specification", f"AASHTO LRFD, {EDITIONS[resolved(criteria.edition)]}"),
            ("Owner's manual", job.standard.text("owner.manual")),
            ("Live load", "HL-93"),
            *_pedestrians(job),
            *_ratings(job),
            ("Future wearing surface", words.measure(1000 * resolved(criteria.wearing_surface_ksf), "psf")),
            *_conditions(job),
            *((name, listed([graded(name, one) for one in values])) for name, values in strengths.items()),
            ("Bar steel, fy", psi(calculation.job.fy_ksi)),
            ("Steel piles, fy", psi(piles.get(Substance.STEEL, 0))),
            ("Precast piles, f'c", graded("Pile f'c", piles.get(Substance.PRECAST, 0))),
        ],
    )


def _pedestrians(job: PlanJob) -> list[tuple[str, str]]:
    if not job.layout.sidewalks:
        return []
    return [("Pedestrian load", job.notation.measure(job.standard.quantity("sidewalk.pedestrian_load", "psf"), "psf"))]


def _conditions(job: PlanJob) -> Iterator[tuple[str, str]]:
    """The lines of design data that only some owners ask for."""
    criteria, words, standard = job.design.criteria, job.notation, job.standard
    if standard.flag("plans.design_data.wind"):
        yield "Wind speed", words.measure(resolved(criteria.wind_speed_mph), "mph")
    if standard.flag("plans.design_data.environment"):
        yield "Superstructure environment", criteria.environment.superstructure
        yield "Substructure environment", criteria.environment.substructure
    tensions = [check for check in job.bridge.calculation.checks if check.name == "Service III tension"]
    if tensions and standard.flag("plans.design_data.stresses"):
        worst = max(tensions, key=lambda check: check.ratio)
        found, allowed = (words.measure(1000 * max(ksi, 0.0), "psi") for ksi in (worst.demand, worst.capacity))
        yield "Service III tension", f"{found}; limit {allowed}"


def _foundations(job: PlanJob) -> Notes:
    """One note for each kind of foundation, naming the supports that have it."""
    alike, group = dict[FoundationSummary, list[str]](), "foundation_data"
    for part in job.bridge.parts[1:]:
        alike.setdefault(foundation_summary(job, part), []).append(part.name)
    notes = [
        job.note(group, own.kind, supports=", ".join(names), **asdict(own))
        for own, names in alike.items()
        if len(alike) <= 5
    ]
    if phis := sorted({own.phi for own in alike} - {""}):
        notes.append(job.note(group, "driving", phi=" or ".join(phis)))
    notes.append(job.note(group, "table", sheet=sheet_of("foundations")))
    return Notes("Foundation data", notes, width=DATA_WIDTH)


def _hydraulics(job: PlanJob) -> list[Notes]:
    flood, words = job.design.site.hydraulics, job.notation
    if flood is None:
        return []
    clearance = job.bridge.clearance
    pairs = [
        ("Drainage area", words.measure(flood.drainage_area_mi2, "mi2", 1) if flood.drainage_area_mi2 else ""),
        ("100-year flow", words.measure(flood.q100_cfs, "cfs") if flood.q100_cfs else ""),
        ("Velocity", words.measure(flood.velocity_fps, "ft/s", 1) if flood.velocity_fps else ""),
        ("High water elevation", words.elevation(flood.high_water_ft)),
        (
            "Low chord elevation",
            words.elevation(float(clearance.point[2])) if clearance and clearance.is_freeboard else "",
        ),
    ]
    if job.standard.flag("plans.design_data.scour"):
        results = (result for result in job.bridge.whole_calculation.supports if isinstance(result, Substructure))
        scours = {result.pile_data.spec.scour_elevation_ft for result in results if result.pile_data}
        lowest = min((elevation for elevation in scours if elevation is not None), default=None)
        if clearance and clearance.is_freeboard:
            pairs.append(("Freeboard", words.measure(float(clearance.point[2]) - flood.high_water_ft, "ft", 2)))
        pairs.append(("Lowest scour elevation", "" if lowest is None else words.elevation(lowest)))
    return [_pairs("Hydraulic data", pairs)]


def _traffic(job: PlanJob) -> list[Notes]:
    traffic = job.design.project.traffic
    if traffic is None or not (traffic.adt or traffic.adtt or traffic.design_speed_mph):
        return []
    year = f" ({traffic.year})" if traffic.year else ""
    pairs = [
        (f"Average daily traffic{year}", f"{traffic.adt:,}" if traffic.adt else ""),
        ("Daily trucks, one way", f"{traffic.adtt:,}" if traffic.adtt else ""),
        ("Design speed", job.notation.measure(traffic.design_speed_mph, "mph") if traffic.design_speed_mph else ""),
    ]
    return [_pairs(f"Traffic data {job.design.alignment.name}", pairs)]


def _curves(job: PlanJob) -> list[Notes]:
    start, end = station_range(job)
    words, blocks = job.notation, []
    for piece in job.layout.horizontal.pieces:
        last, curvatures = piece.station_ft + piece.length_ft, (piece.start_curvature, piece.end_curvature)
        if any(curvatures) and piece.station_ft < end and last > start:
            turn, arc = sum(curvatures) / 2 * piece.length_ft, curvatures[0] == curvatures[1]
            radii = [words.measure(1 / abs(k), "ft", 2) if k else "Tangent" for k in curvatures]
            pairs = [
                ("PC" if arc else "Begins", f"Sta. {job.station(piece.station_ft)}"),
                ("PT" if arc else "Ends", f"Sta. {job.station(last)}"),
                ("Bearing at start", notation.bearing(90 - degrees(piece.heading))),
                ("Deflection", f"{notation.angle(degrees(turn))} {'left' if turn > 0 else 'right'}"),
                ("Radius", radii[0] if arc else " to ".join(radii)),
                ("Length", words.measure(piece.length_ft, "ft", 2)),
                (
                    "Tangent",
                    words.measure(abs(tan(turn / 2) / curvatures[0]), "ft", 2) if arc and abs(turn) < 3 else "",
                ),
            ]
            blocks.append(_pairs("Curve data" if arc else "Spiral data", pairs))
    return blocks


def _bench_marks(job: PlanJob) -> list[Table]:
    words, rows = job.notation, []
    for mark in job.design.project.bench_marks:
        place = [] if mark.station_ft is None else [words.station(mark.station_ft)]
        if mark.offset_ft:
            place.append(f"{words.elevation(abs(mark.offset_ft))} {'Rt.' if mark.offset_ft > 0 else 'Lt.'}")
        rows.append([mark.name, ", ".join(place), mark.description, words.elevation(mark.elevation_ft)])
    return [Table("Bench marks", ("No.", "Station", "Description", "Elev."), rows, align="cclc")] if rows else []
