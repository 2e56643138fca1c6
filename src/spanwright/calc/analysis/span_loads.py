"""Force effects along a line of girders, for one lane or 1 klf, ready to be shared out."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from spanwright.calc.analysis.beam import Beam, Sections
from spanwright.calc.analysis.effects import SIGNS, LaneEffects
from spanwright.calc.analysis.live_load import deflection_load, fatigue, hl93, lane_effect, negative_moment_region
from spanwright.calc.analysis.rated_vehicles import RatedVehicle
from spanwright.calc.results import LaneReaction
from spanwright.geometry.frame import Array

_POINTS = np.linspace(0, 1, 41)  # between which an envelope is linear to 0.1% of its peak


@dataclass(frozen=True, eq=False, kw_only=True)
class SpanLoads:
    """The force effects in one span from one lane of each live load, and from 1 klf on every span.

    The last axis runs along `x_ft`. Those of live load are envelopes: the greatest value, and then the least.
    """

    x_ft: Array  # from the first bearing; it runs on to the centreline of a continuous pier
    uniform_moment_kipft: Array  # from 1 klf on every span
    uniform_shear_kip: Array
    moment_kipft: Array  # HL-93 with dynamic allowance
    shear_kip: Array
    static_shear_kip: Array  # HL-93 without it
    shear_with_moment_kip: Array  # concurrent with each extreme of moment
    moment_with_shear_kipft: Array  # concurrent with each extreme of shear
    fatigue_moment_kipft: Array
    fatigue_shear_kip: Array
    vehicles: tuple[RatedVehicle, ...]
    vehicle_moments_kipft: Array  # an envelope for each of `vehicles`
    vehicle_shears_kip: Array
    uniform_deflection_kipft3: Array  # EI times the deflection from 1 klf, at the tenth points
    live_deflection_kipft3: float  # EI times the greatest deflection from one lane
    # The lanes of HL-93 whose effect is everywhere at least that of a 1 klf pedestrian load placed for the worst:
    # for positive moment, for negative moment, and for shear without dynamic allowance.
    pedestrian_equivalent_lanes: Array

    @cached_property
    def continuous(self) -> tuple[bool, bool]:
        """Whether the span runs on past its first bearing, and past its last, to the centreline of a pier."""
        at_start = bool(self.x_ft[0] < 0)
        return at_start, len(self.x_ft) - at_start > len(_POINTS)

    def interpolation(self, x_ft: Array) -> Array:
        """The matrix that interpolates any of these arrays to other places: `values @ interpolation(x_ft)`."""
        index = np.interp(x_ft, self.x_ft, np.arange(len(self.x_ft)))
        return np.maximum(1 - abs(index - np.arange(len(self.x_ft))[:, None]), 0)

    def lane_moments(self, interpolation: Array) -> LaneEffects:
        """The envelopes of moment for one lane, at the places of an `interpolation`."""
        return LaneEffects(
            hl93=self.moment_kipft @ interpolation,
            concurrent=self.moment_with_shear_kipft @ interpolation,
            fatigue=self.fatigue_moment_kipft @ interpolation,
            vehicles=self.vehicles,
            of_vehicles=self.vehicle_moments_kipft @ interpolation,
        )

    def lane_shears(self, interpolation: Array) -> LaneEffects:
        """The envelopes of shear for one lane, at the places of an `interpolation`."""
        return LaneEffects(
            hl93=self.shear_kip @ interpolation,
            concurrent=self.shear_with_moment_kip @ interpolation,
            fatigue=self.fatigue_shear_kip @ interpolation,
            vehicles=self.vehicles,
            of_vehicles=self.vehicle_shears_kip @ interpolation,
        )


def lane_effects(spans: Sequence[SpanLoads], at: Sections) -> tuple[LaneEffects, LaneEffects]:
    """The envelopes of moment and of shear for one lane, at sections of a beam that has these spans."""
    pairs = [(loads, loads.interpolation(at.x_ft[at.span == span])) for span, loads in enumerate(spans)]
    moments = LaneEffects.joined([loads.lane_moments(interpolation) for loads, interpolation in pairs])
    return moments, LaneEffects.joined([loads.lane_shears(interpolation) for loads, interpolation in pairs])


@lru_cache(maxsize=64)
def analyse_line(
    spans_ft: tuple[tuple[float, float, float], ...],
    vehicles: tuple[RatedVehicle, ...] = (),
    stiffness: Callable[[Array], Array] | float = 1.0,
) -> tuple[SpanLoads, ...]:
    """The `SpanLoads` of each span of a continuous line of girders.

    Each of `spans_ft` is three lengths: from a continuous pier's centreline to the first bearing, between the bearings,
    and on to the next centreline. Given the true `stiffness`, as `Beam` takes it, deflections are in feet.
    """
    beam = Beam([sum(span) for span in spans_ft], stiffness=stiffness)
    grids = [np.unique([-before, *(_POINTS * span), span + after]) + 0.0 for before, span, after in spans_ft]
    index = np.repeat(np.arange(len(grids)), [len(grid) for grid in grids])
    befores, lengths, _ = np.array(spans_ft).T
    at = Sections(index, np.concatenate(grids) + befores[index])
    moment, shear = beam.influence(at)
    over_pier, spans = negative_moment_region(beam, at), beam.spans_ft[index]
    continuous, nowhere = np.full(len(index), len(grids) > 1), np.zeros(len(index), bool)
    moments = [hl93(moment, sign, pair=over_pier & (sign < 0), companion=shear) for sign in SIGNS]
    shears = [hl93(shear, sign, companion=moment) for sign in SIGNS]
    uniform = beam.under(1.0)
    along = {
        "uniform_moment_kipft": uniform.moment_kipft(at),
        "uniform_shear_kip": uniform.shear_kip(at),
        "moment_kipft": [effect.total for effect in moments],
        "shear_kip": [effect.total for effect in shears],
        "static_shear_kip": [effect.axles + effect.lane for effect in shears],
        "shear_with_moment_kip": [effect.concurrent for effect in moments],
        "moment_with_shear_kipft": [effect.concurrent for effect in shears],
        "fatigue_moment_kipft": [fatigue(moment, sign) for sign in SIGNS],
        "fatigue_shear_kip": [fatigue(shear, sign) for sign in SIGNS],
    }
    arrays = {name: np.array(rows) for name, rows in along.items()}
    for name, influence, piers in (
        ("vehicle_moments_kipft", moment, continuous),
        ("vehicle_shears_kip", shear, nowhere),
    ):
        rows = [
            vehicle.effect(influence, sign, negative_moment=piers & (sign < 0), spans_ft=spans)
            for vehicle in vehicles
            for sign in SIGNS
        ]
        arrays[name] = np.array(rows).reshape(len(vehicles), 2, len(index))

    pedestrian_lanes = np.abs([lane_effect(influence, sign)[0] for influence in (moment, shear) for sign in SIGNS])
    pedestrian_lanes /= np.maximum(np.abs([*arrays["moment_kipft"], *arrays["static_shear_kip"]]), 1e-3)
    pedestrian_lanes = np.array([*pedestrian_lanes[:2], pedestrian_lanes[2:].max(axis=0)])

    tenths = Sections(
        np.repeat(np.arange(len(grids)), 11), (befores[:, None] + lengths[:, None] * _POINTS[::4]).ravel()
    )
    deflections = uniform.deflection_ft(tenths).reshape(-1, 11)
    deflections -= deflections[:, :1] + (deflections[:, -1:] - deflections[:, :1]) * _POINTS[::4]
    live = deflection_load(beam.deflection_influence(beam.sections([0.45, 0.5, 0.55]))).reshape(-1, 3).max(axis=1)
    return tuple(
        SpanLoads(
            x_ft=grid,
            vehicles=vehicles,
            uniform_deflection_kipft3=deflections[span],
            live_deflection_kipft3=float(live[span]),
            pedestrian_equivalent_lanes=pedestrian_lanes[:, index == span].max(axis=1),
            **{name: values[..., index == span] for name, values in arrays.items()},
        )
        for span, grid in enumerate(grids)
    )


def lane_reactions(beam: Beam) -> tuple[LaneReaction, ...]:
    """The reaction of one lane of HL-93 at each support. Give the beam hinges at the deck joints."""
    influence, ends = beam.reaction_influence(), beam.supports_ft
    supports = np.arange(len(ends))
    maximum = hl93(influence, 1, pair=(supports > 0) & (supports < supports[-1]))
    minimum = hl93(influence, -1)
    back = hl93(influence.only(ends[np.maximum(supports - 1, 0)], ends), 1)
    ahead = hl93(influence.only(ends, ends[np.minimum(supports + 1, supports[-1])]), 1)
    reactions = []
    for index in supports:
        side = back if back.total[index] > ahead.total[index] else ahead
        reaction = LaneReaction(
            axles_kip=float(maximum.axles[index]),
            lane_kip=float(maximum.lane[index]),
            one_span_kip=(float(side.axles[index]), float(side.lane[index])),
            uplift_kip=abs(float(minimum.total[index])),
        )
        reactions.append(reaction)
    return tuple(reactions)
