"""The horizontal forces through one line of bearings: the support's own load cases, and the least connection force."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from spanwright.calc.anchorage.line import AnchorageLine
from spanwright.calc.exhibits import Heading, Tabulation
from spanwright.calc.lrfd.reinforced import PHI_EXTREME
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.loads.actions import SEATS, Action, Cases, Combinations
from spanwright.calc.supports.loads.combinations import combine
from spanwright.calc.supports.loads.sharing import PlanForce
from spanwright.geometry.frame import Array


class GoverningForce(NamedTuple):
    """The force of the case that governs, with the resistance factor of its limit state and its name."""

    kip: float
    phi: float
    case: str


@dataclass(frozen=True, eq=False)
class AnchorageCases:
    """The forces through the bearings in each case of one limit state in which the deck is complete."""

    cases: Cases
    rows: NDArray[np.intp]  # their places among `cases`
    along_kip: Array  # of the road
    across_kip: Array
    seats_kip: Array  # downward, by case and seat

    def name(self, index: int | np.integer) -> str:
        """The name of the case at an index of these arrays."""
        return self.cases.name(int(self.rows[index]))


@dataclass(frozen=True, eq=False)
class AnchorageForces:
    """The forces that one anchorage is designed for."""

    line: AnchorageLine
    unit: Sequence[AnchorageLine]  # every line under the same length of deck
    connection: float  # the least connection force, as a share of the permanent load

    @cached_property
    def _combinations(self) -> Combinations:
        context, count = _context_alone(self.line), len(self.line.seats)
        return combine(context, self.line.horizontal_forces, np.eye(SEATS + count)[:, [SEATS, -1]], with_unscoured=True)

    def _loading(self, cases: Cases) -> AnchorageCases:
        (sine, cosine), seats = self.line.context.skew_sin_cos, cases.exposed[:, SEATS:]
        rows = np.flatnonzero(~cases.free_standing & seats.any(axis=1))
        x, y = cases.exposed[rows, Action.HX], cases.exposed[rows, Action.HY]
        return AnchorageCases(cases, rows, x * sine + y * cosine, x * cosine - y * sine, seats[rows])

    @cached_property
    def strength(self) -> AnchorageCases:
        """The cases of the strength limit states."""
        return self._loading(self._combinations.strength)

    @cached_property
    def service(self) -> AnchorageCases:
        """The cases of Service I."""
        return self._loading(self._combinations.service)

    @cached_property
    def restrained_weight_kip(self) -> PlanForce:
        """The permanent load that it restrains along and across the road, on which the connection force is reckoned.

        The fixed lines of a unit share its whole weight as they share wind.
        """
        line = self.line
        shares = {other: abs(other.horizontal_forces.wind_length_ft.along) + 1e-9 for other in self.unit if other.fixed}
        unit_kip = sum(other.permanent_kip for other in self.unit)
        return PlanForce(unit_kip * shares[line] / sum(shares.values()) if line.fixed else 0.0, line.permanent_kip)

    @cached_property
    def _forces_kip(self) -> tuple[Array, Array]:
        """The x and y of the force on the anchorage: in each strength case, then under each connection force."""
        (sine, cosine), earth = self.line.context.skew_sin_cos, self.line.horizontal_forces.earth_kip
        both_ways = self.connection * np.array([-1.0, 1.0])
        along = np.r_[
            self.strength.along_kip, earth.along + both_ways * self.restrained_weight_kip.along, [earth.along] * 2
        ]
        across = np.r_[
            self.strength.across_kip, [earth.across] * 2, earth.across + both_ways * self.restrained_weight_kip.across
        ]
        if not self.line.fixed:  # the pads take what is along the road
            along = 0.0 * along
        return along * sine + across * cosine, along * cosine - across * sine

    def _worst(self, kips: Array, phi: float) -> GoverningForce:
        """The greatest of `kips` for its resistance factor, which is 1 under a connection force."""
        count = len(self.strength.rows)
        phis = np.r_[np.full(count, phi), np.full(len(kips) - count, PHI_EXTREME)]
        worst = int((kips / phis).argmax())
        direction = "along" if worst - count < 2 else "across"
        name = self.strength.name(worst) if worst < count else f"Least connection force, {direction} the bridge"
        return GoverningForce(float(kips[worst]), float(phis[worst]), name)

    def resultant(self, phi: float) -> GoverningForce:
        """The governing resultant on the whole line. `phi` is that of the strength limit state."""
        return self._worst(np.hypot(*self._forces_kip), phi)

    def toward_face(self, phi: float, direction: int) -> GoverningForce:
        """The governing force toward the face at +y (`direction` is 1) or at -y (-1), with half of that along the face.

        ACI 318-14 17.5.2.1.
        """
        x, y = self._forces_kip
        return self._worst(np.maximum(direction * y, 0.0) + np.abs(x) / 2, phi)

    @property
    def clamping_kip(self) -> float:
        """The least force that presses the line down in any strength case."""
        return max(float(self.strength.seats_kip.sum(axis=1).min()), 0.0)

    def exhibit(self) -> Tabulation:
        """The table of unfactored, factored and connection forces, for the calculation report."""
        shared, weight, rows = self.line.horizontal_forces, self.restrained_weight_kip, []
        loads = {
            "BR, one lane": shared.braking_kip,
            "TU, fall": shared.contraction_kip,
            "TU, rise": shared.expansion_kip,
            "CR + SH": shared.shortening_kip,
            "EH, active": shared.earth_kip,
            "EH, added as the deck expands": shared.passive_kip,
            "LS": shared.surcharge_kip,
            "WS of 1 klf along the deck": shared.wind_length_ft,
            "WS of 1 klf across the deck": PlanForce(0.0, _context_alone(self.line).reactions.tributary_ft),
        }
        rows += [(f"{name}, unfactored", *force) for name, force in loads.items() if any(force)]
        for loading in (self.strength, self.service):
            for kips in (loading.along_kip, loading.across_kip):
                case = int(np.abs(kips).argmax())
                rows.append((loading.name(case), float(loading.along_kip[case]), float(loading.across_kip[case])))
        rows.append(("Permanent load that is held", *weight))
        rows.append(
            (
                f"Least connection force, {100 * self.connection:g}%",
                self.connection * weight.along,
                self.connection * weight.across,
            )
        )
        return Tabulation(
            member=self.line.member,
            title="Level forces through the bearings",
            headings=(Heading("Load"), Heading("Along the road", "kip"), Heading("Across it", "kip")),
            rows=tuple(dict.fromkeys(rows)),
            note="Up-station and to the right are positive. The combinations are the support's own, with its wind and "
            "any centrifugal force; each is the greatest one way. The connection force acts one way at a time, with "
            "EH. At an expansion line the pads take what is along the road.",
        )


def _context_alone(line: AnchorageLine) -> SupportContext:
    """The support's context as if it carried this length of deck alone."""
    context = line.context
    if not line.shares_support:
        return context
    both, (axles, lane) = context.reactions, context.reactions.live.one_span_kip
    is_continuous = line.unit[1] - line.unit[0] > 1
    alone = replace(
        both,
        seats=line.seats,
        live=replace(
            both.live, axles_kip=axles, lane_kip=lane, uplift_kip=both.live.uplift_kip if is_continuous else 0.0
        ),
        tributary_ft=line.job.layout.spans_ft[line.seats[0].span] / 2,
    )
    support_reactions = tuple(alone if other is both else other for other in context.superstructure.support_reactions)
    return replace(context, superstructure=replace(context.superstructure, support_reactions=support_reactions))
