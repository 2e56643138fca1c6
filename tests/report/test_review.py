"""The review page: its data, and its use in a real browser."""

import json
import re
import shutil
import subprocess
import zlib
from base64 import b64decode
from dataclasses import replace
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest
from bridges import as_design, girder_bridge

from spanwright.calc.structures.bridge import calculate
from spanwright.detail.structures.bridge import build_model
from spanwright.geometry import bends
from spanwright.ifc.identity import global_id
from spanwright.plans.plan_set import draw_plans
from spanwright.report.review import write_review
from spanwright.takeoff.estimate import estimate_cost
from spanwright.takeoff.structure import take_off

MARKUP = '</script><!--<marquee>"$data" & é'


def data_of(path):
    return json.loads(re.search(r'type="application/json">(.*?)</script>', path.read_text("utf-8"), re.DOTALL)[1])


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    tables = girder_bridge((60,), skew=15)
    tables["project"]["title"] = tables["supports"][0]["name"] = MARKUP
    calculation = calculate(as_design(tables))
    bridge = build_model(calculation)
    takeoff = take_off(bridge)
    inputs = (bridge, takeoff, estimate_cost(bridge, takeoff), draw_plans(bridge, takeoff))
    path = tmp_path_factory.mktemp("review") / "index.html"
    write_review(calculation, *inputs, path, stem="B 1#")
    return SimpleNamespace(
        calculation=calculation, bridge=bridge, estimate=inputs[2], plan_set=inputs[3], inputs=inputs, path=path
    )


@pytest.fixture(scope="module")
def seen(built):
    node, chromium = shutil.which("node"), shutil.which("chromium")
    probe = [node, "-e", "require.resolve('playwright-core')"]
    if not (node and chromium) or subprocess.run(probe, capture_output=True).returncode:
        pytest.skip("needs chromium, and Node.js with the npm package playwright-core on NODE_PATH")
    command = [node, Path(__file__).with_name("browse.js"), chromium, built.path.as_uri(), built.path.parent]
    done = subprocess.run(command, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stdout + done.stderr
    return SimpleNamespace(**json.loads(done.stdout))


def test_the_scene_is_the_model(built):
    bridge, scene = built.bridge, data_of(built.path)["scene"]
    things = (*bridge.elements, *bridge.bars, *bridge.strands)
    assert [item["id"] for item in scene["items"]] == [global_id(bridge, thing.key) for thing in things]
    blocks = [block for each in bridge.elements for block in (each.solid.vertices, each.solid.triangles)]
    blocks += [bends.rounded(each.paths, each.radius_ft, 3) for each in bridge.bars]
    blocks += [each.paths for each in bridge.strands]
    numbers = np.frombuffer(zlib.decompress(b64decode(scene["geometry"])), "<i4")
    for block, stored in zip(blocks, np.split(numbers, np.cumsum([b.size for b in blocks])[:-1]), strict=True):
        found = stored.reshape(block.shape).cumsum(axis=0)
        assert np.abs((found if block.dtype.kind == "i" else found / 1000 + scene["origin_ft"]) - block).max() < 6e-4


def test_same_input_same_bytes(built, tmp_path):
    write_review(built.calculation, *built.inputs, tmp_path / "again.html", stem="B 1#")
    assert (tmp_path / "again.html").read_bytes() == built.path.read_bytes()


def test_a_failed_check_heads_the_page(built, tmp_path):
    calculation = built.calculation
    failed = replace(calculation.checks[-1], demand=1.001, capacity=1.0, remedy="Add steel.")
    findings = replace(calculation.findings, checks=(*calculation.checks[:-1], failed))
    write_review(replace(calculation, findings=findings), *built.inputs, tmp_path / "index.html")
    first = data_of(tmp_path / "index.html")["checks"][0]
    assert (first["name"], first["shown"], first["remedy"]) == (failed.name, "1.01", "Add steel.")
    assert "not for construction" in (tmp_path / "index.html").read_text("utf-8")


def test_an_unpriced_item_is_never_zero(built, tmp_path):
    bridge, takeoff, estimate, plan_set = built.inputs
    estimate = replace(estimate, lines=(replace(estimate.lines[0], price=None),))
    write_review(built.calculation, bridge, takeoff, estimate, plan_set, tmp_path / "index.html")
    assert data_of(tmp_path / "index.html")["quantities"][0]["rows"][0][-3:] == ["", "", "Unpriced"]


def test_it_opens_offline_without_errors(built, seen):
    assert seen.errors == []
    assert seen.requests == [built.path.as_uri()]
    assert seen.links[0] == (built.path.parent / "B 1#-plans.pdf").as_uri()


def test_users_text_stays_text(seen):
    assert MARKUP in seen.heading
    assert MARKUP in seen.quantities
    assert seen.injected == 0


def test_the_model_pans_orbits_and_zooms(seen):
    assert seen.solid["drawn"] > 0.05
    assert seen.panned["x"] - seen.solid["x"] == pytest.approx(80, abs=10)  # nearer things move a little further
    assert seen.orbited["drawn"] != pytest.approx(seen.panned["drawn"], rel=0.05)
    assert seen.zoomed["drawn"] < 0.6 * seen.orbited["drawn"]


def test_hiding_the_concrete_shows_the_bars(seen):
    assert seen.solid["green"] == 0
    assert seen.bars["green"] > 0.02


def test_a_click_gives_name_checks_and_quantity(built, seen):
    assert seen.deck.startswith("Deck")
    assert "Pay quantity" in seen.deck
    for text, member in ((seen.girder, "span 1 girder 3"), (seen.followed, "span 1 girder 2")):
        girder = next(each for each in built.bridge.elements if each.member == member)
        assert text.startswith(girder.name)
        assert global_id(built.bridge, girder.key) in text
        assert all(check.name in text for check in built.bridge.calculation.checks if check.member == member)


def test_sheets_checks_cost_and_defaults(built, seen):
    assert seen.sheets == [sheet.title for sheet in built.plan_set.sheets]
    assert len(seen.ratios) > 20
    assert seen.ratios == sorted(seen.ratios, reverse=True)
    assert seen.filtered
    assert all("flexure" in row.lower() for row in seen.filtered)
    assert f"${built.estimate.total:,.0f}" in seen.quantities
    assert built.calculation.to_confirm[0].key in seen.confirm
