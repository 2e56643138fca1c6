"""Sections through the members of a support."""

from dataclasses import replace

import numpy as np
import shapely

from spanwright.design.fields import resolved
from spanwright.detail.bar_paths import HOOP_CHORDS
from spanwright.detail.supports.cap import top_at, whole_section
from spanwright.detail.supports.earthwork import backfill_section
from spanwright.drafting.item import Item
from spanwright.drafting.together import Together
from spanwright.drafting.view import View
from spanwright.geometry.solid import Solid, box
from spanwright.model.elements import Element, Kind
from spanwright.model.reinforcement import BarSet, Form
from spanwright.plans.supports.elevations import above_pile_stubs
from spanwright.plans.supports.sheet_data import SupportSheetData, UnitView

_FAR = 1e6
_SMALL = (0.18, 0.38)
_FINEST = 4 / 3  # feet to the inch


def _between_bearers(unit: SupportSheetData) -> float:
    """x of a section that is clear of piles, of the ends of steps and of the reference line, under a high seat."""
    shapes, cap = unit.shapes, unit.shapes.cap
    first, last = cap.level_x_ft or whole_section(cap)
    x = np.arange(first + 1.513, last - 1.5, 0.25)
    piles = [] if shapes.footings or shapes.columns else [pile.x_ft for pile in shapes.piles]
    steps = [] if cap.direct else [end for step in cap.steps for end in step.x_ft]
    clear = np.abs(x[:, None] - [0.0, *piles, *steps]).min(axis=1)
    return float(x[(np.minimum(clear, 1.6) * 100 + top_at(unit.site, x, 0.01)).round(3).argmax()])


def _across(unit: SupportSheetData, x_ft: float, name: str, **options: object) -> UnitView:
    """A section square to the support, with an abutment's front to the right."""
    turned = ("-y", "z") if unit.is_abutment and unit.site.toward_span < 0 else ("y", "z")
    return UnitView(unit, "", unit.part.frame.moved(x=x_ft).turned(*turned), cut=True, key=unit.key(name), **options)


def cap_section(unit: SupportSheetData) -> UnitView:
    """Through a cap or a body, with any backwall on it and footing under it."""
    shapes, cap, x = unit.shapes, unit.shapes.cap, _between_bearers(unit)
    on_footing = unit.is_abutment and bool(shapes.footings)
    members = [unit.cap, *unit.find(Kind.BACKWALL), *(unit.find(Kind.FOOTING) if on_footing else [])]
    share = (0.33, 0.65) if on_footing else (0.22, 0.5) if shapes.backwall else _SMALL
    window = above_pile_stubs(unit) if on_footing else (-_FAR, -_FAR, _FAR, _FAR)
    coarsest = max(
        8 / 3, (float(unit.job.layout.deck_over(unit.site.frame.origin)) - cap.bottom_ft + 6 * on_footing) / 4
    )
    view = _across(unit, x, "cap", depth_ft=0.01, share=share, finest=_FINEST, coarsest=coarsest, window=window)
    view.solids(members)
    if on_footing:
        beyond = UnitView(unit, "Piles", view.frame, window=window)
        beyond.sketch = view.sketch
        beyond.bodies([pile.solid for pile in beyond.piles_in_front(unit.piles)], layer="thin")
    _call_out(view, view.bars(unit.bars(*members, but=("pile-", "stirrups-at", "stirrups-end", "end")), call_out=False))
    top, bottom = float(top_at(unit.site, x, cap.y_ft[1] - 0.01)), float(cap.underside_ft(x))
    across = sorted({*cap.y_ft, 0.0, *(shapes.backwall.y_ft if shapes.backwall else ())})
    view.centreline(view.at(x, 0.0, [bottom, top + 0.4]), unit.axis_name)
    view.dimension(view.at(x, across, top), "above", unit.size("Cap width", half=True), group=False)
    if not on_footing:
        view.dimension(view.at(x, cap.y_ft, bottom), "below", unit.size("Cap width"))
    front = unit.site.faces_ft[1] if unit.is_abutment else cap.y_ft[1]
    varies = f"Varies,\n{unit.letters.get('Cap depth', view.notation.length(cap.depth_ft))} min."
    view.dimension(view.at(x, front, [bottom, top]), "right", varies)
    view.label(view.at(x, front, bottom + (top - bottom) * np.array([0.3, 0.5, 0.7])), _cover(view), "right")
    for footing in shapes.footings if on_footing else ():
        view.dimension(view.at(x, sorted({*footing.y_ft, *cap.y_ft}), footing.z_ft[0]), "below", group=False)
        levels = sorted({*footing.z_ft, *(pile.cutoff_ft for pile in shapes.piles[:1])})
        view.dimension(view.at(x, footing.y_ft[unit.site.toward_span < 0], levels), "left", group=False)
    if on_footing or shapes.backwall:
        joint = cap.bottom_ft if on_footing else top
        view.label(view.at(x, unit.site.faces_ft[0], joint), "Const. joint, left rough", "left")
    return view


def _cover(view: UnitView) -> str:
    return f"{view.notation.inches(12 * view.unit.site.cover_ft)} cl. (typ.)"


def _call_out(view: UnitView, sets: list[BarSet]) -> None:
    """Bars that run through the section are counted; those that repeat along the member give their spacing."""
    in_parts = ("/seat", "/between-piles")
    counted = [bars for bars in sets if bars.spacing_in is None and not any(part in bars.key for part in in_parts)]
    view.call_out(counted)
    view.call_out([bars for bars in sets if bars not in counted], count=False)


def pile_head_section(unit: SupportSheetData) -> UnitView:
    """Through a pile that is embedded in the cap."""
    cap = unit.shapes.cap
    pile = unit.piles[1 if len(unit.piles) > 2 else 0]
    x, window = pile.result.x_ft + 0.003, (-_FAR, cap.bottom_ft - 1.5, _FAR, _FAR)
    view = _across(unit, x, "pile-head", depth_ft=1.5, share=_SMALL, finest=_FINEST, window=window)
    (face,) = view.bodies([unit.cap.solid & _slice(view)])
    half = resolved(unit.shapes.pile_data).section.width_in / 24
    middle, cutoff = view.xy(pile.head).tolist()
    view.hatch(face - shapely.box(middle - half, -_FAR, middle + half, cutoff), "concrete")
    beyond = UnitView(unit, "Pile", view.frame, window=window)
    beyond.sketch = view.sketch
    beyond.bodies([element.solid for element in beyond.piles_in_front([pile])])
    view.bars(unit.bars(unit.cap, only=("top", "bottom", "side", "face")), call_out=False)
    view.call_out(view.bars(unit.bars(unit.cap, only=("stirrups-at",)), call_out=False), "{}\nat piles")
    for bars in unit.bars(unit.cap, only=("pile-",)):
        each = bars.count // len(unit.piles)
        beyond.bars([replace(bars, paths=bars.paths[each * (pile.number - 1) :][:each])], call_out=False)
        beyond.call_out([bars], f"{each}-{view.job.mark(bars)}\neach pile")
    view.dimension(view.at(x, cap.y_ft[0], [cap.bottom_ft, pile.result.cutoff_ft]), "left", "{}\nembed.")
    view.dimension(view.at(x, [cap.y_ft[0], pile.result.y_ft, cap.y_ft[1]], cap.bottom_ft), "below", group=False)
    view.level(view.xy(pile.head), pile.result.cutoff_ft, "Cut-off")
    return view


def _slice(view: UnitView) -> Solid:
    """A thin slab about the plane of a section."""
    return box(view.frame, (-100.0, 100.0), (-1e5, 1e5), (-0.01, 0.01))


def column_section(unit: SupportSheetData) -> UnitView:
    column, shape = unit.find(Kind.COLUMN)[-1], unit.shapes.columns[-1]
    dowels = [float(bars.paths[..., 2].max()) + 0.5 for bars in unit.bars(column, only=("dowels",))]
    height = min(max([sum(shape.z_ft) / 2, *dowels]), shape.z_ft[1] - 0.5)
    share = (0.17, 0.3) if shape.is_round else (0.4, 0.33)
    frame, key = unit.part.frame.moved(z=height), unit.key("column")
    view = UnitView(unit, "", frame, cut=True, depth_ft=0.01, key=key, share=share, finest=_FINEST)
    view.solids([column])
    _cage_section(view, column)
    extent = view.box(column)
    half = np.array(shape.size_ft) / 2
    view.dimension(
        [(extent.x - half[0], 0.0), (extent.x + half[0], 0.0)],
        "below",
        unit.size("Column size", "{} dia.") if shape.is_round else "{}",
    )
    if not shape.is_round:
        view.dimension([(extent.left, -half[1]), (extent.left, half[1])], "left", unit.size("Column size"))
    view.label((extent.x, half[1]), _cover(view), "above")
    return view


def _cage_section(view: UnitView, host: Element) -> None:
    for bars in view.unit.bars(host):
        if bars.form in (Form.HOOP, Form.SPIRAL):
            turn = view.xy(bars.paths[0, : HOOP_CHORDS + 1])
            view.lines(turn, "bar")
            view.label(turn, f"{view.job.mark(bars)} {'spiral' if bars.form is Form.SPIRAL else 'ties'}")
        elif shown := view.bars([bars], call_out=False):
            view.call_out(shown, "{}" if bars.form is Form.TIE else "{} evenly spaced", count=bars.form is not Form.TIE)


def footing_section(unit: SupportSheetData) -> UnitView:
    """Through a pier's footing, with the dowels of its column."""
    shape, column = unit.shapes.footings[-1], unit.shapes.columns[-1]
    footing, host = unit.find(Kind.FOOTING)[-1], unit.find(Kind.COLUMN)[-1]
    dowels = unit.bars(host, only=("dowels",)) or unit.bars(host, only=("vertical",))
    top = min(float(dowels[0].paths[..., 2].max()) + 0.75, shape.z_ft[1] + 12, column.z_ft[1] - 0.1)
    window = (-_FAR, shape.z_ft[0] - 1.5, _FAR, top)
    view = _across(unit, column.x_ft + 0.013, "footing", depth_ft=0.01, share=(0.3, 0.45), window=window, finest=2)
    view.coarsest = 8
    view.solids([footing, host])
    beyond = UnitView(unit, "Beyond", view.frame, window=window)
    beyond.sketch = view.sketch
    beyond.bodies([pile.solid for pile in beyond.piles_in_front(unit.piles)], layer="thin")
    view.call_out(view.bars(unit.bars(footing), call_out=False), count=False)
    y = beyond.xy(dowels[0].paths[:, 1])[:, 0]
    beyond.bars([replace(dowels[0], paths=dowels[0].paths[[y.argmin(), y.argmax()]])], call_out=False)
    beyond.call_out(dowels[:1], "{} dowels" if dowels[0].key.endswith("/dowels") else "{}")
    (front, back), (bottom, surface) = shape.y_ft, shape.z_ft
    if lap := dowels[0].lap_in / 12:
        half = column.size_ft[1] / 2
        view.dimension(
            [(half, surface), (half, min(surface + lap, top))],
            "right",
            "Lap, see\nschedule" if unit.shared else f"{view.notation.length(lap)}\nmin. lap",
            to_scale=False,
        )
    view.dimension([(front, bottom), (back, bottom)], "below", unit.size("Footing width"))
    view.dimension([(back, bottom), (back, surface)], "right", unit.size("Footing depth"))
    view.dimension([(front, bottom), (front, shape.mat_ft)], "left", "{} cl.")
    for pile in unit.shapes.piles[:1]:
        view.dimension([(front, bottom), (front, pile.cutoff_ft)], "left", "{} embed.")
    view.label((-column.size_ft[1] / 2, surface), "Const. joint, left rough", "left")
    return view


def caged_pile(unit: SupportSheetData) -> list[Item]:
    """The elevation and section of a shaft or a filled pipe that has bars."""
    pile = min(unit.piles, key=lambda pile: any(pile.result.batter), default=None)
    if pile is None or not resolved(unit.shapes.pile_data).cage_ft or not (sets := unit.bars(pile.element)):
        return []
    data, element = resolved(unit.shapes.pile_data), pile.element
    half, word = data.section.width_in / 24, unit.pile_word
    frame = element.frame.moved(z=-min(3.0, data.cage_ft / 2))
    section = UnitView(unit, "", frame, cut=True, depth_ft=0.01, key=unit.key("pile"), share=(0.17, 0.3), finest=2 / 3)
    section.solids([element])
    if data.section.wall_in:
        section.circle((0.0, 0.0), 2 * half - data.section.wall_in / 6, "thin")
    _cage_section(section, element)
    ties = section.xy(sets[-1].paths[0])
    clear_ft = half - float(np.linalg.norm(ties[0])) - (sets[-1].bar.diameter_in / 2 + data.section.wall_in) / 12
    section.label((0.0, half), f"{section.notation.inches(12 * clear_ft)} cl.", "above")
    section.dimension([(-half, 0.0), (half, 0.0)], "below", "{} dia.")

    depth = min(element.length_ft, data.cage_ft + 2)
    window = (-_FAR, -depth - 1e-3, _FAR, _FAR)
    view = UnitView(unit, f"{word} reinforcement", element.frame.turned("x", "z"), window=window, share=(0.17, 0.6))
    view.solids([element])
    view.bars(sets, most=8, call_out=False)
    view.call_out(sets, f"{{}} each {word}")
    if depth < element.length_ft:
        view.break_line((-half, -depth), (half, -depth))
    heights = np.concatenate([view.xy(bars.paths)[..., 1].ravel() for bars in sets])
    view.dimension([(-half, z) for z in (heights.min(), 0.0, heights.max())], "left", group=False)
    view.mark_cut(section)
    return [Together([view, section])]


def backfill_detail(unit: SupportSheetData) -> UnitView:
    """The limits of excavation and backfill, the membrane and the underdrain, with the end of the deck."""
    site, job, seats = unit.site, unit.job, sorted(seat.x_ft for seat in unit.site.reactions.seats)
    x = (seats[len(seats) // 2 - 1] + seats[len(seats) // 2]) / 2
    (back, front), ahead = site.faces_ft, site.toward_span
    frame = unit.part.frame.moved(x=x).turned("y" if ahead > 0 else "-y", "z")
    window = (-_FAR, site.base_ft - 1.5, ahead * front + 4, _FAR)
    view = UnitView(
        unit,
        "Backfill and drainage",
        frame,
        cut=True,
        depth_ft=0.01,
        window=window,
        share=(0.3, 0.5),
        finest=4,
        subtitle=unit.part.name,
    )
    decks = [e for e in job.bridge.find(Kind.DECK, Kind.DIAPHRAGM) if e.support in (None, site.index)]
    view.solids(
        [*unit.find(Kind.ABUTMENT, Kind.BACKWALL, Kind.FOOTING, Kind.UNDERDRAIN, Kind.SLOPE_PROTECTION), *decks]
    )
    y, z = backfill_section(site).T
    z[[0, -1]] = float(job.layout.deck_over(site.frame.at(x, back))) - job.standard.quantity(
        "details.earthwork.pavement", "ft"
    )
    outline = view.at(x, y, z)
    view.polygon(outline, "site", "sand")
    view.label(np.array([0.3, 0.55, 0.15]) @ outline[[0, -1, -2]], "Structure backfill", "above", tip="dot")
    view.label(
        outline[-2:].mean(axis=0),
        f"Limit of backfill, {job.standard.number('details.earthwork.backfill_slope'):g} to 1",
        "left",
    )
    view.dimension(outline[-3:-1], "below")
    road = np.array([outline[-1, 0], outline[0, 0]]), z[0] + job.standard.quantity("details.earthwork.pavement", "ft")
    view.lines([(road[0][0], road[1]), (road[0][1], road[1])], "site")
    view.label((road[0].mean(), road[1]), "Top of approach pavement", "above")
    view.dimension([outline[-1], (road[0][0], road[1])], "left")
    drain = unit.find(Kind.UNDERDRAIN)[0]
    size, invert = float(drain.properties["diameter_in"]), float(drain.properties["high_invert_elevation_ft"])
    extent = view.box(drain)
    text = f"{view.notation.inches(size)} wrapped underdrain,\nhigh invert EL. {view.notation.elevation(invert)}"
    view.label((extent.x, invert + size / 24), text, "below")
    if job.standard.has("details.drain.membrane"):
        width, seat = job.standard.quantity("details.drain.membrane", "ft"), float(top_at(site, x, back + ahead * 0.01))
        strip = view.at(x, back - ahead * 0.06, [seat - width / 2, seat + width / 2])
        view.lines(strip, "cut")
        view.label(strip.mean(axis=0), f"{view.notation.length(width)} membrane\nover joints", "left")
    room = job.standard.quantity("details.earthwork.working_room", "ft")
    toe = unit.shapes.footings[0].y_ft[ahead > 0] if unit.shapes.footings else front
    limit = view.at(x, toe + ahead * np.array([0, room, room]), [site.base_ft, site.base_ft, unit.shapes.ground_ft])
    view.lines(limit, "hidden")
    view.dimension(limit[:2], "below", "{}\nexcav.")
    return view


def keyed_joint(unit: SupportSheetData) -> list[View]:
    if "construction_joint_ft" not in unit.cap.properties:
        return []
    standard, half = unit.job.standard, unit.shapes.cap.width_ft / 2
    key, depth = (
        standard.quantity("details.body.key_width", "ft") / 2,
        standard.quantity("details.body.key_depth", "ft"),
    )
    view = View("Keyed joint", unit.job.notation, share=(0.2, 0.28), subtitle="Plan", finest=2)
    view.lines([[(-1.5, y), (1.5, y)] for y in (-half, half)], "cut")
    view.lines([(0, -half), (0, -key), (depth, -key), (depth, key), (0, key), (0, half)])
    for x in (-1.5, 1.5):
        view.break_line((x, -half), (x, half))
    view.dimension([(0, -half), (0, -key), (0, key), (0, half)], "left", group=False)
    view.dimension([(0, key), (depth, key)], "above")
    return [view]
