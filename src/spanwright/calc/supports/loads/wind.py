"""Wind on one support and the deck that it carries."""

from dataclasses import dataclass

from spanwright.calc.lrfd import loads
from spanwright.calc.supports.context import SupportContext
from spanwright.design.fields import resolved

DESIGN_GUST = "strength_iii"


@dataclass(frozen=True, kw_only=True)
class Wind:
    """Factored loads."""

    superstructure_klf: float  # across the bridge
    height_ft: float  # of that load, above the seats
    substructure_ksf: float
    vertical_ksf: float


def wind_pressures(context: SupportContext, state: str) -> Wind:
    """In the limit state that the wind rules name `state`. LRFD 3.8."""
    standard = context.standard
    exposed_ft = context.reactions.depth_ft + context.job.layout.tallest_barrier.height_in / 12
    lowest_ft = float(context.job.layout.ground_ft[:, 1].min()) if context.span_side else context.ground_ft
    height_ft = context.seat_ft + exposed_ft / 2 - lowest_ft
    if standard.text("wind.method") == "gust":
        pressure = _gust_ksf(context, state, height_ft)
        superstructure = pressure * standard.number("wind.superstructure_drag") * exposed_ft
        substructure = pressure * standard.number("wind.substructure_drag")
    else:
        scale = loads.base_pressure_scale(height_ft=height_ft)
        superstructure = scale * standard.quantity("wind.superstructure_pressure", "ksf") * exposed_ft
        superstructure = max(superstructure, standard.quantity("wind.least_superstructure_load", "klf"))
        substructure = scale * standard.quantity("wind.substructure_pressure", "ksf")
    factor = standard.number(f"wind.{state}_factor")
    return Wind(
        superstructure_klf=factor * superstructure,
        height_ft=exposed_ft / 2,
        substructure_ksf=factor * substructure,
        vertical_ksf=factor * standard.quantity("wind.vertical_pressure", "ksf") if state == DESIGN_GUST else 0.0,
    )


def _gust_ksf(context: SupportContext, state: str, height_ft: float) -> float:
    """For a drag coefficient of 1."""
    standard, is_design = context.standard, state == DESIGN_GUST
    design_mph = resolved(context.job.design.criteria.wind_speed_mph)
    speed = design_mph if is_design else standard.quantity(f"wind.{state}_speed", "mph")
    if standard.text("wind.exposure") == "power law":
        kz = loads.power_law_exposure(height_ft=height_ft)
    else:
        kz = loads.exposure_coefficient(height_ft=height_ft) if is_design else 1.0
    return loads.gust_pressure_ksf(speed_mph=speed, kz=kz, gust=standard.number("wind.gust_factor"), drag=1.0)
