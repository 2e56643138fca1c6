"""The diaphragm under a deck joint, as the beam that carries the free edge of the deck. LRFD 9.7.1.4 and 4.6.2.1.4c.

It spans simply from girder to girder along the skew, and carries every wheel at the joint alone.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, partial
from math import cos, radians

import numpy as np

from spanwright.calc.bar_rules import superstructure_bars
from spanwright.calc.checks import limit
from spanwright.calc.concrete.bar_rules import BarRules
from spanwright.calc.deck.slab import STRENGTH_I_FORMULA, DeckEffects
from spanwright.calc.job import Job
from spanwright.calc.lrfd import deck_strip, reinforced
from spanwright.calc.lrfd.interface_shear import MONOLITHIC, interface_fy_ksi
from spanwright.calc.lrfd.loads import GAUGE_FT
from spanwright.design.deck import Deck
from spanwright.design.fields import Counted, Spaced, resolved
from spanwright.geometry.cross_section import DeckSection
from spanwright.model.checks import Check
from spanwright.standards.bars import BARS

MEMBER = "deck edge beam"
_LOST_DEPTH_IN = 2.0  # allowed at each layer of bars, since ties of one height stand under a sloping deck
_BARS, _TIES = "Add to edge_beam.bars, or deepen the girders.", "Add to edge_beam.ties."


@dataclass(frozen=True, eq=False, kw_only=True)
class EndDiaphragm:
    """One diaphragm at a joint. Lengths are along it, and its depth is from the surface of the deck."""

    job: Job
    deck: Deck
    section: DeckSection  # along its line
    place: str
    width_in: float
    depth_in: float
    span_ft: float
    cantilever_ft: float  # the longer, from an exterior girder to the edge of the deck
    skew_deg: float
    hung: bool  # It is parted by precast or steel girders, so its ties hang it from the deck over them.

    @cached_property
    def rules(self) -> BarRules:
        """The cover and development lengths of its bars."""
        return superstructure_bars(self.job, resolved(self.deck.fc_ksi))

    @property
    def _sec_skew(self) -> float:
        """The length along the beam of a unit length square to the girders."""
        return 1 / cos(radians(self.skew_deg))

    @cached_property
    def strip_ft(self) -> float:
        """The width of deck that it carries: its own, and half of a strip for positive moment."""
        return (self.width_in + deck_strip.positive_strip_in(s_ft=self.span_ft / self._sec_skew) / 2) / 12

    @cached_property
    def dead_klf(self) -> tuple[float, float]:
        """Its permanent load: DC and DW."""
        job, thickness_in = self.job, resolved(self.deck.thickness_in)
        walk_in = max((max(walk.curb_in, walk.back_in) for walk in self.section.sidewalks), default=0.0)
        area_ft2 = self.width_in * (self.depth_in - thickness_in) / 144 + self.strip_ft * (thickness_in + walk_in) / 12
        return area_ft2 * job.concrete_kcf, self.strip_ft * resolved(job.design.criteria.wearing_surface_ksf)

    @cached_property
    def span_effects(self) -> tuple[DeckEffects, DeckEffects]:
        """The greatest moments between two girders in kip-ft, and the shears at a girder in kips."""
        (dc, dw), span_ft = self.dead_klf, self.span_ft
        moment, shear = deck_strip.wheels_on_beam(span_ft=span_ft, stretch=self._sec_skew)
        return DeckEffects(dc * span_ft**2 / 8, dw * span_ft**2 / 8, moment), DeckEffects(
            dc * span_ft / 2, dw * span_ft / 2, shear
        )

    @cached_property
    def cantilever_moments(self) -> DeckEffects:
        """The negative moments at the exterior girder, with a wheel 1 ft inside the barrier's face.

        The longer cantilever is taken with the heavier and the narrower of the two barriers.
        """
        (dc, dw), section, reach_ft = self.dead_klf, self.section, self.cantilever_ft
        face_ft = (
            min(abs(edge - face) for edge, face in zip(section.edges_ft, section.faces_ft, strict=True))
            * self._sec_skew
        )
        barriers = self.job.layout.cross_section.barriers_on_plinths
        barrier_kip = max(barrier.weight_klf for barrier in barriers) * self.strip_ft * self._sec_skew
        arms_ft = np.maximum(reach_ft - face_ft - self._sec_skew * (1 + np.array([0, GAUGE_FT])), 0.0)
        return DeckEffects(
            dc=dc * reach_ft**2 / 2 + barrier_kip * max(reach_ft - face_ft / 2, 0.0),
            dw=dw * max(reach_ft - face_ft, 0.0) ** 2 / 2,
            live=deck_strip.PRESENCE[0] * deck_strip.WHEEL_KIP * float(arms_ft.sum()),
        )

    def depths_in(self, bars: Counted, ties: Spaced) -> tuple[float, float]:
        """The effective depth to the bottom bars, and that to the top bars, which lie under the deck's top mat."""
        deck, inside_in = self.deck, BARS[ties.size].diameter_in + BARS[bars.size].diameter_in / 2 + _LOST_DEPTH_IN
        mat_in = sum(BARS[resolved(layer).size].diameter_in for layer in (deck.transverse_top, deck.longitudinal_top))
        bottom_in = self.depth_in - resolved(deck.sacrificial_in) - self.rules.cover_in - inside_in
        return max(bottom_in, 1.0), max(self.depth_in - resolved(deck.top_cover_in) - mat_in - inside_in, 1.0)

    def _flexure(self, as_in2: float, d_in: float) -> reinforced.Flexure:
        rules = self.rules
        return reinforced.flexure(
            as_in2=as_in2, d_in=d_in, b_in=self.width_in, fc_ksi=rules.fc_ksi, fy_ksi=rules.fy_ksi
        )

    def checks(self, bars: Counted, ties: Spaced) -> Iterator[Check]:
        """The checks of flexure and shear, with the same `bars` at the top and the bottom."""
        yield from self._bending_checks(bars, ties)
        yield from self._shear_checks(bars, ties)

    def _bending_checks(self, bars: Counted, ties: Spaced) -> Iterator[Check]:
        rules, bar, (bottom_in, top_in) = self.rules, BARS[bars.size], self.depths_in(bars, ties)
        check = partial(Check, member=MEMBER, location=self.place, remedy=_BARS)
        between_in = self.width_in - 2 * (rules.cover_in + BARS[ties.size].diameter_in) - bar.diameter_in
        spacing_in, as_in2 = between_in / max(bars.count - 1, 1), bars.count * bar.area_in2
        sizes = bar.diameter_in + reinforced.min_clear_spacing_in(db_in=bar.diameter_in), spacing_in
        fewer = "Use fewer, larger bars."
        yield limit(MEMBER, "Least bar spacing", "LRFD 5.10.3.1.1", *sizes, "in", "db + clear ≤ s", fewer, self.place)
        ld_in = rules.development_in(bars.size, top=True, spacing_in=max(spacing_in, sizes[0]))
        developed = min(1.0, max(12 * self.cantilever_ft - rules.cover_in * self._sec_skew, 0.0) / ld_in)
        for name, moments, steel_in2, d_in in (
            ("Flexure between girders", self.span_effects[0], as_in2, bottom_in),
            ("Flexure in the overhang", self.cantilever_moments, developed * as_in2, top_in),
        ):
            section = self._flexure(steel_in2, d_in)
            minimum = reinforced.minimum_moment_kipft(
                mu_kipft=moments.strength,
                s_in3=self.width_in * self.depth_in**2 / 6,
                fc_ksi=rules.fc_ksi,
                fy_ksi=rules.fy_ksi,
            )
            yield check(
                name=name,
                clause="LRFD 9.7.1.4, 5.6.3.2 and 5.6.3.3",
                demand=max(moments.strength, minimum),
                capacity=section.mr_kipft,
                unit="kip-ft",
                formula=f"max({STRENGTH_I_FORMULA}, min(Mcr, 1.33 Mu)) ≤ φ As fs (d − a/2), with As developed",
                working=f"max({moments.strength_working(1)}, "
                f"{minimum:.1f}) ≤ {section.phi:.2f} × {steel_in2:.2f} × {section.fs_ksi:.1f} × "
                f"({d_in:.1f} − {section.a_in:.2f}/2)/12",
            )
        n, moment = reinforced.modular_ratio(fc_ksi=rules.fc_ksi, edition=rules.edition), self.span_effects[0].service
        if reinforced.needs_crack_control(
            m_kipft=moment, s_in3=self.width_in * self.depth_in**2 / 6, fc_ksi=rules.fc_ksi
        ):
            stress = reinforced.steel_stress_ksi(m_kipft=moment, as_in2=as_in2, d_in=bottom_in, b_in=self.width_in, n=n)
            dc_in = self.depth_in - resolved(self.deck.sacrificial_in) - bottom_in
            maximum = reinforced.crack_stress_limit_ksi(
                spacing_in=spacing_in, dc_in=dc_in, h_in=bottom_in + dc_in, fy_ksi=rules.fy_ksi
            )
            yield check(
                name="Crack control",
                clause="LRFD 5.6.7",
                demand=stress,
                capacity=maximum,
                unit="ksi",
                formula="fss ≤ min(0.6 fy, 700 / (βs (s + 2 dc)))",
                working=f"{stress:.1f} ≤ {maximum:.1f}, with s = {spacing_in:.1f}, dc = {dc_in:.2f}",
            )

    def _shear_checks(self, bars: Counted, ties: Spaced) -> Iterator[Check]:
        """The checks of shear. Ties between girders are spaced square to them, and so lie further apart on a skew."""
        rules, phi, vu = self.rules, reinforced.PHI_SHEAR, self.span_effects[1].strength
        fc, fy, b_in, d_in = rules.fc_ksi, rules.fy_ksi, self.width_in, self.depths_in(bars, ties)[0]
        as_in2, av_in2 = bars.count * BARS[bars.size].area_in2, 2 * BARS[ties.size].area_in2
        s_in = ties.spacing_in * (self._sec_skew if self.hung else 1.0)
        dv_in = reinforced.shear_depth_in(de_in=d_in, a_in=self._flexure(as_in2, d_in).a_in, h_in=self.depth_in)
        check = partial(Check, member=MEMBER, location=self.place, unit="kip", remedy=_TIES)
        vn = reinforced.nominal_shear_kip(fc_ksi=fc, bv_in=b_in, dv_in=dv_in, av_in2=av_in2, s_in=s_in, fy_ksi=fy)
        yield check(
            name="Shear",
            clause="LRFD 5.7.3.3",
            demand=vu,
            capacity=phi * vn,
            formula="Vu ≤ φ min(0.0316 × 2 √f'c bv dv + Av fy dv/s, 0.25 f'c bv dv)",
            working=f"{vu:.1f} ≤ {phi} × {vn:.1f}, with bv = {b_in:g}, dv = {dv_in:.1f}, "
            f"Av = {av_in2:.2f}, s = {s_in:.1f}",
        )
        areas = reinforced.minimum_stirrups_in2(fc_ksi=fc, bv_in=b_in, s_in=s_in, fy_ksi=fy), av_in2
        yield limit(MEMBER, "Minimum ties", "LRFD 5.7.2.5", *areas, "in2", "Av,min ≤ Av", _TIES, self.place)
        sizes = s_in, float(reinforced.max_stirrup_spacing_in(vu_kip=vu, fc_ksi=fc, bv_in=b_in, dv_in=dv_in))
        yield limit(MEMBER, "Greatest tie spacing", "LRFD 5.7.2.6", *sizes, "in", "s ≤ smax", _TIES, self.place)
        if self.hung:
            yield from self._hanging_checks(bars, av_in2, s_in, d_in, dv_in)

    def _hanging_checks(self, bars: Counted, av_in2: float, s_in: float, d_in: float, dv_in: float) -> Iterator[Check]:
        """The checks of the path by which a beam that the girders interrupt passes its reaction up into the deck."""
        rules, phi, vu = self.rules, reinforced.PHI_SHEAR, self.span_effects[1].strength
        fc, fy, b_in, as_in2 = rules.fc_ksi, rules.fy_ksi, self.width_in, bars.count * BARS[bars.size].area_in2
        check = partial(Check, member=MEMBER, location=self.place, unit="kip", remedy=_TIES)
        hangers = int(d_in / 2 / s_in) + 1
        yield check(
            name="Ties that hang it from the deck",
            clause="LRFD 5.8.2.4.1",
            demand=vu,
            capacity=phi * hangers * av_in2 * fy,
            formula="Vu ≤ φ n Av fy, of the ties within d/2 of a flange",
            working=f"{vu:.1f} ≤ {phi} × {hangers} × {av_in2:.2f} × {fy:g}",
        )
        vs = min(av_in2 * fy * dv_in / s_in, vu / phi)
        developed = min(1.0, d_in / 2 / rules.hook_development_in(bars.size))
        yield check(
            name="Anchorage of the bottom bars",
            clause="LRFD 5.7.3.5",
            demand=vu / phi - vs / 2,
            capacity=developed * as_in2 * fy,
            formula="Vu/φ − 0.5 Vs ≤ As fy × min(1, (d/2)/ldh)",
            working=f"{vu:.1f}/{phi} − 0.5 × {vs:.1f} ≤ {as_in2:.2f} × {fy:g} × {developed:.2f}",
            remedy=_BARS,
        )
        h_in = resolved(self.deck.thickness_in) - resolved(self.deck.sacrificial_in)
        acv_in2, plane = (b_in + h_in) * h_in, MONOLITHIC
        yield check(
            name="Shear through the deck at a girder",
            clause="LRFD 5.7.4.3",
            demand=vu,
            capacity=phi * plane.nominal_kip(acv_in2=acv_in2, avf_in2=as_in2, fy_ksi=fy, fc_ksi=fc),
            formula="Vu ≤ φ min(c Acv + μ Avf fy, min(K1 f'c, K2) Acv), with Acv = (b + h) h",
            working=f"{vu:.1f} ≤ {phi} × min({plane.cohesion_ksi} × {acv_in2:.0f} + {plane.friction} × {as_in2:.2f} "
            f"× {interface_fy_ksi(fy):g}, {plane.max_stress_ksi(fc_ksi=fc):.2f} × {acv_in2:.0f})",
            remedy="Add to edge_beam.bars, or thicken the deck.",
        )
