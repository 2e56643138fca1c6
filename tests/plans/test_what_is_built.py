"""What a builder needs is on the sheet of that work, and agrees with the other sheets and with the checks."""

import re
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from bridges import as_design, girder_bridge
from drawing import draw_topics, plan_job, words
from precast import one_span
from pytest import approx

from spanwright.calc.job import start_job
from spanwright.calc.seals import design_seal
from spanwright.drafting.sheet import Topic
from spanwright.drafting.table import Table
from spanwright.drafting.together import Together
from spanwright.model.barriers import BarrierFacts
from spanwright.model.deck import JointFacts
from spanwright.model.elements import Kind
from spanwright.plans.deck.anchorage import anchorage_topics
from spanwright.plans.deck.barrier import barrier_topic
from spanwright.plans.deck.bearings import bearing_items
from spanwright.plans.deck.joints import joint_items
from spanwright.plans.foundations.notes import foundation_notes
from spanwright.plans.general.site_elevation import annotated_elevation
from spanwright.plans.precast.handling import handling_items
from spanwright.plans.precast.members import PrecastMember
from spanwright.plans.precast.soffit_plates import soffit_plate_items
from spanwright.plans.superstructures.prestressed_girder.girder_sheet import girder_topic
from spanwright.plans.supports.notes import support_notes
from spanwright.plans.supports.plan_views import top_plan
from spanwright.plans.supports.sheet_data import all_supports
from spanwright.plans.supports.tables import bar_schedule


@cache
def jointed():
    """Two simple spans on a 3% grade and a skew: each is bolted down at its start, and has keepers at its end."""
    tables = girder_bridge((70, 70), skew=20, grade=0.03, continuous=False, standard="aashto", height=14, stream=True)
    for support, kind, phi in zip(
        tables["supports"], ("end-bent", "pile-bent", "end-bent"), (None, 0.75, 0.5), strict=True
    ):
        support["type"] = kind
        support["piles"] |= {"section": "HP 14x89"} | ({"phi": phi} if phi else {})
    return plan_job(as_design(tables))


@cache
def over_track():
    """The track's centreline is 20 ft ahead of the pier's."""
    tables = girder_bridge((80, 80), height=30)
    tables["site"]["crossing"] = {"type": "railroad", "stations": [["10+97.5", "11+02.5"]], "clearance": "23 ft"}
    return plan_job(as_design(tables))


def lettered(*items):
    """As it is drawn, beside stand-ins for the topics that it cites."""
    cited = [Topic(key, [Table(key, ("a",), [["b"]])], "framing", key) for key in ("anchorage", "foundations")]
    return words(draw_topics([Topic("Test", list(items), "framing"), *cited])).replace("\n", " ")


def rows_of(items, title):
    (table,) = (item for item in items if isinstance(item, Table) and item.title.startswith(title))
    return [dict(zip(table.headers, row, strict=True)) for row in table.rows]


def test_girder_sheets_give_the_soffit_plate_at_the_fixed_end_alone():
    job = jointed()
    grouped = [item for group in girder_topic(job).items if isinstance(group, Together) for item in group.items]
    (row,) = rows_of(grouped, "Soffit plates")
    assert (row["Span"], row["At"], row["Studs"]) == ("1, 2", "Start", '4 - 1/2" x 5"')
    assert row["Plate, along x across x thick"].endswith('x 30" x 1/2"')  # the whole flange of a 36W
    assert 'STUDS, 1/2" X 5"' in lettered(*soffit_plate_items(job, PrecastMember.all_of(job)))
    assert not soffit_plate_items(over_track(), PrecastMember.all_of(over_track()))


def test_a_bearing_is_bevelled_in_its_plate_or_in_its_soffit_but_not_in_both():
    job = jointed()
    bevels = [(row["Fixity"], row["Bevel"] != "-") for row in rows_of(bearing_items(job), "Bearings")]
    assert bevels == [("fixed", False), ("expansion", True)] * 2
    plates = rows_of(anchorage_topics(job)[0].items, "Anchorage steel")
    assert [float(row["Bevel"].rstrip("%")) for row in plates] == approx([3.3] * 2, abs=0.3)  # grade, and camber


def test_a_support_shows_what_is_cast_into_it_and_counts_every_keeper():
    first, bent, _ = all_supports(jointed())
    plan = top_plan(bent, (0.9, 0.9))
    bolts = np.array(bent.facts.anchorages[1].pins)[:, :2]
    assert np.vstack([dots.centres for dots in plan.sketch.dots])[: len(bolts)] == approx(bolts)
    assert f"{len(bolts)} ANCHOR BOLTS, SEE SHEET 2" in lettered(plan)
    assert re.search(r"SET THE KEEPER BARS.* ANCHOR BOLTS.* THAT SHEET 2", lettered(support_notes(bent)))
    each = bent.facts.anchorages[0].spec.keeper_bars.count
    assert dict(map(tuple, bar_schedule([bent]).rows))["Keeper blocks"].startswith(f"{2 * 4 * each}-")
    assert not first.find(Kind.KEEPER)


def test_dowels_are_held_by_a_template_on_every_sheet():
    notes = lettered(support_notes(all_supports(over_track())[1]))
    assert "TEMPLATE" in notes
    assert "PUSHED" not in notes


def test_the_keeper_section_cuts_the_pad_and_a_block_on_each_side():
    (keepers,) = (pair for pair in anchorage_topics(jointed())[0].items[:2] if "Keeper" in pair.items[1].titled.title)
    cut = [pattern for pattern, face in keepers.items[1].sketch.hatches if face.area]
    assert sorted(cut) == ["concrete", "concrete", "elastomer"]


def test_a_joint_is_built_as_wide_as_it_is_checked_and_its_movement_is_rounded_up():
    job = jointed()
    (table,) = (item for item in joint_items(job)[0].items if isinstance(item, Table))
    for joint, row, usual in zip(job.bridge.find(Kind.JOINT), table.rows, (2, 1.75, 2), strict=True):
        facts, frame = JointFacts.of(joint), job.layout.supports[joint.support].frame
        low, high = joint.solid.extent(frame)
        assert 12 * (high[1] - low[1]) == approx(usual, abs=1e-3) == facts.opening_in
        (check,) = (check for check in job.bridge.calculation.checks if check.member == joint.member)
        assert check.demand == approx(usual + 0.65 * facts.movement_in)
        assert row[3] == job.notation.inches(np.ceil(8 * facts.movement_in) / 8)
    first = all_supports(job)[0]
    assert 12 * (-first.facts.backwall.y_ft[1] - first.facts.deck_end_ft) == approx(2)


@pytest.mark.parametrize(("movement_in", "setting_in"), [(1.0, 1.75), (2.5, 2.0), (2.9, 2.0625), (3.0, 2.05)])
def test_rounding_never_opens_a_joint_past_four_inches(movement_in, setting_in):
    seal, findings = design_seal(start_job(as_design(girder_bridge((80, 80)))), 1, movement_in / 12 / 1e-3 - 1e-9, 1e-3)
    assert seal.setting_in == approx(setting_in)
    assert findings.checks[0].ok


def test_one_end_of_a_barrier_counts_the_bars_of_one_end_zone():
    job = over_track()
    barrier = job.bridge.find(Kind.BARRIER, part=job.bridge.parts[0].key)[0]
    (dowels,) = (bars for bars in job.bridge.bars_in(barrier) if bars.key.endswith("/dowels"))
    count = round(12 * BarrierFacts.of(barrier).end_zone_ft / dowels.spacing_in) + 1
    drawn = words(draw_topics([barrier_topic(job)]))
    assert re.search(rf"\b{count}-{job.mark(dowels)} @ \S+ IN THIS END ZONE", drawn)


def test_pockets_reach_below_the_temporary_strands():
    tables = one_span("AASHTO VI", 160, girders=6, spacing=6, width=32, criteria={"edition": 2024})
    job = plan_job(as_design(tables))
    members = PrecastMember.all_of(job)
    depth = job.notation.inches(72 - members[0].result.temporary[0].height_in + 0.75)
    assert f'6" LONG X 2" WIDE X {depth} DEEP' in lettered(*handling_items(job, members))
    assert "at the bunk points" in job.note("girders", "handling")


def test_clearance_to_a_railroad_is_from_the_centreline_of_its_track():
    job = over_track()
    pier = all_supports(job)[1]
    face = max(e.solid.extent(pier.part.frame)[1][1] for e in pier.find(Kind.COLUMN, Kind.CRASH_WALL))
    assert f"{job.notation.length(20 - face)} LEAST HORIZONTAL CLEARANCE FROM C/L TRACK" in lettered(
        annotated_elevation(job)
    )


def test_a_cut_below_the_influence_line_of_a_track_is_shored():
    job = over_track()
    assert "EXCAVATION FOR PIER 1 IS BESIDE A TRACK" in lettered(foundation_notes(job, all_supports(job)))
    footing, crossing = all_supports(job)[1].facts.footings[0], job.design.site.crossing
    room = job.standard.quantity("details.earthwork.working_room", "ft")
    rail = footing.z_ft[0] + (20 - footing.y_ft[1] - room - 12) / 2  # whose line just meets the corner of the cut
    for rise, shored in ((0.1, True), (-0.1, False)):
        design = job.design.state(site=job.design.site.state(crossing=crossing.state(elevation_ft=rail + rise)))
        moved = replace(job, structure=replace(job.bridge, design=design))
        assert ("SHORE IT" in lettered(foundation_notes(moved, all_supports(moved)))) == shored


def test_the_tests_that_a_resistance_factor_assumes_are_required():
    notes = lettered(foundation_notes(jointed(), all_supports(jointed())))
    assert re.search(r"OF WEST ABUTMENT RELIES ON DYNAMIC TESTS.* 2% .* TWO IN EACH SITE", notes)
    assert re.search(r"OF PIER 1 RELIES ON A DYNAMIC TEST.* OF EVERY PILE", notes)
    assert "EAST ABUTMENT" not in notes
    assert "RELIES" not in lettered(foundation_notes(over_track(), all_supports(over_track())))  # 0.5, by a formula
