import pytest
from bridges import as_design, girder_bridge

from spanwright.calc.structures.bridge import calculate

DEPTH_FT = (36 + 8) / 12  # of a 36W and its deck, without haunch or crown


def level_bridge(ground=None, **options):
    """The deck is at 900 from 10+00 to 10+70."""
    tables = girder_bridge((70,), grade=0.0, stream=True, **options)
    del tables["site"]["hydraulics"]
    if ground:
        tables["site"]["ground"] = ground
    return tables


def site_check(tables, name):
    return next(check for check in calculate(as_design(tables)).checks if check.name == name)


def warned(tables, words):
    return [warning for warning in calculate(as_design(tables)).findings.warnings if words in warning]


def test_ground_at_the_level_of_the_road_buries_the_girders():
    check = site_check(level_bridge([["8+00", 900.0], ["13+00", 900.0]]), "Ground above the soffit")
    assert not check.ok
    assert check.demand == pytest.approx(DEPTH_FT + 0.02 * 15, abs=0.35)  # a fascia girder, under its haunch


@pytest.mark.parametrize("skew", [0, 40, -40])
def test_ground_that_falls_from_the_road_at_two_to_one_is_clear_on_any_skew(skew):
    ground = [["8+00", 900.0], ["10+00", 900.0], ["10+24", 888.0], ["10+46", 888.0], ["10+70", 900.0], ["13+00", 900.0]]
    assert site_check(level_bridge(ground, skew=skew), "Ground above the soffit").ok


def test_a_knoll_at_midspan_is_found():
    ground = [["8+00", 893.0], ["10+20", 885.0], ["10+35", 898.0], ["10+50", 885.0], ["13+00", 893.0]]
    check = site_check(level_bridge(ground), "Ground above the soffit")
    assert not check.ok
    assert check.location[:9] == "Sta. 10+3"


@pytest.mark.parametrize(("floor", "ok"), [(882.0, True), (860.0, False)])
def test_fills_may_not_meet(floor, ok):
    calculation = calculate(as_design(level_bridge([["8+00", floor], ["13+00", floor]])))
    (check,) = (check for check in calculation.checks if check.name == "Approach fills do not meet")
    assert check.ok == ok
    assert check.demand == pytest.approx(
        sum(4.5 + 2 * (one.fill_elevation_ft - floor) for one in calculation.design.supports)
    )


@pytest.mark.parametrize(("curve", "count"), [({}, 1), ({"curve": "60 ft"}, 0)])
def test_a_grade_break_on_the_bridge_is_warned_of(curve, count):
    tables = level_bridge()
    tables["alignment"]["profile"].insert(1, {"station": "10+35", "elevation": 901.85} | curve)
    assert len(warned(tables, "breaks by 2.00% with no vertical curve at 10+35.00")) == count


def test_one_superelevation_over_a_reverse_curve_is_warned_of():
    tables = level_bridge()
    tables["alignment"]["segments"] = [{"length": "185 ft", "radius": "5000 ft", "turn": t} for t in ("left", "right")]
    assert not warned(tables, "both ways")
    tables["roadway"]["superelevation"] = "3%"
    assert warned(tables, "both ways")


@pytest.mark.parametrize(("offset", "count"), [("42 ft", 1), ("-12 ft", 0)])
def test_a_grade_line_off_the_deck_is_warned_of(offset, count):
    tables = level_bridge()
    tables["roadway"]["profile_offset"] = offset
    assert len(warned(tables, "still centred on the alignment")) == count


@pytest.mark.parametrize(("elevation", "count"), [(0.0, 1), (788.0, 1), (876.0, 0)])
def test_a_stray_ground_point_is_named(elevation, count):
    tables = level_bridge()
    tables["site"]["ground"][3:3] = [["10+33", 876.0], ["10+35", elevation], ["10+37", 876.0]]
    assert len(warned(tables, "The ground at 10+35.00")) == count


@pytest.mark.parametrize(("skew", "count"), [(0, 0), (30, 1)])
def test_what_is_not_checked_follows_the_bridge(skew, count):
    listed = calculate(as_design(level_bridge(skew=skew))).findings.not_checked
    assert sum("acute corner" in line for line in listed) == count
    assert any("side face of a cap" in line for line in listed)
    assert not any("topping" in line or "railroad" in line for line in listed)
