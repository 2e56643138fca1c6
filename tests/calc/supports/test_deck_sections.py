"""Each support takes the deck's section on its own line, wherever the deck lies and whatever its barriers weigh."""

import numpy as np
import pytest
from bridges import as_design, girder_bridge
from piers import contexts_of
from plain_deck import supports_of
from reshaped import heavier_on_the_right, shifted, tapered

from spanwright.calc.supports.abutments.backfill import approach_slab_kip
from spanwright.calc.supports.abutments.wings import design_wings
from spanwright.calc.supports.caps.cap_shape import cap_shape, min_length_ft
from spanwright.calc.supports.loads.actions import SEATS
from spanwright.calc.supports.loads.load_rows import LoadRows
from spanwright.calc.supports.loads.sharing import LongitudinalForces, SupportStiffness, share_longitudinal_forces
from spanwright.design.supports.bodies import Wings


def two_spans():
    return girder_bridge((80, 80), width=32, grade=0.0, standard="aashto", stream=True)


def wings_of(context):
    faces_ft = (-1.25, 1.75) if context.index == 0 else (-1.75, 1.25)
    body = cap_shape(context, length_ft=min_length_ft(context), faces_ft=faces_ft, depth_ft=5)
    return design_wings(context, Wings(), body)


def test_a_deck_shifted_20_ft_has_the_same_supports():
    centred, tables = supports_of(as_design(two_spans())), two_spans()
    tables["roadway"]["profile_offset"] = "20 ft"
    with shifted(20):
        moved = supports_of(as_design(tables))
    for before, after in zip(centred, moved, strict=True):
        assert after.cap.x_ft == pytest.approx(np.add(before.cap.x_ft, 20))
        assert np.array(after.cap.top_bars_ft) == pytest.approx(np.array(before.cap.top_bars_ft))
        assert len(after.piles) == len(before.piles)
        demands = [[check.demand for check in result.findings.checks] for result in (before, after)]
        assert demands[1] == pytest.approx(demands[0], rel=1e-5, abs=1e-6)


def test_each_support_of_a_tapered_deck_has_its_own_width_and_lanes():
    """The roadway widens from 32 to 48 ft, all on the right."""
    with tapered(right_ft=16):
        contexts = contexts_of(two_spans())
    first, _, last = contexts
    widths_ft = first.deck_section.width_ft + np.array([0, 8, 16])
    assert [context.traffic.lanes_without_sidewalks for context in contexts] == [2, 3, 4]
    assert (min_length_ft(first), min_length_ft(last)) == pytest.approx(widths_ft[[0, 2]])
    assert first.deck_edges.slopes == last.deck_edges.slopes == pytest.approx((0, 0.1))
    uplift_kip = [
        -LoadRows(context, LongitudinalForces()).wind("strength_iii").upward[SEATS:].sum() for context in contexts
    ]
    assert uplift_kip == pytest.approx(0.02 * widths_ft * [40, 80, 40])
    assert approach_slab_kip(last) == pytest.approx((0.15 * 48 * 10, 4 * 0.65 * 0.64 * 10))
    assert wings_of(last).shapes[1].offsets_ft[0] - wings_of(first).shapes[1].offsets_ft[0] == pytest.approx(16)


def test_the_wider_end_of_a_tapered_deck_takes_more_earth_pressure():
    """A 5 ft end under 0.04 kcf has 0.5 klf, so 16 ft more of it pushes the fixed pier back with 8 kip."""
    with tapered(8, 8):
        contexts = contexts_of(two_spans())
    loose = SupportStiffness(1e-3, in_plane_kip_in=1e-3)
    pier = share_longitudinal_forces(contexts, [loose, SupportStiffness(1e9), loose])[1]
    assert pier.earth_kip.along == pytest.approx(-8, abs=0.02)


def test_the_wings_carry_the_heavier_barrier():
    usual = wings_of(contexts_of(two_spans())[0]).bars.wings[1]
    with heavier_on_the_right(0.2):
        heavier = wings_of(contexts_of(two_spans())[0]).bars.wings[1]
    assert heavier.weight.kip - usual.weight.kip == pytest.approx(0.2 * usual.length_ft)
