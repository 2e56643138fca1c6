"""The force effects on one member, by load and by stage, and their combination for a limit state. LRFD 3.4.1.

An envelope is an array whose first axis is the greatest value and then the least, and whose last runs along the
member. A `sign` says which of the two is sought: +1 the greatest, and -1 the least.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum
from typing import NamedTuple

import numpy as np

from spanwright.calc.analysis.rated_vehicles import RatedVehicle
from spanwright.calc.caching import cached_property
from spanwright.calc.lrfd.load_factors import STRENGTH_I, STRENGTH_II, LimitState, Load
from spanwright.calc.section import Values
from spanwright.geometry.frame import Array

SIGNS = (1, -1)  # of the rows of an envelope


def envelope_row(sign: int) -> int:
    """The row of an envelope that holds the extreme of this sign."""
    return int(sign < 0)


class Stage(StrEnum):
    """The section that carries a load. LRFD 6.10.1.1.1.

    Concrete members have one composite section for both terms, and one that is cast whole has no noncomposite stage.
    """

    NONCOMPOSITE = "noncomposite"  # the girder alone, until the deck has hardened
    LONG_TERM = "long-term composite"  # under permanent loads that come later
    SHORT_TERM = "short-term composite"  # under live load


class LoadCase(NamedTuple):
    """A permanent load: what it is, the row of LRFD Table 3.4.1-2 that factors it, and the stage that carries it."""

    name: str
    load: Load
    stage: Stage


# The permanent loads on an unshored girder under a composite deck.
GIRDER = LoadCase("girder", Load.DC, Stage.NONCOMPOSITE)
DECK = LoadCase("deck, haunch, forms and diaphragms", Load.DC, Stage.NONCOMPOSITE)
BARRIERS = LoadCase("barriers and sidewalks", Load.DC, Stage.LONG_TERM)
WEARING_SURFACE = LoadCase("future wearing surface", Load.DW, Stage.LONG_TERM)


@dataclass(frozen=True, eq=False, kw_only=True)
class LaneEffects:
    """The envelopes of one force effect under one lane of each live load, with dynamic allowance."""

    hl93: Array
    concurrent: Array  # of HL-93 placed for the other effect: the shear with each extreme of moment, or the reverse
    fatigue: Array
    vehicles: Sequence[RatedVehicle]
    of_vehicles: Array  # an envelope for each of `vehicles`

    @classmethod
    def joined(cls, spans: Sequence["LaneEffects"]) -> "LaneEffects":
        """The envelopes of several spans, end to end."""
        return cls(
            hl93=np.concatenate([span.hl93 for span in spans], axis=-1),
            concurrent=np.concatenate([span.concurrent for span in spans], axis=-1),
            fatigue=np.concatenate([span.fatigue for span in spans], axis=-1),
            vehicles=spans[0].vehicles,
            of_vehicles=np.concatenate([span.of_vehicles for span in spans], axis=-1),
        )


@dataclass(frozen=True, eq=False, kw_only=True)
class Effects:
    """One force effect along one member, unfactored: a moment in kip-ft, or a shear in kips.

    A distribution factor is one number, a value for each place, or an envelope.
    """

    permanent: Mapping[LoadCase, Array]
    lane: LaneEffects
    distribution_factor: Values  # the lanes that this member carries
    one_truck_factor: Values  # the same with one lane loaded, without multiple presence
    _by_stage: dict[tuple[LimitState, int], dict[Stage, Array]] = field(default_factory=dict, init=False, repr=False)

    @cached_property
    def live(self) -> Array:
        """The envelope of HL-93 on this member: LL + IM."""
        return self.distribution_factor * self.lane.hl93

    @cached_property
    def fatigue(self) -> Array:
        """The envelope of the fatigue truck on this member. LRFD 3.6.1.4.3b."""
        return self.one_truck_factor * self.lane.fatigue

    @cached_property
    def vehicles(self) -> list[Array]:
        """The envelope of each rated vehicle on this member."""
        return [
            (self.one_truck_factor if vehicle.one_truck else self.distribution_factor) * envelope
            for vehicle, envelope in zip(self.lane.vehicles, self.lane.of_vehicles, strict=True)
        ]

    @cached_property
    def factored_permits(self) -> list[Array]:
        """The envelope of each permit vehicle that the member is designed for, times its own load factor."""
        pairs = enumerate(self.lane.vehicles)
        return [vehicle.load_factor * self.vehicles[index] for index, vehicle in pairs if vehicle.is_design_load]

    @cached_property
    def _groups(self) -> dict[tuple[Load, Stage], Array]:
        """The sum of the loads of each kind on each stage. Each sum takes one load factor."""
        groups: dict[tuple[Load, Stage], Array] = {}
        for (_, load, stage), effect in self.permanent.items():
            groups[load, stage] = groups[load, stage] + effect if (load, stage) in groups else effect
        return groups

    def _chosen(self, load: Load | None, stage: Stage | None) -> list[tuple[Load, Array]]:
        """The groups of one kind of load and one stage, each with its kind. None stands for any."""
        groups = self._groups.items()
        return [(kind, effect) for (kind, on), effect in groups if load in (None, kind) and stage in (None, on)]

    def _sum(self, effects: Iterable[Array]) -> Array:
        """The sum of some effects; zero at each place if there are none."""
        first, *others = list(effects) or [np.zeros(self.lane.hl93.shape[-1])]
        return sum(others, first)

    def unfactored(self, *, load: Load | None = None, stage: Stage | None = None) -> Array:
        """The sum of the permanent loads: all of them, or those of one kind or on one stage."""
        return self._sum(effect for _, effect in self._chosen(load, stage))

    @cached_property
    def noncomposite(self) -> Array:
        """The unfactored effect of all that the girder carries before its deck has hardened."""
        return self.unfactored(stage=Stage.NONCOMPOSITE)

    def factored_permanent(
        self, limit_state: LimitState, sign: int | Array, *, load: Load | None = None, stage: Stage | None = None
    ) -> Array:
        """The factored sum of the permanent loads: all of them, or those of one kind or on one stage.

        A load takes its greatest factor where it adds to an extreme of this sign, and its least where it relieves it.
        """
        chosen = self._chosen(load, stage)
        return self._sum(effect * np.where(sign * effect > 0, *limit_state.permanent(kind)) for kind, effect in chosen)

    def factored_live(self, limit_state: LimitState) -> Array:
        """The envelope of a limit state's live load: the fatigue truck, the design permit vehicles, or HL-93."""
        if limit_state.is_fatigue:
            return limit_state.live * self.fatigue
        if limit_state == STRENGTH_II:
            return _widest(self.factored_permits or [np.zeros_like(self.live)])
        return limit_state.live * self.live

    def by_stage(self, limit_state: LimitState, sign: int) -> Mapping[Stage, Array]:
        """The factored effect that each stage carries, for the extreme of this sign."""
        if (key := (limit_state, sign)) not in self._by_stage:
            self._by_stage[key] = self._staged(limit_state, sign, self.factored_live(limit_state))
        return self._by_stage[key]

    def _staged(self, limit_state: LimitState, sign: int, live: Array) -> dict[Stage, Array]:
        """The factored permanent loads of each stage, with a factored live load on the short-term section."""
        stages = {stage: self.factored_permanent(limit_state, sign, stage=stage) for stage in Stage}
        stages[Stage.SHORT_TERM] = stages[Stage.SHORT_TERM] + live[envelope_row(sign)]
        return stages

    def envelope(self, limit_state: LimitState) -> Array:
        """The greatest and the least total effect in a limit state."""
        return self._with_permanent(limit_state, self.factored_live(limit_state))

    def _with_permanent(self, limit_state: LimitState, live: Array) -> Array:
        """The envelope of the factored permanent loads together with a factored live load."""
        return np.array([self.factored_permanent(limit_state, sign) for sign in SIGNS]) + live

    @cached_property
    def _strength_live(self) -> Array:
        """The factored live load of the worse of Strength I and II, which factor the permanent loads alike."""
        return _widest([self.factored_live(STRENGTH_I), *self.factored_permits])

    @cached_property
    def strength(self) -> Array:
        """The envelope of Strength I and Strength II together: Mu or Vu."""
        return self._with_permanent(STRENGTH_I, self._strength_live)

    @cached_property
    def _strength_stages(self) -> list[dict[Stage, Array]]:
        return [self._staged(STRENGTH_I, sign, self._strength_live) for sign in SIGNS]

    def strength_by_stage(self, sign: int) -> Mapping[Stage, Array]:
        """The part of `strength` that each stage carries, for the extreme of this sign."""
        return self._strength_stages[envelope_row(sign)]

    def only(self, places: np.ndarray) -> "Effects":
        """The same effects at some of the places, which are chosen by index or by a mask."""
        lane = self.lane

        def factor_at(factor: Values) -> Values:
            return factor[..., places] if np.ndim(factor) else factor

        return Effects(
            permanent={case: effect[places] for case, effect in self.permanent.items()},
            lane=replace(
                lane,
                hl93=lane.hl93[:, places],
                concurrent=lane.concurrent[:, places],
                fatigue=lane.fatigue[:, places],
                of_vehicles=lane.of_vehicles[..., places],
            ),
            distribution_factor=factor_at(self.distribution_factor),
            one_truck_factor=factor_at(self.one_truck_factor),
        )


def _widest(envelopes: Sequence[Array]) -> Array:
    """The envelope of several envelopes."""
    if len(envelopes) == 1:
        return envelopes[0]
    stacked = np.array(envelopes)
    return np.array([stacked[:, 0].max(axis=0), stacked[:, 1].min(axis=0)])
