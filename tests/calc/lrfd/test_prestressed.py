import numpy as np
import pytest

from spanwright.calc.lrfd import losses, prestressed, prestressed_shear
from spanwright.calc.lrfd.articles import cite
from spanwright.calc.lrfd.materials import Ageing, modulus_ksi
from spanwright.calc.section import shape_of


def test_handbook_creep_and_shrinkage():
    concrete = Ageing(fci_ksi=4.5, volume_to_surface_in=4.06, humidity=0.7, edition=2012)
    creep = [concrete.creep(at_days=at, loaded_days=loaded) for at, loaded in ((90, 1), (20000, 1), (20000, 90))]
    assert creep == pytest.approx([1.164, 1.723, 1.014], abs=0.002)
    assert [concrete.shrinkage(drying_days=days) for days in (89, 19999)] == pytest.approx([300e-6, 444e-6], rel=0.002)


def test_modulus_of_each_edition():
    assert modulus_ksi(fc_ksi=6, weight_kcf=0.150, edition=2012) == pytest.approx(4696, abs=0.5)
    assert modulus_ksi(fc_ksi=6, weight_kcf=0.145, edition=2020) == pytest.approx(2500 * 6**0.33, rel=0.01)


def test_approximate_losses_of_the_handbook_girder():
    loss = losses.approximate_loss_ksi(aps_in2=3.906, ag_in2=560, fpi_ksi=202.5, fci_ksi=4.5, humidity=0.7)
    assert loss == pytest.approx(26.15, abs=0.01)


def test_flanged_stress_block_matches_the_closed_form():
    """LRFD Eq. 5.6.3.1.1-3."""
    zone = prestressed.CompressionZone.of(
        np.full(200, 0.25), np.where(np.arange(200) < 16, 40.0, 8.0), np.full(200, 5.0)
    )
    c = (5 * 270 - 0.85 * 5 * 32 * 4) / (0.85 * 5 * 0.8 * 8 + 0.28 * 5 * 270 / 45)
    fps = prestressed.strand_stress_ksi(aps_in2=np.array([5.0]), dp_in=np.array([45.0]), zone=zone)
    assert fps[0] == pytest.approx(270 * (1 - 0.28 * c / 45))


@pytest.mark.parametrize(("bonded_in", "stress"), [(0, 0), (18, 75), (36, 150), (94.8, 205), (153.6, 260), (300, 260)])
def test_strand_stress_rises_to_transfer_and_then_to_development(bonded_in, stress):
    found = prestressed.developed_stress_ksi(bonded_in=bonded_in, db_in=0.6, fpe_ksi=150, fps_ksi=260, kappa=1.6)
    assert found == pytest.approx(stress)


def test_resistance_factor_follows_the_strain():
    assert prestressed.resistance_factor(strain=np.array([0.001, 0.0035, 0.02])) == pytest.approx([0.75, 0.875, 1.0])


def test_general_method_on_the_segmental_box():
    """Bridge Engineering Handbook 3.6.12.2, node 41, recomputed: Vc 1052 kip, theta 29.26 degrees."""
    strain = prestressed_shear.longitudinal_strain(
        mu_kipft=82_091, net_vu_kip=2391, dv_in=93.4, locked_in_kip=67.7 * 189, stiffness_kip=28_500 * 67.7
    )
    vc, cotangent = prestressed_shear.general_method(strain=strain, fc_ksi=6, bv_in=32, dv_in=93.4)
    assert (vc, np.degrees(np.arctan(1 / cotangent))) == pytest.approx((1052, 29.26), rel=0.001)


def test_vci_has_a_floor_and_sets_the_crack_angle():
    web = {"fc_ksi": 4.0, "bv_in": 10.0, "dv_in": 50.0}
    assert prestressed_shear.flexure_shear_kip(**web, vd_kip=0, vi_kip=10, mcre_kipft=100, mmax_kipft=1000) == 60
    assert prestressed_shear.flexure_shear_kip(**web, vd_kip=40, vi_kip=100, mcre_kipft=500, mmax_kipft=1000) == 110
    assert prestressed_shear.web_shear_kip(**web, fpc_ksi=0.4, vp_kip=10) == pytest.approx(130)
    angles = prestressed_shear.simplified_cotangent(
        vci_kip=np.array([110, 200, 200]), vcw_kip=130, fpc_ksi=np.array([0.4, 0.4, 1.0]), fc_ksi=4.0
    )
    assert angles == pytest.approx([1.0, 1.6, 1.8])


def test_interface_shear_of_the_handbook_girder():
    surface = {"width_in": 16, "fy_ksi": 60}
    found = [prestressed_shear.interface_resistance_klf(**surface, avf_in2_per_ft=a, fc_ksi=4) for a in (0.4, 9.0)]
    assert found == pytest.approx([77.8, 230.4], abs=0.05)
    minimum = prestressed_shear.minimum_interface_steel_in2_per_ft(**surface, vui_klf=np.array([55.9, 30.0]))
    assert minimum == pytest.approx([0.16, 0.0])


def test_a_hollow_section():
    def box(half, low, high):
        return (half, low), (half, high), (-half, high), (-half, low)

    shape = shape_of(box(24, 0, 30), box(19, 5, 25))
    assert shape.gross.inertia_in4 == pytest.approx((48 * 30**3 - 38 * 20**3) / 12)
    assert shape.widths_in @ np.diff(shape.edges_in) == pytest.approx(48 * 30 - 38 * 20)


def test_articles_follow_the_edition():
    assert [cite("5.7.3.5", edition) for edition in (2020, 2012)] == ["LRFD 5.7.3.5", "LRFD 5.8.3.5"]
