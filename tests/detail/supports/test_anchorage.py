"""The calculation counts no more room for anchorage than the model's bars take up."""

import numpy as np
import pytest
from bridges import as_design, girder_bridge
from drawing import plan_job
from supports import DESIGNS, capacity_of, job_of, support_of

from spanwright.model.elements import Kind


def in_support(bridge, index, location):
    frame = bridge.layout.supports[index].frame
    sets = [bars for bars in bridge.bars if bars.part == f"support-{index + 1}" and bars.location in location]
    return [frame.local(bars.paths) for bars in sets]


@pytest.mark.parametrize("name", DESIGNS)
def test_wing_bars_reach_as_far_into_the_body_as_is_counted(name):
    bridge = job_of(name).bridge
    result = support_of(bridge, 0)
    hooks = [paths[:, 1, 1].max() for paths in in_support(bridge, 0, ("Wing - horizontal, back",))]
    built_in = 12 * (max(hooks) - result.cap.y_ft[0])
    assert capacity_of(bridge, 0, "wings", "Anchorage, back bars") == pytest.approx(built_in, abs=0.05)


def test_column_bars_reach_as_far_into_a_shallow_cap_as_is_counted():
    tables = girder_bridge((70, 70))
    tables["supports"][1] |= {"cap": {"depth": "2.5 ft"}, "column": {"diameter": "4 ft", "bars": "18-#11"}}
    bridge = plan_job(as_design(tables)).bridge
    result = support_of(bridge, 1)
    top_ft = max(np.max(paths[..., 2]) for paths in in_support(bridge, 1, ("Column - vertical",)))
    built_in = 12 * (top_ft - result.cap.bottom_ft)
    assert capacity_of(bridge, 1, "columns", "Anchorage in the cap") == pytest.approx(built_in)
    assert built_in < 0.63 * 1.41 * 60 / result.spec.fc_ksi**0.5
    assert "Anchorage in the cap" in {check.name for check in bridge.calculation.failed}


def test_a_cap_is_deepened_to_anchor_stated_column_bars():
    tables = girder_bridge((40, 40), section="28", standard="aashto")
    tables["supports"][1] |= {"columns": 4, "column": {"diameter": "4 ft", "bars": "10-#18"}}
    assert capacity_of(plan_job(as_design(tables)).bridge, 1, "columns", "Anchorage in the cap") >= 0.315 * 2.257 * 60


@pytest.mark.parametrize("name", ["skewed", "curved"])
def test_a_skewed_body_is_as_wide_as_the_diaphragm_on_it(name):
    bridge = job_of(name).bridge
    for index in (0, len(bridge.layout.supports) - 1):
        (diaphragm,) = (one for one in bridge.find(Kind.DIAPHRAGM) if one.support == index)
        low, high = diaphragm.solid.extent(bridge.layout.supports[index].frame)
        faces = support_of(bridge, index).cap.y_ft
        assert faces[0] - 0.005 < low[1] < high[1] < faces[1] + 0.005


def test_seat_bars_reach_the_skewed_corner_of_a_high_seat():
    bridge = job_of("skewed").bridge
    cap = support_of(bridge, 0).cap
    tops = np.vstack([paths[:, 1:3].reshape(-1, 3) for paths in in_support(bridge, 0, ("Seats - corner U bars",))])
    highest = max(cap.steps, key=lambda step: step.elevation_ft)
    corners = [corner for corner in cap.outline_ft if highest.x_ft[0] < corner[0] < highest.x_ft[1]]
    assert len(corners) == 2
    assert all(np.linalg.norm(tops[:, :2] - corner, axis=1).min() < 0.75 for corner in corners)
    ends = np.vstack([paths[:, [0, -1], :2].reshape(-1, 2) for paths in in_support(bridge, 0, ("Seats - horizontal",))])
    assert all(np.linalg.norm(ends - corner, axis=1).min() < 1.0 for corner in corners)
