"""A concrete barrier and its bars, on a deck or on a wing."""

from dataclasses import dataclass
from math import ceil

import numpy as np
from numpy.typing import ArrayLike

from spanwright.calc.deck.forces import rail_forces
from spanwright.calc.results import BridgeCalculation
from spanwright.design.fields import Spaced, resolved
from spanwright.detail.bar_paths import at_most
from spanwright.detail.bar_placer import BarPlacer
from spanwright.detail.barrier_shape import BarrierRun, BarrierShape
from spanwright.detail.deck_rules import DeckRules
from spanwright.detail.road_lines import RoadLines, station_of, true_length_ft
from spanwright.geometry.frame import Array, Frame
from spanwright.model.barriers import SIDES, BarrierBar, BarrierBarFacts, BarrierFacts
from spanwright.model.bridge import SUPERSTRUCTURE
from spanwright.model.elements import Element, Kind, Material, Measure, Substance
from spanwright.model.reinforcement import BarLocation, Form
from spanwright.model.structure import Assembly
from spanwright.standards.bars import BARS
from spanwright.units.rounding import round_down, round_up


def add_barrier(calculation: BridgeCalculation, run: BarrierRun, into: Assembly) -> Element:
    """Adds a barrier, whose foot is on the deck surface, with its bars, its dowels and its surface treatment."""
    rules, layout = DeckRules(calculation), calculation.job.layout
    shape = BarrierShape.of(layout, rules.standard, run)
    stations = np.array([station_of(layout, shape.back, plane) for plane in (run.start, run.end)])
    start, end = shape.points(stations, 0.0, 0.0)
    zones = _upright_zones(rules, shape)
    barrier, criterion = layout.cross_section.barriers[run.side], rail_forces(calculation.job).criterion
    element = Element(
        key=run.key,
        name=run.name,
        kind=Kind.BARRIER,
        part=run.part,
        solid=shape.solid(),
        material=Material(Substance.CONCRETE, rules.fc_ksi),
        frame=Frame.level(start, end - start),
        work="concrete",
        variant=Kind.BARRIER.value,
        length_ft=true_length_ft(layout, shape.back, run.start, run.end),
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
            panels=shape.panels,
        ),
    )
    into.elements.append(element)
    into.measures.append(_surface_treatment(shape, element))
    add = rules.placer(element, into)
    for zone in zones:
        _add_upright_bars(rules, shape, zone, add)
    _add_horizontal_bars(rules, shape, add)
    return element


def _surface_treatment(shape: BarrierShape, barrier: Element) -> Measure:
    """The area of the traffic face and the top: of the whole outline but its foot and its back."""
    outline = np.array(shape.barrier.outline_in)
    after = np.roll(outline, -1, axis=0)
    exposed = ~((outline == 0) & (after == 0)).any(axis=1)
    girth_in = float(np.linalg.norm(after - outline, axis=1)[exposed].sum())
    if barrier.part == SUPERSTRUCTURE:  # the sidewalk hides the plinth
        girth_in -= shape.barrier.height_in - shape.layout.cross_section.barriers[shape.run.side].height_in
    return Measure(
        key=f"{barrier.key}/surface",
        name=f"{barrier.name}: surface treatment",
        part=barrier.part,
        work="surface-treatment",
        variant=Kind.BARRIER.value,
        rule="Traffic face and top of the barrier",
        area_ft2=(girth_in * barrier.length_ft - shape.drop_in * shape.taper_ft / 2) / 12,
    )


@dataclass(frozen=True, eq=False)
class _UprightZone:
    """The stations at which dowels and vertical bars of one size and spacing stand."""

    bars: Spaced
    stations_ft: Array
    between_end_zones: bool = False


def _upright_zones(rules: DeckRules, shape: BarrierShape) -> list[_UprightZone]:
    """Both end zones as one, and the lighter zone between them. End zones that would meet fill the barrier."""
    end_bars, interior = resolved(rules.deck.barrier_bars), rules.barrier_interior if shape.run.zoned else None
    lines = shape.lines(0.0, 0.0, (rules.cover_in + BARS[end_bars.size].diameter_in / 2) / 12)

    def stations(line: RoadLines, along_ft: Array) -> Array:
        return line.stations_at(along_ft[None])[0]

    if interior:
        interior_bars, length_ft = resolved(interior.barrier_bars), float(lines[0].lengths_ft[0])
        spaces = ceil(12 * resolved(interior.end_zone_ft) / end_bars.spacing_in - 1e-6)
        from_end_ft = np.arange(spaces + 1) * end_bars.spacing_in / 12
        if length_ft - 2 * from_end_ft[-1] > 2 * interior_bars.spacing_in / 12:
            middle_ft = at_most(from_end_ft[-1], length_ft - from_end_ft[-1], interior_bars.spacing_in)[1:-1]
            return [
                _UprightZone(end_bars, stations(lines[0], np.append(from_end_ft, length_ft - from_end_ft[::-1]))),
                _UprightZone(interior_bars, stations(lines[0], middle_ft), between_end_zones=True),
            ]
    by_panel = [stations(line, at_most(0, float(line.lengths_ft[0]), end_bars.spacing_in)) for line in lines]
    return [_UprightZone(end_bars, np.concatenate(by_panel))]


def _dowel_paths(shape: BarrierShape, stations: Array, height_in: float, inset_in: float, radius_in: float) -> Array:
    """The centrelines of U-shaped dowels, `inset_in` from the faces and up to `height_in` above the deck."""
    heights = np.array([height_in, radius_in - shape.run.embedment_in])
    front = np.minimum(shape.front_in(heights), shape.run.base_width_in or np.inf) - inset_in
    across, up = [inset_in, inset_in, front[1], front[0]], [*heights, *heights[::-1]]
    if front[1] > (foot_in := float(shape.front_in(0.0)) - inset_in) + radius_in / 2:
        # It turns straight down at the deck, or it would lose its cover beside a paving notch.
        across[2:3], up[3:3] = [foot_in, foot_in], [0.0]
    dowels = shape.upright(stations, across, up, across[1:3])
    at_legs = shape.points(stations[:, None], across[1:3], 0.0)[..., 2]
    dowels[:, 2:, 2] -= np.maximum(at_legs[:, :1] - at_legs[:, 1:], 0)  # the leg in tension keeps its full embedment
    return dowels


def _add_upright_bars(rules: DeckRules, shape: BarrierShape, zone: _UprightZone, add: BarPlacer) -> None:
    """Adds U-shaped dowels from below, bent as a standard hook, each lapped by a hairpin that follows both faces."""
    bars, stations, suffix = zone.bars, zone.stations_ft, "-interior" if zone.between_end_zones else ""
    radius_in, foot_in = BARS[bars.size].diameter_in / 2, rules.cover_in
    inset_in = rules.cover_in + radius_in
    tops = shape.top_in(stations) - inset_in

    def add_set(role: BarrierBar, key: str, place: str, form: Form, paths: Array, *, sloped: bool) -> None:
        facts = BarrierBarFacts(between_end_zones=zone.between_end_zones, sloped_end=sloped)
        add(
            key,
            BarLocation("Barrier", place),
            bars.size,
            form,
            paths,
            role=role,
            facts=facts,
            spacing_in=bars.spacing_in,
        )

    height_in = round_up(foot_in + rules.lap_in(bars.size, spacing_in=bars.spacing_in))
    low = tops + radius_in < height_in  # under a sloped end, where they lap the whole of the hairpin instead
    if not low.all():
        dowels = _dowel_paths(shape, stations[~low], height_in, inset_in, radius_in)
        add_set(BarrierBar.DOWEL, f"dowels{suffix}", "dowels", Form.BENT, dowels, sloped=False)
    if low.any():
        dowels = _dowel_paths(shape, stations[low], round_down(tops.min() + radius_in), inset_in, radius_in)
        add_set(BarrierBar.DOWEL, f"dowels{suffix}-end", "dowels", Form.BENT, dowels, sloped=True)

    y = np.column_stack([np.full_like(tops, foot_in), tops, tops, np.full_like(tops, foot_in)])
    x = np.where([True, True, False, False], inset_in, shape.front_in(y) - inset_in)
    hairpins, short = shape.upright(stations, x, y, [x[0, 1:3].mean()]), tops < tops.max()
    add_set(BarrierBar.VERTICAL, f"vertical{suffix}", "vertical", Form.TIE, hairpins[~short], sloped=False)
    add_set(BarrierBar.VERTICAL, "vertical-end", "vertical at end", Form.TIE, hairpins[short], sloped=True)


def _add_horizontal_bars(rules: DeckRules, shape: BarrierShape, add: BarPlacer) -> None:
    """Adds rows in both faces. At a sloped end the top row is bent down, and rows that it would cross stop short."""
    bars, role = resolved(rules.deck.barrier_longitudinal), BarrierBar.HORIZONTAL
    diameter_in, cover_ft = BARS[bars.size].diameter_in, rules.cover_in / 12
    inset_in = rules.cover_in + BARS[resolved(rules.deck.barrier_bars).size].diameter_in + diameter_in / 2
    top_in = shape.barrier.height_in - inset_in - diameter_in / 2
    rows_in = at_most(rules.standard.quantity("details.barrier.lowest_bar", "ft"), top_in / 12, bars.spacing_in) * 12
    spacing_in = float(rows_in[1] - rows_in[0])
    lap_in = rules.lap_in(bars.size, top=True, cover_in=inset_in - diameter_in / 2, spacing_in=spacing_in)

    def both_faces(heights_in: Array) -> tuple[Array, Array]:
        x_in = np.append(np.full_like(heights_in, inset_in), shape.front_in(heights_in) - inset_in)
        return x_in, np.tile(heights_in, 2)

    def add_straight(key: str, heights_in: Array, clear_ft: ArrayLike, *, sloped: bool) -> None:
        for panel, lines in enumerate(shape.lines(*both_faces(heights_in), clear_ft) if len(heights_in) else ()):
            pieces, facts = lines.bars(rules.stock_ft, lap_in / 12), BarrierBarFacts(sloped_end=sloped, panel=panel)
            location = BarLocation("Barrier", "horizontal")
            add.lapped(f"{key}-{panel + 1}", location, bars.size, pieces, role=role, facts=facts, lap_in=lap_in)

    if not shape.drop_in:
        add_straight("horizontal", rows_in, cover_ft, sloped=False)
        return
    first, last = shape.limits_ft
    stations = np.array([first + cover_ft, shape.taper_stations_ft[0], last - cover_ft])
    y_in = shape.top_in(stations) - shape.barrier.height_in + top_in
    bent = shape.points(stations, both_faces(rows_in[-1:])[0][:, None], y_in)
    facts = BarrierBarFacts(sloped_end=True)
    add("horizontal-top", BarLocation("Barrier", "horizontal, top"), bars.size, Form.BENT, bent, role=role, facts=facts)
    under_slope = rows_in <= top_in - shape.drop_in - 2 * diameter_in
    short_ft = (shape.taper_ft, cover_ft) if shape.run.free_end == "start" else (cover_ft, shape.taper_ft)
    add_straight("horizontal", rows_in[under_slope], cover_ft, sloped=False)
    add_straight("horizontal-upper", rows_in[~under_slope][:-1], short_ft, sloped=True)
