import pytest

from spanwright.calc.checks import OutOfRange
from spanwright.calc.distribution import LoadedSection, beam_slab_factors, lever_rule, rigid_section
from spanwright.calc.lrfd import distribution

HANDBOOK = LoadedSection(girders_ft=(-15, -9, -3, 3, 9, 15), curbs_ft=(-16, 16), lanes=2)
SPAN = {"l_ft": 85, "ts_in": 7, "kg_in4": 738_360}
THREE = LoadedSection(girders_ft=(-16, 0, 16), curbs_ft=(-20.25, 20.25), lanes=3)


def test_fhwa_prestressed_example_interior_moment_factor():
    """FHWA prestressed girder design example (2003), Design Step 5.1: 0.796 lanes."""
    _, lanes = distribution.interior_moment(s_ft=9.667, l_ft=110, ts_in=8, kg_in4=2_984_704)
    assert lanes == pytest.approx(0.796, abs=0.0005)


def test_handbook_interior_girder():
    factors = beam_slab_factors(HANDBOOK, 1, **SPAN)
    found = factors.moment_one_lane, factors.moment, factors.shear_one_lane, factors.shear
    assert found == pytest.approx((0.407, 0.556, 0.600, 0.671), abs=0.0005)
    assert factors.for_moment(one_truck=True) == pytest.approx(0.407 / 1.2, abs=0.0005)


@pytest.mark.parametrize("girder", [0, 5])
def test_handbook_exterior_girder(girder):
    assert rigid_section(HANDBOOK, girder) == pytest.approx((0.514, 0.571), abs=0.001)
    assert beam_slab_factors(HANDBOOK, girder, **SPAN).moment == pytest.approx(0.500)
    assert beam_slab_factors(HANDBOOK, girder, **SPAN, rigid=True).shear == pytest.approx(0.571, abs=0.001)


def test_three_girders_take_the_lever_rule_for_shear():
    """Bridge Engineering Handbook 4.7."""
    factors = beam_slab_factors(THREE, 1, l_ft=185, ts_in=10.875, kg_in4=4_750_927)
    assert (factors.shear_one_lane, factors.shear, factors.moment) == pytest.approx((0.975, 1.375, 0.957), abs=0.001)


def test_lever_rule_of_the_federal_lands_memo():
    """PDDM 10.7.1.2: 0.88 lanes on an interior girder at 8 ft, and 0.75 on an exterior one 3 ft from the curb."""
    section = LoadedSection(girders_ft=(-12, -4, 4, 12), curbs_ft=(-15, 15), lanes=2)
    assert lever_rule(section, 0)[0] == pytest.approx(1.2 * 0.75)
    wide = LoadedSection(girders_ft=(-16, -8, 0, 8, 16), curbs_ft=(-17, 17), lanes=2)
    assert lever_rule(wide, 2)[1] == pytest.approx(0.875)


def test_past_16_ft_the_lever_rule_stands_in():
    section = LoadedSection(girders_ft=(-27, -9, 9, 27), curbs_ft=(-30, 30), lanes=5)
    assert beam_slab_factors(section, 1, **SPAN).moment == max(lever_rule(section, 1))


def test_a_one_lane_bridge_takes_the_one_lane_factor():
    section = LoadedSection(girders_ft=(-7.5, -2.5, 2.5, 7.5), curbs_ft=(-8, 8), lanes=1)
    assert beam_slab_factors(section, 1, **SPAN).shear == pytest.approx(0.36 + 5 / 25)


def test_skew_corrections():
    stiffness = 738_360 / (12 * 85 * 7**3)
    factors = beam_slab_factors(HANDBOOK, 1, **SPAN, skews_deg=(45, 45), reduce_for_skew=True)
    assert factors.skew_shear == pytest.approx(1 + 0.2 / stiffness**0.3)
    assert factors.skew_moment == pytest.approx(1 - 0.25 * stiffness**0.25 * (6 / 85) ** 0.5)
    for skews in ((25, 25), (45, 30)):
        assert beam_slab_factors(HANDBOOK, 1, **SPAN, skews_deg=skews, reduce_for_skew=True).skew_moment == 1


@pytest.mark.parametrize("change", [{"l_ft": 19}, {"l_ft": 241}, {"ts_in": 12.5}, {"kg_in4": 8e6}])
def test_nothing_is_extrapolated(change):
    with pytest.raises(OutOfRange):
        beam_slab_factors(HANDBOOK, 1, **SPAN | change)
