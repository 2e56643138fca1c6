"""Every load factor: LRFD Tables 3.4.1-1 and 3.4.1-2, those during construction of 3.4.2, and those of load rating.

Two kinds are rules of the agency standard instead, because owners set them: the factors on wind, which go with its
speeds, and those on legal, emergency and permit vehicles.
"""

from enum import StrEnum
from typing import NamedTuple


class Load(StrEnum):
    """A permanent load, by its symbol in LRFD 3.3.2."""

    DC = "DC"  # components and attachments
    DW = "DW"  # wearing surface and utilities
    EV = "EV"  # vertical earth pressure, on a retaining wall or an abutment
    EH = "EH"  # active horizontal earth pressure


class FactorRange(NamedTuple):
    """The factor on a permanent load where it adds to the effect sought, and where it relieves it."""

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
    is_fatigue: bool = False  # its only load is the fatigue truck

    def permanent(self, load: Load) -> FactorRange:
        """The greatest and least factors on a permanent load in this limit state."""
        if self.is_fatigue:
            return FactorRange(0.0, 0.0)
        if self.factors_permanent_loads:
            return PERMANENT_FACTORS[load]
        return FactorRange(1.0, 0.0 if load is Load.DW else 1.0)

    def factored(self, *, dc: float = 0.0, dw: float = 0.0, live: float = 0.0) -> float:
        """The factored sum of force effects that all act the same way, and so take their greatest factors."""
        return self.permanent(Load.DC).maximum * dc + self.permanent(Load.DW).maximum * dw + self.live * live


STRENGTH_I = LimitState("Strength I", 1.75, True)
STRENGTH_II = LimitState("Strength II", 1.35, True)  # a permit vehicle brings its own factor, from the standard
STRENGTH_III = LimitState("Strength III", 0.0, True, "strength_iii")
STRENGTH_V = LimitState("Strength V", 1.35, True, "strength_v", 1.0)
SERVICE_I = LimitState("Service I", 1.0, False, "service_i", 1.0)
SERVICE_II = LimitState("Service II", 1.30, False)
SERVICE_III = LimitState("Service III", 0.8, False)
EXTREME_EVENT_II = LimitState("Extreme Event II", 0.5, False)  # of the present editions: see `extreme_event_ii`


def extreme_event_ii(edition: int) -> LimitState:
    """Extreme Event II in an edition. That of 2012 factors the permanent loads; later ones take them at 1.0."""
    return EXTREME_EVENT_II._replace(factors_permanent_loads=edition == 2012)


def service_iii(edition: int, *, refined_losses_with_elastic_gains: bool) -> LimitState:
    """Service III for prestressed concrete. LRFD Table 3.4.1-4.

    After the 2012 edition, refined losses with elastic gains take all of the live load.
    """
    return SERVICE_III._replace(live=1.0) if edition > 2012 and refined_losses_with_elastic_gains else SERVICE_III


def fatigue_i(edition: int) -> LimitState:
    """Fatigue I, for infinite life, in an edition."""
    return LimitState("Fatigue I", 1.5 if edition == 2012 else 1.75, False, is_fatigue=True)


def fatigue_ii(edition: int) -> LimitState:
    """Fatigue II, for finite life, in an edition."""
    return LimitState("Fatigue II", 0.75 if edition == 2012 else 0.80, False, is_fatigue=True)


# On TU, CR and SH in the strength limit states, for concrete analysed with its gross section. LRFD 3.4.1
IMPOSED_DEFORMATION_ON_CONCRETE = 0.5
# On the jacking force, for the design of a post-tensioning anchorage. LRFD 3.4.3.2
JACKING_FORCE = 1.2


class ConstructionFactors(NamedTuple):
    """The factors of one strength combination during construction."""

    dead: float  # on the weight of the structure
    construction: float  # on equipment, forms and workers


CONSTRUCTION_STRENGTH_I = ConstructionFactors(1.25, 1.5)  # LRFD 3.4.2.1
CONSTRUCTION_OF_STEEL = ConstructionFactors(1.4, 1.4)  # the added combination for steel superstructures. LRFD 3.4.2.1

# Live load factors for a load rating, by rating level. MBE Table 6A.4.2.2-1
DESIGN_LOAD_RATING = {"inventory": 1.75, "operating": 1.35}  # HL-93 in Strength I
STEEL_SERVICE_II_RATING = {"inventory": 1.3, "operating": 1.0, "legal": 1.3, "emergency": 1.3}
