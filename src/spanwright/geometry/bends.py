"""Bar centrelines: paths with sharp corners, and the arcs that round them."""

import numpy as np

from spanwright.geometry.frame import Array, unit


def leg_lengths(paths: Array) -> Array:
    """The length of each leg from corner to corner, for paths shaped (..., points, 3)."""
    return np.linalg.norm(np.diff(paths, axis=-2), axis=-1)


def turns(paths: Array) -> Array:
    """Radians turned at each inner corner."""
    legs = unit(np.diff(paths, axis=-2))
    return np.arccos(np.clip((legs[..., :-1, :] * legs[..., 1:, :]).sum(axis=-1), -1, 1))


def bent_length(paths: Array, radius: float) -> Array:
    """Length along the centreline with each corner rounded to `radius`."""
    angles = turns(paths)
    return leg_lengths(paths).sum(axis=-1) - radius * (2 * np.tan(angles / 2) - angles).sum(axis=-1)


def straight_lengths(paths: Array, radius: float) -> Array:
    """The straight length left in each leg between its bends. A negative one means that the bar cannot be bent."""
    taken = radius * np.tan(turns(paths) / 2)
    ends = np.zeros((*taken.shape[:-1], 1))
    return leg_lengths(paths) - np.concatenate([ends, taken], axis=-1) - np.concatenate([taken, ends], axis=-1)


def arcs(paths: Array, radius: float, points: int = 3) -> Array:
    """Points along the arc at each inner corner, shaped (..., corners, points, 3)."""
    legs = unit(np.diff(paths, axis=-2))
    before, after, angles = legs[..., :-1, :], legs[..., 1:, :], turns(paths)[..., None]
    inward = (after - before * np.cos(angles)) / np.maximum(np.sin(angles), 1e-9)
    start = paths[..., 1:-1, :] - before * radius * np.tan(angles / 2)
    swept = angles[..., None, :] * np.linspace(0, 1, points)[:, None]
    along = before[..., None, :] * np.sin(swept) + inward[..., None, :] * (1 - np.cos(swept))
    return start[..., None, :] + radius * along


def rounded(paths: Array, radius: float, points: int = 5) -> Array:
    """The paths as polylines through their arcs."""
    if not radius or paths.shape[-2] < 3:
        return paths
    middle = arcs(paths, radius, points).reshape(*paths.shape[:-2], -1, 3)
    return np.concatenate([paths[..., :1, :], middle, paths[..., -1:, :]], axis=-2)
