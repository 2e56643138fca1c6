"""The columns that begin the table of data for each mark, of girders and of boxes alike."""

from collections.abc import Sequence

from spanwright.design.fields import resolved
from spanwright.plans.precast.members import PrecastMember, place_cells

ROUGHENING_IN = 0.25  # the amplitude to which the top of a member is roughened. LRFD 5.7.4.4


def casting_headers(member: PrecastMember) -> tuple[str, ...]:
    """The headers of the columns that `casting_cells` fills."""
    psi, kip = (member.job.notation.unit(unit) for unit in ("psi", "kip"))
    return (
        *("Mark", "Span", member.noun, "No.", "Plan length", "Casting length", f"f'c ({psi})", f"f'ci ({psi})"),
        *("Strand pattern", "No. of strands", f"Force in each ({kip})"),
    )


def casting_cells(members: Sequence[PrecastMember], pattern_number: str) -> list[str]:
    """The places, lengths, concrete and strands of the members of one mark."""
    first = members[0]
    notation, result = first.job.notation, first.result
    return [
        first.element.mark,
        *place_cells(members),
        str(len(members)),
        notation.length(first.line.length_ft),
        notation.length(result.casting_length_ft),
        notation.number(resolved(result.design.concrete.fc_ksi) * 1000, "psi"),
        notation.number(first.facts.fci_ksi * 1000, "psi"),
        pattern_number,
        str(first.facts.strands),
        notation.number(result.strand_force_kip, "kip", 1),
    ]
