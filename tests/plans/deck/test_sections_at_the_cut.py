"""What sections and general sheets letter where spans, bays and sides are not alike."""

from dataclasses import fields, replace
from functools import cache

from bridges import as_design, girder_bridge
from cast_in_place import built, cast_bridge
from drawing import draw_topics, plan_job, superstructure_topics, words
from reshaped import shifted

from spanwright.drafting.sheet import Topic
from spanwright.geometry.corridor import Corridor
from spanwright.geometry.cross_section import CrossSection, DeckSection
from spanwright.geometry.framing import FramingPlan
from spanwright.geometry.girder_lines import GirderForm
from spanwright.model.elements import Kind
from spanwright.model.structure import Structure
from spanwright.plans.common.bills import bill_of_bars
from spanwright.plans.deck.cross_section import SectionView, plane_across
from spanwright.plans.general.grade_line import profile_grade_line
from spanwright.plans.general.quantities import general_notes, quantity_table
from spanwright.plans.superstructures import slab


@cache
def two_spans():
    return plan_job(as_design(girder_bridge((70, 70), continuous=False)))


def section(job, span):
    return SectionView(job, "Section", span, plane_across(job, span, 0.5), share=(1.0, 0.5))


def lettered(*items):
    return words(draw_topics([Topic("Views", list(items))]))


def test_a_section_letters_the_bays_of_its_own_span():
    job, even, uneven = two_spans(), [-15, -7.5, 0, 7.5, 15], [-15, -7, 1, 8.5, 15]
    framing = FramingPlan.at_offsets(job.layout, ((0, 1), (1, 2)), [even, uneven], GirderForm(end_to_bearing_ft=0.5))
    job = replace(job, structure=replace(job.bridge, framing=framing))
    texts = []
    for span in (0, 1):
        view = section(job, span)
        view.dimension_girders(view.draw(job.bridge.find(Kind.GIRDER, span=span)))
        texts.append(lettered(view))
    assert "4 SPA. @ 7'-6\" = 30'-0\"" in texts[0]
    assert [text for text in ("2 SPA. @ 8'-0\" = 16'-0\"", "7'-6\"", "6'-6\"") if text not in texts[1]] == []
    assert "4 SPA." not in texts[1]


def test_unlike_barriers_are_each_named():
    job = two_spans()
    *others, right = job.layout.section_at_support(0).strips
    strips = (*others, replace(right, barrier=replace(right.barrier, name="OTHER")))
    layout = replace(job.layout, cross_section=CrossSection(job.layout.limits_ft[:1], (DeckSection(strips),)))
    view = section(replace(job, structure=replace(job.bridge, corridor=layout)), 0)
    view.draw([])
    view.label_barriers()
    text = lettered(view)
    assert "42SS BARRIER" in text and "OTHER BARRIER" in text and "TYP." not in text


def test_a_deck_beside_its_alignment_is_tied_to_it_and_keeps_its_barrier_panels():
    tables = cast_bridge("slab", (36,), site={"grade": 0.0})
    tables["roadway"]["profile_offset"] = "20 ft"
    with shifted(20.0):
        job = plan_job(as_design(tables))
    text = lettered(slab.typical_section(job))
    assert "3'-6 5/8\"" in text  # 20 ft, less half of a 30 ft roadway and a barrier of 17 3/8 in
    assert "32'-10 3/4\" OUT TO OUT" in text
    assert "EQUAL PANELS = 38'-6\"" in words(
        draw_topics(superstructure_topics(job)[-1:])
    )  # the span, and 15 in at each end


def test_bills_quantities_notes_and_grade_line_need_no_bridge():
    job = built("slab")
    corridor = Corridor(**{field.name: getattr(job.layout, field.name) for field in fields(Corridor)})
    values = {field.name: getattr(job.bridge, field.name) for field in fields(Structure)}

    def text(job):
        bill = bill_of_bars(job, job.structure.parts[:1])
        return lettered(*bill, quantity_table(job), profile_grade_line(job, [("Inlet", 1000), ("Outlet", 1040)]))

    plain = replace(job, structure=Structure(**values | {"corridor": corridor}))
    assert "BILL OF BARS - SUPERSTRUCTURE" in text(job)
    assert text(plain) == text(job)
    assert general_notes(plain).paragraphs == general_notes(job).paragraphs
