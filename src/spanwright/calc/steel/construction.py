"""The proportions of the plates, and one girder while it is bare, while its deck is cast, and in wind."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import product

import numpy as np

from spanwright.calc.analysis.effects import GIRDER
from spanwright.calc.checks import governing
from spanwright.calc.lrfd import steel
from spanwright.calc.lrfd.load_factors import (
    CONSTRUCTION_OF_STEEL,
    CONSTRUCTION_STRENGTH_I,
    PERMANENT_FACTORS,
    STRENGTH_III,
    Load,
)
from spanwright.calc.lrfd.steel_stability import panel_moment_kipft
from spanwright.calc.section import Values
from spanwright.calc.steel.analysis import SteelAnalysis, casting_factored
from spanwright.calc.steel.framing import SteelFraming
from spanwright.calc.steel.girder import PlateCheck, PlateGirder, StaggerFactors
from spanwright.calc.steel.stability import bare_spans
from spanwright.calc.steel.wind import pressures, sway
from spanwright.design.fields import resolved
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check
from spanwright.model.superstructures.steel_plates import SIDES
from spanwright.units.rounding import round_up

_HOLD_DOWN_STEP_KIP = 5.0  # to which the force is stated on the plans


def proportions(girder: PlateGirder) -> Iterator[PlateCheck]:
    """The checks of the proportions of the web and the flanges. LRFD 6.10.2."""
    plates, framing, standard = girder.plates, girder.framing, girder.framing.standard

    def size_check(
        name: str, clause: str, minimum: Values, maximum: Values, formula: str, remedy: str, unit: str = "in"
    ) -> Check:
        return governing(
            name=name,
            clause=clause,
            locations=girder.at,
            demand=minimum,
            capacity=maximum,
            unit=unit,
            formula=formula,
            working="{:.3f} ≤ {:.3f}",
            terms=(minimum, maximum),
            remedy=remedy,
            detailing=True,
        )

    def owners(name: str) -> tuple[float, str]:
        return standard.quantity(f"steel.plates.{name}", "in"), standard.source(f"steel.plates.{name}")

    minimum, source = owners("least_web")
    needed, clause = max(minimum, plates.depth_in / steel.MAX_WEB_SLENDERNESS), f"LRFD 6.10.2.1.1; {source}"
    yield PlateCheck(
        "web", size_check("Web thickness", clause, needed, plates.web_in, "max(D/150, least) ≤ tw", "Thicken the web.")
    )
    minimum, source = owners("least_flange")
    inertias = {side: plates.flange(side)[1] * plates.flange(side)[0] ** 3 for side in SIDES}
    for side, other in (SIDES, SIDES[::-1]):
        (b, t), name, clause = plates.flange(side), f"{side.title()} flange", f"LRFD 6.10.2.2; {source}"
        thicken, widen = f"Thicken the {side} flange.", f"Widen the {side} flange."
        thinnest = np.maximum(
            np.maximum(b / steel.MAX_FLANGE_SLENDERNESS, steel.MIN_FLANGE_PER_WEB * plates.web_in), minimum
        )
        yield PlateCheck(
            side, size_check(f"{name} thickness", clause, thinnest, t, "max(bf/24, 1.1 tw, least) ≤ tf", thicken)
        )
        narrowest = max(plates.depth_in / steel.MAX_DEPTH_PER_FLANGE_WIDTH, framing.min_width_in(side))
        yield PlateCheck(
            side, size_check(f"{name} width", clause, narrowest, b, "max(D/6, least) ≤ bf", widen), wider=True
        )
        ratio, formula = inertias[other] / inertias[side], f"Iy of the {other} flange/Iy of the {side} ≤ 10"
        yield PlateCheck(
            side,
            size_check(f"{name} stiffness", "LRFD 6.10.2.2", ratio, steel.MAX_FLANGE_INERTIA_RATIO, formula, widen, ""),
            wider=True,
        )


def _bracket_load(framing: SteelFraming, per_klf: Values, per_kip: Values) -> Array:
    """The factored effect of overhang brackets as deep as the web, from that of 1 klf and of 1 kip. LRFD C6.10.3.4."""
    standard, overhang = framing.standard, max(framing.overhangs_ft)
    deck_ksf = resolved(framing.spec.deck.thickness_in) / 12 * framing.job.concrete_kcf
    construction = per_klf * overhang / 2 * standard.quantity("steel.analysis.construction_load", "ksf")
    construction += per_kip * standard.quantity("steel.analysis.screed_load", "kip")
    return 12 * overhang / framing.depth_in * casting_factored(per_klf * overhang / 2 * deck_ksf, construction)


def bracket_kip(framing: SteelFraming, length_ft: float) -> float:
    """The factored force on each flange from the overhang brackets of this length of an exterior girder."""
    return float(_bracket_load(framing, length_ft, 1.0))


def _panel_ksi(girder: PlateGirder, side: str, ksf: float) -> Array:
    """The lateral bending stress in a windward flange between cross frames."""
    plates, exposed = girder.plates, girder.framing.is_exterior(girder.index)
    moment = panel_moment_kipft(w_klf=exposed * ksf * plates.height_in / 24, lb_ft=girder.unbraced_ft)
    return np.asarray(6 * moment * plates.flange(side)[0] / plates.lateral_inertia_in4(side))


def _sway_ksi(girder: PlateGirder, side: str, ksf: float) -> Array:
    """The lateral bending stress in a flange from support to support. LRFD C4.6.2.7.1.

    A flange takes half of the moment, or its share by stiffness if that is more.
    """
    plates, moment = girder.plates, ksf * sway(girder.continuous_girder).moment_kipft(girder.analysis.sections)
    of_flange, both = plates.lateral_inertia_in4(side), sum(map(plates.lateral_inertia_in4, SIDES))
    return np.asarray(6 * moment * plates.flange(side)[0] / np.minimum(2 * of_flange, both))


def casting(girder: PlateGirder) -> Iterator[PlateCheck]:
    """The checks under the wet deck, with the overhang brackets and the wind of an active work zone. LRFD 6.10.3.2."""
    framing, plates, lb, ksf = girder.framing, girder.plates, girder.unbraced_ft, pressures(girder.framing).working
    bracket = _bracket_load(framing, lb**2 / 12, lb / 8) * framing.is_exterior(girder.index)
    growth = np.array([span.sway_amplification for span in bare_spans(girder.continuous_girder, girder.analysis)])
    for side, sign in zip(SIDES, (1, -1), strict=True):
        (b, t), moments = plates.flange(side), girder.casting_moment_kipft[::sign]
        wind = _panel_ksi(girder, side, ksf) + growth[girder.analysis.sections.span] * _sway_ksi(girder, side, ksf)
        lateral = (
            12 * 6 * bracket / (t * b**2) + girder.stagger_ksi(sign, StaggerFactors(CONSTRUCTION_OF_STEEL.dead)) + wind
        )
        yield from _flange_checks(girder, "Deck casting", side, moments, lateral)
        if side == "top" or girder.is_continuous:
            fbu = plates.properties.bending_ksi(moments[0], plates.face_in(side))
            dc = plates.compressed_web_in(side, plates.properties.centroid_in)
            fcrw = steel.bend_buckling_ksi(tw_in=plates.web_in, dc_in=dc, fy_ksi=framing.fy_ksi)
            yield PlateCheck(
                side,
                governing(
                    name=f"Deck casting, web bend-buckling by the {side} flange",
                    clause="LRFD 6.10.3.2.1",
                    locations=girder.at,
                    unit="ksi",
                    demand=fbu,
                    capacity=fcrw,
                    formula="fbu ≤ Fcrw",
                    working="{:.1f} ≤ {:.1f}, with Dc = {:.1f} in",
                    terms=(fbu, fcrw, dc),
                    remedy=f"Thicken the web, or enlarge the {side} flange.",
                ),
            )


def erected(girder: PlateGirder) -> Iterator[PlateCheck]:
    """The checks of the bare steel in the wind of an inactive work zone, in Strength III. LRFD 3.4.2.1, 4.6.2.7.3.

    An exterior girder takes the most wind, and all have the same plates and weight, so it alone is checked.
    """
    ksf, moments = (
        pressures(girder.framing).idle,
        CONSTRUCTION_STRENGTH_I.dead * np.array([girder.moment.permanent[GIRDER]] * 2),
    )
    for side in SIDES if girder.framing.is_exterior(girder.index) else ():
        lateral = _panel_ksi(girder, side, ksf) + _sway_ksi(girder, side, ksf)
        yield from _flange_checks(girder, "Wind on the bare steel", side, moments, lateral)


def _flange_checks(
    girder: PlateGirder, stage: str, side: str, moments: Array, first_ksi: Array
) -> Iterator[PlateCheck]:
    """The checks of one flange of the bare steel: yielding, lateral bending and buckling.

    `moments` compress the flange the most, and then pull it the most. `first_ksi` is fl before amplification.
    """
    plates, fy, name = girder.plates, girder.framing.fy_ksi, f"{stage}, {side} flange"
    check = partial(governing, locations=girder.at, unit="ksi", remedy=f"Widen the {side} flange, or add cross frames.")
    fbu, pulled = plates.properties.bending_ksi(moments, plates.face_in(side))
    buckling = girder.buckling(side, fbu, plates.properties.centroid_in, shedding=False)
    fl = first_ksi * steel.amplification(fbu_ksi=fbu, fcr_ksi=buckling.fcr_ksi)
    tip = np.maximum(fbu + fl, first_ksi - pulled)
    yield PlateCheck(
        side,
        check(
            name=f"{name} yielding",
            clause="LRFD 6.10.3.2",
            demand=tip,
            capacity=fy,
            formula="fbu + fl ≤ Fy",
            working="{:.1f} ≤ {:g}",
            terms=(tip, fy),
        ),
        wider=True,
    )
    yield PlateCheck(
        side,
        check(
            name=f"{name} lateral bending",
            clause="LRFD 6.10.1.6",
            demand=fl,
            capacity=steel.MAX_LATERAL_BENDING * fy,
            formula="fl ≤ 0.6 Fy",
            working="{:.1f} ≤ 0.6 × {:g}",
            terms=(fl, fy),
        ),
        wider=True,
    )
    if side == "top" or girder.is_continuous:
        yield PlateCheck(
            side,
            check(
                name=f"{name} buckling",
                clause="LRFD 6.10.3.2.1",
                demand=(fbu + fl / 3) * (fbu > 0),
                capacity=buckling.fnc_ksi,
                formula="fbu + fl/3 ≤ Fnc",
                working="{:.1f} + {:.1f}/3 ≤ {:.1f}, with Lb = {:.1f} ft, Cb = {:.2f}",
                terms=(fbu, fl, buckling.fnc_ksi, girder.unbraced_ft, buckling.cb),
            ),
            wider=True,
        )


def finished_in_wind(girder: PlateGirder) -> Iterator[PlateCheck]:
    """The check of the bottom flange of an exterior girder under the hardened deck, in Strength III. LRFD 4.6.2.7.1."""
    if girder.framing.is_exterior(girder.index):
        fl, fy = _panel_ksi(girder, "bottom", pressures(girder.framing).finished), girder.framing.fy_ksi
        fl += girder.stagger_ksi(1, StaggerFactors.of(STRENGTH_III))
        yield PlateCheck(
            "bottom",
            governing(
                name="Wind on the finished girder, bottom flange lateral bending",
                clause="LRFD 4.6.2.7.1, 6.10.1.6",
                locations=girder.at,
                unit="ksi",
                demand=fl,
                capacity=steel.MAX_LATERAL_BENDING * fy,
                formula="fl ≤ 0.6 Fy, with Mw = W Lb²/10",
                working="{:.1f} ≤ 0.6 × {:g}",
                terms=(fl, fy),
                remedy="Widen the bottom flange, or add cross frames.",
            ),
            wider=True,
        )


def _uplifts_kip(analysis: SteelAnalysis) -> Iterator[tuple[float, str]]:
    """The factored uplift of a girder at each end of a continuous unit, with the support's name.

    The end spans are cast first, in any order.
    """
    continuous_girder, (maximum, minimum) = analysis.continuous_girder, PERMANENT_FACTORS[Load.DC]
    each = np.array([analysis.bare_beam.under(row).reactions_kip for row in np.eye(len(continuous_girder.spans))])
    for end, girder in product((0, -1), continuous_girder.framing.like_girders):
        per_klf, concrete = each[:, end], analysis.concrete_klf(girder)
        lifts = casting_factored(concrete, analysis.construction_klf(girder)) * np.maximum(-per_klf, 0)
        of_steel = analysis.steel_klf * per_klf
        held = float(np.minimum(minimum * of_steel, maximum * of_steel).sum())
        uplift = max(lifts[-1 - end], lifts.sum() - minimum * concrete[end] * per_klf[end]) - held
        yield float(uplift), continuous_girder.framing.job.layout.supports[continuous_girder.unit[end]].name


def hold_down(framing: SteelFraming, analyses: Sequence[SteelAnalysis]) -> tuple[float, list[Check]]:
    """The force that holds each girder end down while the deck is cast, and its check. LRFD 6.10.3.1."""
    uplifts = [
        uplift_at
        for analysis in analyses
        if len(analysis.continuous_girder.spans) > 1
        for uplift_at in _uplifts_kip(analysis)
    ]
    uplift, support = max(uplifts, default=(0.0, ""))
    given = framing.spec.hold_down_kip
    force = round_up(max(uplift, 0.0), _HOLD_DOWN_STEP_KIP) if given is None else given
    check = Check(
        member="girder ends",
        name="Uplift during deck casting",
        clause="LRFD 6.10.3.1, 3.4.2.1",
        location=support,
        demand=max(uplift, 0.0),
        capacity=force,
        unit="kip",
        detailing=True,
        formula="factored lift from other spans - 0.9 DC in place ≤ hold-down",
        working=f"{uplift:.1f} ≤ {force:g}",
        remedy="State a greater hold_down, or leave it out.",
    )
    return force, [check] if uplifts else []
