"""Barriers and the decks under them, against numbers worked out here."""

from math import sqrt

import numpy as np
import pytest
from boxes import box_bridge
from bridges import as_design, girder_bridge
from cast_in_place import cast_bridge
from findings import failures
from pytest import approx

from spanwright.calc.deck.design import design_deck
from spanwright.calc.deck.forces import rail_forces
from spanwright.calc.deck.framing import DeckFraming
from spanwright.calc.deck.strike import barrier_strike
from spanwright.calc.job import start_job
from spanwright.calc.structures.bridge import calculate
from spanwright.design.deck import Deck
from spanwright.design.fields import Spaced
from spanwright.errors import InputError
from spanwright.standards.bars import area_in2_per_ft

ON_STEEL = DeckFraming(9.25, 5, 2.948, 14, 0, 0, steel=True)
ON_GIRDERS = DeckFraming(7.25, 6, 3.3, 48, 6.5, 0)
OUTLINE = 'outline = [[0, 0], [17.375, 0], [8.375, 42], [0, 42]], weight = "563 plf"'


def job_for(standard="wisdot", edition=2020, **roadway):
    tables = girder_bridge(standard=str(standard), width=40) | {"criteria": {"edition": edition}}
    tables["roadway"] |= roadway
    return start_job(as_design(tables))


def office_job(folder, entry):
    path = folder / "office.toml"
    path.write_text(f'extends = "aashto"\nbarriers.Own = {{ {OUTLINE}, {entry} }}\n', encoding="utf-8")
    return job_for(path, barrier="Own")


def worst(findings, name, location=""):
    return max((c for c in findings.checks if c.name == name and location in c.location), key=lambda c: c.ratio)


def moment(as_in2, d_in, b_in=12):
    """Of Grade 60 bars in 4 ksi concrete, in kip-ft."""
    return 60 * as_in2 * (d_in - 60 * as_in2 / (2 * 0.85 * 4 * b_in)) / 12


def at_an_end(mc, mw, h=3.5, lt=5.0):
    lc = lt / 2 + sqrt(lt**2 / 4 + h * mw / mc)
    return 2 * mc * lc / h, lc


@pytest.mark.parametrize(
    ("standard", "edition", "barrier", "expected"),
    [
        ("wisdot", 2020, "42SS", ("MASH TL-4", 80, 5, 36)),
        ("aashto", 2024, "36SS", ("MASH TL-4", 80, 5, 36)),
        ("wisdot", 2020, "32SS", ("MASH TL-3", 71, 4, 29)),
        ("wisdot", 2012, "42SS", ("NCHRP 350 TL-4", 54, 3.5, 32)),
        ("fdot", 2020, "42F", ("NCHRP 350 TL-5", 124, 8, 42)),
    ],
)
def test_forces_follow_the_criterion(standard, edition, barrier, expected):
    forces = rail_forces(job_for(standard, edition, barrier=barrier))
    assert (forces.criterion, forces.ft_kip, forces.lt_ft, forces.min_height_in) == expected


def test_a_barrier_too_low_for_mash_says_what_it_is_checked_for():
    _, findings = design_deck(job_for("fdot", barrier={"width": "16 in", "height": "32 in"}), Deck(), ON_GIRDERS)
    assert findings.members["barrier"]["criterion"] == "NCHRP 350 TL-4"
    assert "too low for MASH TL-4" in findings.warnings[0]


def test_a_42ss_with_dowels_at_9_in_fails_at_its_end_and_outdoes_its_overhang():
    bars = {"barrier_bars": "#4 @ 9 in", "barrier_longitudinal": "#5 @ 6 in", "overhang_bars": "none"}
    given = Deck(thickness_in=9, transverse_top="#5 @ 7 in", hooked_top=True, **bars)
    _, findings = design_deck(job_for(), given, ON_STEEL)
    dowels, mw = 0.2 * 12 / 9, moment(7 * 0.31, 12.875 - 2.8125, 42)
    mean = moment(dowels, 12.875 - 2.25)
    assert mean < moment(dowels * 7 / (38 * 0.5 / 2 * 1.2 * 0.8), 17.375 - 2.25)
    rw, lc = at_an_end(mean, mw)
    end = worst(findings, "Yield-line resistance, TL-4")
    assert (end.demand, end.capacity) == approx((80, rw))

    face, tension = worst(findings, "Overhang case 1, collision", "barrier face"), rw / (lc + 3.5)
    rw, lc = at_an_end(mean, 8 * mw)  # the same algebra gives the yield lines within a segment
    tension = max(tension, rw / (lc + 2 * 3.5))
    dead = 0.1125 * 1.448**2 / 2 + 0.563 * (17.375 - 6.70) / 12
    assert face.demand == approx(moment(dowels, 17.375 - 2.25) + dead, abs=0.01)
    assert face.capacity == approx(moment(0.31 * 12 / 7 - tension / 60, 6.1875) + tension * (6.1875 - 4.25) / 12)
    assert face.ratio == approx(1.5, abs=0.02)
    assert {"Yield-line resistance, TL-4", "Overhang case 1, collision", "Least overhang steel"} <= failures(findings)


def test_the_same_deck_designed_meets_mash_and_wisdot_table_17_6_2():
    deck, findings = design_deck(job_for(), Deck(thickness_in=9), ON_STEEL)
    inner = deck.barrier_interior
    assert not failures(findings)
    assert findings.members["barrier"]["rw_end_kip"] >= 80
    minimum = np.interp(2.948 - 3.5 / 12, (2.5, 2.75), (0.644, 0.652))
    assert worst(findings, "Least overhang steel").demand == approx(minimum)
    assert minimum <= area_in2_per_ft(deck.transverse_top) + area_in2_per_ft(inner.overhang_bars) < 1.2 * minimum


def test_wide_flanges_take_wisdot_table_17_6_3():
    _, findings = design_deck(job_for(), Deck(thickness_in=8.5), DeckFraming(7.25, 6, 3.75, 48, 6.5, 0))
    assert worst(findings, "Least overhang steel").demand == approx(0.642)


@pytest.mark.parametrize(
    ("t_in", "cover_in", "share"), [(8, 1.0, 6 / 9.12), (8.5, 1.5, 6.5 / 9.12), (7.5, 1.0, 6.5 / 11.4)]
)
def test_short_dowels_weaken_the_barrier_and_do_not_relieve_the_deck(t_in, cover_in, share):
    given = Deck(thickness_in=t_in, bottom_cover_in=cover_in, barrier_bars="#4 @ 6 in")
    _, findings = design_deck(job_for(), given, ON_GIRDERS)
    barrier = findings.members["barrier"]
    assert barrier["mc_kipft"] == approx(min(moment(0.4 * share, 15.125), moment(0.4, 10.625)))
    assert barrier["mc_base_kipft"] == approx(moment(0.4, 15.125))
    assert worst(findings, "Shear at the base").capacity == approx(0.075 * 12 * 17.375 + 0.6 * 0.4 * share * 60)


def test_the_toe_of_an_f_shape_adds_no_depth():
    _, findings = design_deck(job_for("fdot", barrier="32F"), Deck(fc_ksi=4), ON_GIRDERS)
    assert findings.members["barrier"]["mc_base_kipft"] == approx(moment(0.3, 10.25 + 2 * 32 / 22 - 2.25))


@pytest.mark.parametrize(
    ("standard", "names"), [("aashto", "36SS 42SS"), ("wisdot", "32SS 36SS 42SS"), ("fdot", "32F 42F 36SS")]
)
def test_each_shipped_barrier_keeps_its_one_cage(standard, names):
    for name in names.split():
        job = job_for(standard, barrier=name)
        deck, findings = design_deck(job, Deck(), ON_GIRDERS)
        cage = job.layout.cross_section.barriers[0].cage
        assert not failures(findings), name
        assert (deck.barrier_bars, deck.barrier_longitudinal) == (cage.vertical, cage.horizontal), name


def test_a_yield_line_that_passes_a_short_end_zone_fails():
    _, findings = design_deck(job_for(), Deck(barrier_interior={"end_zone": "3 ft"}), ON_GIRDERS)
    strong, weak = (moment(area * 6 / 9.12, 15.125) for area in (0.4, 0.2))
    lengths, mw = np.linspace(5, 25, 2000), moment(7 * 0.31, 10.0625, 42)
    minimum = (2 / (2 * lengths - 5) * (mw + (3 * strong + (lengths - 3) * weak) * lengths / 3.5)).min()
    assert worst(findings, "Yield line past an end zone").capacity == approx(minimum, rel=1e-3)
    assert failures(findings) == {"Yield line past an end zone", "End zone length"}


def test_a_barrier_with_open_joints_has_no_interior():
    assert design_deck(job_for("flh"), Deck(), ON_GIRDERS)[0].barrier_interior == "none"
    with pytest.raises(InputError, match="open joint"):
        design_deck(job_for("flh"), Deck(barrier_interior={"end_zone": "8 ft"}), ON_GIRDERS)


def test_an_office_barrier_may_have_its_own_bars_or_none(tmp_path):
    bars = 'bars = { vertical = "#4 @ 6 in", horizontal = "#6 @ 7 in" }'
    deck, findings = design_deck(office_job(tmp_path, f"test_level = 4, {bars}"), Deck(), ON_GIRDERS)
    assert (deck.barrier_longitudinal, deck.barrier_interior) == (Spaced(size=6, spacing_in=7), "none")
    assert not failures(findings) | set(findings.warnings)
    assert not failures(design_deck(office_job(tmp_path, "test_level = 4"), Deck(), ON_GIRDERS)[1])


def test_an_office_s_bars_that_are_too_light_are_replaced_with_a_warning(tmp_path):
    job = office_job(tmp_path, 'test_level = 4, bars = { vertical = "#4 @ 12 in", horizontal = "#4 @ 12 in" }')
    _, findings = design_deck(job, Deck(), ON_GIRDERS)
    assert not failures(findings)
    assert "not those of the standard Own" in findings.warnings[0]


@pytest.mark.parametrize(
    ("entry", "words"), [("test_level = 7", "no test level 7"), ('test_level = 4, criterion = "EN"', "no criterion")]
)
def test_unknown_levels_and_criteria_are_refused(tmp_path, entry, words):
    with pytest.raises(InputError, match=words):
        rail_forces(office_job(tmp_path, entry))


def test_the_strike_on_a_wing():
    job = job_for()
    strike = barrier_strike(job, design_deck(job, Deck(), ON_GIRDERS)[0])
    rw, lc = at_an_end(moment(0.4, 10.625), moment(7 * 0.31, 10.0625, 42))
    assert (strike.force_kip, strike.length_ft, strike.height_ft) == (80, 5, 2.5)
    assert (strike.base_moment_kipft_per_ft, strike.tension_klf) == approx((moment(0.4, 15.125), rw / (lc + 3.5)))


def test_derivations_reach_the_checked_figures():
    _, findings = design_deck(job_for(), Deck(), ON_GIRDERS)
    steps = {step.name: step.value for exhibit in findings.exhibits[:2] for step in exhibit.steps}
    assert steps["Positive moment, Strength I"] == approx((1.25 * 0.1 + 1.5 * 0.02) * 7.25**2 / 10 + 1.75 * 5.32)
    assert steps["Rw at an end"] == approx(at_an_end(moment(0.4 * 6 / 9.12, 15.125), moment(2.17, 10.0625, 42))[0])


def test_a_slab_s_edge_outlasts_its_barrier():
    tables = cast_bridge("slab", (26,), barrier_bars="#5 @ 6 in", transverse_top="#4 @ 12 in", edge_bars="none")
    check = worst(calculate(as_design(tables)).findings, "Barrier collision")
    assert check.demand == approx(moment(0.62, 17.375 - 2.3125) + 0.563 * (17.375 - 6.70) / 12, abs=0.01)
    assert not check.ok


def test_a_topping_outlasts_its_barrier_and_spans_its_boxes():
    result = calculate(as_design(box_bridge()))
    dowels, findings = area_in2_per_ft(result.design.superstructure.deck.barrier_bars), result.findings
    collision = worst(findings, "Overhang case 1, collision", "end zones, barrier face, at the end")
    assert (
        collision.capacity
        >= collision.demand
        > moment(dowels, result.job.layout.cross_section.barriers[0].width_in - 2.25)
    )
    span = 38 / 12
    live = 1.2 * 1.33 * 16 * (span / 4 - 20 / 12 / 8) / ((26 + 6.6 * span) / 12)
    assert worst(findings, "Wheel between the webs").demand == approx(
        1.75 * live + (1.25 * 0.15 + 1.5 * 0.02) * span**2 / 8
    )


def test_grade_75_dowels_clamp_the_base_as_grade_60(tmp_path):
    path = tmp_path / "office.toml"
    path.write_text('extends = "wisdot"\nmaterials.fy = { value = "75 ksi", source = "Test" }\n', encoding="utf-8")
    _, findings = design_deck(job_for(path), Deck(thickness_in=14, barrier_bars="#4 @ 6 in"), ON_GIRDERS)
    shear = worst(findings, "Shear at the base")
    assert shear.capacity == approx(0.075 * 12 * 17.375 + 0.6 * 0.4 * 60)
    assert "× 60," in shear.working
