"""The haunch that fills the gap between a cambered, straight girder and the deck over it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from spanwright.design.fields import resolved
from spanwright.design.superstructures.precast import Haunch
from spanwright.geometry.frame import Array
from spanwright.geometry.girder_lines import GirderLine
from spanwright.geometry.layout import Layout
from spanwright.units.rounding import round_up

FRACTIONS = np.linspace(0, 1, 21)  # of the span, at which the haunch is found
STEP_IN = 0.25  # to which a haunch is stated, by usual practice


@dataclass(frozen=True, eq=False)
class DeckOverGirder:
    """The top of the deck above one girder."""

    layout: Layout
    line: GirderLine
    flange_in: float

    @cached_property
    def elevations_ft(self) -> Array:
        """The deck's elevation along the girder, in three rows: over each edge of the flange, then its centreline."""
        across = np.array([[-1.0], [1.0], [0.0]]) * self.flange_in / 24
        return self.line.deck_points(self.layout, FRACTIONS, across)[..., 2]

    def _rise_in(self, camber_in: float) -> Array:
        """The depths of a haunch that is zero on the centreline at both bearings."""
        start, end = self.elevations_ft[-1, [0, -1]]
        above_chord_in = 12 * (self.elevations_ft - start - (end - start) * FRACTIONS)
        return above_chord_in - camber_in * 4 * FRACTIONS * (1 - FRACTIONS)

    def depths_in(self, haunch: Haunch, camber_in: float) -> Array:
        """The depths of the haunch in the rows of `elevations_ft`, for the camber left after the deck is cast."""
        return (
            self._rise_in(camber_in) + resolved(haunch.start_in) * (1 - FRACTIONS) + resolved(haunch.end_in) * FRACTIONS
        )

    def average_in(self, haunch: Haunch, camber_in: float) -> float:
        """The mean depth of the haunch on the centreline."""
        return float(np.trapezoid(self.depths_in(haunch, camber_in)[-1], FRACTIONS))

    def equivalent_in(self, haunch: Haunch, camber_in: float) -> float:
        """The uniform depth that would give the same moment at midspan."""
        influence = np.minimum(FRACTIONS, 1 - FRACTIONS)
        return float(np.average(self.depths_in(haunch, camber_in)[-1], weights=influence))

    def design(self, haunch: Haunch, camber_in: float, *, edge_in: float, midspan_in: float | None) -> Haunch:
        """The haunch with its end depths stated: to give `midspan_in`, or else to leave `edge_in` everywhere."""
        rise = self._rise_in(camber_in)
        given = haunch.start_in if haunch.end_in is None else haunch.end_in
        if midspan_in is not None:
            mean = midspan_in - float(rise[-1, len(FRACTIONS) // 2])
            needed = round(mean if given is None else 2 * mean - given, 6)
        elif given is None:
            needed = round_up(round(float(edge_in - rise.min()), 3), STEP_IN)
        else:
            share = FRACTIONS if haunch.end_in is None else 1 - FRACTIONS
            short = (edge_in - rise.min(axis=0) - given * (1 - share))[share >= 0.25] / share[share >= 0.25]
            needed = round_up(round(float(short.max()), 3), STEP_IN)
        return haunch.with_defaults(start_in=max(needed, 0.0), end_in=max(needed, 0.0))
