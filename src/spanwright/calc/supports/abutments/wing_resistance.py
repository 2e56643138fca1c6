"""What the bars in the back face of an abutment's two wings resist on each yield line.

The horizontal bars within the depth of the body, the `back` bars, hook into it. The `upper` ones lie above the seats.
"""

from collections.abc import Sequence
from functools import cached_property
from math import floor
from typing import Literal, NamedTuple

import numpy as np

from spanwright.calc.lrfd import reinforced
from spanwright.calc.supports.abutments.wing_loads import WingLoads
from spanwright.calc.supports.abutments.wing_yield import WingBarRows, YieldLines
from spanwright.design.fields import Spaced, resolved
from spanwright.design.supports.bodies import Wall
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check
from spanwright.model.supports.shapes import ABOVE_COVER_IN, INSIDE_BACKWALL_IN, INSIDE_BODY_IN
from spanwright.standards.bars import BARS, area_in2_per_ft

STRIKE = "Barrier struck, yield line"
_GRADE_IN = 2.0  # of the body's depth that rows parallel to a sloping road may lose; an allowance
_JOINT_FRICTION = 1.0  # of concrete against a roughened face. LRFD 5.7.4.4
_LIGHTEST_VERTICAL_SIZE = 4  # which gives the horizontal bars their least cover
_NEXT_TO_NONE = 1e-6  # stands for no resistance, where it is divided by

BarGroup = Literal["back", "upper", "vertical"]
BarsCut = dict[tuple[BarGroup, int, float], list[Array]]  # by group, size and spacing: an array for each wing


class WeakestLine(NamedTuple):
    """The yield line with the highest ratio of demand to resistance."""

    lines: YieldLines  # of its wing
    line: int
    horizontal_kipft: float  # what the horizontal bars resist on it, with any backwall and the barrier
    vertical_kipft: float


class WingResistance:
    """The yield lines of both wings, one wing's after the other's in each array.

    `bars_cut` is a cache that wings of one outline share, whatever their thickness.
    """

    def __init__(self, wings: Sequence[WingLoads], backwall: Wall | None, bars_cut: BarsCut) -> None:
        self._wings, self._backwall, self._bars_cut = wings, backwall, bars_cut
        self._basis, self._thickness_in = wings[0].context.basis, wings[0].thickness_in
        self._rules = self._basis.bars("wing")
        self._lines = [YieldLines(wing) for wing in wings]
        self._horizontal: dict[tuple[str, int, float, int], Array] = {}

    @cached_property
    def demand_kipft(self) -> Array:
        """The moment of the strike and the fill about each line."""
        return np.concatenate([lines.demand_kipft for lines in self._lines])

    def ratios(self, resistance_kipft: Array) -> Array:
        """The demand on each line over a resistance, whose last axis runs over the lines."""
        return self.demand_kipft / (resistance_kipft + _NEXT_TO_NONE)

    def horizontal_cover_in(self, vertical: Spaced) -> float:
        """The cover to the horizontal bars of the back face, which lie inside its vertical ones."""
        return self._rules.cover_in + BARS[vertical.size].diameter_in

    def _mn_kipft(self, bars: Spaced, as_in2: float, b_in: float, cover_in: float) -> float:
        d_in, basis = max(1.0, self._thickness_in - cover_in - BARS[bars.size].diameter_in / 2), self._basis
        return reinforced.flexure(
            as_in2=as_in2, d_in=d_in, b_in=b_in, fc_ksi=basis.fc_ksi, fy_ksi=basis.fy_ksi
        ).mn_kipft

    def _rows(self, wing: WingLoads, bars: Spaced, *, upper: bool) -> WingBarRows:
        """The rows of horizontal bars: down from under the body's top bars, or for the `upper` ones up from there."""
        basis, step_ft = self._basis, bars.spacing_in / 12
        first_ft = wing.upper_ft + (basis.cover_in + INSIDE_BODY_IN) / 12
        last_ft = wing.heights_ft[0] - (basis.earth_cover_in + ABOVE_COVER_IN + _GRADE_IN) / 12
        rows = (
            np.arange(-floor(wing.upper_ft / step_ft), 0)
            if upper
            else np.arange(floor((last_ft - first_ft) / step_ft) + 1)
        )
        cover_in = self._rules.cover_in + BARS[_LIGHTEST_VERTICAL_SIZE].diameter_in
        development_in = self._rules.development_in(bars.size, top=True, cover_in=cover_in, spacing_in=bars.spacing_in)
        # A row stops short of a sloping underside by its cover, as if it lay that much lower.
        short_ft = (basis.earth_cover_in + BARS[bars.size].diameter_in) / 12
        depths_ft = np.minimum(first_ft + rows * step_ft + short_ft, wing.heights_ft[0] - 1e-3)
        return WingBarRows(depths_ft, not upper, development_in / 12)

    def vertical_development_in(self, bars: Spaced) -> float:
        """The development length of the vertical bars."""
        return self._rules.development_in(bars.size, spacing_in=bars.spacing_in)

    def bars_cut(self, group: BarGroup, bars: Spaced) -> list[Array]:
        """For each wing, how many developed rows each line cuts, or how many feet of vertical bars."""
        if (key := (group, bars.size, bars.spacing_in)) not in self._bars_cut:
            self._bars_cut[key] = [
                lines.vertical_cut_ft(self.vertical_development_in(bars) / 12)
                if group == "vertical"
                else lines.rows_cut(self._rows(lines.wing, bars, upper=group == "upper"))
                for lines in self._lines
            ]
        return self._bars_cut[key]

    def root_rows(self, side: int, back: Spaced) -> float:
        """How many developed back bars the root of one wing is taken to have."""
        return max(float(self.bars_cut("back", back)[side][0]), _NEXT_TO_NONE)

    def row_kipft(self, wing: WingLoads, back: Spaced, vertical: Spaced) -> float:
        """The resistance Mn of one back bar. The wing's weight crowds the compression toward the foot of the root."""
        count, bar_in2, weight = self.root_rows(wing.side, back), BARS[back.size].area_in2, wing.weight
        shift_ft = wing.extreme_factors.dc * weight.kip * weight.arm_ft / (count * bar_in2 * self._basis.fy_ksi)
        width_in = 12 * max(wing.joined_ft - 2 * shift_ft, _NEXT_TO_NONE) / count
        return self._mn_kipft(back, bar_in2, min(width_in, back.spacing_in), self.horizontal_cover_in(vertical))

    def backwall_tie_klf(self, upper: Spaced) -> float:
        """The force with which a backwall holds each foot of the root above the seats; zero with no backwall.

        It is the lesser of what its horizontal bars can pull, and shear friction on the upper bars that hook into it.
        """
        if not self._backwall:
            return 0.0
        rules, wall_bars = self._rules, resolved(self._backwall.horizontal_bars)
        wall_bars_need_in = rules.development_in(wall_bars.size, top=True, spacing_in=wall_bars.spacing_in)
        in_wing = (self._thickness_in - rules.cover_in) / wall_bars_need_in
        hook_length_in = resolved(self._backwall.thickness_in) - rules.cover_in - INSIDE_BACKWALL_IN
        in_wall = hook_length_in / rules.hook_development_in(upper.size)
        return rules.fy_ksi * min(
            2 * area_in2_per_ft(wall_bars) * min(1.0, in_wing),
            _JOINT_FRICTION * area_in2_per_ft(upper) * min(1.0, in_wall),
        )

    def back_kipft(self, back: Spaced, vertical: Spaced) -> Array:
        """What the back bars resist on each line."""
        if (key := ("back", back.size, back.spacing_in, vertical.size)) not in self._horizontal:
            by_wing = zip(self._lines, self.bars_cut("back", back), strict=True)
            resisted = [self.row_kipft(lines.wing, back, vertical) * cut * lines.sin for lines, cut in by_wing]
            self._horizontal[key] = np.concatenate(resisted)
        return self._horizontal[key]

    def upper_kipft(self, upper: Spaced, vertical: Spaced) -> Array:
        """What the upper bars resist on each line, with any backwall that holds them and with the barrier."""
        if (key := ("upper", upper.size, upper.spacing_in, vertical.size)) not in self._horizontal:
            per_ft_kipft = self._mn_kipft(upper, area_in2_per_ft(upper), 12.0, self.horizontal_cover_in(vertical))
            row_kipft, tie_klf = per_ft_kipft * upper.spacing_in / 12, self.backwall_tie_klf(upper)
            self._horizontal[key] = np.concatenate(
                [
                    row_kipft * cut * lines.sin + lines.backwall_kipft(tie_klf) + lines.barrier_kipft
                    for lines, cut in zip(self._lines, self.bars_cut("upper", upper), strict=True)
                ]
            )
        return self._horizontal[key]

    def vertical_kipft_per_ft(self, vertical: Spaced) -> float:
        """The resistance Mn of a foot of the vertical bars."""
        return self._mn_kipft(vertical, area_in2_per_ft(vertical), 12.0, self._rules.cover_in)

    def vertical_kipft(self, vertical: Spaced) -> Array:
        """What the vertical bars resist on each line."""
        by_wing = zip(self._lines, self.bars_cut("vertical", vertical), strict=True)
        return self.vertical_kipft_per_ft(vertical) * np.concatenate([cut * lines.cos for lines, cut in by_wing])

    def weakest_line(self, back: Spaced, upper: Spaced, vertical: Spaced) -> WeakestLine:
        """The line of either wing that these bars hold least well."""
        horizontal_kipft = self.back_kipft(back, vertical) + self.upper_kipft(upper, vertical)
        vertical_kipft = self.vertical_kipft(vertical)
        line = worst = int(self.ratios(horizontal_kipft + vertical_kipft).argmax())
        for lines in self._lines:
            if line < len(lines.length_ft):
                break
            line -= len(lines.length_ft)
        return WeakestLine(lines, line, float(horizontal_kipft[worst]), float(vertical_kipft[worst]))

    def strike_check(self, back: Spaced, upper: Spaced, vertical: Spaced) -> Check:
        """The check of the weakest yield line."""
        lines, line, horizontal_kipft, vertical_kipft = self.weakest_line(back, upper, vertical)
        strike_terms = ((lines.wing.strike.force_kip, "kip"), (lines.strike_arm_ft[line], "ft"))
        moment_terms = ((kipft, "kip-ft") for kipft in (lines.fill_kipft[line], horizontal_kipft, vertical_kipft))
        return Check(
            name=STRIKE,
            clause="LRFD A13.2, 5.6.3.2",
            demand=lines.demand_kipft[line],
            capacity=horizontal_kipft + vertical_kipft,
            unit="kip-ft",
            formula="Ft × arm + M of the fill ≤ Mn of the horizontal bars + Mn of the vertical bars, about the line",
            working="{} × {} + {} ≤ {} + {}",
            terms=(*strike_terms, *moment_terms),
            remedy="Use more back bars and back_vertical_bars, a thicker wing, a greater tip_depth or a deeper body.",
            location=f"Extreme Event II, {lines.name(line)}",
        )
