"""The footings of a pier or of a seat abutment, on piles, on shafts or on the ground."""

from dataclasses import dataclass, replace
from math import inf
from typing import Any, TypeVar

import numpy as np

from spanwright.calc.checks import all_met, at_least, rule_at_least
from spanwright.calc.findings import Findings, merged
from spanwright.calc.foundations.footing_exhibits import exhibits
from spanwright.calc.foundations.footing_loads import Feet as Feet
from spanwright.calc.foundations.footing_loads import loads_on
from spanwright.calc.foundations.footing_plans import LEDGE_FT, Bedded, Bounds
from spanwright.calc.foundations.footing_slab import SlabDesign, design_slab, mat_height_in
from spanwright.calc.foundations.pile_check import pile_findings
from spanwright.calc.foundations.pile_group import PileGroup
from spanwright.calc.foundations.piles import pile_results
from spanwright.calc.foundations.spread import BearingStratum
from spanwright.calc.search import choices, shortfall, steps
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.piers.column import dowel_in
from spanwright.calc.supports.scour import unstated_scour
from spanwright.design.fields import resolved
from spanwright.design.supports.parts import OnAnyFoundation
from spanwright.errors import refusal
from spanwright.model.checks import Check
from spanwright.model.piles import PileResult
from spanwright.model.supports.footing_shape import FootingShape
from spanwright.model.supports.pile_data import PileData
from spanwright.units.rounding import round_down, round_up

S = TypeVar("S", bound=OnAnyFoundation)

_THICKEST_FT = 10.0
_HELPED_BY_DEPTH = ("Flexure", "Crack", "Shear", "Punching", "Anchorage", "Tension", "Tie", "Strut", "Fatigue")
_STOUT_FT = 4.5  # a thickness past which other proportions are worth trying
_CONTINUOUS_COST = 1.3  # for its top mat and heavier bars
_OVERHANGS = (0.4, 0.25)  # bays past the end columns, for a continuous footing: the usual, and the next to try
_FEW_PILES, _WELL_USED = 8, 0.85
_MIN_TOE_FT = 4.0  # from an abutment's bearings to the front edge of the narrowest footing
_SHORT_TOE_COST = 1.5  # times that of the best footing, past which a taller wall is cheaper than a short toe
_MAX_LOWERED_FT = 20.0  # past which the ground falls away faster than a footing can follow it
_MAT_IN = 2.5  # a first guess at the two layers of the bottom mat, on which dowels stand


@dataclass(frozen=True, eq=False, kw_only=True)
class FoundationDesign:
    parts: dict[str, Any]  # the support's tables for its footing and what is under it
    findings: Findings
    shapes: tuple[FootingShape, ...] = ()
    piles: tuple[PileResult, ...] = ()
    pile_data: PileData | None = None
    bearing_ksf: float = 0.0
    too_high_ft: float = 0.0  # by which the design must lower a footing whose edge the ground does not cover


def is_ungainly(shape: FootingShape) -> bool:
    length, width, thickness = np.ptp([shape.x_ft, shape.y_ft, shape.z_ft], axis=1)
    return bool(thickness > _STOUT_FT + 1 or width > 2 * length)


def _scour_ft(spec: OnAnyFoundation) -> float | None:
    return resolved(spec.piles or spec.shafts or spec.spread).scour_elevation_ft


def bed_ft(context: SupportContext, spec: OnAnyFoundation) -> float:
    return context.bed_ft(_scour_ft(spec))


def footing_top_ft(context: SupportContext, spec: OnAnyFoundation, highest_ft: float) -> float:
    """A stated bottom with no stated thickness gives only a first guess."""
    footing, standard = spec.footing, context.standard
    if footing.bottom_elevation_ft is not None:
        return footing.bottom_elevation_ft + (footing.thickness_ft or standard.quantity("footing.thickness", "ft"))
    reach = _MIN_TOE_FT * abs(context.span_side)
    ground = min(bed_ft(context, spec), context.lowest_ground_ft((-reach, reach)))
    return round_down(min(highest_ft, ground - standard.quantity("footing.ground_cover", "ft")), 0.5)


def lowered_ft(design: FoundationDesign, lower_ft: float) -> float:
    """How far under `footing_top_ft` to try next, after a design that was `lower_ft` under it; 0 if that one stands."""
    return lower_ft + design.too_high_ft if design.too_high_ft and lower_ft < _MAX_LOWERED_FT else 0.0


def needs_thickness_first(spec: OnAnyFoundation) -> bool:
    """Whether the height of what stands on the footing waits on its design."""
    return spec.footing.bottom_elevation_ft is not None and spec.footing.thickness_ft is None


def with_thickness(spec: S, design: FoundationDesign) -> S:
    return spec.replace(footing=spec.footing.replace(thickness_ft=design.parts["footing"].thickness_ft))


def require_height(context: SupportContext, height_ft: float) -> None:
    if height_ft < 1:
        message = "The footing leaves no room under the cap or the seats."
        raise refusal(f"{context.key}.footing.bottom_elevation", message, "Lower it, or leave it out.")


@dataclass(frozen=True, eq=False)
class _Trial:
    separate: bool
    bed: PileGroup | BearingStratum
    bedded: Bedded
    thickness_ft: float
    slab: SlabDesign
    limits: list[Check]  # of the concrete

    @property
    def is_fair(self) -> bool:
        return all_met(self.limits + self.bedded.limits) and self.thickness_ft <= _STOUT_FT

    @property
    def is_idle(self) -> bool:
        """Whether it has many piles that are there to stop it tipping, and carry little."""
        piles, plan = self.bedded.piles, self.bedded.plan
        if not (piles and isinstance(self.bed, PileGroup)) or plan.rows * plan.per_row <= _FEW_PILES:
            return False
        return piles.data.factored_load_kip < _WELL_USED * self.bed.pile.allowed_kip

    def rank(self, columns: int) -> tuple[float, float]:
        cost = self.bedded.plan.cost(self.thickness_ft) * (columns if self.separate else _CONTINUOUS_COST)
        return round(shortfall(self.limits + self.bedded.limits), 6), cost


def design_footings(context: SupportContext, spec: OnAnyFoundation, feet: Feet) -> FoundationDesign:
    """Separate footings where they pass in fair proportions; else the better of those and one under all."""
    deep = spec.piles or spec.shafts
    if deep and 1 in (deep.rows, deep.per_row):
        key = f"{context.key}.{'piles' if spec.piles else 'shafts'}"
        raise refusal(key, "A footing needs at least two rows of two.", "Correct rows or per_row.")
    if spec.footing.toe_ft and not context.span_side:
        raise refusal(f"{context.key}.footing.toe", "A pier's footing is centred, and has no toe.", "Leave it out.")
    trials = []
    for continuous in choices(spec.footing.continuous, (False, True)) if len(feet.x_ft) > 1 else (True,):
        trials.append(trial := _design(context, spec, feet, separate=not continuous))
        plan = trial.bedded.plan
        if all_met(trial.limits + trial.bedded.limits) and plan.width_ft <= 1.5 * plan.length_ft and not trial.is_idle:
            break
    if len(feet.x_ft) > 1 and not (trial.separate or spec.footing.length_ft) and not trial.is_fair:
        trials.append(_design(context, spec, feet, separate=False, overhang=_OVERHANGS[1]))
    if context.span_side and not spec.footing.toe_ft:
        trials = [_under_the_slope(context, spec, feet, trial)]
    return _assemble(context, spec, feet, min(trials, key=lambda trial: trial.rank(len(feet.x_ft))))


def _under_the_slope(context: SupportContext, spec: OnAnyFoundation, feet: Feet, free: _Trial) -> _Trial:
    """A toe that would break out of the slope is cut back where that serves, since a lower footing needs a longer."""
    front, plan, minimum = context.span_side, free.bedded.plan, context.standard.quantity("footing.ground_cover", "ft")
    face = feet.y_ft[front > 0]
    toes = steps(LEDGE_FT, front * (plan.y_ft - face) + plan.width_ft / 2, 0.5)
    edges = [(-abs(face) - toe, abs(face) + toe) for toe in toes]
    buried = sum(round(context.lowest_ground_ft(y_ft) - feet.top_ft, 6) >= minimum for y_ft in edges)
    if buried in (0, len(toes)):
        return free
    short = _design(context, spec, feet, separate=False, max_toe_ft=toes[buried - 1])
    (failing, cost), (_, free_cost) = short.rank(1), free.rank(1)
    is_movable = spec.footing.bottom_elevation_ft is None
    return free if failing or (is_movable and cost > _SHORT_TOE_COST * free_cost) else short


def _design(
    context: SupportContext,
    spec: OnAnyFoundation,
    feet: Feet,
    *,
    separate: bool,
    overhang: float = _OVERHANGS[0],
    max_toe_ft: float = inf,
) -> _Trial:
    footing, standard, deep = spec.footing, context.standard, spec.piles or spec.shafts
    loads = loads_on(context, feet, _scour_ft(spec), separate=separate)
    strength = loads.strength
    bed = PileGroup(context, deep) if deep else BearingStratum(strength, resolved(spec.spread))
    spacing = float(feet.x_ft[1] - feet.x_ft[0]) if separate else inf
    covered = float(np.ptp(strength.x_ft)) + 2 * feet.reach_ft
    shortest = covered + (0.0 if context.span_side else 2 * LEDGE_FT)
    bays = max(1, len(strength.x_ft) - 1)
    bounds = Bounds(
        spec=footing,
        min_length_ft=round_up(max(shortest, float(np.ptp(strength.x_ft)) * (1 + 2 * overhang / bays)), 0.5),
        max_length_ft=spacing - standard.quantity("footing.least_gap", "ft"),
        fills_length=len(strength.x_ft) > 1 or bool(context.span_side),
        max_toe_ft=max_toe_ft,
    )
    under_dowels = mat_height_in(context, bed.embedment_in) + _MAT_IN
    anchorage = (
        context.bars("body").hook_development_in(feet.dowel_size, cover_in=3.0)
        if context.span_side
        else dowel_in(context, feet.dowel_size)
    )
    over_piles = bed.pile.min_depth_in(bed.embedment_in) if isinstance(bed, PileGroup) else 0.0
    thinnest = round_up(
        max(standard.quantity("footing.thickness", "in"), under_dowels + anchorage, over_piles) / 12, 0.5
    )

    thickness = footing.thickness_ft or min(thinnest, _THICKEST_FT)

    def slab_on(bedded: Bedded) -> SlabDesign:
        slab = design_slab(footing, bedded.loads, bed, bedded.plan, thickness)
        room, remedy = 12 * thickness - slab.layers[1].inner_in, "Use a thicker footing."
        slab.limits.append(at_least("Anchorage of the dowels", "LRFD 5.10.8.2", room, anchorage, "in", remedy))
        return slab

    bedded = bed.minimum(loads, bounds, thickness)
    slab = slab_on(bedded)
    while not (footing.thickness_ft or all_met(slab.limits)) and thickness < _THICKEST_FT:
        thickness += 0.5
        bedded = bed.bedded(loads, bedded.plan, thickness)
        if not all_met(bedded.limits):
            bedded = bed.minimum(loads, bounds, thickness)
        slab = slab_on(bedded)
        if not any(limit.name.startswith(_HELPED_BY_DEPTH) for limit in slab.limits if not limit.ok):
            break

    plan, larger = bedded.plan, "Enlarge the footing."
    across = round(2 * max(abs(y - plan.y_ft) for y in feet.y_ft), 4)
    limits = [
        *slab.limits,
        at_least("Length under the structure", "LRFD 5.12.8", plan.length_ft, round(covered, 4), "ft", larger),
        at_least("Width under the structure", "LRFD 5.12.8", plan.width_ft, across, "ft", larger),
    ]
    if separate:
        gap, remedy = spacing - plan.length_ft, "Use one continuous footing."
        limits += rule_at_least(standard, "footing.least_gap", "Gap between footings", gap, "ft", remedy)
    return _Trial(separate, bed, bedded, thickness, slab, limits)


def _assemble(context: SupportContext, spec: OnAnyFoundation, feet: Feet, trial: _Trial) -> FoundationDesign:
    plan, bed, front = trial.bedded.plan, trial.bed, context.span_side
    bottom = feet.top_ft - trial.thickness_ft
    centres = feet.x_ft if trial.separate else feet.x_ft.mean(keepdims=True)
    faces = (plan.y_ft - plan.width_ft / 2, plan.y_ft + plan.width_ft / 2)
    shapes = tuple(
        FootingShape(
            x_ft=(centre - plan.length_ft / 2, centre + plan.length_ft / 2),
            y_ft=faces,
            z_ft=(bottom, feet.top_ft),
            layers=trial.slab.layers,
        )
        for centre in centres.tolist()
    )
    footing = trial.slab.spec.with_defaults(
        length_ft=plan.length_ft,
        width_ft=plan.width_ft,
        thickness_ft=trial.thickness_ft,
        bottom_elevation_ft=bottom,
        continuous=not trial.separate if len(feet.x_ft) > 1 else None,
        toe_ft=front * (faces[front > 0] - feet.y_ft[front > 0]) if front else None,
    )
    # Piles that scour exposes are checked standing free, so their footing need only be buried as it is built.
    ground = min(context.lowest_ground_ft(faces), bed_ft(context, spec) if spec.spread else inf)
    cover, minimum = round(ground - feet.top_ft, 6), context.standard.quantity("footing.ground_cover", "ft")
    clause = f"LRFD 10.6.1.2; {context.standard.source('footing.ground_cover')}"
    buried = at_least("Cover of earth", clause, cover, minimum, "ft", "Lower it, or flatten site.ground over it.")
    limits = [*trial.limits, buried.amended(location="where the ground over it is lowest")]
    too_high = 0.0 if buried.ok or spec.footing.bottom_elevation_ft is not None else round_up(minimum - cover, 0.5)
    under = trial.bedded.limits + bed.fixed_limits(bottom)
    working = merged(
        exhibits(f"{context.line.name} footings", bed, trial.bedded, trial.slab, trial.thickness_ft),
        unstated_scour(context, "spread" if isinstance(bed, BearingStratum) else bed.pile.rules, _scour_ft(spec)),
    )
    if isinstance(bed, BearingStratum):
        findings = context.findings("footings", under + limits, {"bearing_ksf": trial.bedded.bearing_ksf})
        parts = {"footing": footing, "spread": bed.spec}
        return FoundationDesign(
            parts=parts,
            findings=merged(findings, working),
            shapes=shapes,
            bearing_ksf=trial.bedded.bearing_ksf,
            too_high_ft=too_high,
        )

    check, (x, y, batters), count = resolved(trial.bedded.piles), bed.places_ft(plan), len(centres)
    piles = pile_results(
        replace(check, loads_kip=np.tile(check.loads_kip, count)),
        x_ft=(centres[:, None] + x).ravel(),
        y_ft=np.tile(y + plan.y_ft, count),
        cutoff_ft=bottom + bed.embedment_in / 12,
        batters=np.column_stack([np.zeros(count * len(x)), np.tile(batters, count)]),
        footings=np.repeat(np.arange(count), len(x)),
    )
    findings = merged(
        context.findings("footings", limits),
        pile_findings(check, under[len(check.limits) :], len(piles)),
        working,
    )
    parts = {"footing": footing, bed.pile.rules: check.data.spec}
    return FoundationDesign(
        parts=parts, findings=findings, shapes=shapes, piles=piles, pile_data=check.data, too_high_ft=too_high
    )
