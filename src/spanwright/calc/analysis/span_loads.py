"""Force effects along a line of girders, for one lane or 1 klf, ready to be shared out."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from spanwright.calc.analysis.beam import Beam, Sections
from spanwright.calc.analysis.live_load import deflection_load, fatigue, hl93, lane_effect, negative_moment_region
from spanwright.calc.analysis.rated_vehicles import RatedVehicle
from spanwright.calc.results import LaneReaction
from spanwright.geometry.frame import Array

LOAD_FACTORS = {"DC": (1.25, 0.90), "DW": (1.50, 0.0)}  # LRFD Table 3.4.1-2; a future surface may be absent
STRENGTH_LIVE = 1.75  # LRFD Table 3.4.1-1
_POINTS = np.linspace(0, 1, 41)  # between which an envelope is linear to 0.1% of its peak
_SIGNS = (1, -1)


def factored(kind: str, effect: Array, sign: int) -> Array:
    """A permanent load's effect, with the factor that is the worse for an extreme of this sign."""
    return effect * np.where(sign * effect > 0, *LOAD_FACTORS[kind])


@dataclass(frozen=True, eq=False, kw_only=True)
class SpanLoads:
    """One span. The last axis runs along `x_ft`; an axis of two before it is the greatest value, then the least."""

    x_ft: Array  # from the first bearing; it runs on to the centreline of a continuous pier
    uniform_moment_kipft: Array  # from 1 klf on every span
    uniform_shear_kip: Array
    moment_kipft: Array  # HL-93 with dynamic allowance
    shear_kip: Array
    static_shear_kip: Array  # without it
    shear_with_moment_kip: Array
    moment_with_shear_kipft: Array
    fatigue_moment_kipft: Array
    fatigue_shear_kip: Array
    vehicle_moments_kipft: Array  # for each rated vehicle
    vehicle_shears_kip: Array
    uniform_deflection_kipft3: Array  # times EI, in kip-ft³, at the tenth points
    live_deflection_kipft3: float  # times EI, the greatest
    pedestrian_equivalent_lanes: (
        Array  # of HL-93 that nowhere do less than 1 klf at its worst: sagging, hogging and static shear
    )

    @property
    def continuous(self) -> tuple[bool, bool]:
        return bool(self.x_ft[0] < 0), len(self.x_ft) - bool(self.x_ft[0] < 0) > len(_POINTS)

    def weights(self, x_ft: Array) -> Array:
        """The matrix by which any of these is multiplied to have it at other places."""
        index = np.interp(x_ft, self.x_ft, np.arange(len(self.x_ft)))
        return np.maximum(1 - abs(index - np.arange(len(self.x_ft))[:, None]), 0)


@lru_cache(maxsize=64)
def analyse_line(
    spans_ft: tuple[tuple[float, float, float], ...],
    vehicles: tuple[RatedVehicle, ...] = (),
    stiffness: Callable[[Array], Array] | float = 1.0,
) -> tuple[SpanLoads, ...]:
    """Each span is its start's distance from a continuous pier, its length between bearings, and its end's distance.

    Given the true `stiffness`, as `Beam` takes it, deflections are in feet.
    """
    beam = Beam([sum(span) for span in spans_ft], stiffness=stiffness)
    grids = [np.unique([-before, *(_POINTS * span), span + after]) + 0.0 for before, span, after in spans_ft]
    index = np.repeat(np.arange(len(grids)), [len(grid) for grid in grids])
    befores, lengths, _ = np.array(spans_ft).T
    at = Sections(index, np.concatenate(grids) + befores[index])
    moment, shear = beam.influence(at)
    over_pier, spans = negative_moment_region(beam, at), beam.spans_ft[index]
    continuous, nowhere = np.full(len(index), len(grids) > 1), np.zeros(len(index), bool)
    moments = [hl93(moment, sign, pair=over_pier & (sign < 0), companion=shear) for sign in _SIGNS]
    shears = [hl93(shear, sign, companion=moment) for sign in _SIGNS]
    uniform = beam.under(1.0)
    along = {
        "uniform_moment_kipft": uniform.moment_kipft(at),
        "uniform_shear_kip": uniform.shear_kip(at),
        "moment_kipft": [effect.total for effect in moments],
        "shear_kip": [effect.total for effect in shears],
        "static_shear_kip": [effect.axles + effect.lane for effect in shears],
        "shear_with_moment_kip": [effect.concurrent for effect in moments],
        "moment_with_shear_kipft": [effect.concurrent for effect in shears],
        "fatigue_moment_kipft": [fatigue(moment, sign) for sign in _SIGNS],
        "fatigue_shear_kip": [fatigue(shear, sign) for sign in _SIGNS],
    }
    arrays = {name: np.array(rows) for name, rows in along.items()}
    for name, line, piers in (("vehicle_moments_kipft", moment, continuous), ("vehicle_shears_kip", shear, nowhere)):
        rows = [
            one.effect(line, sign, negative_moment=piers & (sign < 0), spans_ft=spans)
            for one in vehicles
            for sign in _SIGNS
        ]
        arrays[name] = np.array(rows).reshape(len(vehicles), 2, len(index))

    crowds = np.abs([lane_effect(line, sign)[0] for line in (moment, shear) for sign in _SIGNS])
    crowds /= np.maximum(np.abs([*arrays["moment_kipft"], *arrays["static_shear_kip"]]), 1e-3)
    crowds = np.array([*crowds[:2], crowds[2:].max(axis=0)])

    tenths = Sections(
        np.repeat(np.arange(len(grids)), 11), (befores[:, None] + lengths[:, None] * _POINTS[::4]).ravel()
    )
    sags = uniform.deflection_ft(tenths).reshape(-1, 11)
    sags -= sags[:, :1] + (sags[:, -1:] - sags[:, :1]) * _POINTS[::4]
    live = deflection_load(beam.deflection_influence(beam.sections([0.45, 0.5, 0.55]))).reshape(-1, 3).max(axis=1)
    return tuple(
        SpanLoads(
            x_ft=grid,
            uniform_deflection_kipft3=sags[span],
            live_deflection_kipft3=float(live[span]),
            pedestrian_equivalent_lanes=crowds[:, index == span].max(axis=1),
            **{name: values[..., index == span] for name, values in arrays.items()},
        )
        for span, grid in enumerate(grids)
    )


def lane_reactions(beam: Beam) -> tuple[LaneReaction, ...]:
    """For each support. Give the beam hinges at the deck joints."""
    line, ends = beam.reaction_influence(), beam.supports_ft
    supports = np.arange(len(ends))
    maximum = hl93(line, 1, pair=(supports > 0) & (supports < supports[-1]))
    minimum = hl93(line, -1)
    back = hl93(line.only(ends[np.maximum(supports - 1, 0)], ends), 1)
    ahead = hl93(line.only(ends, ends[np.minimum(supports + 1, supports[-1])]), 1)
    found = []
    for index in supports:
        side = back if back.total[index] > ahead.total[index] else ahead
        reaction = LaneReaction(
            axles_kip=float(maximum.axles[index]),
            lane_kip=float(maximum.lane[index]),
            one_span_kip=(float(side.axles[index]), float(side.lane[index])),
            uplift_kip=abs(float(minimum.total[index])),
        )
        found.append(reaction)
    return tuple(found)
