"""The plan of a footing, and the search for the cheapest that its piles or the ground allow."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from spanwright.calc.checks import all_met
from spanwright.calc.foundations.footings.loads import FootingLoads, FootingSize, LimitStateLoads
from spanwright.calc.foundations.footings.springs import FootingSprings, with_footing_bending
from spanwright.calc.foundations.piles.results import CheckedPiles
from spanwright.calc.search import shortfall
from spanwright.design.supports.footings import Footing
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check

# These steer the search, by usual practice. No check depends on them.
LEDGE_FT = 2.0  # the least footing that the design leaves past a column or a wall, to anchor its bars
CONCRETE_FT3_PER_PILE = 90.0  # that costs as much as one pile
_TOE_FRACTIONS = (0.15, 0.3, 0.45, 0.6)  # of the footing beyond a retaining wall's faces, that are tried in front
_COLUMN_FOOTING_FT = (7.0, 15.0)  # the least and the greatest usual length under one column
_USUAL_THICKNESS_FT, _SIDE_PER_THICKNESS = 2.5, 4.5  # for a guess at a plan's thickness
_SQUARENESS_COST = 1000  # feet between length and width that cost one pile, so that the squarer of equals wins
_SCREENED_AT_ONCE = 300
_MAX_CHECKED_IN_FULL = 12  # of the screened plans, against every case
_SCREEN_MARGIN = 0.007  # by which each further failure lowers the screened ratio that is worth a full check
_MAX_SCREEN_ERROR = 1.15  # the most by which screening is taken to understate a ratio


class FootingPlan(NamedTuple):
    """A footing in plan, with its grid of piles if it has one. In a search each field is a column of many plans."""

    length_ft: float
    width_ft: float
    y_ft: float  # of its centre
    rows: float = 0  # of piles, each along x
    per_row: float = 0
    spacing_ft: float = 0.0
    row_spacing_ft: float = 0.0

    def size(self, thickness_ft: float) -> FootingSize:
        """The footing of this plan and a thickness."""
        return FootingSize(self.length_ft, self.width_ft, thickness_ft, self.y_ft)

    def cost(self, thickness_ft: float) -> float:
        """The cost of its piles and its concrete, as a number of piles."""
        return self.rows * self.per_row + self.length_ft * self.width_ft * thickness_ft / CONCRETE_FT3_PER_PILE

    def likely_thickness_ft(self, min_length_ft: float) -> float:
        """A guess at its thickness, which grows with how far it reaches past what stands on it."""
        shortest_ft, longest_ft = _COLUMN_FOOTING_FT
        length_ft = np.maximum(np.minimum(self.length_ft, longest_ft), self.length_ft - min_length_ft + shortest_ft)
        return np.maximum(_USUAL_THICKNESS_FT, np.maximum(self.width_ft, length_ft) / _SIDE_PER_THICKNESS)


_LENGTH, _WIDTH, _Y = range(3)  # the first columns of an array of plans, whose rows are each a `FootingPlan`


class FootingReactions(NamedTuple):
    """The upward forces under a footing, on parallel lines: rows of piles, or strips of soil."""

    at_ft: Array  # of each line, from the footing's centre
    line_width_ft: float
    kip: Array  # case by line
    head_kipft: Array | None = None  # in each case, the positive moment that one line's fixed pile heads add beyond it


@dataclass(frozen=True, eq=False, kw_only=True)
class PlanBounds:
    """What the structure above, and the engineer, ask of a footing's plan."""

    spec: Footing
    min_length_ft: float
    max_length_ft: float
    fills_length: bool  # whether the piles spread over the least length, as under a wall or a row of columns
    max_toe_ft: float = np.inf  # that the design may give a retaining wall

    def lengths_ft(self, needed_ft: Array) -> Array:
        """For each plan, the stated length, or else one that is no less than is needed."""
        return _stated_or_rounded_up(self.spec.length_ft, np.maximum(needed_ft, self.min_length_ft))

    def completed(self, loads: FootingLoads, plans: Array) -> Array:
        """These plans with their widths final, and under a retaining wall repeated for each toe to try.

        Those that are too long are dropped, unless all are.
        """
        toe_side, faces_ft = loads.site.ground.toe_side, loads.members.y_ft
        stem_ft = faces_ft[1] - faces_ft[0]
        min_width_ft = stem_ft + LEDGE_FT + (self.spec.toe_ft or LEDGE_FT)
        plans[:, _WIDTH] = _stated_or_rounded_up(self.spec.width_ft, np.maximum(plans[:, _WIDTH], min_width_ft))
        if toe_side:
            if self.spec.toe_ft:
                toes_ft = np.full(len(plans), self.spec.toe_ft)
            else:
                to_half_feet = np.round(np.outer(2 * np.array(_TOE_FRACTIONS), plans[:, _WIDTH] - stem_ft)) / 2
                toes_ft = np.clip(to_half_feet, LEDGE_FT, self.max_toe_ft).ravel()
                plans = np.tile(plans, (len(_TOE_FRACTIONS), 1))
            plans[:, _Y] = faces_ft[toe_side > 0] + toe_side * (toes_ft - plans[:, _WIDTH] / 2)
        lengths_ft = plans[:, _LENGTH]
        fitting = plans[lengths_ft <= self.max_length_ft + 1e-9]
        return fitting if len(fitting) else plans[lengths_ft == lengths_ft.min()]


def _stated_or_rounded_up(stated_ft: float | None, needed_ft: Array) -> Array:
    """The stated size for every plan, or else each needed size up to the next half foot."""
    return np.full_like(needed_ft, stated_ft) if stated_ft else np.ceil(2 * needed_ft - 1e-7) / 2


def every_combination(*values: list[float]) -> list[Array]:
    """One array for each list, whose entries together run through every combination of their values."""
    return [axis.ravel().astype(float) for axis in np.meshgrid(*values, indexing="ij")]


@dataclass(frozen=True, eq=False)
class CheckedPlan:
    """A plan with the checks of its soil or its piles."""

    plan: FootingPlan
    loads: LimitStateLoads  # with the effects of its own bending
    checks: list[Check]
    piles: CheckedPiles | None = None
    bearing_ksf: float = 0.0  # the greatest factored pressure on the soil


class SoilOrPiles(ABC):
    """What a footing stands on."""

    embedment_in: float  # of any pile heads in the footing

    @abstractmethod
    def plans(self, loads: FootingLoads, bounds: PlanBounds) -> Array:
        """A row for each plan that the design may try."""

    @abstractmethod
    def screened_ratios(
        self, loads: FootingLoads, plans: FootingPlan, thickness_ft: float, *, service: bool = False
    ) -> Array:
        """An estimate of the greatest ratio of its checks, plan by case. `plans` holds columns of numbers."""

    @abstractmethod
    def springs(self, plan: FootingPlan) -> FootingSprings:
        """The springs on which a footing bends along its length."""

    @abstractmethod
    def reactions(
        self, loads: FootingLoads, plan: FootingPlan, thickness_ft: float
    ) -> tuple[FootingReactions, FootingReactions]:
        """The forces under a footing: on lines that are spaced in x, and on lines that are spaced in y."""

    @abstractmethod
    def depth_checks(self, bottom_ft: float) -> list[Check]:
        """The checks that no plan changes, for a footing whose underside is at this elevation."""

    @abstractmethod
    def _check(self, loads: LimitStateLoads, plan: FootingPlan, thickness_ft: float) -> CheckedPlan:
        """Checks the soil or the piles, under loads that already hold the effects of the footing's bending."""

    def check_plan(self, loads: LimitStateLoads, plan: FootingPlan, thickness_ft: float) -> CheckedPlan:
        """Checks the soil or the piles in every case. A footing under several columns bends; any other is rigid."""
        if len(loads.strength.x_ft) > 1:
            loads = with_footing_bending(loads, plan.size(thickness_ft), self.springs(plan))
        return self._check(loads, plan, thickness_ft)

    def cheapest_plan(self, loads: LimitStateLoads, bounds: PlanBounds, thickness_ft: float) -> CheckedPlan:
        """The cheapest plan that passes; if none does, the nearest."""
        tried: list[CheckedPlan] = []
        max_ratio = 1.0
        for plan, screened_ratio in self._screened(loads, bounds, thickness_ft):
            if tried and screened_ratio > max_ratio:
                continue
            tried.append(checked := self.check_plan(loads, plan, thickness_ft))
            if all_met(checked.checks) or len(tried) == _MAX_CHECKED_IN_FULL:
                break
            # Screening understated this plan's ratio, and will understate the others', so they must pass it by more.
            ratio = max(check.demand / check.capacity for check in checked.checks if check.capacity > 0)
            max_ratio = min(max_ratio - _SCREEN_MARGIN * (len(tried) - 1), 1 / min(ratio, _MAX_SCREEN_ERROR))
        return min(tried, key=lambda checked: shortfall(checked.checks))

    def _screened(
        self, loads: LimitStateLoads, bounds: PlanBounds, thickness_ft: float
    ) -> Iterator[tuple[FootingPlan, float]]:
        """The plans that pass under the likely worst cases, with their ratios, cheapest first; or else the nearest."""
        plans = self.plans(loads.strength, bounds)
        if len(plans) == 1:
            yield FootingPlan(*plans[0].tolist()), 0.0
            return
        columns = FootingPlan(*plans.T)
        costs = columns.cost(columns.likely_thickness_ft(bounds.min_length_ft))
        costs = costs + np.abs(columns.length_ft - columns.width_ft) / _SQUARENESS_COST
        plans = plans[np.argsort(costs.round(6), kind="stable")]
        typical = FootingPlan(*plans[len(plans) // 4]).size(thickness_ft)
        strength, service = loads.strength.likely_worst(typical), loads.service.likely_worst(typical)

        def ratios_of(batch: Array, loads: FootingLoads) -> Array:
            against_cases = FootingPlan(*batch.T[:, :, None])
            return self.screened_ratios(loads, against_cases, thickness_ft, service=loads is service).max(axis=1)

        every_ratio = []
        for start in range(0, len(plans), _SCREENED_AT_ONCE):
            batch = plans[start : start + _SCREENED_AT_ONCE]
            ratios = ratios_of(batch, strength)
            if (strong := ratios <= 1).any():
                ratios[strong] = np.maximum(ratios[strong], ratios_of(batch[strong], service))
            every_ratio.append(ratios)
            for passing in np.flatnonzero(ratios <= 1):
                yield FootingPlan(*batch[passing].tolist()), float(ratios[passing])
        ratios = np.concatenate(every_ratio)
        if ratios.min() > 1:
            yield FootingPlan(*plans[ratios.round(2).argmin()].tolist()), 0.0
