"""What a type of support asks of a bent, and the bent's stiffness at its seats."""

from dataclasses import dataclass
from functools import cached_property
from math import ceil

import numpy as np

from spanwright.calc.checks import rule_value
from spanwright.calc.foundations.piles.arrangement import SMALL_MOVEMENT_IN, PileArrangement
from spanwright.calc.foundations.piles.pile import PileDesign, pile_for
from spanwright.calc.supports.abutments.backfill import body_thrusts
from spanwright.calc.supports.abutments.walls import BackwallDesign
from spanwright.calc.supports.caps.cap_shape import SIZE_STEP_FT, min_length_ft
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.loads.sharing import SupportStiffness
from spanwright.design.supports.bodies import Cap, Wings
from spanwright.design.supports.deep_foundations import Piles, Shafts
from spanwright.geometry.frame import Array
from spanwright.model.checks import Component
from spanwright.units.rounding import round_up

# What the design uses; usual practice.
_CONCRETE_OVER_HEADS_IN = 18.0
_USUAL_SPACING_FT = 5.0  # for a first guess at the stiffness
_USUAL_BATTERS = (0.0833, 0.125, 0.1667)  # 1, 1 1/2 and 2 in 12
_MIN_SHAFTS = 2


@dataclass(frozen=True, eq=False, kw_only=True)
class Bent:
    """A cap on one row of piles or shafts, as its design table states it."""

    context: SupportContext
    rule_table: str  # the table of the standard that has its usual sizes, such as "pile_bent"
    cap: Cap
    foundation: Piles | Shafts
    component: Component = Component.CAP  # what the results call the cap
    wings: Wings | None = None
    backwall: BackwallDesign | None = None
    extra_embedment_in: float = 0.0  # beyond the standard's, where the design finds that the pile heads need it

    @cached_property
    def pile(self) -> PileDesign:
        """One of its piles or shafts, in its soil."""
        return pile_for(self.context.foundation_site, self.foundation)

    @property
    def is_on_piles(self) -> bool:
        """Whether it stands on driven piles, and not on shafts."""
        return isinstance(self.foundation, Piles)

    @property
    def embedment_rule(self) -> str:
        """The key of the rule that sets the least embedment."""
        return f"{self.rule_table if self.is_on_piles else 'shafts'}.embedment"

    @cached_property
    def embedment_in(self) -> float:
        """How far the piles reach into the cap."""
        if self.foundation.embedment_in:
            return self.foundation.embedment_in
        return self.context.standard.quantity(self.embedment_rule, "in") + self.extra_embedment_in

    def rule_ft(self, name: str) -> float:
        """A length from its table of the standard; 0 if that has no such rule."""
        return rule_value(self.context.standard, f"{self.rule_table}.{name}", "ft")

    @property
    def min_depth_ft(self) -> float:
        """The least depth of cap that is usual, covers the pile heads, and at an abutment reaches into the berm."""
        context, embedment_in = self.context, self.embedment_in
        into_berm_ft = (
            context.seat_ft - context.ground_ft + self.rule_ft("ground_cover") if context.is_abutment else 0.0
        )
        for_heads_ft = max(embedment_in + _CONCRETE_OVER_HEADS_IN, self.pile.min_depth_in(embedment_in)) / 12
        return round_up(max(self.rule_ft("cap_depth"), into_berm_ft, for_heads_ft), SIZE_STEP_FT)

    @property
    def min_spacing_ft(self) -> float:
        """The least spacing of the piles."""
        return max(self.pile.min_spacing_ft, self.rule_ft("least_spacing"))

    @property
    def min_count(self) -> int:
        """The least number of piles or shafts."""
        return int(self.context.standard.number(f"{self.rule_table}.least_piles")) if self.is_on_piles else _MIN_SHAFTS

    @property
    def batters(self) -> list[float]:
        """The batter of the end piles that is stated; or at a pier those that the design may try, the usual first."""
        spec, standard = self.foundation, self.context.standard
        if not isinstance(spec, Piles):
            return [0.0]
        if spec.batter is not None or self.context.is_abutment:
            return [spec.batter or 0.0]
        usual, steepest = standard.number("pile_bent.batter"), standard.number("pile_bent.greatest_batter")
        return sorted({usual, steepest, *(batter for batter in _USUAL_BATTERS if usual < batter < steepest)})

    def arrangement(self, bottom_ft: float, depth_ft: float, count: int, spacing_ft: float) -> PileArrangement:
        """A row of piles under a cap. Square to the support their heads are free, as the cap turns with them."""
        return PileArrangement(
            pile=self.pile,
            underside_ft=bottom_ft,
            counts=(count, 1),
            spacings_ft=(spacing_ft, spacing_ft),
            embedment_in=self.embedment_in,
            depth_ft=depth_ft,
            fixed=(self.pile.fixes_head(self.embedment_in), False),
        )

    def stiffness(self) -> SupportStiffness:
        """Its secant stiffnesses from the piles' p-y curves, with a first guess at the sizes that are not stated."""
        context, spec = self.context, self.foundation
        depth_ft = self.cap.depth_ft or self.min_depth_ft
        spacing_ft = spec.spacing_ft or max(_USUAL_SPACING_FT, self.min_spacing_ft)
        count = max(2, spec.per_row or max(self.min_count, ceil(min_length_ft(context) / spacing_ft)))
        piles = self.arrangement(context.seat_ft - depth_ft, depth_ft, count, spacing_ft)
        each_kip_in = piles.stiffness_kip_in(1, depth_ft, _expected_movement_in(context))
        earth_kip = self._earth_at_seats_kip(each_kip_in, piles.underside_ft) if context.is_abutment else 0.0
        x_ft = (np.arange(count) - (count - 1) / 2) * spacing_ft
        in_plane_kip_in = count * piles.stiffness_kip_in(0) + _batter_kip_in(self.pile, self.batters[0], x_ft)
        return SupportStiffness(count * each_kip_in, earth_kip, in_plane_kip_in)

    def _earth_at_seats_kip(self, pile_kip_in: float, bottom_ft: float) -> float:
        """The force at the seats that deflects them as far as the backfill does, with the piles as cantilevers."""
        context, thrust = self.context, body_thrusts(self.context, bottom_ft)[0]
        cantilever_ft = (3 * self.pile.properties.ei_kipin2[1] / pile_kip_in) ** (1 / 3) / 12
        fraction_up = 1 - (context.seat_ft - context.road_ft + thrust.depth_ft) / cantilever_ft
        return float(thrust.klf * context.deck_section.width_ft * fraction_up**2 * (3 - fraction_up) / 2)


def _expected_movement_in(context: SupportContext) -> float:
    """The movement at which the secant stiffness is taken: the deck's own, since a softer pile draws less force.

    At an abutment it is no less than the most that the fill may already have pushed it.
    """
    superstructure, supports = context.superstructure, context.job.layout.supports
    from_middle_ft = min(
        abs((supports[first].station_ft + supports[last].station_ft) / 2 - context.station_ft)
        for first, last in context.deck_units
    )
    min_in = context.standard.quantity("soil.lateral_movement", "in") if context.is_abutment else SMALL_MOVEMENT_IN
    return max(min_in, 12 * from_middle_ft * (superstructure.thermal_strain + superstructure.shortening_strain))


def _batter_kip_in(pile: PileDesign, batter: float, x_ft: Array) -> float:
    """What two battered end piles add to the stiffness of a rigid cap in its plane. The cap tilts as it sways."""
    lost_to_tilt = 2 * x_ft[-1] ** 2 / float(x_ft @ x_ft)
    return float(2 * batter**2 / (1 + batter**2) * pile.axial_stiffness_kip_ft / 12 * (1 - lost_to_tilt))
