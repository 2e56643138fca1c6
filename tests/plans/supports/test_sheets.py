"""The sheets of supports, foundations and slopes."""

import re
from collections import Counter
from functools import cache

import pytest
from bridges import as_design, girder_bridge
from drawing import draw_topics, plan_job, words
from supports import job_of, support_of, supported

from spanwright.drafting.legibility import faults
from spanwright.drafting.table import Table
from spanwright.kinds import module_for
from spanwright.plans import foundations, slope_protection
from spanwright.plans.deck.anchorage import anchorage_topics
from spanwright.plans.foundations.data_tables import data_tables
from spanwright.plans.supports.notes import support_notes
from spanwright.plans.supports.sheet_data import all_supports


def support_topics(job):
    by_type = {}
    for part, support in zip(job.bridge.parts[1:], job.design.supports, strict=True):
        by_type.setdefault(support.type, []).append(part)
    modules = {kind: module_for("spanwright.plans.supports", kind) for kind in by_type}
    return [topic for kind, parts in by_type.items() for topic in modules[kind].topics(job, parts)]


@cache
def sheets_of(name):
    job = job_of(name)
    topics = (anchorage_topics, foundations.topics, support_topics, slope_protection.topics)
    return draw_topics([topic for each in topics for topic in each(job)])


def tables_of(topics):
    return {item.title: item for topic in topics for item in topic.items if isinstance(item, Table)}


@pytest.mark.parametrize("name", ["square", "bents", "walls"])
def test_sheets_are_legible_and_call_out_every_mark(name):
    job, sheets = job_of(name), sheets_of(name)
    assert [fault for sheet in sheets for fault in faults(sheet)] == []
    views = [placed.panel for sheet in sheets for placed in sheet.panels if placed.panel.feet_per_inch]
    called = Counter(re.findall(r"[A-Z0-9]+", " ".join(text.text for view in views for text in view.ink.flat().texts)))
    bill = [line for line in job.takeoff.bill if line.part != "superstructure" and "Barrier" not in line.location]
    assert bill
    assert [line.mark for line in bill if not called[line.mark]] == []


@pytest.mark.parametrize("name", ["square", "walls"])
def test_each_bent_bar_has_its_diagram_on_the_sheet_of_its_bill(name):
    job = job_of(name)
    for part in job.bridge.parts[1:]:
        (sheet,) = (sheet for sheet in sheets_of(name) if f"BILL OF BARS - {part.name.upper()}" in words([sheet]))
        titled = {mark for text in sheet.ink.texts if text.bold for mark in re.findall(r"\w+", text.text)}
        bent = {line.mark for line in job.takeoff.bill if line.part == part.key and line.bend}
        assert bent
        assert bent <= titled


def test_abutments_on_piles_share_the_sheet_of_their_bills():
    assert sum("ABUTMENT" in sheet.title for sheet in sheets_of("square")) == 5


def test_every_seat_and_footing_elevation_is_lettered():
    job, lettering = job_of("walls"), words(sheets_of("walls"))
    supports = [support.facts for support in all_supports(job)]
    seats = [seat.elevation_ft for support in supports for seat in support.seats]
    bases = [footing.z_ft[0] for support in supports for footing in support.footings]
    assert [level for level in (*seats, *bases) if f"{level:.2f}" not in lettering] == []


def test_many_piers_share_views_and_a_schedule_that_has_all_their_marks():
    job = plan_job(as_design(girder_bridge([50] * 6, stream=True, continuous=False, grade=0.03)))
    piers = [topic for topic in support_topics(job) if topic.kind == "pier"]
    assert len([topic for topic in piers if topic.key]) < 4
    scheduled = {
        (header, mark)
        for topic in piers
        for table in [tables_of([topic]).get("Bar schedule")]
        if table
        for row in table.rows
        for header, cell in zip(table.headers, row, strict=True)
        for mark in re.findall(r"\d+-(\w+)", cell)
    }
    names = {part.key: part.name for part in job.bridge.parts if part.name in dict(scheduled)}
    assert len(names) >= 3
    assert {(names[line.part], line.mark) for line in job.takeoff.bill if line.part in names} <= scheduled


def test_the_plain_pile_table_leaves_out_columns_that_nothing_uses():
    job = job_of("square")
    (table,) = data_tables(job, all_supports(job))
    row = dict(zip(table.headers, table.rows[0], strict=True))
    assert "N/A" not in row.values()
    required = job.bridge.piles[0].result.required_resistance_kip / 2
    assert 0 <= int(row["Required driving resistance (tons)"]) - required < 1


def test_the_florida_pile_table_has_17_columns_rounded_by_its_rules():
    """FDOT SDG 3.5.12 and 3.5.14."""
    tables = girder_bridge((60, 60), section="FIB-36", height=17, stream=True, continuous=False, standard="fdot")
    piles = {"section": "24 in square", "length": "80.2 ft", "phi": 0.75, "test_piles": 0}
    scoured = piles | {"net_scour": "12 tons", "downdrag": "8 tons", "min_tip": 840.7}
    end = ("end-bent", {"piles": piles})
    job = plan_job(as_design(supported(tables, end, ("pile-bent", {"piles": scoured}), end)))
    (table,) = data_tables(job, all_supports(job))
    bent, row = support_of(job.bridge, 1), table.rows[1]
    assert len(table.headers) == len(row) == 17
    assert 0 <= int(row[2]) - (bent.pile_data.factored_load_kip / 2 + 12 + 8) / 0.75 < 1
    assert row[4:8] == ["840", "81", "N/A", "N/A"]
    assert row[-2:] == ["0.75", f"{bent.piles[0].cutoff_ft:.1f}"]


def test_a_wing_has_a_filled_joint_only_where_it_meets_the_superstructure():
    sill, backwall = words(sheets_of("square")), words(sheets_of("walls"))
    assert "FILLER BETWEEN EACH WING" in sill
    assert "FILLER BETWEEN EACH WING" not in backwall
    assert (sill.count("JOINT AT WING"), backwall.count("JOINT AT WING")) == (2, 0)
    assert sill.count("UNDERDRAIN, FALLING") == backwall.count("UNDERDRAIN, FALLING") == 2


def test_walls_beyond_the_wings_are_noted_where_they_are_needed():
    tables = girder_bridge([60])
    tables["supports"][0]["wings"] = {"walls_beyond": True}
    job = plan_job(as_design(tables))
    notes = [" ".join(support_notes(support).paragraphs) for support in all_supports(job)]
    assert ["retaining walls" in text for text in notes] == [True, False]
