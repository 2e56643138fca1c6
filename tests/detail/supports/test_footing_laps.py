"""Laps and dowels of a footing too long for one bar, measured in the model. Concrete is 4 ksi."""

from functools import cache

import pytest
from bridges import as_design
from footings import with_pier

from spanwright.calc.structures.bridge import calculate
from spanwright.detail.structures.bridge import build_model


@cache
def bridge():
    footing = {"continuous": True, "length": "66 ft", "width": "10 ft", "thickness": "4 ft", "bottom_elevation": 868.0}
    footing |= {"bars_along": "#8 @ 6 in", "top_bars": "#8 @ 6 in"}
    pier = {"type": "multi-column-pier", "protected": True, "footing": footing, "spread": {"resistance": "12 ksf"}}
    pier["column"] = {"diameter": "3 ft", "bars": "12 #9"}
    return build_model(calculate(as_design(with_pier(pier, girders=8, spacing=8, width=60))))


def points_in(key):
    (bars,) = (one for one in bridge().bars if one.key == f"support-2/{key}")
    return 12 * bridge().layout.supports[1].frame.local(bars.centrelines)


@pytest.mark.parametrize(("mat", "location"), [("bottom", 1.0), ("top", 1.3)])
def test_long_bars_overlap_by_a_class_b_lap(mat, location):
    """LRFD 5.10.8.4.3a, with the least confinement factor. Only the top mat has 12 in of concrete under it."""
    first, second = (points_in(f"footing/{mat}-along-{piece}")[..., 0] for piece in (1, 2))
    needed = 1.3 * location * 0.4 * 2.4 * 60 / 2
    assert needed <= (first.max(axis=1) - second.min(axis=1)).min() <= needed + 2


def test_dowels_reach_down_far_enough_in_tension_and_compression_and_keep_the_cover():
    """LRFD 5.10.8.2.4 for the hook, and 5.10.8.2.2 for the straight part above its bend."""
    lowest = points_in("column-1/dowels")[..., 2].min(axis=1) - 1.128 / 2
    assert 12 * 872 - lowest.max() >= max(0.8 * 38 * 1.128 / 2, 0.63 * 1.128 * 60 / 2 + 5 * 1.128)
    assert lowest.min() - 12 * 868 >= 3
