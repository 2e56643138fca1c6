"""Elastomeric bearings and deck joints: which supports are fixed, how far the others move, and the pads."""

from collections.abc import Iterator, Mapping, Sequence
from math import ceil, cos, floor, sin
from typing import Literal

from spanwright.calc.analysis.span_loads import SpanLoads
from spanwright.calc.bearing_results import BOLT_EDGE_IN, BOLT_ROWS_IN, Soffit
from spanwright.calc.bearing_results import BearingResult as BearingResult
from spanwright.calc.elastomer import Duty, Pad
from spanwright.calc.elastomer_strains import StrainDuty
from spanwright.calc.exhibits import Derivation, Step
from spanwright.calc.findings import Findings, merged
from spanwright.calc.job import Job
from spanwright.calc.lrfd.loads import LANE_KLF
from spanwright.calc.pad_design import MAX_LAYERS, ROTATION_PER_SAG, design_pad, fit_checks, resolved_pad
from spanwright.calc.pad_design import BearingDemand as BearingDemand
from spanwright.calc.seals import design_seal
from spanwright.design.deck import Bearing
from spanwright.design.fields import resolved
from spanwright.errors import refusal

SEAT_CLEAR_IN = 0.25  # between a sloping soffit and its level seat
_EXPANSION_PER_DEGF = {"concrete": 6.0e-6, "steel": 6.5e-6}  # LRFD 5.4.2.2 and 6.4.1


def thermal_strain(job: Job, material: Literal["concrete", "steel"]) -> float:
    """From the setting temperature to the further extreme, unfactored. LRFD 3.12.2.3."""
    range_degf = job.standard.quantity(f"bearings.{material}_temperature_range", "degF")
    return _EXPANSION_PER_DEGF[material] * range_degf * job.standard.number("bearings.setting_share")


def live_rotation(loads: SpanLoads, span_ft: float) -> float:
    """Of a span's end under one lane of truck and lane load; times EI, where the span's deflections are."""
    return (
        ROTATION_PER_SAG
        * (loads.live_deflection_kipft3 + LANE_KLF * float(loads.uniform_deflection_kipft3.max()))
        / span_ft
    )


def _pad_factor(job: Job) -> float:
    return job.standard.number("bearings.movement_factor") if job.standard.flag("bearings.factored_shear") else 1.0


def _strains(job: Job, thermal: float, shortening: float) -> tuple[float, float]:
    """What shears a pad, and what opens a joint from its narrowest."""
    factored = job.standard.number("bearings.movement_factor") * thermal
    whole_range = factored / job.standard.number("bearings.setting_share")
    return _pad_factor(job) * thermal + shortening, whole_range + shortening


def reach_ft(job: Job, *, room_in: float, thermal_strain: float, shortening_strain: float) -> tuple[float, float]:
    """For placing joints: the most deck that may move at a pad `room_in` long, and at one joint from both sides."""
    standard, (at_pad, at_joint) = job.standard, _strains(job, thermal_strain, shortening_strain)
    layer, cover, shim = (standard.quantity(f"bearings.{name}", "in") for name in ("layer", "cover", "shim"))
    layers = min(MAX_LAYERS, floor((floor(room_in) / 3 - 2 * cover - shim) / (layer + shim)))
    gap_in = standard.quantity("joints.greatest_opening", "in") - standard.quantity("joints.least_opening", "in")
    return (layers * layer + 2 * cover) / 2 / at_pad / 12, gap_in / at_joint / 12


def design_bearings(
    job: Job,
    stated: Sequence[Bearing],
    lines: Sequence[BearingDemand],
    units: Sequence[tuple[int, int]],
    *,
    thermal_strain: float,
    shortening_strain: float,
) -> tuple[tuple[BearingResult, ...], Findings]:
    """A result for each of `lines`. `units` are the first and last support, from 0, of each length between joints."""
    specs = _specs(stated, lines)
    stations = [support.station_ft for support in job.layout.supports]
    at_pad, at_joint = _strains(job, thermal_strain, shortening_strain)
    moving_ft: dict[BearingDemand, float] = {}
    for first, last in units:
        unit = [line for line in lines if first < line.span <= last]
        fixed = _fixed_lines(job, unit, specs)
        still = sorted({stations[line.support] for line in fixed}) or [stations[first], stations[last]]
        for line in unit:
            specs[line] = specs[line].with_defaults(fixity="fixed" if line in fixed else "expansion")
            moving_ft[line] = abs(stations[line.support] - sum(still) / len(still))

    seals = {index: design_seal(job, index, ft, at_joint) for index, ft in _joints(moving_ft, units).items()}
    results, parts = [], []
    for line in lines:
        duty, pad = design_pad(job, line, specs[line], 12 * moving_ft[line] * at_pad)
        spec = resolved_pad(job, line, specs[line], duty, pad)
        result = BearingResult(
            spec=spec,
            stiffness_kip_in=duty.stiffness_kip_in(pad),
            movement_in=duty.movement_in,
            softest=duty.moduli_ksi[0] / duty.moduli_ksi[1],
            hole_in=pad.hole_in,
            seal=seals[line.support][0] if line.support in seals else None,
        )
        results.append(result)
        checks = (*duty.checks(pad), *(duty.bonded(pad) if spec.anchored else duty.loose(pad)), *fit_checks(line, pad))
        values: dict[str, float | int | str] = {
            "fixity": str(spec.fixity),
            "method": duty.method.upper(),
            "movement_in": duty.movement_in,
            "shape_factor": pad.shape_factor,
            "shear_stiffness_kip_in": result.stiffness_kip_in,
        }
        working = _working(job, line, duty, pad, moving_ft[line], (thermal_strain, shortening_strain))
        parts.append(Findings(checks=checks, members={line.member: values}, exhibits=(working,)))
    return tuple(results), merged(
        *parts,
        Findings(assumptions=tuple(_assumptions(job, lines, results))),
        *(findings for _, findings in seals.values()),
    )


def pad_reach_ft(pad: Bearing, skew: float) -> tuple[float, float]:
    """Half a pad's extent along its support and across it, at a skew in radians."""
    along, across = resolved(pad.length_in) / 24, resolved(pad.width_in) / 24
    return across * cos(skew) + along * sin(skew), along * cos(skew) + across * sin(skew)


def seat_reach_ft(job: Job, soffit: Soffit, skew: float) -> tuple[float, float]:
    """The pad's reach, or more along the support where a pier's cap would leave an anchor bolt too near its end."""
    along, across = pad_reach_ft(resolved(soffit.pad).spec, skew)
    if soffit.is_bolted:
        wanted_in = soffit.bolt_offset_in / cos(skew) + BOLT_EDGE_IN + BOLT_ROWS_IN * abs(sin(skew))
        along = max(along, wanted_in / 12 - job.standard.quantity("cap.seat_end", "ft"))
    return along, across


def faces_ft(end: int, behind_ft: float, front_ft: float) -> tuple[float, float]:
    """y of the two faces of the concrete over the start (0) or the end (1) of a span, from low to high."""
    return (-front_ft, behind_ft) if end else (-behind_ft, front_ft)


def raised_pad(job: Job, pad: Bearing, given: Bearing, needed_in: float) -> Bearing:
    """What to ask for next, where `pad` was designed from `given` and is too thin. A stated height is kept."""
    if pad.height_in >= needed_in or given.layers or (given.shim_in is not None and not pad.shim_in):
        return given
    if not pad.shim_in:
        return given.replace(shim_in=job.standard.quantity("bearings.shim", "in"))
    more = ceil((needed_in - pad.height_in) / ((pad.layer_in or 0) + pad.shim_in))
    return given.replace(layers=(pad.layers or 0) + more, layer_in=pad.layer_in, shim_in=pad.shim_in)


def _specs(stated: Sequence[Bearing], lines: Sequence[BearingDemand]) -> dict[BearingDemand, Bearing]:
    places = {(line.span, line.end): line for line in lines}
    given: dict[BearingDemand, Bearing] = {}
    for number, spec in enumerate(stated, 1):
        key, line = f"superstructure.bearings[{number}]", places.get((spec.span, spec.end))
        if line is None:
            raise refusal(key, f"There are no bearings at the {spec.end} of span {spec.span}.", "Correct the span.")
        if spec.method == "b" and spec.shim_in == 0:
            raise refusal(f"{key}.method", "Method B is for pads with shims.", 'Give it shims, or use method = "A".')
        if spec.shear_modulus_ksi and (spec.method == "a" or spec.shim_in == 0):
            message = "A Method A pad is specified by its hardness."
            raise refusal(f"{key}.shear_modulus", message, 'Remove it, or use a pad with shims and method = "B".')
        if line in given:
            raise refusal(key, f"The {spec.end} of span {spec.span} is given twice.", "Keep one of the two.")
        given[line] = spec
    return {line: given.get(line) or Bearing(span=line.span, end=line.end) for line in lines}


def _fixed_lines(job: Job, unit: list[BearingDemand], specs: Mapping[BearingDemand, Bearing]) -> list[BearingDemand]:
    """Those on a support stated as fixed; otherwise on the free support nearest the middle, or the lower of two."""
    held = {line.support for line in unit if specs[line].fixity == "fixed"}
    free = {line.support for line in unit} - {line.support for line in unit if specs[line].fixity == "expansion"}
    if not held and free:
        stations = {line.support: job.layout.supports[line.support].station_ft for line in unit}
        middle = (min(stations.values()) + max(stations.values())) / 2
        if len(stations) == 2 and len(job.layout.supports) > 2:
            held = {min(free)}  # One fixed end to a pier, so that each joint takes one span's movement.
        else:
            heights = {index: round(float(job.layout.deck_elevation(stations[index])), 3) for index in free}
            held = {min(free, key=lambda index: (round(abs(stations[index] - middle), 3), heights[index], index))}
    return [line for line in unit if line.support in held and specs[line].fixity != "expansion"]


def _working(
    job: Job, line: BearingDemand, duty: Duty, pad: Pad, moving_ft: float, strains: tuple[float, float]
) -> Derivation:
    (thermal, shortening), length_in, factor = strains, 12 * moving_ft * (not duty.fixed), _pad_factor(job)
    steps = [
        Step("Greatest DC + DW" + ", with any approach slab" * bool(line.of_notch), duty.dead_kip, "kip"),
        Step("Least DC", line.min_dead_kip, "kip"),
        Step("Greatest LL, without IM", duty.live_kip, "kip", "LRFD 14.4.1"),
        Step("Greatest uplift, LL + IM", line.uplift_kip, "kip"),
    ]
    if not duty.fixed:
        warm, short = thermal * length_in, shortening * length_in
        steps += [
            Step("Length of deck that moves here, Lm", moving_ft, "ft"),
            Step("TU", warm, "in", "LRFD 3.12.2.3", "εt Lm", f"{thermal:.6f} × {length_in:.0f}"),
            Step("CR + SH", short, "in", "LRFD 14.4.1", "εs Lm", f"{shortening:.6f} × {length_in:.0f}"),
            Step("Δs", duty.movement_in, "in", "LRFD 14.7.5.3.2", "γ TU + CR + SH",
                 f"{factor:g} × {warm:.3f} + {short:.3f}"),
        ]  # fmt: skip
    steps += [
        Step("Rotation from camber, mrad", 1000 * line.camber_rotation, ""),
        Step("Rotation from LL + IM, mrad", 1000 * line.live_rotation, "", "", "4 δ/L"),
    ]
    if isinstance(duty, StrainDuty):
        formula = "allowance + grade on a level pad + camber"
        steps.append(Step("Static rotation, mrad", 1000 * duty.static_rotation, "", "LRFD 14.4.2.1", formula))
    area = f"{duty.moduli_ksi[1]:.3f} × {pad.area_in2:.1f}/{pad.elastomer_in:.3f}"
    steps += [
        Step("Shape factor, S", pad.shape_factor, "", "LRFD 14.7.5.1", "A/(hri × free edge)"),
        Step("Force for an inch of shear", duty.stiffness_kip_in(pad), "kip", "LRFD 14.6.3.1", "G A/hrt", area),
    ]
    return Derivation(member=line.member, title="Unfactored loads and movements of one pad", steps=tuple(steps))


def _joints(moving_ft: Mapping[BearingDemand, float], units: Sequence[tuple[int, int]]) -> dict[int, float]:
    """The length of deck that moves at each joint."""
    jointed = {last for _, last in units[:-1]} | {line.support for line in moving_ft if line.joint}
    return {index: sum(ft for line, ft in moving_ft.items() if line.support == index) for index in sorted(jointed)}


def _assumptions(job: Job, lines: Sequence[BearingDemand], results: Sequence[BearingResult]) -> Iterator[str]:
    methods = {result.spec.method for result in results}
    if "a" in methods:
        yield f"Method A pads are of {job.standard.number('bearings.hardness'):.0f} durometer elastomer."
    if "b" in methods:
        yield "Method B pads are within 15% of their specified shear modulus, and get the tests of that method."
    yield "A length of deck moves about the mean station of its fixed bearings, or its middle if it has none."
    level = job.standard.quantity("bearings.level_limit", "ft/ft")
    if any(abs(line.grade) > level for line in lines):
        source = job.standard.source("bearings.level_limit")
        yield f"A soffit steeper than {level:.0%} is formed level over its pad ({source})."
