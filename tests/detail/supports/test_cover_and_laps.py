"""Cover, laps and hooks, measured in the model and compared with numbers worked here. Concrete is 3.5 ksi or more."""

from functools import cache

import numpy as np
import pytest
from bridges import as_design, example, girder_bridge
from drawing import plan_job
from supports import job_of, support_of

from spanwright.model.elements import Kind

DIAMETER_IN = {4: 0.5, 5: 0.625, 6: 0.75, 7: 0.875, 8: 1.0, 9: 1.128, 10: 1.27, 11: 1.41}


@cache
def bridge_of(name):
    return (plan_job(as_design(example(name))) if name == "fdot-bents" else job_of(name)).bridge


def placed(bridge, host, *keys):
    """The sets of an element whose keys begin so, each with its points in the support's frame, in inches."""
    frame = bridge.layout.supports[bridge.element(host).support].frame
    sets = [bars for bars in bridge.bars if bars.key.startswith(tuple(f"{host}/{key}" for key in keys))]
    assert sets
    return [(bars, 12 * frame.local(bars.centrelines)) for bars in sets]


def extent_in(bridge, host, axis, *keys):
    """To the outsides of the bars."""
    found = [(points[..., axis], DIAMETER_IN[bars.size] / 2) for bars, points in placed(bridge, host, *keys)]
    return np.array([min(at.min() - half for at, half in found), max(at.max() + half for at, half in found)])


def hook_in(size, fc_ksi, *, coated, side_cover_in):
    """LRFD 5.10.8.2.4, 9th edition."""
    return 38 * DIAMETER_IN[size] / fc_ksi**0.5 * (1.2 if coated else 1) * (0.8 if side_cover_in >= 2.5 else 1)


def lap_in(size, fc_ksi, *, top, coated, cover_in, spacing_in):
    """Class B, LRFD 5.10.8.2.1 and 5.10.8.4.3a, 9th edition."""
    db = DIAMETER_IN[size]
    coating = 1.0 if not coated else 1.5 if cover_in < 3 * db or spacing_in < 7 * db else 1.2
    confinement = max(0.4, db / min(cover_in + db / 2, spacing_in / 2))
    return 1.3 * max(12, 2.4 * db * 60 / fc_ksi**0.5 * min(1.7, coating * (1.3 if top else 1)) * confinement)


@pytest.mark.parametrize(
    ("name", "index", "part", "cover", "under"),
    [
        ("square", 0, "body", 2, 3),
        ("square", 1, "cap", 2, 2),
        ("walls", 1, "cap", 2, 2),
        ("fdot-bents", 1, "cap", 4, 4),
    ],
)
def test_a_cap_has_its_cover_and_its_main_bars_inside_the_stirrups(name, index, part, cover, under):
    bridge, host = bridge_of(name), f"support-{index + 1}/{part}"
    cap = support_of(bridge, index).cap
    square = [bars.key.rpartition("/")[2] for bars, _ in placed(bridge, host, "stirrups") if "end" not in bars.key]
    assert extent_in(bridge, host, 1, *square) == pytest.approx(12 * np.array(cap.y_ft) + (cover, -cover), abs=0.05)
    assert extent_in(bridge, host, 2, "top")[1] == pytest.approx(12 * cap.top_ft - cover - 0.625, abs=0.01)
    assert 0 <= extent_in(bridge, host, 2, "bottom")[0] - (12 * cap.bottom_ft + under + 0.625) + 0.01 < 0.6
    sides = extent_in(bridge, host, 1, "side", "face-front", "face-back")
    assert sides == pytest.approx(12 * np.array(cap.y_ft) + np.array([1, -1]) * (cover + 0.625), abs=0.01)


def test_bottom_bars_keep_clear_of_the_pile_heads():
    bridge = bridge_of("fdot-bents")
    result = support_of(bridge, 1)
    gaps = [
        np.abs(points[..., 1]).min() - DIAMETER_IN[bars.size] / 2
        for bars, points in placed(bridge, "support-2/cap", "bottom")
    ]
    assert min(gaps) == pytest.approx(result.pile_data.section.width_in / 2 + 1.5, abs=0.01)


@pytest.mark.parametrize("name", ["square", "walls"])
def test_top_bars_reach_as_near_the_ends_as_the_calculation_counts(name):
    bridge = bridge_of(name)
    result, inset = support_of(bridge, 1), 2 + 0.625
    for bars, points in placed(bridge, "support-2/cap", "top"):
        db = DIAMETER_IN[bars.size]
        assert -0.01 <= 12 * result.cap.x_ft[1] - points[..., 0].max() - db / 2 - inset <= 0.51
        assert np.ptp(points[..., 2]) >= 7 * db  # the outside of a hook, 90 or 180 degrees
        inset += db + 1


def test_the_back_bars_of_a_sill_hook_behind_its_wings():
    bridge = bridge_of("square")
    result = support_of(bridge, 0)
    ((bars, points),) = placed(bridge, "support-1/body", "face-back")
    wing_in = result.spec.wings.thickness_in
    built = points[..., 0].max() + DIAMETER_IN[bars.size] / 2 - (12 * result.cap.x_ft[1] - wing_in)
    counted = next(
        one
        for one in bridge.calculation.checks
        if one.member == f"{result.spec.name} body" and one.name == "Anchorage, back bars"
    )
    assert counted.capacity - 0.01 <= built <= wing_in - 2.625 + 0.01
    assert built >= 0.7 * hook_in(bars.size, 3.5, coated=False, side_cover_in=2.625)
    assert np.ptp(points[..., 1]) >= 12 * DIAMETER_IN[bars.size]


@pytest.mark.parametrize(
    ("name", "coated", "cover"), [("square", True, 2), ("walls", False, 2), ("fdot-bents", False, 4)]
)
def test_a_wing_has_its_cover_and_anchors_the_bars_that_were_counted(name, coated, cover):
    bridge, host = bridge_of(name), "support-1/left-wing"
    result = support_of(bridge, 0)
    shape = result.wings[0]
    for face, edge, way in (("front", 0, 1), ("back", 1, -1)):
        ((bars, _),) = placed(bridge, host, f"vertical-{face}")
        inside = 12 * way * (bridge.layout.locate(bars.paths[:, 0])[1] - shape.offsets_ft[edge])
        assert inside == pytest.approx(cover + DIAMETER_IN[bars.size] / 2, abs=0.02)
        assert bars.coated is coated
    rows = placed(bridge, host, "back-lower", "back-corner")
    assert sum(bars.count for bars, _ in rows) >= shape.root_bars
    for bars, points in rows:
        reach = points[..., 1].max(axis=1) + DIAMETER_IN[bars.size] / 2 - 12 * result.cap.y_ft[0]
        if bridge.design.criteria.edition != 2012:
            assert reach.min() >= hook_in(bars.size, result.spec.fc_ksi, coated=coated, side_cover_in=2.5)
        assert reach.max() <= 12 * result.cap.width_ft - cover


def test_the_bars_of_a_wall_and_its_backwall():
    bridge = bridge_of("walls")
    result = support_of(bridge, 0)
    for host, shape, keys in (("body", result.cap, ("dowels-",)), ("backwall", result.backwall, ("vertical",))):
        for bars, points in placed(bridge, f"support-1/{host}", *keys):
            y = points[np.arange(bars.count), points[..., 2].argmax(axis=1), 1]
            assert np.abs(y[:, None] - 12 * np.array(shape.y_ft)).min(axis=1) == pytest.approx(
                2 + DIAMETER_IN[bars.size] / 2
            )
    for bars, points in placed(bridge, "support-1/backwall", "vertical"):
        embedded = 12 * max(step.elevation_ft for step in result.cap.steps) - points[..., 2].min(axis=1).max()
        assert embedded >= hook_in(bars.size, result.spec.fc_ksi, coated=False, side_cover_in=2)


@pytest.mark.parametrize(
    ("key", "top"), [("top-1", True), ("bottom-1", False), ("face-front", True), ("face-back", True)]
)
def test_laps_in_a_long_body(key, top):
    bridge = long_sill()
    (bars, first), (_, second) = placed(bridge, "support-1/body", key)
    spacing = bars.spacing_in or np.diff(np.sort(np.median(first[..., 1], axis=1))).min()
    needed = lap_in(bars.size, 3.5, top=top, coated=False, cover_in=2.625, spacing_in=spacing)
    lapped = first[..., 0].max(axis=1) - second[..., 0].min(axis=1)
    assert needed - 0.01 <= lapped.min() < needed + 3


@cache
def long_sill():
    tables = girder_bridge((70,), girders=9, width=63, standard="aashto")
    for support in tables["supports"]:
        support["fc"] = "3.5 ksi"
    return plan_job(as_design(tables)).bridge


def test_no_bar_of_a_wing_is_coated_where_the_owner_does_not_ask_it():
    bridge = long_sill()
    assert not any(bars.coated for bars in bridge.bars_in(*bridge.find(Kind.WING)))
