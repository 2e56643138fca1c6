"""Pads by Method B, against hand numbers and the verdicts of WSDOT's bearing calculator."""

from math import pi

import pytest
from bridges import as_design, girder_bridge
from findings import failures
from pytest import approx

from spanwright.calc.bearings.demand import BearingDemand
from spanwright.calc.bearings.design import design_bearings
from spanwright.calc.bearings.method_b import MethodB
from spanwright.calc.bearings.movement import DeckStrains
from spanwright.calc.bearings.pad import Pad
from spanwright.calc.job import start_job
from spanwright.calc.lrfd.elastomeric import buckling_stress_ksi, hydrostatic_stress_ksi
from spanwright.design.deck import Bearing
from spanwright.errors import InputError

PAD = Pad(10, 20, 5, 0.5, 0.25, 0.125)  # S = 200/30, hrt = 3 in, n = 6
SIZES = {"length_in": 10, "width_in": 20, "layers": 5, "layer_in": 0.5, "cover_in": 0.25, "shim_in": 0.125}


def checked(pad=PAD, dead=120, live=60, moved=1.0, rotations=(0.01, 0.004), moduli=(0.12, 0.15), fixed=False):
    duty = MethodB(
        member="", edition=2020, dead_kip=dead, min_dead_kip=dead, live_kip=live, movement_in=moved, fixed=fixed,
        moduli_ksi=moduli, shim_fy_ksi=36, static_rotation=rotations[0], cyclic_rotation=rotations[1], allowance=0.005,
    )  # fmt: skip
    return {
        check.name: check for check in (*duty.checks(pad), *duty.unanchored_checks(pad), *duty.anchored_checks(pad))
    }


def designed(standard="aashto", edition=2020, stated=None, **demand):
    """The expansion end of one 100 ft span."""
    job = start_job(as_design(girder_bridge((100,), standard=standard) | {"criteria": {"edition": edition}}))
    demand = {"dead_kip": 120, "min_dead_kip": 100, "live_kip": 60, "flange_width_in": 24, "max_length_in": 12} | demand
    lines = [BearingDemand(span=1, end=end, **demand) for end in ("start", "end")]
    given = [Bearing(span=1, end="end", fixity="expansion", **stated or {})]
    results, findings = design_bearings(job, given, lines, [(0, 1)], DeckStrains(3e-4, 2e-4))
    return results[1], {check.name: check for check in findings.checks if "end" in check.member}, findings


def test_shear_strains_by_hand():
    checks = checked()
    # GS = 0.8 ksi; axial 1.4 x 0.6/0.8 and 1.4 x 0.3/0.8; rotation 0.5 x 400 x (0.01, 0.004)/6; shear 1/3.
    along = checks["Pad shear strain along the girder"]
    assert (along.demand, along.capacity) == approx((1.05 + 0.33333 + 0.33333 + 1.75 * (0.525 + 0.13333), 5), abs=1e-4)
    assert (checks["Pad static axial strain"].demand, checks["Pad static axial strain"].capacity) == approx((1.05, 3))
    # About the other axis: lambda = 0.1886, Da = 1.1143, Dr = 1.4338/4.2624.
    across = 1.1143 * (0.6 + 1.75 * 0.3) / 0.8 + 0.33638 * 1600 * 0.005 / 6
    assert checks["Pad shear strain across the girder"].demand == approx(across, abs=1e-3)
    assert checks["Pad live load deflection"].demand == approx(0.3 * 3 / 25.6)


def test_stability_by_hand():
    a, b = 1.92 * 0.3 / 2**0.5, 2.67 / (8.66667 * 1.125)
    assert checked()["Pad stability"].ratio == approx(0.9 / (0.8 / (2 * a - b)), rel=1e-4)
    assert checked(fixed=True)["Pad stability"].ratio == approx(0.9 / (0.8 / (a - b)), rel=1e-4)
    assert buckling_stress_ksi(l_in=20, w_in=20, hrt_in=1, s=10, g_ksi=0.1, sways=True) == float("inf")


def test_walking_and_hydrostatic_tension_by_hand():
    checks = checked(dead=20, live=0, rotations=(0.03, 0.0))
    alpha = 0.1 / (4.8 * 0.15 * 400 / 9) * 6 / (20 / 3 * 0.03)  # 0.09375
    assert checks["Pad walking"].ratio == approx(1 / (3 * alpha))
    tension = checks["Pad hydrostatic tension"]
    assert (tension.demand, tension.capacity) == approx((3 * 0.15 * 296.296 * 0.005 * 0.14291, 0.3375), rel=1e-3)
    assert hydrostatic_stress_ksi(alpha=1 / 3 - 1e-9, rotation=0.01, g_ksi=0.1, s=8, n=4) == approx(0, abs=1e-6)


@pytest.mark.parametrize(
    ("pad", "loads", "ok"),
    [
        (Pad(11, 13, 4, 0.5, 0.35, 0.0747), (100, 10, 0.8, (0.008, 0.006), (0.2, 0.22), True), True),
        (Pad(14, 16, 9, 0.5, 0.25, 0.075), (216, 51, 2.38, (0.01174, 0.00303), (0.14, 0.19), False), True),
        (Pad(6, 6, 6, 0.25, 0.01, 0.0005), (200, 100, 0.8, (0.0001, 0.0001), (0.2, 0.22), False), False),
    ],
)
def test_verdicts_of_the_wsdot_library(pad, loads, ok):
    """WBFL EngTools, TestBearingCalculator: TestAllPass, TestPGExampleFail (which fails Method A), TestAllFail."""
    checks = checked(pad, *loads)
    names = ("Pad shear strain along the girder", "Pad shear strain across the girder", "Pad static axial strain")
    assert {checks[name].ok for name in (*names, "Pad stability", "Shim thickness")} == {ok}
    assert checks["Pad walking"].ok


def test_florida_takes_method_b_with_no_factor_on_temperature():
    result, checks, _ = designed("fdot", stated=SIZES, grade=0.004, camber_rotation=0.002, live_rotation=0.003)
    assert (result.spec.method, result.spec.shear_modulus_ksi) == ("b", 0.13)
    assert result.movement_in == approx(1200 * 5e-4)
    assert result.stiffness_kip_in == approx(1.15 * 0.13 * 200 / 3)
    axial = 1.4 * (0.6 + 1.75 * 0.3) / (0.85 * 0.13 * 20 / 3)
    rotational = 200 * (0.005 + 0.004 + 0.002 + 1.75 * 0.003) / 6
    assert checks["Pad shear strain along the girder"].demand == approx(axial + rotational + 0.2)


def test_method_b_serves_where_method_a_has_no_pad():
    assert designed()[0].spec.method == "a"
    heavy = {"dead_kip": 260, "min_dead_kip": 220, "live_kip": 110}  # 1.40 ksi on the largest pad
    result, _, findings = designed(**heavy)
    assert (result.spec.method, failures(findings)) == ("b", set())
    assert "Pad compressive stress" in failures(designed(stated={"method": "A"}, **heavy)[2])


@pytest.mark.parametrize(
    ("stated", "before", "tenth"),
    [
        ({"shim_in": 0.0625}, set(), {"Shim thickness"}),
        ({"cover_in": 0.125}, set(), {"Least pad cover"}),
        ({"layer_in": 0.375, "cover_in": 0.3125}, {"Pad cover layers"}, set()),
    ],
)
def test_shims_and_covers_by_edition(stated, before, tenth):
    assert [failures(designed(edition=year, stated=stated)[2]) for year in (2020, 2024)] == [before, tenth]


def test_a_hole_takes_area_and_adds_edge():
    assert Pad(6, 30, 2, 0.5, 0.25, 0.125, (3, 2)).shape_factor == approx((178 - pi) / (0.5 * (74 + 2 * pi)))


@pytest.mark.parametrize(
    "stated", [{"method": "B", "shim_in": 0}, {"method": "A", "shear_modulus_ksi": 0.13}, {"sole_plate_in": 1}]
)
def test_keys_that_do_not_fit_the_pad_are_refused(stated):
    with pytest.raises(InputError, match=r"superstructure\.bearings"):
        designed(stated=stated)
