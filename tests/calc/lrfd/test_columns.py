from math import pi

import numpy as np
import pytest

from spanwright.calc.lrfd import columns

TIED = {"b_in": 16, "h_in": 16, "steel_y_in": (-5.5, 5.5), "as_in2": 8.0, "fc_ksi": 5.0, "fy_ksi": 60.0}


def test_a_tied_column_in_pure_compression_and_pure_tension():
    curve = columns.rectangle_interaction(**TIED)
    assert curve.max_kip == pytest.approx(0.75 * 0.8 * (0.85 * 5 * (256 - 8) + 60 * 8))
    assert curve.p_kip[0] == pytest.approx(-0.9 * 480, abs=0.5)
    assert curve.moment_kipft([-500, 1200]).tolist() == [0, 0]


def test_a_tied_column_with_its_neutral_axis_at_10_in():
    """a = 8 in; the near bars yield, and the far ones are at a strain of 0.00105."""
    concrete, near, far = 0.85 * 5 * 8 * 16, 4 * (60 - 4.25), -4 * 29_000 * 0.00105
    moment = (concrete * 4 + (near - far) * 5.5) / 12
    curve = columns.rectangle_interaction(**TIED)
    assert curve.moment_kipft(0.75 * (concrete + near + far)) == pytest.approx(0.75 * moment, rel=0.002)


@pytest.mark.parametrize("c_in", [7.0, 13.0, 20.0, 30.0])
def test_a_round_column_matches_a_sum_over_fibres(c_in):
    y = np.linspace(-18, 18, 20_001)
    concrete = 0.85 * 4 * 2 * np.sqrt(18**2 - y**2) * (y[1] - y[0]) * (y > 18 - 0.85 * c_in)
    bars = 15 * np.cos(2 * pi * (np.arange(12) + 0.5) / 12)
    strain = 0.003 * (bars - 18 + c_in) / c_in
    steel = np.clip(29_000 * strain, -60, 60) - 3.4 * (bars > 18 - 0.85 * c_in)
    phi = np.clip(0.75 + 0.15 * (-strain.min() - 0.002) / 0.003, 0.75, 0.9)
    curve = columns.round_interaction(diameter_in=36, ring_in=30, bars=12, as_in2=12.0, fc_ksi=4.0, fy_ksi=60.0)
    moment = phi * (concrete @ y + steel @ bars) / 12
    assert curve.moment_kipft(phi * (concrete.sum() + steel.sum())) == pytest.approx(moment, rel=0.005)


def test_prestress_takes_from_a_piles_compression():
    curve = columns.prestressed_interaction(side_in=24, inset_in=3.5, aps_in2=3.6, fpe_ksi=160, fc_ksi=6)
    squash = 0.85 * 6 * (576 - 3.6) - 3.6 * (160 - 0.003 * 29_000)  # LRFD Eq. 5.6.4.4-3
    assert curve.max_kip == pytest.approx(0.6 * squash, rel=0.001)


def test_the_magnifier_doubles_at_half_the_buckling_load():
    assert columns.magnifier(pu_kip=[-50, 375, 800], pe_kip=1000) == pytest.approx([1, 2, 99])


def test_a_spring_at_the_tip_against_the_exact_buckling_load():
    """Timoshenko and Gere: k L^3 / EI = (uL)^3 / (uL - tan uL). The design K is 2.1 where the theory gives 2."""
    ul, ei, length_in = 2.2, 1e8, 360
    spring = ul**3 / (ul - np.tan(ul)) * ei / length_in**3
    assert columns.restrained_k(ei_kipin2=ei, length_ft=30, spring_kip_in=spring) == pytest.approx(pi / ul, rel=0.03)
    assert [columns.restrained_k(ei_kipin2=ei, length_ft=30, spring_kip_in=k) for k in (0, 1e6)] == [2.1, 1.2]


def test_the_steel_column_curves_meet():
    stocky, slender = (columns.steel_compression_kip(po_kip=100, pe_kip=pe) for pe in (44.001, 43.999))
    assert stocky == pytest.approx(slender, rel=0.002)
    assert columns.steel_interaction(axial=np.array([0.1, 0.5]), bending=np.array([0.9, 0.45])) == pytest.approx(
        [0.95, 0.9]
    )
