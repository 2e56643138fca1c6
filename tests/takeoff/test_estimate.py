import pytest
from openpyxl import Workbook
from pytest import approx
from small_models import block, small_model

from spanwright.errors import InputError, InputWarning
from spanwright.takeoff.estimate import estimate_cost
from spanwright.takeoff.prices import item_key
from spanwright.takeoff.structure import take_off


def estimate(prices=None, **options):
    bridge = small_model([block("deck", 100), block("stone", 20, work="riprap")], estimate=options)
    return estimate_cost(bridge, take_off(bridge), prices)


def written(tmp_path, text, encoding="utf-8"):
    (tmp_path / "prices.csv").write_bytes(text.encode(encoding))
    return tmp_path / "prices.csv"


def test_default_prices_are_escalated_and_an_unpriced_item_has_no_amount():
    cost = estimate(escalation=1.5, contingency="20%")
    assert [line.amount for line in cost.lines] == [65532, None]
    assert (cost.total, cost.unpriced) == (approx(65532 * 1.2), ("606.0300",))
    assert cost.lines[0].basis == "WBM Table 5.3-1, 2009 dollars"


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("item,price\n502.0100,1250\n606.0300,65.5\n", "utf-8"),
        (
            'Bid prices – 2026\r\n\r\nItem No.,Unit,Unit Price\r\n502.01,cy,"$1,250.00"\r\n606.03,C.Y.,$65.50\r\n',
            "cp1252",
        ),
        ("ITEM;PRICE\n502.0100;1.250,00\n\n606.0300;65,50\n", "utf-8-sig"),
        ("Item\tUnit cost\n502,01\t1250\n606,03\t65,5\n", "utf-16"),
    ],
)
def test_price_lists_as_people_save_them(tmp_path, text, encoding):
    cost = estimate(written(tmp_path, text, encoding), escalation=2)
    assert [line.unit_price for line in cost.lines] == [1250, 65.5]


def test_a_workbook_whose_item_numbers_became_numbers(tmp_path):
    book = Workbook()
    for row in (["Prices"], [], ["Item", "Price"], [502.01, 900], [606.03, 0]):
        book.active.append(row)
    book.save(tmp_path / "prices.xlsx")
    assert [line.unit_price for line in estimate(tmp_path / "prices.xlsx").lines] == [900, None]


def test_a_price_in_another_unit_of_the_same_kind_is_converted(tmp_path):
    assert estimate(written(tmp_path, "item,unit,price\n502.0100,CF,30\n")).lines[0].unit_price == 810


def test_the_design_file_price_comes_first(tmp_path):
    items = [{"item": "7", "description": "Sign", "unit": "EACH", "quantity": 2, "price": 10}]
    assert estimate(written(tmp_path, "item,price\n7,99\n"), items=items, escalation=3).lines[0].amount == 20


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ("502.0100,CY,5\n502.01,CY,6", "line 3.*another price on line 2"),
        ("502.0100,CY,-5", "negative"),
        ("606.0300,TON,5", "priced by TON"),
        ("502.0100,CY,five", "not a number"),
        ("111.0100,CY,5", "none of this bridge's items"),
    ],
)
def test_a_doubtful_list_is_refused(tmp_path, rows, cause):
    with pytest.raises(InputError, match=cause):
        estimate(written(tmp_path, f"item,unit,price\n{rows}\n"))


def test_item_numbers_match_however_written_and_no_further():
    assert item_key("0400  2  4") == item_key("400-2-4") != item_key("400-2-40")
    assert item_key("502.0100") == item_key("502,01") != item_key("502.1000")


def test_a_row_that_matches_no_item_gives_a_warning(tmp_path):
    with pytest.warns(InputWarning, match=r"matches 606.0030 \(line 3\)\."):
        cost = estimate(written(tmp_path, "item,price\n502.0100,900\n606.0030,65\n"))
    assert [line.unit_price for line in cost.lines] == [900, None]
