"""Round columns and rectangular stems, with their bars and dowels."""

from math import ceil

import numpy as np

from spanwright.design.fields import Spaced, resolved
from spanwright.detail.bar_paths import at_most, closed_tie, hook_leg, hooked, place
from spanwright.detail.supports.cage import INCH, SupportCage, diameter_ft
from spanwright.detail.supports.detailer import SupportDetailer
from spanwright.geometry.frame import WORLD, Array, Frame, unit, xyz
from spanwright.geometry.solid import Solid, box, circle, prism
from spanwright.model.elements import Kind
from spanwright.model.reinforcement import Form
from spanwright.model.structure import Assembly
from spanwright.model.supports.footing_shape import FootingShape
from spanwright.model.supports.shapes import ColumnShape
from spanwright.standards.bars import BARS
from spanwright.units.rounding import round_up

_WIDEST_TIE_FT = 4.0  # so that no bar is over 24 in from a corner of a tie. LRFD 5.10.4.3


def column_solid(frame: Frame, column: ColumnShape) -> Solid:
    centre, (length, thickness) = frame.moved(x=column.x_ft), column.size_ft
    if column.is_round:
        return prism(centre, circle(length), *column.z_ft)
    return box(centre, (-length / 2, length / 2), (-thickness / 2, thickness / 2), column.z_ft)


def add_columns(
    site: SupportDetailer, into: Assembly, title: str, size: int, ties: Spaced, *, spiral: bool = False
) -> None:
    """`size` is that of the vertical bars, and `title` names a column in the bill of bars."""
    columns = site.result.columns
    for number, column in enumerate(columns, 1):
        name = f"{title.lower()} {number}" if len(columns) > 1 else title.lower()
        length, thickness = column.size_ft
        host = site.element(
            into,
            name,
            Kind.COLUMN,
            column_solid(site.frame, column),
            frame=site.frame.moved(x=column.x_ft, z=column.z_ft[0]),
            length_ft=column.z_ft[1] - column.z_ft[0],
            member=site.member("columns"),
            legacy={"diameter_ft": length} if column.is_round else {"width_ft": length, "thickness_ft": thickness},
        )
        cage = SupportCage(site, host, into, site.bars("body"))
        footing = min(site.result.footings, key=lambda f: abs(sum(f.x_ft) / 2 - column.x_ft), default=None)
        _vertical_bars(cage, title, column, size, footing)
        _ties(cage, title, column, size, ties, spiral)


def _vertical_bars(cage: SupportCage, title: str, column: ColumnShape, size: int, footing: FootingShape | None) -> None:
    """They stand on the footing and lap its dowels. In a short column, or where too large to lap, they are one bar."""
    site, bars, diameter = cage.site, resolved(column.bars), diameter_ft(size)
    plan, (foot, head), top, lap = np.array(column.bars_ft), column.z_ft, bars.top_ft, bars.lap_ft
    if wall := site.result.crash_wall:
        footing, base = None, foot - wall.dowel_ft
    else:
        base = footing.mat_top_ft + diameter / 2 if footing else foot - _into_shaft_ft(site, column)
    outward = _outward(column, plan)
    curl = xyz(-outward[:, :1], -outward[:, 1:], 0.0) if bars.hooked else None

    def upright(places: Array, low: float, high: float) -> Array:
        return xyz(column.x_ft + places[:, :1], places[:, 1:], (low, high))

    def anchored(places: Array, high: float) -> tuple[Form, Array]:
        paths = upright(places, base, high)
        if footing is None:
            return Form.STRAIGHT, paths
        tips = paths[:, 0, :2] + outward * (hook_leg(BARS[size]) + site.earth_cover_ft)
        fits = ((tips > (footing.x_ft[0], footing.y_ft[0])) & (tips < (footing.x_ft[1], footing.y_ft[1]))).all(axis=1)
        toward = np.pad(outward * np.where(fits, 1, -1)[:, None], ((0, 0), (0, 1)))[:, None]
        return Form.BENT, hooked(paths, BARS[size], toward, start=True)

    if head - foot < lap + 2 or (not lap and top - base < site.stock_ft - 7):
        form, paths = anchored(plan, top)
        if curl is not None:
            form, paths = Form.BENT, hooked(paths, BARS[size], curl, end=True, degrees=180)
        cage.add("vertical-1", f"{title} - vertical", size, form, paths)
        return
    dowel_top = base + round_up(foot + (lap or 4.0) - base, INCH)
    dowels = anchored(plan - outward * (diameter if lap else 0.0), dowel_top)
    cage.add("dowels", f"{title} - dowels", size, *dowels, lap_ft=lap)
    lines = upright(plan, foot if lap else dowel_top, top)
    cage.run(
        "vertical",
        f"{title} - vertical",
        size,
        lines,
        hooks=curl,
        apart_in=bars.spacing_in,
        room_ft=0.0,
        hook_start=False,
    )


def _into_shaft_ft(site: SupportDetailer, column: ColumnShape) -> float:
    """A lap with the shaft's bars, lengthened by the gap between the two cages. LRFD 5.10.8.4.2a."""
    bars, shaft = resolved(column.bars), resolved(site.result.pile_data)
    developed = (bars.development_ft, site.bars("buried").development_in(resolved(shaft.bars).size) / 12)
    gap = max(0.0, shaft.section.width_in / 12 - column.size_ft[0]) / 2
    return round_up(max(bars.lap_ft, *developed) + gap + site.cover_ft, 0.25)


def _outward(column: ColumnShape, plan: Array) -> Array:
    """For each bar, the way to the nearest face."""
    if column.is_round:
        return unit(plan)
    on_side = np.abs(plan[:, 1]) > np.abs(plan[:, 1]).max() - 1e-3
    return np.sign(plan) * np.column_stack([~on_side, on_side])


def _ties(cage: SupportCage, title: str, column: ColumnShape, size: int, ties: Spaced, spiral: bool) -> None:
    """The first and the last are within half a space of the footing and of the cap. LRFD 5.10.4.3."""
    plan, (foot, head) = np.array(column.bars_ft), column.z_ft
    wrap, axis = (diameter_ft(size) + diameter_ft(ties.size)) / 2, WORLD.moved(x=column.x_ft)
    count = ceil((head - foot) * 12 / ties.spacing_in - 1e-6)
    heights = (foot + head) / 2 + (np.arange(count) - (count - 1) / 2) * ties.spacing_in / 12
    if not column.is_round:
        half = np.abs(plan).max(axis=0)
        along = np.unique(plan[:, 0].round(4))
        spaces = max(1, min(len(along) - 1, int((_WIDEST_TIE_FT + 1e-6) / np.diff(along).max())))
        starts = at_most(0, len(along) - 1 - spaces, 12 * spaces).round().astype(int)
        paths = [
            place(axis, closed_tie(loop, (-half[1] - wrap, half[1] + wrap), BARS[ties.size]), heights + lift)
            for number, start in enumerate(np.unique(starts))
            for loop, lift in [
                ((along[start] - wrap, along[start + spaces] + wrap), number % 2 * diameter_ft(ties.size))
            ]
        ]
        cage.add("ties", f"{title} - ties", ties.size, Form.TIE, np.concatenate(paths), ties.spacing_in)
        return
    diameter = 2 * (float(np.linalg.norm(plan[0])) + wrap)
    if spiral:
        cage.spiral("spiral", f"{title} - spiral", ties, axis.moved(z=foot), diameter, head - foot + 2 * INCH)
    else:
        cage.hoops("ties", f"{title} - ties", ties, axis, diameter, heights)
