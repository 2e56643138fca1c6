"""`spanwright build`: one design, or many side by side."""

import os
import sys
import traceback
from collections.abc import Iterator
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor, as_completed
from dataclasses import dataclass
from multiprocessing import get_context
from pathlib import Path
from warnings import catch_warnings

from spanwright.api.options import Options
from spanwright.cli.status import CRASH_NOTICE, Status
from spanwright.cli.tables import plural, print_table
from spanwright.errors import InputError, refusal
from spanwright.workers import WorkerPool, prepare_worker

_STATUS_TEXT = {
    Status.DONE: "ok",
    Status.FAILED: "check fails",
    Status.BAD_INPUT: "bad input",
    Status.CRASHED: "crashed",
}
_MAX_WORKERS = 60  # Windows waits on no more processes than this
_MAX_FOR_ONE_DESIGN = 4  # with more workers, a build waits on its IFC model all the same
_STOPPED = "A building process was stopped, perhaps for want of memory. Try again with --jobs 1."


@dataclass(frozen=True)
class Outcome:
    """What became of one design, small enough to pass between processes."""

    status: Status
    report: tuple[str, ...] = ()
    complaints: tuple[str, ...] = ()  # for standard error
    structure: str = ""
    cost: str = ""


def build_designs(designs: list[Path], out: Path | None, options: Options, jobs: int | None) -> Status:
    """Builds each design and prints what became of it. Returns the worst status."""
    cores = jobs or (len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1)
    if len(designs) == 1:
        folder = out or _folder(Path("build"), designs[0])
        outcome = _build(designs[0], folder, options, min(cores, _MAX_FOR_ONE_DESIGN) if cores > 1 else 0)
        _print(outcome)
        return outcome.status

    from rich.console import Console
    from rich.progress import track

    folders = _folders(designs, out or Path("build"))
    console = Console(stderr=True)
    running = _build_all(folders, options, min(cores, len(designs), _MAX_WORKERS))
    quiet = not console.is_terminal
    outcomes = dict(track(running, "Building", total=len(designs), console=console, transient=True, disable=quiet))
    rows = []
    for design in designs:
        outcome = outcomes[design]
        if outcome.status or outcome.complaints:
            print(f"{design}:", flush=True)
            _print(outcome)
            print()
        place = str(folders[design]) if outcome.status < Status.BAD_INPUT else ""
        rows.append((design.name, outcome.structure, _STATUS_TEXT[outcome.status], outcome.cost, place))
    print_table(("Design", "Structure", "Status", "Cost", "Folder"), rows)
    return max(outcome.status for outcome in outcomes.values())


def _folder(out: Path, design: Path) -> Path:
    return out / (design.stem.rstrip(". ") or "bridge")


def _folders(designs: list[Path], out: Path) -> dict[Path, Path]:
    """The build folder of each design. Two designs that would share one are refused."""
    taken: dict[str, Path] = {}
    for design in designs:
        folder = _folder(out, design)
        if other := taken.get(folder.name.casefold()):
            raise refusal("", f"It and {other} would both be built in {folder}.", "Rename one of them.", design)
        taken[folder.name.casefold()] = design
    return {design: _folder(out, design) for design in designs}


def _build_all(folders: dict[Path, Path], options: Options, workers: int) -> Iterator[tuple[Path, Outcome]]:
    """Builds designs in worker processes, and yields each with its outcome as it finishes."""
    if workers == 1:
        yield from ((design, _build(design, folder, options)) for design, folder in folders.items())
        return
    pool = ProcessPoolExecutor(workers, mp_context=get_context("spawn"), initializer=prepare_worker)
    try:
        running = {pool.submit(_build, design, folder, options): design for design, folder in folders.items()}
        for done in as_completed(running):
            try:
                yield running[done], done.result()
            except BrokenExecutor:
                yield running[done], Outcome(Status.CRASHED, complaints=(_STOPPED,))
    finally:
        pool.shutdown(cancel_futures=True)


def _build(design: Path, folder: Path, options: Options, workers: int = 0) -> Outcome:
    """Builds one design. Any error is returned in the outcome, and not raised."""
    from spanwright.api.steps import build_with
    from spanwright.cli.checking import verdict

    try:
        with catch_warnings(record=True) as caught:
            built = build_with(WorkerPool(workers, preload="spanwright.api.preload"), design, folder, options)
    except InputError as error:
        return Outcome(Status.BAD_INPUT, complaints=(str(error),))
    except BrokenExecutor:
        return Outcome(Status.CRASHED, complaints=(_STOPPED,))
    except Exception:
        return Outcome(Status.CRASHED, complaints=(traceback.format_exc(), CRASH_NOTICE))

    calculation, cost = built.calculation, ""
    structure = calculation.design.project.structure
    report = [f"{structure}: {calculation.description}", *verdict(calculation)]
    if rules := calculation.to_confirm:
        report.append(f"Confirm the {plural(len(rules), 'default')} listed in the calculations.")
    if built.cost is None:
        report.append(f"Wrote only the calculations to {folder}. Add --draft to see the plans as well.")
    else:
        cost = f"${built.cost:,.0f}" + (f" + {plural(len(built.unpriced), 'unpriced item')}" if built.unpriced else "")
        sheets = plural(sum(file.parent == folder / "sheets" for file in built.files), "sheet")
        stamp = " stamped NOT FOR CONSTRUCTION" if options.draft else ""
        report += [f"Estimate: {cost}.", f"Wrote the model, {sheets}{stamp} and the quantities to {folder}."]
        report.append(f"Open {folder / 'index.html'} to review them.")
    warnings = tuple(f"Warning: {warning}" for warning in (*(record.message for record in caught), *built.warnings))
    return Outcome(Status.DONE if built.ok else Status.FAILED, tuple(report), warnings, structure, cost)


def _print(outcome: Outcome) -> None:
    for line in outcome.complaints:
        print(line, file=sys.stderr, flush=True)
    for line in outcome.report:
        print(line, flush=True)
