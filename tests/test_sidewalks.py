"""Sidewalks, from the design file to the sheets."""

import re
from functools import cache
from itertools import product
from math import hypot

import numpy as np
import pytest
from bridges import as_design, girder_bridge
from drawing import draw_topics, plan_job, words
from pytest import approx

from spanwright.calc import sidewalks
from spanwright.calc.job import start_job
from spanwright.calc.load_sharing import pedestrian_shares_klf, sidewalk_shares_klf
from spanwright.calc.structures.bridge import calculate
from spanwright.calc.supports.loads.traffic import SupportTraffic
from spanwright.design.superstructures.prestressed_girder import PrestressedGirder
from spanwright.drafting.legibility import faults
from spanwright.drafting.sheet import Topic
from spanwright.errors import InputError
from spanwright.geometry.frame import WORLD
from spanwright.geometry.solid import box
from spanwright.model.bridge import SUPERSTRUCTURE
from spanwright.model.deck import DeckFacts
from spanwright.model.elements import Kind
from spanwright.plans.deck.barrier import barrier_topic
from spanwright.plans.deck.sidewalk import sidewalk_topics
from spanwright.plans.superstructures.prestressed_girder import typical_section

BOTH = {"left": "6 ft", "right": "6 ft"}


def square(walks=BOTH, **roadway):
    tables = girder_bridge((70,), girders=6, spacing=7.5, width=28, grade=0.02, standard="aashto")
    tables["roadway"] |= {"sidewalks": walks, **roadway}
    return tables


def curved():
    tables = girder_bridge((60, 66, 56), girders=6, spacing=7, width=31, skew=-35, grade=0.03, stream=True)
    tables["alignment"]["segments"] = [{"length": "700 ft", "radius": "1800 ft", "turn": "right"}]
    tables["roadway"] |= {"superelevation": "5%", "sidewalks": {"left": "8 ft"}}
    tables["superstructure"]["joints"] = [3]
    return tables


@cache
def calculated(name):
    return calculate(as_design({"square": square, "curved": curved}[name]()))


@cache
def planned(name):
    return plan_job(as_design({"square": square, "curved": curved}[name]()))


@cache
def without_walks():
    """The same girders under a roadway as wide as road and walks together."""
    design = as_design(square(None, width="40 ft", barrier="42SS"))
    return calculate(design.state(superstructure=planned("square").bridge.design.superstructure))


def failures(tables):
    return {check.name for check in sidewalks.sidewalk_findings(start_job(as_design(tables))).checks if not check.ok}


def test_one_sidewalk_widens_its_own_side_and_raises_its_own_barrier():
    layout = start_job(as_design(square({"right": "5 ft", "curb_height": "7 in"}))).layout
    assert (layout.widest_section().curbs_ft, layout.widest_section().faces_ft) == ((-14, 14), (-14, 19))
    assert layout.widest_section().edges_ft == approx((-14 - 17.375 / 12, 19 + 17.375 / 12))
    assert [barrier.height_in for barrier in layout.cross_section.barriers_on_plinths] == [
        42,
        42 + 9,
    ]  # 7 + 60 x (2% + 1.5%), rounded down


def test_the_curb_rises_on_the_high_side_of_a_curve():
    (walk,) = planned("curved").layout.widest_section().sidewalks
    assert (walk.curb_in, walk.back_in) == (7.5, 4.125)
    assert walk.slopes == approx((0.015, 0.015), abs=0.001)


@pytest.mark.parametrize(
    ("tables", "failing"),
    [
        (square(), set()),
        (square(barrier="36SS"), {"Pedestrian railing height"}),
        (square(BOTH | {"curb_height": "9 in"}), {"Curb height"}),
        (square(BOTH | {"curb_height": "6 in"}, superelevation="6%"), {"Cross slope"}),
    ],
)
def test_checks_of_the_shape_can_fail(tables, failing):
    assert failures(tables) == failing


def test_a_type_that_does_not_take_sidewalks_refuses_them_by_name(monkeypatch):
    monkeypatch.delattr(PrestressedGirder, "takes_sidewalks")
    with pytest.raises(InputError, match='"prestressed-girder" superstructure cannot carry sidewalks'):
        start_job(as_design(square()))


def test_volume_and_surface_in_closed_form():
    bridge = planned("square").bridge
    (deck,) = bridge.find(Kind.DECK)
    length = 70 + 2 * calculated("square").superstructure.support_reactions[0].deck_end_ft
    length -= (DeckFacts.of(deck).start_notch_in + DeckFacts.of(deck).end_notch_in) / 12
    volumes = [walk.solid.volume_ft3 for walk in bridge.find(Kind.SIDEWALK)]
    assert volumes == approx([length * 6 * (6 + 8.5) / 24] * 2)
    treated = [one.area_ft2 for one in bridge.measures if re.search("(deck|sidewalk-[a-z]+)/surface", one.key)]
    assert sum(treated) == approx(length * hypot(1, 0.02) * (28 + 2 * 6.5))


def test_shares_keep_the_weight_and_its_moment():
    job, girders = start_job(as_design(square({"right": "6 ft"}))), np.linspace(-12, 18, 5)
    walk, plinth = 6 * 7.25 / 12 * 0.15, 17.375 * 8.5 / 144 * 0.15
    shares = sidewalk_shares_klf(job, job.layout.widest_section(), girders)
    assert shares.sum() == approx(walk + plinth)
    assert shares @ girders == approx(walk * (14 + 2 * (6 + 17) / 14.5) + plinth * (20 + 17.375 / 24), rel=1e-5)
    assert pedestrian_shares_klf(job, job.layout.widest_section(), girders)[0] == approx(
        0.45 * np.array([0, 0, 0, 1, 6.5]) / 7.5
    )


def test_supports_carry_the_sidewalks_and_their_pedestrians():
    walked, plain = calculated("square"), without_walks()
    first, second = (one.superstructure.support_reactions[0] for one in (walked, plain))
    added = sum(seat.dc_kip for seat in first.seats) - sum(seat.dc_kip for seat in second.seats)
    assert added == approx(2 * 0.15 * (6 * 7.25 / 12 + 17.375 * 8.5 / 144) * (35 + first.deck_end_ft), rel=1e-3)

    patterns = SupportTraffic(walked.job, walked.job.layout.section_at_support(0), first, is_pier=False).patterns(
        np.ones((6, 1))
    )
    crowd = patterns.lane_kip[patterns.names.index("0 lanes and pedestrians on both sidewalks")]
    assert crowd.sum() == approx(2 * 0.075 * 6 * 35, rel=1e-3)
    assert "3 lanes" in patterns.names
    assert not any(name.startswith("3 lanes and") for name in patterns.names)
    for girder in range(1, 7):
        own, mounted = (one.members[f"span 1 girder {girder}"] for one in (walked, plain))
        assert own["df_moment"] >= mounted["df_moment"] - 1e-9


def test_an_interior_girder_takes_at_least_its_pedestrians_moment():
    plain = without_walks().members["span 1 girder 2"]
    own = calculated("square").members["span 1 girder 2"]
    added = (own["df_moment"] - plain["df_moment"]) * own["moment_hl93_lane_kipft"]
    assert own["pedestrian_klf"] == approx(0.15)
    assert 1 - 1e-3 <= added / (0.15 * 70**2 / 8) < 1.15


@pytest.mark.parametrize("name", ["square", "curved"])
def test_it_passes_and_checks_the_same_when_resolved(name):
    calculation = calculated(name)
    assert calculation.failed == ()
    assert "Deflection with pedestrians" in {check.name for check in calculation.checks}
    assert calculate(calculation.design).checks == calculation.checks


@pytest.mark.parametrize("name", ["square", "curved"])
def test_solids_meet_and_bars_keep_their_cover(name):
    bridge = planned(name).bridge
    walks, others = bridge.find(Kind.SIDEWALK), bridge.find(Kind.DECK, Kind.BARRIER, part=SUPERSTRUCTURE)
    for walk, other in product(walks, others):
        assert (walk.solid & other.solid).volume_ft3 < 0.1
    for host in (*walks, *others):
        near = [one.solid for one in (*walks, *others) if one.key[:7] == host.key[:7]]
        for bars in bridge.bars_in(host):
            half = (1.0 + bars.bar.diameter_in / 2) / 12 / np.sqrt(2) * 0.95
            for point in bars.centrelines[[0, -1]][:, [0, -1]].reshape(-1, 3):
                cube = box(WORLD, *((at - half, at + half) for at in point))
                assert sum((cube & solid).volume_ft3 for solid in near) > 0.93 * cube.volume_ft3, bars.key


def test_dowels_reach_their_design_depth_on_both_sides_of_a_superelevated_deck():
    bridge = planned("curved").bridge
    deck = bridge.design.superstructure.deck
    for bars in bridge.bars:
        if re.fullmatch(r"unit-./barrier-\w+/dowels", bars.key):
            corners = bars.paths[:, 2]
            depths = 12 * (bridge.layout.deck_over(corners) - corners[:, 2]) + bars.bar.diameter_in / 2
            assert depths == approx(deck.thickness_in - 2, abs=0.01)  # the cover that shortens a hook


@pytest.mark.parametrize("name", ["square", "curved"])
def test_sheets_are_legible_and_call_out_every_mark(name):
    job = planned(name)
    sheets = draw_topics([barrier_topic(job), *sidewalk_topics(job), Topic("Section", [typical_section(job)])])
    assert [fault for sheet in sheets for fault in faults(sheet)] == []
    marks = {job.mark(bars) for bars in job.bridge.bars_in(*job.bridge.find(Kind.SIDEWALK, Kind.BARRIER))}
    assert marks <= set(re.findall(r"\d-([A-Z]+\d+)", words(sheets)))
    assert "CLEAR ROADWAY" in words(sheets)
