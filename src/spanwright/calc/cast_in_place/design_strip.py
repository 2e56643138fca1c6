"""One strip of a slab or one T-beam, along a length of deck between joints: its section and its force effects."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar

import numpy as np
from numpy.typing import NDArray

from spanwright.calc.analysis.beam import Beam, Loaded, Sections
from spanwright.calc.analysis.effects import WEARING_SURFACE, Effects, LoadCase, Stage
from spanwright.calc.analysis.rated_vehicles import rated_vehicles
from spanwright.calc.analysis.span_loads import SpanLoads, analyse_line, lane_effects
from spanwright.calc.bar_rules import superstructure_bars
from spanwright.calc.cast_in_place.spans import Spans
from spanwright.calc.checks import require_within
from spanwright.calc.concrete.bar_rules import BarRules
from spanwright.calc.distribution import DistributionFactors
from spanwright.calc.exhibits import Derivation
from spanwright.calc.job import Job
from spanwright.calc.lrfd.load_factors import SERVICE_I, STRENGTH_I, Load
from spanwright.calc.lrfd.reinforced import concrete_shear_kip, min_shear_depth_in, modular_ratio
from spanwright.design.deck import Deck
from spanwright.design.fields import Spaced, resolved
from spanwright.design.superstructures.cast_in_place import StemStirrups
from spanwright.geometry.frame import Array
from spanwright.geometry.framing import ContinuousUnit
from spanwright.standards.bars import BARS

PIECES = 100  # equal parts of a span, at whose ends it is checked
_SPAN_PER_CRITICAL_REACH = 2.5  # a shorter span is a deep member, with too little between its critical sections
_LONGEST_SPAN_FT = 300
Index = NDArray[np.intp]
# The member is cast whole on falsework, so its finished section carries every load.
_STRUCTURE = LoadCase("structure and barriers", Load.DC, Stage.LONG_TERM)


def dead_load(beam: Beam, klf: float, diaphragms: Sequence[int], diaphragm_kip: float) -> Loaded:
    """A beam under a uniform load, and so many diaphragms evenly spaced within each span."""
    starts = beam.supports_ft
    places = [np.linspace(starts[span], starts[span + 1], count + 2)[1:-1] for span, count in enumerate(diaphragms)]
    return beam.under(klf, points=[(float(place), diaphragm_kip) for of_span in places for place in of_span])


@dataclass(frozen=True, kw_only=True)
class TSection:
    """A T, or a rectangle where the widths are equal. Depths leave out the sacrificial layer."""

    h_in: float
    flange_in: float
    flange_depth_in: float
    web_in: float

    @cached_property
    def gross(self) -> tuple[float, float]:
        """The height of the centroid, and the gross moment of inertia."""
        depths = np.array([self.flange_depth_in, self.h_in - self.flange_depth_in])
        areas, heights = depths * (self.flange_in, self.web_in), np.array([self.h_in, 0]) + depths * (-0.5, 0.5)
        centroid = float(areas @ heights / areas.sum())
        return centroid, float(areas @ (depths**2 / 12 + (heights - centroid) ** 2))

    def modulus_in3(self, sign: int) -> float:
        """The section modulus of the face that a moment of this sign puts in tension."""
        centroid, inertia = self.gross
        return inertia / (centroid if sign > 0 else self.h_in - centroid)


@dataclass(frozen=True, kw_only=True)
class BarGroup:
    """A set of like bars in one face. Depths are from the other face."""

    size: int
    count: float
    d_in: float
    outer_in: float  # to the layer nearest the face
    outer_per_in: float  # bars in each inch of the face's outermost layer
    cover_in: float
    spacing_in: float  # to the nearest bar
    hook_inset_in: float | None = None  # where they are hooked at the ends of a unit: how far the innermost stops short
    hook_cover_in: float = 0.0  # at the side of those hooks

    @property
    def area_in2(self) -> float:
        """The area of all the bars."""
        return self.count * BARS[self.size].area_in2


@dataclass(frozen=True, eq=False, kw_only=True)
class DesignStrip(ABC):
    """One foot of a slab's width, or one T-beam, along a continuous unit.

    Spans are numbered within the unit, from 0. Each type says how live load and bars are shared out.
    """

    has_stirrups: ClassVar[bool]
    remedy: ClassVar[str]

    spans: Spans
    unit: ContinuousUnit
    name: str  # "interior strip"
    deck: Deck
    section: TSection
    self_weight_klf: float
    barrier_klf: float
    wearing_klf: float
    diaphragm_kip: float = 0.0
    diaphragms: Sequence[int] = ()  # evenly spaced within each span of the bridge
    checks_shear: bool = True

    @abstractmethod
    def distribution_factors(self, span: int, length_ft: float) -> DistributionFactors:
        """The lanes that this member carries in a span, which is taken to have this length."""

    @abstractmethod
    def derivations(self, span: int) -> Iterator[Derivation]:
        """How the distribution factors of a span are found."""

    @abstractmethod
    def bottom_groups(self, spec: Any) -> list[BarGroup]:
        """The bottom bars of a span: those that run through it, and any that are added."""

    @abstractmethod
    def bottom_choices(self, spec: Any) -> Iterator[dict[str, Any]]:
        """The values of `bottom` and `added` to try, which keep what is stated."""

    @abstractmethod
    def top_count(self, bars: Spaced, pier: int | None) -> float:
        """How many bars act with this member: of the top mat, or of those added over a `pier`."""

    def stirrups(self, spec: Any) -> StemStirrups | None:
        """The stirrups among the bars of a span; None for a member that has none."""
        return None

    @property
    def job(self) -> Job:
        return self.spans.job

    @property
    def fc_ksi(self) -> float:
        return resolved(self.deck.fc_ksi)

    @cached_property
    def bar_rules(self) -> BarRules:
        """The rules for cover, development and laps."""
        return superstructure_bars(self.job, self.fc_ksi)

    @cached_property
    def n(self) -> float:
        """The modular ratio of steel to concrete."""
        return modular_ratio(fc_ksi=self.fc_ksi, edition=self.job.edition)

    @property
    def vc_kip_per_in(self) -> float:
        """The concrete's shear resistance Vc for a beta of 1, for each inch of dv."""
        return concrete_shear_kip(fc_ksi=self.fc_ksi, bv_in=self.section.web_in, dv_in=1, beta=1)

    @property
    def lengths_ft(self) -> tuple[float, ...]:
        """The length of each span of the unit."""
        return self.spans.lengths_ft[slice(*self.unit)]

    @cached_property
    def beam(self) -> Beam:
        """The unit as a prismatic continuous beam."""
        return Beam(self.lengths_ft)

    def top_group(self, bars: Spaced, pier: int | None) -> BarGroup:
        """The bars of the top mat, or those added over a `pier`. They lie under the transverse bars."""
        deck, mat = self.deck, resolved(self.deck.longitudinal_top)
        cover = (
            resolved(deck.top_cover_in)
            - resolved(deck.sacrificial_in)
            + BARS[resolved(deck.transverse_top).size].diameter_in
        )
        d_in = self.section.h_in - cover - BARS[bars.size].diameter_in / 2
        return BarGroup(
            size=bars.size,
            count=self.top_count(bars, pier),
            d_in=d_in,
            outer_in=d_in,
            outer_per_in=1 / bars.spacing_in,
            cover_in=cover,
            spacing_in=bars.spacing_in if pier is None else min(bars.spacing_in, mat.spacing_in) / 2,
        )

    @cached_property
    def critical_ft(self) -> Array:
        """The distances from the start of each span to its critical sections for shear, at the least dv.

        LRFD 5.7.3.2.
        """
        faces = np.array([self.spans.face_ft(support) for support in range(self.unit[0], self.unit[1] + 1)])
        reach = faces + min_shear_depth_in(h_in=self.section.h_in) / 12
        require_within(
            "LRFD 5.5.1.2",
            "span",
            min(self.lengths_ft),
            round(_SPAN_PER_CRITICAL_REACH * reach.max(), 1),
            _LONGEST_SPAN_FT,
            "ft",
        )
        return np.column_stack([reach[:-1], self.lengths_ft - reach[1:]])

    @cached_property
    def at(self) -> Sections:
        """The places that are checked: the hundredth points, the faces of the supports, and the critical sections."""
        grids = []
        for span, length in enumerate(self.lengths_ft):
            faces = self.spans.face_ft(self.unit[0] + span), length - self.spans.face_ft(self.unit[0] + span + 1)
            grids.append(np.unique([*np.linspace(0, length, PIECES + 1), *faces, *self.critical_ft[span]]))
        return Sections(np.repeat(np.arange(len(grids)), [len(grid) for grid in grids]), np.concatenate(grids))

    @cached_property
    def x_ft(self) -> Array:
        """The distance of each place from the start of the unit."""
        return self.beam.distance_ft(self.at)

    @cached_property
    def fractions(self) -> Array:
        """The fraction of its span at which each place is."""
        return self.at.x_ft / self.beam.spans_ft[self.at.span]

    @cached_property
    def shear_source(self) -> Index:
        """The index of the place whose shear is taken at each: itself, or the critical section if it is outside it."""
        source = np.arange(len(self.x_ft))
        for span, critical in enumerate(self.critical_ft):
            in_span = np.flatnonzero(self.at.span == span)
            source[in_span] = np.clip(in_span, *in_span[np.searchsorted(self.at.x_ft[in_span], critical)])
        return source

    @cached_property
    def loads(self) -> tuple[SpanLoads, ...]:
        """The effects of one lane in each span."""
        return analyse_line(tuple((0.0, length, 0.0) for length in self.lengths_ft), rated_vehicles(self.job))

    def _factors_in_span(self, span: int, *, one_truck: bool) -> tuple[Array, Array]:
        """The distribution factors for moment and for shear at the places of one span, as envelopes.

        Negative moment takes the worse of its own span and the mean of that span and the nearer one beside it.
        """
        lengths, x_ft = self.lengths_ft, self.at.x_ft[self.at.span == span]
        in_span = self.distribution_factors(span, lengths[span])
        beside = (lengths[max(span - 1, 0)], lengths[min(span + 1, len(lengths) - 1)])
        back, ahead = (
            self.distribution_factors(span, (lengths[span] + other) / 2).for_moment(one_truck=one_truck)
            for other in beside
        )
        positive = np.full_like(x_ft, in_span.for_moment(one_truck=one_truck))
        moment = np.array([positive, np.maximum(positive, np.where(x_ft < lengths[span] / 2, back, ahead))])
        return moment, np.full_like(moment, in_span.for_shear(one_truck=one_truck))

    def _factors(self, *, one_truck: bool) -> Array:
        """The distribution factors for moment and for shear at every place, as envelopes."""
        spans = range(len(self.lengths_ft))
        return np.concatenate([self._factors_in_span(span, one_truck=one_truck) for span in spans], axis=-1)

    @cached_property
    def _moment_and_shear(self) -> list[Effects]:
        diaphragms = self.diaphragms[slice(*self.unit)]
        dc = dead_load(self.beam, self.self_weight_klf + self.barrier_klf, diaphragms, self.diaphragm_kip)
        dw = self.beam.under(self.wearing_klf)
        return [
            Effects(
                permanent={_STRUCTURE: read(dc, self.at), WEARING_SURFACE: read(dw, self.at)},
                lane=lane,
                distribution_factor=factor,
                one_truck_factor=one_truck_factor,
            )
            for read, lane, factor, one_truck_factor in zip(
                (Loaded.moment_kipft, Loaded.shear_kip),
                lane_effects(self.loads, self.at),
                self._factors(one_truck=False),
                self._factors(one_truck=True),
                strict=True,
            )
        ]

    @property
    def moment(self) -> Effects:
        """The moments at every place, in kip-ft."""
        return self._moment_and_shear[0]

    @property
    def shear(self) -> Effects:
        """The shears at every place, in kips."""
        return self._moment_and_shear[1]

    @cached_property
    def service_kipft(self) -> Array:
        """The envelope of moment in Service I."""
        return self.moment.envelope(SERVICE_I)

    @cached_property
    def strength_cases(self) -> tuple[Array, Array]:
        """Mu and Vu in four cases: each extreme of moment with its shear, then each of shear with its moment.

        A concurrent force is that of Strength I, with the permanent loads factored to add to DC.
        """

        def concurrent(force: Effects) -> Array:
            permanent = force.factored_permanent(STRENGTH_I, np.sign(force.unfactored(load=Load.DC)))
            return permanent + STRENGTH_I.live * (force.lane.concurrent * force.distribution_factor[0])

        moment, shear = self.moment, self.shear
        return np.vstack([moment.strength, concurrent(moment)]), np.vstack([concurrent(shear), shear.strength])

    def member(self, span: int) -> str:
        """The name under which the checks of a span are listed."""
        return f"span {self.unit[0] + span + 1} {self.name}"

    def pier_member(self, pier: int) -> str:
        """The name under which the checks over a pier are listed."""
        return f"{self.name} over {self.job.layout.supports[self.unit[0] + pier].name}"


@dataclass(frozen=True, eq=False)
class SpanPlaces(Sequence[str]):
    """Places that may lie in either of two spans, which read as `0.95L of span 1`."""

    strip: DesignStrip
    places: Index

    def __len__(self) -> int:
        return len(self.places)

    def __getitem__(self, at: Any) -> Any:
        strip, place = self.strip, self.places[at]
        return f"{round(float(strip.fractions[place]), 3):g}L of span {strip.unit[0] + strip.at.span[place] + 1}"
