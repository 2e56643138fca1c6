"""Chooses the bars of a barrier together with those of the deck under it, which must be the stronger of the two.

A barrier is weakest at its ends. So both have their heavier bars in a zone at each end, and lighter ones between.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice, product
from math import ceil
from typing import Any, NamedTuple

import numpy as np

from spanwright.calc.checks import all_met, limit
from spanwright.calc.deck.barrier import MEMBER, BarrierWall, Dowels
from spanwright.calc.deck.overhang import Overhang
from spanwright.calc.deck.slab import MEMBER as DECK
from spanwright.calc.deck.slab import TransverseStrip
from spanwright.calc.lrfd import railing
from spanwright.calc.search import first_met
from spanwright.design.deck import BarrierInterior
from spanwright.design.fields import Spaced, resolved
from spanwright.errors import refusal
from spanwright.model.checks import Check
from spanwright.standards.barriers import BarrierCage
from spanwright.standards.bars import BARS, area_in2_per_ft
from spanwright.units.rounding import round_up

# The sizes and spacings that are tried for the vertical and the horizontal bars of a barrier, from the lightest.
_VERTICAL = (
    (4, 12), (4, 11), (4, 10), (4, 9), (4, 8), (4, 7), (4, 6), (4, 5.5), (4, 5), (4, 4.5), (4, 4),
    (5, 6), (5, 5), (5, 4), (6, 5), (6, 4),
)  # fmt: skip
_HORIZONTAL = ((4, 12), (4, 10), (4, 8), (5, 10), (5, 8), (5, 7), (5, 6), (6, 7), (6, 6), (6, 5))
_WALLS_COMPARED, _MATS_COMPARED = 3, 2  # how many of the lightest that pass are compared by their steel
_LARGEST_ADDED_BAR = 6  # whose hook still fits a deck
_WIDEST_ADDED_IN, _WIDEST_DOWELS_IN = 20.0, 12  # spacings: usual practice
_PAIR_PENALTY = 1.15  # two bars in each space are chosen only where one would be this much heavier
_LONGEST_ZONE_FT = 40  # the longest end zone that is tried
_PAST_ZONE_FT = np.arange(0, 20, 0.25)  # the lengths by which trial yield lines run past an end zone
_WORTH_A_ZONE = 0.8  # the most steel in the interior, as a share of that at the ends

# Makes the deck under a wall, from the wall, the top bars, any added bars, and whether the top bars are hooked.
Carrier = Callable[[BarrierWall, Spaced, Spaced | None, bool], Overhang]


class Merit(NamedTuple):
    """How good one design of a barrier and its deck is. The least of several is the best."""

    shortfall: float  # the sum of the amounts by which the ratios of failing checks pass 1
    steel_in2: float  # the approximate area of steel in a cross section of the bridge


@dataclass(frozen=True, eq=False)
class DeckEdge:
    """A barrier and the deck under it: at the barrier's ends, and between them where the bars differ there."""

    end: Overhang
    interior: Overhang | None = None
    zone_ft: float = 0.0  # from each end to the interior

    @property
    def parts(self) -> tuple[Overhang, ...]:
        """The overhang at the ends, and that between them if it differs."""
        return (self.end, self.interior) if self.interior else (self.end,)

    @cached_property
    def lengths_ft(self) -> tuple[float | None, ...]:
        """The length of the added bars in each part, as stated or designed; None where there are none."""
        deck = self.end.slab.deck
        inner = deck.barrier_interior if isinstance(deck.barrier_interior, BarrierInterior) else BarrierInterior()
        given = (deck.overhang_bar_length_ft, inner.overhang_bar_length_ft)
        return tuple(
            length or (round_up(part.required_length_ft()[0], 0.25) if part.added else None)
            for part, length in zip(self.parts, given, strict=False)
        )

    def values(self) -> dict[str, Any]:
        """The fields of the deck's table that this design states."""

        def fields_of(part: Overhang, length_ft: float | None) -> dict[str, Any]:
            bars = {"barrier_bars": part.wall.vertical, "overhang_bars": part.added or "none"}
            return bars | {"overhang_bar_length_ft": length_ft}

        end, *inner = map(fields_of, self.parts, self.lengths_ft)
        return end | {
            "transverse_top": self.end.top,
            "hooked_top": self.end.hooked,
            "barrier_longitudinal": self.end.wall.horizontal,
            "barrier_interior": BarrierInterior(end_zone_ft=self.zone_ft, **inner[0]) if inner else "none",
        }

    def checks(self) -> Iterator[Check]:
        """The checks of the barrier and the overhang in each part, and of the end zones."""
        labels = ("end zones", "between end zones") if self.interior else ("",)
        for part, length_ft, label in zip(self.parts, self.lengths_ft, labels, strict=True):
            checks = [*part.checks(), *part.wall.checks()]
            if part.added:
                needed_ft, clause = part.required_length_ft()
                sizes, formula = (needed_ft, resolved(length_ft)), "required ≤ provided"
                checks.append(limit(DECK, part.length_check, clause, *sizes, "ft", formula, "Lengthen the bars."))
            yield from (replace(check, location=", ".join(filter(None, (label, check.location)))) for check in checks)
        if self.interior:
            yield from _zone_checks(self.end.wall, self.interior.wall, self.zone_ft)
        yield self.end.wall.height_check()

    @cached_property
    def merit(self) -> Merit:
        """How far it fails, and then how much steel it has."""
        end, layout = self.end, self.end.slab.job.layout
        in_end_zones = min(1.0, 2 * self.zone_ft / sum(layout.spans_ft)) if self.interior else 1.0
        hook_ft = BARS[end.top.size].diameter_in if end.hooked else 0.0  # about 12 db long, so this many feet
        steel = area_in2_per_ft(end.top) * (end.mats * end.slab.section.width_ft + 2 * hook_ft)
        for part, length_ft, weight in zip(self.parts, self.lengths_ft, (in_end_zones, 1 - in_end_zones), strict=False):
            added = area_in2_per_ft(part.added) * resolved(length_ft) if part.added else 0.0
            steel += 2 * weight * (added + part.wall.steel_in2)
        return Merit(sum(check.ratio - 1 for check in self.checks() if not check.ok), steel)


def _zone_checks(end: BarrierWall, interior: BarrierWall, zone_ft: float) -> Iterator[Check]:
    """The checks of an end zone: its length, and the weakest yield line that runs on past it with the mean Mc."""
    for strong, weak in zip(end.sides, interior.sides, strict=True):
        forces, inner, outer = strong.forces, weak.mc_kipft_per_ft, strong.mc_kipft_per_ft
        wall = {"mw_kipft": min(strong.mw_kipft, weak.mw_kipft), "h_ft": strong.height_ft, "lt_ft": forces.lt_ft}
        lengths = (max(zone_ft, forces.lt_ft) + _PAST_ZONE_FT).tolist()
        means = ((length, inner + (outer - inner) * zone_ft / length) for length in lengths)
        rw_kip, lc_ft, mc = min(
            (railing.resistance_kip(**wall, mc_kipft_per_ft=mc, lc_ft=length, end=True), length, mc)
            for length, mc in means
        )
        yield strong.located(
            Check(
                member=MEMBER,
                name="Yield line past an end zone",
                clause="LRFD A13.3.1",
                demand=forces.ft_kip,
                capacity=rw_kip,
                unit="kip",
                formula="Ft ≤ 2/(2 L − Lt) × (Mw + Mc L²/H), with the mean Mc over L",
                working=f"{forces.ft_kip:g} ≤ 2/(2 × {lc_ft:.2f} − {forces.lt_ft:g}) × ({wall['mw_kipft']:.1f} + "
                f"{mc:.2f} × {lc_ft:.2f}²/{strong.height_ft:.2f})",
                remedy="Lengthen barrier_interior.end_zone, or add barrier steel.",
            )
        )
        sizes, formula = (strong.yield_line(end=True)[1], zone_ft), "Lc ≤ end zone"
        remedy = "Lengthen barrier_interior.end_zone."
        yield strong.located(limit(MEMBER, "End zone length", "LRFD A13.3.1", *sizes, "ft", formula, remedy))


@dataclass(frozen=True, eq=False)
class EdgeDesigner:
    """Designs the bars of the barrier and the overhang that `slab.deck` leaves out.

    `tops` are the top bars that pass between the girders, from the lightest. `hooks` says whether to try them straight,
    hooked or both.
    """

    slab: TransverseStrip
    dowels: Dowels
    carrier: Carrier
    tops: Sequence[Spaced]
    hooks: Sequence[bool]

    def design(self) -> DeckEdge:
        """The design with the bars of the standard's barrier, or with others where this deck cannot make those pass."""
        deck, cage = self.slab.deck, self._cage
        edges = []
        if cage:
            wall = self._wall(deck.barrier_bars or cage.vertical, deck.barrier_longitudinal or cage.horizontal)
            edges.append(self._edge_under(wall))
            if not edges[0].merit.shortfall or (deck.barrier_bars and deck.barrier_longitudinal):
                return edges[0]
        best = min(map(self._edge_under, self._passing_walls()), key=lambda edge: edge.merit)
        return edges[0] if edges and best.merit.shortfall and all_met(edges[0].end.wall.checks()) else best

    @property
    def _cage(self) -> BarrierCage | None:
        """The standard's bars for the barriers, which both get the same; None unless it gives both the same."""
        left, right = (barrier.cage for barrier in self.slab.job.layout.cross_section.barriers)
        return left if left == right else None

    def _wall(self, vertical: Spaced, horizontal: Spaced) -> BarrierWall:
        return BarrierWall(self.slab.job, self.slab.fc_ksi, vertical, horizontal, self.dowels)

    def _passing_walls(self) -> list[BarrierWall]:
        """The few lightest vertical bars, each with the least horizontal bars that pass; else the nearest."""

        def choices(given: Spaced | None, usual: tuple[tuple[int, float], ...]) -> list[Spaced]:
            return [given] if given else [Spaced(size=size, spacing_in=spacing) for size, spacing in usual]

        deck = self.slab.deck
        verticals, horizontals = choices(deck.barrier_bars, _VERTICAL), choices(deck.barrier_longitudinal, _HORIZONTAL)

        def lightest(vertical: Spaced) -> BarrierWall | None:
            return next(
                (wall for along in horizontals if all_met((wall := self._wall(vertical, along)).checks())), None
            )

        if passing := list(islice(filter(None, map(lightest, verticals)), _WALLS_COMPARED)):
            return passing
        walls = (self._wall(*bars) for bars in product(verticals, horizontals))
        return [min(walls, key=lambda wall: sum(max(check.ratio - 1, 0) for check in wall.checks()))]

    def _edge_under(self, wall: BarrierWall) -> DeckEdge:
        """The lightest overhang that passes under this wall; failing all, the nearest."""
        given, inner, edges = self.slab.deck.overhang_bars, self._interior_wall(wall), list[DeckEdge]()
        zone_ft = self._zone_ft(wall, inner) if inner else 0.0

        def edge(end: Overhang) -> DeckEdge:
            bars = resolved(self._interior).overhang_bars if inner else None
            return DeckEdge(end, self._lightest(inner, end.top, end.hooked, bars) if inner else None, zone_ft)

        for hooked in self.hooks:
            ends = (self._lightest(wall, top, hooked, given) for top in self.tops)
            edges += map(edge, islice((end for end in ends if all_met(end.checks())), _MATS_COMPARED))
        edges = edges or [edge(self._lightest(wall, top, self.hooks[-1], given)) for top in self.tops[::-3]]
        return min(edges, key=lambda trial: trial.merit)

    def _lightest(self, wall: BarrierWall, top: Spaced, hooked: bool, given: Spaced | str | None) -> Overhang:
        """The overhang with the stated added bars, or the lightest that pass; failing all, the heaviest that fit."""
        if given is not None:
            return self.carrier(wall, top, given if isinstance(given, Spaced) else None, hooked)
        usual = int(self.slab.job.standard.number("deck.greatest_overhang_bar"))
        sizes = range(4, (usual if wall.interior else max(usual, _LARGEST_ADDED_BAR)) + 1)
        spacings = [s for s in (top.spacing_in * every for every in (1, 2, 0.5)) if 1 <= s <= _WIDEST_ADDED_IN]
        added = [Spaced(size=size, spacing_in=spacing) for size, spacing in product(sizes, spacings)]
        added.sort(key=lambda bars: area_in2_per_ft(bars) * (_PAIR_PENALTY if bars.spacing_in < top.spacing_in else 1))
        trials = [self.carrier(wall, top, bars, hooked) for bars in (None, *added)]
        return first_met([trial for trial in trials if all_met(trial.spacing_checks())], lambda trial: trial.checks())

    @cached_property
    def _interior(self) -> BarrierInterior | None:
        """What is stated of the barrier between its end zones; None where it has the same bars all along.

        A barrier with an open joint at every panel is all ends, and so has no interior.
        """
        deck, job = self.slab.deck, self.slab.job
        if deck.barrier_interior is not None:
            if deck.barrier_interior != "none" and job.standard.flag("details.barrier.open_joints"):
                message = "The standard puts an open joint in the barrier at every panel, so it has no interior."
                raise refusal(f"{job.design.superstructure.deck_key}.barrier_interior", message, "Leave it out.")
            return None if deck.barrier_interior == "none" else deck.barrier_interior
        cage = self._cage
        has_no_zones = deck.barrier_bars or deck.overhang_bars or (cage and not cage.interior)
        return None if has_no_zones or job.standard.flag("details.barrier.open_joints") else BarrierInterior()

    def _interior_wall(self, wall: BarrierWall) -> BarrierWall | None:
        """The wall between the end zones: with the stated vertical bars, the standard's, or the widest that pass."""
        if self._interior is None:
            return None
        cage, end = self._cage, wall.vertical
        wider = [end.replace(spacing_in=s) for s in range(_WIDEST_DOWELS_IN, 0, -1)]
        wider = [*([cage.interior] if cage and cage.interior else []), *wider]
        choices = [*(bars for bars in wider if area_in2_per_ft(bars) <= _WORTH_A_ZONE * area_in2_per_ft(end)), end]
        choices = [self._interior.barrier_bars] if self._interior.barrier_bars else choices
        inner = first_met([replace(wall, vertical=bars, interior=True) for bars in choices], BarrierWall.checks)
        return inner if inner.vertical != end or self.slab.deck.barrier_interior else None

    def _zone_ft(self, wall: BarrierWall, inner: BarrierWall) -> float:
        """The stated length of the end zones, or the shortest even number of feet that passes."""
        if given := resolved(self._interior).end_zone_ft:
            return given
        minimum = ceil(max(side.yield_line(end=True)[1] for side in wall.sides) / 2) * 2
        lengths = range(minimum, max(minimum, _LONGEST_ZONE_FT) + 1, 2)
        return float(next((length for length in lengths if all_met(_zone_checks(wall, inner, length))), minimum))
