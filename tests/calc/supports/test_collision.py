"""Piers beside roads and tracks."""

from math import cos, hypot, pi, radians, sin

import pytest
from bridges import as_design
from piers import check_named, failures, overpass, pier_of

from spanwright.calc.lrfd.collision import portal_shear
from spanwright.calc.supports.loads.actions import Action
from spanwright.errors import InputError

LIGHT = {"diameter": "3 ft", "bars": "14 #8", "ties": "#4 @ 12 in"}


def plane_kip(fc_ksi, cover_in):
    """Vc + Vs of the light column, with #11 bars for its ring."""
    dv = 0.9 * (18 + (36 - 2 * (cover_in + 0.5) - 1.41) / pi)
    return 0.0316 * 2 * fc_ksi**0.5 * 36 * dv + 0.4 * 60 * dv / 12


def test_a_portal_struck_at_the_middle_of_one_column():
    """A top that is held takes half, and the sway gives half of that back to the struck column."""
    assert portal_shear(below_ft=8, length_ft=16, columns=2) == pytest.approx(0.75)
    assert portal_shear(below_ft=8, length_ft=16, columns=1) == 1


def portal_foot(pier, angle_deg):
    """Hx, Hy, Mx and My at the struck foot of two columns under a rigid cap, by slope-deflection."""
    foot, head = pier.columns[0].z_ft
    a, length = pier.ground_ft + 5 - foot, head - foot
    x, y = 600 * cos(radians(angle_deg)), 600 * sin(radians(angle_deg))
    held = x * a**2 * (3 * length - 2 * a) / length**3
    return x - held / 2, y, x * a * (length - a) ** 2 / length**2 + held * length / 4, y * a


@pytest.mark.parametrize("skew", [0, 30])
def test_a_light_column_fails_under_what_its_footing_receives(skew):
    tables = overpass(column=LIGHT, columns=2, cap={"depth": "8 ft", "width": "6 ft"}, height=30)
    if skew:
        tables["site"]["crossing"]["skew"] = f"{skew} RHF"
    pier = pier_of(tables)
    _, *on_footing = (force[:, 0] for force in pier.statics.base)
    for action, angle in ((Action.CT_LEFT, skew + 15), (Action.CT_LEFT_FLAT, max(0, skew - 15))):
        assert [force[action] for force in on_footing] == pytest.approx(portal_foot(pier, angle), rel=0.03, abs=0.01)
    hx, hy, mx, my = portal_foot(pier, skew + 15)
    shear, bending = check_named(pier, "Collision, shear"), check_named(pier, "Collision, bending")
    assert hypot(hx, hy) < shear.demand < 1.05 * hypot(hx, hy)  # with half of the braking
    assert hypot(mx, my) < bending.demand < 1.15 * hypot(mx, my)
    assert shear.capacity == pytest.approx(plane_kip(4, 2)) == pytest.approx(162, abs=1)
    assert not (shear.ok or bending.ok) and "protected = true" in shear.remedy


def test_the_forces_that_govern_a_column_are_in_its_table():
    pier = pier_of(overpass())
    table = next(one for one in pier.findings.exhibits if one.title == "Factored forces in one column")
    rows = {row[0]: row for row in table.rows}
    for name in ("Axial load with bending", "Collision, bending"):
        found = check_named(pier, name)
        assert (rows[name][1], hypot(*rows[name][-2:])) == (found.location, pytest.approx(found.demand))
    factors = next(one for one in pier.findings.exhibits if one.title == "Effective length factors")
    plane, free, euler, spring, braced = (step.value for step in factors.steps)
    inches = 12 * (pier.cap.bottom_ft + pier.cap.depth_ft / 2 - pier.columns[0].z_ft[0])
    assert (plane, free) == (1.2, 2.1)
    assert braced == pytest.approx(max(1.2, 2.1 * (euler / (euler + 0.81057 * spring * inches)) ** 0.5), rel=1e-4)


@pytest.mark.parametrize(("skew", "diameter"), [(0, "5 ft"), (30, "6 ft")])
def test_a_pier_on_single_shafts_is_designed_for_the_collision(skew, diameter):
    tables = overpass(shafts={"diameter": diameter, "length": "60 ft", "resistance": "1800 kip"})
    if skew:
        tables["site"]["crossing"]["skew"] = f"{skew} RHF"
    assert failures(pier_of(tables)) == []


def test_a_wisconsin_crash_wall_is_checked_for_the_force():
    pier = pier_of(overpass("wisdot", crossing="railroad", height=32))
    upright, level = (
        check_named(pier, f"Collision, bending, {way} bars", "crash wall") for way in ("vertical", "horizontal")
    )
    assert 103.53 < upright.demand < 103.53 + 30 and level.demand == pytest.approx(103.53 / 4, abs=0.01)  # 400 sin 15°
    assert check_named(pier, "Collision, shear along the wall", "crash wall").demand == pytest.approx(400, abs=1)
    assert not any("stand in" in words for words in pier.findings.assumptions) and failures(pier) == []


@pytest.mark.parametrize("protected", [{}, {"protected": True}])
def test_florida_takes_400_kips_on_two_planes_even_behind_a_barrier(protected):
    pier = pier_of(overpass("fdot", column=LIGHT, fc="4 ksi", **protected))
    shear = check_named(pier, "Collision, shear")
    assert (shear.demand, shear.capacity) == pytest.approx((200, plane_kip(4, 3)))
    assert not shear.ok and "protected" not in shear.remedy


@pytest.mark.parametrize(("standard", "diameter"), [("aashto", 4.0), ("fdot", 3.0), ("wisdot", 4.0)])
def test_a_pier_that_is_left_out_is_designed_for_the_collision(standard, diameter):
    pier = pier_of(overpass(standard))
    assert (pier.spec.column.diameter_ft, pier.spec.protected, failures(pier)) == (diameter, False, [])


def test_the_foundation_takes_the_strike_where_the_rule_is_lrfd_s_own():
    pier = pier_of(overpass(spread={"resistance": "12 ksf"}))
    strikes = [load for load in pier.findings.loads if load.load == "CT"]
    assert [(load.along_kip, load.across_kip) for load in strikes] == [
        pytest.approx((way * along, way * across), abs=0.01)
        for along, across in ((155.29, 579.56), (0, 600))
        for way in (1, -1)
    ]
    sliding = check_named(pier, "Sliding", "footings")
    assert "struck" in sliding.location and sliding.demand >= 600


def test_only_the_engineer_says_that_a_pier_is_protected():
    beyond, shielded = pier_of(overpass(edge_ft=33)), pier_of(overpass(protected=True))
    assert beyond.spec.protected is None and pier_of(overpass(crossing="stream")).spec.protected is None
    for pier in (beyond, shielded):
        assert not [check for check in pier.findings.checks if "Collision" in check.name]
    assert any("TL-5 barrier at least 54 in" in words for words in shielded.findings.assumptions)
    assert any("42 in" in words for words in pier_of(overpass(edge_ft=15, protected=True)).findings.assumptions)
    assert check_named(pier_of(overpass(edge_ft=31)), "Collision, shear").ok  # its face is within 30 ft


def test_a_hammerhead_is_a_cantilever_under_the_strike():
    pier = pier_of(overpass(type="hammerhead-pier"))
    along, across = (check_named(pier, f"Collision, shear {way} the pier") for way in ("along", "across"))
    assert along.demand == pytest.approx(600) and 155.29 < across.demand < 155.29 + 20  # with half of the braking
    assert failures(pier) == []


@pytest.mark.parametrize(("edge_ft", "height_ft"), [(20, 6), (12, 12)])
def test_a_pier_near_a_track_stands_on_a_crash_wall(edge_ft, height_ft):
    tables = overpass(crossing="railroad", edge_ft=edge_ft, height=32)
    pier = pier_of(tables)
    wall, first, diameter = pier.crash_wall, pier.columns[0], pier.spec.column.diameter_ft
    rail = first.z_ft[0] - pier.spec.crash_wall.height_ft
    assert (pier.spec.crash_wall.height_ft, wall.z_ft[1]) == (height_ft, first.z_ft[0])
    assert rail >= pier.ground_ft >= wall.z_ft[0] + 4
    assert wall.y_ft[1] >= diameter / 2 + 0.5 and wall.x_ft[0] <= first.x_ft - diameter / 2 - 1
    assert len(pier.footings) == 1 and failures(pier) == []


def test_light_columns_near_a_track_fail_where_no_wall_can_be_built():
    pier = pier_of(overpass(crossing="railroad", height=32, column=LIGHT, footing={"continuous": False}))
    area = check_named(pier, "Area beside a track")
    assert (area.demand, area.capacity, area.ok) == (30, pytest.approx(pi * 9 / 4), False)


def test_a_stated_crash_wall_is_checked_and_not_altered():
    pier = pier_of(overpass(height=30, crash_wall={"height": "5.5 ft", "vertical_bars": "#5 @ 12 in"}))
    assert pier.spec.crash_wall.vertical_bars.size == 5
    assert {"Height", "Collision, bending, vertical bars"} <= {name for _, name in failures(pier)}
    flexure = check_named(pier, "Collision, bending, vertical bars", "crash wall")
    assert 155.29 < flexure.demand < 155.29 + 30  # 600 sin 15°, spread over as many feet as it is high


def test_a_crash_wall_needs_a_footing():
    shafts = {"diameter": "5 ft", "length": "50 ft", "resistance": "1800 kip"}
    with pytest.raises(InputError, match="stands on one footing"):
        pier_of(overpass(shafts=shafts, crash_wall={}))


def test_an_old_statement_of_protection_still_opens():
    assert as_design(overpass(protected=False)).supports[1].protected is False


def test_a_shaft_too_small_for_the_strike_fails_with_the_remedy():
    pier = pier_of(overpass(shafts={"diameter": "4 ft", "length": "50 ft", "resistance": "1800 kip"}))
    bending = check_named(pier, "Axial load with bending, extreme event", "shafts")
    assert not bending.ok and "struck" in bending.location and "protected = true" in bending.remedy


def test_a_stem_that_is_struck_on_its_nose_at_a_skew_is_made_thick_enough_not_to_crack():
    def torsion(**stem):
        tables = overpass(type="hammerhead-pier", stem={"length": "18 ft", **stem})
        tables["site"]["crossing"]["skew"] = "30 RHF"
        return check_named(pier_of(tables), "Collision, torsion")

    tu, tcr = 600 * sin(radians(45)) * 9, 0.126 * 2 * (216 * 36) ** 2 / 504 / 12
    assert tu / tcr < torsion(thickness="3 ft").demand < hypot(tu / tcr, 424 / 700)  # Vc alone is over 700 kip
    assert not torsion(thickness="3 ft").ok
    assert torsion().ok
