"""The concrete of a footing under given loads, against published and hand figures."""

from math import atan, cos, hypot, sin, sqrt

import pytest
from findings import failed
from footings import H_PILE, check, exhibit, under, with_abutments, with_pier

from spanwright.calc.foundations.footings.members import WallStem
from spanwright.calc.supports.loads.actions import Action

approx = pytest.approx


def on_piles(size, grid, piles=None, **footing):
    sides = dict(zip(("length", "width", "thickness"), (f"{side} ft" for side in size), strict=True))
    layout = {"per_row": grid[0], "rows": grid[1], "spacing": f"{grid[2]} ft", "row_spacing": f"{grid[3]} ft"}
    return {"footing": sides | footing, "piles": H_PILE | layout | {"embedment": "12 in"} | (piles or {})}


def four_piles(bars="#8 @ 9 in", thickness=4, spacing=6, p=800, **more):
    parts = on_piles((spacing + 3, spacing + 3, thickness), (2, 2, spacing, spacing), bars_along=bars, bars_across=bars)
    return under(with_pier({"type": "hammerhead-pier"} | parts), sides_ft=(3, 3), p=p, **more)


def test_fhwa_steel_example_pier_footing():
    """FHWA NHI-04-041, steps 8.10 and 8.11, second-hand: a corner pile of 290.45 kip and 2,509 kip of punching."""
    parts = on_piles((23, 12, 3.5), (5, 4, 5, 3))
    design = under(with_pier({"type": "hammerhead-pier"} | parts), sides_ft=(15.5, 4.5), p=3583, mx=5287, my=2921)
    assert design.pile_data.factored_load_kip == approx(290.45, abs=0.02)
    # Its perimeter is wider, from a mat under the pile heads; both leave out the six inner piles and no others.
    assert check(design, "Punching at the column").demand == approx(2509, abs=2)


def test_the_tie_of_four_piles_is_that_of_struts_to_the_quarter_points():
    design = four_piles()
    for way, d in (("across", 48 - 13.5 - 0.5), ("along", 48 - 13.5 - 1.5)):
        tie = check(design, f"Tie, bars {way}")
        assert tie.demand == approx(400 * (36 - 9) / (d - 4.8))
        assert tie.capacity == approx(0.9 * 60 * 12 * 0.79)
        assert check(design, f"Flexure, bars {way}").demand == approx(400 * 1.5 / 9)
    steps = {step.name: step.value for step in exhibit(design, "Strut-and-tie model across the support").steps}
    assert (steps["Tie, Tu"], steps["Length of the upper node, c"]) == approx((369.86, 18), abs=0.01)


def test_the_struts_and_nodes_of_four_piles():
    design, lever, run = four_piles(), 33.5 - 4.8, 27 * sqrt(2)
    slope, strut = atan(lever / run), check(design, "Strut at a pile")
    assert strut.demand == approx(200 / sin(slope))
    assert strut.capacity == approx(0.7 * 2 * 0.45 * 4 * 12 * (11.8 * sin(slope) + 29 * cos(slope)), rel=0.005)
    slope, strut = atan(29.2 / 27), check(design, "Strut at the upper node, across")
    assert strut.demand == approx(hypot(400, 369.86), abs=0.01)
    assert strut.capacity == approx(0.7 * 2 * 0.45 * 4 * 36 * (18 * sin(slope) + 9.6 * cos(slope)))
    assert check(design, "Node under the column").capacity == approx(0.7 * 0.85 * 4 * 36**2 * 2)
    assert check(design, "Node over a pile").capacity == approx(0.7 * 0.85 * 4 * 12 * 11.8 * 2, rel=0.005)


def test_a_tie_is_anchored_between_its_extended_nodal_zone_and_the_edge():
    hook = check(four_piles(), "Anchorage, bars along past the outer piles")
    assert hook.capacity == approx(3 * 27 / 28.2 + 6 + 18 - 3, abs=0.03)
    assert hook.demand == approx(0.8 * 38 / 2 * (400 * 27 / 28.2) / (0.9 * 60 * 12 * 0.79))
    assert "Anchorage, bars along past the outer piles" in failed(four_piles("#14 @ 24 in", p=1200))


def test_a_mat_that_passes_as_a_beam_can_fail_as_a_tie():
    assert {name for name in failed(four_piles("#7 @ 12 in")) if "Flexure" in name or "Tie" in name} == {
        "Tie, bars across",
        "Tie, bars along",
    }


def test_a_slender_footing_is_a_beam():
    names = {one.name for one in four_piles(thickness=3, spacing=10.5, p=300).findings.checks}
    assert {"Flexure, bars across", "Shear, bars across"} <= names
    assert not [name for name in names if name.startswith(("Tie,", "Strut"))]


def test_fatigue_is_of_one_factored_truck_without_impact():
    fatigue = check(four_piles(seat_share=1.0), "Fatigue, bars across")
    ratio = 29_000 / (2500 * 4**0.33) * 0.79 / 9 / 34
    j = 1 - (sqrt(2 * ratio + ratio**2) - ratio) / 3
    stress = 12 * 1.5 / 2 / (12 * 0.79 * j * 34)  # for each kip on the column
    assert fatigue.demand == approx(1.75 * 66 * stress, rel=1e-6)
    assert fatigue.capacity == approx(26 - 22 * 800 * stress / 60, rel=1e-6)


def test_top_bars_that_cannot_develop_straight_are_hooked():
    def top_layers(bars):
        parts = on_piles((9, 9, 4), (2, 2, 6, 6), {"uplift_resistance": "400 kip"}, top_bars=bars)
        design = under(with_pier({"type": "hammerhead-pier"} | parts), sides_ft=(4, 4), p=-1200)
        return design.shapes[0].layers[2:]

    assert [layer.hooked for layer in top_layers("#11 @ 36 in")] == [True, True]
    assert [layer.hooked for layer in top_layers("#5 @ 6 in")] == [False, False]


def wall_on(grid, wall, **footing):
    parts = on_piles((40, 9, 3), (grid[0], 2, grid[1], 6), {"batter": 0}, toe="3 ft", **footing)
    return under(with_abutments(parts), index=0, sides_ft=(40, 3), p=1000, wall=wall)


def test_a_wall_spans_between_its_piles_as_a_deep_beam():
    design = wall_on((5, 9), WallStem(10, 0.4), bars_along="#5 @ 12 in", top_cross_bars="#5 @ 12 in")
    moment, depth = 200 * 9 / 8, 3 - 13.5 / 12
    tie = check(design, "Tie under the wall, between piles")
    assert (tie.demand, tie.capacity) == approx((moment / 4.5, 0.9 * 60 * 0.31 * 9))
    over, band = check(design, "Ties in the wall, over piles"), 9 - depth
    assert over.demand == approx(moment)
    assert over.capacity == approx(54 * 0.8 * (0.4 * band * (depth + band / 2) + 0.31 * 9 * depth))
    assert check(design, "Strut in the wall").demand == approx(100 * sqrt(2))


def test_a_low_wall_on_two_lines_of_piles_is_a_simple_beam_in_shear():
    design, lever = wall_on((2, 24), WallStem(4, 0.4), bars_along="#5 @ 12 in"), 0.8 * (7 - 13.5 / 12)
    assert check(design, "Tie under the wall, between piles").demand == approx(25 * 24 * 24 / 4 / lever)
    shear = check(design, "Shear in the wall, between piles")
    assert (shear.demand, shear.capacity) == approx((300, 0.9 * 0.0316 * 2 * 2 * 36 * 12 * lever))
    assert {"Tie under the wall, between piles", shear.name} <= failed(design)


def test_the_geotechnical_engineer_is_given_the_loads_at_the_underside():
    pier = {"type": "hammerhead-pier", "spread": {"resistance": "9 ksf"}}
    pier["footing"] = {"length": "20 ft", "width": "10 ft", "thickness": "3 ft"}
    factors = {Action.DC: 1.0, Action.EV: 1.0}
    design = under(with_pier(pier), sides_ft=(10, 3), top_ft=874, factors=factors, p=862, hy=50, my=850)
    pressure = 1000 / 20 / (10 - 2 * 1)
    (row,) = exhibit(design, "Service loads at the underside").rows
    assert row[1:] == approx((862 + 90 + 48, 0, 50, 0, 1000, pressure))
    assert [step.value for step in exhibit(design, "Unfactored weights of one footing").steps] == approx([90, 48])
    assert design.findings.members["Pier footings"]["service_bearing_ksf"] == approx(pressure)


def test_a_strike_has_resistance_factors_of_one():
    pier = {"type": "hammerhead-pier", "spread": {"resistance": "5.5 ksf"}}
    pier["footing"] = {"length": "20 ft", "width": "10 ft", "thickness": "4 ft"}
    design = under(with_pier(pier), sides_ft=(10, 3), p=800, strike_kip=700)
    bearing, sliding = check(design, "Bearing"), check(design, "Sliding")
    assert (design.bearing_ksf, bearing.demand, bearing.capacity) == approx((4, 4, 5.5))
    assert (sliding.demand, sliding.capacity) == approx((700, 0.55 * 800))
    design = under(with_pier(pier), sides_ft=(10, 3), p=800, strike_kip=1200)
    assert (check(design, "Bearing").demand, check(design, "Bearing").capacity) == approx((800 / 8 / 10, 10))
    design = four_piles(strike_kip=60)
    assert design.pile_data.factored_load_kip == approx(200)
    struck = check(design, "Axial resistance, extreme event")
    assert (struck.demand, struck.capacity) == approx((200 + 60 * 4 / 12, 340 / 0.65))
