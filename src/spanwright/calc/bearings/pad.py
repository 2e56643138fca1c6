"""The make-up of one elastomeric pad, and the limits on its proportions."""

from math import pi
from typing import NamedTuple

from spanwright.calc.lrfd import elastomeric as lrfd
from spanwright.units.rounding import round_up

FRICTION = 0.2  # between a pad and concrete or steel. LRFD C14.8.3.1
MIN_SIDE_OVER_HEIGHT = 3  # for stability by Method A. LRFD 14.7.6.3.6
MAX_LAYERS = 16  # the most inner layers that the design tries
_COVER_OVER_LAYER = 0.7  # LRFD 14.7.5.1
_ALLOWED_COVER_2024_IN = 5 / 16  # whatever the inner layers. LRFD 14.7.5.1, 10th edition
_SLOT_STEP_IN = 0.25  # drafting choice


def thickest_cover_in(layer_in: float, edition: int) -> float:
    """The thickest outer layer that is allowed with inner layers of this thickness."""
    return max(_COVER_OVER_LAYER * layer_in, _ALLOWED_COVER_2024_IN if edition >= 2024 else 0.0)


def slot_in(width_in: float, movement_in: float) -> float:
    """The length of a slot this wide, in which a pin that is set in the middle can move both ways."""
    return width_in + round_up(2 * movement_in, _SLOT_STEP_IN)


class Pad(NamedTuple):
    """A rectangular pad, plain or with steel shims. Its sizes are named as in `design.deck.Bearing`."""

    length_in: float
    width_in: float
    layers: int
    layer_in: float
    cover_in: float
    shim_in: float
    hole_in: tuple[float, float] = (0.0, 0.0)  # length and width of a round-ended slot for a dowel

    @property
    def area_in2(self) -> float:
        """The area in plan, less any hole."""
        length, width = self.hole_in
        return self.length_in * self.width_in - (length - width) * width - pi * width**2 / 4

    @property
    def rotating_layers(self) -> int:
        """n, the layers that take rotation. Outer layers at least half as thick as inner ones count as half each.

        LRFD 14.7.5.3.3.
        """
        return self.layers + 1 if self.cover_in >= self.layer_in / 2 else self.layers

    @property
    def elastomer_in(self) -> float:
        """hrt, the total thickness of elastomer."""
        return self.layers * self.layer_in + 2 * self.cover_in

    @property
    def height_in(self) -> float:
        """The thickness of the elastomer and the shims together."""
        return self.elastomer_in + (self.layers + 1) * self.shim_in

    @property
    def thickest_layer_in(self) -> float:
        """hri, the thickest layer. A pad without shims is all one layer."""
        return max(self.layer_in, self.cover_in) if self.shim_in else self.elastomer_in

    @property
    def shape_factor(self) -> float:
        """S of the thickest layer, with the edge of any hole free to bulge (LRFD C14.7.5.1)."""
        length, width = self.hole_in
        edges_in = 2 * (self.length_in + self.width_in) + 2 * (length - width) + pi * width
        return lrfd.shape_factor(area_in2=self.area_in2, hri_in=self.thickest_layer_in, perimeter_in=edges_in)
