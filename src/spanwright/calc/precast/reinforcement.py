"""Finishes a group of girders with its stirrups and end bars, then checks and rates each distinct girder."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from spanwright.calc.analysis.effects import BARRIERS, DECK, GIRDER, WEARING_SURFACE
from spanwright.calc.lrfd.redundancy import system_factor
from spanwright.calc.precast.framing import PrecastFraming
from spanwright.calc.precast.girder_designer import MIDSPAN, GirderGroup, GirderWithCamber
from spanwright.calc.pretensioned.bar_places import bar_places
from spanwright.calc.pretensioned.camber import live_deflection, upward_camber
from spanwright.calc.pretensioned.ends import BottomBars, bearing_tie
from spanwright.calc.pretensioned.hauling import Hauling
from spanwright.calc.pretensioned.reserves import reserves
from spanwright.calc.pretensioned.service import ServiceStresses
from spanwright.calc.pretensioned.shear import Shear, shear_sections
from spanwright.calc.pretensioned.stirrups import StirrupLayout, design_stirrups
from spanwright.calc.pretensioned.strand_rules import concrete_checks, detailing_check, hold_down_kip
from spanwright.calc.pretensioned.top_steel import NegativeMoment, TopSteel
from spanwright.calc.pretensioned.trial import strand_checks
from spanwright.calc.pretensioned.web_stress import is_web_tension_limited, web_tension
from spanwright.calc.rating import Reserve
from spanwright.design.fields import Counted, resolved
from spanwright.design.superstructures.precast import GirderDesign
from spanwright.model.checks import Check
from spanwright.standards.bars import area_in2
from spanwright.units.rounding import round_up


@dataclass(frozen=True, eq=False, kw_only=True)
class CheckedGirder:
    """One distinct girder with its stirrups, checks and reserves. Its checks are not yet named for a member."""

    shear: Shear
    stirrups: StirrupLayout
    checks: tuple[Check, ...]
    values: Mapping[str, float | int | str]
    reserves: Sequence[Reserve]


def reinforce(
    framing: PrecastFraming, group: GirderGroup, top: TopSteel, hooks: int
) -> tuple[GirderDesign, dict[GirderWithCamber, CheckedGirder]]:
    """The group's design with its stirrups and bottom bars stated, and each distinct girder checked with them.

    `hooks` is the most bars of a positive moment connection that share the bottom flange.
    """
    design = group.design
    shears = {cambered: Shear(shear_sections(cambered.girder), top) for cambered in group.distinct_girders}
    stirrups = design_stirrups(list(shears.values()), design.stirrups, f"{group.key}.stirrups")
    layouts = {shear: StirrupLayout(stirrups, shear.member.length_ft) for shear in shears.values()}
    design = design.replace(stirrups=stirrups).with_defaults(
        confinement=framing.job.standard.spaced("girder.shear.confinement")
    )
    if design.bottom_bars is None:
        design = design.replace(bottom_bars=_bottom_bars(layouts, bar_places(framing.section) - hooks, design, hooks))
    bars, added = None, design.bottom_bars
    if isinstance(added, Counted):
        design = design.with_defaults(bottom_bar_length_ft=_bottom_length_ft(layouts, added, hooks))
        bars = BottomBars(added, resolved(design.bottom_bar_length_ft), hooks)
    return design, {
        cambered: _checked(framing, cambered, shear, layouts[shear], design, bars, hooks)
        for cambered, shear in shears.items()
    }


def _bottom_length_ft(layouts: Mapping[Shear, StirrupLayout], bars: Counted, hooks: int) -> float:
    """The length that develops bottom bars a foot past the critical section."""
    shear = next(iter(layouts))
    development_ft = BottomBars(bars, 0.0, hooks).development_in(shear.sections.girder) / 12
    return round_up(max(float(other.sections.from_end_ft[0]) for other in layouts) + development_ft + 1.0)


def _bottom_bars(
    layouts: Mapping[Shear, StirrupLayout], places: int, design: GirderDesign, hooks: int
) -> Counted | Literal["none"]:
    """The least bottom bars that complete the tie at the bearings, among so many free places."""

    def serves(bars: Counted | None) -> bool:
        length_ft = design.bottom_bar_length_ft or (_bottom_length_ft(layouts, bars, hooks) if bars else 0.0)
        for shear, layout in layouts.items():
            area, spacing = layout.at(shear.sections.from_end_ft)
            tie = bearing_tie(shear.strength, area / spacing, BottomBars(bars, length_ft, hooks) if bars else None)
            if tie and not tie.ok:
                return False
        return True

    if places < 2 or serves(None):
        return "none"
    choices = sorted((Counted(count=n, size=size) for n in range(2, places + 1, 2) for size in (4, 5, 6)), key=area_in2)
    return next((bars for bars in sorted(choices, key=lambda bars: bars.count > 6) if serves(bars)), choices[-1])


def _checked(
    framing: PrecastFraming,
    cambered: GirderWithCamber,
    shear: Shear,
    layout: StirrupLayout,
    design: GirderDesign,
    bars: BottomBars | None,
    hooks: int,
) -> CheckedGirder:
    """Every check of one girder, with the values that are reported of it and its reserves."""
    girder, member = cambered.girder, cambered.girder.member
    negative_moment = (
        NegativeMoment(member.loading_at(member.loads.x_ft), shear.negative_moment.steel)
        if shear.negative_moment
        else None
    )

    def all_checks() -> Iterator[Check]:
        yield from strand_checks(girder, resolved(design.top_bars), design.strands.hold_downs)
        yield from Hauling(girder, design.truck, resolved(design.bunk_point_ft)).checks(resolved(design.top_bars))
        if is_web_tension_limited(member):
            yield web_tension(shear)
        yield ServiceStresses(girder.sections).jacking_stress()
        yield from layout.checks(shear, resolved(design.confinement), bars)
        yield from negative_moment.checks() if negative_moment else ()
        if member.rules.has("limits.live_deflection"):
            yield live_deflection(member)
        if member.rules.flag("limits.upward_camber"):
            yield upward_camber(member.rules, cambered.camber, float(cambered.deflections_in[MIDSPAN]))
        yield from concrete_checks(girder)
        if count := hooks + (bars.bars.count if bars else 0):
            places, remedy = bar_places(member.section), "Use fewer, larger bars."
            yield detailing_check(
                "Bars in the bottom flange",
                "LRFD 5.10.3.1.2",
                count,
                places,
                "",
                "bars <= places among the strands",
                remedy,
            )

    area, spacing = layout.at(shear.sections.from_end_ft)
    system = system_factor(
        girders=len(framing.lines[design.span - 1]), spacing_ft=float(framing.plan.bays_ft(design.span - 1).min())
    )
    return CheckedGirder(
        shear=shear,
        stirrups=layout,
        checks=tuple(check.reported("") for check in all_checks()),
        values=_values(cambered, shear),
        reserves=reserves(shear, area / spacing, negative_moment, system),
    )


def _values(cambered: GirderWithCamber, shear: Shear) -> dict[str, float | int | str]:
    """The values that are reported of a girder.

    Forces and stresses are at midspan, except `vu_kip`, which is the greatest at a critical section.
    """
    girder, member, sections = cambered.girder, cambered.girder.member, cambered.girder.sections
    pattern, factors, middle = girder.pattern, member.distribution_factors[0], sections.index_of(0.5)
    measures = {
        "span_ft": member.span_ft,
        "fc_ksi": member.fc_ksi,
        "fci_ksi": girder.fci_ksi,
        "df_moment": factors.moment,
        "df_shear": factors.shear,
        "df_moment_one_lane": factors.moment_one_lane,
        "df_shear_one_lane": factors.shear_one_lane,
        "skew_factor_moment": factors.skew_moment,
        "skew_factor_shear": factors.skew_shear,
        "composite_area_in2": member.composite.area_in2,
        "composite_centroid_in": member.composite.centroid_in,
        "composite_inertia_in4": member.composite.inertia_in4,
        "moment_girder_kipft": sections.effects.moment.permanent[GIRDER][middle],
        "moment_deck_kipft": sections.effects.moment.permanent[DECK][middle],
        "moment_barrier_kipft": sections.effects.moment.permanent[BARRIERS][middle],
        "moment_wearing_kipft": sections.effects.moment.permanent[WEARING_SURFACE][middle],
        "moment_hl93_lane_kipft": sections.effects.moment.lane.hl93[0, middle],
        "loss_elastic_ksi": girder.elastic_ksi,
        "loss_long_term_ksi": girder.long_term_ksi,
        "stress_service3_bottom_ksi": ServiceStresses(sections).service3_ksi[middle],
        "mu_kipft": sections.effects.moment.strength[0, middle],
        "phi_mn_kipft": sections.flexure.mr_kipft[middle],
        "vu_kip": shear.strength.vu_kip.max(),
        "principal_tension_ksi": web_tension(shear).along.demand.max(),
        "hold_down_kip": hold_down_kip(girder),
        "camber_release_in": cambered.camber.release_in,
        "camber_erection_in": cambered.camber.erection_in,
        "camber_residual_in": cambered.residual_in,
    }
    counts = {
        "strands": len(pattern.strands),
        "harped_strands": sum(strand.height_in != strand.end_height_in for strand in pattern.strands),
        "debonded_strands": len(pattern.debonded_ft),
        "temporary_strands": len(girder.temporary),
    }
    return {"section": member.section.name, **counts, **{name: float(value) for name, value in measures.items()}}
