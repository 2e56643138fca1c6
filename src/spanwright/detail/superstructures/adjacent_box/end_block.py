"""The bars of the wall behind the boxes at an abutment with no backwall."""

from dataclasses import dataclass

import numpy as np

from spanwright.design.fields import resolved
from spanwright.detail.diaphragm_bars import DiaphragmCage
from spanwright.geometry.frame import Array
from spanwright.standards.bars import BARS


@dataclass(frozen=True, eq=False)
class EndBlockCage(DiaphragmCage):
    """Adds the bars of an end block. No beam passes through it, so its ties run the whole width."""

    @property
    def deck_depth_ft(self) -> float:
        """The depth from the deck's surface to the top of the ties, which lie under the topping's one mat."""
        deck = self.rules.deck
        over, along = (BARS[resolved(bars).size].diameter_in for bars in (deck.transverse_top, deck.longitudinal_top))
        return (resolved(deck.top_cover_in) + over + along + BARS[self.ties.size].diameter_in / 2) / 12 + self.fall_ft

    def _bays(self, half_width_ft: float, inset_ft: float) -> Array:
        return np.array([self.diaphragm.across_ft]) + np.array([inset_ft, -inset_ft])
