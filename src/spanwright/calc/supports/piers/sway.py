"""Second-order moments of a pier, by moment magnification. LRFD 4.5.3.2.2b and 5.6.4.3.

What sway adds is two more actions in every case. So it reaches the cap and the foundations as any other load does.
An `axis` is 0 for bending in the pier's plane, and 1 for bending square to it.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from spanwright.calc.analysis.frame import Response, SectionForces
from spanwright.calc.checks import at_most
from spanwright.calc.lrfd import columns as lrfd
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.loads.actions import Action, Cases, Combinations
from spanwright.calc.supports.piers.column_row import ColumnRow
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check

_SWAY_ACTIONS = (Action.SWAY_X, Action.SWAY_Y)
_BRACED_K = 1.0  # for δb, the magnifier of a column that does not sway
_LARGER = "Use a larger section."


def add_sway_actions(columns: ColumnRow, response: Response, bases: SectionForces, height_ft: float) -> None:
    """Fills in the effects of the two sway actions: the moments of a horizontal force at the seats, without the force.

    A shaft goes on bending below the base of its column, so there the force is kept.
    """
    is_on_shafts = bool(columns.extra_length_ft)
    if columns.count == 1:
        bases.mx[Action.SWAY_X] = height_ft
    else:
        for effect in (*response.tops, *bases, response.moment, response.shear):
            effect[Action.SWAY_X] = effect[Action.HX]
        if not is_on_shafts:
            bases.hx[Action.SWAY_X] = response.tops.hx[Action.SWAY_X] = 0.0
    bases.my[Action.SWAY_Y] = 1.0
    bases.hy[Action.SWAY_Y] = 1 / height_ft if is_on_shafts else 0.0


def stacked_case_name(cases: Sequence[Cases], case: int) -> str:
    """The name of a case, among the cases after scour followed by any before it."""
    after_scour = len(cases[0].exposed)
    return cases[0].name(case) if case < after_scour else f"{cases[1].name(case - after_scour)}, before scour"


class ColumnBuckling(NamedTuple):
    """What sets the buckling load of one column about one axis."""

    beta_d: float  # the ratio of the permanent moment to the total
    ei_kipin2: float
    k: float  # the effective length factor on the finished bridge
    free_k: float  # the same before the deck braces the pier


@dataclass(frozen=True, eq=False, kw_only=True)
class PierSway:
    """The columns of one pier and their load cases, before scour or after it."""

    context: SupportContext
    columns: ColumnRow
    ends: SectionForces  # under a unit of each action: at the tops of the columns, then at their bases
    first_order: Combinations
    length_ft: float  # unbraced
    restraint_kip_in: float  # square to the pier, for each column

    @cached_property
    def buckling(self) -> tuple[ColumnBuckling, ColumnBuckling]:
        """The buckling of a column about each axis."""
        return self._buckling(0), self._buckling(1)

    def _buckling(self, axis: int) -> ColumnBuckling:
        unit_moments = (self.ends.mx, self.ends.my)[axis]
        permanent_kipft = np.abs(self.first_order.permanent @ unit_moments).max()
        total_kipft = np.abs(self.first_order.strength.exposed @ unit_moments).max()
        beta_d = min(1.0, float(permanent_kipft / max(total_kipft, 1e-9)))
        ig_in4 = 12**4 * self.columns.inertia_ft4(axis)
        ei_kipin2 = lrfd.concrete_stiffness_kipin2(ec_ksi=self.context.basis.ec_ksi, ig_in4=ig_in4, beta_d=beta_d)
        if axis == 0:
            k = lrfd.FIXED_SWAY_K if self.columns.count > 1 else lrfd.CANTILEVER_K
            return ColumnBuckling(beta_d, ei_kipin2, k, k)
        k = lrfd.restrained_k(ei_kipin2=ei_kipin2, length_ft=self.length_ft, spring_kip_in=self.restraint_kip_in)
        return ColumnBuckling(beta_d, ei_kipin2, k, lrfd.CANTILEVER_K)

    def slenderness(self, axis: int, k: float) -> float:
        """The slenderness ratio KL/r."""
        return k * self.length_ft / self.columns.radius_ft(axis)

    @property
    def max_slenderness(self) -> float:
        """The greater slenderness ratio of the two axes, on the finished bridge."""
        return max(self.slenderness(axis, buckling.k) for axis, buckling in enumerate(self.buckling))

    def euler_kip(self, axis: int, k: float) -> float:
        """The buckling load Pe of one column."""
        return lrfd.euler_kip(ei_kipin2=self.buckling[axis].ei_kipin2, kl_ft=k * self.length_ft)

    def _magnifier(self, axis: int, k: float, pu_kip: Array) -> Array:
        """The moment magnifier under each axial load; 1 for a short column."""
        if self.slenderness(axis, k) < lrfd.SHORT_SLENDERNESS:
            return np.ones_like(pu_kip)
        return lrfd.magnifier(pu_kip=pu_kip, pe_kip=self.euler_kip(axis, k))

    def magnifiers(self, axis: int, cases: Cases, rows: Array) -> Array:
        """The sway magnifier δs of each case, from the load on all the columns. `rows` are those of `cases`."""
        mean_kip, buckling = rows @ self.ends.p.mean(axis=1), self.buckling[axis]
        free, braced = (self._magnifier(axis, k, mean_kip) for k in (buckling.free_k, buckling.k))
        return np.where(cases.free_standing, free, braced)

    @cached_property
    def _equivalent_sway(self) -> Array:
        """By axis and action, the amount of the sway action that leans the columns as far as a unit of that action."""
        count, at_fixity = self.columns.count, self.ends.lower(self.columns.extra_length_ft)
        # A column that is fixed at its base leans by (2 Mbase + Mtop) L² / 6 EI. A lone stem is taken as a cantilever.
        moments_kipft = 2 * at_fixity.mx[:, count:]
        if count > 1:
            moments_kipft = moments_kipft + self.ends.mx[:, :count]
        in_plane, square = moments_kipft.sum(axis=1), at_fixity.my[:, count:].sum(axis=1)
        return np.array([in_plane / in_plane[Action.SWAY_X], square / square[Action.SWAY_Y]])

    def _second_order(self, cases: Cases) -> Cases:
        def magnified(first_order: Array) -> Array:
            rows = first_order.copy()
            for axis, action in enumerate(_SWAY_ACTIONS):
                sway = first_order @ self._equivalent_sway[axis]
                rows[:, action] = (self.magnifiers(axis, cases, first_order) - 1) * sway
            return rows

        return replace(cases, exposed=magnified(cases.exposed), buried=magnified(cases.buried))

    @cached_property
    def combinations(self) -> Combinations:
        """The load cases, with what sway adds to each strength and service case."""
        first_order = self.first_order
        return replace(
            first_order,
            strength=self._second_order(first_order.strength),
            service=self._second_order(first_order.service),
            service_iii=first_order.service_iii and self._second_order(first_order.service_iii),
        )

    def design_forces(self) -> SectionForces:
        """The factored forces by case and column end. Moments are magnitudes: δb Mb + δs Ms. LRFD Eq. 4.5.3.2.2b-1."""
        first_order = self.first_order.strength.exposed
        forces, moments_kipft = self.ends.under(self.combinations.strength.exposed), []
        for axis, (unit_moments, total_kipft) in enumerate(((self.ends.mx, forces.mx), (self.ends.my, forces.my))):
            from_sway = np.outer(self._equivalent_sway[axis], unit_moments[_SWAY_ACTIONS[axis]])
            braced_kipft = np.abs(first_order @ (unit_moments - from_sway))
            moments_kipft.append(np.abs(total_kipft) + (self._magnifier(axis, _BRACED_K, forces.p) - 1) * braced_kipft)
        return forces._replace(mx=moments_kipft[0], my=moments_kipft[1])

    def max_magnifier(self, axis: int, *, free_standing: bool = False) -> float:
        """The greatest sway magnifier of the strength cases: on the finished bridge, or while the pier stands free."""
        cases = self.first_order.strength
        return float(self.magnifiers(axis, cases, cases.exposed)[cases.free_standing == free_standing].max(initial=1.0))

    def stability_checks(self) -> list[Check]:
        """The checks of the method's range, and of the whole pier's buckling: in service, and while it stands free."""
        cases, count, phi = self.first_order.strength, self.columns.count, lrfd.STIFFNESS_PHI
        checks = [at_most("Slenderness", "LRFD 5.6.4.3", self.max_slenderness, lrfd.MAX_SLENDERNESS, "", _LARGER)]
        total_kip = cases.exposed @ self.ends.p.sum(axis=1) / 2  # the mean of the tops and the bases
        for name, is_free in (("Buckling", False), ("Buckling before the deck braces it", True)):
            if not len(candidates := np.flatnonzero(cases.free_standing == is_free)):
                continue
            case = int(candidates[total_kip[candidates].argmax()])
            factors = [buckling.free_k if is_free else buckling.k for buckling in self.buckling]
            pe_kip = min(self.euler_kip(axis, k) for axis, k in enumerate(factors))
            checks.append(
                Check(
                    name=name,
                    clause="LRFD 4.5.3.2.2b",
                    demand=total_kip[case],
                    capacity=phi * count * pe_kip,
                    unit="kip",
                    formula="ΣPu ≤ φK ΣPe",
                    working="{} ≤ {} × {} × {}",
                    terms=((total_kip[case], "kip"), (phi, ""), (count, ""), (pe_kip, "kip")),
                    remedy=_LARGER,
                    location=cases.name(case),
                )
            )
        return checks
