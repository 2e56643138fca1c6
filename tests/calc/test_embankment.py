import numpy as np
import pytest
from bridges import as_design, girder_bridge

import spanwright
from spanwright.calc.structures.bridge import calculate
from spanwright.errors import InputError, InputWarning

FLOOR = 878.0


def on_level_ground(**changes):
    tables = girder_bridge((80,), grade=0.0, stream=True)
    tables["site"]["ground"] = [["8+00", FLOOR], ["13+00", FLOOR]]
    tables["site"]["crossing"] |= changes
    return tables


def test_abutments_over_low_ground_stand_on_fill_that_falls_at_two_to_one():
    calculation = calculate(as_design(on_level_ground()))
    berm, ground = calculation.design.supports[0].fill_elevation_ft, calculation.job.layout.ground
    assert calculation.ok
    assert calculation.supports[0].cap.depth_ft == pytest.approx(5)
    assert ground([990, 1000, 1014.5, 1040]) == pytest.approx([berm, berm, berm - 5, FLOOR])
    assert np.array(calculation.design.site.ground_ft)[:, 1].tolist() == [FLOOR, FLOOR]
    assert len(calculation.findings.warnings) == 2
    assert calculate(calculation.design).checks == calculation.checks


def test_ground_that_suits_the_abutments_gets_no_fill():
    calculation = calculate(as_design(girder_bridge()))
    assert [support.fill_elevation_ft for support in calculation.design.supports] == [None, None]
    assert calculation.findings.warnings == ()


def test_fill_may_not_spill_into_the_crossing():
    failed = calculate(as_design(on_level_ground(stations=[["10+20", "10+30"]]))).failed
    assert [(check.member, check.capacity) for check in failed] == [("West Abutment fill", 20)]


def test_stated_fill_is_checked_and_never_altered():
    tables = on_level_ground()
    tables["supports"][0]["fill_elevation"] = FLOOR
    assert ("West Abutment body", "Greatest depth") in {(c.member, c.name) for c in calculate(as_design(tables)).failed}
    tables["supports"][0]["fill_elevation"] = 899.0
    with pytest.raises(InputError, match=r"supports\[1\].fill_elevation"):
        calculate(as_design(tables))


def test_a_pier_in_the_road_below_gives_a_warning():
    tables = girder_bridge((60, 60))
    tables["site"]["crossing"]["stations"] = [["10+40", "10+80"]]
    tables["site"]["slope_protection"] = "none"
    with pytest.warns(InputWarning, match=r"Pier 1, at 10\+60.00, stands in the road"):
        spanwright.check(as_design(tables))


@pytest.mark.parametrize(("skew", "protection", "count"), [(0, "riprap", 0), (40, "riprap", 2), (40, "none", 0)])
def test_a_protected_slope_that_is_steep_square_to_the_abutment_gives_a_warning(skew, protection, count):
    """The toe is 17 ft down, and 32 cos 40 = 24.5 ft out, of which the body and the berm take 4.2 ft."""
    tables = girder_bridge((80,), grade=0.0, stream=True, skew=skew)
    tables["site"]["slope_protection"] = protection
    warnings = calculate(as_design(tables)).findings.warnings
    assert ["slopes at 1.2 to 1" in warning for warning in warnings] == [True] * count
