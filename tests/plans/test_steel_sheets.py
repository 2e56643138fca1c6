"""The model, the quantities and the sheets of steel bridges agree with their calculation."""

from functools import cache

import pytest
from bridges import as_design, example
from drawing import draw_topics, plan_job, words
from pytest import approx
from steel_bridges import steel_bridge

from spanwright.model.bridge import SUPERSTRUCTURE
from spanwright.model.elements import Kind, Substance
from spanwright.plans.superstructures.steel_plate_girder import topics
from spanwright.plans.superstructures.steel_plate_girder.camber import ordinates_in

BRIDGES = {
    "single": example("steel-single-span"),
    "two units": steel_bridge((70, 80, 60), girders=4, skew=35, crest=0.02, steel={"joints": [3]}),
}


@cache
def job_of(name):
    return plan_job(as_design(BRIDGES[name]))


@pytest.mark.parametrize("name", BRIDGES)
def test_reactions_add_up_to_the_weight_of_the_model(name):
    """To 2%: details and diaphragms are allowances in the calculation."""
    bridge, kcf = job_of(name).bridge, {Substance.STEEL: 0.49, Substance.CONCRETE: 0.15}
    weight = sum(e.solid.volume_ft3 * kcf.get(e.material.substance, 0) for e in bridge.find(part=SUPERSTRUCTURE))
    seats = [seat for one in bridge.whole_calculation.superstructure.support_reactions for seat in one.seats]
    assert sum(seat.dc_kip for seat in seats) == approx(weight, rel=0.02)


@pytest.mark.parametrize("name", BRIDGES)
def test_plates_measure_as_they_are_named(name):
    for plate in job_of(name).bridge.find(Kind.WEB, Kind.FLANGE, Kind.STIFFENER, Kind.SPLICE_PLATE, Kind.SOLE_PLATE):
        area_ft2 = plate.properties["width_in"] * plate.properties["thickness_in"] / 144
        whole_ft3 = plate.solid.body.hull().volume() if plate.kind is Kind.SOLE_PLATE else plate.solid.volume_ft3
        assert whole_ft3 == approx(area_ft2 * plate.length_ft, rel=0.005), plate.name  # with any bolt holes filled


def test_camber_of_a_simple_span_lies_between_those_of_its_two_sections():
    unit = job_of("single").bridge.whole_calculation.superstructure.steel[0]
    klf = job_of("single").bridge.whole_calculation.members["girder 2 section 2"]["deck_klf"]
    inertias = unit.run.section([72.5, 1.0]).properties.inertia_in4
    stiff, limber = 5 * klf * 145**4 * 1728 / (384 * 29_000 * inertias)
    _, concrete, _, profile, _ = ordinates_in(unit, 1)[:, 0, 5]
    assert stiff < concrete < (3 * stiff + limber) / 4
    assert profile == approx(0, abs=1e-6)


@pytest.mark.parametrize("name", BRIDGES)
def test_sheets_give_every_flange_and_the_weight_that_is_paid(name):
    job = job_of(name)
    text = words(draw_topics([topic for topic in topics(job) if topic.kind in ("framing", "girders")]))
    for flange in job.bridge.find(Kind.FLANGE):
        sizes = (job.notation.inches(flange.properties[size], 16) for size in ("thickness_in", "width_in"))
        assert "PL {} X {}".format(*sizes) in text
    paid = next(one for one in job.takeoff.quantities if one.item.description.startswith("Structural Steel"))
    assert f"{sum(entry.amount for entry in paid.backup):,.0f}" in text
