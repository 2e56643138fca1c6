"""How the head of a pile or shaft is held in a cap or footing, in bending and in tension. LRFD 10.7.1.2."""

from dataclasses import replace
from enum import auto
from math import ceil, pi

import numpy as np

from spanwright.calc.checks import at_least
from spanwright.calc.concrete.columns import ColumnDemands
from spanwright.calc.foundations.piles.arrangement import ArrayPair, PileArrangement
from spanwright.calc.foundations.piles.pile import USUAL_ANCHOR_SIZE
from spanwright.calc.foundations.piles.strength import prestressed_curve, square_check
from spanwright.calc.lrfd import foundations
from spanwright.calc.lrfd.reinforced import PHI_BEARING, PHI_EXTREME
from spanwright.calc.lrfd.strut_and_tie import PHI_TIE, tie_resistance_kip
from spanwright.calc.search import choices, first_passing, worst
from spanwright.design.fields import Counted, resolved
from spanwright.design.supports.deep_foundations import Piles
from spanwright.model.checks import Check, FailureMode
from spanwright.model.supports.pile_data import HeadBars
from spanwright.standards.bars import BARS, area_in2
from spanwright.units.rounding import round_down, round_up

_STRAND_DEVELOPMENT_IN = 48.0  # the embedment that develops a prestressed pile in bending. FDOT SDG 3.5.1.C
# The anchors that the design tries and their places, by usual practice.
_ANCHORS = [
    Counted.model_construct(count=count, size=size)
    for count, size in ((4, USUAL_ANCHOR_SIZE), (4, 6), (4, 7), (4, 8), (8, 7), (8, 8), (8, 9))
]
_WELD_DIAMETERS = 6.0  # of flare-bevel weld on both sides of a bar, which develops 1.25 fy with a third to spare
_FROM_FLANGE_TIP_IN = 1.5
_INSIDE_SHELL_IN = 2.0  # from the shell of a pipe to an anchor's centre
_INSIDE_SPIRAL_IN = 2.5  # from the spiral of a prestressed pile to an anchor's centre
_DEEPER = "Embed the piles deeper, or use more of them."


class PileFailure(FailureMode):
    """The failures of piles that a design search tells from the rest."""

    HEAD_BENDING = auto()  # which a deeper embedment mends


def head_bending_checks(
    piles: PileArrangement, at_head: ColumnDemands, shears_kip: ArrayPair, *, extreme: bool
) -> list[Check]:
    """Checks the head of a driven pile that has a moment, which it passes by bearing on its embedded length.

    The strands of a prestressed pile are only partly developed there, so its section is checked too.
    """
    pile, embedment_in = piles.pile, piles.embedment_in
    if not (at_head.mx_kipft.any() or at_head.my_kipft.any()):
        return []
    x_kipft, y_kipft = (
        foundations.embedment_demand_kipft(mu_kipft=moment, vu_kip=shear, embedment_in=embedment_in)
        for moment, shear in zip((at_head.mx_kipft, at_head.my_kipft), shears_kip, strict=True)
    )
    demands_kipft, width_in, fc = np.hypot(x_kipft, y_kipft), 24 * min(pile.half_ft), pile.site.basis.fc_ksi
    at, phi = worst(demands_kipft), PHI_EXTREME if extreme else PHI_BEARING
    bearing = Check(
        name="Head in bending",
        clause="LRFD 10.7.1.2, 5.6.5",
        location=at_head.where(*at),
        demand=demands_kipft[at],
        capacity=foundations.embedded_moment_kipft(fc_ksi=fc, width_in=width_in, embedment_in=embedment_in, phi=phi),
        unit="kip-ft",
        formula="Mu + 0.78 Vu L, both ways together, ≤ φ 0.85 f'c b L² / 3.6",
        working="√(({})² + ({})²) ≤ {} × 0.85 × {} × {} × ({})² / 3.6",
        terms=(
            (x_kipft[at], "kip-ft"),
            (y_kipft[at], "kip-ft"),
            (phi, ""),
            (fc, "ksi"),
            (width_in, "in"),
            (embedment_in, "in"),
        ),
        remedy=_DEEPER,
        mode=PileFailure.HEAD_BENDING,
    )
    if not pile.properties.is_concrete:
        return [bearing]
    curve = prestressed_curve(pile.site, pile.properties, min(1.0, embedment_in / _STRAND_DEVELOPMENT_IN))
    in_compression = replace(at_head, p_kip=np.maximum(at_head.p_kip, 0.0))  # anchors take any tension
    strands = square_check(pile.properties, curve.nominal if extreme else curve, in_compression, _DEEPER)
    return [
        bearing,
        strands.amended(name="Strands at the head", clause="LRFD 5.9.4.3.2, 5.6.4.5", mode=PileFailure.HEAD_BENDING),
    ]


def _max_rise_in(piles: PileArrangement) -> float:
    """How far bars can rise from a head into the concrete over it."""
    return max(0.0, piles.pile.over_head_in(resolved(piles.depth_ft), piles.embedment_in))


def _tension_check(piles: PileArrangement, head: HeadBars, uplift_kip: float) -> Check:
    """Checks the bars of a head under uplift. Those short of their development length carry their part of it."""
    fy, as_in2 = piles.pile.site.basis.fy_ksi, area_in2(head.bars)
    developed = min(1.0, head.rise_in / piles.pile.hook_development_in(head.bars.size)) if head.hooked else 1.0
    return Check(
        name="Head in tension",
        clause="LRFD 10.7.1.2, 5.10.8.2.4",
        demand=uplift_kip,
        capacity=tie_resistance_kip(as_in2=as_in2, fy_ksi=fy) * developed,
        unit="kip",
        formula="Tu ≤ φ As fy × (length in the concrete / ldh, up to 1)",
        working=f"{{}} ≤ {PHI_TIE} × {{}} × {{}} × {{}}",
        terms=((uplift_kip, "kip"), (as_in2, "in2"), (fy, "ksi"), (developed, "")),
        remedy="Use more anchor bars, or deeper concrete over the piles.",
    )


def _extended_cage(piles: PileArrangement, bars: Counted) -> HeadBars:
    """The bars of a cage where they leave the head: straight if they can develop, or else hooked under the top bars."""
    straight_in, max_in = round_up(piles.pile.site.basis.bars("buried").development_in(bars.size)), _max_rise_in(piles)
    return HeadBars(bars=bars, rise_in=min(straight_in, max_in), hooked=straight_in > max_in)


def _welded_anchors(piles: PileArrangement, bars: Counted) -> HeadBars:
    """Anchors that are welded to the outsides of the flanges of an H-pile."""
    section, db_in = piles.pile.section, BARS[bars.size].diameter_in
    x_in, y_in = section.width_in / 2 - _FROM_FLANGE_TIP_IN, (section.depth_in + db_in) / 2
    on_flanges = ((y_in, ceil(bars.count / 2)), (-y_in, bars.count // 2))
    return HeadBars(
        bars=bars,
        rise_in=_max_rise_in(piles),
        hooked=True,
        depth_in=round_up(_WELD_DIAMETERS * db_in),
        places_in=tuple((x, y) for y, count in on_flanges for x in np.linspace(-x_in, x_in, count).tolist()),
    )


def _embedded_anchors(piles: PileArrangement, bars: Counted, uplift_kip: float) -> HeadBars:
    """A ring of anchors that are cast into the fill of a pipe, or grouted into a prestressed pile."""
    section, site, properties = piles.pile.section, piles.pile.site, piles.pile.properties
    rules = replace(site.basis.bars("buried"), fc_ksi=properties.fill_ksi or properties.strength_ksi)
    concrete_in = section.width_in - 2 * section.wall_in
    if section.wall_in:  # the bond of the fill must pass the uplift to the shell
        inset_in, length_in = _INSIDE_SHELL_IN, rules.development_in
        bonded_in = uplift_kip / (site.standard.quantity("piles.fill_bond", "ksi") * pi * concrete_in)
    else:  # they lap the strands
        inset_in, length_in = site.standard.quantity("piles.precast_cover", "in") + _INSIDE_SPIRAL_IN, rules.lap_in
        bonded_in = 0.0
    radius_in = round_down(concrete_in / 2 - inset_in, 0.25)
    spacing_in = 2 * radius_in * float(np.sin(pi / max(2, bars.count)))
    developed_in = length_in(bars.size, cover_in=inset_in - BARS[bars.size].diameter_in / 2, spacing_in=spacing_in)
    angles = (np.arange(bars.count) + 0.5) * 2 * pi / bars.count
    return HeadBars(
        bars=bars,
        rise_in=_max_rise_in(piles),
        hooked=True,
        depth_in=round_up(max(developed_in, bonded_in), 6),
        places_in=tuple(zip((radius_in * np.cos(angles)).tolist(), (radius_in * np.sin(angles)).tolist(), strict=True)),
    )


def design_head(piles: PileArrangement, cage: Counted | None, uplift_kip: float) -> tuple[HeadBars | None, list[Check]]:
    """The bars that run from a head into the concrete, with their checks: its cage, or anchors for uplift, or none."""
    pile, spec = piles.pile, piles.pile.spec
    if piles.under_columns:
        return None, []
    if cage:
        head = _extended_cage(piles, cage)
        checks = [_tension_check(piles, head, uplift_kip)] if uplift_kip else []
        if not pile.is_driven:
            name, remedy = "Anchorage of the bars", "Use smaller bars, or deeper concrete over the shafts."
            hook_in = pile.hook_development_in(cage.size)
            checks.append(at_least(name, "LRFD 5.10.8.2.4", _max_rise_in(piles), hook_in, "in", remedy))
        return head, checks
    assert isinstance(spec, Piles)  # a shaft always has a cage
    if not (spec.anchors or (uplift_kip and spec.uplift_resistance_kip)):
        return None, []
    if pile.section.shape == "H":
        options = (_welded_anchors(piles, bars) for bars in choices(spec.anchors, _ANCHORS))
        available_in, remedy = piles.embedment_in, "Embed the piles deeper."
    else:
        options = (_embedded_anchors(piles, bars, uplift_kip) for bars in choices(spec.anchors, _ANCHORS))
        available_in, remedy = 12 * spec.length_ft / 2, "Use more piles: an anchor may run down only half of one."

    def checks_of(head: HeadBars) -> list[Check]:
        return [
            _tension_check(piles, head, uplift_kip),
            at_least("Length of the anchors on the pile", "LRFD 10.7.1.2", available_in, head.depth_in, "in", remedy),
        ]

    return first_passing(options, checks_of)
