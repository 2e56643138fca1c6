"""What stands on a footing, and what reaches the piles or the ground under it."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from spanwright.calc.analysis.frame import CapBeam, Legs, SectionForces
from spanwright.calc.lrfd.loads import WATER_KCF, multiple_presence
from spanwright.calc.supports.abutments import walls
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.loads.combinations import SEATS, Action, Cases, Combinations
from spanwright.calc.supports.loads.leg_loads import stream_ksf
from spanwright.geometry.frame import Array
from spanwright.model.supports.shapes import Pair

Number = float | Array
_FATIGUE_I = 1.75  # LRFD Table 3.4.1-1; 2012 has less


class WallOnFooting(NamedTuple):
    """An abutment's wall, as the web of a beam between the piles."""

    height_ft: float
    horizontal_in2_per_ft: float  # in both faces together


@dataclass(frozen=True, eq=False, kw_only=True)
class Feet:
    """The columns, the stem or the wall that footings carry."""

    x_ft: Array
    half_x_ft: float  # of a round column, that of the square of equal area
    y_ft: Pair
    reach_ft: float  # from the centre of one to its farthest corner, along the support
    top_ft: float  # of the footing
    forces: SectionForces  # under a unit of each action, on fixed feet
    combinations: Combinations
    dowel_size: int
    frame: tuple[CapBeam, Legs] | None = None  # the cap and the columns of a pier
    wall: WallOnFooting | None = None
    twist_kipft: Array | None = None  # in plan on a wall or stem, from x toward y, under a unit of each action


class Size(NamedTuple):
    """Of one footing; or, as columns of numbers, of many."""

    length_ft: Number
    width_ft: Number
    thickness_ft: float
    y_ft: Number  # of its centre


@dataclass(frozen=True, eq=False, kw_only=True)
class FootingLoads:
    """The columns or the wall on one footing, case by column. Separate footings are further cases of one."""

    context: SupportContext
    feet: Feet
    x_ft: Array  # from the centre of the footing
    forces: SectionForces  # about y = 0
    factors: Array  # case by action
    bed_ft: Array  # the elevation of the ground in each case, before scour or after it
    extreme: NDArray[np.bool_]  # whether each case is of Extreme Event II
    name: Callable[[int], str]
    shift_kip: Array | None = None  # case by line across the footing: what its bending adds to the rigid reactions

    @property
    def half_x_ft(self) -> float:
        return self.feet.half_x_ft

    @property
    def y_ft(self) -> Pair:
        """The faces of the columns or the wall."""
        return self.feet.y_ft

    @property
    def top_ft(self) -> float:
        return self.feet.top_ft

    @property
    def sides_ft(self) -> Pair:
        """The size in plan of one column or of the wall."""
        return 2 * self.half_x_ft, self.y_ft[1] - self.y_ft[0]

    def weights_ksf(self, size: Size) -> list[tuple[Number, Number, Array]]:
        """From y to y, the factored weight of the footing and of what lies on it."""
        context, factors = self.context, self.factors.T
        low, high = size.y_ft - size.width_ft / 2, size.y_ft + size.width_ft / 2
        cover = np.maximum(0.0, self.bed_ft - self.top_ft)
        under_water = np.clip(context.high_water_ft - self.top_ft + size.thickness_ft, 0, size.thickness_ft + cover)
        own = factors[Action.DC] * context.job.concrete_kcf * size.thickness_ft
        own = own - factors[Action.BUOYANCY] * WATER_KCF * under_water
        soil = factors[Action.EV] * context.soil_kcf * cover
        if not context.span_side:
            return [(low, high, own + soil)]
        height = walls.road_ft(context) - self.top_ft
        surcharge_ksf = (
            walls.thrusts(context, 0.0, height)[1].klf / height * context.soil_kcf / context.equivalent_fluid_kcf
        )
        fill = factors[Action.EV] * context.soil_kcf * height + factors[Action.LS_DOWN] * surcharge_ksf
        toe = (self.y_ft[1] + high if context.span_side > 0 else self.y_ft[0] + low) / 2
        soil = factors[Action.EV] * context.soil_kcf * np.clip(context.ground_at_ft(toe) - self.top_ft, 0.0, cover)
        behind, before = (fill, soil) if context.span_side > 0 else (soil, fill)
        return [(low, high, own), (low, self.y_ft[0], behind), (self.y_ft[1], high, before)]

    def edge_thrust(self, size: Size) -> tuple[Number, Number]:
        """Of the backfill on the edge of an abutment's footing: the force, and its moment about the underside."""
        context = self.context
        if not context.span_side:
            return 0.0, 0.0
        top = walls.road_ft(context) - self.top_ft
        earth, surcharge = walls.thrusts(context, top, top + size.thickness_ft)
        klf = self.factors[:, Action.EH] * earth.klf + self.factors[:, Action.LS] * surcharge.klf
        force = context.span_side * klf * size.length_ft
        return force, force * size.thickness_ft / 2

    def stream_thrust(self, size: Size) -> tuple[Number, Number, Number]:
        """On a pier's footing and piles that stand above the bed: the force in x and in y, and its height over the
        underside. Debris is taken to close the gaps between the piles."""
        top = min(self.top_ft, self.context.high_water_ft)
        if self.context.span_side or top <= self.bed_ft.min():
            return 0.0, 0.0, 0.0
        wet, (nose, side) = np.maximum(0.0, top - self.bed_ft), stream_ksf(self.context)
        depth = self.factors[:, Action.STREAM] * wet
        height = np.maximum(0.0, top - wet / 2 - self.top_ft + size.thickness_ft)
        return nose * size.width_ft * depth, side * size.length_ft * depth, height

    def resultant(self, size: Size) -> SectionForces:
        """About the centre of the underside."""
        forces = self.forces
        p, hx, hy, mx, my = SectionForces(*(force.sum(axis=1) for force in forces)).lower(size.thickness_ft)
        mx, my = mx + forces.p @ self.x_ft, my - p * size.y_ft
        for low, high, ksf in self.weights_ksf(size):
            weight = ksf * (high - low) * size.length_ft
            p, my = p + weight, my + weight * ((low + high) / 2 - size.y_ft)
        (thrust, tipping), (nose, side, height) = self.edge_thrust(size), self.stream_thrust(size)
        return SectionForces(p, hx + nose, hy + thrust + side, mx + nose * height, my + tipping + side * height)

    def twist_kipft(self, size: Size) -> Array:
        """The moment in plan about the centre of the footing, from x toward y."""
        own = 0.0 if self.feet.twist_kipft is None else self.factors @ self.feet.twist_kipft[:SEATS]
        return np.asarray(own + self.forces.hy @ self.x_ft + self.forces.hx.sum(axis=1) * size.y_ft)

    def likely_worst(self, size: Size) -> "FootingLoads":
        """The few cases that govern footings of any proportions, for sifting sizes before one is checked in full."""
        p, hx, hy, mx, my = self.resultant(size)
        figures = np.column_stack([p, np.abs(mx), my, np.abs(hx), hy])
        scores, states = figures @ _DIRECTIONS.T, np.unique(self.extreme)
        cases = np.unique(
            [np.where(self.extreme[:, None] == state, scores, -np.inf).argmax(axis=0) for state in states]
        )
        forces = SectionForces(*(force[cases] for force in self.forces))
        return replace(
            self, forces=forces, factors=self.factors[cases], bed_ft=self.bed_ft[cases], extreme=self.extreme[cases]
        )


_DIRECTIONS = np.array(
    [
        *((p, mx, my, 0, 0) for p, mx, my in product((-1, 1), (0.03, 0.3), (-0.6, -0.15, 0.15, 0.6))),
        *((p, 0, 0, hx, hy) for p, hx, hy in product((-0.3, 0), (0.2, 2), (-1, 1))),
    ]
)


class BaseLoads(NamedTuple):
    """What stands on a footing in each limit state."""

    strength: FootingLoads  # with any strike, for which the concrete keeps its strength factors
    service: FootingLoads
    fatigue: FootingLoads  # one load throughout, with and without the truck: only its range has a meaning


def loads_on(context: SupportContext, feet: Feet, scour_elevation_ft: float | None, *, separate: bool) -> BaseLoads:
    """Every case, with the bed as built and again after any scour."""
    beds = sorted({context.ground_ft, context.bed_ft(scour_elevation_ft)}, reverse=True)

    combinations, strength = feet.combinations, feet.combinations.strength
    is_struck = context.span_side or feet.forces.hx[Action.CT_LEFT].any()
    factored = [strength, combinations.extreme] if is_struck else [strength]

    def standing(*sets: Cases) -> FootingLoads:
        """Only a footing that is wholly buried is spared the dynamic allowance. LRFD 3.6.2.1."""
        rows = [cases.buried if bed >= feet.top_ft else cases.exposed for bed in beds for cases in sets]
        count = len(sets[0].buried)

        def name(case: int) -> str:
            return sets[0].name(case) if case < count else sets[1].name(case - count)

        whole = _standing(context, feet, np.vstack(rows), name, beds, separate=separate)
        of_one_bed = np.arange(sum(len(cases.buried) for cases in sets)) >= count
        return replace(whole, extreme=np.tile(of_one_bed, len(beds)).repeat(len(feet.x_ft) if separate else 1))

    fatigue = _standing(context, feet, _fatigue_rows(context, feet), lambda _: "Fatigue I", beds[:1], separate=separate)
    return BaseLoads(standing(*factored), standing(combinations.service), fatigue)


def _fatigue_rows(context: SupportContext, feet: Feet) -> Array:
    """One lane's design axles, which are never lighter than the fatigue truck, wherever they do most."""
    patterns = context.lanes.patterns(np.hstack([feet.forces.p, feet.forces.mx])[SEATS:])
    alone = patterns.lanes <= multiple_presence(1) + 1e-9
    rows = np.tile(feet.combinations.permanent, (alone.sum(), 1))
    rows[:, SEATS:] += _FATIGUE_I * patterns.axles_kip[alone] / multiple_presence(1)
    return rows


def _standing(
    context: SupportContext,
    feet: Feet,
    rows: Array,
    name: Callable[[int], str],
    beds_ft: list[float],
    *,
    separate: bool,
) -> FootingLoads:
    """`rows` are the cases of each bed in turn."""
    count = len(rows) // len(beds_ft)
    forces, factors, each = feet.forces.under(rows), rows[:, :SEATS], 1
    if separate:
        each = len(feet.x_ft)
        forces, factors = SectionForces(*(force.reshape(-1, 1) for force in forces)), np.repeat(factors, each, axis=0)

    def named(case: int) -> str:
        row, footing = divmod(case, each)
        return (
            f"footing {footing + 1}, " * (each > 1)
            + name(row % count)
            + ", with the soil scoured away" * (row >= count)
        )

    return FootingLoads(
        context=context,
        feet=feet,
        x_ft=np.zeros(1) if separate else feet.x_ft - feet.x_ft.mean(),
        forces=forces,
        factors=factors,
        bed_ft=np.repeat(beds_ft, count * each),
        extreme=np.zeros(len(factors), bool),
        name=named,
    )
