"""The box details: views of the designs, and tables for every box."""

from collections.abc import Sequence

from spanwright.design.fields import resolved
from spanwright.drafting.item import Item
from spanwright.drafting.series import ViewSeries
from spanwright.drafting.sheet import Topic
from spanwright.drafting.table import Table
from spanwright.model.precast import EIGHTHS_PER_FT, GirderBar
from spanwright.plans.common.bills import bill_of_bars
from spanwright.plans.common.grouping import alike, without_blank_columns
from spanwright.plans.common.job import PlanJob
from spanwright.plans.precast import box_views
from spanwright.plans.precast.box_member import BoxMember
from spanwright.plans.precast.casting_data import ROUGHENING_IN, casting_cells, casting_headers
from spanwright.plans.precast.handling import handling_items
from spanwright.plans.precast.members import (
    by_mark,
    by_strand_pattern,
    elevation_likeness,
    pattern_numbers,
    rows_by_mark,
)
from spanwright.plans.precast.soffit_plates import soffit_plate_items
from spanwright.plans.precast.strand_patterns import strand_patterns
from spanwright.plans.precast.views import stirrup_spacing_texts

_BAR_COLUMNS = {
    "Stirrups": GirderBar.STIRRUP,
    "Stirrups at ends": GirderBar.SPLITTING,
    "Around strands": GirderBar.CONFINEMENT,
    "Top, along": GirderBar.TOP_LONGITUDINAL,
    "Top, across": GirderBar.TOP_TRANSVERSE,
    "At ducts": GirderBar.BOX_DIAPHRAGM,
    "Bottom, at ends": GirderBar.BOTTOM_LONGITUDINAL,
}


def box_topic(job: PlanJob, boxes: Sequence[BoxMember]) -> Topic:
    """Everything that the plant needs to make the boxes."""
    patterns = by_strand_pattern(boxes)
    designs = alike(boxes, lambda box: (round(box.line.length_ft * EIGHTHS_PER_FT), elevation_likeness(box)))
    items: list[Item] = [
        ViewSeries([box_views.plan(like).above(box_views.elevation(like)) for like in designs]),
        box_views.section(boxes[0]),
        box_views.end_detail(boxes[0]),
        strand_patterns(patterns),
        _data_table(job, boxes, pattern_numbers(patterns)),
        _bar_table(boxes),
        *soffit_plate_items(job, boxes),
        *handling_items(job, boxes),
        *bill_of_bars(job, [job.bridge.superstructure], precast=True, title="Bill of bars - in all boxes"),
        _notes(job, boxes),
    ]
    return Topic("Box details", items, "girders", "girders")


def _data_table(job: PlanJob, boxes: Sequence[BoxMember], pattern_of: dict[BoxMember, str]) -> Table:
    notation, rows = job.notation, []
    for like in by_mark(boxes):
        box, facts = like[0], like[0].facts
        rows.append(
            [
                *casting_cells(like, pattern_of[box]),
                *map(notation.inches, facts.duct_heights_in),
                "-" if facts.pocket_side is None else ("Left", "Right")[facts.pocket_side],
                ", ".join(("start", "end")[end] for end in facts.fixed_ends) or "-",
                notation.length(resolved(box.result.design.lifting_point_ft)),
                notation.number(box.weight_kip, "kip", 1),
            ]
        )
    headers = (
        *casting_headers(boxes[0]),
        *("Duct height, left", "Duct height, right", "Face with pockets", "Fixed at", "End to lifting point"),
        f"Weight ({notation.unit('kip')})",
    )
    return Table("Box data", headers, rows, footnotes=[job.note("boxes", "casting")])


def _bar_table(boxes: Sequence[BoxMember]) -> Table:
    def cells(box: BoxMember) -> tuple[str, ...]:
        return *stirrup_spacing_texts(box), *map(box.tally, _BAR_COLUMNS.values()), box.top_lap_text

    headers = ("Mark", "Stirrup spacing from each end", "Between", *_BAR_COLUMNS, "Lap of top bars")
    return Table("Bars in each box", *without_blank_columns(headers, rows_by_mark(boxes, cells)))


def _notes(job: PlanJob, boxes: Sequence[BoxMember]) -> Item:
    wanted = {
        **dict.fromkeys(("strands", "release"), True),
        "debonded": any(strand.debonded_ft for box in boxes for strand in box.result.strands),
        "skew": bool(job.layout.supports[0].skew_deg),
        **dict.fromkeys(("voids", "ducts", "rough", "cover", "ends", "handling", "paid"), True),
    }
    rules = {"cover": "cover.girder", "drain": "box.details.drain", "duct": "box.tendons.duct"}
    sizes = {name: job.notation.inches(job.standard.quantity(key, "in")) for name, key in rules.items()}
    return job.notes("boxes", wanted, amplitude=job.notation.inches(ROUGHENING_IN), **sizes)
