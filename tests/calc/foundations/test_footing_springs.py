"""Continuous footings that bend."""

from math import cos, cosh, sin, sinh

import numpy as np
import pytest
from findings import failed
from footings import H_PILE, check, pier_of, under, with_pier

from spanwright.calc.analysis.frame import CapBeam, Legs
from spanwright.calc.foundations.footings.springs import FootingSprings, beam_on_springs
from spanwright.calc.supports.founding.load_cases import frame_stiffness

approx = pytest.approx
WIDE = {"spans": (100, 100), "section": "45W", "girders": 8, "spacing": 8.5, "width": 64, "height": 23}


def test_a_beam_on_close_springs_settles_as_hetenyi_found():
    length, ei, k = 60.0, 2e7, 1500.0
    lines = length * ((np.arange(200) + 0.5) / 200 - 0.5)
    beam = beam_on_springs(
        columns_ft=np.zeros(1), springs=FootingSprings(lines, k * length / 200), length_ft=length, ei_kipft2=ei
    )
    wave = (k / 4 / ei) ** 0.25
    n = wave * length
    assert beam.flexibility[0, 0] == approx(wave / 2 / k * (cosh(n) + cos(n) + 2) / (sinh(n) + sin(n)), rel=1e-3)
    moment = beam.reactions_kip[0] @ np.maximum(lines, 0)
    assert moment == approx((cosh(n) - cos(n)) / (sinh(n) + sin(n)) / 4 / wave, rel=1e-3)


def test_bending_shifts_no_net_force_and_obeys_reciprocity():
    lines, columns = np.linspace(-20, 20, 9), np.array([-15.0, 2.0, 15.0])
    beam = beam_on_springs(columns_ft=columns, springs=FootingSprings(lines, 9000), length_ft=44, ei_kipft2=1e7)
    shift = beam.reactions_kip - beam.rigid_kip
    assert np.abs(shift).max() > 0.05
    assert shift @ np.column_stack([lines**0, lines]) == approx(0, abs=1e-9)
    assert beam.flexibility == approx(beam.flexibility.T, abs=1e-13)


def test_a_portal_resists_the_spread_of_its_feet_and_no_rigid_movement():
    beam = CapBeam(bottom_ft=0, depth_ft=0, ea_kip=1e13, ei_kipft2=3e6, sections_ft=np.zeros(1))
    legs = Legs(x_ft=np.array([-10.0, 10]), batter=np.zeros(2), height_ft=15, axial_kip_ft=1e6, ei_kipft2=2e6)
    stiffness, k = frame_stiffness(beam, legs), 3e6 / 2e6 * 15 / 20
    assert (stiffness @ [0.5, -0.5, 0, 0, 0, 0])[0] == approx(3 * 2e6 / 15**3 * (2 * k + 1) / (k + 2), rel=1e-5)
    deep = frame_stiffness(CapBeam(bottom_ft=0, depth_ft=4, ea_kip=1e7, ei_kipft2=3e6, sections_ft=np.zeros(1)), legs)
    assert deep @ [0, 0, -10, 10, 1, 1] == approx(0, abs=1e-4)


def test_a_thin_footing_loads_the_piles_under_its_columns():
    def loads(thickness):
        footing = {"continuous": True, "length": "43 ft", "width": "7 ft", "thickness": f"{thickness} ft"}
        piles = H_PILE | {"rows": 2, "per_row": 5, "spacing": "10 ft", "row_spacing": "4 ft"}
        tables = with_pier({"type": "multi-column-pier", "footing": footing, "piles": piles})
        return [pile.factored_load_kip for pile in under(tables, sides_ft=(3, 3), x_ft=(-20, 20), p=500).piles]

    thin, thick = loads(2.5), loads(14)
    assert (sum(thin), sum(thick)) == approx((1000, 1000))
    assert thin[0] > 2 * thick[0] > 200


def test_columns_that_push_apart_put_their_footing_in_tension():
    footing = {"continuous": True, "length": "30 ft", "width": "10 ft", "thickness": "12 ft"}
    tables = with_pier({"type": "multi-column-pier", "footing": footing, "spread": {"resistance": "2 ksf"}})
    pushed, still = (under(tables, sides_ft=(3, 3), x_ft=(-10, 10), p=500, hx=[-h, h]) for h in (50, 0))
    more = check(pushed, "Flexure, top bars").demand - check(still, "Flexure, top bars").demand
    assert more == approx(50 * 12 / 10)


@pytest.mark.parametrize("ground", [{"piles": H_PILE | {"resistance": "210 kip"}}, {"spread": {"resistance": "6 ksf"}}])
def test_one_footing_under_a_wide_pier_is_of_fair_thickness(ground):
    pier = pier_of(with_pier({"type": "multi-column-pier", "footing": {"continuous": True}} | ground, **WIDE))
    assert not failed(pier)
    assert pier.spec.footing.thickness_ft <= 5
    assert check(pier, "Flexure, top bars").demand < 400


def test_the_footing_relieves_the_strain_of_the_cap(monkeypatch):
    footing = {"continuous": True, "length": "61 ft", "width": "12 ft", "thickness": "3.5 ft"}
    tables = with_pier({"type": "multi-column-pier", "footing": footing, "spread": {"resistance": "6 ksf"}}, **WIDE)
    framed = check(pier_of(tables), "Flexure, top bars").demand
    monkeypatch.setattr(
        "spanwright.calc.supports.founding.load_cases.frame_stiffness", lambda *f: 0 * frame_stiffness(*f)
    )
    assert framed < 0.95 * check(pier_of(tables), "Flexure, top bars").demand
