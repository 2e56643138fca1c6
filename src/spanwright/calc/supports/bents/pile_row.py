"""One row of piles or shafts under a cap: its stiffness, its frame, and the search for the fewest that serve."""

from dataclasses import dataclass, replace
from math import ceil, hypot, sqrt

import numpy as np

from spanwright.calc.analysis.frame import Legs, PointLoads, Response, SectionForces, analyse
from spanwright.calc.checks import at_least, rule_at_least, rule_at_most, rule_value
from spanwright.calc.foundations.piles.arrangement import SMALL_MOVEMENT_IN, PileArrangement, PileForces
from spanwright.calc.foundations.piles.checks import check_piles, envelope_of
from spanwright.calc.foundations.piles.heads import PileFailure
from spanwright.calc.foundations.piles.pile import PileDesign, pile_for
from spanwright.calc.foundations.piles.properties import buckling_stiffness_kipin2, sway_magnifiers
from spanwright.calc.foundations.piles.results import CheckedPiles
from spanwright.calc.lrfd import columns
from spanwright.calc.search import shortfall
from spanwright.calc.supports.abutments import walls
from spanwright.calc.supports.caps import cap_shape
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.loads.combinations import MAX_FACTORS, STRENGTH_I, Action, Cases, Combinations, combine
from spanwright.calc.supports.loads.leg_loads import leg_loads
from spanwright.calc.supports.loads.sharing import LongitudinalForces, SupportStiffness, bed_states
from spanwright.calc.supports.result import Statics
from spanwright.design.supports.bodies import Cap, Wings
from spanwright.design.supports.deep_foundations import Piles, Shafts
from spanwright.design.supports.sizes import MAX_IN_A_ROW
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check
from spanwright.model.supports.shapes import BackwallShape, CapShape
from spanwright.units.rounding import round_down, round_up

END_FT = 2.0  # least distance that the design leaves from an end pile to the end of the cap
_OVER_HEADS_IN = 18.0  # of concrete, that the design leaves
_USUAL_SPACING_FT = 5.0  # for a first guess at the stiffness
_USUAL_BATTERS = (0.0833, 0.125, 0.1667)  # 1, 1 1/2 and 2 in 12
_BRACED_K = 1.0  # the least that battered piles earn
_SWAYING = [Action.HX, Action.WIND_X, Action.STREAM]  # what pushes a bent over in its plane


@dataclass(frozen=True, eq=False, kw_only=True)
class Bent:
    """What the support's type asks for. `rules` heads its table in the standard."""

    context: SupportContext
    rules: str
    cap: Cap
    foundation: Piles | Shafts
    part: str = "cap"
    wings: Wings | None = None
    backwall: BackwallShape | None = None
    deeper_in: float = 0.0  # than the standard asks, that the design embeds the piles

    @property
    def pile(self) -> PileDesign:
        return pile_for(self.context.foundation_site, self.foundation)

    @property
    def embedment_in(self) -> float:
        return (
            self.foundation.embedment_in or self.context.standard.quantity(self.embedment_rule, "in") + self.deeper_in
        )

    @property
    def embedment_rule(self) -> str:
        return f"{self.rules if isinstance(self.foundation, Piles) else 'shafts'}.embedment"

    def rule_ft(self, name: str) -> float:
        return rule_value(self.context.standard, f"{self.rules}.{name}", "ft")

    @property
    def min_depth_ft(self) -> float:
        context = self.context
        buried = context.seat_ft - context.ground_ft + self.rule_ft("ground_cover") if context.span_side else 0.0
        over_heads = max(self.embedment_in + _OVER_HEADS_IN, self.pile.min_depth_in(self.embedment_in)) / 12
        return round_up(max(self.rule_ft("cap_depth"), buried, over_heads), 0.5)

    @property
    def min_spacing_ft(self) -> float:
        return max(self.pile.min_spacing_ft, self.rule_ft("least_spacing"))

    @property
    def min_count(self) -> int:
        return int(self.context.standard.number(f"{self.rules}.least_piles")) if self.pile.table_name == "piles" else 2

    def placed(self, bottom_ft: float, depth_ft: float, count: int, spacing_ft: float) -> PileArrangement:
        """A row under a cap. Square to the support nothing keeps the cap from turning."""
        return PileArrangement(
            pile=self.pile,
            underside_ft=bottom_ft,
            counts=(count, 1),
            spacings_ft=(spacing_ft, spacing_ft),
            embedment_in=self.embedment_in,
            depth_ft=depth_ft,
            fixed=(self.pile.fixes_head(self.embedment_in), False),
        )


@dataclass(frozen=True, eq=False, kw_only=True)
class Framed:
    """The cap and its piles as a frame, in one state of the bed."""

    legs: Legs
    sections_ft: Array
    response: Response
    combinations: Combinations  # with the loads that sway it magnified
    statics: Statics
    check: CheckedPiles


@dataclass(frozen=True, eq=False, kw_only=True)
class PileRow:
    """One trial of the piles."""

    y_ft: float
    beds: list[Framed]  # after scour, then any before it
    check: CheckedPiles  # the worse of them
    limits: list[Check]  # of the layout

    @property
    def x_ft(self) -> Array:
        return self.beds[0].legs.x_ft

    @property
    def heads_hold(self) -> bool:
        return all(limit.ok for limit in self.check.checks if limit.mode is PileFailure.HEAD_BENDING)

    def serves(self, bent: Bent) -> bool:
        """Whether there are enough piles. An embedment that is still to be designed mends their heads."""
        mended = () if bent.foundation.embedment_in else (PileFailure.HEAD_BENDING,)
        return all(limit.ok or limit.mode in mended for limit in self.check.checks)


def _expected_movement_in(bent: Bent) -> float:
    """At which the stiffness is taken: the deck's own movement, since that is imposed and a softer pile draws less.

    The fill has already pushed an abutment about as far as it may go.
    """
    context, above, lines = bent.context, bent.context.superstructure, bent.context.job.layout.supports
    reaches = [
        abs((lines[first].station_ft + lines[last].station_ft) / 2 - context.line.station_ft)
        for first, last in above.units
        if first <= context.index <= last
    ]
    minimum = context.standard.quantity("soil.lateral_movement", "in") if context.span_side else SMALL_MOVEMENT_IN
    return max(minimum, 12 * min(reaches) * (above.thermal_strain + above.shortening_strain))


def _batter_kip_in(pile: PileDesign, batter: float, x_ft: Array) -> float:
    """What two battered end piles add to the stiffness of a rigid cap in its plane. The cap tilts as it sways."""
    tilt = 2 * x_ft[-1] ** 2 / float(x_ft @ x_ft)
    return float(2 * batter**2 / (1 + batter**2) * pile.axial_stiffness_kip_ft / 12 * (1 - tilt))


def _batters(bent: Bent) -> list[float]:
    """Of the end piles: the one stated, or those that the design may try."""
    spec, standard = bent.foundation, bent.context.standard
    if isinstance(spec, Piles) and spec.batter is None and not bent.context.span_side:
        usual, steepest = standard.number("pile_bent.batter"), standard.number("pile_bent.greatest_batter")
        return sorted({usual, steepest, *(batter for batter in _USUAL_BATTERS if usual < batter < steepest)})
    return [(spec.batter or 0.0) if isinstance(spec, Piles) else 0.0]


def spring(bent: Bent) -> SupportStiffness:
    """Secant stiffnesses from the p-y curves."""
    context, pile, spec = bent.context, bent.pile, bent.foundation
    depth, length = bent.cap.depth_ft or bent.min_depth_ft, cap_shape.min_length_ft(context)
    spacing = spec.spacing_ft or max(_USUAL_SPACING_FT, bent.min_spacing_ft)
    count = max(2, spec.per_row or max(bent.min_count, ceil(length / spacing)))
    placed, movement = bent.placed(context.seat_ft - depth, depth, count, spacing), _expected_movement_in(bent)
    each, earth = placed.stiffness_kip_in(1, depth, movement), 0.0
    if context.span_side:
        height_ft = (3 * pile.properties.ei_kipin2[1] / each) ** (1 / 3) / 12  # of a cantilever as stiff
        thrust = walls.body_thrusts(context, placed.underside_ft)[0]
        up = 1 - (context.seat_ft - context.road_ft + thrust.depth_ft) / height_ft
        earth = thrust.klf * context.job.layout.width_ft * up**2 * (3 - up) / 2
    x = (np.arange(count) - (count - 1) / 2) * spacing
    in_plane = count * placed.stiffness_kip_in(0) + _batter_kip_in(pile, _batters(bent)[0], x)
    return SupportStiffness(count * each, earth, in_plane)


def design_row(
    bent: Bent, share: LongitudinalForces, cap: CapShape, loading: PointLoads, y_ft: float, fewest: int, wing_ft: float
) -> PileRow:
    """The fewest piles that pass, with the usual batter if that serves. They stand inboard of wings this thick."""
    spec, pile = bent.foundation, bent.pile
    slope = max(map(abs, cap.end_slopes))
    end = max(
        END_FT, pile.half_ft[0] + slope * (pile.half_ft[1] + abs(y_ft)) + max(pile.edge_ft, wing_ft) * hypot(1, slope)
    )
    reach = max(cap.length_ft - 2 * end, bent.min_spacing_ft)
    maximum = max(2, 1 + int(reach / (spec.spacing_ft or round_up(bent.min_spacing_ft, 1 / 12)) + 1e-9))
    count = maximum if spec.spacing_ft else max(bent.min_count, fewest, 1 + ceil(reach / pile.max_spacing_ft - 1e-9))
    maximum = min(maximum, MAX_IN_A_ROW)
    count = spec.per_row or min(count, max(maximum, bent.min_count))
    trials = []
    while True:
        even = round_down(min(reach / (count - 1), pile.max_spacing_ft), 0.25 if count < min(7, maximum) else 1 / 12)
        spacing = spec.spacing_ft or max(1.0, even)
        for batter in _batters(bent):
            trials.append(row := _try_row(bent, share, cap, loading, y_ft, count, spacing, batter))
            if row.serves(bent):
                return row
            if (overload := (row.check.data.factored_load_kip - pile.weight_kip) / pile.max_factored_load_kip) > 1:
                break
        if spec.per_row or count >= maximum:
            return min(trials, key=lambda trial: round(shortfall(trial.check.checks), 6))
        count = min(maximum, max(count + 1 + count // 16, int(0.9 * count * overload)))


def _try_row(
    bent: Bent,
    share: LongitudinalForces,
    cap: CapShape,
    loading: PointLoads,
    y_ft: float,
    count: int,
    spacing_ft: float,
    batter: float,
) -> PileRow:
    x = cap_shape.centre_ft(bent.context) + (np.arange(count) - (count - 1) / 2) * spacing_ft
    beds = [
        _framed(replace(bent, context=context), forces, cap, loading, (x, y_ft, spacing_ft), batter)
        for context, forces in bed_states(bent.context, share)
    ]
    check = envelope_of([bed.check for bed in beds])
    return PileRow(y_ft=y_ft, beds=beds, check=check, limits=_layout_limits(bent, cap, x, y_ft, batter))


def _framed(
    bent: Bent,
    share: LongitudinalForces,
    cap: CapShape,
    loading: PointLoads,
    places_ft: tuple[Array, float, float],
    batter: float,
) -> Framed:
    """`places_ft` are the x of the piles, their y and their spacing."""
    context, pile, (x, y_ft, spacing) = bent.context, bent.pile, places_ft
    placed = bent.placed(cap.bottom_ft, cap.depth_ft, len(x), spacing)
    legs = Legs(
        x_ft=x,
        batter=np.array([-batter, *[0.0] * (len(x) - 2), batter]) + 0.0,
        height_ft=placed.frame_length_ft(0),
        axial_kip_ft=pile.axial_stiffness_kip_ft,
        ei_kipft2=placed.frame_ei_kipin2(0) / 144,
        pinned=not placed.fixed[0],
    )
    foot_ft, held, foot = cap.bottom_ft - legs.height_ft, None, None
    if not context.span_side:
        size = (2 * pile.half_ft[0], 2 * pile.half_ft[1])
        held, foot = leg_loads(
            context, size_ft=size, z_ft=(foot_ft, cap.bottom_ft), bed_ft=cap.bottom_ft - placed.free_length_ft
        )
    beam = cap_shape.cap_beam(context, cap, x, pile.half_ft[0], to_faces=False)
    response = analyse(beam, legs, loading, Action.STRAIN, held, y_ft=y_ft)
    combinations = combine(context, share, np.hstack([response.tops.p, response.moment, response.shear]))
    heads = _Heads(context, placed, legs, response.tops, foot, share)
    strength, service, extreme = combinations.strength, combinations.service, combinations.extreme
    check = check_piles(
        placed,
        heads.forces(strength),
        heads.forces(service),
        heads.forces(extreme) if context.span_side else None,
        batter=batter,
        kl_ft=heads.kl_ft,
        case_kl_ft=(heads.kl_ft[0], np.where(strength.free_standing, placed.free_kl_ft[1], heads.kl_ft[1])[:, None]),
    )
    base = response.tops.lower(legs.height_ft).plus(foot)
    return Framed(
        legs=legs,
        sections_ft=beam.sections_ft,
        response=response,
        combinations=replace(combinations, strength=heads.swayed(strength), service=heads.swayed(service)),
        statics=Statics(base=base, level_ft=foot_ft, x_ft=x, fixed_ft=foot_ft, batter=tuple(legs.batter.tolist())),
        check=check,
    )


class _Heads:
    """What a frame puts on its piles, along and square to each, and how far they sway."""

    def __init__(
        self,
        context: SupportContext,
        placed: PileArrangement,
        legs: Legs,
        tops: SectionForces,
        foot: SectionForces | None,
        share: LongitudinalForces,
    ) -> None:
        self.context = context
        self.placed, slant, free = placed, np.hypot(1, legs.batter), placed.free_length_ft
        self.heads = tops._replace(
            p=(tops.p + legs.batter * tops.hx) / slant, hx=(tops.hx - legs.batter * tops.p) / slant
        )
        self.ground = self.heads.lower(free).plus(foot and foot.lower(free - legs.height_ft))
        self.ground.p[Action.DC] += placed.pile.section.weight_plf / 1000 * free

        # Batter leaves only a part of a push to bending, and raises the buckling load of the row as much.
        in_bending = float(np.clip(self.heads.hx[Action.HX].sum(), 1e-4, 1.0)) if legs.batter.any() else 1.0
        self._sway_kl_ft = placed.free_kl_ft[0] * sqrt(in_bending)
        lengths = [free + placed.depth_to_fixity_ft(axis) for axis in (0, 1)]
        across = columns.restrained_k(
            ei_kipin2=buckling_stiffness_kipin2(placed.pile.properties, 1),
            length_ft=lengths[1],
            spring_kip_in=share.restraint_kip_in / len(legs.x_ft),
        )
        self.kl_ft = (max(self._sway_kl_ft, _BRACED_K * lengths[0]), across * lengths[1])

    def _rows(self, cases: Cases) -> Array:
        return cases.exposed if self.placed.sways or not self.context.span_side else cases.buried

    def swayed(self, cases: Cases) -> Cases:
        """With what sways the bent in its plane magnified, for the cap and the loads along the piles.

        LRFD 4.5.3.2.2b.
        """
        if not self.placed.sways:
            return cases
        mean = cases.exposed @ self.ground.p.mean(axis=1, keepdims=True)
        factors = np.ones_like(cases.exposed)
        factors[:, _SWAYING] = sway_magnifiers(self.placed.pile.properties, mean, (self._sway_kl_ft, 0.0))[0]
        return replace(cases, exposed=factors * cases.exposed, buried=factors * cases.buried)

    def _propped(self, rows: Array) -> Array:
        """Active pressure needs the wall to move off its fill. Where wings or the deck lean it back, the fill pushes
        harder until it stands, up to the pressure for which the wall is designed. LRFD C3.11.1.
        """
        context = self.context
        if not context.span_side or walls.is_pushed(context):
            return rows
        hy, my = context.span_side * self.heads.hy.sum(axis=1), context.span_side * self.heads.my.sum(axis=1)
        leg, height = self.placed.free_length_ft + self.placed.depth_to_fixity_ft(1), my[Action.EH] / hy[Action.EH]
        forward = hy * (leg**2 / 3 + height * leg / 2) + my * (leg / 2 + height)  # as a cantilever, at the thrust
        spare, pressures = np.zeros_like(rows), [Action.EH, Action.LS]
        spare[:, pressures] = np.maximum((MAX_FACTORS.eh, STRENGTH_I.live) - rows[:, pressures], 0.0)
        return rows + spare * np.clip(-(rows @ forward) / np.maximum(spare @ forward, 1e-9), 0.0, 1.0)[:, None]

    def forces(self, cases: Cases) -> PileForces:
        """Shears and moments are first order, and the check magnifies them."""
        rows = self._propped(self._rows(cases))
        return PileForces(
            axial_kip=self._rows(self.swayed(cases)) @ self.ground.p,
            shears_kip=(rows @ self.ground.hx, rows @ self.ground.hy),
            moments_kipft=(rows @ self.heads.mx, rows @ self.heads.my),
            name=cases.name,
            at_ground_kipft=(rows @ self.ground.mx, rows @ self.ground.my),
        )


def _layout_limits(bent: Bent, cap: CapShape, x_ft: Array, y_ft: float, batter: float) -> list[Check]:
    context, pile, standard = bent.context, bent.pile, bent.context.standard
    half_x, half_y = pile.half_ft
    edges = [y_ft - half_y - cap.y_ft[0], cap.y_ft[1] - y_ft - half_y]
    for end, way, slope in zip((0, -1), (-1, 1), cap.end_slopes, strict=True):
        clear = way * (cap.x_ft[end] + slope * y_ft - x_ft[end]) - half_x - abs(slope) * half_y
        edges.append(clear / hypot(1, slope))
    spacing, embedment = float(x_ft[1] - x_ft[0]), bent.embedment_in
    bed = context.bed_ft(bent.foundation.scour_elevation_ft)
    limits = pile.spacing_checks([spacing], min(edges))
    limits += pile.length_checks(cap.bottom_ft + embedment / 12, min(cap.bottom_ft, bed))
    limits += rule_at_least(standard, bent.embedment_rule, "Embedment", embedment, "in", "Embed them deeper.")
    limits.append(
        at_least("Concrete over them", "LRFD 10.7.1.2", 12 * cap.depth_ft - embedment, 12, "in", "Deepen the cap.")
    )
    if pile.table_name == "piles":
        limits += rule_at_least(
            standard, f"{bent.rules}.least_piles", "Number of piles", len(x_ft), "", "Use more piles."
        )
        limits += rule_at_least(
            standard, f"{bent.rules}.least_spacing", "Spacing in a bent", spacing, "ft", "Spread them."
        )
    if batter:
        key = "piles.abutment_batter" if context.span_side else "pile_bent.greatest_batter"
        limits += rule_at_most(standard, key, "Batter", batter, "", "Drive them nearer to plumb.")
    return limits
