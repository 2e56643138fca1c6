"""Where a cast-in-place superstructure is jointed, where it bears, and how long its spans are."""

from dataclasses import dataclass
from functools import cached_property
from math import cos, radians

import numpy as np

from spanwright.calc import bearings
from spanwright.calc.job import Job
from spanwright.calc.joints import place_joints, units_between
from spanwright.design.superstructures.cast_in_place import CastInPlace
from spanwright.errors import refusal
from spanwright.geometry.frame import Frame
from spanwright.geometry.framing import ContinuousUnit

PAD_ROOM_IN = 12.0  # the longest pad, unless a sloping soffit needs a tall one
_PAD_HALF_FT = 0.25  # of the shortest pad, whose inner edge is the face of the support


@dataclass(frozen=True, eq=False)
class Spans:
    """Spans and supports are numbered from 0, and the `end` of a span is 0 or 1."""

    job: Job
    joints: tuple[int, ...]
    units: tuple[ContinuousUnit, ...]

    @cached_property
    def reach_ft(self) -> float:
        return self.job.standard.quantity("cast_in_place.reach", "ft")

    @property
    def count(self) -> int:
        return self.units[-1][1]

    @cached_property
    def continuous_piers(self) -> list[int]:
        return [pier for first, last in self.units for pier in range(first + 1, last)]

    def on_pads(self, support: int) -> bool:
        """Whether the deck has a joint here."""
        kind = self.job.design.supports[support]
        return kind.has_backwall if kind.is_abutment else support not in self.continuous_piers

    def plane(self, span: int, end: int) -> Frame:
        """The bearing line, which at a jointed pier is set back from the centreline."""
        support = span + end
        back = self.reach_ft * (0 < support < self.count and self.on_pads(support))
        return self.job.layout.supports[support].frame.moved(y=(1 - 2 * end) * back)

    def along_ft(self, support: int, square_ft: float) -> float:
        return square_ft / cos(radians(self.job.layout.supports[support].skew_deg))

    def face_ft(self, support: int) -> float:
        """From the bearing line to the inner edge of the bearing area."""
        return _PAD_HALF_FT if self.on_pads(support) else self.reach_ft

    def anchorage_ft(self, support: int) -> float:
        """By which bottom bars at least pass the bearing line at the end of a unit."""
        return self.reach_ft - self.job.standard.quantity("cover.superstructure", "ft") - 0.15 * self.on_pads(support)

    @cached_property
    def lengths_ft(self) -> tuple[float, ...]:
        """Between bearing lines, along whichever edge of the deck is the longer."""
        layout, lengths = self.job.layout, []
        for span in range(self.count):
            start, end = (layout.station_on(self.plane(span, at), layout.edges_ft) for at in (0, 1))
            points = layout.point(np.linspace(start, end, 9), layout.edges_ft)[..., :2]
            lengths.append(round(float(np.linalg.norm(np.diff(points, axis=0), axis=2).sum(axis=0).max()), 3))
        return tuple(lengths)

    def is_continuous(self, span: int) -> bool:
        return span in self.continuous_piers or span + 1 in self.continuous_piers

    def skews_deg(self, span: int) -> tuple[float, float]:
        start, end = self.job.layout.supports[span : span + 2]
        return abs(start.skew_deg), abs(end.skew_deg)

    @property
    def shrinkage(self) -> float:
        return self.job.standard.number("cast_in_place.shrinkage")

    @property
    def thermal(self) -> float:
        return bearings.thermal_strain(self.job, "concrete")


def set_out(job: Job, spec: CastInPlace, *, name: str, max_turn_deg: float) -> Spans:
    """`name` is the type as a refusal calls it, and `greatest_turn_deg` the most that one span may curve through."""
    layout, standard, count = job.layout, job.standard, len(job.layout.spans_ft)
    turn_deg = np.degrees(layout.max_curvature * max(layout.spans_ft))
    if turn_deg > max_turn_deg:
        message = f"Curved {name} are not supported past {max_turn_deg:.1f} degrees a span; this is {turn_deg:.1f}."
        raise refusal("superstructure.type", message, "Shorten the spans, or use straight girders on chords.")
    joints = spec.joints
    if joints is None and spec.continuous and count > 1:
        thermal, shrinkage = bearings.thermal_strain(job, "concrete"), standard.number("cast_in_place.shrinkage")
        at_pad, at_joint = bearings.reach_ft(
            job, room_in=PAD_ROOM_IN, thermal_strain=thermal, shortening_strain=shrinkage
        )
        longest = standard.quantity("cast_in_place.longest_unit", "ft")
        joints = place_joints(job, longest_ft=longest, at_bearing_ft=at_pad, at_joint_ft=at_joint)
    units = units_between(job, joints or ())
    return Spans(job, joints or (), units if spec.continuous else tuple((span, span + 1) for span in range(count)))
