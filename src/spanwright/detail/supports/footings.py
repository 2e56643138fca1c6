"""Rectangular footings and their mats of bars."""

from collections.abc import Sequence
from math import ceil

import numpy as np

from spanwright.detail.supports.cage import INCH, UP, SupportCage
from spanwright.detail.supports.detailer import SupportDetailer
from spanwright.geometry.frame import Array, xyz
from spanwright.geometry.solid import Solid, box, union
from spanwright.model.elements import Kind
from spanwright.model.reinforcement import BarLocation
from spanwright.model.supports.bar_roles import FOOTING_LAYERS
from spanwright.model.supports.footing_shape import FootingShape, MatLayer
from spanwright.model.supports.members import FootingFacts
from spanwright.model.supports.shapes import Pair

_TOP_BAR_FT = 1.0  # a bar with more fresh concrete than this below it is a top bar. LRFD 5.10.8.2.1b


def add_footings(detailer: SupportDetailer, concrete_piles: Sequence[Solid]) -> None:
    """Adds every footing with its bars, less the heads of any concrete piles in it."""
    footings = detailer.support.footings
    piles = union(concrete_piles) if concrete_piles and footings else None
    for number, footing in enumerate(footings, 1):
        solid = box(detailer.support.frame, footing.x_ft, footing.y_ft, footing.z_ft)
        length_ft, width_ft, thickness_ft = footing.size_ft
        host = detailer.add_element(
            f"footing {number}" if len(footings) > 1 else "footing",
            Kind.FOOTING,
            solid if piles is None else solid - piles,
            length_ft=length_ft,
            member=detailer.full_name("footings"),
            facts=FootingFacts(width_ft=width_ft, thickness_ft=thickness_ft, bottom_elevation_ft=footing.z_ft[0]),
        )
        cage = SupportCage.of(detailer, host, "buried")
        for layer in footing.layers:
            _add_layer(cage, footing, layer)


def _add_layer(cage: SupportCage, footing: FootingShape, layer: MatLayer) -> None:
    """Adds one layer of a mat. Any hooks turn toward the opposite face, and keep its cover."""
    z_ft, (bottom_ft, top_ft) = footing.level_ft(layer), footing.z_ft
    if layer.mat == "top":
        inward, hook_space_ft = -UP, z_ft - footing.mat_top_ft
    else:
        inward, hook_space_ft = UP, top_ft - cage.support.cover_ft - z_ft
    cage.add_lapped(
        FOOTING_LAYERS[layer.mat, layer.way],
        f"{layer.mat}-{layer.way}",
        BarLocation("Footing", f"{layer.mat}, {layer.way}"),
        layer.bars.size,
        _centrelines(footing, layer, z_ft, cage.cover_ft),
        spacing_in=layer.bars.spacing_in,
        hooks_toward=inward if layer.hooked else None,
        hook_space_ft=hook_space_ft,
        top=z_ft - bottom_ft > _TOP_BAR_FT,
        cover_in=layer.cover_in,
    )


def _centrelines(footing: FootingShape, layer: MatLayer, z_ft: float, cover_ft: float) -> Array:
    """The lines of a layer's bars: no fewer than the spacing gives over the whole footing, as its checks assume."""
    spacing_in, is_along, db_ft = layer.bars.spacing_in, layer.way == "along", layer.diameter_in / 12
    span_ft, spread_ft = (footing.x_ft, footing.y_ft) if is_along else (footing.y_ft, footing.x_ft)

    def about_middle(limits_ft: Pair, length_ft: float, count: int) -> Array:
        return sum(limits_ft) / 2 + np.linspace(-length_ft / 2, length_ft / 2, count)

    length_ft = span_ft[1] - span_ft[0] - 2 * layer.end_cover_in / 12 - (db_ft if layer.hooked else 0.0)
    count = max(2, ceil((spread_ft[1] - spread_ft[0]) * 12 / spacing_in - 1e-6))
    available_ft = spread_ft[1] - spread_ft[0] - 2 * cover_ft - db_ft - 2 * INCH
    ends = about_middle(span_ft, length_ft, 2)
    places = about_middle(spread_ft, min((count - 1) * spacing_in / 12, available_ft), count)[:, None]
    return xyz(ends, places, z_ft) if is_along else xyz(places, ends, z_ft)
