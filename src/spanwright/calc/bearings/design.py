"""Designs the bearings of a bridge: which are fixed, how far the others move, their pads, and the joints' seals."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import partial

from spanwright.calc.bearing_results import BearingResult, JointSeal
from spanwright.calc.bearings.demand import BearingDemand, uplift_check
from spanwright.calc.bearings.method_a import MethodA
from spanwright.calc.bearings.method_b import MethodB
from spanwright.calc.bearings.movement import DeckStrains, pad_movement_factor
from spanwright.calc.bearings.pad import Pad
from spanwright.calc.bearings.pad_choice import choose_pad, fit_checks, resolved_pad
from spanwright.calc.checks import all_met
from spanwright.calc.exhibits import Derivation, Step
from spanwright.calc.findings import Findings, merged
from spanwright.calc.job import Job
from spanwright.calc.seals import design_seal
from spanwright.design.deck import Bearing
from spanwright.errors import refusal
from spanwright.geometry.framing import ContinuousUnit
from spanwright.model.checks import Component


def design_bearings(
    job: Job,
    stated: Sequence[Bearing],
    demands: Sequence[BearingDemand],
    units: Sequence[ContinuousUnit],
    strains: DeckStrains,
    cast_supports: Collection[int] = (),
) -> tuple[tuple[BearingResult, ...], Findings]:
    """The designed pads for each of `demands`, and their findings with those of the joints.

    The superstructure is cast on `cast_supports`, which therefore fix it and have no pads.
    """
    specs = _specs(stated, demands)
    stations_ft = [support.station_ft for support in job.layout.supports]
    expansion_ft: dict[BearingDemand, float] = {}  # the length of deck that moves at each line
    for first, last in units:
        of_unit = [demand for demand in demands if first < demand.span <= last]
        fixed = _fixed_supports(job, of_unit, specs, {index for index in cast_supports if first <= index <= last})
        anchors_ft = [stations_ft[index] for index in sorted(fixed) or (first, last)]
        for demand in of_unit:
            specs[demand] = specs[demand].with_defaults(fixity="fixed" if demand.support in fixed else "expansion")
            expansion_ft[demand] = abs(stations_ft[demand.support] - sum(anchors_ft) / len(anchors_ft))
    seals: dict[int, JointSeal] = {}
    seal_findings = []
    for index, length_ft in _joint_expansion_ft(expansion_ft, units).items():
        seals[index], findings = design_seal(job, index, length_ft, strains.at_joint(job))
        seal_findings.append(findings)
    designed = []
    for demand in demands:
        given = (demand, specs[demand], expansion_ft[demand], strains, seals.get(demand.support))
        designed.append(job.remembered(given, partial(_design_line, job, *given)))
    pads = tuple(pad for pad, _ in designed)
    assumed = Findings(assumptions=tuple(_assumptions(job, demands, pads)))
    return pads, merged(*(findings for _, findings in designed), assumed, *seal_findings)


def _design_line(
    job: Job, demand: BearingDemand, spec: Bearing, expansion_ft: float, strains: DeckStrains, seal: JointSeal | None
) -> tuple[BearingResult, Findings]:
    """The pad of one line whose fixity is stated, with its findings."""
    method, pad = choose_pad(job, demand, spec, 12 * expansion_ft * strains.at_pad(job))
    spec = resolved_pad(job, demand, spec, method, pad)
    restraint = method.anchored_checks(pad) if spec.anchored else method.unanchored_checks(pad)
    checks = (*method.checks(pad), *restraint, *fit_checks(demand, pad))
    uplift = uplift_check(
        member=demand.member,
        clause="LRFD 14.6.1",
        location="Strength I",
        live_kip=demand.uplift_kip,
        dc_kip=demand.min_dead_kip,
    )
    result = BearingResult(
        spec=spec,
        stiffness_kip_in=method.stiffness_kip_in(pad),
        movement_in=method.movement_in,
        modulus_ratio=method.moduli_ksi[0] / method.moduli_ksi[1],
        hole_in=pad.hole_in,
        seal=seal,
        is_adequate=all_met(checks),
        lifts_off=not uplift.ok,
    )
    values: dict[str, float | int | str] = {
        "fixity": str(spec.fixity),
        "method": method.method.upper(),
        "movement_in": method.movement_in,
        "shape_factor": pad.shape_factor,
        "shear_stiffness_kip_in": result.stiffness_kip_in,
    }
    working = _working(job, demand, method, pad, expansion_ft, strains)
    return result, Findings(checks=(*checks, uplift), members={demand.member: values}, exhibits=(working,)).of(
        Component.BEARING
    )


def _specs(stated: Sequence[Bearing], demands: Sequence[BearingDemand]) -> dict[BearingDemand, Bearing]:
    """The table that the design file gives for each line, or an empty one. Refuses a table that suits no line."""
    places = {(demand.span, demand.end): demand for demand in demands}
    given: dict[BearingDemand, Bearing] = {}
    for number, spec in enumerate(stated, 1):
        key, demand = f"superstructure.bearings[{number}]", places.get((spec.span, spec.end))
        if demand is None:
            raise refusal(key, f"There are no bearings at the {spec.end} of span {spec.span}.", "Correct the span.")
        if spec.method == "b" and spec.shim_in == 0:
            raise refusal(f"{key}.method", "Method B is for pads with shims.", 'Give it shims, or use method = "A".')
        if spec.shear_modulus_ksi and (spec.method == "a" or spec.shim_in == 0):
            message = "A Method A pad is specified by its hardness."
            raise refusal(f"{key}.shear_modulus", message, 'Remove it, or use a pad with shims and method = "B".')
        if demand in given:
            raise refusal(key, f"The {spec.end} of span {spec.span} is given twice.", "Keep one of the two.")
        given[demand] = spec
    return {demand: given.get(demand) or Bearing(span=demand.span, end=demand.end) for demand in demands}


def _fixed_supports(
    job: Job, demands: Sequence[BearingDemand], specs: Mapping[BearingDemand, Bearing], cast_supports: set[int]
) -> set[int]:
    """The supports that fix one unit.

    They are those that it is cast on or is stated to be fixed to. With none, it is the support nearest its middle
    that has no bearing stated to expand, or the lower of two.
    """
    fixed = cast_supports | {demand.support for demand in demands if specs[demand].fixity == "fixed"}
    stations_ft = {demand.support: job.layout.supports[demand.support].station_ft for demand in demands}
    candidates = stations_ft.keys() - {demand.support for demand in demands if specs[demand].fixity == "expansion"}
    if fixed or not candidates:
        return fixed
    if len(stations_ft) == 2 and len(job.layout.supports) > 2:
        return {min(candidates)}  # one fixed end to a pier, so that each joint takes one span's movement
    middle_ft = (min(stations_ft.values()) + max(stations_ft.values())) / 2

    def rank(index: int) -> tuple[float, float, int]:
        elevation_ft = float(job.layout.deck_elevation(stations_ft[index]))
        return round(abs(stations_ft[index] - middle_ft), 3), round(elevation_ft, 3), index

    return {min(candidates, key=rank)}


def _working(
    job: Job, demand: BearingDemand, method: MethodA, pad: Pad, expansion_ft: float, strains: DeckStrains
) -> Derivation:
    """The steps that give one pad's loads, movement and rotations, for the calculation report."""
    dead_name = "Greatest DC + DW, with any approach slab" if demand.approach_slab_share else "Greatest DC + DW"
    steps = [
        Step(dead_name, method.dead_kip, "kip"),
        Step("Least DC", demand.min_dead_kip, "kip"),
        Step("Greatest LL, without IM", method.live_kip, "kip", "LRFD 14.4.1"),
        Step("Greatest uplift, LL + IM", demand.uplift_kip, "kip"),
    ]
    if not method.fixed:
        length_in = 12 * expansion_ft
        thermal_in, shortening_in = strains.thermal * length_in, strains.shortening * length_in
        total = f"{pad_movement_factor(job):g} × {thermal_in:.3f} + {shortening_in:.3f}"
        steps += [
            Step("Length of deck that moves here, Lm", expansion_ft, "ft"),
            Step("TU", thermal_in, "in", "LRFD 3.12.2.3", "εt Lm", f"{strains.thermal:.6f} × {length_in:.0f}"),
            Step("CR + SH", shortening_in, "in", "LRFD 14.4.1", "εs Lm", f"{strains.shortening:.6f} × {length_in:.0f}"),
            Step("Δs", method.movement_in, "in", "LRFD 14.7.5.3.2", "γ TU + CR + SH", total),
        ]
    steps += [
        Step("Rotation from camber, mrad", 1000 * demand.camber_rotation, ""),
        Step("Rotation from LL + IM, mrad", 1000 * demand.live_rotation, "", "", "4 δ/L"),
    ]
    if isinstance(method, MethodB):
        formula = "allowance + grade on a level pad + camber"
        steps.append(Step("Static rotation, mrad", 1000 * method.static_rotation, "", "LRFD 14.4.2.1", formula))
    stiffness = f"{method.moduli_ksi[1]:.3f} × {pad.area_in2:.1f}/{pad.elastomer_in:.3f}"
    steps += [
        Step("Shape factor, S", pad.shape_factor, "", "LRFD 14.7.5.1", "A/(hri × free edge)"),
        Step("Force for an inch of shear", method.stiffness_kip_in(pad), "kip", "LRFD 14.6.3.1", "G A/hrt", stiffness),
    ]
    return Derivation(member=demand.member, title="Unfactored loads and movements of one pad", steps=tuple(steps))


def _joint_expansion_ft(
    expansion_ft: Mapping[BearingDemand, float], units: Sequence[ContinuousUnit]
) -> dict[int, float]:
    """The length of deck that moves at each support that has a joint."""
    jointed = {last for _, last in units[:-1]} | {demand.support for demand in expansion_ft if demand.joint}
    return {
        index: sum(length_ft for demand, length_ft in expansion_ft.items() if demand.support == index)
        for index in sorted(jointed)
    }


def _assumptions(job: Job, demands: Sequence[BearingDemand], pads: Sequence[BearingResult]) -> Iterator[str]:
    methods = {pad.spec.method for pad in pads}
    if "a" in methods:
        yield f"Method A pads are of {job.standard.number('bearings.hardness'):.0f} durometer elastomer."
    if "b" in methods:
        yield "Method B pads are within 15% of their specified shear modulus, and get the tests of that method."
    yield "A length of deck moves about the mean station of its fixed bearings, or its middle if it has none."
    level = job.standard.quantity("bearings.level_limit", "ft/ft")
    if any(abs(demand.grade) > level for demand in demands):
        source = job.standard.source("bearings.level_limit")
        yield f"A soffit steeper than {level:.0%} is formed level over its pad ({source})."
