"""The deck's cross section at any station: its railings, sidewalks, roadways and medians, from left to right."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from spanwright.errors import refusal
from spanwright.geometry.frame import Array
from spanwright.geometry.sidewalks import Sidewalk
from spanwright.standards.barriers import Barrier

Pair = tuple[float, float]


class StripKind(StrEnum):
    """What a strip of the deck is used for."""

    RAILING = "railing"
    SIDEWALK = "sidewalk"
    ROADWAY = "roadway"
    MEDIAN = "median"


@dataclass(frozen=True, kw_only=True)
class DeckStrip:
    """A band of the deck's width that has one use."""

    kind: StripKind
    offsets_ft: Pair  # of its left and right sides
    barrier: Barrier | None = None  # as it stands above the deck or a sidewalk
    barrier_on_plinth: Barrier | None = None  # the same from the deck up, with any plinth behind a sidewalk
    sidewalk: Sidewalk | None = None

    @property
    def width_ft(self) -> float:
        return self.offsets_ft[1] - self.offsets_ft[0]

    def between(self, left_ft: float, right_ft: float) -> "DeckStrip":
        """The same strip with its sides at these offsets."""
        walk = self.sidewalk
        if walk:
            curb_ft, back_ft = (left_ft, right_ft) if walk.side else (right_ft, left_ft)
            walk = replace(walk, curb_ft=curb_ft, back_ft=back_ft)
        return replace(self, offsets_ft=(left_ft, right_ft), sidewalk=walk)


@dataclass(frozen=True)
class DeckSection:
    """The cross section at one place. It has a railing at each edge. Pairs are (left, right), looking up-station."""

    strips: tuple[DeckStrip, ...]

    @cached_property
    def boundaries_ft(self) -> tuple[float, ...]:
        """The offsets of the deck's edges and of every line between two strips."""
        return (self.strips[0].offsets_ft[0], *(strip.offsets_ft[1] for strip in self.strips))

    @property
    def edges_ft(self) -> Pair:
        """The offsets of the edges of the deck."""
        return self.boundaries_ft[0], self.boundaries_ft[-1]

    @property
    def faces_ft(self) -> Pair:
        """The offsets of the inner faces of the two edge railings, at their foot."""
        return self.boundaries_ft[1], self.boundaries_ft[-2]

    @cached_property
    def roadways_ft(self) -> tuple[Pair, ...]:
        """The offsets of the curbs of each roadway. There are two roadways where there is a median."""
        return tuple(strip.offsets_ft for strip in self.strips if strip.kind is StripKind.ROADWAY)

    @property
    def curbs_ft(self) -> Pair:
        """The offsets of the two outermost curbs."""
        return self.roadways_ft[0][0], self.roadways_ft[-1][1]

    @property
    def width_ft(self) -> float:
        """The width of the deck, out to out."""
        return self.edges_ft[1] - self.edges_ft[0]

    @property
    def middle_ft(self) -> float:
        """The offset of the middle of the deck."""
        return sum(self.edges_ft) / 2

    @property
    def roadway_ft(self) -> float:
        """The width that carries vehicles and the wearing surface."""
        return sum(right - left for left, right in self.roadways_ft)

    @property
    def barriers_klf(self) -> float:
        """The weight of all the barriers, without the plinths under them."""
        return sum(strip.barrier.weight_klf for strip in self.strips if strip.barrier)

    @cached_property
    def sidewalks(self) -> tuple[Sidewalk, ...]:
        """The sidewalks that the section has, from the left."""
        return tuple(strip.sidewalk for strip in self.strips if strip.sidewalk)

    def sidewalk(self, side: int) -> Sidewalk | None:
        """The sidewalk on the left (0) or the right (1), if there is one."""
        return next((walk for walk in self.sidewalks if walk.side == side), None)

    def sidewalk_on(self, side: int) -> Sidewalk:
        """The sidewalk of a side that is known to have one."""
        return next(walk for walk in self.sidewalks if walk.side == side)

    def with_boundaries(self, boundaries_ft: ArrayLike) -> "DeckSection":
        """The same strips between other boundaries."""
        lines = np.asarray(boundaries_ft, float).tolist()
        return DeckSection(tuple(map(DeckStrip.between, self.strips, lines, lines[1:])))


Offsets = Callable[[DeckSection], ArrayLike]  # picks lines that follow the deck: `lambda section: section.edges_ft`


@dataclass(frozen=True, eq=False)
class CrossSection:
    """The section at each of some stations. Its lines are straight between them, and constant beyond the ends.

    Every section has the same strips, so what stands on the deck is asked of this, and where it stands of a section.
    """

    stations_ft: tuple[float, ...]
    sections: tuple[DeckSection, ...]

    @cached_property
    def is_prismatic(self) -> bool:
        """Whether the section is the same at every station."""
        return len(set(self.sections)) == 1

    def at(self, station_ft: float) -> DeckSection:
        """The section square to the alignment at a station."""
        if self.is_prismatic:
            return self.sections[0]
        return self.sections[0].with_boundaries(self.offsets(lambda section: section.boundaries_ft, station_ft))

    def over(self, start_ft: float, end_ft: float) -> tuple[DeckSection, ...]:
        """The sections among which any offset or width has its extremes between two stations."""
        if self.is_prismatic:
            return self.sections[:1]
        low, high = sorted((start_ft, end_ft))
        return tuple(map(self.at, (low, *(at for at in self.stations_ft if low < at < high), high)))

    def widest(self, start_ft: float, end_ft: float) -> DeckSection:
        """The section between two stations that is widest out to out."""
        return max(self.over(start_ft, end_ft), key=lambda section: section.width_ft)

    def offsets(self, lines: Offsets, stations_ft: ArrayLike) -> Array:
        """The offsets of some lines at stations. The last axis runs over the lines; stations broadcast against it."""
        table = np.array([np.atleast_1d(np.asarray(lines(section), float)) for section in self.sections])
        stations = np.asarray(stations_ft, float) + np.zeros(table.shape[1])
        columns = [np.interp(stations[..., line], self.stations_ft, own) for line, own in enumerate(table.T)]
        return np.stack(columns, axis=-1)

    def area_ft2(self, start_ft: float, end_ft: float) -> float:
        """The area of the deck in plan between two stations, with its length measured along the alignment."""
        stations = [start_ft, *(at for at in self.stations_ft if start_ft < at < end_ft), end_ft]
        return float(np.trapezoid([self.at(station).width_ft for station in stations], stations))

    def prismatic(self, method: str) -> DeckSection:
        """The one section of a deck that does not taper. `method` names what holds for no other, for the refusal."""
        if not self.is_prismatic:
            raise refusal("roadway", f"{method} needs a deck of constant section.", "Give the deck parallel edges.")
        return self.sections[0]

    @cached_property
    def barriers(self) -> tuple[Barrier, Barrier]:
        """The left and right edge barriers, as they stand above the deck or a sidewalk."""
        left, *_, right = (strip.barrier for strip in self.sections[0].strips if strip.barrier)
        return left, right

    @cached_property
    def barriers_on_plinths(self) -> tuple[Barrier, Barrier]:
        """The left and right edge barriers from the deck up, each with the plinth behind any sidewalk."""
        left, *_, right = (strip.barrier_on_plinth for strip in self.sections[0].strips if strip.barrier_on_plinth)
        return left, right

    @property
    def tallest_barrier(self) -> Barrier:
        """The edge barrier that stands higher above the deck, with its plinth."""
        return max(self.barriers_on_plinths, key=lambda barrier: barrier.height_in)

    def common_barrier(self, method: str) -> Barrier:
        """The barrier of both edges. `method` names what holds only where they are alike, for the refusal."""
        left, right = self.barriers
        if left != right:
            raise refusal("roadway.barrier", f"{method} needs like barriers.", "Use one barrier on both edges.")
        return left

    @property
    def has_sidewalks(self) -> bool:
        return bool(self.sections[0].sidewalks)
