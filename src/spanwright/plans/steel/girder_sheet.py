"""The sheet of girder details: elevations, sections, stiffeners, camber, and the weight of every plate."""

from collections.abc import Iterable

from spanwright.design.superstructures.steel import PlateSize
from spanwright.drafting.item import Item
from spanwright.drafting.sheet import Topic
from spanwright.drafting.table import Table
from spanwright.model.bearing_plates import SolePlateFacts
from spanwright.model.elements import Element, Kind
from spanwright.model.superstructures.steel_facts import STRUCTURAL_STEEL, CrossFrameFacts, GirderPlateFacts
from spanwright.plans.common.grouping import alike
from spanwright.plans.common.job import PlanJob
from spanwright.plans.steel.camber import camber_items
from spanwright.plans.steel.girder_elevation import girder_elevation
from spanwright.plans.steel.girder_sections import section_at_bearing, section_at_cross_frame, shop_splice
from spanwright.plans.steel.notation import like_units, plate_text, steel_of


def girder_topic(job: PlanJob) -> Topic:
    """Everything that the shop needs to make the girders, but for their field splices."""
    groups = like_units(job)
    items: list[Item] = [
        *(girder_elevation(job, units, is_titled=len(groups) > 1) for units in groups),
        section_at_cross_frame(job),
        section_at_bearing(job),
        *shop_splice(job),
        _stiffener_table(job),
        _notes(job),
        _weight_table(job),
        *camber_items(job),
    ]
    return Topic("Girder details and camber", items, "girders", "girders")


def _notes(job: PlanJob) -> Item:
    steel, inches = steel_of(job), job.notation.inches
    welds, stagger_ft = steel.welds, steel.cross_framing.stagger_ft
    wanted = {
        "material": True,
        "welding": True,
        "alike": True,
        "stiffeners": True,
        "stagger": bool(stagger_ft),
        "shop": True,
        "studs": any(unit.splices for unit in steel.units),
    }
    return job.notes(
        "steel_girders",
        wanted,
        fy=job.notation.measure(steel.fy_ksi, "ksi"),
        web=inches(welds.web_to_flange_in, 16),
        small=inches(welds.minimum_in[0], 16),
        large=inches(welds.minimum_in[1], 16),
        limit=inches(welds.thin_plate_in),
        ahead="right" if stagger_ft > 0 else "left",
        stagger=job.notation.length(abs(stagger_ft)),
    )


def _stiffener_table(job: PlanJob) -> Table:
    steel = steel_of(job)

    def cells(plate: PlateSize) -> list[str]:
        weld = job.notation.inches(steel.welds.of_stiffeners_in[plate], 16)
        return [plate_text(job, plate.thickness_in, plate.width_in), weld]

    rows = [["Intermediate, and at cross frames (CF)", *cells(steel.at_cross_frame.stiffener)]]
    for like in alike((support for unit in steel.units for support in unit.supports), lambda at: at.stiffeners):
        names = [job.layout.supports[support.support].name for support in like]
        if len(steel.units) > 1:
            names = [f"{name} span {support.span + 1}" for name, support in zip(names, like, strict=True)]
        rows.append([f"Pair at {', '.join(names)}", *cells(like[0].stiffeners)])
    return Table("Stiffeners", ("Place", "Size", "Weld to web"), rows, align="lc")


def _use_and_size(job: PlanJob, element: Element) -> tuple[str, str]:
    """The first two cells of a plate's or a cross frame's row in the table of weights."""
    if element.kind is Kind.CROSS_FRAME:
        angle = job.notation.text(CrossFrameFacts.of(element).angle)
        return "Cross frames", f"{angle}, bay {job.notation.length(element.length_ft)}"
    facts = SolePlateFacts.of(element) if element.kind is Kind.SOLE_PLATE else GirderPlateFacts.of(element)
    use = facts.role or element.kind
    return f"{use}s".capitalize(), plate_text(job, facts.thickness_in, facts.width_in, 12 * element.length_ft)


def _weight_table(job: PlanJob) -> Table:
    """Every plate, cross frame and bolt of the model, with those of one use and size in one row."""
    notation, steel = job.notation, steel_of(job)
    cells = {
        element: _use_and_size(job, element) for element in job.bridge.elements if element.work == STRUCTURAL_STEEL
    }

    def weight_lb(elements: Iterable[Element]) -> float:
        return steel.weight_lb(sum(element.solid.volume_ft3 for element in elements))

    rows = [
        [*cells[like[0]], str(len(like)), notation.number(weight_lb(like), "lb")]
        for of_one_use in alike(cells, lambda element: cells[element][0])
        for like in alike(of_one_use, cells.__getitem__)
    ]
    bolts = [measure for measure in job.bridge.measures if measure.work == STRUCTURAL_STEEL]
    bolts_lb = steel.weight_lb(sum(measure.volume_ft3 for measure in bolts))
    if bolts:
        size = f"{notation.inches(steel.bolt_diameter_in)} dia."
        rows.append(["Bolts", size, str(sum(measure.count for measure in bolts)), notation.number(bolts_lb, "lb")])
    rows.append(["Total", "", "", notation.number(weight_lb(cells) + bolts_lb, "lb")])
    headers = ("Use", "Size", "No.", f"Weight, {notation.unit('lb')}")
    return Table("Structural steel", headers, rows, align="llrr", footnotes=[job.note("steel_girders", "weights")])
