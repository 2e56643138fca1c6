"""Design lanes placed across the deck for the worst effect on a support. LRFD 3.6.1.1 and 3.6.1.3.1."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from spanwright.calc.distribution import lever_shares
from spanwright.calc.lrfd.loads import DYNAMIC_ALLOWANCE, GAUGE_FT, LANE_FT, LANE_LOAD_WIDTH_FT, multiple_presence
from spanwright.calc.results import Seat, SupportReactions
from spanwright.geometry.frame import Array

WHEELS_FT = GAUGE_FT * np.array([-0.5, 0.5])  # from the middle of a truck
_LANE_LOAD_STRIPS_FT = np.arange(-4.75, 5, 0.5)  # the middles of the strips in which the lane load is lumped
_GRID_FT = 2.0  # between the lane positions that are tried
_SHIFTS = np.array([-1.0, 0.0, 1.0])  # the load is tried at the left of its lane, in the middle and at the right

Placing = tuple[int, ...]  # the position of the load in each loaded lane: 3 × the lane's position + the load's shift


@dataclass(frozen=True, eq=False)
class LanePatterns:
    """Ways to load the lanes. Seat loads include multiple presence. The first pattern is the empty bridge."""

    axles_kip: Array  # pattern by seat, without dynamic load allowance
    lane_kip: Array  # pattern by seat
    lanes_times_m: Array  # the number of loaded lanes times their multiple presence factor
    names: tuple[str, ...]


class _SpanLoading(NamedTuple):
    """One way to load the spans along the bridge, as one lane's reaction on each span's row of seats."""

    placings: slice  # those that it is tried with
    axles_kip: float | Array
    lane_kip: float | Array
    name: str


def seats_by_span(seats: Sequence[Seat]) -> list[NDArray[np.intp]]:
    """The indices of each span's seats, from left to right."""
    spans, offsets_ft = np.array([(seat.span, seat.offset_ft) for seat in seats]).T
    return [np.flatnonzero(spans == span)[offsets_ft[spans == span].argsort()] for span in np.unique(spans)]


def lever_rule_on_seats(seats: Sequence[Seat], loads_ft: Array) -> Array:
    """The fraction of a load on each seat of each span, by the lever rule.

    Each row of `loads_ft` has the offsets of the equal parts of one load, and gives a row of the result.
    """
    offsets_ft, fractions = np.array([seat.offset_ft for seat in seats]), np.zeros((len(loads_ft), len(seats)))
    for indices in seats_by_span(seats):
        fractions[:, indices] = lever_shares(offsets_ft[indices], loads_ft).mean(axis=1)
    return fractions


class LanePositions:
    """Every position for a lane over one support, and what it puts on each seat."""

    def __init__(self, reactions: SupportReactions, curbs_ft: tuple[float, float], lane_count: int) -> None:
        self._live, self._lane_count = reactions.live, lane_count
        self._width_ft = width_ft = min(LANE_FT, (curbs_ft[1] - curbs_ft[0]) / lane_count)
        travel_ft = curbs_ft[1] - curbs_ft[0] - width_ft
        grid_ft = np.arange(0, travel_ft + 1e-6, _GRID_FT if width_ft == LANE_FT else width_ft)
        # Of each position's left edge from the left curb. The grid is laid out from both curbs.
        self._edges_ft = np.unique(np.concatenate([grid_ft, travel_ft - grid_ft]).round(6))
        # For each position, the nearest one to its left that does not overlap it; -1 if there is none.
        self._left_neighbour = np.searchsorted(self._edges_ft, self._edges_ft - width_ft + 1e-4) - 1
        shifts_ft = (width_ft - LANE_LOAD_WIDTH_FT) / 2 * _SHIFTS
        centres_ft = (curbs_ft[0] + width_ft / 2 + self._edges_ft[:, None] + shifts_ft).reshape(-1, 1)

        spans = np.array([seat.span for seat in reactions.seats])
        self._span_masks = [spans == span for span in np.unique(spans)]
        self._of_axles = lever_rule_on_seats(reactions.seats, centres_ft + WHEELS_FT)
        self._of_lane_load = lever_rule_on_seats(reactions.seats, centres_ft + _LANE_LOAD_STRIPS_FT)
        axles_kip = (1 + DYNAMIC_ALLOWANCE) * self._live.axles_kip
        self._one_lane_kip = axles_kip * self._of_axles + self._live.lane_kip * self._of_lane_load
        self._against_curbs = self._crowded_against_curbs()

    def patterns(self, influence: Array, pedestrians: float | Array = 0.0) -> LanePatterns:
        """The patterns that make each effect greatest and least, and those with the lanes crowded to each side.

        `influence` is seat by effect. `pedestrians` is a load on each seat in every pattern, as a multiple of the
        lane load.
        """
        effects = (self._one_lane_kip @ influence).T
        placings = list(dict.fromkeys([(), *self._against_curbs, *self._worst(np.concatenate([effects, -effects]))]))
        presence = np.zeros((len(placings), len(self._one_lane_kip)))
        for factors, placing in zip(presence, placings, strict=True):
            factors[list(placing)] = multiple_presence(len(placing))
        of_axles, of_lane_load = presence @ self._of_axles, presence @ self._of_lane_load
        lanes_times_m = presence.sum(axis=1)
        names = ["1 lane" if len(placing) == 1 else f"{len(placing)} lanes" for placing in placings]
        loadings = self._span_loadings()
        return LanePatterns(
            np.concatenate([of_axles[loading.placings] * loading.axles_kip for loading in loadings]),
            np.concatenate(
                [
                    of_lane_load[loading.placings] * loading.lane_kip + pedestrians * np.maximum(loading.lane_kip, 0)
                    for loading in loadings
                ]
            ),
            np.concatenate([lanes_times_m[loading.placings] for loading in loadings]),
            tuple(name + loading.name for loading in loadings for name in names[loading.placings]),
        )

    def _span_loadings(self) -> list[_SpanLoading]:
        """The greatest reaction with every placing; and with the lanes against a curb, one span alone and uplift."""
        live, span_count = self._live, len(self._span_masks)
        against_curbs = slice(1, 1 + len(self._against_curbs))
        loadings = [_SpanLoading(slice(None), live.axles_kip / span_count, live.lane_kip / span_count, "")]
        if span_count > 1:
            axles_kip, lane_kip = live.one_span_kip
            loadings += [
                _SpanLoading(against_curbs, axles_kip * mask, lane_kip * mask, " on one span")
                for mask in self._span_masks
            ]
        if live.uplift_kip > 0:
            loadings.append(_SpanLoading(against_curbs, 0.0, -live.uplift_kip / span_count, " lifting"))
        return loadings

    def _crowded_against_curbs(self) -> list[Placing]:
        """One lane, two lanes and so on, packed against each curb."""
        from_curb_ft, shifts = self._width_ft * np.arange(self._lane_count), len(_SHIFTS)
        left = shifts * np.searchsorted(self._edges_ft, from_curb_ft - 1e-4)
        right = shifts * np.searchsorted(self._edges_ft, self._edges_ft[-1] - from_curb_ft - 1e-4) + shifts - 1
        counts = range(1, self._lane_count + 1)
        return [tuple(sorted(side[:count].tolist())) for count in counts for side in (left, right)]

    def _worst(self, effects: Array) -> list[Placing]:
        """The placing that makes each row of effects greatest, by dynamic programming over the lanes from the left.

        A row has the effect of one lane's load at each of its positions.
        """
        by_lane = effects.reshape(len(effects), -1, len(_SHIFTS)).round(9)
        effect, shift = by_lane.max(axis=2), by_lane.argmax(axis=2)
        positions, rows = np.arange(effect.shape[1]), np.arange(len(effect))
        of_lanes_to_left, rightmost, totals = np.zeros_like(effect), [], []
        for lanes in range(1, self._lane_count + 1):
            ending_here = effect + of_lanes_to_left
            best = np.maximum.accumulate(ending_here, axis=1)
            rightmost.append(np.maximum.accumulate(np.where(ending_here == best, positions, 0), axis=1))
            totals.append(multiple_presence(lanes) * best[:, -1])
            of_lanes_to_left = np.where(self._left_neighbour >= 0, best[:, self._left_neighbour], -np.inf)

        # Walk back from the right, through as many lanes as gave each row its greatest total.
        loaded = np.argmax(totals, axis=0) + 1
        chosen = np.full((len(effect), self._lane_count), -1)
        last_free = np.full(len(effect), positions[-1])
        for lane in reversed(range(self._lane_count)):
            position = rightmost[lane][rows, last_free]
            chosen[:, lane] = np.where(lane < loaded, len(_SHIFTS) * position + shift[rows, position], -1)
            last_free = np.where(lane < loaded, self._left_neighbour[position], last_free)
        placings = dict.fromkeys(map(tuple, chosen[np.max(totals, axis=0) > 0].tolist()))
        return [tuple(position for position in placing if position >= 0) for placing in placings]
