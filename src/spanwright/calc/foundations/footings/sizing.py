"""The plan of a footing, and the search for the least that its piles or the ground need."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from spanwright.calc.checks import all_met
from spanwright.calc.foundations.footings.loads import FootingLoads, FootingSize, LimitStateLoads
from spanwright.calc.foundations.footings.springs import FootingSprings, settled
from spanwright.calc.foundations.piles.results import CheckedPiles
from spanwright.calc.search import shortfall
from spanwright.design.supports.footings import Footing
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check

LEDGE_FT = 2.0  # least footing that the design leaves past a column or a wall, to anchor its bars
_TOES = (0.15, 0.3, 0.45, 0.6)  # shares of an abutment's footing, beyond its wall, that the design tries in front
CONCRETE_FT3_PER_PILE = 90.0  # of concrete that costs as much as one pile
_COLUMN_FOOTING_FT = 7.0  # the least length under one usual column
_BATCH = 300
_MARGIN, _MAX_FLATTERED = 0.007, 1.15
_MAX_IN_FULL = 12  # of the sifted plans, how many are checked against every case


class FootingPlan(NamedTuple):
    """A footing in plan, and its piles."""

    length_ft: float
    width_ft: float
    y_ft: float
    rows: float = 0
    per_row: float = 0
    spacing_ft: float = 0.0
    row_spacing_ft: float = 0.0

    def size(self, thickness_ft: float) -> FootingSize:
        return FootingSize(self.length_ft, self.width_ft, thickness_ft, self.y_ft)

    def cost(self, thickness_ft: float) -> float:
        """In piles."""
        return self.rows * self.per_row + self.length_ft * self.width_ft * thickness_ft / CONCRETE_FT3_PER_PILE

    def likely_thickness_ft(self, min_length_ft: float) -> float:
        """A footing that reaches far past what stands on it must be thick."""
        length = np.maximum(np.minimum(self.length_ft, 15.0), self.length_ft - min_length_ft + _COLUMN_FOOTING_FT)
        return np.maximum(2.5, np.maximum(self.width_ft, length) / 4.5)


class FootingReactions(NamedTuple):
    """Upward forces on lines across a footing, case by line."""

    at_ft: Array  # from the footing's centre
    spread_ft: float
    kip: Array
    head_kipft: Array | None = None  # in each case, the sagging that the fixed pile heads of each line add beyond it


@dataclass(frozen=True, eq=False, kw_only=True)
class PlanBounds:
    """What the structure above, and the engineer, ask of a footing's plan."""

    spec: Footing
    min_length_ft: float
    max_length_ft: float
    fills_length: bool  # whether the piles spread over the least length, as under a wall or a row of columns
    max_toe_ft: float = np.inf  # that the design may give an abutment

    def lengths_ft(self, needed_ft: Array) -> Array:
        return _sized(self.spec.length_ft, np.maximum(needed_ft, self.min_length_ft))

    def placed(self, standing: FootingLoads, plans: Array) -> Array:
        """Rows of plans, each with its width settled, and at an abutment repeated for each toe."""
        front, (low, high) = standing.site.ground.toe_side, standing.members.y_ft
        minimum = high - low + LEDGE_FT + (self.spec.toe_ft or LEDGE_FT)
        plans[:, 1] = _sized(self.spec.width_ft, np.maximum(plans[:, 1], minimum))
        if front:
            beyond = plans[:, 1] - (high - low)
            toes = [np.clip(np.round(2 * share * beyond) / 2, LEDGE_FT, self.max_toe_ft) for share in _TOES]
            toe = np.full(len(plans), self.spec.toe_ft) if self.spec.toe_ft else np.concatenate(toes)
            plans = np.tile(plans, (len(toe) // len(plans), 1))
            plans[:, 2] = standing.members.y_ft[front > 0] + front * (toe - plans[:, 1] / 2)
        fitting = plans[plans[:, 0] <= self.max_length_ft + 1e-9]
        return fitting if len(fitting) else plans[plans[:, 0] == plans[:, 0].min()]


def _sized(stated_ft: float | None, needed_ft: Array) -> Array:
    return np.full_like(needed_ft, stated_ft) if stated_ft else np.ceil(2 * needed_ft - 1e-7) / 2


def grid(*axes: list[float]) -> list[Array]:
    return [axis.ravel().astype(float) for axis in np.meshgrid(*axes, indexing="ij")]


@dataclass(frozen=True, eq=False)
class CheckedPlan:
    """A plan, checked."""

    plan: FootingPlan
    loads: LimitStateLoads  # on this plan
    checks: list[Check]
    piles: CheckedPiles | None = None
    bearing_ksf: float = 0.0


class SoilOrPiles(ABC):
    """What a footing stands on."""

    embedment_in: float

    @abstractmethod
    def springs(self, plan: FootingPlan) -> FootingSprings:
        """The support that it gives a footing which bends along its length."""

    @abstractmethod
    def reactions(
        self, standing: FootingLoads, plan: FootingPlan, thickness_ft: float
    ) -> tuple[FootingReactions, FootingReactions]:
        """The forces under a footing, on lines along the support and then across it."""

    @abstractmethod
    def check(self, loads: LimitStateLoads, plan: FootingPlan, thickness_ft: float) -> CheckedPlan:
        """Its limits under loads that have been settled."""

    def check_plan(self, loads: LimitStateLoads, plan: FootingPlan, thickness_ft: float) -> CheckedPlan:
        """A plan, checked. A footing under several columns bends; any other is rigid."""
        if len(loads.strength.x_ft) > 1:
            loads = settled(loads, plan.size(thickness_ft), self.springs(plan))
        return self.check(loads, plan, thickness_ft)

    @abstractmethod
    def plans(self, standing: FootingLoads, bounds: PlanBounds) -> Array:
        """A row for each plan that the design may try."""

    @abstractmethod
    def ratios(
        self, standing: FootingLoads, plans: FootingPlan, thickness_ft: float, *, service: bool = False
    ) -> Array:
        """Plan by case: about the greatest ratio of its limits. `plans` holds columns of numbers."""

    def cheapest_plan(self, loads: LimitStateLoads, bounds: PlanBounds, thickness_ft: float) -> CheckedPlan:
        """The cheapest plan that passes; if none does, the nearest."""
        tried: list[CheckedPlan] = []
        ceiling = 1.0
        for plan, ratio in self._sifted(loads, bounds, thickness_ft):
            if tried and ratio > ceiling:
                continue
            tried.append(self.check_plan(loads, plan, thickness_ft))
            if all_met(tried[-1].checks) or len(tried) == _MAX_IN_FULL:
                break
            # The sifting flattered this plan, and will flatter others, so ever more is asked of them.
            over = max(check.demand / check.capacity for check in tried[-1].checks if check.capacity > 0)
            ceiling = min(ceiling - _MARGIN * (len(tried) - 1), 1 / min(over, _MAX_FLATTERED))
        return min(tried, key=lambda bedded: shortfall(bedded.checks))

    def _sifted(
        self, loads: LimitStateLoads, bounds: PlanBounds, thickness_ft: float
    ) -> Iterator[tuple[FootingPlan, float]]:
        """Plans that the likely worst cases allow, with their ratios, cheapest first; or else the nearest."""
        plans = self.plans(loads.strength, bounds)
        if len(plans) == 1:
            yield FootingPlan(*plans[0].tolist()), 0.0
            return
        every = FootingPlan(*plans.T)
        costs = every.cost(every.likely_thickness_ft(bounds.min_length_ft)) + np.abs(plans[:, 0] - plans[:, 1]) / 1000
        plans = plans[np.argsort(costs.round(6), kind="stable")]
        usual = FootingPlan(*plans[len(plans) // 4]).size(thickness_ft)
        strength, service = loads.strength.likely_worst(usual), loads.service.likely_worst(usual)
        ratios = np.zeros(len(plans))
        for start in range(0, len(plans), _BATCH):
            batch, found = plans[start : start + _BATCH], ratios[start : start + _BATCH]
            found[:] = self.ratios(strength, FootingPlan(*batch.T[:, :, None]), thickness_ft).max(axis=1)
            if (left := found <= 1).any():
                served = self.ratios(service, FootingPlan(*batch[left].T[:, :, None]), thickness_ft, service=True)
                found[left] = np.maximum(found[left], served.max(axis=1))
            yield from ((FootingPlan(*batch[n].tolist()), float(found[n])) for n in np.flatnonzero(found <= 1))
        if ratios.min() > 1:
            yield FootingPlan(*plans[ratios.round(2).argmin()].tolist()), 0.0
