"""A quick estimate of the lateral checks of many pile groups at once, so that a search need check only a few."""

from dataclasses import replace

import numpy as np

from spanwright.calc.foundations.piles.arrangement import ArrayPair, PileArrangement
from spanwright.calc.foundations.piles.lateral import lateral_phi, movement_limit_in, stated_resistance_ratio
from spanwright.calc.foundations.piles.p_y import load_deflection_curve
from spanwright.calc.foundations.piles.properties import sway_magnifiers
from spanwright.calc.foundations.piles.strength import prestressed_curve, square_ratio, steel_resistance
from spanwright.calc.lrfd import foundations
from spanwright.geometry.frame import Array

_MULTIPLIERS = (0.2, 0.35, 0.55, 0.8, 1.0)  # that are analysed, and between which every group is interpolated
_MOMENT_POWER = 0.45  # at one movement, the moment in a pile grows about as this power of its multiplier


def screened_lateral_ratios(
    piles: PileArrangement,
    counts: ArrayPair,
    spacings_ft: ArrayPair,
    axial_kip: Array,
    shears_kip: ArrayPair,
    *,
    service: bool = False,
) -> Array:
    """About the greatest ratio that lateral load gives each of many groups, with no moment on their heads.

    The arrays broadcast together, and stand in for the counts and spacings of `piles`. In service the ratio is that of
    movement; otherwise it is the greater of the soil's and, for a driven pile, the section's.
    """
    pile, kl_ft = piles.pile, piles.free_kl_ft if piles.sways else (0.0, 0.0)
    magnifiers = sway_magnifiers(pile.properties, axial_kip, kl_ft)
    analysed_kip = piles.analysed_axial_kip(np.minimum(axial_kip, pile.max_factored_load_kip))
    soil_ratios, effects = [], []  # the effects are movements in service, and otherwise moments
    for axis in (0, 1):
        widths, shear_kip = piles.spacing_widths(axis, counts, spacings_ft), np.abs(shears_kip[axis]) * magnifiers[axis]
        mean_multiplier = foundations.mean_p_multiplier(rows=counts[axis], widths=widths)
        resistance_kip, effect = np.zeros(()), np.zeros(())
        for multiplier, only_this in zip(_MULTIPLIERS, np.eye(len(_MULTIPLIERS)), strict=True):
            if (weight := np.interp(mean_multiplier, _MULTIPLIERS, only_this)).any():
                curve = load_deflection_curve(replace(piles.model(axis), axial_kip=analysed_kip, multiplier=multiplier))
                movement_in = curve.head_in if pile.site.ground.backfill else curve.ground_in
                resistance_kip = resistance_kip + weight * curve.resistance_kip
                effect = effect + weight * curve.at(movement_in if service else curve.moment_kipft, shear_kip)
        if not service:  # the leading row bends most
            effect = effect * (foundations.p_multiplier(row=1, widths=widths) / mean_multiplier) ** _MOMENT_POWER
        soil_ratios.append(shear_kip / resistance_kip)
        effects.append(effect)
    if service:
        return np.asarray(np.hypot(*effects) / movement_limit_in(pile))
    soil = np.maximum(np.hypot(*soil_ratios) / lateral_phi(pile), stated_resistance_ratio(pile, shears_kip))
    if not pile.is_driven:
        return soil
    if pile.properties.is_concrete:
        diagram = prestressed_curve(pile.site, pile.properties)
        return np.maximum(soil, square_ratio(pile.properties, diagram, axial_kip, effects[0], effects[1]))
    steel = steel_resistance(pile.site, pile.properties, kl_ft)
    return np.maximum(soil, steel.ratio(axial_kip, effects[0], effects[1]))
