"""A bridge stated in SI is the same bridge, and nothing on its sheets is in US units."""

import re

import pytest
from bridges import EXAMPLES, as_design, example
from drawing import plan_job

import spanwright
from spanwright.calc.structures.bridge import calculate
from spanwright.design.write import design_tables
from spanwright.plans.plan_set import draw_plans

US = re.compile(
    r"""\b(KIPS?|[KP]SI|[PKC]SF|PCF|CFS|FT|MPH|LBS?|TONS?|FEET|FOOT|INCH(ES)?|CY|CF|SY|SF|LF|GRADE (60|270))\b"""
    r"""|\d IN(\b(?! [A-Z])| SQUARE| SHAFT| DIA)|\(IN\)|HP 1\dx|(?<![°'\d])\d+['"]"""
)


def test_one_bridge_in_both_systems_has_the_same_checks():
    metric = spanwright.load(EXAMPLES / "si-girders.toml")
    customary = design_tables(metric.model_copy(update={"units": "us"}))
    assert customary["roadway"]["width"].endswith(("ft", "in", '"'))
    first, second = calculate(metric), calculate(as_design(customary))
    assert [(c.member, c.name) for c in first.checks] == [(c.member, c.name) for c in second.checks]
    for side in ("demand", "capacity"):
        expected = [getattr(check, side) for check in second.checks]
        assert [getattr(check, side) for check in first.checks] == pytest.approx(expected, rel=1e-4, abs=1e-5)


@pytest.mark.parametrize(("standard", "size"), [("aashto", "a1"), ("fdot", "a3")])
def test_no_us_unit_is_on_an_si_sheet(standard, size):
    job = plan_job(as_design(example("si-girders") | {"standard": standard, "plans": {"size": size}}))
    plans = draw_plans(job.bridge, job.takeoff)
    assert plans.warnings == ()
    lines = {text.text for sheet in plans.sheets for text in sheet.ink.texts}
    assert any("HP 310x79" in line for line in lines)
    assert [line for line in lines if US.search(line)] == []


@pytest.mark.parametrize("line", ["7'-3 1/2\"", '3/4" V-GROOVE', "18 IN SQUARE", "4,000 PSI", "CAMBER (IN)"])
def test_the_search_for_us_units_finds_them(line):
    assert US.search(line)
