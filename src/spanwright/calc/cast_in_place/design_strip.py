"""One strip of a slab or one T-beam, along a length of deck between joints: its section and its force effects."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar

import numpy as np
from numpy.typing import NDArray

from spanwright.calc.analysis.beam import Beam, Loaded, Sections
from spanwright.calc.analysis.rated_vehicles import design_permits, rated_vehicles
from spanwright.calc.analysis.span_loads import STRENGTH_LIVE, SpanLoads, analyse_line, factored
from spanwright.calc.bar_rules import BarRules, superstructure_bars
from spanwright.calc.cast_in_place.spans import Spans
from spanwright.calc.checks import require_within
from spanwright.calc.distribution import DistributionFactors
from spanwright.calc.exhibits import Derivation
from spanwright.calc.job import Job
from spanwright.calc.lrfd.reinforced import concrete_shear_kip, modular_ratio
from spanwright.design.deck import Deck
from spanwright.design.fields import Spaced, resolved
from spanwright.geometry.frame import Array
from spanwright.geometry.framing import ContinuousUnit
from spanwright.standards.bars import BARS

PIECES = 100  # between the places checked in a span
Index = NDArray[np.intp]
_SIGNS = (1, -1)


def dead_load(beam: Beam, klf: float, diaphragms: Sequence[int], diaphragm_kip: float) -> Loaded:
    """With so many diaphragms evenly spaced within each span."""
    starts = beam.supports_ft
    places = [np.linspace(starts[span], starts[span + 1], count + 2)[1:-1] for span, count in enumerate(diaphragms)]
    return beam.under(klf, points=[(float(place), diaphragm_kip) for own in places for place in own])


@dataclass(frozen=True, kw_only=True)
class Section:
    """A T, or a rectangle where the widths are equal. Depths leave out the sacrificial layer."""

    h_in: float
    flange_in: float
    flange_depth_in: float
    web_in: float

    @cached_property
    def gross(self) -> tuple[float, float]:
        """Height of the centroid, and the moment of inertia."""
        depths = np.array([self.flange_depth_in, self.h_in - self.flange_depth_in])
        areas, heights = depths * (self.flange_in, self.web_in), np.array([self.h_in, 0]) + depths * (-0.5, 0.5)
        centroid = float(areas @ heights / areas.sum())
        return centroid, float(areas @ (depths**2 / 12 + (heights - centroid) ** 2))

    def modulus_in3(self, sign: int) -> float:
        """For the face that a moment of this sign puts in tension."""
        centroid, inertia = self.gross
        return inertia / (centroid if sign > 0 else self.h_in - centroid)


@dataclass(frozen=True, kw_only=True)
class BarGroup:
    """Like bars of one face. Depths are from the other face."""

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
        return self.count * BARS[self.size].area_in2


@dataclass(frozen=True, eq=False, kw_only=True)
class CastEffects:
    """On one member, at each place. A first axis of two is the greatest value, then the least."""

    dc: Array  # moment, then shear
    dw: Array
    moment: Array  # HL-93 with dynamic allowance
    shear: Array
    shear_with_moment: Array
    moment_with_shear: Array
    fatigue_moment: Array
    vehicle_moments: Array  # for each rated vehicle
    vehicle_shears: Array
    permits: Sequence[tuple[int, float]]  # which of those are designed for in Strength II, and their load factors

    def _worst(self, design: Array, vehicles: Array, row: int) -> Array:
        """HL-93, or a permit vehicle scaled to its load factor where that is the greater."""
        permits = [factor / STRENGTH_LIVE * vehicles[index, row] for index, factor in self.permits]
        return np.asarray((np.max, np.min)[row]([design[row], *permits], axis=0))

    def strength(self, effect: int, live: Array, sign: Any) -> Array:
        """Strength I moment (0) or shear (1), with the dead load factors that are the worse for this sign."""
        return factored("DC", self.dc[effect], sign) + factored("DW", self.dw[effect], sign) + STRENGTH_LIVE * live

    @cached_property
    def cases(self) -> tuple[Array, Array]:
        """Mu and Vu: the two extremes of moment with their shears, then the two of shear with their moments."""
        moments, shears = [], []
        for row, sign in enumerate(_SIGNS):
            moments.append(self.strength(0, self._worst(self.moment, self.vehicle_moments, row), sign))
            shears.append(self.strength(1, self.shear_with_moment[row], np.sign(self.dc[1])))
        for row, sign in enumerate(_SIGNS):
            moments.append(self.strength(0, self.moment_with_shear[row], np.sign(self.dc[0])))
            shears.append(self.strength(1, self._worst(self.shear, self.vehicle_shears, row), sign))
        return np.array(moments), np.array(shears)


@dataclass(frozen=True, eq=False, kw_only=True)
class DesignStrip(ABC):
    """Spans are numbered within the unit, from 0. Each type says how live load and bars are shared out."""

    has_stirrups: ClassVar[bool]
    remedy: ClassVar[str]

    spans: Spans
    unit: ContinuousUnit
    name: str  # "interior strip"
    deck: Deck
    section: Section
    own_klf: float
    barrier_klf: float
    wearing_klf: float
    diaphragm_kip: float = 0.0
    diaphragms: Sequence[int] = ()  # evenly spaced within each span of the bridge
    checks_shear: bool = True

    @abstractmethod
    def distribution_factors(self, span: int, length_ft: float) -> DistributionFactors:
        """Lanes on this member."""

    @abstractmethod
    def derivations(self, span: int) -> Iterator[Derivation]:
        """How `distribution_factors` are found for a span."""

    @abstractmethod
    def bottom_groups(self, spec: Any) -> list[BarGroup]:
        """Those that run through a span, and any that are added."""

    @abstractmethod
    def bottom_choices(self, spec: Any) -> Iterator[dict[str, Any]]:
        """Values of `bottom` and `added` that keep what is stated."""

    @abstractmethod
    def top_count(self, bars: Spaced, pier: int | None) -> float:
        """How many of the top mat's bars act with this member; or, of those added over a `pier`."""

    @property
    def job(self) -> Job:
        return self.spans.job

    @property
    def fc_ksi(self) -> float:
        return resolved(self.deck.fc_ksi)

    @cached_property
    def bar_rules(self) -> BarRules:
        return superstructure_bars(self.job, self.fc_ksi)

    @cached_property
    def n(self) -> float:
        return modular_ratio(fc_ksi=self.fc_ksi, edition=self.job.edition)

    @property
    def vc_kip_per_in(self) -> float:
        """Vc for a beta of 1, and each inch of dv."""
        return concrete_shear_kip(fc_ksi=self.fc_ksi, bv_in=self.section.web_in, dv_in=1, beta=1)

    @property
    def lengths_ft(self) -> tuple[float, ...]:
        return self.spans.lengths_ft[slice(*self.unit)]

    @cached_property
    def beam(self) -> Beam:
        return Beam(self.lengths_ft)

    def top_group(self, bars: Spaced, pier: int | None) -> BarGroup:
        """Top bars lie under the transverse bars."""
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
        """From the start of each span to its two critical sections for shear, at the least dv. LRFD 5.7.3.2."""
        faces = np.array([self.spans.face_ft(support) for support in range(self.unit[0], self.unit[1] + 1)])
        reach = faces + 0.72 * self.section.h_in / 12
        require_within("LRFD 5.5.1.2", "span", min(self.lengths_ft), round(2.5 * reach.max(), 1), 300, "ft")
        return np.column_stack([reach[:-1], self.lengths_ft - reach[1:]])

    @cached_property
    def at(self) -> Sections:
        grids = []
        for span, length in enumerate(self.lengths_ft):
            faces = self.spans.face_ft(self.unit[0] + span), length - self.spans.face_ft(self.unit[0] + span + 1)
            grids.append(np.unique([*np.linspace(0, length, PIECES + 1), *faces, *self.critical_ft[span]]))
        return Sections(np.repeat(np.arange(len(grids)), [len(grid) for grid in grids]), np.concatenate(grids))

    @cached_property
    def x_ft(self) -> Array:
        return self.beam.distance_ft(self.at)

    @cached_property
    def fractions(self) -> Array:
        return self.at.x_ft / self.beam.spans_ft[self.at.span]

    @cached_property
    def shear_source(self) -> Index:
        """The place whose shear is taken at each: itself, or the critical section if it is nearer a support."""
        source = np.arange(len(self.x_ft))
        for span, critical in enumerate(self.critical_ft):
            own = np.flatnonzero(self.at.span == span)
            source[own] = np.clip(own, *own[np.searchsorted(self.at.x_ft[own], critical)])
        return source

    @cached_property
    def loads(self) -> tuple[SpanLoads, ...]:
        return analyse_line(tuple((0.0, length, 0.0) for length in self.lengths_ft), rated_vehicles(self.job))

    def _shares(self, span: int, x_ft: Array, *, one_truck: bool) -> tuple[Array, Array]:
        """For moment and for shear. Negative moment takes the worse of its span and the mean with the next."""
        lengths = self.lengths_ft
        own = self.distribution_factors(span, lengths[span])
        beside = (lengths[max(span - 1, 0)], lengths[min(span + 1, len(lengths) - 1)])
        back, ahead = (
            self.distribution_factors(span, (lengths[span] + other) / 2).for_moment(one_truck=one_truck)
            for other in beside
        )
        positive = np.full_like(x_ft, own.for_moment(one_truck=one_truck))
        moment = np.array([positive, np.maximum(positive, np.where(x_ft < lengths[span] / 2, back, ahead))])
        return moment, np.full_like(moment, own.for_shear(one_truck=one_truck))

    def _live(self, span: int) -> dict[str, Array]:
        loads, x = self.loads[span], self.at.x_ft[self.at.span == span]
        weights, shares = loads.weights(x), [self._shares(span, x, one_truck=one) for one in (False, True)]
        (moment, shear), (fatigue, _) = shares
        rated = np.array([shares[one.one_truck] for one in rated_vehicles(self.job)]).reshape(-1, 2, 2, len(x))
        factors = {
            "moment": moment,
            "shear": shear,
            "shear_with_moment": shear,
            "moment_with_shear": moment[0],
            "fatigue_moment": fatigue,
            "vehicle_moments": rated[:, 0],
            "vehicle_shears": rated[:, 1],
        }
        return {
            name: getattr(loads, name + ("_kip" if name.split("_w")[0].count("shear") else "_kipft")) @ weights * factor
            for name, factor in factors.items()
        }

    @cached_property
    def effects(self) -> CastEffects:
        dead = dead_load(
            self.beam, self.own_klf + self.barrier_klf, self.diaphragms[slice(*self.unit)], self.diaphragm_kip
        )
        dc, dw = (
            np.array([load.moment_kipft(self.at), load.shear_kip(self.at)])
            for load in (dead, self.beam.under(self.wearing_klf))
        )
        spans = [self._live(span) for span in range(len(self.lengths_ft))]
        permits = [(index, one.load_factor) for index, one in design_permits(self.job)]
        return CastEffects(
            dc=dc,
            dw=dw,
            permits=permits,
            **{name: np.concatenate([one[name] for one in spans], -1) for name in spans[0]},
        )

    def member(self, span: int) -> str:
        return f"span {self.unit[0] + span + 1} {self.name}"

    def pier_member(self, pier: int) -> str:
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
