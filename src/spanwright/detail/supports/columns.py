"""Round columns and rectangular stems, with their bars and dowels."""

from math import ceil

import numpy as np

from spanwright.design.fields import Spaced, resolved
from spanwright.detail.bar_paths import at_most, closed_tie, hook_leg, hooked, place
from spanwright.detail.supports.cage import INCH, MIN_PAST_LAP_FT, SupportCage, diameter_ft
from spanwright.detail.supports.detailer import SupportDetailer
from spanwright.geometry.frame import WORLD, Array, Frame, unit, xyz
from spanwright.geometry.solid import Solid, box, circle, prism
from spanwright.model.elements import Kind
from spanwright.model.reinforcement import BarLocation, Form
from spanwright.model.supports.bar_roles import ColumnBar
from spanwright.model.supports.members import ColumnFacts
from spanwright.model.supports.shapes import ColumnShape
from spanwright.standards.bars import BARS
from spanwright.units.rounding import round_up

_WIDEST_TIE_FT = 4.0  # so that no bar is over 24 in from a corner of a tie. LRFD 5.10.4.3
_COUPLER_HEIGHT_FT = 4.0  # above the foot of a column, of the couplers of bars too large to lap. Usual practice
_HOOKS_ALLOWANCE_FT = 7.0  # of a stock length, for a hook at each end of a bar too large to lap
_SPIRAL_EMBEDMENT_FT = 2 * INCH  # into the cap. Usual practice
_SHAFT_LAP_STEP_FT = 0.25  # to which the embedment in a shaft is rounded up. Drafting choice


def column_solid(frame: Frame, column: ColumnShape) -> Solid:
    """The solid of a column, given its support's frame."""
    centre, (width_ft, thickness_ft) = frame.moved(x=column.x_ft), column.size_ft
    if column.is_round:
        return prism(centre, circle(width_ft), *column.z_ft)
    return box(centre, (-width_ft / 2, width_ft / 2), (-thickness_ft / 2, thickness_ft / 2), column.z_ft)


def add_columns(detailer: SupportDetailer, title: str, size: int, ties: Spaced, *, spiral: bool = False) -> None:
    """Adds every column with its bars. `title` names one in the bill, and `size` is that of its vertical bars."""
    columns, frame = detailer.support.columns, detailer.support.frame
    for number, column in enumerate(columns, 1):
        width_ft, thickness_ft = column.size_ft
        if column.is_round:
            facts = ColumnFacts(diameter_ft=width_ft)
        else:
            facts = ColumnFacts(width_ft=width_ft, thickness_ft=thickness_ft)
        host = detailer.add_element(
            f"{title.lower()} {number}" if len(columns) > 1 else title.lower(),
            Kind.COLUMN,
            column_solid(frame, column),
            frame=frame.moved(x=column.x_ft, z=column.z_ft[0]),
            length_ft=column.z_ft[1] - column.z_ft[0],
            member=detailer.full_name("columns"),
            facts=facts,
        )
        cage = SupportCage.of(detailer, host, "body")
        _add_vertical_bars(cage, title, column, size)
        _add_ties(cage, title, column, size, ties, spiral=spiral)


def _add_vertical_bars(cage: SupportCage, title: str, column: ColumnShape, size: int) -> None:
    """Adds the vertical bars and the dowels that they lap. In a short column, or if too large to lap, they are one."""
    support, bars, db_ft = cage.support, resolved(column.bars), diameter_ft(size)
    places_ft, (foot_ft, head_ft), lap_ft = np.array(column.bars_ft), column.z_ft, bars.lap_ft
    footing = None  # on whose mat the bars hook
    if support.crash_wall:
        base_ft = foot_ft - support.crash_wall.dowel_ft
    elif support.footings:
        footing = min(support.footings, key=lambda footing: abs(sum(footing.x_ft) / 2 - column.x_ft))
        base_ft = footing.mat_top_ft + db_ft / 2
    else:
        base_ft = foot_ft - _embedment_in_shaft_ft(cage.detailer, column)
    outward = _toward_nearest_face(column, places_ft)
    top_hooks = xyz(-outward[:, :1], -outward[:, 1:], 0.0) if bars.hooked else None

    def upright(places: Array, bottom_ft: float, top_ft: float) -> Array:
        return xyz(column.x_ft + places[:, :1], places[:, 1:], (bottom_ft, top_ft))

    def anchored(places: Array, top_ft: float) -> tuple[Form, Array]:
        """Bars from the base up. In a footing they hook outward, or inward where the footing is too small."""
        paths = upright(places, base_ft, top_ft)
        if footing is None:
            return Form.STRAIGHT, paths
        tips = paths[:, 0, :2] + outward * (hook_leg(BARS[size]) + support.earth_cover_ft)
        fits = ((tips > (footing.x_ft[0], footing.y_ft[0])) & (tips < (footing.x_ft[1], footing.y_ft[1]))).all(axis=1)
        toward = np.pad(outward * np.where(fits, 1, -1)[:, None], ((0, 0), (0, 1)))[:, None]
        return Form.BENT, hooked(paths, BARS[size], toward, start=True)

    is_short = head_ft - foot_ft < lap_ft + MIN_PAST_LAP_FT
    if is_short or (not lap_ft and bars.top_ft - base_ft < cage.detailer.stock_ft - _HOOKS_ALLOWANCE_FT):
        form, paths = anchored(places_ft, bars.top_ft)
        if top_hooks is not None:
            form, paths = Form.BENT, hooked(paths, BARS[size], top_hooks, end=True, degrees=180)
        cage.add(ColumnBar.VERTICAL, "vertical-1", BarLocation(title, "vertical"), size, form, paths)
        return
    dowel_top_ft = base_ft + round_up(foot_ft + (lap_ft or _COUPLER_HEIGHT_FT) - base_ft, INCH)
    form, dowels = anchored(places_ft - outward * (db_ft if lap_ft else 0.0), dowel_top_ft)
    cage.add(ColumnBar.DOWEL, "dowels", BarLocation(title, "dowels"), size, form, dowels, lap_ft=lap_ft)
    cage.add_lapped(
        ColumnBar.VERTICAL,
        "vertical",
        BarLocation(title, "vertical"),
        size,
        upright(places_ft, foot_ft if lap_ft else dowel_top_ft, bars.top_ft),
        hooks_toward=top_hooks,
        apart_in=bars.spacing_in,
        hook_space_ft=0.0,
        hook_start=False,
    )


def _embedment_in_shaft_ft(detailer: SupportDetailer, column: ColumnShape) -> float:
    """How far dowels reach into a shaft: a lap with its bars, plus the gap between the cages. LRFD 5.10.8.4.2a."""
    bars, shaft = resolved(column.bars), resolved(detailer.support.pile_data)
    shaft_development_ft = detailer.bar_rules("buried").development_in(resolved(shaft.bars).size) / 12
    lap_ft = max(bars.lap_ft, bars.development_ft, shaft_development_ft)
    gap_ft = max(0.0, shaft.section.width_in / 12 - column.size_ft[0]) / 2
    return round_up(lap_ft + gap_ft + detailer.support.cover_ft, _SHAFT_LAP_STEP_FT)


def _toward_nearest_face(column: ColumnShape, places_ft: Array) -> Array:
    """For each bar, the unit vector in plan toward the nearest face."""
    if column.is_round:
        return unit(places_ft)
    on_side = np.abs(places_ft[:, 1]) > np.abs(places_ft[:, 1]).max() - 1e-3
    return np.sign(places_ft) * np.column_stack([~on_side, on_side])


def _add_ties(cage: SupportCage, title: str, column: ColumnShape, size: int, ties: Spaced, *, spiral: bool) -> None:
    """Adds ties or a spiral. The first and last tie are within half a space of the column's ends. LRFD 5.10.4.3."""
    places_ft, (foot_ft, head_ft), axis = np.array(column.bars_ft), column.z_ft, WORLD.moved(x=column.x_ft)
    wrap_ft = (diameter_ft(size) + diameter_ft(ties.size)) / 2  # from the centre of a bar to that of its tie
    count = ceil((head_ft - foot_ft) * 12 / ties.spacing_in - 1e-6)
    heights_ft = (foot_ft + head_ft) / 2 + (np.arange(count) - (count - 1) / 2) * ties.spacing_in / 12
    if not column.is_round:
        paths = _rectangular_ties(axis, places_ft, wrap_ft, ties, heights_ft)
        cage.add(ColumnBar.TIE, "ties", BarLocation(title, "ties"), ties.size, Form.TIE, paths, ties.spacing_in)
        return
    hoop_ft = 2 * (float(np.linalg.norm(places_ft[0])) + wrap_ft)
    if spiral:
        height_ft = head_ft - foot_ft + _SPIRAL_EMBEDMENT_FT
        cage.add_spiral(ColumnBar.SPIRAL, BarLocation(title, "spiral"), ties, axis.moved(z=foot_ft), hoop_ft, height_ft)
    else:
        cage.add_hoops(ColumnBar.TIE, BarLocation(title, "ties"), ties, axis, hoop_ft, heights_ft)


def _rectangular_ties(axis: Frame, places_ft: Array, wrap_ft: float, ties: Spaced, heights_ft: Array) -> Array:
    """The paths of a row of overlapping closed ties at each height. Every other one lies on its neighbours."""
    half_ft, x = np.abs(places_ft[:, 1]).max(), np.unique(places_ft[:, 0].round(4))
    spaces = max(1, min(len(x) - 1, int((_WIDEST_TIE_FT + 1e-6) / np.diff(x).max())))  # between bars, in one tie
    first_bars = np.unique(at_most(0, len(x) - 1 - spaces, 12 * spaces).round().astype(int))
    paths = []
    for number, first in enumerate(first_bars):
        x_ft, y_ft = (x[first] - wrap_ft, x[first + spaces] + wrap_ft), (-half_ft - wrap_ft, half_ft + wrap_ft)
        lift_ft = diameter_ft(ties.size) if number % 2 else 0.0
        paths.append(place(axis, closed_tie(x_ft, y_ft, BARS[ties.size]), heights_ft + lift_ft))
    return np.concatenate(paths)
