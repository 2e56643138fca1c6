"""The bridge in plan, as springs.

Each length of deck between joints is rigid, and may slide two ways and turn. The top of each support moves along
the support and square to it. The bearings of one length on one support are a link between the two.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import inf

import numpy as np

from spanwright.calc.supports.context import SupportContext
from spanwright.geometry.frame import Array

FIXED_KIP_IN = 1e6  # of a fixed bearing
FREE_KIP_IN = 1e-3  # keeps the equations solvable where nothing else holds a length of deck
_KEEPER_KIP_IN = 1e4
_NUDGE_IN = 1e-4  # for the slope of the soil's resistance
_BALANCED_KIP = 1e-4
_WHOLE_STEPS, _MAX_STEPS = 10, 400


@dataclass(frozen=True, eq=False, kw_only=True)
class Fill:
    """Soil that the end of a deck presses into."""

    link: int
    into: Array  # the direction into it, along and across the road
    push: Array  # the force on the deck, along and across the road, for each kip square to the end
    resistance_kip: Callable[[float], float]  # for a movement into it, in inches


@dataclass(frozen=True, eq=False)
class Solution:
    """Pairs are along the road and across it."""

    forces_kip: Array  # that the bearings put on each support, and then those of each link
    decks_in: Array  # movement of the deck at each link
    tops_in: Array  # of each support, along it and square to it


def road_axes(context: SupportContext) -> Array:
    """Up-station and to the right, as rows in the support's frame."""
    sine, cosine = context.skew_sin_cos
    return np.array([[sine, cosine], [cosine, -sine]])


def bearings_kip_in(context: SupportContext, first: int, last: int) -> float:
    """The shear stiffness of the bearings that the deck between two supports has on this one."""
    seats = [seat for seat in context.reactions.seats if first <= seat.span < last]
    if context.reactions.direct or any(seat.fixed for seat in seats):
        return FIXED_KIP_IN
    return max(FREE_KIP_IN, sum(seat.stiffness_kip_in for seat in seats))


class Network:
    """`tops_kip_in` is support by direction: along it, and square to it. `pads` scales the expansion bearings."""

    def __init__(self, contexts: Sequence[SupportContext], tops_kip_in: Array, *, pads: float = 1.0) -> None:
        units, self._count = contexts[0].superstructure.units, len(contexts)
        self.size = 2 * self._count + 3 * len(units)
        links = [(index, unit) for unit, (first, last) in enumerate(units) for index in range(first, last + 1)]
        self.support, self.unit = np.array(links).T
        stiffness = np.array([bearings_kip_in(contexts[index], *units[unit]) for index, unit in links])
        sliding = stiffness < FIXED_KIP_IN
        self._bearings = np.where(sliding, pads * stiffness, stiffness)
        self._gaps_in = np.where(sliding, contexts[0].standard.quantity("anchorage.side_gap", "in"), inf)

        places = np.array([12 * one.line.frame.at(float(one.seats_ft[:, 0].mean()))[:2] for one in contexts])
        self._deck, top = np.zeros((2, len(links), 2, self.size))
        self._growth_in = np.zeros((len(links), 2))
        for link, (index, unit) in enumerate(links):
            road, (first, last), start = road_axes(contexts[index]), units[unit], 2 * self._count + 3 * unit
            world = road @ contexts[index].line.frame.axes[:2, :2]
            arm = places[index] - places[first]
            turn = np.array([-arm[1], arm[0]]) / np.linalg.norm(places[last] - places[first])
            self._deck[link, :, start : start + 3] = world @ np.column_stack([np.eye(2), turn])
            top[link, :, 2 * index : 2 * index + 2] = road
            self._growth_in[link] = world @ arm
        self._shear = self._deck - top
        self._tops = np.concatenate([np.minimum(tops_kip_in, FIXED_KIP_IN).ravel(), np.zeros(3 * len(units))])

    def on_deck(self, link: int, force_kip: Array) -> Array:
        """The loads for a force along and across the road, on the deck at one link."""
        return force_kip @ self._deck[link]

    def on_top(self, index: int, square_kip: float) -> Array:
        """The loads for a force on the top of a support, square to it."""
        return square_kip * np.eye(self.size)[2 * index + 1]

    def solve(
        self, loads_kip: Array, strain: float = 0.0, fills: Sequence[Fill] = (), *, keepers: bool = True
    ) -> Solution:
        """Equilibrium, by Newton's method: a keeper bears once its gap has closed, and soil gives way at its limit."""
        moved, growth = np.zeros(self.size), strain * self._growth_in
        gaps = self._gaps_in if keepers else np.full(len(growth), inf)
        for step in range(_MAX_STEPS):
            slip, decks = self._shear @ moved + growth, self._deck @ moved + growth
            past = np.maximum(np.abs(slip[:, 1]) - gaps, 0.0)
            forces, slopes = self._bearings[:, None] * slip, np.repeat(self._bearings[:, None], 2, axis=1)
            forces[:, 1] += _KEEPER_KIP_IN * past * np.sign(slip[:, 1])
            slopes[:, 1] += _KEEPER_KIP_IN * (np.abs(slip[:, 1]) >= gaps)
            shear = self._shear.reshape(-1, self.size)
            unbalanced = loads_kip - self._tops * moved - forces.ravel() @ shear
            matrix = np.diag(self._tops) + shear.T @ (slopes.reshape(-1, 1) * shear)
            for fill in fills:
                into_in, push = float(fill.into @ decks[fill.link]), self.on_deck(fill.link, fill.push)
                resistance = fill.resistance_kip(into_in)
                unbalanced += resistance * push
                slope = (fill.resistance_kip(into_in + _NUDGE_IN) - resistance) / _NUDGE_IN
                matrix -= slope * np.outer(push, self.on_deck(fill.link, fill.into))
            if np.abs(unbalanced).max() < _BALANCED_KIP:
                break
            # Shorter steps settle a keeper that whole ones would open and close by turns.
            moved = moved + np.linalg.solve(matrix, unbalanced) / (1 + step // _WHOLE_STEPS)
        totals = np.zeros((self._count, 2))
        np.add.at(totals, self.support, forces)
        return Solution(np.vstack([totals, forces]), decks, moved[: 2 * self._count].reshape(-1, 2))
