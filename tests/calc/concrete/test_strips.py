"""The stem of a cantilever wall, from stated forces, against hand values.

It is 18 in thick and retains 12 ft of fill of 40 pcf with 2 ft of surcharge. On each foot, EH is 2.88 kip at 4 ft and
LS is 0.96 kip at 6 ft, so Ms = 17.28 kip-ft, Mu = 1.5 × 11.52 + 1.75 × 5.76 = 27.36 kip-ft and Vu = 6.0 kip.
"""

from dataclasses import replace

import pytest
from design_basis import aashto_basis

from spanwright.calc.concrete.failures import ConcreteFailure
from spanwright.calc.concrete.strips import UnitStrip
from spanwright.design.fields import Spaced
from spanwright.model.checks import Component

approx = pytest.approx
BARS = Spaced(size=6, spacing_in=9.0)  # As = 0.587 in², d = 15.625 in, a = 0.863 in


def stem(**changes):
    strip = UnitStrip(
        basis=aashto_basis(), label="back bars", h_in=18, cover_in=2, panel_in=144, mu_kipft=27.36, ms_kipft=17.28
    )
    return replace(strip, **changes)


def by_name(checks):
    return {check.name.removesuffix(", back bars"): check for check in checks}


def test_flexure_and_the_least_steel():
    checks = by_name(stem().checks(BARS))
    assert checks["Flexure"].capacity == approx(0.9 * 0.5867 * 60 * (15.625 - 0.863 / 2) / 12, rel=1e-3)
    assert checks["Minimum steel"].demand == approx(0.67 * 1.6 * 0.48 * 648 / 12)
    assert checks["Shrinkage steel"].demand == approx(1.3 * 144 * 18 / (2 * 162 * 60))
    assert "Crack control" not in checks  # 0.32 ksi on the gross section is under 0.8 fr


def test_crack_control_of_a_stem_that_cracks():
    """With n = 7.27, the neutral axis is 3.00 in deep and the lever arm is 14.63 in."""
    check = by_name(stem(ms_kipft=24.0).checks(BARS))["Crack control"]
    assert (check.demand, check.capacity) == approx((24 * 12 / 0.5867 / 14.63, 36.0), rel=2e-3)


def test_shear_by_the_general_method():
    """dv = 15.19 in; the strain is (21.61 + 6) / (29,000 × 0.5867) = 0.001623; so β = 2.165 × 51 / 54.19 = 2.038."""
    check = stem().shear_check(BARS, vu_klf=6.0, mu_kipft=27.36)
    assert check.capacity == approx(0.9 * 0.0316 * 2.038 * 2 * 12 * 15.19, rel=1e-3)


def test_the_design_takes_the_cheapest_bars_that_pass():
    """No. 5 at 9 in has Mr = 28.6 kip-ft, and nothing lighter reaches the cracking moment of 27.8 kip-ft."""
    bars, checks = stem().design(None)
    assert bars == Spaced(size=5, spacing_in=9.0)
    assert all(check.ok for check in checks)


def test_light_bars_fail_in_flexure_and_are_reported_for_their_member():
    strip = stem()
    findings = strip.basis.findings("Wall A stem", Component.WALL, strip.checks(Spaced(size=4, spacing_in=12.0)))
    failed = {(check.member, check.mode) for check in findings.checks if not (check.ok or check.detailing)}
    assert failed == {("Wall A stem", ConcreteFailure.FLEXURE)}
