"""The model, the quantities and the sheets of steel bridges agree with their calculation."""

from functools import cache

import pytest
from bridges import as_design, example
from drawing import draw_topics, superstructure_topics, words
from pytest import approx
from steel_bridges import steel_bridge

from spanwright.calc.structures.bridge import calculate
from spanwright.detail.structures.bridge import build_model
from spanwright.model.bridge import SUPERSTRUCTURE
from spanwright.model.elements import Kind, Substance
from spanwright.plans.common.job import PlanJob
from spanwright.plans.common.notebook import open_notebook
from spanwright.plans.steel.notation import steel_of
from spanwright.takeoff.structure import take_off

BRIDGES = {
    "single": example("steel-single-span"),
    "two units": steel_bridge((70, 80, 60), girders=4, skew=35, crest=0.02, steel={"joints": [3]}),
}


@cache
def calculated(name):
    return calculate(as_design(BRIDGES[name]))


@cache
def job_of(name):
    bridge = build_model(calculated(name))
    return PlanJob(bridge, take_off(bridge), open_notebook(bridge.standard, {}))


@pytest.mark.parametrize("name", BRIDGES)
def test_reactions_add_up_to_the_weight_of_the_model(name):
    """To 2%: details and diaphragms are allowances in the calculation."""
    bridge, kcf = job_of(name).bridge, {Substance.STEEL: 0.49, Substance.CONCRETE: 0.15}
    weight = sum(e.solid.volume_ft3 * kcf.get(e.material.substance, 0) for e in bridge.find(part=SUPERSTRUCTURE))
    seats = [seat for one in calculated(name).superstructure.support_reactions for seat in one.seats]
    assert sum(seat.dc_kip for seat in seats) == approx(weight, rel=0.02)


@pytest.mark.parametrize("name", BRIDGES)
def test_plates_measure_as_they_are_named(name):
    for plate in job_of(name).bridge.find(Kind.WEB, Kind.FLANGE, Kind.STIFFENER, Kind.SPLICE_PLATE, Kind.SOLE_PLATE):
        area_ft2 = plate.facts.width_in * plate.facts.thickness_in / 144
        whole_ft3 = plate.solid.body.hull().volume() if plate.kind is Kind.SOLE_PLATE else plate.solid.volume_ft3
        assert whole_ft3 == approx(area_ft2 * plate.length_ft, rel=0.005), plate.name  # with any bolt holes filled


def test_camber_of_a_simple_span_lies_between_those_of_its_two_sections():
    unit = calculated("single").superstructure.steel[0]
    klf = calculated("single").members["girder 2 section 2"]["deck_klf"]
    inertias = unit.continuous_girder.section([72.5, 1.0]).properties.inertia_in4
    stiff, limber = 5 * klf * 145**4 * 1728 / (384 * 29_000 * inertias)
    _, concrete, _, profile, _ = steel_of(job_of("single")).span(0).cambers_in[1, :, 5]
    assert stiff < concrete < (3 * stiff + limber) / 4
    assert profile == approx(0, abs=1e-6)


@pytest.mark.parametrize("name", BRIDGES)
def test_sheets_give_every_flange_and_the_weight_that_is_paid(name):
    job = job_of(name)
    text = words(draw_topics([topic for topic in superstructure_topics(job) if topic.kind in ("framing", "girders")]))
    for flange in job.bridge.find(Kind.FLANGE):
        sizes = (job.notation.inches(getattr(flange.facts, size), 16) for size in ("thickness_in", "width_in"))
        assert "PL {} X {}".format(*sizes) in text
    paid = next(one for one in job.takeoff.quantities if one.item.description.startswith("Structural Steel"))
    assert f"{sum(entry.amount for entry in paid.backup):,.0f}" in text
