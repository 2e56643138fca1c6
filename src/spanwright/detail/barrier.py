"""A concrete barrier and its bars, on a deck or on a wing."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import ceil
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from spanwright.calc.deck.forces import rail_forces
from spanwright.calc.results import BridgeCalculation
from spanwright.design.fields import Spaced, resolved
from spanwright.detail.bar_paths import at_most
from spanwright.detail.bar_placer import BarPlacer
from spanwright.detail.deck_rules import DeckRules
from spanwright.detail.road_lines import RoadLines, sweep_through
from spanwright.geometry.frame import Array, Frame
from spanwright.geometry.layout import Layout
from spanwright.geometry.solid import Solid
from spanwright.model.barriers import SIDES, BarrierFacts
from spanwright.model.bridge import SUPERSTRUCTURE
from spanwright.model.elements import Element, Kind, Material, Measure, Substance
from spanwright.model.reinforcement import Form
from spanwright.model.structure import Assembly
from spanwright.standards.barriers import Barrier
from spanwright.standards.bars import BARS
from spanwright.standards.standard import Standard
from spanwright.units.rounding import round_down, round_up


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


def whole_section_ft(layout: Layout, side: int, start: Frame, end: Frame) -> tuple[float, float]:
    """The stations between which a barrier that two planes cut off has its whole section."""
    across = (layout.edges_ft[side], layout.faces_ft[side])
    return float(layout.station_on(start, across).max()), float(layout.station_on(end, across).min())


def panel_ends(standard: Standard, stations_ft: Sequence[float]) -> list[Array]:
    """Stations of the grooves or joints in each span of a barrier, given those of its ends and its piers."""
    longest = standard.quantity("details.barrier.groove_spacing", "ft")
    multiple = 2 if standard.flag("details.barrier.open_joints") else 1  # which puts a joint at midspan
    return [np.linspace(a, b, multiple * ceil((b - a) / longest / multiple) + 1) for a, b in pairwise(stations_ft)]


def add_barrier(calculation: BridgeCalculation, run: BarrierRun, into: Assembly) -> Element:
    """Adds the barrier, whose foot is on the deck surface, with its bars, its dowels and its surface treatment."""
    rules, layout = DeckRules(calculation), calculation.job.layout
    shape = _Shape.of(rules, run)
    back = layout.edges_ft[run.side]
    stations = [layout.station_on(plane, back) for plane in (run.start, run.end)]
    ends = layout.point(np.array(stations), back)
    zones = _upright_zones(rules, shape)
    barrier, criterion = layout.cross_section.barriers[run.side], rail_forces(calculation.job).criterion
    element = Element(
        key=run.key,
        name=run.name,
        kind=Kind.BARRIER,
        part=run.part,
        solid=shape.solid(),
        material=Material(Substance.CONCRETE, rules.fc_ksi),
        frame=Frame.level(ends[0], ends[1] - ends[0]),
        work="concrete",
        variant=Kind.BARRIER.value,
        length_ft=float(RoadLines.between(layout, back, 0.0, *stations).lengths_ft[0]),
        member="barrier",
        host=run.host,
        facts=BarrierFacts(
            side=SIDES[run.side],
            type=barrier.name,
            test_level=barrier.test_level,
            criterion=criterion,
            end_zone_ft=resolved(resolved(rules.barrier_interior).end_zone_ft) if len(zones) > 1 else None,
            free_end=run.free_end,
            taper_ft=shape.taper_ft if run.free_end else None,
            drop_in=shape.drop_in if run.free_end else None,
            specification=criterion.removesuffix(f" TL-{barrier.test_level}"),
        ),
    )
    into.elements.append(element)
    into.measures.append(_surface(shape, element))
    for zone, bars, along in zones:
        _upright_bars(rules, shape, zone, bars, along, rules.placer(element, into))
    _horizontal_bars(rules, shape, element, into)
    return element


@dataclass(frozen=True, eq=False)
class _Shape:
    """Places in the barrier, in inches from the foot of its back face."""

    layout: Layout
    run: BarrierRun
    limits_ft: tuple[float, float]  # stations between which the section is whole
    taper_ft: float
    drop_in: float
    breaks_ft: tuple[float, ...]  # stations of joints that no bar crosses

    @classmethod
    def of(cls, rules: DeckRules, run: BarrierRun) -> "_Shape":
        layout, standard = rules.layout, rules.standard
        back, (first, last) = layout.edges_ft[run.side], whole_section_ft(layout, run.side, run.start, run.end)
        drop = taper = 0.0
        if run.free_end:
            drop = max(0.0, layout.barrier.height_in - standard.quantity("details.barrier.end_height", "in"))
            taper = min(standard.quantity("details.barrier.end_length", "ft"), round_down((last - first) * 0.6, 0.5))
        breaks: list[float] = []
        if standard.flag("details.barrier.open_joints") and not run.free_end:
            stations = [float(layout.station_on(plane, back)) for plane in (run.start, *run.through, run.end)]
            breaks = [at for span in panel_ends(standard, stations) for at in span[1:].tolist()][:-1]
        limits = (first, last)
        return cls(layout, run, limits, taper if drop else 0.0, drop if taper else 0.0, tuple(breaks))

    @property
    def barrier(self) -> Barrier:
        return self.layout.barriers[self.run.side]

    def offset(self, x_in: ArrayLike) -> Array:
        return self.layout.edges_ft[self.run.side] + (1 - 2 * self.run.side) * np.asarray(x_in, float) / 12

    def front_in(self, height_in: ArrayLike) -> Array:
        """From the back face to the line that the bars of the traffic face follow."""
        foot, top = self.barrier.cage_widths_in
        return foot + (top - foot) * np.asarray(height_in, float) / self.barrier.height_in

    @property
    def taper_stations_ft(self) -> tuple[float, float]:
        """Where the top starts to fall, and the free end."""
        first, last = self.limits_ft
        return (first + self.taper_ft, first) if self.run.free_end == "start" else (last - self.taper_ft, last)

    def top_in(self, station_ft: Array) -> Array:
        knee, tip = self.taper_stations_ft
        fallen = np.clip((station_ft - knee) / (tip - knee), 0, None) if self.drop_in else 0 * station_ft
        return self.barrier.height_in - self.drop_in * fallen

    def solid(self) -> Solid:
        x, y = np.array(self.barrier.outline_in).T
        planes = (self.run.start, *self.run.through, self.run.end)
        whole = sweep_through(self.layout, np.column_stack([self.offset(x), y / 12]), planes)
        if not self.drop_in:
            return whole
        (knee, tip), top = self.taper_stations_ft, y.max()
        a, b, c = self.points(np.array([knee, knee, tip]), [0, 12, 0], [top, top, top - self.drop_in])
        normal = np.cross(b - a, c - a)
        return whole.beyond(a, -np.sign(normal[2]) * normal)

    def points(self, station_ft: Array, x_in: ArrayLike, y_in: ArrayLike) -> Array:
        return self.layout.point(station_ft, self.offset(x_in), np.asarray(y_in, float) / 12)

    def upright(self, station_ft: Array, x_in: ArrayLike, y_in: ArrayLike, datum_in: ArrayLike) -> Array:
        """Flat shapes that keep their form on any cross slope: heights are from the highest deck at `datum_in`."""
        points = self.points(station_ft[:, None], x_in, 0.0)
        datum = self.points(station_ft[:, None], datum_in, 0.0)[..., 2].max(axis=1, keepdims=True)
        points[..., 2] = datum + np.asarray(y_in, float) / 12
        return points

    def lines(self, x_in: ArrayLike, y_in: ArrayLike, clear_ft: ArrayLike) -> list[RoadLines]:
        """Along each panel between joints, stopping short of its start and its end by one distance or by two."""
        offsets, heights = self.offset(x_in), np.asarray(y_in, float) / 12
        panels = np.array(list(pairwise((self.limits_ft[0], *self.breaks_ft, self.limits_ft[1]))))
        inside = panels + np.asarray(clear_ft, float) * (1, -1)
        return [RoadLines.between(self.layout, offsets, heights, first, last) for first, last in inside]


def _surface(shape: _Shape, barrier: Element) -> Measure:
    outline = np.array(shape.barrier.outline_in)
    after = np.roll(outline, -1, axis=0)
    exposed = ~((outline == 0) & (after == 0)).any(axis=1)
    girth_in = float(np.linalg.norm(after - outline, axis=1)[exposed].sum())
    if barrier.part == SUPERSTRUCTURE:  # the sidewalk hides the plinth
        girth_in -= shape.barrier.height_in - shape.layout.barrier.height_in
    return Measure(
        key=f"{barrier.key}/surface",
        name=f"{barrier.name}: surface treatment",
        part=barrier.part,
        work="surface-treatment",
        variant=Kind.BARRIER.value,
        rule="Traffic face and top of the barrier",
        area_ft2=(girth_in * barrier.length_ft - shape.drop_in * shape.taper_ft / 2) / 12,
    )


def _upright_zones(rules: DeckRules, shape: _Shape) -> list[tuple[str, Spaced, Array]]:
    """The ending of the key, the bars and the stations of each zone. End zones that would meet are one."""
    end, inner = resolved(rules.deck.barrier_bars), rules.barrier_interior if shape.run.zoned else None
    lines = shape.lines(0.0, 0.0, (rules.cover_in + BARS[end.size].diameter_in / 2) / 12)
    if inner:
        between, length_ft = resolved(inner.barrier_bars), float(lines[0].lengths_ft[0])
        zone = np.arange(ceil(12 * resolved(inner.end_zone_ft) / end.spacing_in - 1e-6) + 1) * end.spacing_in / 12
        if length_ft - 2 * zone[-1] > between.spacing_in / 6:
            middle = at_most(zone[-1], length_ft - zone[-1], between.spacing_in)[1:-1]
            zones = (("", end, np.append(zone, length_ft - zone[::-1])), ("-interior", between, middle))
            return [(key, bars, lines[0].stations_at(along[None])[0]) for key, bars, along in zones]
    panels = [line.stations_at(at_most(0, float(line.lengths_ft[0]), end.spacing_in)[None])[0] for line in lines]
    return [("", end, np.concatenate(panels))]


def _dowels(shape: _Shape, stations: Array, reach_in: float, inset_in: float, half_in: float) -> Array:
    """Their centrelines, `inset_in` from the faces and up to `reach_in` above the deck."""
    heights = np.array([reach_in, half_in - shape.run.embedment_in])
    front = np.minimum(shape.front_in(heights), shape.run.base_width_in or np.inf) - inset_in
    across, up = [inset_in, inset_in, front[1], front[0]], [*heights, *heights[::-1]]
    if front[1] > (foot_in := float(shape.front_in(0.0)) - inset_in) + half_in / 2:
        # It turns straight down at the deck, or it would lose its cover beside a paving notch.
        across[2:3], up[3:3] = [foot_in, foot_in], [0.0]
    dowels = shape.upright(stations, across, up, across[1:3])
    feet = shape.points(stations[:, None], across[1:3], 0.0)[..., 2]
    dowels[:, 2:, 2] -= np.maximum(feet[:, :1] - feet[:, 1:], 0)  # the leg in tension keeps its whole embedment
    return dowels


def _upright_bars(rules: DeckRules, shape: _Shape, zone: str, spec: Spaced, stations: Array, add: BarPlacer) -> None:
    """A U-shaped dowel from below, bent as a standard hook, lapped by a hairpin that follows both faces."""
    half = BARS[spec.size].diameter_in / 2
    inset = rules.cover_in + half
    tops = shape.top_in(stations) - inset
    foot = rules.cover_in
    reach = round_up(foot + rules.lap_in(spec.size, spacing_in=spec.spacing_in))
    low = tops + half < reach  # under a sloped end, where they lap the whole of the hairpin instead
    for key, own, height in ((zone, ~low, reach), (f"{zone}-end", low, round_down(tops.min() + half))):
        if own.any():
            dowels = _dowels(shape, stations[own], height, inset, half)
            add(f"dowels{key}", "Barrier - dowels", spec.size, Form.BENT, dowels, spacing_in=spec.spacing_in)

    y = np.column_stack([np.full_like(tops, foot), tops, tops, np.full_like(tops, foot)])
    x = np.where([True, True, False, False], inset, shape.front_in(y) - inset)
    hairpins, sloped = shape.upright(stations, x, y, [x[0, 1:3].mean()]), tops < tops.max()
    add(f"vertical{zone}", "Barrier - vertical", spec.size, Form.TIE, hairpins[~sloped], spacing_in=spec.spacing_in)
    add("vertical-end", "Barrier - vertical at end", spec.size, Form.TIE, hairpins[sloped], spacing_in=spec.spacing_in)


def _horizontal_bars(rules: DeckRules, shape: _Shape, host: Element, into: Assembly) -> None:
    """Rows in both faces. At a sloped end the top row is bent down, and rows that it would cross stop short."""
    spec = resolved(rules.deck.barrier_longitudinal)
    diameter = BARS[spec.size].diameter_in
    inset = rules.cover_in + BARS[resolved(rules.deck.barrier_bars).size].diameter_in + diameter / 2
    top = shape.barrier.height_in - inset - diameter / 2
    rows = at_most(rules.standard.quantity("details.barrier.lowest_bar", "ft"), top / 12, spec.spacing_in) * 12
    spacing_in = float(rows[1] - rows[0])
    clear, lap, add = (
        rules.cover_in / 12,
        rules.lap_in(spec.size, top=True, cover_in=inset - diameter / 2, spacing_in=spacing_in),
        rules.placer(host, into),
    )

    def both_faces(heights: Array) -> tuple[Array, Array]:
        return np.append(np.full_like(heights, inset), shape.front_in(heights) - inset), np.tile(heights, 2)

    whole = rows <= top - shape.drop_in - (2 * diameter if shape.drop_in else -1e-6)
    groups = [("horizontal", rows[whole], np.full(2, clear))]
    if shape.drop_in:
        short = np.where([shape.run.free_end == "start", shape.run.free_end == "end"], shape.taper_ft, clear)
        groups.append(("horizontal-upper", rows[~whole][:-1], short))
        first, last = shape.limits_ft
        stations = np.array([first + clear, shape.taper_stations_ft[0], last - clear])
        y = shape.top_in(stations) - shape.barrier.height_in + top
        paths = shape.points(stations, both_faces(rows[-1:])[0][:, None], y)
        add("horizontal-top", "Barrier - horizontal, top", spec.size, Form.BENT, paths)
    for key, heights, clears in groups:
        for number, lines in enumerate(shape.lines(*both_faces(heights), clears) if len(heights) else (), 1):
            pieces = lines.bars(rules.stock_ft, lap / 12)
            add.lapped(f"{key}-{number}", "Barrier - horizontal", spec.size, pieces, lap_in=lap)
