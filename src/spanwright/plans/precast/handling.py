"""What the plant, the hauler and the erector must keep to, since the checks rely on it."""

from collections.abc import Sequence

from spanwright.design.fields import resolved
from spanwright.drafting.item import Item
from spanwright.drafting.table import Table
from spanwright.plans.common.grouping import alike, without_blank_columns
from spanwright.plans.common.job import PlanJob
from spanwright.plans.precast.members import PrecastSheetData, marks, precast_of
from spanwright.units.rounding import round_up

_POCKET_IN = (6.0, 2.0)  # along a temporary strand and across it: room for a torch
_UNDER_STRAND_IN = 0.75  # from the middle of the strand to the floor of its pocket


def _harp_slope(member: PrecastSheetData) -> float:
    """Of the steepest harped strand, as it is cast."""
    paths = [member.as_cast(strands.paths[:, :2]) for strands in member.strands if strands.name == "Harped"]
    return max(float(((one[:, 0, 2] - one[:, 1, 2]) / (one[:, 1, 1] - one[:, 0, 1])).max()) for one in paths)


def _pocket_words(job: PlanJob, members: Sequence[PrecastSheetData]) -> str:
    lowest_in = min(strand.height_in for member in members for strand in member.result.temporary)
    depth_in = round_up(precast_of(job).section.depth_in - lowest_in + _UNDER_STRAND_IN, 0.25)
    return "{} long x {} wide x {} deep".format(*map(job.notation.inches, (*_POCKET_IN, depth_in)))


def handling_items(job: PlanJob, by_mark: Sequence[Sequence[PrecastSheetData]]) -> list[Item]:
    """A table of hold-downs, bunk points and trucks; and the sequence for any temporary strands."""
    words, standard, members = job.notation, job.standard, [own[0] for own in by_mark]

    def cells(member: PrecastSheetData) -> tuple[str, ...]:
        result, design, truck = member.result, member.result.design, member.result.design.truck
        harping = ("-",) * 3
        if design.strands.harped:
            force = words.number(result.hold_down_kip, "kip", 1)
            harping = (force, str(design.strands.hold_downs), f"{100 * _harp_slope(member):.1f}%")
        return (
            *harping,
            str(len(result.temporary) or "-"),
            words.length(resolved(design.bunk_point_ft)),
            words.number(12 * resolved(truck.roll_stiffness_kipft), "kip-in"),
            *(
                words.length(resolved(size) / 12)
                for size in (truck.track_in, truck.roll_centre_in, truck.bunk_height_in)
            ),
        )

    headers = (
        *("Mark", f"Hold-down force ({words.unit('kip')})", "Hold-down devices", "Strand slope", "Temporary strands"),
        *("End to bunk point", f"Truck roll stiffness ({words.unit('kip-in')}/rad)", "Truck track"),
        *("Road to roll center", "Road to soffit"),
    )
    rows = [[marks(own), *cells(own[0])] for own in alike(members, cells)]
    slopes = {name: f"{standard.quantity(f'girder.hauling.{name}', '%'):g}%" for name in ("superelevation", "crown")}
    notes = [
        *([job.note("handling", "hold_down")] if any(member.result.hold_down_kip for member in members) else []),
        job.note("handling", "hauling", age=f"{standard.quantity('girder.hauling.age', 'day'):g}"),
        job.note("handling", "route", **slopes),
    ]
    items: list[Item] = [Table("Casting and hauling", *without_blank_columns(headers, rows), footnotes=notes)]
    if bonded_ft := max(strands.bonded_ft for member in members for strands in member.strands):
        steps = dict.fromkeys(("stress", "pocket", "brace", "cut", "then"), True)
        sizes = {"bonded": words.length(bonded_ft), "pocket": _pocket_words(job, members)}
        items.append(job.notes("temporary_strands", steps, "Temporary strand sequence", **sizes))
    return items
