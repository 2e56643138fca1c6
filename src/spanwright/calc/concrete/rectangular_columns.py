"""A rectangular tied column or stem, with bars round all four faces."""

from dataclasses import dataclass
from math import ceil

import numpy as np

from spanwright.calc.concrete.columns import ShearSection
from spanwright.calc.lrfd.columns import Interaction, rectangle_interaction
from spanwright.calc.lrfd.reinforced import min_shear_depth_in
from spanwright.design.fields import Spaced
from spanwright.model.checks import NOISE
from spanwright.standards.bars import BARS

_CROSS_TIE_SPACING_IN = 48.0  # LRFD 5.10.4.3
_BEND_IN = 0.25  # keeps a corner bar inside the bend of its tie; usual practice


@dataclass(frozen=True, kw_only=True)
class RectangularSection:
    """A section `length_in` in x by `thickness_in` in y."""

    length_in: float
    thickness_in: float
    cover_in: float
    fc_ksi: float
    fy_ksi: float

    @property
    def area_in2(self) -> float:
        """The gross area."""
        return self.length_in * self.thickness_in

    @property
    def shear_sections(self) -> tuple[ShearSection, ShearSection]:
        """The section in shear along its length, and across it, where its cross ties count too."""
        legs_across = 1 + ceil(self.length_in / _CROSS_TIE_SPACING_IN)
        return (
            ShearSection(self.thickness_in, min_shear_depth_in(h_in=self.length_in), 2),
            ShearSection(self.length_in, min_shear_depth_in(h_in=self.thickness_in), legs_across),
        )

    def bar_places_in(self, bars: Spaced, ties: Spaced) -> list[tuple[float, float]]:
        """The x and y of each bar from the centre: at the corners, and evenly between them within the spacing."""
        inset_in = self.cover_in + BARS[ties.size].diameter_in + BARS[bars.size].diameter_in / 2 + _BEND_IN

        def along(side_in: float) -> list[float]:
            half_in = side_in / 2 - inset_in
            spaces = max(1, ceil(2 * half_in / bars.spacing_in - NOISE))
            return [float(place) for place in np.linspace(-half_in, half_in, 1 + spaces)]

        xs, ys = along(self.length_in), along(self.thickness_in)
        return [(x, y) for x in xs for y in (ys if x in (xs[0], xs[-1]) else (ys[0], ys[-1]))]

    def interactions(self, bars: Spaced, ties: Spaced) -> tuple[Interaction, Interaction]:
        """The interaction diagrams for bending in the direction of its length, and of its thickness."""
        x_in, y_in = zip(*self.bar_places_in(bars, ties), strict=True)
        steel = {"as_in2": len(x_in) * BARS[bars.size].area_in2, "fc_ksi": self.fc_ksi, "fy_ksi": self.fy_ksi}
        return (
            rectangle_interaction(b_in=self.thickness_in, h_in=self.length_in, steel_y_in=x_in, **steel),
            rectangle_interaction(b_in=self.length_in, h_in=self.thickness_in, steel_y_in=y_in, **steel),
        )
