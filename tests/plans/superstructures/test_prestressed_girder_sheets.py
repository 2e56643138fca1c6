"""The sheets of a girder superstructure, read as lettering."""

import re
from functools import cache

import pytest
from bridges import as_design, girder_bridge
from drawing import draw_topics, plan_job, superstructure_topics, words

from spanwright.drafting.legibility import faults
from spanwright.drafting.sheet import Topic
from spanwright.model.bridge import SUPERSTRUCTURE
from spanwright.model.elements import Kind
from spanwright.plans.common.grouping import named, numbered
from spanwright.plans.deck.anchorage import anchorage_topics
from spanwright.plans.superstructures import prestressed_girder


def curved_with_a_joint():
    tables = girder_bridge((66, 76, 60), skew=-35, grade=0.03, stream=True)
    tables["alignment"]["segments"] = [{"length": "700 ft", "radius": "1800 ft", "turn": "right"}]
    tables["roadway"]["superelevation"] = "4%"
    tables["superstructure"]["joints"] = [3]
    return tables


TABLES = {
    "short": girder_bridge((40,), section="28", girders=4, spacing=7, width=24, stream=True),
    "curved": curved_with_a_joint(),
}


@cache
def drawn(name):
    job = plan_job(as_design(TABLES[name]))
    section = Topic("Section", [prestressed_girder.typical_section(job)])
    topics = [*superstructure_topics(job), *anchorage_topics(job), section]
    return job, draw_topics(topics)


def lettering(name, title):
    return words([sheet for sheet in drawn(name)[1] if sheet.title.startswith(title)])


@pytest.mark.parametrize("name", TABLES)
def test_sheets_are_legible_and_their_references_resolve(name):
    _, sheets = drawn(name)
    assert [fault for sheet in sheets for fault in faults(sheet)] == []
    assert "??" not in words(sheets)


@pytest.mark.parametrize("name", TABLES)
def test_every_mark_is_called_out_with_a_count(name):
    job, sheets = drawn(name)
    on_barriers = {job.mark(bars) for bars in job.bridge.bars_in(*job.bridge.find(Kind.BARRIER))}
    marks = {line.mark for line in job.takeoff.bill if line.part == SUPERSTRUCTURE} | on_barriers
    assert marks <= set(re.findall(r"\d-([A-Z]+\d+)", words(sheets)))


def test_every_deck_elevation_is_tabulated():
    job, _ = drawn("curved")
    printed = set(lettering("curved", "DECK ELEVATIONS").split())
    assert {f"{z:.2f}" for line in job.bridge.deck_lines for z in line.points[:, 2]} <= printed


def test_the_typical_section_adds_up():
    text = lettering("short", "SECTION")
    for expected in ("24'-0\" CLEAR", "26'-10 3/4\" OUT TO OUT", "3 SPA. @ 7'-0\" = 21'-0\"", "2'-11 3/8\"", "2.00%"):
        assert expected in text


def test_details_and_notes_appear_only_where_they_apply():
    short, curved = (words(drawn(name)[1]) for name in TABLES)
    for subject in ("POUR SEQUENCE", "DECK JOINTS", "PIER DIAPHRAGM", "STRAIGHT CHORDS", "HOOKED BARS"):
        assert subject in curved
        assert subject not in short


def test_bevels_are_given_where_the_girders_are_steep():
    """The grade is 3%; camber steepens the start of each span and flattens its end."""
    bevels = [float(figure) for figure in re.findall(r"([+-]\d\.\d)%", lettering("curved", "FRAMING"))]
    assert "BEVEL OVER PAD" in lettering("curved", "FRAMING")
    assert 2 < min(bevels) < 3 < max(bevels) < 4


def test_numbers_are_gathered_into_runs():
    assert numbered([5, 1, 2, 3, 7, 8]) == "1-3, 5, 7, 8"
    assert (named("Span", [2]), named("Span", [2, 1])) == ("Span 2", "Spans 1, 2")
