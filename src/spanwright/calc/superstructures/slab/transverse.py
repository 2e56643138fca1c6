"""The bars of a slab that are not main bars: those under the barriers, distribution bars and the top mat."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import product
from typing import ClassVar

import numpy as np

from spanwright.calc.checks import all_met, limit
from spanwright.calc.cover import cover_check
from spanwright.calc.deck.barrier import Dowels
from spanwright.calc.deck.barrier_design import EdgeDesigner
from spanwright.calc.deck.barrier_report import edge_findings
from spanwright.calc.deck.framing import DeckFraming
from spanwright.calc.deck.overhang import Overhang
from spanwright.calc.deck.reporting import cited
from spanwright.calc.deck.slab import MEMBER, DeckEffects, TransverseStrip
from spanwright.calc.findings import Findings, merged
from spanwright.calc.job import Job
from spanwright.calc.lrfd.reinforced import BETWEEN_LAYERS_IN
from spanwright.calc.search import first_met
from spanwright.design.deck import Deck
from spanwright.design.fields import Spaced, resolved
from spanwright.model.checks import Check
from spanwright.standards.bars import BARS, area_in2_per_ft

_MAT_SPACING_IN = 12.0  # of the top mat, by usual practice
_DEEPEST_DOWEL_IN = 14.0  # of a barrier into the slab, by usual practice
_BOTTOM_MAT_IN = 2.5  # allowed for the bottom bars, above which the dowels stop
_EDGE_STEEL = "cast_in_place.slab.edge_steel"
_ADD_EDGE_BARS = "Add edge bars, or thicken the slab."


@dataclass(frozen=True, eq=False)
class SlabEdge(Overhang):
    """The edge of the slab as the base of the barrier. Its own weight goes along the span, and not across it."""

    length_check: ClassVar[str] = "Edge bar length"

    @property
    def mats(self) -> int:
        """One: the bottom bars of a slab are not made to match its top bars."""
        return 1

    def moments(self, at_ft: float) -> DeckEffects:
        """The moments across the edge, from the weight of the barrier alone."""
        arm_ft = max(self.face_ft - self.wall.centroid_ft, 0.0)
        return DeckEffects(dc=self.wall.barrier.weight_klf * arm_ft, dw=0.0, live=0.0)

    @property
    def _minimum(self) -> tuple[float, float]:
        """The standard's least top steel in in2/ft, and how far inside the barrier it reaches."""
        job, test_level = self.slab.job, max(wall.barrier.test_level for wall in self.wall.sides)
        rows = [row for row in job.standard.rule(_EDGE_STEEL).value if row[0] <= test_level]
        return (float(rows[-1][1]), float(rows[-1][2])) if rows else (0.0, 0.0)

    def _design_case_checks(self) -> Iterator[Check]:
        """The check of a collision, at the barrier's face."""
        yield replace(
            self._worst_collision(self.face_ft, "barrier face"), name="Barrier collision", remedy=_ADD_EDGE_BARS
        )

    def _min_steel_checks(self) -> Iterator[Check]:
        """The check of the standard's least top steel, for the higher test level of the two barriers."""
        if minimum := self._minimum[0]:
            areas, clause = (minimum, sum(map(area_in2_per_ft, self._bars))), self.slab.job.standard.source(_EDGE_STEEL)
            name = "Least top steel at the barrier"
            yield limit(MEMBER, name, clause, *areas, "in2/ft", "As,min ≤ As", _ADD_EDGE_BARS)

    def _reach_ft(self) -> tuple[float, str]:
        """The length of the edge bars, and the clause that sets it.

        They run a development length past where the top bars alone will do, and at most to the middle of the slab.
        """
        face_ft, half_ft = self.face_ft, self.slab.section.width_ft / 2 - 0.25
        alone, places = SlabEdge(self.slab, self.wall, self.top, None), np.arange(face_ft, half_ft, 0.5).tolist()
        cut_ft = next((at for at in places if all(side._worst_collision(at, "").ok for side in alone._sides)), half_ft)
        beyond_in = max(self._development_in(resolved(self.added).size), self.slab.h_in - self._dc_in)
        lengths = [(min(cut_ft + beyond_in / 12, half_ft), "LRFD 5.10.8.1.2a")]
        if area_in2_per_ft(self.top) < self._minimum[0]:
            lengths.append((min(face_ft + self._minimum[1], half_ft), self.slab.job.standard.source(_EDGE_STEEL)))
        return max(lengths)


def dowels(deck: Deck) -> Dowels:
    """The barrier's dowels, which stop above the slab's bottom bars."""
    embedment_in = min(resolved(deck.thickness_in) - resolved(deck.bottom_cover_in) - _BOTTOM_MAT_IN, _DEEPEST_DOWEL_IN)
    return Dowels(embedment_in, resolved(deck.thickness_in) - embedment_in)


def _as_deck(job: Job, deck: Deck) -> TransverseStrip:
    """The slab as a deck on no girders, for the checks that the two share."""
    skew = max(abs(support.skew_deg) for support in job.layout.supports)
    return TransverseStrip(job, deck, DeckFraming(job.layout.widest_section().width_ft, 0, 0.0, 0.0, 0.0, skew))


def _lightest(choices: Iterable[Spaced], checks: Callable[[Spaced], Iterable[Check]]) -> Spaced:
    """The lightest of the bars that meet their checks; the heaviest if none do."""
    return first_met(sorted(choices, key=area_in2_per_ft), checks)


def design_top_mat(job: Job, deck: Deck) -> tuple[Deck, Findings]:
    """The deck's table with its top bars both ways, its edge bars and the barrier's bars stated; and their checks."""
    slab, usual = _as_deck(job, deck), [Spaced(size=size, spacing_in=_MAT_SPACING_IN) for size in (4, 5, 6, 7)]
    closer = [Spaced(size=size, spacing_in=spacing) for size, spacing in product((5, 6), (9, 6))]
    tops = [bars for bars in (*usual[:2], *closer) if all_met(slab.temperature_checks("top transverse", bars))]
    tops = [deck.transverse_top] if deck.transverse_top else tops or closer[-1:]
    edge = EdgeDesigner(slab, dowels(deck), partial(SlabEdge, slab), tops, (False,)).design()
    along = deck.longitudinal_top or _lightest(usual, lambda bars: slab.temperature_checks("top longitudinal", bars))
    of_mat = Findings(
        checks=(
            *slab.temperature_checks("top transverse", edge.end.top),
            *slab.temperature_checks("top longitudinal", along),
            cover_check(job, MEMBER, "top", resolved(deck.top_cover_in)),
            cover_check(job, MEMBER, "bottom", resolved(deck.bottom_cover_in)),
        ),
        members={MEMBER: {"bar_skew_deg": slab.bar_skew_deg}},
    )
    values = edge.values() | {"longitudinal_top": along}
    return deck.model_copy(update=values), cited(job, merged(of_mat, edge_findings(edge)))


def design_distribution(
    job: Job, deck: Deck, share: float, main_in2: float, clause: str, *, main_in: float
) -> tuple[Spaced, Findings]:
    """The bottom transverse bars, which are a `share` of the main steel, and their checks.

    `main_in` is the thickness of the top and bottom main bars together.
    """
    slab = _as_deck(job, deck)

    def checks(bars: Spaced) -> Iterator[Check]:
        yield Check(
            member=MEMBER,
            name="Distribution steel",
            clause=clause,
            location="bottom transverse",
            demand=share * main_in2,
            capacity=slab.area_in2(bars),
            unit="in2/ft",
            formula="min(1/√L, 0.5) As,main ≤ As",
            working=f"{share:.3f} × {main_in2:.3f} ≤ {slab.area_in2(bars):.3f}",
            remedy="Add bottom transverse steel.",
            detailing=True,
        )
        yield from slab.temperature_checks("bottom transverse", bars)

    usual = (Spaced(size=size, spacing_in=spacing) for size, spacing in product((4, 5, 6), range(7, 13)))
    bars = deck.transverse_bottom or _lightest(usual, checks)
    stack_in = resolved(deck.top_cover_in) + resolved(deck.bottom_cover_in) + main_in + BETWEEN_LAYERS_IN
    stack_in += sum(BARS[layer.size].diameter_in for layer in (bars, resolved(deck.transverse_top)))
    sizes, formula = (stack_in, resolved(deck.thickness_in)), "covers + four bars + 1 in ≤ t"
    fit = limit(MEMBER, "Room between the mats", "LRFD 5.10.3.1.3", *sizes, "in", formula, "Thicken the slab.")
    return bars, cited(job, Findings(checks=(*checks(bars), fit)))
