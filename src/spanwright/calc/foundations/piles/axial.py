"""What the ground allows of piles and shafts along their length, one by one and as a group."""

from collections.abc import Callable

import numpy as np

from spanwright.calc.foundations.piles.arrangement import PileArrangement
from spanwright.calc.foundations.piles.p_y import SoilStratum
from spanwright.calc.foundations.piles.pile import PileDesign
from spanwright.calc.lrfd import foundations
from spanwright.calc.search import worst
from spanwright.design.fields import resolved
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check

MORE = "Use more piles or a larger section, or state what the soils report allows."
_SOFT_KSF = 2.0  # the strength under which clay is not counted as stiff
_BLOCK_PHI = {"piles": 0.6, "shafts": 0.55}  # LRFD Tables 10.5.5.2.3-1 and 10.5.5.2.4-1
_EXTREME_UPLIFT_PHI = 0.8  # LRFD 10.5.5.3.3
_WIDER = "Spread them farther apart, or use more."


def required_kip(pile: PileDesign, load_kip: float, phi: float) -> float:
    """The nominal resistance that the plans ask for under this factored load."""
    spec = pile.spec
    return foundations.required_resistance_kip(
        load_kip=load_kip,
        net_scour_kip=resolved(spec.net_scour_kip),
        downdrag_kip=resolved(spec.downdrag_kip),
        phi=phi,
        settling_kip=pile.settling_kip,
    )


def single_checks(
    pile: PileDesign, axial_kip: Array, where: Callable[[int, int], str], *, extreme: bool
) -> list[Check]:
    """In an extreme event the nominal resistance counts in compression, and 0.8 of it in uplift. LRFD 10.5.5.3.3.

    The φ of the stated uplift resistance is not known. It is no more than that for compression, which stands for it.
    """
    spec, driven = pile.spec, pile.table_name == "piles"
    load, downdrag = float(axial_kip.max()) + pile.weight_kip, resolved(spec.downdrag_kip)
    resistance = resolved(spec.resistance_kip) / (resolved(spec.phi) if extreme else 1.0)
    heaviest, lightest, uplift = where(*worst(axial_kip)), worst(-axial_kip), resolved(spec.uplift_resistance_kip)
    uplift *= max(1.0, _EXTREME_UPLIFT_PHI / resolved(spec.phi)) if extreme else 1.0
    checks = [
        Check(
            name="Axial resistance",
            clause="LRFD 10.7.3.8" if driven else "LRFD 10.8.3.5",
            demand=load + downdrag,
            capacity=resistance,
            unit="kip",
            formula="Pu + DD ≤ Rr",
            working="{} + {} ≤ {}",
            terms=((load, "kip"), (downdrag, "kip"), (resistance, "kip")),
            remedy=MORE,
            location=heaviest,
        ),
        Check(
            name="Uplift",
            clause="LRFD 10.7.3.10" if driven else "LRFD 10.8.3.7",
            demand=max(0.0, -axial_kip[lightest]),
            capacity=uplift,
            unit="kip",
            formula="-Pu ≤ Rr",
            working="-({}) ≤ {}",
            terms=((axial_kip[lightest], "kip"), (uplift, "kip")),
            remedy="Spread them farther apart, or state their uplift resistance.",
            location=where(*lightest),
        ),
    ]
    if driven:
        (maximum, source), phi = pile.driving_limit, 1.0 if extreme else resolved(spec.phi)
        terms = ((load, "kip"), (resolved(spec.net_scour_kip), "kip"), (downdrag, "kip"), (phi, ""))
        checks.append(
            Check(
                name="Driving resistance",
                clause=source,
                demand=required_kip(pile, load, phi),
                capacity=maximum,
                unit="kip",
                formula="(Pu + net scour + DD) / φ + Rsdd ≤ limit",
                working="({} + {} + {}) / {} + {} ≤ {}",
                terms=(*terms, (pile.settling_kip, "kip"), (maximum, "kip")),
                remedy="Use more piles, or a larger section.",
                location=heaviest,
            )
        )
    return checks


def group_efficiency(placed: PileArrangement) -> float:
    """LRFD 10.7.3.9 and 10.8.3.6. It is 1 on rock, and for driven piles in sand."""
    spans = list(placed.soil.spans_ft(0.0, placed.surface_ft - placed.tip_ft))
    if not spans or spans[-1][0].kind == "rock":
        return 1.0
    spacing = min(spacing for spacing, count in zip(placed.spacings_ft, placed.counts, strict=True) if count > 1)
    widths, factors = spacing / (2 * max(placed.pile.half_ft)), [1.0]
    if placed.pile.table_name == "shafts" and any(layer.kind == "sand" for layer, _, _ in spans):
        factors.append(foundations.sand_shaft_efficiency(widths=widths, rows=min(placed.counts)))
    top, tip, clear = spans[0][0], spans[-1][0], placed.free_length_ft > 0 or placed.depth_ft is None
    if clear and top.kind == tip.kind == "clay" and top.strength_ksf < _SOFT_KSF:
        factors.append(foundations.clay_group_efficiency(widths=widths))
    return min(factors)


def group_checks(placed: PileArrangement, axial_kip: Array, name: Callable[[int], str]) -> list[Check]:
    """Of the group as a whole, where it can carry less than the sum of its piles."""
    pile, spec, checks = placed.pile, placed.pile.spec, []
    clause, means = "LRFD 10.7.3.9" if pile.table_name == "piles" else "LRFD 10.8.3.6", axial_kip.mean(axis=1)
    case, load = name(int(means.argmax())), float(means.max()) + pile.weight_kip + resolved(spec.downdrag_kip)
    if (efficiency := group_efficiency(placed)) < 1:
        resistance = resolved(spec.resistance_kip)
        checks.append(
            Check(
                name="Group resistance",
                clause=clause,
                demand=load,
                capacity=efficiency * resistance,
                unit="kip",
                formula="mean Pu + DD ≤ η Rr",
                working="{} ≤ {} × {}",
                terms=((load, "kip"), (efficiency, ""), (resistance, "kip")),
                remedy=_WIDER,
                location=case,
            )
        )
    start = max(0.0, placed.surface_ft - placed.underside_ft)
    spans = list(placed.soil.spans_ft(start, placed.surface_ft - placed.tip_ft))
    if spans and spans[-1][0].kind == "clay":
        depth, count = spans[-1][2] - start, placed.counts[0] * placed.counts[1]
        sides = (np.array(placed.counts) - 1) * placed.spacings_ft + 2 * np.array(pile.half_ft)
        side_ksf = sum(_side_ksf(placed, *span) * (span[2] - span[1]) for span in spans) / depth
        block = foundations.block_resistance_kip(
            x_ft=sides.min(), y_ft=sides.max(), z_ft=depth, side_ksf=side_ksf, base_ksf=spans[-1][0].strength_ksf
        )
        phi = _BLOCK_PHI[pile.table_name]
        checks.append(
            Check(
                name="Block failure",
                clause=clause,
                demand=count * load,
                capacity=phi * block,
                unit="kip",
                formula="Σ (Pu + DD) ≤ φ (2 (X + Y) Z Su + X Y Nc Su)",
                working="{} ≤ {} × {}",
                terms=((count * load, "kip"), (phi, ""), (block, "kip")),
                remedy="Spread or lengthen them.",
                location=case,
            )
        )
    return checks


def _side_ksf(placed: PileArrangement, layer: SoilStratum, top_ft: float, bottom_ft: float) -> float:
    """The strength on the side of a block: that of clay, or friction at rest in any other layer."""
    if layer.kind == "clay":
        return layer.strength_ksf
    angle = np.radians(layer.friction_deg)
    return float(placed.soil.stress_ksf(np.array((top_ft + bottom_ft) / 2)) * (1 - np.sin(angle)) * np.tan(angle))
