"""Measures the figures of docs/performance.md, and prints them as its table. Run it on an idle machine."""

import compileall
import os
import statistics
import subprocess
import sys
import tempfile
import time
import tomllib
from importlib.util import find_spec
from pathlib import Path

import numpy as np
import tomli_w

import spanwright
from spanwright.calc.analysis.envelope import envelope

EXAMPLE = Path(__file__).parent.parent / "examples" / "wisdot-two-span.toml"
COMMAND = [sys.executable, "-m", "spanwright"]
FLOOR = """
import pathlib, sys, ezdxf, ifcopenshell
built, scratch = map(pathlib.Path, sys.argv[1:])
for path in built.glob("sheets/*.dxf"):
    ezdxf.readfile(path).saveas(scratch / path.name)
ifcopenshell.open(next(built.glob("*.ifc"))).write(scratch / "copy.ifc")
"""
FIVE_SPANS = [120.0] * 5


def run(*command, repeats=3):
    """Median seconds from start to exit, and the greatest megabytes held (0 on Windows, which does not say)."""
    seconds, megabytes = [], 0.0
    for _ in range(repeats):
        start = time.perf_counter()
        process = subprocess.Popen(list(map(str, command)), stdout=subprocess.DEVNULL)
        if hasattr(os, "wait4"):
            _, status, usage = os.wait4(process.pid, 0)
            megabytes = max(megabytes, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10))
        else:
            status = process.wait()
        seconds.append(time.perf_counter() - start)
        if status:
            sys.exit(f"{command} failed")
    return statistics.median(seconds), megabytes


def twenty_spans(path):
    """The example's cross section on 20 unequal spans."""
    design = tomllib.loads(EXAMPLE.read_text(encoding="utf-8"))
    spans = [104 + 7 * number % 15 for number in range(20)]
    end = 2178 + sum(spans)

    def station(feet):
        return f"{feet // 100}+{feet % 100:02}"

    design["layout"]["spans"] = [f"{span} ft" for span in spans]
    design["alignment"]["profile"] = [
        {"station": "20+00", "elevation": 876.0},
        {"station": "33+00", "elevation": 886.0, "curve": "800 ft"},
        {"station": station(end + 200), "elevation": 876.0},
    ]
    ground = [(2000, 871.0), (2176, 871.0), (2216, 852.5), (end - 38, 852.5), (end + 2, 871.0), (end + 200, 871.0)]
    design["site"]["ground"] = [[station(at), elevation] for at, elevation in ground]
    design["site"]["crossing"]["stations"] = [["22+28", "22+68"]]
    first, pier, last = design["supports"]
    design["supports"] = [first, *(pier | {"name": f"Pier {number}"} for number in range(1, 20)), last]
    path.write_text(tomli_w.dumps(design), encoding="utf-8")
    return path


def timed(work, repeats):
    seconds = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        seconds.append(time.perf_counter() - start)
    return statistics.median(seconds)


def pycba_sweep():
    """The design truck alone: 17 rear axle spacings, both ways, in 1 ft steps."""
    import pycba

    for rear in range(14, 31):
        for spacings, axles in (([14, rear], [8, 32, 32]), ([rear, 14], [32, 32, 8])):
            beam = pycba.BeamAnalysis(FIVE_SPANS, 1e6, [-1, 0] * 6)
            pycba.BridgeAnalysis(beam, pycba.Vehicle(np.array(spacings), np.array(axles))).run_vehicle(1.0)


def figures(scratch):
    yield "`--help`", f"{run(*COMMAND, '--help', repeats=7)[0]:.2f} s"
    yield "`check`, two spans", f"{run(*COMMAND, 'check', EXAMPLE, repeats=5)[0]:.1f} s"
    builds, floors = [], []
    for _ in range(7):  # in turn, so that a slow spell of the machine falls on both
        builds.append(run(*COMMAND, "build", EXAMPLE, "-o", scratch / "two", repeats=1))
        floors.append(run(sys.executable, "-c", FLOOR, scratch / "two", scratch, repeats=1))
    (two, memory), (floor, _) = np.median(builds, axis=0), np.median(floors, axis=0)
    yield "`build`, two spans", f"{two:.1f} s, {memory:.0f} MB"
    yield (
        "The floor: reading and rewriting its DXF and IFC files",
        f"{floor:.1f} s; the build takes {two / floor:.2f} times that",
    )
    twenty, memory = run(*COMMAND, "build", twenty_spans(scratch / "twenty.toml"), "-o", scratch / "twenty", repeats=1)
    yield "`build`, 20 unequal spans", f"{twenty:.0f} s, {memory:.0f} MB; {twenty / two:.1f} times two spans"

    copies = [scratch / f"copy-{number}.toml" for number in range(4)]
    for copy in copies:
        copy.write_bytes(EXAMPLE.read_bytes())
    batch, _ = run(*COMMAND, "build", *copies, "-o", scratch / "batch", "--jobs", 2, repeats=1)
    yield "`build` of four two-span designs, `--jobs 2`", f"{batch:.0f} s"

    ours = timed(lambda: envelope(FIVE_SPANS, "hl93"), 7)
    yield "Whole HL-93 envelope, five 120 ft spans", f"{ours:.3f} s"
    if find_spec("pycba"):
        theirs = timed(pycba_sweep, 1)
        yield "The truck sweep alone in PyCBA", f"{theirs:.0f} s; {theirs / ours:.0f} times as long"


if __name__ == "__main__":
    compileall.compile_dir(Path(spanwright.__file__).parent, quiet=1)  # as pip does when it installs a package
    print("| Measured | Result |\n|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        for name, result in figures(Path(folder)):
            print(f"| {name} | {result} |", flush=True)
