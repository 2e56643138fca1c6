"""Shear along a composite girder, with the force that it adds to the longitudinal steel.

Arrays have a row for each loading: the greatest and least shear, then the greatest and least moment, each with
the other force that acts at the same time.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from spanwright.calc.caching import cached_property
from spanwright.calc.checks import governing
from spanwright.calc.lrfd import prestressed_shear as clauses
from spanwright.calc.lrfd.load_factors import STRENGTH_I, Load
from spanwright.calc.lrfd.materials import EP_KSI, FPU_KSI
from spanwright.calc.lrfd.reinforced import (
    ES_KSI,
    PHI_SHEAR,
    max_stirrup_spacing_in,
    minimum_stirrups_in2,
    shear_depths_in,
)
from spanwright.calc.pretensioned.girder import CheckedSections, PretensionedGirder
from spanwright.calc.pretensioned.member import PretensionedMember
from spanwright.calc.pretensioned.top_steel import NegativeMoment, TopSteel
from spanwright.calc.section import WEB_WIDTH_TOLERANCE, Values
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check

RATING_STEP = 1 / 64  # of the load factor, to which a rating in shear is found
_MORE_STIRRUPS = "Use larger or closer stirrups."


def _positive_moment_depth_in(sections: CheckedSections) -> Array:
    """The effective shear depth dv in positive moment, with de to the centroid of all the strands. LRFD 5.7.2.8."""
    height = sections.girder.member.height_in
    de = height - sections.strands.centroid_in
    return shear_depths_in(de_in=de, a_in=2 * sections.flexure.full_resultant_in, h_in=height)


def shear_sections(girder: PretensionedGirder, divisions: int = 80) -> CheckedSections:
    """The sections at which shear is checked, from one critical section to the other.

    Each critical section is dv from the centre of its bearing. LRFD 5.7.3.2.
    """
    member = girder.member
    near = girder.sections.x_ft <= member.span_ft / 2
    x, depths = girder.sections.x_ft[near], _positive_moment_depth_in(girder.sections)[near] / 12
    critical = round(float(np.interp(0.0, np.maximum.accumulate(x - depths), x)), 4)
    places = member.mirrored_ft([critical + member.projection_ft, *girder.landmarks_ft], divisions)
    return CheckedSections(girder, places[np.minimum(places, member.span_ft - places) > critical - 1e-5])


@dataclass(frozen=True, eq=False)
class Shear:
    """The loads and the section properties for shear along a girder, which do not depend on the level of load.

    Without `steel` the deck has no bars, so that only sections in positive moment mean anything.
    """

    sections: CheckedSections
    steel: TopSteel | None = None

    @property
    def member(self) -> PretensionedMember:
        return self.sections.girder.member

    @cached_property
    def phi(self) -> Array:
        """The resistance factor for shear at each section.

        The lower value holds out to the end of the longest debonding. A critical section stands for the end.
        """
        from_end_ft, lengths = self.sections.from_end_ft, self.sections.girder.pattern.debonded_ft
        reach_ft = max(*lengths, from_end_ft.min()) + 1e-5 if lengths else -1.0
        return clauses.resistance_factor(debonded=from_end_ft <= reach_ft, edition=self.member.rules.job.edition)

    @cached_property
    def negative_moment(self) -> NegativeMoment | None:
        """The sections as they resist negative moment; None for a simple span, or with no deck bars yet."""
        return (
            NegativeMoment(self.sections.effects, self.steel)
            if self.steel and any(self.member.loads.continuous)
            else None
        )

    @property
    def loads(self) -> tuple[Array, Array, Array]:
        """Factored DC, factored DW and unfactored HL-93, each as moments and shears."""
        return self.sections.effects.shear_cases

    @cached_property
    def positive_moment_depth_in(self) -> Array:
        """The effective shear depth dv in positive moment."""
        return _positive_moment_depth_in(self.sections)

    @cached_property
    def negative_moment_depth_in(self) -> Array:
        """The effective shear depth dv in negative moment."""
        if self.negative_moment is None:
            return self.positive_moment_depth_in
        top = self.negative_moment
        return shear_depths_in(de_in=top.d_in, a_in=2 * top.resultant_in, h_in=self.member.height_in)

    @cached_property
    def tension_sides(self) -> Array:
        """Aps fpo and the developed axial stiffness Es As + Ep Aps, each for the lower half and the upper half."""
        sections, flexure = self.sections, self.sections.flexure
        developed = sections.girder.pattern.groups.areas_in2 * flexure.stresses_ksi / flexure.fps_ksi
        halves = np.array([sections.strands.in_lower_half, 1 - sections.strands.in_lower_half])
        stiffness = EP_KSI * (halves * developed).sum(axis=1)
        if self.negative_moment:
            stiffness[1] += ES_KSI * self.negative_moment.as_in2
        return np.array(
            [clauses.LOCKED_IN_STRESS * FPU_KSI * (halves * sections.strands.areas_in2).sum(axis=1), stiffness]
        )

    @cached_property
    def cracking(self) -> tuple[Array, Array, Array]:
        """The stress fpc, and the cracking moment Mcre in positive and in negative moment. LRFD (2012) 5.8.3.4.3."""
        member, sections, shape = self.member, self.sections, self.member.shape
        bare, rupture = sections.effects.moment.noncomposite, member.rules.number("shear.rupture")
        web_top = float(shape.heights_in[shape.widths_in <= WEB_WIDTH_TOLERANCE * shape.widths_in.min()].max())
        level = min(member.composite.centroid_in, web_top)
        fpc = np.maximum(sections.precompression_ksi(level) + shape.gross.bending_ksi(bare, level), 0)
        to_crack_ksi = (
            rupture * member.fc_ksi**0.5 + sections.precompression_ksi(0.0) + shape.gross.bending_ksi(bare, 0.0)
        )
        deck_in3 = member.composite.modulus_in3(member.height_in) / member.deck_ratio
        negative_moment = np.full_like(fpc, rupture * member.slab.fc_ksi**0.5 * deck_in3 / 12)
        return fpc, np.maximum(to_crack_ksi, 0) * member.composite.modulus_in3(0.0) / 12, negative_moment

    @cached_property
    def strength(self) -> "PrestressedWeb":
        """The web at strength. Where a design permit vehicle gives more shear, HL-93 is scaled up to it."""
        shear = self.sections.effects.shear
        factors: Values = STRENGTH_I.live
        for permit in shear.factored_permits:
            scale = np.divide(permit, shear.live, out=np.zeros_like(permit), where=abs(shear.live) > 1e-6) + RATING_STEP
            factors = np.maximum(factors, np.vstack([scale, np.zeros_like(scale)]))
        return PrestressedWeb(self, factors, with_future_wearing_surface=True)

    @cached_property
    def max_tension_kip(self) -> tuple[float, Array]:
        """The force in the bottom steel, and in the top, from the greatest moment alone. LRFD 5.7.3.5."""
        mu, member = self.sections.effects.moment.strength[0], self.member
        peak = int(mu.argmax())
        bottom = float(12 * mu[peak] / (self.sections.flexure.phi[peak] * self.positive_moment_depth_in[peak]))
        if self.negative_moment is None:
            return bottom, np.zeros_like(mu)
        piers = NegativeMoment(member.loading_at(member.loads.x_ft[[0, -1]]), self.negative_moment.steel)
        tops = -12 * piers.effects.moment.strength[1] / (piers.phi * piers.lever_in)
        tops = np.where(member.loads.continuous, tops, tops.max())
        return bottom, np.where(self.sections.x_ft < member.span_ft / 2, *tops)


@dataclass(frozen=True, eq=False)
class PrestressedWeb:
    """The web at one level of load. `steel` arguments are Av / s, in in² per inch, at each section."""

    shear: Shear
    live: Values  # the load factor on HL-93
    with_future_wearing_surface: bool

    @cached_property
    def forces(self) -> Array:
        """The factored moment and the factored shear, by loading and section."""
        dc, dw, live = self.shear.loads
        return (dc + dw if self.with_future_wearing_surface else dc) + self.live * live

    @property
    def mu_kipft(self) -> Array:
        """The factored moment, with its sign."""
        return self.forces[0]

    @cached_property
    def vu_kip(self) -> Array:
        """The size of the factored shear."""
        return abs(self.forces[1])

    @cached_property
    def in_negative_moment(self) -> Values:
        """Whether each section is in negative moment under each loading."""
        return self.mu_kipft < -1e-6

    @cached_property
    def dv_in(self) -> Array:
        """The effective shear depth, for the sign of each moment."""
        return np.where(
            self.in_negative_moment, self.shear.negative_moment_depth_in, self.shear.positive_moment_depth_in
        )

    @cached_property
    def vp_kip(self) -> Array:
        """The vertical component of the prestress, positive where it opposes the shear."""
        return self.shear.sections.vp_kip * np.sign(self.forces[1])

    @cached_property
    def concrete(self) -> tuple[Array, Array, Array]:
        """The concrete's resistance Vc, cot(theta), and the Vp that is added to the resistance."""
        member = self.shear.member
        if member.rules.job.design.criteria.shear_method == "vci-vcw":
            return *self._simplified(), np.zeros_like(self.vp_kip)
        locked_in, stiffness = (
            np.where(self.in_negative_moment, upper, lower) for lower, upper in self.shear.tension_sides
        )
        strain = clauses.longitudinal_strain(
            mu_kipft=self.mu_kipft,
            net_vu_kip=self.vu_kip - self.vp_kip,
            dv_in=self.dv_in,
            locked_in_kip=locked_in,
            stiffness_kip=stiffness,
        )
        web = clauses.general_method(
            strain=strain, fc_ksi=member.fc_ksi, bv_in=member.section.web_width_in, dv_in=self.dv_in
        )
        return *web, self.vp_kip

    def _simplified(self) -> tuple[Array, Array]:
        """Vc and cot(theta) by the method of Vci and Vcw. LRFD (2012) 5.8.3.4.3.

        Vi is Vu - Vd, and Mmax is the envelope of Mu less the moment on the bare girder.
        """
        member, effects, (dc, dw, live) = self.shear.member, self.shear.sections.effects, self.shear.loads
        fc, bv = member.fc_ksi, member.section.web_width_in
        fpc, positive_moment, negative_moment = self.shear.cracking
        dead_kipft = dc[0] + dw[0] if self.with_future_wearing_surface else dc[0]
        greatest, least = (dead_kipft[loading] + self.live * live[0, loading] for loading in (2, 3))
        envelope = np.where(self.in_negative_moment, least, greatest)
        dead = effects.shear.unfactored(load=None if self.with_future_wearing_surface else Load.DC) * np.sign(
            self.forces[1]
        )
        vcw = clauses.web_shear_kip(fc_ksi=fc, fpc_ksi=fpc, bv_in=bv, dv_in=self.dv_in, vp_kip=self.vp_kip)
        vci = clauses.flexure_shear_kip(
            fc_ksi=fc,
            bv_in=bv,
            dv_in=self.dv_in,
            vd_kip=dead,
            vi_kip=self.vu_kip - dead,
            mcre_kipft=np.where(self.in_negative_moment, negative_moment, positive_moment),
            mmax_kipft=abs(envelope - effects.moment.noncomposite),
        )
        return np.minimum(vci, vcw), clauses.simplified_cotangent(vci_kip=vci, vcw_kip=vcw, fpc_ksi=fpc, fc_ksi=fc)

    @cached_property
    def crushing_kip(self) -> Array:
        """The limit on Vc + Vs at which the web crushes."""
        member = self.shear.member
        return clauses.crushing_kip(fc_ksi=member.fc_ksi, bv_in=member.section.web_width_in, dv_in=self.dv_in)

    def vs_kip(self, steel: Values) -> Array:
        """The stirrups' resistance Vs. LRFD Eq. 5.7.3.3-4."""
        return steel * self.shear.member.rules.fy_ksi * self.dv_in * self.concrete[1]

    def resistance_kip(self, steel: Values) -> Array:
        """The factored shear resistance."""
        vc, _, vp = self.concrete
        return self.shear.phi * (np.minimum(vc + self.vs_kip(steel), self.crushing_kip) + vp)

    def shear_tension_kip(self, steel: Values) -> Array:
        """The force that shear adds to the longitudinal tension steel."""
        vs, (_, cotangent, _) = self.vs_kip(steel), self.concrete
        return clauses.shear_tension_kip(
            vu_kip=self.vu_kip, vp_kip=self.vp_kip, vs_kip=vs, cotangent=cotangent, phi=self.shear.phi
        )

    @cached_property
    def max_spacing_in(self) -> Array:
        """The greatest spacing of stirrups at each section, by LRFD 5.7.2.6 and any cap of the owner's."""
        member = self.shear.member
        spacing = max_stirrup_spacing_in(
            vu_kip=self.vu_kip - self.shear.phi * self.vp_kip,
            phi=self.shear.phi,
            fc_ksi=member.fc_ksi,
            bv_in=member.section.web_width_in,
            dv_in=self.dv_in,
        ).min(axis=0)
        capped = member.rules.has("shear.greatest_spacing")
        return np.minimum(spacing, member.rules.quantity("shear.greatest_spacing", "in")) if capped else spacing

    def _worst(self, demand: Array, capacity: Array, *others: Values) -> Array:
        """The demand, the capacity and any other arrays, under the loading that is worst at each section."""
        worst = (demand / np.maximum(capacity, 1e-9)).argmax(axis=0)
        return np.array(np.broadcast_arrays(demand, capacity, *others))[:, worst, np.arange(len(worst))]

    def shear_check(self, steel: Values) -> Check:
        """The check of shear strength."""
        rules, (vc, cotangent, vp) = self.shear.member.rules, self.concrete
        parts = self.shear.phi, vc, self.vs_kip(steel), self.crushing_kip, vp, self.dv_in, cotangent
        vu, resistance, *terms = self._worst(self.vu_kip, self.resistance_kip(steel), *parts)
        general = rules.job.design.criteria.shear_method == "general"
        return governing(
            name=f"{self.shear.member.rules.strength_state} shear",
            clause=rules.cite("5.7.3.4.2") if general else "LRFD (2012) 5.8.3.4.3",
            locations=self.shear.sections.places,
            demand=vu,
            capacity=resistance,
            unit="kip",
            formula="Vu <= phi (min(Vc + Vs, 0.25 f'c bv dv) + Vp)"
            + ("" if general else ", Vc = min(Vci, Vcw), Vp in Vcw"),
            working="{:.1f} <= {:g} x (min({:.1f} + {:.1f}, {:.1f}) + {:.1f}), with dv {:.1f} in, cot(theta) {:.2f}",
            terms=(vu, *terms),
            remedy=f"{_MORE_STIRRUPS} If 0.25 f'c bv dv governs, raise f'c or use a deeper section.",
        )

    def tie_check(self, steel: Values, bars_kip: Values = 0.0) -> Check:
        """The check of the longitudinal steel for moment with shear. `bars_kip` is what bottom flange bars add."""
        shear, flexure, negative_moment = self.shear, self.shear.sections.flexure, self.shear.negative_moment
        bottom, top = shear.max_tension_kip
        phi = np.where(self.in_negative_moment, negative_moment.phi if negative_moment else 1.0, flexure.phi)
        bending = 12 * abs(self.mu_kipft) / self.dv_in / phi
        added, cap = self.shear_tension_kip(steel), np.where(self.in_negative_moment, top, bottom)
        provided = np.where(
            self.in_negative_moment,
            negative_moment.tension_kip if negative_moment else 1.0,
            flexure.tension_kip + bars_kip,
        )
        demand, capacity, *terms = self._worst(np.minimum(bending + added, cap), provided, bending, added, cap)
        return governing(
            name="Longitudinal tie",
            clause=shear.member.rules.cite("5.7.3.5"),
            locations=shear.sections.places,
            demand=demand,
            capacity=capacity,
            unit="kip",
            formula="min(|Mu|/(phi dv) + (|Vu/phi - Vp| - Vs/2) cot(theta), T at the greatest Mu) <= As fy + Aps fps",
            working="min({:.0f} + {:.0f}, {:.0f}) <= {:.0f}",
            terms=(*terms, capacity),
            remedy="Add stirrups, bond more strands, or in negative moment lengthen the continuity bars.",
        )

    def interface_checks(self, steel: Values) -> Iterator[Check]:
        """The checks of horizontal shear between the girder and the deck, and of the least steel across the joint."""
        member, rules, places = self.shear.member, self.shear.member.rules, self.shear.sections.places
        width = member.section.top_width_in
        if rules.has("shear.interface_width"):
            width = min(width, rules.quantity("shear.interface_width", "in"))
        vui, avf, fc = (12 * self.vu_kip / self.dv_in).max(axis=0), 12 * steel, min(member.fc_ksi, member.slab.fc_ksi)
        vni = clauses.interface_resistance_klf(width_in=width, avf_in2_per_ft=avf, fc_ksi=fc, fy_ksi=rules.fy_ksi)
        yield governing(
            name="Interface shear",
            clause=rules.cite("5.7.4.3"),
            locations=places,
            demand=vui,
            capacity=PHI_SHEAR * vni,
            unit="klf",
            formula="Vu / dv <= phi min(c Acv + mu Avf fy, K1 f'c Acv, K2 Acv)",
            working="{:.1f} <= 0.9 x {:.1f}, with Acv = {:.0f} and Avf = {:.2f} in2/ft",
            terms=(vui, vni, 12 * width, avf),
            remedy=_MORE_STIRRUPS,
        )
        minimum = clauses.minimum_interface_steel_in2_per_ft(vui_klf=vui, width_in=width, fy_ksi=rules.fy_ksi)
        yield governing(
            name="Minimum interface steel",
            clause=rules.cite("5.7.4.2"),
            locations=places,
            demand=minimum,
            capacity=avf,
            unit="in2/ft",
            formula="min(0.05 Acv / fy, steel for 1.33 Vui / phi) <= Avf, where vui >= 0.21 ksi",
            working="{:.3f} <= {:.3f}",
            terms=(minimum, avf),
            remedy=_MORE_STIRRUPS,
            detailing=True,
        )

    def stirrup_checks(self, av_in2: Values, spacing_in: Values) -> Iterator[Check]:
        """Every check that stirrups must meet, but for the longitudinal tie."""
        member, rules, places = self.shear.member, self.shear.member.rules, self.shear.sections.places
        yield self.shear_check(av_in2 / spacing_in)
        yield from self.interface_checks(av_in2 / spacing_in)
        terms = (member.fc_ksi, member.section.web_width_in, spacing_in, rules.fy_ksi, av_in2)
        yield governing(
            name="Minimum stirrups",
            clause=rules.cite("5.7.2.5"),
            locations=places,
            demand=minimum_stirrups_in2(
                fc_ksi=member.fc_ksi, bv_in=member.section.web_width_in, s_in=spacing_in, fy_ksi=rules.fy_ksi
            ),
            capacity=av_in2,
            unit="in2",
            formula="0.0316 sqrt(f'c) bv s / fy <= Av",
            working="0.0316 x sqrt({:g}) x {:g} x {:.1f} / {:g} <= {:.2f}",
            terms=terms,
            remedy=_MORE_STIRRUPS,
            detailing=True,
        )
        yield governing(
            name="Stirrup spacing",
            clause=rules.source("shear.greatest_spacing")
            if rules.has("shear.greatest_spacing")
            else rules.cite("5.7.2.6"),
            locations=places,
            demand=spacing_in,
            capacity=self.max_spacing_in,
            unit="in",
            formula="s <= 0.8 dv and 24 in or the owner's cap; 0.4 dv and 12 in from vu = 0.125 f'c",
            working="{:.1f} <= {:.1f}",
            terms=(spacing_in, self.max_spacing_in),
            remedy="Use closer stirrups.",
            detailing=True,
        )
