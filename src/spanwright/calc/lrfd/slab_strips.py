"""Equivalent strips of a slab that spans along the traffic, and the traditional depths of reinforced concrete."""

from math import inf, radians, sqrt, tan

from spanwright.calc.lrfd.deck_strip import negative_strip_in, positive_strip_in


def strip_widths_in(*, span_ft: float, width_ft: float, lanes: int) -> tuple[float, float]:
    """The width that carries a lane, with one lane loaded and with several. LRFD Eq. 4.6.2.3-1 and -2."""
    l1 = min(span_ft, 60.0)
    several = min(84 + 1.44 * sqrt(l1 * min(width_ft, 60.0)), 12 * width_ft / lanes)
    return 10 + 5 * sqrt(l1 * min(width_ft, 30.0)), several if lanes > 1 else inf


def edge_strip_in(*, barrier_in: float, strip_in: float) -> float:
    """The width that carries one line of wheels; `barrier_in` is from the edge to its face. LRFD 4.6.2.1.4b."""
    return min(barrier_in + 12 + strip_in / 4, strip_in / 2, 72.0)


def transverse_edge_in(*, reach_in: float, spacing_ft: float, negative: bool) -> float:
    """The width of an end that spans between supports `reach_in` from its edge. LRFD 4.6.2.1.4c, Table 4.6.2.1.3-1."""
    strip_in = negative_strip_in(s_ft=spacing_ft) if negative else positive_strip_in(s_ft=spacing_ft)
    return min(reach_in + strip_in / 2, strip_in)


def skew_reduction(*, skew_deg: float) -> float:
    """The reduction r of a slab's longitudinal force effects for skew. LRFD Eq. 4.6.2.3-3."""
    return min(1.0, 1.05 - 0.25 * tan(radians(abs(skew_deg))))


def distribution_share(*, span_ft: float) -> float:
    """The bottom transverse steel as a fraction of the main steel. LRFD Eq. 5.12.2.1-1."""
    return min(1 / sqrt(span_ft), 0.5)


def traditional_slab_in(*, span_ft: float, continuous: bool) -> float:
    """The traditional least depth of a slab. LRFD Table 2.5.2.6.3-1."""
    return 12 * (max((span_ft + 10) / 30, 0.54) if continuous else 1.2 * (span_ft + 10) / 30)


def traditional_t_beam_in(*, span_ft: float, continuous: bool) -> float:
    """The traditional least depth of a T-beam, with its deck. LRFD Table 2.5.2.6.3-1."""
    return 12 * span_ft * (0.065 if continuous else 0.070)
