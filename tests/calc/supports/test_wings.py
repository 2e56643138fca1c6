"""Wings, and the ends of jointless decks, against closed forms."""

from functools import cache

import numpy as np
import pytest
from bridges import as_design, example, girder_bridge
from findings import failures

from spanwright.calc.analysis.frame import PointLoads
from spanwright.calc.lrfd.earth import falling_passive_coefficient
from spanwright.calc.structures.bridge import calculate
from spanwright.calc.supports.abutments import backfill, jointless
from spanwright.calc.supports.abutments.wing_loads import WingLoads
from spanwright.calc.supports.abutments.wing_resistance import STRIKE
from spanwright.calc.supports.abutments.wing_yield import WingBarRows, YieldLines
from spanwright.calc.supports.abutments.wings import design_wings
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.loads.actions import SEATS, Action

FLUID_KCF = 0.120 / 3


def tables_of(**wings):
    tables = girder_bridge((70,), grade=0.0, standard="aashto")
    for support in tables["supports"]:
        support["wings"] = wings
    return tables


@cache
def calculation():
    return calculate(as_design(tables_of()))


def context():
    return SupportContext(calculation().job, calculation().superstructure, 0)


def level_wing(exposed_ft=(10, 10)):
    """12 ft long and 10 ft high, joined over its lower 5 ft."""
    return WingLoads(
        context=context(),
        side=0,
        length_ft=12,
        thickness_in=24,
        heights_ft=(10, 10),
        joined_ft=5,
        exposed_ft=exposed_ft,
    )


def check_of(result, name):
    return next(check for check in result.findings.checks if check.name == name)


def test_the_fill_and_the_strike_on_a_rectangular_wing():
    wing = level_wing()
    earth, surcharge = FLUID_KCF * 50 * 72, FLUID_KCF * 3.5 * 10 * 72
    assert wing.mu_kipft == pytest.approx(1.5 * earth + 1.75 * surcharge)
    assert wing.struck_kipft == pytest.approx(earth + 0.5 * surcharge + 80 * (12 - wing.strike.length_ft / 2))
    assert wing.struck_kip == pytest.approx((earth + 0.5 * surcharge) / 6 + 80)


def test_the_fill_outside_helps_only_under_the_strike():
    bare, buried = level_wing(), level_wing(exposed_ft=(4, 4))
    assert buried.mu_kipft == bare.mu_kipft
    assert bare.struck_kipft - buried.struck_kipft == pytest.approx(0.9 * FLUID_KCF * 18 * 72)
    assert bare.struck_kip - buried.struck_kip == pytest.approx(0.9 * FLUID_KCF * 18 * 12)


def test_a_wing_that_yields_meets_the_passive_wedge_of_the_falling_fill():
    """The least of the plane wedges under ground that falls at 2:1, found by trial."""
    planes = np.radians(np.linspace(-20, 55, 2000))
    kp = (np.tan(planes + np.radians(30)) / (np.tan(planes) + 0.5)).min()
    assert kp == pytest.approx(1.12, abs=0.005)
    bare, buried = level_wing(), level_wing(exposed_ft=(4, 4))
    assert bare.struck_kipft - buried.yielding_kipft == pytest.approx(kp * 0.120 * 18 * 72, rel=1e-4)
    assert YieldLines(buried).demand_kipft[0] == pytest.approx(buried.yielding_kipft, rel=0.005)
    assert falling_passive_coefficient(friction_deg=30, run=1e9) == pytest.approx(3)
    assert falling_passive_coefficient(friction_deg=30, run=1.5) == 0


def test_a_barrier_helps_only_on_the_lines_that_cross_it():
    lines = YieldLines(level_wing())
    assert not lines.barrier_kipft[lines.start_x_ft == 0].any()
    steep = int(np.flatnonzero((lines.start_x_ft == 9) & np.isclose(lines.length_ft, 5))[0])
    assert lines.barrier_kipft[steep] == pytest.approx(0.8 * lines.wing.strike.wall_moment_kipft)
    assert 30 < lines.wing.strike.wall_moment_kipft < 120


def test_yield_lines_of_a_rectangular_wing():
    wing = level_wing()
    lines, above = YieldLines(wing), 5 + wing.strike.height_ft
    assert lines.demand_kipft[0] == pytest.approx(wing.struck_kipft, rel=0.001)
    level = int(np.flatnonzero(lines.sin == 0)[0])
    fill = FLUID_KCF * 12 * (5**3 / 6 + 0.5 * 3.5 * 5**2 / 2)
    assert lines.demand_kipft[level] == pytest.approx(80 * above + fill, rel=0.001)
    sloping = int(np.flatnonzero(np.isclose(lines.length_ft, 13) & (lines.start_z_ft == 5))[0])
    assert lines.strike_arm_ft[sloping] == pytest.approx((5 * wing.strike_arm_ft + 12 * above) / 13)
    rows = WingBarRows(np.arange(5.5, 10), True, 4.0)
    assert lines.rows_cut(rows)[[0, level, sloping]] == pytest.approx([5, 0, 3 + 0.9 + 0.3])
    assert lines.vertical_cut_ft(2.0)[[0, level]] == pytest.approx([0, 12])
    assert lines.backwall_kipft(10)[[0, level]] == pytest.approx([0, 125])


def test_a_wing_sized_for_the_fill_alone_fails_under_the_strike():
    light = {"back_bars": "#7 @ 12 in", "vertical_bars": "#4 @ 12 in", "thickness": "18 in"}
    result = calculate(as_design(tables_of(**light))).supports[0]
    assert {STRIKE, "Outlasts its barrier"} <= failures(result.findings)
    assert check_of(result, STRIKE).ratio > 3


def test_a_designed_wing_holds_the_strike_at_its_root_by_hand():
    result = calculation().supports[0]
    wings, bars = result.spec.wings, result.spec.wings.back_bars
    assert calculation().ok
    area = {7: 0.6, 8: 0.79, 9: 1.0, 10: 1.27, 11: 1.56}[bars.size] * result.wings[0].root_bars
    a_in = area * 60 / (0.85 * result.spec.fc_ksi * 12 * result.cap.depth_ft)
    resistance = area * 60 * (wings.thickness_in - 3.5 - a_in / 2) / 12
    wing = design_wings(context(), wings, result.cap).bars.wings[0]
    assert 1.0 < resistance / (wing.struck_kipft - (3 * 1.12 - 0.9) * wing.outside_fill.kipft) < 1.8
    assert wings.thickness_in <= 21
    assert check_of(result, STRIKE).ratio > 0.8


def test_the_body_holds_the_wing_in_plan():
    result, members = calculation().supports[0], calculation().members
    assert (
        1.0
        < check_of(result, "Flexure, back bars").demand / (0.9 * members["West Abutment wings"]["struck_kipft"])
        < 1.3
    )


def test_the_foundation_takes_the_static_equivalent_and_the_body_the_whole_strike():
    result = calculation().supports[0]
    wings, loading = design_wings(context(), result.spec.wings, result.cap), PointLoads(SEATS)
    wings.add_loads(context(), result.cap, loading)
    wing, forces = wings.bars.wings[1], loading.resultant(0.0, result.cap.bottom_ft)
    assert forces.hx[[Action.CT_LEFT, Action.CT_RIGHT], 0] == pytest.approx([-28, 28])
    assert forces.mx[Action.CT_RIGHT, 0] == pytest.approx(28 * (wing.heights_ft[0] + wing.strike.height_ft))
    assert loading.twist(0.0, result.cap.y_ft[0])[Action.CT_RIGHT] == pytest.approx(28 * wing.strike_arm_ft)
    assert wings.struck_in_full(np.ones((1, SEATS)))[0, Action.CT_RIGHT] == pytest.approx(80 / 28)
    negative_moment = calculation().members["West Abutment body"]["mu_negative_kipft"]
    assert negative_moment > 0.9 * 80 * (wing.heights_ft[0] + wing.strike.height_ft - result.cap.depth_ft / 2)


def test_a_paving_notch_carries_half_an_approach_slab():
    """12 in thick and 20 ft long, over 33 ft and two lanes."""
    assert backfill.approach_slab_kip(context()) == pytest.approx((0.15 * 33 * 10, 2 * 0.64 * 10))
    loading, cap = PointLoads(SEATS), calculation().supports[0].cap
    backfill.load_backfill(context(), cap, None, loading)
    assert loading.resultant(0.0, 0.0).p[[Action.DC, Action.LS_DOWN], 0] == pytest.approx([49.5, 12.8])


def test_a_long_deck_presses_its_end_diaphragm_with_full_passive_pressure():
    depth = context().reactions.depth_ft
    ksf = 1.5 * 3 * 0.120 * depth / 2 + 1.75 * FLUID_KCF * 4
    bending, shear = jointless.jointless_end_findings(context(), 2.0).checks
    assert (bending.demand, shear.demand) == pytest.approx((ksf * 7.5**2 / 10, ksf * 7.5 / 2))
    assert check_of(calculation().supports[0], bending.name).demand < 0.6 * bending.demand


def test_only_a_sill_that_is_fixed_to_the_deck_is_pushed_into_the_fill():
    ends = [SupportContext(calculation().job, calculation().superstructure, index) for index in (0, 1)]
    assert {backfill.is_pushed(end) for end in ends} == {True, False}
    for end, result in zip(ends, calculation().supports, strict=True):
        top, bottom = end.reactions.depth_ft, end.road_ft - result.cap.bottom_ft
        fluid = 3 * 0.120 if backfill.is_pushed(end) else FLUID_KCF
        heq = np.interp(bottom, (5, 10), (4, 3))
        expected = 1.5 * fluid * (bottom**2 - top**2) / 2 + 1.75 * FLUID_KCF * heq * (bottom - top)
        assert backfill.body_pressure_klf(end, result.cap, 2.0) == pytest.approx(expected)


def test_a_full_row_that_the_fill_tips_forward_gets_wings_with_a_level_underside():
    tables = example("si-girders")
    end = calculate(as_design(tables)).supports[-1]
    assert not failures(end.findings)
    assert all(wing.tip_bottom_ft == wing.root_bottom_ft for wing in end.wings)
    tables["supports"][-1]["wings"] = {"tip_depth": "8 ft"}
    assert failures(calculate(as_design(tables)).supports[-1].findings) == {"Axial load with bending"}
