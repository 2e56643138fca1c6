"""The deck between the girders: its strip moments, and the checks of its four layers of bars."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, partial
from math import cos, radians

from spanwright.calc.bar_rules import superstructure_bars
from spanwright.calc.checks import limit
from spanwright.calc.concrete.bar_rules import BarRules
from spanwright.calc.deck.framing import DeckFraming
from spanwright.calc.deck.section import followed_skew_deg
from spanwright.calc.job import Job
from spanwright.calc.lrfd import deck_strip, reinforced
from spanwright.calc.lrfd.load_factors import SERVICE_I, STRENGTH_I, Load
from spanwright.design.deck import Deck
from spanwright.design.fields import Spaced, resolved
from spanwright.geometry.cross_section import DeckSection
from spanwright.model.checks import Check
from spanwright.standards.bars import BARS, area_in2_per_ft

MEMBER = "deck"
THICKEN = "Add steel, or thicken the deck."


_FACTORS = (STRENGTH_I.permanent(Load.DC).maximum, STRENGTH_I.permanent(Load.DW).maximum, STRENGTH_I.live)
STRENGTH_I_FORMULA = "{:.2f} DC + {:.2f} DW + {:.2f} LL".format(*_FACTORS)


@dataclass(frozen=True)
class DeckEffects:
    """The unfactored moments, or shears, at one section of a deck strip or of its edge beam. All act the same way."""

    dc: float
    dw: float
    live: float

    @property
    def strength(self) -> float:
        """Their sum at Strength I."""
        return STRENGTH_I.factored(dc=self.dc, dw=self.dw, live=self.live)

    @property
    def service(self) -> float:
        """Their sum at Service I."""
        return SERVICE_I.factored(dc=self.dc, dw=self.dw, live=self.live)

    def strength_working(self, decimals: int = 2) -> str:
        """`STRENGTH_I_FORMULA` with its numbers."""
        terms = zip(_FACTORS, (self.dc, self.dw, self.live), strict=True)
        return " + ".join(f"{factor:.2f} × {effect:.{decimals}f}" for factor, effect in terms)


@dataclass(frozen=True, eq=False)
class TransverseStrip:
    """A one-foot strip of a deck whose section is stated."""

    job: Job
    deck: Deck
    framing: DeckFraming

    @property
    def fc_ksi(self) -> float:
        return resolved(self.deck.fc_ksi)

    @cached_property
    def rules(self) -> BarRules:
        """The cover, development lengths and laps of bars in the deck."""
        return superstructure_bars(self.job, self.fc_ksi)

    @property
    def mats_match(self) -> bool:
        """Whether the transverse bars are designed alike in the top and the bottom."""
        unstated = self.deck.transverse_top is None and self.deck.transverse_bottom is None
        return unstated and self.job.standard.flag("deck.matching_mats")

    @property
    def h_in(self) -> float:
        """The structural thickness, without the sacrificial layer."""
        return resolved(self.deck.thickness_in) - resolved(self.deck.sacrificial_in)

    @property
    def top_cover_in(self) -> float:
        """The top cover that lies within the structural thickness."""
        return resolved(self.deck.top_cover_in) - resolved(self.deck.sacrificial_in)

    @property
    def weight_ksf(self) -> float:
        """The weight of the whole thickness of the slab."""
        return resolved(self.deck.thickness_in) / 12 * self.job.concrete_kcf

    def sidewalk_ksf(self, side: int) -> float:
        """The weight of any sidewalk on the left (0) or the right (1), where it is thickest."""
        walk = self.section.sidewalk(side)
        return max(walk.curb_in, walk.back_in) / 12 * self.job.concrete_kcf if walk else 0.0

    @property
    def surfacing_ksf(self) -> float:
        """The weight of the future wearing surface."""
        return resolved(self.job.design.criteria.wearing_surface_ksf)

    @cached_property
    def section(self) -> DeckSection:
        """The deck's cross section where it is widest."""
        return self.job.layout.widest_section()

    def barrier_face_ft(self, side: int) -> float:
        """The distance from the left (0) or right (1) edge to its barrier's face, which wheels reach over any walk."""
        return abs(self.section.edges_ft[side] - self.section.faces_ft[side])

    @property
    def _curb_ft(self) -> float:
        """The farthest that a barrier's face stands outside an exterior girder."""
        return self.framing.overhang_ft - min(map(self.barrier_face_ft, (0, 1)))

    @cached_property
    def bar_skew_deg(self) -> float:
        """The skew of the transverse bars."""
        return followed_skew_deg(self.job, abs(self.framing.skew_deg))

    def area_in2(self, bars: Spaced) -> float:
        """The area of transverse bars in a foot of deck, as it acts square to the girders."""
        return area_in2_per_ft(bars) * cos(radians(self.bar_skew_deg))

    @property
    def tabulated(self) -> bool:
        """Whether LRFD Table A4-1 gives the live load moments of this deck."""
        framing = self.framing
        return deck_strip.table_applies(s_ft=framing.spacing_ft, girders=framing.girders, curb_ft=self._curb_ft)

    @cached_property
    def moments(self) -> tuple[DeckEffects, DeckEffects]:
        """The positive moment and the negative moment in a foot of deck. Dead load gives the same in both."""
        framing = self.framing
        s_ft, section_in = framing.spacing_ft, framing.section_in
        if self.tabulated:
            live = deck_strip.tabulated_moments(s_ft=s_ft, section_in=section_in)
        else:
            live = deck_strip.analysed_moments(
                s_ft=s_ft, girders=framing.girders, curb_ft=self._curb_ft, section_in=section_in
            )
        per_ksf = s_ft**2 / self.dead_divisor
        positive, negative = (
            DeckEffects(self.dead_ksf * per_ksf, self.surfacing_ksf * per_ksf, moment) for moment in live
        )
        return positive, negative

    @property
    def dead_divisor(self) -> int:
        """The number by which w S² is divided for dead load: 10, or 8 on fewer than four girders. Usual practice."""
        return 10 if self.framing.girders > 3 else 8

    @property
    def dead_ksf(self) -> float:
        """The weight of the slab, with the heavier sidewalk."""
        return self.weight_ksf + max(map(self.sidewalk_ksf, (0, 1)))

    def bottom_checks(self, bars: Spaced) -> Iterator[Check]:
        """The checks of the bottom transverse bars, for positive moment between the girders."""
        dc_in = resolved(self.deck.bottom_cover_in) + BARS[bars.size].diameter_in / 2
        yield from self.bending("Positive", "between girders", self.moments[0], self.area_in2(bars), bars, dc_in)
        yield from self._main_spacing("bottom transverse", bars)

    def top_checks(self, bars: Spaced) -> Iterator[Check]:
        """The checks of the top transverse bars, for negative moment over a girder."""
        dc_in = self.top_cover_in + BARS[bars.size].diameter_in / 2
        yield from self.bending("Negative", "over a girder", self.moments[1], self.area_in2(bars), bars, dc_in)
        yield from self._main_spacing("top transverse", bars)

    def bending(
        self, name: str, location: str, moments: DeckEffects, as_in2: float, bars: Spaced, dc_in: float
    ) -> Iterator[Check]:
        """The checks of strength, minimum steel and crack control of one face."""
        job, h_in, fy = self.job, self.h_in, self.job.fy_ksi
        check = partial(Check, member=MEMBER, location=location, remedy=THICKEN)
        d_in, s_in3 = max(h_in - dc_in, 0.1), 2 * h_in**2
        section = reinforced.flexure(as_in2=as_in2, d_in=d_in, b_in=12, fc_ksi=self.fc_ksi, fy_ksi=fy)
        yield check(
            name=f"{name} flexure",
            clause="LRFD 5.6.3.2",
            demand=moments.strength,
            capacity=section.mr_kipft,
            unit="kip-ft/ft",
            formula=f"{STRENGTH_I_FORMULA} ≤ φ As fs (d − a/2)",
            working=f"{moments.strength_working()} ≤ "
            f"{section.phi:.2f} × {as_in2:.3f} × {section.fs_ksi:.1f} × ({d_in:.2f} − {section.a_in:.2f}/2)/12",
        )
        yield check(
            name=f"{name} minimum steel",
            clause="LRFD 5.6.3.3",
            demand=reinforced.minimum_moment_kipft(
                mu_kipft=moments.strength, s_in3=s_in3, fc_ksi=self.fc_ksi, fy_ksi=fy
            ),
            capacity=section.mr_kipft,
            unit="kip-ft/ft",
            formula="min(γ3 γ1 fr S, 1.33 Mu) ≤ φMn",
            working=f"min({reinforced.yield_to_tensile_ratio(fy_ksi=fy):.2f} × 1.6 × "
            f"{reinforced.rupture_ksi(fc_ksi=self.fc_ksi):.3f} × {s_in3:.1f}/12, "
            f"1.33 × {moments.strength:.2f}) ≤ {section.mr_kipft:.2f}",
        )
        if not reinforced.needs_crack_control(m_kipft=moments.service, s_in3=s_in3, fc_ksi=self.fc_ksi):
            return
        n = reinforced.modular_ratio(fc_ksi=self.fc_ksi, edition=job.edition)
        stress = reinforced.steel_stress_ksi(m_kipft=moments.service, as_in2=as_in2, d_in=d_in, b_in=12, n=n)
        exposure = job.standard.number("deck.exposure_factor")
        yield check(
            name=f"{name} crack control",
            clause="LRFD 5.6.7",
            demand=stress,
            capacity=reinforced.crack_stress_limit_ksi(
                spacing_in=bars.spacing_in, dc_in=h_in - d_in, h_in=h_in, fy_ksi=fy, exposure=exposure
            ),
            unit="ksi",
            formula="fss ≤ min(0.6 fy, 700 γe / (βs (s + 2 dc)))",
            working=f"{stress:.1f} ≤ min(0.6 × {fy:g}, 700 × {exposure:g} / "
            f"({reinforced.crack_strain_ratio(dc_in=dc_in, h_in=dc_in + d_in):.2f} "
            f"× ({bars.spacing_in:g} + 2 × {dc_in:.2f})))",
        )

    def distribution_checks(self, bars: Spaced, main: Spaced) -> Iterator[Check]:
        """The checks of the bottom longitudinal bars, which distribute wheel loads along the `main` bars."""
        span_ft = max(self.framing.effective_span_ft, 1.0)
        yield Check(
            member=MEMBER,
            name="Distribution steel",
            clause="LRFD 9.7.3.2",
            location="bottom longitudinal",
            demand=deck_strip.distribution_steel_share(s_ft=span_ft) * area_in2_per_ft(main),
            capacity=area_in2_per_ft(bars),
            unit="in2/ft",
            formula="min(2.20/√S, 0.67) As,main ≤ As",
            working=f"min(2.20/√{span_ft:.2f}, 0.67) × {area_in2_per_ft(main):.3f} ≤ {area_in2_per_ft(bars):.3f}",
            remedy="Add bottom longitudinal steel.",
            detailing=True,
        )
        yield from self.temperature_checks("bottom longitudinal", bars)

    def temperature_checks(self, layer: str, bars: Spaced) -> Iterator[Check]:
        """The checks of shrinkage and temperature steel, and of its spacing, in one layer."""
        b_in, h_in, fy = 12 * self.section.width_ft, resolved(self.deck.thickness_in), self.job.fy_ksi
        yield Check(
            member=MEMBER,
            name="Shrinkage and temperature steel",
            clause="LRFD 5.10.6",
            location=layer,
            demand=reinforced.temperature_steel_in2_per_ft(b_in=b_in, h_in=h_in, fy_ksi=fy),
            capacity=area_in2_per_ft(bars),
            unit="in2/ft",
            formula="max(0.11, 1.30 b h / (2 (b + h) fy)) ≤ As",
            working=f"max(0.11, 1.30 × {b_in:.0f} × {h_in:g} / (2 × {b_in + h_in:.0f} × {fy:g})) ≤ "
            f"{area_in2_per_ft(bars):.3f}",
            remedy=f"Add {layer} steel.",
            detailing=True,
        )
        yield from spacing_checks(MEMBER, layer, bars, reinforced.temperature_spacing_in(h_in=h_in), "LRFD 5.10.6")

    def _main_spacing(self, layer: str, bars: Spaced) -> Iterator[Check]:
        return spacing_checks(MEMBER, layer, bars, reinforced.max_slab_spacing_in(h_in=self.h_in), "LRFD 5.10.3.2")


def spacing_checks(member: str, layer: str, bars: Spaced, max_in: float, clause: str) -> Iterator[Check]:
    """The checks of the greatest and the least spacing of one layer of bars."""
    db_in, s_in = BARS[bars.size].diameter_in, bars.spacing_in
    min_in = db_in + reinforced.min_clear_spacing_in(db_in=db_in)
    yield limit(member, "Greatest bar spacing", clause, s_in, max_in, "in", "s ≤ smax", "Space the bars closer.", layer)
    wider = "Use larger bars further apart."
    yield limit(member, "Least bar spacing", "LRFD 5.10.3.1.1", min_in, s_in, "in", "db + clear ≤ s", wider, layer)
