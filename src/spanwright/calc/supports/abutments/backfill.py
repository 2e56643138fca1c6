"""The pressure of the backfill on an abutment, and the loads of the approach slab over it. LRFD 3.11."""

from spanwright.calc.analysis.frame import PointLoads
from spanwright.calc.approach_slab import notch_loads_kip
from spanwright.calc.lrfd.earth import Thrust, passive_coefficient
from spanwright.calc.lrfd.load_factors import STRENGTH_I
from spanwright.calc.supports.caps.cap_frame import slices_ft
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.loads.actions import Action
from spanwright.calc.supports.loads.limit_states import MAX_FACTORS
from spanwright.design.fields import resolved
from spanwright.model.supports.shapes import BackwallShape, CapShape


def strength_i(earth: float, live: float) -> float:
    """The Strength I sum of an effect of earth pressure and the same effect of live load or its surcharge."""
    return MAX_FACTORS.eh * earth + STRENGTH_I.live * live


def thrusts(context: SupportContext, top_depth_ft: float, bottom_depth_ft: float) -> tuple[Thrust, Thrust]:
    """The active earth pressure and the live load surcharge on a foot of wall, between two depths below the road."""
    return resolved(context.ground.backfill).thrusts(top_depth_ft, bottom_depth_ft)


def _retained_depths_ft(context: SupportContext, bottom_ft: float) -> tuple[float, float]:
    """The depths below the road between which an abutment holds the fill, down to an elevation.

    Without a backwall, the superstructure holds what is above the seats.
    """
    return 0.0 if context.spec.has_backwall else context.reactions.depth_ft, context.road_ft - bottom_ft


def body_thrusts(context: SupportContext, bottom_ft: float) -> tuple[Thrust, Thrust]:
    """The active earth pressure and the surcharge on a foot of an abutment, down to an elevation."""
    return thrusts(context, *_retained_depths_ft(context, bottom_ft))


def is_pushed(context: SupportContext) -> bool:
    """Whether an abutment's body is fixed to the end of a jointless deck, and so moves into the fill with it."""
    return context.is_fixed_to_deck and not context.spec.has_backwall


def passive_fluid_kcf(context: SupportContext, movement_in: float, height_ft: float) -> float:
    """The pressure for each foot of depth, of fill that a wall of this height is pushed this far into."""
    friction_deg = context.standard.number("loads.soil_friction_angle")
    return context.soil_kcf * passive_coefficient(
        friction_deg=friction_deg, movement_in=movement_in, height_ft=height_ft
    )


def factored_klf(context: SupportContext, top_depth_ft: float, bottom_depth_ft: float, fluid_kcf: float) -> float:
    """The Strength I thrust between two depths below the road, of the surcharge and of earth of this fluid weight."""
    earth, surcharge = thrusts(context, top_depth_ft, bottom_depth_ft)
    return MAX_FACTORS.eh * earth.klf * fluid_kcf / context.equivalent_fluid_kcf + STRENGTH_I.live * surcharge.klf


def body_pressure_klf(context: SupportContext, body: CapShape, expansion_in: float) -> float:
    """The Strength I thrust on an abutment's body: active, or as far toward passive as the deck pushes it."""
    top_ft, bottom_ft = _retained_depths_ft(context, body.bottom_ft)
    fluid_kcf = context.equivalent_fluid_kcf
    if is_pushed(context):
        fluid_kcf = passive_fluid_kcf(context, expansion_in, bottom_ft)
    return factored_klf(context, top_ft, bottom_ft, fluid_kcf)


def continuous_beam_kipft(load_klf: float, span_ft: float) -> float:
    """The greatest moment of either sign in a uniformly loaded beam of three or more equal spans, w L²/10."""
    return load_klf * span_ft**2 / 10


def approach_slab_kip(context: SupportContext) -> tuple[float, float]:
    """The weight that an approach slab puts on a paving notch, and the lane load on it. A joint has no notch."""
    return (0.0, 0.0) if context.reactions.joint else notch_loads_kip(context.job, context.deck_section)


def load_backfill(context: SupportContext, body: CapShape, backwall: BackwallShape | None, loading: PointLoads) -> None:
    """Adds to an abutment's loading its earth pressure and surcharge, its approach slab and its backwall's weight."""
    at_ft, slice_ft = slices_ft(body)
    for action, thrust in zip((Action.EH, Action.LS), body_thrusts(context, body.bottom_ft), strict=True):
        loading.add(action, at_ft, 0.0, context.road_ft - thrust.depth_ft, hy=context.span_side * thrust.klf * slice_ft)
    for action, kip in zip((Action.DC, Action.LS_DOWN), approach_slab_kip(context), strict=True):
        loading.add(action, *context.seats_ft.T, p=kip / len(context.seats_ft))
    if backwall:
        low_ft, high_ft = backwall.y_ft
        weight_kip = context.job.concrete_kcf * (high_ft - low_ft) * context.reactions.depth_ft * slice_ft
        loading.add(Action.DC, at_ft, (low_ft + high_ft) / 2, body.top_ft, p=weight_kip)
