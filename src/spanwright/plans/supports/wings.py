"""The wings of an abutment: each face, a section, and the joint with the superstructure."""

from collections.abc import Hashable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from spanwright.drafting.item import Item
from spanwright.drafting.together import like_views
from spanwright.drafting.view import Side
from spanwright.geometry.frame import Frame, unit
from spanwright.geometry.solid import Solid, box
from spanwright.model.barriers import SIDES
from spanwright.model.elements import Element, Kind
from spanwright.model.reinforcement import BarSet
from spanwright.model.supports.bar_roles import WingBar
from spanwright.model.supports.members import WingFacts
from spanwright.model.supports.shapes import WingShape
from spanwright.plans.common.grouping import listed
from spanwright.plans.supports.sheet_data import SupportSheetData
from spanwright.plans.supports.view import CUT_ONLY_FT, SupportView

# Drafting choices.
_JOINT_REACH_FT = 1.25  # of concrete shown on each side of a joint
_SECTION_FROM_ROOT_FT = 1.7
_OFF_FACE_FT = 0.04  # from the concrete to the line that stands for the membrane


@dataclass(frozen=True, eq=False)
class _Wing:
    """One wing, with what its views share."""

    abutment: SupportSheetData
    element: Element

    @property
    def shape(self) -> WingShape:
        return WingFacts.of(self.element).shape

    @property
    def barrier(self) -> Element:
        return self.abutment.job.bridge.attached_to(self.element, Kind.BARRIER)[0]

    def bars(self, *roles: WingBar) -> list[BarSet]:
        """Its bars; only those in these roles, if any are given."""
        return self.abutment.bars(self.element, *roles)

    @property
    def outside_frame(self) -> Frame:
        """The frame of a view from outside the bridge."""
        tip_at_right = (self.shape.side == "right") == (self.abutment.facts.span_side < 0)
        return self.element.frame.turned("x" if tip_at_right else "-x", "z")

    @cached_property
    def solids(self) -> list[Solid]:
        """The wing, and as much of the end of the body and of the backwall as is in line with it."""
        reach_ft, base_ft = self.shape.thickness_ft, self.abutment.facts.base_ft
        in_line = box(self.element.frame, (-50.0, 50.0), (-reach_ft, reach_ft), (base_ft - 1, base_ft + 200))
        return [self.element.solid, *(member.solid & in_line for member in self.abutment.cap_and(Kind.BACKWALL))]

    @property
    def likeness(self) -> Hashable:
        """A value that is equal for wings that have the same bars and the same printed elevations."""
        job, shape = self.abutment.job, self.shape
        tops_ft = job.layout.deck_elevation([shape.root_station_ft, shape.tip_station_ft], shape.offsets_ft[0])
        levels = map(job.notation.elevation, (*tops_ft, shape.root_bottom_ft, shape.tip_bottom_ft))
        return (*levels, *((job.mark(bars), bars.count) for bars in self.bars()))


def wing_views(abutment: SupportSheetData) -> list[Item]:
    """The faces and the sections of the wings. Wings that are alike are drawn once."""
    elements = sorted(abutment.find(Kind.WING), key=lambda element: element.mark)
    wings = {f"Wing {element.mark}": _Wing(abutment, element) for element in elements}
    if len({wing.likeness for wing in wings.values()}) == 1:
        wings = {f"Wings {listed([element.mark for element in elements])}": next(iter(wings.values()))}
    faces, sections = [], []
    for name, wing in wings.items():
        front, section = _front_face(wing, name), _section(wing, name)
        front.mark_cut(section)
        faces.append(front.above(_back_face(wing, name)))
        sections.append(section)
    return [like_views(faces), like_views(sections)] if wings else []


def _front_face(wing: _Wing, name: str) -> SupportView:
    """The elevation of the outer face, with its bars, its sizes and the elevations of its corners."""
    layout, shape, frame = wing.abutment.job.layout, wing.shape, wing.outside_frame
    view = SupportView(wing.abutment, f"{name}, front face", frame, share=(0.28, 0.62), finest=8 / 3, coarsest=8)
    view.bodies(wing.solids)
    view.bodies([wing.barrier.solid], layer="thin")
    view.labelled_bars(wing.bars(WingBar.FRONT_VERTICAL), "{} F.F.")
    view.labelled_bars(wing.bars(WingBar.FRONT_HORIZONTAL), "{} F.F.")
    view.labelled_bars(wing.bars(WingBar.TOP), "{} top", max_bars=1)
    view.labelled_bars(wing.bars(WingBar.BOTTOM), "{} (one E.F.)", max_bars=1)
    root, tip = view.xy(layout.point([shape.root_station_ft, shape.tip_station_ft], shape.offsets_ft[0]))
    root_foot, tip_foot, tip_at_right = (root[0], shape.root_bottom_ft), (tip[0], shape.tip_bottom_ft), tip[0] > root[0]
    view.dimension([root_foot, tip_foot], "below")
    view.dimension([tip_foot, tip], "right" if tip_at_right else "left")
    view.dimension([root_foot, root], "left" if tip_at_right else "right")
    for point in (root, tip):
        view.elevation(point, float(point[1]), toward="above")
    for x, z in (root_foot, tip_foot):
        view.elevation((x, z), z, toward="below")
    barrier = layout.cross_section.barriers[SIDES.index(shape.side)]
    view.text((root + tip) / 2 + (0.0, barrier.height_in / 24), "Barrier")
    return view


def _back_face(wing: _Wing, name: str) -> SupportView:
    """The bars of the face against the fill, seen from outside, with the depth of their first row."""
    layout, title = wing.abutment.job.layout, f"{name}, back face bars"
    view = SupportView(wing.abutment, title, wing.outside_frame, subtitle="Hooks turn along the abutment")
    view.bodies(wing.solids, layer="thin")
    rows = view.bars(wing.bars(WingBar.BACK_HORIZONTAL), call_out=True)
    view.labelled_bars(wing.bars(WingBar.CORNER), "{} between rows")
    view.labelled_bars(wing.bars(WingBar.BACK_VERTICAL), "{} vertical")
    bar_end = rows[0].paths[0, -1]
    row, surface = view.xy(bar_end), view.xy(layout.point(*layout.locate(bar_end)))
    view.dimension([row, surface], "right" if row[0] > view.box(wing.element).x else "left")
    return view


def _section_station_ft(wing: _Wing) -> float:
    """The station of a vertical bar near the root. One that was off the cut would seem to pierce the underside."""
    facts, shape, toward_span = wing.abutment.facts, wing.shape, wing.abutment.facts.span_side
    inner_root_ft = float(facts.layout.station_on(facts.frame.moved(y=facts.back_face_ft), shape.offsets_ft[1]))
    knee_ft = min(inner_root_ft, shape.root_station_ft, key=lambda station_ft: toward_span * station_ft)
    tops = np.vstack([bars.paths[:, 0] for bars in wing.bars(WingBar.FRONT_VERTICAL, WingBar.BACK_VERTICAL)])
    stations_ft, _ = facts.layout.locate(tops)
    return float(stations_ft[np.abs(stations_ft - (knee_ft - toward_span * _SECTION_FROM_ROOT_FT)).argmin()])


def _section(wing: _Wing, name: str) -> SupportView:
    """A section near the root, where the wing is deep, with its front face to the left."""
    layout, shape, station_ft = wing.abutment.job.layout, wing.shape, _section_station_ft(wing)
    view = SupportView(
        wing.abutment,
        "",
        layout.square_frame(station_ft).turned("x" if shape.side == "left" else "-x", "z"),
        cut=True,
        depth_ft=CUT_ONLY_FT,
        key=wing.abutment.view_key(f"{shape.side}-wing"),
        subtitle=name,
        share=(0.15, 0.46),
        finest=2,
        coarsest=16 / 3,
    )
    (face,) = view.solids([wing.element])
    view.solids([wing.barrier], hatch=False, layer="thin")
    view.labelled_bars(wing.bars(), count=False)
    (outer, inner), bottom = view.xy(layout.point(station_ft, shape.offsets_ft)), face.bounds[1]
    view.dimension([(outer[0], bottom), (inner[0], bottom)], "below")
    view.label([(outer[0], z) for z in np.linspace(bottom, outer[1], 5)[1:-1]], "F.F.", "left")
    view.label(outer, "Const. joint", "left")
    return view


def wing_joint(abutment: SupportSheetData) -> list[Item]:
    """A level section just above the seat, where a wing stands against the end of the superstructure."""
    if not abutment.has_wing_joints:
        return []
    job, facts, wing = abutment.job, abutment.facts, abutment.find(Kind.WING)[0]
    shape, reach = WingFacts.of(wing).shape, _JOINT_REACH_FT
    roots = job.layout.point_on(facts.frame.moved(y=facts.back_face_ft), shape.offsets_ft)
    seat_ft = float(facts.top_ft(facts.frame.local(roots[1])[0], 0.0))
    frame = Frame(np.array([*roots[1, :2], seat_ft + 0.2 * (roots[1, 2] - seat_ft)]), abutment.plan_frame.axes)
    outer, inner = frame.local(roots)[:, :2]  # the view's origin is the inner corner of the joint
    left, right = sorted((outer[0], inner[0]))
    view = SupportView(
        abutment,
        "Joint at wing",
        frame,
        cut=True,
        depth_ft=CUT_ONLY_FT,
        window=(left - reach, -0.45 * reach, right + reach, reach),
        share=(0.24, 0.24),
        finest=1,
        coarsest=4 / 3,
        subtitle=f"Plan above the seat. Wing {wing.mark} shown",
    )
    ends = abutment.superstructure_ends()
    wing_face, *end_faces = view.solids([wing, *ends], hatch=False)
    along = unit(view.xy(job.layout.point(shape.tip_station_ft, shape.offsets_ft[1])))
    filler_ft = job.standard.quantity("details.body.wing_filler", "ft")
    filler = np.array([outer, inner, inner + along * filler_ft / along[1], outer + along * filler_ft / along[1]])
    view.polygon(filler, "thin", "steel")
    view.hatch(shapely.union_all([wing_face, *end_faces]) - shapely.Polygon(filler), "concrete")
    outside: Side = "left" if outer[0] < 0 else "right"
    inside: Side = "right" if outer[0] < 0 else "left"
    note = job.note("supports", "wing_filler", filler=view.notation.inches(12 * filler_ft))
    view.label(filler[[0, 3]].mean(axis=0), note, outside)
    view.text(outer / 2 + along * 0.6 * reach, "Wing")
    cut = (end for end, face in zip(ends, end_faces, strict=True) if face.area)
    name = next(("slab" if end.kind is Kind.DECK else "diaphragm" for end in cut), "superstructure")
    view.text(outer / 4 - (0.0, 0.22 * reach), name)
    if job.standard.has("details.drain.membrane"):
        width_ft, across = job.standard.quantity("details.drain.membrane", "ft"), -unit(outer)
        membrane = np.array([along * width_ft / 2, inner, across * width_ft / 2]) + _OFF_FACE_FT * (along + across)
        view.lines(membrane, "cut")
        view.label(membrane[:2].mean(axis=0), f"{view.notation.length(width_ft)} membrane,\non the fill side", inside)
    return [view]
