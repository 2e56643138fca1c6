"""Where a length of barrier stands, and its solid."""

from dataclasses import dataclass
from itertools import pairwise
from math import ceil
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from spanwright.detail.road_lines import RoadLines, deck_edge, offset_of, station_of, sweep_through
from spanwright.geometry.cross_section import DeckSection, Offsets
from spanwright.geometry.frame import Array, Frame
from spanwright.geometry.layout import Layout
from spanwright.geometry.solid import Solid
from spanwright.standards.barriers import Barrier
from spanwright.standards.standard import Standard
from spanwright.units.rounding import round_down

_MAX_SLOPED_PART = 0.6  # of a short barrier's length: a detailing choice that leaves some at full height


@dataclass(frozen=True, eq=False, kw_only=True)
class BarrierRun:
    """One length of barrier along an edge of the deck, or along that edge carried on past the bridge."""

    key: str
    name: str
    part: str
    host: str = ""  # key of the deck or the wing that it stands on
    side: int  # 0 left, 1 right, looking up-station
    start: Frame  # it runs up-station from this frame's plane y = 0
    end: Frame
    through: tuple[Frame, ...] = ()  # planes between, on which the deck under it has rings
    embedment_in: float  # from the deck surface down to the underside of the dowels
    base_width_in: float | None = None  # of a wall under it that is narrower than the barrier, from the back face
    free_end: Literal["start", "end"] | None = None  # the end that slopes down to meet the approach rail
    zoned: bool = False  # whether it has the deck's lighter bars between its end zones


def full_section_stations_ft(layout: Layout, side: int, start: Frame, end: Frame) -> tuple[float, float]:
    """The stations between which a barrier that two skewed planes cut off has its full section."""

    def stations(plane: Frame) -> Array:
        section = layout.section_on(plane)
        return layout.station_on(plane, (section.edges_ft[side], section.faces_ft[side]))

    return float(stations(start).max()), float(stations(end).min())


def _panels_by_span(standard: Standard, stations_ft: list[float]) -> tuple[int, ...]:
    """How many equal panels grooves or joints make of each span, given the stations of the ends and the piers."""
    longest_ft = standard.quantity("details.barrier.groove_spacing", "ft")
    multiple = 2 if standard.flag("details.barrier.open_joints") else 1  # an even number puts a joint at midspan
    return tuple(multiple * ceil((end - start) / longest_ft / multiple) for start, end in pairwise(stations_ft))


@dataclass(frozen=True, eq=False, kw_only=True)
class BarrierShape:
    """A barrier in place. In its section, x is in inches inward from the back face, and y up from the deck."""

    layout: Layout
    run: BarrierRun
    limits_ft: tuple[float, float]  # stations between which it has its full section
    taper_ft: float  # the length of the slope at a free end
    drop_in: float  # and its fall
    panels: tuple[int, ...]  # between grooves or joints, in each span
    joints_ft: tuple[float, ...]  # stations of open joints, which no bar crosses

    @classmethod
    def of(cls, layout: Layout, standard: Standard, run: BarrierRun) -> "BarrierShape":
        """The shape of a length of barrier, with the standard's sloped end and joints."""
        first, last = full_section_stations_ft(layout, run.side, run.start, run.end)
        drop_in = taper_ft = 0.0
        if run.free_end:
            height_in = layout.cross_section.barriers[run.side].height_in
            drop_in = max(0.0, height_in - standard.quantity("details.barrier.end_height", "in"))
            longest_ft = round_down((last - first) * _MAX_SLOPED_PART, 0.5)
            taper_ft = min(standard.quantity("details.barrier.end_length", "ft"), longest_ft)
        stations = [station_of(layout, deck_edge(run.side), plane) for plane in (run.start, *run.through, run.end)]
        panels = _panels_by_span(standard, stations)
        panel_ends: list[float] = []
        if standard.flag("details.barrier.open_joints") and not run.free_end:
            for (start, end), count in zip(pairwise(stations), panels, strict=True):
                panel_ends += np.linspace(start, end, count + 1)[1:].tolist()
        return cls(
            layout=layout,
            run=run,
            limits_ft=(first, last),
            taper_ft=taper_ft if drop_in else 0.0,
            drop_in=drop_in if taper_ft else 0.0,
            panels=panels,
            joints_ft=tuple(panel_ends[:-1]),
        )

    @property
    def barrier(self) -> Barrier:
        """Its section from the deck up, with the plinth behind any sidewalk."""
        return self.layout.cross_section.barriers_on_plinths[self.run.side]

    @property
    def back(self) -> Offsets:
        """The line of its back face."""
        return deck_edge(self.run.side)

    def _from_back_ft(self, x_in: ArrayLike) -> Array:
        return (1 - 2 * self.run.side) * np.asarray(x_in, float) / 12

    def front_in(self, height_in: ArrayLike) -> Array:
        """The x of the straight line that the bars of the traffic face follow, at some heights."""
        foot_in, top_in = self.barrier.cage_widths_in
        return foot_in + (top_in - foot_in) * np.asarray(height_in, float) / self.barrier.height_in

    @property
    def taper_stations_ft(self) -> tuple[float, float]:
        """The station at which the top starts to fall, and that of the free end."""
        first, last = self.limits_ft
        return (first + self.taper_ft, first) if self.run.free_end == "start" else (last - self.taper_ft, last)

    def top_in(self, station_ft: Array) -> Array:
        """The height of its top at some stations."""
        knee, tip = self.taper_stations_ft
        fallen = np.clip((station_ft - knee) / (tip - knee), 0, None) if self.drop_in else 0 * station_ft
        return self.barrier.height_in - self.drop_in * fallen

    def solid(self) -> Solid:
        """Its section swept along the edge of the deck, less what a sloped end cuts off."""
        x, y = np.array(self.barrier.outline_in).T

        def outline(section: DeckSection) -> Array:
            return np.column_stack([section.edges_ft[self.run.side] + self._from_back_ft(x), y / 12])

        full_height = sweep_through(self.layout, outline, (self.run.start, *self.run.through, self.run.end))
        if not self.drop_in:
            return full_height
        (knee, tip), top = self.taper_stations_ft, y.max()
        a, b, c = self.points(np.array([knee, knee, tip]), [0, 12, 0], [top, top, top - self.drop_in])
        normal = np.cross(b - a, c - a)
        return full_height.beyond(a, -np.sign(normal[2]) * normal)

    def points(self, station_ft: Array, x_in: ArrayLike, y_in: ArrayLike) -> Array:
        """World points, for stations and places in the section that broadcast against each other."""
        offsets = offset_of(self.layout, self.back, station_ft) + self._from_back_ft(x_in)
        return self.layout.point(station_ft, offsets, np.asarray(y_in, float) / 12)

    def upright(self, station_ft: Array, x_in: ArrayLike, y_in: ArrayLike, datum_in: ArrayLike) -> Array:
        """The path of a flat bar at each station, which keeps its form on any cross slope.

        Its heights are from the highest point of the deck at the x values `datum_in`.
        """
        points = self.points(station_ft[:, None], x_in, 0.0)
        datum = self.points(station_ft[:, None], datum_in, 0.0)[..., 2].max(axis=1, keepdims=True)
        points[..., 2] = datum + np.asarray(y_in, float) / 12
        return points

    def lines(self, x_in: ArrayLike, y_in: ArrayLike, clear_ft: ArrayLike) -> list[RoadLines]:
        """Lines along each length between open joints, short of its start and its end by one distance or by two."""
        offsets, heights = self._from_back_ft(x_in), np.asarray(y_in, float) / 12
        lengths = np.array(list(pairwise((self.limits_ft[0], *self.joints_ft, self.limits_ft[1]))))
        inside = lengths + np.asarray(clear_ft, float) * (1, -1)
        return [RoadLines.between(self.layout, offsets, heights, *ends, measured_from=self.back) for ends in inside]
