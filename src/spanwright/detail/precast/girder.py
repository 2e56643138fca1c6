"""A girder as it stands in the finished bridge: its solid, its strands and the haunch over it."""

from dataclasses import dataclass, replace
from functools import cached_property
from math import hypot

import numpy as np
from numpy.typing import ArrayLike

from spanwright.design.fields import resolved
from spanwright.detail.beams import BeamEnd
from spanwright.detail.deck_rules import DeckRules
from spanwright.geometry.frame import Array, Frame
from spanwright.geometry.girder_lines import GirderLine
from spanwright.geometry.layout import Layout
from spanwright.geometry.solid import Solid, loft
from spanwright.model.bridge import SUPERSTRUCTURE
from spanwright.model.deck import HaunchFacts
from spanwright.model.elements import Element, Kind, Material, Substance
from spanwright.model.precast import GirderResult, Strand
from spanwright.model.reinforcement import StrandKind, StrandSet
from spanwright.standards.sections import GirderSection

_MIN_CLIP_IN = 0.75  # that is worth forming
_CHORDS = 8  # that follow the camber between the bearings


@dataclass(frozen=True, eq=False)
class PrecastGirder:
    """`x_ft` is from the first bearing. Ends and cross sections are plumb."""

    layout: Layout
    section: GirderSection
    result: GirderResult
    mark: str = ""
    stirrup_heights_in: tuple[float, ...] = ()  # above the soffit, to the outside of each

    @property
    def line(self) -> GirderLine:
        return self.result.line

    @property
    def ends_ft(self) -> tuple[float, float]:
        return -self.line.projections_ft[0], self.line.span_ft + self.line.projections_ft[1]

    @cached_property
    def rings_ft(self) -> tuple[Array, Array]:
        """Distances and elevations of the corners of the soffit. Each end chord runs on past its bearing."""
        x = np.linspace(0, self.line.span_ft, _CHORDS + 1)
        z = self.result.soffit(x)
        for end, inner, at in zip((0, -1), (1, -2), self.ends_ft, strict=True):
            z[end] += (z[inner] - z[end]) * (at - x[end]) / (x[inner] - x[end])
            x[end] = at
        return x, z

    def soffit(self, x_ft: ArrayLike) -> Array:
        """Carried straight on past the ends."""
        at, (x, z) = np.asarray(x_ft, float), self.rings_ft
        slopes = np.diff(z) / np.diff(x)
        return np.interp(at, x, z) + np.minimum(at - x[0], 0) * slopes[0] + np.maximum(at - x[-1], 0) * slopes[-1]

    def deck(self, x_ft: ArrayLike, left_in: ArrayLike = 0.0) -> Array:
        """Elevation of the top of the deck."""
        return self.layout.deck_over(self.line.frame.at(x_ft, np.asarray(left_in, float) / 12))

    def points(self, x_ft: ArrayLike, left_in: ArrayLike, height_in: ArrayLike) -> Array:
        left, height = np.asarray(left_in, float) / 12, np.asarray(height_in, float) / 12
        return self.line.frame.at(x_ft, left, self.soffit(x_ft) + height)

    @cached_property
    def skews(self) -> tuple[float, float]:
        """How far each clip advances along the girder for each unit to the left; 0 where the end has none."""
        along, left = self.line.frame.axes[:2]
        first, last = (s.frame.axes[1] for s in self.layout.supports[self.line.span : self.line.span + 2])
        start, end = (float(-(left @ normal) / (along @ normal)) for normal in (first, last))
        overhang = (self.section.top_width_in - self.section.bottom_width_in) / 2
        return start * (abs(start) * overhang >= _MIN_CLIP_IN), end * (abs(end) * overhang >= _MIN_CLIP_IN)

    def clips_ft(self, left_in: ArrayLike) -> tuple[Array, Array]:
        """How much of each end is cut away. The cut is parallel to the support, from the bottom flange's corner."""
        left, corner = np.asarray(left_in, float), self.section.bottom_width_in / 2
        first, last = self.skews
        start, end = left * first - corner * abs(first), -left * last - corner * abs(last)
        return np.maximum(start, 0) / 12, np.maximum(end, 0) / 12

    def _solid(self) -> Solid:
        across, height = np.array(self.section.outline_in).T
        solid = loft(self.points(self.rings_ft[0][:, None], across, height))
        for at, skew, inward in zip(self.ends_ft, self.skews, (1, -1), strict=True):
            if skew:
                corner = self.line.frame.at(at, inward * np.sign(skew) * (self.section.bottom_width_in / 24 + 1e-4))
                solid = solid.beyond(corner, inward * (self.line.frame.axes[0] - skew * self.line.frame.axes[1]))
        return solid

    @cached_property
    def element(self) -> Element:
        line, result = self.line, self.result
        grade = (result.soffits_ft[1] - result.soffits_ft[0]) / line.span_ft
        reach = self.section.top_width_in / 2
        start_clip, end_clip = (float(clip.max()) * 12 for clip in self.clips_ft([-reach, reach]))
        return Element(
            key=f"span-{line.span + 1}/girder-{line.index + 1}",
            name=f"Span {line.span + 1} girder {line.index + 1}",
            kind=Kind.GIRDER,
            part=SUPERSTRUCTURE,
            solid=self._solid(),
            material=Material(Substance.PRECAST, resolved(result.design.concrete.fc_ksi)),
            frame=line.frame,
            work="girder",
            variant=self.section.name,
            length_ft=line.length_ft * hypot(1, grade),
            mark=self.mark,
            member=line.member,
            span=line.span,
            girder=line.index,
            legacy={
                "section": self.section.name,
                "fci_ksi": resolved(result.design.concrete.fci_ksi),
                "strands": len(result.strands),
                "span_ft": line.span_ft,
                "residual_camber_in": result.residual_camber_in,
                "start_clip_in": start_clip,
                "end_clip_in": end_clip,
            },
        )

    def strands(self) -> list[StrandSet]:
        groups: dict[tuple[bool, float], list[Strand]] = {}
        for strand in self.result.strands:
            groups.setdefault((strand.end_height_in != strand.height_in, strand.debonded_ft), []).append(strand)
        sets = [self._strand_set(number, *key, groups[key]) for number, key in enumerate(sorted(groups), 1)]
        if self.result.temporary:
            top = self._strand_set(len(sets) + 1, False, 0.0, list(self.result.temporary))
            sets.append(replace(top, kind=StrandKind.TEMPORARY, bonded_ft=self.result.temporary_bonded_ft))
        return sets

    def _strand_set(self, number: int, harped: bool, debonded_ft: float, strands: list[Strand]) -> StrandSet:
        (start, end), span = self.ends_ft, self.line.span_ft
        across, low, high = np.array([(-s.x_in, s.height_in, s.end_height_in) for s in strands]).T[..., None]
        x, heights = self.rings_ft[0][::2], low
        if harped:
            hold = resolved(self.result.design.strands.harp_point) * span
            x = np.unique([start, hold / 2, hold, span / 2, span - hold, span - hold / 2, end])
            heights = low + (high - low) * np.maximum(
                0, np.maximum((hold - x) / (hold - start), (x - span + hold) / (end - span + hold))
            )
        return StrandSet(
            key=f"{self.element.key}/strands-{number}",
            part=SUPERSTRUCTURE,
            host=self.element.key,
            kind=StrandKind.HARPED if harped else StrandKind.DEBONDED if debonded_ft else StrandKind.STRAIGHT,
            diameter_in=resolved(self.result.design.strands.diameter_in),
            area_in2=self.result.strand_area_in2,
            force_kip=self.result.strand_force_kip,
            paths=self.points(x, across, heights),
            debonded_ft=debonded_ft,
        )

    def end_on(self, pad: Element, end: int, pad_height_in: float) -> BeamEnd:
        x = end * self.line.span_ft
        return BeamEnd(
            line=self.line,
            soffit_ft=float(self.soffit(x)),
            depth_ft=float(self.deck(x) - self.soffit(x)),
            solid=self.element.solid,
            pad=pad.solid,
            pad_height_ft=pad_height_in / 12,
        )


def haunch(rules: DeckRules, girder: PrecastGirder, deck: Solid, between: tuple[Frame, Frame]) -> Element | None:
    """From the top flange up to the deck, and from one diaphragm to the next."""
    x, half, depth = girder.rings_ft[0][:, None], girder.section.top_width_in / 2, girder.section.depth_in
    across = np.linspace(-half, half, 3)
    within_deck = (girder.deck(x, across) - rules.thickness_ft / 2 - girder.soffit(x)) * 12
    heights = np.column_stack([np.full((len(x), 2), depth), np.maximum(within_deck, depth + 0.1)])
    solid = loft(girder.points(x, [half, -half, *across], heights)) - deck
    solid = solid.between(*between)
    if solid.is_empty:
        return None
    line = girder.line
    at = np.array([0, 0.5, 1]) * line.span_ft
    start, middle, end = ((girder.deck(at) - girder.soffit(at) - rules.thickness_ft) * 12 - depth).tolist()
    key, name = girder.element.key, f"{girder.element.name} haunch"
    depths = HaunchFacts(start_in=start, middle_in=middle, end_in=end)
    return rules.haunch(key, name, solid, line.frame, line.span, girder=line.index, host=key, facts=depths)
