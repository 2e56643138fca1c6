"""Designs the bars and the ties of a pier's round columns, and of a rectangular stem."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import pi

import numpy as np

from spanwright.calc.checks import at_least, rule_at_least
from spanwright.calc.concrete import column_cage as cage
from spanwright.calc.concrete.bar_options import spaced_options
from spanwright.calc.concrete.basis import DesignBasis
from spanwright.calc.concrete.column_steel import vertical_steel_checks
from spanwright.calc.concrete.columns import RoundSection, interaction_checks
from spanwright.calc.concrete.rectangular_columns import RectangularSection
from spanwright.calc.lrfd.columns import Interaction, min_steel_ratio
from spanwright.calc.lrfd.reinforced import temperature_steel_in2_per_ft
from spanwright.calc.search import choices, first_passing
from spanwright.calc.supports.collision.strike import PierStrike
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.piers.column_bars import anchorage_check, with_bars
from spanwright.calc.supports.piers.column_loads import MORE_STEEL, ColumnLoads
from spanwright.calc.supports.piers.column_row import ColumnRow
from spanwright.design.fields import Counted, Spaced
from spanwright.design.supports.columns import Column, Stem
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check
from spanwright.model.supports.shapes import ColumnShape, Pair
from spanwright.standards.bars import BARS, area_in2, area_in2_per_ft

# What the design uses; usual practice.
_USUAL_STEEL_RATIO = 0.025  # past which a larger column is the better design
_MAX_LAPPED_STEEL_RATIO = 0.04  # half of the most that LRFD 5.6.4.2 allows, since a lap doubles it
_BAR_SIZES = range(6, 12)
_MIN_CLEAR_IN = 3.6  # between vertical bars, so that the largest can be lapped
_MIN_STEM_TIES_IN2_PER_FT = 0.2
_HEAVIER_TIES = [
    Spaced(size=size, spacing_in=pitch) for size, pitch in ((4, 9), (4, 6), (5, 6), (5, 5), (5, 4), (6, 4))
]
_HEAVIEST_PREFERRED_TIES = Spaced(size=5, spacing_in=4)
_SLICES = 48  # of a section, for its cracked stress
_MEET_OR_PROTECT = "Meet it, or state protected = true where a barrier shields the pier."


@dataclass(frozen=True, eq=False, kw_only=True)
class ColumnDesign:
    """One column or stem, with its bars and its checks."""

    spec: Column | Stem  # with every value stated
    shape: ColumnShape
    bar_size: int
    steel_ratio: float
    interactions: tuple[Interaction, Interaction | None]  # in the pier's plane, and square to it unless it is round
    checks: list[Check]


def _round_section(basis: DesignBasis, diameter_ft: float) -> RoundSection:
    return RoundSection(diameter_in=12 * diameter_ft, cover_in=basis.cover_in, fc_ksi=basis.fc_ksi, fy_ksi=basis.fy_ksi)


def _vc_and_vs_kip(section: RoundSection, ties: Spaced) -> Pair:
    return section.shear_section(ties).nominal_kip(ties, fc_ksi=section.fc_ksi, fy_ksi=section.fy_ksi)


def resists_strike_shear(strike: PierStrike | None, columns: ColumnRow, stated_ties: Spaced | None) -> bool:
    """Whether a round column is large enough for the likely shear of a collision, with ties that the design prefers."""
    if strike is None:
        return True
    context = strike.context
    top_ft = context.seat_ft - context.standard.quantity("pier.cap_depth", "ft")
    section = _round_section(context.basis, columns.size_ft[0])
    return strike.likely_shear_kip(columns, top_ft) <= sum(
        _vc_and_vs_kip(section, stated_ties or _HEAVIEST_PREFERRED_TIES)
    )


def _collision_steel_checks(strike: PierStrike | None, area_in2: float, steel_ratio: float) -> list[Check]:
    """The check of the owner's least vertical steel in a column that may be struck, if the owner sets one."""
    if not (strike and (min_ratio := strike.min_steel_ratio(area_in2 / 144))):
        return []
    clause = strike.context.standard.source("pier.collision_steel")
    return [at_least("Steel against collision", clause, steel_ratio, min_ratio, "", _MEET_OR_PROTECT)]


def _design_round_ties(
    context: SupportContext, spec: Column, section: RoundSection, loads: ColumnLoads
) -> tuple[Spaced, bool, list[Check]]:
    """The lightest ties of a round column that pass, whether they are a spiral, and their checks."""
    standard, strike, spiral_rule = context.standard, loads.strike, "pier.collision_spiral"
    needs_spiral = strike is not None and standard.has(spiral_rule)
    is_spiral = needs_spiral if spec.spiral is None else spec.spiral
    lightest = standard.spaced(spiral_rule if needs_spiral else "pier.column_ties")
    if is_spiral and lightest.spacing_in > cage.MAX_SPIRAL_PITCH_IN:
        lightest = lightest.replace(spacing_in=cage.MAX_SPIRAL_PITCH_IN)
    vu_kip = float(np.hypot(loads.forces.hx, loads.forces.hy).max())

    def checks_of(ties: Spaced) -> Iterator[Check]:
        yield section.shear_check(vu_kip, ties)
        if strike:
            yield from strike.shear_checks("Collision, shear", loads.struck, None, _vc_and_vs_kip(section, ties))
        yield cage.tie_spacing_check(ties, spiral=is_spiral)

    heavier = [ties for ties in _HEAVIER_TIES if area_in2_per_ft(ties) > area_in2_per_ft(lightest)]
    ties, checks = first_passing(choices(spec.ties, [lightest, *heavier]), checks_of)
    if strike:
        diameter_ft, name = loads.sways[0].columns.size_ft[0], "Size against collision"
        checks += rule_at_least(standard, "pier.collision_column", name, diameter_ft, "ft", _MEET_OR_PROTECT)
    if needs_spiral:
        provided, needed = area_in2_per_ft(ties) if is_spiral else 0.0, area_in2_per_ft(lightest)
        clause = standard.source(spiral_rule)
        checks.append(at_least("Spiral against collision", clause, provided, needed, "in2/ft", _MEET_OR_PROTECT))
    return ties, is_spiral, checks


def design_round_column(context: SupportContext, spec: Column, shape: ColumnShape, loads: ColumnLoads) -> ColumnDesign:
    """A round column with the lightest ties, and then the lightest ring of bars, that pass."""
    basis, diameter_ft, strike = context.basis, shape.size_ft[0], loads.strike
    section = _round_section(basis, diameter_ft)
    ties, is_spiral, tie_checks = _design_round_ties(context, spec, section, loads)
    widths_in = section.diameter_in * np.sqrt(1 - ((2 * np.arange(_SLICES) + 1) / _SLICES - 1) ** 2)

    def places_in(bars: Counted) -> Array:
        angles = 2 * pi * (np.arange(bars.count) + 0.5) / bars.count
        return section.ring_in(bars, ties) / 2 * np.column_stack([np.cos(angles), np.sin(angles)])

    def checks_of(bars: Counted) -> Iterator[Check]:
        as_in2, interaction = area_in2(bars), section.interaction(bars, ties)
        steel_ratio, clear_in = as_in2 / section.area_in2, section.clear_in(bars, ties)
        yield from interaction_checks(loads.demands, interaction, None, MORE_STEEL)
        if strike:
            yield from strike.bending_checks(loads.struck, interaction, None)
        yield from loads.service_stress_checks(
            widths_in=widths_in,
            h_in=section.diameter_in,
            steel_y_in=places_in(bars)[:, 0],
            as_in2=as_in2,
            in_plane_weight=None,
        )
        yield from vertical_steel_checks(basis, size=bars.size, steel_ratio=steel_ratio, clear_in=clear_in)
        yield anchorage_check(basis, loads.cap, shape, bars.size, ties.size)
        yield from cage.round_cage_checks(bars, ties)
        yield from _collision_steel_checks(strike, section.area_in2, steel_ratio)

    min_ratio = max(
        min_steel_ratio(fc_ksi=basis.fc_ksi, fy_ksi=basis.fy_ksi),
        context.standard.number("pier.column_steel"),
        strike.min_steel_ratio(section.area_in2 / 144) if strike else 0.0,
    )
    max_ratio = _MAX_LAPPED_STEEL_RATIO if spec.diameter_ft else _USUAL_STEEL_RATIO
    anchored = (size for size in reversed(_BAR_SIZES) if anchorage_check(basis, loads.cap, shape, size, ties.size).ok)
    options = section.bar_options(ties, min_ratio, max_ratio, _MIN_CLEAR_IN, next(anchored, _BAR_SIZES[0]))
    bars, bar_checks = first_passing(choices(spec.bars, options), checks_of)
    places_ft = [(x_ft, y_ft) for x_ft, y_ft in (places_in(bars) / 12).tolist()]
    return ColumnDesign(
        spec=spec.replace(diameter_ft=diameter_ft, bars=bars, ties=ties, spiral=is_spiral),
        shape=with_bars(basis, loads.cap, shape, places_ft, bars.size, ties.size),
        bar_size=bars.size,
        steel_ratio=area_in2(bars) / section.area_in2,
        interactions=(section.interaction(bars, ties), None),
        checks=[*bar_checks, *loads.sways[0].stability_checks(), *tie_checks],
    )


def _stem_tie_checks(section: RectangularSection, loads: ColumnLoads, ties: Spaced) -> Iterator[Check]:
    """The checks of a stem's ties: for shear each way, for a collision, and as shrinkage steel."""
    strike, materials = loads.strike, {"fc_ksi": section.fc_ksi, "fy_ksi": section.fy_ksi}
    ways = zip(("along", "across"), section.shear_sections, (loads.forces.hx, loads.forces.hy), strict=True)
    for axis, (way, in_shear, shears_kip) in enumerate(ways):
        yield in_shear.check(f"Shear {way} the pier", float(np.abs(shears_kip).max()), ties, **materials)
        if strike:
            resistances_kip = in_shear.nominal_kip(ties, **materials)
            yield from strike.shear_checks(f"Collision, shear {way} the pier", loads.struck, axis, resistances_kip)
    if strike:
        across_kip = sum(section.shear_sections[1].nominal_kip(ties, **materials))
        yield from strike.torsion_checks((section.length_in, section.thickness_in), across_kip)
    shrinkage = temperature_steel_in2_per_ft(b_in=section.length_in, h_in=section.thickness_in, fy_ksi=section.fy_ksi)
    yield at_least("Shrinkage steel", "LRFD 5.10.6", area_in2_per_ft(ties), shrinkage, "in2/ft", "Use more ties.")
    yield cage.tie_spacing_check(ties)


def design_stem(context: SupportContext, spec: Stem, shape: ColumnShape, loads: ColumnLoads) -> ColumnDesign:
    """A rectangular stem with the lightest ties, and then the lightest bars round its faces, that pass."""
    basis, strike, length_in, thickness_in = context.basis, loads.strike, 12 * shape.size_ft[0], 12 * shape.size_ft[1]
    section = RectangularSection(
        length_in=length_in,
        thickness_in=thickness_in,
        cover_in=basis.cover_in,
        fc_ksi=basis.fc_ksi,
        fy_ksi=basis.fy_ksi,
    )
    ties, tie_checks = first_passing(
        spaced_options(spec.ties, _MIN_STEM_TIES_IN2_PER_FT), lambda ties: _stem_tie_checks(section, loads, ties)
    )

    def checks_of(bars: Spaced) -> Iterator[Check]:
        x_in, y_in = np.array(section.bar_places_in(bars, ties)).T
        along, across = section.interactions(bars, ties)
        as_in2 = len(x_in) * BARS[bars.size].area_in2
        yield from interaction_checks(loads.demands, along, across, MORE_STEEL)
        if strike:
            yield from strike.bending_checks(loads.struck, along, across)
        yield from loads.service_stress_checks(
            widths_in=np.full(_SLICES, length_in),
            h_in=thickness_in,
            steel_y_in=y_in.copy(),
            as_in2=as_in2,
            in_plane_weight=thickness_in / length_in,
        )
        closest_in = min(float(np.diff(np.unique(places_in)).min()) for places_in in (x_in, y_in))
        steel_ratio, clear_in = as_in2 / section.area_in2, closest_in - BARS[bars.size].diameter_in
        yield from vertical_steel_checks(basis, size=bars.size, steel_ratio=steel_ratio, clear_in=clear_in)
        yield anchorage_check(basis, loads.cap, shape, bars.size, ties.size)
        yield cage.tie_size_check(ties, bars.size)
        yield cage.wall_spacing_check(bars, thickness_in)
        yield from _collision_steel_checks(strike, section.area_in2, steel_ratio)

    perimeter_ft = 2 * (length_in + thickness_in) / 12
    min_in2_per_ft = min_steel_ratio(fc_ksi=basis.fc_ksi, fy_ksi=basis.fy_ksi) * section.area_in2 / perimeter_ft
    bars, bar_checks = first_passing(spaced_options(spec.bars, min_in2_per_ft, _BAR_SIZES[0]), checks_of)
    places_ft = [(x_in / 12, y_in / 12) for x_in, y_in in section.bar_places_in(bars, ties)]
    return ColumnDesign(
        spec=spec.replace(length_ft=length_in / 12, thickness_ft=thickness_in / 12, bars=bars, ties=ties),
        shape=with_bars(basis, loads.cap, shape, places_ft, bars.size, ties.size),
        bar_size=bars.size,
        steel_ratio=len(places_ft) * BARS[bars.size].area_in2 / section.area_in2,
        interactions=section.interactions(bars, ties),
        checks=[*bar_checks, *loads.sways[0].stability_checks(), *tie_checks],
    )
