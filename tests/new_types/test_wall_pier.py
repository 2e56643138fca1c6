"""A type of support that the package lacks needs only its own four modules and its name in the union of supports."""

import csv
import json
import os
import re
import subprocess
import sys
import tomllib
from dataclasses import replace

import ezdxf
import ifcopenshell
import ifcopenshell.util.element
import pytest
from bridges import as_design, girder_bridge
from drawing import draw_topics, plan_job, words
from plain_deck import DECK_KSF, plain_deck
from pytest import approx

import spanwright
from new_types import FOLDER, put_in_place
from new_types.installing import copy_package
from spanwright.calc.job import start_job
from spanwright.calc.supports.together import design_supports
from spanwright.design.schema import Design
from spanwright.design.write import inline
from spanwright.model.elements import Kind
from spanwright.plans import foundations
from spanwright.plans.deck.anchorage import anchorage_topics
from spanwright.plans.general.site_elevation import SiteElevation, annotated_elevation
from spanwright.plans.supports.sheets import pier_topics

# The wall is under a slab 18 in thick, on a level grade at elevation 900, with 33 ft between barriers 16 in wide.
THICKNESS_FT, FOOTING_FT, BOTTOM_FT = 2.5, (38.0, 8.0, 3.0), 883.0


def design_text(**pier):
    tables = girder_bridge((30, 30), standard="aashto", grade=0.0, height=11.0)
    tables["superstructure"] = {"type": "slab", "thickness": "18 in"}
    tables["site"]["crossing"] |= {"stations": [["10+19", "10+26"]], "clearance": "8 ft"}
    tables["supports"][1] = {
        "name": "Pier 1",
        "type": "wall-pier",
        "wall": {"thickness": f"{THICKNESS_FT} ft"},
        "footing": {name: f"{ft} ft" for name, ft in zip(("length", "width", "thickness"), FOOTING_FT, strict=True)}
        | {"bottom_elevation": BOTTOM_FT},
        "spread": {"resistance": "12 ksf"},
    } | pier
    return "".join(f"{key} = {inline(value)}\n" for key, value in tables.items())


@pytest.fixture(scope="module")
def package(tmp_path_factory):
    """A copy of the package with the wall pier's four modules and its one registration."""
    assert len(list((FOLDER / "wall_pier").rglob("*.py"))) == 4
    copy = copy_package(tmp_path_factory.mktemp("checkout") / "src")
    copy.add_type(FOLDER / "wall_pier", "supports", "wall_pier", "WallPier")
    return copy


@pytest.fixture(scope="module")
def out(package):
    """The folder of a build by that copy, whose resolved.toml has given the same checks again."""
    design = package.folder / "bridge.toml"
    design.write_text(design_text(), encoding="utf-8")
    return package.build(design)


def rows_of(path):
    return list(csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines()))


def lettering(out, title):
    """Every text of the sheet with this title, from its DXF file."""
    (path,) = (out / "sheets").glob(f"??-{title}.dxf")
    texts = [entity for layout in ezdxf.readfile(path).layouts for entity in layout.query("TEXT MTEXT")]
    return " ".join(" ".join(text.plain_text() for text in texts).split())


def test_its_checks_are_in_the_results(out):
    checks = json.loads((out / "results.json").read_text(encoding="utf-8"))["checks"]
    made = {(check["member"], check["name"]) for check in checks if check["ok"] and check["demand"] > 0}
    assert {("Pier 1 wall", "Flexure, back bars"), ("Pier 1 wall", "Shear, back bars")} <= made
    assert {("Pier 1 footings", "Bearing"), ("Pier 1 footings", "Sliding")} <= made


def test_its_concrete_is_the_hand_value(out):
    """The wall is as long as the slab is wide, and rises from its footing to the soffit, which falls 2% each way."""
    (concrete,) = (row for row in rows_of(out / "quantities.csv") if row["item"] == "GS-302")
    length_ft = 33 + 2 * 16 / 12
    height_ft = 900 - 1.5 - 0.02 * length_ft / 4 - (BOTTOM_FT + 3)
    assert float(concrete["Pier 1"]) == approx((length_ft * THICKNESS_FT * height_ft + 38 * 8 * 3) / 27, abs=0.06)


def test_its_bars_are_billed_and_labelled_on_its_sheets(out):
    rows = [row for row in rows_of(out / "bars.csv") if row["unit"] == "Pier 1"]
    assert [row["shape"] for row in rows if row["location"].endswith(" face")] == ["straight"] * 2  # it has no wings
    bars = {row["location"]: row["mark"] for row in rows}
    assert {"Wall - vertical, back", "Wall - dowels, front", "Footing - bottom, across"} <= set(bars)
    assert all(re.fullmatch(r"P\d{3,4}", mark) for mark in bars.values())
    outlines, reinforcement = lettering(out, "pier-1"), lettering(out, "pier-1-reinforcement")
    assert "TOP OF FOOTING" in outlines
    assert "F.F. IS THE UP-STATION FACE" in outlines
    assert "WALL REINFORCEMENT" in reinforcement
    assert all(mark in reinforcement for mark in bars.values())
    assert not re.search(r"\b(CAP|COLUMN)S?\b", f"{outlines} {reinforcement}")


def test_its_elements_are_in_the_ifc(out):
    model, elements = ifcopenshell.open(out / "B-00-0001.ifc"), ifcopenshell.util.element
    found = {
        each.Name: (each.is_a(), elements.get_predefined_type(each), elements.get_container(each).Name)
        for each in model.by_type("IfcBuiltElement")
        if each.Name.startswith("Pier 1 ")
    }
    assert found == {
        "Pier 1 wall": ("IfcWall", "SOLIDWALL", "Pier 1"),
        "Pier 1 footing": ("IfcFooting", "STRIP_FOOTING", "Pier 1 foundation"),
    }
    (wall,) = (each for each in model.by_type("IfcWall") if each.Name == "Pier 1 wall")
    assert elements.get_pset(wall, "Spanwright_Checks", "Member") == "Pier 1 wall"


def test_the_general_plan_shows_it_and_measures_the_clearance_to_its_face(out):
    """The road ends 4 ft from the centreline of the wall, which is 2'-6" thick."""
    general_plan = lettering(out, "general-plan")
    assert "BOTTOM OF FOOTING EL. 883.00" in general_plan
    assert "2'-9\" LEAST HORIZONTAL CLEARANCE" in general_plan


def test_its_resolved_design_states_its_bars(out):
    pier = tomllib.loads((out / "resolved.toml").read_text(encoding="utf-8"))["supports"][1]
    assert pier["type"] == "wall-pier"
    assert {"back_bars", "front_bars", "horizontal_bars"} <= set(pier["wall"])


def test_the_reference_and_the_schema_are_made_with_it(package):
    page = package.folder.parent / "docs" / "design-file.md"
    page.parent.mkdir()
    page.touch()
    environment = os.environ | {"PYTHONPATH": str(package.folder)}
    subprocess.run(
        [sys.executable, "-m", "spanwright.design.reference"], cwd=package.folder, env=environment, check=True
    )
    assert "### Wall pier" in page.read_text(encoding="utf-8")
    assert "Its back is the face toward the lower stations." in page.read_text(encoding="utf-8")
    schema = json.loads((package.folder / "spanwright/design/design.schema.json").read_text(encoding="utf-8"))
    assert schema["definitions"]["WallPier"]["properties"]["type"]["enum"] == ["wall-pier"]


def test_it_is_suggested_for_a_mistyped_type(package):
    (package.folder / "mistyped.toml").write_text(design_text(type="wal-pier"), encoding="utf-8")
    assert 'Did you mean "wall-pier"?' in package.run("check", "mistyped.toml", status=2).stderr


def test_until_it_is_registered_it_is_refused_by_name(tmp_path):
    (tmp_path / "bridge.toml").write_text(design_text(), encoding="utf-8")
    with pytest.raises(spanwright.InputError, match="does not design wall piers"):
        spanwright.load(tmp_path / "bridge.toml")


def with_wall_piers(monkeypatch, design, *piers):
    """The design with these tables, of wall piers, in place of its own piers."""
    put_in_place("wall_pier", monkeypatch)
    table = sys.modules["spanwright.design.supports.wall_pier"].WallPier
    # The union in this process lacks the type, so the design is changed without being validated again.
    monkeypatch.setattr(Design, "replace", lambda design, **values: design.model_copy(update=values))
    first, *_, last = design.supports
    walls = [table(type="wall-pier", **pier) for pier in piers]
    return design.replace(supports=(first, *walls, last))


def test_it_shares_the_longitudinal_forces_and_gets_its_tables_of_loads(monkeypatch):
    job = start_job(as_design(girder_bridge((60, 60), standard="aashto")))
    table = {"name": "Pier 1", "wall": {"thickness": "4 ft"}, "spread": {"resistance": "12 ksf"}}
    job = replace(job, design=with_wall_piers(monkeypatch, job.design, table))

    _, pier, _ = design_supports(job, plain_deck(job))
    assert pier.spec.footing.width_ft > 4
    assert [check.name for check in pier.findings.checks if not check.ok] == []
    deck_kip, wall_kip = (load.vertical_kip for load in pier.findings.loads if load.load == "DC")
    assert deck_kip == approx(DECK_KSF * 60 * job.layout.widest_section().width_ft, abs=0.01)
    assert wall_kip == approx(0.15 * 4 * pier.cap.length_ft * pier.cap.depth_ft, rel=0.02)  # the steps add a little
    assert pier.longitudinal_forces.braking_kip.along > 9


def test_walls_on_piles_under_girders_share_their_views_with_every_bar_labelled(monkeypatch):
    piles = {"section": "HP 12x53", "length": "55 ft"}
    tables = [{"name": f"Bent {n}", "piles": piles, "footing": {"thickness": "4 ft"}} for n in (2, 3, 4, 5)]
    design = as_design(girder_bridge((60,) * 5, standard="aashto", continuous=False))
    job = plan_job(with_wall_piers(monkeypatch, design, *tables))
    bridge, parts = job.bridge, job.bridge.supports[1:-1]
    assert not bridge.find(Kind.CAP, Kind.COLUMN)
    wall, shape = bridge.element("support-2/wall"), parts[0].facts.cap
    assert wall.solid.volume_ft3 == approx(shape.length_ft * shape.width_ft * shape.depth_ft, rel=0.03)  # and the steps

    piers = draw_topics(pier_topics(job, parts))
    assert piers[0].title == "BENTS 2 TO 5"
    assert "WALL DEPTH H" in words(piers)
    assert "C/L BENT" in words(piers)
    assert not re.search(r"\bCAP\b", words(piers))
    sheets = [*piers, *draw_topics([*foundations.topics(job), *anchorage_topics(job)])]
    views = [placed.panel for sheet in sheets for placed in sheet.panels if placed.panel.feet_per_inch]
    labelled = set(re.findall(r"[A-Z0-9]+", " ".join(text.text for view in views for text in view.ink.flat().texts)))
    marks = [{line.mark for line in job.takeoff.bill if line.part == part.key} for part in parts]
    assert any(of_one_pier <= labelled for of_one_pier in marks)

    drawn = []
    monkeypatch.setattr(SiteElevation, "bodies", lambda view, solids: drawn.extend(solids))
    view = annotated_elevation(job)
    assert all(view.flat(wall) in drawn for wall in bridge.find(Kind.WALL))
