"""Live load distribution factors for adjacent boxes, in lanes: types f and g of LRFD 4.6.2.2.

Pairs are for one lane loaded and for several. Multiple presence is already included.
"""

from math import inf, radians, tan

from spanwright.calc.checks import require_within

POISSON = 0.2  # LRFD 5.4.2.5


def torsion_constant_in4(*, width_in: float, depth_in: float, web_in: float, top_in: float, bottom_in: float) -> float:
    """The torsion constant J of a closed thin-walled section; `web_in` is one web. LRFD Eq. C4.6.2.2.1-3."""
    across, up = width_in - web_in, depth_in - (top_in + bottom_in) / 2
    return 4 * (across * up) ** 2 / (across / top_in + across / bottom_in + 2 * up / web_in)


def _require_usual(table: str, b_in: float, l_ft: float, boxes: int) -> None:
    require_within(table, "box width", b_in, 35.0, 60.0, "in")
    require_within(table, "span", l_ft, 20.0, 120.0, "ft")
    require_within(table, "number of boxes", boxes, 5, 20, "")


def unit_coefficient(*, boxes: int) -> float:
    """The coefficient k in the distribution factor for moment. LRFD Table 4.6.2.2.2b-1."""
    return float(max(2.5 * boxes**-0.2, 1.5))


def unit_moment(*, b_in: float, l_ft: float, i_in4: float, j_in4: float, boxes: int) -> tuple[float, float]:
    """The distribution factors for moment in an interior box, where the boxes act as a unit.

    LRFD Table 4.6.2.2.2b-1.
    """
    _require_usual("LRFD Table 4.6.2.2.2b-1", b_in, l_ft, boxes)
    k, ratio = unit_coefficient(boxes=boxes), i_in4 / j_in4
    return (
        k * (b_in / (33.3 * l_ft)) ** 0.5 * ratio**0.25,
        k * (b_in / 305) ** 0.6 * (b_in / (12 * l_ft)) ** 0.2 * ratio**0.06,
    )


def hinged_moment(*, s_ft: float, w_ft: float, l_ft: float, i_in4: float, j_in4: float, lanes: int) -> float:
    """The distribution factor S / D for moment, where the keys pass shear alone. LRFD Table 4.6.2.2.2b-1.

    It serves for any number of lanes loaded.
    """
    require_within("LRFD Table 4.6.2.2.2b-1", "number of lanes", lanes, 1, 6, "")
    k = ((1 + POISSON) * i_in4 / j_in4) ** 0.5
    c = min(k * w_ft / l_ft, k)
    return float(s_ft / (11.5 - lanes + 1.4 * lanes * max(1 - 0.2 * c, 0.0) ** 2))


def interior_shear(*, b_in: float, l_ft: float, i_in4: float, j_in4: float, boxes: int) -> tuple[float, float]:
    """The distribution factors for shear in an interior box. LRFD Table 4.6.2.2.3a-1."""
    table = "LRFD Table 4.6.2.2.3a-1"
    _require_usual(table, b_in, l_ft, boxes)
    require_within(table, "moment of inertia", i_in4, 40_000, 610_000, "in^4")
    require_within(table, "torsion constant", j_in4, 25_000, 610_000, "in^4")
    stiffness = (i_in4 / j_in4) ** 0.05
    return (
        (b_in / (130 * l_ft)) ** 0.15 * stiffness,
        (b_in / 156) ** 0.4 * (b_in / (12 * l_ft)) ** 0.1 * stiffness * max(b_in / 48, 1.0),
    )


def exterior_moment_corrections(*, de_ft: float) -> tuple[float, float]:
    """The factors e on the moment of an exterior box. LRFD Table 4.6.2.2.2d-1.

    `de_ft` is from the outer web out to the barrier's face.
    """
    require_within("LRFD Table 4.6.2.2.2d-1", "distance from web to barrier", de_ft, -inf, 2.0, "ft")
    return max(1.125 + de_ft / 30, 1.0), max(1.04 + de_ft / 25, 1.0)


def exterior_shear_corrections(*, de_ft: float, b_in: float) -> tuple[float, float]:
    """The factors on the shear of an exterior box. LRFD Table 4.6.2.2.3b-1."""
    require_within("LRFD Table 4.6.2.2.3b-1", "distance from web to barrier", de_ft, -inf, 2.0, "ft")
    several = 1 + (max(de_ft + b_in / 12 - 2, 0.0) / 40) ** 0.5
    return max(1.25 + de_ft / 20, 1.0), several * min(48 / b_in, 1.0)


def skew_moment_reduction(*, skew_deg: float) -> float:
    """The reduction of moment for skew. LRFD Table 4.6.2.2.2e-1."""
    return min(1.05 - 0.25 * tan(radians(min(skew_deg, 60.0))), 1.0)


def skew_shear_correction(*, skew_deg: float, l_ft: float, d_in: float) -> float:
    """The increase of shear at the obtuse corner, for skew. LRFD Table 4.6.2.2.3c-1."""
    require_within("LRFD Table 4.6.2.2.3c-1", "skew", skew_deg, 0.0, 60.0, "degrees")
    require_within("LRFD Table 4.6.2.2.3c-1", "box depth", d_in, 17.0, 60.0, "in")
    return float(1 + 12 * l_ft / (90 * d_in) * tan(radians(skew_deg)) ** 0.5)
