"""Every check of the piles or shafts of one foundation under their loads."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from spanwright.calc.checks import at_least, at_most, rule_value
from spanwright.calc.concrete.columns import ColumnDemands
from spanwright.calc.findings import Findings, merged
from spanwright.calc.foundations.governing import governing_checks
from spanwright.calc.foundations.piles import axial
from spanwright.calc.foundations.piles.arrangement import PileArrangement, PileForces
from spanwright.calc.foundations.piles.exhibits import pile_working
from spanwright.calc.foundations.piles.heads import design_head, head_bending_checks
from spanwright.calc.foundations.piles.lateral import (
    LateralAnalysis,
    LateralResponse,
    lateral_phi,
    lateral_response,
    movement_limit_in,
    stated_resistance_ratio,
)
from spanwright.calc.foundations.piles.results import CheckedPiles
from spanwright.calc.foundations.piles.shafts import ShaftLoads, design_shaft
from spanwright.calc.foundations.piles.strength import section_checks, shear_check
from spanwright.calc.lrfd.reinforced import PHI_EXTREME
from spanwright.calc.search import worst
from spanwright.design.fields import Counted, Spaced, resolved
from spanwright.design.supports.deep_foundations import Piles, Shafts
from spanwright.errors import refusal
from spanwright.model.checks import Check, Component
from spanwright.model.supports.pile_data import HeadBars, PileData
from spanwright.standards.bars import area_in2
from spanwright.units.rounding import round_up

_MAX_SLENDERNESS = 120.0  # LRFD 6.9.3
# The length of the cage in a filled pipe, by usual practice.
_CAGE_PAST_FIXITY_FT, _CAGE_ABOVE_TIP_FT = 10.0, 1
_AT_HEAD, _BELOW_HEAD = 0, 1  # the sections of `LateralResponse.moments_kipft`
_STIFFER = "Use more piles or a larger section, lengthen them, or state the soil's layers from the soils report."


def _locator(piles: PileArrangement, forces: PileForces) -> Callable[[int, int], str]:
    """Gives the location of a check from the numbers of its case and of its pile or section."""
    kind, count = "pile" if piles.pile.is_driven else "shaft", forces.axial_kip.shape[1]
    scour = "" if piles.pile.site.ground.scoured else ", before scour"
    return lambda case, section: f"{kind} {section % count + 1}, {forces.name(case)}{scour}"


@dataclass(frozen=True, eq=False)
class _FactoredState:
    """The piles in the strength limit state, or in an extreme event."""

    piles: PileArrangement
    response: LateralResponse
    extreme: bool = False
    further_remedy: str = ""  # for its checks

    def labelled(self, checks: list[Check]) -> list[Check]:
        """These checks as those of this limit state."""
        if not self.extreme:
            return checks
        return [
            check.amended(name=f"{check.name}, extreme event", remedy=f"{check.remedy} {self.further_remedy}".rstrip())
            for check in checks
        ]

    def demands(self, sections: Sequence[int] = (_AT_HEAD, _BELOW_HEAD)) -> ColumnDemands:
        """The forces at these sections of every pile, side by side."""
        forces, (in_x, in_y) = self.response.forces, self.response.moments_kipft
        return ColumnDemands(
            p_kip=np.tile(forces.axial_kip, len(sections)),
            mx_kipft=np.hstack([in_x[section] for section in sections]),
            my_kipft=np.hstack([in_y[section] for section in sections]),
            where=_locator(self.piles, forces),
        )

    def checks(self, kl_ft: tuple[float, float]) -> list[Check]:
        """Checks the soil, and the section and head of a driven pile. A shaft's section is checked with its bars."""
        piles, pile, response, extreme = self.piles, self.piles.pile, self.response, self.extreme
        where = _locator(piles, response.forces)
        checks = axial.single_pile_checks(pile, response.forces.axial_kip, where, extreme=extreme)
        checks.append(_lateral_resistance_check(piles, response, PHI_EXTREME if extreme else lateral_phi(pile)))
        if pile.is_driven:
            checks += section_checks(
                pile.site,
                pile.properties,
                self.demands(),
                kl_ft,
                piles.column_length_ft(0) if piles.sways else 0.0,
                downdrag_kip=resolved(pile.spec.downdrag_kip),
                extreme=extreme,
            )
            checks.append(shear_check(pile.site, pile.properties, response.peak_shear_kip, extreme=extreme))
            shears_kip = (response.directions[0].shear_kip, response.directions[1].shear_kip)
            checks += head_bending_checks(piles, self.demands((_AT_HEAD,)), shears_kip, extreme=extreme)
        return self.labelled(checks)


def _lateral_resistance_check(piles: PileArrangement, response: LateralResponse, phi: float) -> Check:
    at = worst(response.resistance_ratio)
    forces_kip = [kip for each in response.directions for kip in (each.equivalent_kip[at], each.curve.resistance_kip)]
    return Check(
        name="Lateral resistance",
        clause="LRFD 10.7.3.12" if piles.pile.is_driven else "LRFD 10.8.3.8",
        location=_locator(piles, response.forces)(*at),
        demand=response.resistance_ratio[at],
        capacity=phi,
        unit="",
        formula="√((Hx/Rnx)² + (Hy/Rny)²) ≤ φ, with Rn by p-y analysis",
        working="√(({} / {})² + ({} / {})²) ≤ {}",
        terms=(*((kip, "kip") for kip in forces_kip), (phi, "")),
        remedy=_STIFFER,
    )


def _stated_resistance_checks(piles: PileArrangement, forces: PileForces) -> list[Check]:
    """Checks the shear against the lateral resistance that the piles' table states, if it states one."""
    if not (resistance_kip := piles.pile.spec.lateral_resistance_kip):
        return []
    ratios = np.broadcast_to(stated_resistance_ratio(piles.pile, forces.shears_kip), forces.axial_kip.shape)
    shears_kip = resistance_kip * ratios
    at = worst(shears_kip)
    return [
        Check(
            name="Stated lateral resistance",
            clause="The design file",
            location=_locator(piles, forces)(*at),
            demand=shears_kip[at],
            capacity=resistance_kip,
            unit="kip",
            formula="√((Hx (Ix/Iy)^0.4)² + Hy²) ≤ Rr",
            working="{} ≤ {}",
            terms=((shears_kip[at], "kip"), (resistance_kip, "kip")),
            remedy="Use more piles, or leave lateral_resistance out.",
        )
    ]


def _movement_checks(piles: PileArrangement, service: LateralResponse) -> list[Check]:
    """Checks the movement at the ground; and that of the heads, where they stand free under a retaining wall."""
    pile, where, max_in = piles.pile, _locator(piles, service.forces), movement_limit_in(piles.pile)
    at = worst(service.ground_in)
    at_ground = Check(
        name="Movement at the ground",
        clause="LRFD 10.7.2.4" if pile.is_driven else "LRFD 10.8.2.3",
        location=where(*at),
        demand=service.ground_in[at],
        capacity=max_in,
        unit="in",
        formula="y ≤ limit, by p-y analysis",
        working="{} ≤ {}; the head moves {}",
        terms=((service.ground_in[at], "in"), (max_in, "in"), (service.head_in[at], "in")),
        remedy=f"{_STIFFER} Or state a movement_limit that the bearings and joints can take.",
    )
    if not (pile.site.ground.backfill and piles.free_length_ft):
        return [at_ground]
    at = worst(service.head_in)
    at_head = Check(
        name="Movement of the head",
        clause="LRFD 10.5.2.2, 11.5.2",
        location=where(*at),
        demand=service.head_in[at],
        capacity=max_in,
        unit="in",
        formula="y ≤ limit, by p-y analysis",
        working="{} ≤ {}",
        terms=((service.head_in[at], "in"), (max_in, "in")),
        remedy="Use more piles or a larger section, or set the abutment lower. "
        "Or state a movement_limit that the bearings and joints can take.",
    )
    return [at_ground, at_head]


def _slenderness_check(piles: PileArrangement, kl_ft: tuple[float, float]) -> Check:
    properties, remedy = piles.pile.properties, "Use a larger section, or another type of pier."
    radii_in = np.sqrt(np.array(properties.ei_kipin2) / properties.ea_kip)
    slenderness = float((12 * np.array(kl_ft) / radii_in).max())
    return at_most("Slenderness", "LRFD 6.9.3", slenderness, _MAX_SLENDERNESS, "", remedy)


class _Cage(NamedTuple):
    """The reinforcement inside a pile, if it has any."""

    bars: Counted | None
    ties: Spaced | None
    length_ft: float
    checks: list[Check]


def _design_cage(piles: PileArrangement, states: Sequence[_FactoredState]) -> _Cage:
    """The cage of a shaft, or of a filled pipe that stands free or whose table states bars."""
    pile, spec, standard = piles.pile, piles.pile.spec, piles.pile.site.standard
    if isinstance(spec, Shafts):
        loads = [
            ShaftLoads(each.demands(), each.response.peak_shear_kip, each.extreme, each.labelled) for each in states
        ]
        bars, ties, checks = design_shaft(pile, loads, under_column=piles.under_columns)
        return _Cage(bars, ties, spec.length_ft, checks)
    if not (pile.properties.fill_ksi and (piles.sways or spec.bars)):
        return _Cage(None, None, 0.0, [])
    if spec.anchors:
        raise refusal(f"{pile.site.key}.piles.anchors", "The cage of these piles anchors them.", "State bars instead.")
    usual, source = pile.fill_bars(), standard.source("piles.fill_bars")
    bars, ties = spec.bars or usual, spec.ties or standard.spaced("piles.fill_ties")
    length_ft = min(spec.length_ft - _CAGE_ABOVE_TIP_FT, round_up(piles.column_length_ft(0) + _CAGE_PAST_FIXITY_FT))
    check = at_least("Bars in the pile", source, area_in2(bars), area_in2(usual), "in2", "Use more bars.")
    return _Cage(bars, ties, length_ft, [check])


def _resolved_spec(piles: PileArrangement, cage: _Cage, head: HeadBars | None, batter: float) -> Piles | Shafts:
    """The piles' table, with their layout and their bars filled in."""
    designed: dict[str, object] = {"bars": cage.bars, "ties": cage.ties}
    if not piles.under_columns:
        designed |= {"per_row": piles.counts[0], "rows": piles.counts[1], "embedment_in": piles.embedment_in}
        designed["spacing_ft"] = piles.spacings_ft[0]
        if piles.counts[1] > 1:
            designed["row_spacing_ft"] = piles.spacings_ft[1]
    if piles.pile.is_driven:
        designed |= {"batter": batter, "anchors": head.bars if head and not cage.bars else None}
    return piles.pile.spec.with_defaults(**designed)


def check_piles(
    piles: PileArrangement,
    strength: PileForces,
    service: PileForces,
    extreme: PileForces | None = None,
    *,
    batter: float = 0.0,
    kl_ft: tuple[float, float] | None = None,
    case_kl_ft: tuple[ArrayLike, ArrayLike] | None = None,
    extreme_remedy: str = "",
) -> CheckedPiles:
    """Designs the bars that the piles' table leaves out, and checks all but their layout and their length.

    `kl_ft` are the effective lengths of piles that stand free, where something helps to hold them. `case_kl_ft`
    replaces it in the magnifiers of the strength cases, with a row for each. `extreme_remedy` is added to the remedy of
    each check of the extreme event.
    """
    pile, spec = piles.pile, piles.pile.spec
    kl_ft = (kl_ft or piles.free_kl_ft) if piles.sways else (0.0, 0.0)
    states = [_FactoredState(piles, lateral_response(piles, strength, case_kl_ft or kl_ft))]
    analysis = LateralAnalysis(piles, kl_ft, states[0].response, lateral_response(piles, service, kl_ft))
    checks = [
        *states[0].checks(kl_ft),
        *_stated_resistance_checks(piles, strength),
        *_movement_checks(piles, analysis.service),
        *axial.group_checks(piles, strength.axial_kip, strength.name),
    ]
    loads_kip = strength.axial_kip.max(axis=0) + pile.weight_kip
    required_kip = axial.required_resistance_kip(pile, float(loads_kip.max()), resolved(spec.phi))
    if extreme:
        states.append(_FactoredState(piles, lateral_response(piles, extreme, kl_ft), True, extreme_remedy))
        checks += states[1].checks(kl_ft)
        extreme_kip = float(extreme.axial_kip.max()) + pile.weight_kip
        required_kip = max(required_kip, axial.required_resistance_kip(pile, extreme_kip, PHI_EXTREME))
    if piles.sways:
        checks.append(_slenderness_check(piles, kl_ft))

    uplift_kip = max(0.0, *(-float(state.response.forces.axial_kip.min()) for state in states))
    cage = _design_cage(piles, states)
    head, head_checks = design_head(piles, cage.bars, uplift_kip)
    data = PileData(
        spec=_resolved_spec(piles, cage, head, batter),
        section=pile.section,
        strength_ksi=pile.properties.strength_ksi,
        fill_ksi=pile.properties.fill_ksi,
        factored_load_kip=float(loads_kip.max()),
        factored_uplift_kip=uplift_kip,
        required_resistance_kip=required_kip,
        settling_kip=pile.settling_kip,
        test_length_ft=spec.length_ft + rule_value(pile.site.standard, "piles.test_extra_length", "ft"),
        bars=cage.bars,
        ties=cage.ties,
        cage_ft=cage.length_ft,
        head=head,
        min_tip_ft=piles.min_tip_ft,
    )
    checks += cage.checks + head_checks + pile.size_checks(len(loads_kip))
    return CheckedPiles(data, checks, loads_kip, (analysis,))


def envelope_of(states: Sequence[CheckedPiles]) -> CheckedPiles:
    """The worst of the same piles after scour and before it, with the heavier of the bars designed for each."""
    if len(states) == 1:
        return states[0]

    def steel(data: PileData) -> tuple[float, ...]:
        at_head = (area_in2(data.head.bars), data.head.depth_in) if data.head else (0.0, 0.0)
        return area_in2(data.bars) if data.bars else 0.0, *at_head

    each = [state.data for state in states]
    heaviest = max(each, key=steel)
    ties = max((data.ties for data in each), key=lambda ties: ties.size if ties else 0)
    return CheckedPiles(
        data=replace(
            heaviest,
            spec=heaviest.spec.replace(ties=ties or heaviest.spec.ties),
            ties=ties,
            min_tip_ft=each[0].min_tip_ft,
            factored_load_kip=max(data.factored_load_kip for data in each),
            factored_uplift_kip=max(data.factored_uplift_kip for data in each),
            required_resistance_kip=max(data.required_resistance_kip for data in each),
            cage_ft=max(data.cage_ft for data in each),
        ),
        checks=governing_checks(*(state.checks for state in states)),
        loads_kip=np.max([state.loads_kip for state in states], axis=0),
        analyses=tuple(analysis for state in states for analysis in state.analyses),
    )


def pile_findings(checked: CheckedPiles, layout_checks: Sequence[Check], count: int) -> Findings:
    """The checks, figures and working of `count` piles, with the checks of their layout and length."""
    pile, data, in_service = checked.analyses[0].piles.pile, checked.data, [each.service for each in checked.analyses]
    values = {
        "factored_load_kip": data.factored_load_kip,
        "factored_uplift_kip": data.factored_uplift_kip,
        "required_resistance_kip": data.required_resistance_kip,
        "ground_movement_in": max(float(service.ground_in.max()) for service in in_service),
        "head_movement_in": max(float(service.head_in.max()) for service in in_service),
        "count": count,
    }
    member = f"{pile.site.name} {pile.table_name}"
    return merged(
        pile.site.basis.findings(member, Component.PILE, [*checked.checks, *layout_checks], values),
        pile_working(member, checked.analyses),
    )
