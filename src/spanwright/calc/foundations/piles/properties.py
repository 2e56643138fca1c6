"""The section, materials and stiffness of each kind of pile, and of a drilled shaft."""

from dataclasses import dataclass, replace
from math import pi
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from spanwright.calc.foundations.site import FoundationSite
from spanwright.calc.lrfd import columns, h_piles
from spanwright.calc.lrfd.piles import STEEL_STIFFNESS_PHI
from spanwright.calc.lrfd.reinforced import ES_KSI, modular_ratio
from spanwright.design.supports.deep_foundations import Shafts
from spanwright.geometry.frame import Array
from spanwright.standards.sections import PileSection

_SHAFT_PCF = 150  # the usual weight of reinforced concrete
_THINNEST_SHELL_IN = 0.01  # stands for one that has rusted through
_SHORTEST_KL_FT = 0.01  # stands for the effective length of a buried pile, which cannot buckle


@dataclass(frozen=True, kw_only=True)
class PileProperties:
    """A pile's section and material. Pairs are for bending under a load in x, and under one in y."""

    section: PileSection
    corroded: PileSection  # what corrosion leaves of it
    strength_ksi: float  # Fy of steel, or f'c of concrete
    ea_kip: float
    ei_kipin2: tuple[float, float]
    fill_ksi: float = 0.0  # f'c of the concrete in a pipe

    @property
    def is_concrete(self) -> bool:
        """Whether it is a prestressed pile or a drilled shaft."""
        return self.section.shape in ("square", "shaft")

    @property
    def bearing_area_in2(self) -> float:
        """The area that carries its axial load: the fill of a pipe, or the whole of any other section."""
        section = self.section
        return pi / 4 * (section.width_in - 2 * section.wall_in) ** 2 if self.fill_ksi else section.area_in2


class FilledTube(NamedTuple):
    """A pipe's shell, with the yield strength and the modulus that stand for it and its fill. LRFD 6.9.5.1."""

    as_in2: float
    i_in4: float
    z_in3: float
    fe_ksi: float
    ee_ksi: float


def filled_tube(shell: PileSection, *, fy_ksi: float, fc_ksi: float, edition: int) -> FilledTube:
    """The properties of a pipe that is filled with concrete."""
    outer_in, inner_in = shell.width_in, shell.width_in - 2 * shell.wall_in
    as_in2, n = pi / 4 * (outer_in**2 - inner_in**2), modular_ratio(fc_ksi=fc_ksi, edition=edition)
    fe_ksi, ee_ksi = columns.filled_tube(as_in2=as_in2, ac_in2=pi / 4 * inner_in**2, fy_ksi=fy_ksi, fc_ksi=fc_ksi, n=n)
    return FilledTube(as_in2, pi / 64 * (outer_in**4 - inner_in**4), (outer_in**3 - inner_in**3) / 6, fe_ksi, ee_ksi)


def shaft_section(spec: Shafts) -> PileSection:
    """The gross section of a drilled shaft."""
    diameter_in = 12 * spec.diameter_ft
    area_in2, i_in4 = pi * diameter_in**2 / 4, pi * diameter_in**4 / 64
    return PileSection(
        name=f"{diameter_in:g} in shaft",
        shape="shaft",
        source="The design",
        depth_in=diameter_in,
        width_in=diameter_in,
        area_in2=area_in2,
        ix_in4=i_in4,
        iy_in4=i_in4,
        weight_plf=_SHAFT_PCF * area_in2 / 144,
    )


def _corroded(site: FoundationSite, section: PileSection) -> PileSection:
    """What is left of a section at the end of its life. A filled pipe rusts from outside only. LRFD 10.7.5."""
    if section.shape not in ("H", "pipe"):
        return section
    loss_in = site.standard.quantity(
        "piles.exposed_corrosion" if site.piles_exposed else "piles.buried_corrosion", "in"
    )
    if section.shape == "H":
        return h_piles.thinned(section, loss_in=loss_in)
    loss_in = max(loss_in / 2, site.standard.quantity("piles.pipe_corrosion", "in"))
    wall_in = max(section.wall_in - loss_in, _THINNEST_SHELL_IN)
    outer_in = section.width_in - 2 * (section.wall_in - wall_in)
    area_in2 = pi * (outer_in - wall_in) * wall_in
    return replace(section, width_in=outer_in, depth_in=outer_in, wall_in=wall_in, area_in2=area_in2)


def pile_properties(site: FoundationSite, section: PileSection) -> PileProperties:
    """A section with the standard's materials, and its stiffness after corrosion."""
    standard, edition, corroded, fill_ksi = site.standard, site.basis.edition, _corroded(site, section), 0.0
    area_in2, inertias_in4 = corroded.area_in2, (corroded.iy_in4, corroded.ix_in4)
    if section.shape == "H":
        strength_ksi, e_ksi = standard.quantity("piles.steel_fy", "ksi"), ES_KSI
    elif section.shape == "pipe":
        strength_ksi, fill_ksi = standard.quantity("piles.pipe_fy", "ksi"), standard.quantity("piles.fill_fc", "ksi")
        tube = filled_tube(corroded, fy_ksi=strength_ksi, fc_ksi=fill_ksi, edition=edition)
        area_in2, inertias_in4, e_ksi = tube.as_in2, (tube.i_in4, tube.i_in4), tube.ee_ksi
    else:
        strength_ksi = standard.quantity("shafts.fc" if section.shape == "shaft" else "piles.precast_fc", "ksi")
        e_ksi = ES_KSI / modular_ratio(fc_ksi=strength_ksi, edition=edition)
    return PileProperties(
        section=section,
        corroded=corroded,
        strength_ksi=strength_ksi,
        ea_kip=e_ksi * area_in2,
        ei_kipin2=(e_ksi * inertias_in4[0], e_ksi * inertias_in4[1]),
        fill_ksi=fill_ksi,
    )


def buckling_stiffness_kipin2(pile: PileProperties, axis: int) -> float:
    """EI for buckling. That of concrete is by LRFD Eq. 5.6.4.3-2, with no creep, since sway is short-lived."""
    gross_kipin2 = pile.ei_kipin2[axis]
    return gross_kipin2 / columns.CRACKED_STIFFNESS_DIVISOR if pile.is_concrete else gross_kipin2


def buckling_load_kip(pile: PileProperties, axis: int, kl_ft: float) -> float:
    """The Euler load at an effective length, which is 0 for a buried pile."""
    return columns.euler_kip(ei_kipin2=buckling_stiffness_kipin2(pile, axis), kl_ft=max(kl_ft, _SHORTEST_KL_FT))


def sway_magnifiers(pile: PileProperties, mean_kip: Array, kl_ft: tuple[ArrayLike, ArrayLike]) -> tuple[Array, Array]:
    """The moment magnifiers in x and in y, for the mean load on piles that sway together. LRFD 4.5.3.2.2b."""
    phi = columns.STIFFNESS_PHI if pile.is_concrete else STEEL_STIFFNESS_PHI

    def magnifier(axis: int) -> Array:
        # The effective length may differ by case, so its square is moved from Pe to Pu.
        pu_kip = mean_kip * np.square(kl_ft[axis])
        return columns.magnifier(pu_kip=pu_kip, pe_kip=buckling_load_kip(pile, axis, 1.0), phi=phi)

    return magnifier(0), magnifier(1)
