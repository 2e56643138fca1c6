"""Checks of a rectangular section in bending: its strength, its least steel, its cracks and its hooks."""

from spanwright.calc.checks import at_least
from spanwright.calc.concrete.basis import ConcretePart, DesignBasis
from spanwright.calc.concrete.failures import ConcreteFailure
from spanwright.calc.lrfd import reinforced
from spanwright.calc.lrfd.bar_limits import min_hook_development_in
from spanwright.model.checks import Check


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
    """Checks a factored moment against a section's resistance. `unit` is "kip-ft", or "kip-ft/ft" for a strip."""
    return Check(
        name=f"Flexure, {label}",
        clause="LRFD 5.6.3.2",
        location=location,
        demand=mu_kipft,
        capacity=section.mr_kipft,
        unit=unit,
        formula="Mu ≤ φ As fs (d - a/2)",
        working="{} ≤ {} × {} × {} × ({} - {}/2)",
        terms=(
            (mu_kipft, unit),
            (section.phi, ""),
            (as_in2, "in2" if unit == "kip-ft" else "in2/ft"),
            (section.fs_ksi, "ksi"),
            (d_in, "in"),
            (section.a_in, "in"),
        ),
        remedy="Use more steel, or a thicker section.",
        mode=ConcreteFailure.FLEXURE,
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
    """Checks the flexural resistance of a rectangle, and its minimum reinforcement."""
    fc = basis.fc_ksi
    section = reinforced.flexure(as_in2=as_in2, d_in=d_in, b_in=b_in, fc_ksi=fc, fy_ksi=basis.fy_ksi)
    minimum_steel = Check(
        name=f"Minimum steel, {label}",
        clause="LRFD 5.6.3.3",
        location=location,
        demand=reinforced.minimum_moment_kipft(
            mu_kipft=mu_kipft, s_in3=b_in * h_in**2 / 6, fc_ksi=fc, fy_ksi=basis.fy_ksi
        ),
        capacity=section.mr_kipft,
        unit=unit,
        formula="min(1.33 Mu, γ3 γ1 fr b h²/6) ≤ Mr",
        working="min(1.33 × {}, {:.2f} × 1.6 × {} × {} × ({})²/6) ≤ {}",
        terms=(
            (mu_kipft, unit),
            reinforced.yield_to_tensile_ratio(fy_ksi=basis.fy_ksi),
            (reinforced.rupture_ksi(fc_ksi=fc), "ksi"),
            (b_in, "in"),
            (h_in, "in"),
            (section.mr_kipft, unit),
        ),
        remedy="Use more steel.",
        detailing=True,
    )
    strength = flexure_check(label, mu_kipft, section, as_in2=as_in2, d_in=d_in, unit=unit, location=location)
    return [strength, minimum_steel]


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
    """Checks the service stress in the bars; there is no check where the service moment does not crack the section.

    `max_ksi` is an owner's limit on that stress, if there is one.
    """
    if not reinforced.needs_crack_control(m_kipft=ms_kipft, s_in3=b_in * h_in**2 / 6, fc_ksi=basis.fc_ksi):
        return []
    fss = reinforced.steel_stress_ksi(m_kipft=ms_kipft, as_in2=as_in2, d_in=d_in, b_in=b_in, n=basis.n)
    by_spacing_ksi = reinforced.crack_stress_limit_ksi(
        spacing_in=spacing_in, dc_in=dc_in, h_in=h_in, fy_ksi=basis.fy_ksi
    )
    max_ksi = max_ksi or reinforced.MAX_SERVICE_STRESS * basis.fy_ksi
    beta_s = reinforced.crack_strain_ratio(dc_in=dc_in, h_in=h_in)
    return [
        Check(
            name=f"Crack control, {label}",
            clause="LRFD 5.6.7",
            location="Service I",
            demand=fss,
            capacity=min(by_spacing_ksi, max_ksi),
            unit="ksi",
            formula="fss ≤ min(limit, 700 γe / (βs (s + 2 dc)))",
            working="{} ≤ min({}, 700 kip/in / ({} × ({} + 2 × {})))",
            terms=((fss, "ksi"), (max_ksi, "ksi"), (beta_s, ""), (spacing_in, "in"), (dc_in, "in")),
            remedy="Use more bars at a closer spacing, or a deeper section.",
            mode=ConcreteFailure.CRACKING,
        )
    ]


def hook_check(
    basis: DesignBasis,
    label: str,
    size: int,
    available_in: float,
    cover_in: float | None = None,
    stressed: float = 1.0,
    *,
    part: ConcretePart = "body",
) -> Check:
    """Checks the development length of a hooked bar against the length available.

    `stressed` is the fraction of the bars' strength that the section needs, which shortens it. LRFD 5.10.8.2.4b.
    """
    needed_in = max(
        stressed * basis.bars(part).hook_development_in(size, cover_in=cover_in),
        min_hook_development_in(size=size),
    )
    name, remedy = f"Anchorage, {label}", "Use smaller bars, or more concrete to anchor them in."
    return at_least(name, "LRFD 5.10.8.2.4", available_in, needed_in, "in", remedy, mode=ConcreteFailure.ANCHORAGE)
