"""Piles or shafts in their ground: their p-y models, their stiffness and their depth to fixity. LRFD 10.7.2.4.

Pairs, and the argument `axis`, are for a load in x, along the rows, and then for one in y.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from spanwright.calc.foundations.piles.p_y import LateralPile, LoadDeflectionCurve, SoilProfile, load_deflection_curve
from spanwright.calc.foundations.piles.pile import PileDesign
from spanwright.calc.foundations.piles.soil import DEPTH_STEP_FT, soil_surface_ft, soil_under
from spanwright.calc.lrfd import columns, foundations
from spanwright.geometry.frame import Array
from spanwright.units.rounding import round_down, round_to, round_up

ArrayPair = tuple[Array, Array]

_FAILURE_WIDTHS = 0.1  # of movement, at which a wide shaft has failed. FHWA GEC 10
# By usual practice.
SMALL_MOVEMENT_IN = 0.25  # at which the stiffness is taken where no greater movement is known
_CRACKED_STIFFNESS = 0.5  # of a shaft's gross stiffness, under its greatest loads
_LONG_PILE_FIXITIES = 2.5  # times the depth to fixity, which is about 2 T: a longer pile responds no differently
# Numerical choices. A model's inputs are rounded, so that like trials share its analysis.
_MIN_ANALYSED_FT = 5.0  # of soil, without which the p-y analysis has no answer
_AXIAL_STEP_KIP, _MULTIPLIER_STEP = 25.0, 0.02


@dataclass(frozen=True, eq=False)
class PileForces:
    """Forces on the heads, case by pile, signed as `SectionForces`. Shears are square to the pile."""

    axial_kip: Array
    shears_kip: ArrayPair
    moments_kipft: ArrayPair
    name: Callable[[int], str]  # of a case, by its number
    at_ground_kipft: ArrayPair | None = None  # where wind or water on the free length makes them differ from statics


class RowMultipliers(NamedTuple):
    """The p-multipliers of a group under a load in one direction."""

    mean: float  # over its rows
    leading: float  # of the row in front


@dataclass(frozen=True, kw_only=True)
class PileArrangement:
    """Piles in a grid under one cap or footing, or a row of shafts that are each under a column."""

    pile: PileDesign
    underside_ft: float  # the elevation of the concrete over them
    counts: tuple[int, int]
    spacings_ft: tuple[float, float]
    embedment_in: float = 0.0
    depth_ft: float | None = None  # of that concrete; None for a column
    fixed: tuple[bool, bool] = (False, False)  # whether the heads are kept from turning

    @property
    def under_columns(self) -> bool:
        """Whether each carries its own column, with no cap or footing."""
        return self.depth_ft is None

    @cached_property
    def surface_ft(self) -> float:
        """The elevation from which the soil is counted."""
        return soil_surface_ft(self.pile, self.underside_ft)

    @property
    def free_length_ft(self) -> float:
        """Their length above the soil."""
        return max(0.0, self.underside_ft - self.surface_ft)

    @property
    def sways(self) -> bool:
        """Whether they stand above the soil as columns, whose moments are magnified."""
        return self.free_length_ft > 0 and not self.under_columns

    @cached_property
    def tip_ft(self) -> float:
        """The elevation of the tip that is analysed: the shallowest that the plans allow.

        A pile that barely meets the soil fails its check of penetration, and is analysed as if it went a little way in.
        """
        tip_ft = self.pile.shallowest_tip_ft(self.underside_ft + self.embedment_in / 12)
        return min(tip_ft, min(self.surface_ft, self.underside_ft) - _MIN_ANALYSED_FT)

    @property
    def min_tip_ft(self) -> float | None:
        """The minimum tip elevation: as stated; or for a driven pile, the whole foot past which length adds nothing."""
        if self.pile.spec.min_tip_ft is not None or not self.pile.is_driven:
            return self.pile.spec.min_tip_ft
        depth_ft = max(_LONG_PILE_FIXITIES * max(self._depths_to_fixity_ft), self.pile.min_penetration_ft)
        return max(round_down(min(self.surface_ft, self.underside_ft) - depth_ft), round_up(self.tip_ft))

    @cached_property
    def soil(self) -> SoilProfile:
        """The layers below `surface_ft`."""
        return soil_under(self.pile, self.surface_ft, self.tip_ft)

    def spacing_widths(
        self, axis: int, counts: tuple[ArrayLike, ArrayLike], spacings_ft: tuple[ArrayLike, ArrayLike]
    ) -> Array:
        """The spacing in pile widths: in the direction of the load, or along a single row loaded from its side."""
        spacing_ft = np.where(np.asarray(counts[axis]) > 1, spacings_ft[axis], spacings_ft[1 - axis])
        return np.asarray(spacing_ft / (2 * self.pile.half_ft[1 - axis]))

    @cached_property
    def multipliers(self) -> tuple[RowMultipliers, RowMultipliers]:
        """The p-multipliers each way, rounded down. LRFD Table 10.7.2.4-1."""

        def of(axis: int) -> RowMultipliers:
            widths = self.spacing_widths(axis, self.counts, self.spacings_ft)
            mean = foundations.mean_p_multiplier(rows=self.counts[axis], widths=widths)
            leading = foundations.p_multiplier(row=1, widths=widths)
            return RowMultipliers(*(round(round_down(float(pm), _MULTIPLIER_STEP), 6) for pm in (mean, leading)))

        return of(0), of(1)

    @cached_property
    def _uncracked_models(self) -> list[LateralPile]:
        pile, models = self.pile, []
        failure_in = pile.site.standard.quantity("soil.failure_movement", "in")
        for axis in (0, 1):
            width_in = 24 * pile.half_ft[1 - axis]
            models.append(
                LateralPile(
                    soil=self.soil,
                    width_in=width_in,
                    ei_kipin2=pile.properties.ei_kipin2[axis],
                    head_ft=round_to(self.surface_ft - self.underside_ft, DEPTH_STEP_FT),
                    tip_ft=round_down(self.surface_ft - self.tip_ft, DEPTH_STEP_FT),
                    fixed=self.fixed[axis],
                    multiplier=self.multipliers[axis].mean,
                    max_in=max(failure_in, _FAILURE_WIDTHS * width_in),
                )
            )
        return models

    def model(self, axis: int) -> LateralPile:
        """The p-y model of one pile of the mean multiplier, with only a shear on its head. A shaft is cracked."""
        model = self._uncracked_models[axis]
        return model if self.pile.is_driven else replace(model, ei_kipin2=model.ei_kipin2 * _CRACKED_STIFFNESS)

    def stiffness_kip_in(self, axis: int, height_ft: float = 0.0, movement_in: float = SMALL_MOVEMENT_IN) -> float:
        """The secant stiffness of one uncracked pile, when pushed by `movement_in` at a height above its head."""
        model = self._uncracked_models[axis]
        if height_ft:
            model = replace(model, head_ft=round_to(-self.free_length_ft - height_ft, DEPTH_STEP_FT))
        curve = load_deflection_curve(model)
        return float(np.interp(movement_in, curve.head_in, curve.shear_kip / curve.head_in))

    @cached_property
    def _depths_to_fixity_ft(self) -> list[float]:
        depths_ft = []
        for model in self._uncracked_models:
            curve = load_deflection_curve(model)
            in_per_kip = _per_kip_at_small_movement(curve, curve.head_in)
            column_in = ((12 if model.fixed else 3) * model.ei_kipin2 * in_per_kip) ** (1 / 3)
            depths_ft.append(float(max(column_in / 12 + min(0.0, model.head_ft), 1.0)))
        return depths_ft

    def depth_to_fixity_ft(self, axis: int) -> float:
        """How far into the soil a column as stiff as the pile would be fixed, while the ground moves little."""
        return self._depths_to_fixity_ft[axis]

    def column_length_ft(self, axis: int) -> float:
        """The length of that column: the free length and the depth to fixity."""
        return self.free_length_ft + self.depth_to_fixity_ft(axis)

    def frame_length_ft(self, axis: int) -> float:
        """The length of the leg, with a fixed foot, that stands for a pile in a frame.

        It gives a pinned head the pile's stiffness, and a fixed head the pile's moment there.
        """
        if not self.fixed[axis]:
            return self.column_length_ft(axis)
        curve = load_deflection_curve(self._uncracked_models[axis])
        return max(2 * _per_kip_at_small_movement(curve, curve.head_kipft), 1.0)

    def frame_ei_kipin2(self, axis: int) -> float:
        """The EI that gives that leg the pile's stiffness. With a fixed head the leg is shorter, so its EI is less."""
        shortening = min(1.0, self.frame_length_ft(axis) / self.column_length_ft(axis))
        return self.pile.properties.ei_kipin2[axis] * shortening**3

    @cached_property
    def free_kl_ft(self) -> tuple[float, float]:
        """Their effective lengths where nothing else holds the concrete that they carry."""
        k_x, k_y = (columns.FIXED_SWAY_K if fixed else columns.CANTILEVER_K for fixed in self.fixed)
        return k_x * self.column_length_ft(0), k_y * self.column_length_ft(1)

    def head_moments_kipft(self, shears_kip: ArrayPair) -> ArrayPair:
        """The moments on fixed heads under these shears, which add to the overturning of their footing."""

        def of(axis: int) -> Array:
            if not self.fixed[axis]:
                return np.zeros_like(shears_kip[axis])
            curve = load_deflection_curve(self.model(axis))
            return shears_kip[axis] * curve.per_kip(curve.head_kipft, shears_kip[axis])

        return of(0), of(1)

    def analysed_axial_kip(self, axial_kip: Array) -> float:
        """The axial load of the p-y analysis: the greatest, rounded up; or 0 where a magnifier stands for it."""
        if self.sways or self.under_columns:
            return 0.0
        return max(0.0, round_up(float(axial_kip.max()), _AXIAL_STEP_KIP))


def _per_kip_at_small_movement(curve: LoadDeflectionCurve, values: Array) -> float:
    return float(np.interp(SMALL_MOVEMENT_IN, curve.ground_in, values / curve.shear_kip))
