import json
import os
import re
import shutil
import subprocess
import sys

import pytest
from bridges import EXAMPLES, as_design, girder_bridge
from design_files import edited, line_of, saved

import spanwright
from spanwright.api.folder import MANIFEST
from spanwright.cli import main
from spanwright.cli.starting import template_names
from spanwright.design.write import design_text

SMALL = design_text(as_design(girder_bridge((60,), girders=4, width=26, height=19)))
FAILING = edited(('clearance = "14 ft"', 'clearance = "40 ft"'), text=SMALL)
SET = {"index.html", "resolved.toml", "results.json", "quantities.csv", "bars.csv", "piles.csv", "elevations.csv"} | {
    f"B-00-0001{end}" for end in (".ifc", "-plans.pdf", "-calculations.pdf", "-quantities.xlsx")
}


@pytest.fixture
def run(capsys, monkeypatch):
    def command(*arguments):
        monkeypatch.setattr(sys, "argv", ["spanwright", *map(str, arguments)])
        with pytest.raises(SystemExit) as end:
            main()
        return end.value.code, *capsys.readouterr()

    return command


@pytest.fixture(scope="module")
def first(tmp_path_factory):
    folder = tmp_path_factory.mktemp("first")
    return spanwright.build(saved(folder, SMALL), out=folder / "out")


@pytest.fixture
def out(first, tmp_path):
    return shutil.copytree(first.folder, tmp_path / "out")


def held(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_a_build_writes_the_promised_files(first):
    assert first.ok
    assert {file.name for file in first.files if file.parent == first.folder} == SET
    assert {first.folder / name for name in held(first.folder)} == {*first.files, first.folder / MANIFEST}


def test_the_resolved_design_rebuilds_the_same_set(run, out, tmp_path):
    assert run("build", out / "resolved.toml", "-o", tmp_path / "again")[0] == 0
    before, after = held(out), held(tmp_path / "again")
    differing = {name for name in before | after if before.get(name) != after.get(name)}
    assert differing <= {"B-00-0001-calculations.pdf", "index.html", MANIFEST}  # which list the defaults used


def test_check_prints_the_results_of_the_build(run, out, tmp_path):
    status, text, _ = run("check", saved(tmp_path, SMALL), "--json")
    assert (status, json.loads(text)) == (0, json.loads((out / "results.json").read_bytes()))
    status, text, _ = run("check", saved(tmp_path, FAILING))
    assert status == 1
    assert re.search("FAILS bridge.*Vertical clearance.*Raise the profile", text)


def test_a_failed_check_leaves_no_older_plans(run, out, tmp_path):
    saved(out, "mine", "notes.txt")
    assert run("build", saved(tmp_path, FAILING), "-o", out)[0] == 1
    assert set(held(out)) == {"notes.txt", "results.json", "B-00-0001-calculations.pdf", MANIFEST}


def test_a_draft_is_stamped_and_still_fails(run, tmp_path):
    assert run("build", saved(tmp_path, FAILING), "-o", tmp_path / "draft", "--draft", "--no-bars")[0] == 1
    sheets = held(tmp_path / "draft" / "sheets")
    assert sheets
    assert all(b"NOT FOR CONSTRUCTION" in sheet for sheet in sheets.values())
    assert b"IFCREINFORCINGBAR(" not in (tmp_path / "draft" / "B-00-0001.ifc").read_bytes()


def test_bad_input_and_a_crash_leave_the_folder_as_it_was(run, out, tmp_path, monkeypatch):
    before, text = held(out), edited(('"36W"', '"37W"'), text=SMALL)
    status, _, errors = run("build", saved(tmp_path, text), "-o", out)
    assert status == 2
    assert f"line {line_of(text, '37W')}: superstructure.section" in errors
    assert "Traceback" not in errors
    monkeypatch.setattr("spanwright.report.calculations.write_calculations", lambda *_: 1 / 0)
    assert run("build", saved(tmp_path, FAILING), "-o", out, "--jobs", "1")[0] == 3  # a worker would miss the patch
    assert held(out) == before


def test_several_designs_build_side_by_side_to_the_same_bytes(run, first, tmp_path):
    designs = [saved(tmp_path, text, f"{name}.toml") for name, text in {"a": "?", "b": FAILING, "c": SMALL}.items()]
    status, text, _ = run("build", *designs, "-o", tmp_path / "all", "--jobs", 2)
    assert status == 2
    assert re.search(rf"a.toml +bad input\nb.toml.* check fails.*\nc.toml.* ok +\${first.cost:,.0f}", text)
    assert held(tmp_path / "all" / "c") == held(first.folder)


def test_two_designs_of_one_name_are_refused(run):
    status, _, errors = run("build", "a/x.toml", "b/X.toml")
    assert status == 2
    assert "would both be built" in errors


def test_diff_tells_what_longer_piles_change(run, out, tmp_path):
    revised = edited(('"55 ft"', '"65 ft"'), ("2026-01-15", "2026-02-01"), text=SMALL)
    status, text, _ = run("diff", out, saved(tmp_path, revised))
    piles = (out / "piles.csv").read_text(encoding="utf-8").count("West Abutment")
    assert status == 0
    assert re.search(r"supports\[1\]\.piles\.length +55 ft +65 ft", text)
    assert re.search(rf"Piling.* \+{10 * piles}\n", text)
    assert "Bar marks: no change" in text
    sheets = text.partition("Sheets to reissue")[2]
    assert "FOUNDATION" in sheets
    assert "GIRDER" not in sheets
    assert "(+$" in sheets
    assert run("diff", out, out)[1].count("no change") == 6
    assert run("diff", out, tmp_path)[0] == 2


@pytest.mark.parametrize("template", template_names())
def test_each_template_passes_as_it_stands(run, tmp_path, template):
    assert run("init", tmp_path / "B-1.2", "--template", template)[0] == 0
    calculation = spanwright.check(tmp_path / "B-1.2.toml")
    assert (calculation.design.project.structure, calculation.failed) == ("B-1.2", ())


def test_the_office_example_passes(run):
    assert run("check", EXAMPLES / "office" / "county-bridge.toml")[0] == 0


def test_init_never_overwrites(run, tmp_path):
    path = saved(tmp_path, "mine")
    assert [run("init", name)[0] for name in (path, tmp_path / "nul", tmp_path / "a?")] == [2, 2, 2]
    assert path.read_text() == "mine"


def test_envelope(run):
    status, text, _ = run("envelope", "--spans", "30.48 m", "--json")
    result = json.loads(text)
    truck = 32 * 25 + (32 + 8) * 18  # its middle axle at midspan of 100 ft
    assert status == 0
    assert result["moment_max_kipft"][result["x_ft"].index(50)] == pytest.approx(1.33 * truck + 0.64 * 100**2 / 8)
    assert "kN-m" in run("envelope", "--spans", "30 m,30 m")[1]
    assert run("envelope", "--spans", "130,130")[0] == 2


def python(*arguments, **environment):
    return subprocess.run([sys.executable, *arguments], capture_output=True, env=os.environ | environment, check=False)


def test_help_imports_nothing_heavy():
    imports = python("-X", "importtime", "-m", "spanwright", "--help")
    assert b"envelope" in imports.stdout
    assert not re.search(rb"numpy|pydantic|ezdxf|reportlab", imports.stderr)


def test_any_name_prints_on_a_windows_code_page(tmp_path):
    path = saved(tmp_path, edited(("B-00-0001", "Łódź ℄ 橋"), text=SMALL))
    done = python("-m", "spanwright", "check", path, PYTHONIOENCODING="cp1252")
    assert (done.returncode, done.stderr) == (0, b"")


def test_the_process_ends_with_its_status_and_all_that_it_printed(tmp_path):
    done = python("-m", "spanwright", "check", saved(tmp_path, FAILING), "--json")
    assert done.returncode == 1
    assert json.loads(done.stdout)["ok"] is False
