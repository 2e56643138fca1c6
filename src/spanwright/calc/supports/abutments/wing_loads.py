"""The loads on a wing that cantilevers from an abutment: fill, traffic, its weight, and a strike on its barrier."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from math import inf

import numpy as np

from spanwright.calc.deck.strike import BarrierStrike, barrier_strike
from spanwright.calc.lrfd.earth import falling_passive_coefficient, wall_surcharge_ft
from spanwright.calc.lrfd.reinforced import STRENGTH_PER_EXTREME
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.loads.combinations import MAX_FACTORS, STRENGTH_I, factor_table
from spanwright.geometry.frame import Array
from spanwright.model.supports.shapes import Pair
from spanwright.units.parse import quantity

HELPING_EARTH = 0.9  # the least factor on active pressure. LRFD Table 3.4.1-2
_SLICES = (np.arange(40) + 0.5) / 40


@lru_cache(maxsize=8)
def _strike(context: SupportContext, side: int) -> BarrierStrike:
    return barrier_strike(context.job, context.superstructure.spec.deck, side)


@dataclass(frozen=True, eq=False, kw_only=True)
class WingLoads:
    """On one wing. The moments and the shears are at its root.

    The fill that spills round it may slip away, and so is counted only under the strike. A wing that yields is
    driven into that fill, which then resists as passive. Shear gives no such movement, and counts it as active.
    """

    context: SupportContext
    side: int  # 0 is the left
    length_ft: float
    thickness_in: float
    heights_ft: Pair  # at the root and at the tip
    joined_ft: float  # the depth of the body at its root
    exposed_ft: Pair  # from its top down to the fill outside it, at the root and at the tip

    @property
    def upper_ft(self) -> float:
        """The height of its root above the seats."""
        return self.heights_ft[0] - self.joined_ft

    def height_ft(self, x_ft: Array) -> Array:
        """At distances from the root."""
        return np.interp(x_ft, (0.0, self.length_ft), self.heights_ft)

    def outside_ft(self, x_ft: Array) -> Array:
        """The depth of the outside fill's surface, at distances from the root."""
        return np.interp(x_ft, (0.0, self.length_ft), self.exposed_ft).clip(0)

    @cached_property
    def outside(self) -> Pair:
        """The thrust of the outside fill in kips, and its moment in plan in kip-ft."""
        x, height, _, _ = self._slices
        thrusts = (
            self.context.equivalent_fluid_kcf * (height - self.outside_ft(x)).clip(0) ** 2 / 2 * self.length_ft / len(x)
        )
        return float(thrusts.sum()), float(thrusts @ x)

    @cached_property
    def passive_per_active(self) -> float:
        """kp/ka of the outside fill, which falls away at its slope. LRFD 3.11.5.4, with φ = 1 by 11.5.8."""
        context, standard = self.context, self.context.standard
        kp = falling_passive_coefficient(
            friction_deg=standard.number("loads.soil_friction_angle"), run=standard.number("wings.fill_slope")
        )
        return max(HELPING_EARTH, kp * context.soil_kcf / context.equivalent_fluid_kcf)

    @cached_property
    def surcharge_ft(self) -> float:
        """Traffic comes up to the foot of the barrier."""
        traffic_in = self.context.job.layout.barrier.width_in - self.thickness_in
        return wall_surcharge_ft(height_ft=self.heights_ft[0], traffic_ft=traffic_in / 12)

    @cached_property
    def _slices(self) -> tuple[Array, Array, Array, Array]:
        """Of each upright slice: its distance from the root, its height, and the earth and the surcharge on it."""
        x = self.length_ft * _SLICES
        height, each = self.height_ft(x), self.context.equivalent_fluid_kcf * self.length_ft / len(x)
        return x, height, each * height**2 / 2, each * self.surcharge_ft * height

    @cached_property
    def thrusts_kip(self) -> Pair:
        """Of the earth and of the surcharge, unfactored."""
        return float(self._slices[2].sum()), float(self._slices[3].sum())

    @cached_property
    def moments_kipft(self) -> Pair:
        """In plan, of the same two."""
        x, _, earth, surcharge = self._slices
        return float(earth @ x), float(surcharge @ x)

    @property
    def depths_ft(self) -> Pair:
        """Of the same two, below the top."""
        _, height, earth, surcharge = self._slices
        return float(2 / 3 * earth @ height / earth.sum()), float(surcharge @ height / surcharge.sum() / 2)

    @cached_property
    def weight(self) -> Pair:
        """In kips with its barrier, and the distance of that from the root in feet."""
        job, (x, height, _, _) = self.context.job, self._slices
        klf = job.concrete_kcf * self.thickness_in / 12 * height + job.layout.tallest_barrier.weight_klf
        return float(klf.mean() * self.length_ft), float(klf @ x / klf.sum())

    @property
    def mu_kipft(self) -> float:
        """In Strength I."""
        return _strength(self.moments_kipft)

    @property
    def vu_kip(self) -> float:
        return _strength(self.thrusts_kip)

    @cached_property
    def upper_mu_kipft(self) -> float:
        """Of the part above the seats, about their level."""
        upper, above = self.upper_ft, np.minimum(self._slices[1], self.upper_ft)
        earth = float((upper * above**2 / 2 - above**3 / 3).mean())
        surcharge = float((self.surcharge_ft * above * (upper - above / 2)).mean())
        return self.context.equivalent_fluid_kcf * self.length_ft * _strength((earth, surcharge))

    @property
    def strike(self) -> BarrierStrike:
        return _strike(self.context, self.side)

    @property
    def static_kip(self) -> float:
        """The strike as the foundation feels it. The blow is over before the mass of the abutment has moved far."""
        by_level = self.context.standard.rule("wings.static_strike").value
        static = by_level.get(f"TL-{self.context.job.layout.barrier.test_level}")
        return min(self.strike.force_kip, quantity(static, "kip") if static else inf)

    @property
    def struck_ft(self) -> float:
        """The length of its barrier that a vehicle presses on."""
        return min(self.strike.length_ft, self.length_ft)

    @property
    def strike_arm_ft(self) -> float:
        """From the root to a strike that ends at the tip."""
        return self.length_ft - self.struck_ft / 2

    @cached_property
    def extreme_factors(self) -> tuple[float, float, float]:
        """On DC, EH and LS in Extreme Event II."""
        state, permanent = next(row for row in factor_table(self.context) if row[0].name == "Extreme Event II")
        return permanent.dc, permanent.eh, state.live

    @property
    def struck_kipft(self) -> float:
        """In plan, in Extreme Event II, before the wing has moved into the outside fill."""
        fill = float(np.dot(self.extreme_factors[1:], self.moments_kipft)) - HELPING_EARTH * self.outside[1]
        return fill + self.strike.force_kip * self.strike_arm_ft

    @property
    def yielding_kipft(self) -> float:
        """The same once it has."""
        return self.struck_kipft - (self.passive_per_active - HELPING_EARTH) * self.outside[1]

    @property
    def struck_kip(self) -> float:
        fill = float(np.dot(self.extreme_factors[1:], self.thrusts_kip)) - HELPING_EARTH * self.outside[0]
        return fill + self.strike.force_kip

    @property
    def hanging_kipft(self) -> float:
        """From its weight in Strength I, or with a vehicle lying on its barrier (LRFD A13.4.1) if that is worse."""
        (weight, arm), strike = self.weight, self.strike
        lain_ft = min(self.length_ft, strike.vertical_length_ft)
        vehicle = strike.vertical_kip * lain_ft / strike.vertical_length_ft * (self.length_ft - lain_ft / 2)
        return max(
            MAX_FACTORS.dc * weight * arm, STRENGTH_PER_EXTREME * (self.extreme_factors[0] * weight * arm + vehicle)
        )


def _strength(earth_and_surcharge: Pair) -> float:
    return MAX_FACTORS.eh * earth_and_surcharge[0] + STRENGTH_I.live * earth_and_surcharge[1]
