"""The sheets of cast-in-place T-beams."""

from spanwright.drafting.item import Item
from spanwright.drafting.lettering import sheet_of
from spanwright.drafting.sheet import Topic
from spanwright.drafting.view import View
from spanwright.model.elements import Element, Kind
from spanwright.model.superstructures.cast_in_place import MainBar
from spanwright.model.superstructures.t_beam import StemFacts, TBeamFacts
from spanwright.plans.cast_in_place.profile import main_bars
from spanwright.plans.cast_in_place.sheets import bearings_and_joints, camber_items, general_notes, has_bars_over_piers
from spanwright.plans.common.job import PlanJob
from spanwright.plans.deck.bar_plan import like_decks
from spanwright.plans.deck.barrier import barrier_topic
from spanwright.plans.deck.cross_section import SectionView, plane_across
from spanwright.plans.deck.elevations import elevations_topic, key_section
from spanwright.plans.deck.sheets import Girders, deck_sections, section_topics
from spanwright.plans.superstructures.t_beam.beams import (
    DRAWN_GIRDERS,
    beam_profile,
    mark_tables,
    stem_offsets_ft,
    stem_sections,
)
from spanwright.plans.superstructures.t_beam.framing import diaphragm_items, framing_plan


def _draw_stems(view: SectionView, *, hatch: bool = True) -> list[Element]:
    return view.draw(view.job.bridge.find(Kind.GIRDER, span=view.span), hatch=hatch)


def typical_section(job: PlanJob, span: int = 0) -> View:
    """The dimensioned section of one span, without bars, with its first diaphragm beyond."""
    facts = TBeamFacts.of(job.bridge.superstructure)
    view = SectionView(job, "Typical section", span, plane_across(job, span, 0.42), share=(0.8, 0.45))
    in_span = [e for e in job.bridge.find(Kind.DIAPHRAGM, span=span) if e.support is None]
    stems = view.draw(job.bridge.find(Kind.GIRDER, span=span), in_span[:1])
    view.dimension_widths()
    view.dimension_girders(stems)
    view.dimension_depths()
    last, boxes = stem_offsets_ft(job, span)[-1], [view.box(stem) for stem in stems]
    view.dimension([view.surface(last), view.surface(last, -facts.depth_in / 12)], "right")
    sides = [(box.right, box.bottom + 0.3) for box in boxes[:-1]]
    view.label(sides, f"{job.notation.inches(facts.stem_width_in)} stem, typ.", "right")
    view.label_barriers()
    if in_span:
        view.label([((boxes[0].x + boxes[1].x) / 2, boxes[0].y)], "Diaphragm, typ.", "below", "dot")
    return view


def _topics(job: PlanJob) -> list[Topic]:
    """The sheets of the framing, the girders, the deck, its elevations and its barrier."""
    groups = like_decks(job)
    full_width, overhang = deck_sections(job, Girders(_draw_stems, SectionView.dimension_girders))
    pier = overhang.span + 1
    over = [
        bars for girder in (0, 1) for bars in main_bars(job, overhang.deck, girder, MainBar.OVER_PIER, support=pier)
    ]
    overhang.call_out(overhang.along(over), "{} over pier, 2 sets", count=False, toward="above")
    key = key_section(job)
    _draw_stems(key, hatch=False)
    plans = [framing_plan(job, decks) for decks in groups]
    framing = [*plans, *diaphragm_items(job), *bearings_and_joints(job, "framing")]
    profiles = [beam_profile(job, decks, girder) for decks in groups for girder in DRAWN_GIRDERS]
    girders = [*profiles, *stem_sections(job), *camber_items(job), *mark_tables(job), _stem_notes(job)]
    return [
        Topic("Framing and diaphragms", framing, "framing", "framing"),
        Topic("Girders", girders, "girders", "girders"),
        *section_topics(job, full_width, overhang, [general_notes(job, {"monolithic": True})]),
        elevations_topic(job, key),
        barrier_topic(job),
    ]


def _stem_notes(job: PlanJob) -> Item:
    inches, stem = job.notation.inches, StemFacts.of(job.bridge.find(Kind.GIRDER)[0])
    return job.notes(
        "stems",
        {"cover": True, "first": True, "layers": True, "band": has_bars_over_piers(job), "billed": True},
        cover=inches(TBeamFacts.of(job.bridge.superstructure).stem_cover_in),
        first=inches(stem.first_stirrup_in),
        bill=sheet_of("superstructure"),
    )


TOPIC_GROUPS = (_topics,)
