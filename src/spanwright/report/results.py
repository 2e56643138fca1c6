"""`results.json`: every check, value, rating and load of a calculation, for a program to read."""

import json
from numbers import Integral
from typing import Any

from spanwright.calc.results import Calculation
from spanwright.model.checks import Check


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
