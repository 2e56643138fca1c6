"""A grid of piles or shafts under a footing: the load on each, and the layouts that a design may try."""

from functools import lru_cache
from math import pi, sqrt
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from spanwright.calc.checks import rule_at_least, rule_at_most
from spanwright.calc.foundations.footings.loads import FootingLoads, LimitStateLoads
from spanwright.calc.foundations.footings.sizing import (
    CheckedPlan,
    FootingPlan,
    FootingReactions,
    PlanBounds,
    SoilOrPiles,
    every_combination,
)
from spanwright.calc.foundations.footings.springs import FootingSprings
from spanwright.calc.foundations.piles.arrangement import ArrayPair, PileArrangement, PileForces
from spanwright.calc.foundations.piles.checks import check_piles, envelope_of
from spanwright.calc.foundations.piles.pile import pile_for
from spanwright.calc.foundations.piles.screening import screened_lateral_ratios
from spanwright.calc.foundations.site import FoundationSite
from spanwright.calc.lrfd import foundations
from spanwright.calc.search import choices, steps
from spanwright.design.fields import resolved
from spanwright.design.supports.deep_foundations import Piles, Shafts
from spanwright.design.supports.sizes import MAX_IN_A_ROW
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check
from spanwright.units.rounding import round_up

_HEAD_MOMENT_ROUNDS = 4  # that settle the head moments of battered piles
# These steer the search, by usual practice. No check depends on them.
_ROWS = range(2, 8)
_USUAL_PER_ROW, _EXTRA_PER_ROW = 8, 4  # the most that are tried: the first, or the second more than fit the length
_WIDE_SPACING_FT, _WIDE_SPACING_RATIO = 10.0, 1.5  # the widest that is tried: the first, or the second times the least
_HEEL_LEDGES_FT = (0.0, 1.0, 2.0)  # more than is needed past the piles: fill on a longer heel holds the back row down
_TYPICAL_PLAN = FootingPlan(0.0, 0.0, 0.0, 3, 4, 5.0, 5.0)  # whose head moments stand for those of every plan
_EXTREME_RELIEF = 0.7  # about what resistance factors of 1 make of a ratio
_UPLIFT_KIP = 50.0  # past the resistance, that counts as badly as a doubled load


class PileHeadForces(NamedTuple):
    """The forces between a footing and its piles. Pairs are in x and in y, and are the mean of all the piles."""

    vertical_kip: Array  # case by pile
    shears_kip: ArrayPair  # square to the piles
    moments_kipft: ArrayPair  # that fixed heads add to the footing's overturning


def _polar_moment_ft2(plan: FootingPlan) -> float:
    """Σ (x² + y²) of its piles."""
    spread_ft2 = (plan.per_row**2 - 1) * plan.spacing_ft**2 + (plan.rows**2 - 1) * plan.row_spacing_ft**2
    return plan.rows * plan.per_row * spread_ft2 / 12


class PileGroup(SoilOrPiles):
    """A grid of piles under a footing. Their heads are pinned unless they are embedded far enough to be fixed.

    Batter is in y: of the front row under a retaining wall, and otherwise of both outer rows.
    """

    def __init__(self, site: FoundationSite, spec: Piles | Shafts) -> None:
        self.site, self.pile = site, pile_for(site, spec)
        self._pile_before_scour = pile_for(site.before_scour, spec)
        self.embedment_in = spec.embedment_in or site.standard.quantity(f"{self.pile.table_name}.embedment", "in")
        self.fixed = self.pile.fixes_head(self.embedment_in)
        self.batter = 0.0
        if isinstance(spec, Piles):  # settling soil would bend a battered pile, so downdrag keeps them plumb
            is_usual = site.ground.backfill and not spec.downdrag_kip and spec.batter is None
            self.batter = site.standard.number("piles.abutment_batter") if is_usual else spec.batter or 0.0
        # The piles, the mats and the exhibits of one trial each ask for the same forces.
        self.head_forces = lru_cache(maxsize=4)(self._head_forces)

    def _spacings_ft(self) -> tuple[list[float], float]:
        """The spacings to try, in half feet near the least and whole feet beyond; and the widest that may be used."""
        least_ft = round_up(self.pile.min_spacing_ft, 0.5)
        widest_ft = min(self.pile.max_spacing_ft, max(_WIDE_SPACING_FT, _WIDE_SPACING_RATIO * least_ft))
        spacings_ft = [*steps(least_ft, least_ft + 2, 0.5), *steps(least_ft + 3, widest_ft, 1.0)]
        return [spacing for spacing in spacings_ft if spacing <= widest_ft] or [least_ft], widest_ft

    def plans(self, loads: FootingLoads, bounds: PlanBounds) -> Array:
        """The usual grids that fit the footing and have piles enough; failing that, those that fit, or all."""
        pile, spec, (spacings_ft, widest_ft) = self.pile, self.pile.spec, self._spacings_ft()
        least_ft, full_length_ft = spacings_ft[0], bounds.spec.length_ft or bounds.min_length_ft
        fills_length = bounds.fills_length or bounds.spec.length_ft
        max_per_row = max(_USUAL_PER_ROW, int(full_length_ft / least_ft) + _EXTRA_PER_ROW)
        rows, per_row, along_ft, across_ft, ledges_ft = every_combination(
            list(choices(spec.rows, _ROWS)),
            list(choices(spec.per_row, range(2, min(MAX_IN_A_ROW, max_per_row + 1)))),
            list(choices(spec.spacing_ft, [least_ft] if fills_length else spacings_ft[::2])),
            list(choices(spec.row_spacing_ft, spacings_ft)),
            list(_HEEL_LEDGES_FT) if self.site.ground.backfill and not bounds.spec.width_ft else [0.0],
        )
        ends_ft = [2 * (half_ft + pile.edge_ft) for half_ft in pile.half_ft]
        if fills_length and not spec.spacing_ft:  # spread evenly, to the quarter foot
            along_ft = np.maximum(np.floor(4 * (full_length_ft - ends_ft[0]) / (per_row - 1) + 1e-7) / 4, least_ft)
        needed_length_ft = (per_row - 1) * along_ft + ends_ft[0]
        lengths_ft, widths_ft = bounds.lengths_ft(needed_length_ft), (rows - 1) * across_ft + ends_ft[1] + 2 * ledges_ft
        plans = np.column_stack([lengths_ft, widths_ft, np.zeros(len(rows)), rows, per_row, along_ft, across_ft])
        fits = (needed_length_ft <= lengths_ft + 1e-9) & (along_ft <= widest_ft)
        fits &= widths_ft <= (bounds.spec.width_ft or np.inf) + 1e-9
        enough = rows * per_row * pile.max_factored_load_kip >= loads.forces.p.sum(axis=1).max()
        return bounds.completed(loads, next((plans[kept] for kept in (fits & enough, fits) if kept.any()), plans))

    def placed(self, top_ft: float, plan: FootingPlan, thickness_ft: float, *, scoured: bool = True) -> PileArrangement:
        """The piles of a plan in their ground, under a footing whose top is at this elevation."""
        return PileArrangement(
            pile=self.pile if scoured else self._pile_before_scour,
            underside_ft=top_ft - thickness_ft,
            counts=(int(plan.per_row), int(plan.rows)),
            spacings_ft=(plan.spacing_ft, plan.row_spacing_ft),
            embedment_in=self.embedment_in,
            depth_ft=thickness_ft,
            fixed=(self.fixed, self.fixed),
        )

    def _by_scour_state(
        self, loads: FootingLoads, plan: FootingPlan, thickness_ft: float
    ) -> list[tuple[PileArrangement, NDArray[np.intp]]]:
        """The piles after any scour and then before it, each with the numbers of its cases."""
        scoured_ft = self.site.ground.after_scour_ft(self.pile.spec.scour_elevation_ft)
        return [
            (
                self.placed(loads.members.base_ft, plan, thickness_ft, scoured=ground_ft == scoured_ft),
                np.flatnonzero(loads.ground_ft == ground_ft),
            )
            for ground_ft in np.unique(loads.ground_ft).tolist()
        ]

    def screened_ratios(
        self, loads: FootingLoads, plans: FootingPlan, thickness_ft: float, *, service: bool = False
    ) -> Array:
        """An estimate of the greatest ratio of compression, uplift and lateral load on a corner pile, plan by case."""
        size, count, toe_side = plans.size(thickness_ft), plans.rows * plans.per_row, self.site.ground.toe_side
        p, hx, hy, mx, my = loads.resultant(size)
        typical = self.placed(loads.members.base_ft, _TYPICAL_PLAN, thickness_ft)
        head_kipft: ArrayPair = (np.zeros(1), np.zeros(1))
        for _ in range(3 if self.fixed else 1):
            # On an outer pile of n at spacing s, the moment M for each pile gives 6 M / ((n + 1) s).
            from_mx_kip = 6 * np.abs(mx / count + head_kipft[0]) / ((plans.per_row + 1) * plans.spacing_ft)
            from_my_kip = 6 * (my / count + head_kipft[1]) / ((plans.rows + 1) * plans.row_spacing_ft)
            battered_kip = toe_side * p / count + from_my_kip if toe_side else 2 * from_my_kip
            mean_shears_kip = hx / count, (hy - self.batter * plans.per_row * battered_kip) / count
            head_kipft = typical.head_moments_kipft(mean_shears_kip)
        from_moments_kip = from_mx_kip + np.abs(from_my_kip)
        compression_kip = (p / count + from_moments_kip) * np.hypot(1, self.batter)

        twist_kip_per_ft = np.abs(loads.twist_kipft(size)) / _polar_moment_ft2(plans)
        corner_x_ft, corner_y_ft = (
            (plans.per_row - 1) * plans.spacing_ft / 2,
            (plans.rows - 1) * plans.row_spacing_ft / 2,
        )
        lateral = screened_lateral_ratios(
            typical,
            (np.asarray(plans.per_row), np.asarray(plans.rows)),
            (np.asarray(plans.spacing_ft), np.asarray(plans.row_spacing_ft)),
            compression_kip,
            (
                np.abs(mean_shears_kip[0]) + twist_kip_per_ft * corner_y_ft,
                np.abs(mean_shears_kip[1]) + twist_kip_per_ft * corner_x_ft,
            ),
            service=service,
        )
        if service:
            return lateral
        excess_uplift_kip = from_moments_kip - p / count - resolved(self.pile.spec.uplift_resistance_kip)
        relief = np.where(loads.extreme, max(_EXTREME_RELIEF, resolved(self.pile.spec.phi)), 1.0)
        compression = relief * compression_kip / self.pile.max_factored_load_kip
        return np.maximum.reduce([compression, relief**0.5 * lateral, 1 + excess_uplift_kip / _UPLIFT_KIP])

    def places_ft(self, plan: FootingPlan) -> tuple[Array, Array, Array]:
        """x and y of each pile from the footing's centre, row by row; and its batter, as run in y for unit depth."""
        rows, per_row, toe_side = int(plan.rows), int(plan.per_row), self.site.ground.toe_side
        row, place = np.divmod(np.arange(rows * per_row), per_row)
        batters = np.zeros(len(row))
        if self.batter and toe_side >= 0:
            batters[row == rows - 1] = self.batter
        if self.batter and toe_side <= 0:
            batters[row == 0] = -self.batter
        return (place - (per_row - 1) / 2) * plan.spacing_ft, (row - (rows - 1) / 2) * plan.row_spacing_ft, batters

    def _head_forces(self, loads: FootingLoads, plan: FootingPlan, thickness_ft: float) -> PileHeadForces:
        """The forces on the heads in each case.

        Batter takes shear off the piles, and shear sets the moments on fixed heads, so the two are found together.
        """
        forces, (x_ft, y_ft, batters) = loads.resultant(plan.size(thickness_ft)), self.places_ft(plan)
        count, head_kipft = len(x_ft), np.zeros((2, len(forces.p)))
        shift_kip = 0.0 if loads.shift_kip is None else np.tile(loads.shift_kip, int(plan.rows)) / plan.rows

        def vertical_and_shears_kip() -> tuple[Array, ArrayPair]:
            mx, my = forces.mx + count * head_kipft[0], forces.my + count * head_kipft[1]
            rigid_kip = foundations.group_loads_kip(p_kip=forces.p, mx_kipft=mx, my_kipft=my, x_ft=x_ft, y_ft=y_ft)
            vertical_kip = shift_kip + rigid_kip
            return vertical_kip, (forces.hx / count, (forces.hy - vertical_kip @ batters) / count)

        vertical_kip, shears_kip = vertical_and_shears_kip()
        if self.fixed:
            states = self._by_scour_state(loads, plan, thickness_ft)
            for _ in range(_HEAD_MOMENT_ROUNDS if self.batter else 1):
                for piles, cases in states:
                    head_kipft[:, cases] = piles.head_moments_kipft((shears_kip[0][cases], shears_kip[1][cases]))
                vertical_kip, shears_kip = vertical_and_shears_kip()
        return PileHeadForces(vertical_kip, shears_kip, (head_kipft[0], head_kipft[1]))

    def vertical_kip(self, loads: FootingLoads, plan: FootingPlan, thickness_ft: float) -> Array:
        """The downward force on the heads, case by pile."""
        return self.head_forces(loads, plan, thickness_ft).vertical_kip

    def springs(self, plan: FootingPlan) -> FootingSprings:
        """Each line of piles across the footing, with their axial stiffness."""
        return FootingSprings(np.unique(self.places_ft(plan)[0]), plan.rows * self.pile.axial_stiffness_kip_ft)

    def side_ft(self, axis: int) -> float:
        """The side, in x or y, of the rectangle round a pile, or of the square with the area of a round one."""
        return 2 * self.pile.half_ft[axis] * (sqrt(pi) / 2 if self.pile.section.shape in ("pipe", "shaft") else 1.0)

    def edge_ft(self, plan: FootingPlan) -> float:
        """The least distance from the side of a pile to the edge of the footing."""
        (x_ft, y_ft, _), half_ft = self.places_ft(plan), self.pile.half_ft
        return float(min(plan.length_ft / 2 - x_ft.max() - half_ft[0], plan.width_ft / 2 - y_ft.max() - half_ft[1]))

    def reactions(
        self, loads: FootingLoads, plan: FootingPlan, thickness_ft: float
    ) -> tuple[FootingReactions, FootingReactions]:
        """The sums of the pile loads on each line of the grid."""
        (x_ft, y_ft, _), (half_x_ft, half_y_ft) = self.places_ft(plan), self.pile.half_ft
        vertical_kip, _, (mx, my) = self.head_forces(loads, plan, thickness_ft)
        on_grid_kip = vertical_kip.reshape(-1, int(plan.rows), int(plan.per_row))
        return (
            FootingReactions(np.unique(x_ft), 2 * half_x_ft, on_grid_kip.sum(axis=1), plan.rows * mx),
            FootingReactions(np.unique(y_ft), 2 * half_y_ft, on_grid_kip.sum(axis=2), plan.per_row * my),
        )

    def _pile_forces(
        self, loads: FootingLoads, plan: FootingPlan, thickness_ft: float, cases: NDArray[np.intp]
    ) -> PileForces:
        """The forces on each pile in some of the cases. Its part of the twist in plan grows with its radius."""
        x_ft, y_ft, batters = self.places_ft(plan)
        vertical_kip, (hx, hy), _ = self.head_forces(loads, plan, thickness_ft)
        twist_kip_per_ft = loads.twist_kipft(plan.size(thickness_ft))[cases, None] / _polar_moment_ft2(plan)
        return PileForces(
            axial_kip=vertical_kip[cases] * np.hypot(1, batters),
            shears_kip=(hx[cases, None] - twist_kip_per_ft * y_ft, hy[cases, None] + twist_kip_per_ft * x_ft),
            moments_kipft=(np.zeros((1, 1)), np.zeros((1, 1))),
            name=lambda case: loads.name(int(cases[case])),
        )

    def _check(self, loads: LimitStateLoads, plan: FootingPlan, thickness_ft: float) -> CheckedPlan:
        states = []
        for (piles, factored), (_, service) in zip(
            self._by_scour_state(loads.strength, plan, thickness_ft),
            self._by_scour_state(loads.service, plan, thickness_ft),
            strict=True,
        ):
            is_extreme = loads.strength.extreme[factored]
            strength, extreme = factored[~is_extreme], factored[is_extreme]
            states.append(
                check_piles(
                    piles,
                    self._pile_forces(loads.strength, plan, thickness_ft, strength),
                    self._pile_forces(loads.service, plan, thickness_ft, service),
                    self._pile_forces(loads.strength, plan, thickness_ft, extreme) if len(extreme) else None,
                    batter=self.batter,
                )
            )
        checked = envelope_of(states)
        layout = self.pile.spacing_checks([plan.spacing_ft, plan.row_spacing_ft], self.edge_ft(plan))
        return CheckedPlan(plan, loads, checked.checks + layout, checked)

    def depth_checks(self, bottom_ft: float) -> list[Check]:
        """Checks the length, the embedment and the batter of the piles."""
        pile, standard, ground = self.pile, self.site.standard, self.site.ground
        soil_ft = min(bottom_ft, ground.after_scour_ft(pile.spec.scour_elevation_ft))
        checks = pile.length_checks(bottom_ft + self.embedment_in / 12, soil_ft)
        key = f"{pile.table_name}.embedment"
        checks += rule_at_least(standard, key, "Embedment", self.embedment_in, "in", "Embed them deeper.")
        if self.batter:
            key = "piles.abutment_batter" if ground.backfill else "piles.pier_batter"
            checks += rule_at_most(standard, key, "Batter", self.batter, "", "Drive them nearer to plumb.")
        return checks
