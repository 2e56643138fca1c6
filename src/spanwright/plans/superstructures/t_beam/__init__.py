"""The sheets of cast-in-place T-beams."""

from spanwright.drafting.item import Item
from spanwright.drafting.lettering import sheet_of
from spanwright.drafting.sheet import Topic
from spanwright.drafting.view import View
from spanwright.model.elements import Element, Kind
from spanwright.plans.cast_in_place.sheets import bearings_and_joints, camber_items, general_notes
from spanwright.plans.common.grouping import bars_of
from spanwright.plans.common.job import PlanJob
from spanwright.plans.deck.bar_plan import like_decks
from spanwright.plans.deck.barrier import barrier_topic
from spanwright.plans.deck.cross_section import SectionView, plane_across
from spanwright.plans.deck.elevations import elevations_topic
from spanwright.plans.deck.sheets import Girders, deck_sections, section_topics
from spanwright.plans.superstructures.t_beam.beams import beam_profile, mark_tables, result_of, stem_sections
from spanwright.plans.superstructures.t_beam.framing import diaphragm_items, framing_plan


def _draw(view: SectionView, *, hatch: bool = True, beyond: bool = False) -> list[Element]:
    bridge = view.job.bridge
    diaphragms = [e for e in bridge.find(Kind.DIAPHRAGM, span=0) if beyond and e.key.endswith("/diaphragm-1")]
    return view.draw(bridge.find(Kind.GIRDER, span=0), diaphragms, hatch=hatch)


def _dimension(view: SectionView, stems: list[Element]) -> None:
    view.dimension_girders(stems, result_of(view.job).spec.spacing_ft, ("{}", "{}"))


def typical_section(job: PlanJob) -> View:
    result, layout, inches = result_of(job), job.layout, job.notation.inches
    view = SectionView(job, "Typical section", 0, plane_across(job, 0, 0.42), share=(0.8, 0.45))
    stems = _draw(view, beyond=True)
    view.dimension_widths()
    _dimension(view, stems)
    thickness, height = (result.depth_in - result.stack.depth_in) / 12, layout.barrier.height_in / 12
    view.dimension([view.surface(layout.edges_ft[0], above) for above in (-thickness, 0, height)], "left")
    last, boxes = float(result.offsets_ft[-1]), [view.box(stem) for stem in stems]
    view.dimension([view.surface(last), view.surface(last, -result.depth_in / 12)], "right")
    view.label(
        [(box.right, box.bottom + 0.3) for box in boxes[:-1]], f"{inches(result.stack.width_in)} stem, typ.", "right"
    )
    view.label(view.surface(layout.edges_ft[1] - 0.6, height * 0.7), f"{job.barrier_name} barrier, typ.", "left", "dot")
    if result.diaphragm_lines[0]:
        view.label([((boxes[0].x + boxes[1].x) / 2, boxes[0].y)], "Diaphragm, typ.", "below", "dot")
    return view


def topics(job: PlanJob) -> list[Topic]:
    result, groups = result_of(job), like_decks(job)
    whole, part = deck_sections(job, Girders(_draw, _dimension))
    over = part.along(bars_of(job, part.deck, "pier-2-girder-1-", "pier-2-girder-2-"))
    part.call_out(over, "{} over pier, 2 sets", count=False, toward="above")
    key = SectionView(job, "Where elevations are given", 0, plane_across(job, 0, 0.5), share=(0.5, 0.3))
    _draw(key, hatch=False)
    framing = [*(framing_plan(job, decks) for decks in groups), *diaphragm_items(job), *bearings_and_joints(job)]
    profiles = [beam_profile(job, decks, girder) for decks in groups for girder in (1, 0)]
    return [
        Topic("Framing and diaphragms", framing, "framing", "framing"),
        Topic(
            "Girders",
            [*profiles, *stem_sections(job), *camber_items(job, result), *mark_tables(job), _stem_notes(job)],
            "girders",
            "girders",
        ),
        *section_topics(job, whole, part, [general_notes(job, result, beams=True)]),
        elevations_topic(job, key),
        barrier_topic(job),
    ]


def _stem_notes(job: PlanJob) -> Item:
    result, inches = result_of(job), job.notation.inches
    first = inches(float(job.bridge.find(Kind.GIRDER)[0].properties["first_stirrup_in"]))
    wanted = {"cover": True, "first": True, "layers": True, "band": bool(result.top_counts), "billed": True}
    return job.notes("stems", wanted, cover=inches(result.stack.cover_in), first=first, bill=sheet_of("superstructure"))
