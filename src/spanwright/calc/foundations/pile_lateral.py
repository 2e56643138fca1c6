"""A support's piles or shafts in their ground, and what sideways loads do to them. LRFD 10.7.2.4 and 10.7.3.12.

Pairs are along the support, then square to it. Each way has one p-y curve, for the proportion of moment to shear in
its worst case, and every case is read from that curve.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from spanwright.calc.foundations import pile_soil, pile_strength
from spanwright.calc.foundations.lateral_pile import Curve, LateralPile, Soil, push
from spanwright.calc.foundations.piles import PileDesign
from spanwright.calc.lrfd import columns, foundations
from spanwright.geometry.frame import Array
from spanwright.model.supports.shapes import Pair
from spanwright.units.rounding import round_down, round_to, round_up

Arrays = tuple[Array, Array]

SMALL_MOVEMENT_IN = 0.25  # at which the stiffness is taken where no greater movement is known
_FAILURE_WIDTHS = 0.1  # of movement, at which a wide shaft has failed. FHWA GEC 10
_CRACKED = 0.5  # of a shaft's gross stiffness, under its greatest loads
_TURNING_DEPTHS = 1.5  # a shear moves a long pile as far as a moment of this times T times the shear does
_LONGEST_LEVER = 10.0  # in those depths; a longer one is all but a pure moment
_HELD_DEPTHS = 2.5  # times the depth to fixity, which is about 2 T: a longer pile responds no differently
_MIN_HELD_FT = 5.0  # of soil, without which the p-y analysis has no answer
_OPPOSING = 0.5  # the share that counts of a moment against the shear; Matlock and Reese give 0.55 to 0.75
_LEAD_POWER = 0.45  # at one movement, the moment in a pile grows about as this power of its multiplier
_SCREENED = (0.2, 0.35, 0.55, 0.8, 1.0)  # the multipliers whose curves serve a search
# Steps to which a curve's inputs are rounded, so that like trials share it.
_STEP_FT, _STEP_KIP, _STEP_MULTIPLIER = 0.25, 25.0, 0.02


@dataclass(frozen=True, eq=False)
class PileForces:
    """Forces on the heads, case by pile, signed as `frame.Forces`. Shears are square to the pile."""

    axial_kip: Array
    shears_kip: Arrays
    moments_kipft: Arrays
    name: Callable[[int], str]
    at_ground_kipft: Arrays | None = None  # where wind or water on the free length makes them differ from statics


@dataclass(frozen=True, kw_only=True)
class PileArrangement:
    """Piles in a grid under one cap or footing, or a row of shafts under columns."""

    pile: PileDesign
    underside_ft: float  # the elevation of the concrete over them
    counts: tuple[int, int]
    spacings_ft: Pair
    embedment_in: float = 0.0
    depth_ft: float | None = None  # of that concrete; None for a column
    fixed: tuple[bool, bool] = (False, False)

    @cached_property
    def surface_ft(self) -> float:
        return pile_soil.surface_ft(self.pile, self.underside_ft)

    @property
    def free_ft(self) -> float:
        """Their length above the soil."""
        return max(0.0, self.underside_ft - self.surface_ft)

    @property
    def sways(self) -> bool:
        """Whether they stand as columns, whose moments are magnified."""
        return self.free_ft > 0 and self.depth_ft is not None

    @cached_property
    def tip_ft(self) -> float:
        """The shallowest that the plans allow. One that barely meets the soil fails in penetration, and is analysed as
        if it went a little way in."""
        tip = self.pile.shallowest_tip_ft(self.underside_ft + self.embedment_in / 12)
        return min(tip, min(self.surface_ft, self.underside_ft) - _MIN_HELD_FT)

    @property
    def min_tip_ft(self) -> float | None:
        """As stated; else for a driven pile a whole foot, below which its length adds nothing to this analysis."""
        if self.pile.spec.min_tip_ft is not None or self.pile.rules == "shafts":
            return self.pile.spec.min_tip_ft
        depth_ft = max(_HELD_DEPTHS * max(self.fixity_ft(0), self.fixity_ft(1)), self.pile.min_penetration_ft)
        held_ft = min(self.surface_ft, self.underside_ft) - depth_ft
        return max(round_down(held_ft), round_up(self.tip_ft))

    @cached_property
    def soil(self) -> Soil:
        return pile_soil.soil_under(self.pile, self.surface_ft, self.tip_ft)

    def spacing_widths(
        self, axis: int, counts: tuple[ArrayLike, ArrayLike], spacings_ft: tuple[ArrayLike, ArrayLike]
    ) -> Array:
        """The spacing in the direction of the load, or along a single row that is loaded from its side."""
        spacing = np.where(np.asarray(counts[axis]) > 1, spacings_ft[axis], spacings_ft[1 - axis])
        return np.asarray(spacing / (2 * self.pile.half_ft[1 - axis]))

    @cached_property
    def multipliers(self) -> tuple[Pair, Pair]:
        """Each way, the mean over the rows and that of the leading row."""

        def of(axis: int) -> Pair:
            widths = self.spacing_widths(axis, self.counts, self.spacings_ft)
            mean = foundations.mean_p_multiplier(rows=self.counts[axis], widths=widths)
            lead = foundations.p_multiplier(row=1, widths=widths)
            return _stepped(float(mean)), _stepped(float(lead))

        return of(0), of(1)

    def model(self, axis: int, *, cracked: bool = True) -> LateralPile:
        """One pile of the mean multiplier, with only a shear on its head."""
        pile, width = self.pile, 24 * self.pile.half_ft[1 - axis]
        return LateralPile(
            soil=self.soil,
            width_in=width,
            ei_kipin2=pile.body.ei_kipin2[axis] * (_CRACKED if cracked and pile.rules == "shafts" else 1.0),
            head_ft=round_to(self.surface_ft - self.underside_ft, _STEP_FT),
            tip_ft=round_down(self.surface_ft - self.tip_ft, _STEP_FT),
            fixed=self.fixed[axis],
            multiplier=self.multipliers[axis][0],
            max_in=max(pile.context.standard.quantity("soil.failure_movement", "in"), _FAILURE_WIDTHS * width),
        )

    def _uncracked(self, axis: int, height_ft: float) -> tuple[LateralPile, Curve]:
        model = self.model(axis, cracked=False)
        if height_ft:
            model = replace(model, head_ft=round_to(-self.free_ft - height_ft, _STEP_FT))
        return model, push(model)

    def stiffness_kip_in(self, axis: int, height_ft: float = 0.0, movement_in: float = SMALL_MOVEMENT_IN) -> float:
        """The secant stiffness of one, when pushed by `movement_in` at a height above its head."""
        _, curve = self._uncracked(axis, height_ft)
        return float(np.interp(movement_in, curve.head_in, curve.shear_kip / curve.head_in))

    def fixity_ft(self, axis: int) -> float:
        """How far into the soil a column as stiff as the pile would be fixed, while the ground moves little."""
        model, curve = self._uncracked(axis, 0.0)
        flexibility = float(np.interp(SMALL_MOVEMENT_IN, curve.ground_in, curve.head_in / curve.shear_kip))
        length_in = ((12 if model.fixed else 3) * model.ei_kipin2 * flexibility) ** (1 / 3)
        return float(max(length_in / 12 + min(0.0, model.head_ft), 1.0))

    def frame_length_ft(self, axis: int) -> float:
        """The length of a leg with a fixed foot that has the pile's stiffness, or if fixed, the moment at its head."""
        if not self.fixed[axis]:
            return self.free_ft + self.fixity_ft(axis)
        _, curve = self._uncracked(axis, 0.0)
        return max(2 * float(np.interp(SMALL_MOVEMENT_IN, curve.ground_in, curve.head_kipft / curve.shear_kip)), 1.0)

    def frame_ei_kipin2(self, axis: int) -> float:
        """What gives that leg the pile's stiffness too: with a fixed head it is shorter than a column as stiff."""
        share = self.frame_length_ft(axis) / (self.free_ft + self.fixity_ft(axis))
        return self.pile.body.ei_kipin2[axis] * min(1.0, share) ** 3

    @cached_property
    def free_kl_ft(self) -> Pair:
        """Their effective lengths where nothing else holds the concrete that they carry."""
        along, across = (
            (columns.FIXED_SWAY_K if self.fixed[axis] else columns.CANTILEVER_K) * (self.free_ft + self.fixity_ft(axis))
            for axis in (0, 1)
        )
        return along, across

    def head_moments_kipft(self, shears_kip: Arrays) -> Arrays:
        """What fixed heads add to the moment that tips their footing, for each pile."""

        def of(axis: int) -> Array:
            if not self.fixed[axis]:
                return np.zeros_like(shears_kip[axis])
            curve = push(self.model(axis))
            return shears_kip[axis] * curve.per_kip(curve.head_kipft, shears_kip[axis])

        return of(0), of(1)

    def in_curve_kip(self, axial_kip: Array) -> float:
        """The axial load of the p-y analysis. A magnifier stands for it in a column."""
        return 0.0 if self.sways or self.depth_ft is None else max(0.0, round_up(float(axial_kip.max()), _STEP_KIP))


def _stepped(multiplier: float) -> float:
    return round(round_down(multiplier, _STEP_MULTIPLIER), 6)


class Pushed(NamedTuple):
    """The piles under one way's forces, case by pile."""

    model: LateralPile
    curve: Curve
    lead: Curve  # of the leading row, at the same movements
    shear_kip: Array
    head_kipft: Array
    ground_kipft: Array  # of a free head, what it adds to the greatest moment below
    equivalent_kip: Array  # the shear on the curve that moves the ground as far


def _pushed(placed: PileArrangement, forces: PileForces, axis: int, magnifier: Array) -> Pushed:
    shape, model = forces.axial_kip.shape, placed.model(axis)
    signed, head = forces.shears_kip[axis], forces.moments_kipft[axis]
    ground = forces.at_ground_kipft[axis] if forces.at_ground_kipft else head + signed * placed.free_ft
    aiding = ground * signed >= 0
    shear, head, ground = (np.broadcast_to(magnifier * np.abs(force), shape) for force in (signed, head, ground))
    model, equivalent = replace(model, axial_kip=placed.in_curve_kip(forces.axial_kip)), shear
    if not model.fixed:
        depth, free = _TURNING_DEPTHS * placed.pile.t_ft[axis], max(0.0, -model.head_ft)
        drive = np.where(
            aiding,
            ground + shear * depth,
            np.maximum(np.abs(ground - shear * depth), _OPPOSING * np.maximum(ground, shear * depth)),
        )
        worst = np.unravel_index(drive.argmax(), shape)
        lever = min(drive[worst] / max(shear[worst], 1e-6) - depth, free + _LONGEST_LEVER * depth)
        lever = max(0.0, round_to(lever, 2 * _STEP_FT))
        model, equivalent, ground = (
            replace(model, lever_ft=lever - free),
            drive / (lever + depth),
            ground * np.where(aiding, 1.0, -_OPPOSING),
        )
    # Columns over shafts are too flexible to pass more shear to the leading one.
    lead = model if placed.depth_ft is None else replace(model, multiplier=placed.multipliers[axis][1])
    return Pushed(model, push(model), push(lead), shear, head, ground, equivalent)


@dataclass(frozen=True, eq=False)
class Bending:
    """The piles under the forces of one limit state. Arrays are case by pile."""

    forces: PileForces
    ways: tuple[Pushed, Pushed]
    magnifiers: Arrays

    @cached_property
    def usage(self) -> Array:
        """The resultant share of the nominal lateral resistance that is in use."""
        along, across = (way.equivalent_kip / way.curve.resistance_kip for way in self.ways)
        return np.hypot(along, across)

    def _per_kip(self, way: Pushed, values: Array) -> Array:
        """Soil that yields one way has yielded the other way too."""
        return way.curve.per_kip(values, self.usage * way.curve.resistance_kip)

    def _moments_kipft(self, way: Pushed) -> Arrays:
        if way.model.fixed:
            head = np.maximum(way.head_kipft, way.shear_kip * self._per_kip(way, way.lead.head_kipft))
            return head, np.maximum(
                way.ground_kipft * (way.model.head_ft < 0), way.shear_kip * self._per_kip(way, way.lead.deep_kipft)
            )
        lever = way.model.lever_ft + max(0.0, -way.model.head_ft)
        # The greatest moment lies where the soil has taken the whole shear, so a greater shear has a longer arm.
        level = np.maximum(self.usage * way.curve.resistance_kip, way.shear_kip)
        arm = way.curve.per_kip(way.curve.moment_kipft, level) - lever
        deep = np.maximum(
            way.ground_kipft + way.shear_kip * arm, -way.ground_kipft / _OPPOSING * (way.model.head_ft < 0)
        )
        if way.lead is not way.curve:
            deep = deep * way.curve.per_kip(way.lead.moment_kipft, level) / (arm + lever)
        return way.head_kipft, deep

    @cached_property
    def moments_kipft(self) -> tuple[Arrays, Arrays]:
        """Each way, the moment at the head and the greatest below it, in the leading row."""
        return self._moments_kipft(self.ways[0]), self._moments_kipft(self.ways[1])

    def _resultant(self, values: Callable[[Pushed], Array]) -> Array:
        along, across = (way.equivalent_kip * self._per_kip(way, values(way)) for way in self.ways)
        return np.hypot(along, across)

    @cached_property
    def peak_shear_kip(self) -> float:
        """The greatest anywhere, which in a short shaft or a socket is well above that on its head."""
        on_heads = np.hypot(self.ways[0].shear_kip, self.ways[1].shear_kip)
        return float(max(on_heads.max(), self._resultant(lambda way: way.lead.peak_shear_kip).max()))

    @cached_property
    def ground_in(self) -> Array:
        return self._resultant(lambda way: way.curve.ground_in)

    @cached_property
    def head_in(self) -> Array:
        return self._resultant(lambda way: way.curve.head_in)


def bending(placed: PileArrangement, forces: PileForces, kl_ft: tuple[ArrayLike, ArrayLike]) -> Bending:
    """The sway of piles that stand as columns is added to their forces by the magnifier."""
    magnifiers: Arrays = (np.ones((1, 1)), np.ones((1, 1)))
    if placed.sways:
        magnifiers = pile_strength.sway_magnifiers(
            placed.pile.body, forces.axial_kip.mean(axis=1, keepdims=True), kl_ft
        )
    return Bending(
        forces, (_pushed(placed, forces, 0, magnifiers[0]), _pushed(placed, forces, 1, magnifiers[1])), magnifiers
    )


class Study(NamedTuple):
    """The piles in one state of the bed."""

    placed: PileArrangement
    kl_ft: Pair
    strength: Bending
    service: Bending


def lateral_phi(pile: PileDesign) -> float:
    """LRFD Table 10.5.5.2.3-1 has 1.0 for piles."""
    return pile.context.standard.number("shafts.lateral_phi") if pile.rules == "shafts" else 1.0


def movement_limit_in(pile: PileDesign) -> float:
    return pile.spec.movement_limit_in or pile.context.standard.quantity("soil.lateral_movement", "in")


def stated_usage(pile: PileDesign, shears_kip: Arrays) -> Array:
    """The share in use of a stated lateral resistance. About a weak axis it is less, as a long pile's stiffness is."""
    along, across = pile.body.ei_kipin2
    return np.hypot(shears_kip[0] * (across / along) ** 0.4, shears_kip[1]) / (
        pile.spec.lateral_resistance_kip or np.inf
    )


def screen(
    placed: PileArrangement,
    counts: Arrays,
    spacings_ft: Arrays,
    axial_kip: Array,
    shears_kip: Arrays,
    *,
    service: bool = False,
) -> Array:
    """About the greatest ratio that sideways load gives each of many groups, with no moment on their heads.

    The arrays broadcast together, and stand in for the counts and spacings of `placed`.
    """
    pile, kl_ft = placed.pile, placed.free_kl_ft if placed.sways else (0.0, 0.0)
    magnifiers = pile_strength.sway_magnifiers(pile.body, axial_kip, kl_ft)
    axial = placed.in_curve_kip(np.minimum(axial_kip, pile.allowed_kip))
    usages, effects = [], []
    for axis in (0, 1):
        widths, shear = placed.spacing_widths(axis, counts, spacings_ft), np.abs(shears_kip[axis]) * magnifiers[axis]
        mean = foundations.mean_p_multiplier(rows=counts[axis], widths=widths)
        model, resistance, effect = replace(placed.model(axis), axial_kip=axial), np.zeros(()), np.zeros(())
        for multiplier, hat in zip(_SCREENED, np.eye(len(_SCREENED)), strict=True):
            if (weight := np.interp(mean, _SCREENED, hat)).any():
                curve = push(replace(model, multiplier=multiplier))
                resistance = resistance + weight * curve.resistance_kip
                moved = curve.head_in if pile.context.span_side else curve.ground_in
                effect = effect + weight * curve.at(moved if service else curve.moment_kipft, shear)
        usages.append(shear / resistance)
        effects.append(
            effect * (1.0 if service else (foundations.p_multiplier(row=1, widths=widths) / mean) ** _LEAD_POWER)
        )
    if service:
        return np.asarray(np.hypot(*effects) / movement_limit_in(pile))
    soil = np.maximum(np.hypot(*usages) / lateral_phi(pile), stated_usage(pile, shears_kip))
    if pile.rules == "shafts":
        return soil
    if pile.body.is_concrete:
        strength = pile_strength.prestressed_curve(pile.context, pile.body)
        return np.maximum(soil, pile_strength.square_ratio(pile.body, strength, axial_kip, effects[0], effects[1]))
    steel = pile_strength.steel_strength(pile.context, pile.body, kl_ft)
    return np.maximum(soil, steel.ratio(axial_kip, effects[0], effects[1]))
