"""The p-y analysis of one pile pushed sideways through layers of soil: a beam-column on nonlinear springs.

The pile is pushed to a dozen movements at once, so that one solution is its whole load-deflection curve.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise
from math import inf
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from spanwright.calc.lrfd import soil_springs
from spanwright.calc.lrfd.loads import WATER_KCF
from spanwright.geometry.frame import Array

# These are numerical choices. Lengths are in T, the pile's relative stiffness length in a soft soil.
_MOVEMENT_STEPS = 1.5 ** np.arange(-11, 1)  # as fractions of the greatest movement at the ground
_SPRINGS_PER_ELEMENT = 6
_SOFT_SOIL_KCI = 0.02  # the growth of that soil's modulus with depth
_FIRST_ELEMENT, _FIRST_ELEMENT_IN_ROCK = 0.6, 0.2  # at the top of each layer
_ELEMENT_GROWTH = 1.3  # from one element to the next below it
_TOP_LAYER_ELEMENTS, _SHORTEST_ELEMENT = 4, 0.15  # the top layer has at least so many, unless they would be shorter
_THINNEST_LAYER = 0.02  # a thinner one goes with the layer under it
_ACTIVE_LENGTH = 16.0  # below which a pile does not move
_TOLERANCE, _MAX_ITERATIONS = 2e-3, 80
_MIN_KIP = 1e-3  # stands for the resistance of a pile that buckles, or has no soil
# The coefficients of 1, t, t² and t³ in the shape functions of a beam element.
_HERMITE_CUBICS = np.array([[1, 0, -3, 2], [0, 1, -2, 1], [0, 0, 3, -2], [0, 0, -1, 1]], float)
_GAUSS_POINTS, _GAUSS_WEIGHTS = 0.5 + 0.15**0.5 * np.array([-1, 0, 1]), (5, 8, 5)


@dataclass(frozen=True, kw_only=True)
class SoilStratum:
    """One layer of soil or rock. Only the properties of its kind are read."""

    kind: Literal["sand", "clay", "rock"]
    bottom_ft: float = inf  # below the surface
    weight_kcf: float  # total
    friction_deg: float = 0.0
    k_kci: tuple[float, float] = (0.0, 0.0)  # the subgrade modulus of sand above the water, and under it
    strength_ksf: float = 0.0  # undrained, of clay; unconfined, of rock
    strain: float = 0.0  # ε50 of clay


@dataclass(frozen=True)
class SoilProfile:
    """Layers from the surface down. The last has no bottom."""

    layers: tuple[SoilStratum, ...]
    water_ft: float  # below the surface

    def layers_between(self, top_ft: float, bottom_ft: float) -> Iterator[tuple[SoilStratum, float, float]]:
        """Each layer that lies between two depths, with the depths of its top and its bottom there."""
        layer_top_ft = 0.0
        for layer in self.layers:
            start_ft, end_ft = max(layer_top_ft, top_ft), min(layer.bottom_ft, bottom_ft)
            if end_ft > start_ft:
                yield layer, start_ft, end_ft
            layer_top_ft = layer.bottom_ft

    def stress_ksf(self, z_ft: Array) -> Array:
        """The effective vertical stress at these depths."""
        total_ksf = sum(
            layer.weight_kcf * np.clip(z_ft - top_ft, 0, bottom_ft - top_ft)
            for layer, top_ft, bottom_ft in self.layers_between(0, inf)
        )
        return np.asarray(total_ksf - WATER_KCF * np.maximum(z_ft - max(0.0, self.water_ft), 0.0))


@dataclass(frozen=True, kw_only=True)
class LateralPile:
    """The model of a pile of one elastic section, with a free tip."""

    soil: SoilProfile
    width_in: float
    ei_kipin2: float
    head_ft: float  # below the surface; negative where it stands above
    tip_ft: float
    fixed: bool = False  # whether the head is kept from turning
    lever_ft: float = 0.0  # the moment on a free head, for each kip of shear
    axial_kip: float = 0.0
    multiplier: float = 1.0  # on p, for a pile in a group
    max_in: float = 3.0  # the movement at the ground, or at a buried head, to which it is pushed


@dataclass(frozen=True, eq=False, kw_only=True)
class LoadDeflectionCurve:
    """A pile's response at rising steps of movement. Moments and shears are magnitudes."""

    shear_kip: Array  # on the head
    ground_in: Array
    head_in: Array
    head_kipft: Array
    moment_kipft: Array  # the greatest along it
    deep_kipft: Array  # the greatest, leaving out the reversed moment near a fixed head
    deep_ft: Array  # where that is, below the head
    peak_shear_kip: Array  # the greatest along it
    rising: int  # how many steps come before the shear stops growing

    @property
    def resistance_kip(self) -> float:
        """The nominal lateral resistance: the greatest shear on the head."""
        return float(self.shear_kip[self.rising - 1])

    def per_kip(self, values: Array, shear_kip: ArrayLike) -> Array:
        """The secant of `values`, one for each step, at these shears. Past its ends the curve is proportional."""
        shears_kip = self.shear_kip[: self.rising]
        return np.asarray(np.interp(np.abs(shear_kip), shears_kip, values[: self.rising] / shears_kip))

    def at(self, values: Array, shear_kip: ArrayLike) -> Array:
        """`values`, one for each step, read at these shears."""
        return np.abs(shear_kip) * self.per_kip(values, shear_kip)


class _MeshedLayer(NamedTuple):
    stratum: SoilStratum
    top_in: float
    elements: int


def _buried_nodes_in(pile: LateralPile) -> tuple[Array, list[_MeshedLayer]]:
    """The depths of the nodes in the ground, which are closest at the top of each layer; and the layers they span."""
    t_in, start_ft = (pile.ei_kipin2 / _SOFT_SOIL_KCI) ** 0.2, max(0.0, pile.head_ft)
    nodes_in, layers = [12 * start_ft], list[_MeshedLayer]()
    tops_ft = {id(layer): top_ft for layer, top_ft, _ in pile.soil.layers_between(0.0, inf)}
    end_ft = min(pile.tip_ft, start_ft + _ACTIVE_LENGTH * t_in / 12)
    for layer, _, bottom_ft in pile.soil.layers_between(start_ft, end_ft):
        thickness_in = 12 * bottom_ft - nodes_in[-1]
        if thickness_in < _THINNEST_LAYER * t_in:
            continue
        if layer.kind == "rock":
            first_in = t_in * _FIRST_ELEMENT_IN_ROCK
        else:
            first_in = max(t_in * _FIRST_ELEMENT, (nodes_in[-1] - nodes_in[0]) * (_ELEMENT_GROWTH - 1))
        count = int(np.ceil(np.log1p(thickness_in * (_ELEMENT_GROWTH - 1) / first_in) / np.log(_ELEMENT_GROWTH)))
        count = max(count, 1 if layers else min(_TOP_LAYER_ELEMENTS, int(thickness_in / (_SHORTEST_ELEMENT * t_in))))
        ends = np.cumsum(_ELEMENT_GROWTH ** np.arange(count))
        nodes_in += (nodes_in[-1] + thickness_in * ends / ends[-1]).tolist()
        layers.append(_MeshedLayer(layer, 12 * tops_ft[id(layer)], count))
    return np.array(nodes_in), layers


def _p_y_curves(pile: LateralPile, layer: _MeshedLayer, z_in: Array) -> soil_springs.Curves:
    """The curves of the springs at these depths in one layer."""
    soil, stress_ksi, b_in = layer.stratum, pile.soil.stress_ksf(z_in / 12) / 144, pile.width_in
    strength_ksi = soil.strength_ksf / 144
    if soil.kind == "rock":
        return soil_springs.weak_rock(z_in=np.maximum(z_in - layer.top_in, 0), b_in=b_in, qu_ksi=strength_ksi)
    if soil.kind == "clay":
        return soil_springs.soft_clay(
            z_in=z_in, stress_ksi=stress_ksi, b_in=b_in, su_ksi=strength_ksi, strain=soil.strain
        )
    k_kci = np.where(z_in < 12 * pile.soil.water_ft, *soil.k_kci)
    return soil_springs.sand(z_in=z_in, stress_ksi=stress_ksi, b_in=b_in, friction_deg=soil.friction_deg, k_kci=k_kci)


def _shape_functions(nodes_in: Array, fractions: Array, derivative: int) -> Array:
    """The shape functions, or a derivative, at these fractions of every element: point by unknown.

    The unknowns are the movement and the rotation of each node, and last the shear on the head.
    """
    cubics = _HERMITE_CUBICS
    for _ in range(derivative):
        cubics = cubics[:, 1:] * np.arange(1, cubics.shape[1])
    of_unit_length, lengths_in = np.vander(fractions, cubics.shape[1], increasing=True) @ cubics.T, np.diff(nodes_in)
    shapes = np.zeros((len(lengths_in), len(fractions), 2 * len(nodes_in) + 1))
    for n, length_in in enumerate(lengths_in.tolist()):
        shapes[n, :, 2 * n : 2 * n + 4] = of_unit_length * (1, length_in, 1, length_in) / length_in**derivative
    return shapes.reshape(-1, shapes.shape[2])


@dataclass(frozen=True, eq=False, kw_only=True)
class _Mesh:
    """The elements and springs of a pile. Its head's fixity, its loads and its multiplier change none of them."""

    nodes_in: Array
    ground_node: int  # 1 where the head stands above the ground, and otherwise 0
    z_in: Array  # of the springs
    lengths_in: Array  # of pile that each spring stands for
    springs: list[tuple[slice, soil_springs.Curves]]  # those of each layer
    shapes: Array  # the movement of each spring under a unit of each unknown
    stiffness: Array  # of the beam in bending
    geometric_stiffness: Array  # what a kip of axial load takes from that


@lru_cache(maxsize=128)
def _mesh(pile: LateralPile) -> _Mesh | None:
    """The mesh of a pile; None where it has no soil."""
    buried_in, layers = _buried_nodes_in(pile)
    if not layers:
        return None
    ground_node = 1 if pile.head_ft < 0 else 0
    nodes_in = np.concatenate([[12 * pile.head_ft], buried_in]) if ground_node else buried_in
    at_springs = (np.arange(_SPRINGS_PER_ELEMENT) + 0.5) / _SPRINGS_PER_ELEMENT
    z_in = (buried_in[:-1, None] + np.diff(buried_in)[:, None] * at_springs).ravel()
    first_springs = _SPRINGS_PER_ELEMENT * np.cumsum([0, *(layer.elements for layer in layers)])
    in_layers = [slice(first, last) for first, last in pairwise(first_springs)]
    weights_in = np.outer(np.diff(nodes_in), _GAUSS_WEIGHTS).reshape(-1, 1) / sum(_GAUSS_WEIGHTS)
    slope, curvature = _shape_functions(nodes_in, _GAUSS_POINTS, 1), _shape_functions(nodes_in, _GAUSS_POINTS, 2)
    return _Mesh(
        nodes_in=nodes_in,
        ground_node=ground_node,
        z_in=z_in,
        lengths_in=np.repeat(np.diff(buried_in) / _SPRINGS_PER_ELEMENT, _SPRINGS_PER_ELEMENT),
        springs=[(some, _p_y_curves(pile, layer, z_in[some])) for layer, some in zip(layers, in_layers, strict=True)],
        shapes=_shape_functions(nodes_in, at_springs, 0)[ground_node * _SPRINGS_PER_ELEMENT :],
        stiffness=pile.ei_kipin2 * curvature.T @ (weights_in * curvature),
        geometric_stiffness=slope.T @ (weights_in * slope),
    )


def _solve(pile: LateralPile, mesh: _Mesh, ground_in: Array) -> tuple[Array, Array, Array]:
    """Iterates on the springs' secant moduli, with the movement at the ground held and the shear unknown.

    Returns a row for each movement, of: the unknowns; the movements of the springs; and their forces.
    """
    shapes, size, tributary_in = mesh.shapes, mesh.shapes.shape[1], pile.multiplier * mesh.lengths_in
    beam = mesh.stiffness - pile.axial_kip * mesh.geometric_stiffness
    beam[:2, -1] = -1.0, 12 * pile.lever_ft  # the shear and its moment load the head
    beam[-1, 2 * mesh.ground_node] = 1.0  # the last equation sets the movement
    right_sides = np.zeros((len(ground_in), size, 1))
    right_sides[:, -1, 0] = ground_in
    unit_springs = (shapes[:, :, None] * shapes[:, None, :]) * tributary_in[:, None, None]
    if pile.fixed:  # the second equation holds the head's rotation at zero
        beam[1], unit_springs[:, 1] = np.eye(size)[1], 0.0
    unit_springs = unit_springs.reshape(len(mesh.z_in), -1)

    depths_in = mesh.nodes_in[mesh.ground_node] - mesh.z_in
    y_in = ground_in[:, None] * np.exp(depths_in * (_SOFT_SOIL_KCI / pile.ei_kipin2) ** 0.2)  # a first guess
    for _ in range(_MAX_ITERATIONS):
        moved_in = np.maximum(np.abs(y_in), 1e-9)
        secant_ksi = np.hstack([curves(moved_in[:, some]) for some, curves in mesh.springs]) / moved_in
        unknowns = np.linalg.solve(beam + (secant_ksi @ unit_springs).reshape(-1, size, size), right_sides)[..., 0]
        y_in, last_in = unknowns @ shapes.T, y_in
        if (np.abs(y_in - last_in).max(axis=1) < _TOLERANCE * ground_in).all():
            break
    return unknowns, y_in, secant_ksi * tributary_in * y_in


@lru_cache(maxsize=2048)
def load_deflection_curve(pile: LateralPile) -> LoadDeflectionCurve:
    """The pile's response as it is pushed to its greatest movement."""
    mesh = _mesh(replace(pile, fixed=False, lever_ft=0.0, axial_kip=0.0, multiplier=1.0))
    ground_in = pile.max_in * _MOVEMENT_STEPS
    if mesh is None:
        nothing = np.zeros((len(ground_in), 1))
        return _curve(nothing[:, 0], ground_in, ground_in, nothing, np.zeros(1), nothing)
    unknowns, y_in, springs_kip = _solve(pile, mesh, ground_in)
    shear_kip, head_in, tip_in = unknowns[:, -1], unknowns[:, 0], unknowns[:, [-3]]
    if pile.axial_kip > 0:  # past its buckling load, a pile is in balance only with its head thrown back
        shear_kip = np.where(head_in > 0, shear_kip, 0.0)
    # The moments and shears are by statics from the free tip, which holds for either head.
    below_head_in = np.concatenate([[0.0], mesh.z_in - mesh.nodes_in[0]])
    p_delta_kipin = pile.axial_kip * (tip_in - np.column_stack([head_in, y_in]))
    moments_kipin = p_delta_kipin - springs_kip @ np.maximum(below_head_in[1:, None] - below_head_in, 0.0)
    shears_kip = np.cumsum(springs_kip[:, ::-1], axis=1)
    return _curve(shear_kip, ground_in, head_in, moments_kipin / 12, below_head_in / 12, shears_kip)


def _curve(
    shear_kip: Array, ground_in: Array, head_in: Array, moments_kipft: Array, below_head_ft: Array, shears_kip: Array
) -> LoadDeflectionCurve:
    """The curve from the moments and shears along the pile, which are step by section."""
    grows = np.diff(shear_kip, prepend=0.0) > 0
    return LoadDeflectionCurve(
        shear_kip=np.maximum(shear_kip, _MIN_KIP),
        ground_in=ground_in,
        head_in=np.abs(head_in),
        head_kipft=np.abs(moments_kipft[:, 0]),
        moment_kipft=np.abs(moments_kipft).max(axis=1),
        deep_kipft=moments_kipft.max(axis=1),
        deep_ft=below_head_ft[moments_kipft.argmax(axis=1)],
        peak_shear_kip=np.abs(shears_kip).max(axis=1),
        rising=max(1, len(shear_kip) if grows.all() else int(grows.argmin())),
    )
