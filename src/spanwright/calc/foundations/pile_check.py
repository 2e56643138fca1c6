"""Every check of a support's piles or shafts under their loads."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from spanwright.calc.checks import at_least, at_most, rule_value
from spanwright.calc.concrete.columns import Demands
from spanwright.calc.findings import Findings, merged
from spanwright.calc.foundations import pile_axial, pile_heads, pile_strength
from spanwright.calc.foundations.pile_exhibits import pile_working
from spanwright.calc.foundations.pile_lateral import (
    Bending,
    PileArrangement,
    PileForces,
    Study,
    bending,
    lateral_phi,
    movement_limit_in,
    stated_usage,
)
from spanwright.calc.foundations.piles import PileCheck
from spanwright.calc.search import worst
from spanwright.design.fields import Counted, Spaced, resolved
from spanwright.design.supports.deep_foundations import Shafts
from spanwright.errors import refusal
from spanwright.model.checks import Check
from spanwright.model.supports.pile_data import PileData
from spanwright.model.supports.shapes import Pair
from spanwright.standards.bars import area_in2
from spanwright.units.rounding import round_up

_MAX_SLENDERNESS = 120.0  # LRFD 6.9.3
_CAGE_PAST_FIXITY_FT = 10.0
_STIFFER = "Use more piles or a larger section, lengthen them, or state the soil's layers from the soils report."


def _where(placed: PileArrangement, forces: PileForces) -> Callable[[int, int], str]:
    count, before = forces.axial_kip.shape[1], "" if placed.pile.context.scoured else ", before scour"
    return lambda case, n: f"{placed.pile.rules[:-1]} {n % count + 1}, {forces.name(case)}{before}"


def _demands(placed: PileArrangement, bent: Bending, sections: Sequence[int] = (0, 1)) -> Demands:
    """Side by side for each section: 0 is the head, and 1 is where the pile bends most below it."""
    mx, my = (np.hstack([way[section] for section in sections]) for way in bent.moments_kipft)
    axial = np.tile(bent.forces.axial_kip, len(sections))
    return Demands(p_kip=axial, mx_kipft=mx, my_kipft=my, where=_where(placed, bent.forces))


def _lateral_limits(placed: PileArrangement, bent: Bending, phi: float) -> list[Check]:
    pile, where, at = placed.pile, _where(placed, bent.forces), worst(bent.usage)
    clause = "LRFD 10.7.3.12" if pile.rules == "piles" else "LRFD 10.8.3.8"
    terms = [(kip, "kip") for way in bent.ways for kip in (way.equivalent_kip[at], way.curve.resistance_kip)]
    return [
        Check(
            name="Lateral resistance",
            clause=clause,
            demand=bent.usage[at],
            capacity=phi,
            unit="",
            formula="√((Hx/Rnx)² + (Hy/Rny)²) ≤ φ, with Rn by p-y analysis",
            working="√(({} / {})² + ({} / {})²) ≤ {}",
            terms=(*terms, (phi, "")),
            remedy=_STIFFER,
            location=where(*at),
        )
    ]


def _stated_limits(placed: PileArrangement, forces: PileForces) -> list[Check]:
    if not (resistance := placed.pile.spec.lateral_resistance_kip):
        return []
    shears = resistance * np.broadcast_to(stated_usage(placed.pile, forces.shears_kip), forces.axial_kip.shape)
    at = worst(shears)
    return [
        Check(
            name="Stated lateral resistance",
            clause="The design file",
            demand=shears[at],
            capacity=resistance,
            unit="kip",
            formula="√((Hx (Ix/Iy)^0.4)² + Hy²) ≤ Rr",
            working="{} ≤ {}",
            terms=((shears[at], "kip"), (resistance, "kip")),
            remedy="Use more piles, or leave lateral_resistance out.",
            location=_where(placed, forces)(*at),
        )
    ]


def _movement_limit(placed: PileArrangement, service: Bending) -> Check:
    at, maximum = worst(service.ground_in), movement_limit_in(placed.pile)
    return Check(
        name="Movement at the ground",
        clause="LRFD 10.7.2.4" if placed.pile.rules == "piles" else "LRFD 10.8.2.3",
        demand=service.ground_in[at],
        capacity=maximum,
        unit="in",
        formula="y ≤ limit, by p-y analysis",
        working="{} ≤ {}; the head moves {}",
        terms=((service.ground_in[at], "in"), (maximum, "in"), (service.head_in[at], "in")),
        remedy=f"{_STIFFER} Or state a movement_limit that the bearings and joints can take.",
        location=_where(placed, service.forces)(*at),
    )


def _head_limits(placed: PileArrangement, service: Bending) -> list[Check]:
    """An abutment whose piles stand free moves farther than the ground does, and its joint and bearings go with it."""
    if not (placed.pile.context.span_side and placed.free_ft):
        return []
    at, maximum = worst(service.head_in), movement_limit_in(placed.pile)
    return [
        Check(
            name="Movement of the head",
            clause="LRFD 10.5.2.2, 11.5.2",
            demand=service.head_in[at],
            capacity=maximum,
            unit="in",
            formula="y ≤ limit, by p-y analysis",
            working="{} ≤ {}",
            terms=((service.head_in[at], "in"), (maximum, "in")),
            remedy="Use more piles or a larger section, or set the abutment lower. "
            "Or state a movement_limit that the bearings and joints can take.",
            location=_where(placed, service.forces)(*at),
        )
    ]


def _limit_state(placed: PileArrangement, bent: Bending, kl_ft: Pair, *, extreme: bool) -> list[Check]:
    """The checks that the strength and extreme limit states share, short of a shaft's bars."""
    pile, context, forces = placed.pile, placed.pile.context, bent.forces
    limits = pile_axial.single_limits(pile, forces.axial_kip, _where(placed, forces), extreme=extreme)
    limits += _lateral_limits(placed, bent, 1.0 if extreme else lateral_phi(pile))
    if pile.rules == "piles":
        unbraced, downdrag = (
            placed.free_ft + placed.fixity_ft(0) if placed.sways else 0.0,
            resolved(pile.spec.downdrag_kip),
        )
        limits += pile_strength.pile_limits(
            context, pile.body, _demands(placed, bent), kl_ft, unbraced, downdrag_kip=downdrag, extreme=extreme
        )
        limits.append(pile_strength.pile_shear_limit(context, pile.body, bent.peak_shear_kip, extreme=extreme))
        shears = (bent.ways[0].shear_kip, bent.ways[1].shear_kip)
        limits += pile_heads.bending_limits(placed, _demands(placed, bent, (0,)), shears, extreme=extreme)
    return [limit.amended(name=limit.name + pile_strength.EXTREME) for limit in limits] if extreme else limits


def _cage(
    placed: PileArrangement, states: Sequence[Bending]
) -> tuple[Counted | None, Spaced | None, float, list[Check]]:
    """The bars, ties and length of the cage in a shaft, or in a filled pipe that stands free or states one."""
    pile, spec, standard = placed.pile, placed.pile.spec, placed.pile.context.standard
    if isinstance(spec, Shafts):
        loads = [
            pile_strength.ShaftLoads(_demands(placed, bent), bent.peak_shear_kip, extreme=bent is not states[0])
            for bent in states
        ]
        bars, ties, limits = pile_strength.design_shaft(
            pile.context, pile.body, spec, loads, under_column=placed.depth_ft is None
        )
        return bars, ties, spec.length_ft, limits
    if not (pile.body.fill_ksi and (placed.sways or spec.bars)):
        return None, None, 0.0, []
    if spec.anchors:
        raise refusal(
            f"{pile.context.key}.piles.anchors", "The cage of these piles anchors them.", "State bars instead."
        )
    usual = pile.fill_bars()
    bars, ties = spec.bars or usual, spec.ties or standard.spaced("piles.fill_ties")
    length = min(spec.length_ft - 1, round_up(placed.free_ft + placed.fixity_ft(0) + _CAGE_PAST_FIXITY_FT))
    source = standard.source("piles.fill_bars")
    return (
        bars,
        ties,
        length,
        [at_least("Bars in the pile", source, area_in2(bars), area_in2(usual), "in2", "Use more bars.")],
    )


def check_piles(
    placed: PileArrangement,
    strength: PileForces,
    service: PileForces,
    extreme: PileForces | None = None,
    *,
    batter: float = 0.0,
    kl_ft: Pair | None = None,
    case_kl_ft: tuple[ArrayLike, ArrayLike] | None = None,
) -> PileCheck:
    """Designs the bars that the spec leaves out, and checks all but their layout and length.

    `kl_ft` are the effective lengths of piles that stand free, where something helps to hold them. `case_kl_ft`
    replaces it in the magnifiers of the strength cases, with a row for each.
    """
    pile, spec = placed.pile, placed.pile.spec
    kl_ft = (kl_ft or placed.free_kl_ft) if placed.sways else (0.0, 0.0)
    states = [bending(placed, strength, case_kl_ft or kl_ft)]
    study = Study(placed, kl_ft, states[0], bending(placed, service, kl_ft))
    limits = _limit_state(placed, states[0], kl_ft, extreme=False)
    limits += [*_stated_limits(placed, strength), _movement_limit(placed, study.service)]
    limits += _head_limits(placed, study.service)
    limits += pile_axial.group_limits(placed, strength.axial_kip, strength.name)
    load = float(strength.axial_kip.max()) + pile.weight_kip
    required = pile_axial.required_kip(pile, load, resolved(spec.phi))
    if extreme:
        states.append(bending(placed, extreme, kl_ft))
        limits += _limit_state(placed, states[1], kl_ft, extreme=True)
        required = max(required, pile_axial.required_kip(pile, float(extreme.axial_kip.max()) + pile.weight_kip, 1.0))
    if placed.sways:
        radii = np.sqrt(np.array(pile.body.ei_kipin2) / pile.body.ea_kip)
        slenderness, remedy = (
            float((12 * np.array(kl_ft) / radii).max()),
            "Use a larger section, or another type of pier.",
        )
        limits.append(at_most("Slenderness", "LRFD 6.9.3", slenderness, _MAX_SLENDERNESS, "", remedy))

    uplift = max(0.0, *(-float(bent.forces.axial_kip.min()) for bent in states))
    bars, ties, cage_ft, in_cage = _cage(placed, states)
    head, at_head = pile_heads.design_head(placed, bars, uplift)
    designed: dict[str, object] = {"bars": bars, "ties": ties}
    if placed.depth_ft is not None:
        designed |= {"per_row": placed.counts[0], "rows": placed.counts[1], "embedment_in": placed.embedment_in}
        designed |= {"spacing_ft": placed.spacings_ft[0]}
        designed |= {"row_spacing_ft": placed.spacings_ft[1]} if placed.counts[1] > 1 else {}
    if pile.rules == "piles":
        designed |= {"batter": batter, "anchors": head.bars if head and not bars else None}
    data = PileData(
        spec=spec.with_defaults(**designed),
        section=pile.section,
        strength_ksi=pile.body.strength_ksi,
        fill_ksi=pile.body.fill_ksi,
        factored_load_kip=load,
        factored_uplift_kip=uplift,
        required_resistance_kip=required,
        settling_kip=pile.settling_kip,
        test_length_ft=spec.length_ft + rule_value(pile.context.standard, "piles.test_extra_length", "ft"),
        bars=bars,
        ties=ties,
        cage_ft=cage_ft,
        head=head,
        min_tip_ft=placed.min_tip_ft,
    )
    limits += in_cage + at_head + pile.size_limits(strength.axial_kip.shape[1])
    return PileCheck(data, limits, strength.axial_kip.max(axis=0) + pile.weight_kip, (study,))


def worse_limits(*lists: Sequence[Check]) -> list[Check]:
    """Of the limits that share a name, the one nearest to failing."""
    kept: dict[str, Check] = {}
    for limit in (limit for limits in lists for limit in limits):
        other = kept.setdefault(limit.name, limit)
        if (not limit.ok, limit.demand * other.capacity) > (not other.ok, other.demand * limit.capacity):
            kept[limit.name] = limit
    return list(kept.values())


def worse_check(checks: Sequence[PileCheck]) -> PileCheck:
    """The same piles after scour and before it, with the heavier of the bars that were designed for each."""
    if len(checks) == 1:
        return checks[0]

    def steel(data: PileData) -> tuple[float, ...]:
        head = data.head
        return (
            area_in2(data.bars) if data.bars else 0.0,
            area_in2(head.bars) if head else 0.0,
            head.depth_in if head else 0.0,
        )

    every = [check.data for check in checks]
    data, ties = max(every, key=steel), max((one.ties for one in every), key=lambda ties: ties.size if ties else 0)
    maximum = ("factored_load_kip", "factored_uplift_kip", "required_resistance_kip", "cage_ft")
    data = replace(
        data,
        spec=data.spec.replace(ties=ties or data.spec.ties),
        ties=ties,
        min_tip_ft=every[0].min_tip_ft,
        **{name: max(getattr(one, name) for one in every) for name in maximum},
    )
    limits, loads = worse_limits(*(check.limits for check in checks)), np.max([c.loads_kip for c in checks], axis=0)
    return PileCheck(data, limits, loads, tuple(study for check in checks for study in check.studies))


def pile_findings(check: PileCheck, more_limits: Sequence[Check], count: int) -> Findings:
    """The checks, figures and working of a support's piles, with `more_limits` on their layout and length."""
    pile = check.studies[0].placed.pile
    movements = {
        "ground_movement_in": max(float(study.service.ground_in.max()) for study in check.studies),
        "head_movement_in": max(float(study.service.head_in.max()) for study in check.studies),
    }
    checks = pile.context.findings(
        pile.rules, [*check.limits, *more_limits], check.values | movements | {"count": count}
    )
    return merged(checks, pile_working(check.studies))
