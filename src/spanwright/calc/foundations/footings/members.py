"""The columns or the wall that a footing carries."""

from dataclasses import dataclass
from typing import NamedTuple

from spanwright.geometry.frame import Array


class WallStem(NamedTuple):
    """A wall that runs the length of its footing, and is the web of a beam between any piles."""

    height_ft: float
    horizontal_in2_per_ft: float  # in both faces together
    load_spacing_ft: float = 0.0  # the greatest between concentrated loads on its top; 0 under a uniform load


@dataclass(frozen=True, eq=False, kw_only=True)
class SupportedMembers:
    """A row of equal columns at equal spacings, or one column, or one wall."""

    x_ft: Array  # of the centre of each
    half_x_ft: float  # half the size of one in x; of a round column, that of the square of equal area. LRFD 5.12.8.1
    y_ft: tuple[float, float]  # of their two faces
    reach_ft: float  # in x, from the centre of one to its farthest corner
    base_ft: float  # the elevation of the top of the footing
    dowel_size: int  # of the largest bars that the footing must anchor
    wall: WallStem | None = None

    @property
    def sides_ft(self) -> tuple[float, float]:
        """The size of one member in x and in y."""
        return 2 * self.half_x_ft, self.y_ft[1] - self.y_ft[0]
