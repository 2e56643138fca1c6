"""Cover, laps and anchorage of the bars in drilled shafts, measured in the model. Concrete is 4 ksi."""

from functools import cache

import numpy as np
import pytest
from bridges import as_design
from piers import overpass
from supports import support_of

from spanwright.calc.structures.bridge import calculate
from spanwright.detail.structures.bridge import build_model

approx = pytest.approx


@cache
def bridge():
    """4 ft columns on 6 ft shafts, and a first end bent on 3 ft shafts."""
    cage = {"resistance": "2500 kip", "ties": "#5 @ 6 in"}
    shafts = cage | {"diameter": "6 ft", "length": "80 ft", "bars": "28 #10"}
    column = {"diameter": "4 ft", "bars": "18 #10", "ties": "#4 @ 6 in"}
    tables = overpass(height=30, protected=True, fc="4 ksi", columns=2, column=column, shafts=shafts)
    del tables["supports"][0]["piles"]
    tables["supports"][0] |= {"fc": "4 ksi", "shafts": cage | {"diameter": "3 ft", "length": "40 ft", "bars": "11 #8"}}
    return build_model(calculate(as_design(tables)))


def measured(index, key):
    """Of the bars under this key: their distances from the first shaft's axis and their heights over its top."""
    head = next(pile.head for pile in bridge().piles if pile.element.support == index)
    (bars,) = (one for one in bridge().bars if one.key == f"support-{index + 1}/{key}")
    points = 12 * (bars.centrelines - head)
    return np.hypot(points[..., 0], points[..., 1]), points[..., 2]


def developed_in(db, cover_in, spacing_in):
    """LRFD Eq. 5.10.8.2.1a-1, for an upright uncoated bar."""
    return 2.4 * db * 60 / 2 * max(0.4, db / min(cover_in + db / 2, spacing_in / 2))


@pytest.mark.parametrize(("index", "radius_in", "db"), [(0, 18, 1.0), (1, 36, 1.27)])
def test_hoops_have_6_in_of_cover_and_the_bars_lie_against_them(index, radius_in, db):
    hoops, heights = measured(index, "shaft-1/ties")
    assert radius_in - hoops.max() - 0.625 / 2 == approx(6, abs=0.01)
    assert np.diff(np.sort(heights[:, 0])) == approx(6)
    assert radius_in - measured(index, "shaft-1/vertical-1")[0][:, 0] - db / 2 == approx(6.625, abs=0.01)


def test_the_bars_of_a_long_shaft_lap_as_class_b():
    (_, lower), (_, upper) = (measured(1, f"shaft-1/vertical-{piece}") for piece in (1, 2))
    needed = 1.3 * developed_in(1.27, 6.625, 6.44)  # 28 bars on a radius of 28.74 in
    assert needed <= lower.max() - upper.min() <= needed + 1


def test_dowels_lap_the_shaft_s_bars_by_more_for_the_gap_between_the_cages():
    """LRFD 5.10.8.4.2a: a Class B lap of the column's bars, and their distance from the shaft's."""
    (inner, dowels), (outer, bars) = measured(1, "column-1/dowels"), measured(1, "shaft-1/vertical-2")
    needed = 1.3 * developed_in(1.27, 2.5, 7.24) + outer.max() - inner.min()
    assert needed <= bars.max() - dowels.min() <= needed + 6


def test_the_bars_of_a_shaft_are_anchored_in_a_cap_and_stay_under_its_cover():
    _, heights = measured(0, "shaft-1/vertical-1")
    result = support_of(bridge(), 0)
    is_hooked = heights.shape[1] > 2
    reach = heights.max(axis=1) + 0.5 * is_hooked
    assert reach.min() >= (0.8 * 38 / 2 if is_hooked else developed_in(1.0, 6.625, 6.13))
    assert reach.max() <= 12 * (result.cap.top_ft - result.piles[0].cutoff_ft) - 2
