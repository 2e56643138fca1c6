"""Shares the longitudinal forces among the supports by their stiffness in plan: braking, wind, movement and fill."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from math import exp, hypot, inf, radians, tan
from typing import Any, NamedTuple

import numpy as np

from spanwright.calc.lrfd.earth import abutment_surcharge_ft, earth_thrust, passive_coefficient, surcharge_thrust
from spanwright.calc.lrfd.loads import braking_kip
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.loads.network import (
    FIXED_KIP_IN,
    FREE_KIP_IN,
    BackfillSpring,
    PlanNetwork,
    bearings_kip_in,
)
from spanwright.geometry.frame import Array

_KIP_UP_STATION = np.array([1.0, 0.0])


@dataclass(frozen=True)
class SupportStiffness:
    """How a support resists a horizontal force at its seats."""

    square_kip_in: float  # square to the support's line
    earth_kip: float = 0.0  # the force at the seats that would deflect them as far as the abutment's backfill does
    in_plane_kip_in: float = inf  # along the support's line
    body_depth_ft: float = 0.0  # below the seats, of an abutment that a jointless deck can push into the fill


class PlanForce(NamedTuple):
    """A horizontal force, by its components up-station along the road and to the right across it."""

    along: float = 0.0
    across: float = 0.0


_NO_FORCE = PlanForce()


@dataclass(frozen=True, kw_only=True)
class LongitudinalForces:
    """The unfactored horizontal forces that the bearings put on one support."""

    braking_kip: PlanForce = _NO_FORCE  # BR of one lane heading up-station; it acts either way
    wind_length_ft: PlanForce = _NO_FORCE  # the force from a wind of 1 klf along the deck
    contraction_kip: PlanForce = _NO_FORCE  # TU, from the fall in temperature
    shortening_kip: PlanForce = _NO_FORCE  # what creep and shrinkage add to that
    expansion_kip: PlanForce = _NO_FORCE  # TU, from the rise in temperature
    earth_kip: PlanForce = _NO_FORCE  # EH, from active backfill against the ends of the bridge
    passive_kip: PlanForce = _NO_FORCE  # what the backfill adds to that as the deck expands into it
    surcharge_kip: PlanForce = _NO_FORCE  # LS, from traffic on the backfill; it acts either way
    restraint_kip_in: float = 0.0  # the stiffness with which the abutments brace a pier's top when every pier sways
    expansion_in: float = 0.0  # how far a jointless end moves into its fill
    by_deck_unit: tuple["LongitudinalForces", ...] = ()  # under a joint, the forces from each of the two deck units
    unscoured: "LongitudinalForces | None" = None  # the forces before scour, where any support states some

    def envelope(self, other: "LongitudinalForces") -> "LongitudinalForces":
        """The worse of these and `other` for each transient force, with the permanent earth force of `other`."""
        transient: dict[str, Any] = {
            name: max(getattr(self, name), force, key=lambda force: hypot(*force))
            for name, force in vars(other).items()
            if isinstance(force, PlanForce) and name != "earth_kip"
        }
        return replace(
            other,
            restraint_kip_in=min(self.restraint_kip_in, other.restraint_kip_in),
            expansion_in=max(self.expansion_in, other.expansion_in),
            unscoured=self.unscoured and other.unscoured and self.unscoured.envelope(other.unscoured),
            **transient,
        )


def scour_states(
    context: SupportContext, longitudinal: LongitudinalForces
) -> list[tuple[SupportContext, LongitudinalForces]]:
    """The support with its forces after scour, then before it where scour is stated. A design must pass in each."""
    after = [(context, longitudinal)]
    return [*after, (context.unscoured, longitudinal.unscoured)] if longitudinal.unscoured else after


class _Backfill:
    """The fill at the two ends of the bridge, as loads and springs on the network."""

    def __init__(
        self, contexts: Sequence[SupportContext], stiffnesses: Sequence[SupportStiffness], network: PlanNetwork
    ) -> None:
        self.earth_kip = np.zeros(network.size)
        self.surcharges_kip: list[Array] = []  # a load vector for traffic behind each jointless end
        self.springs: dict[int, BackfillSpring] = {}  # by the index of the abutment
        units = contexts[0].superstructure.units
        for end in (0, -1):
            context, (first, last) = contexts[end], units[end]
            is_fixed = [bearings_kip_in(under, first, last) == FIXED_KIP_IN for under in contexts[first : last + 1]]
            if is_fixed[end] and sum(is_fixed) > 1:  # the deck props the abutment; expansion bearings would not
                self.earth_kip += network.on_top(context.index, context.span_side * stiffnesses[end].earth_kip)
            if context.spec.has_backwall:
                continue
            spring = _backfill_spring(context, end, stiffnesses[end].body_depth_ft if is_fixed[end] else 0.0)
            self.springs[context.index] = spring
            depth_ft = context.reactions.depth_ft
            on_end = {"equivalent_fluid_kcf": context.equivalent_fluid_kcf, "top_ft": 0.0, "bottom_ft": depth_ft}
            per_klf = _end_length_ft(context) * network.on_deck(end, spring.force_per_kip)
            self.earth_kip += earth_thrust(**on_end).klf * per_klf
            surcharge = surcharge_thrust(heq_ft=abutment_surcharge_ft(height_ft=depth_ft), **on_end)
            self.surcharges_kip.append(surcharge.klf * per_klf)
        if len(units) == 1 and len(self.springs) == 2:  # the fill at one end takes the surcharge on the other
            self.surcharges_kip = []


def _end_length_ft(context: SupportContext) -> float:
    """The length of the deck's end, along the skew."""
    return context.deck_section.width_ft / context.skew_sin_cos[1]


def _backfill_spring(context: SupportContext, link: int, body_depth_ft: float) -> BackfillSpring:
    """The fill's pressure beyond the active, on the end of the deck and on a body that moves with it. LRFD C3.11.1.

    Friction on a skewed end turns the thrust toward the line of the road, as far as it can. Skew also lessens the
    passive thrust, as the end shears past the fill.
    """
    standard, height_ft = context.standard, context.reactions.depth_ft + body_depth_ft
    friction_deg = standard.number("loads.soil_friction_angle")
    wall_friction_deg = standard.number("loads.wall_friction") * friction_deg
    friction_per_kip = tan(radians(min(wall_friction_deg, max(-wall_friction_deg, context.skew_deg))))
    skew_reduction = exp(-abs(context.skew_deg) / standard.number("loads.passive_skew"))

    def resistance_kip(movement_in: float) -> float:
        k = passive_coefficient(friction_deg=friction_deg, movement_in=movement_in, height_ft=height_ft)
        beyond_active_kcf = k * context.soil_kcf - context.equivalent_fluid_kcf
        thrust = earth_thrust(equivalent_fluid_kcf=beyond_active_kcf, top_ft=0.0, bottom_ft=height_ft)
        return skew_reduction * thrust.klf * _end_length_ft(context)

    road = context.span_side * context.road_axes
    return BackfillSpring(
        link=link,
        inward=road @ (0.0, -1.0),
        force_per_kip=road @ (friction_per_kip, 1.0),
        resistance_kip=resistance_kip,
    )


def _restraints_kip_in(contexts: Sequence[SupportContext], tops_kip_in: Array) -> list[float]:
    """The stiffness that braces each pier's top, with all of them swaying at once and the pads at their softest."""
    piers = [context.index for context in contexts if not context.is_abutment]
    if not piers:
        return [0.0] * len(contexts)
    swaying_kip_in = tops_kip_in.copy()
    swaying_kip_in[piers, 1] = FREE_KIP_IN
    network = PlanNetwork(contexts, swaying_kip_in, pad_factor=contexts[0].standard.number("loads.bracing_pad_share"))
    sway_in = network.solve(np.sum([network.on_top(index, 1.0) for index in piers], axis=0), keepers=False).tops_in
    return [round(1 / abs(float(sway_in[index, 1])), 3) if index in piers else 0.0 for index in range(len(contexts))]


def _greatest_kip(loadings_kip: Sequence[Array], count: int) -> Array:
    """The greatest force of several loadings in each of `count` supports and links; zero if there are no loadings."""
    stacked = np.array([np.zeros((count, 2)), *loadings_kip])
    return stacked[np.linalg.norm(stacked, axis=2).argmax(axis=0), range(count)]


def share_longitudinal_forces(
    contexts: Sequence[SupportContext], stiffnesses: Sequence[SupportStiffness]
) -> list[LongitudinalForces]:
    """The forces on each support of a bridge whose supports have these stiffnesses."""
    superstructure = contexts[0].superstructure
    tops_kip_in = np.array([(stiffness.in_plane_kip_in, stiffness.square_kip_in) for stiffness in stiffnesses])
    network = PlanNetwork(contexts, tops_kip_in)
    count = len(contexts) + len(network.support_of_link)

    def under_transient(loads_kip: Array) -> Array:
        """The forces from a load that comes and goes, which is too small to close a keeper's gap."""
        return network.solve(loads_kip, keepers=False).forces_kip

    lengths_ft, per_kip_on_unit = [], []
    for unit, (first, last) in enumerate(superstructure.units):
        links = np.flatnonzero(network.unit_of_link == unit).tolist()
        lengths_ft.append(contexts[last].station_ft - contexts[first].station_ft)
        one_kip = np.mean([network.on_deck(link, _KIP_UP_STATION) for link in links], axis=0)
        per_kip_on_unit.append(under_transient(one_kip))
    wind_length_ft, per_kip = np.tensordot(lengths_ft, per_kip_on_unit, 1), _greatest_kip(per_kip_on_unit, count)
    loaded_ft = np.linalg.norm(wind_length_ft, axis=1) / np.maximum(np.linalg.norm(per_kip, axis=1), 1e-9)

    backfill, thermal = _Backfill(contexts, stiffnesses, network), superstructure.thermal_strain
    as_built, cold, shortened, warm = (
        network.solve(backfill.earth_kip, strain).forces_kip
        for strain in (0.0, -thermal, -thermal - superstructure.shortening_strain, thermal)
    )
    pressed = network.solve(backfill.earth_kip, thermal, list(backfill.springs.values()))
    by_load = {
        "braking_kip": per_kip * np.array([[braking_kip(length_ft=length_ft)] for length_ft in loaded_ft.tolist()]),
        "wind_length_ft": wind_length_ft,
        "contraction_kip": cold - as_built,
        "shortening_kip": shortened - cold,
        "expansion_kip": warm - as_built,
        "earth_kip": as_built,
        "passive_kip": pressed.forces_kip - warm,
        "surcharge_kip": _greatest_kip([under_transient(loads) for loads in backfill.surcharges_kip], count),
    }
    rounded = {name: (forces.round(2) + 0.0).tolist() for name, forces in by_load.items()}

    def forces_in(row: int, **others: Any) -> LongitudinalForces:
        named: dict[str, Any] = {name: PlanForce(*forces[row]) for name, forces in rounded.items()}
        return LongitudinalForces(**named, **others)

    shared = []
    for index, restraint_kip_in in enumerate(_restraints_kip_in(contexts, tops_kip_in)):
        links = np.flatnonzero(network.support_of_link == index).tolist()
        spring = backfill.springs.get(index)
        into_fill_in = float(spring.inward @ pressed.decks_in[spring.link]) if spring else 0.0
        shared.append(
            forces_in(
                index,
                restraint_kip_in=restraint_kip_in,
                expansion_in=round(max(0.0, into_fill_in), 4),
                by_deck_unit=tuple(forces_in(len(contexts) + link) for link in links) if len(links) > 1 else (),
            )
        )
    return shared
