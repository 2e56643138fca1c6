"""The wind pressures on one support and on the deck that it carries. LRFD 3.8."""

from dataclasses import dataclass
from functools import lru_cache

from spanwright.calc.lrfd import loads
from spanwright.calc.lrfd.load_factors import STRENGTH_III
from spanwright.calc.supports.context import SupportContext
from spanwright.design.fields import resolved

DESIGN_GUST = STRENGTH_III.wind  # the wind rule whose speed is the design wind speed


@dataclass(frozen=True, kw_only=True)
class SupportWind:
    """The factored wind of one limit state."""

    superstructure_klf: float  # across the bridge
    height_ft: float  # of that load, above the seats
    substructure_ksf: float
    vertical_ksf: float  # upward on the deck


@lru_cache(maxsize=32)
def wind_pressures(context: SupportContext, wind_rule: str) -> SupportWind:
    """The factored wind of the limit state whose `wind` is `wind_rule`, by the standard's method."""
    standard, layout = context.standard, context.job.layout
    exposed_ft = context.reactions.depth_ft + layout.cross_section.tallest_barrier.height_in / 12
    ground_ft = float(layout.ground_ft[:, 1].min()) if context.is_abutment else context.ground_ft
    height_ft = context.seat_ft + exposed_ft / 2 - ground_ft
    if standard.text("wind.method") == "gust":
        pressure_ksf = _gust_ksf(context, wind_rule, height_ft)
        superstructure_klf = pressure_ksf * standard.number("wind.superstructure_drag") * exposed_ft
        substructure_ksf = pressure_ksf * standard.number("wind.substructure_drag")
    else:
        scale = loads.base_pressure_scale(height_ft=height_ft)
        superstructure_klf = scale * standard.quantity("wind.superstructure_pressure", "ksf") * exposed_ft
        superstructure_klf = max(superstructure_klf, standard.quantity("wind.least_superstructure_load", "klf"))
        substructure_ksf = scale * standard.quantity("wind.substructure_pressure", "ksf")
    factor = standard.number(f"wind.{wind_rule}_factor")
    return SupportWind(
        superstructure_klf=factor * superstructure_klf,
        height_ft=exposed_ft / 2,
        substructure_ksf=factor * substructure_ksf,
        vertical_ksf=factor * standard.quantity("wind.vertical_pressure", "ksf") if wind_rule == DESIGN_GUST else 0.0,
    )


def _gust_ksf(context: SupportContext, wind_rule: str, height_ft: float) -> float:
    """The pressure of a 3-second gust at this height over the ground, for a drag coefficient of 1."""
    standard, is_design_gust = context.standard, wind_rule == DESIGN_GUST
    design_mph = resolved(context.job.design.criteria.wind_speed_mph)
    speed_mph = design_mph if is_design_gust else standard.quantity(f"wind.{wind_rule}_speed", "mph")
    if standard.text("wind.exposure") == "power law":
        kz = loads.power_law_exposure(height_ft=height_ft)
    else:
        kz = loads.exposure_coefficient(height_ft=height_ft) if is_design_gust else 1.0
    return loads.gust_pressure_ksf(speed_mph=speed_mph, kz=kz, gust=standard.number("wind.gust_factor"), drag=1.0)
