"""What one line of pads must carry, and the choice of a pad that does."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from math import floor, radians
from typing import Any, Literal

from spanwright.calc.analysis.span_loads import LOAD_FACTORS, STRENGTH_LIVE
from spanwright.calc.approach_slab import notch_loads_kip
from spanwright.calc.checks import all_met, limit
from spanwright.calc.elastomer import Duty, Pad, thickest_cover_in
from spanwright.calc.elastomer_strains import StrainDuty
from spanwright.calc.job import Job
from spanwright.calc.lrfd.elastomeric import MODULUS_SPREAD
from spanwright.design.deck import Bearing
from spanwright.errors import refusal
from spanwright.model.checks import Check
from spanwright.units.rounding import round_down, round_up

_SHORTEST_PAD_IN, MAX_LAYERS = 6, 16
_ROUND_HOLE_IN = 1.0  # of elastomer, the least that is left beyond each end of a hole
ROTATION_PER_SAG = 4.0  # times the deflection at midspan over the span. FDOT SDG 6.5.1
_MAX_SAG = 1 / 800  # live load deflection over the span. LRFD 2.5.2.6.2


@dataclass(frozen=True, kw_only=True)
class BearingDemand:
    """One line of bearings. Reactions are unfactored, on one bearing, and the worst of the line's girders."""

    span: int  # from 1
    end: Literal["start", "end"]
    dead_kip: float  # the greatest DC + DW
    min_dead_kip: float  # the least DC
    live_kip: float  # the greatest, without dynamic allowance
    uplift_kip: float = 0.0  # the most that live load with dynamic allowance lifts, as a positive number
    flange_width_in: float  # of the girder's soffit
    room_in: float  # the longest pad that fits under the girder's end
    grade: float = 0.0  # the steepest slope of a girder's soffit, in ft/ft
    joint: bool = False  # at an abutment, whether the deck ends at a joint; piers between units always have one
    camber_rotation: float = 0.0  # of the soffit under permanent load, rising into the span
    live_rotation: float = ROTATION_PER_SAG * _MAX_SAG
    hole_in: float = 0.0  # width of the hole for a dowel through each pad
    sole_plate_in: float = 0.0  # that a fixed pad needs, where no diaphragm comes down to take dowels
    of_notch: float = 0.0  # its share of an approach slab, at a jointless end
    or_method_b: bool = True  # whether to turn to Method B where no pad serves by Method A

    @property
    def support(self) -> int:
        """From 0."""
        return self.span - (self.end == "start")

    @property
    def member(self) -> str:
        return f"span {self.span} {self.end} bearings"


def slot_in(width_in: float, movement_in: float) -> float:
    """The length of a slot this wide, in which a pin that is set in the middle can move both ways."""
    return width_in + round_up(2 * movement_in, 0.25)


def _shear_modulus_ksi(job: Job, spec: Bearing) -> float:
    return spec.shear_modulus_ksi or job.standard.quantity("bearings.shear_modulus", "ksi")


def _duty(job: Job, line: BearingDemand, spec: Bearing, movement_in: float, method: str) -> Duty:
    standard, fixed = job.standard, spec.fixity == "fixed"
    slab_kip, lane_kip = (line.of_notch * kip for kip in notch_loads_kip(job)) if line.of_notch else (0.0, 0.0)
    loads: dict[str, Any] = {
        "member": line.member,
        "edition": job.edition,
        "dead_kip": line.dead_kip + slab_kip,
        "min_dead_kip": line.min_dead_kip,
        "live_kip": line.live_kip + lane_kip,
        "movement_in": 0.0 if fixed else movement_in,
        "fixed": fixed,
        "shim_fy_ksi": standard.quantity("bearings.shim_fy", "ksi"),
    }
    if method == "a":
        minimum, maximum = (standard.quantity(f"bearings.{name}_modulus", "ksi") for name in ("least", "greatest"))
        return Duty(**loads, moduli_ksi=(minimum, maximum))
    modulus, allowance = _shear_modulus_ksi(job, spec), standard.number("bearings.rotation_allowance")
    grade = abs(line.grade) * (abs(line.grade) <= standard.quantity("bearings.level_limit", "ft/ft"))
    return StrainDuty(
        **loads,
        moduli_ksi=((1 - MODULUS_SPREAD) * modulus, (1 + MODULUS_SPREAD) * modulus),
        static_rotation=allowance + grade + abs(line.camber_rotation),
        cyclic_rotation=line.live_rotation,
        allowance=allowance,
        skew=radians(abs(job.layout.supports[line.support].skew_deg)),
    )


def _trials(job: Job, line: BearingDemand, spec: Bearing, duty: Duty) -> Iterator[Pad]:
    """Pads that keep what is stated, in order of preference: plain, then as wide as the flange, then the least."""
    plain, layer, cover, shim, edge = (
        job.standard.quantity(f"bearings.{name}", "in")
        for name in ("plain_thickness", "layer", "cover", "shim", "edge_distance")
    )
    longest, widest = max(floor(line.room_in), 1), max(floor(line.flange_width_in - 2 * edge), 1)
    lengths = [spec.length_in] if spec.length_in else range(min(_SHORTEST_PAD_IN, longest), longest + 1)
    widths = [spec.width_in] if spec.width_in else range(widest, max(2 * widest // 3, 1) - 1, -2)
    hole = (slot_in(line.hole_in, duty.movement_in), line.hole_in) if line.hole_in else (0.0, 0.0)
    lengths = [length for length in lengths if length >= hole[0] + 2 * _ROUND_HOLE_IN] or lengths
    may_be_plain = spec.shim_in is None and duty.fixed and (spec.layers or 1) == 1
    if duty.method == "a" and (spec.shim_in == 0 or may_be_plain):
        for length in lengths:
            yield Pad(length, widths[0], spec.layers or 1, spec.layer_in or plain, spec.cover_in or 0.0, 0.0, hole)
    if spec.shim_in != 0:
        counts = [spec.layers] if spec.layers else range(1, MAX_LAYERS + 1)
        for width, thickness in product(
            widths, [spec.layer_in] if spec.layer_in else (layer, 0.75 * layer, 1.25 * layer)
        ):
            outer = min(cover, round_down(thickest_cover_in(thickness, job.edition), 1 / 16))
            outer = outer if spec.cover_in is None else spec.cover_in
            alike = [
                Pad(length, width, n, thickness, outer, spec.shim_in or shim, hole)
                for length in lengths
                for n in counts
            ]
            stable = [pad for pad in alike if duty.method == "b" or 3 * pad.height_in <= pad.length_in] or alike
            yield from sorted(stable, key=lambda pad: pad.length_in * pad.height_in)


def _methods(job: Job, spec: Bearing, or_method_b: bool) -> str:
    """Those to try for a pad with shims, in order."""
    if spec.method or spec.shear_modulus_ksi:
        return spec.method or "b"
    return "b" if job.standard.text("bearings.method").lower() == "b" else "ab" if or_method_b else "a"


def design_pad(job: Job, line: BearingDemand, spec: Bearing, movement_in: float) -> tuple[Duty, Pad]:
    """By each method in turn, the first pad that serves loose, else anchored. Failing all, the nearest."""
    methods, tried = _methods(job, spec, line.or_method_b), []
    plain = spec.method != "b" and not spec.shear_modulus_ksi  # a plain pad is by Method A under any standard
    for method in dict.fromkeys("a" * plain + methods):
        duty = _duty(job, line, spec, movement_in, method)
        trials, thick = list[Pad](), list[Pad]()
        for pad in _trials(job, line, spec, duty):
            if pad.shim_in and method not in methods:
                break  # the plain ones come first
            trials.append(pad)
            if pad.elastomer_in >= 2 * duty.movement_in:
                if not spec.anchored and duty.grips(pad) and all_met(duty.checks(pad)):
                    return duty, pad
                thick.append(pad)
        for pad in thick:
            if all_met(duty.checks(pad)) and all_met(duty.bonded(pad)):
                return duty, pad
        tried += [(duty, trials)] if trials and (method in methods or spec.shim_in == 0) else []
    duty, trials = tried[0]
    return duty, min(trials, key=lambda pad: shortfall([*duty.checks(pad), *duty.bonded(pad)]))


def shortfall(checks: Sequence[Check]) -> tuple[int, float]:
    """For ranking choices that all fail: how many checks do, and the worst ratio."""
    return sum(not check.ok for check in checks), max(check.ratio for check in checks)


def resolved_pad(job: Job, line: BearingDemand, spec: Bearing, duty: Duty, pad: Pad) -> Bearing:
    sizes = {name: size for name, size in pad._asdict().items() if name != "hole_in"}
    spec = spec.with_defaults(**sizes, method=duty.method, anchored=not duty.grips(pad))
    bevel_in = round_down(abs(line.grade) * pad.length_in / 2 + 1 / 8, 1 / 4)  # to keep the thin end near its size
    plates = {
        "load_plate": job.standard.quantity("anchorage.load_plate", "in") + bevel_in if spec.anchored else None,
        "sole_plate": line.sole_plate_in if line.sole_plate_in and duty.fixed else None,
    }
    for key, needed in plates.items():
        if (given := getattr(spec, f"{key}_in")) is not None and bool(given) != bool(needed):
            message = f"The {line.member} {'need a' if needed else 'have no'} {key.replace('_', ' ')}."
            raise refusal("superstructure.bearings", message, f"Remove {key} from their table.")
    modulus = _shear_modulus_ksi(job, spec) if duty.method == "b" else None
    return spec.with_defaults(shear_modulus_ksi=modulus, **{f"{key}_in": size for key, size in plates.items()})


def fit_checks(line: BearingDemand, pad: Pad) -> Iterator[Check]:
    member, clause = line.member, "LRFD 14.8.1"
    remedy = "Use a shorter pad, or move the bearing further from the girder end."
    yield limit(member, "Pad length", clause, pad.length_in, line.room_in, "in", "L ≤ room under the girder", remedy)
    yield limit(member, "Pad width", clause, pad.width_in, line.flange_width_in, "in", "W ≤ flange", "Narrow the pad.")
    if pad.hole_in[0]:
        needed, formula = pad.hole_in[0] + 2 * _ROUND_HOLE_IN, f"hole + 2 × {_ROUND_HOLE_IN:g} ≤ L"
        yield limit(member, "Pad round its hole", clause, needed, pad.length_in, "in", formula, "Use a longer pad.")
    yield Check(
        member=member,
        name="Uplift",
        clause="LRFD 14.6.1",
        location="Strength I",
        demand=STRENGTH_LIVE * line.uplift_kip,
        capacity=LOAD_FACTORS["DC"][1] * line.min_dead_kip,
        unit="kip",
        formula="1.75 (LL + IM) ≤ 0.9 DC",
        working=f"1.75 × {line.uplift_kip:.1f} ≤ 0.9 × {line.min_dead_kip:.1f}",
        remedy="Lengthen the short span, or put a deck joint at the next pier.",
    )
