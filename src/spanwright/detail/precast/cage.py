"""The bars that pretensioned members of every section have. Flat shapes are in inches from the soffit's middle."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property
from math import ceil
from typing import ClassVar

import numpy as np

from spanwright.calc.bar_rules import girder_bars
from spanwright.calc.concrete.bar_rules import BarRules
from spanwright.calc.job import Job
from spanwright.calc.precast.flange_ties import first_tie_in
from spanwright.calc.pretensioned.bar_places import bottom_places_in, cross_bar_in, top_bar_cover_in, top_cover_in
from spanwright.design.fields import Counted, Spaced, resolved
from spanwright.design.superstructures.precast import GirderDesign
from spanwright.detail.bar_paths import cuts
from spanwright.detail.bar_placer import BarPlacer
from spanwright.detail.deck_rules import DeckRules
from spanwright.geometry.frame import Array
from spanwright.model.elements import Element
from spanwright.model.precast import GirderBar, GirderEndFacts, PrecastFacts, PrecastShape
from spanwright.model.reinforcement import BarLocation, Form
from spanwright.model.structure import Assembly
from spanwright.standards.bars import BARS, Bar

END_NAMES = ("start", "end")
_CONFINED_DEPTHS = 1.5  # the length from each end over which ties confine the strands. LRFD 5.9.4.4.2


@dataclass(frozen=True, eq=False)
class PrecastCage(ABC):
    """Adds the bars of one member. Each kind of section has a subclass, which shapes its stirrups and ties."""

    rules: DeckRules
    member: Element
    into: Assembly
    noun: ClassVar[str]  # begins the location of each of its bars in the bill

    @abstractmethod
    def strand_tie(self, bar: Bar, x_ft: Array) -> Array:
        """The path of a tie round the strands at each of these places."""

    @property
    @abstractmethod
    def top_half_width_in(self) -> float:
        """Half the width of the top of the section in which the longitudinal bars keep their cover."""

    def clips_ft(self, left_in: Array) -> tuple[Array, Array]:
        """How much is cut from the start and from the end of the top flange, at distances left of the centreline."""
        return np.zeros_like(left_in), np.zeros_like(left_in)

    @property
    def job(self) -> Job:
        return self.rules.calculation.job

    @property
    def shape(self) -> PrecastShape:
        return PrecastFacts.of(self.member).shape

    @property
    def design(self) -> GirderDesign:
        return self.shape.result.design

    @cached_property
    def bar_rules(self) -> BarRules:
        """The cover, coating and laps of the bars that lie wholly within the member."""
        return girder_bars(self.job, resolved(self.design.concrete.fc_ksi))

    @cached_property
    def add(self) -> BarPlacer:
        """Adds bars that lie wholly within the member."""
        return BarPlacer(self.member, self.into, coated=self.bar_rules.coated, precast=True)

    @cached_property
    def add_projecting(self) -> BarPlacer:
        """Adds bars that project into the deck or a diaphragm, and so may need its coating."""
        rules = girder_bars(self.job, resolved(self.design.concrete.fc_ksi), projecting=True)
        return BarPlacer(self.member, self.into, coated=rules.coated, precast=True)

    @cached_property
    def cover_in(self) -> float:
        return self.bar_rules.cover_in

    @cached_property
    def top_steel_in(self) -> float:
        """The height above the soffit of the outside of the top flange's bars."""
        return self.shape.section.depth_in - top_cover_in(self.job, self.shape.section)

    @cached_property
    def top_transverse_diameter_in(self) -> float:
        """The diameter of the bars across the top flange; 0 where it has none."""
        return cross_bar_in(self.job, self.shape.section)

    @property
    def stirrups_x_ft(self) -> Array:
        """A column of the distances from the first bearing to each stirrup."""
        return self.shape.result.stirrups_ft[:, None] + self.shape.ends_ft[0]

    def add_confinement(self) -> None:
        """Adds the ties round the strands at each end, and any closer ones over the bearings."""
        ties, location = resolved(self.design.confinement), BarLocation(self.noun, "confinement")
        self._add_end_ties(GirderBar.CONFINEMENT, "confinement", location, ties, self._confinement_ft(ties))
        if bearing_ties := self.design.flange_ties:
            location, from_end_ft = BarLocation(self.noun, "ties at bearings"), self.shape.result.flange_ties_ft
            self._add_end_ties(GirderBar.BEARING_TIE, "bearing-ties", location, bearing_ties, from_end_ft)

    def _confinement_ft(self, ties: Spaced) -> Array:
        """The distance of each tie from its end. The first is beside the first stirrup, or after any bearing ties."""
        result = self.shape.result
        first_in = first_tie_in(result, ties)
        if len(result.flange_ties_ft):
            first_in = 12 * float(result.flange_ties_ft[-1]) + ties.spacing_in
        count = max(ceil((_CONFINED_DEPTHS * self.shape.section.depth_in - first_in) / ties.spacing_in), 0) + 1
        from_end_ft = (first_in + np.arange(count) * ties.spacing_in) / 12
        return from_end_ft[from_end_ft < self.shape.line.length_ft / 2]

    def _add_end_ties(self, role: GirderBar, key: str, location: BarLocation, ties: Spaced, from_end_ft: Array) -> None:
        start_ft, end_ft = self.shape.ends_ft
        for end, x_ft in enumerate((start_ft + from_end_ft, end_ft - from_end_ft[::-1])):
            self.add(
                f"{key}-{END_NAMES[end]}",
                location,
                ties.size,
                Form.TIE,
                self.strand_tie(BARS[ties.size], x_ft),
                role=role,
                facts=GirderEndFacts(end=end),
                spacing_in=ties.spacing_in,
            )

    def add_top_longitudinal(self) -> None:
        """Adds the bars along the top flange: all of one length, or lapped where they are longer than the stock."""
        shape, bars = self.shape, resolved(self.design.top_bars)
        inset_in = self.top_transverse_diameter_in + BARS[bars.size].diameter_in / 2
        outermost_in = self.top_half_width_in - self.cover_in - inset_in
        across = np.linspace(-outermost_in, outermost_in, bars.count) if bars.count > 1 else np.zeros(1)
        end_cover_ft = 2 * self.cover_in / 12
        first, last = (clip + end_cover_ft for clip in self.clips_ft(across))
        lengths = shape.line.length_ft - first - last
        cover_in = min(top_bar_cover_in(self.job, shape.section), self.cover_in + self.top_transverse_diameter_in)
        spacing_in = 2 * outermost_in / max(bars.count - 1, 1)
        lap_in = self.bar_rules.lap_in(bars.size, top=True, cover_in=cover_in, spacing_in=spacing_in)
        if lengths.min() <= self.rules.stock_ft:
            first, lengths = first + (lengths - lengths.min()) / 2, np.full_like(lengths, lengths.min())
        starts, ends = (shape.ends_ft[0] + first + at.T for at in cuts(lengths, self.rules.stock_ft, lap_in / 12))
        x = np.linspace(starts, ends, 4 if len(starts) > 1 else 5, axis=2)  # enough points to follow the camber
        pieces = list(shape.points(x, across[:, None], self.top_steel_in - inset_in))
        location = BarLocation(self.noun, "top flange, longitudinal")
        self.add.lapped("top", location, bars.size, pieces, role=GirderBar.TOP_LONGITUDINAL, lap_in=lap_in)

    def add_bottom_longitudinal(self, end: int, *, places_taken: int = 0) -> None:
        """Adds any bars of the longitudinal tie at one end, in the places between the strands that are still free."""
        shape, bars = self.shape, self.design.bottom_bars
        if not isinstance(bars, Counted):
            return
        across, height = bottom_places_in(shape.section)[places_taken : places_taken + bars.count].T[..., None]
        from_end_ft = self.cover_in / 12 + np.array([0, resolved(self.design.bottom_bar_length_ft)])
        self.add(
            f"bottom-{END_NAMES[end]}",
            BarLocation(self.noun, "bottom flange, at ends"),
            bars.size,
            Form.STRAIGHT,
            shape.points(shape.ends_ft[end] + (1 - 2 * end) * from_end_ft, across, height),
            role=GirderBar.BOTTOM_LONGITUDINAL,
            facts=GirderEndFacts(end=end),
        )
