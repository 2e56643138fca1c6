"""Piles and shafts in an extreme event, and the legs that stand for piles in a bent's frame."""

from functools import cache

import numpy as np
import pytest
from bridges import as_design, random_girder_bridge
from piers import failures, overpass, pier_of

from spanwright.calc.foundations.piles.arrangement import PileArrangement, PileForces
from spanwright.calc.foundations.piles.checks import check_piles
from spanwright.calc.foundations.piles.pile import pile_for
from spanwright.calc.structures.bridge import calculate
from spanwright.calc.supports.context import SupportContext

EXTREME = ", extreme event"
HP = {"piles": {"section": "HP 12x53", "length": "60 ft"}}
SQUARE = {"piles": {"section": "18 in square", "length": "70 ft"}}
SHAFT = {"diameter": "5 ft", "length": "60 ft", "resistance": "2500 kip", "bars": "20 #11", "ties": "#5 @ 6 in"}


@cache
def skewed():
    return calculate(as_design(random_girder_bridge(10)))


def placed(foundation, **options):
    """A lone pile or shaft at a pier, with its head at the ground."""
    context, pier = (
        SupportContext(skewed().job, skewed().superstructure, 1),
        as_design(overpass(**foundation)).supports[1],
    )
    usual = {"counts": (2, 1), "spacings_ft": (60.0, 60.0), "embedment_in": 12.0, "depth_ft": 4.0}
    return PileArrangement(
        pile=pile_for(context.foundation_site, pier.shafts or pier.piles),
        underside_ft=context.ground_ft,
        **usual | options,
    )


def both(piles, p=0.0, hy=0.0, my=0.0):
    """Its limits by name, under the same forces in every limit state."""
    one = np.ones((1, 2))
    forces = PileForces(p * one, (0 * one, hy * one), (0 * one, my * one), str)
    return {limit.name: limit for limit in check_piles(piles, forces, forces, forces).checks}


def test_a_shaft_takes_its_nominal_strength():
    """With no axial load it is tension-controlled, and so has φ = 0.9 in the strength limit state."""
    found = both(placed({"shafts": SHAFT}, depth_ft=None), hy=100.0)
    for name, phi in (("Axial load with bending", 0.9), ("Shear", 0.9), ("Axial load", 0.75)):
        assert found[name].demand == pytest.approx(found[name + EXTREME].demand)
        assert found[name].capacity == pytest.approx(phi * found[name + EXTREME].capacity, rel=0.002)


def test_a_prestressed_pile_takes_its_nominal_strength():
    """Under a heavy load it is compression-controlled."""
    found = both(placed(SQUARE), p=700.0, hy=5.0, my=10.0)
    bending = found["Axial load with bending" + EXTREME].demand / found["Axial load with bending"].demand
    assert bending == pytest.approx(0.75, rel=0.002)
    for name, phi in (("Shear", 0.9), ("Head in bending", 0.7)):
        assert found[name].capacity == pytest.approx(phi * found[name + EXTREME].capacity)


@pytest.mark.parametrize(("phi", "kip"), [(0.5, 32.0), (0.8, 20.0), (0.9, 20.0)])
def test_uplift_takes_eight_tenths_of_the_nominal_resistance(phi, kip):
    found = both(placed({"piles": HP["piles"] | {"uplift_resistance": "20 kip", "phi": phi}}), p=-10.0)
    assert (found["Uplift"].capacity, found["Uplift" + EXTREME].capacity) == pytest.approx((20.0, kip))


def test_a_leg_with_a_fixed_head_is_as_stiff_as_its_pile():
    piles = placed(HP, fixed=(True, False))
    for axis, factor in ((0, 12), (1, 3)):
        leg_kip_in = factor * piles.frame_ei_kipin2(axis) / (12 * piles.frame_length_ft(axis)) ** 3
        assert leg_kip_in == pytest.approx(piles.stiffness_kip_in(axis), rel=0.01)
    # On a linear subgrade the head's moment is 0.93 H T and its movement 0.93 H T³/EI. Sand that yields is nearer to
    # a free column, which has 1.
    assert 1.86**3 / 12 / 0.93 < piles.frame_ei_kipin2(0) / piles.pile.properties.ei_kipin2[0] < 0.8
    assert np.isclose(piles.frame_ei_kipin2(1), piles.pile.properties.ei_kipin2[1])


def test_an_unshielded_pier_stands_on_large_shafts():
    pier = pier_of(overpass(shafts={"diameter": "6 ft", "length": "60 ft", "resistance": "2500 kip"}))
    assert not failures(pier)


def test_sills_at_45_degrees_stand_on_one_row_of_light_piles():
    assert skewed().ok
    assert all(skewed().supports[end].spec.wings.thickness_in <= 27 for end in (0, -1))
