from math import cos, radians

import numpy as np
import pytest
from bridges import as_design, example, girder_bridge, random_girder_bridge
from findings import assert_passes_and_shows_its_work, assert_same_results, failed
from girders import calculated, check, girder_of

from spanwright.calc.job import start_job
from spanwright.calc.pretensioned.top_steel import NegativeMoment, TopSteel
from spanwright.calc.structures.bridge import calculate as calculate_bridge
from spanwright.calc.superstructures.prestressed_girder import calculate
from spanwright.design.fields import Spaced
from spanwright.detail.structures.bridge import build_model
from spanwright.errors import InputError
from spanwright.model.bridge import SUPERSTRUCTURE
from spanwright.model.elements import Kind

SIMPLE = girder_bridge([80])
TWO_SPANS = girder_bridge([85, 85])
CURVED = girder_bridge([85, 85], section="FIB-45", spacing=9, width=40, standard="aashto")
CURVED["alignment"]["segments"] = [{"length": "600 ft", "radius": "1200 ft", "turn": "left"}]
CURVED["roadway"]["superelevation"] = "6%"


def rows(*counts):
    return [{"height": f"{2 * row} in", "count": count} for row, count in enumerate(counts, 1)]


@pytest.fixture(scope="module", params=[*map(random_girder_bridge, (1, 2, 5, 11)), CURVED])
def designed(request):
    job = start_job(as_design(request.param))
    return job, calculate(job)


def test_a_designed_bridge_passes_and_shows_its_work(designed):
    assert_passes_and_shows_its_work(designed[1])


def test_the_resolved_design_gives_the_same_results(designed):
    job, result = designed
    again = calculate(start_job(job.design.state(superstructure=result.spec)))
    assert_same_results(again, result)


def test_the_haunch_is_never_thin_and_no_deeper_than_it_need_be(designed):
    job, result = designed
    fractions, preferred = np.linspace(0, 1, 41), job.standard.quantity("girder.haunch.preferred", "in")
    for girder in (girder for span in result.girders for girder in span):
        edges = np.array([[-1], [1]]) * result.section.top_width_in / 24
        deck = girder.line.deck_points(job.layout, fractions, edges)[..., 2]
        gap_in = 12 * (deck - girder.soffit(fractions * girder.line.span_ft)) - result.section.depth_in
        assert preferred - 0.02 <= gap_in.min() - result.spec.deck.thickness_in <= preferred + 0.26
        assert result.findings.members[girder.line.member]["haunch_average_in"] <= girder.design.haunch.weight_in


def test_reactions_add_up_to_the_weight():
    tables = girder_bridge([80, 90], skew=30)
    tables["criteria"] = {"wearing_surface": "20 psf"}
    result, square = calculated(tables, diaphragms=0, haunch="3 in", deck="8 in"), cos(radians(30))
    first, pier, last = result.support_reactions
    width, length = 33 + 2 * 17.375 / 12, 170 + 2 * first.deck_end_ft / square
    girders = sum(girder.line.length_ft for span in result.girders for girder in span) * 632.5 / 144
    haunches = 5 * length * 34 * 3 / 144
    thick = (2 * (first.deck_end_ft + first.diaphragm_front_ft) + 2 * pier.diaphragm_front_ft) / square
    solid = 0.150 * (girders + haunches + width * length * 8 / 12) + 2 * 0.563 * length
    seats = [seat for support in (first, pier, last) for seat in support.seats]
    assert sum(seat.dc_kip for seat in seats) == pytest.approx(solid + 0.150 * thick * width * 40 / 12, rel=0.015)
    assert sum(seat.dw_kip for seat in seats) == pytest.approx(0.020 * 33 * length)


def test_seat_elevation_in_closed_form():
    haunch = {"start": "4 in", "end": "5 in"}
    result = calculated(girder_bridge([80], grade=0.01), deck="8 in", designs=[{"span": 1, "haunch": haunch}])
    for end, (deck, haunch_in) in enumerate(((899.6, 4), (900.4, 5))):
        pad_in = result.spec.bearings[end].height_in
        expected = deck - 0.02 * 15 - (8 + haunch_in + 36 + pad_in) / 12
        assert result.support_reactions[end].seats[0].elevation_ft == pytest.approx(expected)


@pytest.mark.parametrize(("section", "published"), [("72W", (1353, 48.8, 1_202_381)), ("54W", (1236, 38.2, 639_053))])
def test_wisdot_composite_sections(section, published):
    """WBM Examples E45-2 and E45-3, whose girders' properties are rounded."""
    tables = girder_bridge([110], section=section, girders=6, width=40)
    tables["superstructure"] |= {"deck": "8 in", "haunch": "2 in", "concrete": {"fc": "8 ksi"}}
    composite = girder_of(tables).member.composite
    assert (composite.area_in2, composite.centroid_in, composite.inertia_in4) == pytest.approx(published, rel=0.003)


def test_wisdot_dead_load():
    """WBM Example E45-2: 4820 kip-ft on the bare 72W at 146 ft."""
    tables = girder_bridge([146], section="72W", girders=6, width=40)
    uniform = [{"span": 1, "haunch": {"weight": "2 in"}}]  # as the example weighs it
    values = calculated(tables, deck="8 in", haunch="2 in", designs=uniform).findings.members["span 1 girder 2"]
    assert values["moment_girder_kipft"] + values["moment_deck_kipft"] == pytest.approx(4820, rel=0.003)


def test_wisdot_negative_moment_factor():
    """WBM Example E45-3: 0.619 lanes."""
    tables = girder_bridge([131, 131], section="54W", girders=6, width=40)
    tables["superstructure"] |= {"deck": "8 in", "haunch": "2 in", "concrete": {"fc": "8 ksi"}}
    assert girder_of(tables).member.distribution_factors[2].moment == pytest.approx(0.619, abs=0.002)


def test_negative_moment_resistance_in_closed_form():
    member = girder_of(TWO_SPANS).member
    steel = TopSteel(mat=Spaced(size=8, spacing_in=9), cover_in=2.5)
    negative_moment, area, depth = (
        NegativeMoment(member.loading_at(np.array([80.0])), steel),
        0.79 * 90 / 9,
        member.height_in - 3,
    )
    block = area * 60 / (0.85 * member.fc_ksi * 30)
    assert negative_moment.mr_kipft[0] == pytest.approx(0.9 * area * 60 * (depth - block / 2) / 12, rel=0.002)


def test_the_design_has_the_fewest_strands_and_the_least_fci():
    design = calculated(SIMPLE, haunch="3 in").spec.designs[0]
    strands = design.strands.model_dump(by_alias=True, exclude_none=True)
    fc, fci = design.concrete.fc_ksi, design.concrete.fci_ksi
    assert failed(
        calculated(SIMPLE, haunch="3 in", strands=strands, concrete={"fc": f"{fc} ksi", "fci": f"{fci - 0.1} ksi"})
    )
    strands["straight"][-1]["count"] -= 2
    strands["straight"] = [row for row in strands["straight"] if row["count"]]
    assert "Service III tension" in failed(calculated(SIMPLE, haunch="3 in", strands=strands))


def test_florida_beams_have_odd_rows_and_are_debonded():
    result = calculated(girder_bridge([115], section="FIB-45", standard="aashto"))
    strands = result.spec.designs[0].strands
    assert failed(result) == set()
    assert not strands.harped
    assert all(row.count % 2 for row in strands.straight)
    assert any(row.debonded for row in strands.straight)


def florida(span, section):
    return girder_bridge([span], section=section, spacing=9.5, width=44, standard="fdot")


def test_a_deep_florida_beam_takes_heavy_top_bars():
    result = calculated(florida(140, "FIB-72"))
    assert failed(result) == set()
    assert check(result, "Top bars at transfer").demand > 8 * 0.44


def test_a_girder_is_lifted_nearer_its_ends_where_that_saves_it():
    result = calculated(florida(125, "FIB-54"))
    assert failed(result) == set()
    assert result.spec.designs[0].lifting_point_ft < 54 / 12


def test_a_span_too_long_fails_with_a_remedy():
    tension = check(calculated(girder_bridge([130], section="36W")), "Service III tension")
    assert not tension.ok
    assert "deeper section" in tension.remedy


def test_a_long_bridge_is_split_into_units_unless_joints_are_stated():
    tables = girder_bridge([80] * 7)
    result = calculated(tables)
    assert len(result.units) > 1
    assert [index + 1 for index, support in enumerate(result.support_reactions) if support.joint] == list(
        result.spec.joints
    )
    assert calculated(girder_bridge([80] * 3), joints=[3]).units == ((0, 2), (2, 3))


def test_an_entry_for_one_girder_overrides_the_span():
    designs = [{"span": 1, "concrete": {"fc": "7 ksi"}}, {"span": 1, "girders": [1], "concrete": {"fc": "8 ksi"}}]
    girders = calculated(SIMPLE, designs=designs).girders[0]
    assert [girder.design.concrete.fc_ksi for girder in girders] == [8, 7, 7, 7, 7]


DEBONDED = [{"height": "2 in", "count": 14, "debonded": ["30 ft"] * 7}, {"height": "4 in", "count": 8}]
SPARSE = {"size": "#3", "zones": [{"spaces": 1, "spacing": "24 in"}], "middle_spacing": "30 in"}


@pytest.mark.parametrize(
    ("stated", "names"),
    [
        ({"strands": {"straight": rows(4)}}, {"Service III tension", "Strength I flexure", "Minimum reinforcement"}),
        (
            {"strands": {"straight": rows(14, 14, 14), "temporary": 0}, "concrete": {"fc": "5 ksi", "fci": "4 ksi"}},
            {"Transfer compression", "Transfer tension", "Lifting compression", "Permanent load compression"}
            | {"Least girder strength"},
        ),
        (
            {"strands": {"straight": DEBONDED}},
            {"Debonded strands in a row", "Longest debonding", "Outer strands bonded"}
            | {"Debonding ended at a section", "Longitudinal tie", "Debonded strands alternate"}
            | {"Strands under the web bonded", "Development of debonded strands"},
        ),
        (
            {"stirrups": SPARSE},
            {"Strength I shear", "Interface shear", "Minimum stirrups", "Stirrup spacing", "Splitting"},
        ),
        ({"haunch": "0.5 in"}, {"Least haunch"}),
    ],
)
def test_what_is_stated_is_checked_and_can_fail(stated, names):
    assert names <= failed(calculated(SIMPLE, **stated))


@pytest.mark.parametrize(
    ("steel", "names"),
    [
        ({"bars": "#4 @ 9 in"}, {"Negative flexure", "Crack control over the pier"}),
        ({"back": "6 ft", "ahead": "6 ft"}, {"Negative flexure"}),
        ({"connection": "2-#5", "connection_length": "1 ft"}, {"Positive moment connection", "Connection embedment"}),
    ],
)
def test_stated_continuity_steel_can_fail(steel, names):
    assert names <= failed(calculated(TWO_SPANS, continuity=[{"support": 2, **steel}]))


def test_young_girders_may_not_be_made_continuous():
    assert "Girder age at continuity" in failed(calculated(TWO_SPANS | {"criteria": {"ages": {"deck": "28 days"}}}))


@pytest.mark.parametrize(
    ("stated", "key"),
    [
        ({"section": "BII-48"}, "superstructure.section"),
        ({"spacing": "12 ft"}, "superstructure.spacing"),
        ({"joints": [2]}, "superstructure.joints"),
        ({"designs": [{"span": 2}]}, "superstructure.designs[1].span"),
        ({"designs": [{"span": 1}, {"span": 1}]}, "superstructure.designs[2]"),
        ({"continuity": [{"support": 2}]}, "superstructure.continuity[1]"),
        ({"concrete": {"fc": "6 ksi", "fci": "7 ksi"}}, "superstructure.concrete.fci"),
        ({"strands": {"diameter": "1 in"}}, "superstructure.strands.diameter"),
        ({"strands": {"straight": rows(30)}}, "superstructure.strands.straight[1]"),
        ({"strands": {"straight": rows(8) * 2}}, "superstructure.strands"),
        ({"stirrups": {"zones": [{"spaces": 90, "spacing": "12 in"}]}}, "superstructure.stirrups.zones"),
    ],
)
def test_what_cannot_be_built_is_refused(stated, key):
    with pytest.raises(InputError) as caught:
        calculated(SIMPLE, **stated)
    assert caught.value.problems[0].key == key


def test_the_two_span_example_passes():
    assert failed(calculated(example("wisdot-two-span"))) == set()


def test_a_steep_girder_gets_a_pad_that_keeps_it_off_the_seat():
    result = calculated(girder_bridge([80, 80], grade=-0.06, skew=45))
    girder, seat = result.girders[1][0], next(seat for seat in result.support_reactions[1].seats if seat.span == 1)
    assert girder.soffit(2.5) > seat.elevation_ft
    assert failed(result) == set()


def test_a_joint_is_added_where_a_short_span_would_lift():
    tables = girder_bridge([45, 125, 90], section="54W", height=30)
    assert "Uplift" in failed(calculated(tables, joints=[]))
    result = calculated(tables)
    assert (result.spec.joints, failed(result)) == ((2,), set())


def test_bars_are_sized_for_stated_stirrup_zones():
    zones = [{"spaces": 2, "spacing": "3 in"}, {"spaces": 10, "spacing": "6 in"}]
    result = calculated(SIMPLE, stirrups={"zones": zones})
    girder = result.girders[0][1]
    needed_in2 = 0.04 * len(girder.strands) * 0.217 * 202.5 / 20
    assert 6 * 0.31 < needed_in2 < 6 * 0.44
    assert (girder.design.stirrups.size, girder.design.stirrups.end_size, failed(result)) == (4, 6, set())


def test_stirrups_may_not_thin_out_between_the_bearing_and_the_critical_section():
    zones = [{"spaces": 2, "spacing": "3 in"}, {"spaces": 1, "spacing": "26 in"}, {"spaces": 30, "spacing": "6 in"}]
    assert check(calculated(SIMPLE, stirrups={"zones": zones}), "Stirrup spacing").demand == 26


@pytest.mark.parametrize("skew", [0, 40])
def test_reactions_carry_the_diaphragms_that_are_modelled_under_joints(skew):
    tables = girder_bridge([60, 60], skew=skew, continuous=False, standard="aashto")
    for abutment in tables["supports"][::2]:
        abutment["type"] = "end-bent"
    calculation = calculate_bridge(as_design(tables))
    concrete = build_model(calculation).find(
        Kind.GIRDER, Kind.HAUNCH, Kind.DECK, Kind.BARRIER, Kind.DIAPHRAGM, part=SUPERSTRUCTURE
    )
    carried = sum(seat.dc_kip for support in calculation.superstructure.support_reactions for seat in support.seats)
    assert 1 <= carried / (0.150 * sum(element.solid.volume_ft3 for element in concrete)) < 1.025


def test_a_skewed_span_with_debonded_strands_against_a_separate_calculation():
    tables = girder_bridge([100], section="BT-54", girders=6, spacing=7.25, width=40, skew=-35, standard="aashto")
    straight = [
        row | {"debonded": ft} for row, ft in zip(rows(12, 12, 2), (["9 ft", "6 ft"], ["3 ft"], []), strict=True)
    ]
    stated = {
        "concrete": {"fc": "8 ksi", "fci": "6.8 ksi"},
        "deck": "8 in",
        "strands": {"straight": straight, "temporary": 0},
    }
    result = calculated(tables, **stated, designs=[{"span": 1, "haunch": {"section": "1.5 in", "weight": "3 in"}}])
    expected = {
        "composite_inertia_in4": 562_423, "df_moment": 0.6240, "skew_factor_moment": 0.9509,
        "skew_factor_shear": 1.1077, "loss_elastic_ksi": 17.13, "loss_long_term_ksi": 21.21,
        "stress_service3_bottom_ksi": -0.2260, "mu_kipft": 5923, "phi_mn_kipft": 7069, "camber_erection_in": 4.075,
    }  # fmt: skip
    found = result.findings.members["span 1 girder 2"]
    assert {name: found[name] for name in expected} == pytest.approx(expected, rel=0.001)
    assert check(result, "Development of debonded strands").demand == pytest.approx(9 + 15.31, abs=0.01)


def test_an_office_may_not_jack_past_the_code(tmp_path):
    office = tmp_path / "office.toml"
    office.write_text('extends = "aashto"\ngirder.strands.jacking = 0.78\n', encoding="utf-8")
    result = calculate(start_job(as_design(SIMPLE | {"standard": str(office)})))
    (first, *_) = (one for one in result.findings.checks if one.name == "Strand stress before transfer")
    assert (first.demand, first.capacity, first.ok) == (pytest.approx(210.6), 202.5, False)


def test_continuity_bars_allow_for_larger_ones_at_the_next_pier():
    framing = {"section": "AASHTO V", "girders": 6, "spacing": 6.417, "width": 36}
    assert failed(calculated(girder_bridge([110, 118, 117], skew=-20, standard="flh", **framing))) == set()
