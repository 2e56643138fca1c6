"""What Florida's and Federal Lands' rules do to a whole bridge."""

import re
from functools import cache

import numpy as np
import pytest
from bridges import EXAMPLES, as_design, example, girder_bridge
from drawing import draw_topics, plan_job, plan_job_of, words

import spanwright
from spanwright.calc.job import start_job
from spanwright.calc.pretensioned.rules import Rules
from spanwright.calc.structures.bridge import calculate
from spanwright.model.elements import Kind
from spanwright.plans.common.bend_types import BendTypes
from spanwright.plans.general.bar_list import bar_list_topics
from spanwright.plans.plan_set import draw_plans
from spanwright.standards.standard import shipped_rules


@cache
def two_span(standard):
    """The Wisconsin example under another owner, with a section that the owner has."""
    tables = example("wisdot-two-span") | {"standard": standard}
    tables["superstructure"]["section"] = {"fdot": "FIB-54", "flh": "BT-72"}[standard]
    return plan_job(as_design(tables))


@cache
def florida_calculation():
    return calculate(spanwright.load(EXAMPLES / "fdot-bents.toml"))


@cache
def florida():
    return plan_job_of(florida_calculation())


def checks(calculation, name):
    return [check for check in calculation.checks if check.name == name]


@pytest.mark.parametrize(
    ("standard", "mark", "items", "shown", "absent"),
    [
        (
            "fdot",
            r"\d+[A-HJ-NPR-Z]\d*",
            {"400-2-4", "400-2-5", "400-9", "415-1-4", "415-1-5", "450-2-54", "521-5-14"},
            ["TABLE OF BEAM VARIABLES", "BUILD-UP AND DEFLECTION DATA", "REINFORCING BAR LIST", "FL120",
             "NOMINAL", "SLIGHTLY AGGRESSIVE", "CLASS II (BRIDGE DECK)", "FINISH GRADE ELEVATIONS"],
            ["BILL OF BARS", "EPOXY", "EXCAVATION IS PAID"],
        ),
        (
            "flh",
            r"\d+[SGABP]E?\d+",
            {"55201-A", "55201-D", "55302-BT-72", "55401-1000", "55401-2000", "55601"},
            ["DECK FORM SETTING DATA", "BILL OF BARS", "CLASS D(AE)", "SERVICE III TENSION", "BORING LOGS"],
            ["BAR LIST", "BEAM VARIABLES"],
        ),
    ],
)  # fmt: skip
def test_the_standard_alone_sets_marks_tables_and_pay_items(standard, mark, items, shown, absent):
    job = two_span(standard)
    numbers = {row.item.number for row in job.takeoff.quantities}
    assert items <= numbers
    assert [number for number in numbers if "." in number or number.startswith("GS")] == []
    assert [line.mark for line in job.takeoff.bill if not re.fullmatch(mark, line.mark)] == []
    text = words(draw_plans(job.bridge, job.takeoff).sheets)
    assert [title for title in shown if title not in text] == []
    assert [title for title in (*absent, "WISCONSIN", "LAST TWO OF A BAR MARK") if title in text] == []


def test_a_stated_deck_is_held_to_the_owner():
    """SDG 4.2.2 asks for 8.5 in on a bridge over 100 ft long."""
    failed = two_span("fdot").bridge.calculation.failed
    assert (failed[0].name, failed[0].clause) == ("Least thickness", "SDG 4.2.2")
    assert {check.remedy for check in failed} == {"Thicken the deck."}
    assert two_span("flh").bridge.calculation.ok


@pytest.mark.parametrize("standard", ["fdot", "flh"])
def test_an_owner_has_its_own_item_for_every_work(standard):
    generic = shipped_rules("aashto")
    assert [key for key in generic if key.startswith("pay.") and shipped_rules(standard)[key] is generic[key]] == []


def test_fdot_beam_concrete():
    """SDG 4.3.1.C.4 and 1.4.1: Ec = 33000 x 0.9 x 0.145^1.5 x sqrt(8.5)."""
    rules = Rules(start_job(as_design(girder_bridge(standard="fdot"))))
    assert rules.fci_range_ksi(8.5) == (5.1, 6.0)
    assert rules.modulus_ksi(8.5, rules.modulus_weight_kcf(8.5, None)) == pytest.approx(4781, abs=1)


@pytest.mark.parametrize("spans", [(40,), (45, 50)])
def test_short_fdot_spans_are_designed_for_the_fl120(spans):
    """On these spans 1.35 x FL120 is more than 1.75 x HL-93."""
    calculation = calculate(as_design(girder_bridge(spans, section="FIB-36", standard="fdot", stream=True)))
    assert calculation.failed == ()
    assert next(r.factor for r in calculation.superstructure.ratings if r.vehicle == "FL120") >= 1


def test_fdot_strength_moment_takes_the_fl120():
    calculation = calculate(as_design(girder_bridge((40,), section="FIB-36", standard="fdot", stream=True)))
    values = calculation.members["span 1 girder 3"]
    truck_kipft = 53.33 * values["span_ft"] / 4 + (53.33 + 13.34) * (values["span_ft"] / 2 - 14) / 2
    dc = sum(values[f"moment_{load}_kipft"] for load in ("girder", "deck", "barrier"))
    expected = 1.25 * dc + 1.5 * values["moment_wearing_kipft"] + 1.35 * 1.33 * values["df_moment"] * truck_kipft
    assert values["mu_kipft"] == pytest.approx(expected, rel=0.002)


def test_fdot_strands_fill_odd_rows_and_camber_grows_by_creep():
    """SDG 4.3.1.C.1, and 4.3.1.D for the shortest debonding."""
    girders = [girder for span in florida_calculation().superstructure.girders for girder in span]
    assert {row.count % 2 for girder in girders for row in girder.design.strands.straight} == {1}
    assert min(s.debonded_ft for girder in girders for s in girder.strands if s.debonded_ft) >= 45 / 24
    assert all(1.4 < girder.erection_camber_in / girder.release_camber_in < 2.2 for girder in girders)


def test_fdot_pays_railing_by_length_pads_by_volume_and_a_gauge_for_each_test_pile():
    job = florida()
    totals = {row.item.number: row.total for row in job.takeoff.quantities}
    barriers, pads = job.bridge.find(Kind.BARRIER), job.bridge.find(Kind.BEARING)
    assert totals["521-5-13"] == pytest.approx(sum(barrier.length_ft for barrier in barriers), abs=1.5)
    assert totals["400-147"] + totals["400-148"] == pytest.approx(sum(p.solid.volume_ft3 for p in pads), abs=0.1)
    assert totals["455-146"] == sum(pile.result.test_pile for pile in job.bridge.piles) == 2
    assert {"400-4-4", "400-4-5"} <= totals.keys()
    assert {line.pay_item for line in job.takeoff.bill if line.location.startswith("Barrier")} == {None}


def test_a_bar_list_gives_every_leg_under_its_letter():
    job = florida()
    types = BendTypes(job.standard.rule("plans.bend_types").value)
    found = {line.location: (line, types.of(line)) for line in job.takeoff.bill if line.part == "support-2"}
    (top, u_bar), (stirrup, tie) = found["Cap - top"], found["Cap - stirrups"]
    assert (u_bar.number, tie.number, tie.styles) == ("11", "4", ("5", "5"))
    assert top.bend.legs_in[u_bar.letters.index("B")] == max(top.bend.legs_in)
    assert all(len(types.of(line).letters) == len(line.bend.legs_in) for line in job.takeoff.bill if line.bend)
    feet, inches = divmod(round(stirrup.length_in), 12)
    row = f"{stirrup.size} {stirrup.mark[1:]} {feet}-{inches} {stirrup.count} 4 5 5"
    assert row in words(draw_topics(bar_list_topics(job)))


def test_fdot_refuses_a_substructure_milder_than_its_superstructure():
    tables = girder_bridge(standard="fdot") | {"criteria": {"environment": {"superstructure": "extremely aggressive"}}}
    with pytest.raises(spanwright.InputError, match="milder"):
        calculate(as_design(tables))


def test_flh_designs_for_no_tension_where_it_can():
    """PDDM 10.7.1.5."""
    easy, hard = (calculate(as_design(girder_bridge((span,), section="BT-54", standard="flh"))) for span in (80, 110))
    assert easy.ok and hard.ok
    assert max(check.demand for check in checks(easy, "Service III tension")) <= 0
    assert 0 < max(check.demand for check in checks(hard, "Service III tension")) <= 0.0948 * 8**0.5
    assert checks(easy, "Top tension after losses") and checks(easy, "Final camber")


def test_flh_haunch_is_that_of_its_formula():
    """PDDM 10.7.1.3, on a sag curve of 1.6% in 400 ft, to the next 1/4 in."""
    tables = girder_bridge((100,), section="BT-63", girders=4, width=26, standard="flh", crest=-0.008)
    girder = calculate(as_design(tables)).superstructure.girders[0][0]
    cross_slope, sag = 42 / 2 * 0.02, 1.6 / 400 * 100**2 / 800 * 12
    required = girder.erection_camber_in - girder.pour_deflection_in + cross_slope + sag + 1 + 0.5
    assert 0 <= girder.design.haunch.start_in - required < 0.25


def test_flh_barrier_bars_stop_at_joints_at_most_25_ft_apart():
    lengths = [line.length_in for line in two_span("flh").takeoff.bill if line.location == "Barrier - horizontal"]
    assert np.max(lengths) < 25 * 12


@pytest.mark.parametrize(("skew", "ends"), [(15, 0), (-40, 2)])
def test_florida_adds_bars_at_deck_ends_skewed_over_15_degrees(skew, ends):
    """SDG 4.2.10.B: three #5 along each end, and the longitudinal steel doubled for one beam spacing."""
    job = plan_job(as_design(girder_bridge([80], section="FIB-45", skew=skew, standard="fdot", stream=True)))
    along = [bars for bars in job.bridge.bars if "/skewed-" in bars.key]
    doubled = [bars for bars in job.bridge.bars if "/doubled-" in bars.key]
    assert [(bars.count, bars.size) for bars in along] == [(3, 5)] * ends
    assert [bars.lengths_ft.mean() for bars in doubled] == pytest.approx([7.5] * 2 * ends, abs=0.01)
