"""Slabs and T-beams: two textbook bridges, closed forms, and designs that are stated too light."""

import tomllib
from functools import cache

import numpy as np
import pytest
from bridges import as_design, example
from cast_in_place import cast_bridge
from findings import assert_same_results

from spanwright.calc.analysis.beam import Beam
from spanwright.calc.analysis.live_load import FATIGUE_IMPACT, IMPACT, axle_effect
from spanwright.calc.analysis.vehicles import AxleTrain
from spanwright.calc.job import start_job
from spanwright.calc.lrfd import slab_strips
from spanwright.design.write import design_text
from spanwright.errors import InputError
from spanwright.kinds import module_for
from spanwright.standards.bars import BARS, area_in2_per_ft
from spanwright.units.table import convert

TABLES = {
    "si-slab": example("si-slab"),
    "si-t-beam": example("si-t-beam"),
    "slab": cast_bridge("slab", (30, 30), site={"standard": "aashto"}),
    "jointed slab": cast_bridge(
        "slab", (20, 26, 24), joints=[3], abutment="end-bent", site={"standard": "fdot", "skew": 30}
    ),
    "t-beam": cast_bridge("t-beam", (44, 56), site={"skew": -25}),
}


def calculate(design):
    kind = module_for("spanwright.calc.superstructures", design.superstructure.type)
    return kind.calculate(start_job(design))


@cache
def designed(name):
    return calculate(as_design(TABLES[name]))


def resolved(name):
    """As resolved.toml states it."""
    result = designed(name)
    return tomllib.loads(design_text(result.spans.job.design.state(superstructure=result.spec)))


def check(result, member, name):
    return next(one for one in result.findings.checks if (one.member, one.name) == (member, name))


def feet(metres):
    return convert(metres, "m", "ft")


@pytest.mark.parametrize(
    ("span_m", "moment", "shear", "fatigue"), [(12.5, 1017.7, 392.0, 560.3), (15.5, 1439.6, 425.0, 715.6)]
)
def test_the_metric_truck_gives_the_textbook_effects(span_m, moment, shear, fatigue):
    beam, axles = Beam([feet(span_m)]), tuple(convert(load, "kN", "kip") for load in (35, 145, 145))
    moments, shears = beam.influence(beam.sections([0.0, 0.5]))

    def most(line, rear_m, unit):
        found = axle_effect(line, AxleTrain("", axles, (feet(4.3), feet(rear_m))), 1)[0].max()
        return convert(found, *unit)

    assert IMPACT * most(moments, 4.3, ("kip-ft", "kN-m")) + 9.3 * span_m**2 / 8 == pytest.approx(moment, rel=0.003)
    assert IMPACT * most(shears, 4.3, ("kip", "kN")) + 9.3 * span_m / 2 == pytest.approx(shear, rel=0.003)
    assert FATIGUE_IMPACT * most(moments, 9.0, ("kip-ft", "kN-m")) == pytest.approx(fatigue, rel=0.003)


def test_the_strips_of_the_textbook_slab():
    """The metric formulas are rounded differently, by up to 1.1%."""
    one, several = slab_strips.strip_widths_in(span_ft=feet(12.5), width_ft=feet(8.92), lanes=2)
    edge = slab_strips.edge_strip_in(barrier_in=12 * feet(0.8), strip_in=several)
    depth = slab_strips.traditional_slab_in(span_ft=feet(12.5), continuous=False)
    assert 25.4 * np.array([one, several, edge, depth]) == pytest.approx([4685, 3367, 1684, 620], rel=0.011)
    assert slab_strips.distribution_share(span_ft=feet(12.5)) == pytest.approx(0.1565, rel=0.003)


def test_the_moments_of_the_textbook_slab():
    """Its 0.8 m curbs are left out, so the strip is that of a narrower deck."""
    tables = example("si-slab")
    tables["superstructure"]["thickness"] = "620 mm"
    result = calculate(as_design(tables))
    values, layout = result.findings.members["span 1 interior strip"], result.spans.job.layout
    barriers = layout.widest_section().barriers_klf / layout.widest_section().width_ft * feet(12.5) ** 2 / 8
    slab = (values["m_dc_kipft_ft"] - barriers) * convert(2400, "kg/m3", "kcf") / 0.150
    found = [slab, values["m_dw_kipft_ft"], values["m_ll_im_kipft_ft"] * values["strip_in"] * 25.4 / 3367]
    assert [convert(one, "kip-ft/ft", "kN-m/m") for one in found] == pytest.approx([285.1, 43.1, 302.2], rel=0.003)


def test_the_factors_of_the_textbook_t_beam():
    tables = example("si-t-beam")
    tables["superstructure"]["deck"]["sacrificial"] = "0 mm"
    members = calculate(as_design(tables)).findings.members
    assert convert(members["stems"]["kg_in4"], "in4", "mm4") == pytest.approx(1.332e11, rel=0.001)
    assert 25.4 * members["stems"]["traditional_depth_in"] == pytest.approx(1085, rel=0.001)
    beam = members["span 1 interior beam"]
    assert beam["df_moment"] == pytest.approx(0.673, rel=0.003)
    assert beam["df_shear"] == pytest.approx(0.793, rel=0.015)  # the metric formula has S/3600 for S/3658


def test_a_slab_over_a_pier_against_closed_forms():
    result = designed("slab")
    spec, layout = result.spec, result.spans.job.layout
    values, bars = result.findings.members["interior strip over Pier 1"], spec.interior.piers[0].bars
    klf = 0.150 * spec.thickness_in / 12 + layout.widest_section().barriers_klf / layout.widest_section().width_ft
    assert values["m_dc_kipft_ft"] == pytest.approx(-klf * 30**2 / 8, rel=1e-3)
    under = spec.thickness_in - spec.top_cover_in - BARS[spec.transverse_top.size].diameter_in
    steel = [(area_in2_per_ft(one), under - BARS[one.size].diameter_in / 2) for one in (bars, spec.longitudinal_top)]
    a = sum(area for area, _ in steel) * 60 / (0.85 * 4 * 12)
    assert -values["phi_mn_kipft_ft"] == pytest.approx(0.9 * sum(60 * area * (d - a / 2) for area, d in steel) / 12)


def test_camber_is_a_multiple_of_the_elastic_deflection():
    tables = cast_bridge("slab", (30,), thickness="18 in", sacrificial="0 in", site={"standard": "wisdot"})
    result = calculate(as_design(tables))
    modulus = 1820 * 2 if result.spans.job.edition == 2012 else 2500 * 4**0.33
    assert result.cambers_in[0, 5] == pytest.approx(3 * 5 * (0.225 / 12) * 360**4 / (384 * modulus * 18**3), rel=1e-3)


def test_stirrups_against_the_general_procedure():
    result = designed("si-t-beam")
    shear, ties = check(result, "span 1 interior beam", "Shear"), result.spec.interior.spans[0].stirrups
    beta, theta, dv = (float(part.split(" = ")[1]) for part in shear.working.split(", with ")[1].split(", "))
    from_end = min(float(shear.location[:-1]), 1 - float(shear.location[:-1])) * feet(15.5)
    spacing = ties.start_spacing_in if from_end < ties.start_zone_ft else ties.middle_spacing_in
    vc = 0.0316 * beta * result.spec.deck.fc_ksi**0.5 * result.spec.stem_width_in * dv
    vs = 2 * BARS[ties.size].area_in2 * 60 * dv / np.tan(np.radians(theta)) / spacing
    assert shear.capacity == pytest.approx(0.9 * (vc + vs), rel=0.005)
    assert (4.8 / beta - 1) / 750 == pytest.approx((theta - 29) / 3500, rel=0.02)


@pytest.mark.parametrize("name", TABLES)
def test_a_design_passes_and_rates(name):
    result = designed(name)
    assert [(one.member, one.name) for one in result.findings.checks if not one.ok] == []
    assert 1 <= result.ratings[0].factor < 1.35


@pytest.mark.parametrize("name", TABLES)
def test_the_resolved_design_gives_the_same_results(name):
    result, again = designed(name), calculate(as_design(resolved(name)))
    assert_same_results(again, result)


def shorter_added_bars(spec):
    spec["interior"]["spans"][0]["added_start"] = "11 ft"


def shorter_top_bars(spec):
    spec["interior"]["piers"][0] |= {"back": "5 ft", "ahead": "5 ft", "stagger": "0 ft"}


def light_bottom_bars(spec):
    spec["edge"]["spans"][0] |= {"bottom": "#4 @ 20 in", "added": "none"}


def wide_stirrups(spec):
    spec["interior"]["spans"][1]["stirrups"] |= {"size": "#3", "start_spacing": "30 in", "middle_spacing": "30 in"}


def few_through_bars(spec):
    spec["exterior"]["spans"][0] |= {"bottom": "2-#5", "added": "6-#9", "added_start": "3 ft", "added_end": "3 ft"}


@pytest.mark.parametrize(
    ("name", "change", "failures"),
    [
        ("slab", shorter_added_bars, {"Positive flexure"}),
        ("slab", shorter_top_bars, {"Negative flexure", "Reach past the inflection point", "Steel cut at one section"}),
        ("slab", light_bottom_bars, {"Positive crack control", "Positive fatigue", "Positive minimum steel"}),
        ("slab", lambda spec: spec.update(thickness="10 in"), {"Live load deflection"}),
        (
            "slab",
            lambda spec: spec.update(edge_bars="none", transverse_bottom="#3 @ 12 in"),
            {"Barrier collision", "Distribution steel"},
        ),
        ("slab", lambda spec: spec.update(bottom_cover="0.75 in"), {"Least cover"}),
        ("t-beam", lambda spec: spec.update(stem_cover="0.75 in"), {"Least cover"}),
        ("t-beam", lambda spec: spec["deck"].update(top_cover="1.25 in"), {"Least cover"}),
        ("jointed slab", light_bottom_bars, {"Shear", "Greatest bar spacing"}),
        ("t-beam", wide_stirrups, {"Shear", "Least stirrups", "Greatest stirrup spacing"}),
        ("t-beam", few_through_bars, {"Positive longitudinal tie", "Steel cut at one section"}),
    ],
)
def test_what_is_stated_too_light_fails(name, change, failures):
    tables = resolved(name)
    change(tables["superstructure"])
    assert failures <= {one.name for one in calculate(as_design(tables)).findings.checks if not one.ok}


def test_a_short_end_span_lifts():
    result = calculate(as_design(cast_bridge("slab", (14, 42))))
    assert [one.location for one in result.findings.checks if not one.ok and one.name == "Uplift"] == ["West Abutment"]


def test_pads_stand_only_at_joints():
    result = designed("jointed slab")
    assert [one.direct for one in result.support_reactions] == [False, True, False, False]
    assert [(pad.span, pad.end) for pad in result.spec.bearings] == [(1, "start"), (2, "end"), (3, "start"), (3, "end")]


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        (cast_bridge("t-beam", (50,), radius=500), "Curved T-beams are not supported"),
        (cast_bridge("slab", (40,), radius=180), "Curved slabs are not supported"),
        (cast_bridge("slab", (30,), site={"skew": 50}), "Slabs skewed more than 45"),
        (cast_bridge("slab", (30,), edge={"spans": [{"span": 2}]}), "There is no span 2"),
        (cast_bridge("slab", (30, 30), continuous=False, edge={"piers": [{"support": 2}]}), "not a continuous pier"),
        (cast_bridge("slab", (30,), bearings=[{"span": 1, "end": "end"}]), "has no pads"),
        (cast_bridge("t-beam", (40,), spacing="8 ft"), "pass outside the deck"),
    ],
)
def test_what_is_not_supported_is_refused_by_name(tables, words):
    with pytest.raises(InputError, match=words):
        calculate(as_design(tables))


def test_a_steeply_banked_soffit_gets_a_pad_long_enough_for_its_height():
    tables = cast_bridge("t-beam", (36,), abutment="end-bent", spacing="8.5 ft", site={"grade": 0.06, "width": 37})
    tables["roadway"]["superelevation"] = "6%"
    result = calculate(as_design(tables))
    assert [check.name for check in result.findings.checks if not check.ok] == []
    assert max(pad.length_in for pad in result.spec.bearings) > 12
