"""The sheets of slabs and T-beams, read as lettering."""

from functools import cache

import pytest
from cast_in_place import built, calculation_of
from drawing import draw_topics, superstructure_topics, words

from spanwright.drafting.legibility import faults
from spanwright.drafting.sheet import Topic
from spanwright.kinds import module_for
from spanwright.model.bridge import SUPERSTRUCTURE

NAMES = ("curved slab", "t-beam", "jointed t-beam")


@cache
def drawn(name):
    job = built(name)
    kind = module_for("spanwright.plans.superstructures", job.design.superstructure.type)
    return draw_topics([*superstructure_topics(job), Topic("Section", [kind.typical_section(job)])])


@pytest.mark.parametrize("name", NAMES)
def test_the_sheets_are_legible(name):
    assert [fault for sheet in drawn(name) for fault in faults(sheet)] == []


@pytest.mark.parametrize("name", NAMES)
def test_every_main_bar_is_called_out_where_it_is_drawn(name):
    job = built(name)
    lettering = words([sheet for sheet in drawn(name) if sheet.title.startswith(("MAIN BARS", "GIRDERS"))])
    main = [
        bars for bars in job.bridge.bars if bars.part == SUPERSTRUCTURE and bars.location.startswith(("Slab", "Beams"))
    ]
    assert main
    assert {job.mark(bars) for bars in main if job.mark(bars) not in lettering} == set()


def test_the_camber_is_given_at_tenth_points():
    cambers = calculation_of("t-beam").superstructure.cambers_in
    lettering = words(drawn("t-beam"))
    assert " ".join(f"{round(value, 1) + 0.0:.1f}" for value in cambers[1]) in lettering
    assert "3 TIMES THE DEFLECTION" in lettering


def test_a_slab_has_neither_girders_nor_overhangs():
    lettering = words(drawn("curved slab"))
    assert "PADS ARE OF" in lettering
    assert [word for word in ("GIRDER", "OVERHANG") if word in lettering] == []
