"""Straight segments in bulk, shaped (segments, 2 ends, coordinates): clipping, cutting and merging."""

from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike, NDArray

from spanwright.geometry.frame import Array

Indices = NDArray[np.int64]
Bounds = tuple[float, float, float, float]  # least x, least y, greatest x, greatest y
NONE: Array = np.zeros((0, 2, 2))


def of_paths(paths: ArrayLike) -> Array:
    """The segments of one polyline, or of many that have as many points each."""
    points = np.asarray(paths, float)
    return np.concatenate([points[..., :-1, :], points[..., 1:, :]], axis=-1).reshape(-1, 2, points.shape[-1])


def of_rings(rings: ArrayLike) -> Array:
    """The segments round one polygon, or round many that have as many corners each."""
    points = np.asarray(rings, float)
    return of_paths(np.concatenate([points, points[..., :1, :]], axis=-2))


def inside_interval(start: Array, end: Array) -> tuple[Array, Array]:
    """The fractions of a segment between which it is inside several half-spaces; empty where the first is greater.

    Each row of `start` and `end` is that end's distance inside one half-space.
    """
    start, end = np.ascontiguousarray(start), np.ascontiguousarray(end)  # NumPy is slow across short, last axes.
    with np.errstate(divide="ignore", invalid="ignore"):
        crossing = start / (start - end)
    enters = np.where(start < 0, np.where(end < 0, 2.0, crossing), 0.0)
    leaves = np.where((end < 0) & (start >= 0), crossing, 1.0)
    return enters.max(axis=0), leaves.min(axis=0)


def inside_box(segments: Array, low: Array, high: Array) -> tuple[Array, Array]:
    """`inside_interval` for one box."""
    ends = np.ascontiguousarray(segments.transpose(1, 2, 0))
    return inside_interval(*np.concatenate([ends - low[:, None], high[:, None] - ends], axis=1))


def inside_convex(segments: Array, corners: Array) -> Array:
    """Each segment's signed distances inside the sides of its own anticlockwise polygon, at its two ends."""
    (x, y), ends = np.ascontiguousarray(corners.T), np.ascontiguousarray(segments.T)[:, :, None]
    dx, dy = np.roll(x, -1, axis=0) - x, np.roll(y, -1, axis=0) - y
    return ((ends[1] - y) * dx - (ends[0] - x) * dy) / np.sqrt(dx * dx + dy * dy)


def between(segments: Array, start: Array, end: Array) -> Array:
    """The part of each segment between two fractions of it."""
    return segments[:, :1] + (segments[:, 1:] - segments[:, :1]) * np.column_stack([start, end])[..., None]


def clipped(segments: Array, bounds: Bounds) -> Array:
    """The parts of flat segments that lie within a box."""
    start, end = inside_box(segments, np.maximum(bounds[:2], -1e9), np.minimum(bounds[2:], 1e9))
    kept = start < end
    return between(segments[kept], start[kept], end[kept])


def without(segments: Array, owner: Indices, start: Array, end: Array) -> Array:
    """What is left, in order, once each interval is taken out of the segment that owns it."""
    real = start < end
    every = np.arange(len(segments))
    owners = np.concatenate([owner[real], every, every])
    starts = np.concatenate([start[real], np.full(len(every), -1.0), np.ones(len(every))]) + 4 * owners
    ends = np.concatenate([end[real], np.zeros(len(every)), np.full(len(every), 2.0)]) + 4 * owners
    order = np.argsort(starts, kind="stable")
    owners, starts, reached = owners[order], starts[order], np.maximum.accumulate(ends[order])
    gap = np.flatnonzero((starts[1:] > reached[:-1] + 1e-6) & (owners[1:] == owners[:-1]))
    return between(segments[owners[gap]], reached[gap] - 4 * owners[gap], starts[gap + 1] - 4 * owners[gap])


def merged(segments: Array, under: Array = NONE, tolerance: float = 2e-3) -> Array:
    """Flat segments with those that lie on one line joined, less whatever `under` already covers."""
    both = np.concatenate([segments, under])
    own = np.arange(len(both)) < len(segments)
    long = np.linalg.norm(both[:, 1] - both[:, 0], axis=1) > tolerance
    both, own = both[long], own[long]
    if not own.any():
        return NONE
    run = both[:, 1] - both[:, 0]
    angle = (np.arctan2(run[:, 1], run[:, 0]) + 0.1) % np.pi - 0.1
    along = np.column_stack([np.cos(angle), np.sin(angle)])
    across = along[:, 0] * both[:, 0, 1] - along[:, 1] * both[:, 0, 0]
    keys = np.round(angle / 1e-5).astype(np.int64) * 2**32 + np.round(across / tolerance + 0.137).astype(np.int64)
    _, first, line = np.unique(keys, return_index=True, return_inverse=True)
    origins, directions = both[first, 0], along[first]
    places = np.sort(((both - origins[line, None]) * directions[line, None]).sum(axis=-1), axis=1)

    # Every line gets its own stretch of one axis, along which the ends are swept.
    stride = 2 * np.abs(places).max() + 2
    events = (places + (line * stride)[:, None]).ravel()
    order = np.argsort(events, kind="stable")
    steps = np.tile([1, -1], len(both))
    drawn, covered = (np.cumsum((steps * np.repeat(mask, 2))[order])[:-1] for mask in (own, ~own))
    events, lines = events[order], np.repeat(line, 2)[order]
    wanted = np.flatnonzero((drawn > 0) & (covered == 0) & (np.diff(events) > 1e-7))
    if not len(wanted):
        return NONE
    opens = np.concatenate([[True], events[wanted[1:]] - events[wanted[:-1] + 1] > tolerance])
    starts, ends = wanted[opens], wanted[np.roll(opens, -1)] + 1
    owner = lines[starts]
    spans = np.column_stack([events[starts], events[ends]]) - (owner * stride)[:, None]
    result = origins[owner, None] + directions[owner, None] * spans[..., None]
    return result[spans[:, 1] - spans[:, 0] > 2 * tolerance]


def strung(segments: Array) -> tuple[Array, NDArray[np.bool_]]:
    """The points of polylines that join each segment to the one before where they meet, and which points open one."""
    kept = np.ones((len(segments), 2), bool)
    gaps = np.abs(segments[1:, 0] - segments[:-1, 1]) > 1e-7
    kept[1:, 0] = gaps[:, 0] | gaps[:, 1]
    return segments[kept], np.nonzero(kept)[1] == 0


def chained(segments: Array) -> list[list[list[float]]]:
    """Those polylines, each as a list of points."""
    points, opens = strung(segments)
    listed = points.tolist()
    return [listed[start:end] for start, end in pairwise([*np.flatnonzero(opens).tolist(), len(points)])]


def spelled(points: Array, opens: NDArray[np.bool_], move: str, line: str) -> str:
    """Strung points as text, by a % format for those that open a polyline and another for the rest."""
    return "".join([move if first else line for first in opens.tolist()]) % tuple(points.ravel().tolist())
