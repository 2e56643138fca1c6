"""A structure that is no bridge goes through every output, given its own modules and a letter for its bar marks.

The wall is 30 ft long. Its stem is 12 ft by 18 in, and its footing 12 ft by 2 ft: 20 and 26.67 cubic yards.
"""

import csv
import json
import re
from dataclasses import replace
from zipfile import ZipFile

import ezdxf
import ifcopenshell
import ifcopenshell.util.element
import pytest
from bridges import as_design, girder_bridge
from drawing import words
from pypdf import PdfReader
from pytest import approx

from new_types import put_in_place
from spanwright.calc.structures import calculate
from spanwright.design.schema import Design
from spanwright.detail.structures import model_structure
from spanwright.drafting.dxf import write_dxf
from spanwright.drafting.pdf import write_pdf
from spanwright.errors import InputError
from spanwright.ifc.write import write_ifc
from spanwright.model.bridge import Bridge
from spanwright.plans.plan_set import draw_plans
from spanwright.report.review import write_review
from spanwright.report.tables import write_tables
from spanwright.report.workbook import write_workbook
from spanwright.standards.standard import Rule
from spanwright.takeoff.estimate import estimate_cost
from spanwright.takeoff.structure import take_off

WALL_CONCRETE = {"role": "wall", "number": "W-1", "description": "Concrete, Walls", "price": 500, "year": 2025}


def with_rules(wall, concrete=WALL_CONCRETE):
    """The wall under a standard that has letters for the role "wall", and pays its concrete by this item."""
    values = {"marks.letters.wall": "W", "pay.concrete": {"unit": "CY", "round": 0.1, "items": [concrete]}}
    rules = {**wall.standard.rules, **{key: Rule(key, value, "Test") for key, value in values.items()}}
    return replace(wall, standard=replace(wall.standard, rules=rules))


@pytest.fixture(scope="module")
def calculation():
    """The wall, on the road and with the project data of a bridge's design file."""
    with pytest.MonkeyPatch.context() as monkeypatch:
        put_in_place("retaining_wall", monkeypatch)
        monkeypatch.setattr(Design, "structure_type", "retaining-wall")
        yield calculate(as_design(girder_bridge(standard="aashto")))


@pytest.fixture(scope="module")
def wall(calculation):
    return with_rules(model_structure(calculation))


@pytest.fixture(scope="module")
def takeoff(wall):
    return take_off(wall)


@pytest.fixture(scope="module")
def plan_set(wall, takeoff):
    return draw_plans(wall, takeoff)


def test_it_is_designed_by_the_shared_concrete_and_foundations(calculation, wall):
    """On each foot, 2.88 kip of earth acts 4 ft above the footing and 0.96 kip of surcharge 6 ft above it."""
    checks = {(check.member, check.name): check for check in calculation.checks}
    assert checks["Wall A stem", "Flexure, back bars"].demand == approx(1.5 * 2.88 * 4 + 1.75 * 0.96 * 6)
    assert checks["Wall A footings", "Sliding"].demand == approx(7.84 * 30)
    assert calculation.failed == ()
    assert not isinstance(wall, Bridge)


def test_its_tables_have_its_concrete_and_its_bars(wall, takeoff, tmp_path):
    write_tables(wall, takeoff, tmp_path)
    quantities, bars = (
        list(csv.DictReader((tmp_path / name).read_text(encoding="utf-8-sig").splitlines()))
        for name in ("quantities.csv", "bars.csv")
    )
    assert {row["item"]: row["Wall A"] for row in quantities}["W-1"] == "46.7"
    assert [row["location"] for row in bars][:2] == ["Stem - vertical", "Stem - horizontal"]
    assert all(re.fullmatch(r"W\d{3}", row["mark"]) for row in bars)


def test_a_pay_item_for_a_role_that_no_part_can_have_is_refused(wall):
    with pytest.raises(InputError, match='"wal" is not one of superstructure, abutment, pier, wall'):
        take_off(with_rules(wall, WALL_CONCRETE | {"role": "wal"}))


def test_its_cost_is_given_by_the_area_of_its_face(wall, takeoff, tmp_path):
    estimate = estimate_cost(wall, takeoff)
    assert {line.quantity.item.number: line.amount for line in estimate.lines}["W-1"] == approx(46.7 * 500)
    write_workbook(wall, takeoff, estimate, tmp_path / "wall.xlsx")
    with ZipFile(tmp_path / "wall.xlsx") as workbook:
        texts = workbook.read("xl/sharedStrings.xml").decode()
    assert "Cost per square foot of wall face" in texts
    assert not re.search("deck|bridge(?! manual)", texts, re.IGNORECASE)


def test_its_ifc_has_a_facility_and_no_bridge(wall, takeoff, tmp_path):
    write_ifc(wall, takeoff, tmp_path / "wall.ifc")
    model, elements = ifcopenshell.open(tmp_path / "wall.ifc"), ifcopenshell.util.element
    (stem,), (footing,) = model.by_type("IfcWall"), model.by_type("IfcFooting")
    assert not model.by_type("IfcBridge")
    assert {elements.get_container(each).Name for each in model.by_type("IfcElement")} == {"Wall A"}
    assert elements.get_predefined_type(footing) == "STRIP_FOOTING"
    assert elements.get_pset(stem, "Spanwright_Payment", "PayQuantity") == approx(20.0)
    assert elements.get_pset(stem, "Spanwright_Checks", "AllChecksPass")
    assert {bars.Tag for bars in model.by_type("IfcReinforcingBar")} == {line.mark for line in takeoff.bill}


def test_its_sheets_are_numbered_and_written(takeoff, plan_set, tmp_path):
    assert list(plan_set.files()) == ["01-general-plan.dxf", "02-wall-details.dxf"]
    assert plan_set.warnings == ()
    assert "WALL DETAILS" in words(plan_set.sheets[:1])  # in the list of drawings
    assert "NAME PLATE" not in words(plan_set.sheets)
    write_pdf(plan_set.sheets, tmp_path / "wall.pdf", plan_set.title)
    write_dxf(plan_set.sheets[1], tmp_path / "details.dxf")
    assert "CONCRETE, WALLS" in PdfReader(tmp_path / "wall.pdf").pages[1].extract_text()
    labels = ezdxf.readfile(tmp_path / "details.dxf").modelspace().query("TEXT MTEXT")
    assert {line.mark for line in takeoff.bill} <= set(re.findall(r"W\d+", " ".join(t.plain_text() for t in labels)))


def test_its_review_page_has_its_model_checks_and_cost(calculation, wall, takeoff, plan_set, tmp_path):
    estimate = estimate_cost(wall, takeoff)
    write_review(calculation, wall, takeoff, estimate, plan_set, tmp_path / "index.html")
    page = (tmp_path / "index.html").read_text(encoding="utf-8")
    data, _ = json.JSONDecoder().raw_decode(page, page.index('{"format":1'))
    assert [item["name"] for item in data["scene"]["items"] if "solid" in item] == ["Wall A stem", "Wall A footing"]
    assert len(data["checks"]) == len(calculation.checks)
    assert ["For each square foot of wall face", f"${estimate.total / 360:,.0f}"] in data["quantities"][0]["figures"]
    assert "Model of the wall" in page
