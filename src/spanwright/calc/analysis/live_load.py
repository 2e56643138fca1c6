"""Places vehicles and lane loads on influence lines for their worst effect. Everything here is for one lane."""

from dataclasses import dataclass
from itertools import accumulate
from math import floor

import numpy as np
from numpy.typing import ArrayLike, NDArray

from spanwright.calc.analysis.beam import Beam, Influence, Sections
from spanwright.calc.analysis.vehicles import FATIGUE_TRUCK, TANDEM, TRUCK, TRUCK_PAIR, AxleTrain
from spanwright.calc.lrfd.loads import DYNAMIC_ALLOWANCE, FATIGUE_DYNAMIC_ALLOWANCE, LANE_KLF, PAIR_SHARE
from spanwright.geometry.frame import Array

IMPACT = 1 + DYNAMIC_ALLOWANCE  # on the axles
FATIGUE_IMPACT = 1 + FATIGUE_DYNAMIC_ALLOWANCE


@dataclass(frozen=True, eq=False)
class ExtremeEffect:
    """The extreme of HL-93 on each influence line, in its two parts, and its concurrent effect on a companion line."""

    axles: Array  # without dynamic allowance
    lane: Array
    concurrent: Array  # with dynamic allowance

    @property
    def total(self) -> Array:
        """The axles with their dynamic allowance, and the lane load."""
        return IMPACT * self.axles + self.lane


def _read(lines: Array, index: Array) -> Array:
    """The value of each influence line at fractional indices. Both ends of a line are off the beam, and so zero."""
    index = np.clip(index, 0, lines.shape[1] - 1)
    below = np.minimum(index.astype(np.intp), lines.shape[1] - 2)
    rows, part = np.arange(len(lines))[:, None], index - below
    return lines[rows, below] * (1 - part) + lines[rows, below + 1] * part


def _swept(lines: Array, loads: Array, offsets: Array, lead: int) -> Array:
    """The effect of axles `offsets` steps past each position. Column 0 stands `lead` steps before the line starts."""
    width = lines.shape[1]
    total = np.zeros((len(lines), width + lead + 2))
    for load, offset in zip(loads.tolist(), offsets.tolist(), strict=True):
        steps = floor(offset + 1e-9)
        part = offset - steps
        total[:, lead - steps : lead - steps + width] += load * (1 - part) * lines
        if part > 1e-9:
            total[:, lead - steps - 1 : lead - steps - 1 + width] += load * part * lines
    return total


def _best_ahead(values: Array, reach: int) -> Array:
    """The greatest of each column and the `reach` columns after it."""
    best, covered = values.copy(), 0
    while covered < reach:
        shift = min(covered + 1, reach - covered)
        best[:, :-shift] = np.maximum(best[:, :-shift], best[:, shift:])
        covered += shift
    return best


def _place(lines: Array, loads: Array, offsets: Array, split: int, stretch: float) -> tuple[Array, Array]:
    """The greatest effect of a train of axles on each line, and the index at which each axle then stands.

    The axles from `split` on may be up to `stretch` steps further along.
    """
    reach = int(min(stretch, lines.shape[1]))
    lead, rows = int(offsets[-1]) + 2 + reach * (stretch < lines.shape[1]), np.arange(len(lines))
    if not reach:
        total = _swept(lines, loads, offsets, lead)
        best = total.argmax(axis=1)
        return total[rows, best], best[:, None] - lead + offsets
    front = _swept(lines, loads[:split], offsets[:split], lead)
    rear = _swept(lines, loads[split:], offsets[split:], lead)
    total = front + _best_ahead(rear, reach)
    best = total.argmax(axis=1)
    choices = np.minimum(best[:, None] + np.arange(reach + 1), rear.shape[1] - 1)
    further = rear[rows[:, None], choices].argmax(axis=1)
    return total[rows, best], best[:, None] - lead + offsets + further[:, None] * (np.arange(len(loads)) >= split)


def axle_effect(
    line: Influence, vehicle: AxleTrain, sign: int, *, relieving: bool = True, companion: Influence | None = None
) -> tuple[Array, Array]:
    """The static extreme of this sign, driving either way, and the concurrent effect on the companion.

    Without `relieving`, axles that would lessen the effect are left off, as LRFD 3.6.1.3.1 asks of HL-93.
    """
    lines = line.upper if sign > 0 else -line.lower
    adverse = lines if relieving else np.maximum(lines, 0)
    best, concurrent = np.zeros(len(lines)), np.zeros(len(lines))
    forward = (vehicle.axles_kip, vehicle.spacings_ft, vehicle.variable + 1)
    backward = (vehicle.axles_kip[::-1], vehicle.spacings_ft[::-1], len(vehicle.spacings_ft) - vehicle.variable)
    for axles, spacings, split in dict.fromkeys([forward, backward]):
        loads, offsets = np.array(axles), np.array([0.0, *accumulate(spacings)]) / line.step_ft
        for shift in sorted(set(((-offsets).round(6) % 1).tolist())):  # so that each axle meets the section exactly
            value, places = _place(adverse, loads, offsets + shift, split, vehicle.stretch_ft / line.step_ft)
            if companion is not None:
                acting = loads * (relieving | (_read(lines, places) > -1e-12))
                upper, lower = ((acting * _read(side, places)).sum(1) for side in (companion.upper, companion.lower))
                concurrent = np.where(value > best, np.where(abs(upper) > abs(lower), upper, lower), concurrent)
            best = np.maximum(best, value)
    return sign * best, concurrent


def lane_effect(line: Influence, sign: int, companion: Influence | None = None) -> tuple[Array, Array]:
    """The effect of 1 klf on every adverse length, and its concurrent effect on the companion."""
    upper, lower = np.maximum(sign * line.upper, 0), np.maximum(sign * line.lower, 0)
    area = sign * (upper + lower).sum(axis=1) * line.step_ft / 2
    if companion is None:
        return area, np.zeros_like(area)
    concurrent = companion.upper * (upper > 1e-12) + companion.lower * (lower > 1e-12)
    return area, concurrent.sum(axis=1) * line.step_ft / 2


def hl93(line: Influence, sign: int, *, pair: ArrayLike = False, companion: Influence | None = None) -> ExtremeEffect:
    """The extreme of this sign under one lane of HL-93. LRFD 3.6.1.3.1.

    `pair` marks the lines to which 90% of two trucks and the lane load also applies.
    """
    lane, lane_concurrent = (LANE_KLF * part for part in lane_effect(line, sign, companion))
    cases = [(TRUCK, np.ones_like(lane)), (TANDEM, np.ones_like(lane))]
    if np.any(pair):
        cases.append((TRUCK_PAIR, PAIR_SHARE * np.broadcast_to(np.asarray(pair, float), lane.shape)))
    parts = []
    for vehicle, share in cases:
        axles, concurrent = axle_effect(line, vehicle, sign, relieving=False, companion=companion)
        parts.append(share * np.array([axles, lane, IMPACT * concurrent + lane_concurrent]))
    stacked = np.array(parts)
    worst = (sign * (IMPACT * stacked[:, 0] + stacked[:, 1])).argmax(axis=0)
    return ExtremeEffect(*stacked[worst, :, np.arange(len(lane))].T)


def fatigue(line: Influence, sign: int) -> Array:
    """The extreme of this sign under the fatigue truck, with its dynamic allowance. LRFD 3.6.1.4."""
    return FATIGUE_IMPACT * axle_effect(line, FATIGUE_TRUCK, sign)[0]


def deflection_load(line: Influence) -> Array:
    """The greatest deflection under the truck alone, or a quarter of it with the lane load. LRFD 3.6.1.3.2."""
    truck = IMPACT * axle_effect(line, TRUCK, 1, relieving=False)[0]
    return np.maximum(truck, truck / 4 + LANE_KLF * lane_effect(line, 1)[0])


def negative_moment_region(beam: Beam, at: Sections) -> NDArray[np.bool_]:
    """Which sections lie between the points of contraflexure under a uniform load on every span."""
    return beam.under(1.0).moment_kipft(at) < -1e-6 * beam.spans_ft[at.span] ** 2
