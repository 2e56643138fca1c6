"""The end of a deck that has no backwall: the fill that it expands into, and the approach slab on its notch."""

from dataclasses import replace

import numpy as np

from spanwright.calc.bar_rules import superstructure_bars
from spanwright.calc.concrete.flexure import flexure_check
from spanwright.calc.exhibits import Derivation, Step, SupportLoad
from spanwright.calc.findings import Findings, merged
from spanwright.calc.lrfd import reinforced
from spanwright.calc.supports.abutments import walls
from spanwright.calc.supports.context import SupportContext
from spanwright.design.fields import resolved
from spanwright.model.checks import Check
from spanwright.standards.bars import BARS, area_in2_per_ft

_GIRDERS_RULE = "details.abutment_diaphragm."  # how the keys of its bars and ties begin
_RULES = {"t-beam": "cast_in_place.t_beam.diaphragm_"}


def findings(context: SupportContext, expansion_in: float) -> Findings:
    """`expansion_in` is how far the end moves into the fill. A slab's end takes the pressure in its own plane."""
    dead, lanes = walls.approach_slab_kip(context)
    loads = tuple(
        SupportLoad(member=context.line.name, load=load, vertical_kip=kip, note=note)
        for load, kip, note in (("DC", dead, "approach slab, at the seats"), ("LL", lanes, "lane load on that slab"))
        if kip
    )
    if context.reactions.direct or not context.reactions.diaphragm_front_ft:
        return Findings(loads=loads)
    return merged(Findings(loads=loads), _diaphragm(context, expansion_in))


def _diaphragm(context: SupportContext, expansion_in: float) -> Findings:
    """It spans level between the beams, and past the outer ones, with no help from the deck."""
    interface, standard, x = context.reactions, context.standard, np.sort(context.seats_ft[:, 0])
    depth_ft, (left, right) = interface.depth_ft, context.deck_edges_ft[0]
    span_ft, overhang_ft = float(np.diff(x).max(initial=0.0)), float(max(x[0] - left, right - x[-1], 0.0))
    equivalent_fluid_kcf = walls.pressed_fluid_kcf(context, expansion_in, depth_ft)
    ksf = walls.factored_klf(context, 0.0, depth_ft, equivalent_fluid_kcf) / depth_ft
    moment = max(walls.spanning_kipft(ksf, span_ft), ksf * overhang_ft**2 / 2)
    rule = _RULES.get(context.superstructure.spec.type, _GIRDERS_RULE)
    bars, ties = standard.spaced(f"{rule}bars"), standard.spaced(f"{rule}ties")
    rules = superstructure_bars(context.job, resolved(context.superstructure.spec.deck.fc_ksi))
    h_in, area = 12 * (interface.deck_end_ft + interface.diaphragm_front_ft), area_in2_per_ft(bars)
    d_in = h_in - rules.cover_in - BARS[ties.size].diameter_in - BARS[bars.size].diameter_in / 2
    section = reinforced.flexure(as_in2=area, d_in=d_in, b_in=12, fc_ksi=rules.fc_ksi, fy_ksi=rules.fy_ksi)
    shear, dv_in = (
        ksf * max(span_ft / 2, overhang_ft),
        reinforced.shear_depth_in(de_in=d_in, a_in=section.a_in, h_in=h_in),
    )
    beta, _ = reinforced.general_beta_theta(mu_kipft=moment, vu_kip=shear, dv_in=dv_in, as_in2=area, stirrups=False)
    vr = reinforced.PHI_SHEAR * reinforced.nominal_shear_kip(fc_ksi=rules.fc_ksi, bv_in=12, dv_in=dv_in, beta=beta)
    remedy = f"Use an abutment with a backwall, closer beams, or more steel by {rule}bars in an office standard."
    bending = flexure_check("passive pressure", moment, section, as_in2=area, d_in=d_in, unit="kip-ft/ft")
    limits = [
        bending.amended(remedy=remedy),
        Check(
            name="Shear, passive pressure",
            clause="LRFD 5.7.3.3",
            demand=shear,
            capacity=vr,
            unit="klf",
            formula="Vu ≤ φ 0.0316 β √f'c dv",
            working="{} ≤ 0.9 × 0.0316 × {} × √({}) × {}",
            terms=((shear, "klf"), (beta, ""), (rules.fc_ksi, "ksi"), (dv_in, "in")),
            remedy=remedy,
        ),
    ]
    checks = context.findings("end diaphragm", limits)
    steps = (
        Step("Movement into the fill", expansion_in, "in"),
        Step(
            "Coefficient of pressure, k",
            equivalent_fluid_kcf / context.soil_kcf,
            "",
            "LRFD C3.11.1",
            "k0 to kp, full at 0.01 H",
        ),
        Step("Mean factored pressure, w", ksf, "ksf", "LRFD 3.4.1", "1.5 k γ H/2 + 1.75 ka γ heq"),
        Step("Span between beams, s", span_ft, "ft"),
        Step("Overhang, c", overhang_ft, "ft"),
        Step("Moment, Mu", moment, "kip-ft/ft", formula="max(w s²/10, w c²/2)"),
    )
    working = Derivation(member=checks.checks[0].member, title="Pressure of the fill on the deck's end", steps=steps)
    return replace(checks, exhibits=(working,))
