import re
from functools import cache

import pytest
from bridges import as_design, girder_bridge
from pypdf import PdfReader

import spanwright
from spanwright.report.calculations import write_calculations
from spanwright.report.figures import figure, typeset
from spanwright.report.pages import PageColumn, Pages


@cache
def calculated(clearance="14 ft", units="us"):
    tables = girder_bridge((70, 70), girders=4, width=26)
    tables["site"]["crossing"]["clearance"] = clearance
    tables["project"]["title"] = "Côte <b>Road</b> (\\)"
    return spanwright.check(as_design(tables).state(units=units))


def pages_of(calculation, folder):
    write_calculations(calculation, folder / "c.pdf")
    return [" ".join(page.extract_text().split()) for page in PdfReader(folder / "c.pdf").pages]


def test_the_report_shows_every_check_and_what_the_engineer_must_know(tmp_path):
    calculation = calculated()
    summary, *rest = pages_of(calculation, tmp_path)
    assert (
        f"All {len(calculation.checks)} checks pass; {len(calculation.findings.not_checked)} items are not" in summary
    )
    assert "Côte <b>Road</b> (\\)" in summary
    assert "Not checked" in rest[0]
    text = "".join(rest).replace(" ", "")
    assert "Earthquake" in text
    assert "?" not in text  # a letter that the fonts lack
    wanted = [rule.key for rule in calculation.to_confirm] + [figure(check.demand) for check in calculation.checks]
    wanted += [n for check in calculation.checks for n in re.findall(r"\d+\.\d+", check.working)]
    assert not [words for words in wanted if words.replace(" ", "") not in text]


def test_a_failure_leads_the_summary_and_has_its_remedy(tmp_path):
    summary, failures, *_ = pages_of(calculated("40 ft"), tmp_path)
    assert "FAILED: 1 of" in summary
    assert "Ratio Bridge Vertical clearance" in summary
    assert "Remedy: Raise the profile" in failures


def test_si_figures(tmp_path):
    assert "4.267" in " ".join(pages_of(calculated(units="si"), tmp_path))  # the 14 ft clearance


def test_the_same_calculation_gives_the_same_bytes(tmp_path):
    for name in "ab":
        write_calculations(calculated(), tmp_path / name)
    assert (tmp_path / "a").read_bytes() == (tmp_path / "b").read_bytes()


def test_a_long_table_repeats_its_heads_and_loses_nothing(tmp_path):
    pages = Pages(tmp_path / "t.pdf", title="", footer="", si=False)
    pages.table([PageColumn("Head", 0.2)], [[f"r{n}r " + "w" * 40] for n in range(100)])
    pages.save()
    texts = [page.extract_text() for page in PdfReader(tmp_path / "t.pdf").pages]
    assert len(texts) > 1
    assert all(text.startswith("Head") for text in texts)
    assert "".join(texts).count("w") == 4000


@pytest.mark.parametrize(("value", "text"), [(12345.6, "12,346"), (0.33812, "0.3381"), (100.0, "100"), (-1e-12, "0")])
def test_figures(value, text):
    assert figure(value) == text


def test_spelt_out_signs_are_typeset_and_a_distance_x_is_not():
    assert typeset("w x <= phi 0.24 x sqrt(6) x 2 gamma_e") == "w x ≤ φ 0.24 × √(6) × 2 γe"
