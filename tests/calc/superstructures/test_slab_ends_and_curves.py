"""The ends of slabs on pads, centrifugal force on slabs and T-beams, and their working."""

from functools import cache
from math import sqrt

import pytest
from bridges import as_design
from cast_in_place import cast_bridge
from findings import failed
from pytest import approx
from reshaped import heavier_on_the_right, shifted

from spanwright.calc.job import start_job
from spanwright.kinds import module_for


def result_of(tables):
    design = as_design(tables)
    return module_for("spanwright.calc.superstructures", design.superstructure.type).calculate(start_job(design))


def on_pads(skew=0, **keys):
    return result_of(cast_bridge("slab", (30,), abutment="end-bent", site={"standard": "aashto", "skew": skew}, **keys))


@cache
def few_pads():
    sizes = {"thickness": "20 in", "sacrificial": "0 in", "top_cover": "2.5 in", "fc": "4 ksi"}
    return on_pads(pads=3, transverse_top="#5 @ 12 in", **sizes)


def found(result, name, location):
    return next(one for one in result.findings.checks if (one.name, one.location) == (name, location))


def test_the_end_of_a_slab_spans_between_its_pads():
    result = few_pads()
    width = result.spans.job.layout.widest_section().width_ft
    dead = sum(1.25 * seat.dc_kip + 1.5 * seat.dw_kip for seat in result.support_reactions[0].seats)
    klf = dead / width + 1.75 * 1.2 * (1.33 * 40 + 0.64 * 15) / 10
    clear = width / 3 - result.spec.bearings[0].width_in / 12
    check = found(result, "Free edge between pads", "top bars")
    assert check.demand == approx(0.8 * (klf * clear**2 / 8 + 1.75 * 1.2 * 1.33 * 16 * (clear / 4 - 20 / 96)))
    strip = 15 + (48 + width) / 2
    force = 0.31 * strip / 12 * 60
    assert check.capacity == approx(0.9 * force * (20 - 2.5 - 0.3125 - force / (1.7 * 4 * strip)) / 12, rel=1e-3)
    assert not check.ok


def test_punching_at_a_pad():
    pad, check = few_pads().spec.bearings[0], found(few_pads(), "Punching at a pad", "corner pad")
    perimeter = 2 * (15 + pad.length_in / 2 + 7.2) + pad.width_in + 14.4
    stress = min(0.126, 0.063 + 0.126 * pad.length_in / pad.width_in) * sqrt(4)
    assert check.capacity == approx(0.9 * stress * perimeter * 14.4)


def test_pads_close_up_on_a_skew():
    square, skewed = on_pads(), on_pads(45)
    assert not failed(square) | failed(skewed)
    assert skewed.spec.pads > square.spec.pads
    assert "× 1.90" in found(skewed, "Punching at a pad", "corner pad").working


@pytest.mark.parametrize("kind", ["slab", "t-beam"])
def test_centrifugal_force_loads_the_outer_member(kind):
    """50 mph on a radius of 800 ft, against 4% of superelevation."""
    unbalanced = 4 / 3 * (50 * 22 / 15) ** 2 / (32.2 * 800) - 0.04
    shares = []
    for speed in (5, 50):
        tables = cast_bridge(kind, (36,), radius=800)
        tables["project"]["traffic"] = {"design_speed": f"{speed} mph"}
        outer = result_of(tables).lines[-1]
        shares.append(outer.distribution_factors(0, 36.0))
    slow, fast = shares
    if kind == "slab":
        assert fast.moment / slow.moment == approx((0.5 + unbalanced) / 0.5, rel=1e-3)
    else:
        assert fast.moment_one_lane - slow.moment_one_lane == approx(1.2 * unbalanced * 6 / 6.75, rel=1e-3)


def test_the_working_of_a_strip():
    result = few_pads()
    own = {one.title: one for one in result.findings.exhibits if one.member == "span 1 interior strip"}
    width, span = result.spans.job.layout.widest_section().width_ft, result.spans.lengths_ft[0]
    strip = min(10 + 5 * sqrt(span * 30), 84 + 1.44 * sqrt(span * width))
    assert {step.name: step.value for step in own["Strip width"].steps}["Lanes on 12 in"] == approx(12 / strip)
    table = own["Unfactored moments at tenth points"]
    row = dict(zip((one.name for one in table.headings), table.rows[5], strict=True))
    assert table.headings[2].unit == "kip-ft/ft"
    assert row["DC"] == approx((0.25 + result.spans.job.layout.widest_section().barriers_klf / width) * span**2 / 8)
    assert row["LL+IM max"] == approx((1.33 * 25 * (span / 2 - 2) + 0.08 * span**2) * 12 / strip, rel=1e-3)


def simple_slab(**roadway):
    tables = cast_bridge("slab", (30,), site={"standard": "aashto"}, thickness="20 in")
    return result_of(tables | {"roadway": tables["roadway"] | roadway})


def test_a_slab_beside_its_alignment_has_the_same_forces_and_bars():
    usual = simple_slab()
    with shifted(20.0):
        moved = simple_slab(profile_offset="20 ft")
    assert (moved.spec.interior, moved.spec.edge) == (usual.spec.interior, usual.spec.edge)
    for name in ("span 1 interior strip", "span 1 edge strip"):
        assert moved.findings.members[name] == approx(usual.findings.members[name])


def test_both_edge_strips_carry_the_heavier_barrier_and_the_interior_shares_both():
    usual = simple_slab()
    with heavier_on_the_right(0.3):
        heavy = simple_slab()
    width_ft = usual.spans.deck_section.width_ft
    for name, spread_ft in (("span 1 edge strip", usual.edge_ft), ("span 1 interior strip", width_ft)):
        added = heavy.findings.members[name]["m_dc_kipft_ft"] - usual.findings.members[name]["m_dc_kipft_ft"]
        assert added == approx(0.3 / spread_ft * 30**2 / 8, rel=0.01)
