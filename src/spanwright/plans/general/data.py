"""The data blocks of the general plan."""

from collections.abc import Iterator
from dataclasses import asdict
from math import degrees, tan

from spanwright.design.fields import resolved
from spanwright.drafting.item import Item
from spanwright.drafting.lettering import sheet_of
from spanwright.drafting.paperwork import Notes
from spanwright.drafting.table import Table
from spanwright.geometry.alignment import AlignmentPiece
from spanwright.model.checks import Rating
from spanwright.model.design_data import EDITIONS, MaterialStrength
from spanwright.model.elements import Kind, Substance
from spanwright.model.supports.facts import SupportFacts
from spanwright.plans.common.grouping import alike, listed
from spanwright.plans.common.job import PlanJob
from spanwright.plans.common.piling import FoundationSummary, foundation_summary
from spanwright.plans.general.site_plan import station_range
from spanwright.standards.concrete import concrete_class
from spanwright.units import notation
from spanwright.units.rounding import round_down

DATA_WIDTH = 3.6  # inches of paper
_MAX_FOUNDATION_NOTES = 5  # a drafting choice
_DESIGN_LOAD = "HL-93"  # LRFD 3.6.1.2
_MAX_TURN_WITH_TANGENT = 3.0  # radians: the tangent of a longer curve is too long to be of use


def data_blocks(job: PlanJob) -> list[Item]:
    """The blocks of a bridge's general plan, in order. Those for which the design has nothing are left out."""
    return [_design(job), _foundations(job), *_hydraulics(job), *_traffic(job), *_curves(job), *_bench_marks(job)]


def _pairs(title: str, pairs: list[tuple[str, str]]) -> Notes:
    """A block of labelled values, less any that are empty."""
    return Notes(title, [pair for pair in pairs if pair[1]], numbered=False, width=DATA_WIDTH)


def _ratings(job: PlanJob) -> list[tuple[str, str]]:
    """The rating factors for HL-93, the least for a legal load, and the permit ratings that the standard prints."""

    def factor(rating: Rating) -> str:
        return f"{round_down(rating.factor, 0.01):.2f}"

    ratings = job.structure.calculation.ratings
    legal = sorted((rating for rating in ratings if rating.level == "legal"), key=lambda rating: rating.factor)
    return [
        *((f"{rating.level} rating factor", factor(rating)) for rating in ratings if rating.vehicle == _DESIGN_LOAD),
        *(("Legal load rating factor", f"{factor(rating)}, {rating.vehicle}") for rating in legal[:1]),
        *((f"{rating.level} rating", rating.plan_text) for rating in ratings if rating.vehicle != _DESIGN_LOAD),
    ]


def _design(job: PlanJob) -> Notes:
    """The specification, the loads, the ratings and the strengths of the materials."""
    criteria, by_label = job.design.criteria, alike(_materials(job), lambda material: material.label)
    return _pairs(
        "Design data",
        [
            ("Specification", f"AASHTO LRFD, {EDITIONS[resolved(criteria.edition)]}"),
            ("Owner's manual", job.standard.text("owner.manual")),
            ("Live load", _DESIGN_LOAD),
            *_pedestrians(job),
            *_ratings(job),
            ("Future wearing surface", job.notation.measure(1000 * resolved(criteria.wearing_surface_ksf), "psf")),
            *_conditions(job),
            *((group[0].label, listed([_strength(job, material) for material in group])) for group in by_label),
        ],
    )


def _materials(job: PlanJob) -> Iterator[MaterialStrength]:
    """The superstructure's materials, and then those of the supports, the bars and the piles."""
    yield from job.bridge.materials
    for fc_ksi in sorted({resolved(support.fc_ksi) for support in job.design.supports}):
        yield MaterialStrength.of_concrete("Substructure concrete", fc_ksi, use="substructure")
    yield MaterialStrength("Bar steel, fy", job.structure.fy_ksi)
    piles = {pile.material.substance: pile.material.strength_ksi for pile in job.structure.find(Kind.PILE)}
    if fy_ksi := piles.get(Substance.STEEL):
        yield MaterialStrength("Steel piles, fy", fy_ksi)
    if Substance.PRECAST in piles:
        yield MaterialStrength.of_concrete("Precast piles", piles[Substance.PRECAST], use="pile")


def _strength(job: PlanJob, material: MaterialStrength) -> str:
    """A strength in psi, with the class of a concrete where the standard prints classes."""
    strength = job.notation.measure(1000 * material.ksi, "psi")
    has_class = material.concrete_use and job.standard.flag("plans.design_data.classes")
    name = concrete_class(job.standard, material.ksi, material.concrete_use) if has_class else ""
    return f"{strength}, Class {name}" if name else strength


def _pedestrians(job: PlanJob) -> list[tuple[str, str]]:
    if not job.layout.cross_section.has_sidewalks:
        return []
    return [("Pedestrian load", job.notation.measure(job.standard.quantity("sidewalk.pedestrian_load", "psf"), "psf"))]


def _conditions(job: PlanJob) -> Iterator[tuple[str, str]]:
    """The lines of design data that only some owners ask for."""
    criteria, standard = job.design.criteria, job.standard
    if standard.flag("plans.design_data.wind"):
        yield "Wind speed", job.notation.measure(resolved(criteria.wind_speed_mph), "mph")
    if standard.flag("plans.design_data.environment"):
        yield "Superstructure environment", criteria.environment.superstructure
        yield "Substructure environment", criteria.environment.substructure
    if (tension := job.bridge.service_tension) and standard.flag("plans.design_data.stresses"):
        found, allowed = (
            job.notation.measure(1000 * max(ksi, 0.0), "psi") for ksi in (tension.demand, tension.capacity)
        )
        yield tension.name, f"{found}; limit {allowed}"


def _foundations(job: PlanJob) -> Notes:
    """A note for each kind of foundation, naming the supports that have it. Too many are left to the table."""
    supports, group = dict[FoundationSummary, list[str]](), "foundation_data"
    for part in job.bridge.supports:
        supports.setdefault(foundation_summary(job, part), []).append(part.name)
    described = supports if len(supports) <= _MAX_FOUNDATION_NOTES else {}
    notes = [
        job.note(group, summary.kind, supports=", ".join(names), **asdict(summary))
        for summary, names in described.items()
    ]
    if phis := sorted({summary.phi for summary in supports} - {""}):
        notes.append(job.note(group, "driving", phi=" or ".join(phis)))
    notes.append(job.note(group, "table", sheet=sheet_of("foundations")))
    return Notes("Foundation data", notes, width=DATA_WIDTH)


def _hydraulics(job: PlanJob) -> list[Notes]:
    """The design flood and the low chord, with the freeboard and the scour where the standard asks for them."""
    flood, measure, elevation = job.design.site.hydraulics, job.notation.measure, job.notation.elevation
    if flood is None:
        return []
    clearance = job.bridge.clearance
    low_chord_ft = float(clearance.point[2]) if clearance and clearance.is_freeboard else None
    pairs = [
        ("Drainage area", measure(flood.drainage_area_mi2, "mi2", 1) if flood.drainage_area_mi2 else ""),
        ("100-year flow", measure(flood.q100_cfs, "cfs") if flood.q100_cfs else ""),
        ("Velocity", measure(flood.velocity_fps, "ft/s", 1) if flood.velocity_fps else ""),
        ("High water elevation", elevation(flood.high_water_ft)),
        ("Low chord elevation", "" if low_chord_ft is None else elevation(low_chord_ft)),
    ]
    if job.standard.flag("plans.design_data.scour"):
        piling = (SupportFacts.of(part).pile_data for part in job.bridge.supports)
        scours_ft = [ft for piles in piling if piles and (ft := piles.spec.scour_elevation_ft) is not None]
        if low_chord_ft is not None:
            pairs.append(("Freeboard", measure(low_chord_ft - flood.high_water_ft, "ft", 2)))
        pairs.append(("Lowest scour elevation", elevation(min(scours_ft)) if scours_ft else ""))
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
    """A block for each arc or spiral of the alignment that the plan shows."""
    start, end = station_range(job)
    return [
        _curve(job, piece)
        for piece in job.layout.horizontal.pieces
        if (piece.start_curvature or piece.end_curvature) and start - piece.length_ft < piece.station_ft < end
    ]


def _curve(job: PlanJob, piece: AlignmentPiece) -> Notes:
    measure, curvatures = job.notation.measure, (piece.start_curvature, piece.end_curvature)
    turn, is_arc = sum(curvatures) / 2 * piece.length_ft, curvatures[0] == curvatures[1]
    radii = [measure(1 / abs(curvature), "ft", 2) if curvature else "Tangent" for curvature in curvatures]
    pairs = [
        ("PC" if is_arc else "Begins", f"Sta. {job.station(piece.station_ft)}"),
        ("PT" if is_arc else "Ends", f"Sta. {job.station(piece.station_ft + piece.length_ft)}"),
        ("Bearing at start", notation.bearing(90 - degrees(piece.heading))),
        ("Deflection", f"{notation.angle(degrees(turn))} {'left' if turn > 0 else 'right'}"),
        ("Radius", radii[0] if is_arc else " to ".join(radii)),
        ("Length", measure(piece.length_ft, "ft", 2)),
    ]
    if is_arc and abs(turn) < _MAX_TURN_WITH_TANGENT:
        pairs.append(("Tangent", measure(abs(tan(turn / 2) / curvatures[0]), "ft", 2)))
    return _pairs("Curve data" if is_arc else "Spiral data", pairs)


def _bench_marks(job: PlanJob) -> list[Table]:
    elevation, rows = job.notation.elevation, []
    for mark in job.design.project.bench_marks:
        place = [] if mark.station_ft is None else [job.notation.station(mark.station_ft)]
        if mark.offset_ft:
            place.append(f"{elevation(abs(mark.offset_ft))} {'Rt.' if mark.offset_ft > 0 else 'Lt.'}")
        rows.append([mark.name, ", ".join(place), mark.description, elevation(mark.elevation_ft)])
    return [Table("Bench marks", ("No.", "Station", "Description", "Elev."), rows, align="cclc")] if rows else []
