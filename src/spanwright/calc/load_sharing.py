"""Shares the deck, the barriers, the wearing surface and the sidewalks among the girders of each span."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from spanwright.calc.distribution import LoadedSection, lever_shares
from spanwright.calc.job import Job, design_lanes, design_lanes_without_sidewalks
from spanwright.calc.lrfd.distribution import WIDEST_SPACING_FT
from spanwright.calc.sidewalks import pedestrian_klf
from spanwright.design.fields import resolved
from spanwright.geometry.cross_section import DeckSection
from spanwright.geometry.frame import Array
from spanwright.geometry.framing import EIGHTH_POINTS, FramingPlan
from spanwright.geometry.girder_lines import GirderLine

_STRIP_MIDDLES = (np.arange(48) + 0.5) / 48  # of the strips into which a sidewalk's width is divided
_ALIKE_DIGITS = 6  # of a foot, to which two girders must agree to be designed as one


class SuperimposedLoads(NamedTuple):
    """The permanent loads that are added to the hardened deck, on one girder or on the whole width."""

    barriers_klf: float
    wearing_klf: float  # the future wearing surface
    sidewalks_klf: float  # with the plinths that raise their barriers


@dataclass(frozen=True, kw_only=True)
class GirderLoads:
    """What one girder of one span carries."""

    tributary_ft: float  # the width of deck on it, which is also its effective width. LRFD 4.6.2.6.1
    bays_ft: tuple[float, ...]  # the spacing to each neighbour: one for an exterior girder, otherwise two
    for_design: SuperimposedLoads  # never less than an equal share, so these may add up to more than the whole
    sidewalks_by_lever_klf: float  # these add up to the whole
    pedestrian_klf: float  # for design

    @property
    def half_bays_ft(self) -> float:
        """The width from the middle of one bay beside it to the middle of the other, without any overhang."""
        return sum(self.bays_ft) / 2

    def formed_ft(self, flange_ft: float) -> float:
        """The width of deck forms that it carries: half of each opening between top flanges of this width."""
        return sum(bay_ft - flange_ft for bay_ft in self.bays_ft) / 2


@dataclass(frozen=True, eq=False)
class LoadSharing:
    """The loads on each girder of a framing plan. A span of a tapered deck is loaded evenly, by its mean section.

    Barriers and the wearing surface are shared equally (LRFD 4.6.2.2.1). For design, a girder takes them by its
    tributary width where that gives it more. Sidewalks and pedestrians reach the girders by the lever rule.
    """

    job: Job
    plan: FramingPlan
    digits: int | None = None  # to which widths and offsets are rounded, so that like girders get identical figures

    def of(self, line: GirderLine) -> GirderLoads:
        """What one girder carries."""
        return self._girder_loads[line.span][line.index]

    def equal_fraction(self, span: int) -> float:
        """The fraction of the barriers and wearing surface that reaches the bearings of each girder."""
        return 1 / len(self.plan.lines[span])

    def design_fraction(self, span: int, tributary_ft: float) -> float:
        """The fraction of the barriers and wearing surface that a girder with this width of deck is designed for."""
        return max(self.equal_fraction(span), tributary_ft / self.section(span).width_ft)

    def reaction_kip(self, line: GirderLine, loaded_ft: float) -> tuple[float, float]:
        """The DC and DW that the superimposed loads put on a girder's bearing, where 1 klf puts `loaded_ft` on it.

        Unlike the loads for design, these add up to the weight of the whole width.
        """
        (barriers_klf, wearing_klf, _), count = self.whole_width(line.span), len(self.plan.lines[line.span])
        dc_kip = barriers_klf * loaded_ft / count + self.of(line).sidewalks_by_lever_klf * loaded_ft
        return dc_kip, wearing_klf * loaded_ft / count

    def section(self, span: int) -> DeckSection:
        """The mean cross section of a span."""
        cross_section, first = self.job.layout.cross_section, self.job.layout.cross_section.sections[0]
        if cross_section.is_prismatic:
            return first
        stations_ft = np.interp(EIGHTH_POINTS, (0, 1), self._limits_ft(span))
        boundaries_ft = cross_section.offsets(lambda section: section.boundaries_ft, stations_ft[:, None])
        return first.with_boundaries(np.trapezoid(boundaries_ft, EIGHTH_POINTS, axis=0))

    def lanes(self, span: int, *, over_sidewalks: bool = False) -> int:
        """The number of design lanes where a span is widest: between its curbs, or out to its barriers."""
        count = design_lanes_without_sidewalks if over_sidewalks else design_lanes
        return max(map(count, self.job.layout.cross_section.over(*self._limits_ft(span))))

    def whole_width(self, span: int) -> SuperimposedLoads:
        """The superimposed loads on the whole width of a span."""
        return self._whole_widths[span]

    def loaded_section(self, span: int, *, over_sidewalks: bool = False) -> LoadedSection:
        """The girders and the roadway of a span, for its distribution factors.

        Where the deck curves or tapers, each girder is at its mean offset, and each curb is as far outside its exterior
        girder as it ever is. `over_sidewalks` lets the traffic run out to the barriers.
        """
        section, overhangs_ft = self.section(span), self.plan.overhangs_ft(span)
        left_ft, right_ft = section.faces_ft if over_sidewalks else section.curbs_ft
        more_left_ft, more_right_ft = (overhangs_ft.max(axis=1, keepdims=True) - overhangs_ft).mean(axis=1).tolist()
        return LoadedSection(
            girders_ft=self._girders_ft(span),
            curbs_ft=(self._rounded(left_ft - more_left_ft), self._rounded(right_ft + more_right_ft)),
            lanes=self.lanes(span, over_sidewalks=over_sidewalks),
        )

    def like_girders(self, span: int) -> list[list[GirderLine]]:
        """The girders of a span in groups that carry the same dead and live load, in order of their first girders."""
        section, groups = self.loaded_section(span), dict[Hashable, list[GirderLine]]()
        for line in self.plan.lines[span]:
            loads = self.of(line)
            figures = [loads.tributary_ft, loads.pedestrian_klf, *loads.for_design, *sorted(loads.bays_ft)]
            if self.plan.is_exterior(line) or max(loads.bays_ft) > WIDEST_SPACING_FT:
                figures += _seen_from(section, line.index)  # its live load depends on where the trucks can stand
            groups.setdefault(tuple(np.round(figures, _ALIKE_DIGITS)), []).append(line)
        return list(groups.values())

    def _rounded(self, value: float) -> float:
        return float(value if self.digits is None else np.round(value, self.digits))

    def _limits_ft(self, span: int) -> tuple[float, float]:
        start, end = self.job.layout.supports[span : span + 2]
        return start.station_ft, end.station_ft

    def _girders_ft(self, span: int) -> tuple[float, ...]:
        return tuple(map(self._rounded, self.plan.mean_offsets_ft(span)))

    @cached_property
    def _whole_widths(self) -> list[SuperimposedLoads]:
        return [
            SuperimposedLoads(
                barriers_klf=section.barriers_klf,
                wearing_klf=resolved(self.job.design.criteria.wearing_surface_ksf) * section.roadway_ft,
                sidewalks_klf=float(sidewalk_shares_klf(self.job, section, [section.middle_ft])[0]),
            )
            for section in map(self.section, range(len(self.plan.lines)))
        ]

    @cached_property
    def _girder_loads(self) -> list[list[GirderLoads]]:
        return [self._share_out(span) if lines else [] for span, lines in enumerate(self.plan.lines)]

    def _share_out(self, span: int) -> list[GirderLoads]:
        section, lines, girders_ft = self.section(span), self.plan.lines[span], self._girders_ft(span)
        barriers_klf, wearing_klf, _ = self.whole_width(span)
        sidewalks_klf = sidewalk_shares_klf(self.job, section, girders_ft)
        pedestrians_klf = np.maximum(pedestrian_shares_klf(self.job, section, girders_ft), 0).sum(axis=0)
        widths_ft, found = map(self._rounded, self.plan.tributary_ft(span)), []

        def at_least_equal(shares_klf: Array, girder: int) -> float:
            return max(float(shares_klf[girder]), float(shares_klf.mean()))

        for line, width_ft in zip(lines, widths_ft, strict=True):
            fraction = self.design_fraction(span, width_ft)
            sidewalk_klf = at_least_equal(sidewalks_klf, line.index)
            loads = GirderLoads(
                tributary_ft=width_ft,
                bays_ft=tuple(self.plan.adjacent_bays_ft(line).tolist()),
                for_design=SuperimposedLoads(barriers_klf * fraction, wearing_klf * fraction, sidewalk_klf),
                sidewalks_by_lever_klf=float(sidewalks_klf[line.index]),
                pedestrian_klf=self._rounded(at_least_equal(pedestrians_klf, line.index)),
            )
            found.append(loads)
        return found


def _seen_from(section: LoadedSection, girder: int) -> list[float]:
    """The distances from a girder to the curbs and to every girder, the same for its mirror image."""
    distances_ft = np.subtract(
        [section.curbs_ft[0], *section.girders_ft, section.curbs_ft[1]], section.girders_ft[girder]
    )
    rightward, leftward = distances_ft.round(_ALIKE_DIGITS), -distances_ft[::-1].round(_ALIKE_DIGITS)
    return list(max(rightward.tolist(), leftward.tolist()))


def sidewalk_shares_klf(job: Job, section: DeckSection, girders_ft: Sequence[float]) -> Array:
    """The weight on each girder, by the lever rule, of the sidewalks and of the plinths that raise their barriers."""
    cross_section, girders, shares_klf = job.layout.cross_section, np.array(girders_ft), np.zeros(len(girders_ft))
    for walk in section.sidewalks:
        strips_ft = walk.offset(_STRIP_MIDDLES * walk.width_ft)
        strips_klf = job.concrete_kcf * walk.width_ft / len(strips_ft) * walk.height_ft(strips_ft)
        shares_klf += strips_klf @ lever_shares(girders, strips_ft)
        on_plinth, barrier = cross_section.barriers_on_plinths[walk.side], cross_section.barriers[walk.side]
        plinth_ft = np.array([(walk.back_ft + section.edges_ft[walk.side]) / 2])
        shares_klf += (on_plinth.weight_klf - barrier.weight_klf) * lever_shares(girders, plinth_ft)[0]
    return shares_klf


def pedestrian_shares_klf(job: Job, section: DeckSection, girders_ft: Sequence[float]) -> Array:
    """The pedestrian load on each girder by the lever rule, with a row for each sidewalk."""
    girders = np.array(girders_ft)
    rows = [
        pedestrian_klf(job, walk) * lever_shares(girders, walk.offset(_STRIP_MIDDLES * walk.width_ft)).mean(axis=0)
        for walk in section.sidewalks
    ]
    return np.array(rows).reshape(len(rows), len(girders))
