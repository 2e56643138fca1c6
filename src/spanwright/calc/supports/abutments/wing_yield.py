"""The yield lines of a wing whose barrier is struck. Extreme Event II, with phi = 1.

A wing is a plate held only where it meets the body. The strike stands well above that, and so twists the wing as much
as it bends it. Straight lines that cut the plate off from the body are tried, with moments taken about each. A line
starts at (xa, za), where x is from the root and z is below the top, and its slope is measured from the level.
"""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from spanwright.calc.supports.abutments.wing_loads import WingLoads
from spanwright.geometry.frame import Array

_ALONG = (np.arange(12) + 0.5) / 12  # the places at which a length is sampled
_ON_UNDERSIDE = np.array([0, 0.05, 0.1, 0.15, 0.2, 0.27, 0.35, 0.45, 0.55, 0.7, 0.85, 1])
_ON_TOP = np.array([0, 0.25, 0.5, 0.75])


class WingBarRows(NamedTuple):
    """The horizontal bars of a wing's back face, above the seats or below them."""

    depths_ft: Array  # below the top
    hooked: bool  # in the body; or else they are taken to stop at the root
    development_ft: float


class YieldLines:
    """The first line is the root itself. Every array has a value for each line, for a unit rotation about it."""

    def __init__(self, wing: WingLoads) -> None:
        self.wing, length, upper = wing, wing.length_ft, wing.upper_ft
        x = length * _ON_UNDERSIDE
        ends = [
            *zip(x, wing.height_ft(x), strict=True),
            *((length, share * wing.heights_ft[1]) for share in (0.7, 0.4)),
        ]
        lines = [(0.0, upper, *end) for end in ends if end[1] >= upper]
        level = np.interp(-upper, np.negative(wing.heights_ft), (0.0, length))
        lines.append((0.0, upper, max(float(level), x[1]), upper))
        starts = [(0.0, upper / 2), *((length * share, 0.0) for share in _ON_TOP)]
        lines += [(*start, *end) for start in starts for end in ends if end[0] > start[0] and end[1] > start[1]]
        self.xa, self.za, xb, zb = np.array(lines).T
        self.length_ft = np.hypot(xb - self.xa, zb - self.za)
        self.cos, self.sin = (xb - self.xa) / self.length_ft, (zb - self.za) / self.length_ft

    def _moved(self, x_ft: Array, z_ft: Array | float) -> Array:
        """Line by point: its distance from the line, where it is on the side that moves."""
        across = (x_ft - self.xa[:, None]) * self.sin[:, None] - (z_ft - self.za[:, None]) * self.cos[:, None]
        return np.asarray(np.maximum(across, 0.0))

    @cached_property
    def strike_arm_ft(self) -> Array:
        """Of a strike that ends at the tip, which is its worst place for each of these lines."""
        wing = self.wing
        return np.asarray(self._moved(wing.length_ft - wing.struck_ft * _ALONG, -wing.strike.height_ft).mean(axis=1))

    @cached_property
    def fill_kipft(self) -> Array:
        wing, (_, on_earth, on_surcharge) = self.wing, self.wing.extreme_factors
        x = np.repeat(wing.length_ft * _ALONG, len(_ALONG))
        height = wing.height_ft(x)
        z = height * np.tile(_ALONG, len(_ALONG))
        outside = wing.passive_per_active * (z - wing.outside_ft(x)).clip(0)
        ksf = wing.context.equivalent_fluid_kcf * (on_earth * z + on_surcharge * wing.surcharge_ft - outside)
        return self._moved(x, z) @ (ksf * height * wing.length_ft / len(x))

    @property
    def demand_kipft(self) -> Array:
        return self.wing.strike.force_kip * self.strike_arm_ft + self.fill_kipft

    def rows_cut(self, rows: WingBarRows) -> Array:
        """How many rows each line cuts, each counted as far as it is developed on both sides."""
        wing, (root, tip) = self.wing, self.wing.heights_ft
        drop = rows.depths_ft - self.za[:, None]
        along = drop / np.maximum(self.sin, 1e-9)[:, None]
        x = self.xa[:, None] + along * self.cos[:, None]
        reach = np.interp(-rows.depths_ft, (-root, -min(tip, root - 1e-6)), (0.0, wing.length_ft))
        anchored = reach - x if rows.hooked else np.minimum(reach - x, x)
        cut = (drop > 0) & (along < self.length_ft[:, None])
        return np.asarray((cut * np.clip(anchored / rows.development_ft, 0, 1)).sum(axis=1))

    def upright_cut_ft(self, development_ft: float) -> Array:
        """The length of wing whose vertical bars each line cuts, counted as far as they are developed."""
        along = self.length_ft[:, None] * _ALONG
        x, z = self.xa[:, None] + along * self.cos[:, None], self.za[:, None] + along * self.sin[:, None]
        anchored = np.minimum(z, self.wing.height_ft(x) - z) - self.wing.context.earth_cover_in / 12
        return np.asarray(np.clip(anchored / development_ft, 0, 1).mean(axis=1) * self.length_ft * self.cos)

    def tie_kipft(self, tie_klf: float) -> Array:
        """Of a backwall that holds the root above the seats with this force."""
        return tie_klf * self.za**2 / 2 * self.cos

    @cached_property
    def barrier_kipft(self) -> Array:
        """Mw of the barrier, for the share of its height that a line crosses short of the joint at the root."""
        rise_ft = self.xa * self.sin / np.maximum(self.cos, 1e-9)
        crossed = np.minimum(rise_ft / (self.wing.context.job.layout.tallest_barrier.height_in / 12), 1.0)
        return np.asarray(self.wing.strike.wall_moment_kipft * crossed * self.sin)

    def name(self, line: int) -> str:
        """Where one runs, in the project's units."""
        words = self.wing.context.job.design.notation.length
        if line == 0:
            return "root"
        start = (
            f"the top {words(self.xa[line], 1)} out" if self.xa[line] else f"the root {words(self.za[line], 1)} down"
        )
        out, down = (self.length_ft * self.cos + self.xa)[line], (self.length_ft * self.sin + self.za)[line]
        return f"from {start} to {words(out, 1)} out and {words(down, 1)} down"
