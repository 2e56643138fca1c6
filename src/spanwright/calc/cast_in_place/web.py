"""Shear in one span, by the general procedure, and the stirrups that it needs. LRFD 5.7.3."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from spanwright.calc.analysis.effects import SIGNS
from spanwright.calc.cast_in_place.design_strip import DesignStrip, Index
from spanwright.calc.cast_in_place.face import TensionFace
from spanwright.calc.checks import governing
from spanwright.calc.lrfd import reinforced
from spanwright.calc.lrfd.articles import cite
from spanwright.calc.places import Places
from spanwright.calc.rating import Reserve
from spanwright.design.fields import resolved
from spanwright.design.superstructures.cast_in_place import StemStirrups
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check
from spanwright.standards.bars import BARS
from spanwright.units.rounding import round_down, round_up

# Sizes and spacings of stirrups, by usual practice. A larger bar is preferred to a spacing under `_EASY_IN`.
STIRRUP_SIZES = (4, 5)
_CLOSEST_IN, _EASY_IN, _WIDEST_IN = 4.0, 6.0, 18.0
_END_ZONE = 0.3  # of the span, outside the length that sets the middle spacing
_SPAN_PER_ZONE_MARGIN = 50  # an end zone runs this far past the last place that needs it


def stirrup_spacings_in(stirrups: StemStirrups, x_ft: Array, length_ft: float) -> Array:
    """The spacing of the stirrups at places along a span."""
    zones = [x_ft < resolved(stirrups.start_zone_ft), length_ft - x_ft < resolved(stirrups.end_zone_ft)]
    spacings = [resolved(stirrups.start_spacing_in), resolved(stirrups.end_spacing_in)]
    return np.select(zones, spacings, resolved(stirrups.middle_spacing_in))


@dataclass(frozen=True, eq=False)
class CastWeb:
    """The web of one span in shear. Arrays are by case of `DesignStrip.strength_cases`, and then by place."""

    strip: DesignStrip
    span: int
    faces: Sequence[TensionFace]  # the span's bottom, then the tops that reach into it

    @cached_property
    def index(self) -> Index:
        """The places from one critical section to the other, among those of the strip."""
        return np.unique(self.strip.shear_source[self.strip.at.span == self.span])

    @cached_property
    def _state(self) -> Array:
        """The factors beta and theta and the depth dv, from whichever face each case puts in tension."""
        moments, shears = self.strip.strength_cases
        state = np.zeros((3, *moments.shape))
        for face in self.faces:
            at_face = moments[:, face.index]
            found = [*face.beta_theta(at_face, shears[:, face.index]), np.broadcast_to(face.strength[3], at_face.shape)]
            state[..., face.index] = np.where((face.sign > 0) | (at_face < 0), found, state[..., face.index])
        return state[..., self.index]

    @property
    def _vu_kip(self) -> Array:
        return abs(self.strip.strength_cases[1][:, self.index])

    @property
    def _x_ft(self) -> Array:
        return self.strip.at.x_ft[self.index]

    @cached_property
    def _parts(self) -> tuple[Array, Array, Array]:
        """The concrete's resistance Vc, Vs for each in2/in of stirrups, and the crushing limit."""
        (beta, theta, dv), strip = self._state, self.strip
        vc = beta * dv * strip.vc_kip_per_in
        return (
            vc,
            strip.job.fy_ksi * dv / np.tan(np.radians(theta)),
            reinforced.CRUSHING_SHEAR * strip.fc_ksi * strip.section.web_in * dv,
        )

    @cached_property
    def _widest_in(self) -> Array:
        """The greatest spacing of stirrups at each place. LRFD 5.7.2.6."""
        spacing_in: Array = reinforced.max_stirrup_spacing_in(
            vu_kip=self._vu_kip.max(axis=0),
            fc_ksi=self.strip.fc_ksi,
            bv_in=self.strip.section.web_in,
            dv_in=self._state[2].min(axis=0),
        )
        return spacing_in

    @property
    def _min_in2_per_in(self) -> float:
        """The least stirrup area for each inch. LRFD 5.7.2.5."""
        strip = self.strip
        return reinforced.minimum_stirrups_in2(
            fc_ksi=strip.fc_ksi, bv_in=strip.section.web_in, s_in=1, fy_ksi=strip.job.fy_ksi
        )

    def design(self, given: StemStirrups) -> StemStirrups:
        """The stirrups with whatever is not stated designed.

        The middle spacing serves the middle two fifths of the span, and each end zone covers the rest.
        """
        (vc, per_steel, _), x, length = self._parts, self._x_ft, self.strip.lengths_ft[self.span]
        needed = np.maximum(((self._vu_kip / reinforced.PHI_SHEAR - vc) / per_steel).max(axis=0), self._min_in2_per_in)
        easy = (size for size in STIRRUP_SIZES if 2 * BARS[size].area_in2 / needed.max() >= _EASY_IN)
        size = given.size or next(easy, STIRRUP_SIZES[-1])
        allowed = np.minimum(2 * BARS[size].area_in2 / needed, np.minimum(self._widest_in, _WIDEST_IN))

        def spacing(within: np.ndarray) -> float:
            return max(_CLOSEST_IN, round_down(float(allowed[within].min(initial=_WIDEST_IN))))

        first, last = (
            length * _END_ZONE if zone is None else zone for zone in (given.start_zone_ft, given.end_zone_ft)
        )
        middle = given.middle_spacing_in or spacing((x >= first) & (x <= length - last))
        values: dict[str, float] = {}
        for end, from_end in (("start", x), ("end", length - x)):
            tight = (allowed < middle) & (from_end <= length / 2)
            zone = round_up(float(from_end[tight].max()) + length / _SPAN_PER_ZONE_MARGIN, 0.5) if tight.any() else 0.0
            values |= {f"{end}_zone_ft": zone, f"{end}_spacing_in": min(middle, spacing(from_end <= length / 2))}
        return given.with_defaults(size=size, middle_spacing_in=middle, **values)

    def _resistance_kip(self, stirrups: StemStirrups | None) -> tuple[Array, Array]:
        """The stirrups' resistance Vs, and the factored resistance of the whole web."""
        vc, per_steel, crushing = self._parts
        vs = per_steel * (2 * BARS[resolved(stirrups.size)].area_in2 / self._spacings_in(stirrups) if stirrups else 0.0)
        return vs, reinforced.PHI_SHEAR * np.minimum(vc + vs, crushing)

    def _spacings_in(self, stirrups: StemStirrups) -> Array:
        return stirrup_spacings_in(stirrups, self._x_ft, self.strip.lengths_ft[self.span])

    @property
    def _places(self) -> Places:
        return Places(self.strip.fractions[self.index])

    def shear(self, stirrups: StemStirrups | None) -> Check:
        """The check of shear strength."""
        vs, resistance = self._resistance_kip(stirrups)
        worst = ((self._vu_kip / resistance).argmax(axis=0), np.arange(len(self.index)))
        vu, vc, crushing = self._vu_kip[worst], self._parts[0][worst], self._parts[2][worst]
        return governing(
            name="Shear",
            clause=cite("5.7.3.3", self.strip.job.edition),
            locations=self._places,
            demand=vu,
            capacity=resistance[worst],
            unit="kip" if stirrups else "klf",
            formula="Vu ≤ φ min(Vc + Vs, 0.25 f'c bv dv)",
            working="{:.1f} ≤ 0.9 × min({:.1f} + {:.1f}, {:.1f}), with β = {:.2f}, θ = {:.1f}, dv = {:.1f}",
            terms=(vu, vc, vs[worst], crushing, *(values[worst] for values in self._state)),
            remedy="Space the stirrups closer, or widen the stem." if stirrups else "Thicken the slab.",
        )

    def checks(self, stirrups: StemStirrups | None) -> Iterator[Check]:
        """The check of shear strength, and those of the size and the spacing of any stirrups."""
        yield self.shear(stirrups)
        if not stirrups:
            return
        spacings, area = self._spacings_in(stirrups), 2 * BARS[resolved(stirrups.size)].area_in2
        for name, article, demand, capacity, unit, formula in (
            ("Least stirrups", "5.7.2.5", self._min_in2_per_in * spacings, area, "in2", "0.0316 √f'c bv s / fy ≤ Av"),
            ("Greatest stirrup spacing", "5.7.2.6", spacings, self._widest_in, "in", "s ≤ smax"),
        ):
            yield governing(
                name=name,
                clause=cite(article, self.strip.job.edition),
                locations=self._places,
                demand=demand,
                capacity=capacity,
                unit=unit,
                formula=formula,
                working="{:.2f} ≤ {:.2f}",
                terms=(demand, capacity),
                remedy="Space the stirrups closer.",
                detailing=True,
            )

    def reserves(self, stirrups: StemStirrups | None) -> Iterator[Reserve]:
        """What the web leaves for live load under each extreme of shear, with its resistance at the design load."""
        shear, resistances = self.strip.shear.only(self.index), self._resistance_kip(stirrups)[1]
        for sign, capacity in zip(SIGNS, resistances[2:], strict=True):
            yield Reserve.of(shear, sign, effect="shear", at=self._places, capacity=capacity)
