"""A user's script that runs every documented command and option, and reads the results. Run it in an empty folder."""

import csv
import json
import subprocess
import sys
from pathlib import Path

RELEASE = Path(__file__).parents[1]
SLAB = RELEASE / "designs" / "si-slab.toml"


def run(*arguments, status=(0,)):
    command = [sys.executable, "-m", "spanwright", *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, text=True, errors="replace")
    assert done.returncode in status, (arguments, done.returncode, done.stdout, done.stderr)
    return done.stderr if status == (2,) else done.stdout


def columns(name):
    with Path("out", name).open(encoding="utf-8-sig", newline="") as file:
        return set(next(csv.reader(file)))


assert run("--version").startswith("spanwright ")
usage = run("--help")
for name in ("init", "check", "build", "diff", "envelope", "rules", "schema"):
    assert name in usage
    assert name in run(name, "--help")

run("init", "B-01")
for template in ("adjacent-box", "prestressed-girder", "slab", "steel-plate-girder", "t-beam"):
    run("init", template, "--template", template)
    assert f'type = "{template}"' in Path(f"{template}.toml").read_text(encoding="utf-8")
assert "B-01.toml" in run("init", "B-01", status=(2,))

# A design whose check fails, and one that cannot be read.
Path("thin.toml").write_text(SLAB.read_text().replace('type = "slab"', 'type = "slab"\nthickness = "14 in"'))
Path("bad.toml").write_text(SLAB.read_text().replace("bottom_cover", "botom_cover"))
assert "bad.toml, line 36: superstructure.botom_cover" in run("check", "bad.toml", status=(2,))
results = json.loads(run("check", "thin.toml", "--json", status=(1,)))
assert (results["format"], results["ok"], results["structure"]) == (1, False, "BR-12")
assert {"checks", "members", "ratings", "warnings", "not_checked"} <= set(results)
keys = {"member", "name", "clause", "location", "demand", "capacity", "unit", "ratio", "ok", "detailing"}
assert all(keys <= set(check) and (check["ok"] or check["remedy"]) for check in results["checks"])
assert {"vehicle", "level", "factor", "member", "governed_by"} <= set(results["ratings"][0])

Path("prices.csv").write_text("Item,Unit price\nGS-101,25\n")
run("build", SLAB, "-o", "out", "--draft", "--prices", "prices.csv", "--no-bars", "--jobs", 1, status=(0, 1))
assert {
    "index.html", "BR-12-plans.pdf", "sheets", "BR-12-calculations.pdf", "BR-12.ifc", "BR-12-quantities.xlsx",
    "quantities.csv", "bars.csv", "piles.csv", "elevations.csv", "resolved.toml", "results.json", ".spanwright.json",
} <= {path.name for path in Path("out").iterdir()}
assert {"item", "description", "unit", "total"} <= columns("quantities.csv")
assert {"unit", "mark", "size", "count", "length_mm", "mass_kg", "coated", "shape", "pay_item"} <= columns("bars.csv")
assert {"span", "line", "point", "station", "offset", "elevation"} <= columns("elevations.csv")
assert run("diff", "out", "out", "--prices", "prices.csv")

# Several designs each have a folder, and the exit status is the highest of theirs.
run("build", "thin.toml", "bad.toml", "--out", "several", "--jobs", 1, status=(2,))
assert Path("several", "thin", "results.json").is_file()

envelope = json.loads(run("envelope", "--spans", "130ft,130ft", "--vehicle", "tandem", "--json"))
assert {"x_ft", "moment_max_kipft", "moment_min_kipft", "shear_max_kip", "shear_min_kip"} <= set(envelope)
assert envelope["x_ft"][-1] == 260
assert "County bridge policy 4.2" in run("rules", RELEASE / "office" / "county.toml")
assert "superstructure" in json.loads(run("schema"))["properties"]
