import re
from functools import cache

import numpy as np
import pytest
import shapely
from bridges import as_design, example, girder_bridge, random_girder_bridge
from plain_deck import DECK_KSF, supports_of
from pydantic import ValidationError
from supports import curved

from spanwright.calc.job import start_job
from spanwright.calc.structures.bridge import calculate
from spanwright.design.fields import FileContext
from spanwright.errors import InputError

HP = {"piles": {"section": "HP 12x53", "length": "55 ft"}}
PIPE = {"piles": {"section": "CIP 14x0.375", "length": "60 ft"}}
SQUARE = {"piles": {"section": "24 in square", "length": "80 ft"}}
SHAFTS = {"shafts": {"diameter": "4 ft", "length": "50 ft", "resistance": "1400 kip"}}
SPREAD = {"spread": {"resistance": "9 ksf", "service_resistance": "6 ksf"}}
SILL, PIER = {"type": "sill-abutment", **HP}, {"type": "multi-column-pier", **HP}
END_BENT, SEAT = {"type": "end-bent"}, {"type": "seat-abutment"}
HAMMERHEAD, BENT = {"type": "hammerhead-pier"}, {"type": "pile-bent"}
STREAM = {"stream": True, "height": 16}
BRIDGES = {
    "sill and columns": (SILL, PIER, {"skew": -35}),
    "continuous footing": (SILL, PIER | {"footing": {"continuous": True}}, {"standard": "aashto"}),
    "pile bent": (SILL, BENT | PIPE, STREAM | {"skew": 20}),
    "florida bents": (END_BENT | SQUARE, BENT | SQUARE, STREAM | {"standard": "fdot"}),
    "hammerhead on piles": (SEAT | HP, HAMMERHEAD | HP, {"skew": 45, "height": 45}),
    "spread": (SEAT | SPREAD, {"type": "multi-column-pier", **SPREAD}, {"standard": "aashto", "skew": 10}),
    "hammerhead on rock": (SEAT | SHAFTS, HAMMERHEAD | {"spread": {"resistance": "20 ksf", "rock": True}}, {}),
    "shafts": (END_BENT | SHAFTS, {"type": "multi-column-pier", **SHAFTS}, STREAM | {"skew": -45}),
}
every_bridge = pytest.mark.parametrize("name", BRIDGES)


def tables_of(abutment=SILL, pier=PIER, options=None):
    tables = girder_bridge((60, 70), **options or {})
    tables["supports"] = [{"name": "West"} | abutment, {"name": "Pier"} | pier, {"name": "East"} | abutment]
    return tables


@cache
def designed(name):
    design = as_design(tables_of(*BRIDGES[name]))
    return design, supports_of(design)


def failed(results):
    return {f"{c.member}: {c.name}" for result in results for c in result.findings.checks if not c.ok}


def check(result, part, name):
    return next(c for c in result.findings.checks if c.member.endswith(part) and c.name == name)


@every_bridge
def test_the_design_passes_and_shows_its_working(name):
    _, results = designed(name)
    assert not failed(results)
    for result in results:
        for one in result.findings.checks:
            assert one.member.startswith(f"{result.spec.name} ")
            assert all((one.clause, one.formula, one.working, one.remedy))


@every_bridge
def test_the_resolved_design_gives_the_same_results(name):
    design, results = designed(name)
    resolved = design.replace(supports=tuple(result.spec for result in results))
    written = resolved.model_dump(by_alias=True, exclude_none=True, context=FileContext(si=False))
    for first, second in zip(results, supports_of(as_design(written)), strict=True):
        assert (first.spec, first.findings.checks, first.piles) == (second.spec, second.findings.checks, second.piles)
        assert (first.cap, first.columns, first.footings, first.wings) == (
            second.cap,
            second.columns,
            second.footings,
            second.wings,
        )


@every_bridge
def test_piles_and_bars_lie_within_the_concrete(name):
    for result in designed(name)[1]:
        cap = result.cap
        outlines = [shapely.box(f.x_ft[0], f.y_ft[0], f.x_ft[1], f.y_ft[1]) for f in result.footings]
        for pile in result.piles:
            outline = (outlines or [shapely.Polygon(cap.outline_ft)])[pile.footing]
            half = result.pile_data.section.depth_in / 24
            assert result.columns or outline.contains(shapely.Point(pile.x_ft, pile.y_ft).buffer(half + 0.749))
        bars = np.array(cap.top_bars_ft + cap.bottom_bars_ft + cap.side_bars_ft).reshape(-1, 2)
        assert (
            (bars > (cap.y_ft[0] + 0.2, cap.bottom_ft + 0.2)) & (bars < (cap.y_ft[1] - 0.2, cap.top_ft - 0.2))
        ).all()
        assert (np.linalg.norm(bars[:, None] - bars, axis=2) + np.eye(len(bars)) > 2 / 12).all()
        if result.piles and not result.footings and result.piles[0].cutoff_ft > cap.bottom_ft + 0.5:
            assert min(abs(y - result.piles[0].y_ft) for y, _ in cap.bottom_bars_ft) > half
        assert all(column.z_ft[1] == cap.bottom_ft for column in result.columns)
        assert all(footing.z_ft[1] <= result.ground_ft - 2 for footing in result.footings)


def test_a_sill_runs_between_the_deck_edges_and_its_wings_start_at_its_back():
    design, (west, _, east) = designed("sill and columns")
    layout = start_job(design).layout
    for result, line, back in ((west, layout.supports[0], 0), (east, layout.supports[-1], 3)):
        stations, offsets = layout.locate(line.frame.at(*np.array(result.cap.outline_ft).T))
        assert offsets == pytest.approx(np.array(layout.widest_section().edges_ft)[[0, 1, 1, 0]], abs=1e-6)
        assert result.wings[0].root_station_ft == pytest.approx(stations[back])
        assert abs(result.cap.outline_ft[back][1]) == 1.25
        assert result.cap.bottom_ft <= result.ground_ft - 2.5


def test_a_hammerhead_cap_takes_the_statics_of_a_cantilever():
    """Three lines of girders, the outer ones on the cantilevers; a 12 ft roadway has one place for its lane."""
    cap = {"length": "14 ft", "width": "4 ft", "depth": "4 ft", "end_depth": "4 ft"}
    tables = tables_of(
        pier=HAMMERHEAD | HP | {"cap": cap, "stem": {"length": "4 ft"}}, options={"width": 12, "grade": 0}
    )
    tables["roadway"]["cross_slope"] = "0%"
    design = as_design(tables)
    width = start_job(design).layout.widest_section().width_ft
    x, area = width / 3, 65 * width / 3
    wheel, strip = 4 / x / 2, 6**2 / (2 * x) / 10  # with the load against the curb
    seat = (1.25 * DECK_KSF + 1.5 * 0.02) * area + 1.75 * 1.2 * (1.33 * 66 * wheel + 0.64 * 65 * strip)
    moment = check(supports_of(design, lines=3)[1], "cap", "Flexure, top bars")
    assert moment.demand == pytest.approx(seat * (x - 2) + 1.25 * 0.15 * 16 * 5**2 / 2, rel=0.001)


def test_a_pile_footing_bends_under_its_outer_row():
    piles = {"piles": HP["piles"] | {"rows": 2, "per_row": 7, "spacing": "3 ft", "row_spacing": "8 ft"}}
    footing = {"length": "21 ft", "width": "11 ft", "thickness": "4 ft"}
    pier = supports_of(as_design(tables_of(pier=HAMMERHEAD | piles | {"footing": footing})))[1]
    row = sum(pile.factored_load_kip for pile in pier.piles if pile.y_ft > 0)  # each at its greatest, so a bound
    moment = check(pier, "footings", "Flexure, bars across").demand * 21
    assert 0.7 * row * 2.5 < moment < row * 2.5  # to the face of the 3 ft stem


def test_the_central_band_of_an_oblong_footing_gets_its_share_of_the_short_bars():
    def short_way_kipft(width_ft):
        footing = {"length": "8 ft", "width": f"{width_ft} ft", "thickness": "3 ft", "continuous": False}
        pier = supports_of(as_design(tables_of(pier={"type": "multi-column-pier", "footing": footing} | SPREAD)))[1]
        return width_ft * check(pier, "footings", "Flexure, bars along").demand

    # The moment on the whole width is the column's, and so the same. With beta = 2, 2/3 of the bars lie in half of it.
    assert short_way_kipft(16) / short_way_kipft(8) == pytest.approx(4 / 3, rel=0.02)


@pytest.mark.parametrize(("standard", "friction_kip"), [("aashto", 40), ("fdot", 0)])
def test_driving_must_overcome_the_soil_that_will_settle(standard, friction_kip):
    abutment = END_BENT | {"piles": SQUARE["piles"] | {"downdrag": "40 kip", "phi": 0.65}}
    data = supports_of(as_design(tables_of(abutment, BENT | SQUARE, STREAM | {"standard": standard})))[0].pile_data
    assert data.required_resistance_kip == pytest.approx((data.factored_load_kip + 40) / 0.65 + friction_kip)


def test_the_edition_of_2012_is_cited_by_its_own_numbers():
    results = supports_of(as_design(tables_of() | {"criteria": {"edition": 2012}}))
    clauses = {one.clause for result in results for one in result.findings.checks}
    assert {"LRFD 5.7.3.2", "LRFD 5.8.3.5, 5.8.3.6.3", "LRFD 5.7.4.5, 4.5.3.2.2b", "LRFD 5.13.3.6.3"} <= clauses
    # In 2012, 5.6.3.3.x to 5.6.3.6 are struts, ties and nodes. Any other 5.6 is a later number for flexure.
    assert not [clause for clause in clauses if re.search(r" 5\.6\.(?!3\.(3\.\d|[4-6]))| 5\.12\.", clause)]


def test_the_largest_column_bars_need_larger_ties():
    column = {"diameter": "4 ft", "bars": "18-#11", "ties": "#3 @ 6 in"}
    assert "Pier columns: Tie size" in failed(supports_of(as_design(tables_of(pier=PIER | {"column": column}))))


def test_a_low_berm_is_named_as_the_cause_of_a_deep_sill():
    def west(raised_ft):
        tables = tables_of()
        tables["site"]["ground"][1][1] += raised_ft
        result = supports_of(as_design(tables))[0]
        return result.cap.depth_ft, any("A berm" in words for words in result.findings.assumptions)

    (deep, advised), raised = west(-2), west(1)
    assert deep > 6 and advised
    assert raised == (pytest.approx(5), False)


def test_sliding_of_an_abutment_before_its_spans_are_set():
    footing = {"width": "9 ft", "toe": "2 ft", "thickness": "3 ft", "bottom_elevation": 880.0}
    tables = tables_of(SEAT | SPREAD | {"footing": footing}, options={"grade": 0})
    tables["roadway"]["cross_slope"] = "0%"
    west = supports_of(as_design(tables))[0]
    sliding, length = check(west, "footings", "Sliding"), west.cap.length_ft
    assert "before the spans" in sliding.location
    assert sliding.demand == pytest.approx(length * 0.04 * (1.5 * 20**2 / 2 + 1.75 * (2.3 * 17 + 2 * 3)), rel=0.002)
    assert not sliding.ok


@pytest.mark.parametrize(
    ("support", "stated", "fails"),
    [
        (1, {"cap": {"top_bars": "4-#6", "depth": "4 ft"}}, "cap: Flexure, top bars"),
        (1, {"cap": {"bottom_bars": "60-#11"}}, "cap: Room for bottom bars"),
        (1, {"cap": {"stirrups": "#4 @ 30 in"}}, "cap: Stirrup spacing"),
        (1, {"cap": {"width": "2 ft"}}, "cap: Seat width"),
        (1, {"cap": {"length": "25 ft"}}, "cap: Seat length"),
        (1, {"columns": 2}, "columns: Number of columns"),
        (1, {"column": {"diameter": "3 ft"}}, "columns: Size against collision"),
        (1, {"protected": True, "column": {"diameter": "1.5 ft", "bars": "6-#6"}}, "columns: Axial load with bending"),
        (1, {"footing": {"thickness": "1.5 ft"}}, "footings: Anchorage of the dowels"),
        (1, {"footing": {"bars_across": "#3 @ 12 in"}}, "footings: Tie, bars across"),
        (1, {"footing": {"length": "10 ft", "continuous": False}}, "footings: Gap between footings"),
        (1, {"piles": {"rows": 2, "per_row": 2, "row_spacing": "2 ft"}}, "piles: Least spacing"),
        (1, {"piles": {"length": "12 ft"}}, "piles: Penetration for fixity"),
        (0, {"piles": {"per_row": 3}}, "piles: Axial resistance"),
        (0, {"piles": {"per_row": 4, "resistance": "400 kip"}}, "piles: Driving resistance"),
        (0, {"piles": {"lateral_resistance": "2 kip"}}, "piles: Stated lateral resistance"),
        (0, {"piles": {"min_tip": 800.0}}, "piles: Length to the minimum tip"),
        (0, {"body": {"depth": "3 ft"}}, "body: Depth in the ground"),
        (0, {"wings": {"length": "6 ft"}}, "wings: Length for the fill slope"),
        (0, {"wings": {"back_bars": "#3 @ 12 in"}}, "wings: Flexure both ways"),
    ],
)
def test_a_stated_value_is_checked_and_not_altered(support, stated, fails):
    tables = tables_of()
    table = tables["supports"][support]
    table |= {key: table[key] | value if key in table else value for key, value in stated.items()}
    design = as_design(tables)
    result, given = supports_of(design)[support], design.supports[support]
    assert f"{given.name} {fails}" in failed([result])
    resolved = result.spec.model_dump()
    for key, value in given.model_dump(exclude_none=True).items():
        assert resolved[key] == (resolved[key] | value if isinstance(value, dict) else value)


def test_a_stated_bottom_is_kept_as_the_footing_thickens():
    pier = supports_of(as_design(tables_of(pier=PIER | {"footing": {"bottom_elevation": 866.25}})))[1]
    assert not failed([pier])
    assert pier.footings[0].z_ft == (866.25, pier.columns[0].z_ft[0])


def test_scour_lowers_the_footing_and_adds_to_the_driving_resistance():
    piles = HP["piles"] | {"scour_elevation": 870.0, "net_scour": "10 tons", "downdrag": "5 tons"}
    pier = supports_of(as_design(tables_of(pier=PIER | {"piles": piles}, options=STREAM)))[1]
    assert pier.footings[0].z_ft[1] == 868
    data = pier.pile_data
    assert data.required_resistance_kip == pytest.approx((data.factored_load_kip + 30) / 0.5 + 10)
    assert pier.pile_data.required_resistance_kip <= 440


def test_wisconsin_batters_a_bent_and_limits_where_it_stands():
    piles = designed("pile bent")[1][1].piles
    assert [pile.batter[0] for pile in piles] == pytest.approx([-1 / 6, *[0] * (len(piles) - 2), 1 / 6], abs=1e-4)
    assert designed("pile bent")[1][1].pile_data.bars.count == 8
    tall = failed(supports_of(as_design(tables_of(pier=BENT | HP, options={"height": 24}))))
    assert {"Pier piles: Height of the bent", "Pier piles: Roads or tracks under the bridge"} <= tall


def test_florida_tests_two_piles_at_the_piers_and_caps_the_driving():
    west, bent, _ = designed("florida bents")[1]
    assert [pile.length_ft for pile in bent.piles if pile.test_pile] == [95, 95]
    assert not any(pile.test_pile for pile in west.piles)
    assert check(bent, "piles", "Driving resistance").capacity == 900


def test_a_slab_cast_on_its_supports():
    tables = tables_of(pier=BENT | PIPE, options=STREAM | {"skew": 25})
    results = supports_of(as_design(tables), direct=True, lines=12, depth_ft=2.5)
    assert not failed(results)
    assert results[1].cap.end_slopes == pytest.approx([np.tan(np.radians(25))] * 2)
    assert results[1].cap.length_ft == pytest.approx(results[0].cap.length_ft)


@pytest.mark.parametrize(
    ("abutment", "words"),
    [
        ({"type": "sill-abutment", **SPREAD}, "cannot stand on a spread footing"),
        (SEAT, "no foundation"),
        (SEAT | HP | SHAFTS, "Keep one"),
    ],
)
def test_an_unfit_foundation_is_refused_by_name(abutment, words):
    with pytest.raises(ValidationError, match=words):
        as_design(tables_of(abutment))


@pytest.mark.parametrize(
    ("pier", "key"),
    [
        (PIER | {"footing": {"bottom_elevation": 895.0}}, "footing.bottom_elevation"),
        (PIER | {"piles": HP["piles"] | {"rows": 1}}, "piles"),
        (PIER | {"piles": {"section": "HP 12x35", "length": "50 ft"}}, "piles.section"),
        (BENT | {"piles": HP["piles"] | {"rows": 2}}, "piles"),
    ],
)
def test_an_impossible_support_is_refused_with_its_key(pier, key):
    with pytest.raises(InputError) as error:
        supports_of(as_design(tables_of(pier=pier)))
    assert error.value.problems[0].key == f"supports[2].{key}"


@pytest.mark.parametrize("seed", [None, 1, 5, 22, 26])
def test_supports_pass_under_designed_girders(seed):
    tables = example("wisdot-two-span") if seed is None else random_girder_bridge(seed)
    assert not failed(calculate(as_design(tables)).supports)


def test_caps_of_one_size_share_their_bars():
    results = supports_of(as_design(girder_bridge((70, 78, 66, 74))))
    caps = {result.spec.cap for result in results[1:-1]}
    assert len(caps) == len({(cap.width_ft, cap.depth_ft) for cap in caps}) < 3
    assert not failed(results)


def test_a_bent_cap_is_widened_when_its_bottom_bars_find_no_room_beside_the_piles():
    tables = girder_bridge((100, 100), section="FIB-45", girders=4, spacing=11, width=40, standard="fdot", stream=True)
    tables["criteria"] = {"environment": {"substructure": "moderately aggressive"}}
    piles = {"section": "24 in square", "length": "85 ft"}
    tables["supports"][1] = {"name": "Bent", "type": "pile-bent", "piles": piles, "cap": {"depth": "4 ft"}}
    calculation = calculate(as_design(tables))
    assert calculation.supports[1].cap.width_ft > 3.5
    assert [check.name for check in calculation.failed if check.member == "Bent cap"] == []


def test_short_columns_are_lengthened_rather_than_given_a_huge_footing():
    tables = girder_bridge((60, 70), girders=8, spacing=8, width=60, height=8)
    pier = supports_of(as_design(tables))[1]
    assert not failed([pier])
    assert pier.spec.footing.thickness_ft <= 6.5
    assert pier.footings[0].z_ft[1] < pier.ground_ft - 5


def test_a_hammerhead_footing_does_not_grow_long_and_thin():
    tables = curved(tables_of(pier=HAMMERHEAD | SQUARE, options={"height": 60, "standard": "fdot"}), 1000)
    pier = supports_of(as_design(tables))[1]
    assert not failed([pier])
    assert pier.spec.footing.length_ft < 2 * pier.spec.footing.width_ft


@pytest.mark.parametrize("stated", [{}, {"walls_beyond": False}])
def test_a_tall_abutment_leaves_the_fill_to_retaining_walls_and_says_so(stated):
    tables = tables_of(SEAT | HP | {"wings": stated})
    tables["site"]["ground"][1][1] -= 11
    west = supports_of(as_design(tables))[0]
    assert failed([west]) == ({"West wings: Length for the fill slope"} if stated else set())
    assert any("retaining walls" in words for words in west.findings.warnings) == (not stated)


@pytest.mark.parametrize(("speed", "passes"), [(None, True), ("80 mph", False)])
def test_the_assumed_speed_suits_a_sharp_curve(speed, passes):
    piles = {"piles": {"section": "20 in square", "length": "60 ft"}}
    tables = curved(tables_of(pier=BENT | piles, options=STREAM | {"standard": "aashto"}), 500)
    tables["project"]["traffic"] = {"design_speed": speed} if speed else {}
    assert (not failed(supports_of(as_design(tables)))) == passes


def test_a_full_row_is_not_told_to_take_more_piles():
    west = supports_of(as_design(tables_of(SILL | {"piles": HP["piles"] | {"resistance": "40 kip"}})))[0]
    assert failed([west]) == {"West piles: Axial resistance"}
    assert any("no room for more" in warning for warning in west.findings.warnings)


def test_a_seat_on_the_face_of_a_pile_shears_the_cap_however_the_numbers_round():
    """The seats are 7.5 ft apart, and the piles 2 ft wide."""

    def shear_kip(spacing_ft):
        piles = SQUARE["piles"] | {"per_row": 5, "spacing": f"{spacing_ft:.9f} ft"}
        bent = supports_of(as_design(tables_of(pier=BENT | {"piles": piles}, options=STREAM)))[1]
        return bent.findings.members["Pier cap"]["vu_kip"]

    assert shear_kip(7 + 1e-8) == pytest.approx(shear_kip(7 - 1e-8))


def test_columns_are_made_stouter_to_spare_their_shafts():
    def pier(**stated):
        shafts = {"diameter": "4 ft", "length": "60 ft", "resistance": "2000 kip"}
        table = {"type": "multi-column-pier", "shafts": shafts, "protected": True, **stated}
        return supports_of(as_design(tables_of(pier=table, options={"height": 61, "standard": "aashto"})))[1]

    assert "Pier shafts: Axial load with bending" in failed([pier(column={"diameter": "3 ft"})])
    assert not failed([pier()])


def test_a_shaft_carries_what_it_weighs_beyond_the_soil_that_it_replaces():
    def load_kip(length):
        pier = {"type": "multi-column-pier", "shafts": SHAFTS["shafts"] | {"length": length}}
        return check(supports_of(as_design(tables_of(pier=pier)))[1], "shafts", "Axial resistance").demand

    # Its length also changes its stiffness sideways, and so its share of the pier's overturning, by 0.15 kip.
    assert load_kip("90 ft") - load_kip("50 ft") == pytest.approx(1.25 * (0.15 - 0.12) * np.pi * 2**2 * 40, abs=0.2)


def test_a_pile_punches_through_no_more_than_the_depth_to_the_mat():
    """30 in thick with a mat of #8 bars 13.5 in up: d is 16 and 15 in, where 0.72 h would be 21.6."""
    footing = {"thickness": "30 in", "width": "9 ft", "bars_along": "#8 @ 9 in", "bars_across": "#8 @ 9 in"}
    abutment = SEAT | {"piles": HP["piles"] | {"embedment": "12 in"}, "footing": footing}
    result = supports_of(as_design(tables_of(abutment, PIER, {"standard": "aashto"})))[0]
    assert check(result, "footings", "Punching at a pile").working.endswith("× 15.5 in")
