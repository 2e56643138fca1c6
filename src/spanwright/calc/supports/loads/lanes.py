"""Design lanes placed across the deck for the worst effect on a support. LRFD 3.6.1.1 and 3.6.1.3.1."""

from dataclasses import dataclass

import numpy as np

from spanwright.calc.distribution import lever_shares
from spanwright.calc.lrfd.loads import DYNAMIC_ALLOWANCE, multiple_presence
from spanwright.calc.results import SupportReactions
from spanwright.geometry.frame import Array

_LANE_FT = 12.0
_LOADED_FT = 10.0
_WHEELS_FT = np.array([-3.0, 3.0])
_GRID_FT = 2.0  # between lane positions; the load also moves a foot each way within its lane


@dataclass(frozen=True, eq=False)
class Patterns:
    """Ways to load the lanes. Seat loads include multiple presence. The first pattern is the empty bridge."""

    axles_kip: Array  # pattern by seat, without dynamic allowance
    lane_kip: Array
    lanes: Array  # loaded lanes times their presence factor
    names: tuple[str, ...]


class Lanes:
    """Every place for a lane over one support, and what it puts on each seat."""

    def __init__(self, interface: SupportReactions, curbs_ft: tuple[float, float], count: int) -> None:
        self._interface, self._count = interface, count
        width = min(_LANE_FT, (curbs_ft[1] - curbs_ft[0]) / count)
        play = curbs_ft[1] - curbs_ft[0] - width
        grid = np.arange(0, play + 1e-6, _GRID_FT if width == _LANE_FT else width)
        self._edges = np.unique(np.concatenate([grid, play - grid]).round(6))
        self._neighbour = np.searchsorted(self._edges, self._edges - width + 1e-4) - 1  # the nearest lane to its left
        shifts = (width - _LOADED_FT) / 2 * np.array([-1.0, 0.0, 1.0])
        centres = (curbs_ft[0] + width / 2 + self._edges[:, None] + shifts).ravel()

        spans = np.array([seat.span for seat in interface.seats])
        offsets = np.array([seat.offset_ft for seat in interface.seats])
        self._rows = [spans == span for span in np.unique(spans)]
        self._wheels, self._strip = np.zeros((2, len(centres), len(spans)))
        for row in self._rows:
            seats = np.flatnonzero(row)[offsets[row].argsort()]
            for shares, across in ((self._wheels, _WHEELS_FT), (self._strip, np.arange(-4.75, 5, 0.5))):
                shares[:, seats] = lever_shares(offsets[seats], centres[:, None] + across).mean(axis=1)
        self._width = width

    def patterns(self, influence: Array, beside: float | Array = 0.0) -> Patterns:
        """Those that make each effect greatest and least, and the lanes crowded to each side.

        `influence` is seat by effect. `beside` is a load on each seat in every pattern, as a share of the lane load.
        """
        interface, rows = self._interface, len(self._rows)
        one_lane = (
            1 + DYNAMIC_ALLOWANCE
        ) * interface.live.axles_kip * self._wheels + interface.live.lane_kip * self._strip
        effects = (one_lane @ influence).T
        crowded = self._crowded()
        placings = list(dict.fromkeys([(), *crowded, *self._worst(np.concatenate([effects, -effects]))]))
        present = np.zeros((len(placings), len(one_lane)))
        for weights, placing in zip(present, placings, strict=True):
            weights[list(placing)] = multiple_presence(len(placing))
        wheels, strip, lanes = present @ self._wheels, present @ self._strip, present.sum(axis=1)
        names = [f"{len(placing)} lane{'s' * (len(placing) != 1)}" for placing in placings]

        loadings: list[tuple[slice, float | Array, float | Array, str]]
        loadings = [(slice(None), interface.live.axles_kip / rows, interface.live.lane_kip / rows, "")]
        side = slice(1, 1 + len(crowded))
        axles, lane = interface.live.one_span_kip
        loadings += [(side, axles * row, lane * row, " on one span") for row in self._rows if rows > 1]
        if interface.live.uplift_kip > 0:
            loadings.append((side, 0.0, -interface.live.uplift_kip / rows, " lifting"))
        return Patterns(
            np.concatenate([wheels[which] * axle for which, axle, _, _ in loadings]),
            np.concatenate(
                [strip[which] * uniform + beside * np.maximum(uniform, 0) for which, _, uniform, _ in loadings]
            ),
            np.concatenate([lanes[which] for which, *_ in loadings]),
            tuple(name + how for which, _, _, how in loadings for name in names[which]),
        )

    def _crowded(self) -> list[tuple[int, ...]]:
        """One lane, two lanes and so on against each curb."""
        lanes = self._width * np.arange(self._count)
        left = 3 * np.searchsorted(self._edges, lanes - 1e-4)
        right = 3 * np.searchsorted(self._edges, self._edges[-1] - lanes - 1e-4) + 2
        return [tuple(sorted(side[:n].tolist())) for n in range(1, self._count + 1) for side in (left, right)]

    def _worst(self, effects: Array) -> list[tuple[int, ...]]:
        """For each row of effects by load position, the positions that make it greatest, by dynamic programming."""
        by_lane = effects.reshape(len(effects), -1, 3).round(9)
        value, shift = by_lane.max(axis=2), by_lane.argmax(axis=2)
        places, each = np.arange(value.shape[1]), np.arange(len(value))
        before, rightmost, totals = np.zeros_like(value), [], []
        for lanes in range(1, self._count + 1):
            ending_here = value + before
            best = np.maximum.accumulate(ending_here, axis=1)
            rightmost.append(np.maximum.accumulate(np.where(ending_here == best, places, 0), axis=1))
            totals.append(multiple_presence(lanes) * best[:, -1])
            before = np.where(self._neighbour >= 0, best[:, self._neighbour], -np.inf)
        loaded = np.argmax(totals, axis=0) + 1
        chosen = np.full((len(value), self._count), -1)
        limit = np.full(len(value), places[-1])
        for lane in reversed(range(self._count)):
            place = rightmost[lane][each, limit]
            chosen[:, lane] = np.where(lane < loaded, 3 * place + shift[each, place], -1)
            limit = np.where(lane < loaded, self._neighbour[place], limit)
        placings = dict.fromkeys(map(tuple, chosen[np.max(totals, axis=0) > 0].tolist()))
        return [tuple(place for place in placing if place >= 0) for placing in placings]
