"""`results.json`, and the checks that govern."""

import json
import re
from collections.abc import Iterable
from numbers import Integral
from typing import Any, NamedTuple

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


def _plain(value: float | int | str) -> float | int | str:
    """A value as a built-in type that JSON can hold, with a float cut to seven digits."""
    if isinstance(value, str | bool):
        return value
    return int(value) if isinstance(value, Integral) else float(f"{value:.7g}") + 0.0


def _check(check: Check) -> dict[str, Any]:
    entry = {
        "member": check.member,
        "name": check.name,
        "clause": check.clause,
        "location": check.location,
        "demand": _plain(float(check.demand)),
        "capacity": _plain(float(check.capacity)),
        "unit": check.unit,
        "ratio": _plain(check.ratio),
        "ok": check.ok,
        "detailing": check.detailing,
    }
    return entry if check.ok else entry | {"remedy": check.remedy}


def results_json(calculation: Calculation) -> str:
    """The text of `results.json`. Its values are in US units, which each one names, whatever the project's units."""
    results = {
        "format": 1,
        "ok": calculation.ok,
        "structure": calculation.design.project.structure,
        "checks": [_check(check) for check in calculation.checks],
        "members": {
            member: {name: _plain(value) for name, value in values.items()}
            for member, values in calculation.members.items()
        },
        "ratings": [
            {"vehicle": r.vehicle, "level": r.level, "factor": _plain(r.factor), "member": r.member}
            | {"governed_by": r.governed_by}
            for r in calculation.ratings
        ],
        "loads": [
            {"member": load.member, "load": load.load, "note": load.note}
            | {name: _plain(getattr(load, name)) for name in ("vertical_kip", "along_kip", "across_kip")}
            for load in calculation.findings.loads
        ],
        "to_confirm": [{"rule": r.key, "value": r.value, "source": r.source} for r in calculation.to_confirm],
        "warnings": calculation.findings.warnings,
        "not_checked": calculation.findings.not_checked,
    }
    # JSON has no word for infinity; such a value becomes null.
    return json.dumps(json.loads(json.dumps(results), parse_constant=lambda _: None), indent=1) + "\n"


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
