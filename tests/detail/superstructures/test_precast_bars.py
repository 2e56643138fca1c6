"""What the checks of a precast girder count on, measured in the model."""

from functools import cache
from math import ceil, hypot, sqrt

import numpy as np
import pytest
from bridges import as_design, girder_bridge
from girders import check
from precast import one_span

from spanwright.calc.structures.bridge import calculate
from spanwright.detail.structures.bridge import build_model
from spanwright.model.elements import Kind
from spanwright.model.precast import GirderBar, PrecastFacts
from spanwright.model.reinforcement import StrandKind
from spanwright.plans.common.job import PlanJob
from spanwright.plans.common.notebook import open_notebook
from spanwright.plans.precast.handling import handling_items
from spanwright.plans.precast.members import PrecastMember
from spanwright.plans.superstructures.prestressed_girder.bracing import bracing_table
from spanwright.takeoff.structure import take_off


def modelled(tables):
    return build_model(calculate(as_design(tables)))


def along_in(bridge, role, end=None):
    """The bars of the first girder, and their points: inches from its start end, to the left, and over its soffit."""
    girder = bridge.find(Kind.GIRDER)[0]
    result = PrecastFacts.of(girder).shape.result
    sets = [bars for bars in bridge.bars_in(girder, roles=(role,)) if end is None or bars.facts.end == end]
    x, left, z = np.moveaxis(girder.frame.local(np.concatenate([bars.paths for bars in sets])), -1, 0)
    return sets[0], 12 * (x + result.line.projections_ft[0]), 12 * left, 12 * (z - result.soffit(x))


def two_spans(skew, **continuity):
    tables = girder_bridge([110, 110], section="72W", skew=skew) | {"criteria": {"edition": 2020}}
    tables["superstructure"]["continuity"] = [{"support": 2, **continuity}]
    return calculate(as_design(tables))


@pytest.mark.parametrize(
    ("skew", "stated", "expected"), [(0, {}, 10.5), (0, {"connection_projection": "8 in"}, 8), (25, {}, 25.5)]
)
def test_the_hooks_over_a_pier_are_credited_as_they_are_drawn(skew, stated, expected):
    """The gap is 12 in; or 12 / cos(25) + 30 tan(25) on the skew. Hooks stop 1.5 in short of the facing girder."""
    calculation = two_spans(skew, **stated)
    bridge, result = build_model(calculation), calculation.superstructure
    hooks, x, left, height = along_in(bridge, GirderBar.POSITIVE_MOMENT_CONNECTION, end=1)
    db, length_in = hooks.bar.diameter_in, 12 * result.girders[0][0].line.length_ft
    projection = x.max() + db / 2 - length_in
    assert projection == pytest.approx(expected, abs=0.02)

    member = result.findings.members["span 1 girder 1"]
    force = hooks.count * hooks.bar.area_in2 * 60 * min(1, projection / (38 * db / sqrt(4) * 1.2 * 0.8))
    deck = result.spec.deck
    depth = (
        72
        + result.girders[0][0].design.haunch.section_in
        + deck.thickness_in
        - deck.sacrificial_in
        - height[:, 0].mean()
    )
    found = next(one for one in result.findings.checks if one.name == "Positive moment connection")
    assert found.capacity == pytest.approx(0.9 * force * (depth - force / (0.85 * 4 * 90) / 2) / 12, rel=0.003)

    apart = np.hypot(left[:, 0] - left[:, :1], height[:, 0] - height[:, :1])
    confinement = min(1, max(0.4, db / (apart[apart > 0.1].min() / 2)))
    assert hooks.coated
    assert length_in - x.min() >= 2.4 * db * 60 / sqrt(member["fc_ksi"]) * 1.5 * confinement


def test_hooks_that_would_touch_the_facing_girder_fail():
    assert "Room for the hooks" in {one.name for one in two_spans(0, connection_projection="11 in").failed}


@cache
def long_span():
    return calculate(as_design(one_span("AASHTO VI", 160, girders=6, spacing=6, width=32, criteria={"edition": 2024})))


@cache
def long_girder():
    return build_model(long_span())


def test_top_bars_keep_their_cover_and_lap():
    bars, x, _, height = along_in(long_girder(), GirderBar.TOP_LONGITUDINAL)
    db, fc = bars.bar.diameter_in, 8
    assert 72 - height[:, 0] - db / 2 == pytest.approx(1.5, abs=0.1)  # 1 in, and the bars across the flange
    lap = ceil(1.3 * 0.17 * db * (60 / (1.97 * fc**0.25)) ** 2 * 1.3 * 0.4)
    starts, ends = np.unique(x[:, 0].round(1)), np.unique(x[:, -1].round(1))
    assert bars.lap_in == lap
    assert (ends[:-1] - starts[1:]).min() >= lap


def test_the_flange_ties_that_are_counted_lie_within_reach_of_the_pad():
    bridge, result = long_girder(), long_span().superstructure
    ties, x, _, height = along_in(bridge, GirderBar.BEARING_TIE, end=0)
    reach = result.spec.end_to_bearing_in + result.spec.bearings[0].length_in / 2 + 72 / 4
    counted = check(result, "Tie across the bottom flange", "span 1 girder 1").capacity
    assert counted <= (x[:, 0] <= reach).sum() * ties.bar.area_in2 * 60 + 1e-6
    assert height.min() - ties.bar.diameter_in / 2 == pytest.approx(1, abs=0.05)
    every = np.sort(np.concatenate([x[:, 0], along_in(bridge, GirderBar.CONFINEMENT, end=0)[1][:, 0]]))
    assert np.diff(every).max() <= 6.001
    assert every[-1] >= 1.5 * 72


def test_temporary_strands_are_in_the_top_flange():
    bridge = long_girder()
    girder = bridge.find(Kind.GIRDER)[0]
    result = PrecastFacts.of(girder).shape.result
    (strands,) = (one for one in bridge.strands if one.host == girder.key and one.kind is StrandKind.TEMPORARY)
    x, left, z = girder.frame.local(strands.paths[:, 2]).T
    assert sorted(12 * left) == pytest.approx([-8, -6, 6, 8])
    assert (12 * (z - result.soffit(x)), strands.bonded_ft) == (pytest.approx(69, abs=0.01), 10)


@pytest.mark.parametrize(("spaces", "in_deck"), [(4, False), (30, True)])
def test_heavy_end_stirrups_reach_the_deck_where_its_joint_counts_on_them(spaces, in_deck):
    stirrups = {"size": "#4", "end_size": "#5", "zones": [{"spaces": spaces, "spacing": "3 in"}]}
    bridge = modelled(one_span("AASHTO III", 60, stirrups=stirrups))
    girder = bridge.find(Kind.GIRDER)[0]
    heavy = next(
        bars for bars in bridge.bars_in(girder, roles=(GirderBar.STIRRUP, GirderBar.SPLITTING)) if bars.size == 5
    )
    assert (12 * np.ptp(heavy.paths[0, :, 2]) > 45) == in_deck


def test_the_plans_give_what_hauling_and_erection_rely_on():
    """Twelve strands rise 56 in over 64.5 ft, and four temporary ones carry the girder to the site."""
    job = PlanJob(long_girder(), take_off(long_girder()), open_notebook(long_girder().standard, {}))
    table, sequence = handling_items(job, PrecastMember.all_of(job))
    force = 12 * 1.05 * 0.217 * 202.5 * 56 / hypot(56, 774)
    assert list(table.rows[0][1:]) == [
        f"{force:.1f}",
        "1",
        "7.2%",
        "4",
        "18'-0\"",
        "40,500",
        "6'-0\"",
        "2'-0\"",
        "6'-0\"",
    ]
    assert sequence.title == "Temporary strand sequence"
    bracing = long_span().superstructure.bracing[0]
    assert list(bracing_table(job).rows[0][1:4]) == [
        "Yes",
        str(bracing.spec.bracing_lines),
        f"{bracing.anchor_kip:.0f}",
    ]
