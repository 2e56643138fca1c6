"""What the notes of several sheets say about the foundation of a support."""

from dataclasses import dataclass
from typing import Literal

from spanwright.design.supports.deep_foundations import Piles
from spanwright.model.structure import Part
from spanwright.model.supports.facts import SupportFacts
from spanwright.plans.common.job import PlanJob
from spanwright.units.rounding import round_up

KIP_PER_TON = 2.0


@dataclass(frozen=True)
class FoundationSummary:
    """A support's foundation as it is printed. The names of the fields are those of the blanks in the notes."""

    kind: Literal["driven", "shafts", "spread"]
    section: str = ""
    resistance: str = ""  # the required driving resistance
    length: str = ""
    phi: str = ""
    method: str = ""  # by which the driving resistance is found


def foundation_summary(job: PlanJob, part: Part) -> FoundationSummary:
    """The summary for one support. It names the standard's method only with the standard's resistance factor."""
    facts, notation = SupportFacts.of(part), job.notation
    if (data := facts.pile_data) is None:
        return FoundationSummary("spread")
    length_ft = min(pile.length_ft for pile in facts.piles)
    length = notation.measure(length_ft, "ft") if notation.si else notation.length(length_ft)
    if not isinstance(data.spec, Piles):
        return FoundationSummary("shafts", length=length)
    tons = round_up(notation.value(data.required_resistance_kip / KIP_PER_TON, "ton")) / notation.value(1.0, "ton")
    is_usual = data.spec.phi == job.standard.number("piles.phi")
    return FoundationSummary(
        "driven",
        section=notation.text(data.section.name),
        resistance=notation.measure(tons, "ton"),
        length=length,
        phi=f"{data.spec.phi:.2f}",
        method=job.standard.text("piles.method") if is_usual else job.note("foundation_data", "method"),
    )
