"""Sway, scour, service stress and the tables of loads of piers."""

from math import pi

import numpy as np
import pytest
from bridges import as_design, girder_bridge
from piers import check_named, contexts_of, failures, overpass, pier_of
from plain_deck import DECK_KSF, supports_of
from supports import DESIGNS

from spanwright.calc.exhibits import ModelSketch
from spanwright.calc.lrfd import columns
from spanwright.calc.supports.caps import cap_shape
from spanwright.calc.supports.loads.actions import Action
from spanwright.calc.supports.loads.sharing import LongitudinalForces, PlanForce
from spanwright.calc.supports.piers.column_row import ColumnRow
from spanwright.calc.supports.piers.pier import PierAnalysis


def tall(x_ft, size_ft, restraint=0.0):
    """Columns 50 ft high under a cap 5 ft deep."""
    context = contexts_of(overpass(crossing="stream", height=60))[1]
    cap = cap_shape.cap_shape(context, length_ft=34, faces_ft=(-2.5, 2.5), depth_ft=5)
    foot = cap.bottom_ft - 50
    row = ColumnRow(x_ft=np.array(x_ft), size_ft=size_ft, is_round=len(x_ft) > 1, base_ft=foot, bed_ft=foot)
    return context, PierAnalysis(
        context,
        LongitudinalForces(braking_kip=PlanForce(12), restraint_kip_in=restraint),
        cap,
        row,
        None,
        with_unscoured=True,
    )


def test_the_footing_of_a_stem_takes_its_magnified_moment():
    context, frame = tall([0.0], (12, 3.5))
    first, second = (
        frame.bases.under(one.strength.buried) for one in (frame.sway.first_order, frame.sway.combinations)
    )
    middle = first.p - frame.sway.first_order.strength.buried[:, [Action.DC]] * 0.15 * 12 * 3.5 * 25
    middle += frame.sway.first_order.strength.buried[:, [Action.BUOYANCY]] * -frame.bases.p[Action.BUOYANCY] / 2
    euler = pi**2 * context.basis.ec_ksi * 144 * 42**3 / 12 / 2.5 / (2.1 * 52.5 * 12) ** 2  # no lasting moment
    assert second.my == pytest.approx(first.my / (1 - middle / (0.75 * euler)), rel=1e-3, abs=1e-6)
    assert np.abs(second.my).max() > 1.3 * np.abs(first.my).max()
    assert second.p == pytest.approx(first.p) and second.hy == pytest.approx(first.hy)


def test_sway_of_a_frame_adds_the_moment_of_its_weight_to_cap_and_bases():
    """By statics the bases gain (δ - 1) H h between them, and the cap gains its share."""
    _, frame = tall([-10.0, 10.0], (3.5, 3.5))
    sway = frame.sway
    cases, magnified = sway.first_order.strength, sway.combinations.strength
    case = int(np.abs(cases.exposed[:, Action.HX]).argmax())
    delta = sway.magnifiers(0, cases, cases.exposed)[case]
    first, second = (frame.bases.under(one.exposed[case]) for one in (cases, magnified))
    gained = (second.mx - first.mx).sum() + (second.p - first.p) @ [-10, 10]
    assert delta > 1.1 and gained == pytest.approx((delta - 1) * (first.mx.sum() + first.p @ [-10, 10]), rel=0.2)
    assert second.hx == pytest.approx(first.hx)
    more = (magnified.exposed[case] - cases.exposed[case]) @ frame.response.moment
    assert np.abs(more).max() > 0.15 * abs(gained)


def test_the_deck_does_not_brace_a_pier_until_it_is_cast():
    context, frame = tall([0.0], (12, 3.5), restraint=1e4)
    checks = {check.name: check for check in frame.sway.stability_checks()}
    ei = context.basis.ec_ksi * 144 * 42**3 / 12 / 2.5
    for name, k in (("Buckling", 1.2), ("Buckling before the deck braces it", 2.1)):
        assert checks[name].capacity == pytest.approx(0.75 * pi**2 * ei / (k * 630) ** 2, rel=1e-3)
    deck = DECK_KSF * 80 * context.job.layout.widest_section().width_ft
    own = 0.15 * (34 * 5 * 5 + 12 * 3.5 * 50 / 2)
    assert checks["Buckling before the deck braces it"].demand == pytest.approx(1.25 * (deck + own), rel=0.01)


@pytest.mark.parametrize(
    "pier",
    [{"type": "hammerhead-pier"}, {}, {"spread": {"resistance": "12 ksf"}}],
    ids=["hammerhead", "columns", "spread"],
)
def test_tall_piers_are_designed_stout(pier):
    result = pier_of(overpass(edge_ft=33, height=70, **pier))
    column = result.columns[0]
    radius = column.size_ft[1] / (4 if column.is_round else 12**0.5)
    assert 45 < 1.2 * np.ptp(column.z_ft) / radius <= 60
    assert failures(result) == []


def test_the_stem_of_the_fhwa_steel_example():
    """FHWA NHI-04-041, step 8.9, as a third party's tests quote it: 186 x 54 in with 76 #10."""
    inset = 2.5 + 0.5 + 1.27 / 2
    x, y = np.linspace(inset - 93, 93 - inset, 31), np.linspace(inset - 27, 27 - inset, 9)
    steel = {"as_in2": 76 * 1.27, "fc_ksi": 4, "fy_ksi": 60}
    weak = columns.rectangle_interaction(b_in=186, h_in=54, steel_y_in=(*y, *y, *[y[0], y[-1]] * 29), **steel)
    strong = columns.rectangle_interaction(b_in=54, h_in=186, steel_y_in=(*x, *x, *[x[0], x[-1]] * 7), **steel)
    assert (weak.moment_kipft(0), strong.moment_kipft(0)) == pytest.approx((10_440, 36_113), rel=0.005)
    assert weak.nominal.moment_kipft(0) == pytest.approx(10_440 / 0.9, rel=0.005)
    ei = columns.concrete_stiffness_kipin2(ec_ksi=3640, ig_in4=186 * 54**3 / 12, beta_d=0)
    assert (euler := columns.euler_kip(ei_kipin2=ei, kl_ft=2.1 * 26)) == pytest.approx(81_701, rel=1e-4)
    assert columns.magnifier(pu_kip=2435, pe_kip=euler) == pytest.approx(1.04, abs=0.005)


@pytest.mark.parametrize("c_in", [6.0, 12.0, 20.0])
def test_the_stress_in_a_cracked_section_under_load_and_moment(c_in):
    """24 x 30 in, with 4 in² at 3 in from each face and n = 8. The forces are those of 24 ksi at this neutral axis."""
    top = 24 / 8 * c_in / (27 - c_in)
    concrete, near = top * 24 * c_in / 2, 7 * 4 * top * (c_in - 3) / c_in
    p, m = concrete + near - 96, (concrete * (15 - c_in / 3) + (near + 96) * 12) / 12
    section = {"widths_in": np.full(60, 24.0), "h_in": 30, "steel_y_in": np.array([-12.0, 12]), "as_in2": 8, "n": 8}
    assert columns.cracked_stress_ksi(p_kip=np.array([p, 500]), m_kipft=np.array([m, 10]), **section) == pytest.approx(
        [24, 0], abs=0.15
    )


def test_only_florida_limits_the_stress_in_column_bars():
    check = check_named(pier_of(overpass("fdot", crossing="stream")), "Service stress in the bars")
    assert (check.capacity, check.location[:11]) == (24, "Service III")
    assert not [
        one for one in pier_of(overpass()).findings.checks if one.name == check.name and "columns" in one.member
    ]


def test_a_pier_on_shafts_is_checked_before_scour_too():
    """Shorter in the unscoured bed, its columns fight the cap's shrinkage harder."""
    shafts = {"diameter": "5 ft", "length": "70 ft", "resistance": "2500 kip"}
    stated = {"columns": 3, "column": {"diameter": "4 ft"}, "cap": {"depth": "5 ft"}}
    plain = pier_of(overpass(crossing="stream", height=18, shafts=shafts, **stated))
    shafts["scour_elevation"] = plain.ground_ft - 15
    scoured = pier_of(overpass(crossing="stream", height=18, shafts=shafts, **stated))
    assert plain.longitudinal_forces.unscoured is None
    before = scoured.longitudinal_forces.unscoured.braking_kip.along
    assert (
        before == pytest.approx(plain.longitudinal_forces.braking_kip.along, rel=0.03)
        and before > 1.1 * scoured.longitudinal_forces.braking_kip.along
    )
    assert check_named(scoured, "Shear").demand >= 0.97 * check_named(plain, "Shear").demand


def totals(results, load, words=""):
    rows = [one for result in results for one in result.findings.loads if one.load == load and words in one.note]
    return np.sum([(one.vertical_kip, one.along_kip, one.across_kip) for one in rows], axis=0)


@pytest.mark.parametrize("name", ["bents", "walls"])
def test_the_loads_of_every_type_of_support_sum_by_statics(name):
    tables = DESIGNS[name]()
    results, layout = supports_of(as_design(tables)), contexts_of(tables)[0].job.layout
    length = sum(layout.spans_ft)
    area = length * layout.widest_section().width_ft
    assert totals(results, "DC", "superstructure") == pytest.approx([DECK_KSF * area, 0, 0], abs=0.05)
    assert totals(results, "DW") == pytest.approx([0.02 * area, 0, 0], abs=0.05)
    assert totals(results, "BR") == pytest.approx([0, 18, 0], abs=0.05)
    assert totals(results, "WL") == pytest.approx([0, 0.04 * length, 0.1 * length], abs=0.05)
    assert totals(results, "WS", "upward") == pytest.approx([-0.02 * area, 0, 0], abs=0.05)
    assert totals(results, "TU", "fall") == pytest.approx(0, abs=0.15) == totals(results, "SH")
    for result in results:
        titles = {one.title for one in result.findings.exhibits if one.member == result.spec.name}
        assert {"Dead load reactions at the seats", "Load combinations", "Stiffness at the seats"} <= titles
        assert any(isinstance(one, ModelSketch) for one in result.findings.exhibits)


@pytest.mark.parametrize("more", [{}, {"crash_wall": {}}])
def test_the_printed_loads_and_factors_give_the_greatest_factored_load(more):
    pier = pier_of(overpass(height=30, **more))
    dc, dw, ll, im = (totals([pier], load)[0] for load in ("DC", "DW", "LL", "IM"))
    tables = {one.title: one for one in pier.findings.exhibits}
    assert tables["Load combinations"].rows[0] == ("Strength I max", 1.25, 1.5, 1.5, 1.35, 1.75, 0, 0, 0.5)
    rows = tables["Factored forces on the whole support"].rows
    assert rows[0][2] == pytest.approx(1.25 * dc + 1.5 * dw + 1.75 * 2 * (ll + im), abs=0.05)
    assert abs(rows[4][5]) == pytest.approx(1.75 * 1.2 * (ll + im) * 11.5, rel=0.25)  # one lane at the curb, or wind
    column, wall = pier.columns[0], pier.crash_wall
    volume = len(pier.columns) * pi / 4 * column.size_ft[0] ** 2 * np.ptp(column.z_ft)
    volume += pier.cap.length_ft * pier.cap.width_ft * pier.cap.depth_ft
    volume += np.ptp([wall.x_ft, wall.y_ft, wall.z_ft], axis=1).prod() if wall else 0
    assert totals([pier], "DC", "own")[0] == pytest.approx(0.15 * volume, rel=0.03)  # the steps add a little


def test_a_long_jointless_bridge_on_sills_reports_its_passive_pressure():
    results = supports_of(as_design(girder_bridge((120, 60), standard="aashto", stream=True)))
    assert totals(results, "EH", "expands")[1] > 5  # toward the end that moves less
    assert [failures(result) for result in results] == [[]] * 3


def test_a_sill_lists_each_load_once():
    sill = supports_of(as_design(girder_bridge((80,), standard="aashto", stream=True)))[0]
    deck = sum(load.vertical_kip for load in sill.findings.loads if "superstructure, at" in load.note)
    assert totals([sill], "DC")[0] == pytest.approx(deck + sill.statics.base.p[Action.DC].sum(), abs=0.01)
