"""Live load distribution factors for I-girders and T-beams, in lanes: types a, e and k of LRFD 4.6.2.2.

Pairs are for one lane loaded and for several. Multiple presence is already included.
"""

from math import radians, tan

from spanwright.calc.checks import require_within

WIDEST_SPACING_FT = 16.0  # that the formulas cover. LRFD Table 4.6.2.2.2b-1
EDGE_RANGE_FT = (-1.0, 5.5)  # of de. LRFD Table 4.6.2.2.2d-1


def stiffness_parameter_in4(*, n: float, i_in4: float, a_in2: float, eg_in: float) -> float:
    """The longitudinal stiffness parameter Kg. LRFD Eq. 4.6.2.2.1-1."""
    return n * (i_in4 + a_in2 * eg_in**2)


def _stiffness(l_ft: float, ts_in: float, kg_in4: float) -> float:
    """The term Kg / (12 L ts³), for a bridge that is within the range of the formulas."""
    table = "LRFD Table 4.6.2.2.2b-1"
    require_within(table, "span", l_ft, 20.0, 240.0, "ft")
    require_within(table, "deck thickness", ts_in, 4.5, 12.0, "in")
    require_within(table, "girder stiffness Kg", kg_in4, 1e4, 7e6, "in^4")
    return kg_in4 / (12.0 * l_ft * ts_in**3)


def interior_moment(*, s_ft: float, l_ft: float, ts_in: float, kg_in4: float) -> tuple[float, float]:
    """The distribution factors for moment in an interior girder. LRFD Table 4.6.2.2.2b-1."""
    require_within("LRFD Table 4.6.2.2.2b-1", "girder spacing", s_ft, 3.5, WIDEST_SPACING_FT, "ft")
    stiffness = _stiffness(l_ft, ts_in, kg_in4) ** 0.1
    return (
        0.06 + (s_ft / 14) ** 0.4 * (s_ft / l_ft) ** 0.3 * stiffness,
        0.075 + (s_ft / 9.5) ** 0.6 * (s_ft / l_ft) ** 0.2 * stiffness,
    )


def interior_shear(*, s_ft: float) -> tuple[float, float]:
    """The distribution factors for shear in an interior girder. LRFD Table 4.6.2.2.3a-1."""
    require_within("LRFD Table 4.6.2.2.3a-1", "girder spacing", s_ft, 3.5, WIDEST_SPACING_FT, "ft")
    return 0.36 + s_ft / 25, 0.2 + s_ft / 12 - (s_ft / 35) ** 2


def exterior_corrections(*, de_ft: float) -> tuple[float, float]:
    """The factors e on an exterior girder's moment and shear, with several lanes loaded.

    LRFD Tables 4.6.2.2.2d-1 and 4.6.2.2.3b-1.
    """
    require_within("LRFD Table 4.6.2.2.2d-1", "distance from girder to barrier", de_ft, *EDGE_RANGE_FT, "ft")
    return 0.77 + de_ft / 9.1, 0.6 + de_ft / 10


def skew_moment_reduction(*, skew_deg: float, s_ft: float, l_ft: float, ts_in: float, kg_in4: float) -> float:
    """The reduction of moment for skew. LRFD Table 4.6.2.2.2e-1."""
    if skew_deg < 30:
        return 1.0
    c1 = 0.25 * _stiffness(l_ft, ts_in, kg_in4) ** 0.25 * (s_ft / l_ft) ** 0.5
    return 1 - c1 * tan(radians(min(skew_deg, 60.0))) ** 1.5


def skew_shear_correction(*, skew_deg: float, l_ft: float, ts_in: float, kg_in4: float) -> float:
    """The increase of shear at the obtuse corner, for skew. LRFD Table 4.6.2.2.3c-1."""
    require_within("LRFD Table 4.6.2.2.3c-1", "skew", skew_deg, 0.0, 60.0, "degrees")
    return 1 + 0.20 * _stiffness(l_ft, ts_in, kg_in4) ** -0.3 * tan(radians(skew_deg))
