"""The level forces through one line of bearings: the support's own load cases, and the least connection force."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from spanwright.calc.anchorage.line import AnchorageLine
from spanwright.calc.exhibits import Heading, Tabulation
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.loads.combinations import SEATS, Action, Cases, Combinations, combine
from spanwright.calc.supports.loads.sharing import Push
from spanwright.geometry.frame import Array

_PHI_EXTREME = 1.0  # LRFD 1.3.2.1


class Demand(NamedTuple):
    """The case that governs, with the resistance factor that goes with it."""

    kip: float
    phi: float
    case: str


@dataclass(frozen=True, eq=False)
class AnchorageCases:
    """The cases of one limit state in which the deck is complete."""

    cases: Cases
    rows: NDArray[np.intp]  # their places among `cases`
    along_kip: Array  # of the road
    across_kip: Array
    seats_kip: Array  # downward, by case and seat

    def name(self, index: int | np.integer) -> str:
        return self.cases.name(int(self.rows[index]))


@dataclass(frozen=True, eq=False)
class AnchorageForces:
    line: AnchorageLine
    unit: Sequence[AnchorageLine]  # every line under the same length of deck
    connection: float  # the least connection force, as a share of the permanent load

    @cached_property
    def _combinations(self) -> Combinations:
        context, count = _own_setting(self.line), len(self.line.seats)
        return combine(context, self.line.share, np.eye(SEATS + count)[:, [SEATS, -1]], both_beds=True)

    def _loading(self, cases: Cases) -> AnchorageCases:
        (sine, cosine), seats = self.line.context.skew_sin_cos, cases.exposed[:, SEATS:]
        rows = np.flatnonzero(~cases.free_standing & seats.any(axis=1))
        x, y = cases.exposed[rows, Action.HX], cases.exposed[rows, Action.HY]
        return AnchorageCases(cases, rows, x * sine + y * cosine, x * cosine - y * sine, seats[rows])

    @cached_property
    def strength(self) -> AnchorageCases:
        return self._loading(self._combinations.strength)

    @cached_property
    def service(self) -> AnchorageCases:
        return self._loading(self._combinations.service)

    @cached_property
    def held_kip(self) -> Push:
        """The permanent load that it holds each way. The fixed lines of a unit share it as they share wind."""
        line = self.line
        shares = {one: abs(one.share.wind_length_ft.along) + 1e-9 for one in self.unit if one.fixed}
        whole_kip = sum(one.permanent_kip for one in self.unit)
        return Push(whole_kip * shares[line] / sum(shares.values()) if line.fixed else 0.0, line.permanent_kip)

    @cached_property
    def _restrained(self) -> tuple[Array, Array]:
        """x and y of what the anchorage takes: in each strength case, then under each connection force."""
        (sine, cosine), earth = self.line.context.skew_sin_cos, self.line.share.earth_kip
        either = self.connection * np.array([-1.0, 1.0])
        along = np.r_[self.strength.along_kip, earth.along + either * self.held_kip.along, [earth.along] * 2]
        across = np.r_[self.strength.across_kip, [earth.across] * 2, earth.across + either * self.held_kip.across]
        along = along * self.line.fixed
        return along * sine + across * cosine, along * cosine - across * sine

    def _worst(self, kips: Array, phi: float) -> Demand:
        count = len(self.strength.rows)
        phis = np.r_[np.full(count, phi), np.full(len(kips) - count, _PHI_EXTREME)]
        worst = int((kips / phis).argmax())
        way = "along" if worst - count < 2 else "across"
        name = self.strength.name(worst) if worst < count else f"Least connection force, {way} the bridge"
        return Demand(float(kips[worst]), float(phis[worst]), name)

    def resultant(self, phi: float) -> Demand:
        """On the whole line. `phi` is that of the strength limit state."""
        return self._worst(np.hypot(*self._restrained), phi)

    def toward_face(self, phi: float, way: int) -> Demand:
        """That which pushes the support toward +y or -y, and half of that along it. ACI 318-14 17.5.2.1."""
        x, y = self._restrained
        return self._worst(np.maximum(way * y, 0.0) + np.abs(x) / 2, phi)

    @property
    def clamping_kip(self) -> float:
        """The least that presses the line down in any strength case."""
        return max(float(self.strength.seats_kip.sum(axis=1).min()), 0.0)

    def exhibit(self) -> Tabulation:
        share, held, rows = self.line.share, self.held_kip, []
        pushes = {
            "BR, one lane": share.braking_kip,
            "TU, fall": share.contraction_kip,
            "TU, rise": share.expansion_kip,
            "CR + SH": share.shortening_kip,
            "EH, active": share.earth_kip,
            "EH, added as the deck expands": share.passive_kip,
            "LS": share.surcharge_kip,
            "WS of 1 klf along the deck": share.wind_length_ft,
            "WS of 1 klf across the deck": Push(0.0, _own_setting(self.line).reactions.tributary_ft),
        }
        rows += [(f"{name}, unfactored", *push) for name, push in pushes.items() if any(push)]
        for loading in (self.strength, self.service):
            for kips in (loading.along_kip, loading.across_kip):
                case = int(np.abs(kips).argmax())
                rows.append((loading.name(case), float(loading.along_kip[case]), float(loading.across_kip[case])))
        rows.append(("Permanent load that is held", *held))
        rows.append(
            (
                f"Least connection force, {100 * self.connection:g}%",
                self.connection * held.along,
                self.connection * held.across,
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


def _own_setting(line: AnchorageLine) -> SupportContext:
    """The support as if it carried this length of deck alone."""
    context = line.context
    if not line.shares_support:
        return context
    whole, (axles, lane) = context.reactions, context.reactions.live.one_span_kip
    lifts = line.unit[1] - line.unit[0] > 1
    own = replace(
        whole,
        seats=line.seats,
        live=replace(whole.live, axles_kip=axles, lane_kip=lane, uplift_kip=whole.live.uplift_kip * lifts),
        tributary_ft=line.job.layout.spans_ft[line.seats[0].span] / 2,
    )
    support_reactions = tuple(own if one is whole else one for one in context.superstructure.support_reactions)
    return replace(context, superstructure=replace(context.superstructure, support_reactions=support_reactions))
