"""Sets stirrups out along a girder, and designs those that are not stated."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import ceil, floor

import numpy as np

from spanwright.calc.caching import cached_property
from spanwright.calc.pretensioned.ends import BottomBars, bearing_tie, end_zone_checks, splitting_steel_in2
from spanwright.calc.pretensioned.girder import PretensionedGirder
from spanwright.calc.pretensioned.shear import Shear
from spanwright.calc.pretensioned.strand_rules import detailing_check
from spanwright.calc.section import Values
from spanwright.design.fields import Spaced, resolved
from spanwright.design.superstructures.precast import Stirrups, StirrupZone
from spanwright.errors import refusal
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check
from spanwright.standards.bars import BARS
from spanwright.units.rounding import round_down

_SPACINGS_IN = (3.0, 4.0, 6.0, 9.0, 12.0, 18.0, 24.0)  # by usual practice
_EASY_SPACING_IN = 4.0  # larger bars are preferred to stirrups closer than this
_SPLITTING_SPACING_IN = 3.0  # and to end bars closer than this
_ZONED_SHARE = 0.8  # of each half of the girder, past which the middle spacing always holds
AMPLE_STIRRUPS = 0.62 / 4  # in² per inch, two #5 legs at 4 in: the most that the longitudinal tie may call for
_SHORTEST_ZONE_IN = 24.0  # a shorter zone joins the one before it
_LARGEST = 6  # bar size of a stirrup, by usual practice
_MIN_CLEAR_IN = 1.0  # LRFD 5.10.3.1.2


def _area_in2(size: int) -> float:
    """The area of the two legs of a stirrup."""
    return 2 * BARS[size].area_in2


@dataclass(frozen=True, eq=False)
class StirrupLayout:
    """The stirrups of one girder, from its start end."""

    spec: Stirrups
    length_ft: float

    @cached_property
    def _end_in(self) -> Array:
        """The distance from the end to each stirrup of the end zones."""
        steps = [zone.spacing_in for zone in self.spec.zones for _ in range(zone.spaces)]
        return np.cumsum([resolved(self.spec.first_in), *steps])

    @property
    def gap_in(self) -> float:
        """The length between the last zones of the two ends."""
        return float(12 * self.length_ft - 2 * self._end_in[-1])

    @cached_property
    def places_in(self) -> Array:
        """The distance from the start end to each stirrup."""
        spaces = max(1, ceil(self.gap_in / resolved(self.spec.middle_spacing_in) - 1e-9))
        middle = self._end_in[-1] + self.gap_in * np.arange(1, spaces) / spaces
        return np.concatenate([self._end_in, middle, 12 * self.length_ft - self._end_in[::-1]])

    @cached_property
    def sizes(self) -> list[int]:
        """The bar size of each stirrup."""
        at_end = [resolved(self.spec.end_size)] * (1 + sum(zone.spaces for zone in self.spec.zones[:1]))
        return [*at_end, *[resolved(self.spec.size)] * (len(self.places_in) - 2 * len(at_end)), *at_end]

    @cached_property
    def areas_in2(self) -> Array:
        """The area Av of each stirrup."""
        return np.array([_area_in2(size) for size in self.sizes])

    def at(self, from_end_ft: Array) -> tuple[Array, Array]:
        """The area and the spacing of the stirrups at sections. One at a stirrup takes the space on its inner side.

        A critical section's shear holds back to the bearing, so it takes the weakest space there. LRFD 5.7.3.2.
        """
        after = np.clip(np.searchsorted(self.places_in, 12 * from_end_ft + 1e-6), 1, len(self.places_in) - 1)
        nearest = after.min()
        steel = (self.areas_in2[1:] / np.diff(self.places_in))[:nearest].round(9)
        after[from_end_ft < from_end_ft.min() + 1e-5] = nearest - steel[::-1].argmin()
        return self.areas_in2[after], self.places_in[after] - self.places_in[after - 1]

    def end_bars_in_deck(self, shear: Shear) -> bool:
        """Whether the heavier end bars must reach the deck: they do where the check of its joint counts on them."""
        first_zone_in = self._end_in[sum(zone.spaces for zone in self.spec.zones[:1])]
        return bool(first_zone_in > 12 * shear.sections.from_end_ft.min())

    def splitting_in2(self, girder: PretensionedGirder) -> float:
        """The area of the stirrups within the splitting zone at an end."""
        return float(self.areas_in2[self.places_in <= girder.member.section.splitting_zone_in + 1e-6].sum())

    def checks(self, shear: Shear, confinement: Spaced, bars: BottomBars | None) -> Iterator[Check]:
        """Every check that depends on the stirrups: shear, the ties, the end zone, and their clear spacing."""
        girder, web, (area, spacing) = shear.sections.girder, shear.strength, self.at(shear.sections.from_end_ft)
        yield from web.stirrup_checks(area, spacing)
        yield web.tie_check(area / spacing, bars.force_kip(girder, 12 * shear.sections.from_end_ft) if bars else 0.0)
        if tie := bearing_tie(web, area / spacing, bars):
            yield tie
        yield from end_zone_checks(girder, self.splitting_in2(girder), confinement)
        diameters = np.array([BARS[size].diameter_in for size in self.sizes])
        clear = float((np.diff(self.places_in) - (diameters[1:] + diameters[:-1]) / 2).min())
        clause, remedy = "LRFD 5.10.3.1.2", "Use larger stirrups further apart."
        yield detailing_check(
            "Clear space between stirrups", clause, _MIN_CLEAR_IN, clear, "in", "1 in <= clear", remedy
        )


def _allowed_in(shear: Shear, size: int, spacings: Sequence[float]) -> Array:
    """The widest of `spacings` that serves at each section. The tie counts only where stirrups can meet it."""
    web, area = shear.strength, _area_in2(size)

    def ties_met(steel: float) -> Values:
        met = ~web.tie_check(steel).along.exceeded
        if tie := bearing_tie(web, steel, None):
            met[[0, -1]] &= tie.ok
        return met

    allowed, hopeless = np.zeros_like(shear.sections.x_ft), ~ties_met(max(area / _EASY_SPACING_IN, AMPLE_STIRRUPS))
    for spacing in spacings:
        met = ties_met(area / spacing) | (hopeless & (spacing <= _EASY_SPACING_IN))
        for check in web.stirrup_checks(area, spacing):
            met &= np.logical_not(check.along.exceeded)
        allowed[met] = spacing
    return allowed


def _splitting_zone(girder: PretensionedGirder, sizes: Sequence[int], first_in: float) -> tuple[int, StirrupZone]:
    """The size and the zone of the end bars: the smallest that serve at 3 in or more, or else the largest."""
    reach = max(girder.member.section.splitting_zone_in - first_in, 2.0)
    for size in sizes:
        spaces = max(1, ceil(splitting_steel_in2(girder) / _area_in2(size) - 1e-9) - 1)
        spacing = min(_EASY_SPACING_IN, round_down(reach / spaces, 0.25))
        if spacing >= _SPLITTING_SPACING_IN:
            break
    return size, StirrupZone(spaces=spaces, spacing_in=max(spacing, BARS[size].diameter_in + _MIN_CLEAR_IN))


def design_stirrups(shears: Sequence[Shear], spec: Stirrups, key: str) -> Stirrups:
    """One layout for all these girders, with every value stated."""
    girder = shears[0].sections.girder
    rules, half_in = girder.member.rules, 6 * min(shear.member.length_ft for shear in shears)
    spec = spec.with_defaults(first_in=rules.quantity("shear.first_stirrup", "in"))
    given = spec
    if not given.zones:
        spec = _designed(shears, spec, half_in)
    if StirrupLayout(spec, half_in / 6).gap_in <= 0:
        raise refusal(f"{key}.zones", "The zones run past the middle of the girder.", "Give the zones of one end only.")
    return _sized(shears, spec, half_in) if given.zones else spec


def _sized(shears: Sequence[Shear], spec: Stirrups, half_in: float) -> Stirrups:
    """Stated zones with the smallest bars that serve, or that leave the fewest checks failing."""

    def unmet(trial: Stirrups) -> int:
        count = 0
        for shear in shears:
            layout, girder = StirrupLayout(trial, shear.member.length_ft), shear.sections.girder
            count += layout.splitting_in2(girder) < splitting_steel_in2(girder)
            count += sum(
                not check.ok for check in shear.strength.stirrup_checks(*layout.at(shear.sections.from_end_ft))
            )
        return count

    trials = []
    smallest = int(shears[0].member.rules.number("shear.stirrup_size"))
    for size in [spec.size] if spec.size else range(smallest, _LARGEST + 1):
        sized = spec.replace(size=size)
        sized = sized if spec.middle_spacing_in else _designed(shears, sized, half_in)
        end_sizes = [spec.end_size] if spec.end_size else range(size, max(size, _LARGEST) + 1)
        trials += [sized.replace(end_size=end_size) for end_size in end_sizes]
    return min(trials, key=unmet) if len(trials) > 1 else trials[0]


def _designed(shears: Sequence[Shear], spec: Stirrups, half_in: float) -> Stirrups:
    """The stirrups with whatever is not stated designed: their size, the end zones, and the middle spacing."""
    girder = shears[0].sections.girder
    rules, spacings = girder.member.rules, list(_SPACINGS_IN)
    if rules.has("shear.greatest_spacing"):
        spacings = sorted({*spacings, rules.quantity("shear.greatest_spacing", "in")})
    for size in [spec.size] if spec.size else range(int(rules.number("shear.stirrup_size")), _LARGEST + 1):
        widest_by_girder = [_allowed_in(shear, size, spacings) for shear in shears]
        if min(widest.min() for widest in widest_by_girder) >= _EASY_SPACING_IN:
            break
    # A section's spacing holds as far as the next section, so that none between them is left short.
    allowed = np.maximum(np.concatenate(widest_by_girder), spacings[0])
    reach = np.concatenate([12 * (shear.sections.from_end_ft + np.diff(shear.sections.x_ft).max()) for shear in shears])
    spec = spec.with_defaults(size=size)
    if spec.zones:
        beyond = reach > resolved(spec.first_in) + sum(zone.spaces * zone.spacing_in for zone in spec.zones)
        return spec.with_defaults(middle_spacing_in=float(allowed[beyond].min(initial=spacings[-1])))

    end_sizes = [spec.end_size] if spec.end_size else range(size, max(size, _LARGEST) + 1)
    end_size, first_zone = _splitting_zone(girder, end_sizes, resolved(spec.first_in))
    last_in = _ZONED_SHARE * half_in
    middle = spec.middle_spacing_in or float(allowed[reach > last_in - spacings[-1]].min())
    zones, at = [first_zone], resolved(spec.first_in) + first_zone.spaces * first_zone.spacing_in
    for spacing in (spacing for spacing in spacings if spacing < middle):
        needed = reach[allowed <= spacing].max(initial=0.0)
        is_alike = len(zones) > 1 or end_size == size
        step = min(spacing, zones[-1].spacing_in) if is_alike and needed - at < _SHORTEST_ZONE_IN else spacing
        spaces = min(ceil((needed - at) / step), floor((last_in - at) / step))
        if spaces > 0:
            at += spaces * step
            earlier = zones.pop().spaces if is_alike and step == zones[-1].spacing_in else 0
            zones.append(StirrupZone(spaces=earlier + spaces, spacing_in=step))
    return spec.replace(end_size=end_size, zones=tuple(zones), middle_spacing_in=middle)
