"""The end of a deck that has no backwall: the fill that it expands into, and the approach slab on its notch."""

from spanwright.calc.bar_rules import superstructure_bars
from spanwright.calc.concrete.flexure import flexure_check
from spanwright.calc.exhibits import Derivation, Step, SupportLoad
from spanwright.calc.findings import Findings, merged
from spanwright.calc.lrfd import reinforced
from spanwright.calc.lrfd.load_factors import STRENGTH_I
from spanwright.calc.lrfd.reinforced import PHI_SHEAR
from spanwright.calc.supports.abutments import backfill
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.loads.limit_states import MAX_FACTORS
from spanwright.design.fields import resolved
from spanwright.model.checks import Check, Component
from spanwright.standards.bars import BARS, area_in2_per_ft

_PART = "end diaphragm"


def jointless_end_findings(context: SupportContext, expansion_in: float) -> Findings:
    """The approach slab's loads, and the checks of an end diaphragm that moves `expansion_in` into the fill.

    A slab has no diaphragm to check: its end takes the pressure in its own plane.
    """
    weight_kip, lane_kip = backfill.approach_slab_kip(context)
    listed = (("DC", weight_kip, "approach slab, at the seats"), ("LL", lane_kip, "lane load on that slab"))
    loads = tuple(
        SupportLoad(member=context.name, load=load, vertical_kip=kip, note=note) for load, kip, note in listed if kip
    )
    if context.reactions.direct or not context.reactions.diaphragm_front_ft:
        return Findings(loads=loads)
    return merged(Findings(loads=loads), _diaphragm_findings(context, expansion_in))


def _diaphragm_findings(context: SupportContext, expansion_in: float) -> Findings:
    """The checks of a diaphragm that spans between the beams and past the outer ones, with no help from the deck."""
    seats_ft, depth_ft, (left_ft, right_ft) = (
        context.seats_ft[:, 0],
        context.reactions.depth_ft,
        context.deck_edges.x_ft,
    )
    span_ft = context.widest_seat_spacing_ft
    overhang_ft = float(max(seats_ft.min() - left_ft, right_ft - seats_ft.max(), 0.0))
    fluid_kcf = backfill.passive_fluid_kcf(context, expansion_in, depth_ft)
    pressure_ksf = backfill.factored_klf(context, 0.0, depth_ft, fluid_kcf) / depth_ft
    mu_kipft = max(backfill.continuous_beam_kipft(pressure_ksf, span_ft), pressure_ksf * overhang_ft**2 / 2)
    checks = _diaphragm_checks(context, mu_kipft, vu_klf=pressure_ksf * max(span_ft / 2, overhang_ft))
    pressure_formula = f"{MAX_FACTORS.eh:g} k γ H/2 + {STRENGTH_I.live:g} ka γ heq"
    steps = (
        Step("Movement into the fill", expansion_in, "in"),
        Step(
            "Coefficient of pressure, k", fluid_kcf / context.soil_kcf, "", "LRFD C3.11.1", "k0 to kp, full at 0.01 H"
        ),
        Step("Mean factored pressure, w", pressure_ksf, "ksf", "LRFD 3.4.1", pressure_formula),
        Step("Span between beams, s", span_ft, "ft"),
        Step("Overhang, c", overhang_ft, "ft"),
        Step("Moment, Mu", mu_kipft, "kip-ft/ft", formula="max(w s²/10, w c²/2)"),
    )
    working = Derivation(member=context.member(_PART), title="Pressure of the fill on the deck's end", steps=steps)
    return merged(context.findings(_PART, Component.SECONDARY_MEMBER, checks), Findings(exhibits=(working,)))


def _diaphragm_checks(context: SupportContext, mu_kipft: float, *, vu_klf: float) -> list[Check]:
    """The checks of flexure and shear on one foot of the diaphragm's height, with the standard's bars."""
    reactions, superstructure = context.reactions, context.superstructure.spec
    rule = superstructure.end_diaphragm_rule
    bars, ties = context.standard.spaced(f"{rule}bars"), context.standard.spaced(f"{rule}ties")
    rules = superstructure_bars(context.job, resolved(superstructure.deck.fc_ksi))
    h_in, as_in2, fc_ksi = (
        12 * (reactions.deck_end_ft + reactions.diaphragm_front_ft),
        area_in2_per_ft(bars),
        rules.fc_ksi,
    )
    d_in = h_in - rules.cover_in - BARS[ties.size].diameter_in - BARS[bars.size].diameter_in / 2
    section = reinforced.flexure(as_in2=as_in2, d_in=d_in, b_in=12, fc_ksi=fc_ksi, fy_ksi=rules.fy_ksi)
    dv_in = reinforced.shear_depth_in(de_in=d_in, a_in=section.a_in, h_in=h_in)
    beta, _ = reinforced.general_beta_theta(
        mu_kipft=mu_kipft, vu_kip=vu_klf, dv_in=dv_in, as_in2=as_in2, stirrups=False
    )
    remedy = f"Use an abutment with a backwall, closer beams, or more steel by {rule}bars in an office standard."
    flexure = flexure_check("passive pressure", mu_kipft, section, as_in2=as_in2, d_in=d_in, unit="kip-ft/ft")
    shear = Check(
        name="Shear, passive pressure",
        clause="LRFD 5.7.3.3",
        demand=vu_klf,
        capacity=PHI_SHEAR * reinforced.nominal_shear_kip(fc_ksi=fc_ksi, bv_in=12, dv_in=dv_in, beta=beta),
        unit="klf",
        formula="Vu ≤ φ 0.0316 β √f'c dv",
        working=f"{{}} ≤ {PHI_SHEAR:g} × 0.0316 × {{}} × √({{}}) × {{}}",
        terms=((vu_klf, "klf"), (beta, ""), (fc_ksi, "ksi"), (dv_in, "in")),
        remedy=remedy,
    )
    return [flexure.amended(remedy=remedy), shear]
