import re

import numpy as np
import pytest
from boxes import box_bridge
from bridges import as_design, example
from findings import assert_passes_and_shows_its_work, assert_same_results, failed

import spanwright
from spanwright.calc.job import start_job
from spanwright.calc.superstructures.adjacent_box import calculate
from spanwright.errors import InputError

BRIDGES = {
    "wisdot": box_bridge([64], skew=15),
    "long": box_bridge([112], section="BIV-48", girders=11, width=43, skew=-30, grade=-0.04, standard="aashto"),
    "example": example("adjacent-box"),
}


def calculated(tables):
    return calculate(start_job(as_design(tables)))


@pytest.fixture(scope="module", params=BRIDGES)
def designed(request):
    job = start_job(as_design(BRIDGES[request.param]))
    return job, calculate(job)


def test_a_designed_bridge_passes_and_shows_its_work(designed):
    assert_passes_and_shows_its_work(designed[1])


def test_the_resolved_design_gives_the_same_results(designed):
    job, result = designed
    again = calculate(start_job(job.design.state(superstructure=result.spec)))
    assert_same_results(again, result)


def test_boxes_joints_and_overhangs_make_up_the_deck(designed):
    job, result = designed
    count, overhang = result.spec.girders, result.findings.members["deck"]["overhang_in"]
    width = count * result.section.bottom_width_in + (count - 1) * result.spec.joint_in + 2 * overhang
    assert width == pytest.approx(12 * job.layout.widest_section().width_ft)
    assert 0 <= overhang <= 9


def test_the_wisconsin_tendons():
    """WBM 19.3.9: 86.7 kips a duct; ducts at the ends, the quarter points, and at most 10 ft apart between."""
    result = calculated(BRIDGES["wisdot"])
    length, tendons = result.girders[0][0].line.length_ft, result.tendons_ft[0]
    assert result.tendon_force_kip == pytest.approx(86.7, abs=0.1)
    assert tendons[[1, -2]] == pytest.approx([length / 4, 3 * length / 4])
    assert 8 < np.diff(tendons[1:-1]).max() <= 10
    assert not any(start < at < end for at in tendons for start, end in result.voids_ft[0])


def test_self_weight_and_hinged_distribution_in_closed_form():
    """A BII-48 has 752.5 in² and 110,499 in⁴, and its void 818 in². Three diaphragms stand at the quarter points."""
    result = calculated(box_bridge([60], above={"tendons": {"spacing": "16 ft"}}))
    values, solid_klf = result.findings.members["span 1 girder 4"], 818 / 144 * 0.150
    diaphragms = solid_klf * (60 / 4 + 61.5 / 4 - 0.75)
    ends = 3 * solid_klf * (1.5 - 0.75)
    assert values["moment_girder_kipft"] == pytest.approx(752.5 / 144 * 0.150 * 60**2 / 8 + diaphragms + ends, rel=1e-4)
    torsion = 4 * (43 * 27.5) ** 2 / (2 * 43 / 5.5 + 2 * 27.5 / 5)
    c = (1.2 * 110_499 / torsion) ** 0.5 * (30 + 2 * 17.375 / 12) / 60
    assert values["df_moment"] == pytest.approx(4.125 / (9.5 + 2.8 * (1 - 0.2 * c) ** 2), rel=1e-4)


def test_a_box_under_a_topping_needs_no_more_strands_than_wisconsin_s_bare_one():
    """WBM Table 19.3-3: a box 33 in deep reaches 76 ft with 21 strands and no composite action."""
    assert 16 <= len(calculated(box_bridge([76])).girders[0][3].strands) <= 21


def test_long_boxes_are_debonded_but_not_under_their_webs():
    strands = calculated(BRIDGES["long"]).girders[0][0].strands
    debonded = [abs(strand.x_in) for strand in strands if strand.debonded_ft]
    assert debonded and max(debonded) < 19


@pytest.mark.parametrize(
    ("above", "check"),
    [
        ({"strands": {"straight": [{"height": "2 in", "count": 6}]}}, "Strength I flexure"),
        ({"strands": {"straight": [{"height": "2 in", "count": 13}]}}, "Strands clear of the dowel hole"),
        ({"tendons": {"strands": 2}}, "Least tendon"),
        ({"tendons": {"plate": "4 in"}}, "Bearing under the anchor plate"),
        ({"tendons": {"spacing": "16 ft"}}, "Tendon spacing"),
        ({"deck": "4.5 in"}, "Least thickness"),
        ({"deck": {"transverse_top": "#3 @ 18 in", "overhang_bars": "none"}}, "Overhang case 1, collision"),
    ],
)
def test_what_is_stated_is_checked(above, check):
    assert check in failed(calculated(box_bridge(above=above)))


def test_a_steep_cross_slope_fails_the_step():
    tables = box_bridge()
    tables["roadway"]["superelevation"] = "8%"
    assert "Step to the next box" in failed(calculated(tables))


def test_each_width_that_a_refusal_offers_is_accepted():
    with pytest.raises(InputError) as refused:
        calculated(box_bridge(width=32.5))
    offers = re.findall(r"(\d+'-\d+\") to (\d+'-\d+\") with (\d+)", refused.value.problems[0].remedy)
    assert len(offers) == 3
    for width, count in ((offers[0][0], offers[0][2]), (offers[-1][1], offers[-1][2])):
        tables = box_bridge(girders=int(count))
        tables["roadway"]["width"] = width
        assert calculated(tables).spec.girders == int(count)


@pytest.mark.parametrize("width", [25, 23.5])
def test_barriers_are_thickened_to_reach_the_fascia_of_wider_boxes(width):
    calculation = spanwright.check(as_design(box_bridge(girders=7, width=width)))
    assert calculation.failed == ()
    assert calculation.job.layout.widest_section().roadway_ft == width
    assert calculation.job.layout.widest_section().width_ft == pytest.approx(7 * 4 + 6 * 0.5 / 12, abs=0.021)
    assert spanwright.check(calculation.design).checks == calculation.checks


def curved():
    tables = box_bridge()
    tables["alignment"]["segments"] = [{"length": "700 ft", "radius": "1800 ft", "turn": "right"}]
    return tables


def splayed():
    tables = box_bridge()
    tables["supports"][1]["skew"] = "10 RHF"
    return tables


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        (curved(), "horizontal curve"),
        (splayed(), "not parallel"),
        (box_bridge(skew=35), "skew over 30"),
        (box_bridge(section="36W"), "not a box"),
        (box_bridge(girders=4, width=14), "5 to 20"),
        (box_bridge([19]), "under 20 ft"),
        (box_bridge(above={"deck": {"transverse_bottom": "#4 @ 9 in"}}), "top mat only"),
    ],
)
def test_what_is_not_supported_is_refused_by_name(tables, words):
    with pytest.raises(InputError, match=words):
        calculated(tables)
