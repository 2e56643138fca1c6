"""Axial load with bending, and shear, in round and rectangular concrete members."""

from collections.abc import Callable
from dataclasses import dataclass
from math import pi
from typing import NamedTuple

import numpy as np

from spanwright.calc.concrete.bar_options import counted
from spanwright.calc.concrete.column_cage import MIN_BARS_IN_A_RING
from spanwright.calc.concrete.failures import ConcreteFailure
from spanwright.calc.lrfd import reinforced
from spanwright.calc.lrfd.columns import Interaction, round_interaction, round_shear_depth_in
from spanwright.calc.search import worst
from spanwright.design.fields import Counted, Spaced
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check
from spanwright.standards.bars import BARS, area_in2
from spanwright.units.rounding import round_up

_TINY_KIPFT = 1e-3  # keeps a ratio finite where the axial load leaves no resistance
# For the bars that a design tries in a round section, by usual practice.
_SMALLEST_BAR, _LARGEST_BAR = 8, 11
_PREFERRED_CLEAR_IN = 5.0
_STEEL_STEP = 1.12  # from the area of one option to that of the next


@dataclass(frozen=True, eq=False, kw_only=True)
class ColumnDemands:
    """Factored forces, case by section. Moments are magnitudes, and include slenderness."""

    p_kip: Array
    mx_kipft: Array
    my_kipft: Array
    where: Callable[[int, int], str]  # the location of a check, from the numbers of its case and its section


def moment_resistance_kipft(curve: Interaction, pu_kip: Array) -> Array:
    """Mr at each axial load. It is never quite zero, so that it can divide."""
    return np.maximum(curve.moment_kipft(pu_kip), _TINY_KIPFT)


def bending_ratios(demands: ColumnDemands, along: Interaction, across: Interaction | None) -> Array:
    """Moment over resistance at the axial load of each case and section. LRFD 5.6.4.5.

    A round section, which has no `across`, takes the resultant moment. A rectangle adds the ratios of its two axes.
    """
    mx, my, mrx = demands.mx_kipft, demands.my_kipft, moment_resistance_kipft(along, demands.p_kip)
    if across is None:
        return np.hypot(mx, my) / mrx
    return mx / mrx + my / moment_resistance_kipft(across, demands.p_kip)


def bending_check(demands: ColumnDemands, along: Interaction, across: Interaction | None, remedy: str) -> Check:
    """Checks axial load with bending, at the worst of `bending_ratios`."""
    ratios = bending_ratios(demands, along, across)
    at = worst(ratios)
    pu, mux, muy = demands.p_kip[at], demands.mx_kipft[at], demands.my_kipft[at]
    mrx = float(moment_resistance_kipft(along, pu))
    if across is None:
        demand, capacity, unit = np.hypot(mux, muy), mrx, "kip-ft"
        formula, working = "√((δ Mux)² + (δ Muy)²) ≤ Mr at Pu", "√(({})² + ({})²) ≤ {} at {}"
        moments = [mux, muy, mrx]
    else:
        demand, capacity, unit = ratios[at], 1.0, ""
        formula, working = "δ Mux/Mrx + δ Muy/Mry ≤ 1 at Pu", "{} / {} + {} / {} ≤ 1 at {}"
        moments = [mux, mrx, muy, float(moment_resistance_kipft(across, pu))]
    return Check(
        name="Axial load with bending",
        clause="LRFD 5.6.4.5, 4.5.3.2.2b",
        location=demands.where(*at),
        demand=demand,
        capacity=capacity,
        unit=unit,
        formula=formula,
        working=working,
        terms=(*((moment, "kip-ft") for moment in moments), (pu, "kip")),
        remedy=remedy,
    )


def interaction_checks(
    demands: ColumnDemands, along: Interaction, across: Interaction | None, remedy: str
) -> list[Check]:
    """Checks the greatest axial load, and axial load with bending."""
    heaviest = worst(demands.p_kip)
    axial = Check(
        name="Axial load",
        clause="LRFD 5.6.4.4",
        location=demands.where(*heaviest),
        demand=demands.p_kip[heaviest],
        capacity=along.max_kip,
        unit="kip",
        formula="Pu ≤ 0.8 φ Po",
        working=f"{{}} ≤ 0.8 × {reinforced.PHI_COMPRESSION} × {{}}",
        terms=((demands.p_kip[heaviest], "kip"), (along.po_kip, "kip")),
        remedy=remedy,
    )
    return [axial, bending_check(demands, along, across, remedy)]


class ShearSection(NamedTuple):
    """The web of a section, for shear in one direction."""

    bv_in: float
    dv_in: float
    legs: int  # of each set of ties

    def _av_in2(self, ties: Spaced) -> float:
        return self.legs * BARS[ties.size].area_in2

    def nominal_kip(self, ties: Spaced, *, fc_ksi: float, fy_ksi: float) -> tuple[float, float]:
        """The nominal resistances of the concrete and of the ties, Vc and Vs. LRFD 5.7.3.3."""
        web = {"fc_ksi": fc_ksi, "bv_in": self.bv_in, "dv_in": self.dv_in}
        vc = reinforced.concrete_shear_kip(**web)
        vn = reinforced.nominal_shear_kip(**web, av_in2=self._av_in2(ties), s_in=ties.spacing_in, fy_ksi=fy_ksi)
        return vc, vn - vc

    def check(
        self, name: str, vu_kip: float, ties: Spaced, *, fc_ksi: float, fy_ksi: float, phi: float = reinforced.PHI_SHEAR
    ) -> Check:
        """Checks shear. With less than the minimum ties, only half the concrete's resistance counts. LRFD 5.7.2.3."""
        vc, vs = self.nominal_kip(ties, fc_ksi=fc_ksi, fy_ksi=fy_ksi)
        min_in2 = reinforced.minimum_stirrups_in2(fc_ksi=fc_ksi, bv_in=self.bv_in, s_in=ties.spacing_in, fy_ksi=fy_ksi)
        if self._av_in2(ties) >= min_in2:
            vn, forces = vc + vs, [vu_kip, vc, vs]
            formula, working = "Vu ≤ φ (Vc + Vs)", f"{{}} ≤ {phi:g} × ({{}} + {{}})"
        else:
            vn, forces = vc / 2, [vu_kip, vc]
            formula, working = "Vu ≤ 0.5 φ Vc", f"{{}} ≤ 0.5 × {phi:g} × {{}}"
        return Check(
            name=name,
            clause="LRFD 5.7.3.3",
            demand=vu_kip,
            capacity=phi * vn,
            unit="kip",
            formula=formula,
            working=working,
            terms=tuple((force, "kip") for force in forces),
            remedy="Use more ties, or a larger section.",
            mode=ConcreteFailure.SHEAR,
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
        """The gross area."""
        return pi * self.diameter_in**2 / 4

    def ring_in(self, bars: Counted, ties: Spaced) -> float:
        """The diameter of the circle through the centres of the bars."""
        insets_in = 2 * (self.cover_in + BARS[ties.size].diameter_in) + BARS[bars.size].diameter_in
        return max(1.0, self.diameter_in - insets_in)

    def clear_in(self, bars: Counted, ties: Spaced) -> float:
        """The clear distance between neighbouring bars."""
        return self.ring_in(bars, ties) * float(np.sin(pi / max(2, bars.count))) - BARS[bars.size].diameter_in

    def interaction(self, bars: Counted, ties: Spaced) -> Interaction:
        """The factored interaction diagram of axial load and moment."""
        return round_interaction(
            diameter_in=self.diameter_in,
            ring_in=self.ring_in(bars, ties),
            bars=bars.count,
            as_in2=area_in2(bars),
            fc_ksi=self.fc_ksi,
            fy_ksi=self.fy_ksi,
        )

    def shear_section(self, ties: Spaced) -> ShearSection:
        """Its web in shear. The ties are chosen before the bars, so dv is that of the largest usual bars."""
        ring_in = self.ring_in(counted(MIN_BARS_IN_A_RING, _LARGEST_BAR), ties)
        return ShearSection(self.diameter_in, round_shear_depth_in(diameter_in=self.diameter_in, ring_in=ring_in), 2)

    def shear_check(self, vu_kip: float, ties: Spaced, phi: float = reinforced.PHI_SHEAR) -> Check:
        """Checks shear with these hoops or this spiral."""
        return self.shear_section(ties).check("Shear", vu_kip, ties, fc_ksi=self.fc_ksi, fy_ksi=self.fy_ksi, phi=phi)

    def bar_options(
        self, ties: Spaced, minimum: float, maximum: float, clear_in: float, largest: int = _LARGEST_BAR
    ) -> list[Counted]:
        """The rings of bars to try, from the `minimum` ratio of steel up to the `maximum`, or until they are crowded.

        Each has an even number of the smallest bars that are well spaced. There is always at least one.
        """
        options: list[Counted] = []
        steel_ratio, preferred_in = minimum, max(clear_in, _PREFERRED_CLEAR_IN)
        while steel_ratio <= maximum or not options:
            rings = [self._ring_of(size, steel_ratio) for size in range(min(_SMALLEST_BAR, largest), largest + 1)]
            bars = next((bars for bars in rings if self.clear_in(bars, ties) >= preferred_in), rings[-1])
            if options and self.clear_in(bars, ties) < clear_in:
                break
            options.append(bars)
            steel_ratio = _STEEL_STEP * area_in2(bars) / self.area_in2
        return options

    def _ring_of(self, size: int, steel_ratio: float) -> Counted:
        count = int(round_up(steel_ratio * self.area_in2 / BARS[size].area_in2, 2))
        return counted(max(MIN_BARS_IN_A_RING, count), size)
