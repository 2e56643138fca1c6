"""Caps against a published hammerhead and against statics worked by hand."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from bridges import as_design, example, girder_bridge
from findings import failures
from supports import H_PILES, supported

from spanwright.calc.concrete.nodes import BearingArea
from spanwright.calc.exhibits import Derivation, ModelSketch
from spanwright.calc.structures.bridge import calculate
from spanwright.calc.supports.caps.cap import design_cap
from spanwright.calc.supports.caps.cap_loads import NEGATIVE_MOMENT, POSITIVE_MOMENT, CapLoads, shear_past_bearers
from spanwright.calc.supports.caps.shear_spans import SeatLoad, ShearSpan
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.loads.actions import SEATS
from spanwright.design.supports.bodies import Cap
from spanwright.errors import InputError
from spanwright.model.supports.shapes import Bearers, CapShape, SeatStep
from spanwright.standards.bars import area_in2, area_in2_per_ft


def hammerhead_tables(**cap):
    tables = girder_bridge((75, 75), height=30, standard="aashto")
    sill = ("sill-abutment", H_PILES)
    return supported(tables, sill, ("hammerhead-pier", H_PILES | {"fc": "4 ksi", "cap": cap}), sill)


@cache
def hammerhead():
    return calculate(as_design(hammerhead_tables()))


def pier_context():
    return SupportContext(hammerhead().job, hammerhead().superstructure, 1)


def plain_cap(length, width, depth, **more):
    ends, faces = (-length / 2, length / 2), (-width / 2, width / 2)
    return CapShape(
        x_ft=ends, y_ft=faces, bottom_ft=0, steps=(SeatStep(x_ft=ends, y_ft=faces, elevation_ft=depth),), **more
    )


def loads_at(x_ft, bearers, *, negative_moment=0.0, positive_moment=0.0, shear=0.0, service=0.7, **more):
    """The same forces at one section."""
    moments, none = (
        {NEGATIVE_MOMENT: np.array([negative_moment]), POSITIVE_MOMENT: np.array([positive_moment])},
        np.zeros(1),
    )
    return CapLoads(
        x_ft=np.array([x_ft]),
        bearers=bearers,
        factored_kipft=moments,
        service_kipft={sign: service * moment for sign, moment in moments.items()},
        shear_kip=np.array([shear]),
        torsion_kipft=none,
        **{"fatigue_kipft": (none, none)} | more,
    )


def checks_of(design):
    return {check.name: check for check in design.checks}


def fhwa_cap(bearing_in=(24, 15), m=2.0, **stated):
    """FHWA NHI-04-041, steps 8.8 and 8.10, second-hand: its cap and forces, with 3,583 kip 1.48 ft off the axis."""
    shape = plain_cap(46.5, 5, 11, level_x_ft=(-7.75, 7.75), end_rise_ft=6)
    seats = tuple(SeatLoad(BearingArea(x, *bearing_in, m), load, load) for x, load in ((9.75, 522.62), (19.5, 745.52)))
    span = ShearSpan(BearingArea(0.0, 186, 54, 1.07), 1, True, 3583, 186 - 24 * 5287 / 3583, 1509, 10706, seats)
    stem = Bearers(x_ft=np.zeros(1), half_ft=(7.75, 2.25))
    loads = loads_at(7.75, stem, negative_moment=10706, shear=1509, shear_spans=(span,))
    return design_cap(pier_context(), Cap.model_validate(stated), shape, loads)


def test_the_fhwa_hammerhead_needs_its_published_bars_as_a_tie():
    """The node is 63.4/2 in inside the stem: M = 10,706 + 1,509 x 2.64 = 14,693. At 0.7 x 1.07 x 0.65 x 4 ksi on 54 in,
    and d = 127.2 in, a = 13.95 in and T = 1,466 kip. A third party's model has 0.83 of the resistance, or 1,400 kip.
    """
    tie = checks_of(fhwa_cap(top_bars="20-#11"))["Tie, top bars"]
    assert (tie.demand, tie.capacity) == pytest.approx((1466, 1684.8), rel=0.002)
    assert tie.demand == pytest.approx(1400, rel=0.06)
    designed = fhwa_cap()
    assert all(check.ok for check in designed.checks)
    assert 17 * 1.56 < area_in2(designed.spec.top_bars) <= 20 * 1.56


def test_the_bars_that_flexure_alone_allows_fail_as_a_tie():
    assert {name for name, one in checks_of(fhwa_cap(top_bars="14-#11")).items() if not one.ok} == {"Tie, top bars"}


def test_the_nodes_under_a_small_bearing_fail():
    """745.52 kip on 12 x 12 in, against 0.7 x 1.2 x 0.70 x 4 ksi."""
    checks = checks_of(fhwa_cap(bearing_in=(12, 12), m=1.2))
    bearing = checks["Node under a bearing, bearing face"]
    assert (bearing.demand, bearing.capacity) == pytest.approx((745.52, 338.7), rel=0.001)
    assert not checks["Node under a bearing, strut face"].ok
    stem = checks["Node over a column or pile, bearing face"]
    assert (stem.demand, stem.capacity) == pytest.approx((3583, 0.7 * 1.07 * 0.85 * 4 * 186 * 54))


def test_a_tie_is_anchored_from_the_edge_of_its_outer_node():
    """45 in to the tip, half the bearing, and 4.77 in / tan 34.8, less the inner layer's 5.04 in and half an inch."""
    anchorage = checks_of(fhwa_cap(top_bars="20-#11"))["Anchorage, top bars"]
    assert "5.8.2.4.2" in anchorage.clause
    assert anchorage.capacity == pytest.approx(45 + 12 + 6.86 - 5.54, abs=0.1)
    assert anchorage.demand == pytest.approx(0.8 * 38 * 1.41 / 2 * 1073 / 1684.8, rel=0.005)


def test_a_hammerhead_has_the_crack_control_grid_and_shows_its_model():
    cap = hammerhead().supports[1].spec.cap
    minimum = 0.003 * 144 * cap.width_ft
    assert 2 * area_in2_per_ft(cap.side_bars) >= minimum <= cap.stirrup_legs * area_in2_per_ft(cap.stirrups)
    shown = [type(one) for one in hammerhead().findings.exhibits if one.member == "Pier 1 cap"]
    assert shown == [Derivation, ModelSketch]
    bare = calculate(as_design(hammerhead_tables(side_bars="#5 @ 9 in")))
    assert failures(bare) == {"Crack control grid, side bars"}


def test_the_tie_of_a_designed_hammerhead_balances_its_cantilever():
    """The node lies between the stem's face and its quarter point, and the arm between 0.8 and 0.95 of the depth."""
    result = hammerhead().supports[1]
    values, stem = hammerhead().members["Pier 1 cap"], result.spec.stem.length_ft
    tie = next(check for check in result.findings.checks if check.name == "Tie, top bars").demand
    moment, depth = values["mu_negative_kipft"], result.cap.depth_ft
    assert moment / (0.95 * depth) < tie < (moment + values["vu_kip"] * stem / 4) / (0.8 * depth)


TWO_COLUMNS = Bearers(x_ft=np.array([-10.0, 10.0]), half_ft=(1.5, 1.5))


def test_shear_adds_nothing_to_the_tension_at_the_greatest_moment():
    """6 #9 in 48 x 48 in: d = 44.81 and a = 2.21 in, so 837 x 12 / (0.9 x 43.71)."""
    loads = loads_at(0.0, TWO_COLUMNS, positive_moment=837, shear=759)
    design = design_cap(pier_context(), Cap.model_validate({"bottom_bars": "6-#9"}), plain_cap(30, 4, 4), loads)
    tension = checks_of(design)["Tension with shear and torsion, bottom bars"]
    assert (tension.demand, tension.capacity) == pytest.approx((255.3, 360), abs=0.1)


def test_fatigue_of_the_main_bars():
    """6 #9 at 44.81 in with n = 7.34: jd = 42.08 in, so 0.04753 ksi for each kip-ft."""
    loads = loads_at(0.0, TWO_COLUMNS, positive_moment=837, fatigue_kipft=(np.array([200.0]), np.array([700.0])))
    design = design_cap(pier_context(), Cap.model_validate({"bottom_bars": "6-#9"}), plain_cap(30, 4, 4), loads)
    fatigue = checks_of(design)["Fatigue, bottom bars"]
    assert (fatigue.demand, fatigue.capacity) == pytest.approx((23.765, 26 - 22 * 9.506 / 60), rel=0.002)
    assert not fatigue.ok


def test_the_fatigue_truck_on_a_cantilever():
    """One truck 5 ft from the barrier, at 1.75 x 1.15, on the outer girder and the next."""
    calculation, result = hammerhead(), hammerhead().supports[1]
    face, (outer, inner) = result.spec.stem.length_ft / 2, (15.0, 7.5)
    wheels = np.array([14.5, 8.5])
    on_outer = ((wheels - inner) / 7.5).mean()
    arm = on_outer * (outer - face) + (1 - on_outer) * max(0.0, inner - face)
    live = calculation.superstructure.support_reactions[1].live
    swing = 1.75 * 1.15 * (72 + live.uplift_kip) * arm
    working = next(check for check in result.findings.checks if check.name == "Fatigue, top bars").working
    assert float(working.split("range of ")[1].split()[0].replace(",", "")) == pytest.approx(swing, rel=0.01)


def test_only_the_part_of_a_bearing_past_a_column_shears_the_cap():
    context = pier_context()
    x, reach = context.seats_ft[:, 0], context.bearing_halves_ft[:, 0]
    face = x[0] + reach[0] / 2
    point_loads = np.vstack([np.zeros((SEATS, 1)), -1.0 * (x[:, None] < face)])
    column = Bearers(x_ft=np.array([face + 1.5]), half_ft=(1.5, 1.5))
    assert shear_past_bearers(context, column, np.array([face]), point_loads)[SEATS, 0] == pytest.approx(-0.75)


def test_short_bars_close_the_gap_over_the_piles():
    """Beside 24 in piles with 1.5 in clear, 6 #9 leave 28.1 in. At 34 ksi, 5.6.7 allows 12.2 in."""
    piles = replace(TWO_COLUMNS, half_ft=(1.0, 1.0), embedment_in=12)
    loads = loads_at(0.0, piles, positive_moment=740, service=0.7)
    spec = Cap.model_validate({"bottom_bars": "6-#9"})
    design = design_cap(pier_context(), spec, plain_cap(30, 4, 3), loads)
    inner = min(abs(y) for y, _ in design.shape.bottom_bars_ft)
    assert 12 * inner == pytest.approx(12 + 1.5 + 1.128 / 2)
    assert design.spec.between_piles.count == 2
    assert [12 * y for y, _ in design.shape.between_piles_ft] == pytest.approx([-4.688, 4.688])
    one = design_cap(pier_context(), spec.replace(between_piles="1-#5"), plain_cap(30, 4, 3), loads)
    assert [check.name for check in one.checks if not check.ok] == ["Crack control, bottom bars"]


def test_florida_bents_are_held_to_24_ksi_and_no_lower():
    result = calculate(as_design(example("fdot-bents"))).supports[1]
    assert area_in2(result.spec.cap.bottom_bars) <= 10 * 1.27
    assert {check.capacity for check in result.findings.checks if check.name.startswith("Crack control")} <= {24.0}


@pytest.mark.parametrize("key", [{"back_bars": "#6 @ 6 in"}, {"between_piles": "2-#5"}])
def test_bars_that_a_pier_cap_has_no_place_for_are_refused(key):
    with pytest.raises(InputError, match=next(iter(key))):
        calculate(as_design(hammerhead_tables(**key)))


def test_top_bars_keep_clear_of_the_pins_of_box_beams():
    calculation = calculate(as_design(example("adjacent-box")))
    for result, reactions in zip(calculation.supports, calculation.superstructure.support_reactions, strict=True):
        gaps = [abs(y - seat.y_ft) for y, _ in result.cap.top_bars_ft for seat in reactions.seats]
        assert 12 * min(gaps) > 1.5


def test_torsion_is_met_by_closer_outer_legs_and_not_by_more_legs():
    """At/s = 12 x 1,000 / (0.9 x 2 x 0.85 x 43.375^2 x 60) = 0.0695 in2/in, or #5 at 4.5."""
    loads = replace(loads_at(0.0, TWO_COLUMNS, positive_moment=500), torsion_kipft=np.array([1000.0]))
    design = design_cap(pier_context(), Cap(), plain_cap(30, 4, 4), loads)
    assert checks_of(design)["Shear with torsion"].demand == pytest.approx(12 * 0.0695, rel=0.001)
    assert (design.spec.stirrup_legs, design.spec.stirrups.spacing_in) == (2, 4)
