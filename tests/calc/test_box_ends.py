import pytest
from any_bridge import any_bridge
from bridges import as_design

from spanwright.calc.structures.bridge import calculate


@pytest.mark.parametrize(("stated", "end_in", "ok"), [({}, 12, True), ({"end_to_bearing": "9 in"}, 9, False)])
def test_a_box_gets_a_longer_end_where_its_pin_would_break_out_unless_the_end_is_stated(stated, end_in, ok):
    tables = any_bridge(213)
    tables["superstructure"] |= stated
    calculation = calculate(as_design(tables))
    assert (calculation.design.superstructure.end_to_bearing_in, calculation.ok) == (end_in, ok)
