"""What every report says first of a calculation: its verdict, the checks that govern, and the defaults to confirm."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from spanwright.calc.results import Calculation
from spanwright.model.checks import Check
from spanwright.report.figures import ratio
from spanwright.report.inputs import in_words

DEFAULT_HEADS = ("Rule", "Meaning", "Value", "Source", "Bears on")
ABOUT_DEFAULTS = (
    "No document at hand confirms these. Assumed values come first, then usual practice, each in order of the highest "
    "ratio among the members that it bears on; then details. Override one in the design file or an office standard."
)
_MAIN_MEMBER_WEIGHT = 3  # the first kind of member, the superstructure's main one, gets this many times the rows


def all_pass(calculation: Calculation) -> str:
    """The verdict on a design with no failure. It always includes the count of what is not checked."""
    left = len(calculation.findings.not_checked)
    return f"All {len(calculation.checks):,} checks pass; {left} {'item is' if left == 1 else 'items are'} not checked"


def default_rows(calculation: Calculation) -> list[tuple[str, ...]]:
    """For each default to confirm: its rule, meaning, value and source, and the highest ratio that it bears on."""
    checks = (default.check for default in calculation.defaults)
    return [
        (rule.key, rule.about, in_words(rule.value), rule.source, _bearing_on(check))
        for rule, check in zip(calculation.to_confirm, checks, strict=True)
    ]


def _bearing_on(check: Check | None) -> str:
    """The member that a default bears on, with its ratio where that says something."""
    if check is None:
        return "Details"
    return check.member if check.detailing and check.ok else f"{check.member}: {ratio(check)}"


def member_kind(member: str) -> str:
    """A member's name without its numbers, so that all girders have one kind, and all pier caps another."""
    return re.sub(r"\s*\d+(?: start| end)?\b", "", member)


def governing_checks(checks: Iterable[Check]) -> list[Check]:
    """The worst of each check among members of a kind, in the order of the calculation."""
    alike: dict[tuple[str, str], list[Check]] = {}
    for check in checks:
        alike.setdefault((member_kind(check.member), check.name), []).append(check)
    return [max(group, key=lambda check: (not check.ok, round(check.ratio, 6))) for group in alike.values()]


class _RankedCheck(NamedTuple):
    ok: bool
    rank: int  # from 0, by ratio, among the checks of its kind of member
    kind: int  # from 0, in the order of the calculation
    check: Check


def highest_checks(checks: Iterable[Check], *, rows: int) -> list[Check]:
    """Up to `rows` checks for a summary: failures first, then the highest ratios of each kind of member in turn.

    Limits on size and spacing are included only if they fail.
    """
    kinds: dict[str, list[Check]] = {}
    for check in governing_checks(checks):
        if not (check.detailing and check.ok):
            kinds.setdefault(member_kind(check.member), []).append(check)
    ranked = [
        _RankedCheck(check.ok, rank, order, check)
        for order, group in enumerate(kinds.values())
        for rank, check in enumerate(sorted(group, key=lambda check: -check.ratio))
    ]
    chosen = sorted(ranked, key=lambda row: (row.ok, row.rank / (1 if row.kind else _MAIN_MEMBER_WEIGHT), row.kind))
    return [row.check for row in sorted(chosen[:rows], key=lambda row: (row.ok, row.kind, row.rank))]
