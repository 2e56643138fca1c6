"""Bars under high steps of a cap, and dowels from it into the superstructure."""

from itertools import groupby, pairwise, product
from math import ceil

import numpy as np

from spanwright.calc.anchorage.result import holds_of
from spanwright.calc.bar_rules import superstructure_bars
from spanwright.design.fields import Spaced, resolved
from spanwright.detail.bar_paths import at_most, centred
from spanwright.detail.supports.cage import INCH, SupportCage, diameter_ft
from spanwright.detail.supports.cap import ends_at, top_at, whole_section
from spanwright.detail.supports.detailer import SupportDetailer
from spanwright.geometry.frame import Array, xyz
from spanwright.model.elements import Element
from spanwright.model.reinforcement import Form
from spanwright.model.structure import Assembly
from spanwright.model.supports.shapes import Pair
from spanwright.units.rounding import round_up


def reinforce_seats(cage: SupportCage, *, everywhere: bool = False) -> None:
    """U bars that reach down into the main cage, with bars along under their tops.

    They span the whole cap, or one bearing line where that stands well above the other.
    """
    site, cap = cage.site, cage.site.result.cap
    bars, plain = site.standard.spaced("details.seat.bars"), site.standard.quantity("details.seat.plain_rise", "ft")
    inset = site.cover_ft + diameter_ft(bars.size) / 2
    first, last = whole_section(cap)
    x = centred(first + 2 * inset, last - 2 * inset, bars.spacing_in)
    edges = sorted({*cap.y_ft, *(y for step in cap.steps for y in step.y_ft if cap.y_ft[0] < y < cap.y_ft[1])})
    strips = list(pairwise(edges))
    tops = np.array([_lowest(site, x, strip, inset) for strip in strips])
    shared = tops.min(axis=0)
    wide = np.ones(len(x), bool) if everywhere else shared - cap.top_ft > plain
    _u_bars(cage, "seat", bars, x[wide], cap.y_ft, shared[wide], in_faces=True)
    for end in (0, 1):
        if wide[-end]:
            _corner_bars(cage, bars, end, float(x[-end]), float(shared[-end]))
    for number, (strip, top) in enumerate(zip(strips, tops, strict=True), 1):
        high = top - np.where(wide, shared, cap.top_ft) > plain
        _u_bars(cage, f"seat-{number}", bars, x[high], strip, top[high])


def _lowest(site: SupportDetailer, x: Array, strip: Pair, reach_ft: float) -> Array:
    """The top of the cap near each x, across one strip."""
    across = np.array([strip[0] + 0.01, strip[1] - 0.01])
    return top_at(site, x[:, None, None] + np.array([-reach_ft, reach_ft])[:, None], across).min(axis=(1, 2))


def _legs_ft(cage: SupportCage, bars: Spaced, x: Array, tops: Array, *, over_piles: bool = False) -> Array:
    """They lap the main cage where there is room. A leg in the middle of the cap stops over the piles."""
    site, cap = cage.site, cage.site.result.cap
    z = tops - site.cover_ft - diameter_ft(bars.size) / 2
    needed = round_up(float(tops.max()) - cap.top_ft + cage.lap_ft(bars.size), 0.25)
    room = z - cap.underside_ft(x) - site.earth_cover_ft - INCH
    if over_piles and site.result.piles:
        room = np.minimum(room, z - max(pile.cutoff_ft for pile in site.result.piles) - 2 * INCH)
    return np.where(room >= needed, needed, np.floor(room * 2) / 2)


def _corner_bars(cage: SupportCage, bars: Spaced, end: int, square_ft: float, top_ft: float) -> None:
    """U bars that fan from the last square one, at `square_ft`, round to a skewed end, spaced at mid-width."""
    site, cap, diameter = cage.site, cage.site.result.cap, diameter_ft(bars.size)
    inset, slope = site.cover_ft + diameter / 2, cap.end_slopes[end]
    y = np.array([cap.y_ft[0] + inset, cap.y_ft[1] - inset])
    gaps = ends_at(cap, y)[end] + (1 - 2 * end) * (inset + INCH) * np.hypot(1, slope) - square_ft
    spaces = np.abs(gaps) * 12 / bars.spacing_in
    count = ceil(spaces.mean()) if abs(slope) > 0.02 and spaces.max() > 1 else 0
    for number in range(1, count + 1):
        x = square_ft + gaps * number / count
        top = np.minimum(top_at(site, x, y).min(keepdims=True), top_ft)
        (leg,) = _legs_ft(cage, bars, x.mean(keepdims=True), top)
        path = xyz(x[[0, 0, 1, 1]], y[[0, 0, 1, 1]], top - inset - (leg - diameter / 2) * np.array([1, 0, 0, 1]))
        cage.add(f"seat-corner-{end + 1}-{number}", "Seats - corner U bars", bars.size, Form.TIE, [path])


def _u_bars(
    cage: SupportCage, key: str, bars: Spaced, x: Array, y_ft: Pair, tops: Array, *, in_faces: bool = False
) -> None:
    """With `in_faces`, bars also run along the legs of a tall step."""
    if not len(x):
        return
    site, cap, diameter = cage.site, cage.site.result.cap, diameter_ft(bars.size)
    inset = site.cover_ft + diameter / 2
    y, z = np.array([y_ft[0] + inset, y_ft[1] - inset]), tops - inset
    legs = _legs_ft(cage, bars, x, tops, over_piles=y_ft != cap.y_ft)
    for number, leg in enumerate(np.unique(legs), 1):
        own = legs == leg
        paths = xyz(x[own, None], y[[0, 0, 1, 1]], z[own, None] - (leg - diameter / 2) * np.array([1, 0, 0, 1]))
        cage.add(f"{key}-u-{number}", "Seats - U bars", bars.size, Form.TIE, paths, bars.spacing_in)

    rows = at_most(y[0] + 1.5 * diameter, y[1] - 1.5 * diameter, bars.spacing_in)
    apart = (np.diff(x) > bars.spacing_in / 12 + 1e-6) | ((np.abs(np.diff(z)) > 1e-6) & (not cap.direct))
    steps = np.concatenate([[0], apart.cumsum()])
    for step, members in groupby(range(len(x)), key=lambda index: int(steps[index])):
        if len(own := np.array(list(members))) > 1:
            own = own[np.unique([0, z[own].argmax(), len(own) - 1])]
            drops = (
                np.arange(1, int((z[own].min() - cap.top_ft + 0.1) * 12 / bars.spacing_in) + 1) * bars.spacing_in / 12
            )
            across, under = np.array([*product(rows, [0.0]), *product(rows[[0, -1]], drops if in_faces else [])]).T[
                ..., None
            ]
            lines = xyz(x[own], across, z[own] - diameter - under)
            if in_faces and not cap.direct:
                _into_corners(cage, lines, bars, inset)
            cage.run(f"{key}-along-{step + 1}", "Seats - horizontal", bars.size, lines, top=True)


def _into_corners(cage: SupportCage, lines: Array, bars: Spaced, inset_ft: float) -> None:
    """Carries bars that stop at the last square U bar on to a skewed end, where the seat is as high there."""
    site, cap = cage.site, cage.site.result.cap
    for end, square_ft in enumerate(whole_section(cap)):
        x, y, z = lines[:, -end].T
        if abs(slope := cap.end_slopes[end]) > 0.02 and abs(x[0] - square_ft) < 2 * inset_ft + bars.spacing_in / 12:
            corner = ends_at(cap, y)[end] + (1 - 2 * end) * (inset_ft + INCH) * np.hypot(1, slope)
            lines[:, -end, 0] = np.where(top_at(site, corner, y) >= z + inset_ft, corner, x)


def add_dowels(site: SupportDetailer, host: Element, into: Assembly) -> None:
    """Into a deck cast on the support, or into each bay of a slab or diaphragm that stands on fixed bearings."""
    cage = SupportCage(site, host, into, superstructure_bars(site.calculation.job, site.fc_ksi))
    for hold in holds_of(site.calculation):
        if hold.line.support == site.index and (size := hold.spec.dowel):
            spec, (x, y, _) = hold.spec, np.array(hold.pins).T
            ends_in = np.array([-resolved(spec.embedment_in), hold.line.gap_in + resolved(spec.projection_in)])
            paths = xyz(x[:, None], y[:, None], top_at(site, x, y)[:, None] + ends_in / 12)
            cage.add(hold.keyed("dowels"), "Seats - dowels", size, Form.STRAIGHT, paths, spec.spacing_in)
