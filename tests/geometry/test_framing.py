"""Framing plans that the design file cannot state: unequal and flared bays, and counts that change at a pier."""

import numpy as np
import pytest
from bridges import as_design, girder_bridge
from pytest import approx
from reshaped import shifted, tapered

from spanwright.calc.job import start_job
from spanwright.errors import InputError
from spanwright.geometry.framing import FramingPlan, set_out_girders
from spanwright.geometry.girder_lines import GirderForm

FORM = GirderForm(end_to_bearing_ft=0.5, pier_clear_ft=0.25)
SIMPLE, CONTINUOUS = ((0, 1), (1, 2)), ((0, 2),)


def layout_of(spans=(80, 80), **site):
    return start_job(as_design(girder_bridge(spans, **site))).layout


def test_each_bay_and_each_overhang_is_its_own():
    layout = layout_of()
    edge = layout.widest_section().edges_ft[1]
    plan = FramingPlan.at_offsets(layout, SIMPLE, [[-15, -9, 0, 13], [-14, 0, 14]], FORM)
    assert plan.bays_ft(0) == approx([6, 9, 13])
    assert plan.overhangs_ft(0)[:, 0] == approx([edge - 15, edge - 13])
    assert plan.tributary_ft(0) == approx([edge - 12, 7.5, 11, edge - 6.5])
    assert plan.tributary_ft(1) == approx([edge - 7, 14, edge - 7])
    with pytest.raises(InputError, match="A method needs parallel girders"):
        plan.common_spacing_ft("A method")


def test_flared_girders_are_longer_and_carry_their_mean_width():
    with tapered(right_ft=8):
        layout = layout_of((80,))
    plan = FramingPlan.at_offsets(layout, ((0, 1),), [[[-14, 0, 14], [-14, 4, 22]]], FORM)
    assert [line.span_ft for line in plan.lines[0]] == approx(np.hypot(80, [0, 4, 8]))
    assert (plan.bays_ft(0, 0), plan.bays_ft(0), plan.bays_ft(0, 1)) == (
        approx([14] * 2),
        approx([16] * 2),
        approx([18] * 2),
    )
    assert plan.tributary_ft(0)[1] == approx(16)
    assert plan.tributary_ft(0).sum() * 80 == approx(layout.cross_section.area_ft2(*layout.limits_ft))


def test_a_girder_is_continued_by_the_one_in_line_with_it():
    plan = FramingPlan.at_offsets(layout_of(), CONTINUOUS, [[-14, 0, 14], [-14, -7, 0, 14]], FORM)
    assert [[line.index for line in girder] for girder in plan.continuous_lines((0, 2))] == [[0, 0], [1, 2], [2, 3]]
    with pytest.raises(InputError, match="No girder is in line with span 2 girder 2"):
        plan.continuation(plan.lines[1][1], 0)


def test_stated_girders_are_centred_under_a_shifted_deck():
    with shifted(20):
        plan = set_out_girders(layout_of(), CONTINUOUS, FORM, girders=3, spacing_ft=12)
    assert plan.mean_offsets_ft(1) == approx([8, 20, 32])


def test_a_girder_in_one_piece_bears_on_the_centreline_of_a_continuous_pier():
    form = GirderForm(end_to_bearing_ft=0.5, pier_clear_ft=0.25, is_one_piece=True)
    continuous, jointed = (
        set_out_girders(layout_of(), units, form, girders=3, spacing_ft=12).lines[0][0]
        for units in (CONTINUOUS, SIMPLE)
    )
    assert (continuous.span_ft, continuous.projections_ft) == (80, (0.5, 0))
    assert (jointed.span_ft, jointed.projections_ft) == (79.25, (0.5, 0.5))
