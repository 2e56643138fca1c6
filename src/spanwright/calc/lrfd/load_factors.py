"""Every load factor: LRFD Tables 3.4.1-1 and 3.4.1-2, and the factors during construction of 3.4.2."""

from enum import StrEnum
from typing import NamedTuple


class Load(StrEnum):
    """A permanent load, by its symbol in LRFD 3.3.2."""

    DC = "DC"  # components and attachments
    DW = "DW"  # wearing surface and utilities
    EV = "EV"  # vertical earth pressure, on a retaining wall or an abutment
    EH = "EH"  # active horizontal earth pressure


class FactorRange(NamedTuple):
    maximum: float
    minimum: float


# LRFD Table 3.4.1-2. Its least factor on DW is 0.65, but a future wearing surface may be absent.
PERMANENT_FACTORS = {
    Load.DC: FactorRange(1.25, 0.90),
    Load.DW: FactorRange(1.50, 0.0),
    Load.EV: FactorRange(1.35, 1.00),
    Load.EH: FactorRange(1.50, 0.90),
}


class LimitState(NamedTuple):
    """A row of LRFD Table 3.4.1-1."""

    name: str
    live: float  # on LL, IM, CE, BR, PL and LS
    factors_permanent_loads: bool  # by Table 3.4.1-2; otherwise by 1.0
    wind: str = ""  # its name among the standard's wind rules, whose speeds and factors depend on the edition
    wind_on_vehicles: float = 0.0

    def permanent(self, load: Load) -> FactorRange:
        """The greatest and least factors on a permanent load in this limit state."""
        if self.factors_permanent_loads:
            return PERMANENT_FACTORS[load]
        return FactorRange(1.0, 0.0 if load is Load.DW else 1.0)


STRENGTH_I = LimitState("Strength I", 1.75, True)
STRENGTH_II = LimitState("Strength II", 1.35, True)
STRENGTH_III = LimitState("Strength III", 0.0, True, "strength_iii")
STRENGTH_V = LimitState("Strength V", 1.35, True, "strength_v", 1.0)
EXTREME_EVENT_II = LimitState("Extreme Event II", 0.5, False)
SERVICE_I = LimitState("Service I", 1.0, False, "service_i", 1.0)
SERVICE_II = LimitState("Service II", 1.30, False)
SERVICE_III = LimitState("Service III", 0.8, False)
