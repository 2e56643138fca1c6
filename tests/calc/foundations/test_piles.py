"""Piles and shafts: one support's under forces that the test gives, and then whole bridges."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from bridges import as_design, girder_bridge, station
from drawing import draw_topics, plan_job_of, words
from supports import supported

from spanwright.calc.foundations.piles.arrangement import PileArrangement, PileForces
from spanwright.calc.foundations.piles.checks import check_piles
from spanwright.calc.foundations.piles.p_y import load_deflection_curve
from spanwright.calc.foundations.piles.pile import pile_for
from spanwright.calc.foundations.piles.screening import screened_lateral_ratios
from spanwright.calc.foundations.piles.strength import prestressed_curve, square_ratio
from spanwright.calc.lrfd import h_piles
from spanwright.calc.structures.bridge import calculate
from spanwright.calc.supports.abutments.backfill import load_backfill
from spanwright.calc.supports.abutments.wings import design_wings
from spanwright.calc.supports.bents.bent import Bent
from spanwright.calc.supports.bents.pile_row import design_row
from spanwright.calc.supports.caps.cap_frame import cap_loading
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.loads.actions import Action
from spanwright.calc.supports.loads.combinations import combine
from spanwright.design.fields import FileContext
from spanwright.design.supports.deep_foundations import Piles, Shafts
from spanwright.plans import foundations
from spanwright.standards.sections import pile_section

HP = {"section": "HP 12x53", "length": "60 ft"}
SQUARE = {"section": "18 in square", "length": "70 ft"}
PIPE = {"section": "CIP 14x0.375", "length": "60 ft"}
SHAFT = {"diameter": "5 ft", "length": "60 ft", "resistance": "2500 kip"}
SILL = ("sill-abutment", {"piles": HP})
CLAY = [{"kind": "clay", "strength": "500 psf"}]


def bridge(pier, *, spans=(60, 60), criteria=None, **options):
    tables = girder_bridge(spans, **{"standard": "aashto"} | options)
    return supported(tables, SILL, *[pier] * (len(spans) - 1), SILL) | {"criteria": criteria or {}}


def calculated(tables):
    return calculate(as_design(tables))


@cache
def context_of(edition=2020, environment="slightly aggressive", standard="aashto"):
    """A pier on level ground, away from any stream."""
    criteria = {"edition": edition, "environment": {"substructure": environment}}
    done = calculated(bridge(("multi-column-pier", {"piles": HP}), criteria=criteria, standard=standard))
    return SupportContext(done.job, done.superstructure, 1)


def parsed(spec):
    return (Shafts if "diameter" in spec else Piles).model_validate(spec, context=FileContext(si=False))


def placed(spec, context=None, *, free_ft=0.0, **options):
    """Two far apart, with their heads at the ground."""
    context = context or context_of()
    usual = {"counts": (2, 1), "spacings_ft": (50.0, 50.0), "embedment_in": 12.0, "depth_ft": 4.0}
    return PileArrangement(
        pile=pile_for(context.foundation_site, parsed(spec)),
        underside_ft=context.ground_ft + free_ft,
        **usual | options,
    )


def forces(p=0.0, hx=0.0, hy=0.0, mx=0.0, my=0.0):
    p, hx, hy, mx, my = (
        np.repeat(f[:, None], 2, axis=1) for f in np.broadcast_arrays(*map(np.atleast_1d, (p, hx, hy, mx, my)))
    )
    return PileForces(p * 1.0, (hx * 1.0, hy * 1.0), (mx * 1.0, my * 1.0), str)


def pile_checks(piles, *, service=None, extreme=None, **strength):
    check = check_piles(piles, forces(**strength), forces(**service or {}), extreme and forces(**extreme))
    return {limit.name: limit for limit in check.checks}


def checks(done, member):
    return {check.name: check for check in done.checks if check.member == member}


def wet(spec):
    return spec | {"water": 2000.0}


def test_an_h_pile_in_wet_sand_takes_17_kips_at_three_quarters_of_an_inch():
    """An independent p-y run gave 16.9 kip at 0.75 in; and 2.4 in with 199 kip-ft at 32 kip."""
    found = pile_checks(placed(wet(HP)), hy=32, service={"hy": 16.9})
    assert found["Movement at the ground"].demand == pytest.approx(0.75, rel=0.08)
    assert found["Axial load with bending"].terms[4][0] == pytest.approx(199, rel=0.05)
    assert not pile_checks(placed(wet(HP)), service={"hy": 32})["Movement at the ground"].ok


def test_every_case_is_read_from_one_curve_about_as_its_own_would_give_it():
    piles, cases = placed(HP), np.array([(24.0, 72.0), (26.0, 20.0), (12.0, 110.0), (18.0, 54.0)])
    bent = check_piles(piles, forces(hy=cases[:, 0], my=cases[:, 1]), forces()).analyses[0].strength
    for (shear, moment), deep, ground in zip(cases, bent.moments_kipft[1][1][:, 0], bent.ground_in[:, 0], strict=True):
        own = load_deflection_curve(replace(piles.model(1), lever_ft=moment / shear))
        assert deep == pytest.approx(own.at(own.moment_kipft, shear), rel=0.06)
        assert ground == pytest.approx(own.at(own.ground_in, shear), rel=0.12)


@pytest.mark.parametrize("moment", [-20.0, -50.0, -80.0])
def test_a_moment_against_the_shear_helps_less_than_it_really_does(moment):
    piles = placed(HP)
    bent = check_piles(piles, forces(hy=24, my=moment), forces()).analyses[0].strength
    own, free = (load_deflection_curve(replace(piles.model(1), lever_ft=lever)) for lever in (moment / 24, 0.0))
    assert own.at(own.deep_kipft, 24) <= bent.moments_kipft[1][1][0, 0] < free.at(free.deep_kipft, 24)


def test_a_square_pile_bent_both_ways_takes_the_reciprocal_load():
    """On its curve about one axis it is at its limit; with that eccentricity both ways, Pu (2/Pu - 1/φPo)."""
    pile = placed(SQUARE).pile
    curve = prestressed_curve(pile.site, pile.properties)
    p, light = np.array([400.0]), np.array([100.0])
    m, squash = curve.moment_kipft(p), curve.max_kip / 0.8
    assert square_ratio(pile.properties, curve, p, m, 0 * m) == pytest.approx(1.0, rel=0.005)
    assert square_ratio(pile.properties, curve, p, m, m) == pytest.approx(2 - 400 / squash, rel=0.005)
    assert square_ratio(pile.properties, curve, light, m / 2, m / 4) == pytest.approx(
        0.75 * m / curve.moment_kipft(100)
    )


def test_a_round_pile_bends_alike_whichever_way_it_is_pushed():
    square, slant = (pile_checks(placed(PIPE), **shears) for shears in ({"hy": 25}, {"hx": 15, "hy": 20}))
    for name in ("Axial load with bending", "Lateral resistance"):
        assert slant[name].demand == pytest.approx(square[name].demand, rel=1e-3)


def test_a_close_group_moves_as_its_mean_row_and_bends_as_its_first():
    group = placed(HP, counts=(2, 3), spacings_ft=(50.0, 3.0))
    assert group.multipliers[1] == (0.5, 0.8)
    mean, lead = (load_deflection_curve(replace(placed(HP).model(1), multiplier=m)) for m in (0.5, 0.8))
    shear = mean.shear_kip[8]
    found = pile_checks(group, hy=shear, service={"hy": shear})
    assert found["Movement at the ground"].demand == pytest.approx(mean.ground_in[8])
    assert found["Axial load with bending"].terms[4][0] == pytest.approx(lead.moment_kipft[8])


def test_the_screen_of_a_search_is_near_the_check():
    group, one = placed(HP, counts=(4, 3), spacings_ft=(4.0, 3.5)), np.ones(1)
    ratio = screened_lateral_ratios(group, (4 * one, 3 * one), (4 * one, 3.5 * one), 175 * one, (4 * one, 12 * one))
    assert ratio == pytest.approx(pile_checks(group, p=175, hx=4, hy=12)["Axial load with bending"].demand, rel=0.06)


def test_stated_soil_water_and_limits_all_count():
    def movement(spec):
        return pile_checks(placed(spec), service={"hy": 12})["Movement at the ground"]

    dense = [{"kind": "sand", "friction_angle": 38, "modulus": "225 pci", "unit_weight": "130 pcf"}]
    order = [movement(spec).demand for spec in (HP | {"layers": dense}, HP, wet(HP), HP | {"layers": CLAY})]
    assert order == sorted(set(order))
    assert movement(HP | {"movement_limit": "0.1 in"}).capacity == 0.1
    stated = pile_checks(placed(HP | {"lateral_resistance": "10 kip"}), hy=12)
    assert (stated["Stated lateral resistance"].ok, stated["Lateral resistance"].ok) == (False, True)


@pytest.mark.parametrize("spec", [HP, wet(SQUARE), PIPE | {"layers": CLAY}])
def test_a_pile_stopped_at_the_minimum_tip_of_the_plans_does_as_well(spec):
    whole = placed(spec)
    assert whole.min_tip_ft > whole.tip_ft + 20
    full, stopped = (
        pile_checks(piles, hy=15, my=40, service={"hy": 10})
        for piles in (whole, placed(spec | {"min_tip": whole.min_tip_ft}))
    )
    for name in ("Axial load with bending", "Movement at the ground"):
        assert stopped[name].demand == pytest.approx(full[name].demand, rel=0.03)


def test_scour_takes_the_top_layer_away():
    layers = [{"kind": "sand", "depth": "6 ft"}, *CLAY]
    scoured = placed(HP | {"layers": layers, "scour_elevation": context_of().ground_ft - 8})
    assert ([layer.kind for layer in scoured.soil.layers], scoured.free_length_ft) == (["clay"], 8)


@pytest.mark.parametrize(
    ("layers", "message"),
    [
        ([{"kind": "clay"}], "needs its strength"),
        ([{"kind": "rock", "friction_angle": 30}], "has no friction_angle"),
        ([{"kind": "sand"}, {"kind": "rock"}], "do not run downward"),
        ([{"kind": "sand", "depth": "9 ft"}, {"kind": "rock", "depth": "4 ft"}], "do not run downward"),
    ],
)
def test_layers_that_make_no_sense_are_refused(layers, message):
    with pytest.raises(ValueError, match=message):
        parsed(HP | {"layers": layers})


def test_downdrag_loads_the_section_and_the_section_limits_the_driving():
    found = pile_checks(placed(HP | {"resistance": "500 kip", "downdrag": "160 kip"}), p=328)
    assert found["Axial resistance"].ok
    assert (found["Axial load"].demand, found["Axial load"].capacity) == (488, 0.5 * 50 * 15.5)
    driving = found["Driving resistance"]
    assert (driving.demand, driving.capacity) == pytest.approx((488 / 0.65 + 160, 0.9 * 775))


def test_hp_12x53_by_appendix_a6():
    """A third party's figures by the 10th edition: 272 kip-ft, and 111.6 by its weak-axis formula, which is 2% less."""
    section = pile_section(context_of().standard, "HP 12x53", "")
    assert h_piles.moments_kipft(section, fy_ksi=50, unbraced_ft=0) == pytest.approx((113.4, 272), rel=0.003)
    # By hand, with rt 3.228 in and J 0.943 in4: Lp 77.7 in, Lr 354.6 in, and 308 - 113.7 x 222.3 / 276.9.
    assert h_piles.moments_kipft(section, fy_ksi=50, unbraced_ft=25)[1] == pytest.approx(216.7, rel=0.003)


@pytest.mark.parametrize(("edition", "factor"), [(2012, 8 / 9), (2020, 1.0)])
def test_slender_flanges_take_the_linear_interaction_from_the_ninth_edition(edition, factor):
    found = pile_checks(placed(HP, context_of(edition)), p=288, my=107)["Axial load with bending"]
    assert found.demand == pytest.approx(288 / (0.7 * 0.991 * 775) + factor * found.terms[4][0] / 272, rel=0.003)
    assert 107 <= found.terms[4][0] < 120


def test_corrosion_thins_every_plate():
    """FDOT's 0.15 in leaves flanges of 11.85 x 0.285 in and a web of 11.08 x 0.285, out of 15.19 in2 of plates."""
    found = pile_checks(placed(HP, context_of(environment="moderately aggressive")), p=100)["Axial load"]
    assert found.capacity == pytest.approx(0.5 * 50 * 15.5 * (2 * 11.85 + 11.08) * 0.285 / 15.19, rel=0.002)


def test_an_extreme_event_has_the_nominal_resistances():
    found = pile_checks(placed(HP | {"resistance": "260 kip"}), p=100, extreme={"p": 390})
    assert found["Axial resistance, extreme event"].capacity == pytest.approx(400)
    assert found["Axial load, extreme event"].capacity == 775


def test_piles_that_scour_exposes_are_magnified_as_columns():
    piles = placed(HP, free_ft=8.0)
    bent = check_piles(piles, forces(p=100, hy=3), forces()).analyses[0].strength
    assert 5 < piles.depth_to_fixity_ft(1) < 7.5  # 1.8 T is 6.2 ft
    euler = np.pi**2 * 29000 * 393 / (2.1 * 12 * (8 + piles.depth_to_fixity_ft(1))) ** 2
    assert bent.directions[1].shear_kip[0, 0] == pytest.approx(3 / (1 - 100 / euler))
    assert bent.moments_kipft[1][1][0, 0] > 8 * bent.directions[1].shear_kip[0, 0]


def test_a_shallow_head_cannot_hold_a_moment():
    found = pile_checks(placed(HP), hy=20, my=80)["Head in bending"]
    fc = context_of().basis.fc_ksi
    assert (found.demand, found.capacity) == pytest.approx((80 + 20 * 7 / 9, 0.7 * 0.85 * fc * 11.8 * 144 / 3.6 / 12))
    assert not found.ok
    assert pile_checks(placed(HP, embedment_in=18.0), hy=20, my=80)["Head in bending"].ok


@pytest.mark.parametrize(("uplift", "size"), [(60, 5), (80, 6)])
def test_anchors_are_the_lightest_that_hold_the_uplift(uplift, size):
    check = check_piles(placed(HP | {"uplift_resistance": "90 kip"}), forces(p=-uplift), forces())
    found = next(limit for limit in check.checks if limit.name == "Head in tension")
    assert (check.data.spec.anchors.count, check.data.spec.anchors.size) == (4, size)
    assert found.capacity == pytest.approx(0.9 * 60 * 4 * {5: 0.31, 6: 0.44}[size])


def test_anchors_in_a_thin_footing_are_not_developed():
    spec = HP | {"uplift_resistance": "90 kip", "anchors": "4-#6"}
    found = pile_checks(placed(spec, depth_ft=2.0), p=-80)["Head in tension"]
    hook = 0.8 * 38 * 0.75 / context_of().basis.fc_ksi ** 0.5
    assert found.capacity == pytest.approx(0.9 * 60 * 1.76 * (24 - 12 - 2 - 4) / hook)


def test_groups_in_soft_clay_and_of_shafts_in_sand_carry_less_than_their_sum():
    clay = placed(HP | {"layers": CLAY, "resistance": "100 kip"}, counts=(3, 3), spacings_ft=(3.0, 3.0), free_ft=1.0)
    found = pile_checks(clay, p=80)
    assert found["Group resistance"].capacity == pytest.approx(70)
    assert found["Block failure"].capacity == pytest.approx(0.6 * (28 * 58 * 0.5 + 49 * 9 * 0.5), rel=0.005)
    shafts = placed(SHAFT, counts=(2, 2), spacings_ft=(15.0, 15.0))
    assert pile_checks(shafts, p=900)["Group resistance"].capacity == pytest.approx(2000)
    assert "Group resistance" not in pile_checks(placed(HP, counts=(3, 3), spacings_ft=(3.0, 3.0)), p=80)


def socketed(length_ft, socket_ft, **more):
    spec = SHAFT | {"length": f"{length_ft} ft", "socket": f"{socket_ft} ft"} | more
    return placed(wet(spec), depth_ft=None, embedment_in=0.0)


def test_two_feet_of_rock_do_not_fix_a_short_shaft():
    short = socketed(10, 2)
    assert not pile_checks(short, hy=37, my=1100)["Lateral resistance"].ok
    assert not short.pile.length_checks(10.0, 10.0)[0].ok
    found = pile_checks(socketed(18, 10), hy=37, my=1100)
    assert found["Lateral resistance"].ok
    assert found["Lateral resistance"].capacity == 0.67
    assert found["Shear"].demand > 1100 / 10


def scoured_bents(scour_ft, piles=SQUARE, **options):
    tables = bridge(("pile-bent", {"piles": dict(piles)}), stream=True, height=14, **options)
    floor = min(elevation for _, elevation in tables["site"]["ground"])
    for support in tables["supports"][1:-1]:
        support["piles"] = support["piles"] | ({"scour_elevation": floor - scour_ft} if scour_ft else {})
    return tables


def test_bents_designed_for_scour_also_pass_before_it():
    tables = scoured_bents(15, spans=(30, 38, 38, 38, 38, 38, 30)) | {"superstructure": {"type": "slab"}}
    done = calculated(tables)
    assert done.ok
    bents = [s.state(piles=s.piles.state(scour_elevation_ft=None)) for s in done.design.supports[1:-1]]
    unscoured = calculate(done.design.state(supports=(done.design.supports[0], *bents, done.design.supports[-1])))
    for name in ("Axial load with bending", "Head in bending"):
        assert checks(done, "Pier 1 piles")[name].ratio >= checks(unscoured, "Pier 1 piles")[name].ratio - 1e-3
    assert any("before scour" in check.location for check in checks(done, "Pier 1 piles").values())
    assert unscoured.ok
    assert any("Pier 1 stands in the stream" in warning for warning in unscoured.findings.warnings)
    assert not any("stands in the stream" in warning and "Pier" in warning for warning in done.findings.warnings)


def in_plane_k(batter):
    piles = {"section": "HP 14x89", "length": "70 ft", "embedment": "23 in", "per_row": 8, "batter": batter}
    done = calculated(scoured_bents(0, piles))
    table = next(e for e in done.findings.exhibits if e.member == "Pier 1 piles" and e.title.startswith("Group"))
    return table.rows[0][[heading.name for heading in table.headings].index("K")]


def test_a_token_batter_does_not_brace_a_bent():
    plumb, token, steep = map(in_plane_k, (0.0, 0.005, 0.25))
    assert plumb == pytest.approx(2.1)
    assert 1.0 <= steep < 1.5 < 2.0 < token < plumb


def test_the_sway_of_a_bent_reaches_its_cap():
    piles = SQUARE | {"per_row": 6, "batter": 0.0}
    done = calculated(scoured_bents(10, piles))
    context, spec = SupportContext(done.job, done.superstructure, 1), done.design.supports[1]
    bent = Bent(context=context, rule_table="pile_bent", cap=spec.cap, foundation=spec.piles)
    cap, share = done.supports[1].cap, done.supports[1].longitudinal_forces
    bed = design_row(bent, share, cap, cap_loading(context, cap), y_ft=0.0).analyses[0]
    response = bed.response
    first = combine(context, share, np.hstack([response.tops.p, response.moment, response.shear])).strength.exposed
    case, study = np.abs(first[:, Action.HX]).argmax(), bed.piles.analyses[0]
    load = study.strength.forces.axial_kip[case].mean()
    euler = np.pi**2 * bent.pile.properties.ei_kipin2[0] / 2.5 / (12 * study.kl_ft[0]) ** 2
    ratio = bed.combinations.strength.exposed[case, Action.HX] / first[case, Action.HX]
    assert ratio == pytest.approx(1 / (1 - load / (0.75 * euler)), rel=0.01)
    assert ratio > 1.2


def test_the_fill_props_an_abutment_that_long_wings_lean_back_but_never_past_its_design_pressure():
    wings = {"length": "24 ft", "thickness": "30 in"}
    sill = ("sill-abutment", {"piles": HP | {"per_row": 9}, "wings": wings})
    tables = bridge(("multi-column-pier", {"piles": HP}))
    done = calculated(supported(tables, sill, ("multi-column-pier", {"piles": HP}), sill))
    context, result = SupportContext(done.job, done.superstructure, 0), done.supports[0]
    spec, loading = result.spec, cap_loading(context, result.cap)
    design_wings(context, spec.wings, result.cap).add_loads(context, result.cap, loading)
    load_backfill(context, result.cap, None, loading)
    bent = Bent(context=context, rule_table="sill_abutment", cap=spec.body, foundation=spec.piles)
    bed = design_row(bent, result.longitudinal_forces, result.cap, loading, y_ft=0.0).analyses[0]
    cases, unit = bed.combinations.strength.buried, bed.response.tops.hy.sum(axis=1)
    added = bed.piles.analyses[0].strength.forces.shears_kip[1].sum(axis=1) - cases @ unit
    spare = (1.5 - cases[:, Action.EH]) * unit[Action.EH] + (1.75 - cases[:, Action.LS]) * unit[Action.LS]
    assert added.max() > 20
    assert ((added > -1e-6) & (added < spare + 1e-6)).all()


def test_heads_that_cannot_hold_their_moment_are_embedded_deeper():
    def abutment(**stated):
        tables = girder_bridge((80,), standard="fdot", skew=20)
        sill = ("sill-abutment", {"piles": HP | {"section": "HP 14x89"} | stated})
        return calculated(supported(tables, sill, sill))

    designed = abutment()
    piles = designed.design.supports[0].piles
    assert designed.ok
    assert piles.embedment_in > 12
    shallow = abutment(embedment="12 in", per_row=piles.per_row)
    assert not checks(shallow, "West Abutment piles")["Head in bending"].ok


def test_a_pile_bent_beside_traffic_fails_until_it_is_protected():
    def shielded(**stated):
        tables = bridge(("pile-bent", {"piles": SQUARE, **stated}), height=20)
        tables["site"]["crossing"]["stations"] = [[station(1026), station(1050)]]
        return calculated(tables)

    found = checks(shielded(), "Pier 1 piles")["Shielding from collision"]
    assert not found.ok
    assert "protected = true" in found.remedy
    done = shielded(protected=True)
    assert checks(done, "Pier 1 piles")["Shielding from collision"].ok
    assert any("TL-5" in assumption for assumption in done.findings.assumptions)


def test_a_pier_with_downdrag_is_designed_within_its_section():
    piles = HP | {"resistance": "500 kip", "downdrag": "160 kip"}
    done = calculated(bridge(("multi-column-pier", {"piles": piles})))
    data = done.supports[1].pile_data
    assert done.ok
    assert data.factored_load_kip + 160 <= 387.5
    assert data.required_resistance_kip <= 697.5


def test_a_pier_on_a_short_socket_fails():
    tables = bridge(("multi-column-pier", {}), stream=True)
    floor = min(elevation for _, elevation in tables["site"]["ground"])
    shafts = {"length": "20 ft", "socket": "2 ft", "rock_elevation": floor - 19, "scour_elevation": floor - 11}
    tables["supports"][1] |= {"columns": 2, "shafts": SHAFT | shafts}
    assert {"Lateral resistance", "Penetration for fixity"} <= {check.name for check in calculated(tables).failed}


@pytest.mark.parametrize(("piles", "depth_in"), [(HP, 5), (PIPE, 24), (SQUARE, 24)])
def test_anchors_are_modelled_drawn_and_paid(piles, depth_in):
    spec = piles | {"uplift_resistance": "40 kip", "anchors": "4-#6"}
    done = calculated(bridge(("hammerhead-pier", {"piles": spec})))
    job = plan_job_of(done)
    footing = done.supports[1].footings[0]
    mine = [pile for pile in job.bridge.piles if pile.element.support == 1]
    if piles is PIPE:  # the fill's bond to the shell may need more than the bars do
        bonded = done.supports[1].pile_data.factored_uplift_kip / (0.027 * np.pi * 13.25)
        depth_in = max(depth_in, 6 * np.ceil(bonded / 6))
    for pile in mine:
        (bars,) = job.bridge.bars_in(pile.element)
        top, bottom = bars.paths[..., 2].max() + 0.75 / 24, bars.paths[..., 2].min()
        assert (bars.count, bars.bar.diameter_in) == (4, 0.75)
        assert 12 * (pile.head[2] - bottom) == pytest.approx(depth_in)
        assert 12 * (top - pile.head[2]) >= 0.8 * 38 * 0.75 / context_of().basis.fc_ksi ** 0.5
        assert 12 * (footing.z_ft[1] - top) >= 6 - 1e-6
        assert job.takeoff.line_of[bars.key].pay_item
    assert "PILE ANCHORS" in words(draw_topics(foundations.topics(job)))
