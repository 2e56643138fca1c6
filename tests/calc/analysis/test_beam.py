import numpy as np
import pytest

from spanwright.calc.analysis.beam import Beam, Sections
from spanwright.calc.analysis.live_load import lane_effect
from spanwright.calc.analysis.span_loads import analyse_line, lane_reactions


def at(span, x_ft):
    return Sections(np.array([span]), np.array([float(x_ft)]))


def test_two_equal_spans_under_uniform_load():
    loaded = Beam([100, 100], stiffness=2e6).under(2.0)
    assert loaded.support_moments_kipft == pytest.approx([0, -2500, 0], rel=1e-4)
    assert loaded.reactions_kip == pytest.approx([75, 250, 75], rel=1e-4)
    assert loaded.deflection_ft(at(0, 50))[0] == pytest.approx(2 * 100**4 / (192 * 2e6), rel=1e-3)


def test_point_load_on_a_simple_span():
    loaded = Beam([60], stiffness=1e5).under(points=[(30, 10.0), (60, 4.0)])
    assert loaded.moment_kipft(at(0, 30))[0] == pytest.approx(150)
    assert loaded.reactions_kip == pytest.approx([5, 9])
    assert loaded.deflection_ft(at(0, 30))[0] == pytest.approx(10 * 60**3 / 48e5, rel=1e-3)


def test_a_hinge_makes_simple_spans():
    assert Beam([80, 40], hinges=[1]).under(1.0).reactions_kip == pytest.approx([40, 60, 20])


def test_stiffness_that_steps_along_the_span():
    """A propped cantilever with 2 EI over the half at its fixed end has a fixing moment of 7 w L² / 48."""
    beam = Beam([100, 100], stiffness=lambda x: np.where(abs(x - 100) < 50, 2.0, 1.0))
    assert beam.under(1.0).support_moments_kipft[1] == pytest.approx(-7 * 100**2 / 48, rel=1e-4)


@pytest.mark.parametrize(
    ("span", "x_ft", "effect", "ordinates", "areas"),
    [
        (0, 40, 0, (0.20700, -0.03857, 0.00900), (0.10214, -0.03086)),
        (0, 100, 0, (-0.08250, -0.09643, 0.02250), (0.01674, -0.13853)),
        (1, 60, 0, (-0.03000, 0.20357, -0.03000), (0.10286, -0.04464)),
        (0, 0, 1, (0.51750, -0.09643, 0.02250), (0.45536, -0.07714)),
    ],
)
def test_three_span_influence_values(span, x_ft, effect, ordinates, areas):
    """Fundamentals of Bridge Design (2020), Table 5.4: spans of 100, 120 and 100 ft, scaled to a first span of 1."""
    line, scale = Beam([100, 120, 100]).influence(at(span, x_ft))[effect], (100, 1)[effect]
    assert np.interp([40, 160, 280], line.load_ft[0], line.upper[0]) / scale == pytest.approx(ordinates, abs=5e-5)
    assert [lane_effect(line, sign)[0][0] / scale / 100 for sign in (1, -1)] == pytest.approx(areas, abs=5e-5)


def test_reaction_lines_add_up_to_the_load():
    line = Beam([64, 91, 77, 80], hinges=[2]).reaction_influence()
    assert line.upper.sum(axis=0)[1:313] == pytest.approx(1.0)


def test_reactions_of_simple_spans():
    end, pier, _ = lane_reactions(Beam([100, 100], hinges=[1]))
    truck = 32 + 32 * 0.86 + 8 * 0.72
    assert (end.axles_kip, end.lane_kip, end.uplift_kip) == pytest.approx((truck, 32, 0))
    assert pier.one_span_kip == pytest.approx((truck, 32))
    assert pier.lane_kip == pytest.approx(0.9 * 64)  # the truck pair governs


def test_live_load_deflection_of_a_simple_span():
    """The truck astride midspan, by the closed form for a point load."""
    (loads,) = analyse_line(((0.0, 100.0, 0.0),))
    sag = [b * (3 * 100**2 - 4 * b**2) / 48 for b in (43, 43, 29)]
    assert loads.live_deflection_kipft3 == pytest.approx(1.33 * np.dot([32, 32, 8], sag), rel=0.01)
