"""Girder bridges whose deck is off the alignment, or whose spans are framed differently."""

import pickle
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from boxes import box_bridge
from bridges import as_design, girder_bridge
from drawing import draw_topics, plan_job, words
from reshaped import shifted
from steel_bridges import steel_bridge

from spanwright.drafting.sheet import Topic
from spanwright.drafting.table import Table
from spanwright.geometry.framing import FramingPlan
from spanwright.geometry.girder_lines import GirderForm
from spanwright.model.bridge import SUPERSTRUCTURE
from spanwright.model.elements import Kind
from spanwright.model.precast import GirderBar
from spanwright.plans.girders.framing_plan import spans_of_plans
from spanwright.plans.girders.typical_section import typical_view
from spanwright.plans.superstructures import adjacent_box, prestressed_girder, steel_plate_girder

BRIDGES = {
    prestressed_girder: girder_bridge((40, 44), section="28", girders=4, spacing=7, width=24, grade=0),
    adjacent_box: box_bridge([40], section="BI-48", girders=7, width=26, grade=0),
    steel_plate_girder: steel_bridge((80,), girders=4, grade=0),
}
TYPES = pytest.mark.parametrize("sheets", BRIDGES, ids=lambda module: module.__name__)


@cache
def centred(sheets):
    return plan_job(as_design(BRIDGES[sheets]))


def girder_tables(sheets, job):
    topics = sheets.TOPIC_GROUPS[0](job)
    return {item.title: item.rows for topic in topics for item in topic.items if isinstance(item, Table)}


@TYPES
def test_a_deck_off_the_alignment_has_the_same_girders_and_tables(sheets):
    tables = BRIDGES[sheets]
    with shifted(20):
        moved = plan_job(as_design(tables | {"roadway": tables["roadway"] | {"profile_offset": "20 ft"}}))
    kinds = (Kind.GIRDER, Kind.HAUNCH, Kind.SHEAR_KEY, Kind.STEEL_DIAPHRAGM, Kind.WEB, Kind.FLANGE, Kind.CROSS_FRAME)
    before, after = (
        {element.key: element.solid.volume_ft3 for element in job.bridge.find(*kinds)}
        for job in (centred(sheets), moved)
    )
    assert after == pytest.approx(before, rel=1e-4)
    assert np.mean([line.offsets_ft for line in moved.bridge.framing.lines[0]]) == pytest.approx(20)
    assert girder_tables(sheets, moved) == girder_tables(sheets, centred(sheets)) != {}


@TYPES
def test_the_facts_of_a_superstructure_hold_nothing_of_the_calculation(sheets):
    bridge = centred(sheets).bridge
    facts = [bridge.superstructure.facts, *(element.facts for element in bridge.find(part=SUPERSTRUCTURE))]
    assert b"spanwright.calc" not in pickle.dumps(facts)
    assert all(isinstance(bars.role, GirderBar) for bars in bridge.bars_in(*bridge.find(Kind.GIRDER)))


def test_spans_with_other_bays_have_their_own_plan_and_typical_section():
    job = centred(prestressed_girder)
    assert (spans_of_plans(job, 400), typical_view(job, 1, 0.5).titled.title) == ([range(2)], "Typical section")
    four, five = [-10.5, -3.5, 3.5, 10.5], [-10.5, -6, 0, 6, 10.5]
    units, form = ((0, 1), (1, 2)), GirderForm(section="28", end_to_bearing_ft=0.5)
    plan = FramingPlan.at_offsets(job.layout, units, [four, five], form)
    job = replace(job, structure=replace(job.bridge, framing=plan))
    assert spans_of_plans(job, 400) == [range(1), range(1, 2)]
    titles = [typical_view(job, span, 0.5).titled.title for span in (0, 1)]
    assert titles == ["Typical section - Span 1", "Typical section - Span 2"]


def test_a_typical_section_is_cut_in_the_span_that_is_asked_for():
    job = centred(prestressed_girder)
    view = prestressed_girder.typical_section(job, 1)
    assert view.station_ft == pytest.approx((1041 + 1084) / 2, abs=0.01)  # its first bearing is 1 ft past the pier
    assert "3 SPA. @ 7'-0\" = 21'-0\"" in words(draw_topics([Topic("Section", [view])]))
