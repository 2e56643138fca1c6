"""The deck on its supports as springs in plan, against closed forms."""

from math import cos, radians, sin, tan

import numpy as np
import pytest
from bridges import girder_bridge
from piers import contexts_of, fixed_at

from spanwright.calc.supports.loads.actions import SEATS, Action
from spanwright.calc.supports.loads.combinations import combine
from spanwright.calc.supports.loads.sharing import (
    LongitudinalForces,
    PlanForce,
    SupportStiffness,
    share_longitudinal_forces,
)

LOOSE = SupportStiffness(1e-3, in_plane_kip_in=1e-3)
RIGID = SupportStiffness(1e9)


def with_backwalls(tables):
    for end in (0, -1):
        tables["supports"][end]["type"] = "end-bent"
    return tables


def in_frame(push, skew):
    """Along the support, and square to it."""
    s, c = sin(radians(skew)), cos(radians(skew))
    return push.along * s + push.across * c, push.along * c - push.across * s


@pytest.mark.parametrize("skew", [0, 30, 45, -45])
def test_two_fixed_skewed_piers_resist_shortening_along_the_line_between_them(skew):
    """With the deck free to turn, each is pulled along the road, and gives way by both of its flexibilities."""
    contexts = fixed_at(contexts_of(with_backwalls(girder_bridge((80, 110, 80), skew=skew))), 1, 2)
    pier = SupportStiffness(205, in_plane_kip_in=1100)
    first = share_longitudinal_forces(contexts, [LOOSE, pier, pier, LOOSE])[1]
    flexibility = cos(radians(skew)) ** 2 / 205 + sin(radians(skew)) ** 2 / 1100
    assert first.contraction_kip == pytest.approx((0.0003 * 55 * 12 / flexibility, 0), rel=0.002, abs=0.05)
    assert first.shortening_kip.along == pytest.approx(0.0002 * 55 * 12 / flexibility, rel=0.002)


def test_keepers_that_stop_the_deck_turning_load_a_skewed_pier_in_its_stiff_plane():
    """The deck turns until the 1/8 in gaps at its ends close, 135 ft from its middle, and no farther."""
    contexts = fixed_at(contexts_of(with_backwalls(girder_bridge((80, 110, 80), skew=45))), 1, 2)
    pier = SupportStiffness(205, in_plane_kip_in=1100)
    forces = share_longitudinal_forces(contexts, [RIGID, pier, pier, RIGID])[1]
    in_plane, square = in_frame(PlanForce(*np.add(forces.contraction_kip, forces.shortening_kip)), 45)
    along, across = 0.0005 * 55 * 12, 0.125 * 55 / 135
    assert in_plane == pytest.approx(1100 * (along - across) * 0.5**0.5, rel=0.01)
    assert square == pytest.approx(205 * (along + across) * 0.5**0.5, rel=0.01)


@pytest.mark.parametrize("seed", range(4))
def test_the_forces_of_movement_balance_on_a_curved_skewed_bridge(seed):
    pick = np.random.default_rng(seed)
    tables = with_backwalls(girder_bridge((70, 90, 80), skew=int(pick.integers(-40, 40))))
    tables["alignment"]["segments"] = [{"length": "900 ft", "radius": "700 ft", "turn": "left"}]
    contexts = fixed_at(contexts_of(tables), 1, 2)
    stiffnesses = [SupportStiffness(pick.uniform(50, 400), in_plane_kip_in=pick.uniform(300, 3000)) for _ in contexts]
    total = np.zeros(3)
    for context, forces in zip(contexts, share_longitudinal_forces(contexts, stiffnesses), strict=True):
        frame = context.frame
        force = np.array([*in_frame(forces.contraction_kip, context.skew_deg), 0]) @ frame.axes
        total += [*force[:2], np.cross(frame.at(context.seats_ft[:, 0].mean()), force)[2] / 240]
    assert total == pytest.approx(0, abs=0.05)


def test_an_end_that_expands_into_its_fill_pushes_on_the_fixed_pier():
    """Sills, with a 5 ft deck end: k rises from 0.5 at rest to 3 at 0.6 in. The ends move 0.432 and 0.144 in."""
    contexts = contexts_of(girder_bridge((120, 40)))
    west, pier, east = share_longitudinal_forces(contexts, [LOOSE, RIGID, LOOSE])
    assert (west.expansion_in, east.expansion_in) == pytest.approx((0.432, 0.144), abs=0.001)
    thrust = 2.5 * (0.432 - 0.144) / 0.6 * 0.12 * 5**2 / 2 * contexts[0].job.layout.widest_section().width_ft
    assert pier.passive_kip == pytest.approx((thrust, 0), abs=0.1)


def test_passive_pressure_stops_at_its_limit():
    contexts = contexts_of(girder_bridge((200, 40)))
    pier = share_longitudinal_forces(contexts, [LOOSE, RIGID, LOOSE])[1]
    thrust = (3 - (0.5 + 2.5 * 0.144 / 0.6)) * 0.12 * 5**2 / 2 * contexts[0].job.layout.widest_section().width_ft
    assert pier.passive_kip.along == pytest.approx(thrust, abs=0.05)


def test_passive_pressure_has_the_factor_of_earth_and_acts_only_with_expansion():
    context = contexts_of(girder_bridge((120, 40)))[1]
    cases = combine(context, LongitudinalForces(passive_kip=PlanForce(40)), np.ones((SEATS + 10, 1))).strength
    rows = cases.exposed[[i for i in range(len(cases.exposed)) if cases.name(i).startswith("Strength I max")]]
    assert set(rows[rows[:, Action.STRAIN] > 0, Action.HY]) == {1.5 * 40}
    assert set(rows[rows[:, Action.STRAIN] < 0, Action.HY]) == {0}


@pytest.mark.parametrize(
    ("skew", "unbalanced"), [(15, 0.0), (45, sin(radians(45)) - tan(radians(20)) * cos(radians(45)))]
)
def test_backfill_twists_a_skewed_deck_once_friction_cannot_hold_it(skew, unbalanced):
    contexts = contexts_of(girder_bridge((80, 80), skew=skew))
    west, pier, east = share_longitudinal_forces(contexts, [RIGID] * 3)
    normal = 0.04 * 5**2 / 2 * contexts[0].job.layout.widest_section().width_ft / cos(radians(skew))
    assert west.earth_kip.across == pytest.approx(-normal * unbalanced, abs=0.02)
    assert east.earth_kip.across == pytest.approx(normal * unbalanced, abs=0.02)
    assert pier.earth_kip == pytest.approx((0, 0), abs=0.02)


def test_under_a_joint_each_bearing_line_has_its_own_share():
    pier = share_longitudinal_forces(
        contexts_of(with_backwalls(girder_bridge((80, 80))), continuous=False), [RIGID] * 3
    )[1]
    behind, ahead = (line.contraction_kip.along for line in pier.by_deck_unit)
    assert (behind, ahead) == pytest.approx((-60 * 0.0003 * 960, 60 * 0.0003 * 960), abs=0.02)


def test_a_skew_of_30_degrees_about_halves_the_passive_thrust():
    """Each end moves 0.288 in along the road, and across it as far as its keepers allow."""
    contexts = contexts_of(girder_bridge((80, 80), skew=30))
    west = share_longitudinal_forces(contexts, [RIGID] * 3)[0]
    k, length = 0.5 + 2.5 * west.expansion_in / 0.6, contexts[0].job.layout.widest_section().width_ft / cos(radians(30))
    normal = 0.513 * (k - 1 / 3) * 0.12 * 5**2 / 2 * length
    assert west.expansion_in == pytest.approx(0.288 * cos(radians(30)) - 0.125 * sin(radians(30)), abs=0.002)
    sideways = normal * (sin(radians(30)) - tan(radians(20)) * cos(radians(30)))
    assert west.passive_kip.across == pytest.approx(-sideways, rel=0.01)
