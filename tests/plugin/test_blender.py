"""The add-on, installed from its zip into real Blender, with the real program."""

import json
import os
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path
from types import SimpleNamespace
from zipfile import ZipFile

import pytest
import tomli_w
from bridges import as_design, girder_bridge

from spanwright.calc.structures.bridge import calculate
from spanwright.detail.structures.bridge import build_model
from spanwright.ifc.identity import global_id

PLUGIN = Path(__file__).parents[2] / "plugin"
DESIGNS = {
    "first": girder_bridge((60,), stream=True),
    "revised": girder_bridge((66,), girders=4, width=26, stream=True),
    "weak": girder_bridge((95,), section="28", stream=True),
    "bad": girder_bridge((60,)) | {"standrad": "wisdot"},
}


@pytest.fixture(scope="module")
def archive(tmp_path_factory):
    path = tmp_path_factory.mktemp("plugin") / "add-on.zip"
    subprocess.run([sys.executable, PLUGIN / "make_zip.py", path], check=True, capture_output=True)
    return path


@pytest.fixture(scope="module")
def seen(archive):
    if not (python := os.environ.get("BLENDER_PYTHON")):
        pytest.skip("needs BLENDER_PYTHON, a Python with the bpy package")
    folder = archive.parent
    for name, tables in DESIGNS.items():
        (folder / f"{name}.toml").write_text(tomli_w.dumps(tables), encoding="utf-8")
    (folder / "xdg-open").write_text(f'#!/bin/sh\necho "$1" > "{folder}/opened"\n')
    (folder / "xdg-open").chmod(0o755)
    program = shutil.which("spanwright", path=sysconfig.get_path("scripts"))
    environment = {"BLENDER_USER_RESOURCES": str(folder), "PATH": f"{folder}{os.pathsep}{os.environ['PATH']}"}
    command = [python, Path(__file__).with_name("in_blender.py"), archive, program, folder]
    done = subprocess.run(command, env=os.environ | environment, capture_output=True, encoding="utf-8", timeout=900)
    assert "Traceback" not in done.stdout + done.stderr, done.stdout + done.stderr
    return SimpleNamespace(**json.loads((folder / "seen.json").read_text()), folder=folder)


def modelled(name):
    return build_model(calculate(as_design(DESIGNS[name])))


def test_the_zip_holds_one_package(archive):
    with ZipFile(archive) as packed:
        assert "spanwright_blender/__init__.py" in packed.namelist()
        assert all(name.startswith("spanwright_blender/") for name in packed.namelist())


def test_blender_is_free_while_it_builds(seen):
    assert "Building" in seen.while_building
    assert seen.timer
    assert seen.stopped["objects"] == {}


@pytest.mark.parametrize("name", ["first", "revised"])
def test_the_scene_is_the_model(seen, name):
    bridge, objects = modelled(name), getattr(seen, name)["objects"]
    parts = {part.key: part.name for part in bridge.parts}
    assert objects.keys() == {global_id(bridge, each.key) for each in (*bridge.elements, *bridge.bars, *bridge.strands)}
    for element in bridge.elements:
        found, (low, high) = objects[global_id(bridge, element.key)], element.solid.extent()
        assert found["name"].startswith(element.name)
        assert found["collection"] == parts[element.part]
        assert found["size"] == pytest.approx(0.3048 * (high - low), abs=1e-3)
    assert all(objects[global_id(bridge, bars.key)]["rods"] == bars.count for bars in bridge.bars)


def test_a_reload_keeps_the_objects_and_the_users_material(seen):
    before, after = seen.first["objects"], seen.revised["objects"]
    assert before.keys() - after.keys()
    assert all(after[key]["uid"] == before[key]["uid"] for key in before.keys() & after.keys())
    (girder,) = (each for each in after.values() if each["materials"] == ["My own"])
    assert 0 < girder["properties"]["Governing ratio"] <= 1
    assert "Pay item" in girder["properties"]
    assert "Cube" in seen.revised["all"]


def test_it_opens_the_plans(seen):
    expected = seen.folder / "build" / "my bridge é" / "B-00-0001-plans.pdf"
    assert (seen.folder / "opened").read_text("utf-8").strip() == str(expected)


def test_mistakes_are_told_and_leave_the_model(seen):
    assert "program was not found" in seen.no_program
    assert "standrad" in seen.bad["panel"]
    assert seen.bad["objects"] == seen.revised["objects"]


def test_failed_checks_are_listed_and_select_their_member(seen):
    failed = calculate(as_design(DESIGNS["weak"])).failed
    assert failed
    assert sorted(seen.weak["failures"]) == sorted([check.member, check.name] for check in failed)
    assert set(seen.weak["selected"]) == {seen.weak["failures"][0][0]}


def test_bonsai_gets_the_ifc_file_unless_it_holds_another_project(seen):
    assert seen.bonsai_calls == 2 * [[str(seen.folder / "build" / "my bridge é" / "B-00-0001.ifc"), False]]
    assert seen.bonsai["all"] == ["Camera", "Cube", "IfcProject/Bridge", "Light"]
    assert not seen.bonsai_is_free


def test_it_uninstalls(seen):
    assert seen.removed
