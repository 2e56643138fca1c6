"""The bars along a cap, or along an abutment's body that spans between piles."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from spanwright.design.fields import Spaced, resolved
from spanwright.design.supports.bodies import Cap
from spanwright.detail.bar_paths import hook_leg
from spanwright.detail.supports.cage import INCH, U_SIDES, U_TIPS, UP, SupportCage, cut_to_stock, diameter_ft
from spanwright.detail.supports.stirrups import add_stirrups, pile_clearance_ft
from spanwright.geometry.frame import Array, unit, xyz
from spanwright.model.reinforcement import BarLocation, Form
from spanwright.model.supports.bar_roles import CapBar
from spanwright.model.supports.shapes import CapShape, Pair
from spanwright.standards.bars import BARS
from spanwright.units.rounding import round_down, round_up

_END_LEG_STEP_FT = 0.25  # to which the legs of end bars are rounded up. Drafting choice


def reinforce_cap(cage: SupportCage, spec: Cap, title: str) -> None:
    """Adds the main bars, the side bars and the stirrups. `title` names the cap in the bill of bars."""
    cap, stirrup_ft = cage.support.cap, diameter_ft(resolved(spec.stirrups).size)
    top_size, bottom_size = resolved(spec.top_bars).size, resolved(spec.bottom_bars).size
    stirrup_z_ft = (
        min(z for _, z in cap.bottom_bars_ft) - (diameter_ft(bottom_size) + stirrup_ft) / 2,
        max(z for _, z in cap.top_bars_ft) + (diameter_ft(top_size) + stirrup_ft) / 2,
    )
    inset_ft, hook_insets_ft = cage.cover_ft + stirrup_ft, iter(cap.hook_insets_ft)
    _add_main_bars(cage, CapBar.TOP, title, top_size, hook_insets_ft, stirrup_z_ft)
    _add_main_bars(cage, CapBar.BOTTOM, title, bottom_size, hook_insets_ft, stirrup_z_ft)
    if spec.between_piles and cap.between_piles_ft:
        _add_bars_between_piles(cage, title, spec.between_piles.size)
    if cap.side_bars_ft:
        _add_side_bars(cage, title, resolved(spec.side_bars), inset_ft)
    if spec.back_bars and cap.back_bars_ft:
        y, z = np.array(cap.back_bars_ft).T
        add_back_bars(cage, title, spec.back_bars, y, z, inset_ft)
    add_stirrups(cage, title, spec, stirrup_z_ft)


def lengthwise(cap: CapShape, y: Array, z: Array, inset_ft: float) -> Array:
    """Level lines along the cap at each (y, z), all one whole number of inches long, that stop short of both ends."""
    left, right = cap.ends_ft(y)
    left, right = left + inset_ft * np.hypot(1, cap.end_slopes[0]), right - inset_ft * np.hypot(1, cap.end_slopes[1])
    half_ft = round_down(float((right - left).min()), INCH) / 2
    return xyz((left + right)[:, None] / 2 + (-half_ft, half_ft), y[:, None], z[:, None])


def _add_main_bars(
    cage: SupportCage, role: CapBar, title: str, size: int, hook_insets_ft: Iterator[float], stirrup_z_ft: Pair
) -> None:
    """Adds the top or the bottom bars, from the outer layer in. Each layer takes the next of the hook insets."""
    cap, is_top = cage.support.cap, role is CapBar.TOP
    face, (y, z) = "top" if is_top else "bottom", np.array(cap.top_bars_ft if is_top else cap.bottom_bars_ft).T
    cover_in = 12 * cap.hook_insets_ft[0]
    for number, level_ft in enumerate(sorted(set(z.round(4)), reverse=is_top), 1):
        in_layer = np.abs(z - level_ft) < 1e-3
        lines = lengthwise(cap, y[in_layer], z[in_layer], next(hook_insets_ft) + diameter_ft(size) / 2)
        apart_in = 12 * float(np.diff(np.sort(y[in_layer])).min(initial=cap.width_ft))
        key, location = f"{face}-{number}", BarLocation(title, face)
        add = partial(cage.add_lapped, role, key, location, size, cover_in=cover_in, apart_in=apart_in)
        if is_top:
            add(lines, top=True, hooks_toward=-UP, hook_space_ft=level_ft - stirrup_z_ft[0] - cap.end_rise_ft)
        elif cap.level_x_ft and cap.end_rise_ft:  # bent to follow a hammerhead's underside
            x = np.column_stack(np.broadcast_arrays(lines[:, 0, 0], *cap.level_x_ft, lines[:, 1, 0]))
            add(xyz(x, y[in_layer, None], level_ft + cap.underside_ft(x) - cap.bottom_ft + INCH / 2), form=Form.BENT)
        else:
            add(lines, hooks_toward=UP, hook_space_ft=stirrup_z_ft[1] - level_ft)


def _add_bars_between_piles(cage: SupportCage, title: str, size: int) -> None:
    """Adds straight bottom bars of one length in each bay, clear of the piles."""
    support, (y, z) = cage.support, np.array(cage.support.cap.between_piles_ft).T
    x = np.sort([pile.x_ft for pile in support.piles])
    batter_ft = max(abs(pile.batter[0]) * (pile.cutoff_ft - support.cap.bottom_ft) for pile in support.piles)
    clear_ft = resolved(support.pile_data).section.width_in / 24 + batter_ft + pile_clearance_ft(cage)
    half_ft = round_down(float(np.diff(x).min()) - 2 * clear_ft, INCH) / 2
    middles = (x[:-1] + x[1:]) / 2
    paths = xyz(middles[:, None, None] + (-half_ft, half_ft), y[:, None], z[:, None]).reshape(-1, 2, 3)
    cage.add(
        CapBar.BETWEEN_PILES, "between-piles", BarLocation(title, "bottom, between piles"), size, Form.STRAIGHT, paths
    )


def _add_side_bars(cage: SupportCage, title: str, bars: Spaced, inset_ft: float) -> None:
    """Adds the skin bars. Rows that a hammerhead's underside cuts off stop at it; the others lap a U at each end."""
    cap, db_ft = cage.support.cap, diameter_ft(bars.size)
    y, z = np.array(sorted(cap.side_bars_ft)).T
    centre_ft = inset_ft + db_ft / 2
    lines = lengthwise(cap, y, z, centre_ft)
    headroom_ft = z - cap.bottom_ft - inset_ft - 2 * db_ft  # how far the underside can rise under each row
    full_length = headroom_ft >= cap.end_rise_ft if cap.end_rise_ft else np.ones(len(z), bool)
    if cap.back_bars_ft:
        role, key, location = CapBar.FRONT_FACE, "face-front", BarLocation(title, "front face")
    else:
        role, key, location = CapBar.SIDE, "side", BarLocation(title, "sides")
    add = partial(cage.add_lapped, spacing_in=bars.spacing_in, top=True, cover_in=12 * inset_ft)
    add(role, key, location, bars.size, lines[full_length])
    if cap.level_x_ft and not full_length.all():
        fraction = np.maximum(headroom_ft, 0)[:, None] / cap.end_rise_ft
        lines[..., 0] = cap.level_x_ft + fraction * (lines[..., 0] - cap.level_x_ft)
        add(CapBar.SIDE, "side-short", location, bars.size, lines[~full_length])
    legs_y_ft = (cap.y_ft[0] + centre_ft, cap.y_ft[1] - centre_ft)
    add_end_bars(cage, title, bars, legs_y_ft, np.unique(z[full_length].round(4)), inset_ft)


def add_back_bars(cage: SupportCage, title: str, bars: Spaced, y: Array, z: Array, inset_ft: float) -> None:
    """Adds level bars in an abutment's back face. Each end hooks toward the front, behind the wing."""
    support, cap, bar = cage.support, cage.support.cap, BARS[bars.size]
    lines = lengthwise(cap, y, z, inset_ft + diameter_ft(bars.size) / 2)
    hook_space_ft = cap.width_ft - 2 * inset_ft - diameter_ft(bars.size)
    lap_ft = cage.lap_ft(bars.size, top=True, cover_in=12 * inset_ft, spacing_in=bars.spacing_in)
    pieces = cut_to_stock(lines, cage.detailer.stock_ft - 2 * hook_leg(bar), lap_ft)
    for end, slope in enumerate(cap.end_slopes):
        along_end = support.span_side * unit([slope, 1.0, 0.0]) * min(hook_leg(bar), hook_space_ft * np.hypot(1, slope))
        tips = pieces[-end][:, [-end]] + along_end
        pieces[-end] = np.concatenate([pieces[-end], tips] if end else [tips, pieces[-end]], axis=1)
    location, lapped_ft = BarLocation(title, "back face"), lap_ft if len(pieces) > 1 else 0.0
    for piece, paths in enumerate(pieces):
        key, form = f"face-back-{piece + 1}", Form.BENT if paths.shape[1] > 2 else Form.STRAIGHT
        cage.add(CapBar.BACK_FACE, key, location, bars.size, form, paths, bars.spacing_in, lapped_ft, piece=piece)


def add_end_bars(cage: SupportCage, title: str, bars: Spaced, y_ft: Pair, levels_ft: Array, inset_ft: float) -> None:
    """Adds level U bars round both ends. Their legs, at `y_ft`, lap the bars in the faces."""
    cap, db_ft = cage.support.cap, diameter_ft(bars.size)
    lap_ft = round_up(cage.lap_ft(bars.size, top=True, spacing_in=bars.spacing_in), _END_LEG_STEP_FT)
    leg_ft, y = min(lap_ft, cap.length_ft / 3), np.array(y_ft)[U_SIDES]
    for end, (name, inward) in enumerate((("left", 1), ("right", -1))):
        corners = cap.ends_ft(y)[end] + inward * (inset_ft + db_ft / 2) * np.hypot(1, cap.end_slopes[end])
        paths = xyz(corners + inward * (leg_ft - db_ft / 2) * U_TIPS, y, levels_ft[:, None] + db_ft)
        cage.add(CapBar.END, f"end-{name}", BarLocation(title, "ends"), bars.size, Form.BENT, paths, bars.spacing_in)
