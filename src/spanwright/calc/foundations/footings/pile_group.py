"""A group of piles or shafts under a footing."""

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
    grid,
)
from spanwright.calc.foundations.footings.springs import FootingSprings
from spanwright.calc.foundations.piles.arrangement import Arrays, PileArrangement, PileForces
from spanwright.calc.foundations.piles.checks import check_piles, envelope_of
from spanwright.calc.foundations.piles.lateral import screen
from spanwright.calc.foundations.piles.pile import pile_for
from spanwright.calc.foundations.site import FoundationSite
from spanwright.calc.lrfd import foundations
from spanwright.calc.search import choices, steps
from spanwright.design.fields import resolved
from spanwright.design.supports.deep_foundations import Piles, Shafts
from spanwright.design.supports.sizes import MAX_IN_A_ROW
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check
from spanwright.units.rounding import round_up

_USUAL_PLAN = FootingPlan(0.0, 0.0, 0.0, 3, 4, 5.0, 5.0)  # whose head moments stand for those of every plan in a search
_LEDGES_FT = (0.0, 1.0, 2.0)  # more than is needed past an abutment's piles: fill on the heel holds the back row down
_EXTREME_RELIEF = 0.7  # about what resistance factors of 1 make of a ratio, in a search
_ROUNDS = 4  # that settle the head moments of battered piles
_PULL_KIP = 50.0  # of uplift past the resistance, that a search counts as badly as a doubled load


class Heads(NamedTuple):
    """The forces between a footing and its piles. Pairs are along the support, then across it, and the mean of all."""

    vertical_kip: Array  # case by pile
    shears_kip: Arrays  # square to the piles
    moments_kipft: Arrays  # that fixed heads add to the footing's overturning


def _polar_ft2(plan: FootingPlan) -> float:
    """Σ (x² + y²) of its piles."""
    spread = (plan.per_row**2 - 1) * plan.spacing_ft**2 + (plan.rows**2 - 1) * plan.row_spacing_ft**2
    return plan.rows * plan.per_row * spread / 12


class PileGroup(SoilOrPiles):
    """A grid of piles under a footing. Their heads are pinned unless they are embedded far enough to be fixed."""

    def __init__(self, site: FoundationSite, spec: Piles | Shafts) -> None:
        self.pile = pile = pile_for(site, spec)
        self._unscoured, standard = pile_for(site.before_scour, spec), site.standard
        self.embedment_in = spec.embedment_in or standard.quantity(f"{pile.table_name}.embedment", "in")
        self.fixed = pile.fixes_head(self.embedment_in)
        self.batter = 0.0
        if isinstance(spec, Piles):
            usual = pile.site.ground.toe_side and not spec.downdrag_kip and spec.batter is None
            self.batter = standard.number("piles.abutment_batter") if usual else spec.batter or 0.0

    def plans(self, standing: FootingLoads, bounds: PlanBounds) -> Array:
        pile, spec = self.pile, self.pile.spec
        closest = round_up(pile.min_spacing_ft, 0.5)
        widest = min(pile.max_spacing_ft, max(10.0, 1.5 * closest))
        spacings = [*steps(closest, min(widest, closest + 2), 0.5), *steps(closest + 3, widest, 1.0)]
        spacings = [spacing for spacing in spacings if spacing <= widest] or [closest]
        longest = bounds.spec.length_ft or bounds.min_length_ft
        fills = bounds.fills_length or bounds.spec.length_ft
        rows, per_row, along, across, ledges = grid(
            list(choices(spec.rows, range(2, 8))),
            list(choices(spec.per_row, range(2, min(MAX_IN_A_ROW, max(9, int(longest / closest) + 5))))),
            list(choices(spec.spacing_ft, spacings[:1] if fills else spacings[::2])),
            list(choices(spec.row_spacing_ft, spacings)),
            list(_LEDGES_FT if standing.site.ground.toe_side and not bounds.spec.width_ft else _LEDGES_FT[:1]),
        )
        ends = [2 * (half + pile.edge_ft) for half in pile.half_ft]
        if fills and not spec.spacing_ft:
            along = np.maximum(np.floor(4 * (longest - ends[0]) / (per_row - 1) + 1e-7) / 4, closest)
        length, width = (per_row - 1) * along + ends[0], (rows - 1) * across + ends[1] + 2 * ledges
        plans = np.column_stack([bounds.lengths_ft(length), width, 0 * width, rows, per_row, along, across])
        fits = (length <= plans[:, 0] + 1e-9) & (width <= (bounds.spec.width_ft or np.inf) + 1e-9) & (along <= widest)
        enough = rows * per_row * pile.max_factored_load_kip >= standing.forces.p.sum(axis=1).max()
        return bounds.placed(standing, plans[next(m for m in (fits & enough, fits, rows > 0) if m.any())])

    def placed(self, top_ft: float, plan: FootingPlan, thickness_ft: float, *, scoured: bool = True) -> PileArrangement:
        """The piles of a plan in their ground, under a footing whose top is at this elevation."""
        return PileArrangement(
            pile=self.pile if scoured else self._unscoured,
            underside_ft=top_ft - thickness_ft,
            counts=(int(plan.per_row), int(plan.rows)),
            spacings_ft=(plan.spacing_ft, plan.row_spacing_ft),
            embedment_in=self.embedment_in,
            depth_ft=thickness_ft,
            fixed=(self.fixed, self.fixed),
        )

    def _beds(
        self, standing: FootingLoads, plan: FootingPlan, thickness_ft: float
    ) -> list[tuple[PileArrangement, NDArray[np.intp]]]:
        """The piles in each state of the bed, the scoured first, with the numbers of its cases."""
        scoured_ft = self.pile.site.ground.after_scour_ft(self.pile.spec.scour_elevation_ft)
        return [
            (
                self.placed(standing.members.base_ft, plan, thickness_ft, scoured=bed == scoured_ft),
                np.flatnonzero(standing.ground_ft == bed),
            )
            for bed in np.unique(standing.ground_ft).tolist()
        ]

    def ratios(
        self, standing: FootingLoads, plans: FootingPlan, thickness_ft: float, *, service: bool = False
    ) -> Array:
        p, hx, hy, mx, my = standing.resultant(plans.size(thickness_ft))
        count, front = plans.rows * plans.per_row, standing.site.ground.toe_side
        placed = self.placed(standing.members.base_ft, _USUAL_PLAN, thickness_ft)
        fixing: Arrays = (np.zeros(1), np.zeros(1))
        for _ in range(1 + 2 * self.fixed):
            along = 6 * np.abs(mx / count + fixing[0]) / ((plans.per_row + 1) * plans.spacing_ft)
            across = 6 * (my / count + fixing[1]) / ((plans.rows + 1) * plans.row_spacing_ft)
            thrust = self.batter * plans.per_row * (front * p / count + across if front else 2 * across)
            shears = hx / count, (hy - thrust) / count
            fixing = placed.head_moments_kipft(shears)
        spread = along + np.abs(across)
        push = (p / count + spread) * np.hypot(1, self.batter)
        layout = np.array([plans.per_row, plans.rows, plans.spacing_ft, plans.row_spacing_ft])
        arms = (plans.rows - 1) * plans.row_spacing_ft / 2, (plans.per_row - 1) * plans.spacing_ft / 2
        turning = np.abs(standing.twist_kipft(plans.size(thickness_ft))) / _polar_ft2(plans)
        shears = np.abs(shears[0]) + turning * arms[0], np.abs(shears[1]) + turning * arms[1]
        sideways = screen(placed, (layout[0], layout[1]), (layout[2], layout[3]), push, shears, service=service)
        if service:
            return sideways
        pull = spread - p / count - resolved(self.pile.spec.uplift_resistance_kip)
        relief = np.where(standing.extreme, max(_EXTREME_RELIEF, resolved(self.pile.spec.phi)), 1.0)
        return np.maximum.reduce(
            [relief * push / self.pile.max_factored_load_kip, relief**0.5 * sideways, 1 + pull / _PULL_KIP]
        )

    def places_ft(self, plan: FootingPlan) -> tuple[Array, Array, Array]:
        """x and y of each pile from the footing's centre, and its batter in y."""
        rows, per_row, front = int(plan.rows), int(plan.per_row), self.pile.site.ground.toe_side
        y, x = grid(list(range(rows)), list(range(per_row)))
        outer = (y == rows - 1) * (front >= 0) * 1.0 - (y == 0) * (front <= 0)
        return (x - x.mean()) * plan.spacing_ft, (y - y.mean()) * plan.row_spacing_ft, self.batter * outer + 0.0

    def heads(self, standing: FootingLoads, plan: FootingPlan, thickness_ft: float) -> Heads:
        """Batter takes shear off the piles, and shear sets their head moments, so the two are found together."""
        forces, (x, y, batters) = standing.resultant(plan.size(thickness_ft)), self.places_ft(plan)
        count, fixing = len(x), np.zeros((2, len(forces.p)))
        shift = 0.0 if standing.shift_kip is None else np.tile(standing.shift_kip, int(plan.rows)) / plan.rows
        for step in range(1 + self.fixed * (_ROUNDS if self.batter else 1), 0, -1):
            mx, my = forces.mx + count * fixing[0], forces.my + count * fixing[1]
            vertical = shift + foundations.group_loads_kip(p_kip=forces.p, mx_kipft=mx, my_kipft=my, x_ft=x, y_ft=y)
            shears = forces.hx / count, (forces.hy - vertical @ batters) / count
            for placed, cases in self._beds(standing, plan, thickness_ft) if step > 1 else ():
                fixing[:, cases] = placed.head_moments_kipft((shears[0][cases], shears[1][cases]))
        return Heads(vertical, shears, (fixing[0], fixing[1]))

    def vertical_kip(self, standing: FootingLoads, plan: FootingPlan, thickness_ft: float) -> Array:
        return self.heads(standing, plan, thickness_ft).vertical_kip

    def shears_kip(self, standing: FootingLoads, plan: FootingPlan, thickness_ft: float, mean_kip: Arrays) -> Arrays:
        """Case by pile: the mean shear, and a share of the twist in plan that grows with distance from the centre."""
        x, y, _ = self.places_ft(plan)
        turning = standing.twist_kipft(plan.size(thickness_ft))[:, None] / _polar_ft2(plan)
        return mean_kip[0][:, None] - turning * y, mean_kip[1][:, None] + turning * x

    def springs(self, plan: FootingPlan) -> FootingSprings:
        return FootingSprings(np.unique(self.places_ft(plan)[0]), plan.rows * self.pile.axial_stiffness_kip_ft)

    def side_ft(self, axis: int) -> float:
        """Of the rectangle round a pile, or of the square with the area of a round one."""
        return 2 * self.pile.half_ft[axis] * (sqrt(pi) / 2 if self.pile.section.shape in ("pipe", "shaft") else 1.0)

    def edge_ft(self, plan: FootingPlan) -> float:
        """The least distance from the side of a pile to the edge of the footing."""
        (x, y, _), half = self.places_ft(plan), self.pile.half_ft
        return float(min(plan.length_ft / 2 - x.max() - half[0], plan.width_ft / 2 - y.max() - half[1]))

    def reactions(
        self, standing: FootingLoads, plan: FootingPlan, thickness_ft: float
    ) -> tuple[FootingReactions, FootingReactions]:
        (x, y, _), (half_x, half_y) = self.places_ft(plan), self.pile.half_ft
        vertical, _, (mx, my) = self.heads(standing, plan, thickness_ft)
        loads = vertical.reshape(-1, int(plan.rows), int(plan.per_row))
        return (
            FootingReactions(np.unique(x), 2 * half_x, loads.sum(axis=1), plan.rows * mx),
            FootingReactions(np.unique(y), 2 * half_y, loads.sum(axis=2), plan.per_row * my),
        )

    def _in_each_bed(
        self, standing: FootingLoads, plan: FootingPlan, thickness_ft: float
    ) -> list[tuple[PileArrangement, list[PileForces]]]:
        """The forces of the ordinary cases, and then those of any extreme event."""
        vertical, mean, _ = self.heads(standing, plan, thickness_ft)
        hx, hy = self.shears_kip(standing, plan, thickness_ft, mean)
        axial, none = vertical * np.hypot(1, self.places_ft(plan)[2]), np.zeros((1, 1))

        def forces(cases: NDArray[np.intp]) -> PileForces:
            def name(case: int) -> str:
                return standing.name(int(cases[case]))

            return PileForces(axial[cases], (hx[cases], hy[cases]), (none, none), name)

        return [
            (placed, [forces(cases[standing.extreme[cases] == state]) for state in np.unique(standing.extreme)])
            for placed, cases in self._beds(standing, plan, thickness_ft)
        ]

    def check(self, loads: LimitStateLoads, plan: FootingPlan, thickness_ft: float) -> CheckedPlan:
        states = (self._in_each_bed(standing, plan, thickness_ft) for standing in (loads.strength, loads.service))
        check = envelope_of(
            [
                check_piles(placed, strength, service, next(iter(extreme), None), batter=self.batter)
                for (placed, (strength, *extreme)), (_, (service,)) in zip(*states, strict=True)
            ]
        )
        layout = self.pile.spacing_checks([plan.spacing_ft, plan.row_spacing_ft], self.edge_ft(plan))
        return CheckedPlan(plan, loads, check.checks + layout, check)

    def depth_checks(self, bottom_ft: float) -> list[Check]:
        """Those that no plan changes."""
        pile, site = self.pile, self.pile.site
        bed = min(bottom_ft, site.ground.after_scour_ft(pile.spec.scour_elevation_ft))
        checks = pile.length_checks(bottom_ft + self.embedment_in / 12, bed)
        checks += rule_at_least(
            site.standard, f"{pile.table_name}.embedment", "Embedment", self.embedment_in, "in", "Embed them deeper."
        )
        if self.batter:
            key = f"piles.{'abutment' if site.ground.toe_side else 'pier'}_batter"
            checks += rule_at_most(site.standard, key, "Batter", self.batter, "", "Drive them nearer to plumb.")
        return checks
