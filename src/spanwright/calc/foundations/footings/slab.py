"""The mats of a footing, and every check of its concrete. LRFD 5.12.8."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from math import sqrt
from typing import NamedTuple

import numpy as np

from spanwright.calc.checks import all_met, at_least
from spanwright.calc.concrete.basis import DesignBasis
from spanwright.calc.concrete.failures import ConcreteFailure
from spanwright.calc.concrete.flexure import hook_check
from spanwright.calc.concrete.strips import UnitStrip
from spanwright.calc.foundations.footings import punching, struts
from spanwright.calc.foundations.footings.loads import LimitStateLoads
from spanwright.calc.foundations.footings.pile_group import PileGroup
from spanwright.calc.foundations.footings.sizing import FootingPlan, SoilOrPiles
from spanwright.calc.foundations.footings.span import ACROSS, ALONG, FootingSpan
from spanwright.calc.foundations.footings.struts import FootingProjection
from spanwright.calc.foundations.footings.wall_beam import WallBeam, wall_beam
from spanwright.calc.foundations.governing import governing_checks
from spanwright.calc.lrfd.bar_limits import MIN_DEVELOPMENT_IN
from spanwright.calc.lrfd.foundations import central_band_factor
from spanwright.calc.search import first_passing, worst
from spanwright.design.fields import Spaced
from spanwright.design.supports.footings import Footing
from spanwright.model.checks import Check
from spanwright.model.supports.footing_shape import WAYS, MatLayer
from spanwright.standards.bars import BARS

# By usual practice.
_OVER_PILES_IN = 1.5  # from the pile heads to the bottom mat
_INSIDE_HOOKS_IN = 2.0  # by which a hooked top bar stops short, to pass inside the hooks of the bottom mat
_MIN_BAR_SIZE = 5
# The factored tension that a top face may carry without bars, over √f'c in ksi. It is 3 √f'c in psi, by usual
# practice for plain concrete, and is not a limit of LRFD.
_PLAIN_TENSION = 0.095
_SHORT_SPAN_DEPTHS = 3  # times dv, from a face to the point of zero shear, within which β is 2. LRFD 5.7.3.4.1
_NO_MOMENT_KIPFT = 1e-6


class DeepProjection(NamedTuple):
    """A projection that is designed by struts and ties."""

    projection: FootingProjection
    d_in: float  # the depth to its tie


@dataclass(frozen=True, eq=False)
class FootingSlabDesign:
    """The bars of a footing, with the checks of its concrete."""

    spec: Footing  # with its bars filled in
    layers: tuple[MatLayer, ...]
    checks: list[Check]
    deep: list[DeepProjection]  # each way, the one with the greater tie


def mat_height_in(basis: DesignBasis, embedment_in: float) -> float:
    """The height of the bottom mat over the underside: its cover, or what clears pile heads of this embedment."""
    return max(basis.earth_cover_in, embedment_in + _OVER_PILES_IN if embedment_in else 0.0)


@dataclass(frozen=True, eq=False)
class _FaceMoments:
    """The greatest moments that put one face in tension in one direction, for each foot of breadth."""

    mu_kipft: float = 0.0
    ms_kipft: float = 0.0
    fatigue_range_kipft: float = 0.0
    outer_faces_kipft: tuple[float, float] = (0.0, 0.0)  # factored, at the outermost faces of the columns or wall
    case: str = ""  # of the greatest factored moment


def _face_moments(strength: FootingSpan, service: FootingSpan, fatigue: FootingSpan) -> list[_FaceMoments]:
    """The positive moments and then the negative moments of one span."""
    found = []
    for factored, in_service, in_fatigue in zip(
        strength.design_moments_kipft(), service.design_moments_kipft(), fatigue.design_moments_kipft(), strict=True
    ):
        left_kipft, right_kipft = np.maximum(factored[:, :2].max(axis=0), 0.0).tolist()
        found.append(
            _FaceMoments(
                mu_kipft=max(0.0, float(factored.max())),
                ms_kipft=max(0.0, float(in_service.max())),
                fatigue_range_kipft=float(np.ptp(np.maximum(in_fatigue, 0), axis=0).max()),
                outer_faces_kipft=(left_kipft, right_kipft),
                case=strength.loads.name(worst(factored)[0]),
            )
        )
    return found


class _Slab:
    """The concrete of a footing of one plan and thickness. Under a wall, it spans only across."""

    def __init__(self, loads: LimitStateLoads, foundation: SoilOrPiles, plan: FootingPlan, thickness_ft: float) -> None:
        self.loads, self.basis = loads.strength, loads.strength.site.basis
        self.plan, self.h_in = plan, 12 * thickness_ft
        wall, self.under_wall = self.loads.members.wall, self.loads.members.wall is not None
        self.group = foundation if isinstance(foundation, PileGroup) else None
        self.mat_height_in = mat_height_in(self.basis, foundation.embedment_in)
        reactions = [foundation.reactions(state, plan, thickness_ft) for state in loads.states]
        self.reactions = reactions[0]

        self.spans: dict[int, FootingSpan] = {}  # in the strength limit state, by axis
        self.projections: dict[int, list[FootingProjection]] = {}
        self.positive_moment, self.negative_moment = [_FaceMoments(), _FaceMoments()], [_FaceMoments(), _FaceMoments()]
        for axis in (ACROSS,) if wall else (ACROSS, ALONG):
            spans = [
                FootingSpan(state, plan, thickness_ft, axis, lines[axis])
                for state, lines in zip(loads.states, reactions, strict=True)
            ]
            self.spans[axis] = spans[0]
            self.positive_moment[axis], self.negative_moment[axis] = _face_moments(*spans)
            self.projections[axis] = struts.projections(spans[0], self.group) if self.group else []
        self.wall_beam: WallBeam | None = None
        if self.group and wall:
            depth_ft = thickness_ft - self.mat_height_in / 12
            self.wall_beam = wall_beam(self.loads, wall, plan, self.reactions[ALONG], footing_depth_ft=depth_ft)

    def _strip(self, label: str, cover_in: float, moments: _FaceMoments) -> UnitStrip:
        return UnitStrip(
            basis=self.basis,
            label=label,
            h_in=self.h_in,
            cover_in=cover_in,
            panel_in=12 * min(self.plan.length_ft, self.plan.width_ft),
            part="buried",
            mu_kipft=moments.mu_kipft,
            ms_kipft=moments.ms_kipft if self.basis.standard.flag("footing.crack_control") else 0.0,
            location=moments.case,
        )

    def _band_factor(self, axis: int) -> float:
        """By how much evenly spaced bars in the short direction must grow, to give the central band its part.

        A wall, a row of columns or a column wider than the band spreads its load, and the footing spans one way.
        """
        sides_ft = (self.plan.length_ft, self.plan.width_ft)
        spans_one_way = self.under_wall or len(self.loads.x_ft) > 1
        if spans_one_way or self.loads.members.sides_ft[1 - axis] > sides_ft[axis]:
            return 1.0
        return central_band_factor(beta=max(1.0, sides_ft[1 - axis] / sides_ft[axis]))

    def bottom_layer(
        self, axis: int, stated: Spaced | None, cover_in: float
    ) -> tuple[MatLayer, UnitStrip, list[Check]]:
        """Designs the bottom bars that run along one axis. Returns them with their strip and their checks."""
        moments, span, end_cover_in = self.positive_moment[axis], self.spans.get(axis), self.basis.earth_cover_in
        strip = self._strip(f"bars {WAYS[axis]}", cover_in, moments)
        if self.group:
            strip = replace(strip, crack_cover_in=self.basis.standard.quantity("footing.crack_cover", "in"))
        if (band := self._band_factor(axis)) > 1:
            location = f"{strip.location}, × {band:.2f} in the central band"
            strip = replace(strip, mu_kipft=band * strip.mu_kipft, location=location)

        def checks_of(bars: Spaced) -> list[Check]:
            checks = _section_checks(strip, bars, moments)
            if span:
                checks += _hook_checks(span, strip, bars, moments, end_cover_in)
                for projection in self.projections[axis]:
                    checks += projection.tie_checks(strip, bars)
            elif self.wall_beam:
                checks.append(self.wall_beam.positive_moment_check(bars))
            return governing_checks(checks)

        bars, checks = first_passing(strip.options(stated, _MIN_BAR_SIZE), checks_of)
        if span:
            checks += _one_way_shear_checks(span, strip, bars, positive_moment=True)
            d_in = strip.depth_in(bars)
            checks += governing_checks(*(projection.strut_checks(d_in) for projection in self.projections[axis]))
        layer = MatLayer(
            mat="bottom",
            way=WAYS[axis],
            bars=bars,
            cover_in=cover_in,
            end_cover_in=end_cover_in,
            hooked=bool(span or self.wall_beam),  # bars along a wall on the ground span nothing
        )
        return layer, strip, checks

    def _top_layer(self, axis: int, bars: Spaced, cover_in: float, label: str) -> tuple[MatLayer, list[Check]]:
        """These top bars along one axis, with their checks: straight where they develop, and otherwise hooked."""
        moments, span = self.negative_moment[axis], self.spans.get(axis)
        strip, end_cover_in, hooked = self._strip(label, cover_in, moments), self.basis.earth_cover_in, False
        checks = _section_checks(strip, bars, moments)
        if span:
            anchorage = _straight_top_bar_checks(span, strip, bars, moments, end_cover_in)
            if hooked := not all_met(anchorage):
                end_cover_in += _INSIDE_HOOKS_IN
                anchorage = _hook_checks(span, strip, bars, moments, end_cover_in)
            checks += anchorage
        elif self.wall_beam:
            checks.append(self.wall_beam.negative_moment_check(bars))
        layer = MatLayer(
            mat="top", way=WAYS[axis], bars=bars, cover_in=cover_in, end_cover_in=end_cover_in, hooked=hooked
        )
        return layer, governing_checks(checks)

    def top_mat(self, spec: Footing) -> tuple[Footing, list[MatLayer], list[Check]]:
        """Designs the top mat. Returns the table with its bars, its layers across and then along, and their checks.

        Under one column the bars are alike each way, and are left out where plain concrete serves. Otherwise
        `top_bars` are the main ones, across under a wall and along under a row of columns.
        """
        greatest = max(self.negative_moment, key=lambda moments: moments.mu_kipft)
        unreinforced = _plain_top_check(greatest.mu_kipft, self.h_in, self.basis.fc_ksi)
        under_one_column = len(self.loads.x_ft) == 1 and not self.under_wall
        if spec.top_bars == "none" or (spec.top_bars is None and under_one_column and unreinforced.ok):
            over_piles = [self.wall_beam.negative_moment_check(None)] if self.wall_beam else []
            return spec.replace(top_bars="none"), [], [unreinforced, *over_piles]

        top_bars = spec.top_bars
        cover_in = self.basis.cover_in  # the top is finished, and not cast against the earth

        def design(stated: Spaced | None, moments: _FaceMoments, checks_of: Callable[[Spaced], list[Check]]) -> Spaced:
            return first_passing(self._strip("", cover_in, moments).options(stated, _MIN_BAR_SIZE), checks_of)[0]

        def layer_across(bars: Spaced) -> tuple[MatLayer, list[Check]]:
            label = "top bars" if under_one_column or self.under_wall else "top cross bars"
            return self._top_layer(ACROSS, bars, cover_in, label)

        def layer_along(bars: Spaced, across: Spaced) -> tuple[MatLayer, list[Check]]:
            label = "top cross bars" if self.under_wall else "top bars"
            return self._top_layer(ALONG, bars, cover_in + BARS[across.size].diameter_in, label)

        if under_one_column:
            across = along = design(top_bars, greatest, lambda bars: layer_across(bars)[1] + layer_along(bars, bars)[1])
            spec = spec.replace(top_bars=across)
        else:
            stated_across = top_bars if self.under_wall else spec.top_cross_bars
            stated_along = spec.top_cross_bars if self.under_wall else top_bars
            across = design(stated_across, self.negative_moment[ACROSS], lambda bars: layer_across(bars)[1])
            along = design(stated_along, self.negative_moment[ALONG], lambda bars: layer_along(bars, across)[1])
            main, cross = (across, along) if self.under_wall else (along, across)
            spec = spec.replace(top_bars=main, top_cross_bars=cross)
        layers, checks = [], []
        for axis, (layer, layer_checks) in ((ACROSS, layer_across(across)), (ALONG, layer_along(along, across))):
            layers.append(layer)
            checks += layer_checks
            if span := self.spans.get(axis):
                strip = self._strip(f"top bars {layer.way}", layer.cover_in, self.negative_moment[axis])
                checks += _one_way_shear_checks(span, strip, layer.bars, positive_moment=False)
        return spec, layers, governing_checks(checks)

    def deep_projections(self, depths_in: tuple[float, float]) -> list[DeepProjection]:
        """Each way, the deep projection with the greater tie. `depths_in` are to the bottom bars along and across."""
        found = []
        for axis, projections in self.projections.items():
            d_in = depths_in[axis]
            ties_kip = {each: each.truss(d_in).tie_kip for each in projections if each.is_deep(d_in)}
            if ties_kip:
                found.append(DeepProjection(max(ties_kip, key=ties_kip.__getitem__), d_in))
        return found

    def pile_checks(self, group: PileGroup, deep: list[DeepProjection], d_in: float, dv_in: float) -> list[Check]:
        """Checks the concrete over the piles: bearing, punching, their struts, and the web of a wall between them."""
        loads, plan, h_in = self.loads, self.plan, self.h_in
        vertical_kip = group.vertical_kip(loads, plan, self.spans[ACROSS].thickness_ft)
        checks = punching.pile_checks(loads, group, plan, vertical_kip, dv_in)
        if deep:
            x_ft, y_ft, _ = group.places_ft(plan)
            node_insets_ft = {each.span.axis: each.truss(tie_depth_in).node_in / 24 for each, tie_depth_in in deep}
            from_centre_ft = (
                np.abs(x_ft[:, None] - loads.x_ft).min(axis=1),
                np.abs(y_ft - self.spans[ACROSS].centres_ft[0]),
            )
            to_nodes_ft = [
                np.maximum(from_centre_ft[axis] - loads.members.sides_ft[axis] / 2 + node_insets_ft.get(axis, 0.0), 0.0)
                for axis in (ALONG, ACROSS)
            ]
            checks += struts.pile_strut_checks(
                group,
                np.hypot(*to_nodes_ft),
                vertical_kip.max(axis=0),
                h_in=h_in,
                d_in=d_in,
                edge_ft=group.edge_ft(plan),
            )
        if self.wall_beam:
            checks.append(self.wall_beam.web_check(2 * (h_in - d_in)))
        return checks


def design_slab(
    spec: Footing, loads: LimitStateLoads, foundation: SoilOrPiles, plan: FootingPlan, thickness_ft: float
) -> FootingSlabDesign:
    """The lightest mats that pass, or the stated ones, with all the checks of the concrete."""
    slab = _Slab(loads, foundation, plan, thickness_ft)
    across, across_strip, across_checks = slab.bottom_layer(ACROSS, spec.bars_across, slab.mat_height_in)
    along, along_strip, along_checks = slab.bottom_layer(ALONG, spec.bars_along, across.inner_in)
    spec, top_layers, top_checks = slab.top_mat(spec.replace(bars_along=along.bars, bars_across=across.bars))
    checks = [*across_checks, *along_checks, *top_checks]
    depths_in = along_strip.depth_in(along.bars), across_strip.depth_in(across.bars)
    dv_in = (along_strip.shear_depth_in(along.bars) + across_strip.shear_depth_in(across.bars)) / 2
    deep = slab.deep_projections(depths_in)
    if not slab.under_wall:
        checks += punching.column_checks(loads.strength, plan, slab.reactions, thickness_ft, dv_in)
    if slab.group:
        checks += slab.pile_checks(slab.group, deep, sum(depths_in) / 2, dv_in)
    return FootingSlabDesign(spec, (across, along, *top_layers), checks, deep)


def _section_checks(strip: UnitStrip, bars: Spaced, moments: _FaceMoments) -> list[Check]:
    """The checks of the strip, with fatigue where its moment has a range."""
    checks = strip.checks(bars)
    if moments.fatigue_range_kipft >= _NO_MOMENT_KIPFT:
        checks.append(
            strip.fatigue_check(bars, range_kipft=moments.fatigue_range_kipft, service_kipft=moments.ms_kipft)
        )
    return checks


def _bar_ends(
    span: FootingSpan, strip: UnitStrip, bars: Spaced, moments: _FaceMoments, end_cover_in: float
) -> list[tuple[float, float]]:
    """For each outer face with a moment: the inches of bar past it, and the fraction of its strength needed."""
    mr_kipft = strip.moment_resistance_kipft(bars)
    return [
        (12 * overhang_ft - end_cover_in, min(1.0, mu_kipft / mr_kipft))
        for overhang_ft, mu_kipft in zip(span.overhangs_ft, moments.outer_faces_kipft, strict=True)
        if mu_kipft > _NO_MOMENT_KIPFT
    ]


def _hook_checks(
    span: FootingSpan, strip: UnitStrip, bars: Spaced, moments: _FaceMoments, end_cover_in: float
) -> list[Check]:
    """Checks the development length of hooked bars past each outer face."""
    return [
        hook_check(strip.basis, strip.label, bars.size, available_in, stressed=stressed, part="buried")
        for available_in, stressed in _bar_ends(span, strip, bars, moments, end_cover_in)
    ]


def _straight_top_bar_checks(
    span: FootingSpan, strip: UnitStrip, bars: Spaced, moments: _FaceMoments, end_cover_in: float
) -> list[Check]:
    """Checks the development length of straight top bars past each outer face."""
    rules, name, remedy = strip.basis.bars("buried"), f"Anchorage, {strip.label}", "Use smaller bars."
    full_in = rules.development_in(bars.size, top=True, cover_in=strip.cover_in, spacing_in=bars.spacing_in)
    return [
        at_least(name, "LRFD 5.10.8.2.1", available_in, max(stressed * full_in, MIN_DEVELOPMENT_IN), "in", remedy)
        for available_in, stressed in _bar_ends(span, strip, bars, moments, end_cover_in)
    ]


def _one_way_shear_checks(span: FootingSpan, strip: UnitStrip, bars: Spaced, *, positive_moment: bool) -> list[Check]:
    """Checks the greatest shear that acts with a moment of this sign, if there is any. LRFD 5.12.8.6.1.

    The sections are at dv from each face; or at the face itself for a heel, whose load hangs from the wall.
    """
    dv_ft = strip.shear_depth_in(bars) / 12
    is_heel = not positive_moment and span.loads.site.ground.backfill
    sections_ft = span.sections_beside_ft(0.0 if is_heel else dv_ft)
    if not len(sections_ft):
        return []
    moments_kipft = span.moments_kipft(sections_ft)
    shears_klf = np.where((moments_kipft >= 0) == positive_moment, np.abs(span.shears_klf(sections_ft)), 0.0)
    at = worst(shears_klf)
    if not shears_klf[at]:
        return []
    return [
        strip.shear_check(
            bars,
            vu_klf=shears_klf[at],
            mu_kipft=moments_kipft[at],
            short_span=span.shear_span_ft < _SHORT_SPAN_DEPTHS * dv_ft,
            location=span.loads.name(at[0]),
        )
    ]


def _plain_top_check(mu_kipft: float, h_in: float, fc_ksi: float) -> Check:
    """Checks the tension from a negative moment on one foot of a footing with no top bars."""
    return Check(
        name="Tension in a top face without bars",
        clause="LRFD 5.12.8.4",
        demand=6 * mu_kipft / h_in**2,
        capacity=_PLAIN_TENSION * sqrt(fc_ksi),
        unit="ksi",
        formula="6 Mu / h² ≤ 0.095 √f'c",
        working="6 × {} / ({})² ≤ 0.095 × √({})",
        terms=((mu_kipft, "kip-ft/ft"), (h_in, "in"), (fc_ksi, "ksi")),
        remedy="Give it top bars.",
        mode=ConcreteFailure.FLEXURE,
    )
