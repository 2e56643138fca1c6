"""Checks of a rectangular section in bending."""

from spanwright.calc.checks import at_least
from spanwright.calc.concrete.basis import ConcretePart, DesignBasis
from spanwright.calc.concrete.failures import ConcreteFailure
from spanwright.calc.lrfd import reinforced
from spanwright.model.checks import Check
from spanwright.standards.bars import BARS

_HEAVIER = "Use more steel, or a thicker section."


def flexure_check(
    label: str,
    mu_kipft: float,
    section: reinforced.Flexure,
    *,
    as_in2: float,
    d_in: float,
    unit: str,
    location: str = "",
) -> Check:
    area = "in2" if unit == "kip-ft" else "in2/ft"
    terms = ((section.phi, ""), (as_in2, area), (section.fs_ksi, "ksi"), (d_in, "in"), (section.a_in, "in"))
    return Check(
        name=f"Flexure, {label}",
        mode=ConcreteFailure.FLEXURE,
        clause="LRFD 5.6.3.2",
        demand=mu_kipft,
        capacity=section.mr_kipft,
        unit=unit,
        formula="Mu ≤ φ As fs (d - a/2)",
        working="{} ≤ {} × {} × {} × ({} - {}/2)",
        terms=((mu_kipft, unit), *terms),
        remedy=_HEAVIER,
        location=location,
    )


def flexure_checks(
    basis: DesignBasis,
    label: str,
    *,
    mu_kipft: float,
    as_in2: float,
    b_in: float,
    d_in: float,
    h_in: float,
    unit: str = "kip-ft",
    location: str = "",
) -> list[Check]:
    fc = basis.fc_ksi
    section = reinforced.flexure(as_in2=as_in2, d_in=d_in, b_in=b_in, fc_ksi=fc, fy_ksi=basis.fy_ksi)
    modulus = b_in * h_in**2 / 6
    minimum = reinforced.minimum_moment_kipft(mu_kipft=mu_kipft, s_in3=modulus, fc_ksi=fc)
    least_terms = ((mu_kipft, unit), (reinforced.rupture_ksi(fc_ksi=fc), "ksi"), (b_in, "in"), (h_in, "in"))
    return [
        flexure_check(label, mu_kipft, section, as_in2=as_in2, d_in=d_in, unit=unit, location=location),
        Check(
            name=f"Minimum steel, {label}",
            clause="LRFD 5.6.3.3",
            demand=minimum,
            capacity=section.mr_kipft,
            unit=unit,
            formula="min(1.33 Mu, γ3 γ1 fr b h²/6) ≤ Mr",
            working="min(1.33 × {}, 0.67 × 1.6 × {} × {} × ({})²/6) ≤ {}",
            terms=(*least_terms, (section.mr_kipft, unit)),
            remedy="Use more steel.",
            location=location,
            detailing=True,
        ),
    ]


def crack_control_checks(
    basis: DesignBasis,
    label: str,
    *,
    ms_kipft: float,
    as_in2: float,
    b_in: float,
    d_in: float,
    h_in: float,
    dc_in: float,
    spacing_in: float,
    max_ksi: float = 0.0,
) -> list[Check]:
    """Nothing, where the service moment does not crack the section."""
    if not reinforced.needs_crack_control(m_kipft=ms_kipft, s_in3=b_in * h_in**2 / 6, fc_ksi=basis.fc_ksi):
        return []
    stress = reinforced.steel_stress_ksi(m_kipft=ms_kipft, as_in2=as_in2, d_in=d_in, b_in=b_in, n=basis.n)
    check = reinforced.crack_stress_limit_ksi(spacing_in=spacing_in, dc_in=dc_in, h_in=h_in, fy_ksi=basis.fy_ksi)
    ceiling = max_ksi or 0.6 * basis.fy_ksi
    values = ((stress, "ksi"), (ceiling, "ksi"), (1 + dc_in / (0.7 * (h_in - dc_in)), ""), (spacing_in, "in"))
    return [
        Check(
            name=f"Crack control, {label}",
            mode=ConcreteFailure.CRACKING,
            clause="LRFD 5.6.7",
            demand=stress,
            capacity=min(check, ceiling),
            unit="ksi",
            formula="fss ≤ min(limit, 700 γe / (βs (s + 2 dc)))",
            working="{} ≤ min({}, 700 kip/in / ({} × ({} + 2 × {})))",
            terms=(*values, (dc_in, "in")),
            remedy="Use more bars at a closer spacing, or a deeper section.",
            location="Service I",
        )
    ]


def hook_check(
    basis: DesignBasis,
    label: str,
    size: int,
    room_in: float,
    cover_in: float | None = None,
    stressed: float = 1.0,
    *,
    part: ConcretePart = "body",
) -> Check:
    """`stressed` is the share of the bars' strength that the section needs."""
    needed = max(
        stressed * basis.bars(part).hook_development_in(size, cover_in=cover_in),
        8 * BARS[size].diameter_in,
        6.0,
    )
    remedy = "Use smaller bars, or more concrete to anchor them in."
    return at_least(f"Anchorage, {label}", "LRFD 5.10.8.2.4", room_in, needed, "in", remedy).amended(
        mode=ConcreteFailure.ANCHORAGE
    )
