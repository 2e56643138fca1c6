"""A designed anchorage, placed for its detailing. Places are in the support's frame."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import cast

from spanwright.calc.anchorage.forces import GoverningForce
from spanwright.calc.anchorage.line import AnchorageLine
from spanwright.calc.results import AnchorageResult, BridgeCalculation
from spanwright.design.deck import Bearing
from spanwright.model.checks import Check
from spanwright.model.supports.anchorage import Keeper, Pin


@dataclass(frozen=True, eq=False, kw_only=True)
class DesignedAnchorage(AnchorageResult):
    """An anchorage with its pins or its keepers in their places."""

    line: AnchorageLine
    pins: tuple[Pin, ...] = ()
    diameter_in: float = 0.0
    hole_in: float = 0.0  # width of the hole or slot round a rod
    plate_edge_in: float = 0.0  # from the middle of a bolt to the edge of its sole plate
    keepers: tuple[Keeper, ...] = ()
    keeper_height_in: float = 0.0
    keeper_legs_in: float = 0.0  # of its bars, into the support
    wanted_pads: tuple[Bearing, ...] = ()  # what to ask of pads that fail under the shared forces
    wanted_end_in: float | None = None  # from a box's end to its bearing, where its pin would break out of that end

    def bar_key(self, name: str) -> str:
        """The key of a set of its bars in the support, distinct from that of the other line on a pier under a joint."""
        return f"{name}.span-{self.line.places[0][0]}" if self.line.shares_support else name


def anchorages_of(calculation: BridgeCalculation) -> Sequence[DesignedAnchorage]:
    """A bridge's anchorages, in order of station."""
    return cast(Sequence[DesignedAnchorage], calculation.anchorages)


def resistance_check(
    line: AnchorageLine,
    name: str,
    clause: str,
    demand: GoverningForce,
    count: int,
    nominal_kip: float,
    texts: tuple[str, str, str],
) -> Check:
    """The check of one of `count` equal parts against its share of the force.

    `texts` are the formula of its nominal resistance, that formula with its numbers, and the remedy.
    """
    formula, working, remedy = texts
    return Check(
        member=line.member,
        name=name,
        clause=clause,
        location=demand.case,
        demand=demand.kip / count,
        capacity=demand.phi * nominal_kip,
        unit="kip",
        formula=f"Hu/n ≤ φ {formula}",
        working=f"{demand.kip:.1f}/{count} ≤ {demand.phi:.2f} × {working}",
        remedy=remedy,
    )
