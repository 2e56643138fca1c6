"""Rectangular footings and their mats of bars."""

from collections.abc import Sequence
from math import ceil

import numpy as np

from spanwright.detail.supports.cage import INCH, UP, SupportCage
from spanwright.detail.supports.detailer import SupportDetailer
from spanwright.geometry.frame import Array, xyz
from spanwright.geometry.solid import Solid, box, union
from spanwright.model.elements import Kind
from spanwright.model.structure import Assembly
from spanwright.model.supports.footing_shape import FootingShape, MatLayer
from spanwright.model.supports.shapes import Pair


def add_footings(site: SupportDetailer, into: Assembly, heads: Sequence[Solid]) -> None:
    """`heads` are the concrete piles, whose volume the footings do not include."""
    footings = site.result.footings
    for number, footing in enumerate(footings, 1):
        name = f"footing {number}" if len(footings) > 1 else "footing"
        solid = box(site.frame, footing.x_ft, footing.y_ft, footing.z_ft)
        length, width, thickness = (high - low for low, high in (footing.x_ft, footing.y_ft, footing.z_ft))
        host = site.element(
            into,
            name,
            Kind.FOOTING,
            solid - union(heads) if heads else solid,
            length_ft=length,
            member=site.member("footings"),
            legacy={"width_ft": width, "thickness_ft": thickness, "bottom_elevation_ft": footing.z_ft[0]},
        )
        cage = SupportCage(site, host, into, site.bars("buried"))
        for layer in footing.layers:
            _add_layer(cage, footing, layer)


def _add_layer(cage: SupportCage, footing: FootingShape, layer: MatLayer) -> None:
    """Hooks turn toward the other face, and keep its cover."""
    z, (bottom, top), at_top = footing.level_ft(layer), footing.z_ft, layer.mat == "top"
    cage.run(
        f"{layer.mat}-{layer.way}",
        f"Footing - {layer.mat}, {layer.way}",
        layer.bars.size,
        _lines(footing, layer, z, cage.cover_ft),
        spacing_in=layer.bars.spacing_in,
        hooks=(-UP if at_top else UP) if layer.hooked else None,
        room_ft=z - footing.mat_top_ft if at_top else top - cage.site.cover_ft - z,
        top=z - bottom > 1,
        cover_in=layer.cover_in,
    )


def _lines(footing: FootingShape, layer: MatLayer, z: float, cover_ft: float) -> Array:
    """No fewer bars than the spacing gives over the whole footing, as its resistance assumes."""
    bars, lengthwise, diameter = layer.bars, layer.way == "along", layer.diameter_in / 12
    span, spread = (footing.x_ft, footing.y_ft) if lengthwise else (footing.y_ft, footing.x_ft)

    def about_middle(limits: Pair, length: float, count: int) -> Array:
        return sum(limits) / 2 + np.linspace(-length / 2, length / 2, count)

    ends = about_middle(span, span[1] - span[0] - layer.end_cover_in / 6 - diameter * layer.hooked, 2)
    count = max(2, ceil((spread[1] - spread[0]) * 12 / bars.spacing_in - 1e-6))
    room = spread[1] - spread[0] - 2 * cover_ft - diameter - 2 * INCH
    places = about_middle(spread, min((count - 1) * bars.spacing_in / 12, room), count)[:, None]
    return xyz(ends, places, z) if lengthwise else xyz(places, ends, z)
