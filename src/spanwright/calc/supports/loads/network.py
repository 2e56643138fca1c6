"""The bridge in plan, as a network of springs.

Each deck unit, the length of deck between two joints, is rigid, and may slide two ways and turn. The top of each
support moves along the support and square to it. The bearings of one deck unit on one support are a link between them.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import inf

import numpy as np

from spanwright.calc.supports.context import SupportContext
from spanwright.geometry.frame import Array

# The three stiffnesses are numerical stand-ins, and not properties of any bearing.
FIXED_KIP_IN = 1e6  # stands for a fixed bearing
FREE_KIP_IN = 1e-3  # keeps the equations solvable where nothing else holds a deck unit
_KEEPER_KIP_IN = 1e4  # stands for a keeper whose gap has closed
_DIFFERENCE_STEP_IN = 1e-4  # over which the slope of the backfill's resistance is taken
_TOLERANCE_KIP = 1e-4
_FULL_STEPS, _MAX_STEPS = 10, 400  # of Newton's method


@dataclass(frozen=True, eq=False, kw_only=True)
class BackfillSpring:
    """The fill that the end of a jointless deck presses into. Directions are along the road and across it."""

    link: int
    inward: Array  # the direction of a movement into the fill
    force_per_kip: Array  # the force on the deck, for each kip of resistance square to its end
    resistance_kip: Callable[[float], float]  # for a movement into the fill, in inches


@dataclass(frozen=True, eq=False)
class PlanResponse:
    """The forces and the movements of the network under one loading."""

    forces_kip: Array  # along and across the road: the total on each support, then the force in each link
    decks_in: Array  # along and across the road: the movement of the deck at each link
    tops_in: Array  # along each support and square to it: the movement of its top


def bearings_kip_in(context: SupportContext, first: int, last: int) -> float:
    """The shear stiffness of the bearings on this support of the deck unit between supports `first` and `last`."""
    seats = [seat for seat in context.reactions.seats if first <= seat.span < last]
    if context.reactions.direct or any(seat.fixed for seat in seats):
        return FIXED_KIP_IN
    return max(FREE_KIP_IN, sum(seat.stiffness_kip_in for seat in seats))


class PlanNetwork:
    """The springs of a whole bridge. Its degrees of freedom are two for each support, then three for each deck unit.

    `tops_kip_in` has a row for each support: its stiffness along its line, and square to it. `pad_factor` scales the
    stiffness of the expansion bearings.
    """

    def __init__(self, contexts: Sequence[SupportContext], tops_kip_in: Array, *, pad_factor: float = 1.0) -> None:
        units, self._support_count = contexts[0].superstructure.units, len(contexts)
        self.size = 2 * self._support_count + 3 * len(units)
        links = [(index, unit) for unit, (first, last) in enumerate(units) for index in range(first, last + 1)]
        self.support_of_link, self.unit_of_link = np.array(links).T
        links_kip_in = np.array([bearings_kip_in(contexts[index], *units[unit]) for index, unit in links])
        is_expansion = links_kip_in < FIXED_KIP_IN
        self._links_kip_in = np.where(is_expansion, pad_factor * links_kip_in, links_kip_in)
        self._gaps_in = np.where(is_expansion, contexts[0].standard.quantity("anchorage.side_gap", "in"), inf)

        centres_in = np.array([12 * context.middle_of_seats[:2] for context in contexts])
        # Link by direction by degree of freedom: how the deck moves at each link, and how the support does.
        self._deck_motion, top_motion = np.zeros((2, len(links), 2, self.size))
        self._expansion_in = np.zeros((len(links), 2))  # of the deck at each link, for a unit strain
        for link, (index, unit) in enumerate(links):
            road, (first, last) = contexts[index].road_axes, units[unit]
            from_world = road @ contexts[index].frame.axes[:2, :2]
            arm_in = centres_in[index] - centres_in[first]
            turn = np.array([-arm_in[1], arm_in[0]]) / np.linalg.norm(centres_in[last] - centres_in[first])
            start = 2 * self._support_count + 3 * unit
            self._deck_motion[link, :, start : start + 3] = from_world @ np.column_stack([np.eye(2), turn])
            top_motion[link, :, 2 * index : 2 * index + 2] = road
            self._expansion_in[link] = from_world @ arm_in
        self._slip = self._deck_motion - top_motion
        self._tops_kip_in = np.concatenate([np.minimum(tops_kip_in, FIXED_KIP_IN).ravel(), np.zeros(3 * len(units))])

    def on_deck(self, link: int, force_kip: Array) -> Array:
        """The load vector of a force along and across the road, on the deck at one link."""
        return force_kip @ self._deck_motion[link]

    def on_top(self, index: int, square_kip: float) -> Array:
        """The load vector of a force on the top of a support, square to it."""
        return square_kip * np.eye(self.size)[2 * index + 1]

    def solve(
        self, loads_kip: Array, strain: float = 0.0, backfills: Sequence[BackfillSpring] = (), *, keepers: bool = True
    ) -> PlanResponse:
        """The equilibrium under a load vector and a strain of the deck.

        It is found by Newton's method, since a keeper bears only once its gap has closed, and fill gives way.
        """
        moved_in, expansion_in = np.zeros(self.size), strain * self._expansion_in
        gaps_in = self._gaps_in if keepers else np.full(len(expansion_in), inf)
        slip_rows = self._slip.reshape(-1, self.size)
        for step in range(_MAX_STEPS):
            slip_in, decks_in = self._slip @ moved_in + expansion_in, self._deck_motion @ moved_in + expansion_in
            past_gap_in = np.maximum(np.abs(slip_in[:, 1]) - gaps_in, 0.0)
            forces_kip = self._links_kip_in[:, None] * slip_in
            forces_kip[:, 1] += _KEEPER_KIP_IN * past_gap_in * np.sign(slip_in[:, 1])
            tangents_kip_in = np.repeat(self._links_kip_in[:, None], 2, axis=1)
            tangents_kip_in[np.abs(slip_in[:, 1]) >= gaps_in, 1] += _KEEPER_KIP_IN
            unbalanced_kip = loads_kip - self._tops_kip_in * moved_in - forces_kip.ravel() @ slip_rows
            matrix = np.diag(self._tops_kip_in) + slip_rows.T @ (tangents_kip_in.reshape(-1, 1) * slip_rows)
            for fill in backfills:
                into_in = float(fill.inward @ decks_in[fill.link])
                resistance_kip, per_kip = fill.resistance_kip(into_in), self.on_deck(fill.link, fill.force_per_kip)
                unbalanced_kip += resistance_kip * per_kip
                slope = (fill.resistance_kip(into_in + _DIFFERENCE_STEP_IN) - resistance_kip) / _DIFFERENCE_STEP_IN
                matrix -= slope * np.outer(per_kip, self.on_deck(fill.link, fill.inward))
            if np.abs(unbalanced_kip).max() < _TOLERANCE_KIP:
                break
            # Shorter steps settle a keeper that full ones would open and close by turns.
            moved_in = moved_in + np.linalg.solve(matrix, unbalanced_kip) / (1 + step // _FULL_STEPS)
        totals_kip = np.zeros((self._support_count, 2))
        np.add.at(totals_kip, self.support_of_link, forces_kip)
        tops_in = moved_in[: 2 * self._support_count].reshape(-1, 2)
        return PlanResponse(np.vstack([totals_kip, forces_kip]), decks_in, tops_in)
