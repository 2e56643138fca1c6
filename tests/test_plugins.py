"""The example package, found through the entry points that its own `pyproject.toml` declares."""

import csv

import pytest
from bridges import EXAMPLES, as_design, girder_bridge
from entry_points import declared_by, register

import spanwright
from spanwright.plugins import installed

PACKAGE = EXAMPLES / "extension"


def install(folder, monkeypatch, groups):
    register(folder, groups)
    monkeypatch.syspath_prepend(folder)
    monkeypatch.syspath_prepend(PACKAGE)


def test_a_package_adds_a_standard_a_sheet_and_an_exporter(tmp_path, monkeypatch):
    install(tmp_path, monkeypatch, declared_by(PACKAGE))
    built = spanwright.build(as_design(girder_bridge(standard="County", stream=True)), out=tmp_path / "out")

    assert [check.demand for check in built.calculation.checks if check.name == "Freeboard"] == [3]
    assert any(file.name.endswith("-pour-record.dxf") for file in built.files)
    points = csv.reader((built.folder / "stakeout.csv").read_text().splitlines())
    piles = csv.DictReader((built.folder / "piles.csv").read_text(encoding="utf-8-sig").splitlines())
    assert [float(point[2]) for point in points] == pytest.approx([float(p["easting"]) for p in piles], abs=0.011)


def test_a_broken_extension_is_named(tmp_path, monkeypatch):
    install(tmp_path, monkeypatch, {"spanwright.sheets": {"lost": "county_kit.absent:sheet"}})
    with pytest.raises(spanwright.InputError, match=r'"lost" does not load.*uninstall the package county-kit'):
        installed("spanwright.sheets")
