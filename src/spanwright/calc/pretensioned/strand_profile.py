"""Where the strands of a pattern lie along a girder, and how much of their prestress has passed into the concrete."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from spanwright.calc.caching import cached_property
from spanwright.calc.pretensioned.member import GirderLoading, PretensionedMember
from spanwright.calc.pretensioned.pattern import Pattern
from spanwright.geometry.frame import Array


def harp_ft(member: PretensionedMember, pattern: Pattern) -> float:
    """The distance from the girder's end to the harp point; to midspan where no strand is harped."""
    return (pattern.harp_point or 0.5) * member.span_ft + member.projection_ft


@dataclass(frozen=True, eq=False)
class StrandProfile:
    """The strands at some sections of a girder. Arrays with two axes have a row for each group of strands."""

    loading: GirderLoading
    pattern: Pattern

    @cached_property
    def resists_positive_moment(self) -> Array:
        """1 where the strands resist positive moment; 0 beside a continuous pier, where the connection's bars do."""
        member = self.loading.member
        at_pier = np.where(self.loading.x_ft < member.span_ft / 2, *member.loads.continuous)
        return np.where(at_pier & (self.loading.from_end_ft < self.pattern.transfer_ft - 1e-5), 0.0, 1.0)

    @cached_property
    def heights_in(self) -> Array:
        """The height of each group above the soffit."""
        groups, toward_end = self.pattern.groups, 1 - self.loading.from_end_ft / self._harp_ft
        return groups.heights_in + (groups.end_heights_in - groups.heights_in) * np.maximum(toward_end, 0)

    @property
    def _harp_ft(self) -> float:
        return harp_ft(self.loading.member, self.pattern)

    @cached_property
    def bonded_in(self) -> Array:
        """The length over which each group is bonded, between the section and the nearer end."""
        return 12 * np.maximum(self.loading.from_end_ft - self.pattern.groups.debonded_ft, 0)

    @cached_property
    def areas_in2(self) -> Array:
        """The area of each group, times the fraction of its prestress that has passed into the concrete."""
        return self.pattern.groups.areas_in2 * np.minimum(self.bonded_in / (12 * self.pattern.transfer_ft), 1)

    @cached_property
    def aps_in2(self) -> Array:
        """The effective area of all the strands: the sum of `areas_in2`."""
        return self.areas_in2.sum(axis=0)

    @cached_property
    def centroid_in(self) -> Array:
        """The height of the prestressing force above the soffit."""
        return (self.areas_in2 * self.heights_in).sum(axis=0) / np.maximum(self.aps_in2, 1e-9)

    @cached_property
    def in_lower_half(self) -> Array:
        """1 for a group that is in the lower half of the composite depth, and 0 for one that is not."""
        return (self.heights_in < self.loading.member.height_in / 2).astype(float)

    @cached_property
    def _harped_lift_in2(self) -> Array:
        groups = self.pattern.groups
        slopes = (groups.end_heights_in - groups.heights_in) / 12 / self._harp_ft
        return (self.areas_in2 * np.sin(np.arctan(slopes))).sum(axis=0)

    def vp_kip(self, stress_ksi: Array) -> Array:
        """The lift of the harped strands at this stress, signed as the dead load shear that it opposes."""
        loading = self.loading
        is_sloping = loading.from_end_ft < self._harp_ft - 1e-5
        return self._harped_lift_in2 * stress_ksi * is_sloping * np.sign(loading.member.span_ft / 2 - loading.x_ft)


@lru_cache(maxsize=64)
def strand_profile(loading: GirderLoading, pattern: Pattern) -> StrandProfile:
    """The one profile that a search shares among the strengths at transfer that it tries."""
    return StrandProfile(loading, pattern)
