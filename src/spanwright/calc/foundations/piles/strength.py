"""The stiffness and structural resistance of each kind of pile, and of a drilled shaft."""

from collections.abc import Sequence
from itertools import count as count_from
from itertools import takewhile
from math import sqrt
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from spanwright.calc.checks import at_least, rule_at_least
from spanwright.calc.concrete import column_cage as cage
from spanwright.calc.concrete.bar_options import counted
from spanwright.calc.concrete.columns import ColumnDemands, RoundSection, bending_check
from spanwright.calc.foundations.piles.properties import (
    PileProperties,
    _euler_kip,
    _tube,
)
from spanwright.calc.foundations.site import FoundationSite
from spanwright.calc.lrfd import columns, foundations, h_piles
from spanwright.calc.lrfd.reinforced import PHI_EXTREME, PHI_SHEAR
from spanwright.calc.search import choices, first_passing, worst
from spanwright.design.fields import Counted, Spaced
from spanwright.design.supports.deep_foundations import Shafts
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check
from spanwright.model.supports.shapes import Pair
from spanwright.standards.bars import area_in2

_REMEDY = "Use more piles, or a larger section."
_STRAND_PRESTRESS_KSI = 160.0  # after losses
_SPIRAL_AND_HALF_STRAND_IN = 0.5
_LARGEST_TIE = 6
_MAX_STEEL = 0.03  # of a shaft, that the design uses
_STRUCK_BAR = 14  # the largest size, which the design uses only where a shaft under a column needs it
EXTREME = ", extreme event"
_CONCRETE_AXIAL = "0.8 φ (Po / Ag) Ag"


def driving_ceiling_kip(site: FoundationSite, body: PileProperties) -> float:
    """The force at the driving stress that LRFD 10.7.8 allows. A pipe is driven empty."""
    area = body.section.area_in2
    if body.is_concrete:
        prestress = site.standard.quantity("piles.precast_prestress", "ksi")
        return foundations.prestressed_driving_kip(fc_ksi=body.strength_ksi, fpe_ksi=prestress, area_in2=area)
    return foundations.steel_driving_kip(fy_ksi=body.strength_ksi, area_in2=area)


def prestressed_curve(site: FoundationSite, body: PileProperties, anchored: float = 1.0) -> columns.Interaction:
    """Of a square pile, at a section where this share of its strands' strength is developed."""
    standard, section = site.standard, body.section
    force_kip = standard.quantity("piles.precast_prestress", "ksi") * section.area_in2
    return columns.prestressed_interaction(
        side_in=section.width_in,
        inset_in=standard.quantity("piles.precast_cover", "in") + _SPIRAL_AND_HALF_STRAND_IN,
        aps_in2=anchored * force_kip / _STRAND_PRESTRESS_KSI,
        fpe_ksi=_STRAND_PRESTRESS_KSI,
        fc_ksi=body.strength_ksi,
    )


def square_ratio(
    body: PileProperties, curve: columns.Interaction, p_kip: Array, mx_kipft: Array, my_kipft: Array
) -> Array:
    """Axial load with bending both ways on a square pile, by LRFD Eq. 5.6.4.5-1, or -3 where the load is light."""
    pressed, load = curve.p_kip > 0, np.maximum(p_kip, 1.0)
    arms, loads = (curve.m_kipft[pressed] / curve.p_kip[pressed])[::-1], curve.p_kip[pressed][::-1]
    prx, pry = (
        np.minimum(np.interp(moment / load, arms, loads), curve.m_kipft.max() * load / np.maximum(moment, 1e-6))
        for moment in (mx_kipft, my_kipft)
    )
    light = (mx_kipft + my_kipft) / np.maximum(curve.moment_kipft(p_kip), 1e-3)
    return np.where(_is_pressed(body, p_kip), load * (1 / prx + 1 / pry - 1 / loads[0]), light)


def _is_pressed(body: PileProperties, p_kip: Array) -> NDArray[np.bool_]:
    return p_kip >= 0.10 * 0.75 * body.strength_ksi * body.section.area_in2


def square_check(body: PileProperties, curve: columns.Interaction, demands: ColumnDemands, remedy: str) -> Check:
    p, mx, my = demands.p_kip, demands.mx_kipft, demands.my_kipft
    ratio = square_ratio(body, curve, p, mx, my)
    at = worst(ratio)
    moments, formula = ((mx[at], "kip-ft"), (my[at], "kip-ft")), "(δ Mux + δ Muy) / Mr ≤ 1 at Pu"
    working, values = "({} + {}) / {} at {}", (*moments, (float(curve.moment_kipft(p[at])), "kip-ft"), (p[at], "kip"))
    if _is_pressed(body, p)[at]:
        formula, working = "Pu ≤ Prxy, where 1/Prxy = 1/Prx + 1/Pry - 1/(φ Po)", "{} / {}, with {} and {}"
        values = ((p[at], "kip"), (p[at] / ratio[at], "kip"), *moments)
    name, clause = "Axial load with bending", "LRFD 5.6.4.5, 4.5.3.2.2b"
    return Check(
        name=name,
        clause=clause,
        demand=ratio[at],
        capacity=1.0,
        unit="",
        formula=formula,
        working=working,
        terms=values,
        remedy=remedy,
        location=demands.where(*at),
    )


class AxialResistance(NamedTuple):
    """A resistance to axial load alone, as a factor on a stress over an area."""

    clause: str
    formula: str
    factor: float
    stress_ksi: float
    area_in2: float

    @property
    def kip(self) -> float:
        return self.factor * self.stress_ksi * self.area_in2


def axial_resistance(site: FoundationSite, body: PileProperties, *, extreme: bool = False) -> AxialResistance:
    """Of a driven pile where the soil braces it."""
    if body.is_concrete:
        area = body.section.area_in2
        stress = prestressed_curve(site, body).max_kip / 0.6 / area
        return AxialResistance("LRFD 5.6.4.4", _CONCRETE_AXIAL, 0.8 if extreme else 0.6, stress, area)
    if body.fill_ksi:
        formula = "φ 0.68 f'c Ac, without the shell"
        return AxialResistance("LRFD 5.6.4.4", formula, 0.68 if extreme else 0.51, body.fill_ksi, body.bearing_area_in2)
    formula = "φ Fy As, for severe driving, after corrosion"
    return AxialResistance(
        "LRFD 6.5.4.2, 6.15.3.1", formula, 1.0 if extreme else 0.5, body.strength_ksi, body.net.area_in2
    )


def axial_check(resistance: AxialResistance, demands: ColumnDemands, downdrag_kip: float) -> Check:
    """At the neutral plane, where downdrag adds to the load and there is no bending. LRFD 10.7.3.7."""
    heaviest = worst(demands.p_kip)
    pu, (clause, formula, factor, stress, area) = demands.p_kip[heaviest], resistance
    return Check(
        name="Axial load",
        clause=clause,
        demand=pu + downdrag_kip,
        capacity=resistance.kip,
        unit="kip",
        formula=f"Pu + DD ≤ {formula}",
        working="{} + {} ≤ {} × {} × {}",
        terms=((pu, "kip"), (downdrag_kip, "kip"), (factor, ""), (stress, "ksi"), (area, "in2")),
        remedy=_REMEDY,
        location=demands.where(*heaviest),
    )


class SteelStrength(NamedTuple):
    """The factored resistances of a steel pile."""

    pr_kip: float
    mr_kipft: Pair
    is_round: bool
    is_linear: bool  # whether its flanges are too slender for the bilinear interaction

    def ratio(self, p_kip: Array, mx_kipft: Array, my_kipft: Array) -> Array:
        along, across, axial = mx_kipft / self.mr_kipft[0], my_kipft / self.mr_kipft[1], np.abs(p_kip) / self.pr_kip
        bending = np.hypot(along, across) if self.is_round else along + across
        return axial + bending if self.is_linear else columns.steel_interaction(axial=axial, bending=bending)


def steel_strength(
    site: FoundationSite,
    body: PileProperties,
    kl_ft: Pair = (0.0, 0.0),
    unbraced_ft: float = 0.0,
    *,
    extreme: bool = False,
) -> SteelStrength:
    """After corrosion. The lengths are nil for a pile that is wholly buried."""
    net, strength = body.net, body.strength_ksi
    if body.fill_ksi:
        steel, _, plastic, yield_ksi, _ = _tube(site, net, strength, body.fill_ksi)
        squash, phi, moments, linear = yield_ksi * steel, 0.8, (strength * plastic / 12,) * 2, False
    else:
        squash, phi = h_piles.squash_kip(net, fy_ksi=strength), 0.7
        moments = h_piles.moments_kipft(net, fy_ksi=strength, unbraced_ft=unbraced_ft)
        linear = site.basis.edition > 2012 and not h_piles.is_compact(net, fy_ksi=strength)
    euler = min(_euler_kip(body, axis, kl_ft[axis]) for axis in (0, 1))
    pr = (1.0 if extreme else phi) * columns.steel_compression_kip(po_kip=squash, pe_kip=euler)
    return SteelStrength(pr, moments, bool(body.fill_ksi), linear)


def pile_checks(
    site: FoundationSite,
    body: PileProperties,
    demands: ColumnDemands,
    kl_ft: Pair,
    unbraced_ft: float,
    *,
    downdrag_kip: float = 0.0,
    extreme: bool = False,
) -> list[Check]:
    """Of a driven pile: axial load alone, and with bending."""
    axial = axial_check(axial_resistance(site, body, extreme=extreme), demands, downdrag_kip)
    if body.is_concrete:
        curve = prestressed_curve(site, body)
        return [axial, square_check(body, curve.nominal if extreme else curve, demands, _REMEDY)]
    steel = steel_strength(site, body, kl_ft, unbraced_ft, extreme=extreme)
    ratio = steel.ratio(demands.p_kip, demands.mx_kipft, demands.my_kipft)
    at = worst(ratio)
    terms = (demands.mx_kipft[at], steel.mr_kipft[0], demands.my_kipft[at], steel.mr_kipft[1])
    formula = "Pu/Pr + 8/9 (Mux/Mrx with Muy/Mry) ≤ 1; under 0.2 Pr, Pu/(2 Pr) and the whole of the bending"
    if steel.is_linear:
        formula = "Pu/Pr + Mux/Mrx + Muy/Mry ≤ 1, as the flanges are not compact"
    bending = Check(
        name="Axial load with bending",
        clause="LRFD 6.9.2.2, 6.15.2",
        demand=ratio[at],
        capacity=1.0,
        unit="",
        formula=formula,
        working="{} / {}, with {} / {} and {} / {}",
        terms=((demands.p_kip[at], "kip"), (steel.pr_kip, "kip"), *((term, "kip-ft") for term in terms)),
        remedy=_REMEDY,
        location=demands.where(*at),
    )
    return [axial, bending]


def _shear_phi(extreme: bool) -> float:
    return PHI_EXTREME if extreme else PHI_SHEAR


def pile_shear_check(site: FoundationSite, body: PileProperties, shear_kip: float, *, extreme: bool = False) -> Check:
    """Of a driven pile: the web of an H-pile, half the shell of a pipe, or web-shear cracking of concrete."""
    net = body.net
    if body.is_concrete:
        prestress = site.standard.quantity("piles.precast_prestress", "ksi")
        clause, formula, phi = "LRFD 5.7.3.3", "Vu ≤ φ (0.06 √f'c + 0.3 fpc) b dv", _shear_phi(extreme)
        stress, area = 0.06 * sqrt(body.strength_ksi) + 0.3 * prestress, 0.72 * net.area_in2
    else:
        clause, formula, phi = "LRFD 6.10.9.2, 6.12.1.2.3", "Vu ≤ φ 0.58 Fy Aw", 1.0
        stress, area = 0.58 * body.strength_ksi, net.area_in2 / 2 if net.wall_in else net.depth_in * net.web_in
    values = ((shear_kip, "kip"), (phi, ""), (stress, "ksi"), (area, "in2"))
    return Check(
        name="Shear",
        clause=clause,
        demand=shear_kip,
        capacity=phi * stress * area,
        unit="kip",
        formula=formula,
        working="{} ≤ {} × {} × {}",
        terms=values,
        remedy=_REMEDY,
    )


class ShaftLoads(NamedTuple):
    """Those of one limit state."""

    demands: ColumnDemands
    shear_kip: float
    extreme: bool

    def named(self, checks: list[Check]) -> list[Check]:
        return [check.amended(name=check.name + EXTREME) for check in checks] if self.extreme else checks

    def shear_checks(self, section: RoundSection, ties: Spaced) -> list[Check]:
        return self.named([section.shear_check(self.shear_kip, ties, _shear_phi(self.extreme))])

    def section_checks(self, section: RoundSection, curve: columns.Interaction, downdrag_kip: float) -> list[Check]:
        """An extreme event takes φ = 1. LRFD 1.3.2.1."""
        stress = curve.max_kip / 0.6 / section.area_in2
        axial = AxialResistance("LRFD 5.6.4.4", _CONCRETE_AXIAL, 0.8 if self.extreme else 0.6, stress, section.area_in2)
        remedy = "Use more steel, or larger shafts."
        bending = bending_check(self.demands, curve.nominal if self.extreme else curve, None, remedy)
        return self.named([axial_check(axial, self.demands, downdrag_kip), bending])


def design_shaft(
    site: FoundationSite, body: PileProperties, spec: Shafts, states: Sequence[ShaftLoads], *, under_column: bool
) -> tuple[Counted, Spaced, list[Check]]:
    """The lightest bars that serve, and the standard's ties unless the shear needs more."""
    standard = site.standard
    cover, clear = standard.quantity("shafts.cover", "in"), standard.quantity("shafts.clear_spacing", "in")
    section = RoundSection(
        diameter_in=body.section.width_in, cover_in=cover, fc_ksi=body.strength_ksi, fy_ksi=site.basis.fy_ksi
    )
    usual = standard.spaced("shafts.ties")
    heavier = (usual.replace(size=size) for size in range(usual.size, max(usual.size, _LARGEST_TIE) + 1))
    ties, shear = first_passing(
        choices(spec.ties, heavier), lambda ties: [one for state in states for one in state.shear_checks(section, ties)]
    )
    downdrag = spec.downdrag_kip or 0.0

    def checks(bars: Counted) -> list[Check]:
        share, gap = area_in2(bars) / section.area_in2, section.clear_in(bars, ties)
        curve = section.interaction(bars, ties)
        return [
            *(one for state in states for one in state.section_checks(section, curve, downdrag)),
            *rule_at_least(standard, "shafts.steel", "Least vertical steel", share, "", "Use more bars."),
            at_least("Clear spacing", standard.source("shafts.clear_spacing"), gap, clear, "in", "Use fewer bars."),
            *cage.round_cage_checks(bars, ties),
        ]

    options = section.bar_options(ties, standard.number("shafts.steel"), _MAX_STEEL, clear)
    if under_column:  # where no hook has to fit into a footing
        ring = (counted(count, _STRUCK_BAR) for count in count_from(6))
        roomy = takewhile(lambda bars: section.clear_in(bars, ties) >= clear, ring)
        options += [bars for bars in roomy if area_in2(options[-1]) < area_in2(bars) <= _MAX_STEEL * section.area_in2]
    bars, found = first_passing(choices(spec.bars, options), checks)
    return bars, ties, [*found, *shear, cage.tie_spacing_check(ties)]
