"""The sheets of a box superstructure, read as lettering."""

import pytest
from boxes import box_bridge
from bridges import as_design
from drawing import draw_topics, plan_job, superstructure_topics, words

from spanwright.drafting.legibility import faults
from spanwright.drafting.sheet import Topic
from spanwright.model.bridge import SUPERSTRUCTURE
from spanwright.plans.deck.anchorage import anchorage_topics
from spanwright.plans.superstructures import adjacent_box

BRIDGES = {
    "one span": box_bridge([40], section="BI-48", girders=7, width=26),
    "debonded": box_bridge(
        [95, 50], section="BIII-36", girders=7, width=19.5, skew=-25, standard="aashto", ends="end-bent"
    ),
}


@pytest.mark.parametrize("name", BRIDGES)
def test_the_sheets_are_legible_and_call_out_every_bar_and_box(name):
    job = plan_job(as_design(BRIDGES[name]))
    sheets = draw_topics(
        [
            Topic("Section", [adjacent_box.typical_section(job)], "quantities"),
            *superstructure_topics(job),
            *anchorage_topics(job),
        ]
    )
    assert [fault for sheet in sheets for fault in faults(sheet)] == []
    text = words(sheets)
    assert all(text.count(line.mark) > 1 for line in job.takeoff.bill if line.part == SUPERSTRUCTURE)
    assert all(element.mark in text for element in job.bridge.find(part=SUPERSTRUCTURE))
    assert all(title in text for title in ("SHEAR KEY", "ANCHORAGE", "STRAND PATTERN 1", "SECTION AT ABUTMENT"))
    assert ("DEBONDED" in text, "SECTION AT PIER" in text) == (name == "debonded",) * 2
