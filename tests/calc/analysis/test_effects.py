"""Combinations of force effects, against sums by hand from LRFD Tables 3.4.1-1 and 3.4.1-2.

The two places are a midspan, where every permanent moment is positive, and a pier, where the composite ones are not.
"""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from spanwright.calc.analysis.effects import (
    BARRIERS,
    DECK,
    GIRDER,
    WEARING_SURFACE,
    Effects,
    LaneEffects,
    LoadCase,
    Stage,
)
from spanwright.calc.analysis.rated_vehicles import RatedVehicle
from spanwright.calc.analysis.vehicles import AxleTrain
from spanwright.calc.lrfd import load_factors as table
from spanwright.calc.lrfd.load_factors import Load
from spanwright.calc.rating import Reserve

AXLES = AxleTrain("Test", (30.0, 30.0), (10.0,))
LEGAL = RatedVehicle(vehicle=AXLES, level="legal", load_factor=1.45)
PERMIT = RatedVehicle(vehicle=AXLES, level="permit", load_factor=1.2, one_truck=True, is_design_load=True)
MOMENT = Effects(
    permanent={
        GIRDER: np.array([400.0, 10.0]),
        DECK: np.array([600.0, 20.0]),
        BARRIERS: np.array([100.0, -200.0]),
        WEARING_SURFACE: np.array([80.0, -160.0]),
    },
    lane=LaneEffects(
        hl93=np.array([[2000.0, 100.0], [-400.0, -1500.0]]),
        concurrent=np.zeros((2, 2)),
        fatigue=np.array([[900.0, 50.0], [-200.0, -600.0]]),
        vehicles=(LEGAL, PERMIT),
        of_vehicles=np.array([[[9000.0, 0.0], [0.0, -9000.0]], [[5000.0, 0.0], [-500.0, -2000.0]]]),
    ),
    distribution_factor=np.array([[0.6, 0.6], [0.6, 0.7]]),
    one_truck_factor=0.4,
)


def test_a_lane_is_shared_by_its_own_distribution_factor():
    assert MOMENT.live == approx(np.array([[1200, 60], [-240, -1050]]))
    assert MOMENT.fatigue == approx(np.array([[360, 20], [-80, -240]]))
    assert [vehicle[0, 0] for vehicle in MOMENT.vehicles] == approx([0.6 * 9000, 0.4 * 5000])


@pytest.mark.parametrize(
    ("limit_state", "greatest_at_midspan", "least_at_pier"),
    [
        (table.STRENGTH_I, 1.25 * 1100 + 1.5 * 80 + 1.75 * 1200, 0.9 * 30 - 1.25 * 200 - 1.5 * 160 - 1.75 * 1050),
        (table.STRENGTH_II, 1.25 * 1100 + 1.5 * 80 + 1.2 * 2000, 0.9 * 30 - 1.25 * 200 - 1.5 * 160 - 1.2 * 800),
        (table.STRENGTH_III, 1.25 * 1100 + 1.5 * 80, 0.9 * 30 - 1.25 * 200 - 1.5 * 160),
        (table.STRENGTH_V, 1.25 * 1100 + 1.5 * 80 + 1.35 * 1200, 0.9 * 30 - 1.25 * 200 - 1.5 * 160 - 1.35 * 1050),
        (table.SERVICE_I, 1180 + 1200, -330 - 1050),
        (table.SERVICE_II, 1180 + 1.3 * 1200, -330 - 1.3 * 1050),
        (table.service_iii(2020, refined_losses_with_elastic_gains=False), 1180 + 0.8 * 1200, -330 - 0.8 * 1050),
        (table.service_iii(2020, refined_losses_with_elastic_gains=True), 1180 + 1200, -330 - 1050),
        (table.service_iii(2012, refined_losses_with_elastic_gains=True), 1180 + 0.8 * 1200, -330 - 0.8 * 1050),
        (table.extreme_event_ii(2020), 1180 + 0.5 * 1200, -330 - 0.5 * 1050),
        (table.extreme_event_ii(2012), 1.25 * 1100 + 120 + 0.5 * 1200, 27 - 250 - 240 - 0.5 * 1050),
        (table.fatigue_i(2012), 1.5 * 360, -1.5 * 240),
        (table.fatigue_i(2024), 1.75 * 360, -1.75 * 240),
        (table.fatigue_ii(2012), 0.75 * 360, -0.75 * 240),
        (table.fatigue_ii(2024), 0.8 * 360, -0.8 * 240),
    ],
)
def test_each_limit_state_in_total_and_by_stage(limit_state, greatest_at_midspan, least_at_pier):
    envelope = MOMENT.envelope(limit_state)
    assert (envelope[0, 0], envelope[1, 1]) == approx((greatest_at_midspan, least_at_pier))
    for row, sign in enumerate((1, -1)):
        assert sum(MOMENT.by_stage(limit_state, sign).values()) == approx(envelope[row])


def test_a_relieving_load_takes_its_least_factor_and_a_future_surface_is_left_off():
    assert MOMENT.envelope(table.STRENGTH_I)[1, 0] == approx(0.9 * 1100 - 1.75 * 240)
    assert MOMENT.envelope(table.SERVICE_I)[0, 1] == approx(30 - 200 + 60)


def test_strength_takes_the_worse_of_hl93_and_a_design_permit_but_no_legal_load():
    stages = MOMENT.strength_by_stage(1)
    assert [stages[stage][0] for stage in Stage] == approx([1250, 125 + 120, 1.2 * 2000])
    stages = MOMENT.strength_by_stage(-1)
    assert [stages[stage][1] for stage in Stage] == approx([27, -250 - 240, -1.75 * 1050])
    assert (MOMENT.strength[0, 0], MOMENT.strength[1, 1]) == approx((3895, -2300.5))


def test_loads_of_one_kind_on_one_stage_take_one_factor():
    counterweight = LoadCase("counterweight", Load.DC, Stage.NONCOMPOSITE)
    balanced = replace(MOMENT, permanent={**MOMENT.permanent, counterweight: np.array([-300.0, -90.0])})
    assert balanced.by_stage(table.STRENGTH_I, 1)[Stage.NONCOMPOSITE] == approx([1.25 * 700, 0.9 * -60])


def test_effects_at_some_places_combine_alike():
    assert MOMENT.only(np.array([1])).strength[:, 0] == approx(MOMENT.strength[:, 1])


def test_a_rating_reads_the_same_effects():
    """MBE Eq. 6A.4.2.1-1."""
    reserve = Reserve.of(MOMENT, -1, effect="flexure", at=("0.5L", "pier"), capacity=3000.0)
    assert reserve.minimum(1.75 * reserve.hl93) == (approx((3000 + 27 - 250) / (1.75 * 1050)), 1)
    surfaced, _ = reserve.minimum(1.75 * reserve.hl93, with_future_wearing_surface=True)
    assert surfaced == approx((3000 + 27 - 250 - 240) / (1.75 * 1050))


def test_a_rating_of_stress_puts_each_load_on_its_own_section():
    stresses = {Stage.NONCOMPOSITE: 0.02, Stage.LONG_TERM: 0.012, Stage.SHORT_TERM: 0.01}
    reserve = Reserve.of(
        MOMENT, 1, effect="stress", at=("0.5L", "pier"), capacity=47.5, unit_stresses=stresses, service_factors={}
    )
    terms = reserve.capacity_less_dc[0], reserve.factored_dw[0], reserve.hl93[0]
    assert terms == approx((47.5 - 20 - 1.2, 0.96, 12))
