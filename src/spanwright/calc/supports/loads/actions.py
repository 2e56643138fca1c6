"""How a load case on one support is written down.

A case is a row of amounts: one for each `Action`, then the downward force on each seat. Whatever is linear in the
loads is worked out once for a unit of each action and seat, and multiplied by these rows.
"""

from dataclasses import dataclass
from enum import IntEnum

import numpy as np
from numpy.typing import NDArray

from spanwright.geometry.frame import Array


class Action(IntEnum):
    """A column of a load case. The comment on each says what its amount is."""

    HX = 0  # kips of horizontal force at the seats, along the support
    HY = 1  # kips of horizontal force at the seats, square to the support
    DC = 2  # the load factor on the support's own weight
    EH = 3  # the load factor on horizontal earth pressure
    EV = 4  # the load factor on the weight of earth
    LS = 5  # the load factor on the horizontal pressure of the live load surcharge
    LS_DOWN = 6  # the load factor on the weight of that surcharge, which is left out where it would help
    WIND_X = 7  # ksf of wind on the end of the support
    WIND_Y = 8  # ksf of wind on its face
    STREAM = 9  # stream pressure: +1 or -1, with the direction of the flow
    BUOYANCY = 10  # 1 where it acts
    STRAIN = 11  # the strain of the cap along its length, from temperature and shrinkage
    CT_LEFT = 12  # the load factor on a vehicle striking the left wing's barrier, or the left end of a pier
    CT_RIGHT = 13
    SWAY_X = 14  # the columns' second-order moment in the pier's plane, as that of so many kips at the seats
    SWAY_Y = 15  # their second-order moment square to that plane, in kip-ft at the foot of each
    CT_LEFT_FLAT = 16  # the load factor on a strike at its least angle to a pier; CT_LEFT is at the greatest
    CT_RIGHT_FLAT = 17


SEATS = len(Action)  # the column of the first seat
LEFT_STRIKES = [Action.CT_LEFT, Action.CT_LEFT_FLAT]
RIGHT_STRIKES = [Action.CT_RIGHT, Action.CT_RIGHT_FLAT]


@dataclass(frozen=True, eq=False)
class Cases:
    """The factored load cases of one limit state, a row for each."""

    exposed: Array  # with dynamic load allowance
    buried: Array  # without it, for foundations wholly below the ground. LRFD 3.6.2.1
    free_standing: NDArray[np.bool_]  # whether each case comes before the deck can brace the support
    _combination_names: tuple[str, ...]
    _pattern_names: tuple[str, ...]
    _name_indices: NDArray[np.intp]  # for each case, the index of its combination and of its lane pattern

    def name(self, case: int) -> str:
        """A case in words, such as "Strength I max, 2 lanes"."""
        combination, pattern = self._name_indices[case]
        return self._combination_names[combination] + (f", {self._pattern_names[pattern]}" if pattern else "")


@dataclass(frozen=True, eq=False)
class Combinations:
    """Every load case on one support, by limit state."""

    strength: Cases
    service: Cases
    permanent: Array  # one case: the permanent loads with their maximum factors
    extreme: Cases  # Extreme Event II: a strike on each wing of an abutment, or on each end of a pier
    service_iii: Cases | None = None  # only where the owner limits the stress in a pier's columns
