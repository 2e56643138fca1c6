"""An interior or an exterior T-beam, and how bars are stacked in its stem."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from math import ceil, floor
from typing import Any, ClassVar

import numpy as np

from spanwright.calc.cast_in_place.design_strip import BarGroup, DesignStrip
from spanwright.calc.cast_in_place.web import STIRRUP_SIZES
from spanwright.calc.centrifugal import overturning_ft
from spanwright.calc.checks import limit
from spanwright.calc.distribution import DistributionFactors, LoadedSection, beam_slab_factors
from spanwright.calc.distribution_steps import beam_slab_derivation, design_factor_steps, stiffness_step
from spanwright.calc.exhibits import Derivation, Step
from spanwright.calc.lrfd.articles import cite
from spanwright.calc.lrfd.bar_limits import HOOK_TAIL_COVER_IN
from spanwright.calc.lrfd.distribution import stiffness_parameter_in4
from spanwright.calc.lrfd.loads import GAUGE_FT, max_lanes_times_m, multiple_presence
from spanwright.calc.lrfd.reinforced import min_clear_spacing_in
from spanwright.design.fields import Counted, Spaced, resolved
from spanwright.design.superstructures.cast_in_place import StemStirrups
from spanwright.design.superstructures.t_beam import StemSpan
from spanwright.geometry.frame import Array
from spanwright.geometry.layout import Layout
from spanwright.model.checks import Check
from spanwright.standards.bars import BARS, area_in2_per_ft

_OUTER_FLANGE_STEEL = 0.004  # of the area of a flange outside the band of its main bars. LRFD 5.6.7
_LAYER_CLEAR_IN = 1.5  # between layers of bars; LRFD 5.10.3.1.3 asks for 1 in and a diameter


@dataclass(frozen=True, kw_only=True)
class Stack:
    """The space for bars in a stem. They stand in columns, and added bars start a layer of their own."""

    width_in: float
    depth_in: float  # below the deck
    cover_in: float
    tilt_in: float  # by which the soffit, which follows the cross slope, rises to one side of the stem

    @classmethod
    def of(cls, layout: Layout, width_in: float, depth_in: float, cover_in: float) -> "Stack":
        """The space in a stem of this size, on the steepest cross slope of the bridge."""
        stations = [*(line.station_ft for line in layout.supports), *layout.cross_slope.stations_ft]
        slope = np.abs(layout.cross_slope.slopes(np.clip(stations, stations[0], layout.supports[-1].station_ft))).max()
        return cls(
            width_in=width_in, depth_in=depth_in, cover_in=cover_in, tilt_in=round(float(slope) * width_in / 2, 4)
        )

    def inset_in(self, spec: StemSpan) -> float:
        """The distance from the face to the inside of the stirrups. Until they are designed, the largest is assumed."""
        return self.cover_in + BARS[spec.stirrups.size or STIRRUP_SIZES[-1]].diameter_in

    def columns(self, spec: StemSpan, size: int) -> int:
        """The most bars that fit in a layer. It does not depend on stirrups that may yet be designed."""
        db_in, ties = BARS[size].diameter_in, max(spec.stirrups.size or 0, STIRRUP_SIZES[-1])
        clear_in, inside_in = (
            min_clear_spacing_in(db_in=db_in),
            self.width_in - 2 * (self.cover_in + BARS[ties].diameter_in),
        )
        return max(2, floor((inside_in + clear_in) / (db_in + clear_in) + 1e-9))

    def used_columns(self, spec: StemSpan, bottom: Counted, size: int) -> int:
        """The number of columns that makes the layers of through bars even."""
        return max(2, ceil(bottom.count / ceil(bottom.count / self.columns(spec, size))))

    def places_in(self, spec: StemSpan) -> list[Array]:
        """The places of the through bars and of any added ones, as rows of offset and height above the soffit."""
        sets = [bars for bars in (spec.bottom, spec.added) if isinstance(bars, Counted)]
        size, inset = max(bars.size for bars in sets), self.inset_in(spec)
        db_in = BARS[size].diameter_in
        columns = self.used_columns(spec, sets[0], size)
        across, layer, places = np.linspace(-1, 1, columns) * (self.width_in / 2 - inset - db_in / 2), 0, []
        for bars in sets:
            rows = []
            for below in range(0, bars.count, columns):
                count, height = min(columns, bars.count - below), self.tilt_in + inset + db_in / 2
                chosen = np.linspace(0, columns - 1, count).round().astype(int) if count > 1 else [columns // 2]
                rows += [(x, height + layer * (db_in + max(db_in, _LAYER_CLEAR_IN))) for x in across[chosen]]
                layer += 1
            places.append(np.array(rows))
        return places

    def apart_in(self, places_in: Array) -> float:
        """The least distance between two bars of one set, in one layer or from one layer to the next."""
        gaps = (np.diff(np.unique(along)).min(initial=self.width_in) for along in places_in.T)
        return float(min(gaps))

    def hook_insets_in(self, spec: StemSpan) -> Array | None:
        """How far short of the lowest each through bar's hook stands; None where hooks do not fit under the deck."""
        heights, bar = self.places_in(spec)[0][:, 1], BARS[resolved(spec.bottom).size]
        insets = heights - heights[0]
        needed_in = insets[-1] + bar.bend_diameter_in() / 2 + bar.diameter_in + bar.hook_tail_in(90)
        return insets if needed_in + self.tilt_in + 2 * self.cover_in + 2 <= self.depth_in else None


@dataclass(frozen=True, eq=False, kw_only=True)
class StemBeam(DesignStrip):
    """An interior or an exterior T-beam along a continuous unit."""

    has_stirrups: ClassVar[bool] = True
    remedy: ClassVar[str] = "Add steel, lengthen the bars that are cut off, or deepen or widen the stems."

    stack: Stack
    beside_in: float  # by which the end diaphragm passes the side of the stem
    across: LoadedSection
    girders: tuple[int, ...]  # it takes the greatest live load of these

    @cached_property
    def kg_in4(self) -> float:
        """The longitudinal stiffness parameter Kg. LRFD Eq. 4.6.2.2.1-1."""
        section = self.section
        stem_in = section.h_in - section.flange_depth_in
        area = section.web_in * stem_in
        return stiffness_parameter_in4(n=1.0, i_in4=area * stem_in**2 / 12, a_in2=area, eg_in=section.h_in / 2)

    def _distribution_terms(self, span: int, length_ft: float) -> dict[str, Any]:
        """What `beam_slab_factors` takes besides the girder."""
        standard = self.job.standard
        return {
            "l_ft": length_ft,
            "ts_in": self.section.flange_depth_in,
            "kg_in4": self.kg_in4,
            "skews_deg": self.spans.skews_deg(self.unit[0] + span),
            "rigid": self.diaphragms[self.unit[0] + span] > 0 and standard.flag("girder.analysis.rigid_section"),
            "reduce_for_skew": standard.flag("girder.analysis.skew_reduces_moment"),
        }

    @cached_property
    def _outward_lanes(self) -> tuple[float, float]:
        """The lanes that centrifugal force adds to an exterior beam: one lane by the lever rule, and all rigidly."""
        arm_ft = overturning_ft(self.job) if 0 in self.girders else 0.0
        arms = np.subtract(self.across.girders_ft, np.mean(self.across.girders_ft))
        one_lane = multiple_presence(1) * arm_ft / max(self.across.spacing_ft(0), GAUGE_FT)
        return one_lane, max_lanes_times_m(self.job.lanes) * arm_ft * float(arms[-1] / (arms @ arms))

    def distribution_factors(self, span: int, length_ft: float) -> DistributionFactors:
        """The greatest distribution factors of the girders that this beam stands for, with centrifugal force."""
        each = [
            beam_slab_factors(self.across, girder, **self._distribution_terms(span, length_ft))
            for girder in self.girders
        ]
        maximum, (one_lane, several) = (
            {name: max(vars(factors)[name] for factors in each) for name in vars(each[0])},
            self._outward_lanes,
        )
        for effect in ("moment", "shear"):
            maximum[f"{effect}_one_lane"] += one_lane
            maximum[effect] = max(maximum[effect] + several, maximum[f"{effect}_one_lane"])
        return DistributionFactors(**maximum)

    def derivations(self, span: int) -> Iterator[Derivation]:
        """How the distribution factors of a span are found.

        An exterior beam takes at least those of an interior one.
        """
        terms, section, (one_lane, several) = (
            self._distribution_terms(span, self.lengths_ft[span]),
            self.section,
            self._outward_lanes,
        )
        stem_in = section.h_in - section.flange_depth_in
        kg = stiffness_step(
            n=1.0, i_in4=section.web_in * stem_in**3 / 12, a_in2=section.web_in * stem_in, eg_in=section.h_in / 2
        )
        outward = (
            Step("Centrifugal force adds, to one lane", one_lane, "", "LRFD 3.6.3", "1.2 × 6 ft × (C - e)/S"),
            Step("Centrifugal force adds, to several lanes", several, "", "LRFD 3.6.3", "m N × 6 ft × (C - e) x/Σx²"),
        )
        used = design_factor_steps(self.distribution_factors(span, self.lengths_ft[span]), "Factor used")
        yield beam_slab_derivation(
            self.across,
            self.girders[0],
            member=self.member(span),
            before=(kg,),
            after=(*(outward if one_lane > 0 else ()), *used),
            **terms,
        )

    def stirrups(self, spec: StemSpan) -> StemStirrups:
        """The stirrups of a span."""
        return spec.stirrups

    def band_in(self, pier: int) -> float:
        """The width over which the bars in tension at a pier are spread. LRFD 5.6.7."""
        return min(self.section.flange_in, 12 * sum(self.lengths_ft[pier - 1 : pier + 1]) / 20)

    def top_count(self, bars: Spaced, pier: int | None) -> float:
        """The number of bars within the band over the stem. Those added over a pier are an even number."""
        if pier is None:
            return min(map(self.band_in, range(1, len(self.lengths_ft)))) / bars.spacing_in
        return max(2, 2 * floor(self.band_in(pier) / bars.spacing_in / 2 + 1e-9))

    def bottom_groups(self, spec: StemSpan) -> list[BarGroup]:
        """The bottom bars of a span as they are stacked: those that run through it, and any added above them."""
        places, h_in = self.stack.places_in(spec), self.section.h_in
        insets = self.stack.hook_insets_in(spec)
        lowest = places[0][places[0][:, 1] == places[0][0, 1]]
        spacing_in = float(np.diff(lowest[:, 0]).max()) if len(lowest) > 1 else self.section.web_in
        tail_covered = self.bar_rules.cover_in >= HOOK_TAIL_COVER_IN
        return [
            BarGroup(
                size=bars.size,
                count=bars.count,
                d_in=max(h_in - float(of_set[:, 1].mean()), 1.0),
                outer_in=h_in - float(lowest[0, 1]),
                outer_per_in=1 / spacing_in if of_set is places[0] else 0.0,
                cover_in=self.stack.inset_in(spec),
                spacing_in=self.stack.apart_in(of_set),
                hook_cover_in=self.stack.inset_in(spec) + self.beside_in if tail_covered else 0.0,
                hook_inset_in=float(insets[-1]) if insets is not None and of_set is places[0] else None,
            )
            for bars, of_set in zip((spec.bottom, spec.added), places, strict=False)
            if isinstance(bars, Counted)
        ]

    def bottom_choices(self, spec: StemSpan) -> Iterator[dict[str, Any]]:
        """The usual bottom bars in one or two layers, each with no added bars or with any that stack evenly."""
        usual = [
            Counted(count=count, size=size)
            for size in range(7, 12)
            for maximum in [self.stack.columns(spec, size)]
            for count in sorted(
                {*range(min(3, maximum), maximum + 1), *range(maximum + 2 - maximum % 2, 2 * maximum + 1, 2)}
            )
        ]
        for bottom in [spec.bottom] if spec.bottom else usual:
            sizes = range(max(4, bottom.size - 1), bottom.size + 1)
            columns = self.stack.used_columns(spec, bottom, bottom.size)
            balanced = [count for count in range(2, bottom.count + 1) if columns % 2 or not count % 2]
            over = [Counted(count=count, size=size) for size in sizes for count in balanced]
            for added in [spec.added] if spec.added else ["none", *over]:
                yield {"bottom": bottom, "added": added}

    def fit_checks(self, span: int, spec: StemSpan) -> Iterator[Check]:
        """The checks that a span's bottom bars fit across the stem, and within its lower half."""
        places, member, remedy = np.vstack(self.stack.places_in(spec)), self.member(span), "Widen or deepen the stems."
        db_in = max(BARS[group.size].diameter_in for group in self.bottom_groups(spec))
        gaps = (
            db_in + min_clear_spacing_in(db_in=db_in),
            float(np.diff(np.unique(places[:, 0])).min(initial=self.section.web_in)),
        )
        yield limit(member, "Least bar spacing", "LRFD 5.10.3.1.1", *gaps, "in", "db + clear ≤ s", remedy)
        heights = float(places[:, 1].max()), self.section.h_in / 2
        yield limit(member, "Height of the bottom bars", "LRFD 5.10.3.1.3", *heights, "in", "top layer ≤ h/2", remedy)

    def flange_checks(self) -> Iterator[Check]:
        """The checks of the steel in the flange outside the band, at each pier where there is such a flange."""
        mats = sum(
            area_in2_per_ft(resolved(bars)) for bars in (self.deck.longitudinal_top, self.deck.longitudinal_bottom)
        )
        for pier in range(1, len(self.lengths_ft)):
            if self.band_in(pier) < self.section.flange_in:
                areas, clause = (
                    (_OUTER_FLANGE_STEEL * 12 * self.section.flange_depth_in, mats),
                    cite("5.6.7", self.job.edition),
                )
                remedy = "Add longitudinal steel to the deck."
                yield limit(
                    self.pier_member(pier),
                    "Steel in the outer flange",
                    clause,
                    *areas,
                    "in2/ft",
                    "0.004 t ≤ As",
                    remedy,
                )
