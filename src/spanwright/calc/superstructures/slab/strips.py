"""One foot of the width of a slab, in its interior or in an edge strip. LRFD 4.6.2.3 and 4.6.2.1.4b."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, ClassVar

from spanwright.calc.cast_in_place.design_strip import BarGroup, DesignStrip, TSection
from spanwright.calc.cast_in_place.spans import Spans
from spanwright.calc.centrifugal import overturning_ft
from spanwright.calc.checks import limit
from spanwright.calc.deck.slab import spacing_checks
from spanwright.calc.distribution import DistributionFactors
from spanwright.calc.distribution_steps import design_factor_steps
from spanwright.calc.exhibits import Derivation, Step
from spanwright.calc.lrfd import reinforced, slab_strips
from spanwright.calc.lrfd.loads import GAUGE_FT, multiple_presence
from spanwright.design.deck import Deck
from spanwright.design.fields import Spaced, resolved
from spanwright.design.superstructures.slab import StripSpan
from spanwright.geometry.framing import ContinuousUnit
from spanwright.model.checks import Check
from spanwright.standards.bars import BARS, area_in2_per_ft
from spanwright.units.rounding import round_down

_SPACINGS_IN = (12.0, 11.0, 10.0, 9.0, 8.0, 14.0)  # of the main bars, by usual practice, in order of preference
_NEGATIVE_MOMENT_NOTE = "Negative moment takes the greater of this and the same for the mean of the two spans."
_WHEEL_LINE = 0.5  # of a lane; the edge strip takes as much of the lane load, which is more than stands on it


def barrier_ft(spans: Spans) -> float:
    """The distance from the edge of the slab to the face of the barrier, on the side where it is less.

    That side has the narrower edge strip, and more of it paved.
    """
    section = spans.deck_section
    return min(abs(edge - face) for edge, face in zip(section.edges_ft, section.faces_ft, strict=True))


def edge_barrier_klf(spans: Spans) -> float:
    """The weight of the heavier edge barrier. The two edges have the same bars, so both are designed for it."""
    return max(barrier.weight_klf for barrier in spans.job.layout.cross_section.barriers)


def _widths_in(spans: Spans, length_ft: float) -> tuple[float, float]:
    """The width of the interior strip for a span, with one lane loaded and with several."""
    return slab_strips.strip_widths_in(span_ft=length_ft, width_ft=spans.deck_section.width_ft, lanes=spans.job.lanes)


def edge_width_ft(spans: Spans) -> float:
    """The width of the edge strips. That of the shortest span serves for all."""
    strip_in = min(_widths_in(spans, min(spans.lengths_ft)))
    return round_down(slab_strips.edge_strip_in(barrier_in=12 * barrier_ft(spans), strip_in=strip_in)) / 12


@dataclass(frozen=True, eq=False, kw_only=True)
class SlabDesignStrip(DesignStrip):
    """One foot of the width of the interior of a slab, or of its edge strip."""

    has_stirrups: ClassVar[bool] = False
    remedy: ClassVar[str] = "Add steel, lengthen the bars that are cut off, or thicken the slab."

    at_edge: bool

    def distribution_factors(self, span: int, length_ft: float) -> DistributionFactors:
        """The lanes on one foot of the slab's width."""
        one_lane, several = (12 / width for width in _widths_in(self.spans, length_ft))
        if self.at_edge:
            several = _WHEEL_LINE / edge_width_ft(self.spans)
            one_lane = several * multiple_presence(1)  # which is taken out again for one truck
        maximum = several if self.at_edge else max(one_lane, several)
        skews = self.spans.skews_deg(self.unit[0] + span)
        reduces = self.job.standard.flag("cast_in_place.slab.skew_reduces_moment")
        reduction = slab_strips.skew_reduction(skew_deg=min(skews)) if reduces else 1.0
        outward = self._wheel_line / _WHEEL_LINE if self.at_edge else 1.0
        return DistributionFactors(
            moment=outward * maximum,
            shear=maximum,
            moment_one_lane=outward * one_lane,
            shear_one_lane=one_lane,
            skew_moment=reduction,
        )

    @property
    def _wheel_line(self) -> float:
        """The share of a lane on its outer line of wheels, for moment."""
        return _WHEEL_LINE + overturning_ft(self.job) / GAUGE_FT

    def derivations(self, span: int) -> Iterator[Derivation]:
        """How the strip width and the distribution factors of a span are found."""
        section, edge_in, factors = (
            self.spans.deck_section,
            12 * edge_width_ft(self.spans),
            self.distribution_factors(span, self.lengths_ft[span]),
        )
        length_ft = min(self.spans.lengths_ft) if self.at_edge else self.lengths_ft[span]
        (one_lane, several), l1, width = _widths_in(self.spans, length_ft), min(length_ft, 60.0), section.width_ft
        steps = [
            Step(
                "Strip for one lane, E",
                one_lane,
                "in",
                "LRFD Eq. 4.6.2.3-1",
                "10 + 5 √(L1 W1)",
                f"10 + 5 √({l1:.2f} × {min(width, 30.0):.2f})",
            )
        ]
        if self.job.lanes > 1:
            working = f"84 + 1.44 √({l1:.2f} × {min(width, 60.0):.2f}) ≤ 12 × {width:.2f}/{self.job.lanes}"
            steps.append(
                Step(
                    "Strip for several lanes, E",
                    several,
                    "in",
                    "LRFD Eq. 4.6.2.3-2",
                    "84 + 1.44 √(L1 W1) ≤ 12 W/NL",
                    working,
                )
            )
        narrower = min(one_lane, several)
        if self.at_edge:
            formula = "min(edge to barrier face + 12 + E/4, E/2, 72), of the shortest span"
            working = (
                f"min({12 * barrier_ft(self.spans):.1f} + 12 + {narrower:.1f}/4, {narrower:.1f}/2, 72), rounded down"
            )
            steps.append(Step("Edge strip", edge_in, "in", "LRFD 4.6.2.1.4b", formula, working))
            steps.append(
                Step(
                    "Lanes on it, for moment",
                    self._wheel_line,
                    "",
                    "LRFD 4.6.2.1.4b, 3.6.3",
                    "0.5 + centrifugal share less superelevation",
                )
            )
        working = f"12 × {self._wheel_line:.3f}/{edge_in:.0f}" if self.at_edge else f"12/{narrower:.1f}"
        steps.append(Step("Lanes on 12 in", factors.moment, "", "", "12 × lanes/width", working))
        steps.append(
            Step(
                "Skew factor for moment, r",
                factors.skew_moment,
                "",
                "LRFD Eq. 4.6.2.3-3",
                "1.05 - 0.25 tan θ ≤ 1, where the standard takes it",
            )
        )
        note = _NEGATIVE_MOMENT_NOTE if len(self.lengths_ft) > 1 else ""
        yield Derivation(
            member=self.member(span), title="Strip width", steps=(*steps, *design_factor_steps(factors)), note=note
        )

    def top_count(self, bars: Spaced, pier: int | None) -> float:
        """The number of bars in one foot."""
        return 12 / bars.spacing_in

    def bottom_groups(self, spec: StripSpan) -> list[BarGroup]:
        """The bottom bars of a span, in one layer: those that run through it, and any added between them."""
        sets, cover = (
            [bars for bars in (spec.bottom, spec.added) if isinstance(bars, Spaced)],
            resolved(self.deck.bottom_cover_in),
        )
        depths = [self.section.h_in - cover - BARS[bars.size].diameter_in / 2 for bars in sets]
        return [
            BarGroup(
                size=bars.size,
                count=12 / bars.spacing_in,
                d_in=d_in,
                outer_in=d_in,
                outer_per_in=1 / bars.spacing_in,
                cover_in=cover,
                spacing_in=min(other.spacing_in for other in sets) / len(sets),
            )
            for bars, d_in in zip(sets, depths, strict=True)
        ]

    def bottom_choices(self, spec: StripSpan) -> Iterator[dict[str, Any]]:
        """The usual bottom bars, each with no added bars or with bars of up to two sizes less between them."""
        spacings = [spec.added.spacing_in] if isinstance(spec.added, Spaced) else _SPACINGS_IN
        widest = reinforced.max_slab_spacing_in(h_in=self.section.h_in)
        usual = [Spaced(size=size, spacing_in=min(spacing, widest)) for size in range(5, 12) for spacing in spacings]
        for bottom in [spec.bottom] if spec.bottom else usual:
            between = [bottom.replace(size=size) for size in range(max(4, bottom.size - 2), bottom.size + 1)]
            for added in [spec.added] if spec.added else ["none", *between]:
                yield {"bottom": bottom, "added": added}

    def spacing_checks(self, span: int, spec: StripSpan) -> Iterator[Check]:
        """The checks of the greatest and the least spacing of a span's bottom bars."""
        member, bottom = self.member(span), resolved(spec.bottom)
        widest = reinforced.max_slab_spacing_in(h_in=self.section.h_in)
        yield from spacing_checks(member, "bottom", bottom, widest, "LRFD 5.10.3.2")
        if isinstance(spec.added, Spaced):
            db_in = BARS[max(bottom.size, spec.added.size)].diameter_in
            gaps = db_in + reinforced.min_clear_spacing_in(db_in=db_in), self.bottom_groups(spec)[1].spacing_in
            remedy = "Use larger bars further apart."
            yield limit(member, "Least bar spacing", "LRFD 5.10.3.1.1", *gaps, "in", "db + clear ≤ s", remedy, "added")


def main_steel_in2_per_ft(spec: StripSpan) -> float:
    """The area of all the bottom bars of a span."""
    return sum(area_in2_per_ft(bars) for bars in (spec.bottom, spec.added) if isinstance(bars, Spaced))


def slab_strip(spans: Spans, unit: ContinuousUnit, deck: Deck, *, at_edge: bool) -> SlabDesignStrip:
    """The interior strip or the edge strip of a unit, with its dead loads.

    An edge strip carries all of its barrier, and the interior takes a share of the barriers as well.
    """
    job, section, h_in = spans.job, spans.deck_section, resolved(deck.thickness_in) - resolved(deck.sacrificial_in)
    edge_ft, on_pads = edge_width_ft(spans), any(map(spans.on_pads, unit))
    paved = max(0.0, 1 - barrier_ft(spans) / edge_ft) if at_edge else 1.0
    return SlabDesignStrip(
        spans=spans,
        unit=unit,
        name="edge strip" if at_edge else "interior strip",
        deck=deck,
        section=TSection(h_in=h_in, flange_in=12, flange_depth_in=h_in, web_in=12),
        self_weight_klf=resolved(deck.thickness_in) / 12 * job.concrete_kcf,
        barrier_klf=edge_barrier_klf(spans) / edge_ft if at_edge else section.barriers_klf / section.width_ft,
        wearing_klf=paved * resolved(job.design.criteria.wearing_surface_ksf),
        checks_shear=on_pads or job.standard.flag("cast_in_place.slab.check_shear"),
        at_edge=at_edge,
    )
