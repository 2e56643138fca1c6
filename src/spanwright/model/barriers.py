"""The facts and bar roles of barriers and sidewalks."""

from dataclasses import dataclass
from enum import auto
from typing import Literal

from spanwright.model.facts import Facts, unpublished
from spanwright.model.reinforcement import BarRole

SideName = Literal["left", "right"]
SIDES: tuple[SideName, SideName] = ("left", "right")  # looking up-station; as a number, a side is its index here


@dataclass(frozen=True, kw_only=True)
class BarrierFacts(Facts):
    """Of one length of barrier, on a deck or on a wing."""

    side: SideName
    type: str  # the catalog's name
    test_level: int
    criterion: str  # the source of its design forces, with the test level
    end_zone_ft: float | None = None  # the length of the heavier bars at each end, where it has lighter ones between
    free_end: Literal["start", "end"] | None = None  # the end that slopes down to meet the approach rail
    taper_ft: float | None = None  # the length of that slope
    drop_in: float | None = None  # and its fall
    specification: str = unpublished("")  # the criterion without the test level
    panels: tuple[int, ...] = ()  # by span: how many equal panels its grooves or open joints make


class BarrierBar(BarRole):
    """The bars of a barrier. Each set has `BarrierBarFacts`."""

    DOWEL = auto()
    VERTICAL = auto()
    HORIZONTAL = auto()


@dataclass(frozen=True, kw_only=True)
class BarrierBarFacts(Facts):
    """Which of a barrier's sets in one role this is."""

    between_end_zones: bool = False  # the lighter dowels and vertical bars
    sloped_end: bool = False  # shortened or bent to fit under the slope of a free end
    panel: int | None = None  # from 0: which length between open joints holds a set of straight horizontal bars


@dataclass(frozen=True, kw_only=True)
class SidewalkFacts(Facts):
    """Of the raised sidewalk on one side of one length of deck."""

    side: SideName
    width_ft: float
    curb_height_in: float


class SidewalkBar(BarRole):
    """The bars of a sidewalk."""

    TRANSVERSE = auto()
    LONGITUDINAL = auto()
    DOWEL = auto()
