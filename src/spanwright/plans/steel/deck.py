"""Steel girders in the sections and sheets of the deck that they carry."""

from collections.abc import Sequence
from dataclasses import replace

from spanwright.drafting.sheet import Topic
from spanwright.drafting.view import View
from spanwright.geometry.solid import union
from spanwright.model.elements import Element, Kind
from spanwright.model.superstructures.steel_facts import CrossFrameFacts, GirderPlateFacts
from spanwright.plans.common.grouping import alike
from spanwright.plans.common.job import PlanJob
from spanwright.plans.deck.barrier import barrier_topic
from spanwright.plans.deck.cross_section import SectionView
from spanwright.plans.deck.diaphragms import diaphragm_items
from spanwright.plans.deck.elevations import elevations_topic, key_section
from spanwright.plans.deck.sheets import Girders, deck_topics
from spanwright.plans.girders.typical_section import (
    deck_thickness_in,
    label_deck,
    typical_view,
)
from spanwright.plans.steel.notation import steel_of

_GIRDERS_AT_DIAPHRAGM = 2  # that its views show, from the left


def section_at_first_frame(job: PlanJob, span: int, girder_text: str) -> View:
    """The typical section of a span, at its first line of cross frames. `girder_text` labels the girders."""
    steel, inches = steel_of(job), job.notation.inches
    frames_ft = steel.span(span).cross_frames_ft
    view = typical_view(job, span, frames_ft[0] / job.bridge.framing.lines[span][0].span_ft if frames_ft else 0.5)
    frames = [frame for frame in job.bridge.find(Kind.CROSS_FRAME, span=span) if CrossFrameFacts.of(frame).line == 0]
    girders = _draw_girders(view, frames, hatch=True)
    view.dimension_widths()
    view.dimension_girders(girders)
    view.dimension_depths()
    last, bay = view.box(girders[-1]), view.box(*girders[:2])
    view.label([(last.x, last.y)], girder_text, "right")
    view.label_barriers()
    label_deck(view, girders, f"{inches(deck_thickness_in(job))} deck, {inches(steel.haunch_in)} above the webs")
    if frames:
        view.label([(bay.x, bay.bottom + 0.6)], "Cross frame, typ.", "below", "dot")
    return view


def deck_bar_topics(job: PlanJob) -> list[Topic]:
    """The sections and bar plans of the deck."""
    notes = {"continuity": False, "pier_bars": steel_of(job).has_pier_bars}
    return deck_topics(job, Girders(_draw_girders, SectionView.dimension_girders), notes)


def deck_detail_topics(job: PlanJob) -> list[Topic]:
    """The end diaphragms, the deck elevations and the barriers."""
    key = key_section(job)
    _draw_girders(key)
    return [
        Topic("Diaphragms", diaphragm_items(job, _girders_at_diaphragms(job)), "superstructure", "diaphragms"),
        elevations_topic(job, key),
        barrier_topic(job),
    ]


def _in_unit(job: PlanJob, span: int, *kinds: Kind) -> list[Element]:
    """The elements of these kinds that belong to the girders of the unit that a span is in."""
    sections = {section.number for section in steel_of(job).unit_of(span).field_sections}
    webs = {web.key for web in job.bridge.find(Kind.WEB) if GirderPlateFacts.of(web).section in sections}
    return [element for element in job.bridge.find(*kinds) if (element.host or element.key) in webs]


def _welded(plates: Sequence[Element]) -> list[Element]:
    """One element for the plates of each girder."""
    girders = alike(plates, lambda plate: plate.girder)
    return [replace(girder[0], solid=union(plate.solid for plate in girder)) for girder in girders]


def _draw_girders(view: SectionView, beyond: Sequence[Element] = (), *, hatch: bool = False) -> list[Element]:
    """Cuts the girders and all that they carry, and returns one element for each girder as it is drawn."""
    drawn = view.draw(_in_unit(view.job, view.span, Kind.FLANGE, Kind.WEB, Kind.HAUNCH), beyond, hatch=hatch)
    return _welded([element for element in drawn if element.kind is not Kind.HAUNCH])


def _girders_at_diaphragms(job: PlanJob) -> list[Element]:
    """The leftmost girders of each unit's end spans, each as one element, as the diaphragm views take them."""
    found = []
    for span in sorted({span for first, last in job.bridge.framing.units for span in (first, last - 1)}):
        plates = _in_unit(job, span, Kind.FLANGE, Kind.WEB, Kind.STIFFENER, Kind.SOLE_PLATE)
        shown = [plate for plate in plates if plate.girder in range(_GIRDERS_AT_DIAPHRAGM)]
        for number, girder in enumerate(_welded(shown), 1):
            found.append(replace(girder, key=f"span-{span + 1}/girder-{number}", kind=Kind.GIRDER, span=span))
    return found
