"""A calculation on the console."""

from spanwright.calc.results import Calculation
from spanwright.cli.tables import plural, print_table
from spanwright.report.figures import comparison, rating_factor, ratio
from spanwright.report.summary import all_pass, governing_checks, highest_checks

_ROWS = 40  # the most checks that are printed


def print_checks(calculation: Calculation) -> None:
    """Prints the highest ratios, the load ratings and the verdict."""
    design = calculation.design
    print(f"{design.project.structure}: {calculation.description}, standard {design.standard}")
    rows: list[tuple[str, ...]] = [
        (c.member, c.name, *comparison(c, design.notation), ratio(c), "ok" if c.ok else "FAILS", c.clause)
        for c in highest_checks(calculation.checks, rows=_ROWS)
    ]
    print("The highest ratios of demand to capacity in each kind of member; --json gives every check.\n")
    heads = ("Member", "Check", "Demand", "Capacity", "Unit", "Ratio", "Result", "Clause")
    print_table(heads, rows, numeric=("Demand", "Capacity", "Ratio"))
    if ratings := calculation.ratings:
        print()
        rows = [(r.vehicle, r.level, rating_factor(r.factor), f"{r.member}, {r.governed_by}") for r in ratings]
        print_table(("Vehicle", "Rating", "Factor", "Governed by"), rows, numeric=("Factor",))
    if rules := calculation.to_confirm:
        print(f"\nThe design uses {plural(len(rules), 'default')} to confirm, which --json and a build list.")
    print("", *verdict(calculation), sep="\n")


def verdict(calculation: Calculation) -> list[str]:
    """The lines that end a report: each kind of failure with its remedy, then the count of checks."""
    lines = []
    for check in governing_checks(calculation.failed):
        demand, capacity, unit = comparison(check, calculation.design.notation)
        place = ", ".join(filter(None, (check.member, check.location)))
        figures = f"{demand} against {capacity} {unit}".rstrip()
        lines.append(f"FAILS {place}: {check.name}, {figures} ({check.clause}). {check.remedy}".rstrip())
    total = plural(len(calculation.checks), "check")
    return [*lines, f"{all_pass(calculation)}." if calculation.ok else f"Failed: {len(calculation.failed)} of {total}."]
