"""The sheets of a steel plate girder superstructure."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from spanwright.design.fields import resolved
from spanwright.drafting.sheet import Topic
from spanwright.drafting.view import View
from spanwright.geometry.solid import union
from spanwright.model.elements import Element, Kind
from spanwright.plans.common.grouping import alike
from spanwright.plans.common.job import PlanJob
from spanwright.plans.deck.barrier import barrier_topic
from spanwright.plans.deck.cross_section import SectionView, plane_across
from spanwright.plans.deck.diaphragms import diaphragm_items
from spanwright.plans.deck.elevations import elevations_topic
from spanwright.plans.deck.sheets import Girders, deck_topics
from spanwright.plans.superstructures.steel_plate_girder.common import result_of
from spanwright.plans.superstructures.steel_plate_girder.framing import framing_topics
from spanwright.plans.superstructures.steel_plate_girder.girders import girder_topic
from spanwright.plans.superstructures.steel_plate_girder.splices import splice_topics


def typical_section(job: PlanJob) -> View:
    spec, layout, inches = result_of(job).spec, job.layout, job.notation.inches
    first, span_ft = resolved(spec.spans[0].cross_frames)[:1], result_of(job).steel[0].run.spans_ft[0]
    view = SectionView(
        job, "Typical section", 0, plane_across(job, 0, first[0] / span_ft if first else 0.5), share=(0.8, 0.45)
    )
    frames = [e for e in job.bridge.find(Kind.CROSS_FRAME, span=0) if "/cross-frame-1/" in e.key]
    girders = _draw(view, frames, hatch=True)
    view.dimension_widths()
    _dimension(view, girders)
    thickness, height = resolved(spec.deck.thickness_in) / 12, layout.barrier.height_in / 12
    view.dimension([view.surface(layout.edges_ft[0], above) for above in (-thickness, 0, height)], "left")
    last, bay = view.box(girders[-1]), view.box(*girders[:2])
    view.label([(last.x, last.y)], f"Plate girder,\n{inches(resolved(spec.web_depth_in))} web, typ.", "right")
    view.label(view.surface(layout.edges_ft[1] - 0.6, height * 0.7), f"{job.barrier_name} barrier, typ.", "left", "dot")
    words = f"{inches(thickness * 12)} deck, {inches(resolved(spec.haunch_in))} above the webs"
    view.label(view.surface(np.linspace(bay.left, bay.right, 5)[1:-1]), words, "above")
    if frames:
        view.label([(bay.x, bay.bottom + 0.6)], "Cross frame, typ.", "below", "dot")
    return view


def topics(job: PlanJob) -> list[Topic]:
    key = SectionView(job, "Where elevations are given", 0, plane_across(job, 0, 0.5), share=(0.5, 0.3))
    _draw(key)
    continuous = bool(result_of(job).spec.continuity)
    return [
        *framing_topics(job),
        girder_topic(job),
        *splice_topics(job),
        *deck_topics(job, Girders(_draw, _dimension), {"continuity": False, "pier_bars": continuous}),
        Topic("Diaphragms", diaphragm_items(job, _girder_ends(job)), "superstructure", "diaphragms"),
        elevations_topic(job, key),
        barrier_topic(job),
    ]


def _of_unit(job: PlanJob, span: int, *kinds: Kind) -> list[Element]:
    numbers = next(
        {piece.number for piece in unit.run.pieces} for unit in result_of(job).steel if span < unit.run.unit[1]
    )
    return [element for element in job.bridge.find(*kinds) if element.properties["section"] in numbers]


def _whole(parts: Sequence[Element]) -> list[Element]:
    """One element for the parts of each girder."""
    groups = alike(parts, lambda element: element.properties["girder"])
    return [replace(own[0], solid=union(element.solid for element in own)) for own in groups]


def _draw(view: SectionView, beyond: Sequence[Element] = (), *, hatch: bool = False) -> list[Element]:
    drawn = view.draw(_of_unit(view.job, view.span, Kind.FLANGE, Kind.WEB, Kind.HAUNCH), beyond, hatch=hatch)
    return _whole([element for element in drawn if element.kind is not Kind.HAUNCH])


def _dimension(view: SectionView, girders: list[Element]) -> None:
    view.dimension_girders(girders)


def _girder_ends(job: PlanJob) -> list[Element]:
    """The first two girders of each end span, as the diaphragm views take them."""
    kinds, found = (Kind.FLANGE, Kind.WEB, Kind.STIFFENER, Kind.SOLE_PLATE), []
    for span in sorted({span for first, last in result_of(job).units for span in (first, last - 1)}):
        parts = [element for element in _of_unit(job, span, *kinds) if int(element.properties["girder"]) < 3]
        for number, girder in enumerate(_whole(parts), 1):
            found.append(replace(girder, key=f"span-{span + 1}/girder-{number}", kind=Kind.GIRDER, span=span))
    return found
