"""A cap and its row of piles as a frame: the forces on the piles, with sway, and their checks."""

from dataclasses import dataclass, replace
from math import sqrt

import numpy as np

from spanwright.calc.analysis.frame import Legs, PointLoads, Response, SectionForces, analyse
from spanwright.calc.foundations.piles.arrangement import PileArrangement, PileForces
from spanwright.calc.foundations.piles.checks import check_piles
from spanwright.calc.foundations.piles.properties import buckling_stiffness_kipin2, sway_magnifiers
from spanwright.calc.foundations.piles.results import CheckedPiles
from spanwright.calc.lrfd import columns
from spanwright.calc.lrfd.load_factors import STRENGTH_I
from spanwright.calc.supports.abutments.backfill import is_pushed
from spanwright.calc.supports.bents.bent import Bent
from spanwright.calc.supports.caps.cap_frame import cap_beam
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.loads.actions import Action, Cases, Combinations
from spanwright.calc.supports.loads.combinations import combine
from spanwright.calc.supports.loads.leg_loads import wind_and_stream_on_leg
from spanwright.calc.supports.loads.limit_states import MAX_FACTORS
from spanwright.calc.supports.loads.sharing import LongitudinalForces
from spanwright.calc.supports.result import Statics
from spanwright.geometry.frame import Array
from spanwright.model.supports.shapes import CapShape

_BRACED_K = 1.0  # the least effective length factor that battered piles earn: that of a pinned column
_SWAYING = [Action.HX, Action.WIND_X, Action.STREAM]  # the actions that push a bent over in its plane
_EARTH_PRESSURES = [Action.EH, Action.LS]


@dataclass(frozen=True, eq=False, kw_only=True)
class RowLayout:
    """Where the piles of a bent stand."""

    x_ft: Array
    y_ft: float
    spacing_ft: float
    batter: float  # of the two end piles, outward


@dataclass(frozen=True, eq=False, kw_only=True)
class BentAnalysis:
    """The frame of a bent before scour or after it, with the checks of its piles."""

    sections_ft: Array  # of the cap
    response: Response
    combinations: Combinations  # with the loads that sway it magnified
    statics: Statics
    piles: CheckedPiles


def analyse_bent(
    bent: Bent, longitudinal: LongitudinalForces, cap: CapShape, loading: PointLoads, row: RowLayout
) -> BentAnalysis:
    """The frame of a cap under `loading`, on piles that are fixed at their depth to fixity."""
    context, pile = bent.context, bent.pile
    piles = bent.arrangement(cap.bottom_ft, cap.depth_ft, len(row.x_ft), row.spacing_ft)
    legs = Legs(
        x_ft=row.x_ft,
        batter=np.array([-row.batter, *[0.0] * (len(row.x_ft) - 2), row.batter]) + 0.0,
        height_ft=piles.frame_length_ft(0),
        axial_kip_ft=pile.axial_stiffness_kip_ft,
        ei_kipft2=piles.frame_ei_kipin2(0) / 144,
        pinned=not piles.fixed[0],
    )
    fixed_ft, fixed_end, at_foot = cap.bottom_ft - legs.height_ft, None, None
    if not context.is_abutment:
        fixed_end, at_foot = wind_and_stream_on_leg(
            context,
            size_ft=(2 * pile.half_ft[0], 2 * pile.half_ft[1]),
            z_ft=(fixed_ft, cap.bottom_ft),
            bed_ft=cap.bottom_ft - piles.free_length_ft,
        )
    beam = cap_beam(context, cap, row.x_ft, pile.half_ft[0], to_faces=False)
    response = analyse(beam, legs, loading, Action.STRAIN, fixed_end, y_ft=row.y_ft)
    combinations = combine(context, longitudinal, np.hstack([response.tops.p, response.moment, response.shear]))
    on_piles = _PileLoads(context, piles, legs, response.tops, at_foot, longitudinal.restraint_kip_in)
    strength, service = combinations.strength, combinations.service
    swayed = replace(combinations, strength=on_piles.swayed(strength), service=on_piles.swayed(service))
    square_kl_ft = np.where(strength.free_standing, piles.free_kl_ft[1], on_piles.kl_ft[1])[:, None]
    extreme = combinations.extreme
    checked = check_piles(
        piles,
        on_piles.forces(strength, swayed.strength),
        on_piles.forces(service, swayed.service),
        on_piles.forces(extreme, on_piles.swayed(extreme)) if context.is_abutment else None,
        batter=row.batter,
        kl_ft=on_piles.kl_ft,
        case_kl_ft=(on_piles.kl_ft[0], square_kl_ft),
    )
    statics = Statics(
        base=response.tops.lower(legs.height_ft).plus(at_foot),
        level_ft=fixed_ft,
        x_ft=row.x_ft,
        fixed_ft=fixed_ft,
        batter=tuple(legs.batter.tolist()),
    )
    return BentAnalysis(
        sections_ft=beam.sections_ft, response=response, combinations=swayed, statics=statics, piles=checked
    )


class _PileLoads:
    """What a frame puts on its piles, along each and square to it, at their heads and at the ground."""

    def __init__(
        self,
        context: SupportContext,
        piles: PileArrangement,
        legs: Legs,
        tops: SectionForces,
        at_foot: SectionForces | None,
        restraint_kip_in: float,
    ) -> None:
        self._context, self._piles = context, piles
        slant, free_ft = np.hypot(1, legs.batter), piles.free_length_ft
        self._heads = tops._replace(
            p=(tops.p + legs.batter * tops.hx) / slant, hx=(tops.hx - legs.batter * tops.p) / slant
        )
        self._ground = self._heads.lower(free_ft).plus(at_foot and at_foot.lower(free_ft - legs.height_ft))
        self._ground.p[Action.DC] += piles.pile.section.weight_plf / 1000 * free_ft

        # Batter leaves only a fraction of a horizontal force to bending, and raises the row's buckling load as much.
        in_bending = float(np.clip(self._heads.hx[Action.HX].sum(), 1e-4, 1.0)) if legs.batter.any() else 1.0
        self._sway_kl_ft = piles.free_kl_ft[0] * sqrt(in_bending)
        in_plane_ft, self._square_ft = (free_ft + piles.depth_to_fixity_ft(axis) for axis in (0, 1))
        square_k = columns.restrained_k(
            ei_kipin2=buckling_stiffness_kipin2(piles.pile.properties, 1),
            length_ft=self._square_ft,
            spring_kip_in=restraint_kip_in / len(legs.x_ft),
        )
        self.kl_ft = (max(self._sway_kl_ft, _BRACED_K * in_plane_ft), square_k * self._square_ft)

    def _rows(self, cases: Cases) -> Array:
        """The rows of some cases, with dynamic load allowance unless the piles are an abutment's and wholly buried."""
        return cases.buried if self._context.is_abutment and not self._piles.sways else cases.exposed

    def swayed(self, cases: Cases) -> Cases:
        """The cases with the loads that sway the bent in its plane magnified. LRFD 4.5.3.2.2b."""
        if not self._piles.sways:
            return cases
        mean_kip = cases.exposed @ self._ground.p.mean(axis=1, keepdims=True)
        factors = np.ones_like(cases.exposed)
        factors[:, _SWAYING] = sway_magnifiers(self._piles.pile.properties, mean_kip, (self._sway_kl_ft, 0.0))[0]
        return replace(cases, exposed=factors * cases.exposed, buried=factors * cases.buried)

    def _propped_by_fill(self, rows: Array) -> Array:
        """The rows with more earth pressure in any case that would lean an abutment back into its fill.

        Active pressure needs the wall to move off its fill. Where the wings or the deck lean it back, the fill pushes
        harder until it stands, up to the pressure for which the wall is designed. LRFD C3.11.1.
        """
        context = self._context
        if not context.is_abutment or is_pushed(context):
            return rows
        hy, my = context.span_side * self._heads.hy.sum(axis=1), context.span_side * self._heads.my.sum(axis=1)
        pile_ft, thrust_height_ft = self._square_ft, my[Action.EH] / hy[Action.EH]
        # Proportional to how far a unit of each action moves a cantilever toward the span, at the level of the thrust.
        forward = hy * (pile_ft**2 / 3 + thrust_height_ft * pile_ft / 2) + my * (pile_ft / 2 + thrust_height_ft)
        reserve = np.zeros_like(rows)
        reserve[:, _EARTH_PRESSURES] = np.maximum((MAX_FACTORS.eh, STRENGTH_I.live) - rows[:, _EARTH_PRESSURES], 0.0)
        return rows + reserve * np.clip(-(rows @ forward) / np.maximum(reserve @ forward, 1e-9), 0.0, 1.0)[:, None]

    def forces(self, cases: Cases, swayed: Cases) -> PileForces:
        """The forces on each pile in each case. Shears and moments are first order, and the check magnifies them."""
        rows = self._propped_by_fill(self._rows(cases))
        return PileForces(
            axial_kip=self._rows(swayed) @ self._ground.p,
            shears_kip=(rows @ self._ground.hx, rows @ self._ground.hy),
            moments_kipft=(rows @ self._heads.mx, rows @ self._heads.my),
            name=cases.name,
            at_ground_kipft=(rows @ self._ground.mx, rows @ self._ground.my),
        )
