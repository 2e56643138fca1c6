"""The bars under high steps of a cap, and the dowels from it into the superstructure."""

from itertools import pairwise, product
from math import ceil

import numpy as np

from spanwright.calc.anchorage.result import anchorages_of
from spanwright.calc.bar_rules import superstructure_bars
from spanwright.design.fields import Spaced, resolved
from spanwright.detail.bar_paths import at_most, centred
from spanwright.detail.supports.cage import INCH, SQUARE_SLOPE, U_SIDES, U_TIPS, SupportCage, diameter_ft
from spanwright.detail.supports.detailer import SupportDetailer
from spanwright.geometry.frame import Array, xyz
from spanwright.model.elements import Element
from spanwright.model.reinforcement import BarLocation, Form
from spanwright.model.supports.bar_roles import AnchorageBar, AnchorageBarFacts, SeatBar, SeatBarFacts
from spanwright.model.supports.facts import SupportFacts
from spanwright.model.supports.shapes import CapShape, Pair
from spanwright.units.rounding import round_up

_LEG_STEP_FT = 0.25  # to which the legs of U bars are rounded up. Drafting choice
_OVER_PILE_FT = 2 * INCH  # from a pile's cut-off to the tip of a leg. Usual practice
_INSIDE_STEP_FT = 0.01  # keeps a point that samples a step off its edge
_FACE_BAR_REACH_FT = 0.1  # how far below the lowest seat a bar in the face of a step may lie. Drafting choice


def reinforce_seats(cage: SupportCage, *, everywhere: bool = False) -> None:
    """Adds U bars under the high steps, or `everywhere`, with horizontal bars under their tops.

    The U bars reach down into the main cage. They span the whole cap, or one line of seats where that stands well
    above the other.
    """
    support, cap, standard = cage.support, cage.support.cap, cage.detailer.standard
    bars, plain_rise_ft = standard.spaced("details.seat.bars"), standard.quantity("details.seat.plain_rise", "ft")
    inset_ft = _inset_ft(support, bars)
    first_ft, last_ft = cap.full_width_x_ft
    x = centred(first_ft + 2 * inset_ft, last_ft - 2 * inset_ft, bars.spacing_in)
    edges_ft = sorted({*cap.y_ft, *(y for step in cap.steps for y in step.y_ft if cap.y_ft[0] < y < cap.y_ft[1])})
    strips = list(pairwise(edges_ft))
    strip_tops_ft = np.array([_lowest_top_ft(support, x, strip, inset_ft) for strip in strips])
    common_top_ft = strip_tops_ft.min(axis=0)
    full_width = np.ones(len(x), bool) if everywhere else common_top_ft - cap.top_ft > plain_rise_ft
    _add_u_bars(cage, 0, bars, x[full_width], cap.y_ft, common_top_ft[full_width])
    for end in (0, 1):
        if full_width[-end]:
            _add_corner_bars(cage, bars, end, float(x[-end]), float(common_top_ft[-end]))
    for number, (strip, tops_ft) in enumerate(zip(strips, strip_tops_ft, strict=True), 1):
        is_high = tops_ft - np.where(full_width, common_top_ft, cap.top_ft) > plain_rise_ft
        _add_u_bars(cage, number, bars, x[is_high], strip, tops_ft[is_high])


def _inset_ft(support: SupportFacts, bars: Spaced) -> float:
    """The distance from a face of the concrete to the centre of a U bar."""
    return support.cover_ft + diameter_ft(bars.size) / 2


def _lowest_top_ft(support: SupportFacts, x: Array, strip_ft: Pair, reach_ft: float) -> Array:
    """The lowest elevation of the top of the cap within reach of each x, across one strip of its width."""
    y = np.array([strip_ft[0] + _INSIDE_STEP_FT, strip_ft[1] - _INSIDE_STEP_FT])
    return support.top_ft(x[:, None, None] + np.array([-reach_ft, reach_ft])[:, None], y).min(axis=(1, 2))


def _legs_ft(cage: SupportCage, bars: Spaced, x: Array, tops_ft: Array, *, over_piles: bool = False) -> Array:
    """The length of the legs of each U bar: a lap with the main cage, or the whole half feet that fit."""
    support, cap = cage.support, cage.support.cap
    z = tops_ft - support.cover_ft - diameter_ft(bars.size) / 2
    needed_ft = round_up(float(tops_ft.max()) - cap.top_ft + cage.lap_ft(bars.size), _LEG_STEP_FT)
    available_ft = z - cap.underside_ft(x) - support.earth_cover_ft - INCH
    if over_piles and support.piles:
        available_ft = np.minimum(available_ft, z - max(pile.cutoff_ft for pile in support.piles) - _OVER_PILE_FT)
    return np.where(available_ft >= needed_ft, needed_ft, np.floor(available_ft * 2) / 2)


def _inside_end_ft(cap: CapShape, end: int, y: Array, inset_ft: float) -> Array:
    """x at each y of the last place for a bar at the left (0) or right (1) end."""
    inward = -1 if end else 1
    return cap.ends_ft(y)[end] + inward * (inset_ft + INCH) * np.hypot(1, cap.end_slopes[end])


def _add_corner_bars(cage: SupportCage, bars: Spaced, end: int, square_ft: float, top_ft: float) -> None:
    """Adds U bars that fan from the last square one, at x = `square_ft`, round to a skewed end."""
    support, cap, db_ft = cage.support, cage.support.cap, diameter_ft(bars.size)
    inset_ft = _inset_ft(support, bars)
    y = np.array([cap.y_ft[0] + inset_ft, cap.y_ft[1] - inset_ft])
    gaps_ft = _inside_end_ft(cap, end, y, inset_ft) - square_ft
    spaces = np.abs(gaps_ft) * 12 / bars.spacing_in
    if abs(cap.end_slopes[end]) <= SQUARE_SLOPE or spaces.max() <= 1:
        return
    count, role = ceil(spaces.mean()), SeatBar.RIGHT_CORNER if end else SeatBar.LEFT_CORNER  # spaced at mid-width
    for number in range(1, count + 1):
        x = square_ft + gaps_ft * number / count
        seat_ft = np.minimum(support.top_ft(x, y).min(keepdims=True), top_ft)
        (leg_ft,) = _legs_ft(cage, bars, x.mean(keepdims=True), seat_ft)
        path = xyz(x[U_SIDES], y[U_SIDES], seat_ft - inset_ft - (leg_ft - db_ft / 2) * U_TIPS)
        cage.add(
            role, f"seat-corner-{end + 1}-{number}", BarLocation("Seats", "corner U bars"), bars.size, Form.TIE, [path]
        )


def _add_u_bars(cage: SupportCage, strip: int, bars: Spaced, x: Array, y_ft: Pair, tops_ft: Array) -> None:
    """Adds U bars at each x across one strip of the cap, where 0 is its whole width, and the bars along them."""
    if not len(x):
        return
    db_ft, inset_ft = diameter_ft(bars.size), _inset_ft(cage.support, bars)
    y, z = np.array([y_ft[0] + inset_ft, y_ft[1] - inset_ft]), tops_ft - inset_ft
    legs_ft = _legs_ft(cage, bars, x, tops_ft, over_piles=y_ft != cage.support.cap.y_ft)
    stem, facts = f"seat-{strip}" if strip else "seat", SeatBarFacts(strip=strip)
    for number, leg_ft in enumerate(np.unique(legs_ft), 1):
        alike, key = legs_ft == leg_ft, f"{stem}-u-{number}"
        paths = xyz(x[alike, None], y[U_SIDES], z[alike, None] - (leg_ft - db_ft / 2) * U_TIPS)
        cage.add(
            SeatBar.U_BAR, key, BarLocation("Seats", "U bars"), bars.size, Form.TIE, paths, bars.spacing_in, facts=facts
        )
    _add_horizontal_bars(cage, stem, bars, x, y, z, in_faces=not strip)


def _add_horizontal_bars(
    cage: SupportCage, stem: str, bars: Spaced, x: Array, y: Array, z: Array, *, in_faces: bool
) -> None:
    """Adds bars under the tops of the U bars at (x, z), step by step; and `in_faces`, down the legs of a tall step."""
    cap, db_ft = cage.support.cap, diameter_ft(bars.size)
    rows_ft = at_most(y[0] + 1.5 * db_ft, y[1] - 1.5 * db_ft, bars.spacing_in)  # inside the bends
    breaks = np.diff(x) > bars.spacing_in / 12 + 1e-6
    if not cap.direct:
        breaks |= np.abs(np.diff(z)) > 1e-6
    for number, step in enumerate(np.split(np.arange(len(x)), np.flatnonzero(breaks) + 1), 1):
        if len(step) < 2:
            continue
        corners = step[np.unique([0, z[step].argmax(), len(step) - 1])]  # its ends, and any crown between
        places = list(product(rows_ft, [0.0]))
        if in_faces:
            count = int((z[corners].min() - cap.top_ft + _FACE_BAR_REACH_FT) * 12 / bars.spacing_in)
            places += product(rows_ft[[0, -1]], np.arange(1, count + 1) * bars.spacing_in / 12)
        across_ft, drops_ft = np.array(places).T[..., None]
        lines = xyz(x[corners], across_ft, z[corners] - db_ft - drops_ft)
        if in_faces and not cap.direct:
            _extend_into_corners(cage.support, lines, bars)
        cage.add_lapped(
            SeatBar.HORIZONTAL, f"{stem}-along-{number}", BarLocation("Seats", "horizontal"), bars.size, lines, top=True
        )


def _extend_into_corners(support: SupportFacts, lines: Array, bars: Spaced) -> None:
    """Carries bars that stop at the last square U bar on to a skewed end, where the seat is as high there."""
    cap, inset_ft = support.cap, _inset_ft(support, bars)
    for end, square_ft in enumerate(cap.full_width_x_ft):
        x, y, z = lines[:, -end].T
        if abs(cap.end_slopes[end]) > SQUARE_SLOPE and abs(x[0] - square_ft) < 2 * inset_ft + bars.spacing_in / 12:
            corner_ft = _inside_end_ft(cap, end, y, inset_ft)
            lines[:, -end, 0] = np.where(support.top_ft(corner_ft, y) >= z + inset_ft, corner_ft, x)


def add_dowels(detailer: SupportDetailer, cap: Element) -> None:
    """Adds the dowels into a deck cast on the support, or into each bay of a slab or diaphragm on fixed bearings."""
    support = detailer.support
    cage = SupportCage(detailer, cap, superstructure_bars(detailer.calculation.job, support.fc_ksi))
    for anchorage in anchorages_of(detailer.calculation):
        spec, line = anchorage.spec, anchorage.line
        if line.support == detailer.index and spec.dowel:
            x, y, _ = np.array(anchorage.pins).T
            ends_in = np.array([-resolved(spec.embedment_in), line.gap_in + resolved(spec.projection_in)])
            paths = xyz(x[:, None], y[:, None], support.top_ft(x, y)[:, None] + ends_in / 12)
            key, facts = (
                anchorage.bar_key("dowels"),
                AnchorageBarFacts(support=line.support, span=line.places[0][0] - 1),
            )
            cage.add(
                AnchorageBar.DOWEL,
                key,
                BarLocation("Seats", "dowels"),
                spec.dowel,
                Form.STRAIGHT,
                paths,
                spec.spacing_in,
                facts=facts,
            )
