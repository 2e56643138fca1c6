"""What lateral loads do to piles or shafts: their movements, moments and shears. LRFD 10.7.2.4 and 10.7.3.12.

Pairs are for the load in x, and then in y. Each direction has one p-y analysis, for the proportion of moment to shear
in its worst case, and every case is read from that curve.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from spanwright.calc.foundations.piles.arrangement import ArrayPair, PileArrangement, PileForces
from spanwright.calc.foundations.piles.p_y import LateralPile, LoadDeflectionCurve, load_deflection_curve
from spanwright.calc.foundations.piles.pile import PileDesign
from spanwright.calc.foundations.piles.properties import sway_magnifiers
from spanwright.calc.lrfd.piles import PHI_LATERAL
from spanwright.geometry.frame import Array
from spanwright.units.rounding import round_to

# From the elastic solution of a long pile, whose relative stiffness length is T.
_SHEAR_ARM_PER_T = 1.5  # a shear moves it as far as the moment of that shear on an arm of so many T does
_OPPOSING_FRACTION = 0.5  # that counts of a moment against the shear; Matlock and Reese give 0.55 to 0.75
_RESISTANCE_POWER = 0.4  # its lateral stiffness grows as this power of EI
# Numerical choices.
_MAX_LEVER_ARMS = 10.0  # of the shear's, past which a lever is all but a pure moment
_LEVER_STEP_FT = 0.5  # to which a lever is rounded, so that like trials share their analysis


class DirectionResponse(NamedTuple):
    """The piles under the forces in one direction. Arrays are case by pile, and are magnified for any sway."""

    model: LateralPile
    curve: LoadDeflectionCurve  # of a pile with the group's mean multiplier
    leading_curve: LoadDeflectionCurve  # of the leading row, at the same movements
    shear_kip: Array
    head_kipft: Array
    ground_kipft: Array  # at the ground; under a free head, what that adds to the greatest moment below
    equivalent_kip: Array  # the shear on the curve that moves the ground as far


def _direction_response(piles: PileArrangement, forces: PileForces, axis: int, magnifier: Array) -> DirectionResponse:
    shape = forces.axial_kip.shape
    signed_kip, signed_kipft = forces.shears_kip[axis], forces.moments_kipft[axis]
    if forces.at_ground_kipft:
        signed_ground_kipft = forces.at_ground_kipft[axis]
    else:
        signed_ground_kipft = signed_kipft + signed_kip * piles.free_length_ft
    shear_kip, head_kipft, ground_kipft = (
        np.broadcast_to(magnifier * np.abs(force), shape) for force in (signed_kip, signed_kipft, signed_ground_kipft)
    )
    model, equivalent_kip = replace(piles.model(axis), axial_kip=piles.analysed_axial_kip(forces.axial_kip)), shear_kip
    if not model.fixed:
        # The shear and the moment at the ground are summed as one moment, whose worst case sets the model's lever.
        arm_ft, free_ft = _SHEAR_ARM_PER_T * piles.pile.relative_stiffness_ft[axis], max(0.0, -model.head_ft)
        act_together, of_shear_kipft = signed_ground_kipft * signed_kip >= 0, shear_kip * arm_ft
        opposed_kipft = np.maximum(
            np.abs(ground_kipft - of_shear_kipft), _OPPOSING_FRACTION * np.maximum(ground_kipft, of_shear_kipft)
        )
        summed_kipft = np.where(act_together, ground_kipft + of_shear_kipft, opposed_kipft)
        at = np.unravel_index(summed_kipft.argmax(), shape)
        lever_ft = min(summed_kipft[at] / max(shear_kip[at], 1e-6) - arm_ft, free_ft + _MAX_LEVER_ARMS * arm_ft)
        lever_ft = max(0.0, round_to(lever_ft, _LEVER_STEP_FT))
        model = replace(model, lever_ft=lever_ft - free_ft)
        equivalent_kip = summed_kipft / (lever_ft + arm_ft)
        ground_kipft = ground_kipft * np.where(act_together, 1.0, -_OPPOSING_FRACTION)
    # Columns over shafts are too flexible to pass more shear to the leading one.
    leading = model if piles.under_columns else replace(model, multiplier=piles.multipliers[axis].leading)
    curve, leading_curve = load_deflection_curve(model), load_deflection_curve(leading)
    return DirectionResponse(model, curve, leading_curve, shear_kip, head_kipft, ground_kipft, equivalent_kip)


@dataclass(frozen=True, eq=False)
class LateralResponse:
    """The piles under the forces of one limit state. Arrays are case by pile."""

    forces: PileForces
    directions: tuple[DirectionResponse, DirectionResponse]
    magnifiers: ArrayPair

    @cached_property
    def resistance_ratio(self) -> Array:
        """The lateral load over the nominal lateral resistance, as the resultant of the two directions."""
        in_x, in_y = (each.equivalent_kip / each.curve.resistance_kip for each in self.directions)
        return np.hypot(in_x, in_y)

    def _per_kip(self, direction: DirectionResponse, values: Array) -> Array:
        """The secant of `values` at the resultant load, since soil that yields one way has yielded the other too."""
        return direction.curve.per_kip(values, self.resistance_ratio * direction.curve.resistance_kip)

    def _moments_kipft(self, direction: DirectionResponse) -> ArrayPair:
        model, curve, leading, shear_kip, head_kipft, ground_kipft, _ = direction
        stands_free = model.head_ft < 0
        if model.fixed:
            head_kipft = np.maximum(head_kipft, shear_kip * self._per_kip(direction, leading.head_kipft))
            below_kipft = shear_kip * self._per_kip(direction, leading.deep_kipft)
            return head_kipft, np.maximum(ground_kipft if stands_free else 0.0, below_kipft)
        lever_ft = model.lever_ft + max(0.0, -model.head_ft)
        # The greatest moment lies where the soil has taken the whole shear, so a greater shear has a longer arm.
        on_curve_kip = np.maximum(self.resistance_ratio * curve.resistance_kip, shear_kip)
        arm_ft = curve.per_kip(curve.moment_kipft, on_curve_kip) - lever_ft
        opposing_kipft = -ground_kipft / _OPPOSING_FRACTION if stands_free else 0.0
        below_kipft = np.maximum(ground_kipft + shear_kip * arm_ft, opposing_kipft)
        if leading is not curve:
            below_kipft = below_kipft * curve.per_kip(leading.moment_kipft, on_curve_kip) / (arm_ft + lever_ft)
        return head_kipft, below_kipft

    @cached_property
    def moments_kipft(self) -> tuple[ArrayPair, ArrayPair]:
        """In each direction, the moment at the head and the greatest below it, in the leading row."""
        return self._moments_kipft(self.directions[0]), self._moments_kipft(self.directions[1])

    def _resultant(self, values: Callable[[DirectionResponse], Array]) -> Array:
        in_x, in_y = (each.equivalent_kip * self._per_kip(each, values(each)) for each in self.directions)
        return np.hypot(in_x, in_y)

    @cached_property
    def peak_shear_kip(self) -> float:
        """The greatest shear anywhere, which in a short shaft or a socket is well above that on its head."""
        on_heads_kip = np.hypot(self.directions[0].shear_kip, self.directions[1].shear_kip)
        return float(max(on_heads_kip.max(), self._resultant(lambda each: each.leading_curve.peak_shear_kip).max()))

    @cached_property
    def ground_in(self) -> Array:
        """The movement at the ground, or at a buried head."""
        return self._resultant(lambda each: each.curve.ground_in)

    @cached_property
    def head_in(self) -> Array:
        """The movement of the head."""
        return self._resultant(lambda each: each.curve.head_in)


def lateral_response(piles: PileArrangement, forces: PileForces, kl_ft: tuple[ArrayLike, ArrayLike]) -> LateralResponse:
    """The response to first-order forces, which are magnified where the piles stand as columns of these lengths."""
    magnifiers: ArrayPair = (np.ones((1, 1)), np.ones((1, 1)))
    if piles.sways:
        magnifiers = sway_magnifiers(piles.pile.properties, forces.axial_kip.mean(axis=1, keepdims=True), kl_ft)
    in_x, in_y = (_direction_response(piles, forces, axis, magnifiers[axis]) for axis in (0, 1))
    return LateralResponse(forces, (in_x, in_y), magnifiers)


class LateralAnalysis(NamedTuple):
    """The piles in one state of scour, with their response to the strength and the service loads."""

    piles: PileArrangement
    kl_ft: tuple[float, float]
    strength: LateralResponse
    service: LateralResponse


def lateral_phi(pile: PileDesign) -> float:
    """The resistance factor on the soil's lateral resistance, in the strength limit state."""
    return PHI_LATERAL if pile.is_driven else pile.site.standard.number("shafts.lateral_phi")


def movement_limit_in(pile: PileDesign) -> float:
    """The greatest lateral movement in service: as stated, or else the standard's."""
    return pile.spec.movement_limit_in or pile.site.standard.quantity("soil.lateral_movement", "in")


def stated_resistance_ratio(pile: PileDesign, shears_kip: ArrayPair) -> Array:
    """The shear over a stated lateral resistance, which is less about a weak axis; 0 where none is stated."""
    ei_x, ei_y = pile.properties.ei_kipin2
    resultant_kip = np.hypot(shears_kip[0] * (ei_y / ei_x) ** _RESISTANCE_POWER, shears_kip[1])
    return resultant_kip / (pile.spec.lateral_resistance_kip or np.inf)
