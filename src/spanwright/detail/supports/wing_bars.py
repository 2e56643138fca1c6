"""The bars of a wing."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from spanwright.calc.supports.abutments.wing_bars import ABOVE_COVER_IN, INSIDE_BACKWALL_IN, INSIDE_BODY_IN
from spanwright.design.fields import Spaced, resolved
from spanwright.design.supports.bodies import Wings
from spanwright.detail.bar_paths import centred, hook_leg
from spanwright.detail.supports.cage import INCH, SupportCage, diameter_ft
from spanwright.detail.supports.cap import top_at
from spanwright.detail.supports.wing_shape import Wing, backwall_front
from spanwright.geometry.frame import Array
from spanwright.model.reinforcement import Form
from spanwright.standards.bars import BARS
from spanwright.units.rounding import round_up

_SHORTEST_FT = 1.0  # of a horizontal bar, in the wing


def reinforce_wing(cage: SupportCage, wing: Wing, spec: Wings) -> None:
    front, back = resolved(spec.vertical_bars), resolved(spec.back_vertical_bars)
    outer, inner = cage.cover_ft + diameter_ft(front.size), wing.thickness_ft - cage.cover_ft - diameter_ft(back.size)
    _vertical_bars(cage, wing, "front", front, outer - diameter_ft(front.size) / 2)
    _vertical_bars(cage, wing, "back", back, inner + diameter_ft(back.size) / 2)
    _edge_bars(cage, wing, spec, max(outer, wing.thickness_ft - inner))
    for name, way, inset, lower, upper in (
        ("front", 1, outer, resolved(spec.front_bars), resolved(spec.front_bars)),
        ("back", -1, inner, resolved(spec.back_bars), resolved(spec.upper_back_bars)),
    ):
        below, above = (_Face(cage, wing, bars, inset + way * diameter_ft(bars.size) / 2) for bars in (lower, upper))
        _horizontal_bars(name, below, above)


def _vertical_bars(cage: SupportCage, wing: Wing, name: str, bars: Spaced, inset_ft: float) -> None:
    clear = cage.site.toward_span * (cage.cover_ft + INCH) * 1.5
    stations = centred(wing.knee_ft - clear, wing.shape.tip_station_ft + clear, bars.spacing_in)
    feet = wing.height(stations, inset_ft) - _under_ft(wing) - INCH / 2
    depths = np.column_stack([np.full(len(stations), cage.cover_ft + INCH / 4), feet])
    paths = wing.points(stations[:, None], inset_ft, depths)
    cage.add(f"vertical-{name}", f"Wing - vertical, {name}", bars.size, Form.STRAIGHT, paths, bars.spacing_in)


def _under_ft(wing: Wing) -> float:
    """The cover to the sloping underside, measured plumb."""
    shape = wing.shape
    slope = (shape.tip_bottom_ft - shape.root_bottom_ft) / (shape.tip_station_ft - wing.knee_ft)
    return float(wing.site.earth_cover_ft * np.hypot(1, slope))


def _upper_end(wing: Wing, inset_ft: float) -> float:
    """The station at which a bar above the seats stops: in the backwall, or short of the wing's root."""
    site, front = wing.site, backwall_front(wing.site)
    face = site.faces_ft[0] if front is None else front
    return wing.station_at(face - site.toward_span * (site.cover_ft + INSIDE_BACKWALL_IN * INCH), inset_ft)


def _edge_bars(cage: SupportCage, wing: Wing, spec: Wings, inset: float) -> None:
    """Bars along the top, and one in each face along the underside."""
    site, top, lower = cage.site, resolved(spec.top_bars), resolved(spec.front_bars).size
    tip = wing.shape.tip_station_ft + site.toward_span * site.cover_ft
    half = diameter_ft(top.size) / 2
    across = np.linspace(inset + half, wing.thickness_ft - inset - half, top.count)
    root = min((_upper_end(wing, face) for face in across[[0, -1]]), key=lambda station: abs(station - tip))
    cage.run("top", "Wing - top", top.size, _sprung(wing, root, tip, across, inset + half), top=True)
    ends = np.array([wing.knee_ft - site.toward_span * INCH, tip])
    depths = wing.height(ends, wing.thickness_ft / 2) - _under_ft(wing) - INCH
    faces = np.array([inset + 2 * INCH, wing.thickness_ft - inset - 2 * INCH])
    cage.run("bottom", "Wing - bottom", lower, wing.points(ends, faces[:, None], depths))


def _sprung(wing: Wing, start: ArrayLike, end: ArrayLike, inset_ft: ArrayLike, depth_ft: ArrayLike) -> Array:
    """Lines parallel to the top, which follow a curved wing."""
    points = 5 if wing.site.layout.max_curvature > 1 / 2000 else 2
    first, last, inset, depth = np.broadcast_arrays(start, end, inset_ft, depth_ft)
    return wing.points(np.linspace(first, last, points, axis=1), inset[:, None], depth[:, None])


@dataclass(frozen=True, eq=False)
class _Face:
    """The plane of the horizontal bars in one face of a wing. Rows are parallel to the top."""

    cage: SupportCage
    wing: Wing
    bars: Spaced
    inset_ft: float

    @cached_property
    def ends_ft(self) -> Array:
        """The stations of the tip, less cover, and of the knee."""
        site = self.cage.site
        return np.array([self.wing.shape.tip_station_ft + site.toward_span * site.cover_ft, self.wing.knee_ft])

    @cached_property
    def room_ft(self) -> Array:
        """The depth of the lowest row that fits at each of those."""
        return self.wing.height(self.ends_ft, self.inset_ft) - _under_ft(self.wing) - diameter_ft(self.bars.size)

    @cached_property
    def through_ft(self) -> float:
        """The station at which a row that runs through the body stops."""
        site = self.cage.site
        short = site.cover_ft + INSIDE_BODY_IN * INCH
        return self.wing.station_at(site.faces_ft[1] - site.toward_span * short, self.inset_ft)

    def reach_ft(self, depths_ft: Array) -> Array:
        """How far rows can run past the knee."""
        (tip, knee), length = self.room_ft, float(np.ptp(self.ends_ft))
        return length * np.clip((knee - depths_ft) / max(knee - tip, 1e-6), 0, 1)

    def add(self, key: str, location: str, root_ft: float, reach_ft: Array, depths_ft: Array, *, hooked: bool) -> None:
        if len(depths_ft):
            stops = self.wing.knee_ft - self.cage.site.toward_span * reach_ft
            paths = _sprung(self.wing, root_ft, stops, self.inset_ft, depths_ft)
            paths = _hooked_along_body(paths[:, [0, -1]], self.bars, self.wing.inward) if hooked else paths
            self.cage.add(
                key, location, self.bars.size, Form.BENT if hooked else Form.STRAIGHT, paths, self.bars.spacing_in
            )


def _horizontal_bars(name: str, lower: _Face, upper: _Face) -> None:
    """Rows that meet the body run through it, and hook there if they hold the fill."""
    site, wing = lower.cage.site, lower.wing
    first, last = _depths_in_body(wing, lower.through_ft, lower.inset_ft, lower.bars)
    step, rise = lower.bars.spacing_in / 12, upper.bars.spacing_in / 12
    below = first + step * np.arange(int((last - first) / step) + 1)
    above = first - rise * np.arange(int((first - site.cover_ft - INSIDE_BODY_IN * INCH) / rise), 0, -1)
    for zone, face, rows, root in (
        ("upper", upper, above, _upper_end(wing, upper.inset_ft)),
        ("lower", lower, below, lower.through_ft),
    ):
        depths = rows[face.reach_ft(rows) > _SHORTEST_FT]
        reach, whole = face.reach_ft(depths), depths <= face.room_ft[0]
        hooked = name == "back" and (zone == "lower" or site.result.backwall is not None)
        for key, chosen in ((f"{name}-{zone}", whole), (f"{name}-{zone}-cut", ~whole)):
            face.add(key, f"Wing - horizontal, {name}", root, reach[chosen], depths[chosen], hooked=hooked)
    if name == "back":
        _corner_bars(lower, below[lower.reach_ft(below) > _SHORTEST_FT], last)


def _corner_bars(face: _Face, rows_ft: Array, lowest_ft: float) -> None:
    """Make up the bars that the calculation counts at the root, where a pile or the underside stops some rows.

    They lie between the rows, in bundles of two where single bars are not enough.
    """
    bars, step, cover_in = face.bars, face.bars.spacing_in / 12, 12 * (face.wing.thickness_ft - face.inset_ft)
    cover_in -= BARS[bars.size].diameter_in / 2
    development = (
        face.cage.rules.development_in(bars.size, top=True, cover_in=cover_in, spacing_in=bars.spacing_in) / 12
    )

    def developed(depths_ft: Array) -> Array:
        return np.minimum(face.reach_ft(depths_ft) / development, 1.0)

    lack = face.wing.shape.root_bars - developed(rows_ft).sum()
    if lack < 1e-6:
        return
    depths = rows_ft + step / 2
    depths = depths[(depths <= lowest_ft) & (face.reach_ft(depths) > _SHORTEST_FT)]
    if developed(depths).sum() < lack:
        depths = (depths[:, None] + np.array([-0.5, 0.5]) * diameter_ft(bars.size)).ravel()
    depths = depths[: int(np.searchsorted(developed(depths).cumsum(), lack - 1e-6)) + 1]
    reach = np.minimum(face.reach_ft(depths), round_up(development, 0.5))
    face.add("back-corner", "Wing - corner bars", face.through_ft, reach, depths, hooked=True)


def _depths_in_body(wing: Wing, through_ft: float, inset_ft: float, bars: Spaced) -> tuple[float, float]:
    """The depths between which a bar can run into the body: under the seat, and over any pile in its way."""
    site, cap = wing.site, wing.site.result.cap
    line = wing.points(np.linspace(wing.knee_ft, through_ft, 12), inset_ft, 0.0)
    x, y, surface = line.T
    seat = float(top_at(site, x, np.clip(y, cap.y_ft[0] + 0.01, cap.y_ft[1] - 0.01)).min())
    floor = cap.bottom_ft + site.earth_cover_ft + ABOVE_COVER_IN * INCH
    if (data := site.result.pile_data) and not site.result.footings:
        swept = np.vstack(
            [line, line[-1] + np.outer(np.linspace(0, hook_leg(BARS[bars.size]), 5), (wing.inward, 0, 0))]
        )
        for pile in site.result.piles:
            if np.abs(swept[:, :2] - (pile.x_ft, pile.y_ft)).max(axis=1).min() < data.section.width_in / 24 + 2 * INCH:
                floor = max(floor, pile.cutoff_ft + 1.5 * INCH)
    return float(surface.max()) - seat + site.cover_ft + INSIDE_BODY_IN * INCH, float(surface.min()) - floor


def _hooked_along_body(paths: Array, bars: Spaced, inward: int) -> Array:
    """With a hook at the start that lies parallel to the abutment's face, whatever the skew."""
    tips = paths[:, :1] + np.array([inward * hook_leg(BARS[bars.size]), 0.0, 0.0])
    return np.concatenate([tips, paths], axis=1)
