"""Bills of bars, with their series tables and bend diagrams."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from spanwright.drafting.ink import Panel
from spanwright.drafting.item import Item, Room
from spanwright.drafting.paperwork import Gallery, Unscaled
from spanwright.drafting.table import Table
from spanwright.model.structure import Part
from spanwright.plans.common.bend_diagrams import bend_diagram
from spanwright.plans.common.job import PlanJob
from spanwright.takeoff.tables import BillLine


def bill_of_bars(job: PlanJob, parts: Sequence[Part], *, precast: bool = False, title: str = "") -> list[Item]:
    """The bill of one part, or of like parts together. Bars of precast members are billed apart from the rest.

    There is none where the standard gathers all bars on one list.
    """
    bills = [
        (part, lines)
        for part in parts
        if (lines := [line for line in job.takeoff.bill if line.part == part.key and line.precast == precast])
    ]
    return [_Bills(job, bills, title)] if bills and not job.standard.flag("plans.bar_list") else []


@dataclass(eq=False)
class _Bills(Unscaled):
    """Bills stay beside their bend diagrams. As many parts share the diagrams as one sheet holds."""

    job: PlanJob
    bills: Sequence[tuple[Part, list[BillLine]]]
    title: str

    def lay_out(self, room: Room) -> list[Panel]:
        every = [line for _, lines in self.bills for line in lines]
        tables = [table for bill in self.bills for table in (self._table(*bill), *self._series(bill[1]))]
        panels = [panel for table in tables for panel in table.lay_out(room)]
        if not (diagrams := _diagrams(self.job, every)):
            return panels
        if together := diagrams.beside(panels, room):
            return [together]
        if half := len(self.bills) // 2:
            halves = (self.bills[:half], self.bills[half:])
            return [panel for bills in halves for panel in replace(self, bills=bills).lay_out(room)]
        return [*panels, *diagrams.lay_out(room)]

    def _series(self, lines: Sequence[BillLine]) -> list[Table]:
        """The table of a bill's bar series, if it has any: folded to the bill's width, to stand under it."""
        rows = [_series_row(self.job, line) for line in lines if line.series]
        table = Table("Bar series", ("Mark", "No. req'd", "Length"), rows, footnotes=[self.job.note("bills", "series")])
        return [table.folded(min(2, len(rows)))] if rows else []

    def _table(self, part: Part, lines: Sequence[BillLine]) -> Table:
        job = self.job
        weights = [
            f"{name}: {job.notation.measure(weight, 'lb')}"
            for name, coated in (("Coated", True), ("Uncoated", False))
            if (weight := sum(line.weight_lb for line in lines if line.coated == coated))
        ]
        unpaid_lb = sum(line.weight_lb for line in lines if line.pay_item is None and not line.precast)
        unpaid = job.note("bills", "unpaid", weight=job.notation.measure(unpaid_lb, "lb")) if unpaid_lb else ""
        return Table(
            self.title or f"Bill of bars - {part.name}",
            ("Bar mark", "Coat", "No. req'd", "Length", "Bent", "Bar series", "Location"),
            [_row(job, line) for line in lines],
            align="ccrrccl",
            footnotes=[".  ".join(weights) + ".", unpaid],
            key="" if lines[0].precast else f"{part.key}/bill",
        )


def _row(job: PlanJob, line: BillLine) -> list[str]:
    coat, bent, series = ("X" if flag else "" for flag in (line.coated, line.bend, line.series))
    return [line.mark, coat, str(line.count), job.notation.length(line.length_in / 12), bent, series, line.location]


def _series_row(job: PlanJob, line: BillLine) -> list[str]:
    assert line.series
    series = line.series
    given = series.uneven_in or (series.shortest_in, series.longest_in)
    lengths = (", " if series.uneven_in else " to ").join(job.notation.length(inches / 12, 1) for inches in given)
    return [line.mark, f"{series.runs} series of {series.each}", lengths]


def _diagrams(job: PlanJob, lines: Sequence[BillLine]) -> Gallery | None:
    """The bend diagrams of some lines of a bill, one for all the marks that are bent alike; None if none is bent."""
    alike: dict[object, list[BillLine]] = {}
    for line in lines:
        if bend := line.bend:
            varying = line.series and tuple(line.series.varying.items())
            turns = tuple(round(angle) for angle in bend.angles_deg)
            shape = (bend.legs_in, turns, round(bend.diameter_in, 1), round(bend.lap_in), round(bend.turns, 1))
            alike.setdefault((line.size, shape, varying), []).append(line)
    views = [bend_diagram(group[0], ", ".join(line.mark for line in group), job.notation) for group in alike.values()]
    return Gallery("Bend diagrams", views, job.note("bills", "bends")) if views else None
