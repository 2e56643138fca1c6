"""The two wings of an abutment: cantilevers from its body, parallel to the road."""

from dataclasses import dataclass
from functools import lru_cache
from math import inf

import numpy as np

from spanwright.calc.analysis.frame import PointLoads
from spanwright.calc.checks import all_met, at_least, rule_at_most
from spanwright.calc.findings import Findings, merged
from spanwright.calc.lrfd.reinforced import STRENGTH_PER_EXTREME
from spanwright.calc.search import choices, shortfall, steps
from spanwright.calc.supports.abutments.wing_bars import WingBars
from spanwright.calc.supports.abutments.wing_loads import WingLoads
from spanwright.calc.supports.abutments.wing_working import wing_exhibits
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.loads.combinations import Action
from spanwright.design.fields import Spaced, resolved
from spanwright.design.supports.bodies import Wings
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check
from spanwright.model.supports.shapes import CapShape, Pair, WingShape
from spanwright.standards.bars import area_in2_per_ft
from spanwright.units.rounding import round_up

_STRIKES = [Action.CT_LEFT, Action.CT_RIGHT]
_THICKEST_IN = 36.0
_THICKNESS_STEP_IN = 3.0
_LENGTH_STEP_FT = 2.0
_DEPTH_STEP_FT = 0.5
_STEEL_IN_CONCRETE = 22.0  # the volume of concrete that costs as much as a unit volume of bars in place
_HANGING_FT3 = 0.5  # of concrete, that costs as much as the piles and stirrups that carry a kip-ft of the wings' weight


@dataclass(frozen=True, eq=False)
class WingDesign:
    spec: Wings
    shapes: tuple[WingShape, ...]
    bars: WingBars
    limits: list[Check]
    level_tip_ft: float  # the depth of tip that would make the underside level

    @property
    def thickness_in(self) -> float:
        return resolved(self.spec.thickness_in)

    @property
    def mu_kipft(self) -> float:
        """That a root puts on the body in plan, to be resisted with the phi of the strength limit state."""
        return max(max(wing.mu_kipft, STRENGTH_PER_EXTREME * wing.struck_kipft) for wing in self.bars.wings)

    @property
    def vu_kip(self) -> float:
        """That it pulls along the body, likewise."""
        return max(max(wing.vu_kip, STRENGTH_PER_EXTREME * wing.struck_kip) for wing in self.bars.wings)

    def struck_in_full(self, cases: Array) -> Array:
        """Cases of Extreme Event II with each strike raised from its static equivalent to Ft, as the body takes it."""
        full = cases.copy()
        full[:, _STRIKES] *= [wing.strike.force_kip / wing.static_kip for wing in self.bars.wings]
        return full

    @property
    def cost(self) -> float:
        """As so many cubic feet of concrete."""
        spec = self.spec
        faces = {
            1.0: (spec.front_bars, spec.vertical_bars, spec.back_vertical_bars),
            0.5: (spec.back_bars, spec.upper_back_bars),
        }
        steel_ft = sum(share * area_in2_per_ft(resolved(bars)) for share, sets in faces.items() for bars in sets) / 144
        area_ft2 = sum(wing.length_ft * sum(wing.heights_ft) / 2 for wing in self.bars.wings)
        hanging_kipft = sum(wing.weight[0] * wing.weight[1] for wing in self.bars.wings)
        return area_ft2 * (self.thickness_in / 12 + _STEEL_IN_CONCRETE * steel_ft) + _HANGING_FT3 * hanging_kipft

    def findings(self, context: SupportContext) -> Findings:
        values = {
            "mu_kipft": max(wing.mu_kipft for wing in self.bars.wings),
            "struck_kipft": max(wing.struck_kipft for wing in self.bars.wings),
        }
        exhibits = wing_exhibits(f"{context.line.name} wings", self.bars, self.spec, self.mu_kipft)
        own = merged(context.findings("wings", self.limits, values), Findings(exhibits=exhibits))
        if not self.spec.walls_beyond:
            return own
        notice = (
            f"{context.line.name}: the fill slope runs past the wings, and separate retaining walls must hold it. "
            "They are not designed, drawn or paid for. Higher ground in front of the abutment would do without them."
        )
        return merged(
            own, Findings(not_checked=(f"{context.line.name}: retaining walls beyond the wings.",), warnings=(notice,))
        )

    def load(self, context: SupportContext, cap: CapShape, loading: PointLoads) -> None:
        """Hangs them on the ends of the cap, which their earth pressures pull apart.

        A unit of each strike is its static equivalent.
        """
        sine, cosine = context.skew_sin_cos
        back, inset = cap.y_ft[context.span_side < 0], self.thickness_in / 24 / cosine
        for wing, struck in zip(self.bars.wings, _STRIKES, strict=True):
            outward, top = 2 * wing.side - 1, cap.bottom_ft + wing.heights_ft[0]
            root = context.deck_edges_ft[0][wing.side] + cap.end_slopes[wing.side] * back - outward * inset
            weight, arm = wing.weight[0], -context.span_side * wing.weight[1]
            loading.add(Action.DC, root + arm * sine, back + arm * cosine, cap.top_ft, p=weight)
            for action, thrust, depth in zip((Action.EH, Action.LS), wing.thrusts_kip, wing.depths_ft, strict=True):
                loading.add(action, root, back, top - depth, hx=outward * thrust * cosine)
            # The strike is moved along its own line, to enter the frame at the root.
            force, y = outward * wing.static_kip, back - context.span_side * wing.strike_arm_ft / cosine
            loading.add(struck, root, y, top + wing.strike.height_ft, hx=force * cosine, hy=-force * sine)


@dataclass(frozen=True, kw_only=True)
class _Body:
    """What the wings depend on, of the body that carries them."""

    back_ft: float  # y of its back face
    width_ft: float
    bottom_ft: float
    end_seats_ft: Pair  # elevations


def design_wings(context: SupportContext, spec: Wings, cap: CapShape) -> WingDesign:
    """The cheapest that pass, of those with a sloping, a half-sloping and a level underside."""
    seats = (cap.steps[0].elevation_ft, cap.steps[-1].elevation_ft)
    body = _Body(
        back_ft=cap.y_ft[context.span_side < 0], width_ft=cap.width_ft, bottom_ft=cap.bottom_ft, end_seats_ft=seats
    )
    return _design_wings(context, spec, body)


@lru_cache(maxsize=32)
def _design_wings(context: SupportContext, spec: Wings, body: _Body) -> WingDesign:
    standard, site = context.standard, _Site(context, spec, body)
    minimum, level = site.min_tip_ft, site.level_ft
    tips = sorted({round_up(depth, _DEPTH_STEP_FT) for depth in (minimum, (minimum + level) / 2, level)})
    thinnest = max(standard.quantity("wings.thickness", "in"), context.job.layout.barrier.width_in)
    thicknesses = steps(round_up(thinnest, _THICKNESS_STEP_IN), _THICKEST_IN, _THICKNESS_STEP_IN)
    trials: list[WingDesign] = []
    left = list(choices(spec.thickness_in, thicknesses))
    for tip in choices(spec.tip_depth_ft, tips[::-1]):
        # What is too thin for one tip is too thin for a shallower one.
        while len(left) > 1 and not site.bars(left[0], tip).could_hold(spec):
            del left[0]
        cheapest = min((one.cost for one in trials if all_met(one.limits)), default=inf)
        if cheapest < inf and not site.bars(left[0], tip).could_hold(spec):
            break
        for thickness in left:
            if thickness / 12 * site.area_ft2(tip) > cheapest:
                break
            trials.append(site.design(thickness, tip))
            if all_met(trials[-1].limits):
                break
    design = min(trials, key=lambda one: (shortfall(one.limits), one.cost))
    design.limits.extend(site.size_limits(resolved(design.spec.tip_depth_ft)))
    return design


class _Site:
    """The length of the wings, and the levels at their two ends."""

    def __init__(self, context: SupportContext, spec: Wings, body: _Body) -> None:
        standard, layout = context.standard, context.job.layout
        self.context, self.spec, self.body = context, spec, body
        self._cuts: dict[float, dict[tuple[int, str, Spaced], Array]] = {}
        self.roots_ft = layout.station_on(context.line.frame.moved(y=body.back_ft), layout.edges_ft)
        self.tops_ft = layout.deck_elevation(self.roots_ft, layout.edges_ft)
        self.slope = standard.number("wings.fill_slope")
        fall_ft = float(self.tops_ft.max()) - context.ground_ft
        self.spill_ft = spill = self.slope * fall_ft - body.width_ft / context.skew_sin_cos[1]
        wanted = max(standard.quantity("wings.least_length", "ft"), round_up(spill, _LENGTH_STEP_FT))
        maximum = standard.quantity("wings.greatest_length", "ft")
        self.walls = spec.walls_beyond if spec.walls_beyond is not None else spill > maximum and not spec.length_ft
        usual = round_up(maximum / 2, _LENGTH_STEP_FT) if self.walls and spill > maximum else min(wanted, maximum)
        self.length_ft = spec.length_ft or usual
        self.tips_ft = self.roots_ft - context.span_side * self.length_ft
        self.tip_tops_ft = layout.deck_elevation(self.tips_ft, layout.edges_ft)

    @property
    def level_ft(self) -> float:
        """The depth of tip that makes the underside level."""
        return round_up(float(self.tip_tops_ft.max()) - self.body.bottom_ft, _DEPTH_STEP_FT)

    @property
    def min_tip_ft(self) -> float:
        """A wing shorter than the slope goes down to the fill, which is lower at its tip."""
        lower_ft = max(0.0, self.spill_ft - self.length_ft) / self.slope
        return min(self.context.standard.quantity("wings.tip_depth", "ft") + lower_ft, self.level_ft)

    def _tip_bottoms_ft(self, tip_depth_ft: float) -> list[float]:
        return [float(z) for z in np.maximum(self.tip_tops_ft - tip_depth_ft, self.body.bottom_ft)]

    def area_ft2(self, tip_depth_ft: float) -> float:
        heights = self.tops_ft - self.body.bottom_ft + self.tip_tops_ft - self._tip_bottoms_ft(tip_depth_ft)
        return float(heights.sum()) / 2 * self.length_ft

    def bars(self, thickness_in: float, tip_depth_ft: float) -> WingBars:
        context, body, bottoms = self.context, self.body, self._tip_bottoms_ft(tip_depth_ft)
        wings = tuple(
            WingLoads(
                context=context,
                side=side,
                length_ft=self.length_ft,
                thickness_in=thickness_in,
                heights_ft=(float(self.tops_ft[side]) - body.bottom_ft, float(self.tip_tops_ft[side]) - bottoms[side]),
                exposed_ft=(self.spill_ft / self.slope, (self.spill_ft - self.length_ft) / self.slope),
                joined_ft=body.end_seats_ft[side] - body.bottom_ft,
            )
            for side in (0, 1)
        )
        return WingBars(context, wings, 12 * body.width_ft, self._cuts.setdefault(tip_depth_ft, {}))

    def design(self, thickness_in: float, tip_depth_ft: float) -> WingDesign:
        bars, body, bottoms = self.bars(thickness_in, tip_depth_ft), self.body, self._tip_bottoms_ft(tip_depth_ft)
        edges = self.context.job.layout.edges_ft
        designed, limits = bars.design(
            self.spec.replace(
                length_ft=self.length_ft, thickness_in=thickness_in, tip_depth_ft=tip_depth_ft, walls_beyond=self.walls
            )
        )
        shapes = tuple(
            WingShape(
                side=name,
                offsets_ft=(edges[side], edges[side] + inward * thickness_in / 12),
                root_station_ft=float(self.roots_ft[side]),
                tip_station_ft=float(self.tips_ft[side]),
                root_bottom_ft=body.bottom_ft,
                tip_bottom_ft=bottoms[side],
                root_bars=bars.root_rows(side, resolved(designed.back_bars)),
            )
            for side, (name, inward) in enumerate((("left", 1), ("right", -1)))
        )
        return WingDesign(designed, shapes, bars, limits, self.level_ft)

    def size_limits(self, tip_depth_ft: float) -> list[Check]:
        standard, length = self.context.standard, self.length_ft
        remedy = "Raise the ground in front of the abutment, or state walls_beyond = true and design those walls."
        limits = rule_at_most(standard, "wings.greatest_length", "Cantilever length", length, "ft", remedy)
        source = standard.source("wings.tip_depth")
        limits.append(at_least("Depth at the tip", source, tip_depth_ft, self.min_tip_ft, "ft", "Deepen it."))
        if not self.walls:
            name, needed = "Length for the fill slope", max(0.0, self.spill_ft)
            limits.append(at_least(name, "LRFD 11.6.1.4", length, needed, "ft", f"Lengthen them. {remedy}"))
        return limits
