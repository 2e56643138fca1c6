"""Steel girders before the deck hardens, their cross frames, and their working, against numbers worked out here."""

from functools import cache
from math import hypot, log, pi, sqrt

import numpy as np
import pytest
from bridges import as_design
from findings import failed
from pytest import approx
from steel_bridges import steel_bridge

from spanwright.calc.job import start_job
from spanwright.calc.lrfd import steel_stability
from spanwright.calc.steel.analysis import SteelAnalysis
from spanwright.calc.steel.girder import PlateGirder
from spanwright.calc.superstructures.steel_plate_girder import calculate

E = 29_000


def result_of(tables):
    return calculate(start_job(as_design(tables)))


def found(result, name, member=""):
    checks = (one for one in result.findings.checks if one.name == name and one.member.startswith(member))
    return max(checks, key=lambda one: one.ratio)


def plate(width, thickness):
    return [{"width": f"{width} in", "thickness": f"{thickness} in"}]


def prismatic(spans, *, girders=3, spacing=10, standard="aashto", skew=0, **steel):
    """A 72 x 5/8 web with 20 x 1 and 20 x 2 flanges, cross frames at 25 ft, and an 8 in deck."""
    frames = [[f"{x} ft" for x in range(25, span - 10, 25)] for span in spans]
    keys = {
        "web_depth": "72 in",
        "haunch": "3 in",
        "deck": "8 in",
        "joints": [],
        "spans": [{"span": number, "splices": [], "cross_frames": own} for number, own in enumerate(frames, 1)],
        "sections": [{"number": 1, "web": "0.625 in", "top": plate(20, 1), "bottom": plate(20, 2)}],
    }
    return result_of(
        steel_bridge(spans, girders=girders, spacing=spacing, standard=standard, skew=skew, steel=keys | steel)
    )


@cache
def simple():
    return prismatic((150,))


CENTROID = (40 * 1 + 45 * 38 + 20 * 74.5) / 105
IX = 40 * (CENTROID - 1) ** 2 + 45 * (38 - CENTROID) ** 2 + 20 * (74.5 - CENTROID) ** 2 + 0.625 * 72**3 / 12 + 15
IY_TOP, IY_BOTTOM = 20**3 / 12, 2 * 20**3 / 12
IEFF = IY_TOP + (CENTROID - 1) / (74.5 - CENTROID) * IY_BOTTOM
STEEL_KLF = 105 / 144 * 0.49 + 0.04


def wet_klf(result, girder):
    """Factored at 1.4, with 20 psf of construction load."""
    analysis = SteelAnalysis(result.steel[0].continuous_girder, ())
    return 1.4 * (
        STEEL_KLF
        + analysis.concrete_klf(girder)[0]
        + 0.02 * analysis.continuous_girder.framing.loads(girder).tributary_ft
    )


def gust_ksf(mph):
    """On a bare girder under 33 ft high."""
    return 2.56e-6 * mph**2 * (2.5 * log(33 / 0.0984) + 7.35) ** 2 / 478.4 * 2.2


def test_system_buckling_of_a_simple_span():
    check = found(simple(), "System buckling under the wet deck")
    assert check.capacity == approx(0.7 * 1.1 * pi**2 * 240 * E * sqrt(IEFF * IX) / 1800**2 / 12, rel=1e-3)
    assert check.demand == approx(sum(wet_klf(simple(), girder) for girder in range(3)) * 150**2 / 8, rel=1e-3)
    assert not check.ok
    assert "Add a girder" in check.remedy


def test_system_buckling_of_continuous_spans_takes_the_pier_moment():
    result = prismatic((150, 150))
    check = found(result, "System buckling under the wet deck")
    assert check.capacity == approx(found(simple(), check.name).capacity * 2.0 / 1.1, rel=1e-3)
    assert check.demand == approx(sum(wet_klf(result, girder) for girder in range(3)) * 150**2 / 8, rel=2e-3)


@pytest.mark.parametrize("girders", [4, 7])
def test_more_girders_buckle_as_one_thin_walled_section(girders):
    """M = (π/L)² E √(Iy Cw), with Iy = N Ieff and Cw = Ix Σx²."""
    arms = 84 * (np.arange(girders) - (girders - 1) / 2)
    width = steel_stability.system_width_in(girders=girders, spacing_in=84)
    moment = steel_stability.system_buckling_kipft(cbs=1, wg_in=width, l_in=1800, ieff_in4=IEFF, ix_in4=IX)
    assert 12 * moment == approx((pi / 1800) ** 2 * E * sqrt(girders * IEFF * IX * (arms @ arms)))


@pytest.mark.parametrize(("span", "spacing"), [(120, 10), (140, 10), (160, 8), (180, 9.5), (200, 10)])
def test_three_girders_are_designed_not_to_buckle_together(span, spacing):
    """Mgs is found again from the designed plates."""
    result = result_of(steel_bridge((span,), girders=3, spacing=spacing, standard="aashto"))
    run = result.steel[0].continuous_girder
    plates, depth = run.section(np.linspace(0.5, span - 0.5, 400)), result.spec.web_depth_in
    (bt, tt), (bb, tb) = plates.flange("top"), plates.flange("bottom")
    areas = np.array([bb * tb, depth * plates.web_in, bt * tt])
    heights = np.array([tb / 2, tb + depth / 2, tb + depth + tt / 2])
    arms = heights - (areas * heights).sum(axis=0) / areas.sum(axis=0)
    ix = ((areas * arms**2).sum(axis=0) + plates.web_in * depth**3 / 12).mean()
    ieff = (tt * bt**3 / 12 - arms[0] / arms[2] * tb * bb**3 / 12).mean()
    width = run.framing.job.layout.widest_section().width_ft
    klf = 3 * areas.sum(axis=0).mean() / 144 * 0.49 + width * (result.spec.deck.thickness_in / 12 * 0.15 + 0.02)
    assert 1.4 * klf * span**2 / 8 < 0.7 * 1.1 * pi**2 * 24 * spacing * E * sqrt(ieff * ix) / (12 * span) ** 2 / 12
    assert not failed(result)


def test_slender_plates_on_200_ft_fail_and_are_not_altered():
    sections = [{"number": number, "top": plate(22, 1.375), "bottom": plate(22, 2)} for number in (1, 2, 3)]
    steel = {"web_depth": "96 in", "sections": sections}
    result = result_of(steel_bridge((200,), girders=3, spacing=10, standard="aashto", steel=steel))
    assert 1.6 < found(result, "System buckling under the wet deck").ratio < 2.0


def test_lateral_deflection():
    """Three girders draw 1.25 times the wind of one, at 70 mph."""
    klf = gust_ksf(70) * 1.25 * 75 / 12
    check = found(simple(), "Lateral deflection in wind")
    assert check.demand == approx(5 * klf / 12 * 1800**4 / (384 * E * 3 * (IY_TOP + IY_BOTTOM)), rel=2e-3)
    assert check.capacity == 12


def test_wind_bends_the_bare_flanges():
    """The top flange takes half of the moment, and the stiffer bottom one two thirds. Neither is amplified."""
    klf = gust_ksf(0.73 * 115) * 75 / 12
    whole, panel = 1.25 * klf * 150**2 / 8 / 3, klf / 2 * 25**2 / 10
    top, bottom = (
        found(simple(), f"Wind on the bare steel, {side} flange lateral bending") for side in ("top", "bottom")
    )
    assert bottom.demand == approx(12 * (whole * 2 / 3 + panel) / (2 * 20**2 / 6), rel=2e-3)
    fbu = 1.25 * STEEL_KLF * 150**2 / 8 * 12 * (75 - CENTROID) / IX
    fcr = pi**2 * E / (300**2 * 12 * (1 + (74 - CENTROID) * 0.625 / 60) / 20**2)
    assert top.demand == approx(12 * (whole / 2 + panel) / (20**2 / 6) * max(1, 0.85 / (1 - fbu / fcr)), rel=0.02)


def test_florida_takes_its_own_wind_on_the_bare_steel():
    """SDG 2.4.3: 0.6 of 150 mph, G = 0.85, Cp = 2.2; factored by 1.25."""
    (wind,) = (one for one in prismatic((150,), standard="fdot").findings.exhibits if one.title.startswith("Wind"))
    steps = {step.name: step.value for step in wind.steps}
    expected = 1.25 * 2.56e-6 * 90**2 * steps["Exposure coefficient, Kz"] * 0.85 * 2.2
    assert steps["Factored pressure, inactive work zone"] == approx(expected)


@pytest.mark.parametrize(("girders", "spacing_in", "drag"), [(3, 100, 1.25), (7, 100, 2.75), (7, 160, 4.75)])
def test_leeward_girders_are_sheltered(girders, spacing_in, drag):
    assert steel_stability.exposed_girders(girders=girders, spacing_in=spacing_in, depth_in=50) == drag


def test_cross_frames_as_stability_bracing():
    result = prismatic((150,), girders=5, cross_frame_angle="L4x4x3/8")
    mu = 12 * wet_klf(result, 1) * 150**2 / 8
    ideal, diagonal = 2.4 * 1800 * mu**2 / (5 * E * IEFF), hypot(60, 60)
    frame = 2 * E * 0.65 * 2.86 * 120**2 * 60**2 / (8 * diagonal**3 + 120**3)
    girders = 24 * 16 * 120**2 * E * IX / (5 * 1800**3)
    stiffness = found(result, "Stability bracing stiffness")
    assert 12 * stiffness.demand == approx(ideal / 0.8, rel=5e-3)
    assert 12 * stiffness.capacity == approx(1 / (1 / frame + 1 / girders), rel=0.02)  # the web is nearly rigid
    overhang = result.steel[0].continuous_girder.framing.overhangs_ft[0]
    brackets = 1.4 * ((0.1 + 0.02) * overhang / 2 * 25 + 3) * 12 * overhang / 60
    shear, couple = brackets + gust_ksf(20) * 25 * 75 / 24, ideal * 300 / (500 * 72) / 60
    force = found(result, "Diagonal in compression", "cross frames")
    assert force.demand == approx((shear + 2 * couple) * diagonal / 120, rel=5e-3)


def test_frames_over_a_pier_carry_the_connection_force():
    result = prismatic((150, 150), girders=5)
    weight = sum(seat.dc_kip + seat.dw_kip for seat in result.support_reactions[1].seats)
    assert found(result, "Strut in compression", "support").demand == approx(0.15 * weight / 4)


def test_casting_one_span_lifts_the_far_end():
    """wL/16 from the wet span, against 0.9 of 7wL/16 and 1.25 of -wL/16 from the steel."""
    result = prismatic((150, 150), hold_down="0 kip")
    wet = max(wet_klf(result, girder) for girder in range(3)) - 1.4 * STEEL_KLF
    lift = (wet - STEEL_KLF * (0.9 * 7 - 1.25)) * 150 / 16
    assert found(result, "Uplift during deck casting").demand == approx(max(lift, 0), abs=0.05)
    light = steel_bridge((70, 130), standard="aashto")
    needed = result_of(light)
    assert 0 < found(needed, "Uplift during deck casting").demand <= needed.spec.hold_down_kip
    light["superstructure"]["hold_down"] = "0 kip"
    assert "Uplift during deck casting" in failed(result_of(light))


def test_staggered_frames_add_a_sideways_flow_on_the_studs():
    result = prismatic((100,), girders=5, skew=30, studs={"per_row": 3})
    girders = [PlateGirder.of(SteelAnalysis(result.steel[0].continuous_girder, ()), index) for index in (0, 1, 4)]
    along = np.max([1.75 * np.ptp(one.shear.fatigue, axis=0) * one.section.slab_flow for one in girders], axis=0)
    pitches = 3 * 5.5 * 0.875**2 / np.hypot(along, 25 / 48)
    assert abs(pitches - found(result, "Stud fatigue").capacity).min() < 1e-6


def test_wisconsin_takes_painted_splices_and_a_whole_modular_ratio():
    """Class A is 0.30 in the 9th edition. A 3/4 in bolt is tensioned to 28 kips, and has two planes."""
    painted, blasted = (result_of(steel_bridge((130,), steel=keys)) for keys in ({}, {"faying_surface": "B"}))
    assert painted.steel[0].continuous_girder.framing.n == 8
    for result, ks in ((painted, 0.30), (blasted, 0.50)):
        bolts = result.steel[0].splices[0].bolts("top") / 2
        assert found(result, "Top splice slip").capacity == approx(bolts * 2 * ks * 28)


def test_a_deeper_web_is_chosen_where_it_is_lighter_and_there_is_room():
    tables = steel_bridge((120, 120), standard="aashto", stream=True)
    free = result_of(tables)
    assert free.spec.web_depth_in == 60
    low_chord = min(edge[:, 2].min() for edge in free.soffits)
    tables["site"]["hydraulics"] = {"high_water": low_chord - 1.7, "freeboard": "2 ft"}
    assert result_of(tables).spec.web_depth_in == 54


def test_pier_bars_are_developed_under_the_transverse_bars():
    """An epoxy #6 has 3 db of cover only with the #5 that lies over it, and so takes 1.2 in place of 1.5."""
    deck = {
        "thickness": "8 in",
        "fc": "4 ksi",
        "top_cover": "2.125 in",
        "transverse_top": "#5 @ 6 in",
        "longitudinal_top": "#4 @ 12 in",
    }
    result = prismatic((100, 100), standard="wisdot", deck=deck, continuity=[{"support": 2, "bars": "#6 @ 12 in"}])
    run = result.steel[0].continuous_girder
    assert 12 * run.development_ft(run.bars[0].bars) == approx(2.4 * 0.75 * 60 / 2 * 1.2 * 0.4)


def test_the_working_of_a_girder():
    tables = {one.title: one for one in simple().findings.exhibits if one.member == "girder 2 section 1"}
    assert tables["Section properties"].rows[0][1:3] == approx((CENTROID, IX), rel=1e-4)
    moments, shears = (tables[f"Unfactored {effect} at tenth points, span 1"] for effect in ("moments", "shears"))
    row = dict(zip((one.name for one in moments.headings), moments.rows[5], strict=True))
    assert row["Steel"] == approx(STEEL_KLF * 150**2 / 8)
    assert shears.rows[0][2] == approx(STEEL_KLF * 75)
    steps = {step.name: step.value for step in tables["Live load distribution factors, span 1"].steps}
    hl93 = 1.33 * (18 * 150 - 280) + 0.64 * 150**2 / 8
    assert row["LL+IM max"] == approx(steps["Design factor for moment"] * hl93, rel=1e-3)


def test_larger_bolts_keep_a_heavy_splice_clear_of_the_stiffeners():
    result = result_of(steel_bridge((200, 200), spacing=12, skew=15))
    assert result.spec.bolt_diameter_in > 0.75
    assert not failed(result)
