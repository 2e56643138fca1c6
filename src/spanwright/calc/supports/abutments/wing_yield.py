"""The yield lines of a wing whose barrier is struck. Extreme Event II, with φ = 1.

A wing is a plate held only where it meets the body. The strike stands well above that, and so twists the wing as much
as it bends it. Straight lines that cut the plate off from the body are tried, with moments taken about each. Here x is
from the root, z is below the top, and a line's slope is measured from the horizontal.
"""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from spanwright.calc.supports.abutments.wing_loads import WingLoads
from spanwright.geometry.frame import Array

_SAMPLES = (np.arange(12) + 0.5) / 12  # the fractions of a length at which it is sampled
# The lines that are tried start and end at these fractions of the wing's edges.
_ENDS_ON_UNDERSIDE = np.array([0, 0.05, 0.1, 0.15, 0.2, 0.27, 0.35, 0.45, 0.55, 0.7, 0.85, 1])
_ENDS_ON_TIP = (0.7, 0.4)
_STARTS_ON_TOP = np.array([0, 0.25, 0.5, 0.75])


class WingBarRows(NamedTuple):
    """The horizontal bars of a wing's back face, above the seats or below them."""

    depths_ft: Array  # below the top
    hooked: bool  # in the body; otherwise they are taken to stop at the root
    development_ft: float


class YieldLines:
    """The trial yield lines of one wing, of which the first is the root. Every array has a value for each line."""

    def __init__(self, wing: WingLoads) -> None:
        self.wing, length_ft, upper_ft = wing, wing.length_ft, wing.upper_ft
        underside_x_ft = length_ft * _ENDS_ON_UNDERSIDE
        ends = [
            *zip(underside_x_ft.tolist(), wing.height_ft(underside_x_ft).tolist(), strict=True),
            *((length_ft, fraction * wing.heights_ft[1]) for fraction in _ENDS_ON_TIP),
        ]
        lines = [(0.0, upper_ft, *end) for end in ends if end[1] >= upper_ft]
        at_seat_level_ft = np.interp(-upper_ft, np.negative(wing.heights_ft), (0.0, length_ft))
        lines.append((0.0, upper_ft, max(float(at_seat_level_ft), underside_x_ft[1]), upper_ft))
        starts = [(0.0, upper_ft / 2), *((x_ft, 0.0) for x_ft in (length_ft * _STARTS_ON_TOP).tolist())]
        lines += [(*start, *end) for start in starts for end in ends if end[0] > start[0] and end[1] > start[1]]
        self.start_x_ft, self.start_z_ft, end_x_ft, end_z_ft = np.array(lines).T
        run_ft, fall_ft = end_x_ft - self.start_x_ft, end_z_ft - self.start_z_ft
        self.length_ft = np.hypot(run_ft, fall_ft)
        self.cos, self.sin = run_ft / self.length_ft, fall_ft / self.length_ft

    def _arms_ft(self, x_ft: Array, z_ft: Array | float) -> Array:
        """The distance of each point from each line, by line and point; zero on the side that does not move."""
        x_from_ft, z_from_ft = x_ft - self.start_x_ft[:, None], z_ft - self.start_z_ft[:, None]
        return np.asarray(np.maximum(x_from_ft * self.sin[:, None] - z_from_ft * self.cos[:, None], 0.0))

    @cached_property
    def strike_arm_ft(self) -> Array:
        """The lever arm of a strike that ends at the tip, which is its worst place for each of these lines."""
        wing = self.wing
        return np.asarray(
            self._arms_ft(wing.length_ft - wing.struck_ft * _SAMPLES, -wing.strike.height_ft).mean(axis=1)
        )

    @cached_property
    def fill_kipft(self) -> Array:
        """The factored moment of the fill and its surcharge, less that of the passive fill outside."""
        wing, factors = self.wing, self.wing.extreme_factors
        x_ft = np.repeat(wing.length_ft * _SAMPLES, len(_SAMPLES))
        height_ft = wing.height_ft(x_ft)
        z_ft = height_ft * np.tile(_SAMPLES, len(_SAMPLES))
        outside_ft = wing.passive_per_active * (z_ft - wing.outside_depth_ft(x_ft)).clip(0)
        ksf = wing.context.equivalent_fluid_kcf * (factors.eh * z_ft + factors.ls * wing.surcharge_ft - outside_ft)
        return self._arms_ft(x_ft, z_ft) @ (ksf * height_ft * wing.length_ft / len(x_ft))

    @property
    def demand_kipft(self) -> Array:
        """The moment of the strike and the fill."""
        return self.wing.strike.force_kip * self.strike_arm_ft + self.fill_kipft

    def rows_cut(self, rows: WingBarRows) -> Array:
        """How many rows of horizontal bars each line cuts, each counted as far as it is developed on both sides."""
        wing, (root_ft, tip_ft) = self.wing, self.wing.heights_ft
        drop_ft = rows.depths_ft - self.start_z_ft[:, None]
        along_ft = drop_ft / np.maximum(self.sin, 1e-9)[:, None]
        x_ft = self.start_x_ft[:, None] + along_ft * self.cos[:, None]
        row_ends_ft = np.interp(-rows.depths_ft, (-root_ft, -min(tip_ft, root_ft - 1e-6)), (0.0, wing.length_ft))
        anchored_ft = row_ends_ft - x_ft if rows.hooked else np.minimum(row_ends_ft - x_ft, x_ft)
        is_cut = (drop_ft > 0) & (along_ft < self.length_ft[:, None])
        return np.asarray(np.where(is_cut, (anchored_ft / rows.development_ft).clip(0, 1), 0.0).sum(axis=1))

    @cached_property
    def _vertical_anchorage_ft(self) -> Array:
        """The lesser length of vertical bar above or below each line, by line and sample along it."""
        along_ft = self.length_ft[:, None] * _SAMPLES
        x_ft = self.start_x_ft[:, None] + along_ft * self.cos[:, None]
        z_ft = self.start_z_ft[:, None] + along_ft * self.sin[:, None]
        cover_ft = self.wing.context.basis.earth_cover_in / 12
        return np.asarray(np.minimum(z_ft, self.wing.height_ft(x_ft) - z_ft) - cover_ft)

    def vertical_cut_ft(self, development_ft: float) -> Array:
        """The length of wing whose vertical bars each line cuts, counted as far as they are developed."""
        developed = (self._vertical_anchorage_ft / development_ft).clip(0, 1)
        return np.asarray(developed.mean(axis=1) * self.length_ft * self.cos)

    def backwall_kipft(self, tie_klf: float) -> Array:
        """The resisting moment of a backwall that holds the root above the seats with this force."""
        return tie_klf * self.start_z_ft**2 / 2 * self.cos

    @cached_property
    def barrier_kipft(self) -> Array:
        """The barrier's resistance Mw, for the fraction of its height that a line crosses before it reaches the root.

        The height is that of the taller of the bridge's two barriers, which makes the fraction least.
        """
        rise_ft = self.start_x_ft * self.sin / np.maximum(self.cos, 1e-9)
        height_ft = self.wing.context.job.layout.cross_section.tallest_barrier.height_in / 12
        return np.asarray(self.wing.strike.wall_moment_kipft * np.minimum(rise_ft / height_ft, 1.0) * self.sin)

    def end_ft(self, line: int) -> tuple[float, float]:
        """The x and z at which a line ends."""
        length_ft = self.length_ft[line]
        x_ft, z_ft = (
            length_ft * self.cos[line] + self.start_x_ft[line],
            length_ft * self.sin[line] + self.start_z_ft[line],
        )
        return float(x_ft), float(z_ft)

    def name(self, line: int) -> str:
        """Where a line runs, in words and in the project's units."""
        if line == 0:
            return "root"
        length, (end_x_ft, end_z_ft) = self.wing.context.notation.length, self.end_ft(line)
        x_ft, z_ft = self.start_x_ft[line], self.start_z_ft[line]
        start = f"the top {length(x_ft, 1)} out" if x_ft else f"the root {length(z_ft, 1)} down"
        return f"from {start} to {length(end_x_ft, 1)} out and {length(end_z_ft, 1)} down"
