"""The round columns of a pier, and the rectangular stem of a hammerhead."""

from dataclasses import dataclass
from functools import cached_property
from math import ceil, pi
from typing import NamedTuple

import numpy as np

from spanwright.calc.analysis.frame import SectionForces
from spanwright.calc.checks import at_least, at_most, rule_at_least, rule_value
from spanwright.calc.concrete import column_cage as cage
from spanwright.calc.concrete.bar_options import spaced_options
from spanwright.calc.concrete.columns import (
    ColumnDemands,
    RoundSection,
    ShearSection,
    bending_ratios,
    interaction_checks,
)
from spanwright.calc.lrfd import columns
from spanwright.calc.lrfd.reinforced import min_clear_spacing_in, temperature_steel_in2_per_ft
from spanwright.calc.search import choices, first_passing, worst
from spanwright.calc.supports.collision.strike import PierStrike, Struck
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.piers.column_bars import anchorage_limit, with_bars
from spanwright.calc.supports.piers.column_bars import dowel_in as dowel_in
from spanwright.calc.supports.piers.column_row import Posts
from spanwright.calc.supports.piers.sway import PierSway
from spanwright.design.fields import Counted, Spaced
from spanwright.design.supports.columns import Column, Stem
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check
from spanwright.model.supports.shapes import CapShape, ColumnShape, Pair
from spanwright.standards.bars import BARS, area_in2, area_in2_per_ft

_USUAL_STEEL = 0.025  # past this share a larger column is the better design
_MAX_STEEL = 0.04  # that can be lapped
_CROSS_TIE_IN = 48.0  # LRFD 5.10.4.3
_SLICES = 48  # of a section, for its cracked stress
_HEAVIER_TIES = ((4, 9), (4, 6), (5, 6), (5, 5), (5, 4), (6, 4))
_LARGER = "Use more steel, or a larger section."
_PROTECT = "Meet it, or state protected = true where a barrier shields the pier."


@dataclass(frozen=True, eq=False, kw_only=True)
class ColumnLoads:
    """The columns of one pier, with the bed in each state that changes their frame."""

    beds: list[PierSway]
    cap: CapShape  # with its bars
    strike: PierStrike | None  # that a column must take

    @cached_property
    def forces(self) -> SectionForces:
        """Factored and magnified, case by end."""
        return SectionForces(*map(np.vstack, zip(*(sway.design_forces() for sway in self.beds), strict=True)))

    @cached_property
    def demands(self) -> ColumnDemands:
        return ColumnDemands(p_kip=self.forces.p, mx_kipft=self.forces.mx, my_kipft=self.forces.my, where=self._where)

    @cached_property
    def struck(self) -> Struck | None:
        """Where the collision is put on the frame."""
        is_analysed = self.strike and self.strike.is_analysed
        return self.strike.in_columns(self.beds, self.cap.bottom_ft) if self.strike and is_analysed else None

    def governing(self, along: columns.Interaction, across: columns.Interaction | None) -> "Governing":
        nominal = along.nominal if self.struck else along, across.nominal if across and self.struck else across
        struck = worst(bending_ratios(self.struck.demands, *nominal)) if self.struck else None
        return Governing(worst(bending_ratios(self.demands, along, across)), struck)

    def _where(self, case: int, end: int) -> str:
        after = self.beds[0].first_order.strength
        before = case - len(after.exposed)
        name = after.name(case) if before < 0 else f"{self.beds[1].first_order.strength.name(before)}, before scour"
        count = len(self.beds[0].posts.x_ft)
        return f"{'foot' if end >= count else 'top'} of column {end % count + 1}, {name}"

    def stress_limits(
        self, widths_in: Array, h_in: float, steel_y_in: Array, as_in2: float, aspect: float
    ) -> list[Check]:
        """The owner's limit on the service stress in the bars, for bending square to the pier.

        A moment in the pier's plane counts at `aspect` times its value; in a round column, which has 0, by resultant.
        """
        context, found = self.beds[0].context, []
        for sway in self.beds:
            if cases := sway.combinations.service_iii:
                p, _, _, mx, my = sway.ends.under(cases.exposed)
                moment = np.abs(my) + aspect * np.abs(mx) if aspect else np.hypot(mx, my)
                stress = columns.cracked_stress_ksi(
                    p_kip=p,
                    m_kipft=moment,
                    widths_in=widths_in,
                    h_in=h_in,
                    steel_y_in=steel_y_in,
                    as_in2=as_in2,
                    n=context.n,
                )
                at, maximum = worst(stress), rule_value(context.standard, "pier.service_stress", "ksi")
                found.append(
                    Check(
                        name="Service stress in the bars",
                        clause=context.standard.source("pier.service_stress"),
                        demand=stress[at],
                        capacity=maximum,
                        unit="ksi",
                        formula="fs of the cracked section under P and M ≤ limit",
                        working="{} under {} and {} ≤ {}",
                        terms=((stress[at], "ksi"), (p[at], "kip"), (moment[at], "kip-ft"), (maximum, "ksi")),
                        remedy=_LARGER,
                        location=cases.name(at[0]),
                    )
                )
        return sorted(found, key=lambda limit: limit.demand)[-1:]

    def values(self, steel_share: float) -> dict[str, float]:
        sway = self.beds[0]
        return {
            "pu_kip": float(self.forces.p.max()),
            "mu_kipft": float(np.hypot(self.forces.mx, self.forces.my).max()),
            "vu_kip": float(np.hypot(self.forces.hx, self.forces.hy).max()),
            "magnifier": max(sway.max_magnifier(axis) for axis in (0, 1)),
            "slenderness": max(sway.slenderness(axis, sway.buckling[axis].k) for axis in (0, 1)),
            "steel_ratio": steel_share,
        }


class Governing(NamedTuple):
    """The case and the section that govern the bars."""

    strength: tuple[int, ...]
    struck: tuple[int, ...] | None


@dataclass(frozen=True, eq=False)
class ColumnDesign:
    spec: Column | Stem
    shape: ColumnShape
    bar_size: int
    limits: list[Check]
    values: dict[str, float]
    governing: Governing


def _min_steel(context: SupportContext) -> float:
    """LRFD Eq. 5.6.4.2-3."""
    return min(0.015, 0.135 * context.fc_ksi / context.fy_ksi)


def _bar_limits(context: SupportContext, size: int, share: float, clear_in: float) -> list[Check]:
    minimum = _min_steel(context)
    needed = min_clear_spacing_in(db_in=BARS[size].diameter_in) + BARS[size].diameter_in
    return [
        at_least("Least vertical steel", "LRFD 5.6.4.2", share, minimum, "", "Use more bars."),
        at_most("Most vertical steel", "LRFD 5.6.4.2", share, 0.08, "", "Use a larger section."),
        at_least("Clear spacing, with laps", "LRFD 5.10.3.1", clear_in, needed, "in", "Use fewer and larger bars."),
    ]


def _tie_options(given: Spaced | None, lightest: Spaced) -> list[Spaced]:
    heavier = (Spaced(size=size, spacing_in=spacing) for size, spacing in _HEAVIER_TIES)
    return [given] if given else [lightest, *(t for t in heavier if area_in2_per_ft(t) > area_in2_per_ft(lightest))]


def _round(context: SupportContext, diameter_ft: float) -> RoundSection:
    return RoundSection(
        diameter_in=12 * diameter_ft, cover_in=context.cover_in, fc_ksi=context.fc_ksi, fy_ksi=context.fy_ksi
    )


def _nominal_kip(section: RoundSection, ties: Spaced) -> Pair:
    return section.shear_section(ties).nominal_kip(ties, fc_ksi=section.fc_ksi, fy_ksi=section.fy_ksi)


def can_be_struck(strike: PierStrike | None, posts: Posts, ties: Spaced | None) -> bool:
    """Whether a round column is large enough for the shear of a collision, with the ties that the design prefers."""
    if strike is None:
        return True
    (size, spacing), context = _HEAVIER_TIES[-2], strike.context
    top_ft = context.seat_ft - context.standard.quantity("pier.cap_depth", "ft")
    resistances = _nominal_kip(_round(context, posts.size_ft[0]), ties or Spaced(size=size, spacing_in=spacing))
    return strike.likely_shear_kip(posts, top_ft) <= sum(resistances)


def _struck_steel(strike: PierStrike | None, area_in2: float, share: float) -> list[Check]:
    if not (strike and (minimum := strike.min_steel(area_in2 / 144))):
        return []
    clause = strike.context.standard.source("pier.collision_steel")
    return [at_least("Steel against collision", clause, share, minimum, "", _PROTECT)]


def design_round(context: SupportContext, spec: Column, shape: ColumnShape, loads: ColumnLoads) -> ColumnDesign:
    standard, diameter, strike, sway = context.standard, shape.size_ft[0], loads.strike, loads.beds[0]
    section = _round(context, diameter)
    wound = strike is not None and standard.has("pier.collision_spiral")
    spiral = wound if spec.spiral is None else spec.spiral
    lightest = standard.spaced("pier.collision_spiral" if wound else "pier.column_ties")
    if spiral and lightest.spacing_in > 6:
        lightest = lightest.replace(spacing_in=6.0)
    shear = float(np.hypot(loads.forces.hx, loads.forces.hy).max())
    ties, tie_limits = first_passing(
        _tie_options(spec.ties, lightest),
        lambda t: [
            section.shear_check(shear, t),
            *(strike.shear_limits("Collision, shear", loads.struck, None, _nominal_kip(section, t)) if strike else []),
            cage.tie_spacing_check(t, spiral=spiral),
        ],
    )
    widths = section.diameter_in * np.sqrt(1 - ((2 * np.arange(_SLICES) + 1) / _SLICES - 1) ** 2)

    def ring_in(bars: Counted) -> Array:
        turns = 2 * pi * (np.arange(bars.count) + 0.5) / bars.count
        return section.ring_in(bars, ties) / 2 * np.column_stack([np.cos(turns), np.sin(turns)])

    def limits(bars: Counted) -> list[Check]:
        share, interaction = area_in2(bars) / section.area_in2, section.interaction(bars, ties)
        return [
            *interaction_checks(loads.demands, interaction, None, _LARGER),
            *(strike.bending_limits(loads.struck, interaction, None) if strike else []),
            *loads.stress_limits(widths, section.diameter_in, ring_in(bars)[:, 0], area_in2(bars), 0.0),
            *_bar_limits(context, bars.size, share, section.clear_in(bars, ties)),
            anchorage_limit(context, loads.cap, shape, bars.size, ties.size),
            *cage.round_cage_checks(bars, ties),
            *_struck_steel(strike, section.area_in2, share),
        ]

    against_collision = strike.min_steel(section.area_in2 / 144) if strike else 0.0
    minimum = max(_min_steel(context), standard.number("pier.column_steel"), against_collision)
    anchored = (size for size in range(6, 12) if anchorage_limit(context, loads.cap, shape, size, ties.size).ok)
    maximum = _MAX_STEEL if spec.diameter_ft else _USUAL_STEEL
    options = section.bar_options(ties, minimum, maximum, 3.6, max(anchored, default=6))
    bars, bar_limits = first_passing(choices(spec.bars, options), limits)
    if strike:
        tie_limits += rule_at_least(
            standard, "pier.collision_column", "Size against collision", diameter, "ft", _PROTECT
        )
    if wound:
        provided, clause = area_in2_per_ft(ties) * spiral, standard.source("pier.collision_spiral")
        tie_limits.append(
            at_least("Spiral against collision", clause, provided, area_in2_per_ft(lightest), "in2/ft", _PROTECT)
        )
    places = [(x, y) for x, y in (ring_in(bars) / 12).tolist()]
    return ColumnDesign(
        spec.replace(diameter_ft=diameter, bars=bars, ties=ties, spiral=spiral),
        with_bars(context, loads.cap, shape, places, bars.size, ties.size),
        bars.size,
        [*bar_limits, *sway.limits(), *tie_limits],
        loads.values(area_in2(bars) / section.area_in2),
        loads.governing(section.interaction(bars, ties), None),
    )


def _perimeter_in(size_in: Pair, inset_in: float, spacing_in: float) -> list[Pair]:
    """Bars at the corners, and evenly between them at no more than the spacing."""
    halves = [side / 2 - inset_in for side in size_in]
    xs, ys = (np.linspace(-half, half, 1 + max(1, ceil(2 * half / spacing_in - 1e-9))).tolist() for half in halves)
    return [(x, y) for x in xs for y in (ys if x in (xs[0], xs[-1]) else (ys[0], ys[-1]))]


def design_stem(context: SupportContext, spec: Stem, shape: ColumnShape, loads: ColumnLoads) -> ColumnDesign:
    length, thickness = size = (12 * shape.size_ft[0], 12 * shape.size_ft[1])
    area, materials = length * thickness, {"fc_ksi": context.fc_ksi, "fy_ksi": context.fy_ksi}
    strike, sway = loads.strike, loads.beds[0]
    webs = {
        "along": ShearSection(thickness, 0.72 * length, 2),  # dv by LRFD 5.7.2.8
        "across": ShearSection(length, 0.72 * thickness, 1 + ceil(length / _CROSS_TIE_IN)),
    }
    shears = [float(np.abs(force).max()) for force in (loads.forces.hx, loads.forces.hy)]

    def tie_limits(ties: Spaced) -> list[Check]:
        found = []
        for axis, (way, web) in enumerate(webs.items()):
            found.append(web.check(f"Shear {way} the pier", shears[axis], ties, **materials))
            if strike:
                name = f"Collision, shear {way} the pier"
                found += strike.shear_limits(name, loads.struck, axis, web.nominal_kip(ties, **materials))
        if strike:
            found += strike.torsion_limits(size, sum(webs["across"].nominal_kip(ties, **materials)))
        shrinkage = temperature_steel_in2_per_ft(b_in=length, h_in=thickness, fy_ksi=context.fy_ksi)
        return [
            *found,
            at_least("Shrinkage steel", "LRFD 5.10.6", area_in2_per_ft(ties), shrinkage, "in2/ft", "Use more ties."),
            cage.tie_spacing_check(ties),
        ]

    ties, found = first_passing(spaced_options(spec.ties, 0.2), tie_limits)

    def places(bars: Spaced) -> list[Pair]:
        inset = context.cover_in + BARS[ties.size].diameter_in + BARS[bars.size].diameter_in / 2 + 0.25
        return _perimeter_in(size, inset, bars.spacing_in)

    def curves(bars: Spaced) -> tuple[columns.Interaction, columns.Interaction]:
        x, y = zip(*places(bars), strict=True)
        steel = len(x) * BARS[bars.size].area_in2
        along = columns.rectangle_interaction(b_in=thickness, h_in=length, steel_y_in=x, as_in2=steel, **materials)
        across = columns.rectangle_interaction(b_in=length, h_in=thickness, steel_y_in=y, as_in2=steel, **materials)
        return along, across

    def limits(bars: Spaced) -> list[Check]:
        (x, y), (along, across) = zip(*places(bars), strict=True), curves(bars)
        steel, db = len(x) * BARS[bars.size].area_in2, BARS[bars.size].diameter_in
        clear = min(float(np.diff(np.unique(axis)).min()) for axis in (x, y)) - db
        return [
            *interaction_checks(loads.demands, along, across, _LARGER),
            *(strike.bending_limits(loads.struck, along, across) if strike else []),
            *loads.stress_limits(np.full(_SLICES, length), thickness, np.array(y), steel, thickness / length),
            *_bar_limits(context, bars.size, steel / area, clear),
            anchorage_limit(context, loads.cap, shape, bars.size, ties.size),
            cage.tie_size_check(ties, bars.size),
            cage.wall_spacing_check(bars, thickness),
            *_struck_steel(strike, area, steel / area),
        ]

    minimum = _min_steel(context) * area / (2 * (length + thickness) / 12)
    bars, bar_limits = first_passing(spaced_options(spec.bars, minimum, 6), limits)
    return ColumnDesign(
        spec.replace(length_ft=length / 12, thickness_ft=thickness / 12, bars=bars, ties=ties),
        with_bars(context, loads.cap, shape, [(x / 12, y / 12) for x, y in places(bars)], bars.size, ties.size),
        bars.size,
        [*bar_limits, *sway.limits(), *found],
        loads.values(len(places(bars)) * BARS[bars.size].area_in2 / area),
        loads.governing(*curves(bars)),
    )
