"""A user's program that calls all of the documented Python API. Run it in an empty folder."""

import warnings
from pathlib import Path

from pydantic import ValidationError

import spanwright
from spanwright import Build, Calculation, Check, Design, InputError, Problem, build, check, load

SLAB = Path(__file__).parents[1] / "designs" / "si-slab.toml"
NAMES = {"Build", "Calculation", "Check", "Design", "InputError", "Problem", "build", "check", "load"}
warnings.simplefilter("ignore")
assert NAMES <= set(spanwright.__all__)

# A design is immutable, and its fields end in their unit.
design = load(str(SLAB))
assert isinstance(design, Design)
assert design == load(SLAB)
assert abs(design.layout.spans_ft[0] - 12.5 / 0.3048) < 1e-9
assert [support.name for support in design.supports] == ["South Abutment", "North Abutment"]
try:
    design.units = "us"
except ValueError:
    pass
assert design.units == "si"

# `state` gives a changed copy, and its error is pydantic's.
thin = design.state(superstructure=design.superstructure.state(thickness_in=14))
assert (thin.superstructure.thickness_in, design.superstructure.thickness_in) == (14, None)
assert design.layout.state(spans_ft=("40 ft",)).spans_ft == (40,)
for caught in (ValidationError, ValueError):
    try:
        design.state(girders=1)
    except caught as error:
        assert [(details["type"], details["loc"]) for details in error.errors()] == [("extra_forbidden", ("girders",))]
    else:
        raise AssertionError("an unknown field was taken")

# A check takes a design or a path.
calculation = check(design)
assert isinstance(calculation, Calculation)
assert len(calculation.checks) == len(check(SLAB).checks) > 50
assert calculation.ok == (not calculation.failed)
assert calculation.design.superstructure.thickness_in > 14
assert len(calculation.to_confirm) > 0
assert any("rf_inventory" in values for values in calculation.members.values())
for each in calculation.checks:
    assert isinstance(each, Check)
    assert all(isinstance(text, str) for text in (each.member, each.name, each.clause, each.location, each.unit))
    assert all(isinstance(number, float) for number in (each.demand, each.capacity, each.ratio))
    assert each.ok == (each not in calculation.failed)

# A failed check is a result, and stops the plans.
stopped = build(thin, out="stopped")
assert (stopped.ok, stopped.cost) == (False, None)
assert stopped.calculation.failed
assert all(each.ratio > 1 and each.remedy for each in stopped.calculation.failed)
assert {file.name for file in stopped.files} == {"BR-12-calculations.pdf", "results.json"}

# A build takes every option.
Path("prices.csv").write_text("Item,Unit price\nGS-101,1000000\n")
built = build(SLAB, out=Path("out"), draft=True, prices="prices.csv", bars=False)
assert isinstance(built, Build)
assert built.ok == built.calculation.ok
assert built.folder == Path("out")
assert {"BR-12.ifc", "BR-12-plans.pdf", "resolved.toml"} <= {file.name for file in built.files}
assert all(file.is_file() for file in built.files)
assert built.cost > 1_000_000
assert all(isinstance(text, str) for text in (*built.unpriced, *built.warnings))
assert "IFCREINFORCINGBAR" not in (built.folder / "BR-12.ifc").read_text()

# Bad input says where it is, and what to do.
Path("bad.toml").write_text(SLAB.read_text().replace("bottom_cover", "botom_cover"))
try:
    load("bad.toml")
except InputError as error:
    (problem,) = error.problems
    assert isinstance(problem, Problem)
    assert (problem.file, problem.line, problem.key) == (Path("bad.toml"), 36, "superstructure.botom_cover")
    assert problem.message and "bottom_cover" in problem.remedy
else:
    raise AssertionError("a misspelt key was taken")

# An extension refuses a design in the same way.
refusal = InputError(Problem("roadway.width", "It is too narrow.", "Widen it."))
assert "It is too narrow." in str(refusal)
