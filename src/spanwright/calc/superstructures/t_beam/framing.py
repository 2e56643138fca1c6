"""Sets the stems out, and describes each as a beam with its share of the deck and the loads."""

from dataclasses import dataclass
from functools import cached_property
from math import ceil, cos, radians

import numpy as np

from spanwright.calc.cast_in_place.design_strip import TSection
from spanwright.calc.cast_in_place.full_width import FullWidthSection
from spanwright.calc.cast_in_place.spans import Spans
from spanwright.calc.deck.framing import DeckFraming
from spanwright.calc.job import Job
from spanwright.calc.load_sharing import LoadSharing
from spanwright.calc.lrfd.slab_strips import traditional_t_beam_in
from spanwright.calc.superstructures.t_beam.stems import Stack, StemBeam
from spanwright.design.fields import resolved
from spanwright.design.superstructures.t_beam import TBeam
from spanwright.geometry.frame import Array
from spanwright.geometry.framing import ContinuousUnit, FramingPlan, set_out_girders
from spanwright.geometry.girder_lines import GirderForm

_MIN_STEM_IN = 12.0  # below the deck: usual practice
_MIN_CLEAR_FT = 1.0  # between two stems, for their forms: usual practice
_DIGITS = 6  # of a foot


@dataclass(frozen=True, eq=False)
class TBeamFraming:
    """Parallel, evenly spaced stems under a deck of constant section. `spec` has its sizes and its deck stated."""

    spans: Spans
    spec: TBeam

    @property
    def job(self) -> Job:
        return self.spans.job

    @cached_property
    def plan(self) -> FramingPlan:
        """Where each stem lies."""
        form = GirderForm(end_to_bearing_ft=self.spans.reach_ft, is_one_piece=True, is_cast_in_place=True)
        return set_out_girders(
            self.job.layout, self.spans.units, form, girders=self.spec.girders, spacing_ft=self.spec.spacing_ft
        )

    @cached_property
    def sharing(self) -> LoadSharing:
        """The loads on each stem."""
        return LoadSharing(self.job, self.plan)

    @cached_property
    def spacing_ft(self) -> float:
        """The spacing in every bay."""
        return self.plan.common_spacing_ft("The analysis of T-beams as prismatic beams")

    @cached_property
    def offsets_ft(self) -> Array:
        """The offset of each stem, in every span."""
        return np.array([line.offsets_ft[0] for line in self.plan.lines[0]])

    @cached_property
    def deck_framing(self) -> DeckFraming:
        """What the deck rests on."""
        return DeckFraming.on_girders(self.plan, top_width_in=self.stem_in[0], web_width_in=self.stem_in[0])

    @property
    def stem_in(self) -> tuple[float, float]:
        """The width of a stem, and its depth below the deck."""
        return resolved(self.spec.stem_width_in), resolved(self.spec.depth_in) - resolved(self.spec.deck.thickness_in)

    @cached_property
    def stack(self) -> Stack:
        """The space for bars in a stem."""
        return Stack.of(self.job.layout, *self.stem_in, resolved(self.spec.stem_cover_in))

    @cached_property
    def diaphragm_lines(self) -> tuple[int, ...]:
        """The number of lines of diaphragms within each span."""
        if self.spec.diaphragms is not None:
            return (self.spec.diaphragms,) * self.spans.count
        spacing_ft = self.job.standard.quantity("cast_in_place.t_beam.diaphragm_spacing", "ft")
        return tuple(ceil(span_ft / spacing_ft - 1e-9) - 1 for span_ft in self.job.layout.spans_ft)

    @cached_property
    def _bay_diaphragm_kip(self) -> float:
        """The weight of one diaphragm between two stems, along the greatest skew."""
        standard, (width_in, depth_in) = self.job.standard, self.stem_in
        thickness_in, clear_in = (
            standard.quantity(f"cast_in_place.t_beam.diaphragm_{name}", "in") for name in ("width", "clear")
        )
        area_ft2, cos_skew = thickness_in * (depth_in - clear_in) / 144, cos(radians(self.deck_framing.skew_deg))
        return area_ft2 * (self.spacing_ft - width_in / 12) / cos_skew * self.job.concrete_kcf

    def _section(self, width_ft: float, stems: int = 1) -> TSection:
        deck, sacrificial_in = self.spec.deck, resolved(self.spec.deck.sacrificial_in)
        return TSection(
            h_in=resolved(self.spec.depth_in) - sacrificial_in,
            flange_in=12 * width_ft,
            flange_depth_in=resolved(deck.thickness_in) - sacrificial_in,
            web_in=stems * self.stem_in[0],
        )

    def _weight_klf(self, width_ft: float, stems: int = 1) -> float:
        area_in2 = 12 * width_ft * resolved(self.spec.deck.thickness_in) + stems * self.stem_in[0] * self.stem_in[1]
        return area_in2 / 144 * self.job.concrete_kcf

    def beam(self, unit: ContinuousUnit, name: str) -> StemBeam:
        """The "interior" or the "exterior" beam of a unit, whose bars serve for all the stems of that kind.

        It has the dead load of the one that carries the most deck, and the greatest live load of any of them.
        An exterior beam also takes at least the live load of an interior one (LRFD 2.5.2.7.1).
        """
        span, is_exterior = unit[0], name == "exterior"
        lines = self.plan.lines[span]
        of_kind = [line for line in lines if self.plan.is_exterior(line) == is_exterior]
        loads = max(map(self.sharing.of, of_kind), key=lambda carried: carried.tributary_ft)
        width_ft = round(loads.tributary_ft, _DIGITS)
        fraction, whole_width = self.sharing.design_fraction(span, width_ft), self.sharing.whole_width(span)
        beside_ft = float(self.plan.overhangs_ft(span).min()) if is_exterior else self.spacing_ft
        return StemBeam(
            spans=self.spans,
            unit=unit,
            name=f"{name} beam",
            deck=self.spec.deck,
            section=self._section(width_ft),
            self_weight_klf=self._weight_klf(width_ft),
            barrier_klf=fraction * whole_width.barriers_klf,
            wearing_klf=fraction * whole_width.wearing_klf,
            diaphragm_kip=self._bay_diaphragm_kip * len(loads.bays_ft) / 2,
            diaphragms=self.diaphragm_lines,
            stack=self.stack,
            beside_in=12 * beside_ft - self.stem_in[0] / 2,
            across=self.sharing.loaded_section(span),
            girders=tuple(line.index for line in (lines if is_exterior else of_kind)),
        )

    def full_width(self, skew_shear: float) -> FullWidthSection:
        """All the stems and the deck as one beam. `skew_shear` is the correction on the live load of a pad."""
        width_ft, count, (stem_in, depth_in) = self.spans.deck_section.width_ft, len(self.offsets_ft), self.stem_in
        return FullWidthSection(
            spans=self.spans,
            plan=self.plan,
            fc_ksi=resolved(self.spec.deck.fc_ksi),
            depth_in=resolved(self.spec.depth_in),
            inertia_in4=self._section(width_ft, count).gross[1],
            self_weight_klf=self._weight_klf(width_ft, count),
            offsets_ft=self.offsets_ft,
            pad_width_in=stem_in,
            skew_shear=skew_shear,
            end_ft2=(width_ft - count * stem_in / 12) * depth_in / 12,
            diaphragm_kip=(count - 1) * self._bay_diaphragm_kip,
            diaphragms=self.diaphragm_lines,
        )


def traditional_depth_in(spans: Spans) -> float:
    """The greatest traditional minimum depth of any span. LRFD Table 2.5.2.6.3-1."""
    return max(
        traditional_t_beam_in(span_ft=length_ft, continuous=spans.is_continuous(span))
        for span, length_ft in enumerate(spans.lengths_ft)
    )


def misfit_of(framing: TBeamFraming) -> tuple[str, str, str] | None:
    """The key, message and remedy of the refusal of stems that cannot be built; None where they can."""
    width_in, depth_in = framing.stem_in
    if depth_in < _MIN_STEM_IN:
        message = f"The stems are under {framing.job.design.notation.inches(_MIN_STEM_IN)} deep."
        return "superstructure.depth", message, "Deepen them, or use a slab."
    if framing.spacing_ft < width_in / 12 + _MIN_CLEAR_FT:
        return "superstructure.spacing", "The stems leave no room for forms between them.", "Space them wider."
    if resolved(framing.deck_framing.min_overhang_ft) < width_in / 24:
        return "superstructure.spacing", "The exterior stems pass outside the deck.", "Space the beams closer."
    return None
