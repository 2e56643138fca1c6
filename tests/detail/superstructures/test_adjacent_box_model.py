from itertools import combinations

import numpy as np
import pytest
from boxes import box_bridge
from bridges import as_design

from spanwright.calc.section import shape_of
from spanwright.calc.structures.bridge import calculate
from spanwright.detail.structures.bridge import build_model
from spanwright.geometry.frame import WORLD
from spanwright.geometry.solid import box, union
from spanwright.model.bridge import SUPERSTRUCTURE
from spanwright.model.elements import Kind
from spanwright.takeoff.structure import take_off

BRIDGES = {
    "sill": box_bridge([50], girders=7, width=26, skew=-30, grade=0.05),
    "piers": box_bridge(
        [40, 62], section="BI-36", girders=7, width=19.5, skew=20, crest=0.015, standard="aashto", ends="end-bent"
    ),
}


@pytest.fixture(scope="module", params=BRIDGES)
def calculation(request):
    return calculate(as_design(BRIDGES[request.param]))


@pytest.fixture(scope="module")
def bridge(calculation):
    return build_model(calculation)


def test_a_box_is_its_outline_less_its_voids(calculation, bridge):
    result = calculation.superstructure
    whole, void = (shape_of(ring).gross.area_in2 / 144 for ring in (result.section.outline_in, result.section.void_in))
    for element in bridge.find(Kind.GIRDER):
        length, voids = result.girders[element.span][0].line.length_ft, np.diff(result.voids_ft[element.span]).sum()
        assert element.solid.volume_ft3 == pytest.approx(whole * length - void * voids, rel=1e-6)


def test_the_seats_carry_the_weight_of_the_model(calculation, bridge):
    """The calculation weighs the topping over the camber a little deep, and the barriers as their catalog does."""
    kinds = (Kind.GIRDER, Kind.SHEAR_KEY, Kind.DECK, Kind.HAUNCH, Kind.DIAPHRAGM, Kind.BARRIER)
    weight = 0.150 * sum(element.solid.volume_ft3 for element in bridge.find(*kinds, part=SUPERSTRUCTURE))
    seats = sum(seat.dc_kip for one in calculation.superstructure.support_reactions for seat in one.seats)
    assert 0.995 < seats / weight < 1.03


def test_no_two_solids_overlap(bridge):
    kinds = (
        Kind.GIRDER,
        Kind.SHEAR_KEY,
        Kind.DECK,
        Kind.HAUNCH,
        Kind.DIAPHRAGM,
        Kind.CAP,
        Kind.ABUTMENT,
        Kind.BACKWALL,
    )
    for first, second in combinations(bridge.find(*kinds), 2):
        assert (first.solid & second.solid).volume_ft3 < 0.01, (first.key, second.key)


def test_each_pad_lies_wholly_under_its_box(bridge):
    for pad in bridge.find(Kind.BEARING):
        over = bridge.find(Kind.GIRDER, span=pad.span)[pad.girder]
        lifted = pad.solid.warped(lambda points: points + np.array([0, 0, 0.6]))
        assert (lifted - over.solid).volume_ft3 < 1e-6


def test_tendons_strands_and_bars_lie_in_concrete(bridge):
    kinds = (Kind.GIRDER, Kind.SHEAR_KEY, Kind.DECK, Kind.HAUNCH, Kind.ABUTMENT, Kind.CAP)
    solids = [element.solid for element in bridge.find(*kinds)]
    steel = [one for one in (*bridge.strands, *bridge.bars) if one.host == "span-1/girder-1"]
    assert any(getattr(one, "post_tensioned", False) for one in steel)
    for one in steel:
        path = getattr(one, "centrelines", one.paths)[len(one.paths) // 2]
        points = path + (path.mean(axis=0) - path) * 1e-3
        cubes = union(box(WORLD.moved(*point), *[(-0.002, 0.002)] * 3) for point in points)
        assert sum((cubes & solid).volume_ft3 for solid in solids) > 0.99 * cubes.volume_ft3, one.key


def test_boxes_keys_and_tendons_are_paid_by_length(calculation, bridge):
    result, paid = (
        calculation.superstructure,
        {q.item.description: q.total for q in take_off(bridge).quantities},
    )
    count, length = result.spec.girders, sum(span[0].line.length_ft for span in result.girders)
    across = count * result.section.bottom_width_in + (count - 1) * result.spec.joint_in
    tendons = sum(map(len, result.tendons_ft)) * across / 12 / np.cos(np.radians(bridge.layout.supports[0].skew_deg))
    assert next(total for name, total in paid.items() if "Box" in name) == pytest.approx(count * length, rel=0.003)
    assert paid["Grouted Shear Keys"] == pytest.approx((count - 1) * length, rel=0.003)
    assert paid["Transverse Post-Tensioning"] == pytest.approx(tendons, abs=1)
