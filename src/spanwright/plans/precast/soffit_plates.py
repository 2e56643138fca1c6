"""The studded plates that are cast into the soffit of a precast member, for its bearings to be welded to."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from spanwright.drafting.item import Item
from spanwright.drafting.lettering import sheet_of
from spanwright.drafting.table import Table
from spanwright.drafting.together import Together, like_views
from spanwright.geometry.frame import WORLD, Frame
from spanwright.geometry.segments import Bounds
from spanwright.model.bearing_plates import BearingPlateFacts, PlateRole, PlateStudFacts
from spanwright.model.elements import Element, Kind
from spanwright.plans.common.grouping import alike, numbered
from spanwright.plans.common.job import PlanJob
from spanwright.plans.common.model_view import ModelView
from spanwright.plans.deck.mapping import redrawn
from spanwright.plans.precast.members import PrecastMember, marks_text

_SHOWN_FT = 1.0  # of the member, above its soffit and past its plate; a drafting choice


class _SoffitPlate(NamedTuple):
    """The plate at the start (0) or the end (1) of a member, with its studs, as they lie in the bridge."""

    member: PrecastMember
    end: int
    plate: Element
    studs: Element

    def as_cast(self) -> tuple[Element, Element]:
        """The plate and its studs, as the member is cast."""
        return redrawn(self.plate, self.member.as_cast), redrawn(self.studs, self.member.as_cast)


def _soffit_plates(member: PrecastMember) -> list[_SoffitPlate]:
    """A member's plates, from its start. An end may have none."""
    bridge, line = member.job.bridge, member.line
    return [
        _SoffitPlate(member, end, plate, bridge.attached_to(plate, Kind.ANCHOR)[0])
        for end in (0, 1)
        for plate in bridge.find(Kind.BEARING_PLATE)
        if (plate.support, plate.girder) == (line.span + end, line.index)
        and (BearingPlateFacts.of(plate).role, BearingPlateFacts.of(plate).span) == (PlateRole.SOFFIT, line.span)
    ]


def draw_soffit_plates(view: ModelView, member: PrecastMember, ends: Sequence[int] = (0, 1)) -> None:
    """Draws and labels any plates at these ends, on a view of the member's side."""
    for soffit in _soffit_plates(member):
        if soffit.end in ends:
            plate, studs = soffit.as_cast()
            view.solids([plate, studs])
            view.label([(view.box(plate).x, 0.0)], "Soffit plate", "below")


def soffit_plate_items(job: PlanJob, members: Sequence[PrecastMember]) -> list[Item]:
    """Two sections through the first plate, and a table of the ends that have one."""
    plates = [plate for member in members for plate in _soffit_plates(member)]
    if not plates:
        return []

    def cells(soffit: _SoffitPlate) -> tuple[str, ...]:
        plate, studs = BearingPlateFacts.of(soffit.plate), PlateStudFacts.of(soffit.studs)
        return (
            "End" if soffit.end else "Start",
            _sizes_text(job, plate.length_in, plate.width_in, plate.thickness_in),
            f"{studs.count} - {_sizes_text(job, studs.diameter_in, studs.length_in)}",
            _sizes_text(job, studs.along_in, studs.across_in),
        )

    rows = []
    for like in alike(plates, cells):
        plated = [soffit.member for soffit in like]
        rows.append([marks_text(plated), numbered(member.line.span + 1 for member in plated), *cells(like[0])])
    headers = ("Mark", "Span", "At", "Plate, along x across x thick", "Studs", "Stud pattern")
    note = job.note("soffit_plates", "ends", anchorage=sheet_of("anchorage"))
    views = like_views([_section_along(plates[0]), _section_across(plates[0])])
    return [Together([views, Table("Soffit plates, centered on the bearings", headers, rows, footnotes=[note])])]


def _sizes_text(job: PlanJob, *sizes_in: float) -> str:
    return " x ".join(map(job.notation.inches, sizes_in))


def _section_along(soffit: _SoffitPlate) -> ModelView:
    """Along the member through a line of studs, with the member's end at the left."""
    member, end, (plate, studs) = soffit.member, soffit.end, soffit.as_cast()
    facts, line = PlateStudFacts.of(studs), member.line
    x, y, _ = studs.solid.vertices.T
    frame = WORLD.moved(x=float(x.max()) - facts.diameter_in / 24, y=end * line.length_ft)
    window = (-1.0, -1.0, line.projections_ft[end] + float(np.ptp(y)) / 2 + _SHOWN_FT, _SHOWN_FT)
    subtitle = f"Mark {member.element.mark}, at its {'up-station' if end else 'start'} end"
    looking = frame.turned("-y" if end else "y", "z")
    view = _section(member, [plate, studs], "Soffit plate - along", looking, window, subtitle)
    box = view.box(plate)
    view.centreline([(box.x, -0.05), (box.x, _SHOWN_FT)])
    view.dimension([(box.left, 0), (box.right, 0)], "below")
    view.dimension([(0, 0), (box.x, 0)], "below", "{} to C/L brg.")
    text = f"Studs, {_sizes_text(member.job, facts.diameter_in, facts.length_in)}"
    view.label([(box.x + facts.along_in / 24, view.box(studs).top)], text, "right")
    return view


def _section_across(soffit: _SoffitPlate) -> ModelView:
    """Across the member through the inner row of studs, with the strands that they must miss."""
    member, end, (plate, studs) = soffit.member, soffit.end, soffit.as_cast()
    facts, y = PlateStudFacts.of(studs), studs.solid.vertices[:, 1]
    radius = facts.diameter_in / 24
    frame = WORLD.moved(y=float(y.min() + radius if end else y.max() - radius)).turned("x", "z")
    window = (-9.0, -1.0, 9.0, _SHOWN_FT)
    view = _section(member, [plate, studs], "Soffit plate - across", frame, window, "With the strands")
    places = np.vstack([member.as_cast(strands.paths[:, -end])[:, ::2] for strands in member.strands])
    view.dots(places[places[:, 1] < _SHOWN_FT], member.strands[0].diameter_in / 12, "strand")
    box, half = view.box(plate), facts.across_in / 24
    view.dimension([(x, 0) for x in (box.left, box.x - half, box.x + half, box.right)], "below", group=False)
    return view


def _section(
    member: PrecastMember, steel: Sequence[Element], title: str, frame: Frame, window: Bounds, subtitle: str
) -> ModelView:
    view = ModelView(
        member.job, title, frame, cut=True, depth_ft=0.01, window=window, share=(0.22, 0.2), subtitle=subtitle, finest=1
    )
    view.solids([member.cast], hatch=False)
    view.solids(steel)
    return view
