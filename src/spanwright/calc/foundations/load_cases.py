"""The loads that a structure puts on the top of its footing, in each limit state."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from spanwright.calc.analysis.frame import SectionForces
from spanwright.geometry.frame import Array


class FootingLoadFactors(NamedTuple):
    """In each load case, the factors on the loads that depend on the footing's size, which its design adds."""

    dc: Array  # on its own weight
    ev: Array  # on the soil over it
    eh: Array  # on the backfill's pressure against its edge
    ls: Array  # on the surcharge's pressure against its edge
    ls_vertical: Array  # on the weight of the surcharge over its heel
    buoyancy: Array
    stream: Array  # on the stream's pressure, signed with the direction of the flow
    strain: Array  # the strain imposed on the frame above: see `FrameRestraint`


@dataclass(frozen=True, eq=False, kw_only=True)
class LoadCases:
    """The load cases of one limit state, already factored."""

    name: Callable[[int], str]  # of a case, by its number
    forces: SectionForces  # case by member, at the top of the footing; `my` is about y = 0
    factors: FootingLoadFactors
    twist_kipft: Array  # in each case, the moment in plan on a wall or a single column, from x toward y
    if_exposed: "LoadCases | None" = None  # the same with dynamic allowance, for a footing not buried. LRFD 3.6.2.1


class FrameRestraint(NamedTuple):
    """How a frame on several columns resists movement of their bases.

    Both run over the slide in x of each column, then the settlement of each, then the rotation of each.
    """

    stiffness: Array  # in kips, feet and radians
    strain_forces: Array  # on fixed bases, under a unit strain of the frame's beam


@dataclass(frozen=True, eq=False, kw_only=True)
class FoundationLoads:
    """Every load case on a footing."""

    strength: LoadCases
    service: LoadCases
    extreme: LoadCases | None = None
    fatigue: LoadCases | None = None  # only the range between its cases counts
    stream_ksf: tuple[float, float] = (0.0, 0.0)  # the pressure in x and in y on whatever scour lays bare. LRFD 3.7.3
    restraint: FrameRestraint | None = None
