"""Shares braking, wind along the bridge, movement and backfill among the supports, by their stiffness in plan."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from math import exp, hypot, inf, radians, tan
from typing import Any, NamedTuple

import numpy as np

from spanwright.calc.lrfd.earth import abutment_surcharge_ft, earth_thrust, passive_coefficient, surcharge_thrust
from spanwright.calc.lrfd.loads import braking_kip
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.loads.network import FIXED_KIP_IN, FREE_KIP_IN, Fill, Network, bearings_kip_in, road_axes
from spanwright.geometry.frame import Array

_AHEAD = np.array([1.0, 0.0])


@dataclass(frozen=True)
class SupportStiffness:
    """A support as the deck feels it."""

    stiffness_kip_in: float  # at the seats, square to the support
    earth_kip: float = 0.0  # at the seats, that moves them as far toward the span as its own backfill does
    in_plane_kip_in: float = inf  # at the seats, along the support
    body_ft: float = 0.0  # depth of a jointless abutment below its seats


class Push(NamedTuple):
    """A level force: up-station along the road, and to the right across it."""

    along: float = 0.0
    across: float = 0.0


_NONE = Push()


@dataclass(frozen=True, kw_only=True)
class LongitudinalForces:
    """Unfactored forces that the bearings put on one support."""

    braking_kip: Push = _NONE  # of one lane heading up-station; it acts either way
    wind_length_ft: Push = _NONE  # for each kip a foot of wind along the deck
    contraction_kip: Push = _NONE  # from the fall in temperature
    shortening_kip: Push = _NONE  # what creep and shrinkage add to that
    expansion_kip: Push = _NONE
    earth_kip: Push = _NONE  # from active backfill against the ends of the bridge
    passive_kip: Push = _NONE  # what the backfill adds to that as the deck expands into it
    surcharge_kip: Push = _NONE  # from traffic on the backfill, either way
    restraint_kip_in: float = 0.0  # with which the abutments hold its top when every pier sways
    expansion_in: float = 0.0  # of a jointless end into its fill
    lines: tuple["LongitudinalForces", ...] = ()  # under a joint, the forces from each of its two lengths of deck
    unscoured: "LongitudinalForces | None" = (
        None  # the forces before any scour, where any support of the bridge states some
    )

    def or_worse(self, other: "LongitudinalForces") -> "LongitudinalForces":
        """The greater of each force that may act or not, with the other's earth."""
        pushes: dict[str, Any] = {
            name: max(getattr(self, name), push, key=lambda one: hypot(*one))
            for name, push in vars(other).items()
            if isinstance(push, Push) and name != "earth_kip"
        }
        return replace(
            other,
            restraint_kip_in=min(self.restraint_kip_in, other.restraint_kip_in),
            expansion_in=max(self.expansion_in, other.expansion_in),
            unscoured=self.unscoured and other.unscoured and self.unscoured.or_worse(other.unscoured),
            **pushes,
        )


def bed_states(context: SupportContext, share: LongitudinalForces) -> list[tuple[SupportContext, LongitudinalForces]]:
    """The support with its forces after scour, and before it where that differs. A design must pass in each."""
    return [(context, share), *([(context.unscoured, share.unscoured)] if share.unscoured else [])]


class _Backfill:
    """The fill at the two ends of the bridge, as loads on the network.

    Surcharge on one end of a deck that has backfill against both is taken by the fill at the other.
    """

    def __init__(
        self, contexts: Sequence[SupportContext], springs: Sequence[SupportStiffness], network: Network
    ) -> None:
        self.earth = np.zeros(network.size)
        self.surcharges: list[Array] = []
        self.fills: dict[int, Fill] = {}
        units = contexts[0].superstructure.units
        for end in (0, -1):
            context, (first, last) = contexts[end], units[end]
            fixed = [bearings_kip_in(one, first, last) == FIXED_KIP_IN for one in contexts[first : last + 1]]
            if fixed[end] and sum(fixed) > 1:  # the deck struts it; expansion bearings hold no backfill
                self.earth += network.on_top(context.index, context.span_side * springs[end].earth_kip)
            if context.job.design.supports[end].has_backwall:
                continue
            fill = self.fills[context.index] = _fill(context, end, springs[end].body_ft * fixed[end])
            depth = context.reactions.depth_ft
            between = {"equivalent_fluid_kcf": context.equivalent_fluid_kcf, "top_ft": 0.0, "bottom_ft": depth}
            each_klf = _end_length_ft(context) * network.on_deck(end, fill.push)
            self.earth += earth_thrust(**between).klf * each_klf
            heq = abutment_surcharge_ft(height_ft=depth)
            self.surcharges.append(surcharge_thrust(heq_ft=heq, **between).klf * each_klf)
        if len(units) == 1 and len(self.fills) == 2:
            self.surcharges = []


def _end_length_ft(context: SupportContext) -> float:
    return context.job.layout.width_ft / context.skew_sin_cos[1]


def _fill(context: SupportContext, link: int, body_ft: float) -> Fill:
    """Its pressure beyond the active, on the end of the deck and on a body that moves with it. LRFD C3.11.1.

    Friction on a skewed end turns the thrust toward the line of the road, as far as it can. Skew also
    lessens the passive thrust, as the end shears past the fill.
    """
    friction, height = context.standard.number("loads.soil_friction_angle"), context.reactions.depth_ft + body_ft
    grip = context.standard.number("loads.wall_friction") * friction
    lean = tan(radians(min(grip, max(-grip, context.line.skew_deg))))
    skewed = exp(-abs(context.line.skew_deg) / context.standard.number("loads.passive_skew"))

    def resistance_kip(movement_in: float) -> float:
        k = passive_coefficient(friction_deg=friction, movement_in=movement_in, height_ft=height)
        more = earth_thrust(
            equivalent_fluid_kcf=k * context.soil_kcf - context.equivalent_fluid_kcf, top_ft=0.0, bottom_ft=height
        )
        return skewed * more.klf * _end_length_ft(context)

    road = context.span_side * road_axes(context)
    return Fill(link=link, into=road @ (0.0, -1.0), push=road @ (lean, 1.0), resistance_kip=resistance_kip)


def _restraints_kip_in(contexts: Sequence[SupportContext], tops: Array) -> list[float]:
    """With every pier swaying square to itself at once, and the pads at their softest."""
    piers = [context.index for context in contexts if not context.span_side]
    if not piers:
        return [0.0] * len(contexts)
    swaying = tops.copy()
    swaying[piers, 1] = FREE_KIP_IN
    network = Network(contexts, swaying, pads=contexts[0].standard.number("loads.bracing_pad_share"))
    sway = network.solve(np.sum([network.on_top(index, 1.0) for index in piers], axis=0), keepers=False).tops_in
    return [round(1 / abs(float(sway[i, 1])), 3) if i in piers else 0.0 for i in range(len(contexts))]


def _maximum(forces: Sequence[Array], count: int) -> Array:
    """For each support, the greatest of several forces."""
    stacked = np.array([np.zeros((count, 2)), *forces])
    return stacked[np.linalg.norm(stacked, axis=2).argmax(axis=0), range(count)]


def shares(contexts: Sequence[SupportContext], springs: Sequence[SupportStiffness]) -> list[LongitudinalForces]:
    """The forces on each support, with the bed as the springs have it."""
    above = contexts[0].superstructure
    tops = np.array([(spring.in_plane_kip_in, spring.stiffness_kip_in) for spring in springs])
    network = Network(contexts, tops)
    count = len(contexts) + len(network.support)

    def passing(loads_kip: Array) -> Array:
        """A load that comes and goes is too small to close a keeper's gap."""
        return network.solve(loads_kip, keepers=False).forces_kip

    lengths, of_units = [], []
    for unit, (first, last) in enumerate(above.units):
        links = np.flatnonzero(network.unit == unit).tolist()
        lengths.append(contexts[last].line.station_ft - contexts[first].line.station_ft)
        of_units.append(passing(np.mean([network.on_deck(link, _AHEAD) for link in links], axis=0)))
    reach, maximum = np.tensordot(lengths, of_units, 1), _maximum(of_units, count)
    loaded_ft = np.linalg.norm(reach, axis=1) / np.maximum(np.linalg.norm(maximum, axis=1), 1e-9)
    braking = maximum * np.array([[braking_kip(length_ft=length)] for length in loaded_ft.tolist()])

    backfill = _Backfill(contexts, springs, network)
    thermal = above.thermal_strain
    at_rest, cold, shortened, warm = (
        network.solve(backfill.earth, strain).forces_kip
        for strain in (0.0, -thermal, -thermal - above.shortening_strain, thermal)
    )
    pressed = network.solve(backfill.earth, thermal, list(backfill.fills.values()))
    forces = {
        "braking_kip": braking,
        "wind_length_ft": reach,
        "contraction_kip": cold - at_rest,
        "shortening_kip": shortened - cold,
        "expansion_kip": warm - at_rest,
        "earth_kip": at_rest,
        "passive_kip": pressed.forces_kip - warm,
        "surcharge_kip": _maximum([passing(loads) for loads in backfill.surcharges], count),
    }
    into = {index: float(fill.into @ pressed.decks_in[fill.link]) for index, fill in backfill.fills.items()}
    pushes: list[dict[str, Any]] = [
        {name: Push(*(force[i].round(2) + 0.0).tolist()) for name, force in forces.items()} for i in range(count)
    ]
    found = [LongitudinalForces(**each) for each in pushes]
    lines = [
        [found[len(contexts) + link] for link in np.flatnonzero(network.support == i)] for i in range(len(contexts))
    ]
    return [
        replace(
            found[i],
            restraint_kip_in=restraint,
            expansion_in=round(max(0.0, into.get(i, 0.0)), 4),
            lines=tuple(lines[i]) if len(lines[i]) > 1 else (),
        )
        for i, restraint in enumerate(_restraints_kip_in(contexts, tops))
    ]
