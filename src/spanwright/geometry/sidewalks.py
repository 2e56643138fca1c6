"""Raised sidewalks. Each keeps one section, measured up from the deck, for the length of the bridge."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from spanwright.design.road import Roadway
from spanwright.geometry.frame import Array
from spanwright.geometry.profile import CrossSlope
from spanwright.standards.standard import Standard
from spanwright.units.rounding import round_down, round_up

_THICKNESS_STEP_IN, _CURB_STEP_IN = 1 / 8, 0.5  # to which a sidewalk's rise and its curb are rounded. Drafting choices


@dataclass(frozen=True, kw_only=True)
class Sidewalk:
    """A raised sidewalk, between its curb and the barrier."""

    side: int  # 0 left, 1 right
    curb_ft: float  # offset of the curb's face
    back_ft: float  # offset of the barrier's face
    curb_in: float  # thickness at the curb
    back_in: float  # thickness at the barrier
    slopes: tuple[float, float]  # the least and the greatest on the bridge, positive where it drains to the curb

    @property
    def name(self) -> str:
        """Its side in a word."""
        return ("left", "right")[self.side]

    @property
    def width_ft(self) -> float:
        """The width from the face of the curb to that of the barrier."""
        return abs(self.back_ft - self.curb_ft)

    @property
    def area_ft2(self) -> float:
        """The area of its cross section."""
        return self.width_ft * (self.curb_in + self.back_in) / 24

    def offset(self, from_curb_ft: ArrayLike) -> Array:
        """The offsets from the alignment of lines at these distances behind the curb."""
        return self.curb_ft + (2 * self.side - 1) * np.asarray(from_curb_ft, float)

    def height_ft(self, offset_ft: ArrayLike) -> Array:
        """The height of its top above the deck, at offsets."""
        fraction = (np.asarray(offset_ft, float) - self.curb_ft) / (self.back_ft - self.curb_ft)
        return (self.curb_in + (self.back_in - self.curb_in) * fraction) / 12


def set_out_sidewalks(
    roadway: Roadway, standard: Standard, deck: CrossSlope, ends_ft: tuple[float, float]
) -> tuple[Sidewalk, ...]:
    """The roadway's sidewalks, each sloped to drain to its curb.

    A curb of unstated height is raised where the high side of a superelevated deck would leave a sidewalk too thin.
    """
    if roadway.sidewalks is None:
        return ()
    stations = np.clip(np.append(ends_ft, deck.stations_ft), *ends_ft)
    fall = standard.quantity("sidewalk.cross_slope", "ft/ft")
    min_in = standard.quantity("sidewalk.least_thickness", "in")
    places = {}
    for side, width in enumerate(roadway.sidewalks.widths_ft):
        if width:
            curb, back = ((2 * side - 1) * (roadway.width_ft / 2 + out) for out in (0.0, width))
            deck_slopes = (deck.rise(stations, back) - deck.rise(stations, curb)) / width
            places[side] = (
                curb,
                back,
                deck_slopes,
                round_down(12 * width * (fall - float(deck_slopes.max())), _THICKNESS_STEP_IN),
            )
    curb_in = roadway.sidewalks.curb_height_in
    if curb_in is None:
        usual_in, max_in = (standard.quantity(f"sidewalk.{key}curb_height", "in") for key in ("", "greatest_"))
        needed_in = round_up(min_in - min(gain_in for *_, gain_in in places.values()), _CURB_STEP_IN)
        curb_in = max(usual_in, min(needed_in, max_in))
    walks = []
    for side, (curb, back, deck_slopes, gain_in) in places.items():
        back_in = max(curb_in + gain_in, min_in)
        top_slopes = deck_slopes + (back_in - curb_in) / 12 / abs(back - curb)
        slopes = (float(top_slopes.min()), float(top_slopes.max()))
        walks.append(Sidewalk(side=side, curb_ft=curb, back_ft=back, curb_in=curb_in, back_in=back_in, slopes=slopes))
    return tuple(walks)
