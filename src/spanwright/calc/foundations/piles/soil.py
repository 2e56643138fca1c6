"""The ground that holds a support's piles sideways: as the design file states it, or the standard's sand."""

from dataclasses import replace
from functools import lru_cache
from math import inf

from spanwright.calc.foundations.piles.p_y import SoilProfile, SoilStratum
from spanwright.calc.foundations.piles.pile import PileDesign
from spanwright.design.supports.deep_foundations import Shafts, SoilLayer
from spanwright.standards.standard import Standard
from spanwright.units.rounding import round_down, round_to

_DRY_MODULUS = 2.0  # of sand above the water, over that under it. LRFD Table C10.4.6.3-2
_WEDGE_WIDTHS = 3.0  # from a pile to the middle of the wedge of soil that it pushes up
_STEP_FT = 0.25  # to which depths are rounded, so that like supports share their curves


def _layer(standard: Standard, spec: SoilLayer, bottom_ft: float) -> SoilStratum:
    weight = spec.unit_weight_kcf or standard.quantity("soil.unit_weight", "kcf")
    layer = SoilStratum(kind=spec.kind, bottom_ft=bottom_ft, weight_kcf=weight)
    if spec.kind == "sand":
        if spec.modulus_kcf:
            dry = wet = spec.modulus_kcf / 12**3
        else:
            wet = standard.quantity("soil.modulus_growth", "ksi") / 12
            dry = _DRY_MODULUS * wet
        friction = spec.friction_angle or standard.number("soil.friction_angle")
        return replace(layer, friction_deg=friction, k_kci=(dry, wet))
    layer = replace(layer, strength_ksf=spec.strength_ksf or standard.quantity("soil.rock_strength", "ksf"))
    return replace(layer, strain=spec.strain or standard.number("soil.clay_strain")) if spec.kind == "clay" else layer


def surface_ft(pile: PileDesign, underside_ft: float) -> float:
    """The elevation from which the soil is counted.

    The slope in front of an abutment counts as level ground at its height over the middle of the passive wedge. In a
    stream whose scour is not stated, nothing over the heads counts.
    """
    site, scour = pile.site, pile.spec.scour_elevation_ft
    bed = site.ground.after_scour_ft(scour)
    if scour is None and site.ground.in_stream:
        return min(bed, underside_ft)
    if not site.ground.toe_side:
        return bed
    ahead = site.ground.toe_side * _WEDGE_WIDTHS * 2 * max(pile.half_ft)
    return min(bed, max(underside_ft, float(site.ground.elevation_ft(ahead))))


def _water_ft(pile: PileDesign) -> float:
    site = pile.site
    if pile.spec.water_ft is not None:
        return pile.spec.water_ft
    if site.ground.in_stream:
        return site.ground.finished_ft
    return max(site.ground.high_water_ft, site.ground.finished_ft - site.standard.quantity("soil.water_depth", "ft"))


def _socket_top_ft(pile: PileDesign, tip_ft: float) -> float:
    """Where a shaft's socket starts. Stated layers that include rock say so themselves."""
    spec = pile.spec
    if not isinstance(spec, Shafts) or any(layer.kind == "rock" for layer in spec.layers or ()):
        return -inf
    if spec.rock_elevation_ft is not None:
        return spec.rock_elevation_ft
    return tip_ft + spec.socket_ft if spec.socket_ft else -inf


@lru_cache(maxsize=256)
def soil_under(pile: PileDesign, top_ft: float, tip_ft: float) -> SoilProfile:
    """The layers below the elevation `top_ft`, round a pile whose tip is at `tip_ft`."""
    site, rock = pile.site, _socket_top_ft(pile, tip_ft)
    given = pile.spec.layers or (SoilLayer(kind="sand"),)
    bottoms = [*(site.ground.finished_ft - (layer.depth_ft or inf) for layer in given[:-1]), -inf]
    strata = [(layer, max(bottom, rock)) for layer, bottom in zip(given, bottoms, strict=True)]
    layers, above = [], 0.0
    for spec, bottom in [*strata, (SoilLayer(kind="rock"), -inf)]:
        if (depth := inf if bottom == -inf else round_to(top_ft - bottom, _STEP_FT)) > above:
            layers.append(_layer(site.standard, spec, above := depth))
    return SoilProfile(tuple(layers), max(0.0, round_down(top_ft - _water_ft(pile), _STEP_FT)))
