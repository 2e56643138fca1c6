"""The geotechnical checks of piles and shafts under axial load, one by one and as a group."""

from collections.abc import Callable

import numpy as np

from spanwright.calc.foundations.piles.arrangement import PileArrangement
from spanwright.calc.foundations.piles.p_y import SoilProfile, SoilStratum
from spanwright.calc.foundations.piles.pile import PileDesign
from spanwright.calc.lrfd import foundations
from spanwright.calc.lrfd.piles import PHI_EXTREME_UPLIFT, PHI_PILE_BLOCK, PHI_SHAFT_BLOCK
from spanwright.calc.lrfd.reinforced import PHI_EXTREME
from spanwright.calc.search import worst
from spanwright.design.fields import resolved
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check

_STIFF_CLAY_KSF = 2.0  # the least undrained strength of a clay that is counted as stiff, by usual practice


def required_resistance_kip(pile: PileDesign, load_kip: float, phi: float) -> float:
    """The nominal resistance that the plans ask for under this factored load."""
    return foundations.required_resistance_kip(
        load_kip=load_kip,
        net_scour_kip=resolved(pile.spec.net_scour_kip),
        downdrag_kip=resolved(pile.spec.downdrag_kip),
        phi=phi,
        settling_kip=pile.settling_kip,
    )


def single_pile_checks(
    pile: PileDesign, axial_kip: Array, where: Callable[[int, int], str], *, extreme: bool
) -> list[Check]:
    """Checks the heaviest pile in compression and driving, and the lightest in uplift.

    In an extreme event the nominal resistance counts in compression, and 0.8 of it in uplift (LRFD 10.5.5.3.3). The φ
    of the stated uplift resistance is not known. It is no more than that for compression, which stands for it.
    """
    spec, heaviest, lightest = pile.spec, worst(axial_kip), worst(-axial_kip)
    load_kip, downdrag_kip = float(axial_kip[heaviest]) + pile.weight_kip, resolved(spec.downdrag_kip)
    phi, resistance_kip, uplift_kip = map(resolved, (spec.phi, spec.resistance_kip, spec.uplift_resistance_kip))
    if extreme:
        resistance_kip, uplift_kip = resistance_kip / phi, uplift_kip * max(1.0, PHI_EXTREME_UPLIFT / phi)
        phi = PHI_EXTREME
    compression = Check(
        name="Axial resistance",
        clause="LRFD 10.7.3.8" if pile.is_driven else "LRFD 10.8.3.5",
        location=where(*heaviest),
        demand=load_kip + downdrag_kip,
        capacity=resistance_kip,
        unit="kip",
        formula="Pu + DD ≤ Rr",
        working="{} + {} ≤ {}",
        terms=((load_kip, "kip"), (downdrag_kip, "kip"), (resistance_kip, "kip")),
        remedy="Use more piles or a larger section, or state what the soils report allows.",
    )
    uplift = Check(
        name="Uplift",
        clause="LRFD 10.7.3.10" if pile.is_driven else "LRFD 10.8.3.7",
        location=where(*lightest),
        demand=max(0.0, -axial_kip[lightest]),
        capacity=uplift_kip,
        unit="kip",
        formula="-Pu ≤ Rr",
        working="-({}) ≤ {}",
        terms=((axial_kip[lightest], "kip"), (uplift_kip, "kip")),
        remedy="Spread them farther apart, or state their uplift resistance.",
    )
    if not pile.is_driven:
        return [compression, uplift]
    max_kip, source = pile.driving_limit
    driving = Check(
        name="Driving resistance",
        clause=source,
        location=compression.location,
        demand=required_resistance_kip(pile, load_kip, phi),
        capacity=max_kip,
        unit="kip",
        formula="(Pu + net scour + DD) / φ + Rsdd ≤ limit",
        working="({} + {} + {}) / {} + {} ≤ {}",
        terms=(
            (load_kip, "kip"),
            (resolved(spec.net_scour_kip), "kip"),
            (downdrag_kip, "kip"),
            (phi, ""),
            (pile.settling_kip, "kip"),
            (max_kip, "kip"),
        ),
        remedy="Use more piles, or a larger section.",
    )
    return [compression, uplift, driving]


def group_efficiency(piles: PileArrangement) -> float:
    """The factor η on the axial resistance: 1 on rock, and for driven piles in sand. LRFD 10.7.3.9 and 10.8.3.6."""
    layers = [layer for layer, _, _ in piles.soil.layers_between(0.0, piles.surface_ft - piles.tip_ft)]
    if not layers or layers[-1].kind == "rock":
        return 1.0
    spacing_ft = min(spacing for spacing, count in zip(piles.spacings_ft, piles.counts, strict=True) if count > 1)
    widths, factors = spacing_ft / (2 * max(piles.pile.half_ft)), [1.0]
    if not piles.pile.is_driven and any(layer.kind == "sand" for layer in layers):
        factors.append(foundations.sand_shaft_efficiency(widths=widths, rows=min(piles.counts)))
    in_soft_clay = layers[0].kind == layers[-1].kind == "clay" and layers[0].strength_ksf < _STIFF_CLAY_KSF
    cap_is_off_the_soil = piles.free_length_ft > 0 or piles.under_columns
    if in_soft_clay and cap_is_off_the_soil:
        factors.append(foundations.clay_group_efficiency(widths=widths))
    return min(factors)


def group_checks(piles: PileArrangement, axial_kip: Array, name: Callable[[int], str]) -> list[Check]:
    """Checks the group as a whole, where it can carry less than the sum of its piles."""
    pile, checks = piles.pile, []
    clause, means_kip = "LRFD 10.7.3.9" if pile.is_driven else "LRFD 10.8.3.6", axial_kip.mean(axis=1)
    case = name(int(means_kip.argmax()))
    mean_kip = float(means_kip.max()) + pile.weight_kip + resolved(pile.spec.downdrag_kip)
    if (efficiency := group_efficiency(piles)) < 1:
        resistance_kip = resolved(pile.spec.resistance_kip)
        checks.append(
            Check(
                name="Group resistance",
                clause=clause,
                location=case,
                demand=mean_kip,
                capacity=efficiency * resistance_kip,
                unit="kip",
                formula="mean Pu + DD ≤ η Rr",
                working="{} ≤ {} × {}",
                terms=((mean_kip, "kip"), (efficiency, ""), (resistance_kip, "kip")),
                remedy="Spread them farther apart, or use more.",
            )
        )
    if (block_kip := _block_resistance_kip(piles)) is not None:
        total_kip = piles.counts[0] * piles.counts[1] * mean_kip
        phi = PHI_PILE_BLOCK if pile.is_driven else PHI_SHAFT_BLOCK
        checks.append(
            Check(
                name="Block failure",
                clause=clause,
                location=case,
                demand=total_kip,
                capacity=phi * block_kip,
                unit="kip",
                formula="Σ (Pu + DD) ≤ φ (2 (X + Y) Z Su + X Y Nc Su)",
                working="{} ≤ {} × {}",
                terms=((total_kip, "kip"), (phi, ""), (block_kip, "kip")),
                remedy="Spread or lengthen them.",
            )
        )
    return checks


def _block_resistance_kip(piles: PileArrangement) -> float | None:
    """The nominal resistance of the piles and the soil between them as one block; None unless they end in clay."""
    heads_ft = max(0.0, piles.surface_ft - piles.underside_ft)
    layers = list(piles.soil.layers_between(heads_ft, piles.surface_ft - piles.tip_ft))
    if not layers or layers[-1][0].kind != "clay":
        return None
    at_tips, _, tips_ft = layers[-1]
    depth_ft = tips_ft - heads_ft
    sides_ft = (np.array(piles.counts) - 1) * piles.spacings_ft + 2 * np.array(piles.pile.half_ft)
    side_klf = sum(_side_ksf(piles.soil, layer, (top + bottom) / 2) * (bottom - top) for layer, top, bottom in layers)
    return foundations.block_resistance_kip(
        x_ft=sides_ft.min(),
        y_ft=sides_ft.max(),
        z_ft=depth_ft,
        side_ksf=side_klf / depth_ft,
        base_ksf=at_tips.strength_ksf,
    )


def _side_ksf(soil: SoilProfile, layer: SoilStratum, depth_ft: float) -> float:
    """The shear strength on the side of a block: that of clay, or friction at rest in any other layer."""
    if layer.kind == "clay":
        return layer.strength_ksf
    friction = np.radians(layer.friction_deg)
    return float(soil.stress_ksf(np.array(depth_ft)) * (1 - np.sin(friction)) * np.tan(friction))
