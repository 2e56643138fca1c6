"""What the notes of several sheets say about the foundation of a support."""

from dataclasses import dataclass

from spanwright.calc.supports.result import Substructure
from spanwright.design.supports.deep_foundations import Piles
from spanwright.model.elements import Kind
from spanwright.model.structure import Part
from spanwright.plans.common.job import PlanJob
from spanwright.units.rounding import round_up


@dataclass(frozen=True)
class Founding:
    """As printed. `kind` is "driven", "shafts" or "spread"."""

    kind: str
    section: str = ""
    resistance: str = ""
    length: str = ""
    phi: str = ""
    method: str = ""


def founding(job: PlanJob, part: Part) -> Founding:
    """The standard's method of finding the driving resistance is named only with the standard's resistance factor."""
    assert part.support is not None
    words, result = job.notation, job.bridge.whole_calculation.supports[part.support]
    if not isinstance(result, Substructure) or (data := result.pile_data) is None:
        return Founding("spread")
    feet = min(pile.length_ft for pile in result.piles)
    length = words.measure(feet, "ft") if words.si else words.length(feet)
    if not isinstance(data.spec, Piles):
        return Founding("shafts", length=length)
    tons = round_up(words.value(data.required_resistance_kip / 2, "ton")) / words.value(1.0, "ton")
    usual = data.spec.phi == job.standard.number("piles.phi")
    return Founding(
        "driven",
        job.bridge.find(Kind.PILE, part=part.key)[0].variant,
        words.measure(tons, "ton"),
        length,
        f"{data.spec.phi:.2f}",
        job.standard.text("piles.method") if usual else job.note("foundation_data", "method"),
    )
