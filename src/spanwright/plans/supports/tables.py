"""The tables of seat elevations, and of the differences between piers that share views."""

from collections.abc import Sequence

from spanwright.drafting.item import Item
from spanwright.drafting.table import Table
from spanwright.model.elements import Kind
from spanwright.model.reinforcement import BarSet, Form
from spanwright.plans.common.grouping import alike
from spanwright.plans.common.job import PlanJob
from spanwright.plans.supports.sheet_data import SupportSheetData


def seat_table(supports: Sequence[SupportSheetData]) -> list[Item]:
    """A table with a row for each line of seats; none where slabs are cast on the supports."""
    lines = [(support.part.name, seats) for support in supports for seats in support.facts.seat_lines]
    if not lines:
        return []
    notation, girders, rows = supports[0].job.notation, max(len(seats) for _, seats in lines), []
    for name, seats in lines:
        elevations = [notation.elevation(seat.elevation_ft) for seat in seats] + ["-"] * (girders - len(seats))
        rows.append([name, str(seats[0].span + 1), *elevations])
    headers = ("Support", "Span", *(f"G{girder + 1}" for girder in range(girders)))
    return [Table("Seat elevations", headers, rows, align="lc", fixed=2)]


def pier_data(drawn: SupportSheetData, piers: Sequence[SupportSheetData]) -> Table:
    """The elevations and the lettered sizes that shared views leave to a table."""
    job, notation = drawn.job, drawn.job.notation

    def row(pier: SupportSheetData) -> dict[str, str]:
        facts = pier.facts
        levels_ft = {f"Bottom of {pier.cap_noun}": facts.cap.bottom_ft, "Ground": facts.ground_ft}
        if facts.cap.direct:
            levels_ft |= {f"Top, {name}": z_ft for name, (_, z_ft) in pier.top_points.items()}
        if facts.footings:
            levels_ft["Bottom of footing"] = facts.footings[0].z_ft[0]
        if facts.piles:
            levels_ft["Cut-off"] = facts.piles[0].cutoff_ft
        return {
            "Support": pier.part.name,
            "Station": job.station(facts.line.station_ft),
            **{f"{name} EL.": notation.elevation(level_ft) for name, level_ft in levels_ft.items()},
            **{drawn.size_heading(size): notation.length(pier.sizes_ft[size]) for size in drawn.letters},
        }

    return Table("Pier data", list(row(drawn)), [list(row(pier).values()) for pier in piers], align="lc")


def bar_schedule(piers: Sequence[SupportSheetData]) -> Table:
    """A table of what each pier has in place of the bars that the shared views label."""
    job = piers[0].job
    cells: dict[str, list[list[str]]] = {}  # by location, then by pier
    for column, pier in enumerate(piers):
        typical = {element.kind: element for element in pier.elements if element.kind is not Kind.KEEPER}
        all_sets = job.bridge.bars_in(*typical.values(), *pier.find(Kind.KEEPER))
        for sets in alike(all_sets, lambda bars: (bars.location, job.mark(bars))):
            cells.setdefault(sets[0].location, [[] for _ in piers])[column].append(_schedule_text(job, sets))
    rows = [[location, *("\n".join(cell) or "-" for cell in row)] for location, row in cells.items()]
    headers = ("Location", *(pier.part.name for pier in piers))
    return Table(
        "Bar schedule", headers, rows, "lc", footnotes=[job.note("supports", "schedule", member=piers[0].cap_noun)]
    )


def _schedule_text(job: PlanJob, sets: list[BarSet]) -> str:
    """The count, the mark, any spacing and any lap of sets of one mark."""
    first, length = sets[0], job.notation.length
    spacing = f" @ {length(first.spacing_in / 12)}" if first.spacing_in else ""
    lap = f"\n{length(first.lap_in / 12)} lap" if has_lap_splice(first) else ""
    return f"{sum(bars.count for bars in sets)}-{job.mark(first)}{spacing}{lap}"


def has_lap_splice(bars: BarSet) -> bool:
    """Whether bars lap other bars. The lap that closes a hoop is given by its bend diagram."""
    return bool(bars.lap_in) and bars.form is not Form.HOOP
