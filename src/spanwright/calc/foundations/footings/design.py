"""Designs the footings under a row of columns or a wall: on piles, on shafts or on the ground."""

from dataclasses import dataclass, replace
from math import inf
from typing import Any

import numpy as np

from spanwright.calc.checks import all_met, at_least, rule_at_least
from spanwright.calc.concrete.bar_rules import DOWEL_SIDE_COVER_IN
from spanwright.calc.concrete.failures import ConcreteFailure
from spanwright.calc.findings import Findings, merged
from spanwright.calc.foundations.footings.exhibits import footing_working
from spanwright.calc.foundations.footings.loads import LimitStateLoads, footing_loads
from spanwright.calc.foundations.footings.members import SupportedMembers
from spanwright.calc.foundations.footings.pile_group import PileGroup
from spanwright.calc.foundations.footings.sizing import LEDGE_FT, CheckedPlan, PlanBounds
from spanwright.calc.foundations.footings.slab import FootingSlabDesign, design_slab, mat_height_in
from spanwright.calc.foundations.footings.spread import BearingStratum
from spanwright.calc.foundations.load_cases import FoundationLoads
from spanwright.calc.foundations.piles.checks import pile_findings
from spanwright.calc.foundations.piles.results import pile_results
from spanwright.calc.foundations.site import FoundationSite
from spanwright.calc.search import choices, shortfall, steps
from spanwright.design.fields import resolved
from spanwright.design.supports.deep_foundations import Piles, Shafts
from spanwright.design.supports.footings import Footing, Spread
from spanwright.errors import refusal
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check, Component
from spanwright.model.piles import PileResult
from spanwright.model.supports.footing_shape import FootingShape
from spanwright.model.supports.pile_data import PileData
from spanwright.units.rounding import round_up

FootingFoundation = Piles | Shafts | Spread  # the table of what a footing stands on

# These steer the search for an economical footing, by usual practice. No check depends on them.
_STEP_FT = 0.5  # of its sizes and its elevation
_MAX_THICKNESS_FT = 10.0
_ECONOMICAL_THICKNESS_FT = 4.5  # past which other proportions are worth trying
_ECONOMICAL_ASPECT = 1.5  # width over length, past which one continuous footing is worth trying
_UNGAINLY_THICKNESS_FT, _UNGAINLY_ASPECT = 5.5, 2.0  # past which another structure on it is worth trying
_CONTINUOUS_COST = 1.3  # times that of its concrete and piles, for its top mat and heavier bars
_USUAL_OVERHANG_BAYS, _SHORT_OVERHANG_BAYS = 0.4, 0.25  # of a continuous footing, past its end columns
_FEW_PILES = 8
_WELL_USED = 0.85  # of a pile's resistance
_SHORT_TOE_COST = 1.5  # times that of the best footing, past which a taller wall is cheaper than a short toe
_BOTTOM_MAT_IN = 2.5  # a first guess at the two layers of the bottom mat, on which dowels stand


@dataclass(frozen=True, eq=False, kw_only=True)
class FoundationDesign:
    """A designed foundation, with its checks."""

    resolved_tables: dict[str, Any]  # by their keys: "footing", and "piles", "shafts" or "spread"
    findings: Findings
    shapes: tuple[FootingShape, ...] = ()
    piles: tuple[PileResult, ...] = ()
    pile_data: PileData | None = None
    bearing_ksf: float = 0.0  # the greatest factored pressure under a spread footing
    too_high_ft: float = 0.0  # by which the caller must lower a footing whose edge the ground does not cover


def is_ungainly(shape: FootingShape) -> bool:
    """Whether a footing is so thick or so wide that other proportions of the structure on it are worth trying."""
    length_ft, width_ft, thickness_ft = np.ptp([shape.x_ft, shape.y_ft, shape.z_ft], axis=1)
    return bool(thickness_ft > _UNGAINLY_THICKNESS_FT or width_ft > _UNGAINLY_ASPECT * length_ft)


def design_footings(
    site: FoundationSite,
    spec: Footing,
    foundation: FootingFoundation,
    members: SupportedMembers,
    loads: FoundationLoads,
) -> FoundationDesign:
    """Designs whatever `spec` and `foundation` leave out, and checks all of it.

    Columns get separate footings where those pass in fair proportions; otherwise the better of those and one under all.
    """
    if not isinstance(foundation, Spread) and 1 in (foundation.rows, foundation.per_row):
        key = f"{site.key}.{'piles' if isinstance(foundation, Piles) else 'shafts'}"
        raise refusal(key, "A footing needs at least two rows of two.", "Correct rows or per_row.")
    designer = _FootingDesigner(site, spec, foundation, members, loads)
    return designer.result(designer.best_trial())


@dataclass(frozen=True, eq=False, kw_only=True)
class _Trial:
    """One arrangement of footings, with its least plan and thickness."""

    separate: bool
    footings: int
    checked: CheckedPlan
    thickness_ft: float
    slab: FootingSlabDesign
    concrete_checks: list[Check]

    @property
    def checks(self) -> list[Check]:
        return self.concrete_checks + self.checked.checks

    @property
    def rank(self) -> tuple[float, float]:
        """By how much it fails, and then what it costs in piles."""
        cost = self.checked.plan.cost(self.thickness_ft) * (self.footings if self.separate else _CONTINUOUS_COST)
        return round(shortfall(self.checks), 6), cost


class _FootingDesigner:
    """The search for the footings of one structure."""

    def __init__(
        self,
        site: FoundationSite,
        spec: Footing,
        foundation: FootingFoundation,
        members: SupportedMembers,
        loads: FoundationLoads,
    ) -> None:
        self.site, self.spec, self.members, self.loads = site, spec, members, loads
        self.scour_elevation_ft = foundation.scour_elevation_ft
        self.foundation = (
            BearingStratum(site, foundation) if isinstance(foundation, Spread) else PileGroup(site, foundation)
        )

    def best_trial(self) -> _Trial:
        """The cheapest arrangement that passes; if none does, the nearest."""
        spec, has_several = self.spec, len(self.members.x_ft) > 1
        trials = []
        for continuous in choices(spec.continuous, (False, True)) if has_several else (True,):
            trials.append(trial := self._trial(separate=not continuous))
            plan = trial.checked.plan
            is_compact = plan.width_ft <= _ECONOMICAL_ASPECT * plan.length_ft
            if all_met(trial.checks) and is_compact and not self._has_idle_piles(trial):
                break
        is_economical = all_met(trial.checks) and trial.thickness_ft <= _ECONOMICAL_THICKNESS_FT
        if has_several and not (trial.separate or spec.length_ft or is_economical):
            trials.append(self._trial(separate=False, overhang_bays=_SHORT_OVERHANG_BAYS))
        if self.site.ground.backfill and not spec.toe_ft:
            return self._with_buried_toe(trial)
        return min(trials, key=lambda trial: trial.rank)

    def _has_idle_piles(self, trial: _Trial) -> bool:
        """Whether it has many piles that are there to stop it overturning, and carry little."""
        piles, plan = trial.checked.piles, trial.checked.plan
        if not (piles and isinstance(self.foundation, PileGroup)) or plan.rows * plan.per_row <= _FEW_PILES:
            return False
        return piles.data.factored_load_kip < _WELL_USED * self.foundation.pile.max_factored_load_kip

    def _with_buried_toe(self, free: _Trial) -> _Trial:
        """The trial `free`, or one whose toe is cut back so that it does not break out of the slope in front.

        A short toe is preferred where it serves, since a lower footing has a taller wall and needs a longer toe still.
        """
        ground, plan = self.site.ground, free.checked.plan
        min_cover_ft = self.site.standard.quantity("footing.ground_cover", "ft")
        face_ft = self.members.y_ft[ground.toe_side > 0]
        toes_ft = steps(LEDGE_FT, ground.toe_side * (plan.y_ft - face_ft) + plan.width_ft / 2, _STEP_FT)
        buried_toes_ft = [
            toe_ft
            for toe_ft in toes_ft
            if round(ground.lowest_ft((-abs(face_ft) - toe_ft, abs(face_ft) + toe_ft)) - self.members.base_ft, 6)
            >= min_cover_ft
        ]
        if len(buried_toes_ft) in (0, len(toes_ft)):
            return free
        short = self._trial(separate=False, max_toe_ft=buried_toes_ft[-1])
        (failing, cost), (_, free_cost) = short.rank, free.rank
        can_be_lowered = self.spec.bottom_elevation_ft is None
        return free if failing or (can_be_lowered and cost > _SHORT_TOE_COST * free_cost) else short

    @property
    def _dowel_development_in(self) -> float:
        """The depth that anchors the bars from above. Those of a wall are only in tension."""
        rules, size = self.site.basis.bars("body"), self.members.dowel_size
        if self.members.wall:
            return rules.hook_development_in(size, cover_in=DOWEL_SIDE_COVER_IN)
        return rules.column_dowel_in(size)

    @property
    def _min_thickness_ft(self) -> float:
        """The standard's least thickness, or what anchors the dowels from above and any bars from the piles."""
        foundation, embedment_in = self.foundation, self.foundation.embedment_in
        for_dowels_in = mat_height_in(self.site.basis, embedment_in) + _BOTTOM_MAT_IN + self._dowel_development_in
        for_piles_in = foundation.pile.min_depth_in(embedment_in) if isinstance(foundation, PileGroup) else 0.0
        least_in = self.site.standard.quantity("footing.thickness", "in")
        return round_up(max(least_in, for_dowels_in, for_piles_in) / 12, _STEP_FT)

    def _trial(self, *, separate: bool, overhang_bays: float = _USUAL_OVERHANG_BAYS, max_toe_ft: float = inf) -> _Trial:
        site, members = self.site, self.members
        count = 1 if separate else len(members.x_ft)  # of the members on one footing
        loads = footing_loads(site, members, self.loads, self.scour_elevation_ft, separate=separate)
        spacing_ft = float(members.x_ft[1] - members.x_ft[0]) if separate else inf
        between_ends_ft = float(np.ptp(loads.strength.x_ft))
        covered_ft = between_ends_ft + 2 * members.reach_ft
        with_ledges_ft = covered_ft + (0.0 if members.wall else 2 * LEDGE_FT)
        with_overhangs_ft = between_ends_ft * (1 + 2 * overhang_bays / max(1, count - 1))
        bounds = PlanBounds(
            spec=self.spec,
            min_length_ft=round_up(max(with_ledges_ft, with_overhangs_ft), _STEP_FT),
            max_length_ft=spacing_ft - site.standard.quantity("footing.least_gap", "ft"),
            fills_length=count > 1 or members.wall is not None,
            max_toe_ft=max_toe_ft,
        )
        checked, thickness_ft, slab = self._thinnest(loads, bounds)

        plan, remedy = checked.plan, "Enlarge the footing."
        min_width_ft = round(2 * max(abs(y - plan.y_ft) for y in members.y_ft), 4)
        checks = [
            *slab.checks,
            at_least("Length under the structure", "LRFD 5.12.8", plan.length_ft, round(covered_ft, 4), "ft", remedy),
            at_least("Width under the structure", "LRFD 5.12.8", plan.width_ft, min_width_ft, "ft", remedy),
        ]
        if separate:
            gap_ft, remedy = spacing_ft - plan.length_ft, "Use one continuous footing."
            checks += rule_at_least(site.standard, "footing.least_gap", "Gap between footings", gap_ft, "ft", remedy)
        return _Trial(
            separate=separate,
            footings=len(members.x_ft) // count,
            checked=checked,
            thickness_ft=thickness_ft,
            slab=slab,
            concrete_checks=checks,
        )

    def _thinnest(self, loads: LimitStateLoads, bounds: PlanBounds) -> tuple[CheckedPlan, float, FootingSlabDesign]:
        """The plan, thickness and slab of the thinnest footing that passes, or past which more depth cannot help."""
        foundation, min_thickness_ft = self.foundation, self._min_thickness_ft
        thickness_ft = self.spec.thickness_ft or min(min_thickness_ft, _MAX_THICKNESS_FT)
        checked = foundation.cheapest_plan(loads, bounds, thickness_ft)
        slab = self._slab(checked, thickness_ft)
        while not (self.spec.thickness_ft or all_met(slab.checks)) and thickness_ft < _MAX_THICKNESS_FT:
            thickness_ft += _STEP_FT
            checked = foundation.check_plan(loads, checked.plan, thickness_ft)
            if not all_met(checked.checks):
                checked = foundation.cheapest_plan(loads, bounds, thickness_ft)
            slab = self._slab(checked, thickness_ft)
            if not any(isinstance(check.mode, ConcreteFailure) for check in slab.checks if not check.ok):
                break
        return checked, thickness_ft, slab

    def _slab(self, checked: CheckedPlan, thickness_ft: float) -> FootingSlabDesign:
        """The mats of a plan at one thickness, with the check that the dowels develop above them."""
        slab = design_slab(self.spec, checked.loads, self.foundation, checked.plan, thickness_ft)
        available_in, needed_in = 12 * thickness_ft - slab.layers[1].inner_in, self._dowel_development_in
        name, remedy = "Anchorage of the dowels", "Use a thicker footing."
        dowels = at_least(name, "LRFD 5.10.8.2", available_in, needed_in, "in", remedy, mode=ConcreteFailure.ANCHORAGE)
        return replace(slab, checks=[*slab.checks, dowels])

    def result(self, trial: _Trial) -> FoundationDesign:
        """The shapes, tables and findings of the chosen trial."""
        site, members, foundation, plan = self.site, self.members, self.foundation, trial.checked.plan
        bottom_ft, toe_side = members.base_ft - trial.thickness_ft, site.ground.toe_side
        centres_ft = members.x_ft if trial.separate else members.x_ft.mean(keepdims=True)
        edges_ft = (plan.y_ft - plan.width_ft / 2, plan.y_ft + plan.width_ft / 2)
        shapes = tuple(
            FootingShape(
                x_ft=(centre - plan.length_ft / 2, centre + plan.length_ft / 2),
                y_ft=edges_ft,
                z_ft=(bottom_ft, members.base_ft),
                layers=trial.slab.layers,
            )
            for centre in centres_ft.tolist()
        )
        footing = trial.slab.spec.with_defaults(
            length_ft=plan.length_ft,
            width_ft=plan.width_ft,
            thickness_ft=trial.thickness_ft,
            bottom_elevation_ft=bottom_ft,
            continuous=not trial.separate if len(members.x_ft) > 1 else None,
            toe_ft=toe_side * (edges_ft[toe_side > 0] - members.y_ft[toe_side > 0]) if toe_side else None,
        )
        earth_cover, too_high_ft = self._earth_cover(edges_ft)
        footing_checks, member = [*trial.concrete_checks, earth_cover], f"{site.name} footings"
        foundation_checks = trial.checked.checks + foundation.depth_checks(bottom_ft)
        working = footing_working(member, foundation, trial.checked, trial.slab, trial.thickness_ft)
        if isinstance(foundation, BearingStratum):
            bearing_ksf = trial.checked.bearing_ksf
            return FoundationDesign(
                resolved_tables={"footing": footing, "spread": foundation.spec},
                findings=merged(
                    site.basis.findings(
                        member, Component.FOOTING, foundation_checks + footing_checks, {"bearing_ksf": bearing_ksf}
                    ),
                    working,
                    site.unstated_scour("spread", self.scour_elevation_ft),
                ),
                shapes=shapes,
                bearing_ksf=bearing_ksf,
                too_high_ft=too_high_ft,
            )

        piles, table_name = resolved(trial.checked.piles), foundation.pile.table_name
        results = _pile_results(foundation, trial.checked, centres_ft, bottom_ft)
        return FoundationDesign(
            resolved_tables={"footing": footing, table_name: piles.data.spec},
            findings=merged(
                site.basis.findings(member, Component.FOOTING, footing_checks),
                pile_findings(piles, foundation_checks[len(piles.checks) :], len(results)),
                working,
                site.unstated_scour(table_name, self.scour_elevation_ft),
            ),
            shapes=shapes,
            piles=results,
            pile_data=piles.data,
            too_high_ft=too_high_ft,
        )

    def _earth_cover(self, edges_ft: tuple[float, float]) -> tuple[Check, float]:
        """The check of the earth over the footing, and how far to lower it if that fails and it may be moved.

        Piles that scour exposes are checked standing free, so their footing need only be buried as it is built.
        """
        ground, standard = self.site.ground, self.site.standard
        ground_ft = ground.lowest_ft(edges_ft)
        if isinstance(self.foundation, BearingStratum):
            ground_ft = min(ground_ft, ground.after_scour_ft(self.scour_elevation_ft))
        cover_ft, min_ft = round(ground_ft - self.members.base_ft, 6), standard.quantity("footing.ground_cover", "ft")
        clause = f"LRFD 10.6.1.2; {standard.source('footing.ground_cover')}"
        check = at_least("Cover of earth", clause, cover_ft, min_ft, "ft", "Lower it, or flatten site.ground over it.")
        stays = check.ok or self.spec.bottom_elevation_ft is not None
        too_high_ft = 0.0 if stays else round_up(min_ft - cover_ft, _STEP_FT)
        return check.amended(location="where the ground over it is lowest"), too_high_ft


def _pile_results(
    group: PileGroup, checked: CheckedPlan, centres_ft: Array, bottom_ft: float
) -> tuple[PileResult, ...]:
    """Every pile under the equal footings that are centred at these values of x."""
    piles, footings = resolved(checked.piles), len(centres_ft)
    x_ft, y_ft, batters = group.places_ft(checked.plan)
    return pile_results(
        replace(piles, loads_kip=np.tile(piles.loads_kip, footings)),
        x_ft=(centres_ft[:, None] + x_ft).ravel(),
        y_ft=np.tile(y_ft + checked.plan.y_ft, footings),
        cutoff_ft=bottom_ft + group.embedment_in / 12,
        batters=np.column_stack([np.zeros(footings * len(x_ft)), np.tile(batters, footings)]),
        footings=np.repeat(np.arange(footings), len(x_ft)),
    )
