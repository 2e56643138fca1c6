"""The cross section of a cap, and where its bars lie in it."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise
from math import ceil, copysign, floor, hypot

from spanwright.calc.concrete.beams import RectangularBeam
from spanwright.calc.lrfd import reinforced
from spanwright.calc.supports.caps.cap_loads import NEGATIVE_MOMENT, POSITIVE_MOMENT, CapLoads
from spanwright.calc.supports.context import SupportContext
from spanwright.design.fields import Counted, Spaced
from spanwright.model.checks import NOISE
from spanwright.model.supports.shapes import END_PLAY_IN, CapShape, Pair
from spanwright.standards.bars import BARS

BAR_LABELS = {NEGATIVE_MOMENT: "top bars", POSITIVE_MOMENT: "bottom bars"}
# These clearances are usual practice.
_BEND_IN = 0.25  # keeps a corner bar inside the bend of its stirrup
_PLACING_CLEAR_IN = 2.0  # between the bars of a layer, to pass a vibrator
_LAYER_CLEAR_IN = 1.5  # between layers; LRFD 5.10.3.1.3 asks for 1 in and a diameter
_HOOK_CLEAR_IN = 1.0  # between the hooks of one layer and the next
_PIN_CLEAR_IN = 1.5  # from the middle of a drilled pin to a top bar


@dataclass(frozen=True, eq=False)
class CapSection:
    """A cap of a given size with its forces. A `face` is the sign of the moment that puts that face in tension."""

    context: SupportContext
    shape: CapShape
    loads: CapLoads
    stirrup_size: int
    layers: int  # the most that the bars of one face may be laid in
    _locations: dict[float, str] = field(default_factory=dict, init=False, repr=False)
    _layer_counts: dict[tuple[int, int, int], list[int]] = field(default_factory=dict, init=False, repr=False)

    @cached_property
    def beam(self) -> RectangularBeam:
        """The cap as a beam, at the sections of its loads."""
        shape, loads = self.shape, self.loads
        return RectangularBeam(
            basis=self.context.basis,
            noun="cap",
            b_in=self.b_in,
            h_in=12 * (shape.top_ft - shape.underside_ft(loads.x_ft)),
            full_depth_in=12 * shape.depth_ft,
            stirrup_size=self.stirrup_size,
            vu_kip=loads.shear_kip,
            tu_kipft=loads.torsion_kipft,
            location=lambda section: self.location(loads.x_ft[section]),
        )

    @cached_property
    def b_in(self) -> float:
        """The width of the cap."""
        return 12 * self.shape.width_ft

    @cached_property
    def bar_cover_in(self) -> float:
        """The clear cover to the bars inside the stirrups."""
        return self.beam.bar_cover_in

    def location(self, x_ft: float) -> str:
        """A place along the cap, in words."""
        if x_ft not in self._locations:
            self._locations[x_ft] = f"{self.context.notation.length(x_ft - self.shape.x_ft[0], 1)} from the left end"
        return self._locations[x_ft]

    def inset_in(self, size: int, face: int = 0) -> float:
        """The distance to the centre of the outermost bar: from a face, or with none named from a side."""
        basis, is_on_earth = self.context.basis, face == POSITIVE_MOMENT and self.context.is_abutment
        extra_cover_in = basis.earth_cover_in - basis.cover_in if is_on_earth else 0.0
        return self.bar_cover_in + extra_cover_in + BARS[size].diameter_in / 2

    @cached_property
    def _pile_clearance_in(self) -> float:
        return self.context.standard.quantity("details.pile.clearance", "in")

    @cached_property
    def piles_part_bottom_bars(self) -> bool:
        """Whether the piles reach up among the bottom bars, which must then pass on either side of them."""
        return self.loads.bearers.embedment_in > self.bar_cover_in

    def _zones_in(self, face: int, size: int) -> list[Pair]:
        """The ranges of y over which a layer may be spread."""
        inset_in, bearers = self.inset_in(size) + _BEND_IN, self.loads.bearers
        low_in, high_in = 12 * self.shape.y_ft[0] + inset_in, 12 * self.shape.y_ft[1] - inset_in
        if face == NEGATIVE_MOMENT or not self.piles_part_bottom_bars:
            return [(low_in, high_in)]
        from_pile_in = 12 * bearers.half_ft[1] + self._pile_clearance_in + BARS[size].diameter_in / 2
        return [(low_in, 12 * bearers.y_ft - from_pile_in), (12 * bearers.y_ft + from_pile_in, high_in)]

    def bars_per_layer(self, face: int, size: int) -> int:
        """How many bars of a size fit in one layer."""
        pitch_in, zones = BARS[size].diameter_in + _min_clear_in(size), self._zones_in(face, size)
        return len(zones) * max(0, min(floor((high - low) / pitch_in + NOISE) + 1 for low, high in zones))

    def layer_counts(self, face: int, bars: Counted) -> list[int]:
        """The number of bars in each layer, from the outside in. They are as nearly equal as even numbers allow."""
        if (key := (face, bars.size, bars.count)) not in self._layer_counts:
            capacity = max(2, self.bars_per_layer(face, bars.size), ceil(bars.count / self.layers))
            per_layer = min(capacity, 2 * ceil(bars.count / ceil(bars.count / capacity) / 2))
            self._layer_counts[key] = [min(per_layer, left) for left in range(bars.count, 0, -per_layer)]
        return self._layer_counts[key]

    def centroid_in(self, face: int, bars: Counted) -> float:
        """The distance from a face to the centroid of its bars."""
        mean_layer = sum([layer * count for layer, count in enumerate(self.layer_counts(face, bars))]) / bars.count
        return self.inset_in(bars.size, face) + mean_layer * _layer_pitch_in(bars.size)

    def across_in(self, face: int, bars: Counted) -> list[list[float]]:
        """The y of the bars of each layer. Those of an inner layer lie directly over outer ones."""
        counts, zones = self.layer_counts(face, bars), self._zones_in(face, bars.size)
        if len(zones) == 1:
            outer = _spread(*zones[0], counts[0])
            outer = self._clear_of_pins(outer, bars.size) if face == NEGATIVE_MOMENT else outer
        else:
            outer = sorted(_spread(*zones[0], (counts[0] + 1) // 2) + _spread(*zones[1][::-1], counts[0] // 2))
        return [outer[: (count + 1) // 2] + outer[len(outer) - count // 2 :] for count in counts]

    def _clear_of_pins(self, across_in: list[float], size: int) -> list[float]:
        """The same bars, with any inner one moved off a line of box beams' pins where its neighbours allow it."""
        db_in = BARS[size].diameter_in
        moved_in, from_pin_in = list(across_in), _PIN_CLEAR_IN + db_in / 2
        for pin_in in self._pins_in:
            for bar in range(1, len(moved_in) - 1):
                y_in = pin_in + copysign(from_pin_in, moved_in[bar] - pin_in)
                clear_in = min(y_in - moved_in[bar - 1], moved_in[bar + 1] - y_in) - db_in
                if abs(moved_in[bar] - pin_in) < from_pin_in and clear_in >= _min_clear_in(size):
                    moved_in[bar] = y_in
        return moved_in

    @cached_property
    def _pins_in(self) -> list[float]:
        """The y of each line of seats that may have a pin drilled into the cap."""
        return sorted({round(12 * seat.y_ft, 2) for seat in self.context.seats_for_pins})

    def between_piles_in(self, bottom: Counted, between_piles: Counted | None) -> list[float]:
        """The y of the short bars that lie evenly in the gap which the bottom bars leave for the piles."""
        if not (between_piles and self.piles_part_bottom_bars and bottom.count > 1):
            return []
        outer = self.across_in(POSITIVE_MOMENT, bottom)[0]
        first_past_gap = (len(outer) + 1) // 2
        return _spread(outer[first_past_gap - 1], outer[first_past_gap], between_piles.count + 2)[1:-1]

    def spacings_in(self, face: int, bars: Counted, between_piles: Counted | None = None) -> list[float]:
        """The distances between the centres of neighbouring bars in the outer layer."""
        places_in = sorted(self.across_in(face, bars)[0] + self.between_piles_in(bars, between_piles))
        return [high - low for low, high in pairwise(places_in)] or [self.b_in]

    def hook_insets_in(self, top: Counted, bottom: Counted | None = None) -> list[float]:
        """The distance from an end of the cap to the outside of each layer's hooks: the top layers, then the bottom."""
        sizes = [top.size] * len(self.layer_counts(NEGATIVE_MOMENT, top))
        sizes += [bottom.size] * len(self.layer_counts(POSITIVE_MOMENT, bottom)) if bottom else []
        steps_in = [BARS[size].diameter_in + _HOOK_CLEAR_IN for size in sizes[:-1]]
        return [self.bar_cover_in + sum(steps_in[:layer]) for layer in range(len(sizes))]

    def hook_length_in(self, x_ft: float, end: int, inset_in: float) -> float:
        """The length of bar from a section to the outside of its hook at the left (0) or right (1) end.

        The section is parallel to that end, and no nearer to it than the inside of a wing.
        """
        shape, loads, slope = self.shape, self.loads, self.shape.end_slopes[end]
        to_end_in = 12 * (2 * end - 1) * (shape.x_ft[end] + slope * loads.bearers.y_ft - x_ft)
        wing_in = loads.in_plan.wing_thickness_in if loads.in_plan else 0.0
        return max(to_end_in, wing_in * hypot(1, slope)) - inset_in * hypot(1, slope) - END_PLAY_IN

    def side_levels_ft(self, top: Counted, bottom: Counted, sides: Spaced) -> list[float]:
        """The elevations of the side bars, spread evenly between the innermost top and bottom layers."""
        low_ft, high_ft = self._levels_ft(POSITIVE_MOMENT, bottom)[-1], self._levels_ft(NEGATIVE_MOMENT, top)[-1]
        return _spread(low_ft, high_ft, 1 + max(1, ceil(12 * (high_ft - low_ft) / sides.spacing_in - NOISE)))[1:-1]

    def _levels_ft(self, face: int, bars: Counted) -> list[float]:
        """The elevation of each layer, from the outside in."""
        face_ft = self.shape.top_ft if face == NEGATIVE_MOMENT else self.shape.bottom_ft
        inset_in, pitch_in = self.inset_in(bars.size, face), _layer_pitch_in(bars.size)
        layers = range(len(self.layer_counts(face, bars)))
        return [face_ft + face * (inset_in + layer * pitch_in) / 12 for layer in layers]

    def with_bars(
        self, *, top: Counted, bottom: Counted, between_piles: Counted | None, sides: Spaced, back: Spaced | None
    ) -> CapShape:
        """The cap's shape with the place of every bar that runs along it."""
        shape, span_side = self.shape, self.context.span_side

        def main_bars_ft(face: int, bars: Counted) -> tuple[Pair, ...]:
            layers = zip(self.across_in(face, bars), self._levels_ft(face, bars), strict=True)
            return tuple((y_in / 12, z_ft) for across_in, z_ft in layers for y_in in across_in)

        def side_bars_ft(side: int, bars: Spaced) -> tuple[Pair, ...]:
            y_ft = shape.y_ft[side > 0] - side * self.inset_in(bars.size) / 12
            return tuple((y_ft, z_ft) for z_ft in self.side_levels_ft(top, bottom, bars))

        low_ft = shape.bottom_ft + self.inset_in(between_piles.size, POSITIVE_MOMENT) / 12 if between_piles else 0.0
        return replace(
            shape,
            top_bars_ft=main_bars_ft(NEGATIVE_MOMENT, top),
            bottom_bars_ft=main_bars_ft(POSITIVE_MOMENT, bottom),
            between_piles_ft=tuple((y_in / 12, low_ft) for y_in in self.between_piles_in(bottom, between_piles)),
            side_bars_ft=side_bars_ft(span_side, sides) if back else side_bars_ft(-1, sides) + side_bars_ft(1, sides),
            back_bars_ft=side_bars_ft(-span_side, back) if back else (),
            hook_insets_ft=tuple(inset_in / 12 for inset_in in self.hook_insets_in(top, bottom)),
        )


def _min_clear_in(size: int) -> float:
    """The least clear distance that the design leaves between the bars of a layer."""
    return max(_PLACING_CLEAR_IN, reinforced.min_clear_spacing_in(db_in=BARS[size].diameter_in))


def _layer_pitch_in(size: int) -> float:
    """The distance between the centres of two layers."""
    return BARS[size].diameter_in + max(_LAYER_CLEAR_IN, BARS[size].diameter_in)


def _spread(first: float, last: float, count: int) -> list[float]:
    """`count` evenly spaced values from `first` to `last`."""
    return [first + (last - first) * n / max(1, count - 1) for n in range(count)]
