"""Sections through the members of a support."""

from dataclasses import replace

import numpy as np
import shapely
from numpy.typing import ArrayLike

from spanwright.design.fields import resolved
from spanwright.drafting.item import Item
from spanwright.drafting.together import Together
from spanwright.geometry.segments import Bounds
from spanwright.geometry.solid import box
from spanwright.model.elements import Element, Kind
from spanwright.model.reinforcement import HOOP_CHORDS, BarSet, Form
from spanwright.model.supports.bar_roles import CapBar, ColumnBar, PileBar, SeatBar
from spanwright.model.supports.facts import SupportFacts
from spanwright.model.supports.footing_shape import FootingShape
from spanwright.plans.supports.sheet_data import PierSize, SupportSheetData
from spanwright.plans.supports.view import CUT_ONLY_FT, FAR_FT, SupportView, window_above

# All of these, and each view's share of a sheet's width and height, are drafting choices.
PILE_STUB_FT = 1.5  # of the piles shown under a section
OFF_BARS_FT = 0.013  # moves a cut off the round figures at which bars and edges lie
_LONG_PILE_STUB_FT = 2.5  # of the piles shown under an elevation
_SMALL = (0.18, 0.38)
_FINEST = 4 / 3  # feet to the inch
_CLEAR_ENOUGH_FT = 1.6  # from a cut to a pile or the end of a step
_MAX_CAGE_BARS = 8  # drawn of each set in the elevation of a shaft
_NOT_TYPICAL = (CapBar.PILE_SPIRAL, CapBar.SPIRAL_SPACER, CapBar.STIRRUP_AT_PILE, CapBar.END_STIRRUP, CapBar.END)


def window_with_pile_stubs(support: SupportSheetData) -> Bounds:
    """A window from a little below the concrete, the ground and any dowels in a shaft."""
    column_bars = support.job.bridge.bars_in(*support.find(Kind.COLUMN)[:1])
    dowels_ft = [float(bars.paths[..., 2].min()) + PILE_STUB_FT for bars in column_bars]
    return window_above(min([support.facts.base_ft, support.facts.ground_ft, *dowels_ft]) - _LONG_PILE_STUB_FT)


def label_rough_joint(view: SupportView, point: ArrayLike) -> None:
    """Labels a construction joint from the left."""
    view.label(point, "Const. joint, left rough", "left")


def dimension_footing_mat(view: SupportView, footing: FootingShape) -> None:
    """Gives the cover under a footing's bottom mat and the embedment of its piles, at the left of its section."""
    left, bottom = footing.y_ft[0], footing.z_ft[0]
    view.dimension([(left, bottom), (left, footing.mat_ft)], "left", "{} cl.")
    if view.facts.piles:
        view.dimension([(left, bottom), (left, view.facts.piles[0].cutoff_ft)], "left", "{} embed.")


def _typical_cut_ft(facts: SupportFacts) -> float:
    """x of a section that is clear of piles, of the ends of steps and of the reference line, under a high seat."""
    cap, (first_ft, last_ft) = facts.cap, facts.cap.level_x_ft or facts.cap.full_width_x_ft
    x = np.arange(first_ft + 1.513, last_ft - 1.5, 0.25)
    piles_ft = [pile.x_ft for pile in facts.piles] if facts.has_piles_in_cap else []
    steps_ft = [] if cap.direct else [end for step in cap.steps for end in step.x_ft]
    clear_ft = np.abs(x[:, None] - [0.0, *piles_ft, *steps_ft]).min(axis=1)
    merit = np.minimum(clear_ft, _CLEAR_ENOUGH_FT) * 100 + facts.top_ft(x, 0.01)  # clearance first, then height
    return float(x[merit.round(3).argmax()])


def _square_section(support: SupportSheetData, x_ft: float, name: str, **options: object) -> SupportView:
    """An empty, lettered section square to the support."""
    return SupportView(support, "", support.section_frame(x_ft), cut=True, key=support.view_key(name), **options)


def cap_section(support: SupportSheetData) -> SupportView:
    """The typical section of a cap, a body or a wall, with any backwall on it and any footing under it."""
    facts, cap, x_ft = support.facts, support.facts.cap, _typical_cut_ft(support.facts)
    members = [support.cap, *support.find(Kind.BACKWALL), *(support.find(Kind.FOOTING) if facts.is_wall else [])]
    height_ft = float(facts.layout.deck_over(facts.frame.origin)) - cap.bottom_ft + (6 if facts.is_wall else 0)
    view = _square_section(
        support,
        x_ft,
        "cap",
        depth_ft=CUT_ONLY_FT,
        share=(0.33, 0.65) if facts.is_wall else (0.22, 0.5) if facts.backwall else _SMALL,
        finest=_FINEST,
        coarsest=max(8 / 3, height_ft / 4),
        window=window_with_pile_stubs(support) if facts.is_wall else window_above(-FAR_FT),
    )
    view.solids(members)
    if facts.is_wall:
        view.draw_piles_beyond()
    typical = [bars for bars in support.job.bridge.bars_in(*members) if bars.role not in _NOT_TYPICAL]
    _label_section_bars(view, view.bars(typical, call_out=False))

    top_ft, bottom_ft = float(facts.top_ft(x_ft, cap.y_ft[1] - 0.01)), float(cap.underside_ft(x_ft))
    across_ft = sorted({*cap.y_ft, 0.0, *(facts.backwall.y_ft if facts.backwall else ())})
    view.centreline(view.at(x_ft, 0.0, [bottom_ft, top_ft + 0.4]), support.axis_name)
    halves = support.size_text(PierSize.CAP_WIDTH, half=True)
    view.dimension(view.at(x_ft, across_ft, top_ft), "above", halves, group=False)
    if not facts.is_wall:
        view.dimension(view.at(x_ft, cap.y_ft, bottom_ft), "below", support.size_text(PierSize.CAP_WIDTH))
    depth = support.letters.get(PierSize.CAP_DEPTH, view.notation.length(cap.depth_ft))
    view.dimension(view.at(x_ft, facts.front_face_ft, [bottom_ft, top_ft]), "right", f"Varies,\n{depth} min.")
    spots_ft = bottom_ft + (top_ft - bottom_ft) * np.array([0.3, 0.5, 0.7])
    view.label(view.at(x_ft, facts.front_face_ft, spots_ft), _cover_text(view), "right")
    for footing in facts.footings if facts.is_wall else ():
        view.dimension(view.at(x_ft, sorted({*footing.y_ft, *cap.y_ft}), footing.z_ft[0]), "below", group=False)
        levels_ft = sorted({*footing.z_ft, *(pile.cutoff_ft for pile in facts.piles[:1])})
        view.dimension(view.at(x_ft, facts.back_and_front(footing.y_ft)[0], levels_ft), "left", group=False)
    if facts.is_wall or facts.backwall:
        label_rough_joint(view, view.at(x_ft, facts.back_face_ft, cap.bottom_ft if facts.is_wall else top_ft))
    return view


def _cover_text(view: SupportView) -> str:
    return f"{view.notation.inches(view.facts.cover_in)} cl. (typ.)"


def _label_section_bars(view: SupportView, sets: list[BarSet]) -> None:
    """Labels with their count the bars that run the whole length, and the others with their mark and spacing only."""
    short = (*SeatBar, CapBar.BETWEEN_PILES)
    counted = [bars for bars in sets if bars.spacing_in is None and bars.role not in short]
    view.call_out(counted)
    view.call_out([bars for bars in sets if bars not in counted], count=False)


def pile_head_section(support: SupportSheetData) -> SupportView:
    """A section through a pile that is embedded in the cap: the second, where that is not an end one."""
    cap, pile = support.facts.cap, support.piles[1 if len(support.piles) > 2 else 0]
    x_ft, window = pile.result.x_ft + 0.003, window_above(cap.bottom_ft - PILE_STUB_FT)
    view = _square_section(support, x_ft, "pile-head", depth_ft=1.5, share=_SMALL, finest=_FINEST, window=window)
    thin_slice = box(view.frame, (-100.0, 100.0), (-1e5, 1e5), (-CUT_ONLY_FT, CUT_ONLY_FT))
    (face,) = view.bodies([support.cap.solid & thin_slice])
    half_ft, (middle, cutoff) = resolved(support.facts.pile_data).section.width_in / 24, view.xy(pile.head).tolist()
    view.hatch(face - shapely.box(middle - half_ft, -FAR_FT, middle + half_ft, cutoff), "concrete")
    beyond = view.beyond_cut()
    beyond.bodies([element.solid for element in beyond.piles_in_front([pile])])
    lengthwise = support.cap_bars(CapBar.TOP, CapBar.BOTTOM, CapBar.SIDE, CapBar.FRONT_FACE, CapBar.BACK_FACE)
    view.bars(lengthwise, call_out=False)
    view.labelled_bars(support.cap_bars(CapBar.STIRRUP_AT_PILE), "{}\nat piles")
    for bars in support.cap_bars(CapBar.PILE_SPIRAL, CapBar.SPIRAL_SPACER):
        each = bars.count // len(support.piles)
        beyond.bars([replace(bars, paths=bars.paths[each * (pile.number - 1) :][:each])], call_out=False)
        beyond.call_out([bars], f"{each}-{view.job.mark(bars)}\neach pile")
    view.dimension(view.at(x_ft, cap.y_ft[0], [cap.bottom_ft, pile.result.cutoff_ft]), "left", "{}\nembed.")
    view.dimension(view.at(x_ft, [cap.y_ft[0], pile.result.y_ft, cap.y_ft[1]], cap.bottom_ft), "below", group=False)
    view.level(view.xy(pile.head), pile.result.cutoff_ft, "Cut-off")
    return view


def column_section(pier: SupportSheetData) -> SupportView:
    """A level section through the last column, at mid-height or above its dowels."""
    column, shape = pier.find(Kind.COLUMN)[-1], pier.facts.columns[-1]
    over_dowels_ft = [float(bars.paths[..., 2].max()) + 0.5 for bars in pier.bars(column, ColumnBar.DOWEL)]
    view = SupportView(
        pier,
        "",
        pier.part.frame.moved(z=min(max([sum(shape.z_ft) / 2, *over_dowels_ft]), shape.z_ft[1] - 0.5)),
        cut=True,
        depth_ft=CUT_ONLY_FT,
        key=pier.view_key("column"),
        share=(0.17, 0.3) if shape.is_round else (0.4, 0.33),
        finest=_FINEST,
    )
    view.solids([column])
    _draw_cage(view, column)
    extent, (half_x, half_y) = view.box(column), np.array(shape.size_ft) / 2
    text = pier.size_text(PierSize.COLUMN_SIZE, "{} dia.") if shape.is_round else "{}"
    view.dimension([(extent.x - half_x, 0.0), (extent.x + half_x, 0.0)], "below", text)
    if not shape.is_round:
        view.dimension([(extent.left, -half_y), (extent.left, half_y)], "left", pier.size_text(PierSize.COLUMN_SIZE))
    view.label((extent.x, half_y), _cover_text(view), "above")
    return view


def _draw_cage(view: SupportView, host: Element) -> None:
    """Draws and labels the bars of a column or a shaft in a level section, with one turn of a hoop or a spiral."""
    for bars in view.support.bars(host):
        if bars.form in (Form.HOOP, Form.SPIRAL):
            turn = view.xy(bars.paths[0, : HOOP_CHORDS + 1])
            view.lines(turn, "bar")
            view.label(turn, f"{view.job.mark(bars)} {'spiral' if bars.form is Form.SPIRAL else 'ties'}")
        elif bars.form is Form.TIE:
            view.labelled_bars([bars], count=False)
        else:
            view.labelled_bars([bars], "{} evenly spaced")


def footing_section(pier: SupportSheetData) -> SupportView:
    """A section through the last footing and the foot of its column, with the bars that join them."""
    shape, column_shape = pier.facts.footings[-1], pier.facts.columns[-1]
    footing, column = pier.find(Kind.FOOTING)[-1], pier.find(Kind.COLUMN)[-1]
    dowels = (pier.bars(column, ColumnBar.DOWEL) or pier.bars(column, ColumnBar.VERTICAL))[0]
    (left, right), (bottom, surface), face = shape.y_ft, shape.z_ft, column_shape.size_ft[1] / 2
    top = min(float(dowels.paths[..., 2].max()) + 0.75, surface + 12, column_shape.z_ft[1] - 0.1)
    view = _square_section(
        pier,
        column_shape.x_ft + OFF_BARS_FT,
        "footing",
        depth_ft=CUT_ONLY_FT,
        share=(0.3, 0.45),
        window=window_above(bottom - PILE_STUB_FT, top),
        finest=2,
        coarsest=8,
    )
    view.solids([footing, column])
    view.draw_piles_beyond()
    view.labelled_bars(pier.bars(footing), count=False)
    beyond = view.beyond_cut()
    beyond.outermost_bars(dowels)
    beyond.call_out([dowels], "{} dowels" if dowels.role is ColumnBar.DOWEL else "{}")
    if lap_ft := dowels.lap_in / 12:
        text = "Lap, see\nschedule" if pier.is_shared else f"{view.notation.length(lap_ft)}\nmin. lap"
        view.dimension([(face, surface), (face, min(surface + lap_ft, top))], "right", text, to_scale=False)
    view.dimension([(left, bottom), (right, bottom)], "below", pier.size_text(PierSize.FOOTING_WIDTH))
    view.dimension([(right, bottom), (right, surface)], "right", pier.size_text(PierSize.FOOTING_DEPTH))
    dimension_footing_mat(view, shape)
    label_rough_joint(view, (-face, surface))
    return view


def caged_pile(support: SupportSheetData) -> list[Item]:
    """The elevation and the section of a shaft or a filled pipe that has a cage of bars; nothing for other piles."""
    data = support.facts.pile_data
    if not (data and data.cage_ft):
        return []
    pile, half_ft, noun = support.plumb_pile.element, data.section.width_in / 24, support.pile_noun
    sets, depth_ft, section = support.bars(pile), min(pile.length_ft, data.cage_ft + 2), _pile_section(support, pile)
    frame, window = pile.frame.turned("x", "z"), window_above(-depth_ft - 1e-3)
    view = SupportView(support, f"{noun} reinforcement", frame, window=window, share=(0.17, 0.6))
    view.solids([pile])
    view.labelled_bars(sets, f"{{}} each {noun}", max_bars=_MAX_CAGE_BARS)
    if depth_ft < pile.length_ft:
        view.break_line((-half_ft, -depth_ft), (half_ft, -depth_ft))
    heights_ft = np.concatenate([view.xy(bars.paths)[..., 1].ravel() for bars in sets])
    view.dimension([(-half_ft, z) for z in (heights_ft.min(), 0.0, heights_ft.max())], "left", group=False)
    view.mark_cut(section)
    return [Together([view, section])]


def _pile_section(support: SupportSheetData, pile: Element) -> SupportView:
    """A section through the cage of a shaft or a filled pipe, with its cover and its diameter."""
    data, key = resolved(support.facts.pile_data), support.view_key("pile")
    half_ft, wall_in = data.section.width_in / 24, data.section.wall_in
    frame = pile.frame.moved(z=-min(3.0, data.cage_ft / 2))
    view = SupportView(support, "", frame, cut=True, depth_ft=CUT_ONLY_FT, key=key, share=(0.17, 0.3), finest=2 / 3)
    view.solids([pile])
    if wall_in:
        view.circle((0.0, 0.0), 2 * half_ft - wall_in / 6, "thin")
    _draw_cage(view, pile)
    (ties,) = support.bars(pile, PileBar.TIE)
    clear_ft = half_ft - float(np.linalg.norm(view.xy(ties.paths[0])[0])) - (ties.bar.diameter_in / 2 + wall_in) / 12
    view.label((0.0, half_ft), f"{view.notation.inches(12 * clear_ft)} cl.", "above")
    view.dimension([(-half_ft, 0.0), (half_ft, 0.0)], "below", "{} dia.")
    return view
