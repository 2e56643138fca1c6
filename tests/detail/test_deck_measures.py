"""Cover, laps and anchorage of the bars of decks, barriers, sidewalks and diaphragms, measured in the model."""

from functools import cache
from math import ceil, cos, radians

import numpy as np
import pytest
from boxes import box_bridge
from bridges import as_design, girder_bridge
from cast_in_place import cast_bridge
from pytest import approx
from steel_bridges import steel_bridge

from spanwright.calc.deck.free_edges import end_diaphragms
from spanwright.calc.structures.bridge import calculate
from spanwright.detail.structures.bridge import build_model
from spanwright.model.diaphragms import DiaphragmFacts, DiaphragmRole
from spanwright.model.elements import Kind

MATS = {
    "thickness": "8.5 in",
    "top_cover": "2.75 in",
    "bottom_cover": "1.25 in",
    "transverse_top": "#5 @ 8 in",
    "transverse_bottom": "#6 @ 9 in",
    "longitudinal_top": "#4 @ 9 in",
    "longitudinal_bottom": "#5 @ 9 in",
}


def wide():
    """Two simple spans, square and level along the road, wide enough that every bar laps."""
    tables = girder_bridge((70, 70), girders=9, width=54, continuous=False, grade=0.0)
    tables["roadway"]["sidewalks"] = {"left": "9 ft"}
    tables["superstructure"]["deck"] = MATS
    return tables


def steel():
    tables = steel_bridge((90,), skew=30)
    for support in tables["supports"]:
        support["type"] = "seat-abutment"
    return tables


TABLES = {
    "wide": wide(),
    "skewed": girder_bridge((70, 70), skew=18, continuous=False, grade=0.04),
    "steel": steel(),
    "t-beam": cast_bridge("t-beam", (36, 44), continuous=False, site={"skew": 25}),
    "slab": cast_bridge("slab", (34, 40)),
    "box": box_bridge(),
}


@cache
def calculated(name):
    return calculate(as_design(TABLES[name]))


@cache
def model(name):
    return build_model(calculated(name))


def section(name):
    return model(name).layout.widest_section()


def sets(name, start):
    found = [bars for bars in model(name).bars if bars.key.startswith(start)]
    assert found, start
    return found


def depths_in(name, points):
    """Below the surface of the deck."""
    return 12 * (model(name).layout.deck_over(points) - points[..., 2])


def offsets_ft(name, points):
    return model(name).layout.locate(points)[1]


def class_b_in(size, cover_in, spacing_in, *, top=False):
    """LRFD 5.10.8.4.3a, for a coated Grade 60 bar in 4 ksi concrete."""
    db = size / 8
    coating = 1.5 if cover_in < 3 * db or spacing_in < 7 * db else 1.2
    confinement = min(1, max(0.4, db / min(cover_in + db / 2, spacing_in / 2)))
    return ceil(1.3 * 2.4 * db * 60 / 2 * min(1.7, coating * (1.3 if top else 1)) * confinement)


def overlap_in(first, second):
    """Of the first bars of two lengths of a run, along the second."""
    way = second.paths[0, 1] - second.paths[0, 0]
    ends, starts = (bars.paths[0] @ way / np.linalg.norm(way) for bars in (first, second))
    return 12 * (ends.max() - starts.min())


@pytest.mark.parametrize(
    ("role", "depth_in"),
    [
        ("transverse-top", 2.75 + 0.3125),
        ("longitudinal-top", 2.75 + 0.625 + 0.25),
        ("transverse-bottom", 8.5 - 1.25 - 0.375),
        ("longitudinal-bottom", 8.5 - 1.25 - 0.75 - 0.3125),
    ],
)
def test_each_layer_lies_at_its_own_cover(role, depth_in):
    for bars in sets("wide", f"unit-1/deck/{role}"):
        depths = depths_in("wide", bars.paths)
        assert depths.min(axis=1) == approx(depth_in, abs=0.02)
        assert depths.max() + bars.size / 16 <= 8.5 - 1.25 + 0.1  # a hook is flat, under a deck that slopes


@pytest.mark.parametrize(
    ("role", "lap_in"),
    [
        ("deck/transverse-top", class_b_in(5, 2.75, 8)),
        ("deck/transverse-bottom", class_b_in(6, 1.25, 9)),
        ("deck/longitudinal-top", class_b_in(4, 3.375, 9)),
        ("deck/longitudinal-bottom", class_b_in(5, 2.0, 9)),
        ("sidewalk-left/along", class_b_in(4, 2.5, 12)),
        ("barrier-right/horizontal", class_b_in(5, 2.5, 5.8, top=True)),
    ],
)
def test_laps_are_class_b_for_coated_bars(role, lap_in):
    first, second = sets("wide", f"unit-1/{role}")[:2]
    assert first.lap_in == lap_in
    assert lap_in - 0.05 <= overlap_in(first, second) < lap_in + 13


def test_the_top_bars_of_an_end_diaphragm_lap_as_top_bars():
    first, second = sets("wide", "support-2/diaphragm-span-1/top")
    tie_in = sets("wide", "support-2/diaphragm-span-1/ties")[0].size / 8
    apart_in = 12 * np.linalg.norm(first.paths[1, 0] - first.paths[0, 0])
    assert overlap_in(first, second) >= class_b_in(first.size, 2 + tie_in, apart_in, top=True) - 0.05


@pytest.mark.parametrize(
    ("name", "embedment_in"), [("wide", 6.5), ("skewed", 6), ("t-beam", 6), ("box", 6), ("slab", 14)]
)
def test_dowels_are_anchored_and_lapped_as_credited(name, embedment_in):
    bridge = model(name)
    credited = calculated(name).members["barrier"]["dowel_share_developed"]
    hook_in = 38 * 0.5 / 2 * 1.2 * (1.0 if name == "box" else 0.8)
    assert credited == approx(min(1, embedment_in / hook_in))
    foot_in = bridge.layout.cross_section.barriers[1].width_in
    for dowels in sets(name, "unit-1/barrier-right/dowels"):
        (hairpins,) = (bars for bars in bridge.bars if bars.key == dowels.key.replace("dowels", "vertical"))
        depths, inside = (
            depths_in(name, dowels.paths),
            12 * (section(name).edges_ft[1] - offsets_ft(name, dowels.paths)),
        )
        assert depths[:, 2] + 0.25 == approx(embedment_in, abs=0.02)
        assert inside[:, 0] == approx(2.25, abs=0.01)
        assert np.interp(0, depths[0, :1:-1], inside[0, :1:-1]) == approx(foot_in - 2.25, abs=0.1)
        laps = 12 * (dowels.paths[:, -1, 2] - hairpins.paths[:, -1, 2])
        assert laps.min() >= class_b_in(4, 2, dowels.spacing_in) - 0.3


@pytest.mark.parametrize("name", ["skewed", "steel", "slab", "box"])
def test_the_heavier_bars_fill_the_end_zones(name):
    bridge = model(name)
    deck, layout = bridge.design.superstructure.deck, bridge.layout
    zone_ft, inner = deck.barrier_interior.end_zone_ft, deck.barrier_interior
    for side, word in enumerate(("left", "right")):
        ends, between = (layout.locate(bars.paths[:, 0])[0] for bars in sets(name, f"unit-1/barrier-{word}/dowels"))
        first, last = np.split(ends, 2)
        assert 12 * np.diff([first, last]) == approx(deck.barrier_bars.spacing_in, abs=0.02)
        assert np.ptp([first, last], axis=1).min() >= zone_ft - 0.01
        assert 12 * np.diff(np.sort([*ends, *between])).max() <= inner.barrier_bars.spacing_in + 0.01
        for zone, dowels in (("first", first), ("last", last)):
            own = sets(name, f"unit-1/deck/overhang-{word}-{zone}")
            hooks = np.concatenate([layout.locate(bars.paths[:, 1])[0] for bars in own])
            assert hooks.max() > dowels.max() if zone == "first" else hooks.min() < dowels.min()
            assert len(hooks) >= 12 * zone_ft / deck.overhang_bars.spacing_in
            reach_ft = max(
                np.abs(offsets_ft(name, bars.paths[:, 0]) - section(name).edges_ft[side]).max() for bars in own
            )
            assert reach_ft == approx(deck.overhang_bar_length_ft, abs=0.01)


def test_a_turned_hook_on_a_skew_is_credited_from_where_it_is_drawn():
    bridge = model("skewed")
    deck = bridge.design.superstructure.deck
    drawn_in2 = 0.0
    for role, spec in (("transverse-top", deck.transverse_top), ("overhang-right-first", deck.overhang_bars)):
        bars = sets("skewed", f"unit-1/deck/{role}")[0]
        outside_in = (
            12 * (offsets_ft("skewed", bars.paths[bars.count // 2]).max() - section("skewed").faces_ft[1])
            + bars.size / 16
        )
        assert outside_in <= 17.375 - 2 + 0.01
        assert depths_in("skewed", bars.paths).min() == approx(2.5 + bars.size / 16, abs=0.1)
        share = min(1, outside_in / (38 * bars.size / 8 / 2 * 1.2 * 0.8))
        drawn_in2 += share * bars.bar.area_in2 * 12 / spec.spacing_in * cos(radians(18))
    (check,) = (c for c in bridge.calculation.checks if c.location.startswith("end zones, barrier face"))
    assert float(check.working.partition("As = ")[2].partition(",")[0]) <= drawn_in2 + 0.001


def test_a_barrier_has_the_rows_and_depth_that_mw_counts():
    bars = sets("skewed", "unit-1/barrier-right/horizontal")[0]
    inside = 12 * (section("skewed").edges_ft[1] - offsets_ft("skewed", bars.paths[:, 0]))
    heights = -depths_in("skewed", bars.paths[:, 0])
    assert bars.count == 2 * 7
    assert inside[:7] == approx(2 + 0.5 + 0.3125, abs=0.01)
    assert inside[7:] == approx(17.375 - 9 * heights[7:] / 42 - 2.8125, abs=0.05)


def test_a_sidewalk_s_mat_has_its_cover_and_its_dowels_pass_under_the_deck_s():
    (walk,) = section("wide").sidewalks
    for role, under_in in (("transverse", 2.25), ("along", 2.75)):
        points = sets("wide", f"unit-1/sidewalk-left/{role}")[0].paths
        assert 12 * walk.height_ft(offsets_ft("wide", points)) + depths_in("wide", points) == approx(under_in, abs=0.02)
    for dowels in sets("wide", "unit-1/sidewalk-left/dowels"):
        legs = depths_in("wide", dowels.paths[:, 2:])
        assert 2.75 + 0.625 + 0.5 + 0.25 - 0.01 <= legs.min() <= legs.max() <= 8.5 - 1.25 - 0.25


@pytest.mark.parametrize("name", ["wide", "skewed", "steel", "t-beam"])
def test_an_edge_beam_has_the_section_and_bars_that_were_checked(name):
    bridge = model(name)
    calculation, spec = calculated(name), bridge.design.superstructure.deck.edge_beam
    drawn = [element for element in bridge.find(Kind.DIAPHRAGM) if DiaphragmFacts.of(element).role is DiaphragmRole.END]
    beams = list(end_diaphragms(calculation.job, calculation.superstructure))
    assert len(drawn) == len(beams) > 0
    for element, beam in zip(drawn, beams, strict=True):
        low, high = element.solid.extent(element.frame)
        assert 12 * (high[1] - low[1]) >= beam.width_in - 0.01
        bottom_in, top_in = beam.depths_in(spec.bars, spec.ties)
        main = [
            bars for bars in bridge.bars_in(element) if bars.key.split("/")[-1].startswith(("top", "bottom", "main"))
        ]
        depths = np.concatenate([depths_in(name, bars.paths).max(axis=1) for bars in main])
        lower, upper = depths[depths > beam.depth_in / 2], depths[depths < beam.depth_in / 2]
        depth_in, radius_in = DiaphragmFacts.of(element).depth_in, spec.bars.size / 16
        assert {bars.size for bars in main} == {spec.bars.size}
        assert len(lower) % spec.bars.count == len(upper) % spec.bars.count == 0
        assert (
            bottom_in + 0.5 - 0.01 <= lower.min() <= lower.max() <= depth_in - 2 - spec.ties.size / 8 - radius_in + 0.01
        )
        assert depth_in - upper.max() >= top_in - 0.01
        (ties,) = (bars for bars in bridge.bars_in(element) if bars.key.endswith("/ties"))
        assert (ties.size, ties.spacing_in) == (spec.ties.size, spec.ties.spacing_in)
        assert depths_in(name, ties.paths)[:, 2:4].min(axis=1).max() < 6.5  # they reach into the deck


def test_the_top_bars_of_a_thick_slab_lap_as_top_bars():
    spec = model("slab").design.superstructure
    first, second = sets("slab", "unit-1/deck/longitudinal-top")[:2]
    cover_in = spec.top_cover_in + spec.transverse_top.size / 8
    assert overlap_in(first, second) >= class_b_in(first.size, cover_in, spec.longitudinal_top.spacing_in, top=True)
