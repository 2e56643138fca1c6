"""Footings in a stream."""

import pytest
from bridges import as_design
from findings import failed
from footings import H_PILE, check, exhibit, pier_of, under, with_abutments, with_pier
from plain_deck import supports_of

from spanwright.calc.supports.loads.actions import Action

approx = pytest.approx
BED = 876.0


def in_river(**parts):
    tables = with_pier({"type": "hammerhead-pier"} | parts, stream=True)
    tables["site"]["hydraulics"] = {"q100": "30000 cfs", "velocity": "12 ft/s", "high_water": BED + 16}
    return tables


def warned(result):
    return any("scour_elevation" in warning for warning in result.findings.warnings)


def test_a_spread_footing_on_soil_fails_until_its_scour_is_stated():
    pier = pier_of(in_river(spread={"resistance": "8 ksf"}))
    assert failed(pier) == {"Scour stated"}
    assert "supports[2].spread.scour_elevation" in check(pier, "Scour stated").remedy
    pier = pier_of(in_river(spread={"resistance": "8 ksf", "scour_elevation": BED - 10}))
    assert not failed(pier)
    assert not warned(pier)
    assert pier.footings[0].z_ft[1] == BED - 12


@pytest.mark.parametrize("parts", [{"spread": {"resistance": "20 ksf", "rock": True}}, {"piles": H_PILE}])
def test_rock_and_piles_pass_with_a_warning(parts):
    pier = pier_of(in_river(**parts))
    assert not failed(pier)
    assert warned(pier)


def test_a_base_above_the_scour_fails():
    footing = {"bottom_elevation": BED - 8, "thickness": "3 ft"}
    pier = pier_of(in_river(spread={"resistance": "8 ksf", "scour_elevation": BED - 10}, footing=footing))
    base = check(pier, "Base below scour")
    assert (base.demand, base.capacity, base.ok) == (10, 8, False)


@pytest.mark.parametrize(("high_water", "reached"), [(880.0, False), (894.0, True)])
def test_an_abutment_is_in_the_stream_only_if_the_flood_reaches_it(high_water, reached):
    tables = with_abutments({"spread": {"resistance": "8 ksf"}}, stream=True)
    tables["site"]["hydraulics"]["high_water"] = high_water
    abutment = supports_of(as_design(tables))[0]
    assert (warned(abutment), "Scour stated" in failed(abutment)) == (reached, reached)


def scoured(top_ft, factors, **loads):
    piles = H_PILE | {"rows": 2, "per_row": 4, "spacing": "5 ft", "row_spacing": "7 ft", "scour_elevation": BED - 14}
    tables = in_river(piles=piles, footing={"length": "20 ft", "width": "10 ft", "thickness": "4 ft"})
    return under(tables, sides_ft=(10, 3), top_ft=top_ft, factors=factors, **loads)


def test_soil_that_is_scoured_away_holds_no_pile_down():
    design = scoured(BED - 16, {Action.DC: 0.9, Action.EV: 1.0, Action.BUOYANCY: 1.0}, p=400, my=2000)
    before, after = (400 + 200 * (0.9 * 0.15 * 4 + 0.12 * soil - 0.0624 * (4 + soil)) for soil in (16, 2))
    assert design.pile_data.factored_uplift_kip == approx(2000 / 28 - after / 8)
    assert design.pile_data.factored_load_kip == approx(2000 / 28 + before / 8)
    assert before / 8 > 2000 / 28
    assert "Uplift" in failed(design)


def test_the_stream_pushes_on_a_footing_that_scour_exposes():
    design = scoured(BED - 2, {Action.STREAM: 1.0}, p=800)
    row = next(row for row in exhibit(design, "Factored loads at the underside").rows if "scoured away" in row[0])
    assert row[2] == approx(1.4 * 12**2 / 1000 * 10 * 12)


def test_piles_that_scour_exposes_bend_over_their_free_length():
    buried, free = (scoured(BED - depth, {}, p=800, hy=40) for depth in (16, 2))
    assert "Slenderness" not in {one.name for one in buried.findings.checks}
    # K is 2.1 on the 8 ft that stand free and some depth of soil; an HP 12x53 has a least radius of 2.86 in.
    assert check(free, "Slenderness").demand > 2.1 * 12 * (8 + 3) / 2.86
    assert check(free, "Axial load with bending").demand > 2 * check(buried, "Axial load with bending").demand


def test_a_footing_that_scour_uncovers_takes_the_dynamic_allowance():
    def pile_kip(top_ft):
        return scoured(top_ft, {}, p=800, impact=1.1).pile_data.factored_load_kip

    assert (pile_kip(BED - 16), pile_kip(BED - 12)) == approx((100, 110))
