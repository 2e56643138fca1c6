"""What the plant, the hauler and the erector must keep to, since the checks rely on it."""

from collections.abc import Sequence

from spanwright.design.fields import resolved
from spanwright.drafting.item import Item
from spanwright.drafting.table import Table
from spanwright.model.reinforcement import StrandKind
from spanwright.plans.common.grouping import without_blank_columns
from spanwright.plans.common.job import PlanJob
from spanwright.plans.precast.members import PrecastMember, rows_by_mark
from spanwright.units.rounding import round_up

# The pocket in which a temporary strand is cut with a torch; usual practice.
_POCKET_IN = (6.0, 2.0)  # along the strand and across it
_UNDER_STRAND_IN = 0.75  # from the middle of the strand to the floor of its pocket


def handling_items(job: PlanJob, members: Sequence[PrecastMember]) -> list[Item]:
    """A table of hold-downs, bunk points and trucks; and the sequence for any temporary strands."""
    notation, standard = job.notation, job.standard
    headers = (
        *("Mark", f"Hold-down force ({notation.unit('kip')})", "Hold-down devices", "Strand slope"),
        *("Temporary strands", "End to bunk point", f"Truck roll stiffness ({notation.unit('kip-in')}/rad)"),
        *("Truck track", "Road to roll center", "Road to soffit"),
    )
    slopes = {name: f"{standard.quantity(f'girder.hauling.{name}', '%'):g}%" for name in ("superelevation", "crown")}
    notes = [
        *([job.note("handling", "hold_down")] if any(member.result.hold_down_kip for member in members) else []),
        job.note("handling", "hauling", age=f"{standard.quantity('girder.hauling.age', 'day'):g}"),
        job.note("handling", "route", **slopes),
    ]
    table = Table(
        "Casting and hauling", *without_blank_columns(headers, rows_by_mark(members, _cells)), footnotes=notes
    )
    with_temporary = [member for member in members if member.result.temporary]
    return [table, _temporary_strand_sequence(job, with_temporary)] if with_temporary else [table]


def _cells(member: PrecastMember) -> tuple[str, ...]:
    notation, result = member.job.notation, member.result
    design, truck = result.design, result.design.truck
    harping = ("-",) * 3
    if design.strands.harped:
        force = notation.number(result.hold_down_kip, "kip", 1)
        harping = (force, str(design.strands.hold_downs), f"{100 * _harp_slope(member):.1f}%")
    truck_sizes_in = (truck.track_in, truck.roll_centre_in, truck.bunk_height_in)
    return (
        *harping,
        str(len(result.temporary) or "-"),
        notation.length(resolved(design.bunk_point_ft)),
        notation.number(12 * resolved(truck.roll_stiffness_kipft), "kip-in"),
        *(notation.length(resolved(size_in) / 12) for size_in in truck_sizes_in),
    )


def _harp_slope(member: PrecastMember) -> float:
    """The slope of the steepest harped strand, as it is cast."""
    slopes = []
    for strands in member.strands:
        if strands.kind is StrandKind.HARPED:
            at_end, inward = member.as_cast(strands.paths[:, :2]).swapaxes(0, 1)
            slopes.append(float(((at_end[:, 2] - inward[:, 2]) / (inward[:, 1] - at_end[:, 1])).max()))
    return max(slopes)


def _temporary_strand_sequence(job: PlanJob, members: Sequence[PrecastMember]) -> Item:
    deepest_in = max(m.section.depth_in - strand.height_in for m in members for strand in m.result.temporary)
    length, width, depth = map(job.notation.inches, (*_POCKET_IN, round_up(deepest_in + _UNDER_STRAND_IN, 0.25)))
    return job.notes(
        "temporary_strands",
        dict.fromkeys(("stress", "pocket", "brace", "cut", "then"), True),
        "Temporary strand sequence",
        bonded=job.notation.length(max(member.result.temporary_bonded_ft for member in members)),
        pocket=f"{length} long x {width} wide x {depth} deep",
    )
