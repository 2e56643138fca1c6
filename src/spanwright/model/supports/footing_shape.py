"""The shape of a footing and the places of its bars, in its support's frame."""

from dataclasses import dataclass
from typing import Literal

from spanwright.design.fields import Spaced
from spanwright.model.supports.shapes import Pair
from spanwright.standards.bars import BARS

Way = Literal["along", "across"]
WAYS: tuple[Way, Way] = ("along", "across")  # the support: x, then y


@dataclass(frozen=True, kw_only=True)
class MatLayer:
    """One layer of a mat, as it is checked and drawn."""

    mat: Literal["bottom", "top"]
    way: Way
    bars: Spaced
    cover_in: float  # clear, to the face that the mat serves
    end_cover_in: float  # to the ends of the bars, or to the outside of their hooks
    hooked: bool

    @property
    def diameter_in(self) -> float:
        return BARS[self.bars.size].diameter_in

    @property
    def inner_in(self) -> float:
        """The depth from the face that the mat serves to the far side of these bars."""
        return self.cover_in + self.diameter_in


@dataclass(frozen=True, kw_only=True)
class FootingShape:
    """A rectangular footing. In each mat the bars across the support lie outside those along it."""

    x_ft: Pair
    y_ft: Pair
    z_ft: Pair
    layers: tuple[MatLayer, ...]  # bottom across and along; then top across and along, where there is a top mat

    @property
    def size_ft(self) -> tuple[float, float, float]:
        """Its length along the support, its width and its thickness."""
        return self.x_ft[1] - self.x_ft[0], self.y_ft[1] - self.y_ft[0], self.z_ft[1] - self.z_ft[0]

    @property
    def outline_ft(self) -> tuple[Pair, ...]:
        """Its corners in plan, anticlockwise."""
        (left, right), (low, high) = self.x_ft, self.y_ft
        return (left, low), (right, low), (right, high), (left, high)

    @property
    def mat_ft(self) -> float:
        """The elevation of the underside of the bottom mat, which lies over the pile heads."""
        return self.z_ft[0] + self.layers[0].cover_in / 12

    @property
    def mat_top_ft(self) -> float:
        """The elevation of the top of the bottom mat, on which the hooks of dowels rest."""
        return self.z_ft[0] + self.layers[1].inner_in / 12

    def level_ft(self, layer: MatLayer) -> float:
        """The elevation of the centre of a layer."""
        inset = (layer.cover_in + layer.diameter_in / 2) / 12
        return self.z_ft[0] + inset if layer.mat == "bottom" else self.z_ft[1] - inset
