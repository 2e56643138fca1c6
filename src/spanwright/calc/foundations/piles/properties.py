"""Sections of piles."""

from dataclasses import dataclass, replace
from math import pi

import numpy as np
from numpy.typing import ArrayLike

from spanwright.calc.foundations.site import FoundationSite
from spanwright.calc.lrfd import columns, h_piles
from spanwright.calc.lrfd.reinforced import ES_KSI, modular_ratio
from spanwright.design.supports.deep_foundations import Shafts
from spanwright.geometry.frame import Array
from spanwright.model.supports.shapes import Pair
from spanwright.standards.sections import PileSection


@dataclass(frozen=True, kw_only=True)
class PileProperties:
    """A pile's section and material. Pairs are for bending along the support, then square to it."""

    section: PileSection
    net: PileSection  # what corrosion leaves of it
    strength_ksi: float
    ea_kip: float
    ei_kipin2: Pair
    fill_ksi: float = 0.0

    @property
    def is_concrete(self) -> bool:
        return self.section.shape in ("square", "shaft")

    @property
    def bearing_area_in2(self) -> float:
        section = self.section
        return pi / 4 * (section.width_in - 2 * section.wall_in) ** 2 if self.fill_ksi else section.area_in2


def shaft_section(spec: Shafts) -> PileSection:
    d = 12 * spec.diameter_ft
    area, inertia = pi * d**2 / 4, pi * d**4 / 64
    return PileSection(
        name=f"{d:g} in shaft",
        shape="shaft",
        source="The design",
        depth_in=d,
        width_in=d,
        area_in2=area,
        ix_in4=inertia,
        iy_in4=inertia,
        weight_plf=150 * area / 144,
    )


def _corroded(site: FoundationSite, section: PileSection) -> PileSection:
    """LRFD 10.7.5. A filled pipe rusts from outside only."""
    if section.shape not in ("H", "pipe"):
        return section
    standard = site.standard
    loss = standard.quantity(f"piles.{'exposed' if site.piles_exposed else 'buried'}_corrosion", "in")
    if section.shape == "H":
        return h_piles.thinned(section, loss_in=loss)
    wall = max(section.wall_in - max(loss / 2, standard.quantity("piles.pipe_corrosion", "in")), 0.01)
    outer = section.width_in - 2 * (section.wall_in - wall)
    return replace(section, width_in=outer, depth_in=outer, wall_in=wall, area_in2=pi * (outer - wall) * wall)


def pile_properties(site: FoundationSite, section: PileSection) -> PileProperties:
    standard, net, fill = site.standard, _corroded(site, section), 0.0
    area, inertias = net.area_in2, (net.iy_in4, net.ix_in4)
    if section.shape == "H":
        strength, modulus = standard.quantity("piles.steel_fy", "ksi"), ES_KSI
    elif section.shape == "pipe":
        strength, fill = standard.quantity("piles.pipe_fy", "ksi"), standard.quantity("piles.fill_fc", "ksi")
        area, inertia, _, _, modulus = _tube(site, net, strength, fill)
        inertias = (inertia, inertia)
    else:
        strength = standard.quantity("shafts.fc" if section.shape == "shaft" else "piles.precast_fc", "ksi")
        modulus = ES_KSI / modular_ratio(fc_ksi=strength, edition=site.basis.edition)
    ei = (modulus * inertias[0], modulus * inertias[1])
    return PileProperties(
        section=section, net=net, strength_ksi=strength, ea_kip=modulus * area, ei_kipin2=ei, fill_ksi=fill
    )


def _tube(site: FoundationSite, shell: PileSection, fy_ksi: float, fc_ksi: float) -> tuple[float, ...]:
    """As, I and Z of a shell, and the yield strength and modulus that stand for it when filled."""
    outer, inner = shell.width_in, shell.width_in - 2 * shell.wall_in
    steel, n = pi / 4 * (outer**2 - inner**2), modular_ratio(fc_ksi=fc_ksi, edition=site.basis.edition)
    filled = columns.filled_tube(as_in2=steel, ac_in2=pi / 4 * inner**2, fy_ksi=fy_ksi, fc_ksi=fc_ksi, n=n)
    return steel, pi / 64 * (outer**4 - inner**4), (outer**3 - inner**3) / 6, *filled


def buckling_stiffness_kipin2(body: PileProperties, axis: int) -> float:
    """Concrete takes LRFD Eq. 5.6.4.3-2. The sway moments on a bent are short-lived, so creep is left out."""
    return body.ei_kipin2[axis] / (2.5 if body.is_concrete else 1.0)


def sway_magnifiers(body: PileProperties, mean_kip: Array, kl_ft: tuple[ArrayLike, ArrayLike]) -> tuple[Array, Array]:
    """LRFD 4.5.3.2.2b, for the mean load on the piles that sway together."""
    phi = 0.75 if body.is_concrete else 1.0
    along, across = (
        columns.magnifier(pu_kip=mean_kip * np.square(kl_ft[axis]), pe_kip=_euler_kip(body, axis, 1.0), phi=phi)
        for axis in (0, 1)
    )
    return along, across


def _euler_kip(body: PileProperties, axis: int, kl_ft: float) -> float:
    return columns.euler_kip(ei_kipin2=buckling_stiffness_kipin2(body, axis), kl_ft=max(kl_ft, 0.01))
