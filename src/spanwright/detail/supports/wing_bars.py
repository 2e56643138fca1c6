"""The bars of a wing. Its front is its outer face, and its back holds the fill."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from spanwright.design.fields import Spaced, resolved
from spanwright.design.supports.bodies import Wings
from spanwright.detail.bar_paths import centred, hook_leg
from spanwright.detail.supports.cage import INCH, SupportCage, diameter_ft
from spanwright.detail.supports.wing_shape import WingGeometry
from spanwright.geometry.frame import Array
from spanwright.model.reinforcement import BarLocation, Form
from spanwright.model.supports.bar_roles import WingBar, WingBarFacts
from spanwright.model.supports.shapes import ABOVE_COVER_IN, INSIDE_BACKWALL_IN, INSIDE_BODY_IN, Pair
from spanwright.standards.bars import BARS
from spanwright.units.rounding import round_up

_SHORTEST_FT = 1.0  # a row that would reach less far than this into the wing is left out. Drafting choice
_MAX_STRAIGHT_CURVATURE = 1 / 2000  # 1/ft: on a flatter curve the bars are modelled straight. Drafting choice
_POINTS_ON_A_CURVE = 5
_CORNER_BAR_STEP_FT = 0.5  # to which the reach of corner bars is rounded up. Drafting choice
_BESIDE_PILE_FT, _OVER_PILE_FT = 2 * INCH, 1.5 * INCH  # from a pile head to the centre of a bar. Usual practice
_BOTTOM_BAR_INSET_FT = 2 * INCH  # puts the bars along the underside inside the horizontal rows


def reinforce_wing(cage: SupportCage, wing: WingGeometry, spec: Wings) -> None:
    """Adds the vertical bars of both faces, the bars along the edges, and the horizontal rows inside the verticals."""
    front, back, thickness_ft = resolved(spec.vertical_bars), resolved(spec.back_vertical_bars), wing.shape.thickness_ft
    front_inside_ft = cage.cover_ft + diameter_ft(front.size)  # insets of the inner sides of the vertical bars
    back_inside_ft = thickness_ft - cage.cover_ft - diameter_ft(back.size)
    _add_vertical_bars(cage, wing, WingBar.FRONT_VERTICAL, front, front_inside_ft - diameter_ft(front.size) / 2)
    _add_vertical_bars(cage, wing, WingBar.BACK_VERTICAL, back, back_inside_ft + diameter_ft(back.size) / 2)
    _add_edge_bars(cage, wing, spec, max(front_inside_ft, thickness_ft - back_inside_ft))

    def back_rows(bars: Spaced) -> _Rows:
        return _Rows(cage, wing, bars, back_inside_ft - diameter_ft(bars.size) / 2)

    front_bars = resolved(spec.front_bars)
    front_rows = _Rows(cage, wing, front_bars, front_inside_ft + diameter_ft(front_bars.size) / 2)
    _add_horizontal_bars(WingBar.FRONT_HORIZONTAL, front_rows, front_rows)
    _add_horizontal_bars(
        WingBar.BACK_HORIZONTAL, back_rows(resolved(spec.back_bars)), back_rows(resolved(spec.upper_back_bars))
    )


def _add_vertical_bars(cage: SupportCage, wing: WingGeometry, role: WingBar, bars: Spaced, inset_ft: float) -> None:
    """Adds the vertical bars of one face, from the knee to the tip."""
    name = "back" if role is WingBar.BACK_VERTICAL else "front"
    clear_ft = cage.support.span_side * (cage.cover_ft + INCH) * 1.5
    stations_ft = centred(wing.knee_ft - clear_ft, wing.shape.tip_station_ft + clear_ft, bars.spacing_in)
    bottoms_ft = wing.height_ft(stations_ft, inset_ft) - _plumb_cover_ft(wing) - INCH / 2
    depths_ft = np.column_stack([np.full(len(stations_ft), cage.cover_ft + INCH / 4), bottoms_ft])
    paths = wing.points(stations_ft[:, None], inset_ft, depths_ft)
    cage.add(
        role,
        f"vertical-{name}",
        BarLocation("Wing", f"vertical, {name}"),
        bars.size,
        Form.STRAIGHT,
        paths,
        bars.spacing_in,
    )


def _plumb_cover_ft(wing: WingGeometry) -> float:
    """The cover to the sloping underside, measured plumb."""
    shape = wing.shape
    slope = (shape.tip_bottom_ft - shape.root_bottom_ft) / (shape.tip_station_ft - wing.knee_ft)
    return float(wing.support.earth_cover_ft * np.hypot(1, slope))


def _upper_end_ft(wing: WingGeometry, inset_ft: float) -> float:
    """The station at which a bar above the seats stops: in the backwall, or short of the wing's root."""
    support = wing.support
    short_ft = support.cover_ft + INSIDE_BACKWALL_IN * INCH
    return wing.station_at(support.upper_wing_root_ft - support.span_side * short_ft, inset_ft)


def _tip_end_ft(wing: WingGeometry) -> float:
    """The station at which a bar stops, short of the tip by its cover."""
    return wing.shape.tip_station_ft + wing.support.span_side * wing.support.cover_ft


def _add_edge_bars(cage: SupportCage, wing: WingGeometry, spec: Wings, inset_ft: float) -> None:
    """Adds bars along the top, and one in each face along the underside, at least `inset_ft` from each face."""
    top, bottom_size, thickness_ft = resolved(spec.top_bars), resolved(spec.front_bars).size, wing.shape.thickness_ft
    tip_ft, radius_ft = _tip_end_ft(wing), diameter_ft(top.size) / 2
    insets_ft = np.linspace(inset_ft + radius_ft, thickness_ft - inset_ft - radius_ft, top.count)
    root_ft = min((_upper_end_ft(wing, inset) for inset in insets_ft[[0, -1]]), key=lambda end: abs(end - tip_ft))
    lines = _parallel_to_top(wing, root_ft, tip_ft, insets_ft, inset_ft + radius_ft)
    cage.add_lapped(WingBar.TOP, "top", BarLocation("Wing", "top"), top.size, lines, top=True)
    ends_ft = np.array([wing.knee_ft - cage.support.span_side * INCH, tip_ft])
    depths_ft = wing.height_ft(ends_ft, thickness_ft / 2) - _plumb_cover_ft(wing) - INCH
    faces_ft = np.array([inset_ft + _BOTTOM_BAR_INSET_FT, thickness_ft - inset_ft - _BOTTOM_BAR_INSET_FT])
    lines = wing.points(ends_ft, faces_ft[:, None], depths_ft)
    cage.add_lapped(WingBar.BOTTOM, "bottom", BarLocation("Wing", "bottom"), bottom_size, lines)


def _parallel_to_top(
    wing: WingGeometry, start_ft: ArrayLike, end_ft: ArrayLike, inset_ft: ArrayLike, depth_ft: ArrayLike
) -> Array:
    """Lines between two stations at a constant depth under the top. They follow a curved wing."""
    count = _POINTS_ON_A_CURVE if wing.support.layout.max_curvature > _MAX_STRAIGHT_CURVATURE else 2
    start, end, inset, depth = np.broadcast_arrays(start_ft, end_ft, inset_ft, depth_ft)
    return wing.points(np.linspace(start, end, count, axis=1), inset[:, None], depth[:, None])


@dataclass(frozen=True, eq=False)
class _Rows:
    """Horizontal bars of one size and spacing in one face of a wing. A row is placed by its depth under the top."""

    cage: SupportCage
    wing: WingGeometry
    bars: Spaced
    inset_ft: float

    @cached_property
    def ends_ft(self) -> Array:
        """The stations of the tip, less cover, and of the knee."""
        return np.array([_tip_end_ft(self.wing), self.wing.knee_ft])

    @cached_property
    def deepest_ft(self) -> Array:
        """The depth of the lowest row that fits at the tip, and at the knee."""
        wing = self.wing
        return wing.height_ft(self.ends_ft, self.inset_ft) - _plumb_cover_ft(wing) - diameter_ft(self.bars.size)

    @cached_property
    def body_end_ft(self) -> float:
        """The station at which a row that runs through the body stops."""
        support = self.cage.support
        short_ft = support.cover_ft + INSIDE_BODY_IN * INCH
        return self.wing.station_at(support.front_face_ft - support.span_side * short_ft, self.inset_ft)

    def reach_ft(self, depths_ft: Array) -> Array:
        """How far rows at these depths can run past the knee before they meet the underside or the tip."""
        (at_tip_ft, at_knee_ft), length_ft = self.deepest_ft, float(np.ptp(self.ends_ft))
        return length_ft * np.clip((at_knee_ft - depths_ft) / max(at_knee_ft - at_tip_ft, 1e-6), 0, 1)

    def paths(self, root_ft: float, reach_ft: Array, depths_ft: Array, *, hooked: bool) -> Array:
        """The bars from a station to their reach. A hook at the start lies parallel to the abutment's face."""
        stops_ft = self.wing.knee_ft - self.cage.support.span_side * reach_ft
        lines = _parallel_to_top(self.wing, root_ft, stops_ft, self.inset_ft, depths_ft)
        if not hooked:
            return lines
        tips = lines[:, :1] + np.array([self.wing.inward * hook_leg(BARS[self.bars.size]), 0.0, 0.0])
        return np.concatenate([tips, lines[:, [0, -1]]], axis=1)

    def add(self, role: WingBar, key: str, location: BarLocation, paths: Array, *, hooked: bool, in_body: bool) -> None:
        """Adds one set of these bars."""
        form, facts = Form.BENT if hooked else Form.STRAIGHT, WingBarFacts(in_body=in_body)
        self.cage.add(role, key, location, self.bars.size, form, paths, self.bars.spacing_in, facts=facts)


def _add_horizontal_bars(role: WingBar, lower: _Rows, upper: _Rows) -> None:
    """Adds the rows of one face. The lower rows run through the body; back rows hook in it, or in a backwall."""
    support, is_back = lower.cage.support, role is WingBar.BACK_HORIZONTAL
    name, (first_ft, last_ft) = "back" if is_back else "front", _depths_in_body_ft(lower)
    lower_step_ft, upper_step_ft = lower.bars.spacing_in / 12, upper.bars.spacing_in / 12
    lower_ft = first_ft + lower_step_ft * np.arange(int((last_ft - first_ft) / lower_step_ft) + 1)
    upper_count = int((first_ft - support.cover_ft - INSIDE_BODY_IN * INCH) / upper_step_ft)
    upper_ft = first_ft - upper_step_ft * np.arange(upper_count, 0, -1)
    for zone, in_body, rows, all_depths_ft, root_ft in (
        ("upper", False, upper, upper_ft, _upper_end_ft(lower.wing, upper.inset_ft)),
        ("lower", True, lower, lower_ft, lower.body_end_ft),
    ):
        depths_ft = all_depths_ft[rows.reach_ft(all_depths_ft) > _SHORTEST_FT]
        reach_ft, to_tip = rows.reach_ft(depths_ft), depths_ft <= rows.deepest_ft[0]
        hooked = is_back and (in_body or support.backwall is not None)
        for key, chosen in ((f"{name}-{zone}", to_tip), (f"{name}-{zone}-cut", ~to_tip)):
            if chosen.any():
                paths = rows.paths(root_ft, reach_ft[chosen], depths_ft[chosen], hooked=hooked)
                rows.add(role, key, BarLocation("Wing", f"horizontal, {name}"), paths, hooked=hooked, in_body=in_body)
    if is_back:
        _add_corner_bars(lower, lower_ft[lower.reach_ft(lower_ft) > _SHORTEST_FT], last_ft)


def _add_corner_bars(rows: _Rows, rows_ft: Array, lowest_ft: float) -> None:
    """Adds what the back rows lack of the bars that the calculation counts at the root.

    A pile or the underside can stop some rows short. The added bars lie between the rows, in bundles of two where
    single bars are not enough.
    """
    bars = rows.bars
    cover_in = 12 * (rows.wing.shape.thickness_ft - rows.inset_ft) - BARS[bars.size].diameter_in / 2
    development_in = rows.cage.rules.development_in(bars.size, top=True, cover_in=cover_in, spacing_in=bars.spacing_in)
    development_ft = development_in / 12

    def developed(depths_ft: Array) -> Array:
        """The fraction of its strength that a bar at each depth develops in the wing."""
        return np.minimum(rows.reach_ft(depths_ft) / development_ft, 1.0)

    lacking = rows.wing.shape.root_bars - developed(rows_ft).sum()
    if lacking < 1e-6:
        return
    depths_ft = rows_ft + bars.spacing_in / 12 / 2
    depths_ft = depths_ft[(depths_ft <= lowest_ft) & (rows.reach_ft(depths_ft) > _SHORTEST_FT)]
    if developed(depths_ft).sum() < lacking:
        depths_ft = (depths_ft[:, None] + np.array([-0.5, 0.5]) * diameter_ft(bars.size)).ravel()
    depths_ft = depths_ft[: int(np.searchsorted(developed(depths_ft).cumsum(), lacking - 1e-6)) + 1]
    if len(depths_ft):
        reach_ft = np.minimum(rows.reach_ft(depths_ft), round_up(development_ft, _CORNER_BAR_STEP_FT))
        paths = rows.paths(rows.body_end_ft, reach_ft, depths_ft, hooked=True)
        rows.add(WingBar.CORNER, "back-corner", BarLocation("Wing", "corner bars"), paths, hooked=True, in_body=True)


def _depths_in_body_ft(rows: _Rows) -> Pair:
    """The depths between which a row can run into the body: under the seat, and over any pile in its way."""
    wing, support, cap = rows.wing, rows.cage.support, rows.cage.support.cap
    along_top = wing.points(np.linspace(wing.knee_ft, rows.body_end_ft, 12), rows.inset_ft, 0.0)
    x, y, surface_ft = along_top.T
    seat_ft = float(support.top_ft(x, np.clip(y, cap.y_ft[0] + 0.01, cap.y_ft[1] - 0.01)).min())
    floor_ft = cap.bottom_ft + support.earth_cover_ft + ABOVE_COVER_IN * INCH
    if support.has_piles_in_cap:
        hook = along_top[-1] + np.outer(np.linspace(0, hook_leg(BARS[rows.bars.size]), 5), (wing.inward, 0, 0))
        plan = np.vstack([along_top, hook])[:, :2]
        clear_ft = resolved(support.pile_data).section.width_in / 24 + _BESIDE_PILE_FT
        for pile in support.piles:
            if np.abs(plan - (pile.x_ft, pile.y_ft)).max(axis=1).min() < clear_ft:
                floor_ft = max(floor_ft, pile.cutoff_ft + _OVER_PILE_FT)
    first_ft = float(surface_ft.max()) - seat_ft + support.cover_ft + INSIDE_BODY_IN * INCH
    return first_ft, float(surface_ft.min()) - floor_ft
