"""Each load on one support, as a row of actions from which the combinations are built."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from spanwright.calc.centrifugal import centrifugal_share
from spanwright.calc.foundations.piles.pile import pile_for
from spanwright.calc.lrfd import loads
from spanwright.calc.lrfd.load_factors import IMPOSED_DEFORMATION_ON_CONCRETE, LimitState, extreme_event_ii
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.loads.actions import SEATS, Action
from spanwright.calc.supports.loads.limit_states import MIN_WEIGHT_FACTORS, STRENGTH_STATES, PermanentLoadFactors
from spanwright.calc.supports.loads.sharing import LongitudinalForces, PlanForce
from spanwright.calc.supports.loads.wind import wind_pressures
from spanwright.design.supports.deep_foundations import Piles
from spanwright.geometry.frame import Array

_CURVATURE_SAMPLES = 21  # stations over the spans beside a support, among which the sharpest curve is sought


class WindRows(NamedTuple):
    """The wind on the structure, WS, with the load factor of one limit state."""

    along: Array  # on the superstructure, up-station
    across: Array  # on the superstructure, to the right
    upward: Array  # on the deck
    overturning: Array  # of the upward wind, which acts at the windward quarter point. LRFD 3.8.2
    on_face: Array  # of the support
    on_end: Array  # of the support


class MovementFactors(NamedTuple):
    """The load factors on temperature, creep and shrinkage."""

    on_deck_force: float
    on_cap_strain: float


class LoadRows:
    """The loads on one support. Each is unfactored unless its method takes factors."""

    def __init__(self, context: SupportContext, longitudinal: LongitudinalForces) -> None:
        self.context, self.longitudinal = context, longitudinal
        reactions, seats = context.reactions, context.reactions.seats
        self._size = SEATS + len(seats)
        self._winds: dict[str, WindRows] = {}
        offsets_ft = np.array([seat.offset_ft for seat in seats])
        arms_ft = offsets_ft - offsets_ft.mean()
        self._unit_overturning = self.on_seats(arms_ft / max(arms_ft @ arms_ft, 1e-9))  # 1 kip-ft, to the right

        self.dc = self.on_seats(np.array([seat.dc_kip for seat in seats]))
        self.dw = self.on_seats(np.array([seat.dw_kip for seat in seats]))
        self.braking = self.at_seats(longitudinal.braking_kip)  # of one lane
        self.earth = self.at_seats(longitudinal.earth_kip)
        self.passive = self.at_seats(longitudinal.passive_kip)
        self.surcharge = self.at_seats(longitudinal.surcharge_kip)
        self.expansion = self.at_seats(longitudinal.expansion_kip)
        self.contraction = self.at_seats(longitudinal.contraction_kip)
        self.shortening = self.at_seats(longitudinal.shortening_kip)
        is_in_water = not context.is_abutment and context.high_water_ft > context.ground_ft
        self.stream = self.unit(Action.STREAM) if is_in_water else np.zeros(self._size)

        self.centrifugal_factor = _centrifugal_factor(context)
        self.kip_across_on_vehicles = self._kip_across(reactions.depth_ft + loads.VEHICLE_FORCE_HEIGHT_FT)
        across_klf, along_klf = loads.WIND_ON_VEHICLES_KLF
        self.wl_along = along_klf * self.at_seats(longitudinal.wind_length_ft)
        self.wl_across = across_klf * reactions.tributary_ft * self.kip_across_on_vehicles

    def unit(self, action: Action) -> Array:
        """The row of a unit of one action."""
        row = np.zeros(self._size)
        row[action] = 1.0
        return row

    def on_seats(self, downward_kip: Array) -> Array:
        """The row of a downward force on each seat."""
        return np.concatenate([np.zeros(SEATS), downward_kip])

    def at_seats(self, force_kip: PlanForce) -> Array:
        """The row of a horizontal force at the level of the seats."""
        row = np.zeros(self._size)
        row[Action.HX], row[Action.HY] = np.array(force_kip) @ self.context.road_axes
        return row

    def _kip_across(self, height_ft: float) -> Array:
        """The row of one kip to the right, this far above the seats."""
        return self.at_seats(PlanForce(across=1.0)) + height_ft * self._unit_overturning

    def permanent(self, factors: PermanentLoadFactors) -> Array:
        """The row of all the factored permanent loads. Buoyancy acts with the least weight."""
        row = factors.dc * self.dc + factors.dw * self.dw + factors.eh * self.earth
        row[Action.DC], row[Action.EH], row[Action.EV] = factors.dc, factors.eh, factors.ev
        row[Action.BUOYANCY] = 1.0 if factors is MIN_WEIGHT_FACTORS else 0.0
        return row

    def movement_factors(self, state: LimitState) -> MovementFactors:
        """The factors on TU, CR and SH in a limit state. LRFD 3.4.1.

        Creep and cracking relieve concrete of part of an imposed force. Steel piles and elastomeric pads keep it all.
        """
        if state == extreme_event_ii(self.context.job.edition):
            return MovementFactors(0.0, 0.0)
        is_relieved = state in STRENGTH_STATES and not self._stands_on_steel_piles
        factor = IMPOSED_DEFORMATION_ON_CONCRETE if is_relieved else 1.0
        return MovementFactors(factor if self.context.is_fixed_to_deck else 1.0, factor)

    @cached_property
    def _stands_on_steel_piles(self) -> bool:
        """Whether what bends as the deck moves is a row of steel piles."""
        spec = self.context.spec
        if spec.has_footing or not isinstance(spec.foundation, Piles):
            return False
        return not pile_for(self.context.foundation_site, spec.foundation).properties.is_concrete

    def warm_and_cold(self, state: LimitState, factors: PermanentLoadFactors) -> tuple[Array, Array]:
        """The factored rows of the deck and the cap at their longest, with the fill pressed back, and shortest."""
        context, (on_force, on_strain) = self.context, self.movement_factors(state)
        thermal = shrinkage = 0.0
        if not context.is_abutment:
            thermal, shrinkage = context.superstructure.thermal_strain, context.standard.number("loads.cap_shrinkage")
        warm = on_force * self.expansion + factors.eh * self.passive
        cold = on_force * (self.contraction + self.shortening)
        warm[Action.STRAIN], cold[Action.STRAIN] = on_strain * thermal, -on_strain * (thermal + shrinkage)
        return warm, cold

    def wind(self, wind_rule: str) -> WindRows:
        """The factored wind of the limit state whose `wind` is `wind_rule`; none, if that is empty."""
        if wind_rule not in self._winds:
            calm = WindRows(*np.zeros((len(WindRows._fields), self._size)))
            self._winds[wind_rule] = self._wind(wind_rule) if wind_rule else calm
        return self._winds[wind_rule]

    def _wind(self, wind_rule: str) -> WindRows:
        """The rows of the full pressure across the bridge, and of the greatest along it."""
        reactions, width_ft = self.context.reactions, self.context.deck_section.width_ft
        wind, seats = wind_pressures(self.context, wind_rule), len(reactions.seats)
        uplift_kip = wind.vertical_ksf * width_ft * reactions.tributary_ft
        return WindRows(
            along=loads.LONGITUDINAL_WIND * wind.superstructure_klf * self.at_seats(self.longitudinal.wind_length_ft),
            across=reactions.tributary_ft * wind.superstructure_klf * self._kip_across(wind.height_ft),
            upward=self.on_seats(np.full(seats, -uplift_kip / seats)),
            overturning=uplift_kip * width_ft / 4 * self._unit_overturning,
            on_face=wind.substructure_ksf * self.unit(Action.WIND_Y),
            on_end=wind.substructure_ksf * self.unit(Action.WIND_X),
        )


def _centrifugal_factor(context: SupportContext) -> float:
    """The factor C on the axles that the support carries, positive to the right. LRFD 3.6.3."""
    layout = context.job.layout
    if not layout.max_curvature:
        return 0.0
    neighbours = layout.supports[max(0, context.index - 1) : context.index + 2]
    stations_ft = np.linspace(neighbours[0].station_ft, neighbours[-1].station_ft, _CURVATURE_SAMPLES)
    curvatures = layout.horizontal.evaluate(stations_ft)[2]
    return centrifugal_share(context.job, float(curvatures[np.abs(curvatures).argmax()]))
