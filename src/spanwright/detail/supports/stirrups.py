"""The stirrups of a cap, or of an abutment's body that spans between piles."""

import numpy as np
from numpy.typing import NDArray

from spanwright.design.fields import Spaced, resolved
from spanwright.design.supports.bodies import Cap
from spanwright.detail.bar_paths import centred, closed_tie
from spanwright.detail.supports.cage import INCH, SQUARE_SLOPE, U_SIDES, SupportCage, diameter_ft
from spanwright.geometry.frame import Array, unit, xyz
from spanwright.model.reinforcement import BarLocation, Form
from spanwright.model.supports.bar_roles import CapBar
from spanwright.model.supports.shapes import CapShape, Pair
from spanwright.standards.bars import BARS
from spanwright.units.rounding import round_down

_LOOP_TRIALS = 5  # half inches each way from an even width, among which a loop clears the main bars


def pile_clearance_ft(cage: SupportCage) -> float:
    """The least clear distance from a bar to an embedded pile."""
    return cage.detailer.standard.quantity("details.pile.clearance", "ft")


def add_stirrups(cage: SupportCage, title: str, spec: Cap, z_ft: Pair) -> None:
    """Adds closed stirrups at one spacing, between two elevations. Those that would meet a pile are open underneath."""
    cap, bars = cage.support.cap, resolved(spec.stirrups)
    inset_ft = cage.cover_ft + diameter_ft(bars.size) / 2
    y_ft = (cap.y_ft[0] + inset_ft, cap.y_ft[1] - inset_ft)
    (first_ft, last_ft), end_insets_ft = cap.full_width_x_ft, inset_ft * np.hypot(1, cap.end_slopes)
    x = centred(first_ft + end_insets_ft[0], last_ft - end_insets_ft[1], bars.spacing_in)
    at_pile, rises_ft = _meets_pile(cage, x, 0.0), cap.underside_ft(x) - cap.bottom_ft
    tapered, on_left = rises_ft >= 1e-6, x < sum(cap.level_x_ft or cap.x_ft) / 2
    groups = {"stirrups": ~at_pile & ~tapered, "stirrups-left": tapered & on_left, "stirrups-right": tapered & ~on_left}
    loops = _loops_ft(cap, y_ft, resolved(spec.stirrup_legs))
    for key, chosen in groups.items():
        paths = []
        for number, loop_ft in enumerate(loops):
            beside_ft = (number - (len(loops) - 1) / 2) * diameter_ft(bars.size)  # the loops of a set touch
            shapes = {
                rise: closed_tie(loop_ft, (z_ft[0] + rise, z_ft[1]), BARS[bars.size]) for rise in set(rises_ft[chosen])
            }
            places = zip(x[chosen], rises_ft[chosen], strict=True)
            paths += [_stood_across(shapes[rise], x_ft + beside_ft, 0.0) for x_ft, rise in places]
        cage.add(CapBar.STIRRUP, key, BarLocation(title, "stirrups"), bars.size, Form.TIE, paths, bars.spacing_in)
    paths = [_stood_across(_open_stirrup(y_ft, z_ft), x_ft, 0.0) for x_ft in x[at_pile]]
    cage.add(
        CapBar.STIRRUP_AT_PILE, "stirrups-at-piles", BarLocation(title, "stirrups at piles"), bars.size, Form.TIE, paths
    )
    for end in (0, 1):
        if abs(cap.end_slopes[end]) > SQUARE_SLOPE:
            _add_end_stirrups(cage, title, bars, y_ft, z_ft, end, x[-end])


def _add_end_stirrups(
    cage: SupportCage, title: str, bars: Spaced, y_ft: Pair, z_ft: Pair, end: int, square_ft: float
) -> None:
    """Adds a stirrup along a skewed end; and across a wide gap, one halfway to the last square one, at `square_ft`."""
    cap, (name, inward) = cage.support.cap, (("left", 1), ("right", -1))[end]
    middle_ft, width_ft, slope = sum(y_ft) / 2, y_ft[1] - y_ft[0], cap.end_slopes[end]
    inset_ft = cage.cover_ft + diameter_ft(bars.size) / 2
    outermost_ft = float(cap.ends_ft(middle_ft)[end]) + inward * inset_ft * np.hypot(1, slope)
    gap_in = 12 * (abs(outermost_ft - square_ft) + abs(slope) * width_ft / 2)
    if gap_in <= bars.spacing_in / 2:
        return
    for number, fraction in enumerate((1.0, 0.5) if gap_in > 1.5 * bars.spacing_in else (1.0,), 1):
        x_ft, turn = square_ft + fraction * (outermost_ft - square_ft), fraction * slope
        half_ft = round_down(width_ft * np.hypot(1, turn), INCH / 2) / 2
        rise_ft = cap.underside_ft(x_ft + np.array([-1, 1]) * turn * width_ft / 2).max() - cap.bottom_ft
        legs_ft = (z_ft[0] + float(rise_ft), z_ft[1])
        if _meets_pile(cage, np.array([x_ft - turn * middle_ft]), turn)[0]:
            shape = _open_stirrup((-half_ft, half_ft), legs_ft)
        else:
            shape = closed_tie((-half_ft, half_ft), legs_ft, BARS[bars.size])
        key, path = f"stirrups-end-{name}-{number}", _stood_across(shape, x_ft, turn) + np.array([0.0, middle_ft, 0.0])
        cage.add(CapBar.END_STIRRUP, key, BarLocation(title, "end stirrups"), bars.size, Form.TIE, [path])


def _loops_ft(cap: CapShape, y_ft: Pair, legs: int) -> list[Pair]:
    """y of the legs of equal, overlapping loops, which are about evenly spread and pass between the main bars."""
    count = legs // 2
    if count == 1:
        return [y_ft]
    main_bars_ft = np.array([y for y, _ in (*cap.top_bars_ft, *cap.bottom_bars_ft)])
    even_ft = round_down((y_ft[1] - y_ft[0]) * count / (legs - 1), INCH / 2)

    def loops(width_ft: float) -> Array:
        return np.linspace(y_ft[0], y_ft[1] - width_ft, count)[:, None] + (0.0, width_ft)

    def clearance_ft(width_ft: float) -> float:
        inner_legs_ft = np.sort(loops(width_ft).ravel())[1:-1, None]
        return min(float(np.abs(inner_legs_ft - main_bars_ft).min()), INCH)

    steps = sorted(range(-_LOOP_TRIALS, _LOOP_TRIALS + 1), key=abs)
    best_ft = max((even_ft + step * INCH / 2 for step in steps), key=clearance_ft)
    return [(low, high) for low, high in loops(best_ft).tolist()]


def _open_stirrup(y_ft: Pair, z_ft: Pair) -> Array:
    """The flat shape of a stirrup that is open underneath."""
    return np.column_stack([np.array(y_ft)[U_SIDES], np.array(z_ft)[[0, 1, 1, 0]]])


def _stood_across(shape: Array, x_ft: float, slope: float) -> Array:
    """A flat shape stood upright across the cap, along the line through x that has this dx/dy."""
    along = unit([slope, 1.0])
    return xyz(x_ft + shape[:, 0] * along[0], shape[:, 0] * along[1], shape[:, 1])


def _meets_pile(cage: SupportCage, x_ft: Array, slope: float) -> NDArray[np.bool_]:
    """Which lines across the cap, through each x with this dx/dy, pass too near a pile that is embedded in it."""
    support, is_near = cage.support, np.zeros(len(x_ft), bool)
    if not support.has_piles_in_cap:
        return is_near
    section = resolved(support.pile_data).section
    to_stirrup_ft = pile_clearance_ft(cage) + INCH / 2  # to its centreline
    reach_ft = (section.width_in + section.depth_in * abs(slope)) / 24 + to_stirrup_ft
    for pile in support.piles:
        batter_ft = pile.batter[0] * max(pile.cutoff_ft - support.cap.bottom_ft, 0.0)
        is_near |= np.abs(x_ft + slope * pile.y_ft - pile.x_ft - batter_ft / 2) < reach_ft + abs(batter_ft) / 2
    return is_near
