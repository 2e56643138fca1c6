"""Centrelines of the usual bar shapes, and the spacing and lapping of runs of bars. Lengths are in feet.

Flat shapes are (points, 2) arrays; `place` stands copies of one along a frame's z.
"""

from math import ceil

import numpy as np
from numpy.typing import ArrayLike

from spanwright.geometry.frame import Array, Frame, unit, xyz
from spanwright.model.reinforcement import HOOP_CHORDS
from spanwright.standards.bars import Bar
from spanwright.units.rounding import round_up

USABLE_STOCK = 0.99  # of a bar's stock length, in plan: the rest allows for the slope that it follows
_CUT_STEP_FT = 0.5  # to which lapped bars are lengthened, so that more of them share a mark


def bend_radius(bar: Bar, *, tie: bool = False) -> float:
    """The radius of the centreline of a standard bend, in feet (LRFD Table 5.10.2.3-1)."""
    return (bar.bend_diameter_in(tie=tie) + bar.diameter_in) / 24


def hook_leg(bar: Bar, degrees: int = 90, *, tie: bool = False) -> float:
    """The length from the sharp corner to the tip of a standard hook, in feet (LRFD 5.10.2.1)."""
    return bend_radius(bar, tie=tie) * np.tan(np.radians(degrees if degrees < 180 else 90) / 2) + (
        bar.hook_tail_in(degrees, tie=tie) / 12
    )


def hooked(
    paths: ArrayLike, bar: Bar, toward: ArrayLike, *, start: bool = False, end: bool = False, degrees: int = 90
) -> Array:
    """Paths, flat or in space, with a standard 90 or 180 degree hook turned `toward` a direction at either end."""
    result, side = np.asarray(paths, float), np.asarray(toward, float)
    for wanted in (end, start):
        if wanted:
            tip, back = result[..., -1:, :], unit(result[..., -2:-1, :] - result[..., -1:, :])
            out = unit(side - back * (back * side).sum(axis=-1, keepdims=True))
            if degrees == 90:
                added = [tip + out * hook_leg(bar)]
            else:
                turn = tip + out * 2 * bend_radius(bar)
                added = [turn, turn + back * hook_leg(bar, 180)]
            result = np.concatenate([result, *added], axis=-2)
        result = result[..., ::-1, :]
    return result


def closed_tie(x: tuple[float, float], y: tuple[float, float], bar: Bar) -> Array:
    """A rectangle through these centreline coordinates, closed by 135 degree hooks in the corner (x[0], y[1])."""
    inward = np.array([np.sign(x[1] - x[0]), np.sign(y[0] - y[1])])
    corner, tail = np.array([x[0], y[1]]), unit(inward) * hook_leg(bar, 135, tie=True)
    # A 135 degree bend round the corner bar has its sharp corner outside the rectangle.
    overshoot = bend_radius(bar, tie=True) * np.sqrt(2) * inward
    first, last = corner - overshoot * (1, 0), corner - overshoot * (0, 1)
    return np.array([first + tail, first, (x[1], y[1]), (x[1], y[0]), (x[0], y[0]), last, last + tail])


def helix(diameter: float, turns: float, rise: float = 0.0) -> Array:
    """The path in space of a hoop, or of a spiral that rises so far, about the z axis."""
    along = np.linspace(0, 1, ceil(turns * HOOP_CHORDS) + 1)
    return xyz(
        diameter / 2 * np.cos(2 * np.pi * turns * along), diameter / 2 * np.sin(2 * np.pi * turns * along), rise * along
    )


def place(frame: Frame, shape: ArrayLike, positions: ArrayLike) -> Array:
    """World paths for a flat shape in the frame's x and y, one at each position along its z."""
    x, y = np.asarray(shape, float).T
    return frame.at(x, y, np.atleast_1d(np.asarray(positions, float))[:, None])


def at_most(start: float, end: float, spacing_in: float) -> Array:
    """Evenly spaced positions that include both ends, no further apart than the spacing."""
    return np.linspace(start, end, max(1, ceil(abs(end - start) * 12 / spacing_in - 1e-6)) + 1)


def centred(start: float, end: float, spacing_in: float) -> Array:
    """As many positions as fit between the ends at exactly the spacing."""
    spaces = int(abs(end - start) * 12 / spacing_in + 1e-6)
    return (start + end) / 2 + (np.arange(spaces + 1) - spaces / 2) * spacing_in / 12 * (1 if end >= start else -1)


def lapped(length: float, stock: float, lap: float) -> list[tuple[float, float]]:
    """Where each bar starts and ends, of the equal ones within the stock length that lap to make up a length."""
    pieces = max(1, ceil((length - lap) / (stock - lap) - 1e-9))
    if pieces == 1:
        return [(0.0, length)]
    each = min(stock, round_up((length + (pieces - 1) * lap) / pieces, 1 / 12))
    return [(start, start + each) for start in np.linspace(0, length - each, pieces).tolist()]


def cuts(lengths_ft: Array, stock_ft: float, lap_ft: float, *, equal: bool = True) -> tuple[Array, Array]:
    """Where each lapped bar starts and ends on lines side by side, each shaped (lines, bars to a line).

    All are cut alike, and the laps take up what the lines differ by. Lines too unlike for that end in a series.
    With `equal` false the bars are of stock length but for the last.
    """
    longest, spread = float(lengths_ft.max()), float(np.ptp(lengths_ft))
    pieces = lapped(longest, stock_ft, lap_ft)
    count, each = len(pieces), min(stock_ft, round_up(pieces[0][1], _CUT_STEP_FT) if equal else longest)
    if equal and count > 1 and (spread <= (count - 1) * lap_ft or spread > each - 2 * lap_ft):
        starts = np.linspace(0, np.maximum(lengths_ft - each, 0), count, axis=1)
        return starts, np.minimum(starts + each, lengths_ft[:, None])
    starts = np.minimum(np.arange(count) * (each - lap_ft), np.maximum(lengths_ft[:, None] - 2 * lap_ft, 0))
    return starts, np.column_stack([np.minimum(starts[:, :-1] + each, lengths_ft[:, None]), lengths_ft])
