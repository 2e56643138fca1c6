"""Deck bars over a continuous pier, and the composite girder's resistance to negative moment."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from spanwright.calc.caching import cached_property
from spanwright.calc.checks import governing
from spanwright.calc.lrfd import prestressed, reinforced
from spanwright.calc.places import Places
from spanwright.calc.pretensioned.member import GirderLoading, PretensionedMember
from spanwright.design.fields import Spaced
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check
from spanwright.standards.bars import BARS, area_in2_per_ft

_MORE_BARS = "Add continuity bars or lengthen them, or use a deeper section."


@dataclass(frozen=True, kw_only=True)
class AddedBars:
    """Bars that are added to the deck's top mat over a pier, as they reach into one span."""

    bars: Spaced
    reach_ft: float  # from the pier centreline
    stagger_ft: float = 0.0  # by which every other bar stops short
    development_ft: float


@dataclass(frozen=True, kw_only=True)
class TopSteel:
    """The top mat of the deck over one span, with the bars added from its start and from its end."""

    mat: Spaced
    cover_in: float  # from the top of the structural deck to the longitudinal bars
    added: tuple[AddedBars | None, AddedBars | None] = (None, None)

    @property
    def dc_in(self) -> float:
        """The depth from the top of the structural deck to the centre of the largest bars."""
        return self.cover_in + max(BARS[bars.size].diameter_in for bars in self._all_bars) / 2

    @property
    def _all_bars(self) -> list[Spaced]:
        return [self.mat, *(added.bars for added in self.added if added)]


@dataclass(frozen=True, eq=False)
class NegativeMoment:
    """Sections in negative moment, as reinforced concrete whose compression is in the girder's bottom flange."""

    effects: GirderLoading
    steel: TopSteel

    @property
    def member(self) -> PretensionedMember:
        return self.effects.member

    @cached_property
    def _per_foot(self) -> tuple[Array, Array]:
        """The developed area of the bars, and their number, in a foot of the deck's width."""
        x, piers, mat = self.effects.x_ft, self.member.loads.x_ft[[0, -1]], self.steel.mat
        area, count = np.full_like(x, area_in2_per_ft(mat)), np.full_like(x, 12 / mat.spacing_in)
        for pier, added in zip(piers, self.steel.added, strict=True):
            if added:
                to_cut_off_ft = added.reach_ft - abs(x - pier) - np.array([[0.0], [added.stagger_ft]])
                developed = np.clip(to_cut_off_ft / added.development_ft, 0, 1).mean(axis=0)
                area += developed * area_in2_per_ft(added.bars)
                count += developed * 12 / added.bars.spacing_in
        return area, count

    @property
    def as_in2(self) -> Array:
        """The developed area of the bars over one girder."""
        return self._per_foot[0] * self.member.slab.width_in / 12

    @property
    def d_in(self) -> float:
        """The height of the bars above the soffit."""
        return self.member.height_in - self.steel.dc_in

    @cached_property
    def tension_kip(self) -> Array:
        """The force in the bars at strength. Steel beyond the balanced amount would not yield, and is not counted."""
        zone, fy = self.member.bottom_zone, self.member.rules.fy_ksi
        balanced_in = self.d_in / (1 + fy / reinforced.ES_KSI / reinforced.CRUSHING_STRAIN)
        return np.minimum(self.as_in2 * fy, np.interp(balanced_in, zone.c_in, zone.force_kip))

    @cached_property
    def resultant_in(self) -> Array:
        """The height of the resultant of the compression above the soffit."""
        return self.member.bottom_zone.under(self.tension_kip)[1]

    @cached_property
    def lever_in(self) -> Array:
        """The lever arm at the strength limit state."""
        return self.d_in - self.resultant_in

    @cached_property
    def phi(self) -> Array:
        """The resistance factor for flexure."""
        if self.member.rules.flag("continuity.tension_controlled"):
            return np.full_like(self.tension_kip, reinforced.PHI_FLEXURE)
        strain = prestressed.tensile_strain(dt_in=self.d_in, c_in=self.member.bottom_zone.under(self.tension_kip)[0])
        return prestressed.resistance_factor(strain=strain, tension_controlled=reinforced.PHI_FLEXURE)

    @property
    def mr_kipft(self) -> Array:
        """The factored resistance to negative moment."""
        return self.phi * self.tension_kip * self.lever_in / 12

    @property
    def deck_modulus_in3(self) -> float:
        """The gross composite section modulus at the top of the deck, for stress in the deck's own concrete."""
        return float(self.member.composite.modulus_in3(self.member.height_in) / self.member.deck_ratio)

    @cached_property
    def elastic_lever_in(self) -> Array:
        """The lever arm of the cracked elastic section, on the girder's real outline. LRFD 5.6.1."""
        shape = self.member.shape
        strips = shape.widths_in * np.diff(shape.edges_in)
        inside = shape.edges_in[1:] < self.d_in
        area, first, second = (np.cumsum(strips * shape.heights_in**power)[inside] for power in (0, 1, 2))
        axis = shape.edges_in[1:][inside]
        balancing_in2 = (axis * area - first) / (self.d_in - axis) * self.member.ec_ksi / reinforced.ES_KSI
        return self.d_in - np.interp(self.as_in2, balancing_in2, (axis * first - second) / (axis * area - first))

    def _stress_ksi(self, moment_kipft: Array) -> Array:
        """The tension in the bars of the cracked section, under a negative moment."""
        return -12 * moment_kipft / (self.as_in2 * self.elastic_lever_in)

    def checks(self) -> Iterator[Check]:
        """The checks of the deck bars: strength, minimum steel, crack control and fatigue."""
        member, rules, places = self.member, self.member.rules, self.effects.places
        mu = -self.effects.moment.strength[1]
        yield governing(
            name="Negative flexure",
            clause=rules.cite("5.12.3.3.8"),
            locations=places,
            demand=mu,
            capacity=self.mr_kipft,
            unit="kip-ft",
            formula="|Mu| <= phi As fy (d - a/2), with the top mat alone",
            working="{:.0f} <= {:.2f} x {:.0f} x {:.2f} / 12",
            terms=(mu, self.phi, self.tension_kip, self.lever_in),
            remedy=_MORE_BARS,
        )
        cracking = reinforced.minimum_moment_kipft(
            mu_kipft=np.inf, s_in3=self.deck_modulus_in3, fc_ksi=member.slab.fc_ksi, fy_ksi=member.rules.fy_ksi
        )
        yield governing(
            name="Minimum continuity steel",
            clause=rules.cite("5.6.3.3"),
            locations=places,
            demand=np.minimum(cracking, reinforced.MIN_STEEL_OVERLOAD * mu),
            capacity=self.mr_kipft,
            unit="kip-ft",
            formula="min(Mcr, 1.33 |Mu|) <= phi Mn",
            working="min({:.0f}, 1.33 x {:.0f}) <= {:.0f}",
            terms=(cracking, mu, self.mr_kipft),
            remedy=_MORE_BARS,
            detailing=True,
        )
        yield from self._service_checks(places)

    def _service_checks(self, places: Places) -> Iterator[Check]:
        """The checks of crack control and fatigue.

        Only loads on the composite section stress the deck, and they stress its bars only where it has cracked.
        """
        member, effects, job = self.member, self.effects, self.member.rules.job
        moment = effects.composite_dead_kipft(-1) + effects.moment.live[1]
        cracked = -12 * moment / self.deck_modulus_in3 > reinforced.crack_control_threshold_ksi(
            fc_ksi=member.slab.fc_ksi
        )
        spacing, exposure = 12 / self._per_foot[1], job.standard.number("deck.exposure_factor")
        by_spacing = {
            s: reinforced.crack_stress_limit_ksi(
                spacing_in=s,
                dc_in=self.steel.dc_in,
                h_in=member.height_in,
                fy_ksi=member.rules.fy_ksi,
                exposure=exposure,
            )
            for s in set(spacing.tolist())
        }
        allowed = np.array([by_spacing[s] for s in spacing.tolist()])
        yield governing(
            name="Crack control over the pier",
            clause=member.rules.cite("5.6.7"),
            locations=places,
            demand=self._stress_ksi(moment) * cracked,
            capacity=allowed,
            unit="ksi",
            formula="Ms / (As jd) <= min(0.6 fy, 700 gamma_e / (beta_s (s + 2 dc)))",
            working="12 x {:.0f} / ({:.2f} x {:.1f}) <= {:.1f}, with s = {:.2f} in",
            terms=(-moment, self.as_in2, self.elastic_lever_in, allowed, spacing),
            remedy=_MORE_BARS,
        )
        fatigue = effects.moment.factored_live(member.rules.fatigue_i)
        minimum, maximum = np.maximum(self._stress_ksi(effects.composite_dead_kipft(-1) + fatigue), 0)
        fy_ksi = member.rules.fy_ksi
        threshold = reinforced.fatigue_threshold_ksi(fmin_ksi=minimum, fy_ksi=fy_ksi, edition=job.edition)
        yield governing(
            name="Continuity bar fatigue",
            clause="LRFD 5.5.3.2",
            locations=places,
            demand=(maximum - minimum) * cracked,
            capacity=np.maximum(threshold, 0),
            unit="ksi",
            formula="fmax - fmin <= threshold, under Fatigue I on the cracked section",
            working="{:.1f} - {:.1f} <= {:.1f}",
            terms=(maximum, minimum, threshold),
            remedy=_MORE_BARS,
        )
