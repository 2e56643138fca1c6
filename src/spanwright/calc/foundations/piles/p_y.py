"""One pile pushed sideways through layers of soil: a beam-column on p-y springs. It knows no bridges.

The pile is pushed to a dozen movements at once, so that one solution is its whole curve.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise
from math import inf
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from spanwright.calc.lrfd import soil_springs
from spanwright.calc.lrfd.loads import WATER_KCF
from spanwright.geometry.frame import Array

_STEPS = 1.5 ** np.arange(-11, 1)  # of the greatest movement at the ground
_SPRINGS = 6  # on each element
_USUAL_KCI = 0.02  # a soft soil, whose relative stiffness length sets the size of the elements
_FIRST, _FIRST_IN_ROCK, _GROWTH = 0.6, 0.2, 1.3  # lengths of elements from the top of each layer, in that length
_ACTIVE = 16.0  # of those lengths, below which a pile does not move
_TOLERANCE, _MAX_ROUNDS = 2e-3, 80
_MIN_KIP = 1e-3  # stands for the resistance of a pile that buckles, or has no soil


@dataclass(frozen=True, kw_only=True)
class SoilStratum:
    """Soil or rock. Only the properties of its kind are read."""

    kind: Literal["sand", "clay", "rock"]
    bottom_ft: float = inf  # below the surface
    weight_kcf: float  # total
    friction_deg: float = 0.0
    k_kci: tuple[float, float] = (0.0, 0.0)  # of sand above the water, and under it
    strength_ksf: float = 0.0
    strain: float = 0.0


@dataclass(frozen=True)
class SoilProfile:
    """Layers from the surface down. The last has no bottom."""

    layers: tuple[SoilStratum, ...]
    water_ft: float  # below the surface

    def spans_ft(self, top_ft: float, bottom_ft: float) -> Iterator[tuple[SoilStratum, float, float]]:
        """Each layer that lies between two depths, with its own top and bottom there."""
        above = 0.0
        for layer in self.layers:
            start, end, above = max(above, top_ft), min(layer.bottom_ft, bottom_ft), layer.bottom_ft
            if end > start:
                yield layer, start, end

    def stress_ksf(self, z_ft: Array) -> Array:
        """The effective vertical stress."""
        total = sum(layer.weight_kcf * np.clip(z_ft - top, 0, end - top) for layer, top, end in self.spans_ft(0, inf))
        return np.asarray(total - WATER_KCF * np.maximum(z_ft - max(0.0, self.water_ft), 0.0))


@dataclass(frozen=True, kw_only=True)
class LateralPile:
    """A pile of one elastic section, with a free tip."""

    soil: SoilProfile
    width_in: float
    ei_kipin2: float
    head_ft: float  # below the surface; negative where it stands above
    tip_ft: float
    fixed: bool = False  # whether the head is kept from turning
    lever_ft: float = 0.0  # the moment on a free head, for each kip of shear
    axial_kip: float = 0.0
    multiplier: float = 1.0  # on p
    max_in: float = 3.0  # the movement at the ground, or at a buried head, to which it is pushed


@dataclass(frozen=True, eq=False, kw_only=True)
class LoadDeflectionCurve:
    """A pile's response at rising steps of movement. Moments and shears are magnitudes."""

    shear_kip: Array  # on the head
    ground_in: Array
    head_in: Array
    head_kipft: Array
    moment_kipft: Array  # the greatest along it
    deep_kipft: Array  # the greatest, leaving out the part that a fixed head bends its own way
    deep_ft: Array  # where that is, below the head
    peak_shear_kip: Array  # the greatest along it
    rising: int  # how many steps come before the shear stops growing

    @property
    def resistance_kip(self) -> float:
        return float(self.shear_kip[self.rising - 1])

    def per_kip(self, values: Array, shear_kip: ArrayLike) -> Array:
        """The secant of `values`, one for each step, at these shears. Past its ends the curve is proportional."""
        shears = self.shear_kip[: self.rising]
        return np.asarray(np.interp(np.abs(shear_kip), shears, values[: self.rising] / shears))

    def at(self, values: Array, shear_kip: ArrayLike) -> Array:
        """`values`, one for each step, at these shears."""
        return np.abs(shear_kip) * self.per_kip(values, shear_kip)


def _nodes_in(pile: LateralPile) -> tuple[Array, list[tuple[SoilStratum, float, int]]]:
    """Depths of the nodes in the ground; and each layer with the depth of its top and its number of elements."""
    scale, start = (pile.ei_kipin2 / _USUAL_KCI) ** 0.2, max(0.0, pile.head_ft)
    nodes, layers = [12 * start], list[tuple[SoilStratum, float, int]]()
    tops = {id(layer): top for layer, top, _ in pile.soil.spans_ft(0.0, inf)}
    for layer, _, end in pile.soil.spans_ft(start, min(pile.tip_ft, start + _ACTIVE * scale / 12)):
        thickness, first = 12 * end - nodes[-1], scale * (_FIRST_IN_ROCK if layer.kind == "rock" else _FIRST)
        if thickness < 0.02 * scale:
            continue  # a sliver goes with the layer under it
        first = max(first, (nodes[-1] - nodes[0]) * (_GROWTH - 1) * (layer.kind != "rock"))
        count = int(np.ceil(np.log1p(thickness * (_GROWTH - 1) / first) / np.log(_GROWTH)))
        count = max(count, min(4, int(thickness / (0.15 * scale))) if not layers else 1)
        ends = np.cumsum(_GROWTH ** np.arange(count))
        nodes += (nodes[-1] + thickness * ends / ends[-1]).tolist()
        layers.append((layer, 12 * tops[id(layer)], count))
    return np.array(nodes), layers


def _springs(pile: LateralPile, layer: SoilStratum, top_in: float, z_in: Array) -> soil_springs.Curves:
    stress, b = pile.soil.stress_ksf(z_in / 12) / 144, pile.width_in
    if layer.kind == "rock":
        return soil_springs.weak_rock(z_in=np.maximum(z_in - top_in, 0), b_in=b, qu_ksi=layer.strength_ksf / 144)
    if layer.kind == "clay":
        su = layer.strength_ksf / 144
        return soil_springs.soft_clay(z_in=z_in, stress_ksi=stress, b_in=b, su_ksi=su, strain=layer.strain)
    k = np.where(z_in < 12 * pile.soil.water_ft, *layer.k_kci)
    return soil_springs.sand(z_in=z_in, stress_ksi=stress, b_in=b, friction_deg=layer.friction_deg, k_kci=k)


def _shapes(nodes_in: Array, t: Array, derivative: int) -> Array:
    """Point by freedom: the cubic shape functions, or a derivative, at the fractions `t` of every element."""
    cubics = np.array([[1, 0, -3, 2], [0, 1, -2, 1], [0, 0, 3, -2], [0, 0, -1, 1]], float)
    for _ in range(derivative):
        cubics = cubics[:, 1:] * np.arange(1, cubics.shape[1])
    unit, lengths = np.vander(t, cubics.shape[1], increasing=True) @ cubics.T, np.diff(nodes_in)
    shapes = np.zeros((len(lengths), len(t), 2 * len(nodes_in)))
    for n, length in enumerate(lengths.tolist()):
        shapes[n, :, 2 * n : 2 * n + 4] = unit * (1, length, 1, length) / length**derivative
    return shapes.reshape(-1, shapes.shape[2])


@dataclass(frozen=True, eq=False, kw_only=True)
class _Mesh:
    """The elements and springs of a pile. Its head, its loads and its multiplier change none of them."""

    nodes_in: Array
    z_in: Array  # of the springs
    lengths_in: Array  # that each stands for
    springs: list[tuple[slice, soil_springs.Curves]]  # of each layer
    shapes: Array  # spring by unknown. The last unknown is the shear
    bending: Array  # the stiffness of the beam
    softening: Array  # what a kip of axial load takes from that


@lru_cache(maxsize=128)
def _mesh(pile: LateralPile) -> _Mesh | None:
    """None where it has no soil. The beam is integrated by three-point Gauss quadrature."""
    buried, layers = _nodes_in(pile)
    if not layers:
        return None
    stands = int(pile.head_ft < 0)
    nodes, t = np.concatenate([[12 * pile.head_ft] * stands, buried]), (np.arange(_SPRINGS) + 0.5) / _SPRINGS
    z = (buried[:-1, None] + np.diff(buried)[:, None] * t).ravel()
    ends = _SPRINGS * np.cumsum([0, *(count for _, _, count in layers)])
    parts = [slice(first, last) for first, last in pairwise(ends)]
    gauss, weights = 0.5 + 0.15**0.5 * np.array([-1, 0, 1]), np.outer(np.diff(nodes), (5, 8, 5)).reshape(-1, 1) / 18
    slope, curvature = (np.pad(_shapes(nodes, gauss, order), ((0, 0), (0, 1))) for order in (1, 2))
    return _Mesh(
        nodes_in=nodes,
        z_in=z,
        lengths_in=np.repeat(np.diff(buried) / _SPRINGS, _SPRINGS),
        springs=[(part, _springs(pile, *layer[:2], z[part])) for layer, part in zip(layers, parts, strict=True)],
        shapes=np.pad(_shapes(nodes, t, 0)[stands * _SPRINGS :], ((0, 0), (0, 1))),
        bending=pile.ei_kipin2 * curvature.T @ (weights * curvature),
        softening=slope.T @ (weights * slope),
    )


@lru_cache(maxsize=2048)
def load_deflection_curve(pile: LateralPile) -> LoadDeflectionCurve:
    """The pile's curve, by secant iteration with the movement at the ground held and the shear unknown."""
    mesh = _mesh(replace(pile, fixed=False, lever_ft=0.0, axial_kip=0.0, multiplier=1.0))
    steps, stands = pile.max_in * _STEPS, int(pile.head_ft < 0)
    if mesh is None:
        return _curve(np.zeros(len(steps)), steps, steps, np.zeros((len(steps), 1)), np.zeros(1), np.zeros((1, 1)))
    nodes, z, shapes, share = mesh.nodes_in, mesh.z_in, mesh.shapes, pile.multiplier * mesh.lengths_in

    # The last equation sets the movement.
    frame, size = mesh.bending - pile.axial_kip * mesh.softening, shapes.shape[1]
    wanted = np.zeros((len(steps), size, 1))
    frame[:2, -1], frame[-1, 2 * stands], wanted[:, -1, 0] = (-1.0, 12 * pile.lever_ft), 1.0, steps
    products = (shapes[:, :, None] * shapes[:, None, :]) * share[:, None, None]
    if pile.fixed:
        frame[1], products[:, 1] = np.eye(size)[1], 0.0
    products = products.reshape(len(z), -1)

    y = steps[:, None] * np.exp((nodes[stands] - z) * (_USUAL_KCI / pile.ei_kipin2) ** 0.2)
    for _ in range(_MAX_ROUNDS):
        moved = np.maximum(np.abs(y), 1e-9)
        secant = np.hstack([curve(moved[:, part]) for part, curve in mesh.springs]) / moved
        solved = np.linalg.solve(frame + (secant @ products).reshape(-1, size, size), wanted)[..., 0]
        y, last = solved @ shapes.T, y
        if (np.abs(y - last).max(axis=1) < _TOLERANCE * steps).all():
            break

    shear, head, forces = solved[:, -1], solved[:, 0], secant * share * y
    if pile.axial_kip > 0:  # past its buckling load, a pile is in balance only with its head thrown back
        shear = shear * (head > 0)
    below = np.concatenate([[0.0], z - nodes[0]])
    # By statics from the free tip, which holds for either head.
    sway = pile.axial_kip * (solved[:, [-3]] - np.column_stack([head, y]))
    moments = sway - forces @ np.maximum(below[1:, None] - below, 0.0)
    return _curve(shear, steps, head, moments / 12, below / 12, np.cumsum(forces[:, ::-1], axis=1))


def _curve(
    shear: Array, ground: Array, head: Array, moments: Array, below_ft: Array, shears: Array
) -> LoadDeflectionCurve:
    grows = np.diff(shear, prepend=0.0) > 0
    return LoadDeflectionCurve(
        shear_kip=np.maximum(shear, _MIN_KIP),
        ground_in=ground,
        head_in=np.abs(head),
        head_kipft=np.abs(moments[:, 0]),
        moment_kipft=np.abs(moments).max(axis=1),
        deep_kipft=moments.max(axis=1),
        deep_ft=below_ft[moments.argmax(axis=1)],
        peak_shear_kip=np.abs(shears).max(axis=1) * np.ones(len(shear)),
        rising=max(1, len(shear) if grows.all() else int(grows.argmin())),
    )
