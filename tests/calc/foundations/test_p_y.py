"""The p-y curves and their solver, against a published run and closed forms."""

from dataclasses import replace

import numpy as np
import pytest

from spanwright.calc.foundations.piles.p_y import LateralPile, SoilProfile, SoilStratum, load_deflection_curve
from spanwright.calc.lrfd import soil_springs


def sand(bottom_ft, pcf, friction_deg, dry_pci, wet_pci):
    k = (dry_pci / 1000, wet_pci / 1000)
    return SoilStratum(kind="sand", bottom_ft=bottom_ft, weight_kcf=pcf / 1000, friction_deg=friction_deg, k_kci=k)


WET_SAND = SoilProfile((sand(np.inf, 120, 33, 92, 46),), water_ft=0.0)
HP_12X53 = LateralPile(soil=WET_SAND, width_in=12, ei_kipin2=29000 * 393, head_ft=0, tip_ft=60)


@pytest.mark.parametrize(("kip", "inches", "kipft"), [(20, 0.249, 95.5), (40, 0.553, 203.1), (60, 0.953, 327.3)])
def test_fhwa_gec_12_north_abutment(kip, inches, kipft):
    """FHWA-NHI-16-064, Table D-20, by LPILE with Reese's sand, which is a little stiffer than API's."""
    soil = SoilProfile(
        (sand(20, 105, 33, 25, 20), sand(45, 112, 36, 60, 60), sand(np.inf, 125, 36, 125, 125)), water_ft=10
    )
    pile = LateralPile(soil=soil, width_in=12.2, ei_kipin2=29000 * 569, head_ft=0, tip_ft=45)
    curve = load_deflection_curve(replace(pile, fixed=True, axial_kip=323, multiplier=0.9))
    assert curve.at(curve.head_in, kip) == pytest.approx(inches, rel=0.10)
    assert curve.at(curve.moment_kipft, kip) == pytest.approx(kipft, rel=0.05)


@pytest.mark.parametrize(("friction", "chart"), [(30, (1.91, 2.67, 28.8)), (36, (3.24, 3.59, 61.2))])
def test_the_coefficients_of_api_sand(friction, chart):
    assert soil_springs.sand_coefficients(friction_deg=friction) == pytest.approx(chart, rel=0.003)


def test_soft_clay_gives_half_its_strength_at_y50_and_all_of_it_at_eight_times_that():
    one = np.ones(1)
    curve = soil_springs.soft_clay(z_in=48 * one, stress_ksi=0.002 * one, b_in=12, su_ksi=0.004, strain=0.02)
    ultimate = (3 + 0.5 + 2) * 0.004 * 12
    assert curve(np.array([0.6, 4.8, 9.0])) == pytest.approx([ultimate / 2, ultimate, ultimate])


def test_weak_rock_reaches_5_2_times_its_reduced_strength_below_three_diameters():
    curve = soil_springs.weak_rock(z_in=np.array([0.0, 500.0]), b_in=60, qu_ksi=0.6)
    assert curve(np.ones(2)) == pytest.approx([12, 5.2 * 12])


@pytest.mark.parametrize(
    ("change", "movement", "moment"),
    [({}, 2.435, 0.772), ({"fixed": True}, 0.93, 0.93), ({"lever_ft": 10.0}, None, None)],
)
def test_a_small_push_gives_the_coefficients_of_matlock_and_reese(change, movement, moment):
    curve, t_in = load_deflection_curve(replace(HP_12X53, max_in=1e-3, **change)), (29000 * 393 / 0.046) ** 0.2
    movement = movement or 2.435 + 1.623 * 120 / t_in
    assert curve.ground_in[-1] / curve.shear_kip[-1] == pytest.approx(movement * t_in**3 / (29000 * 393), rel=0.01)
    if moment:
        assert 12 * curve.moment_kipft[-1] / curve.shear_kip[-1] == pytest.approx(moment * t_in, rel=0.01)


def test_a_free_length_adds_the_bending_of_a_cantilever():
    curve, ei = load_deflection_curve(replace(HP_12X53, head_ft=-10, max_in=1e-3)), 29000 * 393
    t, h = (ei / 0.046) ** 0.2, 120
    flexibility = (2.435 * t**3 + 2 * 1.623 * t**2 * h + 1.75 * t * h**2 + h**3 / 3) / ei
    assert curve.head_in[-1] / curve.shear_kip[-1] == pytest.approx(flexibility, rel=0.01)


def test_a_short_stiff_shaft_ploughs_through_clay_as_statics_says():
    """Deep in clay that pushes 9 c b, a rigid free shaft takes (√2 - 1) of that over its length."""
    soil = SoilProfile((SoilStratum(kind="clay", weight_kcf=0.12, strength_ksf=0.5, strain=0.005),), water_ft=100)
    curve = load_deflection_curve(LateralPile(soil=soil, width_in=24, ei_kipin2=1e10, head_ft=40, tip_ft=50, max_in=60))
    assert curve.resistance_kip == pytest.approx((2**0.5 - 1) * 9 * 0.5 * 2 * 10, rel=0.02)


def test_the_couple_in_a_short_socket_shears_it_far_more_than_its_head():
    rock = SoilProfile((SoilStratum(kind="rock", weight_kcf=0.14, strength_ksf=72),), water_ft=0)
    curve = load_deflection_curve(LateralPile(soil=rock, width_in=60, ei_kipin2=2e9, head_ft=0, tip_ft=8, lever_ft=30))
    # A couple over 8 ft needs at least 2 M / L from uniform blocks, and a linear pressure gives about 1.7 M / L.
    ratios = curve.peak_shear_kip / curve.shear_kip
    assert (ratios > 1.5 * 30 / 8).all()
    assert (ratios < 2.6 * 30 / 8).all()


def test_axial_load_and_shadowing_both_soften_a_pile():
    alone, loaded, shadowed = (
        load_deflection_curve(replace(HP_12X53, **change)).shear_kip
        for change in ({}, {"axial_kip": 200}, {"multiplier": 0.4})
    )
    assert (loaded < 0.98 * alone).all()
    assert (shadowed < 0.7 * alone).all()


@pytest.mark.parametrize("change", [{"tip_ft": -2.0, "head_ft": -12.0}, {"head_ft": -40.0, "axial_kip": 500.0}])
def test_a_pile_with_no_soil_or_one_that_buckles_resists_nothing(change):
    assert load_deflection_curve(replace(HP_12X53, **change)).resistance_kip < 0.01
