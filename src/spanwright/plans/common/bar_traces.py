"""How a set of bars appears in a view: as lines, or as dots where it is cut or seen end on."""

from dataclasses import dataclass

import numpy as np

from spanwright.geometry import segments
from spanwright.geometry.frame import Array, Frame
from spanwright.geometry.segments import Bounds
from spanwright.model.reinforcement import BarSet, Form

# Drafting choices.
_SAME_PLACE_FT = 0.04  # bars that are nearer than this in the view are drawn once
_END_ON_FT = 0.15  # a bar that is no longer than this in the view is a dot
_STEEP = 0.72  # the cosine, to the line of sight, past which a cut bar is a dot
_MIN_REACH_FT = 1.0  # a section shows a bar that lies along it if it is this near, or within its spacing


@dataclass(frozen=True, eq=False)
class Trace:
    """What is drawn for one set of bars, in the view's coordinates."""

    lines: Array
    dots: Array
    anchors: Array  # places for a leader to touch


def trace(bars: BarSet, frame: Frame, *, cut: bool, window: Bounds, max_bars: int | None) -> Trace:
    """How a set looks down a frame's z axis, or cut on its plane z = 0: at most `max_bars`, from its two ends."""
    paths = frame.local(bars.centrelines)
    if cut:
        dots, paths = _cut(bars, paths)
    else:
        end_on = np.ptp(paths[..., :2], axis=1).max(axis=1) < _END_ON_FT
        dots, paths = paths[end_on, 0, :2], paths[~end_on]
    dots = _distinct(dots[((dots >= window[:2]) & (dots <= window[2:])).all(axis=1)], _SAME_PLACE_FT)
    flat = paths[..., :2]
    flat = flat[((flat.max(axis=1) >= window[:2]) & (flat.min(axis=1) <= window[2:])).all(axis=1)]
    flat = _distinct(flat, _SAME_PLACE_FT)
    if max_bars is not None and len(flat) > max_bars:
        flat = np.concatenate([flat[: (max_bars + 1) // 2], flat[len(flat) - max_bars // 2 :]])
    lines = segments.clipped(segments.of_paths(flat), window)
    lengths = np.linalg.norm(lines[:, 1] - lines[:, 0], axis=1)
    longest = lines[lengths >= 0.45 * lengths.max(initial=0)]
    touches = longest[:, :1] + (longest[:, 1:] - longest[:, :1]) * np.array([[0.12], [0.4], [0.62], [0.88]])
    return Trace(lines[lengths > 1e-4], dots, np.vstack([dots, touches.reshape(-1, 2)]))


def _cut(bars: BarSet, paths: Array) -> tuple[Array, Array]:
    """The dots and the paths in a section on z = 0: where bars pass through it, or else those nearest along it."""
    pieces = segments.of_paths(paths)
    legs = pieces[:, 1] - pieces[:, 0]
    lengths = np.linalg.norm(legs, axis=1)
    steep = np.abs(legs[:, 2]) > _STEEP * lengths
    through = steep & ((pieces[:, 0, 2] < 0) != (pieces[:, 1, 2] < 0))
    if through.any() or (lengths[steep].sum() > 0.5 * lengths.sum() and bars.form in (Form.STRAIGHT, Form.BENT)):
        at = pieces[through, 0] - legs[through] * (pieces[through, 0, 2] / legs[through, 2])[:, None]
        return at[:, :2], paths[:0]

    depths = paths[..., 2]
    away = np.maximum(0, np.maximum(depths.min(axis=1), -depths.max(axis=1)))
    near = np.flatnonzero(away <= max(_MIN_REACH_FT, (bars.spacing_in or 0) / 12))
    near = near[np.argsort(np.abs(depths.mean(axis=1))[near], kind="stable")]
    # Bars one behind another look the same, so only the first of each such row is drawn.
    middles, kept = paths[..., :2].mean(axis=1), list[int]()
    for index in near.tolist():
        if not kept or np.abs(middles[kept] - middles[index]).max(axis=1).min() > _END_ON_FT:
            kept.append(index)
    return np.zeros((0, 2)), paths[sorted(kept)]


def _distinct(shapes: Array, tolerance: float) -> Array:
    """The shapes in order, less any that repeat an earlier one within a tolerance."""
    if len(shapes) < 2:
        return shapes
    first: dict[bytes, int] = {}
    for index, rounded in enumerate(np.round(shapes / tolerance + 0.21) + 0.0):  # adding zero turns -0.0 into 0.0
        first.setdefault(rounded.tobytes(), index)
    return shapes[list(first.values())]
