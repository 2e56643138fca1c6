"""Chooses the dowels, pins or bolts of one line: the lightest of a few usual arrangements, then its ties."""

from collections.abc import Iterator
from math import floor
from typing import Any, Literal

from spanwright.calc.anchorage.forces import AnchorageForces
from spanwright.calc.anchorage.line import AnchorageLine
from spanwright.calc.anchorage.pins import BESIDE_GIRDER_IN, END_IN, MIN_PITCH, UNDER_TOP_IN, Pins, Side, square_part_ft
from spanwright.calc.anchorage.result import DesignedAnchorage
from spanwright.calc.bearings.pad import slot_in
from spanwright.calc.bearings.pad_choice import failure_rank
from spanwright.calc.checks import all_met
from spanwright.calc.findings import Findings
from spanwright.design.anchorage import Anchorage
from spanwright.design.fields import Counted
from spanwright.model.checks import Check
from spanwright.units.parse import quantity
from spanwright.units.rounding import round_down, round_up

_DOWELS = (5, 6, 8, 10, 11)  # the bar sizes that are tried
_RODS_IN, _STOUT_RODS_IN = (1.0, 1.25, 1.5, 1.75, 2.0), (2.25, 2.5, 3.0)  # the stout ones are tried last
_EMBEDMENT = 8  # diameters: usual practice
_TIES = tuple(
    Counted(count=n, size=size) for n, size in ((1, 4), (1, 5), (2, 4), (2, 5), (2, 6), (3, 5), (4, 5), (4, 6), (2, 7))
)  # the last is for a pin so near a face that only two bars have room
_BOLT_PITCH_IN = 6.0  # between two bolts on one side of a girder: usual practice


def _in_a_bay(line: AnchorageLine, spacing_in: float) -> int:
    """The most pins that fit in a bay: an even number, so that none stands on the step in the middle."""
    maximum = floor(max(line.clear_in - 2 * BESIDE_GIRDER_IN, 0.0) / spacing_in) + 1
    return max(maximum - maximum % 2, 1)


def _arrangements(line: AnchorageLine, given: Anchorage) -> Iterator[dict[str, Any]]:
    """The sizes, counts and spacings to try for the line's device, in order of preference."""
    usual = line.job.standard.spaced("details.seat.dowels")
    sizes = [usual.size, *(size for size in _DOWELS if size > usual.size)]
    bars: list[dict[str, float]] = [{"dowel": size} for size in sizes]
    rods = [{"rod_in": rod} for rod in _RODS_IN]
    stout = [{"rod_in": rod} for rod in _STOUT_RODS_IN]
    wide, close = (given.spacing_in or usual.spacing_in / times for times in (1, 2))
    if line.device == "cast dowels":
        left, right = square_part_ft(line)
        for spacing in (wide, close):
            count = floor(max(12 * (right - left) - 2 * END_IN, 0.0) / spacing) + 1
            yield from (bar | {"count": count, "spacing_in": spacing} for bar in bars)
    elif line.device == "dowels":
        kinds = bars if given.dowel else rods if given.rod_in else [*bars, *rods[2:], *stout]
        for spacing in (wide, close):
            yield from (kind | {"count": _in_a_bay(line, spacing), "spacing_in": spacing} for kind in kinds)
    elif line.device == "guide pins":
        counts = sorted({min(count, _in_a_bay(line, wide)) for count in (2, 4, 6, 8)})
        rows = [{"count": n, "spacing_in": 2 * wide if n <= _in_a_bay(line, 2 * wide) else wide} for n in counts]
        yield from (kind | row for kinds in (rods, stout) for row in rows for kind in kinds)
    elif line.device == "box pins":
        yield from (rod | {"count": 1} for rod in rods)
    else:
        yield from (kind | {"count": n} for kinds in (rods, stout) for n in (2, 4) for kind in kinds)


def _sized(forces: AnchorageForces, spec: Anchorage) -> Pins:
    """The pins of one arrangement, with the embedment, projection and slot that go with their diameter."""
    line, bare = forces.line, Pins(forces, spec)
    usual_in = line.job.standard.quantity("details.seat.dowel_length", "in") / 2
    length_in, sizes = round_up(max(usual_in, _EMBEDMENT * bare.diameter_in)), {}
    slot = 0.0 if line.fixed else slot_in(bare.hole_in, line.movement_in)
    if not line.fixed:
        sizes["slot_in"] = slot
    if line.device != "anchor bolts":
        available_in = round_down(12 * line.context.reactions.depth_ft - line.gap_in - UNDER_TOP_IN)
        sizes["projection_in"] = max(min(length_in, available_in), 1.0)
    elif spec.count == 4:
        travel_in = max((spec.slot_in or slot) - bare.hole_in, 0.0)
        sizes["spacing_in"] = round_up(max(_BOLT_PITCH_IN, MIN_PITCH * bare.diameter_in + travel_in))
    return Pins(forces, spec.with_defaults(embedment_in=length_in, **sizes))


def _choose_ties(pins: Pins, side: Side) -> tuple[Counted | Literal["none"], list[Check]]:
    """The lightest ties that pass on one side, with their checks.

    There are none where the concrete passes alone, and a box has no space for any.
    """
    given, in_box = getattr(pins.spec, f"{side}_ties"), side == "upper" and pins.line.device == "box pins"
    choices: list[Counted | Literal["none"]] = [given] if given else ["none"] if in_box else ["none", *_TIES]
    tried = []
    for ties in choices:
        tried.append((ties, list(pins.breakout_checks(side, ties))))
        if all_met(tried[-1][1]):
            return tried[-1]
    return min(tried, key=lambda trial: failure_rank(trial[1]))


def design_pins(forces: AnchorageForces, given: Anchorage) -> DesignedAnchorage:
    """The anchorage with the first arrangement that passes; failing all, the one that comes nearest."""
    tried: list[tuple[Pins, Anchorage, list[Check]]] = []
    for spec in dict.fromkeys(given.with_defaults(**sizes) for sizes in _arrangements(forces.line, given)):
        pins = _sized(forces, spec)
        ties = {side: _choose_ties(pins, side) for side in pins.sides}
        checks = [*pins.steel_checks(), *(check for _, of_side in ties.values() for check in of_side)]
        tried.append(
            (pins, pins.spec.with_defaults(**{f"{side}_ties": bars for side, (bars, _) in ties.items()}), checks)
        )
        if all_met(checks):
            break
    pins, spec, checks = min(tried, key=lambda trial: failure_rank(trial[2]))
    breaks_box = forces.line.device == "box pins" and not all_met(_choose_ties(pins, "upper")[1])
    ends = forces.line.job.standard.rule("box.girder.framing.end_to_bearing").value if breaks_box else []
    return DesignedAnchorage(
        spec=spec,
        wanted_end_in=max((quantity(end, "in") for end in ends), default=None),
        findings=Findings(checks=tuple(checks)),
        line=forces.line,
        pins=pins.pins,
        diameter_in=pins.diameter_in,
        hole_in=pins.hole_in,
        plate_edge_in=pins.plate_edge_in,
    )
