"""`spanwright rules`."""

from itertools import groupby
from pathlib import Path

from spanwright.design.write import inline
from spanwright.standards.standard import named_rules


def print_rules(standard: str) -> None:
    """Prints every rule of a standard as TOML, so that any line can be copied into an office's standard."""
    rules = named_rules(standard, Path(), key="STANDARD").values()
    in_order = sorted(rules, key=lambda rule: rule.key.split(".")[:-1])
    for table, group in groupby(in_order, key=lambda rule: rule.key.rpartition(".")[0]):
        print(f"[{table}]")
        for rule in group:
            entry = {"value": rule.value, "source": rule.source, "unverified": rule.unverified, "cases": rule.cases}
            stated = {name: value for name, value in entry.items() if value or name == "value"}
            if rule.about:
                print(f"# {rule.about}")
            print(inline({rule.key.rpartition(".")[2]: stated})[2:-2])
        print()
