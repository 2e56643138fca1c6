"""Pretensioned members of any section: their design, their shape in the bridge, their facts and their bar roles."""

from dataclasses import dataclass, field
from enum import auto
from functools import cached_property
from math import hypot

import numpy as np
from numpy.typing import ArrayLike

from spanwright.design.fields import resolved
from spanwright.design.superstructures.precast import GirderDesign
from spanwright.geometry.frame import Array, xyz
from spanwright.geometry.girder_lines import GirderLine
from spanwright.geometry.solid import Solid
from spanwright.model.facts import Facts, unpublished
from spanwright.model.reinforcement import BarRole
from spanwright.standards.sections import GirderSection

EIGHTHS_PER_FT = 96  # members whose sizes agree to 1/8 in are made alike; usual practice
_CAMBER_CHORDS = 8  # straight pieces that follow the camber between the bearings; a modelling choice
_MIDSPAN = 5  # among the tenth points


class GirderBar(BarRole):
    """The bars cast into a pretensioned girder or box. Sets that are at one end only have `GirderEndFacts`."""

    STIRRUP = auto()
    SPLITTING = auto()  # heavier stirrups at both ends
    CONFINEMENT = auto()  # ties round the strands at one end
    BEARING_TIE = auto()  # ties across the bottom flange over one bearing
    TOP_LONGITUDINAL = auto()
    TOP_TRANSVERSE = auto()
    BOTTOM_LONGITUDINAL = auto()  # added to the longitudinal tie at one end
    POSITIVE_MOMENT_CONNECTION = auto()  # hooked bars that project from one end into a pier diaphragm
    BOX_DIAPHRAGM = auto()  # across the solid parts of a box


@dataclass(frozen=True, kw_only=True)
class GirderEndFacts(Facts):
    """Of a set of bars at one end of a member."""

    end: int  # 0 start, 1 end


@dataclass(frozen=True)
class Strand:
    """One strand's place in the section."""

    x_in: float
    height_in: float  # between the harp points
    end_height_in: float  # at the girder's ends
    debonded_ft: float = 0.0


@dataclass(frozen=True, eq=False, kw_only=True)
class GirderResult:
    """What the calculation decides for one pretensioned member: its strands, stirrups, seats and camber."""

    line: GirderLine
    design: GirderDesign  # with every value stated
    strands: tuple[Strand, ...]
    strand_area_in2: float  # each
    strand_force_kip: float  # each, before transfer
    stirrups_ft: Array  # from the girder's start end
    stirrup_sizes: tuple[int, ...]  # one for each stirrup
    end_stirrups_in_deck: bool  # whether heavier bars at the ends are anchored in the deck too
    flange_ties_ft: Array = field(default_factory=lambda: np.zeros(0))  # from each end
    temporary: tuple[Strand, ...]  # top strands that are cut before the deck is cast
    temporary_bonded_ft: float  # at each end
    hold_down_kip: float  # at each harp point
    soffits_ft: tuple[float, float]  # elevations at the two bearings
    release_camber_in: float
    erection_camber_in: float  # when the deck is cast
    deflections_in: Array  # at the tenth points, from deck, diaphragms and barriers
    pour_deflection_in: float  # at midspan, from deck and diaphragms
    shortening_in: float  # from casting to erection

    @property
    def residual_camber_in(self) -> float:
        """The camber at midspan that is left in the finished bridge."""
        return self.erection_camber_in - float(self.deflections_in[_MIDSPAN])

    @property
    def grade(self) -> float:
        """The rise of the chord between the bearings, for each unit of span."""
        return (self.soffits_ft[1] - self.soffits_ft[0]) / self.line.span_ft

    @property
    def sloped_length_ft(self) -> float:
        """The length from end to end along the grade."""
        return self.line.length_ft * hypot(1, self.grade)

    @property
    def casting_length_ft(self) -> float:
        """The length to which it is cast, which allows for its shortening."""
        return self.sloped_length_ft + self.shortening_in / 12

    @property
    def hold_down_ft(self) -> float:
        """The distance from each end to the nearer harp point; 0 where no strand is harped."""
        strands = self.design.strands
        return self.line.projections_ft[0] + resolved(strands.harp_point) * self.line.span_ft if strands.harped else 0.0

    def soffit(self, x_ft: ArrayLike) -> Array:
        """The elevation of the finished soffit, a parabola, at distances from the first bearing."""
        along = np.asarray(x_ft, float) / self.line.span_ft
        start, end = self.soffits_ft
        return start + (end - start) * along + self.residual_camber_in / 12 * 4 * along * (1 - along)


@dataclass(frozen=True, eq=False)
class PrecastShape:
    """Maps between a member as it is cast, straight and level, and as it stands cambered in the finished bridge.

    `x_ft` is from the first bearing. Ends and cross sections are plumb.
    """

    section: GirderSection
    result: GirderResult

    @property
    def line(self) -> GirderLine:
        return self.result.line

    @property
    def ends_ft(self) -> tuple[float, float]:
        """The `x_ft` of its two ends."""
        return -self.line.projections_ft[0], self.line.span_ft + self.line.projections_ft[1]

    @cached_property
    def soffit_corners_ft(self) -> tuple[Array, Array]:
        """The distances and elevations of the corners of the soffit. Each end chord runs on past its bearing."""
        x = np.linspace(0, self.line.span_ft, _CAMBER_CHORDS + 1)
        z = self.result.soffit(x)
        for end, inner, end_ft in zip((0, -1), (1, -2), self.ends_ft, strict=True):
            z[end] += (z[inner] - z[end]) * (end_ft - x[end]) / (x[inner] - x[end])
            x[end] = end_ft
        return x, z

    @cached_property
    def _chord_slopes(self) -> Array:
        x, z = self.soffit_corners_ft
        return np.diff(z) / np.diff(x)

    def soffit(self, x_ft: ArrayLike) -> Array:
        """The elevation of the soffit as it is modelled, in chords, and carried straight on past the ends."""
        at, (x, z), slopes = np.asarray(x_ft, float), self.soffit_corners_ft, self._chord_slopes
        return np.interp(at, x, z) + np.minimum(at - x[0], 0) * slopes[0] + np.maximum(at - x[-1], 0) * slopes[-1]

    def points(self, x_ft: ArrayLike, left_in: ArrayLike, height_in: ArrayLike) -> Array:
        """World points, from distances along it, to the left of its centreline and above its soffit."""
        left, height = np.asarray(left_in, float) / 12, np.asarray(height_in, float) / 12
        return self.line.frame.at(x_ft, left, self.soffit(x_ft) + height)

    def as_cast(self, points: Array) -> Array:
        """World points as distances to the right, from the start end, and above the soffit, in feet."""
        x, left, z = np.moveaxis(self.line.frame.local(points), -1, 0)
        return xyz(-left, x + self.line.projections_ft[0], z - self.soffit(x))


@dataclass(frozen=True)
class PieceMark:
    """The mark of members that the plant makes alike."""

    letters: str
    number: int

    def __str__(self) -> str:
        return f"{self.letters}{self.number}"


@dataclass(frozen=True, eq=False, kw_only=True)
class PrecastFacts(Facts):
    """Of any pretensioned member."""

    section: str
    fci_ksi: float  # strength at transfer
    strands: int  # permanent ones
    span_ft: float
    residual_camber_in: float
    shape: PrecastShape
    mark: PieceMark
    concrete_kcf: float = unpublished()

    def weight_kip(self, solid: Solid) -> float:
        """The weight of the member's solid."""
        return solid.volume_ft3 * self.concrete_kcf
