"""Findings as an SI project reads them. The numbers of a check stay in its US `unit`."""

import re
from dataclasses import replace

from spanwright.calc.findings import Findings
from spanwright.model.checks import Check
from spanwright.units.notation import Notation
from spanwright.units.table import SI_UNIT

_COMPARISON = re.compile(r"\S+ (≤|<=) \S+")
_IN_SI = re.compile(rf"\d ({'|'.join(map(re.escape, sorted(set(SI_UNIT.values()))))})\b")


def reworded(findings: Findings, notation: Notation) -> Findings:
    """The findings with their text in the project's units. Those of a US project are returned as they are."""
    if not notation.si:
        return findings
    return replace(
        findings,
        checks=tuple(_check(check, notation) for check in findings.checks),
        assumptions=tuple(map(notation.text, findings.assumptions)),
        not_checked=tuple(map(notation.text, findings.not_checked)),
    )


def _check(check: Check, notation: Notation) -> Check:
    """The check with its text in SI. Working that stays in US units says so, and keeps the formula for those units."""
    formula, working = notation.text(check.formula), check.working
    if _COMPARISON.fullmatch(working):
        sides = (f"{notation.value(value, check.unit):.5g}" for value in (check.demand, check.capacity))
        working = f"{' ≤ '.join(sides)} {notation.unit(check.unit)}".rstrip()
    elif working and notation.unit(check.unit) != check.unit and not _IN_SI.search(working):
        formula, working = check.formula, f"In US units ({check.unit}): {working}"
    elif _IN_SI.search(working):
        working = notation.text(working)
    location, remedy = notation.text(check.location), notation.text(check.remedy)
    return replace(check, location=location, formula=formula, working=working, remedy=remedy)
