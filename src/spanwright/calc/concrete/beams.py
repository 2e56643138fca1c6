"""A solid rectangular beam with closed stirrups: its sections, and the checks of its main bars along it."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from spanwright.calc.concrete.basis import DesignBasis
from spanwright.calc.lrfd import reinforced, torsion
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check
from spanwright.standards.bars import BARS


@dataclass(frozen=True, eq=False, kw_only=True)
class RectangularBeam:
    """A beam of one width, at the sections where it is checked. Each array has a value for each section."""

    basis: DesignBasis
    noun: str  # what a remedy calls it, such as "cap"
    b_in: float
    h_in: Array
    full_depth_in: float  # of its deepest part
    stirrup_size: int
    vu_kip: Array  # the greatest factored shear, as a magnitude
    tu_kipft: Array  # the greatest factored torsion, as a magnitude
    location: Callable[[int], str]  # a section in words, from its index

    @cached_property
    def bar_cover_in(self) -> float:
        """The clear cover to the bars inside the stirrups."""
        return self.basis.cover_in + BARS[self.stirrup_size].diameter_in

    @cached_property
    def core_in(self) -> tuple[float, Array]:
        """The width and the height of the stirrups' centreline."""
        both_sides_in = self.basis.cover_in + self.bar_cover_in
        return self.b_in - both_sides_in, self.h_in - both_sides_in

    @cached_property
    def design_torsion_kipin(self) -> Array:
        """Tu where it is too great to neglect, and zero elsewhere. LRFD 5.7.2.1."""
        tu_kipin = 12 * self.tu_kipft
        negligible = torsion.negligible_torsion_kipin(fc_ksi=self.basis.fc_ksi, b_in=self.b_in, h_in=self.h_in)
        return np.where(tu_kipin > negligible, tu_kipin, 0.0)

    @cached_property
    def _twisting_tension_kip(self) -> Array:
        width_in, height_in = self.core_in
        return torsion.twisting_tension_kip(tu_kipin=self.design_torsion_kipin, b_in=width_in, h_in=height_in)

    def vc_kip(self, dv_in: Array) -> Array:
        """The concrete's nominal shear resistance at each section, with β = 2. LRFD 5.7.3.4.1."""
        return reinforced.concrete_shear_kip(fc_ksi=self.basis.fc_ksi, bv_in=self.b_in, dv_in=1.0) * dv_in

    def longitudinal_tension_check(self, label: str, *, bending_kip: Array, dv_in: Array, as_in2: float) -> Check:
        """The check of one face's bars for bending with shear and torsion. `bending_kip` is Mu/(φ dv)."""
        tension_kip = torsion.longitudinal_tension_kip(
            bending_kip=bending_kip,
            vu_kip=self.vu_kip,
            vc_kip=self.vc_kip(dv_in),
            twisting_kip=self._twisting_tension_kip,
        )
        at, fy_ksi = int(np.lexsort((bending_kip, tension_kip.round(6)))[-1]), self.basis.fy_ksi
        added_kip = tension_kip[at] - bending_kip[at]
        return Check(
            name=f"Tension with shear and torsion, {label}",
            clause="LRFD 5.7.3.5, 5.7.3.6.3",
            demand=tension_kip[at],
            capacity=as_in2 * fy_ksi,
            unit="kip",
            formula="Mu/(φ dv) + √((Vu/φ - Vs/2)² + (0.45 ph Tu/(2 Ao φ))²), to the peak's value, ≤ As fy",
            working="{} + {} ≤ {} × {}",
            terms=((bending_kip[at], "kip"), (added_kip, "kip"), (as_in2, "in2"), (fy_ksi, "ksi")),
            remedy=f"Use more steel, or a deeper {self.noun}.",
            location=self.location(at),
        )

    def fatigue_check(
        self, label: str, *, min_kipft: Array, max_kipft: Array, d_in: Array, dv_in: Array, as_in2: float
    ) -> Check:
        """The check of the Fatigue I stress range in one face's bars. A positive moment puts them in tension.

        The whole range of moment is taken on the cracked section, wherever some of it is positive.
        """
        basis, range_kipft = self.basis, np.where(max_kipft > 0, max_kipft - min_kipft, 0.0)
        at = int((range_kipft / dv_in).argmax())
        ksi_per_kipft = reinforced.steel_stress_ksi(
            m_kipft=1.0, as_in2=as_in2, d_in=float(d_in[at]), b_in=self.b_in, n=basis.n
        )
        range_ksi, fmin_ksi = ksi_per_kipft * range_kipft[at], ksi_per_kipft * max(0.0, min_kipft[at])
        threshold_ksi = reinforced.fatigue_threshold_ksi(fmin_ksi=fmin_ksi, fy_ksi=basis.fy_ksi, edition=basis.edition)
        return Check(
            name=f"Fatigue, {label}",
            clause="LRFD 5.5.3.2",
            demand=range_ksi,
            capacity=threshold_ksi,
            unit="ksi",
            formula="γ Δf ≤ (ΔF)TH at fmin",
            working="{} from a range of {} ≤ {} at {}",
            terms=((range_ksi, "ksi"), (range_kipft[at], "kip-ft"), (threshold_ksi, "ksi"), (fmin_ksi, "ksi")),
            remedy=f"Use more steel, or a deeper {self.noun}.",
            location=f"{self.location(at)}, Fatigue I",
        )
