"""The walls of an abutment that cantilever against its backfill: a backwall, and the stem of a seat abutment."""

from dataclasses import dataclass, replace

from spanwright.calc.checks import all_met
from spanwright.calc.concrete.strips import UnitStrip
from spanwright.calc.lrfd.loads import BRAKING_FRACTION, GAUGE_FT, LANE_FT, STATIC_WHEEL_KIP, multiple_presence
from spanwright.calc.search import choices, first_passing, steps
from spanwright.calc.supports.abutments.backfill import strength_i, thrusts
from spanwright.calc.supports.context import SupportContext
from spanwright.design.fields import resolved
from spanwright.design.supports.bodies import Wall
from spanwright.model.checks import Check
from spanwright.model.supports.shapes import END_PLAY_IN, BackwallShape
from spanwright.standards.bars import BARS

MIN_MAIN_BAR_SIZE = 5  # of the designed bars that resist a wall's moment; usual practice
_BRAKING_AXLE_KIP = BRAKING_FRACTION * 2 * STATIC_WHEEL_KIP  # from the design truck's heaviest axle. LRFD 3.6.4
_MAX_BACKWALL_IN, _BACKWALL_STEP_IN = 24.0, 3  # the thicknesses that the design tries; usual practice


@dataclass(frozen=True, eq=False)
class WallDesign:
    """A wall's table with every value stated, and its checks."""

    spec: Wall
    checks: list[Check]


@dataclass(frozen=True, eq=False)
class BackwallDesign(WallDesign):
    """A designed backwall, with its place."""

    shape: BackwallShape


def design_wall(
    spec: Wall,
    back: UnitStrip,
    vu_klf: float,
    *,
    front_kipft: float = 0.0,
    plan_kipft: float = 0.0,
    wing_thickness_in: float | None = None,
) -> WallDesign:
    """The bars of a wall whose face against the fill, with its moments, is `back`.

    `front_kipft` is the moment on each foot that puts the front face in tension. `plan_kipft` is that on the horizontal
    bars of the back face, which hook behind the wings.
    """
    back_bars, checks = first_passing(
        back.options(spec.back_bars, MIN_MAIN_BAR_SIZE),
        lambda bars: [*back.checks(bars), back.shear_check(bars, vu_klf=vu_klf, mu_kipft=back.mu_kipft)],
    )
    unloaded = replace(back, ms_kipft=0.0, location="")
    front_bars, front_checks = replace(unloaded, label="front bars", mu_kipft=front_kipft).design(spec.front_bars)
    horizontal = replace(unloaded, label="horizontal bars", cover_in=back.cover_in + BARS[back_bars.size].diameter_in)
    horizontal_bars, horizontal_checks = horizontal.design(spec.horizontal_bars)
    checks = [*checks, *front_checks, *horizontal_checks]
    designed = spec.replace(
        thickness_in=back.h_in, back_bars=back_bars, front_bars=front_bars, horizontal_bars=horizontal_bars
    )
    if not (plan_kipft or spec.back_horizontal_bars):
        return WallDesign(designed, checks)
    in_plan = replace(
        horizontal,
        label="back horizontal bars",
        mu_kipft=plan_kipft,
        anchorage_in=wing_thickness_in and wing_thickness_in - back.cover_in - END_PLAY_IN,
        location="in plan",
    )
    plan_bars, plan_checks = in_plan.design(spec.back_horizontal_bars or spec.horizontal_bars)
    return WallDesign(designed.replace(back_horizontal_bars=plan_bars), checks + plan_checks)


def design_backwall(context: SupportContext, spec: Wall) -> BackwallDesign:
    """The thinnest backwall that passes.

    It is a cantilever under the fill, its surcharge, and one axle that brakes on its top and spreads at 45 degrees.
    """
    height_ft = context.reactions.depth_ft
    earth, surcharge = thrusts(context, 0.0, height_ft)
    braking_klf = multiple_presence(1) * _BRAKING_AXLE_KIP / min(LANE_FT, GAUGE_FT + 2 * height_ft)
    earth_kipft = earth.klf * (height_ft - earth.depth_ft)
    live_kipft = surcharge.klf * (height_ft - surcharge.depth_ft) + braking_klf * height_ft
    thinnest_in = context.standard.quantity("abutment.backwall_thickness", "in")
    for thickness_in in choices(spec.thickness_in, steps(thinnest_in, _MAX_BACKWALL_IN, _BACKWALL_STEP_IN)):
        back = UnitStrip(
            basis=context.basis,
            part="wing",
            label="back bars",
            h_in=thickness_in,
            cover_in=context.basis.cover_in,
            panel_in=12 * height_ft,
            mu_kipft=strength_i(earth_kipft, live_kipft),
            ms_kipft=earth_kipft + live_kipft,
            location="base",
        )
        wall = design_wall(spec, back, strength_i(earth.klf, surcharge.klf + braking_klf))
        if all_met(wall.checks):
            break
    return BackwallDesign(wall.spec, wall.checks, _backwall_shape(context, resolved(wall.spec.thickness_in)))


def _backwall_shape(context: SupportContext, thickness_in: float) -> BackwallShape:
    """A backwall behind the end of the deck, by the opening of its joint or else the standard's gap."""
    seal, usual_gap_in = context.reactions.seal, context.standard.quantity("abutment.backwall_gap", "in")
    front_ft = context.reactions.deck_end_ft + (seal.setting_in if seal else usual_gap_in) / 12
    low_ft, high_ft = sorted(-context.span_side * y_ft for y_ft in (front_ft, front_ft + thickness_in / 12))
    return BackwallShape(y_ft=(low_ft, high_ft))


def back_face_ft(context: SupportContext, backwall: BackwallDesign | None) -> float:
    """The distance from the bearing line to the back face of the abutment."""
    return max(map(abs, backwall.shape.y_ft)) if backwall else context.reactions.deck_end_ft
