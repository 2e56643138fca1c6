"""ASTM A615 bars, and the bends that LRFD 5.10.2 allows in them."""

from dataclasses import dataclass

from spanwright.design.fields import Counted, Spaced


@dataclass(frozen=True)
class Bar:
    """The nominal properties of one size of bar."""

    size: int
    diameter_in: float
    area_in2: float
    weight_plf: float

    def bend_diameter_in(self, *, tie: bool = False) -> float:
        """Least inside diameter of a bend. LRFD Table 5.10.2.3-1."""
        diameters = 4 if tie and self.size <= 5 else 6 if self.size <= 8 else 8 if self.size <= 11 else 10
        return diameters * self.diameter_in

    def hook_tail_in(self, degrees: int, *, tie: bool = False) -> float:
        """Straight length past the bend of a standard hook. LRFD 5.10.2.1."""
        if degrees == 180:
            return max(4 * self.diameter_in, 2.5)
        return (6 if tie and (degrees == 135 or self.size <= 5) else 12) * self.diameter_in


BARS = {
    bar.size: bar
    for bar in (
        Bar(3, 0.375, 0.11, 0.376),
        Bar(4, 0.500, 0.20, 0.668),
        Bar(5, 0.625, 0.31, 1.043),
        Bar(6, 0.750, 0.44, 1.502),
        Bar(7, 0.875, 0.60, 2.044),
        Bar(8, 1.000, 0.79, 2.670),
        Bar(9, 1.128, 1.00, 3.400),
        Bar(10, 1.270, 1.27, 4.303),
        Bar(11, 1.410, 1.56, 5.313),
        Bar(14, 1.693, 2.25, 7.650),
        Bar(18, 2.257, 4.00, 13.600),
    )
}


def area_in2(bars: Counted) -> float:
    """The total area of a number of bars."""
    return bars.count * BARS[bars.size].area_in2


def area_in2_per_ft(bars: Spaced) -> float:
    """The area of spaced bars in each foot of width."""
    return BARS[bars.size].area_in2 * 12 / bars.spacing_in
