"""A type of superstructure needs only its own modules and one registration. The folder `rolled_beam` holds one."""

import csv
import json
import tomllib
from pathlib import Path

import pytest
from pypdf import PdfReader
from steel_bridges import steel_bridge

from new_types.installing import copy_package

PLATE_GIRDER, ROLLED_BEAM = "steel-plate-girder", "rolled-beam"
TABLES = steel_bridge((50,), girders=4, spacing=7, stream=True, height=16, skew=20, standard="fdot")
TABLES["site"]["ground"] = [["8+00", 890.0], ["13+00", 890.0]]


@pytest.fixture(scope="module")
def package(tmp_path_factory):
    package = copy_package(tmp_path_factory.mktemp("package"))
    package.add_type(Path(__file__).with_name("rolled_beam"), "superstructures", "rolled_beam", "RolledBeam")
    return package


@pytest.fixture(scope="module")
def built(package):
    return package.build(package.write_design(TABLES, PLATE_GIRDER, ROLLED_BEAM))


def rows(path):
    with path.open(encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def test_it_is_checked_and_rated_as_its_own_shape(built):
    results = json.loads((built / "results.json").read_text(encoding="utf-8"))
    assert results["ok"]
    # The manual's 12,100 in4 for a W36x194 counts its fillets.
    assert results["members"]["girder 1 section 1"]["steel_inertia_in4"] == pytest.approx(12100, rel=0.015)
    assert {"girder 1 section 1", "West Abutment body"} <= {check["member"] for check in results["checks"]}
    assert results["ratings"][0]["factor"] > 1
    assert {"rolled_beam.section", "rolled_beam.label"} <= {default["rule"] for default in results["to_confirm"]}


def test_its_own_key_is_resolved(built):
    table = tomllib.loads((built / "resolved.toml").read_text(encoding="utf-8"))["superstructure"]
    assert (table["type"], table["section"], table["web_depth"]) == (ROLLED_BEAM, "W36x194", "33.98 in")


def test_its_sheets_and_model_name_it_and_no_other_type(built):
    text = " ".join(page.extract_text() for page in PdfReader(built / "B-00-0001-plans.pdf").pages)
    for wanted in ("1-SPAN W36x194 ROLLED BEAM", "ROLLED GIRDER", "MILL BEAM, TYP.", "FRAMING PLAN"):
        assert wanted in text
    assert "PLATE GIRDER" not in text
    model = (built / "B-00-0001.ifc").read_text(encoding="utf-8")
    assert "'1-span W36x194 rolled beam'" in model
    assert model.count(".FACTORY.,.GIRDER.") == 4


def test_the_owner_s_pay_items_and_deck_rules_reach_it(built):
    assert "Structural Steel, Low Alloy" in {row["description"] for row in rows(built / "quantities.csv")}
    along_ends = [row for row in rows(built / "bars.csv") if row["location"] == "Deck - along skewed ends"]
    assert [(row["size"], row["count"]) for row in along_ends] == [("5", "6")]  # three at each end. SDG 4.2.10


def test_its_section_is_not_sought_among_the_precast_girders(package):
    design = package.write_design(TABLES, PLATE_GIRDER, ROLLED_BEAM, 'section = "W36x231"\nfy = "500 ksi"')
    report = package.run("check", design, status=2).stderr
    assert "superstructure.fy" in report
    assert "superstructure.section" not in report
