"""The sheet with the typical section, the profile grade line, the quantities and the general notes."""

from spanwright.drafting.item import Item
from spanwright.drafting.lettering import sheet_of
from spanwright.drafting.paperwork import Notes
from spanwright.drafting.sheet import Topic
from spanwright.drafting.table import Table
from spanwright.drafting.view import View
from spanwright.model.elements import Kind
from spanwright.plans.common.job import PlanJob
from spanwright.plans.general.grade_line import cross_slope_tables, profile_grade_line
from spanwright.units.rounding import round_down

_CHAMFER_IN = 0.75  # of exposed edges: usual practice
_MAX_MARKED_SUPPORTS = 4  # a drafting choice


def section_and_quantities(job: PlanJob, *typical_sections: View) -> Topic:
    """The second sheet of a bridge. Its grade line marks each support, or only the abutments of a long bridge."""
    supports = job.layout.supports
    marked = supports if len(supports) <= _MAX_MARKED_SUPPORTS else (supports[0], supports[-1])
    grade_line = profile_grade_line(job, [(support.name, support.station_ft) for support in marked])
    notes = general_notes(job, name_plate=True)
    items: list[Item] = [*typical_sections, quantity_table(job), notes, grade_line]
    items += [*cross_slope_tables(job), *rating_tables(job)]
    return Topic("Cross section and quantities", items, kind="quantities", key="quantities")


def quantity_table(job: PlanJob) -> Table:
    """The quantity of each pay item in each part of any structure, and in all."""
    parts, rows = job.structure.parts, []
    for quantity in job.takeoff.quantities:
        amounts = [
            f"{quantity.by_part[p.key]:,.{quantity.decimals}f}" if quantity.by_part.get(p.key) else "-" for p in parts
        ]
        total = f"{quantity.total:,.{0 if quantity.total % 1 == 0 else quantity.decimals}f}"
        rows.append([quantity.item.number, quantity.item.description, quantity.item.unit, *amounts, total])
    item = job.standard.text("plans.item_heading")
    headers = (f"{item} number", item, "Unit", *(part.name for part in parts), "Total")
    return Table("Total estimated quantities", headers, rows, align="clcr", fixed=3)


def general_notes(job: PlanJob, *, name_plate: bool = False) -> Notes:
    """The standard notes that any structure's model calls for, and then those of the design file.

    `name_plate` says that the first sheet shows where one is set.
    """
    structure, notation, standard = job.structure, job.notation, job.standard
    works = {measure.work for measure in structure.measures} | {element.work for element in structure.elements}
    paid = {measure.work for measure in structure.measures if measure.key in job.takeoff.pay_item_of}
    forms_ksf = standard.quantity("girder.framing.form_weight", "ksf") if structure.find(Kind.HAUNCH) else 0.0
    wanted = {
        "scale": True,
        "metric": notation.si,
        "abbreviations": True,
        "horizontal": True,
        "no_bearing": job.design.alignment.bearing_deg is None,
        "cover": True,
        "marks": True,
        "bar_list": standard.flag("plans.bar_list"),
        "coated": any(bars.coated for bars in structure.bars),
        "chamfer": True,
        "excavation": "excavation" in paid,
        "backfill": "backfill" in works,
        "slope_paving": "slope-paving" in works,
        "riprap": "riprap" in works,
        "haunch": bool(structure.find(Kind.HAUNCH)),
        "surface_treatment": "surface-treatment" in paid,
        "forms": bool(forms_ksf),
        "name_plate": name_plate,
        "utilities": True,
    }
    covers = [notation.inches(standard.quantity(f"cover.{name}", "in")) for name in ("superstructure", "substructure")]
    cover = covers[0] if covers[0] == covers[1] else f"{covers[0]} (superstructure) or {covers[1]} (substructure)"
    notes = job.notes(
        "general",
        wanted,
        "General notes",
        cover=cover,
        chamfer=notation.inches(_CHAMFER_IN),
        sheet=sheet_of("slope-protection"),
        bars=sheet_of("bar-list"),
        forms=notation.measure(1000 * forms_ksf, "psf"),
    )
    return Notes(notes.title, [*notes.paragraphs, *job.design.plans.notes], width=4.4)


def rating_tables(job: PlanJob) -> list[Table]:
    """The summary of load ratings, where the standard has one. Factors and loads are rounded down."""
    if not job.standard.flag("plans.rating_table"):
        return []
    rows = [
        [
            *(rating.vehicle, rating.level, f"{round_down(rating.factor, 0.01):.2f}"),
            job.notation.number(round_down(rating.factor * rating.gross_kip / 2), "ton") if rating.gross_kip else "-",
            *(rating.member, rating.governed_by),
        ]
        for rating in job.structure.calculation.ratings
    ]
    load = "Load (kN)" if job.notation.si else "Load (tons)"
    headers = ("Vehicle", "Level", "Rating factor", load, "Member", "Governed by")
    return [Table("Load rating summary", headers, rows, align="llccl", footnotes=[job.note("general", "ratings")])]
