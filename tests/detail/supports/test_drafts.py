from bridges import as_design, girder_bridge

from spanwright.calc.structures.bridge import calculate
from spanwright.detail.structures.bridge import build_model


def test_a_footing_too_short_for_its_columns_fails_and_can_still_be_drawn():
    tables = girder_bridge((60, 60))
    tables["supports"][1] |= {"columns": 3, "footing": {"continuous": True, "length": "15 ft"}}
    calculation = calculate(as_design(tables))
    assert "Length under the structure" in {check.name for check in calculation.failed}
    assert build_model(calculation).bars
