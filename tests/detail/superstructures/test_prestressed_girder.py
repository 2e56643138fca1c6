"""The girder superstructure's model, against closed forms and on a spread of awkward bridges."""

from dataclasses import replace
from functools import cache
from itertools import combinations
from math import cos, hypot, radians

import numpy as np
import pytest
import shapely
from bridges import as_design, girder_bridge

from spanwright.calc.structures.bridge import calculate
from spanwright.detail.structures.bridge import build_model
from spanwright.geometry import bends
from spanwright.geometry.frame import WORLD
from spanwright.geometry.solid import box
from spanwright.model.bridge import SUPERSTRUCTURE
from spanwright.model.elements import Kind
from spanwright.model.precast import GirderBar
from spanwright.model.reinforcement import Form


def curved():
    tables = girder_bridge((70, 84), skew=10, grade=-0.03, crest=0.015, stream=True)
    tables["alignment"]["segments"] = [{"length": "600 ft", "radius": "1400 ft", "turn": "left"}]
    tables["roadway"]["transitions"] = [
        {"station": "9+60", "left": "-2%", "right": "-2%"},
        {"station": "11+90", "left": "-5%", "right": "5%"},
    ]
    tables["supports"][1]["skew"], tables["supports"][2]["skew"] = "22 RHF", "8 LHF"
    return tables


TABLES = {
    "square": girder_bridge((80,), grade=0.02),
    "skewed": girder_bridge((96, 104), section="54W", girders=4, spacing=8, width=27.5, skew=-45, crest=0.015),
    "jointed": girder_bridge((40, 44), section="28", girders=9, width=63, skew=15, continuous=False, standard="aashto"),
    "curved": curved(),
}


@cache
def calculated(name):
    return calculate(as_design(TABLES[name]))


@cache
def model(name):
    return build_model(calculated(name))


def own_bars(bridge, word=""):
    return [bars for bars in bridge.bars if bars.part == SUPERSTRUCTURE and word in bars.key]


def boxes_meet(first, second):
    (low, high), (other_low, other_high) = first, second
    return (np.minimum(high, other_high) - np.maximum(low, other_low) > 1e-4).all()


@pytest.mark.parametrize("name", TABLES)
def test_solids_meet_without_overlapping(name):
    elements = [(element, element.solid.extent()) for element in model(name).elements if element.kind is not Kind.PILE]
    for (a, a_box), (b, b_box) in combinations(elements, 2):
        if SUPERSTRUCTURE in (a.part, b.part) and boxes_meet(a_box, b_box):
            assert (a.solid & b.solid).volume_ft3 < 0.1, (a.key, b.key)


@pytest.mark.parametrize("name", TABLES)
def test_every_bar_keeps_its_cover(name):
    """From sampled points of each set, a needle as long as the stated cover is in concrete: up, down and sideways."""
    bridge = model(name)
    concrete = bridge.find(Kind.GIRDER, Kind.HAUNCH, Kind.DECK, Kind.BARRIER, Kind.DIAPHRAGM, part=SUPERSTRUCTURE)
    solids = [(element.solid, element.solid.extent()) for element in concrete]
    random, under_deck = np.random.default_rng(1), {"wisdot": 1.5, "aashto": 1.0}[TABLES[name]["standard"]]
    covers = {Kind.DECK: (2.5, under_deck, 2.0), Kind.BARRIER: (2.0, 2.0, 2.0), Kind.DIAPHRAGM: (2.0, 2.0, 2.0)}
    for bars in own_bars(bridge):
        if bars.precast and bridge.element(bars.host).girder != 0:
            continue
        up, down, side = covers.get(bridge.element(bars.host).kind, (1.0, 1.0, 1.0))
        for path in (bars.centrelines[0], bars.centrelines[-1]):
            for point in (path[0], path[-1], path[random.integers(len(path))]):
                for axis, (back, ahead) in enumerate([(side, side), (side, side), (down, up)]):
                    limits = [(at - 0.005, at + 0.005) for at in point]
                    limits[axis] = (point[axis] - (back - 0.1) / 12, point[axis] + (ahead - 0.1) / 12)
                    needle = box(WORLD, *limits)
                    near = (solid for solid, reach in solids if boxes_meet(reach, needle.extent()))
                    assert sum((needle & one).volume_ft3 for one in near) > 0.99 * needle.volume_ft3, (bars.key, axis)


@pytest.mark.parametrize("name", TABLES)
def test_bars_can_be_made(name):
    bridge = model(name)
    assert len({bars.key for bars in bridge.bars}) == len(bridge.bars)
    for bars in own_bars(bridge):
        assert bars.lengths_ft.max() <= 60.01, bars.key
        if bars.form is not Form.STRAIGHT:
            assert bends.straight_lengths(bars.paths, bars.radius_ft).min() > -1e-6, bars.key


@pytest.mark.parametrize("name", TABLES)
def test_girders_stand_on_their_pads_and_hold_their_strands(name):
    bridge = model(name)
    for pad in bridge.find(Kind.BEARING):
        height = pad.solid.volume_ft3 / pad.area_ft2 * 12
        assert height == pytest.approx(pad.facts.height_in, abs=0.01)
    for girder in bridge.find(Kind.GIRDER):
        sets = [strands for strands in bridge.strands if strands.host == girder.key]
        assert sum(len(strands.paths) for strands in sets) == calculated(name).members[girder.member]["strands"]


def test_volumes_of_a_square_span():
    bridge = model("square")
    result, layout = calculated("square").superstructure, bridge.layout
    deck, girder = bridge.find(Kind.DECK)[0], bridge.find(Kind.GIRDER)[0]
    length = 80 + 2 * result.support_reactions[0].deck_end_ft
    notches = 33 * (deck.facts.start_notch_in + deck.facts.end_notch_in) / 12
    assert deck.solid.volume_ft3 == pytest.approx(
        result.spec.deck.thickness_in / 12 * (layout.widest_section().width_ft * length - notches)
    )
    section_ft2 = shapely.Polygon(result.section.outline_in).area / 144
    assert girder.solid.volume_ft3 == pytest.approx(section_ft2 * (80 + result.spec.end_to_bearing_in / 6))
    for barrier in bridge.find(Kind.BARRIER, part=SUPERSTRUCTURE):
        assert barrier.solid.volume_ft3 == pytest.approx((17.375 + 8.375) / 2 * 42 / 144 * length)


def test_a_haunch_is_a_parabola_between_its_depths():
    bridge = model("square")
    front = calculated("square").superstructure.support_reactions[0].diaphragm_front_ft
    haunch = bridge.element("span-1/girder-1/haunch")
    depths = [getattr(haunch.facts, name) for name in ("start_in", "middle_in", "end_in")]
    area = np.diff(np.polyval(np.polyint(np.polyfit([0, 40, 80], depths, 2)), [front, 80 - front]))[0]
    assert haunch.solid.volume_ft3 == pytest.approx(area * 34 / 144, rel=0.01)  # the camber is eight chords


def test_deck_elevations_on_a_grade_and_a_crown():
    bridge = model("square")
    lines = {line.name: line.points for line in bridge.deck_lines}
    assert list(lines) == ["left edge", *(f"girder {n}" for n in range(1, 6)), "right edge"]
    profile = 900 + 0.02 * (np.linspace(0, 80, 11) - 40)
    assert lines["girder 3"][:, 2] == pytest.approx(profile)
    assert lines["girder 1"][:, 2] == pytest.approx(profile - 0.02 * 15)
    assert lines["right edge"][:, 2] == pytest.approx(profile - 0.02 * (16.5 + 17.375 / 12))


def test_weight_of_the_mats_of_a_square_span():
    bridge = model("square")
    spec, deck = bridge.design.superstructure.deck, bridge.find(Kind.DECK)[0]
    notches = (deck.facts.start_notch_in + deck.facts.end_notch_in) / 12
    length = 80 + 2 * calculated("square").superstructure.support_reactions[0].deck_end_ft - notches - 4 / 12
    width = bridge.layout.widest_section().width_ft - 4 / 12
    (top,), (bottom,) = own_bars(bridge, "transverse-top"), own_bars(bridge, "transverse-bottom")
    assert bottom.lengths_ft == pytest.approx(width * hypot(1, 0.02))
    hook_in = 3.5 * np.pi * top.bar.diameter_in + 2.5 - 4 * top.bar.diameter_in
    assert spec.hooked_top
    assert top.lengths_ft == pytest.approx(bottom.lengths_ft[0] + hook_in / 6, abs=0.005)
    assert top.count == pytest.approx(length * 12 / spec.transverse_top.spacing_in, abs=1)
    first, second = own_bars(bridge, "longitudinal-bottom")
    assert first.count == pytest.approx(width * 12 / spec.longitudinal_bottom.spacing_in, abs=1)
    lap_in = (first.lengths_ft + second.lengths_ft - length * hypot(1, 0.02)) * 12
    needed_in = 1.3 * (2.4 * 0.5 * 60 / 2) * 1.2 * 0.4  # Class B, of a coated #4 bar in 4 ksi with ample cover
    assert first.size == 4
    assert np.all((needed_in <= lap_in) & (lap_in < needed_in + 13))


def test_back_bars_of_an_abutment_diaphragm_pass_the_girders_at_45_degrees():
    bridge = model("skewed")
    abutment = bridge.layout.supports[0].frame
    through = [abutment.local(bars.paths)[..., 1] for bars in own_bars(bridge, "/through")]
    corners = min(abutment.local(girder.solid.vertices)[:, 1].min() for girder in bridge.find(Kind.GIRDER))
    assert min(y.min() for y in through) < corners


def test_bars_follow_a_small_skew_and_lap_in_a_wide_deck():
    bridge = model("jointed")
    left, right = own_bars(bridge, "unit-1/deck/transverse-bottom")
    across = (bridge.layout.widest_section().width_ft - 4 / 12) / cos(radians(15))
    assert not left.is_series
    db = left.size / 8
    needed_in = 1.3 * (2.4 * db * 60 / 2) * 1.5 * max(0.4, db / (1 + db / 2))  # coated, under 1 in of cover
    assert (left.lengths_ft + right.lengths_ft - across) * 12 == pytest.approx(needed_in + 0.5, abs=0.7)


def test_square_bars_end_in_series_on_a_large_skew():
    bridge = model("skewed")
    spacing = bridge.design.superstructure.deck.transverse_top.spacing_in
    for series in own_bars(bridge, "transverse-top-1-"):
        assert np.abs(np.diff(series.lengths_ft)) * 12 == pytest.approx(spacing, rel=0.01)  # tan 45 degrees is 1
    assert len(own_bars(bridge, "transverse-top")) == 3


def test_top_flanges_are_clipped_to_the_bottom_flange_on_a_skew():
    bridge = model("skewed")
    girder, pier = bridge.element("span-1/girder-2"), bridge.layout.supports[1]
    assert girder.facts.end_clip_in == pytest.approx((48 - 30) / 2)
    clear_ft = calculated("skewed").superstructure.pier_clear_in / 12
    assert girder.solid.extent(pier.frame)[1][1] == pytest.approx(-clear_ft, abs=1e-3)


def test_a_jointed_pier_has_a_seal_between_two_decks_and_two_end_diaphragms():
    bridge = model("jointed")
    (joint,), (back, ahead) = bridge.find(Kind.JOINT), bridge.find(Kind.DECK)
    pier = bridge.layout.supports[1].frame
    gap_ft = ahead.solid.extent(pier)[0][1] - back.solid.extent(pier)[1][1]
    assert gap_ft * 12 == pytest.approx(joint.facts.opening_in)
    assert joint.length_ft == pytest.approx(bridge.layout.widest_section().width_ft / cos(radians(15)), rel=1e-3)
    assert [e.facts.role for e in bridge.find(Kind.DIAPHRAGM)] == ["abutment", "end", "end", "abutment"]


@pytest.mark.parametrize("name", TABLES)
def test_stirrups_reach_into_the_deck(name):
    bridge = model(name)
    deck = bridge.design.superstructure.deck
    for bars in bridge.bars_in(*bridge.find(Kind.GIRDER), roles=(GirderBar.STIRRUP,)):
        tops = bars.paths[:, 2]
        depth_in = (bridge.layout.deck_over(tops) - tops[:, 2]) * 12
        assert np.all((deck.top_cover_in < depth_in) & (depth_in < deck.thickness_in - 2))


def test_continuity_bars_reach_their_cut_offs_in_turn():
    bridge = model("skewed")
    (steel,) = bridge.design.superstructure.continuity
    pier, short = bridge.layout.supports[1].frame, steel.stagger_ft or 0.0
    paths = np.concatenate([bars.paths[:, [0, -1]] for bars in own_bars(bridge, "continuity")])
    reaches = pier.local(paths)[..., 1] / cos(radians(45))
    for cut_off in (-steel.back_ft, short - steel.back_ft, steel.ahead_ft - short, steel.ahead_ft):
        assert np.isclose(reaches, cut_off, atol=0.02).any()
    lines = np.unique(bridge.layout.locate(paths[:, 0])[1].round(4))
    assert np.diff(lines) * 12 == pytest.approx(steel.bars.spacing_in, abs=0.01)


def test_no_barrier_bar_crosses_an_open_joint():
    calculation = calculated("square")
    standard = calculation.job.standard
    rule = replace(standard.rule("details.barrier.open_joints"), value=True)
    job = replace(calculation.job, standard=replace(standard, rules={**standard.rules, rule.key: rule}))
    bridge = build_model(replace(calculation, job=job))
    panels = own_bars(bridge, "barrier-left/horizontal")
    length = bridge.element("unit-1/barrier-left").length_ft
    assert len(panels) == 6  # the fewest of at most 20 ft that put a joint at midspan
    for bars in panels:
        assert bars.lengths_ft == pytest.approx(length / 6 - 4 / 12, abs=1e-3)
