"""What a plan checker looks for in the words of a set."""

import re
from functools import cache
from math import ceil, cos, radians

import pytest
from bridges import as_design, example, girder_bridge
from drawing import draw_topics, plan_job, plan_job_of, words

from spanwright.calc.structures.bridge import calculate
from spanwright.model.elements import Kind
from spanwright.plans import foundations
from spanwright.plans.common.notebook import open_notebook
from spanwright.plans.common.piling import foundation_summary
from spanwright.plans.plan_set import draw_plans


@cache
def calculated():
    return calculate(as_design(example("wisdot-two-span")))


@cache
def two_span():
    job = plan_job_of(calculated())
    return job, draw_plans(job.bridge, job.takeoff).sheets


def lettering(title):
    return words([sheet for sheet in two_span()[1] if sheet.title == title])


def test_the_driving_resistance_and_its_method_are_on_the_general_plan_and_with_each_support():
    """WisDOT Bridge Manual 6.3.2.1, item 7."""
    job, _ = two_span()
    for part, result in zip(job.bridge.parts[1:], calculated().supports, strict=True):
        tons = ceil(result.pile_data.required_resistance_kip / 2)
        for title in ("GENERAL PLAN", part.name.upper()):
            assert f"{tons} TONS EACH, AS DETERMINED BY THE MODIFIED GATES" in lettering(title)


def test_jetting_scour_and_downdrag_are_noted_only_where_there_is_some():
    assert not re.search("JET|SCOUR|DOWNDRAG", words(two_span()[1]))
    tables = girder_bridge([50])
    tables["supports"][0]["piles"] |= {"downdrag": "5 tons", "jet_elevation": 870.0, "phi": 0.65}
    job = plan_job(as_design(tables))
    text = words(draw_topics(foundations.topics(job)))
    assert "JET OR PREBORE" in text
    assert "(FACTORED DESIGN LOAD + DOWNDRAG)" in text
    assert ["Gates" in foundation_summary(job, part).method for part in job.bridge.parts[1:]] == [False, True]


def test_the_tip_that_holds_each_pile_sideways_is_on_the_plans():
    _, sheets = two_span()
    (table,) = (sheet for sheet in sheets if "MINIMUM TIP ELEVATION" in words([sheet]))
    for support in calculated().supports:
        assert f"{support.pile_data.min_tip_ft:.0f}" in words([table]).split()


def test_girder_marks_are_not_the_names_of_girder_lines():
    job, _ = two_span()
    lines = set(re.findall(r"\bG\d\b", lettering("PIER")))
    assert len(lines) == 6
    assert lines <= set(lettering("FRAMING PLAN").split())
    assert not lines & {girder.mark for girder in job.bridge.find(Kind.GIRDER)}


def test_each_line_has_one_name_and_spellings_are_american():
    job, sheets = two_span()
    notes = " ".join(text for group in open_notebook(job.standard, {}).groups.values() for text in group.values())
    assert re.findall("REF. LINE|C/L BEARING|CENTRE|METRE|COLOUR", words(sheets) + notes.upper()) == []


def test_the_horizontal_clearance_is_square_to_the_road():
    radius_ft = calculated().supports[1].columns[0].size_ft[0] / 2
    feet, inches = re.search(r"(\d+)'-(\d+)\" LEAST HORIZONTAL", lettering("GENERAL PLAN")).groups()
    assert int(feet) + int(inches) / 12 == pytest.approx(18 * cos(radians(15)) - radius_ft, abs=1 / 12)


def test_dowels_can_be_placed_and_hooks_are_named():
    assert re.search(r"DOWELS, \d+ CENTERED IN EACH BAY", lettering("PIER REINFORCEMENT"))
    assert "1'-0\" INTO THE CAP" in lettering("PIER")
    assert "180° HOOKS" in words([sheet for sheet in two_span()[1] if sheet.title.startswith("SUPERSTRUCTURE")])


def test_the_general_plan_gives_the_least_legal_rating():
    ratings = two_span()[0].bridge.calculation.ratings
    factor, vehicle = min((one.factor, one.vehicle) for one in ratings if one.level == "legal")
    assert f"LEGAL LOAD RATING FACTOR {int(100 * factor) / 100:.2f}, {vehicle.upper()}" in lettering("GENERAL PLAN")
