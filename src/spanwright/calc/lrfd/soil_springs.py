"""The p-y curves of sand, soft clay and weak rock, for the analysis that LRFD 10.7.2.4 asks for.

Each function takes depths below the surface and returns the curves there. Lengths are in inches.
"""

from collections.abc import Callable
from math import cos, radians, sin, tan

import numpy as np

from spanwright.geometry.frame import Array

Curves = Callable[[Array], Array]  # the soil's push, in kip/in, at each positive deflection

_AT_REST = 0.4  # K0, in API RP 2A
_CYCLIC = 0.9  # its factor A
_ROCK_STRAIN = 0.0005  # krm, the softest of Reese's range
_ROCK_FRACTURE = 1 / 3  # his least strength reduction
_ROCK_MODULUS = 100.0  # of the rock mass, over its strength: the low end for intact rock


def sand_coefficients(*, friction_deg: float) -> tuple[float, float, float]:
    """The coefficients C1, C2 and C3 of API RP 2A, from the wedge and the flow of Reese, Cox and Koop."""
    phi = radians(friction_deg)
    alpha, beta, active = phi / 2, radians(45) + phi / 2, tan(radians(45) - phi / 2) ** 2
    wedge = tan(beta) / tan(beta - phi)
    sides = tan(phi) * sin(beta) / (cos(alpha) * tan(beta - phi)) + tan(beta) * (tan(phi) * sin(beta) - tan(alpha))
    flow = active * (tan(beta) ** 8 - 1) + _AT_REST * tan(phi) * tan(beta) ** 4
    return wedge * tan(beta) * tan(alpha) + _AT_REST * sides, wedge - active, flow


def sand(*, z_in: Array, stress_ksi: Array, b_in: float, friction_deg: float, k_kci: Array) -> Curves:
    """The curves of API sand under cyclic load. `stress_ksi` is the effective vertical stress."""
    c1, c2, c3 = sand_coefficients(friction_deg=friction_deg)
    ultimate = _CYCLIC * stress_ksi * np.minimum(c1 * z_in + c2 * b_in, c3 * b_in)
    slope = k_kci * z_in / ultimate
    return lambda y_in: ultimate * np.tanh(slope * y_in)


def soft_clay(*, z_in: Array, stress_ksi: Array, b_in: float, su_ksi: float, strain: float) -> Curves:
    """The curves of soft clay by Matlock, with J = 0.5. Each starts straight, to a hundredth of y50."""
    ultimate = np.minimum(3 + stress_ksi / su_ksi + 0.5 * z_in / b_in, 9.0) * su_ksi * b_in
    y50 = 2.5 * strain * b_in
    start = 0.5 * 0.01 ** (1 / 3) / (0.01 * y50)
    return lambda y_in: ultimate * np.minimum(start * y_in, np.minimum(0.5 * np.cbrt(y_in / y50), 1.0))


def weak_rock(*, z_in: Array, b_in: float, qu_ksi: float) -> Curves:
    """The curves of weak rock by Reese (1997). Depths are below the top of the rock."""
    depth = np.minimum(z_in / b_in, 3.0)
    ultimate = _ROCK_FRACTURE * qu_ksi * b_in * (1 + 1.4 * depth)
    start = (100 + 400 * depth / 3) * _ROCK_MODULUS * qu_ksi
    yrm = _ROCK_STRAIN * b_in
    return lambda y_in: np.minimum(start * y_in, ultimate * np.minimum(0.5 * (y_in / yrm) ** 0.25, 1.0))
