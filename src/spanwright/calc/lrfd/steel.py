"""Resistances of homogeneous steel I-girders with no longitudinal stiffener, and of their fasteners. LRFD Section 6."""

from math import pi, sqrt

import numpy as np

from spanwright.calc.lrfd.columns import steel_compression_kip
from spanwright.calc.lrfd.load_factors import fatigue_i, fatigue_ii
from spanwright.calc.section import Values

E_KSI = 29_000.0  # LRFD 6.4.1
STEEL_KCF = 0.490  # LRFD Table 3.5.1-1
# Resistance factors. LRFD 6.5.4.2
_PHI_YIELDING, _PHI_FRACTURE, _PHI_BLOCK_SHEAR = 0.95, 0.80, 0.80
_PHI_BOLT_SHEAR, _PHI_BOLT_BEARING, _PHI_WELD, _PHI_STUD = 0.80, 0.80, 0.80, 0.85
PHI_DECK_RUPTURE = 0.9  # on fr, for the tension past which a deck needs its 1% of steel. LRFD 6.10.1.7
# The force that studs pass to the deck, as a share of f'c b t: at midspan, and over a pier. LRFD 6.10.10.4.2
DECK_FORCE_AT_MIDSPAN, DECK_FORCE_OVER_PIER = 0.85, 0.45
MAX_WEB_SLENDERNESS = 150  # D / tw. LRFD Eq. 6.10.2.1.1-1
# The proportions of a flange: bf / tf, D / bf, tf / tw, and Iy over that of the other flange. LRFD 6.10.2.2
MAX_FLANGE_SLENDERNESS, MAX_DEPTH_PER_FLANGE_WIDTH, MIN_FLANGE_PER_WEB, MAX_FLANGE_INERTIA_RATIO = 24, 6, 1.1, 10.0
MAX_LATERAL_BENDING = 0.6  # of Fy. LRFD Eq. 6.10.1.6-1
MAX_SERVICE_STRESS = 0.95  # of Fy, in a composite flange. LRFD 6.10.4.2.2
MAX_CONTINUOUS_MN = 1.3  # times My. LRFD Eq. 6.10.7.1.2-3
MAX_PLASTIC_DEPTH = 0.42  # Dp / Dt. LRFD Eq. 6.10.7.3-1
_FATIGUE = {"C'": (44e8, 12.0), "C": (44e8, 10.0)}  # A and the threshold. LRFD Tables 6.6.1.2.5-1 and -3
THIN_PLATE_IN = 0.75  # the thickest plate that takes the smaller minimum fillet weld. LRFD Table 6.13.3.4-1
BOLT_TENSION_KIP = {0.75: 28.0, 0.875: 39.0, 1.0: 51.0}  # Grade A325, LRFD Table 6.13.2.8-1
_BOLT_KSI, _STUD_KSI = 120.0, 60.0  # tensile strengths. LRFD 6.4.3.1 and 6.4.4


def fatigue_resistance_ksi(*, category: str, cycles: Values, edition: int) -> Values:
    """The fatigue resistance to compare with Fatigue I. LRFD 6.6.1.2.3.

    It is the threshold, or the resistance for finite life scaled up from Fatigue II if that is more.
    """
    constant, threshold = _FATIGUE[category]
    finite = (constant / cycles) ** (1 / 3) * fatigue_i(edition).live / fatigue_ii(edition).live
    return np.maximum(threshold, finite)


def compact_moment_kipft(*, mp_kipft: Values, dp_in: Values, dt_in: Values) -> Values:
    """The nominal moment Mn of a compact composite section in positive moment. LRFD Eq. 6.10.7.1.2-1 and -2."""
    return mp_kipft * np.minimum(1.0, 1.07 - 0.7 * dp_in / dt_in)


def is_web_compact(*, dcp_in: Values, tw_in: Values, fy_ksi: float) -> Values:
    """Whether the web of a composite section in positive moment is compact. LRFD Eq. 6.10.6.2.2-1."""
    return 2 * dcp_in / tw_in <= 3.76 * sqrt(E_KSI / fy_ksi)


def net_section_ksi(*, net_fraction: Values, fy_ksi: float, fu_ksi: float) -> Values:
    """The limit on stress in a tension flange with holes, whose An / Ag is `net_fraction`. LRFD Eq. 6.10.1.8-1."""
    return np.minimum(0.84 * net_fraction * fu_ksi, fy_ksi)


def fatigue_cycles(*, span_ft: Values, near_pier: Values, adtt: float) -> Values:
    """The number of stress cycles N in 75 years, from the trucks a day in one lane. LRFD Eq. 6.6.1.2.5-3.

    The cycles for each truck are those of Table 6.6.1.2.5-2, with the two of a short span that 2012 has.
    """
    return 365 * 75 * np.where(span_ft <= 40, 2.0, np.where(near_pier, 1.5, 1.0)) * adtt


def bend_buckling_ksi(*, tw_in: Values, dc_in: Values, fy_ksi: float) -> Values:
    """The web's bend-buckling resistance Fcrw = 0.9 E k / (D / tw)², with k = 9 / (Dc / D)². LRFD Eq. 6.10.1.9.1-1."""
    return np.minimum(0.9 * E_KSI * 9 * (tw_in / dc_in) ** 2, fy_ksi)


def load_shedding(*, dc_in: Values, tw_in: Values, flange_in2: Values, fy_ksi: float, edition: int) -> Values:
    """The web load-shedding factor Rb. LRFD 6.10.1.10.2.

    After the 2012 edition, shedding begins at a lower slenderness where the flange is small.
    """
    awc = 2 * dc_in * tw_in / flange_in2
    slender = (5.7 if edition == 2012 else np.clip(3.1 + 5 / awc, 4.6, 5.7)) * sqrt(E_KSI / fy_ksi)
    return np.minimum(1.0, 1 - awc / (1200 + 300 * awc) * (2 * dc_in / tw_in - slender))


def local_buckling_ksi(*, b_in: Values, t_in: Values, fy_ksi: float) -> Values:
    """The flange's local buckling resistance Fnc before Rb, with Fyr = 0.7 Fy. LRFD 6.10.8.2.2."""
    compact, limit = 0.38 * sqrt(E_KSI / fy_ksi), 0.56 * sqrt(E_KSI / (0.7 * fy_ksi))
    return fy_ksi * (1 - 0.3 * np.maximum(b_in / (2 * t_in) - compact, 0) / (limit - compact))


def flange_radius_in(*, b_in: Values, t_in: Values, dc_in: Values, tw_in: Values) -> Values:
    """The effective radius of gyration rt for lateral-torsional buckling. LRFD Eq. 6.10.8.2.3-9."""
    return b_in / np.sqrt(12 * (1 + dc_in * tw_in / (3 * b_in * t_in)))


def elastic_buckling_ksi(*, lb_in: Values, rt_in: Values, cb: Values) -> Values:
    """The elastic lateral-torsional buckling stress Fcr before Rb. LRFD Eq. 6.10.8.2.3-8."""
    return cb * pi**2 * E_KSI / (lb_in / rt_in) ** 2


def lateral_buckling_ksi(*, lb_in: Values, rt_in: Values, cb: Values, fy_ksi: float) -> Values:
    """The lateral-torsional buckling resistance Fnc before Rb. LRFD Eq. 6.10.8.2.3-1 to -5."""
    lp, lr = rt_in * sqrt(E_KSI / fy_ksi), pi * rt_in * sqrt(E_KSI / (0.7 * fy_ksi))
    inelastic = cb * fy_ksi * (1 - 0.3 * (lb_in - lp) / (lr - lp))
    return np.minimum(np.where(lb_in <= lr, inelastic, elastic_buckling_ksi(lb_in=lb_in, rt_in=rt_in, cb=cb)), fy_ksi)


def moment_gradient(*, start_ksi: Values, middle_ksi: Values, end_ksi: Values) -> Values:
    """The moment gradient modifier Cb, from the compression along an unbraced length.

    LRFD Eq. 6.10.8.2.3-6, -7, -10 and -11.
    """
    f2, f0 = np.maximum(start_ksi, end_ksi), np.minimum(start_ksi, end_ksi)
    ratio = np.maximum(2 * middle_ksi - f2, f0) / np.maximum(f2, 1e-9)
    return np.where((f2 <= 0) | (middle_ksi > f2), 1.0, np.minimum(1.75 - 1.05 * ratio + 0.3 * ratio**2, 2.3))


def amplification(*, fbu_ksi: Values, fcr_ksi: Values) -> Values:
    """The second-order amplification of a compression flange's lateral bending. LRFD Eq. 6.10.1.6-4."""
    return np.maximum(0.85 / np.maximum(1 - fbu_ksi / fcr_ksi, 0.01), 1.0)


def plastic_shear_kip(*, d_in: float, tw_in: Values, fy_ksi: float) -> Values:
    """The plastic shear force Vp of a web. LRFD Eq. 6.10.9.2-2."""
    return 0.58 * fy_ksi * d_in * tw_in


def shear_buckling_ratio(*, d_in: float, tw_in: Values, do_in: Values, fy_ksi: float) -> Values:
    """The ratio C of shear buckling to shear yield. LRFD Eq. 6.10.9.3.2-4 to -7.

    An unstiffened web has an infinite `do_in`.
    """
    reach = np.sqrt(E_KSI * (5 + 5 * (d_in / do_in) ** 2) / fy_ksi) / (d_in / tw_in)
    return np.where(1.40 * reach >= 1, np.minimum(1.12 * reach, 1.0), 1.57 * reach**2)


def tension_field_ratio(*, c: Values, d_in: float, tw_in: Values, do_in: Values, flanges_in2: Values) -> Values:
    """The ratio Vn / Vp of an interior panel, with tension field action. LRFD Eq. 6.10.9.3.2-2 and -8."""
    aspect = do_in / d_in
    return c + 0.87 * (1 - c) / (np.sqrt(1 + aspect**2) + np.where(2 * d_in * tw_in > 2.5 * flanges_in2, aspect, 0))


def stiffener_inertia_in4(*, d_in: float, bt_in: float, tp_in: float, fy_ksi: float) -> float:
    """The stiffener inertia It2, which serves a web at its full post-buckling strength. LRFD Eq. 6.10.11.1.3-4."""
    rho = max(1.0, fy_ksi / (0.31 * E_KSI / (bt_in / tp_in) ** 2))
    return float(d_in**4 * rho**1.3 / 40 * (fy_ksi / E_KSI) ** 1.5)


def max_bearing_stiffener_width_in(*, tp_in: float, fy_ksi: float) -> float:
    """The greatest projecting width of a bearing stiffener. LRFD Eq. 6.10.11.2.2-1."""
    return 0.48 * tp_in * sqrt(E_KSI / fy_ksi)


def stiffener_bearing_kip(*, tp_in: float, bearing_width_in: float, fy_ksi: float) -> float:
    """The factored bearing resistance of the fitted ends of a pair of stiffeners. LRFD Eq. 6.10.11.2.3-2."""
    return 1.4 * fy_ksi * 2 * tp_in * bearing_width_in


def flange_yield_kip(*, b_in: float, t_in: float, holes_in: float, fy_ksi: float, fu_ksi: float) -> float:
    """The design yield resistance Pfy of a flange at a splice. LRFD Eq. 6.13.6.1.3b-1 and -2."""
    return min(_PHI_FRACTURE * fu_ksi / _PHI_YIELDING * (b_in - holes_in) * t_in, fy_ksi * (b_in * t_in))


def splice_plate_tension_kip(*, b_in: float, t_in: float, holes_in: float, fy_ksi: float, fu_ksi: float) -> float:
    """The factored tensile resistance of a splice plate, whose net area counts up to 0.85 Ag. LRFD 6.13.5.2."""
    net_in = min(b_in - holes_in, 0.85 * b_in)
    return min(_PHI_YIELDING * fy_ksi * b_in * t_in, _PHI_FRACTURE * fu_ksi * net_in * t_in)


def plate_shear_kip(*, t_in: float, gross_in: float, net_in: float, fy_ksi: float, fu_ksi: float) -> float:
    """The factored shear resistance of a connection plate: the lesser of yielding and rupture. LRFD 6.13.5.3."""
    return 0.58 * t_in * min(fy_ksi * gross_in, _PHI_FRACTURE * fu_ksi * net_in)


def max_sealing_pitch_in(*, t_in: float) -> float:
    """The greatest pitch of bolts along the edge of a plate, which seals it. LRFD Eq. 6.13.2.6.2-1."""
    return min(4 + 4 * t_in, 7.0)


def column_kip(*, area_in2: float, slenderness: float, fy_ksi: float, edition: int) -> float:
    """The factored compressive resistance of a member with no slender parts. LRFD 6.9.4.1.1 and 6.5.4.2."""
    elastic = pi**2 * E_KSI / slenderness**2
    nominal = steel_compression_kip(po_kip=fy_ksi, pe_kip=elastic)  # of one square inch
    return float((0.90 if edition == 2012 else 0.95) * nominal * area_in2)


def tension_kip(*, gross_in2: float, effective_in2: float, fy_ksi: float, fu_ksi: float) -> float:
    """The factored tensile resistance: the lesser of yielding and fracture. LRFD Eq. 6.8.2.1-1 and -2."""
    return min(_PHI_YIELDING * fy_ksi * gross_in2, _PHI_FRACTURE * fu_ksi * effective_in2)


def angle_kip(
    *, length_in: float, area_in2: float, rx_in: float, b_over_t: float, fy_ksi: float, edition: int
) -> float:
    """The factored compressive resistance of an equal-leg angle that is loaded through one leg. LRFD 6.9.4.4.

    It takes the factor Q of a slender leg.
    """
    ratio, slender = length_in / rx_in, b_over_t * sqrt(fy_ksi / E_KSI)
    effective = 72 + 0.75 * ratio if ratio <= 80 else 32 + 1.25 * ratio
    q = min(1.0, 1.34 - 0.76 * slender) if slender <= 0.91 else 0.53 / slender**2
    return column_kip(area_in2=area_in2, slenderness=effective, fy_ksi=q * fy_ksi, edition=edition)


def stud_kip(*, d_in: float, fc_ksi: float, ec_ksi: float) -> float:
    """The factored shear resistance Qr of one stud. LRFD Eq. 6.10.10.4.3-1."""
    return _PHI_STUD * pi * d_in**2 / 4 * min(0.5 * sqrt(fc_ksi * ec_ksi), _STUD_KSI)


def stud_fatigue_kip(*, d_in: float) -> float:
    """The fatigue resistance Zr of one stud, for infinite life. LRFD Eq. 6.10.10.2-1."""
    return 5.5 * d_in**2


def hole_in(d_in: float) -> float:
    """The diameter of a standard hole for a bolt. LRFD Table 6.13.2.4.2-1."""
    return d_in + (1 / 16 if d_in < 1 else 1 / 8)


def bolt_shear_kip(*, d_in: float, joint_in: float, edition: int) -> float:
    """The factored shear resistance of a bolt, on one plane through the threads. LRFD 6.13.2.7."""
    share, longest_in, reduction = (0.38, 50.0, 0.80) if edition == 2012 else (0.45, 38.0, 0.83)
    return _PHI_BOLT_SHEAR * share * pi * d_in**2 / 4 * _BOLT_KSI * (reduction if joint_in > longest_in else 1.0)


def bolt_slip_kip(*, d_in: float, surface: str, edition: int) -> float:
    """The slip resistance of a bolt on one plane, in a standard hole. LRFD Eq. 6.13.2.8-1."""
    return {"A": 0.33 if edition == 2012 else 0.30, "B": 0.50}[surface] * BOLT_TENSION_KIP[d_in]


def bolt_bearing_kip(*, d_in: float, t_in: float, clear_in: float, fu_ksi: float) -> float:
    """The factored bearing resistance of a plate at one bolt hole. LRFD 6.13.2.9."""
    return _PHI_BOLT_BEARING * min(2.4 * d_in, 1.2 * clear_in) * t_in * fu_ksi


def filler_factor(*, filler_in2: float, plate_in2: float) -> float:
    """The reduction R of the bolts' shear resistance for a filler. LRFD Eq. 6.13.6.1.4-1."""
    gamma = filler_in2 / plate_in2
    return (1 + gamma) / (1 + 2 * gamma)


def block_shear_kip(*, gross_in2: float, net_in2: float, tension_in2: float, fy_ksi: float, fu_ksi: float) -> float:
    """The factored block shear resistance. LRFD Eq. 6.13.4-1.

    The areas are the gross and the net area in shear, and the net area in tension.
    """
    return _PHI_BLOCK_SHEAR * (0.58 * min(fu_ksi * net_in2, fy_ksi * gross_in2) + fu_ksi * tension_in2)


def fillet_in(thicker_in: Values) -> Values:
    """The least fillet weld. LRFD Table 6.13.3.4-1."""
    return np.where(thicker_in <= THIN_PLATE_IN, 0.25, 0.3125)


def fillet_kip_in(*, size_in: Values, electrode_ksi: float) -> Values:
    """The factored resistance of one inch of one fillet weld. LRFD Eq. 6.13.3.2.4-1."""
    return 0.6 * _PHI_WELD * electrode_ksi * 0.707 * size_in
