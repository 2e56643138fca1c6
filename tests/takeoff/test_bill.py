from math import pi

import numpy as np
import pytest
from pytest import approx
from small_models import bar_set, small_model, straight

from spanwright.detail import bar_paths
from spanwright.errors import InputError
from spanwright.model.reinforcement import BarLocation, Form
from spanwright.standards.bars import BARS
from spanwright.takeoff.structure import take_off


def bill(*bars, **options):
    return take_off(small_model(bars=bars, **options)).bill


def test_straight_bars_weigh_count_times_length():
    (line,) = bill(straight("a", [20.02] * 7, size=8))
    assert (line.mark, line.count, line.length_in, line.shape, line.bend) == ("S801", 7, 240, "straight", None)
    assert line.weight_lb == approx(7 * 20 * 2.670)


def test_u_bar_is_dimensioned_out_to_out_and_laid_flat():
    (line,) = bill(bar_set("u", [[(0, 2), (0, 0), (5, 0), (5, 1)]], size=8))
    assert (line.shape, line.bend.legs_in, line.bend.angles_deg) == ("U", (24.5, 61, 12.5), (90, 90))
    assert line.length_in == round(96 - 2 * 3.5 * (2 - pi / 2))
    assert line.bend.outline_in == approx(np.array([(0, 24), (0, 0), (60, 0), (60, 12)]))


def test_closed_tie_has_its_outside_size_and_standard_hooks():
    tie = bar_paths.closed_tie((0, 2), (0, 3), BARS[4])
    (line,) = bill(bar_set("tie", [tie], size=4, form=Form.TIE))
    assert (line.shape, line.bend.angles_deg) == ("closed tie", (135, 90, 90, 90, 135))
    assert line.bend.legs_in == (4.5, 24.5, 36.5, 24.5, 36.5, 4.5)  # 4.5 in is the published A or G of a #4


def test_hook_on_a_crowned_bar_ignores_the_crown():
    path = bar_paths.hooked([(0, 0), (10, 0.2), (20, 0)], BARS[5], (0, -1), end=True, degrees=180)
    (line,) = bill(bar_set("a", [path]))
    assert (line.shape, line.bend.legs_in) == ("hooked", (240.5, 5, 5))


def test_bar_out_of_plane_keeps_its_true_legs():
    (line,) = bill(bar_set("z", [[(0, 1, 0.1), (0, 0, 0), (4, 0, 0), (4, -1, 0.1)]], size=8))
    assert line.shape == "Z"
    assert np.linalg.norm(np.diff(line.bend.outline_in, axis=0), axis=1) == approx([12.06, 48, 12.06], abs=0.01)


def test_hoop_and_spiral():
    spiral, hoop = bill(
        bar_set("h", [bar_paths.helix(2.5, 1.25)], size=4, form=Form.HOOP),
        bar_set("s", [bar_paths.helix(2.5, 20, 5)], size=4, form=Form.SPIRAL),
    )
    assert (hoop.bend.diameter_in, hoop.bend.lap_in, hoop.length_in) == (30.5, round(7.5 * pi), round(37.5 * pi))
    assert (spiral.bend.diameter_in, spiral.bend.pitch_in, spiral.bend.turns) == (30.5, 3, 20)
    assert spiral.length_in == round(20 * np.hypot(30 * pi, 3))


def test_like_sets_share_a_mark_from_either_end():
    shape = [(0, 2), (0, 0), (5, 0)]
    lines = bill(
        bar_set("a", [shape]),
        bar_set("b", [shape[::-1]] * 2),
        bar_set("coated", [shape], coated=True),
        bar_set("elsewhere", [shape], location="Deck - bottom"),
        bar_set("same length", [[(0, 3), (0, 0), (4, 0)]]),
        bar_set("girder", [shape], precast=True),
    )
    assert [(line.mark, line.count) for line in lines] == [
        ("S501", 3),
        ("S502", 1),
        ("S503", 1),
        ("S504", 1),
        ("G501", 1),
    ]
    assert lines[0].sets == ("a", "b")
    assert lines[-1].pay_item is None


def test_series_counts_its_runs_across_sets():
    run = [4, 6, 8, 10, 12]
    (line,) = bill(straight("a", run * 2), straight("b", run[::-1]))
    series = line.series
    assert (line.count, line.length_in) == (15, 96)
    assert (series.runs, series.each, series.shortest_in, series.longest_in, series.uneven_in) == (3, 5, 48, 144, ())


def test_series_names_the_legs_that_vary_and_owns_up_to_uneven_steps():
    (line,) = bill(bar_set("u", [[(0, h), (0, 0), (1, 0), (1, h)] for h in (2, 3, 6)], size=8))
    assert line.series.varying == {0: (24.5, 72.5), 2: (24.5, 72.5)}
    assert line.series.uneven_in == (57, 81, 153)


def test_every_unit_of_a_hundred_spans_has_its_own_letter():
    lines = bill(*(straight(str(n), [9], part=f"support-{n + 1}") for n in range(101)), spans=100)
    marks = [line.mark for line in lines]
    assert (marks[0], marks[1], marks[-1], len(set(marks))) == ("A501", "P501", "B501", 101)
    assert all(mark.endswith("501") for mark in marks)


def test_like_bars_get_like_serials_though_one_unit_has_more():
    def unit(part, *bars):
        return [straight(f"{part}{n}", [feet], part=part, location=at) for n, (at, feet) in enumerate(bars)]

    west = unit("support-1", ("Body", 40), ("Seats", 6), ("Wing", 10), ("Wing", 12))
    east = unit("support-3", ("Body", 40), ("Wing", 12), ("Wing", 10))
    lengths = {line.mark: line.length_in / 12 for line in bill(*west, *east)}
    assert lengths == {"A501": 40, "A502": 12, "A503": 10, "A504": 6, "B501": 40, "B502": 12, "B503": 10}


def test_si_marks_have_metric_sizes_and_lengths_to_ten_millimetres():
    (line,) = bill(straight("a", [10]), si=True)
    assert (line.mark, line.length_in * 25.4) == ("S1601", approx(3050))


def test_a_pattern_of_groups():
    locations = [BarLocation("Cap", "top"), BarLocation("Column"), BarLocation("Cap", "side")]
    sets = [straight(str(n), [n + 5], location=str(at), group=at.group) for n, at in enumerate(locations)]
    assert [line.mark for line in bill(*sets, rules={"marks.pattern": "{size}{group}{index}"})] == ["5A1", "5B", "5A2"]


@pytest.mark.parametrize("pattern", ["{size}", "{sise}{serial}"])
def test_a_pattern_that_cannot_work_is_refused(pattern):
    with pytest.raises(InputError, match="pattern"):
        bill(straight("a", [5]), straight("b", [6]), rules={"marks.pattern": pattern})
