"""A support's piles or shafts in their ground, and what sideways loads do to them. LRFD 10.7.2.4 and 10.7.3.12.

Pairs are along the support, then square to it. Each way has one p-y curve, for the proportion of moment to shear in
its worst case, and every case is read from that curve.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from spanwright.calc.foundations.piles import strength as pile_strength
from spanwright.calc.foundations.piles.arrangement import (
    _STEP_FT,
    Arrays,
    PileArrangement,
    PileForces,
)
from spanwright.calc.foundations.piles.p_y import LateralPile, LoadDeflectionCurve, load_deflection_curve
from spanwright.calc.foundations.piles.pile import PileDesign
from spanwright.calc.foundations.piles.properties import sway_magnifiers
from spanwright.calc.lrfd import foundations
from spanwright.geometry.frame import Array
from spanwright.model.supports.shapes import Pair
from spanwright.units.rounding import round_to

_TURNING_DEPTHS = 1.5  # a shear moves a long pile as far as a moment of this times T times the shear does
_LONGEST_LEVER = 10.0  # in those depths; a longer one is all but a pure moment
_OPPOSING = 0.5  # the share that counts of a moment against the shear; Matlock and Reese give 0.55 to 0.75
_LEAD_POWER = 0.45  # at one movement, the moment in a pile grows about as this power of its multiplier
_SCREENED = (0.2, 0.35, 0.55, 0.8, 1.0)  # the multipliers whose curves serve a search
# Steps to which a curve's inputs are rounded, so that like trials share it.


class DirectionResponse(NamedTuple):
    """The piles under one way's forces, case by pile."""

    model: LateralPile
    curve: LoadDeflectionCurve
    lead: LoadDeflectionCurve  # of the leading row, at the same movements
    shear_kip: Array
    head_kipft: Array
    ground_kipft: Array  # of a free head, what it adds to the greatest moment below
    equivalent_kip: Array  # the shear on the curve that moves the ground as far


def _pushed(placed: PileArrangement, forces: PileForces, axis: int, magnifier: Array) -> DirectionResponse:
    shape, model = forces.axial_kip.shape, placed.model(axis)
    signed, head = forces.shears_kip[axis], forces.moments_kipft[axis]
    ground = forces.at_ground_kipft[axis] if forces.at_ground_kipft else head + signed * placed.free_length_ft
    aiding = ground * signed >= 0
    shear, head, ground = (np.broadcast_to(magnifier * np.abs(force), shape) for force in (signed, head, ground))
    model, equivalent = replace(model, axial_kip=placed.in_curve_kip(forces.axial_kip)), shear
    if not model.fixed:
        depth, free = _TURNING_DEPTHS * placed.pile.t_ft[axis], max(0.0, -model.head_ft)
        drive = np.where(
            aiding,
            ground + shear * depth,
            np.maximum(np.abs(ground - shear * depth), _OPPOSING * np.maximum(ground, shear * depth)),
        )
        worst = np.unravel_index(drive.argmax(), shape)
        lever = min(drive[worst] / max(shear[worst], 1e-6) - depth, free + _LONGEST_LEVER * depth)
        lever = max(0.0, round_to(lever, 2 * _STEP_FT))
        model, equivalent, ground = (
            replace(model, lever_ft=lever - free),
            drive / (lever + depth),
            ground * np.where(aiding, 1.0, -_OPPOSING),
        )
    # Columns over shafts are too flexible to pass more shear to the leading one.
    lead = model if placed.depth_ft is None else replace(model, multiplier=placed.multipliers[axis][1])
    return DirectionResponse(
        model, load_deflection_curve(model), load_deflection_curve(lead), shear, head, ground, equivalent
    )


@dataclass(frozen=True, eq=False)
class LateralResponse:
    """The piles under the forces of one limit state. Arrays are case by pile."""

    forces: PileForces
    ways: tuple[DirectionResponse, DirectionResponse]
    magnifiers: Arrays

    @cached_property
    def usage(self) -> Array:
        """The resultant share of the nominal lateral resistance that is in use."""
        along, across = (way.equivalent_kip / way.curve.resistance_kip for way in self.ways)
        return np.hypot(along, across)

    def _per_kip(self, way: DirectionResponse, values: Array) -> Array:
        """Soil that yields one way has yielded the other way too."""
        return way.curve.per_kip(values, self.usage * way.curve.resistance_kip)

    def _moments_kipft(self, way: DirectionResponse) -> Arrays:
        if way.model.fixed:
            head = np.maximum(way.head_kipft, way.shear_kip * self._per_kip(way, way.lead.head_kipft))
            return head, np.maximum(
                way.ground_kipft * (way.model.head_ft < 0), way.shear_kip * self._per_kip(way, way.lead.deep_kipft)
            )
        lever = way.model.lever_ft + max(0.0, -way.model.head_ft)
        # The greatest moment lies where the soil has taken the whole shear, so a greater shear has a longer arm.
        level = np.maximum(self.usage * way.curve.resistance_kip, way.shear_kip)
        arm = way.curve.per_kip(way.curve.moment_kipft, level) - lever
        deep = np.maximum(
            way.ground_kipft + way.shear_kip * arm, -way.ground_kipft / _OPPOSING * (way.model.head_ft < 0)
        )
        if way.lead is not way.curve:
            deep = deep * way.curve.per_kip(way.lead.moment_kipft, level) / (arm + lever)
        return way.head_kipft, deep

    @cached_property
    def moments_kipft(self) -> tuple[Arrays, Arrays]:
        """Each way, the moment at the head and the greatest below it, in the leading row."""
        return self._moments_kipft(self.ways[0]), self._moments_kipft(self.ways[1])

    def _resultant(self, values: Callable[[DirectionResponse], Array]) -> Array:
        along, across = (way.equivalent_kip * self._per_kip(way, values(way)) for way in self.ways)
        return np.hypot(along, across)

    @cached_property
    def peak_shear_kip(self) -> float:
        """The greatest anywhere, which in a short shaft or a socket is well above that on its head."""
        on_heads = np.hypot(self.ways[0].shear_kip, self.ways[1].shear_kip)
        return float(max(on_heads.max(), self._resultant(lambda way: way.lead.peak_shear_kip).max()))

    @cached_property
    def ground_in(self) -> Array:
        return self._resultant(lambda way: way.curve.ground_in)

    @cached_property
    def head_in(self) -> Array:
        return self._resultant(lambda way: way.curve.head_in)


def bending(placed: PileArrangement, forces: PileForces, kl_ft: tuple[ArrayLike, ArrayLike]) -> LateralResponse:
    """The sway of piles that stand as columns is added to their forces by the magnifier."""
    magnifiers: Arrays = (np.ones((1, 1)), np.ones((1, 1)))
    if placed.sways:
        magnifiers = sway_magnifiers(placed.pile.properties, forces.axial_kip.mean(axis=1, keepdims=True), kl_ft)
    return LateralResponse(
        forces, (_pushed(placed, forces, 0, magnifiers[0]), _pushed(placed, forces, 1, magnifiers[1])), magnifiers
    )


class LateralAnalysis(NamedTuple):
    """The piles in one state of the bed."""

    placed: PileArrangement
    kl_ft: Pair
    strength: LateralResponse
    service: LateralResponse


def lateral_phi(pile: PileDesign) -> float:
    """LRFD Table 10.5.5.2.3-1 has 1.0 for piles."""
    return pile.site.standard.number("shafts.lateral_phi") if pile.table_name == "shafts" else 1.0


def movement_limit_in(pile: PileDesign) -> float:
    return pile.spec.movement_limit_in or pile.site.standard.quantity("soil.lateral_movement", "in")


def stated_usage(pile: PileDesign, shears_kip: Arrays) -> Array:
    """The share in use of a stated lateral resistance. About a weak axis it is less, as a long pile's stiffness is."""
    along, across = pile.properties.ei_kipin2
    return np.hypot(shears_kip[0] * (across / along) ** 0.4, shears_kip[1]) / (
        pile.spec.lateral_resistance_kip or np.inf
    )


def screen(
    placed: PileArrangement,
    counts: Arrays,
    spacings_ft: Arrays,
    axial_kip: Array,
    shears_kip: Arrays,
    *,
    service: bool = False,
) -> Array:
    """About the greatest ratio that sideways load gives each of many groups, with no moment on their heads.

    The arrays broadcast together, and stand in for the counts and spacings of `placed`.
    """
    pile, kl_ft = placed.pile, placed.free_kl_ft if placed.sways else (0.0, 0.0)
    magnifiers = sway_magnifiers(pile.properties, axial_kip, kl_ft)
    axial = placed.in_curve_kip(np.minimum(axial_kip, pile.max_factored_load_kip))
    usages, effects = [], []
    for axis in (0, 1):
        widths, shear = placed.spacing_widths(axis, counts, spacings_ft), np.abs(shears_kip[axis]) * magnifiers[axis]
        mean = foundations.mean_p_multiplier(rows=counts[axis], widths=widths)
        model, resistance, effect = replace(placed.model(axis), axial_kip=axial), np.zeros(()), np.zeros(())
        for multiplier, hat in zip(_SCREENED, np.eye(len(_SCREENED)), strict=True):
            if (weight := np.interp(mean, _SCREENED, hat)).any():
                curve = load_deflection_curve(replace(model, multiplier=multiplier))
                resistance = resistance + weight * curve.resistance_kip
                moved = curve.head_in if pile.site.ground.toe_side else curve.ground_in
                effect = effect + weight * curve.at(moved if service else curve.moment_kipft, shear)
        usages.append(shear / resistance)
        effects.append(
            effect * (1.0 if service else (foundations.p_multiplier(row=1, widths=widths) / mean) ** _LEAD_POWER)
        )
    if service:
        return np.asarray(np.hypot(*effects) / movement_limit_in(pile))
    soil = np.maximum(np.hypot(*usages) / lateral_phi(pile), stated_usage(pile, shears_kip))
    if pile.table_name == "shafts":
        return soil
    if pile.properties.is_concrete:
        strength = pile_strength.prestressed_curve(pile.site, pile.properties)
        return np.maximum(
            soil, pile_strength.square_ratio(pile.properties, strength, axial_kip, effects[0], effects[1])
        )
    steel = pile_strength.steel_strength(pile.site, pile.properties, kl_ft)
    return np.maximum(soil, steel.ratio(axial_kip, effects[0], effects[1]))
