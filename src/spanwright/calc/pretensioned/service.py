"""The composite girder in service, and its strength in positive flexure."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from spanwright.calc.analysis.effects import BARRIERS
from spanwright.calc.caching import cached_property
from spanwright.calc.checks import governing
from spanwright.calc.lrfd import prestressed, reinforced
from spanwright.calc.lrfd.materials import FPU_KSI, FPY_KSI
from spanwright.calc.pretensioned.failure_modes import GirderFailure
from spanwright.calc.pretensioned.girder import CheckedSections
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check

MORE_STRANDS = "Add strands, raise f'c, bring the girders closer together, or use a deeper section."
_STRONGER = "Raise f'c, bring the girders closer together, or use a deeper section."


@dataclass(frozen=True, eq=False)
class ServiceStresses:
    """The concrete stresses after losses, and their checks. Compression is positive.

    Where there are two rows, they are the top of the girder and then its soffit.
    """

    sections: CheckedSections

    @cached_property
    def noncomposite_soffit_ksi(self) -> Array:
        """The stress at the soffit from the prestress and the noncomposite loads."""
        return self.sections.noncomposite_ksi(0.0)

    @cached_property
    def noncomposite_ksi(self) -> Array:
        """The stresses at the top and the soffit from the prestress and the noncomposite loads."""
        return np.array(
            [self.sections.noncomposite_ksi(self.sections.girder.member.section.depth_in), self.noncomposite_soffit_ksi]
        )

    def _compression_ksi(self, moments_kipft: Array) -> Array:
        """The composite stresses from an envelope: from its greatest moment at the top, and its least at the soffit."""
        return self.sections.composite_ksi(
            np.array([[self.sections.girder.member.section.depth_in], [0.0]]), moments_kipft
        )

    @cached_property
    def permanent_ksi(self) -> Array:
        """The stresses from the prestress and all the permanent loads."""
        moments = np.array([self.sections.effects.composite_dead_kipft(sign) for sign in (1, -1)])
        return self.noncomposite_ksi + self._compression_ksi(moments)

    @cached_property
    def live_ksi(self) -> Array:
        """The greatest compression that HL-93 adds."""
        return self._compression_ksi(self.sections.effects.moment.live)

    @cached_property
    def service3_parts_ksi(self) -> tuple[Array, Array, Array]:
        """The soffit's stress in three parts: prestress with noncomposite loads, composite dead loads, and HL-93."""
        effects = self.sections.effects
        dead, live = self.sections.composite_ksi(
            0.0, np.array([effects.composite_dead_kipft(1), effects.moment.live[0]])
        )
        return self.noncomposite_soffit_ksi, dead, live

    @cached_property
    def service3_ksi(self) -> Array:
        """The stress at the soffit in Service III."""
        bare, dead, live = self.service3_parts_ksi
        return bare + dead + self.sections.girder.member.rules.service_iii.live * live

    @cached_property
    def deck_ksi(self) -> Array:
        """The stress at the top of the deck in Service I."""
        member, effects = self.sections.girder.member, self.sections.effects
        moment = effects.composite_dead_kipft(1) + effects.moment.live[0]
        return member.deck_ratio * self.sections.composite_ksi(member.height_in, moment)

    def tension(self) -> Check:
        """The check of tension at the soffit in Service III."""
        member = self.sections.girder.member
        rules, allowed = member.rules, member.rules.service_tension_ksi(member.fc_ksi)
        bare, dead, live = self.service3_parts_ksi
        shrinkage = " - f(deck shrinkage)" if self.sections.girder.deck_shrinkage_ksi(0.0) else ""
        return governing(
            name="Service III tension",
            mode=GirderFailure.SERVICE_TENSION,
            clause=rules.source("limits.service_tension"),
            locations=self.sections.places,
            demand=-self.service3_ksi,
            capacity=allowed,
            unit="ksi",
            formula=f"M(DC2 + DW)/Sbc + {rules.service_iii.live:g} M(LL + IM)/Sbc"
            f" - (Pe/A + (Pe e - Mnc)/Sb{shrinkage}) <= limit",
            working="{:.3f} + {:g} x {:.3f} - {:.3f} <= {:.3f}, with Pe = {:.0f} kip",
            terms=(-dead, rules.service_iii.live, -live, bare, allowed, self.sections.final_kip),
            remedy=MORE_STRANDS,
        )

    def tensions(self) -> Iterator[Check]:
        """The Service III check, and the same without any gain from deck shrinkage whose tension is not counted."""
        yield (tension := self.tension())
        if gain_ksi := self.sections.girder.uncounted_gain_ksi:
            yield governing(
                name="Service III tension, no gain from deck shrinkage",
                clause=tension.clause,
                locations=self.sections.places,
                demand=tension.along.demand + self.sections.uncounted_compression_ksi,
                capacity=tension.capacity,
                unit="ksi",
                formula="Service III tension + compression from the gain whose own tension is left out <= limit",
                working="{:.3f} + {:.3f} <= {:.3f}, with a gain of {:.2f} ksi",
                terms=(tension.along.demand, self.sections.uncounted_compression_ksi, tension.capacity, gain_ksi),
                remedy=MORE_STRANDS,
            )

    def top_tension(self) -> Check:
        """The check of tension at the top of a simple span, which is worst with no live load and no wearing surface."""
        sections, member = self.sections, self.sections.girder.member
        bare, barrier = (
            self.noncomposite_ksi[0],
            sections.composite_ksi(member.section.depth_in, sections.effects.moment.permanent[BARRIERS]),
        )
        allowed = replace(member.rules, at_preferred_tension=False).service_tension_ksi(member.fc_ksi)
        return governing(
            name="Top tension after losses",
            clause=member.rules.source("limits.top_tension"),
            locations=sections.places,
            demand=-bare - barrier,
            capacity=allowed,
            unit="ksi",
            formula="(Pe e - Mnc)/St - Pe/A - M(DC2)/Stc <= limit",
            working="{:.3f} - {:.3f} <= {:.3f}",
            terms=(-bare, barrier, allowed),
            remedy="Harp or debond more strands, or raise them.",
        )

    def _compression(
        self, name: str, article: str, fraction: float, dead_ksi: Array, live_ksi: Array, stresses: str
    ) -> Check:
        """The check of compression at whichever of the top and the soffit has more, against a fraction of f'c."""
        member, (top, soffit) = self.sections.girder.member, dead_ksi + live_ksi
        dead, live = np.where(soffit > top, *dead_ksi[::-1]), np.where(soffit > top, *live_ksi[::-1])
        return governing(
            name=name,
            clause=member.rules.cite(article),
            locations=self.sections.places,
            demand=dead + live,
            capacity=fraction * member.fc_ksi,
            unit="ksi",
            formula=f"{stresses} <= {fraction:.2f} f'c",
            working=("{0:.3f} + {1:z.3f}" if live_ksi.any() else "{0:.3f}") + " <= {2:.2f} x {3:g}, at the {4}",
            terms=(dead, live, fraction, member.fc_ksi, np.where(soffit > top, "soffit", "top")),
            remedy=_STRONGER,
        )

    def compressions(self) -> Iterator[Check]:
        """The checks of compression: in the girder under permanent loads, Service I and Fatigue I, and in the deck."""
        sections, member, permanent = self.sections, self.sections.girder.member, self.permanent_ksi
        effects, article, dead = sections.effects, "5.9.2.3.2a", "f(Pe + DC + DW)"
        fatigue = self._compression_ksi(effects.moment.factored_live(member.rules.fatigue_i))
        yield self._compression(
            "Permanent load compression", article, prestressed.MAX_PERMANENT_COMPRESSION, permanent, 0 * permanent, dead
        )
        in_service = prestressed.MAX_SERVICE_COMPRESSION
        yield self._compression(
            "Service I compression", article, in_service, permanent, self.live_ksi, f"{dead} + f(LL + IM)"
        )
        in_fatigue, formula = prestressed.MAX_FATIGUE_COMPRESSION, f"{dead} / 2 + f(Fatigue I)"
        yield self._compression("Fatigue compression", "5.5.3.1", in_fatigue, permanent / 2, fatigue, formula)
        yield governing(
            name="Deck compression",
            clause=member.rules.cite(article),
            locations=sections.places,
            demand=self.deck_ksi,
            capacity=in_service * member.slab.fc_ksi,
            unit="ksi",
            formula="M(DC2 + DW + LL + IM) / S(deck top) <= 0.60 f'c",
            working="{:.3f} <= 0.60 x {:g}, with M = {:.0f} + {:.0f} kip-ft",
            terms=(self.deck_ksi, member.slab.fc_ksi, effects.composite_dead_kipft(1), effects.moment.live[0]),
            remedy="Raise the deck's f'c, or thicken it.",
        )

    def jacking_stress(self) -> Check:
        """The check of the stress in low-relaxation strand before transfer."""
        rules = self.sections.girder.member.rules
        return governing(
            name="Strand stress before transfer",
            clause=rules.cite("5.9.2.2"),
            locations=("0.5L",),
            demand=rules.fpi_ksi,
            capacity=prestressed.MAX_JACKING_STRESS * FPU_KSI,
            unit="ksi",
            formula="fpi <= 0.75 fpu",
            working="{:.1f} <= 0.75 x {:.0f}",
            terms=(rules.fpi_ksi, FPU_KSI),
            remedy="Lower girder.strands.jacking in the office standard.",
            detailing=True,
        )

    def strand_stress(self) -> Check:
        """The check of the stress in the strands after all losses."""
        girder = self.sections.girder
        terms = (girder.member.rules.fpi_ksi, girder.elastic_ksi, girder.long_term_ksi)
        return governing(
            name="Strand stress after losses",
            clause=girder.member.rules.cite("5.9.2.2"),
            locations=("0.5L",),
            demand=terms[0] - terms[1] - terms[2],
            capacity=prestressed.MAX_EFFECTIVE_STRESS * FPY_KSI,
            unit="ksi",
            formula="fpi - elastic loss - long-term loss <= 0.80 fpy",
            working="{:.1f} - {:.2f} - {:.2f} <= 0.80 x {:.0f}",
            terms=(*terms, FPY_KSI),
            remedy="Lower the jacking stress.",
            detailing=True,
        )


def cracking_moment_kipft(sections: CheckedSections) -> Array:
    """The cracking moment Mcr at each section, for the minimum reinforcement. LRFD 5.6.3.3."""
    member = sections.girder.member
    return prestressed.cracking_moment_kipft(
        fc_ksi=member.fc_ksi,
        fcpe_ksi=sections.precompression_ksi(0.0),
        mdnc_kipft=sections.effects.moment.noncomposite,
        sc_in3=member.composite.modulus_in3(0.0),
        snc_in3=member.shape.gross.modulus_in3(0.0),
    )


def flexure_checks(sections: CheckedSections) -> Iterator[Check]:
    """The checks of strength in positive moment, and of minimum reinforcement."""
    girder, rules, flexure = sections.girder, sections.girder.member.rules, sections.flexure
    mu = sections.effects.moment.strength[0] * sections.strands.resists_positive_moment
    permits = "".join(f", {permit.load_factor:g} {permit.vehicle.name}" for permit in rules.permits)
    live = f"max(1.75 HL-93{permits})" if permits else "1.75 (LL + IM)"
    yield governing(
        name=f"{rules.strength_state} flexure",
        clause=rules.cite("5.6.3.2"),
        locations=sections.places,
        demand=mu,
        capacity=flexure.mr_kipft,
        unit="kip-ft",
        formula=f"1.25 DC + 1.5 DW + {live} <= phi Aps fps (dp - a/2), each strand as far as it is developed",
        working="{:.0f} <= {:.2f} x {:.0f} x ({:.2f} - {:.2f}) / 12",
        terms=(mu, flexure.phi, flexure.tension_kip, flexure.dp_in, flexure.resultant_in),
        remedy=MORE_STRANDS,
    )
    cracking = cracking_moment_kipft(sections)
    required = np.minimum(cracking, reinforced.MIN_STEEL_OVERLOAD * mu)
    if not rules.flag("limits.minimum_steel_at_ends"):
        development_in = prestressed.development_length_in(
            db_in=girder.pattern.diameter_in, fpe_ksi=sections.fpe_ksi, fps_ksi=FPU_KSI, kappa=prestressed.KAPPA_DEEP
        )
        is_developed = sections.from_end_ft >= np.minimum(development_in / 12, sections.from_end_ft.max())
        required = np.where(is_developed, required, 0.0)
    yield governing(
        name="Minimum reinforcement",
        clause=rules.cite("5.6.3.3"),
        locations=sections.places,
        demand=required,
        capacity=flexure.mr_kipft,
        unit="kip-ft",
        formula="min(Mcr, 1.33 Mu) <= phi Mn",
        working="min({:.0f}, 1.33 x {:.0f}) <= {:.0f}",
        terms=(cracking, mu, flexure.mr_kipft),
        remedy="Add strands, or debond fewer.",
        detailing=True,
    )
