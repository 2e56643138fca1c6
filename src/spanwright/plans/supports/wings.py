"""The wings of an abutment: each face, a section, and the joint with the superstructure."""

import numpy as np
import shapely

from spanwright.detail.supports.cap import top_at
from spanwright.drafting.item import Item
from spanwright.drafting.together import like_views
from spanwright.drafting.view import Side
from spanwright.geometry.frame import Frame
from spanwright.geometry.frame import unit as normalised
from spanwright.geometry.solid import Solid, box
from spanwright.model.elements import Element, Kind
from spanwright.model.supports.shapes import WingShape
from spanwright.plans.common.grouping import listed
from spanwright.plans.supports.sheet_data import SupportSheetData, UnitView

_JOINT_REACH_FT = 1.25  # of concrete shown on each side of a joint
_SIDES: tuple[Side, ...] = ("left", "right")


def wing_views(unit: SupportSheetData) -> list[Item]:
    """Wings that have the same bars and the same elevations are drawn once."""
    pairs = sorted(zip(unit.find(Kind.WING), unit.shapes.wings, strict=True), key=lambda pair: pair[0].mark)

    def likeness(wing: Element, shape: WingShape) -> tuple[object, ...]:
        tops = unit.job.layout.deck_elevation([shape.root_station_ft, shape.tip_station_ft], shape.offsets_ft[0])
        levels = map(unit.job.notation.elevation, (*tops, shape.root_bottom_ft, shape.tip_bottom_ft))
        return (*levels, *((unit.job.mark(bars), bars.count) for bars in unit.bars(wing)))

    alike = len({likeness(*pair) for pair in pairs}) == 1
    faces, sections = [], []
    for wing, shape in pairs[:1] if alike else pairs:
        name = f"Wings {listed(sorted(each.mark for each, _ in pairs))}" if alike else f"Wing {wing.mark}"
        outside, section = _outer_face(unit, wing, shape, name), _section(unit, wing, shape, name)
        outside.mark_cut(section)
        faces.append(outside.above(_inner_face(unit, wing, shape, name)))
        sections.append(section)
    return [like_views(faces), like_views(sections)] if pairs else []


def _outward(unit: SupportSheetData, wing: Element, shape: WingShape) -> Frame:
    """The frame of a view from outside the bridge."""
    out_is_right = (shape.side == "right") == (unit.site.toward_span < 0)
    return wing.frame.turned("x" if out_is_right else "-x", "z")


def _near_wing(unit: SupportSheetData, wing: Element, shape: WingShape) -> list[Solid]:
    """The end of the body and of the backwall, as thick as the wing."""
    reach = abs(shape.offsets_ft[1] - shape.offsets_ft[0])
    slab = box(wing.frame, (-50.0, 50.0), (-reach, reach), (unit.site.base_ft - 1, unit.site.base_ft + 200))
    return [element.solid & slab for element in unit.find(Kind.ABUTMENT, Kind.BACKWALL)]


def _outer_face(unit: SupportSheetData, wing: Element, shape: WingShape, name: str) -> UnitView:
    frame, layout = _outward(unit, wing, shape), unit.job.layout
    view = UnitView(unit, f"{name}, front face", frame, share=(0.28, 0.62), finest=8 / 3, coarsest=8)
    view.bodies([wing.solid, *_near_wing(unit, wing, shape)])
    view.bodies([unit.job.bridge.element(f"{unit.part.key}/{shape.side}-barrier").solid], layer="thin")
    for names, text, most in (
        ("vertical-front", "{} F.F.", None),
        ("front", "{} F.F.", None),
        ("top", "{} top", 1),
        ("bottom", "{} (one E.F.)", 1),
    ):
        view.call_out(view.bars(unit.bars(wing, only=(names,)), most=most, call_out=False), text)
    root, tip = view.xy(layout.point([shape.root_station_ft, shape.tip_station_ft], shape.offsets_ft[0]))
    root_foot, tip_foot = (root[0], shape.root_bottom_ft), (tip[0], shape.tip_bottom_ft)
    view.dimension([root_foot, tip_foot], "below")
    tip_side = tip[0] > root[0]
    view.dimension([tip_foot, tip], "right" if tip_side else "left")
    view.dimension([root_foot, root], "left" if tip_side else "right")
    for point in (root, tip):
        view.elevation(point, float(point[1]), toward="above")
    for x, z in (root_foot, tip_foot):
        view.elevation((x, z), z, toward="below")
    view.text((root + tip) / 2 + (0.0, layout.barrier.height_in / 24), "Barrier")
    return view


def _inner_face(unit: SupportSheetData, wing: Element, shape: WingShape, name: str) -> UnitView:
    frame = _outward(unit, wing, shape)
    view = UnitView(unit, f"{name}, back face bars", frame, subtitle="Hooks turn along the abutment")
    view.bodies([wing.solid, *_near_wing(unit, wing, shape)], layer="thin")
    sets = view.bars(unit.bars(wing, only=("back",)), call_out=False)
    view.call_out([bars for bars in sets if "corner" not in bars.key])
    view.call_out([bars for bars in sets if "corner" in bars.key], "{} between rows")
    view.call_out(view.bars(unit.bars(wing, only=("vertical-back",)), call_out=False), "{} vertical")
    row = view.xy(sets[0].paths[0, -1])
    surface = view.xy(unit.job.layout.point(*unit.job.layout.locate(sets[0].paths[0, -1])))
    view.dimension([row, surface], "right" if row[0] > view.box(wing).x else "left")
    return view


def _section(unit: SupportSheetData, wing: Element, shape: WingShape, name: str) -> UnitView:
    """Near the root, where the wing is deep, with its front face to the left."""
    layout, ahead = unit.job.layout, unit.site.toward_span
    inner_root = float(layout.station_on(unit.part.frame.moved(y=unit.site.faces_ft[0]), shape.offsets_ft[1]))
    station = ahead * min(ahead * inner_root, ahead * shape.root_station_ft) - ahead * 1.7
    upright = [bars.paths[:, 0] for bars in unit.bars(wing) if np.ptp(bars.paths[..., :2], axis=1).max() < 0.01]
    at_bars, _ = layout.locate(np.vstack(upright))  # a bar that is off the cut would seem to pierce the sloping soffit
    station = float(at_bars[np.abs(at_bars - station).argmin()])
    frame = layout.square_frame(station).turned("x" if shape.side == "left" else "-x", "z")
    near = layout.point(station, shape.offsets_ft)
    key = unit.key(f"{shape.side}-wing")
    view = UnitView(
        unit, "", frame, cut=True, depth_ft=0.01, key=key, subtitle=name, share=(0.15, 0.46), finest=2, coarsest=16 / 3
    )
    face = view.solids([wing])[0]
    view.solids([unit.job.bridge.element(f"{unit.part.key}/{shape.side}-barrier")], hatch=False, layer="thin")
    view.call_out(view.bars(unit.bars(wing), call_out=False), count=False)
    outer, inner = view.xy(near)
    bottom = face.bounds[1]
    view.dimension([(outer[0], bottom), (inner[0], bottom)], "below")
    view.label([(outer[0], z) for z in np.linspace(bottom, outer[1], 5)[1:-1]], "F.F.", "left")
    view.label(outer, "Const. joint", "left")
    return view


def wing_joint(unit: SupportSheetData) -> list[Item]:
    """Cut level, between the seat and the road, where a wing stands against the end of the superstructure."""
    if not unit.has_wing_joints:
        return []
    job, site, wing, shape = unit.job, unit.site, unit.find(Kind.WING)[0], unit.shapes.wings[0]
    roots = job.layout.point_on(site.frame.moved(y=site.faces_ft[0]), shape.offsets_ft)
    seat = float(top_at(site, site.frame.local(roots[1])[0], 0.0))
    frame = Frame(np.array([*roots[1, :2], seat + 0.2 * (roots[1, 2] - seat)]), unit.facing.axes)
    outer, inner = frame.local(roots)[:, :2]
    (left, right), reach = sorted((outer[0], inner[0])), _JOINT_REACH_FT
    view = UnitView(
        unit,
        "Joint at wing",
        frame,
        cut=True,
        depth_ft=0.01,
        window=(left - reach, -0.45 * reach, right + reach, reach),
        share=(0.24, 0.24),
        finest=1,
        coarsest=4 / 3,
        subtitle=f"Plan above the seat. Wing {wing.mark} shown",
    )
    ends = [e for e in job.bridge.find(Kind.DECK, Kind.DIAPHRAGM) if e.support in (None, site.index)]
    wall, *faces = view.solids([wing, *ends], hatch=False)
    along = normalised(view.xy(job.layout.point(shape.tip_station_ft, shape.offsets_ft[1])))
    thickness = job.standard.quantity("details.body.wing_filler", "ft")
    strip = np.array([outer, inner, inner + along * thickness / along[1], outer + along * thickness / along[1]])
    view.polygon(strip, "thin", "steel")
    view.hatch(shapely.union_all([wall, *faces]) - shapely.Polygon(strip), "concrete")
    outside, inside = _SIDES if outer[0] < 0 else _SIDES[::-1]
    words = job.note("supports", "wing_filler", filler=view.notation.inches(12 * thickness))
    view.label(strip[[0, 3]].mean(axis=0), words, outside)
    view.text(outer / 2 + along * 0.6 * reach, "Wing")
    name = next((e.kind.value for e, face in zip(ends, faces, strict=True) if face.area), "superstructure")
    view.text(outer / 4 - (0.0, 0.22 * reach), name.replace("deck", "slab"))
    if job.standard.has("details.drain.membrane"):
        width, across = job.standard.quantity("details.drain.membrane", "ft"), -normalised(outer)
        membrane = np.array([along * width / 2, inner, across * width / 2]) + 0.04 * (along + across)
        view.lines(membrane, "cut")
        view.label(membrane[:2].mean(axis=0), f"{view.notation.length(width)} membrane,\non the fill side", inside)
    return [view]
