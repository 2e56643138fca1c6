"""A designed anchorage, placed for its detailing. Places are in the support's frame."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import cast

from spanwright.calc.anchorage.forces import Demand
from spanwright.calc.anchorage.line import AnchorageLine
from spanwright.calc.results import AnchorageResult, BridgeCalculation
from spanwright.design.deck import Bearing
from spanwright.model.checks import Check
from spanwright.model.supports.anchorage import Keeper, Pin


@dataclass(frozen=True, eq=False, kw_only=True)
class Hold(AnchorageResult):
    line: AnchorageLine
    pins: tuple[Pin, ...] = ()
    diameter_in: float = 0.0
    hole_in: float = 0.0  # width of the hole or slot round a rod
    plate_edge_in: float = 0.0  # from the middle of a bolt to the edge of its sole plate
    keepers: tuple[Keeper, ...] = ()
    keeper_height_in: float = 0.0
    keeper_legs_in: float = 0.0  # of its bars, into the support
    wanted: tuple[Bearing, ...] = ()  # what to ask of pads that fail under the shared forces
    wanted_end_in: float | None = None  # from a box's end to its bearing, where its pin would break out of that end

    def keyed(self, name: str) -> str:
        """A key for its bars in the support, unlike that of the other line on a pier under a joint."""
        return name + f".span-{self.line.places[0][0]}" * self.line.shares_support


def holds_of(calculation: BridgeCalculation) -> Sequence[Hold]:
    return cast(Sequence[Hold], calculation.anchorages)


def resisted(
    line: AnchorageLine,
    name: str,
    clause: str,
    demand: Demand,
    count: int,
    nominal_kip: float,
    words: tuple[str, str, str],
) -> Check:
    """One of `count` equal parts against its share. `words` are its resistance, that with numbers, and the remedy."""
    formula, working, remedy = words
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
