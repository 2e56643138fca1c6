from itertools import combinations

import numpy as np
import pytest
from bridges import girder_bridge
from piers import contexts_of

from spanwright.calc.distribution import lever_shares
from spanwright.calc.lrfd.loads import centrifugal_factor, multiple_presence
from spanwright.calc.supports.loads.actions import SEATS, Action
from spanwright.calc.supports.loads.combinations import combine
from spanwright.calc.supports.loads.sharing import (
    LongitudinalForces,
    PlanForce,
    SupportStiffness,
    share_longitudinal_forces,
)
from spanwright.calc.supports.loads.wind import wind_pressures

BRAKING = LongitudinalForces(braking_kip=PlanForce(10))


def named(cases, start):
    return cases.exposed[[case for case in range(len(cases.exposed)) if cases.name(case).startswith(start)]]


def test_the_lever_rule_between_girders_and_on_the_overhang():
    assert lever_shares(np.array([0.0, 8, 16]), np.array([2.0, 18])) == pytest.approx(
        np.array([[0.75, 0.25, 0], [0, -0.25, 1.25]])
    )


@pytest.mark.parametrize("seed", range(5))
def test_lanes_are_placed_as_well_as_by_trying_every_place(seed):
    context = contexts_of(girder_bridge(width=44, girders=6), lines=6)[0]
    influence = np.random.default_rng(seed).normal(size=(6, 1))
    offsets, reactions = np.array([seat.offset_ft for seat in context.reactions.seats]), context.reactions

    def effect(centre):
        wheels, strip = (
            lever_shares(offsets, centre + at).mean(axis=0) for at in (np.array([-3, 3]), np.linspace(-4.95, 4.95, 100))
        )
        return float((1.33 * reactions.live.axles_kip * wheels + reactions.live.lane_kip * strip) @ influence[:, 0])

    lanes = {edge: max(effect(edge + 6 + shift) for shift in (-1, -0.5, 0, 0.5, 1)) for edge in range(-22, 11)}
    apart = (edges for n in (1, 2, 3) for edges in combinations(lanes, n) if all(np.diff(edges) >= 12))
    best = max(0, *(multiple_presence(len(edges)) * sum(map(lanes.get, edges)) for edges in apart))
    patterns = context.traffic.patterns(influence)
    assert ((1.33 * patterns.axles_kip + patterns.lane_kip) @ influence).max() == pytest.approx(best, rel=0.01)


def test_braking_and_temperature_are_shared_by_springs_in_series():
    contexts = contexts_of(girder_bridge((100, 60)))  # fixed at the pier, with 60 kip/in of pads at each end
    west, pier, east = share_longitudinal_forces(
        contexts, [SupportStiffness(120), SupportStiffness(80), SupportStiffness(120)]
    )
    assert [forces.braking_kip.along for forces in (west, pier, east)] == pytest.approx([4.5, 9, 4.5], abs=0.01)
    still_ft = (80 * 100 + 40 * 160) / 160
    moved = pier.contraction_kip.along, pier.shortening_kip.along, pier.expansion_kip.along
    assert moved == pytest.approx(80 * 12 * (100 - still_ft) * np.array([-0.0003, -0.0002, 0.0003]), abs=0.01)
    assert pier.restraint_kip_in == pytest.approx(2 / (1 / 120 + 1 / 30), abs=0.1)  # the pads at half their stiffness
    assert pier.earth_kip == pier.surcharge_kip == (0, 0)


def test_a_joint_leaves_the_backfill_on_one_end_unbalanced():
    contexts = contexts_of(girder_bridge((80, 80)), continuous=False)
    found = share_longitudinal_forces(contexts, [SupportStiffness(1e9)] * 3)
    thrust = 0.04 * 5**2 / 2 * contexts[0].job.layout.widest_section().width_ft
    assert [forces.earth_kip.along for forces in found] == pytest.approx([thrust, -thrust, 0], abs=0.01)


def test_only_a_deck_fixed_at_two_supports_props_an_abutment():
    stiffnesses, tables = (
        [SupportStiffness(100, earth_kip=60), SupportStiffness(100), SupportStiffness(100)],
        girder_bridge((80, 80)),
    )
    on_pads = share_longitudinal_forces(contexts_of(tables), stiffnesses)
    assert [forces.earth_kip.along for forces in on_pads] == pytest.approx([0, 0, 0], abs=0.01)
    cast_on = share_longitudinal_forces(contexts_of(tables, direct=True), stiffnesses)
    assert [forces.earth_kip.along for forces in cast_on] == pytest.approx([-40, 20, 20], abs=0.01)


@pytest.mark.parametrize(("section", "factor"), [("HP 14x73", 1.0), ("CIP 14x0.375", 1.0), ("24 in square", 0.5)])
def test_only_concrete_is_relieved_of_half_an_imposed_force(section, factor):
    tables = girder_bridge((60, 60), standard="aashto")
    tables["supports"][1] |= {"type": "pile-bent", "piles": {"section": section, "length": "60 ft"}}
    bent, forces = (
        contexts_of(tables)[1],
        LongitudinalForces(contraction_kip=PlanForce(-30), expansion_kip=PlanForce(30)),
    )
    cases = combine(bent, forces, np.ones((SEATS + len(bent.reactions.seats), 1))).strength
    assert named(cases, "Strength I max")[:, Action.HY].max() == pytest.approx(factor * 30)


def test_strength_i_totals_on_a_skewed_pier():
    context = contexts_of(girder_bridge((100, 100), skew=30, width=36))[1]
    seats = context.reactions.seats
    strength = combine(context, BRAKING, np.ones((SEATS + len(seats), 1))).strength
    dc, dw = sum(seat.dc_kip for seat in seats), sum(seat.dw_kip for seat in seats)
    assert strength.exposed[:, SEATS:].sum(axis=1).max() == pytest.approx(
        1.25 * dc + 1.5 * dw + 1.75 * 2.55 * (1.33 * 66 + 64)
    )
    assert strength.buried[:, SEATS:].sum(axis=1).max() == pytest.approx(1.25 * dc + 1.5 * dw + 1.75 * 2.55 * (66 + 64))
    braking = named(strength, "Strength I max")[:, [Action.HX, Action.HY]].max(axis=0)
    assert braking == pytest.approx(1.75 * 2.55 * 10 * np.array([0.5, 0.75**0.5]))
    lifted = 0.9 * dc - 0.02 * context.job.layout.widest_section().width_ft * 100
    assert strength.exposed[:, SEATS:].sum(axis=1).min() == pytest.approx(lifted)


def test_centrifugal_force_acts_outward_and_tips_the_deck():
    tables = girder_bridge((80, 80), width=24, girders=4)
    tables["alignment"]["segments"] = [{"length": "600 ft", "radius": "1500 ft", "turn": "left"}]
    tables["project"]["traffic"] = {"design_speed": "50 mph"}
    context = contexts_of(tables)[1]
    cases = named(combine(context, BRAKING, np.ones((SEATS + 10, 1))).strength, "Strength I max")
    outward = 1.75 * 2 * 66 * centrifugal_factor(speed_mph=50, radius_ft=1500)
    assert (cases[:, Action.HX].min(), cases[:, Action.HX].max()) == pytest.approx((0, outward))
    tipping = cases[:, SEATS:] @ [seat.offset_ft for seat in context.reactions.seats]
    assert tipping.max() + tipping.min() == pytest.approx(1.2 / 2 * outward * 11, rel=1e-6)  # one lane tips it most


@pytest.mark.parametrize(
    ("edition", "state", "ksf"),
    [
        (2020, "strength_iii", 2.56e-6 * 115**2 * 1.3),
        (2020, "strength_v", 2.56e-6 * 80**2 * 1.3),
        (2012, "strength_iii", 1.4 * 0.05),
        (2012, "service_i", 0.3 * 0.05),
    ],
)
def test_wind_on_a_low_bridge(edition, state, ksf):
    context = contexts_of(girder_bridge((80, 80), standard="aashto") | {"criteria": {"edition": edition}})[1]
    assert wind_pressures(context, state).superstructure_klf == pytest.approx(ksf * (5 + 3), rel=0.002)
