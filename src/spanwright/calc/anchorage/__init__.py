"""What holds each length of deck on each support: along the bridge where it is fixed, and across it everywhere.

It is designed after the supports, whose stiffness sets its forces.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import ceil
from typing import Literal, cast

from spanwright.calc.anchorage import pads
from spanwright.calc.anchorage.forces import AnchorageForces
from spanwright.calc.anchorage.keepers import design_keepers
from spanwright.calc.anchorage.line import AnchorageLine, lines_of
from spanwright.calc.anchorage.pin_design import design_pins
from spanwright.calc.anchorage.result import Hold
from spanwright.calc.checks import limit
from spanwright.calc.findings import Findings, merged
from spanwright.calc.job import Job
from spanwright.calc.results import AnchorageResult, SuperstructureResult, SupportResult
from spanwright.calc.search import first_met
from spanwright.calc.supports.result import Substructure
from spanwright.design.anchorage import Anchorage
from spanwright.design.deck import Bearing
from spanwright.design.fields import resolved
from spanwright.design.schema import Design
from spanwright.errors import refusal
from spanwright.model.checks import Check
from spanwright.model.supports.anchorage import Device

_WELDS_IN = (5 / 16, 3 / 8, 7 / 16)  # from the least on a plate over 3/4 in thick. LRFD Table 6.13.3.4-1
_SPARE = 1.1  # on a pad that is thickened, since the forces are then shared out anew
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
) -> tuple[Hold, ...]:
    """One for each length of deck on each of its supports, in order of station."""
    lines = list(lines_of(job, superstructure, cast(Sequence[Substructure], supports)))
    rule = "anchorage.single_span_force" if len(supports) == 2 else "anchorage.connection_force"
    holds = []
    for line, spec in _specs(job.design.anchorages, lines).items():
        share = job.standard.quantity(rule, "ft/ft") if spec.connection_force is None else spec.connection_force
        forces = AnchorageForces(line, [one for one in lines if one.unit == line.unit], share)
        holds.append(_hold(forces, spec.with_defaults(connection_force=share)))
    return tuple(holds)


def _specs(given: Sequence[Anchorage], lines: Sequence[AnchorageLine]) -> dict[AnchorageLine, Anchorage]:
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
    allowed = {"span", "end", "connection_force", "weld_in", *_KEYS[line.device]}
    allowed |= set() if line.fixed or line.device == "keeper blocks" else {"slot_in"}
    kind = f"The {line.member} is {'fixed' if line.fixed else 'guided'} by {line.device}"
    for name in [name.removesuffix("_in") for name, value in spec if value is not None and name not in allowed]:
        raise refusal(f"{key}.{name}", f"{kind}, which have no {name}.", f"Remove {name}, or this whole table.")
    counts = {"anchor bolts": (2, 4), "box pins": (1,)}.get(line.device)
    if spec.count and counts and spec.count not in counts:
        raise refusal(f"{key}.count", f"{kind}.", f"Give {' or '.join(map(str, counts))} for each bearing.")
    if line.device == "box pins" and spec.upper_ties not in (None, "none"):
        raise refusal(f"{key}.upper_ties", "A box has no room for ties at its pin.", "Remove upper_ties.")


def _hold(forces: AnchorageForces, given: Anchorage) -> Hold:
    line = forces.line
    hold = (design_keepers if line.device == "keeper blocks" else design_pins)(forces, given)
    spec, checks = hold.spec, [*_moving_pads(forces), pads.uplift_check(forces)]
    if pads.is_welded(line):
        weld = given.weld_in or first_met(_WELDS_IN, lambda size: pads.plate_checks(forces, size))
        spec, minimum = spec.with_defaults(weld_in=weld), _WELDS_IN[0]
        size = limit(line.member, "Weld size", "LRFD 6.13.3.4", minimum, weld, "in", "5/16 ≤ w", "Use a larger weld.")
        checks += [*pads.plate_checks(forces, weld), size]
    values: dict[str, float | int | str] = {"device": line.device, "force_kip": forces.resultant(1.0).kip}
    own = Findings(
        checks=tuple(checks), members={line.member: values}, assumptions=_ASSUMED, exhibits=(forces.exhibit(),)
    )
    return replace(hold, spec=spec, findings=merged(hold.findings, own), wanted=tuple(_wanted_pads(forces)))


def _moving_pads(forces: AnchorageForces) -> Iterator[Check]:
    for pad in [] if forces.line.fixed else forces.line.pads:
        yield pads.shear_check(forces, pad)
        if not pad.spec.anchored:
            yield pads.slip_check(forces, pad)


def _wanted_pads(forces: AnchorageForces) -> Iterator[Bearing]:
    """What to ask of each pad that fails under the shared forces, best first: more layers, or to be secured."""
    for pad in [] if forces.line.fixed else forces.line.pads:
        spec, shear, slip = pad.spec, pads.shear_check(forces, pad), pads.slip_check(forces, pad)
        bare, slips = Bearing(span=spec.span, end=spec.end), not (spec.anchored or slip.ok)
        if shear.ok and not slips:
            continue
        over = shear.ratio if not shear.ok else slip.ratio
        layers = resolved(spec.layers) + ceil((_SPARE * over - 1) * shear.capacity / resolved(spec.layer_in))
        if spec.shim_in and (not shear.ok or 3 * spec.replace(layers=layers).pad_height_in <= resolved(spec.length_in)):
            yield bare.replace(layers=layers, layer_in=spec.layer_in)
        if slips:
            yield bare.replace(anchored=True)


def with_wanted_pads(given: Design, tried: Design, anchorages: Sequence[AnchorageResult]) -> Design:
    """`tried`, asking for the pads, and the box ends, that its anchorages want. What `given` states is kept."""
    if ends := [hold.wanted_end_in for hold in cast(Sequence[Hold], anchorages) if hold.wanted_end_in]:
        tried = tried.replace(superstructure=tried.superstructure.with_defaults(end_to_bearing_in=max(ends)))
    own = {(pad.span, pad.end): pad for pad in given.superstructure.bearings}
    asked = {(pad.span, pad.end): pad for pad in tried.superstructure.bearings}
    changed: dict[tuple[int, Literal["start", "end"]], Bearing] = {}
    for pad in (pad for hold in cast(Sequence[Hold], anchorages) for pad in hold.wanted):
        place = (pad.span, pad.end)
        if getattr(own.get(place), "layers" if pad.layers else "anchored", None) is None:
            changed.setdefault(place, asked.get(place, pad).replace(**{k: v for k, v in pad if v is not None}))
    bearings = tuple({**asked, **changed}.values())
    return tried.replace(superstructure=tried.superstructure.replace(bearings=bearings)) if changed else tried
