"""What the sheets call a barrier."""

from dataclasses import replace

import pytest
from bridges import as_design, girder_bridge
from small_models import small_model

from spanwright.calc.job import start_job
from spanwright.plans.common.job import PlanJob


@pytest.mark.parametrize(("barrier", "name"), [("36SS", "36SS"), ({"width": "15 in", "height": "34 in"}, '34"')])
def test_a_barrier_goes_by_its_name_in_the_standard_or_else_by_its_height(barrier, name):
    tables = girder_bridge(standard="aashto")
    tables["roadway"]["barrier"] = barrier
    bridge = replace(small_model(), corridor=start_job(as_design(tables)).layout)
    assert PlanJob(bridge, takeoff=None, notebook=None).barrier_names == (name, name)
