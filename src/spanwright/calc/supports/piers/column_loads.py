"""The forces that the columns of a pier are designed for."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from spanwright.calc.analysis.frame import SectionForces
from spanwright.calc.checks import rule_value
from spanwright.calc.concrete.columns import ColumnDemands
from spanwright.calc.lrfd.columns import cracked_stress_ksi
from spanwright.calc.search import worst
from spanwright.calc.supports.collision.strike import PierStrike, StruckColumns
from spanwright.calc.supports.piers.sway import PierSway, stacked_case_name
from spanwright.design.fields import resolved
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check
from spanwright.model.supports.shapes import CapShape

MORE_STEEL = "Use more steel, or a larger section."


@dataclass(frozen=True, eq=False, kw_only=True)
class ColumnLoads:
    """The load cases on the columns of one pier."""

    sways: list[PierSway]  # after scour, then before it where that changes the frame
    cap: CapShape  # with its bars, under which the columns' own must end
    strike: PierStrike | None  # that a column must take

    @cached_property
    def forces(self) -> SectionForces:
        """The factored and magnified forces, by case and column end."""
        return SectionForces(*map(np.vstack, zip(*(sway.design_forces() for sway in self.sways), strict=True)))

    @cached_property
    def demands(self) -> ColumnDemands:
        """The axial loads and moments of the strength cases."""
        return ColumnDemands(p_kip=self.forces.p, mx_kipft=self.forces.mx, my_kipft=self.forces.my, where=self._where)

    @cached_property
    def struck(self) -> StruckColumns | None:
        """The forces of a collision; None unless the owner has it put on the frame."""
        if self.strike and self.strike.is_analysed:
            return self.strike.in_columns(self.sways, self.cap.bottom_ft)
        return None

    def _where(self, case: int, end: int) -> str:
        name, count = (
            stacked_case_name([sway.first_order.strength for sway in self.sways], case),
            self.sways[0].columns.count,
        )
        return f"{'foot' if end >= count else 'top'} of column {end % count + 1}, {name}"

    @cached_property
    def _service_iii(self) -> list[tuple[PierSway, SectionForces]]:
        """Each analysis that has Service III cases, with its forces in them."""
        return [
            (sway, sway.ends.under(cases.exposed)) for sway in self.sways if (cases := sway.combinations.service_iii)
        ]

    def service_stress_checks(
        self, *, widths_in: Array, h_in: float, steel_y_in: Array, as_in2: float, in_plane_weight: float | None
    ) -> list[Check]:
        """The check of the owner's limit on the Service III stress in the bars, if there is such a limit.

        The section is `h_in` deep square to the pier, in slices `widths_in` wide. A moment in the pier's plane adds
        `in_plane_weight` times itself to the one square to it; with None, as in a round column, their resultant acts.
        """
        context, checks = self.sways[0].context, []
        for sway, (p_kip, _, _, mx_kipft, my_kipft) in self._service_iii:
            if in_plane_weight is None:
                m_kipft = np.hypot(mx_kipft, my_kipft)
            else:
                m_kipft = np.abs(my_kipft) + in_plane_weight * np.abs(mx_kipft)
            stress_ksi = cracked_stress_ksi(
                p_kip=p_kip,
                m_kipft=m_kipft,
                widths_in=widths_in,
                h_in=h_in,
                steel_y_in=steel_y_in,
                as_in2=as_in2,
                n=context.basis.n,
            )
            at, max_ksi = worst(stress_ksi), rule_value(context.standard, "pier.service_stress", "ksi")
            checks.append(
                Check(
                    name="Service stress in the bars",
                    clause=context.standard.source("pier.service_stress"),
                    demand=stress_ksi[at],
                    capacity=max_ksi,
                    unit="ksi",
                    formula="fs of the cracked section under P and M ≤ limit",
                    working="{} under {} and {} ≤ {}",
                    terms=((stress_ksi[at], "ksi"), (p_kip[at], "kip"), (m_kipft[at], "kip-ft"), (max_ksi, "ksi")),
                    remedy=MORE_STEEL,
                    location=resolved(sway.combinations.service_iii).name(at[0]),
                )
            )
        return sorted(checks, key=lambda check: check.demand)[-1:]

    @property
    def max_magnifier(self) -> float:
        """The greatest sway magnifier on the finished bridge, about either axis."""
        return max(self.sways[0].max_magnifier(axis) for axis in (0, 1))

    def values(self, steel_ratio: float) -> dict[str, float]:
        """The columns' figures for the results."""
        return {
            "pu_kip": float(self.forces.p.max()),
            "mu_kipft": float(np.hypot(self.forces.mx, self.forces.my).max()),
            "vu_kip": float(np.hypot(self.forces.hx, self.forces.hy).max()),
            "magnifier": self.max_magnifier,
            "slenderness": self.sways[0].max_slenderness,
            "steel_ratio": steel_ratio,
        }
