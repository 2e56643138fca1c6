"""The piles under footings: their heads, and how many the design takes."""

import pytest
from bridges import as_design, girder_bridge
from findings import failed
from footings import H_PILE, check, exhibit, pier_of, under, with_abutments, with_pier
from plain_deck import supports_of

approx = pytest.approx


def pushed(embedment_in):
    piles = H_PILE | {"rows": 2, "per_row": 2, "spacing": "6 ft", "row_spacing": "6 ft"}
    piles["embedment"] = f"{embedment_in} in"
    footing = {"length": "9 ft", "width": "9 ft", "thickness": "5 ft"}
    return under(
        with_pier({"type": "hammerhead-pier", "piles": piles, "footing": footing}), sides_ft=(3, 3), p=800, hy=60
    )


def test_fixed_heads_move_less_and_tip_their_footing_more():
    pinned, fixed = pushed(12), pushed(24)
    assert pinned.pile_data.factored_load_kip == approx(200 + 60 * 5 / 12)
    head_kipft = (fixed.pile_data.factored_load_kip - 225) * 12 / 4
    assert 1.5 < head_kipft / 15 < 6  # 0.93 T for a long pile, and T is a few feet
    assert check(fixed, "Movement at the ground").demand < 0.6 * check(pinned, "Movement at the ground").demand
    # The heads of the loaded row bend the footing against their own reactions.
    moment = 2 * (fixed.pile_data.factored_load_kip * 1.5 - head_kipft)
    other = 2 * ((400 - fixed.pile_data.factored_load_kip) * 1.5 + head_kipft)
    assert check(fixed, "Flexure, bars across").demand == approx(max(moment, other) / 9)


def tall_abutment(piles):
    """The height and the piles of the abutment in FHWA NHI-04-041, which has 14 under it."""
    tables = with_abutments({"piles": H_PILE | piles, "wings": {"walls_beyond": True}}, width=44, spacing=9.75)
    tables["site"]["ground"] = [["8+00", 880.0], ["13+00", 880.0]]
    return supports_of(as_design(tables))[0]


def test_a_tall_abutment_takes_two_rows_and_fewer_piles_if_they_may_pull():
    held, pulling = tall_abutment({}), tall_abutment({"uplift_resistance": "30 kip"})
    assert not failed(held) | failed(pulling)
    assert len(pulling.piles) <= len(held.piles) <= 16
    assert pulling.spec.piles.rows == 2
    assert held.pile_data.factored_uplift_kip == 0 < pulling.pile_data.factored_uplift_kip


def test_a_wide_pier_is_not_given_piles_that_only_stop_it_tipping():
    tables = girder_bridge((100, 100), section="45W", girders=11, spacing=8.5, width=88, skew=30, height=22)
    tables["supports"][1]["piles"] = {"section": "HP 12x53", "length": "60 ft"}
    pier = pier_of(tables)
    assert not failed(pier)
    assert len(pier.piles) <= 50


def test_the_service_loads_on_the_piles_are_reported():
    design = pushed(12)
    assert exhibit(design, "Service loads at the underside").rows[0][-2:] == approx((225, 175))
    assert design.findings.members["Pier footings"]["service_pile_load_kip"] == approx(225)
