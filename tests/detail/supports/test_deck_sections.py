"""Each support, wing and slope follows the deck's section where it stands."""

from functools import cache

import numpy as np
import pytest
from bridges import as_design, girder_bridge
from drawing import draw_topics, plan_job, words
from pytest import approx
from reshaped import shifted, tapered
from supports import H_PILES, support_of, supported

from spanwright.calc.structures.bridge import calculate
from spanwright.detail.supports.detailer import SupportDetailer
from spanwright.detail.supports.earthwork import measure_backfill
from spanwright.detail.supports.slopes import add_slope_protection
from spanwright.model.structure import Assembly
from spanwright.model.supports.members import SlopeProtectionFacts
from spanwright.plans.supports.sheets import abutment_topics, pier_topics

SHIFT_FT = 30.0  # which puts the reference line beside the deck


def tables():
    design = girder_bridge((60, 60), grade=0.0, standard="aashto")
    return supported(design, ("sill-abutment", H_PILES), ("hammerhead-pier", H_PILES), ("end-bent", H_PILES))


@cache
def centred():
    return plan_job(as_design(tables()))


@cache
def off_centre():
    design = tables()
    design["roadway"]["profile_offset"] = f"{SHIFT_FT} ft"
    with shifted(SHIFT_FT):
        return plan_job(as_design(design))


@pytest.mark.parametrize("part", ["support-1", "support-2", "support-3"])
def test_a_shifted_deck_has_the_same_supports(part):
    def measured(job):
        bridge = job.bridge
        volumes = {element.key: element.solid.volume_ft3 for element in bridge.find(part=part)}
        bars = {bars.key: bars.lengths_ft.sum() for bars in bridge.bars if bars.part == part}
        work = {each.key: each.volume_ft3 + each.area_ft2 for each in bridge.measures if each.part == part}
        return volumes | bars | work

    assert measured(off_centre()) == approx(measured(centred()), rel=1e-4)


def test_a_support_beside_the_reference_line_is_lettered_with_its_own_length():
    job = off_centre()
    topics = (*abutment_topics(job, job.bridge.supports[:1])[:1], *pier_topics(job, job.bridge.supports[1:2])[:1])
    for index, (topic, axis) in enumerate(zip(topics, ("BRG.", "PIER"), strict=True)):
        cap = support_of(job.bridge, index).cap
        assert cap.x_ft[0] > 0
        topic.items[1:] = []
        assert f"{job.notation.length(cap.length_ft)} ALONG C/L {axis}" in words(draw_topics([topic]))


def test_each_slope_and_backfill_of_a_tapered_deck_has_its_own_width():
    with tapered(right_ft=2.0):
        calculation = calculate(as_design(tables()))
    into, widths_ft, backfills_ft = Assembly(), [], []
    for index in (0, 2):
        detailer = SupportDetailer(calculation, index, into)
        into.part_facts[detailer.part] = detailer.support
        add_slope_protection(detailer)
        measure_backfill(detailer)
        widths_ft.append(np.ptp(SlopeProtectionFacts.of(into.elements[-1]).sides_ft))
        y, z = np.array(detailer.recorded.backfill_ft).T
        area_ft2 = abs(y @ np.roll(z, -1) - z @ np.roll(y, -1)) / 2
        wings_ft = sum(wing.thickness_ft for wing in detailer.support.wings)
        backfills_ft.append(into.measures[-1].volume_ft3 / area_ft2 + wings_ft)
    width_ft = centred().layout.section_at_support(0).width_ft
    assert backfills_ft == approx([width_ft, width_ft + 2], abs=0.05)
    assert widths_ft == approx([width_ft + 4, width_ft + 6], abs=0.05)  # with a margin of 2 ft at each side
