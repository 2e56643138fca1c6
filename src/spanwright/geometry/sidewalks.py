"""Raised sidewalks. Each keeps one section, measured up from the deck, for the length of the bridge."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from spanwright.design.road import Roadway
from spanwright.geometry.frame import Array
from spanwright.geometry.profile import CrossSlope
from spanwright.standards.standard import Standard
from spanwright.units.rounding import round_down, round_up


@dataclass(frozen=True, kw_only=True)
class Sidewalk:
    side: int  # 0 left, 1 right
    curb_ft: float  # offset of the curb's face
    back_ft: float  # offset of the barrier's face
    curb_in: float  # thickness at each
    back_in: float
    slopes: tuple[float, float]  # the least and the greatest on the bridge, positive where it drains to the curb

    @property
    def name(self) -> str:
        return ("left", "right")[self.side]

    @property
    def width_ft(self) -> float:
        return abs(self.back_ft - self.curb_ft)

    @property
    def area_ft2(self) -> float:
        return self.width_ft * (self.curb_in + self.back_in) / 24

    def offset(self, from_curb_ft: ArrayLike) -> Array:
        return self.curb_ft + (2 * self.side - 1) * np.asarray(from_curb_ft, float)

    def height_ft(self, offset_ft: ArrayLike) -> Array:
        """Of its top, above the deck."""
        share = (np.asarray(offset_ft, float) - self.curb_ft) / (self.back_ft - self.curb_ft)
        return (self.curb_in + (self.back_in - self.curb_in) * share) / 12


def set_out_sidewalks(
    roadway: Roadway, standard: Standard, deck: CrossSlope, ends_ft: tuple[float, float]
) -> tuple[Sidewalk, ...]:
    """Each falls to its curb. A curb of unstated height is raised where the high side of a curve leaves it thin."""
    if roadway.sidewalks is None:
        return ()
    stations = np.clip(np.append(ends_ft, deck.stations_ft), *ends_ft)
    fall = standard.quantity("sidewalk.cross_slope", "ft/ft")
    min_in = standard.quantity("sidewalk.least_thickness", "in")
    places = {}
    for side, width in enumerate(roadway.sidewalks.widths_ft):
        if width:
            curb, back = ((2 * side - 1) * (roadway.width_ft / 2 + out) for out in (0.0, width))
            under = (deck.rise(stations, back) - deck.rise(stations, curb)) / width
            places[side] = curb, back, under, round_down(12 * width * (fall - float(under.max())), 1 / 8)
    curb_in = roadway.sidewalks.curb_height_in
    if curb_in is None:
        usual, maximum = (standard.quantity(f"sidewalk.{key}curb_height", "in") for key in ("", "greatest_"))
        needed = round_up(min_in - min(gain_in for *_, gain_in in places.values()), 0.5)
        curb_in = max(usual, min(needed, maximum))
    walks = []
    for side, (curb, back, under, gain_in) in places.items():
        back_in = max(curb_in + gain_in, min_in)
        own = under + (back_in - curb_in) / 12 / abs(back - curb)
        slopes = (float(own.min()), float(own.max()))
        walks.append(Sidewalk(side=side, curb_ft=curb, back_ft=back, curb_in=curb_in, back_in=back_in, slopes=slopes))
    return tuple(walks)
