"""The pads of one line under the forces that the supports share out, and the plates that secure them."""

from collections.abc import Iterator
from math import pi

import numpy as np

from spanwright.calc.anchorage.forces import AnchorageForces, GoverningForce
from spanwright.calc.anchorage.line import AnchorageLine
from spanwright.calc.anchorage.result import resistance_check
from spanwright.calc.bearing_results import BearingResult
from spanwright.calc.bearings.pad import FRICTION
from spanwright.calc.checks import governing
from spanwright.calc.lrfd import anchors
from spanwright.calc.lrfd.articles import cite
from spanwright.calc.lrfd.load_factors import PERMANENT_FACTORS, Load
from spanwright.calc.lrfd.reinforced import PHI_SHEAR
from spanwright.design.fields import resolved
from spanwright.model.checks import Check

STUDS = 4  # on each embedded plate: usual practice


def _stiffness_kip_in(line: AnchorageLine) -> float:
    return sum(seat.stiffness_kip_in for seat in line.seats)


def shear_deformation_in(forces: AnchorageForces) -> float:
    """The greatest shear deformation of the pads of an expansion line at Service I.

    The analysis has the stiffest elastomer. Where nothing is fixed, braking and wind shear the softest further.
    """
    line, shared = forces.line, forces.line.horizontal_forces
    seasons = (
        shared.contraction_kip.along + shared.shortening_kip.along,
        shared.expansion_kip.along + shared.passive_kip.along,
    )
    total_kip = float(np.abs(forces.service.along_kip).max())
    transient_kip = max(total_kip - max(abs(shared.earth_kip.along + kip) for kip in seasons), 0.0)
    modulus_ratio = 1.0 if any(other.fixed for other in forces.unit) else min(pad.modulus_ratio for pad in line.pads)
    return (total_kip + transient_kip * (1 / modulus_ratio - 1)) / _stiffness_kip_in(line)


def shear_check(forces: AnchorageForces, pad: BearingResult) -> Check:
    """The check of a pad's shear deformation under all the horizontal forces."""
    shear_in, spec = shear_deformation_in(forces), pad.spec
    elastomer_in = spec.pad_height_in - (resolved(spec.layers) + 1) * resolved(spec.shim_in)
    return Check(
        member=forces.line.member,
        name="Pad shear under all level forces",
        clause="LRFD 14.7.5.3.2",
        location=f"Service I, span {spec.span}",
        demand=2 * shear_in,
        capacity=elastomer_in,
        unit="in",
        formula="2 H/Σ(G A/hrt) ≤ hrt",
        working=f"2 × {shear_in:.3f} ≤ {elastomer_in:.3f}",
        remedy="Add layers to the pads, or fix the deck at a stiffer support.",
    )


def slip_check(forces: AnchorageForces, pad: BearingResult) -> Check:
    """The check that one span's pads together do not slip, with no future wearing surface."""
    line, service = forces.line, forces.service
    of_span = np.array([seat.span + 1 == pad.spec.span for seat in line.seats])
    down = (service.seats_kip - [seat.dw_kip for seat in line.seats])[:, of_span].sum(axis=1)
    horizontal = np.abs(service.along_kip) * of_span.sum() * pad.stiffness_kip_in / _stiffness_kip_in(line)
    worst = int((horizontal / np.maximum(down, 1e-9)).argmax())
    return Check(
        member=line.member,
        name="Pad slip under all level forces",
        clause="LRFD 14.8.3.1",
        location=f"{service.name(worst)}, span {pad.spec.span}",
        demand=float(horizontal[worst]),
        capacity=FRICTION * float(down[worst]),
        unit="kip",
        formula="H ≤ 0.2 P",
        working=f"{horizontal[worst]:.1f} ≤ 0.2 × {down[worst]:.1f}",
        remedy="Add layers to the pads, or set anchored = true.",
    )


def uplift_check(forces: AnchorageForces) -> Check:
    """The check of uplift on each bearing, which nothing holds down. A deck cast on its support lifts as one."""
    line, strength = forces.line, forces.strength
    weights, remaining = (
        PERMANENT_FACTORS[Load.DC].minimum * np.array([seat.dc_kip for seat in line.seats]),
        strength.seats_kip,
    )
    if not line.pads:
        weights, remaining = weights.sum(keepdims=True), remaining.sum(axis=1, keepdims=True)
    lifting = np.maximum(weights - remaining.min(axis=0), 0.0)
    names = [f", span {seat.span + 1} girder {seat.girder + 1}" if line.pads else "" for seat in line.seats]
    return governing(
        member=line.member,
        name="Uplift with wind and overturning",
        clause="LRFD 14.8.3.1",
        locations=[strength.name(case) + name for case, name in zip(remaining.argmin(axis=0), names, strict=False)],
        demand=lifting,
        capacity=weights,
        unit="kip",
        formula=f"factored uplift ≤ {PERMANENT_FACTORS[Load.DC].minimum:g} DC",
        working=lambda seat: f"{lifting[seat]:.1f} ≤ {weights[seat]:.1f}",
        remedy="Spread the girders wider, shorten the overhangs, or lengthen a short end span.",
    )


def is_welded(line: AnchorageLine) -> bool:
    """Whether the line has a sole plate or an anchored pad, and so has welds."""
    return line.device == "anchor bolts" or any(pad.spec.anchored for pad in line.pads)


def plate_checks(forces: AnchorageForces, weld_in: float) -> Iterator[Check]:
    """The checks of the welds and studs of a sole plate, and of the two plates of each anchored pad."""
    line = forces.line
    if line.device == "anchor bolts":
        (length, _), count = line.soffit.plate_in, len(line.seats)
        yield _weld(line, "Sole plate", forces.resultant(anchors.PHI_WELD), count, weld_in, length)
        if line.soffit.form == "flange":
            area = length * line.soffit.width_in
            yield _studs(forces, "Girder's", forces.resultant(PHI_SHEAR), count, area, line.soffit.fc_ksi)
    for pad in [pad for pad in line.expansion_pads if pad.spec.anchored]:
        from_forces_in = float(np.abs(forces.strength.along_kip).max()) / _stiffness_kip_in(line)
        kip, case = pad.stiffness_kip_in * max(pad.movement_in, from_forces_in), f"span {pad.spec.span}"
        length, fc = (
            resolved(pad.spec.length_in),
            min(line.context.basis.fc_ksi, line.soffit.fc_ksi or line.context.basis.fc_ksi),
        )
        yield _weld(line, "Load plate", GoverningForce(kip, anchors.PHI_WELD, case), 1, weld_in, length)
        yield _studs(
            forces, "Secured pad's", GoverningForce(kip, PHI_SHEAR, case), 1, length * resolved(pad.spec.width_in), fc
        )


def _weld(
    line: AnchorageLine, plate: str, demand: GoverningForce, count: int, size_in: float, length_in: float
) -> Check:
    """The check of the fillet welds along both sides of a plate."""
    nominal = anchors.fillet_kip(size_in=size_in, length_in=2 * length_in)
    texts = ("0.6 Fexx 0.707 w (2 L)", f"0.6 × 70 × 0.707 × {size_in:g} × 2 × {length_in:g}", "Use a larger weld.")
    return resistance_check(line, f"{plate} welds", "LRFD 6.13.3.2.4", demand, count, nominal, texts)


def _studs(
    forces: AnchorageForces, whose: str, demand: GoverningForce, count: int, area_in2: float, fc_ksi: float
) -> Check:
    """The check of the studs on an embedded plate, by shear friction."""
    line, standard, mu = forces.line, forces.line.job.standard, anchors.STEEL_ON_CONCRETE
    avf = STUDS * pi * standard.quantity("anchorage.stud", "in") ** 2 / 4
    fy, pc = standard.quantity("anchorage.plate_fy", "ksi"), forces.clamping_kip / len(line.seats)
    nominal = anchors.shear_friction_kip(mu=mu, avf_in2=avf, fy_ksi=fy, pc_kip=pc, acv_in2=area_in2, fc_ksi=fc_ksi)
    working = f"min({mu:g} × ({avf:.2f} × {fy:g} + {pc:.1f}), K × {area_in2:g})"
    texts = ("min(μ (Avf fy + Pc), K Acv)", working, "Use a longer pad, or fix the deck at another support.")
    return resistance_check(
        line, f"{whose} embedded plate", cite("5.7.4.3", line.job.edition), demand, count, nominal, texts
    )
