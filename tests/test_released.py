"""What each release made still works. `released/README.md` says what is stored there."""

import csv
import json
import os
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from entry_points import declared_by, register

import spanwright
from spanwright.design.write import design_tables
from spanwright.report.inputs import flattened

RELEASED = Path(__file__).parent / "released"

pytestmark = pytest.mark.filterwarnings("ignore::spanwright.errors.InputWarning")


def each(*patterns):
    """Runs a test on every stored path that matches, in every release."""
    paths = [path for pattern in patterns for path in sorted(RELEASED.glob(f"*/{pattern}"))]
    assert paths, patterns
    return pytest.mark.parametrize("path", paths, ids=lambda path: path.relative_to(RELEASED).as_posix())


def altered(stored, design):
    """The values of a stored file that the design lacks, or holds otherwise."""
    stated = dict(flattened(tomllib.loads(stored.read_text(encoding="utf-8"))))
    held = dict(flattened(design_tables(design)))
    return {key: (value, held.get(key)) for key, value in stated.items() if held.get(key, "none") != value}


def run_python(*arguments, folder, packages=()):
    path = os.pathsep.join(map(str, [*packages, *filter(None, [os.environ.get("PYTHONPATH")])]))
    environment = os.environ | {"PYTHONPATH": path}
    return subprocess.run([sys.executable, *arguments], cwd=folder, env=environment, capture_output=True, text=True)


@each("designs/*.toml", "office/county-bridge.toml")
def test_a_design_is_read_as_its_release_read_it(path):
    assert altered(path.parents[1] / "as-read" / path.name, spanwright.load(path)) == {}


@each("resolved/*.toml", "office/resolved.toml")
def test_a_resolved_design_opens_whole_is_not_altered_and_has_a_remedy_for_each_failure(path):
    calculation = spanwright.check(path)
    assert altered(path, calculation.design) == {}
    assert [check.name for check in calculation.failed if not check.remedy] == []


@each("office/county-bridge.toml")
def test_an_office_standard_gives_its_values(path):
    design = spanwright.check(path).design
    assert design.superstructure.deck.top_cover_in == 3
    assert design.criteria.wearing_surface_ksf == pytest.approx(0.030)
    assert design.roadway.barrier == "County 34"


@each("programs/*.py")
def test_a_program_runs(path, tmp_path):
    done = run_python(path, folder=tmp_path)
    assert done.returncode == 0, done.stderr


@each("extension")
def test_an_extension_adds_its_standard_sheet_and_exporter(path, tmp_path):
    """The build has a process of its own, since `examples/extension` is a package of the same name."""
    register(tmp_path, declared_by(path))
    design = (path.parent / "designs" / "si-slab.toml").read_text(encoding="utf-8")
    (tmp_path / "bridge.toml").write_text(design.replace('"aashto"', '"county"'), encoding="utf-8")
    command = ("-m", "spanwright", "build", "bridge.toml", "-o", "out", "--draft", "--jobs", "2")
    done = run_python(*command, folder=tmp_path, packages=(tmp_path, path))
    assert done.returncode in (0, 1), done.stderr

    out = tmp_path / "out"
    checks = json.loads((out / "results.json").read_text(encoding="utf-8"))["checks"]
    assert [check["demand"] for check in checks if check["name"] == "Freeboard"] == [3]
    (sheet,) = out.glob("sheets/*-pour-record.dxf")
    assert "NORTH ABUTMENT" in sheet.read_text(encoding="utf-8").upper()
    with (out / "stakeout.csv").open() as points, (out / "piles.csv").open(encoding="utf-8-sig") as piles:
        staked = [float(point[2]) for point in csv.reader(points)]
        assert staked == pytest.approx([float(pile["easting"]) for pile in csv.DictReader(piles)], abs=0.011)
    assert staked
