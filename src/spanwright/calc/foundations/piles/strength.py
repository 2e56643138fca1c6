"""The structural resistance of a driven pile, and its checks in axial load, bending and shear."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from spanwright.calc.concrete.columns import ColumnDemands, moment_resistance_kipft
from spanwright.calc.foundations.piles.properties import PileProperties, buckling_load_kip, filled_tube
from spanwright.calc.foundations.site import FoundationSite
from spanwright.calc.lrfd import columns, foundations, h_piles, piles
from spanwright.calc.lrfd.columns import TIED_AXIAL_FACTOR, Interaction
from spanwright.calc.lrfd.reinforced import PHI_COMPRESSION, PHI_EXTREME, PHI_SHEAR, min_shear_depth_in
from spanwright.calc.search import worst
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check

# Of a prestressed pile, by usual practice.
_STRAND_PRESTRESS_KSI = 160.0  # after losses
_SPIRAL_AND_HALF_STRAND_IN = 0.5
_REMEDY = "Use more piles, or a larger section."


def _prestress_ksi(site: FoundationSite) -> float:
    return site.standard.quantity("piles.precast_prestress", "ksi")


def max_driving_force_kip(site: FoundationSite, pile: PileProperties) -> float:
    """The force at the driving stress that LRFD 10.7.8 allows. A pipe is driven empty."""
    area_in2 = pile.section.area_in2
    if pile.is_concrete:
        fpe_ksi = _prestress_ksi(site)
        return foundations.prestressed_driving_kip(fc_ksi=pile.strength_ksi, fpe_ksi=fpe_ksi, area_in2=area_in2)
    return foundations.steel_driving_kip(fy_ksi=pile.strength_ksi, area_in2=area_in2)


def prestressed_curve(site: FoundationSite, pile: PileProperties, developed: float = 1.0) -> Interaction:
    """The interaction diagram of a square pile, where this fraction of its strands' strength is developed."""
    force_kip = _prestress_ksi(site) * pile.section.area_in2
    return columns.prestressed_interaction(
        side_in=pile.section.width_in,
        inset_in=site.standard.quantity("piles.precast_cover", "in") + _SPIRAL_AND_HALF_STRAND_IN,
        aps_in2=developed * force_kip / _STRAND_PRESTRESS_KSI,
        fpe_ksi=_STRAND_PRESTRESS_KSI,
        fc_ksi=pile.strength_ksi,
    )


def _takes_reciprocal_load(pile: PileProperties, p_kip: Array) -> NDArray[np.bool_]:
    return p_kip >= piles.reciprocal_load_threshold_kip(fc_ksi=pile.strength_ksi, ag_in2=pile.section.area_in2)


def square_ratio(pile: PileProperties, curve: Interaction, p_kip: Array, mx_kipft: Array, my_kipft: Array) -> Array:
    """Demand over resistance of a square pile under axial load with bending both ways.

    It is by the reciprocal load of LRFD Eq. 5.6.4.5-1, or by Eq. 5.6.4.5-3 where the load is light.
    """
    in_compression, pu_kip = curve.p_kip > 0, np.maximum(p_kip, 1.0)
    resistances_kip = curve.p_kip[in_compression][::-1]  # from φ Po down, as the eccentricity grows
    eccentricities_ft = curve.m_kipft[in_compression][::-1] / resistances_kip

    def pr_kip(mu_kipft: Array) -> Array:
        """The resistance to axial load at the eccentricity of one moment alone."""
        at_greatest_moment_kip = curve.m_kipft.max() * pu_kip / np.maximum(mu_kipft, 1e-6)
        return np.minimum(np.interp(mu_kipft / pu_kip, eccentricities_ft, resistances_kip), at_greatest_moment_kip)

    heavy = pu_kip * (1 / pr_kip(mx_kipft) + 1 / pr_kip(my_kipft) - 1 / resistances_kip[0])
    light = (mx_kipft + my_kipft) / moment_resistance_kipft(curve, p_kip)
    return np.where(_takes_reciprocal_load(pile, p_kip), heavy, light)


def square_check(pile: PileProperties, curve: Interaction, demands: ColumnDemands, remedy: str) -> Check:
    """Checks a square pile at the worst of `square_ratio`."""
    ratios = square_ratio(pile, curve, demands.p_kip, demands.mx_kipft, demands.my_kipft)
    at = worst(ratios)
    pu_kip, moments = demands.p_kip[at], ((demands.mx_kipft[at], "kip-ft"), (demands.my_kipft[at], "kip-ft"))
    if _takes_reciprocal_load(pile, pu_kip):
        formula, working = "Pu ≤ Prxy, where 1/Prxy = 1/Prx + 1/Pry - 1/(φ Po)", "{} / {}, with {} and {}"
        terms = ((pu_kip, "kip"), (pu_kip / ratios[at], "kip"), *moments)
    else:
        formula, working = "(δ Mux + δ Muy) / Mr ≤ 1 at Pu", "({} + {}) / {} at {}"
        terms = (*moments, (float(curve.moment_kipft(pu_kip)), "kip-ft"), (pu_kip, "kip"))
    return Check(
        name="Axial load with bending",
        clause="LRFD 5.6.4.5, 4.5.3.2.2b",
        location=demands.where(*at),
        demand=ratios[at],
        capacity=1.0,
        unit="",
        formula=formula,
        working=working,
        terms=terms,
        remedy=remedy,
    )


class AxialResistance(NamedTuple):
    """A factored resistance to axial load alone, as a factor on a stress over an area."""

    clause: str
    formula: str
    factor: float
    stress_ksi: float
    area_in2: float

    @property
    def kip(self) -> float:
        """The factored resistance: the product of the factor, the stress and the area."""
        return self.factor * self.stress_ksi * self.area_in2


def concrete_axial_resistance(curve: Interaction, area_in2: float, *, extreme: bool) -> AxialResistance:
    """The resistance of a prestressed pile or a shaft with this interaction diagram and gross area."""
    factor = TIED_AXIAL_FACTOR * (PHI_EXTREME if extreme else PHI_COMPRESSION)
    return AxialResistance("LRFD 5.6.4.4", "0.8 φ (Po / Ag) Ag", factor, curve.po_kip / area_in2, area_in2)


def axial_resistance(site: FoundationSite, pile: PileProperties, *, extreme: bool = False) -> AxialResistance:
    """The resistance of a driven pile where the soil braces it."""
    if pile.is_concrete:
        return concrete_axial_resistance(prestressed_curve(site, pile), pile.section.area_in2, extreme=extreme)
    if pile.fill_ksi:
        factor = (PHI_EXTREME if extreme else PHI_COMPRESSION) * piles.PLAIN_FILL_FACTOR
        formula = "φ 0.68 f'c Ac, without the shell"
        return AxialResistance("LRFD 5.6.4.4", formula, factor, pile.fill_ksi, pile.bearing_area_in2)
    phi, formula = PHI_EXTREME if extreme else piles.PHI_SEVERE_DRIVING, "φ Fy As, for severe driving, after corrosion"
    return AxialResistance("LRFD 6.5.4.2, 6.15.3.1", formula, phi, pile.strength_ksi, pile.corroded.area_in2)


def axial_check(resistance: AxialResistance, demands: ColumnDemands, downdrag_kip: float) -> Check:
    """Checks the section at the neutral plane, where downdrag adds to the load and nothing bends. LRFD 10.7.3.7."""
    heaviest = worst(demands.p_kip)
    pu_kip = demands.p_kip[heaviest]
    return Check(
        name="Axial load",
        clause=resistance.clause,
        location=demands.where(*heaviest),
        demand=pu_kip + downdrag_kip,
        capacity=resistance.kip,
        unit="kip",
        formula=f"Pu + DD ≤ {resistance.formula}",
        working="{} + {} ≤ {} × {} × {}",
        terms=(
            (pu_kip, "kip"),
            (downdrag_kip, "kip"),
            (resistance.factor, ""),
            (resistance.stress_ksi, "ksi"),
            (resistance.area_in2, "in2"),
        ),
        remedy=_REMEDY,
    )


class SteelPileResistance(NamedTuple):
    """The factored resistances of a steel pile to axial load with bending."""

    pr_kip: float
    mr_kipft: tuple[float, float]
    is_round: bool
    is_linear: bool  # whether its flanges are too slender for the bilinear interaction

    def ratio(self, p_kip: Array, mx_kipft: Array, my_kipft: Array) -> Array:
        """Demand over resistance. LRFD 6.9.2.2."""
        along, across, axial = mx_kipft / self.mr_kipft[0], my_kipft / self.mr_kipft[1], np.abs(p_kip) / self.pr_kip
        bending = np.hypot(along, across) if self.is_round else along + across
        return axial + bending if self.is_linear else columns.steel_interaction(axial=axial, bending=bending)


def steel_resistance(
    site: FoundationSite,
    pile: PileProperties,
    kl_ft: tuple[float, float],
    unbraced_ft: float = 0.0,
    *,
    extreme: bool = False,
) -> SteelPileResistance:
    """The resistances of an H-pile or a filled pipe after corrosion. The lengths are 0 for one that is buried."""
    section, fy_ksi, edition = pile.corroded, pile.strength_ksi, site.basis.edition
    if pile.fill_ksi:
        tube = filled_tube(section, fy_ksi=fy_ksi, fc_ksi=pile.fill_ksi, edition=edition)
        po_kip, phi, is_linear = tube.fe_ksi * tube.as_in2, piles.PHI_PIPE_WITH_BENDING, False
        mr_kipft = (fy_ksi * tube.z_in3 / 12, fy_ksi * tube.z_in3 / 12)
    else:
        po_kip, phi = h_piles.squash_kip(section, fy_ksi=fy_ksi), piles.PHI_H_PILE_WITH_BENDING
        mr_kipft = h_piles.moments_kipft(section, fy_ksi=fy_ksi, unbraced_ft=unbraced_ft)
        is_linear = edition > 2012 and not h_piles.is_compact(section, fy_ksi=fy_ksi)
    pe_kip = min(buckling_load_kip(pile, axis, kl_ft[axis]) for axis in (0, 1))
    pr_kip = (PHI_EXTREME if extreme else phi) * columns.steel_compression_kip(po_kip=po_kip, pe_kip=pe_kip)
    return SteelPileResistance(pr_kip, mr_kipft, bool(pile.fill_ksi), is_linear)


def section_checks(
    site: FoundationSite,
    pile: PileProperties,
    demands: ColumnDemands,
    kl_ft: tuple[float, float],
    unbraced_ft: float,
    *,
    downdrag_kip: float,
    extreme: bool,
) -> list[Check]:
    """Checks a driven pile under axial load alone, and with bending."""
    axial = axial_check(axial_resistance(site, pile, extreme=extreme), demands, downdrag_kip)
    if pile.is_concrete:
        curve = prestressed_curve(site, pile)
        return [axial, square_check(pile, curve.nominal if extreme else curve, demands, _REMEDY)]
    steel = steel_resistance(site, pile, kl_ft, unbraced_ft, extreme=extreme)
    ratios = steel.ratio(demands.p_kip, demands.mx_kipft, demands.my_kipft)
    at = worst(ratios)
    moments_kipft = (demands.mx_kipft[at], steel.mr_kipft[0], demands.my_kipft[at], steel.mr_kipft[1])
    formula = "Pu/Pr + 8/9 (Mux/Mrx with Muy/Mry) ≤ 1; under 0.2 Pr, Pu/(2 Pr) and the whole of the bending"
    if steel.is_linear:
        formula = "Pu/Pr + Mux/Mrx + Muy/Mry ≤ 1, as the flanges are not compact"
    bending = Check(
        name="Axial load with bending",
        clause="LRFD 6.9.2.2, 6.15.2",
        location=demands.where(*at),
        demand=ratios[at],
        capacity=1.0,
        unit="",
        formula=formula,
        working="{} / {}, with {} / {} and {} / {}",
        terms=((demands.p_kip[at], "kip"), (steel.pr_kip, "kip"), *((moment, "kip-ft") for moment in moments_kipft)),
        remedy=_REMEDY,
    )
    return [axial, bending]


def shear_check(site: FoundationSite, pile: PileProperties, vu_kip: float, *, extreme: bool) -> Check:
    """Checks a driven pile in shear: web-shear cracking of concrete, the web of an H-pile, or half a pipe's shell."""
    section = pile.corroded
    if pile.is_concrete:
        clause, formula = "LRFD 5.7.3.3", "Vu ≤ φ (0.06 √f'c + 0.3 fpc) b dv"
        phi = PHI_EXTREME if extreme else PHI_SHEAR
        stress_ksi = piles.web_shear_cracking_ksi(fc_ksi=pile.strength_ksi, fpc_ksi=_prestress_ksi(site))
        area_in2 = section.area_in2 / section.depth_in * min_shear_depth_in(h_in=section.depth_in)
    else:
        clause, formula, phi = "LRFD 6.10.9.2, 6.12.1.2.3", "Vu ≤ φ 0.58 Fy Aw", piles.PHI_STEEL_SHEAR
        stress_ksi = piles.shear_yield_ksi(fy_ksi=pile.strength_ksi)
        area_in2 = section.area_in2 / 2 if section.wall_in else section.depth_in * section.web_in
    return Check(
        name="Shear",
        clause=clause,
        demand=vu_kip,
        capacity=phi * stress_ksi * area_in2,
        unit="kip",
        formula=formula,
        working="{} ≤ {} × {} × {}",
        terms=((vu_kip, "kip"), (phi, ""), (stress_ksi, "ksi"), (area_in2, "in2")),
        remedy=_REMEDY,
    )
