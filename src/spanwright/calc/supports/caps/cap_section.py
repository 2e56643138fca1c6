"""The section of a cap, and where its bars lie in it."""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from math import ceil, copysign, floor, hypot

import numpy as np

from spanwright.calc.lrfd import reinforced, torsion
from spanwright.calc.supports.caps.cap_loads import NEGATIVE_MOMENT, POSITIVE_MOMENT, CapLoads
from spanwright.calc.supports.context import SupportContext
from spanwright.design.fields import Counted, Spaced
from spanwright.geometry.frame import Array
from spanwright.model.supports.shapes import END_PLAY_IN, CapShape, Pair
from spanwright.standards.bars import BARS

FACES = {NEGATIVE_MOMENT: "top bars", POSITIVE_MOMENT: "bottom bars"}  # that each sign of moment pulls
_BEND_IN = 0.25  # keeps a corner bar inside the bend of its stirrup
_PLACING_CLEAR_IN = 2.0  # between the bars of a layer, to pass a vibrator
_LAYER_CLEAR_IN = 1.5  # between layers; LRFD 5.10.3.1.3 asks for 1 in and a diameter
_HOOK_CLEAR_IN = 1.0  # between the hooks of one layer and the next
_PIN_CLEAR_IN = 1.5  # from the middle of a drilled pin to a top bar
_NOISE = 1e-9


@dataclass(frozen=True, eq=False)
class CapSection:
    """A `face` is the sign of the moment that pulls it."""

    context: SupportContext
    shape: CapShape
    loads: CapLoads
    stirrup_size: int
    layers: int

    @cached_property
    def b_in(self) -> float:
        return 12 * self.shape.width_ft

    @cached_property
    def h_in(self) -> Array:
        return 12 * (self.shape.top_ft - self.shape.underside_ft(self.loads.x_ft))

    @cached_property
    def cover_in(self) -> float:
        """Clear, to the bars inside the stirrups."""
        return self.context.cover_in + BARS[self.stirrup_size].diameter_in

    @cached_property
    def core_in(self) -> tuple[float, Array]:
        """The width and the height of the stirrups' centreline."""
        inset = self.context.cover_in + self.cover_in
        return self.b_in - inset, self.h_in - inset

    @cached_property
    def torsion_kipin(self) -> Array:
        """Tu, where it is too great to neglect."""
        tu = 12 * self.loads.torsion_kipft
        negligible = torsion.negligible_torsion_kipin(fc_ksi=self.context.fc_ksi, b_in=self.b_in, h_in=self.h_in)
        return np.where(tu > negligible, tu, 0.0)

    def vc_kip(self, dv_in: Array) -> Array:
        return reinforced.concrete_shear_kip(fc_ksi=self.context.fc_ksi, bv_in=self.b_in, dv_in=1.0) * dv_in

    def place(self, x_ft: float) -> str:
        return f"{self.context.job.design.notation.length(x_ft - self.shape.x_ft[0], 1)} from the left end"

    def inset_in(self, size: int, face: int = 0) -> float:
        """From a face of the cap, or else its side, to the centre of the outermost bar."""
        on_earth = face == POSITIVE_MOMENT and self.context.span_side
        more = self.context.earth_cover_in - self.context.cover_in if on_earth else 0.0
        return self.cover_in + more + BARS[size].diameter_in / 2

    @cached_property
    def pile_clear_in(self) -> float:
        return self.context.standard.quantity("details.pile.clearance", "in")

    @cached_property
    def meets_piles(self) -> bool:
        """Whether the piles reach up among the bottom bars."""
        return self.loads.bearers.embedment_in > self.cover_in

    def _zones_in(self, face: int, size: int) -> list[Pair]:
        """The ranges of y over which a layer may be spread."""
        inset, bearers = self.inset_in(size) + _BEND_IN, self.loads.bearers
        low, high = 12 * self.shape.y_ft[0] + inset, 12 * self.shape.y_ft[1] - inset
        if face == NEGATIVE_MOMENT or not self.meets_piles:
            return [(low, high)]
        clear = 12 * bearers.half_ft[1] + self.pile_clear_in + BARS[size].diameter_in / 2
        return [(low, 12 * bearers.y_ft - clear), (12 * bearers.y_ft + clear, high)]

    def room(self, face: int, size: int) -> int:
        """How many bars fit in one layer."""
        db = BARS[size].diameter_in
        pitch = db + max(_PLACING_CLEAR_IN, reinforced.min_clear_spacing_in(db_in=db))
        zones = self._zones_in(face, size)
        return len(zones) * max(0, min(floor((high - low) / pitch + _NOISE) + 1 for low, high in zones))

    def layer_counts(self, face: int, bars: Counted) -> list[int]:
        room = max(2, self.room(face, bars.size), ceil(bars.count / self.layers))
        even = min(room, 2 * ceil(bars.count / ceil(bars.count / room) / 2))
        return [min(even, left) for left in range(bars.count, 0, -even)]

    def centroid_in(self, face: int, bars: Counted) -> float:
        mean_layer = sum(layer * count for layer, count in enumerate(self.layer_counts(face, bars))) / bars.count
        return self.inset_in(bars.size, face) + mean_layer * _layer_pitch_in(bars.size)

    def across_in(self, face: int, bars: Counted) -> list[list[float]]:
        """y of the bars of each layer. Those of an inner layer lie directly over outer ones."""
        counts, zones = self.layer_counts(face, bars), self._zones_in(face, bars.size)
        if len(zones) == 1:
            outer = _spread(*zones[0], counts[0])
            outer = self._clear_of_pins(outer, BARS[bars.size].diameter_in) if face == NEGATIVE_MOMENT else outer
        else:
            outer = sorted(_spread(*zones[0], (counts[0] + 1) // 2) + _spread(*zones[1][::-1], counts[0] // 2))
        return [outer[: (count + 1) // 2] + outer[len(outer) - count // 2 :] for count in counts]

    def _clear_of_pins(self, across_in: list[float], db_in: float) -> list[float]:
        """Moves an inner bar off a line of box beams' pins, where its neighbours leave room."""
        moved, clear = list(across_in), _PIN_CLEAR_IN + db_in / 2
        for pin in self._pins_in:
            for bar in range(1, len(moved) - 1):
                y = pin + copysign(clear, moved[bar] - pin)
                room = min(y - moved[bar - 1], moved[bar + 1] - y) - db_in
                if abs(moved[bar] - pin) < clear and room >= max(
                    _PLACING_CLEAR_IN, reinforced.min_clear_spacing_in(db_in=db_in)
                ):
                    moved[bar] = y
        return moved

    @cached_property
    def _pins_in(self) -> list[float]:
        seats = self.context.reactions.seats
        return sorted({round(12 * seat.y_ft, 2) for seat in seats if seat.soffit and seat.soffit.form == "box"})

    def between_piles_in(self, bottom: Counted, between: Counted | None) -> list[float]:
        """y of the short bars that lie evenly in the gap which the bottom bars leave for the piles."""
        if not (between and self.meets_piles and bottom.count > 1):
            return []
        outer = self.across_in(POSITIVE_MOMENT, bottom)[0]
        first = (len(outer) + 1) // 2
        return _spread(outer[first - 1], outer[first], between.count + 2)[1:-1]

    def spacings_in(self, face: int, bars: Counted, between: Counted | None = None) -> list[float]:
        """Between the bars of the outer layer."""
        places = sorted(self.across_in(face, bars)[0] + self.between_piles_in(bars, between))
        return [b - a for a, b in pairwise(places)] or [self.b_in]

    def hook_insets_in(self, top: Counted, bottom: Counted | None = None) -> list[float]:
        """From each end of the cap to the outside of the hooks of each layer: the top ones, then the bottom ones."""
        sizes = [top.size] * len(self.layer_counts(NEGATIVE_MOMENT, top))
        sizes += [bottom.size] * len(self.layer_counts(POSITIVE_MOMENT, bottom)) if bottom else []
        steps = [BARS[size].diameter_in + _HOOK_CLEAR_IN for size in sizes[:-1]]
        return [self.cover_in + sum(steps[:layer]) for layer in range(len(sizes))]

    def hook_room_in(self, x_ft: float, end: int, inset_in: float) -> float:
        """To the hooks at the left (0) or right (1) end, from a section parallel to it, and at least behind a wing."""
        shape, loads, slope = self.shape, self.loads, self.shape.end_slopes[end]
        reach_in = 12 * (2 * end - 1) * (shape.x_ft[end] + slope * loads.bearers.y_ft - x_ft)
        wing_in = loads.in_plan.wing_in if loads.in_plan else 0.0
        return max(reach_in, wing_in * hypot(1, slope)) - inset_in * hypot(1, slope) - END_PLAY_IN

    def side_levels_ft(self, top: Counted, bottom: Counted, sides: Spaced) -> list[float]:
        """Evenly spread between the innermost layers."""
        low, high = self._levels_ft(POSITIVE_MOMENT, bottom)[-1], self._levels_ft(NEGATIVE_MOMENT, top)[-1]
        return _spread(low, high, 1 + max(1, ceil(12 * (high - low) / sides.spacing_in - _NOISE)))[1:-1]

    def _levels_ft(self, face: int, bars: Counted) -> list[float]:
        level = self.shape.top_ft if face == NEGATIVE_MOMENT else self.shape.bottom_ft
        inset, pitch = self.inset_in(bars.size, face), _layer_pitch_in(bars.size)
        return [level + face * (inset + layer * pitch) / 12 for layer in range(len(self.layer_counts(face, bars)))]

    def with_bars(
        self, *, top: Counted, bottom: Counted, between: Counted | None, sides: Spaced, back: Spaced | None
    ) -> CapShape:
        """The cap's shape with the place of every bar that runs along it."""
        shape, front = self.shape, self.context.span_side

        def main(face: int, bars: Counted) -> tuple[Pair, ...]:
            layers = zip(self.across_in(face, bars), self._levels_ft(face, bars), strict=True)
            return tuple((y / 12, z) for across, z in layers for y in across)

        def side(way: int, bars: Spaced) -> tuple[Pair, ...]:
            y = shape.y_ft[way > 0] - way * self.inset_in(bars.size) / 12
            return tuple((y, z) for z in self.side_levels_ft(top, bottom, bars))

        low = shape.bottom_ft + self.inset_in(between.size, POSITIVE_MOMENT) / 12 if between else 0.0
        return replace(
            shape,
            top_bars_ft=main(NEGATIVE_MOMENT, top),
            bottom_bars_ft=main(POSITIVE_MOMENT, bottom),
            between_piles_ft=tuple((y / 12, low) for y in self.between_piles_in(bottom, between)),
            side_bars_ft=side(front, sides) if back else side(-1, sides) + side(1, sides),
            back_bars_ft=side(-front, back) if back else (),
            hook_insets_ft=tuple(inset / 12 for inset in self.hook_insets_in(top, bottom)),
        )


def _layer_pitch_in(size: int) -> float:
    return BARS[size].diameter_in + max(_LAYER_CLEAR_IN, BARS[size].diameter_in)


def _spread(first: float, last: float, count: int) -> list[float]:
    return [first + (last - first) * n / max(1, count - 1) for n in range(count)]
