"""The live load distribution factors of the girders of a cross section. LRFD 4.6.2.2."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from spanwright.calc.lrfd import distribution as tables
from spanwright.calc.lrfd.loads import GAUGE_FT, LANE_FT, multiple_presence
from spanwright.geometry.frame import Array

_WHEEL_TO_LANE_EDGE_FT = 2.0  # LRFD 3.6.1.3.1
_MAX_SKEW_DIFFERENCE_DEG = 10  # between two supports, for moment to be reduced. LRFD 4.6.2.2.2e


@dataclass(frozen=True, kw_only=True)
class LoadedSection:
    """The offsets of a span's girders and of its roadway's two edges, from the left, and the lanes between those."""

    girders_ft: tuple[float, ...]
    curbs_ft: tuple[float, float]
    lanes: int
    wheel_shift: float = 0.0  # of an axle, from its left wheel to its right, by centrifugal force

    def is_exterior(self, girder: int) -> bool:
        """Whether a girder, counted from 0 at the left, is one of the two outermost."""
        return girder in (0, len(self.girders_ft) - 1)

    def spacing_ft(self, girder: int) -> float:
        """The mean of the bays beside a girder."""
        return float(np.diff(self.girders_ft[max(girder - 1, 0) : girder + 2]).mean())

    def to_curb_ft(self, girder: int) -> float:
        """The distance from an exterior girder out to its curb, which is negative where the curb is inside it."""
        (left_ft, right_ft), offset_ft = self.curbs_ft, self.girders_ft[girder]
        return offset_ft - left_ft if girder == 0 else right_ft - offset_ft


@dataclass(frozen=True, kw_only=True)
class DistributionFactors:
    """Lanes on one girder, with multiple presence and before the corrections for skew."""

    moment: float
    shear: float
    moment_one_lane: float
    shear_one_lane: float
    skew_moment: float = 1.0
    skew_shear: float = 1.0

    def for_moment(self, *, one_truck: bool = False) -> float:
        """The distribution factor for moment, corrected for skew.

        `one_truck` is for fatigue and single-trip permits, which take no multiple presence. LRFD 3.6.1.1.2.
        """
        return self.skew_moment * (self.moment_one_lane / multiple_presence(1) if one_truck else self.moment)

    def for_shear(self, *, one_truck: bool = False) -> float:
        """The distribution factor for shear, corrected for skew. `one_truck` is as for moment."""
        return self.skew_shear * (self.shear_one_lane / multiple_presence(1) if one_truck else self.shear)


def _place_trucks(section: LoadedSection, influence: Callable[[Array], Array], peak_ft: float) -> tuple[float, float]:
    """The greatest distribution factor with one lane loaded, and with several, from placing trucks across the roadway.

    `influence` gives the girder's share of a wheel at any offset, and is linear on each side of `peak_ft`. With the
    trucks in lanes side by side, the worst places have a wheel on that peak or as near to a curb as it can be.
    """
    left, right = section.curbs_ft
    lane = min(LANE_FT, (right - left) / section.lanes)
    near, far = _WHEEL_TO_LANE_EDGE_FT, lane - _WHEEL_TO_LANE_EDGE_FT - GAUGE_FT  # range of a truck's left wheel
    wheels = np.array([near, far, near + GAUGE_FT, far + GAUGE_FT])
    factors = [0.0] * max(2, section.lanes)
    for count in range(1, section.lanes + 1):
        steps = lane * np.arange(count)
        starts = np.append(peak_ft - wheels[:, None] - steps, [left, right])
        edges = (np.clip(starts, left, right - count * lane)[:, None] + steps)[..., None]
        places = np.clip([left, right, peak_ft, peak_ft - GAUGE_FT], edges + near, edges + far)
        on_left, on_right = influence(places), influence(places + GAUGE_FT)
        shifted = np.maximum(section.wheel_shift * (on_right - on_left), 0)  # or else the truck stands still
        trucks = ((on_left + on_right) / 2 + shifted).max(axis=-1)
        factors[count - 1] = multiple_presence(count) * float(trucks.sum(axis=-1).max())
    return factors[0], max(factors[1:])


@lru_cache(maxsize=1024)
def lever_rule(section: LoadedSection, girder: int) -> tuple[float, float]:
    """The factors for one lane and for several, with the deck hinged over each interior girder. LRFD C4.6.2.2.1."""
    offsets = np.array(section.girders_ft)
    ordinates = (np.arange(len(offsets)) == girder).astype(float)

    def influence(at: Array) -> Array:
        if section.is_exterior(girder):
            beside = offsets[1 if girder == 0 else -2]
            return np.maximum((at - beside) / (offsets[girder] - beside), 0)
        return np.interp(at, offsets, ordinates)

    return _place_trucks(section, influence, offsets[girder])


@lru_cache(maxsize=1024)
def rigid_section(section: LoadedSection, girder: int) -> tuple[float, float]:
    """The factors for one lane and for several, if the cross section moves as a rigid body. LRFD Eq. C4.6.2.2.2d-1."""
    centre = float(np.mean(section.girders_ft))
    arms = np.array(section.girders_ft) - centre
    return _place_trucks(section, lambda at: 1 / len(arms) + (at - centre) * arms[girder] / (arms @ arms), centre)


def beam_slab_factors(
    section: LoadedSection,
    girder: int,
    *,
    l_ft: float,
    ts_in: float,
    kg_in4: float,
    skews_deg: tuple[float, float] = (0.0, 0.0),
    rigid: bool = False,
    reduce_for_skew: bool = False,
) -> DistributionFactors:
    """The distribution factors of one girder of a deck on I-girders or T-beams.

    `rigid` says that there are diaphragms, so that an exterior girder takes no less than a rigid section gives it.
    """
    s_ft, count = section.spacing_ft(girder), len(section.girders_ft)
    moment, shear = _tabled_factors(section, girder, l_ft, ts_in, kg_in4)
    if rigid and section.is_exterior(girder):
        floor = rigid_section(section, girder)
        moment, shear = np.maximum(moment, floor), np.maximum(shear, floor)
    reduction, are_skews_alike = 1.0, abs(skews_deg[0] - skews_deg[1]) <= _MAX_SKEW_DIFFERENCE_DEG
    if reduce_for_skew and are_skews_alike and count > 3 and s_ft <= tables.WIDEST_SPACING_FT:
        reduction = tables.skew_moment_reduction(
            skew_deg=min(skews_deg), s_ft=s_ft, l_ft=l_ft, ts_in=ts_in, kg_in4=kg_in4
        )
    return DistributionFactors(
        moment=float(moment[: section.lanes].max()),
        shear=float(shear[: section.lanes].max()),
        moment_one_lane=float(moment[0]),
        shear_one_lane=float(shear[0]),
        skew_moment=reduction,
        skew_shear=tables.skew_shear_correction(skew_deg=max(skews_deg), l_ft=l_ft, ts_in=ts_in, kg_in4=kg_in4),
    )


def edge_distance_ft(section: LoadedSection, girder: int) -> float:
    """de, the distance from an exterior girder out to the curb, but no less than the tables cover."""
    return max(section.to_curb_ft(girder), tables.EDGE_RANGE_FT[0])


def centrifugal_lanes(section: LoadedSection, girder: int) -> float:
    """The lanes that the wheel shift adds to a girder's factor for several lanes, by the lever rule."""
    return lever_rule(section, girder)[1] - lever_rule(replace(section, wheel_shift=0.0), girder)[1]


def _tabled_factors(
    section: LoadedSection, girder: int, l_ft: float, ts_in: float, kg_in4: float
) -> tuple[Array, Array]:
    """The factors for moment and for shear, each for one lane and for several.

    They are those of the tables, or of the lever rule where the tables say so.
    """
    s_ft = section.spacing_ft(girder)
    if s_ft > tables.WIDEST_SPACING_FT:
        lever = np.array(lever_rule(section, girder))
        return lever, lever
    moment = np.array(tables.interior_moment(s_ft=s_ft, l_ft=l_ft, ts_in=ts_in, kg_in4=kg_in4))
    shear = np.array(tables.interior_shear(s_ft=s_ft))
    if section.is_exterior(girder):
        for_moment, for_shear = tables.exterior_corrections(de_ft=edge_distance_ft(section, girder))
        one_lane, added = lever_rule(section, girder)[0], centrifugal_lanes(section, girder)
        moment = np.array([one_lane, for_moment * moment[1] + added])
        shear = np.array([one_lane, for_shear * shear[1] + added])
    if len(section.girders_ft) == 3:
        lever = np.array(lever_rule(section, girder))
        return np.minimum(moment, lever), lever
    return moment, shear


def lever_shares(offsets_ft: Array, at_ft: Array) -> Array:
    """The share of a unit load at each place that each girder takes, the deck being hinged over the inner ones."""
    if len(offsets_ft) == 1:
        return np.ones((*at_ft.shape, 1))
    bay = np.clip(np.searchsorted(offsets_ft, at_ft) - 1, 0, len(offsets_ft) - 2)
    fraction = ((at_ft - offsets_ft[bay]) / np.diff(offsets_ft)[bay])[..., None]
    girders = np.eye(len(offsets_ft))
    return (1 - fraction) * girders[bay] + fraction * girders[bay + 1]
