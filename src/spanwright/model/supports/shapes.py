"""The shapes of a support's concrete, worked out once for its calculation, its detailing and its sheets.

Places are in the support's frame: x along it to the right, y up-station, z the elevation. Pairs run from low to high.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from spanwright.geometry.frame import Array

Pair = tuple[float, float]
# Where a wing's back bars lie in its abutment, which leaves room for the abutment's own bars; usual practice.
INSIDE_BODY_IN = 2.5  # from the cover of the body to the back bars and their hooks
INSIDE_BACKWALL_IN = 1.5  # from the cover of a backwall to the hooks of the upper back bars
ABOVE_COVER_IN = 1.0  # from the cover of the body's underside to the lowest of the back bars
END_PLAY_IN = 0.5  # by which each end of a bar may fall short, when its length is cut to a whole inch


@dataclass(frozen=True, eq=False, kw_only=True)
class Bearers:
    """The equal columns, piles or shafts that carry a cap. A round one is taken as a square."""

    x_ft: Array
    half_ft: Pair  # half the size of each, in x and in y
    y_ft: float = 0.0
    embedment_in: float = 0.0  # of piles or shafts, into the cap


@dataclass(frozen=True, kw_only=True)
class SeatStep:
    """A level part of the top of a cap, round one seat. The end ones overrun the cap, whose outline trims them."""

    x_ft: Pair
    y_ft: Pair
    elevation_ft: float


@dataclass(frozen=True, kw_only=True)
class CapShape:
    """The concrete that carries the seats: a cap, an abutment's body, or a wall that stands on a footing."""

    x_ft: Pair  # its ends, at y = 0
    y_ft: Pair  # its faces
    end_slopes: Pair = (0.0, 0.0)  # dx/dy of each end: an abutment's ends are parallel to the road
    bottom_ft: float
    steps: tuple[SeatStep, ...]
    direct: bool = False  # the top follows the soffit of a slab cast on it, and the steps only sample that
    level_x_ft: Pair | None = None  # of a hammerhead: where the underside is level
    end_rise_ft: float = 0.0  # of a hammerhead: how far the underside rises from there to each end
    top_bars_ft: tuple[Pair, ...] = ()  # y and z of each main bar. They run the whole length, hooked at the ends
    bottom_bars_ft: tuple[Pair, ...] = ()  # clear of embedded piles, on both sides of them
    between_piles_ft: tuple[Pair, ...] = ()  # short bottom bars, in each bay between piles
    side_bars_ft: tuple[Pair, ...] = ()  # in both faces of a pier's cap, and the front of an abutment's
    back_bars_ft: tuple[Pair, ...] = ()  # in the face against the fill, hooked behind the wings
    hook_insets_ft: tuple[float, ...] = ()  # from each end to the outside of each layer's hooks, top layers first

    @property
    def width_ft(self) -> float:
        return self.y_ft[1] - self.y_ft[0]

    @property
    def length_ft(self) -> float:
        return self.x_ft[1] - self.x_ft[0]

    @property
    def top_ft(self) -> float:
        """The elevation of the lowest seat."""
        return min(step.elevation_ft for step in self.steps)

    @property
    def depth_ft(self) -> float:
        """The least depth: that under the lowest seat."""
        return self.top_ft - self.bottom_ft

    @property
    def outline_ft(self) -> tuple[Pair, ...]:
        """Its corners in plan, anticlockwise."""
        corners = ((0, 0), (1, 0), (1, 1), (0, 1))
        return tuple((self.x_ft[i] + self.end_slopes[i] * self.y_ft[j], self.y_ft[j]) for i, j in corners)

    @property
    def full_width_x_ft(self) -> Pair:
        """The range of x between skewed ends in which a square section meets both faces."""
        left, right = self.ends_ft(self.y_ft)
        return float(left.max()), float(right.min())

    def ends_ft(self, y_ft: ArrayLike) -> tuple[Array, Array]:
        """x of the left end and of the right end, at each y."""
        y = np.asarray(y_ft, float)
        return self.x_ft[0] + self.end_slopes[0] * y, self.x_ft[1] + self.end_slopes[1] * y

    def underside_ft(self, x_ft: ArrayLike) -> Array:
        """The elevation of the underside at each x. Its slopes run on past the ends, to the corners of a skewed one."""
        x = np.asarray(x_ft, float)
        if not (self.level_x_ft and self.end_rise_ft):
            return np.full(x.shape, self.bottom_ft)
        left, right = ((x - knee) / (tip - knee) for knee, tip in zip(self.level_x_ft, self.x_ft, strict=True))
        return self.bottom_ft + self.end_rise_ft * np.maximum(0.0, np.maximum(left, right))


@dataclass(frozen=True, kw_only=True)
class WingShape:
    """A wing that cantilevers from the back face, parallel to the road. Its top is the surface of the deck."""

    side: str  # "left" or "right"
    offsets_ft: Pair  # from the alignment, of its outer face and then its inner face
    root_station_ft: float  # where its outer face meets the back face of the abutment
    tip_station_ft: float
    root_bottom_ft: float  # its underside runs straight from this elevation to the next
    tip_bottom_ft: float
    root_bars: float  # how many developed back bars the calculation counts on passing into the body

    @property
    def thickness_ft(self) -> float:
        return abs(self.offsets_ft[1] - self.offsets_ft[0])


@dataclass(frozen=True, kw_only=True)
class BackwallShape:
    """A wall on the back of a cap, as long as the cap and up to the surface of the deck."""

    y_ft: Pair


@dataclass(frozen=True, kw_only=True)
class ColumnBars:
    """How a column's vertical bars end, lap and develop."""

    top_ft: float  # their elevation in the cap
    hooked: bool  # there, through 180 degrees, as the cap is too shallow to develop them straight
    lap_ft: float  # 0 for bars so large that they are coupled
    development_ft: float  # the development length of a straight bar
    spacing_in: float  # of the closest two, where they lap


@dataclass(frozen=True, kw_only=True)
class ColumnShape:
    """A round column or a rectangular stem, centred on y = 0."""

    x_ft: float
    size_ft: Pair  # in x and in y
    is_round: bool
    z_ft: Pair  # from the top of the footing, shaft or crash wall to the underside of the cap
    bars_ft: tuple[Pair, ...] = ()  # x and y of each vertical bar, from the column's centre
    bars: ColumnBars | None = None


@dataclass(frozen=True, kw_only=True)
class CrashWallShape:
    """A crash wall: it stands on the footing, and the columns stand on it."""

    x_ft: Pair
    y_ft: Pair
    z_ft: Pair
    dowel_ft: float  # how far the bars of the columns reach down into it
