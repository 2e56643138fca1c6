"""The bars of an abutment's two wings, for given sizes: their checks, and the lightest that pass."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from spanwright.calc.checks import all_met, at_least
from spanwright.calc.concrete.bar_options import counted
from spanwright.calc.concrete.flexure import flexure_checks
from spanwright.calc.concrete.strips import UnitStrip
from spanwright.calc.lrfd import reinforced
from spanwright.calc.lrfd.reinforced import STRENGTH_PER_EXTREME
from spanwright.calc.search import choices, first_passing
from spanwright.calc.supports.abutments.walls import MIN_MAIN_BAR_SIZE
from spanwright.calc.supports.abutments.wing_loads import WingLoads
from spanwright.calc.supports.abutments.wing_resistance import BarsCut, WingResistance
from spanwright.calc.supports.context import SupportContext
from spanwright.design.fields import Counted, Spaced
from spanwright.design.supports.bodies import Wall, Wings
from spanwright.model.checks import Check
from spanwright.model.supports.shapes import INSIDE_BODY_IN
from spanwright.standards.bars import area_in2, area_in2_per_ft

# What the design uses; usual practice.
_TOP_BARS_IN = 4.0  # from the top of a wing to its top bars
_TOP_BAR_OPTIONS = [counted(2, size) for size in range(6, 12)]
_HEAVIEST_BACK, _HEAVIEST_VERTICAL = Spaced(size=11, spacing_in=6), Spaced(size=9, spacing_in=6)


@dataclass(frozen=True, eq=False)
class WingBars:
    """Two wings of one thickness. All of a root's forces pass into the body, through the back bars within its depth."""

    context: SupportContext
    wings: tuple[WingLoads, ...]
    body_width_in: float
    backwall: Wall | None  # as designed
    bars_cut: BarsCut

    @cached_property
    def resistance(self) -> WingResistance:
        """What bars resist on the wings' yield lines."""
        return WingResistance(self.wings, self.backwall, self.bars_cut)

    @cached_property
    def _face(self) -> UnitStrip:
        """A foot of one face of a wing, with no moment."""
        return UnitStrip(
            basis=self.context.basis,
            part="wing",
            label="front bars",
            h_in=self.wings[0].thickness_in,
            cover_in=self.context.basis.bars("wing").cover_in,
            panel_in=12 * max(wing.heights_ft[0] for wing in self.wings),
        )

    def design(self, spec: Wings) -> tuple[Wings, list[Check]]:
        """The wings' table with every bar stated, and the checks of those bars."""
        front, front_checks = self._face.design(spec.front_bars)
        front_vertical, front_vertical_checks = replace(self._face, label="vertical bars").design(spec.vertical_bars)
        stated_upper, stated_vertical = (
            spec.upper_back_bars or spec.back_bars,
            spec.back_vertical_bars or spec.vertical_bars,
        )
        back, vertical = self._design_back_face(spec.back_bars, stated_upper, stated_vertical, front)
        upper = stated_upper or self._lightest_upper(back, vertical)
        top, top_checks = first_passing(choices(spec.top_bars, _TOP_BAR_OPTIONS), self._top_checks)
        designed = spec.replace(
            back_bars=back,
            upper_back_bars=upper,
            front_bars=front,
            vertical_bars=front_vertical,
            back_vertical_bars=vertical,
            top_bars=top,
        )
        return designed, [
            self.resistance.strike_check(back, upper, vertical),
            *self._root_checks(back, vertical, front),
            *self._upper_strip(vertical).checks(upper),
            *self._vertical_checks(vertical),
            *front_vertical_checks,
            *front_checks,
            *top_checks,
        ]

    def could_resist_strike(self, spec: Wings) -> bool:
        """Whether the heaviest bars that the design could use would hold the yield lines."""
        back = spec.back_bars or _HEAVIEST_BACK
        vertical = spec.back_vertical_bars or spec.vertical_bars or _HEAVIEST_VERTICAL
        return self.resistance.strike_check(back, spec.upper_back_bars or back, vertical).ok

    def _upper_strip(self, vertical: Spaced) -> UnitStrip:
        """The horizontal bars above the seats. They have no moment but that of the yield lines."""
        return replace(self._face, label="upper back bars", cover_in=self.resistance.horizontal_cover_in(vertical))

    def _lightest_upper(self, back: Spaced, vertical: Spaced) -> Spaced:
        """The lightest bars above the seats that hold every yield line; the back bars, if no lighter ones do."""
        resistance = self.resistance
        needed_kipft = (
            resistance.demand_kipft - resistance.back_kipft(back, vertical) - resistance.vertical_kipft(vertical)
        )
        for upper in self._upper_strip(vertical).options(None, MIN_MAIN_BAR_SIZE):
            is_lighter = area_in2_per_ft(upper) < area_in2_per_ft(back)
            if is_lighter and (resistance.upper_kipft(upper, vertical) >= needed_kipft).all():
                return upper
        return back

    def _design_back_face(
        self, stated_back: Spaced | None, stated_upper: Spaced | None, stated_vertical: Spaced | None, front: Spaced
    ) -> tuple[Spaced, Spaced]:
        """The lightest horizontal and vertical bars that hold every yield line; failing that, the strongest."""
        resistance = self.resistance
        verticals = list(self._vertical_strip.options(stated_vertical))
        if not stated_vertical:
            verticals = [bars for bars in verticals if bars.size <= _HEAVIEST_VERTICAL.size] or [_HEAVIEST_VERTICAL]
        largest = max(verticals, key=lambda bars: bars.size)  # which leaves the horizontal bars the least depth
        root_kipft = max(STRENGTH_PER_EXTREME * wing.yielding_kipft / wing.joined_ft for wing in self.wings)
        backs = list(replace(self._face, mu_kipft=root_kipft).options(stated_back, MIN_MAIN_BAR_SIZE))
        horizontal_kipft = np.array(
            [
                resistance.back_kipft(back, largest) + resistance.upper_kipft(stated_upper or back, largest)
                for back in backs
            ]
        )
        vertical_kipft = np.array([resistance.vertical_kipft(bars) for bars in verticals])
        # Both tables have a row for each choice of back bars, and a column for each choice of vertical bars.
        ratios = resistance.ratios(horizontal_kipft[:, None] + vertical_kipft).max(axis=2)
        steel = np.add.outer(list(map(area_in2_per_ft, backs)), list(map(area_in2_per_ft, verticals)))
        rows, columns = np.unravel_index(np.lexsort((steel.ravel(), np.maximum(ratios, 1.0).ravel())), ratios.shape)
        weak_rows, vertical_passes = set[int](), dict[int, bool]()
        for row, column in zip(rows.tolist(), columns.tolist(), strict=True):
            if row in weak_rows:
                continue
            if column not in vertical_passes:
                vertical_passes[column] = all_met(self._vertical_checks(verticals[column]))
            if vertical_passes[column]:
                if all_met(self._root_checks(backs[row], verticals[column], front)):
                    return backs[row], verticals[column]
                weak_rows.add(row)
        return backs[rows[0]], verticals[columns[0]]

    def _root_checks(self, back: Spaced, vertical: Spaced, front: Spaced) -> Iterator[Check]:
        """The checks of the back bars at the root, for each foot of the rows that are developed there."""
        developed_ft = [self.resistance.root_rows(wing.side, back) * back.spacing_in / 12 for wing in self.wings]
        worse, depth_ft = max(zip(self.wings, developed_ft, strict=True), key=lambda pair: pair[0].mu_kipft / pair[1])
        root = replace(
            self._face,
            label="back bars",
            cover_in=self.resistance.horizontal_cover_in(vertical),
            mu_kipft=worse.mu_kipft / depth_ft,
            ms_kipft=sum(worse.moments_kipft) / depth_ft,
            anchorage_in=self.body_width_in - self.context.basis.cover_in - INSIDE_BODY_IN,
            location="root",
        )
        yield _biaxial_check(root, back, front, worse, depth_ft)
        yield from root.checks(back)
        vu_klf = max(wing.vu_kip / wing.joined_ft for wing in self.wings)
        yield root.shear_check(back, vu_klf=vu_klf, mu_kipft=root.mu_kipft)
        # A crack from the root runs out through the wing above the seats: all of it, where a backwall holds that.
        spread_ft = worse.upper_ft if self.backwall else min(worse.upper_ft, root.shear_depth_in(back) / 12)
        yield replace(root, label="barrier struck").shear_check(
            back,
            vu_klf=max(wing.struck_kip / (wing.joined_ft + spread_ft) for wing in self.wings),
            mu_kipft=worse.struck_kipft / depth_ft,
            location="Extreme Event II, root",
            phi=reinforced.PHI_EXTREME,
        )

    @cached_property
    def _vertical_strip(self) -> UnitStrip:
        """The vertical bars of the back face. Those of half the wing's length hold the fill above the seats."""
        mu_kipft = max(wing.upper_mu_kipft / (wing.length_ft / 2) for wing in self.wings)
        return replace(self._face, label="back vertical bars", mu_kipft=mu_kipft, location="seat level")

    def _vertical_checks(self, bars: Spaced) -> Iterator[Check]:
        """The checks of the back vertical bars: under the fill, and under a barrier at its full strength."""
        yield from self._vertical_strip.checks(bars)
        strike = max((wing.strike for wing in self.wings), key=lambda strike: strike.base_moment_kipft_per_ft)
        rule = "details.body.barrier_embedment"
        embedment_in = self.context.standard.quantity(rule, "in")
        developed = min(1.0, (embedment_in - self._face.cover_in) / self.resistance.vertical_development_in(bars))
        mc_kipft, mn_kipft = strike.base_moment_kipft_per_ft, self.resistance.vertical_kipft_per_ft(bars)
        demand_terms = ((mc_kipft, "kip-ft/ft"), (strike.tension_klf, "klf"), (embedment_in, "in"))
        yield Check(
            name="Outlasts its barrier",
            clause="LRFD A13.4.2",
            demand=mc_kipft + strike.tension_klf * embedment_in / 12,
            capacity=mn_kipft * developed,
            unit="kip-ft/ft",
            formula="Mc + T × the dowels' embedment ≤ Mn × the share developed there",
            working="{} + {} × {} ≤ {} × {}",
            terms=(*demand_terms, (mn_kipft, "kip-ft/ft"), (developed, "")),
            remedy="Use closer back_vertical_bars, or a thicker wing.",
            location="Extreme Event II, top",
        )
        remedy = f"Use smaller dowels in the barrier, or raise the rule {rule} in an office standard."
        yield at_least("Barrier dowels", "LRFD 5.10.8.2.4", embedment_in, strike.dowel_development_in, "in", remedy)

    def _top_checks(self, bars: Counted) -> list[Check]:
        """The checks of the top bars, with the wing as a deep cantilever under its weight."""
        return flexure_checks(
            self.context.basis,
            "top bars",
            mu_kipft=max(wing.vertical_mu_kipft for wing in self.wings),
            as_in2=area_in2(bars),
            b_in=self._face.h_in,
            d_in=self._face.panel_in - _TOP_BARS_IN,
            h_in=self._face.panel_in,
            location="root",
        )


def _biaxial_check(root: UnitStrip, back: Spaced, front: Spaced, wing: WingLoads, developed_ft: float) -> Check:
    """The check of a root bent outward by the fill and downward by its weight at once.

    Against its weight, the bars in the upper three quarters of the joint act at their centroid, 5/8 of its depth.
    """
    materials = {"fc_ksi": root.basis.fc_ksi, "fy_ksi": root.basis.fy_ksi}
    outward = reinforced.flexure(as_in2=area_in2_per_ft(back), d_in=root.depth_in(back), b_in=12, **materials)
    as_in2 = min(developed_ft, 3 / 4 * wing.joined_ft) * (area_in2_per_ft(back) + area_in2_per_ft(front))
    downward = reinforced.flexure(as_in2=as_in2, d_in=5 / 8 * 12 * wing.joined_ft, b_in=root.h_in, **materials)
    outward_mr_kipft = outward.mr_kipft * developed_ft
    moments_kipft = (wing.mu_kipft, outward_mr_kipft, wing.vertical_mu_kipft, downward.mr_kipft)
    return Check(
        name="Flexure both ways",
        clause="LRFD 5.6.4.5",
        demand=wing.mu_kipft / outward_mr_kipft + wing.vertical_mu_kipft / downward.mr_kipft,
        capacity=1.0,
        unit="",
        formula="Mu/Mr from the fill + Mu/Mr from its weight ≤ 1",
        working="{} / {} + {} / {} ≤ 1",
        terms=tuple((kipft, "kip-ft") for kipft in moments_kipft),
        remedy="Use more back bars, a deeper body or a shorter wing.",
        location="root",
    )
