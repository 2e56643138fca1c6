"""The limit states that a support is designed for, and the sets of permanent load factors tried in each."""

from itertools import product
from typing import NamedTuple

from spanwright.calc.lrfd.load_factors import (
    PERMANENT_FACTORS,
    SERVICE_I,
    SERVICE_III,
    STRENGTH_I,
    STRENGTH_III,
    STRENGTH_V,
    LimitState,
    Load,
    extreme_event_ii,
)
from spanwright.calc.supports.context import SupportContext

STRENGTH_STATES = (STRENGTH_I, STRENGTH_III, STRENGTH_V)


class PermanentLoadFactors(NamedTuple):
    """One choice between the maximum and the minimum factor of each permanent load."""

    name: str
    dc: float
    dw: float
    ev: float
    eh: float


_DC, _DW, _EV, _EH = (PERMANENT_FACTORS[load] for load in (Load.DC, Load.DW, Load.EV, Load.EH))
MAX_FACTORS = PermanentLoadFactors("max", _DC.maximum, _DW.maximum, _EV.maximum, _EH.maximum)
# The least weight against the greatest earth pressure: for overturning, sliding and uplift.
MIN_WEIGHT_FACTORS = PermanentLoadFactors("min", _DC.minimum, _DW.minimum, _EV.minimum, _EH.maximum)
# The greatest weight against the least earth pressure: for an abutment that leans back toward its fill.
MIN_EARTH_FACTORS = MAX_FACTORS._replace(name="max with least earth", eh=_EH.minimum)
UNFACTORED = PermanentLoadFactors("", 1.0, 1.0, 1.0, 1.0)


def combination_name(state: LimitState, factors: PermanentLoadFactors) -> str:
    """The name of a limit state with one set of permanent load factors, such as "Strength I max"."""
    return f"{state.name} {factors.name}".rstrip()


def extreme_event_factors(edition: int) -> tuple[PermanentLoadFactors, ...]:
    """The sets of permanent load factors to try in Extreme Event II, the heaviest first."""
    return (MAX_FACTORS, MIN_WEIGHT_FACTORS) if extreme_event_ii(edition).factors_permanent_loads else (UNFACTORED,)


def factor_table(context: SupportContext) -> list[tuple[LimitState, PermanentLoadFactors]]:
    """Each limit state of a support, paired with each set of permanent load factors that is tried in it."""
    strength_factors, service_states = [MAX_FACTORS, MIN_WEIGHT_FACTORS], [SERVICE_I]
    if context.is_abutment:
        strength_factors.append(MIN_EARTH_FACTORS)
    elif context.standard.has("pier.service_stress"):
        service_states.append(SERVICE_III)
    edition = context.job.edition
    return [
        *product(STRENGTH_STATES, strength_factors),
        *product(service_states, [UNFACTORED]),
        *product([extreme_event_ii(edition)], extreme_event_factors(edition)),
    ]
