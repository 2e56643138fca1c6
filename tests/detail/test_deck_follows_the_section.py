"""The deck, its barriers, sidewalks and joints on cross sections that are shifted or tapered."""

from dataclasses import replace
from functools import cache
from math import hypot

import numpy as np
import pytest
from bridges import as_design, girder_bridge
from cast_in_place import cast_bridge
from pytest import approx
from reshaped import shifted, tapered

from spanwright.calc.job import start_job
from spanwright.calc.structures.bridge import calculate
from spanwright.detail.deck import add_barriers, add_deck, add_deck_lines, deck_units
from spanwright.detail.deck_bars import DeckMats
from spanwright.detail.deck_rules import DeckRules
from spanwright.detail.joints import add_joints
from spanwright.detail.sidewalks import add_sidewalk
from spanwright.detail.structures.bridge import build_model
from spanwright.errors import InputError
from spanwright.model.barriers import BarrierBar
from spanwright.model.bridge import SUPERSTRUCTURE
from spanwright.model.elements import Kind
from spanwright.model.structure import Assembly

FLARE_FT = 4.0  # of the right edge, over the 80 ft span


@cache
def calculated():
    """One square, level span with a joint at each end, and a 6 ft sidewalk on the right."""
    tables = girder_bridge((80,), girders=6, width=34, grade=0.0)
    tables["roadway"]["sidewalks"] = {"right": "6 ft"}
    for support in tables["supports"]:
        support["type"] = "seat-abutment"
    return calculate(as_design(tables))


@cache
def detailed(flare_ft):
    """The rules, the one unit, and the concrete of that bridge's deck, with its right edge flared."""
    calculation = calculated()
    with tapered(right_ft=flare_ft):
        layout = start_job(calculation.design).layout
    rules, into = DeckRules(replace(calculation, job=replace(calculation.job, layout=layout))), Assembly()
    (unit,) = deck_units(rules)
    add_deck(rules, unit, into)
    add_barriers(rules, unit, into)
    add_sidewalk(rules, unit, 1, into)
    add_joints(rules, into)
    add_deck_lines(layout, 0, calculation.superstructure.framing_plan.lines[0], into)
    return rules, unit, into


def both(kind):
    """The last element of a kind, on the parallel deck and on the flared one."""
    return [[e for e in detailed(flare_ft)[2].elements if e.kind is kind][-1] for flare_ft in (0.0, FLARE_FT)]


def test_a_flared_deck_gains_the_wedge_and_the_strip_past_its_last_bearing():
    (rules, unit, _), (parallel, flared) = detailed(FLARE_FT), both(Kind.DECK)
    added_ft2 = FLARE_FT * (80 / 2 + unit.ends_ft[1])
    assert flared.area_ft2 - parallel.area_ft2 == approx(added_ft2)
    assert flared.solid.volume_ft3 - parallel.solid.volume_ft3 == approx(added_ft2 * rules.thickness_ft)


@pytest.mark.parametrize("kind", [Kind.BARRIER, Kind.SIDEWALK])
def test_what_stands_on_a_flared_edge_is_longer_and_stays_on_it(kind):
    (rules, _, _), (parallel, flared) = detailed(FLARE_FT), both(kind)
    assert flared.length_ft - parallel.length_ft == approx(hypot(80, FLARE_FT, 0.02 * FLARE_FT) - 80)
    stations, offsets = rules.layout.locate(flared.solid.vertices)
    unflared = offsets - FLARE_FT * np.clip((stations - 1000) / 80, 0, 1)
    expected = rules.layout.locate(parallel.solid.vertices)[1]
    assert (unflared.min(), unflared.max()) == approx((expected.min(), expected.max()))


def test_the_bars_of_a_flared_barrier_keep_their_cover():
    (rules, _, into), barrier = detailed(FLARE_FT), both(Kind.BARRIER)[1]
    back_ft = rules.layout.section_at_support(0).edges_ft[1]
    for role, inside_in in ((BarrierBar.VERTICAL, 2 + 0.25), (BarrierBar.HORIZONTAL, 2 + 0.5 + 0.3125)):
        sets = [bars for bars in into.bars if bars.host == barrier.key and bars.role is role]
        assert sets
        for bars in sets:
            stations, offsets = rules.layout.locate(bars.paths)
            from_back_in = 12 * (back_ft + FLARE_FT * np.clip((stations - 1000) / 80, 0, 1) - offsets)
            assert from_back_in.min() == approx(inside_in)


def test_the_last_joint_and_the_edge_s_elevations_follow_the_flare():
    parallel, flared = both(Kind.JOINT)
    assert flared.length_ft - parallel.length_ft == approx(FLARE_FT * hypot(1, 0.02))
    straight, widening = (detailed(flare_ft)[2].deck_lines[-1].points for flare_ft in (0.0, FLARE_FT))
    assert straight[:, 2] - widening[:, 2] == approx(0.02 * FLARE_FT * np.linspace(0, 1, 11))


def test_the_mats_of_a_flared_deck_are_refused():
    rules, unit, into = detailed(FLARE_FT)
    with pytest.raises(InputError, match="bar layout needs a deck of constant section"):
        DeckMats(rules, unit, rules.placer(into.elements[0], Assembly())).add_all(np.linspace(-15, 15, 5))


@pytest.mark.parametrize("kind", ["slab", "t-beam"])
def test_a_deck_beside_its_alignment_has_the_same_concrete_and_bars(kind):
    tables = cast_bridge(kind, (36,), site={"grade": 0.0})
    centred = build_model(calculate(as_design(tables)))
    tables["roadway"]["profile_offset"] = "20 ft"
    with shifted(20.0):
        beside = build_model(calculate(as_design(tables)))
    volumes, lengths = (
        [measure(bridge) for bridge in (centred, beside)]
        for measure in (
            lambda bridge: {e.key: e.solid.volume_ft3 for e in bridge.find(part=SUPERSTRUCTURE)},
            lambda bridge: {b.key: b.lengths_ft.sum() for b in bridge.bars if b.part == SUPERSTRUCTURE},
        )
    )
    assert volumes[1] == approx(volumes[0])
    assert lengths[1] == approx(lengths[0])
