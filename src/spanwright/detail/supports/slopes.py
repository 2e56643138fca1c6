"""Slope paving or riprap in front of an abutment.

A section of it is rows of (distance from the abutment's front face, elevation).
"""

from collections.abc import Iterator
from typing import cast

import numpy as np

from spanwright.calc.supports.abutments.slopes import protected_line
from spanwright.calc.supports.result import Substructure
from spanwright.detail.supports.columns import column_solid
from spanwright.detail.supports.detailer import SupportDetailer
from spanwright.detail.supports.piles import pile_solid
from spanwright.geometry.bends import leg_lengths
from spanwright.geometry.frame import Array, unit
from spanwright.geometry.solid import Solid, box, loft, prism, union
from spanwright.model.elements import Kind, Material, Substance
from spanwright.model.supports.facts import SupportFacts
from spanwright.model.supports.members import SlopeProtectionFacts
from spanwright.units.parse import quantity


def add_slope_protection(detailer: SupportDetailer) -> None:
    """Adds the paving, or the riprap and its geotextile, out to a margin beyond each edge of the deck."""
    support, standard, calculation = detailer.support, detailer.standard, detailer.calculation
    name = calculation.design.site.slope_protection
    if name == "none":
        return
    is_riprap = name == "riprap"
    rule = "details.slope.riprap" if is_riprap else "details.slope.paving"
    thickness_ft, margin_ft = standard.quantity(rule, "ft"), standard.quantity("details.slope.margin", "ft")
    toe_width_ft, toe_depth_ft = (quantity(standard.rule(f"{rule}_toe").value[key], "ft") for key in ("width", "depth"))
    surface = protected_line(calculation.job, support.index, cast(Substructure, calculation.supports[support.index]))
    underside = _underside(surface, thickness_ft, toe_width_ft, toe_depth_ft)
    section, edges_ft = np.vstack([surface, underside]), support.deck_edges_ft(support.front_face_ft)
    sides_ft = (edges_ft[0] - margin_ft, edges_ft[1] + margin_ft)

    rings = np.stack([support.layout.point_on(support.plane_in_front(ft), sides_ft) for ft in section[:, 0]], axis=1)
    rings[..., 2] = section[:, 1]
    widths_ft = np.linalg.norm(rings[1] - rings[0], axis=1)
    faces_ft2 = leg_lengths(np.vstack([section, section[:1]])) * (widths_ft + np.roll(widths_ft, -1)) / 2
    area_ft2, uncut = float(faces_ft2[: len(surface) - 1].sum()), loft(rings)
    solid = uncut - union(_obstacles(detailer, uncut))
    if not is_riprap:
        area_ft2 -= (uncut.volume_ft3 - solid.volume_ft3) / thickness_ft
    detailer.add_element(
        str(name),
        Kind.SLOPE_PROTECTION,
        solid,
        material=Material(Substance.STONE) if is_riprap else Material(Substance.CONCRETE, support.fc_ksi),
        work="riprap" if is_riprap else "slope-paving",
        variant="",
        area_ft2=area_ft2,
        facts=SlopeProtectionFacts(
            thickness_in=thickness_ft * 12,
            berm_elevation_ft=surface[0, 1],
            toe_elevation_ft=surface[-1, 1],
            surface_ft=surface,
            underside_ft=underside,
            sides_ft=sides_ft,
            deck_edges_ft=edges_ft,
        ),
    )
    if is_riprap:
        lined_ft2 = float(faces_ft2[len(surface) - 1 :].sum())
        detailer.add_measure("geotextile", "Under the riprap, round its toe and up the abutment.", area_ft2=lined_ft2)


def _parallel_below(surface: Array, thickness_ft: float) -> Array:
    """A line parallel to each stretch of the surface, with mitred corners and plumb ends."""
    down = unit(np.diff(surface, axis=0))[:, ::-1] * (1, -1)
    corners = (down[:-1] + down[1:]) / (1 + (down[:-1] * down[1:]).sum(axis=1, keepdims=True))
    below = surface + thickness_ft * np.vstack([(0, 1 / down[0, 1]), corners, (0, 1 / down[-1, 1])])
    below[:, 0] = np.maximum.accumulate(below[:, 0].clip(0, surface[-1, 0]))
    return below


def _underside(surface: Array, thickness_ft: float, toe_width_ft: float, toe_depth_ft: float) -> Array:
    """The rest of the section: from the outer foot of the toe, round the toe, and back under the slope."""
    below, (toe_ft, toe_elevation_ft) = _parallel_below(surface, thickness_ft), surface[-1]
    inner_ft = max(toe_ft - toe_width_ft, toe_ft / 2)
    floor_ft = min(toe_elevation_ft - toe_depth_ft, below[-1, 1])
    junction = (inner_ft, float(np.interp(inner_ft, below[:, 0], below[:, 1])))
    return np.array([(toe_ft, floor_ft), (inner_ft, floor_ft), junction, *below[below[:, 0] < inner_ft - 1e-3][::-1]])


def _obstacles(detailer: SupportDetailer, layer: Solid) -> Iterator[Solid]:
    """The footings, walls, columns, caps and piles of any support that stands in the layer."""
    for support in detailer.into.part_facts.values():
        if not isinstance(support, SupportFacts):
            continue
        cap, frame, (low, high) = support.cap, support.frame, layer.extent(support.frame)
        reach_ft = max([2 * cap.width_ft, *(abs(y) for footing in support.footings for y in footing.y_ft)])
        if low[1] < reach_ft and high[1] > -reach_ft:
            blocks = (*support.footings, support.crash_wall)
            yield from (box(frame, block.x_ft, block.y_ft, block.z_ft) for block in blocks if block)
            yield from (column_solid(frame, column) for column in support.columns)
            if support.index != detailer.index:
                yield prism(frame, cap.outline_ft, cap.bottom_ft, cap.top_ft)
                yield from (pile_solid(support, pile, pile.length_ft) for pile in support.piles)
