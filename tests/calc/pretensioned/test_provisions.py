"""Provisions that only some girders meet with: debonding, refined losses, high strength, curves, the 10th edition."""

from dataclasses import replace
from math import hypot, sqrt

import numpy as np
import pytest
from boxes import box_bridge
from bridges import as_design
from girders import calculated, check, girder_of
from precast import girder_failures, one_span, reserves_of, restated

from spanwright.calc.analysis.effects import BARRIERS, WEARING_SURFACE
from spanwright.calc.distribution import LoadedSection, beam_slab_factors, lever_rule, rigid_section
from spanwright.calc.distribution_steps import beam_slab_derivation
from spanwright.calc.pretensioned.ends import bearing_tie
from spanwright.calc.pretensioned.service import ServiceStresses
from spanwright.calc.pretensioned.shear import Shear, shear_sections
from spanwright.calc.pretensioned.web_stress import web_tension
from spanwright.calc.structures.bridge import calculate

DEBONDED = one_span("FIB-36", 85, standard="fdot")


def office(tmp_path, rules):
    path = tmp_path / "office.toml"
    path.write_text(
        'extends = "aashto"\n'
        + "".join(f'{key} = {{ value = {value}, source = "Test" }}\n' for key, value in rules.items())
    )
    return str(path)


@pytest.mark.parametrize(("edition", "phi"), [(2012, 0.90), (2020, 0.85), (2024, 0.85)])
def test_phi_for_shear_where_strands_are_debonded(edition, phi):
    rows = [{"height": "3 in", "count": 17, "debonded": ["9 ft", "6 ft"]}, {"height": "5 in", "count": 17}]
    girder = girder_of(
        one_span("FIB-36", 85, standard="fdot", criteria={"edition": edition}, strands={"straight": rows})
    )
    shear, steel = Shear(shear_sections(girder)), 0.62 / 12
    web, inside = shear.strength, shear.sections.from_end_ft <= 9.001
    vc, cotangent, _ = web.concrete
    nominal = vc + steel * 60 * web.dv_in * cotangent
    assert (web.resistance_kip(steel) / nominal)[0] == pytest.approx(np.where(inside, phi, 0.90))
    vu, vs = web.vu_kip[0, 0], (nominal - vc)[0, 0]
    assert bearing_tie(web, steel, None).along.demand[0] == pytest.approx((vu / phi - vs / 2) * cotangent[0, 0])
    rated = reserves_of(shear, steel)[1]
    assert rated.capacity_less_dc[0] + shear.loads[0][1, 0, 0] == pytest.approx(
        phi * nominal[0, 0], rel=0.03
    )  # Vc moves with load


def test_debonded_girders_are_designed_and_rated_with_it():
    result = calculated(DEBONDED)
    assert any(strand.debonded_ft for strand in result.girders[0][1].strands)
    assert (girder_failures(result), result.ratings[0].factor >= 1) == (set(), True)
    assert "phi 0.85" in check(result, "Longitudinal tie at the bearing").working


REFINED = one_span("BT-72", 120, criteria={"losses": "refined", "section_properties": "transformed"})


def test_service_iii_may_not_lean_on_the_gain_from_deck_shrinkage():
    result, girder = calculated(REFINED), girder_of(REFINED)
    leaning, honest = (check(result, f"Service III tension{more}") for more in ("", ", no gain from deck shrinkage"))
    force, lever = girder.pattern.aps_in2 * girder.refined_losses.deck_gain_ksi, 36.6 - girder.pattern.centroid_in
    assert honest.demand - leaning.demand == pytest.approx(force / 767 + force * lever / 14_915, rel=0.12)  # gross
    assert honest.demand - leaning.demand > 0.02
    assert girder_failures(result) == set()


def test_an_office_that_counts_the_gain_counts_the_tension(tmp_path):
    """The deck's force causes about 0.28 ksi of tension at this soffit."""
    result = calculated(REFINED)
    both = calculated(
        restated(REFINED, result) | {"standard": office(tmp_path, {"girder.analysis.deck_shrinkage": 1.0})}
    )
    added = check(both, "Service III tension").demand - check(result, "Service III tension").demand
    assert added == pytest.approx(0.28, abs=0.03)
    assert "Service III tension" in girder_failures(both)


def strong(fc, **criteria):
    return one_span("BT-72", 125, girders=4, spacing=11.5, concrete={"fc": fc, "fci": "9 ksi"}, criteria=criteria)


def test_principal_tension_is_limited_over_10_ksi_and_always_reported():
    limit = check(calculated(strong("12 ksi")), "Principal tension in the web")
    assert (limit.capacity, limit.clause) == (pytest.approx(0.110 * sqrt(12)), "LRFD 5.9.2.3.3")
    for tables in (strong("10 ksi"), strong("12 ksi", edition=2012)):
        findings = calculated(tables).findings
        assert not any(one.name == limit.name for one in findings.checks)
        assert findings.members["span 1 girder 2"]["principal_tension_ksi"] > 0.1


def test_principal_tension_against_a_hand_calculation():
    """At the critical section and the top of the web, 64.5 in up, with Q from the flange and the deck above it."""
    girder = girder_of(strong("12 ksi"))
    shear, member = Shear(shear_sections(girder)), girder.member
    sections, effects, whole, slab = shear.sections, shear.sections.effects, member.composite, member.slab
    flange = [(42 * 3.5, 70.25), (10 * 2, 67.5), (32, 68.5 - 2 / 3), (6 * 2, 65.5), (4, 66.5 - 2 / 3)]
    deck = [
        (member.deck_ratio * 42 * slab.haunch_in, 72 + slab.haunch_in / 2),
        (member.deck_ratio * slab.width_in * slab.thickness_in, member.height_in - slab.thickness_in / 2),
    ]
    later = np.array(
        [force.permanent[BARRIERS] + force.permanent[WEARING_SURFACE] for force in (effects.moment, effects.shear)]
    )
    later_m, later_v = (later + 0.8 * shear.loads[2][:, 0])[:, 0]
    tau = (effects.shear.noncomposite[0] - sections.vp_kip[0]) * sum(a * (y - 36.6) for a, y in flange) / (545_894 * 6)
    tau += later_v * sum(a * (y - whole.centroid_in) for a, y in flange + deck) / (whole.inertia_in4 * 6)
    force = sections.final_kip[0]
    axial = (
        force / 767
        + (12 * effects.moment.noncomposite[0] - force * (36.6 - sections.strands.centroid_in[0])) * 27.9 / 545_894
    )
    axial += 12 * later_m * (64.5 - whole.centroid_in) / whole.inertia_in4
    assert web_tension(shear).along.demand[0] == pytest.approx(hypot(axial / 2, tau) - axial / 2, rel=0.02)


def test_debonding_is_used_before_strength_in_a_box():
    """Fully bonded, the same 14 strands need 8 and 6.4 ksi."""
    tables = box_bridge([78], section="BII-36", girders=9, width=26, skew=-25, standard="aashto", ends="end-bent")
    result = calculate(as_design(tables)).superstructure
    box = result.girders[0][1]
    assert (len(box.strands), box.design.concrete.fc_ksi, girder_failures(result)) == (14, 6, set())
    assert box.design.concrete.fci_ksi <= 4.5
    assert any(strand.debonded_ft for strand in box.strands)


def test_harping_is_used_before_strength_in_an_i_girder(tmp_path):
    tables = one_span("45W", 75, spacing=7.5, width=33)
    lean = calculated(tables).girders[0][1]
    straight = calculated(
        tables | {"standard": office(tmp_path, {"girder.strands.preference": '["straight"]'})}
    ).girders[0][1]
    assert lean.design.strands.harped
    assert len(lean.strands) <= len(straight.strands)
    assert lean.design.concrete.fci_ksi <= straight.design.concrete.fci_ksi - 0.5


def test_the_flange_tie_of_the_10th_edition():
    """Twelve strands in each of two rows: eight on each side of the web, at 5 to 11 in from the centre."""
    rows = [{"height": f"{y} in", "count": 12} for y in (2, 4)]
    tables = one_span("BT-72", 95, strands={"straight": rows}, criteria={"edition": 2024})
    result = calculated(tables)
    tie, pad = check(result, "Tie across the bottom flange"), result.spec.bearings[0]
    effects = girder_of(tables).sections.effects
    vu = (
        1.25 * (effects.shear.noncomposite + effects.shear.permanent[BARRIERS])[0]
        + 1.5 * effects.shear.permanent[WEARING_SURFACE][0]
    )
    vu += 1.75 * effects.shear.distribution_factor * (1.33 * (72 - 8 * 28 / 95 - 32 * 14 / 95) + 0.32 * 95)
    share = 8 / 24
    assert tie.demand == pytest.approx(
        share * (8 / 7.25 + (8 - pad.width_in / 2 * (1 - share)) / 3) * vu / 0.9, rel=0.005
    )
    assert tie.ok
    light = calculated(tables, designs=[{"span": 1, "flange_ties": "#3 @ 6 in"}])
    assert check(light, tie.name).capacity == pytest.approx(5 * 0.11 * 60)
    assert not check(light, tie.name).ok
    assert calculated(tables | {"criteria": {"edition": 2020}}).girders[0][0].design.flange_ties is None


@pytest.mark.parametrize(("edition", "cover", "allowed"), [(2024, 1.5, 0.6), (2024, 2, 0.2), (2020, 2, 0.6)])
def test_deep_top_bars_do_not_earn_the_higher_tension_from_2024(tmp_path, edition, cover, allowed):
    """They lie under #4 bars across the flange."""
    standard = office(tmp_path, {"cover.girder_top": f'"{cover} in"'})
    tables = one_span(
        "BT-54", 80, standard=standard, criteria={"edition": edition}, concrete={"fc": "8 ksi", "fci": "6.25 ksi"}
    )
    assert check(calculated(tables), "Transfer tension").capacity == pytest.approx(allowed)


def test_a_curve_moves_wheel_load_to_the_outer_girder():
    """The outer wheel is over the girder, and the inner one 6 ft into a 9 ft bay."""
    sizes = {"girders_ft": (-18.0, -9.0, 0.0, 9.0, 18.0), "curbs_ft": (-20.0, 20.0), "lanes": 3}
    level, curved = LoadedSection(**sizes), LoadedSection(**sizes, wheel_shift=0.1)
    assert lever_rule(curved, 4)[0] == pytest.approx(1.2 * (0.6 + 0.4 / 3))
    assert lever_rule(curved, 0) == lever_rule(level, 0)
    assert rigid_section(curved, 4)[0] - rigid_section(level, 4)[0] == pytest.approx(1.2 * 0.6 * 18 / 810)
    span = {"l_ft": 100, "ts_in": 8, "kg_in4": 1e6}
    assert beam_slab_factors(curved, 4, **span).shear > beam_slab_factors(level, 4, **span).shear


@pytest.mark.parametrize(("turn", "outer", "inner"), [("left", 5, 1), ("right", 1, 5)])
def test_the_outer_girder_of_a_curved_bridge_takes_that_load(turn, outer, inner):
    tables = one_span("BT-54", 80, diaphragms=0)
    tables["alignment"]["segments"] = [{"length": "900 ft", "radius": "1500 ft", "turn": turn}]
    tables["roadway"]["superelevation"] = "4%"

    def lanes(speed):
        tables["project"]["traffic"] = {"adt": 1000, "year": 2040, "design_speed": speed}
        members = calculated(tables).findings.members
        return np.array([members[f"span 1 girder {number}"]["df_moment_one_lane"] for number in (outer, inner)])

    shift = (4 / 3 * 88**2 / (32.2 * 1500) - 0.04) / 1.33
    assert lanes("60 mph") - lanes("20 mph") == pytest.approx([1.2 * shift * 6 / 9, 0], abs=0.002)


def test_the_working_of_a_distribution_factor_gives_its_value():
    section = LoadedSection(girders_ft=(-18.0, -9.0, 0.0, 9.0, 18.0), curbs_ft=(-20.0, 20.0), lanes=3)
    steps = beam_slab_derivation(section, 0, member="", l_ft=100, ts_in=8, kg_in4=1e6, rigid=True).steps
    assert_steps_add_up(steps, minimum=8)


def assert_steps_add_up(steps, minimum):
    """Each working that is plain arithmetic, as a checker would key it in."""
    plain = [step for step in steps if step.working and "tan" not in step.working and "NL" not in step.working]
    assert len(plain) >= minimum
    for step in plain:
        value = eval(step.working.replace(" x ", " * ").replace("^", "**"), {"max": max, "min": min})
        assert value == pytest.approx(step.value, rel=0.01, abs=0.01), step.name


@pytest.mark.parametrize("tables", [REFINED, DEBONDED, box_bridge()], ids=["refined", "approximate", "box"])
def test_every_girder_prints_working_that_adds_up(tables):
    findings = calculate(as_design(tables)).superstructure.findings
    for member in ("span 1 girder 1", "span 1 girder 3"):
        exhibits, values = (
            {one.title: one for one in findings.exhibits if one.member == member},
            findings.members[member],
        )
        for title in ("Live load distribution factors", "Losses of prestress at midspan"):
            assert_steps_add_up(exhibits[title].steps, minimum=5)
        lanes = next(
            step.value for step in exhibits["Live load distribution factors"].steps if "factor for moment" in step.name
        )
        _, _, girder, deck, barrier, wearing, live, _ = exhibits["Unfactored moments at tenth points"].rows[5]
        assert live == pytest.approx(lanes * values["moment_hl93_lane_kipft"])
        assert 1.25 * (girder + deck + barrier) + 1.5 * wearing + 1.75 * live <= values["mu_kipft"] + 0.01
        assert (girder, deck) == pytest.approx((values["moment_girder_kipft"], values["moment_deck_kipft"]))
        assert exhibits["Unfactored shears at tenth points"].rows[0][3] == pytest.approx(
            4 * deck / values["span_ft"], rel=0.01
        )
        assert exhibits["Section properties at midspan"].rows[1][3] == pytest.approx(values["composite_inertia_in4"])


@pytest.mark.parametrize("edition", [2012, 2020, 2024])
@pytest.mark.parametrize("properties", ["gross", "transformed"])
def test_service_iii_tension_falls_as_the_strength_at_transfer_rises(edition, properties):
    """The strand search counts on this, to pass over the lower strengths of a pattern that fails."""
    girder = girder_of(
        one_span("BT-72", 120, criteria={"losses": "refined", "section_properties": properties, "edition": edition})
    )
    girders = [replace(girder, fci_ksi=float(fci)) for fci in np.linspace(3.5, girder.member.fc_ksi, 8)]
    tensions = [[one.demand for one in ServiceStresses(each.sections).tensions()] for each in girders]
    assert (np.diff(tensions, axis=0) <= 0).all()
    assert tensions[0][0] > tensions[-1][0]
