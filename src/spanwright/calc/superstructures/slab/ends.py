"""The end of a slab that rests on pads: a free edge that spans from pad to pad, and punching over each."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from math import cos, radians

from spanwright.calc.analysis.live_load import IMPACT
from spanwright.calc.cast_in_place.full_width import FullWidthSection, Place
from spanwright.calc.lrfd import reinforced, slab_strips
from spanwright.calc.lrfd.articles import cite
from spanwright.calc.lrfd.load_factors import STRENGTH_I, Load
from spanwright.calc.lrfd.loads import LANE_KLF, LANE_LOAD_WIDTH_FT, STATIC_WHEEL_KIP, TIRE_WIDTH_FT, multiple_presence
from spanwright.calc.superstructures.slab.strips import barrier_ft, edge_barrier_klf
from spanwright.design.deck import Bearing, Deck
from spanwright.design.fields import resolved
from spanwright.model.checks import Check
from spanwright.standards.bars import BARS, area_in2_per_ft

_OTHER_AXLES_KIP = 40.0  # of the truck, which reach the end spread over a lane
_CONTINUITY = 0.8  # of a simple span's moment, in a beam that runs over many supports
_REMEDY = "Use more pads, add transverse steel, or thicken the slab."


@dataclass(frozen=True, eq=False, kw_only=True)
class SlabEnd:
    """One end of a slab on its line of pads. `deck` has its transverse bars stated."""

    full_width: FullWidthSection
    deck: Deck
    place: Place
    pad: Bearing
    main_bar_in: float  # diameter of the bottom bars under the transverse ones
    bar_skew_deg: float  # the greatest skew that the transverse bars follow

    @property
    def member(self) -> str:
        """The name under which its checks are listed."""
        return f"span {self.place[0] + 1} slab {self.pad.end}"

    @property
    def _skew_deg(self) -> float:
        return self.full_width.spans.skews_deg(self.place[0])[self.place[1]]

    @property
    def _cos_skew(self) -> float:
        """The cosine of the skew."""
        return cos(radians(self._skew_deg))

    @property
    def _h_in(self) -> float:
        return resolved(self.deck.thickness_in) - resolved(self.deck.sacrificial_in)

    @property
    def _spacing_ft(self) -> float:
        """The spacing of the pads, along the support."""
        return self.full_width.spans.deck_section.width_ft / len(self.full_width.offsets_ft) / self._cos_skew

    @cached_property
    def _dead_kip(self) -> float:
        """The factored dead load reaction of the whole width."""
        dc, dw = self.full_width.reactions_kip[self.place]
        return STRENGTH_I.factored(dc=dc, dw=max(dw, 0.0))

    @cached_property
    def _line_klf(self) -> float:
        """The factored load along the support, from all but the wheels that stand on the end itself."""
        lane_kip = IMPACT * _OTHER_AXLES_KIP + LANE_KLF * self.full_width.spans.lengths_ft[self.place[0]] / 2
        live_klf = STRENGTH_I.live * multiple_presence(1) * lane_kip / LANE_LOAD_WIDTH_FT
        return (self._dead_kip / self.full_width.spans.deck_section.width_ft + live_klf) * self._cos_skew

    def _resistance_kipft(self, face: str) -> tuple[float, float]:
        """The flexural resistance of the edge strip's "top" or "bottom" bars, and its width in feet.

        Bars that do not follow the skew count by the square of its cosine.
        """
        deck, job = self.deck, self.full_width.job
        if face == "top":
            bars, cover_in = resolved(deck.transverse_top), resolved(deck.top_cover_in) - resolved(deck.sacrificial_in)
        else:
            bars, cover_in = resolved(deck.transverse_bottom), resolved(deck.bottom_cover_in) + self.main_bar_in
        width_in = slab_strips.transverse_edge_in(
            reach_in=12 * self.full_width.spans.reach_ft, spacing_ft=self._spacing_ft, negative=face == "top"
        )
        area_in2 = (
            area_in2_per_ft(bars)
            * width_in
            / 12
            * (1.0 if self._skew_deg <= self.bar_skew_deg + 0.01 else self._cos_skew**2)
        )
        d_in = self._h_in - cover_in - BARS[bars.size].diameter_in / 2
        at = reinforced.flexure(
            as_in2=area_in2, d_in=d_in, b_in=width_in, fc_ksi=self.full_width.fc_ksi, fy_ksi=job.fy_ksi
        )
        return at.mr_kipft, width_in / 12

    def _bending(self, name: str, face: str, moment_kipft: float, formula: str, working: str) -> Check:
        """The check of one face of the edge strip under a factored moment."""
        resistance, width_ft = self._resistance_kipft(face)
        return Check(
            member=self.member, name=name, clause="LRFD 4.6.2.1.4c, 9.7.1.4", location=f"{face} bars",
            demand=moment_kipft, capacity=resistance, unit="kip-ft", formula=f"{formula} ≤ φMn",
            working=f"{working} ≤ {resistance:.1f}, on a strip {width_ft:.2f} ft wide", remedy=_REMEDY,
        )  # fmt: skip

    def _bending_checks(self) -> Iterator[Check]:
        """The checks of the free edge between two pads, and of the corner past the outer pad."""
        spans, line_klf = self.full_width.spans, self._line_klf
        clear_ft = max(self._spacing_ft - resolved(self.pad.width_in) / 12, 0.0)
        wheel_kip = STRENGTH_I.live * multiple_presence(1) * IMPACT * STATIC_WHEEL_KIP
        loaded_ft = min(TIRE_WIDTH_FT, clear_ft)
        of_wheel = wheel_kip * loaded_ft / TIRE_WIDTH_FT * (clear_ft / 4 - loaded_ft / 8)
        moment = _CONTINUITY * (line_klf * clear_ft**2 / 8 + of_wheel)
        working = f"0.8 × ({line_klf:.2f} × {clear_ft:.2f}²/8 + {of_wheel:.1f})"
        for face in ("bottom", "top"):
            yield self._bending("Free edge between pads", face, moment, "0.8 (wu ln²/8 + Mu of a wheel)", working)
        arm_ft, span_ft = clear_ft / 2, spans.lengths_ft[self.place[0]]
        barrier_kip = STRENGTH_I.permanent(Load.DC).maximum * edge_barrier_klf(spans) * span_ft / 2
        lever_ft = max(arm_ft - barrier_ft(spans) / 2 / self._cos_skew, 0.0)
        working = f"{line_klf:.2f} × {arm_ft:.2f}²/2 + {barrier_kip:.1f} × {lever_ft:.2f}"
        moment = line_klf * arm_ft**2 / 2 + barrier_kip * lever_ft
        yield self._bending(
            "Corner past the outer pad", "top", moment, "wu a²/2 + Pu of the barrier × its arm", working
        )

    def _punching(self) -> Check:
        """The check of punching at the pad of an obtuse corner, which draws more load.

        The perimeter stops at the edges of the slab.
        """
        full_width, job, demand = (
            self.full_width,
            self.full_width.job,
            self.full_width.bearing_lines[self.place].demand(),
        )
        gathering = 1 + self._skew_deg / job.standard.number("cast_in_place.slab.corner_skew")
        kips = self._dead_kip / len(full_width.offsets_ft) + STRENGTH_I.live * IMPACT * demand.live_kip
        dv_in, (length, width) = (
            reinforced.min_shear_depth_in(h_in=self._h_in),
            (resolved(self.pad.length_in), resolved(self.pad.width_in)),
        )
        along_in, across_in = 12 * full_width.spans.reach_ft + (length + dv_in) / 2, (width + dv_in) / 2
        bo_in = min(2 * (along_in + across_in), along_in + across_in + 6 * self._spacing_ft)
        vn = reinforced.punching_shear_kip(
            fc_ksi=full_width.fc_ksi, bo_in=bo_in, dv_in=dv_in, beta_c=max(length / width, width / length)
        )
        return Check(
            member=self.member, name="Punching at a pad", clause=cite("5.12.8.6.3", job.edition), location="corner pad",
            demand=gathering * kips, capacity=reinforced.PHI_SHEAR * vn, unit="kip",
            formula="Ru × factor for an obtuse corner ≤ φ (0.063 + 0.126/βc ≤ 0.126) √f'c bo dv",
            working=f"{kips:.1f} × {gathering:.2f} ≤ 0.9 × {vn:.1f}, with bo = {bo_in:.1f}, dv = {dv_in:.1f}",
            remedy="Thicken the slab, or use more pads.",
        )  # fmt: skip

    def checks(self) -> Iterator[Check]:
        """Every check of the end."""
        yield from self._bending_checks()
        yield self._punching()
