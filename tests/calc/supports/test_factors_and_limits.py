"""Load factors, surcharge and the limits of foundations, against LRFD's tables and hand figures."""

import numpy as np
import pytest
from bridges import as_design, girder_bridge
from findings import failed
from footings import H_PILE, check, under, with_pier
from piers import contexts_of

from spanwright.calc.lrfd.earth import wall_surcharge_ft
from spanwright.calc.structures.bridge import calculate
from spanwright.calc.supports.loads.actions import SEATS
from spanwright.calc.supports.loads.combinations import combine
from spanwright.calc.supports.loads.sharing import LongitudinalForces

approx = pytest.approx


@pytest.mark.parametrize(("height_ft", "at_the_face_ft"), [(5, 5.0), (10, 3.5), (15, 2.75), (20, 2.0), (30, 2.0)])
def test_surcharge_on_a_wall_beside_traffic(height_ft, at_the_face_ft):
    """LRFD Table 3.11.6.4-2."""
    assert [wall_surcharge_ft(height_ft=height_ft, traffic_ft=gap) for gap in (0, 1, 4)] == [at_the_face_ft, 2, 2]


@pytest.mark.parametrize(
    ("group", "state", "dc", "dw", "live"),
    [
        ("strength", "Strength I max", 1.25, 1.5, 1.75),
        ("strength", "Strength I min", 0.9, 0.0, 1.75),
        ("strength", "Strength V max", 1.25, 1.5, 1.35),
        ("strength", "Strength V min", 0.9, 0.0, 1.35),
        ("service", "Service I", 1.0, 1.0, 1.0),
        ("extreme", "Extreme Event II", 1.0, 1.0, 0.5),
    ],
)
def test_the_weight_on_a_pier_in_each_limit_state(group, state, dc, dw, live):
    """LRFD Tables 3.4.1-1 and -2. Three lanes at 0.85, each of 66 kips of axles and 64 kips of lane load."""
    context = contexts_of(girder_bridge((100, 100), width=36, standard="aashto"))[1]
    cases = getattr(combine(context, LongitudinalForces(), np.ones((SEATS + len(context.reactions.seats), 1))), group)
    own = cases.exposed[[cases.name(case).startswith(state) for case in range(len(cases.exposed))]]
    deck_ft2 = 100 * context.job.layout.widest_section().width_ft
    expected = (dc * 0.22 + dw * 0.02) * deck_ft2 + live * 2.55 * (1.33 * 66 + 64)
    assert own[:, SEATS:].sum(axis=1).max() == approx(expected)


def on_spread(*, rock=False, **loads):
    """A 3 ft square column on 15 x 12 x 3 ft."""
    footing = {"length": "15 ft", "width": "12 ft", "thickness": "3 ft"}
    footing |= {"bars_along": "#8 @ 6 in", "bars_across": "#8 @ 6 in"}
    pier = {"type": "hammerhead-pier", "footing": footing, "spread": {"resistance": "30 ksf", "rock": rock}}
    return under(with_pier(pier), sides_ft=(3, 3), **loads)


@pytest.mark.parametrize(("rock", "along_ft", "across_ft"), [(False, 5.0, 4.0), (True, 6.75, 5.4)])
def test_the_resultant_keeps_to_the_middle_two_thirds_on_soil_and_nine_tenths_on_rock(rock, along_ft, across_ft):
    """LRFD 10.6.3.3."""
    design = on_spread(rock=rock, p=200, my=900)
    across = check(design, "Eccentricity across the support")
    assert (across.demand, across.capacity, across.ok) == (approx(4.5), approx(across_ft), rock)
    assert check(design, "Eccentricity along the support").capacity == approx(along_ft)


def test_a_column_punches_on_a_perimeter_at_half_the_shear_depth():
    """LRFD 5.12.8.6.3. Under 3 in of cover the mat is at 32 in, and dv = 32 - 2.32 / 2."""
    punching, dv = check(on_spread(p=900), "Punching at the column"), 30.84
    assert punching.demand == approx(900 * (1 - (36 + dv) ** 2 / 144 / 180), rel=0.005)
    assert punching.capacity == approx(0.9 * 0.126 * 2 * 4 * (36 + dv) * dv, rel=0.005)


def test_downdrag_takes_its_share_of_the_axial_resistance():
    """Four piles of 250 kips carry 800, but not with 60 kips of downdrag on each."""
    layout = {"per_row": 2, "rows": 2, "spacing": "6 ft", "row_spacing": "6 ft"}
    piles = H_PILE | layout | {"resistance": "250 kip", "downdrag": "60 kip"}
    footing = {"length": "9 ft", "width": "9 ft", "thickness": "4 ft"}
    design = under(with_pier({"type": "hammerhead-pier", "footing": footing, "piles": piles}), sides_ft=(3, 3), p=800)
    axial = check(design, "Axial resistance")
    assert (axial.demand, axial.capacity, axial.ok) == (approx(260), 250, False)


def test_a_narrow_pier_under_long_spans_has_one_footing_and_no_false_shear():
    """The outer girder stands 0.23 ft past the square that stands for its column, on a bearing 28 in wide."""
    tables = girder_bridge((150, 150), section="72W", spacing=6.5, width=30)
    tables["supports"][1] |= {"columns": 3, "column_spacing": "11 ft", "column": {"diameter": "4 ft"}}
    calculation = calculate(as_design(tables))
    pier, reactions = calculation.supports[1], calculation.superstructure.support_reactions[1]
    dead = sum(1.25 * seat.dc_kip + 1.5 * seat.dw_kip for seat in reactions.seats if seat.girder == 0)
    wheels, strip = (1 + 0.5 / 6.5) / 2, 8.5**2 / 2 / 6.5 / 10  # by the lever rule, of one lane against the barrier
    reaction = dead + 1.75 * 1.2 * (1.33 * wheels * reactions.live.axles_kip + strip * reactions.live.lane_kip)
    demands = {one.name: one.demand for one in pier.findings.checks if one.member.endswith("cap")}
    assert demands["Node under a bearing, bearing face"] == approx(reaction, rel=0.02)
    assert (0.5 + 0.23 / (28 / 12)) * reaction <= demands["Shear"] < 0.8 * reaction
    assert (len(pier.footings), failed(pier)) == (1, set())
