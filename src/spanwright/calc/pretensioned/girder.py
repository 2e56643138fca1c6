"""A girder with its strands: losses, and the prestress and flexural resistance along it."""

from dataclasses import dataclass, replace

import numpy as np

from spanwright.calc.analysis.effects import BARRIERS, DECK, GIRDER, WEARING_SURFACE
from spanwright.calc.caching import cached_property
from spanwright.calc.lrfd import losses, prestressed
from spanwright.calc.lrfd.materials import EP_KSI
from spanwright.calc.places import Places
from spanwright.calc.pretensioned.member import GirderLoading, PretensionedMember
from spanwright.calc.pretensioned.pattern import Pattern
from spanwright.calc.pretensioned.strand_profile import StrandProfile, harp_ft, strand_profile
from spanwright.calc.section import Properties, Values
from spanwright.design.fields import resolved
from spanwright.geometry.frame import Array
from spanwright.model.precast import Strand

STRESS_DIVISIONS = 20  # of the span, at which stresses are checked
_DECK_EARLY_STRENGTH = 0.8  # of f'c, taken as f'ci where that is not known. LRFD 5.4.2.3.2


@dataclass(frozen=True, eq=False)
class PretensionedGirder:
    """A member with a strand pattern and a strength at transfer."""

    member: PretensionedMember
    pattern: Pattern
    fci_ksi: float
    lifting_ft: float  # from each end
    temporary: tuple[Strand, ...] = ()  # in the top flange, of the pattern's size, and cut before the deck is cast

    @cached_property
    def as_cast(self) -> "PretensionedGirder":
        """The girder until its temporary strands are cut, with them in its pattern."""
        if not self.temporary:
            return self
        pattern = replace(self.pattern, strands=(*self.pattern.strands, *self.temporary))
        return replace(self, pattern=pattern, temporary=())

    @cached_property
    def temporary_ksi(self) -> float:
        """The concrete stress that the temporary strands cause at the centroid of the others."""
        if not self.temporary:
            return 0.0
        force_kip = len(self.temporary) * self.pattern.area_in2 * (self.member.rules.fpi_ksi - self.as_cast.elastic_ksi)
        heights_in = self.temporary[0].height_in, self.pattern.centroid_in
        return float(self.member.shape.gross.thrust_ksi(force_kip, *heights_in))

    @property
    def initial_elastic_ksi(self) -> float:
        """The elastic loss while any temporary strands act: Ep / Eci x fcgp at transfer, which creep multiplies."""
        return self.elastic_ksi + EP_KSI / self.eci_ksi * self.temporary_ksi

    @cached_property
    def eci_ksi(self) -> float:
        """The modulus of the concrete at transfer."""
        return self.member.rules.modulus_ksi(self.fci_ksi, self.member.modulus_kcf)

    @property
    def harp_ft(self) -> float:
        """The distance from the end to the harp point; to midspan where no strand is harped."""
        return harp_ft(self.member, self.pattern)

    def elastic_loss_ksi(self, aps_in2: Values, strands_in: Values, mg_kipft: Values) -> Values:
        """The elastic shortening loss at sections with this strand area, strand height and self-weight moment."""
        return losses.elastic_shortening_ksi(
            aps_in2=aps_in2,
            strands_in=strands_in,
            fpi_ksi=self.member.rules.fpi_ksi,
            eci_ksi=self.eci_ksi,
            mg_kipft=mg_kipft,
            gross=self.member.shape.gross,
        )

    @cached_property
    def elastic_ksi(self) -> float:
        """The elastic shortening loss at midspan."""
        mg_kipft = self.member.midspan_kipft(GIRDER)
        return float(self.elastic_loss_ksi(self.pattern.aps_in2, self.pattern.centroid_in, mg_kipft))

    def stress_section(self, section: Properties, aps_in2: Values, strands_in: Values, ec_ksi: float) -> Properties:
        """The section on which stresses are worked: gross, or with the strands transformed."""
        return section.plus((EP_KSI / ec_ksi - 1) * aps_in2, strands_in) if self.member.rules.transformed else section

    @cached_property
    def long_term_ksi(self) -> float:
        """The loss from creep, shrinkage and relaxation. It is found at midspan, and applied all along."""
        member = self.member
        if member.rules.refined:
            return float(self.refined_losses.total_ksi)
        return losses.approximate_loss_ksi(
            aps_in2=self.pattern.aps_in2,
            ag_in2=member.shape.gross.area_in2,
            fpi_ksi=member.rules.fpi_ksi,
            fci_ksi=self.fci_ksi,
            humidity=resolved(member.rules.job.design.criteria.humidity),
        )

    @cached_property
    def refined_losses(self) -> losses.RefinedLosses:
        """The parts of the long-term loss by the refined method."""
        return self._refined(self.member.rules.ages_days)

    @cached_property
    def hauling_loss_ksi(self) -> float:
        """The loss from shrinkage, creep and relaxation between transfer and hauling."""
        transfer, pour, final = self.member.rules.ages_days
        age = min(max(self.member.rules.quantity("hauling.age", "day"), transfer), pour)
        return float(self._refined((transfer, age, final)).before_deck_ksi)

    def deck_shrinkage_ksi(self, height_in: Values) -> Values:
        """The concrete stress from the share of the deck's shrinkage that the standard counts."""
        member = self.member
        if not member.rules.refined:
            return 0.0
        line_in = member.height_in - member.slab.thickness_in / 2
        force_kip = member.rules.number("analysis.deck_shrinkage") * self.refined_losses.deck_force_kip
        return member.composite.thrust_ksi(force_kip, line_in, height_in)

    @property
    def uncounted_gain_ksi(self) -> float:
        """The part of the strands' gain from deck shrinkage whose matching tension in the girder is not counted."""
        rules = self.member.rules
        return (
            float((1 - rules.number("analysis.deck_shrinkage")) * self.refined_losses.deck_gain_ksi)
            if rules.refined
            else 0.0
        )

    def _refined(self, ages_days: tuple[float, float, float]) -> losses.RefinedLosses:
        """The refined losses at midspan, for these ages at transfer, at the deck pour and at the end."""
        member, aps, height = self.member, self.pattern.aps_in2, self.pattern.centroid_in
        rules, slab, gross = member.rules, member.slab, member.shape.gross
        bare, composite = (self.stress_section(part, aps, height, member.ec_ksi) for part in (gross, member.composite))
        superimposed_kipft = member.midspan_kipft(BARRIERS) + member.midspan_kipft(WEARING_SURFACE)
        added_ksi = bare.bending_ksi(member.midspan_kipft(DECK), height) + composite.bending_ksi(
            superimposed_kipft, height
        )
        deck_area = slab.width_in * slab.thickness_in
        deck_volume_to_surface_in = deck_area / (2 * (slab.width_in + slab.thickness_in))
        return losses.refined_losses(
            concrete=rules.ageing(
                fci_ksi=self.fci_ksi, volume_to_surface_in=gross.area_in2 / member.shape.perimeter_in
            ),
            ages_days=ages_days,
            aps_in2=aps,
            strands_in=height,
            elastic_ksi=self.initial_elastic_ksi,
            eci_ksi=self.eci_ksi,
            ec_ksi=member.ec_ksi,
            girder=gross,
            composite=member.composite,
            superimposed_ksi=added_ksi - self.temporary_ksi,
            deck=losses.DeckShrinkage(
                concrete=rules.ageing(
                    fci_ksi=_DECK_EARLY_STRENGTH * slab.fc_ksi, volume_to_surface_in=deck_volume_to_surface_in
                ),
                area_in2=deck_area,
                height_in=member.height_in - slab.thickness_in / 2,
                ec_ksi=member.deck_ec_ksi,
            ),
        )

    @property
    def landmarks_ft(self) -> list[float]:
        """The distances from the end at which the prestress changes course: harp point, debonding and transfer."""
        starts = {0.0, *self.pattern.debonded_ft}
        return [self.harp_ft, *starts, *(start + self.pattern.transfer_ft for start in starts)]

    @cached_property
    def sections(self) -> "CheckedSections":
        """The sections at which stresses and flexure are checked."""
        return CheckedSections(self, self.member.mirrored_ft((*self.landmarks_ft, self.lifting_ft), STRESS_DIVISIONS))


@dataclass(frozen=True, eq=False, kw_only=True)
class PrestressedFlexure:
    """The resistance to positive moment, from the strands in the lower half of the composite depth."""

    fps_ksi: Array  # fully developed
    stresses_ksi: Array  # of each group of strands, as far as it is developed
    tension_kip: Array
    dp_in: Array
    resultant_in: Array  # of the compression, from the top
    full_resultant_in: Array  # the same, were every strand fully developed
    c_in: Array
    phi: Array

    @property
    def mr_kipft(self) -> Array:
        """The factored flexural resistance."""
        return self.phi * self.tension_kip * (self.dp_in - self.resultant_in) / 12


@dataclass(frozen=True, eq=False)
class CheckedSections:
    """The prestress, the concrete stresses and the flexural resistance at some sections of a girder.

    Compression is positive. Arrays with two axes have a row for each group of strands.
    """

    girder: PretensionedGirder
    x_ft: Array

    @cached_property
    def effects(self) -> GirderLoading:
        """The moments and shears at these sections."""
        return self.girder.member.loading_at(self.x_ft)

    @property
    def places(self) -> Places:
        """The names of the sections."""
        return self.effects.places

    @property
    def from_end_ft(self) -> Array:
        """The distance of each section from the nearer end of the girder."""
        return self.effects.from_end_ft

    @cached_property
    def strands(self) -> StrandProfile:
        """The strands at these sections."""
        return strand_profile(self.effects, self.girder.pattern)

    @cached_property
    def fpt_ksi(self) -> Array:
        """The stress in the strands just after transfer."""
        loss = self.girder.elastic_loss_ksi(
            self.strands.aps_in2, self.strands.centroid_in, self.effects.moment.permanent[GIRDER]
        )
        return self.girder.member.rules.fpi_ksi - np.maximum(loss, 0)

    @cached_property
    def fpe_ksi(self) -> Array:
        """The effective stress in the strands after all losses, with no elastic gains."""
        return np.maximum(self.fpt_ksi - self.girder.long_term_ksi, 1.0)

    @cached_property
    def initial_kip(self) -> Array:
        """The force at transfer that goes with `initial_section`. A transformed section takes elastic losses itself."""
        rules = self.girder.member.rules
        return self.strands.aps_in2 * (rules.fpi_ksi if rules.transformed else self.fpt_ksi)

    @cached_property
    def final_kip(self) -> Array:
        """The prestressing force after the long-term losses."""
        return self.initial_kip - self.strands.aps_in2 * self.girder.long_term_ksi

    @cached_property
    def initial_section(self) -> Properties:
        """The section on which stresses at transfer are found."""
        return self.girder.stress_section(
            self.girder.member.shape.gross, self.strands.aps_in2, self.strands.centroid_in, self.girder.eci_ksi
        )

    @cached_property
    def _final_sections(self) -> list[Properties]:
        """The noncomposite and the composite section on which stresses in service are found."""
        member = self.girder.member
        parts = member.shape.gross, member.composite
        return [
            self.girder.stress_section(part, self.strands.aps_in2, self.strands.centroid_in, member.ec_ksi)
            for part in parts
        ]

    def transfer_ksi(self, height_in: Values, moment_kipft: Values) -> Array:
        """The concrete stress at transfer, at a height and under a moment."""
        section = self.initial_section
        return section.thrust_ksi(self.initial_kip, self.strands.centroid_in, height_in) + section.bending_ksi(
            moment_kipft, height_in
        )

    def early_ksi(self, height_in: Values, moment_kipft: Values, lost_ksi: float) -> Array:
        """The concrete stress in the bare girder, when the strands have lost `lost_ksi` since transfer."""
        lost = self.initial_section.thrust_ksi(self.strands.aps_in2 * lost_ksi, self.strands.centroid_in, height_in)
        return self.transfer_ksi(height_in, moment_kipft) - lost

    def noncomposite_ksi(self, height_in: Values) -> Array:
        """The concrete stress from the prestress after losses, the noncomposite loads, and any deck shrinkage."""
        section = self._final_sections[0]
        bending = section.bending_ksi(self.effects.moment.noncomposite, height_in) + self.girder.deck_shrinkage_ksi(
            height_in
        )
        return section.thrust_ksi(self.final_kip, self.strands.centroid_in, height_in) + bending

    @cached_property
    def uncounted_compression_ksi(self) -> Array:
        """The compression at the soffit that comes from the girder's `uncounted_gain_ksi`."""
        return self._final_sections[0].thrust_ksi(
            self.strands.aps_in2 * self.girder.uncounted_gain_ksi, self.strands.centroid_in, 0.0
        )

    def composite_ksi(self, height_in: Values, moment_kipft: Values) -> Array:
        """The concrete stress from a moment on the composite section."""
        return self._final_sections[1].bending_ksi(moment_kipft, height_in)

    def precompression_ksi(self, height_in: float) -> Array:
        """The concrete stress from the effective prestress alone, on the gross section: fcpe."""
        return self.girder.member.shape.gross.thrust_ksi(
            self.strands.aps_in2 * self.fpe_ksi, self.strands.centroid_in, height_in
        )

    @cached_property
    def vp_kip(self) -> Array:
        """The lift of the harped strands after all losses, signed as the dead load shear that it opposes."""
        return self.strands.vp_kip(self.fpe_ksi)

    def developed_ksi(self, bonded_in: Values, fps_ksi: Values, fpe_ksi: Values) -> Array:
        """The stress that each group of strands can reach at these bonded lengths. LRFD 5.9.4.3.2."""
        pattern = self.girder.pattern
        kappa = prestressed.development_factor(
            depth_in=self.girder.member.height_in, debonded=pattern.groups.debonded_ft > 0
        )
        return prestressed.developed_stress_ksi(
            bonded_in=bonded_in, db_in=pattern.diameter_in, fpe_ksi=fpe_ksi, fps_ksi=fps_ksi, kappa=kappa
        )

    @cached_property
    def flexure(self) -> PrestressedFlexure:
        """The resistance to positive moment, with each strand as far as it is developed. LRFD 5.6.3.1.1 and 5.6.3.2."""
        member = self.girder.member
        areas = self.girder.pattern.groups.areas_in2 * self.strands.in_lower_half * (self.strands.bonded_in > 0)

        def depth_in(weights: Array) -> Array:
            return member.height_in - (weights * self.strands.heights_in).sum(axis=0) / np.maximum(
                weights.sum(axis=0), 1e-9
            )

        fps = prestressed.strand_stress_ksi(aps_in2=areas.sum(axis=0), dp_in=depth_in(areas), zone=member.top_zone)
        stresses = self.developed_ksi(self.strands.bonded_in, fps, self.fpe_ksi)
        tension = (areas * stresses).sum(axis=0)
        c_in, resultant = member.top_zone.under(tension)
        strain = prestressed.tensile_strain(dt_in=member.height_in - self.strands.heights_in.min(axis=0), c_in=c_in)
        return PrestressedFlexure(
            fps_ksi=fps,
            stresses_ksi=stresses,
            tension_kip=tension,
            dp_in=depth_in(areas * stresses),
            resultant_in=resultant,
            full_resultant_in=member.top_zone.under(areas.sum(axis=0) * fps)[1],
            c_in=c_in,
            phi=prestressed.resistance_factor(strain=strain),
        )

    def index_of(self, fraction: float) -> int:
        """The index of the section nearest to a fraction of the span."""
        return int(abs(self.x_ft - fraction * self.girder.member.span_ft).argmin())
