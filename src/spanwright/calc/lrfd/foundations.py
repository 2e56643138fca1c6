"""Pile groups, laterally loaded piles and spread footings."""

import numpy as np
from numpy.typing import ArrayLike

from spanwright.calc.lrfd.reinforced import PHI_BEARING
from spanwright.geometry.frame import Array

LONG_PILE_DEPTHS = 3.0  # times T: the least penetration of a long pile, which bends where a short one would rotate


def relative_stiffness_ft(*, ei_kipin2: float, nh_kci: float) -> float:
    """The relative stiffness T of a pile in soil whose modulus grows by `nh_kci` with depth. LRFD C10.7.3.13.4."""
    return float((ei_kipin2 / nh_kci) ** 0.2 / 12)


def required_resistance_kip(
    *, load_kip: float, net_scour_kip: float, downdrag_kip: float, phi: float, settling_kip: float = 0.0
) -> float:
    """The nominal resistance to drive to. LRFD 10.7.3.7, with scour as in FDOT SDG Eq. 3-1.

    `settling_kip` is the side friction that driving meets in soil that will later drag the pile down.
    """
    return (load_kip + net_scour_kip + downdrag_kip) / phi + settling_kip


def steel_driving_kip(*, fy_ksi: float, area_in2: float) -> float:
    """The force at the greatest driving stress, which no driving resistance can pass. LRFD Eq. 10.7.8-1."""
    return 0.9 * fy_ksi * area_in2


def prestressed_driving_kip(*, fc_ksi: float, fpe_ksi: float, area_in2: float) -> float:
    """The force at the greatest driving stress of a prestressed pile in compression. LRFD 10.7.8."""
    return (0.85 * fc_ksi - fpe_ksi) * area_in2


def p_multiplier(*, row: ArrayLike, widths: ArrayLike) -> Array:
    """The p-multiplier of a row, counted from 1 at the front, at a spacing in pile widths. LRFD Table 10.7.2.4-1.

    The table has 3 and 5 widths. Its line is carried on down to 2.5, and shadowing is taken to end at 8.
    """
    index, spacing = np.minimum(np.asarray(row, int), 3) - 1, np.asarray(widths, float)
    close, wide = np.array([0.8, 0.4, 0.3])[index], np.array([1.0, 0.85, 0.7])[index]
    tabled = close + (wide - close) * (np.clip(spacing, 2.5, 5.0) - 3) / 2
    return np.asarray(tabled + (1 - wide) * np.clip((spacing - 5) / 3, 0.0, 1.0))


def mean_p_multiplier(*, rows: ArrayLike, widths: ArrayLike) -> Array:
    """The mean p-multiplier of so many rows, one behind another."""
    count = np.asarray(rows, float)
    first, second, rest = (p_multiplier(row=row, widths=widths) for row in (1, 2, 3))
    return np.asarray((first + second * (count > 1) + rest * np.maximum(count - 2, 0)) / count)


def clay_group_efficiency(*, widths: float) -> float:
    """The efficiency of a pile group in soft clay, under a cap that does not bear on it. LRFD 10.7.3.9."""
    return float(np.interp(widths, (2.5, 6.0), (0.65, 1.0)))


def sand_shaft_efficiency(*, widths: float, rows: int) -> float:
    """The efficiency of a group of shafts in sand, with no credit for a cap on the soil. LRFD Table 10.8.3.6.3-1."""
    spacings, factors = ((2.0, 3.0), (0.9, 1.0)) if rows == 1 else ((2.5, 3.0, 4.0), (0.67, 0.8, 1.0))
    return float(np.interp(widths, spacings, factors))


def block_resistance_kip(*, x_ft: float, y_ft: float, z_ft: float, side_ksf: float, base_ksf: float) -> float:
    """The resistance of a group that fails as one block in clay; `x_ft` is its lesser side. LRFD Eq. 10.7.3.9-1."""
    nc = 5 * (1 + 0.2 * x_ft / y_ft) * (1 + 0.2 * min(2.5, z_ft / x_ft))
    return 2 * (x_ft + y_ft) * z_ft * side_ksf + x_ft * y_ft * nc * base_ksf


def embedded_moment_kipft(*, fc_ksi: float, width_in: float, embedment_in: float, phi: float = PHI_BEARING) -> float:
    """The factored moment, about its middle, that bearing on an embedded length resists with no shear.

    Marcakis and Mitchell's V (1 + 3.6 e / L) = 0.85 f'c b L.
    """
    return phi * 0.85 * fc_ksi * width_in * embedment_in**2 / 3.6 / 12


def embedment_demand_kipft(*, mu_kipft: Array, vu_kip: Array, embedment_in: float) -> Array:
    """The moment that `embedded_moment_kipft` must meet, from the moment and shear at the face of the concrete."""
    return np.abs(mu_kipft) + np.abs(vu_kip) * embedment_in / 12 * (1 / 2 + 1 / 3.6)


def group_loads_kip(*, p_kip: Array, mx_kipft: Array, my_kipft: Array, x_ft: Array, y_ft: Array) -> Array:
    """The load on each pile of a symmetric group under a rigid footing. `mx_kipft` presses the piles at positive x."""
    shares = np.array([np.full(len(x_ft), 1 / len(x_ft)), x_ft / (x_ft @ x_ft), y_ft / (y_ft @ y_ft)])
    return np.stack([p_kip, mx_kipft, my_kipft], axis=-1) @ shares


def bearing_pressure_ksf(*, p_kip: Array, ex_ft: Array, ey_ft: Array, l_ft: ArrayLike, b_ft: ArrayLike) -> Array:
    """The bearing pressure of a footing, uniform over its effective area. LRFD 10.6.1.3."""
    sides = [np.maximum(np.asarray(side) - 2 * np.abs(e), 0.01) for side, e in ((l_ft, ex_ft), (b_ft, ey_ft))]
    return p_kip / (sides[0] * sides[1])


def peak_pressure_ksf(*, p_kip: Array, ex_ft: Array, ey_ft: Array, l_ft: float | Array, b_ft: float | Array) -> Array:
    """The greatest pressure on rock, where it is linear and never pulls. LRFD 10.6.1.4."""
    over_mean_x, over_mean_y = (
        np.where(e <= 1 / 6, 1 + 6 * e, 4 / np.maximum(3 - 6 * e, 0.01)) for e in (ex_ft / l_ft, ey_ft / b_ft)
    )
    return p_kip / (l_ft * b_ft) * over_mean_x * over_mean_y


def max_eccentricity_ratio(*, on_rock: bool) -> float:
    """The greatest eccentricity of the load on a spread footing, as a fraction of its side. LRFD 10.6.3.3."""
    return 0.45 if on_rock else 1 / 3


def central_band_factor(*, beta: float) -> float:
    """The steel in each foot of a footing's central band over the mean, for sides in the ratio β.

    The band has 2 / (β + 1) of the short bars (LRFD Eq. 5.12.8.5-1), in 1 / β of the length.
    """
    return 2 * beta / (beta + 1)


def strip_reactions_kip(*, p_kip: Array, e_ft: Array, b_ft: float, at_ft: Array) -> Array:
    """The reactions on equal strips across a footing, from a pressure that is linear and never pulls. LRFD 10.6.5."""
    e = np.minimum(np.abs(e_ft), 0.48 * b_ft)[:, None]  # so that the last strip bears, under a load beyond the edge
    toward_load = np.where(e_ft < 0, -1.0, 1.0)[:, None] * at_ft
    shape = 1 + 12 * e * toward_load / b_ft**2
    lifts = e[:, 0] > b_ft / 6
    shape[lifts] = np.maximum(toward_load[lifts] - b_ft / 2 + 3 * (b_ft / 2 - e[lifts]), 0.0)
    return p_kip[:, None] * shape / shape.sum(axis=1, keepdims=True)


def friction_radius_ft(*, l_ft: float | Array, b_ft: float | Array) -> Array:
    """The mean distance of a rectangle from its centre: the arm of the friction that resists a twist in plan."""
    ratio = np.asarray(b_ft / l_ft)
    sides = l_ft * np.arcsinh(ratio) / ratio + b_ft * ratio * np.arcsinh(1 / ratio)
    return np.asarray(np.hypot(l_ft, b_ft) / 6 + sides / 12)
