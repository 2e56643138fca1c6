import random

import numpy as np
import pytest
from bridges import as_design, girder_bridge
from findings import failures
from pytest import approx
from reshaped import heavier_on_the_right

from spanwright.calc.deck.design import design_deck
from spanwright.calc.deck.framing import DeckFraming
from spanwright.calc.deck.overhang import Overhang
from spanwright.calc.deck.section import deck_section
from spanwright.calc.deck.slab import TransverseStrip
from spanwright.calc.job import start_job
from spanwright.calc.lrfd import deck_strip, railing
from spanwright.design.deck import Deck
from spanwright.design.fields import Spaced
from spanwright.errors import InputError
from spanwright.standards.bars import area_in2_per_ft

FRAMING = DeckFraming(7.25, 6, 3.3, 48, 6.5, 15)


def job_for(standard="wisdot", **roadway):
    tables = girder_bridge(standard=standard, width=40)
    tables["roadway"] |= roadway
    return start_job(as_design(tables))


@pytest.mark.parametrize("s_ft", [4, 6, 8, 10, 12, 15])
def test_strip_analysis_reproduces_table_a4_1(s_ft):
    """The table is the envelope over three to seven girders and both limits of its overhang."""
    sections = [(n, curb) for n in range(3, 8) if (n - 1) * s_ft >= 14 for curb in (0, min(0.625 * s_ft, 6) - 1.75)]
    ours = [deck_strip.analysed_moments(s_ft=s_ft, girders=n, curb_ft=curb, section_in=6) for n, curb in sections]
    assert np.max(ours, axis=0) == approx(deck_strip.tabulated_moments(s_ft=s_ft, section_in=6), rel=0.05)


def test_one_axle_on_a_simple_strip_gives_the_two_load_maximum():
    positive, _ = deck_strip.analysed_moments(s_ft=10, girders=2, curb_ft=3, section_in=0)
    assert positive == approx(1.2 * 1.33 * 16 * (10 - 3) ** 2 / 20 / (92 / 12))


@pytest.mark.parametrize("end", [False, True])
def test_yield_line_is_the_least_of_all_lengths(end):
    lengths = np.linspace(2, 40, 4000)
    minimum = (2 / (2 * lengths - 3.5) * ((1 if end else 8) * 60 + 14 * lengths**2 / 3.5)).min()
    assert railing.yield_line(mw_kipft=60, mc_kipft_per_ft=14, h_ft=3.5, lt_ft=3.5, end=end)[0] == approx(minimum, 1e-5)


def test_strength_moment_and_resistance_in_closed_form():
    deck, findings = design_deck(job_for(), Deck(transverse_bottom="#5 @ 6 in"), FRAMING)
    check = next(check for check in findings.checks if check.name == "Positive flexure")
    force = 0.62 * np.cos(np.radians(15)) * 60
    assert deck.thickness_in == 8
    assert check.demand == approx((1.25 * 0.1 + 1.5 * 0.02) * 7.25**2 / 10 + 1.75 * 5.32)
    assert check.capacity == approx(0.9 * force * (7.5 - 1.8125 - force / 81.6) / 12)


@pytest.mark.parametrize(
    ("t_in", "as_in2"), [(8, 0.724), (8.5, 0.669), (9, 0.623), (9.5, 0.584), (10, 0.550), (10.5, 0.520)]
)
def test_wisdot_table_17_6_3_is_one_moment_on_a_thickened_overhang(t_in, as_in2):
    """The manual prints neither the moment, the tension nor the 1.5 in of thickening: all three are inferred."""
    job = job_for()
    slab = TransverseStrip(job, deck_section(job, Deck(thickness_in=t_in + 1.5)), FRAMING)
    overhang = Overhang(slab, None, Spaced(size=5, spacing_in=7), None)
    assert overhang.resistance_kipft(as_in2, 5.0) == approx(20.8, rel=0.003)


def test_seven_inch_deck_under_a_custom_barrier_passes_and_its_edge_is_flagged():
    job = job_for("aashto", barrier={"width": "18 in", "height": "32 in", "weight": "0.4625 klf"})
    _, findings = design_deck(job, Deck(thickness_in=7, sacrificial_in=0), DeckFraming(6, 6, 2.5, 16, 7, 0))
    assert not failures(findings)
    assert any("13.7.3.1.2" in text for text in findings.not_checked)


@pytest.mark.parametrize("seed", range(30))
def test_designed_decks_pass_and_check_the_same_when_stated(seed):
    pick = random.Random(seed)
    job = job_for(pick.choice(["wisdot", "aashto"]), barrier=pick.choice(["36SS", "42SS"]))
    framing = DeckFraming(
        pick.uniform(3.5, 13), pick.randint(4, 9), pick.uniform(2.5, 3.5), pick.choice([12, 18, 34, 48]), 6.5,
        pick.uniform(-45, 45),
    )  # fmt: skip
    deck, findings = design_deck(job, Deck(), framing)
    assert not failures(findings)
    assert all(value is not None for name, value in deck if name not in ("overhang_bar_length_ft", "edge_beam"))
    again, rechecked = design_deck(job, deck, framing)
    assert (again, rechecked.checks) == (deck, findings.checks)


@pytest.mark.parametrize(
    ("stated", "failing"),
    [
        ({"transverse_bottom": "#4 @ 10 in"}, "Positive flexure"),
        ({"transverse_bottom": "#7 @ 12 in"}, "Greatest bar spacing"),
        ({"transverse_top": "#3 @ 10 in"}, "Negative flexure"),
        ({"longitudinal_bottom": "#4 @ 15 in"}, "Distribution steel"),
        ({"longitudinal_top": "#3 @ 18 in"}, "Shrinkage and temperature steel"),
        ({"transverse_top": "#5 @ 7 in", "overhang_bars": "none"}, "Overhang case 1, collision"),
        ({"overhang_bar_length_ft": 5}, "Overhang bar length"),
        ({"barrier_bars": "#4 @ 16 in", "barrier_longitudinal": "#4 @ 12 in"}, "Yield-line resistance, TL-4"),
        ({"barrier_bars": "#7 @ 9 in"}, "Dowel embedment"),
        ({"thickness_in": 7}, "Least thickness"),
        ({"thickness_in": 6.5}, "Room between the mats"),
    ],
)
def test_what_is_stated_is_kept_and_can_fail(stated, failing):
    given = Deck(**stated)
    deck, findings = design_deck(job_for(), given, FRAMING)
    assert failing in failures(findings)
    assert all(getattr(deck, name) == getattr(given, name) for name in stated)


@pytest.mark.parametrize(
    ("overhang_ft", "flange_in", "failing"),
    [
        (3.9, 48, set()),
        (3.9, 34, {"Greatest overhang"}),
        (4.1, 48, {"Greatest overhang"}),
        (2.4, 48, {"Deck past the flange"}),
    ],
)
def test_wisdot_overhang_limits(overhang_ft, flange_in, failing):
    assert failures(design_deck(job_for(), Deck(), DeckFraming(8, 6, overhang_ft, flange_in, 6.5, 0))[1]) == failing


@pytest.mark.parametrize(("standard", "skew", "angle"), [("wisdot", 20, 20), ("wisdot", 21, 0), ("aashto", -25, 25)])
def test_bars_follow_the_skew_up_to_the_limit(standard, skew, angle):
    _, findings = design_deck(job_for(standard), Deck(), DeckFraming(8, 6, 3, 34, 6.5, skew))
    assert findings.members["deck"]["bar_skew_deg"] == angle


def test_spacing_past_the_table_is_analysed():
    _, findings = design_deck(job_for("aashto"), Deck(), DeckFraming(16, 3, 6, 18, 0.625, 0, steel=True))
    assert not failures(findings)
    assert findings.members["deck"]["live_negative_kipft"] > deck_strip.tabulated_moments(s_ft=15, section_in=4.5)[1]


def test_between_its_end_zones_the_overhang_is_near_wisdot_table_17_6_3():
    deck, _ = design_deck(job_for(), Deck(), FRAMING)
    assert deck.hooked_top
    assert 0.724 <= area_in2_per_ft(deck.transverse_top) + area_in2_per_ft(deck.barrier_interior.overhang_bars) < 0.8


def test_impossible_covers_are_refused():
    with pytest.raises(InputError, match="covers"):
        deck_section(job_for(), Deck(thickness_in=6, top_cover_in=4, bottom_cover_in=2))


def test_the_overhang_under_a_heavier_barrier_carries_its_weight():
    with heavier_on_the_right(0.2):
        _, findings = design_deck(job_for(), Deck(), FRAMING)
    left, right = (
        next(
            check
            for check in findings.checks
            if check.name == "Overhang case 2, vertical load" and side in check.location
        )
        for side in ("left", "right")
    )
    assert 0.2 * 0.5 < right.demand - left.demand < 0.2 * FRAMING.overhang_ft
