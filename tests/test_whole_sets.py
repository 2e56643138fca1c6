"""Builds whole bridges, and holds the sheets, the model and the tables against each other."""

import csv
import pickle
import re
from collections import Counter

import pytest
from any_bridge import any_bridge
from bridges import EXAMPLES, as_design, girder_bridge
from drawing import plan_job, words
from soundness import assert_agreement, bars_outside_concrete

import spanwright
from spanwright.calc.structures.bridge import calculate
from spanwright.detail.structures.bridge import build_model
from spanwright.plans.plan_set import draw_plans
from spanwright.takeoff.structure import take_off

LONG_NAME = "County Trunk Highway Río Grande Westbound Connector"


def long_names():
    tables = girder_bridge([70, 75], skew=-45)
    tables["project"] |= {"title": LONG_NAME * 3, "county": LONG_NAME, "office": LONG_NAME * 2, "designer": LONG_NAME}
    tables["alignment"]["name"] = tables["site"]["crossing"]["name"] = LONG_NAME
    for support in tables["supports"]:
        support["name"] += " of the Westbound Connector over the Valley"
    return tables | {"plans": {"size": "22x34", "notes": [LONG_NAME * 4]}}


DESIGNS = {
    **{f"seed-{seed}": lambda seed=seed: as_design(any_bridge(seed)) for seed in range(5, 10)},
    "least": lambda: as_design(
        girder_bridge([40], section="28", girders=4, spacing=7, width=24, stream=True, height=14)
    ),
    "wide-tall": lambda: as_design(girder_bridge([80, 70], girders=12, width=86, skew=45, height=55, stream=True)),
    "long-names": lambda: as_design(long_names()),
    **{path.stem: lambda path=path: spanwright.load(path) for path in sorted(EXAMPLES.glob("*.toml"))},
}


@pytest.mark.parametrize("name", DESIGNS)
def test_a_set_passes_is_legible_and_agrees_with_its_model(name):
    calculation = calculate(DESIGNS[name]())
    assert calculation.failed == ()
    bridge = build_model(calculation)
    takeoff = take_off(bridge)
    assert_agreement(bridge, takeoff)
    sent = pickle.dumps((bridge, takeoff))
    assert b"spanwright.calc" not in sent
    assert b"spanwright.detail" not in sent
    bridge, takeoff = pickle.loads(sent)  # as a worker would have them
    plans = draw_plans(bridge, takeoff)
    assert plans.warnings == ()
    listed = {rule.key for rule in calculation.to_confirm}
    read = {rule.key for rule in bridge.standard.to_confirm() if not rule.key.startswith("pay.")}
    assert read - listed == set()

    text = words(plans.sheets)
    mentions = Counter(re.findall(r"[A-Z0-9]+", text))
    mentions.update(map("".join, re.findall(r"\b(\d{1,2}) ([A-Z]\d*)\b", text)))  # a list may split size from name
    assert [line.mark for line in takeoff.bill if mentions[line.mark] < 2] == []
    assert [row.item.number for row in takeoff.quantities if row.item.number not in text] == []
    assert "LIST OF DRAWINGS" in words(plans.sheets[:1])


@pytest.mark.parametrize("seed", [86, 206, 209, 237, 243, 271])
def test_bars_stay_in_the_concrete_of_any_bridge(seed):
    """Among these are skewed hammerheads under slabs, and deep barrier dowels beside a paving notch."""
    assert list(bars_outside_concrete(plan_job(as_design(any_bridge(seed))).bridge)) == []


def test_resolved_design_builds_the_same_files(tmp_path):
    tables = girder_bridge([62], skew=30, crest=0.01)
    first = spanwright.build(as_design(tables), out=tmp_path / "first")
    spanwright.build(tmp_path / "first" / "resolved.toml", out=tmp_path / "second")
    drawn = [path.relative_to(first.folder) for path in first.files if path.suffix in (".dxf", ".csv", ".ifc")]
    assert len(drawn) > 10
    assert [
        path for path in drawn if (first.folder / path).read_bytes() != (tmp_path / "second" / path).read_bytes()
    ] == []
    with (first.folder / "piles.csv").open(encoding="utf-8-sig") as file:
        assert len(list(csv.DictReader(file))) == sum(len(support.piles) for support in first.calculation.supports)
