"""Shear across a plane in concrete counts on no more than 60 ksi of its bars. LRFD 5.7.4.2."""

import pytest
from pytest import approx

from spanwright.calc.lrfd.anchors import shear_friction_kip
from spanwright.calc.lrfd.interface_shear import MONOLITHIC
from spanwright.calc.lrfd.prestressed_shear import interface_resistance_klf, minimum_interface_steel_in2_per_ft


@pytest.mark.parametrize(("fy", "counted"), [(40, 40), (60, 60), (75, 60)])
def test_bars_count_up_to_grade_60(fy, counted):
    assert MONOLITHIC.nominal_kip(acv_in2=200, avf_in2=1, fy_ksi=fy, fc_ksi=4) == approx(80 + 1.4 * counted)
    assert MONOLITHIC.minimum_steel_in2(acv_in2=200, shear_kip=50, fy_ksi=fy) == approx(10 / counted)
    assert shear_friction_kip(mu=0.6, avf_in2=1, fy_ksi=fy, pc_kip=0, acv_in2=200, fc_ksi=4) == approx(0.6 * counted)
    assert interface_resistance_klf(width_in=20, avf_in2_per_ft=1, fc_ksi=4, fy_ksi=fy) == approx(67.2 + counted)
    assert minimum_interface_steel_in2_per_ft(vui_klf=100, width_in=20, fy_ksi=fy) == approx(12 / counted)
