"""The load combinations on one support. LRFD 3.4.1.

A case is a row of amounts: one for each `Action`, then the downward force on each seat. Whatever is linear in the
loads is worked out once for a unit of each, and multiplied by these rows.
"""

from dataclasses import dataclass, replace
from enum import IntEnum
from functools import lru_cache
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from spanwright.calc.centrifugal import centrifugal_share
from spanwright.calc.foundations.piles.pile import pile_for
from spanwright.calc.lrfd import loads
from spanwright.calc.supports.collision.hazard import exposure
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.loads.network import road_axes
from spanwright.calc.supports.loads.sharing import LongitudinalForces, Push
from spanwright.calc.supports.loads.wind import wind_pressures
from spanwright.geometry.frame import Array


class Action(IntEnum):
    HX = 0  # kips at the seats
    HY = 1
    DC = 2  # the load factor on the support's own weight
    EH = 3
    EV = 4
    LS = 5
    LS_DOWN = 6  # on the weight of the surcharge, which is left out where it would help
    WIND_X = 7  # ksf on the support
    WIND_Y = 8
    STREAM = 9  # +1 or -1, with the direction of the flow
    BUOYANCY = 10
    STRAIN = 11  # of the cap along its length
    CT_LEFT = 12  # the load factor on a vehicle striking the left wing's barrier, or the left end of a pier
    CT_RIGHT = 13
    SWAY_X = 14  # second-order moment of the columns in the pier's plane, as that of so many kips at the seats
    SWAY_Y = 15  # and square to that plane, in kip-ft at the foot of each
    CT_LEFT_FLAT = 16  # a strike on a pier at its least angle to it; the other two are at the greatest
    CT_RIGHT_FLAT = 17


SEATS = len(Action)  # where the seats start
LEFT_STRIKES, RIGHT_STRIKES = [Action.CT_LEFT, Action.CT_LEFT_FLAT], [Action.CT_RIGHT, Action.CT_RIGHT_FLAT]


class PermanentLoadFactors(NamedTuple):
    """LRFD Table 3.4.1-2. A future wearing surface is left out where it would help."""

    name: str
    dc: float
    dw: float
    ev: float
    eh: float


class LimitState(NamedTuple):
    """LRFD Table 3.4.1-1."""

    name: str
    live: float
    wind: str  # its name among the wind rules
    wind_on_vehicles: float


MAX_FACTORS = PermanentLoadFactors("max", 1.25, 1.5, 1.35, 1.5)
_MINIMUM = PermanentLoadFactors("min", 0.9, 0.0, 1.0, 1.5)
_MIN_EARTH = PermanentLoadFactors("max with least earth", 1.25, 1.5, 1.35, 0.9)
_UNFACTORED = PermanentLoadFactors("", 1.0, 1.0, 1.0, 1.0)
STRENGTH_I = LimitState("Strength I", 1.75, "", 0.0)
_STRENGTH = (
    STRENGTH_I,
    LimitState("Strength III", 0.0, "strength_iii", 0.0),
    LimitState("Strength V", 1.35, "strength_v", 1.0),
)
_SERVICE = LimitState("Service I", 1.0, "service_i", 1.0)
_SERVICE_III = LimitState("Service III", 0.8, "", 0.0)
_EXTREME = LimitState("Extreme Event II", 0.5, "", 0.0)
_ERECTION = LimitState("Strength V", 0.0, "strength_v", 0.0)  # its gust is about that of LRFD 3.4.2.1 for a short stage
_UNCAST = 0.5  # the share of a span's weight that its girders put on a pier before its deck is cast
_CONCRETE_RELIEF = 0.5  # creep and cracking relieve concrete of half an imposed force. LRFD 3.4.1


@dataclass(frozen=True, eq=False)
class Cases:
    exposed: Array  # with dynamic allowance
    buried: Array  # without it, for foundations wholly below the ground. LRFD 3.6.2.1
    free_standing: NDArray[np.bool_]  # whether the case comes before the deck can brace the support
    _variants: tuple[str, ...]
    _patterns: tuple[str, ...]
    _pairs: NDArray[np.intp]  # of each case, its variant and its pattern

    def name(self, case: int) -> str:
        variant, pattern = self._pairs[case]
        return self._variants[variant] + (f", {self._patterns[pattern]}" if pattern else "")


@dataclass(frozen=True, eq=False)
class Combinations:
    strength: Cases
    service: Cases
    permanent: Array  # one case: the permanent loads with their greatest factors
    extreme: Cases  # Extreme Event II: a strike on each wing of an abutment, or on each end of a pier
    service_iii: Cases | None = None  # where the owner limits the stress in a pier's columns


class _Variant(NamedTuple):
    """A combination short of its pattern of lanes."""

    name: str
    steady: Array
    live: float
    per_lane: Array  # braking
    per_axle_kip: Array  # centrifugal force
    free_standing: bool = False


def _unloaded(name: str, steady: Array, *, free_standing: bool = False) -> _Variant:
    return _Variant(name, steady, 0.0, 0 * steady, 0 * steady, free_standing)


def combine(
    context: SupportContext, share: LongitudinalForces, influence: Array, *, both_beds: bool = False
) -> Combinations:
    """`influence` is action and seat by effect: the effects for which the lanes are placed.

    `both_beds` adds the forces before scour, for a support whose own frame scour does not change.
    """
    patterns = context.lanes.patterns(influence[SEATS:])

    def cases(variants: list[_Variant]) -> Cases:
        live = np.array([variant.live for variant in variants])
        pairs = np.argwhere((live[:, None] > 0) | (patterns.lanes == 0))
        variant, pattern = pairs.T
        buried = np.array([v.steady for v in variants])[variant]
        buried += patterns.lanes[pattern, None] * np.array([v.per_lane for v in variants])[variant]
        turning = patterns.axles_kip.sum(axis=1)[pattern, None]
        buried += turning * np.array([v.per_axle_kip for v in variants])[variant]
        axles = live[variant, None] * patterns.axles_kip[pattern]
        buried[:, SEATS:] += axles + live[variant, None] * patterns.lane_kip[pattern]
        exposed = buried.copy()
        exposed[:, SEATS:] += loads.DYNAMIC_ALLOWANCE * axles
        free = np.array([v.free_standing for v in variants])[variant]
        return Cases(exposed, buried, free, tuple(v.name for v in variants), patterns.names, pairs)

    found, permanent = _variants(context, share)
    if both_beds and share.unscoured and share.unscoured != replace(share, unscoured=None):
        found = [
            [*after, *(v._replace(name=f"{v.name}, before scour") for v in before)]
            for after, before in zip(found, _variants(context, share.unscoured)[0], strict=True)
        ]
    strength, service, extreme, lightly = found
    return Combinations(cases(strength), cases(service), permanent, cases(extreme), cases(lightly) if lightly else None)


def factor_table(context: SupportContext) -> list[tuple[LimitState, PermanentLoadFactors]]:
    """Each limit state of a support with each of its sets of permanent factors."""
    permanents = (MAX_FACTORS, _MINIMUM, _MIN_EARTH) if context.span_side else (MAX_FACTORS, _MINIMUM)
    extreme = (MAX_FACTORS, _MINIMUM) if context.job.edition == 2012 else (_UNFACTORED,)
    is_limited = not context.span_side and context.standard.has("pier.service_stress")
    service = (_SERVICE, _SERVICE_III) if is_limited else (_SERVICE,)
    return [*product(_STRENGTH, permanents), *product(service, [_UNFACTORED]), *product([_EXTREME], extreme)]


@lru_cache(maxsize=8)
def _variants(context: SupportContext, share: LongitudinalForces) -> tuple[list[list[_Variant]], Array]:
    """Those of strength, Service I, Extreme Event II and Service III; and the factored permanent loads."""
    rows, table = LoadRows(context, share), factor_table(context)
    strength, service, lightly = (
        [v for state, factors in table if state in states for v in rows.variants(state, factors)]
        for states in (_STRENGTH, [_SERVICE], [_SERVICE_III])
    )
    extreme = [v for state, factors in table if state is _EXTREME for v in rows.struck(factors)]
    return [strength + rows.while_built(), service, extreme, lightly], rows.permanent(MAX_FACTORS)


class WindRows(NamedTuple):
    """Wind with the load factor of one limit state."""

    along: Array  # on the superstructure, up-station
    across: Array  # to the right
    upward: Array
    rolling: Array  # of the upward wind, which acts at the windward quarter point
    on_face: Array  # of the support
    on_end: Array


class LoadRows:
    """The loads on one support as rows of actions, and their combinations."""

    def __init__(self, context: SupportContext, share: LongitudinalForces) -> None:
        self.context, self.share = context, share
        interface, seats = context.reactions, context.reactions.seats
        self._size = SEATS + len(seats)
        offsets = np.array([seat.offset_ft for seat in seats])
        arms = offsets - offsets.mean()
        self._roll = self.on_seats(arms / max(arms @ arms, 1e-9))
        self._held = interface.direct or any(seat.fixed for seat in seats)
        self._shrinkage = 0.0 if context.span_side else context.standard.number("loads.cap_shrinkage")
        self.outward = _centrifugal_factor(context)
        self.dc = self.on_seats(np.array([seat.dc_kip for seat in seats]))
        self.dw = self.on_seats(np.array([seat.dw_kip for seat in seats]))
        self.stream = (not context.span_side and context.high_water_ft > context.ground_ft) * self.unit(Action.STREAM)
        self.vehicles = self.across(interface.depth_ft + loads.VEHICLE_FORCE_HEIGHT_FT)
        across_klf, along_klf = loads.WIND_ON_VEHICLES_KLF
        self.wl_along = along_klf * self.push(share.wind_length_ft)
        self.wl_across = across_klf * interface.tributary_ft * self.vehicles

    def unit(self, action: Action) -> Array:
        row = np.zeros(self._size)
        row[action] = 1.0
        return row

    def on_seats(self, forces: Array) -> Array:
        return np.concatenate([np.zeros(SEATS), forces])

    def push(self, force: Push) -> Array:
        """A level force at the seats."""
        row = np.zeros(self._size)
        row[[Action.HX, Action.HY]] = np.array(force) @ road_axes(self.context)
        return row

    def across(self, height_ft: float) -> Array:
        """A kip to the right, this far above the seats."""
        return self.push(Push(across=1.0)) + height_ft * self._roll

    def permanent(self, factors: PermanentLoadFactors) -> Array:
        row = factors.dc * self.dc + factors.dw * self.dw + factors.eh * self.push(self.share.earth_kip)
        row[[Action.DC, Action.EH, Action.EV, Action.BUOYANCY]] = (
            factors.dc,
            factors.eh,
            factors.ev,
            factors is _MINIMUM,
        )
        return row

    def movement_factors(self, state: LimitState) -> tuple[float, float]:
        """On the force from the deck, and on the strain of the cap. Steel and elastomer are not relieved."""
        if state is _EXTREME:
            return 0.0, 0.0
        relief = 1.0 if state not in _STRENGTH or _is_of_steel(self.context) else _CONCRETE_RELIEF
        return relief if self._held else 1.0, relief

    def _seasons(self, state: LimitState, factors: PermanentLoadFactors) -> tuple[Array, Array]:
        """The deck and the cap at their longest, with the fill pressed back; and at their shortest."""
        share, thermal = self.share, 0.0 if self.context.span_side else self.context.superstructure.thermal_strain
        on_force, on_strain = self.movement_factors(state)
        warm = on_force * self.push(share.expansion_kip) + factors.eh * self.push(share.passive_kip)
        cold = on_force * (self.push(share.contraction_kip) + self.push(share.shortening_kip))
        warm[Action.STRAIN], cold[Action.STRAIN] = on_strain * thermal, -on_strain * (thermal + self._shrinkage)
        return warm, cold

    def _steady(self, state: LimitState, factors: PermanentLoadFactors) -> Array:
        steady = self.permanent(factors)
        if factors is not _MIN_EARTH:
            steady[[Action.LS, Action.LS_DOWN]] = state.live, state.live * (factors is not _MINIMUM)
        return steady

    def variants(self, state: LimitState, factors: PermanentLoadFactors) -> list[_Variant]:
        """Each way along the bridge, each way across it, and in each season."""
        share, wind, seasons = self.share, self.wind(state.wind), self._seasons(state, factors)
        steady, name = self._steady(state, factors) + wind.upward, f"{state.name} {factors.name}".rstrip()
        lengthwise = wind.along + wind.on_face + state.wind_on_vehicles * self.wl_along
        lengthwise += state.live * np.copysign(1, share.surcharge_kip.along) * self.push(share.surcharge_kip)
        crosswise = wind.across + wind.rolling + wind.on_end + state.wind_on_vehicles * self.wl_across + self.stream
        sides = (-1, 1) if crosswise.any() or self.outward else (1,)
        in_line = not any(season[Action.HX] or season[Action.STRAIN] for season in seasons)

        variants = []
        for way, side in product((-1, 1), sides):
            outward = state.live * self.outward * (side * self.outward > 0) * self.vehicles
            braking = state.live * way * self.push(share.braking_kip)
            with_it = int(way * seasons[1][Action.HY] > way * seasons[0][Action.HY])
            for season in [seasons[with_it]] if in_line else seasons:
                row = steady + way * lengthwise + side * crosswise + season
                variants.append(_Variant(name, row, state.live, braking, outward))
        return variants

    def struck(self, factors: PermanentLoadFactors) -> list[_Variant]:
        """Extreme Event II, which has no wind and no movement."""
        steady, name = self._steady(_EXTREME, factors), f"{_EXTREME.name} {factors.name}".rstrip()
        part = "wing" if self.context.span_side else "end"
        strikes = {f", left {part} struck": Action.CT_LEFT, f", right {part} struck": Action.CT_RIGHT}
        stated = getattr(self.context.job.design.supports[self.context.index], "protected", None)
        if not self.context.span_side and (stated is False or exposure(self.context)):
            strikes[", left end struck at the least angle"] = Action.CT_LEFT_FLAT
            strikes[", right end struck at the least angle"] = Action.CT_RIGHT_FLAT
        braking, outward = self.push(self.share.braking_kip), self.outward * self.vehicles
        return [
            _Variant(
                name + words,
                steady + self.unit(strike),
                _EXTREME.live,
                _EXTREME.live * way * braking,
                _EXTREME.live * outward,
            )
            for words, strike in strikes.items()
            for way in (-1, 1)
        ]

    def while_built(self) -> list[_Variant]:
        """An abutment backfilled with no spans on it; a pier that stands free under girders and wet deck."""
        context, interface = self.context, self.context.reactions
        if context.job.design.supports[context.index].has_backwall:
            alone = self.unit(Action.LS) * STRENGTH_I.live
            alone[[Action.DC, Action.EV, Action.EH]] = _MINIMUM.dc, _MINIMUM.ev, _MINIMUM.eh
            return [_unloaded("Strength I min, backfilled before the spans are set", alone)]
        if context.span_side or interface.direct:
            return []
        wind, spans = self.wind(_ERECTION.wind), np.array([seat.span for seat in interface.seats])
        along_kip = loads.LONGITUDINAL_WIND * wind_pressures(context, _ERECTION.wind).superstructure_klf
        lengthwise = self.push(Push(along_kip * interface.tributary_ft)) + wind.on_face
        cast = [np.ones(len(spans)), *(np.where(spans == span, 1.0, _UNCAST) for span in np.unique(spans))]
        return [
            _unloaded(
                f"{_ERECTION.name} max, standing free while the deck is cast",
                MAX_FACTORS.dc * (self.dc * self.on_seats(weights) + self.unit(Action.DC))
                + MAX_FACTORS.ev * self.unit(Action.EV)
                + way * lengthwise
                + side * (wind.across + wind.on_end),
                free_standing=True,
            )
            for weights, way, side in product(cast, (-1, 1), (-1, 1))
        ]

    def wind(self, state: str) -> WindRows:
        """In the limit state that the wind rules name `state`. The full pressure acts with the greatest along it."""
        if not state:
            return WindRows(*np.zeros((len(WindRows._fields), self._size)))
        interface, width = self.context.reactions, self.context.job.layout.width_ft
        wind = wind_pressures(self.context, state)
        uplift_kip = wind.vertical_ksf * width * interface.tributary_ft
        return WindRows(
            along=loads.LONGITUDINAL_WIND * wind.superstructure_klf * self.push(self.share.wind_length_ft),
            across=interface.tributary_ft * wind.superstructure_klf * self.across(wind.height_ft),
            upward=self.on_seats(np.full(len(interface.seats), -uplift_kip / len(interface.seats))),
            rolling=uplift_kip * width / 4 * self._roll,
            on_face=wind.substructure_ksf * self.unit(Action.WIND_Y),
            on_end=wind.substructure_ksf * self.unit(Action.WIND_X),
        )


def _is_of_steel(context: SupportContext) -> bool:
    """Whether what bends as the deck moves is a row of steel piles."""
    spec = context.job.design.supports[context.index]
    return bool(
        spec.piles
        and not hasattr(spec, "footing")
        and not pile_for(context.foundation_site, spec.piles).properties.is_concrete
    )


def _centrifugal_factor(context: SupportContext) -> float:
    """On the axles that the support carries, positive to the right. LRFD 3.6.3."""
    layout = context.job.layout
    if not layout.max_curvature:
        return 0.0
    near = layout.supports[max(0, context.index - 1) : context.index + 2]
    curvatures = layout.horizontal.evaluate(np.linspace(near[0].station_ft, near[-1].station_ft, 21))[2]
    return centrifugal_share(context.job, float(curvatures[np.abs(curvatures).argmax()]))
