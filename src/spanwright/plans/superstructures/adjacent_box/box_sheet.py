"""The box details: views of the designs, and tables for every box."""

from collections.abc import Sequence

from spanwright.design.fields import resolved
from spanwright.drafting.item import Item
from spanwright.drafting.series import ViewSeries
from spanwright.drafting.sheet import Topic
from spanwright.drafting.table import Table
from spanwright.plans.common.bills import bill_of_bars
from spanwright.plans.common.grouping import alike, bars_of, tally, without_blank_columns
from spanwright.plans.common.job import PlanJob
from spanwright.plans.precast.handling import handling_items
from spanwright.plans.precast.members import marks, place_cells
from spanwright.plans.precast.soffit_plates import soffit_plate_items
from spanwright.plans.precast.views import stirrup_words, strand_pattern
from spanwright.plans.superstructures.adjacent_box import box_views
from spanwright.plans.superstructures.adjacent_box.members import BoxMember

_COLUMNS = {
    "Stirrups": "stirrups",
    "Stirrups at ends": "splitting",
    "Around strands": "confinement",
    "Top, along": "top",
    "Top, across": "flange",
    "At ducts": "solid",
    "Bottom, at ends": "bottom",
}


def box_topic(job: PlanJob, members: Sequence[BoxMember]) -> Topic:
    by_mark = alike(members, lambda member: member.element.mark)
    patterns = alike(members, lambda member: (member.result.strands, member.result.design.strands.diameter_in))
    designs = alike(
        members,
        lambda m: (
            round(m.result.line.length_ft * 96),
            m.result.design.model_dump_json(include={"strands", "stirrups"}),
        ),
    )
    items: list[Item] = [
        ViewSeries([box_views.plan(own).above(box_views.elevation(own)) for own in designs]),
        box_views.section(members[0]),
        box_views.end_detail(members[0]),
        ViewSeries([strand_pattern(number, own) for number, own in enumerate(patterns, 1)]),
        _data_table(job, by_mark, patterns),
        _bar_table(job, by_mark),
        *soffit_plate_items(job, members),
        *handling_items(job, by_mark),
        *bill_of_bars(job, job.bridge.parts[:1], precast=True, title="Bill of bars - in all boxes"),
        _notes(job, members),
    ]
    return Topic("Box details", items, "girders", "girders")


def _data_table(job: PlanJob, by_mark: Sequence[list[BoxMember]], patterns: Sequence[list[BoxMember]]) -> Table:
    words, rows = job.notation, []
    pattern_of = {member: str(number) for number, own in enumerate(patterns, 1) for member in own}
    for own in by_mark:
        element, result, concrete = own[0].element, own[0].result, own[0].result.design.concrete
        weight_kip = element.solid.volume_ft3 * (concrete.weight_kcf or job.bridge.whole_calculation.job.concrete_kcf)
        rows.append(
            [
                *(element.mark, *place_cells(own), str(len(own)), words.length(result.line.length_ft)),
                words.length(element.length_ft + result.shortening_in / 12),
                *(words.number(resolved(strength) * 1000, "psi") for strength in (concrete.fc_ksi, concrete.fci_ksi)),
                *(pattern_of[own[0]], str(len(result.strands)), words.number(result.strand_force_kip, "kip", 1)),
                *(*map(words.inches, own[0].ducts_in.tolist()), own[0].fascia or "-"),
                ", ".join(own[0].fixed_ends) or "-",
                *(words.length(resolved(result.design.lifting_point_ft)), words.number(weight_kip, "kip", 1)),
            ]
        )
    psi, kip = words.unit("psi"), words.unit("kip")
    headers = (
        *("Mark", "Span", "Box", "No.", "Plan length", "Casting length", f"f'c ({psi})", f"f'ci ({psi})"),
        *("Strand pattern", "No. of strands", f"Force in each ({kip})", "Duct height, left", "Duct height, right"),
        *("Face with pockets", "Fixed at", "End to lifting point", f"Weight ({kip})"),
    )
    return Table("Box data", headers, rows, footnotes=[job.note("boxes", "casting")])


def _bar_table(job: PlanJob, by_mark: Sequence[list[BoxMember]]) -> Table:
    def cells(member: BoxMember) -> tuple[str, ...]:
        counts = (tally(job, bars_of(job, member.element, purpose)) for purpose in _COLUMNS.values())
        lap = max(bars.lap_in for bars in bars_of(job, member.element, "top"))
        return *stirrup_words(member), *counts, job.notation.length(lap / 12) if lap else "-"

    rows = [[marks(own), *cells(own[0])] for own in alike((own[0] for own in by_mark), cells)]
    headers = ("Mark", "Stirrup spacing from each end", "Between", *_COLUMNS, "Lap of top bars")
    return Table("Bars in each box", *without_blank_columns(headers, rows))


def _notes(job: PlanJob, members: Sequence[BoxMember]) -> Item:
    wanted = {
        **dict.fromkeys(("strands", "release"), True),
        "debonded": any(strand.debonded_ft for member in members for strand in member.result.strands),
        "skew": bool(job.layout.supports[0].skew_deg),
        **dict.fromkeys(("voids", "ducts", "rough", "cover", "ends", "handling", "paid"), True),
    }
    sizes = {"cover": "cover.girder", "drain": "box.details.drain", "duct": "box.tendons.duct"}
    values = {name: job.notation.inches(job.standard.quantity(key, "in")) for name, key in sizes.items()}
    return job.notes("boxes", wanted, amplitude=job.notation.inches(0.25), **values)
