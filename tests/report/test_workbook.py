import csv
import shutil
import subprocess

import pytest
from openpyxl import load_workbook
from pytest import approx
from small_models import block, small_model, straight

from spanwright.ifc.identity import global_id
from spanwright.report.tables import write_tables
from spanwright.report.workbook import write_workbook
from spanwright.takeoff.estimate import estimate_cost
from spanwright.takeoff.structure import take_off

FORMULA = "=1+1 é"


def model(**options):
    return small_model(
        [
            block("deck", 100.3),
            block("cap", 20.4, part="support-2"),
            block("stone", 20, work="riprap"),
            block("joint", work="joint", length_ft=40),
        ],
        [
            straight("a", [50] * 9, coated=True),
            straight("b", [20] * 4, size=8, part="support-2"),
            straight("g", [30], precast=True),
        ],
        estimate={
            "escalation": 1.25,
            "items": [{"item": "+9", "description": FORMULA, "unit": "EACH", "quantity": 2, "price": 7.5}],
        },
        **options,
    )


def workbook(path):
    bridge = model()
    takeoff = take_off(bridge)
    write_workbook(bridge, takeoff, estimate_cost(bridge, takeoff), path)
    return bridge


def table(folder, name, **options):
    bridge = model(**options)
    write_tables(bridge, take_off(bridge), folder)
    with (folder / f"{name}.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def cells(path):
    book = load_workbook(path, data_only=True)
    return {(sheet.title, cell.coordinate): cell.value for sheet in book for row in sheet for cell in row if cell.value}


def recalculated(path, **changes):
    """Saving through openpyxl drops every stored result, so LibreOffice must work each one out."""
    book = load_workbook(path)
    for cell, value in changes.items():
        book["Estimate"][cell] = value
    book.save(path.with_name("bare.xlsx"))
    profile = f"-env:UserInstallation={(path.parent / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", "again", "bare.xlsx"]
    subprocess.run(command, cwd=path.parent, check=True, capture_output=True, timeout=180)
    return cells(path.parent / "again" / "bare.xlsx")


def test_quantity_table_has_a_column_for_each_part_and_keeps_text_as_text(tmp_path):
    added, concrete, joint, *_ = table(tmp_path, "quantities")
    assert (added["item"], added["description"]) == ("'+9", f"'{FORMULA}")
    assert list(concrete.values()) == ["502.0100", "Concrete Masonry Bridges", "CY", "100.5", "", "20.5", "", "121"]
    assert (joint["Superstructure"], joint["total"]) == ("", "1")


def test_bar_list_in_both_systems(tmp_path):
    first, precast, _ = table(tmp_path, "bars")
    assert first == {
        "unit": "Superstructure", "mark": "S501", "size": "5", "count": "9", "length_in": "600", "weight_lb": "469.3",
        "coated": "yes", "shape": "straight", "pay_item": "505.0605", "location": "Deck - top",
    }  # fmt: skip
    assert precast["pay_item"] == ""
    metric = table(tmp_path, "bars", si=True)[0]
    assert (metric["size"], metric["length_mm"], metric["mass_kg"]) == ("16", "15240", "212.9")


def test_workbook_traces_quantities_and_keeps_text_as_text(tmp_path):
    bridge = workbook(tmp_path / "q.xlsx")
    book = load_workbook(tmp_path / "q.xlsx")
    assert (book["Estimate"]["B5"].value, book["Estimate"]["B5"].data_type) == (FORMULA, "s")
    assert [cell.value for cell in book["Backup"][6]][:4] == [
        "502.0100",
        "Superstructure",
        "deck",
        global_id(bridge, "deck"),
    ]
    assert all(sheet.freeze_panes and sheet.print_title_rows for sheet in book)
    assert cells(tmp_path / "q.xlsx")["Estimate", "H10"] == "unpriced"


def test_the_same_input_gives_the_same_bytes(tmp_path):
    workbook(tmp_path / "a.xlsx")
    workbook(tmp_path / "b.xlsx")
    assert (tmp_path / "a.xlsx").read_bytes() == (tmp_path / "b.xlsx").read_bytes()


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_libreoffice_gets_the_stored_results_and_follows_a_new_price(tmp_path):
    workbook(tmp_path / "q.xlsx")
    stored = cells(tmp_path / "q.xlsx")
    assert recalculated(tmp_path / "q.xlsx") == approx(stored)
    priced = recalculated(tmp_path / "q.xlsx", E10=50)
    assert priced["Estimate", "H13"] == approx(stored["Estimate", "H13"] + 20 * 50 * 1.1)
