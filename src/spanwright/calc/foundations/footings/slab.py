"""The mats of a footing, and every check of its concrete. LRFD 5.12.8."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from math import sqrt

import numpy as np

from spanwright.calc.checks import at_least
from spanwright.calc.concrete.basis import DesignBasis
from spanwright.calc.concrete.failures import ConcreteFailure
from spanwright.calc.concrete.flexure import hook_check
from spanwright.calc.concrete.strips import UnitStrip
from spanwright.calc.foundations.footings import punching as footing_punching
from spanwright.calc.foundations.footings import struts as footing_struts
from spanwright.calc.foundations.footings.loads import FootingLoads, LimitStateLoads
from spanwright.calc.foundations.footings.pile_group import PileGroup
from spanwright.calc.foundations.footings.sizing import FootingPlan, SoilOrPiles
from spanwright.calc.foundations.footings.span import FootingSpan
from spanwright.calc.foundations.footings.struts import FootingProjection
from spanwright.calc.foundations.footings.wall_beam import WallBeam, wall_beam
from spanwright.calc.foundations.piles.checks import governing_checks
from spanwright.calc.lrfd import reinforced
from spanwright.calc.search import first_passing, worst
from spanwright.design.fields import Spaced
from spanwright.design.supports.footings import Footing
from spanwright.model.checks import Check
from spanwright.model.supports.footing_shape import WAYS, MatLayer
from spanwright.standards.bars import BARS, area_in2_per_ft

_OVER_PILES_IN = 1.5  # from the pile heads to the bottom mat
_PLAIN_TENSION = 0.095  # times root f'c: the factored tension that a top face may carry without bars
_INSIDE_HOOKS_IN = 2.0  # by which a hooked top bar stops short, to pass inside the hooks of the bottom mat
_MIN_SIZE = 5
_MIN_STRAIGHT_IN = 12.0  # LRFD 5.10.8.2.1a


@dataclass(frozen=True, eq=False)
class FootingSlabDesign:
    spec: Footing
    layers: tuple[MatLayer, ...]
    checks: list[Check]
    deep: list[tuple[FootingProjection, float]]  # the worst deep overhang each way, with the depth to its tie in inches


def mat_height_in(basis: DesignBasis, embedment_in: float) -> float:
    """From the underside of a footing to its bottom mat."""
    return max(basis.earth_cover_in, embedment_in + _OVER_PILES_IN if embedment_in else 0.0)


@dataclass(frozen=True, eq=False)
class _Bending:
    """The moments on one face in one direction, for each foot of breadth."""

    mu_kipft: float = 0.0
    ms_kipft: float = 0.0
    range_kipft: float = 0.0  # in Fatigue I
    ends_kipft: tuple[float, float] = (0.0, 0.0)  # factored, at the two outermost faces
    case: str = ""

    def on(self, strip: UnitStrip) -> UnitStrip:
        return replace(strip, mu_kipft=self.mu_kipft, ms_kipft=self.ms_kipft, location=self.case)


def _bendings(spans: list[FootingSpan]) -> tuple[_Bending, _Bending]:
    """Sagging, then hogging, from the spans of the strength, service and fatigue states."""
    found = []
    for factored, service, fatigue in zip(*(span.moments() for span in spans), strict=True):
        left, right = np.maximum(factored[:, :2].max(axis=0), 0.0).tolist()
        mu, ms, swing = (max(0.0, float(m.max())) for m in (factored, service, np.ptp(np.maximum(fatigue, 0), axis=0)))
        found.append(_Bending(mu, ms, swing, (left, right), spans[0].standing.name(worst(factored)[0])))
    return found[0], found[1]


class _Slab:
    """One trial of a footing's plan and thickness. Axis 0 is along the support."""

    def __init__(self, loads: LimitStateLoads, bed: SoilOrPiles, plan: FootingPlan, thickness_ft: float) -> None:
        self.standing, self.site, self.plan = loads.strength, loads.strength.site, plan
        site, self.group = self.site, bed if isinstance(bed, PileGroup) else None
        states = [(state, bed.reactions(state, plan, thickness_ft)) for state in loads.states]
        self.reactions, self.mat_in = states[0][1], mat_height_in(site.basis, bed.embedment_in)
        self.spans: dict[int, FootingSpan] = {}
        self.positive_moment, self.negative_moment = [_Bending(), _Bending()], [_Bending(), _Bending()]
        for axis in (1,) if site.ground.toe_side else (1, 0):  # a wall stiffens its footing along its length
            spans = [FootingSpan(state, plan, thickness_ft, axis, lines[axis]) for state, lines in states]
            self.spans[axis], (self.positive_moment[axis], self.negative_moment[axis]) = spans[0], _bendings(spans)
        self.overhangs = {
            axis: footing_struts.overhangs(span, self.group) if self.group else [] for axis, span in self.spans.items()
        }
        self.wall: WallBeam | None = None
        if self.group and site.ground.toe_side:
            self.wall = wall_beam(self.standing, plan, self.reactions[0], depth_ft=thickness_ft - self.mat_in / 12)
        panel = 12 * min(plan.length_ft, plan.width_ft)
        self.face = UnitStrip(
            basis=site.basis, label="", h_in=12 * thickness_ft, cover_in=0, panel_in=panel, part="buried"
        )

    def _strip(self, label: str, cover_in: float, bending: _Bending) -> UnitStrip:
        strip = bending.on(replace(self.face, label=label, cover_in=cover_in))
        return strip if self.site.standard.flag("footing.crack_control") else replace(strip, ms_kipft=0.0)

    def bottom(self, axis: int, given: Spaced | None, cover_in: float) -> tuple[MatLayer, UnitStrip, list[Check]]:
        site, bending, span = self.site, self.positive_moment[axis], self.spans.get(axis)
        strip = self._strip(f"bars {WAYS[axis]}", cover_in, bending)
        if self.group:
            strip = replace(strip, crack_cover_in=site.standard.quantity("footing.crack_cover", "in"))
        if span and (band := _band_factor(self.standing, self.plan, axis)) > 1:
            where = f"{strip.location}, × {band:.2f} in the central band"
            strip = replace(strip, mu_kipft=band * strip.mu_kipft, location=where)

        def limits_of(bars: Spaced) -> list[Check]:
            checks = strip.checks(bars) + _fatigue(strip, bars, bending)
            if span:
                checks += self._hooks(span, strip, bars, bending, site.basis.earth_cover_in)
                checks += [check for overhang in self.overhangs[axis] for check in overhang.checks(strip, bars)]
            elif self.wall:
                checks.append(self.wall.positive_moment(bars))
            return governing_checks(checks)

        bars, checks = first_passing(strip.options(given, _MIN_SIZE), limits_of)
        if span:
            checks += _one_way(span, strip, bars, positive_moment=True)
            struts = [overhang.strut_checks(strip.depth_in(bars)) for overhang in self.overhangs[axis]]
            checks += governing_checks(*struts)
        # Bars along a wall on the ground span nothing.
        hooked = bool(span or self.wall)
        ends = site.basis.earth_cover_in
        layer = MatLayer(mat="bottom", way=WAYS[axis], bars=bars, cover_in=cover_in, end_cover_in=ends, hooked=hooked)
        return layer, strip, checks

    def _ends(self, span: FootingSpan, strip: UnitStrip, bars: Spaced, bending: _Bending) -> list[tuple[float, float]]:
        """For each outer face with a moment: the inches of footing past it, and the share of the bars that it needs."""
        section = reinforced.flexure(
            as_in2=area_in2_per_ft(bars),
            d_in=strip.depth_in(bars),
            b_in=12,
            fc_ksi=self.site.basis.fc_ksi,
            fy_ksi=self.site.basis.fy_ksi,
        )
        pairs = zip(span.overhangs_ft, bending.ends_kipft, strict=True)
        return [(12 * overhang, min(1.0, mu / section.mr_kipft)) for overhang, mu in pairs if mu > 1e-6]

    def _hooks(
        self, span: FootingSpan, strip: UnitStrip, bars: Spaced, bending: _Bending, end_cover_in: float
    ) -> list[Check]:
        return [
            hook_check(self.site.basis, strip.label, bars.size, room - end_cover_in, stressed=share, part="buried")
            for room, share in self._ends(span, strip, bars, bending)
        ]

    def top(self, axis: int, bars: Spaced, cover_in: float, label: str) -> tuple[MatLayer, list[Check]]:
        """Straight bars where they develop, and otherwise hooked."""
        site, bending, span = self.site, self.negative_moment[axis], self.spans.get(axis)
        strip, ends, hooked = self._strip(label, cover_in, bending), site.basis.earth_cover_in, False
        checks = strip.checks(bars) + _fatigue(strip, bars, bending)
        if span:
            full = site.basis.bars("buried").development_in(
                bars.size, top=True, cover_in=cover_in, spacing_in=bars.spacing_in
            )
            anchorage = [
                at_least(
                    f"Anchorage, {label}",
                    "LRFD 5.10.8.2.1",
                    room - ends,
                    max(share * full, _MIN_STRAIGHT_IN),
                    "in",
                    "Use smaller bars.",
                )
                for room, share in self._ends(span, strip, bars, bending)
            ]
            if hooked := not all(check.ok for check in anchorage):
                ends += _INSIDE_HOOKS_IN
                anchorage = self._hooks(span, strip, bars, bending, ends)
            checks += anchorage
        elif self.wall:
            checks.append(self.wall.negative_moment(bars))
        layer = MatLayer(mat="top", way=WAYS[axis], bars=bars, cover_in=cover_in, end_cover_in=ends, hooked=hooked)
        return layer, governing_checks(checks)

    def top_mat(self, spec: Footing) -> tuple[Footing, list[MatLayer], list[Check]]:
        """The layers are across the support, then along it."""
        site, worse = self.site, max(self.negative_moment, key=lambda bending: bending.mu_kipft)
        plain, isolated = _plain_top(worse.on(self.face)), len(self.standing.x_ft) == 1 and not site.ground.toe_side
        if spec.top_bars == "none" or (spec.top_bars is None and isolated and plain.ok):
            return spec.replace(top_bars="none"), [], [plain, *([self.wall.negative_moment(None)] if self.wall else [])]

        top_bars = spec.top_bars
        cover = site.basis.cover_in  # the top is finished, and not cast against the earth

        def design(given: Spaced | None, bending: _Bending, limits_of: Callable[[Spaced], list[Check]]) -> Spaced:
            return first_passing(self._strip("", cover, bending).options(given, _MIN_SIZE), limits_of)[0]

        def across_of(bars: Spaced) -> tuple[MatLayer, list[Check]]:
            return self.top(1, bars, cover, "top bars" if isolated or site.ground.toe_side else "top cross bars")

        def along_of(bars: Spaced, over: Spaced) -> tuple[MatLayer, list[Check]]:
            under = cover + BARS[over.size].diameter_in
            return self.top(0, bars, under, "top cross bars" if site.ground.toe_side else "top bars")

        if isolated:
            across = along = design(spec.top_bars, worse, lambda bars: across_of(bars)[1] + along_of(bars, bars)[1])
            spec = spec.replace(top_bars=across)
        else:
            given: tuple[Spaced | None, Spaced | None]
            given = (spec.top_cross_bars, top_bars) if site.ground.toe_side else (top_bars, spec.top_cross_bars)
            across = design(given[1], self.negative_moment[1], lambda bars: across_of(bars)[1])
            along = design(given[0], self.negative_moment[0], lambda bars: along_of(bars, across)[1])
            main, cross = (across, along) if site.ground.toe_side else (along, across)
            spec = spec.replace(top_bars=main, top_cross_bars=cross)
        layers, checks = [], []
        for axis, (layer, found) in ((1, across_of(across)), (0, along_of(along, across))):
            layers.append(layer)
            checks += found
            if span := self.spans.get(axis):
                strip = self._strip(f"top bars {layer.way}", layer.cover_in, self.negative_moment[axis])
                checks += _one_way(span, strip, layer.bars, positive_moment=False)
        return spec, layers, governing_checks(checks)

    def pile_checks(
        self, group: PileGroup, deep: list[tuple[FootingProjection, float]], d_in: float, dv_in: float
    ) -> list[Check]:
        standing, plan, h_in = self.standing, self.plan, self.face.h_in
        loads = group.vertical_kip(standing, plan, h_in / 12)
        checks = footing_punching.pile_checks(standing, group, plan, loads, dv_in)
        if deep:
            x, y, _ = group.places_ft(plan)
            insets = {overhang.span.axis: overhang.truss(d).node_in / 24 for overhang, d in deep}
            offsets = np.abs(x[:, None] - standing.x_ft).min(axis=1), np.abs(y - self.spans[1].centres_ft[0])
            runs = (np.maximum(offsets[n] - standing.members.sides_ft[n] / 2 + insets.get(n, 0.0), 0.0) for n in (0, 1))
            checks += footing_struts.pile_strut_checks(
                group, np.hypot(*runs), loads.max(axis=0), h_in=h_in, d_in=d_in, edge_ft=group.edge_ft(plan)
            )
        return checks + ([self.wall.web(2 * (h_in - d_in))] if self.wall else [])


def design_slab(
    spec: Footing, loads: LimitStateLoads, bed: SoilOrPiles, plan: FootingPlan, thickness_ft: float
) -> FootingSlabDesign:
    """The lightest mats that pass, or the stated ones, with all the checks of the concrete."""
    slab = _Slab(loads, bed, plan, thickness_ft)
    across, lower, checks = slab.bottom(1, spec.bars_across, slab.mat_in)
    along, upper, found = slab.bottom(0, spec.bars_along, across.inner_in)
    spec, tops, above = slab.top_mat(spec.replace(bars_along=along.bars, bars_across=across.bars))
    checks += found + above
    depths = upper.depth_in(along.bars), lower.depth_in(across.bars)
    dv_in = (upper.shear_depth_in(along.bars) + lower.shear_depth_in(across.bars)) / 2
    deep = []
    for axis, overhangs in slab.overhangs.items():
        ties = {each: each.truss(depths[axis]).tie_kip for each in overhangs if each.is_deep(depths[axis])}
        deep += [(max(ties, key=ties.__getitem__), depths[axis])] if ties else []
    if not slab.site.ground.toe_side:
        checks += footing_punching.column_checks(loads.strength, plan, slab.reactions, thickness_ft, dv_in)
    if slab.group:
        checks += slab.pile_checks(slab.group, deep, sum(depths) / 2, dv_in)
    return FootingSlabDesign(spec, (across, along, *tops), checks, deep)


def _band_factor(standing: FootingLoads, plan: FootingPlan, axis: int) -> float:
    """By how much evenly spaced short bars must grow, to give the central band its share. LRFD Eq. 5.12.8.5-1.

    A wall, a row of columns or a stem wider than the band spreads its load, and the footing spans one way.
    """
    sides = (plan.length_ft, plan.width_ft)
    beta = sides[1 - axis] / sides[axis]
    if (
        standing.site.ground.toe_side
        or len(standing.x_ft) > 1
        or standing.members.sides_ft[1 - axis] > sides[axis]
        or beta <= 1
    ):
        return 1.0
    return 2 * beta / (beta + 1)


def _fatigue(strip: UnitStrip, bars: Spaced, bending: _Bending) -> list[Check]:
    """On the cracked section. The least stress is taken as high as the greatest in service."""
    if bending.range_kipft < 1e-6:
        return []
    basis = strip.basis
    per_kipft = reinforced.steel_stress_ksi(
        m_kipft=1.0, as_in2=area_in2_per_ft(bars), d_in=strip.depth_in(bars), b_in=12, n=basis.n
    )
    swing, minimum = per_kipft * bending.range_kipft, min(basis.fy_ksi, per_kipft * bending.ms_kipft)
    threshold = reinforced.fatigue_threshold_ksi(fmin_ksi=minimum, fy_ksi=basis.fy_ksi, edition=basis.edition)
    values = ((swing, "ksi"), (bending.range_kipft, "kip-ft/ft"), (threshold, "ksi"), (minimum, "ksi"))
    return [
        Check(
            name=f"Fatigue, {strip.label}",
            mode=ConcreteFailure.FATIGUE,
            clause="LRFD 5.5.3.2",
            demand=swing,
            capacity=threshold,
            unit="ksi",
            formula="γ Δf ≤ (ΔF)TH at fmin",
            working="{} from {} ≤ {} at {}",
            terms=values,
            remedy="Use more steel.",
            location="Fatigue I",
        )
    ]


def _one_way(span: FootingSpan, strip: UnitStrip, bars: Spaced, *, positive_moment: bool) -> list[Check]:
    """At dv from each face; at the face itself where the load hangs from it, as a heel does."""
    dv_ft = strip.shear_depth_in(bars) / 12
    hangs = not positive_moment and span.standing.site.ground.toe_side
    sections = span.beside(0.0 if hangs else dv_ft)
    if not len(sections):
        return []
    moment, shear = span.forces(sections)
    shear = np.abs(shear) * ((moment >= 0) == positive_moment)
    at = worst(shear)
    if not shear[at]:
        return []
    stocky, case = span.shear_span_ft < 3 * dv_ft, span.standing.name(at[0])
    return [strip.shear_check(bars, vu_klf=shear[at], mu_kipft=moment[at], stocky=stocky, location=case)]


def _plain_top(strip: UnitStrip) -> Check:
    fc = strip.basis.fc_ksi
    return Check(
        name="Tension in a top face without bars",
        mode=ConcreteFailure.FLEXURE,
        clause="LRFD 5.12.8.4",
        demand=6 * strip.mu_kipft / strip.h_in**2,
        capacity=_PLAIN_TENSION * sqrt(fc),
        unit="ksi",
        formula="6 Mu / h² ≤ 0.095 √f'c",
        working="6 × {} / ({})² ≤ 0.095 × √({})",
        terms=((strip.mu_kipft, "kip-ft/ft"), (strip.h_in, "in"), (fc, "ksi")),
        remedy="Give it top bars.",
    )
