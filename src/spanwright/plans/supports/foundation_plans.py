"""The plan of a support's piles and footings, and that of a footing's bars."""

from math import degrees

import numpy as np

from spanwright.drafting.item import Size
from spanwright.drafting.view import Side
from spanwright.geometry.frame import Array, unit
from spanwright.model.elements import Kind
from spanwright.model.supports.bar_roles import CapBar, FootingBar
from spanwright.model.supports.pile_outline import pile_outline_ft
from spanwright.plans.supports.plan_views import draw_control_lines
from spanwright.plans.supports.sheet_data import PierSize, SupportSheetData, batter_text
from spanwright.plans.supports.view import SupportView

_MAX_ROWS_IN_ONE_CHAIN = 3  # more rows of piles are dimensioned apart from the support's line. Drafting choice
_MAX_MAT_BARS = 4  # drawn of each layer of a footing
_LAYERS: tuple[tuple[FootingBar, str, Side], ...] = (  # each with its mat, and the side that it is dimensioned on
    (FootingBar.BOTTOM_ACROSS, "bottom", "below"),
    (FootingBar.BOTTOM_ALONG, "bottom", "left"),
    (FootingBar.TOP_ACROSS, "top", "above"),
    (FootingBar.TOP_ALONG, "top", "right"),
)
_OUTWARD = {"above": (0, 1), "below": (0, -1), "left": (-1, 0), "right": (1, 0)}


def foundation_plan(
    support: SupportSheetData, title: str, sheet_share: Size, *, subtitle: str = "", bars: bool = False
) -> SupportView:
    """Every pile and footing, numbered and tied to the reference line. `bars` adds those best seen from above."""
    facts, outlines = support.facts, support.facts.base_outlines_ft
    frame, coarsest = (support.plan_frame, 32 / 3) if bars else (facts.frame, 16)
    view = SupportView(support, title, frame, share=sheet_share, subtitle=subtitle, finest=4, coarsest=coarsest)
    for outline in outlines:
        view.polygon(view.at(*outline.T), "outline" if facts.footings or not facts.columns else "hidden")
    _draw_stems(view)
    (left, low), (right, high) = np.min(outlines, axis=(0, 1)), np.max(outlines, axis=(0, 1))
    draw_control_lines(view, (left, right), (low, high))
    heads, corners = draw_piles(view), view.at(*np.vstack(outlines).T)
    if len(heads):
        _dimension_piles_along(view, heads, corners)
        _dimension_piles_across(view, heads, corners)
    else:
        (x, bottom), top = corners.min(axis=0), corners[:, 1].max()
        view.dimension([(x, bottom), (x, 0.0), (x, top)], "left", group=False)
    if facts.footings:
        upper = corners[corners[:, 1] > corners[:, 1].max() - 1e-6]
        if len(facts.footings) > 1:
            view.dimension(upper, "above", group=False)
        view.dimension_about_reference_line([upper.min(axis=0), upper.max(axis=0)], "above")
        view.dimension(corners[corners[:, 0] > corners[:, 0].max() - 1e-6], "right")
    elif bars:
        view.bars(support.cap_bars(CapBar.END, CapBar.END_STIRRUP, CapBar.BOTTOM))
        view.labelled_bars(support.cap_bars(CapBar.PILE_SPIRAL), "{} pitch, one each pile")
    return view


def _draw_stems(view: SupportView) -> None:
    """Draws in thin lines the foot of what stands on the foundation: a crash wall, the columns, or a wall."""
    support, facts = view.support, view.facts
    if facts.crash_wall:
        stems, foot_ft = support.find(Kind.CRASH_WALL), facts.crash_wall.z_ft[0]
    elif facts.columns:
        stems, foot_ft = support.find(Kind.COLUMN), facts.columns[0].z_ft[0]
    else:
        stems, foot_ft = [support.cap] if facts.is_wall else [], facts.cap.bottom_ft
    for stem in stems:
        view.bodies([stem.solid.beyond((0.0, 0.0, foot_ft + 0.1), (0.0, 0.0, -1.0))], layer="thin")


def draw_piles(view: SupportView, *, numbered: bool = True) -> Array:
    """Draws the pile heads in plan, with batter arrows and the rings of test piles. Returns where they fall."""
    piles, data = view.support.piles, view.facts.pile_data
    if data is None:
        return np.zeros((0, 2))
    heads, outline = view.xy([pile.head for pile in piles]), pile_outline_ft(data.section)
    labelled = set()
    for pile, head in zip(piles, heads, strict=True):
        view.polygon(view.at(pile.result.x_ft + outline[:, 0], pile.result.y_ft + outline[:, 1]))
        if batter := batter_text(pile):
            toward = unit(view.xy(pile.tip) - head)
            view.symbol("batter", head + toward * data.section.width_in / 24, degrees(np.arctan2(toward[1], toward[0])))
            if numbered and batter not in labelled:
                labelled.add(batter)
                view.label(head, f"Batter {batter} (typ. at arrows)")
        if pile.result.test_pile:
            view.symbol("test-pile", head)
    if numbered:
        _number_piles(view, heads, data.section.width_in / 24)
    return heads


def _number_piles(view: SupportView, heads: Array, half_ft: float) -> None:
    """Letters each number above a cap; or in a footing toward its middle, the way that the piles are furthest apart."""
    facts, numbers = view.facts, [str(pile.number) for pile in view.support.piles]
    if not facts.footings:
        for number, head in zip(numbers, heads, strict=True):
            view.text(head + np.array([0, max(half_ft, facts.cap.width_ft / 2) + 0.5]), number, "above")
        return
    middles = np.array([view.at(sum(footing.x_ft) / 2, sum(footing.y_ft) / 2) for footing in facts.footings])
    apart_x, apart_y = (np.diff(np.unique(heads[:, axis].round(2))).min(initial=np.inf) for axis in (0, 1))
    for number, head in zip(numbers, heads, strict=True):
        middle = middles[np.abs(middles[:, 0] - head[0]).argmin()]
        x, y = np.where(middle > head - 0.01, 1, -1).tolist()
        if apart_x >= apart_y:
            view.text(head + np.array([x * half_ft, 0]), number, "right" if x > 0 else "left")
        else:
            view.text(head + np.array([0, y * (half_ft + 0.7)]), number, "above" if y > 0 else "below")


def _dimension_piles_along(view: SupportView, heads: Array, corners: Array) -> None:
    """Gives a chain for each row of piles that differs, then ties the end piles to the reference line."""
    rows: dict[tuple[float, ...], Array] = {}
    for y in np.unique(heads[:, 1].round(3)):
        row = heads[np.abs(heads[:, 1] - y) < 2e-3]
        rows.setdefault(tuple(np.sort(row[:, 0]).round(2)), row)
    if view.facts.footings:
        ends = corners[[corners[:, 0].argmin(), corners[:, 0].argmax()]]
    else:
        ends = view.at(view.facts.cap.x_ft)
    for row in rows.values():
        view.dimension(np.vstack([row, ends]), "below")
    first = next(iter(rows.values()))
    view.dimension([first[first[:, 0].argmin()], (0.0, 0.0), first[first[:, 0].argmax()]], "below", group=False)


def _dimension_piles_across(view: SupportView, heads: Array, corners: Array) -> None:
    """Places the rows of piles, and the support's line, between the faces of the concrete."""
    heads, corners = (points[np.argsort(points[:, 0], kind="stable")] for points in (heads, corners))
    _, leftmost = np.unique(heads[:, 1].round(3), return_index=True)
    faces = corners[[corners[:, 1].round(3).argmin(), corners[:, 1].round(3).argmax()]]
    on_line = (faces[:, 0].min(), 0.0)
    if len(leftmost) > _MAX_ROWS_IN_ONE_CHAIN:
        view.dimension(np.vstack([heads[leftmost], faces]), "left")
        view.dimension([faces[0], on_line, faces[1]], "left", group=False)
    else:
        view.dimension(np.vstack([heads[leftmost], faces, on_line]), "left", group=False)


def footing_bars(support: SupportSheetData, sheet_share: Size) -> SupportView:
    """The plan of the mats of one footing, thinned to their first and last bars."""
    footings, frame = support.find(Kind.FOOTING), support.plan_frame
    subtitle = f"Typical of {len(footings)} footings" if len(footings) > 1 else ""
    view = SupportView(
        support, "Footing reinforcement", frame, share=sheet_share, subtitle=subtitle, finest=8 / 3, coarsest=32 / 3
    )
    corners = view.at(*support.facts.base_outlines_ft[0].T)
    view.polygon(corners)
    for role, mat, side in _LAYERS:
        sets = view.bars(support.bars(footings[0], role), max_bars=_MAX_MAT_BARS, call_out=False)
        if len(sets) == 1:
            first_and_last = view.xy(sets[0].paths[[0, -1]])
            tips = first_and_last[:, (first_and_last[0] @ _OUTWARD[side]).argmax()]
            view.dimension(tips, side, f"{view.callout(*sets)}\n{mat}")
        else:
            view.call_out(sets, f"{{}} {mat}")
    view.dimension(corners[:2], "below", support.size_text(PierSize.FOOTING_LENGTH))
    view.dimension(corners[1:3], "left", support.size_text(PierSize.FOOTING_WIDTH))
    return view
