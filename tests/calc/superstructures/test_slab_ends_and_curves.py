"""The ends of slabs on pads, centrifugal force on slabs and T-beams, and their working."""

from functools import cache
from math import sqrt

import pytest
from bridges import as_design
from cast_in_place import cast_bridge
from findings import failed
from pytest import approx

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
    width = result.spans.job.layout.width_ft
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
    width, span = result.spans.job.layout.width_ft, result.spans.lengths_ft[0]
    strip = min(10 + 5 * sqrt(span * 30), 84 + 1.44 * sqrt(span * width))
    assert {step.name: step.value for step in own["Strip width"].steps}["Lanes on 12 in"] == approx(12 / strip)
    table = own["Unfactored moments at tenth points"]
    row = dict(zip((one.name for one in table.headings), table.rows[5], strict=True))
    assert table.headings[2].unit == "kip-ft/ft"
    assert row["DC"] == approx((0.25 + 2 * result.spans.job.layout.barrier.weight_klf / width) * span**2 / 8)
    assert row["LL+IM max"] == approx((1.33 * 25 * (span / 2 - 2) + 0.08 * span**2) * 12 / strip, rel=1e-3)
