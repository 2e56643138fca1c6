"""Shear in prestressed members, and across the joint under a composite deck. Arguments may be arrays."""

import numpy as np

from spanwright.calc.lrfd.interface_shear import MIN_CLAMPING_KSI, OVERLOAD, SLAB_ON_ROUGHENED_GIRDER, interface_fy_ksi
from spanwright.calc.lrfd.reinforced import (
    CRUSHING_SHEAR,
    MAX_SHEAR_STRAIN,
    PHI_SHEAR,
    beta_theta_at,
    concrete_shear_kip,
)
from spanwright.calc.section import Values

LOCKED_IN_STRESS = 0.7  # fpo, as a fraction of fpu. LRFD 5.7.3.4.2
_PHI_DEBONDED = 0.85  # LRFD 5.5.4.2
_LOW_INTERFACE_KSI = 0.210  # the shear stress under which a roughened girder needs no least steel. LRFD 5.7.4.2


def resistance_factor(*, debonded: Values, edition: int) -> Values:
    """The resistance factor for shear, lower after the 2012 edition where strands are debonded. LRFD 5.5.4.2."""
    return np.where(debonded, _PHI_DEBONDED if edition > 2012 else PHI_SHEAR, PHI_SHEAR)


def principal_tension_ksi(*, axial_ksi: Values, shear_ksi: Values) -> Values:
    """The principal tension by Mohr's circle, with no vertical stress. Compression is positive. LRFD 5.9.2.3.3."""
    return np.hypot(axial_ksi / 2, shear_ksi) - axial_ksi / 2


def flange_tie_kip(
    *, vu_kip: Values, outer_share: float, xp_in: float, yp_in: float, hb_in: float, bb_in: Values
) -> Values:
    """The force As fy that ties need across the bottom flange at a bearing. LRFD (2024) Eq. 5.9.4.4.3-1.

    `outer_share` is nf / Nw: the bonded strands on one side of the web, whose centroid is at `xp_in` and `yp_in`.
    """
    cb_in = bb_in / 2 * (1 - outer_share)
    return np.maximum(outer_share * (xp_in / (hb_in - yp_in) + (xp_in - cb_in) / yp_in), 0) * vu_kip / PHI_SHEAR


def longitudinal_strain(
    *, mu_kipft: Values, net_vu_kip: Values, dv_in: Values, locked_in_kip: Values, stiffness_kip: Values
) -> Values:
    """The net longitudinal tensile strain, taken as zero where it is negative. LRFD Eq. 5.7.3.4.2-4.

    The arguments after the moment are |Vu - Vp|, dv, Aps fpo, and Es As + Ep Aps.
    """
    force = np.maximum(12 * abs(mu_kipft) / dv_in, abs(net_vu_kip)) + abs(net_vu_kip) - locked_in_kip
    return np.clip(force / np.maximum(stiffness_kip, 1.0), 0.0, MAX_SHEAR_STRAIN)


def general_method(*, strain: Values, fc_ksi: float, bv_in: float, dv_in: Values) -> tuple[Values, Values]:
    """The concrete's resistance Vc, and cot(theta), with at least the minimum stirrups. LRFD 5.7.3.4.2."""
    beta, theta_deg = beta_theta_at(strain=strain)
    return concrete_shear_kip(fc_ksi=fc_ksi, bv_in=bv_in, dv_in=dv_in, beta=beta), 1 / np.tan(np.radians(theta_deg))


def web_shear_kip(*, fc_ksi: float, fpc_ksi: Values, bv_in: float, dv_in: Values, vp_kip: Values) -> Values:
    """The shear Vcw that cracks the web. LRFD (2012) Eq. 5.8.3.4.3-3."""
    return (0.06 * fc_ksi**0.5 + 0.30 * fpc_ksi) * bv_in * dv_in + vp_kip


def flexure_shear_kip(
    *,
    fc_ksi: float,
    bv_in: float,
    dv_in: Values,
    vd_kip: Values,
    vi_kip: Values,
    mcre_kipft: Values,
    mmax_kipft: Values,
) -> Values:
    """The shear Vci at which a flexural crack turns into an inclined one. LRFD (2012) Eq. 5.8.3.4.3-1."""
    web = fc_ksi**0.5 * bv_in * dv_in
    return np.maximum(0.02 * web + vd_kip + vi_kip * mcre_kipft / np.maximum(mmax_kipft, 1.0), 0.06 * web)


def simplified_cotangent(*, vci_kip: Values, vcw_kip: Values, fpc_ksi: Values, fc_ksi: float) -> Values:
    """The cot(theta) that goes with Vci and Vcw. LRFD (2012) Eq. 5.8.3.4.3-4."""
    return np.where(vci_kip < vcw_kip, 1.0, np.clip(1 + 3 * fpc_ksi / fc_ksi**0.5, 1.0, 1.8))


def crushing_kip(*, fc_ksi: float, bv_in: float, dv_in: Values) -> Values:
    """The most that concrete and stirrups may carry together. LRFD Eq. 5.7.3.3-2."""
    return CRUSHING_SHEAR * fc_ksi * bv_in * dv_in


def shear_tension_kip(
    *, vu_kip: Values, vp_kip: Values, vs_kip: Values, cotangent: Values, phi: Values = PHI_SHEAR
) -> Values:
    """What shear adds to the force in the tension steel. LRFD Eq. 5.7.3.5-1."""
    shear = vu_kip / phi
    return np.maximum(abs(shear - vp_kip) - np.minimum(vs_kip, shear) / 2, 0) * cotangent


def interface_resistance_klf(*, width_in: float, avf_in2_per_ft: Values, fc_ksi: float, fy_ksi: float) -> Values:
    """The interface shear resistance Vni with no clamping force; `fc_ksi` is of the weaker concrete. LRFD 5.7.4.3."""
    joint, acv_in2 = SLAB_ON_ROUGHENED_GIRDER, 12 * width_in
    resistance_klf = joint.cohesion_ksi * acv_in2 + joint.friction * avf_in2_per_ft * interface_fy_ksi(fy_ksi)
    return np.minimum(resistance_klf, joint.max_stress_ksi(fc_ksi=fc_ksi) * acv_in2)


def minimum_interface_steel_in2_per_ft(*, vui_klf: Values, width_in: float, fy_ksi: float) -> Values:
    """The least steel across the interface. LRFD 5.7.4.2.

    It takes both reliefs for a roughened girder whose stirrups are all anchored in the deck.
    """
    joint, acv_in2, fy = SLAB_ON_ROUGHENED_GIRDER, 12 * width_in, interface_fy_ksi(fy_ksi)
    for_overload = (OVERLOAD * vui_klf / PHI_SHEAR - joint.cohesion_ksi * acv_in2) / (joint.friction * fy)
    least = np.clip(for_overload, 0.0, MIN_CLAMPING_KSI * acv_in2 / fy)
    return np.where(vui_klf / acv_in2 < _LOW_INTERFACE_KSI, 0.0, least)
