"""Slope paving or riprap in front of an abutment."""

from collections.abc import Iterator

import numpy as np

from spanwright.calc.supports.abutments.slopes import protected_line
from spanwright.detail.supports.columns import column_solid
from spanwright.detail.supports.detailer import SupportDetailer
from spanwright.detail.supports.piles import pile_solid
from spanwright.geometry.bends import leg_lengths
from spanwright.geometry.frame import Array, unit
from spanwright.geometry.solid import Solid, box, loft, prism, union
from spanwright.model.elements import Kind, Material, Substance
from spanwright.model.structure import Assembly
from spanwright.units.parse import quantity


def slope_line(site: SupportDetailer) -> Array:
    return protected_line(site.calculation.job, site.index, site.result)


def _rule(site: SupportDetailer) -> str:
    return "details.slope." + ("riprap" if site.calculation.design.site.slope_protection == "riprap" else "paving")


def _underside(line: Array, thickness_ft: float) -> Array:
    """Parallel to each stretch of the surface, with mitred corners and plumb ends."""
    down = unit(np.diff(line, axis=0))[:, ::-1] * (1, -1)
    corners = (down[:-1] + down[1:]) / (1 + (down[:-1] * down[1:]).sum(axis=1, keepdims=True))
    under = line + thickness_ft * np.vstack([(0, 1 / down[0, 1]), corners, (0, 1 / down[-1, 1])])
    under[:, 0] = np.maximum.accumulate(under[:, 0].clip(0, line[-1, 0]))
    return under


def protection_section(site: SupportDetailer) -> Array:
    """The layer under `slope_line`, whose points come first, and then those of its toe."""
    line, thickness_ft = slope_line(site), site.standard.quantity(_rule(site), "ft")
    toe = [quantity(site.standard.rule(f"{_rule(site)}_toe").value[size], "ft") for size in ("width", "depth")]
    (run, level), (under_run, under) = line.T, _underside(line, thickness_ft).T
    back = max(run[-1] - toe[0], run[-1] / 2)
    start = float(np.interp(back, under_run, under))
    floor = min(level[-1] - toe[1], under[-1])
    kept = np.column_stack([under_run, under])[under_run < back - 1e-3]
    return np.array([*line, (run[-1], floor), (back, floor), (back, start), *kept[::-1]])


def add_slope_protection(site: SupportDetailer, into: Assembly) -> None:
    kind, standard, layout = site.calculation.design.site.slope_protection, site.standard, site.layout
    if kind == "none":
        return
    thickness = standard.quantity(_rule(site), "ft")
    line, margin = slope_line(site), standard.quantity("details.slope.margin", "ft")
    section = protection_section(site)
    offsets = np.array(layout.edges_ft) + np.array([-margin, margin])
    planes = (site.frame.moved(y=site.faces_ft[1] + site.toward_span * run) for run in section[:, 0])
    rings = np.stack([layout.point_on(plane, offsets) for plane in planes], axis=1)
    rings[..., 2] = section[:, 1]
    widths = np.linalg.norm(rings[1] - rings[0], axis=1)
    strips = leg_lengths(np.vstack([section, section[:1]])) * (widths + np.roll(widths, -1)) / 2
    area, whole = float(strips[: len(line) - 1].sum()), loft(rings)
    solid = whole - union(_in_the_way(site, whole))
    area -= (whole.volume_ft3 - solid.volume_ft3) / thickness if kind != "riprap" else 0.0
    site.element(
        into,
        str(kind),
        Kind.SLOPE_PROTECTION,
        solid,
        material=Material(Substance.STONE) if kind == "riprap" else Material(Substance.CONCRETE, site.fc_ksi),
        work="riprap" if kind == "riprap" else "slope-paving",
        variant="",
        area_ft2=area,
        legacy={"thickness_in": thickness * 12, "berm_elevation_ft": line[0, 1], "toe_elevation_ft": line[-1, 1]},
    )
    if kind == "riprap":
        lined = float(strips[len(line) - 1 :].sum())
        site.measure(into, "geotextile", "Under the riprap, round its toe and up the abutment.", area_ft2=lined)


def _in_the_way(site: SupportDetailer, layer: Solid) -> Iterator[Solid]:
    """Footings, columns and piles of any support that stands in the layer."""
    for index in range(len(site.layout.supports)):
        other = SupportDetailer(site.calculation, index)
        result, (low, high) = other.result, layer.extent(other.frame)
        reach = max([2 * result.cap.width_ft, *(abs(y) for footing in result.footings for y in footing.y_ft)])
        if low[1] < reach and high[1] > -reach:
            yield from (box(other.frame, f.x_ft, f.y_ft, f.z_ft) for f in (*result.footings, result.crash_wall) if f)
            yield from (column_solid(other.frame, column) for column in result.columns)
            if index != site.index:
                yield prism(other.frame, result.cap.outline_ft, result.cap.bottom_ft, result.cap.top_ft)
                yield from (pile_solid(other, pile, pile.length_ft) for pile in result.piles)
