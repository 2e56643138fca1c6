"""Second-order moments of a pier, by moment magnification. LRFD 4.5.3.2.2b and 5.6.4.3.

What sway adds is two more actions in every case. So it reaches the cap and the foundations as any other load does.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from spanwright.calc.analysis.frame import Response, SectionForces
from spanwright.calc.checks import at_most
from spanwright.calc.lrfd import columns
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.loads.combinations import Action, Cases, Combinations
from spanwright.calc.supports.piers.column_row import Posts
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check

_SWAYS = (Action.SWAY_X, Action.SWAY_Y)
_STOUTER = "Use a larger section."


def add_sway_actions(posts: Posts, response: Response, feet: SectionForces, height_ft: float) -> None:
    """Fills in the two actions: the moments of a level force on the pier, without the force.

    A shaft goes on bending below the foot of its column, so there the force is kept.
    """
    if len(posts.x_ft) == 1:
        feet.mx[Action.SWAY_X] = height_ft
    else:
        for unit in (*response.tops, *feet, response.moment, response.shear):
            unit[Action.SWAY_X] = unit[Action.HX]
        if not posts.deeper_ft:
            feet.hx[Action.SWAY_X] = response.tops.hx[Action.SWAY_X] = 0.0
    feet.my[Action.SWAY_Y] = 1.0
    feet.hy[Action.SWAY_Y] = bool(posts.deeper_ft) / height_ft


class ColumnBuckling(NamedTuple):
    """Of one column, in the plane of the pier or square to it."""

    beta_d: float
    ei_kipin2: float
    k: float
    free_k: float  # before the deck braces the pier


@dataclass(frozen=True, eq=False, kw_only=True)
class PierSway:
    """The columns of one pier, with the bed in one state."""

    context: SupportContext
    posts: Posts
    ends: SectionForces  # under a unit of each action: the tops of the columns, then their feet
    first_order: Combinations
    length_ft: float  # unbraced
    restraint_kip_in: float  # square to the pier, for each column

    @cached_property
    def buckling(self) -> tuple[ColumnBuckling, ColumnBuckling]:
        found, combinations = [], self.first_order
        for axis, unit in enumerate((self.ends.mx, self.ends.my)):
            lasting, total = (
                np.abs(rows @ unit).max() for rows in (combinations.permanent, combinations.strength.exposed)
            )
            beta_d = min(1.0, float(lasting / max(total, 1e-9)))
            inertia = 12**4 * self.posts.inertia_ft4(axis)
            ei = columns.concrete_stiffness_kipin2(ec_ksi=self.context.ec_ksi, ig_in4=inertia, beta_d=beta_d)
            free = k = columns.FIXED_SWAY_K if len(self.posts.x_ft) > 1 and not axis else columns.CANTILEVER_K
            if axis:
                k = columns.restrained_k(ei_kipin2=ei, length_ft=self.length_ft, spring_kip_in=self.restraint_kip_in)
            found.append(ColumnBuckling(beta_d, ei, k, free))
        return found[0], found[1]

    def slenderness(self, axis: int, k: float) -> float:
        return k * self.length_ft / self.posts.radius_ft(axis)

    def euler_kip(self, axis: int, k: float) -> float:
        return columns.euler_kip(ei_kipin2=self.buckling[axis].ei_kipin2, kl_ft=k * self.length_ft)

    def _magnifier(self, axis: int, k: float, p_kip: Array) -> Array:
        is_slender = self.slenderness(axis, k) >= columns.SHORT_SLENDERNESS
        return columns.magnifier(pu_kip=is_slender * p_kip, pe_kip=self.euler_kip(axis, k))

    def magnifiers(self, axis: int, cases: Cases, rows: Array) -> Array:
        """δs of each case, from the load on all the columns."""
        mean_kip, buckling = rows @ self.ends.p.mean(axis=1), self.buckling[axis]
        free, braced = (self._magnifier(axis, k, mean_kip) for k in (buckling.free_k, buckling.k))
        return np.where(cases.free_standing, free, braced)

    @cached_property
    def _swaying(self) -> Array:
        """Axis by action: the amount of the sway action that bends the columns as far as a unit of the action does."""
        count = len(self.posts.x_ft)
        fixed = self.ends.lower(self.posts.deeper_ft)
        # A column that is fixed at its foot leans by (2 Mfoot + Mtop) L² / 6 EI.
        lean = (2 * fixed.mx[:, count:] + (count > 1) * self.ends.mx[:, :count]).sum(axis=1)
        tipping = fixed.my[:, count:].sum(axis=1)
        return np.array([lean / lean[Action.SWAY_X], tipping / tipping[Action.SWAY_Y]])

    def _second_order(self, cases: Cases) -> Cases:
        def magnified(first: Array) -> Array:
            rows = first.copy()
            for axis, action in enumerate(_SWAYS):
                rows[:, action] = (self.magnifiers(axis, cases, first) - 1) * (first @ self._swaying[axis])
            return rows

        return replace(cases, exposed=magnified(cases.exposed), buried=magnified(cases.buried))

    @cached_property
    def combinations(self) -> Combinations:
        """The strength and service cases, with what sway adds to each."""
        first = self.first_order
        return replace(
            first,
            strength=self._second_order(first.strength),
            service=self._second_order(first.service),
            service_iii=first.service_iii and self._second_order(first.service_iii),
        )

    def design_forces(self) -> SectionForces:
        """Factored, case by end. Moments are magnitudes: δb Mb + δs Ms, by LRFD Eq. 4.5.3.2.2b-1."""
        first = self.first_order.strength.exposed
        forces, moments = self.ends.under(self.combinations.strength.exposed), []
        for axis, (unit, total) in enumerate(((self.ends.mx, forces.mx), (self.ends.my, forces.my))):
            braced = first @ (unit - np.outer(self._swaying[axis], unit[_SWAYS[axis]]))
            moments.append(np.abs(total) + (self._magnifier(axis, 1.0, forces.p) - 1) * np.abs(braced))
        return forces._replace(mx=moments[0], my=moments[1])

    def max_magnifier(self, axis: int, *, free_standing: bool = False) -> float:
        cases = self.first_order.strength
        found = self.magnifiers(axis, cases, cases.exposed)
        return float(found[cases.free_standing == free_standing].max(initial=1.0))

    def limits(self) -> list[Check]:
        """The range of the method, and buckling of the whole pier: in service, and while it stands free."""
        cases, slenderest = self.first_order.strength, max(self.slenderness(i, self.buckling[i].k) for i in (0, 1))
        found = [at_most("Slenderness", "LRFD 5.6.4.3", slenderest, columns.MAX_SLENDERNESS, "", _STOUTER)]
        total_kip, count = cases.exposed @ self.ends.p.sum(axis=1) / 2, len(self.posts.x_ft)
        for name, free in (("Buckling", False), ("Buckling before the deck braces it", True)):
            if len(chosen := np.flatnonzero(cases.free_standing == free)):
                case = int(chosen[total_kip[chosen].argmax()])
                euler = min(self.euler_kip(i, one.free_k if free else one.k) for i, one in enumerate(self.buckling))
                found.append(
                    Check(
                        name=name,
                        clause="LRFD 4.5.3.2.2b",
                        demand=total_kip[case],
                        capacity=columns.STIFFNESS_PHI * count * euler,
                        unit="kip",
                        formula="ΣPu ≤ φK ΣPe",
                        working="{} ≤ {} × {} × {}",
                        terms=((total_kip[case], "kip"), (columns.STIFFNESS_PHI, ""), (count, ""), (euler, "kip")),
                        remedy=_STOUTER,
                        location=cases.name(case),
                    )
                )
        return found


def is_stout(context: SupportContext, posts: Posts) -> bool:
    """Whether the design may use this size: it is within the range of magnification even with no deck on it."""
    length_ft = context.seat_ft - posts.foot_ft + posts.deeper_ft
    return columns.CANTILEVER_K * length_ft / posts.radius_ft(1) <= context.standard.number("pier.free_slenderness")
