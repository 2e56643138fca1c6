"""Sets the stems out, and describes each as a beam with its share of the deck and the loads."""

from dataclasses import dataclass
from functools import cached_property
from math import ceil, cos, radians

import numpy as np

from spanwright.calc.cast_in_place.design_strip import Section
from spanwright.calc.cast_in_place.full_width import FullWidthSection
from spanwright.calc.cast_in_place.spans import Spans
from spanwright.calc.distribution import LoadedSection
from spanwright.calc.job import Job
from spanwright.calc.lrfd.slab_strips import traditional_t_beam_in
from spanwright.calc.superstructures.t_beam.stems import Stack, StemBeam
from spanwright.design.fields import resolved
from spanwright.design.superstructures.t_beam import TBeam
from spanwright.geometry.frame import Array
from spanwright.geometry.framing import ContinuousUnit, FramingPlan, set_out_girders
from spanwright.geometry.girder_lines import GirderForm

_MIN_STEM_IN = 12.0  # below the deck


@dataclass(frozen=True, eq=False)
class TBeamFraming:
    """`spec` has its sizes and its deck stated."""

    spans: Spans
    spec: TBeam

    @property
    def job(self) -> Job:
        return self.spans.job

    @cached_property
    def plan(self) -> FramingPlan:
        form = GirderForm(end_to_bearing_ft=self.spans.reach_ft, is_one_piece=True, is_cast_in_place=True)
        return set_out_girders(
            self.job.layout, self.spans.units, form, girders=self.spec.girders, spacing_ft=self.spec.spacing_ft
        )

    @cached_property
    def offsets_ft(self) -> Array:
        return np.array([line.offsets_ft[0] for line in self.plan.lines[0]])

    @property
    def overhang_ft(self) -> float:
        return float(self.offsets_ft[0]) - self.job.layout.edges_ft[0]

    @property
    def stem_in(self) -> tuple[float, float]:
        """Width, and depth below the deck."""
        return resolved(self.spec.stem_width_in), resolved(self.spec.depth_in) - resolved(self.spec.deck.thickness_in)

    @cached_property
    def stack(self) -> Stack:
        return Stack.of(self.job.layout, *self.stem_in, resolved(self.spec.stem_cover_in))

    @cached_property
    def diaphragm_lines(self) -> tuple[int, ...]:
        if self.spec.diaphragms is not None:
            return (self.spec.diaphragms,) * self.spans.count
        spacing_ft = self.job.standard.quantity("cast_in_place.t_beam.diaphragm_spacing", "ft")
        return tuple(ceil(span / spacing_ft - 1e-9) - 1 for span in self.job.layout.spans_ft)

    @cached_property
    def bay_kip(self) -> float:
        """A diaphragm between two stems, along the greatest skew."""
        standard, (width_in, depth_in) = self.job.standard, self.stem_in
        thick, clear = (
            standard.quantity(f"cast_in_place.t_beam.diaphragm_{name}", "in") for name in ("width", "clear")
        )
        square = cos(radians(max(abs(support.skew_deg) for support in self.job.layout.supports)))
        return (
            thick * (depth_in - clear) / 144 * (self.spec.spacing_ft - width_in / 12) / square * self.job.concrete_kcf
        )

    def _section(self, width_ft: float, stems: int = 1) -> Section:
        deck, lost_in = self.spec.deck, resolved(self.spec.deck.sacrificial_in)
        return Section(
            h_in=resolved(self.spec.depth_in) - lost_in,
            flange_in=12 * width_ft,
            flange_depth_in=resolved(deck.thickness_in) - lost_in,
            web_in=stems * self.stem_in[0],
        )

    def _weight_klf(self, width_ft: float, stems: int = 1) -> float:
        area_in2 = 12 * width_ft * resolved(self.spec.deck.thickness_in) + stems * self.stem_in[0] * self.stem_in[1]
        return area_in2 / 144 * self.job.concrete_kcf

    def beam(self, unit: ContinuousUnit, name: str) -> StemBeam:
        """Barriers and surfacing are shared equally (LRFD 4.6.2.2.1), or by width where that puts more on a beam."""
        job, layout, count, outside = self.job, self.job.layout, self.spec.girders, name == "exterior"
        width_ft = round(self.spec.spacing_ft / 2 + self.overhang_ft if outside else self.spec.spacing_ft, 6)
        share = max(1 / count, width_ft / layout.width_ft)
        return StemBeam(
            spans=self.spans,
            unit=unit,
            name=f"{name} beam",
            deck=self.spec.deck,
            section=self._section(width_ft),
            own_klf=self._weight_klf(width_ft),
            barrier_klf=share * 2 * layout.barrier.weight_klf,
            wearing_klf=share * resolved(job.design.criteria.wearing_surface_ksf) * layout.roadway_ft,
            diaphragm_kip=self.bay_kip / (1 + outside),
            diaphragms=self.diaphragm_lines,
            stack=self.stack,
            beside_in=12 * (self.overhang_ft if outside else self.spec.spacing_ft) - self.stem_in[0] / 2,
            across=LoadedSection(girders_ft=tuple(self.offsets_ft.tolist()), curbs_ft=layout.curbs_ft, lanes=job.lanes),
            girders=tuple(sorted({1, count // 2, count - 2} | ({0, count - 1} if outside else set()))),
        )

    def whole(self, skew_shear: float) -> FullWidthSection:
        width_ft, count, (stem_in, depth_in) = self.job.layout.width_ft, self.spec.girders, self.stem_in
        return FullWidthSection(
            spans=self.spans,
            plan=self.plan,
            fc_ksi=resolved(self.spec.deck.fc_ksi),
            depth_in=resolved(self.spec.depth_in),
            inertia_in4=self._section(width_ft, count).gross[1],
            own_klf=self._weight_klf(width_ft, count),
            offsets_ft=self.offsets_ft,
            pad_width_in=stem_in,
            skew_shear=skew_shear,
            end_ft2=(width_ft - count * stem_in / 12) * depth_in / 12,
            diaphragm_kip=(count - 1) * self.bay_kip,
            diaphragms=self.diaphragm_lines,
        )


def traditional_depth_in(spans: Spans) -> float:
    return max(
        traditional_t_beam_in(span_ft=length, continuous=spans.is_continuous(span))
        for span, length in enumerate(spans.lengths_ft)
    )


def misfit_of(framing: TBeamFraming) -> tuple[str, str, str] | None:
    (width_in, depth_in), words = framing.stem_in, framing.job.design.notation
    if depth_in < _MIN_STEM_IN:
        return (
            "superstructure.depth",
            f"The stems are under {words.inches(_MIN_STEM_IN)} deep.",
            "Deepen them, or use a slab.",
        )
    if framing.spec.spacing_ft < width_in / 12 + 1:
        return "superstructure.spacing", "The stems leave no room for forms between them.", "Space them wider."
    if framing.overhang_ft < width_in / 24:
        return "superstructure.spacing", "The exterior stems pass outside the deck.", "Space the beams closer."
    return None
