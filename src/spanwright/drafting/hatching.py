"""Hatch patterns, as families of dashed lines that CAD and the plotter both draw."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from spanwright.drafting.ink import rotation
from spanwright.geometry import segments
from spanwright.geometry.frame import Array
from spanwright.geometry.projection import boundary


@dataclass(frozen=True)
class Family:
    """Parallel lines. Each is `step` along and across from the last, and shows `dash` of every `period`."""

    angle: float
    step: tuple[float, float]
    origin: tuple[float, float] = (0.0, 0.0)
    dash: float = 0.0
    period: float = 0.0  # 0 for unbroken lines


def hatch_lines(region: shapely.Geometry, families: Sequence[Family]) -> Array:
    """The segments that fill a region with a pattern."""
    edges = boundary(region)
    return np.concatenate([segments.NONE, *(_family_lines(edges, family) for family in families if len(edges))])


def _family_lines(edges: Array, family: Family) -> Array:
    """The segments of one family of lines that lie inside the boundary `edges`."""
    turn, (shift, gap) = rotation(family.angle), family.step
    x, y = np.moveaxis((edges - family.origin) @ turn.T, -1, 0)
    y = y / gap + 1e-7
    edge, row = _ranges(np.ceil(y.min(axis=1)), np.ceil(y.max(axis=1)))
    across = x[edge, 0] + (row - y[edge, 0]) / (y[edge, 1] - y[edge, 0]) * (x[edge, 1] - x[edge, 0])
    order = np.lexsort((across, row))
    row, start, end = row[order][0::2], across[order][0::2], across[order][1::2]
    if family.period:
        run, dash = _ranges(
            np.floor((start - row * shift) / family.period), np.ceil((end - row * shift) / family.period)
        )
        at = row[run] * shift + dash * family.period
        row, start, end = row[run], np.maximum(start[run], at), np.minimum(end[run], at + family.dash)
    lines = np.stack([np.column_stack([start, row * gap]), np.column_stack([end, row * gap])], axis=1)
    return lines[end > start + 1e-3] @ turn + family.origin


def _ranges(first: Array, past: Array) -> tuple[segments.Indices, Array]:
    """Expands ranges into their whole numbers. Returns the index of each number's range, and the numbers."""
    counts = (past - first).astype(np.int64)
    owner = np.repeat(np.arange(len(first)), counts)
    return owner, first[owner] + np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts, counts)
