"""The studded plates that are cast into the soffit of a precast member, for its bearings to be welded to."""

from collections.abc import Sequence

import numpy as np

from spanwright.drafting.item import Item
from spanwright.drafting.lettering import sheet_of
from spanwright.drafting.table import Table
from spanwright.drafting.together import Together, like_views
from spanwright.geometry.frame import WORLD, Frame
from spanwright.geometry.segments import Bounds
from spanwright.model.elements import Element, Kind
from spanwright.plans.common.grouping import alike, numbered
from spanwright.plans.common.job import PlanJob
from spanwright.plans.common.model_view import ModelView
from spanwright.plans.deck.mapping import redrawn
from spanwright.plans.precast.members import PrecastSheetData, marks

_ENDS = ("Start", "End")
_SHOWN_FT = 1.0  # of the member, above its soffit and past its plate


def _cast_in(member: PrecastSheetData, end: int) -> list[Element]:
    """The plate and then its studs, at the start (0) or the end (1), as they are cast. Empty where there is none."""
    line = member.result.line
    names = tuple(f"/soffit-plate{part}-span-{line.span + 1}-girder-{line.index + 1}" for part in ("", "-studs"))
    parts = member.job.bridge.find(Kind.BEARING_PLATE, Kind.ANCHOR)
    return [redrawn(e, member.as_cast) for e in parts if e.support == line.span + end and e.key.endswith(names)]


def draw_plates(view: ModelView, member: PrecastSheetData, ends: Sequence[int] = (0, 1)) -> None:
    """On a view of the member's side."""
    for end in ends:
        if parts := _cast_in(member, end):
            view.solids(parts)
            view.label([(view.box(parts[0]).x, 0.0)], "Soffit plate", "below")


def _sizes(job: PlanJob, part: Element, *names: str) -> str:
    return " x ".join(job.notation.inches(float(part.properties[f"{name}_in"])) for name in names)


def soffit_plate_items(job: PlanJob, members: Sequence[PrecastSheetData]) -> list[Item]:
    """Two sections through the first plate, and a table of the ends that have one."""
    plated = [(member, end, parts) for member in members for end in (0, 1) if (parts := _cast_in(member, end))]
    if not plated:
        return []

    def cells(one: tuple[PrecastSheetData, int, list[Element]]) -> tuple[str, ...]:
        _, end, (plate, studs) = one
        return (
            _ENDS[end],
            _sizes(job, plate, "length", "width", "thickness"),
            f"{studs.properties['count']} - {_sizes(job, studs, 'diameter', 'length')}",
            _sizes(job, studs, "along", "across"),
        )

    rows = [
        [marks([one[0] for one in own]), numbered(one[0].result.line.span + 1 for one in own), *cells(own[0])]
        for own in alike(plated, cells)
    ]
    headers = ("Mark", "Span", "At", "Plate, along x across x thick", "Studs", "Stud pattern")
    note = job.note("soffit_plates", "ends", anchorage=sheet_of("anchorage"))
    views = like_views([_along(*plated[0]), _across(*plated[0])])
    return [Together([views, Table("Soffit plates, centered on the bearings", headers, rows, footnotes=[note])])]


def _along(member: PrecastSheetData, end: int, parts: Sequence[Element]) -> ModelView:
    (plate, studs), line = parts, member.result.line
    x, y, _ = studs.solid.vertices.T
    stud_in, bearing = float(studs.properties["diameter_in"]), line.projections_ft[end]
    frame = WORLD.moved(x=float(x.max()) - stud_in / 24, y=end * line.length_ft).turned("-y" if end else "y", "z")
    window = (-1.0, -1.0, bearing + float(np.ptp(y)) / 2 + _SHOWN_FT, _SHOWN_FT)
    subtitle = f"Mark {member.element.mark}, at its {'up-station' if end else 'start'} end"
    view = _section(member, parts, "Soffit plate - along", frame, window, subtitle)
    box, half = view.box(plate), float(studs.properties["along_in"]) / 24
    view.centreline([(box.x, -0.05), (box.x, _SHOWN_FT)])
    view.dimension([(box.left, 0), (box.right, 0)], "below")
    view.dimension([(0, 0), (box.x, 0)], "below", "{} to C/L brg.")
    view.label(
        [(box.x + half, view.box(studs).top)], f"Studs, {_sizes(member.job, studs, 'diameter', 'length')}", "right"
    )
    return view


def _across(member: PrecastSheetData, end: int, parts: Sequence[Element]) -> ModelView:
    plate, studs = parts
    y, radius = studs.solid.vertices[:, 1], float(studs.properties["diameter_in"]) / 24
    frame = WORLD.moved(y=float(y.min() + radius if end else y.max() - radius)).turned("x", "z")
    view = _section(member, parts, "Soffit plate - across", frame, (-9.0, -1.0, 9.0, _SHOWN_FT), "With the strands")
    places = np.vstack([member.as_cast(strands.paths[:, -end])[:, ::2] for strands in member.strands])
    view.dots(places[places[:, 1] < _SHOWN_FT], member.strands[0].diameter_in / 12, "strand")
    box, half = view.box(plate), float(studs.properties["across_in"]) / 24
    view.dimension([(x, 0) for x in (box.left, box.x - half, box.x + half, box.right)], "below", group=False)
    return view


def _section(
    member: PrecastSheetData, parts: Sequence[Element], title: str, frame: Frame, window: Bounds, subtitle: str
) -> ModelView:
    view = ModelView(
        member.job, title, frame, cut=True, depth_ft=0.01, window=window, share=(0.22, 0.2), subtitle=subtitle, finest=1
    )
    view.solids([member.cast], hatch=False)
    view.solids(parts)
    return view
