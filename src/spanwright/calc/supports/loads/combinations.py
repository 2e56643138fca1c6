"""The load combinations on one support. LRFD 3.4.1.

Each limit state is tried with each set of permanent load factors, both ways along and across the bridge, and in each
season. Every such combination that has live load then becomes one case for each pattern of lanes.
"""

from dataclasses import replace
from functools import lru_cache
from itertools import product
from typing import NamedTuple

import numpy as np

from spanwright.calc.lrfd import loads
from spanwright.calc.lrfd.load_factors import (
    SERVICE_I,
    SERVICE_III,
    STRENGTH_I,
    STRENGTH_V,
    LimitState,
    extreme_event_ii,
)
from spanwright.calc.supports.collision.hazard import hazard_near
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.loads.actions import SEATS, Action, Cases, Combinations
from spanwright.calc.supports.loads.lanes import LanePatterns
from spanwright.calc.supports.loads.limit_states import (
    MAX_FACTORS,
    MIN_EARTH_FACTORS,
    MIN_WEIGHT_FACTORS,
    STRENGTH_STATES,
    PermanentLoadFactors,
    combination_name,
    factor_table,
)
from spanwright.calc.supports.loads.load_rows import LoadRows
from spanwright.calc.supports.loads.sharing import LongitudinalForces, PlanForce
from spanwright.calc.supports.loads.wind import wind_pressures
from spanwright.geometry.frame import Array

_WIND_WHILE_BUILT = STRENGTH_V  # its gust is about that of LRFD 3.4.2.1 for a short stage
_GIRDERS_ALONE = 0.5  # the fraction of a span's weight that is on a pier before its deck is cast; an estimate
_EITHER_WAY = (-1, 1)


class _Combination(NamedTuple):
    """One factored combination, before the lanes are placed on the deck."""

    name: str
    without_lanes: Array  # the row of every load that does not depend on the lanes
    live_factor: float
    braking_per_lane: Array
    centrifugal_per_axle_kip: Array
    free_standing: bool = False


class _CombinationSet:
    """The combinations of one limit state, stacked so that all their cases are built at once."""

    def __init__(self, combinations: list[_Combination]) -> None:
        self._names = tuple(combination.name for combination in combinations)
        _, *columns = zip(*combinations, strict=True)
        self._without_lanes, self._live, self._braking, self._centrifugal, self._free_standing = map(np.array, columns)

    def cases(self, patterns: LanePatterns) -> Cases:
        """A case for each combination with each pattern. One with no live load takes only the empty bridge."""
        pairs = np.argwhere((self._live[:, None] > 0) | (patterns.lanes_times_m == 0))
        combination, pattern = pairs.T
        buried = self._without_lanes[combination]
        buried += patterns.lanes_times_m[pattern, None] * self._braking[combination]
        if self._centrifugal.any():
            buried += patterns.axles_kip.sum(axis=1)[pattern, None] * self._centrifugal[combination]
        live_factor = self._live[combination, None]
        axles_kip = live_factor * patterns.axles_kip[pattern]
        buried[:, SEATS:] += axles_kip + live_factor * patterns.lane_kip[pattern]
        exposed = buried.copy()
        exposed[:, SEATS:] += loads.DYNAMIC_ALLOWANCE * axles_kip
        return Cases(exposed, buried, self._free_standing[combination], self._names, patterns.names, pairs)


def combine(
    context: SupportContext, longitudinal: LongitudinalForces, influence: Array, *, with_unscoured: bool = False
) -> Combinations:
    """Every load case on a support, with the lanes placed for the worst of each of some effects.

    `influence` holds those effects, a column for each, under a unit of each action and seat. `with_unscoured` adds
    the cases before scour, for a support whose own frame is the same before and after it.
    """
    patterns = context.traffic.patterns(influence[SEATS:])
    (strength, service, extreme, service_iii), permanent = _combination_sets(context, longitudinal, with_unscoured)
    assert strength and service and extreme
    return Combinations(
        strength=strength.cases(patterns),
        service=service.cases(patterns),
        permanent=permanent,
        extreme=extreme.cases(patterns),
        service_iii=service_iii.cases(patterns) if service_iii else None,
    )


@lru_cache(maxsize=16)
def _combination_sets(
    context: SupportContext, longitudinal: LongitudinalForces, with_unscoured: bool
) -> tuple[list[_CombinationSet | None], Array]:
    """The set for each group of `_by_limit_state`, where it has one; and the row of the maximum permanent loads."""
    rows = LoadRows(context, longitudinal)
    groups, unscoured = _by_limit_state(rows), longitudinal.unscoured
    if with_unscoured and unscoured and unscoured != replace(longitudinal, unscoured=None):
        for group, before in zip(groups, _by_limit_state(LoadRows(context, unscoured)), strict=True):
            group += [combination._replace(name=f"{combination.name}, before scour") for combination in before]
    return [_CombinationSet(group) if group else None for group in groups], rows.permanent(MAX_FACTORS)


def _by_limit_state(rows: LoadRows) -> tuple[list[_Combination], ...]:
    """The combinations of the strength limit states, of Service I, of Extreme Event II and of Service III."""
    strength, service, extreme, service_iii = (list[_Combination]() for _ in range(4))
    groups = {**dict.fromkeys(STRENGTH_STATES, strength), SERVICE_I: service, SERVICE_III: service_iii}
    for state, factors in factor_table(rows.context):
        if state == extreme_event_ii(rows.context.job.edition):
            extreme += _struck(rows, state, factors)
        else:
            groups[state].extend(_in_service(rows, state, factors))
    return strength + _while_built(rows), service, extreme, service_iii


def _permanent_and_surcharge(rows: LoadRows, state: LimitState, factors: PermanentLoadFactors) -> Array:
    """The row of the permanent loads, with as much of the live load surcharge as does not relieve them."""
    row = rows.permanent(factors)
    if factors is not MIN_EARTH_FACTORS:
        row[Action.LS] = state.live
        row[Action.LS_DOWN] = 0.0 if factors is MIN_WEIGHT_FACTORS else state.live
    return row


def _in_service(rows: LoadRows, state: LimitState, factors: PermanentLoadFactors) -> list[_Combination]:
    """The combinations on the finished bridge: each way along it, each way across it, and in each season."""
    wind, (warm, cold) = rows.wind(state.wind), rows.warm_and_cold(state, factors)
    steady = _permanent_and_surcharge(rows, state, factors) + wind.upward
    along = wind.along + wind.on_face + state.wind_on_vehicles * rows.wl_along
    along += state.live * np.copysign(1, rows.longitudinal.surcharge_kip.along) * rows.surcharge
    across = wind.across + wind.overturning + wind.on_end + state.wind_on_vehicles * rows.wl_across + rows.stream
    sides = _EITHER_WAY if across.any() or rows.centrifugal_factor else (1,)
    # Where the seasons only push square to the support, the one that adds to the other forces is the worse.
    pushes_only_square = not any(season[Action.HX] or season[Action.STRAIN] for season in (warm, cold))

    name, combinations = combination_name(state, factors), []
    for way, side in product(_EITHER_WAY, sides):
        outward = rows.centrifugal_factor if side * rows.centrifugal_factor > 0 else 0.0
        centrifugal, braking = state.live * outward * rows.kip_across_on_vehicles, state.live * way * rows.braking
        seasons = [warm, cold]
        if pushes_only_square:
            seasons = [cold if way * cold[Action.HY] > way * warm[Action.HY] else warm]
        row = steady + way * along + side * across
        combinations += [_Combination(name, row + season, state.live, braking, centrifugal) for season in seasons]
    return combinations


def _struck(rows: LoadRows, state: LimitState, factors: PermanentLoadFactors) -> list[_Combination]:
    """The combinations of Extreme Event II, which has no wind and no movement: each strike, with braking each way."""
    context, steady = rows.context, _permanent_and_surcharge(rows, state, factors)
    part = "wing" if context.is_abutment else "end"
    strikes = {f"left {part} struck": Action.CT_LEFT, f"right {part} struck": Action.CT_RIGHT}
    if not context.is_abutment and (context.spec.stated_protection is False or hazard_near(context)):
        strikes["left end struck at the least angle"] = Action.CT_LEFT_FLAT
        strikes["right end struck at the least angle"] = Action.CT_RIGHT_FLAT
    centrifugal = state.live * (rows.centrifugal_factor * rows.kip_across_on_vehicles)
    return [
        _Combination(
            f"{combination_name(state, factors)}, {description}",
            steady + rows.unit(strike),
            state.live,
            state.live * way * rows.braking,
            centrifugal,
        )
        for description, strike in strikes.items()
        for way in _EITHER_WAY
    ]


def _without_traffic(name: str, row: Array, *, free_standing: bool = False) -> _Combination:
    return _Combination(name, row, 0.0, 0 * row, 0 * row, free_standing)


def _while_built(rows: LoadRows) -> list[_Combination]:
    """The strength combinations during construction.

    An abutment with a backwall may be backfilled with no spans on it. A pier stands free under girders and wet deck.
    """
    context, reactions = rows.context, rows.context.reactions
    if context.spec.has_backwall:
        least, backfilled = MIN_WEIGHT_FACTORS, rows.unit(Action.LS) * STRENGTH_I.live
        backfilled[[Action.DC, Action.EV, Action.EH]] = least.dc, least.ev, least.eh
        name = f"{combination_name(STRENGTH_I, least)}, backfilled before the spans are set"
        return [_without_traffic(name, backfilled)]
    if context.is_abutment or reactions.direct:
        return []
    wind = rows.wind(_WIND_WHILE_BUILT.wind)
    along_klf = loads.LONGITUDINAL_WIND * wind_pressures(context, _WIND_WHILE_BUILT.wind).superstructure_klf
    along = rows.at_seats(PlanForce(along=along_klf * reactions.tributary_ft)) + wind.on_face
    spans = np.array([seat.span for seat in reactions.seats])
    # The fraction of each seat's dead load that is in place: with every deck cast, then with each span's alone.
    stages = [np.ones(len(spans)), *(np.where(spans == span, 1.0, _GIRDERS_ALONE) for span in np.unique(spans))]
    return [
        _without_traffic(
            f"{combination_name(_WIND_WHILE_BUILT, MAX_FACTORS)}, standing free while the deck is cast",
            MAX_FACTORS.dc * (rows.dc * rows.on_seats(in_place) + rows.unit(Action.DC))
            + MAX_FACTORS.ev * rows.unit(Action.EV)
            + way * along
            + side * (wind.across + wind.on_end),
            free_standing=True,
        )
        for in_place, way, side in product(stages, _EITHER_WAY, _EITHER_WAY)
    ]
