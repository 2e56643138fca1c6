"""The tables of whole bridges against the model that they come from."""

import csv

import numpy as np
import pytest
from bridges import as_design, girder_bridge
from pytest import approx

from spanwright.calc.structures.bridge import calculate
from spanwright.detail.structures.bridge import build_model
from spanwright.report.tables import write_tables
from spanwright.takeoff.structure import take_off


@pytest.fixture(scope="module", params=[("wisdot", 0), ("aashto", -35)], ids=str)
def built(request, tmp_path_factory):
    standard, skew = request.param
    bridge = build_model(calculate(as_design(girder_bridge((60, 70), standard=standard, skew=skew))))
    folder = tmp_path_factory.mktemp("tables")
    write_tables(bridge, take_off(bridge), folder)
    return bridge, {
        path.stem: list(csv.DictReader(path.read_text("utf-8-sig").splitlines())) for path in folder.iterdir()
    }


def paid(tables, unit, word):
    return sum(float(r["total"]) for r in tables["quantities"] if r["unit"] == unit and word in r["description"])


def test_every_bar_is_billed_once_and_paid_unless_precast(built):
    bridge, tables = built
    marks = [row["mark"] for row in tables["bars"]]
    assert len(marks) == len(set(marks))
    assert sum(int(row["count"]) for row in tables["bars"]) == sum(bars.count for bars in bridge.bars)
    placed_lb = sum(bars.lengths_ft.sum() * bars.bar.weight_plf for bars in bridge.bars if not bars.precast)
    assert paid(tables, "LB", "Reinforc") == approx(placed_lb, rel=0.003)


def test_concrete_is_the_volume_of_the_solids(built):
    bridge, tables = built
    volume_ft3 = sum(element.solid.volume_ft3 for element in bridge.elements if element.work == "concrete")
    assert paid(tables, "CY", "Concrete") == approx(volume_ft3 / 27, abs=0.5)


def test_piles_are_listed_where_the_alignment_puts_them(built):
    bridge, tables = built
    assert paid(tables, "LF", "Piling") == 55 * len(tables["piles"]) == 55 * len(bridge.piles)
    for row in tables["piles"]:
        position = bridge.layout.horizontal.position(float(row["station"]), float(row["offset"]))
        assert (float(row["easting"]), float(row["northing"])) == approx((position.real, position.imag), abs=0.02)
        drop_ft = float(row["cutoff_elevation"]) - float(row["tip_elevation"])
        assert drop_ft * np.hypot(1, float(row["batter"])) == approx(55, abs=0.02)


def test_elevations_follow_the_grade_and_the_crown(built):
    rows = built[1]["elevations"]
    assert len(rows) == 2 * 7 * 11
    assert (rows[0]["span"], rows[0]["line"], rows[0]["point"], rows[-1]["point"]) == ("1", "left edge", "0.0", "1.0")
    for row in rows:
        expected = 900 + 0.01 * (float(row["station"]) - 1065) - 0.02 * abs(float(row["offset"]))
        assert float(row["elevation"]) == approx(expected, abs=0.006)
