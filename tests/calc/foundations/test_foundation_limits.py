"""Twist in plan, minimum tips, footings on slopes, cages, flat struts, and a stream with no flood."""

from math import hypot

import numpy as np
import pytest
from bridges import as_design
from footings import H_PILE, check, exhibit, under, with_abutments, with_pier
from piers import check_named, failures, overpass, pier_of
from plain_deck import supports_of

from spanwright.calc.lrfd.foundations import friction_radius_ft

SHAFTS = {"diameter": "5 ft", "length": "60 ft", "resistance": "2500 kip"}
TWO_COLUMNS = {"sides_ft": (3, 3), "x_ft": (-10.0, 10.0), "p": 800.0, "hy": np.array([-60.0, 60.0])}


def test_a_couple_in_plan_shears_the_corner_piles():
    """1,200 kip-ft on 2 rows of 4: Σ r² = 4 (4² + 12²) + 8 × 3² = 712 ft². Each way the limit is 100 kip."""
    piles = H_PILE | {"rows": 2, "per_row": 4, "spacing": "8 ft", "row_spacing": "6 ft"}
    tables = with_pier(
        {
            "type": "multi-column-pier",
            "footing": {"continuous": True},
            "piles": piles | {"lateral_resistance": "99 kip"},
        }
    )
    weak = (393 / 127) ** 0.4  # Ix/Iy of an HP 12x53
    found = check(under(tables, **TWO_COLUMNS), "Stated lateral resistance")
    assert found.demand == pytest.approx(hypot(weak * 1200 * 3 / 712, 1200 * 12 / 712), rel=0.01)


def test_a_couple_in_plan_slides_a_spread_footing():
    x, y = np.meshgrid(*((np.arange(400) + 0.5) / 400 * side - side / 2 for side in (30, 10)))
    radius = np.hypot(x, y).mean()
    assert friction_radius_ft(l_ft=30.0, b_ft=10.0) == pytest.approx(radius, rel=1e-4)
    footing = {"continuous": True, "length": "30 ft", "width": "10 ft"}
    tables = with_pier({"type": "multi-column-pier", "footing": footing, "spread": {"resistance": "12 ksf"}})
    assert check(under(tables, **TWO_COLUMNS), "Sliding").demand == pytest.approx(1200 / radius, rel=1e-4)


def scoured(key, foundation, tip_ft):
    """A pier whose bed scours 10 ft, and whose minimum tip is `tip_ft` under that."""
    tables = overpass(crossing="stream", **{key: foundation})
    bed = min(elevation for _, elevation in tables["site"]["ground"]) - 10
    tables["supports"][1][key] = foundation | {"scour_elevation": bed, "min_tip": bed - tip_ft}
    return pier_of(tables), bed


def test_a_shaft_is_checked_at_its_minimum_tip():
    pier, _ = scoured("shafts", SHAFTS, 8)
    found = check_named(pier, "Penetration for fixity", "shafts")
    assert (found.capacity, found.ok) == (pytest.approx(8), False) and "min_tip" in found.remedy
    assert not check_named(pier, "Lateral resistance", "shafts").ok


def test_a_pile_penetrates_only_to_its_minimum_tip():
    pier, bed = scoured("piles", H_PILE, 12)
    found = check_named(pier, "Penetration for fixity", "piles")
    assert (found.capacity, found.ok) == (pytest.approx(pier.footings[0].z_ft[0] - bed + 12), False)


@pytest.mark.parametrize(("key", "foundation"), [("piles", H_PILE), ("shafts", SHAFTS)])
def test_a_minimum_tip_above_the_scoured_bed_fails_cleanly(key, foundation):
    pier, _ = scoured(key, foundation, -4)
    found = check_named(pier, "Penetration for fixity", key)
    assert (found.capacity, found.ok) == (0, False) and "Lower min_tip by" in found.remedy
    assert np.isfinite([(one.demand, one.capacity) for one in pier.findings.checks]).all()


def on_a_slope(**footing):
    """The ground falls at 2 to 1 through the pier, where it is at 876."""
    tables = overpass(type="hammerhead-pier", protected=True, spread={"resistance": "6 ksf"}, footing=footing)
    ground = tables["site"]["ground"]
    tables["site"]["ground"] = [*ground[:2], ["10+60", 886.0], ["11+00", 866.0], ["11+25", 866.0], *ground[-2:]]
    return pier_of(tables)


def test_a_pier_s_footing_is_buried_at_its_downhill_edge():
    pier = on_a_slope()
    shape = pier.footings[0]
    assert 2 <= 876 - shape.y_ft[1] / 2 - shape.z_ft[1] < 3 and failures(pier) == []
    stated = on_a_slope(bottom_elevation=869.0, thickness="3 ft", width="20 ft")
    cover = check(stated, "Cover of earth")
    assert (cover.capacity, cover.ok) == (pytest.approx(876 - 10 / 2 - 872), False)


def test_an_abutment_s_toe_stays_under_the_slope():
    tables = with_abutments({"spread": {"resistance": "5 ksf"}})
    berm = tables["site"]["ground"][1][1]
    tables["site"]["ground"][2:-2] = [["10+30", berm - 15], ["10+50", berm - 15]]
    abutment = supports_of(as_design(tables))[0]
    shape = abutment.footings[0]
    assert 2 <= berm - shape.y_ft[1] / 2 - shape.z_ft[1] < 3.5 and failures(abutment) == []


def test_an_abutment_that_scour_leaves_standing_has_a_limit_on_its_head():
    tables = overpass(crossing="stream")
    berm = tables["site"]["ground"][1][1]
    tables["supports"][0]["piles"] |= {"scour_elevation": berm - 16, "per_row": 6}
    abutment = supports_of(as_design(tables))[0]
    head, ground = (check_named(abutment, f"Movement {at}", "piles") for at in ("of the head", "at the ground"))
    assert head.capacity == 1.5 and head.demand > 2 * ground.demand and not head.ok


def test_a_shaft_keeps_the_rules_of_a_cage():
    pier = pier_of(overpass(protected=True, shafts=SHAFTS | {"bars": "4-#18", "ties": "#3 @ 36 in"}))
    found = [check_named(pier, name, "shafts") for name in ("Number of bars", "Tie size", "Tie spacing")]
    assert [(one.demand, one.capacity) for one in found] == [(6, 4), (0.5, 0.375), (36, 12)]


def test_a_stem_s_bars_are_at_most_18_inches_apart():
    pier = pier_of(overpass(type="hammerhead-pier", protected=True, stem={"bars": "#18 @ 27 in"}))
    spacing = check_named(pier, "Bar spacing")
    assert (spacing.demand, spacing.capacity, spacing.ok) == (27, 18, False)


@pytest.mark.parametrize("foundation", [{}, {"shafts": SHAFTS}])
def test_a_stream_with_no_flood_or_scour_is_reported(foundation):
    tables = overpass(crossing="stream", **foundation)
    assert not any("site.hydraulics" in words for words in pier_of(tables).findings.warnings)
    del tables["site"]["hydraulics"]
    findings = pier_of(tables).findings
    assert [sum(key in words for words in findings.warnings) for key in ("site.hydraulics", "scour_elevation")] == [
        1,
        1,
    ]
    assert any("buoyancy" in words for words in findings.not_checked)


@pytest.mark.parametrize(("stem_ft", "rows_ft", "is_beam"), [(3, 11, True), (10, 14, False)])
def test_a_flat_strut_is_left_to_beam_shear_only_where_that_takes_the_piles(stem_ft, rows_ft, is_beam):
    """d is about 28 in and z 24 in. The piles are 48 in or 24 in from the face, and the node 9 in or 30 in behind."""
    piles = H_PILE | {"rows": 2, "per_row": 3, "spacing": "3 ft", "row_spacing": f"{rows_ft} ft"}
    tables = with_pier({"type": "hammerhead-pier", "footing": {"thickness": "3.5 ft"}, "piles": piles})
    design = under(tables, sides_ft=(8, stem_ft), p=900.0)
    working = exhibit(design, "Strut-and-tie model across the support")
    slope = next(step for step in working.steps if "θ" in step.name)
    assert slope.value == pytest.approx(np.degrees(np.arctan(23.8 / (6 * rows_ft - 3 * stem_ft))), abs=0.5)
    assert slope.value < 25 and not slope.clause and "under the 25°" in working.note
    names = {one.name for one in design.findings.checks}
    assert ("Strut at the upper node, across" not in names) == is_beam
    if is_beam:
        assert check(design, "Shear, bars across").demand * np.ptp(design.shapes[0].x_ft) == pytest.approx(450)
