"""A continuous beam on simple supports, by the flexibility method.

Feet and kips. Loads and deflections are positive downward, and a positive moment puts the bottom in tension.
"""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray

from spanwright.geometry.frame import Array

_CELLS = 200  # in each span, each of one stiffness
_NODES = np.linspace(0.0, 1.0, _CELLS + 1)
_TOUCH_FT = 1e-7


@dataclass(frozen=True, eq=False)
class Sections:
    """Places on a beam. The span tells the two sides of a support apart."""

    span: NDArray[np.intp]
    x_ft: Array  # from the start of that span


@dataclass(frozen=True, eq=False, kw_only=True)
class Influence:
    """Influence lines, one in each row. Each is sampled at an even step, on a grid through its own section."""

    load_ft: Array  # where the unit load stands, from the start of the beam
    step_ft: float
    upper: Array
    lower: Array  # the same as `upper`, but for the other side of a jump at the section

    def only(self, start_ft: ArrayLike, end_ft: ArrayLike) -> "Influence":
        """The same lines with only one length of the beam loaded, which may differ from row to row."""
        start, end = (np.asarray(limit, float)[..., None] for limit in (start_ft, end_ft))
        inside = (self.load_ft > start + _TOUCH_FT) & (self.load_ft < end - _TOUCH_FT)
        touching = (self.load_ft > start - _TOUCH_FT) & (self.load_ft < end + _TOUCH_FT)
        upper = np.where(inside, self.upper, touching * np.maximum(self.upper, 0))
        lower = np.where(inside, self.lower, touching * np.minimum(self.lower, 0))
        return Influence(load_ft=self.load_ft, step_ft=self.step_ft, upper=upper, lower=lower)


def deflected(curvature: Array, length: float) -> Array:
    """The deflection of a simple span at the ends of equal cells, from the curvature in each cell (the last axis)."""
    cells = curvature.shape[-1]
    step = length / cells
    slope = np.cumsum(curvature, axis=-1) * step
    rise = np.cumsum((slope - curvature * step / 2) * step, axis=-1)
    rise = np.concatenate([np.zeros_like(rise[..., :1]), rise], axis=-1)
    return rise[..., -1:] * np.linspace(0, 1, cells + 1) - rise


def _middles(values: Array) -> Array:
    """The mean of each two neighbours along the last axis."""
    return (values[..., 1:] + values[..., :-1]) / 2


def _simple_moment(length: ArrayLike, x: ArrayLike, load_at: ArrayLike) -> Array:
    """The moment at `x` in a simple span from a unit load at `load_at`; 0 for a load that is off the span."""
    near, far = np.minimum(x, load_at), np.maximum(x, load_at)
    return np.maximum(near, 0) * np.maximum(1 - far / np.asarray(length), 0)


class Beam:
    """A continuous beam. `stiffness` gives EI in kip-ft² at distances from the start; `hinges` carry no moment."""

    def __init__(
        self,
        spans_ft: Sequence[float],
        *,
        stiffness: Callable[[Array], Array] | float = 1.0,
        hinges: Collection[int] = (),
    ) -> None:
        self.spans_ft = np.asarray(spans_ft, float)
        self.supports_ft = np.concatenate([[0.0], np.cumsum(self.spans_ft)])
        self.nodes_ft = self.supports_ft[:-1, None] + self.spans_ft[:, None] * _NODES
        cells = _middles(self.nodes_ft)
        self.stiffness = stiffness(cells) if callable(stiffness) else np.full(cells.shape, stiffness)
        self._continuous = [index for index in range(1, len(self.spans_ft)) if index not in hinges]
        shortest = self.spans_ft.min()
        self.step_ft = 1.0 if shortest >= 60 else 0.5 if shortest >= 30 else 0.25

    def sections(self, fractions: ArrayLike) -> Sections:
        """The sections at the same fractions of every span."""
        x = self.spans_ft[:, None] * np.asarray(fractions, float)
        return Sections(np.repeat(np.arange(len(x)), x.shape[1]), x.ravel())

    def distance_ft(self, at: Sections) -> Array:
        """The distance of sections from the start of the beam."""
        return self.supports_ft[at.span] + at.x_ft

    @cached_property
    def support_moments(self) -> Array:
        """The moment at each support (the first axis) under a unit load at each node of each span."""
        count = len(self.spans_ft)
        flexibility, rotations = np.zeros((count + 1, count + 1)), np.zeros((count + 1, count, _CELLS + 1))
        unit_moments = _middles(np.array([1 - _NODES, _NODES]))
        for span, length in enumerate(self.spans_ft):
            curvature, ends = unit_moments / self.stiffness[span], slice(span, span + 2)
            flexibility[ends, ends] += curvature @ unit_moments.T * length / _CELLS
            rotations[ends, span] = deflected(curvature, length)  # by Maxwell's reciprocal theorem
        moments = np.zeros_like(rotations)
        if continuous := self._continuous:
            solved = np.linalg.solve(
                flexibility[np.ix_(continuous, continuous)], rotations[continuous].reshape(len(continuous), -1)
            )
            moments[continuous] = -solved.reshape(len(continuous), count, -1)
        return moments

    def _grid(self, through_ft: Array) -> Array:
        """The places of the unit load for each influence line, at an even step through its own section."""
        steps = np.arange(-1, self.supports_ft[-1] / self.step_ft + 2)
        return (through_ft % self.step_ft)[:, None] + steps * self.step_ft

    def _along(self, lines: Array, rows: NDArray[np.intp], load_ft: Array) -> Array:
        """Influence lines that are known at the nodes, read at `load_ft`. `rows` says which line each row wants."""
        values = np.zeros_like(load_ft)
        for row in set(rows.tolist()):
            values[rows == row] = np.interp(load_ft[rows == row], self.nodes_ft.ravel(), lines[row].ravel(), 0, 0)
        return values

    def influence(self, at: Sections) -> tuple[Influence, Influence]:
        """The influence lines of moment and of shear at sections, on one grid."""
        load = self._grid(self.distance_ft(at))
        x, length = at.x_ft[:, None], self.spans_ft[at.span, None]
        a = load - self.supports_ft[at.span, None]
        start, end = (self._along(self.support_moments, at.span + side, load) for side in (0, 1))
        continuity = (end - start) / length
        moment = _simple_moment(length, x, a) + start + continuity * x
        before = continuity - np.maximum(a, 0) / length
        after = continuity + np.maximum(1 - a / length, 0)
        upper, lower = np.where(a > x - _TOUCH_FT, after, before), np.where(a > x + _TOUCH_FT, after, before)
        return (
            Influence(load_ft=load, step_ft=self.step_ft, upper=moment, lower=moment),
            Influence(load_ft=load, step_ft=self.step_ft, upper=upper, lower=lower),
        )

    def reaction_influence(self) -> Influence:
        """The influence line of the reaction at each support."""
        count = len(self.spans_ft)
        shears = np.diff(self.support_moments, axis=0) / self.spans_ft[:, None, None]
        lines = np.zeros_like(self.support_moments)
        lines[:-1] += shears
        lines[1:] -= shears
        lines[range(count), range(count)] += 1 - _NODES
        lines[range(1, count + 1), range(count)] += _NODES
        load = self._grid(self.supports_ft)
        snapped = np.where(np.abs(load - self.supports_ft[:, None]) < _TOUCH_FT, self.supports_ft[:, None], load)
        upper = self._along(lines, np.arange(count + 1), snapped)
        at_end = (snapped == 0) | (snapped == self.supports_ft[-1])
        return Influence(load_ft=load, step_ft=self.step_ft, upper=upper, lower=np.where(at_end, 0.0, upper))

    def deflection_influence(self, at: Sections) -> Influence:
        """The influence line of deflection at each section, which is the shape under a unit load there."""
        places = self.distance_ft(at)
        shapes = np.array([self.under(points=[(place, 1.0)]).shape_ft for place in places])
        load = self._grid(places)
        lines = self._along(shapes, np.arange(len(places)), load)
        return Influence(load_ft=load, step_ft=self.step_ft, upper=lines, lower=lines)

    def under(self, uniform_klf: ArrayLike = 0.0, *, points: Sequence[tuple[float, float]] = ()) -> "Loaded":
        """The beam under a uniform load on each span, and (distance from the start, kips) point loads."""
        uniform = np.broadcast_to(np.asarray(uniform_klf, float), self.spans_ft.shape)
        places, forces = np.array(points, float).reshape(-1, 2).T
        moments = _middles(self.support_moments).mean(axis=-1) @ (uniform * self.spans_ft)
        if len(places):
            nodes = self.nodes_ft.ravel()
            moments += [np.interp(places, nodes, line.ravel()) @ forces for line in self.support_moments]
        return Loaded(self, uniform, places, forces, moments)


@dataclass(frozen=True, eq=False)
class Loaded:
    """A beam under loads that do not move."""

    beam: Beam
    uniform_klf: Array
    places_ft: Array
    forces_kip: Array
    support_moments_kipft: Array

    def moment_kipft(self, at: Sections) -> Array:
        """The moment at sections."""
        x, length = at.x_ft, self.beam.spans_ft[at.span]
        start, end = self.support_moments_kipft[at.span], self.support_moments_kipft[at.span + 1]
        a = self.places_ft[:, None] - self.beam.supports_ft[at.span]
        simple = self.uniform_klf[at.span] * x * (length - x) / 2 + self.forces_kip @ _simple_moment(length, x, a)
        return simple + start + (end - start) * x / length

    def shear_kip(self, at: Sections) -> Array:
        """The shear at sections."""
        x, length = at.x_ft, self.beam.spans_ft[at.span]
        a = self.places_ft[:, None] - self.beam.supports_ft[at.span]
        shares = np.where((a > 0) & (a < length), (a > x) - a / length, 0.0)
        simple = self.uniform_klf[at.span] * (length / 2 - x) + self.forces_kip @ shares
        return simple + np.diff(self.support_moments_kipft)[at.span] / length

    @cached_property
    def reactions_kip(self) -> Array:
        """The reaction at each support."""
        start, end = self.shear_kip(self.beam.sections([0.0, 1.0])).reshape(-1, 2).T
        direct = (self.places_ft == self.beam.supports_ft[:, None]) @ self.forces_kip
        return np.append(start, 0.0) - np.insert(end, 0, 0.0) + direct

    @cached_property
    def shape_ft(self) -> Array:
        """The deflection at each node of each span."""
        beam = self.beam
        curvature = self.moment_kipft(beam.sections(_middles(_NODES))).reshape(-1, _CELLS) / beam.stiffness
        return deflected(curvature, 1.0) * beam.spans_ft[:, None] ** 2

    def deflection_ft(self, at: Sections) -> Array:
        """The deflection at sections."""
        return np.interp(self.beam.distance_ft(at), self.beam.nodes_ft.ravel(), self.shape_ft.ravel())
