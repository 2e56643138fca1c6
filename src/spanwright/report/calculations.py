"""The calculations as a PDF: a summary, their basis, the design, diagrams, and every check with its working."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from importlib.metadata import version
from itertools import zip_longest
from pathlib import Path

from spanwright.calc.exhibits import Exhibit
from spanwright.calc.results import Calculation
from spanwright.design.fields import resolved
from spanwright.model.checks import Check
from spanwright.model.design_data import EDITIONS
from spanwright.report.charts import CHART_HEIGHT, draw_chart
from spanwright.report.design_data import print_design
from spanwright.report.exhibits import load_table, print_exhibit
from spanwright.report.figures import comparison, figure, label, rating_factor, ratio, typeset
from spanwright.report.inputs import in_words
from spanwright.report.pages import BLUE, BODY, MARGIN, PALE, QUIET, RED, PageColumn, Pages, Style
from spanwright.report.summary import (
    ABOUT_DEFAULTS,
    DEFAULT_HEADS,
    all_pass,
    default_rows,
    governing_checks,
    highest_checks,
    member_kind,
)
from spanwright.units.notation import Notation
from spanwright.units.table import DIMENSION_OF

_FAILING = Style(bold=True, colour=RED)
_SUFFIXES = {re.sub(r"-", "", unit).replace("/", "_").lower(): unit for unit in DIMENSION_OF if unit[0] != "m"}
_UNIT_SUFFIX = re.compile(rf"(.+?)_({'|'.join(map(re.escape, _SUFFIXES))})")
_CHECK_COLUMNS = (
    PageColumn("Check", 0.26),
    PageColumn("Where", 0.19),
    PageColumn("Clause", 0.21),
    PageColumn("Demand", 0.09, numeric=True),
    PageColumn("Capacity", 0.09, numeric=True),
    PageColumn("", 0.08),
    PageColumn("Ratio", 0.08, numeric=True),
)
_MAX_SPANS_LISTED = 24  # on the summary page


def write_calculations(calculation: Calculation, path: Path) -> None:
    """Writes the calculations to a PDF file."""
    design = calculation.design
    project, notation = design.project, design.notation
    footer = f"{project.structure}  |  Design calculations  |  {project.date}  |  Spanwright {version('spanwright')}"
    pages = Pages(path, title=f"{project.structure} design calculations", footer=footer, si=notation.si)
    _summary(pages, calculation)
    pages.turn()
    _failures(pages, calculation)
    _basis(pages, calculation)
    print_design(pages, design)
    _ratings(pages, calculation)
    if diagrams := calculation.findings.diagrams:
        pages.heading("Diagrams", room=CHART_HEIGHT)
        for diagram in diagrams:
            draw_chart(pages, diagram, notation)
    _members(pages, calculation)
    pages.save()


def _capitalized(text: str) -> str:
    return text[:1].upper() + text[1:]


def _summary(pages: Pages, calculation: Calculation) -> None:
    """Prints the first page: the project, the verdict, and a bar for each of the highest ratios."""
    design, standard = calculation.design, calculation.standard
    project, notation = design.project, design.notation
    pages.paragraph(f"{project.structure}: design calculations", Style(17, bold=True))
    pages.paragraph(", ".join(filter(None, (project.title, calculation.description))), Style(10))
    specification = f"AASHTO LRFD Bridge Design Specifications, {EDITIONS[resolved(design.criteria.edition)]}"
    spans = [
        f"{figure(notation.value(span, 'ft'))} m" if notation.si else notation.length(span)
        for span in design.layout.spans_ft
    ]
    facts = {
        "Specification": "; ".join(filter(None, (specification, standard.text("owner.manual")))),
        "Spans": ", ".join(spans) if len(spans) <= _MAX_SPANS_LISTED else f"{len(spans)}, listed with the inputs",
        "Project": ", ".join(filter(None, (project.number, project.county, project.office))),
        "Designer": project.designer,
        "Checker": project.checker,
        "HL-93 rating": ", ".join(
            f"{r.level} {rating_factor(r.factor)}" for r in calculation.ratings if r.vehicle == "HL-93"
        ),
    }
    pages.table((PageColumn("", 0.14), PageColumn("", 0.86)), [(name, fact) for name, fact in facts.items() if fact])

    pages.heading("Summary")
    total, failed = len(calculation.checks), len(calculation.failed)
    verdict = (
        f"FAILED: {failed:,} of {total:,} checks. Not for construction." if failed else f"{all_pass(calculation)}."
    )
    pages.paragraph(verdict, Style(10, bold=True, colour=RED) if failed else Style(10, bold=True))
    pages.paragraph(
        f"What is not checked, and the defaults to confirm ({len(calculation.defaults)}), follow this page. "
        "The engineer of record must review these calculations before sealing the plans. Below are the highest ratios "
        "of demand to capacity in each kind of member; limits on size and spacing appear only if they fail.",
        QUIET,
    )
    columns = (
        PageColumn("Member", 0.22),
        PageColumn("Check", 0.33),
        PageColumn("Clause", 0.25),
        PageColumn("Ratio", 0.07, numeric=True),
    )
    pages.heads(columns)
    for check in highest_checks(calculation.checks, rows=int((pages.y - MARGIN - 50) / 13)):
        if pages.y < MARGIN + 40:
            break
        top, left, bar_width = pages.y, MARGIN + 0.88 * pages.width, 0.1 * pages.width
        pages.row(
            columns,
            (_capitalized(check.member), check.name, check.clause, ratio(check)),
            BODY if check.ok else _FAILING,
        )
        pages.line([(left, top - 6.5), (left + bar_width, top - 6.5)], PALE, 5)
        pages.line(
            [(left, top - 6.5), (left + bar_width * min(check.ratio, 1.2), top - 6.5)], BLUE if check.ok else RED, 5
        )


def _failures(pages: Pages, calculation: Calculation) -> None:
    """Prints the worst failed check of each kind, if any fails."""
    if calculation.ok:
        return
    pages.heading("Failed checks")
    pages.paragraph("The worst of each kind. Every failure is marked under its member.", QUIET)
    pages.heads(_CHECK_COLUMNS)
    for check in governing_checks(calculation.failed):
        _check(pages, check, calculation.design.notation, name=f"{_capitalized(check.member)}: {check.name}")


def _basis(pages: Pages, calculation: Calculation) -> None:
    """Prints the warnings, what is not checked, the assumptions and the defaults to confirm."""
    findings = calculation.findings
    lists = {"Warnings": findings.warnings, "Not checked": findings.not_checked, "Assumptions": findings.assumptions}
    for title, sentences in lists.items():
        if sentences:
            pages.heading(title)
        for sentence in sentences:
            pages.paragraph(sentence, bullet=True)
    if calculation.defaults:
        pages.heading("Defaults to confirm")
        pages.paragraph(ABOUT_DEFAULTS, QUIET)
        columns = [PageColumn(*column) for column in zip(DEFAULT_HEADS, (0.23, 0.27, 0.17, 0.16, 0.17), strict=True)]
        pages.table(columns, default_rows(calculation), Style(7))


def _ratings(pages: Pages, calculation: Calculation) -> None:
    """Prints the table of load ratings, if there are any."""
    if not (ratings := calculation.ratings):
        return
    notation = calculation.design.notation
    pages.heading("Load rating")
    columns = (
        PageColumn("Vehicle", 0.16),
        PageColumn("Level", 0.12),
        PageColumn("Factor", 0.08, numeric=True),
        PageColumn(f"Safe load, {notation.unit('kip')}", 0.13, numeric=True),
        PageColumn("Member", 0.18),
        PageColumn("Governed by", 0.33),
    )
    loads = [notation.number(rating.factor * rating.gross_kip, "kip") if rating.gross_kip else "" for rating in ratings]
    rows = zip(ratings, loads, strict=True)
    pages.table(
        columns, [(r.vehicle, r.level, rating_factor(r.factor), load, r.member, r.governed_by) for r, load in rows]
    )


def _members(pages: Pages, calculation: Calculation) -> None:
    """Prints each member's values, working and checks. Members whose results are the same are printed once."""
    notation = calculation.design.notation
    pages.heading("Working and checks", room=150)
    pages.paragraph(
        "Each check stands at its governing place, with its formula and then its numbers. Members with the same "
        "results are listed together. For a minimum, the demand is what is required and the capacity what is provided."
        + (" In a formula, a figure with no unit beside it is in kips, feet and inches." if notation.si else ""),
        QUIET,
    )
    checks: dict[str, list[Check]] = {}
    for check in calculation.checks:
        checks.setdefault(check.member, []).append(check)
    alike: dict[object, list[str]] = {}
    exhibits = _exhibits(calculation)
    for member in _members_in_order(
        [*checks, *calculation.members], list(exhibits), [s.name for s in calculation.design.supports]
    ):
        results = tuple((c.name, c.location, c.working, figure(c.demand), c.ok) for c in checks.get(member, ()))
        values = tuple(_value_cells(calculation.members.get(member, {}), notation))
        working = repr([replace(exhibit, member="") for exhibit in exhibits.get(member, ())])
        alike.setdefault((member_kind(member), results, values, working), []).append(member)
    for members in alike.values():
        pages.heading(_capitalized(_listed(members)), level=1)
        if cells := _value_cells(calculation.members.get(members[0], {}), notation):
            depth = -(-len(cells) // 3)
            rows = zip_longest(*(cells[n * depth : (n + 1) * depth] for n in range(3)), fillvalue=("", ""))
            columns = (PageColumn("", 0.2), PageColumn("", 0.1333)) * 3
            pages.table(columns, [[text for cell in row for text in cell] for row in rows], Style(7))
        for exhibit in exhibits.get(members[0], ()):
            print_exhibit(pages, exhibit, notation)
        if members[0] in checks:
            pages.heads(_CHECK_COLUMNS)
        for check in checks.get(members[0], ()):
            _check(pages, check, notation, name=check.name)


def _exhibits(calculation: Calculation) -> dict[str, list[Exhibit]]:
    """The exhibits of each member. Those of a support start with the table of its loads."""
    loads = calculation.findings.loads
    exhibits: dict[str, list[Exhibit]] = {
        member: [load_table(member, [load for load in loads if load.member == member])]
        for member in dict.fromkeys(load.member for load in loads)
    }
    for exhibit in calculation.findings.exhibits:
        exhibits.setdefault(exhibit.member, []).append(exhibit)
    return exhibits


def _members_in_order(checked: Sequence[str], shown: Sequence[str], supports: Sequence[str]) -> list[str]:
    """The members in the order of printing: the superstructure, then each support followed by its parts."""
    members = list(dict.fromkeys(checked))
    for name in (name for name in shown if name not in members):
        parts = (at for at, member in enumerate(members) if member.startswith(f"{name} "))
        members.insert(next(parts, len(members)), name)

    def support_of(member: str) -> int:
        owners = [name for name in supports if f"{member} ".startswith(f"{name} ")]
        return supports.index(max(owners, key=len)) if owners else -1

    return sorted(members, key=support_of)


def _listed(members: Sequence[str]) -> str:
    """Members' names with the numbers of like ones run together: `span 1 girder 2, 3; span 2 girder 2`."""
    numbers: dict[str, list[str]] = {}
    for member in members:
        stem = member.rstrip("0123456789")
        numbers.setdefault(stem, []).append(member.removeprefix(stem))
    return "; ".join(stem + ", ".join(ends) for stem, ends in numbers.items())


def _value_cells(values: Mapping[str, float | int | str], notation: Notation) -> list[tuple[str, str]]:
    """The label and the text of each of a member's values, in the project's units."""
    cells = []
    for key, value in values.items():
        match = _UNIT_SUFFIX.fullmatch(key)
        name, unit = (match[1], _SUFFIXES[match[2]]) if match else (key, "")
        text = in_words(value) if isinstance(value, str | bool) else figure(notation.value(value, unit))
        cells.append((label(name), f"{text} {notation.unit(unit)}".rstrip()))
    return cells


def _check(pages: Pages, check: Check, notation: Notation, *, name: str) -> None:
    """Prints one check as a row, with its formula, its numbers and any remedy under it."""
    result = ratio(check) if check.ok else f"{ratio(check)} FAILS"
    cells = (name, check.location, check.clause, *comparison(check, notation), result)
    notes = (
        typeset(check.formula),
        typeset(check.working),
        "" if check.ok or not check.remedy else f"Remedy: {check.remedy}",
    )
    pages.row(_CHECK_COLUMNS, cells, BODY if check.ok else _FAILING, notes=notes)
