"""The mats of a footing, measured in the model."""

from functools import cache

import numpy as np
import pytest
from bridges import as_design
from footings import H_PILE, with_pier
from supports import support_of

from spanwright.calc.structures.bridge import calculate
from spanwright.detail.structures.bridge import build_model

approx = pytest.approx


@cache
def modelled():
    footing = {"continuous": True, "length": "66 ft", "width": "9 ft", "thickness": "4.5 ft", "bottom_elevation": 868.0}
    footing |= {"bars_across": "#6 @ 6 in", "bars_along": "#8 @ 6 in"}
    footing |= {"top_bars": "#8 @ 6 in", "top_cross_bars": "#5 @ 9 in"}
    piles = H_PILE | {"rows": 2, "per_row": 10, "spacing": "7 ft", "row_spacing": "6 ft", "embedment": "12 in"}
    pier = {"type": "multi-column-pier", "footing": footing, "piles": piles}
    return build_model(calculate(as_design(with_pier(pier, girders=8, spacing=8, width=60))))


def measured(key):
    """The first of these sets of bars, and the points of all of them in inches from the middle of the underside."""
    bridge = modelled()
    sets = [bars for bars in bridge.bars if bars.key.startswith(f"support-2/{key}")]
    points = bridge.layout.supports[1].frame.local(np.vstack([b.paths.reshape(-1, 3) for b in sets]))
    return sets[0], 12 * (points - (sum(support_of(bridge, 1).footings[0].x_ft) / 2, 0, 868))


def test_the_bottom_mat_lies_over_the_piles_and_hooks_at_the_cover():
    bars, points = measured("footing/bottom-across")
    assert (bars.count, bars.coated) == (132, False)
    assert points[:, 2].min() == approx(12 + 1.5 + 0.375)
    assert points[:, 1].max() + 0.375 == approx(54 - 3)
    assert np.ptp(points[:, 2]) == approx(12 * 0.75 + 3.5 * 0.75)  # the tail, and the bend at the centreline
    _, points = measured("footing/bottom-along")
    assert points[:, 2].min() == approx(13.5 + 0.75 + 0.5)
    assert points[:, 0].max() + 0.5 == approx(396 - 3)


def test_the_top_mat_keeps_its_cover():
    assert measured("footing/top-across")[1][:, 2].max() == approx(54 - 2 - 0.3125)
    assert measured("footing/top-along")[1][:, 2].max() == approx(54 - 2 - 0.625 - 0.5)


def test_long_bars_lap_as_top_bars_at_their_own_spacing():
    # Class B, over 12 in of concrete, and the least confinement factor: 1.3 × 1.3 × 0.4 × 2.4 × 60 / √4 = 48.7 in.
    assert measured("footing/bottom-along")[0].lap_in == measured("footing/top-along")[0].lap_in == approx(49)


def test_dowels_stand_on_the_bottom_mat():
    bars, points = measured("column-1/dowels")
    assert points[:, 2].min() - bars.bar.diameter_in / 2 == approx(13.5 + 0.75 + 1)
