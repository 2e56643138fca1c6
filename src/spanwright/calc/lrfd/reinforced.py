"""Reinforced concrete without prestress: flexure, service stress, shear and spacing. Normal-weight concrete."""

from dataclasses import dataclass
from math import inf, radians, sqrt, tan

import numpy as np

from spanwright.calc.checks import require_within
from spanwright.calc.section import Values
from spanwright.geometry.frame import Array

ES_KSI = 29_000.0  # LRFD 5.4.3.2
CRUSHING_STRAIN = 0.003  # LRFD 5.6.2.1
PHI_SHEAR = 0.9  # LRFD 5.5.4.2
PHI_FLEXURE = 0.9  # of a tension-controlled section. LRFD 5.5.4.2
PHI_COMPRESSION = 0.75  # of a compression-controlled section. LRFD 5.5.4.2
PHI_BEARING = 0.7  # for bearing on concrete. LRFD 5.5.4.2
MAX_SHEAR_STRAIN = 0.006  # the greatest longitudinal strain that is taken. LRFD 5.7.3.4.2
_MIN_DV_PER_H = 0.72  # LRFD 5.7.2.8
MIN_STEEL_OVERLOAD = 1.33  # times Mu, which serves in place of the cracking moment. LRFD 5.6.3.3
PHI_EXTREME = 1.0  # LRFD 1.3.2.1
STRENGTH_PER_EXTREME = PHI_FLEXURE / PHI_EXTREME  # turns an extreme event's force into one for a check with phi = 0.9
MAX_SERVICE_STRESS = 0.6  # in bars under crack control, as a fraction of fy. LRFD 5.6.7
BETWEEN_LAYERS_IN = 1.0  # the least clear distance between layers of bars. LRFD 5.10.3.1.3
# The net tensile strains that bound a compression-controlled section of Grade 60 bars, and a tension-controlled one.
_COMPRESSION_CONTROLLED, _TENSION_CONTROLLED = 0.002, 0.005  # LRFD 5.6.2.1
CRUSHING_SHEAR = 0.25  # the greatest Vn, as a fraction of f'c bv dv. LRFD Eq. 5.7.3.3-2


def modular_ratio(*, fc_ksi: float, edition: int = 2020) -> float:
    """The modular ratio Es / Ec for concrete of 0.145 kcf. LRFD Eq. C5.4.2.4-1, or its form of 2012."""
    return ES_KSI / float(1820 * sqrt(fc_ksi) if edition == 2012 else 2500 * fc_ksi**0.33)


def stress_block(*, fc_ksi: float) -> tuple[float, float]:
    """The factors alpha1 and beta1. LRFD 5.6.2.2."""
    return max(0.75, 0.85 - 0.02 * max(0.0, fc_ksi - 10)), min(0.85, max(0.65, 0.85 - 0.05 * (fc_ksi - 4)))


def flexure_phi(*, strain: float, fy_ksi: float = 60.0) -> float:
    """The resistance factor for flexure, from the net tensile strain in the extreme steel. LRFD Eq. 5.5.4.2-2."""
    require_within("LRFD 5.6.2.1", "yield strength", fy_ksi, 40, 75, "ksi")
    limit = _COMPRESSION_CONTROLLED if fy_ksi <= 60 else fy_ksi / ES_KSI
    phi = PHI_COMPRESSION + 0.15 * (strain - limit) / (_TENSION_CONTROLLED - limit)
    return min(PHI_FLEXURE, max(PHI_COMPRESSION, phi))


@dataclass(frozen=True, kw_only=True)
class Flexure:
    """A section at its nominal resistance."""

    c_in: float
    a_in: float
    strain: float  # net tensile strain in the extreme steel
    fs_ksi: float
    phi: float
    mn_kipft: float

    @property
    def mr_kipft(self) -> float:
        """The factored flexural resistance."""
        return self.phi * self.mn_kipft


def flexure(
    *,
    as_in2: float,
    d_in: float,
    b_in: float,
    fc_ksi: float,
    fy_ksi: float = 60.0,
    bw_in: float | None = None,
    hf_in: float = inf,
    dt_in: float | None = None,
) -> Flexure:
    """The flexural resistance of a rectangle, or with `bw_in` and `hf_in` of a flanged section. LRFD 5.6.3.2.

    Compression steel is ignored. Steel that does not yield takes its stress from strain compatibility. `dt_in` is the
    depth to the extreme layer.
    """
    alpha, beta = stress_block(fc_ksi=fc_ksi)

    def neutral_axis(width_in: float, flange_kip: float) -> float:
        per_inch = alpha * fc_ksi * beta * width_in
        c = (as_in2 * fy_ksi - flange_kip) / per_inch
        if CRUSHING_STRAIN * ES_KSI * (d_in - c) >= fy_ksi * c:
            return c
        steel = as_in2 * ES_KSI * CRUSHING_STRAIN
        return (sqrt((steel + flange_kip) ** 2 + 4 * per_inch * steel * d_in) - steel - flange_kip) / (2 * per_inch)

    if as_in2 <= 0 or d_in <= 0:
        return Flexure(c_in=0.0, a_in=0.0, strain=inf, fs_ksi=fy_ksi, phi=PHI_FLEXURE, mn_kipft=0.0)
    c_in, flange_kipin = neutral_axis(b_in, 0.0), 0.0
    if bw_in is not None and beta * c_in > hf_in:
        flange_kip = alpha * fc_ksi * (b_in - bw_in) * hf_in
        c_in = neutral_axis(bw_in, flange_kip)
        flange_kipin = flange_kip * (beta * c_in - hf_in) / 2
    fs_ksi = min(fy_ksi, ES_KSI * CRUSHING_STRAIN * (d_in - c_in) / c_in)
    strain = CRUSHING_STRAIN * ((dt_in or d_in) - c_in) / c_in
    return Flexure(
        c_in=c_in,
        a_in=beta * c_in,
        strain=strain,
        fs_ksi=fs_ksi,
        phi=flexure_phi(strain=strain, fy_ksi=fy_ksi),
        mn_kipft=(as_in2 * fs_ksi * (d_in - beta * c_in / 2) + flange_kipin) / 12,
    )


def required_steel_in2(*, mu_kipft: float, d_in: float, b_in: float, fc_ksi: float, fy_ksi: float = 60.0) -> float:
    """The steel that a tension-controlled rectangle needs; infinite if none serves. Confirm it by `flexure`."""
    block = stress_block(fc_ksi=fc_ksi)[0] * fc_ksi * b_in
    square = d_in**2 - 2 * 12 * mu_kipft / (PHI_FLEXURE * block)
    return block * (d_in - sqrt(square)) / fy_ksi if square >= 0 else inf


def rupture_ksi(*, fc_ksi: float) -> float:
    """The modulus of rupture fr. LRFD 5.4.2.6."""
    return 0.24 * sqrt(fc_ksi)


def yield_to_tensile_ratio(*, fy_ksi: float) -> float:
    """γ3 of LRFD 5.6.3.3 for ASTM A615 bars: Grade 60 or 420, Grade 75, Grade 80, and above that Grade 100."""
    return 0.67 if fy_ksi <= 61 else 0.75 if fy_ksi <= 76 else 0.76 if fy_ksi <= 80 else 0.87


def minimum_moment_kipft(*, mu_kipft: float, s_in3: float, fc_ksi: float, fy_ksi: float) -> float:
    """The least factored resistance: the lesser of Mcr and 1.33 Mu. LRFD 5.6.3.3, with γ1 = 1.6."""
    gamma3 = yield_to_tensile_ratio(fy_ksi=fy_ksi)
    return min(gamma3 * 1.6 * rupture_ksi(fc_ksi=fc_ksi) * s_in3 / 12, MIN_STEEL_OVERLOAD * abs(mu_kipft))


def cracked_section(
    *, as_in2: float, d_in: float, b_in: float, n: float, bw_in: float | None = None, hf_in: float = inf
) -> tuple[float, float]:
    """The depth of the elastic neutral axis in inches, and the cracked moment of inertia in in^4. LRFD 5.6.1."""
    steel = n * as_in2
    x = (sqrt(steel**2 + 2 * b_in * steel * d_in) - steel) / b_in
    if bw_in is None or x <= hf_in:
        return x, b_in * x**3 / 3 + steel * (d_in - x) ** 2
    flange = (b_in - bw_in) * hf_in
    x = (sqrt((steel + flange) ** 2 + bw_in * (2 * steel * d_in + flange * hf_in)) - steel - flange) / bw_in
    return x, b_in * x**3 / 3 - (b_in - bw_in) * (x - hf_in) ** 3 / 3 + steel * (d_in - x) ** 2


def steel_stress_ksi(
    *, m_kipft: float, as_in2: float, d_in: float, b_in: float, n: float, bw_in: float | None = None, hf_in: float = inf
) -> float:
    """The service stress at the centroid of the tension steel of a cracked section."""
    x_in, i_in4 = cracked_section(as_in2=as_in2, d_in=d_in, b_in=b_in, n=n, bw_in=bw_in, hf_in=hf_in)
    return n * 12 * m_kipft * (d_in - x_in) / i_in4


def crack_control_threshold_ksi(*, fc_ksi: float) -> float:
    """The service tension on the gross section past which crack control applies: 0.8 fr. LRFD 5.6.7."""
    return 0.8 * rupture_ksi(fc_ksi=fc_ksi)


def needs_crack_control(*, m_kipft: float, s_in3: float, fc_ksi: float) -> bool:
    """Whether service tension on the gross section passes 80% of the modulus of rupture. LRFD 5.6.7."""
    return 12 * abs(m_kipft) / s_in3 > crack_control_threshold_ksi(fc_ksi=fc_ksi)


def crack_strain_ratio(*, dc_in: float, h_in: float) -> float:
    """βs: the strain at the tension face over that at the nearest bars. LRFD Eq. 5.6.7-2."""
    return 1 + dc_in / (0.7 * (h_in - dc_in))


def crack_stress_limit_ksi(
    *, spacing_in: float, dc_in: float, h_in: float, fy_ksi: float = 60.0, exposure: float = 1.0
) -> float:
    """The greatest service stress for a spacing of bars: Eq. 5.6.7-1, and at most 0.6 fy. LRFD 5.6.7."""
    beta_s = crack_strain_ratio(dc_in=dc_in, h_in=h_in)
    return min(MAX_SERVICE_STRESS * fy_ksi, 700 * exposure / (beta_s * (spacing_in + 2 * dc_in)))


def skin_steel_in2_per_ft(*, dl_in: float) -> float:
    """The skin steel on each side face of a member whose extreme steel is over 3 ft deep. LRFD Eq. 5.6.7-3."""
    return 0.012 * (dl_in - 30) if dl_in > 36 else 0.0


def temperature_steel_in2_per_ft(*, b_in: float, h_in: float, fy_ksi: float = 60.0) -> float:
    """The shrinkage and temperature steel on each face, each way. LRFD Eq. 5.10.6-1 and -2.

    The component has a least width b and a least thickness h.
    """
    return min(0.60, max(0.11, 1.30 * b_in * h_in / (2 * (b_in + h_in) * min(fy_ksi, 75))))


def temperature_spacing_in(*, h_in: float) -> float:
    """The greatest spacing of shrinkage and temperature bars, with the limit for walls and footings. LRFD 5.10.6."""
    return 12.0 if h_in > 18 else min(3 * h_in, 18.0)


def min_clear_spacing_in(*, db_in: float, aggregate_in: float = 1.0) -> float:
    """The least clear distance between parallel bars of a layer, cast in place. LRFD 5.10.3.1.1."""
    return max(1.5 * db_in, 1.5 * aggregate_in, 1.5)


def max_slab_spacing_in(*, h_in: float) -> float:
    """The greatest spacing of the main bars of a wall or slab. LRFD 5.10.3.2."""
    return min(1.5 * h_in, 18.0)


def block_depth_in(*, as_in2: float, b_in: float, fc_ksi: float, fy_ksi: float) -> float:
    """The depth a of the stress block of a rectangle whose steel yields. LRFD 5.6.3.1.1."""
    return as_in2 * fy_ksi / (stress_block(fc_ksi=fc_ksi)[0] * fc_ksi * b_in)


def min_shear_depth_in(*, h_in: float) -> float:
    """The effective shear depth dv that any section of overall depth h may take, whatever its bars. LRFD 5.7.2.8."""
    return _MIN_DV_PER_H * h_in


def shear_depths_in(*, de_in: Array | float, a_in: Array | float, h_in: Array | float) -> Array:
    """The effective shear depth dv at each of many sections: the lever arm, or 0.9 de or 0.72 h if more.

    LRFD 5.7.2.8.
    """
    return np.asarray(np.maximum(de_in - a_in / 2, np.maximum(0.9 * de_in, _MIN_DV_PER_H * h_in)))


def shear_depth_in(*, de_in: float, a_in: float, h_in: float) -> float:
    """The effective shear depth dv at one section. LRFD 5.7.2.8."""
    return float(shear_depths_in(de_in=de_in, a_in=a_in, h_in=h_in))


def beta_theta_at(*, strain: Values) -> tuple[Values, Values]:
    """Beta with at least the minimum stirrups, and theta in degrees, at a strain. LRFD Eq. 5.7.3.4.2-1 and -3."""
    return 4.8 / (1 + 750 * strain), 29 + 3500 * strain


def general_beta_theta(
    *,
    mu_kipft: float,
    vu_kip: float,
    dv_in: float,
    as_in2: float,
    nu_kip: float = 0.0,
    stirrups: bool = True,
    aggregate_in: float = 0.75,
) -> tuple[float, float]:
    """The shear factor beta, and the crack angle theta in degrees, by the general procedure. LRFD 5.7.3.4.2.

    `stirrups` says that the section has the minimum of them; without them the crack spacing is taken as dv. Tension is
    a positive `nu_kip`.
    """
    force_kip = max(12 * abs(mu_kipft) / dv_in, abs(vu_kip)) + 0.5 * nu_kip + abs(vu_kip)
    strain = min(MAX_SHEAR_STRAIN, max(0.0, force_kip / (ES_KSI * as_in2)))
    beta, theta_deg = beta_theta_at(strain=strain)
    if not stirrups:
        beta *= 51 / (39 + min(80.0, max(12.0, dv_in * 1.38 / (aggregate_in + 0.63))))
    return beta, theta_deg


def concrete_shear_kip(*, fc_ksi: float, bv_in: float, dv_in: float, beta: float = 2.0) -> float:
    """The concrete's nominal shear resistance Vc. LRFD Eq. 5.7.3.3-3."""
    return 0.0316 * beta * sqrt(fc_ksi) * bv_in * dv_in


def nominal_shear_kip(
    *,
    fc_ksi: float,
    bv_in: float,
    dv_in: float,
    av_in2: float = 0.0,
    s_in: float = inf,
    fy_ksi: float = 60.0,
    beta: float = 2.0,
    theta_deg: float = 45.0,
) -> float:
    """The nominal shear resistance Vn with upright stirrups. LRFD 5.7.3.3.

    The default beta and theta are the simplified procedure of 5.7.3.4.1, which holds only for a section with the
    minimum stirrups, one under 16 in deep, or a footing whose point of zero shear is within 3 dv of the face.
    """
    vs_kip = av_in2 * fy_ksi * dv_in / (s_in * tan(radians(theta_deg)))
    vc_kip = concrete_shear_kip(fc_ksi=fc_ksi, bv_in=bv_in, dv_in=dv_in, beta=beta)
    return min(vc_kip + vs_kip, CRUSHING_SHEAR * fc_ksi * bv_in * dv_in)


def minimum_stirrups_in2(*, fc_ksi: float, bv_in: float, s_in: float, fy_ksi: float = 60.0) -> float:
    """The least area of stirrups Av at a spacing. LRFD Eq. 5.7.2.5-1."""
    return 0.0316 * sqrt(fc_ksi) * bv_in * s_in / fy_ksi


def max_stirrup_spacing_in(
    *, vu_kip: Values, fc_ksi: float, bv_in: float, dv_in: Values, phi: Values = PHI_SHEAR
) -> Values:
    """The greatest spacing of stirrups. With prestress, `vu_kip` is Vu - phi Vp. LRFD 5.7.2.6."""
    lightly_stressed = abs(vu_kip) / (phi * bv_in * dv_in) < 0.125 * fc_ksi
    return np.where(lightly_stressed, np.minimum(0.8 * dv_in, 24.0), np.minimum(0.4 * dv_in, 12.0))


def bearing_resistance_kip(*, fc_ksi: float, a1_in2: float, m: float = 1.0, phi: float = PHI_BEARING) -> float:
    """The factored resistance of concrete to bearing on an area, with the confinement factor m. LRFD Eq. 5.6.5-2."""
    return phi * 0.85 * fc_ksi * a1_in2 * m


def punching_shear_kip(*, fc_ksi: float, bo_in: float, dv_in: float, beta_c: float = 1.0) -> float:
    """The nominal punching shear resistance without stirrups; `beta_c` is long side over short.

    LRFD Eq. 5.12.8.6.3-1.
    """
    return min(0.063 + 0.126 / beta_c, 0.126) * sqrt(fc_ksi) * bo_in * dv_in


def fatigue_threshold_ksi(*, fmin_ksi: Values, fy_ksi: float = 60.0, edition: int = 2020) -> Values:
    """The Fatigue I stress range allowed in a straight bar; tension is a positive `fmin_ksi`. LRFD Eq. 5.5.3.2-1."""
    return 24 - 0.33 * fmin_ksi if edition == 2012 else 26 - 22 * fmin_ksi / min(100.0, max(60.0, fy_ksi))
