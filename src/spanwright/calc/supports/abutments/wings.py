"""The two wings of an abutment: cantilevers from its body, parallel to the road."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from math import inf

import numpy as np

from spanwright.calc.analysis.frame import PointLoads
from spanwright.calc.checks import all_met, at_least, rule_at_most
from spanwright.calc.findings import Findings, merged
from spanwright.calc.lrfd.reinforced import STRENGTH_PER_EXTREME
from spanwright.calc.search import choices, shortfall, steps
from spanwright.calc.supports.abutments.wing_bars import WingBars
from spanwright.calc.supports.abutments.wing_loads import WingLoads
from spanwright.calc.supports.abutments.wing_resistance import BarsCut
from spanwright.calc.supports.abutments.wing_working import wing_exhibits
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.loads.actions import Action
from spanwright.design.fields import resolved
from spanwright.design.supports.bodies import Wall, Wings
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check, Component
from spanwright.model.supports.shapes import CapShape, Pair, WingShape
from spanwright.standards.bars import area_in2_per_ft
from spanwright.units.rounding import round_up

_STRIKES = [Action.CT_LEFT, Action.CT_RIGHT]
# The sizes that the design tries; usual practice.
_MAX_THICKNESS_IN, _THICKNESS_STEP_IN = 36.0, 3.0
_LENGTH_STEP_FT, _DEPTH_STEP_FT = 2.0, 0.5
# Estimates of cost, as volumes of concrete, by which the design picks among wings that pass.
_CONCRETE_PER_STEEL = 22.0  # for a unit volume of bars in place
_CONCRETE_FT3_PER_KIPFT = 0.5  # for the piles and stirrups that carry the moment of the wings' weight


@dataclass(frozen=True, eq=False)
class WingDesign:
    """The two wings of one abutment, with their bars and their checks."""

    spec: Wings  # with every value stated
    shapes: tuple[WingShape, ...]
    bars: WingBars
    checks: list[Check]
    level_tip_ft: float  # the depth of tip that would make the underside level

    @property
    def thickness_in(self) -> float:
        """The thickness of each wing."""
        return resolved(self.spec.thickness_in)

    @property
    def mu_kipft(self) -> float:
        """The greatest moment in plan that a root puts on the body, for the φ of the strength limit state."""
        return max(max(wing.mu_kipft, STRENGTH_PER_EXTREME * wing.struck_kipft) for wing in self.bars.wings)

    @property
    def vu_kip(self) -> float:
        """The greatest pull of a root along the body, for the φ of the strength limit state."""
        return max(max(wing.vu_kip, STRENGTH_PER_EXTREME * wing.struck_kip) for wing in self.bars.wings)

    def struck_in_full(self, cases: Array) -> Array:
        """Cases of Extreme Event II with each strike raised from its static equivalent to Ft, as the body takes it."""
        in_full = cases.copy()
        in_full[:, _STRIKES] *= [wing.strike.force_kip / wing.static_strike_kip for wing in self.bars.wings]
        return in_full

    @cached_property
    def cost_ft3(self) -> float:
        """The cost of the wings, as a volume of concrete."""
        spec, wings = self.spec, self.bars.wings
        over_all = (spec.front_bars, spec.vertical_bars, spec.back_vertical_bars)
        over_half = (spec.back_bars, spec.upper_back_bars)
        steel_in2_per_ft = [area_in2_per_ft(resolved(bars)) for bars in over_all]
        steel_in2_per_ft += [0.5 * area_in2_per_ft(resolved(bars)) for bars in over_half]
        equivalent_thickness_ft = self.thickness_in / 12 + _CONCRETE_PER_STEEL * (sum(steel_in2_per_ft) / 144)
        area_ft2 = sum(wing.length_ft * sum(wing.heights_ft) / 2 for wing in wings)
        weight_kipft = sum(wing.weight.kip * wing.weight.arm_ft for wing in wings)
        return area_ft2 * equivalent_thickness_ft + _CONCRETE_FT3_PER_KIPFT * weight_kipft

    def findings(self, context: SupportContext) -> Findings:
        """The wings' checks and working, with a warning if separate walls must hold the fill beyond them."""
        values = {
            "mu_kipft": max(wing.mu_kipft for wing in self.bars.wings),
            "struck_kipft": max(wing.struck_kipft for wing in self.bars.wings),
        }
        exhibits = wing_exhibits(context.member("wings"), self.bars.resistance, self.spec, self.mu_kipft)
        findings = merged(context.findings("wings", Component.WING, self.checks, values), Findings(exhibits=exhibits))
        if not self.spec.walls_beyond:
            return findings
        warning = (
            f"{context.name}: the fill slope runs past the wings, and separate retaining walls must hold it. "
            "They are not designed, drawn or paid for. Higher ground in front of the abutment would do without them."
        )
        not_checked = f"{context.name}: retaining walls beyond the wings."
        return merged(findings, Findings(not_checked=(not_checked,), warnings=(warning,)))

    def add_loads(self, context: SupportContext, body: CapShape, loading: PointLoads) -> None:
        """Adds to the loading of the body each wing's weight, its earth pressure and the strike on its barrier.

        A unit of each strike is its static equivalent.
        """
        sine, cosine = context.skew_sin_cos
        back_ft, inset_ft = body.y_ft[context.span_side < 0], self.thickness_in / 24 / cosine
        for wing, strike in zip(self.bars.wings, _STRIKES, strict=True):
            outward, top_ft = (-1, 1)[wing.side], body.bottom_ft + wing.heights_ft[0]
            root_ft = context.deck_edges.x_ft[wing.side] + body.end_slopes[wing.side] * back_ft - outward * inset_ft
            arm_ft = -context.span_side * wing.weight.arm_ft
            loading.add(Action.DC, root_ft + arm_ft * sine, back_ft + arm_ft * cosine, body.top_ft, p=wing.weight.kip)
            pressures = zip((Action.EH, Action.LS), wing.thrusts_kip, wing.thrust_depths_ft, strict=True)
            for action, thrust_kip, depth_ft in pressures:
                loading.add(action, root_ft, back_ft, top_ft - depth_ft, hx=outward * thrust_kip * cosine)
            # The strike is moved along its own line of action, to enter the frame at the x of the root.
            force_kip, y_ft = (
                outward * wing.static_strike_kip,
                back_ft - context.span_side * wing.strike_arm_ft / cosine,
            )
            z_ft = top_ft + wing.strike.height_ft
            loading.add(strike, root_ft, y_ft, z_ft, hx=force_kip * cosine, hy=-force_kip * sine)


@dataclass(frozen=True, kw_only=True)
class _Body:
    """All that the wings depend on, of the abutment that carries them."""

    back_ft: float  # the y of its back face
    width_ft: float
    bottom_ft: float
    end_seats_ft: Pair  # the elevations of its leftmost and rightmost seats
    backwall: Wall | None


def design_wings(context: SupportContext, spec: Wings, body: CapShape, backwall: Wall | None = None) -> WingDesign:
    """The cheapest wings that pass, of those with a sloping, a half-sloping and a level underside.

    `backwall` is the designed table of the abutment's backwall, which helps to hold them.
    """
    carrier = _Body(
        back_ft=body.y_ft[context.span_side < 0],
        width_ft=body.width_ft,
        bottom_ft=body.bottom_ft,
        end_seats_ft=(body.steps[0].elevation_ft, body.steps[-1].elevation_ft),
        backwall=backwall,
    )
    return _design_wings(context, spec, carrier)


@lru_cache(maxsize=32)
def _design_wings(context: SupportContext, spec: Wings, body: _Body) -> WingDesign:
    outline = _WingOutline(context, spec, body)
    min_ft, level_ft = outline.min_tip_ft, outline.level_tip_ft
    tips_ft = {round_up(depth_ft, _DEPTH_STEP_FT) for depth_ft in (min_ft, (min_ft + level_ft) / 2, level_ft)}
    barrier_widths_in = [barrier.width_in for barrier in context.job.layout.cross_section.barriers]
    thinnest_in = round_up(
        max(context.standard.quantity("wings.thickness", "in"), *barrier_widths_in), _THICKNESS_STEP_IN
    )
    thicknesses_in = list(choices(spec.thickness_in, steps(thinnest_in, _MAX_THICKNESS_IN, _THICKNESS_STEP_IN)))
    trials: list[WingDesign] = []
    for tip_ft in choices(spec.tip_depth_ft, sorted(tips_ft, reverse=True)):
        # What is too thin for one tip is too thin for a shallower one.
        while len(thicknesses_in) > 1 and not outline.bars(thicknesses_in[0], tip_ft).could_resist_strike(spec):
            del thicknesses_in[0]
        cheapest_ft3 = min((trial.cost_ft3 for trial in trials if all_met(trial.checks)), default=inf)
        if cheapest_ft3 < inf and not outline.bars(thicknesses_in[0], tip_ft).could_resist_strike(spec):
            break
        for thickness_in in thicknesses_in:
            if thickness_in / 12 * outline.area_ft2(tip_ft) > cheapest_ft3:
                break
            trials.append(outline.design(thickness_in, tip_ft))
            if all_met(trials[-1].checks):
                break
    design = min(trials, key=lambda trial: (shortfall(trial.checks), trial.cost_ft3))
    design.checks.extend(outline.size_checks(resolved(design.spec.tip_depth_ft)))
    return design


class _WingOutline:
    """The length of the wings, and the elevations at their two ends. Each array has the left wing, then the right.

    A wing runs parallel to the alignment from where the edge of the deck crosses the back face of the body.
    """

    def __init__(self, context: SupportContext, spec: Wings, body: _Body) -> None:
        standard, layout, back_face = context.standard, context.job.layout, context.frame.moved(y=body.back_ft)
        self.context, self.spec, self.body = context, spec, body
        self._bars: dict[Pair, WingBars] = {}  # by thickness and depth of tip
        self._bars_cut: dict[float, BarsCut] = {}  # by depth of tip
        self.edges_ft = layout.section_on(back_face).edges_ft
        self.root_stations_ft = layout.station_on(back_face, self.edges_ft)
        self.root_tops_ft = layout.deck_elevation(self.root_stations_ft, self.edges_ft)
        self.fill_slope = standard.number("wings.fill_slope")
        fall_ft = float(self.root_tops_ft.max()) - context.ground_ft
        # How far behind the body the fill, rising from the berm at its slope, reaches the road.
        self.slope_length_ft = self.fill_slope * fall_ft - body.width_ft / context.skew_sin_cos[1]
        min_ft, max_ft = (standard.quantity(f"wings.{bound}_length", "ft") for bound in ("least", "greatest"))
        is_too_long = self.slope_length_ft > max_ft
        self.has_walls_beyond = is_too_long and not spec.length_ft if spec.walls_beyond is None else spec.walls_beyond
        designed_ft = min(max(min_ft, round_up(self.slope_length_ft, _LENGTH_STEP_FT)), max_ft)
        if self.has_walls_beyond and is_too_long:
            designed_ft = round_up(max_ft / 2, _LENGTH_STEP_FT)
        self.length_ft = spec.length_ft or designed_ft
        self.tip_stations_ft = self.root_stations_ft - context.span_side * self.length_ft
        self.tip_tops_ft = layout.deck_elevation(self.tip_stations_ft, self.edges_ft)

    @cached_property
    def level_tip_ft(self) -> float:
        """The depth of tip that makes the underside level."""
        return round_up(float(self.tip_tops_ft.max()) - self.body.bottom_ft, _DEPTH_STEP_FT)

    @property
    def min_tip_ft(self) -> float:
        """The least depth of tip. A wing shorter than the slope goes down to the fill, which is lower at its tip."""
        lower_ft = max(0.0, self.slope_length_ft - self.length_ft) / self.fill_slope
        return min(self.context.standard.quantity("wings.tip_depth", "ft") + lower_ft, self.level_tip_ft)

    def _tip_bottoms_ft(self, tip_depth_ft: float) -> list[float]:
        return [float(z_ft) for z_ft in np.maximum(self.tip_tops_ft - tip_depth_ft, self.body.bottom_ft)]

    def area_ft2(self, tip_depth_ft: float) -> float:
        """The area of both wings in elevation."""
        heights_ft = self.root_tops_ft - self.body.bottom_ft + self.tip_tops_ft - self._tip_bottoms_ft(tip_depth_ft)
        return float(heights_ft.sum()) / 2 * self.length_ft

    def bars(self, thickness_in: float, tip_depth_ft: float) -> WingBars:
        """The wings of these sizes, ready for their bars to be chosen."""
        if (key := (thickness_in, tip_depth_ft)) not in self._bars:
            wings = tuple(self._wing(side, thickness_in, tip_depth_ft) for side in (0, 1))
            bars_cut = self._bars_cut.setdefault(tip_depth_ft, {})
            self._bars[key] = WingBars(self.context, wings, 12 * self.body.width_ft, self.body.backwall, bars_cut)
        return self._bars[key]

    def _wing(self, side: int, thickness_in: float, tip_depth_ft: float) -> WingLoads:
        body, slope_ft = self.body, self.slope_length_ft
        tip_height_ft = float(self.tip_tops_ft[side]) - self._tip_bottoms_ft(tip_depth_ft)[side]
        return WingLoads(
            context=self.context,
            side=side,
            length_ft=self.length_ft,
            thickness_in=thickness_in,
            heights_ft=(float(self.root_tops_ft[side]) - body.bottom_ft, tip_height_ft),
            exposed_ft=(slope_ft / self.fill_slope, (slope_ft - self.length_ft) / self.fill_slope),
            joined_ft=body.end_seats_ft[side] - body.bottom_ft,
        )

    def design(self, thickness_in: float, tip_depth_ft: float) -> WingDesign:
        """The wings of these sizes with the lightest bars that pass."""
        bars, tip_bottoms_ft = self.bars(thickness_in, tip_depth_ft), self._tip_bottoms_ft(tip_depth_ft)
        sized = self.spec.replace(
            length_ft=self.length_ft,
            thickness_in=thickness_in,
            tip_depth_ft=tip_depth_ft,
            walls_beyond=self.has_walls_beyond,
        )
        designed, checks = bars.design(sized)
        shapes = tuple(
            WingShape(
                side=name,
                offsets_ft=(self.edges_ft[side], self.edges_ft[side] + inward * thickness_in / 12),
                root_station_ft=float(self.root_stations_ft[side]),
                tip_station_ft=float(self.tip_stations_ft[side]),
                root_bottom_ft=self.body.bottom_ft,
                tip_bottom_ft=tip_bottoms_ft[side],
                root_bars=bars.resistance.root_rows(side, resolved(designed.back_bars)),
            )
            for side, (name, inward) in enumerate((("left", 1), ("right", -1)))
        )
        return WingDesign(designed, shapes, bars, checks, self.level_tip_ft)

    def size_checks(self, tip_depth_ft: float) -> list[Check]:
        """The checks of the wings' length and of the depth of their tips."""
        standard, length_ft = self.context.standard, self.length_ft
        remedy = "Raise the ground in front of the abutment, or state walls_beyond = true and design those walls."
        checks = rule_at_most(standard, "wings.greatest_length", "Cantilever length", length_ft, "ft", remedy)
        source = standard.source("wings.tip_depth")
        checks.append(at_least("Depth at the tip", source, tip_depth_ft, self.min_tip_ft, "ft", "Deepen it."))
        if not self.has_walls_beyond:
            name, needed_ft = "Length for the fill slope", max(0.0, self.slope_length_ft)
            checks.append(at_least(name, "LRFD 11.6.1.4", length_ft, needed_ft, "ft", f"Lengthen them. {remedy}"))
        return checks
