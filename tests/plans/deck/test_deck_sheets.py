"""What the deck, barrier and elevation sheets letter, against numbers worked out here."""

from functools import cache

import pytest
from bridges import as_design, girder_bridge
from drawing import draw_topics, plan_job, superstructure_topics, words

from spanwright.drafting.sheet import Topic
from spanwright.drafting.table import Table
from spanwright.model.barriers import BarrierBar
from spanwright.plans.common.grouping import bars_of
from spanwright.plans.deck.cross_section import SectionView, plane_across

MATS = {"transverse_top": "#5 @ 8 in", "transverse_bottom": "#5 @ 7 in", "top_cover": "2.75 in", "thickness": "8.5 in"}


@cache
def planned():
    """An 80 ft span from 10+00, 900.00 high at its middle, on a 2% grade and falling 3% to the left."""
    tables = girder_bridge((80,), grade=0.02)
    tables["roadway"]["transitions"] = [{"station": "9+00", "left": "-3%", "right": "3%"}]
    tables["superstructure"]["deck"] = MATS
    return plan_job(as_design(tables))


@cache
def topics():
    return {topic.title: topic for topic in superstructure_topics(planned())}


def lettered(start):
    return words(draw_topics([topic for title, topic in topics().items() if title.startswith(start)]))


@pytest.mark.parametrize(
    ("line", "offset", "offset_ft"),
    [
        ("left edge", "17'-11 3/8\" LT", -17.948),
        ("girder 1", "15'-0\" LT", -15),
        ("girder 4", "7'-6\" RT", 7.5),
        ("right edge", "17'-11 3/8\" RT", 17.948),
    ],
)
def test_top_of_deck_elevations(line, offset, offset_ft):
    tables = (item for topic in topics().values() for item in topic.items if isinstance(item, Table))
    (rows,) = (table.rows for table in tables if table.title == "Top of deck elevations")
    elevations = [f"{900 + 0.02 * (8 * tenth - 40) + 0.03 * offset_ft:.2f}" for tenth in range(11)]
    assert [line, offset, "10+00.00", "10+80.00", *elevations] in rows


def test_the_deck_s_widths_covers_and_spacings():
    text = lettered("Superstructure")
    for wanted in (
        "35'-10 3/4\" OUT TO OUT",
        "33'-0\" CLEAR BETWEEN BARRIERS",
        "4 SPA. @ 7'-6\" = 30'-0\"",
        "2'-11 3/8\"",
        '2 3/4" CLEAR',
        '1 1/2" CLEAR',
        '@ 8" TOP',
        '@ 7" BOTTOM',
        "3.00%",
        "1'-11\" MIN. LAP",  # 1.3 × 36 × 1.2 × 0.4 = 22.5 in, for a coated #4
    ):
        assert wanted in text


def test_the_barrier_s_criterion_section_and_zones():
    text = lettered("Barrier")
    for wanted in (
        "THE 42SS BARRIER IS DESIGNED FOR THE MASH FORCES OF TEST LEVEL 4",
        "WITHIN 8'-0\" OF EACH END",
        'VERTICAL BARS ARE #4 AT 6"',
        'DOWELS AND VERTICAL BARS #4 AT 12"',
        "3'-6\"",
        "1'-5 3/8\"",
        '8 3/8"',
        '6 1/2"',  # of dowel in the deck, with 2 in under it
        "3'-1\"",  # 1.3 × 45 × 1.3 × 1.2 × 0.4 = 36.5 in, the lap of a coated #5 top bar
    ):
        assert wanted in text


@pytest.mark.parametrize(("fraction", "dowels"), [(0.03, '@ 6"'), (0.5, "@ 1'-0\"")])
def test_a_section_shows_the_dowels_of_the_zone_that_it_cuts(fraction, dowels):
    job = planned()
    view = SectionView(job, "Section", 0, plane_across(job, 0, fraction), share=(1.0, 0.5), key="deck/test")
    view.reinforce(in_detail=True)
    mark = job.mark(bars_of(job, job.bridge.element("unit-1/barrier-left"), BarrierBar.DOWEL)[0])
    assert f"{mark} {dowels}" in words(draw_topics([Topic("Section", [view], "superstructure")]))
