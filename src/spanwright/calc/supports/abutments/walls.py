"""Backfill against an abutment, and the walls that hold it."""

from dataclasses import dataclass, replace

from spanwright.calc.analysis.frame import PointLoads
from spanwright.calc.approach_slab import notch_loads_kip
from spanwright.calc.checks import all_met
from spanwright.calc.concrete.strips import UnitStrip
from spanwright.calc.lrfd.earth import (
    Thrust,
    passive_coefficient,
)
from spanwright.calc.lrfd.loads import multiple_presence
from spanwright.calc.seals import joint_member
from spanwright.calc.search import choices, first_passing, steps
from spanwright.calc.supports.caps.cap_shape import slices_ft
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.loads.combinations import MAX_FACTORS, STRENGTH_I, Action
from spanwright.design.fields import resolved
from spanwright.design.supports.bodies import Wall
from spanwright.model.checks import Check
from spanwright.model.supports.shapes import END_PLAY_IN, BackwallShape, CapShape
from spanwright.standards.bars import BARS

_BRAKING_AXLE_KIP = 0.25 * 32  # LRFD 3.6.4
_AXLE_WIDTH_FT = 6.0
_THICKEST_BACKWALL_IN = 24.0


@dataclass(frozen=True, eq=False)
class WallDesign:
    spec: Wall
    limits: list[Check]


def thrusts(context: SupportContext, top_ft: float, bottom_ft: float) -> tuple[Thrust, Thrust]:
    """Earth and surcharge between two depths below the roadway."""
    return resolved(context.ground.backfill).thrusts(top_ft, bottom_ft)


def body_thrusts(context: SupportContext, bottom_ft: float) -> tuple[Thrust, Thrust]:
    """On an abutment down to an elevation. Without a backwall the superstructure takes what is above the seats."""
    walled = context.job.design.supports[context.index].has_backwall
    return thrusts(context, 0.0 if walled else context.reactions.depth_ft, context.road_ft - bottom_ft)


def is_pushed(context: SupportContext) -> bool:
    """Whether an abutment's body is fixed to the end of a jointless deck, and so moves into the fill with it."""
    held = context.reactions.direct or any(seat.fixed for seat in context.reactions.seats)
    return held and not context.job.design.supports[context.index].has_backwall


def pressed_fluid_kcf(context: SupportContext, movement_in: float, height_ft: float) -> float:
    """The pressure for each foot of depth, of fill that a wall of this height is pushed into."""
    friction = context.standard.number("loads.soil_friction_angle")
    return context.soil_kcf * passive_coefficient(friction_deg=friction, movement_in=movement_in, height_ft=height_ft)


def factored_klf(context: SupportContext, top_ft: float, bottom_ft: float, equivalent_fluid_kcf: float) -> float:
    """Earth of this fluid weight with the surcharge, between two depths below the roadway, in Strength I."""
    earth, surcharge = thrusts(context, top_ft, bottom_ft)
    return (
        MAX_FACTORS.eh * earth.klf * equivalent_fluid_kcf / context.equivalent_fluid_kcf
        + STRENGTH_I.live * surcharge.klf
    )


def body_pressure_klf(context: SupportContext, cap: CapShape, expansion_in: float) -> float:
    """Factored, on an abutment's body: active, or as far toward passive as the deck pushes it."""
    walled, bottom = context.job.design.supports[context.index].has_backwall, context.road_ft - cap.bottom_ft
    fluid = pressed_fluid_kcf(context, expansion_in, bottom) if is_pushed(context) else context.equivalent_fluid_kcf
    return factored_klf(context, 0.0 if walled else context.reactions.depth_ft, bottom, fluid)


def spanning_kipft(load_klf: float, span_ft: float) -> float:
    """The greatest moment of either sign in a beam of three or more equal spans."""
    return load_klf * span_ft**2 / 10


def approach_slab_kip(context: SupportContext) -> tuple[float, float]:
    """The weight that an approach slab puts on a paving notch, and the lane load on it. A backwall has no notch."""
    return (0.0, 0.0) if context.reactions.joint else notch_loads_kip(context.job)


def load_backfill(context: SupportContext, cap: CapShape, backwall: BackwallShape | None, loading: PointLoads) -> None:
    at, length = slices_ft(cap)
    for action, thrust in zip((Action.EH, Action.LS), body_thrusts(context, cap.bottom_ft), strict=True):
        loading.add(action, at, 0.0, context.road_ft - thrust.depth_ft, hy=context.span_side * thrust.klf * length)
    x, y, z = context.seats_ft.T
    for action, kip in zip((Action.DC, Action.LS_DOWN), approach_slab_kip(context), strict=True):
        loading.add(action, x, y, z, p=kip / len(x))
    if backwall:
        (low, high), height = backwall.y_ft, context.reactions.depth_ft
        loading.add(
            Action.DC, at, (low + high) / 2, cap.top_ft, p=context.job.concrete_kcf * (high - low) * height * length
        )


def design_wall(
    spec: Wall,
    back: UnitStrip,
    vu_klf: float,
    *,
    front_kipft: float = 0.0,
    plan_kipft: float = 0.0,
    wing_in: float | None = None,
) -> WallDesign:
    """`back` is the face against the fill. The other moments pull the front face, and the back's horizontal bars.

    Those hook behind wings that are `wing_in` thick.
    """
    bars, limits = first_passing(
        back.options(spec.back_bars, 5),
        lambda bars: [*back.checks(bars), back.shear_check(bars, vu_klf=vu_klf, mu_kipft=back.mu_kipft)],
    )
    plain = replace(back, ms_kipft=0.0, location="")
    front, front_limits = replace(plain, label="front bars", mu_kipft=front_kipft).design(spec.front_bars)
    across = replace(plain, label="horizontal bars", cover_in=back.cover_in + BARS[bars.size].diameter_in)
    horizontal, horizontal_limits = across.design(spec.horizontal_bars)
    designed = spec.replace(thickness_in=back.h_in, back_bars=bars, front_bars=front, horizontal_bars=horizontal)
    if plan_kipft or spec.back_horizontal_bars:
        room = wing_in and wing_in - back.cover_in - END_PLAY_IN
        behind = replace(
            across, label="back horizontal bars", mu_kipft=plan_kipft, anchorage_in=room, location="in plan"
        )
        held, held_limits = behind.design(spec.back_horizontal_bars or spec.horizontal_bars)
        designed, horizontal_limits = designed.replace(back_horizontal_bars=held), horizontal_limits + held_limits
    return WallDesign(designed, [*limits, *front_limits, *horizontal_limits])


def design_backwall(context: SupportContext, spec: Wall) -> WallDesign:
    """A cantilever under the fill, its surcharge, and one axle braking on its top and spread at 45 degrees."""
    height = context.reactions.depth_ft
    earth, surcharge = thrusts(context, 0.0, height)
    braking = multiple_presence(1) * _BRAKING_AXLE_KIP / min(12.0, _AXLE_WIDTH_FT + 2 * height)
    dead = earth.klf * (height - earth.depth_ft)
    live = surcharge.klf * (height - surcharge.depth_ft) + braking * height
    thinnest = context.standard.quantity("abutment.backwall_thickness", "in")
    for thickness in choices(spec.thickness_in, steps(thinnest, _THICKEST_BACKWALL_IN, 3)):
        back = UnitStrip(
            basis=context.basis,
            part="wing",
            label="back bars",
            h_in=thickness,
            cover_in=context.cover_in,
            panel_in=12 * height,
            mu_kipft=MAX_FACTORS.eh * dead + STRENGTH_I.live * live,
            ms_kipft=dead + live,
            location="base",
        )
        design = design_wall(spec, back, MAX_FACTORS.eh * earth.klf + STRENGTH_I.live * (surcharge.klf + braking))
        if all_met(design.limits):
            break
    return design


def backwall_shape(context: SupportContext, spec: Wall) -> BackwallShape:
    joint = context.superstructure.findings.members.get(joint_member(context.job, context.index), {})
    gap_in = float(joint.get("setting_in", context.standard.quantity("abutment.backwall_gap", "in")))
    near = context.reactions.deck_end_ft + gap_in / 12
    low, high = sorted(-context.span_side * y for y in (near, near + resolved(spec.thickness_in) / 12))
    return BackwallShape(y_ft=(low, high))


def back_ft(context: SupportContext, backwall: BackwallShape | None) -> float:
    """From the bearing line to the back face of the abutment."""
    return max(map(abs, backwall.y_ft)) if backwall else context.reactions.deck_end_ft
