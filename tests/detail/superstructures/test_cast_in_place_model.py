"""The models of slabs and T-beams, against their calculations."""

from itertools import combinations
from math import cos, radians

import numpy as np
import pytest
from cast_in_place import BUILT, built, calculation_of

from spanwright.geometry.frame import WORLD
from spanwright.geometry.solid import box
from spanwright.model.bridge import SUPERSTRUCTURE
from spanwright.model.elements import Kind
from spanwright.standards.bars import area_in2_per_ft

CONCRETE = (Kind.DECK, Kind.GIRDER, Kind.DIAPHRAGM)


def boxes_meet(first, second):
    return (np.minimum(first[1], second[1]) - np.maximum(first[0], second[0]) > 1e-4).all()


@pytest.mark.parametrize("name", BUILT)
def test_solids_meet_without_overlapping(name):
    elements = [(one, one.solid.extent()) for one in built(name).bridge.elements if one.kind is not Kind.PILE]
    for (a, a_box), (b, b_box) in combinations(elements, 2):
        if SUPERSTRUCTURE in (a.part, b.part) and boxes_meet(a_box, b_box):
            assert (a.solid & b.solid).volume_ft3 < 0.2, (a.key, b.key)


@pytest.mark.parametrize("name", BUILT)
def test_every_bar_keeps_an_inch_of_cover(name):
    bridge = built(name).bridge
    solids = [(one.solid, one.solid.extent()) for one in bridge.find(*CONCRETE, part=SUPERSTRUCTURE)]
    for bars in bridge.bars_in(*bridge.find(*CONCRETE, part=SUPERSTRUCTURE)):
        half = (1.0 + bars.bar.diameter_in / 2) / 12 / np.sqrt(2) * 0.95
        for path in bars.centrelines[[0, -1]]:
            for point in path[np.unique([0, len(path) // 3, 2 * len(path) // 3, len(path) - 1])]:
                cube = box(WORLD, *((at - half, at + half) for at in point))
                filled = sum((cube & solid).volume_ft3 for solid, extent in solids if boxes_meet(extent, cube.extent()))
                assert filled > 0.95 * cube.volume_ft3, bars.key
        assert bars.lengths_ft.max() <= 60.01, bars.key


@pytest.mark.parametrize("name", BUILT)
def test_the_supports_carry_what_the_model_weighs(name):
    """A little more: spans are those of the longer edge, and paving notches are not deducted."""
    bridge = built(name).bridge
    layout, result = bridge.layout, calculation_of(name).superstructure
    barriers = layout.widest_section().barriers_klf * (sum(layout.spans_ft) + 2.5)
    weight = 0.150 * sum(one.solid.volume_ft3 for one in bridge.find(*CONCRETE, part=SUPERSTRUCTURE)) + barriers
    carried = sum(seat.dc_kip for interface in result.support_reactions for seat in interface.seats)
    assert 0.998 * weight < carried < 1.05 * weight


def test_a_slab_has_the_steel_that_was_checked():
    bridge = built("slab").bridge
    result, slab = calculation_of("slab").superstructure, bridge.find(Kind.DECK)[0]
    width_ft = bridge.layout.widest_section().width_ft
    widths = {"interior": width_ft - 2 * result.edge_ft, "edge": 2 * result.edge_ft}

    def placed(key):
        return sum(bars.count * bars.bar.area_in2 for bars in bridge.bars_in(slab) if key in bars.key)

    for span in (0, 1):
        specs = {name: getattr(result.spec, name).spans[span] for name in widths}
        checked = sum(
            widths[name] * area_in2_per_ft(bars) for name, one in specs.items() for bars in (one.bottom, one.added)
        )
        assert placed(f"span-{span + 1}-") == pytest.approx(checked, rel=0.04)
    over = sum(width * area_in2_per_ft(getattr(result.spec, name).piers[0].bars) for name, width in widths.items())
    assert placed("pier-2-") == pytest.approx(over, rel=0.04)
    length = 60 + 2.5 / cos(radians(15))
    assert slab.solid.volume_ft3 == pytest.approx(length * width_ft * result.depth_in / 12, rel=0.02)


def test_a_stem_has_its_stirrups_and_cut_offs():
    bridge = built("t-beam").bridge
    stem, spec = bridge.element("span-2/girder-3"), bridge.design.superstructure.interior.spans[1]
    sets = {bars.key.removeprefix(f"{stem.key}/"): bars for bars in bridge.bars_in(stem)}
    paths = np.concatenate([bars.paths for key, bars in sets.items() if key.startswith("stirrups")])
    x = np.sort(bridge.layout.locate(paths[:, 2])[0]) - bridge.layout.supports[1].station_ft
    gaps, ties = 12 * np.diff(x), spec.stirrups
    assert gaps.min() > 3 and gaps.max() <= ties.middle_spacing_in + 0.01
    assert gaps[x[:-1] < ties.start_zone_ft] == pytest.approx(ties.start_spacing_in, abs=0.05)
    assert sets["added-1"].lengths_ft == pytest.approx(62 - spec.added_start_ft - spec.added_end_ft, abs=0.1)
    assert sets["added-1"].count == spec.added.count
