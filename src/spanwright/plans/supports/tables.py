"""Seat elevations, the differences between like piers, and the notes of a support."""

from collections.abc import Sequence
from dataclasses import asdict

from spanwright.calc.bar_rules import LARGEST_LAPPED
from spanwright.detail.supports.cap import top_at
from spanwright.drafting.item import Item
from spanwright.drafting.lettering import sheet_of
from spanwright.drafting.paperwork import Notes
from spanwright.drafting.table import Table
from spanwright.model.elements import Kind
from spanwright.model.reinforcement import BarSet, Form
from spanwright.plans.common.grouping import listed
from spanwright.plans.common.piling import founding
from spanwright.plans.supports.anchors import cast_in
from spanwright.plans.supports.plan_views import seat_lines
from spanwright.plans.supports.sheet_data import SupportSheetData


def seat_table(units: Sequence[SupportSheetData]) -> list[Item]:
    notation, rows = units[0].job.notation, []
    for unit in units:
        for seats in seat_lines(unit):
            rows.append([unit.part.name, str(seats[0].span + 1), *(notation.elevation(s.elevation_ft) for s in seats)])
    if not rows:
        return []
    girders = [f"G{seat.girder + 1}" for seat in seat_lines(units[0])[0]]
    return [Table("Seat elevations", ("Support", "Span", *girders), rows, align="lc", fixed=2)]


def pier_data(drawn: SupportSheetData, units: Sequence[SupportSheetData]) -> Table:
    """The elevations and the lettered sizes that shared views leave to a table."""
    job, level = drawn.job, drawn.job.notation.elevation

    def row(unit: SupportSheetData) -> dict[str, str]:
        shapes, cap = unit.shapes, unit.shapes.cap
        levels = {"Bottom of cap": cap.bottom_ft, "Ground": shapes.ground_ft}
        if cap.direct:
            levels |= {f"Top, {name}": z for name, (_, z) in unit.top_points.items()}
        if shapes.footings:
            levels["Bottom of footing"] = shapes.footings[0].z_ft[0]
        if shapes.piles:
            levels["Cut-off"] = shapes.piles[0].cutoff_ft
        return {
            "Support": unit.part.name,
            "Station": job.station(job.layout.supports[unit.site.index].station_ft),
            **{f"{name} EL.": level(elevation) for name, elevation in levels.items()},
            **{f"{name} {letter}": job.notation.length(unit.sizes_ft[name]) for name, letter in drawn.letters.items()},
        }

    return Table("Pier data", list(row(drawn)), [list(row(unit).values()) for unit in units], align="lc")


def bar_schedule(units: Sequence[SupportSheetData]) -> Table:
    """What each pier has in place of the bars that the views call out."""
    cells: dict[str, list[list[str]]] = {}
    for column, unit in enumerate(units):
        typical = {element.kind: element for element in unit.elements if element.kind is not Kind.KEEPER}
        hosts = [*typical.values(), *unit.find(Kind.KEEPER)]
        marks: dict[tuple[str, str], list[BarSet]] = {}
        for bars in unit.bars(*hosts):
            marks.setdefault((bars.location, unit.job.mark(bars)), []).append(bars)
        for (location, mark), sets in marks.items():
            spacing, length = sets[0].spacing_in, unit.job.notation.length
            words = f"{sum(bars.count for bars in sets)}-{mark}" + (f" @ {length(spacing / 12)}" if spacing else "")
            lap = f"\n{length(sets[0].lap_in / 12)} lap" if _lapped(sets[0]) else ""
            cells.setdefault(location, [[] for _ in units])[column].append(words + lap)
    rows = [[location, *("\n".join(cell) or "-" for cell in row)] for location, row in cells.items()]
    note = units[0].job.note("supports", "schedule")
    return Table("Bar schedule", ("Location", *(unit.part.name for unit in units)), rows, "lc", footnotes=[note])


def support_notes(unit: SupportSheetData) -> Notes:
    units = [unit, *unit.others]
    job, site, shapes, notation = unit.job, unit.site, unit.shapes, unit.job.notation
    bars = [bars for each in units for bars in each.bars(*each.elements) if "barrier" not in bars.host]
    laps = {job.mark(b): notation.length(b.lap_in / 12) for b in unit.bars(*unit.elements) if _lapped(b)}
    walled = {element.support for element in job.bridge.find(Kind.DIAPHRAGM)}
    dowels, base = unit.bars(unit.cap, only=("dowels",), but=("dowels-",)), founding(job, unit.part)
    wing_joint, anchors = unit.has_wing_joints, list(dict.fromkeys(name for each in units for name in cast_in(each)))
    sealed = wing_joint and job.standard.has("details.drain.membrane")
    membrane = notation.length(job.standard.quantity("details.drain.membrane", "ft")) if sealed else ""
    wanted = {
        "shared": unit.shared,
        "concrete": True,
        "faces": unit.is_abutment,
        "each_face": not unit.is_abutment,
        "seats": not shapes.cap.direct,
        "seat_bars": bool(unit.bars(unit.cap, only=("seat",))) and not (unit.is_abutment and shapes.footings),
        "direct": shapes.cap.direct,
        "filler": any(each.site.index in walled and not each.site.reactions.joint for each in units),
        "wing_joint": wing_joint,
        "wing_membrane": bool(membrane),
        "dowels": bool(dowels),
        "anchors": bool(anchors) and not (dowels and anchors == ["dowels"]),
        "clashes": bool(shapes.columns),
        "laps": bool(laps) and not unit.shared,
        "couplers": any(b.size > LARGEST_LAPPED for b in bars),
        "hoops": any(b.form is Form.HOOP and "column" in b.host for b in bars),
        "spiral": any(b.form is Form.SPIRAL and "column" in b.host for b in bars),
        "joint": "construction_joint_ft" in unit.cap.properties,
        "driven": base.kind == "driven" and all(founding(job, other.part) == base for other in unit.others),
        "piles": bool(shapes.piles),
        "spread": not shapes.piles,
        "backwall": bool(shapes.backwall),
        "backfill": unit.is_abutment,
        "drain": unit.is_abutment,
        "walls_beyond": any(wing.properties["walls_beyond"] for wing in unit.find(Kind.WING)),
        "barriers": bool(shapes.wings),
        "bill": unit.is_abutment and not job.standard.flag("plans.bar_list"),
    }
    return job.notes(
        "supports",
        wanted,
        shown=unit.part.name,
        fc=notation.measure(site.fc_ksi * 1000, "psi"),
        cover=notation.inches(12 * site.cover_ft),
        earth=notation.inches(12 * site.earth_cover_ft),
        member=unit.cap_name,
        filler=notation.inches(job.standard.quantity("details.body.wing_filler", "in")) if wing_joint else "",
        membrane=membrane,
        rise=notation.length(job.standard.quantity("details.seat.plain_rise", "ft")),
        laps=", ".join(f"{mark} {lap}" for mark, lap in laps.items()),
        size=notation.bar(LARGEST_LAPPED),
        sheet=sheet_of("foundations"),
        bill=sheet_of(f"{unit.part.key}/bill"),
        anchors=listed(anchors),
        anchorage=sheet_of("anchorage"),
        pile=unit.pile_word,
        axis=unit.axis_name,
        embedment=notation.length(_embedment_ft(unit, dowels[0])) if dowels else "",
        **asdict(base),
        pressure=notation.measure(max(each.shapes.bearing_ksf for each in units), "ksf", 1),
        fall=f"{job.standard.quantity('details.drain.fall', 'ft/ft'):.1%}",
    )


def _embedment_ft(unit: SupportSheetData, dowels: BarSet) -> float:
    x, _, foot = unit.part.frame.local(dowels.paths[0, 0]).tolist()
    return float(min(top_at(unit.site, x, y) for y in (-0.01, 0.01))) - foot


def _lapped(bars: BarSet) -> bool:
    return bool(bars.lap_in) and bars.form is not Form.HOOP and "barrier" not in bars.host
