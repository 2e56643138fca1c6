"""Steel-reinforced elastomeric bearings by Method B. LRFD 14.7.5.

`l_in` is a pad's side square to the axis of rotation, `w_in` its other side, and `n` its number of layers.
"""

from math import inf, sqrt

CYCLIC_FACTOR = 1.75  # LRFD Eq. 14.7.5.3.3-1
MAX_SHEAR_STRAIN, MAX_STATIC_AXIAL_STRAIN = 5.0, 3.0  # LRFD Eq. 14.7.5.3.3-1 and -2
RECTANGULAR = (1.4, 0.5)  # Da and Dr. LRFD 14.7.5.3.3
MAX_HYDROSTATIC = 2.25  # times G. LRFD Eq. 14.7.5.3.3-11
MODULUS_SPREAD = 0.15  # each way from the specified shear modulus. LRFD 14.7.5.2
_BA = 1.6  # LRFD 14.7.5.3.3
_SHIM_FATIGUE_KSI = 24.0  # LRFD Table 6.6.1.2.5-3, Category A
_BULK_MODULUS_KSI = 450.0  # LRFD C14.7.5.3.3


def refined_coefficients(*, l_in: float, w_in: float, s: float, g_ksi: float) -> tuple[float, float]:
    """The coefficients Da and Dr for the pad's own proportions. LRFD C14.7.5.3.3."""
    index, aspect = s * sqrt(3 * g_ksi / _BULK_MODULUS_KSI), l_in / w_in
    da1 = 1.06 + 0.210 * index + 0.413 * index**2
    da2 = 1.506 - 0.071 * index + 0.406 * index**2
    da3 = -0.315 + 0.195 * index - 0.047 * index**2
    return max(da1, da2 + da3 * aspect), min((1.552 - 0.627 * index) / (2.233 + 0.156 * index + aspect), 0.5)


def axial_shear_strain(*, da: float, stress_ksi: float, g_ksi: float, s: float) -> float:
    """The shear strain from axial load. LRFD Eq. 14.7.5.3.3-3."""
    return da * stress_ksi / (g_ksi * s)


def rotation_shear_strain(*, dr: float, l_in: float, hri_in: float, rotation: float, n: float) -> float:
    """The shear strain from rotation. LRFD Eq. 14.7.5.3.3-6."""
    return dr * (l_in / hri_in) ** 2 * rotation / n


def buckling_stress_ksi(*, l_in: float, w_in: float, hrt_in: float, s: float, g_ksi: float, sways: bool) -> float:
    """The greatest service stress, which is unbounded for a squat pad. LRFD 14.7.5.3.4."""
    a = 1.92 * hrt_in / l_in / sqrt(1 + 2 * l_in / w_in)
    b = 2.67 / ((s + 2) * (1 + l_in / (4 * w_in)))
    excess = (2 * a if sways else a) - b
    return g_ksi * s / excess if excess > 0 else inf


def lift_off_index(*, stress_ksi: float, rotation: float, g_ksi: float, s: float, n: float) -> float:
    """The index alpha, which is under 1/3 where an edge of the pad unloads. LRFD Eq. 14.7.5.3.3-14 and -15.

    Cyclic parts of the stress and the rotation are taken 1.75 times.
    """
    return stress_ksi / (3 * _BA * g_ksi * s**2) / s * n / rotation


def hydrostatic_stress_ksi(*, alpha: float, rotation: float, g_ksi: float, s: float, n: float) -> float:
    """The peak tension in a pad with bonded external plates. LRFD Eq. 14.7.5.3.3-12 and -13."""
    if alpha >= 1 / 3:
        return 0.0
    c_alpha: float = 4 / 3 * ((alpha**2 + 1 / 3) ** 1.5 - alpha * (1 - alpha**2))
    return 3 * g_ksi * s**3 * rotation / n * c_alpha


def shape_factor(*, area_in2: float, hri_in: float, perimeter_in: float) -> float:
    """S, the plan area of a layer over the area of its edges that is free to bulge. LRFD Eq. 14.7.5.1-1."""
    return area_in2 / (hri_in * perimeter_in)


def compressive_strain(*, stress_ksi: float, g_ksi: float, s: float) -> float:
    """The instantaneous compressive strain of a layer of elastomer. LRFD C14.7.5.3.6."""
    return stress_ksi / (4.8 * g_ksi * s**2)


def shear_stiffness_kip_in(*, g_ksi: float, area_in2: float, hrt_in: float) -> float:
    """The force that shears a pad by one inch. LRFD Eq. 14.6.3.1-2."""
    return g_ksi * area_in2 / hrt_in


def shim_thickness_in(*, hri_in: float, total_ksi: float, live_ksi: float, fy_ksi: float) -> float:
    """The thickness that a steel shim needs for the service and the fatigue limit states. LRFD 14.7.5.3.5."""
    return max(3 * hri_in * total_ksi / fy_ksi, 2 * hri_in * live_ksi / _SHIM_FATIGUE_KSI)
