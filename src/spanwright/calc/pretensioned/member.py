"""A girder before it has strands: its sections, its loads, and their effects."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from spanwright.calc.analysis.span_loads import STRENGTH_LIVE, SpanLoads, factored
from spanwright.calc.distribution import DistributionFactors
from spanwright.calc.lrfd.prestressed import CompressionZone
from spanwright.calc.pretensioned.rules import Rules
from spanwright.calc.section import Properties, SectionShape, shape_of
from spanwright.geometry.frame import Array
from spanwright.standards.sections import GirderSection


@dataclass(frozen=True, kw_only=True)
class CompositeSlab:
    """The part of the deck that acts with one girder. LRFD 4.6.2.6.1."""

    width_in: float
    thickness_in: float  # without the sacrificial part
    haunch_in: float
    fc_ksi: float


@dataclass(frozen=True, kw_only=True)
class DeadLoads:
    """On one girder, besides its own weight."""

    deck_klf: float  # with the haunch and the forms, on the bare girder
    diaphragms_kip: tuple[float, ...]  # evenly spaced between the bearings, on the bare girder
    barrier_klf: float
    wearing_klf: float
    solids_kip: tuple[tuple[float, float], ...] = ()  # cast into a hollow girder: (place in feet, weight)


@dataclass(frozen=True, eq=False, kw_only=True)
class PretensionedMember:
    """Distances are from the first bearing."""

    rules: Rules
    section: GirderSection
    span_ft: float
    projection_ft: float  # of each end past its bearing
    fc_ksi: float
    stated_kcf: float | None
    slab: CompositeSlab
    dead: DeadLoads
    loads: SpanLoads
    distribute: Callable[
        ["PretensionedMember"], tuple[DistributionFactors, DistributionFactors, DistributionFactors]
    ]  # in the span, and over the two supports
    deflection_lanes: float  # on one girder when all deflect alike. LRFD 2.5.2.6.2

    @cached_property
    def shape(self) -> SectionShape:
        return shape_of(self.section.outline_in, self.section.void_in)

    @property
    def length_ft(self) -> float:
        return self.span_ft + 2 * self.projection_ft

    @property
    def height_in(self) -> float:
        """To the top of the structural deck."""
        return self.section.depth_in + self.slab.haunch_in + self.slab.thickness_in

    @cached_property
    def girder_klf(self) -> float:
        return self.shape.gross.area_in2 / 144 * (self.stated_kcf or self.rules.job.concrete_kcf)

    @cached_property
    def modulus_kcf(self) -> float:
        return self.rules.modulus_weight_kcf(self.fc_ksi, self.stated_kcf)

    @cached_property
    def ec_ksi(self) -> float:
        return self.rules.modulus_ksi(self.fc_ksi, self.modulus_kcf, owners="modulus")

    @cached_property
    def deck_ec_ksi(self) -> float:
        weight = self.rules.modulus_weight_kcf(self.slab.fc_ksi, self.stated_kcf)
        return self.rules.modulus_ksi(self.slab.fc_ksi, weight, owners="deck_modulus")

    @property
    def deck_ratio(self) -> float:
        return self.deck_ec_ksi / self.ec_ksi

    @cached_property
    def composite(self) -> Properties:
        """Gross, in girder concrete."""
        slab, depth = self.slab, self.section.depth_in
        haunch_width = self.section.top_width_in * self.rules.flag("analysis.haunch_area")
        haunched = self.shape.gross.plus_rectangle(self.deck_ratio * haunch_width, depth, slab.haunch_in)
        return haunched.plus_rectangle(self.deck_ratio * slab.width_in, depth + slab.haunch_in, slab.thickness_in)

    @cached_property
    def distribution_factors(self) -> tuple[DistributionFactors, DistributionFactors, DistributionFactors]:
        return self.distribute(self)

    @cached_property
    def top_zone(self) -> CompressionZone:
        slab, shape, strips = self.slab, self.shape, np.ones(24)
        parts = [(slab.thickness_in, slab.width_in), (slab.haunch_in, self.section.top_width_in)]
        layers = [(depth / len(strips) * strips, width * strips) for depth, width in parts if depth > 0]
        thickness, width = np.concatenate([*layers, (np.diff(shape.edges_in), shape.widths_in[::-1])], axis=1)
        fc = np.where(np.arange(len(width)) < len(layers) * len(strips), slab.fc_ksi, self.fc_ksi)
        return CompressionZone.of(thickness, width, fc)

    @cached_property
    def bottom_zone(self) -> CompressionZone:
        widths = self.shape.widths_in
        return CompressionZone.of(np.diff(self.shape.edges_in), widths, np.full(len(widths), self.fc_ksi))

    def from_end_ft(self, x_ft: Array) -> Array:
        """From the nearer end of the girder."""
        return np.minimum(x_ft, self.span_ft - x_ft) + self.projection_ft

    @cached_property
    def at_midspan(self) -> "PretensionedEffects":
        return PretensionedEffects(self, np.array([self.span_ft / 2]))


@dataclass(frozen=True, eq=False)
class PretensionedEffects:
    """Unfactored effects on one girder. A pair of rows is moment and shear, unless it is the greatest and the least."""

    member: PretensionedMember
    x_ft: Array

    @cached_property
    def _weights(self) -> Array:
        return self.member.loads.weights(self.x_ft)

    @cached_property
    def _simple(self) -> Array:
        """From 1 klf between the bearings."""
        span = self.member.span_ft
        x = np.clip(self.x_ft, 0, span)
        return np.array([x * (span - x) / 2, span / 2 - x])

    def _point(self, at_ft: float) -> Array:
        """From 1 kip between the bearings."""
        span = self.member.span_ft
        x, at = np.clip(self.x_ft, 0, span), min(max(at_ft, 0.0), span)
        return np.array([np.minimum(x, at) * (span - np.maximum(x, at)), span * (x < at) - at]) / span

    @cached_property
    def solids(self) -> Array:
        return sum((kip * self._point(at) for at, kip in self.member.dead.solids_kip), np.zeros_like(self._simple))

    @cached_property
    def girder(self) -> Array:
        return self.member.girder_klf * self._simple + self.solids

    @cached_property
    def deck(self) -> Array:
        """With the diaphragms."""
        dead, span = self.member.dead, self.member.span_ft
        total = dead.deck_klf * self._simple
        for number, force in enumerate(dead.diaphragms_kip, 1):
            total += force * self._point(number * span / (len(dead.diaphragms_kip) + 1))
        return total

    @cached_property
    def bare(self) -> Array:
        """All that the girder carries before the deck hardens."""
        return self.girder + self.deck

    @cached_property
    def _uniform(self) -> Array:
        return np.array([self.member.loads.uniform_moment_kipft, self.member.loads.uniform_shear_kip]) @ self._weights

    @cached_property
    def barrier(self) -> Array:
        return self.member.dead.barrier_klf * self._uniform

    @cached_property
    def wearing(self) -> Array:
        return self.member.dead.wearing_klf * self._uniform

    def moment_lanes(self, *, one_truck: bool = False) -> Array:
        """For positive and for negative moment, which takes the mean span at its pier. LRFD Table 4.6.2.2.1-2."""
        span, start, end = (factors.for_moment(one_truck=one_truck) for factors in self.member.distribution_factors)
        return np.array([np.full_like(self.x_ft, span), np.where(self.x_ft < self.member.span_ft / 2, start, end)])

    def shear_lanes(self, *, one_truck: bool = False) -> float:
        return self.member.distribution_factors[0].for_shear(one_truck=one_truck)

    def per_lane(self, values: Array) -> Array:
        """Any array of the member's `loads`, at these places."""
        return values @ self._weights

    @cached_property
    def live_moment(self) -> Array:
        return self.moment_lanes() * self.per_lane(self.member.loads.moment_kipft)

    @cached_property
    def fatigue_moment(self) -> Array:
        """Factored, for Fatigue I."""
        lanes = self.member.rules.fatigue_live * self.moment_lanes(one_truck=True)
        return lanes * self.per_lane(self.member.loads.fatigue_moment_kipft)

    def service_moment(self, sign: int) -> Array:
        """Barriers and, where it adds to a moment of this sign, the future wearing surface."""
        return self.barrier[0] + sign * np.maximum(sign * self.wearing[0], 0)

    def strength_dc(self, row: int, sign: int) -> Array:
        """Factored DC, for an extreme of this sign in moment (row 0) or shear (row 1)."""
        return factored("DC", self.bare[row], sign) + factored("DC", self.barrier[row], sign)

    def strength_dw(self, row: int, sign: int) -> Array:
        return factored("DW", self.wearing[row], sign)

    @cached_property
    def mu_kipft(self) -> Array:
        """The greatest and the least, in Strength I and under any design permit vehicle."""
        dead = [self.strength_dc(0, sign) + self.strength_dw(0, sign) for sign in (1, -1)]
        live = STRENGTH_LIVE * self.live_moment
        for index, permit in self.member.rules.permits:
            lanes = permit.load_factor * self.moment_lanes(one_truck=permit.one_truck)
            maximum, minimum = lanes * self.per_lane(self.member.loads.vehicle_moments_kipft[index])
            live = np.array([np.maximum(live[0], maximum), np.minimum(live[1], minimum)])
        return np.array(dead) + live
