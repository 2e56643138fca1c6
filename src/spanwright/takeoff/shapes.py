"""What a bar bender needs to know of a set of bars: its length, its flat shape, and any series. In inches."""

from dataclasses import dataclass
from functools import cached_property
from math import pi

import numpy as np

from spanwright.geometry import bends
from spanwright.geometry.frame import Array, unit
from spanwright.model.reinforcement import BarSet, Form
from spanwright.takeoff.tables import Bend, Series
from spanwright.units.rounding import round_to

_SPRUNG_RAD = np.radians(3.0)  # a smaller turn, such as a crown, is sprung on site and not bent in the shop
_ALIKE_IN, _ALIKE_RAD = 0.5, np.radians(1.5)  # bars that differ by less share a mark. Drafting choice
_EVEN_IN = 1.0  # the most that a bar of a series may differ from an even progression. Drafting choice
_SQUARE_WITHIN_DEG = 20  # a bend this near to 90 degrees counts as square in a shape's name. Drafting choice
_CLOSED_TIE_DEG = 350  # a tie that turns through more than this may be a closed one


@dataclass(frozen=True)
class Precision:
    """The steps to which a bill gives lengths and legs."""

    length_in: float
    leg_in: float

    @classmethod
    def of(cls, *, si: bool) -> "Precision":
        """Lengths to 1 in and legs to 1/2 in, or both to 10 mm in SI."""
        return cls(10 / 25.4, 10 / 25.4) if si else cls(1.0, 0.5)


@dataclass(frozen=True, eq=False, kw_only=True)
class BarShape:
    """One set of bars, unfolded into a plane."""

    bars: BarSet
    lengths_in: Array  # of each bar
    legs_in: Array  # (bars, legs) between sharp corners; none for a straight bar, a hoop or a spiral
    outside_in: Array  # the same legs, out to out
    turns_rad: Array  # signed, at each corner
    coil: tuple[float, float, float] | None  # centreline diameter, pitch and turns
    runs: int  # of a series; 0 where the bars are all alike

    def matches(self, other: "BarShape", precision: Precision) -> bool:
        """Whether one mark describes both, taken from either end and either face."""
        if self._per_run != other._per_run or self.turns_rad.shape != other.turns_rad.shape:
            return False
        if not (self.runs or self.coil or len(self.turns_rad)):
            size, other_size = (
                round_to(float(shape.lengths_in.mean()), precision.length_in) for shape in (self, other)
            )
            if size == other_size:
                return True
        if any(
            abs(size - other_size) > _ALIKE_IN for size, other_size in zip(self._sizes_in, other._sizes_in, strict=True)
        ):
            return False
        legs, other_legs = self.outside_in.mean(axis=0), other.outside_in.mean(axis=0)
        return any(
            np.all(np.abs(legs - other_legs[::direction]) <= _ALIKE_IN)
            and np.all(np.abs(self.turns_rad - face * other.turns_rad[::direction]) <= _ALIKE_RAD)
            for direction in (1, -1)
            for face in (1, -1)
        )

    @cached_property
    def _sizes_in(self) -> tuple[float, ...]:
        """The shortest and longest length, then a coil's diameter and pitch: the sizes that like bars must share."""
        return (float(self.lengths_in.min()), float(self.lengths_in.max()), *(self.coil or ())[:2])

    @property
    def _per_run(self) -> int:
        """The number of bars in one run of a series; 0 where the set is not a series."""
        return self.bars.count // self.runs if self.runs else 0

    @property
    def name(self) -> str:
        """The shape as the bill names it: "straight", "L", "U", "Z", "hooked", "closed tie", "stirrup" and so on."""
        degrees = np.degrees(self.turns_rad)
        if self.coil or not len(degrees):
            return self.bars.form.value if self.coil else "straight"
        square = np.all(np.abs(np.abs(degrees) - 90) < _SQUARE_WITHIN_DEG)
        one_way = abs(degrees.sum()) > np.abs(degrees).sum() - 1
        if self.bars.form is Form.TIE and one_way and abs(degrees.sum()) > _CLOSED_TIE_DEG and len(degrees) > 3:
            ends = self._outline()[[0, -1]]
            if np.linalg.norm(ends[0] - ends[1]) < self.legs_in.max() and not self._hooked:
                return "closed tie"
        if self._hooked:
            return "hooked"
        if square and len(degrees) <= 2:
            return "L" if len(degrees) == 1 else "U" if one_way else "Z"
        return "stirrup" if self.bars.form is Form.TIE else "bent"

    @property
    def _hooked(self) -> bool:
        """Whether it is one leg with a 180 degree hook at an end or both."""
        half_turns = np.abs(self.legs_in[0, 1:-1] - 24 * self.bars.radius_ft) < 0.1
        return bool(half_turns.any()) and len(self.turns_rad) == 2 * half_turns.sum()

    def _outline(self) -> Array:
        """The corners of the bar laid flat, with its longest leg along x."""
        legs = self.legs_in.mean(axis=0)
        headings = np.concatenate([[0.0], np.cumsum(self.turns_rad)])
        longest = int(legs.round(2).argmax())
        points = np.concatenate([[0.0], np.cumsum(legs * np.exp(1j * (headings - headings[longest])))])
        points = points - points[longest]
        y = points.imag if points.imag.sum() >= 0 else -points.imag
        return np.column_stack([points.real - points.real.min(), y - y.min()])

    def bend(self, precision: Precision) -> Bend | None:
        """The bend diagram's outline and rounded dimensions; None for a straight bar."""
        if self.coil:
            diameter, pitch, turns = self.coil
            around, spiral = np.linspace(0, 2 * pi, 37), self.bars.form is Form.SPIRAL
            return Bend(
                outline_in=diameter / 2 * np.column_stack([1 + np.cos(around), 1 + np.sin(around)]),
                legs_in=(),
                angles_deg=(),
                diameter_in=round_to(diameter + self.bars.bar.diameter_in, precision.leg_in),
                lap_in=0.0 if spiral else round_to(max(turns - 1, 0) * pi * diameter, precision.length_in),
                pitch_in=round_to(pitch, precision.leg_in / 2) if spiral else 0.0,
                turns=round(turns, 1) if spiral else 0.0,
            )
        if not len(self.turns_rad):
            return None
        return Bend(
            outline_in=self._outline(),
            legs_in=tuple(round_to(leg, precision.leg_in) for leg in self.outside_in.mean(axis=0).tolist()),
            angles_deg=tuple(np.abs(np.degrees(self.turns_rad)).round().tolist()),
        )

    def series(self, runs: int, precision: Precision) -> Series:
        """The lengths of the series as the bill gives them. `runs` counts those of every set that shares the mark."""
        run = np.sort(self.lengths_in).reshape(-1, self.runs).mean(axis=1)
        even = np.abs(run - np.linspace(run[0], run[-1], len(run))).max() <= _EVEN_IN
        spreads = np.ptp(self.outside_in, axis=0)
        varying = {
            leg: (round_to(column.min(), precision.leg_in), round_to(column.max(), precision.leg_in))
            for leg, column in enumerate(self.outside_in.T)
            if spreads[leg] > _ALIKE_IN
        }
        return Series(
            runs=runs,
            each=len(run),
            shortest_in=round_to(run[0], precision.length_in),
            longest_in=round_to(run[-1], precision.length_in),
            varying=varying,
            uneven_in=() if even else tuple(round_to(length, precision.length_in) for length in run.tolist()),
        )


def unfold(bars: BarSet) -> BarShape:
    """Lays a set of bars flat, and measures its legs and bends.

    If the bars are all alike, only the middle one is used.
    """
    lengths_in, coil = 12 * bars.lengths_ft, None
    runs = _series_runs(lengths_in) if bars.is_series else 0
    paths_in = 12 * (bars.paths if runs else bars.paths[bars.count // 2][None])
    legs = outside = np.zeros((len(paths_in), 0))
    turns = np.zeros(0)
    if bars.form in (Form.HOOP, Form.SPIRAL):
        coil, arc_over_chord = _coil(paths_in[0])
        lengths_in = lengths_in * arc_over_chord
    elif bars.form is not Form.STRAIGHT and paths_in.shape[1] > 2:
        angles = bends.turns(paths_in)
        corners = np.flatnonzero(angles.max(axis=0) > _SPRUNG_RAD)
        if len(corners):
            legs = np.add.reduceat(bends.leg_lengths(paths_in), np.concatenate([[0], corners + 1]), axis=1)
            gain, outside = _to_outside(angles[:, corners], 12 * bars.radius_ft, bars.bar.diameter_in), legs.copy()
            outside[:, 1:] += gain
            outside[:, :-1] += gain
            turns = angles[:, corners].mean(axis=0) * _turn_signs(paths_in[0], corners)
    return BarShape(
        bars=bars, lengths_in=lengths_in, legs_in=legs, outside_in=outside, turns_rad=turns, coil=coil, runs=runs
    )


def _to_outside(angles: Array, radius_in: float, db_in: float) -> Array:
    """What each leg gains at a corner when it is measured out to out instead of along the centreline.

    Up to 90 degrees it runs to where the outer faces meet; past that, to the far side of the bend.
    """
    tangent = np.tan(angles / 2)
    return np.where(angles <= pi / 2, db_in / 2 * tangent, radius_in * (1 - tangent) + db_in / 2)


def _turn_signs(path: Array, corners: np.ndarray) -> Array:
    """1 for each corner that turns the same way as the one nearest to square, and -1 for each other."""
    legs = unit(np.diff(path, axis=0))
    normals = np.cross(legs[corners], legs[corners + 1])
    plane = unit(normals[np.linalg.norm(normals, axis=1).round(6).argmax()])
    return np.where(normals @ plane < -1e-6, -1.0, 1.0)


def _coil(path: Array) -> tuple[tuple[float, float, float], float]:
    """The diameter, pitch and turns of a helix traced in equal chords, and the ratio of its length to theirs."""
    inward = np.diff(path, 2, axis=0)
    step = float(np.median(np.arccos(np.clip((unit(inward[:-1]) * unit(inward[1:])).sum(axis=1), -1, 1))))
    diameter = float(np.median(np.linalg.norm(inward, axis=1))) / (1 - np.cos(step))
    axis = unit(np.cross(inward[:-1], inward[1:]).sum(axis=0))
    rise = float(np.median(np.abs(np.diff(path, axis=0) @ axis)))
    coil = (float(diameter), rise * 2 * pi / step, (len(path) - 1) * step / (2 * pi))
    return coil, float(step / 2 / np.sin(step / 2))


def _series_runs(lengths_in: Array) -> int:
    """How many like runs the lengths make: the number that brings them nearest to an even progression."""
    ordered, count = np.sort(lengths_in), len(lengths_in)

    def misfit(runs: int) -> float:
        even = np.linspace(ordered[0], ordered[-1], count // runs).repeat(runs)
        return round(float(np.abs(ordered - even).max()), 3)

    alike = (
        runs
        for runs in range(1, count // 2 + 1)
        if count % runs == 0 and np.ptp(ordered.reshape(-1, runs), axis=1).max() <= _EVEN_IN
    )
    return min(alike, key=misfit)
