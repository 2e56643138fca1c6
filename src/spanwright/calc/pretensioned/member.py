"""A girder before it has strands: its sections, its loads, and their effects."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import lru_cache

import numpy as np

from spanwright.calc.analysis.effects import BARRIERS, DECK, GIRDER, SIGNS, WEARING_SURFACE, Effects, LoadCase, Stage
from spanwright.calc.analysis.span_loads import SpanLoads
from spanwright.calc.caching import cached_property
from spanwright.calc.distribution import DistributionFactors
from spanwright.calc.lrfd.load_factors import SERVICE_I, STRENGTH_I, Load
from spanwright.calc.lrfd.prestressed import CompressionZone
from spanwright.calc.places import Places
from spanwright.calc.pretensioned.rules import Rules
from spanwright.calc.section import Properties, SectionShape, shape_of
from spanwright.geometry.frame import Array
from spanwright.standards.sections import GirderSection

_DECK_STRIPS = 24  # into which the slab and the haunch are each cut, for the stress block


@dataclass(frozen=True, kw_only=True)
class CompositeSlab:
    """The part of the deck that acts with one girder. LRFD 4.6.2.6.1."""

    width_in: float
    thickness_in: float  # without the sacrificial part
    haunch_in: float
    fc_ksi: float


@dataclass(frozen=True, kw_only=True)
class DeadLoads:
    """The dead loads on one girder, besides its own weight."""

    deck_klf: float  # with the haunch and the forms, on the bare girder
    diaphragms_kip: tuple[float, ...]  # evenly spaced between the bearings, on the bare girder
    barrier_klf: float
    wearing_klf: float
    solids_kip: tuple[tuple[float, float], ...] = ()  # cast into a hollow girder: (place in feet, weight)


@dataclass(frozen=True, eq=False, kw_only=True)
class PretensionedMember:
    """One girder with its part of the deck and its loads, but no strands yet. Distances are from the first bearing."""

    rules: Rules
    section: GirderSection
    span_ft: float
    projection_ft: float  # of each end past its bearing
    fc_ksi: float
    stated_kcf: float | None
    slab: CompositeSlab
    dead: DeadLoads
    loads: SpanLoads
    # Gives its `distribution_factors`, which depend on its own stiffness.
    distribute: Callable[["PretensionedMember"], tuple[DistributionFactors, DistributionFactors, DistributionFactors]]
    deflection_lanes: float  # on one girder when all deflect alike. LRFD 2.5.2.6.2
    _loadings: dict[bytes, "GirderLoading"] = field(default_factory=dict, init=False, repr=False)

    @cached_property
    def shape(self) -> SectionShape:
        """The measured outline of the girder."""
        return shape_of(self.section.outline_in, self.section.void_in)

    @property
    def length_ft(self) -> float:
        """The length from end to end."""
        return self.span_ft + 2 * self.projection_ft

    @cached_property
    def height_in(self) -> float:
        """The depth from the soffit to the top of the structural deck."""
        return self.section.depth_in + self.slab.haunch_in + self.slab.thickness_in

    @cached_property
    def girder_klf(self) -> float:
        """The girder's own weight, without any solid parts of a box."""
        return self.shape.gross.area_in2 / 144 * (self.stated_kcf or self.rules.job.concrete_kcf)

    @cached_property
    def modulus_kcf(self) -> float:
        """The unit weight from which the girder's modulus is found."""
        return self.rules.modulus_weight_kcf(self.fc_ksi, self.stated_kcf)

    @cached_property
    def ec_ksi(self) -> float:
        """The final modulus of the girder's concrete."""
        return self.rules.modulus_ksi(self.fc_ksi, self.modulus_kcf, owners="modulus")

    @cached_property
    def deck_ec_ksi(self) -> float:
        """The modulus of the deck's concrete."""
        weight = self.rules.modulus_weight_kcf(self.slab.fc_ksi, self.stated_kcf)
        return self.rules.modulus_ksi(self.slab.fc_ksi, weight, owners="deck_modulus")

    @property
    def deck_ratio(self) -> float:
        """The modular ratio of the deck to the girder."""
        return self.deck_ec_ksi / self.ec_ksi

    @cached_property
    def composite(self) -> Properties:
        """The gross composite section, transformed to the girder's concrete."""
        slab, depth = self.slab, self.section.depth_in
        haunch_width = self.section.top_width_in if self.rules.flag("analysis.haunch_area") else 0.0
        haunched = self.shape.gross.plus_rectangle(self.deck_ratio * haunch_width, depth, slab.haunch_in)
        return haunched.plus_rectangle(self.deck_ratio * slab.width_in, depth + slab.haunch_in, slab.thickness_in)

    @cached_property
    def distribution_factors(self) -> tuple[DistributionFactors, DistributionFactors, DistributionFactors]:
        """The live load distribution factors: in the span, and for negative moment at its start and at its end."""
        return self.distribute(self)

    @cached_property
    def top_zone(self) -> CompressionZone:
        """The stress block in positive moment, which runs down from the top of the deck."""
        slab, shape, strips = self.slab, self.shape, np.ones(_DECK_STRIPS)
        parts = [(slab.thickness_in, slab.width_in), (slab.haunch_in, self.section.top_width_in)]
        layers = [(depth / len(strips) * strips, width * strips) for depth, width in parts if depth > 0]
        thickness, width = np.concatenate([*layers, (np.diff(shape.edges_in), shape.widths_in[::-1])], axis=1)
        fc = np.where(np.arange(len(width)) < len(layers) * len(strips), slab.fc_ksi, self.fc_ksi)
        return CompressionZone.of(thickness, width, fc)

    @cached_property
    def bottom_zone(self) -> CompressionZone:
        """The stress block in negative moment, which runs up from the soffit."""
        widths = self.shape.widths_in
        return CompressionZone.of(np.diff(self.shape.edges_in), widths, np.full(len(widths), self.fc_ksi))

    def from_end_ft(self, x_ft: Array) -> Array:
        """The distance of places from the nearer end of the girder."""
        return np.minimum(x_ft, self.span_ft - x_ft) + self.projection_ft

    def mirrored_ft(self, from_end_ft: Iterable[float], divisions: int) -> Array:
        """Places between the bearings: these distances from each end, and the span in so many equal parts."""
        return _mirrored_ft(self.span_ft, self.projection_ft, frozenset(from_end_ft), divisions)

    def solids_effects(self, x_ft: Array) -> Array:
        """The moment and the shear from the solid parts of a hollow girder, as two rows."""
        effects = (kip * _point_load(self.span_ft, x_ft, at) for at, kip in self.dead.solids_kip)
        return sum(effects, np.zeros((2, len(x_ft))))

    def deck_effects(self, x_ft: Array) -> Array:
        """The moment and the shear from the deck and the diaphragms on the bare girder, as two rows."""
        total, bays = self.dead.deck_klf * _simple_span(self.span_ft, x_ft), len(self.dead.diaphragms_kip) + 1
        for number, kip in enumerate(self.dead.diaphragms_kip, 1):
            total += kip * _point_load(self.span_ft, x_ft, number * self.span_ft / bays)
        return total

    def loading_at(self, x_ft: Array) -> "GirderLoading":
        """The force effects at these places. A search asks for the same places with many strand patterns."""
        if (key := x_ft.tobytes()) not in self._loadings:
            self._loadings[key] = GirderLoading(self, x_ft)
        return self._loadings[key]

    @cached_property
    def at_midspan(self) -> "GirderLoading":
        """The force effects at midspan."""
        return self.loading_at(np.array([self.span_ft / 2]))

    def midspan_kipft(self, case: LoadCase) -> float:
        """The moment of one permanent load at midspan."""
        return float(self.at_midspan.moment.permanent[case][0])


@dataclass(frozen=True, eq=False)
class GirderLoading:
    """The loads of a girder at some places along it, as its `Effects` of moment and of shear.

    The girder is a simple span for its own weight and the deck's, and part of a continuous line for later loads.
    """

    member: PretensionedMember
    x_ft: Array

    @cached_property
    def places(self) -> Places:
        """The names of the places."""
        return Places(self.x_ft / self.member.span_ft)

    @cached_property
    def from_end_ft(self) -> Array:
        """The distance of each place from the nearer end of the girder."""
        return self.member.from_end_ft(self.x_ft)

    @cached_property
    def _interpolation(self) -> Array:
        return self.member.loads.interpolation(self.x_ft)

    @cached_property
    def _permanent(self) -> dict[LoadCase, Array]:
        """The moment and the shear of each permanent load, as two rows."""
        member, loads = self.member, self.member.loads
        continuous = np.array([loads.uniform_moment_kipft, loads.uniform_shear_kip]) @ self._interpolation
        return {
            GIRDER: member.girder_klf * _simple_span(member.span_ft, self.x_ft) + member.solids_effects(self.x_ft),
            DECK: member.deck_effects(self.x_ft),
            BARRIERS: member.dead.barrier_klf * continuous,
            WEARING_SURFACE: member.dead.wearing_klf * continuous,
        }

    def _moment_factors(self, *, one_truck: bool) -> Array:
        """The distribution factors for positive and for negative moment.

        Negative moment takes that of the mean span at the nearer pier. LRFD Table 4.6.2.2.1-2.
        """
        span, start, end = (factors.for_moment(one_truck=one_truck) for factors in self.member.distribution_factors)
        return np.array([np.full_like(self.x_ft, span), np.where(self.x_ft < self.member.span_ft / 2, start, end)])

    @cached_property
    def moment(self) -> Effects:
        """The moments, in kip-ft."""
        return Effects(
            permanent={case: moment for case, (moment, _) in self._permanent.items()},
            lane=self.member.loads.lane_moments(self._interpolation),
            distribution_factor=self._moment_factors(one_truck=False),
            one_truck_factor=self._moment_factors(one_truck=True),
        )

    @cached_property
    def shear(self) -> Effects:
        """The shears, in kips."""
        factors = self.member.distribution_factors[0]
        return Effects(
            permanent={case: shear for case, (_, shear) in self._permanent.items()},
            lane=self.member.loads.lane_shears(self._interpolation),
            distribution_factor=factors.for_shear(),
            one_truck_factor=factors.for_shear(one_truck=True),
        )

    def composite_dead_kipft(self, sign: int) -> Array:
        """The service moment of the barriers and, where it adds to a moment of this sign, of the wearing surface."""
        return self.moment.by_stage(SERVICE_I, sign)[Stage.LONG_TERM]

    @cached_property
    def shear_cases(self) -> tuple[Array, Array, Array]:
        """Factored DC, factored DW and unfactored HL-93, each by moment and shear, by loading, and by place.

        The four loadings are the greatest and the least shear, and then the greatest and the least moment. Each has
        the other force that acts at the same time.
        """
        moment, shear = self.moment, self.shear
        concurrent = moment.lane.concurrent
        moments = np.vstack([concurrent * np.where(concurrent > 0, *moment.distribution_factor), moment.live])
        shears = np.vstack([shear.live, shear.distribution_factor * shear.lane.concurrent])

        def permanent(load: Load) -> Array:
            m_high, m_low = (moment.factored_permanent(STRENGTH_I, sign, load=load) for sign in SIGNS)
            v_high, v_low = (shear.factored_permanent(STRENGTH_I, sign, load=load) for sign in SIGNS)
            with_shear, with_moment = np.where(concurrent > 0, m_high, m_low), np.where(shears[2:] > 0, v_high, v_low)
            return np.array([[*with_shear, m_high, m_low], [v_high, v_low, *with_moment]])

        return permanent(Load.DC), permanent(Load.DW), np.array([moments, shears])


@lru_cache(maxsize=256)
def _mirrored_ft(span_ft: float, projection_ft: float, from_end_ft: frozenset[float], divisions: int) -> Array:
    near = np.clip(np.array([*from_end_ft]) - projection_ft, 0, span_ft / 2)
    return np.unique(np.concatenate([near, span_ft - near, np.linspace(0, 1, divisions + 1) * span_ft]).round(6))


def _simple_span(span_ft: float, x_ft: Array) -> Array:
    """The moment and the shear from 1 klf between the bearings of a simple span, as two rows."""
    x = np.clip(x_ft, 0, span_ft)
    return np.array([x * (span_ft - x) / 2, span_ft / 2 - x])


def _point_load(span_ft: float, x_ft: Array, at_ft: float) -> Array:
    """The moment and the shear from 1 kip between the bearings of a simple span, as two rows."""
    x, at = np.clip(x_ft, 0, span_ft), min(max(at_ft, 0.0), span_ft)
    return np.array([np.minimum(x, at) * (span_ft - np.maximum(x, at)), span_ft * (x < at) - at]) / span_ft
