"""The soil that holds piles sideways: the layers that their table states, or else the standard's sand."""

from dataclasses import replace
from functools import lru_cache
from math import inf

from spanwright.calc.foundations.piles.p_y import SoilProfile, SoilStratum
from spanwright.calc.foundations.piles.pile import PileDesign
from spanwright.design.supports.deep_foundations import Shafts, SoilLayer
from spanwright.standards.standard import Standard
from spanwright.units.rounding import round_down, round_to

DEPTH_STEP_FT = 0.25  # to which depths are rounded, so that like foundations share their p-y analyses
_DRY_MODULUS_RATIO = 2.0  # of sand above the water, over that under it. LRFD Table C10.4.6.3-2
_WEDGE_WIDTHS = 3.0  # an estimate of the distance from a pile to the middle of the wedge of soil that it pushes up


def _stratum(standard: Standard, layer: SoilLayer, bottom_ft: float) -> SoilStratum:
    """A stated layer, with the standard's value for each property that it leaves out."""
    weight_kcf = layer.unit_weight_kcf or standard.quantity("soil.unit_weight", "kcf")
    stratum = SoilStratum(kind=layer.kind, bottom_ft=bottom_ft, weight_kcf=weight_kcf)
    if layer.kind == "sand":
        if layer.modulus_kcf:
            dry_kci = wet_kci = layer.modulus_kcf / 12**3
        else:
            wet_kci = standard.quantity("soil.modulus_growth", "ksi") / 12
            dry_kci = _DRY_MODULUS_RATIO * wet_kci
        friction_deg = layer.friction_angle or standard.number("soil.friction_angle")
        return replace(stratum, friction_deg=friction_deg, k_kci=(dry_kci, wet_kci))
    stratum = replace(stratum, strength_ksf=layer.strength_ksf or standard.quantity("soil.rock_strength", "ksf"))
    if layer.kind == "clay":
        return replace(stratum, strain=layer.strain or standard.number("soil.clay_strain"))
    return stratum


def soil_surface_ft(pile: PileDesign, underside_ft: float) -> float:
    """The elevation from which the soil is counted, for piles under concrete whose underside is given.

    The slope in front of a retaining wall counts as level ground at its height over the middle of the passive wedge.
    In a stream whose scour is not stated, nothing over the heads counts.
    """
    ground, scour_ft = pile.site.ground, pile.spec.scour_elevation_ft
    ground_ft = ground.after_scour_ft(scour_ft)
    if scour_ft is None and ground.in_stream:
        return min(ground_ft, underside_ft)
    if not ground.backfill:
        return ground_ft
    wedge_y_ft = ground.toe_side * _WEDGE_WIDTHS * 2 * max(pile.half_ft)
    return min(ground_ft, max(underside_ft, float(ground.elevation_ft(wedge_y_ft))))


def _water_table_ft(pile: PileDesign) -> float:
    """The elevation of the water in the soil: as stated; at the bed of a stream; or at the standard's depth."""
    ground = pile.site.ground
    if pile.spec.water_ft is not None:
        return pile.spec.water_ft
    if ground.in_stream:
        return ground.finished_ft
    return max(ground.high_water_ft, ground.finished_ft - pile.site.standard.quantity("soil.water_depth", "ft"))


def _socket_top_ft(pile: PileDesign, tip_ft: float) -> float:
    """The elevation of the rock in which a shaft is socketed; -inf if there is none, or if its layers include it."""
    spec = pile.spec
    if not isinstance(spec, Shafts) or any(layer.kind == "rock" for layer in spec.layers or ()):
        return -inf
    if spec.rock_elevation_ft is not None:
        return spec.rock_elevation_ft
    return tip_ft + spec.socket_ft if spec.socket_ft else -inf


@lru_cache(maxsize=256)
def soil_under(pile: PileDesign, surface_ft: float, tip_ft: float) -> SoilProfile:
    """The layers below the elevation `surface_ft`, round a pile whose tip is at `tip_ft`."""
    site, rock_ft = pile.site, _socket_top_ft(pile, tip_ft)
    layers = pile.spec.layers or (SoilLayer(kind="sand"),)
    bottoms_ft = [*(site.ground.finished_ft - (layer.depth_ft or inf) for layer in layers[:-1]), -inf]
    over_rock = [(layer, max(bottom_ft, rock_ft)) for layer, bottom_ft in zip(layers, bottoms_ft, strict=True)]
    strata, reached_ft = [], 0.0
    for layer, bottom_ft in [*over_rock, (SoilLayer(kind="rock"), -inf)]:
        depth_ft = inf if bottom_ft == -inf else round_to(surface_ft - bottom_ft, DEPTH_STEP_FT)
        if depth_ft > reached_ft:
            strata.append(_stratum(site.standard, layer, depth_ft))
            reached_ft = depth_ft
    return SoilProfile(tuple(strata), max(0.0, round_down(surface_ft - _water_table_ft(pile), DEPTH_STEP_FT)))
