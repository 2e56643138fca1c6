"""Moments, shears and deflections of a girder whose stiffness varies, at each stage of its building."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from spanwright.calc.analysis.beam import Beam, Loaded, Sections
from spanwright.calc.analysis.effects import BARRIERS, DECK, GIRDER, WEARING_SURFACE, Effects, LaneEffects, LoadCase
from spanwright.calc.analysis.live_load import negative_moment_region
from spanwright.calc.analysis.rated_vehicles import RatedVehicle
from spanwright.calc.analysis.span_loads import SpanLoads, analyse_line, lane_effects
from spanwright.calc.distribution import DistributionFactors, beam_slab_factors
from spanwright.calc.lrfd import steel
from spanwright.calc.lrfd.distribution import stiffness_parameter_in4
from spanwright.calc.lrfd.load_factors import CONSTRUCTION_OF_STEEL, CONSTRUCTION_STRENGTH_I
from spanwright.calc.lrfd.steel_sections import CompositeSection
from spanwright.calc.steel.continuous_girder import ContinuousGirder
from spanwright.design.fields import resolved
from spanwright.geometry.frame import Array

BESIDE_FT = 0.005  # from a change of section or a stiffener, to the place that is checked on each side of it
_CELLS = (np.arange(200) + 0.5) / 200  # the middles of equal parts of a span, over which means are taken


@dataclass(frozen=True)
class SteppedStiffness:
    """A flexural stiffness EI that is constant between changes of section."""

    changes_ft: tuple[float, ...]
    values: tuple[float, ...]

    def __call__(self, x_ft: Array) -> Array:
        return np.array(self.values)[np.searchsorted(self.changes_ft, x_ft)]


@dataclass(frozen=True, eq=False)
class GirderPlaces(Sequence[str]):
    """Places along a continuous girder, which read as `span 2, 0.45L`."""

    span: np.ndarray  # of the bridge, from 0
    fractions: Array
    x_ft: Array

    def __len__(self) -> int:
        return len(self.x_ft)

    def __getitem__(self, index: Any) -> Any:
        return f"span {self.span[index] + 1}, {round(float(self.fractions[index]), 2):g}L"

    def only(self, chosen: np.ndarray) -> "GirderPlaces":
        """The places that a mask picks."""
        return GirderPlaces(self.span[chosen], self.fractions[chosen], self.x_ft[chosen])


@dataclass(frozen=True, eq=False)
class SteelAnalysis:
    """The line girder analysis of a unit. LRFD 6.10.1.5.

    One line stands for the stiffness of all the girders, with the mean width of deck, uncracked throughout.
    """

    continuous_girder: ContinuousGirder
    vehicles: tuple[RatedVehicle, ...]
    _factors: dict[tuple[int, ...], DistributionFactors] = field(default_factory=dict, init=False, repr=False)

    def _section(self, x_ft: Array) -> CompositeSection:
        """The composite section that the stiffness is taken from."""
        framing = self.continuous_girder.framing
        return self.continuous_girder.composite(x_ft, framing.sharing.section(0).width_ft / framing.girder_count)

    @cached_property
    def _stiffness(self) -> list[SteppedStiffness]:
        """The stiffness of the noncomposite, the long-term and the short-term section."""
        changes = self.continuous_girder.changes_ft
        section = self._section(np.append(changes - BESIDE_FT, self.continuous_girder.supports_ft[-1]))
        return [
            SteppedStiffness(tuple(changes.tolist()), tuple((steel.E_KSI * properties.inertia_in4 / 144).tolist()))
            for properties in (section.girder.properties, section.long, section.short)
        ]

    @cached_property
    def short_beam(self) -> Beam:
        """The unit with the stiffness of the short-term composite section."""
        return Beam(self.continuous_girder.spans_ft, stiffness=self._stiffness[2])

    @cached_property
    def bare_beam(self) -> Beam:
        """The unit with the stiffness of the steel alone."""
        return Beam(self.continuous_girder.spans_ft, stiffness=self._stiffness[0])

    @cached_property
    def superimposed(self) -> Loaded:
        """The long-term composite girder under 1 klf on every span."""
        return Beam(self.continuous_girder.spans_ft, stiffness=self._stiffness[1]).under(1.0)

    @cached_property
    def loads(self) -> tuple[SpanLoads, ...]:
        """The effects of one lane in each span."""
        return analyse_line(
            tuple((0.0, span, 0.0) for span in self.continuous_girder.spans_ft), self.vehicles, self._stiffness[2]
        )

    @cached_property
    def _cells(self) -> CompositeSection:
        """The composite section at many even places, with a row for each span."""
        return self._section(
            self.continuous_girder.supports_ft[:-1, None] + np.outer(self.continuous_girder.spans_ft, _CELLS)
        )

    @cached_property
    def steel_klf(self) -> Array:
        """The mean weight of one girder in each span, with an allowance for its details."""
        details = self.continuous_girder.framing.standard.quantity("steel.analysis.details_weight", "klf")
        return self._cells.girder.properties.area_in2.mean(axis=1) / 144 * steel.STEEL_KCF + details

    def concrete_klf(self, girder: int) -> Array:
        """The mean weight of deck, forms and haunch on a girder in each span."""
        framing, plates = self.continuous_girder.framing, self._cells.girder
        haunch_in2 = (plates.top_width_in * (resolved(framing.spec.haunch_in) - plates.top_in)).mean(axis=1)
        return framing.deck_klf(girder) + haunch_in2 / 144 * framing.job.concrete_kcf

    @cached_property
    def kg_in4(self) -> Array:
        """The mean stiffness parameter Kg of each span. LRFD C4.6.2.2.1."""
        cells, bare = self._cells, self._cells.girder.properties
        each: Any = stiffness_parameter_in4(n=cells.n, i_in4=bare.inertia_in4, a_in2=bare.area_in2, eg_in=cells.eg_in)
        return np.asarray(each.mean(axis=1))

    def distribution_factors(self, girder: int, *spans: int) -> DistributionFactors:
        """The distribution factors of a girder: in one span of the unit, or over the pier between two."""
        if (girder, *spans) not in self._factors:
            section, terms = self.continuous_girder.framing.loaded_section, self.distribution_terms(*spans)
            self._factors[girder, *spans] = beam_slab_factors(section, girder, **terms)
        return self._factors[girder, *spans]

    def distribution_terms(self, *spans: int) -> dict[str, Any]:
        """What `beam_slab_factors` takes besides the girder."""
        framing, chosen = self.continuous_girder.framing, list(spans)
        return {
            "l_ft": float(np.mean(np.array(self.continuous_girder.spans_ft)[chosen])),
            "ts_in": framing.slab_in,
            "kg_in4": float(self.kg_in4[chosen].mean()),
            "skews_deg": (abs(framing.skew_deg),) * 2,
            "rigid": True,
            "reduce_for_skew": framing.standard.flag("girder.analysis.skew_reduces_moment"),
        }

    @cached_property
    def sections(self) -> Sections:
        """The places that are checked: the fortieth points, and both sides of every stiffener and change of plate."""
        continuous_girder, spans = self.continuous_girder, []
        marks = np.concatenate([continuous_girder.changes_ft, continuous_girder.panels_ft(1)])
        for start, length in zip(continuous_girder.supports_ft, continuous_girder.spans_ft, strict=False):
            inside = marks[(marks > start + 0.1) & (marks < start + length - 0.1)] - start
            grid = np.linspace(0, length, 41)
            grid = grid[np.abs(grid[:, None] - np.append(inside, -1)).min(axis=1) > 2 * BESIDE_FT]
            spans.append(np.unique(np.concatenate([grid, inside - BESIDE_FT, inside + BESIDE_FT])))
        return Sections(np.repeat(np.arange(len(spans)), [len(x) for x in spans]), np.concatenate(spans))

    @cached_property
    def points(self) -> GirderPlaces:
        """The same places, with their names and their distances along the unit."""
        at, lengths = self.sections, np.array(self.continuous_girder.spans_ft)[self.sections.span]
        x_ft = self.continuous_girder.supports_ft[at.span] + at.x_ft.clip(BESIDE_FT, lengths - BESIDE_FT)
        return GirderPlaces(at.span + self.continuous_girder.unit[0], at.x_ft / lengths, x_ft)

    @cached_property
    def _lane_effects(self) -> tuple[LaneEffects, LaneEffects]:
        """The envelopes of moment and of shear for one lane."""
        return lane_effects(self.loads, self.sections)

    @cached_property
    def _in_negative_moment(self) -> np.ndarray:
        """Which sections lie between the points of contraflexure on each side of a pier."""
        return negative_moment_region(self.short_beam, self.sections)

    def moment(self, girder: int) -> Effects:
        """The moments in one girder, in kip-ft.

        Negative moment between the points of contraflexure is distributed by the mean of the two spans. LRFD Table
        4.6.2.2.1-2.
        """
        at, count = self.sections, len(self.continuous_girder.spans_ft)
        of_spans = [self.distribution_factors(girder, span) for span in range(count)]
        of_piers = [self.distribution_factors(girder, span - 1, span) for span in range(1, count)]
        of_supports, nearer = [of_spans[0], *of_piers, of_spans[-1]], at.span + (self.points.fractions > 0.5)

        def factor(*, one_truck: bool) -> Array:
            positive = np.array([factors.for_moment(one_truck=one_truck) for factors in of_spans])[at.span]
            negative = np.array([factors.for_moment(one_truck=one_truck) for factors in of_supports])[nearer]
            return np.array([positive, np.where(self._in_negative_moment, negative, positive)])

        return Effects(
            permanent=self._permanent(girder, self._unit_moments, self.superimposed.moment_kipft(at)),
            lane=self._lane_effects[0],
            distribution_factor=factor(one_truck=False),
            one_truck_factor=factor(one_truck=True),
        )

    def shear(self, girder: int) -> Effects:
        """The shears in one girder, in kips."""
        at, count = self.sections, len(self.continuous_girder.spans_ft)
        of_spans = [self.distribution_factors(girder, span) for span in range(count)]
        return Effects(
            permanent=self._permanent(girder, self._unit_shears, self.superimposed.shear_kip(at)),
            lane=self._lane_effects[1],
            distribution_factor=np.array([factors.for_shear() for factors in of_spans])[at.span],
            one_truck_factor=np.array([factors.for_shear(one_truck=True) for factors in of_spans])[at.span],
        )

    def _permanent(self, girder: int, noncomposite: Array, long_term: Array) -> dict[LoadCase, Array]:
        """The effect of each permanent load, from that of 1 klf on each bare span and on the whole composite girder."""
        barriers_klf, wearing_klf = self.continuous_girder.framing.superimposed_klf(girder)
        of_steel = self.steel_klf @ noncomposite
        with_deck = (self.steel_klf + self.concrete_klf(girder)) @ noncomposite
        return {
            GIRDER: of_steel,
            DECK: with_deck - of_steel,
            BARRIERS: barriers_klf * long_term,
            WEARING_SURFACE: wearing_klf * long_term,
        }

    @cached_property
    def _each_span_loaded(self) -> list[Loaded]:
        """The bare steel under 1 klf on each span in turn."""
        return [self.bare_beam.under(klf) for klf in np.eye(len(self.continuous_girder.spans_ft))]

    @cached_property
    def _unit_moments(self) -> Array:
        return np.array([loaded.moment_kipft(self.sections) for loaded in self._each_span_loaded])

    @cached_property
    def _unit_shears(self) -> Array:
        return np.array([loaded.shear_kip(self.sections) for loaded in self._each_span_loaded])

    def casting_moment_kipft(self, girder: int) -> Array:
        """The envelope of factored moment in one girder, with the deck wet on the worst set of spans."""
        return self._casting(girder, self._unit_moments)

    def casting_shear_kip(self, girder: int) -> Array:
        """The envelope of factored shear in one girder, with the deck wet on the worst set of spans."""
        return self._casting(girder, self._unit_shears)

    def _casting(self, girder: int, each: Array) -> Array:
        """The factored envelope during deck casting, from the effect of 1 klf on each span in turn."""
        adverse = np.array([np.maximum(each, 0), np.minimum(each, 0)])
        dead = self.steel_klf @ each + self.concrete_klf(girder) @ adverse
        return casting_factored(dead, self.construction_klf(girder) * adverse.sum(axis=1))

    @cached_property
    def _casting_moments(self) -> Array:
        """The envelope of moment during deck casting, in each girder."""
        return np.array(
            [self.casting_moment_kipft(girder) for girder in range(self.continuous_girder.framing.girder_count)]
        )

    @cached_property
    def unit_casting(self) -> Array:
        """The greatest and the least factored moment of all the girders together, under the wet deck."""
        return np.asarray(self._casting_moments.sum(axis=0))

    @cached_property
    def heaviest_share(self) -> float:
        """The fraction of `unit_casting` that the most heavily loaded girder takes."""
        return float(abs(self._casting_moments).max() / abs(self.unit_casting).max())

    @cached_property
    def _after_first_pour(self) -> Array:
        """The negative moment in each span whose own first pour alone has set, from 1 klf on each other first pour."""
        continuous_girder, at, (bare, _, short) = self.continuous_girder, self.sections, self._stiffness
        insets = continuous_girder.framing.standard.number("details.deck.pour_joint") * np.array(
            continuous_girder.spans_ft
        )
        starts, ends = (
            continuous_girder.supports_ft[:-1] + np.append(0, insets[1:]),
            continuous_girder.supports_ft[1:] - np.append(insets[:-1], 0),
        )
        pours = [[(a + (b - a) * x, (b - a) / len(_CELLS)) for x in _CELLS] for a, b in zip(starts, ends, strict=True)]
        moments = np.zeros((len(pours), len(at.span)))
        for span, (start, end) in enumerate(zip(starts, ends, strict=True)):
            changes = np.union1d(continuous_girder.changes_ft, [start, end])
            x_ft = np.append(changes - BESIDE_FT, continuous_girder.supports_ft[-1])
            values = np.where((x_ft > start) & (x_ft <= end), short(x_ft), bare(x_ft))
            beam = Beam(
                continuous_girder.spans_ft, stiffness=SteppedStiffness(tuple(changes.tolist()), tuple(values.tolist()))
            )
            in_span = at.span == span
            for wet in set(range(len(pours))) - {span}:
                moments[wet, in_span] = beam.under(points=pours[wet]).moment_kipft(
                    Sections(at.span[in_span], at.x_ft[in_span])
                )
        return np.minimum(moments, 0)

    def later_pours_kipft(self, girder: int) -> Array:
        """The factored moment on deck that has set, with the worst set of the other first pours wet.

        LRFD 6.10.3.2.4.
        """
        each = self._after_first_pour
        return casting_factored(self.concrete_klf(girder) @ each, self.construction_klf(girder) * each.sum(axis=0))

    def construction_klf(self, girder: int) -> float:
        """The construction load on one girder."""
        framing = self.continuous_girder.framing
        return framing.loads(girder).tributary_ft * framing.standard.quantity("steel.analysis.construction_load", "ksf")

    def deflections_in(self, girder: int) -> Array:
        """The deflections from the steel, the concrete and the barriers, each by span and tenth point."""
        beam, barriers = self.bare_beam, self.continuous_girder.framing.superimposed_klf(girder)[0]
        shapes = [beam.under(klf).shape_ft for klf in (self.steel_klf, self.concrete_klf(girder))]
        return 12 * np.array([*shapes, barriers * self.superimposed.shape_ft])[..., ::20]


def casting_factored(dead: Array | float, construction: Array | float) -> Array:
    """The factored effect during construction: the worse of Strength I and the case for steel. LRFD 3.4.2.1."""
    first, second = (
        factors.dead * dead + factors.construction * construction
        for factors in (CONSTRUCTION_STRENGTH_I, CONSTRUCTION_OF_STEEL)
    )
    return np.where(np.abs(first) > np.abs(second), first, second)
