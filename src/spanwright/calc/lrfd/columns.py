"""Compression members of concrete and of steel."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from math import pi

import numpy as np
from numpy.typing import ArrayLike

from spanwright.calc.lrfd.reinforced import CRUSHING_STRAIN, ES_KSI, PHI_COMPRESSION, PHI_FLEXURE, stress_block
from spanwright.geometry.frame import Array

FIXED_SWAY_K = 1.2  # LRFD Table C4.6.2.5-1, design values
CANTILEVER_K = 2.1
SHORT_SLENDERNESS = 22.0  # under which a column that may sway is not magnified. LRFD 5.6.4.3
MAX_SLENDERNESS = 100.0  # for moment magnification. LRFD 5.6.4.3
STIFFNESS_PHI = 0.75  # of concrete. LRFD 4.5.3.2.2b
CRACKED_STIFFNESS_DIVISOR = 2.5  # on Ec Ig, for slenderness. LRFD Eq. 5.6.4.3-2
TIED_AXIAL_FACTOR = 0.8  # on Po, for the least eccentricity of a tied column. LRFD Eq. 5.6.4.4-3
MAX_STEEL_RATIO = 0.08  # of vertical bars. LRFD Eq. 5.6.4.2-1
_MAX_MAGNIFIER = 99.0  # stands for a member that buckles
_STRAND_KSI = 243.0  # strand is taken as elastic up to its yield strength


@dataclass(frozen=True, eq=False)
class Interaction:
    """The factored interaction diagram of a section, from pure tension to pure compression."""

    p_kip: Array
    m_kipft: Array
    max_kip: float  # LRFD Eq. 5.6.4.4-3
    phi: Array | float = 1.0  # at each point

    @property
    def po_kip(self) -> float:
        """The nominal resistance Po to concentric load, of a diagram that is factored."""
        return self.max_kip / (TIED_AXIAL_FACTOR * PHI_COMPRESSION)

    @property
    def nominal(self) -> "Interaction":
        """The same with φ = 1, for an extreme event."""
        p_kip = np.maximum.accumulate(self.p_kip / self.phi)
        return Interaction(p_kip, self.m_kipft / self.phi, TIED_AXIAL_FACTOR * float(p_kip[-1]))

    def moment_kipft(self, pu_kip: ArrayLike) -> Array:
        """The flexural resistance under an axial force; 0 for a force that is outside the diagram."""
        return np.interp(np.asarray(pu_kip, float), self.p_kip, self.m_kipft, left=0.0, right=0.0)


def _interaction(
    block: Callable[[Array], tuple[Array, Array]],
    h_in: float,
    steel_y_in: Array,
    as_in2: float,
    fc_ksi: float,
    fy_ksi: float,
    prestress_ksi: float = 0.0,
) -> Interaction:
    """The interaction diagram by strain compatibility. LRFD 5.6.2 and 5.6.4.4, with phi from 5.5.4.2.

    `block` gives the area of a depth of the section, and its first moment about the centre.
    """
    alpha, beta = stress_block(fc_ksi=fc_ksi)
    c = h_in * np.concatenate([[1e-4], np.linspace(0.02, 1.2, 90), [1.4, 1.7, 2.2, 4.0, 1e3]])
    a = np.minimum(beta * c, h_in)
    area, first_moment = block(a)
    depths = h_in / 2 - steel_y_in
    strain = CRUSHING_STRAIN * (1 - depths / c[:, None])
    stress = np.clip(ES_KSI * strain - prestress_ksi, -fy_ksi, fy_ksi) - alpha * fc_ksi * (depths < a[:, None])
    forces = stress * as_in2 / len(depths)
    phi = np.interp(-strain.min(axis=1), (0.002, 0.005), (PHI_COMPRESSION, 1.0 if prestress_ksi else PHI_FLEXURE))
    p = phi * (alpha * fc_ksi * area + forces.sum(axis=1))
    m = phi * (alpha * fc_ksi * first_moment + forces @ steel_y_in) / 12
    return Interaction(np.maximum.accumulate(p), np.maximum(m, 0.0), TIED_AXIAL_FACTOR * float(p[-1]), phi)


@lru_cache(maxsize=1024)
def round_interaction(
    *, diameter_in: float, ring_in: float, bars: int, as_in2: float, fc_ksi: float, fy_ksi: float
) -> Interaction:
    """The interaction diagram of a round section with its bars on a circle of diameter `ring_in`."""
    radius = diameter_in / 2

    def segment(a: Array) -> tuple[Array, Array]:
        angle = np.arccos(1 - a / radius)
        return radius**2 * (angle - np.sin(angle) * np.cos(angle)), 2 / 3 * (radius * np.sin(angle)) ** 3

    ring = ring_in / 2 * np.cos(2 * pi * (np.arange(bars) + 0.5) / bars)
    return _interaction(segment, diameter_in, ring, as_in2, fc_ksi, fy_ksi)


@lru_cache(maxsize=1024)
def rectangle_interaction(
    *, b_in: float, h_in: float, steel_y_in: tuple[float, ...], as_in2: float, fc_ksi: float, fy_ksi: float
) -> Interaction:
    """The interaction diagram of a rectangle bent along `h_in`, with equal bars at these distances from its centre."""
    return _interaction(_rectangle(b_in, h_in), h_in, np.array(steel_y_in), as_in2, fc_ksi, fy_ksi)


@lru_cache(maxsize=64)
def prestressed_interaction(
    *, side_in: float, inset_in: float, aps_in2: float, fpe_ksi: float, fc_ksi: float
) -> Interaction:
    """The interaction diagram of a square pile, with its strands evenly round a square `inset_in` inside its faces."""
    pattern = (side_in / 2 - inset_in) * np.repeat([-1, -0.5, 0, 0.5, 1], [5, 2, 2, 2, 5])
    return _interaction(_rectangle(side_in, side_in), side_in, pattern, aps_in2, fc_ksi, _STRAND_KSI, fpe_ksi)


def _rectangle(b_in: float, h_in: float) -> Callable[[Array], tuple[Array, Array]]:
    return lambda a: (b_in * a, b_in * a * (h_in - a) / 2)


def cracked_stress_ksi(
    *, p_kip: Array, m_kipft: Array, widths_in: Array, h_in: float, steel_y_in: Array, as_in2: float, n: float
) -> Array:
    """The tension in the outermost bar of a cracked elastic section; 0 where it has none. LRFD 5.6.1.

    `widths_in` are those of equal slices of its depth. The section is symmetrical, with equal bars.
    """
    slices = h_in * ((np.arange(len(widths_in)) + 0.5) / len(widths_in) - 0.5)
    lowest = float(steel_y_in.min())
    axis = np.concatenate([np.linspace(lowest, h_in / 2, 120), h_in * np.geomspace(0.6, 1e4, 12)])[:, None]
    concrete = np.maximum(slices - axis, 0.0) * widths_in * h_in / len(widths_in)
    steel = (steel_y_in - axis) * np.where(steel_y_in > axis, n - 1, n) * as_in2 / len(steel_y_in)
    p, m = concrete.sum(axis=1) + steel.sum(axis=1), (concrete @ slices + steel @ steel_y_in) / h_in
    per_kip = n * (axis[:, 0] - lowest) / np.hypot(p, m)
    moment = 12 * np.abs(m_kipft) / h_in
    return np.hypot(p_kip, moment) * np.interp(np.arctan2(moment, p_kip), np.arctan2(m, p), per_kip)


def round_shear_depth_in(*, diameter_in: float, ring_in: float) -> float:
    """The effective shear depth dv of a round section with bars on a circle. LRFD Eq. C5.7.2.8-2."""
    return 0.9 * (diameter_in / 2 + ring_in / pi)


def min_steel_ratio(*, fc_ksi: float, fy_ksi: float) -> float:
    """The least ratio of vertical bars to the gross area of a column. LRFD Eq. 5.6.4.2-3."""
    return min(0.015, 0.135 * fc_ksi / fy_ksi)


def euler_kip(*, ei_kipin2: float, kl_ft: float) -> float:
    """The Euler buckling load Pe. LRFD Eq. 4.5.3.2.2b-5."""
    return pi**2 * ei_kipin2 / (12 * kl_ft) ** 2


def concrete_stiffness_kipin2(*, ec_ksi: float, ig_in4: float, beta_d: float) -> float:
    """The flexural stiffness EI of a concrete column, for its slenderness. LRFD Eq. 5.6.4.3-2."""
    return ec_ksi * ig_in4 / CRACKED_STIFFNESS_DIVISOR / (1 + beta_d)


def magnifier(*, pu_kip: ArrayLike, pe_kip: float, phi: float = STIFFNESS_PHI) -> Array:
    """The moment magnifier, with Cm = 1. LRFD Eq. 4.5.3.2.2b-3 and -4."""
    return 1 / np.clip(1 - np.asarray(pu_kip, float) / (phi * pe_kip), 1 / _MAX_MAGNIFIER, 1.0)


def restrained_k(*, ei_kipin2: float, length_ft: float, spring_kip_in: float) -> float:
    """The effective length factor K of a cantilever whose tip a spring holds; never under 1.2.

    The spring adds 8/pi^2 k L to its buckling load.
    """
    free_kip = euler_kip(ei_kipin2=ei_kipin2, kl_ft=CANTILEVER_K * length_ft)
    held_kip = free_kip + 8 / pi**2 * spring_kip_in * 12 * length_ft
    return max(FIXED_SWAY_K, CANTILEVER_K * (free_kip / held_kip) ** 0.5)


def steel_compression_kip(*, po_kip: float, pe_kip: float) -> float:
    """The nominal compressive resistance Pn of a steel member. LRFD Eq. 6.9.4.1.1-1 and -2."""
    return 0.658 ** (po_kip / pe_kip) * po_kip if pe_kip >= 0.44 * po_kip else 0.877 * pe_kip


def steel_interaction(*, axial: Array, bending: Array) -> Array:
    """The interaction ratio of a steel member, from Pu/Pr and the sum of Mu/Mr. LRFD Eq. 6.9.2.2.1-1 and -2."""
    return np.where(axial < 0.2, axial / 2 + bending, axial + 8 / 9 * bending)


def filled_tube(*, as_in2: float, ac_in2: float, fy_ksi: float, fc_ksi: float, n: float) -> tuple[float, float]:
    """The modified yield strength and modulus of a concrete-filled tube, in ksi. LRFD Eq. 6.9.5.1-4 and -5."""
    return fy_ksi + 0.85 * fc_ksi * ac_in2 / as_in2, ES_KSI * (1 + 0.40 / n * ac_in2 / as_in2)
