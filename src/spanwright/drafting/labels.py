"""Finds clear paper for labels and symbols, and draws leaders to them."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely

from spanwright.drafting import lettering
from spanwright.drafting.ink import HALO, Ink, Insert, Text, outlines, rotation
from spanwright.drafting.lettering import NOTE, PITCH
from spanwright.geometry import segments
from spanwright.geometry.frame import Array

# Lengths are in inches of paper. All of these numbers are drafting choices.
_CELL = 0.025  # the side of one cell of the raster that records where there is ink
_SHOULDER = 0.07  # the level stub between a leader's elbow and its lettering
_WIDEST = 1.7  # lettering wraps at this width
_ANGLES = np.radians([22, 48, 72, 108, 132, 158, 202, 228, 252, 288, 312, 338])  # the directions that a leader may take
# The lengths that a leader may have
_DISTANCES = np.array([0.16, 0.26, 0.38, 0.52, 0.7, 0.9, 1.15, 1.45, 1.85, 2.4, 3.2, 4.4])
_HEADINGS = np.repeat(np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)]), len(_DISTANCES), axis=0)
_REACHES = np.tile(_DISTANCES, len(_ANGLES))
_ELBOWS = _HEADINGS.T * _REACHES
_BATCH_ENDS = (32, 200)  # places are tried in batches, from the cheapest
_ALONG_LEADER = np.linspace(0.15, 1, 12)[:, None]  # where a leader is tested for crossing ink
_WRONG_SIDE = 0.4  # the cost of lettering on the other side from that asked for

# Costs, in inches of leader that a detailer would accept to avoid the fault.
_ON_TEXT = 1000
_THROUGH_TEXT = 20
_ON_INK = 2.5
_ON_HATCH = 0.5
_CROSSED_LEADER = 0.9
_CROSSED_LINE = 0.12
_GROWTH = 0.7  # for each inch by which the view grows
_DOT_RADIUS = 0.014  # of the dot at the tip of a leader


@dataclass(frozen=True, eq=False)
class Label:
    """Lettering for a thing, whose leader may touch it at any one of `anchors`."""

    anchors: Array
    text: str
    toward: Array  # the preferred way from the anchor; zero for none
    tip: str  # "arrow", "dot", "plain", or "none" for lettering that sits on its anchor where it can
    angle_deg: float = 0.0  # of lettering with no leader


class LabelPlacer:
    """Knows where a view already has ink, and adds lettering where it has none."""

    def __init__(self, ink: Ink, targets: Array) -> None:
        """`targets` are points that leaders will touch, and that lettering must therefore leave bare."""
        self.ink = ink
        bounds = np.reshape(ink.bounds(), (2, 2))
        self.low, self.high = bounds[0].copy(), bounds[1].copy()
        self._origin = bounds[0] - 2 * _CELL
        self._shape = np.ceil((bounds[1] - self._origin) / _CELL).astype(int) + 3
        flat = ink.flat()
        self._inked = self._raster(flat)
        self._inked[self._cells(targets)] = True
        self._sums = np.zeros(self._shape + 1, np.int32)  # of the inked cells below and left of each corner
        self._sums[1:, 1:] = self._inked
        np.cumsum(self._sums, axis=1, out=self._sums)
        np.cumsum(self._sums, axis=0, out=self._sums)
        self._hatched = shapely.union_all([hatch.region for hatch in ink.hatches])
        shapely.prepare(self._hatched)
        corners = outlines(flat.texts, HALO)
        self._boxes = np.stack([corners.min(axis=1), corners.max(axis=1)], axis=1)
        self._leaders = segments.NONE
        for insert in ink.inserts:
            self._reserve(np.reshape(insert.drawn.bounds(), (2, 2)))

    def _cells(self, points: Array) -> tuple[np.ndarray, np.ndarray]:
        """The column and row of the raster in which each point lies, or the nearest."""
        (x, y), (columns, rows) = self._origin.tolist(), self._shape.tolist()
        i, j = ((points[..., 0] - x) / _CELL).astype(int), ((points[..., 1] - y) / _CELL).astype(int)
        return np.minimum(np.maximum(i, 0), columns - 1), np.minimum(np.maximum(j, 0), rows - 1)

    def _raster(self, flat: Ink) -> np.ndarray:
        """A grid that is true in each cell that has ink."""
        lines = flat.edges()
        runs = lines[:, 1] - lines[:, 0]
        steps = (np.maximum(*np.abs(runs.T)) / _CELL).astype(int) + 2
        along = (np.arange(steps.sum()) - np.repeat(np.cumsum(steps) - steps, steps)) / np.repeat(steps - 1, steps)
        points = np.repeat(lines[:, 0].T, steps, axis=1) + np.repeat(runs.T, steps, axis=1) * along
        inked = np.zeros(self._shape, bool)
        inked[self._cells(points.T)] = True
        return inked

    def _reserve(self, box: Array) -> None:
        """Records a box that later lettering must keep out of."""
        self._boxes = np.concatenate([self._boxes, box[None]])
        self.low, self.high = np.minimum(self.low, box[0]), np.maximum(self.high, box[1])

    def _box_cost(self, low: Array, high: Array) -> Array:
        """The cost of each box for the ink that it covers, and for how much it enlarges the view."""
        (i0, j0), (i1, j1) = self._cells(low), self._cells(high)
        inked = self._sums[i1 + 1, j1 + 1] - self._sums[i0, j1 + 1] - self._sums[i1 + 1, j0] + self._sums[i0, j0]
        wider, taller = (
            np.maximum(self.low[axis] - low[:, axis], 0) + np.maximum(high[:, axis] - self.high[axis], 0)
            for axis in (0, 1)
        )
        return np.where(inked > 0, _ON_INK + 0.05 * inked, 0.0) + _GROWTH * (wider + taller)

    def _clash_cost(self, low: Array, high: Array) -> Array:
        """The cost of each box for the lettering, leaders and hatching that it covers."""
        (x0, y0), (x1, y1), ((u0, u1), (v0, v1)) = low.T[..., None], high.T[..., None], self._boxes.T
        cost = _ON_TEXT * ((x0 < u1) & (y0 < v1) & (x1 > u0) & (y1 > v0)).any(axis=1).astype(float)
        if len(self._leaders):
            cost += _THROUGH_TEXT * _enters(self._leaders, low, high).sum(axis=0)
        if self._hatched:
            cost += _ON_HATCH * shapely.contains_xy(self._hatched, (low + high) / 2)
        return cost

    def _leader_cost(self, leaders: Array) -> Array:
        """The cost of each leader for the lettering, lines and other leaders that it crosses."""
        through = _enters(leaders, self._boxes[:, 0], self._boxes[:, 1])
        along = leaders[:, :1] + (leaders[:, 1:] - leaders[:, :1]) * _ALONG_LEADER
        cost = _THROUGH_TEXT * through.sum(axis=1) + _CROSSED_LINE * self._inked[self._cells(along)].sum(axis=1)
        if len(self._leaders):
            crossed = _straddles(leaders, self._leaders) & _straddles(self._leaders, leaders).T
            cost += _CROSSED_LEADER * crossed.sum(axis=1)
        return cost

    def _cheapest(self, cost: Array, low: Array, high: Array, leaders: Array | None = None) -> tuple[int, float]:
        """The index and cost of the cheapest place. Slow costs are worked out only for places that could win."""
        cost = cost + self._box_cost(low, high)
        order, best, minimum = np.argsort(cost, kind="stable"), 0, np.inf
        for first, past in pairwise((0, *_BATCH_ENDS, len(order))):
            batch = order[first:past]
            batch = batch[cost[batch] < minimum]
            if not len(batch):
                break
            total = cost[batch] + self._clash_cost(low[batch], high[batch])
            hopeful = total < minimum
            batch, total = batch[hopeful], total[hopeful]
            if leaders is not None and len(batch):
                total += self._leader_cost(leaders[batch])
            if len(batch) and total.min() < minimum:
                best, minimum = int(batch[total.argmin()]), float(total.min())
        return best, minimum

    def label(self, label: Label, feet_per_inch: float) -> None:
        """Letters a label in the clearest place near one of its anchors."""
        lines = lettering.wrapped(label.text, _WIDEST)
        size = np.array([max(map(lettering.width, lines)), NOTE * (1 + PITCH * (len(lines) - 1))])
        sampled = sorted({step * (len(label.anchors) - 1) // 5 for step in range(6)})
        anchors = label.anchors[sampled] / feet_per_inch
        if label.tip != "none" or not self._letter_without_leader(label, anchors, lines, size):
            self._letter_with_leader(label, anchors, lines, size)

    def _letter_without_leader(self, label: Label, anchors: Array, lines: list[str], size: Array) -> bool:
        """Letters on or beside an anchor. Returns False, drawing nothing, if no place there is clear."""
        turn = rotation(label.angle_deg)
        half = np.abs(turn.T) @ size / 2 + 1.5 * HALO
        across = (size[1] / 2 + 0.05) * np.array([0, 1, -1, 1.8, -1.8])
        along = max(size[0], 0.22) * np.array([0, 0.3, -0.3, 0.6, -0.6])
        shifts = np.array([(u, v) for u in along for v in across]) @ turn
        if abs(label.toward @ turn[0]) > 0.9:  # lettering that reads toward its anchor, or away from it
            shifts = shifts + label.toward * (size[0] / 2 + 0.06)
        middles = (anchors[:, None] + shifts).reshape(-1, 2)
        cost = np.tile(
            np.linalg.norm(shifts - shifts[0], axis=1) + _WRONG_SIDE * (shifts @ label.toward < -1e-6), len(anchors)
        )
        best, minimum = self._cheapest(cost, middles - half, middles + half)
        if minimum >= _THROUGH_TEXT:
            return False
        for index, line in enumerate(lines):
            x, y = (middles[best] + np.array([0, size[1] / 2 - NOTE * (1 + PITCH * index)]) @ turn).tolist()
            self.ink.texts.append(Text(x, y, line, align=0.5, angle_deg=label.angle_deg))
        self._reserve(np.array([middles[best] - half, middles[best] + half]))
        return True

    def _letter_with_leader(self, label: Label, anchors: Array, lines: list[str], size: Array) -> None:
        """Letters at the end of the cheapest leader from any of the anchors."""
        # Every place about every anchor, with x and y as rows, which NumPy runs along fastest.
        starts = np.repeat(anchors.T, len(_REACHES), axis=1)
        lefts = np.where(_HEADINGS[:, 0] > 0, 0, size[0] + _SHOULDER + 2 * HALO)
        corner = _ELBOWS - [lefts, np.full(len(lefts), size[1] + 1.5 * HALO - NOTE / 2)]
        ends, low = ((anchors.T[..., None] + shift[:, None]).reshape(2, -1) for shift in (_ELBOWS, corner))
        high = low + size[:, None] + [[_SHOULDER + 2 * HALO], [3 * HALO]]
        cost = _REACHES + 0.5 * (np.hypot(*label.toward) - _HEADINGS @ label.toward)
        leaders = np.array([starts, ends]).transpose(2, 0, 1)
        best, _ = self._cheapest(np.tile(cost, len(anchors)), low.T, high.T, leaders)

        tip, elbow = leaders[best]
        side = 1 if elbow[0] > tip[0] else -1
        self.ink.line([tip, elbow, elbow + np.array([side * (_SHOULDER - HALO), 0])], "leader")
        if label.tip == "arrow":
            self.ink.arrow(tip, elbow, "leader")
        elif label.tip == "dot":
            self.ink.dots.append(("leader", tip[None], _DOT_RADIUS))
        x = float(elbow[0] + _SHOULDER + 0.005 if side > 0 else elbow[0] - _SHOULDER - 0.005)
        for index, line in enumerate(lines):
            self.ink.texts.append(Text(x, float(elbow[1]) - NOTE * (0.5 + PITCH * index), line, align=(1 - side) / 2))
        self._reserve(np.array([low[:, best], high[:, best]]))
        self.keep_clear_of(tip, elbow)

    def keep_clear_of(self, start: Array, end: Array) -> None:
        """Records a line that later lettering must avoid, as it does a leader."""
        self._leaders = np.concatenate([self._leaders, [[start, end]]])

    def clear_spot(self, spots: Array, box: Array) -> Array:
        """Reserves and returns the best spot for a box: the nearest to the first that covers little or nothing."""
        best, _ = self._cheapest(np.linalg.norm(spots - spots[0], axis=1), spots + box[0], spots + box[1])
        self._reserve(spots[best] + box)
        return spots[best]

    def add(self, inserts: list[Insert], spots: Array) -> Array:
        """Places symbols, drawn about the origin, together at the earliest clear spot."""
        ink = Ink(inserts=inserts)
        spot = self.clear_spot(spots, np.reshape(ink.bounds(), (2, 2)) + np.array([[-HALO], [HALO]]))
        self.ink.add(ink.moved(*spot.tolist()))
        return spot


def _enters(lines: Array, low: Array, high: Array) -> np.ndarray:
    """For each line and each box, whether the line enters it from outside."""
    half = (high - low) / 2
    (w, h), (u, v), (dx, dy) = half.T, (low + half).T, ((lines[:, 1] - lines[:, 0]) / 2).T[..., None]
    x, y, reach_x, reach_y = lines[:, 0, :1] - u, lines[:, 0, 1:] - v, np.abs(dx), np.abs(dy)
    overlaps = (np.abs(x + dx) < w + reach_x) & (np.abs(y + dy) < h + reach_y)
    return overlaps & (np.abs(x * dy - y * dx) < w * reach_y + h * reach_x) & ((np.abs(x) > w) | (np.abs(y) > h))


def _straddles(lines: Array, others: Array) -> np.ndarray:
    """For each line and each other, whether the other's ends lie on opposite sides of it."""
    (x, y), (dx, dy) = lines[:, 0].T[..., None], (lines[:, 1] - lines[:, 0]).T[..., None]
    start, end = (dx * (v - y) - dy * (u - x) for u, v in others.transpose(1, 2, 0))
    return start * end < 0
