"""Steel I-girders before their deck has hardened: buckling as a system, torsional bracing, and wind."""

from math import pi, sqrt

import numpy as np

from spanwright.calc.lrfd.steel import E_KSI
from spanwright.calc.lrfd.steel_sections import ISection
from spanwright.calc.section import Values

SYSTEM_SHARE = 0.7  # of the elastic buckling moment, which keeps deflections from growing. LRFD 6.10.3.4.2
PHI_BRACING = 0.8  # LRFD 6.7.4.2.2 of 2024
ANGLE_STIFFNESS = 0.65  # of AE, for a single angle that is loaded through one leg. LRFD C4.6.3.3.4
_DEEP_BRACE = 0.8  # of the girder's depth, from which the web's distortion is neglected. LRFD 6.7.4.2.2 of 2024
_SWEEP = 500.0  # unbraced length over the initial sweep of a flange


def effective_inertia_in4(plates: ISection, compressed: str) -> Values:
    """The effective lateral inertia Ieff = Iyc + (t/c) Iyt, with this flange in compression. LRFD Eq. 6.10.3.4.2-3."""
    centroid, top, bottom = plates.properties.centroid_in, *map(plates.lateral_inertia_in4, ("top", "bottom"))
    above, below = plates.height_in - plates.top_in / 2 - centroid, centroid - plates.bottom_in / 2
    return top + below / above * bottom if compressed == "top" else bottom + above / below * top


def system_gradient(*, continuous: bool) -> float:
    """The moment gradient modifier Cbs of a system of girders. LRFD 6.10.3.4.2."""
    return 2.0 if continuous else 1.1


def system_width_in(*, girders: int, spacing_in: float) -> float:
    """The width wg of a system: between the exterior girders, for the two or three of LRFD Eq. 6.10.3.4.2-1.

    For more it is √(N Σx²), which the elastic buckling of N girders that twist as one section gives.
    """
    return spacing_in * (girders - 1 if girders <= 3 else girders * sqrt((girders**2 - 1) / 12))


def system_buckling_kipft(*, cbs: float, wg_in: float, l_in: float, ieff_in4: float, ix_in4: float) -> float:
    """The elastic buckling moment Mgs of all the girders together. LRFD Eq. 6.10.3.4.2-1."""
    return cbs * pi**2 * wg_in * E_KSI / l_in**2 * sqrt(ieff_in4 * ix_in4) / 12


def ideal_bracing_kipin(*, l_in: float, mu_kipft: Values, braces: int, ieff_in4: Values) -> Values:
    """The bracing stiffness 2.4 L Mu² / (n E Ieff) for each radian, with Cb = 1. LRFD 6.7.4.2.2 of 2024."""
    return 2.4 * l_in * (12 * mu_kipft) ** 2 / (braces * E_KSI * ieff_in4)


def bracing_stiffness_factor(*, brace_in: float, depth_in: float) -> float:
    """The required stiffness over `ideal_bracing_kipin`. For a shallow brace, 3.6 takes the place of 2.4."""
    return (1.0 if brace_in >= _DEEP_BRACE * depth_in else 3.6 / 2.4) / PHI_BRACING


def brace_moment_kipin(*, ideal_kipin: Values, lb_in: Values, ho_in: Values) -> Values:
    """The brace moment Mbr: the ideal stiffness times the initial twist, Lb / (500 ho). LRFD 6.7.4.2.2 of 2024."""
    return ideal_kipin * lb_in / (_SWEEP * ho_in)


def k_frame_kipin(*, s_in: float, hb_in: float, area_in2: float) -> float:
    """The torsional stiffness βbr of a K frame of single angles, for each radian."""
    diagonal_in = float(np.hypot(s_in / 2, hb_in))
    return 2 * E_KSI * ANGLE_STIFFNESS * area_in2 * s_in**2 * hb_in**2 / (8 * diagonal_in**3 + s_in**3)


def web_distortion_kipin(*, h_in: float, hi_in: float, tw_in: float, ts_in: float, bs_in: float) -> float:
    """The distortional stiffness βsec of a stiffened web, with a length `hi_in` above and below the brace."""
    return 3.3 * E_KSI / hi_in * (h_in / hi_in) ** 2 * (1.5 * hi_in * tw_in**3 + ts_in * bs_in**3) / 12 / 2


def girder_system_kipin(*, girders: int, s_in: float, l_in: float, ix_in4: float) -> float:
    """The stiffness βg that the girders' own vertical bending leaves to a brace."""
    return 24 * (girders - 1) ** 2 * s_in**2 * E_KSI * ix_in4 / (girders * l_in**3)


def exposed_girders(*, girders: int, spacing_in: float, depth_in: float) -> float:
    """The drag on a row of bare girders over that on the windward one, which shelters the rest.

    AASHTO Guide Specifications for Wind Loads on Bridges During Construction, 4.2.1.
    """
    second, to_fifth, beyond = (0.0, 0.25, 0.5) if spacing_in <= 3 * depth_in else (0.25, 0.5, 1.0)
    return 1 + second + to_fifth * min(girders - 2, 3) + beyond * max(girders - 5, 0)


def panel_moment_kipft(*, w_klf: Values, lb_ft: Values) -> Values:
    """The lateral moment in a flange between cross frames. LRFD Eq. C4.6.2.7.1-2."""
    return w_klf * lb_ft**2 / 10
