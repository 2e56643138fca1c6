"""The sheets of a pretensioned I-girder superstructure."""

from collections.abc import Sequence

import numpy as np

from spanwright.drafting.sheet import Topic
from spanwright.drafting.view import View
from spanwright.model.elements import Element, Kind
from spanwright.model.superstructures.prestressed_girders import IGirderFacts, SteelDiaphragmFacts
from spanwright.plans.common.job import PlanJob
from spanwright.plans.deck.barrier import barrier_topic
from spanwright.plans.deck.cross_section import SectionView
from spanwright.plans.deck.diaphragms import diaphragm_items
from spanwright.plans.deck.elevations import elevations_topic, key_section
from spanwright.plans.deck.sheets import Girders, deck_topics
from spanwright.plans.deck.sidewalk import sidewalk_topics
from spanwright.plans.girders.typical_section import (
    deck_thickness_in,
    label_deck,
    typical_view,
)
from spanwright.plans.superstructures.prestressed_girder.framing import framing_topics
from spanwright.plans.superstructures.prestressed_girder.girder_sheet import girder_topic
from spanwright.plans.superstructures.prestressed_girder.haunches import haunch_items
from spanwright.plans.superstructures.prestressed_girder.members import girders_facts

_CONSTANT_FT = 0.02  # an overhang that varies by less is dimensioned as constant; a drafting choice


def typical_section(job: PlanJob, span: int = 0) -> View:
    """The dimensioned cross section of a span, without bars, at its first line of steel diaphragms."""
    lines = girders_facts(job).diaphragm_lines[span]
    view = typical_view(job, span, 1 / (lines + 1) if lines else 0.5)
    in_span = job.bridge.find(Kind.STEEL_DIAPHRAGM, span=span)
    diaphragms = [diaphragm for diaphragm in in_span if SteelDiaphragmFacts.of(diaphragm).line == 0]
    girders = _draw_girders(view, diaphragms)
    view.dimension_widths()
    _dimension_girders(view, girders)
    view.dimension_depths()
    section = IGirderFacts.of(girders[0]).shape.section
    flanges = [(box.x + section.bottom_width_in / 24, box.bottom + 0.25) for box in map(view.box, girders[:-1])]
    view.label(flanges, f"{section.name} prestressed\ngirder, typ.", "right")
    view.label_barriers()
    label_deck(view, girders, f"{job.notation.inches(deck_thickness_in(job))} deck")
    if diaphragms:
        bay, channel = view.box(*girders[:2]), SteelDiaphragmFacts.of(diaphragms[0])
        on_web = bay.bottom + (channel.height_in - channel.depth_in / 4) / 12
        view.label([(bay.x, on_web)], "Steel\ndiaphragm, typ.", "below", "dot")
    return view


def _girder_topics(job: PlanJob) -> list[Topic]:
    return [*framing_topics(job), girder_topic(job)]


def _deck_bar_topics(job: PlanJob) -> list[Topic]:
    notes = {"stagger": girders_facts(job).has_staggered_pier_bars}
    return deck_topics(job, Girders(_draw_girders, _dimension_girders), notes)


def _deck_detail_topics(job: PlanJob) -> list[Topic]:
    key = key_section(job)
    _draw_girders(key)
    return [
        Topic("Diaphragms", diaphragm_items(job), "superstructure", "diaphragms"),
        elevations_topic(job, key, haunch_items(job)),
        barrier_topic(job),
        *sidewalk_topics(job),
    ]


TOPIC_GROUPS = (_girder_topics, _deck_bar_topics, _deck_detail_topics)  # each can be drawn apart


def _draw_girders(view: SectionView, beyond: Sequence[Element] = ()) -> list[Element]:
    """Cuts the girders and all that they carry, and returns the girders as drawn."""
    drawn = view.draw(view.job.bridge.find(Kind.GIRDER, Kind.HAUNCH, span=view.span), beyond)
    return [element for element in drawn if element.kind is Kind.GIRDER]


def _dimension_girders(view: SectionView, girders: list[Element]) -> None:
    """Dimensions the bays and the overhangs. An overhang that varies is given by its range over the whole bridge."""
    length, by_side = view.notation.length, girders_facts(view.job).overhangs_ft.swapaxes(0, 1)
    left, right = (
        f"Varies\n{length(side_ft.min())} to {length(side_ft.max())}" if np.ptp(side_ft) > _CONSTANT_FT else "{}"
        for side_ft in by_side
    )
    view.dimension_girders(girders, (left, right))
