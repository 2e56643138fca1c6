"""Girders in the bed, on the crane, on the truck and on their pads."""

import re
from dataclasses import replace
from functools import cache
from math import hypot, pi, sqrt

import numpy as np
import pytest
from bridges import as_design, girder_bridge
from findings import assert_same_results
from girders import calculated, check, girder_of
from precast import girder_failures, one_span, restated

from spanwright.calc.job import start_job
from spanwright.calc.pretensioned import stability
from spanwright.calc.pretensioned.camber import camber_of
from spanwright.calc.pretensioned.hauling import mean_tension_ksi
from spanwright.calc.pretensioned.release import HangingGirder, Release
from spanwright.calc.pretensioned.stability import SeatedGirder, open_torsion_in4
from spanwright.calc.section import shape_of
from spanwright.design.superstructures.precast import Truck
from spanwright.errors import InputError

# The BT-72 of the PCI Recommended Practice for Lateral Stability, 136 ft long, checked at 0.4 of its length.
AREA, IX, IY, YB, KLF, LENGTH = 767, 545_894, 37_634, 36.6, 767 / 144 * 0.155, 136
PCI_TRUCK = {"roll_stiffness": "40500 kip-in", "track": "72 in", "roll_centre": "24 in", "bunk_height": "72 in"}
LONG = one_span("AASHTO VI", 160, girders=6, spacing=6, width=32)
ROWS = [{"height": "2 in", "count": 10}, {"height": "4 in", "count": 10}, {"height": "6 in", "count": 6}]
HARPED = [{"height": f"{y} in", "end_height": f"{y + 60} in", "count": 2} for y in (2, 4, 6)]
STATED = one_span(
    "BT-72",
    120,
    concrete={"fc": "8 ksi", "fci": "6.5 ksi"},
    strands={"straight": ROWS, "harped": HARPED, "harp_point": 0.4, "temporary": 0},
    truck=PCI_TRUCK,
    end_to_bearing="6 in",
    designs=[{"span": 1, "bunk_point": "8 ft"}],
)


def pci_cracking_tilt(*, fc, force, strands_in, overhang):
    moment = KLF * LENGTH / 2 * (0.4 * LENGTH - overhang) - KLF * (0.4 * LENGTH) ** 2 / 2
    top = force / AREA + (12 * moment - force * (YB - strands_in)) * (72 - YB) / IX
    return stability.cracking_tilt(margin_ksi=0.24 * sqrt(fc) + top, moment_kipft=moment, iy_in4=IY, flange_in=42)


def test_pci_lifting_example_6_1_1():
    member = girder_of(STATED).member
    hanging = HangingGirder(
        replace(member, span_ft=LENGTH - 1, stated_kcf=0.155), 9, 120_000 * 0.15**2 * 5.5**0.33, 2.92
    )
    cracking = hanging.against_cracking(pci_cracking_tilt(fc=5.5, force=1232, strands_in=5.0, overhang=9))
    assert (cracking, hanging.against_failure) == pytest.approx((1.844, 1.839), abs=0.002)  # printed to three places


def test_pci_hauling_example_6_2_1():
    sizes = {"length_in": 12 * LENGTH, "overhang_in": 120}
    seated = SeatedGirder(
        weight_kip=KLF * LENGTH,
        height_in=48 + YB + 2.92 * stability.arc_share(**sizes),
        offset_in=stability.seated_offset_in(**sizes),
        sag_in=stability.sideways_sag_in(weight_klf=KLF, ei_kipin2=120_000 * 0.15**2 * 7**0.33 * IY, **sizes),
        stiffness_kipin=40_500,
        slope=0.06,
    )
    factors = (
        seated.factor_at(pci_cracking_tilt(fc=7, force=1251.5, strands_in=7.91, overhang=10), cracked=False),
        seated.factor_at(seated.failure_tilt, cracked=True),
        seated.factor_at(seated.rollover_tilt(reach_in=36, roll_centre_in=24), cracked=True),
    )
    assert factors == pytest.approx((1.428, 2.825, 1.994), abs=0.002)


@cache
def stated_result():
    return calculated(STATED)


def test_a_girder_on_its_truck_against_a_hand_calculation():
    """121 ft long, on bunks 8 ft from its ends. It cracks at the harp point, 48.5 ft from the end."""
    girder, result = girder_of(STATED), stated_result()
    klf, arc, ec = AREA / 144 * 0.150, (105 / 121) ** 2 - 1 / 3, 120_000 * 0.148**2 * 8**0.33
    weight, yr, ei = 121 * klf, 48 + YB + arc * camber_of(girder).erection_in, (1452 / 960 + 1) * arc + 1
    z0 = klf / 12 * (1260**5 / 10 - 96**2 * 1260**3 + 3 * 96**4 * 1260 + 1.2 * 96**5) / (12 * ec * IY * 1452)
    moment = 12 * (weight / 2 * 40.5 - klf * 48.5**2 / 2)
    force = 32 * 0.217 * (202.5 - girder.elastic_ksi - 0.3 - girder.hauling_loss_ksi)  # 0.3 more is lost off midspan
    top = force / AREA + (moment - force * (YB - 120 / 32)) * (72 - YB) / IX
    tilt = (0.24 * sqrt(8) + top) * IY / 21 / moment
    cracking = check(result, "Hauling stability, cracking")
    assert cracking.capacity == pytest.approx(40_500 * (tilt - 0.06) / (weight * ((yr + z0) * tilt + ei)), rel=0.02)
    rolling = weight * (36 - 24 * 0.06) / 40_500 + 0.06
    expected = 40_500 * (rolling - 0.06) / (weight * ((yr + z0 * (1 + 2.5 * rolling)) * rolling + ei))
    assert check(result, "Hauling stability, rollover").capacity == pytest.approx(expected, rel=0.002)
    rest = (40_500 * 0.06 + weight * ei) / (40_500 - weight * (yr + z0))
    assert check(result, "Hauling tension").demand == pytest.approx(moment * rest * 21 / IY - top, abs=0.005)
    assert 4 < girder.hauling_loss_ksi < 0.5 * girder.long_term_ksi


def test_hold_down_force():
    """Six strands rise 60 in over 48.5 ft."""
    force = 6 * 1.05 * 0.217 * 202.5 * 60 / hypot(60, 582)
    assert check(stated_result(), "Hold-down force").demand == pytest.approx(force)
    assert check(stated_result(), "Hold-down force of one strand").demand == pytest.approx(force / 6)


def test_hold_downs_are_doubled_where_one_would_not_serve():
    harped = [{"height": f"{y} in", "end_height": f"{y + 56} in", "count": 2} for y in range(2, 14, 2)]
    strands = {"straight": ROWS, "harped": harped, "harp_point": 0.4}
    assert calculated(STATED, strands=strands).girders[0][0].design.strands.hold_downs == 2
    assert "Hold-down force" in girder_failures(calculated(STATED, strands=strands | {"hold_downs": 1}))


@cache
def long_result():
    return calculated(LONG)


def test_a_long_girder_gets_temporary_strands_and_its_resolved_design_checks_alike():
    result = long_result()
    design = result.girders[0][1].design
    assert (girder_failures(result), design.strands.temporary, design.truck.roll_stiffness_kipft) == (set(), 4, 3375)
    assert_same_results(calculated(restated(LONG, result)), result)


def test_without_them_it_cracks_on_the_pci_truck_and_a_stiffer_one_mends_that():
    strands = long_result().spec.designs[0].strands.state(temporary=0)
    bare = calculated(restated(LONG, long_result(), strands=strands, bunk_point_ft=None, top_bars=None))
    assert check(bare, "Hauling stability, cracking").capacity < 0.9
    free = calculated(restated(LONG, long_result(), strands=strands, bunk_point_ft=None, top_bars=None, truck=Truck()))
    assert free.girders[0][1].design.truck.roll_stiffness_kipft > 3375
    assert not any(name.startswith("Hauling") for name in girder_failures(free))


def test_temporary_strands_act_until_they_are_cut():
    """Four strands 3 in below the top, with about 188 ksi left after transfer."""
    bare = girder_of(STATED)
    topped = girder_of(STATED | {"superstructure": with_temporary(4)})
    force, lever, middle = 4 * 0.217 * 188, 69 - YB, bare.sections.index_of(0.5)
    gain = Release(topped).top_ksi[0, middle] - Release(bare).top_ksi[0, middle]
    assert gain == pytest.approx(force / AREA + force * lever * (72 - YB) / IX, rel=0.15)  # the losses shift a little
    held_down = force * lever * 1452**2 / (8 * bare.eci_ksi * IX)
    before, after = camber_of(bare), camber_of(topped)
    assert before.release_in - after.release_in == pytest.approx(held_down, rel=0.35)
    assert 0.5 * held_down < before.erection_in - after.erection_in < held_down  # only their creep stays
    assert topped.sections.flexure.mr_kipft[middle] == pytest.approx(bare.sections.flexure.mr_kipft[middle])
    assert topped.refined_losses.creep_before_ksi < bare.refined_losses.creep_before_ksi


def with_temporary(count):
    return STATED["superstructure"] | {"strands": STATED["superstructure"]["strands"] | {"temporary": count}}


@pytest.mark.parametrize(
    ("stated", "words"),
    [
        ({"designs": [{"span": 1, "bunk_point": "61 ft"}]}, "bunk_point"),
        ({"section": "AASHTO II", "strands": {"temporary": 4}}, "room for 2 temporary"),
        ({"erection": [{"span": 2}]}, "no span 2"),
        ({"erection": [{"span": 1}, {"span": 1}]}, "given twice"),
    ],
)
def test_refusals(stated, words):
    with pytest.raises(InputError, match=words):
        calculated(STATED, **stated)


def erection(result, name):
    return check(result, name, "span 1 erection")


def test_torsion_constant_of_three_rectangles():
    right = [(10, 0), (10, 8), (3, 8), (3, 48), (15, 48), (15, 52)]
    shape = shape_of((*right, *((-x, y) for x, y in reversed(right))))
    expected = 40 * 6**3 / 3 + 20 * 8**3 / 3 * (1 - 0.63 * 8 / 20) + 30 * 4**3 / 3 * (1 - 0.63 * 4 / 30)
    assert open_torsion_in4(shape, 6) == pytest.approx(expected)


def test_wind_and_the_pour_against_a_hand_calculation():
    """0.75 x 115 mph on five girders 6 ft deep, under 33 ft up."""
    result = calculated(STATED, deck="8 in", erection=[{"span": 1, "bracing_lines": 2, "diagonals": False}])
    klf, girders = 2.56e-6 * 86.25**2 * 2.2 * 6, 1 + 0 + 3 * 0.25
    sideways = 0.6 * klf * 48 * 72 / 2 * (girders / 5 + (1 - girders / 5) / 9) + 0.01 * AREA / 144 * 0.15 * 48 * 72 / 2
    assert erection(result, "Wind on the braced girders").demand == pytest.approx(
        1.015 * 12 * sideways * 21 / IY, rel=0.01
    )
    bracing = result.bracing[0]
    assert bracing.anchor_kip == pytest.approx(girders * klf * 121 / 2, abs=1)
    assert bracing.line_kip == pytest.approx(klf * 40, abs=1)
    overhang = (start_job(as_design(STATED)).layout.widest_section().width_ft - 36) / 2
    spread = (1.25 * 0.1 * overhang**2 + 1.5 * 0.04 * (overhang + 2) ** 2) / 2
    girder, twist = girder_of(STATED), erection(result, "Torsion from the overhang, with shear")
    tcr, vu, vcr = map(float, re.search(r"\) / ([\d.]+)\)\^2 \+ \((\S+) / ([\d.]+)", twist.working).groups())
    assert twist.demand == pytest.approx(hypot((20 * spread + 1.5 * 5 * overhang) / tcr, vu / vcr), rel=2e-3)
    fpc, cracking = 32 * 0.217 * girder.sections.fpe_ksi[3] / AREA, 0.126 * sqrt(8)
    assert tcr == pytest.approx(2 * cracking * AREA**2 / 255 / 12, rel=0.03)  # K is at its cap, and pc is 255 in
    assert 1 + fpc / cracking > 4
    assert vcr == pytest.approx(2 * cracking * IX * 6 / 9_362, rel=0.005)  # Q of the catalog outline
    assert 90 < vu < 1.25 * (KLF + 0.9) * 60 + 7.5
    ec, torsion = 120_000 * 0.148**2 * 8**0.33, open_torsion_in4(girder_of(STATED).member.shape, 6)
    buckling = pi * sqrt(ec * IY * ec / 2.4 * torsion) / 480 / 12
    assert erection(result, "Buckling under the wet deck").capacity == pytest.approx(buckling, rel=0.002)


def test_too_little_bracing_fails_and_what_is_designed_serves():
    unbraced = [{"span": 1, "bracing_lines": 0, "diagonals": False, "braced_on_crane": False}]
    failing = girder_failures(calculated(STATED, erection=unbraced))
    assert {"Wind on the braced girders", "Unbraced on the pads, rollover"} <= failing
    spec = stated_result().bracing[0].spec
    assert spec.braced_on_crane and spec.bracing_lines > 0
    assert all(one.ok for one in stated_result().findings.checks if one.member == "span 1 erection")


def test_a_squat_girder_stands_on_its_pads():
    result = calculated(one_span("FIB-36", 60, standard="fdot"))
    assert result.bracing[0].spec.braced_on_crane is False
    assert erection(result, "Unbraced on the pads, rollover").capacity > 1.5


@pytest.mark.parametrize(("middle", "swing"), [(0.3, 0.2), (0.1, 0.5), (-0.1, 0.5), (-0.4, 0.1), (-0.4, 0.0)])
def test_the_mean_tension_of_a_tilted_strip_is_its_integral(middle, swing):
    stresses = middle + swing * np.linspace(-1, 1, 20_001)
    assert mean_tension_ksi(np.array(middle), np.array(swing)) == pytest.approx(
        np.maximum(-stresses, 0).mean(), abs=1e-4
    )


def test_a_flange_tip_that_would_crack_on_the_truck_needs_its_top_bars():
    tables = one_span("AASHTO VI", 160, girders=6, spacing=6, width=32, designs=[{"span": 1, "top_bars": "1-#3"}])
    checks = {one.name: one for one in calculated(tables).findings.checks if one.member == "span 1 girder 2"}
    assert checks["Hauling tension"].demand < 0.0948 * sqrt(8) or not checks["Top bars in hauling"].ok
    designed = {one.name: one for one in calculated(LONG).findings.checks if one.member == "span 1 girder 2"}
    assert designed["Hauling tension"].demand > 0.0948 * sqrt(10)
    assert designed["Top bars in hauling"].demand > 0.11


def test_a_haunch_that_is_deep_at_its_ends_is_weighed_and_a_light_stated_weight_fails():
    tables = girder_bridge([120], section="BT-72", standard="aashto", crest=-0.03)
    result = calculated(tables, haunch="1.5 in")
    assert min(design.haunch.weight_in for design in result.spec.designs) > 2.5
    light = calculated(tables, designs=[{"span": 1, "haunch": {"weight": "0 in"}}])
    assert "Haunch weighed as built" in {one.name for one in light.findings.checks if not one.ok}
