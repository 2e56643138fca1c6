"""The cracking torque of a solid section, against hand calculations."""

import numpy as np
import pytest

from spanwright.calc.lrfd import torsion


def test_a_rectangle_cracks_at_its_tensile_strength() -> None:
    tcr_kipin = torsion.rectangle_cracking_torque_kipin(fc_ksi=4.0, b_in=20.0, h_in=np.array([30.0]))
    assert tcr_kipin == pytest.approx([0.252 * 600**2 / 100])


@pytest.mark.parametrize(("fpc_ksi", "k"), [(0.0, 1.0), (0.315, 1.5), (2.0, 2.0)])
def test_prestress_raises_the_cracking_torque_up_to_double(fpc_ksi: float, k: float) -> None:
    tcr_kipin = torsion.cracking_torque_kipin(fc_ksi=4.0, acp_in2=600.0, pc_in=100.0, fpc_ksi=fpc_ksi)
    assert tcr_kipin == pytest.approx(k * 907.2)
