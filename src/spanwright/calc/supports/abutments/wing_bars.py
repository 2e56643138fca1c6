"""The bars of an abutment's two wings, for given sizes: their limits, and the lightest that meet them."""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from math import floor
from typing import Literal

import numpy as np

from spanwright.calc.checks import all_met, at_least
from spanwright.calc.concrete.bar_options import counted
from spanwright.calc.concrete.flexure import flexure_checks
from spanwright.calc.concrete.strips import UnitStrip
from spanwright.calc.lrfd import reinforced
from spanwright.calc.lrfd.reinforced import STRENGTH_PER_EXTREME
from spanwright.calc.search import choices, first_passing
from spanwright.calc.supports.abutments import walls
from spanwright.calc.supports.abutments.wing_loads import WingLoads
from spanwright.calc.supports.abutments.wing_yield import WingBarRows, YieldLines
from spanwright.calc.supports.context import SupportContext
from spanwright.design.fields import Counted, Spaced, resolved
from spanwright.design.supports.bodies import Wings
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check
from spanwright.standards.bars import BARS, area_in2, area_in2_per_ft

INSIDE_BODY_IN = 2.5  # from the cover of the body to the back bars and their hooks, inside its own bars
INSIDE_BACKWALL_IN = 1.5  # the same, in a backwall
ABOVE_COVER_IN = 1.0  # from the cover of the body's underside to the lowest of the back bars
_GRADE_IN = 2.0  # of the body's depth that rows parallel to a sloping road may lose
_TOP_BARS_IN = 4.0  # from the top of a wing to its top bars
_JOINT_FRICTION = 1.0  # of concrete against a roughened face. LRFD 5.7.4.4
_HEAVIEST, _HEAVIEST_UPRIGHT = Spaced(size=11, spacing_in=6), Spaced(size=9, spacing_in=6)  # that the design uses
_LIGHTEST = 4  # size of vertical bar, which gives the horizontal ones their least cover
_NEXT_TO_NONE = 1e-6  # stands for no resistance, where it is divided by
STRIKE = "Barrier struck, yield line"
_STRIKE_REMEDY = "Use more back bars and back_vertical_bars, a thicker wing, a greater tip_depth or a deeper body."


@lru_cache(maxsize=8)
def _backwall(context: SupportContext) -> tuple[float, Spaced] | None:
    """Its thickness in inches and its horizontal bars."""
    if not (given := getattr(context.job.design.supports[context.index], "backwall", None)):
        return None
    spec = walls.design_backwall(context, given).spec
    return resolved(spec.thickness_in), resolved(spec.horizontal_bars)


@dataclass(frozen=True, eq=False)
class WingBars:
    """All of a root's forces pass into the body, through the back bars within its depth."""

    context: SupportContext
    wings: tuple[WingLoads, ...]
    body_in: float  # its width
    cuts: dict[tuple[int, str, Spaced], Array]  # kept for all wings of this outline, whatever their thickness

    @cached_property
    def lines(self) -> list[YieldLines]:
        return [YieldLines(wing) for wing in self.wings]

    @cached_property
    def _face(self) -> UnitStrip:
        return UnitStrip(
            basis=self.context.basis,
            part="wing",
            label="front bars",
            h_in=self.wings[0].thickness_in,
            cover_in=self.context.bars("wing").cover_in,
            panel_in=12 * max(wing.heights_ft[0] for wing in self.wings),
        )

    def design(self, spec: Wings) -> tuple[Wings, list[Check]]:
        front, front_limits = self._face.design(spec.front_bars)
        vertical, vertical_limits = replace(self._face, label="vertical bars").design(spec.vertical_bars)
        given = spec.upper_back_bars or spec.back_bars
        back, upright = self._back_face(spec.back_bars, given, spec.back_vertical_bars or spec.vertical_bars, front)
        upper = given or self._lightest_upper(back, upright)
        top, top_limits = first_passing(choices(spec.top_bars, (counted(2, n) for n in range(6, 12))), self._top_limits)
        designed = spec.replace(
            back_bars=back,
            upper_back_bars=upper,
            front_bars=front,
            vertical_bars=vertical,
            back_vertical_bars=upright,
            top_bars=top,
        )
        return designed, [
            self.strike_limit(back, upper, upright),
            *self._back_limits(back, upright, front),
            *self._upper(upright).checks(upper),
            *self._upright_limits(upright),
            *vertical_limits,
            *front_limits,
            *top_limits,
        ]

    def _upper(self, upright: Spaced) -> UnitStrip:
        """Above the seats the wing stands on its vertical bars, so only the yield lines size these."""
        return replace(self._face, label="upper back bars", cover_in=self._cover_in(upright))

    def _lightest_upper(self, back: Spaced, upright: Spaced) -> Spaced:
        left = self._demand_kipft - self._lower_kipft(back, upright) - self._upright_kipft(upright)
        lighter = (one for one in self._upper(upright).options(None, 5) if area_in2_per_ft(one) < area_in2_per_ft(back))
        return next((one for one in lighter if (self._upper_kipft(one, upright) >= left).all()), back)

    @cached_property
    def _demand_kipft(self) -> Array:
        return np.concatenate([lines.demand_kipft for lines in self.lines])

    def _back_face(
        self, back: Spaced | None, upper: Spaced | None, upright: Spaced | None, front: Spaced
    ) -> tuple[Spaced, Spaced]:
        """The lightest horizontal and vertical bars that hold every yield line; failing that, the strongest."""
        uprights = [one for one in self._upright.options(upright) if upright or one.size <= _HEAVIEST_UPRIGHT.size]
        uprights = uprights or [_HEAVIEST_UPRIGHT]
        thickest = max(uprights, key=lambda one: one.size)
        root = max(STRENGTH_PER_EXTREME * wing.yielding_kipft / wing.joined_ft for wing in self.wings)
        backs = list(replace(self._face, mu_kipft=root).options(back, 5))
        level = np.array(
            [self._lower_kipft(one, thickest) + self._upper_kipft(upper or one, thickest) for one in backs]
        )
        ratios = (
            self._demand_kipft / (level[:, None] + [self._upright_kipft(one) for one in uprights] + _NEXT_TO_NONE)
        ).max(axis=2)
        weights = np.add.outer([area_in2_per_ft(one) for one in backs], [area_in2_per_ft(one) for one in uprights])
        order = np.lexsort((weights.ravel(), np.maximum(ratios, 1.0).ravel()))
        weak_backs, weak_uprights = set[int](), set[int]()
        for row, column in zip(*np.unravel_index(order, ratios.shape), strict=True):
            if row in weak_backs or column in weak_uprights:
                continue
            if not all_met(self._upright_limits(uprights[column])):
                weak_uprights.add(column)
            elif not all_met(self._back_limits(backs[row], uprights[column], front)):
                weak_backs.add(row)
            else:
                return backs[row], uprights[column]
        row, column = np.unravel_index(order[0], ratios.shape)
        return backs[row], uprights[column]

    def _cover_in(self, upright: Spaced) -> float:
        """To the horizontal bars of the back face, which lie inside its vertical ones."""
        return self._face.cover_in + BARS[upright.size].diameter_in

    def _rows(self, wing: WingLoads, bars: Spaced, *, upper: bool) -> WingBarRows:
        """Those in the body run down from under its top bars, and the `upper` ones up from there."""
        context, step = self.context, bars.spacing_in / 12
        first = wing.upper_ft + (context.cover_in + INSIDE_BODY_IN) / 12
        last = wing.heights_ft[0] - (context.earth_cover_in + ABOVE_COVER_IN + _GRADE_IN) / 12
        numbers = np.arange(-floor(wing.upper_ft / step), 0) if upper else np.arange(floor((last - first) / step) + 1)
        cover = self._face.cover_in + BARS[_LIGHTEST].diameter_in
        length_in = context.bars("wing").development_in(bars.size, top=True, cover_in=cover, spacing_in=bars.spacing_in)
        # A row stops short of a sloping underside by its cover, as if it lay that much lower.
        short = (context.earth_cover_in + BARS[bars.size].diameter_in) / 12
        return WingBarRows(
            np.minimum(first + numbers * step + short, wing.heights_ft[0] - 1e-3), not upper, length_in / 12
        )

    def cut(self, side: int, zone: Literal["lower", "upper", "upright"], bars: Spaced) -> Array:
        """How many developed rows each yield line cuts, or how many feet of vertical bars."""
        if (key := (side, zone, bars)) not in self.cuts:
            lines = self.lines[side]
            if zone == "upright":
                self.cuts[key] = lines.upright_cut_ft(self._upright_development_in(bars) / 12)
            else:
                self.cuts[key] = lines.rows_cut(self._rows(lines.wing, bars, upper=zone == "upper"))
        return self.cuts[key]

    def could_hold(self, spec: Wings) -> bool:
        """Whether the heaviest bars that the design could use would hold the yield lines."""
        back, upright = spec.back_bars or _HEAVIEST, spec.back_vertical_bars or spec.vertical_bars or _HEAVIEST_UPRIGHT
        return self.strike_limit(back, spec.upper_back_bars or back, upright).ok

    def root_rows(self, side: int, back: Spaced) -> float:
        """How many developed bars the root is taken to have."""
        return max(float(self.cut(side, "lower", back)[0]), _NEXT_TO_NONE)

    def row_kipft(self, wing: WingLoads, back: Spaced, upright: Spaced, count: float) -> float:
        """Mn of one row. The wing's weight crowds the compression toward the foot of the root."""
        context, area = self.context, BARS[back.size].area_in2
        shift_ft = wing.extreme_factors[0] * wing.weight[0] * wing.weight[1] / (count * area * context.fy_ksi)
        width_in = 12 * max(wing.joined_ft - 2 * shift_ft, _NEXT_TO_NONE) / count
        d_in = replace(self._face, cover_in=self._cover_in(upright)).depth_in(back)
        section = {"b_in": min(width_in, back.spacing_in), "fc_ksi": context.fc_ksi, "fy_ksi": context.fy_ksi}
        return reinforced.flexure(as_in2=area, d_in=d_in, **section).mn_kipft

    def tie_klf(self, upper: Spaced) -> float:
        """The lesser of a backwall's horizontal bars, and shear friction on the back bars that hook into it."""
        if not (backwall := _backwall(self.context)):
            return 0.0
        (thickness_in, level), rules = backwall, self.context.bars("wing")
        behind_wing_in = self._face.h_in - rules.cover_in
        held = behind_wing_in / rules.development_in(level.size, top=True, spacing_in=level.spacing_in)
        hooked = (thickness_in - rules.cover_in - INSIDE_BACKWALL_IN) / rules.hook_development_in(upper.size)
        steel = min(
            2 * area_in2_per_ft(level) * min(1.0, held), _JOINT_FRICTION * area_in2_per_ft(upper) * min(1.0, hooked)
        )
        return steel * rules.fy_ksi

    def _lower_kipft(self, back: Spaced, upright: Spaced) -> Array:
        """What the bars that enter the body resist on each line of both wings."""
        found = []
        for lines in self.lines:
            cut = self.cut(lines.wing.side, "lower", back)
            found.append(self.row_kipft(lines.wing, back, upright, max(float(cut[0]), _NEXT_TO_NONE)) * cut * lines.sin)
        return np.concatenate(found)

    def _upper_kipft(self, upper: Spaced, upright: Spaced) -> Array:
        """The same of the bars above the seats, with a backwall that holds them, and of those in the barrier."""
        each, tie = self._mn_kipft_per_ft(self._upper(upright), upper) * upper.spacing_in / 12, self.tie_klf(upper)
        return np.concatenate(
            [
                each * self.cut(lines.wing.side, "upper", upper) * lines.sin
                + lines.tie_kipft(tie)
                + lines.barrier_kipft
                for lines in self.lines
            ]
        )

    def _mn_kipft_per_ft(self, strip: UnitStrip, bars: Spaced) -> float:
        section = {"b_in": 12.0, "fc_ksi": self.context.fc_ksi, "fy_ksi": self.context.fy_ksi}
        return reinforced.flexure(as_in2=area_in2_per_ft(bars), d_in=strip.depth_in(bars), **section).mn_kipft

    def upright_kipft_per_ft(self, bars: Spaced) -> float:
        """Mn of the vertical bars of the back face."""
        return self._mn_kipft_per_ft(self._face, bars)

    def _upright_development_in(self, bars: Spaced) -> float:
        return self.context.bars("wing").development_in(bars.size, spacing_in=bars.spacing_in)

    def _upright_kipft(self, bars: Spaced) -> Array:
        cut = np.concatenate([self.cut(lines.wing.side, "upright", bars) * lines.cos for lines in self.lines])
        return self.upright_kipft_per_ft(bars) * cut

    def governing_line(self, back: Spaced, upper: Spaced, upright: Spaced) -> tuple[YieldLines, int, float, float]:
        """The wing's lines, the weakest of them, and what the horizontal and the vertical bars resist on it."""
        level, plumb = (
            self._lower_kipft(back, upright) + self._upper_kipft(upper, upright),
            self._upright_kipft(upright),
        )
        worst = int((self._demand_kipft / (level + plumb + _NEXT_TO_NONE)).argmax())
        lines, line = [(lines, line) for lines in self.lines for line in range(len(lines.xa))][worst]
        return lines, line, float(level[worst]), float(plumb[worst])

    def strike_limit(self, back: Spaced, upper: Spaced, upright: Spaced) -> Check:
        lines, line, level, plumb = self.governing_line(back, upper, upright)
        load = ((lines.wing.strike.force_kip, "kip"), (lines.strike_arm_ft[line], "ft"))
        moments = ((moment, "kip-ft") for moment in (lines.fill_kipft[line], level, plumb))
        return Check(
            name=STRIKE,
            clause="LRFD A13.2, 5.6.3.2",
            demand=lines.demand_kipft[line],
            capacity=level + plumb,
            unit="kip-ft",
            formula="Ft × arm + M of the fill ≤ Mn of the horizontal bars + Mn of the vertical bars, about the line",
            working="{} × {} + {} ≤ {} + {}",
            terms=(*load, *moments),
            remedy=_STRIKE_REMEDY,
            location=f"Extreme Event II, {lines.name(line)}",
        )

    def _back_limits(self, back: Spaced, upright: Spaced, front: Spaced) -> list[Check]:
        """At the root, for each foot of the rows that are developed there."""
        context = self.context
        depths = [self.root_rows(side, back) * back.spacing_in / 12 for side in range(len(self.wings))]
        wing, depth = max(zip(self.wings, depths, strict=True), key=lambda pair: pair[0].mu_kipft / pair[1])
        root = replace(
            self._face,
            label="back bars",
            cover_in=self._cover_in(upright),
            mu_kipft=wing.mu_kipft / depth,
            ms_kipft=sum(wing.moments_kipft) / depth,
            anchorage_in=self.body_in - context.cover_in - INSIDE_BODY_IN,
            location="root",
        )
        # A crack from the root runs out through the wing above the seats: all of it, where a backwall holds that.
        spread_ft = wing.upper_ft if _backwall(context) else min(wing.upper_ft, root.shear_depth_in(back) / 12)
        struck = replace(root, label="barrier struck").shear_check(
            back,
            vu_klf=max(one.struck_kip / (one.joined_ft + spread_ft) for one in self.wings),
            mu_kipft=wing.struck_kipft / depth,
            location="Extreme Event II, root",
            phi=reinforced.PHI_EXTREME,
        )
        shear = max(one.vu_kip / one.joined_ft for one in self.wings)
        both = _both_ways(root, back, front, wing, depth)
        return [both, *root.checks(back), root.shear_check(back, vu_klf=shear, mu_kipft=root.mu_kipft), struck]

    @cached_property
    def _upright(self) -> UnitStrip:
        tipping = max(wing.upper_mu_kipft / (wing.length_ft / 2) for wing in self.wings)
        return replace(self._face, label="back vertical bars", mu_kipft=tipping, location="seat level")

    def _upright_limits(self, bars: Spaced) -> list[Check]:
        """Under the fill, and under a barrier at its full strength, as far as the bars lap its dowels."""
        context, face = self.context, self._face
        strike = max((wing.strike for wing in self.wings), key=lambda one: one.base_moment_kipft_per_ft)
        rule = "details.body.barrier_embedment"
        embedment_in, development_in = context.standard.quantity(rule, "in"), self._upright_development_in(bars)
        lapped = min(1.0, (embedment_in - face.cover_in) / development_in)
        mn = self.upright_kipft_per_ft(bars)
        values = (
            (strike.base_moment_kipft_per_ft, "kip-ft/ft"),
            (strike.tension_klf, "klf"),
            (embedment_in, "in"),
            (mn, "kip-ft/ft"),
            (lapped, ""),
        )
        moment = strike.base_moment_kipft_per_ft + strike.tension_klf * embedment_in / 12
        remedy = f"Use smaller dowels in the barrier, or raise the rule {rule} in an office standard."
        return [
            *self._upright.checks(bars),
            Check(
                name="Outlasts its barrier",
                clause="LRFD A13.4.2",
                demand=moment,
                capacity=mn * lapped,
                unit="kip-ft/ft",
                formula="Mc + T × the dowels' embedment ≤ Mn × the share developed there",
                working="{} + {} × {} ≤ {} × {}",
                terms=values,
                remedy="Use closer back_vertical_bars, or a thicker wing.",
                location="Extreme Event II, top",
            ),
            at_least("Barrier dowels", "LRFD 5.10.8.2.4", embedment_in, strike.dowel_development_in, "in", remedy),
        ]

    def _top_limits(self, bars: Counted) -> list[Check]:
        face, hanging = self._face, max(wing.hanging_kipft for wing in self.wings)
        size = {
            "as_in2": area_in2(bars),
            "b_in": face.h_in,
            "d_in": face.panel_in - _TOP_BARS_IN,
            "h_in": face.panel_in,
        }
        return flexure_checks(self.context.basis, "top bars", mu_kipft=hanging, unit="kip-ft", location="root", **size)


def _both_ways(root: UnitStrip, back: Spaced, front: Spaced, wing: WingLoads, rows_ft: float) -> Check:
    """Against its weight, the bars in the upper three quarters of the joint act at five eighths of its depth."""
    materials = {"fc_ksi": root.basis.fc_ksi, "fy_ksi": root.basis.fy_ksi}
    outward = reinforced.flexure(as_in2=area_in2_per_ft(back), d_in=root.depth_in(back), b_in=12, **materials)
    steel = min(rows_ft, 3 / 4 * wing.joined_ft) * (area_in2_per_ft(back) + area_in2_per_ft(front))
    downward = reinforced.flexure(as_in2=steel, d_in=5 / 8 * 12 * wing.joined_ft, b_in=root.h_in, **materials)
    terms = (wing.mu_kipft, outward.mr_kipft * rows_ft, wing.hanging_kipft, downward.mr_kipft)
    return Check(
        name="Flexure both ways",
        clause="LRFD 5.6.4.5",
        demand=terms[0] / terms[1] + terms[2] / terms[3],
        capacity=1.0,
        unit="",
        formula="Mu/Mr from the fill + Mu/Mr from its weight ≤ 1",
        working="{} / {} + {} / {} ≤ 1",
        terms=tuple((term, "kip-ft") for term in terms),
        remedy="Use more back bars, a deeper body or a shorter wing.",
        location="root",
    )
