import pytest

from spanwright.calc.lrfd import earth


def test_active_coefficient_at_30_degrees_is_a_third():
    assert earth.active_coefficient(friction_deg=30) == pytest.approx(1 / 3)


def test_a_whole_wall_takes_a_triangle_at_two_thirds_of_its_depth():
    thrust = earth.earth_thrust(equivalent_fluid_kcf=0.04, top_ft=0, bottom_ft=12)
    assert (thrust.klf, thrust.depth_ft) == pytest.approx((2.88, 8))


def test_the_parts_of_a_wall_add_up_to_the_whole():
    parts = [
        earth.earth_thrust(equivalent_fluid_kcf=0.04, top_ft=top, bottom_ft=bottom) for top, bottom in ((0, 5), (5, 12))
    ]
    assert sum(part.klf * part.depth_ft for part in parts) == pytest.approx(2.88 * 8)


@pytest.mark.parametrize(("height_ft", "heq_ft"), [(3, 4.0), (7.5, 3.5), (15, 2.5), (30, 2.0)])
def test_surcharge_follows_table_3_11_6_4_1(height_ft, heq_ft):
    assert earth.abutment_surcharge_ft(height_ft=height_ft) == heq_ft
