"""Axial load with bending, and shear, in round and rectangular concrete members."""

from collections.abc import Callable
from dataclasses import dataclass
from math import pi
from typing import NamedTuple

import numpy as np

from spanwright.calc.concrete.bar_options import counted
from spanwright.calc.lrfd import reinforced
from spanwright.calc.lrfd.columns import Interaction, round_interaction
from spanwright.calc.search import worst
from spanwright.design.fields import Counted, Spaced
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check
from spanwright.standards.bars import BARS, area_in2
from spanwright.units.rounding import round_up

_TINY_KIPFT = 1e-3  # keeps a ratio finite where the axial load leaves no resistance


@dataclass(frozen=True, eq=False, kw_only=True)
class ColumnDemands:
    """Factored forces, case by section. Moments are magnitudes, and include slenderness."""

    p_kip: Array
    mx_kipft: Array
    my_kipft: Array
    where: Callable[[int, int], str]


def _resistances_kipft(demands: ColumnDemands, curve: Interaction) -> Array:
    return np.maximum(curve.moment_kipft(demands.p_kip), _TINY_KIPFT)


def bending_ratios(demands: ColumnDemands, along: Interaction, across: Interaction | None) -> Array:
    """A round section, which has no `across`, takes the resultant moment. A rectangle adds the ratios of its axes."""
    mx, my, mrx = demands.mx_kipft, demands.my_kipft, _resistances_kipft(demands, along)
    return np.hypot(mx, my) / mrx if across is None else mx / mrx + my / _resistances_kipft(demands, across)


def bending_check(demands: ColumnDemands, along: Interaction, across: Interaction | None, remedy: str) -> Check:
    """At the worst of `bending_ratios`."""
    p, mx, my = demands.p_kip, demands.mx_kipft, demands.my_kipft
    ratio = bending_ratios(demands, along, across)
    at = worst(ratio)
    mrx, mry = (max(float(curve.moment_kipft(p[at])), _TINY_KIPFT) for curve in (along, across or along))
    if across is None:
        demand, capacity, unit = np.hypot(mx[at], my[at]), mrx, "kip-ft"
        formula, working = "√((δ Mux)² + (δ Muy)²) ≤ Mr at Pu", "√(({})² + ({})²) ≤ {} at {}"
        moments = [mx[at], my[at], mrx]
    else:
        demand, capacity, unit = ratio[at], 1.0, ""
        formula, working = "δ Mux/Mrx + δ Muy/Mry ≤ 1 at Pu", "{} / {} + {} / {} ≤ 1 at {}"
        moments = [mx[at], mrx, my[at], mry]
    values = (*((moment, "kip-ft") for moment in moments), (p[at], "kip"))
    name, clause = "Axial load with bending", "LRFD 5.6.4.5, 4.5.3.2.2b"
    return Check(
        name=name,
        clause=clause,
        demand=demand,
        capacity=capacity,
        unit=unit,
        formula=formula,
        working=working,
        terms=values,
        remedy=remedy,
        location=demands.where(*at),
    )


def interaction_checks(
    demands: ColumnDemands, along: Interaction, across: Interaction | None, remedy: str
) -> list[Check]:
    """The greatest axial load, and axial load with bending."""
    p = demands.p_kip
    heaviest = worst(p)
    axial = Check(
        name="Axial load", clause="LRFD 5.6.4.4", demand=p[heaviest], capacity=along.max_kip, unit="kip",
        formula="Pu ≤ 0.8 φ Po", working="{} ≤ 0.8 × 0.75 × {}",
        terms=((p[heaviest], "kip"), (along.max_kip / 0.6, "kip")), remedy=remedy, location=demands.where(*heaviest),
    )  # fmt: skip
    return [axial, bending_check(demands, along, across, remedy)]


class ShearSection(NamedTuple):
    """A section in shear one way."""

    bv_in: float
    dv_in: float
    legs: int  # of each set of ties

    def nominal_kip(self, ties: Spaced, *, fc_ksi: float, fy_ksi: float) -> tuple[float, float]:
        """Vc and Vs. LRFD 5.7.3.3."""
        section = {"fc_ksi": fc_ksi, "bv_in": self.bv_in, "dv_in": self.dv_in}
        vc, av = reinforced.concrete_shear_kip(**section), self.legs * BARS[ties.size].area_in2
        return vc, reinforced.nominal_shear_kip(**section, av_in2=av, s_in=ties.spacing_in, fy_ksi=fy_ksi) - vc

    def check(
        self, name: str, vu_kip: float, ties: Spaced, *, fc_ksi: float, fy_ksi: float, phi: float = reinforced.PHI_SHEAR
    ) -> Check:
        steel = {"av_in2": self.legs * BARS[ties.size].area_in2, "s_in": ties.spacing_in, "fy_ksi": fy_ksi}
        return shear_check(
            name=name, vu_kip=vu_kip, bv_in=self.bv_in, dv_in=self.dv_in, fc_ksi=fc_ksi, phi=phi, **steel
        )


def shear_check(
    *,
    vu_kip: float,
    bv_in: float,
    dv_in: float,
    av_in2: float,
    s_in: float,
    fc_ksi: float,
    fy_ksi: float,
    name: str = "Shear",
    phi: float = reinforced.PHI_SHEAR,
) -> Check:
    """With less than the minimum ties, only half the concrete's resistance counts. LRFD 5.7.2.3."""
    vc = reinforced.concrete_shear_kip(fc_ksi=fc_ksi, bv_in=bv_in, dv_in=dv_in)
    if av_in2 >= reinforced.minimum_stirrups_in2(fc_ksi=fc_ksi, bv_in=bv_in, s_in=s_in, fy_ksi=fy_ksi):
        vn = reinforced.nominal_shear_kip(
            fc_ksi=fc_ksi, bv_in=bv_in, dv_in=dv_in, av_in2=av_in2, s_in=s_in, fy_ksi=fy_ksi
        )
        formula, working, values = "Vu ≤ φ (Vc + Vs)", f"{{}} ≤ {phi:g} × ({{}} + {{}})", [vu_kip, vc, vn - vc]
    else:
        vn, formula, working, values = vc / 2, "Vu ≤ 0.5 φ Vc", f"{{}} ≤ 0.5 × {phi:g} × {{}}", [vu_kip, vc]
    terms, remedy = tuple((value, "kip") for value in values), "Use more ties, or a larger section."
    return Check(
        name=name,
        clause="LRFD 5.7.3.3",
        demand=vu_kip,
        capacity=phi * vn,
        unit="kip",
        formula=formula,
        working=working,
        terms=terms,
        remedy=remedy,
    )


@dataclass(frozen=True, kw_only=True)
class RoundSection:
    """A round section with one ring of bars."""

    diameter_in: float
    cover_in: float
    fc_ksi: float
    fy_ksi: float

    @property
    def area_in2(self) -> float:
        return pi * self.diameter_in**2 / 4

    def ring_in(self, bars: Counted, ties: Spaced) -> float:
        inset = 2 * (self.cover_in + BARS[ties.size].diameter_in) + BARS[bars.size].diameter_in
        return max(1.0, self.diameter_in - inset)

    def clear_in(self, bars: Counted, ties: Spaced) -> float:
        return self.ring_in(bars, ties) * float(np.sin(pi / max(2, bars.count))) - BARS[bars.size].diameter_in

    def interaction(self, bars: Counted, ties: Spaced) -> Interaction:
        return round_interaction(
            diameter_in=self.diameter_in,
            ring_in=self.ring_in(bars, ties),
            bars=bars.count,
            as_in2=area_in2(bars),
            fc_ksi=self.fc_ksi,
            fy_ksi=self.fy_ksi,
        )

    def shear_section(self, ties: Spaced) -> ShearSection:
        """With dv from LRFD Eq. C5.7.2.8-2, for the largest bars."""
        return ShearSection(self.diameter_in, 0.9 * (self.diameter_in / 2 + self.ring_in(counted(6, 11), ties) / pi), 2)

    def shear_check(self, vu_kip: float, ties: Spaced, phi: float = reinforced.PHI_SHEAR) -> Check:
        return self.shear_section(ties).check("Shear", vu_kip, ties, fc_ksi=self.fc_ksi, fy_ksi=self.fy_ksi, phi=phi)

    def bar_options(
        self, ties: Spaced, minimum: float, maximum: float, clear_in: float, largest: int = 11
    ) -> list[Counted]:
        """From the `least` share of steel up to the `most`, in steps of an eighth or so, in bars that fit well."""
        options: list[Counted] = []
        share = minimum
        while share <= maximum or not options:
            counts = {size: share * self.area_in2 / BARS[size].area_in2 for size in range(min(8, largest), largest + 1)}
            sizes = [counted(max(6, int(round_up(count, 2))), size) for size, count in counts.items()]
            roomy = [bars for bars in sizes if self.clear_in(bars, ties) >= max(clear_in, 5.0)]
            bars = roomy[0] if roomy else sizes[-1]
            if options and self.clear_in(bars, ties) < clear_in:
                break
            options.append(bars)
            share = 1.12 * area_in2(bars) / self.area_in2
        return options
