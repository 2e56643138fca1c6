"""A concrete barrier under the collision of its test level. Extreme Event II, so resistance factors are 1."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property, partial
from math import ceil

import numpy as np

from spanwright.calc.bar_rules import superstructure_bars
from spanwright.calc.checks import limit
from spanwright.calc.concrete.bar_rules import BarRules
from spanwright.calc.deck.forces import rail_forces
from spanwright.calc.deck.slab import spacing_checks
from spanwright.calc.job import Job
from spanwright.calc.lrfd import railing, reinforced
from spanwright.calc.lrfd.bar_limits import HOOK_TAIL_COVER_IN
from spanwright.calc.lrfd.interface_shear import NOT_ROUGHENED, interface_fy_ksi
from spanwright.design.deck import Deck
from spanwright.design.fields import Spaced, resolved
from spanwright.model.checks import Check
from spanwright.standards.barriers import Barrier
from spanwright.standards.bars import BARS, area_in2_per_ft

MEMBER = "barrier"
_BARE_HEIGHT_IN = 8.0  # below the lowest and above the highest horizontal bar, together: usual practice
_MIN_HOOK_IN, _MIN_HOOK_DB = 6.0, 8  # LRFD 5.10.8.2.4a
_STRONGER = "Add barrier steel, use a wider barrier, or thicken the deck so that it anchors more of each dowel."


@dataclass(frozen=True)
class Dowels:
    """Where the barrier's U-shaped dowels lie in the deck. The bottom of the U is the tail of a hook for each leg."""

    embedment_in: float  # to the outside of the bend
    cover_in: float  # under it


def deck_dowels(deck: Deck) -> Dowels:
    """The dowels in a deck or a topping.

    They have the tail cover that shortens a hook where the slab is thick enough, and otherwise its bottom cover.
    """
    thickness_in, cover_in = resolved(deck.thickness_in), resolved(deck.bottom_cover_in)
    if thickness_in - HOOK_TAIL_COVER_IN >= _MIN_HOOK_IN:
        cover_in = max(cover_in, HOOK_TAIL_COVER_IN)
    return Dowels(thickness_in - cover_in, cover_in)


@dataclass(frozen=True, eq=False)
class BarrierWall:
    """One of the bridge's barriers with its bars, which stand in both faces.

    Its resistance counts the developed share of its dowels. What it passes to the deck counts them at yield.
    """

    job: Job
    fc_ksi: float
    vertical: Spaced
    horizontal: Spaced
    dowels: Dowels | None = None  # None where they are fully developed
    side: int = 1  # 0 left, 1 right
    interior: bool = False  # the part of a barrier that is away from its ends

    @property
    def barrier(self) -> Barrier:
        """The barrier from the deck up, with the plinth behind any sidewalk."""
        return self.job.layout.cross_section.barriers_on_plinths[self.side]

    @property
    def bare_barrier(self) -> Barrier:
        """The barrier as it stands above the deck or a sidewalk."""
        return self.job.layout.cross_section.barriers[self.side]

    @cached_property
    def _sides_differ(self) -> bool:
        cross_section = self.job.layout.cross_section
        return cross_section.has_sidewalks or cross_section.barriers[0] != cross_section.barriers[1]

    @cached_property
    def rules(self) -> BarRules:
        """The cover, development lengths and laps of bars in the barrier."""
        return superstructure_bars(self.job, self.fc_ksi)

    @cached_property
    def sides(self) -> tuple["BarrierWall", ...]:
        """This wall, and that on the other side where a sidewalk or a different barrier makes the two differ."""
        return (self, replace(self, side=1 - self.side)) if self._sides_differ else (self,)

    @property
    def ends(self) -> tuple[bool, ...]:
        """Where it is checked for a strike: True at an end or joint, and False within a segment."""
        return (False,) if self.interior else (True, False)

    def located(self, check: Check) -> Check:
        """The check with its side added to its location, where the two sides differ."""
        if not self._sides_differ:
            return check
        return replace(check, location=", ".join(filter(None, (("left", "right")[self.side], check.location))))

    @cached_property
    def dowel_development_in(self) -> float:
        """The development length of a hooked dowel, whose side cover is the length of the deck."""
        is_covered = self.dowels is None or self.dowels.cover_in >= HOOK_TAIL_COVER_IN
        return self.rules.hook_development_in(self.vertical.size, cover_in=np.inf if is_covered else 0.0)

    @property
    def developed(self) -> float:
        """The share of the dowels' area that the barrier's resistance counts at the base."""
        return min(1.0, self.dowels.embedment_in / self.dowel_development_in) if self.dowels else 1.0

    @cached_property
    def forces(self) -> railing.RailForces:
        """The collision forces of its test level."""
        return rail_forces(self.job, self.side)

    @property
    def height_ft(self) -> float:
        """H, its height from the deck."""
        return self.barrier.height_in / 12

    @cached_property
    def centroid_ft(self) -> float:
        """The distance from its back face to its centroid."""
        x, y = np.array(self.bare_barrier.outline_in).T
        cross = x * np.roll(y, -1) - np.roll(x, -1) * y
        return float((x + np.roll(x, -1)) @ cross / (3 * cross.sum())) / 12

    @cached_property
    def mean_width_in(self) -> float:
        """Its mean width over the height, to the line that the vertical bars follow."""
        return sum(self.barrier.cage_widths_in) / 2

    def depth_in(self, width_in: float, *, horizontal: bool = False) -> float:
        """The effective depth of the vertical bars in the traffic face, or of the horizontal bars inside them."""
        upright, along = (BARS[bars.size].diameter_in for bars in (self.vertical, self.horizontal))
        return max(width_in - self.rules.cover_in - (upright + along / 2 if horizontal else upright / 2), 0.1)

    def _moment_kipft(self, as_in2: float, d_in: float, b_in: float = 12.0) -> float:
        fy_ksi = self.rules.fy_ksi
        return reinforced.flexure(as_in2=as_in2, d_in=d_in, b_in=b_in, fc_ksi=self.fc_ksi, fy_ksi=fy_ksi).mn_kipft

    def _at_base(self, share: float) -> float:
        """Mc at the base, with this share of the dowels' area."""
        return self._moment_kipft(share * area_in2_per_ft(self.vertical), self.depth_in(self.barrier.cage_widths_in[0]))

    @cached_property
    def base_kipft_per_ft(self) -> float:
        """Mc at the base with the dowels at yield, which the deck must be able to resist."""
        return self._at_base(1.0)

    @cached_property
    def anchored_kipft_per_ft(self) -> float:
        """Mc at the base with the developed share of the dowels."""
        return self._at_base(self.developed)

    @cached_property
    def mean_kipft_per_ft(self) -> float:
        """The mean of Mc over the height, with every bar at yield."""
        return self._moment_kipft(area_in2_per_ft(self.vertical), self.depth_in(self.mean_width_in))

    @property
    def mc_kipft_per_ft(self) -> float:
        """Mc that the barrier's resistance counts on."""
        return min(self.mean_kipft_per_ft, self.anchored_kipft_per_ft)

    @property
    def rows(self) -> int:
        """The number of horizontal bars in each face."""
        return ceil((12 * self.height_ft - _BARE_HEIGHT_IN) / self.horizontal.spacing_in - 1e-9) + 1

    @property
    def steel_in2(self) -> float:
        """The approximate volume of steel in a unit length, for comparing designs. Dowels double each vertical leg."""
        return 2 * self.rows * BARS[self.horizontal.size].area_in2 + 4 * self.height_ft * area_in2_per_ft(self.vertical)

    @cached_property
    def mw_kipft(self) -> float:
        """Mw, the flexural resistance of the wall about a vertical axis."""
        as_in2 = self.rows * BARS[self.horizontal.size].area_in2
        return self._moment_kipft(as_in2, self.depth_in(self.mean_width_in, horizontal=True), 12 * self.height_ft)

    def yield_line(self, *, end: bool, at_yield: bool = False) -> tuple[float, float]:
        """The resistance Rw in kips and the critical length Lc in feet.

        They count the developed share of the dowels, or with `at_yield` the whole of them.
        """
        return railing.yield_line(
            mw_kipft=self.mw_kipft,
            mc_kipft_per_ft=self.mean_kipft_per_ft if at_yield else self.mc_kipft_per_ft,
            h_ft=self.height_ft,
            lt_ft=self.forces.lt_ft,
            end=end,
        )

    def collision_effects(self, *, end: bool, spread_ft: float = 0.0) -> tuple[float, float]:
        """The moment and the tension in a foot of deck, once the load has spread `spread_ft` each way. LRFD A13.4.2."""
        rw_kip, lc_ft = self.yield_line(end=end, at_yield=True)
        spread_over_ft = lc_ft + (1 if end else 2) * spread_ft
        tension = railing.base_tension_klf(rw_kip=rw_kip, lc_ft=spread_over_ft, h_ft=self.height_ft, end=end)
        return self.base_kipft_per_ft * lc_ft / spread_over_ft, tension

    def checks(self) -> Iterator[Check]:
        """The checks of its yield lines, its base and its bars, on each side that differs."""
        for wall in self.sides:
            yield from map(wall.located, (*wall._yield_line_checks(), *wall._base_checks(), *wall._bar_checks()))
        if self.dowels:
            min_in = max(_MIN_HOOK_DB * BARS[self.vertical.size].diameter_in, _MIN_HOOK_IN)
            sizes, formula = (min_in, self.dowels.embedment_in), "max(8 db, 6 in) ≤ embedment"
            remedy = "Thicken the deck, or use smaller barrier bars."
            yield limit(MEMBER, "Dowel embedment", "LRFD 5.10.8.2.4a", *sizes, "in", formula, remedy)

    def _yield_line_checks(self) -> Iterator[Check]:
        forces = self.forces
        for end in self.ends:
            (rw_kip, lc_ft), times = self.yield_line(end=end), "" if end else "8 × "
            yield Check(
                member=MEMBER,
                name=f"Yield-line resistance, TL-{self.barrier.test_level}",
                clause="LRFD A13.3.1",
                location=f"{'at an end or joint' if end else 'within a segment'}, {forces.criterion}",
                demand=forces.ft_kip,
                capacity=rw_kip,
                unit="kip",
                formula=f"Ft ≤ 2/(2 Lc − Lt) × ({times}Mw + Mc Lc²/H)",
                working=f"{forces.ft_kip:g} ≤ 2/(2 × {lc_ft:.2f} − {forces.lt_ft:g}) × ({times}{self.mw_kipft:.1f} + "
                f"{self.mc_kipft_per_ft:.2f} × {lc_ft:.2f}²/{self.height_ft:.2f})",
                remedy=_STRONGER,
            )

    def _base_checks(self) -> Iterator[Check]:
        """The checks of shear across the base. One leg of each dowel clamps it; both count as least steel."""
        shear_klf = max(self.collision_effects(end=end)[1] for end in self.ends)
        fy = interface_fy_ksi(self.rules.fy_ksi)
        acv_in2, avf_in2 = 12 * self.barrier.width_in, self.developed * area_in2_per_ft(self.vertical)
        joint, max_ksi = NOT_ROUGHENED, NOT_ROUGHENED.max_stress_ksi(fc_ksi=self.fc_ksi)
        check = partial(Check, member=MEMBER, location="joint not roughened", remedy=_STRONGER)
        yield check(
            name="Shear at the base",
            clause="LRFD 5.7.4.3",
            demand=shear_klf,
            capacity=joint.nominal_kip(acv_in2=acv_in2, avf_in2=avf_in2, fy_ksi=fy, fc_ksi=self.fc_ksi),
            unit="klf",
            formula="T ≤ min(c Acv + μ Avf fy, min(K1 f'c, K2) Acv)",
            working=f"{shear_klf:.2f} ≤ min({joint.cohesion_ksi} × {acv_in2:.0f} + {joint.friction} × {avf_in2:.3f} × "
            f"{fy:g}, {max_ksi:.2f} × {acv_in2:.0f})",
        )
        yield check(
            name="Least steel across the base",
            clause="LRFD 5.7.4.2",
            demand=joint.minimum_steel_in2(acv_in2=acv_in2, shear_kip=shear_klf, fy_ksi=fy),
            capacity=2 * avf_in2,
            unit="in2/ft",
            formula="min(0.05 Acv, 1.33 T/μ)/fy ≤ Avf of both legs",
            working=f"min(0.05 × {acv_in2:.0f}, 1.33 × {shear_klf:.2f}/{joint.friction})/{fy:g} ≤ 2 × {avf_in2:.3f}",
            detailing=True,
        )

    def _bar_checks(self) -> Iterator[Check]:
        rules, h_in = self.rules, self.mean_width_in
        minimum = reinforced.temperature_steel_in2_per_ft(b_in=self.barrier.height_in, h_in=h_in, fy_ksi=rules.fy_ksi)
        layers = {"vertical": self.vertical}
        if not self.interior:  # the horizontal bars run the whole length, and are checked once
            layers["horizontal"] = self.horizontal
        for layer, bars in layers.items():
            name, area = "Shrinkage and temperature steel", area_in2_per_ft(bars)
            yield limit(
                MEMBER, name, "LRFD 5.10.6", minimum, area, "in2/ft", "As,min ≤ As", f"Add {layer} steel.", layer
            )
            yield from spacing_checks(MEMBER, layer, bars, reinforced.temperature_spacing_in(h_in=h_in), "LRFD 5.10.6")
        lap_in = rules.lap_in(self.vertical.size, spacing_in=self.vertical.spacing_in)
        sizes, remedy = (lap_in, self.barrier.height_in - 2 * rules.cover_in), "Use smaller bars, or a taller barrier."
        yield limit(MEMBER, "Dowel lap", "LRFD 5.10.8.4.3a", *sizes, "in", "lap ≤ H − 2 × cover", remedy)

    def height_check(self) -> Check:
        """The check of the barrier's height against that of its test level, on the worse side."""
        wall = max(self.sides, key=lambda side: side.forces.min_height_in / side.bare_barrier.height_in)
        forces, remedy = wall.forces, "Use a taller barrier."
        heights_in = forces.min_height_in, wall.bare_barrier.height_in
        return limit(MEMBER, "Barrier height", forces.source, *heights_in, "in", "Hmin ≤ H", remedy, forces.criterion)
