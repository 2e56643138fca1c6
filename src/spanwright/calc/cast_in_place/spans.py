"""Where a cast-in-place superstructure is jointed, where it bears, and how long its spans are."""

from dataclasses import dataclass
from functools import cached_property
from math import cos, radians

import numpy as np

from spanwright.calc.bearings.movement import DeckStrains, max_expansion_lengths, thermal_strain
from spanwright.calc.job import Job
from spanwright.calc.joints import place_joints, units_between
from spanwright.calc.reactions import has_deck_joint
from spanwright.design.superstructures.cast_in_place import CastInPlace
from spanwright.errors import refusal
from spanwright.geometry.cross_section import DeckSection
from spanwright.geometry.frame import Frame
from spanwright.geometry.framing import ContinuousUnit

USUAL_MAX_PAD_IN = 12.0  # the longest pad, unless a sloping soffit needs a tall one: usual practice
_PAD_HALF_FT = 0.25  # half the length of the shortest pad, whose inner edge is the face of the support
_AT_JOINT_FT = 0.15  # by which the concrete stops short at a joint: an allowance for half its opening


@dataclass(frozen=True, eq=False)
class Spans:
    """The spans of a slab or of T-beams. Spans and supports are numbered from 0, and a span's `end` is 0 or 1."""

    job: Job
    joints: tuple[int, ...]  # as the design file numbers them
    units: tuple[ContinuousUnit, ...]

    @property
    def deck_section(self) -> DeckSection:
        """The cross section of the deck, which is the same at every station."""
        return self.job.layout.cross_section.prismatic("The analysis of a slab or of T-beams as one prismatic beam")

    @cached_property
    def reach_ft(self) -> float:
        """How far the concrete reaches past a bearing line, square to it."""
        return self.job.standard.quantity("cast_in_place.reach", "ft")

    @property
    def count(self) -> int:
        """The number of spans."""
        return self.units[-1][1]

    @cached_property
    def continuous_piers(self) -> list[int]:
        """The supports over which the superstructure is continuous."""
        return [pier for pier in range(1, self.count) if not self.on_pads(pier)]

    def on_pads(self, support: int) -> bool:
        """Whether the superstructure rests on pads here, as it does at a joint. Elsewhere it is cast on its support."""
        return has_deck_joint(self.job, self.units, support)

    def plane(self, span: int, end: int) -> Frame:
        """The frame of a bearing line, which at a jointed pier is set back from the centreline."""
        support = span + end
        setback_ft = self.reach_ft if 0 < support < self.count and self.on_pads(support) else 0.0
        return self.job.layout.supports[support].frame.moved(y=-setback_ft if end else setback_ft)

    def along_ft(self, support: int, square_ft: float) -> float:
        """The length along the bridge of a distance that is square to a support."""
        return square_ft / cos(radians(self.job.layout.supports[support].skew_deg))

    def face_ft(self, support: int) -> float:
        """The distance from a bearing line to the inner edge of the bearing area."""
        return _PAD_HALF_FT if self.on_pads(support) else self.reach_ft

    def anchorage_ft(self, support: int) -> float:
        """The least distance by which the bottom bars pass the bearing line at the end of a unit."""
        inside_cover_ft = self.reach_ft - self.job.standard.quantity("cover.superstructure", "ft")
        return inside_cover_ft - _AT_JOINT_FT if self.on_pads(support) else inside_cover_ft

    @cached_property
    def lengths_ft(self) -> tuple[float, ...]:
        """The length of each span between bearing lines, along whichever edge of the deck is the longer."""
        layout, edges_ft, lengths_ft = self.job.layout, self.deck_section.edges_ft, []
        for span in range(self.count):
            starts_ft, ends_ft = (layout.station_on(self.plane(span, end), edges_ft) for end in (0, 1))
            points = layout.point(np.linspace(starts_ft, ends_ft, 9), edges_ft)[..., :2]
            along_edges_ft = np.linalg.norm(np.diff(points, axis=0), axis=2).sum(axis=0)
            lengths_ft.append(round(float(along_edges_ft.max()), 3))
        return tuple(lengths_ft)

    def is_continuous(self, span: int) -> bool:
        """Whether a span is continuous at either end."""
        return span in self.continuous_piers or span + 1 in self.continuous_piers

    def skews_deg(self, span: int) -> tuple[float, float]:
        """The unsigned skews of a span's two supports."""
        start, end = self.job.layout.supports[span : span + 2]
        return abs(start.skew_deg), abs(end.skew_deg)


def cast_in_place_strains(job: Job) -> DeckStrains:
    """The strains that move a cast-in-place superstructure on its supports."""
    return DeckStrains(thermal_strain(job, "concrete"), job.standard.number("cast_in_place.shrinkage"))


def set_out(job: Job, spec: CastInPlace, *, name: str, max_turn_deg: float) -> Spans:
    """The spans, with joints placed where none are stated.

    `max_turn_deg` is the most that one span may curve through, and `name` is the type as that refusal calls it.
    """
    layout = job.layout
    turn_deg = np.degrees(layout.max_curvature * max(layout.spans_ft))
    if turn_deg > max_turn_deg:
        message = f"Curved {name} are not supported past {max_turn_deg:.1f} degrees a span; this is {turn_deg:.1f}."
        raise refusal("superstructure.type", message, "Shorten the spans, or use straight girders on chords.")
    joints = spec.joints
    if joints is None and spec.continuous and len(layout.spans_ft) > 1:
        joints = place_joints(
            job,
            longest_unit_ft=job.standard.quantity("cast_in_place.longest_unit", "ft"),
            max_expansion=max_expansion_lengths(job, cast_in_place_strains(job), pad_length_in=USUAL_MAX_PAD_IN),
        )
    return Spans(job, joints or (), units_between(job, joints or (), continuous=spec.continuous))
