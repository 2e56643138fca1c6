"""The bars of columns and crash walls, measured in the model."""

from functools import cache

import numpy as np
import pytest
from bridges import as_design
from drawing import draw_topics, plan_job, words
from piers import overpass
from supports import support_of

from spanwright.model.elements import Kind
from spanwright.plans.supports.sheets import pier_topics

COLUMN = {"diameter": "4 ft", "bars": "18 #10", "ties": "#4 @ 6 in"}
DEVELOPED_IN = 2.4 * 1.27 * 60 / 2 * 1.27 / (2.5 + 1.27 / 2)  # LRFD Eq. 5.10.8.2.1a-1, under 2 in of cover and a #4 tie


@cache
def job_of(name):
    pier = {
        "deep": {"protected": True, "cap": {"depth": "5 ft"}},
        "shallow": {"protected": True, "cap": {"depth": "3.25 ft"}},
        "walled": {"crash_wall": {"vertical_bars": "#9 @ 9 in"}},
    }[name]
    return plan_job(as_design(overpass(height=30, column=COLUMN, **pier)))


def bars_of(job, kind):
    """By the last part of their key: paths in the support's frame, in inches."""
    host = job.bridge.find(kind, part="support-2")[0]
    frame = job.layout.supports[1].frame
    return {bars.key.rpartition("/")[2]: 12 * frame.local(bars.paths) for bars in job.bridge.bars_in(host)}


def shapes_of(job):
    return support_of(job.bridge, 1)


def test_column_bars_lap_their_dowels_and_develop_straight_in_a_deep_cap():
    job = job_of("deep")
    bars, column = bars_of(job, Kind.COLUMN), shapes_of(job).columns[0]
    upright, (foot, head) = bars["vertical-1"], 12 * np.array(column.z_ft)
    assert upright[..., 2].min() == pytest.approx(foot)
    assert 1.3 * DEVELOPED_IN <= bars["dowels"][..., 2].max() - foot <= 1.3 * DEVELOPED_IN + 2
    assert DEVELOPED_IN <= upright[..., 2].max() - head <= DEVELOPED_IN + 4
    assert upright.shape[1] == 2
    radii = np.hypot(upright[:, 0, 0] - 12 * column.x_ft, upright[:, 0, 1])
    assert 24 - radii - 1.27 / 2 - 0.5 == pytest.approx(2, abs=0.01)


def test_in_a_shallow_cap_they_hook_with_the_length_that_was_checked():
    job = job_of("shallow")
    upright, shapes = bars_of(job, Kind.COLUMN)["vertical-1"], shapes_of(job)
    reach = upright[..., 2].max() - 12 * shapes.cap.bottom_ft
    (check,) = (one for one in job.bridge.calculation.checks if one.name == "Anchorage in the cap")
    assert upright.shape[1] > 2
    assert check.demand == pytest.approx(0.63 * 1.27 * 60 / 2)  # in compression, over the hook's 19.3 in
    assert check.demand <= reach == pytest.approx(check.capacity, abs=0.01)


def test_a_crash_wall_is_modelled_reinforced_and_drawn():
    job = job_of("walled")
    wall, bars = shapes_of(job).crash_wall, bars_of(job, Kind.CRASH_WALL)
    (element,) = job.bridge.find(Kind.CRASH_WALL)
    assert element.work == "concrete"
    assert element.solid.volume_ft3 == pytest.approx(np.ptp([wall.x_ft, wall.y_ft, wall.z_ft], axis=1).prod())
    assert 30 - np.abs(bars["vertical"][:, -1, 1]) - 1.128 / 2 == pytest.approx(2)
    assert 12 * wall.z_ft[0] - bars["vertical"][..., 2].min() >= 0.8 * 38 * 1.128 / 2
    assert 12 * wall.z_ft[1] - bars_of(job, Kind.COLUMN)["dowels"][..., 2].min() >= 1.3 * DEVELOPED_IN + 6
    lettered = words(draw_topics(pier_topics(job, [pier_part(job)])))
    assert "TOP OF CRASH WALL" in lettered.upper() and "TL-5" not in lettered


def test_the_sheet_of_a_protected_pier_names_its_barrier():
    job = job_of("deep")
    assert "TL-5" in words(draw_topics(pier_topics(job, [pier_part(job)])))


def pier_part(job):
    return next(part for part in job.bridge.parts if part.key == "support-2")
