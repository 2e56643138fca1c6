"""The loads on a wing that cantilevers from an abutment: fill, traffic, its weight, and a strike on its barrier."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from math import inf
from typing import NamedTuple

import numpy as np

from spanwright.calc.deck.strike import BarrierStrike, barrier_strike
from spanwright.calc.lrfd.earth import falling_passive_coefficient, wall_surcharge_ft
from spanwright.calc.lrfd.load_factors import extreme_event_ii
from spanwright.calc.lrfd.reinforced import STRENGTH_PER_EXTREME
from spanwright.calc.supports.abutments.backfill import strength_i
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.loads.limit_states import MAX_FACTORS, MIN_EARTH_FACTORS, extreme_event_factors
from spanwright.geometry.frame import Array
from spanwright.model.supports.shapes import Pair
from spanwright.units.parse import quantity

RELIEVING_EARTH_FACTOR = MIN_EARTH_FACTORS.eh  # on the active pressure of the fill outside a wing
_SLICES = (np.arange(40) + 0.5) / 40  # the middles of the vertical slices of a wing, as fractions of its length


class ExtremeFactors(NamedTuple):
    """The load factors of Extreme Event II that load a wing most."""

    dc: float
    eh: float
    ls: float


class RootForce(NamedTuple):
    """A force on a wing, and its moment about the root."""

    kip: float
    kipft: float


class WingWeight(NamedTuple):
    """The weight of a wing with its barrier."""

    kip: float
    arm_ft: float  # from the root


class _Slices(NamedTuple):
    """The vertical slices of a wing."""

    x_ft: Array  # from the root
    height_ft: Array
    earth_kip: Array
    surcharge_kip: Array


@lru_cache(maxsize=8)
def _strike(context: SupportContext, side: int) -> BarrierStrike:
    return barrier_strike(context.job, context.superstructure.spec.deck, side)


@dataclass(frozen=True, eq=False, kw_only=True)
class WingLoads:
    """One wing and the loads on it. Its moments and shears are at its root.

    The fill that spills round it may slip away, and so is counted only under the strike. A wing that yields is
    driven into that fill, which then resists as passive. Shear gives no such movement, and counts it as active.
    """

    context: SupportContext
    side: int  # 0 is the left
    length_ft: float
    thickness_in: float
    heights_ft: Pair  # at the root and at the tip
    joined_ft: float  # the depth over which its root is joined to the body
    exposed_ft: Pair  # from its top down to the fill outside it, at the root and at the tip

    @property
    def upper_ft(self) -> float:
        """The height of its root above the seats."""
        return self.heights_ft[0] - self.joined_ft

    def height_ft(self, x_ft: Array) -> Array:
        """Its height at distances from the root."""
        return np.interp(x_ft, (0.0, self.length_ft), self.heights_ft)

    def outside_depth_ft(self, x_ft: Array) -> Array:
        """The depth from its top to the surface of the outside fill, at distances from the root."""
        return np.interp(x_ft, (0.0, self.length_ft), self.exposed_ft).clip(0)

    @cached_property
    def outside_fill(self) -> RootForce:
        """The active thrust of the fill outside it."""
        x_ft, fluid_kcf = self._slices.x_ft, self.context.equivalent_fluid_kcf
        buried_ft = (self._slices.height_ft - self.outside_depth_ft(x_ft)).clip(0)
        thrusts_kip = fluid_kcf * buried_ft**2 / 2 * self.length_ft / len(x_ft)
        return RootForce(float(thrusts_kip.sum()), float(thrusts_kip @ x_ft))

    @cached_property
    def passive_per_active(self) -> float:
        """The ratio kp/ka of the outside fill, which falls away at its slope. LRFD 3.11.5.4, with φ = 1 by 11.5.8."""
        context, standard = self.context, self.context.standard
        kp = falling_passive_coefficient(
            friction_deg=standard.number("loads.soil_friction_angle"), run=standard.number("wings.fill_slope")
        )
        return max(RELIEVING_EARTH_FACTOR, kp * context.soil_kcf / context.equivalent_fluid_kcf)

    @cached_property
    def surcharge_ft(self) -> float:
        """The height of soil heq that stands for traffic, which comes up to the foot of the barrier."""
        to_traffic_in = self.context.job.layout.cross_section.barriers[self.side].width_in - self.thickness_in
        return wall_surcharge_ft(height_ft=self.heights_ft[0], traffic_ft=to_traffic_in / 12)

    @cached_property
    def _slices(self) -> _Slices:
        x_ft = self.length_ft * _SLICES
        height_ft, fluid_ksf = self.height_ft(x_ft), self.context.equivalent_fluid_kcf * self.length_ft / len(x_ft)
        return _Slices(x_ft, height_ft, fluid_ksf * height_ft**2 / 2, fluid_ksf * self.surcharge_ft * height_ft)

    @cached_property
    def thrusts_kip(self) -> Pair:
        """The unfactored thrusts of the earth and of the surcharge."""
        return float(self._slices.earth_kip.sum()), float(self._slices.surcharge_kip.sum())

    @cached_property
    def moments_kipft(self) -> Pair:
        """The unfactored moments in plan of the earth and of the surcharge."""
        x_ft, _, earth_kip, surcharge_kip = self._slices
        return float(earth_kip @ x_ft), float(surcharge_kip @ x_ft)

    @property
    def thrust_depths_ft(self) -> Pair:
        """The depths below its top at which the earth and the surcharge act."""
        _, height_ft, earth_kip, surcharge_kip = self._slices
        earth_ft = float(2 / 3 * earth_kip @ height_ft / earth_kip.sum())
        return earth_ft, float(surcharge_kip @ height_ft / surcharge_kip.sum() / 2)

    @cached_property
    def weight(self) -> WingWeight:
        """Its weight, with that of the heavier of the bridge's two barriers and its plinth."""
        job, (x_ft, height_ft, _, _) = self.context.job, self._slices
        barrier_klf = max(barrier.weight_klf for barrier in job.layout.cross_section.barriers_on_plinths)
        klf = job.concrete_kcf * self.thickness_in / 12 * height_ft + barrier_klf
        return WingWeight(float(klf.mean() * self.length_ft), float(klf @ x_ft / klf.sum()))

    @cached_property
    def mu_kipft(self) -> float:
        """The Strength I moment in plan."""
        return strength_i(*self.moments_kipft)

    @property
    def vu_kip(self) -> float:
        """The Strength I shear."""
        return strength_i(*self.thrusts_kip)

    @cached_property
    def upper_mu_kipft(self) -> float:
        """The Strength I moment of the fill above the seats, about a horizontal line at their level."""
        upper_ft, loaded_ft = self.upper_ft, np.minimum(self._slices.height_ft, self.upper_ft)
        earth_ft3 = float((upper_ft * loaded_ft**2 / 2 - loaded_ft**3 / 3).mean())
        surcharge_ft3 = float((self.surcharge_ft * loaded_ft * (upper_ft - loaded_ft / 2)).mean())
        return self.context.equivalent_fluid_kcf * self.length_ft * strength_i(earth_ft3, surcharge_ft3)

    @cached_property
    def strike(self) -> BarrierStrike:
        """The design collision with its barrier."""
        return _strike(self.context, self.side)

    @property
    def static_strike_kip(self) -> float:
        """The strike as the foundation feels it. The blow is over before the mass of the abutment has moved far."""
        test_level = self.context.job.layout.cross_section.barriers[self.side].test_level
        static = self.context.standard.rule("wings.static_strike").value.get(f"TL-{test_level}")
        return min(self.strike.force_kip, quantity(static, "kip") if static else inf)

    @property
    def struck_ft(self) -> float:
        """The length of its barrier that a vehicle presses on."""
        return min(self.strike.length_ft, self.length_ft)

    @property
    def strike_arm_ft(self) -> float:
        """The distance from the root to the middle of a strike that ends at the tip."""
        return self.length_ft - self.struck_ft / 2

    @cached_property
    def extreme_factors(self) -> ExtremeFactors:
        """The factors on the loads that act with the strike."""
        edition = self.context.job.edition
        heaviest = extreme_event_factors(edition)[0]
        return ExtremeFactors(heaviest.dc, heaviest.eh, extreme_event_ii(edition).live)

    def _net_of_fill(self, earth_and_surcharge: Pair, outside: float) -> float:
        """The Extreme Event II sum of an effect of the fill inside and its surcharge, less that of the fill outside."""
        factors = self.extreme_factors
        return float(np.dot((factors.eh, factors.ls), earth_and_surcharge)) - RELIEVING_EARTH_FACTOR * outside

    @cached_property
    def struck_kipft(self) -> float:
        """The Extreme Event II moment in plan, before the wing has moved into the outside fill."""
        fill_kipft = self._net_of_fill(self.moments_kipft, self.outside_fill.kipft)
        return fill_kipft + self.strike.force_kip * self.strike_arm_ft

    @property
    def yielding_kipft(self) -> float:
        """The Extreme Event II moment in plan, once the wing has yielded and the outside fill is passive."""
        return self.struck_kipft - (self.passive_per_active - RELIEVING_EARTH_FACTOR) * self.outside_fill.kipft

    @cached_property
    def struck_kip(self) -> float:
        """The Extreme Event II shear."""
        return self._net_of_fill(self.thrusts_kip, self.outside_fill.kip) + self.strike.force_kip

    @cached_property
    def vertical_mu_kipft(self) -> float:
        """The factored moment of its weight: in Strength I, or with a vehicle lying on its barrier (LRFD A13.4.1)."""
        (weight_kip, arm_ft), strike = self.weight, self.strike
        loaded_ft = min(self.length_ft, strike.vertical_length_ft)
        vehicle_kipft = strike.vertical_kip * loaded_ft / strike.vertical_length_ft * (self.length_ft - loaded_ft / 2)
        extreme_kipft = self.extreme_factors.dc * weight_kip * arm_ft + vehicle_kipft
        return max(MAX_FACTORS.dc * weight_kip * arm_ft, STRENGTH_PER_EXTREME * extreme_kipft)
