"""Every check of a support's piles or shafts under their loads."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from spanwright.calc.checks import at_least, at_most, rule_value
from spanwright.calc.concrete.columns import ColumnDemands
from spanwright.calc.findings import Findings, merged
from spanwright.calc.foundations.piles import axial as pile_axial
from spanwright.calc.foundations.piles import heads as pile_heads
from spanwright.calc.foundations.piles import strength as pile_strength
from spanwright.calc.foundations.piles.arrangement import PileArrangement, PileForces
from spanwright.calc.foundations.piles.exhibits import pile_working
from spanwright.calc.foundations.piles.lateral import (
    LateralAnalysis,
    LateralResponse,
    bending,
    lateral_phi,
    movement_limit_in,
    stated_usage,
)
from spanwright.calc.foundations.piles.results import CheckedPiles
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
    count, before = forces.axial_kip.shape[1], "" if placed.pile.site.ground.scoured else ", before scour"
    return lambda case, n: f"{placed.pile.table_name[:-1]} {n % count + 1}, {forces.name(case)}{before}"


def _demands(placed: PileArrangement, bent: LateralResponse, sections: Sequence[int] = (0, 1)) -> ColumnDemands:
    """Side by side for each section: 0 is the head, and 1 is where the pile bends most below it."""
    mx, my = (np.hstack([way[section] for section in sections]) for way in bent.moments_kipft)
    axial = np.tile(bent.forces.axial_kip, len(sections))
    return ColumnDemands(p_kip=axial, mx_kipft=mx, my_kipft=my, where=_where(placed, bent.forces))


def _lateral_checks(placed: PileArrangement, bent: LateralResponse, phi: float) -> list[Check]:
    pile, where, at = placed.pile, _where(placed, bent.forces), worst(bent.usage)
    clause = "LRFD 10.7.3.12" if pile.table_name == "piles" else "LRFD 10.8.3.8"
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


def _stated_checks(placed: PileArrangement, forces: PileForces) -> list[Check]:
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


def _movement_check(placed: PileArrangement, service: LateralResponse) -> Check:
    at, maximum = worst(service.ground_in), movement_limit_in(placed.pile)
    return Check(
        name="Movement at the ground",
        clause="LRFD 10.7.2.4" if placed.pile.table_name == "piles" else "LRFD 10.8.2.3",
        demand=service.ground_in[at],
        capacity=maximum,
        unit="in",
        formula="y ≤ limit, by p-y analysis",
        working="{} ≤ {}; the head moves {}",
        terms=((service.ground_in[at], "in"), (maximum, "in"), (service.head_in[at], "in")),
        remedy=f"{_STIFFER} Or state a movement_limit that the bearings and joints can take.",
        location=_where(placed, service.forces)(*at),
    )


def _head_checks(placed: PileArrangement, service: LateralResponse) -> list[Check]:
    """An abutment whose piles stand free moves farther than the ground does, and its joint and bearings go with it."""
    if not (placed.pile.site.ground.toe_side and placed.free_length_ft):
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


def _limit_state(placed: PileArrangement, bent: LateralResponse, kl_ft: Pair, *, extreme: bool) -> list[Check]:
    """The checks that the strength and extreme limit states share, short of a shaft's bars."""
    pile, site, forces = placed.pile, placed.pile.site, bent.forces
    checks = pile_axial.single_checks(pile, forces.axial_kip, _where(placed, forces), extreme=extreme)
    checks += _lateral_checks(placed, bent, 1.0 if extreme else lateral_phi(pile))
    if pile.table_name == "piles":
        unbraced, downdrag = (
            placed.free_length_ft + placed.depth_to_fixity_ft(0) if placed.sways else 0.0,
            resolved(pile.spec.downdrag_kip),
        )
        checks += pile_strength.pile_checks(
            site, pile.properties, _demands(placed, bent), kl_ft, unbraced, downdrag_kip=downdrag, extreme=extreme
        )
        checks.append(pile_strength.pile_shear_check(site, pile.properties, bent.peak_shear_kip, extreme=extreme))
        shears = (bent.ways[0].shear_kip, bent.ways[1].shear_kip)
        checks += pile_heads.bending_checks(placed, _demands(placed, bent, (0,)), shears, extreme=extreme)
    return [check.amended(name=check.name + pile_strength.EXTREME) for check in checks] if extreme else checks


def _cage(
    placed: PileArrangement, states: Sequence[LateralResponse]
) -> tuple[Counted | None, Spaced | None, float, list[Check]]:
    """The bars, ties and length of the cage in a shaft, or in a filled pipe that stands free or states one."""
    pile, spec, standard = placed.pile, placed.pile.spec, placed.pile.site.standard
    if isinstance(spec, Shafts):
        loads = [
            pile_strength.ShaftLoads(_demands(placed, bent), bent.peak_shear_kip, extreme=bent is not states[0])
            for bent in states
        ]
        bars, ties, checks = pile_strength.design_shaft(
            pile.site, pile.properties, spec, loads, under_column=placed.depth_ft is None
        )
        return bars, ties, spec.length_ft, checks
    if not (pile.properties.fill_ksi and (placed.sways or spec.bars)):
        return None, None, 0.0, []
    if spec.anchors:
        raise refusal(f"{pile.site.key}.piles.anchors", "The cage of these piles anchors them.", "State bars instead.")
    usual = pile.fill_bars()
    bars, ties = spec.bars or usual, spec.ties or standard.spaced("piles.fill_ties")
    length = min(
        spec.length_ft - 1, round_up(placed.free_length_ft + placed.depth_to_fixity_ft(0) + _CAGE_PAST_FIXITY_FT)
    )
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
    extreme_remedy: str = "",
) -> CheckedPiles:
    """Designs the bars that the spec leaves out, and checks all but their layout and length.

    `kl_ft` are the effective lengths of piles that stand free, where something helps to hold them. `case_kl_ft`
    replaces it in the magnifiers of the strength cases, with a row for each.
    """
    pile, spec = placed.pile, placed.pile.spec
    kl_ft = (kl_ft or placed.free_kl_ft) if placed.sways else (0.0, 0.0)
    states = [bending(placed, strength, case_kl_ft or kl_ft)]
    study = LateralAnalysis(placed, kl_ft, states[0], bending(placed, service, kl_ft))
    checks = _limit_state(placed, states[0], kl_ft, extreme=False)
    checks += [*_stated_checks(placed, strength), _movement_check(placed, study.service)]
    checks += _head_checks(placed, study.service)
    checks += pile_axial.group_checks(placed, strength.axial_kip, strength.name)
    load = float(strength.axial_kip.max()) + pile.weight_kip
    required = pile_axial.required_kip(pile, load, resolved(spec.phi))
    if extreme:
        states.append(bending(placed, extreme, kl_ft))
        checks += _limit_state(placed, states[1], kl_ft, extreme=True)
        required = max(required, pile_axial.required_kip(pile, float(extreme.axial_kip.max()) + pile.weight_kip, 1.0))
    if placed.sways:
        radii = np.sqrt(np.array(pile.properties.ei_kipin2) / pile.properties.ea_kip)
        slenderness, remedy = (
            float((12 * np.array(kl_ft) / radii).max()),
            "Use a larger section, or another type of pier.",
        )
        checks.append(at_most("Slenderness", "LRFD 6.9.3", slenderness, _MAX_SLENDERNESS, "", remedy))

    uplift = max(0.0, *(-float(bent.forces.axial_kip.min()) for bent in states))
    bars, ties, cage_ft, in_cage = _cage(placed, states)
    head, at_head = pile_heads.design_head(placed, bars, uplift)
    designed: dict[str, object] = {"bars": bars, "ties": ties}
    if placed.depth_ft is not None:
        designed |= {"per_row": placed.counts[0], "rows": placed.counts[1], "embedment_in": placed.embedment_in}
        designed |= {"spacing_ft": placed.spacings_ft[0]}
        designed |= {"row_spacing_ft": placed.spacings_ft[1]} if placed.counts[1] > 1 else {}
    if pile.table_name == "piles":
        designed |= {"batter": batter, "anchors": head.bars if head and not bars else None}
    data = PileData(
        spec=spec.with_defaults(**designed),
        section=pile.section,
        strength_ksi=pile.properties.strength_ksi,
        fill_ksi=pile.properties.fill_ksi,
        factored_load_kip=load,
        factored_uplift_kip=uplift,
        required_resistance_kip=required,
        settling_kip=pile.settling_kip,
        test_length_ft=spec.length_ft + rule_value(pile.site.standard, "piles.test_extra_length", "ft"),
        bars=bars,
        ties=ties,
        cage_ft=cage_ft,
        head=head,
        min_tip_ft=placed.min_tip_ft,
    )
    checks += in_cage + at_head + pile.size_checks(strength.axial_kip.shape[1])
    if extreme_remedy:
        checks = [
            c.amended(remedy=f"{c.remedy} {extreme_remedy}") if c.name.endswith(pile_strength.EXTREME) else c
            for c in checks
        ]
    return CheckedPiles(data, checks, strength.axial_kip.max(axis=0) + pile.weight_kip, (study,))


def governing_checks(*lists: Sequence[Check]) -> list[Check]:
    """Of the limits that share a name, the one nearest to failing."""
    kept: dict[str, Check] = {}
    for check in (check for checks in lists for check in checks):
        other = kept.setdefault(check.name, check)
        if (not check.ok, check.demand * other.capacity) > (not other.ok, other.demand * check.capacity):
            kept[check.name] = check
    return list(kept.values())


def envelope_of(checks: Sequence[CheckedPiles]) -> CheckedPiles:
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
    found, loads = governing_checks(*(check.checks for check in checks)), np.max([c.loads_kip for c in checks], axis=0)
    return CheckedPiles(data, found, loads, tuple(study for check in checks for study in check.analyses))


def pile_findings(check: CheckedPiles, more_checks: Sequence[Check], count: int) -> Findings:
    """The checks, figures and working of a support's piles, with `more_limits` on their layout and length."""
    pile = check.analyses[0].placed.pile
    movements = {
        "ground_movement_in": max(float(study.service.ground_in.max()) for study in check.analyses),
        "head_movement_in": max(float(study.service.head_in.max()) for study in check.analyses),
    }
    checks = pile.site.basis.findings(
        f"{pile.site.name} {pile.table_name}",
        [*check.checks, *more_checks],
        check.values | movements | {"count": count},
    )
    return merged(checks, pile_working(check.analyses))
