"""Designs the anchorage of each length of deck on each support, with the device that suits it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import cast

from spanwright.calc.anchorage import pads
from spanwright.calc.anchorage.forces import AnchorageForces
from spanwright.calc.anchorage.keepers import design_keepers
from spanwright.calc.anchorage.line import AnchorageLine, lines_of
from spanwright.calc.anchorage.pin_design import design_pins
from spanwright.calc.anchorage.result import DesignedAnchorage
from spanwright.calc.anchorage.revision import wanted_pads
from spanwright.calc.checks import limit
from spanwright.calc.findings import Findings, merged
from spanwright.calc.job import Job
from spanwright.calc.results import SuperstructureResult, SupportResult
from spanwright.calc.search import first_met
from spanwright.calc.supports.result import Substructure
from spanwright.design.anchorage import Anchorage
from spanwright.errors import refusal
from spanwright.model.checks import Check
from spanwright.model.supports.anchorage import Device

_WELDS_IN = (5 / 16, 3 / 8, 7 / 16)  # from the least on a plate over 3/4 in thick. LRFD Table 6.13.3.4-1
# The keys of the design file that each device takes.
_IN_A_ROW = {"count", "spacing_in", "embedment_in"}
_IN_CONCRETE = {"rod_in", "projection_in", "seat_ties", "upper_ties"}
_KEYS: dict[Device, set[str]] = {
    "cast dowels": {"dowel", "projection_in", *_IN_A_ROW},
    "dowels": {"dowel", *_IN_A_ROW, *_IN_CONCRETE},
    "guide pins": _IN_A_ROW | _IN_CONCRETE,
    "box pins": {"count", "embedment_in", *_IN_CONCRETE},
    "anchor bolts": {"rod_in", "seat_ties", *_IN_A_ROW},
    "keeper blocks": {"keeper_bars"},
}
_ASSUMED = (
    "Anchorage: the dowels, pins, bolts or keepers of a line share its force equally, with no help from the pads.",
    "Anchorage: the least connection force stands for an earthquake in zone 1. It is not carried into the supports.",
)


def design_anchorages(
    job: Job, superstructure: SuperstructureResult, supports: Sequence[SupportResult]
) -> tuple[DesignedAnchorage, ...]:
    """The anchorage of each length of deck on each of its supports, in order of station."""
    lines = list(lines_of(job, superstructure, cast(Sequence[Substructure], supports)))
    rule = "anchorage.single_span_force" if len(supports) == 2 else "anchorage.connection_force"
    designed = []
    for line, spec in _specs(job.design.anchorages, lines).items():
        connection_force = (
            job.standard.quantity(rule, "ft/ft") if spec.connection_force is None else spec.connection_force
        )
        forces = AnchorageForces(line, [other for other in lines if other.unit == line.unit], connection_force)
        designed.append(_design_line(forces, spec.with_defaults(connection_force=connection_force)))
    return tuple(designed)


def _specs(given: Sequence[Anchorage], lines: Sequence[AnchorageLine]) -> dict[AnchorageLine, Anchorage]:
    """The table that the design file gives for each line, or an empty one."""
    named, specs = {place: line for line in lines for place in line.places}, {}
    for number, spec in enumerate(given, 1):
        key, line = f"anchorages[{number}]", named.get((spec.span, spec.end))
        if line is None:
            raise refusal(f"{key}.span", f"There is no span {spec.span}.", "Correct the span.")
        if line in specs:
            raise refusal(key, f"The {line.member} is given twice.", "Keep one of the two.")
        _refuse_misfits(key, line, spec)
        specs[line] = spec
    return {line: specs.get(line) or Anchorage(span=line.places[0][0], end=line.places[0][1]) for line in lines}


def _refuse_misfits(key: str, line: AnchorageLine, spec: Anchorage) -> None:
    """Refuses a key that the line's device does not have, or a count that it cannot take."""
    allowed = {"span", "end", "connection_force", "weld_in", *_KEYS[line.device]}
    if not line.fixed and line.device != "keeper blocks":
        allowed.add("slot_in")
    kind = f"The {line.member} is {'fixed' if line.fixed else 'guided'} by {line.device}"
    for name in [name.removesuffix("_in") for name, value in spec if value is not None and name not in allowed]:
        raise refusal(f"{key}.{name}", f"{kind}, which have no {name}.", f"Remove {name}, or this whole table.")
    counts = {"anchor bolts": (2, 4), "box pins": (1,)}.get(line.device)
    if spec.count and counts and spec.count not in counts:
        raise refusal(f"{key}.count", f"{kind}.", f"Give {' or '.join(map(str, counts))} for each bearing.")
    if line.device == "box pins" and spec.upper_ties not in (None, "none"):
        raise refusal(f"{key}.upper_ties", "A box has no room for ties at its pin.", "Remove upper_ties.")


def _design_line(forces: AnchorageForces, given: Anchorage) -> DesignedAnchorage:
    """The line's device, with the checks of its pads, its uplift and any welded plates."""
    line = forces.line
    anchorage = (design_keepers if line.device == "keeper blocks" else design_pins)(forces, given)
    spec, checks = anchorage.spec, [*_expansion_pad_checks(forces), pads.uplift_check(forces)]
    if pads.is_welded(line):
        weld_in = given.weld_in or first_met(_WELDS_IN, lambda size: pads.plate_checks(forces, size))
        spec, minimum = spec.with_defaults(weld_in=weld_in), _WELDS_IN[0]
        size = limit(
            line.member, "Weld size", "LRFD 6.13.3.4", minimum, weld_in, "in", "5/16 ≤ w", "Use a larger weld."
        )
        checks += [*pads.plate_checks(forces, weld_in), size]
    values: dict[str, float | int | str] = {"device": line.device, "force_kip": forces.resultant(1.0).kip}
    of_line = Findings(
        checks=tuple(checks), members={line.member: values}, assumptions=_ASSUMED, exhibits=(forces.exhibit(),)
    )
    return replace(
        anchorage, spec=spec, findings=merged(anchorage.findings, of_line), wanted_pads=tuple(wanted_pads(forces))
    )


def _expansion_pad_checks(forces: AnchorageForces) -> Iterator[Check]:
    """The checks that expansion pads neither shear too far nor slip under the forces that the supports share out."""
    for pad in forces.line.expansion_pads:
        yield pads.shear_check(forces, pad)
        if not pad.spec.anchored:
            yield pads.slip_check(forces, pad)
