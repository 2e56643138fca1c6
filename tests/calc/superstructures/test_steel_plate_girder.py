"""Steel plate girders: the handbook's three spans, and what every design must hold to."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from bridges import as_design, example
from findings import failed
from pytest import approx
from steel_bridges import steel_bridge

from spanwright.calc.analysis.effects import BARRIERS, DECK, WEARING_SURFACE
from spanwright.calc.job import start_job
from spanwright.calc.lrfd.load_factors import fatigue_i
from spanwright.calc.steel.analysis import SteelAnalysis
from spanwright.calc.steel.flexure import SteelFlexure
from spanwright.calc.steel.girder import PlateGirder, StaggerFactors
from spanwright.calc.superstructures.steel_plate_girder import calculate
from spanwright.errors import InputError

BRIDGES = {
    "skewed": example("steel-three-span"),
    "single": example("steel-single-span"),
    "jointed": steel_bridge((60, 75), skew=45, grade=-0.05, standard="flh", steel={"continuous": False}),
    "long": steel_bridge((170, 190), girders=4, spacing=12, standard="fdot", skew=-20),
}


def result_of(tables):
    return calculate(start_job(as_design(tables)))


@cache
def designed(name):
    return result_of(BRIDGES[name])


def plate(width, thickness):
    return [{"width": f"{width} in", "thickness": f"{thickness} in"}]


@pytest.fixture(scope="module")
def handbook():
    """The interior girder of the Bridge Engineering Handbook, 4.7, with one set of plates throughout."""
    section = {"number": 1, "web": "0.625 in", "top": plate(18, 1), "bottom": plate(18, 1.75)}
    steel = {
        "web_depth": "90 in",
        "haunch": "4.375 in",
        "joints": [],
        "deck": {"thickness": "10.875 in", "sacrificial": "0 in", "fc": "4 ksi"},
        "spans": [{"span": span, "splices": []} for span in (1, 2, 3)],
        "sections": [section],
    }
    tables = steel_bridge((160, 210, 160), girders=3, spacing=16, standard="aashto", steel=steel)
    tables |= {"roadway": {"width": "40.5 ft"}, "criteria": {"edition": 2012}}
    return PlateGirder.of(SteelAnalysis(result_of(tables).steel[0].continuous_girder, ()), 1)


def at(girder, values, *places):
    return [values[np.abs(girder.at.x_ft - x).argmin()] for x in places]


def test_handbook_dead_load_moments(handbook):
    """For its 2.557 klf; its coefficients are rounded to three figures."""
    klf = (handbook.analysis.steel_klf + handbook.analysis.concrete_klf(1))[0]
    assert at(handbook, handbook.moment.noncomposite * 2.557 / klf, 64, 159.999, 265) == approx(
        [4262, -8982, 5113], rel=0.003
    )


def test_handbook_live_load(handbook):
    """It takes n = 9 in Kg and n = 8 elsewhere, so its moments are compared lane for lane."""
    lanes = [handbook.analysis.distribution_factors(1, *spans).moment for spans in ((0,), (0, 1), (1,))]
    assert lanes == approx([0.985, 0.946, 0.914], abs=0.002)
    assert handbook.analysis.distribution_factors(1, 0).shear == approx(1.375, abs=0.001)
    positive_moment, negative_moment = handbook.moment.live
    moments = np.array(
        [
            *at(handbook, positive_moment, 64),
            *at(handbook, negative_moment, 159.999),
            *at(handbook, positive_moment, 265),
        ]
    )
    assert moments / lanes == approx([4542 / 1.0, -4874 / 0.957, 4596 / 0.924], rel=0.005)
    assert handbook.shear.live[0, 0] == approx(184.3, rel=0.015)
    one_truck = 1.5 * handbook.analysis.distribution_factors(1, 0).for_moment(one_truck=True)
    fatigue = [at(handbook, row, 64)[0] / one_truck * 0.520 for row in handbook.moment.factored_live(fatigue_i(2012))]
    assert fatigue == approx([1156, -312], rel=0.005)


def test_handbook_resistance_is_capped_for_a_continuous_span(handbook):
    """1.3 times its My of 18,198 kip-ft, under its own loads with their modifier of 0.95."""
    loads = {DECK: 4262, BARRIERS: 435, WEARING_SURFACE: 792}
    moment = replace(
        handbook.moment, permanent={case: np.full(len(handbook.at), 0.95 * m) for case, m in loads.items()}
    )
    assert SteelFlexure(replace(handbook, moment=moment)).mn_kipft[0] == approx(1.3 * 18_198, rel=0.002)


def test_heavier_pier_plates_draw_moment():
    """Two equal spans against the flexibility method, integrated here."""
    run = result_of(steel_bridge((110, 110))).steel[0].continuous_girder
    x = np.linspace(0.05, 219.95, 2200)
    near, inertia = np.minimum(x, 220 - x), run.section(x).properties.inertia_in4
    pier = -(near * (110 - near) / 2 * near / inertia).sum() / (near**2 / 110 / inertia).sum()
    assert SteelAnalysis(run, ()).bare_beam.under(1.0).support_moments_kipft[1] == approx(pier, rel=0.002)
    assert pier < -1.05 * 110**2 / 8


@pytest.mark.parametrize("name", BRIDGES)
def test_a_design_passes_rates_and_rebuilds_alike(name):
    first = designed(name)
    assert not failed(first)
    assert first.ratings[0].factor >= 1
    again = calculate(start_job(as_design(BRIDGES[name]).state(superstructure=first.spec)))
    assert again.spec == first.spec
    assert again.findings.checks == first.findings.checks
    assert again.support_reactions == first.support_reactions


@pytest.mark.parametrize(
    ("steel", "failing"),
    [
        ({"sections": [{"number": 1, "bottom": plate(12, 0.75)}]}, "Service II, bottom flange"),
        ({"sections": [{"number": 2, "bottom": plate(14, 1)}]}, "Negative flexure, bottom flange"),
        ({"sections": [{"number": 2, "top": plate(12, 0.75)}]}, "Negative flexure, top flange"),
        ({"sections": [{"number": 2, "web": "0.375 in"}], "spans": [{"span": 1, "stiffeners": []}]}, "Shear"),
        ({"sections": [{"number": 1, "splice": {"bottom": {"rows": 2}}}]}, "Bottom splice bolt shear"),
        ({"sections": [{"number": 1, "splice": {"top": {"outer": "0.25 in"}}}]}, "Top splice plates"),
        (
            {"sections": [{"number": 1, "top": plate(12, 0.75)}], "spans": [{"span": 1, "cross_frames": ["95 ft"]}]},
            "Deck casting, top flange buckling",
        ),
        ({"spans": [{"span": 1, "stud_pitches": ["24 in"]}]}, "Stud fatigue"),
        ({"spans": [{"span": 2, "start_stiffeners": plate(5, 0.5)[0]}]}, "Bearing on the flange"),
        ({"web_weld": "0.125 in"}, "Flange-to-web welds"),
        ({"continuity": [{"support": 2, "bars": "#4 @ 18 in"}]}, "Longitudinal steel"),
    ],
)
def test_what_is_stated_is_checked_and_not_altered(steel, failing):
    assert failing in failed(result_of(steel_bridge((115, 115), steel=steel)))


def test_service_ii_rates_every_level():
    """At midspan DC takes 16.03 of 47.5 ksi; HL-93 gives 16.17 ksi, and EV3 14.55."""
    section = {"number": 1, "web": "0.625 in", "top": plate(16, 1), "bottom": plate(16, 1.25)}
    result = result_of(steel_bridge(standard="aashto", steel={"web_depth": "48 in", "sections": [section]}))
    found = {(one.vehicle, one.level): one.factor for one in result.ratings}
    assert found["HL-93", "inventory"] == approx(31.47 / (1.3 * 16.17), rel=0.002)
    assert found["HL-93", "operating"] == approx(31.47 / 16.17, rel=0.002)
    assert found["EV3", "emergency"] == approx(31.47 / (1.3 * 14.55), rel=0.002)
    assert all("Service II" in one.governed_by for one in result.ratings)


def test_service_ii_rates_a_permit_vehicle():
    """EV3 as a permit has the factor 1.0, and one lane by the lever rule in place of two on a rigid section."""
    section = {"number": 1, "web": "0.625 in", "top": plate(16, 1), "bottom": plate(16, 1.25)}
    tables = steel_bridge(standard="aashto", steel={"web_depth": "48 in", "sections": [section]})
    truck = {"axles": ["24 kip", "31 kip", "31 kip"], "spacings": ["15 ft", "4 ft"], "load_factor": 1.1}
    tables["criteria"] = {"vehicles": [{"name": "Crane", "kind": "permit", **truck}]}
    result = result_of(tables)
    rating = next(one for one in result.ratings if one.vehicle == "Crane")
    assert "Service II" in rating.governed_by
    assert rating.factor == approx(31.47 / (14.55 * (5.5 / 9) / (2 / 5 + 18 * 17 / 810)), rel=0.002)


def test_web_welds_grow_with_the_shear_flow():
    tables = steel_bridge((150, 150), girders=4, spacing=15, standard="aashto", steel={"web_depth": "30 in"})
    result = result_of(tables)
    flow = max(check.demand for check in result.findings.checks if check.name == "Flange-to-web welds")
    assert 0.3125 < flow / (2 * 0.48 * 70 * 0.707) <= result.spec.web_weld_in < flow / 47.51 + 1 / 16
    tables["superstructure"]["web_weld"] = "0.25 in"
    assert failed(result_of(tables)) - failed(result) == {"Flange-to-web welds", "Least flange-to-web weld"}


def test_later_pours_bend_the_deck_that_has_set():
    """Against a separate flexibility analysis of the example's plates, with pour joints at 0.2L."""
    girder = PlateGirder.of(SteelAnalysis(designed("skewed").steel[0].continuous_girder, ()), 1)
    moments = girder.analysis.later_pours_kipft(1)
    assert np.interp((55, 80, 180), girder.at.x_ft, moments) == approx([-1137, -1653, -1368], rel=0.01)


def test_pier_bars_run_as_far_as_a_later_pour_cracks_the_deck():
    """A long span, cast beside a short one that has set, hogs it by more than traffic does."""
    result = result_of(steel_bridge((110, 170), standard="aashto"))
    girder = PlateGirder.of(SteelAnalysis(result.steel[0].continuous_girder, ()), 1)
    section = girder.section
    tension = -section.short.bending_ksi(girder.analysis.later_pours_kipft(1), section.height_in) / section.n
    cracked = girder.at.x_ft[tension > 0.9 * 0.24 * section.fc_ksi**0.5]
    assert 110 - result.spec.continuity[0].back_ft < cracked.min() < 88


def test_three_close_girders_are_rated_on_less_strength():
    run = result_of(steel_bridge((80,), girders=3, spacing=6, standard="aashto")).steel[0].continuous_girder
    flexure = SteelFlexure(PlateGirder.of(SteelAnalysis(run, ()), 1))
    dead = 1.25 * (flexure.girder.moment.noncomposite + flexure.girder.moment.permanent[BARRIERS])
    assert next(flexure.reserves()).capacity_less_dc == approx(0.85 * flexure.mn_kipft - dead)


@pytest.mark.parametrize(("edition", "ksi"), [(2012, 7.5), (2020, 2.0)])
def test_staggered_frames_bend_an_exterior_flange_by_the_edition(edition, ksi):
    run = (
        result_of(steel_bridge(skew=30, standard="aashto") | {"criteria": {"edition": edition}})
        .steel[0]
        .continuous_girder
    )
    assert PlateGirder.of(SteelAnalysis(run, ()), 0).stagger_ksi(1, StaggerFactors(1, 1, 1, 1)) == approx(ksi)


def test_a_section_too_long_to_ship_gives_a_warning():
    (warning,) = result_of(steel_bridge((130,), steel={"spans": [{"span": 1, "splices": []}]})).findings.warnings
    assert "Field section 1 is 131'-6" in warning
    assert not any(designed(name).findings.warnings for name in BRIDGES)


def curved(tables):
    tables["alignment"]["segments"] = [{"length": "900 ft", "radius": "3000 ft", "turn": "left"}]
    return tables


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        (curved(steel_bridge()), "Curved steel girders"),
        (steel_bridge(standard="fdot", skew=25), "SDG 5.1"),
        (steel_bridge(steel={"sections": [{"number": 2}]}), "field sections"),
        (steel_bridge(steel={"sections": [{"number": 1, "top": plate(14, 1) * 2}]}), "do not make up"),
        (steel_bridge(steel={"spans": [{"span": 1, "cross_frames": ["120 ft"]}]}), "not within the span"),
        (steel_bridge(steel={"sections": [{"number": 1, "splice": {"web": {"rows": 9}}}]}), "no splice"),
        (steel_bridge(steel={"cross_frame_angle": "L9x9"}), "no angle"),
        (steel_bridge(steel={"continuity": [{"support": 2}]}), "not a pier"),
    ],
)
def test_refusals(tables, words):
    with pytest.raises(InputError, match=words):
        result_of(tables)


def test_a_long_bridge_stays_continuous_on_wide_pads_with_modular_joints():
    tables = steel_bridge((165, 207, 198), girders=4)
    tables["supports"][0]["type"] = "end-bent"
    result = result_of(tables)
    assert (failed(result), result.units) == (set(), ((0, 3),))
    assert result.findings.members["West Abutment joint"]["gaps"] == 2
