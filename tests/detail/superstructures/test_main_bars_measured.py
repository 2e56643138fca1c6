"""Cover, laps and anchorage of the main bars of slabs and T-beams, measured in the model.

Bars are epoxy coated Grade 60 in 4 ksi concrete, so that the basic development length is 72 db.
"""

from functools import cache
from math import ceil

import numpy as np
import pytest
from bridges import as_design
from cast_in_place import cast_bridge
from drawing import plan_job
from pytest import approx
from steel_bridges import steel_bridge

from spanwright.calc.cast_in_place.bottom import stated_face
from spanwright.calc.structures.bridge import calculate
from spanwright.detail.structures.bridge import build_model
from spanwright.model.elements import Kind


@cache
def calculated(kind):
    if kind == "slab":
        bars = {"spans": [{"span": span, "bottom": "#8 @ 6 in", "added": "none"} for span in (1, 2)]}
        keys = {"thickness": "20 in", "fc": "4 ksi", "top_cover": "2.5 in", "bottom_cover": "1.5 in"}
        keys |= {"transverse_top": "#5 @ 12 in", "longitudinal_top": "#5 @ 12 in", "interior": bars}
        return calculate(as_design(cast_bridge(kind, (32, 32), **keys)))
    span = {"bottom": {"count": 6, "size": 9}, "added": "none", "stirrups": {"size": "#4"}}
    keys = {
        "depth": "48 in",
        "stem_width": "14 in",
        "stem_cover": "1.5 in",
        "deck": {"thickness": "8 in", "fc": "4 ksi"},
    }
    keys["interior"] = {"spans": [{"span": number, **span} for number in (1, 2)]}
    return calculate(as_design(cast_bridge(kind, (44, 44), **keys)))


@cache
def bridge(kind):
    return build_model(calculated(kind))


def measured(kind, key):
    """Of the first bar of a set: the stations of its points, their depths under the deck in inches, and the set."""
    model = bridge(kind)
    bars = next(one for one in model.bars if key in one.key)
    points = bars.centrelines[0]
    return model.layout.locate(points)[0], 12 * (model.layout.deck_over(points) - points[:, 2]), bars


def lap_in(kind, back, ahead):
    return 12 * (measured(kind, back)[0].max() - measured(kind, ahead)[0].min())


def test_cover_in_a_slab():
    assert measured("slab", "span-1-interior-bottom")[1] == approx(20 - 1.5 - 0.5, abs=0.03)
    assert measured("slab", "longitudinal-top-1")[1] == approx(2.5 + 0.625 + 0.3125, abs=0.03)
    _, depths, over = measured("slab", "pier-2-interior-a")
    assert depths - over.bar.diameter_in / 2 == approx(2.5 + 0.625, abs=0.03)


def test_laps_in_a_slab():
    """A #8 with cb = 2 in takes 1.5 for its coating; a top #5 with 3 db of cover takes 1.3 x 1.2, and λrc = 0.4."""
    assert lap_in("slab", "span-1-interior-bottom", "span-2-interior-bottom") == approx(
        ceil(1.3 * 72 * 1.5 / 2), abs=0.05
    )
    top = lap_in("slab", "longitudinal-top-1", "longitudinal-top-2")
    assert 0 <= top - ceil(1.3 * 45 * 1.3 * 1.2 * 0.4) < 1  # the two lengths are cut to whole inches


def test_cover_and_laps_in_a_stem():
    """Two layers of three #9 are 1.5 in clear of each other, which is closer than their cover and sets cb."""
    depths = measured("t-beam", "span-1/girder-2/bottom-1")[1]
    assert 1.5 <= 48 - depths.max() - 1.128 / 2 - 0.5 <= 1.5 + 0.02 * 14
    lap = lap_in("t-beam", "span-1/girder-2/bottom-1", "span-2/girder-2/bottom-1")
    assert lap == approx(ceil(1.3 * 72 * 1.128 * 1.5 * 1.128 / (2.628 / 2)), abs=0.1)


@pytest.mark.parametrize(
    ("kind", "key", "development_in"),
    [("slab", "span-1-interior-bottom", 72 * 1.5 / 2), ("t-beam", "span-1/girder-2/bottom-2", 19 * 1.128 * 1.2 * 0.8)],
)
def test_bottom_bars_are_anchored_as_far_as_the_check_counts_on(kind, key, development_in):
    """Straight in a slab. In a stem the inner hook of two layers, to the outside of its bend."""
    result, (stations, _, bars) = calculated(kind).superstructure, measured(kind, key)
    drawn_in = 12 * (bridge(kind).layout.supports[0].station_ft - stations.min())
    drawn_in += bars.bar.diameter_in / 2 * (kind == "t-beam")
    face = stated_face(result.lines[0], 0, result.spec.interior.spans[0])
    counted = face.developed[0][0] / face.runs[0].group.area_in2
    assert -0.02 < drawn_in - counted * development_in < 0.25  # on a grade a hook leans a little further


def test_steel_girders_have_a_cross_frame_on_every_bearing_line():
    model = plan_job(as_design(steel_bridge((60, 70), girders=4, skew=30, steel={"continuous": False}))).bridge
    frames = [one for one in model.find(Kind.CROSS_FRAME) if one.support is not None]
    assert np.bincount([one.support for one in frames]).tolist() == [3, 6, 3]
    assert len({one.key for one in frames}) == 12
    for diaphragm in model.find(Kind.DIAPHRAGM):
        assert all((one.solid & diaphragm.solid).volume_ft3 < 1e-3 for one in frames)
