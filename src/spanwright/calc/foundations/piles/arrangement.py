"""Piles in their ground."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from spanwright.calc.foundations.piles import soil as pile_soil
from spanwright.calc.foundations.piles.p_y import LateralPile, LoadDeflectionCurve, SoilProfile, load_deflection_curve
from spanwright.calc.foundations.piles.pile import PileDesign
from spanwright.calc.lrfd import columns, foundations
from spanwright.geometry.frame import Array
from spanwright.model.supports.shapes import Pair
from spanwright.units.rounding import round_down, round_to, round_up

Arrays = tuple[Array, Array]

SMALL_MOVEMENT_IN = 0.25  # at which the stiffness is taken where no greater movement is known

_FAILURE_WIDTHS = 0.1  # of movement, at which a wide shaft has failed. FHWA GEC 10

_CRACKED = 0.5  # of a shaft's gross stiffness, under its greatest loads

_HELD_DEPTHS = 2.5  # times the depth to fixity, which is about 2 T: a longer pile responds no differently

_MIN_HELD_FT = 5.0  # of soil, without which the p-y analysis has no answer

_STEP_FT, _STEP_KIP, _STEP_MULTIPLIER = 0.25, 25.0, 0.02


@dataclass(frozen=True, eq=False)
class PileForces:
    """Forces on the heads, case by pile, signed as `frame.Forces`. Shears are square to the pile."""

    axial_kip: Array
    shears_kip: Arrays
    moments_kipft: Arrays
    name: Callable[[int], str]
    at_ground_kipft: Arrays | None = None  # where wind or water on the free length makes them differ from statics


@dataclass(frozen=True, kw_only=True)
class PileArrangement:
    """Piles in a grid under one cap or footing, or a row of shafts under columns."""

    pile: PileDesign
    underside_ft: float  # the elevation of the concrete over them
    counts: tuple[int, int]
    spacings_ft: Pair
    embedment_in: float = 0.0
    depth_ft: float | None = None  # of that concrete; None for a column
    fixed: tuple[bool, bool] = (False, False)

    @cached_property
    def surface_ft(self) -> float:
        return pile_soil.surface_ft(self.pile, self.underside_ft)

    @property
    def free_length_ft(self) -> float:
        """Their length above the soil."""
        return max(0.0, self.underside_ft - self.surface_ft)

    @property
    def sways(self) -> bool:
        """Whether they stand as columns, whose moments are magnified."""
        return self.free_length_ft > 0 and self.depth_ft is not None

    @cached_property
    def tip_ft(self) -> float:
        """The shallowest that the plans allow. One that barely meets the soil fails in penetration, and is analysed as
        if it went a little way in."""
        tip = self.pile.shallowest_tip_ft(self.underside_ft + self.embedment_in / 12)
        return min(tip, min(self.surface_ft, self.underside_ft) - _MIN_HELD_FT)

    @property
    def min_tip_ft(self) -> float | None:
        """As stated; else for a driven pile a whole foot, below which its length adds nothing to this analysis."""
        if self.pile.spec.min_tip_ft is not None or self.pile.table_name == "shafts":
            return self.pile.spec.min_tip_ft
        depth_ft = max(
            _HELD_DEPTHS * max(self.depth_to_fixity_ft(0), self.depth_to_fixity_ft(1)), self.pile.min_penetration_ft
        )
        held_ft = min(self.surface_ft, self.underside_ft) - depth_ft
        return max(round_down(held_ft), round_up(self.tip_ft))

    @cached_property
    def soil(self) -> SoilProfile:
        return pile_soil.soil_under(self.pile, self.surface_ft, self.tip_ft)

    def spacing_widths(
        self, axis: int, counts: tuple[ArrayLike, ArrayLike], spacings_ft: tuple[ArrayLike, ArrayLike]
    ) -> Array:
        """The spacing in the direction of the load, or along a single row that is loaded from its side."""
        spacing = np.where(np.asarray(counts[axis]) > 1, spacings_ft[axis], spacings_ft[1 - axis])
        return np.asarray(spacing / (2 * self.pile.half_ft[1 - axis]))

    @cached_property
    def multipliers(self) -> tuple[Pair, Pair]:
        """Each way, the mean over the rows and that of the leading row."""

        def of(axis: int) -> Pair:
            widths = self.spacing_widths(axis, self.counts, self.spacings_ft)
            mean = foundations.mean_p_multiplier(rows=self.counts[axis], widths=widths)
            lead = foundations.p_multiplier(row=1, widths=widths)
            return _stepped(float(mean)), _stepped(float(lead))

        return of(0), of(1)

    def model(self, axis: int, *, cracked: bool = True) -> LateralPile:
        """One pile of the mean multiplier, with only a shear on its head."""
        pile, width = self.pile, 24 * self.pile.half_ft[1 - axis]
        return LateralPile(
            soil=self.soil,
            width_in=width,
            ei_kipin2=pile.properties.ei_kipin2[axis] * (_CRACKED if cracked and pile.table_name == "shafts" else 1.0),
            head_ft=round_to(self.surface_ft - self.underside_ft, _STEP_FT),
            tip_ft=round_down(self.surface_ft - self.tip_ft, _STEP_FT),
            fixed=self.fixed[axis],
            multiplier=self.multipliers[axis][0],
            max_in=max(pile.site.standard.quantity("soil.failure_movement", "in"), _FAILURE_WIDTHS * width),
        )

    def _uncracked(self, axis: int, height_ft: float) -> tuple[LateralPile, LoadDeflectionCurve]:
        model = self.model(axis, cracked=False)
        if height_ft:
            model = replace(model, head_ft=round_to(-self.free_length_ft - height_ft, _STEP_FT))
        return model, load_deflection_curve(model)

    def stiffness_kip_in(self, axis: int, height_ft: float = 0.0, movement_in: float = SMALL_MOVEMENT_IN) -> float:
        """The secant stiffness of one, when pushed by `movement_in` at a height above its head."""
        _, curve = self._uncracked(axis, height_ft)
        return float(np.interp(movement_in, curve.head_in, curve.shear_kip / curve.head_in))

    def depth_to_fixity_ft(self, axis: int) -> float:
        """How far into the soil a column as stiff as the pile would be fixed, while the ground moves little."""
        model, curve = self._uncracked(axis, 0.0)
        flexibility = float(np.interp(SMALL_MOVEMENT_IN, curve.ground_in, curve.head_in / curve.shear_kip))
        length_in = ((12 if model.fixed else 3) * model.ei_kipin2 * flexibility) ** (1 / 3)
        return float(max(length_in / 12 + min(0.0, model.head_ft), 1.0))

    def frame_length_ft(self, axis: int) -> float:
        """The length of a leg with a fixed foot that has the pile's stiffness, or if fixed, the moment at its head."""
        if not self.fixed[axis]:
            return self.free_length_ft + self.depth_to_fixity_ft(axis)
        _, curve = self._uncracked(axis, 0.0)
        return max(2 * float(np.interp(SMALL_MOVEMENT_IN, curve.ground_in, curve.head_kipft / curve.shear_kip)), 1.0)

    def frame_ei_kipin2(self, axis: int) -> float:
        """What gives that leg the pile's stiffness too: with a fixed head it is shorter than a column as stiff."""
        share = self.frame_length_ft(axis) / (self.free_length_ft + self.depth_to_fixity_ft(axis))
        return self.pile.properties.ei_kipin2[axis] * min(1.0, share) ** 3

    @cached_property
    def free_kl_ft(self) -> Pair:
        """Their effective lengths where nothing else holds the concrete that they carry."""
        along, across = (
            (columns.FIXED_SWAY_K if self.fixed[axis] else columns.CANTILEVER_K)
            * (self.free_length_ft + self.depth_to_fixity_ft(axis))
            for axis in (0, 1)
        )
        return along, across

    def head_moments_kipft(self, shears_kip: Arrays) -> Arrays:
        """What fixed heads add to the moment that tips their footing, for each pile."""

        def of(axis: int) -> Array:
            if not self.fixed[axis]:
                return np.zeros_like(shears_kip[axis])
            curve = load_deflection_curve(self.model(axis))
            return shears_kip[axis] * curve.per_kip(curve.head_kipft, shears_kip[axis])

        return of(0), of(1)

    def in_curve_kip(self, axial_kip: Array) -> float:
        """The axial load of the p-y analysis. A magnifier stands for it in a column."""
        return 0.0 if self.sways or self.depth_ft is None else max(0.0, round_up(float(axial_kip.max()), _STEP_KIP))


def _stepped(multiplier: float) -> float:
    return round(round_down(multiplier, _STEP_MULTIPLIER), 6)
