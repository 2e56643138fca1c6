"""The elevation of the bars in a cap, a body or a wall, with those of any backwall on it."""

import numpy as np

from spanwright.design.fields import resolved
from spanwright.drafting.item import Size
from spanwright.geometry.frame import Array
from spanwright.model.elements import Kind
from spanwright.model.reinforcement import BarRole, BarSet
from spanwright.model.supports.bar_roles import AnchorageBar, CapBar, SeatBar, SeatBarFacts, WallBar
from spanwright.plans.common.grouping import alike
from spanwright.plans.supports.sheet_data import SupportSheetData
from spanwright.plans.supports.view import SupportView, window_above

_SHORT_CAP_FT = 48.0  # the bars of a shorter cap are drawn larger, with its sections beside them. Drafting choice
_SHOWN_BELOW_FT = 1.25  # of the columns or piles under a cap
_MAX_UPRIGHT_BARS = 8  # drawn of each set in a wall
_GAP = 1.01  # times their spacing: bars further apart than this are in separate groups
_LOOPS = ("", "", " in pairs", " in threes")  # by the number of stirrups side by side
_FRONT = (WallBar.FRONT_VERTICAL, WallBar.FRONT_DOWEL, WallBar.FRONT_HORIZONTAL)
_UPRIGHT = (WallBar.FRONT_VERTICAL, WallBar.BACK_VERTICAL, WallBar.FRONT_DOWEL, WallBar.BACK_DOWEL)
_LENGTHWISE = {
    CapBar.TOP: "{} top",
    CapBar.BOTTOM: "{} bottom",
    CapBar.BETWEEN_PILES: "{} bottom, between piles",
    CapBar.SIDE: "{} (half E.F.)",
    CapBar.FRONT_FACE: "{} F.F.",
    CapBar.BACK_FACE: "{} B.F.",
}


def cap_reinforcement(support: SupportSheetData, sheet_share: Size) -> SupportView:
    """The view, with every set of bars labelled and the stirrups and seat bars placed from the ends."""
    facts, cap = support.facts, support.facts.cap
    view = SupportView(
        support,
        f"{support.cap_noun} reinforcement",
        support.plan_frame.turned("x", "z"),
        window=window_above(facts.base_ft - 0.01 if facts.is_wall else cap.bottom_ft - _SHOWN_BELOW_FT),
        share=sheet_share,
        subtitle=support.looking,
        coarsest=16 / 3 if cap.length_ft < _SHORT_CAP_FT else 8,
    )
    _draw_concrete(view)
    _draw_stirrups(view)
    _draw_wall_bars(view)
    for role, text in _LENGTHWISE.items():
        view.labelled_bars(support.cap_bars(role), text)
    ends = view.bars(support.cap_bars(CapBar.END), call_out=False)
    view.call_out(ends, "{} (half each end)" if len(set(map(view.job.mark, ends))) == 1 else "{}")
    _draw_seat_bars(view)
    _dimension_stirrups(view)
    return view


def _in_roles(sets: list[BarSet], *roles: BarRole) -> list[BarSet]:
    return [bars for bars in sets if bars.role in roles]


def _draw_concrete(view: SupportView) -> None:
    """Draws the outlines in thin lines, with the top of what stands under the cap."""
    support, columns = view.support, view.support.find(Kind.COLUMN)
    below = columns or support.find(Kind.FOOTING) or view.piles_in_front(support.piles)
    view.solids([support.cap, *support.find(Kind.BACKWALL), *below], layer="thin")
    if view.facts.has_piles_in_cap:
        view.draw_embedded_heads()
    for column in map(view.box, columns):
        view.break_line((column.left, view.window[1]), (column.right, view.window[1]))


def _draw_stirrups(view: SupportView) -> None:
    support = view.support
    view.bars(support.cap_bars(CapBar.STIRRUP, CapBar.STIRRUP_AT_PILE, CapBar.END_STIRRUP), call_out=False)
    view.call_out(support.cap_bars(CapBar.STIRRUP), "{}" + _LOOPS[support.stirrup_loops], toward="below")
    view.call_out(support.cap_bars(CapBar.STIRRUP_AT_PILE), f"{{}} at {support.pile_noun}s", toward="below")
    view.call_out(support.cap_bars(CapBar.END_STIRRUP), "{} at ends")


def _draw_wall_bars(view: SupportView) -> None:
    """Draws the upright bars of a wall and all the bars of a backwall, and labels them by face."""
    sets = view.job.bridge.bars_in(view.support.cap, *view.support.find(Kind.BACKWALL), roles=tuple(WallBar))
    upright = _in_roles(sets, *_UPRIGHT)
    horizontal = _in_roles(sets, WallBar.FRONT_HORIZONTAL, WallBar.BACK_HORIZONTAL)
    view.bars(upright, max_bars=_MAX_UPRIGHT_BARS, call_out=False)
    view.bars(horizontal, call_out=False)
    view.call_out([bars for bars in (*upright, *horizontal) if bars.role in _FRONT], "{} F.F.")
    view.call_out([bars for bars in (*upright, *horizontal) if bars.role not in _FRONT], "{} B.F.")


def _draw_seat_bars(view: SupportView) -> None:
    """Draws the bars under the steps, and the dowels into the superstructure."""
    shown = view.bars(view.support.cap_bars(*SeatBar, AnchorageBar.DOWEL), call_out=False)
    view.call_out(_in_roles(shown, SeatBar.U_BAR, SeatBar.HORIZONTAL), "{} in seats", toward="above")
    for corner in (SeatBar.LEFT_CORNER, SeatBar.RIGHT_CORNER):
        if fan := _in_roles(shown, corner):
            marks = ", ".join(view.callout(bars) for bars in fan)
            view.label(view.xy(fan[-1].paths[0, 1:3]), f"{marks}\nfanned evenly in the seat's corner", "above")
    if not view.support.is_shared:
        for sets in alike(view.support.cap_bars(SeatBar.U_BAR), SeatBarFacts.of):
            _dimension_u_bars(view, sets)
    for dowels in _in_roles(shown, AnchorageBar.DOWEL):
        view.call_out([dowels], f"{{}} dowels{_dowel_groups_text(view, dowels)}", toward="above")


def _places(view: SupportView, sets: list[BarSet]) -> Array:
    """The view's x of the first point of each bar, from the left."""
    return np.sort(np.concatenate([view.xy(bars.paths[:, 0])[:, 0] for bars in sets]))


def _cap_ends(view: SupportView) -> Array:
    """The view's x of the two ends of the cap, on the support's line."""
    return np.sort(view.at(view.facts.cap.x_ft)[:, 0])


def _dimension_u_bars(view: SupportView, sets: list[BarSet]) -> None:
    """Places the square U bars of one strip of the cap from its ends, group by group."""
    x, (left, right), spacing_ft = _places(view, sets), _cap_ends(view), resolved(sets[0].spacing_in) / 12
    marks = ", ".join(sorted(set(map(view.job.mark, sets))))
    places, texts = [left], ["{}"]
    for group in np.split(x, np.flatnonzero(np.diff(x) > _GAP * spacing_ft) + 1):
        places += np.unique(group[[0, -1]]).tolist()
        spaces = f"{marks}: {len(group) - 1} SPA. @ {view.notation.spacing(spacing_ft)} = {{}}"
        texts += [spaces, "{}"] if len(group) > 1 else ["{}"]
    view.dimension([(place, view.facts.cap.top_ft) for place in (*places, right)], "above", texts)


def _dowel_groups_text(view: SupportView, dowels: BarSet) -> str:
    """The words that place dowels which stand in groups between the girders; empty under a cast slab."""
    if view.facts.cap.direct:
        return ""
    gaps_in = 12 * np.diff(_places(view, [dowels]))
    groups = 1 + int((gaps_in > _GAP * (dowels.spacing_in or 0.0)).sum())
    if groups == len(view.facts.seat_lines[0]) - 1 and dowels.count % groups == 0:
        return f",\n{dowels.count // groups} centered in each bay"
    return ",\ncentered between girders"


def _dimension_stirrups(view: SupportView) -> None:
    """Places the square stirrups from the ends of the cap."""
    support, cap = view.support, view.facts.cap
    if not (sets := support.cap_bars(CapBar.STIRRUP, CapBar.STIRRUP_AT_PILE)):
        return
    x, (left, right) = _places(view, sets), _cap_ends(view)
    spacing_ft = next(bars.spacing_in for bars in sets if bars.spacing_in) / 12
    spaces = round(float(np.ptp(x)) / spacing_ft)
    first = (x[0] + x[-1] - spaces * spacing_ft) / 2
    points = np.column_stack(
        [[left, first, first + spaces * spacing_ft, right], np.full(4, cap.bottom_ft + cap.end_rise_ft)]
    )
    if support.is_shared:
        view.dimension(points[[0, -1]], "below", "Stirrups, centered on the cap, at the spacing in the bar schedule")
        return
    along = f" along {support.axis_name}" if any(cap.end_slopes) else ""
    text = f"Stirrups: {spaces} SPA. @ {view.notation.spacing(spacing_ft)} = {{}}{along}"
    view.dimension(points, "below", ["{}", text, "{}"])
