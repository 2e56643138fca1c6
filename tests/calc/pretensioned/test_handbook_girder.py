"""Bridge Engineering Handbook, Superstructure Design, 1.6, through the whole calculation.

Where the book slips, the target is its example recomputed; docs/validation.md lists both.
"""

import numpy as np
import pytest
from bridges import as_design, example
from girders import calculated, check, girder_of

from spanwright.calc.pretensioned.camber import barrier_deflections_in, camber_of, deck_deflections_in
from spanwright.calc.pretensioned.girder import CheckedSections
from spanwright.calc.pretensioned.release import Release
from spanwright.calc.pretensioned.service import ServiceStresses, cracking_moment_kipft
from spanwright.calc.pretensioned.shear import Shear, shear_sections
from spanwright.calc.structures.bridge import calculate


@pytest.fixture(scope="module")
def bridge():
    return calculate(as_design(example("handbook-85ft")))


@pytest.fixture(scope="module")
def girder():
    return girder_of(example("handbook-85ft"))


def test_every_check_of_the_bridge_passes(bridge):
    assert bridge.failed == ()


@pytest.mark.parametrize(
    ("name", "expected", "tolerance"),
    [
        ("composite_inertia_in4", 331_444, 1000),  # the book rounds the girder's area and centroid
        ("df_moment", 0.5563, 0.001),
        ("df_shear", 0.6706, 0.001),
        ("moment_girder_kipft", 526.8, 1.0),
        ("moment_deck_kipft", 489.2, 0.1),
        ("moment_barrier_kipft", 143.2, 0.1),
        ("moment_wearing_kipft", 173.4, 0.1),
        ("moment_hl93_lane_kipft", 2240.5, 0.2),
        ("loss_elastic_ksi", 15.38, 0.05),
        ("loss_long_term_ksi", 24.78, 0.1),
        ("stress_service3_bottom_ksi", -0.338, 0.005),
        ("mu_kipft", 3890.4, 2),
        ("phi_mn_kipft", 4104, 2),  # strands alone
        ("vu_kip", 198.6, 1),
        ("camber_erection_in", 2.83, 0.05),
    ],
)
def test_reported_values(bridge, name, expected, tolerance):
    assert bridge.members["span 1 girder 2"][name] == pytest.approx(expected, abs=tolerance)


def test_refined_losses(girder):
    parts = girder.refined_losses
    found = parts.shrinkage_before_ksi, parts.creep_before_ksi, parts.shrinkage_after_ksi, parts.creep_after_ksi
    assert (*found, parts.deck_gain_ksi) == pytest.approx((6.82, 14.28, 3.35, -0.21, 1.87), abs=0.06)


def test_stresses(girder):
    release, service = Release(girder), ServiceStresses(girder.sections)
    harp, middle = girder.sections.index_of(0.4), girder.sections.index_of(0.5)
    transfer = release.top_ksi[0, harp], release.bottom_ksi[0, harp], release.bottom_ksi[0, middle]
    assert transfer == pytest.approx((-0.018, 2.415, 2.378), abs=0.015)
    assert service.permanent_ksi[0, middle] == pytest.approx(1.436, abs=0.015)
    assert (service.permanent_ksi + service.live_ksi)[0, middle] == pytest.approx(1.983, abs=0.015)
    assert service.deck_ksi[middle] == pytest.approx(0.911, abs=0.005)


def test_flexure(girder):
    sections = CheckedSections(girder, np.array([42.5]))
    c_in = 3.906 * 270 / (0.85 * 4 * 0.85 * 72 + 0.28 * 3.906 * 270 / 50.11)  # the book adds four #6 bars
    assert (sections.flexure.c_in[0], sections.flexure.fps_ksi[0]) == pytest.approx(
        (c_in, 270 * (1 - 0.28 * c_in / 50.11)), rel=1e-4
    )
    assert cracking_moment_kipft(sections)[0] == pytest.approx(2848, rel=0.005)


def test_shear_at_the_critical_section(girder):
    """Vp is lower than the book's, which leaves elastic shortening in the strand force."""
    web = Shear(shear_sections(girder, 20)).strength
    vc, cotangent, vp = (part[0, 0] for part in web.concrete)
    assert (web.dv_in[0, 0], vc, web.vs_kip(0.40 / 12)[0, 0]) == pytest.approx((41.6, 108.3, 150.2), rel=0.015)
    assert cotangent == pytest.approx(1 / np.tan(np.radians(29)))
    assert vp == pytest.approx(12.85 * 634.1 / 694.2, rel=0.02)


def test_splitting(bridge):
    assert check(bridge, "Splitting").demand == pytest.approx(31.64, abs=0.01)


def test_camber_and_deflections(girder):
    camber = camber_of(girder)
    assert (camber.prestress_in, camber.self_weight_in) == pytest.approx((3.02, 1.408), abs=0.03)
    found = deck_deflections_in(girder.member)[5], barrier_deflections_in(girder.member)[5]
    assert found == pytest.approx((1.080, 0.120), abs=0.002)


def test_gross_sections_take_no_elastic_gain():
    tables = example("handbook-85ft")
    tables["criteria"]["section_properties"] = "gross"
    tension = check(calculated(tables), "Service III tension")
    assert tension.demand == pytest.approx(0.616, abs=0.015)
    assert not tension.ok


def test_the_9th_edition_takes_all_the_live_load_with_refined_losses_and_gains():
    tables = example("handbook-85ft")
    tables["criteria"]["edition"] = 2020
    tension = check(calculated(tables), "Service III tension")
    assert (tension.clause, tension.ok) == ("LRFD 5.9.2.3.2b", False)
    assert "+ 1 M(LL + IM)" in tension.formula
