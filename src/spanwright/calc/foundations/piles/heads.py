"""How the head of a pile or shaft is held in a cap or footing, in bending and in tension. LRFD 10.7.1.2."""

from dataclasses import replace
from enum import auto
from math import ceil, pi

import numpy as np

from spanwright.calc.checks import at_least
from spanwright.calc.concrete.columns import ColumnDemands
from spanwright.calc.foundations.piles import strength as pile_strength
from spanwright.calc.foundations.piles.arrangement import PileArrangement
from spanwright.calc.foundations.piles.pile import USUAL_ANCHOR
from spanwright.calc.lrfd import foundations
from spanwright.calc.lrfd.reinforced import PHI_EXTREME
from spanwright.calc.search import choices, first_passing, worst
from spanwright.design.fields import Counted, resolved
from spanwright.design.supports.deep_foundations import Piles
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check, FailureMode
from spanwright.model.supports.pile_data import HeadBars
from spanwright.standards.bars import BARS, area_in2
from spanwright.units.rounding import round_down, round_up

_NAMES = ("Head in bending", "Strands at the head")  # the checks that a deeper embedment mends
_PHI_TENSION = 0.9  # LRFD 5.5.4.2
_ANCHORS = [
    Counted.model_construct(count=count, size=size)
    for count, size in (
        (4, USUAL_ANCHOR),
        (4, 6),
        (4, 7),
        (4, 8),
        (8, 7),
        (8, 8),
        (8, 9),
    )
]
_WELD_DIAMETERS = 6.0  # of flare-bevel weld on both sides of a bar, which develops 1.25 fy with a third to spare
_FROM_TIP_IN = 1.5  # from the tip of a flange to an anchor
_IN_PIPE_IN = 2.0  # from the shell to an anchor's centre
_INSIDE_STRANDS_IN = 2.5  # from the spiral of a prestressed pile to an anchor's centre
_STRAND_ANCHORAGE_IN = 48.0  # the embedment that develops a prestressed pile in bending. FDOT SDG 3.5.1.C
_MORE = "Use more piles: an anchor may run down only half of one."
_DEEPER = "Embed the piles deeper, or use more of them."


class PileFailure(FailureMode):
    """What a search for piles reacts to."""

    HEAD_BENDING = auto()


def bending_checks(
    placed: PileArrangement, head: ColumnDemands, shears_kip: tuple[Array, Array], *, extreme: bool = False
) -> list[Check]:
    """A driven pile passes its moment by bearing on the sides of its embedded length."""
    pile, embedment = placed.pile, placed.embedment_in
    if pile.table_name == "shafts" or not (head.mx_kipft.any() or head.my_kipft.any()):
        return []
    along, across = (
        foundations.embedment_demand_kipft(mu_kipft=moment, vu_kip=shear, embedment_in=embedment)
        for moment, shear in zip((head.mx_kipft, head.my_kipft), shears_kip, strict=True)
    )
    demand, width, fc = np.hypot(along, across), 24 * min(pile.half_ft), pile.site.basis.fc_ksi
    at, phi = worst(demand), PHI_EXTREME if extreme else foundations.PHI_EMBEDDED
    resistance = foundations.embedded_moment_kipft(fc_ksi=fc, width_in=width, embedment_in=embedment, phi=phi)
    checks = [
        Check(
            name=_NAMES[0],
            mode=PileFailure.HEAD_BENDING,
            clause="LRFD 10.7.1.2, 5.6.5",
            demand=demand[at],
            capacity=resistance,
            unit="kip-ft",
            formula="Mu + 0.78 Vu L, both ways together, ≤ φ 0.85 f'c b L² / 3.6",
            working="√(({})² + ({})²) ≤ {} × 0.85 × {} × {} × ({})² / 3.6",
            terms=(
                (along[at], "kip-ft"),
                (across[at], "kip-ft"),
                (phi, ""),
                (fc, "ksi"),
                (width, "in"),
                (embedment, "in"),
            ),
            remedy=_DEEPER,
            location=head.where(*at),
        )
    ]
    if pile.properties.is_concrete:
        curve = pile_strength.prestressed_curve(pile.site, pile.properties, min(1.0, embedment / _STRAND_ANCHORAGE_IN))
        pressed = replace(head, p_kip=np.maximum(head.p_kip, 0.0))  # anchors take any tension
        checks.append(
            pile_strength.square_check(pile.properties, curve.nominal if extreme else curve, pressed, _DEEPER).amended(
                name=_NAMES[1], mode=PileFailure.HEAD_BENDING, clause="LRFD 5.9.4.3.2, 5.6.4.5"
            )
        )
    return checks


def _room_in(placed: PileArrangement) -> float:
    return max(0.0, placed.pile.over_head_in(resolved(placed.depth_ft), placed.embedment_in))


def _tension_check(placed: PileArrangement, head: HeadBars, uplift_kip: float) -> Check:
    """Bars that are short of their development length carry their part of it."""
    fy, area = placed.pile.site.basis.fy_ksi, area_in2(head.bars)
    anchored = min(1.0, head.rise_in / placed.pile.hook_in(head.bars.size)) if head.hooked else 1.0
    return Check(
        name="Head in tension",
        clause="LRFD 10.7.1.2, 5.10.8.2.4",
        demand=uplift_kip,
        capacity=_PHI_TENSION * area * fy * anchored,
        unit="kip",
        formula="Tu ≤ φ As fy × (length in the concrete / ldh, up to 1)",
        working="{} ≤ 0.9 × {} × {} × {}",
        terms=((uplift_kip, "kip"), (area, "in2"), (fy, "ksi"), (anchored, "")),
        remedy="Use more anchor bars, or deeper concrete over the piles.",
    )


def _cage_head(placed: PileArrangement, bars: Counted) -> HeadBars:
    """Straight where there is room to develop them, and else hooked under the top bars."""
    straight, room = round_up(placed.pile.site.basis.bars("buried").development_in(bars.size)), _room_in(placed)
    return HeadBars(bars=bars, rise_in=min(straight, room), hooked=straight > room)


def _ring_in(count: int, radius_in: float) -> tuple[tuple[float, float], ...]:
    angles = (np.arange(count) + 0.5) * 2 * pi / count
    return tuple(zip((radius_in * np.cos(angles)).tolist(), (radius_in * np.sin(angles)).tolist(), strict=True))


def _anchors(placed: PileArrangement, bars: Counted, uplift_kip: float) -> HeadBars:
    """Welded to an H-pile, cast into a pipe, or grouted into a prestressed pile; and hooked under the top bars."""
    pile, bar = placed.pile, BARS[bars.size]
    section, site = pile.section, pile.site
    if section.shape == "H":
        depth, y = round_up(_WELD_DIAMETERS * bar.diameter_in), (section.depth_in + bar.diameter_in) / 2
        sides = ((1, ceil(bars.count / 2)), (-1, bars.count // 2))
        reach = section.width_in / 2 - _FROM_TIP_IN
        places = tuple((x, side * y) for side, count in sides for x in np.linspace(-reach, reach, count).tolist())
    else:
        concrete = replace(site.basis.bars("buried"), fc_ksi=pile.properties.fill_ksi or pile.properties.strength_ksi)
        inside = section.width_in - 2 * section.wall_in
        if section.wall_in:
            inset = _IN_PIPE_IN
            bonded = uplift_kip / (site.standard.quantity("piles.fill_bond", "ksi") * pi * inside)
        else:
            inset, bonded = site.standard.quantity("piles.precast_cover", "in") + _INSIDE_STRANDS_IN, 0.0
        radius = round_down(inside / 2 - inset, 0.25)
        apart = 2 * radius * float(np.sin(pi / max(2, bars.count)))
        # In a prestressed pile they lap its strands.
        length = concrete.development_in if section.wall_in else concrete.lap_in
        depth = round_up(max(length(bars.size, cover_in=inset - bar.diameter_in / 2, spacing_in=apart), bonded), 6)
        places = _ring_in(bars.count, radius)
    return HeadBars(bars=bars, rise_in=_room_in(placed), hooked=True, depth_in=depth, places_in=places)


def design_head(
    placed: PileArrangement, cage: Counted | None, uplift_kip: float
) -> tuple[HeadBars | None, list[Check]]:
    """The bars that run from a head into the concrete: those of its cage, or anchors where it is in tension."""
    pile, spec = placed.pile, placed.pile.spec
    if placed.depth_ft is None:
        return None, []
    if cage:
        head = _cage_head(placed, cage)
        checks = [_tension_check(placed, head, uplift_kip)] if uplift_kip else []
        if pile.table_name == "shafts":
            name, remedy = "Anchorage of the bars", "Use smaller bars, or deeper concrete over the shafts."
            checks.append(at_least(name, "LRFD 5.10.8.2.4", _room_in(placed), pile.hook_in(cage.size), "in", remedy))
        return head, checks
    assert isinstance(spec, Piles)
    if not (spec.anchors or (uplift_kip and spec.uplift_resistance_kip)):
        return None, []
    options = (_anchors(placed, bars, uplift_kip) for bars in choices(spec.anchors, _ANCHORS))

    def limits_of(head: HeadBars) -> list[Check]:
        welded = pile.section.shape == "H"
        room, remedy = (placed.embedment_in, "Embed the piles deeper.") if welded else (6 * spec.length_ft, _MORE)
        return [
            _tension_check(placed, head, uplift_kip),
            at_least("Length of the anchors on the pile", "LRFD 10.7.1.2", room, head.depth_in, "in", remedy),
        ]

    return first_passing(options, limits_of)
