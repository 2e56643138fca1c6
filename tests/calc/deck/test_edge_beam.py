"""The diaphragms that carry the free edges of a deck."""

from dataclasses import replace
from functools import cache
from math import cos, radians

import pytest
from bridges import as_design, girder_bridge
from pytest import approx

from spanwright.calc.deck.free_edges import end_diaphragms, with_edge_beams
from spanwright.calc.lrfd.deck_strip import wheels_on_beam
from spanwright.calc.structures.bridge import calculate
from spanwright.design.deck import EdgeBeam
from spanwright.errors import InputError

WHEEL = 16 * 1.33


@cache
def jointed():
    return calculate(as_design(girder_bridge((60, 60), skew=30, continuous=False)))


def checks_with(**stated):
    result = jointed()
    above = result.superstructure
    spec = above.spec.state(deck=above.spec.deck.state(edge_beam=EdgeBeam(**stated)))
    checks = with_edge_beams(result.job, replace(above, spec=spec)).findings.checks[len(above.findings.checks) :]
    return {check.name: check for check in checks}


@pytest.mark.parametrize(
    ("span", "moment", "shear"),
    [
        (5, 1.2 * 5 / 4, 1.2),
        (8, 2.4, 1.2 * 1.25),
        (12, 10**2 / 24, (12 + 8 + 2) / 12),  # two trucks' wheels 4 ft apart govern
    ],
)
def test_wheels_on_a_simple_beam(span, moment, shear):
    assert wheels_on_beam(span_ft=span) == approx((WHEEL * moment, WHEEL * shear), rel=1e-3)


def test_a_skewed_beam_by_hand():
    beam, checks = (
        next(end_diaphragms(jointed().job, jointed().superstructure)),
        checks_with(bars="2-#8", ties="#5 @ 6 in"),
    )
    b, h, span = beam.width_in, beam.depth_in, 7.5 / cos(radians(30))
    strip = (b + (26 + 6.6 * 7.5) / 2) / 12
    dead = 1.25 * 0.15 * (b * (h - 8) / 144 + strip * 8 / 12) + 1.5 * 0.02 * strip
    d, a = h - 0.5 - 2 - 0.625 - 0.5 - 2, 1.58 * 60 / (0.85 * 4 * b)
    flexure, shear, spacing = checks["Flexure between girders"], checks["Shear"], 6 / cos(radians(30))
    mu = dead * span**2 / 8 + 1.75 * 1.2 * WHEEL * span / 4
    assert flexure.demand == approx(max(mu, min(1.33 * mu, 0.67 * 1.6 * 0.48 * b * h**2 / 72)), rel=1e-3)
    assert flexure.capacity == approx(0.9 * 1.58 * 60 * (d - a / 2) / 12)
    assert shear.demand == approx(dead * span / 2 + 1.75 * WHEEL * (2 - 4 / 7.5), rel=1e-3)
    assert shear.capacity == approx(0.9 * (d - a / 2) * (0.0316 * 2 * 2 * b + 0.62 * 60 / spacing))
    assert checks["Ties that hang it from the deck"].capacity == approx(0.9 * (d / 2 // spacing + 1) * 0.62 * 60)


@pytest.mark.parametrize(
    ("stated", "failing"),
    [
        ({"bars": "2-#4"}, "Flexure between girders"),
        ({"bars": "2-#3"}, "Anchorage of the bottom bars"),
        ({"bars": "9-#8"}, "Least bar spacing"),
        ({"ties": "#3 @ 12 in"}, "Ties that hang it from the deck"),
        ({"ties": "#3 @ 24 in"}, "Greatest tie spacing"),
    ],
)
def test_stated_bars_can_fail(stated, failing):
    assert not checks_with(**stated)[failing].ok


def test_the_design_is_resolved_and_no_longer_left_unchecked():
    result = jointed()
    beam = result.design.superstructure.deck.edge_beam
    again = checks_with(bars=beam.bars, ties=beam.ties)
    assert list(again.values()) == [check for check in result.checks if check.member == "deck edge beam"]
    assert all(check.ok for check in again.values())
    assert not any("9.7.1.4" in line for line in result.findings.not_checked)


def test_a_single_bar_is_refused():
    with pytest.raises(InputError, match="each corner"):
        checks_with(bars="1-#9")
