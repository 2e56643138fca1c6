import numpy as np
import pytest
from pytest import approx

from spanwright.calc.checks import OutOfRange
from spanwright.calc.lrfd import development, reinforced


def test_rectangle_that_yields():
    section = reinforced.flexure(as_in2=3.0, d_in=21.0, b_in=12, fc_ksi=4)
    a = 180 / (0.85 * 4 * 12)
    assert (section.a_in, section.phi) == (approx(a), 0.9)
    assert section.mn_kipft == approx(180 * (21 - a / 2) / 12)
    assert reinforced.required_steel_in2(mu_kipft=section.mr_kipft, d_in=21, b_in=12, fc_ksi=4) == approx(3.0)


@pytest.mark.parametrize("as_in2", [2, 8, 12, 16, 40])
def test_flanged_section_is_in_equilibrium_and_compatible(as_in2):
    section = reinforced.flexure(as_in2=as_in2, d_in=24, b_in=40, bw_in=10, hf_in=3, fc_ksi=5)
    depths = (np.arange(20000) + 0.5) / 20000 * section.a_in
    forces = 0.85 * 5 * np.where(depths < 3, 40, 10) * section.a_in / 20000
    assert section.fs_ksi == approx(min(60, 87 * (24 - section.c_in) / section.c_in))
    assert forces.sum() == approx(as_in2 * section.fs_ksi, rel=1e-3)
    assert forces @ (24 - depths) / 12 == approx(section.mn_kipft, rel=1e-3)


@pytest.mark.parametrize(("strain", "phi"), [(0.001, 0.75), (0.002, 0.75), (0.0035, 0.825), (0.005, 0.9), (0.02, 0.9)])
def test_phi_follows_the_strain(strain, phi):
    assert reinforced.flexure_phi(strain=strain) == approx(phi)


def test_cracked_rectangle_matches_the_k_and_j_form():
    pn = 8 * 2.0 / (12 * 20)
    k = (2 * pn + pn**2) ** 0.5 - pn
    stress = reinforced.steel_stress_ksi(m_kipft=80, as_in2=2, d_in=20, b_in=12, n=8)
    assert stress == approx(960 / (2 * (1 - k / 3) * 20))


def test_cracked_tee_balances_first_moments():
    x, inertia = reinforced.cracked_section(as_in2=10, d_in=30, b_in=40, n=8, bw_in=10, hf_in=4)
    assert 10 * x**2 / 2 + 120 * (x - 2) == approx(80 * (30 - x))
    assert inertia == approx(10 * x**3 / 3 + 30 * 4**3 / 12 + 120 * (x - 2) ** 2 + 80 * (30 - x) ** 2)


def test_crack_control_is_the_spacing_equation_solved_for_stress():
    spacing = 700 * 0.75 / ((1 + 2.5 / (0.7 * 17.5)) * 30) - 2 * 2.5  # LRFD Eq. 5.6.7-1 at 30 ksi
    assert reinforced.crack_stress_limit_ksi(spacing_in=spacing, dc_in=2.5, h_in=20, exposure=0.75) == approx(30)
    assert reinforced.crack_stress_limit_ksi(spacing_in=3, dc_in=1, h_in=20) == 36


@pytest.mark.parametrize(("b", "h", "area"), [(500, 8, 0.11), (48, 48, 0.26), (300, 300, 0.60)])
def test_temperature_steel_and_its_bounds(b, h, area):
    assert reinforced.temperature_steel_in2_per_ft(b_in=b, h_in=h) == approx(area)


def test_minimum_moment_is_the_lesser():
    assert reinforced.minimum_moment_kipft(mu_kipft=3, s_in3=128, fc_ksi=4, fy_ksi=60) == approx(3.99)
    for fy_ksi, gamma3 in ((60, 0.67), (60.9, 0.67), (75, 0.75), (80, 0.76)):
        minimum = reinforced.minimum_moment_kipft(mu_kipft=30, s_in3=128, fc_ksi=4, fy_ksi=fy_ksi)
        assert minimum == approx(gamma3 * 1.6 * 0.48 * 128 / 12)


def test_general_shear_at_a_strain_of_a_thousandth():
    loads = {"mu_kipft": 200, "vu_kip": 36, "dv_in": 30, "as_in2": 4}
    assert reinforced.general_beta_theta(**loads) == approx((4.8 / 1.75, 32.5))
    assert reinforced.general_beta_theta(**loads, stirrups=False)[0] == approx(4.8 / 1.75 * 51 / 69)


def test_shear_resistance_and_its_cap():
    section = {"fc_ksi": 4, "bv_in": 12, "dv_in": 20}
    assert reinforced.nominal_shear_kip(**section, av_in2=0.4, s_in=10) == approx(0.1264 * 240 + 48)
    assert reinforced.nominal_shear_kip(**section, av_in2=4, s_in=3) == 240
    assert [reinforced.max_stirrup_spacing_in(vu_kip=v, **section) for v in (107, 109)] == [16, 8]


def test_punching_shear_falls_for_a_long_column():
    resistances = [reinforced.punching_shear_kip(fc_ksi=4, bo_in=100, dv_in=10, beta_c=b) for b in (1, 2, 4)]
    assert resistances == approx([252, 252, 189])


def test_fatigue_threshold_of_each_edition():
    assert [reinforced.fatigue_threshold_ksi(fmin_ksi=6, edition=e) for e in (2020, 2012)] == approx([23.8, 22.02])


@pytest.mark.parametrize(
    ("options", "inches"),
    [
        ({"size": 8}, 72 * 0.4),
        ({"size": 8, "spacing_in": 3}, 72 / 1.5),
        ({"size": 8, "top": True, "coated": True}, 72 * 0.4 * 1.7),
        ({"size": 5, "coated": True}, 45 * 0.4 * 1.2),
        ({"size": 3}, 12),
        ({"size": 8, "edition": 2012}, 1.25 * 0.79 * 30),
        ({"size": 5, "edition": 2012, "top": True}, 15 * 1.4),
    ],
)
def test_development_length(options, inches):
    assert development.development_in(fc_ksi=4, **options) == approx(inches)


def test_laps_and_hooks():
    assert development.lap_in(size=8, fc_ksi=4) == approx(1.3 * 28.8)
    assert development.lap_in(size=5, fc_ksi=4, edition=2012) == approx(1.7 * 15)
    assert development.hook_development_in(size=8, fc_ksi=4) == approx(19)
    assert development.hook_development_in(size=8, fc_ksi=4, coated=True, cover_in=3) == approx(19 * 1.2 * 0.8)
    with pytest.raises(OutOfRange):
        development.lap_in(size=14, fc_ksi=4)
