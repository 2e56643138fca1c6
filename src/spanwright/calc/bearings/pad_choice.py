"""Chooses the pad for one line of bearings."""

from collections.abc import Iterator, Sequence
from itertools import product
from math import ceil, floor, radians
from typing import Any

from spanwright.calc.approach_slab import notch_loads_kip
from spanwright.calc.bearings.demand import BearingDemand
from spanwright.calc.bearings.method_a import MethodA
from spanwright.calc.bearings.method_b import MethodB
from spanwright.calc.bearings.pad import MAX_LAYERS, MIN_SIDE_OVER_HEIGHT, Pad, slot_in, thickest_cover_in
from spanwright.calc.checks import all_met, limit
from spanwright.calc.job import Job
from spanwright.calc.lrfd.elastomeric import MODULUS_SPREAD
from spanwright.design.deck import Bearing
from spanwright.errors import refusal
from spanwright.model.checks import Check
from spanwright.units.rounding import round_down

_SHORTEST_PAD_IN = 6  # usual practice
_LAYER_MULTIPLES = (1.0, 0.75, 1.25)  # of the standard's layer thickness, in the order tried
_PAST_HOLE_IN = 1.0  # the least elastomer that is left beyond each end of a hole: usual practice


def _shear_modulus_ksi(job: Job, spec: Bearing) -> float:
    return spec.shear_modulus_ksi or job.standard.quantity("bearings.shear_modulus", "ksi")


def _method(job: Job, demand: BearingDemand, spec: Bearing, movement_in: float, letter: str) -> MethodA:
    """Method "a" or "b", with the loads of a line of bearings."""
    standard, fixed = job.standard, spec.fixity == "fixed"
    slab_kip = lane_kip = 0.0
    if demand.approach_slab_share:
        slab_kip, lane_kip = notch_loads_kip(job, job.layout.section_at_support(demand.support))
    loads: dict[str, Any] = {
        "member": demand.member,
        "edition": job.edition,
        "dead_kip": demand.dead_kip + demand.approach_slab_share * slab_kip,
        "min_dead_kip": demand.min_dead_kip,
        "live_kip": demand.live_kip + demand.approach_slab_share * lane_kip,
        "movement_in": 0.0 if fixed else movement_in,
        "fixed": fixed,
        "shim_fy_ksi": standard.quantity("bearings.shim_fy", "ksi"),
    }
    if letter == "a":
        minimum, maximum = (standard.quantity(f"bearings.{name}_modulus", "ksi") for name in ("least", "greatest"))
        return MethodA(**loads, moduli_ksi=(minimum, maximum))
    modulus_ksi, allowance = _shear_modulus_ksi(job, spec), standard.number("bearings.rotation_allowance")
    is_formed_level = abs(demand.grade) > standard.quantity("bearings.level_limit", "ft/ft")
    return MethodB(
        **loads,
        moduli_ksi=((1 - MODULUS_SPREAD) * modulus_ksi, (1 + MODULUS_SPREAD) * modulus_ksi),
        static_rotation=allowance + (0.0 if is_formed_level else abs(demand.grade)) + abs(demand.camber_rotation),
        cyclic_rotation=demand.live_rotation,
        allowance=allowance,
        skew=radians(abs(job.layout.supports[demand.support].skew_deg)),
    )


def _trial_pads(job: Job, demand: BearingDemand, spec: Bearing, method: MethodA) -> Iterator[Pad]:
    """Pads that keep what is stated, in order of preference.

    Plain pads come first. Those with shims follow from the width of the flange down to two thirds of it, and at each
    width from the least volume.
    """
    plain_in, layer_in, cover_in, shim_in, edge_in = (
        job.standard.quantity(f"bearings.{name}", "in")
        for name in ("plain_thickness", "layer", "cover", "shim", "edge_distance")
    )
    longest, widest = max(floor(demand.max_length_in), 1), max(floor(demand.flange_width_in - 2 * edge_in), 1)
    lengths = [spec.length_in] if spec.length_in else range(min(_SHORTEST_PAD_IN, longest), longest + 1)
    widths = [spec.width_in] if spec.width_in else range(widest, max(2 * widest // 3, 1) - 1, -2)
    hole = (slot_in(demand.hole_in, method.movement_in), demand.hole_in) if demand.hole_in else (0.0, 0.0)
    lengths = [length for length in lengths if length >= hole[0] + 2 * _PAST_HOLE_IN] or lengths
    may_be_plain = spec.shim_in is None and method.fixed and (spec.layers or 1) == 1
    if method.method == "a" and (spec.shim_in == 0 or may_be_plain):
        for length in lengths:
            yield Pad(length, widths[0], spec.layers or 1, spec.layer_in or plain_in, spec.cover_in or 0.0, 0.0, hole)
    if spec.shim_in == 0:
        return
    counts = [spec.layers] if spec.layers else range(1, MAX_LAYERS + 1)
    thicknesses = [spec.layer_in] if spec.layer_in else [multiple * layer_in for multiple in _LAYER_MULTIPLES]
    for width, thickness in product(widths, thicknesses):
        usual_cover_in = min(cover_in, round_down(thickest_cover_in(thickness, job.edition), 1 / 16))
        outer_in = usual_cover_in if spec.cover_in is None else spec.cover_in
        pads = [
            Pad(length, width, count, thickness, outer_in, spec.shim_in or shim_in, hole)
            for length, count in product(lengths, counts)
        ]
        if method.method == "a":
            pads = [pad for pad in pads if MIN_SIDE_OVER_HEIGHT * pad.height_in <= pad.length_in] or pads
        yield from sorted(pads, key=lambda pad: pad.length_in * pad.height_in)


def _laminated_methods(job: Job, spec: Bearing, may_use_method_b: bool) -> tuple[str, ...]:
    """The letters of the methods to try for a pad with shims, in order."""
    if spec.method or spec.shear_modulus_ksi:
        return (spec.method or "b",)
    if job.standard.text("bearings.method").lower() == "b":
        return ("b",)
    return ("a", "b") if may_use_method_b else ("a",)


def choose_pad(job: Job, demand: BearingDemand, spec: Bearing, movement_in: float) -> tuple[MethodA, Pad]:
    """A pad that keeps what `spec` states, with the method that it is checked by.

    By each method in turn, it is the first that passes unanchored, or else anchored. Failing all, it is the nearest.
    """
    letters, tried = _laminated_methods(job, spec, demand.may_use_method_b), []
    may_be_plain = spec.method != "b" and not spec.shear_modulus_ksi  # a plain pad is by Method A under any standard
    for letter in dict.fromkeys(("a", *letters) if may_be_plain else letters):
        method = _method(job, demand, spec, movement_in, letter)
        trials, thick_enough = list[Pad](), list[Pad]()
        for pad in _trial_pads(job, demand, spec, method):
            if pad.shim_in and letter not in letters:
                break  # the plain ones come first
            trials.append(pad)
            if pad.elastomer_in >= 2 * method.movement_in:
                if not spec.anchored and method.stays_by_friction(pad) and all_met(method.checks(pad)):
                    return method, pad
                thick_enough.append(pad)
        for pad in thick_enough:
            if all_met(method.checks(pad)) and all_met(method.anchored_checks(pad)):
                return method, pad
        if trials and (letter in letters or spec.shim_in == 0):
            tried.append((method, trials))
    method, trials = tried[0]
    return method, min(trials, key=lambda pad: failure_rank([*method.checks(pad), *method.anchored_checks(pad)]))


def failure_rank(checks: Sequence[Check]) -> tuple[int, float]:
    """The number of checks that fail and the worst ratio, for ranking choices that all fail."""
    return sum(not check.ok for check in checks), max(check.ratio for check in checks)


def resolved_pad(job: Job, demand: BearingDemand, spec: Bearing, method: MethodA, pad: Pad) -> Bearing:
    """The table of a line of bearings with the chosen pad, its method and any plates stated."""
    sizes = {name: size for name, size in pad._asdict().items() if name != "hole_in"}
    spec = spec.with_defaults(**sizes, method=method.method, anchored=not method.stays_by_friction(pad))
    bevel_in = round_down(abs(demand.grade) * pad.length_in / 2 + 1 / 8, 1 / 4)  # keeps the thin end near its size
    plates = {
        "load_plate": job.standard.quantity("anchorage.load_plate", "in") + bevel_in if spec.anchored else None,
        "sole_plate": demand.sole_plate_in if demand.sole_plate_in and method.fixed else None,
    }
    for key, needed in plates.items():
        if (given := getattr(spec, f"{key}_in")) is not None and bool(given) != bool(needed):
            message = f"The {demand.member} {'need a' if needed else 'have no'} {key.replace('_', ' ')}."
            raise refusal("superstructure.bearings", message, f"Remove {key} from their table.")
    modulus = _shear_modulus_ksi(job, spec) if method.method == "b" else None
    return spec.with_defaults(shear_modulus_ksi=modulus, **{f"{key}_in": size for key, size in plates.items()})


def raised_pad(job: Job, designed: Bearing, asked: Bearing, min_height_in: float) -> Bearing:
    """What to ask for next, where the pad designed from `asked` is too thin: shims, or more layers.

    It is `asked` itself where the pad is thick enough, or its height is stated.
    """
    is_stated_plain = asked.shim_in is not None and not designed.shim_in
    if designed.height_in >= min_height_in or asked.layers or is_stated_plain:
        return asked
    if not designed.shim_in:
        return asked.replace(shim_in=job.standard.quantity("bearings.shim", "in"))
    added = ceil((min_height_in - designed.height_in) / ((designed.layer_in or 0) + designed.shim_in))
    return asked.replace(layers=(designed.layers or 0) + added, layer_in=designed.layer_in, shim_in=designed.shim_in)


def fit_checks(demand: BearingDemand, pad: Pad) -> Iterator[Check]:
    """The checks that a pad fits under its girder, and round any dowel."""
    member, clause = demand.member, "LRFD 14.8.1"
    formula, remedy = "L ≤ room under the girder", "Use a shorter pad, or move the bearing further from the girder end."
    yield limit(member, "Pad length", clause, pad.length_in, demand.max_length_in, "in", formula, remedy)
    yield limit(
        member, "Pad width", clause, pad.width_in, demand.flange_width_in, "in", "W ≤ flange", "Narrow the pad."
    )
    if pad.hole_in[0]:
        needed_in, formula = pad.hole_in[0] + 2 * _PAST_HOLE_IN, f"hole + 2 × {_PAST_HOLE_IN:g} ≤ L"
        yield limit(member, "Pad round its hole", clause, needed_in, pad.length_in, "in", formula, "Use a longer pad.")
