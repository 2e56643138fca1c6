import random

import pytest
from bridges import as_design, girder_bridge
from findings import failures
from pytest import approx

from spanwright.calc.bearings.demand import BearingDemand
from spanwright.calc.bearings.design import design_bearings
from spanwright.calc.bearings.movement import DeckStrains, max_expansion_lengths, thermal_strain
from spanwright.calc.job import start_job
from spanwright.calc.seals import design_seal
from spanwright.design.deck import Bearing
from spanwright.errors import InputError

STRAINS = DeckStrains(thermal=3e-4, shortening=2e-4)


def bearings(spans=(100, 100), stated=(), units=None, **demand):
    job = start_job(as_design(girder_bridge(spans)))
    demand = {"dead_kip": 120, "min_dead_kip": 100, "live_kip": 75, "flange_width_in": 30, "max_length_in": 12} | demand
    lines = [BearingDemand(span=n + 1, end=end, **demand) for n in range(len(spans)) for end in ("start", "end")]
    return design_bearings(job, stated, lines, units or [(0, len(spans))], STRAINS)


def fixities(results):
    return "".join("F" if result.fixed else "E" for result in results)


def test_thermal_strain_is_65_percent_of_the_range():
    job = start_job(as_design(girder_bridge(standard="aashto")))
    assert [thermal_strain(job, m) for m in ("concrete", "steel")] == approx([6e-6 * 52, 6.5e-6 * 97.5])


@pytest.mark.parametrize(
    ("spans", "units", "pattern"),
    [
        ((80,), None, "FE"),
        ((60, 80, 100), None, "EEEFFE"),
        ((80, 80, 80), [(0, 1), (1, 2), (2, 3)], "FEFEFE"),
        ((80, 80, 80, 80), [(0, 2), (2, 4)], "EFFEEFFE"),
    ],
)
def test_each_unit_has_one_fixed_support(spans, units, pattern):
    assert fixities(bearings(spans, units=units)[0]) == pattern


def test_movement_is_measured_from_a_stated_fixed_point():
    results, _ = bearings((60, 80), [Bearing(span=1, end="start", fixity="fixed")])
    assert fixities(results) == "FEEE"
    assert [r.movement_in for r in results] == approx([12 * feet * 5.6e-4 for feet in (0, 60, 60, 140)])


def test_stated_pad_in_closed_form():
    pad = Bearing(span=1, end="start", length_in=10, width_in=24, layers=4, layer_in=0.5, cover_in=0.25, shim_in=0.125)
    results, findings = bearings(stated=[pad])
    checks = {check.name: check for check in findings.checks if check.member == "span 1 start bearings"}
    assert results[0].stiffness_kip_in == approx(0.2 * 240 / 2.5)
    assert (checks["Pad compressive stress"].demand, checks["Pad compressive stress"].capacity) == approx(
        (195 / 240, 1.25 * 0.13 * 240 / 34)
    )
    assert checks["Pad stability"].demand == 3.125
    assert checks["Pad slip"].demand == approx(19.2 * 1200 * 5.6e-4)


@pytest.mark.parametrize("seed", range(20))
def test_designed_pads_pass_and_check_the_same_when_stated(seed):
    pick = random.Random(seed)
    spans = [pick.randint(40, 130) for _ in range(pick.randint(1, 3))]
    dead = pick.uniform(25, 130)
    demand = {
        "dead_kip": dead,
        "min_dead_kip": 0.8 * dead,
        "flange_width_in": pick.choice([18, 22, 30]),
        "max_length_in": 14,
    }
    results, findings = bearings(spans, **demand)
    assert not failures(findings)
    optional = {"shear_modulus_ksi", "load_plate_in", "sole_plate_in"}
    assert all(value is not None for result in results for name, value in result.spec if name not in optional)
    again, rechecked = bearings(spans, [result.spec for result in results], **demand)
    assert (again, rechecked.checks) == (results, findings.checks)


@pytest.mark.parametrize(
    ("stated", "demand", "failing"),
    [
        ({"layers": 1, "shim_in": 0}, {}, "Pad shear deformation"),
        ({"length_in": 6, "width_in": 12}, {}, "Pad compressive stress"),
        ({"layers": 10, "method": "a"}, {}, "Pad stability"),
        ({"length_in": 14}, {}, "Pad length"),
        ({"width_in": 32}, {}, "Pad width"),
        ({"shim_in": 0.03}, {}, "Shim thickness"),
        ({"anchored": False}, {"min_dead_kip": 10}, "Pad slip"),
        ({}, {"uplift_kip": 60}, "Uplift"),
    ],
)
def test_checks_can_fail(stated, demand, failing):
    assert failing in failures(bearings(stated=[Bearing(span=1, end="start", **stated)], **demand)[1])


def test_a_pad_that_would_slip_is_anchored():
    results, findings = bearings(min_dead_kip=10)
    assert [result.spec.anchored for result in results] == [True, False, False, True]
    assert [result.spec.height_in - result.spec.pad_height_in for result in results] == approx([1, 0, 0, 1])
    assert "Pad slip" not in {check.name for check in findings.checks}


def test_reach_is_where_pads_fail_and_one_seal_is_not_enough():
    pad_ft, joint_ft = max_expansion_lengths(start_job(as_design(girder_bridge())), STRAINS, pad_length_in=12)
    assert not failures(bearings((int(pad_ft),))[1])
    assert failures(bearings((int(1.15 * pad_ft),), may_use_method_b=False)[1])
    for half, gaps in ((int(joint_ft / 2), 1), (int(joint_ft / 2) + 1, 2)):
        findings = bearings((half,) * 4, units=[(0, 2), (2, 4)])[1]
        assert (failures(findings), findings.members["Pier 2 joint"]["gaps"]) == (set(), gaps)


@pytest.mark.parametrize(("movement_in", "gaps", "ok"), [(5.4, 2, True), (5.6, 3, True), (11.1, 4, False)])
def test_a_modular_joint_takes_what_its_gaps_allow(movement_in, gaps, ok):
    _, seal = design_seal(start_job(as_design(girder_bridge())), 0, movement_in / 12 / 1e-3, 1e-3)
    values = seal.members["West Abutment joint"]
    assert (values["gaps"], seal.checks[0].ok) == (gaps, ok)
    assert 0 <= round(values["greatest_opening_in"] - (0.25 * gaps + 2.5 * (gaps - 1) + movement_in), 6) < 0.25


@pytest.mark.parametrize("spans", [(3,), (1, 1)])
def test_bearings_that_are_nowhere_or_twice_are_refused(spans):
    with pytest.raises(InputError, match=rf"bearings\[{len(spans)}\]"):
        bearings(stated=[Bearing(span=span, end="start") for span in spans])
