"""The bars of a cap, or of an abutment's body that spans between piles."""

from collections.abc import Iterator
from functools import partial

import numpy as np
from numpy.typing import NDArray

from spanwright.design.fields import Spaced, resolved
from spanwright.design.supports.bodies import Cap
from spanwright.detail.bar_paths import centred, closed_tie, hook_leg
from spanwright.detail.supports.cage import INCH, UP, SupportCage, cut, diameter_ft
from spanwright.detail.supports.cap import ends_at, whole_section
from spanwright.detail.supports.detailer import SupportDetailer
from spanwright.geometry.frame import Array, unit, xyz
from spanwright.model.reinforcement import Form
from spanwright.model.supports.shapes import CapShape, Pair
from spanwright.standards.bars import BARS
from spanwright.units.rounding import round_down, round_up


def reinforce_cap(cage: SupportCage, spec: Cap, title: str) -> None:
    """`title` names it in the bill of bars."""
    cap, stirrups = cage.site.result.cap, resolved(spec.stirrups)
    top, bottom = resolved(spec.top_bars).size, resolved(spec.bottom_bars).size
    tie = diameter_ft(stirrups.size)
    heights = (
        min(z for _, z in cap.bottom_bars_ft) - (diameter_ft(bottom) + tie) / 2,
        max(z for _, z in cap.top_bars_ft) + (diameter_ft(top) + tie) / 2,
    )
    inset, hooks = cage.cover_ft + tie, iter(cap.hook_insets_ft)
    _main_bars(cage, "top", f"{title} - top", top, cap.top_bars_ft, hooks, heights)
    _main_bars(cage, "bottom", f"{title} - bottom", bottom, cap.bottom_bars_ft, hooks, heights)
    if spec.between_piles and cap.between_piles_ft:
        _between_piles(cage, title, spec.between_piles.size)
    if cap.side_bars_ft:
        _side_bars(cage, title, resolved(spec.side_bars), inset)
    if spec.back_bars and cap.back_bars_ft:
        back_bars(cage, title, spec.back_bars, *np.array(cap.back_bars_ft).T, inset_ft=inset)
    _stirrups(cage, title, spec, heights)


def lengthwise(cap: CapShape, y: Array, z: Array, inset_ft: float) -> Array:
    """Level lines of one length, a whole number of inches, that stop short of both ends."""
    left, right = ends_at(cap, y)
    left, right = left + inset_ft * np.hypot(1, cap.end_slopes[0]), right - inset_ft * np.hypot(1, cap.end_slopes[1])
    half = round_down(float((right - left).min()), INCH) / 2
    return xyz((left + right)[:, None] / 2 + (-half, half), y[:, None], z[:, None])


def _main_bars(
    cage: SupportCage,
    key: str,
    location: str,
    size: int,
    places: tuple[Pair, ...],
    hooks: Iterator[float],
    heights: Pair,
) -> None:
    """`hooks` gives the inset of each layer's hooks in turn."""
    cap, (y, z), is_top = cage.site.result.cap, np.array(places).T, key == "top"
    cover_in = 12 * cap.hook_insets_ft[0]
    for number, level in enumerate(sorted(set(z.round(4)), reverse=is_top), 1):
        layer = np.abs(z - level) < 1e-3
        lines = lengthwise(cap, y[layer], z[layer], next(hooks) + diameter_ft(size) / 2)
        apart_in = 12 * float(np.diff(np.sort(y[layer])).min(initial=cap.width_ft))
        run = partial(cage.run, f"{key}-{number}", location, size, cover_in=cover_in, apart_in=apart_in)
        if cap.level_x_ft and cap.end_rise_ft and not is_top:
            x = np.column_stack(np.broadcast_arrays(lines[:, 0, 0], *cap.level_x_ft, lines[:, 1, 0]))
            run(xyz(x, y[layer, None], level + cap.underside_ft(x) - cap.bottom_ft + INCH / 2), form=Form.BENT)
        else:
            room = level - heights[0] - cap.end_rise_ft if is_top else heights[1] - level
            run(lines, top=is_top, hooks=-UP if is_top else UP, room_ft=room)


def _between_piles(cage: SupportCage, title: str, size: int) -> None:
    """Straight bars of one length in each bay, clear of the piles."""
    result, (y, z) = cage.site.result, np.array(cage.site.result.cap.between_piles_ft).T
    x = np.sort([pile.x_ft for pile in result.piles])
    drift = max(abs(pile.batter[0]) * (pile.cutoff_ft - result.cap.bottom_ft) for pile in result.piles)
    clear = resolved(result.pile_data).section.width_in / 24 + drift + _pile_clearance_ft(cage.site)
    half = round_down(float(np.diff(x).min()) - 2 * clear, INCH) / 2
    paths = xyz(((x[:-1] + x[1:]) / 2)[:, None, None] + (-half, half), y[:, None], z[:, None]).reshape(-1, 2, 3)
    cage.add("between-piles", f"{title} - bottom, between piles", size, Form.STRAIGHT, paths)


def _side_bars(cage: SupportCage, title: str, bars: Spaced, inset: float) -> None:
    """Rows that a hammerhead's underside cuts off stop at it. The others lap a U round each end."""
    cap, (y, z) = cage.site.result.cap, np.array(sorted(cage.site.result.cap.side_bars_ft)).T
    lines = lengthwise(cap, y, z, inset + diameter_ft(bars.size) / 2)
    room = z - cap.bottom_ft - inset - 2 * diameter_ft(bars.size)
    whole = room >= cap.end_rise_ft if cap.end_rise_ft else np.ones(len(z), bool)
    key, location = ("face-front", f"{title} - front face") if cap.back_bars_ft else ("side", f"{title} - sides")
    run = partial(cage.run, spacing_in=bars.spacing_in, top=True, cover_in=12 * inset)
    run(key, location, bars.size, lines[whole])
    if cap.level_x_ft and not whole.all():
        share = np.maximum(room, 0)[:, None] / cap.end_rise_ft
        lines[..., 0] = cap.level_x_ft + share * (lines[..., 0] - cap.level_x_ft)
        run("side-short", location, bars.size, lines[~whole])
    middle = inset + diameter_ft(bars.size) / 2
    end_bars(cage, title, bars, (cap.y_ft[0] + middle, cap.y_ft[1] - middle), np.unique(z[whole].round(4)), inset)


def back_bars(cage: SupportCage, title: str, bars: Spaced, y: Array, z: Array, *, inset_ft: float) -> None:
    """Level bars in an abutment's back face. Each end hooks toward the front, behind the wing."""
    site, cap, bar = cage.site, cage.site.result.cap, BARS[bars.size]
    lines = lengthwise(cap, y, z, inset_ft + diameter_ft(bars.size) / 2)
    room = cap.width_ft - 2 * inset_ft - diameter_ft(bars.size)
    lap = cage.lap_ft(bars.size, top=True, cover_in=12 * inset_ft, spacing_in=bars.spacing_in)
    pieces = cut(lines, site.stock_ft - 2 * hook_leg(bar), lap)
    for end, slope in enumerate(cap.end_slopes):
        along_end = site.toward_span * unit([slope, 1.0, 0.0]) * min(hook_leg(bar), room * np.hypot(1, slope))
        tips = pieces[-end][:, [-end]] + along_end
        pieces[-end] = np.concatenate([pieces[-end], tips] if end else [tips, pieces[-end]], axis=1)
    for number, paths in enumerate(pieces, 1):
        form = Form.BENT if paths.shape[1] > 2 else Form.STRAIGHT
        lapped = lap if len(pieces) > 1 else 0.0
        cage.add(f"face-back-{number}", f"{title} - back face", bars.size, form, paths, bars.spacing_in, lapped)


def end_bars(cage: SupportCage, title: str, bars: Spaced, y_ft: Pair, levels: Array, inset_ft: float) -> None:
    """Level U bars round both ends, lapping the bars in the faces."""
    cap, diameter = cage.site.result.cap, diameter_ft(bars.size)
    leg = min(round_up(cage.lap_ft(bars.size, top=True, spacing_in=bars.spacing_in), 0.25), cap.length_ft / 3)
    y = np.array(y_ft)[[0, 0, 1, 1]]
    for end, (name, inward) in enumerate((("left", 1), ("right", -1))):
        corners = ends_at(cap, y)[end] + inward * (inset_ft + diameter / 2) * np.hypot(1, cap.end_slopes[end])
        paths = xyz(corners + inward * (leg - diameter / 2) * np.array([1, 0, 0, 1]), y, levels[:, None] + diameter)
        cage.add(f"end-{name}", f"{title} - ends", bars.size, Form.BENT, paths, bars.spacing_in)


def _stirrups(cage: SupportCage, title: str, spec: Cap, heights: Pair) -> None:
    """Closed stirrups at one spacing. Those that would meet a pile are open underneath."""
    site, cap, bars = cage.site, cage.site.result.cap, resolved(spec.stirrups)
    inset = cage.cover_ft + diameter_ft(bars.size) / 2
    across = (cap.y_ft[0] + inset, cap.y_ft[1] - inset)
    first, last = whole_section(cap)
    reach = inset * np.hypot(1, cap.end_slopes)
    x = centred(first + reach[0], last - reach[1], bars.spacing_in)
    on_pile = _meets_pile(site, x, 0.0)
    rises = cap.underside_ft(x) - cap.bottom_ft
    groups = [("stirrups", ~on_pile & (rises < 1e-6))]
    groups += [(f"stirrups-{name}", (rises >= 1e-6) & (x * side > 0)) for name, side in (("left", -1), ("right", 1))]
    loops = _loops(cap, across, resolved(spec.stirrup_legs))
    for key, chosen in groups:
        paths = [
            _upright(closed_tie(loop, (heights[0] + rise, heights[1]), BARS[bars.size]), at + offset, 0.0)
            for number, loop in enumerate(loops)
            for offset in [(number - (len(loops) - 1) / 2) * diameter_ft(bars.size)]
            for at, rise in zip(x[chosen], rises[chosen], strict=True)
        ]
        cage.add(key, f"{title} - stirrups", bars.size, Form.TIE, paths, bars.spacing_in)
    paths = [_upright(_open(across, heights), at, 0.0) for at in x[on_pile]]
    cage.add("stirrups-at-piles", f"{title} - stirrups at piles", bars.size, Form.TIE, paths)
    _end_stirrups(cage, title, bars, across, heights, (x[0], x[-1]))


def _end_stirrups(cage: SupportCage, title: str, bars: Spaced, across: Pair, heights: Pair, square: Pair) -> None:
    """A stirrup along each skewed end, and one halfway round to the square ones where the gap is wide."""
    site, cap = cage.site, cage.site.result.cap
    middle, inset = sum(across) / 2, cage.cover_ft + diameter_ft(bars.size) / 2
    for end, (name, inward) in enumerate((("left", 1), ("right", -1))):
        slope = cap.end_slopes[end]
        outermost = float(ends_at(cap, middle)[end]) + inward * inset * np.hypot(1, slope)
        gap_in = 12 * (abs(outermost - square[end]) + abs(slope) * (across[1] - across[0]) / 2)
        shares = (1.0, 0.5) if gap_in > 1.5 * bars.spacing_in else (1.0,) if gap_in > bars.spacing_in / 2 else ()
        for number, share in enumerate(shares if abs(slope) > 0.02 else (), 1):
            at, turn = square[end] + share * (outermost - square[end]), share * slope
            half = round_down((across[1] - across[0]) * np.hypot(1, turn), INCH / 2) / 2
            blocked = _meets_pile(site, np.array([at - turn * middle]), turn)[0]
            rise = cap.underside_ft(at + np.array([-1, 1]) * turn * (across[1] - across[0]) / 2).max() - cap.bottom_ft
            legs = (heights[0] + float(rise), heights[1])
            shape = _open((-half, half), legs) if blocked else closed_tie((-half, half), legs, BARS[bars.size])
            path = _upright(shape, at, turn) + np.array([0.0, middle, 0.0])
            cage.add(f"stirrups-end-{name}-{number}", f"{title} - end stirrups", bars.size, Form.TIE, [path])


def _loops(cap: CapShape, across: Pair, legs: int) -> list[Pair]:
    """Equal, overlapping loops whose legs are about evenly spread, and pass between the main bars."""
    count, width = legs // 2, across[1] - across[0]
    if count == 1:
        return [across]
    main = np.array([y for y, _ in (*cap.top_bars_ft, *cap.bottom_bars_ft)])
    even = round_down(width * count / (legs - 1), INCH / 2)

    def loops(each: float) -> Array:
        return np.linspace(across[0], across[1] - each, count)[:, None] + (0.0, each)

    def clearance(each: float) -> float:
        return min(float(np.abs(np.sort(loops(each).ravel())[1:-1, None] - main).min()), INCH)

    best = max((even + step * INCH / 2 for step in sorted(range(-5, 6), key=abs)), key=clearance)
    return [(low, high) for low, high in loops(best).tolist()]


def _open(across: Pair, heights: Pair) -> Array:
    return np.column_stack([np.array(across)[[0, 0, 1, 1]], np.array(heights)[[0, 1, 1, 0]]])


def _upright(shape: Array, x_ft: float, slope: float) -> Array:
    """A flat shape stood across the cap, along the line through x with this dx/dy."""
    along = unit([slope, 1.0])
    return xyz(x_ft + shape[:, 0] * along[0], shape[:, 0] * along[1], shape[:, 1])


def _pile_clearance_ft(site: SupportDetailer) -> float:
    return site.standard.quantity("details.pile.clearance", "ft")


def _meets_pile(site: SupportDetailer, x_ft: Array, slope: float) -> NDArray[np.bool_]:
    """Which lines across the cap pass too near a pile that is embedded in it."""
    result, data = site.result, site.result.pile_data
    near = np.zeros(len(x_ft), bool)
    if data is None or result.columns or result.footings:
        return near
    room = _pile_clearance_ft(site) + INCH / 2  # to the middle of a stirrup
    reach = (data.section.width_in + data.section.depth_in * abs(slope)) / 24 + room
    for pile in result.piles:
        drift = pile.batter[0] * max(pile.cutoff_ft - result.cap.bottom_ft, 0.0)
        near |= np.abs(x_ft + slope * pile.y_ft - pile.x_ft - drift / 2) < reach + abs(drift) / 2
    return near
